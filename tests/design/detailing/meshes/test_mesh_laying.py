"""The bars of slabs, walls, footings and stairs are laid clear of all others, and still pass."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from armado._pipeline import prepared, rules_of
from armado._progress import silent
from design.cages.structure import reinforce_down, verify
from design.cages.untangling import Cages, Untangled, reinforce_clear, untangled
from design.detailing.marks import assign_marks
from design.detailing.meshes import Yard
from design.detailing.meshes.curtain import Setting
from design.detailing.meshes.lanes import blocked
from design.detailing.slab.lanes import Way
from design.model.bars import BarGroup, Role
from design.sections.bar_axes import OVERLAP, Pieces
from design.sections.bar_index import BarIndex
from fixtures.frames import grid_frame
from fixtures.stairs import stair_tower


def bars(corners, db, offsets=((0, 0, 0),), cage="A", spacing=None):
    return BarGroup(
        cage=cage,
        serves=(cage,),
        role=Role.BOTTOM,
        diameter=db,
        centreline=np.array(corners, float),
        mandrels=(6.0 * db,) * (len(corners) - 2),
        offsets=np.array(offsets, float),
        spacing=spacing,
    )


def mesh(count=12, pitch=200.0):
    """In a slab 150 thick, with 20 of cover under it."""
    return bars([[0, 0, 25], [3000, 0, 25]], 10, np.outer(pitch * np.arange(count), [0, 1, 0]), spacing=pitch)


def laid(groups, degrees=0, **more):
    """Only those of cage A move. Everything is turned first, and turned back after."""

    turn = Rotation.from_euler("z", degrees, degrees=True).as_matrix()

    def turned(each, by):
        return replace(each, centreline=each.centreline @ by, offsets=each.offsets @ by)

    def slab(points):
        local = points @ turn.T
        return ((local > [-25, -100, 0]) & (local < [3025, 2300, 150])).all(axis=-1)

    setting = Setting(normal=turn[2], bodies=(slab,), cover=20.0, clear=25.0, stock=12_000.0, **more)
    yard = Yard([turned(each, turn) for each in groups], {"A": setting})
    yard.lay({"A"})
    return [turned(each, turn.T) for each in yard.bars()]


def starts(groups):
    points = np.vstack([each.centreline[0] + each.offsets for each in groups if each.cage == "A"])
    return points[np.argsort(points[:, 1])]


@pytest.mark.parametrize("seed", range(3))
def test_a_blocked_stretch_is_where_dense_points_come_within_reach(seed):
    random, along = np.random.default_rng(seed), np.linspace(0, 1, 120)[:, None]
    ends = random.uniform(0, 60, (9, 2, 3))
    # Some run along an axis, as most bars do.
    ends[:, 1] = np.where(random.random((9, 3)) < 0.2 * seed, ends[:, 0], ends[:, 1])
    _, met, first, last = blocked(ends[:1], 8.0, Pieces.of(ends[1:], 6.0, np.arange(8)))
    points = [start + along * (end - start) for start, end in ends]
    assert len(met)
    for bar, low, high in zip(met, first, last, strict=True):
        x, y, z = (points[bar + 1][:, None] - points[0]).reshape(-1, 3).T
        room = (14.0 - OVERLAP) ** 2 - y**2 - z**2
        x, half = x[room > 0], np.sqrt(room[room > 0])
        assert (low, high) == pytest.approx(((x - half).min(), (x + half).max()), abs=1.0)


@pytest.mark.parametrize("degrees", [0, 37])
def test_a_mesh_slides_past_upright_bars_as_one_group_within_its_pitch(degrees):
    posts = bars([[1500, 402, -300], [1500, 402, 300]], 20, [[0, 0, 0], [0, 595, 0], [400, 1210, 0]], "B")
    after = laid([mesh(), posts], degrees)
    assert len(BarIndex([mesh(), posts]).clashes()) == 3
    assert not len(BarIndex(after).clashes())
    assert len(after) == 2
    assert np.diff(starts(after)[:, 1]).max() <= 200.05
    assert starts(after)[:, 2] == pytest.approx(25)


def test_no_bar_slides_into_a_gate_while_there_is_another_way():
    """The bar at 400 would rather go to 416, where fewer must follow it, than to 388."""
    post = bars([[1500, 402, -300], [1500, 402, 300]], 20, cage="B")
    assert starts(laid([mesh(), post]))[2, 1] > 410
    assert starts(laid([mesh(), post], gates=np.array([[[900.0, 410, 25], [900, 1100, 25]]])))[2, 1] < 390


def test_bars_that_cross_another_at_its_level_pass_over_it_and_keep_their_cover():
    after = laid([mesh(), bars([[1500, 300, 26], [1500, 900, 26]], 12, cage="B")])
    assert not len(BarIndex(after).clashes())
    assert starts(after)[:, 2].min() == pytest.approx(25)
    assert (starts(after)[:, 2] > 26).sum() == 3


def job_of(frame, folder):
    return prepared(frame.write(folder / "model.ifc"), None, None, silent)[0]


def failures(checked):
    return {(check.member, check.criterion.id) for check in checked[0] if not check.passes}


@pytest.fixture(scope="module")
def tower(tmp_path_factory):
    job = job_of(stair_tower(landing_on="sides"), tmp_path_factory.mktemp("tower"))
    return job, *reinforce_down(job.structure, job.forces, rules_of(job))


def test_a_stair_is_read_whole_though_one_bar_of_each_row_has_slipped(tower):
    job, plain, forces = tower
    stair = job.structure.stairs[0]

    def slipped(bar):
        along = np.diff(bar.centreline, axis=0)[bar.legs.argmax()] / bar.legs.max()
        return replace(bar, offsets=bar.offsets + np.outer(np.arange(bar.count) == 2, 3 * along))

    after = [
        slipped(bar) if bar.cage == stair.name and bar.role is Role.BOTTOM else bar for bar in plain.bars
    ]
    was, now = (
        verify(job.structure, forces, each, rules_of(job), only={stair.name}) for each in (plain.bars, after)
    )
    assert max(it.ratio for it in now[0] if it.criterion.id == "flexure") == pytest.approx(
        max(it.ratio for it in was[0] if it.criterion.id == "flexure"), rel=0.02
    )


def test_a_building_ends_with_no_clash_and_with_the_checks_of_its_final_bars(tower):
    job, plain, forces = tower
    structure, rules = job.structure, rules_of(job)
    placed, after, checked = reinforce_clear(job, rules, silent)
    assert all((structure.decks, structure.walls, structure.stairs, structure.foundations))
    assert len(BarIndex(plain.bars).clashes()) > 20
    failing = {member for member, _ in failures(checked)}
    assert len(failing) < 4
    assert not len(BarIndex([bar for bar in placed.bars if failing.isdisjoint(bar.serves)]).clashes())
    assert sorted(map(repr, checked[0])) == sorted(map(repr, verify(structure, after, placed.bars, rules)[0]))
    assert failures(checked) <= failures(verify(structure, forces, plain.bars, rules))
    assert sum(bar.mass_kg for bar in placed.bars) < 1.03 * sum(bar.mass_kg for bar in plain.bars)


@pytest.fixture(scope="module")
def bay(tmp_path_factory):
    frame = grid_frame((4000,), (4000,), (3000,), column=(550, 550))
    return job_of(frame, tmp_path_factory.mktemp("bay"))


def test_a_move_that_fails_a_slab_is_taken_back(bay, monkeypatch):
    rules, [deck] = rules_of(bay), bay.structure.decks
    placed, forces = reinforce_down(bay.structure, bay.forces, rules)
    real, spoilt = Yard.lay, []

    def into_the_cover(yard, cages, **options):
        real(yard, cages, **options)
        if not spoilt:
            curtain, numbers = next(iter(yard._curtains_of(deck.name).items()))
            curtain.put(5, np.array([0.0, 0.0, -15.0 * curtain.axes[2, 2], 0.0, 0.0, 0.0]))
            yard._update(curtain, numbers)
            spoilt.append(verify(bay.structure, forces, yard.bars(), rules, only={deck.name}))

    monkeypatch.setattr(Yard, "lay", into_the_cover)
    after = untangled(bay, Untangled(placed.bars, forces, ([], {})), Cages({deck.name}), rules)
    assert failures(spoilt[0])
    assert not failures(verify(bay.structure, forces, after.bars, rules, only={deck.name}))


def test_the_lane_beside_a_beam_goes_round_columns_that_stand_out_from_it(bay):
    """Beams 250 wide and columns 550 wide stand on lines 4000 apart."""
    way = Way(bay.structure.decks[0], 0)
    plain = way.cells(180.0, 50.0).mean(axis=1)
    moved = way.past_columns(plain, 180.0)
    lanes = moved[moved != plain] - (plain.min() + plain.max()) / 2
    assert lanes == pytest.approx([-1725, 1725], abs=1)


def merged(groups):
    setting = Setting(
        normal=np.array([0.0, 0.0, 1.0]),
        bodies=(lambda at: ((at > [-25, -100, 0]) & (at < [3025, 2300, 150])).all(axis=-1),),
        cover=20.0,
        clear=25.0,
        stock=12_000.0,
    )
    yard = Yard(groups, dict.fromkeys("AB", setting))
    yard.merge("AB")
    return assign_marks(yard.bars())


def straight(start, end, y, cage="A"):
    return bars([[start, y, 25], [end, y, 25]], 10, cage=cage)


def test_near_equal_bars_grow_to_one_mark_at_the_end_that_has_cover():
    after = merged([straight(0, 3000, 0), straight(40, 3000, 200), straight(0, 2900, 400)])
    assert [(bar.mark, bar.cut_length) for bar in after] == [("1", 3000), ("1", 3000), ("2", 2900)]
    assert after[1].centreline[:, 0] == pytest.approx([0, 3000])


def test_bars_of_other_cages_are_merged_only_if_they_are_nearer_still():
    after = merged(
        [
            straight(0, 2000, 0),
            straight(0, 1980, 200, "B"),
            straight(0, 1040, 400),
            straight(0, 1000, 600, "B"),
        ]
    )
    assert [bar.cut_length for bar in after] == [2000, 2000, 1040, 1000]


def test_a_bar_that_would_grow_into_another_keeps_its_length():
    post = bars([[2990, 200, -300], [2990, 200, 300]], 20, cage="C")
    after = merged([straight(0, 3000, 0), straight(0, 2960, 200), post])
    assert [bar.cut_length for bar in after[:2]] == [3000, 2960]
