from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
import shapely

import armado
from bim_io.ifc import read_building
from design.analysis import analyse
from design.analysis.stairs.statics import stair_forces
from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.stair import reinforce_stair
from design.model.bars import Role
from design.model.project import Project
from design.model.stairs import Bearing, crossing
from design.remedies.stair import stair_remedies
from design.single import set_up
from design.single.stair import SingleStair
from design.verify.stair import verify_stair
from fixtures.pieces import upright
from fixtures.stairs import GOING, flight, stair_tower

CODE = code_named("cirsoc201-2005")
RULES = Rules.of(CODE)
FLIGHT = {"kind": "stair", "width_m": 1.2, "waist_mm": 200, "riser_mm": 175, "going_mm": 280, "steps": 8}


def single(code=CODE, **changes):
    job = set_up(SingleStair(**FLIGHT | {"lower_landing_m": 0.8, "upper_landing_m": 1.0} | changes), code)
    return job.structure.stairs[0], job.forces


def failures(stair, forces, bars, rules=RULES):
    return {check.criterion.id for check in verify_stair(stair, forces, bars, rules) if not check.passes}


def analysed(tmp_path, frame, **export):
    building = read_building(frame.write(tmp_path / "stair.ifc", **export))
    return building, *analyse(building, Project(), CODE)


def test_a_flight_bends_like_a_beam_of_its_span_in_plan():
    """wl²/8, with the waist's weight over cos θ and half a riser of steps."""
    _, forces = single(lower_landing_m=0, upper_landing_m=0, dead_kpa=0, live_kpa=4)
    own, span = forces.stairs["E1"].strips[0], 8 * 280 + 200
    weight = 25e-6 * (200 * np.hypot(280, 175) / 280 + 175 / 2) * 1200
    assert own.moment[0].max() == pytest.approx(weight * span**2 / 8, rel=2e-3)
    assert own.moment[2:].sum(axis=0).max() == pytest.approx(4e-3 * 1200 * span**2 / 8, rel=2e-3)


def test_two_equal_spans_hog_by_an_eighth():
    stair, forces = single(lower_landing_m=0, upper_landing_m=0, dead_kpa=5)
    first, last = stair.strips[0].bearings
    middle = Bearing(x=(first.x + last.x) / 2, faces=((first.x + last.x) / 2,) * 2)
    propped = replace(stair, strips=(replace(stair.strips[0], bearings=(first, middle, last)),))
    own, span = stair_forces(propped, forces.stairs["E1"].loads).strips[0], middle.x - first.x
    assert own.moment[1].min() == pytest.approx(-6 * span**2 / 8, rel=5e-3)
    assert own.reactions[1] / (6 * span) == pytest.approx([3 / 8, 10 / 8, 3 / 8], rel=5e-3)


@pytest.mark.parametrize("seed", range(9))
def test_any_stair_that_is_thick_enough_passes_with_its_bars_inside(seed):
    random = np.random.default_rng(seed)
    code = code_named(("cirsoc201-2005", "aci318-14", "aci318-19")[seed % 3])
    steps, (lower, upper) = int(random.integers(5, 12)), random.choice([0, 0.7, 1.0, 1.4], 2)
    waist = np.ceil((steps * 280 + (lower + upper) * 1000 + 200) / 200) * 10
    stair, forces = single(
        code, steps=steps, lower_landing_m=lower, upper_landing_m=upper, waist_mm=max(waist, 120)
    )
    bars, strip = reinforce_stair(stair, forces, Rules.of(code), ()).bars, stair.strips[0]
    assert not failures(stair, forces, bars, Rules.of(code))
    concrete = (
        shapely.union_all([strip.profile, *(each.concrete for each in strip.bearings)])
        .buffer(0.01)
        .buffer(-15)
    )
    for bar in bars:
        points = (bar.centreline + bar.offsets[:, None]).reshape(-1, 3)
        assert shapely.contains_xy(concrete, points[:, ::2]).all()
        assert np.abs(points[:, 1]).max() < 600 - 15


def test_a_bar_bent_round_a_re_entrant_fold_fails():
    stair, forces = single(lower_landing_m=0)
    bars = reinforce_stair(stair, forces, RULES, ()).bars
    first, second = (bar for bar in bars if bar.role is Role.BOTTOM)
    flight, landing = stair.strips[0].segments
    x, z = crossing(flight, 20 + first.diameter / 2, landing, 20 + first.diameter / 2)
    before, after = (
        bar.centreline[(bar.centreline[:, 0] - x) * way > 600] for bar, way in ((first, -1), (second, 1))
    )
    path = np.vstack([before, [x, 0, z], after])
    path[:, 1] = before[0, 1]
    bent = replace(first, centreline=path, mandrels=first.mandrels[:1] * (len(path) - 2))
    assert failures(stair, forces, [bent, *(bar for bar in bars if bar.role is not Role.BOTTOM)]) == {"fold"}


def test_taking_steel_away_fails():
    stair, forces = single()
    bars = reinforce_stair(stair, forces, RULES, ()).bars
    for bar in (bar for bar in bars if bar.role is not Role.DISTRIBUTION):
        assert failures(stair, forces, [each for each in bars if each is not bar])
    halved = [replace(bar, offsets=bar.offsets[::2]) for bar in bars]
    assert {"flexure", "shrinkage_steel"} <= failures(stair, forces, halved)


def test_bars_that_stop_where_they_cross_fail():
    stair, forces = single(lower_landing_m=0)
    bars = reinforce_stair(stair, forces, RULES, ()).bars
    first = next(bar for bar in bars if bar.role is Role.BOTTOM)
    path = first.centreline[:-1].copy()
    path[-1] -= np.insert(stair.strips[0].segments[0].along, 1, 0) * 250
    cut = replace(first, centreline=path, mandrels=first.mandrels[:-1])
    assert "flexure" in failures(stair, forces, [cut if bar is first else bar for bar in bars])


def test_a_slender_waist_gets_steel_for_stiffness_until_none_is_enough():
    """The span is 4.24 m, so the table asks for 212 mm."""
    found = []
    for waist in (220, 180, 140):
        stair, forces = single(waist_mm=waist)
        bars = reinforce_stair(stair, forces, RULES, ()).bars
        found.append((sum(bar.area * len(bar.offsets) for bar in bars), failures(stair, forces, bars)))
    (tabled, none), (stiffened, neither), (_, failed) = found
    assert not none and not neither
    assert stiffened > 1.3 * tabled
    assert failed == {"live_deflection", "long_term_deflection"}


def test_the_waist_that_is_advised_does_pass():
    stair, forces = single(waist_mm=120)
    checks = verify_stair(stair, forces, reinforce_stair(stair, forces, RULES, ()).bars, RULES)
    advice = stair_remedies(stair, forces, [check for check in checks if not check.passes], RULES)["E1"]
    stair, forces = single(waist_mm=dict(advice.values)["thickness"])
    assert not failures(stair, forces, reinforce_stair(stair, forces, RULES, ()).bars)


@pytest.mark.parametrize(("landing_on", "strips"), [("beam", 2), ("sides", 3)])
def test_a_dog_leg_is_read_and_designed(tmp_path, landing_on, strips):
    _, structure, forces = analysed(tmp_path, stair_tower(landing_on=landing_on))
    (stair,) = structure.stairs
    assert len(stair.guids) == 3
    assert structure.exclusions.keys().isdisjoint(stair.guids)
    assert len(stair.strips) == strips
    assert {each.thickness for strip in stair.strips for each in strip.segments if each.slope} == {170}
    bars = reinforce_stair(stair, forces, RULES, ()).bars
    assert not failures(stair, forces, bars)
    assert sum(bar.role is Role.STARTER for bar in bars) == 2


def test_the_beam_under_a_landing_takes_the_reactions_of_the_strips(tmp_path):
    _, structure, forces = analysed(tmp_path, stair_tower())
    (stair,), own = structure.stairs, next(iter(forces.stairs.values()))
    line = min(structure.lines, key=lambda line: line.origin[2])
    reaction = sum(
        each.reactions[2:, index].sum()
        for strip, each in zip(stair.strips, own.strips, strict=True)
        for index, bearing in enumerate(strip.bearings)
        if bearing.guid in line.guids
    )
    shear = forces.loading.movable @ forces.lines[line.name].values[:, :, 2]
    assert reaction > 15e3
    assert shear[0] - shear[-1] == pytest.approx(reaction, rel=0.15)


def test_turning_and_moving_the_model_changes_no_bar(tmp_path):
    def cuts(**export):
        _, structure, forces = analysed(tmp_path, stair_tower(), **export)
        bars = reinforce_stair(structure.stairs[0], forces, RULES, ()).bars
        return sum((Counter({(bar.diameter, bar.cut_length): bar.count}) for bar in bars), Counter())

    assert cuts(rotation=35, meshes=True) == cuts()


def test_a_stair_with_no_support_says_so_and_treads_are_only_load(tmp_path):
    frame = stair_tower(landing_on="nothing")
    tread = frame.add("IfcStairFlight", upright(shapely.box(4125, 200, 4125 + GOING, 1400), 187.5, 217.5))
    members = armado.inspect(frame.write(tmp_path / "stair.ifc")).members
    assert [
        (each.status, "fewer than two supports" in each.reason) for each in members if each.kind == "stair"
    ] == [("not_designed", True)] * 2
    assert next(each.status for each in members if each.guid == tread) == "skipped"


def test_a_foot_over_the_edge_of_its_floor_is_anchored_in_that_floor(tmp_path):
    _, structure, forces = analysed(tmp_path, stair_tower(floor_to=4125))
    (stair,) = structure.stairs
    bars = reinforce_stair(stair, forces, RULES, ()).bars
    assert not failures(stair, forces, bars)
    assert all(bar.centreline[:, 0].min() < 4125 - 150 for bar in bars if bar.role is Role.STARTER)
    assert any("cast up to it" in note.text.en for note in structure.notes)


def test_a_flight_that_ends_a_riser_under_a_shallow_beam_rests_on_it(tmp_path):
    frame = stair_tower(landing_on="nothing")
    frame.slab(shapely.box(9000, 0, 11000, 3000), 0, 150)
    guid = flight(frame, (10000, 800, 0), 1, 170)
    head = 10000 + 7 * GOING + 100
    for y in (0, 3000):
        frame.column((head, y), 0, 1500, (250, 250))
    beam = frame.beam((head, 125), (head, 2875), 1500, (200, 260))
    _, structure, forces = analysed(tmp_path, frame)
    stair = next(each for each in structure.stairs if guid in each.guids)
    assert stair.strips[0].bearings[-1].guid == beam
    assert not failures(stair, forces, reinforce_stair(stair, forces, RULES, ()).bars)
