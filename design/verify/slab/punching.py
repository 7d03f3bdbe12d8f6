"""Two-way shear at columns and wall ends, the links there, and the moment that a column takes by flexure."""

from dataclasses import replace

import numpy as np
import shapely

from design.messages import slab_checks as say
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import frame_of, plan_of
from design.sections.envelopes import Indices, Mask
from design.sections.perimeters import shadows
from design.sections.punching import Connection, Punch, connections
from design.sections.slab import section_of, strength
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way
from design.verify.slab.report import Places, along

_SAME_ROW = 15.0


def check_punching(cage: DeckCage) -> None:
    found = connections(cage.deck, cage.forces, cage.code)
    if not found:
        return
    insets = np.mean([_insets(cage, way, found) for way in cage.ways], axis=0)
    depths = [each.thickness - float(inset) for each, inset in zip(found, insets, strict=True)]
    for connection, d, legs in zip(found, depths, _legs_by_connection(cage, found), strict=True):
        _connection(cage, connection, d, legs)
    transfers = [each.transfer_cuts(d) for each, d in zip(found, depths, strict=True)]
    raised = [each.punch(d).perimeter.whole_flexure for each, d in zip(found, depths, strict=True)]
    for way in cage.ways:
        parts = [each[way.cuts.axis] for each in transfers]
        downward = np.repeat([each.downward for each in found], [len(each) for each in parts])
        whole = np.repeat(raised, [len(each) for each in parts])
        _transfer(cage, way, Cuts.joined(parts), downward, whole)


def _insets(cage: DeckCage, way: Way, found: list[Connection]) -> Array:
    """From the face in tension to its steel, across each connection."""
    axis, deck = way.cuts.axis, cage.deck
    thickness = np.array([each.thickness for each in found])
    boxes = np.reshape([each.loaded.bounds for each in found], (-1, 2, 2))
    reach = cage.code.SLABS.transfer_reach(h=deck.thickness)
    places = np.column_stack([boxes[..., axis].mean(axis=1), boxes[..., 1 - axis] + [-reach, reach]])
    cuts = Cuts.of(axis, (), places, section_of(deck, axis, thickness, np.ones(len(found), bool)))
    depth = way.layer.steel(cuts).depth
    return np.asarray(thickness - np.where([each.downward for each in found], depth[0], depth[1]))


def _legs_by_connection(cage: DeckCage, found: list[Connection]) -> list[Indices]:
    points = shapely.points(cage.bars.legs.points)
    nearest = shapely.STRtree([each.loaded for each in found]).nearest(points)
    return [np.flatnonzero(nearest == number) for number in range(len(found))]


def _places(cage: DeckCage, connection: Connection, punch: Punch) -> Places:
    subject = say.PERIMETER(length=punch.perimeter.length, d=float(punch.perimeter.d))
    found = cage.report.places(connection.centre, subject)
    if len(found.members) == 1:
        return found
    # Every element that the perimeter crosses depends on it.
    crossed = cage.report.places(np.vstack([connection.centre, *punch.perimeter.segments]))
    return replace(
        found, members={guid: np.arange(min(len(own), 1)) for guid, own in crossed.members.items()}
    )


def _connection(cage: DeckCage, connection: Connection, d: float, legs: Indices) -> None:
    slabs, punch, head = cage.code.SLABS, connection.punch(d), connection.head
    places = _places(cage, connection, punch)
    if punch.stress <= punch.capacity or not _with_links(cage, connection, punch, legs, places):
        cage.report.add(
            criteria.PUNCHING,
            slabs.punching_stress,
            punch.stress,
            punch.capacity,
            places,
            by=punch.combination,
        )
    if head and not cage.deck.ribs and head.thickness > cage.deck.thickness:
        drop = shapely.union_all(
            [part for part in shapely.get_parts(head.outline) if part.dwithin(connection.loaded, 10.0)]
        )
        outer = connection.punch_beyond(drop, d - head.thickness + cage.deck.thickness, links=False)
        if outer.perimeter.length:
            about = _places(cage, connection, outer)
            cage.report.add(
                criteria.BEYOND_DROP,
                slabs.punching_stress,
                outer.stress,
                outer.capacity,
                about,
                by=outer.combination,
            )


def _rows(cage: DeckCage, connection: Connection, d: float, legs: Indices) -> tuple[list[Indices], Array]:
    """The legs that count, row by row from the face, and the distance of each row."""
    bars, (centre, axes, sides) = cage.bars.legs, frame_of(connection.loaded)
    legs = legs[bars.height[legs] >= 2 * d - connection.thickness - 2 * bars.db[legs]]
    reach = cage.code.SLABS.opening_reach(h=cage.deck.thickness)
    for wedge in shadows(connection.loaded, plan_of(cage.deck).floor, reach):
        legs = legs[~shapely.contains_xy(wedge, bars.points[legs])]
    away = (np.abs((bars.points[legs] - centre) @ axes.T) - sides / 2).max(axis=1)
    order = np.argsort(away)[np.count_nonzero(away <= 0) :]
    legs, away = legs[order], away[order]
    starts = np.flatnonzero(np.diff(away, prepend=-np.inf) > _SAME_ROW)
    rows, distances = np.split(legs, starts[1:]), away[starts]
    # Stirrups further on belong to the ribs.
    count = int(np.r_[np.diff(distances, prepend=0.0) > d, True].argmax())
    if cage.deck.ribs:
        solid = [plan_of(cage.deck).thickness_at(bars.points[row])[1].all() for row in rows[:count]]
        count = [*solid, False].index(False)
    return rows[:count], distances[:count]


def _with_links(cage: DeckCage, connection: Connection, punch: Punch, legs: Indices, places: Places) -> bool:
    """False if there are none."""
    section, bars, code, spec, add = (
        punch.perimeter,
        cage.bars.legs,
        cage.code,
        cage.deck.spec,
        cage.report.add,
    )
    rows, distances = _rows(cage, connection, section.d, legs)
    if not rows or not section.length:
        return False
    slabs, d, used = code.SLABS, section.d, np.concatenate(rows)
    first, between, around = slabs.max_link_spacings(d=d)
    pitch = float(np.diff(distances).max()) if len(rows) > 1 else between
    vs = slabs.link_stress(
        av_s=min(bars.area[row].sum() for row in rows) / pitch, fyt=spec.fyt, bo=section.length
    )
    vc = min(slabs.punching_stress_with_links(fc=spec.fc, d=d), punch.capacity / code.phi_shear())
    add(
        criteria.PUNCHING,
        slabs.link_stress,
        punch.stress,
        code.phi_shear() * (vc + vs),
        places,
        by=punch.combination,
    )
    greatest = code.phi_shear() * slabs.max_punching_stress(fc=spec.fc)
    add(
        criteria.PUNCHING_LIMIT,
        slabs.max_punching_stress,
        punch.stress,
        greatest,
        places,
        by=punch.combination,
    )
    add(
        criteria.LINK_DEPTH,
        slabs.min_depth_for_links,
        slabs.min_depth_for_links(db=bars.db[used].max()),
        d,
        places,
    )
    for placed, limit in (
        (distances[0], first),
        (pitch, between),
        (_widest_gap(punch, bars.points[rows[0]]), around),
    ):
        add(criteria.LINK_SPACING, slabs.max_link_spacings, placed, limit, places)
    hull = shapely.multipoints(bars.points[used]).convex_hull
    head = connection.head
    within = head is None or head.outline.union(connection.loaded).buffer(1.0).contains(
        hull.buffer(d / 2).intersection(cage.deck.outline)
    )
    outer = connection.punch_beyond(hull, d if within else d - connection.thickness + cage.deck.thickness)
    add(
        criteria.BEYOND_LINKS,
        slabs.punching_stress_with_links,
        outer.stress,
        outer.capacity,
        _places(cage, connection, outer),
        by=outer.combination,
    )
    return True


def _widest_gap(punch: Punch, points: Array) -> float:
    """Between the legs of the first row: twice the way from the perimeter's worst point to one, along a face."""
    section = punch.perimeter
    shares = np.linspace(0.0, 1.0, 41)[:, None, None]
    samples = section.segments[:, 0] + shares * (section.segments[:, 1] - section.segments[:, 0])
    chords = np.abs((samples.reshape(-1, 1, 2) - points) @ section.axes.T)
    return float(2 * chords.max(axis=2).min(axis=1).max())


def _transfer(cage: DeckCage, way: Way, cuts: Cuts, downward: Mask, whole: Mask) -> None:
    if not len(cuts):
        return
    slabs, steel, places, add = (
        cage.code.SLABS,
        way.layer.steel(cuts),
        cage.report.of_cuts(cuts),
        cage.report.add,
    )
    for face, top in enumerate((False, True)):
        capacity, strain = strength(
            steel.developed[face], steel.depth[face], cuts, cage.deck.spec, cage.code, top=top
        )
        moment, about = cuts.moment(top=top), places.about(along(cuts.axis, top=top))
        add(
            criteria.TRANSFER,
            slabs.flexure_share,
            moment,
            capacity,
            about,
            where=moment > 0,
            by=cuts.by[:, face],
        )
        rule = slabs.min_strain_for_whole_flexure
        add(criteria.STRAIN, rule, rule(fy=cage.deck.spec.fy), strain, about, where=whole & (moment > 0))
        asked = (cuts.least_steel > 0) & (downward != top)
        add(
            criteria.STEEL_OVER_COLUMN,
            slabs.punching_flexural_steel,
            cuts.least_steel,
            steel.present[face],
            about,
            where=asked,
        )
