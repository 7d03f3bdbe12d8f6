"""A lift of a ductile column as its checks see it: its two ends, and the hoops between any two levels."""

import bisect
import math
import operator
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from design.capacity.columns import Demands, Hierarchy
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import Core, DuctileColumns, End
from design.messages import Message
from design.messages import ductile_columns as say
from design.model.bars import bar_area
from design.model.structure import Lift
from design.model.units import Array
from design.verify.cage import SLACK
from design.verify.column.hoops import Hoops
from design.verify.column.placed import PlacedLift
from design.verify.column.strands import Cut

INSET = 1.0
"""How far within the clear height the section at an end is taken."""
_CIRCLE_DEPTH = 0.8


def as_bars(cut: Cut) -> Array:
    """As `diagram` takes them. Whether a bar's compression is anchored is the concrete code's own check."""
    return np.array([*cut.plan.T, cut.areas, cut.shares[0], cut.shares.max(axis=0)])


@dataclass(frozen=True, eq=False)
class Row:
    """Legs one over another, or the ties that hold one bar."""

    levels: list[float]
    """Rising."""
    diameters: list[float]
    _gaps: dict[tuple[float, float], tuple[float, float]] = field(default_factory=dict)

    @classmethod
    def of(cls, ties: Sequence[tuple[float, float]]) -> "Row":
        ordered = sorted(ties)
        return cls([tie[0] for tie in ordered], [tie[1] for tie in ordered])

    def within(self, low: float, high: float, lift: Lift) -> tuple[float, float]:
        """The widest gap that reaches between two levels, and the thinnest tie there."""
        if (low, high) not in self._gaps:
            self._gaps[low, high] = self._within(low, high, lift)
        return self._gaps[low, high]

    def _within(self, low: float, high: float, lift: Lift) -> tuple[float, float]:
        first = max(bisect.bisect_right(self.levels, low + SLACK) - 1, 0)
        stop = bisect.bisect_left(self.levels, high - SLACK) + 1
        if not (levels := self.levels[first:stop]):
            return math.inf, 0.0
        levels = [lift.foot] * (levels[0] > low + SLACK) + levels + [lift.head] * (levels[-1] < high - SLACK)
        levels[0], levels[-1] = max(levels[0], lift.foot), min(levels[-1], lift.head)
        return max(SLACK, SLACK, *map(operator.sub, levels[1:], levels)), min(self.diameters[first:stop])


@dataclass(frozen=True, eq=False)
class DuctileLift:
    placed: PlacedLift
    hierarchy: Hierarchy
    demands: Demands
    steel: tuple[Array, Array]
    """All the bars that cross its foot and its head."""

    @property
    def index(self) -> int:
        return self.placed.index

    @property
    def lift(self) -> Lift:
        return self.placed.lift

    @property
    def code(self) -> DuctileColumns:
        return self.hierarchy.quake.code.columns

    def level(self, end: int) -> float:
        return (self.lift.foot, self.lift.head)[end]

    def kind(self, end: int) -> End:
        return self.demands.ends[self.index][end]

    def load(self, end: int) -> float:
        return float(self.hierarchy.heaviest[self.index, end]) / (self.lift.spec.fc * self.lift.section.area)

    @cached_property
    def cuts(self) -> tuple[Cut, Cut]:
        """The bars that run the clear height, at its two ends."""
        lift, strands = self.lift, self.placed.strands
        return self.placed.once(
            "cuts", lambda: (strands.own(lift, lift.foot + INSET), strands.own(lift, lift.head - INSET))
        )

    @cached_property
    def hoops(self) -> Hoops:
        """Those whose hooks stay in the core once the cover has spalled."""
        hoops, degrees = self.placed.hoops, self.code.hoop_hook()
        sound = tuple(tie for tie in hoops.ties if tie.outline.ring or tie.outline.degrees >= degrees)
        return hoops if sound == hoops.ties else Hoops(self.lift, sound, hoops.spiral)

    @cached_property
    def rounds(self) -> Row:
        return self.placed.once("rounds", lambda: Row.of(self.hoops.rounds.tolist()))

    @cached_property
    def legs(self) -> tuple[list[Row], list[Row]]:
        """Along y and along z."""
        return self.placed.once("legs", self._legs)

    def _legs(self) -> tuple[list[Row], list[Row]]:
        along_y, along_z = ([Row.of(line) for line in self.hoops.lines(p, self.cuts[HEAD])] for p in (0, 1))
        return along_y, along_z

    @cached_property
    def holds(self) -> tuple[list[Row], list[Row]]:
        """For each bar at the foot, and at the head."""
        return self.placed.once("holds", self._holds)

    def _holds(self) -> tuple[list[Row], list[Row]]:
        foot, head = (self.hoops.holds(cut) for cut in self.cuts)
        rows = {key: Row.of(ties) for key, ties in {id(ties): ties for ties in (*foot, *head)}.items()}
        return [rows[id(ties)] for ties in foot], [rows[id(ties)] for ties in head]

    def steel_along(self, plane: int, low: float, high: float) -> float:
        """Area of legs for each millimetre: each row at its widest gap."""
        return sum(
            bar_area(db) / gap for gap, db in (row.within(low, high, self.lift) for row in self.legs[plane])
        )

    @cached_property
    def zones(self) -> list["Stretch"]:
        """The two end zones, and then the length between them as each end's bars and forces have it."""
        lift, lengths = self.lift, self.demands.lengths[self.index].tolist()
        low, high = lift.foot + lengths[FOOT], lift.head - lengths[HEAD]
        zones = [Stretch(self, FOOT, False, lift.foot, low), Stretch(self, HEAD, False, high, lift.head)]
        return zones + [Stretch(self, end, True, low, high) for end in (FOOT, HEAD) if high > low + SLACK]


@dataclass(frozen=True, eq=False)
class Stretch:
    """A zone of a lift, under the forces and with the bars of one end."""

    owner: DuctileLift
    end: int
    middle: bool
    low: float
    high: float

    @property
    def cut(self) -> Cut:
        return self.owner.cuts[self.end]

    @property
    def place(self) -> Message:
        placed = self.owner.placed
        if self.middle:
            return say.BETWEEN_ZONES(place=placed.place())
        return say.END_ZONE(place=placed.place(self.owner.level(self.end)), length=self.high - self.low)

    @cached_property
    def steel(self) -> tuple[float, float]:
        return self.owner.steel_along(0, self.low, self.high), self.owner.steel_along(1, self.low, self.high)

    @cached_property
    def spacing(self) -> tuple[float, float]:
        """The widest gap of the hoops, and their least diameter."""
        return self.owner.rounds.within(self.low, self.high, self.owner.lift)

    @cached_property
    def limit(self) -> float:
        section, sizes = self.owner.lift.section, self.cut.diameters
        db = float(sizes.min()) if len(sizes) else 0.0
        side, ring = min(section.b, section.h), self.core_sides[0] if section.circular else math.inf
        return self.owner.code.max_hoop_spacing(side=side, db=db, middle=self.middle, ring=ring)

    @cached_property
    def holds(self) -> list[tuple[float, float]]:
        """For each bar, the widest gap of the ties that hold it, and their least diameter."""
        rows = self.owner.holds[self.end]
        found = {row: row.within(self.low, self.high, self.owner.lift) for row in set(rows)}
        return [found[row] for row in rows]

    @cached_property
    def held(self) -> list[bool]:
        return [gap <= max(self.limit, self.spacing[0]) + 2 * db + SLACK for gap, db in self.holds]

    @cached_property
    def core_sides(self) -> tuple[float, float]:
        """To the outside of the smallest hoop; those of the concrete if there is none."""
        section, hoops = self.owner.lift.section, self.owner.hoops
        sizes = [tie.outline.outside for tie in hoops.ties if tie.hoop]
        sizes += [(2 * helix.radius + helix.diameter,) * 2 for helix in hoops.spiral]
        return min(sizes, default=(section.b, section.h))

    @cached_property
    def core(self) -> Core:
        lift, (b, h) = self.owner.lift, self.core_sides
        return Core(
            fc=lift.spec.fc,
            fy=lift.spec.fy,
            fyt=lift.spec.fyt,
            ag=lift.section.area,
            ac=bar_area(b) if lift.section.circular else b * h,
            ast=float(self.cut.areas.sum()),
            held_bars=sum(self.held),
            circular=lift.section.circular,
        )

    @cached_property
    def confining(self) -> tuple[float, float]:
        """Area of legs for each millimetre, along y and z."""
        owner, (b, h) = self.owner, self.core_sides
        ratio = owner.hierarchy.confinement_factor(owner.index) * owner.code.confinement(
            core=self.core, load=owner.load(self.end), end=owner.kind(self.end), middle=self.middle
        )
        return (
            (self.of_rings(ratio),) * 2 if self.core.circular else (max(ratio, 0.0) * h, max(ratio, 0.0) * b)
        )

    def of_rings(self, ratio: float) -> float:
        """The two legs of circular hoops that have this ratio of volumes."""
        core = self.core_sides[0]
        return max(ratio, 0.0) * core**2 / (core - self.spacing[1]) / 2

    @cached_property
    def webs(self) -> tuple["Web", "Web"]:
        return self._web(0), self._web(1)

    def _web(self, plane: int) -> "Web":
        owner, cut = self.owner, self.cut
        section, spec, code = owner.lift.section, owner.lift.spec, owner.code
        h, bw = ((section.b, section.h), (section.h, section.b))[plane]
        across = cut.plan[:, plane]
        lever = min(float((side * across).max(initial=0.0)) for side in (1, -1))
        d = _CIRCLE_DEPTH * h if section.circular else h / 2 + lever
        pulled = min(float(cut.areas[side * across > h / 6].sum()) for side in (1, -1))
        load = owner.hierarchy.axial[owner.index, self.end, plane] / (spec.fc * section.area)
        area = code.phi_shear() * bw * code.shear_depth(h=h, d=d)
        vn = owner.demands.shear[owner.index, plane] / area
        vc = code.concrete_shear_stress(
            fc=spec.fc, rho_w=pulled / (bw * h), load=load, middle=self.middle, vn=vn
        )
        return Web(
            h=h,
            bw=bw,
            d=d,
            area=area,
            fyt=min(spec.fyt, owner.placed.code.max_stirrup_yield()),
            load=load,
            vn=vn,
            vc=np.asarray(vc),
            most=np.asarray(code.max_shear_stress(fc=spec.fc, vc=vc, pulled=load < 0)),
        )


@dataclass(frozen=True, kw_only=True, eq=False)
class Web:
    """In one plane. Arrays have a value for each row of the hierarchy."""

    h: float
    bw: float
    d: float
    area: float
    """With φ."""
    fyt: float
    load: Array
    vn: Array
    vc: Array
    most: Array

    @cached_property
    def vs(self) -> Array:
        """What is asked of the hoops. What passes the section's limit fails that limit."""
        return np.asarray(np.maximum(np.minimum(self.vn, self.most) - self.vc, 0.0))

    @property
    def needed(self) -> float:
        """Av/s."""
        return float(self.vs.max()) * self.bw / self.fyt
