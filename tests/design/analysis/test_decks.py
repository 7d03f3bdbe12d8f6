"""The slabs of a building as decks, and how they share their load with its beams."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import pytest
import shapely
from Pynite import FEModel3D

from design.analysis.plates.lone import CLAMPED, AreaLoad, solve_deck
from design.model.building import Kind
from design.model.checks import Status
from design.model.forces import MY as BEAM_MOMENT
from design.model.loading import LoadCase, Loading, Nature
from design.model.slabs import MX, MY, Deck, DeckSupport
from design.sections.punching import connections
from tests.design.analysis.buildings import CODE, Sketch

Q = 2e-3
LOADS = {"dead_kpa": 2, "live_kpa": 2}


def done(sketch, **settings):
    return sketch.analysed(**{"loads": LOADS} | settings).assert_sound()


def deck_of(result, guid):
    (deck,) = [deck for deck in result.structure.decks if guid in deck.guids]
    return deck, result.forces.decks[deck.name]


def of_case(forces, values, name="dead"):
    return values[[case.name == name for case in forces.loading.cases]].sum(axis=0)


def across(forces, at, axis=MX, within=(-np.inf, np.inf)):
    """The moment and the shear of the dead load, summed along a cut square to an axis."""
    corners = forces.nodes[forces.triangles]
    moments, shears = of_case(forces, forces.moments)[..., axis], of_case(forces, forces.shears)[:, axis]
    u, v, total = corners[..., axis] - at - 0.013, corners[..., 1 - axis], np.zeros(2)
    for t in np.flatnonzero((u.min(axis=1) < 0) & (u.max(axis=1) > 0)):
        sides = [(i, j) for i, j in ((0, 1), (1, 2), (2, 0)) if (u[t, i] > 0) != (u[t, j] > 0)]
        both = np.array([v[t], moments[t]]).T
        a, b = (both[i] + (both[j] - both[i]) * u[t, i] / (u[t, i] - u[t, j]) for i, j in sides)
        if within[0] < (a[0] + b[0]) / 2 < within[1]:
            total += abs(a[0] - b[0]) * np.array([(a[1] + b[1]) / 2, shears[t]])
    return total


def local_x(deck, x):
    return deck.to_local(np.array([x, 0.0, 0.0]))[0]


def static_moment(moment_at, start, end):
    return moment_at((start + end) / 2) - (moment_at(start) + moment_at(end)) / 2


def flat(sketch=None, xs=(0, 6000, 12000), ys=(0, 5000), **slab):
    sketch = sketch or Sketch()
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        sketch.column(f"C{i}{j}", (x, y), b=400, h=400)
    return sketch.slab("L", (-200, -200, xs[-1] + 200, ys[-1] + 200), **{"thickness": 220} | slab)


def on_walls(outline, sketch=None, **slab):
    sketch = sketch or Sketch()
    for name, x in (("A", 0), ("B", 4000)):
        sketch.wall(name, (x, 0), (x, 6000), top=2850, material="masonry")
    return sketch.slab("L", outline, **slab)


def test_a_flat_slab_carries_the_static_moment_and_shear_of_its_bay():
    """q·B·Ln²/8 between the faces of the columns, and q·B·l between two cuts."""
    deck, forces = deck_of(done(flat()), "L")
    found = static_moment(lambda x: across(forces, local_x(deck, x))[0], 201, 5799)
    assert found == pytest.approx(Q * 5400 * 5598**2 / 8, rel=0.02)
    first, second = (across(forces, local_x(deck, x))[1] for x in (1001, 5001))
    assert first - second == pytest.approx(Q * 5400 * 4000, rel=0.03)
    assert len(deck.panels) == 2


def test_what_a_flat_slab_passes_to_a_column_is_what_the_column_carries():
    result = done(flat())
    deck, forces = deck_of(result, "L")
    for index, support in enumerate(deck.supports):
        up, _, about_y = of_case(forces, forces.transfers[index])
        head = result.of_case(result.lift_forces(support.guid).total.values, "dead")[-1]
        assert up == pytest.approx(head[0], rel=1e-6)
        assert abs(about_y) == pytest.approx(abs(head[5]) + 110 * abs(head[1]), rel=1e-3, abs=1e3)


@pytest.mark.parametrize(("depth", "coupled"), [(500, False), (250, True)])
def test_no_moment_goes_missing_between_slab_and_beams(depth, coupled):
    """Slab and beams have q·B·Ln²/8 between them. Deep beams have that of the 45° lines by themselves."""
    sketch = flat(thickness=200)
    for y in (0, 5000):
        sketch.beam(f"X{y}", (0, y), (12000, y), b=400, h=depth)
    for x in (0, 6000, 12000):
        sketch.beam(f"Y{x}", (x, 0), (x, 5000), b=400, h=depth)
    result = done(sketch)
    (deck, forces), (x, values) = deck_of(result, "L"), result.beam_forces("X0", "dead")
    shift = result.line("X0").origin[0]
    slab = static_moment(lambda at: across(forces, local_x(deck, at))[0], 201, 5799)
    beams = 2 * static_moment(lambda at: np.interp(at - shift, x, values[:, BEAM_MOMENT]), 201, 5799)
    whole = Q * 5400 * 5598**2 / 8
    assert (forces.loading is result.forces.loading) == coupled
    assert 0.98 * whole < slab + beams < (1.1 if coupled else 1.35) * whole
    assert coupled or beams > 2 * Q * 2500 * (3 * 5598**2 - 4 * 2300**2) / 24


def ribbed(sketch, along_y):
    strips = [(x, 300, x + 400, 4700) for x in range(300, 5400, 500)]
    cells = [(x, y, x + 400, y + 400) for x, _, _, _ in strips for y in range(300, 4400, 500)]
    voids = tuple(shapely.box(*box) for box in (strips if along_y else cells))
    volume = 6000 * 5000 * 250 - 200 * sum(void.area for void in voids)
    return sketch.slab("L", (0, 0, 6000, 5000), thickness=250, topping=50, voids=voids, volume=volume)


def test_ribs_are_read_from_their_voids():
    deck, _ = deck_of(done(ribbed(Sketch().grid(bays_y=(5000,), slab=0), along_y=False)), "L")
    ribs = deck.ribs
    assert (ribs.width, ribs.spacing, ribs.along_x, ribs.along_y, ribs.assumed) == (
        100,
        500,
        True,
        True,
        False,
    )
    assert deck.to_world(np.array([*ribs.origin, 0]))[:2] % 500 == pytest.approx([250, 250])


def test_one_way_ribs_load_the_beams_across_them():
    """Those beams carry half the span of the ribs, where the lines at 45° give them 0.29 of the floor."""
    result = done(ribbed(Sketch().grid(bays_y=(5000,), slab=0), along_y=True))
    deck, _ = deck_of(result, "L")
    assert (deck.ribs.along_x, deck.ribs.along_y) == (False, True)
    assert result.load_on("X00-1", "dead") > 0.4 * Q * 6000 * 5000
    assert result.axial("C00-1", "dead") == pytest.approx(Q * 6000 * 5000 / 4, rel=0.01)


def test_the_first_inner_beam_gets_the_share_of_a_continuous_slab():
    """Two equal spans put 1.25 q·l on a rigid middle support; this one sags, and so takes a little less."""
    sketch = Sketch()
    for x in (0, 3000, 6000):
        sketch.column(f"A{x}", (x, 0)).column(f"B{x}", (x, 7000)).beam(f"V{x}", (x, 0), (x, 7000), h=900)
    result = done(sketch.slab("L", (0, 0, 6000, 7000), thickness=120))
    assert 1.1 < result.load_on("V3000", "dead") / (Q * 3000 * 7000) < 1.25
    assert result.load_on("V0", "dead") == pytest.approx(Q * 1500 * 7000, rel=0.01)


def test_a_slab_on_masonry_is_simply_supported():
    deck, forces = deck_of(done(on_walls((-100, 0, 4100, 6000))), "L")
    assert across(forces, local_x(deck, 2001))[0] == pytest.approx(Q * 6000 * 4000**2 / 8, rel=0.02)
    assert [support.kind for support in deck.supports] == [Kind.WALL] * 2


@pytest.mark.parametrize("skew", [700, 1900])
def test_skew_walls_that_run_on_past_a_slab_hold_it(skew):
    """Out there, only a faint spring keeps them from rolling."""

    def greatest(beyond):
        sketch = Sketch().slab("L", (-1000, 0, 6000, 3000))
        for x in (0, 3000):
            ends = ((x + skew * share, 3000 * share) for share in (-beyond, 1 + beyond))
            sketch.wall(f"M{x}", *ends, top=2850, material="masonry")
        return np.abs(deck_of(done(sketch), "L")[1].deflections).max()

    assert greatest(1) == pytest.approx(greatest(0.05), rel=0.03)


def test_a_ramp_bends_as_its_projection_in_plan():
    """The moment of a sloping span is q·L²/8 with both taken in plan."""
    sketch = on_walls((-100, 0, 4100, 6000))
    sketch.elements[1] = replace(sketch.elements[1], top=3850)
    sketch.elements[2] = replace(sketch.elements[2], top=4025, bottom=2825, plane=(3500, 0.25, 0.0))
    deck, forces = deck_of(done(sketch), "L")
    assert deck.thickness == pytest.approx(150 / np.hypot(1, 0.25), abs=0.1)
    middle = deck.to_local(np.array([2001.0, 0.0, 3500.0]))[0]
    assert across(forces, middle)[0] == pytest.approx(Q * 6000 * 4000**2 / 8, rel=0.02)


def test_a_balcony_hogs_by_statics_and_its_bars_may_run_over_the_beam():
    sketch = Sketch().grid(slab=0).slab("L", (125, 125, 5875, 3875)).slab("B", (-125, 4125, 6125, 5625))
    deck, forces = deck_of(done(sketch), "B")
    root = deck.to_local(np.array([0.0, 4160.0, 0.0]))[1]
    assert across(forces, root, MY)[0] == pytest.approx(-Q * 6250 * 1465**2 / 2, rel=0.03)
    assert deck.guids == ("L", "B") and len(deck.panels) == 2
    corners = shapely.points(deck.to_local(np.array([[3000, 4000, 0], [-120, 2000, 0]]))[:, :2])
    assert deck.outline.contains(corners).all()


def test_live_load_alternates_between_panels():
    _, forces = deck_of(done(Sketch().grid(bays_x=(4000, 4000))), "L1")
    node = np.linalg.norm(forces.nodes - [2000, 2000], axis=1).argmin()
    assert sorted(np.sign(forces.deflections[forces.loading.movable == 1, node])) == [-1, 1]


def test_a_wall_on_a_slab_bends_it():
    """A line load P across the middle of a simple span gives P·L/4."""
    sketch = on_walls((-100, 0, 4100, 6000))
    load = {"storey": "3000", "path_m": [(2, 0), (2, 6)], "dead_kn_m": 5}
    deck, forces = deck_of(done(sketch, loads={"dead_kpa": 0, "line": [load]}), "L")
    assert across(forces, local_x(deck, 1001))[0] == pytest.approx(5 * 6000 * 1001 / 2, rel=0.02)


def test_turning_and_moving_a_building_changes_no_deck():
    results = [done(Sketch(*place).grid(bays_x=(5000, 3000))) for place in ((), (0.6, (1e8, -4e7)))]
    (a, first), (b, second) = (deck_of(result, "L1") for result in results)
    assert a.outline.symmetric_difference(b.outline).area < 1e3
    assert first.moments == pytest.approx(second.moments, abs=1e-3 * np.abs(first.moments).max())


def test_equal_floors_share_their_forces_and_have_their_own_names():
    result = done(Sketch().grid(storeys=(3000,) * 4))
    assert deck_of(result, "L2")[1] is deck_of(result, "L3")[1]
    assert len({host.name for host in result.structure.hosts}) == len(result.structure.hosts)


def test_a_drop_panel_is_a_thickening_and_a_screed_is_skipped():
    sketch = flat().slab("D", (5000, -200, 7000, 1000), 2780, 100).slab("S", (0, 0, 9000, 5000), 3050, 50)
    result = done(sketch)
    assert [(zone.guid, zone.thickness) for zone in deck_of(result, "L")[0].thickenings] == [("D", 320)]
    assert result.structure.exclusions["S"].status is Status.SKIPPED


def test_slabs_of_two_thicknesses_are_neighbours():
    sketch = Sketch().grid(bays_x=(4000, 4000), slab=0).slab("A", (0, 0, 4000, 4000))
    deck, _ = deck_of(done(sketch.slab("B", (4000, 0, 8000, 4000), 2980, 120)), "A")
    assert [(each.name, each.bottom, each.top) for each in deck.neighbours] == [("B", -140, -20)]


def test_a_floor_on_the_ground_is_bent_only_by_what_stands_on_it():
    sketch = Sketch().grid().slab("G", (0, 0, 6000, 4000), 100, 100)
    deck, forces = deck_of(done(sketch), "G")
    assert deck.on_soil and not forces.moments.any()
    _, forces = deck_of(done(sketch.wall("M", (3000, 500), (3000, 3500), 100, 2500, material="masonry")), "G")
    assert forces.moments[..., MX].max() > 500


@pytest.mark.parametrize(
    ("sketch", "reason"),
    [
        (
            Sketch()
            .wall("M", (0, 0), (0, 4000), top=2850, material="masonry")
            .slab("L", (-100, 0, 2000, 4000)),
            "hold it up",
        ),
        (
            Sketch(0.6)
            .wall("M", (0, 0), (0, 4000), top=2850, material="masonry")
            .slab("L", (-100, 0, 600, 4000)),
            "hold it up",
        ),
        (Sketch().grid(slab=0).slab("L", (0, 0, 6000, 4000), volume=2e9), "even depth"),
        (
            flat()
            .column("P", (3000, 0), 3000, 5800)
            .column("Q", (0, 0), 3000, 5800)
            .slab("R", (-150, -150, 3150, 150), 6000, 200),
            "P",
        ),
    ],
)
def test_what_cannot_be_analysed_has_a_reason(sketch, reason):
    result = done(sketch)
    assert reason in result.reason("L")
    assert not any("L" in deck.guids for deck in result.structure.decks)


def test_an_irregular_slab_with_an_opening_agrees_with_pynite():
    """An L with a hole, clamped on two sides and otherwise free, against PyNiteFEA's rectangular plates."""
    shape = (
        shapely.box(0, 0, 5000, 4000)
        - shapely.box(3000, 2600, 5000, 4000)
        - shapely.box(1200, 1200, 2000, 2000)
    )
    walls = [shapely.box(-200, 0, 0, 4000), shapely.box(5000, 0, 5200, 2600)]
    model = FEModel3D()
    model.add_material("concrete", 25000, 25000 / 2.4, 0.2, 0.0)
    for (x0, x1), (y0, y1) in product(pairwise(range(0, 5001, 200)), pairwise(range(0, 4001, 200))):
        if shapely.contains_xy(shape, x0 + 100, y0 + 100):
            corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]
            for x, y in corners:
                if str((x, y)) not in model.nodes:
                    model.add_node(str((x, y)), x, y, 0)
                    model.def_support(str((x, y)), True, True, *[x in (0, 5000)] * 3, True)
                model.add_node_load(str((x, y)), "FZ", -Q * 100**2)
            model.add_plate(str((x0, y0)), *map(str, corners), 150, "concrete")
    model.analyze_linear(check_stability=False)
    supports = tuple(
        DeckSupport(guid="", mark="", kind=Kind.WALL, outline=w, bottom=-1, top=0) for w in walls
    )
    deck = Deck(
        name="L", storey="", origin=(0, 0, 0), thickness=150, outline=shape, parts=(), supports=supports
    )
    loading = Loading((LoadCase("dead", Nature.DEAD),), ())
    forces = solve_deck(deck, loading, [AreaLoad(0, Q)], modulus=25000, holds=CLAMPED, size=200)
    assert forces.deflections.max() == pytest.approx(
        max(-n.DZ["Combo 1"] for n in model.nodes.values()), rel=0.03
    )
    for x, inside in ((0, 1), (5000, 4999)):
        passed = sum(n.RxnMY["Combo 1"] for n in model.nodes.values() if x == n.X)
        assert -across(forces, inside)[0] == pytest.approx(abs(passed), rel=0.03)
    for y in (400, 2400):
        theirs = abs(model.plates[str((2400, y))].moment(100, 100)[0, 0])
        near = np.linalg.norm(forces.nodes[forces.triangles].mean(axis=1) - [2500, y + 100], axis=1) < 150
        assert forces.moments[0, near, :, MX].mean() == pytest.approx(theirs, rel=0.03)


def test_the_end_of_a_wall_punches_only_the_deck_that_goes_round_it():
    sketch = Sketch().grid((5000, 5000), (5000,), slab=0).wall("T", (5000, 2500), (7500, 2500))
    sketch.slab("thin", (0, 0, 5000, 5000), thickness=120).slab(
        "thick", (5000, 0, 10000, 5000), thickness=200
    )
    result = sketch.analysed()
    punched = {
        deck.guids[0]: [it.support.mark for it in connections(deck, result.forces.decks[deck.name], CODE)]
        for deck in result.structure.decks
    }
    assert punched == {"thin": [], "thick": ["T"]}
