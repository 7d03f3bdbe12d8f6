"""A raft is a flat plate upside down."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from design.analysis.plates.lone import LineLoad, PointLoad, solve_on_soil
from design.codes import code_named
from design.codes.rules import Rules
from design.model.bars import Role
from design.model.building import Kind
from design.model.forces import Forces
from design.model.loading import Factored
from design.model.slabs import Deck, DeckPart
from design.sections.punching import connections
from design.verify.slab import criteria
from tests.design.verify.slab.floors import Floor, support, without

LOAD, SIDE, H = 900e3, 6000.0, 500.0
SPOTS = [(x, y) for x in (1200.0, 4800.0) for y in (1200.0, 4800.0)]


@pytest.fixture(scope="module")
def raft():
    outline = shapely.box(0, 0, SIDE, SIDE)
    columns = tuple(support(shapely.Point(spot).buffer(200, cap_style="square")) for spot in SPOTS)
    parts = (DeckPart(guid="R", mark="R", outline=outline),)
    deck = Deck(
        name="R",
        storey="",
        origin=(0, 0, 0),
        thickness=H,
        outline=outline,
        parts=parts,
        supports=columns,
        on_soil=True,
        raft=True,
    )
    loads = [PointLoad(0, LOAD, spot) for spot in SPOTS]
    field = solve_on_soil(
        deck, Factored(("U",), np.ones((1, 1))), loads, modulus=25e3, subgrade=0.002, size=300
    ).forces
    return Floor(deck, Forces(field.loading, {}, {}, decks={"R": field}), Rules.of(code_named("aci318-19")))


def test_the_soil_within_the_perimeter_does_not_punch(raft):
    """On soft soil the pressure is even: the load less that pressure on a square of c + d."""
    connection = connections(raft.deck, raft.field, raft.rules.code)[0]
    assert connection.downward
    expected = LOAD * (1 - 4 * 800**2 / SIDE**2) / (3200 * 400)
    assert connection.punch(400.0).direct == pytest.approx(expected, rel=0.02)


def test_the_bottom_bars_work_under_the_columns(raft):
    assert raft.failures() == set()
    assert raft.check(criteria.COVER, without(raft.bars, Role.TOP, Role.EDGE)).demand == 75
    assert not raft.check(criteria.SAGGING, without(raft.bars, Role.BOTTOM)).passes
    assert not raft.check(criteria.HOGGING, without(raft.bars, Role.TOP)).passes


def test_a_short_wall_punches_as_a_whole(raft):
    deck = replace(raft.deck, supports=(support(shapely.box(2250, 2900, 3750, 3100), Kind.WALL),))
    loads = [LineLoad(0, LOAD / 1500, (2250, 3000), (3750, 3000))]
    field = solve_on_soil(
        deck, Factored(("U",), np.ones((1, 1))), loads, modulus=25e3, subgrade=0.002, size=200
    ).forces
    (connection,) = connections(deck, field, raft.rules.code)
    assert connection.downward
    assert connection.punch(400.0).stress == pytest.approx(
        LOAD * (1 - 1900 * 600 / SIDE**2) / (5000 * 400), rel=0.1
    )
