"""Beams that are a truss from end to end: deep ones, and those with dapped ends or a web opening."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
from shapely import Polygon, box

from design.model.bars import Role
from design.model.building import Point2
from design.model.regions import Course, Hoops, Layout, Node, Tie
from design.model.units import Array

TO_BAR = 25.0
"""From the cover to the axis of the outer main bars."""
_RATIO = 0.0026


@dataclass(eq=False)
class Lattice:
    """A layout in the making. Its first course is the bottom chord."""

    outline: Polygon
    b: float
    cover: float
    inset: float
    layers: int
    pitch: float
    nodes: list[Node] = field(default_factory=list)
    ties: list[Tie] = field(default_factory=list)
    steel: list[Course | Hoops] = field(default_factory=list)

    def node(self, x: float, z: float, bearing: float, depth: float | None = None) -> int:
        """The first call for a place sets its size."""
        if (x, 0.0, z) not in [each.at for each in self.nodes]:
            self.nodes.append(
                Node((x, 0.0, z), bearing * self.b, (depth or 2 * self.inset) * self.b, bearing / 2)
            )
        return [each.at for each in self.nodes].index((x, 0.0, z))

    def chord(self, nodes: Sequence[int], steel: Course | Hoops, band: float) -> None:
        self.ties += [Tie(start, end, len(self.steel), band) for start, end in pairwise(nodes)]
        self.steel.append(steel)

    def course(
        self, role: Role, x: Point2, z: float, hook: int = 0, layers: int = 1, area: float = 0.0
    ) -> Course:
        path = ((x[0] + self.cover + 14, z), (x[1] - self.cover - 14, z))
        return Course(role=role, path=path, hooks=(hook, hook), layers=layers, area=area)

    def web(self, x: Point2, z: Point2, posts: Sequence[tuple[Sequence[int], float]] = ()) -> None:
        """Hoops over a rectangle of concrete, with the upright ties that they make."""
        self.ties += [Tie(a, b, len(self.steel), band) for nodes, band in posts for a, b in pairwise(nodes)]
        extent = (z[0] + self.cover, z[1] - self.cover)
        self.steel.append(
            Hoops(role=Role.STIRRUP, upright=True, spread=x, extent=extent, pitch=self.pitch, ratio=_RATIO)
        )

    def loops(self, nodes: Sequence[int], level: float, half: float, extent: Point2) -> None:
        """A level tie of closed hoops, which anchor round their own bends."""
        spread = (level - half, level + half)
        hoops = Hoops(
            role=Role.TIE, upright=False, spread=spread, extent=extent, pitch=half * 1.01, largest=16
        )
        self.chord(nodes, hoops, half)

    def skin(self, x: Point2, z: Point2) -> None:
        extent = (x[0] + self.cover + 5, x[1] - self.cover - 5)
        self.steel.append(
            Hoops(
                role=Role.SKIN,
                upright=False,
                spread=z,
                extent=extent,
                pitch=self.pitch,
                ratio=_RATIO,
                closed=False,
            )
        )

    def layout(self) -> Layout:
        return Layout(tuple(self.nodes), tuple(self.ties), self.outline, self.b)


def panels(stops: Sequence[float], longest: float) -> list[float]:
    inner = [
        np.linspace(a, b, math.ceil((b - a) / longest) + 1)[:-1] for a, b in pairwise(sorted(set(stops)))
    ]
    return [*np.concatenate(inner).tolist(), max(stops)]


def bands(stations: Sequence[float]) -> Iterator[tuple[float, float]]:
    """Each inner station, with half its distance to the nearer neighbour."""
    for before, x, after in zip(stations, stations[1:], stations[2:], strict=False):
        yield x, min(x - before, after - x) / 2


def lumped(stations: Array, ends: Point2) -> Array:
    """The length that is nearest each station."""
    return np.asarray(np.diff(np.r_[ends[0], (stations[1:] + stations[:-1]) / 2, ends[1]]))


def reactions(supports: Array, at: Array, loads: Array, shear_flexibility: float) -> Array:
    """Of a continuous beam under point loads, by least work. The last argument is EI / GA."""
    edges = np.unique(np.r_[supports, at])
    half, middle = np.diff(edges) / 2, (edges[1:] + edges[:-1]) / 2
    x, weights = np.r_[middle - half / math.sqrt(3), middle + half / math.sqrt(3)], np.r_[half, half]
    arms = (x[:, None] - np.r_[supports, at]) / edges[-1]
    moment, shear = np.maximum(arms, 0.0), (arms > 0) * math.sqrt(shear_flexibility) / edges[-1]
    energy = sum(each.T * (weights / edges[-1]) @ each for each in (moment, shear)) + np.zeros((1, 1))
    count, balance = len(supports), np.array([np.ones(len(supports)), supports / edges[-1]])
    matrix = np.block([[energy[:count, :count], balance.T], [balance, np.zeros((2, 2))]])
    known = np.r_[energy[:count, count:] @ loads, loads.sum(), loads @ at / edges[-1]]
    return np.asarray(np.linalg.solve(matrix, known)[:count])


def pierced(length: float, h: float, opening: tuple[float, float, float, float], half: float) -> Polygon:
    return Polygon(box(-half, 0, length + half, h).exterior, [box(*opening).exterior])
