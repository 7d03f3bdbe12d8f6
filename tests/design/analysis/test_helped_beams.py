"""Slender shallow beams in a building too large for its slabs to bend with the frame."""

import numpy as np
import pytest

from design.model.forces import MY
from tests.design.analysis.buildings import Sketch

WALL = {"loads": {"line": [{"on": ["S"], "dead_kn_m": 12}]}}


def analysed(monkeypatch, *, large, h=300, **settings):
    """A bay of 7 × 7 m on deep beams, with one of 400 × `h` across the middle of its 200 mm slab."""
    monkeypatch.setattr("design.analysis.plates.choice._MOST_HELPING", 0.0 if large else 3000e6)
    sketch = (
        Sketch().grid((7000,), (7000,), slab=200, side=400).beam("S", (3500, 125), (3500, 6875), b=400, h=h)
    )
    return sketch.analysed(**settings).assert_sound()


def sagging(result, guid, case=None):
    return result.beam_forces(guid, case)[1][:, MY].max()


def test_it_keeps_no_less_than_when_the_slab_bends_with_the_frame(monkeypatch):
    """Alone it would have over 31 kN/m × 6.75²/8 × 0.85 = 150 kNm."""
    helped, joined = (analysed(monkeypatch, large=large, **WALL) for large in (True, False))
    assert sagging(joined, "S") < sagging(helped, "S") < 120e6
    assert helped.axial("C00-1") == pytest.approx(joined.axial("C00-1"), rel=0.02)
    assert sagging(helped, "X00-1") > sagging(joined, "X00-1")


def test_the_wall_that_it_sheds_reaches_the_slab_and_the_beams_beside_it(monkeypatch):
    bare, walled = (analysed(monkeypatch, large=True, **extra) for extra in ({}, WALL))
    assert 0 < sagging(walled, "S") - sagging(bare, "S") < 0.6 * 12 * 6750**2 / 8
    assert sagging(walled, "Y00-1") > 1.1 * sagging(bare, "Y00-1")
    before, after = (
        abs(next(iter(each.forces.decks.values())).moments.sum(axis=0)).mean() for each in (bare, walled)
    )
    assert after > 1.15 * before


def test_a_true_beam_gets_no_help(monkeypatch):
    """Closed form: the line load's own free moment, w·L²/8."""
    bare, walled = (analysed(monkeypatch, large=True, h=500, **extra) for extra in ({}, WALL))
    assert sagging(walled, "S") - sagging(bare, "S") == pytest.approx(12 * 7000**2 / 8, rel=0.1)


def test_shallow_beams_between_columns_get_no_help(monkeypatch):
    """The slab would punch. Statics: midspan and end moments add up to the line load's w·L²/8."""
    monkeypatch.setattr("design.analysis.plates.choice._MOST_HELPING", 0.0)
    wall = {"loads": {"line": [{"on": ["X00-1"], "dead_kn_m": 12}]}}
    sketch = Sketch().grid((10000,), (10000,), slab=400, side=400)
    bare, walled = (
        np.ptp(sketch.analysed(**extra).beam_forces("X00-1", None)[1][:, MY]) for extra in ({}, wall)
    )
    assert walled - bare == pytest.approx(12 * 10000**2 / 8, rel=0.05)
