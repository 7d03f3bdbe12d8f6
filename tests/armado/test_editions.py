"""Whole runs under each edition, and the 1991 rules through the member files."""

import re
from dataclasses import replace
from math import pi, sqrt
from pathlib import Path

import numpy as np
import pytest

import armado
from armado._pipeline import prepared, rules_of
from bim_io.member_file import read_member
from design.cages.structure import reinforce_down, verify
from design.codes import code_named
from design.model.bars import Role
from design.single import set_up
from fixtures import seismic

FIXTURES = Path(__file__).parents[2] / "fixtures"
PART_I, OF_2005, OF_1991 = (f"INPRES-CIRSOC 103-{part}" for part in ("I 2018", "II 2005", "II 1991"))


@pytest.fixture(scope="module")
def building(tmp_path_factory):
    frame = seismic._storeys("Casa", (0, 4500), (0, 4500), (3000,), (400,), ((250, 500),), 130, 400)
    for at in ((0, 0), (0, 4500), (4500, 0), (4500, 4500)):
        frame.footing(at, -400, (1800, 1800), 600, name="Base")
    path = tmp_path_factory.mktemp("editions") / "house.ifc"
    frame.write(path)
    return path


@pytest.mark.parametrize(
    ("concrete", "shaken", "asked", "allowed"),
    [
        ("cirsoc201-25", None, ["CIRSOC 201-25"], []),
        ("cirsoc201-25", "inpres103-2005", ["CIRSOC 201-25", OF_2005], [PART_I]),
        ("cirsoc201-2005", "inpres103-2005", ["CIRSOC 201-2005", OF_2005], [PART_I]),
        ("cirsoc201-2005", "inpres103-1991", ["CIRSOC 201-2005", OF_1991], [PART_I]),
        ("aci318-14", "nec15", ["ACI 318-14"], ["NEC-SE"]),
        ("aci318-19", "nec15", ["ACI 318-19"], ["NEC-SE"]),
    ],
)
def test_a_building_cites_only_the_editions_chosen(building, concrete, shaken, asked, allowed):
    project = {"code": concrete} | ({"seismic": {"code": shaken, "zone": 2}} if shaken else {})
    job, _ = prepared(building, project, None, lambda *step: None)
    checks = checks_of_job(job)
    cited = {check.clause for check in checks}
    assert {check.member for check in checks} == {element.guid for element in job.building.elements}
    assert {clause for clause in cited if not clause.startswith((*asked, *allowed))} == set()
    assert all(any(clause.startswith(edition) for clause in cited) for edition in asked)


def file_of(folder, name, **changes):
    text = (FIXTURES / name).read_text(encoding="utf-8")
    text = text if "1991" in text else text.replace("[seismic]", '[seismic]\ncode = "inpres103-1991"')
    for key, value in changes.items():
        text, count = re.subn(rf"(?m)^{key} = .*$", f"{key} = {value}", text, count=1)
        text += "" if count else f"{key} = {value}\n"
    (folder / "member.toml").write_text(text, encoding="utf-8")
    return folder / "member.toml"


def checks_of(path, change=lambda bars: bars):
    keys = read_member(path)
    return checks_of_job(set_up(keys, code_named(keys.code)), change)


def checks_of_job(job, change=lambda bars: bars):
    placed, forces = reinforce_down(job.structure, job.forces, rules_of(job))
    return verify(job.structure, forces, change(list(placed.bars)), rules_of(job))[0]


def demand(checks, name):
    return max(check.demand for check in checks if check.criterion.id == name)


def test_a_beam_takes_its_shear_amplified(tmp_path):
    """At the face: 1.36D + 0.5L from w·(2.5 - 0.3) and the end moments, and 220/5 of the earthquake."""
    checks = checks_of(file_of(tmp_path, "members/seismic-beam.toml"))
    dead, live = (12 + 3.75) * 2.2 + 4 / 5, 4 * 2.2 + 2 / 5
    amplified = 1.35 * ((1.2 + 0.32 / 2) * dead + 0.5 * live + 220 / 5)
    assert all(check.passes for check in checks)
    assert demand(checks, "capacity_shear_stress") * 0.85 * 300 * 455 / 1e3 == pytest.approx(
        amplified, rel=0.02
    )


def test_a_column_takes_its_moment_and_its_shear_amplified(tmp_path):
    checks = checks_of(file_of(tmp_path, "members/seismic-column.toml"))
    assert all(check.passes for check in checks)
    assert demand(checks, "amplified_moment") == pytest.approx(1.35 * 86e6)
    assert demand(checks, "capacity_shear") == pytest.approx(1.35 * 2 * 86e3 / 2.5)
    assert not {"capacity_moment", "strong_column", "joint_shear"} & {check.criterion.id for check in checks}


def short_tails(bars):
    def shortened(bar):
        points = bar.centreline.copy()
        for tip, corner in ((0, 1), (-1, -2)):
            points[tip] = points[corner] + 0.7 * (points[tip] - points[corner])
        return replace(bar, centreline=points)

    return [shortened(bar) if bar.role is Role.TOP and len(bar.mandrels) == 2 else bar for bar in bars]


def every_second_hoop(bars):
    return [replace(bar, offsets=bar.offsets[::2]) if bar.role.transverse else bar for bar in bars]


@pytest.mark.parametrize(
    ("name", "spoil", "expected"),
    [
        ("beam", short_tails, "hook_tail"),
        ("beam", every_second_hoop, "hinge_hoop_spacing"),
        ("column", every_second_hoop, "confinement"),
        ("column", lambda bars: [bar for bar in bars if bar.role is not Role.CROSSTIE], "held_bar_pitch"),
    ],
)
def test_spoilt_bars_fail_the_1991_rules(tmp_path, name, spoil, expected):
    checks = checks_of(file_of(tmp_path, f"members/seismic-{name}.toml"), spoil)
    assert expected in {
        check.criterion.id for check in checks if not check.passes and OF_1991 in check.clause
    }


def test_a_high_shear_brings_bars_in_an_x_and_side_bars(tmp_path):
    """Each arm is judged alone."""
    path = file_of(
        tmp_path, "members/seismic-beam.toml", b_mm=400, h_mm=700, support_mm=800, span_m=6, w_kn_m=95
    )
    seen = []
    checks = checks_of(path, lambda bars: seen.extend(bars) or bars)
    asked = {"diagonal_bars", "diagonal_min_steel", "hinge_side_steel"}
    arm = next(bar for bar in seen if bar.role is Role.DIAGONAL)
    sine = abs(arm.centreline[2, 2] - arm.centreline[1, 2]) / arm.legs[1]
    (taken,) = (check.capacity for check in checks if check.criterion.id == "diagonal_bars")
    assert taken == pytest.approx(arm.count * arm.area * 420 * sine)
    assert {check.criterion.id for check in checks if check.passes} >= asked - {"diagonal_bars"}
    assert {np.sign(np.diff(bar.centreline[1:3, 2]))[0] for bar in seen if bar.role is Role.DIAGONAL} == {
        -1,
        1,
    }
    bare = checks_of(path, lambda bars: [bar for bar in bars if bar.role not in (Role.DIAGONAL, Role.SKIN)])
    assert {check.criterion.id for check in bare if not check.passes} >= asked


def prestressed(folder, **changes):
    (verdict,) = armado.member(file_of(folder, "prestressed-beam.toml", **changes))._outcome.verdicts.values()
    return verdict


def test_a_prestressed_beam_by_hand(tmp_path):
    """In hogging all the steel yields, both rows of bars cancel in force, and βR of H-38 is 27 MPa."""
    verdict = prestressed(tmp_path)
    found = {check.criterion.id: check for check in verdict.checks}
    x, bars = 700 * 1600 / (0.95 * 27 * 0.8 * 400), 4 * pi * 64 * 420
    strength = 700 * 1600 * (620 - 0.4 * x) + bars * (800 - 2 * 38)
    cracking = (0.625 * sqrt(38) + 735e3 / 320e3) * 400 * 800**2 / 6 + 735e3 * 220
    assert verdict.status == "not_designed"
    assert found["neutral_axis"].demand == pytest.approx(x, rel=1e-3)
    assert found["flexure"].capacity == pytest.approx(strength, rel=1e-3)
    assert found["cracking_margin"].demand == pytest.approx(1.25 * cracking)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"area_mm2": 1600}, "neutral_axis"),
        ({"grouted": "false"}, "tendon_grouting"),
        ({"anchored_in_joint": "true"}, "tendon_anchorages"),
        ({"ribbed_duct": "false"}, "tendon_ducts"),
        ({"frequent_m_knm": [40, 800]}, "tendon_stress"),
        ({"prestress": '"total"'}, "prestress_ductility"),
        ({"gravity_v_kn": 300}, "capacity_shear"),
        ({"bottom": "[]"}, "edge_bars"),
    ],
)
def test_a_prestressed_beam_fails(tmp_path, change, expected):
    verdict = prestressed(tmp_path, **change)
    assert verdict.status == "fails"
    assert expected in {check.criterion.id for check in verdict.checks if not check.passes}
