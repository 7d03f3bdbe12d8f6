"""From an IFC file to a `Building`, step by step."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path

import numpy as np
from shapely.errors import GEOSException

from bim_io.ifc import layout
from bim_io.ifc.analytical import Stated, read_stated
from bim_io.ifc.beams import fit_beam
from bim_io.ifc.columns import fit_column
from bim_io.ifc.corbels import with_corbels
from bim_io.ifc.flanges import loads_a_flange
from bim_io.ifc.kinds import THINNEST, is_brace, kinds_of
from bim_io.ifc.marks import give_marks, listing_order, main_angle, own_angle
from bim_io.ifc.notes import notes_on
from bim_io.ifc.overlaps import Dependence, find_attachments, find_copies
from bim_io.ifc.parts import Contents, Part, read_parts
from bim_io.ifc.placement import check_nesting, resolve_grid_placements
from bim_io.ifc.plates import fit_footing, fit_slab, without_finishes
from bim_io.ifc.solid import Solid, Surroundings
from bim_io.ifc.source import damaged, open_model
from bim_io.ifc.stairs import fit_stair, is_stair_finish
from bim_io.ifc.storeys import Levels, assign_storeys, find_levels
from bim_io.ifc.walls import fit_wall
from design.assumptions import missing_loads
from design.messages import Text
from design.messages import reading as say
from design.messages.analysis_model import NOT_USED
from design.messages.stairs import FINISH
from design.model.building import Building, Element, GridAxis, Kind, Material, Storey
from design.model.checks import Exclusion, Status
from design.model.errors import InputError

_NOT_CONCRETE = {Material.STEEL: say.STEEL, Material.TIMBER: say.TIMBER, Material.MASONRY: say.MASONRY}
MALFORMED = (
    AttributeError,
    TypeError,
    ValueError,
    LookupError,
    RuntimeError,
    ArithmeticError,
    AssertionError,
    StopIteration,
    GEOSException,
)
"""ifcopenshell does not validate: a value of the wrong type in a file surfaces as one of these."""


@dataclass(frozen=True)
class _Declared:
    """All that is taken from the file."""

    name: str
    contents: Contents
    storeys: list[Storey]
    grid: tuple[GridAxis, ...]
    angle: float
    faults: int
    stated: Stated | None
    """Where the parts come from an analysis model."""
    passed_over: bool
    """There is an analysis model beside the physical one."""


def read_building(path: Path, text: str | None = None) -> Building:
    """Raises `InputError` if the file is not a whole IFC model with structural members in it."""
    declared = _declared(path, text)
    parts = [without_finishes(part) for part in declared.contents.parts]
    kinds = kinds_of(parts)
    angle = main_angle(kinds)
    own = own_angle(angle, declared.angle)

    copies = find_copies(kinds)
    originals = {part: kind for part, kind in kinds.items() if part.guid not in copies}
    fitter = _Fitter(originals, declared.contents.void_formers, own)
    elements = [
        Element(kind=kinds[part], weightless=True, **part.fields())
        if part.guid in copies
        else fitter.fit(part)
        for part in parts
    ]
    elements = with_corbels(elements, {part.guid: part for part in parts})
    attached = find_attachments(elements)
    elements = [_plain(e) if e.guid in attached and not attached[e.guid].in_frame else e for e in elements]
    levels = find_levels(declared.storeys, elements)
    elements = _explained(_placed(elements, levels, own), copies | attached)

    notes = [*notes_on(parts, elements, fitter.repairs), *levels.notes]
    stated, model = declared.stated, None
    if stated:
        elements = stated.with_faults(elements)
        model = stated.model(elements, {guid: copy.other for guid, copy in copies.items()})
        notes = [*missing_loads(model), *stated.notes_on(elements), *notes]
    if declared.passed_over:
        notes.insert(0, NOT_USED())
    counts = {say.IGNORED_PROXIES: declared.contents.ignored, say.DAMAGED: declared.faults}
    return Building(
        name=declared.name,
        elements=tuple(sorted(elements, key=listing_order)),
        storeys=levels.storeys,
        grid=declared.grid,
        angle=angle,
        notes=(*notes, *(text(count=count) for text, count in counts.items() if count)),
        analysis_model=model,
    )


def _declared(path: Path, text: str | None) -> _Declared:
    source = open_model(path, text)
    model = source.model
    try:
        with np.errstate(all="ignore"):
            check_nesting(model, path)
            resolve_grid_placements(model)
            check_nesting(model, path)
            contents = read_parts(model, path)
            analytical = model.by_type("IfcStructuralMember") and not any(p.solid for p in contents.parts)
            if not analytical:
                _check_structural(contents, path)
            unit = layout.length_unit(model, path)
            storeys = layout.declared_storeys(model, unit)
            stated = read_stated(model, path, unit, storeys) if analytical else None
            if stated:
                contents = Contents(stated.parts, [], 0)
            return _Declared(
                name=layout.building_name(model, path),
                contents=contents,
                storeys=storeys,
                grid=layout.grid_axes(model, unit),
                angle=layout.placed_angle(model),
                faults=source.faults,
                stated=stated,
                passed_over=not stated and bool(model.by_type("IfcStructuralMember")),
            )
    except MALFORMED as error:
        raise damaged(path) from error


def _check_structural(contents: Contents, path: Path) -> None:
    if any(part.solid for part in contents.parts):
        return
    if contents.parts:
        cause = "none of its structural elements has a solid that can be read; export it with 3D geometry"
    else:
        cause = "it holds no structural elements: no beams, columns, slabs, walls or footings"
    raise InputError(path, cause)


class _Fitter:
    """Makes an element of each part, in sight of the concrete around it."""

    def __init__(self, kinds: Mapping[Part, Kind], formers: Sequence[Solid], angle: float) -> None:
        cast = {part: kind for part, kind in kinds.items() if part.concrete}
        plates = [part for part, kind in cast.items() if kind in (Kind.SLAB, Kind.FOOTING)]
        self._kinds, self._angle = kinds, angle
        self._concrete = Surroundings([part.body for part in cast])
        self._monolithic = Surroundings([part.body for part in plates if not part.substance.precast])
        self._all = Surroundings([part.body for part in kinds])
        self._in_place = {part.body for part in cast if not part.substance.precast}
        self._slabs = Surroundings([part.body for part, kind in kinds.items() if kind is Kind.SLAB])
        self._stairs = Surroundings([part.body for part, kind in cast.items() if kind is Kind.STAIR])
        self._formers = Surroundings(formers)
        self.repairs: dict[str, Text] = {}

    def fit(self, part: Part) -> Element:
        element = self._shaped(part) if part.solid else self._excluded(part, part.declared, say.NO_BODY)
        if part.concrete and part.incomplete and element.kind in (Kind.BEAM, Kind.COLUMN):
            return replace(element, exclusion=Exclusion(Status.NOT_DESIGNED, say.INCOMPLETE()))
        if part.concrete:
            return element
        text = _NOT_CONCRETE.get(part.substance.material)
        reason = text() if text else say.OTHER_MATERIAL(material=part.substance.name)
        return replace(element, exclusion=Exclusion(Status.SKIPPED, reason))

    def _shaped(self, part: Part) -> Element:
        kind, solid = self._kinds[part], part.body
        slight = min(solid.box.width, solid.height) < THINNEST or solid.gauge < 0.4 * THINNEST
        linear = kind in (Kind.BEAM, Kind.COLUMN, Kind.WALL, Kind.OTHER) and part.declared is not Kind.SLAB
        if part.concrete and ((slight and linear) or (kind is Kind.SLAB and solid.box.width < THINNEST)):
            return self._excluded(part, Kind.OTHER, say.FITTING, Status.SKIPPED)
        if kind in (Kind.STAIR, Kind.SLAB) and part.concrete and is_stair_finish(part, self._stairs):
            return self._excluded(part, Kind.OTHER, FINISH, Status.SKIPPED)
        return self._of_kind(part, kind)

    def _of_kind(self, part: Part, kind: Kind) -> Element:
        match kind:
            case Kind.STAIR if part.concrete:
                return fit_stair(part)
            case Kind.BEAM:
                return self._beam(part)
            case Kind.COLUMN:
                return fit_column(part, self._concrete, self._angle)
            case Kind.SLAB:
                return fit_slab(part, self._slabs, self._formers)
            case Kind.WALL:
                return fit_wall(part, self._concrete)
            case Kind.FOOTING:
                return fit_footing(part)
            case Kind.OTHER if part.declared is Kind.SLAB:
                return self._excluded(part, kind, say.TOPPING)
            case Kind.OTHER:
                return self._excluded(part, kind, say.BRACE if is_brace(part.body) else say.UNKNOWN_SHAPE)
        return Element(kind=kind, **part.fields())

    def _beam(self, part: Part) -> Element:
        fitted = fit_beam(part, self._concrete, self._monolithic, self._angle)
        if fitted.repair is say.ON_ITS_WEB and loads_a_flange(
            part, fitted.element, self._all, self._in_place
        ):
            return replace(fitted.element, exclusion=Exclusion(Status.NOT_DESIGNED, say.LOADED_FLANGE()))
        if fitted.repair:
            self.repairs[part.guid] = fitted.repair
        return fitted.element

    @staticmethod
    def _excluded(part: Part, kind: Kind, reason: Text, status: Status = Status.NOT_DESIGNED) -> Element:
        return Element(kind=kind, exclusion=Exclusion(status, reason()), **part.fields())


def _plain(element: Element) -> Element:
    plain = Element(**{field.name: getattr(element, field.name) for field in fields(Element)})
    return replace(plain, kind=Kind.OTHER)


def _placed(elements: Sequence[Element], levels: Levels, angle: float) -> list[Element]:
    storeys = assign_storeys(elements, levels)
    marks = give_marks(elements, [max(0, storey - levels.ground) for storey in storeys], angle)
    return [
        replace(element, mark=mark, storey=levels.storeys[storey].name)
        for element, mark, storey in zip(elements, marks, storeys, strict=True)
    ]


def _explained(elements: Sequence[Element], dependences: Mapping[str, Dependence]) -> list[Element]:
    marks = {element.guid: element.mark for element in elements}
    exclusions = {
        guid: Exclusion(item.status, item.reason(other=marks[item.other]))
        for guid, item in dependences.items()
    }
    return [replace(e, exclusion=exclusions[e.guid]) if e.guid in exclusions else e for e in elements]
