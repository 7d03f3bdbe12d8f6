"""Floors that rest on columns with no beams."""

from itertools import pairwise, product

import numpy as np
import pytest
import shapely
from Pynite import FEModel3D

from design.analysis.plates.rigidity import gross_inertia
from design.model.forces import MY, MZ, VY, VZ, N
from design.model.precedence import spec_for
from design.model.project import Project
from tests.design.analysis.buildings import CODE, Sketch

XS, YS = (0, 6000, 10000), (0, 5000, 10000)


def flat(sketch=None, xs=XS, ys=YS, thickness=220, edge=200, **slab):
    sketch = sketch or Sketch()
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        sketch.column(f"C{i}{j}", (x, y), b=400, h=400)
    return sketch.slab("L", (-edge, -edge, xs[-1] + edge, ys[-1] + edge), thickness=thickness, **slab)


def mixed(sketch=None):
    """With a flush beam, a downstand beam, a wall, and masonry on the slab."""
    sketch = flat(sketch).beam("V", (0, 0), (10000, 0), b=400, h=220).beam("W", (0, 0), (0, 10000))
    sketch.wall("T", (10100, 1500), (10100, 3500))
    return sketch.wall("M", (1000, 7000), (5000, 8000), 3000, 5500, 150, material="masonry")


def done(sketch, **settings):
    return sketch.analysed(**settings).assert_sound()


def head(result, guid, case=None):
    return result.of_case(result.lift_forces(guid).total.values, case)[-1]


def by_pynite(modulus, pressure, step=200):
    """Axial force and the two shears of each column. The plates over a column are made rigid."""
    model, ticks = FEModel3D(), range(-200, 10201, step)
    for name, share in (("slab", 0.25), ("joint", 250.0), ("column", 1.0)):
        model.add_material(name, share * modulus, share * modulus / 2.4, 0.2, 0.0)
    model.add_section("S", 400**2, 0.7 * 400**4 / 12, 0.7 * 400**4 / 12, 1e8)
    grid = [t for t in ticks if t % 600 == 0 or any(abs(t - c) <= 400 for c in (*XS, *YS))]
    for x, y in product(grid, grid):
        model.add_node(f"{x},{y}", x, y, 2890)
    for (x0, x1), (y0, y1) in product(pairwise(grid), repeat=2):
        over = any(abs(x0 + x1 - 2 * x) < 400 and abs(y0 + y1 - 2 * y) < 400 for x, y in product(XS, YS))
        corners = (f"{x0},{y0}", f"{x1},{y0}", f"{x1},{y1}", f"{x0},{y1}")
        model.add_plate(f"P{x0},{y0}", *corners, 220, "joint" if over else "slab")
        for corner in corners:
            model.add_node_load(corner, "FZ", -pressure * (x1 - x0) * (y1 - y0) / 4)
    for x, y in product(XS, YS):
        model.add_node(f"F{x},{y}", x, y, 0)
        model.def_support(f"F{x},{y}", *[True] * 6)
        model.add_member(f"C{x},{y}", f"F{x},{y}", f"{x},{y}", "column", "S")
    model.analyze_linear(check_stability=False)
    feet = (model.nodes[f"F{x},{y}"] for x, y in product(XS, YS))
    return np.array([[each["Combo 1"] for each in (n.RxnFZ, n.RxnFX, n.RxnFY)] for n in feet])


def test_column_forces_agree_with_pynite():
    result = done(flat())
    modulus = CODE.elastic_modulus(fc=spec_for(Project(), result.building.by_guid["L"]).fc)
    expected = by_pynite(modulus, 2e-3)
    found = np.array([head(result, f"C{i}{j}", "live")[[N, VY, VZ]] for i, j in product(range(3), repeat=2)])
    assert found[:, 0] == pytest.approx(expected[:, 0], rel=0.015)
    assert found[:, 1:] == pytest.approx(expected[:, 1:], abs=0.04 * np.abs(expected[:, 1:]).max())


def test_the_feet_balance_the_load_and_its_moment():
    point = {"storey": "3000", "at_m": (2.3, 6.1), "live_kn": 100}
    area = {"storey": "3000", "outline_m": [(7, 0), (9, 0), (9, 3), (7, 3)], "live_kpa": 5}
    sketch = flat().beam("V", (0, 0), (10000, 0), b=400, h=220).beam("W", (0, 0), (0, 10000))
    result = done(sketch, loads={"live_kpa": 0, "point": [point], "area": [area]})
    total = np.zeros(3)
    for (i, x), (j, y) in product(enumerate(XS), enumerate(YS)):
        foot = result.of_case(result.lift_forces(f"C{i}{j}").total.values, "live")[0]
        total += [foot[N], foot[N] * x + foot[MZ], foot[N] * y + foot[MY]]
    assert total == pytest.approx(100e3 * np.array([1, 2300, 6100]) + 30e3 * np.array([1, 8000, 1500]), 1e-6)


def test_turning_and_moving_changes_no_force():
    plain, turned = done(mixed()), done(mixed(Sketch(0.6, (1e8, -3e7))))
    assert not plain.structure.exclusions
    for guid in ("C00", "C11", "C20", "C12"):
        assert head(turned, guid) == pytest.approx(head(plain, guid), rel=0.005, abs=2e3)
    for guid in "VW":
        moments = [each.beam_forces(guid)[1][:, MY] for each in (plain, turned)]
        assert moments[1] == pytest.approx(moments[0], abs=0.005 * np.abs(moments[0]).max())


def test_a_mesh_at_another_angle_gives_nearly_the_same_forces():
    skewed = mixed()
    skewed.turn = 0.3
    plain, other = done(mixed()), done(skewed)
    for guid in ("C00", "C11", "C20", "C12"):
        a, b = head(plain, guid), head(other, guid)
        assert b[N] == pytest.approx(a[N], rel=0.02)
        assert b[[MY, MZ]] == pytest.approx(a[[MY, MZ]], abs=0.03 * np.hypot(a[MY], a[MZ]))


def test_patterns_bend_an_inner_column_between_equal_bays():
    result = done(flat(xs=YS))
    parts = result.lift_forces("C11").total.values[result.forces.loading.movable == 1, -1, MZ]
    half = {"storey": "3000", "outline_m": [(-1, -1), (5, -1), (5, 11), (-1, 11)], "live_kpa": 2}
    one_side = head(done(flat(xs=YS), loads={"live_kpa": 0, "area": [half]}), "C11", "live")[MZ]
    assert abs(parts.sum()) < 0.02 * abs(one_side)
    assert parts[parts > 0].sum() == pytest.approx(abs(one_side), rel=0.03)


def test_a_flush_beam_takes_its_share_by_stiffness():
    """Closed form: the hogging and sagging of a strip add up to wl²/8, shared as 0.35 b to 0.25 b.

    The slab is held at the face of a wall and the beam at its axis, so the slab props the beam one cell
    out. The beam's greatest hogging is there, and at the face itself the slab has taken some of it.
    """
    sketch = Sketch().wall("A", (0, -800), (0, 800)).wall("B", (8200, -800), (8200, 800))
    sketch.column("C", (-1500, 0)).slab("L", (-1650, -700, 8300, 700), thickness=250)
    result = done(sketch.beam("V", (0, 0), (8200, 0), b=400, h=250), loads={"balcony_live_kpa": 2})
    x, values = result.beam_forces("V", "live")
    inner = np.interp([900, 4100, 7300], x, values[:, MY])
    peaks = np.array([values[x < 900, MY].min(), inner[1], values[x > 7300, MY].min()])
    share = 0.35 * 400 / (0.35 * 400 + 0.25 * 1000)
    assert inner @ [-0.5, 1, -0.5] == pytest.approx(share * 2e-3 * 1400 * 6400**2 / 8, rel=0.01)
    assert 1 < peaks @ [-0.5, 1, -0.5] / (share * 2e-3 * 1400 * 8000**2 / 8) < 1.15
    assert result.line("V").spans[0].flange is None
    assert "is designed for its part: V" in result.notes


def test_the_shear_of_a_beam_has_no_steps_and_is_greatest_at_its_faces():
    result = done(mixed())
    x, values = result.beam_forces("W")
    span = result.line("W").spans[0]
    within = (x >= span.x0) & (x <= span.x1)
    shear = values[within, VZ]
    assert np.diff(shear)[np.diff(x[within]) == 0] == pytest.approx(0, abs=1e-3)
    assert (shear[0], shear[-1]) == pytest.approx((shear.max(), shear.min()))


def test_a_thicker_slab_holds_its_columns_better():
    """The effective width of a flat plate is 0.2 to 0.7 of the bay (ASCE 41, after Hwang and Moehle)."""
    thin, thick = done(flat(xs=YS, thickness=200)), done(flat(xs=YS, thickness=300))
    psi = thin.stack("C11").lifts[0].restraint_y.psi_top
    width = 0.7 * 400**4 / 2900 / psi / (2 * 0.25 * 200**3 / 5000)
    assert 0.2 < width / 5000 < 0.7
    assert thick.stack("C11").lifts[0].restraint_y.psi_top < psi / 3
    assert thin.stack("C01").lifts[0].restraint_y.psi_top > 1.3 * psi


def test_a_waffle_slab_is_as_stiff_as_its_ribs():
    """By hand: ribs of 120 at 720, 250 deep under a topping of 50; the centroid is 93.2 from the top."""
    mean = 50 + 250 * (1 - (600 / 720) ** 2)
    slab = Sketch().slab("L", (0, 0, 1000, 1000), thickness=300, topping=50, volume=1e6 * mean).elements[0]
    tee = 720 * 50**3 / 12 + 36000 * 68.2**2 + 120 * 250**3 / 12 + 30000 * 81.8**2
    assert gross_inertia(slab) == pytest.approx(tee / 720, rel=0.001)


def test_a_drop_panel_draws_load_to_its_column():
    dropped = done(flat().slab("D", (5000, 4000, 7000, 6000), 2780, 150))
    assert dropped.axial("C11", "live") > 1.02 * done(flat()).axial("C11", "live")


def test_beams_round_an_opening_hang_in_the_slab():
    sketch = flat()
    sketch.elements.pop()
    sketch.slab("L", shapely.box(-200, -200, 10200, 10200) - shapely.box(1850, 1350, 4150, 3650), 3000, 220)
    corners = [(2000, 1500), (4000, 1500), (4000, 3500), (2000, 3500)]
    for k in range(4):
        sketch.beam(f"R{k}", corners[k - 1], corners[k], b=300, h=220)
    result = done(sketch)
    assert not result.structure.exclusions
    assert [result.spans(f"R{k}") for k in range(4)] == [[2000]] * 4


def test_a_slab_on_one_column_bends_it_by_statics():
    result = done(Sketch().column("C", (0, 0)).slab("L", (-1000, -1500, 2000, 1500)), loads={"live_kpa": 3})
    assert head(result, "C", "live")[[N, MZ]] == pytest.approx([27e3, 27e3 * 500])
    assert result.stack("C").lifts[0].restraint_y.psi_top == np.inf


def test_a_wall_between_two_slabs_makes_them_share_their_load():
    """The two plates are alike and the wall is stiff, so each takes about half of what is put on it."""
    sketch, xs = Sketch(), range(0, 20001, 5000)
    for level in (3000, 6000):
        for x, y in product(xs, (0, 5000)):
            sketch.column(f"C{x // 5000}{y // 5000}-{level}", (x, y), level - 3000, level)
        sketch.slab(f"L{level}", (-150, -150, 20150, 5150), level, 220)
    load = {"storey": "6000", "at_m": (2.5, 2.5), "dead_kn": 100}
    sketch.wall("T", (2500, 500), (2500, 4500), 3000, 5780)
    result = done(sketch, loads={"dead_kpa": 0, "point": [load]})
    upper = sum(result.axial(f"C{i}{j}-6000", "dead") for i, j in product(range(5), range(2)))
    assert upper == pytest.approx(50e3, rel=0.1)
    assert not result.structure.exclusions and "deep beams" in result.notes


def test_a_column_that_stands_on_the_slab_casts_doubt_on_those_under_it():
    sketch = flat().column("P", (3000, 2500), 3000, 5500).column("Q", (0, 0), 3000, 5500)
    excluded = done(sketch.beam("S", (0, 0), (3000, 2500), 6000)).structure.exclusions
    assert {"P", "C00", "C11"} <= set(excluded)


def untidy(seed):
    """Columns off their grid, a skew outline with openings, and beams and walls that fall anywhere."""
    rng = np.random.default_rng(seed)
    sketch = Sketch(rng.uniform(0, 3), rng.uniform(-1e6, 1e6, 2))
    places = np.array(list(product(YS, YS))) + rng.choice([0, 0, 20, 130, -700], (9, 2))
    for k, place in enumerate(places):
        sketch.column(f"C{k}", place, b=rng.choice([250, 400, 1200]), h=rng.choice([250, 500]))
    for k, (a, b) in enumerate([(0, 2), (0, 6), (6, 7), (5, 8), (3, 7)]):
        if rng.random() < 0.6:
            ends = places[[a, b]] + rng.choice([0, 10, 60], 2)
            sketch.beam(f"V{k}", *ends, b=rng.choice([150, 300, 600]), h=rng.choice([220, 500]))
    corner = rng.uniform(1000, 7000, 2)
    sketch.wall("T", corner, corner + rng.uniform(500, 2000, 2), thickness=rng.choice([100, 250]))
    outline = shapely.MultiPoint(places).convex_hull.buffer(rng.choice([0, 10, 125, 160, 1500]))
    for centre in rng.uniform(0, 10000, (3, 2)):
        outline -= shapely.Point(centre).buffer(rng.uniform(30, 900), quad_segs=int(rng.choice([1, 8])))
    return sketch.slab("L", outline, thickness=220)


@pytest.mark.parametrize("seed", range(4))
def test_untidy_floors_balance(seed):
    result = done(untidy(seed))
    assert "as plates" in result.notes
    assert (
        max(np.abs(head(result, stack.guids[0])[[MY, MZ]]).max() for stack in result.structure.stacks) < 1e9
    )
