"""What would cure a failing slab. Each answer is found by reinforcing and checking the changed slab.

The field of forces keeps its shape, so a remedy is a first guess for the next run of the whole building.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from design.codes.rules import Rules
from design.detailing.slab import reinforce_deck
from design.messages import Message
from design.messages import slab_bars as say
from design.model.checks import Check, Unit
from design.model.forces import Forces
from design.model.loading import Nature
from design.model.slabs import Deck, DeckForces, Thickening
from design.model.units import KN_PER_M3, Array
from design.sections.deck_plan import plan_of
from design.sections.slab import gross_section
from design.verify.slab import verify_deck

_STEP = 10.0
_GROWTH = (1.07, 1.15, 1.3, 1.5, 1.8, 2.2)
_MOST_TRIES = 3
_LARGE = 5000
"""Triangles. A deck with more takes seconds to design, and is tried less."""
_HOPELESS = 1.4
"""A large deck that must grow more is not tried: so much stiffness would draw other forces."""
_CONCRETE = 25 * KN_PER_M3
_DROP_DEPTH, _DROP_SIDE = 1.5, 1 / 3
"""Of the slab's thickness, and of a usual bay."""
_STRONGER = 10.0
_CURED_BY_STRENGTH = 1.15


def deck_remedies(deck: Deck, forces: Forces, failed: Sequence[Check], rules: Rules) -> dict[str, Message]:
    if deck.name not in forces.decks:
        return {}
    search = _Search(deck, forces, rules, frozenset(check.member for check in failed))
    found = search.thicker(failed)
    for trial, remedy in _other_cures(deck, failed) if search.small else ():
        if cured := search.cured(trial, search.field):
            return found | {guid: say.EITHER(first=found[guid], second=remedy) for guid in cured}
    return found


@dataclass(frozen=True)
class _Search:
    deck: Deck
    forces: Forces
    rules: Rules
    failing: frozenset[str]

    @property
    def field(self) -> DeckForces:
        return self.forces.decks[self.deck.name]

    @property
    def small(self) -> bool:
        return len(self.field.triangles) < _LARGE

    def cured(self, trial: Deck, field: DeckForces) -> list[str]:
        forces = replace(self.forces, decks={trial.name: field})
        cage = reinforce_deck(trial, forces, self.rules, ())
        checks = verify_deck(trial, forces, cage.bars, self.rules)
        passing = {check.member for check in checks} - {check.member for check in checks if not check.passes}
        return sorted(self.failing & passing)

    def thicker(self, failed: Sequence[Check]) -> dict[str, Message]:
        found: dict[str, Message] = {}
        wanted = max(_growth_for(check) for check in failed)
        rungs = [growth for growth in _GROWTH if growth >= wanted] or _GROWTH[-1:]
        if not self.small and wanted > _HOPELESS:
            h = 5 * _STEP * math.ceil(self.deck.thickness * wanted / (5 * _STEP))
            return dict.fromkeys(sorted(self.failing), say.FAR_THICKER(h=h))
        for growth in dict.fromkeys([*rungs[: _MOST_TRIES - 1 if self.small else 1], *rungs[2:4][-1:]]):
            trial = _thickened(self.deck, _STEP * math.ceil(self.deck.thickness * growth / _STEP), self.rules)
            cured = self.cured(trial, _under_more_weight(self.field, self.deck, trial))
            found = dict.fromkeys(cured, _naming(self.deck, trial)) | found
            if found.keys() == self.failing:
                break
        return dict.fromkeys(sorted(self.failing), say.NO_THICKNESS(h=trial.thickness)) | found


def _growth_for(check: Check) -> float:
    """Shear strength goes with the depth or faster, bending with its square, and stiffness with its cube."""
    power = {Unit.KN_PER_M: 1.0, Unit.MPA: 0.6, Unit.KNM_PER_M: 0.5}.get(check.criterion.unit, 1 / 3)
    return float(check.ratio**power) if check.ratio < _GROWTH[-1] ** 3 else 1.0


def _thickened(deck: Deck, h: float, rules: Rules) -> Deck:
    """Downwards. Supports that are as deep as the slab grow with it."""
    more, ribs = h - deck.thickness, deck.ribs
    if ribs:
        least = rules.code.SLABS.min_topping(gap=ribs.spacing - ribs.width)
        ribs = replace(ribs, topping=max(ribs.topping, _STEP * math.ceil(least / _STEP)))
    return replace(
        deck,
        thickness=h,
        ribs=ribs,
        thickenings=tuple(replace(zone, thickness=zone.thickness + more) for zone in deck.thickenings),
        supports=tuple(replace(s, bottom=s.bottom - more) if s.bottom < 0 else s for s in deck.supports),
    )


def _naming(deck: Deck, trial: Deck) -> Message:
    if deck.ribs and trial.ribs and trial.ribs.topping > deck.ribs.topping:
        return say.THICKER_TOPPING(h=trial.thickness, topping=trial.ribs.topping)
    return say.THICKER(h=trial.thickness)


def _section(deck: Deck) -> tuple[float, float]:
    """Weight and inertia, per unit of area and of width."""
    ribs, h = deck.ribs, deck.thickness
    web, topping = (ribs.width / ribs.spacing, ribs.topping) if ribs else (1.0, h)
    filled = 1 - (1 - web) ** (ribs.along_x + ribs.along_y) if ribs else 1.0
    return _CONCRETE * (topping + filled * (h - topping)), float(gross_section(h, topping, web)[0])


def _under_more_weight(field: DeckForces, deck: Deck, trial: Deck) -> DeckForces:
    """The dead load grows by the added concrete, but on the ground, which carries it where it lies."""
    (weight, inertia), (heavier, stiffer) = _section(deck), _section(trial)
    dead = field.loading.factors({Nature.DEAD: 1.0})
    usual = max(float(np.median(dead @ field.pressures)), weight)
    factors = 1 + dead * (heavier - weight) / usual * (not deck.on_soil)

    def scaled(by_case: Array) -> Array:
        return np.asarray(by_case * factors.reshape(-1, *[1] * (by_case.ndim - 1)))

    return replace(
        field,
        moments=scaled(field.moments),
        shears=scaled(field.shears),
        pressures=scaled(field.pressures),
        deflections=scaled(field.deflections) * inertia / stiffer,
        reactions=None if field.reactions is None else scaled(field.reactions),
        transfers={index: scaled(actions) for index, actions in field.transfers.items()},
    )


def _other_cures(deck: Deck, failed: Sequence[Check]) -> Iterator[tuple[Deck, Message]]:
    """For a slab that lacks only shear strength."""
    if any(check.criterion.unit not in (Unit.MPA, Unit.KN_PER_M) for check in failed):
        return
    columns = plan_of(deck).punching_columns
    if columns and deck.panels and not (deck.thickenings or deck.ribs or deck.on_soil):
        side = 100 * math.ceil(_DROP_SIDE * math.sqrt(float(np.median(shapely.area(deck.panels)))) / 100)
        h = 50 * math.ceil(_DROP_DEPTH * deck.thickness / 50)
        squares = (each.outline.centroid.buffer(side / 2, cap_style="square") for each in columns)
        drops = (
            Thickening(
                guid=deck.guids[0],
                outline=shapely.MultiPolygon(shapely.get_parts(each & deck.outline).tolist()),
                thickness=h,
            )
            for each in squares
        )
        yield replace(deck, thickenings=tuple(drops)), say.DROP_PANELS(side=side, h=h)
    if max(check.ratio for check in failed) < _CURED_BY_STRENGTH:
        fc = deck.spec.fc + _STRONGER
        yield replace(deck, spec=replace(deck.spec, fc=fc)), say.STRONGER(fc=fc)
