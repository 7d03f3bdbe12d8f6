"""A stack cut, plane by plane, into the lengths between the floors that hold it, and their forces."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.capacity.joints import Joint
from design.capacity.quake import Quake
from design.codes.chapters.ductile_columns import Level
from design.model.arms import Arm, Surroundings
from design.model.forces import MY, MZ, VY, VZ
from design.model.lateral import System
from design.model.structure import ColumnStack
from design.model.units import Array
from design.sections.slenderness import unsupported_lifts

FOOT, HEAD = 0, 1
_STUB = 1200.0
"""A lift at the bottom with less clear height than this is a part of the foundation."""
_NO_MOMENT = 1.0
"""Keeps the shares of two columns equal where the earthquake bends neither."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Reach:
    """Pairs, and the first axis of arrays, are for its foot and its head."""

    plane: int
    lifts: range
    clear: float
    height: float
    """Between the axes of the beams."""
    stub: bool
    first: bool
    roof: bool
    free: bool
    """Nothing holds its head, which so takes no moment."""
    space: bool
    joints: tuple[Joint | None, Joint | None]
    """None where no beam yields against that end."""
    moments: Array
    """ME at the beams' axes, in size."""
    inflects: bool
    factors: Array
    """φo of the beams; shape (end, sense)."""
    omegas: tuple[float, float]
    seismic: float
    combined: float
    reduction: float
    beside_walls: bool = False
    """Walls take a third or more of the base shear in its plane."""

    @property
    def inflection(self) -> float:
        """Where the earthquake's moment is nil, as a share of the clear height; `inf` if it is nowhere."""
        if not self.inflects:
            return math.inf
        under = joint.depth / 2 if (joint := self.joints[FOOT]) else 0.0
        if self.moments.max() <= _NO_MOMENT:
            return 0.5
        return (float(self.moments[FOOT] / self.moments.sum()) * self.height - under) / self.clear


@dataclass(frozen=True, eq=False)
class Reaches:
    stack: ColumnStack
    arms: Sequence[Sequence[Arm]]
    """At the head of each lift."""
    quake: Quake

    def every(self) -> Iterator[Reach]:
        for plane in (0, 1):
            chains = self._chains(plane)
            storeys = [chain for chain in chains if chain.stop > self.stubs]
            inflection = self._inflection(storeys, plane)
            for chain in chains:
                yield self._reach(chain, plane, storeys, inflection)

    @cached_property
    def stubs(self) -> int:
        """How many lifts lie under the first storey."""
        lifts, base = self.stack.lifts, self.quake.action.base
        under = (lift.head - lift.foot < _STUB or lift.head < base for lift in lifts[:-1])
        return next((i for i, is_stub in enumerate(under) if not is_stub), len(lifts) - 1)

    def joint(self, floor: int, viewer: int, plane: int) -> Joint | None:
        """At the head of the lift `floor`, in a plane of the lift `viewer`."""
        if floor < self.stubs:
            return None
        joint = Joint(self.stack.lifts[viewer], plane, self.arms[floor], floor == len(self.arms) - 1)
        return joint if joint.yields else None

    @cached_property
    def _space(self) -> bool:
        floors = range(len(self.arms))
        return all(any(self.joint(floor, floor, plane) for floor in floors) for plane in (0, 1))

    def _chains(self, plane: int) -> list[range]:
        chains, start = [], 0
        while start < len(self.stack.lifts):
            chain = unsupported_lifts(self.stack, start, plane)
            stop = start + 1 if start < self.stubs else chain.stop
            chains.append(range(start, stop))
            start = stop
        return chains

    def _bending(self, index: int, angle: float, level: float) -> tuple[float, float]:
        """ME of a lift, carried on to a level, and VE, as the frame is pushed towards an angle."""
        lift, own = self.stack.lifts[index], self.quake.forces.stacks[self.stack.name][index].total
        end = -int(level > (lift.foot + lift.head) / 2)
        forces = self.quake.pushing(angle) @ own.values[:, end]
        cosine, sine = math.cos(angle - lift.angle), math.sin(angle - lift.angle)
        shear = float(cosine * forces[VY] + sine * forces[VZ])
        return float(cosine * forces[MZ] + sine * forces[MY] + shear * (level - own.x[end])), shear

    def _ends(self, chain: range, plane: int) -> tuple[tuple[Joint | None, Joint | None], list[float], Array]:
        """Joints, levels and signed moments."""
        low, high = chain[0], chain[-1]
        joints = (self.joint(low - 1, low, plane), self.joint(high, high, plane))
        faces = (self.stack.lifts[low].foot, self.stack.lifts[high].head)
        levels = [joint.level if joint else face for joint, face in zip(joints, faces, strict=True)]
        angle = self.stack.lifts[low].angle + plane * math.pi / 2
        moments = [self._bending(i, angle, level)[0] for i, level in zip((low, high), levels, strict=True)]
        return joints, levels, np.array(moments)

    def _inflection(self, storeys: list[range], plane: int) -> float:
        """The floor over the lowest point of inflection; 0 if that is in the first storey."""
        bent = (chain for chain in storeys if self._ends(chain, plane)[2].prod() <= 0)
        chain = next(bent, storeys[-1])
        return 0.0 if chain is storeys[0] else self.stack.lifts[chain[-1]].top - self._base

    @property
    def _base(self) -> float:
        return min(self.quake.action.base, self.stack.lifts[self.stubs].foot)

    def _factors(self, joint: Joint, floor: int, own: float, reduction: float) -> Array:
        """The columns' moments stand for the beams', which they balance."""
        below = self._bending(floor, joint.angle, joint.level)[0]
        above = 0.0 if joint.roof else self._bending(floor + 1, joint.angle, joint.level)[0]
        total = max(abs(below - above), _NO_MOMENT * (2 - joint.roof))
        # Where the two columns bend the same way their sum says little. No column takes more than the
        # whole of its beams' moment unless the elastic response does.
        factors = np.minimum(joint.overstrength / total, np.maximum(joint.overstrength / own, reduction))
        return np.asarray(factors)

    def _reach(self, chain: range, plane: int, storeys: list[range], inflection: float) -> Reach:
        lifts, quake = self.stack.lifts, self.quake
        low, high = lifts[chain[0]], lifts[chain[-1]]
        angle = low.angle + plane * math.pi / 2
        direction, (joints, levels, signed) = quake.along(angle), self._ends(chain, plane)
        moments, reduction = np.maximum(np.abs(signed), _NO_MOMENT), direction.behaviour.reduction
        factors = [
            self._factors(joint, floor, own, reduction) if joint else np.zeros(2)
            for joint, floor, own in zip(joints, (chain[0] - 1, chain[-1]), moments.tolist(), strict=True)
        ]
        walls = direction.wall_height * (direction.system in (System.DUAL, System.WALLS))
        above = sum(other.start >= chain.stop for other in storeys)
        foot, head = (
            quake.code.columns.dynamic_factor(
                period=direction.period,
                space=self._space,
                level=Level(
                    height=max(level - self._base, 0.0),
                    first_floor=lifts[storeys[0][-1]].top - self._base,
                    roof=max(quake.action.height, lifts[-1].top - self._base),
                    floors_above=floors,
                    inflection=inflection,
                    walls=walls,
                ),
            )
            for level, floors in ((low.bottom, above + 1), (high.top, above))
        )
        own = quake.forces.stacks[self.stack.name]
        shears = np.hstack([own[i].total.values[..., (VY, VZ)[plane]] for i in chain])
        return Reach(
            plane=plane,
            lifts=chain,
            clear=high.head - low.foot,
            height=levels[1] - levels[0],
            stub=chain not in storeys,
            first=chain == storeys[0],
            roof=high is lifts[-1],
            free=(high.restraint_y, high.restraint_z)[plane].free,
            space=self._space,
            joints=joints,
            moments=moments,
            inflects=bool(signed.prod() <= 0),
            factors=np.array(factors),
            omegas=(foot, head),
            seismic=float(np.abs(quake.pushing(angle) @ shears).max()),
            combined=float(np.abs(quake.rows.of(shears)).max(initial=0.0)),
            reduction=reduction,
            beside_walls=bool(walls),
        )


def stated_reaches(stack: ColumnStack, given: Surroundings, quake: Quake) -> Iterator[Reach]:
    """Of a single column, whose frame is known only by what the file says."""
    (lift,), own = stack.lifts, quake.forces.stacks[stack.name][0].total
    first, roof = given.storey in ("first", "only"), given.storey in ("top", "only")
    depth = lift.top - lift.head
    for plane, (moment, shear) in enumerate(((MZ, VY), (MY, VZ))):
        angle = lift.angle + plane * math.pi / 2
        forces, direction = quake.pushing(angle).round(9) @ own.values.transpose(1, 0, 2), quake.along(angle)
        signed = forces[[0, -1], moment] + forces[0, shear] * np.array([first - 1.0, 1.0]) * depth / 2
        moments = np.maximum(np.abs(signed), _NO_MOMENT)
        foot, head = (Joint(lift, plane, given.arms, is_roof) for is_roof in (False, roof))
        totals = (moments.sum(), moments[HEAD] if roof else moments.sum())
        factors = [
            np.full(2, given.overstrength) if given.overstrength else head.overstrength / total
            for total in totals
        ]
        # The floors of a middle storey are taken to stand where ω is whole.
        heights = (0.0, 1.0) if first else (2.0, 2.0)
        levels = [
            Level(height=height, first_floor=1.0, roof=0.0, floors_above=given.floors_above + 1 - end)
            for end, height in enumerate(heights)
        ]
        low, high = (
            quake.code.columns.dynamic_factor(period=direction.period, space=given.space, level=level)
            for level in levels
        )
        yield Reach(
            plane=plane,
            lifts=range(1),
            clear=lift.head - lift.foot,
            height=lift.top - lift.foot - first * depth / 2,
            stub=False,
            first=first,
            roof=roof,
            free=lift.restraint_y.free,
            space=given.space,
            joints=(foot if foot.yields and not first else None, head if head.yields else None),
            moments=moments,
            inflects=bool(signed.prod() <= 0),
            factors=np.array(factors),
            omegas=(low, high),
            seismic=abs(float(forces[0, shear])),
            combined=float(np.abs(quake.rows.of(own.values[..., shear])).max(initial=0.0)),
            reduction=direction.behaviour.reduction,
        )
