"""One-way shear: of the concrete alone, and of ribs with their stirrups."""

import numpy as np

from design.model.slabs import Ribs
from design.model.units import Array
from design.sections.slab import concrete_shear, plain_shear_strength
from design.sections.slices import Bands, ranges
from design.verify.cage import SLACK
from design.verify.slab import criteria
from design.verify.slab.cage import DeckCage, Way


def check_shear(cage: DeckCage) -> None:
    deck, code = cage.deck, cage.code
    for way in cage.ways:
        cuts, present = way.cuts, way.steel.present
        top = np.where(cuts.hogging == cuts.sagging, present[1] > present[0], cuts.hogging > cuts.sagging)
        steel, d = (
            np.where(top, each[1], each[0])
            for each in (way.spread(present, way.steel.mesh[:2]), way.steel.depth)
        )
        capacity = plain_shear_strength(steel, d, cuts, deck, code)
        if deck.ribs and len(cage.bars.legs.db):
            web = deck.ribs.width / deck.ribs.spacing
            av_s = _stirrups(cage, way, deck.ribs, d)
            vs = np.minimum(
                code.stirrup_shear(av_s=av_s, fyt=deck.spec.fyt, d=d),
                code.max_stirrup_shear(fc=deck.spec.fc, bw=web, d=d) / 2,
            )
            enough = ~cuts.solid & (
                av_s * way.margins >= code.min_stirrups(fc=deck.spec.fc, fyt=deck.spec.fyt, bw=web)
            )
            capacity = np.where(
                enough, code.shear_strength(vc=concrete_shear(steel, d, cuts, deck, code), vs=vs), capacity
            )
        cage.report.add(
            criteria.SHEAR,
            code.SLABS.one_way_shear,
            cuts.shear,
            capacity,
            way.places,
            by=cuts.by[:, 2],
            terms={"d": d, "as": steel, "f'c": deck.spec.fc, "φ": code.phi_shear()},
        )


def _stirrups(cage: DeckCage, way: Way, ribs: Ribs, d: Array) -> Array:
    """Av/s per unit of width, of the legs that stand in the ribs and no wider apart than is allowed.

    They count up to half the greatest Vs, above which they would have to stand twice as close.
    """
    legs, cuts = cage.bars.legs, way.cuts
    at, across = legs.points[:, cuts.axis], legs.points[:, 1 - cuts.axis]
    order = np.lexsort([at, across.round()])
    at, across, area = at[order], across[order], legs.area[order]
    steps = np.where(np.diff(across.round()) == 0, np.diff(at), np.inf)
    before, after = np.r_[np.inf, steps], np.r_[steps, np.inf]
    widest = (
        cage.code.max_stirrup_spacing(fc=cage.deck.spec.fc, bw=ribs.width, d=float(np.median(d)), vs=0.0)
        + SLACK
    )
    pitch = np.maximum(np.where(before <= widest, before, 0.0), np.where(after <= widest, after, 0.0))
    off_axis = (across - ribs.origin[1 - cuts.axis] + ribs.spacing / 2) % ribs.spacing - ribs.spacing / 2
    tall = legs.height[order] >= 2 * float(np.median(d)) - cage.deck.thickness - legs.db[order]
    own = np.flatnonzero((pitch > 0) & (np.abs(off_axis) < ribs.width / 2) & tall)
    stations, line = np.unique(cuts.at, return_inverse=True)
    # The first and last stirrups of a row hold the cracks that start up to a pitch away.
    reach = [np.where(each <= widest, each / 2, pitch)[own] for each in (before, after)]
    leg, number = ranges(*np.searchsorted(stations, [at[own] - reach[0], at[own] + reach[1]]))
    leg = own[leg]
    rib = across[leg] - off_axis[leg]
    bands = Bands(number, rib - ribs.spacing / 2, rib + ribs.spacing / 2)
    sums = bands.sums((area[leg] / pitch[leg] / ribs.spacing)[:, None], Bands(line, cuts.low, cuts.high))
    return np.asarray(sums[:, 0] / cuts.width)
