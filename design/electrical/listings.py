"""The installation in tables, which the sheets, the workbook and the report all print."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from design.electrical.model import Board, Circuit, Installation, Line, Service
from design.messages import Message, Text, tables
from design.messages import electrical as say

Cell = str | float | Text | Message


@dataclass(frozen=True)
class Listing:
    title: Text
    columns: Sequence[tuple[Text, int]]
    """With a width in letters."""
    rows: Sequence[Sequence[Cell]]


def cable(line: Line) -> Message:
    sets = f"{line.sets} × " if line.sets > 1 else ""
    return say.CABLE(
        sets=sets, wires=line.phases + 1, section=float(line.section), protective=float(line.protective)
    )


def breaker(line: Line) -> Message:
    return say.BREAKER(
        poles=line.phases + 1, curve=line.curve, rating=line.rating, breaking=line.breaking / 1000
    )


def phase_names(phases: Sequence[int]) -> str:
    return " ".join(f"L{phase + 1}" for phase in phases)


def serves(circuit: Circuit) -> str:
    return (
        circuit.appliance.name
        if circuit.appliance
        else ", ".join(dict.fromkeys(r.title for r in circuit.rooms))
    )


def listings(installation: Installation) -> list[Listing]:
    head, boards = say.HEADINGS, installation.boards

    def columns(**widths: int) -> list[tuple[Text, int]]:
        return [(head[key], width) for key, width in widths.items()]

    wired = {
        "phase": 9,
        "current": 7,
        "length": 7,
        "cable": 17,
        "ampacity": 6,
        "breaker": 16,
        "drop": 7,
        "conduit": 7,
    }
    return [
        Listing(
            say.UNITS,
            columns(board=7, unit=24, area=8, grade=9, dpms=8, demand=8, **wired, status=15),
            [*(_unit_row(each, installation) for each in boards), _building_row(installation)],
        ),
        Listing(
            say.ROOMS,
            columns(board=7, storey=16, room=26, kind=16, area=8, iug=5, tug=5, iue=5, tue=5, circuits=18),
            [row for board in boards for row in _room_rows(board)],
        ),
        Listing(
            say.LOADS,
            columns(board=7, circuit=7, type=5, outlets=7, demand=8, **wired, serves=50),
            [
                (
                    board.name,
                    each.name,
                    each.service.value,
                    len(each.rooms),
                    round(each.demand),
                    *_wired(line, each.phases),
                    serves(each),
                )
                for board in boards
                for each, line in board.circuits
            ],
        ),
        Listing(say.MATERIALS, columns(item=56, amount=10, measure=7), list(materials(installation))),
    ]


def _wired(line: Line, phases: Sequence[int]) -> Sequence[Cell]:
    return (
        *(phase_names(phases), round(line.current, 1), line.length, cable(line), line.ampacity),
        *(breaker(line), round(line.drop, 2), line.conduit),
    )


def _unit_row(board: Board, installation: Installation) -> Sequence[Cell]:
    return (
        *(board.name, board.tenancy.name, round(board.tenancy.area, 1), say.GRADES[board.grade]),
        *(round(board.dpms), round(board.demand), *_wired(board.feeder, board.phases)),
        tables.STATUSES[installation.status(board)],
    )


def _building_row(installation: Installation) -> Sequence[Cell]:
    boards, phases = installation.boards, [i for i, load in enumerate(installation.by_phase) if load]
    return (
        *(
            "TP",
            say.MAIN_LINE,
            round(sum(board.tenancy.area for board in boards), 1),
            "",
            "",
            round(installation.demand),
        ),
        *(*_wired(installation.main, phases), tables.STATUSES[installation.status(None)]),
    )


def _room_rows(board: Board) -> Iterator[Sequence[Cell]]:
    placed = Counter((room, circuit.service) for circuit, _ in board.circuits for room in circuit.rooms)
    for room in board.tenancy.rooms:
        yield (
            *(
                board.name,
                room.storey,
                room.title,
                say.KINDS[room.kind or "unknown"],
                round(room.counted_area, 2),
            ),
            *(placed[room, service] for service in list(Service)[:4]),
            ", ".join(circuit.name for circuit, _ in board.circuits if room in circuit.rooms),
        )


def materials(installation: Installation) -> Iterator[tuple[Message, int, str]]:
    """Without waste. Where a circuit was not laid out, each outlet but the furthest adds 3 m."""
    metres, pieces = Counter[Message](), Counter[Message]()

    def wire(line: Line, length: float) -> None:
        run = math.ceil(length * line.sets)
        metres[say.CONDUIT(size=line.conduit)] += run
        metres[say.WIRE(section=float(line.section))] += run * (line.phases + 1)
        metres[say.PROTECTIVE_WIRE(section=float(line.protective))] += run
        pieces[say.BREAKER_ITEM(breaker=breaker(line))] += 1

    wire(installation.main, installation.main.length)
    for board in installation.boards:
        wire(board.feeder, board.feeder.length)
        poles = board.feeder.phases + 1
        pieces[say.RESIDUAL(poles=poles, rating=board.residual)] += 1
        pieces[
            say.BOARD_ITEM(
                ways=12 * math.ceil(1.2 * (poles + sum(line.phases + 1 for _, line in board.circuits)) / 12)
            )
        ] += 1
        pieces[say.METER_ITEM(poles=poles)] += 1
        for circuit, line in board.circuits:
            wire(
                line, sum(link.length for link in circuit.links) or line.length + 3 * (len(circuit.rooms) - 1)
            )
            pieces[say.SYMBOLS[circuit.service.value]()] += len(circuit.rooms)
            pieces[say.SYMBOLS["SWITCH"]()] += len(set(circuit.rooms)) * circuit.service.lighting
        metres[say.SIGNAL_CONDUIT()] += math.ceil(sum(link.length for link in board.signal_links))
        pieces.update(
            {
                say.SYMBOLS["SIGNAL"](): len(board.signal_links),
                say.SYMBOLS["SIGNAL-BOX"](): bool(board.signals),
            }
        )
    pieces[say.ROD()] += installation.earthing.rods
    for amounts, measure in ((metres, "m"), (pieces, "u")):
        ordered = sorted(
            amounts, key=lambda item: (item.text.en, [f"{value!s:>24}" for _, value in item.values])
        )
        yield from ((item, amounts[item], measure) for item in ordered if amounts[item])
