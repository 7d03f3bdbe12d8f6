"""The cages of single lines. Expected values are hand calculations to CIRSOC 201-2005, f'c 25 and fy 420."""

from dataclasses import replace

import numpy as np
import pytest

from design.detailing.beam import reinforce_beams
from design.model.bars import Role
from design.model.building import Kind
from design.model.forces import MemberForces
from design.model.spec import BarCount, Exposure, FixedBars, FixedStirrups, MemberSpec
from design.model.structure import Flange, Structure
from tests.design.detailing.beam.clashes import clashing
from tests.design.detailing.beam.lines import CODES, carried_beam, designed, line_of, random_case, with_span


def passing(*arguments, **options):
    cage = designed(*arguments, **options)
    assert not cage.result.exclusions
    assert cage.failures() == []
    return cage


def test_a_simple_span_gets_little_more_steel_than_it_needs():
    """Mu = 1.4 × 25 × 6²/8 = 157.5 kNm needs 990 mm² at d 460."""
    cage = passing(line_of([6000]), 25)
    assert 990 <= cage.area_at(Role.BOTTOM, 3000) <= 1.15 * 990
    assert cage.area_at(Role.BOTTOM, 100) >= cage.area_at(Role.BOTTOM, 3000) / 3
    assert clashing(cage.bars) == []


def test_added_bars_stop_a_shift_past_where_they_are_needed():
    """Under a parabola the need falls to a share s of its peak at L/2 × √(1 - s) from midspan."""
    cage = passing(line_of([9000], 300, 700), 22)
    running, *_, cut = cage.of(Role.BOTTOM)
    x0, x1 = cage.reach(cut)
    peak = 1.4 * 22 * 9000**2 / 8 / (0.9 * 420 * 610)
    theoretical = 4500 * np.sqrt(1 - (cage.area_at(Role.BOTTOM, 4500) - cut.count * cut.area) / peak)
    assert theoretical + 500 <= 4500 - x0 <= theoretical + 900
    assert x1 - 4500 == pytest.approx(4500 - x0, abs=10)
    assert cage.reach(running)[0] < 0


def test_equal_spans_get_equal_bars_of_round_length():
    cage = passing(line_of([5000] * 4), 25, 10)
    added = [
        bar for bar in cage.bars if not bar.role.transverse and not bar.mandrels and bar.cut_length < 5000
    ]
    left, right = ([b for b in added if (sum(cage.reach(b)) / 2 - 10_000) * side > 100] for side in (-1, 1))
    assert left
    assert sorted(bar.cut_length for bar in left) == sorted(bar.cut_length for bar in right)
    assert all(bar.cut_length % 50 == 0 for bar in added)
    assert all(len({bar.diameter for bar in cage.of(role)}) <= 2 for role in (Role.TOP, Role.BOTTOM))


@pytest.mark.parametrize("stock", [6000, 9000, 12_000])
def test_running_bars_are_lapped_within_stock(stock):
    cage = passing(line_of([5000] * 5, perimeter=True), 20, 8, fixity=1, rules={"stock_length": stock})
    assert max(bar.cut_length for bar in cage.bars) <= stock
    assert clashing(cage.bars) == []


def test_top_bars_lap_at_midspan_and_bottom_bars_over_a_support():
    cage = passing(line_of([5000] * 3), 20, 8, fixity=1)
    for role, places in ((Role.TOP, [7500]), (Role.BOTTOM, [5000, 10_000])):
        first, second = cage.of(role)[:2]
        centre = (cage.reach(first)[1] + cage.reach(second)[0]) / 2
        assert min(abs(centre - x) for x in places) < 50


def test_stirrups_start_at_50_mm_and_open_towards_midspan():
    cage = passing(line_of([6000], 200, 500), 32)
    places, zones = cage.places(), cage.of(Role.STIRRUP)
    assert places[[0, -1]] == pytest.approx([250, 5750])
    assert [zone.spacing % 10 for zone in zones] == [0, 0, 0]
    assert zones[0].spacing == zones[2].spacing < zones[1].spacing
    assert all(np.diff(cage.local(zone)[:, 0, 0]).max() <= zone.spacing + 1e-6 for zone in zones)


def test_a_wide_beam_gets_inner_legs():
    cage = passing(line_of([5000], 900, 350), 45, code="aci318-19")
    assert len(cage.of(Role.CROSSTIE)) >= 2


def test_a_heavy_moment_gets_tied_compression_bars():
    """Mu = 328 kNm is over the 268 kNm that 250×430 carries while tension-controlled."""
    cage = passing(line_of([6000]), 52)
    assert cage.area_at(Role.TOP, 3000) >= (328 - 275) * 1e6 / (0.9 * 420 * 400)
    assert np.diff(cage.places()).max() <= 12 * min(bar.diameter for bar in cage.of(Role.TOP)) + 1e-6


def test_torsion_gets_close_hoops_and_side_bars():
    cage = passing(line_of([6000], 300, 600), 15, torque=20, fixity=1)
    assert cage.of(Role.STIRRUP)[0].spacing <= 2 * (254 + 554) / 8
    assert cage.of(Role.SKIN)


def test_a_deep_web_gets_skin_bars():
    cage = passing(line_of([9000], 300, 1100), 30)
    (skin,) = cage.of(Role.SKIN)
    assert skin.count >= 6
    assert not designed(line_of([6000]), 20).of(Role.SKIN)


def test_a_flange_in_tension_gets_bars_on_the_side_of_its_slab():
    cage = passing(line_of([7000, 7000], 250, 600, flange=Flange(150, 0, 580, 0)), 25)
    (bars,) = cage.of(Role.FLANGE)
    assert cage.local(bars)[..., 1].min() > 125
    assert bars.serves == ("V0", "V1")


def test_hangers_stand_on_both_sides_of_a_carried_beam():
    """The legs within h/2 of its faces lift the whole 140 kN, since both soffits are level."""
    cage = passing(line_of([6000], 250, 600, carried=(carried_beam(2500, h=600),)), 10, points=[(2500, 100)])
    (hangers,) = cage.of(Role.HANGER)
    near = np.abs(np.r_[cage.places(), cage.places(Role.HANGER)] - 2500) <= 400
    assert 2 * near.sum() * hangers.area >= 140e3 / (0.75 * 420)
    assert cage.places(Role.HANGER).min() < 2400 < 2600 < cage.places(Role.HANGER).max()
    assert clashing(cage.bars) == []


def test_a_cantilever_has_its_top_bars_turned_down_at_the_tip():
    cage = passing(line_of([5000, 2000], free=(False, True)), 20, 10)
    corners = cage.local(cage.of(Role.TOP)[0])[0]
    assert 6940 < corners[-1, 0] <= 6980
    assert corners[-1, 2] <= corners[-2, 2] - 12 * cage.of(Role.TOP)[0].diameter


def test_a_shallow_beam_takes_180_degree_hooks():
    line = line_of([3000], 300, 200, column=300, perimeter=True)
    (span,) = line.spans
    flat = {"kind": Kind.BEAM, "bottom": -200, "top": 0, "direct": False}
    line = with_span(line, 0, start=replace(span.start, **flat), end=replace(span.end, **flat))
    cage = passing(line, 6)
    assert len(cage.of(Role.BOTTOM)[0].mandrels) == 4
    assert all(cage.local(bar)[..., 2].min() >= -180 for bar in cage.of(Role.BOTTOM) + cage.of(Role.TOP))


def test_a_narrow_column_takes_thinner_bars():
    """To ACI 318-14 a hook needs 0.24 × 420/5 = 20 diameters, or 0.7 of that with good cover."""
    narrow, wide = (
        passing(line_of([6000], 300, 550, column=c), 30, fixity=3, code="aci318-14") for c in (250, 600)
    )
    at_face = [[bar for bar in cage.of(Role.TOP) if cage.reach(bar)[0] < 0] for cage in (narrow, wide)]
    assert min(bar.diameter for bar in at_face[0]) <= 210 / 14
    assert sum(bar.count for bar in at_face[0]) > sum(bar.count for bar in at_face[1])


@pytest.mark.parametrize("change", [{"h": 400}, {"b": 350}, {"b": 350, "y": 50}, {"top": -150}, {"y": 60}])
def test_a_change_of_section(change):
    cage = passing(with_span(line_of([5500, 4500, 5000], 250, 550), 1, **change), 20, 8, fixity=0.5)
    assert {bar.member for bar in cage.of(Role.STIRRUP)} == {"V0", "V1", "V2"}


def test_a_deep_span_is_designed_with_its_neighbours():
    cage = designed(line_of([6000, 2200, 6000]), 20, 8)
    assert not cage.result.exclusions
    assert {guid for bar in cage.bars for guid in bar.serves} == {"V0", "V1", "V2"}
    assert cage.failures() == []


def test_an_inner_layer_does_not_stop_within_a_deep_span():
    """Where it stopped, the web's mesh would have a gap."""
    cage = designed(line_of([7000, 2700], 200, 600), 52)
    inner = [cage.reach(bar) for bar in cage.of(Role.TOP) if bar.layer > 1]
    assert inner and all(x1 >= 9500 or x1 <= 7200 + 2300 / 3 for _, x1 in inner)
    assert not [each for each in cage.failures() if "web_steel" in each]


@pytest.mark.parametrize("stub", [30, 90, 120, 400])
def test_short_stubs_of_a_long_element_are_designed_with_it(stub):
    line = line_of([5000, 400 + stub, 5000, 200 + stub], free=(False, True))
    cage = passing(with_span(with_span(line, 1, guids=("V0",)), 3, guids=("V2",)), 8, 2)
    assert "designed by sections" in str(cage.result.notes[0])


def test_a_lintel_too_shallow_for_a_mesh_is_designed_only_while_it_does_not_crack_in_shear():
    """φVc = 0.75 × √25/6 × 150 × 212 = 20 kN. The shear at the face is under 1.4 × w × 0.5 m."""
    lintel = line_of([1100], 150, 250)
    assert "designed by sections" in str(passing(lintel, 20).result.notes[0])
    assert "deep beam" in str(designed(lintel, 60).result.exclusions["V0"].reason)


def test_cover_follows_exposure_or_the_engineer():
    specs = (MemberSpec(), MemberSpec(exposure=Exposure.WEATHER), MemberSpec(cover=45))
    for spec, cover in zip(specs, (20, 30, 45), strict=True):
        cage = passing(line_of([5000], spec=spec), 15)
        stirrup = cage.of(Role.STIRRUP)[0]
        assert cage.local(stirrup)[..., 1].max() + stirrup.diameter / 2 == pytest.approx(125 - cover)


def test_fixed_bars_are_placed_as_given_even_if_they_fail():
    bottom = (BarCount(2, 16), BarCount(5, 12))
    fixed = FixedBars(top=(BarCount(2, 10),), bottom=bottom, stirrups=FixedStirrups(8, 175))
    line = line_of([6000], 200, spec=MemberSpec(bars=fixed))
    cage = passing(line, 15)
    placed = [bar.diameter for bar in cage.of(Role.BOTTOM) for _ in range(bar.count)]
    assert sorted(placed) == [12] * 5 + [16] * 2
    assert all(cage.reach(bar)[0] < 200 and cage.reach(bar)[1] > 5800 for bar in cage.of(Role.BOTTOM))
    assert [(bar.diameter, bar.spacing) for bar in cage.of(Role.STIRRUP)] == [(8, 175)]
    overloaded = designed(line, 40)
    assert overloaded.area_at(Role.BOTTOM, 3000) == cage.area_at(Role.BOTTOM, 3000)
    assert any("flexure" in failure for failure in overloaded.failures())


def test_the_simplified_method_reaches_a_third_of_the_span():
    line = line_of([6000] * 3, 250, 550)
    exact, simple = (passing(line, 25, 8, rules={"simplified_curtailment": each}) for each in (False, True))
    over = [simple.reach(bar) for bar in simple.of(Role.TOP) if bar.cut_length < 6000]
    assert min(x0 for x0, _ in over) == pytest.approx(5800 - 5600 / 3, abs=60)
    assert sum(bar.mass_kg for bar in simple.bars) > sum(bar.mass_kg for bar in exact.bars)


def test_a_section_that_is_too_small_still_gets_a_cage_inside_its_concrete():
    cage = designed(line_of([7000, 7000], 150, 300), 60)
    corners = np.concatenate([cage.local(bar).reshape(-1, 3) for bar in cage.bars if not bar.role.transverse])
    assert np.abs(corners[:, 1]).max() < 55
    assert corners[:, 2].max() < -20
    assert any("flexure" in failure for failure in cage.failures())


def test_steel_is_added_where_that_cures_deflection():
    """Fragile finishes halve the limit, to L/480."""
    plain, fragile = (
        passing(line_of([7000], 300, 520, spec=MemberSpec(fragile_finishes=each)), 9, 3)
        for each in (False, True)
    )
    assert fragile.area_at(Role.BOTTOM, 3500) > 1.2 * plain.area_at(Role.BOTTOM, 3500)


def test_a_narrow_web_laps_one_bar_over_the_other():
    cage = passing(line_of([4500] * 4, 120, 450), 8, 3, fixity=1)
    first, second = (cage.local(bar)[:, 0] for bar in cage.of(Role.BOTTOM)[:2])
    assert second[:, 1] == pytest.approx(first[:, 1])
    assert max(np.abs(cage.local(bar)[..., 1]).max() for bar in cage.of(Role.TOP)) < 40


def test_a_wider_span_shares_the_running_bars_and_gets_corner_bars_of_its_own():
    cage = passing(line_of([4000, 4000], [250, 400]), 20, 8)
    running = cage.of(Role.TOP)[0]
    assert set(running.serves) == {"V0", "V1"}
    assert max(np.abs(cage.local(bar)[..., 1]).max() for bar in cage.of(Role.TOP)) > 160


def test_a_section_with_no_room_for_a_cage_is_reported():
    assert "no room" in str(designed(line_of([3000], 70, 300), 1).result.exclusions["V0"].reason)


def test_trouble_in_one_line_leaves_the_others_alone():
    good = designed(line_of([5000]), 20)
    other = line_of([5000], name="W", origin=(0, 4000, 0))
    sound = good.forces.lines["V"]
    forces = replace(good.forces, lines={"V": sound, "W": MemberForces(sound.x, sound.values * np.nan)})
    result = reinforce_beams(Structure((other, good.line), ()), forces, good.rules, ())
    assert result.exclusions.keys() == {"W0"}
    assert len(result.bars) == len(good.bars)


def test_turning_tilting_and_moving_a_line_changes_nothing_in_it():
    line = line_of([5000, 6000, 4500])
    direction = np.array([0.6, 0.7, 0.2]) / np.linalg.norm([0.6, 0.7, 0.2])
    level, moved = (
        passing(each, 22, 9)
        for each in (line, replace(line, origin=(1e6, -2e6, 9e3), direction=tuple(direction)))
    )
    for first, second in zip(level.bars, moved.bars, strict=True):
        assert moved.local(second) == pytest.approx(level.local(first), abs=1e-3)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("axial", [-150, 120])
def test_axial_force(code, axial):
    passing(line_of([5000, 5000], 300, 550), 25, 8, code=code, axial=axial, fixity=1)


@pytest.mark.parametrize("seed", range(30))
def test_a_roomy_section_always_passes(seed):
    cage = random_case(seed)
    assert not cage.result.exclusions
    assert cage.failures() == []
