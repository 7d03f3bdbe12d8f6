"""Published slabs."""

import numpy as np
import pytest

from design.codes import code_named
from design.model.spec import MemberSpec
from design.model.units import KN, KNM
from design.sections.cuts import Cuts
from design.sections.panels import panels_of, table_thickness
from design.sections.punching import connections
from design.sections.slab import steel_for
from tests.design.verify.slab.floors import flat_plate, member

INCH, FOOT, KIP, KSI, PSF = 25.4, 304.8, 4448.222, 6.894757, 0.04788026
ACI, CIRSOC = code_named("aci318-14"), code_named("cirsoc201-2005")
US = MemberSpec(fc=4 * KSI, fy=60 * KSI)


def steel(moment, h, d, spec, code):
    concrete = {"thickness": np.array([h]), "topping": np.array([h]), "web": np.ones(1)}
    return float(steel_for(moment, d, Cuts.of(0, (), np.zeros((1, 3)), concrete), spec, code, top=True)[0])


def test_continuous_one_way_slab():
    """StructurePoint, one-way slab to ACI 318-14: 0.176 in²/ft and 1.93 kip/ft at the first inner support."""
    area = steel(4.656 * KIP, 7 * INCH, 6 * INCH, US, ACI)
    assert area * FOOT / INCH**2 == pytest.approx(0.176, rel=0.005)
    assert ACI.SLABS.min_flexural_steel(fy=420, ag=7 * 12) == pytest.approx(0.151, rel=0.005)
    # 0.75 · 2 √4000 psi · 12 · 6, of which the metric coefficient 0.17 is a rounding by 2.4 %.
    vc = ACI.SLABS.one_way_shear(fc=US.fc, bw=FOOT, d=6 * INCH, rho_w=area / (6 * INCH))
    assert ACI.shear_strength(vc=vc, vs=0) / KIP == pytest.approx(6.83 * 1.024, rel=0.005)


def test_inner_span_of_the_one_way_slab_has_its_static_moment():
    """The same example: 257 psf on a clear span of 13.83 ft. Its coefficients allow for patterns."""
    floor = member(
        "slab",
        code="aci318-14",
        h_mm=7 * INCH,
        lx_m=(13.83 * FOOT + 300) / 1000,
        ly_m=3,
        support_mm=300,
        edges={"west": "fixed", "east": "fixed", "south": "free", "north": "free"},
        dead_kpa=107.5 * PSF - 25 * 7 * INCH / 1000,
        live_kpa=80 * PSF,
    )
    cuts = floor.cuts[0]
    assert (cuts.sagging.max() + cuts.hogging.max()) / KIP == pytest.approx(0.257 * 13.83**2 / 8, rel=0.03)
    assert cuts.hogging.max() / KIP < 4.469
    assert cuts.sagging.max() / KIP < 3.072


def test_flat_plate_punching_and_steel():
    """StructurePoint, flat plate to ACI 318-14: bo 87 in, Vu 48.00 and φVc 94.92 kip, As 0.959 in²."""
    loads = [{"v_kn": 0.193 * (18 * 14 - (16 / 12) ** 2) * KIP / KN, "q_kpa": 193 * PSF}]
    floor = member(
        "punching",
        code="aci318-14",
        h_mm=7 * INCH,
        column_mm=(16 * INCH,) * 2,
        materials={"fc_mpa": US.fc},
        cases=loads,
    )
    (connection,) = connections(floor.deck, floor.field, ACI)
    punch = connection.punch(5.75 * INCH)
    area = punch.perimeter.length * 5.75 * INCH
    assert punch.perimeter.length / INCH == pytest.approx(87)
    assert punch.stress * area / KIP == pytest.approx(48.00, rel=0.005)
    # The metric 0.33 is 0.6 % under 4 √psi.
    assert punch.capacity * area / KIP == pytest.approx(94.92, rel=0.01)
    assert 84 * steel(24.39 * KIP / 7, 7 * INCH, 5.75 * INCH, US, ACI) / INCH == pytest.approx(
        0.959, rel=0.005
    )
    assert ACI.SLABS.min_flexural_steel(fy=420, ag=84 * 7) == pytest.approx(1.06, rel=0.005)


def test_flat_plate_keeps_its_static_moment():
    """The same plate: Mo = 93.82 kip·ft in a bay of 18 by 14 ft under 193 psf, and ln/30 thick."""
    floor = flat_plate(18 * FOOT, 14 * FOOT, 16 * INCH, 7 * INCH, dead=193 * PSF, live=0.0)
    cuts, width = floor.cuts[0], 28 * FOOT + 16 * INCH

    def across(x):
        own = cuts[cuts.at == cuts.at[np.abs(cuts.at - x).argmin()]]
        return own.service[:, 0] @ own.width

    static = across(9 * FOOT) - (across(8 * INCH + 2) + across(18 * FOOT - 8 * INCH - 2)) / 2
    assert static * 14 * FOOT / width / (KIP * FOOT) == pytest.approx(93.82, rel=0.03)
    assert table_thickness(panels_of(floor.deck)[0], ACI).least == pytest.approx(200 * INCH / 30, rel=0.002)


@pytest.fixture(scope="module")
def salta():
    """An inner panel of the Salta building: 150 mm thick, clear spans 4.05 and 4.65 m, D 5.38 and L 2 kPa."""
    edges = dict.fromkeys(("west", "east", "south", "north"), "fixed")
    return member(
        "slab", h_mm=150, lx_m=4.35, ly_m=4.95, support_mm=300, edges=edges, dead_kpa=5.38 - 3.75, live_kpa=2
    )


def test_salta_panel_needs_110_mm(salta):
    (panel,) = panels_of(salta.deck)
    assert table_thickness(panel, CIRSOC).least == pytest.approx(110, rel=0.005)
    rule = CIRSOC.SLABS.min_two_way_thickness
    assert rule(long=4650, short=4050, stiffness=4.36, fy=420, free_edge=False) == pytest.approx(
        110, rel=0.005
    )


def test_salta_panel_moments():
    """Bareš's coefficients on 4.20 by 4.95 m under 9.7 kPa, with the spans the right way round.

    The two at the supports are 10.80 and 9.51 kNm/m, and 4.60 in the short span. The tables take a Poisson's
    ratio of 0.15 and give peaks, where these are means over a fifth of the panel.
    """
    edges = dict.fromkeys(("west", "east", "south", "north"), "fixed")
    floor = member("slab", h_mm=150, lx_m=4.4, ly_m=5.15, edges=edges, dead_kpa=6.5 / 1.2 - 3.75, live_kpa=2)
    short, long = floor.cuts
    moments = np.array([short.hogging.max(), long.hogging.max(), short.sagging.max(), long.sagging.max()])
    assert moments * 1e3 / KNM == pytest.approx([10.80, 9.51, 4.60, 3.30], rel=0.08)


def test_salta_panel_takes_the_minimum_steel(salta):
    """270 mm²/m for 150 mm, not the 216 that the thesis prints for its second panel."""
    assert CIRSOC.SLABS.min_flexural_steel(fy=420, ag=150 * 1000) == pytest.approx(270)
    assert steel(10.80e3, 150, 120, MemberSpec(), CIRSOC) * 1000 < 270
    least = next(check for check in salta.checks() if check.criterion.id == "min_steel")
    assert least.demand * 1000 == pytest.approx(270)
    assert salta.failures() == set()
