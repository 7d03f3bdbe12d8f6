"""What an element is made of, and how strong its concrete is, from properties and names."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit
from ifcopenshell import entity_instance as Entity

from bim_io.ifc.names import clean, folded
from bim_io.ifc.placement import world_matrix
from design.model.building import Material, Point2

_KGF_CM2, _PSI = 0.0980665, 0.00689476
_WEAKEST, _STRONGEST = 10.0, 100.0

_CONCRETE = r"concret|hormig|beton|betao|calcestruzzo|コンクリート|混凝土|бетон|\bh[°º] ?a|\brcc?\b"
_GRADE = r"\b(?:h[ap]?|c)[- ]?(\d{2,3})(?:/\d\d)?\b(?! ?(?:[cm]m|x))"
_LEAN = (
    r"blinding|lean concrete|limpieza|replantillo|hormigon pobre|concreto (pobre|magro)|sauberkeit|proprete"
)
# The first match wins: a concrete block is masonry, and steel-reinforced concrete is concrete.
_FAMILIES = (
    (
        Material.MASONRY,
        r"masonry|brick|\bblock(s|work)?\b|\bcmu\b|mamposter|ladrillo|bloque|albanil|alvenaria|tijolo"
        r"|\bblocos? (de )?(concreto|ceram)|mauerwerk|ziegel|kalk[sz]and|metselwerk|baksteen|adobe"
        r"|maconnerie|brique|parpaing|muratura|laterizi|matton[ei]|termoarcilla|кирпич|レンガ|ブロック|砖|砌"
        r"|(poren|gas|cellen)beton|(hormigon|concreto|beton) cel+ula|aerated|\b(aac|hcca|retak|ytong)\b",
    ),
    (Material.OTHER, _LEAN),
    (Material.CONCRETE, _CONCRETE),
    (
        Material.STEEL,
        r"steel|acero|\baco\b|stahl|staal|acier|acciaio|metal|\bs ?(235|275|355|450|460)|\ba ?(36|572|992)\b"
        r"|\bf-?(24|36)\b",
    ),
    (
        Material.TIMBER,
        r"timber|wood|lumber|glulam|madera|madeira|holz|legno|bambu|bamboo|guadua|eucalipt|\bgl ?\d\d"
        r"|\b(clt|osb|hout|bois|pin[eo]|oak|roble)\b",
    ),
    (
        Material.OTHER,
        r"alumin|glass|vidrio|vidro|gyps|yeso|gesso|plaster|revoque|reboco|drywall|durlock|insulat|aisla"
        r"|dammung|polysty|poliesti|\b[ex]ps\b|\bpvc\b|\bpu\b|plastic|rubber|neopren|ceramic|\btiles?\b|\btejas?\b"
        r"|mortar|mortero|argamassa|screed|contrapiso|carpeta|estrich|gravel|grava|\bsoil\b|\bearth\b|asphalt"
        r"|asfalt|membran|marble|marmol|porcelan|carpet|\bstone\b|piedra",
    ),
    (Material.CONCRETE, _GRADE + r"|\bf'?ck?\b"),
)
_STEEL_PROFILE = re.compile(r"\b(ip[en]|he[abm]?|up[ne]|u[bc]|[rsc]hs|hss) ?\d{2,4}|\bw\d{1,3}x\d")
_METHOD = re.compile(r"cast.?unit.?type|(construction|casting).?method")
_PRECAST = re.compile(r"pre-?cast|prefab|pre-?mold|fertig(teil|beton)|hollow.?core|alveolar")
_LIGHTWEIGHT = re.compile(r"light.?weight|livian|\bliger[oa]\b|\bleve\b|leicht|\bleger\b|\blc ?\d\d")
_VOID_FORMER = re.compile(r"caseton|bovedilla|void.?former|aliviana|aligera|polysty|poliesti|cubeta|\beps\b")
_STRENGTH_PROPERTY = re.compile(
    r"(concrete)?(compressivestrength|compression)|strengthclass|concrete(grade|class)|fck?|resistenciaa(la)?compres.*"
)


@dataclass(frozen=True)
class Substance:
    material: Material = Material.CONCRETE
    name: str = ""
    assumed: bool = False
    """Nothing in the model says what it is."""
    fc: float | None = None
    precast: bool = False
    lightweight: bool = False
    finishes: tuple[float, float] = (0.0, 0.0)
    """The shares of a layered element's thickness that are listed before its concrete, and after it."""
    layers_run: Point2 | None = None
    """In a wall, the direction in plan from the first layer to the last, if the model tells it."""
    density: float | None = None
    """In the file's unit."""


def material_named(name: str) -> Material | None:
    text = folded(name)
    return next((material for material, pattern in _FAMILIES if re.search(pattern, text)), None)


def is_void_former(name: str) -> bool:
    return bool(_VOID_FORMER.search(folded(name)))


def strength_named(name: str, *, grades: bool = True) -> float | None:
    """f'c in MPa from H-25, HA-25, C30/37, f'c 210, 35 MPa or 4000 psi.

    Without `grades`, for the name of an element, where C30 may be column 30 and H-30 a height.
    """
    text = folded(name).replace(",", ".")
    number = r"(\d+(?:\.\d+)?)"
    patterns = [
        (number + r" ?(?:mpa|n/mm)", 1.0),
        (number + r" ?kgf?/cm", _KGF_CM2),
        (number + r" ?psi", _PSI),
        (number + r" ?ksi", 1000 * _PSI),
        (r"\bf['´’`]? ?ck? ?[=:]? ?" + number, None),
    ]
    if grades or re.search(_CONCRETE, text):
        patterns.append((_GRADE if grades else r"\b(?:ha?-|c(?=\d\d/\d\d))(\d\d)\b(?! ?[cm]m)", None))
    for pattern, unit in patterns:
        for match in re.finditer(pattern, text):
            value = float(match[1])
            if fc := _plausible(value * (unit or _customary_unit(value))):
                return fc
    return None


def _made_in_a_factory(element: Entity) -> bool:
    """Tekla says so of the cast unit that a part belongs to, and others of the element."""
    for each in filter(None, (element, ifcopenshell.util.element.get_aggregate(element))):
        methods = (str(value) for name, value in _properties(each) if _METHOD.search(folded(name)))
        if getattr(each, "AssemblyPlace", None) == "FACTORY" or any(
            map(_PRECAST.search, map(folded, methods))
        ):
            return True
    return False


def _customary_unit(value: float) -> float:
    """The plausible strengths in MPa, kgf/cm² and psi do not overlap."""
    return 1.0 if value < 100 else _KGF_CM2 if value <= 1000 else _PSI


def _plausible(fc: float) -> float | None:
    return round(fc, 1) if _WEAKEST <= fc <= _STRONGEST else None


class Materials:
    """Reads the materials of one model, each of them once."""

    def __init__(self, model: ifcopenshell.file) -> None:
        self._pressure = ifcopenshell.util.unit.calculate_unit_scale(model, "PRESSUREUNIT") / 1e6
        self._known: dict[int, Substance] = {}

    def of(self, element: Entity, label: str) -> Substance:
        """`label` is the name of the element and its type, which speaks only when the material does not."""
        assigned = ifcopenshell.util.element.get_material(element, should_skip_usage=True)
        key = assigned.id() if assigned else 0
        if key not in self._known:
            self._known[key] = self._assigned(element, assigned)
        found = self._known[key]
        material = _material_labelled(label) if found.assumed else found.material
        if material not in (None, Material.CONCRETE):
            return Substance(material, label if found.assumed else found.name, density=found.density)
        fc = self._strength(_properties(element)) or found.fc or strength_named(label, grades=False)
        precast = bool(_PRECAST.search(folded(f"{found.name} {label}"))) or _made_in_a_factory(element)
        return replace(
            found,
            material=Material.CONCRETE,
            assumed=material is None,
            fc=fc,
            precast=precast,
            layers_run=_layers_run(element) if any(found.finishes) else None,
            lightweight=bool(_LIGHTWEIGHT.search(folded(found.name))),
        )

    def _assigned(self, element: Entity, assigned: Entity | None) -> Substance:
        parts = (
            [part for part in ifcopenshell.util.element.get_materials(element) if part] if assigned else []
        )
        named = [(part, clean(part.Name), _material_of(part) or self._material_rated(part)) for part in parts]
        for wanted in Material:
            for part, name, material in named:
                if material is wanted:
                    fc = self._strength(_material_properties(part)) or strength_named(name)
                    density = _number(part, "MassDensity")
                    return Substance(material, name, fc=fc, finishes=_finishes(assigned), density=density)
        return Substance(name=named[0][1] if named else "", assumed=True)

    def _material_rated(self, material: Entity) -> Material | None:
        """Analysis programs name a material by its grade alone; the kind of its strength tells what it is."""
        if self._strength(_material_properties(material)):
            return Material.CONCRETE
        return Material.STEEL if _number(material, "YieldStress") else None

    def _strength(self, properties: Iterator[tuple[str, object]]) -> float | None:
        for name, value in properties:
            if not _names_strength(name):
                continue
            if isinstance(value, str):
                fc = strength_named(value) or strength_named(f"fc {value}")
            elif isinstance(value, int | float):
                # Exporters often leave the pressure unit undeclared, or do not keep to it.
                units = (self._pressure, 1e-6, _customary_unit(value) if value <= 1000 else 1e-3)
                fc = next(filter(None, (_plausible(value * unit) for unit in units)), None)
            else:
                continue
            if fc:
                return fc
        return None


@lru_cache(maxsize=4096)
def _names_strength(name: str) -> bool:
    return bool(_STRENGTH_PROPERTY.fullmatch(re.sub(r"[^a-z]", "", folded(name))))


def _material_of(material: Entity) -> Material | None:
    return material_named(clean(material.Name)) or material_named(clean(getattr(material, "Category", "")))


def _material_labelled(label: str) -> Material | None:
    text = folded(label)
    plain = (family for family in _FAMILIES[:4] if family[0] is not Material.OTHER)
    worded = (material for material, pattern in plain if re.search(pattern, text))
    # Only the words for the material itself: "Block A" or "under tiles" says where a member is.
    found = next(worded, None)
    if found is Material.MASONRY and not re.search(r"wall|muro|pared|parede|tabique|wand|mampost", text):
        found = Material.CONCRETE if re.search(_CONCRETE, text) else None
    if found is None and re.search(r"timber|wood|glulam|madera|madeira", text):
        return Material.TIMBER
    return found or (Material.STEEL if _STEEL_PROFILE.search(text) else None)


def _finishes(assigned: Entity | None) -> tuple[float, float]:
    """On either side of the thickest run of concrete layers."""
    if assigned is None or not assigned.is_a("IfcMaterialLayerSet"):
        return 0.0, 0.0
    layers = assigned.MaterialLayers
    cast = [
        i
        for i, layer in enumerate(layers)
        if layer.Material and _material_of(layer.Material) is Material.CONCRETE
    ]
    thickness = [float(layer.LayerThickness) for layer in layers]
    if not cast or sum(thickness) <= 0:
        return 0.0, 0.0
    core = max(cast, key=lambda i: thickness[i])
    first = last = core
    while first - 1 in cast:
        first -= 1
    while last + 1 in cast:
        last += 1
    return sum(thickness[:first]) / sum(thickness), sum(thickness[last + 1 :]) / sum(thickness)


def _layers_run(element: Entity) -> Point2 | None:
    usage = ifcopenshell.util.element.get_material(element)
    if usage is None or not usage.is_a("IfcMaterialLayerSetUsage") or usage.LayerSetDirection != "AXIS2":
        return None
    x, y = world_matrix(element)[:2, 1] * (-1 if usage.DirectionSense == "NEGATIVE" else 1)
    return float(x), float(y)


def _properties(element: Entity) -> Iterator[tuple[str, object]]:
    """The element's own values first, then those of its type."""
    relations = [r for r in element.IsDefinedBy if r.is_a("IfcRelDefinesByProperties")]
    kind = ifcopenshell.util.element.get_type(element)
    for group in [
        *(r.RelatingPropertyDefinition for r in relations),
        *(getattr(kind, "HasPropertySets", None) or ()),
    ]:
        yield from _single_values(getattr(group, "HasProperties", None))


def _material_properties(material: Entity) -> Iterator[tuple[str, object]]:
    for group in material.file.get_inverse(material, allow_duplicate=True):
        if group.is_a("IfcMaterialProperties"):
            yield "CompressiveStrength", getattr(group, "CompressiveStrength", None)
            yield from _single_values(
                getattr(group, "Properties", getattr(group, "ExtendedProperties", None))
            )


def _number(material: Entity, name: str) -> float | None:
    values = (value for key, value in _material_properties(material) if key == name)
    return next((float(value) for value in values if isinstance(value, int | float)), None)


def _single_values(properties: tuple[Entity, ...] | None) -> Iterator[tuple[str, object]]:
    for item in properties or ():
        if (
            item.is_a("IfcPropertySingleValue")
            and isinstance(item.Name, str)
            and item.NominalValue is not None
        ):
            yield item.Name, item.NominalValue.wrappedValue
