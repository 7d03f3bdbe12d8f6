"""The lightest bars for a whole stack: one arrangement for each section, and a diameter for each floor."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from design.capacity.columns import Hierarchy, Steel
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.members.column.layout import tie_cover
from design.members.column.tiers import seen_from
from design.members.ductile_column.catalogue import Catalogue, Entry, catalogue
from design.members.ductile_column.fitness import Combinations, Fitness, Place
from design.model.column_shapes import depth_inside, outline
from design.model.spec import MemberSpec
from design.model.structure import ColumnStack, Lift
from design.model.units import Array

Plan = list[tuple[Entry, Entry]]
"""The bars at the foot and the head of each lift."""
_FULL = 0.998
_SHORT = 1800.0
"""A lift with less clear height has no lap unless the stock length asks for one."""
_BEYOND = 2500.0
"""The most that laps and hooks add to the height between two mid-heights."""
_FAILURE = 1e6
"""What a failure weighs: more than any steel."""
_NEARNESS = 4
_OTHER_SPLIT, _UNFORESEEN = 1.1, 1.6
"""What a weight is raised by for not following the bars above, and for moving the beams' bars."""
_ROUNDS = 6
_MOST_EXTRA_COVER = 60.0


@dataclass(frozen=True, eq=False)
class Choice:
    lifts: tuple[Lift, ...]
    plan: Plan
    tables: list[Catalogue]
    lapped: list[bool]

    @property
    def straight(self) -> list[bool]:
        """Whether the bars at the head of each lift but the last go on as they are."""
        return _straight(self.lifts, self.tables)

    @property
    def steel(self) -> Steel:
        return [(foot.bars, head.bars) for foot, head in self.plan]


def choose_bars(
    hierarchy: Hierarchy,
    combinations: Combinations,
    rules: Rules,
    least_tie: float = 0.0,
    foreseen: Plan | None = None,
) -> Choice:
    """`foreseen` are the bars that the beams were threaded between. What nothing saves gets the nearest."""
    stack, code = hierarchy.stack, hierarchy.quake.code
    specs = _with_covers(stack.lifts, rules.code)
    tables = [
        catalogue(lift.section, spec, rules, code, least_tie)
        for lift, spec in zip(stack.lifts, specs, strict=True)
    ]
    fitness = Fitness(hierarchy, combinations, tables, _lapped(stack, rules))
    ratios = fitness.ratios(None, relieved=False)
    if relieved := any(ratios[place][i] > _FULL for place, i in _lightest(fitness, ratios, foreseen).items()):
        ratios = fitness.ratios(None, relieved=True)
    for turn in range(_ROUNDS):
        chosen = _lightest(fitness, ratios, foreseen)
        plan = [
            (table.entries[chosen[i, FOOT]], table.entries[chosen[i, HEAD]]) for i, table in enumerate(tables)
        ]
        choice, before = (
            Choice(stack.lifts, plan, tables, fitness.lapped),
            {place: ratios[place][chosen[place]] for place in chosen},
        )
        if hierarchy.cantilevers:
            again = fitness.ratios(choice.steel, relieved=relieved)
            ratios = {place: np.maximum(own, ratios[place]) for place, own in again.items()}
        for place, exact in fitness.exact(chosen).items():
            if exact > _FULL >= before[place] and turn < _ROUNDS - 2:
                # The layouts that the estimate puts near this one are no better.
                near = combinations.estimate(place, tables[place[0]])[1].max(axis=1)
                ratios[place] = np.maximum(ratios[place], min(exact, 1.1) * near / near[chosen[place]])
        if all(ratios[place][entry] <= max(_FULL, before[place]) for place, entry in chosen.items()):
            break
    return choice


def with_room(choice: Choice) -> Plan:
    """Each floor's bars one size thicker: the room that the beams' bars are to leave for them."""

    def thicker(entry: Entry, table: Catalogue) -> Entry:
        if table.spec.bars.longitudinal:
            return entry
        corner, face = (next((db for db in table.usable if db > size), size) for size in entry.sizes)
        return table.entry(entry.split, (corner, face))

    return [
        (thicker(foot, table), thicker(head, table))
        for (foot, head), table in zip(choice.plan, choice.tables, strict=True)
    ]


def is_within(entry: Entry, room: Entry) -> bool:
    same = entry.split == room.split and entry.layout.tie == room.layout.tie
    return same and entry.sizes[0] <= room.sizes[0] and entry.sizes[1] <= room.sizes[1]


def _is_aligned(lower: Lift, upper: Lift) -> bool:
    probe = np.array([[0.0, 0.0], [1000.0, 0.0]])
    return lower.section == upper.section and bool(np.abs(seen_from(lower, upper, probe) - probe).max() < 0.2)


def _straight(lifts: Sequence[Lift], tables: Sequence[Catalogue]) -> list[bool]:
    pairs = zip(itertools.pairwise(lifts), itertools.pairwise(tables), strict=True)
    return [lower is upper and _is_aligned(*both) for both, (lower, upper) in pairs]


def _with_covers(lifts: Sequence[Lift], code: Code) -> list[MemberSpec]:
    """Bars cannot step outwards in a joint, so a lift takes the cover that keeps them over those below."""
    specs = [lifts[0].spec]
    for lower, upper in itertools.pairwise(lifts):
        below, own = (tie_cover(25.0, 10.0, spec, code) for spec in (specs[-1], upper.spec))
        core = shapely.get_coordinates(outline(upper.section).buffer(-own, join_style="mitre"))
        extra = below - float(
            depth_inside(lower.section, seen_from(lower, upper, core)).min(initial=math.inf)
        )
        if _is_aligned(lower, upper) and below >= own:
            specs.append(replace(upper.spec, exposure=specs[-1].exposure, cover=specs[-1].cover))
        elif 0.3 < extra <= _MOST_EXTRA_COVER:
            specs.append(replace(upper.spec, cover=own + 5 * math.ceil(extra / 5 - 0.01)))
        else:
            specs.append(upper.spec)
    return specs


def _lapped(stack: ColumnStack, rules: Rules) -> list[bool]:
    lapped, start = [], stack.lifts[0].bottom
    for lift, following in itertools.zip_longest(stack.lifts, stack.lifts[1:]):
        reach = (following.foot + following.head) / 2 if following else lift.top
        lapped.append(lift.head - lift.foot >= _SHORT or reach - start + _BEYOND > rules.stock_length)
        start = (lift.foot + lift.head) / 2 if lapped[-1] else start
    return lapped


def _stretches(fitness: Fitness) -> list[list[list[Place]]]:
    """Lengths of one section, each as the groups of ends that the same bars pass through."""
    stretches: list[list[list[Place]]] = []
    for index, straight in enumerate([False, *_straight(fitness.lifts, fitness.tables)]):
        if not straight:
            stretches.append([[]])
        stretches[-1][-1].append((index, FOOT))
        stretches[-1] += [[]] * fitness.lapped[index]
        stretches[-1][-1] = [*stretches[-1][-1], (index, HEAD)]
    return stretches


def _lightest(fitness: Fitness, ratios: dict[Place, Array], foreseen: Plan | None) -> dict[Place, int]:
    """From the roof down. Where the section changes, the bars keep their size so that they can crank."""
    chosen: dict[Place, int] = {}
    above: tuple[Catalogue, list[Place], Array] | None = None
    for runs in reversed(_stretches(fitness)):
        table = fitness.tables[runs[0][0][0]]
        worst = [np.max([ratios[place] for place in run], axis=0) for run in runs]
        weights = [table.weights * _preference(table, run, foreseen) for run in runs]
        onward: list[int | None] = []
        if above:
            upper, run, asked = above
            split = upper.entries[chosen[run[0]]].split
            same = {entry.sizes: i for i, entry in enumerate(upper.entries) if entry.split == split}
            onward = [same.get(entry.sizes) for entry in table.entries]
            onward = [
                i if i is not None and asked[i] <= max(_FULL, asked[chosen[run[0]]]) else None for i in onward
            ]
            follows = np.array(
                [i is not None and e.split == split for i, e in zip(onward, table.entries, strict=True)]
            )
            cranks = follows & _can_crank(fitness, run[0][0])
            worst[-1] = np.maximum(worst[-1], ~cranks * fitness.hooks(run[0][0] - 1, End.PROTECTED))
            weights = [
                weight * np.where([e.split == split for e in table.entries], 1.0, _OTHER_SPLIT)
                for weight in weights
            ]
            weights[-1] = weights[-1] * np.where([i is None for i in onward], 2.0, 1.0)
        picks = _best_split(table, np.array([_cost(*pair) for pair in zip(worst, weights, strict=True)]))
        chosen |= {place: pick for run, pick in zip(runs, picks, strict=True) for place in run}
        if above and (kept := onward[picks[-1]]) is not None:
            chosen |= dict.fromkeys(above[1], kept)
        above = table, runs[0], worst[0]
    return chosen


def _can_crank(fitness: Fitness, index: int) -> bool:
    """Whether the corner bars of a lift could be reached from those under it."""
    lower, upper, code = *fitness.lifts[index - 1 : index + 1], fitness.hierarchy.quake.concrete
    below, above = (fitness.tables[i].entries[0].layout.points[:4] for i in (index - 1, index))
    offset = float(np.linalg.norm(seen_from(lower, upper, above) - below, axis=1).max())
    return offset <= min(code.max_crank_offset(), (lower.top - lower.head) * code.max_crank_slope())


def _preference(table: Catalogue, run: list[Place], foreseen: Plan | None) -> Array | float:
    if foreseen is None:
        return 1.0
    room = foreseen[run[-1][0]][run[-1][1]]
    return np.where([is_within(entry, room) for entry in table.entries], 1.0, _UNFORESEEN)


def _cost(ratios: Array, weights: Array) -> Array:
    """Where none passes, strength is worth much steel, but not as much as a pass is."""
    if ratios.min() > _FULL:
        return np.asarray(weights * (ratios / ratios.min()) ** _NEARNESS)
    return np.asarray(weights + _FAILURE * np.where(ratios <= _FULL, 0.0, ratios - 0.9))


def _best_split(table: Catalogue, costs: Array) -> list[int]:
    """The entry of each run, all of one split. `costs` has the shape (run, entry)."""
    members: dict[tuple[int, int], list[int]] = {}
    for i, entry in enumerate(table.entries):
        members.setdefault(entry.split, []).append(i)
    best = min(members.values(), key=lambda own: round(float(costs[:, own].min(axis=1).sum()), 3))
    return [best[i] for i in costs[:, best].round(3).argmin(axis=1).tolist()]
