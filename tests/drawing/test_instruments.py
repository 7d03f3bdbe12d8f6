"""Canvas, lettering, tables and bar shapes on their own."""

import math
from itertools import combinations, pairwise

import numpy as np
import pytest
from ezdxf.math import Vec2

from design.codes import code_named
from design.detailing.bends import closed_stirrup
from design.detailing.shapes import shape_of
from design.model.bars import BarGroup, Role
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Label
from drawing.paper.layers import Layer
from drawing.paper.lettering import number, width_of, wrap
from drawing.paper.panel import spread
from drawing.paper.table import Heading, Table
from drawing.views.bar_lines import bent
from drawing.views.mandrels import mandrel_table, other_mandrels
from drawing.views.notation import Notation, letter
from drawing.views.sketch import sketch


def flat_bar(corners, mandrels, role=Role.BOTTOM, diameter=8.0):
    centreline = np.column_stack([corners, np.zeros(len(corners))])
    return BarGroup(
        cage="", serves=("",), role=role, diameter=diameter, centreline=centreline, mandrels=mandrels
    )


def stirrup():
    return flat_bar(*closed_stirrup(160, 460, 8, code_named("cirsoc201-2005")), Role.STIRRUP)


def sketched(bar):
    return sorted(
        it.text for it in sketch(bar, shape_of(bar), Notation("es"), 65).figures if isinstance(it, Label)
    )


def test_a_drawn_stirrup_is_as_long_as_its_cut_length():
    bar = stirrup()
    path = bent(Canvas(1), bar, bar.centreline[:, :2]).flattened()
    assert sum(a.distance(b) for a, b in pairwise(path)) == pytest.approx(bar.cut_length - 5, abs=6)


def test_a_stirrup_is_sketched_with_its_outside_size_and_its_hook():
    *sides, hook = sorted(sketched(stirrup()), key=len)
    assert sides == ["16", "46"]
    assert hook.endswith("(135°)")


def test_a_crank_is_sketched_with_its_offset():
    bar = flat_bar([(0, 0), (2500, 0), (2900, 40), (3700, 40)], (96, 96), diameter=16)
    assert sketched(bar) == ["250", "40", "80", "desvío 4"]


def test_a_bend_that_is_wider_than_the_table_says_so_in_its_sketch():
    """CIRSOC 201-2005 7.2 bends a Ø16 on 96 mm."""
    code, write = code_named("cirsoc201-2005"), Notation("es")
    bar = flat_bar([(0, -900), (0, 0), (3000, 0), (3000, -250)], (420, 96), diameter=16)

    def words(canvas):
        return [it.text for it in canvas.figures if isinstance(it, Label)]

    assert "mandril 420 mm" in words(sketch(bar, shape_of(bar), write, 65, "", other_mandrels(bar, code)))
    assert [it for it in words(mandrel_table([bar], code, write, 150)) if it[0].isdigit()] == ["96"]


def test_a_crank_and_a_hook_keep_their_lettering_apart():
    bar = flat_bar(
        [(0, 0), (800, 0), (1200, 30), (3700, 30), (3700, 142), (3570, 142)], (96,) * 4, diameter=16
    )
    canvas = sketch(bar, shape_of(bar), Notation("es"), 65)
    boxes = [it.extent() for it in canvas.figures if isinstance(it, Label)]
    assert len(boxes) == 6
    assert not any(one.meets(other) for one, other in combinations(boxes, 2))
    assert canvas.extent.width <= 65


def test_a_half_turn_is_named():
    """Outside width of the hook: the 96 mm mandrel and two bars of 16 mm."""
    bar = flat_bar([(0, 0), (2000, 0), (2000, 112), (1870, 112)], (96, 96), diameter=16)
    assert "13 (180°)" in sketched(bar)


def test_a_label_takes_the_first_free_place():
    canvas = Canvas()
    canvas.add(Label("V101", Vec2(0, 0)))
    (placed,) = canvas.place([Label("V102", Vec2(x, 0))] for x in (0, 5, 12, 30))
    assert placed.at == Vec2(12, 0)
    assert not canvas.place([[Label("V103", Vec2(0, 0))]], optional=True)


def test_an_axis_stops_short_of_a_label():
    canvas = Canvas()
    canvas.add(label := Label("V101", Vec2(0, 0)))
    canvas.guides(Layer.AXES, [(Vec2(0, -20), Vec2(0, 20))])
    box = label.extent()
    levels = [point.y for stroke in canvas.figures[1:] for point in stroke.points]
    assert levels == pytest.approx([-20, box.bottom, box.top, 20])


def test_widths_are_those_of_helvetica():
    """Adobe's metrics: V 667, digits 556, Ø 778, n 556; capitals 718 high."""
    assert width_of("V10Øñ", 7.18) == pytest.approx((667 + 2 * 556 + 778 + 556) / 100)


def test_wrapping_loses_nothing():
    text = "una palabra " + "x" * 200 + " y otra más"
    lines = wrap(text, 2.5, 40)
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert max(width_of(line, 2.5) for line in lines) <= 40 + 1e-6


def test_numbers_and_letters():
    assert [number(17.5, 1, "es"), number(20.0, 1, "es"), number(100, 0, "en")] == ["17,5", "20", "100"]
    assert [letter(index) for index in (0, 8, 23, 24)] == ["A", "J", "Z", "AA"]
    assert [Notation("es").level(z) for z in (-1200, 0, 3600)] == ["-1,20", "±0,00", "+3,60"]


def test_spreading_moves_labels_no_more_than_it_must():
    assert spread([0, 1, 30], [6, 6, 6]) == pytest.approx([-2.5, 3.5, 30])


def test_a_table_that_is_cut_repeats_its_band():
    table = Table("", (Heading("n", 30),))
    rows = table.band("V101") + [row for index in range(20) for row in table.rows(str(index))]
    columns = [[it.text for it in part.figures if isinstance(it, Label)] for part in table.columns(rows, 50)]
    assert len(columns) == math.ceil(20 / (len(columns[0]) - 2)) > 1
    assert all(texts[:2] == ["n", "V101"] for texts in columns)
    assert [text for texts in columns for text in texts[2:]] == [str(index) for index in range(20)]
