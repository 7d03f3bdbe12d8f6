"""Bending, shear and deflection of a strip of a stair."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.model.checks import Check
from design.model.stairs import StairForces
from design.sections.strip import BOTTOM, FIXITY, TOP, Sag, bending_strength, sags, strip_demand
from design.verify.stair import criteria
from design.verify.stair.placed import StripCage

_IN_TENSION = 0.05
"""Of the greatest moment. Under this a face needs no minimum steel."""


def strength_checks(cage: StripCage, forces: StairForces) -> Iterator[Check]:
    code, spec, strip = cage.code, cage.stair.spec, cage.strip
    demand = strip_demand(strip, forces.strips[cage.index], forces.loading)
    x, name, width = demand.x, demand.combination, strip.width
    steel = [cage.steel(x, face) for face in (BOTTOM, TOP)]
    for face, (there, developed, d) in enumerate(steel):
        moment = np.where(demand.moment[face] > 1e-4 * demand.moment.max(), demand.moment[face], 0.0)
        strength, _ = bending_strength(code, spec, width=width, area=developed, d=d, tension=demand.tension)
        yield from cage.checks(criteria.FLEXURE[face], code.flexural_strength, moment, strength, x, name)
        pulled, rule = moment > _IN_TENSION * demand.moment.max(), code.SLABS.min_flexural_steel
        least = rule(fy=spec.fy, ag=width * demand.thickness[pulled])
        yield from cage.checks(criteria.MIN_STEEL, rule, least, there[pulled], x[pulled])
        if pulled.any():
            peak = [int(moment.argmax())]
            _, strain = bending_strength(code, spec, width=width, area=developed[peak], d=d[peak])
            limit = code.SLABS.min_strain
            yield from cage.checks(criteria.STRAIN, limit, limit(fy=spec.fy), strain, x[peak])

    there, _, d = steel[TOP]
    within = np.minimum(x - strip.x0, strip.x1 - x) > 2 * demand.thickness
    strength, _ = bending_strength(code, spec, width=width, area=there[within], d=d[within])
    fixity = FIXITY * demand.moment[BOTTOM].max()
    yield from cage.checks(criteria.PARTIAL_FIXITY, code.flexural_strength, fixity, strength, x[within], name)

    sagging = demand.moment[BOTTOM] >= demand.moment[TOP]
    there, _, d = np.where(sagging, steel[BOTTOM], steel[TOP])
    ratio = np.divide(there, width * d, out=np.zeros(len(x)), where=d > 0)
    shear = code.phi_shear() * code.SLABS.one_way_shear(fc=spec.fc, bw=width, d=d, rho_w=ratio)
    yield from cage.checks(criteria.SHEAR, code.SLABS.one_way_shear, demand.shear, shear, x, name)

    peaks = demand.moment.argmax(axis=1)
    areas, depths = np.array([np.array(steel[face])[1:, peaks[face]] for face in (BOTTOM, TOP)]).T
    own = forces.strips[cage.index]
    for sag in sags(strip, own, forces.loading, code, spec, (areas, demand.waist[peaks] - depths)):
        yield from _deflection_checks(cage, sag)


def _deflection_checks(cage: StripCage, sag: Sag) -> Iterator[Check]:
    """They hold for every element of the strip, since it sags as one."""
    code, fragile = cage.code, cage.stair.spec.fragile_finishes
    live, long_term = code.live_deflection_limit, code.long_term_deflection_limit
    if sag.thickness >= sag.least_thickness and not fragile:
        table = code.SLABS.min_one_way_thickness
        found = [*cage.checks(criteria.MIN_DEPTH, table, sag.least_thickness, sag.thickness, sag.middle)]
    else:
        limit = long_term(span=sag.length, fragile=fragile)
        found = [
            *cage.checks(criteria.LIVE_DEFLECTION, live, sag.live, live(span=sag.length), sag.middle),
            *cage.checks(criteria.LONG_TERM_DEFLECTION, long_term, sag.long_term, limit, sag.middle),
        ]
    yield from (replace(check, member=each.guid) for check in found for each in cage.strip.segments)
