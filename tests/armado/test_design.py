from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import armado
import design.cages.frame
from fixtures.frames import grid_frame, rectangle

FIXTURES = Path(__file__).resolve().parents[2] / "fixtures"
EDITIONS = {"cirsoc201-2005": "CIRSOC 201-2005 ", "aci318-14": "ACI 318-14 ", "aci318-19": "ACI 318-19 "}


def frame_of(result):
    return [member for member in result.members if member.kind in ("beam", "column")]


def schedule_of(result):
    marks = {member.guid: member.mark for member in result.members}
    bars = Counter()
    for bar in result.bars:
        bars[marks[bar.member], bar.diameter_mm, bar.cut_length_mm] += len(bar.offsets_mm)
    return bars


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return grid_frame().write(tmp_path_factory.mktemp("model") / "small.ifc")


@pytest.fixture(scope="module")
def bay(tmp_path_factory):
    return grid_frame((5000,), (4000,), (3000,)).write(tmp_path_factory.mktemp("model") / "bay.ifc")


@pytest.fixture(scope="module")
def small_schedule(small):
    return schedule_of(armado.design(small))


@pytest.mark.parametrize("code", EDITIONS)
def test_a_frame_passes_under_each_code(code, small, capfd):
    stages, model = [], FIXTURES / "frame.ifc" if code == "aci318-19" else small
    result = armado.design(model, {"code": code}, progress=lambda *step: stages.append(step))
    assert [(m.mark, m.reason) for m in frame_of(result) if m.status != "ok"] == []
    checks = [check for member in result.members for check in member.checks]
    assert all(check.clause.startswith(EDITIONS[code]) and check.ratio <= 1 for check in checks)
    others = [member for member in result.members if member not in frame_of(result)]
    assert {(member.status, bool(member.checks)) for member in others} == {("ok", True)}
    for case in result.analysis.cases:
        assert np.add(case.applied_kn, case.reactions_kn) == pytest.approx([0, 0, 0], abs=1e-2)
    assert stages
    assert capfd.readouterr() == ("", "")


def test_the_example_project_file_runs():
    result = armado.design(FIXTURES / "frame.ifc", FIXTURES / "project.toml")
    assert {member.status for member in frame_of(result)} == {"ok"}
    assert not any("assumed on floors" in assumption for assumption in result.assumptions)


@pytest.mark.parametrize(
    ("frame", "export"),
    [
        ({}, {"unit": "m"}),
        ({}, {"unit": "cm"}),
        ({}, {"rotation": 35, "shift": (1e8, -3e7, 2.5e6)}),
        ({}, {"meshes": True}),
        ({}, {"slab_cut": True}),
        ({"gap": 10}, {}),
        ({}, {"twice": True}),
    ],
    ids=str,
)
def test_the_way_a_frame_is_exported_changes_no_bar(small_schedule, tmp_path, frame, export):
    other = grid_frame(**frame).write(tmp_path / "other.ifc", **export)
    assert schedule_of(armado.design(other)) == small_schedule


def test_more_load_takes_more_steel_and_then_fails(bay):
    light, heavy, absurd = (armado.design(bay, {"loads": {"live_kpa": load}}) for load in (2, 10, 60))
    assert light.steel_kg < heavy.steel_kg < absurd.steel_kg
    failing = [member for member in absurd.members if member.status == "fails"]
    assert failing
    assert all(
        max(check.ratio for check in member.checks) > 1 and "mm" in member.reason for member in failing
    )
    assert {member.guid for member in failing} <= {guid for bar in absurd.bars for guid in bar.serves}
    assert any("live_kpa = 60" in assumption for assumption in absurd.assumptions)


def test_a_cage_that_cannot_be_checked_is_not_ok_and_stops_nothing(bay, monkeypatch):
    def broken(*arguments):
        raise ZeroDivisionError

    monkeypatch.setattr(design.cages.frame, "verify_line", broken)
    statuses = {(member.kind, member.status) for member in frame_of(armado.design(bay))}
    assert statuses == {("beam", "not_designed"), ("column", "ok")}


def test_a_real_export_is_designed(shared):
    result = armado.design(shared / "ifc" / "revit_pt_frame_rebar.ifc")
    for kind in ("beam", "column"):
        statuses = [m.status for m in result.members if m.kind == kind and m.status != "skipped"]
        assert statuses.count("not_designed") <= 0.1 * len(statuses)
    assert not any("fault in armado" in member.reason for member in result.members)


def test_the_public_names_resolve():
    assert all(getattr(armado, name).__name__ == name for name in armado.__all__)


def test_lightweight_concrete_is_not_ok_and_blinding_is_skipped(tmp_path):
    frame = grid_frame((4000,), (3000,), (3000,), slab=None, pads=False)
    for x, y, material in ((0, 0, "Hormigón H-25"), (4000, 0, "Replantillo f'c=140")):
        frame.footing((x, y), 0, (1200, 1200), 400)
        frame.slab(rectangle(x - 700, y - 700, x + 700, y + 700), -400, 70, material=material, name="Capa")
    light = frame.beam((2000, 125), (2000, 2875), 3000, (200, 400), material="Hormigón liviano LC25/28")
    model = frame.write(tmp_path / "m.ifc")
    members = armado.design(model).members
    assert {(m.guid == light or m.name, m.status) for m in members if m.status != "ok"} == {
        (True, "not_designed"),
        ("Capa", "skipped"),
    }
    told = armado.design(model, {"overrides": [{"guid": light, "material": "concrete"}]})
    assert {member.status for member in told.members} == {"ok", "skipped"}
