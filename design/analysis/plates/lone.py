"""A deck on its own, on supports or on soil. Everything is in the deck's axes, and loads act downwards."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Mask
from design.analysis.plan import bounding_rectangle, divisions, middles
from design.analysis.plates.grillage import Grillage, Supported, axis_of
from design.analysis.plates.mesh import Mesh, triangulate
from design.analysis.plates.plate import FREE
from design.analysis.plates.recovery import Bent, resultant
from design.analysis.plates.rigidity import deck_rigidities
from design.analysis.solver import factorised
from design.model.building import Kind, Point2
from design.model.loading import Factored, LoadCase, Loading, Nature
from design.model.slabs import Concentrated, Deck, DeckForces, DeckSupport
from design.model.units import Array

_FINEST, _COARSEST = 130.0, 400.0
_MOST_NODES = 3000
_ROUNDS = 25
_LIFTED = 1e-7
"""What a spring keeps of its stiffness once the deck has left it, so that overturning can be found."""


@dataclass(frozen=True)
class Hold:
    """The springs of a support: in all for a column, per unit of length along the axis of a beam or wall."""

    sinking: float = np.inf
    turning: float = 0.0


SIMPLE, CLAMPED, RIDING = Hold(), Hold(turning=np.inf), Hold(sinking=0.0)
"""What is RIDING holds nothing up, like a column on a raft."""


@dataclass(frozen=True)
class AreaLoad:
    case: int
    pressure: float
    shape: BaseGeometry | None = None
    """Where it acts, if not on the whole deck."""


@dataclass(frozen=True)
class LineLoad:
    case: int
    intensity: float
    start: Point2
    end: Point2
    moment: Point2 = (0.0, 0.0)
    """About x and y, per unit of length."""


@dataclass(frozen=True)
class PointLoad:
    case: int
    force: float
    point: Point2
    moment: Point2 = (0.0, 0.0)
    """About x and y."""


@dataclass(frozen=True, eq=False)
class PointLoads:
    points: Array
    forces: Array
    """Shape (case, point)."""


DeckLoad = AreaLoad | LineLoad | PointLoad | PointLoads


@dataclass(frozen=True, kw_only=True, eq=False)
class Bedded:
    """A deck on soil. Each case is one of the rows that it was solved for."""

    forces: DeckForces
    soil: Array
    """Shape (case, node): the pressure of the soil, under the columns too."""
    areas: Array
    """Of soil, for each node."""
    stable: Mask
    """Of each case. If not, the deck overturns or floats, and its figures mean nothing."""


def solve_deck(
    deck: Deck,
    loading: Loading,
    loads: Sequence[DeckLoad],
    *,
    modulus: float,
    holds: Hold | Sequence[Hold] = SIMPLE,
    size: float | None = None,
) -> DeckForces:
    """`holds` go with the deck's supports, and must keep it up. Its own weight is not added."""
    lone = _Lone(deck, modulus, holds, size)
    nodal, pressures = lone.loads(loads, len(loading.cases))
    ties = lone.plate.ties
    moved = ties @ factorised(lone.plate.stiffness).solve(ties.T @ nodal.T)
    forces = lone.forces(loading, moved.T, nodal, pressures)
    return replace(forces, concentrated=lone.concentrated(loads, len(loading.cases)))


def solve_on_soil(
    deck: Deck,
    rows: Factored,
    loads: Sequence[DeckLoad],
    *,
    modulus: float,
    subgrade: float,
    holds: Hold | Sequence[Hold] = RIDING,
    size: float | None = None,
) -> Bedded:
    """On springs of `subgrade` N/mm³ that take no tension, for each row of factors on the cases."""
    lone = _Lone(deck, modulus, holds, size)
    mesh, ties = lone.plate.mesh, lone.plate.ties
    nodal, pressures = (rows.of(each) for each in lone.loads(loads, rows.factors.shape[1]))
    areas = mesh.areas_at_points
    unknowns, stable = _settle(lone.plate, subgrade * areas, ties.T @ nodal.T)
    moved = (ties @ unknowns).T
    soil = subgrade * np.maximum(-moved[:, ::3], 0.0)
    loading = Loading(tuple(LoadCase(name, Nature.FACTORED) for name in rows.names), ())
    # A column that rides on the deck puts its load on it; one that holds it up, its reaction.
    direct = nodal * np.repeat(~lone.riding, 3)
    direct[:, ::3] += soil * areas
    forces = lone.forces(loading, moved, direct, pressures - soil[:, mesh.triangles].mean(axis=2))
    return Bedded(forces=forces, soil=soil, areas=areas, stable=stable)


def _settle(plate: Supported, springs: Array, loads: Array) -> tuple[Array, Mask]:
    """Release the springs in tension until none is left. Shapes (unknown, case) and (case,)."""
    rises = plate.ties[::3]

    def solved(bearing: Mask, forces: Array) -> Array:
        bed = rises.T @ sparse.diags_array(springs * np.where(bearing, 1.0, _LIFTED)) @ rises
        return np.asarray(factorised(sparse.csr_array(plate.stiffness + bed)).solve(forces))

    unknowns, stable = solved(np.ones(len(springs), bool), loads), np.ones(loads.shape[1], bool)
    for case in range(loads.shape[1]):
        bearing = np.ones(len(springs), bool)
        for _ in range(_ROUNDS):
            push = -springs * (rises @ unknowns[:, case])
            wrong = np.abs(push * np.where(bearing, push < 0, np.where(push > 0, 1.0, _LIFTED))).sum()
            stable[case] = wrong <= 1e-4 * np.abs(push[bearing]).sum()
            if stable[case] or np.array_equal(bearing, push > 0):
                break
            bearing = push > 0
            unknowns[:, case] = solved(bearing, loads[:, case])
    return unknowns, stable


@dataclass(frozen=True, eq=False)
class _Lone:
    deck: Deck
    modulus: float
    given: Hold | Sequence[Hold]
    wanted: float | None

    @cached_property
    def size(self) -> float:
        narrow = min(bounding_rectangle(shape)[3] for shape in self.deck.panels or [self.deck.outline])
        least = max(_FINEST, float(np.sqrt(self.deck.outline.area / _MOST_NODES)))
        return self.wanted or max(least, min(round(narrow / 16), _COARSEST))

    @cached_property
    def holding(self) -> list[tuple[int, DeckSupport, Hold]]:
        """Columns first. A wall that only rides on the deck bends with it."""
        holds = [self.given] * len(self.deck.supports) if isinstance(self.given, Hold) else self.given
        found = [(i, *pair) for i, pair in enumerate(zip(self.deck.supports, holds, strict=True))]
        found = [each for each in found if each[1].kind is Kind.COLUMN or each[2] != RIDING]
        return sorted(found, key=lambda each: each[1].kind is not Kind.COLUMN)

    @cached_property
    def plate(self) -> Supported:
        deck, grillage = self.deck, Grillage()
        for _, support, hold in self.holding:
            if support.kind is Kind.COLUMN:
                node = grillage.node(_centre(support), hold.sinking, hold.turning)
                grillage.holders.append((_patch(support), node))
            else:
                rail = grillage.wall(*axis_of(support.outline), self.size / 2, hold.sinking, hold.turning)
                grillage.holders.append((support.outline, rail))
        columns = [_patch(each) for each in deck.supports if each.kind is Kind.COLUMN]
        others = [each.outline for each in deck.supports if each.kind is not Kind.COLUMN]
        zones = [zone.outline for zone in deck.thickenings]
        lines = [[shape.boundary for shape in shapes] for shapes in (columns, others, zones)]
        mesh = triangulate(deck.outline, self.size, lines=lines, fine=columns)
        return Supported(grillage, mesh, deck_rigidities(deck, mesh.centroids, self.modulus))

    @property
    def riding(self) -> Mask:
        return np.isin(self.plate.holder, [n for n, each in enumerate(self.holding) if each[2] == RIDING])

    def loads(self, loads: Sequence[DeckLoad], cases: int) -> tuple[Array, Array]:
        """Shapes (case, freedom) and (case, triangle)."""
        mesh = self.plate.mesh
        nodal, pressures = np.zeros((cases, 3 * len(mesh.points))), np.zeros((cases, len(mesh.triangles)))
        covered: dict[BaseGeometry, tuple[Array, Array]] = {}
        for load in loads:
            if isinstance(load, AreaLoad):
                shape = self.deck.outline if load.shape is None else load.shape
                if shape not in covered:
                    points, areas = mesh.cover(shape)
                    covered[shape] = mesh.shares(points) @ areas, mesh.spread(points) @ areas
                nodal[load.case] -= load.pressure * covered[shape][0]
                pressures[load.case] += load.pressure * covered[shape][1]
            elif isinstance(load, PointLoads):
                nodal -= (mesh.shares(load.points) @ load.forces.T).T
            else:
                nodal[load.case] += _on_nodes(mesh, load, self.size)
        return nodal, pressures

    def concentrated(self, loads: Sequence[DeckLoad], cases: int) -> Concentrated:
        points, forces = [np.zeros((0, 2))], [np.zeros((cases, 0))]
        for load in (load for load in loads if isinstance(load, LineLoad | PointLoad)):
            own, force, share = _as_points(load, self.size)
            points.append(own)
            forces.append(np.outer(np.arange(cases) == load.case, np.full(len(own), force * share)))
        return Concentrated(points=np.vstack(points), forces=np.hstack(forces))

    def forces(self, loading: Loading, moved: Array, nodal: Array, pressures: Array) -> DeckForces:
        plate = self.plate
        bent = Bent(plate.bending, plate.rigidity[plate.bends], plate.holder != FREE, moved)
        reactions, transfers = bent.forces - nodal.reshape(bent.forces.shape), {}
        for number, (index, support, _) in enumerate(self.holding):
            if support.kind is Kind.COLUMN:
                own = plate.holder == number
                transfers[index] = resultant(reactions[:, own], plate.mesh.points[own] - _centre(support))
        covered = shapely.union_all([_patch(each) for each in self.deck.supports])
        shown = ~shapely.contains_xy(covered, *plate.bending.centroids.T)
        return DeckForces(
            loading=loading,
            nodes=plate.mesh.points,
            triangles=plate.bending.triangles[shown],
            moments=bent.moments[:, shown],
            shears=bent.shears[:, shown],
            deflections=-moved[:, ::3],
            pressures=pressures[:, plate.bends][:, shown],
            reactions=reactions[:, :, 0] * bent.held,
            transfers=transfers,
        )


def _as_points(load: LineLoad | PointLoad, size: float) -> tuple[Array, float, float]:
    """Its points, its force or intensity, and the length that each point stands for."""
    if isinstance(load, PointLoad):
        return np.array([load.point], dtype=float), load.force, 1.0
    start, chord = np.array(load.start), np.subtract(load.end, load.start)
    steps = middles(divisions(0.0, 1.0, size / 4 / max(float(np.hypot(*chord)), 1.0)))
    return start + steps[:, None] * chord, load.intensity, float(np.hypot(*chord)) / len(steps)


def _on_nodes(mesh: Mesh, load: LineLoad | PointLoad, size: float) -> Array:
    points, force, share = _as_points(load, size)
    shares = share * np.asarray(mesh.shares(points).sum(axis=1))
    nodal = -force * shares
    nodal[1::3] -= load.moment[1] * shares[::3]
    nodal[2::3] += load.moment[0] * shares[::3]
    return np.asarray(nodal)


def _centre(support: DeckSupport) -> Array:
    return np.array(support.outline.centroid.coords[0])


def _patch(support: DeckSupport) -> BaseGeometry:
    """A round column counts as the square of the same area."""
    if not support.circular:
        return support.outline
    return support.outline.centroid.buffer(np.sqrt(support.outline.area) / 2, cap_style="square")
