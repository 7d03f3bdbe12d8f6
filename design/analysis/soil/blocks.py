"""The concrete that rests on the soil, gathered into blocks that each work as one foundation."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from scipy.spatial import ConvexHull
from shapely.geometry.base import BaseGeometry

from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, Finder, bounding_rectangle, groups, merged
from design.analysis.rocking import WIDEST_STRIP
from design.analysis.runs import Run
from design.analysis.uprights import Post
from design.messages import foundations as say
from design.model.building import Element, Footing, Kind, Material
from design.model.checks import Exclusion, Status

_THICKEST_BLINDING = 125.0
_NOTCHED = 0.92
"""Beams and columns may have cut the rest out of the exported solid."""
_FLAT = 10.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Block:
    """In the world's axes."""

    elements: tuple[Element, ...]
    footprint: BaseGeometry
    bottom: float
    top: float
    edge: float
    """The thickness there."""
    crown: BaseGeometry | None = None
    stepped: bool = False
    under: tuple[Element, ...] = ()
    """What thickens it from below."""
    pedestals: tuple[Element, ...] = ()


@dataclass(eq=False)
class Blocks:
    kept: list[Block] = field(default_factory=list)
    exclusions: dict[str, Exclusion] = field(default_factory=dict)

    def leave_out(self, elements: Sequence[Element], exclusion: Exclusion) -> None:
        self.exclusions.update({element.guid: exclusion for element in elements})


def find_blocks(model: Idealisation) -> Blocks:
    uprights, found = model.skeleton.zones, Blocks()
    feet = Finder(upright.posts[0] for upright in uprights if upright.grounded)
    rafts = {upright.footing for upright in uprights}
    piles = Finder(each for each in model.ground.foundations.prisms if each.kind is Kind.PILE)
    candidates = [each for each in model.ground.foundations.prisms if each.kind is Kind.FOOTING]
    for element in [*candidates, *(slab for slab in model.ground_slabs if slab in rafts)]:
        if element.material is not Material.CONCRETE or element.exclusion:
            continue
        if piles.touching(element, 3 * GAP):
            found.leave_out([element], Exclusion(Status.NOT_DESIGNED, say.ON_PILES()))
        elif block := _block(element, feet):
            found.kept.append(block)
        else:
            found.leave_out([element], Exclusion(Status.NOT_DESIGNED, say.ODD_SHAPE()))
    runs = Finder(model.skeleton.stops)
    found.kept = [_with_ribs(block, runs) for block in _joined(found.kept, feet)]
    _stack(found)
    return found


def _block(element: Element, feet: Finder[Post]) -> Block | None:
    hull, height = element.footprint.convex_hull, element.top - element.bottom
    sockets = [foot.footprint.intersection(hull) for foot in feet.near(hull, element.bottom, element.bottom)]
    outline = merged([element.footprint, *sockets]) if sockets else element.footprint
    outline = hull if outline.area > 0.995 * hull.area else outline
    edge = element.edge_thickness if isinstance(element, Footing) else height
    block = Block(elements=(element,), footprint=outline, bottom=element.bottom, top=element.top, edge=height)
    if edge > height - _FLAT:
        return block if element.volume > 0.85 * element.footprint.area * height else None
    assert isinstance(element, Footing)
    standing = [foot.footprint for foot in feet.touching(element)]
    crown = shapely.union_all([element.crown] if element.crown else standing).convex_hull.intersection(hull)
    if crown.area == 0 or edge <= 0:
        return None
    rings = ((hull, 0.0), (hull, edge), (crown, height))
    corners = np.array([(*point, z) for shape, z in rings for point in shapely.get_coordinates(shape)])
    sloping, step = ConvexHull(corners - corners[0]).volume, hull.area * edge + crown.area * (height - edge)
    if element.volume < _NOTCHED * step:
        return None
    stepped = element.volume - step < 0.75 * (sloping - step) or sloping - step < 1.0
    return replace(block, edge=edge, crown=crown, stepped=stepped)


def _with_ribs(block: Block, runs: Finder[Run]) -> Block:
    """Beams that cut a raft into panels are concrete of it too, as far as its own thickness."""
    if block.crown or bounding_rectangle(block.footprint)[3] <= WIDEST_STRIP:
        return block
    ribs = [
        run.footprint
        for run in runs.near(block.footprint, block.bottom, block.top, GAP)
        if run.bottom < block.bottom + _FLAT and run.top > block.top - _FLAT
        if (run.footprint & block.footprint.buffer(run.main.b + GAP)).area > _NOTCHED * run.footprint.area
        if (run.footprint - block.footprint).area > (1 - _NOTCHED) * run.footprint.area
    ]
    if not ribs:
        return block
    return replace(block, footprint=merged([block.footprint, *ribs], GAP / 2).simplify(0.5))


def _joined(blocks: list[Block], feet: Finder[Post]) -> list[Block]:
    """Flat blocks at one level are one where they share a column, or where one of them is a raft."""
    finder = Finder(blocks)
    pairs = [
        (i, j)
        for i, block in enumerate(blocks)
        for j in finder.indices(block.footprint, block.bottom, block.top, GAP / 4)
        if j > i and _work_together(block, blocks[j], feet)
    ]
    found = []
    for group in groups(len(blocks), pairs):
        own = [blocks[i] for i in group]
        if len(own) > 1:
            outline = merged([each.footprint for each in own], GAP / 2).simplify(0.5)
            own[0] = replace(own[0], elements=tuple(each.elements[0] for each in own), footprint=outline)
        found.append(own[0])
    return found


def _work_together(a: Block, b: Block, feet: Finder[Post]) -> bool:
    if a.crown or b.crown or max(abs(a.top - b.top), abs(a.bottom - b.bottom)) > _FLAT:
        return False
    sides = [bounding_rectangle(each.footprint)[2:] for each in (a, b)]
    if max(width for _, width in sides) > WIDEST_STRIP:
        return True
    shared = a.footprint.buffer(GAP).intersection(b.footprint)
    reach = max(width for _, width in sides) / 2
    columns = [f for f in feet.near(shared, a.bottom, a.top + GAP, reach) if f.element.kind is Kind.COLUMN]
    overlap = a.footprint.intersection(b.footprint).area > GAP * reach
    return bool(columns) and (overlap or any(length > 2 * width for length, width in sides))


def _stack(found: Blocks) -> None:
    """Blocks on one another: a step, a pedestal, blinding, or a thickening under a raft."""
    finder = Finder(sorted(found.kept, key=lambda block: round(block.top)))
    current = {block: block for block in found.kept}
    for lower in reversed(finder.prisms):
        above = [b for b in finder.touching(lower) if b in current and b.top > lower.top + _FLAT]
        within = [b for b in above if lower.footprint.buffer(GAP).covers(b.footprint)]
        over = [b for b in above if b not in within and b.footprint.buffer(GAP).covers(lower.footprint)]
        if (within or over) and lower.top - lower.bottom < _THICKEST_BLINDING:
            mark = (within or over)[0].elements[0].mark
            found.leave_out(lower.elements, Exclusion(Status.SKIPPED, say.BLINDING(mark=mark)))
            del current[lower]
        elif over and lower.crown is None and lower.bottom < over[0].bottom:
            current[over[0]] = replace(current[over[0]], under=current[over[0]].under + lower.elements)
            del current[lower]
        elif within:
            current[lower] = _carrying(lower, [current.pop(block) for block in within], found)
    found.kept = list(current.values())


def _carrying(lower: Block, uppers: list[Block], found: Blocks) -> Block:
    """Of several steps only the lowest and the highest are counted."""
    elements = tuple(element for upper in uppers for element in upper.elements)
    if len(uppers) > 1 or lower.crown is not None or bounding_rectangle(lower.footprint)[3] > WIDEST_STRIP:
        found.leave_out(elements, Exclusion(Status.NOT_DESIGNED, say.PEDESTAL(mark=lower.elements[0].mark)))
        return replace(lower, pedestals=elements)
    upper = uppers[0]
    crown = (upper.crown or upper.footprint).convex_hull.intersection(lower.footprint.convex_hull)
    return replace(lower, elements=lower.elements + elements, top=upper.top, crown=crown, stepped=True)
