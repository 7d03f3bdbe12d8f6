"""Published walls, and the wall clauses worked by hand from their texts."""

import numpy as np
import pytest

from design.codes import code_named
from design.codes.chapters.ductile_walls import Cantilever
from design.codes.inpres103_2005 import limited_walls
from design.codes.inpres103_2005 import walls as inpres
from design.codes.nec15 import walls_19
from design.model.spec import MemberSpec
from design.sections.wall import factored, plain
from design.sections.wall_concrete import bond

INCH, KIP, KSI, KIP_FT = 25.4, 4448.222, 6.894757, 1.355818e6
WALL = Cantilever(fc=25, fy=420, lw=4000, hw=18_000, bw=250, storeys=6, reduction=5, strength=1.25)


def test_axial_load_and_bending():
    """CSI ETABS verification Wall-001, ACI 318-14: demand over capacity is 1.007."""
    code, spec = code_named("aci318-14"), MemberSpec(fc=4 * KSI, fy=60 * KSI)
    bars = np.array(
        [np.array([2, 16, 30, 44, 58]) * INCH, np.array([2, 0.4, 0.4, 0.4, 2]) * INCH**2, [1] * 5]
    )
    strength = factored(plain(0, 60 * INCH, 12 * INCH, bars, spec, code), spec, code)
    ratios = strength.ratio(np.full(2, 735 * KIP), np.array([1504, -1504]) * KIP_FT)
    assert ratios == pytest.approx([1.007, 1.007], abs=0.005)


def test_anchorage_of_a_well_covered_bar():
    """CIRSOC 201-25, C 25.4.2.4: 28 diameters with f'c = 30 and a confinement term of 2.5."""
    assert bond(MemberSpec(fc=30), code_named("cirsoc201-25"), 20, 50) / 20 == pytest.approx(27.9, abs=0.05)


def test_ordinary_clauses():
    """CIRSOC 201-25, equations 11.5.3.1, 11.5.4.3, 11.5.4.4 and 11.6.2."""
    rules = code_named("cirsoc201-25").WALLS
    assert rules.empirical_strength(fc=25, h=200, buckling_length=3200) == pytest.approx(0.65 * 2750 * 0.75)
    vc = rules.concrete_shear_stress(fc=25, aspect=1.75, axial_stress=np.array([1, -1.75]), shear_span=1)
    assert vc == pytest.approx([1.05, 0.425])
    assert rules.shear_strength(vc=1.05, rho_t=0.0025, fyt=420) == pytest.approx(0.75 * 2.1)
    assert rules.min_steel(fy=420, db=10, sheared=True, aspect=1.5, rho_t=0.0045) == pytest.approx(
        (0.0035, 0.0025)
    )


@pytest.mark.parametrize(
    ("found", "by_hand"),
    [
        (inpres.ductility(WALL), 4),
        (inpres.shear_factor(WALL), 1.5 * 1.75),
        (inpres.critical_depth(WALL), 0.3 * 1.75 / 4 * 4000),
        (inpres.confined_length(WALL, hinge=True, c=1000, edge_stress=0), 1000 - 0.7 * 525),
        (inpres.confined_length(WALL, hinge=True, c=500, edge_stress=0), 0),
        (inpres.confining_steel(WALL, c=1000, gross_over_core=1.3, fyt=420), 0.2 * 1.3 * 25 / 420 * 0.18),
        (inpres.min_edge_thickness(WALL, clear_height=2800, c=0), 0.056 * 2800),
        (inpres.buckling_thickness(WALL, clear_height=2800, rho=0.05, curtains=2), 290.2),
        (inpres.max_shear_stress(WALL, hinge=True), 0.8 * (1.75 / 4 + 0.15) * 5),
        (inpres.concrete_shear_stress(WALL, hinge=True, axial_stress=2.25, shear_span=3), 0.8 * 0.9),
        (inpres.concrete_shear_stress(WALL, hinge=False, axial_stress=2.0, shear_span=2.5), 0.8 * 0.7),
        (inpres.moment_envelope(WALL, height=13_000), 0.5),
        (inpres.diagonal_strength(area=1000, fy=420, sine=0.5, fc=25, section=1), 378_000),
        (
            limited_walls.concrete_shear_stress(WALL, hinge=True, axial_stress=0.0, shear_span=3),
            0.8 * 1.35 / 4,
        ),
        (walls_19.shear_factor(WALL), 1.5 * 1.25 * 1.25),
    ],
)
def test_ductile_clauses(found, by_hand):
    """INPRES-CIRSOC 103 II (2005), equations 3-3 to 3-28 and 7-18; ACI 318-19, 18.10.3.1."""
    assert found == pytest.approx(by_hand, rel=1e-3)
