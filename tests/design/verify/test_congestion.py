"""Joints that cannot be built fail one member. The widths are summed by hand."""

from dataclasses import replace

import numpy as np
import pytest

from armado._pipeline import prepared, rules_of
from armado._result import silent
from design.codes import code_named
from design.model.bars import BarGroup, Role
from design.verify import congestion
from design.verify.clashes import meetings
from design.verify.congestion import congested, least_width
from design.verify.vibrator import shut_spans
from fixtures.frames import grid_frame


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    model = grid_frame((4500,), (4000,), (3000,), column=(300, 300))
    return prepared(model.write(tmp_path_factory.mktemp("joint") / "frame.ifc"), None, None, silent)[0]


def top_bars(line, db, ys, inset=50.0):
    span = line.spans[0]
    ends = [[x, span.y + ys[0], span.top - inset] for x in (span.start.x0 + 25, span.end.x1 - 25)]
    return BarGroup(
        cage=line.name,
        serves=span.guids,
        role=Role.TOP,
        diameter=db,
        centreline=line.to_world(np.array(ends)),
        offsets=np.outer(np.subtract(ys, ys[0]), line.axes[1]),
    )


def uprights(stack, db, places):
    lift = stack.lifts[0]
    points = np.array([(0.0, y, z) for y in places for z in places if max(abs(y), abs(z)) == max(places)])
    return BarGroup(
        cage=stack.name,
        serves=lift.guids,
        role=Role.LONGITUDINAL,
        diameter=db,
        centreline=lift.to_world(points[0] + [[lift.bottom, 0, 0], [lift.top - 20, 0, 0]]),
        offsets=(points - points[0]) @ lift.axes,
    )


def failing(job, bars, sound=None):
    sound = {guid for bar in bars for guid in bar.serves} if sound is None else sound
    return congested(meetings(bars), bars, job.building, job.structure, sound, rules_of(job).code)


def crossing_beams(job, apart):
    one = job.structure.lines[0]
    other = next(it for it in job.structure.lines if abs(np.dot(it.direction, one.direction)) < 0.1)
    return [top_bars(one, 20, (-50, 50)), top_bars(other, 20, (-50, 50), 50 + apart)]


@pytest.mark.parametrize(
    ("upright", "layer", "width"),
    [
        ([16] * 2, [16] * 3, 2 * 16 + 3 * 16 + 2 * 25),
        ([20] * 4, [20] * 3, 4 * 20 + 3 * 40),
        ([20] * 3, [25] * 5, 3 * 20 + 5 * 25 + 3 * 25),
    ],
)
def test_bars_that_cross_touch_and_bars_side_by_side_keep_their_spacing(upright, layer, width):
    found = least_width(np.array(upright), np.array(layer), 15.0, code_named("cirsoc201-2005"))
    assert found == pytest.approx(width)


def test_one_of_two_beams_that_cross_at_one_level_fails(job):
    [(check, remedy)] = failing(job, crossing_beams(job, 0.0))
    depth = job.structure.lines[0].spans[0].h + 50
    assert (check.criterion.id, check.passes) == ("bars_cross", False)
    assert f"×{depth:.0f} mm" in str(remedy)


def test_no_member_fails_within_the_tolerance_or_for_one_that_fails_anyhow(job):
    shallow, deep = crossing_beams(job, 12.0), crossing_beams(job, 0.0)
    assert meetings(shallow)
    assert not failing(job, shallow)
    assert not failing(job, deep, sound=set(deep[0].serves))


def test_a_hurried_search_fails_no_member_without_a_count(job, monkeypatch):
    monkeypatch.setattr(congestion, "_MOST_BARS", 3)
    assert not failing(job, crossing_beams(job, 0.0))


def test_a_layer_that_cannot_pass_says_what_column_would_let_it(job):
    """4 Ø25 with 3 gaps of 40 take 220; each bar past the first of a gap adds 25 + 25.3, less 15 spare."""
    line = job.structure.lines[0]
    stack = next(it for it in job.structure.stacks if line.supports[0].guid in it.guids)
    column = uprights(stack, 25, (-105, -35, 35, 105))
    [(check, remedy)] = failing(job, [column, top_bars(line, 25, (-76, -25, 26, 77))])
    assert (check.criterion.id, check.member) == ("joint_room", line.spans[0].guids[0])
    assert (check.demand, check.capacity) == pytest.approx((255.3, 235), abs=0.1)
    assert "350 mm" in str(remedy)
    assert not failing(job, [column, top_bars(line, 25, (-66, 0, 66))])


def test_a_vibrator_needs_one_gap_through_all_the_layers(job):
    line = job.structure.lines[0]
    first = top_bars(line, 16, (-70, 0, 70))
    over, between = (replace(top_bars(line, 16, ys, 95), layer=2) for ys in ((-70, 70), (-35, 35)))
    assert not list(shut_spans([line], [first, over]))
    assert list(shut_spans([line], [first, between])) == list(line.spans[0].guids)
