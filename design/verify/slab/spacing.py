"""How far apart and how close the bars lie, their laps, and the bars beside openings."""

import numpy as np
import shapely

from design.codes.seismic import seismic_code
from design.model.checks import Criterion
from design.model.units import Array, Values
from design.sections.deck_plan import TOUCH, edges_of, inside, plan_of
from design.sections.envelopes import Indices, Mask
from design.sections.slices import keys
from design.verify.cage import SLACK
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way
from design.verify.slab.layers import EDGE, Crossings, Layer
from design.verify.slab.report import Rule, along

_SMALL_OPENING = 300.0
_BESIDE = 225.0
_TIED = 3.0
"""Bars with less than this between them are tied together, as a lap or a bundle."""


def check_spacing(cage: DeckCage) -> None:
    for way in cage.ways:
        _widest(cage, way)
        _closest(cage, way.layer)
        _laps(cage, way.layer)
    _openings(cage)


def _widest(cage: DeckCage, way: Way) -> None:
    deck, code, cuts, layer = cage.deck, cage.code, way.cuts, way.layer
    slabs, ribs = code.SLABS, deck.ribs
    stations, line = np.unique(cuts.at, return_inverse=True)
    crossed = layer.crossings(stations, to_edges=True)

    def check(
        bars: Mask, where: Mask, limits: list[tuple[Rule, Values]], criterion: Criterion = criteria.SPACING
    ) -> None:
        """`limits` go with the bars."""
        for rule, limit in limits:
            gap, allowed = _gaps(way, line, crossed.of(bars), where, np.broadcast_to(limit, bars.shape))
            cage.report.add(criterion, rule, gap, allowed, way.places, where=where)

    h = ribs.topping if ribs else deck.thickness
    everywhere: list[tuple[Rule, Values]] = [(slabs.max_shrinkage_spacing, slabs.max_shrinkage_spacing(h=h))]
    if (seismic := seismic_code(cage.rules)) and not deck.on_soil:
        tying = seismic.diaphragms.max_spacing
        everywhere.append((tying, tying(ribbed=ribs is not None)))
    check(
        layer.z > -(h if ribs else np.inf),
        np.ones(len(cuts), bool),
        [min(everywhere, key=lambda each: each[1])],
    )
    if ribs:
        check(
            layer.z < -h,
            ~cuts.solid,
            [(slabs.rib_integrity_bars, ribs.spacing + ribs.width)],
            criteria.RIB_BARS,
        )
        return
    for face in (0, 1):
        limits: list[tuple[Rule, Values]] = [
            (slabs.max_spacing, slabs.max_spacing(h=h, db=layer.db, two_way=True))
        ]
        cover = np.minimum(-layer.z, h + layer.z) - layer.db / 2
        outermost = cover[layer.faces[face] & (cover > 0)].min(initial=np.inf)
        if not deck.on_soil and outermost < np.inf:
            limits.append(
                (
                    code.crack_control_spacing,
                    code.crack_control_spacing(fy=deck.spec.fy, clear_cover=outermost),
                )
            )
        check(layer.faces[face], cuts.moment(top=bool(face)) > 0, limits)


def _gaps(way: Way, line: Indices, crossed: Crossings, where: Mask, limits: Array) -> tuple[Array, Array]:
    """At each cut, the gap that most exceeds the limit of the bars beside it, and that limit.

    A gap counts as far as it lies in cuts that are `where`, side by side.
    """
    cuts, own = way.cuts, np.flatnonzero(where)
    gap, allowed = np.zeros(len(cuts)), np.ones(len(cuts))
    if not len(own):
        return gap, allowed
    own = own[np.argsort(keys(line, cuts.low)[own], kind="stable")]
    low, high = keys(line, cuts.low)[own], keys(line, cuts.high)[own]
    starts = np.r_[True, low[1:] > high[:-1] + 1.0]
    marks = np.r_[keys(crossed.line, way.layer.across[crossed.bar]), low[starts], high[np.roll(starts, -1)]]
    own_limits = np.r_[limits[crossed.bar], np.full(2 * starts.sum(), np.inf)]
    order = np.argsort(marks, kind="stable")
    marks, own_limits = marks[order], own_limits[order]
    middle, widths = (marks[1:] + marks[:-1]) / 2, np.diff(marks)
    limit = np.minimum(np.minimum(own_limits[1:], own_limits[:-1]), limits.max(initial=1.0))
    cut = np.searchsorted(low, middle, side="right") - 1
    inside = np.flatnonzero((cut >= 0) & (middle <= high[cut]))
    ratio, highest = widths[inside] / limit[inside], np.zeros(len(own))
    np.maximum.at(highest, cut[inside], ratio)
    worst = inside[ratio == highest[cut[inside]]]
    gap[own[cut[worst]]], allowed[own[cut[worst]]] = widths[worst], limit[worst]
    return gap, allowed


def _closest(cage: DeckCage, layer: Layer) -> None:
    """Between neighbours at one level. The fixer ties laps and bundles together."""
    crossed = layer.crossings(np.unique(np.round(layer.ends.mean(axis=1) / EDGE) * EDGE))
    rule, spec = cage.code.min_clear_spacing, cage.deck.spec
    for face in layer.faces:
        own = crossed.of(face)
        beside = np.flatnonzero(np.diff(own.line) == 0)
        _, first = np.unique(own.bar[beside] * len(face) + own.bar[beside + 1], return_index=True)
        a, b, at = own.bar[beside[first]], own.bar[beside[first] + 1], own.stations[own.line[beside[first]]]
        db = np.maximum(layer.db[a], layer.db[b])
        clear = (
            np.hypot(layer.across[b] - layer.across[a], layer.z[b] - layer.z[a])
            - (layer.db[a] + layer.db[b]) / 2
        )
        sizes, which = np.unique(db, return_inverse=True)
        least = np.array([rule(db=size, aggregate=spec.aggregate, column=False) for size in sizes])[which]
        lapped = np.isin(
            np.minimum(a, b) * len(face) + np.maximum(a, b),
            np.sort([layer.laps.first, layer.laps.second], axis=0).T @ [len(face), 1],
        )
        tied = (clear >= -SLACK) & ((clear <= _TIED) | lapped)
        chosen = np.flatnonzero(~tied & (clear <= 2 * clear[~tied].clip(least[~tied]).min(initial=np.inf)))
        places = cage.report.places(layer.in_plan(at[chosen], layer.across[a[chosen]]))
        cage.report.add(criteria.CLEAR_SPACING, rule, least[chosen], clear[chosen], places)


def _laps(cage: DeckCage, layer: Layer) -> None:
    """Bars of a mesh that only overlap, where one zone meets another, count as far as each is developed."""
    laps = layer.laps
    one_mesh = layer.run[laps.first] == layer.run[laps.second]
    own = np.flatnonzero(one_mesh | (laps.length >= laps.needed))
    places = cage.report.places(
        layer.in_plan(layer.ends[laps.second[own], 0], layer.across[laps.second[own]])
    )
    for top in (False, True):
        where = layer.faces[int(top), laps.first[own]]
        about = places.about(along(layer.axis, top=top))
        cage.report.add(
            criteria.LAP, cage.code.tension_lap, laps.needed[own], laps.length[own], about, where=where
        )


def _openings(cage: DeckCage) -> None:
    """Each free side has a bar beside it that is developed past the corners, or goes as far as it can."""
    deck, plan, code = cage.deck, plan_of(cage.deck), cage.code
    holes = [shapely.Polygon(ring) for part in shapely.get_parts(deck.outline) for ring in part.interiors]
    sides = edges_of(shapely.MultiPolygon(holes).simplify(TOUCH))
    chords = sides[:, 1] - sides[:, 0]
    lengths = np.hypot(*chords.T)
    inward = np.column_stack([-chords[:, 1], chords[:, 0]]) / lengths[:, None]
    middles = sides.mean(axis=1)
    free = ~shapely.contains_xy(plan.floor, middles + 2 * TOUCH * inward) & (lengths > _SMALL_OPENING)
    free &= ~shapely.dwithin(plan.held, shapely.points(middles), _BESIDE)
    free &= shapely.contains_xy(deck.outline, middles - _BESIDE * inward)
    if not free.any():
        return
    ends, db, stopped = _whole_bars(cage)
    spec, rule = deck.spec, code.SLABS.trimmer_extension
    sizes, which = np.unique(db, return_inverse=True)
    needs = [
        rule(ld=code.development_length(db=size, fc=spec.fc, fy=spec.fy, top=False, cb=2.5 * size))
        for size in sizes
    ]
    found = np.array([_trimmer(side, ends, np.array(needs)[which], stopped) for side in sides[free]])
    cage.report.add(criteria.TRIMMING, rule, found[:, 0], found[:, 1], cage.report.places(middles[free]))


def _whole_bars(cage: DeckCage) -> tuple[Array, Array, Mask]:
    """Ends in plan, with the laps of the meshes joined; diameters; and ends at an edge or in a support."""
    layers, lengths = [way.layer for way in cage.ways], cage.bars.lengths
    ends = np.vstack([lengths.ends, *(each.in_plan(each.runs, each.across[:, None]) for each in layers)])
    outward = ends - ends[:, ::-1]
    ahead = ends + EDGE * outward / np.linalg.norm(outward, axis=2, keepdims=True)
    stopped = ~inside(cage.deck.outline, ahead) | inside(plan_of(cage.deck).held, ends)
    return ends, np.concatenate([lengths.db, *(each.db for each in layers)]), stopped


def _trimmer(side: Array, ends: Array, needed: Array, stopped: Mask) -> tuple[float, float]:
    """The extension that the best bar needs, and that which it has."""
    length = float(np.linalg.norm(side[1] - side[0]))
    unit = (side[1] - side[0]) / length
    off = (ends - side[0]) @ np.array([unit[1], -unit[0]])
    own = np.flatnonzero(((off > 0) & (off <= _BESIDE)).all(axis=1))
    at = (ends[own] - side[0]) @ unit
    order = np.argsort(at, axis=1)
    past = (np.take_along_axis(at, order, axis=1) - [0.0, length]) * [-1, 1]
    excused = np.take_along_axis(stopped[own], order, axis=1) & (past > -EDGE)
    reach = np.where(excused, np.maximum(past, needed[own, None]), past).min(axis=1, initial=np.inf)
    if not len(own):
        return _SMALL_OPENING, 0.0
    best = int((reach / needed[own]).argmax())
    return float(needed[own[best]]), max(float(reach[best]), 0.0)
