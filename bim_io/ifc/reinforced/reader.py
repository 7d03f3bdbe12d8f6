"""The bars of a model, from the axes of their swept disks. Meshing them would take minutes."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np
from ifcopenshell import entity_instance as Entity

from bim_io.ifc.layout import length_unit
from bim_io.ifc.placement import world_matrix
from bim_io.ifc.reinforced.curves import corners_of, pieces
from bim_io.ifc.reinforced.earlier import is_own
from bim_io.ifc.reinforced.writer import BAR_SET
from bim_io.ifc.source import open_model
from design.model.bars import BarGroup, Role
from design.model.modelled_bars import ModelledBars
from design.model.units import Array

_UNREADABLE = (AttributeError, TypeError, ValueError, LookupError, ArithmeticError, RuntimeError)
_DEEPEST = 8


def read_bars(path: Path, text: str) -> ModelledBars:
    model = open_model(path, text).model
    reader = _Reader(
        length_unit(model, path), 1 / ifcopenshell.util.unit.calculate_unit_scale(model, "PLANEANGLEUNIT")
    )
    own, others, unread = list[BarGroup](), list[BarGroup](), len(model.by_type("IfcReinforcingMesh"))
    for entity in sorted(model.by_type("IfcReinforcingBar"), key=lambda each: each.id()):
        try:
            with np.errstate(all="raise"):
                groups = reader.groups(entity)
            if is_own(entity):
                own += [_as_written(entity, group) for group in groups]
            else:
                others += groups
        except _UNREADABLE:
            unread += 1
    return ModelledBars(own=tuple(own), others=tuple(others), unread=unread)


def _as_written(entity: Entity, group: BarGroup) -> BarGroup:
    facts = ifcopenshell.util.element.get_pset(entity, BAR_SET)
    return replace(
        group,
        cage=facts["Cage"],
        serves=tuple(facts["Serves"].split()),
        role=Role(entity.ObjectType),
        spacing=float(facts["Spacing"]) if "Spacing" in facts else None,
        layer=int(facts["Layer"]),
        run=facts.get("Run", ""),
        cut_step=BarGroup.cut_step,
    )


class _Reader:
    def __init__(self, unit: float, radian: float) -> None:
        self._unit, self._radian = unit, radian
        self._shapes: dict[int, tuple[Array, Array]] = {}

    def groups(self, entity: Entity) -> list[BarGroup]:
        """One for each disk and way of turning it."""
        bodies = entity.Representation.Representations
        body = min(bodies, key=lambda each: each.RepresentationIdentifier != "Body")
        placed: dict[tuple[int, bytes], list[tuple[Entity, Array]]] = {}
        for disk, matrix in self._disks(body, world_matrix(entity), 0):
            placed.setdefault((disk.id(), matrix[:3, :3].round(6).tobytes()), []).append((disk, matrix))
        if not placed:
            raise ValueError("no disk")
        return [self._group(equal) for equal in placed.values()]

    def _disks(self, representation: Entity, matrix: Array, depth: int) -> Iterator[tuple[Entity, Array]]:
        for item in representation.Items:
            if item.is_a("IfcSweptDiskSolid"):
                yield item, matrix
            elif item.is_a("IfcMappedItem") and depth < _DEEPEST:
                yield from self._disks(
                    item.MappingSource.MappedRepresentation, matrix @ _mapping(item), depth + 1
                )
            else:
                raise ValueError(item.is_a())

    def _group(self, equal: list[tuple[Entity, Array]]) -> BarGroup:
        disk, matrix = equal[0]
        scale = float(np.linalg.norm(matrix[:3, 0]))
        diameter = round(2 * disk.Radius * self._unit * scale, 1)
        if disk.id() not in self._shapes:
            parts = [part * self._unit for part in pieces(disk.Directrix, self._radian)]
            self._shapes[disk.id()] = corners_of(parts, diameter / scale)
        corners, radii = self._shapes[disk.id()]
        fillet = getattr(disk, "FilletRadius", None)
        radii = np.nan_to_num(radii, nan=fillet * self._unit) if fillet else radii
        origins = np.array([each[:3, 3] for _, each in equal]) * self._unit
        if not diameter > 0 or not np.isfinite(corners).all() or not np.isfinite(origins).all():
            raise ValueError("no size")
        return BarGroup(
            cage="",
            serves=(),
            role=Role.LONGITUDINAL,
            diameter=diameter,
            centreline=corners @ matrix[:3, :3].T + origins[0],
            mandrels=tuple(np.round(2 * radii * scale - diameter, 1).tolist()),
            offsets=origins - origins[0],
            cut_step=1,
        )


def _mapping(item: Entity) -> Array:
    target, origin = item.MappingTarget, item.MappingSource.MappingOrigin
    if not target.is_a("IfcCartesianTransformationOperator3D"):
        raise ValueError(target.is_a())
    return np.asarray(
        ifcopenshell.util.placement.get_cartesiantransformationoperator3d(target)
        @ ifcopenshell.util.placement.get_axis2placement(origin)
    )
