"""The notes that every sheet carries, so that it can go to site alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import product

from ezdxf.math import Vec2

from design.codes import code_named
from design.codes.editions import edition_warnings
from design.messages import Message, Text
from design.messages import analysis_model as say_model
from design.messages import forces as say_forces
from design.messages import sheets as say
from design.model.bars import BarGroup
from design.model.building import Kind, Slab
from design.model.checks import Status
from design.model.outcome import Outcome
from design.model.spec import Exposure, MemberSpec
from design.model.structure import Host, Structure
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align
from drawing.paper.table import Heading, Table, paragraphs
from drawing.views.covers import deck_cover, footing_cover, lift_covers, span_covers, stair_cover
from drawing.views.drawings import Cages
from drawing.views.earthquake import editions
from drawing.views.footing_facts import soil_pressures
from drawing.views.mandrels import mandrel_table
from drawing.views.notation import Notation
from drawing.views.wall_bars import wall_covers

_GAP = 2.5


def notes(outcome: Outcome, cages: Cages, width: float) -> Canvas:
    write = Notation(outcome.project.language)
    sentences = [write(message) for message in _sentences(outcome)]
    canvas = next(paragraphs(write(say.NOTES), sentences, width, float("inf")))
    mandrels = mandrel_table(outcome.bars, code_named(outcome.project.code), write, width)
    for table in (_materials(outcome, cages, write, width), mandrels):
        canvas.paste(table, Vec2(0, canvas.extent.bottom - _GAP))
    return canvas


def _sentences(outcome: Outcome) -> Iterator[Message]:
    project, model = outcome.project, outcome.building.analysis_model
    if outcome.lateral and outcome.lateral.failures:
        yield say.SEE_FAILURES()
    yield say.REGULATION(edition=editions(outcome))
    yield from edition_warnings(project)
    yield say.UNITS()
    yield say_forces.SHEET_NOTE() if outcome.imported_forces else _loads(outcome)
    if project.seismic:
        yield say.SEISMIC_DETAILING()
    elif model and model.has_lateral_loads:
        yield say_model.NO_SEISMIC_DETAILING()
    elif not outcome.imported_forces:
        yield say.NO_EARTHQUAKE() if project.wind else say.NO_LATERAL()
    left_out = Counter(
        it.kind for it in outcome.building.elements if outcome.verdicts[it.guid].status is Status.NOT_DESIGNED
    )
    if left_out:
        kinds = (say.COUNTED_KINDS[kind.value](count=left_out[kind]) for kind in Kind if left_out[kind])
        yield say.NOT_COVERED(kinds=tuple(kinds))
    footings = (guid for it in outcome.structure.foundations for guid in it.guids)
    if soil_pressures(outcome, footings, Notation(project.language)):
        yield say.SOIL_CHECKED(bearing=float(project.soil.bearing_kpa))
    elif outcome.building.storeys:
        yield say.SOIL_UNCHECKED()
    yield say.REVIEW()


def _loads(outcome: Outcome) -> Message:
    loads, building = outcome.project.loads, outcome.building
    if building.analysis_model:
        return say_model.SHEET_LOADS()
    if not building.storeys or (not building.of_type(Slab) and len(outcome.structure.hosts) == 1):
        return say.GIVEN_LOADS()
    by_use = (
        (say.ROOF_LOAD, loads.roof_live_kpa),
        (say.BALCONY_LOAD, loads.balcony_live_kpa),
        (say.STAIR_LOAD, loads.stair_live_kpa),
    )
    others = [text(load=float(load)) for text, load in by_use if load is not None]
    overridden = any(it.dead_kpa is not None or it.live_kpa is not None for it in outcome.project.overrides)
    if loads.line or loads.point or loads.area or overridden:
        others.append(say.ADDED_LOADS())
    rest = say.OTHER_LOADS(loads=tuple(others)) if others else ""
    return say.LOADS(dead=float(loads.dead_kpa), live=float(loads.live_kpa), others=rest)


def _covers(structure: Structure, cages: Cages) -> dict[Text, list[tuple[MemberSpec, float]]]:
    """Of what is cast on the ground, the cover under its bars."""

    def own(host: Host) -> Sequence[BarGroup]:
        return cages.get(host.name, ())

    decks = [
        (it, cover)
        for it in structure.decks
        for top in ((False,) if it.on_soil else (False, True))
        for cover in deck_cover(it, own(it), top=top)
    ]
    footings = [(it.spec, cover) for it in structure.foundations for cover in footing_cover(it, own(it))]
    return {
        say.BEAMS: [
            (it.spec, cover) for line in structure.lines for it, cover in span_covers(line, own(line))
        ],
        say.COLUMNS: [
            (it.spec, cover) for stack in structure.stacks for it, cover in lift_covers(stack, own(stack))
        ],
        say.SLABS: [(it.spec, cover) for it, cover in decks if not it.raft],
        say.WALLS: [pair for it in structure.walls for pair in wall_covers(it, own(it))],
        say.STAIRS: [(it.spec, cover) for it in structure.stairs for cover in stair_cover(it, own(it))],
        say.FOUNDATIONS: footings + [(it.spec, cover) for it, cover in decks if it.raft],
    }


def _materials(outcome: Outcome, cages: Cages, write: Notation, width: float) -> Canvas:
    """A row for each kind of member and exposure. Each member's heading gives its own strength and cover."""
    titles = (say.FC, say.FY, say.FYT, say.AGGREGATE, say.COVER)
    first = Heading(write(say.MEMBER), 52, Align.LEFT)
    table = Table("", (first, *(Heading(write(title), (width - 52) / len(titles)) for title in titles)))
    rows = []
    for (kind, members), exposure in product(_covers(outcome.structure, cages).items(), Exposure):
        specs = [(spec, cover) for spec, cover in members if spec.exposure is exposure]
        if values := [(spec.fc, spec.fy, spec.fyt, spec.aggregate) for spec, _ in specs]:
            cells = [" / ".join(map(write.number, sorted(set(it)))) for it in zip(*values, strict=True)]
            name = write(say.EXPOSURES[exposure.value], kind=kind)
            rows += table.rows(name, *cells, write.cm(min(cover for _, cover in specs)))
    return table.drawn(rows) if rows else Canvas()
