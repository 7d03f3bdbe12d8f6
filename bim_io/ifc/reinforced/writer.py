"""reinforced.ifc: the input as it came, and after it the bars and the status of each member."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.element
import ifcopenshell.util.unit
import numpy as np
from ifcopenshell import entity_instance as Entity

from bim_io.ifc.layout import length_unit
from bim_io.ifc.names import clean
from bim_io.ifc.reinforced.directrix import Sweeper
from bim_io.ifc.reinforced.earlier import without_own
from bim_io.ifc.reinforced.records import Records, listed, own_guid, real, string
from bim_io.ifc.source import open_model
from design.detailing.shapes import Form
from design.model.bars import BarGroup, Role
from design.model.collector import no_collection
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from design.model.units import Array

BAR_SET, STATUS_SET = "Armado_Bar", "Armado_Status"
_IFC_ROLES = {
    Role.STIRRUP: "SHEAR",
    Role.HANGER: "SHEAR",
    Role.DIAGONAL: "SHEAR",
    Role.TIE: "LIGATURE",
    Role.CROSSTIE: "LIGATURE",
    Role.SPIRAL: "LIGATURE",
    Role.PUNCHING: "PUNCHING",
    Role.EDGE: "EDGE",
}
_X, _Y, _Z = np.eye(3)


@no_collection()
def write_reinforced(outcome: Outcome, source: Path, text: str, path: Path) -> None:
    """`text` is that of the file `source`, which the outcome was designed from."""
    model = open_model(source, text).model
    text = without_own(model, text)
    last = max(map(int, re.findall(r"#(\d{1,18})\s*=", text)), default=0)
    additions = _Additions(outcome, model, Records(last), length_unit(model, source))
    additions.bars()
    additions.statuses()
    additions.relations()
    end = text.rindex("ENDSEC", 0, text.rindex("END-ISO-10303-21"))
    path.write_bytes((text[:end] + additions.records.text() + text[end:]).encode("ascii"))


class _Additions:
    def __init__(self, outcome: Outcome, model: ifcopenshell.file, records: Records, unit: float) -> None:
        self.outcome, self.model, self.records, self.unit = outcome, model, records, unit
        self.old = model.schema == "IFC2X3"
        self.sweeper = Sweeper(records, unit, 1 / self._scale("PLANEANGLEUNIT"), model.schema)
        self._area, self._kilogram = self._scale("AREAUNIT"), _kilograms(model)
        self.members = self._members()
        self.context = f"#{_body_context(model).id()}"
        self.history = self._history()
        self.related: dict[tuple[str, ...], list[str]] = {}
        """The objects of each relation, by its class and its attributes after them."""
        # Most groups repeat others, so each of these is written once.
        self._shape_of_form: dict[tuple[Form, str], tuple[str, Array]] = {}
        self._shapes: dict[tuple[bytes, tuple[float, ...], float, str], str] = {}
        self._items: dict[tuple[str, bytes], list[str]] = {}
        self._amounts: dict[tuple[int, int, float], str] = {}
        self._storey = cache(self._storey_of)

    def _scale(self, kind: str) -> float:
        return float(ifcopenshell.util.unit.calculate_unit_scale(self.model, kind))

    def _members(self) -> dict[str, Entity]:
        """By the GlobalId that the results give, which is made unique where the model's is not."""
        seen, found = Counter[str](), {}
        for entity in sorted(self.model.by_type("IfcProduct"), key=lambda each: each.id()):
            guid = clean(entity.GlobalId)
            seen[guid] += 1
            found[guid if seen[guid] == 1 and guid else f"{guid}~{seen[guid]}"] = entity
        return found

    def _history(self) -> str:
        add = self.records.add
        maker = add("IFCORGANIZATION", "$", "'armado'", "$", "$", "$")
        user = add(
            "IFCPERSONANDORGANIZATION", add("IFCPERSON", "'armado'", "'armado'", *"$$$$$$"), maker, "$"
        )
        program = add("IFCAPPLICATION", maker, "'1'", "'armado'", "'armado'")
        return add(
            "IFCOWNERHISTORY", user, program, "$", ".NOCHANGE.", *"$$$", str(int(issue_date().timestamp()))
        )

    def _rooted(self, name: str, key: tuple[object, ...], title: str, *attributes: str) -> str:
        return self.records.add(name, string(own_guid(name, *key)), self.history, title, "$", *attributes)

    def bars(self) -> None:
        seen, maps = Counter[tuple[object, ...]](), dict[str, dict[str, None]]()
        by_mark: dict[str, list[tuple[BarGroup, str]]] = {}
        for bar in self.outcome.bars:
            key = (
                bar.member,
                bar.role.value,
                bar.diameter,
                *map(round, bar.centreline[0].tolist()),
            )
            seen[key] += 1
            if (form := (Form.of(bar), bar.mark)) not in self._shape_of_form:
                axes = _own_axes(bar.centreline)
                self._shape_of_form[form] = self._shape(bar, axes), axes
            shape, axes = self._shape_of_form[form]
            maps.setdefault(bar.mark, {})[shape] = None
            entity = self._bar(bar, (*key, seen[key]), shape, axes)
            by_mark.setdefault(bar.mark, []).append((bar, entity))
            self._tie(bar, entity)
        for mark, groups in by_mark.items() if not self.old else ():
            kind = self._type(groups[0][0], list(maps[mark]))
            self.related["IFCRELDEFINESBYTYPE", kind] = [entity for _, entity in groups]

    def _shape(self, bar: BarGroup, axes: Array) -> str:
        corners = np.round((bar.centreline - bar.centreline[0]) @ axes.T, 2)
        if (key := ((corners + 0.0).tobytes(), bar.mandrels, bar.diameter, bar.mark)) not in self._shapes:
            disk = self.sweeper.disk(corners, bar.radii, bar.diameter)
            body = self._representation("AdvancedSweptSolid", [disk], bar.mark)
            origin = self.records.placement(np.zeros(3), _Z, _X)
            self._shapes[key] = self.records.add("IFCREPRESENTATIONMAP", origin, body)
        return self._shapes[key]

    def _copies(self, shape: str, offsets: Array) -> list[str]:
        if (key := (shape, offsets.tobytes())) not in self._items:
            add, points = self.records.add, (self.records.point(*at) for at in (offsets / self.unit).tolist())
            operators = (add("IFCCARTESIANTRANSFORMATIONOPERATOR3D", "$", "$", at, "$", "$") for at in points)
            self._items[key] = [add("IFCMAPPEDITEM", shape, each) for each in operators]
        return self._items[key]

    def _representation(self, kind: str, items: Sequence[str], owner: str = "") -> str:
        return self.records.add(
            "IFCSHAPEREPRESENTATION", self.context, "'Body'", string(kind), listed(items), apart=owner
        )

    def _bar(self, bar: BarGroup, key: tuple[object, ...], shape: str, axes: Array) -> str:
        add, owner = self.records.add, repr(key)
        copies = self._copies(shape, (bar.offsets @ axes.T).round(2) + 0.0)
        body = self._representation("MappedRepresentation", copies, owner)
        origin = self.records.placement(bar.centreline[0] / self.unit, axes[2], axes[0])
        return self._rooted(
            "IFCREINFORCINGBAR",
            key,
            string(f"{bar.count}Ø{bar.diameter:g} L={bar.cut_length}"),
            string(bar.role.value),
            add("IFCLOCALPLACEMENT", "$", origin, apart=owner),
            add("IFCPRODUCTDEFINITIONSHAPE", "$", "$", listed([body])),
            string(bar.mark),
            string(f"fy {self.outcome.grade_of(bar):g} MPa"),
            *self._sizes(bar),
            f".{_IFC_ROLES.get(bar.role, 'MAIN')}." if self.old else "$",
            ".TEXTURED.",
        )

    def _sizes(self, bar: BarGroup) -> tuple[str, str, str]:
        area = bar.area / 1e6 / self._area
        return real(bar.diameter / self.unit), real(area, 10), real(bar.cut_length / self.unit)

    def _type(self, bar: BarGroup, shapes: Sequence[str]) -> str:
        return self._rooted(
            "IFCREINFORCINGBARTYPE",
            (bar.mark,),
            string(f"{bar.mark}: Ø{bar.diameter:g} L={bar.cut_length}"),
            *("$", "$", listed(shapes), string(bar.mark), "$", f".{_IFC_ROLES.get(bar.role, 'MAIN')}."),
            *(*self._sizes(bar), ".TEXTURED.", "$", "$"),
        )

    def _tie(self, bar: BarGroup, entity: str) -> None:
        """To its member, its storey, its quantities and what `armado check` needs to know of it."""
        member = self.members.get(bar.member)
        if member:
            self.related.setdefault(("IFCRELASSIGNSTOPRODUCT", "$", f"#{member.id()}"), []).append(entity)
        if storey := self._storey(bar.member):
            self.related.setdefault(("IFCRELCONTAINEDINSPATIALSTRUCTURE", storey), []).append(entity)
        if (key := (bar.count, bar.cut_length, bar.diameter)) not in self._amounts:
            self._amounts[key] = self._quantities(bar)
        self._define(self._amounts[key], entity)
        facts = {"Cage": bar.cage, "Serves": " ".join(bar.serves), "Layer": str(bar.layer), "Run": bar.run}
        self._describe(BAR_SET, facts | {"Spacing": f"{bar.spacing:g}" if bar.spacing else ""}, entity)

    def _storey_of(self, guid: str) -> str:
        member = self.members.get(guid)
        storey = member and ifcopenshell.util.element.get_container(member)
        storey = storey or next(iter(self.model.by_type("IfcBuilding")), None)
        return f"#{storey.id()}" if storey else ""

    def _quantities(self, bar: BarGroup) -> str:
        formula = () if self.old else ("$",)
        count = str(bar.count) if self.model.schema == "IFC4X3" else real(bar.count)
        amounts = (
            ("IFCQUANTITYCOUNT", "Count", count),
            ("IFCQUANTITYLENGTH", "Length", real(bar.count * bar.cut_length / self.unit)),
            ("IFCQUANTITYWEIGHT", "Weight", real(bar.mass_kg / self._kilogram, 3)),
        )
        quantities = listed(
            self.records.add(kind, string(name), "$", "$", value, *formula) for kind, name, value in amounts
        )
        title = "'Qto_ReinforcingElementBaseQuantities'"
        return self._rooted("IFCELEMENTQUANTITY", (amounts,), title, "$", quantities)

    def _describe(self, title: str, facts: dict[str, str], entity: str) -> None:
        values = (
            self.records.add(
                "IFCPROPERTYSINGLEVALUE", string(name), "$", f"IFCTEXT({string(text, 100_000)})", "$"
            )
            for name, text in facts.items()
            if text
        )
        self._define(self._rooted("IFCPROPERTYSET", (title, facts), string(title), listed(values)), entity)

    def _define(self, definition: str, entity: str) -> None:
        self.related.setdefault(("IFCRELDEFINESBYPROPERTIES", definition), []).append(entity)

    def statuses(self) -> None:
        language = self.outcome.project.language
        for element in self.outcome.building.elements:
            if member := self.members.get(element.guid):
                verdict = self.outcome.verdicts[element.guid]
                facts = {
                    "Mark": element.mark,
                    "Status": verdict.status.value,
                    "Reason": verdict.reason.render(language) if verdict.reason else "",
                    "Utilisation": f"{max(check.ratio for check in verdict.checks):.2f}"
                    if verdict.checks
                    else "",
                }
                self._describe(STATUS_SET, facts, f"#{member.id()}")

    def relations(self) -> None:
        for number, ((name, *others), objects) in enumerate(self.related.items()):
            self._rooted(name, (number,), "$", listed(dict.fromkeys(objects)), *others)


def _kilograms(model: ifcopenshell.file) -> float:
    """In the file's unit of mass. Its SI unit is the gram, but a file that names none means the kilogram."""
    named = ifcopenshell.util.unit.get_project_unit(model, "MASSUNIT")
    return float(ifcopenshell.util.unit.calculate_unit_scale(model, "MASSUNIT")) / 1000 if named else 1.0


def _body_context(model: ifcopenshell.file) -> Entity:
    contexts = model.by_type("IfcGeometricRepresentationContext")
    return min(
        contexts, key=lambda each: (each.ContextIdentifier != "Body", each.ContextType != "Model", each.id())
    )


def _own_axes(corners: Array) -> Array:
    """Rows: along the first leg, towards the first bend, and square to both. So equal bars share a shape."""
    x = (corners[1] - corners[0]) / np.linalg.norm(corners[1] - corners[0])
    candidates = np.vstack([corners[2:] - corners[1], 100 * _Z, 100 * _Y])
    y = next(each for each in candidates - np.outer(candidates @ x, x) if np.linalg.norm(each) > 1)
    y = y / np.linalg.norm(y)
    return np.array([x, y, np.cross(x, y)])
