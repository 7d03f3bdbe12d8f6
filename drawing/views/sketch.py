"""The small picture of a bar's shape in a schedule. It is not to scale."""

import math
from collections.abc import Mapping

import numpy as np
from ezdxf.math import Vec2

from design.detailing.shapes import Shape
from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Circle, Label, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.views.bar_lines import Side, crank_texts, half_turns, leg_texts, letter_legs, rounded
from drawing.views.notation import Notation

_WIDTHS = (36.0, 28.0, 20.0)
_HOOK = 3.2
_LONG_LEG = 900
_HOOP = Vec2(18.0, 6.2)
_LEAST_TURN = 22
"""A crank is drawn steeper than it is, so that it shows."""


def sketch(
    bar: BarGroup,
    shape: Shape,
    write: Notation,
    room: float,
    longest: str = "",
    mandrels: Mapping[int, float] | None = None,
) -> Canvas:
    """Drawn narrower where its lettering would not fit in `room`.

    `longest` stands for that leg's length. `mandrels` are those to be named, by corner.
    """
    canvas = Canvas()
    if shape.ring_diameter is not None:
        _ring(canvas, bar, shape, write)
        return canvas
    closed = abs(sum(shape.angles)) >= 360 and bar.role.transverse
    for width in _WIDTHS:
        corners = _hoop(shape) if closed else _open(bar, shape, width)
        canvas = _lettered(bar, shape, corners, write, longest)
        _name_mandrels(canvas, corners[1:-1], mandrels or {}, write)
        if canvas.extent.width <= room:
            break
    return canvas


def _lettered(bar: BarGroup, shape: Shape, corners: list[Vec2], write: Notation, longest: str) -> Canvas:
    canvas = Canvas()
    round_corners = {corner for leg in half_turns(bar, shape) for corner in (leg - 1, leg)}
    radii = [_HOOK / 2 if corner in round_corners else 0.4 for corner in range(len(shape.angles))]
    canvas.add(rounded(Layer.STIRRUPS, corners, radii))
    cranks = crank_texts(bar, shape, write)
    texts = leg_texts(bar, shape, write)
    if longest:
        texts[int(np.argmax(shape.legs))] = longest
    letter_legs(canvas, corners, texts, Side.UNDER if cranks else Side.INSIDE)
    for leg, text in cranks.items():
        over = corners[leg].lerp(corners[leg + 1])
        canvas.place(
            [Label(text, over + Vec2(x, y), SMALL)] for y in (2.6, 4, 6, 9) for x in (0, -5, 5, -9, 9)
        )
    return canvas


def _name_mandrels(canvas: Canvas, bends: list[Vec2], mandrels: Mapping[int, float], write: Notation) -> None:
    """Each size under the sketch, with a leader to its bends unless they all have it."""
    for size in sorted({round(it) for it in mandrels.values()}):
        own, box = [bends[corner] for corner, it in mandrels.items() if round(it) == size], canvas.extent
        label = Label(write(say.OWN_MANDREL, size=float(size)), Vec2(box.centre.x, box.bottom - 2), SMALL)
        canvas.add(label)
        if len(own) < len(bends):
            over = label.extent()
            feet = (Vec2(min(max(it.x, over.left), over.right), over.top) for it in own)
            canvas.guides(Layer.LEADERS, zip(own, feet, strict=True))


def ring_text(bar: BarGroup, shape: Shape, write: Notation) -> list[str]:
    """What a bender needs of a ring or a spiral."""
    lines = [write(say.RING, diameter=write.leg(bar, shape.ring_diameter or 0))]
    if bar.role is Role.SPIRAL:
        turns = write(say.TURNS, turns=write.number(float(bar.turns.sum()) / math.tau))
        return [*lines, f"{write(say.PITCH, spacing=write.cm(bar.spacing or 0))}, {turns}"]
    if abs(shape.angles[0]) >= 90:
        return [*lines, write(say.RING_HOOKS, length=write.leg(bar, shape.legs[0]))]
    return lines


def _ring(canvas: Canvas, bar: BarGroup, shape: Shape, write: Notation) -> None:
    if bar.role is Role.SPIRAL:
        canvas.add(line(Layer.STIRRUPS, *(Vec2(3 - 1.5 * i, 2.5 * (-1) ** i) for i in range(9))))
    else:
        canvas.add(Circle(Layer.STIRRUPS, Vec2(0, 0), 3.2))
    lines = ring_text(bar, shape, write)
    for index, text in enumerate(lines):
        canvas.add(Label(text, Vec2(5, 1.6 * (len(lines) - 1) - 3.2 * index), SMALL, Align.LEFT))


def _hoop(shape: Shape) -> list[Vec2]:
    """The outline stretched to one size, with its hooks at a size that shows."""
    # Turned over so that the hooks are at the upper left, as in the sections.
    body = shape.outline[2:-2]
    outline = shape.outline * np.where(shape.outline[1] > (body.min(0) + body.max(0)) / 2, (-1, 1), (1, -1))
    body = outline[2:-2]
    low, size = body.min(axis=0), np.maximum(np.ptp(body, axis=0), 1.0)
    inner = [Vec2(*point) for point in np.clip((outline[1:-1] - low) / size, 0, 1) * tuple(_HOOP)]
    tails = [Vec2(*(outline[tip] - outline[bend])) for tip, bend in ((0, 1), (-1, -2))]
    first = inner[0] + (inner[1] - inner[0]).normalize(-0.5)
    last = inner[-1] + (inner[-2] - inner[-1]).normalize(-0.5)
    return [first + tails[0].normalize(3.4), first, *inner[1:-1], last, last + tails[1].normalize(3.4)]


def _open(bar: BarGroup, shape: Shape, width: float) -> list[Vec2]:
    """The longest leg lies level, and the legs that run with it share the width."""
    turns = [math.copysign(max(abs(angle), _LEAST_TURN), angle) for angle in shape.angles]
    headings = np.radians(np.cumsum([0.0, *turns]))
    headings -= headings[np.argmax(shape.legs)]
    onward = np.cos(headings) > 0.99
    shares = np.sqrt(shape.legs) * onward
    width = width / 2 if bar.role.transverse else width
    slanting = np.where(np.array(shape.legs) > _LONG_LEG, 10.0, 4.0)
    others = np.where(np.cos(headings) > 0.75, slanting, _HOOK)
    lengths = np.where(onward, (width - 10 * (others > 4).sum()) * shares / shares.sum(), others).clip(_HOOK)
    returning = (np.cos(headings) < -0.99) & (np.array(shape.legs) > max(shape.legs) / 2)
    lengths[returning & (not bar.role.transverse)] = lengths.max()
    up = -1 if bar.role in (Role.TOP, Role.FLANGE) else 1
    steps = np.column_stack([np.cos(headings), up * np.sin(headings)]) * lengths[:, None]
    return [Vec2(0, 0), *(Vec2(*point) for point in np.cumsum(steps, axis=0))]
