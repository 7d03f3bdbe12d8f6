"""The solid of an element, from the geometry kernel."""

from collections.abc import Hashable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.unit
import numpy as np
from ifcopenshell import entity_instance as Entity
from ifcopenshell.util.placement import get_axis2placement, get_local_placement

from bim_io.ifc.solid import Solid
from bim_io.ifc.source import take_log
from design.model.units import Array, M
from design.model.workers import in_lots

_FARTHEST = 1e11
"""Beyond any map coordinate, in mm."""
_LARGEST = 2000 * M
_BODIES = ("Body", "Facetation", "Body-FallBack", None)
_BRIEF = ("IfcExtrudedAreaSolid", "IfcMappedItem")
"""Items that are quicker to compare than to build."""
_DEEPEST = 8
_SECONDS = 0.002


@dataclass(frozen=True)
class Meshed:
    solid: Solid | None
    incomplete: bool = False
    """One of its solids or openings could not be built."""


class Mesher:
    """Builds a shape once, however many elements share it."""

    def __init__(self, model: ifcopenshell.file) -> None:
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("no-normals", True)
        self._metres = float(ifcopenshell.util.unit.calculate_unit_scale(model))
        self._shapes: dict[Hashable, tuple[Meshed, Array]] = {}
        self._numbers: dict[Hashable, int] = {}
        self._described: dict[int, int] = {}
        self._parents: dict[int, Array] = {}

    def solids(self, elements: Sequence[tuple[Entity, list[Entity]]]) -> list[Meshed]:
        """As `solid`, for many."""
        return in_lots(
            elements,
            lambda each: self.solid(*each),
            lambda _: _SECONDS,
            lambda each: self._key(each[0], _body_of(each[0])) or each[0].id(),
        )

    def solid(self, entity: Entity, layers: list[Entity]) -> Meshed:
        """Of the element, or else of the `layers` that it was exported in."""
        whole = self._mesh(entity)
        found = [whole] if whole.solid else [whole, *map(self._mesh, layers)]
        meshes = [each.solid for each in found if each.solid]
        if not meshes:
            return Meshed(None)
        firsts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
        solid = Solid(
            np.concatenate([mesh.vertices for mesh in meshes]),
            np.concatenate([mesh.faces + first for mesh, first in zip(meshes, firsts, strict=False)]),
        )
        if solid.volume > 1 and not solid.footprint.is_empty:
            return Meshed(solid, any(each.incomplete for each in found))
        return Meshed(None)

    def _mesh(self, entity: Entity) -> Meshed:
        if (body := _body_of(entity)) is None:
            return Meshed(None)
        local, matrix = self._shared(entity, body)
        if local.solid is None:
            return local
        # Meshed about its own origin and moved afterwards, so that far coordinates cost no precision.
        vertices = (local.solid.vertices @ matrix[:3, :3] + matrix[3, :3]) * M
        if not (np.abs(vertices) < _FARTHEST).all() or np.ptp(vertices, axis=0).max() > _LARGEST:
            return Meshed(None)
        return Meshed(Solid(vertices, local.solid.faces), local.incomplete)

    def _shared(self, entity: Entity, body: Entity) -> tuple[Meshed, Array]:
        """In metres, with the matrix that places it. A shape is kept only if its placement tells all."""
        key = self._key(entity, body)
        placed = None
        # What is amiss in a placement is for the kernel to find, and costs only that element.
        with suppress(AttributeError, TypeError, ValueError, IndexError):
            placed = self._placement(entity) if key else None
        if placed is not None and key in self._shapes:
            local, start = self._shapes[key]
            placed[3, :3] += (_start(body) - start) * self._metres @ placed[:3, :3]
            return local, placed
        local, matrix = self._built(entity, body)
        if placed is not None and np.allclose(placed, matrix, rtol=0, atol=1e-7):
            self._shapes[key] = local, _start(body)
        return local, matrix

    def _key(self, entity: Entity, body: Entity | None) -> Hashable:
        """Equal for equal shapes, and None for one that is of no use to keep."""
        items = _items(body)
        if not items or not _is_plain(entity):
            return None
        if position := _position(items):
            told = (items[0].SweptArea, items[0].ExtrudedDirection, items[0].Depth, *tuple(position)[1:])
            return "anywhere", self._description(told, _DEEPEST)
        if all(item.is_a() in _BRIEF for item in items):
            return "like", *(self._description(item, _DEEPEST) for item in items)
        return tuple(item.id() for item in items) if entity.file.get_total_inverses(items[0]) > 1 else None

    def _description(self, value: object, depth: int) -> Hashable:
        """An entity is told by a number, the same for all that say the same."""
        if isinstance(value, tuple):
            return tuple(self._description(each, depth) for each in value)
        if not isinstance(value, Entity):
            return value
        if not (number := value.id()):
            return str(value)
        if number not in self._described:
            opaque = not depth or value.is_a("IfcRepresentationMap")
            said = number if opaque else (value.is_a(), self._description(tuple(value), depth - 1))
            self._described[number] = self._numbers.setdefault(said, len(self._numbers))
        return "#", self._described[number]

    def _placement(self, entity: Entity) -> Array | None:
        matrix = np.eye(4)
        if (own := entity.ObjectPlacement) is not None:
            parent = own.PlacementRelTo
            if (number := parent.id() if parent else 0) not in self._parents:
                self._parents[number] = get_local_placement(parent)
            matrix = np.dot(self._parents[number], get_axis2placement(own.RelativePlacement)).T.copy()
        matrix[3, :3] *= self._metres
        return matrix if np.abs(matrix[:3, :3] @ matrix[:3, :3].T - np.eye(3)).max() <= 1e-9 else None

    def _built(self, entity: Entity, body: Entity) -> tuple[Meshed, Array]:
        take_log()
        try:
            shape: Any = ifcopenshell.geom.create_shape(self._settings, entity, body)
        except RuntimeError:
            return Meshed(None), np.zeros((4, 4))
        faces = np.array(shape.geometry.faces, dtype=np.int64).reshape(-1, 3)
        solid = Solid(np.reshape(shape.geometry.verts, (-1, 3)), faces) if len(faces) else None
        return Meshed(solid, "[error]" in take_log()), np.reshape(shape.transformation.matrix, (4, 4))


def _body_of(entity: Entity) -> Entity | None:
    shapes = getattr(entity.Representation, "Representations", None) or ()
    return next((each for name in _BODIES for each in shapes if each.RepresentationIdentifier == name), None)


def _position(items: Sequence[Entity]) -> Entity | None:
    """Of a lone extrusion."""
    if len(items) != 1 or items[0].is_a() != "IfcExtrudedAreaSolid":
        return None
    position = items[0].Position
    sound = isinstance(position, Entity) and position.is_a("IfcAxis2Placement3D")
    return position if sound and len(getattr(position.Location, "Coordinates", None) or ()) == 3 else None


def _start(body: Entity) -> Array:
    position = _position(_items(body))
    return np.array(position.Location.Coordinates if position else (0.0, 0.0, 0.0))


def _items(body: Entity | None) -> list[Entity]:
    return [item for item in (body and body.Items) or () if isinstance(item, Entity)]


def _is_plain(entity: Entity) -> bool:
    """With no openings of its own or of its assembly, and with local placements all the way up."""
    wholes = (relation.RelatingObject for relation in entity.Decomposes)
    if any(getattr(each, "HasOpenings", None) for each in (entity, *wholes)):
        return False
    placement = entity.ObjectPlacement
    while placement is not None and placement.is_a("IfcLocalPlacement"):
        placement = placement.PlacementRelTo
    return placement is None
