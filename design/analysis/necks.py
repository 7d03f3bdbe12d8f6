"""Necks: sections within a joint where the column alone passes a moment on.

The frame has one rigid node for a joint. That hides the column between two beams at different levels, and the
stub between a footing and a ground beam. Their forces are those on the part of the joint to one side.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, permutations

import numpy as np
from scipy import sparse

from design.analysis.bars import BarLoads, forces_along
from design.analysis.plan import GAP, HAIRLINE, left_of
from design.analysis.plates.plate import JoinedPlate
from design.analysis.runs import Run
from design.analysis.skeleton import Zone
from design.analysis.solved import Solved
from design.analysis.solver import Solution, signed_like
from design.analysis.uprights import Upright
from design.messages import Message
from design.messages import analysis as text
from design.model.building import Element
from design.model.forces import Neck
from design.model.structure import Lift
from design.model.units import Array

_SHARED = 0.49
"""Members that share this much of the shallower one's depth pass their moments straight to each other."""
_ACROSS = 0.7
"""The sine from which two directions cross."""
_UNLOADED = BarLoads.joined([])


@dataclass(frozen=True, eq=False)
class _Arm:
    """A beam or a plate at a joint."""

    low: float
    high: float
    bars: Sequence[int] = ()
    run: Run | None = None
    plate: JoinedPlate | None = None

    def is_apart(self, upper: "_Arm") -> bool:
        cast_together = any(
            a.plate and b.run in a.plate.plate.of.runs for a, b in permutations((self, upper))
        )
        shallower = min(self.high - self.low, upper.high - upper.low)
        return not cast_together and self.high - upper.low < _SHARED * shallower


@dataclass(frozen=True, eq=False)
class _Side:
    """All that meets a joint over a cut, or under it."""

    joint: int
    bars: Sequence[int]
    plates: Sequence[sparse.csr_array]
    """The stiffness of each plate, and of the ties to a wall."""
    over: bool
    bending: Array
    """Takes from a moment in the world's axes the part that goes through the column."""


def necks_of(upright: Upright, index: int, lift: Lift, solved: Solved) -> tuple[Neck, ...]:
    """Under the foot of a lift that stands on a footing, and in the joint at its head."""
    zones, bar = solved.model.skeleton.zones[upright], solved.frame.upright_bars[upright][index]
    cuts = list(_between_arms(zones[index + 1], bar, solved))
    if index == 0 and upright.footing:
        cuts += _over_footing(zones[0], lift, bar, solved)
    necks = []
    for level, side in cuts:
        total, braced = (_forces(lift, level, side, each) for each in (solved.solution, solved.sway.braced))
        necks.append(Neck(level, total, total - braced))
    return tuple(sorted(necks, key=lambda neck: neck.level))


def narrowed_necks(solved: Solved) -> Iterator[tuple[Element, Message]]:
    """A lift's cage goes on through its neck, which the next column may be too small to hold."""
    for upright, zones in solved.model.skeleton.zones.items():
        lifts = zip(pairwise(zones), solved.frame.upright_bars[upright], strict=True)
        for (lower, upper), bar in lifts if len(upright.posts) > 1 else ():
            own = upright.post_between(lower.high, upper.low)
            for level, _ in _between_arms(upper, bar, solved):
                there = upright.post_under(level + GAP + 1)
                if (
                    level > own.top - 1
                    and own.top < upper.high - GAP
                    and not there.footprint.buffer(HAIRLINE).covers(own.footprint)
                ):
                    yield from ((post.element, text.NARROWED_NECK()) for post in (own, there))


def _arms(zone: Zone, solved: Solved) -> list[_Arm]:
    frame, stops = solved.frame, solved.model.skeleton.runs_at.get(zone.joint, [])
    arms = []
    for run, x in {run: stop.x for run, stop in stops}.items():
        own = [bar for bar in frame.beam_bars[run] if bar is not None]
        bars = [bar for bar in own if zone.joint in frame.frame.bars.nodes[bar]]
        arms.append(_Arm(*run.levels(x), bars, run))
    for floor in (floor for floor in zone.floors if floor in frame.plates):
        arms.append(_Arm(max(floor.bottom, zone.low), min(floor.top, zone.high), plate=frame.plates[floor]))
    return arms


def _between_arms(zone: Zone, bar: int, solved: Solved) -> Iterator[tuple[float, _Side]]:
    arms = _arms(zone, solved)
    gaps = {(a.high, b.low) for a, b in permutations(arms, 2) if a.is_apart(b)}
    for top, soffit in sorted(gaps):
        under = [arm for arm in arms if arm.low + arm.high < top + soffit]
        bars = [bar, *(each for arm in under for each in arm.bars)]
        side = _Side(zone.joint, bars, [arm.plate.stiffness for arm in under if arm.plate], False, np.eye(3))
        levels = sorted({min(top, soffit), soffit})
        yield from ((level, side) for level in levels if zone.low < level < zone.high)


def _over_footing(zone: Zone, lift: Lift, bar: int, solved: Solved) -> Iterator[tuple[float, _Side]]:
    """A beam that lies on the footing takes the moment in its own plane from it, by bearing."""
    arms = _arms(zone, solved)
    lying = [arm.run.along for arm in arms if arm.run and arm.low < lift.bottom + GAP]
    if lift.foot < lift.bottom + GAP or any(abs(left_of(a) @ b) > _ACROSS for a in lying for b in lying):
        return
    axis = np.array([*left_of(lying[0]), 0.0]) if lying else np.zeros(3)
    bars, plates = (
        [bar, *(each for arm in arms for each in arm.bars)],
        [a.plate.stiffness for a in arms if a.plate],
    )
    plates += [solved.frame.shell.ties] if zone.under_a_wall and solved.frame.shell else []
    side = _Side(zone.joint, bars, plates, True, np.eye(3) - np.outer(axis, axis))
    yield lift.bottom, side
    if arms and not lying:
        yield min(arm.low for arm in arms), side


def _forces(lift: Lift, level: float, side: _Side, solution: Solution) -> Array:
    """Shape (case, 6)."""
    frame, point = solution.frame, np.array([*lift.centre, level])
    ends = [(bar, end) for bar in side.bars for end in (0, 1) if frame.bars.nodes[bar, end] == side.joint]

    def about_the_cut(local: Array, bar: int, end: int) -> Array:
        return _moved((local.reshape(-1, 2, 3) @ frame.bars.axes[bar]), frame.bars.ends[bar, end] - point)

    exerted = np.sum([about_the_cut(solution.end_forces[:, b, 6 * e : 6 * e + 6], b, e) for b, e in ends], 0)
    moved = solution.displacements.reshape(len(solution.displacements), -1)
    for plate in side.plates:
        held = moved @ plate[6 * side.joint : 6 * side.joint + 6].T
        exerted += _moved(held.reshape(-1, 2, 3), frame.points[side.joint] - point)
    exerted[:, 0, 2] -= side.over * solution.loads.nodal[:, side.joint, 2]
    values = _in_lift(lift, side, exerted)
    # A plate's share of each mode is not kept, so with one the forces that give the storey shears stand.
    for peak in () if side.plates else solution.peaks:
        # With no load on a bar, its end takes the opposite of its start.
        parts = np.sum([(1 - 2 * end) * about_the_cut(peak.starts[:, bar], bar, 0) for bar, end in ends], 0)
        before = values[peak.case - 1]
        values[peak.case] = signed_like(before, _in_lift(lift, side, parts)) - before
    return values


def _moved(wrenches: Array, arm: Array) -> Array:
    """Forces and moments (set, 2, 3) at the end of an arm, about its start."""
    return np.stack([wrenches[:, 0], wrenches[:, 1] + np.cross(arm, wrenches[:, 0])], axis=1)


def _in_lift(lift: Lift, side: _Side, exerted: Array) -> Array:
    """From what the joint exerts on the members of a side."""
    wrenches = np.stack([exerted[:, 0], exerted[:, 1] @ side.bending], axis=1) * (1 if side.over else -1)
    start = (wrenches @ lift.axes.T).reshape(-1, 6)
    return forces_along(start, lift.axes, _UNLOADED, np.zeros(1), np.ones(1, bool))[0][:, 0]
