"""What is found in hand-built buildings. The expected spans are the distances that were typed."""

import math

import numpy as np
import pytest

from design.model.building import Building, Kind, Material
from design.model.forces import MY, VZ, N
from design.sections.truss.corners import Corner
from tests.design.analysis.buildings import Result, Sketch


def done(sketch, **settings):
    return sketch.analysed(**settings).assert_sound()


def portal(**place):
    return Sketch(**place).column("A", (0, 0)).column("B", (6000, 0))


def test_collinear_beams_are_one_line_with_spans_between_column_centres():
    result = done(Sketch().grid((5000, 4000, 6000)))
    line = result.line("X10-1")
    assert (line.name, line.perimeter) == ("X00-1-X20-1", True)
    assert result.spans("X10-1") == [5000, 4000, 6000]
    assert [span.clear for span in line.spans] == pytest.approx([4700, 3700, 5700])
    assert not result.line("Y10-1").perimeter
    faces = [x for span in line.spans for x in (span.x0, span.x1)]
    assert np.isin(np.round(faces, 3), result.forces.lines[line.name].x.round(3)).all()


def test_one_element_over_two_columns_has_a_span_and_a_cantilever():
    result = done(portal().beam("V", (-150, 0), (7500, 0)))
    assert result.spans("V") == [6000, 1500]
    assert [span.cantilever for span in result.line("V").spans] == [False, True]


def test_small_gaps_and_an_eccentric_beam_are_still_a_joint():
    result = done(portal().beam("V", (190, 100), (5810, 100), b=100))
    assert result.supports("V") == ["A", "B"]
    moment = result.of_case(result.lift_forces("A").total.values, None)[-1, MY]
    assert moment == pytest.approx(100 * result.load_on("V") / 2, rel=1e-3)


def test_a_beam_on_beams_is_carried_by_them():
    result = done(Sketch().grid((6000,), (4000, 4000)).beam("S", (3000, 125), (3000, 7875), h=400))
    assert result.supports("S") == ["X00-1", "X01-1", "X02-1"]
    assert not any(support.direct for support in result.line("S").supports)
    assert result.spans("X01-1") == [6000]
    assert [junction.mark for junction in result.line("X01-1").carried] == ["S"]


def test_the_stiffer_beam_carries_whatever_its_size():
    """A shallow beam of 3 m holds up a deep one of 12 m that crosses it."""
    sketch = Sketch().column("A", (0, 0)).column("B", (12_000, 0)).beam("deep", (0, 0), (12_000, 0), h=600)
    sketch.column("C", (6000, -1500)).column("D", (6000, 1500)).beam(
        "short", (6000, -1500), (6000, 1500), h=400
    )
    result = done(sketch)
    assert (result.spans("deep"), result.spans("short")) == ([6000, 6000], [3000])


def test_equal_beams_that_cross_support_neither():
    sketch = portal().beam("V", (0, 0), (6000, 0)).column("C", (3000, -3000)).column("D", (3000, 3000))
    result = done(sketch.beam("W", (3000, -3000), (3000, 3000)))
    assert result.spans("V") == result.spans("W") == [6000]


def test_an_edge_beam_is_carried_by_the_cantilevers_whose_tips_it_ties():
    sketch = Sketch().grid((5000, 5000)).beam("edge", (-125, -1500), (10_125, -1500), b=200, h=700)
    for i in range(3):
        sketch.beam(f"K{i}", (5000 * i, -1400), (5000 * i, -150))
    result = done(sketch)
    assert result.supports("edge") == ["K0", "K1", "K2"]
    assert result.line("K1").spans[0].start is None
    assert [junction.mark for junction in result.line("K1").carried] == ["edge"]


def test_a_kink_on_a_column_ends_the_line_but_not_the_continuity():
    sketch = portal().column("C", (12_000, 600)).beam("V", (0, 0), (6000, 0))
    result = done(sketch.beam("W", (6000, 0), (12_000, 600)))
    assert result.line("V") is not result.line("W")
    assert result.beam_forces("W")[1][0, MY] == pytest.approx(result.beam_forces("V")[1][-1, MY], rel=0.05)


def test_a_kink_between_supports_is_not_designed_but_loads_its_columns():
    result = done(portal().beam("V", (0, 0), (3000, 400)).beam("W", (3000, 400), (6000, 0)))
    assert "turns into another beam" in result.reason("V")
    assert result.axial("A") + result.axial("B") == pytest.approx(result.total("self_weight"))


def test_a_sloping_beam_keeps_its_true_length():
    sketch = Sketch().column("A", (0, 0)).column("B", (6000, 0), top=4500)
    result = done(sketch.beam("V", (0, 0), (6000, 0), rise=1500))
    assert result.spans("V") == [round(math.hypot(6000, 1500))]
    assert result.axial("A") + result.axial("B") == pytest.approx(result.total("self_weight"))


def test_a_change_of_section_within_a_span_leaves_the_common_concrete():
    result = done(portal().beam("V", (0, 0), (2500, 0), h=600).beam("W", (2500, 0), (6000, 0), b=300))
    (span,) = result.line("V").spans
    assert (span.guids, span.b, span.h) == (("V", "W"), 250, 500)
    assert "section changes" in result.notes


def test_a_much_smaller_beam_rests_on_the_tip_of_a_cantilever():
    sketch = portal().beam("V", (0, 0), (2000, 0), b=400, h=700).beam("W", (2000, 0), (6000, 0), b=200, h=300)
    result = done(sketch)
    assert result.line("V").spans[-1].cantilever
    assert result.supports("W") == ["V", "B"]


def test_a_movement_joint_between_twin_columns_keeps_the_blocks_apart():
    sketch = portal().column("C", (6330, 0)).column("D", (12_000, 0))
    result = done(sketch.beam("V", (-150, 0), (6150, 0)).beam("W", (6180, 0), (12_000, 0)))
    assert (result.supports("V"), result.supports("W")) == (["A", "B"], ["C", "D"])


def test_columns_stack_across_the_gap_at_a_beam_and_may_change_section():
    sketch = Sketch().column("A", (0, 0), top=2500, b=400).column("A2", (-50, 0), 3000, 5500)
    sketch.column("B", (6000, 0), top=6000).beam("V", (-200, 0), (6000, 0)).beam(
        "W", (-200, 0), (6000, 0), 6000
    )
    result = done(sketch)
    for stack in (result.stack("A"), result.stack("B")):
        assert [(x.bottom, x.head, x.top) for x in stack.lifts] == [(0, 2500, 3000), (3000, 5500, 6000)]
    assert [(x.guids, x.centre) for x in result.stack("A").lifts] == [(("A",), (0, 0)), (("A2",), (-50, 0))]
    assert "a support is assumed at the foot of: A, B" in result.notes


def test_a_column_on_a_beam_is_carried_by_it():
    sketch = portal().beam("V", (0, 0), (6000, 0), h=700).column("P", (3000, 0), 3000, 6000)
    result = done(sketch.column("A2", (0, 0), 3000, 6000).beam("W", (0, 0), (3000, 0), 6000))
    (junction,) = result.line("V").carried
    assert (result.spans("V"), junction.kind, result.stack("P").base.guid) == ([6000], Kind.COLUMN, "V")
    x, values = result.beam_forces("V")
    before, after = values[np.isclose(x, junction.x), VZ]
    assert before - after == pytest.approx(result.axial("P"))


def test_a_ground_beam_just_over_its_pads_makes_no_stub():
    sketch = portal().pad("Z1", (0, 0)).pad("Z2", (6000, 0)).beam("V", (0, 0), (6000, 0))
    result = done(sketch.beam("G", (150, 0), (5850, 0), top=700))
    (lift,) = result.stack("A").lifts
    assert (lift.bottom, lift.foot, result.stack("A").base.guid) == (0, 700, "Z1")
    assert result.supports("G") == ["A", "B"]
    assert [result.line(guid).spans[0].spec.exposure for guid in "GV"] == ["weather", "interior"]


def test_a_beam_on_its_own_pads_is_simply_supported():
    """Closed form: wL²/8."""
    result = done(
        Sketch()
        .pad("Z1", (0, 0), side=400)
        .pad("Z2", (5000, 0), side=400)
        .beam("G", (-200, 0), (5200, 0), 500)
    )
    assert result.supports("G") == ["Z1", "Z2"]
    assert result.beam_forces("G")[1][:, MY].max() == pytest.approx(3.125 * 5000**2 / 8, rel=0.01)


def test_columns_through_a_raft_are_supported_on_it():
    sketch = Sketch().column("A", (0, 0), -1500).pad("Z", (0, 0), side=4000).beam("V", (0, 0), (1500, 0))
    result = done(sketch)
    assert (result.stack("A").lifts[0].bottom, result.stack("A").base.guid) == (0, "Z")
    assert "raft" in result.notes


def test_walls_support_beams_and_brace_the_floor():
    bare = done(Sketch().grid())
    sketch = Sketch().grid().wall("T", (1500, 2000), (4500, 2000), top=2500)
    result = done(sketch.beam("S", (3000, 125), (3000, 3875)))
    assert "T" in result.supports("S")
    before, after = (each.lift_forces("C00-1").stability.sum(axis=0) for each in (bare, result))
    assert after[0] < before[0] / 10


def test_a_beam_that_lies_on_a_wall_has_a_span_with_no_forces():
    result = done(Sketch().wall("T", (0, 0), (6000, 0), top=2500).beam("V", (0, 0), (6000, 0)))
    assert result.supports("V") == ["T", "T"]
    assert not result.beam_forces("V")[1].any()


def test_a_beam_on_a_wall_that_stands_on_a_beam_has_a_span_too():
    sketch = portal().beam("V", (0, 0), (6000, 0)).wall("T", (2000, 0), (4000, 0), 3000, 5500)
    assert done(sketch.beam("U", (2000, 0), (4000, 0), top=6000)).supports("U") == ["T", "T"]


@pytest.mark.parametrize("length", [1000, 4000])
def test_a_wall_on_a_beam_loads_it_and_does_not_stiffen_it(length):
    """Closed form: the free moment of a central uniform load, W(2L - a)/8."""
    bare = portal().beam("V", (0, 0), (6000, 0))
    before = done(bare).beam_forces("V")[1][:, MY]
    wall = bare.wall("T", (3000 - length / 2, 0), (3000 + length / 2, 0), 3000, 5000)
    added = done(wall).beam_forces("V")[1][:, MY] - before
    assert added.max() - added[0] == pytest.approx(
        length * 2000 * 200 * 25e-6 * (12_000 - length) / 8, rel=0.01
    )


def test_a_steel_beam_passes_on_its_load():
    sketch = Sketch().grid().beam("S", (3000, 125), (3000, 3875), material=Material.STEEL, volume=2e7)
    result = done(sketch)
    assert [junction.mark for junction in result.line("X00-1").carried] == ["S"]
    assert result.total("dead") == pytest.approx(1.5e-3 * 6000 * 4000 + 2e7 * 78.5e-6)


def test_a_floating_part_is_named_and_what_is_under_it_is_not_designed():
    sketch = Sketch().grid((6000, 6000)).beam("loose", (500, 0), (5500, 0), top=5000)
    result = done(sketch)
    assert "rests on nothing" in result.reason("loose")
    assert "may have to carry loose" in result.reason("X00-1")
    assert result.spans("X01-1") == [6000, 6000]


def test_load_with_nothing_under_it_is_reported():
    result = done(Sketch().grid().beam("loose", (20_000, 0), (24_000, 0), top=5000))
    assert "12.5 kN of load has no way to the ground" in result.notes


def test_a_column_that_ends_in_the_air_is_no_support():
    sketch = Sketch().grid(storeys=(3000, 3000)).column("hanger", (3000, 0), 4200, 6000)
    result = done(sketch)
    assert result.spans("X00-2") == [6000]
    assert result.lift_forces("hanger").total.values[0, -1, N] < 0


def test_a_mechanism_on_pins_is_set_aside_and_the_rest_stands():
    sketch = Sketch().grid().column("post", (20_000, 0)).beam("arm", (20_000, 0), (22_000, 0))
    result = done(sketch, analysis={"base": "pinned"})
    assert set(result.structure.exclusions) == {"post", "arm"}
    assert "mechanism" in result.reason("post")


def test_columns_under_a_flat_slab_that_is_no_rigid_floor_are_not_designed():
    sketch = portal().column("C", (0, 4000)).column("D", (6000, 4000)).slab("L", (-500, -500, 6500, 4500))
    assert not done(sketch).structure.exclusions
    result = done(sketch, analysis={"rigid_floors": False})
    assert all("no beams" in result.reason(guid) for guid in "ABCD")
    assert result.total("live") == pytest.approx(2e-3 * 7000 * 5000)


def test_a_floor_with_beams_one_way_only_holds_the_column_one_way():
    sketch = Sketch().column("A", (0, 0), top=6000).column("B", (6000, 0), top=6000)
    result = done(sketch.beam("V", (0, 0), (6000, 0)).beam("W", (0, 0), (6000, 0), 6000))
    lift = result.stack("A").lifts[0]
    psi = 0.7 * 300**4 * (1 / 2750 + 1 / 3000) / (0.35 * 250 * 500**3 / 6000)
    assert (lift.restraint_y.length, lift.restraint_y.free) == (2500, False)
    assert lift.restraint_y.psi_top == pytest.approx(psi)
    assert (lift.restraint_z.length, lift.restraint_z.free) == (5500, True)
    assert [beam.mark for beam in lift.beams] == ["V"]


def test_flanges_follow_the_slab():
    """CIRSOC 201-2005 8.10: a twelfth of the span on an edge beam; none beside an opening."""
    sketch = Sketch().grid((6000,), (4000, 4000), slab=0).slab("L", (0, 0, 6000, 4000))
    result = done(sketch)
    flange = result.line("X01-1").spans[0].flange
    assert (flange.thickness, flange.left, flange.right) == (150, 0, pytest.approx(5700 / 12))
    assert result.line("X02-1").spans[0].flange is None


@pytest.mark.parametrize("sketch", [Sketch(), Sketch().pad("Z", (0, 0)), Sketch().column("A", (0, 0))])
def test_next_to_nothing_is_analysed(sketch):
    assert Result(Building("bare", tuple(sketch.elements), ())).assert_sound().structure.lines == ()


def test_an_end_in_a_thin_wall_is_a_hinge_unless_it_is_the_root_of_a_cantilever():
    """Closed form: wL²/8 between two thin walls."""
    sketch = Sketch().wall("T1", (0, -1000), (0, 1000), thickness=100).beam("V", (50, 0), (3950, 0))
    assert done(sketch).beam_forces("V")[1][0, MY] == pytest.approx(-3.125 * 3900 * 2000)
    moments = done(sketch.wall("T2", (4000, -1000), (4000, 1000), thickness=100)).beam_forces("V")[1][:, MY]
    assert moments[[0, -1]] == pytest.approx(0, abs=100)
    assert moments.max() == pytest.approx(3.125 * 4000**2 / 8, rel=0.002)


def test_a_flat_interior_casts_doubt_on_edge_columns_but_not_on_corners():
    sketch = Sketch().grid((5000, 5000), (5000, 5000))
    sketch.elements = [e for e in sketch.elements if e.guid[:3] not in ("X01", "X11", "Y10", "Y11")]
    excluded = {guid[:3] for guid in done(sketch, analysis={"rigid_floors": False}).structure.exclusions}
    assert excluded == {"C11", "C01", "C21", "C10", "C12"}


def test_a_column_that_stops_short_of_its_pad_is_carried_down_to_it():
    result = done(portal().pad("Z", (0, 0), top=-400).beam("V", (0, 0), (6000, 0)))
    assert (result.stack("A").base.guid, result.stack("A").lifts[0].bottom) == ("Z", -400)
    assert "carried down to it: A" in result.notes


def test_a_flange_stiffens_its_beam():
    """By hand: the L section of 250 by 500 with a ledge of 475 by 150, in the joint's ψ."""
    ledge, web = 475 * 150, 250 * 500
    inertia = web * 500**2 / 12 + ledge * 150**2 / 12 + 175**2 * ledge * web / (ledge + web)
    psi = done(Sketch().grid()).stack("C00-1").lifts[0].restraint_y.psi_top
    assert psi == pytest.approx(0.7 * 300**4 / 12 / 2750 / (0.35 * inertia / 6000))


def test_a_column_on_a_bare_slab_casts_doubt_on_the_beams_over_and_under_it():
    sketch = Sketch().grid((6000, 6000), storeys=(3000, 3000)).column("P", (3000, 2000), 3000, 5500)
    result = done(sketch.beam("S", (3000, 125), (3000, 3875), 6000))
    assert {"P", "S", "X00-1", "X01-1"} <= set(result.structure.exclusions)
    assert "Y20-1" not in result.structure.exclusions


def test_a_thin_slab_on_the_ground_is_no_base():
    result = done(portal().slab("S", (-500, -500, 6500, 500), 0, 120).beam("V", (0, 0), (6000, 0)))
    assert result.stack("A").base is None
    assert "a support is assumed" in result.notes


def test_beams_that_only_a_wall_and_the_slab_join_are_of_one_floor():
    """`M` lies inside the plan, though it shares no joint with the beams round it."""
    sketch = Sketch().grid((9000,), (6000,)).wall("T", (1500, 0), (1500, 6000))
    result = done(sketch.column("P", (6000, 3000)).beam("M", (1600, 3000), (5850, 3000)))
    assert not result.line("M").perimeter
    assert result.line("Y10-1").perimeter


@pytest.mark.parametrize(
    ("thickness", "storeys", "corner"), [(300, 1, False), (200, 1, True), (200, 5, False), (100, 5, True)]
)
def test_a_column_that_goes_on_up_as_a_thick_or_heavy_wall_makes_no_corner(thickness, storeys, corner):
    sketch = Sketch().grid((8000,), (4000,), side=400)
    for top in range(6000, 3000 * (storeys + 2), 3000):
        for x in (0, 8000):
            sketch.wall(f"T{x}-{top}", (x, -200), (x, 4200), top - 3000, top, thickness)
        sketch.slab(f"L{top}", (-50, -200, 8050, 4200), top)
    line = done(sketch).line("X00-1")
    assert bool(Corner.of(line, line.spans[0])) is corner
