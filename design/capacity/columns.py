"""What the columns of a stack must withstand so that the beams yield first, and neither fails in shear.

Each plane has six rows: the two senses of sway, each under the greatest, the mean and the least axial force.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from design.capacity.joints import Joint
from design.capacity.quake import Quake
from design.capacity.reaches import FOOT, HEAD, Reach, Reaches, stated_reaches
from design.codes.chapters.ductile_columns import End, Shears
from design.model.arms import Arm
from design.model.forces import MY, MZ, N
from design.model.structure import ColumnStack, Lift
from design.model.units import Array, Values
from design.sections.interaction import diagram

SENSES = np.array([0, 0, 0, 1, 1, 1])
"""Of each row."""
_GREATEST = np.array([1.0, 0.5, 0.0] * 2)
_ENDS = list(End)
_LIGHTLY_LOADED = 0.15
_GENTLER = 0.8
"""The slope of the moments of a column with no point of inflection, over that of the analysis."""
Band = tuple[float, float] | None
Steel = Sequence[tuple[Array, Array]]
"""The bars at the foot and the head of each lift, as `diagram` takes them."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Demands:
    """With the column's own bars known. Arrays have the shape (lift, end, plane, row) unless they say."""

    ends: list[tuple[End, End]]
    moment: Array
    """That `Hierarchy.strength` must reach."""
    shared: Array
    """That the strengths at a lift's head and the foot over it must add up to; shape (lift, plane, row)."""
    overstrength: Array
    shear: Array
    """Shape (lift, plane, row)."""
    lengths: Array
    """Of the end zones; shape (lift, end)."""

    def under_roof(self, joint: Joint) -> float:
        """The most that the column can give a joint, at the beams' axis. Only at a roof is it the limit."""
        if not joint.roof:
            return math.inf
        moment, shear = self.overstrength[-1, HEAD, joint.plane], self.shear[-1, joint.plane]
        return float(moment.max() + shear.max() * joint.depth / 2)


def in_band(bars: Array, plane: int, band: Band) -> Array:
    if band is None:
        return bars
    across = bars[1 - plane]
    return np.asarray(bars[:, (across >= band[0]) & (across <= band[1])])


@dataclass(frozen=True, eq=False)
class Hierarchy:
    stack: ColumnStack
    arms: Sequence[Sequence[Arm]]
    """At the head of each lift."""
    quake: Quake
    free: Array | None = field(default=None, kw_only=True)
    """Shape (lift, plane): the height that a concrete sill leaves free, and so makes a short column of."""

    def free_height(self, reach: Reach) -> float:
        if self.free is None or reach.stub:
            return math.inf
        return float(self.free[list(reach.lifts), reach.plane].min())

    @cached_property
    def reaches(self) -> list[Reach]:
        if self.stack.surroundings:
            return list(stated_reaches(self.stack, self.stack.surroundings, self.quake))
        return list(Reaches(self.stack, self.arms, self.quake).every())

    def joint(self, index: int, end: int, plane: int) -> Joint | None:
        reach = self._reach_of[index, plane]
        return reach.joints[end] if index == reach.lifts[-end] else None

    def band(self, index: int, end: int, plane: int) -> Band:
        joint = self.joint(index, end, plane)
        return joint.band(self.quake.code.joints) if joint else None

    def reach(self, index: int, plane: int) -> Reach:
        return self._reach_of[index, plane]

    @cached_property
    def _reach_of(self) -> dict[tuple[int, int], Reach]:
        return {(index, reach.plane): reach for reach in self.reaches for index in reach.lifts}

    @cached_property
    def combined_axial(self) -> Array:
        """Under the combinations with earthquake; shape (row, lift, end)."""
        return self.quake.rows.of(self._axial_by_case)

    @cached_property
    def _axial_by_case(self) -> Array:
        lifts = self.quake.forces.stacks[self.stack.name]
        return np.stack([lift.total.values[:, [0, -1], N] for lift in lifts], axis=1)

    @cached_property
    def axial(self) -> Array:
        """Shape (lift, end, plane, row). The beams of the other plane yield too, in the worse sense."""
        count, given = len(self.stack.lifts), self.stack.surroundings
        thrusts = np.zeros((count, 2, 2))
        for reach in self.reaches:
            if joint := reach.joints[HEAD]:
                thrusts[: reach.lifts.stop, reach.plane] += joint.thrust
        own, other = thrusts[..., SENSES], thrusts[:, ::-1]
        shears = own + _between(other.min(axis=2), other.max(axis=2))
        if given:
            whole = given.beam_shears
            shears = (
                shears * (given.floors_above + 1) if whole is None else 0 * shears + _between(-whole, whole)
            )
        gravity = self.quake.gravity.of(self._axial_by_case)
        gravity, combined = (_between(v.min(axis=0), v.max(axis=0)) for v in (gravity, self.combined_axial))
        loads = np.zeros((count, 2, 2, len(SENSES)))
        for index in range(count):
            loads[index] = self.axial_under(
                index, gravity[index, :, None], combined[index, :, None], shears[index]
            )
        return loads

    def axial_under(self, index: int, gravity: Array, combined: Array, beam_shears: Array) -> Array:
        given, reaches = self.stack.surroundings, [self.reach(index, plane) for plane in (0, 1)]
        return np.asarray(
            self.quake.code.columns.design_axial_load(
                gravity=gravity,
                combined=combined,
                beam_shears=beam_shears,
                omega=1.0
                if any(it.beside_walls for it in reaches)
                else max(it.omegas[HEAD] for it in reaches),
                floors_above=given.floors_above if given else self._floors_above(index),
            )
        )

    @property
    def storeys(self) -> float:
        """Of the building; `inf` where that is not known."""
        if given := self.stack.surroundings:
            return 1 if given.storey == "only" else math.inf
        return len(self.quake.action.storeys) or math.inf

    def _floors_above(self, index: int) -> int:
        return min(
            sum(r.plane == plane and r.lifts.start > index and not r.stub for r in self.reaches)
            for plane in (0, 1)
        )

    @cached_property
    def heaviest(self) -> Array:
        """The greatest axial force of all; shape (lift, end)."""
        return np.asarray(np.maximum(self.axial.max(axis=(2, 3)), self.combined_axial.max(axis=0)))

    @cached_property
    def roof_may_hinge(self) -> bool:
        lift = self.stack.lifts[-1]
        load = float(self.heaviest[-1, HEAD]) / (lift.spec.fc * lift.section.area)
        return self.reach(len(self.stack.lifts) - 1, 0).roof and self.quake.code.columns.roof_may_hinge(
            load=load
        )

    @cached_property
    def light_head(self) -> bool:
        """Whether the head under the roof needs only the least steel of the seismic regulation.

        More would shear its joint. Gravity needs a small part of that section, and so of its own least steel.
        """
        load = float(self.heaviest[-1].max()) / _squash(self.stack.lifts[-1])
        return self.roof_may_hinge and not self.stack.surroundings and load <= _LIGHTLY_LOADED

    @cached_property
    def planned_ends(self) -> list[tuple[End, End]]:
        """Before it is known whether the head under the roof is the weaker."""
        return self._kinds(set())

    @cached_property
    def cantilevers(self) -> list[Reach]:
        """From the base to the first point of inflection, where that is not in the first storey."""
        found: list[Reach] = []
        for plane in (0, 1):
            storeys = [reach for reach in self.reaches if reach.plane == plane and not reach.stub]
            bent = next((i for i, reach in enumerate(storeys) if reach.inflects), len(storeys) - 1)
            found += storeys[: bent + 1] if bent else []
        return found

    def strength(self, index: int, end: int, plane: int, bars: Array) -> Array:
        """For each row, of the bars that the joint there can use."""
        lift, used = self.stack.lifts[index], in_band(bars, plane, self.band(index, end, plane))
        curves = diagram(lift.section, lift.spec.fc, lift.spec.fy, used, self.quake.concrete)
        phi = self.phi(index, end, plane)
        return phi * curves.weaker(plane, self.axial[index, end, plane] / phi)

    def phi(self, index: int, end: int, plane: int) -> float:
        """The base's moment is that of the combinations, so it takes their φ."""
        reach = self.reach(index, plane)
        at_base = reach.first and (index, end) == (reach.lifts[0], FOOT)
        return self.phi_combinations(index) if at_base else 1.0

    def phi_combinations(self, index: int) -> float:
        return float(
            self.quake.code.columns.phi_combinations(ordinary=1.0, fc=self.stack.lifts[index].spec.fc)
        )

    def amplified(self, index: int, end: int, plane: int) -> tuple[Array, Array]:
        """Pu and Mu of each combination with earthquake, with no less than the prescribed eccentricity."""
        code, section = self.quake.code, self.stack.lifts[index].section
        own = self.quake.forces.stacks[self.stack.name][index].total.values[:, -end, (MZ, MY)[plane]]
        pu, mu = self.combined_axial[:, index, end], code.columns.moment_factor() * self.quake.rows.of(own)
        least = (
            code.prescriptions.least_moment(pu=pu, h=(section.b, section.h)[plane])
            if code.prescriptions
            else 0
        )
        return pu, np.maximum(np.abs(mu), least)

    def confinement_factor(self, index: int) -> float:
        prescribed, spec = self.quake.code.prescriptions, self.stack.lifts[index].spec
        return prescribed.confinement_factor(under_stiff=spec.under_stiff_element) if prescribed else 1.0

    def protection(self, steel: Steel | None) -> tuple[Array, Array]:
        """`Demands.moment` and `.shared`, were the roof not to hinge. With no steel, only beams count."""
        moment, code = np.zeros_like(self.axial), self.quake.code.columns
        shared = np.zeros_like(moment[:, 0])
        for reach in self.reaches:
            at_ends = np.asarray(code.protected_moment(moment=self._delivered(reach, steel)[0]))
            if reach.first:
                at_ends[FOOT] = code.protected_moment(moment=self._base_moment(reach))
            low = self.stack.lifts[reach.lifts[0]].foot
            for index in reach.lifts:
                for end, level in enumerate((self.stack.lifts[index].foot, self.stack.lifts[index].head)):
                    # The two end moments need not come together, so each falls to nothing at the other end.
                    up = (level - low) / reach.clear
                    moment[index, end, reach.plane] = np.maximum((1 - up) * at_ends[FOOT], up * at_ends[HEAD])
            if joint := reach.joints[HEAD]:
                shared[reach.lifts[-1], reach.plane] = code.strong_column_moment(beams=joint.nominal[SENSES])
        return moment, shared

    @cached_property
    def relief(self) -> Array:
        """Rm, for the ends that cannot be given their whole moment; shape (lift, end, plane, row)."""
        found = np.ones_like(self.axial)
        for reach in (reach for reach in self.reaches if not reach.beside_walls):
            for end in (end for end in (FOOT, HEAD) if reach.joints[end]):
                at = reach.lifts[-end], end, reach.plane
                load = self.axial[at] / _squash(self.stack.lifts[at[0]])
                found[at] = self.quake.code.columns.moment_relief(omega=reach.omegas[end], load=load)
        return found

    def own_share(self, end: int, plane: int, shared: Array) -> Array:
        """Of a single column, which has its like beyond each of its joints but a roof."""
        joint = self.joint(0, end, plane)
        if joint is None or joint.roof:
            return np.asarray(shared[0, plane] * (joint is not None))
        return np.asarray(self.quake.code.columns.strong_column_moment(beams=joint.nominal[SENSES]) / 2)

    def _base_moment(self, reach: Reach) -> float:
        own = self.quake.forces.stacks[self.stack.name][reach.lifts[0]].total.values[
            :, 0, (MZ, MY)[reach.plane]
        ]
        raised = self.quake.code.columns.base_moment_factor(space=reach.space) * float(reach.moments[FOOT])
        return max(raised, float(np.abs(self.quake.rows.of(own)).max()))

    def demands(self, steel: Steel) -> Demands:
        moment, shared = self.protection(steel)
        last, yielding = len(self.stack.lifts) - 1, set()
        for plane in (0, 1) if self.roof_may_hinge else ():
            asked = np.maximum(moment[last, HEAD, plane], shared[last, plane])
            if (asked > self.strength(last, HEAD, plane, steel[last][HEAD])).any():
                yielding.add(plane)
                moment[last, HEAD, plane] = shared[last, plane] = 0.0
        ends, overstrength = self._kinds(yielding), self._overstrength(steel)
        shear = np.zeros_like(shared)
        for reach in self.reaches:
            shear[reach.lifts.start : reach.lifts.stop, reach.plane] = self.shear(
                reach, steel, overstrength, reach.plane in yielding
            )
        lengths = [
            [self._length(index, end, kinds[end]) for end in (FOOT, HEAD)] for index, kinds in enumerate(ends)
        ]
        return Demands(
            ends=ends,
            moment=moment,
            shared=shared,
            overstrength=overstrength,
            shear=shear,
            lengths=np.array(lengths),
        )

    def joint_shear(self, index: int, joint: Joint, column: Values = math.inf) -> Array:
        """Vjh. `column` is the overstrength, at the beams' axis, of one that may hinge under the roof."""
        share = np.minimum(1.0, np.asarray(column)[..., None] / np.maximum(joint.overstrength, 1.0))
        shears = self.quake.code.joints.joint_shear(
            steel=joint.steel * share, fy=joint.fy, column_shear=self._joint_relief(index, joint)
        )
        return np.asarray(np.max(shears, axis=-1, initial=0.0))

    def roof_strain(self, plane: int, nominal: Callable[[Array], Array]) -> Values:
        """Of the joint under the roof, over each layout whose `nominal` moments are given by axial force."""
        last, code = len(self.stack.lifts) - 1, self.quake.code
        if not (joint := self.joint(last, HEAD, plane)):
            return 0.0
        loads = self.axial[last, HEAD, plane]
        own = code.columns.overstrength_moment(
            mn=code.columns.hardening() * nominal(loads), load=loads / _squash(self.stack.lifts[last])
        )
        at_axis = np.max(own, axis=-1) * (1 + joint.depth / self.reach(last, plane).clear)
        return self.joint_shear(last, joint, at_axis) / joint.strength(code.joints)

    def _joint_relief(self, index: int, joint: Joint) -> Array:
        """The shear of the columns that balances the beams' overstrength, by sense. A roof has none."""
        given, height = self.stack.surroundings, self.reach(index, joint.plane).height
        if given and given.column_shear is not None:
            return np.full(2, given.column_shear)
        if joint.roof:
            return np.zeros(2)
        above = height if given else self.reach(index + 1, joint.plane).height
        return 2 * joint.overstrength / (height + above)

    def _hinges(self, reach: Reach, roof_yields: bool) -> tuple[bool, bool]:
        """An end that no beam protects is taken to hinge: at the base, or in a slab."""
        head = (reach.joints[HEAD] is None and not reach.free) or (reach.roof and roof_yields)
        return reach.joints[FOOT] is None, head

    def _kinds(self, yielding: set[int]) -> list[tuple[End, End]]:
        ranks = np.zeros((len(self.stack.lifts), 2), int)
        for reach in self.reaches:
            foot, head = self._hinges(reach, reach.plane in yielding)
            top = End.HINGE if head else End.FIRST_HEAD if reach.first else End.PROTECTED
            for end, kind in enumerate((End.HINGE if foot else End.PROTECTED, top)):
                ranks[reach.lifts[-end], end] = max(ranks[reach.lifts[-end], end], _ENDS.index(kind))
        return [(_ENDS[foot], _ENDS[head]) for foot, head in ranks.tolist()]

    def first_storey(self, plane: int) -> Reach:
        return next(reach for reach in self.reaches if reach.plane == plane and not reach.stub)

    def _factors(self, reach: Reach, steel: Steel | None) -> Array:
        """φo; shape (end, row)."""
        factors = reach.factors[:, SENSES]
        if steel is None or reach not in self.cantilevers:
            return factors
        base = self.first_storey(reach.plane)
        at = (base.lifts[0], FOOT, reach.plane)
        mn = self.strength(*at, steel[base.lifts[0]][FOOT]) / self.phi(*at)
        own = np.asarray(self.quake.code.columns.cantilever_overstrength(mn=mn, me=float(base.moments[FOOT])))
        return np.where(
            (own > 0) & (factors > 0), np.minimum(own, np.maximum(factors, reach.reduction)), factors
        )

    def _delivered(self, reach: Reach, steel: Steel | None) -> tuple[Array, Array]:
        """The moments at the faces of the beams, shape (end, row), and φo·VE."""
        code, factors = self.quake.code.columns, self._factors(reach, steel)
        amplified = factors * reach.moments[:, None]
        beams = factors[HEAD if reach.joints[HEAD] else FOOT] * reach.seismic
        if reach.inflects and all(reach.joints):
            beams = np.maximum(beams, amplified.sum(axis=0) / reach.height)
        moments = np.zeros_like(amplified)
        for end, joint in enumerate(reach.joints):
            if joint:
                # The relief is that of this end's own φo, lest a strong roof spare the floor under it.
                own = np.minimum(beams, factors[end] * reach.seismic)
                space = reach.space and not reach.beside_walls
                vu = code.beam_shear(amplified=own, elastic=reach.reduction * reach.seismic, space=space)
                moments[end] = code.end_moment(
                    amplified=amplified[end],
                    elastic=reach.reduction * float(reach.moments[end]),
                    omega=reach.omegas[end],
                    hb=joint.depth,
                    vu=vu,
                )
        return moments, beams

    def _overstrength(self, steel: Steel) -> Array:
        code, moments = self.quake.code.columns, np.zeros_like(self.axial)
        for index, lift in enumerate(self.stack.lifts):
            for end, bars in enumerate(steel[index]):
                whole = np.vstack([bars[:3], np.ones_like(bars[3:])])
                curves = diagram(
                    lift.section, lift.spec.fc, code.hardening() * lift.spec.fy, whole, self.quake.concrete
                )
                loads = self.axial[index, end]
                mn = np.array([curves.stronger(plane, loads[plane]) for plane in (0, 1)])
                moments[index, end] = code.overstrength_moment(mn=mn, load=loads / _squash(lift))
        return moments

    def shear(self, reach: Reach, steel: Steel, overstrength: Array, roof_yields: bool) -> Array:
        own = np.array([overstrength[reach.lifts[-end], end, reach.plane] for end in (FOOT, HEAD)])
        own[HEAD] *= not reach.free
        hinges = own.sum(axis=0) / reach.clear
        least = self.quake.code.columns.shear_factor() * reach.combined
        if reach.stub:
            # It passes on what the hinge over it delivers.
            base = self.first_storey(reach.plane)
            scale = overstrength[base.lifts[0], FOOT, reach.plane] / base.moments[FOOT]
            passed = reach.combined + (np.clip(scale, 1.0, reach.reduction) - 1) * reach.seismic
            return np.asarray(np.maximum(np.minimum(hinges, passed), least))
        delivered, beams = self._delivered(reach, steel)
        yields = np.array(self._hinges(reach, roof_yields))
        lever = reach.clear + (joint.depth / 2 if (joint := reach.joints[HEAD]) else 0.0)
        if math.isfinite(free := self.free_height(reach)):
            # It hinges at the sill.
            head = (
                own[HEAD] if yields[HEAD] or not delivered[HEAD].any() else np.minimum(delivered, own)[HEAD]
            )
            least = np.maximum(least, (own[FOOT] + head) / free)
        shears = Shears(
            beside_walls=reach.beside_walls,
            top_storey=reach.roof,
            foot=own[FOOT] / lever,
            head=self._factors(reach, steel)[HEAD] * reach.moments[HEAD] / lever,
            seismic=reach.seismic,
            combined=reach.combined,
            elastic=reach.reduction * reach.seismic,
            beams=beams,
            hinges=hinges,
            mechanism=np.where(yields[:, None], own, np.minimum(delivered, own)).sum(axis=0) / reach.clear,
            first_storey=reach.first,
            hinging=bool(yields.any()),
            space=reach.space,
        )
        return np.asarray(np.maximum(self.quake.code.columns.design_shear(shears=shears), least))

    def _length(self, index: int, end: int, kind: End) -> float:
        lift = self.stack.lifts[index]
        reaches = [self.reach(index, plane) for plane in (0, 1)]
        if any(math.isfinite(self.free_height(reach)) for reach in reaches):
            return lift.head - lift.foot
        if (prescribed := self.quake.code.prescriptions) and any(
            prescribed.confined_throughout(
                inflection=reach.inflection, under_stiff=lift.spec.under_stiff_element
            )
            for reach in reaches
        ):
            return lift.head - lift.foot
        # With no beam to balance it, an end's elastic moment is no guide to the hinge that forms there.
        levers = (
            reach.height
            if reach.inflects or not any(reach.joints)
            else max(reach.height, float(reach.moments.max()) / (_GENTLER * max(reach.seismic, 1e-9)))
            for reach in reaches
        )
        length = self.quake.code.columns.end_zone_length(
            load=float(self.heaviest[index, end]) / _squash(lift),
            side=max(lift.section.b, lift.section.h),
            clear=max(reach.clear for reach in reaches),
            lever=max(levers),
            end=kind,
        )
        return min(length, lift.head - lift.foot)


def _between(least: Array | float, greatest: Array | float) -> Array:
    """Adds the axis of the rows."""
    low, high = np.asarray(least)[..., None], np.asarray(greatest)[..., None]
    return np.asarray(low + (high - low) * _GREATEST)


def _squash(lift: Lift) -> float:
    """f'c·Ag."""
    return lift.spec.fc * lift.section.area
