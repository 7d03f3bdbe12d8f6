"""Deflection of each panel: computed, or excused by the tables of thickness."""

import numpy as np

from design.messages import beam_checks as say
from design.sections.panels import Panel, Thickness, panels_of, table_thickness
from design.sections.sags import Sag, Sags
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage


def check_deflection(cage: DeckCage) -> None:
    """A deck on soil settles with it, which is the soil's matter. A lone connection has no span."""
    if cage.deck.on_soil or not cage.forces.deflections.size:
        return
    steel, depth = [way.steel.present for way in cage.ways], [way.steel.depth for way in cage.ways]
    sags = Sags(cage.deck, cage.forces, cage.code, steel, depth)
    for panel in panels_of(cage.deck):
        _panel(cage, panel, sags)


def _panel(cage: DeckCage, panel: Panel, sags: Sags) -> None:
    code, report = cage.code, cage.report
    sag = sags.of(panel) if cage.forces.loading.has_service_loads else None
    if sag is None:
        table = table_thickness(panel, code) or _as_simple_span(cage, panel)
        centre = report.places(np.array(panel.outline.point_on_surface().coords))
        report.add(criteria.MIN_THICKNESS, table.rule, table.least, table.own, centre)
        return
    live, in_time = _limits(cage, sag)
    computed, limit = max((sag.live, live), (sag.long_term, in_time), key=lambda pair: pair[0] / pair[1])
    tables = [table_thickness(panel, code), _as_overhang(cage, sag)] if computed > limit else []
    if excuse := next((it for it in tables if it and it.excuses and it.least <= it.own), None):
        told = report.places(np.array(sag.point)).about(
            say.DEFLECTION_EXCUSED(computed=computed, limit=limit)
        )
        report.add(criteria.MIN_THICKNESS, excuse.rule, excuse.least, excuse.own, told)
        # An overhang of uneven reach is excused only as far out as the table allows.
        allowed = sag.span * excuse.own / excuse.least
        if excuse is tables[0] or (sag := sags.of(panel, beyond=allowed)) is None:
            return
        live, in_time = _limits(cage, sag)
    places = report.places(np.array(sag.point))
    report.add(criteria.LIVE_DEFLECTION, code.live_deflection_limit, sag.live, live, places)
    report.add(criteria.LONG_TERM_DEFLECTION, code.long_term_deflection_limit, sag.long_term, in_time, places)


def _limits(cage: DeckCage, sag: Sag) -> tuple[float, float]:
    code, fragile = cage.code, cage.deck.spec.fragile_finishes
    return code.live_deflection_limit(span=sag.span), code.long_term_deflection_limit(
        span=sag.span, fragile=fragile
    )


def _as_overhang(cage: DeckCage, sag: Sag) -> Thickness | None:
    """The lowest part of a panel that fits no table whole, such as eaves that go round a corner."""
    deck, rule = cage.deck, cage.code.SLABS.min_one_way_thickness
    if not sag.overhangs or deck.ribs:
        return None
    least = rule(span=sag.span, continuous_ends=0, cantilever=True, fy=deck.spec.fy, ribbed=False)
    return Thickness(least, deck.thickness, rule, excuses=not deck.spec.fragile_finishes)


def _as_simple_span(cage: DeckCage, panel: Panel) -> Thickness:
    """With no service loads and no table that fits, the longer side is taken to span on its own."""
    deck, rule = cage.deck, cage.code.SLABS.min_one_way_thickness
    span, loose = float(panel.frame[2][0]), not panel.on_columns
    least = rule(
        span=span, continuous_ends=0, cantilever=loose, fy=deck.spec.fy, ribbed=deck.ribs is not None
    )
    return Thickness(least, deck.thickness, rule, excuses=False)
