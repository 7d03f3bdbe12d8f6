"""The structural elements of a model as the file gives them: class, name, material and mesh."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.util.element
from ifcopenshell import entity_instance as Entity
from shapely import Polygon

from bim_io.ifc.materials import Materials, Substance, is_void_former
from bim_io.ifc.meshing import Mesher
from bim_io.ifc.names import clean, folded
from bim_io.ifc.solid import Solid
from design.model.building import Kind, Material
from design.model.errors import InputError

MAX_ELEMENTS = 100_000

_CLASSES = {
    "IfcBeam": Kind.BEAM,
    "IfcColumn": Kind.COLUMN,
    "IfcSlab": Kind.SLAB,
    "IfcRoof": Kind.SLAB,
    "IfcWall": Kind.WALL,
    "IfcFooting": Kind.FOOTING,
    "IfcPile": Kind.PILE,
    "IfcStair": Kind.STAIR,
    "IfcStairFlight": Kind.STAIR,
    "IfcRamp": Kind.STAIR,
    "IfcRampFlight": Kind.STAIR,
    "IfcMember": Kind.OTHER,
    "IfcPlate": Kind.OTHER,
    "IfcBuildingElementProxy": Kind.OTHER,
}
_STRUCTURAL_NAME = re.compile(
    r"\b(beam|girder|column|slab|footing|corbel|viga|columna|coluna|pilar|losa|laje|zapata|sapata|mensula)s?\b"
)


@dataclass(frozen=True, eq=False)
class Part:
    guid: str
    name: str
    label: str
    """Its name and the names of its type, for the few things that only words can tell."""
    declared: Kind
    predefined: str
    substance: Substance
    solid: Solid | None
    renamed: bool = False
    incomplete: bool = False
    """One of its solids or openings could not be built."""

    @property
    def concrete(self) -> bool:
        return self.substance.material is Material.CONCRETE

    @property
    def body(self) -> Solid:
        assert self.solid is not None
        return self.solid

    def fields(self) -> dict[str, Any]:
        """What every `Element` holds."""
        solid = self.solid
        return {
            "guid": self.guid,
            "name": self.name,
            "material": self.substance.material,
            "fc": self.substance.fc,
            "lightweight": self.substance.lightweight,
            "footprint": solid.footprint if solid else Polygon(),
            "bottom": solid.bottom if solid else 0.0,
            "top": solid.top if solid else 0.0,
            "volume": solid.volume if solid else 0.0,
        }


@dataclass(frozen=True)
class Contents:
    parts: list[Part]
    void_formers: list[Solid]
    ignored: int
    """Proxies that do not look like structure."""


def read_parts(model: ifcopenshell.file, path: Path) -> Contents:
    found = {entity.id(): (entity, kind) for cls, kind in _CLASSES.items() for entity in model.by_type(cls)}
    if len(found) > MAX_ELEMENTS:
        raise InputError(path, f"it has {len(found)} elements, over the limit of {MAX_ELEMENTS}")
    materials, mesher = Materials(model), Mesher(model)
    parts, bodies, formers, ignored = [], [], [], 0
    seen: Counter[str] = Counter()
    for _, (entity, kind) in sorted(found.items()):
        if _is_container(entity, found) or _is_mullion(entity):
            continue
        label = _label(entity)
        substance = materials.of(entity, label)
        if entity.is_a("IfcPlate") and (substance.assumed or substance.material is not Material.CONCRETE):
            continue
        if entity.is_a("IfcBuildingElementProxy"):
            if is_void_former(f"{label} {substance.name}"):
                formers.append(mesher.solid(entity, []).solid)
                continue
            if not _looks_structural(substance, label):
                ignored += 1
                continue
        guid, renamed = unique_guid(entity, seen)
        parts.append(
            Part(guid, clean(entity.Name), label, kind, _predefined(entity), substance, None, renamed)
        )
        bodies.append((entity, [piece for piece in _pieces(entity) if piece.is_a("IfcBuildingElementPart")]))
    parts = [
        replace(part, solid=mesh.solid, incomplete=mesh.incomplete)
        for part, mesh in zip(parts, mesher.solids(bodies), strict=True)
    ]
    return Contents(parts, [solid for solid in formers if solid], ignored)


def unique_guid(entity: Entity, seen: Counter[str]) -> tuple[str, bool]:
    """With whether a suffix had to make it so. `seen` counts the ones that went before."""
    guid = clean(entity.GlobalId)
    seen[guid] += 1
    renamed = seen[guid] > 1 or not guid
    return f"{guid}~{seen[guid]}" if renamed else guid, renamed


def _label(entity: Entity) -> str:
    kind = ifcopenshell.util.element.get_type(entity)
    names = (entity.Name, entity.ObjectType, kind.Name if kind else None)
    return " ".join(dict.fromkeys(filter(None, map(clean, names))))


def _predefined(entity: Entity) -> str:
    whole = ifcopenshell.util.element.get_aggregate(entity)
    if entity.is_a("IfcRoof") or (whole and whole.is_a("IfcRoof")):
        return "ROOF"
    return clean(ifcopenshell.util.element.get_predefined_type(entity))


def _looks_structural(substance: Substance, label: str) -> bool:
    if substance.assumed or substance.material is not Material.CONCRETE:
        return bool(_STRUCTURAL_NAME.search(folded(label)))
    return True


def _pieces(entity: Entity) -> list[Entity]:
    return [piece for relation in entity.IsDecomposedBy for piece in relation.RelatedObjects or ()]


def _is_container(entity: Entity, listed: dict[int, tuple[Entity, Kind]]) -> bool:
    """A stair or a roof that is only the sum of its flights and slabs."""
    if entity.Representation is not None:
        return False
    return entity.is_a("IfcRoof") or any(piece.id() in listed for piece in _pieces(entity))


def _is_mullion(entity: Entity) -> bool:
    whole = ifcopenshell.util.element.get_aggregate(entity) if entity.is_a("IfcMember") else None
    return whole is not None and any(whole.is_a(cls) for cls in ("IfcCurtainWall", "IfcRailing", "IfcWindow"))
