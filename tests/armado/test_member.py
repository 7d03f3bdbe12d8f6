import re

import numpy as np
import pytest

import armado
from design.codes import code_named
from design.model.forces import MY, VZ
from design.model.single_member import SingleBeam
from design.single import set_up

BEAM = 'kind = "beam"\nb_mm = {b}\nh_mm = {h}\nspan_m = 6\nsupport_mm = 400\n{more}\n[[cases]]\n{case}'
COLUMN = 'kind = "column"\nb_mm = {b}\nh_mm = {h}\nheight_m = 3\n{more}\n[[cases]]\n{case}'


def designed(tmp_path, template, *, b, h, case, more=""):
    (tmp_path / "m.toml").write_text(template.format(b=b, h=h, case=case, more=more))
    return armado.member(tmp_path / "m.toml")


def diagrams(**given):
    beam = SingleBeam(kind="beam", b_mm=200, h_mm=500, span_m=6, support_mm=400, **given)
    (forces,) = set_up(beam, code_named("cirsoc201-2005")).forces.lines.values()
    return forces.x / 1e3, forces.values[0, :, MY] / 1e6, forces.values[0, :, VZ] / 1e3


def test_statics_of_a_span():
    """wL²/12 at fixed ends leaves wL²/24 at midspan; a point load gives Pab/L and steps the shear by P."""
    x, moment, shear = diagrams(cases=[{"w_kn_m": 10, "m_ends_knm": [-30, -30]}])
    assert (moment.max(), shear[0], shear[-1]) == pytest.approx((15, 30, -30))
    assert diagrams(cases=[{"m_span_knm": 15, "m_ends_knm": [-30, -30]}])[2] == pytest.approx(shear)
    x, moment, shear = diagrams(cases=[{"points": [{"x_m": 2, "p_kn": 30}]}])
    assert moment.max() == pytest.approx(40)
    assert shear[x == 2] == pytest.approx([20, -10])


def test_statics_of_a_cantilever():
    _, moment, shear = diagrams(cantilever=True, cases=[{"w_kn_m": 2, "points": [{"x_m": 6, "p_kn": 5}]}])
    assert (moment[0], moment[-1], shear[0]) == pytest.approx((-66, 0, 17))


def test_a_given_shear_only_raises_the_diagram():
    x, _, shear = diagrams(cases=[{"w_kn_m": 10, "v_kn": 90}])
    assert np.interp([0.2, 5.8], x, shear) == pytest.approx([90, -90])
    assert diagrams(cases=[{"w_kn_m": 10, "v_kn": 5}])[2][0] == pytest.approx(30)


@pytest.mark.parametrize(
    ("template", "size", "case"),
    [(BEAM, (200, 400), "w_kn_m = 75"), (COLUMN, (200, 250), "n_kn = 1500\nmx_knm = [-40, 60]")],
    ids=["beam", "column"],
)
def test_the_section_that_a_failure_names_does_pass(tmp_path, template, size, case):
    failing = designed(tmp_path, template, b=size[0], h=size[1], case=case)
    (member,) = failing.members
    assert member.status == "fails"
    assert failing.bars
    assert not failing.ok
    b, h = re.search(r"(\d+)×(\d+) mm would do", member.reason).groups()
    assert designed(tmp_path, template, b=b, h=h, case=case).ok


@pytest.mark.parametrize(("count", "status"), [(2, "fails"), (4, "ok")])
def test_fixed_bars_are_verified_and_not_resized(tmp_path, count, status):
    """Mu = 112.5 kNm at d = 460 needs about 690 mm²: more than 2Ø16, less than 4Ø16."""
    more = f"bars.bottom = [{{count = {count}, diameter_mm = 16}}]"
    result = designed(tmp_path, BEAM, b=250, h=500, case="w_kn_m = 25", more=more)
    bottom = [bar for bar in result.bars if bar.role == "bottom"]
    assert ({bar.diameter_mm for bar in bottom}, sum(len(bar.offsets_mm) for bar in bottom)) == ({16}, count)
    assert result.members[0].status == status
    assert ("bars that armado would choose" in result.members[0].reason) == (status == "fails")


@pytest.mark.parametrize(("load", "status"), [(200, "ok"), (400, "fails")])
def test_a_deep_beam_is_judged_by_its_truss(tmp_path, load, status):
    """Its sections carry either load with ease; the greater one crushes a strut over a support."""
    result = designed(tmp_path, BEAM, b=300, h=2500, case=f"w_kn_m = {load}")
    ratios = {check.id: check.ratio for check in result.members[0].checks}
    assert result.members[0].status == status
    assert max(ratios["flexure"], ratios["shear"], ratios["tie"]) <= 1
    assert (ratios["strut"] > 1) == (status == "fails")
    assert result.write(tmp_path / "out").files


def test_a_kind_that_is_not_offered_is_refused(tmp_path):
    (tmp_path / "m.toml").write_text('kind = "arch"')
    with pytest.raises(armado.InputError, match=r'line 1, kind: should be "beam".*"column".*"slab"'):
        armado.member(tmp_path / "m.toml")


def test_sway_moments_are_never_left_unmagnified_by_omission(tmp_path):
    with pytest.raises(armado.InputError, match="need `stability_index`"):
        designed(tmp_path, COLUMN, b=300, h=300, case="n_kn = 600\nsway_mx_knm = [-50, 50]")


@pytest.mark.parametrize(("x_m", "load", "deep"), [(0.9, 500, True), (0.9, 60, False), (2.0, 250, False)])
def test_a_heavy_load_within_two_depths_of_a_support_makes_a_deep_beam(tmp_path, x_m, load, deep):
    """φVc is about 110 kN, and two depths end 1.6 m from the support's centre."""
    result = designed(tmp_path, BEAM, b=300, h=700, case=f"points = [{{x_m = {x_m}, p_kn = {load}}}]")
    checked = {check.id for check in result.members[0].checks}
    assert result.members[0].status == "ok"
    assert [name in checked for name in ("strut", "tie", "nodal_zone", "deep_beam_shear")] == 4 * [deep]


def test_a_deflection_that_only_the_table_excuses_is_told(tmp_path):
    """2.9 m clear at 400 mm deep meets l/8, but 22 + 10 kN at the tip sag it well over l/240."""
    cases = "\n[[cases]]\n".join(
        f'nature = "{n}"\npoints = [{{x_m = 3.1, p_kn = {p}}}]' for n, p in (("dead", 22), ("live", 10))
    )
    template = BEAM.replace("span_m = 6", "span_m = 3.1")
    result = designed(tmp_path, template, b=300, h=400, case=cases, more="cantilever = true")
    (check,) = (check for check in result.members[0].checks if check.id == "min_depth")
    assert "against a limit of 12.1 mm" in check.place
    assert any("table of least depths" in assumption for assumption in result.assumptions)


def test_past_the_limit_of_searches_a_section_is_estimated_and_said_to_be(tmp_path, monkeypatch):
    monkeypatch.setattr("design.remedies.frame.MOST_SEARCHED", 0)
    reason = designed(tmp_path, BEAM, b=200, h=400, case="w_kn_m = 75").members[0].reason
    assert int(re.search(r"Try \d+×(\d+) mm, an estimate", reason)[1]) > 400
