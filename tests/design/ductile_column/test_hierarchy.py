"""Columns and joints of small frames, designed and then checked from their placed bars."""

from dataclasses import replace

import numpy as np
import pytest

from armado._pipeline import prepared, rules_of
from design.capacity.arms import Frame
from design.capacity.bases import base_forces
from design.capacity.beams import BeamStrengths
from design.capacity.quake import quake_of
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.model.bars import Role
from design.model.forces import MY, MZ, N
from design.model.zones import Zone
from design.remedies.frame import frame_remedies
from fixtures.frames import grid_frame
from tests.design.ductile_column.frames import INPRES, LIMITED, NEC, NEC_19, build, sketch, three_storeys

VERTICAL, TRANSVERSE = (Role.LONGITUDINAL, Role.STARTER), (Role.TIE, Role.CROSSTIE)
BOTH = pytest.mark.parametrize("name", ["inpres", "nec"])


def resized(diameter):
    return lambda bar: replace(bar, diameter=diameter)


def every_second(bar):
    levels = np.unique(bar.offsets[:, 2].round())[::2]
    return replace(bar, offsets=bar.offsets[np.isin(bar.offsets[:, 2].round(), levels)])


def with_more_beam_bars(built, times):
    """Each top and bottom bar of one beam gets so many more like it, one layer further in."""

    def more(bar):
        rise = (-20.0 if bar.role is Role.TOP else 20.0) * np.arange(times + 1)
        return replace(bar, offsets=np.vstack([bar.offsets + np.array([0, 0, z]) for z in rise]))

    return built.changed(built.of("X00-2", Role.TOP, Role.BOTTOM), more)


@BOTH
def test_a_regular_frame_passes_with_every_zone_named(name):
    built = three_storeys(name)
    assert not built.column_failures()
    assert {bar.run for bar in built.of("C00-1", Role.TIE)} >= {Zone.HINGE, Zone.END, Zone.LAP, Zone.JOINT}
    asked = {"capacity_shear", "confinement", "joint_shear", "joint_hoops", "seismic_axial_limit"}
    assert (
        asked | {"capacity_moment" if name == "inpres" else "strong_column"} <= built.checks("C00-2").keys()
    )


def test_design_moment_follows_the_beam_by_hand():
    """Equations 2.3-6, 2.3-7 and 2.3-20, from the beam's overstrength and the column's elastic forces."""
    built = three_storeys()
    stack = built.host("C00-2")
    (beam,) = [end for end in built.frame.strengths.joints[stack.name, 1] if end.guid == "X00-2"]
    below, above = (
        lift.total.values[built.forces.loading.index("Ex")] for lift in built.forces.stacks[stack.name][1:]
    )
    shear = abs(below[-1, MZ] - below[0, MZ]) / 2650
    own, other = (
        abs(below[-1, MZ]) + 275 * shear,
        abs(above[0, MZ]) + 275 * abs(above[-1, MZ] - above[0, MZ]) / 2650,
    )
    phi = max(beam.at_axis) / (own + other)
    hierarchy = built.frame.hierarchy(stack)
    moment = hierarchy.protection(None)[0][1, HEAD, 0].max()
    assert moment == pytest.approx(phi * 1.5 * own - 0.3 * 550 * 1.6 * phi * shear, rel=0.02)
    assert hierarchy.planned_ends[0] == (End.HINGE, End.FIRST_HEAD)
    assert hierarchy.planned_ends[1] == (End.PROTECTED, End.PROTECTED)


def test_a_corner_column_takes_the_beam_shears_of_both_directions():
    built = three_storeys()
    stack = built.host("C00-1")
    ends = [end for index in range(3) for end in built.frame.strengths.joints[stack.name, index]]
    axial = built.frame.hierarchy(stack).axial[0, FOOT]
    gravity = built.frame.quake.gravity.of(built.forces.stacks[stack.name][0].total.values[:, 0, 0])
    assert axial.max() == pytest.approx(gravity.max() + 0.97 * sum(end.shear[1] for end in ends))
    assert axial.min() == pytest.approx(gravity.min() - 0.97 * sum(end.shear[0] for end in ends))


@pytest.mark.parametrize(("name", "broken"), [("inpres", "capacity_moment"), ("nec", "strong_column")])
def test_more_bars_in_a_beam_break_its_column(name, broken):
    built = three_storeys(name)
    stronger = with_more_beam_bars(built, 7)
    assert broken in stronger.failing("C00-2") | stronger.failing("C00-3")
    for check in ("capacity_shear", "joint_shear"):
        assert stronger.checks("C00-2")[check].demand > built.checks("C00-2")[check].demand
    assert not stronger.failing("C01-2")


@BOTH
@pytest.mark.parametrize(
    ("guid", "roles", "zone", "change", "broken"),
    [
        ("C00-1", TRANSVERSE, Zone.HINGE, every_second, "hoop_spacing"),
        ("C00-1", TRANSVERSE, Zone.HINGE, resized(4.0), "capacity_shear"),
        ("C00-2", [Role.CROSSTIE], Zone.END, lambda bar: None, "held_bar_pitch"),
        ("C00-2", TRANSVERSE, Zone.JOINT, lambda bar: None, "joint_hoops"),
        ("C00-2", TRANSVERSE, Zone.LAP, every_second, "lap_hoops"),
        ("C00-2", VERTICAL, None, resized(10.0), "seismic_min_steel"),
    ],
)
def test_spoilt_bars_fail(name, guid, roles, zone, change, broken):
    built = three_storeys(name)
    assert broken in built.changed(built.of(guid, *roles, run=zone), change).failing(guid)


def test_thin_hoops_confine_too_little_and_let_bars_buckle():
    for name, broken in (("nec", "confinement"), ("inpres", "bar_buckling")):
        built = three_storeys(name)
        assert broken in built.changed(built.of("C00-1", *TRANSVERSE), resized(3.0)).failing("C00-1")


@BOTH
def test_a_lap_at_the_base_and_a_shallow_foot_fail(name):
    def moved(between, rise):
        def change(bar):
            points = bar.centreline.copy()
            points[(points[:, 2] > between[0]) & (points[:, 2] < between[1]), 2] += rise
            return replace(bar, centreline=points)

        return change

    built = three_storeys(name)
    bars = built.of("C00-1", *VERTICAL)
    assert "lap_zone" in built.changed(bars, moved((0, 2650), -550)).failing("C00-1")
    assert "seismic_anchorage" in built.changed(bars, moved((-800, 0), 520)).failing("C00-1")


def test_beam_bars_that_stop_short_in_the_joint_fail_the_beam():
    built = three_storeys()
    assert not {name for name in built.failing("X00-1") if name.startswith("joint")}
    short = built.changed(
        built.of("X00-1", Role.TOP),
        lambda bar: replace(bar, centreline=bar.centreline + np.array([220, 0, 0])),
    )
    assert "joint_hook_reach" in short.failing("X00-1")
    tight = replace(built.checks("X00-1")["joint_anchorage"], demand=480.0, capacity=400.0)
    remedies = frame_remedies(built.structure, built.forces, built.bars, [tight], built.rules)
    assert "a column about 20 % deeper" in str(remedies["X00-1"])


def test_a_foundation_takes_the_overstrength_of_the_hinge():
    built = three_storeys()
    stack = built.host("C00-1")
    found = base_forces(built.structure, built.forces, built.bars, built.rules)[stack.name]
    hinge = built.checks("C00-1")["capacity_moment"]
    assert len(found.values) == len(found.names)
    assert ((found.scale > 1.4) & (found.scale <= 7 / 0.9)).all()
    assert np.abs(found.values[:, [MY, MZ]]).max() > min(hinge.demand, hinge.capacity)
    other = three_storeys("nec")
    assert base_forces(other.structure, other.forces, other.bars, other.rules) == {}


def test_the_beams_at_overstrength_neither_lift_nor_press_the_building_as_a_whole():
    """Vertical equilibrium; and a corner column is lifted by the beams of both planes at once."""
    built = three_storeys()
    found = base_forces(built.structure, built.forces, built.bars, built.rules)
    quake = quake_of(built.forces, built.rules)
    added = np.array(
        [
            each.values[:, N]
            - np.tile(quake.gravity.of(built.forces.stacks[name][0].total.values[:, 0, N]), 2)
            for name, each in found.items()
        ]
    )
    assert np.abs(added.sum(axis=0)).max() < 0.01 * np.abs(added).sum(axis=0).min()
    corner = added[list(found).index(built.host("C00-1").name)]
    assert -corner.min() > 1.5 * np.abs(corner).min() + 50e3


def test_sections_that_step_pass_wherever_the_building_stands():
    places = ({}, {"turn": 0.6, "shift": (1e5, 2e5)})
    here, there = (build(sketch((700, 500), **moved), LIMITED) for moved in places)
    assert not there.column_failures()
    weights = [sum(bar.mass_kg for bar in built.of("C00-2")) for built in (here, there)]
    assert weights[1] == pytest.approx(weights[0], rel=0.01)


def test_one_storey_hinges_at_both_ends_under_the_2019_edition():
    built = build(sketch((350,), beam=(300, 650)), NEC_19)
    checks = built.checks("C00-1")
    assert checks["joint_shear"].clause.startswith("ACI 318-19")
    assert checks["joint_shear"].capacity == pytest.approx(0.85 * 0.7 * 30**0.5)
    assert "strong_column" not in checks
    assert {bar.run for bar in built.of("C00-1", Role.TIE)}.isdisjoint({Zone.END})


def test_a_beam_with_no_bars_is_assumed_strong_and_said_to_be():
    built = build(sketch((550, 550), bays=(5000, 1500)))
    assert "A beam that has no bars meets" in built.notes
    joint = built.frame.hierarchy(built.host("C20-1")).joint(0, HEAD, 0)
    elastic = 7 * np.abs(
        built.forces.stacks[built.host("C20-1").name][0].total.values[
            built.forces.loading.index("Ex"), -1, MZ
        ]
    )
    assert joint.assumed
    assert joint.overstrength.min() > elastic
    assert not built.column_failures()


def test_a_column_that_is_too_small_fails_and_its_remedy_cures_it():
    def loaded(side):
        return build(sketch((side, side), beam=(300, 650)), INPRES)

    built = loaded(300)
    failed = [check for check in built.checks("C00-1").values() if not check.passes]
    assert failed
    remedy = frame_remedies(built.structure, built.forces, built.bars, failed, built.rules)["C00-1"]
    assert not loaded(dict(remedy.values)["b"]).failing("C00-1")


def test_zone_zero_needs_no_ductility():
    built = build(sketch((300,)), INPRES | {"seismic": {"zone": 0}})
    assert built.frame is None
    assert not built.column_failures()


def test_a_concrete_sill_makes_a_short_column(tmp_path):
    """It leaves 0.70 m free, over which the column's own hinge and the beam's moment shear it."""
    frame = grid_frame((5000,), (4500,), (3200, 3200), column=(500, 500), beam=(300, 500), pads=False)
    frame.wall((250, 0), (4750, 0), 3200, 5200, 200)
    job, _ = prepared(frame.write(tmp_path / "sill.ifc"), NEC, None, lambda *_: None)
    expected = Frame(
        BeamStrengths(job.structure, [], rules_of(job)), quake_of(job.forces, rules_of(job)), True
    )
    bars = np.array([[y, z, 490, 1, 1] for y in (-190, 190) for z in (-190, 0, 190)]).T
    short = 0
    for stack in job.structure.stacks:
        demands = expected.hierarchy(stack).demands([(bars, bars)] * 2)
        if abs(stack.lifts[0].centre[1]) < 1:
            short += 1
            assert (demands.shear[1, 0] >= demands.overstrength[1, 0, 0] / 700).all()
            assert demands.lengths[1].min() == 2700
        else:
            assert (demands.shear[1] <= 2.1 * demands.overstrength[1].max() / 2700).all()
    assert short == 2
