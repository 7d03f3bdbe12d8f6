"""Two-way shear at columns and wall ends, the links there, and the moment that a column takes by flexure."""

from dataclasses import replace

import numpy as np
import shapely

from design.messages import slab_checks as say
from design.model.checks import Criterion
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH
from design.sections.envelopes import Indices, Mask
from design.sections.punching import Connection, Punch, connections
from design.sections.slab import section_of, strength
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way
from design.verify.slab.links import Links
from design.verify.slab.report import Places, Rule, along


def check_punching(cage: DeckCage) -> None:
    found = connections(cage.deck, cage.forces, cage.code, cage.drift)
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
    slabs, punch, add = cage.code.SLABS, connection.punch(d), cage.report.add
    places, links = _places(cage, connection, punch), Links.of(cage, connection, d, legs)
    least, reach = connection.drift_links(d)
    if links and (least or punch.stress > punch.capacity):
        for each in connection.punches(d):
            _with_links(cage, replace(links, punch=each), _places(cage, connection, each))
    else:
        add(
            criteria.PUNCHING,
            slabs.punching_stress,
            punch.stress,
            punch.capacity,
            places,
            by=punch.combination,
            terms={"Vu": punch.direct * punch.perimeter.length * d, "f'c": cage.deck.spec.fc},
        )
    if least:
        add(criteria.DRIFT_LINKS, slabs.drift_links, least, links.stress if links else 0.0, places)
        add(
            criteria.DRIFT_LINK_REACH, slabs.drift_links, reach, links.distances[-1] if links else 0.0, places
        )
    head = connection.head
    if head and not cage.deck.ribs and head.thickness > cage.deck.thickness:
        drops = shapely.get_parts(head.outline)
        drop = shapely.union_all(drops[shapely.dwithin(drops, connection.loaded, 2 * TOUCH)])
        outer = connection.punch_beyond(drop, d - head.thickness + cage.deck.thickness, links=False)
        _outer(cage, connection, outer, criteria.BEYOND_DROP, slabs.punching_stress)


def _outer(cage: DeckCage, connection: Connection, outer: Punch, criterion: Criterion, rule: Rule) -> None:
    if outer.perimeter.length:
        places = _places(cage, connection, outer)
        cage.report.add(criterion, rule, outer.stress, outer.capacity, places, by=outer.combination)


def _with_links(cage: DeckCage, links: Links, places: Places) -> None:
    slabs, fc, phi, add = cage.code.SLABS, cage.deck.spec.fc, cage.code.phi_shear(), cage.report.add
    connection, punch, d = links.connection, links.punch, links.punch.perimeter.d
    concrete = min(phi * slabs.punching_stress_with_links(fc=fc, d=d), punch.capacity)
    add(
        criteria.PUNCHING,
        slabs.link_stress,
        punch.stress,
        concrete + phi * links.stress,
        places,
        by=punch.combination,
    )
    greatest = phi * slabs.max_punching_stress(fc=fc)
    add(
        criteria.PUNCHING_LIMIT,
        slabs.max_punching_stress,
        punch.stress,
        greatest,
        places,
        by=punch.combination,
    )
    add(criteria.LINK_DEPTH, slabs.min_depth_for_links, slabs.min_depth_for_links(db=links.db), d, places)
    for placed, limit in zip(
        (links.distances[0], links.pitch, links.widest_gap), slabs.max_link_spacings(d=d), strict=True
    ):
        add(criteria.LINK_SPACING, slabs.max_link_spacings, placed, limit, places)
    head, around = connection.head, links.hull.buffer(d / 2).intersection(cage.deck.outline)
    within = head is None or head.outline.union(connection.loaded).buffer(1.0).contains(around)
    outer = connection.punch_beyond(
        links.hull, d if within else d - connection.thickness + cage.deck.thickness
    )
    _outer(cage, connection, outer, criteria.BEYOND_LINKS, slabs.punching_stress_with_links)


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
