"""The shear reinforcement of slabs: links round columns, and stirrups in ribs."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.model.bars import bar_area
from design.model.slabs import Deck
from design.model.spec import MemberSpec
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.punching import Connection, Punch
from design.sections.slab import concrete_shear, plain_shear_strength

MARGIN = 1.02
_USUAL_GAP = 0.7
"""Of the effective depth: legs are made heavier rather than closer than this."""
_WIDEST_GAP = 0.6
"""Of the limit, since a leg may move to pass a bar, and the outermost stand in from an edge."""
_LIGHTEST, _HEAVIEST = 6.0, 16.0


@dataclass(frozen=True)
class Links:
    """Rings of legs round a column."""

    db: float
    legs: int
    """In each ring, at the least."""
    first: float
    """From the face."""
    pitch: float
    gap: float
    """The widest between the legs of a ring."""
    reach: float
    """Of the last ring from the face, at the least."""


def punching_links(each: Connection, d: float, rules: Rules) -> Links | None:
    """None if the concrete needs none, or if the slab is too thin to anchor them."""
    code, spec, punch = rules.code, each.floor.plan.deck.spec, each.punch(d)
    slabs, bo = code.SLABS, punch.perimeter.length
    sizes = [db for db in rules.diameters if _LIGHTEST <= db <= _HEAVIEST]
    sizes = [db for db in sizes if d >= slabs.min_depth_for_links(db=db)]
    least, reach = each.drift_links(d)
    if (MARGIN * punch.stress <= punch.capacity and not least) or not (sizes and bo):
        return None
    first, pitch, gap = (10.0 * math.floor(limit / 10) for limit in slabs.max_link_spacings(d=d))
    area = pitch * max(_steel(own, least, spec, code) for own in each.punches(d))
    db = next((db for db in sizes if bo / (_USUAL_GAP * d) * bar_area(db) >= area), sizes[-1])
    return Links(db, max(math.ceil(area / bar_area(db)), 2), first, pitch, _WIDEST_GAP * gap, reach)


def _steel(punch: Punch, least: float, spec: MemberSpec, code: Code) -> float:
    """Av/s on one section. `least` is the vs that it must have."""
    slabs, section = code.SLABS, punch.perimeter
    stress = min(MARGIN * punch.stress / code.phi_shear(), slabs.max_punching_stress(fc=spec.fc))
    stress -= min(
        slabs.punching_stress_with_links(fc=spec.fc, d=section.d), punch.capacity / code.phi_shear()
    )
    return max(stress, MARGIN * least) / slabs.link_stress(av_s=1.0, fyt=spec.fyt, bo=section.length)


def rib_stirrups(deck: Deck, cuts: Cuts, steel: Array, d: float, code: Code) -> Array:
    """Av/s per unit of width at each cut; 0 where the ribs need none."""
    spec, vc = deck.spec, concrete_shear(steel, d, cuts, deck, code)
    needed = ~cuts.solid & (MARGIN * cuts.shear > plain_shear_strength(steel, d, cuts, deck, code))
    steel = (MARGIN * cuts.shear / code.phi_shear() - vc) / code.stirrup_shear(av_s=1.0, fyt=spec.fyt, d=d)
    least = code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=1.0) * cuts.web
    return np.asarray(needed * np.maximum(steel, least))
