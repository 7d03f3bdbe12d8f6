"""Wight's square pad, and the foundation beam of the Salta thesis with its errata put right."""

import numpy as np
import pytest

from design.analysis.soil.rigidity import elastic_length, flexural_rigidity, rigid_span
from design.codes import cirsoc201_2005, code_named
from design.model.bars import bar_area
from design.model.foundations import X
from design.model.soil_settings import Soil
from design.model.units import KN, KNM
from design.sections.footing import Bending, Profile
from tests.design.verify.foundation.footings import Footing, strip

INCH, KIP, PSI = 25.4, 4448.22, 0.00689476
CIRSOC = code_named("cirsoc201-2005")


@pytest.fixture(scope="module")
def wight():
    """Wight, Reinforced Concrete, 7th ed., example 15-2. The mean of the two layers is at d = 28 in."""
    return Footing(
        code="aci318-14",
        length_mm=134 * INCH,
        width_mm=134 * INCH,
        h_mm=32 * INCH,
        columns=[{"b_mm": 18 * INCH, "h_mm": 18 * INCH}],
        cases=[{"n_kn": 912 * KIP / KN}],
        materials={"fc_mpa": 3000 * PSI, "fy_mpa": 60_000 * PSI},
        detailing={"cover_mm": 3 * INCH, "diameters_mm": [INCH]},
        soil={"bearing_kpa": 300},
    )


def test_wight_moment_and_steel(wight):
    """Mu = 954 kip·ft and As = 7.76 in²."""
    moment = wight.checks()["flexure"].demand
    assert moment / KIP / (12 * INCH) == pytest.approx(954.0, rel=0.002)
    spec = wight.host.spec
    profile = Profile.through(wight.host, X, tuple(wight.host.bounds[:, 1]), np.zeros(1))
    steel = Bending(profile, False, spec.fc, spec.fy, wight.rules.code).steel_for(
        np.array([moment]), 4 * INCH
    )
    assert steel[0] / INCH**2 == pytest.approx(7.76, rel=0.01)
    assert all(group.count * group.area > steel[0] for group in wight.bars)


def test_wight_punching(wight):
    """156.2 psi against 164.3; the SI edition rounds 4√f'c to 0.33, which is 0.6 % less."""
    check = wight.checks()["punching"]
    assert check.demand / PSI == pytest.approx(156.2, rel=0.002)
    assert check.capacity / PSI == pytest.approx(164.3, rel=0.01)


def test_wight_one_way_shear(wight):
    """204.2 kip against 308.3 at d = 28 in. The upper layer has 27.5 in, and 0.17 is 2.4 % over 2√f'c."""
    check = wight.checks()["shear"]
    assert check.demand / KIP == pytest.approx(204.2 * 30.5 / 30, rel=0.002)
    assert check.capacity / KIP == pytest.approx(308.3 * 27.5 / 28 * 1.0237, rel=0.002)
    assert not wight.failures()


@pytest.fixture(scope="module")
def salta():
    columns = [{"b_mm": 500, "h_mm": 300, "x_m": 4.28 * (i - 1.5)} for i in range(4)]
    return strip(width_mm=1200, web_mm=400, flange_mm=200, columns=columns, soil={"subgrade_kn_m3": 19613})


def test_salta_strip_is_rigid(salta):
    """I = 0.0272 m⁴; with the modulus of H-25 the elastic length is 3.23 m, and 5.57 m > 4.28 m."""
    subgrade = salta.rules.soil.subgrade
    assert flexural_rigidity(salta.host, X, CIRSOC) / 23_500 == pytest.approx(0.0272e12)
    assert elastic_length(salta.host, X, subgrade, CIRSOC) == pytest.approx(3230, abs=5)
    assert rigid_span(salta.host, subgrade, CIRSOC) == pytest.approx((4280, 5570), abs=5)
    assert any("is rigid" in str(note) for note in salta.notes)


def test_salta_strip_flexure(salta):
    """At d = 750: 2370 mm² on top, and 3159 below, where the web is in compression and 15Ø16 fall short."""
    profile = Profile.through(salta.host, X, (-600, 600), np.zeros(1))
    top, bottom = (Bending(profile, face, 25, 420, CIRSOC) for face in (True, False))
    assert top.steel_for(np.array([654.4 * KNM]), 750)[0] == pytest.approx(2370, rel=0.005)
    assert bottom.steel_for(np.array([802.4 * KNM]), 50)[0] == pytest.approx(3159, rel=0.005)
    nominal, phi, _ = bottom.strength(np.array([3016.0]), 50)
    assert 0.95 * 802.4 < (phi * nominal)[0] / KNM < 802.4


def test_salta_strip_shear(salta):
    """Vc = 250 kN on the web alone, so that Vu = 395.36 kN needs 880 mm²/m."""
    area = Profile.through(salta.host, X, (-600, 600), np.zeros(1)).shear_area(50)[0]
    concrete = CIRSOC.FOUNDATIONS.one_way_shear(fc=25, area=area, rho_w=0.01)
    assert concrete / KN == pytest.approx(250)
    needed = (395.36 * KN / CIRSOC.phi_shear() - concrete) / CIRSOC.stirrup_shear(av_s=1, fyt=420, d=750)
    assert 1000 * needed == pytest.approx(880, abs=0.5)


def test_salta_soil_pressure():
    """Column C25 on its 2.60 m of a beam 1.20 m wide and 0.40 m² in section: 168.8 kPa."""
    footing = Footing(
        length_mm=2600,
        width_mm=1200,
        h_mm=400 / 1.2,
        columns=[{"b_mm": 500, "h_mm": 300}],
        cases=[{"nature": "dead", "n_kn": 500.54}],
        soil={"subgrade_kn_m3": 19613},
    )
    assert 1000 * footing.checks()["soil_pressure"].demand == pytest.approx(168.8, abs=0.1)


def test_salta_soil_spring():
    """The spring under 1.175 m² of the strip, and the Ø100 strut of H-5 that the thesis puts in its place."""
    spring = Soil(subgrade_kn_m3=19613.3).subgrade * 1.175e6
    assert spring == pytest.approx(23045.6, rel=0.001)
    assert cirsoc201_2005.elastic_modulus(fc=5) * bar_area(100) / spring == pytest.approx(3580, rel=0.005)
