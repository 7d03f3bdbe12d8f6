"""The seismic action of the Salta thesis and of the Ecuador paper, and the wind examples of CIRSOC 102-25."""

from types import SimpleNamespace

import numpy as np
import pytest

from design.analysis.lateral.hazard import find_hazard, mean_velocity
from design.analysis.lateral.modes import GRAVITY, find_modes
from design.analysis.lateral.response import storey_shares
from design.codes import cirsoc102_25, cirsoc102_2005
from design.codes.chapters.action import Irregularity, Shape
from design.codes.formulas import wind
from design.codes.inpres103_2005 import action as inpres
from design.codes.nec15 import action as nec
from design.model.lateral import System
from design.model.lateral_settings import Seismic, SoilLayer, Wind
from design.model.project import Project
from design.model.units import KPA, M

SALTA = Seismic(zone=3, shear_wave=[{"thickness_m": 30, "vs_m_s": 470}])
WEIGHTS = np.array([8465.83, *[8992.93] * 5, 7637.86])


def test_salta_spectrum():
    """The thesis: 470 m/s is site SC, with Ca 0.29 and Cv 0.468. It prints T1 and T2 swapped."""
    hazard = find_hazard(Project(), SALTA)
    spectrum = hazard.spectrum
    assert hazard.site == "C"
    assert (spectrum.start, spectrum.corner) == pytest.approx((0.1291, 0.6455), rel=1e-3)
    assert spectrum.at(np.array([0, 0.3, 1.047, 16])) == pytest.approx(
        [0.29, 0.725, 0.447, 0.468 * 8 / 256], rel=1e-3
    )
    assert (hazard.vertical, hazard.live_factor) == pytest.approx((0.145, 0.5))


def test_salta_static_method():
    """The thesis, Table 9: H 21 m, R 7, W 61068.34 kN."""
    hazard = find_hazard(Project(), SALTA)
    period = inpres.max_period(height=21 * M, bare_frame=True, zone=3)
    reduction = hazard.behaviour(System.FRAME).reduction
    shear = hazard.spectrum.without_rise(period) / reduction * WEIGHTS.sum()
    power, top = inpres.distribution(period=period, design_period=period, corner=hazard.spectrum.corner)
    forces = shear * storey_shares(WEIGHTS, 3.0 * np.arange(1, 8), power, top, roof=6)
    assert (period, period / 1.45, shear) == pytest.approx((1.047, 0.722, 3901.33), rel=1e-3)
    assert forces == pytest.approx([136.60, 290.21, 435.31, 580.41, 725.52, 870.62, 862.67], rel=1e-3)
    least = inpres.min_coefficient(spectrum=hazard.spectrum, reduction=reduction, settings=SALTA)
    assert least == pytest.approx(0.0342857)


def test_salta_participation_of_the_first_mode():
    """It prints no stiffnesses, so the storeys get those of a shear building with its shape and period."""
    shape, omega = np.array([1.0, 2.4462, 3.8368, 5.2010, 6.2892, 7.1958, 7.6627]), 2.57
    shears = np.cumsum((WEIGHTS / GRAVITY * omega**2 * shape)[::-1])[::-1]
    sways = np.cumsum(np.diff(shape, prepend=0.0) / shears)
    flexibility = np.kron(np.minimum.outer(sways, sways), np.diag([1.0, 0.5, 0.0]))
    solver = SimpleNamespace(expansion=np.eye(21), factors=SimpleNamespace(solve=flexibility.__matmul__))
    masses = SimpleNamespace(
        by_freedom=np.outer(WEIGHTS, [1, 1, 0]),
        on_nodes=np.eye(21),
        node=range(7),
        turning=lambda: np.zeros((7, 3)),
    )
    modes = find_modes(solver, masses)
    assert modes.periods[0] == pytest.approx(2.44, rel=0.005)
    assert modes.participation[0, 0] * modes.shapes[0, 0, 0] == pytest.approx(0.17071, rel=0.001)


@pytest.mark.parametrize(
    ("moved", "drifts"),
    [
        ((14.256, 23.132, 27.934), (0.0280, 0.0197, 0.0107)),
        ((13.881, 22.260, 28.099), (0.0272, 0.0186, 0.0130)),
    ],
)
def test_ecuador_first_storey_fails_drift(moved, drifts):
    """The paper's displacements, with the drifts recomputed: it never checks the first storey."""
    settings = Seismic(code="nec15", zone=5)
    behaviour = nec.behaviour(system=System.FRAME, limited=False, aspect=1)
    found = (
        nec.drift_factor(behaviour=behaviour, importance=1) * np.diff(moved, prepend=0) / [3060, 2700, 2700]
    )
    assert found == pytest.approx(drifts, rel=0.005)
    assert (found > nec.max_drift(settings)).tolist() == [True, False, False]


def test_nec_spectrum_of_quito():
    """By hand, zone V on soil D: Sa = 2.48 × 0.4 × 1.2, Tc = 0.55 × 1.28 × 1.19 / 1.2."""
    spectrum = find_hazard(Project(), Seismic(code="nec15", zone="V", site_class="D")).spectrum
    assert (spectrum.plateau, spectrum.corner) == pytest.approx((1.1904, 0.6981), rel=1e-3)
    ordinates = nec.modal_ordinates(spectrum=spectrum, periods=np.array([1.3962, 0.01, 0.0]), fundamental=1)
    assert ordinates == pytest.approx([0.5952, 1.1904, 0.48], rel=1e-3)


def test_a_profile_counts_its_top_thirty_metres():
    """By hand: 30 / (10/150 + 20/600) = 300."""
    layers = [SoilLayer(thickness_m=10, vs_m_s=150), SoilLayer(thickness_m=50, vs_m_s=600)]
    assert mean_velocity(layers) == pytest.approx(300)


@pytest.mark.parametrize(
    ("zone", "group", "height", "found", "allowed"),
    [
        (3, "B", 45, {Irregularity.TORSION, Irregularity.CORNERS}, True),
        (3, "B", 46, set(), False),
        (3, "A", 20, {Irregularity.CORNERS}, False),
        (3, "Ao", 12, {Irregularity.TORSION}, False),
        (2, "Ao", 16, {Irregularity.TORSION}, True),
        (2, "B", 20, {Irregularity.MASS}, False),
        (4, "B", 8.9, {Irregularity.MASS}, True),
    ],
)
def test_limits_of_the_static_method(zone, group, height, found, allowed):
    """INPRES-CIRSOC 103-I 2018, 2.7.2 and Table 2.5."""
    shape, settings = Shape(levels=4, height=height * M), Seismic(zone=zone, group=group)
    assert inpres.static_allowed(shape, frozenset(found), period=1, corner=0.6, settings=settings) is allowed
    assert not inpres.static_allowed(shape, frozenset(), period=1.9, corner=0.6, settings=settings)


def test_gust_factor_of_a_flexible_building():
    """CIRSOC 102-25, Table C 1.9-1: 183 m high and 100 ft square, 0.2 Hz, 1 % of damping."""
    terrain = wind.Terrain(7.5, 1000, 1 / 4.5, 0.47, 0.30, 98, 1 / 3, 9.2)
    sizes = {"height": 183 * M, "width": 30.48 * M, "depth": 30.48 * M}
    assert wind.gust_factor(**sizes, period=5, speed=51.4, terrain=terrain, damping=0.01) == pytest.approx(
        1.162, rel=0.005
    )


@pytest.mark.parametrize(("exposure", "kz"), [("B", (0.59, 0.95)), ("C", (0.87, 1.25)), ("D", (1.05, 1.44))])
def test_exposure_coefficients(exposure, kz):
    """CIRSOC 102-25, Table 1.13-1, at 3 and at 30 m."""
    settings = Wind(speed_m_s=50, exposure=exposure)
    found = cirsoc102_25.velocity_pressure(height=np.array([3, 30]) * M, speed=50, settings=settings)
    assert found / KPA / (0.613e-3 * 0.85 * 50**2) == pytest.approx(kz, abs=0.011)
    assert (cirsoc102_25.load_factor(), cirsoc102_2005.load_factor()) == (1.0, 1.6)
