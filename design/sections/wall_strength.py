"""The loads on a pier or a spandrel over the strength of given bars. Bars are x, area and share of fy."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.chapters.ductile_walls import DuctileWalls
from design.codes.chapters.walls import SlenderSection
from design.codes.protocol import Code
from design.model.forces import MY, MZ, VZ, N
from design.model.spec import MemberSpec
from design.model.units import Array
from design.model.walls import Spandrel
from design.sections.wall import Curve, factored, plain
from design.sections.wall_loads import STRIP_M, STRIP_N, STRIP_V, Loads, PierLoads

_CONTOUR = 1.5
"""The exponent of Bresler's load contour."""
SPANDREL_DEPTH = 0.8
"""d over h."""


@dataclass(frozen=True, eq=False)
class Strength:
    """One section's design curves, for the rows without earthquake and for those with it."""

    nominal: Curve
    spec: MemberSpec
    code: Code
    ductile: DuctileWalls | None

    @cached_property
    def _curves(self) -> tuple[Curve, Curve]:
        ordinary = factored(self.nominal, self.spec, self.code)
        if self.ductile is None:
            return ordinary, ordinary
        phi = self.code.phi_flexure(strain=self.nominal.strain, fy=self.spec.fy)
        return ordinary, self.nominal.reduced(self.ductile.phi_flexure(ordinary=phi))

    def _by_row(self, loads: Loads, method: str, load: Array, moment: Array) -> Array:
        found = np.asarray(getattr(self._curves[0], method)(load, moment))
        if self.ductile is not None:
            rows = loads.seismic
            found[rows] = getattr(self._curves[1], method)(load[rows], moment[rows])
        return found

    def ratio(self, loads: Loads, load: Array, moment: Array) -> Array:
        return self._by_row(loads, "ratio", load, moment)

    def moment(self, loads: Loads, load: Array, moment: Array) -> Array:
        """φMn under each axial force, in the sense of each moment."""
        return self._by_row(loads, "moment_against", load, moment)


def in_plane(loads: PierLoads, bars: Array, ductile: DuctileWalls | None) -> Strength:
    pier = loads.pier
    return Strength(
        plain(pier.x0, pier.x1, pier.thickness, bars, pier.spec, loads.code), pier.spec, loads.code, ductile
    )


def across(
    thickness: float, bars: Array, spec: MemberSpec, code: Code, ductile: DuctileWalls | None
) -> Strength:
    """Of a metre of wall. The bars' places are from the middle plane, and their areas are for that metre."""
    return Strength(plain(-thickness / 2, thickness / 2, 1e3, bars, spec, code), spec, code, ductile)


def plane_ratios(loads: PierLoads, strength: Strength, level: float) -> Array:
    forces = loads.at(level)
    return strength.ratio(loads, forces[:, N], forces[:, MZ])


def slender_plane_ratios(loads: PierLoads, strength: Strength) -> Array:
    load, moment = loads.slender_plane
    return np.maximum(strength.ratio(loads, load, moment), strength.ratio(loads, load, -moment))


def biaxial_ratios(loads: PierLoads, plane: Strength, metre: Strength, level: float) -> Array:
    """On the load contour. `metre` has the pier's mean steel."""
    forces, metres = loads.at(level), loads.pier.length / 1e3
    along = np.abs(forces[:, MZ]) / np.maximum(plane.moment(loads, forces[:, N], forces[:, MZ]), 1.0)
    out = np.abs(forces[:, MY]) / np.maximum(
        metres * metre.moment(loads, forces[:, N] / metres, forces[:, MY]), 1.0
    )
    return np.asarray((along**_CONTOUR + out**_CONTOUR) ** (1 / _CONTOUR))


def strip_ratios(loads: PierLoads, metre: Strength, level: float) -> Array:
    strips = loads.strips_at(level) * 1e3
    return metre.ratio(loads, strips[..., STRIP_N], strips[..., STRIP_M])


def slenderness_ratios(loads: PierLoads, metre: Strength, bars: Array) -> Array:
    """Shape (method, row, strip): by magnified moments, the empirical method and that for slender walls."""
    load, _, moment, _ = loads.slender_strips
    section = np.maximum(*(metre.ratio(loads, load * 1e3, way * moment * 1e3) for way in (1, -1)))
    stability = stability_ratios(loads)
    magnified = np.where(stability > 1, np.maximum(section, stability), section)
    needed = np.minimum(magnified, loads.empirical).max() > 1
    return np.stack([magnified, loads.empirical, _second_order(loads, metre, bars) if needed else magnified])


def _second_order(loads: PierLoads, metre: Strength, bars: Array) -> Array:
    (load, most, _, _), (y, area, share) = loads.slender_strips, bars
    code, spec, h, fc = loads.code, metre.spec, loads.pier.thickness, metre.spec.fc
    senses = (metre.moment(loads, load * 1e3, np.full_like(load, way)) for way in (1, -1))
    section = SlenderSection(
        h=h,
        d=h / 2 + min(-y.min(), y.max()),
        steel=max(float((area * share).min()), 1.0) / 1e3,
        fc=fc,
        fy=spec.fy,
        ec=code.elastic_modulus(fc=fc),
        beta1=code.beta1(fc=fc),
        rupture=code.rupture_modulus(fc=fc),
        strength=np.minimum(*senses) / 1e3,
    )
    moment = np.maximum(most, code.min_column_moment(pu=load, h=h))
    rule = code.WALLS.slender_wall_ratio
    return np.asarray(rule(section=section, pu=load.clip(0), mu=moment, length=loads.buckling_length))


def stability_ratios(loads: PierLoads) -> Array:
    """By row and strip: how near moments are to where they may no longer be magnified."""
    code = loads.code
    raised = loads.slender_strips[3] / code.max_second_order_ratio()
    return np.asarray(np.maximum(raised, loads.slenderness / code.max_slenderness()))


def strip_shears(loads: PierLoads, d: float, steel: float) -> tuple[Array, Array]:
    """Demand and strength for each unit of length, at d from each end. `steel` is that of one face."""
    pier, code = loads.pier, loads.code
    inset = min(d, (pier.head - pier.foot) / 2)
    strips = np.stack([loads.strips_at(z) for z in (pier.foot + inset, pier.head - inset)], axis=-2)
    stress = strips[..., STRIP_N] / pier.thickness
    vc = code.concrete_shear(
        fc=pier.spec.fc, bw=1.0, d=d, rho_w=steel / d, axial_stress=stress, min_stirrups=False
    )
    return np.abs(strips[..., STRIP_V]), np.asarray(code.shear_strength(vc=vc, vs=0.0))


def spandrel_section(spandrel: Spandrel, bars: Array, code: Code, ductile: DuctileWalls | None) -> Strength:
    nominal = plain(spandrel.bottom, spandrel.top, spandrel.thickness, bars, spandrel.spec, code)
    return Strength(nominal, spandrel.spec, code, ductile)


def spandrel_ratios(
    spandrel: Spandrel, loads: Loads, strength: Strength, x: float, kept: float = 1.0
) -> Array:
    """`kept` is the share of the earthquake's moment that no diagonal bars take."""
    forces = loads.at(x)
    moment = forces[:, MY] - (1 - kept) * loads.shaken_at(x)[:, MY]
    if spandrel.deep:
        lever = strength.code.WALLS.deep_beam_lever(span=spandrel.length, h=spandrel.depth)
        moment = moment * max(0.9 * spandrel.depth / lever, 1.0)
    return strength.ratio(loads, forces[:, N], moment)


def spandrel_shears(spandrel: Spandrel, loads: Loads, code: Code, rho_w: float) -> tuple[Array, Array]:
    """By row and station: the shear, and Vc."""
    t, h = spandrel.thickness, spandrel.depth
    vc = code.concrete_shear(
        fc=spandrel.spec.fc,
        bw=t,
        d=SPANDREL_DEPTH * h,
        rho_w=rho_w,
        axial_stress=loads.values[..., N] / (t * h),
        min_stirrups=True,
    )
    return np.abs(loads.values[..., VZ]), np.asarray(vc)


def spandrel_web(spandrel: Spandrel, loads: Loads, code: Code) -> tuple[Array, Array]:
    """Least ratios and widest spacings, upright then level: a wall's, or a beam's if it works as one."""
    spec, rules, t, h = spandrel.spec, code.WALLS, spandrel.thickness, spandrel.depth
    shear, vc = spandrel_shears(spandrel, loads, code, 0.0)
    d, left = SPANDREL_DEPTH * h, shear / code.phi_shear() - vc
    ratios = np.array(rules.min_steel(fy=spec.fy, db=12.0, sheared=False, aspect=1.0, rho_t=0.0))
    spacings = np.array(rules.max_spacing(h=t, lw=spandrel.length, sheared=False))
    short = spandrel.length <= code.deep_beam_span(h=h)
    if short and (spandrel.deep or (left.max() > 0 and h > 2.5 * t)):
        ratios, spacings = (
            np.maximum(ratios, rules.deep_beam_steel()),
            spacings.clip(0, rules.deep_beam_spacing(d=d)),
        )
    if (shear > code.min_stirrups_shear(fc=spec.fc, bw=t, d=d, vc=vc)).any():
        ratios[0] = max(ratios[0], code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=t) / t)
        spacings[0] = min(spacings[0], float(code.max_stirrup_spacing(fc=spec.fc, bw=t, d=d, vs=left.max())))
    return ratios, spacings
