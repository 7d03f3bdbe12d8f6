"""Runs on a plan: one bar of each with its label, the line over which they spread, and where they start."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import shapely
from ezdxf.math import Vec2
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from design.model.bars import Role
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import (
    Align,
    Box,
    Circle,
    Dimension,
    Figure,
    Label,
    Move,
    Stroke,
    line,
    mark_radius,
)
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL, width_of
from drawing.views.bar_lines import rounded
from drawing.views.crowd import ON_A_LINE, ON_TEXT, Crowd, meetings
from drawing.views.notation import Notation, bar_label, bar_label_width
from drawing.views.runs import Run

_LANES, _BEST_LANES, _STATIONS = 28, 5, 9
"""Places that are tried for the bar across its run, and for its label along it."""
_ONE_LANE = 4.0
"""On paper: a narrower run has its bar in the middle."""
_AT_EDGE = 90.0
"""A bar that ends this near the edge stops at the cover."""
_LEAST_DIMENSION = 40.0
_RATHER_A_FACE = 600.0
"""A fixer finds a face on the formwork, and must string a line for an axis."""
_UNDER = NORMAL / 2 + 1.0


@dataclass(frozen=True, eq=False)
class Datums:
    """What bars are set out from, at true size."""

    edges: Array
    faces: Array
    """Both have shape (side, end, 2). The faces are those of supports."""
    axes: tuple[Sequence[float], Sequence[float]] = ((), ())

    @classmethod
    def of(
        cls,
        outline: BaseGeometry,
        supports: BaseGeometry | None = None,
        axes: tuple[Sequence[float], Sequence[float]] = ((), ()),
    ) -> "Datums":
        return cls(_sides(outline), _sides(supports), axes)

    def nearest(
        self, ends: Sequence[float], axis: int, at: float, snug: float, *, faced: bool = True
    ) -> tuple[float, float] | None:
        """On a line along an axis: a datum, and the end to measure from it.

        None if an end is within `snug` of an edge, or, if `faced`, of a support.
        """
        edges, faces = (_crossings(sides, axis, at) for sides in (self.edges, self.faces))
        datums = np.concatenate([edges, faces, self.axes[axis]])
        gaps = np.abs(datums[:, None] - ends)
        if not len(datums) or (gaps[: len(edges) + len(faces) * faced] < snug).any():
            return None
        gaps[gaps < _LEAST_DIMENSION] = np.inf
        gaps[len(edges) + len(faces) :] += _RATHER_A_FACE
        datum, end = np.unravel_index(np.argmin(gaps.round()), gaps.shape)
        return float(datums[datum]), float(ends[int(end)])


def _sides(shape: BaseGeometry | None) -> Array:
    rings = [shapely.get_coordinates(it) for it in shapely.get_rings(shapely.get_parts(shape))]
    return np.concatenate([np.empty((0, 2, 2)), *(np.stack([it[:-1], it[1:]], axis=1) for it in rings)])


def _crossings(sides: Array, axis: int, at: float) -> Array:
    a, b = sides[(sides[:, 0, 1 - axis] <= at) != (sides[:, 1, 1 - axis] <= at)].swapaxes(0, 1)
    return np.asarray(
        a[:, axis] + (b - a)[:, axis] * (at - a[:, 1 - axis]) / (b - a)[:, 1 - axis],
    )


@dataclass(frozen=True, eq=False)
class _Seen:
    """The part of a run that is in the window, on paper and in the run's axes."""

    run: Run
    bars: Array
    """Shape (bar, 3): v, start and end."""
    index: NDArray[np.intp]
    texts: tuple[str, str]
    name: str

    @property
    def width(self) -> float:
        return float(self.bars[-1, 0] - self.bars[0, 0])

    @property
    def spreads(self) -> bool:
        """Integrity bars keep to their column, and need no line."""
        return self.width > 1 and self.run.bar.role is not Role.INTEGRITY

    def at(self, u: float, v: float) -> Vec2:
        (a, b), (c, d) = self.run.axes.tolist()
        return Vec2(u * a + v * c, u * b + v * d)

    def boxes(self, u0: Array, v0: Array, u1: Array, v1: Array) -> Array:
        """In the plan, for a run that is square to it."""
        sides = (-v1, u0, -v0, u1) if self.run.axis else (u0, v0, u1, v1)
        boxes = np.empty((*np.broadcast(*sides).shape, 4))
        boxes[..., 0], boxes[..., 1], boxes[..., 2], boxes[..., 3] = sides
        return boxes


@dataclass(eq=False)
class RunPlan:
    crowd: Crowd
    datums: Datums
    write: Notation
    window: Box | None = None
    """At true size. Bars are broken off at it."""
    rib_spacing: float | None = None
    snug: float = _AT_EDGE
    varying: dict[str, str] = field(default_factory=dict)
    """The bars of each run that varies, by its name."""
    _spreads: list[tuple[Vec2, Vec2]] = field(default_factory=list)

    @property
    def canvas(self) -> Canvas:
        return self.crowd.canvas

    def draw(self, runs: Sequence[Run], patience: float = np.inf) -> None:
        """The narrow runs first, since the wide ones can dodge them. It gives up past `patience` clashes."""
        seen = sorted(filter(None, map(self._seen, runs)), key=lambda it: round(it.width))
        fixed = {it: len(it.bars) // 2 for it in seen if it.width < _ONE_LANE or it.run.axis is None}
        for it, index in fixed.items():
            self._bar(it, index)
        for it in seen:
            if self.crowd.clashes > patience:
                return
            lanes = np.array([fixed[it]]) if it in fixed else _lanes(it)
            index, label = self._choose(it, lanes)
            if it not in fixed:
                self._bar(it, index)
            if it.name:
                self.varying[it.name] = it.run.in_order(int(it.index[index]), self.write)
            if label:
                self._label(it, index, label)
            if it.spreads:
                self._spread(it, index)
            if it.run.axis is not None:
                self._set_out(it, index)
            if not label:
                self._label(it, index, None)

    def finish(self) -> None:
        """The lines of spread give way to all lettering."""
        self.canvas.guides(Layer.SPREADS, self._spreads)

    def _seen(self, run: Run) -> _Seen | None:
        bars, index = run.bars[:, :3].copy(), np.arange(len(run.bars))
        if self.window and not self.window.holds(run.box):
            if not self.window.meets(run.box.grown(1)):
                return None
            corners = np.array([tuple(it) for it in self.window.corners]) @ run.axes.T
            (u0, v0), (u1, v1) = corners.min(axis=0), corners.max(axis=0)
            bars[:, 1:] = bars[:, 1:].clip(u0, u1)
            index = np.flatnonzero((bars[:, 0] >= v0) & (bars[:, 0] <= v1) & (bars[:, 2] > bars[:, 1]))
            if not len(index):
                return None
        first, second = run.texts(self.write, self.rib_spacing)
        name = f"v{len(self.varying) + 1}" * run.varies
        if name:
            self.varying[name] = ""
            second += f" ({name})"
        return _Seen(run, bars[index] * self.canvas.size(1.0), index, (first, second), name)

    def _mark(self, seen: _Seen, index: int) -> str:
        return seen.run.groups[int(seen.run.owners[seen.index[index]])].mark

    def _choose(self, seen: _Seen, lanes: NDArray[np.intp]) -> tuple[int, tuple[int, float] | None]:
        """The bar to draw; and the form and the start of its label, if that has room along it."""
        if seen.run.axis is None:
            return int(lanes[0]), None
        own = self._lane_costs(seen, lanes).round(3)
        best = np.argsort(own, kind="stable")[:_BEST_LANES]
        lanes, own = lanes[best], own[best]
        v, start, end = seen.bars[lanes].T[..., None]
        forms = _forms(max((it.mark for it in seen.run.groups), key=len), seen.texts)
        width, low, high = np.array(forms).T[..., None, None]
        spare = end - start - width
        # The line of a run that spreads must cross the bar beside its label.
        short = spare < (10.0 if seen.spreads else -2.0)
        if short.all():
            return int(lanes[0]), None
        shares = _evenly(0, 1, _STATIONS)
        lefts = start + 1.5 + shares * (spare - 3)
        costs = self.crowd.cost(seen.boxes(lefts, v + low, lefts + width, v + high)) + ON_TEXT * short
        total = costs + own[:, None] + np.abs(shares - 0.5) + 0.4 * np.arange(len(forms))[:, None, None]
        form, lane, station = map(int, np.unravel_index(np.argmin(total.round(3)), total.shape))
        if costs[form, lane, station] >= ON_A_LINE:
            form, lane = -1, 0
        self.crowd.clashes += bool(own[lane] >= ON_TEXT)
        return int(lanes[lane]), None if form < 0 else (int(form), float(lefts[form, lane, station]))

    def _lane_costs(self, seen: _Seen, lanes: NDArray[np.intp]) -> Array:
        """For crossing text, running along a line or a bar, being an odd length, and lying off centre."""
        if len(lanes) == 1:
            return np.zeros(1)
        v, start, end = seen.bars[lanes].T
        taken, lettered = self.canvas.occupied()
        axis = seen.run.axis or 0
        costs = ON_TEXT * meetings(seen.boxes(start, v - 0.4, end, v + 0.4), lettered)
        tips = np.array([start, end])
        rises = np.concatenate([shape[:, 1] for shape in seen.run.shapes]) * self.canvas.size(1.0)
        hooks = seen.boxes(tips - 0.4, v + rises.min(), tips + 0.4, v + rises.max())
        costs += ON_TEXT * meetings(hooks, lettered).sum(axis=0)
        for others, gap, price in (
            (taken, 1.2, 2.0),
            (self.crowd.steel, 3.0, 12.0),
            (self.crowd.steel, 9.0, 1.0),
        ):
            long = others[others[:, 2 + axis] - others[:, axis] > 7]
            costs += price * np.minimum(meetings(seen.boxes(start - 2, v - gap, end + 2, v + gap), long), 2)
        owners = seen.run.owners[seen.index]
        counts = np.bincount(owners)
        costs += 5 * (1 - counts[owners[lanes]] / counts.max())
        return np.asarray(costs + 3 * np.abs((v - seen.bars[0, 0]) / seen.width - 0.5))

    def _bar(self, seen: _Seen, index: int) -> None:
        run, size = seen.run, self.canvas.size(1.0)
        owner, (v, start, end) = run.owners[seen.index[index]], seen.bars[index].tolist()
        corners = run.shapes[owner] * size + [run.bars[seen.index[index], 1] * size, v]
        cut = (corners[:, 0] < start - 0.01) | (corners[:, 0] > end + 0.01)
        if cut.any():
            corners[cut, 0], corners[cut, 1] = corners[cut, 0].clip(start, end), v
        points = [seen.at(*corner) for corner in corners.tolist()]
        radii = (run.groups[owner].radii * size).tolist()
        self.crowd.add_bar(rounded(Layer.BARS, points, radii))

    def _label(self, seen: _Seen, index: int, place: tuple[int, float] | None) -> None:
        mark, (v, start, end) = self._mark(seen, index), seen.bars[index].tolist()
        if place is None:
            anchors = [tuple(seen.at(start + share * (end - start), v)) for share in (0.5, 0.25, 0.75)]
            self.crowd.flag(_lettering(mark, seen.texts, 0, _UNDER - 0.6), np.array(anchors))
            return
        move = Move(seen.at(place[1], v), upright=bool(seen.run.axis))
        self.canvas.add(*(it.moved(move) for it in _lettering(mark, seen.texts, place[0], 0.0)))

    def _set_out(self, seen: _Seen, index: int) -> None:
        axis = seen.run.axis or 0
        v, start, end = seen.run.bars[seen.index[index], :3].tolist()
        across = -v if axis else v
        self._dimension(
            axis,
            across,
            self.datums.nearest((start, end), axis, across, self.snug, faced=False),
            (-2, 2, -5, 5),
        )
        if not seen.spreads and seen.run.bar.role not in (Role.INTEGRITY, Role.TRIMMER):
            tie = self.datums.nearest((across,), 1 - axis, (start + end) / 2, 2.5 * _AT_EDGE)
            self._dimension(1 - axis, (start + end) / 2, tie, (0, 4, -4))

    def _spread(self, seen: _Seen, index: int) -> None:
        v, start, end = seen.bars[index].tolist()
        low, high = float(seen.bars[0, 0]), float(seen.bars[-1, 0])
        u = self._station(seen, start, end, v)
        self._spreads.append((seen.at(u, low), seen.at(u, high)))
        self.canvas.reserve(line(Layer.SPREADS, *self._spreads[-1]))
        self.crowd.add_bar(Circle(Layer.SPREADS, seen.at(u, v), 0.7))
        for tip, way, whole in (
            (low, 1, seen.index[0] == 0),
            (high, -1, seen.index[-1] + 1 == len(seen.run.bars)),
        ):
            for stroke in _arrow(seen, u, tip, way * min(1.8, seen.width / 2.5)) if whole else ():
                self.crowd.add_bar(stroke)
        if (axis := seen.run.axis) is not None and seen.run.bar.role is not Role.EDGE:
            ends, at = seen.run.bars[[0, -1], 0] * (-1 if axis else 1), u / self.canvas.size(1.0)
            snug = max(seen.run.bar.spacing or 0.0, self.snug) + 60
            self._dimension(1 - axis, at, self.datums.nearest(ends.tolist(), 1 - axis, at, snug), (2.5, -2.5))

    def _station(self, seen: _Seen, start: float, end: float, v: float) -> float:
        """Where most of the bars pass, clear of text and of axes and other lines that run the same way."""
        places = start + (end - start) * _evenly(0.05, 0.95, 15)
        if (axis := seen.run.axis) is None:
            return float(places[4])
        low, high = seen.bars[[0, -1], :1]
        taken, lettered = self.canvas.occupied()
        others = taken[taken[:, 3 - axis] - taken[:, 1 - axis] > 7]
        spots = np.array([low, high, [v]])
        costs = 20 * meetings(seen.boxes(places - 1.3, spots - 1.8, places + 1.3, spots + 1.8), lettered).sum(
            0
        )
        costs += meetings(seen.boxes(places - 0.5, low, places + 0.5, high), lettered)
        costs += 4 * meetings(seen.boxes(places - 1.8, low - 3, places + 1.8, high + 3), others)
        axes = np.multiply(self.datums.axes[axis], self.canvas.size(1.0))
        costs += 8 * (np.abs(places[:, None] - axes) < 2).any(axis=1)
        costs += 12 * ((seen.bars[:, 1:2] > places) | (seen.bars[:, 2:3] < places)).mean(axis=0)
        return float(places[np.argmin((costs + np.abs(_evenly(-0.7, 1.3, 15))).round(3))])

    def _dimension(
        self, axis: int, at: float, tie: tuple[float, float] | None, asides: Sequence[float]
    ) -> None:
        if tie is None:
            return
        points = [(at, it) if axis else (it, at) for it in tie]
        if self.window and not self.window.grown(1).holds(Box.around(map(Vec2, points))):
            return
        datum, end = (self.canvas.at(*it) for it in points)
        side = Vec2(1, 0) if axis else Vec2(0, 1)
        self.crowd.dimension(
            [Dimension(datum + side * it, end, end + side * it, bool(axis)) for it in asides]
        )


@lru_cache(maxsize=1000)
def _evenly(first: float, last: float, count: int) -> Array:
    return np.linspace(first, last, count)


def _lanes(seen: _Seen) -> NDArray[np.intp]:
    """Not the first nor the last bar, on which an arrow stands."""
    spare = int(len(seen.bars) > 2)
    return np.unique(_evenly(spare, len(seen.bars) - 1 - spare, _LANES).round().astype(int))


def _forms(mark: str, texts: tuple[str, str]) -> list[tuple[float, float, float]]:
    """A label's width and its reach under and over the bar: astride it, in one line over it, or under."""
    two = bar_label_width(mark, max(texts, key=lambda text: width_of(text, NORMAL))) * 1.04 + 0.5
    one, reach = bar_label_width(mark, " ".join(texts)) * 1.04 + 0.5, 2 * mark_radius(mark) + 0.7
    return [(two, -_UNDER - 1.9, reach), (one, 0.45, reach), (one, -reach, -0.45)]


def _lettering(mark: str, texts: tuple[str, str], form: int, closer: float) -> list[Figure]:
    """From the origin to the right, about a bar along y = 0."""
    over = mark_radius(mark) + 0.6
    if form:
        return bar_label(mark, " ".join(texts), Vec2(0, over if form == 1 else -over), Align.LEFT)
    under = Label(texts[1], Vec2(bar_label_width(mark, ""), closer - _UNDER), align=Align.LEFT)
    return [*bar_label(mark, texts[0], Vec2(0, over), Align.LEFT), under]


def _arrow(seen: _Seen, u: float, tip: float, back: float) -> Iterator[Stroke]:
    """Against a short piece of the last bar."""
    yield line(Layer.SPREADS, seen.at(u - 0.55, tip + back), seen.at(u, tip), seen.at(u + 0.55, tip + back))
    yield line(Layer.STIRRUPS, seen.at(u - 1.2, tip), seen.at(u + 1.2, tip))
