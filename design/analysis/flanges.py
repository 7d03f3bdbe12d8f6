"""The slab that works with each span."""

from collections import defaultdict

import numpy as np
import shapely

from design.analysis.bars import Indices
from design.analysis.floors import is_level, is_solid
from design.analysis.load_path import LoadPath
from design.analysis.perimeter import beside
from design.analysis.plan import GAP, divisions, middles, snap
from design.analysis.plates.choice import is_strip
from design.analysis.runs import Run
from design.analysis.tributary import Tributary
from design.codes.protocol import Code
from design.model.building import Material, Slab
from design.model.structure import Flange, Span

_LEDGE = 3.0
"""A beam with fewer slab thicknesses than this on its other side is an edge beam."""
_LOW = 0.62
"""Of a beam's depth, from its top."""


class Flanges:
    def __init__(self, path: LoadPath, code: Code) -> None:
        self._code = code
        self._sites: dict[object, list[tuple[Tributary, Indices]]] = defaultdict(list)
        for area in path.tributaries.values():
            for seat in np.unique(area.sites.seat):
                taker = path.seats.prisms[seat].taker
                # Beside a beam that lies within a plate, the concrete works for the plate.
                if not (area.floor in path.plates and isinstance(taker, Run) and is_strip(taker, area.floor)):
                    self._sites[taker].append((area, np.flatnonzero(area.sites.seat == seat)))

    def of(self, run: Run, span: Span, length: float | None = None) -> Flange | None:
        """Only solid concrete that runs along the whole span counts, as far as its narrowest place.

        `length` stands for the clear span, where `span` is only a part of it.
        """
        areas = [] if run.sloping else self._sites[run]
        found = (self._flange(run, span, length or span.clear, *each) for each in areas)
        flanges = [flange for flange in found if flange is not None]
        return max(flanges, key=lambda flange: (round(flange.top), flange.left + flange.right), default=None)

    def has_low_slab(self, run: Run, span: Span) -> bool:
        """Whether a level slab loads the span with its middle well under that of the web."""
        level = float(run.origin[2]) + span.top - _LOW * span.h
        for area, sites in [] if run.sloping else self._sites[run]:
            x = run.local(area.sites.point[sites])[:, 0]
            used = sites[(x > span.x0) & (x < span.x1) & (area.reach[sites] > GAP)]
            slabs = (area.floor.slabs[index] for index in np.unique(area.slab[used]))
            if any(is_level(slab) and (slab.top + slab.bottom) / 2 < level for slab in slabs):
                return True
        return False

    def stiffening(self, run: Run, start: float, end: float, length: float) -> float:
        """The gross inertia of the T or L section between two nodes, over that of its web."""
        piece = run.piece_at((start + end) / 2)
        b, h = piece.b, piece.h
        web = Span(guids=(), start=None, end=None, x0=start, x1=end, b=b, h=h, top=piece.z + h / 2)
        flange = self.of(run, web, length)
        if flange is None:
            return 1.0
        area, arm = (
            (flange.left + flange.right) * flange.thickness,
            flange.top - flange.thickness / 2 - piece.z,
        )
        added = area * flange.thickness**2 / 12 + arm**2 * area * b * h / (area + b * h)
        return 1 + added / (b * h**3 / 12)

    def _flange(self, run: Run, span: Span, length: float, area: Tributary, sites: Indices) -> Flange | None:
        x = run.local(area.sites.point[sites])[:, 0]
        sites = sites[(x > span.x0) & (x < span.x1)]
        sides = np.sign(area.sites.normal[sites] @ run.axes[1, :2])
        left, right = (_room(run, span, area, sites[sides == side], side) for side in (1, -1))
        used = sites[np.where(sides > 0, left[0], right[0]) > 0]
        slabs = [area.floor.slabs[index] for index in np.unique(area.slab[used])]
        if not slabs or not all(map(_can_be_flange, slabs)):
            return None
        level = float(run.origin[2])
        top = min(span.top, *(slab.top - level for slab in slabs))
        soffits = (slab.top - slab.topping if slab.topping else slab.bottom for slab in slabs)
        thickness = snap(top - max(span.bottom, *(soffit - level for soffit in soffits)))
        if thickness < GAP / 2:
            return None

        def overhang(own: tuple[float, float], other: tuple[float, float]) -> float:
            alone = other[0] < _LEDGE * thickness
            limit = self._code.flange_overhang(
                span=length, bw=span.b, hf=thickness, gap=own[1], one_sided=alone
            )
            return snap(min(own[0], float(limit)))

        return Flange(thickness, snap(top), overhang(left, right), overhang(right, left))


def _can_be_flange(slab: Slab) -> bool:
    return slab.material is Material.CONCRETE and is_level(slab) and (bool(slab.topping) or is_solid(slab))


def _room(run: Run, span: Span, area: Tributary, sites: Indices, side: int) -> tuple[float, float]:
    """The width of slab on one side, and the gap to the next web that would leave as much to this one."""
    if not len(sites):
        return 0.0, 0.0
    x, y = beside(run, middles(divisions(span.x0, span.x1)), side, GAP + 7).T
    if not (
        shapely.intersects_xy(area.floor.footprint, x, y) | shapely.intersects_xy(area.supports, x, y)
    ).all():
        return 0.0, 0.0
    reach = area.reach[sites]
    return float(reach.min()), float((reach * (1 + area.free[sites])).min())
