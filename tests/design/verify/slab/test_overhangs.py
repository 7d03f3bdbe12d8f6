"""Eaves that go round a corner, against the cantilever's l/10 of CIRSOC 201-2005 Table 9.5.a."""

import pytest

from design.codes.rules import Rules
from design.detailing.slab import reinforce_deck
from design.verify.slab import verify_deck
from tests.design.analysis.buildings import CODE, Sketch


@pytest.mark.parametrize(("reach", "excused"), [(1500, True), (1900, False)])
def test_eaves_that_their_beam_tilts_are_excused_only_within_the_table(reach, excused):
    sketch = Sketch().grid((11000,), (2500,), slab=0).slab("L", (-800, -reach, 11000, 2500))
    result, rules = sketch.analysed(overrides=[{"mark": "L", "live_kpa": 7}]), Rules.of(CODE)
    (deck,) = result.structure.decks
    checks = verify_deck(deck, result.forces, reinforce_deck(deck, result.forces, rules, ()).bars, rules)
    sagging = [it for it in checks if "deflection" in it.criterion.id and not it.passes]
    told = [it for it in checks if it.criterion.id == "min_depth" and "X00-1" in str(it.place)]
    assert (bool(told), bool(sagging)) == (excused, not excused)
    assert all(it.demand == pytest.approx((reach - 125) / 10, rel=0.03) for it in told)
