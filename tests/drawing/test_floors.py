"""The sheets of slabs, foundations and stairs, held against the bar model."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
import shapely

from design.messages import Text
from design.model.bars import BarGroup, Role, by_cage
from design.model.checks import Status, Verdict
from drawing.paper.figures import BarMark, Box, Circle, Dimension, Label, Stroke
from drawing.paper.layers import Layer
from drawing.views.drawings import Room
from drawing.views.notation import Notation
from drawing.views.runs import runs_of
from drawing.views.scales import USUAL
from drawing.views.schedule import Schedules
from drawing.views.sectors import Sectors
from drawing.views.slab_plan import equal_decks
from fixtures.frames import grid_frame
from tests.drawing import jobs
from tests.drawing.jobs import labels, panels_of, sheets_of, text_of, text_of_kind

KINDS = {
    "slab": "slabs",
    "punching": "slabs",
    "footing": "foundations",
    "strip_footing": "foundations",
    "stair": "stairs",
}


@cache
def storeys():
    """Two equal floors under a roof, on pads that the model does not have."""
    frame = grid_frame((5000, 5000), (4000,), (3000,) * 3, pads=False)
    return jobs.designed(frame, {"soil": {"propose_pads": True}})


def counted(panels):
    """Bars by mark, added up from the labels and from the tables of runs, as a fixer would."""
    found = Counter()
    for panel in panels:
        for view in panel.views:
            figures = view.canvas.figures
            for index, (mark, label) in enumerate(pairwise(figures)):
                if isinstance(mark, BarMark) and (count := re.match(r"(\d+) ?e?Ø", label.text)):
                    under = [it.text for it in figures[index + 2 : index + 3] if isinstance(it, Label)]
                    text = " ".join([label.text, *(it for it in under if it.startswith("L="))])
                    if "(v" not in text and ("L=" in text or "eØ" in text):
                        found[mark.text] += int(count[1]) * panel.copies
            for mark, count in re.findall(r"\[(\d+)\](\d+)×", text_of(view)):
                found[mark] += int(count) * panel.copies
    return found


def placed(bars):
    found = Counter()
    for bar in bars:
        found[bar.mark] += bar.count
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_a_lone_member_fills_one_sheet_whose_labels_count_every_bar(kind):
    outcome = jobs.member(kind)
    (sheet,) = sheets_of(outcome)
    assert (sheet.page.kind, sheet.page.fill > 0.45) == (KINDS[kind], True)
    assert counted(sheet.page.panels) == placed(outcome.bars)
    assert Counter(id(bar) for it in sheet.page.panels for bar in it.bars) == Counter(map(id, outcome.bars))
    for view in sheet.page.views:
        boxes = [shapely.box(*label.extent().grown(-0.3)) for label in labels(view)]
        assert len(shapely.STRtree(boxes).query(boxes, "intersects").T) == len(boxes)


def test_the_slab_plans_of_a_building_count_every_bar():
    outcome = storeys()
    decks = {deck.name for deck in outcome.structure.decks}
    assert counted(panels_of(outcome, "slabs")) == placed(bar for bar in outcome.bars if bar.cage in decks)


def test_equal_floors_are_drawn_once_under_all_their_marks():
    outcome = storeys()
    lower = outcome.structure.decks[0]
    rise = np.array([0.0, 0.0, 3000.0])
    upper = replace(outcome.structure.decks[1], origin=tuple(lower.origin + rise))
    own = [bar for bar in outcome.bars if bar.cage == lower.name]
    copied = [replace(bar, cage=upper.name, centreline=bar.centreline + rise) for bar in own]
    outcome = replace(outcome, structure=replace(outcome.structure, decks=(lower, upper)))
    (same,) = equal_decks(outcome, by_cage([*own, *copied]))
    panels = list(same.panels(outcome, USUAL, Room(640, 560)))
    marks = {outcome.building.by_guid[guid].mark for guid in (*lower.guids, *upper.guids)}
    assert marks <= set(re.findall(r"\w+", text_of(panels[0].views[0])))
    assert sum(len(panel.bars) for panel in panels) == 2 * len(own)


def test_each_drawn_bar_lies_where_a_bar_of_its_plan_does():
    outcome = jobs.member("slab")
    (deck,) = outcome.structure.decks
    for panel in (it for it in panels_of(outcome, "slabs") if it.bars):
        canvas = panel.views[1].canvas
        ends = np.vstack(
            [
                deck.to_local(bar.centreline + bar.offsets[:, None])[..., :2].reshape(-1, 2)
                for bar in panel.bars
            ]
        )
        straight = [
            it
            for it in canvas.figures
            if isinstance(it, Stroke) and it.layer is Layer.BARS and len(it.points) == 2
        ]
        assert straight
        for point in (point * canvas.scale for stroke in straight for point in stroke.points):
            assert np.abs(ends - tuple(point)).max(axis=1).min() < 1
        for it in (it for it in canvas.figures if isinstance(it, Dimension)):
            assert np.abs(ends[:, int(it.upright)] - it.end.dot(it.along) * canvas.scale).min() < 1


def test_a_run_of_several_lengths_is_given_in_order_with_its_starts():
    def group(mark, start, length, ys):
        line = np.array([[start, ys[0], 0.0], [start + length, ys[0], 0.0]])
        offsets = np.outer(np.subtract(ys, ys[0]), [0, 1, 0])
        return BarGroup(
            cage="L",
            serves=("a",),
            role=Role.BOTTOM,
            diameter=10,
            centreline=line,
            offsets=offsets,
            spacing=150,
            run="1",
            mark=mark,
        )

    (run,) = runs_of([group("7", 0, 5300, [0, 150, 600]), group("8", 200, 3200, [300, 450])], lambda it: it)
    write = Notation("es")
    assert run.texts(write) == ("5Ø10 c/15", "L=320..530")
    assert run.in_order(0, write) == "[7]2×530; [8]2×320(+20); [7]1×530"


def test_a_large_floor_is_cut_into_sectors_that_cover_it_and_fit_the_paper():
    outline = shapely.box(0, 0, 70_000, 20_000) | shapely.box(0, 0, 25_000, 55_000)
    sectors = Sectors.of(outline, 200, 50, Room(640, 560))
    assert (sectors.scale, len(sectors.cores)) == (75, 3)
    assert shapely.union_all([shapely.box(*it) for it in sectors.cores]).covers(outline)
    assert all(sectors.window(it).width / 75 < 640 for it in range(3))
    assert sectors.cores[sectors.home(Box(60_000, 100, 65_000, 900))].right == 70_000


def test_sectors_list_each_bar_once_and_keep_to_their_room():
    outcome = storeys()
    same = equal_decks(outcome, by_cage(outcome.bars))[0]
    panels = list(same.panels(outcome, USUAL, Room(150, 300)))
    assert "sector 2 de" in text_of(*(view for it in panels for view in it.views))
    own = [bar for bar in outcome.bars if bar.cage in {deck.name for deck in same.hosts}]
    assert Counter(id(bar) for it in panels for bar in it.bars) == Counter(map(id, own))


def test_a_punching_detail_has_a_dot_for_each_link():
    outcome = jobs.member("punching")
    (panel,) = (it for it in panels_of(outcome, "slabs") if it.title.startswith("Punzonado"))
    dots = [
        it for it in panel.views[1].canvas.figures if isinstance(it, Circle) and it.layer is Layer.STIRRUPS
    ]
    assert len(dots) == sum(bar.count for bar in outcome.bars if bar.role is Role.PUNCHING)


def test_the_foundation_plan_gives_sizes_and_pressures_and_says_what_is_proposed():
    outcome = storeys()
    text = text_of_kind(outcome, "foundations")
    for pad in outcome.structure.foundations:
        assert f"{pad.name} PROPUESTA {pad.size[0] / 10:.0f}×{pad.size[1] / 10:.0f}" in text
    assert "/ 200 kPa" in text
    assert "esperas" in text
    assert "verificada bajo las fundaciones" in text


@pytest.mark.parametrize("kind", ["slab", "footing", "stair"])
def test_a_member_that_fails_is_stamped(kind):
    outcome = jobs.member(kind)
    verdict = Verdict(Status.FAILS, Text("too thin", "demasiado delgada")())
    panel = panels_of(replace(outcome, verdicts=dict.fromkeys(outcome.verdicts, verdict)), KINDS[kind])[0]
    assert re.search("NO CUMPLE .*demasiado delgada", text_of(*panel.views))


def test_a_long_list_shares_rows_and_loses_no_mark():
    outcome = jobs.member("slab")
    bar = next(it for it in outcome.bars if not it.mandrels)
    way = (bar.centreline[1] - bar.centreline[0]) / bar.legs[0]
    bars = tuple(
        replace(bar, mark=str(n), centreline=bar.centreline[0] + np.outer([0, 1000 + 50 * n], way))
        for n in range(1, 41)
    )
    schedules = Schedules(replace(outcome, bars=bars), 152)
    text = " ".join(line for row in schedules.job_rows if row.footnote for line in row.cells[0])
    assert re.findall(r"\[(\d+)\](\d+)×(\d+)", text) == [
        (str(n), str(bar.count), str(100 + 5 * n)) for n in range(1, 41)
    ]
    assert schedules.of_job.height(schedules.job_rows) < 80
