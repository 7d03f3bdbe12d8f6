"""The bars of a haunch or a deeper length: hoops as deep as the concrete, and light bars along its face."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np
import shapely
from shapely.ops import substring

from design.detailing.beam.hoops import hoop
from design.detailing.bends import corner_inset
from design.detailing.region.site import Site
from design.members.beam.envelope import Envelope
from design.model.bars import BarGroup, Role, bar_area
from design.model.structure import Support
from design.model.units import Array
from design.sections.truss.haunches import LEAST_DEPTH, Haunch
from design.sections.truss.openings import cover_of

_MARGIN = 1.05
_PITCH = 200.0
_APART = 40.0
_GRID = 5.0
_ROUNDING = 50.0
"""Hoops get shallower in steps of this, so that they share a few marks."""
_ENTRIES = (200.0, 120.0, 30.0, 0.0)
_LAP = 50.0
"""In diameters."""


def round_haunch(site: Site, bars: Sequence[BarGroup], haunch: Haunch, envelope: Envelope) -> list[BarGroup]:
    cage = _Haunched(site, haunch, site.whole_stirrup(bars, haunch.span, haunch.shape.centroid.x)[1])
    taken = np.concatenate([site.places(it) for it in bars if it.role.transverse])
    along = [it for chain in haunch.chains for it in cage.along(chain)]
    return [*bars, *(it for row in cage.places(taken, envelope) for it in cage.hoops(row)), *along]


@dataclass(frozen=True, eq=False)
class _Haunched:
    site: Site
    haunch: Haunch
    stirrup: BarGroup

    @property
    def cover(self) -> float:
        return cover_of(self.haunch.span, self.site.code)

    def places(self, taken: Array, envelope: Envelope) -> Iterator[list[float]]:
        """Rows between the span's own stirrups: even ones, and at each turn as many more as its pull asks."""
        haunch, span, code, db = self.haunch, self.haunch.span, self.site.code, self.stirrup.diameter
        x = np.arange(haunch.face[0, 0], haunch.face[-1, 0], _GRID)
        deep = x[self._depths(x) > max(LEAST_DEPTH - 15, self.cover + db + 3)]
        free, chosen = deep[np.abs(deep[:, None] - taken).min(axis=1) > db + 6], list[float]()

        def row(wanted: Sequence[float], band: tuple[float, float] = (-np.inf, np.inf)) -> list[float]:
            first = len(chosen)
            for at in wanted:
                clear = np.abs(free[:, None] - chosen).min(axis=1, initial=np.inf) >= _APART
                if len(left := free[clear & (free > band[0]) & (free < band[1])]):
                    chosen.append(float(left[np.abs(left - at).argmin()]))
            return sorted(chosen[first:])

        limit = code.max_stirrup_spacing(fc=span.spec.fc, bw=span.b, d=0.85 * span.h, vs=0.0)
        for run in np.split(deep, np.flatnonzero(np.diff(deep) > 2 * _GRID) + 1) if len(deep) else ():
            gaps = math.ceil(np.ptp(run) / min(limit - 45, _PITCH))
            yield row(np.linspace(run[0], run[-1], gaps + 1).tolist())
        one = code.TRUSSES.tie_strength(
            area=2 * bar_area(db), fy=min(span.spec.fyt, code.max_stirrup_yield())
        )
        for turn in haunch.turns():
            sagging, hogging = (
                float(np.interp(turn.x, envelope.x, it)) for it in (envelope.sagging, envelope.hogging)
            )
            there = sum(turn.band[0] < at < turn.band[1] for at in chosen)
            needed = math.ceil(_MARGIN * turn.pull(sagging, hogging, haunch.side) / one)
            yield row([turn.x] * (needed - there), turn.band)

    def _depths(self, x: Array) -> Array:
        """The least within the cover of a hoop at each place."""
        reach = self.cover + self.stirrup.diameter / 2 + 2
        return np.asarray(np.min([self.haunch.depth_at(x + it) for it in (-reach, 0.0, reach)], axis=0))

    def hoops(self, places: Sequence[float]) -> Iterator[BarGroup]:
        site, haunch, db = self.site, self.haunch, self.stirrup.diameter
        (y0, z0), (y1, z1) = site.outside(self.stirrup)
        far = z0 if haunch.side > 0 else z1
        exact = self._depths(np.array(places)) - self.cover
        most, pitch = haunch.depth - self.cover, np.diff(places).mean() if len(places) > 1 else 0.0
        beyond = np.maximum(most + (exact - most + 0.1) // _ROUNDING * _ROUNDING, np.minimum(exact, db + 2))
        depths = np.floor(abs(haunch.base - far) + beyond + 0.1).tolist()
        for depth, own in groupby(zip(depths, places, strict=True), key=lambda it: it[0]):
            x = np.array([at for _, at in own])
            flat, mandrels = hoop(y1 - y0, depth, db, site.code)
            # Its hooks lie in the haunch, clear of the main bars.
            flat = flat * [1, haunch.side] + [(y0 + y1) / 2, far + haunch.side * depth / 2]
            one = replace(self.stirrup, role=Role.TIE, lot=0, mandrels=mandrels)
            yield site.at(
                replace(one, centreline=site.line.to_world(np.c_[0 * flat[:, 0], flat])),
                x,
                round(pitch, -1) or None,
            )

    def along(self, chain: Array) -> Iterator[BarGroup]:
        """They stop short of the span's stirrups, since they need no anchorage."""
        site, haunch, span, hoop_db = self.site, self.haunch, self.haunch.span, self.stirrup.diameter
        (y0, _), (y1, _) = site.outside(self.stirrup)
        count = max(2, math.ceil((y1 - y0) / _PITCH) + (y1 - y0 > _PITCH))
        least, sizes = site.code.TRUSSES.min_cap_steel(h=haunch.depth) * span.b, site.sizes(10.0, 25.0)
        db = next((it for it in sizes if count * bar_area(it) >= least), sizes[-1])
        inset, slope = (
            corner_inset(db, hoop_db, site.code),
            np.abs(np.diff(chain[:, 1]) / np.diff(chain[:, 0])).max(),
        )
        even = chain[:, 1].min() > haunch.depth - 0.1
        drop = self.cover + inset + 1 + (0.0 if even else _ROUNDING + slope * (self.cover + hoop_db + db))
        lanes = np.linspace(y0 + inset, y1 - inset, count)
        path = shapely.LineString(self._ended(chain - [0.0, drop], db, lanes))
        kept = path & shapely.box(-1e7, db / 2 + 3 - self.cover, 1e7, 1e7)
        for part in (it for it in shapely.get_parts(kept) if it.length > _LAP * db / 4 and it.bounds[3] > 1):
            pieces = math.ceil(part.length / (site.rules.stock_length - _LAP * db))
            for i, start in enumerate(np.linspace(0.0, part.length, pieces + 1)[:-1].tolist()):
                x, depth = np.array(substring(part, start, start + part.length / pieces + _LAP * db).coords).T
                mandrels = (site.code.mandrel(db=db, stirrup=False),) * (len(x) - 2)
                own = lanes + db * (i % 2) * np.where(lanes < lanes.mean() + 1, 1, -1)
                corners = np.c_[x, 0 * x, haunch.base + haunch.side * depth]
                yield site.group(span, Role.TRIMMER, db, corners, mandrels, own.tolist())

    def _ended(self, path: Array, db: float, lanes: Array) -> Array:
        """Each end goes into a support as far as it is free, or else keeps its cover."""
        haunch, span, path = self.haunch, self.haunch.span, path.copy()
        cover, shifts = self.site.bar_cover(db, span.spec) + db, np.outer(lanes, [0, 1, 0])
        for end, inner, support, face in ((0, 1, span.start, span.x0), (-1, -2, span.end, span.x1)):
            step = (path[end] - path[inner]) / abs(path[end, 0] - path[inner, 0])
            entry = -cover
            for reach in _ENTRIES if abs(path[end, 0] - face) < 5 and path[end, 1] > cover else ():
                x, depth = np.array([path[end], path[end] + (reach + 1) * step]).T
                axis = np.c_[x, 0 * x, haunch.base + haunch.side * depth]
                inside = (
                    support
                    and reach < (support.x1 - support.x0) / 2
                    and _holds(support, axis[1] + shifts, cover)
                )
                if inside and not self.site.others.cuts(axis, db, shifts).any():
                    entry = reach
                    break
            path[end] += entry * step
        return path


def _holds(support: Support, points: Array, cover: float) -> bool:
    low, high = (
        (support.x0 - cover, support.y0, support.bottom),
        (support.x1 + cover, support.y1, support.top),
    )
    return bool(((points - cover > low) & (points + cover < high)).all())
