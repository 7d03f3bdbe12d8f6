"""The bars of a frame corner whose moment is too great for standard hooks."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from design.detailing.region.site import Site
from design.detailing.region.threading import Thicket, bent_axis
from design.model.bars import BarGroup, Role, bar_area
from design.model.units import Array
from design.sections.truss.corners import Corner

_MARGIN = 1.02
_TIE = 8.0
"""Room that is left for a column's ties."""
_OWN = 20.0
"""A cut into a bar of the same cage is this much worse than one into another's, which may yet move."""
_INSETS = (0.0, 15.0, 30.0, 45.0, 60.0, 80.0)
_BACKS = (0.0, 10.0, 20.0, 35.0, 50.0)
_WIDER = (0.0, 40.0, 100.0)
_LEANS = (0.0, 0.04, 0.07, 0.1)
_LEVEL = 0.02
_STEP = 50.0

Path = Callable[[float, float, float], Sequence[tuple[float, float]]]
"""From a diameter, and the insets in the column and in the beam: how far past the face, and the level."""


def round_corner(
    site: Site, bars: Sequence[BarGroup], corner: Corner, closing: float, opening: float
) -> list[BarGroup]:
    """The moments are the greatest of each kind. The bars of a sloping beam are left as they are."""
    joint, found = _Joint(site, corner), list(bars)
    if abs(site.line.direction[2]) > _LEVEL:
        return found
    for role, moment, cure in ((Role.TOP, closing, joint.closed), (Role.BOTTOM, opening, joint.opened)):
        own = [it for it in found if it.role is role and joint.enters(it)]
        if moment > 0 and own:
            areas = [it.area * it.count for it in own]
            level = float(np.average([joint.level(it) for it in own], weights=areas))
            d = level - corner.span.bottom if role is Role.TOP else corner.span.top - level
            hooked = role is Role.TOP and 2 * np.dot(areas, [joint.is_hooked(it) for it in own]) >= sum(areas)
            spec, needed = (
                corner.span.spec,
                _MARGIN * corner.steel(moment / corner.lever(moment, d, site.code), site.code),
            )
            if needed > site.code.TRUSSES.hooked_corner_steel(
                fc=spec.fc, fy=spec.fy, b=corner.b, d=d, closing=hooked
            ):
                found = cure(found, needed, d)
    return found


@dataclass(frozen=True, eq=False)
class _Joint:
    site: Site
    corner: Corner

    @property
    def cover(self) -> float:
        spec = self.corner.span.spec
        return (spec.cover or self.site.code.min_cover(exposure=spec.exposure, db=12, stirrup=True)) + _TIE

    def _from_the_span(self, bar: BarGroup) -> tuple[Array, tuple[float, ...], int]:
        """Its corners and mandrels towards the joint, and the corner at which its long leg ends there."""
        corners = self.site.local(bar)
        leg = int(np.abs(np.diff(corners[:, 0])).argmax())
        if self.corner.side * (corners[leg + 1, 0] - corners[leg, 0]) > 0:
            return corners, bar.mandrels, leg + 1
        return corners[::-1].copy(), bar.mandrels[::-1], len(corners) - 1 - leg

    def _reach(self, bar: BarGroup) -> float:
        corners, _, last = self._from_the_span(bar)
        return float(self.corner.side * (corners[last, 0] - self.corner.face))

    def enters(self, bar: BarGroup) -> bool:
        return self._reach(bar) > 0

    def level(self, bar: BarGroup) -> float:
        corners, _, last = self._from_the_span(bar)
        return float(corners[last, 2])

    def is_hooked(self, bar: BarGroup) -> bool:
        corners, _, last = self._from_the_span(bar)
        far = self._reach(bar) + bar.diameter / 2 >= min(self.corner.depth / 2, self.corner.span.h)
        return far and last < len(corners) - 1

    def _lanes(self, bar: BarGroup) -> Array:
        corners, _, last = self._from_the_span(bar)
        return np.asarray(corners[last, 1] + bar.offsets @ self.site.line.axes[1])

    def _foot(self, db: float) -> float:
        lap = self.corner.lap(db, self.site.code, level_top=False)
        return max(
            self.corner.span.bottom - math.ceil(lap / _STEP) * _STEP, self.corner.column.bottom + _STEP
        )

    def _mandrel(self, db: float, area: float, side: float, pitch: float, used: float) -> float:
        spec, rule = self.corner.span.spec, self.site.code.TRUSSES.corner_mandrel
        least = rule(
            db=db,
            area=area,
            b=self.corner.joint_width,
            side=side,
            pitch=pitch,
            fc=spec.fc,
            fy=spec.fy,
            used=min(used, 1.0),
        )
        return math.ceil(least / 20) * 20.0

    def closed(self, bars: Sequence[BarGroup], needed: float, d: float) -> list[BarGroup]:
        """The top bars over the column's core go on round the corner, and others make up the rest."""
        site, corner, kept, turning = self.site, self.corner, [], []
        for bar in bars:
            inside = np.zeros(bar.count, bool)
            if bar.role is Role.TOP and self.enters(bar) and self._fits_stock(bar):
                lanes, edge = self._lanes(bar), self.cover + bar.diameter / 2 - 2
                inside = (lanes >= corner.column.y0 + edge) & (lanes <= corner.column.y1 - edge)
            turning += [site.some(bar, inside)] if inside.any() else []
            kept += [site.some(bar, ~inside)] if not inside.all() else []
        turning.sort(key=lambda it: -self.level(it))
        area = sum(it.area * it.count for it in turning)
        added = (
            self._added([*kept, *turning], Role.TRIMMER, 1.3 * (needed - area), self._elbow)
            if area < needed
            else []
        )
        turning, area = [*turning, *added], area + sum(it.area * it.count for it in added)
        lanes, bent = np.concatenate([[np.inf], *map(self._lanes, turning)]), list[BarGroup]()
        ending = [it for it in kept if not it.role.transverse and self.enters(it)]
        firm = Thicket.of((self._back(it, self._spare(it)) for it in ending), site.line.to_local)
        for bar in (half for it in turning for half in self._halves(it)):
            apart = np.abs(self._lanes(bar)[:, None] - lanes)
            side, pitch = (
                min(map(corner.side_distance, self._lanes(bar).tolist())),
                apart[apart > bar.diameter].min(),
            )
            mandrel = self._mandrel(
                bar.diameter,
                area,
                side,
                pitch,
                needed / (area - 0.3 * sum(it.area * it.count for it in added)),
            )
            bent.append(self._turned(bar, mandrel, d, firm + Thicket.of(bent, site.line.to_local)))
        tails = Thicket.of(bent, site.line.to_local)
        return [*(self._drawn_back(it, tails) if it in ending else it for it in kept), *bent]

    def _fits_stock(self, bar: BarGroup) -> bool:
        more = self.level(bar) - self._foot(bar.diameter) + self.corner.depth - self._reach(bar)
        return bar.cut_length + more <= self.site.rules.stock_length

    def _turned(self, bar: BarGroup, mandrel: float, d: float, own: Thicket) -> BarGroup:
        """At the place, the mandrel and the lean that meet the fewest bars. They lean towards the middle."""
        site, corner, db = self.site, self.corner, bar.diameter
        corners, mandrels, last = self._from_the_span(bar)
        furthest, foot, (_, y, z) = corner.depth - self.cover - db / 2, self._foot(db), corners[last]
        reach = min(self._reach(bar), furthest) if self.is_hooked(bar) else furthest - 10
        inward = corner.span.y - self._lanes(bar)
        leans = [it for it in _LEANS if it * (z - foot) <= np.abs(inward).max() - db or not it]
        shifts, choices = bar.offsets @ site.line.axes.T, list[tuple[bool, float, int, Array, float]]()
        for lean, back, more in product(leans, _BACKS, _WIDER):
            most = site.code.TRUSSES.max_corner_mandrel(d=min(d, reach - back))
            size, x = (
                min(mandrel + more, math.floor(most / 10) * 10.0),
                corner.face + corner.side * (reach - back),
            )
            points = np.vstack(
                [corners[:last], [(x, y, z), (x, y + np.sign(inward.sum()) * lean * (z - foot), foot)]]
            )
            axis = bent_axis(points[-3:], np.array([size + db]) / 2)[1:]
            cuts = _OWN * own.cuts(axis, db, shifts).sum() + site.others.cuts(axis, db, shifts).sum()
            choices.append((size < mandrel, cuts + back / 2 + 200 * lean, len(choices), points, size))
            if min(choices)[:2] <= (False, 200 * lean):
                break
        *_, points, size = min(choices)
        return replace(bar, centreline=site.line.to_world(points), mandrels=(*mandrels[: last - 1], size))

    def _halves(self, bar: BarGroup) -> list[BarGroup]:
        left = self._lanes(bar) > self.corner.span.y
        return [self.site.some(bar, half) for half in (left, ~left) if half.any()]

    def _spare(self, bar: BarGroup) -> float:
        """How far its end may be drawn back and still develop it."""
        code, spec, db = self.site.code, self.corner.span.spec, bar.diameter
        needed = code.hook_length(
            db=db,
            fc=spec.fc,
            fy=spec.fy,
            side_cover=self.cover,
            tail_cover=50.0,
            pitch=2 * db,
            in_column=True,
        )
        return max(self._reach(bar) - max(needed, code.bottom_steel_into_support(continuous=False)[1]), 0.0)

    def _back(self, bar: BarGroup, by: float) -> BarGroup:
        corners, mandrels, last = self._from_the_span(bar)
        corners[last:, 0] -= self.corner.side * by
        return replace(bar, centreline=self.site.line.to_world(corners), mandrels=mandrels) if by else bar

    def _drawn_back(self, bar: BarGroup, tails: Thicket) -> BarGroup:
        """A bar that ends in the joint stops short of those that now pass down it."""
        tried = (self._back(bar, by) for by in np.arange(0.0, self._reach(bar) / 2, 10.0).tolist())
        shifts = bar.offsets @ self.site.line.axes.T
        return next(
            (it for it in tried if not tails.cuts(self.site.axis(it), it.diameter, shifts).any()), bar
        )

    def opened(self, bars: Sequence[BarGroup], needed: float, d: float) -> list[BarGroup]:
        """Loops that lap with the inner bars of beam and column, and bars across the inner corner."""
        corner, found = self.corner, list(bars)
        diagonals = self.site.code.TRUSSES.corner_diagonals(area=needed, b=corner.b, d=d)
        for role, area, path in (
            (Role.TRIMMER, corner.column_pull(needed, 0.95 * d), self._column_loop),
            (Role.TRIMMER, needed, self._beam_loop),
            (Role.DIAGONAL, diagonals, self._diagonal),
        ):
            found += self._added(found, role, area, path) if area else []
        return found

    def _start(self, db: float, *, top: bool) -> float:
        lap = math.ceil(self.corner.lap(db, self.site.code, level_top=top) / _STEP) * _STEP
        return -min(lap, self.corner.span.clear - self.cover)

    def _elbow(self, db: float, across: float, down: float) -> Sequence[tuple[float, float]]:
        x, z = self.corner.depth - across, self.corner.span.top - down
        return (self._start(db, top=True), z), (x, z), (x, self._foot(db))

    def _beam_loop(self, db: float, across: float, down: float) -> Sequence[tuple[float, float]]:
        span, x = self.corner.span, self.corner.depth - across
        low, high = span.bottom + down, span.top - down
        return (self._start(db, top=False), low), (x, low), (x, high), (-span.h, high)

    def _column_loop(self, db: float, across: float, down: float) -> Sequence[tuple[float, float]]:
        span, x, z = self.corner.span, self.corner.depth - across, self.corner.span.top - down
        return (across, self._foot(db)), (across, z), (x, z), (x, span.bottom - self.corner.depth)

    def _diagonal(self, db: float, across: float, down: float) -> Sequence[tuple[float, float]]:
        """From the column's outer face to the top of the beam, past the inner corner."""
        span, x, z = self.corner.span, self.corner.depth - across, self.corner.span.top - down
        through, tail = span.bottom + 1.5 * across, 30 * db
        return (x, through - x - tail), (x, through - x), (through - z, z), (through - z - tail, z)

    def _added(self, bars: Sequence[BarGroup], role: Role, area: float, path: Path) -> list[BarGroup]:
        """The first size and inset that has enough free lanes, or else the one that comes nearest."""
        site, corner, span = self.site, self.corner, self.corner.span
        own = Thicket.of(bars, site.line.to_local)
        choices: list[tuple[int, float, int, float, Array, tuple[float, ...], Array]] = []
        sizes = site.sizes(10.0, 25.0)
        first = next(
            (i for i, db in enumerate(sizes) if max(2, corner.b // 90) * bar_area(db) >= area), len(sizes) - 1
        )
        for db, across, down in product(sizes[first : first + 2], _INSETS, _INSETS):
            edge = self.cover + db / 2 + 12
            flat = np.array(path(db, edge + across, edge + db + down))
            corners = np.c_[corner.face + corner.side * flat[:, 0], 0 * flat[:, 0], flat[:, 1]]
            straight = np.linalg.norm(np.diff(flat, axis=0), axis=1).min() - db
            mandrels = (
                max(min(10 * db, math.floor(straight / 10) * 10.0), site.code.mandrel(db=db, stirrup=False)),
            ) * (len(flat) - 2)
            axis = bent_axis(corners, (np.array(mandrels) + db) / 2)
            lanes = np.arange(
                max(corner.column.y0, span.y - span.b / 2) + edge,
                min(corner.column.y1, span.y + span.b / 2) - edge + 0.1,
                4.0,
            )
            shifts = np.outer(lanes, [0, 1, 0])
            cuts = _OWN * own.cuts(axis, db, shifts) + site.others.cuts(axis, db, shifts)
            count = max(2, math.ceil(area / bar_area(db)))
            chosen = list(_apart(lanes, cuts, db + site.clear(db, span.spec)))[:count]
            choices.append(
                (count - len(chosen), sum(cuts[chosen]), len(choices), db, corners, mandrels, lanes[chosen])
            )
            if choices[-1][:2] == (0, 0):
                break
        *_, db, corners, mandrels, lanes = min(choices)
        return [site.group(span, role, db, corners, mandrels, sorted(lanes.tolist()))] if len(lanes) else []


def _apart(lanes: Array, cuts: Array, gap: float) -> Iterator[int]:
    """The freest lanes, from the sides inwards, with no two nearer than `gap`."""
    taken: list[int] = []
    for i in np.lexsort((-np.abs(lanes - lanes.mean()), cuts)).tolist() if len(lanes) else ():
        if all(abs(lanes[i] - lanes[j]) >= gap for j in taken):
            taken.append(i)
            yield i
