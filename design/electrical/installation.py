"""From rooms to an installation, step by step."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from design.electrical import aea771
from design.electrical import conductors as rules
from design.electrical.checks import check_installation
from design.electrical.grading import dpms, graded
from design.electrical.lines import Supply, size_line
from design.electrical.model import (
    Board,
    Circuit,
    Earthing,
    Grade,
    Installation,
    Line,
    Point,
    Premises,
    Tenancy,
)
from design.electrical.premises import tenancies
from design.electrical.routing import Layout, laid_out
from design.messages import Language, Message
from design.messages import electrical as say
from design.messages.shortlist import shortlist
from design.model.electrical_settings import Electrical, Occupancy, RoomKind
from design.model.errors import InputError
from design.model.units import Array, M
from design.verify.governing import governing

_ON_ONE_PHASE = 7000.0
_FEEDER, _FEEDER_ENDS = 15.0, 4.0
_MOST_RODS = 20
_ALL = (0, 1, 2)


@dataclass(frozen=True, kw_only=True, eq=False)
class _Unit:
    """Before its cables are sized."""

    tenancy: Tenancy
    grade: Grade
    layout: Layout

    def demand_of(self, circuit: Circuit) -> float:
        """An appliance counts whole, and so does all of a common area, which has no grade."""
        whole = circuit.appliance or self.tenancy.use is Occupancy.COMMON
        return circuit.demand * (1.0 if whole else aea771.simultaneity(grade=self.grade))

    @property
    def demand(self) -> float:
        return sum(map(self.demand_of, self.layout.circuits))

    @property
    def three_phase(self) -> bool:
        needed = any(load.phases == 3 for load in self.tenancy.loads)
        return needed or (self.tenancy.settings.phases or (3 if self.demand > _ON_ONE_PHASE else 1)) == 3


def design_installation(premises: Premises, settings: Electrical, language: Language) -> Installation:
    found = [each for each in tenancies(premises.rooms, settings, language) if each.area or each.loads]
    if not found:
        raise InputError("project", "there is no room that takes outlets", "rooms")
    host = min(
        found,
        key=lambda each: (each.use is not Occupancy.COMMON, min(abs(room.floor) for room in each.rooms)),
    )
    units = []
    for tenancy in found:
        grade, circuits = graded(tenancy, settings)
        units.append(
            _Unit(
                tenancy=tenancy,
                grade=grade,
                layout=laid_out(tenancy, circuits, premises, meters=tenancy is host),
            )
        )
    meters = next((unit.layout.meters for unit in units if unit.layout.meters), None)

    phased, by_phase = _phased(units)
    private = [unit for unit in units if unit.tenancy.use is not Occupancy.COMMON]
    factors = np.array(
        [
            aea771.building_simultaneity(units=len(private), grade=u.grade) if u in private else 1.0
            for u in units
        ]
    )
    total = factors @ by_phase
    street = Supply(
        fault=settings.short_circuit_ka * 1000, impedance=rules.VOLTS / (settings.short_circuit_ka * 1000)
    )

    def sized(above: float) -> tuple[Line, list[Board]]:
        current, phases = float(total.max()) / rules.VOLTS, 3 if np.count_nonzero(total) > 1 else 1
        main = size_line(
            street,
            settings,
            service=None,
            current=current,
            length=settings.main_line_m,
            phases=phases,
            above=above,
        )
        supply = street.after(main, counts=False)
        return main, [
            _board(f"TS{i + 1}", u, phased[i], by_phase[i], supply, meters, settings)
            for i, u in enumerate(units)
        ]

    # The main breaker must be larger than any that it feeds, and its cable sets their fault current.
    main, boards = sized(max(board.feeder.rating for board in sized(0.0)[1]))
    whole = Installation(
        premises=premises,
        boards=tuple(boards),
        demand=float(total.sum()),
        simultaneity=float(total.sum() / by_phase.sum()),
        by_phase=_triple(total),
        main=main,
        earthing=_earthing(main.protective, settings),
        meters=meters,
        assumptions=(*premises.notes, *_assumptions(premises, units, settings)),
    )
    return replace(whole, checks=tuple(governing(check_installation(whole, settings))))


def _triple(values: Array) -> tuple[float, float, float]:
    return float(values[0]), float(values[1]), float(values[2])


def _phased(units: Sequence[_Unit]) -> tuple[list[list[Circuit]], Array]:
    """Each load, from the largest, on the phase that has least: in its unit, and then in the building."""
    by_phase, phased = np.zeros((len(units), 3)), [list(unit.layout.circuits) for unit in units]
    for index in sorted(range(len(units)), key=lambda index: -units[index].demand):
        unit, lightest = units[index], np.argsort(by_phase.sum(axis=0).round(), kind="stable")
        for place, circuit in sorted(enumerate(phased[index]), key=lambda each: -each[1].demand):
            phase = lightest[by_phase[index, lightest].round().argmin() if unit.three_phase else 0]
            own = _ALL if circuit.appliance and circuit.appliance.phases == 3 else (int(phase),)
            by_phase[index, own] += unit.demand_of(circuit) / len(own)
            phased[index][place] = replace(circuit, phases=own)
    return phased, by_phase


def _board(
    name: str,
    unit: _Unit,
    circuits: Sequence[Circuit],
    by_phase: Array,
    supply: Supply,
    meters: Point | None,
    settings: Electrical,
) -> Board:
    tenancy, place = unit.tenancy, unit.layout.board
    if unknown := tenancy.settings.lengths_m.keys() - {circuit.name for circuit in circuits}:
        raise InputError("project", f"`{tenancy.name}` has no circuit {min(unknown)}", "units.lengths_m")
    length = _FEEDER
    if place and meters:
        length = (
            abs(place.x - meters.x) + abs(place.y - meters.y) + abs(place.room.floor - meters.room.floor)
        ) / M + _FEEDER_ENDS

    def sized(above: float) -> tuple[Line, list[Line]]:
        feeder = size_line(
            supply,
            settings,
            service=None,
            current=float(by_phase.max()) / rules.VOLTS,
            length=tenancy.settings.feeder_m or math.ceil(length),
            phases=3 if unit.three_phase else 1,
            above=above,
        )
        return feeder, [_line(circuit, tenancy, supply.after(feeder), settings) for circuit in circuits]

    feeder, lines = sized(max(line.rating for line in sized(0.0)[1]))
    return Board(
        tenancy=tenancy,
        name=name,
        grade=unit.grade,
        dpms=dpms(circuits),
        demand=unit.demand,
        circuits=tuple(zip(circuits, lines, strict=True)),
        feeder=feeder,
        phases=_ALL if unit.three_phase else circuits[0].phases,
        by_phase=_triple(by_phase),
        residual=next(each for each in rules.RESIDUAL_RATINGS if each >= feeder.rating),
        place=place,
        signals=unit.layout.signals,
        signal_links=unit.layout.signal_links,
    )


def _line(circuit: Circuit, tenancy: Tenancy, supply: Supply, settings: Electrical) -> Line:
    given = tenancy.settings.lengths_m.get(circuit.name) or (circuit.appliance and circuit.appliance.length_m)
    length, phases = (
        given or math.ceil(circuit.reach or 5 + 1.5 * math.sqrt(tenancy.area)),
        len(circuit.phases),
    )
    current = circuit.demand / (phases * rules.VOLTS)
    return size_line(supply, settings, service=circuit.service, current=current, length=length, phases=phases)


def _earthing(protective: float, settings: Electrical) -> Earthing:
    for rods in count(1):
        resistance = rules.earth_resistance(resistivity=settings.soil_ohm_m, rods=rods)
        if resistance <= rules.most_earth_resistance() or rods == _MOST_RODS:
            break
    bonding = next(each for each in rules.SECTIONS if each >= min(25.0, max(6.0, protective / 2)))
    return Earthing(rods=rods, resistance=resistance, conductor=max(protective, 4.0), bonding=bonding)


def _assumptions(premises: Premises, units: Sequence[_Unit], settings: Electrical) -> Iterator[Message]:
    given = settings.model_fields_set
    if unknown := [room.title for room in premises.rooms if room.kind is None]:
        yield say.UNKNOWN_ROOMS(rooms=shortlist(unknown, 40))
    if "use" not in given:
        yield say.USE_ASSUMED()
    yield say.NET_AREAS()
    yield say.MEASURED() if all(unit.layout.board for unit in units) else say.LENGTHS_ASSUMED(feeder=_FEEDER)
    if "short_circuit_ka" not in given:
        yield say.FAULT_ASSUMED(fault=float(settings.short_circuit_ka))
    if "soil_ohm_m" not in given:
        yield say.SOIL_ASSUMED(resistivity=float(settings.soil_ohm_m))
    if not settings.loads:
        yield say.NO_APPLIANCES()
    wet = [
        r.title
        for r in premises.rooms
        if r.kind is RoomKind.BATHROOM and not any(b.is_in(r, 1.0) for b in premises.baths)
    ]
    if wet:
        yield say.NO_BATH_SHOWN(rooms=shortlist(list(dict.fromkeys(wet))))
    yield say.UNCONFIRMED()
