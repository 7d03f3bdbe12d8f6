"""`armado member` with a `[seismic]` table."""

from pathlib import Path

import pytest

import armado

MEMBERS = Path(__file__).parents[2] / "fixtures" / "members"
C403 = """
kind = "column"
b_mm = 700
h_mm = 700
height_m = 2.75
joint_mm = 700
seismic = { zone = 4 }
cases = [{ n_kn = 1255.5 }]
design_actions = [
  { n_kn = 12.1, mx_knm = 800.0, vx_kn = 850.0 },
  { n_kn = -670.3, mx_knm = 656.2, vx_kn = 845.8 },
  { n_kn = 2425.8, mx_knm = 1048.9, vx_kn = 824.8 },
]
"""


def checks_of(path, text=None):
    if text:
        path.write_text(text, encoding="utf-8")
    (member,) = armado.member(path).members
    return member, {check.id: check for check in member.checks}


def test_column_from_its_overstrength_factor():
    """Salta's C325: φo 1.57 and VE 68.89 kN give Vu = 173 kN."""
    member, checks = checks_of(MEMBERS / "seismic-column.toml")
    assert member.status == "ok"
    assert checks["capacity_shear"].demand == pytest.approx(173, rel=0.005)


def test_joint_from_the_steel_of_its_beams():
    """The Ecuador paper's beams pull with 1.25·420·(1005 + 603) N; the columns take back about its 8.8 t."""
    _, checks = checks_of(MEMBERS / "joint.toml")
    assert checks["joint_shear"].demand == pytest.approx((844.2e3 - 8.8 * 9807) / 400**2, rel=0.02)
    assert checks["joint_shear"].capacity == pytest.approx(0.85 * 1.2 * 24**0.5, rel=0.001)


def test_beam_gets_its_hinges_and_its_anchorage():
    member, checks = checks_of(MEMBERS / "seismic-beam.toml")
    assert member.status == "ok"
    assert {"capacity_shear", "joint_anchorage"} <= checks.keys()


def test_column_from_design_actions(tmp_path):
    """C403 of INPRES's ten-storey frame."""
    member, checks = checks_of(tmp_path / "c.toml", C403)
    assert member.status == "ok"
    assert checks["capacity_shear_stress"].demand == pytest.approx(2.17, rel=0.005)


def test_the_hoops_that_the_example_chose_for_c403_fail(tmp_path):
    """Five legs at 140 mm give too little under the tension that the example overlooks."""
    bars = "[bars]\nlongitudinal = [{ count = 16, diameter_mm = 25 }]\n"
    bars += "stirrups = { diameter_mm = 10, spacing_mm = 140 }"
    member, checks = checks_of(tmp_path / "c.toml", C403 + bars)
    assert member.status == "fails"
    assert checks["capacity_shear"].ratio > 1


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("seismic = { zone = 4 }", "", "need a .seismic. table"),
        ("design_actions", "other", "other"),
        ("{ n_kn = 1255.5 }", '{ n_kn = 1, nature = "earthquake" }', "gravity case"),
        ("zone = 4", "zone = 6", "zones"),
    ],
)
def test_refusals(tmp_path, old, new, cause):
    with pytest.raises(armado.InputError, match=cause):
        checks_of(tmp_path / "c.toml", C403.replace(old, new))
