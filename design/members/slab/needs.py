"""The steel that one face of a deck needs in one direction, cut by cut and per unit of width."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from design.codes.protocol import Code
from design.model.slabs import Deck, DeckForces
from design.model.units import Array, Values
from design.sections.cuts import Cuts
from design.sections.deck_plan import loaded_area, plan_of
from design.sections.envelopes import Mask
from design.sections.panels import corner_cuts, panels_of
from design.sections.punching import Connection
from design.sections.slab import least_steel, plain_shear_strength, slab_cover, steel_for
from design.sections.slices import ranges
from design.sections.strips import cuts_of

SOME = 1e-3
"""Stands for whatever the lightest bars give."""
LIKELY_BAR = 12.0
_ANCHORAGE = 300.0
"""Every bar goes at least this far past the last cut that asks for it."""
_STEP = 200.0
_AT_SUPPORTS = 0.2
"""Of a panel's shorter span: top bars reach this far from a beam or wall, whatever the analysis says."""
_FOR_SHEAR = (3.0, 2.5, 2.0, 1.6, 1.3, 1.1, 1.0)


@dataclass(frozen=True, eq=False)
class Need:
    at: Array
    low: Array
    high: Array
    developed: Array
    """For strength: bars count as far as they are anchored."""
    present: Array
    """For the least amounts and lengths: every bar that crosses the cut counts."""

    @property
    def total(self) -> Array:
        return np.maximum(self.developed, self.present)

    def __getitem__(self, chosen: Mask) -> "Need":
        return Need(*(each[chosen] for each in (self.at, self.low, self.high, self.developed, self.present)))

    @classmethod
    def joined(cls, parts: Sequence["Need"]) -> "Need":
        names = ("at", "low", "high", "developed", "present")
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


@dataclass(frozen=True, eq=False)
class Demand:
    """What a deck's forces ask of its bars, whatever their depth."""

    deck: Deck
    code: Code
    strips: tuple[Cuts, Cuts]
    transfers: tuple[Cuts, Cuts]
    corners: tuple[Cuts, Cuts]
    connections: Sequence[Connection]

    @classmethod
    def of(cls, deck: Deck, forces: DeckForces, connections: Sequence[Connection], code: Code) -> "Demand":
        strips = cuts_of(deck, forces, code)
        inset = slab_cover(deck, code, LIKELY_BAR, top=not deck.raft) + LIKELY_BAR
        pairs = [each.transfer_cuts(each.thickness - inset) for each in connections]
        x, y = (Cuts.joined([strips[k][np.arange(0)], *(pair[k] for pair in pairs)]) for k in (0, 1))
        return cls(deck, code, strips, (x, y), corner_cuts(deck, forces, code), connections)

    def need(self, axis: int, inset: Values, *, top: bool, stiffening: Values = 1.0) -> Need:
        """`inset` is from the face to the centre of the bars. It and `stiffening` may be given by strip."""
        deepest = float(np.max(inset, initial=0.0))
        strips = self.in_strips(axis, inset, top=top, stiffening=stiffening)
        transfers, corners = self.transfers[axis], self.corners[axis]
        steel = self._for_moment(transfers, deepest, top=top)
        parts = [
            strips,
            _need(transfers, np.maximum(steel, transfers.least_steel * (top != self.deck.raft)), 0.0),
            _need(corners, 0.0, self._for_moment(corners, deepest, top=top)),
        ]
        if top and not self.deck.on_soil:
            parts += [*self._past_columns(axis, strips), *self._past_beams(axis)]
        whole = Need.joined(parts)
        return whole[whole.total > 0]

    def in_strips(self, axis: int, inset: Values, *, top: bool, stiffening: Values = 1.0) -> Need:
        cuts, spec = self.strips[axis], self.deck.spec
        steel, d = self._for_moment(cuts, inset, top=top, factor=stiffening), self.depth(cuts, inset, top=top)
        least = least_steel(cuts.moment(top=top), d, cuts, spec, self.code, top=top) * cuts.bent[:, int(top)]
        across_ribs = cuts.thickness < self.deck.thickness
        if across_ribs.any():
            sagging = steel_for(cuts.sagging, inset, cuts, spec, self.code, top=False)
            steel = np.where(across_ribs, np.maximum(steel, np.nan_to_num(sagging, posinf=0.0)) * top, steel)
            least = least * (top | ~across_ribs)
        stretched = (cuts.moment(top=top) > 0) & (cuts.moment(top=top) >= cuts.moment(top=not top))
        for_shear = self._for_shear(cuts, np.maximum(steel, least), d) * stretched
        return _need(cuts, np.maximum(steel, for_shear), least)

    def depth(self, cuts: Cuts, inset: Values, *, top: bool) -> Array:
        """The bottom bars go straight through a drop panel."""
        depth = cuts.thickness if top else np.minimum(cuts.thickness, self.deck.thickness)
        return np.maximum(depth - inset, 0.2 * depth)

    def _for_moment(self, cuts: Cuts, inset: Values, *, top: bool, factor: Values = 1.0) -> Array:
        """Where no ductile amount will do, the most that is ductile."""
        d, spec, code = self.depth(cuts, inset, top=top), self.deck.spec, self.code
        steel = steel_for(cuts.moment(top=top), d, cuts, spec, code, top=top)
        axis_depth = d * 0.003 / (0.003 + code.tension_controlled_strain(fy=spec.fy))
        most = 0.85 * spec.fc / spec.fy * code.beta1(fc=spec.fc) * axis_depth * (cuts.web if top else 1.0)
        return np.asarray(np.minimum(factor * steel, most))

    def _for_shear(self, cuts: Cuts, steel: Array, d: Array) -> Array:
        """Some regulations let a solid slab carry more shear the more steel it has."""
        found = np.zeros(len(cuts))
        short = cuts.solid & (cuts.shear > plain_shear_strength(steel, d, cuts, self.deck, self.code))
        for factor in _FOR_SHEAR if short.any() else ():
            enough = cuts.shear <= plain_shear_strength(factor * steel, d, cuts, self.deck, self.code)
            found = np.where(short & enough, factor * steel, found)
        return found

    def _past_columns(self, axis: int, strips: Need) -> Iterator[Need]:
        """The least lengths of the top bars over a column with no beams."""
        plan, slabs = plan_of(self.deck), self.code.SLABS
        for each in (each for each in self.connections if each.bare and not each.downward):
            box = np.reshape(loaded_area(each.support).bounds, (2, 2))[:, :: -1 if axis else 1]
            sizes = np.reshape(
                [bay.bounds for bay in self.deck.panels if bay.distance(each.loaded) < _STEP], (-1, 2, 2)
            )
            spans = np.ptp(sizes, axis=1)
            if not len(spans):
                continue
            clear = float(spans[:, axis].max() - np.ptp(box[:, 0]))
            reach = slabs.column_strip_reach(span=float(spans.max(axis=0).min()))
            lengths = slabs.top_extensions(clear_span=clear, d=each.thickness, drop_panels=bool(each.head))
            near = np.abs((strips.low + strips.high) / 2 - box[:, 1].mean()) < reach
            for side, face in zip((-1, 1), box[:, 0], strict=True):
                at_face = strips[near & (np.abs(strips.at - face - 2 * side) < 3) & (strips.developed > 0)]
                for share, length in zip((0.5, 1.0), lengths, strict=True):
                    out = _drawn_out(at_face, side * (length - _ANCHORAGE), share * at_face.developed)
                    yield out[_within(plan.deck.outline, out, axis)]

    def _past_beams(self, axis: int) -> Iterator[Need]:
        """A beam or a wall clamps a slab more than any analysis counts on."""
        cuts, lined = self.strips[axis], plan_of(self.deck).lined
        for side in (-1, 1):
            own = cuts[shapely.contains_xy(lined, *(cuts.points - 10 * side * np.eye(2)[axis]).T)]
            reach = np.zeros(len(own))
            for panel in panels_of(self.deck):
                reach[panel.holds(own)] = max(_AT_SUPPORTS * panel.frame[2][1] - _ANCHORAGE, 1.0)
            held = reach > 0
            yield _drawn_out(_need(own[held], 0.0, 0.0), side * reach[held], SOME)


def _need(cuts: Cuts, developed: Values, present: Values) -> Need:
    zero = np.zeros(len(cuts))
    return Need(cuts.at, cuts.low, cuts.high, zero + developed, zero + present)


def _drawn_out(need: Need, length: Values, steel: Values) -> Need:
    """Copies of each cut, a step apart, from where it is to `length` further on."""
    zero = np.zeros(len(need.at))
    steps = np.ceil(np.abs(zero + length) / _STEP).astype(np.intp) + 1
    cut, step = ranges(np.zeros_like(steps), steps)
    at = need.at[cut] + (zero + length)[cut] * step / np.maximum(steps[cut] - 1, 1)
    return Need(at, need.low[cut], need.high[cut], zero[cut], (zero + steel)[cut])


def _within(outline: shapely.Geometry, need: Need, axis: int) -> Mask:
    points = (need.at, (need.low + need.high) / 2)
    return np.asarray(shapely.contains_xy(outline, points[axis], points[1 - axis]))
