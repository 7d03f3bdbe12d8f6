"""The cages of small decks: they pass the independent verification, and are what a fixer expects."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
import shapely

from design.codes import code_named
from design.codes.rules import Rules
from design.detailing.slab import lowered_deck
from design.model.bars import BarGroup, Role
from design.model.slab_settings import Slabs
from design.model.slabs import DeckPart, Neighbour
from design.model.spec import MemberSpec
from tests.design.detailing.slab import decks
from tests.design.detailing.slab.decks import RULES, Slab, clamped, clashing, loaded

OPENING = shapely.box(2000, 1800, 3400, 3000)
FIELDS = {
    "panel": lambda: loaded(decks.on_beams([0, 5000], [0, 4000])),
    "continuous": lambda: loaded(decks.on_beams([0, 3500, 7000, 10500, 14000], [0, 7500], 130), live=3),
    "opening": lambda: loaded(decks.on_beams([0, 6000], [0, 5000], 170, [OPENING])),
    "skew": lambda: clamped(decks.within([(0, 0), (6000, 0), (4500, 4000), (1000, 4800)], 160)),
    "balcony": lambda: clamped(decks.balcony(), live=5),
    "flat": lambda: clamped(decks.flat([0, 6000], [0, 6000], 230, side=350, overhang=2200), live=5),
    "drops": lambda: clamped(decks.flat([0, 6000], [0, 6000], 200, head=(2200, 300), overhang=2000), live=4),
    "waffle": lambda: clamped(
        decks.flat([0, 6000], [0, 6000], 300, head=(2520, 300), overhang=1860, ribs=decks.ribs())
    ),
    "joists": lambda: loaded(
        decks.on_beams([0, 5000], [0, 7200], 330, ribs=decks.ribs(along_y=False)), live=11
    ),
    "raft": lambda: decks.raft([0, 5500, 11000], [0, 5000]),
}


@cache
def field(name):
    return FIELDS[name]()


@cache
def slab(name):
    return Slab.of(*field(name))


@pytest.mark.parametrize("name", FIELDS)
def test_cage_passes_verification(name):
    assert [(check.criterion.id, str(check.place)) for check in slab(name).failed()] == []


@pytest.mark.parametrize("code", ["aci318-14", "aci318-19"])
@pytest.mark.parametrize("name", ["continuous", "opening", "flat", "raft"])
def test_cage_passes_under_other_regulations(name, code):
    failed = Slab.of(*field(name), Rules.of(code_named(code))).failed()
    assert [(check.criterion.id, str(check.place)) for check in failed] == []


@pytest.mark.parametrize("name", ["panel", "continuous", "opening", "balcony", "raft"])
def test_bars_do_not_pass_through_one_another(name):
    assert clashing(slab(name).bars) == []


@pytest.mark.parametrize(
    ("name", "low", "high"), [("panel", 5, 9), ("continuous", 5, 9), ("flat", 14, 28), ("raft", 30, 50)]
)
def test_steel_per_square_metre_is_usual(name, low, high):
    """From 35 to 70 kg/m³ on beams, up to 120 in flat slabs, and from 50 to 85 in a light raft."""
    assert low < slab(name).kg_per_m2 < high


def test_a_lightly_loaded_panel_gets_the_least_mesh_and_few_marks():
    """The Salta building's 150 mm panels need 0.0018·b·h = 270 mm²/m underneath."""
    panel = slab("panel")
    assert {(bar.diameter, bar.spacing) for bar in panel.having(Role.BOTTOM)} == {(8, 180)}
    assert 270 <= panel.steel_across(Role.BOTTOM, 0, 2500, 125, 3875) < 300
    assert len({(bar.diameter, bar.cut_length) for bar in panel.bars}) <= 8


def test_cantilever_steel_agrees_with_statics():
    """Mu = (1.2·5.5 + 1.6·5)·1.5²/2 = 16.4 kNm/m at d = 135 mm needs 330 mm²/m, and hooks in the beam."""
    balcony = slab("balcony")
    assert 330 <= balcony.steel_across(Role.TOP, 0, 210, 0, 4000) < 500
    assert all(bar.mandrels for bar in balcony.having(Role.TOP) if np.ptp(bar.centreline[:, 0]))
    assert balcony.having(Role.EDGE)


def test_top_bars_cover_the_supports_and_the_mesh_keeps_out_of_the_beams():
    floor = slab("continuous")
    assert floor.steel_across(Role.TOP, 0, 7000, 2000, 5500) > 234
    assert floor.steel_across(Role.TOP, 0, 1750, 2500, 5000) == 0
    assert floor.steel_across(Role.BOTTOM, 1, 3750, 6875, 7125) == 0


@pytest.mark.parametrize("stock", [6000.0, 12000.0])
def test_laps_keep_within_stock_and_stand_over_the_beams(stock):
    floor = Slab.of(*field("continuous"), replace(RULES, stock_length=stock))
    assert max(bar.cut_length for bar in floor.bars) <= stock
    along_x = [bar for bar in floor.having(Role.BOTTOM) if np.ptp(bar.centreline[:, 0])]
    tips = np.array([bar.centreline[[0, -1], 0] for bar in along_x])
    assert np.abs((tips + 1750) % 3500 - 1750).max() < 600
    assert not floor.failed()


def test_an_opening_is_trimmed_and_no_bar_crosses_it():
    floor = slab("opening")
    directions = [np.abs(np.diff(bar.centreline[:, :2], axis=0))[0] for bar in floor.having(Role.TRIMMER)]
    assert sorted(int(each.min() > 1) for each in directions) == [0] * 4 + [1] * 4
    for bar in floor.bars:
        assert not shapely.dwithin(OPENING, shapely.linestrings(floor.points(bar)[..., :2]), 19.9).any()


def test_bars_along_a_skew_edge_form_runs():
    bottom = slab("skew").having(Role.BOTTOM)
    assert len(bottom) > 20
    assert len({bar.run or id(bar) for bar in bottom}) <= 6


def test_columns_of_a_flat_slab_get_links_and_integrity_bars():
    flat = slab("flat")
    assert sum(bar.count for bar in flat.having(Role.INTEGRITY)) >= 8
    assert flat.having(Role.PUNCHING)
    bare = replace(flat, bars=tuple(bar for bar in flat.bars if bar.role is not Role.PUNCHING))
    assert {check.criterion.id for check in bare.failed()} == {"punching"}


def test_drop_panels_get_a_basket():
    drops = slab("drops")
    assert min(drops.points(bar)[..., 2].min() for bar in drops.having(Role.DISTRIBUTION)) < -260


def test_ribs_hold_the_bottom_bars_and_get_stirrups_under_heavy_load():
    joists = slab("joists")
    for bar in joists.having(Role.BOTTOM):
        assert np.abs((joists.points(bar)[..., 1] + 300) % 600 - 300).max() + bar.diameter / 2 <= 40.1
    assert joists.having(Role.STIRRUP)


def test_the_inner_mesh_of_a_waffle_lies_over_all_its_other_bars():
    waffle = slab("waffle")
    tops = {bar: waffle.points(bar)[..., 2].max() + bar.diameter / 2 for bar in waffle.having(Role.TOP)}
    highest = [bar for bar, top in tops.items() if top > max(tops.values()) - 1]
    assert {(bar.layer, bar.diameter) for bar in highest} == {(2, 6.0)}


def test_top_bars_that_would_run_into_a_beam_are_sized_to_pass_under_it():
    """A bar of 25 mm lies along the balcony's beam, from 22 to 47 mm deep."""
    balcony = slab("balcony")
    line = balcony.deck.to_world(np.array([[0.0, 0.0, -34.5], [0.0, 4000.0, -34.5]]))
    beam = BarGroup(cage="V", serves=("V",), role=Role.TOP, diameter=25.0, centreline=line)
    assert not lowered_deck(balcony.deck, balcony.forces, RULES, balcony.bars).bars
    lowered = replace(
        balcony, bars=lowered_deck(balcony.deck, balcony.forces, RULES, (*balcony.bars, beam)).bars
    )
    across = [bar for bar in lowered.having(Role.TOP) if np.ptp(lowered.points(bar)[0, :, 0]) > 500]
    assert max(lowered.points(bar)[..., 2].max() + bar.diameter / 2 for bar in across) == pytest.approx(-47)
    assert not lowered.failed()


def test_a_raft_has_two_meshes_and_the_cover_of_the_ground():
    raft = slab("raft")
    assert raft.steel_across(Role.TOP, 0, 5500, -1000, 6000) >= 0.0018 * 600 * 1000
    assert min(raft.points(bar)[..., 2].min() - bar.diameter / 2 for bar in raft.bars) >= -550.01


def test_steel_is_added_for_deflection(monkeypatch):
    deck, forces = loaded(decks.on_beams([0, 4250], [0, 9000], 133), live=3)
    stiffened = Slab.of(deck, forces)
    monkeypatch.setattr("design.members.slab.stiffening._FACTORS", (1.0,))
    for_strength = Slab.of(deck, replace(forces))
    assert {check.criterion.id for check in for_strength.failed()} == {"long_term_deflection"}
    assert not stiffened.failed()


def test_a_sloping_deck_gets_the_same_bars_in_its_own_plane():
    deck, forces = field("panel")
    sloping = replace(deck, origin=(7e6, -3e6, 9000), x_axis=(0.48, 0.64, 0.6), normal=(-0.36, -0.48, 0.8))
    moved = Slab.of(sloping, replace(forces))
    for bar, same in zip(slab("panel").bars, moved.bars, strict=True):
        assert moved.points(same) == pytest.approx(slab("panel").points(bar), abs=1e-3)


def test_equal_floors_share_their_bars_but_other_concrete_does_not():
    deck, forces = field("continuous")
    first = Slab.of(deck, forces)
    above = Slab.of(replace(deck, name="L2", origin=(0, 0, 3000)), forces)
    assert {bar.cage for bar in above.bars} == {"L2"}
    assert above.bars[0].centreline - first.bars[0].centreline == pytest.approx(np.tile([0, 0, 3000], (2, 1)))
    assert not Slab.of(replace(deck, spec=MemberSpec(cover=30)), forces).failed()


def test_bars_serve_the_parts_that_they_lie_in():
    deck, forces = field("continuous")
    halves = (shapely.box(-125, -125, 7000, 7625), shapely.box(7000, -125, 14125, 7625))
    parts = tuple(
        DeckPart(guid=guid, mark=guid, outline=half) for guid, half in zip("ab", halves, strict=True)
    )
    floor = Slab.of(replace(deck, parts=parts), forces)
    for bar in floor.bars:
        x = floor.points(bar)[..., 0]
        assert set(bar.serves) == {
            guid for guid, met in (("a", x.min() <= 7000), ("b", x.max() >= 7000)) if met
        }


@pytest.mark.parametrize(("top", "runs_on"), [(30.0, True), (-100.0, False)])
def test_top_bars_run_into_a_neighbour_that_has_concrete_at_their_level(top, runs_on):
    deck, _ = field("balcony")
    room = Neighbour(name="L0", outline=shapely.box(-4000, 0, -200, 4000), bottom=top - 180, top=top)
    deck = replace(deck, neighbours=(room,))
    heavy = Slab.of(*clamped(deck, live=15))
    assert (min(heavy.points(bar)[..., 0].min() for bar in heavy.having(Role.TOP)) < -200) == runs_on


def test_settings_choose_the_mesh():
    rules = replace(RULES, slabs=Slabs(min_bar_mm=10, spacings_mm=(150,), top_mesh=True))
    panel = Slab.of(*field("panel"), rules)
    assert {(bar.diameter, bar.spacing) for bar in panel.bars} == {(10, 150)}
    assert panel.steel_across(Role.TOP, 0, 2500, 1000, 3000) > 0
    assert not panel.failed()


@pytest.mark.parametrize("seed", range(6))
def test_random_floors_on_beams_pass(seed):
    rng = np.random.default_rng(seed)
    xs, ys = (np.cumsum([0, *rng.uniform(2500, 5200, count)]).tolist() for count in (2, rng.integers(1, 3)))
    corner = rng.uniform(600, 1100, 2)
    hole = shapely.box(*corner, *(corner + rng.uniform(400, 1000, 2)))
    floor = Slab.of(*loaded(decks.on_beams(xs, ys, rng.choice([150, 180]), [hole]), live=rng.uniform(2, 5)))
    assert [(check.criterion.id, str(check.place)) for check in floor.failed()] == []
