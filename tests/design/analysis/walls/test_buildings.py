"""Whole buildings: how walls are read and divided, and what their forces must add up to."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
import shapely

from bim_io.ifc import read_building
from design.analysis import gravity
from design.analysis.idealisation import idealise
from design.analysis.walls.earth import find_retaining
from design.model.building import Element, Kind
from design.model.forces import MY, VY, VZ, N
from design.model.lateral import System
from design.model.project import Project
from fixtures import walls
from fixtures.frames import Frame, rectangle
from fixtures.pieces import upright
from tests.design.analysis.buildings import Result, Sketch

SEISMIC = {"zone": 2}


def read(frame, **export):
    with TemporaryDirectory() as folder:
        return read_building(frame.write(Path(folder) / "model.ifc", **export))


@cache
def coupled(**export):
    return Result(read(walls.coupled(3), **export), seismic=SEISMIC).assert_sound()


def at_level(result, level):
    """By case, the world force of all piers on a cut through them."""
    total = 0.0
    for wall in result.structure.walls:
        for pier, forces in zip(wall.piers, result.forces.walls[wall.name].piers, strict=True):
            if pier.bottom <= level < pier.top:
                total += forces.values[:, np.argmin(np.abs(forces.z - level)), :3] @ wall.axes[[2, 0, 1]]
    return total


def test_doors_divide_a_wall_into_piers_and_coupling_beams():
    wall = max(coupled().structure.walls, key=lambda wall: len(wall.piers))
    assert [(p.x0, p.x1, p.foot, p.head) for p in wall.piers[:2]] == [
        (0, 3000, 0, 2100),
        (4500, 7500, 0, 2100),
    ]
    assert {(p.base, p.summit, p.storeys, p.unbraced, p.founded) for p in wall.piers} == {
        (0, 9000, 3, 2850, True)
    }
    assert [(s.bottom, s.top, s.start, s.end) for s in wall.spandrels] == [
        (2100 + 3000 * k, 3000 * (k + 1), 2 * k, 2 * k + 1) for k in range(3)
    ]
    assert wall.outline.area == pytest.approx(7500 * 9000 - 3 * 1500 * 2100)
    assert [each.kind for each in wall.adjoining if each.under] == ["footing"]


def test_the_piers_at_the_base_carry_the_whole_building():
    result = coupled()
    live = result.of_case(at_level(result, 0), "live")
    assert live[2] == pytest.approx(result.total("live"), rel=1e-6)
    raft = 25e-6 * 600 * 8900 * 11_400
    assert result.of_case(at_level(result, 0), "self_weight")[2] == pytest.approx(
        result.total("self_weight") - raft
    )
    x = result.forces.lateral.earthquake.directions[0]
    facades = [wall for wall in result.structure.walls if wall.spandrels]
    shear = sum(
        p.values[result.forces.loading.index("Ex"), 0, VY]
        for w in facades
        for p in result.forces.walls[w.name].piers[:2]
    )
    assert -shear == pytest.approx(x.base_shear, rel=0.02)


def test_coupling_raises_the_reduction_factor():
    """INPRES-CIRSOC 103 Part I, Table 5.1: R = (3A + 5)/z, with z = 2.5 − 0.5·hw/Lw."""
    x, y = coupled().forces.lateral.earthquake.directions
    assert x.system is y.system is System.WALLS
    assert 1 / 3 < x.coupling < 2 / 3 and y.coupling == 0
    assert x.behaviour.reduction == pytest.approx(3 * x.coupling + 5)
    assert y.behaviour.reduction == pytest.approx(5 / (2.5 - 0.5 * 9 / 6))


def test_turning_and_moving_changes_no_force():
    plain, moved = coupled(), coupled(rotation=31, shift=(4e7, -7e7, 0), meshes=True)
    assert [wall.name for wall in plain.structure.walls] == [wall.name for wall in moved.structure.walls]
    for name, forces in plain.forces.walls.items():
        other = moved.forces.walls[name]
        for one, two in zip(
            (*forces.piers, *forces.spandrels), (*other.piers, *other.spandrels), strict=True
        ):
            for case in ("self_weight", "live", "Ex", "Ey"):
                expected = plain.of_case(one.values, case)
                assert moved.of_case(two.values, case) == pytest.approx(
                    expected, abs=2e-3 * np.abs(expected).max() + 50
                )


def test_one_element_that_turns_corners_is_a_core():
    frame = Frame(storeys={"0": 0, "1": 3000})
    guid = frame.add(
        "IfcWall", upright(rectangle(0, 0, 4000, 3000) - rectangle(200, 200, 3800, 3000), 0, 2850)
    )
    frame.slab(rectangle(0, 0, 4000, 3000), 3000)
    result = Result(read(frame)).assert_sound()
    piers = [wall.piers[0] for wall in result.structure.walls]
    assert sorted(round(pier.length) for pier in piers) == [2800, 2800, 4000]
    assert {(pier.guids, len(pier.legs), pier.thickness) for pier in piers} == {((guid,), 2, 200)}
    whole = result.of_case(next(iter(result.forces.walls.values())).piers[0].whole, "self_weight")
    assert whole[0, N] == pytest.approx(25e-6 * (200 * 9600 * 2850 + 150 * 12e6))


def test_the_project_says_where_the_soil_is():
    building = read(walls.basement())

    def retaining(**settings):
        project = Project(**settings)
        return [wall.bottom for wall in find_retaining(idealise(building, project), project)]

    assert retaining() == [-3000] * 4
    assert retaining(soil={"ground_level_m": -3}) == []
    assert retaining(overrides=[{"kind": "wall", "retains": "none"}]) == []


def test_a_parapet_is_a_load_and_a_cantilever():
    result = Sketch().grid().wall("P", (0, 0), (6000, 0), 3000, 4000, 120).analysed().assert_sound()
    (wall,) = result.structure.walls
    assert wall.piers[0].free and not wall.piers[0].braces
    values = result.forces.walls["P"].piers[0].values
    assert result.of_case(values, "self_weight")[0, N] == pytest.approx(25e-6 * 120 * 1000 * 6000)
    assert result.of_case(values, "live")[0, [VZ, MY]] == pytest.approx([6000, 6000 * 1000])


def test_a_wall_on_a_slab_is_solved_with_it():
    sketch = Sketch().grid(storeys=(3000, 3000)).wall("W", (3000, 1000), (3000, 3000), 3000, 5850)
    result = sketch.analysed().assert_sound()
    (wall,) = result.structure.walls
    assert not result.structure.exclusions and wall.spandrels[0].deep and not wall.piers[0].founded
    assert result.of_case(result.forces.walls["W"].piers[0].values, None)[0, N] > 25e-6 * 200 * 2000 * 2850


def test_walls_that_get_no_forces_say_why():
    ring = shapely.Point(3000, 2000).buffer(1500) - shapely.Point(3000, 2000).buffer(1300)
    sketch = Sketch().grid().wall("fascia", (1000, 1000), (5000, 1000), 2200, 2850, 100)
    sketch.add(Element, "ring", Kind.WALL, ring, 3000, 4000)
    result = sketch.analysed()
    assert "hangs" in result.reason("fascia") and "no straight wall" in result.reason("ring")


def test_every_wall_of_a_real_model_has_forces(shared):
    result = Result(read_building(shared / "ifc" / "revit_es_frame_2x3.ifc")).assert_sound()
    guids = {element.guid for element in result.building.elements if element.kind == "wall"}
    assert guids == {guid for wall in result.structure.walls for guid in wall.guids}
    assert guids.isdisjoint(result.structure.exclusions)


def test_the_wall_between_two_lift_shafts_buckles_across_them_and_not_over_its_height():
    """No floor touches `M`. As a plate 1.8 m wide, free at 12 m, its length is 1/√(1/24² + 1/1.8²)."""
    sketch, floor = Sketch(), shapely.box(-2000, -2000, 4000, 4000) - shapely.box(-100, -100, 2100, 2100)
    for k in range(4):
        levels = {"bottom": 3000 * k, "top": 3000 * (k + 1)}
        for name, y in (("S", 0), ("N", 2000)):
            sketch.wall(f"{name}{k}", (-100, y), (2100, y), **levels)
        sketch.wall(f"M{k}", (1000, 100), (1000, 1900), **levels).slab(f"L{k}", floor, levels["top"])
    (wall,) = [wall for wall in sketch.analysed().structure.walls if "M0" in wall.guids]
    assert wall.piers[1].free
    assert 2 * wall.piers[1].unbraced * wall.piers[1].buckling_share == pytest.approx(1795, rel=0.01)


def test_a_shaft_at_the_edge_of_a_basement_has_its_soil_outside():
    sketch = Sketch().slab("L", shapely.box(0, 0, 8000, 8000) - shapely.box(0, 0, 3000, 3000), 0)
    ringed(sketch, 3000)
    for i, at in enumerate([(7850, 150), (7850, 7850), (150, 7850)]):
        sketch.column(f"C{i}", at, -3000, 0)
    assert soil_sides(sketch) == {"S": [0, -1], "W": [-1, 0]}


def test_a_parapet_has_its_starters_in_a_ring_beam_that_is_not_designed():
    sketch = Sketch().grid().body("ring", (-125, -125, 6125, 125), 3000, 3300)
    (wall,) = sketch.wall("P", (0, 0), (6000, 0), 3300, 4300, 150).analysed().structure.walls
    assert [it.mark for it in wall.adjoining if it.under] == ["ring"]


def test_a_wall_that_nothing_holds_up_is_only_load(monkeypatch):
    """The first solution drops it by kilometres, as round-off does to a wall that misses its floor."""
    solve = gravity.solve_building

    def dropped(*arguments):
        solved = solve(*arguments)
        if shell := solved.solution.frame.shell:
            solved.solution.displacements[0, shell.first :, 2] = -1e9
        return solved

    monkeypatch.setattr(gravity, "solve_building", dropped)
    sketch = Sketch().grid(storeys=(3000, 3000)).wall("W", (3000, 1000), (3000, 3000), 3000, 5850)
    assert "W" in sketch.analysed().assert_sound().structure.exclusions


def ringed(sketch, side):
    corners = [(0, 0), (side, 0), (side, side), (0, side), (0, 0)]
    for name, start, end in zip("SENW", corners, corners[1:], strict=False):
        sketch.wall(name, start, end, -3000, 0)
    return sketch


def soil_sides(sketch):
    found = find_retaining(idealise(sketch.building(), Project()), Project())
    return {wall.posts[0].element.mark: fill.side.round().tolist() for wall, fill in found.items()}


@pytest.mark.parametrize("paved", [False, True])
def test_a_yard_within_the_walls_of_the_lot_presses_on_the_basement(paved):
    floor = shapely.box(0, 0, 16000, 16000) - shapely.box(8000, 8000, 16000, 16000)
    sketch = ringed(Sketch().slab("L", floor, 0), 16000)
    sketch.wall("A", (8000, 8000), (16000, 8000), -3000, 0).wall("B", (8000, 8000), (8000, 16000), -3000, 0)
    if paved:
        sketch.slab("G", (100, 100, 15900, 15900), -2900, 100)
    inner = {} if paved else {"A": [0, 1], "B": [1, 0]}
    assert soil_sides(sketch) == {"S": [0, -1], "E": [1, 0], "N": [0, 1], "W": [-1, 0]} | inner


def test_a_basement_under_part_of_a_house_retains_the_soil_under_the_rest():
    sketch = ringed(Sketch().slab("L", (-100, -100, 6100, 6100), 0), 6000)
    for y in (0, 6000):
        sketch.column(f"C{y}", (12000, y), -1000, 3000).pad(f"Z{y}", (12000, y), -1000)
        for x in (0, 6000):
            sketch.column(f"C{x}-{y}", (x, y), 0, 3000).pad(f"Z{x}-{y}", (x, y), -3000)
    sketch.slab("G", (6100, -100, 12100, 6100), 0, 120).slab("R", (-150, -150, 12150, 6150), 3000, 200)
    assert soil_sides(sketch)["E"] == [1, 0]


def test_a_short_return_that_only_a_beam_holds_braces_no_tall_wall():
    """`R` reaches 0.8 m, under a fifth of 6 m. The beam at mid-height meets it squarely."""
    sketch = Sketch().column("C", (-4000, 700), 0, 3000).beam("V", (-3850, 700), (-100, 700), b=200)
    sketch.wall("M0", (-100, 0), (2000, 0), 0, 6000).wall("R", (0, 100), (0, 900), 0, 6000)
    sketch.slab("L", (-100, -100, 2000, 900), 6000)
    (wall,) = [wall for wall in sketch.analysed().structure.walls if "M0" in wall.guids]
    assert {pier.buckling_share for pier in wall.piers} == {1.0}
