"""Other cages to try for a line whose hooks crowd a support, or anchor the ties of a truss.

Each face is chosen alone, so what its hooks lose in making way for the other's shows only in the whole cage.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from design.detailing.beam.cage import NoRoomError
from design.detailing.beam.line import LineDetailer
from design.detailing.beam.obstacles import Obstacles
from design.model.bars import BarGroup, Role
from design.model.structure import BeamLine
from design.model.twins import Family

Failing = Mapping[str, bool]
"""The members that fail, by GlobalId, and whether other bars might cure each."""
Examiner = Callable[[Family, Sequence[BarGroup]], Failing]

_THINNER = 2
"""How many sizes down are tried."""
_THINNEST = 12.0
"""The stirrups come from the same list of sizes."""
_RESERVE = 0.12


def best_cage(detailer: LineDetailer, examine: Callable[[Sequence[BarGroup]], Failing]) -> list[BarGroup]:
    """The first cage, unless another cures some member and spoils none."""
    bars = detailer.bars()
    deep = any(each.envelope.deep for each in detailer.spans)
    if not deep and not any(_crowds(group, detailer.line) for group in bars):
        return bars
    failing = examine(bars)
    for other in _alternatives(detailer, bars):
        if not any(failing.values()):
            break
        try:
            trial = other.bars()
        except (NoRoomError, ValueError):
            continue
        if (left := examine(trial)).keys() < failing.keys():
            bars, failing = trial, left
    return bars


def _crowds(group: BarGroup, line: BeamLine) -> bool:
    """Whether it has a hook behind another, or a half turn."""
    if group.role not in (Role.TOP, Role.BOTTOM) or not group.mandrels:
        return False
    along = np.abs(np.diff(line.to_local(group.centreline)[:, 0])) > 1.0
    return group.layer > 1 or int(along.sum()) > 1


def _alternatives(detailer: LineDetailer, bars: Sequence[BarGroup]) -> Iterator[LineDetailer]:
    """Thinner bars, whose hooks are shorter; more bars; or the depth that was given to other beams."""
    rules = detailer.rules
    thickest = max(group.diameter for group in bars)
    thinner = [db for db in rules.diameters if _THINNEST <= db < thickest][-_THINNER:]
    for most in thinner:
        sizes = tuple(db for db in rules.diameters if db <= most)
        yield replace(detailer, rules=replace(rules, diameters=sizes))
    if thinner and len(detailer.spans) > 1:
        # Another span may need the thick bottom bars.
        yield replace(detailer, top_sizes=sizes)
    yield replace(detailer, reserve=_RESERVE)
    if len(thinner) < _THINNER and len(detailer.obstacles.radius):
        yield replace(detailer, obstacles=Obstacles.joined([]))
