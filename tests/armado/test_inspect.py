import json
import re
import tomllib

import pytest
from click.testing import CliRunner

import armado
from cli.main import main
from fixtures.frames import grid_frame


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """A frame with a partition that has no material, and a beam that the exporter called steel."""
    frame = grid_frame(bays_x=(5000,), bays_y=(4000,), storeys=(3000,))
    guids = {
        "wall": frame.wall((1000, 2000), (4000, 2000), 3000, 5500, 150),
        "beam": frame.beam((2500, 125), (2500, 3875), 3000, (200, 400), material="Steel S275"),
    }
    return frame.write(tmp_path_factory.mktemp("model") / "frame.ifc"), guids


def by_guid(result):
    return {member.guid: member for member in result.members}


def weights(result):
    return {case.name: -case.applied_kn[2] for case in result.analysis.cases}


def test_inspect_tells_what_design_will_find(model):
    path, guids = model
    printed = json.loads(CliRunner().invoke(main, ["inspect", str(path), "--json"]).stdout)
    designed = armado.design(path).to_dict()
    same = ("guid", "kind", "section", "mark")
    assert [[m[key] for key in same] for m in printed["members"]] == [
        [m[key] for key in same] for m in designed["members"]
    ]
    assert [m["status"] == "ready" for m in printed["members"]] == [
        bool(m["checks"]) for m in designed["members"]
    ]
    text = CliRunner().invoke(main, ["inspect", str(path)]).stdout
    assert f"{by_guid(armado.inspect(path))[guids['beam']].mark}: it is steel" in text


def test_drawing_the_model_leaves_a_design_in_the_folder_whole(model, tmp_path):
    designed = armado.design(model[0]).write(tmp_path, skip="pdf").files
    drawn = armado.inspect(model[0]).write(tmp_path, skip="pdf").files
    assert drawn
    assert all(path.exists() for path in (*designed, *drawn))


def test_init_writes_a_file_that_changes_nothing_and_whose_examples_hold(model, tmp_path):
    path, file = model[0], tmp_path / "project.toml"
    assert CliRunner().invoke(main, ["init", str(path), "-o", str(file)]).exit_code == 0
    assert armado.design(path, file).to_dict() == armado.design(path).to_dict()

    enabled = re.sub(r"(?m)^# (\[|\w+ = )", r"\1", file.read_text(encoding="utf-8"))
    settings = tomllib.loads(enabled)
    assert len(settings["overrides"]) == 2
    assert armado.analyse(path, settings).members
    del settings["seismic"]
    assert armado.design(path, settings).steel_kg > 0

    file.write_text("mine")
    again = CliRunner().invoke(main, ["init", str(path), "-o", str(file)])
    assert (again.exit_code, file.read_text()) == (2, "mine")


def test_materials_can_be_corrected(model):
    path, guids = model
    overrides = [
        {"guid": guids["wall"], "material": "masonry"},
        {"guid": guids["beam"], "material": "concrete"},
    ]
    result = armado.design(path, {"overrides": overrides})
    assert by_guid(result)[guids["wall"]].status == "skipped"
    assert by_guid(result)[guids["beam"]].status == "ok"
    assert weights(result)["masonry"] == pytest.approx(3 * 2.5 * 0.15 * 17)
    assert any("material = masonry" in assumption for assumption in result.assumptions)


def test_an_ignored_element_is_listed_and_weighs_nothing(model):
    path, guids = model
    result = armado.design(path, {"overrides": [{"guid": guids["wall"], "ignore": True}]})
    assert by_guid(result)[guids["wall"]].status == "skipped"
    lost = weights(armado.design(path))["self_weight"] - weights(result)["self_weight"]
    assert lost == pytest.approx(3 * 2.5 * 0.15 * 25)


def test_sizes_in_the_project_file_design_as_the_same_sizes_in_the_model(tmp_path):
    small = grid_frame(beam=(250, 500), column=(350, 350), slab=150).write(tmp_path / "small.ifc")
    large = grid_frame(beam=(300, 600), column=(400, 400), slab=180).write(tmp_path / "large.ifc")
    overrides = [
        {"kind": "beam", "b_mm": 300, "h_mm": 600},
        {"kind": "column", "b_mm": 400, "h_mm": 400},
        {"kind": "slab", "thickness_mm": 180},
    ]
    resized, modelled = armado.design(small, {"overrides": overrides}), armado.design(large)
    assert [m.section for m in resized.members] == [m.section for m in modelled.members]
    # The modelled slab reaches 25 mm further out, to the edge of its wider beams.
    assert weights(resized) == pytest.approx(weights(modelled), rel=0.02)
    assert resized.steel_kg == pytest.approx(modelled.steel_kg, rel=0.02)


def test_a_wall_can_be_treated_as_a_column(tmp_path):
    frame = grid_frame(bays_x=(5000,), bays_y=(4000,), storeys=(3000,))
    pier = frame.wall((2100, 0), (2900, 0), 0, 2500, 250)
    frame.footing((2500, 0), 0, (1500, 1500), 500)
    result = armado.design(
        frame.write(tmp_path / "m.ifc"), {"overrides": [{"guid": pier, "treat_as": "column"}]}
    )
    member = by_guid(result)[pier]
    assert (member.kind, member.section, member.status) == ("column", {"b_mm": 800, "h_mm": 250}, "ok")
