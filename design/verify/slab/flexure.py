"""Strength in bending, and the least steel, at every cut."""

from functools import partial

import numpy as np
import shapely

from design.codes.seismic import seismic_code
from design.sections.deck_plan import TOUCH, plan_of
from design.sections.panels import corner_cuts, panels_of
from design.sections.slab import strength
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way
from design.verify.slab.report import along


def check_flexure(cage: DeckCage) -> None:
    for way in cage.ways:
        for top in (False, True):
            _face(cage, way, top=top)
        _shrinkage(cage, way)
        _diaphragm(cage, way)
        _into_supports(cage, way)
    _corners(cage)


def _face(cage: DeckCage, way: Way, *, top: bool) -> None:
    cuts, code, spec, face, add = way.cuts, cage.code, cage.deck.spec, int(top), cage.report.add
    moment, d, places = (
        cuts.moment(top=top),
        way.steel.depth[face],
        way.places.about(along(cuts.axis, top=top)),
    )
    capacity, strain = strength(way.steel.developed[face], d, cuts, spec, code, top=top)
    criterion = criteria.HOGGING if top else criteria.SAGGING
    add(
        criterion,
        code.flexural_strength,
        moment,
        capacity,
        places,
        where=moment > 0 if top else None,
        by=cuts.by[:, face],
        terms={"d": d, "as": way.steel.developed[face], "f'c": spec.fc, "fy": spec.fy},
    )
    rule = code.SLABS.min_strain
    add(criteria.STRAIN, rule, rule(fy=spec.fy), np.minimum(strain, 1.0), places, where=moment > 0)
    least, present, bent = (
        way.least(top=top),
        way.spread(way.steel.present[face], way.steel.mesh[face]),
        cuts.bent[:, face],
    )
    add(criteria.MIN_STEEL, code.SLABS.min_flexural_steel, least, present, places, where=bent & cuts.solid)
    add(criteria.MIN_STEEL, code.min_flexural_steel, least, present, places, where=bent & ~cuts.solid)


def _shrinkage(cage: DeckCage, way: Way) -> None:
    deck, rule = cage.deck, cage.code.SLABS.shrinkage_steel
    least = rule(fy=deck.spec.fy, ag=deck.ribs.topping if deck.ribs else deck.thickness)
    cage.report.add(
        criteria.SHRINKAGE, rule, least, way.spread(way.steel.total, way.steel.mesh[2]), way.places
    )


def _diaphragm(cage: DeckCage, way: Way) -> None:
    """Between the panels, the least of all the minima holds."""
    deck, seismic, ribs = cage.deck, seismic_code(cage.rules), cage.deck.ribs
    if seismic is None or deck.on_soil:
        return
    rule = seismic.diaphragms.min_steel
    asked = partial(
        rule, h=ribs.topping if ribs else deck.thickness, fy=deck.spec.fy, ribbed=ribs is not None
    )
    least = np.full(len(way.cuts), asked(two_way=False, main=False))
    for panel in panels_of(deck) if least.any() else ():
        _, axes, spans = panel.frame
        two_way = bool(spans.max() <= cage.code.SLABS.max_two_way_aspect() * spans.min())
        main = bool(abs(axes[spans.argmin(), way.cuts.axis]) > 0.7)
        least[panel.holds(way.cuts)] = asked(two_way=two_way, main=main)
    present = way.spread(way.steel.total, way.steel.mesh[2])
    cage.report.add(criteria.DIAPHRAGM_STEEL, rule, least, present, way.places, where=least > 0)


def _into_supports(cage: DeckCage, way: Way) -> None:
    cuts, lined, rule = way.cuts, plan_of(cage.deck).lined, cage.code.SLABS.steel_into_support
    if cage.deck.on_soil or lined.is_empty:
        return
    greatest = np.zeros(len(cuts))
    for panel in panels_of(cage.deck):
        own = panel.holds(cuts)
        greatest[own] = way.needed[0, own].max(initial=0.0)
    places = way.places.about(along(cuts.axis, top=False))
    for side, embedded in zip((-1, 1), way.steel.embedded, strict=True):
        beside = shapely.contains_xy(lined, cuts.points + side * TOUCH * np.eye(2)[cuts.axis]) & (
            greatest > 0
        )
        cage.report.add(
            criteria.INTO_SUPPORT,
            rule,
            rule() * greatest,
            way.spread(embedded, way.steel.mesh[0]),
            places,
            where=beside,
        )


def _corners(cage: DeckCage) -> None:
    for way, cuts in zip(cage.ways, corner_cuts(cage.deck, cage.forces, cage.code), strict=True):
        if not len(cuts):
            continue
        steel, places = way.layer.steel(cuts), cage.report.of_cuts(cuts)
        for face, top in enumerate((False, True)):
            capacity, _ = strength(
                steel.present[face], steel.depth[face], cuts, cage.deck.spec, cage.code, top=top
            )
            about = places.about(along(cuts.axis, top=top))
            cage.report.add(
                criteria.CORNER_STEEL,
                cage.code.SLABS.corner_reach,
                cuts.moment(top=top),
                capacity,
                about,
                by=cuts.by[:, face],
            )
