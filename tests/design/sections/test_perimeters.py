"""Critical sections, against the closed forms of the commentary to ACI 318 and of the PCA Notes."""

import numpy as np
import pytest
import shapely

from design.analysis.plates.lone import SIMPLE
from design.codes import code_named
from design.model.building import Kind
from design.sections.perimeters import perimeter
from design.sections.punching import connections
from tests.design.verify.slab.floors import member, solved, support

CODE = code_named("aci318-14")
C1, C2, D, FAR = 500.0, 300.0, 200.0, 9000.0
COLUMN = shapely.box(-C1 / 2, -C2 / 2, C1 / 2, C2 / 2)


def shear_share(b1, b2):
    return 1 - 1 / (1 + 2 / 3 * np.sqrt(b1 / b2))


@pytest.mark.parametrize("degrees", [0, 90, 25])
def test_interior_column(degrees):
    b1, b2, turn = C1 + D, C2 + D, np.radians(degrees)
    section = perimeter(shapely.affinity.rotate(COLUMN, degrees), D, shapely.box(-FAR, -FAR, FAR, FAR))
    inertia = D * b1**3 / 6 + b1 * D**3 / 6 + D * b2 * b1**2 / 2
    stress = section.stresses(np.array([5e5, -8e7 * np.sin(turn), 8e7 * np.cos(turn)]), CODE).max()
    assert (section.length, section.sides) == (pytest.approx(2 * (b1 + b2)), 4)
    assert stress == pytest.approx(5e5 / (section.length * D) + shear_share(b1, b2) * 8e7 * b1 / 2 / inertia)


def test_edge_column_takes_its_moment_about_the_centroid_of_the_section():
    b1, b2 = C1 + D / 2, C2 + D
    section = perimeter(COLUMN, D, shapely.box(-C1 / 2, -FAR, FAR, FAR))
    arm = b1**2 / (2 * b1 + b2)
    inertia = 2 * (b1 * D**3 / 12 + D * b1**3 / 12 + b1 * D * (b1 / 2 - arm) ** 2) + b2 * D * arm**2
    moment = 9e7 - 3e5 * (b1 - arm - C1 / 2)
    expected = 3e5 / ((2 * b1 + b2) * D) + shear_share(b1, b2) * moment * arm / inertia
    assert section.sides == 3
    assert section.stresses(np.array([3e5, 0, -9e7]), CODE).max() == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("overhang", "sides", "length"), [(0, 2, 1000), (300, 2, 1600), (900, 4, 2400)])
def test_a_corner_section_runs_to_the_edges_while_that_is_shorter(overhang, sides, length):
    section = perimeter(COLUMN, D, shapely.box(-C1 / 2 - overhang, -C2 / 2 - overhang, FAR, FAR))
    assert (section.sides, section.length) == (sides, pytest.approx(length, abs=0.1))


@pytest.mark.parametrize(("reach", "lost"), [(800, 400 * 350 / 700), (400, 0)])
def test_an_opening_within_reach_shades_the_section(reach, lost):
    slab = shapely.box(-FAR, -FAR, FAR, FAR).difference(shapely.box(700, -200, 1000, 200))
    assert perimeter(COLUMN, D, slab, reach).length == pytest.approx(2400 - lost, abs=0.1)


def test_a_round_column_is_the_square_of_its_area():
    floor = member("punching", h_mm=250, diameter_mm=500, cases=[{"v_kn": 400}])
    (connection,) = connections(floor.deck, floor.field, floor.rules.code)
    assert connection.punch(D).perimeter.length == pytest.approx(4 * (np.sqrt(np.pi) * 250 + D), rel=0.002)


def test_the_end_of_a_wall_takes_the_same_force_on_any_mesh():
    walls = [(-200, 0, 0, 6000), (8000, 0, 8200, 6000), (3900, 0, 4100, 3000)]
    supports, stresses = [support(shapely.box(*wall), Kind.WALL) for wall in walls], []
    for size in (500, 200):
        floor = solved(shapely.box(-200, 0, 8200, 6000), supports, 200, 7, 2, holds=SIMPLE, size=size)
        (connection,) = connections(floor.deck, floor.field, floor.rules.code)
        assert connection.centre == pytest.approx([4000, 2880])
        assert not connection.downward
        stresses.append(connection.punch(170.0).stress)
    assert stresses[0] == pytest.approx(stresses[1], rel=0.1)


def corner_section(degrees=0):
    column, slab = shapely.box(-150, -150, 150, 150), shapely.box(-150, -150, FAR, FAR)
    turned = (shapely.affinity.rotate(each, degrees, (0, 0)) for each in (column, slab))
    return perimeter(next(turned), 134.0, next(turned))


@pytest.mark.parametrize("degrees", [0, 25, 180])
def test_a_corner_column_bends_its_section_about_the_weak_diagonal(degrees):
    """ACI 421.1R, appendix B, on an L of two legs b: I = d·b³/12, c = b/√8 and lx/ly = 1/2."""
    b, d, turn = 367.0, 134.0, np.radians(degrees + 45)
    moment = 31e6 - 7e4 * np.sqrt(2) * (0.75 * b - 150)
    expected = 7e4 / (2 * b * d) + shear_share(0.5 - 0.2, 1) * moment * (b / np.sqrt(8)) / (d * b**3 / 12)
    section, actions = corner_section(degrees), np.array([7e4, 31e6 * np.sin(turn), -31e6 * np.cos(turn)])
    assert section.stresses(actions, CODE).max() == pytest.approx(expected, rel=1e-3)
    assert section.flexure_shares(section.axes, CODE) == pytest.approx(1 - shear_share(0.3, 1), rel=1e-3)


def test_a_corner_column_never_gets_less_than_the_commentary_gives():
    """Moments of opposite senses add up at a tip: 3b/4 and b/4 from the centroid."""
    b, d = 367.0, 134.0
    expected = 0.4 * 2e7 * b / (5 * d * b**3 / 24 + b * d**3 / 12)
    assert corner_section().stresses(np.array([0, 2e7, 2e7]), CODE).max() == pytest.approx(expected, rel=1e-3)


def test_the_stresses_beside_an_opening_balance_the_moment():
    """Statics, on a section so thin that the twisting of its sides takes nothing."""
    slab = shapely.box(-FAR, -FAR, FAR, FAR).difference(shapely.box(300, 200, 900, 900))
    section = perimeter(COLUMN, 1.0, slab, 800)
    stresses = section.stresses(np.array([0, 0, -1e6]), CODE).reshape(2, -1, 2)[1]
    arms = section.segments - section.centroid
    moment = np.einsum("s,se,ef,sfk->k", section.lengths / 6, stresses, [[2, 1], [1, 2]], arms)
    assert moment == pytest.approx([shear_share(C1 + 1, C2 + 1) * 1e6, 0], abs=100)
