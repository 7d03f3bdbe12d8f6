import zipfile

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.validate
import numpy as np
import pytest
from lxml import etree
from python_calamine import CalamineWorkbook

import armado
from fixtures.frames import grid_frame

NAME = "<script> =1+1 A/B:{x}\\P a@b d'Añez"


@pytest.fixture(scope="module", autouse=True)
def no_sheets():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("drawing.write_sheets", lambda *_, **__: [])
        yield


def small(**sizes):
    frame = grid_frame(bays_x=(4000,), bays_y=(3000,), storeys=(3000,), **{"slab": None} | sizes)
    frame.storeys = {"Base": 0.0, NAME: 3000.0}
    return frame


def findings(path):
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(ifcopenshell.open(str(path)), log)
    return [each["message"] for each in log.statements]


@pytest.fixture(scope="module", params=[("IFC2X3", "m"), ("IFC4", "mm"), ("IFC4X3", "cm")], ids="-".join)
def run(request, tmp_path_factory):
    folder, (schema, unit) = tmp_path_factory.mktemp("reinforced"), request.param
    model = small().write(folder / "model.ifc", schema=schema, unit=unit, rotation=35)
    result = armado.design(model)
    result.write(folder / "out", skip=["pdf", "report"])
    return model, result, folder / "out" / "reinforced.ifc"


def test_the_input_stays_whole_and_valid(run):
    model, _, written = run
    text = model.read_text()
    assert written.read_text().startswith(text[: text.rindex("ENDSEC")])
    assert findings(written) == findings(model)


def test_bars_mesh_where_the_results_put_them(run):
    _, result, written = run
    file, settings = ifcopenshell.open(str(written)), ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    entities = file.by_type("IfcReinforcingBar")
    assert len(entities) == len(result.bars)
    for entity, bar in {
        bar.role: (entity, bar) for entity, bar in zip(entities, result.bars, strict=True)
    }.values():
        shape = ifcopenshell.geom.create_shape(settings, entity)
        meshed = np.reshape(shape.geometry.verts, (-1, 3)) * 1000
        points = (np.array(bar.centreline_mm) + np.array(bar.offsets_mm)[:, None]).reshape(-1, 3)
        for extreme in (np.min, np.max):
            assert extreme(meshed, axis=0) == pytest.approx(extreme(points, axis=0), abs=5 * bar.diameter_mm)
        assert entity.Tag == bar.mark
        assert [each.RelatingProduct.GlobalId for each in entity.HasAssignments] == [bar.member]
        member = file.by_guid(bar.member)
        assert ifcopenshell.util.element.get_container(entity) == ifcopenshell.util.element.get_container(
            member
        )
        assert ifcopenshell.util.element.get_pset(member, "Armado_Status", "Status") == "ok"


def test_a_run_on_its_own_output_replaces_its_bars_and_nothing_else(run, tmp_path):
    _, _, written = run
    armado.design(written).write(tmp_path, skip=["pdf", "report"])
    first, second = (ifcopenshell.open(str(path)) for path in (written, tmp_path / "reinforced.ifc"))
    assert sorted(each.GlobalId for each in first.by_type("IfcRoot")) == sorted(
        e.GlobalId for e in second.by_type("IfcRoot")
    )
    assert len(list(first)) == len(list(second))


def test_a_failing_member_is_a_topic_and_is_not_sent_to_the_bender(tmp_path):
    model = small(beam=(200, 220), slab=200).write(tmp_path / "model.ifc")
    result = armado.design(model, {"loads": {"live_kpa": 20}, "sheets": {"project": NAME}})
    result.write(tmp_path / "out", skip=["pdf", "report"])
    failing = {each.guid for each in result.members if each.status == "fails"}
    with zipfile.ZipFile(tmp_path / "out" / "failures.bcf") as archive:
        roots = [etree.fromstring(archive.read(name)) for name in archive.namelist()]
    assert failing == {each.get("IfcGuid") for root in roots for each in root.iter("Component")} != set()
    assert any(NAME in each.text for root in roots for each in root.iter("Title"))
    records = (tmp_path / "out" / "bars.abs").read_text().split()
    made = sum(
        int(field[1:]) for line in records for field in line.split("@G")[0].split("@") if field[:1] == "n"
    )
    assert made == sum(len(bar.offsets_mm) for bar in result.bars if failing.isdisjoint(bar.serves))
    assert 0 < result.withheld_kg < result.steel_kg
    sheets = CalamineWorkbook.from_path(str(tmp_path / "out" / "schedule.xlsx"))
    assert NAME in [row[0] for row in sheets.get_sheet_by_name("Cómputo").to_python()]


def test_quantities_of_a_plain_frame(run):
    """Four beams of 250 × 500 between the faces of 350 mm columns, formed on three sides."""
    beams = next(each for each in run[1].to_dict()["quantities"] if each["kind"] == "beam")
    assert beams["concrete_m3"] == pytest.approx(2 * (3.65 + 2.65) * 0.125, abs=0.01)
    assert beams["formwork_m2"] == pytest.approx(2 * (3.65 + 2.65) * 1.25, abs=0.1)


def verdicts(result):
    return [(each.guid, each.status, [check.id for check in each.checks]) for each in result.members]


def test_checking_its_own_bars_gives_the_same_steel_and_verdicts(run):
    _, designed, written = run
    checked = armado.check(written)
    assert checked.steel_kg == designed.steel_kg
    assert verdicts(checked) == verdicts(designed)
    ratios = [
        [check.ratio for each in result.members for check in each.checks] for result in (checked, designed)
    ]
    assert ratios[0] == pytest.approx(ratios[1], abs=0.003)


def test_bars_of_another_author_find_their_members_and_a_missing_one_is_noticed(run, tmp_path):
    _, designed, written = run
    foreign = tmp_path / "foreign.ifc"
    foreign.write_text(written.read_text().replace("'3armado", "'3someon"))
    checked = armado.check(foreign)
    assert checked.ok
    assert checked.steel_kg == pytest.approx(designed.steel_kg, rel=0.01)

    file, victim = (
        ifcopenshell.open(str(foreign)),
        next(each for each in designed.members if each.kind == "beam"),
    )
    for relation in file.by_guid(victim.guid).ReferencedBy:
        for bar in [bar for bar in relation.RelatedObjects if bar.ObjectType == "bottom"]:
            file.remove(bar)
    file.write(str(foreign))
    assert [each.guid for each in armado.check(foreign).members if each.status != "ok"] == [victim.guid]


def test_a_model_with_no_bars_is_refused(run):
    with pytest.raises(armado.InputError, match="no such bars"):
        armado.check(run[0])


def test_every_bar_of_a_revit_export_is_read(shared):
    result = armado.check(shared / "ifc" / "revit_pt_frame_rebar.ifc")
    assert sum(len(bar.offsets_mm) for bar in result.bars) == 1843
    assert result.steel_kg == pytest.approx(1430, abs=2)
