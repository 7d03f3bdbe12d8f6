import json
from pathlib import Path

import ezdxf
import pytest
from click.testing import CliRunner

import armado
from bim_io.ifc import read_building
from cli.main import main
from design.analysis import analyse
from design.codes import code_named
from design.model.project import Project
from fixtures import force_tables as tables

PORTAL = Path(__file__).resolve().parents[2] / "fixtures/portal.ifc"


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


@pytest.fixture(scope="module")
def workbook(tmp_path_factory):
    structure, forces = analyse(read_building(PORTAL), Project(), code_named("cirsoc201-2005"))
    book = tables.etabs(tables.StickModel.of(structure, forces))
    return tables.write_workbook(tmp_path_factory.mktemp("forces") / "etabs.xlsx", book)


def test_our_own_forces_from_a_workbook_give_the_same_steel_and_the_sheets_say_whose(workbook, tmp_path):
    assert run("design", PORTAL, "--forces", workbook, "-o", tmp_path, "--skip", "pdf").exit_code in (0, 3)
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert results["steel_kg"] == armado.design(PORTAL).steel_kg
    assert any("own analysis: No live load was given" in each for each in results["assumptions"])
    sheet = ezdxf.readfile(min(tmp_path.glob("drawings/*beams.dxf")))
    words = " ".join(text.plain_text() for layout in sheet.layouts for text in layout.query("TEXT MTEXT"))
    assert "otro programa" in words
    assert "gravitatorias" not in words


def test_inspect_lists_a_workbook(workbook):
    printed = json.loads(run("inspect", workbook, "--json").stdout)
    assert sorted(member["kind"] for member in printed["members"]) == ["beam"] * 4 + ["column"] * 4
    assert all(member["moment_max_knm"] > 0 for member in printed["members"] if member["kind"] == "beam")
    assert printed["cases"][0] in run("inspect", workbook).stdout


def test_a_table_with_no_forces_is_refused(tmp_path):
    (tmp_path / "empty.csv").write_text("storey,height\nA,3\n")
    for command in (["inspect"], ["design", PORTAL, "-o", tmp_path / "out", "--forces"]):
        result = run(*command, tmp_path / "empty.csv")
        assert result.exit_code == 2
        assert "empty.csv: has no forces" in result.stderr
