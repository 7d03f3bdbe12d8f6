"""Checks on the installation as it was laid out and sized."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial

import shapely

from design.codes.clause import cite
from design.electrical import aea771
from design.electrical import conductors as rules
from design.electrical.model import Board, Installation, Line, Service
from design.messages import Message
from design.messages import electrical as say
from design.messages.shortlist import shortlist
from design.model.checks import Check, Criterion, Unit
from design.model.electrical_settings import Electrical

_UNITS = {
    "least_outlets": Unit.NONE,
    "least_circuits": Unit.NONE,
    "outlets_in_circuit": Unit.NONE,
    "design_current": Unit.AMPERE,
    "overload": Unit.AMPERE,
    "breaker_limit": Unit.AMPERE,
    "least_section": Unit.MM2,
    "voltage_drop": Unit.PER_CENT,
    "breaking_capacity": Unit.AMPERE,
    "let_through": Unit.A2S,
    "least_fault": Unit.AMPERE,
    "conduit_fill": Unit.MM2,
    "residual_current": Unit.AMPERE,
    "wet_zone": Unit.MM,
    "earth_resistance": Unit.OHM,
}
_CRITERIA = {key: Criterion(key, say.CHECKS[key], unit) for key, unit in _UNITS.items()}


def _check(
    member: str, place: Message | None, key: str, rule: Callable[..., object], demand: float, capacity: float
) -> Check:
    return Check(
        member=member,
        criterion=_CRITERIA[key],
        clause=cite(rule),
        demand=demand,
        capacity=capacity,
        place=place,
    )


def check_installation(installation: Installation, settings: Electrical) -> Iterator[Check]:
    yield from _line_checks("", say.MAIN_LINE(), installation.main, None, 0.0, settings)
    limit = rules.most_earth_resistance
    yield _check("", None, "earth_resistance", limit, installation.earthing.resistance, limit())
    for board in installation.boards:
        yield from _counts(board)
        yield from _wet_zones(board, installation)
        yield from _line_checks(board.name, say.FEEDER(), board.feeder, None, 0.0, settings)
        yield _check(
            board.name, None, "residual_current", rules.ampacity, board.feeder.rating, board.residual
        )
        for circuit, line in board.circuits:
            place = say.NAMED(name=circuit.name)
            yield from _line_checks(board.name, place, line, circuit.service, board.feeder.drop, settings)


def reason_for(board: Board | None, installation: Installation) -> Message | None:
    """Why a unit, or with None the building, is not `ok`."""
    failed = [check for check in installation.checks_of(board) if not check.passes]
    reasons = [
        say.FAILED(title=c.criterion.title, place=c.place or c.clause, ratio=math.ceil(100 * c.ratio) / 100)
        for c in failed
    ]
    if unknown := [room.title for room in (board.tenancy.rooms if board else ()) if room.kind is None]:
        reasons.append(say.HAS_UNKNOWN(rooms=shortlist(unknown)))
    return shortlist(reasons) if reasons else None


def _counts(board: Board) -> Iterator[Check]:
    circuits, tenancy = [circuit for circuit, _ in board.circuits], board.tenancy
    placed = Counter((room, circuit.service) for circuit in circuits for room in circuit.rooms)
    for room in tenancy.rooms:
        for service, least in aea771.least_outlets(room=room, use=tenancy.use, grade=board.grade).items():
            place = say.NAMED(name=f"{room.title}, {service}")
            yield _check(
                board.name, place, "least_outlets", aea771.least_outlets, least, placed[room, service]
            )
    total, by_service = aea771.least_circuits(grade=board.grade)
    yield _check(board.name, None, "least_circuits", aea771.least_circuits, total, len(circuits))
    for service, least in by_service.items():
        count = sum(circuit.service is service for circuit in circuits)
        yield _check(
            board.name, say.NAMED(name=service.value), "least_circuits", aea771.least_circuits, least, count
        )
    for circuit in circuits:
        most, place = aea771.most_outlets(service=circuit.service), say.NAMED(name=circuit.name)
        yield _check(board.name, place, "outlets_in_circuit", aea771.most_outlets, len(circuit.rooms), most)


def _wet_zones(board: Board, installation: Installation) -> Iterator[Check]:
    on_walls = (p for c, _ in board.circuits for p in (c.switches if c.service.lighting else c.points))
    for point in on_walls:
        for bath in (bath for bath in installation.premises.baths if bath.is_in(point.room, 1.0)):
            apart, place = (
                bath.footprint.distance(shapely.Point(point.x, point.y)),
                say.NAMED(name=point.room.title),
            )
            yield _check(board.name, place, "wet_zone", rules.wet_zone_reach, rules.wet_zone_reach(), apart)


def _line_checks(
    member: str, place: Message, line: Line, service: Service | None, before: float, settings: Electrical
) -> Iterator[Check]:
    """`before` is the drop from the meters to its start."""
    check, section = partial(_check, member, place), line.section * line.sets
    carried = line.sets * rules.ampacity(section=line.section, phases=line.phases, settings=settings)
    yield check("design_current", rules.ampacity, line.current, line.rating)
    yield check("overload", rules.ampacity, line.rating, carried)
    if service not in (None, Service.ACU):
        yield check(
            "breaker_limit", rules.rating_limits, line.rating, rules.rating_limits(service=service)[1]
        )
    yield check("least_section", rules.least_section, rules.least_section(service=service), line.section)
    drop = rules.voltage_drop(current=line.current, length=line.length, section=section, phases=line.phases)
    yield check("voltage_drop", rules.most_drop, before + drop, rules.most_drop(feeder=service is None))
    yield check("breaking_capacity", rules.greatest_fault, line.fault, line.breaking)
    energy = (settings.let_through_a2s if service else None) or rules.let_through(
        fault=line.fault, rating=line.rating
    )
    yield check("let_through", rules.let_through, energy, rules.withstood(section=line.section))
    least = rules.least_fault(
        impedance=line.upstream + rules.loop_impedance(length=line.length, section=section)
    )
    yield check("least_fault", rules.least_fault, rules.TRIPS_AT[line.curve] * line.rating, least)
    fill = rules.conduit_fill(section=line.section, wires=line.phases + 1, protective=line.protective)
    yield check("conduit_fill", rules.conduit_fill, fill, rules.CONDUITS[line.conduit])
