"""Symbols, in millimetres on paper. One for a wall has the wall at its origin and the room towards +x."""

from ezdxf.math import Vec2

from design.messages import Language
from design.messages import electrical as say
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box, Circle, Label, Stroke, Symbol, line, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import HEADING

CONDUITS = {"lighting": Layer.LIGHTING, "power": Layer.POWER, "signals": Layer.SIGNALS}
_PEN = Layer.SYMBOLS


def _line(*points: tuple[float, float], closed: bool = False, filled: bool = False) -> Stroke:
    return Stroke(_PEN, tuple(map(Vec2, points)), closed=closed or filled, filled=filled)


def _ring(x: float, radius: float, *, filled: bool = False) -> Circle:
    return Circle(_PEN, Vec2(x, 0), radius, filled)


_CROSS = (_line((-1.3, -1.3), (1.3, 1.3)), _line((-1.3, 1.3), (1.3, -1.3)))
_SOCKET = (
    _line((0, 0), (1.6, 0)),
    _line((1.6, -1.5), (1.6, 1.5)),
    Stroke(_PEN, (Vec2(3.2, 1.6), Vec2(3.2, -1.6)), bulges=(1.0, 0.0)),
)
_PARTS: dict[str, tuple[Stroke | Circle, ...]] = {
    "IUG": (_ring(0, 1.8), *_CROSS),
    "IUE": (_ring(0, 1.8), _ring(0, 2.4), *_CROSS),
    "TUG": _SOCKET,
    "TUE": (*_SOCKET, _ring(2.8, 0.7, filled=True)),
    "ACU": (_line((0, 0), (1, 0)), rectangle(_PEN, Box(1, -1.4, 3.8, 1.4)), _ring(2.4, 0.7, filled=True)),
    "SWITCH": (_ring(0.9, 0.7, filled=True), _line((0.9, 0), (3.2, 1.2), (3.6, 0.4))),
    "SIGNAL": (_line((0, 0), (2.8, 1.5), (2.8, -1.5), closed=True),),
    "SIGNAL-BOX": (rectangle(_PEN, Box(0, -1.8, 2.2, 1.8)), _line((0, -1.8), (2.2, 0), (0, 1.8))),
    "BOARD": (
        rectangle(_PEN, Box(0, -2.2, 2.2, 2.2)),
        _line((0, -2.2), (2.2, -2.2), (2.2, 2.2), filled=True),
    ),
    "METERS": (_line((0, -2.2), (2.6, -2.2), (2.6, 2.2), (0, 2.2), filled=True),),
    # Those of the diagrams run from their origin to 10 along x.
    "BREAKER": (
        _line((0, 0), (3, 0), (7.5, 2.4)),
        _line((7.5, 0), (10, 0)),
        _line((6.7, -0.8), (8.3, 0.8)),
        _line((6.7, 0.8), (8.3, -0.8)),
    ),
    "RCD": (
        _line((0, 0), (2, 0), (5.5, 2.2)),
        _line((5.5, 0), (10, 0)),
        _ring(8, 1.3),
        _line((8, 1.3), (8, 2.8), (4, 2.8), (4, 1.3)),
    ),
    "METER": (
        _line((0, 0), (2, 0)),
        rectangle(_PEN, Box(2, -3, 8, 3)),
        _line((3.5, -3), (3.5, 3)),
        _line((8, 0), (10, 0)),
    ),
    "EARTH": (_line((0, 0), (7, 0)), *(_line((7 + 1.2 * i, i - 3), (7 + 1.2 * i, 3 - i)) for i in range(3))),
}


def symbol(name: str, at: Vec2, angle: float = 0.0) -> Symbol:
    return Symbol(f"E-{name}", _PEN, _PARTS[name], at, angle)


def legend(language: Language) -> Canvas:
    canvas = Canvas()
    canvas.add(Label(say.LEGEND().render(language), Vec2(0.8, -2.6), HEADING, Align.LEFT, layer=Layer.TITLES))
    for row, (name, text) in enumerate((say.SYMBOLS | say.CONDUITS).items()):
        y = -10 - 5.6 * row
        sample = (
            line(CONDUITS[name], Vec2(1, y), Vec2(10, y)) if name in CONDUITS else symbol(name, Vec2(4.5, y))
        )
        canvas.add(sample, Label(text().render(language), Vec2(13, y), align=Align.LEFT))
    return canvas
