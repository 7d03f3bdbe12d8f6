"""The drawings of slabs and rafts: equal floors once, each face on a plan of its own."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from design.model.outcome import Outcome
from design.model.slabs import Deck
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Label, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.paper.panel import Panel, stacked
from drawing.views.cage import rough
from drawing.views.covers import deck_cover
from drawing.views.crowd import Crowd
from drawing.views.drawings import Cages, Room, bars_fingerprint, equal_hosts, of_all
from drawing.views.footing_facts import soil_pressures
from drawing.views.grid import draw_grid
from drawing.views.heading import heading, marks_of
from drawing.views.notation import Notation, bar_label
from drawing.views.plan import key
from drawing.views.punching import Head, heads_of, punching_panels
from drawing.views.run_plan import RunPlan
from drawing.views.runs import Run, placed, runs_of, varying_table
from drawing.views.scales import Scales
from drawing.views.sectors import Sectors
from drawing.views.slab_form import SlabForm
from drawing.views.slab_section import SlabCut, slab_section

_FEW_CLASHES = 0.08
"""Share of its runs whose labels a plan may fail to place, before it is parted."""
_FEW_RUNS = 20
_FEW_MARKS = 8
_OF_EDGES = (Role.EDGE, Role.TRIMMER)
_BY_A_CUT = ((5, 0), (1.5, 2.5), (1.5, -2.5), (4, 3), (4, -3), (8, 0), (1.5, 5.5), (1.5, -5.5))


@dataclass(frozen=True, eq=False)
class _Mat:
    """What one plan shows."""

    name: str
    runs: tuple[Run, ...]
    axis: int | None = None

    def title(self, write: Notation) -> str:
        whole = write(say.MATS[self.name])
        return whole if self.axis is None else write(say.ONE_WAY, mat=whole, axis="XY"[self.axis])

    def parted(self) -> list["_Mat"]:
        """Without the steel of the edges; or else each direction apart."""
        edges = tuple(run for run in self.runs if run.bar.role in _OF_EDGES)
        if 0 < len(edges) < len(self.runs):
            return [
                _Mat(self.name, tuple(run for run in self.runs if run not in edges)),
                _Mat("edges", edges),
            ]
        ways = [tuple(run for run in self.runs if (run.axis or 0) == axis) for axis in (0, 1)]
        return [_Mat(self.name, runs, axis) for axis, runs in enumerate(ways)] if all(ways) else [self]


@dataclass(frozen=True, eq=False)
class EqualDecks:
    """Decks that one drawing describes. The first is the one that is drawn."""

    hosts: tuple[Deck, ...]
    cages: Cages

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> Iterator[Panel]:
        return _Floor(self, outcome, scales, room).panels()


def equal_decks(outcome: Outcome, cages: Cages, *, rafts: bool = False) -> list[EqualDecks]:
    def fingerprint(deck: Deck) -> Hashable:
        shapes = (deck.outline, *(it.outline for it in deck.supports))
        concrete = sorted(rough(*shape.bounds, math.sqrt(shape.area)) for shape in shapes)
        place = rough(*deck.origin[:2], *np.multiply(deck.axes.ravel(), 1e4), deck.thickness)
        return place, tuple(concrete), deck.ribs, bars_fingerprint(cages.get(deck.name, ()), deck.to_local)

    decks = sorted(
        (it for it in outcome.structure.decks if it.raft == rafts), key=lambda it: round(it.origin[2])
    )
    return [EqualDecks(same, cages) for same in equal_hosts(decks, outcome, cages, fingerprint)]


@dataclass(frozen=True, eq=False)
class _Floor:
    same: EqualDecks
    outcome: Outcome
    scales: Scales
    room: Room

    @cached_property
    def form(self) -> SlabForm:
        return SlabForm(self.same.hosts[0], self.outcome.building)

    @cached_property
    def write(self) -> Notation:
        return Notation(self.outcome.project.language)

    @cached_property
    def groups(self) -> Sequence[BarGroup]:
        return self.same.cages.get(self.form.deck.name, ())

    @cached_property
    def guids(self) -> list[str]:
        return [guid for deck in self.same.hosts for guid in deck.guids]

    @cached_property
    def marks(self) -> str:
        """Short, for the schedule and the index. The heading has them all."""
        if len(self.guids) <= _FEW_MARKS:
            return marks_of(self.outcome, self.guids)
        return ", ".join(deck.name + "..." * (len(deck.guids) > 1) for deck in self.same.hosts)

    @cached_property
    def storeys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(deck.storey for deck in self.same.hosts))

    @cached_property
    def mats(self) -> list[_Mat]:
        flat = (it for it in self.groups if it.role is not Role.PUNCHING and not it.role.transverse)
        runs, middle = runs_of(flat, self.form.to_local), -self.form.deck.thickness / 2
        high = [
            it
            for it in runs
            if it.bar.role is Role.TOP or (it.bar.role is Role.DISTRIBUTION and it.bars[0, 3] > middle)
        ]
        low = _Mat("bottom", tuple(it for it in runs if it not in high))
        return [low, _Mat("top", tuple(high))] if high else [low]

    @cached_property
    def sectors(self) -> Sectors:
        most = max(sum(run.bar.role not in _OF_EDGES for run in mat.runs) for mat in self.mats)
        return Sectors.of(self.form.outline, most, self.scales.elevation, self.room)

    @cached_property
    def heads(self) -> list[Head]:
        return heads_of(self.form, self.groups)

    @cached_property
    def cut(self) -> SlabCut | None:
        return SlabCut.typical(self.form, [run for mat in self.mats for run in mat.runs])

    def panels(self) -> Iterator[Panel]:
        for mat in self.mats:
            yield from self._plans(mat)
        if stirrups := [it for it in self.groups if it.role.transverse]:
            yield from self._stirrup_plans(stirrups)
        if self.cut:
            canvas = slab_section(
                self.form,
                self.cut,
                [it for it in self.groups if it.role is not Role.PUNCHING],
                Canvas(self.scales.section, self.write.language),
            )
            title = self.write(say.TYPICAL_SECTION, name=self.cut.name, marks=self.marks)
            head = heading(
                title, [self.write(say.SCALE, scale=canvas.scale)], self.outcome, (), canvas.extent.width
            )
            yield Panel(stacked(head, canvas), title, self.storeys)
        runs = [run for mat in self.mats for run in mat.runs]
        yield from punching_panels(
            self.form, self.heads, runs, self.same.hosts, self.same.cages, self.outcome, self.scales.section
        )

    def _plans(self, mat: _Mat) -> list[Panel]:
        parts = mat.parted()
        many = len(mat.runs) > _FEW_RUNS and mat.name != "edges"
        if len(parts) == 1 or not (many and self.sectors.is_crowded(self.form.outline, len(mat.runs))):
            patience = math.inf if len(parts) == 1 else 1 + _FEW_CLASHES * len(mat.runs)
            if plans := self._attempt(mat, patience):
                homes = [self.sectors.home(run.box) if len(plans) > 1 else 0 for run in mat.runs]
                return [
                    self._panel(
                        mat,
                        plan,
                        index,
                        _groups([r for r, h in zip(mat.runs, homes, strict=True) if h == index]),
                    )
                    for index, plan in enumerate(plans)
                ]
        return [panel for part in parts for panel in self._plans(part)]

    def _blank(self, index: int) -> RunPlan:
        canvas, window = Canvas(self.sectors.scale, self.write.language), self.sectors.window(index)
        self.form.draw(canvas, window)
        ribs = self.form.deck.ribs
        return RunPlan(
            Crowd(canvas), self.form.datums(window), self.write, window, ribs.spacing if ribs else None
        )

    def _attempt(self, mat: _Mat, patience: float) -> list[RunPlan]:
        """A plan for each sector; or none, as soon as they have more clashes than `patience`."""
        plans = []
        for index in range(len(self.sectors.cores)):
            plans.append(plan := self._blank(index))
            plan.draw(mat.runs, patience)
            if mat.name == "top" and plan.crowd.clashes <= patience:
                self._point_out(plan.crowd, self.sectors.window(index))
            if (patience := patience - plan.crowd.clashes) < 0:
                return []
        return plans

    def _point_out(self, crowd: Crowd, window: Box) -> None:
        """Where the section is cut, and the columns that have links."""
        canvas = crowd.canvas
        for head in (it for it in self.heads if window.holds(it.box)):
            corners = [canvas.at(*corner) for corner in head.box.corners]
            canvas.underlay(line(Layer.GUIDES, *corners, corners[0]))
            label = Label(f"{head.mark} {self.write(say.SEE_PUNCHING)}", Vec2(0, 0), SMALL)
            crowd.flag([label], np.array([tuple(it) for it in corners]), optional=True)
        for end, way in self.cut.ends if self.cut else ():
            if self.cut and window.holds(Box.around([end])):
                at = canvas.at(*end)
                canvas.underlay(line(Layer.CUTS, at, at + way * 3))
                spots = [tuple(at + way * reach + way.orthogonal() * aside) for reach, aside in _BY_A_CUT]
                crowd.settle([Label(self.cut.name, Vec2(0, 0), layer=Layer.CUTS)], np.array(spots))

    def _stirrup_plans(self, stirrups: Sequence[BarGroup]) -> Iterator[Panel]:
        """Each stirrup as a stroke across its rib, and each zone with its label."""
        tops = {it: placed(it, self.form.to_local)[..., :2] for it in stirrups}
        homes = {it: self.sectors.home(Box.around(map(Vec2, top[:, 0].tolist()))) for it, top in tops.items()}
        for index in sorted(set(homes.values())):
            plan, own = self._blank(index), [it for it in stirrups if homes[it] == index]
            size = plan.canvas.size(1.0)
            for group in own:
                across = np.eye(2)[np.argmax(np.ptp(tops[group][0], axis=0))] * 1.0
                for at in tops[group].mean(axis=1) * size:
                    plan.crowd.add_bar(line(Layer.STIRRUPS, Vec2(*(at - across)), Vec2(*(at + across))))
            for group in own:
                label = bar_label(group.mark, self.write.stirrups(group, group.count), Vec2(0, 0))
                plan.crowd.flag(label, tops[group].mean(axis=1)[[0, group.count // 2, -1]] * size)
            yield self._panel(_Mat("stirrups", ()), plan, index, own)

    def _panel(self, mat: _Mat, plan: RunPlan, index: int, own: Sequence[BarGroup]) -> Panel:
        write, window, canvas = self.write, self.sectors.window(index), plan.canvas
        self.form.name(plan.crowd, window, write, parts=len(self.same.hosts) == 1)
        concrete = np.multiply((self.form.outline & shapely.box(*window)).bounds, canvas.size(1.0))
        draw_grid(canvas, self.form.grid, Box(*concrete.tolist()))
        plan.finish()
        self.form.draw_guides(canvas, window)
        count = len(self.sectors.cores)
        name = mat.title(write) + f", {write(say.SECTOR, part=index + 1, parts=count)}" * (count > 1)
        inset = self.sectors.key(self.form.outline, index) if count > 1 else None
        width = canvas.extent.width
        title = " - ".join(filter(None, (name, ", ".join(self.storeys))))
        head = heading(title, list(self._subtitles(mat)), self.outcome, self.guids, width - 75 * bool(inset))
        if inset:
            head.paste(
                inset,
                Vec2(
                    max(width - inset.extent.width, head.extent.right + 4) - inset.extent.left,
                    head.extent.bottom - inset.extent.bottom,
                ),
            )
        under = [key(self.form.key(write), width)]
        under += [varying_table(plan.varying, write, width - 2)] if plan.varying else []
        bars = of_all(own, self.same.hosts, self.same.cages)
        views = stacked(head, canvas, *under)
        return Panel(views, f"{self.marks}: {name}", self.storeys, bars, len(self.same.hosts))

    def _subtitles(self, mat: _Mat) -> Iterator[str]:
        write, deck, count = self.write, self.form.deck, len(self.same.hosts)
        for each in self.same.hosts:
            level = write(say.TOP_LEVEL, level=write.level(each.origin[2])) * bool(each.storey)
            where = ", ".join(filter(None, (each.storey * (count > 1), level)))
            yield marks_of(self.outcome, each.guids) + f" ({where})" * bool(where)
        ribs, slope = deck.ribs, math.hypot(*deck.normal[:2]) / deck.normal[2]
        facts = [
            write(say.EQUAL_SLABS, count=count) * (count > 1),
            write(say.SCALE, scale=self.sectors.scale),
            write(say.SLAB_THICKNESS, thickness=write.cm(deck.thickness)),
            write(say.STRENGTH, fc=write.number(deck.spec.fc)),
            write.covers(deck_cover(deck, _groups(mat.runs), top=mat.name == "top")),
            write(say.SLAB_SLOPE, slope=write.number(100 * slope)) * (slope > 0.005),
            self._outer_layer(mat),
        ]
        if ribs:
            sizes = {name: write.cm(getattr(ribs, name)) for name in ("width", "spacing", "topping")}
            facts += [write(say.RIBS, **sizes), write(say.RIBS_ASSUMED) * ribs.assumed]
        if pressures := soil_pressures(self.outcome, self.guids, write):
            facts.append(write(say.SOIL_PRESSURE, pressures=pressures))
        yield ", ".join(filter(None, facts))
        if len(self.sectors.cores) > 1:
            yield write(say.SECTOR_NOTE)

    def _outer_layer(self, mat: _Mat) -> str:
        role = {"bottom": Role.BOTTOM, "top": Role.TOP}.get(mat.name)
        outer = (
            run.axis for it in self.mats for run in it.runs if run.bar.role is role and run.bar.layer == 1
        )
        if (axis := next(outer, None)) is None:
            return ""
        return f"{self.write(say.OUTER_LAYER, axis='XY'[axis])} ({self.write(say.AXES_OF_PLAN)})"


def _groups(runs: Sequence[Run]) -> list[BarGroup]:
    return [group for run in runs for group in run.groups]
