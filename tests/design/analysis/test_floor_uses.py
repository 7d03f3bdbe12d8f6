import pytest
from shapely import box

import armado
from fixtures.frames import Frame, grid_frame


def test_a_balcony_that_is_a_slab_of_its_own_takes_the_balcony_load(tmp_path):
    """It has nothing over it, like a roof, but there are rooms beside it."""
    frame = grid_frame((4000,), (4000,), (3000, 3000), pads=False)
    frame.slab(box(4125, -125, 5525, 4125), 3000, 150)
    totals = armado.analyse(frame.write(tmp_path / "model.ifc"))._job.forces.totals
    live = next(total for total in totals if total.name == "live")
    assert -live.applied[2] / 1000 == pytest.approx(2 * 2 * 4.25**2 + 5 * 1.4 * 4.25, rel=0.02)


@pytest.mark.parametrize(("level", "on_soil"), [(120, [True]), (1400, [False])])
def test_a_platform_on_walls_is_not_on_the_ground(tmp_path, level, on_soil):
    frame = grid_frame((6000,), (6000,), (4500,), slab=None)
    frame.slab(box(1000, 1000, 5000, 5000), level, 120)
    for y in (1100, 4900):
        frame.wall((1000, y), (5000, y), -300, level - 120, 200, material="Ladrillo")
    decks = armado.analyse(frame.write(tmp_path / "model.ifc"))._job.structure.decks
    assert [deck.on_soil for deck in decks] == on_soil


@pytest.mark.parametrize("held_by", ["walls", "columns"])
def test_a_low_slab_with_nothing_else_for_its_supports_to_carry_is_suspended(tmp_path, held_by):
    frame = Frame("Tank", {"Ground": 0})
    frame.slab(box(-100, -100, 4100, 4100), 0, 150)
    if held_by == "walls":
        frame.footing((2000, 2000), -1400, (4600, 4600), 300)
        for y in (0, 4000):
            frame.wall((-100, y), (4100, y), -1400, -150, 200)
    else:
        for at in ((50, 50), (3950, 50), (3950, 3950), (50, 3950)):
            frame.footing(at, -1400, (1000, 1000), 300)
            frame.column(at, -1400, -150)
    decks = armado.analyse(frame.write(tmp_path / "model.ifc"))._job.structure.decks
    assert [deck.on_soil for deck in decks if not deck.raft] == [False]
