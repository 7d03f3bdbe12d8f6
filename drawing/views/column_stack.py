"""The drawings of the column stacks: equal stacks once, and tall ones in several parts."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from ezdxf.math import Vec2

from design.messages import sheets as say
from design.model.bars import BarGroup
from design.model.outcome import Outcome
from design.model.structure import ColumnStack, Lift
from design.model.units import M
from design.model.zones import Zone
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align
from drawing.paper.panel import Panel, View, in_rows, spread
from drawing.paper.table import Heading, Table
from drawing.views.cage import Cage, rough
from drawing.views.column_elevation import Rise, column_elevation
from drawing.views.covers import lift_covers
from drawing.views.cross_section import Cut, cross_sections, distinct_stirrups, pulled_stirrup
from drawing.views.drawings import Room
from drawing.views.heading import DESIGNED, heading, marks_of
from drawing.views.notation import Notation, letter
from drawing.views.scales import Scales
from drawing.views.schedule import STAMPS

_LETTERING, _TABLE_ROW = 75.0, 9.0
"""Paper that heading and table take: in all, and for each storey."""
_SECTION_LETTERING, _TIE_LETTERING = 36.0, 20.0
_GAP = 4.0


@dataclass(frozen=True, eq=False)
class EqualStacks:
    """Stacks that one drawing describes. The first is the one that is drawn."""

    stacks: tuple[ColumnStack, ...]
    cages: tuple[Cage, ...]

    @property
    def hosts(self) -> tuple[ColumnStack, ...]:
        return self.stacks

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> list[Panel]:
        return column_panels(self, outcome, scales, room.height)


def equal_stacks(outcome: Outcome, bars: Mapping[str, Sequence[BarGroup]]) -> list[EqualStacks]:
    alike: dict[Hashable, list[tuple[ColumnStack, Cage]]] = {}
    for stack in outcome.structure.stacks:
        statuses = tuple(outcome.verdicts[guid].status for guid in stack.guids)
        if stack.name in bars or any(status in DESIGNED for status in statuses):
            cage = Cage.of(bars.get(stack.name, ()), stack.lifts[0].to_local)
            alike.setdefault((_fingerprint(stack, cage), statuses), []).append((stack, cage))
    return [EqualStacks(tuple(it[0] for it in same), tuple(it[1] for it in same)) for same in alike.values()]


def column_panels(same: EqualStacks, outcome: Outcome, scales: Scales, height: float) -> list[Panel]:
    """Stamps and sections may make a part taller than was reckoned; then the stack is cut shorter."""
    for share in (1.0, 0.8, 0.6):
        panels = list(_parts(same, outcome, scales, height * share))
        if all(panel.box.height <= height for panel in panels):
            break
    return panels


def _parts(same: EqualStacks, outcome: Outcome, scales: Scales, height: float) -> Iterator[Panel]:
    stack, cage = same.stacks[0], same.cages[0]
    stamps = [
        sum(outcome.verdicts[guid].status in STAMPS for it in same.stacks for guid in it.lifts[index].guids)
        for index in range(len(stack.lifts))
    ]
    while not all(_fits(Rise(stack, (lift,), cage), scales, height, stamps) for lift in stack.lifts):
        scales = scales.smaller()
    rises = [Rise(stack, stack.lifts[:1], cage)]
    for lift in stack.lifts[1:]:
        if _fits(taller := Rise(stack, (*rises[-1].lifts, lift), cage), scales, height, stamps):
            rises[-1] = taller
        else:
            rises.append(Rise(stack, (lift,), cage))
    first = 0
    for number, rise in enumerate(rises, 1):
        lifts = slice(first, first := first + len(rise.lifts))
        yield _panel(same, rise, lifts, (number, len(rises)), outcome, scales)


def _fingerprint(stack: ColumnStack, cage: Cage) -> Hashable:
    first = stack.lifts[0]
    lifts = tuple(
        (
            rough(lift.section.b, lift.section.h, lift.bottom, lift.head, lift.top),
            rough(*first.to_local(np.array([*lift.centre, 0.0])), 1000 * (lift.angle - first.angle)),
            (lift.section.circular, lift.section.limbs, lift.spec.fc, lift.spec.fy, lift.spec.fyt),
        )
        for lift in stack.lifts
    )
    return lifts, stack.base is None, cage.fingerprint(0.0)


def _fits(rise: Rise, scales: Scales, height: float, stamps: Sequence[int]) -> bool:
    """`stamps` counts, for each lift of the stack, the reasons that its heading gives."""
    low, high = rise.reach
    sizes = [lift.section.sides[1] / scales.section for lift in rise.lifts]
    sections = sum(size + _SECTION_LETTERING for size in sizes) + sum(
        size + _TIE_LETTERING for size in set(sizes)
    )
    stamped = sum(count for lift, count in zip(rise.stack.lifts, stamps, strict=True) if lift in rise.lifts)
    body = max((high - low) / scales.elevation, sections * (len(sizes) > 1))
    return body + _LETTERING + _TABLE_ROW * (len(sizes) + stamped * (len(sizes) > 1)) <= height


def _panel(
    same: EqualStacks, rise: Rise, lifts: slice, part: tuple[int, int], outcome: Outcome, scales: Scales
) -> Panel:
    write = Notation(outcome.project.language)
    cuts = [_cut(rise, lift) for lift in rise.lifts]
    letters: dict[Hashable, str] = {}
    joints = _joint_cuts(rise)
    named = [
        (z, letters.setdefault((cut.fingerprint, joint), letter(len(letters))), cut)
        for z, cut, joint in sorted(
            [*((*it, False) for it in cuts), *((*it, True) for it in joints)], key=lambda it: it[0]
        )
        if cut.dots
    ]
    bases = dict.fromkeys(stack.base.mark if stack.base else write(say.NO_BASE) for stack in same.stacks)
    elevation = column_elevation(
        rise, [(z, name) for z, name, _ in named], ", ".join(bases), outcome, scales.elevation
    )
    views = [View(elevation, Vec2(0, 0))]
    if named:
        details = _details(rise, named, Canvas(scales.section, write.language), scales, write)
        views.append(View(details, Vec2(views[0].box.right + _GAP - details.extent.left, 0)))
    body = Panel(tuple(views)).box
    table = _table(same, rise, lifts, [cut for _, cut in cuts], outcome, body.width)
    views.append(View.hung(table, body.left, body.bottom - 1))
    guids = [guid for stack in same.stacks for lift in stack.lifts[lifts] for guid in lift.guids]
    title = "; ".join(
        marks_of(outcome, (guid for lift in stack.lifts[lifts] for guid in lift.guids))
        for stack in same.stacks
    )
    head = heading(title, [_subtitle(same, rise, part, scales, write)], outcome, guids, table.extent.width)
    views.append(View.hung(head, body.left, body.top + head.extent.height + 3))
    # Equal cages list their sets in the same order, so one drawing's sets pick those of the others.
    own = [index for index, it in enumerate(rise.whole.sets) if it in rise.cage.sets]
    bars = tuple(group for cage in same.cages for index in own for group in cage.sets[index].groups)
    return Panel(tuple(views), title, (), bars, len(same.stacks))


def _cut(rise: Rise, lift: Lift) -> tuple[float, Cut]:
    """Above the lap, where there is room for that."""
    laps = [
        it.end for it in rise.whole.running if lift.foot < it.end < lift.head - 200 and it.start < lift.foot
    ]
    return _cut_at(rise, lift, (max([lift.foot, *laps]) + lift.head) / 2)


def _joint_cuts(rise: Rise) -> list[tuple[float, Cut]]:
    """Through the middle hoop of a ductile joint: the lowest of those that have the same hoops."""
    found: dict[Hashable, tuple[float, Cut]] = {}
    for lift in rise.lifts:
        sets = [
            it
            for it in rise.whole.transverse
            if it.bar.run == Zone.JOINT and lift.head <= it.middle <= lift.top
        ]
        if sets and (marks := frozenset(it.bar.mark for it in sets)) not in found:
            levels = np.sort(sets[0].points[:, 0, 0])
            found[marks] = _cut_at(rise, lift, float(levels[len(levels) // 2]))
    return list(found.values())


def _cut_at(rise: Rise, lift: Lift, level: float) -> tuple[float, Cut]:
    groups = (
        group
        for it in rise.whole.sets
        if it.end >= lift.bottom and it.start <= lift.top
        for group in it.groups
    )
    return level, Cut.through(Cage.of(groups, lift.to_local), level, lift.section, np.zeros(2))


def _details(
    rise: Rise, named: Sequence[tuple[float, str, Cut]], blank: Canvas, scales: Scales, write: Notation
) -> Canvas:
    """Each storey's sections level with its cut, and with them those of its ties that are new."""
    waiting = distinct_stirrups(rise.cage.transverse)
    first = {name: (level, cut) for level, name, cut in reversed(named)}
    storeys: dict[int, dict[str, tuple[float, Cut]]] = {}
    for name, (level, cut) in sorted(first.items(), key=lambda it: it[1][0]):
        index = next(index for index, lift in enumerate(rise.lifts) if level <= lift.top)
        title = write(say.JOINT_CUT, name=name) if level >= rise.lifts[index].head else name
        storeys.setdefault(index, {})[title] = level, cut
    blocks, levels = [], [min(level for level, _ in own.values()) for own in storeys.values()]
    tops = [*(rise.lifts[index].bottom for index in list(storeys)[1:]), np.inf]
    for own, top in zip(storeys.values(), tops, strict=True):
        ties = [it for it in waiting if it.start < top]
        waiting = [it for it in waiting if it not in ties]
        sections = cross_sections({name: cut for name, (_, cut) in own.items()}, blank, write)
        parts = [*sections, *(pulled_stirrup(it, blank, write) for it in ties)]
        width = max(sum(it.extent.width + _GAP for it in sections), *(it.extent.width for it in parts), 60)
        blocks.append(in_rows(parts, width, _GAP))
    canvas = blank.blank()
    wanted = [level / scales.elevation for level in levels]
    for block, y in zip(blocks, spread(wanted, [it.extent.height + _GAP for it in blocks]), strict=True):
        canvas.paste(block, Vec2(0, y - block.extent.centre.y))
    return canvas


def _subtitle(same: EqualStacks, rise: Rise, part: tuple[int, int], scales: Scales, write: Notation) -> str:
    strengths = " / ".join(map(write.number, sorted({lift.spec.fc for lift in rise.lifts})))
    facts = (
        write(say.EQUAL_COLUMNS, count=len(same.stacks)) * (len(same.stacks) > 1),
        write(say.SCALE, scale=scales.elevation),
        write(say.SECTIONS_AT, scale=scales.section),
        write(say.STRENGTH, fc=strengths),
        write.covers(cover for _, cover in lift_covers(rise.stack, rise.cage.groups)),
        write(say.STACK_PART, part=part[0], parts=part[1]) * (part[1] > 1),
    )
    return ", ".join(filter(None, facts))


def _table(
    same: EqualStacks, rise: Rise, lifts: slice, cuts: Sequence[Cut], outcome: Outcome, width: float
) -> Canvas:
    """By storey from the top down, for one stack. Concrete and formwork run from floor to floor."""
    write = Notation(outcome.project.language)
    spare = max(width - 2, 170) - 101
    headings = (
        Heading(write(say.STOREY), spare * 0.46, Align.LEFT),
        Heading(write(say.COLUMNS), spare * 0.54, Align.LEFT),
        Heading(write(say.SIZE), 19),
        Heading(write(say.MAIN_BARS), 31),
        *(Heading(write(title), 17, Align.RIGHT) for title in (say.STEEL, say.CONCRETE, say.FORMWORK)),
    )
    table, rows, amounts = Table("", headings), [], []
    for index, lift, cut in reversed(
        list(zip(range(lifts.start, lifts.stop), rise.lifts, cuts, strict=True))
    ):
        counts: dict[float, int] = {}
        for bars, dots in cut.dots:
            counts[bars.bar.diameter] = counts.get(bars.bar.diameter, 0) + len(dots)
        main = " + ".join(write.bars(counts[it], it) for it in sorted(counts, reverse=True))
        marks = marks_of(outcome, (guid for stack in same.stacks for guid in stack.lifts[index].guids))
        amounts.append(_amounts(rise, lift))
        rows += table.rows(lift.storey, marks, write.size(lift.section), main, *_figures(amounts[-1], write))
    if len(amounts) > 1:
        rows += table.rows(write(say.TOTAL), "", "", "", *_figures(np.sum(amounts, axis=0).tolist(), write))
    return table.drawn(rows)


def _amounts(rise: Rise, lift: Lift) -> list[float]:
    """Steel in kg, concrete in m³ and formwork in m²."""
    size = lift.section
    perimeter = math.pi * size.b if size.circular else 2 * sum(size.sides)
    steel = sum(group.mass_kg for group in Rise(rise.stack, (lift,), rise.whole).cage.groups)
    return [steel, size.area * (lift.top - lift.bottom) / M**3, perimeter * (lift.head - lift.bottom) / M**2]


def _figures(amounts: Sequence[float], write: Notation) -> list[str]:
    return [write.number(it, decimals, zeros=True) for it, decimals in zip(amounts, (1, 2, 1), strict=True)]
