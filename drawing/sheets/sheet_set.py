"""The whole set: which sheets there are, in what order, and at what scale."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from itertools import product

from ezdxf.math import Vec2

from design.messages import sheets as say
from design.model.bars import by_cage
from design.model.outcome import Outcome
from design.model.structure import BeamLine, ColumnStack
from drawing.paper.panel import MARGIN, Panel, View
from drawing.sheets.packing import GAP, TABLE_WIDTH, Packer
from drawing.sheets.schedule_pages import schedule_pages
from drawing.sheets.sheet import PAPERS, Page, Paper, Sheet
from drawing.sheets.title_block import content_of, numbered
from drawing.views import general
from drawing.views.beam_line import EqualLines, beam_panels, equal_lines
from drawing.views.column_stack import EqualStacks, column_panels, equal_stacks
from drawing.views.floors import floors
from drawing.views.heading import heading, marks_of
from drawing.views.key_plan import key_plan
from drawing.views.notation import Notation
from drawing.views.notes import notes
from drawing.views.plan import plan_scales
from drawing.views.scales import LARGE, MEDIUM, USUAL, Scales
from drawing.views.schedule import STAMPS, Schedules

_OVER_NOTES = 80.0
"""A lone member's assumptions stand over its notes if they are no taller."""
_FEW_SHEETS = 2
_BARE = 0.65
"""Share of the frame that views cover, under which a larger scale is worth a try."""


def compose(outcome: Outcome, date: datetime) -> list[Sheet]:
    cages = by_cage(outcome.bars)
    paper = PAPERS[outcome.project.sheets.paper]
    packer = Packer(paper, notes(outcome, cages, TABLE_WIDTH), Schedules(outcome, TABLE_WIDTH))
    beams, columns = equal_lines(outcome, cages), equal_stacks(outcome, cages)
    if (beams or columns) and _is_one_member(outcome):
        pages = _member_pages(outcome, packer, beams, columns)
    else:
        pages = [
            *_plan_pages(outcome, packer, beams),
            *_well_filled("columns", packer, partial(_column_panels, outcome, packer, columns)),
            *_well_filled("beams", packer, partial(_beam_panels, outcome, packer, beams)),
            *schedule_pages(packer),
        ]
        pages = [*_general_pages(outcome, packer, pages), *pages]
    return numbered(outcome, pages, "{number}-{kind}", date)


def _is_one_member(outcome: Outcome) -> bool:
    hosts = outcome.structure.frame
    return len(hosts) == 1 and len(hosts[0].guids) == len(outcome.building.elements)


def _member_pages(
    outcome: Outcome, packer: Packer, beams: Sequence[EqualLines], columns: Sequence[EqualStacks]
) -> list[Page]:
    """A lone member needs no plan and no index. It takes the paper and scales that fill a sheet best."""
    texts = [Panel.of(it) for it in general.assumptions(outcome, TABLE_WIDTH, _OVER_NOTES)]
    if len(texts) == 1:
        above = texts.pop().views[0].canvas
        above.paste(packer.notes, Vec2(0, above.extent.bottom - GAP))
        packer = replace(packer, notes=above)
    choices = []
    for paper, scales in product(PAPERS.values(), (LARGE, MEDIUM, USUAL)):
        if paper.width <= packer.paper.width:
            on = replace(packer, paper=paper)
            panels = _beam_panels(outcome, on, beams, scales) + _column_panels(outcome, on, columns, scales)
            choices.append(on.pages("beams" if beams else "columns", panels + texts))
    return min(choices, key=lambda pages: (len(pages), len(pages[0].panels), -round(pages[0].fill, 2)))


def _well_filled(kind: str, packer: Packer, panels: Callable[[Scales], list[Panel]]) -> list[Page]:
    """At the usual scales, unless those leave much paper bare and a larger one takes no more of it."""
    usual = packer.pages(kind, panels(USUAL))
    if usual and len(usual) <= _FEW_SHEETS and min(page.fill for page in usual) < _BARE:
        for scales in (LARGE, MEDIUM):
            pages = packer.pages(kind, panels(scales))
            if _bulk(pages) <= _bulk(usual):
                return pages
    return usual


def _bulk(pages: Sequence[Page]) -> tuple[float, int]:
    return sum(page.paper.width * page.paper.height for page in pages), sum(
        len(page.panels) for page in pages
    )


def _beam_panels(
    outcome: Outcome, packer: Packer, beams: Sequence[EqualLines], scales: Scales
) -> list[Panel]:
    draw = partial(beam_panels, outcome=outcome, scales=scales, width=packer.room()[0])
    return [panel for it in beams for panel in _drawn(partial(draw, it), it.lines, outcome)]


def _column_panels(
    outcome: Outcome, packer: Packer, columns: Sequence[EqualStacks], scales: Scales
) -> list[Panel]:
    draw = partial(column_panels, outcome=outcome, scales=scales, height=packer.room()[1])
    return [panel for it in columns for panel in _drawn(partial(draw, it), it.stacks, outcome)]


def _drawn(
    draw: Callable[[], Iterable[Panel]], hosts: Sequence[BeamLine | ColumnStack], outcome: Outcome
) -> list[Panel]:
    """One odd member must not cost the whole set. Its place on the sheet says so, and lists its bars."""
    try:
        return list(draw())
    except (ArithmeticError, LookupError, ValueError) as error:
        names, guids = {host.name for host in hosts}, [guid for host in hosts for guid in host.guids]
        title = marks_of(outcome, guids)
        notice = say.NOT_DRAWN(error=repr(error)).render(outcome.project.language)
        view = View.hung(heading(title, [notice], outcome, guids, TABLE_WIDTH))
        return [
            Panel((view,), title, (), tuple(bar for bar in outcome.bars if bar.cage in names), len(hosts))
        ]


def _plan_pages(outcome: Outcome, packer: Packer, beams: Sequence[EqualLines]) -> list[Page]:
    shown = floors(outcome)
    scales = plan_scales(shown, outcome, *packer.room())
    plans = [key_plan(floor, beams, outcome, scale) for floor, scale in zip(shown, scales, strict=True)]
    return packer.pages("plan", plans)


def _general_pages(outcome: Outcome, packer: Packer, others: Sequence[Page]) -> list[Page]:
    write = Notation(outcome.project.language)
    troubled = [it for it in outcome.building.elements if outcome.verdicts[it.guid].status in STAMPS]

    def columns(first: int, paper: Paper) -> Iterator[Panel]:
        size = TABLE_WIDTH, packer.room(paper)[1] - 2 * MARGIN
        entries = [
            (number, content_of(page, write), "; ".join(it.title for it in page.panels if it.bars))
            for number, page in enumerate(others, first)
        ]
        yield from map(Panel.of, general.index(entries, write, *size))
        yield from map(Panel.of, general.assumptions(outcome, *size))
        yield from map(Panel.of, general.exceptions(outcome, troubled, say.EXCEPTIONS, *size))
        yield from map(Panel.of, general.notation(write, *size))

    pages = _notes_pages(packer, partial(columns, 2))
    return pages if len(pages) == 1 else _notes_pages(packer, partial(columns, len(pages) + 1))


def _notes_pages(packer: Packer, columns: Callable[[Paper], Iterator[Panel]]) -> list[Page]:
    """Text is cut into columns anew for each paper, from the least up."""
    for paper in PAPERS.values():
        if paper.width < packer.paper.width and packer.holds(columns(paper), paper):
            return packer.pages("notes", list(columns(paper)))
    return packer.pages("notes", list(columns(packer.paper)))
