"""Forces typed by hand for one beam or column of a portal, against the closed forms of a simple span."""

import numpy as np
import pytest

from design.cages.frame import reinforce_frame, verify_frame
from design.codes.rules import Rules
from design.model.errors import InputError
from design.model.forces import MY, MZ, VZ, N
from design.model.loading import Nature
from design.model.project import Project
from design.sections.slenderness import lift_actions
from fixtures.force_tables import plain
from tests.design.imported.models import CODE, irregular, portal

HEAD = "member,case,step,x_m,n_kn,vz_kn,my_knm,mz_knm\n"
SPAN = 5.0


def mark_of(model, guid):
    return model.building.by_guid[guid].mark


def beam():
    span = next(s for line in portal().structure.lines for s in line.spans if s.length == pytest.approx(5000))
    return mark_of(portal(), span.guids[0])


def column():
    return mark_of(portal(), portal().structure.stacks[0].guids[0])


def simple_span(case, stations, *, w=0.0, p=0.0, a=0.0, step="", member=None, sway=0.0):
    """Under `w` all along, `p` at `a`, and equal end moments `sway` that turn the same way."""
    rows = ""
    for x in stations:
        shear = w * (SPAN / 2 - x) + p * (1 - a / SPAN) - p * (x > a) - 2 * sway / SPAN
        moment = w * x * (SPAN - x) / 2 + p * min(x * (SPAN - a), a * (SPAN - x)) / SPAN
        rows += f"{member or beam()},{case},{step},{x},0,{shear},{moment + sway * (1 - 2 * x / SPAN)},0\n"
    return rows


def forces_of(given):
    (forces,) = given.forces.lines.values()
    return forces


def test_the_peak_between_stations_is_kept():
    """wL²/8 = 62.5 kNm. Our slab's load is a trapezium, whose peak is a little higher for the same total."""
    peak = forces_of(portal().given(HEAD + simple_span("U", (0, 1.5, 3.5, 5), w=20))).values[..., MY].max()
    assert 62.5e6 <= peak < 1.03 * 62.5e6


@pytest.mark.parametrize("a", [0.3, 1.1, 2.2, 2.5, 3.05, 4.6])
@pytest.mark.parametrize("stations", [6, 9])
def test_a_point_load_between_stations_is_not_lost(a, stations):
    given = portal().given(HEAD + simple_span("U", np.linspace(0, SPAN, stations), w=10, p=100, a=a + 0.01))
    x = np.linspace(0, SPAN, 5001)
    exact = 10 * x * (SPAN - x) / 2 + 100 * np.minimum(x * (SPAN - a - 0.01), (a + 0.01) * (SPAN - x)) / SPAN
    assert exact.max() * 0.999 <= forces_of(given).values[..., MY].max() / 1e6 < 1.06 * exact.max()


def test_stations_that_stop_at_the_faces_are_carried_on():
    forces = forces_of(portal().given(HEAD + simple_span("U", np.linspace(0.2, 4.8, 11), w=20)))
    assert forces.values[0, 0, VZ] == pytest.approx(50e3)
    assert forces.values[0, 0, MY] == pytest.approx(0, abs=1e3)


def girder():
    line = next(line for line in irregular().structure.lines if line.carried)
    return mark_of(irregular(), line.spans[0].guids[0]), line.carried[0].x


@pytest.mark.parametrize("stations", [(0, 1.25, 2.5, 3.75, 5), (0, 1, 2, 3, 4, 5)])
def test_the_step_under_a_carried_beam_is_its_whole_load(stations):
    mark, at = girder()
    forces = forces_of(irregular().given(HEAD + simple_span("U", stations, w=2, p=80, a=2, member=mark)))
    before, after = forces.values[0, forces.x == at]
    assert before[VZ] - after[VZ] == pytest.approx(80e3, rel=0.02)
    assert before[MY] == pytest.approx((80 * 2 * 3 / 5 + 2 * 2 * 3 / 2) * 1e6, rel=0.01)


def test_an_envelope_shows_the_whole_step_too():
    """The heavier loading gives the greatest shear before the load and the least after it."""
    mark, at = girder()
    rows = ""
    for x, side in ((0, 48), (2, 48), (2, -32), (5, -32)):
        moment = 96 * (x == 2)
        rows += f"{mark},U,max,{x},0,{max(side, side / 2)},{moment},0\n"
        rows += f"{mark},U,min,{x},0,{min(side, side / 2)},{moment / 2},0\n"
    forces = forces_of(irregular().given(HEAD + rows))
    assert -np.diff(forces.values[:, forces.x == at, VZ]).min() == pytest.approx(80e3)


def column_envelope(low, high):
    sides = (("min", low), ("max", high))
    return "".join(f"{column()},ENV,{s},{x},{n},0,{my},{mz}\n" for s, (n, my, mz) in sides for x in (0, 2.5))


def test_a_column_takes_every_corner_of_an_envelope_in_single_curvature():
    given = portal().given(HEAD + column_envelope((100, -30, -10), (500, 50, 20)))
    (stack,) = given.structure.stacks
    actions = lift_actions(stack, 0, given.forces, CODE)
    first_order = given.forces.stacks[stack.name][0].total.values[:, 0][:, [N, MY, MZ]] / [1e3, 1e6, 1e6]
    assert {tuple(row) for row in first_order.round().tolist()} == {
        (n, my, mz) for n in (100, 500) for my in (-30, 50) for mz in (-10, 20)
    }
    assert all(plane.gradient == pytest.approx(1.0) for plane in actions.planes)
    assert set(actions.names) == {"ENV"}
    assert given.says("strength only")


def test_columns_whose_axes_are_not_given_take_each_moment_about_both():
    head = "Story,Column,Output Case,Station,P,V2,V3,T,M2,M3\n,,,m,kN,kN,kN,kN-m,kN-m,kN-m\n"
    table = head + "S,C9,1.4D,0,-300,0,0,0,0,70\nS,C9,1.4D,2.5,-290,0,0,0,0,70"
    names = {"C9@S": column()}
    unsure, stated = (portal().given(table, members=names, default_axes=flag) for flag in (False, True))
    largest = [
        np.abs(next(iter(g.forces.stacks.values()))[0].total.values).max(axis=(0, 1))
        for g in (unsure, stated)
    ]
    assert largest[0][[MY, MZ]] == pytest.approx([70e6, 70e6])
    # Axis 2 lies along x, so M3 is the moment that bends the column along x: about our z.
    assert largest[1][[MY, MZ]] == pytest.approx([0, 70e6])
    assert unsure.says("about both axes")


def test_stability_grows_with_the_load_and_lateral_moments_count_as_sway():
    def lift(load, case="1.2D+1.0E", **settings):
        rows = f"{column()},{case},,0,{load},40,-50,0\n{column()},{case},,2.5,{load - 9},40,50,0\n"
        return next(iter(portal().given(HEAD + rows, **settings).forces.stacks.values()))[0]

    assert lift(800).stability == pytest.approx(2 * lift(400).stability, rel=0.02)
    assert lift(400).stability.min() > 0
    assert lift(400).sway == pytest.approx(lift(400).total.values)
    assert np.abs(lift(400, "1.4D").sway).max() < 1e6
    assert not lift(400, second_order=True).sway.any()


STATIONS = (0, 1.25, 2.5, 3.75, 5)


def loads(**cases):
    return HEAD + "".join(simple_span(name, STATIONS, **load) for name, load in cases.items())


def checks_of(given):
    rules = Rules.of(CODE, Project().detailing)
    placed = reinforce_frame(given.structure, given.forces, rules)
    checks, unchecked = verify_frame(given.structure, given.forces, placed.bars, rules)
    assert checks
    assert not (placed.exclusions or unchecked)
    return checks


def check_ids(given):
    return {check.criterion.id for check in checks_of(given)}


def test_dead_and_live_go_through_the_code_and_give_deflections():
    """(1.2·10 + 1.6·5)·5²/8 = 62.5 kNm."""
    given = portal().given(loads(Dead={"w": 10}, Live={"w": 5}, COMB1={"w": 1}))
    loading, values = given.forces.loading, forces_of(given).values
    assert [case.nature for case in loading.cases] == [Nature.DEAD, Nature.LIVE, Nature.FACTORED]
    assert loading.combine(values).of(values)[..., MY].max() == pytest.approx(62.5e6, rel=1e-3)
    assert any("deflection" in name for name in check_ids(given))


def test_a_table_of_dead_load_alone_gets_the_live_load_of_the_project():
    """The shear that a live load puts on a beam is the same by statics, whoever analyses it."""
    own = portal()
    given = own.given(plain(own.sticks.combined({"Dead": own.factors(1, 0)})))
    assert given.says("that of the project is added")
    shears = (each.along_spans(each.factors(0, 1))[..., VZ] for each in (given, own))
    assert next(shears) == pytest.approx(next(shears), rel=0.01, abs=50)


def test_factored_forces_alone_give_no_deflection():
    given = portal().given(loads(COMB1={"w": 20}))
    assert not any("deflection" in name for name in check_ids(given))
    assert given.says("least depth only")


@pytest.mark.parametrize(
    "others",
    [{}, {"1.2D+1.6L": {"w": 17}}, {"COMB1": {"w": 14}}, {"COMB1": {"w": 14}, "COMB2": {"sway": 39}}],
    ids=["no combination", "gravity by name", "gravity by its forces", "lateral without weight"],
)
def test_an_earthquake_that_nothing_combines_is_refused(others):
    with pytest.raises(InputError, match="no combination of the table includes `EQX`"):
        portal().given(loads(Dead={"w": 10}, EQX={"sway": 30}, **others))


def test_an_earthquake_within_a_combination_is_found_there():
    given = portal().given(loads(Dead={"w": 10}, EQX={"sway": 30}, COMB1={"w": 12, "sway": -30}))
    assert given.says("Used only within the table's combinations: EQX")


def test_the_project_file_names_combines_or_ignores_cases():
    table = loads(Pisos={"w": 10}, EQX={"sway": 30}, Nieve={"w": 1})
    given = portal().given(
        table, cases={"pisos": "dead", "Nieve": "ignore"}, combinations={"0.9D-E": {"Pisos": 0.9, "EQX": -1}}
    )
    assert [case.name for case in given.forces.loading.cases] == ["Pisos", "0.9D-E"]
    assert forces_of(given).values[1, 0, MY] == pytest.approx(-30e6)
    with pytest.raises(InputError, match="Did you mean `Pisos`"):
        portal().given(table, cases={"Piso": "dead"})


@pytest.mark.parametrize(
    ("table", "said"),
    [
        (lambda: loads(Live={"w": 5}), "neither a dead load nor a factored combination"),
        (lambda: loads(**{"D+L": {"w": 5}}), "neither a dead load nor a factored combination"),
        (lambda: loads(ENV={"w": 5, "step": "max"}), "only Max rows"),
        (lambda: loads(Dead={"w": 5}).replace("my_knm", "my_kncm"), "Check the units"),
        (lambda: HEAD + simple_span("U", (0, 1, 2), w=5), "it is 5.00 m long"),
        (lambda: loads(Dead={"w": 0}), "neither a dead load"),
        (
            lambda: HEAD + "".join(simple_span("D", STATIONS, w=-5, member=m) for m in (beam(), "a", "b")),
            "hog",
        ),
    ],
)
def test_forces_that_cannot_be_right_are_refused(table, said):
    with pytest.raises(InputError, match=said):
        portal().given(table())


def test_shears_take_the_sign_that_the_moments_show():
    rows = "".join(f"{beam()},U,,{x},0,{-20 * (2.5 - x)},{10 * x * (5 - x)},0\n" for x in STATIONS)
    given = portal().given(HEAD + rows)
    assert forces_of(given).values[0, 0, VZ] == pytest.approx(50e3)
    assert given.says("shears were reversed")


def test_a_member_that_lacks_a_case_or_has_only_zeros_is_not_designed():
    other = next(
        mark_of(portal(), line.guids[0])
        for line in reversed(portal().structure.lines)
        if line.spans[0].length > 4500
    )
    table = loads(Dead={"w": 10}, Live={"w": 5}) + simple_span("Dead", STATIONS, w=10, member=other)
    table += "".join(f"{column()},{case},,{x},0,0,0,0\n" for case in ("Dead", "Live") for x in (0, 2.5))
    given = portal().given(table)
    reasons = {mark_of(portal(), guid): str(each.reason) for guid, each in given.structure.exclusions.items()}
    assert reasons[other] == "the table has no forces for it in Live"
    assert "its forces are zero" in reasons[column()]
    assert len(given.structure.frame) == 1


def test_beams_and_columns_may_come_with_different_combinations():
    given = portal().given(loads(COMB1={"w": 20}) + column_envelope((100, -30, -10), (500, 50, 20)))
    assert all(check.passes for check in checks_of(given))
    assert len(given.structure.frame) == 2
    assert given.says("no forces of columns in COMB1")


def test_a_summary_holds_its_extremes_all_along_the_beam():
    table = "UniqueName,Mu_max_kNm,Mu_min_kNm,Vu_max_kN\n82,40,-60,70"
    values = forces_of(portal().given(table, members={"82": beam()})).values
    assert values[..., MY].max(axis=0)[5:-5] == pytest.approx(40e6)
    assert values[..., MY].min(axis=0)[5:-5] == pytest.approx(-60e6)
    assert np.abs(values[..., VZ]) == pytest.approx(70e3)
