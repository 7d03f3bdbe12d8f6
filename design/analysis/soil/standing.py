"""What stands on each block, and the load that it brings by case. Everything is in the world's axes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bodies import SOIL
from design.analysis.cases import DOUBTFUL
from design.analysis.load_path import Parcels
from design.analysis.plan import GAP, Finder, bounding_rectangle, divisions, left_of, polygons_of, rectangle
from design.analysis.rocking import rocking_supports
from design.analysis.soil.blocks import Block
from design.analysis.solved import Solved
from design.analysis.uprights import Upright
from design.model.building import Element, Kind, Material
from design.model.units import KN, Array

_LONGEST_PIECE = 500.0
_LOOSE_JOINT = 3 * GAP
_NOTICEABLE = 1 * KN


@dataclass(frozen=True, kw_only=True, eq=False)
class Standing:
    element: Element
    outline: BaseGeometry
    circular: bool = False
    joint: int | None = None
    """None for a body, whose load comes as parcels."""
    pieces: Sequence[BaseGeometry] = ()
    values: Array = field(default_factory=lambda: np.zeros((0, 0, 5)))
    """Shape (case, piece, 5): the force downwards, that times its offset along x and y from the piece's
    centroid at the block's underside, and the horizontal force."""


@dataclass(frozen=True, eq=False)
class _Contact:
    block: Block
    element: Element
    outline: BaseGeometry
    circular: bool = False


def standing_on(
    blocks: Sequence[Block], proposed: Mapping[Upright, Block], solved: Solved
) -> dict[Block, list[Standing]]:
    finder = Finder(blocks)
    carrier: dict[object, Block] = {e: block for block in blocks for e in (*block.elements, *block.pedestals)}
    carrier.update(proposed.items())
    found: dict[Block, list[Standing]] = {block: [] for block in (*blocks, *proposed.values())}
    rocking = rocking_supports(solved.model, solved.loader.project)
    for joint in solved.model.skeleton.grounded:
        held = rocking[joint].held if joint in rocking else np.eye(2)
        contacts = list(_contacts(joint, solved, finder, carrier))
        for contact, standing in zip(contacts, _shared(joint, contacts, held, solved), strict=True):
            found[contact.block].append(standing)
    for body in solved.loader.path.bodies:
        if body.element.kind in (Kind.WALL, Kind.COLUMN, Kind.BEAM):
            for block in finder.near(body.footprint, body.bottom - _LOOSE_JOINT, body.bottom):
                outline = body.footprint.intersection(block.footprint)
                if outline.area > GAP**2 and body.top > block.top + GAP:
                    found[block].append(Standing(element=body.element, outline=_areal(outline)))
    return found


def _areal(shape: BaseGeometry) -> BaseGeometry:
    return shapely.union_all(polygons_of(shape))


def _contacts(
    joint: int, solved: Solved, blocks: Finder[Block], carrier: Mapping[object, Block]
) -> Iterator[_Contact]:
    skeleton = solved.model.skeleton
    feet: list[tuple[Element, BaseGeometry, bool, object]] = [
        (post.element, post.footprint, post.section.circular, upright.footing or upright)
        for upright, _ in skeleton.uprights_at.get(joint, [])
        if upright.grounded
        for post in upright.posts[:1]
    ]
    bearings = {stop.bearing: run for run, stop in skeleton.runs_at.get(joint, []) if stop.bearing}
    for bearing, run in bearings.items():
        if isinstance(bearing.other, Element):
            beam = run.piece_at(bearing.x).beam
            feet.append((beam, run.strip(bearing.x0, bearing.x1), False, bearing.other))
    for element, outline, circular, footing in feet:
        if footing not in carrier:
            continue
        own = carrier[footing]
        level = [
            b for b in blocks.near(outline, own.top - GAP, own.top) if abs(b.top - own.top) < _LOOSE_JOINT
        ]
        for block in dict.fromkeys([own, *level]):
            shared = _areal(outline.intersection(block.footprint))
            if shared.area > 0.05 * outline.area:
                yield _Contact(block, element, shared, circular)
            elif block is own:
                yield _Contact(block, element, outline, circular)


def _shared(joint: int, contacts: Sequence[_Contact], held: Array, solved: Solved) -> Iterator[Standing]:
    """A joint's reaction, as one linear pressure over all the concrete that it bears on.

    Only the part `held` of the horizontal force overturns it. Ground beams take the moment of the rest.
    """
    if not contacts:
        return
    pieces = [_pieces(contact) for contact in contacts]
    flat = [piece for own in pieces for piece in own]
    areas, centres = shapely.area(flat), shapely.get_coordinates(shapely.centroid(flat))
    own_inertias = np.array([_inertia(piece) for piece in flat])
    centroid = areas @ centres / areas.sum()
    arms = centres - centroid
    node, reaction = solved.frame.frame.points[joint], solved.solution.reactions[:, joint]
    down, thrust = reaction[:, 2:3], -reaction[:, :2]
    tops = max(contact.block.top for contact in contacts)
    turning = reaction[:, [4, 3]] * [-1, 1] + down * (node[:2] - centroid) + thrust @ held * (node[2] - tops)
    slopes = turning @ np.linalg.inv(own_inertias.sum(axis=0) + (areas * arms.T) @ arms)
    shares = areas / areas.sum()
    forces = down * shares + slopes @ arms.T * areas
    moments, thrusts = np.einsum("pij,cj->cpi", own_inertias, slopes), thrust[:, None] * shares[:, None]
    ends = np.cumsum([0, *map(len, pieces)])
    for contact, own, (start, end) in zip(contacts, pieces, pairwise(ends), strict=True):
        lowered = moments + thrusts @ held * (tops - contact.block.bottom)
        yield Standing(
            element=contact.element,
            outline=contact.outline,
            circular=contact.circular,
            joint=joint,
            pieces=own,
            values=np.concatenate([forces[..., None], lowered, thrusts], axis=2)[:, start:end],
        )


def _pieces(contact: _Contact) -> list[BaseGeometry]:
    if contact.element.kind is Kind.COLUMN:
        return [contact.outline]
    centre, along, length, width = bounding_rectangle(contact.outline)
    ends = divisions(-length / 2, length / 2, _LONGEST_PIECE + 1)
    cuts = [rectangle(centre + (a + b) / 2 * along, along, b - a, 2 * width) for a, b in pairwise(ends)]
    return [piece for piece in shapely.intersection(cuts, contact.outline) if piece.area > 1.0]


def _inertia(piece: BaseGeometry) -> Array:
    _, along, length, width = bounding_rectangle(piece)
    across = left_of(along)
    return np.asarray(
        piece.area * (length**2 * np.outer(along, along) + width**2 * np.outer(across, across)) / 12
    )


def parcels_on(blocks: Sequence[Block], solved: Solved) -> tuple[dict[Block, Parcels], set[Block]]:
    """What bypasses the frame and lies over each block, and the blocks that a loose part was let fall on."""
    path, model = solved.loader.path, solved.model
    founded = [*model.ground.foundations.prisms, *model.ground_slabs]
    bare = path.held(SOIL)
    # Their own weights stand at their centroids. They are spread elsewhere.
    centroids = {tuple(shapely.get_coordinates(each.footprint.centroid)[0]) for each in founded}
    others = bare[np.array([tuple(point) not in centroids for point in bare.point], dtype=bool)]
    seats = [number for number, seat in enumerate(path.seats.prisms) if seat.taker is None]
    parcels = Parcels.joined([others, *map(path.held, seats)])
    ranked = sorted(blocks, key=lambda block: round(block.top))
    tree = shapely.STRtree([block.footprint for block in ranked])
    point, under = tree.query(shapely.points(parcels.point), "dwithin", 2 * GAP)
    highest = np.full(len(parcels.force), -1)
    np.maximum.at(highest, point, under)
    traced = parcels.source == solved.loaded.case_of[DOUBTFUL]
    loads: dict[Block, Parcels] = defaultdict(lambda: Parcels.joined([]))
    doubted = set()
    for index in np.unique(highest[highest >= 0]).tolist():
        loads[ranked[index]] = parcels[(highest == index) & ~traced]
        if parcels.force[(highest == index) & traced].sum() > _NOTICEABLE:
            doubted.add(ranked[index])
    return loads, doubted


def is_masonry(element: Element) -> bool:
    return element.kind is Kind.WALL and element.material is not Material.CONCRETE
