"""Published columns, taken through detailing and verification and not the section kernel alone."""

import math

import pytest
from scipy.optimize import brentq

from design.codes import code_named
from design.model.bars import Role, bar_area
from design.model.loading import Nature
from design.model.spec import BarCount, FixedBars, FixedStirrups, MemberSpec
from design.model.units import KN, KNM
from design.sections.slenderness import lift_actions, magnify
from tests.design.column.stacks import Load, column, storey

INCH, KIP, KSI, KIP_FT, TONNE = 25.4, 4.448222, 6.894757, 1.355818, 9.80665


def stub(b, h, load, spec):
    """Too short to be slender, and open at both ends, so that its section alone is checked."""
    return column(storey(b, h, load, height=1500, joint=0, spec=spec), code="aci318-19", base=None).designed()


def diameter(square_inches):
    return math.sqrt(4 / math.pi * square_inches) * INCH


@pytest.mark.parametrize(("kips", "kip_feet"), [(984.5, 208.16), (642.2, 281.43), (389.2, 305.80)])
def test_circular_spiral_column(kips, kip_feet):
    """StructurePoint, circular spiral column to ACI 318-19: three points of its design diagram."""
    bars = FixedBars(longitudinal=(BarCount(8, diameter(1.27)),), stirrups=FixedStirrups(12.7, 50))
    spec = MemberSpec(fc=5 * KSI, fy=60 * KSI, fyt=60 * KSI, cover=1.5 * INCH, spiral=True, bars=bars)
    checks = stub(20 * INCH, None, Load(kips * KIP, my=(kip_feet * KIP_FT,) * 2), spec).checks()
    assert checks["spiral_ratio"].passes
    assert checks["axial_bending"].ratio == pytest.approx(1, abs=0.005)


def test_biaxial_column():
    """StructurePoint, biaxial bending to ACI 318-19: φPn 283.72 kip with φMn 214.29 and 133.83 kip·ft."""
    bars = FixedBars(longitudinal=(BarCount(10, diameter(0.79)),), stirrups=FixedStirrups(6, 100))
    spec = MemberSpec(fc=6 * KSI, fy=60 * KSI, cover=2.5 * INCH - 6 - diameter(0.79) / 2, bars=bars)
    load = Load(0.99 * 283.72 * KIP, (0.99 * 214.29 * KIP_FT,) * 2, (0.99 * 133.83 * KIP_FT,) * 2)
    designed = column(
        storey(16 * INCH, 20 * INCH, load, height=1500, joint=0, spec=spec), code="aci318-19", base=None
    )
    checks = designed.designed().checks()
    assert checks["axial_bending"].ratio == pytest.approx(0.99, abs=0.005)
    assert checks["reciprocal_load"].passes


def test_slender_braced_column():
    """StructurePoint, slender non-sway column: Pc 7871 kip, Cm 0.6, M2,min 48.56 kip·ft, no growth."""
    code = code_named("aci318-19")
    psi = brentq(
        lambda psi: code.effective_length_factor(psi_a=math.inf, psi_b=psi, sway=False) - 0.959, 0.1, 50
    )
    # A quarter of the factored load is dead and a fifth of the rest stays: the example's βdns of 0.4.
    loads = [
        Load(share * 525 * KIP, my=(0, share * 105 * KIP_FT), nature=nature)
        for share, nature in ((0.25 / 1.2, Nature.DEAD), (0.75 / 1.6, Nature.LIVE))
    ]
    spec = MemberSpec(fc=(3122 * KSI / 4700) ** 2)
    given = storey(17 * INCH, 17 * INCH, *loads, height=120 * INCH + 500, psi=(math.inf, psi), spec=spec)
    built = column(given, code="aci318-19")
    actions = lift_actions(built.stack, 0, built.forces, code)
    magnified = magnify(actions, (360 * INCH**4,) * 2, code)
    row, plane = actions.names.index("1.2D+1.6L"), actions.planes[1]
    assert magnified.critical_load[1, row] / KN / KIP == pytest.approx(7871, rel=0.005)
    assert plane.gradient[row] == pytest.approx(0.6)
    assert plane.least_moment[row] / KNM / KIP_FT == pytest.approx(48.56, rel=0.01)
    assert plane.moment[row] / KNM / KIP_FT == pytest.approx(105)
    assert magnified.growth[1, row] == 1


def test_ecuadorian_column_magnifier():
    """Ecuadorian column A1: Pu 39.88 t, end moments 3.68 and -11.70 t·m: Cm 0.474, Pc 843.2 t, δ = 1."""
    load = Load(39.88 * TONNE / 1.4, my=(3.68 * TONNE / 1.4, -11.70 * TONNE / 1.4), nature=Nature.DEAD)
    spec = MemberSpec(fc=(1875 * TONNE / 4700) ** 2)
    built = column(storey(400, 400, load, height=3560, psi=(math.inf, math.inf), spec=spec), code="aci318-14")
    actions = lift_actions(built.stack, 0, built.forces, built.rules.code)
    magnified, row = magnify(actions, (0, 0), built.rules.code), actions.names.index("1.4D")
    assert actions.planes[1].gradient[row] == pytest.approx(0.474, abs=0.001)
    assert magnified.critical_load[1, row] / KN / TONNE == pytest.approx(843.2, rel=0.005)
    unfloored = actions.planes[1].gradient[row] / (
        1 - 39.88 * TONNE * KN / (0.75 * magnified.critical_load[1, row])
    )
    assert (unfloored, magnified.growth[1, row]) == (pytest.approx(0.51, abs=0.005), 1)


def test_ecuadorian_column_steel():
    """The same column under D 50 t and L 40 t takes the 1 % minimum: no more than the paper's 17.09 cm²."""
    loads = Load(50 * TONNE, nature=Nature.DEAD), Load(40 * TONNE, nature=Nature.LIVE)
    spec = MemberSpec(fc=210 * TONNE / 100, fy=4200 * TONNE / 100)
    built = column(
        storey(400, 400, *loads, height=3060, joint=400, spec=spec),
        code="aci318-14",
        diameters_mm=(10, 12, 16),
    )
    designed = built.designed()
    assert 1600 <= sum(map(bar_area, designed.diameters())) <= 1709.1
    assert designed.of(Role.STARTER)
    assert not designed.failures()
