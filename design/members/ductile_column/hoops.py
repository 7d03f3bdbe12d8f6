"""The hoops of a ductile column, zone by zone: confinement, buckling of bars, shear, laps and cranks."""

import itertools
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from design.capacity.columns import Demands, Hierarchy
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import Core, DuctileColumns, End
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.members.column.layout import Layout
from design.members.ductile_column.catalogue import Entry
from design.model.bars import bar_area
from design.model.structure import Lift

Cross = tuple[tuple[float, ...], tuple[float, ...]]
Pair = tuple[float, float]
_CLOSEST, _ROOMY = 50.0, 80.0
"""Spacings under which concrete cannot be placed, and from which it is easy."""
_EACH_TIE = 8e3
"""The labour of fixing one more piece, as mm³ of steel."""


@dataclass(frozen=True, kw_only=True)
class Hoops:
    diameter: float
    cross: Cross
    """As `Ties.cross`."""
    ends: Pair
    """Spacings in the zones at the foot and the head."""
    shaft: float
    lap: float
    joint: float
    """On average; `widest` is the limit on each gap."""
    widest: float
    foot_need: Pair
    """Area of legs for each millimetre, along y and z, that the joint under it must have too."""
    foot_limit: float
    enough: bool

    @classmethod
    def stand_in(cls, layout: Layout) -> "Hoops":
        """The bulkiest that the layout could get, with no spacing yet."""
        none = math.inf
        return cls(
            diameter=layout.tie,
            cross=layout.between,
            ends=(none, none),
            shaft=none,
            lap=none,
            joint=none,
            widest=none,
            foot_need=(0.0, 0.0),
            foot_limit=none,
            enough=True,
        )


@dataclass(frozen=True)
class _Shear:
    steel: Pair
    """Av/s along y and z."""
    spacing: float


@dataclass(frozen=True, eq=False)
class HoopChoice:
    hierarchy: Hierarchy
    demands: Demands
    index: int
    entries: tuple[Entry, Entry]
    thrusts: Mapping[float, float]
    """By level, of the cranks."""
    above: Hoops | None
    rules: Rules
    _confining: dict[object, tuple[Pair, float]] = field(default_factory=dict)

    @cached_property
    def lift(self) -> Lift:
        return self.hierarchy.stack.lifts[self.index]

    @cached_property
    def code(self) -> DuctileColumns:
        return self.hierarchy.quake.code.columns

    @property
    def concrete(self) -> Code:
        return self.rules.code

    def lightest(self) -> Hoops:
        fixed, layout = self.lift.spec.bars.stirrups, self.entries[HEAD].layout
        if fixed:
            same = fixed.spacing
            hoops = self._spaced(fixed.diameter, layout.between)
            return replace(
                hoops, ends=(same, same), shaft=same, lap=same, joint=same, widest=same, enough=True
            )
        thickest = max(entry.sizes[0] for entry in self.entries)
        least = max(self.code.min_hoop_diameter(), self.concrete.min_tie_diameter(bar=thickest))
        diameters = [db for db in self.rules.diameters if least <= db <= layout.tie] or [layout.tie]
        crosses = itertools.product(self._held(0), self._held(1))
        options = [hoops for on_b, on_h in crosses for hoops in self._thickening((on_b, on_h), diameters)]
        best = min((each for each in options if each.enough), key=self._weight, default=None)
        return best or self._spaced(diameters[-1], layout.between)

    def _thickening(self, cross: Cross, diameters: list[float]) -> Iterator[Hoops]:
        """Until the spacings are the widest allowed, from where a thicker hoop gains nothing."""
        for db in diameters:
            yield (hoops := self._spaced(db, cross))
            if min(hoops.ends) > hoops.widest - 10 and hoops.lap > hoops.widest:
                return

    def _held(self, side: int) -> list[tuple[float, ...]]:
        """Every bar of a side, or every second one where they are close enough for that."""
        entry, spec = self.entries[HEAD], self.lift.spec
        bars, pitch = entry.layout.between[side], max(each.pitches[side] for each in self.entries)
        widest = self.code.max_held_bar_pitch(
            side=(self.lift.section.b, self.lift.section.h)[side],
            between=1,
            load=max(self._loads),
            fc=spec.fc,
        )
        clear = self.concrete.max_unrestrained_bar_distance(tie=self.code.min_hoop_diameter())
        near = 2 * pitch <= widest - 1.0 and pitch - entry.sizes[1] <= clear - 1.0
        return [bars, bars[1::2]] if bars and near else [bars]

    def _weight(self, hoops: Hoops) -> float:
        section, lengths = self.lift.section, self.demands.lengths[self.index].tolist()
        length = (
            2 * (section.b + section.h) + len(hoops.cross[0]) * section.h + len(hoops.cross[1]) * section.b
        )
        each = length * bar_area(hoops.diameter) + _EACH_TIE * (2 + sum(map(len, hoops.cross)))
        shaft = max(self.lift.head - self.lift.foot - sum(lengths), 0.0)
        zones = zip(
            (*lengths, shaft, self.lift.top - self.lift.head),
            (*hoops.ends, hoops.lap, hoops.joint),
            strict=True,
        )
        return each * sum(height / spacing * max(1.0, _ROOMY / spacing) for height, spacing in zones)

    @cached_property
    def _loads(self) -> list[float]:
        return list(
            (self.hierarchy.heaviest[self.index] / (self.lift.spec.fc * self.lift.section.area)).tolist()
        )

    @cached_property
    def _shears(self) -> dict[tuple[int, bool], _Shear]:
        return {(end, middle): self._shear(end, middle) for end in (FOOT, HEAD) for middle in (False, True)}

    def _shear(self, end: int, middle: bool) -> _Shear:
        section, spec, layout = self.lift.section, self.lift.spec, self.entries[end].layout
        fyt, steel, spacing = min(spec.fyt, self.concrete.max_stirrup_yield()), [], math.inf
        for plane, (h, bw) in enumerate(((section.b, section.h), (section.h, section.b))):
            across = layout.points[:, plane]
            d = 0.8 * h if section.circular else h / 2 + float(np.abs(across).max())
            pulled = min(float(layout.areas[side * across > h / 6].sum()) for side in (1, -1))
            load = self.hierarchy.axial[self.index, end, plane] / (spec.fc * section.area)
            vn = self.demands.shear[self.index, plane] / (
                self.code.phi_shear() * bw * self.code.shear_depth(h=h, d=d)
            )
            vc = self.code.concrete_shear_stress(
                fc=spec.fc, rho_w=pulled / (bw * h), load=load, middle=middle, vn=vn
            )
            # Past the section's limit no hoop helps.
            vs = np.maximum(np.minimum(vn, self.code.max_shear_stress(fc=spec.fc, vc=vc)) - vc, 0.0)
            steel.append(
                max(
                    1.005 * float(vs.max()) * bw / fyt, self.concrete.min_stirrups(fc=spec.fc, fyt=fyt, bw=bw)
                )
            )
            widest = self.code.max_shear_spacing(fc=spec.fc, h=h, d=min(d, bw), vs=1.01 * vs, load=load)
            spacing = min(spacing, float(np.min(widest)))
        return _Shear((steel[0], steel[1]), spacing)

    def _confinement(self, db: float, cross: Cross, end: int, middle: bool) -> tuple[Pair, float]:
        """Area of legs for each millimetre along y and z, and of one leg."""
        if (key := (db, cross, end, middle)) not in self._confining:
            self._confining[key] = self._confined(db, cross, end, self.demands.ends[self.index][end], middle)
        return self._confining[key]

    def _confined(self, db: float, cross: Cross, end: int, kind: End, middle: bool) -> tuple[Pair, float]:
        section, spec, entry = self.lift.section, self.lift.spec, self.entries[end]
        b, h = (side - 2 * (entry.layout.cover + entry.layout.tie - db) for side in (section.b, section.h))
        core = Core(
            fc=spec.fc,
            fy=spec.fy,
            fyt=spec.fyt,
            ag=section.area,
            ac=bar_area(b) if section.circular else b * h,
            ast=entry.layout.area,
            held_bars=4 + 2 * sum(map(len, cross)),
            circular=section.circular,
        )
        ratio = 1.005 * self.code.confinement(core=core, load=self._loads[end], end=kind, middle=middle)
        ratio *= self.hierarchy.confinement_factor(self.index)
        if section.circular:
            ring = self.code.ring_ratio(core=core, diameter=b, db=entry.sizes[1], end=kind, middle=middle)
            both = max(ratio, 1.005 * ring) * b**2 / (b - db) / 2
            return (both, both), 0.0
        free = bar_area(entry.sizes[1]) * any(
            len(own) < len(every) for own, every in zip(cross, entry.layout.between, strict=True)
        )
        legs = (
            self.code.tie_leg(
                held=bar_area(bar) + free, db=bar, fy=spec.fy, fyt=spec.fyt, end=kind, middle=middle
            )
            for bar in entry.sizes
        )
        return (ratio * h, ratio * b), float(max(legs))

    def _limit(self, db: float, end: int, middle: bool) -> float:
        side, bar = min(self.lift.section.b, self.lift.section.h), self.entries[end].sizes[1]
        ordinary = self.concrete.max_tie_spacing(
            bar=min(e.sizes[1] for e in self.entries), tie=db, least_side=side
        )
        ring = (
            side - 2 * hoop_layout(self.entries[end].layout, db).cover
            if self.lift.section.circular
            else math.inf
        )
        return min(ordinary, self.code.max_hoop_spacing(side=side, db=bar, middle=middle, ring=ring))

    def _thrust(self, low: float, high: float) -> float:
        reach = self.concrete.crank_tie_reach()
        return max(
            (force for level, force in self.thrusts.items() if low - reach < level < high + reach),
            default=0.0,
        )

    def _zone(self, db: float, cross: Cross, end: int, middle: bool, thrust: float) -> float:
        """The widest spacing. The hoops at a crank come on top of those for shear."""
        confining, leg = self._confinement(db, cross, end, middle)
        shear, area, reach = self._shears[end, middle], bar_area(db), 2 * self.concrete.crank_tie_reach()
        spacing = min(self._limit(db, end, middle), shear.spacing, area / max(leg, 1e-9))
        push = thrust / self.lift.spec.fyt
        for plane, legs in enumerate(_legs(cross)):
            cranked = self.code.crank_hoops(thrust=1.005 * push / reach, shear=shear.steel[plane])
            spacing = min(spacing, legs * area / max(confining[plane], shear.steel[plane], cranked))
        return min(spacing, (reach - 10.0) / math.ceil(push / (2 * area))) if thrust else spacing

    def _joint_need(self, db: float, cross: Cross, end: int) -> Pair:
        confining = self._confinement(db, cross, end, False)[0]
        rule, shear = self.hierarchy.quake.code.joints.joint_hoops, self._shears[end, False].steel
        return rule(confinement=confining[0], shear=shear[0]), rule(confinement=confining[1], shear=shear[1])

    def _spaced(self, db: float, cross: Cross) -> Hoops:
        lift, spec, area = self.lift, self.lift.spec, bar_area(db)
        low, high = (self.demands.lengths[self.index] * [1, -1] + [lift.foot, lift.head]).tolist()
        foot = self._zone(db, cross, FOOT, False, self._thrust(lift.foot, low))
        head = self._zone(db, cross, HEAD, False, self._thrust(high, lift.top))
        shaft, lap = (
            min(self._zone(db, cross, end, True, thrust) for end in (FOOT, HEAD))
            for thrust in (0.0, self._thrust(low + 150.0, high - 150.0))
        )
        at_ends = min(self._limit(db, end, False) for end in (FOOT, HEAD))
        bar = max(entry.sizes[0] for entry in self.entries)
        lap = min(
            lap, self.code.max_lap_hoop_spacing(db=bar, leg=area, fy=spec.fy, fyt=spec.fyt, at_ends=at_ends)
        )
        needs = [self._joint_need(db, cross, HEAD), *([self.above.foot_need] if self.above else [])]
        joint = min(
            head,
            *(
                legs * area / max(need[plane], 1e-9)
                for need in needs
                for plane, legs in enumerate(_legs(cross))
            ),
        )
        widest = min(self._limit(db, HEAD, False), self.above.foot_limit if self.above else math.inf)
        floor = min(_CLOSEST, 5 * math.floor(at_ends / 5))
        return Hoops(
            diameter=db,
            cross=cross,
            ends=(_rounded(min(foot, lap), floor), _rounded(min(head, lap), floor)),
            shaft=_rounded(shaft, floor),
            lap=_rounded(lap, floor),
            joint=_rounded(min(joint, widest), floor),
            widest=widest,
            foot_need=self._joint_need(db, cross, FOOT),
            foot_limit=self._limit(db, FOOT, False),
            enough=min(foot, head, lap, joint) >= floor,
        )


def hoop_layout(layout: Layout, db: float) -> Layout:
    """A hoop thinner than the room left for it stays against the bars."""
    return replace(layout, tie=db, cover=layout.cover + layout.tie - db)


def _legs(cross: Cross) -> tuple[int, int]:
    return 2 + len(cross[1]), 2 + len(cross[0])


def _rounded(spacing: float, floor: float) -> float:
    step = 10 if spacing >= 100 else 5
    return max(floor, float(step * math.floor(spacing / step + 1e-9)))
