"""What the beams of a joint deliver as the frame sways in one plane.

Arrays go by the sense of sway: towards the plane's axis, then against it.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.chapters.joints import Faces, Joints
from design.model.arms import Arm, Pair
from design.model.structure import Lift
from design.model.units import Array

_IN_PLANE = 0.26
"""Cosine from which a beam yields as the frame sways in a plane: 75°."""
_SQUARED = math.sqrt(math.pi) / 2
"""The side of the square that has a circle's area, over its diameter."""


def sides(lift: Lift, plane: int) -> tuple[float, float]:
    """bc and hc: across the plane, and along it."""
    section = lift.section
    if section.circular:
        return section.b * _SQUARED, section.b * _SQUARED
    return ((section.h, section.b), (section.b, section.h))[plane]


@dataclass(frozen=True, eq=False)
class Joint:
    """In the axes of the lift whose end it is."""

    lift: Lift
    plane: int
    arms: Sequence[Arm]
    """All of them, in any plane."""
    roof: bool

    @cached_property
    def along(self) -> list[tuple[Arm, float]]:
        """The arms in the plane, each with its cosine."""
        cosines = ((arm, round(math.cos(arm.angle - self.angle), 6)) for arm in self.arms)
        return [(arm, cosine) for arm, cosine in cosines if abs(cosine) > _IN_PLANE]

    def is_along(self, angle: float) -> bool:
        return abs(math.cos(angle - self.angle)) > _IN_PLANE

    @property
    def angle(self) -> float:
        return self.lift.angle + self.plane * math.pi / 2

    @cached_property
    def yields(self) -> bool:
        """Some beam hinges against it."""
        return any(arm.hinges for arm, _ in self.along)

    @property
    def interior(self) -> bool:
        return len({cosine > 0 for _, cosine in self.along}) == 2

    @property
    def assumed(self) -> bool:
        return any(arm.assumed for arm, _ in self.along)

    @cached_property
    def depth(self) -> float:
        """hb: that of the shallowest beam, which is the safe one."""
        return min((arm.top - arm.bottom for arm, _ in self.along if arm.hinges), default=0.0)

    @cached_property
    def level(self) -> float:
        """Of the beams' axes."""
        return sum(arm.top + arm.bottom for arm, _ in self.along) / (2 * len(self.along))

    @cached_property
    def overstrength(self) -> Array:
        return self._sum(lambda arm: arm.overstrength)

    @cached_property
    def nominal(self) -> Array:
        return self._sum(lambda arm: arm.nominal)

    @cached_property
    def steel(self) -> Array:
        """The area, at `fy`, that pulls on the joint."""
        return self._sum(lambda arm: (arm.steel[0] * arm.fy / self.fy, arm.steel[1] * arm.fy / self.fy))

    @property
    def slab_steel(self) -> float:
        """Of that, in the sense that has more steel."""
        return float(self._sum(lambda arm: (0.0, arm.slab_steel))[self.steel.argmax()])

    @cached_property
    def fy(self) -> float:
        return max(arm.fy for arm, _ in self.along)

    @cached_property
    def thrust(self) -> Array:
        """The beams' shears, down on the column: one that hogs pushes, and one that sags lifts."""
        pushes = [
            [-arm.shear[0] if sense * cosine > 0 else arm.shear[1] for sense in (1, -1)]
            for arm, cosine in self.along
        ]
        return np.asarray(np.reshape(pushes, (-1, 2)).sum(axis=0))

    @cached_property
    def faces(self) -> Faces:
        bc, hc = sides(self.lift, self.plane)
        covered: dict[tuple[bool, bool], float] = {}
        for arm in (arm for arm in self.arms if arm.known):
            cosine, sine = math.cos(arm.angle - self.angle), math.sin(arm.angle - self.angle)
            ahead = abs(cosine) >= abs(sine)
            face, side = (ahead, (cosine if ahead else sine) > 0), bc if ahead else hc
            share = (min(arm.offset + arm.b / 2, side / 2) - max(arm.offset - arm.b / 2, -side / 2)) / side
            covered[face] = max(covered.get(face, 0.0), round(share, 3))
        along, across = (
            tuple(s for (ahead, _), s in covered.items() if ahead is way) for way in (True, False)
        )
        return Faces(along=along, across=across, roof=self.roof)

    def width(self, code: Joints) -> tuple[float, float]:
        """bj of the beam that gives least, and where its middle stands across the plane."""
        bc, hc = sides(self.lift, self.plane)
        bj, offset = min(
            (
                code.effective_width(bc=bc, bw=arm.b, hc=hc, offset=arm.offset),
                arm.offset * math.copysign(1, c),
            )
            for arm, c in self.along
            if arm.hinges
        )
        room = max(bc - bj, 0.0) / 2
        return bj, (1, -1)[self.plane] * min(max(offset, -room), room)

    def limit(self, code: Joints) -> float:
        """On its shear stress; `inf` where a beam's width is not known."""
        if not all(arm.known for arm, _ in self.along):
            return math.inf
        fc = min(self.lift.spec.fc, *(arm.fc for arm, _ in self.along))
        return code.max_joint_stress(fc=fc, faces=self.faces)

    def area(self, code: Joints) -> float:
        return max(self.width(code)[0] * sides(self.lift, self.plane)[1], 1.0)

    def strength(self, code: Joints) -> float:
        return self.limit(code) * self.area(code)

    def band(self, code: Joints) -> tuple[float, float] | None:
        """The stretch across the plane whose column bars resist the beams; None if it is the whole side."""
        bc, (bj, middle) = sides(self.lift, self.plane)[0], self.width(code)
        width = code.flexural_band(bc=bc, bj=bj)
        if width >= bc - 1.0 or self.lift.section.circular:
            return None
        return round(middle - width / 2, 1), round(middle + width / 2, 1)

    def _sum(self, value: Callable[[Arm], Pair]) -> Array:
        """The beam that the frame sways towards sags at this end, and the one behind hogs."""
        parts = [[abs(c) * value(arm)[sense * c < 0] for sense in (1, -1)] for arm, c in self.along]
        return np.asarray(np.reshape(parts, (-1, 2)).sum(axis=0))
