"""The whole set: which sheets there are, in what order, and at what scale."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from itertools import product
from statistics import fmean

from ezdxf.math import Vec2
from shapely.errors import ShapelyError

from design.messages import sheets as say
from design.model.bars import by_cage
from design.model.outcome import Outcome
from design.model.structure import Host
from design.model.workers import Piece, shared_out
from drawing.paper.panel import MARGIN, Panel, View
from drawing.sheets.packing import GAP, TABLE_WIDTH, Packer
from drawing.sheets.schedule_pages import schedule_pages
from drawing.sheets.sheet import PAPERS, Page, Paper, Sheet
from drawing.sheets.title_block import content_of, numbered
from drawing.views import general
from drawing.views.beam_line import EqualLines, equal_lines
from drawing.views.column_stack import equal_stacks
from drawing.views.drawings import Cages, Drawing, Room
from drawing.views.earthquake import building_failures, seismic_data
from drawing.views.floors import floors
from drawing.views.footing import equal_foundations
from drawing.views.foundation_plan import foundation_plan
from drawing.views.heading import heading, marks_of
from drawing.views.key_plan import key_plan
from drawing.views.notation import Notation
from drawing.views.notes import notes
from drawing.views.plan import plan_scales
from drawing.views.scales import COMPACT, DETAILED, LARGE, MEDIUM, USUAL, Scales
from drawing.views.schedule import STAMPS, Schedules
from drawing.views.slab_plan import equal_decks
from drawing.views.span_regions import region_drawings
from drawing.views.stair import equal_stairs
from drawing.views.wall import equal_walls

_OVER_NOTES = 80.0
"""A lone member's assumptions stand over its notes if they are no taller."""
_FEW_SHEETS = 2
_WORTH = 0.7
"""A smaller scale is taken only if it needs no more than this share of the paper."""
_HALF = 0.5
_BARE = 0.65
"""Share of the frame that views cover, under which a larger scale is worth a try."""
_PANEL_SECONDS, _GROUP_SECONDS = 0.01, 0.001


SUBJECTS: dict[str, Callable[[Outcome, Cages], Sequence[Drawing]]] = {
    "foundations": equal_foundations,
    "columns": equal_stacks,
    "walls": equal_walls,
    "beams": equal_lines,
    "slabs": equal_decks,
    "stairs": equal_stairs,
    "regions": region_drawings,
}
"""Each kind of sheet, in the order of the set, with what finds its drawings. `say.SHEET_KINDS` names it."""


def compose(outcome: Outcome, date: datetime) -> list[Sheet]:
    cages = by_cage(outcome.bars)
    paper = PAPERS[outcome.project.sheets.paper]
    packer = Packer(paper, notes(outcome, cages, TABLE_WIDTH), Schedules(outcome, TABLE_WIDTH))
    drawings = {kind: found for kind, find in SUBJECTS.items() if (found := find(outcome, cages))}
    every = [it for found in drawings.values() for it in found]
    if every and _is_one_member(outcome):
        pages = _member_pages(outcome, packer, next(iter(drawings)), every)
    else:
        pages = _plan_pages(outcome, packer, [it for it in every if isinstance(it, EqualLines)])
        pages += packer.pages(
            "foundations", _drawn(partial(foundation_plan, outcome, Room(*packer.room())), (), outcome)
        )
        for kind, found in drawings.items():
            # The zones of a ductile column need the usual scale.
            compact = kind == "columns" and not outcome.project.seismic
            pages += _well_filled(kind, packer, partial(_panels, outcome, packer, found), compact=compact)
        pages += schedule_pages(packer)
        pages = [*_general_pages(outcome, packer, pages), *pages]
    return numbered(outcome, pages, "{number}-{kind}", date)


def _is_one_member(outcome: Outcome) -> bool:
    """A raft is two hosts: its bars and its soil."""
    hosts = {frozenset(host.guids) for host in outcome.structure.hosts}
    elements = {it.guid for it in outcome.building.elements}
    return len(hosts) == 1 and (elements in hosts or not outcome.building.storeys)


def _member_pages(outcome: Outcome, packer: Packer, kind: str, drawings: Sequence[Drawing]) -> list[Page]:
    """A lone member needs no plan and no index. It takes the paper and scales that fill a sheet best."""
    texts = [Panel.of(it) for it in general.assumptions(outcome, TABLE_WIDTH, _OVER_NOTES)]
    if len(texts) == 1:
        above = texts.pop().views[0].canvas
        above.paste(packer.notes, Vec2(0, above.extent.bottom - GAP))
        packer = replace(packer, notes=above)
    choices = []
    for paper, scales in product(PAPERS.values(), (LARGE, MEDIUM, DETAILED, USUAL)):
        if paper.width <= packer.paper.width:
            on = replace(packer, paper=paper)
            choices.append(on.pages(kind, _panels(outcome, on, drawings, scales) + texts))
    return min(
        choices,
        key=lambda pages: (len(pages), pages[0].fill < _HALF, len(pages[0].panels), -round(pages[0].fill, 2)),
    )


def _well_filled(
    kind: str, packer: Packer, panels: Callable[[Scales], list[Panel]], *, compact: bool
) -> list[Page]:
    """At the usual scales, unless those leave much paper bare.

    Then a larger one is taken if it needs no more paper, and the `compact` one if it needs much less.
    """
    usual = packer.pages(kind, panels(USUAL))
    fills = [page.fill for page in usual] or [1.0]
    trials = [(COMPACT, _WORTH)] if compact and len(usual) > 1 and fmean(fills) < _BARE else []
    if min(fills) < _BARE if len(usual) <= _FEW_SHEETS else fmean(fills) < _HALF:
        trials += [(LARGE, 1.0), (MEDIUM, 1.0)]
    area, parts = _bulk(usual)
    for scales, share in trials:
        pages = packer.pages(kind, panels(scales))
        if _bulk(pages) <= (share * area, parts):
            return pages
    return usual


def _bulk(pages: Sequence[Page]) -> tuple[float, int]:
    return sum(page.paper.width * page.paper.height for page in pages), sum(
        len(page.panels) for page in pages
    )


def _panels(outcome: Outcome, packer: Packer, drawings: Sequence[Drawing], scales: Scales) -> list[Panel]:
    room = Room(*packer.room())
    groups = Counter(bar.cage for bar in outcome.bars)
    pieces = (
        Piece(
            _PANEL_SECONDS + _GROUP_SECONDS * groups[it.hosts[0].name],
            partial(_drawn, partial(it.panels, outcome, scales, room), it.hosts, outcome),
        )
        for it in drawings
    )
    return [panel for panels in shared_out(pieces, keep=outcome.bars) for panel in panels]


def _drawn(draw: Callable[[], Iterable[Panel]], hosts: Sequence[Host], outcome: Outcome) -> list[Panel]:
    """One odd member must not cost the whole set. Its place on the sheet says so, and lists its bars."""
    try:
        return list(draw())
    except (ArithmeticError, LookupError, ValueError, ShapelyError) as error:
        names, guids = {host.name for host in hosts}, [guid for host in hosts for guid in host.guids]
        title = marks_of(outcome, guids)
        notice = say.NOT_DRAWN(error=repr(error)).render(outcome.project.language)
        view = View.hung(heading(title, [notice], outcome, guids, TABLE_WIDTH))
        bars = tuple(bar for bar in outcome.bars if bar.cage in names)
        return [Panel((view,), title, (), bars, len(hosts), drawn=False)]


def _plan_pages(outcome: Outcome, packer: Packer, beams: Sequence[EqualLines]) -> list[Page]:
    shown = floors(outcome)
    scales = plan_scales(shown, outcome, *packer.room())
    plans = (
        Piece(_GROUP_SECONDS * len(floor.elements), partial(key_plan, floor, beams, outcome, scale))
        for floor, scale in zip(shown, scales, strict=True)
    )
    return packer.pages("plan", shared_out(plans))


def _general_pages(outcome: Outcome, packer: Packer, others: Sequence[Page]) -> list[Page]:
    write = Notation(outcome.project.language)
    troubled = [it for it in outcome.building.elements if outcome.verdicts[it.guid].status in STAMPS]

    def columns(first: int, paper: Paper) -> Iterator[Panel]:
        size = TABLE_WIDTH, packer.room(paper)[1] - 2 * MARGIN
        entries = [
            (number, content_of(page, write), "; ".join(it.title for it in page.panels if it.bars))
            for number, page in enumerate(others, first)
        ]
        yield from map(Panel.of, building_failures(outcome, TABLE_WIDTH))
        yield from map(Panel.of, general.index(entries, write, *size))
        yield from map(Panel.of, seismic_data(outcome, *size))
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
