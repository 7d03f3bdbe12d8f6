"""Floors that are cast on the soil. An even load does not bend them; walls and stairs on them do."""

import numpy as np

from design.analysis.decks.layout import point3, through_depth, unique_name
from design.analysis.decks.supports import as_area
from design.analysis.load_path import Parcels
from design.analysis.plan import polygons_of, snap
from design.analysis.plates.facing import Facing, facing_of
from design.analysis.plates.lone import AreaLoad, DeckLoad, PointLoad, solve_on_soil
from design.analysis.plates.mesh import triangulate
from design.analysis.solved import Solved
from design.analysis.weights import unit_weight
from design.model.building import Slab
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.slabs import Deck, DeckForces, DeckPart
from design.model.units import KN

_NOTICEABLE = 1 * KN
_COARSE = 1000.0


def ground_deck(solved: Solved, slab: Slab, taken: set[str]) -> tuple[Deck, DeckForces]:
    rings = [np.array(part.exterior.coords) for part in polygons_of(slab.footprint)]
    facing = facing_of([slab], solved.model.building.angle, np.vstack([np.diff(r, axis=0) for r in rings]))
    thickness = snap(slab.thickness * facing.cosine)
    outline = as_area(through_depth(slab.footprint, facing, thickness))
    deck = Deck(
        name=unique_name([slab], taken),
        storey=slab.storey,
        origin=point3(facing.origin),
        x_axis=point3(facing.axes[0]),
        normal=point3(facing.axes[2]),
        thickness=thickness,
        outline=outline,
        parts=(DeckPart(guid=slab.guid, mark=slab.mark, outline=outline),),
        panels=tuple(polygons_of(outline)),
        on_soil=True,
        spec=spec_for(solved.loader.project, slab, buried=True),
    )
    parcels = _borne(solved, slab)
    loaded = parcels.force.sum() > _NOTICEABLE
    return deck, _on_springs(solved, slab, deck, facing, parcels) if loaded else _unbent(solved, deck)


def _borne(solved: Solved, slab: Slab) -> Parcels:
    path = solved.loader.path
    seats = path.seats.indices(slab.footprint, slab.top, slab.top)
    own = [
        n
        for n in seats
        if path.seats.prisms[n].taker is None and path.seats.prisms[n].footprint is slab.footprint
    ]
    parcels = Parcels.joined([path.held(number) for number in own])
    return parcels[parcels.source >= 0]


def _on_springs(solved: Solved, slab: Slab, deck: Deck, facing: Facing, parcels: Parcels) -> DeckForces:
    project, loading = solved.loader.project, solved.loading
    weight = slab.thickness * unit_weight(slab.material, project.materials)
    places = facing.local(parcels.point).tolist()
    loads: list[DeckLoad] = [AreaLoad(0, weight)]
    loads += [
        PointLoad(c, f, (x, y))
        for c, f, (x, y) in zip(parcels.source.tolist(), parcels.force.tolist(), places, strict=True)
    ]
    gravity = Loading(loading.cases, tuple(each for each in loading.combinations if not each.by_case))
    rows = gravity.combine(np.zeros((len(loading.cases), 1)))
    modulus = float(solved.loader.code.elastic_modulus(fc=deck.spec.fc))
    return solve_on_soil(deck, rows, loads, modulus=modulus, subgrade=project.soil.subgrade).forces


def _unbent(solved: Solved, deck: Deck) -> DeckForces:
    narrow = 2 * deck.outline.area / deck.outline.length
    mesh = triangulate(deck.outline, float(np.clip(round(narrow / 2), 200.0, _COARSE)))
    count = len(mesh.triangles)
    combinations = tuple(each for each in solved.loading.combinations if not each.by_case)
    return DeckForces(
        loading=Loading(solved.loading.cases[:1], combinations),
        nodes=mesh.points,
        triangles=mesh.triangles,
        moments=np.zeros((1, count, 3, 3)),
        shears=np.zeros((1, count, 2)),
        deflections=np.zeros((1, len(mesh.points))),
        pressures=np.zeros((1, count)),
        reactions=np.zeros((1, len(mesh.points))),
    )
