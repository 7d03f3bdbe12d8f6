"""The moment at a parapet's foot: 1 kN/m at its top, or the wind on it. Expected values are from statics."""

import numpy as np
import pytest

from design.model.forces import MY, T
from design.model.slabs import MX
from tests.design.analysis.buildings import Sketch

HEIGHT, LENGTH = 1100, 4000
WIND = {"wind": {"speed_m_s": 45}}


def with_parapet(sketch, x):
    return sketch.wall("P", (x, 0), (x, LENGTH), 3000, 3000 + HEIGHT, thickness=120)


def across_the_balcony(result, case):
    """The whole moment on the section 600 mm out, with the sign of each part of a case."""
    [deck] = result.structure.decks
    field = result.forces.decks[deck.name]
    corners = field.nodes[field.triangles]
    plan = deck.to_world(np.pad(corners.mean(axis=1), ((0, 0), (0, 1))))[:, :2]
    x = plan @ [np.cos(result.building.angle), np.sin(result.building.angle)]
    areas = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) * (np.abs(x - 6600) < 300)
    own = [each.name == case for each in field.loading.cases]
    return field.moments[own][..., MX].mean(axis=2) @ areas / areas.sum() * LENGTH


@pytest.mark.parametrize("turn", [0.0, 0.4])
@pytest.mark.parametrize("beams", [True, False])
def test_a_parapet_bends_the_balcony_that_it_stands_on(beams, turn):
    sketch = Sketch(turn).grid(slab=0).slab("L", (0, 0, 7500, LENGTH), thickness=200)
    sketch.elements = [each for each in sketch.elements if beams or each.kind != "beam"]
    result = with_parapet(sketch, 7440).analysed(**WIND).assert_sound()
    blown = 1.6 * 2.5 * result.forces.lateral.wind.pressure * HEIGHT**2 / 2
    assert across_the_balcony(result, "railing") == pytest.approx(
        [-HEIGHT * LENGTH, HEIGHT * LENGTH], rel=0.05
    )
    assert across_the_balcony(result, "Fp") == pytest.approx([-blown * LENGTH], rel=0.05)


@pytest.mark.parametrize("reach", [0, 1200])
def test_a_parapet_twists_a_beam_with_no_slab_behind(reach):
    def torque(sketch):
        return np.abs(sketch.analysed().beam_forces("V", "live")[1][:, T]).max()

    def portal():
        sketch = Sketch().column("A", (0, -150)).column("B", (0, 4150)).beam("V", (0, 0), (0, LENGTH))
        sketch.slab("Ground", (500, 0, 3000, LENGTH), top=0)
        return sketch.slab("L", (0, 0, reach + 60, LENGTH)) if reach else sketch

    added = torque(with_parapet(portal(), reach)) - torque(portal())
    assert added == pytest.approx(HEIGHT * LENGTH / 2, rel=0.02)


def test_a_parapet_bends_the_cantilevers_whose_tips_it_joins():
    def root(sketch):
        result = sketch.analysed()
        x, values = result.beam_forces("K0", "live")
        return np.interp(result.line("K0").spans[-1].x0, x, values[:, MY])

    def frame():
        sketch = Sketch().grid(slab=0).slab("L", (0, 0, 7500, LENGTH)).beam("E", (7400, 125), (7400, 3875))
        return sketch.beam("K0", (6150, 0), (7525, 0)).beam("K1", (6150, LENGTH), (7525, LENGTH))

    assert root(with_parapet(frame(), 7400)) - root(frame()) == pytest.approx(-HEIGHT * LENGTH / 2, rel=0.02)
