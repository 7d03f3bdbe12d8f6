"""The beams of every joint: as they were reinforced, as they are expected to be, or as they could be."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.capacity.beam_frames import face_at
from design.capacity.beams import BeamEnd, BeamStrengths
from design.capacity.columns import Hierarchy
from design.capacity.given import GivenHierarchy
from design.capacity.quake import Quake
from design.capacity.sills import free_heights
from design.model.arms import Arm, Pair
from design.model.forces import MY, MZ
from design.model.structure import ColumnStack, FramingBeam, Lift
from design.model.units import Array
from design.model.walls import WallStack

_DEPTH, _LEVER = 0.9, 0.82
"""Of a beam whose bars are not known, as shares of its height."""
_EXCESS, _MARGIN = 1.1, 1.16
"""The bars that get placed over those that are needed; and a margin, as too little room costs more."""
_OVER_LEAST = 1.45
"""The legs of the hoops, and not the least steel, set the number of bars."""
_UNDER_A_FLANGE = 0.95
_SHORTEST = 4.0
"""The span, in depths, of a beam that the structure does not describe."""
_PARALLEL = 0.99


@dataclass(frozen=True, eq=False)
class Frame:
    strengths: BeamStrengths
    quake: Quake
    expected: bool = False
    """The beams have no bars yet, and their forces say what they will get."""

    def hierarchy(self, stack: ColumnStack) -> Hierarchy:
        known = self._hierarchies.get(stack.name)
        if known is None or known.stack is not stack:
            known = self._hierarchies[stack.name] = self._hierarchy(stack)
        return known

    @cached_property
    def _hierarchies(self) -> dict[str, Hierarchy]:
        return {}

    def _hierarchy(self, stack: ColumnStack) -> Hierarchy:
        if stack.surroundings:
            kind = GivenHierarchy if stack.surroundings.actions else Hierarchy
            return kind(stack, [stack.surroundings.arms], self.quake)
        arms = [self._arms(stack, index) for index in range(len(stack.lifts))]
        walls = dict.fromkeys(wall for guid in stack.guids for wall in self._walls.get(guid, ()))
        return Hierarchy(stack, arms, self.quake, free=free_heights(stack, list(walls)) if walls else None)

    @cached_property
    def _walls(self) -> dict[str, list[WallStack]]:
        """By the GlobalId of what they touch."""
        found: dict[str, list[WallStack]] = {}
        for wall in self.strengths.structure.walls:
            for other in wall.adjoining:
                found.setdefault(other.guid, []).append(wall)
        return found

    @cached_property
    def _reinforced(self) -> set[str]:
        cages = self.strengths.cages.values()
        return {guid for cage in cages for bar in cage if bar.role.transverse for guid in bar.serves}

    def _arms(self, stack: ColumnStack, index: int) -> tuple[Arm, ...]:
        lift = stack.lifts[index]
        arms = [self._arm(end, lift) for end in self.strengths.joints.get((stack.name, index), ())]
        unknown = [b for b in lift.beams if all(math.cos(b.angle - arm.angle) < _PARALLEL for arm in arms)]
        return (*arms, *(self._unknown(beam, stack, index) for beam in unknown))

    def _arm(self, end: BeamEnd, lift: Lift) -> Arm:
        line, span = end.line, end.span
        face = line.to_world(np.array([face_at(span, end.side), span.y, span.top]))
        left = np.array([-math.sin(end.angle), math.cos(end.angle)])
        level = float(face[2]) - span.top
        arm = Arm(
            angle=end.angle,
            b=span.b,
            bottom=level + span.bottom,
            top=level + span.top,
            offset=round(float((face[:2] - lift.centre) @ left), 1),
            fc=span.spec.fc,
            fy=span.spec.fy,
            hinges=end.hinges,
            steel=end.steel,
            slab_steel=end.slab_steel * end.hinges,
            nominal=end.nominal,
            overstrength=end.at_axis,
            shear=end.shear,
            through_bar=max((bar.diameter for bar in end.bars if bar.through), default=0.0),
            bar_levels=tuple(sorted({(round(level + bar.z, 1), bar.diameter) for bar in end.bars})),
        )
        if not end.hinges:
            loaded = _pair(_senses(self.quake.rows.of(self._moments(end, end.support.x))))
            steel = np.array(loaded) / (self._factor * arm.fy * _LEVER * span.h)
            return replace(arm, steel=_pair(steel), nominal=loaded, overstrength=loaded, shear=(0.0, 0.0))
        if end.guid not in self._reinforced and not self.expected:
            moments = self._moments(end, face_at(span, end.side))
            gravity = self.quake.gravity.of(moments)
            elastic = gravity + self._reduction(arm) * (self.quake.rows.of(moments) - gravity)
            return self._strongest(arm, _senses(elastic), span.clear, lift)
        return self._with_steel(arm, _MARGIN * self._needed(end), span.clear, lift) if self.expected else arm

    @property
    def _factor(self) -> float:
        return self.quake.code.beams.overstrength_factor()

    def _reduction(self, arm: Arm) -> float:
        return self.quake.along(arm.angle).behaviour.reduction

    def _moments(self, end: BeamEnd, x: float) -> Array:
        """By case, on the span's side of a station."""
        own = self.quake.forces.lines[end.line.name]
        station = np.abs(own.x - x - 0.01 * (1 - 2 * end.side))
        nearest = np.flatnonzero(station <= station.min() + 1e-6)
        return np.asarray(own.values[:, nearest[end.side - 1], MY])

    def _needed(self, end: BeamEnd) -> Array:
        span, moments = end.span, self._moments(end, face_at(end.span, end.side))
        sagging, hogging = _senses(self.quake.every.of(moments)) / (0.9 * span.spec.fy * _LEVER * span.h)
        least = self.quake.code.beams.min_steel(
            fc=span.spec.fc, fy=span.spec.fy, bw=span.b, d=_DEPTH * span.h
        )
        bottom, top = (max(_EXCESS * each, _OVER_LEAST * least) for each in (sagging, hogging))
        # A compressed flange lengthens the lever, as more steel would.
        lever = _UNDER_A_FLANGE / _LEVER if span.flange else 1.0
        return np.array([lever * max(bottom, top / 2), top + end.slab_steel])

    def _with_steel(self, arm: Arm, steel: Array, clear: float, lift: Lift) -> Arm:
        nominal = steel * arm.fy * _LEVER * (arm.top - arm.bottom)
        most = self._factor * nominal
        shear = float(most.sum()) / clear
        at_axis = most + shear * max(lift.section.b, lift.section.h) / 2
        return replace(
            arm, steel=_pair(steel), nominal=_pair(nominal), overstrength=_pair(at_axis), shear=(shear, shear)
        )

    def _strongest(self, arm: Arm, elastic: Array, clear: float, lift: Lift) -> Arm:
        """With the most steel that the regulation allows, unless it stays elastic with less."""
        h = arm.top - arm.bottom
        most = float(self.quake.code.beams.max_steel_ratio(fc=arm.fc, fy=arm.fy)) * arm.b * _DEPTH * h
        steel = np.minimum(most, elastic / (self._factor * arm.fy * _LEVER * h))
        return replace(self._with_steel(arm, steel, clear, lift), assumed=True)

    def _unknown(self, beam: FramingBeam, stack: ColumnStack, index: int) -> Arm:
        """Its elastic moment is no more than those of the columns that it meets."""
        lift = stack.lifts[index]
        arm = replace(Arm.unknown(beam.angle, beam.bottom, beam.top, lift.spec.fc, lift.spec.fy), b=beam.b)
        own: Sequence[Array] = [each.total.values for each in self.quake.forces.stacks[stack.name]]
        ends = [own[index][:, -1], *(values[:, 0] for values in own[index + 1 : index + 2])]
        moment = sum(float(np.hypot(*self.quake.rows.of(end)[:, [MY, MZ]].T).max()) for end in ends)
        elastic = np.full(2, self._reduction(arm) * moment)
        return self._strongest(arm, elastic, _SHORTEST * (beam.top - beam.bottom), lift)


def _senses(moments: Array) -> Array:
    """The greatest sagging and the greatest hogging."""
    return np.array([moments.max(initial=0.0), -moments.min(initial=0.0)])


def _pair(values: Array) -> Pair:
    return float(values[0]), float(values[1])
