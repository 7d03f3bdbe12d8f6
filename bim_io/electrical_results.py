"""results.json and the workbook of an electrical design."""

import io
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

import xlsxwriter

from bim_io.record import Record
from bim_io.results import CheckResult, check_result
from bim_io.workbook import add_sheet
from design.electrical import aea771
from design.electrical.checks import reason_for
from design.electrical.listings import listings, materials, phase_names
from design.electrical.model import Board, Circuit, Installation, Line, Room
from design.messages import Language
from design.model.issue_date import issue_date


class LineResult(Record):
    phases: str
    current_a: float
    length_m: float
    section_mm2: float
    protective_mm2: float
    parallel_sets: int
    ampacity_a: float
    breaker_a: float
    curve: str
    breaking_ka: float
    drop_percent: float
    conduit: str


class CircuitResult(LineResult):
    name: str
    type: str
    outlets: int
    demand_va: float
    rooms: tuple[str, ...]


class RoomResult(Record):
    name: str
    guid: str
    storey: str
    kind: str
    area_m2: float
    outlets: dict[str, int]


class Verdict(Record):
    status: Literal["ok", "fails", "not_designed"]
    reason: str
    checks: tuple[CheckResult, ...]
    demand_va: float
    by_phase_va: tuple[float, ...]


class UnitResult(Verdict):
    """A dwelling, an office or a common area. `dpms_va` is before the simultaneity factor."""

    name: str
    board: str
    use: str
    area_m2: float
    grade: str
    dpms_va: float
    residual_current_a: float
    feeder: LineResult
    circuits: tuple[CircuitResult, ...]
    rooms: tuple[RoomResult, ...]


class BuildingResult(Verdict):
    simultaneity: float
    main_line: LineResult
    earth_rods: int
    earth_resistance_ohm: float


class MaterialResult(Record):
    item: str
    amount: int
    unit: str


class ElectricalResults(Record):
    format: Literal[1] = 1
    code: str
    units: tuple[UnitResult, ...]
    building: BuildingResult
    unknown_rooms: tuple[str, ...]
    materials: tuple[MaterialResult, ...]
    assumptions: tuple[str, ...]


def electrical_results(installation: Installation) -> ElectricalResults:
    loaded = [phase for phase, load in enumerate(installation.by_phase) if load]
    return ElectricalResults(
        code=aea771.EDITION,
        units=tuple(_unit(board, installation) for board in installation.boards),
        building=BuildingResult(
            **dict(_verdict(None, installation)),
            simultaneity=round(installation.simultaneity, 3),
            main_line=_line(installation.main, loaded),
            earth_rods=installation.earthing.rods,
            earth_resistance_ohm=round(installation.earthing.resistance, 1),
        ),
        unknown_rooms=tuple(room.title for room in installation.premises.rooms if room.kind is None),
        materials=tuple(
            MaterialResult(item=str(item), amount=n, unit=unit) for item, n, unit in materials(installation)
        ),
        assumptions=tuple(map(str, installation.assumptions)),
    )


def _verdict(board: Board | None, installation: Installation) -> Verdict:
    loaded = board or installation
    return Verdict(
        status=installation.status(board).value,
        reason=str(reason_for(board, installation) or ""),
        checks=tuple(map(check_result, installation.checks_of(board))),
        demand_va=round(loaded.demand, 1),
        by_phase_va=tuple(round(each, 1) for each in loaded.by_phase),
    )


def _unit(board: Board, installation: Installation) -> UnitResult:
    return UnitResult(
        **dict(_verdict(board, installation)),
        name=board.tenancy.name,
        board=board.name,
        use=board.tenancy.use.value,
        area_m2=round(board.tenancy.area, 2),
        grade=board.grade.name.lower(),
        dpms_va=board.dpms,
        residual_current_a=board.residual,
        feeder=_line(board.feeder, board.phases),
        circuits=tuple(_circuit(circuit, line) for circuit, line in board.circuits),
        rooms=tuple(_room(room, board) for room in board.tenancy.rooms),
    )


def _line(line: Line, phases: Sequence[int]) -> LineResult:
    return LineResult(
        phases=phase_names(phases),
        current_a=round(line.current, 2),
        length_m=line.length,
        section_mm2=line.section,
        protective_mm2=line.protective,
        parallel_sets=line.sets,
        ampacity_a=line.ampacity,
        breaker_a=line.rating,
        curve=line.curve,
        breaking_ka=line.breaking / 1000,
        drop_percent=round(line.drop, 2),
        conduit=line.conduit,
    )


def _circuit(circuit: Circuit, line: Line) -> CircuitResult:
    return CircuitResult(
        **dict(_line(line, circuit.phases)),
        name=circuit.name,
        type=circuit.service.value,
        outlets=len(circuit.rooms),
        demand_va=round(circuit.demand, 1),
        rooms=tuple(dict.fromkeys(room.title for room in circuit.rooms)),
    )


def _room(room: Room, board: Board) -> RoomResult:
    outlets = Counter(
        circuit.service.value for circuit, _ in board.circuits for own in circuit.rooms if own is room
    )
    return RoomResult(
        name=room.title,
        guid=room.guid,
        storey=room.storey,
        kind=room.kind or "unknown",
        area_m2=room.area,
        outlets=outlets,
    )


def write_listings(installation: Installation, path: Path, language: Language) -> None:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": issue_date().replace(tzinfo=None)})
        for listing in listings(installation):
            columns = [(title, width + 4, "General") for title, width in listing.columns]
            add_sheet(book, listing.title, columns, listing.rows, language)
    path.write_bytes(content.getvalue())
