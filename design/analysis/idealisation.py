"""From the elements of a building to a skeleton that stands, its floors, and the bodies that only weigh."""

from collections.abc import Container, Sequence
from dataclasses import dataclass

import numpy as np

from design.analysis.floors import Floor, find_floors, without_layers
from design.analysis.ground import Ground
from design.analysis.movement_joints import MovementJoints
from design.analysis.plan import GAP, Finder, bounding_rectangle
from design.analysis.plates.choice import (
    PlateFloor,
    find_plate_floors,
    held_by_plates,
    with_slab_stops,
)
from design.analysis.runs import Run, find_runs
from design.analysis.skeleton import Skeleton, connect
from design.analysis.stairs.layout import Stairs, find_stairs
from design.analysis.stated.restraints import seats_under_beams
from design.analysis.stretches import in_stretches
from design.analysis.uprights import Post, Surroundings, Upright, find_uprights, post_of
from design.model.building import Beam, Building, Column, Element, Kind, Material, Slab, Wall
from design.model.project import Project

_LEAST_MEMBER = 20.0
_STRUCTURAL = (Material.CONCRETE, Material.STEEL, Material.TIMBER)


@dataclass(frozen=True, kw_only=True, eq=False)
class Idealisation:
    building: Building
    ground: Ground
    skeleton: Skeleton
    floors: list[Floor]
    plates: list[PlateFloor]
    """The floors that bend with the frame."""
    ground_slabs: list[Slab]
    stairs: Stairs
    layers: frozenset[Element]
    """Screeds and drop panels: slabs that take no floor load of their own."""
    bodies: list[Element]
    """What loads the structure without being part of it."""
    at_joints: frozenset[Element]
    """The beams and slabs that a movement joint parts from what they would otherwise meet."""


def idealise(building: Building, project: Project, unheld: Container[str] = ()) -> Idealisation:
    """The walls `unheld`, by GlobalId, are only load."""
    building = in_stretches(building)
    solid = [e for e in building.elements if not e.weightless and e.footprint.area > 0]
    foundations = [e for e in solid if e.kind in (Kind.FOOTING, Kind.PILE)]
    columns = [post_of(e) for e in solid if _is_column(e)]
    walls = [post_of(e) for e in solid if _is_wall(e) and e.guid not in unheld]
    beams = [e for e in solid if isinstance(e, Beam) and _is_beam(e)]
    supports = building.analysis_model.supports if building.analysis_model else ()
    ground = Ground(foundations, [*columns, *walls] or solid, supports, columns)
    fillers = [*beams, *(post.element for post in [*columns, *walls])]
    gaps = MovementJoints(solid)
    runs = find_runs(beams, Finder(fillers), building.angle, gaps)
    run_finder = Finder(runs)
    stairs = find_stairs(building, ground, project)
    landings = [e for e in solid if isinstance(e, Slab) and e.guid in stairs.guids]
    slabs = without_layers(
        [e for e in solid if isinstance(e, Slab) and e.kind is Kind.SLAB and e not in landings]
    )
    ground_slabs = [slab for slab in slabs if ground.bears(slab, run_finder, project, building.storeys)]
    suspended = [slab for slab in slabs if slab not in ground_slabs]
    around = Surroundings(ground, run_finder, Finder(suspended), Finder(ground_slabs))
    uprights = find_uprights(columns, walls, around)
    skeleton, floors, plates = _standing(
        runs,
        uprights,
        slabs=suspended,
        bearers=Finder([*beams, *(e for e in solid if e.kind is Kind.WALL)]),
        ground=ground,
        gaps=gaps,
        with_plates=project.analysis.rigid_floors,
    )
    used: set[Element] = {*foundations, *ground_slabs, *(slab for floor in floors for slab in floor.slabs)}
    used.update(piece.beam for run in skeleton.stops for piece in run.pieces)
    used.update(post.element for upright in skeleton.zones for post in upright.posts)
    return Idealisation(
        building=building,
        ground=ground,
        skeleton=skeleton,
        floors=floors,
        plates=plates,
        ground_slabs=ground_slabs,
        stairs=stairs,
        layers=frozenset(e for e in solid if isinstance(e, Slab)).difference(slabs, landings),
        bodies=[element for element in solid if element not in used],
        at_joints=frozenset(gaps.found),
    )


def _standing(
    runs: Sequence[Run],
    uprights: Sequence[Upright],
    slabs: list[Slab],
    bearers: Finder[Element],
    ground: Ground,
    *,
    gaps: MovementJoints,
    with_plates: bool,
) -> tuple[Skeleton, list[Floor], list[PlateFloor]]:
    """Connect the members, and set aside those that lead to no support."""
    seats = seats_under_beams(ground.supports, Finder(runs), Finder(uprights))
    footings = Finder([*ground.foundations.prisms, *seats])
    while True:
        run_finder, standing = Finder(runs), Finder(uprights)
        floors = [
            floor
            for floor in find_floors(slabs, run_finder, gaps)
            if any(run_finder.touching(s) or standing.touching(s) or bearers.touching(s) for s in floor.slabs)
        ]
        skeleton = connect(runs, uprights, floors, footings, gaps)
        plates = find_plate_floors(skeleton, floors) if with_plates else []
        loose = skeleton.floating()
        loose -= held_by_plates(skeleton, plates, loose)
        if not loose:
            return with_slab_stops(skeleton, plates), floors, plates
        runs = [run for run in runs if skeleton.stops[run][0].joint not in loose]
        uprights = [upright for upright in uprights if skeleton.zones[upright][0].joint not in loose]


def _is_beam(beam: Beam) -> bool:
    length = np.hypot(*np.subtract(beam.end, beam.start)[:2])
    sized = min(length, beam.section.b, beam.section.h) > _LEAST_MEMBER
    return bool(sized) and beam.kind is Kind.BEAM and beam.material in _STRUCTURAL


def _is_column(element: Element) -> bool:
    if element.kind is not Kind.COLUMN or element.material not in _STRUCTURAL:
        return False
    if isinstance(element, Column):
        return min(element.section.b, element.section.h, element.top - element.bottom) > _LEAST_MEMBER
    # Of the odd ones, a column that leans is no prism, and so no support.
    prism = element.footprint.area * (element.top - element.bottom)
    return element.top - element.bottom > GAP and element.volume > 0.6 * prism


def _is_wall(element: Element) -> bool:
    if element.kind is not Kind.WALL or element.material is not Material.CONCRETE:
        return False
    if not isinstance(element, Wall):
        _, _, length, width = bounding_rectangle(element.footprint)
        if element.footprint.area < 0.8 * length * width:
            return False
    post: Post = post_of(element)
    return min(post.section.b, post.section.h, element.top - element.bottom) > GAP
