"""The wind on small buildings, by hand from the regulation's formulas."""

import numpy as np
import pytest

from design.model.forces import VY, VZ
from design.model.loading import Nature
from design.model.units import KN
from tests.design.analysis.buildings import Sketch


def blown(sketch=None, seismic=None, **wind):
    sketch = sketch or Sketch().grid((6000, 6000), (6000,), (4000,), side=400)
    return sketch.analysed(wind=wind, seismic=seismic).assert_sound()


def names(result):
    return [each.name for each in result.forces.loading.combinations if each.by_case]


def test_one_storey():
    """Under 5 m Kz is constant. The upper half of the wall takes q·G·(0.8 + Cp), with Cp by L/B."""
    result = blown(speed_m_s=45)
    q = 0.613e-6 * 2.01 * (5 / 274) ** (2 / 9.5) * 0.85 * 45**2
    expected = (q * 0.85 * 1.1 * 6000 * 2000, q * 0.85 * 1.3 * 12_000 * 2000)
    assert result.forces.lateral.wind.base_shear == pytest.approx(expected)
    shears = sum(result.of_case(own[0].total.values, "Wy")[0] for own in result.forces.stacks.values())
    assert -shears[[VY, VZ]] == pytest.approx([0, expected[1]], abs=1)


def test_the_least_pressure_and_a_parapet():
    plain, walled = (
        blown(code="cirsoc102-25", speed_m_s=20, parapet_m=h).forces.lateral.wind for h in (0, 1)
    )
    assert plain.base_shear[0] == pytest.approx(0.75e-3 * 6000 * 2000)
    assert walled.base_shear[0] - plain.base_shear[0] == pytest.approx(2.5 * plain.pressure * 1000 * 6000)


@pytest.mark.parametrize(("code", "name"), [("cirsoc102-2005", "0.9D-1.6Wy"), ("cirsoc102-25", "0.9D-Wy")])
def test_given_forces_take_the_factor_of_the_edition(code, name):
    result = blown(code=code, forces=[{"storey": "4000", "x_kn": 30, "y_kn": 40}])
    assert name in names(result) and len(names(result)) == 8
    assert result.forces.lateral.wind.base_shear == pytest.approx((30 * KN, 40 * KN))


def test_it_acts_at_the_middle_of_the_facade_whatever_the_mass():
    sketch = Sketch().grid((6000, 6000), (6000,), (4000,), side=400)
    result = blown(sketch.body("tank", (500, 500, 2500, 2500), 4000, 6000), speed_m_s=45)
    one, other = (
        result.of_case(result.lift_forces(guid).total.values, "Wy")[0, VZ] for guid in ("C00-1", "C20-1")
    )
    assert one == pytest.approx(other, rel=1e-3)


def test_torsion_is_added_where_it_governs():
    """A long plan that is held near its middle twists under the wind's eccentricity."""
    sketch = Sketch().grid((3000,), (3000,), (3000,), slab=0, side=400).slab("L", (-2500, 0, 5500, 3000))
    result = blown(sketch, speed_m_s=45)
    assert "0.9D+1.2Wy-1.2Wyt" in names(result) and len(names(result)) == 48
    loading = result.forces.loading
    assert loading.acts(Nature.WIND, loading.combine(np.ones((len(loading.cases), 1))).factors).sum() == 48
