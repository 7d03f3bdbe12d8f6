import pytest
from shapely import box

import armado
from fixtures.frames import grid_frame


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
