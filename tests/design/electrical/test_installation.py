import json
from collections import Counter
from dataclasses import replace
from pathlib import Path

import ezdxf
import lxml.html
import numpy as np
import pytest
import shapely
from click.testing import CliRunner
from python_calamine import CalamineWorkbook

import armado
from cli.main import main
from design.electrical.checks import check_installation
from design.electrical.ways import Ways, floor_of
from design.model.electrical_settings import Electrical, RoomKind
from fixtures.apartments import write_apartments

FIXTURES = Path(__file__).parents[3] / "fixtures"
NAME = "<script> =1+1 A/B:{x}\\P"


def designed(tmp_path, rooms, extra=""):
    entries = (
        "{" + ", ".join(f"{key} = {json.dumps(value)}" for key, value in room.items()) + "}" for room in rooms
    )
    (tmp_path / "rooms.toml").write_text(f"rooms = [{', '.join(entries)}]\n{extra}", encoding="utf-8")
    return armado.electrical(tmp_path / "rooms.toml")


@pytest.fixture(scope="module")
def flats(tmp_path_factory):
    return write_apartments(tmp_path_factory.mktemp("flats") / "flats.ifc", storeys=2, flats_a_side=1)


def test_a_flat_by_hand():
    """66.5 m² is Medio. Lights 2+2+1+1+1+1+1 = 9 at 99 VA; sockets 4+3+3+2+1+1+1 = 15 on one circuit."""
    (unit,) = armado.electrical(FIXTURES / "rooms.toml").units
    assert (unit.area_m2, unit.grade, unit.dpms_va, unit.status) == (66.5, "medio", 9 * 99 + 2200, "ok")
    assert [(each.type, each.section_mm2) for each in unit.circuits] == [("IUG", 1.5)] * 2 + [
        ("TUG", 2.5),
        ("ACU", 2.5),
    ]
    assert unit.demand_va == pytest.approx(0.9 * 3091 + 1800, abs=0.1)


def test_demand_raises_the_grade_and_with_it_the_outlets(tmp_path):
    """Two TUE circuits take 72 m² past 7 kVA, and those of the kitchen and laundry then past 11."""
    rooms = [
        {"name": "Living - Comedor", "area_m2": 24.8, "special_sockets": 1},
        {"name": "Dormitorio", "area_m2": 16.8, "special_sockets": 1},
        *(
            {"name": name, "area_m2": area}
            for name, area in (("Cocina", 14.1), ("Lavadero", 5.7), ("Baño", 10.9))
        ),
    ]
    (unit,) = designed(tmp_path, rooms, "special_outlets_per_circuit = 1").units
    assert unit.grade == "superior"
    assert unit.rooms[2].outlets == {"IUG": 2, "TUG": 4, "TUE": 1}
    assert Counter(each.type for each in unit.circuits) == {"IUG": 2, "TUG": 2, "TUE": 4}
    assert unit.feeder.phases == "L1 L2 L3"
    assert max(unit.by_phase_va) < 1.3 * min(unit.by_phase_va)


@pytest.mark.parametrize("seed", range(20))
def test_every_circuit_is_protected_and_within_its_drop(tmp_path, seed):
    random, kinds = np.random.default_rng(seed), [kind.value for kind in RoomKind][:-1]
    rooms = [
        {
            "name": f"R{i}",
            "kind": str(random.choice(kinds)),
            "area_m2": round(random.uniform(2, 45), 1),
            "unit": f"U{i % (1 + seed % 4)}",
        }
        for i in range(random.integers(4, 40))
    ]
    va, phases = random.integers(500, 9000), random.choice([1, 3])
    load = f'loads = [{{name = "Bomba", va = {va}, room = "R0", phases = {phases}}}]'
    result = designed(tmp_path, rooms, f'use = "{("dwelling", "office")[seed % 2]}"\n{load}')
    assert result.ok
    for unit in result.units:
        for line in (unit.feeder, result.building.main_line, *unit.circuits):
            assert line.current_a <= line.breaker_a <= line.ampacity_a
        for circuit in unit.circuits:
            gradient = 0.04 / 220 if circuit.phases in ("L1", "L2", "L3") else 0.035 / 380
            drop = 100 * gradient * circuit.current_a * circuit.length_m / circuit.section_mm2
            assert drop + unit.feeder.drop_percent <= 3.01
            assert 1 <= circuit.outlets <= (15 if circuit.type in ("IUG", "TUG") else 12)
            assert circuit.breaker_a < unit.feeder.breaker_a < result.building.main_line.breaker_a


def test_what_cannot_be_met_fails_and_an_unknown_room_is_listed(tmp_path):
    rooms = [
        {"name": "Estar", "area_m2": 30, "sockets": 2, "unit": "A"},
        {"name": "Sauna", "area_m2": 5, "unit": "B"},
    ]
    rooms += [{"name": "Estar", "area_m2": 20, "unit": unit} for unit in "BC"]
    result = designed(tmp_path, rooms, 'units = [{name = "C", lengths_m = {C2 = 400}}]')
    assert [unit.status for unit in result.units] == ["fails", "not_designed", "fails"]
    assert ["Least outlets" in result.units[0].reason, "Voltage drop" in result.units[2].reason] == [
        True,
        True,
    ]
    assert result.to_dict()["unknown_rooms"] == ["Sauna"]


def test_a_thinner_cable_is_found_out():
    installation = armado.electrical(FIXTURES / "rooms.toml")._installation
    (board,) = installation.boards
    thinner = replace(
        board, circuits=tuple((each, replace(line, section=1.5)) for each, line in board.circuits)
    )
    checks = check_installation(replace(installation, boards=(thinner,)), Electrical())
    assert {"overload", "least_section"} <= {check.criterion.id for check in checks if not check.passes}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_rooms_file_in_any_encoding(tmp_path, encoding):
    text = (FIXTURES / "rooms.toml").read_text(encoding="utf-8").replace("\n", "\r\n")
    (tmp_path / "rooms.toml").write_bytes(text.encode(encoding))
    assert (
        armado.electrical(tmp_path / "rooms.toml").to_dict()
        == armado.electrical(FIXTURES / "rooms.toml").to_dict()
    )


def test_zones_are_units_and_their_outlets_are_clear_of_doors_and_showers(flats):
    result = armado.electrical(flats)
    assert Counter(unit.use for unit in result.units) == {"dwelling": 4, "common": 2}
    assert result.building.demand_va == pytest.approx(
        sum(u.demand_va * (0.9 if u.use == "dwelling" else 1) for u in result.units), abs=1
    )
    installation = result._installation
    for circuit, line in (each for board in installation.boards for each in board.circuits):
        assert {link.end for link in circuit.links} == {*circuit.points, *circuit.switches}
        assert line.length >= max(link.length for link in circuit.links)
        for point in (*circuit.points, *circuit.switches):
            spot, room = shapely.Point(point.x, point.y), point.room
            assert room.outline.distance(spot) < 1
            if point.height < room.height:
                assert all(
                    each.footprint.distance(spot) > 150
                    for each in installation.premises.doors
                    if each.is_in(room, 350)
                )
                assert all(
                    each.footprint.distance(spot) > 600
                    for each in installation.premises.baths
                    if each.is_in(room, 1)
                )


def test_turning_and_moving_the_model_changes_no_circuit(flats, tmp_path):
    def circuits(path):
        return [
            (u.name, u.dpms_va, sorted((c.type, c.outlets) for c in u.circuits))
            for u in armado.electrical(path).units
        ]

    moved = write_apartments(
        tmp_path / "m.ifc", storeys=2, flats_a_side=1, rotation=35, shift=(1e8, 0, 0), unit="m"
    )
    assert circuits(moved) == circuits(flats)


def test_the_command_draws_blocks_and_keeps_names_as_text(flats, tmp_path):
    units = f"[[electrical.units]]\nname = {json.dumps(NAME)}\nrooms = ['Palier']\nuse = 'common'"
    (tmp_path / "p.toml").write_text(units, encoding="utf-8")
    out = tmp_path / "out"
    run = CliRunner().invoke(
        main, ["electrical", str(flats), "-c", str(tmp_path / "p.toml"), "-o", str(out), "--skip", "pdf"]
    )
    assert run.exit_code == 0
    sheets = [ezdxf.readfile(path) for path in out.glob("drawings/*wiring.dxf")]
    assert not any(sheet.audit().has_errors for sheet in sheets)
    lamps = sum(len(sheet.modelspace().query("INSERT[name=='E-IUG']")) for sheet in sheets)
    units = json.loads((out / "results.json").read_text(encoding="utf-8"))["units"]
    assert lamps - len(sheets) == sum(
        c["outlets"] for unit in units for c in unit["circuits"] if c["type"] == "IUG"
    )
    assert NAME in [
        row[1]
        for row in CalamineWorkbook.from_path(str(out / "schedule.xlsx")).get_sheet_by_index(0).to_python()
    ]
    page = lxml.html.parse(str(out / "report.html")).getroot()
    assert NAME in [cell.text for cell in page.iter("td")]
    assert not list(page.iter("script"))


def test_a_model_with_no_spaces_is_refused_with_advice():
    with pytest.raises(armado.InputError, match="IfcSpace"):
        armado.electrical(FIXTURES / "portal.ifc")


def test_an_institute_as_offices(shared):
    result = armado.electrical(
        shared / "ifc" / "archicad_de_institute.ifczip", FIXTURES / "projects" / "offices.toml"
    )
    assert result.ok
    assert sum(len(unit.rooms) for unit in result.units) == 82


def test_a_conduit_goes_round_the_outside_corner_of_an_l():
    """Two rooms make an L, whose inner corner is at (3000, 3000)."""
    floor = floor_of([shapely.box(0, 0, 9000, 3000), shapely.box(0, 3150, 3000, 9000)])
    ways = Ways(np.array([(8000.0, 2000.0), (2000.0, 8000.0), (1000.0, 1000.0)]), floor)
    assert np.array(ways.corners(0, 1)) == pytest.approx(np.array([(3000, 3000)]), abs=50)
    assert ways.corners(0, 2) == ways.corners(2, 1) == ways.corners(1, 1) == ()
