"""How far the main bars of a beam may move before they break a rule that needs no forces to be seen.

Verification has the last word. These limits spare it the moves that it would surely refuse.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.capacity.beam_frames import hinges_at, is_ductile
from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.detailing.beam.flange_bars import spread
from design.detailing.clashes.site import Site
from design.model.bars import Role
from design.model.structure import BeamLine, Span, Support
from design.model.units import Array
from design.sections.bar_axes import Pieces

_DROPS = np.arange(0.0, 21.0)
"""Deeper still, a bar would leave its layer."""
_SAME_LAYER = 25.0
_PAST_THE_FACE = 60.0


@dataclass(eq=False)
class Leeway:
    site: Site
    cage: int
    line: BeamLine
    running: Pieces
    """Its straight runs, as detailed."""
    code: Code
    seismic: SeismicCode | None

    def deeper(self, role: Role, x0: float, x1: float) -> float:
        """For a bar of the outer layer between these ends."""
        drops = self._drops[role is Role.TOP]
        reached = (
            span.x0 + _PAST_THE_FACE < x1 and span.x1 - _PAST_THE_FACE > x0 for span in self.line.spans
        )
        return min((drop for drop, met in zip(drops, reached, strict=True) if met), default=_DROPS[-1])

    def tied(self, span: Span, behind: float) -> float:
        """For a bar of an inner layer, so far `behind` its hoop. Deeper, it would need ties of its own."""
        spare = self.seismic.beams.tied_depths(h=span.h)[1] - behind if self.seismic else np.inf
        return max(spare - 0.5, 0.0) if spare >= 0 else np.inf

    @cached_property
    def _drops(self) -> list[list[float]]:
        return [[self._drop(span, role) for span in self.line.spans] for role in (Role.BOTTOM, Role.TOP)]

    def _drop(self, span: Span, role: Role) -> float:
        """With which cracks stay controlled, and the stirrups close enough for the depth."""
        bars, kept = self.running, np.ones(len(_DROPS), bool)
        face = np.array([self.site.group_of(bar).role is role for bar in bars.bar.tolist()], bool)
        for x in (span.x0, span.x1) if role is Role.TOP else ((span.x0 + span.x1) / 2,):
            here = bars[face & (bars.low[:, 0] < x) & (bars.high[:, 0] > x)]
            if not len(here.bar):
                continue
            insets = np.abs(here.start[:, 2] - (span.top if role is Role.TOP else span.bottom))
            cover, d = (insets - here.radius).min(), span.h - np.average(insets, weights=here.radius**2)
            gap = np.diff(np.sort(here.start[insets < insets.min() + _SAME_LAYER, 1])).max(initial=0.0)
            limits = self.code.crack_control_spacing(fy=span.spec.fy, clear_cover=cover + _DROPS)
            kept &= _still(np.array([gap]), np.asarray(limits))
            for rule in self._pitch_rules(span):
                kept &= _still(self._pitches(span), np.array([rule(each) for each in (d - _DROPS).tolist()]))
        return float(_DROPS[kept][-1])

    def _pitches(self, span: Span) -> Array:
        return np.array(
            [pitch for guid, pitch in self._labels if guid in span.guids],
        )

    @cached_property
    def _labels(self) -> list[tuple[str, float]]:
        groups = (
            self.site.groups[each] for each in np.unique(self.site.group[self.site.detailed(self.cage)])
        )
        return [(each.member, each.spacing) for each in groups if each.role is Role.STIRRUP and each.spacing]

    def _pitch_rules(self, span: Span) -> Iterator[Callable[[float], float]]:
        yield lambda d: float(self.code.max_stirrup_spacing(fc=span.spec.fc, bw=span.b, d=d, vs=0.0))
        if self.seismic and is_ductile(span):
            beams = self.seismic.beams
            yield lambda d: beams.max_hoop_spacing(d=d, h=span.h, db=np.inf, reversing=True)
            yield lambda d: beams.max_lap_hoop_spacing(d=d)

    def aside(self, y: float, x0: float, x1: float) -> tuple[float, float]:
        """The shifts between which a bar of the top still controls cracks in the flange."""
        low, high, bars = -np.inf, np.inf, self.running
        roles = [self.site.group_of(bar).role for bar in bars.bar.tolist()]
        on_top = np.array([role in (Role.TOP, Role.FLANGE) for role in roles], bool)
        for span, x in ((it, x) for it in self.line.spans if it.flange for x in (it.x0, it.x1)):
            here = bars[there := on_top & (bars.low[:, 0] < x) & (bars.high[:, 0] > x)]
            if not x0 < x < x1 or not any(roles[i] is Role.FLANGE for i in np.flatnonzero(there)):
                continue
            cover, ys = span.top - here.high[:, 2].max(), here.start[:, 1]
            limit = float(self.code.crack_control_spacing(fy=span.spec.fy, clear_cover=cover))
            right, left = (span.y + side * (span.b / 2 + spread(span, side, self.code)) for side in (-1, 1))
            low = max(low, ys[ys > y + 1].min(initial=left + limit / 2) - limit - y)
            high = min(high, ys[ys < y - 1].max(initial=right - limit / 2) + limit - y)
        return low, high

    def least_reach(
        self, support: Support, end: int, role: Role, y: float, db: float, *, hooked: bool
    ) -> float:
        """From the face, for a bar whose low (0) or high (1) end lies in this support."""
        span = next((each for each in self.line.spans if (each.start, each.end)[end] is support), None)
        if span is None:
            return 0.0
        code, hc, spec = self.code, support.x1 - support.x0, span.spec
        if self.seismic and hooked and hinges_at(span, end):
            joints, side_cover = self.seismic.joints, min(y - support.y0, support.y1 - y) - db / 2
            ordinary = code.hook_length(
                db=db,
                fc=spec.fc,
                fy=spec.fy,
                side_cover=side_cover,
                tail_cover=50.0,
                pitch=1e3,
                in_column=True,
            )
            hook = joints.hook_length(db=db, fc=spec.fc, fy=spec.fy, ordinary=ordinary)
            return max(joints.anchorage_start(db=db, hc=hc) + hook, joints.min_hook_reach(hc=hc))
        if role is Role.BOTTOM:
            cover = max(spec.cover or 0.0, code.min_cover(exposure=spec.exposure, db=25, stirrup=False))
            return min(code.bottom_steel_into_support(continuous=False)[1], hc - cover - 25)
        return code.min_hook_length(db=db) * hooked


def _still(spacings: Array, limits: Array) -> np.typing.NDArray[np.bool_]:
    """For each of the falling limits, whether it allows all the spacings that the first does."""
    return np.asarray(limits >= spacings[spacings <= limits[0] + 1e-6].max(initial=-np.inf) - 1e-6)
