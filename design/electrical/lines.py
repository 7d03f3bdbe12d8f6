"""The least cable, with its breaker and conduit, that meets every rule on a line."""

import math
from dataclasses import dataclass

from design.electrical import conductors as rules
from design.electrical.model import Line, Service
from design.model.electrical_settings import Electrical

_MOST_SETS = 8
_FITS_AN_OUTLET = 10.0
"""No larger wire is taken to the terminals of a socket or a lamp."""


@dataclass(frozen=True, kw_only=True)
class Supply:
    """At a board."""

    fault: float
    impedance: float
    drop: float = 0.0

    def after(self, line: Line, *, counts: bool = True) -> "Supply":
        """`counts`: the drop is measured from the meters, and so leaves out the line before them."""
        section = line.section * line.sets
        return Supply(
            fault=rules.greatest_fault(
                fault=self.fault, length=line.length, section=section, phases=line.phases
            ),
            impedance=self.impedance + rules.loop_impedance(length=line.length, section=section),
            drop=self.drop + line.drop * counts,
        )


def size_line(
    supply: Supply,
    settings: Electrical,
    *,
    service: Service | None,
    current: float,
    length: float,
    phases: int,
    above: float = 0.0,
) -> Line:
    """`above` is the largest breaker that it feeds. If no cable will do, the largest, which fails."""
    usual = rules.rating_limits(service=service)[0]
    rating = next(
        (each for each in rules.RATINGS if each >= max(current, usual) and each > above), rules.RATINGS[-1]
    )
    largest = math.inf if service in (None, Service.ACU) else _FITS_AN_OUTLET
    sizes = [(each, 1) for each in rules.SECTIONS if rules.least_section(service=service) <= each <= largest]
    sizes += [(sizes[-1][0], sets) for sets in range(2, _MOST_SETS + 1) if largest == math.inf]
    for section, sets in sizes:
        protective = rules.protective_section(section=section)
        fill = rules.conduit_fill(section=section, wires=phases + 1, protective=protective)
        least = rules.least_fault(
            impedance=supply.impedance + rules.loop_impedance(length=length, section=section * sets)
        )
        line = Line(
            phases=phases,
            current=current,
            length=length,
            section=section,
            protective=protective,
            ampacity=sets * rules.ampacity(section=section, phases=phases, settings=settings),
            rating=rating,
            curve="C" if least >= rules.TRIPS_AT["C"] * rating else "B",
            breaking=next((each for each in rules.BREAKING if each >= supply.fault), rules.BREAKING[-1]),
            conduit=next((name for name, area in rules.CONDUITS.items() if area >= fill), "PVC 75"),
            drop=rules.voltage_drop(current=current, length=length, section=section * sets, phases=phases),
            fault=supply.fault,
            upstream=supply.impedance,
            sets=sets,
        )
        given = settings.let_through_a2s if service else None
        if (
            rating <= line.ampacity
            and supply.drop + line.drop <= rules.most_drop(feeder=service is None)
            and (given or rules.let_through(fault=supply.fault, rating=rating))
            <= rules.withstood(section=section)
            and least >= rules.TRIPS_AT[line.curve] * rating
        ):
            break
    return line
