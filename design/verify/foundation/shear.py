"""One-way shear of a footing, with the stirrups of a strip."""

from collections.abc import Iterator

import numpy as np

from design.model.checks import Check
from design.model.foundations import Cuts, X, Y
from design.model.units import Array
from design.sections.footing import Profile, between_stations, shear_sections, twisting
from design.verify.foundation import criteria
from design.verify.foundation.placed import Placed

_DEEP_ENOUGH = 0.6
"""Of the thickness: a hoop that is lower does not cross the cracks."""


def check_shear(placed: Placed) -> Iterator[Check]:
    for cuts in placed.bed.cuts:
        if cuts.shears is not None and (cuts.axis, False) in placed.layers:
            yield from _band(placed, cuts, cuts.shears)
    torque, allowed, row = twisting(placed.foundation, placed.bed, placed.code)
    if torque > 1e4:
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
    # Near an edge the bars are not yet developed, and the crack runs out of the concrete before it meets them.
    low, high = foundation.bounds[:, cuts.axis]
    tip = np.minimum(at - low, high - at) < np.maximum(depth, bottom.lengths[0].max())
    steel = np.where(tip, np.maximum(steel, bottom.within(cuts.low, cuts.high).sum()), steel)
    rho = steel / np.maximum(area, 1.0)
    nominal = np.asarray(code.FOUNDATIONS.one_way_shear(fc=fc, area=area, rho_w=rho))
    phi, rule = placed.phi(code.phi_shear()), code.FOUNDATIONS.one_way_shear
    if cuts.axis == X and (placed.hoops or foundation.has_web):
        web = _Web(placed, at, area / np.maximum(depth, 1.0), depth)
        yield from web.check(shears / phi, nominal)
        yield from placed.along(
            criteria.SHEAR,
            code.shear_strength,
            shears,
            phi * np.maximum(nominal, web.strength(rho)),
            True,
            (X, at),
        )
    else:
        yield from placed.along(criteria.SHEAR, rule, shears, phi * nominal, area > 0, (cuts.axis, at))


class _Web:
    """The stirrups at the critical sections of a strip."""

    def __init__(self, placed: Placed, at: Array, width: Array, depth: Array) -> None:
        self.placed, self.at, self.width, self.depth = placed, at, width, depth
        tall = [
            h for h in placed.hoops if np.ptp(h.corners[:, 2]) > _DEEP_ENOUGH * placed.foundation.thickness
        ]
        hoops = [(hoop.corners[0, X] + dx, 2 * hoop.group.area) for hoop in tall for dx in hoop.offsets[:, X]]
        places, areas = np.reshape(hoops, (-1, 2)).T
        planes, plane = np.unique(places.round(), return_inverse=True)
        self.pitch, self.ratio = np.full(len(at), np.inf), np.zeros(len(at))
        if len(planes) > 1:
            gaps, legs = np.diff(planes), np.bincount(plane, areas)
            gap = np.clip(np.searchsorted(planes, at) - 1, 0, len(gaps) - 1)
            beyond = np.maximum(planes[0] - at, at - planes[-1])
            self.pitch = np.maximum(gaps[gap], 2 * beyond)
            self.ratio = np.minimum(legs[gap], legs[gap + 1]) / self.pitch
        sides = np.unique([(h.path[:, Y].min(), h.path[:, Y].max()) for h in tall]).round()
        self.legs_apart = float(np.diff(sides).max(initial=0.0))

    @property
    def least(self) -> Array:
        spec = self.placed.foundation.spec
        return self.placed.code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=1.0) * self.width

    def concrete(self, rho: Array | float) -> Array:
        fc, code = self.placed.foundation.spec.fc, self.placed.code
        unit = code.concrete_shear(
            fc=fc, bw=1.0, d=self.depth, rho_w=rho, axial_stress=0.0, min_stirrups=True
        )
        return np.asarray(unit * self.width)

    def strength(self, rho: Array) -> Array:
        """Vn; none where there is less than the minimum."""
        spec, code = self.placed.foundation.spec, self.placed.code
        most = code.max_stirrup_shear(fc=spec.fc, bw=1.0, d=self.depth) * self.width
        steel = np.minimum(code.stirrup_shear(av_s=self.ratio, fyt=spec.fyt, d=self.depth), most)
        return np.asarray((self.concrete(rho) + steel) * (self.ratio >= self.least * (1 - 1e-9)))

    def check(self, nominal: Array, unaided: Array) -> Iterator[Check]:
        """`nominal` is Vu/φ. A flat strip needs stirrups only where the concrete will not do; a web, sooner."""
        placed, code, fc = self.placed, self.placed.code, self.placed.foundation.spec.fc
        needed, at = nominal > unaided * (0.5 if placed.foundation.has_web else 1.0), (X, self.at)
        full = self.depth > _DEEP_ENOUGH * self.depth.max(initial=0.0)
        needed &= full
        yield from placed.along(
            criteria.MIN_STIRRUPS, code.min_stirrups, self.least + 0 * nominal, self.ratio, needed, at
        )
        vs = np.maximum(nominal - self.concrete(0.0), 0.0) / np.maximum(self.width, 1.0)
        for criterion, rule, found in (
            (criteria.STIRRUP_SPACING, code.max_stirrup_spacing, np.minimum(self.pitch, 1e5)),
            (criteria.LEG_SPACING, code.max_leg_spacing, np.full(len(self.at), self.legs_apart)),
        ):
            limit = np.broadcast_to(rule(fc=fc, bw=1.0, d=self.depth, vs=vs), vs.shape)
            yield from placed.along(criterion, rule, found, limit, needed & np.isfinite(limit), at)
