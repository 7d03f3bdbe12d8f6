"""Single-line diagrams. The supply comes from the left, and each way out of the busbar is a row."""

import math
from collections.abc import Iterator, Sequence

from ezdxf.math import Vec2

from design.electrical.checks import reason_for
from design.electrical.listings import breaker, cable, phase_names, serves
from design.electrical.model import Board, Installation, Line
from design.messages import Language, Message, tables
from design.messages import electrical as say
from drawing.electrical.symbols import symbol
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Label, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import HEADING, LEADING, NORMAL, SMALL, number, shortened, wrap
from drawing.paper.panel import Panel, stacked
from drawing.views.heading import stamp

_PITCH, _BUS, _WIDTH = 10.0, 6.0, 200.0
_MOST_ROWS = 30


class _Diagram:
    def __init__(self, title: str, language: Language) -> None:
        self.canvas, self.title, self.language, self.y = Canvas(), title, language, -9.0
        self.canvas.add(
            Label(shortened(title, HEADING, _WIDTH), Vec2(0, 0), HEADING, Align.LEFT, layer=Layer.TITLES)
        )

    def text(self, words: Message | str, x: float, y: float, height: float = SMALL) -> None:
        text = words if isinstance(words, str) else words.render(self.language)
        self.canvas.add(Label(shortened(text, height, _WIDTH - x), Vec2(x, y), height, Align.LEFT))

    def wire(self, *points: tuple[float, float], layer: Layer = Layer.SYMBOLS) -> None:
        self.canvas.add(line(layer, *map(Vec2, points)))

    def incoming(self, name: str | None, words: Message | str) -> None:
        """A device, or a length of cable, on the way down to the busbar."""
        if name:
            self.canvas.add(symbol(name, Vec2(_BUS, self.y), -math.pi / 2))
        else:
            self.wire((_BUS, self.y), (_BUS, self.y - _PITCH))
        self.text(words, _BUS + 6, self.y - _PITCH / 2)
        self.y -= _PITCH

    def way(self, phases: Sequence[int], own: Line, title: str, detail: str, *, meter: bool = False) -> None:
        y, x = self.y - _PITCH + 2, _BUS + 16
        self.text(phase_names(phases), _BUS + 1.5, y + 2.2)
        self.wire((_BUS, y), (x, y))
        for name in ["METER"] * meter + ["BREAKER"]:
            self.canvas.add(symbol(name, Vec2(x, y)))
            x += 10
        self.text(breaker(own), x + 1, y + 2.2)
        self.text(self.described(own), x + 28, y + 2.2)
        self.wire((x, y), (x + 94, y), (x + 92, y + 0.8), (x + 92, y - 0.8), (x + 94, y))
        self.text(title, x + 96, y + 1.6, NORMAL)
        lines = wrap(detail, SMALL, _WIDTH - x - 96)
        for row, words in enumerate(lines):
            self.text(words, x + 96, y - 2.2 - row * SMALL * LEADING)
        top, self.y = self.y, self.y - _PITCH - max(len(lines) - 1, 0) * SMALL * LEADING
        self.wire((_BUS, top), (_BUS, self.y), layer=Layer.BUSBARS)

    def described(self, own: Line) -> str:
        length, drop = (
            number(value, decimals, self.language) for value, decimals in ((own.length, 0), (own.drop, 1))
        )
        return f"{cable(own).render(self.language)}, {own.conduit}, {length} m, {drop} %"

    def earth(self, words: Message | str) -> None:
        self.canvas.add(symbol("EARTH", Vec2(_BUS + 16, self.y - 6)))
        self.text("PE", _BUS + 9, self.y - 6)
        self.text(words, _BUS + 28, self.y - 6)

    def panel(self, board: Board | None, installation: Installation) -> Panel:
        reason, status = reason_for(board, installation), tables.STATUSES[installation.status(board)]()
        stamps = (
            [stamp(status.render(self.language), [reason.render(self.language)], _WIDTH)] if reason else []
        )
        return Panel(stacked(self.canvas, *stamps), self.title)


def diagrams(installation: Installation, language: Language) -> Iterator[Panel]:
    yield from _meter_bank(installation, language)
    for board in installation.boards:
        title = f"{board.name}: {board.tenancy.name}"
        for first in range(0, len(board.circuits), _MOST_ROWS):
            source = f"{say.FROM_METERS().render(language)}, {phase_names(board.phases)}"
            diagram, feeder = _Diagram(title, language), board.feeder
            diagram.incoming(
                None,
                f"{source}: {diagram.described(feeder)}",
            )
            diagram.incoming("BREAKER", breaker(feeder))
            diagram.incoming("RCD", say.RESIDUAL(poles=feeder.phases + 1, rating=board.residual))
            for circuit, own in board.circuits[first : first + _MOST_ROWS]:
                outlets = say.OUTLETS(count=len(circuit.rooms), demand=circuit.demand).render(language)
                diagram.way(
                    circuit.phases, own, f"{circuit.name} {circuit.service}: {outlets}", serves(circuit)
                )
            diagram.earth(say.FROM_METERS())
            yield diagram.panel(board, installation)


def _meter_bank(installation: Installation, language: Language) -> Iterator[Panel]:
    main = installation.main
    for first in range(0, len(installation.boards), _MOST_ROWS):
        diagram = _Diagram(say.METER_BANK().render(language), language)
        supply = say.SUPPLY(volts="3×380/220" if main.phases == 3 else "220", fault=main.fault / 1000)
        diagram.incoming(None, f"{supply.render(language)}: {diagram.described(main)}")
        diagram.incoming("BREAKER", breaker(main))
        for board in installation.boards[first : first + _MOST_ROWS]:
            diagram.way(
                board.phases,
                board.feeder,
                f"{board.name}: {board.demand:.0f} VA",
                board.tenancy.name,
                meter=True,
            )
        diagram.earth(say.EARTH(**vars(installation.earthing)))
        yield diagram.panel(None, installation)
