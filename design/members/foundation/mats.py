"""One layer of bars in a footing: their diameter, their ends and their places."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

import numpy as np

from design.codes.rules import Rules
from design.members.foundation.demand import Band
from design.model.bars import bar_area
from design.model.foundations import Foundation
from design.model.spec import BarCount
from design.model.units import Array

_THINNEST, _THICKEST = 10.0, 32.0
_EASY_PITCH, _TIGHT_PITCH = 100.0, 75.0
_PITCH_STEP = 10.0
_HOOKS = 1200.0
_SHORTEST_GAP = 600.0
"""A length of strip that needs fewer bars is given them only if it is this long."""


@dataclass(frozen=True, kw_only=True)
class Room:
    """Where a layer may lie."""

    face: float
    """The level that its bars touch: from above at the bottom, from below at the top."""
    across: tuple[float, float]
    """The axes of its outermost bars."""
    end: float
    """From the edge to the ends of the bars."""
    rise: float
    """The level up to which a hook may reach, or down to which at the top."""
    thickest: float = math.inf
    """That is wished for."""
    corners: tuple[float, ...] = ()
    """The inner faces of the stirrups' legs, in pairs. A bar sits at each."""
    chord: float = 0.0
    """Steel for torsion, to be added within the stirrups."""
    chosen: BarCount | None = None
    stackable: bool = False
    """A second layer may lie behind it."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Mat:
    axis: int
    top: bool
    diameter: float
    level: float
    end: float
    hook: int
    """In degrees; 0 for straight bars."""
    runs: tuple[Array, ...]
    """The places of the bars across the axis, in runs of one pitch."""
    behind: float = 0.0
    """How far in a second layer of the same bars lies, and how much sooner it ends; 0 with none."""

    @property
    def layers(self) -> list["Mat"]:
        inner = replace(self, level=self.level + self.behind * self._inward, end=self.end + self.behind)
        return [self, inner][: 1 + bool(self.behind)]

    @property
    def _inward(self) -> int:
        return -1 if self.top else 1

    @property
    def area(self) -> float:
        return bar_area(self.diameter) * sum(map(len, self.runs)) * (1 + bool(self.behind))

    @property
    def pitch(self) -> float:
        return float(np.diff(np.concatenate(self.runs)).min(initial=math.inf))

    @property
    def inner_face(self) -> float:
        return self.level + (self.diameter / 2 + self.behind) * self._inward

    @property
    def apart(self) -> float:
        """From a bar to the nearest other."""
        return min(self.pitch, self.behind or math.inf)


def choose_mat(bands: Sequence[Band], room: Room, rules: Rules) -> Mat:
    """In one layer, unless that leaves no room between the bars and two do."""
    crowding, mat = _lightest(bands, room, rules, stacked=False)
    if crowding and room.stackable and not room.chosen:
        left, stacked = _lightest(bands, room, rules, stacked=True)
        return mat if left else stacked
    return mat


def _lightest(bands: Sequence[Band], room: Room, rules: Rules, *, stacked: bool) -> tuple[float, Mat]:
    """With the room that it lacks. Anchored and easy to fix; of two much alike, that with fewer bars."""
    diameters = [db for db in rules.diameters if _THINNEST <= db <= _THICKEST] or [rules.diameters[-1]]
    aggregate, best = bands[0].foundation.spec.aggregate, None
    lapped = bands[0].foundation.size[bands[0].cuts.axis] > rules.stock_length - _HOOKS
    for db in [room.chosen.diameter] if room.chosen else diameters:
        behind = math.ceil(db + max(db, rules.code.min_layer_gap(aggregate=aggregate))) * stacked
        mat, anchored = _mat(bands, db, behind, room, rules)
        clear = rules.code.min_clear_spacing(db=db, aggregate=aggregate, column=False)
        pitch = float(np.diff(np.concatenate(mat.runs)).mean()) if room.corners else mat.pitch
        faults = (
            max(0.0, clear + db * (1 + lapped) - mat.pitch),
            not anchored,
            db > room.thickest or pitch < _TIGHT_PITCH,
            pitch < _EASY_PITCH,
        )
        cost = (faults, mat.area * (1 + 3 / db))
        if best is None or cost < best[0]:
            best = cost, mat
        elif not any(best[0][0]):
            break
    assert best is not None
    return best[0][0][0], best[1]


def hook_height(db: float, degrees: int, rules: Rules) -> float:
    """From the bar's axis to the end of a 90° hook, or to the far side of a 180° one."""
    mandrel = rules.code.mandrel(db=db, stirrup=False)
    if degrees == 180:
        return mandrel + 1.5 * db
    return (mandrel + db) / 2 + rules.code.hook_tail(db=db, degrees=90, stirrup=False)


def _mat(bands: Sequence[Band], db: float, behind: float, room: Room, rules: Rules) -> tuple[Mat, bool]:
    """Bottom bars get a 90° hook if it fits; any other hook is there only because it is needed."""
    lead = bands[0]
    outer, level, inner = room.face + (db / 2 + behind * np.array([0.0, 0.5, 1.0])) * (-1 if lead.top else 1)
    bending, layers = [band.for_bending(level) for band in bands], 1 + bool(behind)
    if room.chord:
        bending = [(steel + room.chord) * (steel > 0) for steel in bending]
    enclosed = (
        (room.corners[1] - room.corners[0]) / (room.across[1] - room.across[0]) if room.corners else 1.0
    )
    least = [
        max(
            band.least(level, float(steel.max())),
            band.for_shear(level) if not lead.top else 0.0,
            room.chord / min(enclosed, 1.0),
        )
        for band, steel in zip(bands, bending, strict=True)
    ]
    fitting = [each for each in (90, 180) if hook_height(db, each, rules) <= abs(room.rise - inner)]
    hooks = [90] if 90 in fitting and not lead.top else [0, *fitting]
    areas = [max(float(steel.max()), floor) for steel, floor in zip(bending, least, strict=True)]
    mat = Mat(
        axis=lead.cuts.axis,
        top=lead.top,
        diameter=db,
        level=float(outer),
        end=room.end,
        hook=0,
        runs=_places(bands, [area / layers for area in areas], db, room, rules),
        behind=behind,
    )
    tries = []
    for hook in hooks:
        shares = [_developed(band, replace(mat, hook=hook, end=mat.end + behind), rules) for band in bands]
        anchored = all((share >= 0.5)[steel > 0].all() for share, steel in zip(shares, bending, strict=True))
        raised = [
            max(area, float((steel / np.maximum(share, 0.5)).max()))
            for area, steel, share in zip(areas, bending, shares, strict=True)
        ]
        tries.append((not anchored, sum(raised) > 1.001 * sum(areas), round(sum(raised)), hook, raised))
    loose, more, _, hook, raised = min(tries)
    runs = _places(bands, [area / layers for area in raised], db, room, rules) if more else mat.runs
    return replace(mat, hook=hook, runs=runs), not loose


def _developed(band: Band, mat: Mat, rules: Rules) -> Array:
    """The share of their strength that the bars have at each station."""
    code, foundation, cuts, db = rules.code, band.foundation, band.cuts, mat.diameter
    spec, (low, high) = foundation.spec, extent(foundation, mat)
    reach = np.minimum(cuts.stations - low, high - cuts.stations) - mat.end - _PITCH_STEP
    side = mat.end - mat.behind
    cb = 0.9 * min(mat.level, foundation.thickness - mat.level, side + db / 2, mat.apart / 2)
    straight = code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=mat.level > 300, cb=cb)
    critical = cuts.clear == 0
    shares = reach / straight * (~critical | (reach >= code.min_development_length()))
    if mat.hook:
        hooked = code.hook_length(
            db=db,
            fc=spec.fc,
            fy=spec.fy,
            side_cover=side,
            tail_cover=side,
            pitch=mat.apart,
            in_column=False,
        )
        least = code.min_hook_length(db=db) if code.hook_takes_excess_steel() else hooked
        shares = np.maximum(shares, reach / hooked * (~critical | (reach >= least)))
    return np.asarray(np.clip(shares, 0.0, 1.0))


def extent(foundation: Foundation, mat: Mat) -> tuple[float, float]:
    """Of the concrete along the bars."""
    in_web = foundation.crown is not None and mat.level > foundation.edge_thickness
    shape = foundation.crown if in_web and foundation.crown is not None else foundation.outline
    low, high = shape.bounds[mat.axis :: 2]
    return low, high


def _places(
    bands: Sequence[Band], areas: Sequence[float], db: float, room: Room, rules: Rules
) -> tuple[Array, ...]:
    """One pitch for a pad and along a strip. Across a strip, a close one and a wide one."""
    foundation, (first, last) = bands[0].foundation, room.across
    two_way = foundation.size.max() <= 3 * foundation.size.min()
    widest = float(rules.code.SLABS.max_spacing(h=foundation.edge_thickness, db=db, two_way=two_way))
    whole = [band.cuts.high - band.cuts.low > last - first for band in bands]
    count = max((math.ceil(a / bar_area(db)) for a, own in zip(areas, whole, strict=True) if own), default=2)
    if room.chosen:
        count, widest = room.chosen.count, last - first + 1
    if room.corners:
        widest = min(widest, rules.code.max_torsion_bar_spacing()) if room.chord else widest
        return (_among_corners(room, count, db, widest, rules),)
    if room.chosen:
        return (np.linspace(first, last, count),)
    parts = [
        (
            band.cuts.low,
            band.cuts.high,
            (min(band.cuts.high, last) - max(band.cuts.low, first)) * bar_area(db) / area,
        )
        for band, area, own in zip(bands, areas, whole, strict=True)
        if not own and area > 0
    ]
    if any(whole):
        pitch = min([widest, (last - first) / max(count - 1, 1) + 1e-6, *(pitch for _, _, pitch in parts)])
        return (np.linspace(first, last, math.ceil((last - first) / pitch) + 1),)
    return _two_pitches(parts, widest, first, last)


def _two_pitches(
    parts: Sequence[tuple[float, float, float]], widest: float, first: float, last: float
) -> tuple[Array, ...]:
    edges = np.unique(np.clip([first, last, *(end for part in parts for end in part[:2])], first, last))
    needed = np.array(
        [
            min([widest, *(p for low, high, p in parts if low < (a + b) / 2 < high)])
            for a, b in pairwise(edges)
        ]
    )
    close = needed < (needed.min() + needed.max()) / 2 if needed.max() > 1.2 * needed.min() else needed > 0
    for dense, indices in groupby(range(len(close)), close.copy().__getitem__):
        own = list(indices)
        close[own] = dense or edges[own[-1] + 1] - edges[own[0]] < _SHORTEST_GAP
    runs = []
    for dense, indices in groupby(range(len(close)), close.__getitem__):
        own = list(indices)
        low, high, pitch = edges[own[0]], edges[own[-1] + 1], needed[close == dense].min()
        gaps = math.ceil((high - low) / max(pitch, _PITCH_STEP))
        # The bar between two runs belongs to the closer one.
        start, stop = int(not dense and low > first), gaps + int(dense or high == last)
        runs.append(np.linspace(low, high, gaps + 1)[start:stop])
    return tuple(runs)


def _among_corners(room: Room, count: int, db: float, widest: float, rules: Rules) -> Array:
    """A bar in each bend of the stirrups, and the others wherever the gap is widest."""
    inset = db / 2 + 0.3 * max(0.0, rules.code.mandrel(db=10.0, stirrup=True) - db) / 2
    corners = np.array(room.corners) + inset * np.resize([1, -1], len(room.corners))
    outer = [
        place for place in room.across if not corners[0] - _EASY_PITCH < place < corners[1] + _EASY_PITCH
    ]
    fixed = np.sort([*corners, *outer])
    lengths = np.diff(fixed)
    gaps = np.ceil(lengths / widest)
    within = np.flatnonzero((fixed[:-1] >= corners[0]) & (fixed[1:] <= corners[1]))
    while (gaps[within].sum() + 1) * bar_area(db) < room.chord:
        gaps[within[(lengths / (gaps + 1))[within].argmax()]] += 1
    while gaps.sum() + 1 < count:
        room_left = (lengths / (gaps + 1)).round(1)
        widest_gaps = np.flatnonzero(room_left == room_left.max())
        gaps[widest_gaps[[0, -1][: 2 if gaps.sum() + 2 < count else 1]]] += 1
    pieces = (np.linspace(a, b, int(n) + 1)[1:] for (a, b), n in zip(pairwise(fixed), gaps, strict=True))
    return np.concatenate([fixed[:1], *pieces])
