"""The bars of a region as they lie: which of them make a tie, and how far they are anchored."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from design.codes.protocol import Code
from design.model.bars import BarGroup
from design.model.regions import Layout, Region, Tie
from design.model.units import Array
from design.sections.truss.bond import hooked_share, straight_share
from design.verify.cage import SLACK, Bent

_PARALLEL = 0.999
_FRESH_CONCRETE = 300.0
_DEEPEST_BAND = 110.0
"""In a pile cap, bars further than this over or under a tie are not its own."""
X, Y, Z = np.eye(3)


@dataclass(frozen=True, eq=False)
class Legs:
    """One leg of every bar of a group."""

    bent: Bent
    index: int
    closed: bool
    """It is a side of a closed hoop, and so is anchored at both its ends."""

    @cached_property
    def ends(self) -> Array:
        """Shape (bar, 2, 3)."""
        return np.asarray(self.bent.corners[self.index : self.index + 2] + self.bent.offsets[:, None])

    @property
    def direction(self) -> Array:
        return np.asarray(self.bent.directions[self.index])

    @property
    def group(self) -> BarGroup:
        return self.bent.group

    @cached_property
    def pitch(self) -> float:
        return float(np.linalg.norm(np.diff(self.bent.offsets, axis=0), axis=1).min(initial=np.inf))

    def passes(self, point: Array) -> bool:
        along = float((point - self.ends[0, 0]) @ self.direction)
        return bool(-SLACK <= along <= self.group.legs[self.index] + SLACK)


@dataclass(frozen=True)
class TieSteel:
    area: float
    anchored: float
    """The nominal force that its bars can take at its weaker end."""
    inset: float
    """Of the centroid of its straight bars, from its axis towards the middle of the truss."""
    legs: tuple[Legs, ...]


@dataclass(frozen=True, eq=False)
class RegionCage:
    region: Region
    groups: Sequence[BarGroup]
    code: Code

    @cached_property
    def bents(self) -> list[Bent]:
        return [Bent.of(group, self.region.to_local) for group in self.groups]

    @cached_property
    def legs(self) -> list[Legs]:
        """Without the tails of hooks."""
        found = []
        for bent in self.bents:
            hooks = [bent.end_hook(end, self.code, stirrup=True) is not None for end in (0, 1)]
            meets = len(bent.corners) > 5 and np.linalg.norm(bent.corners[1] - bent.corners[-2]) < 200
            closed, count = bool(all(hooks) and meets), len(bent.directions)
            tails = [
                end for end in (0, count - 1) if closed or bent.group.legs[end] < 20 * bent.group.diameter
            ]
            found += [Legs(bent, leg, closed) for leg in range(count) if leg not in tails or count == 1]
        return found

    def along(self, direction: Array) -> list[Legs]:
        return [legs for legs in self.legs if abs(legs.direction @ direction) >= _PARALLEL]

    @cached_property
    def ties(self) -> list[TieSteel]:
        """Ties lie in the same places under every combination."""
        layout = self.region.trusses[0].layout
        return [self._steel(tie, layout) for tie in layout.ties]

    def _steel(self, tie: Tie, layout: Layout) -> TieSteel:
        start, end = layout.points[[tie.start, tie.end]]
        unit, spec = (end - start) / np.linalg.norm(end - start), self.region.spec
        exits = start + layout.nodes[tie.start].reach * unit, end - layout.nodes[tie.end].reach * unit
        normal = Z if self.region.massive else np.cross(unit, Y)
        inward = normal * np.sign((layout.points.mean(axis=0) - start) @ normal)
        area, moment, forces, own = 0.0, 0.0, np.zeros(2), []
        for legs in self.along(unit):
            offsets = legs.ends[:, 0] - start
            within = np.abs(offsets @ normal) <= (_DEEPEST_BAND if self.region.massive else tie.band + SLACK)
            if self.region.massive:
                within &= np.abs(offsets @ np.cross(Z, unit)) <= tie.band + SLACK
            if not within.any() or not all(map(legs.passes, (start, end) if legs.closed else exits)):
                continue
            held = float(within.sum()) * legs.group.area
            shares = [self._share(legs, at, way * unit) for at, way in zip(exits, (-1, 1), strict=True)]
            if min(shares) > 0:
                fy = spec.fyt if legs.group.role.transverse else spec.fy
                area, forces = area + held, forces + held * fy * np.array(shares)
                moment += 0.0 if legs.closed else held * float((offsets[within] @ inward).mean())
                own.append(legs)
        return TieSteel(area, float(forces.min()), moment / max(area, 1.0), tuple(own))

    def side_cover(self, legs: Legs) -> float:
        return float(self.region.width / 2 - np.abs(legs.ends[..., 1]).max() - legs.group.diameter / 2)

    def _share(self, legs: Legs, at: Array, outward: Array) -> float:
        """Of the yield stress, by what there is of the bar beyond a point of this leg."""
        if legs.closed:
            return 1.0
        group, spec, db = legs.group, self.region.spec, legs.group.diameter
        end = int(legs.direction @ outward > 0)
        room, side = float((legs.ends[0, end] - at) @ outward), self.side_cover(legs)
        beyond = group.legs[legs.index + 1 :] if end else group.legs[: legs.index]
        if len(beyond) == 1 and beyond[0] < 20 * db and legs.bent.end_hook(end, self.code, stirrup=False):
            return hooked_share(room + db / 2, db, side, legs.pitch, spec, self.code)
        bends = slice(legs.index, None) if end else slice(legs.index)
        saved = (group.radii * (2 * np.tan(group.turns / 2) - group.turns))[bends].sum()
        middle = legs.ends[0].mean(axis=0)
        face = self.region.outline.boundary.distance(shapely.Point(middle[0], middle[2]))
        cb = min(face, side + db / 2, legs.pitch / 2, self._layer_gap(legs) / 2)
        top = bool(middle[2] - self.region.outline.bounds[1] > _FRESH_CONCRETE and abs(outward[2]) < 0.5)
        return straight_share(room + float(beyond.sum() - saved), db, cb, top, spec, self.code)

    def _layer_gap(self, legs: Legs) -> float:
        """To the next layer of the same kind of bars."""
        normal = np.cross(legs.direction, Y)
        others = [it for it in self.along(legs.direction) if it.group.role is legs.group.role]
        gaps = [abs(float((it.ends[0, 0] - legs.ends[0, 0]) @ normal)) for it in others]
        return min((gap for gap in gaps if gap > legs.group.diameter), default=np.inf)

    def mesh_at(self, point: Array, *, upright: bool) -> tuple[float, float]:
        """The steel ratio and the gap of the upright or level bars on either side of a point."""
        axis, rows = (0 if upright else 2), dict[int, float]()
        for legs in self.along(Z if upright else X):
            if legs.passes(point):
                for place in legs.ends[:, 0, axis].round().astype(int).tolist():
                    rows[place] = rows.get(place, 0.0) + legs.group.area
        places = sorted(rows)
        if len(places) < 2:
            return 0.0, np.inf
        after = int(np.clip(np.searchsorted(places, point[axis]), 1, len(places) - 1))
        low, high = places[after - 1], places[after]
        gap = max(high - low, low - point[axis], point[axis] - high)
        return (rows[low] + rows[high]) / 2 / (gap * self.region.width), float(gap)
