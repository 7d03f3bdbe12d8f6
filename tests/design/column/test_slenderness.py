"""Moment magnification against hand calculations. Ec is 23 500 MPa throughout."""

import math
from dataclasses import replace

import numpy as np
import pytest

from design.model.forces import MY
from design.model.loading import Nature
from design.model.structure import Restraint
from design.model.units import KN, KNM
from design.sections.slenderness import bars_in_tension, lift_actions, magnify
from tests.design.column.stacks import Load, column, storey

PINNED = (math.inf, math.inf)
EI = 0.4 * 23_500 * 300**4 / 12 / 1.6
"""Of a 300 × 300 column under a load given already factored."""


def analysed(built, index=0):
    actions = lift_actions(built.stack, index, built.forces, built.rules.code)
    return actions, magnify(actions, (0, 0), built.rules.code)


def test_single_curvature_is_magnified_and_the_minimum_moment_acts_about_each_axis_in_turn():
    _, magnified = analysed(column(storey(300, 300, Load(500, my=(40, 40)), height=4500, psi=PINNED)))
    delta = 1 / (1 - 500 * KN / (0.75 * math.pi**2 * EI / 4000**2))
    least = 500 * (15 + 0.03 * 300) / 1000
    expected = np.array([[500, 40 * delta, least * delta], [500, 40 * delta, 0]])
    assert magnified.loads / [KN, KNM, KNM] == pytest.approx(expected, rel=1e-4)
    assert magnified.growth == pytest.approx(delta, rel=1e-4)


@pytest.mark.parametrize(
    ("foot", "length", "slender"),
    [(40, 1950, False), (40, 2050, True), (-40, 3550, False), (-40, 3650, True)],
)
def test_slenderness_limit_follows_the_curvature(foot, length, slender):
    """lu/(0.3 h) against 22 in single curvature and 40 in double."""
    actions, _ = analysed(column(storey(300, 300, Load(500, my=(foot, 40)), height=length + 500, psi=PINNED)))
    assert actions.planes[1].slender[0] == slender


def test_only_the_sway_part_of_a_moment_is_magnified():
    actions, _ = analysed(column(storey(300, 300, Load(500, my=(-40, 40), q=0.2, sway=0.5))))
    assert actions.values[0, -1, MY] / KNM == pytest.approx(20 + 20 / (1 - 0.2))


def test_a_storey_with_a_small_stability_index_does_not_sway():
    actions, _ = analysed(column(storey(300, 300, Load(500, my=(-40, 40), q=0.04, sway=1))))
    assert actions.values[0, -1, MY] / KNM == pytest.approx(40)


def test_a_column_in_a_sway_storey_is_also_magnified_between_its_ends():
    """The braced k for ψ = 1 at both ends is 0.774 on the Jackson and Moreland chart."""
    _, magnified = analysed(column(storey(300, 300, Load(700, my=(40, 40), q=0.1, sway=1), height=5000)))
    delta = 1 / (1 - 700 * KN / (0.75 * math.pi**2 * EI / (0.774 * 4500) ** 2))
    assert magnified.loads[1, 1] / KNM == pytest.approx(40 / 0.9 * delta, rel=0.002)


def test_a_cantilever_buckles_over_twice_its_height():
    given = storey(300, 300, Load(200, my=(30, 0)), height=2500, joint=0, psi=(0, math.inf), free=True)
    _, magnified = analysed(column(given))
    delta = 1 / (1 - 200 * KN / (0.75 * math.pi**2 * EI / 5000**2))
    assert magnified.loads[1, 1] / KNM == pytest.approx(30 * delta, rel=1e-3)


def test_an_unsupported_length_runs_past_a_floor_that_gives_no_hold():
    built = column(storey(300, 300, Load(300, my=(5, 22))), storey(300, 300, Load(250, my=(25, 40))))
    through = Restraint(length=5500, psi_bottom=math.inf, psi_top=math.inf)
    lifts = tuple(replace(lift, restraint_z=through) for lift in built.stack.lifts)
    built = replace(built, structure=replace(built.structure, stacks=(replace(built.stack, lifts=lifts),)))
    for index in (0, 1):
        plane = analysed(built, index)[0].planes[1]
        assert plane.slenderness[0] == pytest.approx(5500 / 90, rel=1e-4)
        assert (plane.load[0] / KN, plane.moment[0] / KNM) == pytest.approx((300, 40))
        assert plane.gradient[0] == pytest.approx(0.6 + 0.4 * 5 / 40)


def test_live_load_is_arranged_for_the_greatest_moment():
    """Two spans that balance each other bend the column only when one of them is loaded."""
    sides = [Load(100, my=(0, sign * 20), nature=Nature.LIVE, part=part) for part, sign in enumerate((1, -1))]
    actions, _ = analysed(column(storey(300, 300, Load(400, nature=Nature.DEAD), *sides)))
    assert np.abs(actions.values[..., MY]).max() / KNM == pytest.approx(1.6 * 20)


@pytest.mark.parametrize(("moment", "tension"), [(49, False), (51, True)])
def test_bars_are_in_tension_once_the_load_leaves_the_kern(moment, tension):
    """h/6 is 100 mm."""
    assert bars_in_tension(*analysed(column(storey(600, 600, Load(500, my=(moment, 0)))))) == tension
