"""L, T and cross-shaped columns. Strengths are compared with concreteproperties beside the other sections."""

import math
from dataclasses import replace

import numpy as np
import pytest

from design.model.bars import Role
from design.model.building import Section
from design.model.column_shapes import buckling_inertias, depth_inside, of_limbs
from design.model.forces import MY, MZ, N
from tests.design.analysis.buildings import Sketch
from tests.design.column.stacks import CODES, Load, Storey, column, storey


def shaped(*limbs):
    return of_limbs(np.array(limbs, dtype=float))[0]


ELL = shaped((0, 0, 600, 200), (0, 0, 200, 600))
TEE = shaped((0, 0, 800, 250), (275, 0, 525, 700))
CROSS = shaped((0, 250, 700, 450), (250, 0, 450, 700))


def test_an_equal_angle_buckles_about_its_diagonal():
    """By parts: A = 200,000 mm², centroid at 220, Iy = Iz = 5.787e9 and Iyz = -2.880e9 mm⁴."""
    assert (ELL.area, ELL.bounds) == (pytest.approx(200_000), (-220, -220, 380, 380))
    assert buckling_inertias(ELL) == pytest.approx((5.787e9 - 2.88e9,) * 2, rel=1e-3)


@pytest.mark.parametrize(("section", "code"), list(zip((ELL, TEE, CROSS), CODES, strict=True)))
def test_every_shape_gets_a_cage_that_passes_and_lies_inside_it(section, code):
    lift = Storey(section, (Load(1500, my=(-90, 120), mz=(60, -80)),))
    on_a_limb = storey(250, 400, Load(300), shift=(np.mean(section.limbs[1][::2]), 0))
    built = column(lift, lift, *[on_a_limb] * (section is TEE), code=code).designed()
    assert not built.failures()
    assert sum(math.pi / 4 * db**2 for db in built.diameters()) >= 0.01 * section.area
    for bar in built.of(Role.TIE, "C1") + built.of(Role.CROSSTIE, "C1"):
        middles = (bar.centreline[1:] + bar.centreline[:-1]) / 2 + bar.offsets[:, None]
        assert depth_inside(section, middles[..., :2]).min() > 20


def test_a_moment_that_presses_the_thin_end_needs_more_steel():
    """The stem of a T gives a smaller block than its flange, so the same moment is not alike both ways."""
    flange, stem = (column(Storey(TEE, (Load(1800, my=(m, m)),))).designed() for m in (-480, 480))
    assert not flange.failures() and not stem.failures()
    assert sum(np.square(stem.diameters())) > 1.3 * sum(np.square(flange.diameters()))


def test_a_load_beyond_the_squash_load_fails():
    """0.80 × 0.65 × (0.85 × 25 × 184,000 + 420 × 16,000) = 5,528 kN with 8 % of steel."""
    assert ("C1", "axial_bending") in column(Storey(ELL, (Load(5600),))).designed().failures()


@pytest.mark.parametrize("along", [0, 1])
def test_each_limb_needs_its_own_hoop(along):
    built = column(Storey(ELL, (Load(1500),))).designed()
    hoops = [bar for bar in built.of(Role.TIE) if np.ptp(bar.centreline[:, along]) > 400]
    bare = replace(built, bars=tuple(bar for bar in built.bars if bar not in hoops))
    assert not built.failures()
    assert ("C1", "stirrup_spacing") in bare.failures()


def test_bars_far_from_a_hoop_need_their_cross_ties():
    built = column(Storey(shaped((0, 0, 900, 200), (0, 0, 200, 900)), (Load(1500),))).designed()
    assert not built.failures()
    loose = replace(built, bars=tuple(bar for bar in built.bars if bar.role is not Role.CROSSTIE))
    assert ("C1", "bar_restraint") in loose.failures()


def corner_frame():
    """An L with its outer corner at the origin, and a beam from the tip of one limb."""
    sketch = (
        Sketch().column("L", (220, 220)).column("B", (6000, 100)).beam("V", (600, 100), (5850, 100), b=200)
    )
    sketch.elements[0] = replace(sketch.elements[0], section=ELL)
    return sketch


def test_a_beam_rests_on_the_limb_that_it_continues_and_loads_the_centroid():
    """The beam's axis lies 120 mm from the centroid, so its reaction bends the column that way too."""
    result = corner_frame().analysed().assert_sound()
    support = result.line("V").supports[0]
    assert (support.mark, support.x1 - support.x0, support.y1 - support.y0) == ("L", 600, 200)
    foot = result.of_case(result.lift_forces("L").total.values, None)[0]
    reaction = result.beam_forces("V")[1][0, 2]
    assert foot[N] > reaction and foot[MZ] != 0
    assert foot[MY] == pytest.approx(-120 * reaction, rel=0.15)


def test_no_verdict_is_given_without_the_capacity_design_that_an_earthquake_asks():
    result = corner_frame().analysed(seismic={"zone": 2})
    assert "capacity design" in result.reason("L")
    assert Section(300, 300) == result.stack("B").lifts[0].section
