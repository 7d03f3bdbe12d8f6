"""The piers and spandrels of the shell, as the members of a wall."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from design.analysis.plan import GAP, snap
from design.analysis.uprights import Upright
from design.analysis.walls.bracing import Stretch, buckling_share, cross_walls, level_span
from design.analysis.walls.earth import Fill
from design.analysis.walls.mesh import VOID, Grid
from design.analysis.walls.outlines import Hold, Surveyor
from design.analysis.walls.parts import Part
from design.analysis.walls.sheets import Pane
from design.analysis.walls.shell import Shell
from design.analysis.walls.stations import CutPier
from design.model.building import Point2
from design.model.spec import MemberSpec
from design.model.units import Array
from design.model.walls import Leg, Pier, Spandrel, WallPanel

_LEAST_STOREY = 1505.0
_PODIUM = 2.0
"""A pier on one that is this many times longer has its critical section there."""


@dataclass(frozen=True, eq=False)
class Stacking:
    """How the piers stand on one another."""

    shell: Shell

    @cached_property
    def by_grid(self) -> dict[Grid, list[CutPier]]:
        found: dict[Grid, list[CutPier]] = {grid: [] for grid in self.shell.mesh.grids}
        for pier in self.shell.piers:
            found[pier.part.grid].append(pier)
        return found

    def _next(self, part: Part, *, up: bool) -> Part | None:
        """The pier that shares most length with it, over or under it."""
        level = (p.part for p in self.by_grid[part.grid])
        level = (other for other in level if (other.low == part.high if up else other.high == part.low))
        shared = {other: min(other.x[1], part.x[1]) - max(other.x[0], part.x[0]) for other in level}
        best = max(shared, key=lambda other: round(shared[other]), default=None)
        return best if best and shared[best] > GAP else None

    def chain(self, part: Part, *, up: bool) -> list[Part]:
        """From the pier itself onwards."""
        found = [part]
        while other := self._next(found[-1], up=up):
            found.append(other)
        return found

    def height(self, part: Part) -> tuple[float, float, int]:
        """Its base, its summit, and the storeys between."""
        down = self.chain(part, up=False)
        steps = [np.ptp(b.x) > _PODIUM * np.ptp(a.x) for a, b in pairwise(down)]
        whole = [*down[: [*steps, True].index(True) + 1][::-1], *self.chain(part, up=True)[1:]]
        storeys = sum(np.ptp(each.z) > _LEAST_STOREY or _ends_at_a_floor(each) for each in whole)
        return whole[0].z[0], whole[-1].z[1], max(1, int(storeys))


def _ends_at_a_floor(part: Part) -> bool:
    zones = part.panes[0].zones[1:]
    return any(f.rigid for zone in zones if abs(zone.high - part.z[1]) < 3 * GAP for f in zone.floors)


def is_grounded(part: Part) -> bool:
    return any(p.upright.grounded and part.grid.row_at(p.levels[0]) == part.low for p in part.panes)


@dataclass(frozen=True, eq=False)
class Members:
    stacking: Stacking
    surveyor: Surveyor
    names: dict[Grid, str]
    panels: dict[Pane, WallPanel]
    retaining: dict[Upright, Fill]

    @cached_property
    def _cut(self) -> dict[Part, tuple[int, CutPier]]:
        return {pier.part: (i, pier) for own in self.stacking.by_grid.values() for i, pier in enumerate(own)}

    @cached_property
    def _holds(self) -> dict[Part, tuple[bool, Hold]]:
        """Whether each pier is held across its plane at its foot, and how at its head."""
        found = {}
        for part, (_, pier) in self._cut.items():
            foot, head = (self.surveyor.hold(part.grid.sheet, pier.ends, part.panes[0], z) for z in part.z)
            found[part] = (foot.soffit is not None or is_grounded(part), head)
        return found

    @cached_property
    def _between_holds(self) -> dict[Part, tuple[list[Part], float]]:
        """For each pier, those from the hold under it to the hold over it, and their clear height."""
        found = {}
        for part in self._cut:
            down, up = self.stacking.chain(part, up=False), self.stacking.chain(part, up=True)
            first = next((i for i, it in enumerate(down) if self._holds[it][0]), len(down) - 1)
            last = next((i for i, it in enumerate(up) if self._holds[it][1].soffit is not None), len(up) - 1)
            end = self._holds[up[last]][1].soffit
            height = max(snap((up[last].z[1] if end is None else end) - down[first].z[0]), GAP)
            found[part] = [*down[first:0:-1], *up[: last + 1]], height
        return found

    def _spec(self, part: Part) -> MemberSpec:
        return min((self.panels[pane].spec for pane in part.panes), key=lambda spec: spec.fc)

    def _guids(self, part: Part) -> tuple[str, ...]:
        return tuple(dict.fromkeys(self.panels[pane].guid for pane in part.panes))

    def pier(self, cut: CutPier) -> Pier:
        part, stacking = cut.part, self.stacking
        pane, grid, (bottom, top) = part.panes[0], part.grid, part.z
        between, unbraced = self._between_holds[part]
        free = self._holds[between[-1]][1].soffit is None
        foot, head = (float(grid.z[row]) for row in part.clear)
        zone = min(pane.zones, key=lambda zone: abs(zone.high - top))
        base, summit, storeys = stacking.height(part)
        fill = next((self.retaining[p.upright] for p in part.panes if p.upright in self.retaining), None)
        return Pier(
            guids=self._guids(part),
            storey=self.panels[pane].storey,
            x0=cut.ends[0],
            x1=cut.ends[1],
            bottom=bottom,
            top=top,
            foot=foot,
            head=zone.low if foot + GAP < zone.low < head else head,
            thickness=pane.thickness,
            y=pane.y,
            unbraced=unbraced,
            buckling_share=self._share(between, unbraced, free=free),
            free=free,
            base=base,
            summit=summit,
            storeys=storeys,
            founded=is_grounded(stacking.chain(part, up=False)[-1]),
            retains=int(np.sign(fill.side @ grid.sheet.axes[1, :2])) if fill and fill.surface > bottom else 0,
            legs=self._legs[part],
            centroid=_point(grid.sheet.local(cut.centroid)),
            spec=self._spec(part),
        )

    def _share(self, parts: list[Part], unbraced: float, *, free: bool) -> float:
        """`parts` are the piers from one hold to the next, from the lowest up."""
        walls = max(level_span(self._cut[it][1].ends, self._cross_walls(it, unbraced)) for it in parts)
        floors = np.inf if free else max((self._holds[it][1].span for it in parts[:-1]), default=np.inf)
        storeys = [it.z[1] - it.z[0] for it in parts]
        return round(buckling_share(unbraced * (1 + free), walls, floors, storeys), 3)

    def _cross_walls(self, part: Part, unbraced: float) -> list[Stretch]:
        """One that slabs hold has to brace a wall only from one of them to the next.

        A beam that meets it squarely does not hold it in its own plane, where it has to brace.
        """
        others = (self._between_holds[other] for other in self._cut[part][1].section if other is not part)
        heights = (
            min(unbraced, height) if np.isfinite(self._holds[between[-1]][1].span) else unbraced
            for between, height in others
        )
        return cross_walls(zip(self._legs[part], heights, strict=True), part.panes[0].thickness)

    @cached_property
    def _legs(self) -> dict[Part, tuple[Leg, ...]]:
        return {
            part: tuple(self._leg(part, other) for other in cut.section if other is not part)
            for part, (_, cut) in self._cut.items()
        }

    def _leg(self, part: Part, other: Part) -> Leg:
        (number, cut), mesh, pane = self._cut[other], self.stacking.shell.mesh, other.panes[0]
        start, end = part.grid.sheet.local(other.grid.sheet.world(np.array(cut.ends), pane.y, 0.0)[:, :2])
        own = part.cells[:, part.waist - part.low]
        shared = np.isin(mesh.nodes[own, :2], mesh.nodes[other.cells]) & (other.grid is not part.grid)
        return Leg(
            wall=self.names[other.grid],
            pier=number,
            start=_point(start),
            end=_point(end),
            thickness=pane.thickness,
            x=snap(float(mesh.box[own, :, 0][shared][0])) if shared.any() else None,
        )

    def spandrel(self, part: Part) -> Spandrel:
        piers = [pier.part for pier in self.stacking.by_grid[part.grid]]
        shared = [min(pier.high, part.high) - max(pier.low, part.low) for pier in piers]
        beside = sorted((i for i, rows in enumerate(shared) if rows > 0), key=lambda i: -shared[i])
        start = next((i for i in beside if piers[i].right == part.left), None)
        end = next((i for i in beside if piers[i].left == part.right), None)
        thinnest = min(part.panes, key=lambda pane: pane.thickness)
        under = part.grid.pane[part.left : part.right, part.low - 1] if part.low else np.array([VOID])
        x0, x1 = _within_concrete(part)
        clear = bool((under == VOID).any()) and not is_grounded(part)
        return Spandrel(
            guids=self._guids(part),
            storey=self.panels[part.panes[0]].storey,
            x0=x0,
            x1=x1,
            bottom=part.z[0],
            top=part.z[1],
            thickness=thinnest.thickness,
            y=thinnest.y,
            start=start,
            end=end,
            couples=clear and not part.deep and None not in (start, end),
            deep=part.deep,
            spec=self._spec(part),
        )


def _within_concrete(part: Part) -> tuple[float, float]:
    """The mesh may run on to the axis of a wall that lies across."""
    bounds = np.array([pane.outline.bounds for pane in part.panes])
    x0, x1 = max(part.x[0], float(bounds[:, 0].min())), min(part.x[1], float(bounds[:, 2].max()))
    return (x0, x1) if x1 - x0 > GAP else part.x


def _point(plan: Array) -> Point2:
    return snap(float(plan[0])), snap(float(plan[1]))
