"""Bars are moved clear of one another. Distances are measured apart from the code, between dense points."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation

from armado._pipeline import judged, prepared, rules_of
from armado._progress import silent
from design.cages.frame import verify_frame
from design.cages.joints import Joints
from design.cages.structure import reinforce_down
from design.codes import code_named
from design.detailing.bends import closed_stirrup
from design.detailing.clashes import Fixer, equal_cages
from design.detailing.clashes.site import Pose
from design.detailing.marks import assign_marks
from design.model.bars import BarGroup, Role
from design.model.checks import Status
from design.model.structure import BeamLine, Span
from design.sections.bar_axes import overlapping
from design.sections.bar_index import BarIndex
from design.verify.clashes import meetings
from drawing.views.cage import Cage
from fixtures.frames import grid_frame


def points_on(group):
    """About every 2 mm; each bend is swept round its own centre."""
    line, path = group.centreline, [group.centreline[0]]
    for a, b, c, radius in zip(line, line[1:], line[2:], group.radii, strict=False):
        u, v = (b - a) / np.linalg.norm(b - a), (c - b) / np.linalg.norm(c - b)
        turn, normal = np.arccos(u @ v), np.cross(u, v) / np.linalg.norm(np.cross(u, v))
        centre = b + (v - u) / np.linalg.norm(v - u) * radius / np.cos(turn / 2)
        arm = b - u * radius * np.tan(turn / 2) - centre
        path += list(
            centre
            + Rotation.from_rotvec(np.outer(np.linspace(0, turn, 2 + int(turn / 0.8)), normal)).apply(arm)
        )
    path = np.array([*path, line[-1]])
    return np.vstack([np.linspace(a, b, 2 + int(np.linalg.norm(b - a) / 2)) for a, b in pairwise(path)])


def crossing(groups, depth=2.0):
    bars = [
        (points + offset, g.diameter / 2) for g in groups for points in [points_on(g)] for offset in g.offsets
    ]
    low, high = (
        np.array([pick(p, axis=0) + way * r for p, r in bars]) for pick, way in ((np.min, -1), (np.max, 1))
    )
    found = set()
    for i, (points, radius) in enumerate(bars):
        tree = cKDTree(points)
        for j in np.flatnonzero(((low[:i] < high[i]) & (high[:i] > low[i])).all(axis=1)):
            other, reach = bars[j][0], radius + bars[j][1] - depth
            other = other[((other > low[i] - reach) & (other < high[i] + reach)).all(axis=1)]
            if len(other) and tree.query(other, distance_upper_bound=reach)[0].min() < reach:
                found.add((int(j), i))
    return found


def bars(corners, db, offsets=((0, 0, 0),), role=Role.TOP, cage="A", **more):
    more.setdefault("mandrels", (4.0 * db,) * (len(corners) - 2))
    line, offsets = np.array(corners, float), np.array(offsets, float)
    return BarGroup(
        cage=cage, serves=(cage,), role=role, diameter=db, centreline=line, offsets=offsets, **more
    )


def stirrups(count, pitch):
    outline, mandrels = closed_stirrup(200, 400, 8, code_named("cirsoc201-2005"))
    offsets = np.outer(np.arange(count) * pitch, [1, 0, 0])
    return bars(np.insert(outline, 0, 0, axis=1), 8, offsets, Role.STIRRUP, mandrels=mandrels, spacing=pitch)


def line(name, direction=(1.0, 0.0, 0.0)):
    span = Span(guids=(name,), start=None, end=None, x0=-1000.0, x1=3000.0, b=250.0, h=450.0, top=225.0)
    return BeamLine(name=name, storey="", origin=(0.0, 0.0, 0.0), direction=direction, spans=(span,))


def freed(groups):
    """The bars of B have no stirrups to move in, and so stay."""
    fixer = Fixer([[line("A")], [line("B")]], groups, code_named("cirsoc201-2005"))
    fixer.untangle(100)
    return fixer.site.regrouped()


@pytest.mark.parametrize("seed", range(3))
def test_the_index_finds_what_dense_points_find(seed):
    random = np.random.default_rng(seed)
    turns = Rotation.random(40, rng=random)
    hook = np.array([[0, 0, 150], [0, 0, 0], [500, 0, 0]])
    groups = [
        bars(turn.apply(hook) + random.uniform(0, 500, 3) + 1e6, 16, [[0, 0, 0], [60, 0, 20], [120, 0, 40]])
        for turn in turns
    ]
    found = BarIndex(groups).clashes()
    pairs = set(zip(found.one.tolist(), found.other.tolist(), strict=True))
    assert len(pairs) > 20
    assert crossing(groups, 1.9) <= pairs <= crossing(groups, 1.5)


def test_bars_that_touch_do_not_clash():
    lower = bars([[0, 0, 0], [1000, 0, 0]], 12)
    depths = [BarIndex([lower, bars([[500, -99, z], [500, 99, z]], 16)]).clashes().depth for z in (14, 13, 9)]
    assert [each.tolist() for each in depths] == [[], [], [pytest.approx(5)]]


def test_stirrups_slide_past_a_bar_and_keep_their_pitch():
    run = stirrups(12, 150.0)
    through = bars([[600, -900, 0], [600, 900, 0]], 16, cage="B")
    assert crossing([run, through])
    after = freed([run, through])
    x = np.sort(
        np.concatenate([g.centreline[0, 0] + g.offsets[:, 0] for g in after if g.role is Role.STIRRUP])
    )
    assert not crossing(after)
    assert np.diff(x).min() >= 33
    assert np.diff(x).max() <= 150.01
    assert x[0] <= 0.01
    assert x[-1] >= 1649.99


def test_hooks_go_to_another_corner_and_the_sheet_keeps_one_zone():
    def in_the_tails(start, end, y, z):
        return bars([[start, y, z], [end, y, z]], 16)

    tip = stirrups(1, 150.0).centreline[0]
    after = freed(
        [
            stirrups(12, 150.0),
            *(
                replace(in_the_tails(x, x + 700, y * tip[1], z * tip[2]), cage="B")
                for x, (y, z) in ((-50, (1, 1)), (950, (-1, 1)), (950, (1, -1)), (950, (-1, -1)))
            ),
        ]
    )
    hoops = assign_marks(g for g in after if g.role is Role.STIRRUP)
    assert not crossing(after)
    assert len(hoops) > 1
    [zone] = Cage.of(hoops, lambda points: points).zones
    assert [count for _, count in zone.counts] == [12]


def test_equal_cages_are_moved_once_and_clear_of_what_either_meets():
    hosts = [line("A"), replace(line("A2"), origin=(0.0, 5000.0, 0.0)), line("B"), line("C")]
    run = stirrups(12, 150.0)
    twin = replace(run, cage="A2", serves=("A2",), centreline=run.centreline + np.array([0, 5000, 0]))
    groups = [
        run,
        twin,
        bars([[600, -900, 0], [600, 900, 0]], 16, cage="B"),
        bars([[1200, 4100, 0], [1200, 5900, 0]], 20, cage="C"),
    ]
    lots = equal_cages(hosts, groups)
    assert [[host.name for host in lot] for lot in lots] == [["A", "A2"], ["B"], ["C"]]
    assert len(crossing(groups)) == 2
    fixer = Fixer(lots, groups, code_named("cirsoc201-2005"))
    fixer.untangle(100)
    after = fixer.site.regrouped()
    assert not crossing(after)
    one, other = (
        np.vstack([g.centreline[0] + g.offsets for g in after if g.cage == it]) for it in ("A", "A2")
    )
    assert other - one == pytest.approx(np.broadcast_to([0, 5000, 0], one.shape))
    assert {g.serves for g in after if g.cage == "A2"} == {("A2",)}


def test_equal_cages_that_may_meet_each_other_are_moved_apart():
    run = stirrups(12, 150.0)
    beside = replace(run, cage="A2", centreline=run.centreline + np.array([0, 300, 0]))
    assert len(equal_cages([line("A"), replace(line("A2"), origin=(0.0, 300.0, 0.0))], [run, beside])) == 2


def test_the_sweep_finds_the_boxes_that_every_pair_finds():
    low = np.random.default_rng(0).integers(0, 12, (2, 60, 3))
    some, others = np.concatenate([low, low + np.random.default_rng(1).integers(1, 6, low.shape)], axis=2)
    both = ((some[:, None, :3] < others[:, 3:]) & (others[:, :3] < some[:, None, 3:])).all(axis=2)
    for axis in range(3):
        assert sorted(zip(*overlapping(some, others, axis), strict=True)) == list(
            zip(*both.nonzero(), strict=True)
        )


@pytest.fixture(scope="module")
def frame(tmp_path_factory):
    model = grid_frame((4500,), (4000,), (3000,), column=(200, 200)).write(
        tmp_path_factory.mktemp("frame") / "frame.ifc"
    )
    job, _ = prepared(model, None, None, silent)
    return job, *reinforce_down(job.structure, job.forces, rules_of(job))


def failures(checked):
    return {(check.member, check.criterion.id) for check in checked[0] if not check.passes}


def settled(job):
    joints = Joints(job.structure, job.forces, rules_of(job))
    names = {host.name for host in job.structure.frame}
    bars = reinforce_down(job.structure, job.forces, rules_of(job), joints)[0].bars
    return [bar for bar in bars if bar.cage in names], joints.checked


def test_a_frame_ends_with_no_clash_and_no_new_failure(frame):
    job, placed, forces = frame
    after, checked = settled(job)
    assert len(BarIndex([bar for bar in placed.bars if bar.cage in {each.cage for each in after}]).clashes())
    assert not crossing(after)
    again = verify_frame(job.structure, forces, after, rules_of(job))
    assert sorted(map(repr, checked[0])) == sorted(map(repr, again[0]))
    assert failures(again) <= failures(verify_frame(job.structure, forces, placed.bars, rules_of(job)))


def test_a_move_that_fails_a_member_is_taken_back(frame, monkeypatch):
    job, placed, forces = frame

    def out_of_the_concrete(fixer, *_, **__):
        site = fixer.site
        bar = next(bar for bar in range(site.given) if site.group_of(bar).role is Role.STIRRUP)
        first = site.first_pose(bar)
        site.put(bar, Pose(first.corners - [0.0, 0.0, 100.0], first.mandrels))

    monkeypatch.setattr(Fixer, "sweep", lambda _: None)
    monkeypatch.setattr(Fixer, "untangle", out_of_the_concrete)
    after, checked = settled(job)
    assert not any(bar.lot for bar in after)
    assert failures(checked) == failures(verify_frame(job.structure, forces, placed.bars, rules_of(job)))


def test_clashes_fail_the_bars_of_others_and_are_noted_in_our_own(frame):
    job, placed, forces = frame
    own = judged(job, placed, forces, silent, advise=False)
    assert any("pass through others" in str(note) for note in own.assumptions)
    warned = {guid for guid, each in own.verdicts.items() if each.warning}
    assert warned
    assert all(own.verdicts[guid].status is Status.OK for guid in warned)
    for meeting in meetings(own.approved):
        assert meeting.depth <= 10
        assert all(warned.intersection(group.serves) for group in meeting.groups)
    theirs = replace(placed, bars=tuple(replace(bar, cut_step=1) for bar in placed.bars))
    verdicts = judged(job, theirs, forces, silent, advise=False).verdicts.values()
    crossed = [each for each in verdicts if any(c.criterion.id == "bars_cross" for c in each.checks)]
    assert crossed
    assert all(each.status is Status.FAILS for each in crossed)
