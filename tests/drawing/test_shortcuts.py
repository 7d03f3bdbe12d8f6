"""The quick ways of measuring and writing figures, against slow ones."""

import random
import re

import pytest
from ezdxf.math import Vec2, bulge_to_arc

from drawing.formats.pdf_operators import operators
from drawing.paper.canvas import Canvas
from drawing.paper.figures import BarMark, Box, Dimension, Label, Stroke
from drawing.paper.layers import Layer


def figures(seed, count):
    draw = random.Random(seed)

    def point():
        return Vec2(draw.uniform(0, 100), draw.uniform(0, 100))

    for _ in range(count):
        at = point()
        yield Stroke(Layer.BARS, (at, at + point() / 9, at - point() / 7), bulges=(draw.uniform(-1, 1), 0, 0))
        yield Label("12 eØ8", point(), angle=draw.choice((0, 30, 90)))
        yield BarMark("12", point())
        yield Dimension(at, at + point() / 5, at - Vec2(3, 3), draw.random() < 0.5, "125")


def test_crowding_counts_what_a_search_of_every_box_counts():
    canvas, part = Canvas(), Canvas()
    canvas.add(*figures(1, 20))
    part.add(*figures(2, 5))
    canvas.paste(part, Vec2(7, -4))
    canvas.reserve(taken := Box(10, 10, 30, 20))
    boxes = [taken, *(box for it in canvas.figures for box in it.boxes())]
    for label in (it for it in figures(3, 150) if isinstance(it, Label)):
        assert canvas.crowding([label]) == sum(own.meets(box) for own in label.boxes() for box in boxes)
    assert canvas.extent == pytest.approx(Box.of_all(it.extent() for it in canvas.figures))


def test_the_extent_of_a_bent_line_holds_its_arcs():
    for stroke in (it for it in figures(4, 200) if isinstance(it, Stroke)):
        assert stroke.extent() == pytest.approx(Box.around(stroke.flattened()))


@pytest.mark.parametrize("bulge", [0.1, -0.41, 0.67, 1.0, -1.5])
def test_curves_of_the_pdf_lie_on_the_arc_of_the_dxf(bulge):
    """The circle is ezdxf's."""
    start, end = Vec2(10, 5), Vec2(50, 35)
    centre, _, _, radius = bulge_to_arc(start, end, bulge)
    text = operators([Stroke(Layer.BARS, (start, end), bulges=(bulge, 0))], Vec2(0, 0))
    for curve in re.findall(r"((?:\S+ ){6})c\n", text):
        a, b, last = (Vec2(float(x), float(y)) for x, y in re.findall(r"(\S+) (\S+)", curve))
        for point in (last, (start + a * 3 + b * 3 + last) / 8):
            assert point.distance(centre) == pytest.approx(radius, abs=0.02)
        start = last
    assert start.isclose(end)
