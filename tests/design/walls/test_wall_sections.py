"""The section kernel of walls, against closed forms and the columns' own."""

import numpy as np
import pytest

from design.codes import code_named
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
