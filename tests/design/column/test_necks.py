"""The column within a joint: between beams at a split level, and between a pad and its strap."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from design.codes.rules import Rules
from design.detailing.column import reinforce_columns
from design.imported.borrowed import with_necks
from design.model.forces import MY, MZ, VY, N
from design.model.project import Project
from design.model.units import KN, KNM
from design.verify.column import verify_columns
from tests.design.analysis.buildings import CODE, Sketch

RULES = Rules.of_project(CODE, Project())


def at_tip(x, kn):
    return {"loads": {"point": [{"storey": "2400", "at_m": [x, 0], "dead_kn": kn}]}}


def split_level(turn=0.0, top=2400):
    sketch = Sketch(turn).column("A", (0, 0)).column("B", (5000, 0)).beam("V", (150, 0), (4850, 0), h=550)
    return sketch.beam("K", (5150, 0), (7150, 0), top=top, h=550)


def strapped(strap_top=0):
    sketch = Sketch().column("A", (0, 0), -1100).column("B", (5000, 0), -1100)
    sketch.pad("ZA", (450, 0), -1100).pad("ZB", (5000, 0), -1100).beam("V", (150, 0), (4850, 0))
    return sketch.beam("S", (150, 0), (4850, 0), top=strap_top, b=300, h=700)


def failures(structure, forces, sized_for):
    bars = reinforce_columns(structure, sized_for, RULES).bars
    return {
        (c.member, c.criterion.id) for c in verify_columns(structure, forces, bars, RULES) if not c.passes
    }


def without_necks(forces):
    bare = {name: tuple(replace(lift, necks=()) for lift in lifts) for name, lifts in forces.stacks.items()}
    return replace(forces, stacks=bare)


@pytest.mark.parametrize("turn", [0.0, 0.6])
def test_a_dropped_cantilever_bends_the_column_over_it(turn):
    """Statics: the moment in the column steps by that of the cantilever about its axis, w·a·(a/2 + c/2)."""
    result = split_level(turn).analysed()
    forces = result.lift_forces("B")
    head = result.of_case(forces.total.values, None)[-1]
    assert [neck.level for neck in forces.necks] == [2400, 2450]
    weight = 25e-6 * 250 * 550 * 2000
    for neck in forces.necks:
        step = result.of_case(neck.total, None) - head
        assert abs(step[MZ] - head[VY] * (neck.level - 1850)) == pytest.approx(weight * 1150, rel=0.01)
        assert -step[N] == pytest.approx(weight, abs=2.5 * KN)


def test_beams_that_share_half_their_depth_leave_no_neck():
    assert not split_level(top=2750).analysed().lift_forces("B").necks


def test_the_neck_gets_its_bars_and_fails_without_them():
    """30 kN at 2.1 m give 1.4 × 71 = 99 kNm, twice what 1 % of steel carries in 300 × 300."""
    result = split_level().analysed(**at_tip(7.1, 30))
    assert not failures(result.structure, result.forces, result.forces)
    assert ("B", "axial_bending") in failures(result.structure, result.forces, without_necks(result.forces))


def test_the_stub_under_a_strap_takes_the_moment_of_the_eccentric_pad():
    """Statics: the soil pushes 450 mm from the column, and its own spring takes little of that moment."""
    load = {"point": [{"storey": "3000", "at_m": [0, 0], "dead_kn": 110}]}
    result = strapped().analysed(loads=load)
    necks = result.lift_forces("A").necks
    assert [neck.level for neck in necks] == [-1100, -700]
    values = result.of_case(necks[0].total, "dead")
    assert values[N] == pytest.approx(110 * KN * 5000 / 4550, rel=0.02)
    assert abs(values[MZ]) == pytest.approx(450 * values[N], rel=0.1)
    assert not failures(result.structure, result.forces, result.forces)
    assert ("A", "axial_bending") in failures(result.structure, result.forces, without_necks(result.forces))


def test_a_strap_that_lies_on_the_pad_spares_the_column():
    (neck,) = strapped(strap_top=-400).analysed().lift_forces("A").necks
    assert not neck.total[:, MZ].any()


def test_a_flat_slab_that_steps_at_its_columns_bends_them_between_its_levels():
    """Statics: two columns share the moment of the lower slab, a cantilever of 1.5 by 3.3 m."""
    sketch = Sketch()
    for name, at in {"A": (0, 0), "B": (4000, 0), "C": (0, 3000), "D": (4000, 3000)}.items():
        sketch.column(name, at)
    sketch.slab("L", (-150, -150, 4150, 3150), 3000, 200)
    result = sketch.slab("K", shapely.box(3850, -150, 5500, 3150), 2600, 200).analysed()
    forces = result.lift_forces("B")
    head, neck = (
        result.of_case(v, "self_weight") for v in (forces.total.values[:, -1], forces.necks[0].total)
    )
    step = neck[MZ] - head[MZ] - head[VY] * 200
    assert abs(step) == pytest.approx(5e-3 * 3300 / 2 * (1500**2 - 150**2) / 2, rel=0.1)


def test_the_modes_of_an_earthquake_reach_the_neck():
    """Only the inertia of the cantilever acts between them, so the moment goes on from the head in a line."""
    result = split_level().analysed(seismic={"zone": 2, "method": "modal"})
    forces, cases = (
        result.lift_forces("B"),
        [c.name in ("Ex", "Ex_modes") for c in result.forces.loading.cases],
    )
    head, neck = forces.total.values[cases, -1].sum(axis=0), forces.necks[0].total[cases].sum(axis=0)
    assert abs(neck[MZ]) > KNM and neck[MZ] == pytest.approx(head[MZ] + 550 * head[VY], rel=0.1)


def test_forces_from_a_table_keep_the_neck():
    result = split_level().analysed()
    kept = with_necks(without_necks(result.forces), result.structure, (result.structure, result.forces))
    ours, theirs = (each.stacks["B"][0].necks[0].total for each in (result.forces, kept))
    assert np.allclose(ours.sum(axis=0)[[N, MY, MZ]], theirs.sum(axis=0)[[N, MY, MZ]])


@pytest.mark.parametrize(("step", "designed"), [(2400, False), (3000, True)])
def test_a_column_that_narrows_under_its_neck_is_not_designed(step, designed):
    sketch = Sketch().column("A", (0, 0)).column("B", (5000, 0), 0, step, 400, 400)
    sketch.column("C", (5000, 0), step, 6000).beam("V", (150, 0), (4850, 0), h=550)
    result = sketch.beam("K", (5200, 0), (7150, 0), top=2400, h=550).analysed().assert_sound()
    assert ("B" not in result.structure.exclusions) == designed
