"""Analysis models, written as IFC and read back. Expected values are closed forms, or come from PyNiteFEA."""

import math

import numpy as np
import pytest
from Pynite import FEModel3D

import armado
from bim_io.ifc import read_building
from design.analysis import analyse
from design.codes import code_named
from design.model.forces import MY, MZ, VZ, N
from design.model.project import Project
from fixtures.stick_model import FIXED, HINGE, PINNED, StickModel, stick_frame

CODE = code_named("cirsoc201-2005")
INF, SPAN, Q = math.inf, 6000, 10.0
FORK = (INF, INF, INF, INF, 0, 0)
"""A pin that does not let a beam along x roll over."""
EI = 0.35 * 4700 * 5 * 250 * 500**3 / 12


class Solved:
    def __init__(self, building, project):
        self.building = building
        self.structure, self.forces = analyse(building, Project.model_validate(project), CODE)
        self.notes = "\n".join(map(str, self.structure.notes))
        self.totals = {total.name: total for total in self.forces.totals}

    def of(self, case, values):
        return values[[each.name == case for each in self.forces.loading.cases]].sum(axis=0)

    def beam(self, guid, case, force, at):
        """At distances along the world's x axis."""
        line = next(line for line in self.structure.lines if guid in line.guids)
        own = self.forces.lines[line.name]
        return np.interp(np.subtract(at, line.origin[0]), own.x, self.of(case, own.values)[:, force])

    def column(self, guid, case, force, level):
        """Carried on in a straight line to `level`, which may lie within a joint."""
        for stack in self.structure.stacks:
            for lift, own in zip(stack.lifts, self.forces.stacks[stack.name], strict=True):
                if guid in lift.guids:
                    return np.polyval(
                        np.polyfit(own.total.x, self.of(case, own.total.values)[:, force], 1), level
                    )
        raise KeyError(guid)

    def lift(self, guid):
        return next(lift for stack in self.structure.stacks for lift in stack.lifts if guid in lift.guids)

    def down(self, case):
        return -self.totals[case].applied[2]

    def combinations(self):
        """By name, the factor of each case under the full load."""
        loading = self.forces.loading
        names = [case.name for case in loading.cases]
        combined = loading.combine(np.zeros((len(names), 1)))
        return {
            name: dict(zip(names, row, strict=True))
            for name, row in zip(combined.names, combined.factors, strict=True)
        }


@pytest.fixture
def solve(tmp_path):
    def solved(model, project=None, **export):
        result = Solved(read_building(model.write(tmp_path / "model.ifc", **export)), project or {})
        for total in result.forces.totals:
            assert np.add(total.applied, total.reactions) == pytest.approx(0, abs=0.5), total.name
        return result

    return solved


def beam_on(first, last, **more):
    model = StickModel(supports={(0, 0, 3000): first, (SPAN, 0, 3000): last})
    model.case("Q", "LIVE_LOAD_Q")
    return model, model.beam((0, 0, 3000), (SPAN, 0, 3000), **more)


SPRING = 2 * EI / SPAN


@pytest.mark.parametrize(
    ("supports", "releases", "moments"),
    [
        ((FORK, FORK), (None, None), (0, 1 / 8, 0)),
        ((FIXED, FIXED), (None, None), (-1 / 12, 1 / 24, -1 / 12)),
        ((FIXED, FORK), (None, None), (-1 / 8, 1 / 16, 0)),
        ((FIXED, FIXED), (HINGE, None), (0, 1 / 16, -1 / 8)),
        ((FIXED, FIXED), (PINNED, HINGE), (0, 1 / 8, 0)),
        ((FIXED, FIXED), 2 * [(INF, INF, INF, INF, SPRING, INF)], (-1 / 24, 1 / 12, -1 / 24)),
        (2 * [(INF, INF, INF, INF, SPRING, INF)], (None, None), (-1 / 24, 1 / 12, -1 / 24)),
    ],
)
def test_supports_and_releases_of_one_span(solve, supports, releases, moments):
    """A spring of 2EI/l at each end halves the fixed-end moment."""
    model, beam = beam_on(*supports, releases=releases)
    model.load("Q", beam, (0, 0, -Q))
    found = solve(model).beam(beam, "Q", MY, [0, SPAN / 2, SPAN])
    assert found / (Q * SPAN**2) == pytest.approx(moments, abs=3e-4)


def test_a_released_end_turns_as_a_simple_one(solve):
    """The end slope of a simple span is ql³/24EI."""
    model, beam = beam_on(FIXED, FIXED, releases=(HINGE, HINGE))
    model.load("Q", beam, (0, 0, -Q))
    solved = solve(model)
    (own,) = solved.forces.lines.values()
    assert solved.of("Q", own.slope)[[0, -1]] == pytest.approx(
        np.array([-1, 1]) * Q * SPAN**3 / (24 * EI), rel=1e-3
    )


def test_a_hinge_over_a_support_parts_two_spans(solve):
    model, first = beam_on(FORK, FORK, releases=(None, HINGE))
    model.supports[2 * SPAN, 0, 3000] = FORK
    second = model.beam((SPAN, 0, 3000), (2 * SPAN, 0, 3000))
    model.load("Q", first, (0, 0, -Q))
    found = solve(model).beam(second, "Q", MY, [SPAN / 2, SPAN, 1.5 * SPAN])
    assert found / (Q * SPAN**2) == pytest.approx([1 / 8, 0, 0], abs=3e-4)


def test_point_triangular_and_moment_loads(solve):
    """Pab/l; ql²/(9√3) at l/√3; and M·x/l to the left of a moment."""
    model, beam = beam_on(FORK, FORK)
    for case in "TM":
        model.case(case, "DEAD_LOAD_G")
    model.load("Q", beam, (0, 0, -9000), at=(2000, 0, 3000))
    model.load("T", beam, (0, 0, 0), (0, 0, -Q), places=(0, SPAN))
    model.load("M", beam, (0, 0, 0, 0, 6e6, 0), at=(4000, 0, 3000))
    solved = solve(model, unit="m", force="kN")
    assert solved.beam(beam, "Q", MY, 2000) == pytest.approx(9000 * 2000 * 4000 / SPAN, rel=1e-4)
    assert solved.beam(beam, "T", MY, SPAN / 3**0.5) == pytest.approx(Q * SPAN**2 / 9 / 3**0.5, rel=3e-3)
    assert solved.beam(beam, "M", MY, [3000, 5000]) == pytest.approx([-3e6, 1e6], rel=1e-4)


def portal(base, releases=(None, None), head=None):
    """The beam's axis is at 2750. The bases hold it upright across its plane."""
    support = (*base[:3], INF, base[4], INF)
    model = StickModel(supports={(0, 0, 0): support, (SPAN, 0, 0): support})
    model.case("Q", "LIVE_LOAD_Q")
    model.case("W", "WIND_W")
    columns = [model.column((x, 0), 0, 3000, (400, 300), releases=(None, head)) for x in (0, SPAN)]
    beam = model.beam((0, 0, 3000), (SPAN, 0, 3000), releases=releases)
    model.load("Q", beam, (0, 0, -Q))
    model.load("W", (0, 0, 3000), (20_000, 0, 0))
    return model, columns, beam


@pytest.mark.parametrize(("base", "hinged"), [(FIXED, False), (PINNED, False), (FIXED, True), (PINNED, True)])
def test_portal_agrees_with_pynite(solve, base, hinged):
    model, columns, beam = portal(base, (HINGE if hinged else None, None))
    solved, oracle, modulus = solve(model), FEModel3D(), 4700 * 5
    oracle.add_material("concrete", modulus, modulus / 2.4, 0.2, 0)
    oracle.add_section("column", 400 * 300, 1e9, 0.7 * 300 * 400**3 / 12, 1e9)
    oracle.add_section("beam", 250 * 500, 1e9, EI / modulus, 1e9)
    for side, x in (("left", 0), ("right", SPAN)):
        oracle.add_node(f"{side} foot", x, 0, 0)
        oracle.add_node(f"{side} head", x, 2750, 0)
        oracle.def_support(f"{side} foot", True, True, True, True, True, base is FIXED)
        oracle.add_member(side, f"{side} foot", f"{side} head", "concrete", "column")
    oracle.add_member("beam", "left head", "right head", "concrete", "beam")
    oracle.def_releases("beam", Rzi=hinged)
    oracle.add_member_dist_load("beam", "FY", -Q, -Q, case="Q")
    oracle.add_node_load("left head", "FX", 20_000, case="W")
    for case in "QW":
        oracle.add_load_combo(case, {case: 1})
    oracle.analyze_linear()
    for case in "QW":
        expected = [-oracle.members["beam"].moment("Mz", x, case) for x in (0, 3000, SPAN)]
        assert solved.beam(beam, case, MY, [0, 3000, SPAN]) == pytest.approx(expected, abs=8e4)
        foot = oracle.nodes["left foot"]
        assert abs(solved.column(columns[0], case, MZ, 0)) == pytest.approx(abs(foot.RxnMZ[case]), abs=5e4)
        assert solved.column(columns[0], case, N, 0) == pytest.approx(foot.RxnFY[case], abs=10)
    assert solved.totals["W"].reactions == pytest.approx((-20_000, 0, 0), abs=0.1)


def test_pins_and_hinges_give_no_restraint_against_buckling(solve):
    model, (left, right), _ = portal(PINNED, (HINGE, None))
    solved = solve(model)
    assert (solved.lift(left).restraint_y.psi_bottom, solved.lift(left).restraint_z.psi_bottom) == (INF, 1)
    assert solved.lift(left).restraint_y.psi_top == INF
    assert solved.lift(right).restraint_y.psi_top < 10


def test_a_column_released_at_its_head(solve):
    model, (left, _), beam = portal(FIXED, head=(INF, INF, INF, INF, INF, 0))
    solved = solve(model)
    assert solved.beam(beam, "Q", MY, [0, 3000]) == pytest.approx([0, Q * SPAN**2 / 8], abs=1e5)
    assert solved.lift(left).restraint_y.psi_top == INF


def test_the_project_base_wins(solve):
    model = stick_frame(base=FIXED)
    pinned, column = solve(model, {"analysis": {"base": "pinned"}}), model.members[0].guid
    assert abs(solve(model).column(column, "Live", MZ, 0)) > 1e6
    assert pinned.column(column, "Live", MZ, 0) == pytest.approx(0, abs=1e3)


def test_wind_along_a_column(solve):
    """A cantilever under an even load: qh²/2 at its foot."""
    model = StickModel(supports={(0, 0, 0): FIXED})
    model.case("W", "WIND_W")
    column = model.column((0, 0), 0, 3000)
    model.load("W", column, (2, 0, 0))
    solved = solve(model)
    ((own,),) = solved.forces.stacks.values()
    assert abs(solved.of("W", own.total.values)[:, MZ]) == pytest.approx((3000 - own.total.x) ** 2, abs=1)
    assert solved.lift(column).restraint_y.loaded


def test_a_support_at_a_floor_props_it(solve):
    model = stick_frame()
    model.supports |= {(0, y, 3000): (INF, 0, 0, 0, 0, 0) for y in (0, 4000)}
    model.case("W", "WIND_W")
    model.load("W", (5000, 0, 3000), (50_000, 0, 0))
    assert solve(model).column(model.members[0].guid, "W", MZ, 0) == pytest.approx(0, abs=1e4)


def test_a_column_with_no_support_hangs(solve):
    model = stick_frame(xs=(0, 3000, 6000))
    del model.supports[3000, 0, 0]
    hanger = next(m.guid for m in model.members if getattr(m, "start", None) == (3000, 0, 0))
    solved = solve(model)
    assert solved.column(hanger, "self_weight", N, 2000) < 0
    assert "assumed at the foot" not in solved.notes


def test_with_no_supports_they_are_assumed(solve):
    model = stick_frame()
    model.supports = {}
    notes = solve(model).notes
    assert "The model has no supports" in notes and "assumed at the foot of: C1, C2, C3, C4" in notes


def test_mechanisms_and_hinges_in_a_span_are_not_designed(tmp_path):
    model = stick_frame()
    swinging = model.beam((5000, 0, 3000), (6500, -1500, 3000), releases=(HINGE, None))
    hinged = model.beam((2000, 0, 3000), (2000, 1500, 3000), releases=(None, HINGE))
    model.beam((2000, 1500, 3000), (2000, 4000, 3000))
    solved = Solved(read_building(model.write(tmp_path / "model.ifc")), {})
    assert "mechanism" in str(solved.structure.exclusions[swinging].reason)
    assert "hinge" in str(solved.structure.exclusions[hinged].reason)
    assert solved.structure.stacks and solved.structure.lines


def test_a_bare_beam_loaded_sideways_is_not_designed(solve):
    model, beam = beam_on(FIXED, FIXED)
    model.load("Q", beam, (0, 1, 0))
    assert "sideways" in str(solve(model).structure.exclusions[beam].reason)


def test_a_pier_stands_on_a_column(solve):
    model = stick_frame()
    pier = model.surface([(-200, 0, 3000), (300, 0, 3000), (300, 0, 6000), (-200, 0, 6000)], 250)
    model.load("Live", (50, 0, 6000), (0, 0, -1e5))
    solved, plain = solve(model), solve(stick_frame())
    assert f"brace the floors: {solved.building.by_guid[pier].mark}" in solved.notes
    gained = [each.column(model.members[0].guid, "Live", N, 0) for each in (solved, plain)]
    assert gained[0] - gained[1] == pytest.approx(1e5, rel=0.02)


AREA = 5000 * 4000


def test_the_models_floor_loads_replace_the_defaults(solve):
    solved = solve(stick_frame(dead=1e-3, live=3e-3))
    assert list(solved.totals) == ["self_weight", "Finishes", "Live"]
    assert (solved.down("Finishes"), solved.down("Live")) == pytest.approx((1e-3 * AREA, 3e-3 * AREA))


def test_the_projects_floor_loads_replace_the_models(solve):
    solved = solve(stick_frame(), {"loads": {"live_kpa": 2}})
    assert list(solved.totals) == ["self_weight", "live", "Finishes"]
    assert solved.down("live") == pytest.approx(2e-3 * AREA, rel=0.12)
    assert "replace HEAVIER ones of the model on: L101" in solved.notes


def test_a_floor_with_no_live_load_takes_the_default(solve):
    solved = solve(stick_frame(live=0))
    assert solved.down("live") == pytest.approx(2e-3 * AREA, rel=0.12)
    assert "no live load on these floors" in solved.notes and "dead" not in solved.totals
    assert "dead" in solve(stick_frame(dead=0, live=0)).totals


def test_a_light_live_load_is_used_and_named(solve):
    solved = solve(stick_frame(live=0.5e-3))
    assert solved.down("Live") == pytest.approx(0.5e-3 * AREA)
    assert "under the usual 2 kPa, to 0.5 kPa, on: L101" in solved.notes


def test_the_models_live_load_is_patterned(solve):
    """Two equal spans with one loaded: the other hogs by ql²/16 over the middle support."""
    model, first = beam_on(FORK, FORK)
    model.supports[2 * SPAN, 0, 3000] = FORK
    for beam in (first, model.beam((SPAN, 0, 3000), (2 * SPAN, 0, 3000))):
        model.load("Q", beam, (0, 0, -Q))
    solved = solve(model)
    (own,) = solved.forces.lines.values()
    parts = own.values[solved.forces.loading.movable == 1]
    assert parts[:, :, MY].min(axis=1) == pytest.approx(2 * [-Q * SPAN**2 / 16], rel=1e-3)
    assert np.sort(parts[:, 0, VZ]) == pytest.approx(np.array([-1, 7]) * Q * SPAN / 16, rel=1e-3)


def test_self_weight_factors(solve):
    model = stick_frame()
    plain = solve(model).down("self_weight")
    model.case("Dead", "DEAD_LOAD_G", (0, 0, -1.1))
    model.case("E", "EARTHQUAKE_E", (0.2, 0, 0))
    solved = solve(model)
    assert solved.down("self_weight") == pytest.approx(1.1 * plain)
    assert solved.totals["E"].applied == pytest.approx((0.2 * 1.1 * plain, 0, 0))
    model.case("Dead", "DEAD_LOAD_G")
    solved = solve(model)
    assert solved.down("self_weight") == pytest.approx(plain) and "it is added" in solved.notes


def test_combinations_of_the_model_join_the_codes(solve):
    model = stick_frame()
    model.case("W", "WIND_W")
    model.case("E", "EARTHQUAKE_E")
    model.load("W", (0, 0, 3000), (10_000, 0, 0))
    model.combinations = {
        "Service": {"Dead": 1, "Finishes": 1, "Live": 1},
        "Wind": {"Dead": 1.2, "Finishes": 1.3, "Live": 0.5, "W": -1.6},
        "Quake": {"Dead": 1.4, "Finishes": 1.4, "Live": 1.7, "E": 1},
        "W alone": {"W": 1},
    }
    found = solve(model).combinations()
    rest = "1.4Dead+1.4Finishes+1.7Live"
    assert list(found) == ["1.4D", "1.2D+1.6L", "Wind", rest, "W alone+0.9D"]
    assert found["1.2D+1.6L"] == {"self_weight": 1.2, "Finishes": 1.2, "Live": 1.6, "W": 0}
    assert found["Wind"] == {"self_weight": 1.2, "Finishes": 1.3, "Live": 0.5, "W": -1.6}
    assert found[rest] == {"self_weight": 1.4, "Finishes": 1.4, "Live": 1.7, "W": 0}
    assert found["W alone+0.9D"] == {"self_weight": 0.9, "Finishes": 0.9, "Live": 0, "W": 1}


def test_turning_and_moving_the_model_changes_no_force(solve):
    model = stick_frame(xs=(0, 5000, 9000), levels=(3000, 6000), base=PINNED)
    beam = model.beam((2000, 0, 3000), (2000, 4000, 3000), (200, 400), releases=(PINNED, HINGE))
    model.case("W", "WIND_W")
    model.load("Live", beam, (0, 0, -5))
    model.load("W", model.members[0].guid, (2, 1, 0))
    model.load("W", model.members[-2].guid, (1e-3, 0, 0))
    plain, moved = solve(model), solve(model, rotation=35, shift=(1e8, 2e7, 0), unit="m", force="kN")
    for case, force in ((case, force) for case in ("Live", "W") for force in (N, MY, MZ)):
        found = [each.column(model.members[1].guid, case, force, 2000) for each in (plain, moved)]
        assert found[1] == pytest.approx(found[0], rel=2e-3)


def test_designed_for_wind_from_end_to_end(tmp_path):
    model = stick_frame()
    model.case("W", "WIND_W")
    for y in (0, 4000):
        model.load("W", (0, y, 3000), (40_000, 0, 0))
    model.combinations = {"Wind": {"Dead": 1.2, "Finishes": 1.2, "Live": 1, "W": 1.6}}
    outcome = armado.design(model.write(tmp_path / "model.ifc"))._outcome
    verdicts = [verdict for verdict in outcome.verdicts.values() if verdict.checks]
    kinds = sorted(outcome.building.by_guid[guid].kind for guid, v in outcome.verdicts.items() if v.checks)
    assert kinds == 4 * ["beam"] + 4 * ["column"] + ["slab"]
    assert [verdict.status for verdict in verdicts] == 9 * ["ok"]
    assert any(check.combination == "Wind" for verdict in verdicts for check in verdict.checks)
    said = "\n".join(map(str, outcome.assumptions))
    assert "NO seismic detailing" in said
    assert not any(words in said for words in ("gravity loads alone", "kPa assumed", "f'c is not"))


def test_a_public_model_passes_on_its_members_and_all_its_load(shared):
    building = read_building(shared / "ifc" / "etabs_small.ifc")
    solved = Solved(building, {})
    members = [e for e in building.elements if e.kind in ("beam", "column") and e.material == "concrete"]
    placed = {guid for host in solved.structure.hosts for guid in host.guids}
    assert len(placed) >= 0.95 * sum(not member.weightless for member in members)
    for case in (case for case in building.analysis_model.cases if case.floor_loads):
        whole = sum(q.pressure * q.outline.area for q in case.floor_loads) - sum(
            q.force[2] for q in case.line_loads
        )
        assert solved.totals[case.name].reactions[2] == pytest.approx(whole, rel=1e-6)


def test_walls_that_meet_work_as_one_section(tmp_path):
    """A cross on four pins stands, and its two walls are one section that carries their weight."""
    model = StickModel()
    model.case("Q", "LIVE_LOAD_Q")
    for a, b in (((-1000, 0), (1000, 0)), ((0, -1000), (0, 1000))):
        model.surface([(*a, 0), (*b, 0), (*b, 3000), (*a, 3000)], 200)
        model.supports |= {(*a, 0): PINNED, (*b, 0): PINNED}
    structure, forces = analyse(read_building(model.write(tmp_path / "model.ifc")), Project(), CODE)
    assert not structure.exclusions
    assert [len(wall.piers[0].legs) for wall in structure.walls] == [1, 1]
    whole = forces.walls[structure.walls[0].name].piers[0].whole
    assert whole[0, 0, 0] == pytest.approx(25e-6 * 3000 * (2 * 2000 * 200 - 200**2))
