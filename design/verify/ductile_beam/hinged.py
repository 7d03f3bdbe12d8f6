"""One span of a ductile frame, with its cage and the strength of its hinges."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.capacity.beam_frames import end_zones, hinges_at
from design.capacity.beam_steel import Legs
from design.capacity.beam_sway import Sway, within
from design.codes.chapters.ductile_beams import DuctileBeams
from design.codes.protocol import Code
from design.model.structure import Span
from design.model.units import Array
from design.sections.beam import flexural_capacity
from design.verify.beam.bars import Mask
from design.verify.beam.shear import Web
from design.verify.beam.stations import SpanCage, Stations
from design.verify.beam.stirrups import Stirrups
from design.verify.cage import SLACK, Bent

_STATIONS = 41


@dataclass(frozen=True, eq=False)
class Hinged:
    web: Web
    sway: Sway
    stirrups: Stirrups
    """Those with the hooks that an earthquake asks for. No other counts."""
    diagonals: Legs

    @property
    def cage(self) -> SpanCage:
        return self.web.at.cage

    @property
    def span(self) -> Span:
        return self.cage.span

    @property
    def beams(self) -> DuctileBeams:
        return self.sway.beams

    @cached_property
    def sides(self) -> list[int]:
        """Those that hinge."""
        return [side for side in (0, 1) if hinges_at(self.span, side)]

    @cached_property
    def at(self) -> Stations:
        """Close together, and on both sides of every change in the longitudinal steel."""
        x = np.r_[self.cage.stations.x, np.linspace(self.span.x0, self.span.x1, _STATIONS)]
        return Stations(self.cage, np.unique(np.clip(x, *self.cage.bent_range)))

    @cached_property
    def steel(self) -> Array:
        """The main bars of the web; shape (face, station, bar)."""
        return np.asarray(self.at.main_area * self.at.in_web)

    @cached_property
    def areas(self) -> Array:
        return np.asarray(self.steel.sum(axis=-1))

    def moments(self, stations: list[int]) -> Array:
        """Mn without the slab's bars; shape (face, station)."""
        at, section = self.at, self.cage.section(np.arange(2)[:, None])
        area = (at.area * at.in_web)[stations]
        return flexural_capacity(section, self.cage.code, depth=at.depths[:, stations], area=area).mn

    @cached_property
    def face_moments(self) -> Array:
        return self.moments([0, -1])

    def at_columns(self, x: Array) -> Mask:
        return within(x, end_zones(self.span, self.beams), -SLACK) | np.isin(x, x[[-s for s in self.sides]])

    def in_zones(self, x: Array) -> Mask:
        return self.at_columns(x) | within(x, self.sway.span_zones, -SLACK)


def with_seismic_hooks(transverse: Sequence[Bent], beams: DuctileBeams, code: Code) -> list[Bent]:
    def is_sound(bent: Bent) -> bool:
        least = beams.hoop_hook() if bent.is_hoop(code) else beams.cross_tie_hook()
        hooks = (bent.end_hook(end, code, stirrup=True) for end in (0, 1))
        return all(hook is not None and hook.degrees >= least for hook in hooks)

    return [bent for bent in transverse if is_sound(bent)]
