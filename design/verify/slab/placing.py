"""Cover, the fit of bars in ribs, bends, stock lengths and the concrete itself."""

import numpy as np
import shapely

from design.model.slabs import Ribs
from design.model.units import Array
from design.sections.deck_plan import inside, joined, plan_of
from design.sections.envelopes import Indices
from design.sections.slab import face_exposure
from design.verify.cage import Bent
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage

_LONG_LEG = 300.0
_SHARES = np.array([0.23, 0.57, 0.81])
"""Uneven, so that they do not all fall on the supports of equal bays."""


def check_placing(cage: DeckCage) -> None:
    deck, code, report = cage.deck, cage.code, cage.report
    report.add_to_all(
        criteria.CONCRETE_STRENGTH, code.min_concrete_strength, code.min_concrete_strength(), deck.spec.fc
    )
    if deck.ribs:
        rule = code.SLABS.min_topping
        report.add_to_all(
            criteria.TOPPING, rule, rule(gap=deck.ribs.spacing - deck.ribs.width), deck.ribs.topping
        )
    if cage.groups:
        _bends(cage)
        _cover(cage)


def _bends(cage: DeckCage) -> None:
    bent, code, add = cage.bars.bent, cage.code, cage.report.add
    places = cage.report.places(np.array([bar.corners[:, :2].mean(axis=0) for bar in bent]))
    pairs = list(zip(cage.groups, cage.bars.shapes, strict=True))
    least = np.array([code.mandrel(db=group.diameter, stirrup=not shape.levels) for group, shape in pairs])
    used = np.array([min(group.mandrels, default=np.inf) if shape.fits else 0.0 for group, shape in pairs])
    add(criteria.MANDREL, code.mandrel, least, used, places, where=used < np.inf)
    lengths = np.array([group.cut_length for group in cage.groups], dtype=float)
    add(criteria.STOCK_LENGTH, code.tension_lap, lengths, cage.rules.stock_length, places)


def _axis(bar: Bent) -> Array:
    """Points of every bar of a group, whose spheres of one diameter bound it; shape (bar, point, 3)."""
    rounded = len(bar.corners) > 2 and bar.group.turns.max() > 1.6
    points = (bar.path if rounded else bar.corners).copy()
    points[0] += bar.directions[0] * bar.group.diameter / 2
    points[-1] -= bar.directions[-1] * bar.group.diameter / 2
    return np.asarray(points + bar.offsets[:, None])


def _cover(cage: DeckCage) -> None:
    deck, rule, add = cage.deck, cage.code.SLABS.min_cover, cage.report.add
    axes = [_axis(bar) for bar in cage.bars.bent]
    points = np.vstack([each.reshape(-1, 3) for each in axes])
    counts = np.repeat([each.shape[1] for each in axes], [len(each) for each in axes])
    bar = np.repeat(np.arange(len(counts)), counts)
    db = np.repeat([group.diameter for group in cage.groups], [each.size // 3 for each in axes])
    sizes, which = np.unique(db, return_inverse=True)
    under, over = (
        np.array([rule(exposure=face_exposure(deck, top=top), db=size) for size in sizes])[which]
        for top in (False, True)
    )
    side, nearest = _side_cover(cage, points, bar, float((over + db).max()))
    add(criteria.COVER, rule, over[nearest], side - db[nearest] / 2, cage.report.places(points[nearest, :2]))
    points, owner = _along_legs(points, bar)
    db, under, over = db[owner], under[owner], over[owner]
    bottom, top = _levels(cage, points, db / 2 + under, db / 2 + over)
    for least, cover in ((under, points[:, 2] - bottom - db / 2), (over, top - points[:, 2] - db / 2)):
        close = np.flatnonzero(cover <= least + np.maximum((cover - least).min(), 0.0) + 1.0)
        add(criteria.COVER, rule, least[close], cover[close], cage.report.places(points[close, :2]))
    if deck.ribs:
        _in_ribs(cage, deck.ribs, points, db, under)


def _along_legs(points: Array, bar: Indices) -> tuple[Array, Indices]:
    """The points, with more along the long legs, whose ends may lie in supports; and the one each follows."""
    chords = np.diff(points, axis=0)
    long = np.flatnonzero((np.diff(bar) == 0) & (np.linalg.norm(chords[:, :2], axis=1) > _LONG_LEG))
    between = points[long, None] + _SHARES[:, None] * chords[long, None]
    return np.vstack([points, *between.transpose(1, 0, 2)]), np.r_[
        np.arange(len(points)), np.tile(long, len(_SHARES))
    ]


def _levels(cage: DeckCage, points: Array, below: Array, above: Array) -> tuple[Array, Array]:
    """The faces of the concrete at each point: a support or a neighbour, where the deck will not do."""
    deck, z = cage.deck, points[:, 2]
    bottom, top = -plan_of(deck).thickness_at(points[:, :2])[0], np.zeros(len(z))
    outside = (
        ~shapely.intersects_xy(deck.outline, points[:, :2]) if deck.neighbours else np.zeros(len(z), bool)
    )
    doubtful = np.flatnonzero(outside | (z - bottom < below - 0.1) | (top - z < above - 0.1))
    bottom[outside], top[outside] = np.inf, -np.inf
    others = [(each.outline, each.bottom, each.top) for each in deck.supports]
    others += [(each.outline, each.bottom, each.top) for each in deck.neighbours]
    point, other = shapely.STRtree([each[0] for each in others]).query(
        shapely.points(points[doubtful, :2]), "dwithin", 5.0
    )
    levels = np.reshape([each[1:] for each in others], (-1, 2))[other]
    np.minimum.at(bottom, doubtful[point], levels[:, 0])
    np.maximum.at(top, doubtful[point], levels[:, 1])
    return np.where(np.isfinite(bottom), bottom, z), np.where(np.isfinite(top), top, z)


def _side_cover(cage: DeckCage, points: Array, bar: Indices, reach: float) -> tuple[Array, Indices]:
    """From the axis of each bar that is near an edge to that edge, and the bar's point that is nearest."""
    concrete = plan_of(cage.deck).concrete
    lines = np.asarray(shapely.linestrings(points[:, :2], indices=bar))
    near = np.flatnonzero(~shapely.contains(joined([concrete.buffer(-reach, join_style="mitre")]), lines))
    edges = concrete.boundary
    shapely.prepare(edges)
    first = np.searchsorted(bar, near)
    links = shapely.get_coordinates(shapely.shortest_line(edges, lines[near])).reshape(-1, 2, 2)
    cover = np.linalg.norm(links[:, 1] - links[:, 0], axis=1) * shapely.contains_xy(
        concrete, points[first, :2]
    )
    last = np.searchsorted(bar, near, side="right") - 1
    apart = [np.linalg.norm(points[each, :2] - links[:, 1], axis=1) for each in (first, last)]
    return cover, np.where(apart[0] <= apart[1], first, last)


def _in_ribs(cage: DeckCage, ribs: Ribs, points: Array, db: Array, least: Array) -> None:
    """Under the topping there is concrete only in the ribs, the solid zones and the supports."""
    plan, places = plan_of(cage.deck), points[:, :2]
    low = np.flatnonzero(points[:, 2] - db / 2 < -ribs.topping)
    low = low[~plan.thickness_at(places[low])[1] & ~inside(plan.held, places[low])]
    low = low[inside(cage.deck.outline, places[low])]
    off_axis = np.abs((places[low] - ribs.origin + ribs.spacing / 2) % ribs.spacing - ribs.spacing / 2)
    nearest = np.where([ribs.along_y, ribs.along_x], off_axis, ribs.spacing).min(axis=1)
    cover = ribs.width / 2 - nearest - db[low] / 2
    cage.report.add(
        criteria.RIB_COVER, cage.code.SLABS.min_cover, least[low], cover, cage.report.places(places[low])
    )
