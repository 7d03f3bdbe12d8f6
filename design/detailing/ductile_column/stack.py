"""One ductile stack, from the strength of its beams to its bars."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from design.capacity.columns import Demands, Hierarchy, Steel
from design.capacity.quake import Quake
from design.capacity.reaches import FOOT, HEAD
from design.codes.rules import Rules
from design.detailing.column.groups import grouped
from design.detailing.ductile_column.hoops import FIRST, HoopSets
from design.detailing.ductile_column.verticals import Verticals
from design.members.column.anchorage import stands_on_base
from design.members.column.tiers import Tier
from design.members.ductile_column.anchorage import base_level
from design.members.ductile_column.choice import Choice, Plan, choose_bars, is_within, with_room
from design.members.ductile_column.fitness import Combinations
from design.members.ductile_column.hoops import HoopChoice, Hoops
from design.model.bars import BarGroup
from design.model.structure import ColumnStack
from design.model.twins import moved
from design.model.zones import Zone

_THICKEST_HOOP = 16.0
_UNDER_BASE_TOP, _TOP_MESH = 75.0, 50.0


@dataclass(eq=False)
class Column:
    """It remembers the room that it asked the beams to leave, and prefers to keep within it."""

    stack: ColumnStack
    quake: Quake
    rules: Rules
    twins: Sequence[ColumnStack] = ()
    """Equal stacks that take the same bars."""
    bars: list[BarGroup] = field(default_factory=list)
    steel: Steel = ()
    _room: Plan | None = None
    _hooks: dict[int, tuple[float, float]] = field(default_factory=dict)

    @cached_property
    def _combinations(self) -> Combinations:
        return Combinations(self.stack, self.quake, self.twins)

    @property
    def stacks(self) -> tuple[ColumnStack, ...]:
        return self.stack, *self.twins

    @property
    def all_bars(self) -> list[BarGroup]:
        """With those of its twins."""
        return [*self.bars, *(bar for twin in self.twins for bar in moved(self.bars, self.stack, twin))]

    def reserve(self, hierarchy: Hierarchy) -> None:
        """Stand-in bars for the beams to thread between, with one hoop in each joint for their hooks."""
        choice = choose_bars(hierarchy, self._combinations, self.rules)
        self.steel, self._room = choice.steel, with_room(choice)
        ends = hierarchy.demands(choice.steel).ends
        verticals = Verticals(
            self.stack, replace(choice, plan=self._room), ends, self.rules.code, self.quake.code, choice.plan
        )
        self._hooks = verticals.hooks
        self.bars = grouped(verticals.pieces, self.stack.lifts[0], self.stack.name)
        for lift, (_, head) in zip(self.stack.lifts, self._room, strict=True):
            hoops = Hoops.stand_in(head.layout)
            sets = HoopSets(self.stack.name, lift, head.layout, hoops, self.rules.code)
            self.bars += sets.sets([(lift.head + lift.top) / 2], None, Zone.JOINT)

    def reinforce(self, hierarchy: Hierarchy) -> set[int]:
        """Gives the lifts in whose joints the bars no longer keep to the room that was left for them."""
        choice, verticals, demands, hoops = self._designed(hierarchy)
        self.steel = choice.steel
        self.bars = grouped(verticals.pieces, self.stack.lifts[0], self.stack.name)
        self.bars += self._hoop_groups(hierarchy, choice, verticals, demands, hoops)
        room, plan = self._room or choice.plan, choice.plan
        outgrown = {
            index
            for index in range(len(plan))
            if not is_within(plan[index][HEAD], room[index][HEAD])
            or (index + 1 < len(plan) and not is_within(plan[index + 1][FOOT], room[index + 1][FOOT]))
            or (
                index in verticals.hooks
                and verticals.hooks[index][1] > self._hooks.get(index, (0, -np.inf))[1] + 1
            )
        }
        for index in outgrown:
            room[index] = (room[index][FOOT], plan[index][HEAD])
            if index + 1 < len(plan):
                room[index + 1] = (plan[index + 1][FOOT], room[index + 1][HEAD])
        self._hooks |= {index: band for index, band in verticals.hooks.items() if index in outgrown}
        return outgrown

    def _designed(self, hierarchy: Hierarchy) -> tuple[Choice, Verticals, Demands, list[Hoops]]:
        least_tie = 0.0
        while True:
            choice = choose_bars(hierarchy, self._combinations, self.rules, least_tie, self._room)
            demands = hierarchy.demands(choice.steel)
            verticals = Verticals(self.stack, choice, demands.ends, self.rules.code, self.quake.code)
            if verticals.roots:
                none = np.zeros((5, 0))
                steel = [
                    (foot, np.hstack([head, verticals.roots.get(i, none)]))
                    for i, (foot, head) in enumerate(choice.steel)
                ]
                demands = hierarchy.demands(steel)
            hoops = self._hoops(hierarchy, choice, verticals, demands)
            short = [table.tie for table, own in zip(choice.tables, hoops, strict=True) if not own.enough]
            thicker = [
                db
                for db in self.rules.diameters
                if short and max(least_tie, min(short)) < db <= _THICKEST_HOOP
            ]
            if not thicker:
                return choice, verticals, demands, hoops
            least_tie = thicker[0]

    def _hoops(
        self, hierarchy: Hierarchy, choice: Choice, verticals: Verticals, demands: Demands
    ) -> list[Hoops]:
        """From the roof down, since a joint takes the hoops of the foot over it too."""
        hoops: list[Hoops] = []
        for index in reversed(range(len(self.stack.lifts))):
            pushes = verticals.thrusts.get(index, {})
            above = hoops[0] if hoops else None
            hoops.insert(
                0,
                HoopChoice(
                    hierarchy, demands, index, choice.plan[index], pushes, above, self.rules
                ).lightest(),
            )
        return hoops

    def _hoop_groups(
        self, hierarchy: Hierarchy, choice: Choice, verticals: Verticals, demands: Demands, hoops: list[Hoops]
    ) -> list[BarGroup]:
        groups: list[BarGroup] = []
        prescribed = self.quake.code.prescriptions
        wrapping = prescribed is not None and prescribed.cross_tie_hook() > 135
        covered = [*choice.straight, False]
        for index, lift in enumerate(self.stack.lifts):
            sets = HoopSets(
                self.stack.name,
                lift,
                choice.plan[index][HEAD].layout,
                hoops[index],
                self.rules.code,
                wrapping,
            )
            bare = index == 0 and self.stack.base is None
            first = min(sets.layout.cover + 2 * sets.layout.tie, hoops[0].ends[FOOT] / 2) if bare else FIRST
            if index == 0:
                groups += sets.sets(self._base_levels(choice), None, None, crossed=False)
            groups += sets.shaft(
                demands.lengths[index].tolist(), demands.ends[index], verticals.laps.get(index), first
            )
            bars = [(z - db / 2, z + db / 2) for arm in hierarchy.arms[index] for z, db in arm.bar_levels]
            groups += sets.joint(
                bars, verticals.hooks.get(index), roof=lift is self.stack.lifts[-1], covered=covered[index]
            )
        return groups

    def _base_levels(self, choice: Choice) -> list[float]:
        """Two hoops that hold the bars while the base is cast, under any mesh at its top."""
        stack, layout = self.stack, choice.plan[0][FOOT].layout
        if stack.base is None or not stands_on_base(Tier(stack, range(1)), layout, spare=layout.tie):
            return []
        low = base_level(stack, stack.base, layout, self.rules.code) + 7 * float(layout.diameters.max())
        high = stack.lifts[0].bottom - _UNDER_BASE_TOP
        under = max(high - _TOP_MESH, low)
        return [] if high < low else [low, under] if under - low > 100.0 else [under]
