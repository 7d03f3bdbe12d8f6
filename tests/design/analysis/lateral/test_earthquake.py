"""The earthquake on small buildings. Expected values are closed forms, or the regulation's rules by hand."""

import math
from functools import cache

import numpy as np
import pytest
from pydantic import ValidationError

from design.analysis.gravity import solve_building
from design.analysis.idealisation import idealise
from design.analysis.lateral import modes
from design.analysis.lateral.masses import find_masses
from design.model.building import Material
from design.model.errors import InputError
from design.model.forces import MY, MZ, VY, VZ
from design.model.lateral import System
from design.model.lateral_settings import Seismic
from design.model.loading import Nature
from design.model.project import Project
from design.model.units import KN
from tests.design.analysis.buildings import CODE, Sketch

E = 4700 * 5


def frame(storeys=3, side=450, **more):
    turned = {key: more.pop(key) for key in ("turn", "shift") if key in more}
    return Sketch(**turned).grid((5000, 5000), (4000, 4000), (3000,) * storeys, side=side, **more)


def shaken(sketch, **seismic):
    return sketch.analysed(seismic={"zone": 3} | seismic).assert_sound()


def summary(sketch, **seismic):
    """Quicker, where no member's forces are wanted."""
    project = Project(seismic={"zone": 3} | seismic)
    return solve_building(idealise(sketch.building(), project), project, CODE).lateral.earthquake


@cache
def regular(**seismic):
    return shaken(frame(), **seismic)


def quake(result):
    return result.forces.lateral.earthquake


def failures(result):
    return "\n".join(map(str, result.forces.lateral.failures))


def storey_shear(result, case, storey, force=VY):
    lifts = (own[storey] for own in result.forces.stacks.values())
    return -sum(result.of_case(lift.total.values, case)[0, force] for lift in lifts)


def test_a_cantilever_with_a_mass_on_it():
    """T = 2π·√(m·h³/3EI), V = η·Z·Fa·W/R with R = 2, and the drift is Cd·V·h²/3EI."""
    sketch = Sketch().column("C", (0, 0), 0, 3000, 400, 400)
    result = shaken(
        sketch.body("tank", (-200, -200, 200, 200), 3000, 3400, volume=2e9),
        code="nec15",
        zone=1,
        method="static",
    )
    weight, rigidity = 50 * KN + 12 * KN / 2, 0.8 * E * 400**4 / 12
    found = quake(result)
    direction, shear = found.directions[0], 2.48 * 0.15 * 1.6 / 2 * weight
    assert found.weight == pytest.approx(weight)
    assert direction.system is System.CANTILEVER
    assert direction.period == pytest.approx(
        2 * math.pi * math.sqrt(weight / 9806.65 * 3000**3 / 3 / rigidity)
    )
    assert direction.base_shear == pytest.approx(shear)
    assert found.storeys[0].drift[0] == pytest.approx(0.75 * 2 * shear * 3000**2 / 3 / rigidity)


def test_static_forces_grow_with_the_height_and_reach_the_columns():
    result = regular(method="static")
    found = quake(result)
    weights, heights = np.array([(s.weight, s.level) for s in found.storeys]).T
    assert found.base_shear == pytest.approx([2.5 * 0.32 / 7 * found.weight] * 2)
    assert [s.force[0] for s in found.storeys] == pytest.approx(
        found.base_shear[0] * weights * heights / (weights @ heights)
    )
    for k, storey in enumerate(found.storeys):
        assert (storey_shear(result, "Ex", k), storey_shear(result, "Ey", k, VZ)) == pytest.approx(
            storey.shear
        )
    assert not failures(result) and not found.irregularities


def test_the_weight_is_the_dead_load_and_a_quarter_of_the_live():
    result = regular(method="static")
    under = 9 * 25e-6 * 450**2 * 2750 / 2
    dead = result.total("self_weight") + result.total("dead")
    assert quake(result).weight == pytest.approx(dead + 0.25 * result.total("live") - under, rel=1e-3)


def test_the_modal_case_is_in_equilibrium_at_a_joint():
    result = regular()
    x, beam = result.beam_forces("X01-1", "Ex")
    under, over = (result.lift_forces(f"C01-{k}").total for k in (1, 2))
    moments = [
        np.polyval(np.polyfit(f.x, result.of_case(f.values, "Ex")[:, MZ], 1), 2750) for f in (under, over)
    ]
    assert abs(moments[1] - moments[0]) == pytest.approx(abs(beam[0, MY]), rel=0.01)
    assert x[0] < 0 and beam[0, MY] > 0 > beam[-1, MY]
    assert [storey_shear(result, "Ex", k) for k in range(3)] == pytest.approx(
        [s.shear[0] for s in quake(result).storeys]
    )


def test_modes_hold_the_mass_and_the_shear_is_scaled():
    found = summary(frame(7), site_class="SC")
    assert np.sum([mode.shares for mode in found.modes], axis=0)[:2].min() > 0.9
    for direction in found.directions:
        assert direction.design_period == pytest.approx(1.047, rel=1e-3) and direction.scale > 1
        assert direction.base_shear == pytest.approx(0.85 * 0.4472 / 7 * found.weight, rel=1e-3)


def test_combinations():
    """(1.2 + Ca/2)D + 0.5L and (0.9 - Ca/2)D, each way along each axis, under one pattern."""
    loading = regular().forces.loading
    combined = loading.combine(np.random.default_rng(1).normal(size=(len(loading.cases), 9)))
    rows = dict(zip(combined.names, combined.factors, strict=True))
    assert loading.acts(Nature.EARTHQUAKE, combined.factors).sum() == 8
    expected = {"self_weight": 1.36, "dead": 1.36, "live": 0.5, "Ey": -1, "Ey_modes": -1}
    assert rows["1.36D+0.5L-Ey"] == pytest.approx([expected.get(case.name, 0) for case in loading.cases])
    assert rows["0.74D+Ex"][0] == pytest.approx(0.74)
    names = [each.name for each in regular(code="nec15").forces.loading.combinations]
    assert "0.9D-Ey+0.3Ex-Eyt" in names and len(names) == 4 + 32


def test_accidental_torsion_is_the_force_times_a_twentieth_of_the_plan():
    result = regular(method="static", eccentricity=0.05)
    torque = 0.0
    for stack in result.structure.stacks:
        values = result.of_case(result.forces.stacks[stack.name][0].total.values, "Ex_torsion")[0]
        x, y = stack.lifts[0].centre
        torque += y * values[VY] - x * values[VZ] + values[3]
    assert torque == pytest.approx(0.05 * 8000 * quake(result).base_shear[0], rel=1e-3)


def test_lateral_forces_are_all_sway_and_add_nothing_to_the_index():
    result = regular()
    lift, lateral = result.lift_forces("C00-1"), [not c.nature.gravity for c in result.forces.loading.cases]
    assert lift.sway[lateral] == pytest.approx(lift.total.values[lateral])
    assert not lift.stability[lateral].any() and lift.stability.sum() > 0


def test_turning_and_moving_the_building_changes_nothing():
    plain, turned = regular(), shaken(frame(turn=0.5, shift=(1e8, -3e7)))
    assert quake(turned).periods == pytest.approx(quake(plain).periods, rel=1e-4)
    assert quake(turned).directions[0].angle == pytest.approx(0.5)
    for guid in ("C00-1", "C21-3"):
        for case in ("Ex", "Ex_modes", "Ey"):
            one, other = (each.of_case(each.lift_forces(guid).total.values, case) for each in (plain, turned))
            assert other == pytest.approx(one, abs=2e4, rel=1e-3)


def test_a_flexible_frame_fails_drift_and_is_magnified():
    result = shaken(frame(7, side=200), code="nec15", zone=5, method="static")
    found = quake(result)
    index = max(storey.stability[0] for storey in found.storeys)
    assert "Drift along X" in failures(result) and index > 0.1
    assert storey_shear(result, "Ex", 0) == pytest.approx(found.base_shear[0] / (1 - index))
    assert not result.of_case(result.lift_forces("C00-1").sway, "Ex").any()


def test_a_wall_on_one_edge_stiffens_and_twists():
    sketch = frame()
    for k in range(3):
        sketch.wall(f"W{k}", (225, 0), (4775, 0), 3000 * k, 3000 * (k + 1))
    result = shaken(sketch, method="static")
    x, y = quake(result).directions
    assert (x.system, y.system) in ((System.DUAL, System.FRAME), (System.WALLS, System.FRAME))
    assert x.period < quake(regular()).directions[0].period and x.eccentricity == 0.10
    assert "extreme torsional" in failures(result)


def test_basement_walls_leave_a_frame_a_frame():
    sketch, corners = frame(4), [(0, 0), (10_000, 0), (10_000, 8000), (0, 8000), (0, 0)]
    for k in range(4):
        sketch.wall(f"W{k}", corners[k], corners[k + 1])
    whole, above = summary(sketch), summary(sketch, base_level_m=3)
    assert [each.system for each in (*whole.directions, *above.directions)] == [System.FRAME] * 4
    assert (above.height, len(above.storeys)) == (9000, 3)
    assert above.weight == pytest.approx(whole.weight - whole.storeys[0].weight)


def test_a_soft_storey_bars_the_static_method():
    result = shaken(
        Sketch().grid((5000, 5000), (4000, 4000), (6000, 3000, 3000, 3000), side=400), method="static"
    )
    assert "extremely soft storey" in failures(result) and "static method is not allowed" in failures(result)


def test_blocks_are_analysed_apart():
    sketch = frame()
    apart = Sketch(shift=(20_000, 0)).grid()
    for element in apart.elements:
        sketch.elements.append(
            type(element)(**vars(element) | {"guid": f"b{element.guid}", "mark": f"b{element.mark}"})
        )
    both, one, other = summary(sketch), quake(regular()), summary(apart)
    assert [storey.block for storey in both.storeys] == [1, 1, 1, 2]
    assert both.base_shear == pytest.approx(np.add(one.base_shear, other.base_shear))


def test_with_no_slabs_the_joints_take_the_forces(monkeypatch):
    result = shaken(frame(slab=0))
    assert "on no rigid floor" in result.notes
    assert storey_shear(result, "Ex", 0) == pytest.approx(quake(result).base_shear[0])
    monkeypatch.setattr(modes, "_DENSE", 0)
    assert summary(frame(slab=0)).base_shear == pytest.approx(quake(result).base_shear, rel=1e-4)


def test_a_sloping_roof_and_ground_beams():
    """The roof is one level, and what lies on the ground beams does not move."""
    sketch = Sketch()
    for y in (0, 4000):
        sketch.column(f"A{y}", (0, y), -1000, 3000).column(f"B{y}", (5000, y), -1000, 3900)
        sketch.beam(f"R{y}", (0, y), (5000, y), 3000, rise=900).beam(f"T{y}", (150, y), (4850, y), 0)
    sketch.beam("E", (0, 150), (0, 3850), 3000).beam("F", (5000, 150), (5000, 3850), 3900)
    bare = summary(sketch, method="static")
    result = shaken(sketch.wall("M", (150, 0), (4850, 0), 0, 900, material=Material.MASONRY), method="static")
    (storey,) = quake(result).storeys
    assert (bare.base, bare.weight) == pytest.approx((0, storey.weight))
    assert min(storey.drift) > 0 and storey_shear(result, "Ex", -1) == pytest.approx(storey.shear[0])


def test_soil_springs_lengthen_the_period_and_keep_most_of_the_shear():
    sketch = frame(7)
    for i in range(9):
        sketch.pad(f"Z{i}", (i % 3 * 5000, i // 3 * 4000), side=2000)
    fixed, sprung = summary(sketch), summary(sketch, subgrade_kn_m3=20_000)
    assert sprung.periods[0] > 1.1 * fixed.periods[0]
    assert min(np.divide(sprung.base_shear, fixed.base_shear)) >= 0.85


def test_a_table_a_nominal_force_and_given_forces():
    table = quake(regular(spectrum=((0, 0.5), (4, 0.5)), method="static"))
    assert table.base_shear[0] == pytest.approx(0.5 / 7 * table.weight)
    assert quake(regular(zone=0)).base_shear[1] == pytest.approx(0.015 * table.weight)
    given = shaken(frame(), forces=[{"storey": "9000", "x_kn": 100, "y_kn": 50}])
    assert storey_shear(given, "Ex", 0) == pytest.approx(100 * KN) and "less than the code's" in given.notes


def test_srss_is_near_cqc_where_the_modes_are_apart():
    srss, cqc = (quake(each).storeys[-1].shear[0] for each in (regular(modal_combination="srss"), regular()))
    assert srss == pytest.approx(cqc, rel=0.02) and srss != cqc


def test_masonry_shortens_the_period_allowed():
    sketch = frame(7).wall("M", (225, 0), (4775, 0), 3000, 5500, material=Material.MASONRY)
    assert summary(sketch).directions[0].design_period == pytest.approx(1.45 * 0.0488 * 21**0.75)


def test_a_cantilever_is_pushed_down_and_lifted():
    """Fv = Ca·W on top of 1.2D + 0.5L, and Ca·W upwards with no weight to help."""
    result = shaken(frame(1).beam("V", (10_225, 0), (12_000, 0)))
    x, dead = result.beam_forces("V", "self_weight")
    loading, root = result.forces.loading, np.flatnonzero(x >= result.line("V").spans[-1].x0)[0]
    values = result.forces.lines[result.line("V").name].values[:, root, MY]
    moments = {each.name: loading.row(each) @ values for each in loading.combinations}
    assert moments["1.2D+0.5L+Fv"] == pytest.approx(1.52 * dead[root, MY])
    assert moments["Fvup"] == pytest.approx(-0.32 * dead[root, MY])


def test_columns_on_beams_and_flat_slabs_fail_the_building():
    sketch = frame(2)
    sketch.elements = [each for each in sketch.elements if each.guid != "C11-1"]
    assert "stand on beams" in failures(shaken(sketch))
    flat = Sketch().slab("L", (-200, -200, 5200, 4200), thickness=220)
    for i in range(4):
        flat.column(f"C{i}", (i % 2 * 5000, i // 2 * 4000), 0, 3000, 400, 400)
    assert "slabs with no beams take 100 %" in failures(shaken(flat))


@pytest.mark.parametrize(
    ("seismic", "place"),
    [
        ({"zone": 5}, "seismic.zone"),
        ({"code": "nec15", "zone": 0}, "seismic.zone"),
        ({"region": "coast"}, "seismic.region"),
        ({"site_class": "SF"}, "seismic.site_class"),
        ({"base_level_m": 20}, "seismic.base_level_m"),
        ({"forces": [{"storey": "roof", "x_kn": 1, "y_kn": 1}]}, "seismic.forces"),
    ],
)
def test_bad_settings_are_refused(seismic, place):
    with pytest.raises(InputError) as refused:
        shaken(Sketch().grid(), **seismic)
    assert refused.value.place == place


@pytest.mark.parametrize(
    "more",
    [
        {"spectrum": [(1, 0.5), (0.5, 0.4)]},
        {"shear_wave": [{"thickness_m": 12, "vs_m_s": 300}]},
        {"forces": [{"storey": "1", "x_kn": 5}]},
    ],
)
def test_inconsistent_tables_are_refused(more):
    with pytest.raises(ValidationError):
        Seismic(zone=3, **more)


def test_a_balcony_weighs_where_it_lies():
    """The centre of the floor's own loads moves by the balcony's weight times its lever."""
    plain, wider = (Sketch().grid(slab=0).slab("L", (0, 0, 6000 + out, 4000)).building() for out in (0, 1500))
    project = Project()
    one, other = (find_masses(solve_building(idealise(b, project), project, CODE), 0) for b in (plain, wider))
    added = other.weight[0] - one.weight[0]
    assert other.point[0, 0] == pytest.approx((one.weight[0] * 3000 + added * 6750) / other.weight[0], abs=15)
