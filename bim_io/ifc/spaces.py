"""The rooms of an architectural model, with its doors and baths."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit
from ifcopenshell import entity_instance as Entity

from bim_io.ifc import layout
from bim_io.ifc.meshing import Mesher
from bim_io.ifc.names import clean, folded
from bim_io.ifc.parts import MAX_ELEMENTS
from bim_io.ifc.placement import check_nesting, resolve_grid_placements
from bim_io.ifc.reader import MALFORMED
from bim_io.ifc.solid import Solid, polygons, smallest_box
from bim_io.ifc.source import damaged, open_model
from design.electrical.model import Fixture, Premises, Room
from design.messages import electrical as say
from design.messages.shortlist import shortlist
from design.model.errors import InputError
from design.model.units import M

_BATH = re.compile(r"\b(bath|bathtub|tub|shower|banera|ducha)\b")
_LOWEST_CEILING = 2200.0


def read_premises(path: Path, text: str) -> Premises:
    model = open_model(path, text).model
    try:
        return _premises(model, path)
    except MALFORMED as error:
        raise damaged(path) from error


def _premises(model: ifcopenshell.file, path: Path) -> Premises:
    spaces = [
        each
        for each in sorted(model.by_type("IfcSpace"), key=lambda each: each.id())
        if not _is_a_whole(each)
    ]
    if len(spaces) > MAX_ELEMENTS:
        raise InputError(path, f"it has {len(spaces)} spaces, over the limit of {MAX_ELEMENTS}")
    layout.length_unit(model, path)
    check_nesting(model, path)
    resolve_grid_placements(model)
    mesher, zones = Mesher(model), _zones(model)
    square_metres = float(ifcopenshell.util.unit.calculate_unit_scale(model, "AREAUNIT"))
    read = {
        each: _room(each, mesher.solid(each, []).solid, zones.get(each, ""), square_metres) for each in spaces
    }
    rooms = sorted(
        filter(None, read.values()), key=lambda room: (round(room.floor, -3), room.number, room.name)
    )
    if not rooms:
        raise InputError(
            path,
            "it has no spaces. Export the architectural model with its rooms as IfcSpace (in Revit, "
            '"Export rooms in 3D views"; in ArchiCAD, zones), or describe the rooms in a rooms file',
        )
    openings = [
        next((rel.RelatingOpeningElement for rel in door.FillsVoids), door)
        for door in model.by_type("IfcDoor")
    ]
    doors, left_out = (
        tuple(_fixtures(openings, mesher)),
        [clean(each.Name) for each, room in read.items() if not room],
    )
    notes = [say.NO_OUTLINE(rooms=shortlist(left_out))] * bool(left_out) + [say.NO_DOORS()] * (not doors)
    baths = _fixtures([each for each in model.by_type("IfcFlowTerminal") if _is_bath(each)], mesher)
    return Premises(
        name=layout.building_name(model, path),
        rooms=tuple(rooms),
        doors=doors,
        baths=tuple(baths),
        notes=tuple(notes),
    )


def _is_a_whole(space: Entity) -> bool:
    """The gross area of a floor, or a space that is only the sum of others."""
    parts = (part for relation in space.IsDecomposedBy for part in relation.RelatedObjects)
    return getattr(space, "PredefinedType", None) == "GFA" or any(part.is_a("IfcSpace") for part in parts)


def _zones(model: ifcopenshell.file) -> dict[Entity, str]:
    """A space in several zones is in the smallest. Zones of one name are numbered."""
    named, seen = [], Counter[str]()
    for zone in sorted(model.by_type("IfcZone"), key=lambda each: each.id()):
        name = clean(zone.Name) or clean(getattr(zone, "LongName", None)) or "Zone"
        seen[name] += 1
        spaces = [each for relation in zone.IsGroupedBy for each in relation.RelatedObjects]
        named.append((name if seen[name] == 1 else f"{name} ({seen[name]})", spaces))
    return {space: name for name, spaces in sorted(named, key=lambda each: -len(each[1])) for space in spaces}


def _room(space: Entity, solid: Solid | None, zone: str, square_metres: float) -> Room | None:
    outline = max(polygons(solid.footprint), key=lambda part: part.area, default=None) if solid else None
    if solid and outline:
        area, perimeter = solid.footprint.area / M**2, outline.exterior.length / M
        # A corridor that turns is as long as the rectangle of its area and perimeter.
        unrolled = perimeter / 4 + max(perimeter**2 / 16 - area, 0.0) ** 0.5
        length = max(smallest_box(solid.vertices[:, :2]).length / M, unrolled)
    elif area := _stated_area(space) * square_metres:
        length, perimeter = (1.5 * area) ** 0.5, 4.1 * area**0.5
    else:
        return None
    storey = ifcopenshell.util.element.get_aggregate(space) or ifcopenshell.util.element.get_container(space)
    long_name, name = clean(space.LongName), clean(space.Name)
    return Room(
        name=long_name or name,
        number=name if long_name and name != long_name else "",
        guid=clean(space.GlobalId),
        storey=clean(storey.Name) if storey else "",
        zone=zone,
        area=round(area, 3),
        length=round(length, 3),
        perimeter=round(perimeter, 3),
        outline=outline,
        floor=solid.bottom if solid else 0.0,
        height=max(solid.height if solid else 0.0, _LOWEST_CEILING),
    )


def _stated_area(space: Entity) -> float:
    sets = ifcopenshell.util.element.get_psets(space).values()
    areas = (each.get(key) for key in ("NetFloorArea", "GrossFloorArea", "Area") for each in sets)
    return next((float(area) for area in areas if isinstance(area, int | float) and area > 0), 0.0)


def _is_bath(terminal: Entity) -> bool:
    typed = ifcopenshell.util.element.get_predefined_type(terminal)
    return typed in ("BATH", "SHOWER") or bool(_BATH.search(folded(clean(terminal.Name))))


def _fixtures(entities: list[Entity], mesher: Mesher) -> Iterator[Fixture]:
    for solid in filter(None, (mesher.solid(each, []).solid for each in entities)):
        yield Fixture(smallest_box(solid.vertices[:, :2]).outline, solid.bottom, solid.top)
