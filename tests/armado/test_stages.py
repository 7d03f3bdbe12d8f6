import json
import os
import subprocess
import sys
import tomllib
from pathlib import Path

import ifcopenshell
import ifcpatch
import jsonschema
import pytest
from ifctester import ids

import armado
from fixtures.frames import grid_frame

ADDINS = Path(armado.__file__).with_name("addins")
FIXTURES = Path(__file__).parents[2] / "fixtures"


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    frame = grid_frame(bays_x=(5000,), bays_y=(4000,), storeys=(3000,))
    return frame.write(tmp_path_factory.mktemp("stages") / "frame.ifc")


@pytest.fixture(scope="module")
def stages(model):
    analysis = armado.analyse(model)
    return analysis, analysis.reinforce()


def failing(result):
    return {each.mark for each in result.members if each.status != "ok"}


def test_an_open_file_gives_the_design_of_its_path_and_prints_nothing(model, stages, capfd):
    seen = []
    result = armado.design(
        ifcopenshell.open(str(model)), progress=lambda stage, done, total: seen.append(done <= total)
    )
    assert result.to_dict() == stages[1].to_dict()
    assert all(seen)
    assert seen
    assert capfd.readouterr() == ("", "")


def test_its_own_bars_verify_and_thinner_ones_do_not(stages):
    analysis, result = stages
    assert analysis.verify(result.bars).ok
    guid = analysis.members["V101"]
    bars = [
        bar.model_copy(update={"diameter_mm": 6}) if (bar.member, bar.role) == (guid, "bottom") else bar
        for bar in result.bars
    ]
    assert failing(analysis.verify(bars)) == {"V101"}


@pytest.mark.parametrize("mark", ["V101", "C1"])
def test_greater_forces_fail_the_same_bars_and_get_more_of_their_own(stages, mark):
    analysis, result = stages
    guid = next(guid for name, guid in analysis.members.items() if name.startswith(mark))
    factor = 2.5 if mark[0] == "V" else 6
    changed = analysis.with_forces(guid, factor * analysis.forces(guid).values)
    assert [each.guid for each in changed.verify(result.bars).members if each.status != "ok"] == [guid]
    assert changed.reinforce().steel_kg > result.steel_kg
    with pytest.raises(ValueError, match="shape"):
        analysis.with_forces(guid, [1, 2, 3])


def test_results_and_project_files_meet_their_schemas(stages):
    jsonschema.validate(json.loads(json.dumps(stages[1].to_dict())), armado.schema("results"))
    for path in [FIXTURES / "project.toml", *sorted(FIXTURES.glob("projects/*.toml"))]:
        jsonschema.validate(tomllib.loads(path.read_text(encoding="utf-8")), armado.schema("project"))
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate({"materials": {"fy_mpa": 4200}}, armado.schema("project"))


def test_ifcpatch_runs_the_recipe(model, stages, monkeypatch):
    folder = subprocess.run(
        [sys.executable, "-c", "from cli.main import main; main()", "addins"],
        capture_output=True,
        text=True,
        check=True,
    )
    monkeypatch.setitem(os.environ, "IFCPATCH_RECIPE_DIR", folder.stdout.strip())
    patched = ifcpatch.execute(
        {"file": ifcopenshell.open(str(model)), "recipe": "Reinforce", "arguments": []}
    )
    assert len(patched.by_type("IfcReinforcingBar")) == len(stages[1].bars)


def test_the_ids_passes_a_good_export_and_names_what_a_poor_one_lacks(model, tmp_path):
    def unmet(path):
        wanted = ids.open(str(ADDINS / "structural-export.ids"), validate=True)
        wanted.validate(ifcopenshell.open(str(path)))
        return [each.name for each in wanted.specifications if not each.status]

    poor = grid_frame(pads=False)
    poor.column((9000, 9000), 0, 3000, material=None)
    assert unmet(model) == []
    assert unmet(poor.write(tmp_path / "poor.ifc")) == [
        "Members have a material",
        "Foundations are in the model",
    ]
