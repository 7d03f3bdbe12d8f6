"""The steel that one face of a deck needs in one direction, cut by cut and per unit of width."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np
import shapely

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.model.slabs import Deck, DeckForces
from design.model.units import Array, Values
from design.sections.column_strips import ColumnStrip, column_strips
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH, plan_of
from design.sections.diaphragm import InPlane
from design.sections.envelopes import Indices, Mask
from design.sections.panels import corner_cuts, panels_of
from design.sections.punching import Connection
from design.sections.slab import least_steel, plain_shear_strength, slab_cover, steel_for
from design.sections.slices import ranges
from design.sections.stresses import CRUSHING_STRAIN
from design.sections.strips import cuts_of

SOME = 1e-3
"""Stands for whatever the lightest bars give."""
LIKELY_BAR = 12.0
_HOOKED = 110.0
"""The least thickness in which the lightest bar can turn back between the covers."""
_TRANSFER_MARGIN = 1.05
"""The moment that a column takes by flexure changes with the depth that the bars turn out to have."""
_DEPTH_MARGIN = 1.05
"""For the bars of the two faces, which share a diaphragm's force and whose depths are not yet known."""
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
    most: Array
    """More than this would not yield before the concrete crushed."""

    @property
    def total(self) -> Array:
        return np.maximum(self.developed, self.present)

    def scaled(self, factor: Values) -> "Need":
        return replace(self, developed=self.developed * factor, present=self.present * factor)

    def __getitem__(self, chosen: Mask) -> "Need":
        return Need(*(getattr(self, name)[chosen] for name in _FIELDS))

    @classmethod
    def joined(cls, parts: Sequence["Need"]) -> "Need":
        return cls(*(np.concatenate([getattr(part, name) for part in parts]) for name in _FIELDS))


_FIELDS = [each.name for each in fields(Need)]


@dataclass(frozen=True, eq=False)
class Demand:
    """What a deck's forces ask of its bars, whatever their depth."""

    deck: Deck
    code: Code
    strips: tuple[Cuts, Cuts]
    transfers: tuple[Cuts, Cuts]
    corners: tuple[Cuts, Cuts]
    connections: Sequence[Connection]
    in_plane: tuple[Array, ...]
    """For each direction, the steel that a diaphragm adds to its strips. Empty in any other deck."""
    shared: tuple[Array, ...]
    """The part of it that the top bars take, where a slab too thin for hooks ends in a wall."""

    @classmethod
    def of(cls, deck: Deck, forces: DeckForces, connections: Sequence[Connection], rules: Rules) -> "Demand":
        code, seismic = rules.code, seismic_code(rules) if forces.membranes else None
        strips = cuts_of(deck, forces, code)
        planes = [InPlane(deck, cuts, seismic.diaphragms) for cuts in strips] if seismic else []
        in_plane, thin = tuple(each.steel for each in planes), not deck.ribs and deck.thickness < _HOOKED
        shared = tuple(own / 2 * (thin and it.at_walls) for own, it in zip(in_plane, planes, strict=True))
        pairs = [each.transfer_cuts(d) for each in connections for d in _depths(each)]
        x, y = (Cuts.joined([strips[k][np.arange(0)], *(pair[k] for pair in pairs)]) for k in (0, 1))
        corners = corner_cuts(deck, forces, code)
        return cls(deck, code, strips, (x, y), corners, connections, in_plane, shared)

    def need(self, axis: int, inset: Values, *, top: bool, stiffening: Values = 1.0) -> Need:
        """`inset` is from the face to the centre of the bars. It and `stiffening` may be given by strip."""
        deepest = float(np.max(inset, initial=0.0))
        strips = self.in_strips(axis, inset, top=top, stiffening=stiffening)
        transfers, corners = self.transfers[axis], self.corners[axis]
        steel = self._for_moment(transfers, deepest, top=top, factor=_TRANSFER_MARGIN)
        parts = [
            strips,
            need_at(transfers, np.maximum(steel, transfers.least_steel * (top != self.deck.raft)), 0.0),
            need_at(corners, 0.0, self._for_moment(corners, deepest, top=top)),
        ]
        rules = (self._past_columns, self._past_beams) if top else (self._to_columns, self._into_beams)
        parts += [part for rule in rules if not self.deck.on_soil for part in rule(axis, strips)]
        whole = Need.joined(parts)
        return whole[whole.total > 0]

    def in_strips(self, axis: int, inset: Values, *, top: bool, stiffening: Values = 1.0) -> Need:
        cuts, spec = self.strips[axis], self.deck.spec
        steel, d = self._for_moment(cuts, inset, top=top, factor=stiffening), self.depth(cuts, inset, top=top)
        least = least_steel(cuts.moment(top=top), d, cuts, spec, self.code, top=top) * cuts.bent[:, int(top)]
        across_ribs = cuts.thickness < self.deck.thickness
        if across_ribs.any():
            sagging = steel_for(cuts.sagging, inset - LIKELY_BAR / 2, cuts, spec, self.code, top=False)
            steel = np.where(across_ribs, np.maximum(steel, np.nan_to_num(sagging, posinf=0.0)) * top, steel)
            least = least * (top | ~across_ribs)
        stretched = (cuts.moment(top=top) > 0) & (cuts.moment(top=top) >= cuts.moment(top=not top))
        for_shear = self._for_shear(cuts, np.maximum(steel, least), d) * stretched
        most = 0.96 * self._most(cuts, d, self.code.SLABS.min_strain(fy=spec.fy), top=top)
        steel = np.maximum(np.maximum(steel, for_shear), self._as_diaphragm(axis, inset, top=top))
        return replace(need_at(cuts, steel, least), most=most)

    def _as_diaphragm(self, axis: int, inset: Values, *, top: bool) -> Values:
        """The mesh that covers the floor takes it: the topping's, or else the bottom one."""
        if not self.in_plane or (self.deck.ribs and not top):
            return 0.0
        cuts, shared = self.strips[axis], self.shared[axis]
        if top and not self.deck.ribs:
            return shared + self._for_moment(cuts, inset, top=True) if shared.any() else 0.0
        shaken = replace(cuts, sagging=cuts.shaken[:, 0], hogging=cuts.shaken[:, 1])
        steel = _DEPTH_MARGIN * (self.in_plane[axis] + self._for_moment(shaken, inset, top=top))
        if top:
            return steel
        over = self._for_moment(shaken, inset, top=True, factor=_DEPTH_MARGIN)
        return steel + over - self._for_moment(cuts, inset, top=True) - shared

    def depth(self, cuts: Cuts, inset: Values, *, top: bool) -> Array:
        """The bottom bars go straight through a drop panel."""
        depth = cuts.thickness if top else np.minimum(cuts.thickness, self.deck.thickness)
        return np.maximum(depth - inset, 0.2 * depth)

    def _for_moment(self, cuts: Cuts, inset: Values, *, top: bool, factor: Values = 1.0) -> Array:
        """Where no ductile amount will do, the most that is ductile."""
        d, spec, code = self.depth(cuts, inset, top=top), self.deck.spec, self.code
        steel = steel_for(cuts.moment(top=top), d, cuts, spec, code, top=top)
        most = self._most(cuts, d, code.tension_controlled_strain(fy=spec.fy), top=top)
        return np.asarray(np.minimum(factor * steel, most))

    def _most(self, cuts: Cuts, d: Array, strain: float, *, top: bool) -> Array:
        spec = self.deck.spec
        block = self.code.beta1(fc=spec.fc) * d * CRUSHING_STRAIN / (CRUSHING_STRAIN + strain)
        flange = 0.0 if top else np.minimum(block, cuts.topping) * (1 - cuts.web)
        return np.asarray(0.85 * spec.fc / spec.fy * (block * cuts.web + flange))

    def _for_shear(self, cuts: Cuts, steel: Array, d: Array) -> Array:
        """Some regulations let a solid slab carry more shear the more steel it has."""
        found = np.zeros(len(cuts))
        short = cuts.solid & (cuts.shear > plain_shear_strength(steel, d, cuts, self.deck, self.code))
        for factor in _FOR_SHEAR if short.any() else ():
            enough = cuts.shear <= plain_shear_strength(factor * steel, d, cuts, self.deck, self.code)
            found = np.where(short & enough, factor * steel, found)
        return found

    @cached_property
    def _column_strips(self) -> list[ColumnStrip]:
        return column_strips(self.deck, self.code)

    def _in_column_strips(self, axis: int, strips: Need) -> Iterator[tuple[ColumnStrip, Need]]:
        """The cuts of each span between columns, as far as they lie in its column strip."""
        for each in (each for each in self._column_strips if each.axis == axis):
            along = (strips.at - each.face) * each.side
            own = strips[
                (along > 0) & (along < each.clear) & (strips.high > each.low) & (strips.low < each.high)
            ]
            if len(own.at):
                yield (
                    each,
                    replace(own, low=np.maximum(own.low, each.low), high=np.minimum(own.high, each.high)),
                )

    def _past_columns(self, axis: int, strips: Need) -> Iterator[Need]:
        """The least lengths of the top bars over a column with no beams."""
        for each, own in self._in_column_strips(axis, strips):
            at_face = own[own.at == own.at[np.abs(own.at - each.face).argmin()]]
            h = float(plan_of(self.deck).thickness_at(np.array(each.support.outline.centroid.coords))[0][0])
            lengths = self.code.SLABS.top_extensions(
                clear_span=each.longer, d=0.85 * h, drop_panels=h > self.deck.thickness
            )
            for share, length in zip((0.5, 1.0), lengths, strict=True):
                yield _drawn_out(at_face, each.side * min(length, each.clear), share * at_face.total)

    def _to_columns(self, axis: int, strips: Need) -> Iterator[Need]:
        """The bottom steel of a column strip runs on to the columns, for the slab to hang from."""
        share = self.code.SLABS.continuous_bottom_steel()
        for each, own in self._in_column_strips(axis, strips):
            stations, line = np.unique(own.at, return_inverse=True)
            at = stations[np.bincount(line, own.total * (own.high - own.low)).argmax()]
            peak = own[own.at == at]
            yield _drawn_out(peak, each.face - at, share * peak.total)
            mean = share * float(peak.total @ (peak.high - peak.low)) / (each.high - each.low)
            yield Need(*np.array([[each.face], [each.low], [each.high], [0.0], [mean], [np.inf]]))

    @cached_property
    def _in_panels(self) -> list[list[Indices]]:
        return [[panel.holds(cuts) for panel in panels_of(self.deck)] for cuts in self.strips]

    def _at_beams(self, axis: int) -> Iterator[tuple[int, Mask]]:
        """The cuts at the faces of beams and walls that have the span after them, and before them."""
        points, lined = self.strips[axis].points, plan_of(self.deck).lined
        for side in (1, -1):
            yield side, np.asarray(shapely.contains_xy(lined, *(points - TOUCH * side * np.eye(2)[axis]).T))

    def _past_beams(self, axis: int, strips: Need) -> Iterator[Need]:
        """A beam or a wall clamps a slab more than any analysis counts on."""
        reach = np.zeros(len(strips.at))
        for panel, own in zip(panels_of(self.deck), self._in_panels[axis], strict=True):
            reach[own] = _AT_SUPPORTS * panel.frame[2][1]
        for side, beside in self._at_beams(axis):
            held = beside & (reach > 0)
            yield _drawn_out(strips[held], side * reach[held], SOME)

    def _into_beams(self, axis: int, strips: Need) -> Iterator[Need]:
        """A share of the bottom steel of each panel enters its supports."""
        steel = np.zeros(len(strips.at))
        for own in self._in_panels[axis]:
            steel[own] = self.code.SLABS.steel_into_support() * strips.total[own].max(initial=0.0)
        for _, beside in self._at_beams(axis):
            yield replace(strips, developed=0 * steel, present=steel)[beside]


def likely_depth(each: Connection) -> float:
    """Of the bars at a column, before they are chosen."""
    deck = each.floor.plan.deck
    bar = float(np.clip(deck.thickness / 15, LIKELY_BAR, 25.0))
    return each.thickness - slab_cover(deck, each.floor.code, LIKELY_BAR, top=not deck.raft) - bar


def _depths(each: Connection) -> list[float]:
    """At an edge whose shear is near the limit, another depth may put the whole moment on the bars."""
    punch = each.punch(d := likely_depth(each))
    section = punch.perimeter
    doubtful = section.sides < 4 and not section.whole_flexure and punch.stress > 0.85 * punch.capacity
    return [d, 0.94 * d, 1.04 * d] if doubtful else [d]


def need_at(cuts: Cuts, developed: Values, present: Values) -> Need:
    zero = np.zeros(len(cuts))
    return Need(cuts.at, cuts.low, cuts.high, zero + developed, zero + present, zero + np.inf)


def _drawn_out(need: Need, length: Values, steel: Values) -> Need:
    """Copies of each cut, a step apart, from where it is to `length` further on."""
    zero = np.zeros(len(need.at))
    steps = np.ceil(np.abs(zero + length) / _STEP).astype(np.intp) + 1
    cut, step = ranges(np.zeros_like(steps), steps)
    at = need.at[cut] + (zero + length)[cut] * step / np.maximum(steps[cut] - 1, 1)
    return Need(at, need.low[cut], need.high[cut], zero[cut], (zero + steel)[cut], zero[cut] + np.inf)
