"""The longitudinal bars of one cage keep out of each other, by a search that shares nothing with theirs."""

import numpy as np
import pytest

from design.model.bars import Role
from tests.design.detailing.beam.clashes import clashing
from tests.design.detailing.beam.lines import CODES, designed, line_of


def sound(cage):
    assert cage.failures() == []
    assert clashing([bar for bar in cage.bars if not bar.role.transverse]) == []
    return cage


def test_two_layers_hook_one_inside_the_other():
    cage = sound(designed(line_of([6000], 200, 450, column=400), 45, fixity=5))
    assert any(bar.layer == 2 and bar.mandrels for bar in cage.of(Role.TOP))


def test_top_and_bottom_hooks_in_a_shallow_beam_on_narrow_columns():
    sound(designed(line_of([4000], 200, 300, column=200, perimeter=True), 12, fixity=0.5))


def test_hooks_that_carry_the_moment_keep_their_hold_and_pressed_bars_end_straight():
    """A hook under 8 diameters holds nothing, and none helps in compression (CIRSOC 201-2005 12.5)."""
    cage = sound(designed(line_of([7500], 200, 600, column=250), 52, fixity=4))
    for bar in (bar for bar in cage.of(Role.TOP) if bar.mandrels and cage.reach(bar)[0] < 125):
        assert 125 - cage.reach(bar)[0] + bar.diameter / 2 >= 8 * bar.diameter
    assert not any(bar.mandrels for bar in cage.of(Role.BOTTOM) if bar.layer > 1)


def test_the_ties_of_a_shallow_perimeter_beam_are_thin_enough_to_hook():
    """Ø32 would cure its deflection with fewer bars, but needs 320 mm for a half turn."""
    cage = sound(designed(line_of([6400], 400, 300, column=200, perimeter=True), 14, 4, fixity=0.05))
    assert all(bar.mandrels for bar in cage.of(Role.BOTTOM) if cage.reach(bar)[0] < 0)


@pytest.mark.parametrize("heights", [(700, 600), (600, 700), (500, 400, 500)])
def test_hooks_pass_beside_the_bars_of_a_shallower_span(heights):
    sound(designed(line_of([6000] * len(heights), 300, heights, perimeter=True), 25, 10))


@pytest.mark.parametrize("code", CODES)
def test_a_tie_gets_bottom_bars_that_its_supports_develop(code):
    sound(designed(line_of([5000], 300, 500, column=300), 8, axial=-200, code=code))


@pytest.mark.parametrize("seed", range(12))
def test_rounding_a_length_never_moves_a_hook_into_another(seed):
    rng = np.random.default_rng(seed)
    lengths = [rng.uniform(1200, 2000), rng.uniform(4000, 5400)]
    line = line_of(lengths, 300, 300, column=250, free=(True, False), perimeter=True)
    cage = designed(line, rng.uniform(6, 16), fixity=0.2)
    assert not [failure for failure in cage.failures() if "bar_clash" in failure]


@pytest.mark.usefixtures("no_trusses")
def test_top_bars_from_both_sides_pass_each_other_in_a_short_span_that_is_left_out():
    line = line_of([6000, 2500, 6000], 200, 600, column=200)
    cage = sound(designed(line, 35, 10))
    assert set(cage.result.exclusions) == {"V1"}
