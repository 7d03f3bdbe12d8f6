"""Expected values are the sizes that each generated solid was given."""

import math

import pytest
from shapely import Polygon, box
from shapely.affinity import rotate

from design.analysis.uprights import post_of
from design.model.building import Column, Kind, Section
from design.model.checks import Status
from fixtures.frames import Frame, rectangle
from fixtures.pieces import sideways, upright

SQUARE = box(-200, -200, 200, 200)


def column_of(read, *solids):
    frame = Frame()
    guid = frame.add("IfcColumn", *solids)
    return read(frame).by_guid[guid]


@pytest.mark.parametrize("meshes", [False, True])
def test_round_column_has_its_true_diameter(read, meshes):
    frame = Frame()
    frame.column((1000, 2000), 0, 3000, 450)
    (column,) = read(frame, meshes=meshes).elements
    assert (column.section, column.centre, column.exclusion) == (Section(450, 450, True), (1000, 2000), None)


@pytest.mark.parametrize(("turn", "sides", "angle"), [(30, (250, 600), 30), (70, (600, 250), -20)])
def test_side_b_is_the_one_nearer_the_main_axis(read, turn, sides, angle):
    frame = Frame()
    frame.beam((0, 0), (5000, 0), 3000)
    guid = frame.column((0, 0), 0, 2500, (250, 600), angle=turn)
    column = read(frame).by_guid[guid]
    assert (column.section, math.degrees(column.angle)) == (Section(*sides), pytest.approx(angle))


def test_solids_split_by_a_slab_are_one_column(read):
    column = column_of(read, upright(SQUARE, -800, 0), upright(SQUARE, 100, 2400))
    assert (column.bottom, column.top, column.section, column.exclusion) == (
        -800,
        2400,
        Section(400, 400),
        None,
    )


def test_what_a_slab_and_a_wall_cut_away_is_still_column(read):
    frame = Frame()
    cuts = (upright(rectangle(0, 0, 3000, 3000), 2850, 3000), upright(rectangle(100, -200, 3000, 0), 0, 2850))
    guid = frame.column((0, 0), 0, 4000, (400, 400), openings=cuts)
    frame.add("IfcSlab", cuts[0])
    frame.add("IfcWall", cuts[1])
    column = read(frame).by_guid[guid]
    assert (column.section, column.centre, column.exclusion) == (Section(400, 400), (0, 0), None)


@pytest.mark.parametrize(("top", "depth"), [(3000, 300), (1200, 150)], ids=["wall", "parapet"])
def test_a_thin_rest_of_a_column_takes_in_the_wall_behind_it(read, top, depth):
    frame = Frame()
    guid = frame.column((0, -75), 0, 3000, (300, 150))
    frame.add("IfcWall", upright(rectangle(-2000, 0, 2000, 150), 0, top))
    column = read(frame).by_guid[guid]
    assert column.section == Section(300, depth)
    assert column.centre == pytest.approx((0, depth / 2 - 150), abs=0.1)


def test_head_cut_by_a_sloping_roof_changes_nothing(read):
    column = column_of(read, sideways(Polygon([(0, 0), (400, 0), (400, 3200), (0, 3000)]), 0, 300))
    assert (column.section.area, column.exclusion) == (400 * 300, None)


def test_chamfered_corners_change_nothing(read):
    outline = box(-175, -175, 175, 175).buffer(25, join_style="bevel")
    column = column_of(read, upright(outline, 0, 3000))
    assert (column.section, column.exclusion) == (Section(400, 400), None)


@pytest.mark.parametrize(
    "outline",
    [
        box(0, 0, 600, 600) - box(200, 200, 400, 600),
        box(0, 0, 400, 200) | box(200, 200, 400, 400) | box(200, 400, 600, 600),
        Polygon([(0, 0), (600, 0), (0, 600)]),
        SQUARE - box(-60, -60, 60, 60),
    ],
    ids=["U", "Z", "triangle", "hollow"],
)
def test_other_sections_stand_as_a_rectangle_of_equal_area(read, outline):
    column = column_of(read, upright(outline, 0, 3000))
    assert column.section.area == pytest.approx(outline.area, rel=1e-3)
    assert column.exclusion.status is Status.NOT_DESIGNED
    assert "neither" in str(column.exclusion.reason)


@pytest.mark.parametrize("turn", [0, 30])
@pytest.mark.parametrize(
    ("outline", "sides", "webs"),
    [
        (box(0, 0, 700, 200) | box(0, 0, 250, 600), (700, 600), (200, 250)),
        (box(0, 400, 800, 600) | box(300, 0, 500, 600), (800, 600), (200, 200)),
        (box(-300, -100, 300, 100) | box(-100, -300, 100, 300), (600, 600), (200, 200)),
    ],
    ids=["L", "T", "cross"],
)
def test_two_limbs_are_read_about_their_centroid(read, outline, sides, webs, turn):
    outline = rotate(outline, turn, origin=(0, 0))
    column = column_of(read, upright(outline, 0, 3000))
    assert column.exclusion is None
    assert (*column.section.sides, *column.section.webs) == pytest.approx((*sides, *webs), abs=0.2)
    assert post_of(column).footprint.symmetric_difference(outline).area < 1e-3 * outline.area


def test_column_with_a_corbel_keeps_its_shaft(read):
    corbel = Polygon([(200, 2200), (500, 2500), (500, 2700), (200, 2700)])
    column = column_of(read, sideways(box(-200, 0, 200, 4000) | corbel, 0, 400))
    assert (column.section, column.centre) == (Section(400, 400), (0, 0))
    assert column.exclusion is None
    assert [it.profile.area for it in column.brackets] == pytest.approx([corbel.area])


@pytest.mark.parametrize(
    "elevation",
    [
        Polygon([(-300, 0), (300, 0), (150, 3000), (-150, 3000)]),
        box(-300, 0, 300, 3000) | box(-150, 3000, 150, 6000),
        box(-200, 0, 200, 3000) - box(0, 1400, 200, 1600),
    ],
    ids=["tapered", "stepped", "notched"],
)
def test_varying_column_is_not_designed(read, elevation):
    column = column_of(read, sideways(elevation, 0, 300))
    assert isinstance(column, Column)
    assert "changes along its height" in str(column.exclusion.reason)


@pytest.mark.parametrize(("lean", "stands"), [(100, True), (1200, False)])
def test_leaning_column_is_not_designed(read, lean, stands):
    column = column_of(read, sideways(Polygon([(0, 0), (400, 0), (400 + lean, 3000), (lean, 3000)]), 0, 400))
    assert (column.kind, isinstance(column, Column)) == (Kind.COLUMN, stands)
    assert f"leans by {lean} mm" in str(column.exclusion.reason)


def test_duplicates_need_not_end_at_the_same_level(read):
    frame = Frame()
    short, kept = frame.column((0, 0), 100, 2800, 300), frame.column((0, 0), 0, 3000, 300)
    above = frame.column((0, 0), 2900, 6000, 300)
    found = read(frame).by_guid
    assert [found[guid].weightless for guid in (short, kept, above)] == [True, False, False]
    assert found[short].exclusion.status is Status.SKIPPED
    assert found[kept].mark in str(found[short].exclusion.reason)


@pytest.mark.parametrize("casing", [SQUARE, SQUARE - box(-150, -150, 150, 150)], ids=["solid", "hollow"])
def test_finish_round_a_column_is_not_the_column(read, casing):
    frame = Frame()
    finish = frame.add("IfcColumn", upright(casing, 0, 2800), material=None)
    frame.column((0, 0), 0, 3000, (300, 300))
    building = read(frame)
    assert [column.section for column in building.of_type(Column)] == [Section(300, 300)]
    assert "finish" in str(building.by_guid[finish].exclusion.reason)


def test_pedestal_round_the_foot_is_not_a_finish(read):
    frame = Frame()
    frame.column((0, 0), 0, 800, (500, 500))
    frame.column((0, 0), 0, 3000, (300, 300))
    assert [element.exclusion for element in read(frame).elements] == [None, None]


@pytest.mark.parametrize(
    "second",
    [upright(box(3000, -200, 3400, 200), 0, 3000), upright(SQUARE, 6000, 9000)],
    ids=["beside", "far above"],
)
def test_two_columns_in_one_element_support_nothing(read, second):
    column = column_of(read, upright(SQUARE, 0, 3000), second)
    assert not isinstance(column, Column)
    assert column.exclusion.status is Status.NOT_DESIGNED
