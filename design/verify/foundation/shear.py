"""One-way shear of a footing, with the stirrups of a strip."""

from collections.abc import Callable, Iterator

import numpy as np

from design.model.checks import Check
from design.model.foundations import Cuts, X
from design.model.units import Array
from design.sections.footing import Profile, between_stations, shear_sections, twisting
from design.verify.foundation import criteria
from design.verify.foundation.placed import Placed
from design.verify.foundation.stirrups import Web

_NOISE = 1e4


def check_shear(placed: Placed) -> Iterator[Check]:
    for cuts in placed.bed.cuts:
        if cuts.shears is not None and (cuts.axis, False) in placed.layers:
            yield from _band(placed, cuts, cuts.shears)
    torque, allowed, row = twisting(placed.foundation, placed.bed, placed.code)
    if torque > _NOISE and not (placed.torque and placed.tube):
        yield placed.check(criteria.TORSION, placed.code.threshold_torsion, torque, allowed, row)


def _band(placed: Placed, cuts: Cuts, by_station: Array) -> Iterator[Check]:
    foundation, code, fc = placed.foundation, placed.code, placed.foundation.spec.fc
    bottom, top = placed.layers[cuts.axis, False], placed.layers.get((cuts.axis, True))
    at = shear_sections(foundation, cuts, bottom.level)
    profile = Profile.through(foundation, cuts.axis, (cuts.low, cuts.high), at)
    shears = np.abs(between_stations(by_station, cuts.stations, at))
    area, steel = profile.shear_area(bottom.level), bottom.steel(at, cuts.low, cuts.high)
    depth = profile.height - bottom.level
    if top is not None and not cuts.plain:
        hogs = between_stations(cuts.moments, cuts.stations, at) < 0
        lower = np.minimum(top.level / np.maximum(depth, 1.0), 1.0)
        area, depth = area * np.where(hogs, lower, 1.0), depth * np.where(hogs, lower, 1.0)
        steel = np.where(hogs, top.steel(at, cuts.low, cuts.high), steel)
    # Near an edge the bars are not yet developed, and have next to no force to anchor.
    low, high = foundation.bounds[:, cuts.axis]
    tip = np.minimum(at - low, high - at) < np.maximum(depth, bottom.lengths[0].max())
    steel = np.where(tip, np.maximum(steel, bottom.within(cuts.low, cuts.high).sum()), steel)
    rho = steel / np.maximum(area, 1.0)
    as_beam = foundation.beam_depth(cuts.axis, depth)
    nominal = np.asarray(code.FOUNDATIONS.one_way_shear(fc=fc, area=area, rho_w=rho, beam_depth=as_beam))
    phi = placed.phi(code.phi_shear())
    terms = {"bw": area / np.maximum(depth, 1.0), "d": depth, "Vc": nominal, "φ": phi}
    rule: Callable[..., object] = code.FOUNDATIONS.one_way_shear
    if cuts.axis == X and (placed.hoops or foundation.has_web):
        web = Web(placed=placed, at=at, width=terms["bw"], depth=depth, nominal=shears / phi)
        yield from web.check_limits(nominal)
        yield from web.check_torsion()
        nominal, rule = np.maximum(nominal, web.strength(rho)), code.shear_strength
    yield from placed.along(criteria.SHEAR, rule, shears, phi * nominal, area > 0, (cuts.axis, at), terms)
