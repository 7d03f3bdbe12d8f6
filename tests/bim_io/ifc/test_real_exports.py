"""Public exports of other programs. Expected values were measured independently and come with the files."""

import math
import re
from collections import Counter
from functools import cache

import ifcopenshell
import pytest

from bim_io.ifc import read_building
from bim_io.ifc.reinforced.reader import read_bars
from bim_io.ifc.source import read_text
from design.model.building import Beam, Column, Footing, Kind, Material, Section, Slab, Wall
from design.model.checks import Status
from design.model.errors import InputError
from design.model.units import KPA

ES2X3, ES4, PT = "revit_es_frame_2x3", "revit_es_frame_ifc4", "revit_pt_frame_rebar"
WALLS, CYPE, FLAT = "revit_es_wall_building", "cypecad_es_frame", "revit_de_flat_slab"
MIXED, STEEL, TEKLA = "revit_en_mixed_steel", "revit_en_steel_frame", "tekla_nl_precast"
GRID, ARCHICAD, VECTORWORKS = "bsi_4x3_grid_frame", "archicad_ja_two_storey", "vectorworks_ja_two_storey"


@pytest.fixture(scope="module")
def model(shared):
    return cache(lambda name: read_building(next((shared / "ifc").glob(f"{name}.ifc*"))))


def length(beam):
    return math.dist(beam.start, beam.end)


@pytest.mark.parametrize(
    ("name", "guid", "b", "h"),
    [
        (ES2X3, "3crAQA$Yv3$BuYn5IcsT5P", 300, 500),
        (ES2X3, "3crAQA$Yv3$BuYn5IcsSqw", 300, 500),
        (ES2X3, "2pbT73dW5E$QBAIvFIGRmY", 400, 600),
        (ES2X3, "3crAQA$Yv3$BuYn5IcsSsg", 200, 500),
        (ES2X3, "3crAQA$Yv3$BuYn5IcsTOw", 600, 500),
        (ES2X3, "10ztE3$tvB_vLfjsqhMVuh", 450, 450),
        (ES2X3, "3crAQA$Yv3$BuYn5IcsJIE", 450, 450),
        (ES2X3, "2i60JoJOD5Tg3YpTXVRWS1", 300, 300),
        (ES4, "3crAQA$Yv3$BuYn5IcsSjp", 500, 500),
        (ES4, "2pbT73dW5E$QBAIvFIGReg", 400, 600),
        (ES4, "3crAQA$Yv3$BuYn5IcsSsg", 200, 500),
        (ES4, "2i60JoJOD5Tg3YpTXVRWJ3", 450, 450),
        (ES4, "3crAQA$Yv3$BuYn5IcsT5P", 500, 500),
        (PT, "36r3ElbBHASAWSgGOidPst", 200, 350),
        (WALLS, "2uTuxjO4v0HRUk6Lfr11id", 100, 250),
        (CYPE, "2iUeCJaxn31uJjtYfb9WpY", 300, 400),
        (CYPE, "3bG8w175H94QiCB6jj7z_G", 300, 300),
        (MIXED, "20hzUDJSj9yPeKYPrwcRo3", 304.8, 304.8),
        (VECTORWORKS, "3gQT9idu507uoqjH4ZN4ig", 500, 500),
        (GRID, "2E6Q5P3bD23h5JOtEANY6k", 300, 300),
    ],
)
def test_section(model, name, guid, b, h):
    element = model(name).by_guid[guid]
    assert (element.section, element.exclusion) == (Section(b, h), None)


@pytest.mark.parametrize(
    ("name", "guid", "metres", "within"),
    [
        (ES2X3, "3crAQA$Yv3$BuYn5IcsTOw", 23.68, 0.005),
        (ES2X3, "3crAQA$Yv3$BuYn5IcsSf9", 15.9, 0.05),
        (ES4, "2pbT73dW5E$QBAIvFIGReg", 8.96, 0.005),
        (PT, "36r3ElbBHASAWSgGOidPst", 3.80, 0.005),
    ],
)
def test_beam_length(model, name, guid, metres, within):
    assert length(model(name).by_guid[guid]) / 1000 == pytest.approx(metres, abs=within)


def test_column_levels(model):
    split, tall = model(ES2X3).by_guid["2i60JoJOD5Tg3YpTXVRWS1"], model(PT).by_guid["36r3ElbBHASAWSgGOidQ8l"]
    stub = model(ES4).by_guid["2BKEgQ0_z4ggzK98p$wO4X"]
    assert (split.bottom, split.top, tall.bottom, tall.top) == (-800, 2400, -1500, 5600)
    assert (stub.kind, stub.top - stub.bottom) == (Kind.COLUMN, pytest.approx(900))


def test_slivers_and_missing_body(model):
    es2x3, es4 = model(ES2X3).by_guid, model(ES4).by_guid
    strip = es2x3["3crAQA$Yv3$BuYn5IcsJpi"]
    assert strip.kind is Kind.OTHER
    assert f"widening of {es2x3['3crAQA$Yv3$BuYn5IcsSRB'].mark}" in str(strip.exclusion.reason)
    assert es4["1U4UmjPiX2TuGDh7B1FpoH"].exclusion.status is Status.NOT_DESIGNED


def test_a_block_under_a_beam_is_a_corbel_of_its_column(model):
    building = model(ES4)
    block = building.by_guid["2BKEgQ0_z4ggzK98p$wO4q"]
    [corbel] = (it for column in building.of_type(Column) for it in column.brackets if it.guid == block.guid)
    assert not isinstance(block, Beam)
    assert corbel.footprint.area == pytest.approx(block.footprint.area, rel=0.01)


def test_footings_and_slabs(model):
    building = model(ES2X3)
    pad, tapered = building.by_guid["26Bj$vn$nESvGL_iAF9m5r"], building.by_guid["26Bj$vn$nESvGL_iAF9mUn"]
    assert (len(building.of_type(Footing)), len(building.of_type(Slab))) == (37, 9)
    assert (pad.footprint.area, pad.edge_thickness) == (pytest.approx(1800**2, rel=1e-4), 300)
    assert (tapered.edge_thickness, tapered.top - tapered.bottom) == (400, 700)
    assert building.by_guid["2i60JoJOD5Tg3YpTXVRWO0"].thickness == 150
    assert model(CYPE).by_guid["2U0ugxfBv5ReyfVGRbU3XP"].edge_thickness == 600
    assert model(PT).by_guid["36r3ElbBHASAWSgGOidPrL"].kind is Kind.FOOTING


def test_waffle_slab(model):
    slab = model(CYPE).by_guid["3W36pteiP1JgbWGKeo$3Iw"]
    assert (slab.thickness, slab.topping, slab.volume / 1e9) == (300, 50, pytest.approx(15.1, abs=0.05))


def test_storeys(model):
    assert {storey.name: storey.level for storey in model(ES2X3).storeys}["NIVEL 2"] == 3600
    assert {column.storey for column in model(PT).of_type(Column)} == {"1º PAVIMENTO"}
    assert model(ES2X3).by_guid["3crAQA$Yv3$BuYn5IcsJIE"].storey == "N 3"


def test_far_and_turned(model):
    building = model(ES4)
    assert math.degrees(building.angle) == pytest.approx(35.67, abs=0.005)
    assert math.hypot(*building.of_type(Column)[0].centre) / 1e6 == pytest.approx(141, abs=0.5)


def test_grid_placement(model):
    assert model(GRID).by_guid["2E6Q5P3bD23h5JOtEANY6k"].centre == (-14_000, 4000)


def test_duplicate_columns(model):
    building = model(FLAT)
    copies = [building.by_guid[f"3XrBtx9eX7mQE6EqWH{end}"] for end in ("Pk2z", "Pf$5", "Pf_J")]
    assert len(building.of_type(Column)) == 131
    assert [column.section for column in copies if not column.weightless] == [Section(300, 300, True)]


def test_materials(model):
    assert {element.material for element in model(ES2X3).elements} == {Material.CONCRETE}
    assert {element.fc for element in model(PT).elements} == {None}
    assert {beam.fc for beam in model(CYPE).of_type(Beam)} == {25}
    assert model(CYPE).by_guid["3Kz8th0N56Eha8Mfg_RpZq"].material is Material.STEEL
    assert Counter(column.material for column in model(MIXED).of_type(Column))[Material.CONCRETE] == 12
    assert model(STEEL).by_guid["1v96O$YqXCRB7ePWhgPf7X"].exclusion.status is Status.SKIPPED
    assert model(ARCHICAD).by_guid["3gQT9idu507uoqjH4ZN4ig"].material is Material.CONCRETE


def test_beams_as_one_proxy(model):
    assert model(MIXED).by_guid["0ABLmE5Ab0UuwTJ2n2NJC2"].exclusion.status is Status.NOT_DESIGNED


def test_walls_without_a_frame(model):
    building = model(WALLS)
    assert (len(building.of_type(Wall)), len(building.of_type(Column))) == (258, 0)
    assert building.by_guid["2uTuxjO4v0HRUk6Lfr10OV"].thickness == 100


def test_nearly_everything_classed_as_a_beam(shared, tmp_path):
    """Without its fittings, formwork and steel, which take most of the time to mesh."""
    text = (shared / "ifc" / f"{TEKLA}.ifc").read_text(encoding="latin-1")
    wanted = ("1BZt8z000JPJ4oDZSsEJKm", "1BZFet0008iZ4oDZSrCpKu", "'FUND")
    lines = [
        line
        for line in text.splitlines()
        if not re.search(r"= ?IFC(BEAM|MEMBER|SLAB|COLUMN)\(", line) or any(word in line for word in wanted)
    ]
    (tmp_path / "part.ifc").write_text("\n".join(lines), encoding="latin-1")
    found = read_building(tmp_path / "part.ifc").by_guid
    assert (found[wanted[0]].kind, found[wanted[1]].section) == (Kind.PILE, Section(300, 450))


@pytest.mark.parametrize(
    ("name", "count"),
    [
        (ES2X3, 198),
        (ES4, 217),
        (PT, 42),
        (CYPE, 48),
        (GRID, 35),
        ("allplan_footing_rebar", 5),
        ("bsi_4x3_reinforced_beam", 1),
        ("archicad_de_institute", 151),
    ],
)
def test_every_element_is_listed_once_with_a_storey(model, name, count):
    building = model(name)
    assert len({element.mark for element in building.elements}) == len(building.by_guid) == count
    assert all(re.fullmatch("[A-Za-z0-9]+", element.mark) for element in building.elements)
    assert {element.storey for element in building.elements} <= {storey.name for storey in building.storeys}


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("adt_de_ifc2x_final", "IFC2X_FINAL is not supported"),
    ],
)
def test_refused(model, name, words):
    with pytest.raises(InputError, match=words):
        model(name)


SMALL, TOWER, PORTAL = "etabs_small", "etabs_tower", "constructivity_portal"


def test_members_of_an_analysis_model(model):
    tower = model(TOWER)
    assert Counter(e.kind in (Kind.BEAM, Kind.COLUMN) for e in tower.elements) == {True: 640, False: 664}
    assert tower.by_guid["1T8NhYNy52C9XRTOo_sorW"].section == Section(200, 600)
    column = model(SMALL).by_guid["2b0bJOW694QuID$dLZBvHy"]
    assert (column.top - column.bottom, column.top) == (3000, 6000)


def test_strength_is_a_property_of_a_material_with_no_telling_name(model):
    assert model(SMALL).by_guid["2b0bJOW694QuID$dLZBvHy"].fc == 30
    assert Counter(beam.material for beam in model(SMALL).of_type(Beam))[Material.STEEL] == 4


def test_empty_load_cases_are_missing_but_self_weight_is_not(model):
    tower = model(TOWER)
    cases = {case.name: case for case in tower.analysis_model.cases}
    assert [name for name, case in cases.items() if case.empty] == ["EQX", "EQY", "WIND"]
    assert cases["Dead"].self_weight == (0, 0, -1)
    assert re.match(r"MISSING LOADS.*EQX, EQY, WIND.*1\.2\(D\+L\+W\).*DL\+LL-EQY\+3EQX", str(tower.notes[0]))


def test_factors_come_from_the_assignments_and_not_from_the_name(model):
    factors = {each.name: each.factors for each in model(TOWER).analysis_model.combinations}
    assert factors["DL+LL-EQY+3EQX"] == {"Dead": 1, "Extra_dead": 1, "Live": 1, "EQX": 0.3, "EQY": -1}


def test_units_of_analysis_models(model, shared):
    file = ifcopenshell.open(shared / "ifc" / f"{TOWER}.ifc")
    action = file.by_guid("0KeW2kxXT0uhL2nMckFyyd")
    slab, name = (
        action.AssignedToStructuralItem[0].RelatingElement.GlobalId,
        action.HasAssignments[0].RelatingGroup.Name,
    )
    (case,) = (case for case in model(TOWER).analysis_model.cases if case.name == name)
    assert [load.pressure / KPA for load in case.floor_loads if load.guid == slab] == [pytest.approx(1.5)]
    portal = model(PORTAL)
    assert length(portal.by_guid["25vEW7EzrBTvz5cbNWzhP$"]) == pytest.approx(4877, abs=0.5)
    assert portal.analysis_model.cases[0].line_loads[0].force[2] == pytest.approx(-9600 * 4.44822)


def test_bars_whose_data_is_scattered(shared):
    def bars(name):
        path = shared / "ifc" / f"{name}.ifc"
        return read_bars(path, read_text(path)).others

    lift_pit = bars("allplan_footing_rebar")
    assert sum(group.count for group in lift_pit) == 189
    assert (18, 16) in {(group.diameter, group.count) for group in lift_pit}
    assert 6.3 in {group.diameter for group in bars(PT)}
    assert 12 in {group.diameter for group in bars("bsi_4x3_reinforced_beam")}


def test_an_insulated_wall_is_its_concrete_layer(model):
    """250 mm of concrete and 120 of insulation. The floor over it ends flush with the concrete, at 4106."""
    wall = model(FLAT).by_guid["3XrBtx9eX7mQE6EqWHPfPJ"]
    assert (wall.thickness, wall.start[0] + 125) == (250, pytest.approx(4106, abs=1))
