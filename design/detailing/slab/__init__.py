"""The bars of slabs and rafts.

Each direction has lanes (`lanes`), which a layer fills in tiers (`tiers`): a mesh, then zones (`zones`) where
steel is still lacking, cut and lapped (`cutting`) and moved clear of one another (`laying`). `solid` and
`ribbed` choose the tiers; `edges`, `columns` and `links` add the local steel. `dips` lowers a top layer
under the bars that cross it.
"""

from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from design.codes.rules import Rules
from design.detailing.slab.columns import baskets
from design.detailing.slab.dips import depths_to_pass
from design.detailing.slab.edges import free_sides, trimmers, u_bars
from design.detailing.slab.groups import Bars, in_world, of_rows
from design.detailing.slab.links import punching_links
from design.detailing.slab.mat import Mat
from design.detailing.slab.ribbed import lay_ribbed
from design.detailing.slab.solid import lay_solid
from design.members.slab.needs import Demand
from design.members.slab.stiffening import stiff_enough, stiffening
from design.model.bars import BarGroup, Reinforcement
from design.model.forces import Forces
from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.punching import connections, storey_drift

_DEEPEST_HOOK = 600.0
_FEW_CUTS = 3000
_CLEARLY = 1.1
"""The bars along y take the outer layers only if they work this much harder."""


class _Done(NamedTuple):
    deck: Deck
    rules: Rules
    drift: float
    bars: list[Bars]


_done: "WeakKeyDictionary[DeckForces, _Done]" = WeakKeyDictionary()
"""Equal floors share one field of forces, and are detailed once."""


def reinforce_deck(deck: Deck, forces: Forces, rules: Rules, placed: Sequence[BarGroup]) -> Reinforcement:
    field = forces.decks.get(deck.name)
    if field is None:
        return Reinforcement(())
    drift, done = storey_drift(deck, forces.lateral), _done.get(field)
    if not (done and done.rules is rules and done.drift == drift and _alike(done.deck, deck)):
        done = _done[field] = _Done(deck, rules, drift, _bars(deck, field, drift, rules, placed))
    return Reinforcement(in_world(deck, done.bars, rules.code))


def lowered_deck(deck: Deck, forces: Forces, rules: Rules, placed: Sequence[BarGroup]) -> Reinforcement:
    """Its bars anew, if a top layer as it is `placed` runs into many bars of other cages; or else none."""
    own, others = ([bar for bar in placed if (bar.cage == deck.name) is mine] for mine in (True, False))
    if not any(free := depths_to_pass(deck, own, others)):
        return Reinforcement(())
    bars = _bars(deck, forces.decks[deck.name], storey_drift(deck, forces.lateral), rules, others, free)
    return Reinforcement(in_world(deck, bars, rules.code))


def _bars(
    deck: Deck,
    field: DeckForces,
    drift: float,
    rules: Rules,
    placed: Sequence[BarGroup],
    free: Sequence[float] = (0.0, 0.0),
) -> list[Bars]:
    demand = Demand.of(deck, field, connections(deck, field, rules.code, drift), rules)
    mat, local = _meshed(demand, field, rules, placed, free)
    sides = free_sides(deck)
    if deck.ribs is None and (deck.raft or not deck.on_soil):
        local += u_bars(mat, sides)
    local += [*trimmers(mat, sides), *baskets(mat), *punching_links(mat)]
    return [*of_rows(mat.rows), *local]


def _meshed(
    demand: Demand, field: DeckForces, rules: Rules, placed: Sequence[BarGroup], free: Sequence[float]
) -> tuple[Mat, list[Bars]]:
    """The layers, and the stirrups of any ribs.

    Rounding up to whole bars often gives the stiffness that seems lacking, so a small deck is first tried so.
    """
    outer = _outer_direction(demand)

    def laid(factors: list[Array]) -> tuple[Mat, list[Bars]]:
        mat = Mat(demand, rules, outer, factors, free)
        mat.make_way(placed)
        if demand.deck.ribs:
            return mat, lay_ribbed(mat, demand.deck.ribs)
        lay_solid(mat)
        return mat, []

    factors = stiffening(demand, field, outer)
    if any((each > 1).any() for each in factors) and len(factors[0]) < _FEW_CUTS:
        plain = laid([np.ones(len(each)) for each in factors])
        steel, depth = zip(*(plain[0].steel(axis) for axis in (0, 1)), strict=True)
        if stiff_enough(demand, field, list(steel), list(depth), factors):
            return plain
    return laid(factors)


def _alike(one: Deck, other: Deck) -> bool:
    """In all that a shared field of forces does not already vouch for."""

    def concrete(deck: Deck) -> tuple[object, ...]:
        zones = [(zone.thickness, round(zone.outline.area)) for zone in deck.thickenings]
        depths = [round(max(each.bottom, -_DEEPEST_HOOK - deck.thickness)) for each in deck.supports]
        return deck.thickness, deck.spec, deck.ribs, deck.on_soil, deck.raft, zones, depths

    alone = not (one.neighbours or other.neighbours)
    return alone and concrete(one) == concrete(other) and one.outline.equals_exact(other.outline, 0.5)


def _outer_direction(demand: Demand) -> int:
    ribs = demand.deck.ribs
    if ribs and ribs.along_x != ribs.along_y:
        return int(ribs.along_x)
    x, y = (
        float((cuts.sagging**2 + cuts.hogging**2) @ cuts.width) / max(cuts.width.sum(), 1.0)
        for cuts in demand.strips
    )
    return int(y > _CLEARLY**2 * x)
