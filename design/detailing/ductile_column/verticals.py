"""The vertical bars of a ductile stack, drawn in the axes of its first lift.

A bar keeps to the hoops through the joints and the end zones. It steps inwards only under its lap.
"""

import math
from dataclasses import dataclass, field, replace

import numpy as np
from scipy.optimize import linear_sum_assignment

from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.detailing.column.groups import Piece
from design.detailing.column.hooks import Hook, Room, long_hooks, turn_hooks
from design.detailing.column.laps import STEP, rounded_up
from design.detailing.ductile_column.hooks import inward_hooks, roof_hooks
from design.members.column.anchorage import lap_length
from design.members.column.layout import Layout, distances
from design.members.column.tiers import Tier, seen_from
from design.members.ductile_column.anchorage import base_level, head_reach, hook_level
from design.members.ductile_column.catalogue import CRANK
from design.members.ductile_column.choice import Choice, Plan
from design.members.ductile_column.prescribed import prescribed_tails, room_for_tails
from design.model.bars import Role, bar_area
from design.model.building import Kind
from design.model.column_shapes import depth_inside, outline
from design.model.structure import ColumnStack, Lift
from design.model.units import Array

_CLEAR_OF_SOIL = 50.0
_UNBENT = 0.3
_OUT_OF_REACH = 1e9


@dataclass
class _Bar:
    """One that is being drawn from its lower end up."""

    diameter: float
    corners: list[tuple[float, float, float]]
    serves: list[str]
    role: Role = Role.LONGITUDINAL


@dataclass(eq=False)
class Verticals:
    stack: ColumnStack
    choice: Choice
    ends: list[tuple[End, End]]
    concrete: Code
    code: SeismicCode
    likely: Plan | None = None
    """The bars that set the level of the hooks, where those drawn only keep room."""
    pieces: list[Piece] = field(default_factory=list)
    laps: dict[int, tuple[float, float]] = field(default_factory=dict)
    """By lift: from the lower bend of the cranks to the top of the lap."""
    hooks: dict[int, tuple[float, float]] = field(default_factory=dict)
    """By lift: the levels between which hooks lie across its joint."""
    roots: dict[int, Array] = field(default_factory=dict)
    """By lift: the bars of the one above that come down past its head, as `diagram` takes them."""

    thrusts: dict[int, dict[float, float]] = field(default_factory=dict)
    """By lift and level: the greatest force with which the bends of cranks push on one face."""

    def __post_init__(self) -> None:
        bars, lifts, straight = self._from_base(), self.stack.lifts, self.choice.straight
        for index, lift in enumerate(lifts):
            for bar in bars:
                bar.serves += lift.guids
            if self.choice.lapped[index]:
                bars = self._lap(index, bars)
            if lift is lifts[-1] and self.stack.goes_on:
                self._broken_off(lift, bars, self.choice.plan[index][HEAD].layout)
            elif lift is lifts[-1]:
                self._under_roof(index, bars)
            elif not straight[index]:
                bars = self._change(index, bars)

    def _drawn(self, lift: Lift, points: Array) -> list[list[float]]:
        return list(seen_from(self.stack.lifts[0], lift, points).tolist())

    def _finish(self, bar: _Bar) -> None:
        mandrels = (self.concrete.mandrel(db=bar.diameter, stirrup=False),) * (len(bar.corners) - 2)
        serves = tuple(dict.fromkeys(bar.serves))
        self.pieces.append(
            Piece(
                role=bar.role,
                diameter=bar.diameter,
                corners=np.array(bar.corners),
                mandrels=mandrels,
                serves=serves,
            )
        )

    def _from_base(self) -> list[_Bar]:
        stack, layout = self.stack, self.choice.plan[0][FOOT].layout
        lift, sizes, base = stack.lifts[0], layout.diameters.tolist(), stack.base
        if base is None:
            start = lift.bottom + _CLEAR_OF_SOIL
            return [
                _Bar(db, [(start, y, z)], [])
                for db, (y, z) in zip(sizes, layout.points.tolist(), strict=True)
            ]
        seat, level = Tier(stack, range(1)).seat, base_level(stack, base, layout, self.concrete)
        assert seat is not None
        cover = layout.cover + layout.tie - 0.2
        cover = max(cover, self.concrete.footing_cover()) if base.kind is Kind.FOOTING else cover
        bars = []
        for db, point, (hook, behind) in zip(
            sizes,
            layout.points,
            inward_hooks(
                layout,
                seat,
                cover,
                lift.bottom - level,
                self.concrete,
                prescribed_tails(lift, layout.diameters, self.code),
            ),
            strict=True,
        ):
            heel = np.r_[level + behind + db / 2, point]
            corners = np.vstack([hook.corners(heel, -1)[::-1], heel])
            role = Role.STARTER if self.choice.lapped[0] else Role.LONGITUDINAL
            bars.append(_Bar(db, [(x, y, z) for x, y, z in corners.tolist()], [], role))
        return bars

    def _lap(self, index: int, bars: list[_Bar]) -> list[_Bar]:
        lift, (lower, upper) = self.stack.lifts[index], (entry.layout for entry in self.choice.plan[index])
        inside = upper.points + upper.inward * ((lower.diameters + upper.diameters) / 2)[:, None]
        apart = np.minimum(distances(inside, inside), distances(inside, upper.points))
        np.fill_diagonal(apart, math.inf)
        cb = min(
            float(depth_inside(lift.section, upper.points).min()), float(np.minimum(apart, apart.T).min()) / 2
        )
        tier = Tier(self.stack, range(index, index + 1))
        pairs = set(zip(lower.diameters.tolist(), upper.diameters.tolist(), strict=True))
        lap = max(
            lap_length(tier, min(pair), max(pair), cb - 0.01, self.concrete, tension=True) for pair in pairs
        )
        lap, crank = (
            10 * math.ceil(lap / 10),
            CRANK * float(max(lower.diameters.max(), upper.diameters.max())),
        )
        start = lift.bottom + 10 * round(((lift.foot + lift.head - lap) / 2 - lift.bottom) / 10)
        # A lap too long for its lift keeps within it, and fails.
        end, start = min(start + lap, lift.head), max(start, lift.foot + crank + STEP)
        self.laps[index] = (start - crank, end)
        self._push(index, (start - crank, start), lower.points, inside, lower.diameters)
        for bar, own, beside in zip(
            bars, self._drawn(lift, lower.points), self._drawn(lift, inside), strict=True
        ):
            bar.corners += [
                (start - crank, own[0], own[1]),
                (start, beside[0], beside[1]),
                (end, beside[0], beside[1]),
            ]
            self._finish(bar)
        places = zip(upper.diameters.tolist(), self._drawn(lift, upper.points), strict=True)
        return [_Bar(db, [(start, y, z)], list(lift.guids)) for db, (y, z) in places]

    def _hook_level(self, index: int, end: End) -> float:
        lift, layout = self.stack.lifts[index], (self.likely or self.choice.plan)[index][HEAD].layout
        level = hook_level(lift, layout, head_reach(lift, layout, end, self.concrete, self.code))
        self.hooks[index] = (level - 2 * float(layout.diameters.max()), level)
        return level

    def _hooked(self, lift: Lift, bar: _Bar, point: Array, hook: Hook, level: float) -> None:
        corner = np.r_[level - bar.diameter / 2, point]
        corners = np.vstack([corner, hook.corners(corner, 1)])
        bar.corners += [
            (x, y, z)
            for x, (y, z) in zip(corners[:, 0].tolist(), self._drawn(lift, corners[:, 1:]), strict=True)
        ]
        self._finish(bar)

    def _broken_off(self, lift: Lift, bars: list[_Bar], layout: Layout) -> None:
        for bar in bars:
            bar.corners.append((lift.top - layout.cover - layout.tie - bar.diameter, *bar.corners[-1][1:]))
            self._finish(bar)

    def _under_roof(self, index: int, bars: list[_Bar]) -> None:
        lift, layout = self.stack.lifts[index], self.choice.plan[index][HEAD].layout
        level = self._hook_level(index, self.ends[index][HEAD])
        hooks = roof_hooks(layout, self.concrete)
        if tails := prescribed_tails(lift, layout.diameters, self.code):
            region, cover = room_for_tails(lift, layout), layout.cover + layout.tie - 0.2
            hooks = inward_hooks(layout, region, cover, math.inf, self.concrete, tails)
        for bar, point, (hook, behind) in zip(bars, layout.points, hooks, strict=True):
            self._hooked(lift, bar, point, hook, level - behind)

    def _change(self, index: int, bars: list[_Bar]) -> list[_Bar]:
        """Of section. A bar that no crank can serve ends in a hook, and the one over it has its own root."""
        lift, above = self.stack.lifts[index : index + 2]
        lower, upper = self.choice.plan[index][HEAD].layout, self.choice.plan[index + 1][FOOT].layout
        targets = seen_from(lift, above, upper.points)
        partners = self._partners(index, lower, upper, targets)
        onward: dict[int, _Bar] = {}
        for j, i in partners.items():
            onward[j] = bars[i]
            self._crank(lift, bars[i], lower.points[i], targets[j])
        passing = [(lower.points[i], targets[j], upper.diameters[j]) for j, i in partners.items()]
        for j in (j for j in range(len(targets)) if j not in partners):
            db = float(upper.diameters[j])
            root = self._root(index, lower, targets[j], db, passing)
            ((y, z),) = self._drawn(lift, root[None])
            onward[j] = _Bar(db, [(self._root_level(index, db), y, z)], [*above.guids, *lift.guids])
            self._crank(lift, onward[j], root, targets[j])
            passing.append((root, targets[j], db))
            added = np.r_[root, math.pi / 4 * db**2, 1.0, 1.0][:, None]
            self.roots[index] = np.hstack([self.roots.get(index, np.zeros((5, 0))), added])
        starts, ends, sizes = (np.array(each) for each in zip(*passing, strict=True))
        self._push(index, (lift.head, lift.top), starts, ends, sizes)
        if stopping := [i for i in range(len(bars)) if i not in partners.values()]:
            room = Room(
                region=outline(lift.section),
                cover=lower.cover + lower.tie - 0.2,
                bars=np.reshape([(start, end) for start, end, _ in passing], (-1, 2, 2)),
                diameters=np.array([db for *_, db in passing]),
                height=lift.top - lift.bottom,
            )
            level = self._hook_level(index, End.PROTECTED)
            own, hooks = (lower.points[stopping], lower.diameters[stopping], lower.inward[stopping]), None
            if tails := prescribed_tails(lift, lower.diameters[stopping], self.code):
                hooks = long_hooks(
                    *own, tails, replace(room, region=room_for_tails(lift, lower)), self.concrete
                )
            hooks = hooks or turn_hooks(*own, room, self.concrete)
            for i, hook in zip(stopping, hooks, strict=True):
                self._hooked(lift, bars[i], lower.points[i], hook, level)
        return [onward[j] for j in range(len(targets))]

    def _push(
        self, index: int, levels: tuple[float, float], starts: Array, ends: Array, sizes: Array
    ) -> None:
        """The lower bend pushes against the way that the crank goes, and the upper one with it."""
        shifts, fy = ends - starts, self.stack.lifts[index].spec.fy
        offsets, rise = np.hypot(*shifts.T), max(levels[1] - levels[0], 1.0)
        forces = [
            self.concrete.crank_tie_force(bar_force=bar_area(db) * fy, slope=offset / rise)
            / max(offset, 1e-9)
            for db, offset in zip(sizes.tolist(), offsets.tolist(), strict=True)
        ]
        for level, points, sense in zip(levels, (starts, ends), (-1, 1), strict=True):
            push = sense * shifts * np.array(forces)[:, None]
            push = np.where(push * points > 0, push, 0.0)
            face = np.maximum(np.hstack([push, -push]), 0.0).sum(axis=0).max()
            self.thrusts.setdefault(index, {})[level] = float(face)

    def _longest_crank(self, index: int) -> float:
        lift = self.stack.lifts[index]
        ends = (self.ends[index][HEAD], self.ends[index + 1][FOOT])
        slope = min(
            self.concrete.max_crank_slope(), *(self.code.columns.max_crank_in_joint(end=end) for end in ends)
        )
        return max(_UNBENT, min(self.concrete.max_crank_offset(), slope * (lift.top - lift.head)) - 0.5)

    def _partners(self, index: int, lower: Layout, upper: Layout, targets: Array) -> dict[int, int]:
        """For a bar above, the one below that goes on as it."""
        offsets = distances(lower.points, targets)
        usable = (offsets <= self._longest_crank(index)) & (lower.diameters[:, None] == upper.diameters)
        pairs = zip(
            *linear_sum_assignment(np.where(usable, offsets.round(1) ** 2, _OUT_OF_REACH)), strict=True
        )
        return {int(j): int(i) for i, j in pairs if usable[i, j]}

    def _crank(self, lift: Lift, bar: _Bar, start: Array, end: Array) -> None:
        low, high = self._drawn(lift, np.array([start, end]))
        if math.dist(low, high) > _UNBENT:
            bar.corners += [(lift.head, low[0], low[1]), (lift.top, high[0], high[1])]

    def _root_level(self, index: int, db: float) -> float:
        """A lap under the floor, and clear of the lap in the lift below."""
        lift, above = self.stack.lifts[index : index + 2]
        fc = min(lift.spec.fc, above.spec.fc)
        lap = self.concrete.tension_lap(db=db, fc=fc, fy=above.spec.fy, top=False, cb=1.5 * db)
        return max(lift.top - rounded_up(lap), self.laps.get(index, (0.0, lift.foot))[1] + STEP)

    def _root(
        self, index: int, lower: Layout, target: Array, db: float, passing: list[tuple[Array, Array, float]]
    ) -> Array:
        """The nearest place to go down inside the hoops, clear of the bars or else touching one."""
        lift, reach = self.stack.lifts[index], self._longest_crank(index)
        steps = np.linspace(-reach, reach, 25)
        moves = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
        moves = moves[np.hypot(*moves.T) <= reach]
        tries, spec = target + moves, lift.spec
        clear = self.concrete.min_clear_spacing(
            db=max(db, float(lower.diameters.max())), aggregate=spec.aggregate, column=True
        )
        others = np.vstack(
            [
                lower.points,
                *(start for start, _, _ in passing if not (lower.points == start).all(axis=1).any()),
            ]
        )
        sizes = np.r_[lower.diameters, np.full(len(others) - len(lower.points), db)]
        gaps = distances(tries, others) - (db + sizes) / 2
        faults = np.maximum(clear + 1.0 - gaps, 0.0)
        # It may lie against one bar of the lift below, as in a lap, unless another root already does.
        taken = np.asarray((distances(lower.points, others[len(lower.points) :]) < clear + db).any(axis=1))
        nearest = gaps[:, : len(lower.points)].argmin(axis=1)
        rows = np.arange(len(tries))
        faults[rows, nearest] = np.where(
            taken[nearest], faults[rows, nearest], np.maximum(-gaps[rows, nearest], 0.0)
        )
        bare = np.maximum(lower.cover + lower.tie + db / 2 - 0.2 - depth_inside(lift.section, tries), 0.0)
        score = 1e3 * (faults.sum(axis=1) + 100 * bare) + np.hypot(*moves.T)
        return np.asarray(tries[int(score.round(2).argmin())])
