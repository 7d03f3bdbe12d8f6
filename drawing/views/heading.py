"""The heading over a member's drawing, with the stamp of any member that is not in order."""

from collections.abc import Iterable, Sequence

from ezdxf.math import Vec2

from design.model.checks import Status
from design.model.outcome import Outcome
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box, Label, line, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import HEADING, LEADING, NORMAL, width_of, wrap
from drawing.views.notation import Notation
from drawing.views.schedule import STAMPS

DESIGNED = (Status.OK, Status.FAILS)
_LEAST_WIDTH = 110.0


def marks_of(outcome: Outcome, guids: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(outcome.building.by_guid[guid].mark for guid in guids))


def heading(title: str, lines: Sequence[str], outcome: Outcome, guids: Iterable[str], width: float) -> Canvas:
    block, width = Canvas(), max(width - 4, _LEAST_WIDTH)
    _write(block, wrap(title, HEADING, width), Vec2(0, 0), HEADING, Layer.TITLES)
    under = block.extent.bottom - 0.6
    block.add(line(Layer.TITLES, Vec2(0, under), Vec2(block.extent.right, under)))
    small = [it for text in lines for it in wrap(text, NORMAL, width)]
    _write(block, small, Vec2(0, under - 3), NORMAL, Layer.TEXT)
    _stamps(block, outcome, list(dict.fromkeys(guids)), width)
    return block


def stamp(title: str, sentences: Sequence[str], width: float) -> Canvas:
    """A box with the title over its reasons."""
    canvas = Canvas()
    _write(canvas, [title], Vec2(2, -3.5), HEADING, Layer.FAILS)
    lines = [it for sentence in sentences for it in wrap(sentence, NORMAL, width - 4)]
    _write(canvas, lines, Vec2(2, -9), NORMAL, Layer.FAILS)
    canvas.add(rectangle(Layer.FAILS, Box(0, canvas.extent.bottom - 1.2, width, 0)))
    return canvas


def _stamps(block: Canvas, outcome: Outcome, guids: Sequence[str], width: float) -> None:
    write = Notation(outcome.project.language)
    for status, text in STAMPS.items():
        reasons: dict[str, list[str]] = {}
        for guid in guids:
            if (verdict := outcome.verdicts[guid]).status is status:
                reasons.setdefault(write(verdict.reason) if verdict.reason else "", []).append(guid)
        if not reasons:
            continue
        box, top = Canvas(), block.extent.bottom - 2
        indent = width_of(write(text), HEADING) * 1.04 + 6
        said = [f"{marks_of(outcome, listed)}: {reason}" for reason, listed in reasons.items()]
        lines = [it for sentence in said for it in wrap(sentence, NORMAL, width - indent - 3)]
        _write(box, [write(text)], Vec2(2, top - 3.5), HEADING, Layer.FAILS)
        _write(box, lines, Vec2(indent, top - 3.5), NORMAL, Layer.FAILS)
        box.add(
            rectangle(
                Layer.FAILS,
                Box(0, box.extent.bottom - 1.2, indent + (box.extent.right - indent) * 1.08 + 1.5, top),
            )
        )
        block.add(*box.figures)


def _write(canvas: Canvas, lines: Sequence[str], at: Vec2, height: float, layer: Layer) -> None:
    for index, text in enumerate(lines):
        canvas.add(Label(text, at - Vec2(0, index * height * LEADING), height, Align.LEFT, layer=layer))
