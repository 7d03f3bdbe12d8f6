"""Cages that are simple to tie, and webs and supports that leave little room."""

import numpy as np
import pytest

from design.detailing.shapes import shape_of
from design.model.bars import Role
from design.model.structure import Flange
from tests.design.detailing.beam.lines import carried_beam, designed, line_of


def passing(*arguments, **options):
    cage = designed(*arguments, **options)
    assert not cage.result.exclusions
    assert cage.failures() == []
    return cage


def hook_angles(cage):
    angles = np.abs(shape_of(cage.of(Role.STIRRUP)[0]).angles)
    return angles[0], angles[-2:].sum()


def test_a_wide_beam_takes_one_layer_of_thicker_bars():
    cage = passing(line_of([7000], 600, 500, column=500), 25, 10)
    assert {bar.layer for bar in cage.of(Role.BOTTOM)} == {1}
    assert sum(bar.count for bar in cage.of(Role.BOTTOM)) <= 9


def test_one_short_thin_bar_is_not_worth_a_mark():
    """Mu = 1.4 × 8 × 3.9²/8 = 21 kNm needs 160 mm², and a third more: 2Ø12, not 2Ø10 and 1Ø10."""
    cage = passing(line_of([3900], 200, 400), 8)
    assert [(bar.count, bar.diameter) for bar in cage.of(Role.BOTTOM)] == [(2, 12)]


def test_flange_bars_are_one_symmetric_set_over_a_support():
    cage = passing(line_of([6000, 6000], flange=Flange(120, 0, 500, 500)), 20, 10)
    (bars,) = cage.of(Role.FLANGE)
    y = np.sort(cage.local(bars)[:, 0, 1])
    assert y == pytest.approx(-y[::-1])


def test_hangers_stand_close_to_the_beam_that_they_carry():
    line = line_of([6000], 300, 600, carried=(carried_beam(3000, h=600),))
    cage = passing(line, 10, points=[(3000, 90)])
    assert np.abs(cage.places(Role.HANGER) - 3000).max() <= 100 + 0.3 * 600


def test_a_lintel_100_wide_gets_a_hoop_that_is_closed_and_covered():
    assert hook_angles(passing(line_of([1500], 100, 250, perimeter=True), 4)) == (135, 180)


def test_a_web_too_narrow_for_a_135_degree_tail_has_a_hoop_for_shear_alone():
    assert hook_angles(passing(line_of([1500], 95, 250), 4)) == (90, 180)
    failures = designed(line_of([1500], 95, 250, perimeter=True), 4).failures()
    assert [failure.split()[1] for failure in failures] == ["integrity_stirrups"]


def test_two_bars_ride_up_the_bends_of_a_narrow_hoop():
    """With the ACI covers a web of 150 leaves 50 mm inside the hoop: two Ø10 and their 25 mm."""
    cage = passing(line_of([4000], 150, 450), 6, code="aci318-14")
    assert {bar.count for bar in cage.of(Role.BOTTOM)} == {2}


def test_corner_bars_move_in_where_side_cover_lets_their_hooks_fit():
    """ACI 318-14 25.4.3.2: with 65 mm at its side, a Ø10 hook needs the least 150 mm, not 202."""
    line = line_of([4000], 250, 350, column=200, perimeter=True)
    flush = [support.y1 for support in line.supports]
    cage = passing(line, 5, code="aci318-14")
    assert all(flush[0] - np.abs(cage.local(bar)[..., 1]).max() >= 70 - 0.01 for bar in cage.of(Role.TOP))


@pytest.mark.usefixtures("no_trusses")
def test_top_bars_go_on_into_a_span_too_short_for_a_lap_when_the_support_cannot_hold_them():
    line = line_of([6000, 950], 300, 500, column=200)
    cage = designed(line, 25, fixity=0.0, code="aci318-14")
    assert set(cage.result.exclusions) == {"V1"}
    assert cage.failures() == []
    assert max(cage.reach(bar)[1] for bar in cage.of(Role.TOP)) > 6500
