"""What the detailer makes of the beams of a ductile frame. Expected values are closed forms."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from design.capacity.beam_frames import HOGGING, SAGGING, end_zones, is_ductile
from design.capacity.beam_sway import Gravity, Sway, with_earthquake
from design.capacity.beams import BeamStrengths
from design.codes.inpres103_2005 import beams as inpres
from design.members.beam.redistribution import redistribution
from design.model.bars import BarGroup, Role, bar_area
from design.model.building import Kind
from design.model.forces import MY, MemberForces
from design.model.structure import Flange, Structure
from tests.design.detailing.beam.lines import Designed, line_of, with_span
from tests.design.verify.ductile_beam.frames import INPRES, NEC, Ductile, ductile, random_frame, swaying


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 4, 7, 8, 11, 22, 45, 72])
def test_random_frames_pass(seed):
    beam = random_frame(seed)
    assert not beam.result.exclusions
    assert beam.failures() == []


def test_a_beam_on_beams_only_follows_the_frame():
    line = line_of([5000], 200, 450)
    start, end = (replace(each, kind=Kind.BEAM, direct=False) for each in line.supports)
    line = with_span(line, 0, start=start, end=end)
    forces = swaying(line, INPRES, 12, 4, 0.0, fixity=0.0)
    seismic, plain = Ductile(line, forces, INPRES), Designed(line, forces, replace(INPRES, seismic=None))
    assert not is_ductile(line.spans[0])
    assert [bar.mass_kg for bar in seismic.bars] == [bar.mass_kg for bar in plain.bars]
    assert seismic.failures() == []


def test_hinge_zones_are_two_depths_from_the_columns_and_not_on_a_cantilever():
    cantilever, span = line_of([1500, 5000], 300, 500, free=(True, False)).spans
    assert end_zones(cantilever, inpres) == []
    assert end_zones(span, inpres) == [(1700, 2700), (5300, 6300)]


def test_gravity_moves_the_sagging_hinge_into_the_span():
    """It stands √(2(M⁺ + M⁻)/w) from the hogging face: 4 m for 160 kNm and 20 kN/m."""
    line = line_of([6400], 300, 500)
    forces = swaying(line, INPRES, 20 / 1.2, 0, 50)
    gravity = Gravity.of(line.spans[0], forces.lines["V"], with_earthquake(forces.loading))
    light, strong = (
        Sway(gravity, np.full((2, 2), mn), np.full((2, 2), 1.4 * mn), inpres) for mn in (80e6, 200e6)
    )
    assert light.sagging_hinge(0) == pytest.approx(6200 - 4000, abs=200)
    assert light.span_zones[0] == (200, light.sagging_hinge(0) + 1000)
    assert strong.span_zones == []


def test_a_span_that_hinges_inside_is_hooped_all_along():
    beam = ductile(line_of([6400], 300, 500, column=600), 35, 10, 30)
    assert beam.failures() == []
    assert np.diff(beam.places()).max() <= 465 / 3


@pytest.mark.parametrize("seed", range(5))
def test_redistribution_keeps_the_storey_shear_and_its_limit(seed):
    rng = np.random.default_rng(seed)
    line = line_of(rng.uniform(4000, 7000, 4).round(-1), 300, rng.choice([500, 600], 4), column=500)
    forces = swaying(line, INPRES, *rng.uniform(2, 30, 2), rng.uniform(40, 200, 4))
    own, loading = forces.lines["V"], forces.loading
    rows = np.array([loading.row(each) for each in loading.combinations])
    moments, shaken = rows @ own.values[..., MY], rows[:, -1] != 0
    added = redistribution(line.spans, own.x, moments, shaken, 0.3)
    weights = [span.length / span.clear for span in line.spans]
    assert weights @ (added[..., 0] - added[..., 1]) == pytest.approx(0, abs=1e-3)
    assert added[:, shaken].any()
    assert not added[:, ~shaken].any()
    for span, own_added in zip(line.spans, added, strict=True):
        faces = np.array([np.interp([span.x0, span.x1], own.x, row) for row in moments])
        assert (np.abs(faces) - np.abs(faces + own_added) <= 0.3 * np.abs(faces).max(axis=1)[:, None]).all()


@pytest.mark.parametrize("rules", [INPRES, NEC])
def test_turning_and_moving_a_line_changes_nothing(rules):
    placings = ({}, {"origin": (9e4, -3e4, 6e3), "direction": (0.6, -0.8, 0.0)})
    here, there = (
        ductile(line_of([5000] * 2, 300, 500, column=550, **at), 15, 5, 120, rules) for at in placings
    )
    assert [bar.mass_kg for bar in there.bars] == pytest.approx([bar.mass_kg for bar in here.bars])
    assert there.ends()[1].overstrength == pytest.approx(here.ends()[1].overstrength)
    assert there.failures() == []


def test_hooks_in_a_shallow_beam_stay_square_and_pass_the_other_face():
    beam = ductile(line_of([4500], 300, 350, column=500), 12, 4, 45, NEC)
    assert beam.failures() == []
    assert all(bar.hooked and bar.turned_in for end in beam.ends() for bar in end.bars)


@pytest.mark.parametrize(("rules", "exterior", "interior"), [(INPRES, 5, 17), (NEC, 7, 7)])
def test_slab_bars_count_within_the_regulations_width(rules, exterior, interior):
    """Ø10 at 150 mm. INPRES: a column's width at the edge, else a quarter of the span. ACI: the flange."""
    line = line_of([5000, 5000], 300, 500, flange=Flange(150, 0, 400, 400))
    mesh = BarGroup(
        cage="slab",
        serves=("slab",),
        role=Role.TOP,
        diameter=10.0,
        centreline=np.array([(-1000.0, -3000.0, -30.0), (11000.0, -3000.0, -30.0)]),
        offsets=np.outer(np.arange(41), [0.0, 150.0, 0.0]),
    )
    structure = Structure((line,), decks=(SimpleNamespace(name="slab"),))
    ends = BeamStrengths(structure, [mesh], rules).of(line)
    assert [end.slab_steel / bar_area(10) for end in ends] == pytest.approx(
        [exterior, interior, interior, exterior]
    )
    assert ends[1].nominal[HOGGING] > 0 == ends[1].nominal[SAGGING]


def test_a_slab_with_no_bars_is_taken_to_have_the_minimum_in_both_faces():
    line = line_of([5000], 300, 500, flange=Flange(150, 0, 400, 400))
    (end, _) = BeamStrengths(Structure((line,)), [], NEC).of(line)
    assert end.slab_steel == pytest.approx(2 * 0.0018 * 150 * 800)


def test_bars_gather_in_the_core_of_a_narrow_column():
    """A web of 400 mm on columns of 300: evenly spread, under 75 % of its bars would enter the core."""
    line = line_of([6000], 400, 550, column=600)
    narrow = (replace(end, y0=-150, y1=150) for end in (line.spans[0].start, line.spans[0].end))
    line = with_span(line, 0, **dict(zip(("start", "end"), narrow, strict=True)))
    checks = ductile(line, 20, 8, 220).checks()
    assert next(check for check in checks if check.criterion.id == "bars_in_core").passes


def test_a_lean_cage_has_little_more_than_the_least_steel():
    """1.4/420 × 300 × 435 = 435 mm², which 4Ø12 give."""
    line = line_of([4500, 4500], 300, 480, column=500)
    usual, lean = (ductile(line, 12, 4, 40, replace(INPRES, lean=each)) for each in (False, True))
    assert lean.failures() == []
    assert max(max(end.steel) for end in lean.ends()) == pytest.approx(452, abs=2)
    assert min(end.steel[HOGGING] for end in usual.ends()) > 500


def test_an_end_that_is_no_hinge_takes_what_the_analysis_carries_over_to_it():
    """A quarter of the hinge's moment, so the shear is 1.25 Mo/Ln and not 2 Mo/Ln."""
    line = line_of([2400, 6000], 300, 500)
    prop = replace(line.supports[1], kind=Kind.BEAM, direct=False)
    line = with_span(with_span(line, 0, end=prop), 1, start=prop)
    span, values = line.spans[0], np.zeros((1, 2, 6))
    values[0, :, MY] = 8e6, -2e6
    forces = MemberForces(np.array([span.x0, span.x1]), values)
    gravity = Gravity.of(span, forces, np.zeros((1, 1)), np.array([[1.0], [-1.0]]))
    strong = {"line": line, "span": span, "nominal": (150e6, 150e6), "overstrength": (200e6, 200e6)}
    sway = Sway.of(gravity, [SimpleNamespace(side=side, **strong) for side in (0, 1)], inpres)
    assert sway.shear(np.array([span.x0])) == pytest.approx(1.25 * 200e6 / span.clear, rel=1e-3)
