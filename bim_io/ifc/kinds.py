"""What each element is structurally: its IFC class, unless its shape or its place says otherwise."""

import math
from collections.abc import Callable, Sequence

import numpy as np
import shapely

from bim_io.ifc.beams import axis_of
from bim_io.ifc.parts import Part
from bim_io.ifc.solid import TOUCH, Solid, Surroundings
from design.model.building import Kind

THINNEST = 60.0
"""No bar fits, with its cover, in less."""
_STEEPEST_BEAM = 1.0
_THINNEST_FOOTING = 200.0
_THICKEST_FLOOR = 155.0
_STOREY = 2000.0
_WIDEST_BEAM = 1500.0
_NARROWEST_PLANK = 590.0
_RIBBED = 0.35
_TALLEST_STOREY = 6000.0
_SEAT = 60.0


def kinds_of(parts: Sequence[Part]) -> dict[Part, Kind]:
    """For the parts that have a body."""
    kinds = {part: _by_shape(part) for part in parts if part.solid}

    def among(*wanted: Kind) -> Surroundings:
        return Surroundings([part.body for part, kind in kinds.items() if kind in wanted])

    def retype(old: Kind, new: Kind, test: Callable[[Part], bool]) -> None:
        kinds.update({part: new for part, kind in kinds.items() if kind is old and test(part)})

    lowest = min(
        (p.body.top for p in kinds if kinds[p] in (Kind.SLAB, Kind.FOOTING, Kind.BEAM)), default=-math.inf
    )
    footings = among(Kind.FOOTING)
    retype(Kind.COLUMN, Kind.PILE, lambda part: _is_pile(part, lowest, footings))
    piles, slabs = among(Kind.PILE), among(Kind.SLAB)
    retype(Kind.BEAM, Kind.FOOTING, lambda part: _is_pile_cap(part, piles))
    retype(Kind.SLAB, Kind.OTHER, lambda part: _is_topping(part, slabs))
    uprights, beams, plates = among(Kind.COLUMN, Kind.WALL), among(Kind.BEAM), among(Kind.SLAB, Kind.FOOTING)
    retype(Kind.SLAB, Kind.FOOTING, lambda part: part.concrete and _is_footing(part, uprights, beams, plates))
    retype(Kind.OTHER, Kind.FOOTING, lambda part: _is_pad(part, uprights, beams, plates))
    bases = among(Kind.FOOTING)
    retype(Kind.SLAB, Kind.FOOTING, lambda part: _is_blinding(part, bases))
    return kinds


def _by_shape(part: Part) -> Kind:
    solid, declared = part.body, part.declared
    if declared not in (Kind.BEAM, Kind.COLUMN, Kind.OTHER):
        return declared
    length, width, height = solid.box.length, solid.box.width, solid.height
    if declared is Kind.COLUMN:
        lying = length > 3 * max(height, width) and height < _WIDEST_BEAM and length > _STOREY
        return Kind.BEAM if lying else Kind.COLUMN
    if height > 1.5 * length and length <= 4 * width and height > _STOREY / 2:
        return Kind.COLUMN
    if is_brace(solid):
        return Kind.OTHER
    filled = solid.volume / (length * width * height)
    if height > _STOREY and height > 6 * width and filled > 0.5 and not axis_of(solid).slope:
        return Kind.WALL
    if _is_flat(solid) and solid.footprint.area > 0.5 * length * width:
        return Kind.SLAB
    if declared is Kind.BEAM:
        return Kind.BEAM
    if length > 3 * width and length > 2 * height and width <= _WIDEST_BEAM:
        return Kind.BEAM
    return Kind.SLAB if width > 1.5 * height and width > 600 and filled > 0.6 else Kind.OTHER


def _is_flat(solid: Solid) -> bool:
    """A plank, whose depth is taken square to the fall of its roof. A double tee is mostly air."""
    box = solid.box
    if box.width <= _NARROWEST_PLANK:
        return False
    depth = min(solid.height, float(np.ptp(axis_of(solid).to_local(solid.vertices)[:, 2])))
    ribbed = solid.volume < _RIBBED * solid.footprint.area * depth
    return box.width > depth * (7 if box.width <= _WIDEST_BEAM else 3 if ribbed else 5)


def is_brace(solid: Solid) -> bool:
    return solid.height > _STOREY / 2 and abs(axis_of(solid).slope) > _STEEPEST_BEAM


def _is_pile(part: Part, lowest: float, footings: Surroundings) -> bool:
    """Not classed as a column, and hanging from a footing or running far down from the lowest floor."""
    solid = part.body
    if part.declared is Kind.COLUMN or not part.concrete:
        return False
    capped = any(cap.bottom > solid.bottom for cap in footings.near(solid.footprint, solid.top, solid.top))
    buried = solid.top < lowest + _STOREY / 2 and solid.bottom < lowest - _TALLEST_STOREY
    return capped or buried


def _is_pile_cap(part: Part, piles: Surroundings) -> bool:
    solid = part.body
    squat = solid.box.length < 3 * solid.box.width and solid.height >= _THINNEST_FOOTING
    return part.concrete and squat and bool(piles.near(solid.footprint, solid.bottom, solid.bottom))


def _is_topping(part: Part, slabs: Surroundings) -> bool:
    """A screed or flooring on a slab. Taken for a slab, it would deepen beams and double the live load."""
    solid = part.body
    under = [
        slab.footprint
        for slab in slabs.near(solid.footprint, solid.bottom, solid.bottom)
        if abs(slab.top - solid.bottom) <= TOUCH and slab.bottom < solid.bottom - TOUCH
        if slab.height >= solid.height or not part.concrete
    ]
    return (
        bool(under)
        and shapely.union_all(under).intersection(solid.footprint).area > 0.8 * solid.footprint.area
    )


def _is_blinding(part: Part, footings: Surroundings) -> bool:
    """A thin layer right under footings. As one of them, it is told from the others with the foundations."""
    solid = part.body
    near = footings.near(solid.footprint, solid.top, solid.top) if solid.height < _THINNEST_FOOTING else ()
    over = shapely.union_all([each.footprint for each in near if abs(each.bottom - solid.top) <= TOUCH])
    return bool(over.intersection(solid.footprint).area > 0.5 * solid.footprint.area)


def _is_pad(part: Part, uprights: Surroundings, beams: Surroundings, plates: Surroundings) -> bool:
    """A squat block of no class with a column on it."""
    solid = part.body
    squat = solid.box.width > max(solid.height, 500) and solid.footprint.area > 0.7 * solid.box.outline.area
    return (
        part.declared is Kind.OTHER and part.concrete and squat and _is_footing(part, uprights, beams, plates)
    )


def _is_footing(part: Part, uprights: Surroundings, beams: Surroundings, plates: Surroundings) -> bool:
    solid = part.body
    touching = uprights.near(solid.footprint, solid.bottom - _SEAT, solid.top + _SEAT)
    under = [other for other in touching if other.bottom < solid.bottom - _SEAT]
    if part.predefined == "BASESLAB":
        # A floor on the ground has this type too; then the columns go on down to footings of their own.
        founded = [other for other in under if _stands_on_another(other, solid, plates)]
        founded += [it for it in touching if it not in under and _bears_through(it, solid, plates)]
        return not founded or len(founded) < len(touching) / 2
    standing = [other for other in touching if other.top > solid.top + _SEAT]
    if under or not standing or solid.height < _THINNEST_FOOTING:
        return False
    if any(among.near(solid.footprint, -math.inf, solid.bottom - _STOREY) for among in (plates, uprights)):
        return False
    framing = beams.near(solid.footprint, solid.bottom, solid.top)
    if any(beam.bottom < solid.bottom - _SEAT for beam in framing):
        return False
    # A panel with a parapet on it has nothing under it either, but it hangs on its neighbours, high up.
    joined = framing or len(plates.near(solid.footprint, solid.bottom, solid.top)) > 1
    return not joined or solid.bottom < uprights.lowest + _STOREY


def _bears_through(upright: Solid, plate: Solid, plates: Surroundings) -> bool:
    """The plate is too thin for a raft, and lies on a footing there."""
    found = plates.near(shapely.centroid(upright.footprint), plate.bottom, plate.bottom)
    return plate.height <= _THICKEST_FLOOR and any(
        other.height >= _THINNEST_FOOTING
        and other.bottom < plate.bottom - _SEAT
        and other.footprint.area < plate.footprint.area / 2
        for other in found
    )


def _stands_on_another(upright: Solid, plate: Solid, plates: Surroundings) -> bool:
    foot = shapely.centroid(upright.footprint)
    found = plates.near(foot, upright.bottom - _SEAT, upright.bottom + _SEAT)
    return plate.footprint.convex_hull.contains(foot) and any(
        other.top < plate.bottom + _SEAT for other in found
    )
