"""Walls reinforced and checked, and their checks tried on spoilt cages."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import shapely
from pydantic import ValidationError

from design.capacity.quake import quake_of
from design.capacity.wall_bases import base_scales
from design.model.bars import Role
from design.remedies.wall import wall_remedies
from design.sections.wall_concrete import anchored_at_head
from design.verify.wall.placed import Placed
from tests.design.walls.single_walls import Case, bearing, coupling, ductile

NEC = {"code": "nec15", "zone": 5, "region": "highlands"}
TALL, DIAGONAL, PLAIN = ductile(), coupling(280), bearing(storeys=2, cases=[{"n_kn": 600, "v_kn": 420}])


def without(case, word):
    return [bar for bar in case.bars if word not in bar.run]


def thinned(case, word):
    return [replace(bar, offsets=bar.offsets[::3]) if word in bar.run else bar for bar in case.bars]


def lowered(case, word, by):
    """Its top ends sooner."""
    cut = np.array([0, 0, by])
    return [
        replace(
            bar, centreline=bar.centreline - np.outer(bar.centreline[:, 2] == bar.centreline[:, 2].max(), cut)
        )
        if word in bar.run
        else bar
        for bar in case.bars
    ]


@pytest.mark.parametrize("code", ["cirsoc201-2005", "cirsoc201-25", "aci318-14", "aci318-19"])
@pytest.mark.parametrize("thickness", [120, 200])
def test_ordinary_walls_pass(code, thickness):
    case = bearing(code=code, thickness_mm=thickness, height_m=2.5, storeys=2)
    assert not case.failures()
    assert len({round(y) for y in Placed.of(case.wall, case.bars, case.rules.code).upright.y / 20}) >= 1 + (
        thickness > 150
    )


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"seismic": {"zone": 2, "ductility": "limited"}},
        {"storeys": 1, "v_kn": 900, "n_kn": 300},
        {
            "code": "aci318-14",
            "thickness_mm": 350,
            "footing_mm": 1000,
            "seismic": NEC,
        },
        {
            "code": "aci318-19",
            "thickness_mm": 350,
            "footing_mm": 1000,
            "seismic": NEC,
        },
    ],
)
def test_ductile_walls_pass(keys):
    assert not ductile(**keys).failures()


@pytest.mark.parametrize(
    ("spoilt", "expected"),
    [
        (lambda: without(PLAIN, "starters"), "lap"),
        (lambda: lowered(PLAIN, "starters", 150), "lap"),
        (lambda: without(PLAIN, "edge"), "axial_bending"),
        (lambda: thinned(PLAIN, "horizontal"), "horizontal_bar_spacing"),
        (lambda: without(PLAIN, "ends"), "min_horizontal_steel"),
        (lambda: thinned(PLAIN, "vertical"), "min_vertical_steel"),
        (lambda: [replace(b, centreline=b.centreline + np.array([0, 12, 0])) for b in PLAIN.bars], "cover"),
        (lambda: [], "axial_bending"),
    ],
)
def test_a_spoilt_ordinary_cage_fails(spoilt, expected):
    assert not PLAIN.failures()
    assert expected in PLAIN.failures(spoilt())


@pytest.mark.parametrize(
    ("spoilt", "expected"),
    [
        (lambda: without(TALL, "hoops"), "hoop_spacing"),
        (lambda: thinned(TALL, "hoops"), "confined_length"),
        (lambda: thinned(TALL, "horizontal"), "capacity_shear"),
        (lambda: without(TALL, "pier 2 edge"), "moment_envelope"),
    ],
)
def test_a_spoilt_ductile_cage_fails(spoilt, expected):
    assert expected in TALL.failures(spoilt())


def test_laps_in_the_hinge_fail():
    lapped = Case(replace(TALL.job, project=TALL.job.project.model_copy(update={"seismic": None})))
    assert "laps_in_hinge" in TALL.failures(lapped.bars)


def test_stronger_edges_raise_the_capacity_shear():
    stronger = [replace(bar, diameter=32.0) if "pier 0 edge" in bar.run else bar for bar in TALL.bars]
    assert TALL.checks(stronger)["shear_section"].demand > 1.15 * TALL.checks()["shear_section"].demand


def test_foundations_take_the_overstrength():
    """Between λo/φ and the elastic response."""
    scale, _ = base_scales(TALL.job.structure, TALL.bars, quake_of(TALL.job.forces, TALL.rules))["T1"]
    assert 1.4 / 0.9 <= scale < 3


def test_diagonals_only_where_the_shear_asks():
    light = coupling(40, h_mm=600, span_m=2.0)
    assert not light.failures() and not DIAGONAL.failures()
    assert [any(bar.role is Role.DIAGONAL for bar in it.bars) for it in (light, DIAGONAL)] == [False, True]
    assert "coupling_without_diagonals" in DIAGONAL.failures(without(DIAGONAL, "diagonal"))
    assert "hoop_spacing" in DIAGONAL.failures(without(DIAGONAL, "diagonal ties"))
    assert "coupling_anchorage" in coupling(280, wall_length_m=0.4).failures()


def test_a_thin_ductile_wall_is_told_what_would_do():
    case = ductile(thickness_mm=120, length_m=3, storeys=3, n_kn=300, v_kn=80)
    failed = [check for check in case.checks().values() if not check.passes]
    assert "edge_thickness" in {check.criterion.id for check in failed}
    advice = wall_remedies(case.job.structure, case.job.forces, case.bars, failed, case.rules)["T1"]
    assert not ductile(
        thickness_mm=dict(advice.values)["thickness"], length_m=3, storeys=3, n_kn=300, v_kn=80
    ).failures()


def test_more_shear_never_takes_less_steel():
    masses = [bearing(cases=[{"n_kn": 400, "v_kn": v}]).mass for v in (50, 400, 700, 1000)]
    assert masses == sorted(masses) and masses[0] < masses[-1]


def test_turning_and_moving_changes_nothing():
    wall = replace(PLAIN.wall, origin=(51_000.0, -7300.0), angle=np.pi)
    moved = Case(replace(PLAIN.job, structure=replace(PLAIN.job.structure, walls=(wall,))))
    assert moved.mass == pytest.approx(PLAIN.mass)
    assert {k: it.ratio for k, it in moved.checks().items()} == pytest.approx(
        {k: it.ratio for k, it in PLAIN.checks().items()}, abs=0.01
    )


@pytest.mark.parametrize(
    "case", [TALL, PLAIN, bearing(thickness_mm=100, height_m=2.3, storeys=2), bearing(length_m=20)]
)
def test_bars_lie_inside_and_apart(case):
    placed = Placed.of(case.wall, case.bars, case.rules.code)
    concrete = shapely.box(0, -800, case.wall.outline.bounds[2], case.wall.outline.bounds[3]).buffer(-20)
    assert shapely.contains_xy(concrete, placed.upright.place, placed.upright.high).all()
    assert max(bar.cut_length for bar in case.bars) <= 12_000
    for legs in (placed.upright, placed.level):
        beside = np.triu(
            np.minimum(legs.high[:, None], legs.high) > np.maximum(legs.low[:, None], legs.low), 1
        )
        apart = (
            np.hypot(legs.place[:, None] - legs.place, legs.y[:, None] - legs.y)
            - (legs.db[:, None] + legs.db) / 2
        )
        assert apart[beside].min() > -1


@pytest.mark.parametrize(
    "keys",
    [
        {"seismic": {"zone": 2}},
        {"length_m": 0.3},
        {"free_standing": True, "storeys": 2},
        {"bars": {"top": [{"count": 2, "diameter_mm": 12}]}},
    ],
)
def test_impossible_files_are_refused(keys):
    with pytest.raises(ValidationError):
        bearing(**keys)


@pytest.mark.parametrize(("floor", "shares"), [(300, [0.9, 0.0]), (0, None)])
def test_only_the_bars_under_a_floor_are_anchored_in_it(floor, shares):
    """A floor of 300 mm gives 270 of a hook's 300. A wall that merely stands over one end is no floor."""
    over = SimpleNamespace(x0=0, x1=800, bottom=3000, top=3300)
    wall = SimpleNamespace(outline=shapely.box(0, 0, 1500, 3000), adjoining=[over])
    found = anchored_at_head(wall, SimpleNamespace(head=3000, top=3000 + floor), np.array([400, 1200]), 300)
    assert found is None if shares is None else found == pytest.approx(shares)


@pytest.mark.parametrize("word", ["long ties", "middle"])
def test_held_bars_stand_within_two_thirds_of_the_thickness_round_a_confined_edge(word):
    """ACI 318-14 18.10.6.4(e): 233 mm here, and the curtains are further apart."""
    case = ductile(code="aci318-14", thickness_mm=350, footing_mm=1000, n_kn=6000, seismic=NEC)
    assert not case.failures()
    assert case.checks()["hoop_leg_spacing"].capacity == pytest.approx(233.3, abs=0.1)
    assert "hoop_leg_spacing" in case.failures(without(case, word))


def test_a_pressed_wall_gets_the_steel_that_counts_without_ties():
    """0.52 × 0.85 × 30 × 450,000 mm² is 5,967 kN, and 1 % of steel makes it 6,890. More would not count."""
    cases = [{"nature": "factored", "n_kn": 6650}]
    case = bearing(thickness_mm=150, height_m=0.9, materials={"fc_mpa": 30}, cases=cases)
    assert not case.failures()
