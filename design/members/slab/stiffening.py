"""More steel than strength asks, in the panels whose computed deflection it brings within the limits."""

import numpy as np

from design.members.slab.needs import LIKELY_BAR, Demand
from design.model.slabs import DeckForces
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.envelopes import Mask
from design.sections.panels import Panel, panels_of, table_thickness
from design.sections.sags import Sags
from design.sections.slab import cracking_moment, slab_cover

_FACTORS = (1.0, 1.2, 1.5, 1.9, 2.5)
"""Beyond the last, a thicker slab is the cure."""
_MARGIN = 0.98
_CRACKS = 0.65
"""Of the cracking moment: the least at which any regulation lowers the inertia."""


def stiffening(demand: Demand, forces: DeckForces, outer: int) -> list[Array]:
    """For each direction, a factor on the steel of each strip. `outer` is that of the outer layers."""
    factors = [np.ones(len(cuts)) for cuts in demand.strips]
    if demand.deck.on_soil or not forces.loading.has_service_loads:
        return factors
    slender = [panel for panel in panels_of(demand.deck) if not _excused(panel, demand)]
    for factor in _FACTORS:
        if not slender:
            break
        sags = _sags(demand, forces, outer, factor)
        cured = [panel for panel in slender if _within_limits(sags, panel)]
        slender = [panel for panel in slender if panel not in cured]
        for panel in cured if factor > 1 else ():
            for cuts, own in zip(demand.strips, factors, strict=True):
                own[panel.holds(cuts)] = factor
    return [
        np.where(_cracked(demand, cuts), own, 1.0) for cuts, own in zip(demand.strips, factors, strict=True)
    ]


def _cracked(demand: Demand, cuts: Cuts) -> Mask:
    """Under service loads. Elsewhere steel adds no stiffness."""
    sagging, hogging = cuts.service[:, 0] + cuts.service[:, 1], -cuts.service[:, 0] - cuts.service[:, 2]
    limits = [
        _CRACKS * cracking_moment(cuts, demand.deck.spec, demand.code, top=top) for top in (False, True)
    ]
    return np.asarray((sagging > limits[0]) | (hogging > limits[1]))


def stiff_enough(
    demand: Demand, forces: DeckForces, steel: list[Array], depth: list[Array], factors: list[Array]
) -> bool:
    """Whether this steel, given as to `Sags`, will do in the panels that have factors."""
    sags, pairs = (
        Sags(demand.deck, forces, demand.code, steel, depth),
        list(zip(demand.strips, factors, strict=True)),
    )
    doubtful = (
        each
        for each in panels_of(demand.deck)
        if any((own[each.holds(cuts)] > 1).any() for cuts, own in pairs)
    )
    return all(_within_limits(sags, panel, 1.0) for panel in doubtful)


def _excused(panel: Panel, demand: Demand) -> bool:
    table = table_thickness(panel, demand.code)
    return table is not None and table.excuses and table.own >= table.least


def _sags(demand: Demand, forces: DeckForces, outer: int, factor: float) -> Sags:
    steel, depth = [], []
    for axis, cuts in enumerate(demand.strips):
        bars = LIKELY_BAR * (0.5 if axis == outer else 1.5)
        insets = {
            top: slab_cover(demand.deck, demand.code, LIKELY_BAR, top=top) + bars for top in (False, True)
        }
        needs = [demand.in_strips(axis, inset, top=top, stiffening=factor) for top, inset in insets.items()]
        steel.append(np.array([need.total for need in needs]))
        depth.append(np.array([demand.depth(cuts, inset, top=top) for top, inset in insets.items()]))
    return Sags(demand.deck, forces, demand.code, steel, depth)


def _within_limits(sags: Sags, panel: Panel, margin: float = _MARGIN) -> bool:
    sag, code = sags.of(panel), sags.code
    if sag is None:
        return True
    lasting = code.long_term_deflection_limit(span=sag.span, fragile=sags.deck.spec.fragile_finishes)
    return (
        sag.live <= margin * code.live_deflection_limit(span=sag.span) and sag.long_term <= margin * lasting
    )
