import math

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from bim_io.sketches import sketch
from design.codes import code_named
from design.detailing.bends import closed_stirrup, cross_tie
from design.detailing.marks import assign_marks
from design.detailing.shapes import shape_of
from design.model.bars import BarGroup, Role

CODE = code_named("cirsoc201-2005")


def bar(points, diameter=12, mandrels=None):
    points = np.array(points, dtype=float)
    points = np.pad(points, ((0, 0), (0, 3 - points.shape[1])))
    mandrels = mandrels or (6 * diameter,) * (len(points) - 2)
    return BarGroup(
        cage="", serves=("g",), role=Role.TOP, diameter=diameter, centreline=points, mandrels=mandrels
    )


def test_cut_length_is_straights_plus_arcs_rounded_up():
    hooked = bar([(0, 200), (0, 0), (3000, 0)])
    assert 0 <= hooked.cut_length - ((200 - 42) + math.pi / 2 * 42 + (3000 - 42)) < 10
    assert shape_of(hooked).legs == (206, 3006)


def test_a_stirrup_has_its_outside_dimensions_and_standard_hooks():
    corners, mandrels = closed_stirrup(160, 460, 8, CODE)
    stirrup = bar(corners, 8, mandrels)
    shape, tail = shape_of(stirrup), CODE.hook_tail(db=8, degrees=135, stirrup=True)
    assert shape.legs[1:-1] == (160, 460, 160, 460)
    assert [abs(angle) for angle in shape.angles] == [135, 90, 90, 90, 135]
    straights, arcs = 2 * (160 + 460) - 8 * 24 + 2 * tail, 20 * math.radians(3 * 90 + 2 * 135)
    assert 0 <= stirrup.cut_length - (straights + arcs) < 10


def test_a_cross_tie_has_its_outside_length():
    corners, mandrels = cross_tie(350, 6, CODE)
    assert shape_of(bar(corners, 6, mandrels)).legs[1] == 350


@pytest.mark.parametrize("seed", range(3))
def test_a_mark_is_the_bending_wherever_the_bar_lies(seed):
    u = bar([(0, 200), (0, 0), (3000, 0), (3000, 250)])
    moved = bar(Rotation.random(random_state=seed).apply(u.centreline)[::-1] + 1e8)
    z = bar([(0, 200), (0, 0), (3000, 0), (3000, -250)])
    twisted = bar([(0, 200, 0), (0, 0, 0), (3000, 0, 0), (3000, 0, 250)])
    thicker = bar(u.centreline, 16)
    assert [each.mark for each in assign_marks([u, z, moved, twisted, thicker])] == ["1", "2", "1", "3", "4"]


def test_a_hook_that_is_turned_square_to_the_bar_shows_in_its_sketch():
    corners = np.array([[0.0, 0, -300], [0, 0, 0], [3000, 0, 0], [3000, 200, 0]])
    turned = BarGroup(cage="V1", serves=(), role=Role.TOP, diameter=12, centreline=corners, mandrels=(72, 72))
    shape = shape_of(turned)
    assert np.linalg.norm(np.diff(shape.outline, axis=0), axis=1) == pytest.approx([300, 3000, 200])
    assert sketch(shape).getvalue().startswith(b"\x89PNG")
