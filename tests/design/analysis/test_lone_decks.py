"""A deck on its own. Series are from Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells."""

import numpy as np
import pytest
import shapely

from design.analysis.plates.lone import (
    CLAMPED,
    SIMPLE,
    AreaLoad,
    LineLoad,
    PointLoad,
    solve_deck,
    solve_on_soil,
)
from design.model.building import Kind
from design.model.loading import Factored, LoadCase, Loading, Nature
from design.model.slabs import MX, MY, Deck, DeckSupport, Ribs

E, H, Q = 25000.0, 150.0, 0.01
D = E * H**3 / 12 / (1 - 0.2**2)
ONE = Loading((LoadCase("dead", Nature.DEAD),), ())
ROW = Factored(("U",), np.ones((1, 1)))


def support(shape, kind=Kind.WALL):
    return DeckSupport(guid="s", mark="s", kind=kind, outline=shape, bottom=-3000, top=0)


def edges(a, b):
    boxes = [(-2, 0, 0, b), (a, 0, a + 2, b), (0, -2, a, 0), (0, b, a, b + 2)]
    return tuple(support(shapely.box(*box)) for box in boxes)


def deck(a, b, supports, thickness=H, **more):
    outline = shapely.box(0, 0, a, b)
    return Deck(
        name="L",
        storey="",
        origin=(0, 0, 0),
        thickness=thickness,
        outline=outline,
        parts=(),
        supports=supports,
        **more,
    )


def navier(a, b):
    """w, Mx and My at the centre, and the shear in the middle of the side x = 0."""
    m, n = np.meshgrid(np.arange(1, 800, 2), np.arange(1, 800, 2))
    x, y = m * np.pi / a, n * np.pi / b
    w = 16 * Q / (np.pi**2 * m * n * (x**2 + y**2) ** 2) * np.sin(n * np.pi / 2)
    mid = w * np.sin(m * np.pi / 2)
    bending = [(mid * (p**2 + 0.2 * q**2)).sum() for p, q in ((x, y), (y, x))]
    return mid.sum() / D, *bending, (w * x * (x**2 + y**2)).sum()


def at(forces, x, y):
    """The moments at the corner nearest to a point."""
    distance = np.linalg.norm(forces.nodes[forces.triangles] - [x, y], axis=2)
    return forces.moments[0][np.unravel_index(distance.argmin(), distance.shape)]


@pytest.mark.parametrize("b", [4000, 6000, 8000])
def test_simply_supported_plate_agrees_with_navier(b):
    forces = solve_deck(deck(4000, b, edges(4000, b)), ONE, [AreaLoad(0, Q)], modulus=E)
    w, mx, my, shear = navier(4000, b)
    assert forces.deflections.max() == pytest.approx(w, rel=0.02)
    assert at(forces, 2000, b / 2)[:2] == pytest.approx([mx, my], rel=0.02)
    x, y = forces.nodes[forces.triangles].mean(axis=1).T
    areas = shapely.area(shapely.polygons(forces.nodes[forces.triangles]))
    near = (x < 300) & (abs(y - b / 2) < 400)
    at_face = np.average(forces.shears[0, near, 0] + Q * x[near], weights=areas[near])
    assert at_face == pytest.approx(shear, rel=0.04)
    assert np.abs(forces.shears).max() < 1.2 * shear


@pytest.mark.parametrize(("b", "w", "edge"), [(4000, 0.00126, -0.0513), (8000, 0.00254, -0.0829)])
def test_clamped_plate_agrees_with_the_series(b, w, edge):
    """Table 35. Neither figure depends on Poisson's ratio."""
    forces = solve_deck(deck(b, 4000, edges(b, 4000)), ONE, [AreaLoad(0, Q)], modulus=E, holds=CLAMPED)
    assert forces.deflections.max() == pytest.approx(w * Q * 4000**4 / D, rel=0.02)
    assert at(forces, b / 2, 0)[MY] == pytest.approx(edge * Q * 4000**2, rel=0.02)
    # Across the rows of the mesh, single nodes stray further.
    short_side = -0.0513 if b == 4000 else -0.0571
    assert at(forces, 0, 2000)[MX] == pytest.approx(short_side * Q * 4000**2, rel=0.05)


def test_cantilever_carries_its_static_moment_to_the_face():
    loads = [AreaLoad(0, Q), LineLoad(0, 2.0, (1500, 0), (1500, 6000))]
    forces = solve_deck(deck(1500, 6000, edges(1500, 6000)[:1]), ONE, loads, modulus=E, holds=CLAMPED)
    root = np.mean([at(forces, 0, y)[MX] for y in np.arange(25, 6000, 50)])
    assert root == pytest.approx(-Q * 1500**2 / 2 - 2.0 * 1500, rel=0.01)


def test_one_way_ribs_span_along_themselves():
    ribs = Ribs(topping=50, width=100, spacing=500, along_x=False)
    ribbed = deck(6000, 5000, edges(6000, 5000), 250, ribs=ribs)
    middle = at(solve_deck(ribbed, ONE, [AreaLoad(0, Q)], modulus=E), 3000, 2500)
    assert middle[MY] == pytest.approx(Q * 5000**2 / 8, rel=0.08)
    assert abs(middle[MX]) < 0.02 * middle[MY]


def test_columns_balance_the_load():
    centres = np.array([(300, 300), (5700, 500), (5500, 4600), (400, 4700)])
    columns = tuple(support(shapely.Point(c).buffer(200, cap_style="square"), Kind.COLUMN) for c in centres)
    loads = [AreaLoad(0, Q), PointLoad(0, 5e4, (1000, 2000), (3e6, -7e6))]
    forces = solve_deck(deck(6000, 5000, columns), ONE, loads, modulus=E, holds=[CLAMPED, SIMPLE] * 2)
    up, about_x, about_y = np.array([forces.transfers[i][0] for i in range(4)]).T
    assert up.sum() == pytest.approx(3e5 + 5e4)
    assert about_x.sum() + up @ centres[:, 1] == pytest.approx(3e5 * 2500 + 5e4 * 2000 - 3e6)
    assert about_y.sum() - up @ centres[:, 0] == pytest.approx(-3e5 * 3000 - 5e4 * 1000 + 7e6)


@pytest.mark.parametrize(("offset", "peak"), [(200, 1.4), (900, 2 / 3 * 3000 / 600), (1600, None)])
def test_stiff_pad_lifts_off_the_soil(offset, peak):
    """A rigid base: N/A (1 + 6e/L) within the kern, 2N / 3B(L/2 - e) outside it, and overturning beyond."""
    column = support(shapely.box(1300, 800, 1700, 1200), Kind.COLUMN)
    load = PointLoad(0, 6e5, (1500, 1000), (0.0, 6e5 * offset))
    bedded = solve_on_soil(deck(3000, 2000, (column,), 1500), ROW, [load], modulus=E, subgrade=0.02)
    assert bedded.stable[0] == (peak is not None)
    if peak:
        assert bedded.soil.max() == pytest.approx(0.1 * peak, rel=0.02)
        assert bedded.soil[0] @ bedded.areas == pytest.approx(6e5, rel=1e-3)
        assert bedded.forces.transfers[0][0] == pytest.approx([-6e5, 0, 6e5 * offset], rel=1e-3, abs=1e4)
