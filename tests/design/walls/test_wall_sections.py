"""The section kernel of walls, against closed forms and the columns' own."""

import numpy as np
import pytest

from design.analysis.walls.bracing import buckling_share, level_span
from design.codes import code_named
from design.codes.chapters.walls import SlenderSection
from design.model.spec import MemberSpec
from design.sections.column import ColumnSection, utilisation
from design.sections.wall import curve, factored
from tests.design.walls.single_walls import bearing

CODE, SPEC = code_named("cirsoc201-2005"), MemberSpec()


def test_agrees_with_the_kernel_of_columns():
    rng = np.random.default_rng(3)
    x, area = np.linspace(-950, 950, 12), rng.uniform(100, 600, 12)
    load, moment = rng.uniform(-600e3, 5000e3, 40), rng.uniform(-2000e6, 2000e6, 40)
    own = factored(
        curve(np.array([[-1000, 1000, 200.0]]), np.array([x, area, x * 0 + 1]), SPEC, CODE), SPEC, CODE
    )
    column = ColumnSection(b=2000, h=200, fc=25, fy=420, y=x, z=0 * x, area=area)
    assert own.ratio(load, moment) == pytest.approx(
        utilisation(column, CODE, pu=load, my=0, mz=moment).ratio, rel=0.012
    )


def test_a_flange_shortens_the_block():
    """Whitney's block, in the flange one way and in the web the other."""
    blocks, bars = (
        np.array([[0, 3000, 200.0], [2800, 3000, 1000.0]]),
        np.array([[100, 2900], [2000.0, 2000], [1, 1]]),
    )
    pull = 2000 * 420
    for sense, width in ((0, 1200), (1, 200)):
        one = curve(blocks, bars[:, sense : sense + 1], SPEC, CODE)
        assert one.moment_at(0.0, sense) == pytest.approx(
            pull * (2900 - pull / (0.85 * 25 * width) / 2), rel=2e-3
        )


def test_empirical_method_under_a_centred_load():
    """Pu over 0.65 × 0.55 f'c Ag (1 - (0.8 × 3500 / 32h)²), where magnified moments would fail it."""
    check = bearing(thickness_mm=150, height_m=3.5, cases=[{"n_kn": 2400}]).checks()["slenderness"]
    assert check.clause.endswith("14.5.2")
    assert check.ratio == pytest.approx(2400e3 / (0.3575 * 25 * 450_000 * (1 - (2800 / 4800) ** 2)))


def test_soil_on_a_propped_wall():
    """A triangular pressure on a simple span gives pL²/(9√3)."""
    case = bearing(height_m=3, cases=[{"pressure_kpa": [45, 0]}])
    moments = case.job.forces.walls["T1"].piers[0].strips[0, 1, :, 2]
    assert np.abs(moments).max() == pytest.approx(0.045 * 3000**2 / 9 / 3**0.5, rel=0.04)
    assert not case.failures()


def test_a_lightly_loaded_wall_passes_by_the_method_for_slender_walls():
    """k·l/r is 133, so moments may not be magnified. CIRSOC 201-25 11.8 asks that φMn reach Mcr."""
    keys = {"thickness_mm": 160, "height_m": 3.2, "free_standing": True}
    light = bearing(**keys, cases=[{"n_kn": 45}])
    assert light.checks()["slenderness"].clause.endswith("14.8")
    assert not light.failures()
    assert "slenderness" in bearing(**keys, cases=[{"n_kn": 800}]).failures()


def test_second_order_moment_of_a_slender_wall():
    """CIRSOC 201-25 11.8.3.1(c) and (d), worked for a millimetre of a 200 mm wall with one curtain.

    Ase = 1 + 50/420 = 1.119; c = 26.02; Icr = 8.51 × 1.119 × 73.98² + 26.02³/3 = 57 990;
    Mu = 5000/(1 - 5 × 50 × 9000²/(0.75 × 48 × 23 500 × 57 990)) = 8515.
    """
    keys = {"h": 200, "d": 100, "steel": 1, "fc": 25, "fy": 420, "ec": 23_500, "beta1": 0.85}

    def ratio(rupture, strength, pu=50):
        section = SlenderSection(**keys, rupture=rupture, strength=strength)
        return CODE.WALLS.slender_wall_ratio(section=section, pu=pu, mu=5000, length=9000)

    assert ratio(3.0, 25_000) == pytest.approx(20_000 / 25_000)
    assert ratio(1.2, 8_000) > 8515 / 8000 * 0.999
    assert ratio(0.0, 90_000) == pytest.approx(5 * 8515 / 1.2 * 9000**2 / 48 / 23_500 / 57_990 / 60, rel=2e-3)
    assert ratio(3.0, 25_000, pu=301) > 1


@pytest.mark.parametrize("aspect", [0.5, 1, 2, 5, 20])
def test_cross_walls_never_give_more_than_an_elastic_plate(aspect):
    """Timoshenko and Gere's plates: k = (a/b + b/a)², or 4, with two sides held; 0.425 + (b/a)² with one."""
    a, b = 3000 * aspect, 3000
    for held, k in (
        ([(0, 0), (b, b)], (aspect + 1 / aspect) ** 2 if aspect < 1 else 4),
        ([(0, 0)], 0.425 + aspect**-2),
    ):
        length = a * buckling_share(a, level_span((0, b), held), np.inf, [a])
        assert b / k**0.5 <= length < min(a, 2.01 * b / k**0.5)
    assert buckling_share(a, level_span((0, b), []), np.inf, [a]) == 1
