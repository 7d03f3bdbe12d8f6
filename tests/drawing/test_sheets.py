"""What the sheets show, read from their figures and held against the bar model."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

import numpy as np
import pytest
import shapely

from design.messages import Text
from design.model.checks import Status, Verdict
from drawing.paper.figures import BarMark, Circle, Dimension, Label, Stroke
from drawing.paper.layers import Layer
from fixtures.frames import grid_frame
from tests.drawing import jobs
from tests.drawing.jobs import labels, panels_of, sheets_of, text_of, text_of_kind


@cache
def long_line():
    """Longer than stock bars and than a row of an A2 sheet."""
    return jobs.designed(grid_frame((6000,) * 4, (4000,), (3000,)), {"sheets": {"paper": "A2"}})


@cache
def tower():
    """Taller than an A2 sheet, with spirals."""
    frame = grid_frame((4000,), (4000,), (3500,) * 5, column=450.0)
    return jobs.designed(frame, {"sheets": {"paper": "A2"}, "detailing": {"spiral": True}, "language": "en"})


JOBS = {
    "demo": jobs.demo,
    "long": long_line,
    "tower": tower,
    "beam": lambda: jobs.member("beam"),
    "column": lambda: jobs.member("column"),
}


@pytest.fixture(params=JOBS)
def outcome(request):
    return JOBS[request.param]()


def views_of(outcome):
    return [view for sheet in sheets_of(outcome) for view in sheet.page.views]


def boxes_of(view):
    return [shapely.box(*label.extent().grown(-0.3)) for label in labels(view)]


def test_views_keep_apart_and_inside_the_frame(outcome):
    for sheet in sheets_of(outcome):
        paper = sheet.page.paper
        boxes = [view.box for view in sheet.page.views] + [paper.title_block]
        assert all(paper.frame.holds(box) for box in boxes)
        assert not any(one.grown(-0.01).meets(other) for one, other in combinations(boxes, 2))


def test_no_text_lies_on_text(outcome):
    for view in views_of(outcome):
        boxes = boxes_of(view)
        texts, pairs = [it.text for it in labels(view)], shapely.STRtree(boxes).query(boxes, "intersects").T
        assert not [(texts[one], texts[other]) for one, other in pairs if one < other]


def test_no_text_lies_across_a_bar(outcome):
    steel = (Layer.BARS, Layer.STIRRUPS, Layer.STIRRUPS_BEYOND)
    for view in views_of(outcome):
        strokes = [it for it in view.canvas.figures if isinstance(it, Stroke) and it.layer in steel]
        bars = [shapely.LineString([tuple(point) for point in it.flattened()]) for it in strokes]
        assert not shapely.STRtree(bars).query(boxes_of(view), "intersects").size


def test_no_text_is_under_the_least_height(outcome):
    assert min(label.height for view in views_of(outcome) for label in labels(view)) >= 1.8


def test_labels_count_every_bar_once(outcome):
    """Adding up the labels of the elevations, as a fixer would, gives the bar model."""
    counted = Counter()
    for panel in panels_of(outcome, "beams") + panels_of(outcome, "columns"):
        figures = panel.views[0].canvas.figures
        for mark, label in pairwise(figures):
            if isinstance(mark, BarMark):
                count = re.match(r"\d*", label.text)[0]
                counted[mark.text] += int(count or 1) * panel.copies
    placed = Counter()
    frame = {host.name for host in outcome.structure.frame}
    for bar in (bar for bar in outcome.bars if bar.cage in frame):
        placed[bar.mark] += bar.count
    assert counted == placed


def test_every_group_is_in_the_schedule_of_one_sheet(outcome):
    listed = [bar for sheet in sheets_of(outcome) for panel in sheet.page.panels for bar in panel.bars]
    assert Counter(map(id, listed)) == Counter(map(id, outcome.bars))


def test_every_designed_member_heads_a_drawing(outcome):
    panels = (it for sheet in sheets_of(outcome) for it in sheet.page.panels if it.bars)
    named = {word for it in panels for word in re.findall(r"\w+", f"{it.title} {text_of(it.views[0])}")}
    designed = (it for it in outcome.building.elements if outcome.verdicts[it.guid].checks)
    assert {element.mark for element in designed} <= named


def test_assumptions_stand_in_full(outcome):
    text = text_of(*sheets_of(outcome)[0].page.views)
    assert all(" ".join(it.render(outcome.project.language).split()) in text for it in outcome.assumptions)


def test_schedule_total_is_the_steel_of_the_job():
    outcome = jobs.demo()
    assert f"desperdicio {outcome.steel_kg:.1f}".replace(".", ",") in text_of_kind(outcome, "schedule")


def test_plans_name_every_member_with_its_size():
    outcome = jobs.demo()
    words = set(text_of_kind(outcome, "plan").split())
    assert {element.mark for element in outcome.building.elements} | {"(25×50)", "35×35", "Ø45"} <= words


def test_equal_members_are_drawn_once():
    """The four columns of a one-bay frame are alike; with no slab to one side, so are its two long beams."""
    outcome = jobs.designed(grid_frame((5000,), (4000,), (3000,), slab=None))
    assert [panel.copies for panel in panels_of(outcome, "columns")] == [4]
    assert (panels_of(outcome, "beams")[0].title, panels_of(outcome, "beams")[0].copies) == ("V101, V102", 2)


def test_a_member_that_fails_is_stamped_and_not_drawn_with_its_equals():
    outcome = jobs.small()
    guid = outcome.structure.lines[0].guids[0]
    verdict = Verdict(Status.FAILS, Text("too slender", "demasiado esbelta")())
    outcome = replace(outcome, verdicts={**outcome.verdicts, guid: verdict})
    mark = outcome.building.by_guid[guid].mark
    stamped = [it for it in panels_of(outcome, "beams") if "NO CUMPLE" in text_of(*it.views)]
    assert [panel.title for panel in stamped] == [mark]
    assert f"{mark}: demasiado esbelta" in text_of(*stamped[0].views)
    assert f"{mark} (Nivel 1) - NO CUMPLE" in text_of_kind(outcome, "schedule")
    plan = panels_of(outcome, "plan")[-1].views[0]
    assert any(isinstance(it, Stroke) and it.layer is Layer.FAILS for it in plan.canvas.figures)


def test_long_lines_and_tall_stacks_are_broken_to_stay_on_the_paper():
    beams, columns = text_of_kind(long_line(), "beams"), text_of_kind(tower(), "columns")
    assert "parte 2 de" in beams
    assert "part 2 of" in columns
    assert {it.page.paper.name for job in (long_line(), tower()) for it in sheets_of(job)} <= {"A2", "A3"}


def test_laps_are_dimensioned():
    assert "empalme" in text_of_kind(long_line(), "beams")
    assert "empalme" in text_of_kind(jobs.member("column"), "columns")


@pytest.mark.parametrize("kind", ["beam", "column"])
def test_a_lone_member_fills_one_small_sheet(kind):
    (sheet,) = sheets_of(jobs.member(kind))
    assert sheet.page.paper.name in ("A2", "A3")
    assert sheet.page.fill > 0.5


def test_cut_bars_are_set_out_from_a_support_face():
    outcome = jobs.member("beam")
    (line,) = outcome.structure.lines
    (span,) = line.spans
    canvas = panels_of(outcome, "beams")[0].views[0].canvas
    dimensions = [it for it in canvas.figures if isinstance(it, Dimension)]
    shown = {(round(it.start.x * canvas.scale), round(it.end.x * canvas.scale)) for it in dimensions}
    ends = [line.to_local(bar.centreline)[:, 0] for bar in outcome.bars if not bar.role.transverse]
    cuts = [inside[0] for x in ends if (inside := [it for it in sorted(x) if span.x0 < it < span.x1])]
    assert cuts
    assert all({(round(span.x0), round(x)), (round(span.x1), round(x))} & shown for x in cuts)
    assert "550" in {it.text for it in dimensions}


def test_sections_show_bars_at_true_size():
    outcome = jobs.member("column")
    canvas = panels_of(outcome, "columns")[0].views[1].canvas
    dots = [2 * it.radius * canvas.scale for it in canvas.figures if isinstance(it, Circle) and it.filled]
    main = [bar.diameter for bar in outcome.bars if bar.role == "longitudinal" for _ in bar.offsets]
    assert sorted(dots) == pytest.approx(sorted(main))


def test_column_table_gives_concrete_and_formwork():
    """30×40 cm, 3.70 m to the top of the joint and 3.20 m clear: 0.444 m³ and 4.48 m²."""
    outcome = jobs.member("column")
    steel = f"{outcome.steel_kg:.1f}".replace(".", ",")
    assert f"{steel} 0,44 4,5" in text_of_kind(outcome, "columns")


def test_a_turned_and_distant_building_gives_the_same_plan():
    frame = grid_frame((5000,), (4000,), (3000,))
    frame.axes.clear()
    plans = []
    for export in ({}, {"rotation": 30.0, "shift": (1e8, -2e7, 0.0)}):
        figures = panels_of(jobs.designed(frame, **export), "plan")[-1].views[0].canvas.figures
        assert sorted(it.text for it in figures if isinstance(it, Dimension)) == ["400", "500"]
        places = {it.text: it.at for it in figures if isinstance(it, Label) and it.text[0] == "V"}
        plans.append(np.array([tuple(places[text] - places[min(places)]) for text in sorted(places)]))
    assert plans[1] == pytest.approx(plans[0], abs=0.05)


@pytest.mark.parametrize(
    ("language", "present", "absent"),
    [
        ("es", ("eØ", " c/", "Corte A", "+3,00", "SIN diseño sismorresistente"), "Section"),
        ("en", ("stØ", " @", "Section A", "+3.00", "NO earthquake or wind design"), "Corte"),
    ],
)
def test_language(language, present, absent):
    text = text_of_kind(jobs.with_settings(jobs.small(), language), "beams")
    assert all(it in text for it in present)
    assert absent not in text


def test_a_job_with_nothing_designed_still_gets_its_notes_and_plans():
    outcome = jobs.small()
    left_out = Verdict(Status.NOT_DESIGNED, Text("left out", "excluido")())
    outcome = replace(outcome, bars=(), verdicts=dict.fromkeys(outcome.verdicts, left_out))
    assert [sheet.page.kind for sheet in sheets_of(outcome)] == ["notes", "plan", "foundations"]
    assert "excluido" in text_of_kind(outcome, "notes")


def test_a_member_that_cannot_be_drawn_says_so_and_keeps_its_schedule(monkeypatch):
    def broken(*_):
        raise ZeroDivisionError

    monkeypatch.setattr("drawing.views.column_stack.column_elevation", broken)
    outcome = replace(jobs.small())
    (panel,) = panels_of(outcome, "columns")
    text = text_of_kind(outcome, "columns")
    assert "SIN DIBUJAR" in text
    assert "Planilla de esta lámina" in text
    assert len(panel.bars) == sum(bar.cage.startswith("C") for bar in outcome.bars)
