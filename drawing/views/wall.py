"""The drawings of walls: an elevation with every run of bars, and the sections that differ."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import sheets as common
from design.messages import walls as say
from design.model.bars import BarGroup
from design.model.outcome import Outcome
from design.model.walls import WallStack
from drawing.paper.canvas import Canvas
from drawing.paper.panel import Panel, in_rows, size_in_rows, stacked
from drawing.views.cage import rough
from drawing.views.drawings import Cages, Room, bars_fingerprint, equal_hosts, of_all
from drawing.views.heading import heading, marks_of
from drawing.views.notation import Notation
from drawing.views.scales import Scales
from drawing.views.wall_bars import WallRun, wall_covers, wall_runs
from drawing.views.wall_elevation import elevation
from drawing.views.wall_sections import plan_sections, upright_cuts, upright_sections

_ROUND = 75.0
"""On paper, what labels and dimensions take round an elevation."""
_GAP = 8.0


@dataclass(frozen=True, eq=False)
class EqualWalls:
    """Walls that one drawing describes. The first is the one that is drawn."""

    hosts: tuple[WallStack, ...]
    cages: Cages

    @property
    def wall(self) -> WallStack:
        return self.hosts[0]

    @cached_property
    def runs(self) -> list[WallRun]:
        return wall_runs(self.wall, self.cages.get(self.wall.name, ()))

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> Iterator[Panel]:
        wall, write = self.wall, Notation(outcome.project.language)
        x0, z0, x1, z1 = wall.outline.bounds
        head = self._heading(outcome, write, 25, wall.guids, (x1 - x0) / 25).extent.height
        paper = Room(room.width - _ROUND, room.height - head - _ROUND / 2)
        small = (x1 - x0) / 25 <= paper.width and (
            bool(wall.spandrels) or (z1 - z0 + 1000) / 25 <= paper.height
        )
        scale = 25 if small else next((it for it in (50, 100) if (x1 - x0) / it <= paper.width), 200)
        cuts, tiers, details = upright_cuts(wall, self.runs), [], list[Panel]()
        for low, high in _tiers(wall, max(paper.height * scale - 1000, 3000)):
            runs = [it for it in self.runs if low <= it.level < high]
            canvas = elevation(wall, runs, cuts, (low, high), Canvas(scale, write.language), write)
            guids = [it.guid for it in wall.panels if low <= it.outline.centroid.y < high]
            bars = [group for run in runs for group in run.groups]
            tiers.append(self._panel(canvas, bars, guids, outcome, write))
        detail = next((it for it in (scales.section, 20, 25, 50, 100) if (x1 - x0) / it <= paper.width), 200)
        for parts in (
            plan_sections(wall, self.runs, Canvas(detail, write.language), write),
            upright_sections(wall, self.runs, cuts, Canvas(scales.section, write.language), write),
        ):
            details += self._details(parts, outcome, write, room)
        yield from _together(tiers, details, room)

    def _guids(self, own: Sequence[str]) -> list[str]:
        """With their fellows in the equal walls."""
        places = [k for k, it in enumerate(self.wall.panels) if it.guid in own]
        return [host.panels[k].guid for host in self.hosts for k in places]

    def _heading(
        self, outcome: Outcome, write: Notation, scale: int, own: Sequence[str], width: float
    ) -> Canvas:
        wall, count, guids = self.wall, len(self.hosts), self._guids(own)
        two = any(np.ptp(run.points[..., 1]) > 40 for run in self.runs if run.kind in ("edge", "top"))
        facts = (
            write(common.EQUAL_DETAILS, count=count) * (count > 1),
            write(common.SCALE, scale=scale),
            *(
                write(common.STRENGTH, fc=write.number(fc))
                for fc in sorted({it.spec.fc for it in wall.panels})
            ),
            write.covers(cover for _, cover in wall_covers(wall, self.cages.get(wall.name, ()))),
            write(say.COUNTS if two else say.ONE_CURTAIN),
            write(say.ROUGH_JOINTS),
        )
        title = write(say.ELEVATION, marks=marks_of(outcome, guids))
        return heading(title, [", ".join(filter(None, facts))], outcome, guids, width)

    def _panel(
        self, canvas: Canvas, bars: Sequence[BarGroup], own: Sequence[str], outcome: Outcome, write: Notation
    ) -> Panel:
        head = self._heading(outcome, write, canvas.scale or 1, own, canvas.extent.width)
        storeys = tuple(dict.fromkeys(it.storey for it in self.wall.panels if it.guid in own))
        title = marks_of(outcome, self._guids(own))
        return Panel(
            stacked(head, canvas), title, storeys, of_all(bars, self.hosts, self.cages), len(self.hosts)
        )

    def _details(self, parts: list[Canvas], outcome: Outcome, write: Notation, room: Room) -> Iterator[Panel]:
        title = write(say.SECTIONS, name=", ".join(it.name for it in self.hosts))
        while parts:
            width, count = max(max(it.extent.width for it in parts), 200.0) + 1, len(parts)
            while count > 1 and size_in_rows(parts[:count], width, _GAP)[1] > room.height - 30:
                count -= 1
            whole, parts = in_rows(parts[:count], width, _GAP), parts[count:]
            head = heading(title, [write(common.SCALE, scale=whole.scale)], outcome, (), whole.extent.width)
            yield Panel(stacked(head, whole), title)


def _together(tiers: list[Panel], details: Sequence[Panel], room: Room) -> list[Panel]:
    """Sections go beside or under an elevation while there is room, so that they stay on its sheet."""
    loose = []
    for detail in details:
        own = detail.box
        choices = []
        for index, tier in enumerate(tiers):
            corners = [Vec2(it.box.left, it.box.bottom - _GAP / 2) for it in tier.views]
            for corner in (*corners, Vec2(tier.box.right + _GAP / 2, tier.box.top)):
                move = corner - Vec2(own.left, own.top)
                joined = replace(tier, views=(*tier.views, *(it.moved(move) for it in detail.views)))
                free = not any(own.moved(move).meets(it.box) for it in tier.views)
                if free and joined.box.width <= room.width and joined.box.height <= room.height:
                    growth = joined.box.width * joined.box.height - tier.box.width * tier.box.height
                    choices.append((round(growth), index, joined))
        if choices:
            _, index, joined = min(choices, key=lambda it: it[:2])
            tiers[index] = joined
        else:
            loose.append(detail)
    return [*tiers, *loose]


def _tiers(wall: WallStack, height: float) -> list[tuple[float, float]]:
    """A tall wall breaks at floors."""
    floors, breaks = sorted({round(it.top) for it in wall.piers}), [wall.outline.bounds[1]]
    for floor, following in pairwise(floors):
        if following - breaks[-1] > height:
            breaks.append(floor)
    return list(zip([-np.inf, *breaks[1:]], [*breaks[1:], np.inf], strict=True))


def equal_walls(outcome: Outcome, cages: Cages) -> list[EqualWalls]:
    def fingerprint(wall: WallStack) -> Hashable:
        panels = tuple((rough(it.thickness, *it.outline.bounds), it.spec.fc) for it in wall.panels)
        outline = rough(*shapely.get_coordinates(wall.outline.simplify(5).normalize()).ravel())
        return panels, outline, bars_fingerprint(cages.get(wall.name, ()), wall.to_local)

    return [
        EqualWalls(same, cages) for same in equal_hosts(outcome.structure.walls, outcome, cages, fingerprint)
    ]
