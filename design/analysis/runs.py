"""Runs: beams that follow one another in a straight line, before anything is known of their supports."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.movement_joints import MovementJoints
from design.analysis.plan import GAP, Finder, groups, heading, left_of, remainder, snap
from design.model.building import Beam, Element, Kind
from design.model.units import Array

_DRIFT = 12.0
"""How far a beam may stray from a straight line over its length: less than bars can take up in the cover."""
_WIDEST_JOINT = 2500.0


@dataclass(frozen=True, eq=False)
class Piece:
    """One beam in the axes of its run; `y` and `z` are the centre of its section."""

    beam: Beam
    x0: float
    x1: float
    y: float
    z: float

    @property
    def b(self) -> float:
        return self.beam.section.b

    @property
    def h(self) -> float:
        return self.beam.section.h


@dataclass(frozen=True, eq=False)
class Run:
    origin: Array
    axes: Array
    pieces: tuple[Piece, ...]

    @property
    def x0(self) -> float:
        return self.pieces[0].x0

    @cached_property
    def x1(self) -> float:
        return max(piece.x1 for piece in self.pieces)

    @cached_property
    def sloping(self) -> bool:
        return bool(self.axes[0, 2])

    @cached_property
    def cosine(self) -> float:
        return float(np.hypot(*self.axes[0, :2]))

    @cached_property
    def along(self) -> Array:
        """Unit direction in plan."""
        return np.asarray(self.axes[0, :2] / self.cosine)

    @cached_property
    def main(self) -> Piece:
        return max(self.pieces, key=lambda piece: round(piece.x1 - piece.x0))

    @cached_property
    def changes(self) -> list[float]:
        """Where each piece gives way to the next."""
        return [(a.x1 + b.x0) / 2 for a, b in zip(self.pieces, self.pieces[1:], strict=False)]

    def piece_at(self, x: float) -> Piece:
        return self.pieces[bisect_left(self.changes, x)]

    def core(self, piece: Piece) -> tuple[float, float, float, float]:
        """Least and greatest y, and then z, of the rectangle that is concrete all along a piece."""
        y, z, section = piece.y, piece.z, piece.beam.section
        for stretch in piece.beam.stretches:
            _, aside, up = np.subtract(stretch.core_start, stretch.start) @ self.axes.T
            y, z, section = piece.y + float(aside), piece.z + float(up), stretch.core
        return y - section.b / 2, y + section.b / 2, z - section.h / 2, z + section.h / 2

    def local(self, points: Array) -> Array:
        """x and y of points in plan."""
        relative = points - self.origin[:2]
        x, y = relative @ self.along / self.cosine, relative @ self.axes[1, :2]
        relative[..., 0], relative[..., 1] = x, y
        return np.asarray(relative)

    def point(self, x: float, piece: Piece | None = None) -> Array:
        """On the axis of a piece, by default the one at `x`."""
        return np.asarray(self._origins[piece or self.piece_at(x)] + x * self.axes[0])

    @cached_property
    def _origins(self) -> dict[Piece, Array]:
        return {piece: self.origin + np.array([0.0, piece.y, piece.z]) @ self.axes for piece in self.pieces}

    def levels(self, x: float) -> tuple[float, float]:
        """Of the soffit and the top."""
        piece = self.piece_at(x)
        centre, half = float(self._origins[piece][2] + x * self.axes[0, 2]), piece.h / 2 / self.cosine
        return snap(centre - half), snap(centre + half)

    def levels_under(self, points: Array) -> Array:
        """The same at points in plan; shape (point, 2)."""
        return np.array([self.levels(x) for x in self.local(points)[:, 0].tolist()])

    def stretches(self, start: float, end: float) -> list[tuple[Piece, float, float]]:
        """The length from `start` to `end`, shared out among the pieces."""
        edges = [start, *(min(max(x, start), end) for x in self.changes), end]
        return [(p, a, b) for p, a, b in zip(self.pieces, edges, edges[1:], strict=False) if b > a]

    def strip(self, start: float, end: float, margin: float = 0.0) -> BaseGeometry:
        """The webs in plan, with no gaps."""
        sides: tuple[list[tuple[float, float]], ...] = ([], [])
        for piece, low, high in self.stretches(start, end):
            half = max(piece.b / 2 + margin, 1.0)
            for points, y in zip(sides, (piece.y - half, piece.y + half), strict=True):
                if points and points[-1][1] == y:
                    points[-1] = (high, y)
                else:
                    points += [(low, y), (high, y)]
        outline = shapely.Polygon(self.origin[:2] + np.array(sides[0] + sides[1][::-1]) @ self.axes[:2, :2])
        return outline if len(sides[0]) == len(sides[1]) == 2 else outline.buffer(0)

    @cached_property
    def footprint(self) -> BaseGeometry:
        return self.strip(self.x0, self.x1)

    @cached_property
    def bottom(self) -> float:
        return min(self.levels(x)[0] for p in self.pieces for x in (p.x0, (p.x0 + p.x1) / 2, p.x1))

    @cached_property
    def top(self) -> float:
        return max(self.levels(x)[1] for p in self.pieces for x in (p.x0, (p.x0 + p.x1) / 2, p.x1))


def find_runs(beams: list[Beam], fillers: Finder[Element], angle: float, gaps: MovementJoints) -> list[Run]:
    """Join collinear beams wherever concrete fills the gap between them."""
    singles = [_run([beam], angle) for beam in beams]
    finder = Finder(singles)
    pairs = [
        (i, j)
        for i, run in enumerate(singles)
        for j in finder.indices(_ahead(run), run.bottom - _rise(run), run.top + _rise(run))
        if i != j and _continues(run, singles[j], fillers) and not gaps.parts(beams[i], beams[j])
    ]
    first = {beam.guid: i for i, beam in enumerate(beams)}
    pairs += [(first[beam.guid], i) for i, beam in enumerate(beams) if first[beam.guid] != i]
    return [
        singles[group[0]] if len(group) == 1 else _run([beams[i] for i in group], angle)
        for group in groups(len(beams), pairs)
    ]


def is_much_smaller(beam: Beam, other: Beam) -> bool:
    return beam.section.area < 0.39 * other.section.area


def _rise(run: Run) -> float:
    return abs(float(run.axes[0, 2])) * _WIDEST_JOINT


def _ahead(run: Run) -> BaseGeometry:
    return run.strip(run.x1 - 1, run.x1 + _WIDEST_JOINT)


def _run(beams: list[Beam], angle: float) -> Run:
    ends = np.array([[beam.start, beam.end] for beam in beams])
    chords = ends[:, 1] - ends[:, 0]
    # The stretches of one element may each be too short to show its slope.
    guids = np.array([beam.guid for beam in beams])
    chords = (guids[:, None] == guids) @ chords
    chord = chords[np.argmax(np.linalg.norm(chords, axis=1).round())].copy()
    if abs(chord[2]) < _DRIFT:
        chord[2] = 0.0
    # Lines read from left to right and from bottom to top of the plan. No usual skew lies on the divide.
    x = chord / np.linalg.norm(chord) * (1 if chord[:2] @ heading(angle + 0.7) > 0 else -1)
    y = np.array([*left_of(x[:2]), 0.0]) / np.hypot(*x[:2])
    axes = np.array([x, y, np.cross(x, y)]) + 0.0
    reach = (ends - ends[0, 0]) @ x
    first, end = np.unravel_index(np.argmin(reach), reach.shape)
    origin = ends[first, end] + [0.0, 0.0, 0.0 if x[2] else beams[first].section.h / 2]
    local = (ends - origin) @ axes.T
    pieces = [
        Piece(beam, *map(snap, [*np.sort(points[:, 0]), *points[:, 1:].mean(axis=0)]))
        for beam, points in zip(beams, local, strict=True)
    ]
    return Run(origin, axes, tuple(sorted(pieces, key=lambda piece: piece.x0)))


def _continues(run: Run, other: Run, fillers: Finder[Element]) -> bool:
    own, beam = run.pieces[0], other.pieces[0].beam
    if beam.material is not own.beam.material or run.axes[0] @ other.axes[0] < 0.999:
        return False
    if np.linalg.norm(np.cross(run.axes[0], other.axes[0])) * min(run.x1, other.x1) > _DRIFT:
        return False
    x, y, z = (other.point(other.x0) - run.point(run.x1)) @ run.axes.T
    in_line = abs(y) < max(own.b, beam.section.b) / 2 + 1 and abs(z) < max(own.h, beam.section.h) / 2 + 1
    if not in_line or x < -min(run.x1, other.x1) / 2:
        return False
    if is_much_smaller(beam, own.beam) or is_much_smaller(own.beam, beam):
        joint = run.strip(run.x1 - GAP, run.x1 + max(x, 0.0) + GAP)
        if all(e.kind is not Kind.COLUMN for e in fillers.near(joint, run.bottom - GAP, run.bottom)):
            return False
    return _filled(run, run.x1 + x, fillers)


def _is_parallel(run: Run, element: Element) -> bool:
    if not isinstance(element, Beam):
        return False
    chord = np.subtract(element.end, element.start)[:2]
    return bool(abs(chord @ run.along) > 0.999 * np.hypot(*chord))


def _filled(run: Run, end: float, fillers: Finder[Element]) -> bool:
    """Whether one joint fills the gap. Two columns in it are a movement joint.

    A third beam along the gap is itself the next in line.
    """
    gap = run.strip(min(run.x1, end) - GAP, max(run.x1, end) + GAP, margin=-5.0)
    low, high = run.levels(run.x1)
    cuts, columns = [], []
    for filler in fillers.near(gap, low - GAP, high - GAP):
        shared = filler.footprint.intersection(gap)
        if shared.area < 100:
            continue
        x = run.local(shapely.get_coordinates(shared))[:, 0]
        if not _is_parallel(run, filler):
            cuts.append((float(x.min()), float(x.max())))
            columns += [cuts[-1]] if filler.kind is Kind.COLUMN else []
        elif min(x.max(), end) - max(x.min(), run.x1) > 3 * GAP and shared.area > _DRIFT * np.ptp(x):
            return False
    twins = bool(columns) and max(a for a, _ in columns) > min(b for _, b in columns) - 1
    return not twins and all(b - a <= GAP for a, b in remainder(run.x1, end, cuts))
