"""Hoops and cross-ties of a ductile column, from the base to the roof."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial

import numpy as np

from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.codes.protocol import Code
from design.detailing.bends import closed_stirrup, cross_tie, hooks_meet, wrapping_tie
from design.detailing.column.groups import Piece, repeated
from design.detailing.column.rounds import ring
from design.detailing.ductile_column.joint_hoops import Band, joint_levels
from design.members.column.layout import Layout
from design.members.ductile_column.hoops import Hoops, hoop_layout
from design.model.bars import BarGroup, Role
from design.model.structure import Lift
from design.model.units import Array
from design.model.zones import Zone

FIRST, _LAST = 20.0, 25.0
"""From the floor to the first hoop, and from the last to the soffit: the joint's gaps must be short."""
_OWN_ZONE = 500.0
"""A shorter length of shaft takes the hoops of the lap beside it."""


@dataclass(frozen=True, eq=False)
class HoopSets:
    """Of one lift."""

    cage: str
    lift: Lift
    layout: Layout
    hoops: Hoops
    code: Code
    wrapping: bool = False
    """Cross-ties end in half turns."""

    def shaft(
        self, lengths: Sequence[float], ends: tuple[End, End], lap: Band | None, first: float
    ) -> Iterator[BarGroup]:
        """Each end zone has its own pitch exactly, and goes as far past its length as that takes."""
        hoops, lift = self.hoops, self.lift
        foot, head = (Zone.HINGE if end is End.HINGE else Zone.END for end in ends)
        low, high, spare = lift.bottom + first, lift.head - _LAST, hoops.diameter
        up = low + hoops.ends[FOOT] * np.arange(
            math.ceil((lift.foot + lengths[FOOT] + spare - low) / hoops.ends[FOOT]) + 1
        )
        down = high - hoops.ends[HEAD] * np.arange(
            math.ceil((lengths[HEAD] + spare - _LAST) / hoops.ends[HEAD]) + 1
        )
        if down[-1] - up[-1] < 2 * hoops.lap:
            pitch = min(hoops.ends)
            levels = _spread(low, high, pitch) if high - low > 3 * hoops.diameter else [(low + high) / 2]
            yield from self.sets(levels, pitch, Zone.HINGE if Zone.HINGE in (foot, head) else Zone.END)
            return
        yield from self.sets(up.tolist(), hoops.ends[FOOT], foot)
        yield from self._middle(float(up[-1]), float(down[-1]), lap)
        yield from self.sets(down[::-1].tolist(), hoops.ends[HEAD], head)

    def _middle(self, low: float, high: float, lap: Band | None) -> Iterator[BarGroup]:
        hoops, reach = self.hoops, self.code.crank_tie_reach()
        if lap is None:
            yield from self.sets(_spread(low, high, hoops.lap)[1:-1], hoops.lap, Zone.SHAFT)
            return
        start, stop = lap[0] - reach, lap[1] + hoops.diameter
        apart = hoops.shaft > hoops.lap
        start, stop = (
            (start if apart and start - low > _OWN_ZONE else low),
            (stop if apart and high - stop > _OWN_ZONE else high),
        )
        lapped = _spread(start, stop, hoops.lap)
        yield from self.sets(_spread(low, start, hoops.shaft)[1:-1], hoops.shaft, Zone.SHAFT)
        yield from self.sets(lapped[start == low : len(lapped) - (stop == high)], hoops.lap, Zone.LAP)
        yield from self.sets(_spread(stop, high, hoops.shaft)[1:-1], hoops.shaft, Zone.SHAFT)

    def joint(
        self, bars: Sequence[Band], hooks: Band | None, *, roof: bool, covered: bool
    ) -> Iterator[BarGroup]:
        """`covered`: the same section goes on above, so the hoops need no cover from the floor.

        Among the `hooks` under a roof a cross-tie finds no upright bar to hold, so the hoops there have none
        if the others can make up their legs.
        """
        lift, hoops, last = self.lift, self.hoops, self.lift.head - _LAST
        floor_cover = self.code.min_cover(exposure=lift.spec.exposure, db=hoops.diameter, stirrup=True)
        next_hoop = lift.top + FIRST * (not roof)
        ceiling = lift.top - 1.5 * hoops.diameter - floor_cover * (not covered)
        needed = (lift.top - lift.head) / hoops.joint - 1e-6
        if ceiling - last < max(3 * hoops.diameter, _LAST + hoops.diameter) or needed <= 0:
            return
        spaced = partial(
            joint_levels,
            round(next_hoop - last, 1),
            widest=hoops.widest,
            db=hoops.diameter,
        )

        def bands(*more: Band) -> tuple[Band, ...]:
            return tuple(sorted({(round(low - last), round(high - last)) for low, high in (*bars, *more)}))

        lowest, highest = _LAST + hoops.diameter, round(ceiling - last, 1)
        levels = crossed = spaced(
            (lowest, highest), math.ceil(needed), bars=bands(*([hooks] if hooks else []))
        )
        if hooks and roof and any(hoops.cross):
            under, share = hooks[0] - last - 1.5 * hoops.diameter, 2 / (2 + max(map(len, hoops.cross)))
            for count in (math.ceil(needed), math.ceil(needed) + 1):
                tried = spaced((lowest, highest + hoops.diameter), count, bars=bands(), plain=round(under))
                full = tuple(level for level in tried if level <= round(under))
                if len(full) + share * (len(tried) - len(full)) >= needed:
                    levels, crossed = tried, full
                    break
        widest = max(b - a for a, b in itertools.pairwise([levels[0] - hoops.joint, *levels]))
        label = max(min(5 * math.ceil(widest / 5 - 1e-6), math.floor(hoops.widest)), math.ceil(widest - 1e-6))
        yield from self.sets([last + level for level in levels], float(label), Zone.JOINT, crossed=False)
        sets = self.sets([last + level for level in crossed], float(label), Zone.JOINT)
        yield from (group for group in sets if group.role is Role.CROSSTIE)

    def sets(
        self, levels: Sequence[float], spacing: float | None, zone: Zone | None, *, crossed: bool = True
    ) -> Iterator[BarGroup]:
        """A hoop at each level, with the cross-ties of one direction on it and the others under it."""
        db, cross = self.hoops.diameter, self.hoops.cross if crossed else ((), ())
        places = ([(0.0, 0.0, 0.0)], [(db, y, 0.0) for y in cross[0]], [(-db, 0.0, z) for z in cross[1]])
        rises = np.outer(levels, [1.0, 0.0, 0.0])
        folded = tuple(self.wrapping or hooks_meet(row, db, self.code) for row in self.hoops.cross)
        for (role, corners, mandrels), own in zip(
            _shapes(self.layout, db, self.code, folded), places, strict=False
        ):
            if own and len(levels):
                piece = Piece(
                    role=role, diameter=db, corners=corners, mandrels=mandrels, serves=self.lift.guids
                )
                offsets = (np.array(own)[:, None] + rises).reshape(-1, 3)
                yield replace(repeated(piece, offsets, self.lift, self.cage, spacing), run=zone or "")


def _spread(low: float, high: float, spacing: float) -> list[float]:
    return list(np.linspace(low, high, math.ceil((high - low) / spacing - 1e-9) + 1).tolist())


@lru_cache(maxsize=1024)
def _shapes(
    room: Layout, db: float, code: Code, folded: tuple[bool, ...]
) -> list[tuple[Role, Array, tuple[float, ...]]]:
    layout = hoop_layout(room, db)
    b, h = layout.section.b - 2 * layout.cover, layout.section.h - 2 * layout.cover
    if layout.section.circular:
        flat = [(Role.TIE, *ring(layout, code))]
    else:
        along_z, along_y = (
            (wrapping_tie if own else cross_tie)(side, db, code)
            for side, own in zip((h, b), folded, strict=True)
        )
        flat = [
            (Role.TIE, *closed_stirrup(b, h, db, code)),
            (Role.CROSSTIE, *along_z),
            (Role.CROSSTIE, along_y[0][:, ::-1], along_y[1]),
        ]
    return [(role, np.insert(corners, 0, 0.0, axis=1), mandrels) for role, corners, mandrels in flat]
