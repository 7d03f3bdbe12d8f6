"""Runs: bars that lie side by side in a slab or a footing, which a plan draws as one."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np
from ezdxf.math import Vec2
from numpy.typing import NDArray

from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box
from drawing.paper.table import Heading, Table
from drawing.views.cage import rough
from drawing.views.notation import Notation

ToLocal = Callable[[Array], Array]
_SQUARE = 0.9999
_IN_LINE = 45.0
_TWO_FACES = 30.0
_COLUMN, _GAP = 120.0, 3.0


def placed(group: BarGroup, to_local: ToLocal) -> Array:
    """The corners of every bar; shape (bar, point, 3)."""
    return to_local(group.centreline + group.offsets[:, None])


@dataclass(frozen=True, eq=False)
class Run:
    """Its own axes are u along the bars, to the right or up the sheet, and v to the left of that."""

    groups: tuple[BarGroup, ...]
    axes: Array
    """Rows are u and v in the plan."""
    bars: Array
    """Shape (bar, 4): v, the least and the greatest u, and z; by rising v."""
    owners: NDArray[np.intp]
    """The group of each bar."""
    shapes: tuple[Array, ...]
    """Of each group: its corners, along u from its start and up from its longest leg."""

    @classmethod
    def of(cls, members: Sequence[tuple[BarGroup, Array]]) -> "Run":
        steps = np.diff(members[0][1][0, :, :2], axis=0)
        u = steps[np.argmax(np.hypot(*steps.T))]
        u = u / np.hypot(*u)
        u = u.round() if np.abs(u).max() > _SQUARE else u
        u = u if u[np.argmax(np.abs(u))] > 0 else -u
        axes = np.array([u, [-u[1], u[0]]])
        rows, shapes = [], []
        for _, points in members:
            along, across = np.moveaxis(points[..., :2] @ axes.T, -1, 0)
            leg = int(np.argmax(np.abs(np.diff(along[0])).round()))
            rows.append(np.c_[across[:, leg], along.min(axis=1), along.max(axis=1), points[:, leg, 2]])
            shapes.append(np.c_[along[0] - along[0].min(), points[0, :, 2] - points[0, leg, 2]])
        bars, owners = np.vstack(rows), np.repeat(np.arange(len(rows)), [len(it) for it in rows])
        order = np.argsort(bars[:, 0].round(), kind="stable")
        return cls(tuple(group for group, _ in members), axes, bars[order], owners[order], tuple(shapes))

    @property
    def bar(self) -> BarGroup:
        return self.groups[0]

    @property
    def axis(self) -> int | None:
        """0 along x, 1 along y, and None if it is skew."""
        return next((axis for axis in (0, 1) if self.axes[0, axis] == 1), None)

    @property
    def width(self) -> float:
        return float(self.bars[-1, 0] - self.bars[0, 0])

    @cached_property
    def box(self) -> Box:
        """In the plan, at true size."""
        ends = np.vstack([self.bars[:, [1, 0]], self.bars[:, [2, 0]]]) @ self.axes
        return Box(*ends.min(axis=0).tolist(), *ends.max(axis=0).tolist())

    @property
    def varies(self) -> bool:
        """In the length of its bars, or in where they start. U-bars follow their edge."""
        staggered = np.ptp(self.bars[:, 1]) > _IN_LINE and self.bar.role is not Role.EDGE
        return bool(staggered) or len({group.mark for group in self.groups}) > 1

    def texts(self, write: Notation, rib_spacing: float | None = None) -> tuple[str, str]:
        """`24Ø10 c/15`, and `L=320..560` with what the bars are for."""
        bar, count = self.bar, len(self.bars)
        first = write.spread(bar, count)
        if count > 1 and rib_spacing and bar.spacing == rib_spacing:
            first = f"{write.bars(count, bar.diameter)} {write(say.IN_EACH_RIB)}"
        words = [f"L={write.range(group.cut_length for group in self.groups)}"]
        if bar.role in (Role.DISTRIBUTION, Role.INTEGRITY, Role.EDGE):
            words.append(write.remark(bar))
        if bar.role in (Role.TRIMMER, Role.DISTRIBUTION) and np.ptp(self.bars[:, 3]) > _TWO_FACES:
            words[1:] = [write(say.BOTH_FACES)]
        return first, " ".join(words)

    def in_order(self, drawn: int, write: Notation) -> str:
        """`[12]20×530; [13]2×510(+20)`, left to right or upwards, with each start from that of one bar."""
        shifts = ((self.bars[:, 1] - self.bars[drawn, 1]) / 10).round() * 10
        shifts[np.abs(shifts) <= _IN_LINE] = 0
        groups = (self.groups[it] for it in self.owners.tolist())
        bars = [(it.mark, it.cut_length, shift) for it, shift in zip(groups, shifts.tolist(), strict=True)]
        return "; ".join(
            entry(mark, len(list(own)), length, write)
            + f"({'+' if shift > 0 else '-'}{write.cm(abs(shift))})" * bool(shift)
            for (mark, length, shift), own in groupby(bars[:: -1 if self.axis == 1 else 1])
        )


def entry(mark: str, count: int, length: float, write: Notation) -> str:
    return f"[{mark}]{count}×{write.cm(length)}"


def runs_of(groups: Iterable[BarGroup], to_local: ToLocal) -> list[Run]:
    """Equal bars that lie over one another, in the two faces, are one run too."""
    alike: dict[Hashable, list[tuple[BarGroup, Array]]] = {}
    for group in groups:
        points = placed(group, to_local)
        plan = points[..., :2].reshape(-1, 2)
        along_x = np.argmax(np.ptp(points[0, :, :2], axis=0)) == 0
        key = (
            group.run
            or group.lot
            or (group.mark, along_x, rough(*plan.min(axis=0), *plan.max(axis=0), *plan[0]))
        )
        alike.setdefault((key, group.role, group.diameter), []).append((group, points))
    return [Run.of(members) for members in alike.values()]


def varying_table(named: Mapping[str, str], write: Notation, width: float) -> Canvas:
    """In columns side by side, to stay low."""
    count = max(1, min(int(width // _COLUMN), len(named) // 2))
    each = min(max(width, _COLUMN) / count - _GAP, 1.5 * _COLUMN)
    headings = (Heading(write(say.RUN), 12), Heading(write(say.IN_ORDER), each - 12, Align.LEFT))
    table, canvas = Table("", headings), Canvas()
    rows = [row for name, bars in named.items() for row in table.rows(name, bars)]
    height = table.height([]) + sum(row.height for row in rows) / count + max(row.height for row in rows)
    for index, column in enumerate(table.columns(rows, height)):
        canvas.paste(column, Vec2(index * (each + _GAP), 0))
    return canvas
