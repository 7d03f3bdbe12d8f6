"""The regions of generated buildings: found, designed, drawn, and failed when their bars are spoilt."""

import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from armado._pipeline import prepared, reinforced, rules_of
from armado._progress import silent
from armado._result import Result
from design.model.bars import Role
from design.model.checks import Status
from design.model.forces import MY
from design.model.twins import Twin
from design.sections.truss.actions import forces_at
from design.sections.truss.corners import Corner
from design.sections.truss.statics import unbalance
from design.verify.beam import verify_line
from design.verify.clashes import meetings
from fixtures.frames import Frame
from fixtures.regions import five_regions, pierced_frame

MARKS = {
    "transfer beam": ("tie", "Viga de apeo"),
    "corbel": ("corbel_steel", "Ménsula corta"),
    "web opening": ("opening_tie", "Pase en el alma"),
    "knee": ("corner_mandrel", "Nudo de esquina"),
    "pile cap": ("tie", "Cabezal de pilotes"),
}
"""By the name of an element: a check that only its region has, and the title of its detail."""


class Five:
    def __init__(self, folder):
        self.model, self.out = five_regions().write(folder / "model.ifc", rotation=20), folder / "out"
        self.job, source = prepared(self.model, {"loads": {"dead_kpa": 4, "live_kpa": 4}}, None, silent)
        self.outcome = reinforced(self.job, silent)
        self.named = {it.name: it for it in self.outcome.building.elements}
        Result(self.outcome, source).write(self.out, skip=("pdf", "ifc", "report"))

    def checks(self, name):
        return {it.criterion.id: it for it in self.outcome.verdicts[self.named[name].guid].checks}

    def line(self, name):
        return next(it for it in self.job.structure.lines if self.named[name].guid in it.guids)

    def failures(self, name, change):
        line = self.line(name)
        bars = [new for it in self.outcome.bars if it.cage == line.name and (new := change(it))]
        checks = verify_line([Twin(line)], self.job.forces, bars, rules_of(self.job))
        return {it.criterion.id for it in checks if not it.passes}


@pytest.fixture(scope="module")
def five(tmp_path_factory):
    return Five(tmp_path_factory.mktemp("five"))


@pytest.mark.parametrize("name", MARKS)
def test_each_region_is_designed_and_drawn(five, name):
    (own, title), element, checks = MARKS[name], five.named[name], five.checks(name)
    trusses = [it.truss for it in checks.values() if it.truss]
    sheets = "".join(it.read_text() for it in (five.out / "drawings").glob("*regions.dxf"))
    assert five.outcome.verdicts[element.guid].status is Status.OK
    assert own in checks
    assert trusses
    assert all(np.abs(unbalance(it)).max() < 1 for it in trusses)
    assert f"{title} {element.mark}" in sheets


def test_the_output_passes_the_audit(five, shared):
    checks = ["members", "statics", "inside", "lengths", "schedule", "dxf", "labels"]
    command = [sys.executable, shared / "tools" / "audit_output.py", five.model, five.out, *checks]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout


def test_no_bar_of_a_region_passes_through_another(five):
    assert not meetings(five.outcome.approved)


def test_the_truss_of_an_opening_carries_the_moment_of_its_beam(five):
    """By statics: the forces on the nodes of its first station have the moment of the analysis there."""
    truss, line = five.checks("web opening")["opening_tie"].truss, five.line("web opening")
    points, values = (
        truss.layout.points[:4],
        forces_at(five.job.forces.lines[line.name], truss.layout.points[:1, 0]),
    )
    moments = five.job.forces.loading.combine(values[..., MY]).of(values)[:, 0, MY]
    arms = points[:, 2] - (line.spans[0].top - line.spans[0].h / 2)
    assert moments.min() - 1e5 <= truss.loads[:4, 0] @ arms <= moments.max() + 1e5


def test_a_light_corner_keeps_its_standard_hooks(five):
    light = [
        it for it in five.outcome.verdicts.values() if any(c.criterion.id == "knee_shear" for c in it.checks)
    ]
    assert [it.status for it in light] == [Status.OK] * 4
    assert sum(any(c.criterion.id == "corner_mandrel" for c in it.checks) for it in light) == 1


def test_an_opening_fails_without_its_bars(five):
    def chord_hoop(bar):
        return bar.role is Role.STIRRUP and np.ptp(bar.centreline[:, 2]) < 400

    assert not five.failures("web opening", lambda it: it)
    assert "opening_tie" in five.failures("web opening", lambda it: it.role is not Role.TRIMMER and it)
    assert "opening_tie" in five.failures("web opening", lambda it: not chord_hoop(it) and it)


def test_a_heavy_corner_fails_with_standard_bends_or_short_tails(five):
    def tight(bar):
        return replace(bar, mandrels=(6 * bar.diameter,) * len(bar.mandrels)) if bar.role is Role.TOP else bar

    def docked(bar):
        corners = np.maximum(bar.centreline, [-np.inf, -np.inf, five.named["knee"].bottom])
        return replace(bar, centreline=corners)

    assert not five.failures("knee", lambda it: it)
    assert "corner_mandrel" in five.failures("knee", tight)
    assert "knee_steel" in five.failures("knee", docked)


@pytest.mark.parametrize(
    ("hole", "words"), [(box(2000, -520, 2400, -250), "chord"), (box(300, -400, 600, -200), "support")]
)
def test_an_opening_that_admits_no_truss_is_not_designed(hole, words, tmp_path):
    job, _ = prepared(pierced_frame(hole, storeys=1).write(tmp_path / "model.ifc"), None, None, silent)
    left = [it for it in reinforced(job, silent).verdicts.values() if it.status is Status.NOT_DESIGNED]
    assert [words in str(it.reason) for it in left] == [True]


def test_a_slight_kink_over_a_column_is_no_corner(tmp_path):
    frame, places = Frame(), [(0, 0), (6000, 0), (12_000, 300)]
    for at in places:
        frame.column(at, 0, 3000, (400, 400))
    frame.beam(places[0], places[1], 3000)
    frame.beam(places[1], places[2], 3000)
    lines = prepared(frame.write(tmp_path / "model.ifc"), None, None, silent)[0].structure.lines
    assert [len(Corner.of(it, it.spans[0])) for it in lines] == [1, 1]
