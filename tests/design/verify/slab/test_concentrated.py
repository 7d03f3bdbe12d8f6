"""Loads and supports that press on little of a slab."""

import numpy as np
import pytest
import shapely

from design.analysis.plates.lone import CLAMPED, SIMPLE, LineLoad, PointLoad, solve_deck, solve_on_soil
from design.model.loading import Factored
from design.model.slabs import Ribs
from design.sections.punching import connections
from design.sections.strips import cuts_of
from tests.design.detailing.slab.decks import (
    CODE,
    LOADING,
    MODULUS,
    Slab,
    beam,
    column,
    deck_of,
    on_beams,
)


@pytest.mark.parametrize(("h", "size"), [(200, 187), (150, 300), (300, 250)])
def test_line_load_beside_a_beam_shears_the_slab_by_its_reaction(h, size):
    """The lever rule, wherever the load lies among the rows of the mesh."""
    beams = [beam((x, 0), (x, 4000), 200) for x in (0, 3000)]
    deck = deck_of(shapely.box(-100, 0, 3100, 4000), beams, h)
    for x in (150, 260, 350, 600):
        field = solve_deck(deck, LOADING, [LineLoad(0, 100, (x, 0), (x, 4000))], modulus=MODULUS, size=size)
        assert 0.95 < cuts_of(deck, field, CODE)[0].shear.max() / (1.4 * 100 * (3000 - x) / 3000) < 1.25


@pytest.mark.parametrize("size", [190, 330])
@pytest.mark.parametrize(("hold", "least"), [(SIMPLE, 100 / 2.07), (CLAMPED, 100 / 1.7)])
def test_a_short_load_by_a_beam_is_not_spread_over_three_strips(hold, least, size):
    """fib Model Code 2010: 1.2 m of load, 250 mm out, spreads at 60° to a simple edge and 45° to a fixed one.

    The elastic peak is sharper, and never more than the load's own intensity.
    """
    beams = [beam((x, 0), (x, 6000), 200) for x in (0, 3000)]
    deck, loads = (
        deck_of(shapely.box(-100, 0, 3100, 6000), beams, 150),
        [LineLoad(0, 100, (350, 2400), (350, 3600))],
    )
    field = solve_deck(deck, LOADING, loads, modulus=MODULUS, holds=hold, size=size)
    assert 1.2 * least < cuts_of(deck, field, CODE)[0].shear.max() / 1.4 < 103


def test_a_point_load_shears_a_cantilever_as_it_does_a_half_plane():
    """Along a fixed edge v = 2·P·a³/π(a² + s²)², whose mean is taken over four depths: s = ±240 mm."""
    deck = deck_of(shapely.box(-100, 0, 2000, 8000), [beam((0, 0), (0, 8000), 200)], 150)
    field = solve_deck(deck, LOADING, [PointLoad(0, 1e4, (700, 4000))], modulus=MODULUS, holds=CLAMPED)
    s = np.linspace(-240, 240, 99)
    expected = 1.4 * np.mean(2e4 * 600**3 / np.pi / (600**2 + s**2) ** 2)
    assert cuts_of(deck, field, CODE)[0].shear.max() == pytest.approx(expected, rel=0.05)


def test_a_wall_along_one_rib_loads_that_rib():
    """Thirteen T beams coupled by the topping, by Fourier series: 9.0 kNm in the loaded one with the torsion
    of uncracked ribs, and 10.9 with none; 8.3 and 9.6 kN of shear.
    """
    beams = [beam((x, 0), (x, 6200), 200) for x in (0, 5000)]
    joists = Ribs(topping=50, width=100, spacing=500, along_y=False, origin=(0, 3100))
    deck = deck_of(shapely.box(-100, 0, 5100, 6200), beams, 250, ribs=joists)
    field = solve_deck(deck, LOADING, [LineLoad(0, 9, (0, 3100), (5000, 3100))], modulus=MODULUS, size=300)
    cuts = cuts_of(deck, field, CODE)[0]
    assert 9.0e6 < 500 * cuts.sagging.max() < 10.9e6
    assert 9.6e3 < 500 * cuts.shear.max() < 15e3


def test_point_load_punches():
    """1.4 P over the perimeter of a 100 mm plate."""
    deck = on_beams([0, 3000], [0, 3000])
    field = solve_deck(deck, LOADING, [PointLoad(0, 120e3, (1500, 1500))], modulus=MODULUS)
    [under] = connections(deck, field, CODE)
    assert under.punch(120.0).stress == pytest.approx(1.4 * 120e3 / (4 * 220 * 120))
    assert "punching" in {check.criterion.id for check in Slab.of(deck, field).failed()}


def test_two_plates_side_by_side_punch_together():
    """2 × 1.4 P over the perimeter of a plate of 210 × 100 mm."""
    deck = on_beams([0, 3000], [0, 3000])
    loads = [PointLoad(0, 68e3, (x, 1500)) for x in (1445, 1555)]
    [under] = connections(deck, solve_deck(deck, LOADING, loads, modulus=MODULUS), CODE)
    assert under.punch(120.0).stress == pytest.approx(2 * 1.4 * 68e3 / (2 * (330 + 220) * 120))


def test_raft_is_checked_on_the_closed_section_as_well():
    """Perimeters by hand: closed, 4 (400 + 400); run out to the edge, 800 + 2 (780 + 400)."""
    deck = deck_of(
        shapely.box(-780, -2000, 2300, 2000), [column(0, 0, bottom=0)], 500, on_soil=True, raft=True
    )
    rows = Factored(("U",), np.ones((1, 1)))
    field = solve_on_soil(deck, rows, [PointLoad(0, 1e6, (0, 0))], modulus=MODULUS, subgrade=0.02).forces
    [head] = connections(deck, field, CODE)
    opened, *_, closed = head.punches(400.0)
    assert (opened.perimeter.length, closed.perimeter.length) == pytest.approx((3160, 3200))
    assert closed.direct > opened.direct
    assert head.punch(400.0).ratio == max(opened.ratio, closed.ratio)
