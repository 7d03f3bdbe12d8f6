"""The shear reinforcement of slabs: links round columns, and stirrups in ribs."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.model.bars import bar_area
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.punching import Connection
from design.sections.slab import concrete_shear, plain_shear_strength

_MARGIN = 1.02
_CLOSEST_LEGS = 70.0
_LIGHTEST, _HEAVIEST = 6.0, 16.0


@dataclass(frozen=True)
class Links:
    """Rows of legs in arms that go out from the faces of a column."""

    db: float
    legs: int
    """In one row of one arm."""
    first: float
    pitch: float


def punching_links(each: Connection, d: float, arms: int, width: float, rules: Rules) -> Links | None:
    """None if the concrete needs none, or if the slab is too thin to anchor them. `width` is that of an arm."""
    code, spec, punch = rules.code, each.floor.plan.deck.spec, each.punch(d)
    slabs = code.SLABS
    sizes = [
        db for db in rules.diameters if _LIGHTEST <= db <= _HEAVIEST and d >= slabs.min_depth_for_links(db=db)
    ]
    if _MARGIN * punch.stress <= punch.capacity or not (sizes and arms and punch.perimeter.length):
        return None
    first, pitch, gap = slabs.max_link_spacings(d=d)
    pitch = 10 * math.floor(pitch / 10)
    stress = min(_MARGIN * punch.stress / code.phi_shear(), slabs.max_punching_stress(fc=spec.fc))
    stress -= slabs.punching_stress_with_links(fc=spec.fc, d=d)
    area = stress / slabs.link_stress(av_s=1 / pitch, fyt=spec.fyt, bo=punch.perimeter.length) / arms
    least = max(math.ceil(width / (0.85 * gap)) + 1, 2)
    usual = max(min(int(width // _CLOSEST_LEGS) + 1, least + 1), least)
    db = next((db for db in sizes if usual * bar_area(db) >= area), sizes[-1])
    return Links(db, max(least, math.ceil(area / bar_area(db))), 10 * math.floor(first / 10), pitch)


def rib_stirrups(deck: Deck, cuts: Cuts, steel: Array, d: float, code: Code) -> Array:
    """Av/s per unit of width at each cut; 0 where the ribs need none."""
    spec, vc = deck.spec, concrete_shear(steel, d, cuts, deck, code)
    needed = ~cuts.solid & (_MARGIN * cuts.shear > plain_shear_strength(steel, d, cuts, deck, code))
    steel = (_MARGIN * cuts.shear / code.phi_shear() - vc) / code.stirrup_shear(av_s=1.0, fyt=spec.fyt, d=d)
    least = code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=1.0) * cuts.web
    return np.asarray(needed * np.maximum(steel, least))
