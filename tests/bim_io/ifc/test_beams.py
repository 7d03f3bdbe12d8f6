"""Expected values are the sizes that each generated solid was given."""

import math

import pytest
from shapely import Point, Polygon, box

from design.model.building import Beam, Kind, Section
from design.model.checks import Status
from fixtures.frames import Frame, rectangle
from fixtures.pieces import sideways, upright

FLOOR = rectangle(-1000, -2000, 7000, 2000)


def assert_excluded(element, words):
    assert element.exclusion.status is Status.NOT_DESIGNED
    assert words in str(element.exclusion.reason)


def beam_under(slab_outline, *, beam_top=2850, depth=350, **slab):
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), beam_top, (300, depth))
    frame.slab(slab_outline, 3000, 150, **slab)
    return frame, guid


def test_slab_that_sits_on_a_beam_is_part_of_its_depth(read):
    frame, guid = beam_under(FLOOR)
    building = read(frame)
    beam = building.by_guid[guid]
    assert (beam.section, beam.start, beam.end) == (Section(300, 500), (0, 0, 2750), (6000, 0, 2750))
    assert beam.volume == pytest.approx(300 * 350 * 6000)
    assert any("depth of the slab" in str(note) and beam.mark in str(note) for note in building.notes)


def test_overlapping_slab_adds_no_depth(read):
    frame, guid = beam_under(FLOOR, beam_top=3000)
    assert read(frame).by_guid[guid].section == Section(300, 350)


@pytest.mark.parametrize(
    "outline",
    [
        rectangle(0, -2000, 4000, 2000),
        rectangle(0, 0, 6000, 2000),
        FLOOR - rectangle(2500, -500, 3500, 500),
    ],
    ids=["part of the length", "half the width", "an opening over it"],
)
def test_slab_adds_no_depth_unless_it_covers_the_beam(read, outline):
    frame, guid = beam_under(outline)
    assert read(frame).by_guid[guid].section == Section(300, 350)


@pytest.mark.parametrize("material", ["Madera", "Losa premoldeada de hormigón"])
def test_slab_that_is_not_cast_with_the_beam_adds_no_depth(read, material):
    frame, guid = beam_under(FLOOR, material=material)
    assert read(frame).by_guid[guid].section == Section(300, 350)


def test_layers_of_finish_add_no_depth(read):
    frame, guid = beam_under(FLOOR, material={"Contrapiso": 50, "Hormigón": 100})
    assert read(frame).by_guid[guid].section == Section(300, 450)


def test_screed_on_the_slab_adds_no_depth(read):
    frame, guid = beam_under(FLOOR, beam_top=3000)
    screed = frame.slab(FLOOR, 3080, 80, material=None)
    building = read(frame)
    assert building.by_guid[guid].section == Section(300, 350)
    assert building.by_guid[screed].kind is Kind.OTHER


@pytest.mark.parametrize("outline", [rectangle(0, 0, 6000, 2000), rectangle(0, -2000, 4000, 2000)])
def test_partial_cut_by_a_slab_leaves_the_full_rectangle(read, outline):
    frame, guid = beam_under(outline, beam_top=3000, depth=500)
    beam = read(frame, slab_cut=True).by_guid[guid]
    assert beam.volume < 0.9 * 300 * 500 * 6000
    assert (beam.section, beam.exclusion) == (Section(300, 500), None)


def test_upstand_beam_regains_the_slab_under_it(read):
    frame, guid = beam_under(FLOOR, beam_top=3350)
    beam = read(frame).by_guid[guid]
    assert (beam.section, beam.start[2]) == (Section(300, 500), 3100)


def test_gaps_at_supports_are_not_ends(read):
    frame = Frame()
    pieces = [
        upright(box(x0, -150, x1, 150), 2500, 3000) for x0, x1 in ((0, 1400), (1800, 6000), (6400, 9000))
    ]
    guid = frame.add("IfcBeam", *pieces)
    beam = read(frame).by_guid[guid]
    assert (beam.start[0], beam.end[0], beam.section, beam.exclusion) == (0, 9000, Section(300, 500), None)


def test_distant_solids_are_not_one_beam(read):
    frame = Frame()
    guid = frame.add("IfcBeam", *(upright(box(x, -150, x + 4000, 150), 2500, 3000) for x in (0, 8000)))
    element = read(frame).by_guid[guid]
    assert not isinstance(element, Beam)
    assert_excluded(element, "separate beams")


def test_skew_beam_with_mitred_ends(read):
    frame = Frame()
    plan = Point(0, 0).union(Point(6000, 3000)).convex_hull.buffer(150) & box(300, -9000, 5700, 9000)
    guid = frame.add("IfcBeam", upright(plan, 2500, 3000))
    beam = read(frame).by_guid[guid]
    assert (beam.section, beam.exclusion) == (Section(300, 500), None)
    assert (beam.end[1] - beam.start[1]) / (beam.end[0] - beam.start[0]) == pytest.approx(0.5)


def test_side_view_extruded_across(read):
    frame = Frame()
    guid = frame.add("IfcBeam", sideways(box(0, 2400, 8960, 3000), 0, 400))
    beam = read(frame).by_guid[guid]
    assert (beam.section, math.dist(beam.start, beam.end)) == (Section(400, 600), 8960)


@pytest.mark.parametrize("plumb_ends", [False, True])
def test_sloping_beam_is_measured_square_to_its_axis(read, plumb_ends):
    frame = Frame()
    if plumb_ends:
        guid = frame.add("IfcBeam", sideways(Polygon([(0, 0), (4000, 3000), (4000, 3625), (0, 625)]), 0, 250))
    else:
        guid = frame.beam((0, 0), (4000, 0), 0, (250, 500), rise=3000)
    beam = read(frame).by_guid[guid]
    assert (beam.section, beam.exclusion) == (Section(250, 500), None)
    assert (beam.end[2] - beam.start[2]) / (beam.end[0] - beam.start[0]) == pytest.approx(0.75)


def test_chamfers_change_nothing(read):
    frame = Frame()
    profile = Polygon([(-150, 0), (-150, -475), (-125, -500), (125, -500), (150, -475), (150, 0)])
    guid = frame.beam((0, 0), (6000, 0), 3000, profile)
    beam = read(frame).by_guid[guid]
    assert (beam.section, beam.exclusion) == (Section(300, 500), None)


def test_small_nib_is_left_outside_the_section(read):
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), 3000, box(-150, -500, 150, 0) | box(150, -100, 230, 0))
    building = read(frame)
    assert (building.by_guid[guid].section, building.by_guid[guid].exclusion) == (Section(300, 500), None)
    assert any("small projections" in str(note) for note in building.notes)


@pytest.mark.parametrize(
    ("elevation", "depth"),
    [
        (Polygon([(0, 0), (6000, 0), (6000, -900), (4500, -500), (1500, -500), (0, -900)]), 500),
        (Polygon([(0, 0), (6000, 0), (6000, -300), (0, -700)]), 300),
        (Polygon([(0, 0), (1200, 0), (1200, -330), (0, -700)]), 330),
        (box(0, -500, 6000, 0) - box(2800, -500, 3200, -300), 300),
        (box(0, -500, 3000, 0) | box(2700, -650, 6000, -100), 400),
    ],
    ids=["haunched", "tapered", "steep", "notched", "stepped"],
)
def test_beam_of_varying_depth_has_its_common_section_and_its_whole_volume(read, elevation, depth):
    frame = Frame()
    guid = frame.add("IfcBeam", sideways(elevation, 0, 300))
    building = read(frame)
    beam = building.by_guid[guid]
    assert (beam.section, beam.exclusion) == (Section(300, depth), None)
    volume = sum(each.section.area * math.dist(each.start, each.end) for each in beam.stretches)
    assert volume == pytest.approx(300 * elevation.area, rel=0.02)
    for each in beam.stretches:
        z, half = each.core_start[2], each.core.h / 2
        assert elevation.buffer(0.1).contains(box(each.start[0], z - half, each.end[0], z + half))
    assert any("common to all" in str(note) for note in building.notes)


@pytest.mark.parametrize(
    ("elevation", "words"),
    [
        (box(0, -500, 6000, 0) - box(0, -500, 300, -250), "dapped end"),
        (box(0, -500, 6000, 0) - box(5850, -500, 6000, -250), "dapped end"),
        (box(0, -500, 3000, 0) | box(2700, -800, 6000, -300), "under 40 %"),
    ],
)
def test_dapped_or_much_stepped_beam_stands_in_the_frame_undesigned(read, elevation, words):
    frame = Frame()
    guid = frame.add("IfcBeam", sideways(elevation, 0, 300))
    beam = read(frame).by_guid[guid]
    assert beam.section.b == 300
    assert_excluded(beam, words)


def test_notch_in_one_side_is_not_a_joint(read):
    frame = Frame()
    guid = frame.add("IfcBeam", upright(box(0, -150, 6000, 150) - box(2800, 0, 3200, 150), 2500, 3000))
    assert read(frame).by_guid[guid].section == Section(150, 500)


def test_ledge_along_part_of_a_beam_is_not_a_change_of_rectangle(read):
    frame = Frame()
    web, ledge = upright(box(0, -150, 6000, 150), 2400, 3000), upright(box(0, 150, 4000, 400), 2400, 2650)
    guid = frame.add("IfcBeam", web, ledge)
    assert_excluded(read(frame).by_guid[guid], "changes along its length")


WEB = box(-150, -600, 150, 0)
LEDGED, TEE = WEB | box(150, -600, 400, -350), WEB | box(-450, -150, 450, 0)


@pytest.mark.parametrize(
    "section", [LEDGED, TEE, WEB | box(-400, -600, 400, -350)], ids=["L", "T", "inverted T"]
)
def test_a_flanged_beam_is_designed_as_its_web_and_keeps_its_weight(read, section):
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), 3000, section)
    frame.column((-200, 0), 0, 3000, (400, 400))
    building = read(frame)
    beam = building.by_guid[guid]
    assert (beam.section, beam.start, beam.exclusion) == (Section(300, 600), (0, 0, 2700), None)
    assert beam.volume == pytest.approx(6000 * section.area)
    assert "rectangle of their web" in " ".join(map(str, building.notes))


@pytest.mark.parametrize(
    ("section", "edge", "top", "material", "designed"),
    [
        (LEDGED, 150, 2800, "Precast concrete", False),
        (LEDGED, 150, 2800, "Timber", False),
        (LEDGED, 150, 2800, "Concrete", True),
        (TEE, 450, 3000, "Concrete", False),
    ],
)
def test_a_flange_that_carries_a_floor_by_itself_is_not_designed(
    read, section, edge, top, material, designed
):
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), 3000, section)
    frame.slab(rectangle(0, edge, 6000, 4000), top, 150, material=material)
    exclusion = read(frame).by_guid[guid].exclusion
    assert exclusion is None if designed else "ledge" in str(exclusion.reason)


def test_a_section_with_two_webs_is_not_designed(read):
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), 3000, box(-300, -600, 300, 0) - box(-150, -450, 150, 0))
    assert_excluded(read(frame).by_guid[guid], "not a rectangle")


@pytest.mark.parametrize(("method", "designed"), [("Precast", True), ("In-situ", False)])
def test_sleeves_are_grouted_in_precast_members_only(read, method, designed):
    frame, made = Frame(), {"properties": {"ConstructionMethod": method}}
    frame.beam((0, 0), (6000, 0), 3000, openings=(upright(Point(150, 0).buffer(35), 2000, 4000),), **made)
    frame.column((0, 3000), 0, 3000, openings=(upright(Point(50, 3000).buffer(35), -100, 1200),), **made)
    assert [each.exclusion is None for each in read(frame).elements] == [designed] * 2


def test_hardware_that_is_called_concrete_is_a_fitting_and_a_plank_is_a_slab(read):
    frame = Frame()
    angle = frame.add("IfcBeam", upright(box(0, 0, 130, 8) | box(0, 0, 8, 65), 0, 80))
    stud = frame.slab(rectangle(1000, 0, 1050, 80), 0)
    plank = frame.beam((0, 3000), (5000, 3000), 3000, (1200, 150))
    found = read(frame).by_guid
    assert [found[guid].exclusion.status for guid in (angle, stud)] == [Status.SKIPPED] * 2
    assert found[plank].kind is Kind.SLAB


def test_opening_across_the_web_is_kept(read):
    frame = Frame()
    opening = sideways(box(1900, 2700, 2200, 2800), 0, 1000)
    guid = frame.beam((0, 0), (6000, 0), 3000, (300, 500), openings=(opening,))
    beam = read(frame).by_guid[guid]
    assert (beam.section, beam.exclusion) == (Section(300, 500), None)
    assert [Polygon([(x, z) for x, _, z in it]).area for it in beam.openings] == pytest.approx(
        [30_000], rel=0.01
    )


def test_web_pierced_from_above_is_not_designed(read):
    opening = upright(Point(2000, 0).buffer(55), 2000, 4000)
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), 3000, (300, 500), openings=(opening,))
    beam = read(frame).by_guid[guid]
    assert beam.section == Section(300, 500)
    assert_excluded(beam, "pierced")


def test_duct_between_beam_and_slab_is_not_missed(read):
    frame = Frame()
    duct = sideways(box(2000, 2700, 2300, 2850), 0, 1000)
    guid = frame.beam((0, 0), (6000, 0), 2850, (300, 450), openings=(duct,))
    frame.slab(FLOOR, 3000)
    assert read(frame).by_guid[guid].exclusion.status is Status.NOT_DESIGNED


def test_hole_that_another_beam_fills_is_a_joint(read):
    frame = Frame()
    hole = sideways(box(2900, 2550, 3100, 2850), 0, 1000)
    guid = frame.beam((0, 0), (6000, 0), 3000, (300, 600), openings=(hole,))
    frame.beam((3000, -3000), (3000, 3000), 2850, (200, 300))
    assert read(frame).by_guid[guid].exclusion is None


@pytest.mark.parametrize("radius", [4000, 15_000])
def test_curved_beam_keeps_its_kind_and_weight(read, radius):
    frame = Frame()
    ring = Point(0, 0).buffer(radius + 150, 48) - Point(0, 0).buffer(radius - 150, 48)
    arc = ring & box(-3000, 0, 3000, 20_000)
    guid = frame.add("IfcBeam", upright(arc, 2500, 3000))
    element = read(frame).by_guid[guid]
    assert element.kind is Kind.BEAM
    assert element.volume == pytest.approx(arc.area * 500)
    assert_excluded(element, "curved")


def test_strip_along_a_beam_is_a_widening(read):
    frame = Frame()
    host = frame.beam((0, 0), (6000, 0), 3000, (400, 500))
    strip = frame.beam((0, 287.5), (6000, 287.5), 3000, (175, 500))
    found = read(frame).by_guid
    assert (found[strip].kind, found[strip].weightless, found[host].exclusion) == (Kind.OTHER, False, None)
    assert_excluded(found[strip], f"widening of {found[host].mark}")


def test_beam_along_a_thinner_panel_is_a_beam(read):
    frame = Frame()
    frame.beam((0, 0), (6000, 0), 3000, (200, 1500))
    beam = frame.beam((0, 250), (6000, 250), 3000, (300, 450))
    assert read(frame).by_guid[beam].exclusion is None


def test_twin_beams_at_a_movement_joint_are_both_beams(read):
    frame = Frame()
    frame.beam((0, 0), (6000, 0), 3000, (400, 500))
    frame.beam((0, 320), (6000, 320), 3000, (200, 500))
    assert [beam.exclusion for beam in read(frame).of_type(Beam)] == [None, None]


def test_block_under_a_beam_is_not_a_beam(read):
    frame = Frame()
    frame.beam((0, 0), (6000, 0), 3000, (300, 500))
    block = frame.beam((0, 0), (500, 0), 2500, (300, 300))
    element = read(frame).by_guid[block]
    assert element.kind is Kind.OTHER
    assert_excluded(element, "block")


def test_corbel_is_told_from_a_cantilever(read):
    frame = Frame()
    column = frame.column((0, 0), 0, 6000, (400, 400))
    corbel = frame.beam((200, 0), (550, 0), 3000, (300, 450))
    cantilever = frame.beam((200, 0), (1400, 0), 6000, (300, 450))
    found = read(frame).by_guid
    (bracket,) = found[column].brackets
    assert (bracket.guid, bracket.b, bracket.profile.bounds) == (corbel, 300, (0, 2550, 350, 3000))
    assert found[cantilever].exclusion is None


def test_short_beam_between_two_beams_is_a_beam(read):
    frame = Frame()
    frame.beam((0, 0), (6000, 0), 3000)
    frame.beam((0, 800), (6000, 800), 3000)
    stub = frame.beam((3000, 125), (3000, 675), 3000, (200, 500))
    assert read(frame).by_guid[stub].exclusion is None


def test_flange_that_lies_in_the_slab_leaves_the_web(read):
    frame = Frame()
    guid = frame.beam((0, 0), (6000, 0), 3000, box(-150, -500, 150, 0) | box(-600, -150, 600, 0))
    frame.slab(FLOOR, 3000)
    beam = read(frame).by_guid[guid]
    assert (beam.section, beam.exclusion) == (Section(300, 500), None)
