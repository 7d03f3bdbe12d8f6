"""The detailer's ductile cages pass, and each rule finds the change that breaks it."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from design.detailing.bends import cross_tie
from design.model.bars import Role
from design.model.spec import BarCount, FixedBars, MemberSpec
from tests.design.detailing.beam.lines import line_of
from tests.design.verify.ductile_beam.frames import INPRES, LIMITED, NEC, ductile

RULES = {"inpres": INPRES, "nec": NEC}


@cache
def original(name):
    return ductile(line_of([6500, 6500], 300, 550, column=600), 14, 5, 150, RULES[name])


@cache
def reversing():
    return ductile(line_of([3700, 3700], 350, 550, column=700), 4, 1, 270)


def fixed(top, bottom, earthquake, rules=INPRES, dead=10, **sizes):
    spec = MemberSpec(bars=FixedBars(top=(BarCount(*top),), bottom=(BarCount(*bottom),)))
    line = line_of([6000], **{"b": 350, "h": 550, "column": 700, "spec": spec} | sizes)
    return ductile(line, dead, 0, earthquake, rules)


def changed(beam, roles, change):
    return [each for bar in beam.bars for each in (change(bar) if bar.role in roles else [bar])]


def straight(beam, role, db, x, ys, z):
    offsets = np.array([(0.0, y - ys[0], 0.0) for y in ys])
    centreline = np.array([(x[0], ys[0], z), (x[1], ys[0], z)])
    return replace(beam.of(role)[0], diameter=db, centreline=centreline, offsets=offsets, mandrels=())


@pytest.mark.parametrize("name", RULES)
def test_the_originals_pass(name):
    assert original(name).failures() == []


@pytest.mark.parametrize("name", RULES)
def test_every_second_hoop_is_missed(name):
    beam = original(name)
    bars = changed(beam, (Role.STIRRUP, Role.CROSSTIE), lambda bar: [replace(bar, offsets=bar.offsets[::2])])
    assert {"hinge_hoop_spacing", "capacity_stirrup_spacing"} <= beam.failing(bars)


@pytest.mark.parametrize("name", RULES)
def test_the_first_hoop_is_missed(name):
    beam = original(name)
    first = beam.of(Role.STIRRUP)[0]
    moved = replace(first, centreline=first.centreline + first.offsets[1], offsets=first.offsets[:-1])
    assert "first_hoop" in beam.failing([moved if bar is first else bar for bar in beam.bars])


@pytest.mark.parametrize("name", RULES)
def test_added_bars_raise_the_shear_past_the_stirrups(name):
    beam = original(name)
    more = [straight(beam, Role.TOP, 32, (-250, 13250), (-100, 0, 100), z) for z in (-170, -380)]
    before, after = (
        max(each.demand for each in beam.checks(bars) if each.criterion.id == "capacity_shear")
        for bars in (beam.bars, [*beam.bars, *more])
    )
    assert after > 1.4 * before
    assert {"capacity_shear", "capacity_stirrup_spacing"} & beam.failing([*beam.bars, *more])


def test_slab_bars_raise_the_shear_and_the_stirrups():
    bare, beside = (
        ductile(line_of([5000], 300, 550, column=600, spec=MemberSpec(slab_steel=area)), 14, 5, 150)
        for area in (0, 1200)
    )
    assert beside.failures() == []
    assert "capacity_shear" in beside.failing(bare.bars)


def test_cross_ties_are_missed_and_135_degree_ones_do_not_count():
    beam = original("inpres")

    def lighter(bar):
        outline, mandrels = cross_tie(np.ptp(bar.centreline[:, 2]) + bar.diameter, bar.diameter, INPRES.code)
        centre = (bar.centreline.min(axis=0) + bar.centreline.max(axis=0)) / 2
        return [replace(bar, centreline=np.column_stack([[0] * 4, outline]) + centre, mandrels=mandrels)]

    for change in (lambda bar: [], lighter):
        assert "hinge_held_bars" in beam.failing(changed(beam, (Role.CROSSTIE,), change))


def test_thin_hoops_let_thick_bars_buckle():
    beam = fixed((3, 25), (3, 25), 100)
    thin = changed(beam, (Role.STIRRUP, Role.CROSSTIE), lambda bar: [replace(bar, diameter=4.2)])
    assert "anti_buckling" not in beam.failing()
    assert {"anti_buckling", "hinge_hoop_diameter"} <= beam.failing(thin)


def test_bars_cut_for_the_combinations_alone_are_too_short():
    beam = fixed((3, 12), (3, 12), 0, dead=2)
    long, short = (
        [*beam.bars, straight(beam, Role.TOP, 12, (-300, 350 + reach), (-65, 65), -35)]
        for reach in (3600, 1300)
    )
    assert "hinge_curtailment" not in beam.failing(long)
    assert "hinge_curtailment" in beam.failing(short)


@pytest.mark.parametrize("name", RULES)
def test_a_lap_in_a_joint(name):
    beam = original(name)
    laps = [
        straight(beam, Role.BOTTOM, 12, x, (y,), -440) for x, y in (((-250, 7000), 40), ((6000, 13250), 52))
    ]
    assert "lap_place" in beam.failing([*beam.bars, *laps])


def test_diagonal_bars_are_placed_and_missed():
    beam = reversing()
    assert beam.of(Role.DIAGONAL)
    assert beam.failures() == []
    for change in (lambda bar: [], lambda bar: [replace(bar, diameter=12.0, offsets=bar.offsets[:1])]):
        assert "diagonal_bars" in beam.failing(changed(beam, (Role.DIAGONAL,), change))


@pytest.mark.parametrize(
    ("top", "bottom", "rules", "broken"),
    [
        ((6, 25), (4, 25), INPRES, "hinge_max_steel"),
        ((3, 16), (3, 12), INPRES, "seismic_min_steel"),
        ((5, 20), (3, 16), INPRES, "hinge_compression_steel"),
        ((5, 22), (3, 16), NEC, "hinge_sagging_strength"),
        ((8, 10), (8, 10), INPRES, "running_bars"),
    ],
)
def test_the_engineers_bars_break_a_ratio(top, bottom, rules, broken):
    assert broken in fixed(top, bottom, 40, rules).failing()


def test_limited_ductility_asks_less_compression_steel_and_wider_hoops():
    """603 mm² is 38 % of 1571: between three eighths and a half."""
    full, limited = (fixed((5, 20), (3, 16), 40, rules) for rules in (INPRES, LIMITED))
    assert limited.failures() == []
    widest = [
        c.capacity
        for beam in (full, limited)
        for c in beam.checks()
        if c.criterion.id == "hinge_hoop_spacing"
    ]
    assert widest[0] == 6 * 16 < widest[1] < 550 / 4


@pytest.mark.parametrize(
    ("rules", "sizes", "broken"),
    [
        (INPRES, {"b": 200}, "seismic_width"),
        (INPRES, {"b": 210, "h": 900}, "seismic_depth"),
        (NEC, {"b": 240}, "seismic_width"),
        (INPRES, {"spec": MemberSpec(fc=45)}, "seismic_concrete_strength"),
        (NEC, {"spec": MemberSpec(fy=500)}, "seismic_bar_yield"),
    ],
)
def test_sizes_and_materials(rules, sizes, broken):
    assert broken in fixed((2, 20), (2, 20), 40, rules, **sizes).failing()


def test_redistribution_stops_at_its_limit():
    """wL²/12 hogs both faces, 4Ø12 give about 84 kNm, and the bottom bars could take any shift."""
    within, beyond = (fixed((4, 12), (4, 20), moment, dead=12).failing() for moment in (85, 130))
    assert not {"flexure", "redistribution"} & within
    assert "redistribution" in beyond
    assert "flexure" in fixed((4, 12), (4, 20), 85, NEC, dead=12).failing()
