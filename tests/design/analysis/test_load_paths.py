"""Loads that could take a way which the concrete does not give them. Expected values are from statics."""

import numpy as np
import pytest
import shapely

from design.model.building import Material
from design.model.forces import MY, MZ, VZ, T
from design.model.units import KN
from tests.design.analysis.buildings import Sketch

CONCRETE, MASONRY = 25e-6, 17e-6


def portal(y=0):
    return Sketch().column("A", (0, 0)).column("B", (5000, 0)).beam("V", (150, y), (4850, y))


@pytest.mark.parametrize("y", [235, 275])
def test_a_beam_that_grazes_its_columns_is_not_designed(y):
    result = portal(y).analysed().assert_sound()
    assert f"only {275 - y} mm" in result.reason("V")
    assert result.axial("A") > CONCRETE * 250 * 500 * 4700 / 2


def test_a_beam_half_on_its_columns_is_to_be_cast_through_them():
    assert "whole section through it, since their bars end there: V" in portal(150).analysed().notes
    assert "whole section" not in portal().analysed().notes


def test_a_beam_beside_its_columns_may_be_held_by_beams_that_cross_it():
    sketch = portal(275)
    for name, x in (("P", 0), ("Q", 5000)):
        sketch.column(f"C{name}", (x, -4000)).beam(name, (x, -3850), (x, 400))
    assert "V" not in sketch.analysed().structure.exclusions


def two_blocks(other):
    """A cantilever of 1.87 m stops 30 mm short of the next block."""
    sketch = portal().beam("K", (5150, 0), (7020, 0))
    if other == "column":
        return sketch.column("C", (7200, 0)).column("D", (11_000, 0)).beam("W", (7350, 0), (10_850, 0))
    if other == "tip":
        return sketch.column("C", (9000, 0)).beam("W", (7050, 0), (8850, 0))
    return sketch.column("C", (7175, -2000)).column("D", (7175, 2000)).beam("W", (7175, -1850), (7175, 1850))


@pytest.mark.parametrize("other", ["column", "tip", "side"])
def test_a_cantilever_is_not_propped_across_a_movement_joint(other):
    result = two_blocks(other).analysed().assert_sound()
    x, values = result.beam_forces("K")
    root = np.interp(result.line("K").spans[-1].x0, x, values[:, MY])
    assert root == pytest.approx(-CONCRETE * 250 * 500 * 1870**2 / 2, rel=0.01)
    assert "movement joint" in result.notes


def test_a_gap_that_a_slab_bridges_is_no_movement_joint():
    result = two_blocks("column").slab("L", (0, -600, 11_000, 600)).analysed()
    assert result.supports("K") == ["A", "B", "C", "D"]


@pytest.mark.parametrize("on_masonry", [False, True])
def test_a_slab_is_not_propped_by_a_bare_frame_beyond_a_joint(on_masonry):
    sketch = Sketch() if on_masonry else Sketch().grid((4000,), (4000,), slab=0)
    for x in (0, 4000) * on_masonry:
        sketch.wall(f"M{x}", (x, 0), (x, 4000), top=2850, material=Material.MASONRY)
    sketch.slab("L", (-100, 0, 5000, 4000)).beam("W", (5175, 150), (5175, 3850), b=300)
    result = sketch.column("P", (5175, 0)).column("Q", (5175, 4000)).analysed()
    assert [result.load_on("W", "live"), result.axial("P", "live")] == pytest.approx([0, 0], abs=1)
    assert "from across it: L" in result.notes


def test_a_slab_that_stops_short_of_its_own_beams_is_cast_with_them():
    result = Sketch().grid((4000,), (4000,), slab=0).slab("L", (170, 170, 3830, 3830)).analysed()
    assert result.load_on("X00-1", "live") > 7 * KN
    assert "There must be no joint there: X00-1" in result.notes


def walled(foot=0, end=4850):
    sketch = portal().pad("ZA", (0, 0)).pad("ZB", (5000, 0))
    return sketch.wall("T", (150, 0), (end, 0), bottom=foot, top=2500)


@pytest.mark.parametrize("foot", [0, 300, 600])
def test_the_pads_carry_a_wall_between_their_columns(foot):
    result = walled(foot).analysed().assert_sound()
    weight = CONCRETE * (200 * 4700 * (2500 - foot) + 250 * 500 * 4700 + 2 * 300 * 300 * 3000)
    for pad in result.structure.foundations:
        patches = result.forces.foundations[pad.name].burden.patches
        assert result.of_case(patches, "self_weight")[:, 0].sum() == pytest.approx(weight / 2, rel=0.01)
    assert len(result.structure.foundations) == 2
    assert any(each.deep for each in result.structure.walls[0].spandrels)
    assert [lift.head for lift in result.stack("A").lifts] == [*[foot] * bool(foot), 2500]


def test_a_pad_is_not_relieved_by_a_support_that_was_assumed():
    result = walled(end=3000).analysed()
    assert "wall T, which has no footing" in result.reason("ZA")


def test_a_wall_with_no_footing_is_not_designed_for_an_earthquake():
    result = walled().analysed(seismic={"zone": 2})
    assert all("no footing" in result.reason(guid) for guid in ("T", "ZA", "ZB"))


@pytest.mark.parametrize("top", [0, -100])
def test_a_strap_from_pad_to_pad_takes_the_moment_of_the_eccentric_one(top):
    """A rigid strap would have V = P·e/(L - e). The column and the soil's spring take the lesser part."""
    sketch = portal().pad("ZA", (450, 0), depth=700).pad("ZB", (5000, 0), depth=700)
    sketch.beam("S", (1050, 0), (4400, 0), top=top, b=300, h=600)
    result = sketch.analysed(loads={"point": [{"storey": "3000", "at_m": [0, 0], "dead_kn": 300}]})
    assert result.supports("S") == ["A", "ZB"]
    shear = result.beam_forces("S", "dead")[1][-1, VZ]
    assert 0.6 < abs(shear) / (300 * KN * 450 / (result.spans("S")[0] - 450)) < 1


def test_a_tie_between_centred_pads_stays_pinned():
    sketch = portal().pad("ZA", (0, 0)).pad("ZB", (5000, 0)).beam("S", (600, 0), (4400, 0), top=0, h=400)
    assert sketch.analysed().supports("S") == ["ZA", "ZB"]


@pytest.mark.parametrize("slab", [False, True])
def test_masonry_off_the_axis_twists_a_beam_that_no_slab_holds(slab):
    sketch = portal().wall("M", (150, 100), (4850, 100), 3000, 6000, material=Material.MASONRY)
    if slab:
        sketch.slab("L", (0, -600, 5000, 0))
    torque = np.abs(sketch.analysed().beam_forces("V", "masonry")[1][:, T]).max()
    assert torque == pytest.approx(0 if slab else MASONRY * 200 * 3000 * 4700 / 2 * 100, rel=0.02, abs=1e3)


def test_a_slab_lifts_off_a_wall_that_would_have_to_hold_it_down():
    """Spans of 4.5 and 1 m. The short one hangs free, so its weight is all that relieves the long one."""
    sketch = Sketch().slab("L", (-100, 0, 5600, 3000))
    for x in (0, 4500, 5500):
        sketch.wall(f"M{x}", (x, 0), (x, 3000), top=2850, material=Material.MASONRY)
    result = sketch.analysed()
    weight = CONCRETE * 150
    reaction = weight * (4500**2 - 1100**2) / 2 / 4500
    moments = result.forces.decks["L"].moments[0, ..., 0]
    assert moments.max() == pytest.approx(reaction**2 / 2 / weight, rel=0.05)


@pytest.mark.parametrize(("overhang", "designed"), [(1000, True), (2600, False)])
def test_masonry_does_not_anchor_the_overhang_of_a_beam(overhang, designed):
    sketch = portal().wall("M", (0, -3000), (5000, -3000), top=2820, material=Material.MASONRY)
    result = sketch.slab("L", (0, -3100, 5000, overhang), thickness=180).analysed()
    assert ("L" not in result.structure.exclusions) == designed


def test_the_beams_round_a_column_that_props_a_roof_from_a_slab_are_not_designed():
    sketch = Sketch().grid((4000,)).slab("R", (0, 0, 4000, 4000), 6000, 200)
    for number, at in enumerate([(400, 400), (4000, 0), (0, 4000), (4000, 4000)]):
        sketch.column(f"U{number}", at, 3000, 6000)
    assert "may have to carry U0" in sketch.analysed().reason("X00-1")


@pytest.mark.parametrize("behind", [100, 200])
def test_the_frame_takes_what_the_slab_behind_a_balcony_leaves_of_its_moment(behind):
    """About the axis of the root beam: the columns, the beams behind and the slab hold q·a²/2 or more."""
    sketch = Sketch().grid((4000,), (4000,), slab=behind).slab("B", (4000, 0, 6000, 4000), thickness=200)
    outline = [[4, 0], [6, 0], [6, 4], [4, 4]]
    result = sketch.analysed(
        loads={"dead_kpa": 0, "area": [{"storey": "3000", "outline_m": outline, "dead_kpa": 5}]}
    )
    beam = result.beam_forces("X00-1", "dead")[1][-1, MY]
    column = result.of_case(result.lift_forces("C10-1").total.values, "dead")[:, [MY, MZ]]
    at_the_joint = np.abs(column[-1] + (column[-1] - column[0]) * 250 / 2500).max()
    deck = next(each for each in result.structure.decks if "L1" in each.guids)
    field = result.forces.decks[deck.name]
    dead = field.moments[field.loading.index("dead"), ..., 0]
    slab = dead[np.abs(field.nodes[field.triangles][..., 0] + deck.origin[0] - 3875) < 1].mean() * 4000
    assert 0.9 < (2 * (at_the_joint - beam) - slab) / (5e-3 * 2000**2 / 2 * 4000) < 1.4


@pytest.mark.parametrize(("top", "designed"), [(2650, True), (2580, False)])
def test_an_upstand_beam_must_reach_the_soffit_of_the_slab_that_it_hangs(top, designed):
    result = Sketch().grid((3000,), (3000,), slab=0).slab("L", (-125, -125, 3125, 3125), top).analysed()
    assert ("L" not in result.structure.exclusions) == designed


def test_a_skylight_in_a_plank_makes_no_cantilever_of_the_slab_before_it():
    """The plank spans past the hole and rests freely, so nothing twists its beams."""
    sketch = Sketch()
    for name, x in (("A", 0), ("B", 8000)):
        sketch.column(f"{name}0", (x, 0)).column(f"{name}1", (x, 6000)).beam(name, (x, 150), (x, 5850))
    plank = shapely.box(0, 1800, 8000, 4200) - shapely.box(2000, 2400, 3200, 3600)
    _, forces = sketch.slab("L", plank, 3300, 300).analysed().beam_forces("A")
    assert abs(forces[:, 3]).max() < 0.5e6
