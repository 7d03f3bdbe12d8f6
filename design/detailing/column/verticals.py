"""The vertical bars of a tier, from the concrete below it to their laps or hooks above."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.codes.rules import Rules
from design.detailing.column.groups import Piece
from design.detailing.column.hooks import Hook, Room, turn_hooks
from design.detailing.column.laps import STEP, Splice, lapped, rounded_up
from design.members.column.anchorage import starter_level
from design.members.column.continuity import NO_BAR
from design.members.column.sizing import Cage
from design.members.column.tiers import seen_from
from design.model.bars import Role
from design.model.building import Kind
from design.model.column_shapes import depth_within, outline
from design.model.structure import Base
from design.model.units import Array

_CLEAR_OF_SOIL = 50.0
"""Where nothing is modelled under a stack, its bars start this far above its end."""
_MIDWAY_CRANK = 24
"""Height, in diameters, of the crank under a lap between floors."""
_END_ALLOWANCE = 25
"""In diameters: the most that a hook adds to a bar."""


@dataclass(frozen=True, eq=False)
class Verticals:
    """A tier with its neighbours. Bars are drawn in the axes of its first lift."""

    cage: Cage
    foot: Splice
    lower: tuple[Cage, Splice] | None
    upper: tuple[Cage, Splice] | None
    rules: Rules

    def pieces(self) -> list[Piece]:
        starters = [] if self.cage.tier.below is None else self._starters()
        return [*starters, *(piece for i in range(len(self.cage.layout.points)) for piece in self._bar(i))]

    @cached_property
    def head_hooks(self) -> dict[int, Hook]:
        cage, layout = self.cage, self.cage.layout
        hooked = cage.onward.hooked
        bars, diameters = (
            np.stack([layout.points, cage.onward.targets], axis=1)[~hooked],
            layout.diameters[~hooked],
        )
        if self.upper is not None:
            above, splice = self.upper
            starters = seen_from(cage.tier.first, above.tier.first, splice.points[splice.starter])
            bars = np.vstack([bars, np.stack([starters, starters], axis=1)])
            diameters = np.r_[diameters, splice.diameters[splice.starter]]
        room = Room(
            region=outline(cage.tier.section),
            cover=layout.cover + layout.tie - 0.2,
            bars=bars,
            diameters=diameters,
            height=cage.hook_level - cage.tier.first.bottom - 100,
        )
        hooks = turn_hooks(
            layout.points[hooked], layout.diameters[hooked], layout.inward[hooked], room, self.rules.code
        )
        return dict(zip(np.flatnonzero(hooked).tolist(), hooks, strict=True))

    @cached_property
    def _anchored_at(self) -> Array:
        """Where bars stand in the concrete below."""
        on_base = isinstance(self.cage.tier.below, Base)
        return self.cage.layout.points if self.cage.direct and on_base else self.foot.points

    @cached_property
    def _feet(self) -> list[Hook]:
        tier, layout, code = self.cage.tier, self.cage.layout, self.rules.code
        assert isinstance(tier.below, Base) and tier.seat is not None
        cover = layout.cover + layout.tie - 0.2
        room = Room(
            region=tier.seat,
            cover=max(cover, code.footing_cover()) if tier.below.kind is Kind.FOOTING else cover,
            bars=np.zeros((0, 2, 2)),
            diameters=np.zeros(0),
            height=tier.first.bottom - starter_level(tier, tier.below, layout, code),
        )
        # A bar that is bent at both ends stays flat if its foot lies in the plane of its head.
        wanted = -layout.inward
        if self.cage.direct:
            shifts = self.cage.onward.targets - layout.points
            wanted = np.where(np.linalg.norm(shifts, axis=1, keepdims=True) > 0, -shifts, wanted)
            for i, hook in self.head_hooks.items():
                wanted[i] = -hook.direction
        return turn_hooks(self._anchored_at, layout.diameters, wanted, room, code)

    def _root(self, i: int) -> Array:
        """The corners of the part of a bar that is anchored in the concrete below, from its lower end."""
        tier, layout, code = self.cage.tier, self.cage.layout, self.rules.code
        db, point = float(layout.diameters[i]), self._anchored_at[i]
        if isinstance(tier.below, Base):
            heel = np.r_[starter_level(tier, tier.below, layout, code) + db / 2, point]
            return np.vstack([self._feet[i].corners(heel, -1)[::-1], heel])
        assert self.lower is not None
        # It hands its force to the bars below, so it goes down a lap, but stays out of their own lap.
        lower, lower_foot = self.lower
        taken = 0.0 if lower.direct else rounded_up(float(lower_foot.laps.max())) + STEP
        lowest = min(
            lower.tier.first.bottom + taken + STEP, lower.tier.last.head - code.min_development_length()
        )
        lowest = max(lowest, lower.tier.first.bottom + STEP)
        weaker = math.sqrt(max(1.0, tier.spec.fc / lower.tier.spec.fc))
        length = min(rounded_up(weaker * self.foot.laps[i]), (tier.first.bottom - lowest) // STEP * STEP)
        return np.array([[tier.first.bottom - length, *point]])

    def _starters(self) -> list[Piece]:
        tier, pieces = self.cage.tier, []
        serves = tier.first.guids + (self.lower[0].tier.last.guids if self.lower else ())
        for i in np.flatnonzero(self.foot.starter & ~self._rooted).tolist():
            root, db = self._root(i), float(self.foot.diameters[i])
            start = root[-1, 0] - (db / 2 if len(root) > 1 else 0.0)
            end = min(start + rounded_up(tier.first.bottom + self.foot.laps[i] - start), self.cage.hook_level)
            pieces.append(self._piece(np.vstack([root, np.r_[end, root[-1, 1:]]]), db, Role.STARTER, serves))
        return pieces

    def _lower_end(self, i: int) -> Array:
        tier, point = self.cage.tier, self.cage.layout.points[i]
        bottom = tier.first.bottom
        if tier.below is None:
            return np.array([[bottom + _CLEAR_OF_SOIL, *point]])
        if not self._rooted[i]:
            return np.array([[bottom, *point]])
        root = self._root(i)
        offset = float(np.linalg.norm(root[-1, 1:] - point))
        if offset == 0:
            return root
        height = rounded_up(offset / self.rules.code.max_crank_slope())
        # Where the tier overhangs the one below, there is concrete for the crank only above the floor.
        low = bottom if self._overhangs else bottom - height
        start = np.r_[min(root[0, 0], low - STEP), root[0, 1:]]
        return np.array([start, np.r_[low, root[0, 1:]], np.r_[low + height, point]])

    @cached_property
    def _rooted(self) -> NDArray[np.bool_]:
        """The bars that go down into the concrete below themselves, because a crank can take them there."""
        cage, code = self.cage, self.rules.code
        if not cage.direct or self.lower is None:
            return np.full(len(cage.layout.points), cage.direct)
        lift = cage.tier.first if self._overhangs else self.lower[0].tier.last
        room = (lift.head - lift.bottom) / 3 if self._overhangs else max(lift.top - lift.head, 2 * STEP)
        offsets = np.linalg.norm(self.foot.points - cage.layout.points, axis=1)
        return np.asarray(
            offsets < min(code.max_crank_offset(), room // STEP * STEP * code.max_crank_slope())
        )

    @cached_property
    def _overhangs(self) -> bool:
        tier, layout = self.cage.tier, self.cage.layout
        assert tier.seat is not None and self.lower is not None
        cover = self.lower[0].layout.cover + self.lower[0].layout.tie
        return bool((depth_within(tier.seat, layout.points) < cover + layout.diameters / 2 - 0.3).any())

    def _upper_end(self, i: int, start: float) -> Array:
        """`start` is the outside of the bar's lower end, from which its length is a round figure."""
        cage, code = self.cage, self.rules.code
        point, db, top = cage.layout.points[i], float(cage.layout.diameters[i]), cage.tier.last.top
        if i in self.head_hooks:
            corner = np.r_[cage.hook_level - db / 2, point]
            return np.vstack([corner, self.head_hooks[i].corners(corner, 1)])
        assert self.upper is not None
        above, splice = self.upper
        target, partner = cage.onward.targets[i], cage.onward.partner[i]
        if partner == NO_BAR:
            fc, fy = min(cage.tier.spec.fc, above.tier.spec.fc), cage.tier.spec.fy
            pulled = code.development_length(db=db, fc=fc, fy=fy, top=False, cb=min(splice.cb, 1.5 * db))
            end = cage.tier.last.head + max(pulled, code.compression_development_length(db=db, fc=fc, fy=fy))
            return np.array([[start + rounded_up(end - start), *point]])
        end = min(start + rounded_up(top + splice.laps[partner] - start), above.hook_level)
        if np.array_equal(target, point):
            return np.array([[end, *point]])
        return np.array([np.r_[top - cage.onward.crank, point], np.r_[top, target], np.r_[end, target]])

    def _bar(self, i: int) -> list[Piece]:
        """One piece, or more where the tier is taller than the stock allows."""
        cage, db = self.cage, float(self.cage.layout.diameters[i])
        point, beside = cage.layout.points[i], cage.layout.lap_points[i]
        lower = self._lower_end(i)
        hooked_foot = self.cage.direct and isinstance(cage.tier.below, Base)
        start = lower[-1, 0] - db / 2 if hooked_foot else lower[0, 0]
        serves = cage.tier.guids + (self.lower[0].tier.last.guids if self.cage.direct and self.lower else ())
        pieces = []
        for level in self._midway_laps:
            crank = rounded_up(_MIDWAY_CRANK * float(cage.layout.diameters.max()))
            end = start + rounded_up(level + self._midway.laps[i] - start)
            upper = np.array([np.r_[level - crank, point], np.r_[level, beside], np.r_[end, beside]])
            pieces.append(self._piece(np.vstack([lower, upper]), db, Role.LONGITUDINAL, serves))
            lower, start = np.r_[level, point][None], level
        if self.upper is not None and i not in self.head_hooks:
            serves += self.upper[0].tier.first.guids
        corners = np.vstack([lower, self._upper_end(i, start)])
        return [*pieces, self._piece(corners, db, Role.LONGITUDINAL, serves)]

    @cached_property
    def _midway(self) -> Splice:
        layout = self.cage.layout
        none = np.zeros(len(layout.points), bool)
        return lapped(self.cage, layout.lap_points, layout.diameters, none, np.zeros((0, 2)), self.rules.code)

    @cached_property
    def _midway_laps(self) -> list[float]:
        """Levels that cut the tier into equal parts, each of which comes out of one stock length."""
        tier, db = self.cage.tier, float(self.cage.layout.diameters.max())
        height = tier.last.top - tier.first.bottom
        beyond = max(_END_ALLOWANCE * db, float(self.upper[1].laps.max()) + 50 if self.upper else 0.0)
        if height + beyond <= self.rules.stock_length:
            return []
        usable = self.rules.stock_length - max(beyond, float(self._midway.laps.max())) - 100
        parts = max(2, math.ceil(height / usable))
        return [tier.first.bottom + rounded_up(height * part / parts) for part in range(1, parts)]

    def _piece(self, corners: Array, db: float, role: Role, serves: tuple[str, ...]) -> Piece:
        mandrels = (self.rules.code.mandrel(db=db, stirrup=False),) * (len(corners) - 2)
        return Piece(
            role=role, diameter=db, corners=corners, mandrels=mandrels, serves=tuple(dict.fromkeys(serves))
        )
