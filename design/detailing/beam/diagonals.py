"""Diagonal bars across the hinges whose shear reverses, so that they do not slide.

They lie between the layers of the main bars. Each slopes from the top at the face to the bottom a depth away,
where it goes on to be anchored. Two hinges at one column share their bars; a single one hooks its own.
Where the regulation asks for an X, a second arm slopes the other way, and both begin clear of the face.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product

import numpy as np

from design.capacity.beam_frames import INWARD, face_at, hinges_at, support_at
from design.codes.rules import Rules
from design.detailing.beam.anchorage import LENGTH_STEP, joint_reach, right_angle, round_down, round_up
from design.detailing.beam.bars import Bar, End, bar_group
from design.detailing.beam.hooks import first_free
from design.detailing.beam.layers import MOST_LAYERS
from design.detailing.beam.obstacles import Interval, Obstacles, hits, merged
from design.detailing.beam.runs import Row
from design.detailing.beam.stirrups import Stirrups
from design.members.beam.envelope import Face, Hinging
from design.model.bars import BarGroup, Role, bar_area
from design.model.structure import Support
from design.model.units import Array

Hinge = tuple[Stirrups, int]
"""A span, by its stirrups, and one of its sides."""

_SIZES = (12.0, 25.0)
_MOST_BARS = 4
_BEND = 20.0
"""How far the sharp corners lie beyond the length that must slope."""
_FLATTEST = 0.32
"""Sine of the least slope."""
_BOND = 1.5
"""cb over db, for bars that lie in the core."""
_NESTING = 45.0
"""Left for the hooks of the main bars."""
_X_SLOPE = 0.55
"""Along the span, over h: about 45°."""
_SIDE_BAR = 17.0
"""Left beside an X for the bars at mid-depth that go with it."""
_STEP = 4.0
_MOST_YIELD = 45.0


def diagonal_bars(
    shears: Mapping[Hinge, float], bars: Sequence[Bar], obstacles: Obstacles, rules: Rules
) -> list[BarGroup]:
    """`shears` holds what each hinge asks of them. One that has no room for them goes without."""
    joints: dict[object, list[Hinge]] = {}
    for stirrups, side in shears:
        span = stirrups.envelope.span
        joints.setdefault((support_at(span, side), span.top, span.h, stirrups.cage), []).append(
            (stirrups, side)
        )

    def placed(*hinges: Hinge) -> list[BarGroup]:
        return _Diagonals(hinges, bars, obstacles, rules).groups(max(shears[hinge] for hinge in hinges))

    # A span that is too short for them does not take them from its neighbour.
    sets = (
        placed(*own) or [it for hinge in own if len(own) > 1 for it in placed(hinge)]
        for own in joints.values()
    )
    return [group for each in sets for group in each]


@dataclass(frozen=True, eq=False)
class _Diagonals:
    hinges: tuple[Hinge, ...]
    """One, or those on both sides of a support, from left to right."""
    bars: Sequence[Bar]
    obstacles: Obstacles
    rules: Rules

    @property
    def stirrups(self) -> Stirrups:
        return self.hinges[0][0]

    @property
    def support(self) -> Support:
        support = support_at(self.stirrups.envelope.span, self.hinges[0][1])
        assert support is not None
        return support

    @property
    def hinging(self) -> Hinging:
        assert self.stirrups.envelope.hinging is not None
        return self.stirrups.envelope.hinging

    @property
    def arms(self) -> int:
        return 2 if self.hinging.prescriptions else 1

    @property
    def start(self) -> float:
        """From the face to the first corner."""
        prescribed = self.hinging.prescriptions
        return prescribed.diagonal_start(h=self.stirrups.envelope.span.h) + 1.0 if prescribed else -_BEND

    @cached_property
    def run(self) -> float:
        """From the face to the end of the sloping part: no less than any d."""
        span = self.stirrups.envelope.span
        if self.hinging.prescriptions:
            return self.start + _X_SLOPE * span.h
        return (
            max(span.top - self.stirrups.bottom, self.stirrups.top - span.bottom) - self.stirrups.cage.stirrup
        )

    @cached_property
    def near(self) -> list[Bar]:
        reach = self.run + self._tail(_SIZES[1])
        return [
            b for b in self.bars if b.start.x < self.support.x1 + reach and b.end.x > self.support.x0 - reach
        ]

    def groups(self, shear: float) -> list[BarGroup]:
        """The least steel that fits: beside the inner layers, where it slopes more, or else between them."""
        spec, sets = self.stirrups.envelope.span.spec, []
        for db, layers in product(self._sizes(), (1, MOST_LAYERS)):
            top, bottom = self._levels(db, layers)
            sine = (top - bottom) / math.hypot(top - bottom, self.run - self.start)
            if sine >= _FLATTEST and self._tail(db) > 0:
                each = (
                    (1.0 if self.arms > 1 else self.hinging.beams.phi_capacity_shear())
                    * bar_area(db)
                    * spec.fy
                    * sine
                )
                each *= min(self._tail(db) / self._anchorage(db), 1.0)
                count = max(2, math.ceil(shear / each), math.ceil(self._least_steel / bar_area(db)))
                sets.append((max(count, _MOST_BARS), count * bar_area(db), db, layers, count, each))
        tried = []
        for *_, db, layers, count, each in sorted(sets):
            ys = self._lanes(db, layers, count * self.arms)
            tried += [(min(len(ys) // self.arms * each, shear), db, layers, ys)] * (len(ys) >= self.arms)
            if len(ys) == count * self.arms:
                break
        if not tried:
            return []
        _, db, layers, ys = max(tried, key=lambda each: each[0])
        faces = (Face.TOP, Face.BOTTOM)[: self.arms]
        return [self._group(db, layers, ys[i :: self.arms], face) for i, face in enumerate(faces)]

    @cached_property
    def _least_steel(self) -> float:
        prescribed = self.hinging.prescriptions
        greatest = max(sum(bar.row.area for bar in self.near if bar.face is face) for face in Face)
        return prescribed.min_diagonal_steel(greatest=greatest) if prescribed else 0.0

    def _sizes(self) -> list[float]:
        """Those that the joint can hold, or else the thinnest."""
        support, span = self.support, self.stirrups.envelope.span
        sizes = [db for db in self.rules.diameters if _SIZES[0] <= db <= _SIZES[1]] or [
            self.rules.diameters[-1]
        ]
        if len(self.hinges) > 1:
            most = self.hinging.joints.max_through_bar(hc=support.x1 - support.x0, fy=span.spec.fy)
            return [db for db in sizes if db <= most] or sizes[:1]
        return [db for db in sizes if self._spare(db) >= _NESTING and self._has_room(db)] or sizes[:1]

    def _has_room(self, db: float) -> bool:
        """For the hook of the arm that ends at the bottom, where no column may stand above."""
        span, hook = self.stirrups.envelope.span, right_angle(db, self.stirrups.envelope, self.rules.code)
        ceiling = max(self.support.top, span.top) - self.stirrups.cage.cover - db / 2
        return self.arms == 1 or self._levels(db, MOST_LAYERS)[1] + hook.radius + hook.tail <= ceiling

    def _spare(self, db: float) -> float:
        cage, span = self.stirrups.cage, self.stirrups.envelope.span
        ys = cage.corners(db, self.rules.code)
        reach, needed = joint_reach(
            self.stirrups.envelope, self.support, Row(db, ys, span.h / 2), cage, self.rules.code
        )
        return reach - needed

    def _levels(self, db: float, layers: int) -> tuple[float, float]:
        """Behind this many layers of main bars, and under any that cross the joint."""
        gap = self.rules.code.min_layer_gap(aggregate=self.stirrups.envelope.span.spec.aggregate) + db / 2
        outer = [bar for bar in self.near if bar.row.layer <= layers]
        top, bottom = (
            face.value * min(face.value * b.z - b.row.diameter / 2 - gap for b in outer if b.face is face)
            for face in (Face.TOP, Face.BOTTOM)
        )
        levels = np.arange(top, top - _MOST_YIELD, -_STEP).tolist()
        return min(levels, key=lambda z: hits(self._crossing, z - db / 2, z + db / 2)), bottom

    @cached_property
    def _crossing(self) -> list[Interval]:
        """The levels that other beams' bars take up in the joint."""
        span, support = self.stirrups.envelope.span, self.support
        across = self.obstacles.within((support.x0, support.x1), self.stirrups.sides, (span.bottom, span.top))
        across = across.only(across.main).running_along(1)
        return list(zip(across.low[:, 2].tolist(), across.high[:, 2].tolist(), strict=True))

    @cached_property
    def _uprights(self) -> list[Interval]:
        """The stretches of y that the column's bars and the cross-ties take up."""
        span, support, cage = self.stirrups.envelope.span, self.support, self.stirrups.cage
        tie = self.rules.code.mandrel(db=cage.stirrup, stirrup=True) / 2 + cage.stirrup
        band = (span.top - span.h / 2, span.top - cage.cover)
        in_column = self.obstacles.uprights((support.x0, support.x1), self.stirrups.sides, band)
        return [*merged(in_column), *((y - tie, y + tie) for y in cage.tied)]

    def _lanes(self, db: float, layers: int, count: int) -> list[float]:
        """As many as there is room for. A hook keeps out of the planes of the main bars."""
        cage, aggregate = self.stirrups.cage, self.stirrups.envelope.span.spec.aggregate
        clear = self.rules.code.min_clear_spacing(db=db, aggregate=aggregate, column=False)
        barred = [
            (y - aside, y + aside)
            for bar in self.near
            if bar.row.layer > layers or len(self.hinges) == 1
            for aside in [bar.row.diameter / 2 + (clear if bar.row.layer > layers else 1.0)]
            for y in bar.row.ys
        ]
        inset = cage.stirrup + db / 2 + _SIDE_BAR * (self.arms > 1)
        low, high = cage.y0 + inset, cage.y1 - inset
        if len(self.hinges) == 1:
            # Its hook lies in the support, which may be narrower than the web.
            within = cage.cover + db / 2
            low, high = max(low, self.support.y0 + within), min(high, self.support.y1 - within)
        free = [y for y in np.arange(low, high, _STEP).tolist() if not hits(barred, y - db / 2, y + db / 2)]
        price = {y: hits(self._uprights, y - db / 2, y + db / 2) for y in free}
        packed = reduce(lambda ys, y: [*ys, y] if y - ys[-1] >= db + clear else ys, free, free[:1])
        ys: list[float] = []
        while free and len(ys) < count:
            target = cage.middle + (-1) ** len(ys) * (high - low) / (4 if count <= 2 else 2)
            ys.append(min(free, key=lambda y: (price[y], round(abs(y - target)))))
            free = [y for y in free if abs(y - ys[-1]) >= db + clear]
        # One in the middle may leave room for none beside it.
        return sorted(ys) if len(ys) >= min(count, len(packed)) else packed[:count]

    def _tail(self, db: float) -> float:
        """It stops short of midspan, if that of another hinge may come there."""
        spans = ((stirrups.envelope.span, side) for stirrups, side in self.hinges)
        room = min(span.clear / (1 + hinges_at(span, 1 - side)) for span, side in spans) - self.run - _BEND
        return min(round_up(self._anchorage(db), LENGTH_STEP), round_down(room, LENGTH_STEP))

    def _anchorage(self, db: float) -> float:
        spec = self.stirrups.envelope.span.spec
        if prescribed := self.hinging.prescriptions:
            return prescribed.diagonal_anchorage(db=db, fc=spec.fc, fy=spec.fy)
        return self.rules.code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=False, cb=_BOND * db)

    def _group(self, db: float, layers: int, ys: Sequence[float], in_joint: Face) -> BarGroup:
        (near, far), halves = self._levels(db, layers)[:: in_joint.value], []
        for stirrups, side in self.hinges:
            face, inward = face_at(stirrups.envelope.span, side), INWARD[side]
            xs = face + inward * np.array([self.start, self.run, self.run + self._tail(db)])
            halves.append(np.column_stack([xs, np.full(3, ys[0]), (near, far, far)]))
        other = halves[1] if len(halves) > 1 else self._hook(db, ys, near, in_joint)
        corners = np.vstack([halves[0][::-1], other])
        guids = tuple(dict.fromkeys(g for stirrups, _ in self.hinges for g in stirrups.envelope.span.guids))
        offsets = np.array([(0.0, y - ys[0], 0.0) for y in ys])
        mandrels = (self.rules.code.mandrel(db=db, stirrup=False),) * (len(corners) - 2)
        return bar_group(self.stirrups.line, guids, Role.DIAGONAL, db, corners, offsets, mandrels=mandrels)

    def _hook(self, db: float, ys: Sequence[float], z: float, in_joint: Face) -> Array:
        stirrups, side = self.hinges[0]
        span, outward, code = stirrups.envelope.span, -INWARD[side], self.rules.code
        row, face = Row(db, tuple(ys), abs(in_joint.level(span) - z)), face_at(span, side)
        reach, _ = joint_reach(stirrups.envelope, self.support, row, stirrups.cage, code)
        end = End(face + outward * reach, right_angle(db, stirrups.envelope, code), slack=0.0)
        bar = Bar(in_joint, row, z, End(face), End(face)).with_end(outward, end)
        back = first_free(bar, outward, self.near) or 0.0
        return bar.with_end(outward, end.drawn_back(outward, back)).corners_at(outward)
