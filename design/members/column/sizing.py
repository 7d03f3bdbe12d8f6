"""The lightest cage that carries every combination, tier by tier from the roof down."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.members.column.anchorage import (
    base_shares,
    head_shares,
    hook_level,
    hooks_fit,
    lap_length,
    stands_on_base,
    starter_level,
)
from design.members.column.continuity import (
    NO_BAR,
    UNBENT,
    Continuation,
    carry_on,
    head_points,
    starter_points,
    stopping,
)
from design.members.column.layout import Layout, layouts, too_much_to_lap
from design.members.column.tiers import Tier, tiers_of
from design.members.column.ties import Ties, least_ties, tie_volume, ties_for_shear
from design.model.building import Section
from design.model.column_shapes import depth_inside
from design.model.forces import MY, MZ, Forces, N
from design.model.spec import MemberSpec
from design.model.structure import Base, ColumnStack, Lift
from design.model.units import Array, Values
from design.sections.column import ColumnSection, strength_ratio
from design.sections.slenderness import Actions, Magnified, bars_in_tension, lift_actions, magnify

_FOOT, _SHAFT, _HEAD = range(3)
"""The parts of a tier. Its necks are further parts."""
_FULL = 0.998
"""Utilisation that sizing stops at, so that the placed bars are not failed by a rounded position."""
_BATCH = 12
_LAP = 40
_LONG_LAP = 80
"""In diameters: a usual lap, to weigh layouts by, and the longest."""
_LAP_ROUNDING = 100.0
_SECOND_DIAMETER, _EACH_BAR, _CROWDED = 0.04, 0.008, 0.10
"""What a layout's weight is raised by for being harder to fix."""
_ROOMY = 70.0
"""A clear gap at laps that leaves beam bars an easy way through."""
_UNANCHORED, _UNBUILDABLE = 2.0, 100.0
"""Stand for a ratio where starters develop nothing, and where hooks would leave the concrete."""
_NEARLY_BEST = 1.03
_THICKEST_TIE = 16.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Cage:
    """The steel of one tier."""

    tier: Tier
    layout: Layout
    ties: Ties
    onward: Continuation
    hook_level: float
    tension: bool
    """Some combination puts bars in tension, so that their laps are of class B."""
    direct: bool
    """There is no room for a lap at the foot, so the bars themselves go down into the concrete below."""


@dataclass(frozen=True, eq=False)
class _Option:
    layout: Layout
    ties: Ties
    weight: float
    """Steel for each millimetre of height, raised for what is awkward."""

    @cached_property
    def lap_steel(self) -> float:
        return _LAP * float(self.layout.areas @ self.layout.diameters)


def size_stack(stack: ColumnStack, forces: Forces, rules: Rules) -> list[Cage]:
    """From the lowest tier up. A tier that no cage can save gets the one that comes nearest."""
    cages: list[Cage] = []
    for tier in reversed(tiers_of(stack)):
        actions = [lift_actions(stack, index, forces, rules.code) for index in tier.indices]
        cages.insert(0, _size_tier(_Task(tier, actions, cages[0] if cages else None, rules)))
    return cages


def takes_spiral(section: Section, spec: MemberSpec, code: Code) -> bool:
    return spec.spiral and section.circular and section.b >= code.min_column_side(spiral=True)


@dataclass(frozen=True, eq=False)
class _Task:
    tier: Tier
    actions: Sequence[Actions]
    above: Cage | None
    rules: Rules

    @cached_property
    def stations(self) -> Array:
        """Pu, My, Mz and the part of the tier, for each row at each level that can govern."""
        found = []
        for actions in self.actions:
            lift, count = actions.lift, len(actions.levels)
            loaded = lift.restraint_y.loaded or lift.restraint_z.loaded
            middle = (lift.foot + lift.head) / 2
            for station in range(count) if loaded else (0, count - 1):
                low = actions is self.actions[0] and actions.levels[station] < middle - 1
                high = actions is self.actions[-1] and actions.levels[station] > middle + 1
                part = np.full(len(actions.names), _FOOT if low else _HEAD if high else _SHAFT)
                found.append(np.column_stack([actions.values[:, station][:, [N, MY, MZ]], part]))
            for level, loads in actions.necks:
                own = self.levels.index(level) if level in self.levels else _SHAFT
                found.append(np.insert(loads, 3, own, axis=1))
        return np.vstack(found)

    @cached_property
    def levels(self) -> list[float]:
        """Of each part."""
        foot, head = self.tier.first.foot, self.tier.last.head
        necks = {level for actions in self.actions for level, _ in actions.necks if not foot <= level <= head}
        return [foot, (foot + head) / 2, head, *sorted(necks)]


@dataclass(frozen=True, eq=False)
class _Trial:
    """A layout in its place. What is dear to work out waits until it is asked for."""

    task: _Task
    option: _Option
    raised: bool
    """Hooks rise to the level of the beams' top bars."""
    unlapped: bool = False
    """Bars rise from the base even if a lap would fit, which gains the room that starters take."""

    @cached_property
    def onward(self) -> Continuation:
        above, layout = self.task.above, self.option.layout
        if above is None:
            return stopping(layout)
        return carry_on(
            self.task.tier, layout, above.tier, above.layout, self.task.rules.code, lapped=not above.direct
        )

    @cached_property
    def hook_level(self) -> float:
        return hook_level(self.task.tier, self.option.layout, self.task.rules.code, raised=self.raised)

    @cached_property
    def cage(self) -> Cage:
        tier, code, layout = self.task.tier, self.task.rules.code, self.option.layout
        tension = any(map(bars_in_tension, self.task.actions, self.magnified))
        db = float(layout.diameters.max())
        cb = min(
            float(depth_inside(tier.section, layout.points).min()),
            (layout.clear + layout.diameters.min()) / 2,
        )
        room = min(tier.first.head, tier.last.top - self.onward.crank, self.hook_level) - tier.first.bottom
        no_lap = lap_length(tier, db, db, cb, code, tension=tension) + _LAP_ROUNDING > room
        if isinstance(tier.below, Base):
            no_lap = (no_lap or self.unlapped or too_much_to_lap(layout, code)) and stands_on_base(
                tier, layout
            )
        return Cage(
            tier=tier,
            layout=layout,
            ties=self.option.ties,
            onward=self.onward,
            hook_level=self.hook_level,
            tension=tension,
            direct=no_lap and tier.below is not None,
        )

    @cached_property
    def weight(self) -> float:
        """With the starters that the tier above would need."""
        tier, starters = self.task.tier, math.pi / 4 * float((self._starters_above**3).sum())
        return self.option.weight + 2 * _LAP * starters / (tier.last.top - tier.first.bottom)

    @cached_property
    def magnified(self) -> list[Magnified]:
        lapped, layout = self._tall, self.option.layout
        inertia = replace(layout, points=layout.lap_points).steel_inertia if lapped else layout.steel_inertia
        return [magnify(actions, inertia, self.task.rules.code) for actions in self.task.actions]

    @cached_property
    def loads(self) -> Array:
        parts = [_FOOT if actions.free and i == 0 else _SHAFT for i, actions in enumerate(self.task.actions)]
        between = [np.insert(m.loads, 3, part, axis=1) for m, part in zip(self.magnified, parts, strict=True)]
        return np.vstack([self.task.stations, *between])

    @cached_property
    def bars(self) -> Array:
        """y, z, area, and the shares developed in tension and compression; shape (5, part, bar)."""
        layout, (foot, middle, head, *necks) = self.option.layout, self.task.levels
        parts = [
            self._at_foot(foot),
            (layout.lap_points if self._tall else layout.points, 1.0),
            self._at_head(head),
            *(self._at_foot(level) if level < middle else self._at_head(level) for level in necks),
        ]
        bars = np.empty((5, len(parts), len(layout.points)))
        for i, (points, shares) in enumerate(parts):
            bars[:2, i], bars[2, i], bars[3:, i] = points.T, layout.areas, shares
        return bars

    def _at_foot(self, level: float) -> tuple[Array, Values]:
        tier, layout, code = self.task.tier, self.option.layout, self.task.rules.code
        below, points = tier.below, starter_points(tier, layout, code)
        if isinstance(below, Base):
            points = layout.points if self.cage.direct else points
            return points, base_shares(tier, below, layout, points, level, code)
        if isinstance(below, Lift) and (below.section, below.spec) != (tier.section, tier.spec):
            points = points + UNBENT * layout.inward
        return points, 1.0

    def _at_head(self, level: float) -> tuple[Array, Values]:
        tier, layout, onward = self.task.tier, self.option.layout, self.onward
        points = head_points(tier, layout, onward, level)
        if not onward.hooked.any() or has_open_head(tier):
            return points, 1.0
        shares = head_shares(tier, layout, self.hook_level, level, self.task.rules.code)
        return points, np.where(onward.hooked, shares, 1.0)

    @cached_property
    def other_ratio(self) -> float:
        """The limits besides strength that the choice of bars bears on."""
        tier, code = self.task.tier, self.task.rules.code
        growth = max(float(magnified.growth.max()) for magnified in self.magnified)
        ratio = min(growth, 1e3) / code.max_second_order_ratio()
        if self.onward.hooked.any() and not hooks_fit(self.option.layout, code):
            ratio = max(ratio, _UNBUILDABLE)
        if not isinstance(tier.below, Base):
            return ratio
        steel = self.option.layout.area * (1 if self.cage.direct else 2)
        steel = max(
            steel, self.option.layout.area + float(self._starters_above @ self._starters_above) * math.pi / 4
        )
        ratio = max(ratio, _FULL * steel / (code.column_steel_limits()[1] * tier.section.area))
        anchored = float(self.bars[2, _FOOT] @ self.bars[3:, _FOOT].max(axis=0))
        if anchored:
            return max(ratio, code.min_starter_steel(ag=tier.section.area) / anchored)
        # In a base too thin for the hook of any bar, no choice of bars helps.
        reach = tier.first.foot - starter_level(tier, tier.below, self.option.layout, code)
        return ratio if reach < code.min_hook_length(db=0.0) else max(ratio, _UNANCHORED)

    @cached_property
    def _starters_above(self) -> Array:
        """Their diameters."""
        above, partner = self.task.above, self.onward.partner
        return np.delete(above.layout.diameters, partner[partner != NO_BAR]) if above else np.zeros(0)

    @property
    def _tall(self) -> bool:
        return _is_tall(self.task.tier, self.option.layout, self.task.rules)


def has_open_head(tier: Tier) -> bool:
    """The model shows no concrete on top of the stack for its bars to be anchored in."""
    return tier.last is tier.stack.lifts[-1] and tier.last.top - tier.last.head < 1.0


def _size_tier(task: _Task) -> Cage:
    tier, code = task.tier, task.rules.code
    spiral = takes_spiral(tier.section, tier.spec, code)
    thinnest = code.min_spiral_diameter() if spiral else 0.0
    while True:
        trial = _lightest(
            task, _in_place(task, _options(tier.section, tier.spec, task.rules, spiral, thinnest))
        )
        ties = trial.option.ties
        for actions in task.actions:
            ties = ties_for_shear(trial.option.layout, ties, actions, code)
        thicker = [db for db in task.rules.diameters if trial.option.layout.tie < db <= _THICKEST_TIE]
        if ties.enough or not thicker or tier.spec.bars.stirrups:
            return replace(trial.cage, ties=ties)
        thinnest = thicker[0]


@lru_cache(maxsize=256)
def _options(
    section: Section, spec: MemberSpec, rules: Rules, spiral: bool, thinnest: float
) -> list[_Option]:
    options = []
    for layout in layouts(section, spec, rules, spiral=spiral, least_tie=thinnest):
        ties = least_ties(layout, spec, rules.code, spiral=spiral)
        awkward = _SECOND_DIAMETER * (np.ptp(layout.diameters) > 0) + _CROWDED * (layout.clear < _ROOMY)
        steel = layout.area + tie_volume(layout, ties)
        options.append(_Option(layout, ties, steel * (1 + float(awkward) + _EACH_BAR * len(layout.points))))
    legs = spec.bars.stirrups.legs if spec.bars.stirrups else 2
    options = [option for option in options if min(map(len, option.ties.cross)) >= legs - 2] or options
    # The engineer's bars are spread as evenly as their strength allows.
    if spec.bars.longitudinal:
        return [replace(option, weight=options[0].weight * (1 + rank)) for rank, option in enumerate(options)]
    return options


def _in_place(task: _Task, options: list[_Option]) -> list[_Option]:
    """Those that can be built in this tier, weighed with their laps, the lightest first."""
    tier, rules = task.tier, task.rules
    if tier.spec.bars.longitudinal:
        return options
    height, weighed = tier.last.top - tier.first.bottom, []
    for option in options:
        layout = option.layout
        unlapped = isinstance(tier.below, Base) and not _is_tall(tier, layout, rules)
        if unlapped or not too_much_to_lap(layout, rules.code):
            weighed.append(_Option(layout, option.ties, option.weight + option.lap_steel / height))
    # Between equals, the one with more steel on the faces that bending pulls.
    about_y, about_z = np.abs(task.stations[:, 1:3]).max(axis=0) / [tier.section.h, tier.section.b]
    plane = int(1.02 * about_y + 1.0 > about_z)
    return sorted(
        weighed or options[:1],
        key=lambda option: (round(option.weight, 6), -round(option.layout.steel_inertia[plane], -1)),
    )


def _is_tall(tier: Tier, layout: Layout, rules: Rules) -> bool:
    """Its bars may not come out of one stock length."""
    return tier.last.top - tier.first.bottom + _LONG_LAP * float(layout.diameters.max()) > rules.stock_length


def _lightest(task: _Task, options: Sequence[_Option]) -> _Trial:
    """Hooks are raised, and then starters given up, only if nothing works otherwise."""
    if task.above is None and _head_is_hopeless(task, options):
        options = options[:_BATCH]
    critical: list[int] = []
    tried: list[_Trial] = []
    on_base = isinstance(task.tier.below, Base)
    for trials in (
        (_Trial(task, option, raised=False) for option in options),
        (trial for option in options if (trial := _Trial(task, option, raised=True)).onward.hooked.any()),
        (
            _Trial(task, option, raised=True, unlapped=True)
            for option in options
            if on_base and not _is_tall(task.tier, option.layout, task.rules)
        ),
    ):
        start = len(tried)
        tried += trials
        if (found := _search(tried[start:], critical)) is not None:
            return found
    ratios = np.maximum(_utilisation(tried, critical).max(axis=1), _FULL)
    ratios *= np.maximum([trial.other_ratio for trial in tried], _FULL)
    return tried[int(np.argmax(ratios <= _NEARLY_BEST * ratios.min()))]


def _head_is_hopeless(task: _Task, options: Sequence[_Option]) -> bool:
    """A roof too thin to anchor even the thinnest bars, under a moment that plain concrete cannot take."""
    trial = _Trial(task, min(options, key=lambda option: option.layout.diameters.max()), raised=True)
    if trial.bars[3, _HEAD].any():
        return False
    rows = np.flatnonzero(task.stations[:, 3] == _HEAD).tolist()
    return bool(rows) and bool(_utilisation([trial], rows).max() > _UNBUILDABLE)


def _search(trials: Sequence[_Trial], critical: list[int]) -> _Trial | None:
    """Trials are screened on the rows that have failed others, and only those left meet every row."""
    best: _Trial | None = None
    start = 0
    while start < len(trials) and (best is None or trials[start].option.weight < best.weight):
        limit = best.weight if best else math.inf
        batch = trials[start : start + (_BATCH if start else 1)]
        start += len(batch)
        batch = [trial for trial in batch if trial.option.weight < limit and trial.weight < limit]
        batch.sort(key=lambda trial: round(trial.weight, 6))
        while batch:
            if critical:
                batch = [
                    trial
                    for trial, ratio in zip(batch, _screened(batch, critical), strict=True)
                    if ratio <= _FULL
                ]
            if not batch:
                break
            trial = batch.pop(0)
            ratios = _utilisation([trial], list(range(len(trial.loads))))[0]
            if max(ratios.max(), trial.other_ratio) <= _FULL:
                best = trial
                break
            critical[:] = dict.fromkeys([*critical, int(ratios.argmax())])
    return best


def _screened(trials: Sequence[_Trial], rows: list[int]) -> Array:
    return np.asarray(
        np.maximum(_utilisation(trials, rows).max(axis=1), [trial.other_ratio for trial in trials])
    )


def _utilisation(trials: Sequence[_Trial], rows: list[int]) -> Array:
    """Shape (trial, row)."""
    task = trials[0].task
    loads = np.array([trial.loads[rows] for trial in trials])
    bars = np.zeros(
        (5, len(trials), len(task.levels), max(len(trial.option.layout.points) for trial in trials))
    )
    for i, trial in enumerate(trials):
        bars[:, i, :, : trial.bars.shape[-1]] = trial.bars
    spiral = all(trial.option.ties.spiral and trial.option.ties.enough for trial in trials)
    by_row = bars[:, :, loads[0, :, 3].astype(int)]
    sections = ColumnSection.of(task.tier.section, task.tier.spec, by_row, spiral=spiral)
    return strength_ratio(sections, task.rules.code, pu=loads[..., 0], my=loads[..., 1], mz=loads[..., 2])
