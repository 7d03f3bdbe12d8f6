"""Classes that exporters get wrong, slabs and footings. Expected values are those of the generated solids."""

import math

import pytest
from shapely import Point, Polygon, box

from design.model.building import Beam, Column, Footing, Kind, Section, Slab, Use, Wall
from design.model.checks import Status
from fixtures.frames import Frame, grid_frame, rectangle
from fixtures.pieces import Prism, sideways, upright

PLAN = rectangle(-500, -500, 5500, 4500)


def one_bay(**options):
    return grid_frame((5000,), (4000,), (3000,), **options)


@pytest.mark.parametrize("ifc_class", ["IfcBuildingElementProxy", "IfcMember", "IfcBeam"])
def test_shape_tells_the_kind(read, ifc_class):
    frame = Frame()
    guids = [
        frame.column((0, 0), 0, 2500, ifc_class=ifc_class),
        frame.beam((0, 0), (5000, 0), 3000, ifc_class=ifc_class),
        frame.slab(PLAN, 3000, ifc_class=ifc_class, predefined=None),
        frame.wall((0, 4000), (5000, 4000), 0, 2850, ifc_class=ifc_class),
    ]
    building = read(frame)
    assert [type(building.by_guid[guid]) for guid in guids] == [Column, Beam, Slab, Wall]
    assert any("not for their IFC class" in str(note) for note in building.notes)


def test_lying_column_is_a_beam_and_a_stub_is_a_column(read):
    frame = Frame()
    lying = frame.beam((0, 0), (5000, 0), 3000, ifc_class="IfcColumn")
    stub = frame.column((9000, 0), 0, 300, (600, 600))
    found = read(frame).by_guid
    assert (found[lying].section, found[stub].kind) == (Section(250, 500), Kind.COLUMN)


def test_piles_and_caps_classed_as_beams(read):
    frame = Frame()
    pile = frame.column((0, 0), -9000, -800, 360, ifc_class="IfcBeam")
    cap = frame.footing((0, 0), 0, (900, 800), 800, ifc_class="IfcBeam")
    frame.column((0, 0), 0, 3000)
    found = read(frame).by_guid
    assert (found[pile].kind, found[cap].kind) == (Kind.PILE, Kind.FOOTING)


def test_brace_is_reported(read):
    frame = Frame()
    frame.beam((0, 0), (2000, 0), 0, (250, 250), rise=3000, ifc_class="IfcMember")
    (brace,) = read(frame).elements
    assert (brace.kind, brace.exclusion.status) == (Kind.OTHER, Status.NOT_DESIGNED)
    assert "braces" in str(brace.exclusion.reason)


def test_proxy_that_is_not_structure_is_counted_and_left_out(read):
    frame = one_bay()
    desk = frame.add(
        "IfcBuildingElementProxy", upright(box(0, 0, 900, 600), 0, 700), name="Desk", material=None
    )
    building = read(frame)
    assert desk not in building.by_guid
    assert any(str(note).endswith("their weight: 1") for note in building.notes)


def test_thin_piece_is_a_fitting(read):
    frame = one_bay()
    pad = frame.beam((1000, 1000), (1400, 1000), 3010, (200, 10))
    assert read(frame).by_guid[pad].exclusion.status is Status.SKIPPED


def test_element_without_a_body_is_reported(read):
    frame = one_bay()
    guid = frame.add("IfcBeam")
    element = read(frame).by_guid[guid]
    assert (element.kind, element.volume, element.footprint.is_empty) == (Kind.BEAM, 0, True)
    assert element.exclusion.status is Status.NOT_DESIGNED


@pytest.mark.parametrize(
    "details",
    [
        {"ifc_class": "IfcSlab", "predefined": "BASESLAB"},
        {"ifc_class": "IfcSlab", "predefined": "FLOOR"},
        {"ifc_class": "IfcBuildingElementProxy"},
    ],
)
def test_pad_under_a_column_is_a_footing_whatever_its_class(read, details):
    frame = one_bay(pads=False)
    pad = frame.footing((0, 0), 0, (1000, 1000), 700, **details)
    assert read(frame).by_guid[pad].edge_thickness == 700


def test_raft_typed_as_a_floor(read):
    frame = one_bay(pads=False)
    raft = frame.slab(PLAN, 0, 600)
    assert isinstance(read(frame).by_guid[raft], Footing)


def test_transfer_slab_is_not_a_raft(read):
    frame = one_bay(slab=None)
    transfer = frame.slab(PLAN, 3600, 600)
    frame.column((2500, 2000), 3600, 6600)
    assert isinstance(read(frame).by_guid[transfer], Slab)


def test_ground_floor_over_pads_is_not_a_raft(read):
    frame = one_bay()
    floor = frame.slab(PLAN, 1000, 120, predefined="BASESLAB")
    assert isinstance(read(frame).by_guid[floor], Slab)


def test_tapered_footing(read):
    frame = Frame()
    elevation = Polygon([(0, 0), (2700, 0), (2700, 400), (1600, 700), (1100, 700), (0, 400)])
    frame.add("IfcFooting", sideways(elevation, 0, 2700))
    (footing,) = read(frame).elements
    assert (footing.edge_thickness, footing.top - footing.bottom) == (400, 700)


def test_use_of_slabs(read):
    frame = grid_frame((5000,), (4000,), (3000, 3000))
    frame.slab(rectangle(0, -1500, 5000, -125), 3000, name="Balcón")
    frame.slab(rectangle(6000, 0, 7000, 2000), 1500, predefined="LANDING")
    frame.slab(rectangle(0, 0, 1500, 1500), 8500)
    uses = [(slab.top, slab.use) for slab in read(frame).of_type(Slab)]
    assert sorted(uses) == [
        (1500, Use.STAIR),
        (3000, Use.BALCONY),
        (3000, Use.FLOOR),
        (6000, Use.ROOF),
        (8500, Use.ROOF),
    ]


def test_slab_keeps_its_openings(read):
    frame = Frame()
    frame.slab(rectangle(0, 0, 6000, 4000), 3000, openings=(upright(box(1000, 1000, 2000, 3000), 0, 4000),))
    (slab,) = read(frame).elements
    assert (slab.thickness, slab.footprint.area, len(slab.footprint.interiors)) == (150, 22e6, 1)


def test_void_formers_are_taken_out_of_a_slab(read):
    frame = Frame()
    frame.slab(rectangle(0, 0, 3000, 2000), 3000, 300)
    for x in (100, 1100, 2100):
        former = upright(box(x, 100, x + 800, 1900), 2700, 2950)
        frame.add("IfcBuildingElementProxy", former, material="Casetón de poliestireno")
    (slab,) = read(frame).elements
    assert (slab.thickness, slab.topping) == (300, 50)
    assert slab.volume == pytest.approx(3000 * 2000 * 300 - 3 * 800 * 1800 * 250)


def test_straight_and_curved_walls(read):
    frame = Frame()
    straight = frame.wall((0, 0), (3000, 4000), 0, 3000, 150)
    ring = Point(9000, 0).buffer(2000) - Point(9000, 0).buffer(1800)
    curved = frame.add("IfcWall", upright(ring, 0, 3000))
    found = read(frame).by_guid
    assert (found[straight].start, found[straight].end, found[straight].thickness) == (
        (0, 0),
        (3000, 4000),
        150,
    )
    assert (found[curved].kind, isinstance(found[curved], Wall)) == (Kind.WALL, False)


@pytest.mark.parametrize("ifc_class", ["IfcStairFlight", "IfcRampFlight"])
def test_flights_are_bodies_with_a_weight(read, ifc_class):
    frame = Frame()
    frame.add(ifc_class, sideways(Polygon([(0, 0), (3000, 1500), (3000, 1700), (0, 200)]), 0, 1000))
    (flight,) = read(frame).elements
    assert (flight.kind, flight.volume) == (Kind.STAIR, pytest.approx(3000 * 200 * 1000))


def test_thick_balcony_with_a_parapet_is_not_a_footing(read):
    frame = one_bay(beam=(500, 250), slab=250)
    balcony = frame.slab(rectangle(1000, -1750, 4000, -250), 3000, 250)
    frame.wall((1000, -1700), (4000, -1700), 3000, 4000, 100)
    assert isinstance(read(frame).by_guid[balcony], Slab)


def test_upright_under_a_footing_is_a_pile(read):
    frame = one_bay()
    pile = frame.column((0, 0), -3500, -500, 400, ifc_class="IfcBuildingElementProxy")
    assert read(frame).by_guid[pile].kind is Kind.PILE


@pytest.mark.parametrize(("thickness", "kind"), [(125, Slab), (300, Footing)])
def test_a_thin_base_slab_that_lies_on_pads_is_a_floor(read, thickness, kind):
    frame = one_bay(pads=False)
    for corner in [(0, 0), (5000, 0), (0, 4000), (5000, 4000)]:
        frame.footing(corner, -thickness)
    base = frame.slab(PLAN, 0, thickness, predefined="BASESLAB")
    assert isinstance(read(frame).by_guid[base], kind)


def test_a_double_tee_laid_to_a_fall_is_a_slab(read):
    section = box(-1200, 290, 1200, 330) | box(-650, 0, -550, 300) | box(550, 0, 650, 300)
    frame, fall = Frame(), 0.03
    way = (math.cos(fall), 0.0, math.sin(fall))
    plank = frame.add("IfcBeam", Prism(section, (0, 0, 3000), way, (0, 1, 0), 9800))
    found = read(frame).by_guid[plank]
    assert (found.kind, found.thickness) == (Kind.SLAB, pytest.approx(330, abs=1))


@pytest.mark.parametrize("rotation", [0, 35])
def test_a_wall_is_the_concrete_that_runs_all_through_it(read, rotation):
    frame = Frame()
    layered = frame.wall(
        (0, 0), (4000, 0), 0, 3000, 250, material={"EPS": 80, "Hormigón": 150, "Revoque": 20}
    )
    buttressed = frame.add("IfcWall", upright(box(0, 2000, 4000, 2200) | box(0, 2000, 1500, 2240), 0, 3000))
    chased = frame.add("IfcWall", upright(box(0, 4000, 4000, 4200) - box(1900, 4150, 2150, 4200), 0, 3000))
    building = read(frame, rotation=rotation)
    walls = [building.by_guid[guid] for guid in (layered, buttressed, chased)]
    assert [wall.thickness for wall in walls] == pytest.approx([150, 200, 200], abs=1)
    assert walls[0].volume == pytest.approx(4000 * 3000 * 250)
    assert math.dist(walls[1].start, walls[2].start) == pytest.approx(2000, abs=1)
    assert "runs all through them" in " ".join(map(str, building.notes))
