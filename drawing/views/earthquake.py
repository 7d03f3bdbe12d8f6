"""What the sheets say of the design for earthquake."""

from collections.abc import Iterator

from design.codes import code_named
from design.codes.rules import Rules
from design.codes.seismic import SeismicCode, seismic_code
from design.messages import sheets as say
from design.model.outcome import Outcome
from design.model.units import KN
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align
from drawing.paper.table import Heading, Table
from drawing.views.heading import stamp
from drawing.views.notation import Notation

_TONNE_FORCE = 9806.65


def ductile_code(outcome: Outcome) -> SeismicCode | None:
    return seismic_code(Rules.of_project(code_named(outcome.project.code), outcome.project))


def editions(outcome: Outcome) -> tuple[str, ...]:
    """Of the concrete code, of the ductile detailing, and of the actions."""
    names = [code_named(outcome.project.code).EDITION]
    if code := ductile_code(outcome):
        names.append(code.beams.EDITION)
    return tuple(dict.fromkeys((*names, *(outcome.lateral.editions if outcome.lateral else ()))))


def building_failures(outcome: Outcome, width: float) -> Iterator[Canvas]:
    write = Notation(outcome.project.language)
    if outcome.lateral and outcome.lateral.failures:
        yield stamp(write(say.BUILDING_FAILS), [write(it) for it in outcome.lateral.failures], width - 2)


def seismic_data(outcome: Outcome, width: float, height: float) -> Iterator[Canvas]:
    settings, quake = outcome.project.seismic, outcome.lateral and outcome.lateral.earthquake
    if not settings or not quake:
        return
    write = Notation(outcome.project.language)
    unit, size = ("tf", _TONNE_FORCE) if settings.units == "kgf" else ("kN", KN)
    titles = ("X", "Y", write(say.LIMIT))
    table = Table(
        write(say.SEISMIC_DATA), (Heading("", width - 66, Align.LEFT), *(Heading(it, 22) for it in titles))
    )
    site = say.SITE(
        zone=settings.zone,
        site=quake.site_class or "-",
        group=settings.group,
        method=say.METHODS[quake.method],
        weight=f"{write.number(quake.weight / size, 0)} {unit}" if quake.weight else "-",
    )
    rows = table.band(write(site))
    for name, values, decimals in (
        (write(say.REDUCTION), [it.behaviour.reduction for it in quake.directions], 1),
        (write(say.PERIOD), [it.period for it in quake.directions], 2),
        (write(say.BASE_SHEAR, unit=unit), [it.base_shear / size for it in quake.directions], 1),
    ):
        cells = [write.number(it, decimals, zeros=True) if it else "-" for it in values]
        rows += table.rows(name, *[*cells, "", "", ""][:3])
    blocks = len({it.block for it in quake.storeys}) > 1
    for storey in reversed(quake.storeys):
        cells = [
            "" if it is None else write.number(it, 4, zeros=True) for it in (*storey.drift, storey.limit)
        ]
        rows += table.rows(write(say.DRIFT, storey=storey.name + f" ({storey.block})" * blocks), *cells)
    yield from table.columns(rows, height)
