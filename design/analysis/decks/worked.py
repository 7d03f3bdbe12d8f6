"""A floor with its plate loaded and solved, and the forces of each of its decks."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse

from design.analysis.bars import Indices, Mask
from design.analysis.decks.layout import Laid
from design.analysis.decks.own_loads import OwnLoads, own_loads
from design.analysis.decks.parapets import Overturning
from design.analysis.floors import Floor
from design.analysis.load_path import Parcels
from design.analysis.overturning import Parapet
from design.analysis.plates.bearers import Bearers
from design.analysis.plates.mesh import Mesh
from design.analysis.plates.on_beams import OwnPlate, Solvable
from design.analysis.plates.plate import FREE
from design.analysis.plates.recovery import Bent, resultant
from design.analysis.plates.rigidity import rigidities
from design.analysis.solved import Solved
from design.model.loading import Loading
from design.model.slabs import Concentrated, DeckForces
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Worked:
    """In the axes of the floor."""

    loading: Loading
    bent: Bent
    holder: Indices
    """Of each node: FREE, or the number of what it follows. The patches come first."""
    nodal: Array
    """Shape (case, freedom): the loads."""
    pressures: Array
    concentrated: Concentrated
    gross: float = 1.0
    """The share of the gross stiffness that it was solved with."""

    @cached_property
    def reactions(self) -> Array:
        forces = self.bent.forces
        return np.asarray((forces - self.nodal.reshape(forces.shape)) * self.bent.held[:, None])

    def cut(self, own: Mask, columns: dict[int, tuple[int, Array]]) -> DeckForces:
        """The triangles `own`. `columns` are the number among the holders and the centre of each."""
        mesh = self.bent.mesh
        used, triangles = np.unique(mesh.triangles[own], return_inverse=True)
        transfers = {}
        for index, (number, centre) in columns.items():
            on = self.holder == number
            transfers[index] = resultant(self.reactions[:, on], mesh.points[on] - centre)
        return DeckForces(
            loading=self.loading,
            nodes=mesh.points[used],
            triangles=triangles.reshape(-1, 3),
            moments=self.bent.moments[:, own],
            shears=self.bent.shears[:, own],
            deflections=-self.gross * self.bent.movements[:, 3 * used],
            pressures=self.pressures[:, own],
            reactions=self.reactions[:, used, 0],
            transfers=transfers,
            concentrated=self.concentrated,
        )


@dataclass(eq=False)
class Worker:
    """Solves each floor once, and gives equal decks the very same forces."""

    solved: Solved
    parapets: Sequence[Parapet]
    plates: dict[Floor, OwnPlate]
    """Of the floors that are solved apart from the frame."""
    _floors: dict[Bearers, Worked] = field(default_factory=dict)
    _equal: dict[tuple[Solvable, bytes], Worked] = field(default_factory=dict)
    _cuts: dict[tuple[Worked, bytes, str], DeckForces] = field(default_factory=dict)
    _last: Worked | None = None

    def worked(self, bearers: Bearers) -> Worked:
        if bearers not in self._floors:
            plate = self.plates.get(bearers.floor)
            self._floors[bearers] = self._alone(plate) if plate else self._with_frame(bearers)
        return self._floors[bearers]

    def forces(self, bearers: Bearers, laid: Laid) -> DeckForces:
        floor, plate = bearers.floor, self.plates.get(bearers.floor)
        worked = self.worked(bearers)
        patches = [patch for patch in bearers.patches if not (plate and patch.upright.is_wall)]
        columns = {
            index: (patches.index(patch), np.array(laid.deck.supports[index].outline.centroid.coords[0]))
            for index, patch in laid.columns.items()
        }
        own = np.ones(len(worked.bent.mesh.triangles), bool)
        if len(laid.slabs) < len(floor.slabs):
            centroids = shapely.points(bearers.facing.plan(worked.bent.mesh.centroids))
            owner = shapely.STRtree([slab.footprint for slab in floor.slabs]).nearest(centroids)
            own = np.isin(owner, [floor.slabs.index(slab) for slab in laid.slabs])
        key = (worked, own.tobytes(), str([(index, number) for index, (number, _) in columns.items()]))
        if key not in self._cuts:
            if self._last and self._last is not worked:
                self._last.bent.forget()
            self._last = worked
            self._cuts[key] = worked.cut(own, columns)
        return self._cuts[key]

    def _alone(self, own: OwnPlate) -> Worked:
        loads, facing = own_loads(self.solved, own), own.bearers.facing
        tilted = Overturning.of(self.parapets, own.bearers.floor, self.solved.loading)
        moments = tilted.on(own.solvable.plate.mesh, facing)
        key = (own.solvable, loads.signature + moments.round().tobytes())
        if key not in self._equal:
            self._equal[key] = _solve(own.solvable, loads, tilted.joined_to(loads.loading), moments)
        return self._equal[key]

    def _with_frame(self, bearers: Bearers) -> Worked:
        solved, floor, facing = self.solved, bearers.floor, bearers.facing
        joined, loader = solved.frame.plates[floor], solved.loader
        plate, tilted = joined.plate, Overturning.of(self.parapets, floor, solved.loading)
        loading, mesh = (
            tilted.joined_to(solved.loading),
            Mesh(facing.local(plate.mesh.points), plate.mesh.triangles),
        )
        cases, moments = len(loading.cases), tilted.on(mesh, facing)
        displacements = solved.solution.displacements
        if tilted.cases:
            on_frame = (joined.ties.T @ _turned(moments, facing.axes[:2, :2]).T).T
            displacements = np.concatenate(
                [displacements, solved.solver.displace(on_frame.reshape(len(moments), -1, 6))]
            )
        moved = _turned((joined.ties @ displacements.reshape(cases, -1).T).T, facing.axes[:2, :2].T)
        centroids, cracked = plate.mesh.centroids[plate.bends], loader.code.cracked_slab_inertia()
        angle = solved.model.building.angle
        rigidity = rigidities(
            floor, plate.drops, centroids, angle, loader.project, loader.code, turn=facing.angle
        )
        parcels = loader.path.passed.get(floor, Parcels.joined([]))
        parcels = parcels[parcels.source >= 0]
        nodal, pressures = _on_mesh(mesh, facing.local(parcels.point), parcels.source, parcels.force, cases)
        nodal[len(solved.loading.cases) :] = moments
        bending = Mesh(mesh.points, mesh.triangles[plate.bends])
        return Worked(
            loading=loading,
            bent=Bent(bending, cracked * rigidity, plate.holder != FREE, moved),
            holder=plate.holder,
            nodal=nodal,
            pressures=pressures[:, plate.bends],
            concentrated=_gathered(facing.local(parcels.point), parcels.source, parcels.force, cases),
            gross=cracked,
        )


def _turned(by_freedom: Array, axes: Array) -> Array:
    """Shape (case, freedom), with the two slopes or moments of each node in other axes."""
    found = by_freedom.reshape(len(by_freedom), -1, 3).copy()
    found[..., 1:] = found[..., 1:] @ axes
    return found.reshape(by_freedom.shape)


def _solve(solvable: Solvable, loads: OwnLoads, loading: Loading, moments: Array) -> Worked:
    """`moments` are the loads of the cases that `loading` has after those of `loads`."""
    plate, cases = solvable.plate, len(loading.cases)
    nodal, pressures = _on_mesh(plate.mesh, *loads.on(plate.mesh), cases)
    nodal[len(loads.loading.cases) :] = moments
    moved = plate.ties @ solvable.solve(nodal.T)
    return Worked(
        loading=loading,
        bent=Bent(plate.bending, plate.rigidity[plate.bends], plate.holder != FREE, moved.T),
        holder=plate.holder,
        nodal=nodal,
        pressures=pressures[:, plate.bends],
        concentrated=replace(
            _gathered(loads.points, loads.case, loads.force, cases),
            patches=loads.patches(cases),
        ),
    )


def _distinct(points: Array) -> tuple[Array, Indices]:
    """And the number of each among them. As complex numbers they sort much sooner than as rows."""
    places, place = np.unique(points[:, 0] + 1j * points[:, 1], return_inverse=True)
    return np.column_stack([places.real, places.imag]), place


def _gathered(points: Array, case: Indices, force: Array, cases: int) -> Concentrated:
    places, place = _distinct(points)
    forces = sparse.coo_array((force, (case, place)), shape=(cases, len(places))).toarray()
    return Concentrated(points=places, forces=forces)


def _on_mesh(mesh: Mesh, points: Array, case: Indices, force: Array, cases: int) -> tuple[Array, Array]:
    """Downward forces, as loads (case, freedom) and as pressures (case, triangle)."""
    places, place = _distinct(points)
    loads = sparse.coo_array((force, (place, case)), shape=(len(places), cases)).tocsr()
    return -(mesh.shares(places) @ loads).toarray().T, (mesh.spread(places) @ loads).toarray().T
