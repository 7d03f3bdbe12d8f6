"""Checks on the placed bars of slabs and rafts.

`bars` and `layers` read the bars by their geometry; each other module holds one family of checks, and hands
its demands and capacities to `report`, which keeps those that govern each element.
"""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.slabs import Deck
from design.sections.punching import storey_drift
from design.verify.slab.cage import DeckCage
from design.verify.slab.columns import check_columns
from design.verify.slab.deflection import check_deflection
from design.verify.slab.diaphragm import check_diaphragm
from design.verify.slab.flexure import check_flexure
from design.verify.slab.placing import check_placing
from design.verify.slab.punching import check_punching
from design.verify.slab.shear import check_shear
from design.verify.slab.spacing import check_spacing

_CHECKS = (
    check_flexure,
    check_shear,
    check_diaphragm,
    check_punching,
    check_columns,
    check_deflection,
    check_spacing,
    check_placing,
)


def verify_deck(deck: Deck, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> list[Check]:
    """A deck with no forces, or too narrow for bars, gets no checks, which leaves it not designed."""
    if deck.name not in forces.decks:
        return []
    cage = DeckCage(deck, forces.decks[deck.name], bars, rules, storey_drift(deck, forces.lateral))
    if not any(len(way.cuts) for way in cage.ways):
        return []
    for check in _CHECKS:
        check(cage)
    return cage.report.checks()
