"""What the editions share of walls."""

import math

import numpy as np

from design.codes.chapters.walls import SlenderSection
from design.codes.formulas import shear
from design.codes.formulas.basis import root_strength
from design.codes.formulas.flexure import PHI_TIED
from design.model.units import STEEL_MODULUS, Values

DEPTH = 0.8
"""d over lw."""


def effective_length_factor(*, restrained: bool, free: bool) -> float:
    return 2.0 if free else 0.8 if restrained else 1.0


def min_empirical_thickness(*, unbraced: float, length: float, basement: bool) -> float:
    """The length may stand for the height only between cross walls, which `unbraced` allows for."""
    return max(190.0 if basement else 100.0, unbraced / 25)


def empirical_strength(*, fc: float, h: float, buckling_length: float) -> float:
    return PHI_TIED * 0.55 * fc * h * max(1 - (buckling_length / (32 * h)) ** 2, 0.0)


def slender_wall_ratio(*, section: SlenderSection, pu: Values, mu: Values, length: float) -> Values:
    """The greatest of the method's ratios. The service moment is taken as Mu/1.2, which it never exceeds."""
    h, d, fc, fy, ec = section.h, section.d, section.fc, section.fy, section.ec
    # Steel past the limit of a section that tension controls is not counted on for stiffness.
    block = 0.85 * fc * section.beta1
    c = np.minimum((section.steel * fy + pu * h / (2 * d)) / block, 0.375 * d)
    cracked = max(STEEL_MODULUS / ec, 6.0) * c * block / fy * (d - c) ** 2 + c**3 / 3
    flexibility, mcr = 5 * length**2 / (48 * ec), section.rupture * h**2 / 6
    moment = mu / np.maximum(1 - pu * flexibility / (0.75 * cracked), 1e-3)
    knee, service, mn = 2 / 3 * mcr, moment / 1.2, section.strength / 0.9
    elastic = flexibility * np.minimum(service, knee) / (h**3 / 12)
    past = np.maximum(service - knee, 0.0) / np.maximum(mn - knee, 1e-9)
    deflection = elastic + past * (flexibility * mn / cracked - elastic)
    strength = np.maximum(moment, mcr) / np.maximum(section.strength, 1e-9)
    return np.asarray(np.maximum(np.maximum(strength, pu / (0.06 * fc * h)), deflection / (length / 150)))


def cracking_stress(*, fc: float, axial_stress: Values, shear_span: Values) -> Values:
    """Over h·d: the lesser of what cracks the web, and what turns a flexural crack into a shear crack."""
    root, lever = root_strength(fc), np.asarray(shear_span) - 0.5
    flexural = 0.05 * root + (0.1 * root + 0.2 * axial_stress) / np.maximum(lever, 1e-9)
    return np.maximum(np.minimum(0.27 * root + axial_stress / 4, np.where(lever > 0, flexural, np.inf)), 0.0)


def concrete_stress_on_depth(*, fc: float, aspect: float, axial_stress: Values, shear_span: Values) -> Values:
    return DEPTH * cracking_stress(fc=fc, axial_stress=axial_stress, shear_span=shear_span)


def strength_on_depth(*, vc: Values, rho_t: Values, fyt: float) -> Values:
    return shear.PHI * (vc + DEPTH * rho_t * min(fyt, shear.MAX_YIELD))


def aspect_factor(aspect: float) -> float:
    """αc."""
    return float(np.interp(aspect, [1.5, 2.0], [0.25, 0.17]))


def concrete_stress_by_aspect(
    *, fc: float, aspect: float, axial_stress: Values, shear_span: Values
) -> Values:
    pulled = np.maximum(0.17 * (1 + axial_stress / 3.5), 0.0)
    return np.where(np.less(axial_stress, 0), pulled, aspect_factor(aspect)) * root_strength(fc)


def strength_on_length(*, vc: Values, rho_t: Values, fyt: float) -> Values:
    return shear.PHI * (vc + rho_t * min(fyt, shear.MAX_YIELD))


def half_concrete_stress(*, fc: float, aspect: float, vc: Values) -> Values:
    return shear.PHI * vc / 2


def min_steel(*, fy: float, db: float, sheared: bool, aspect: float, rho_t: float) -> tuple[float, float]:
    if not sheared:
        return (0.0012, 0.0020) if db <= 16 and fy >= 420 else (0.0015, 0.0025)
    share = min(max(0.5 * (2.5 - aspect), 0.0), 1.0)
    return 0.0025 + share * max(rho_t - 0.0025, 0.0), 0.0025


def spacing_within(widest: float, *, h: float, lw: float, sheared: bool) -> tuple[float, float]:
    limit = min(3 * h, widest)
    return (min(limit, lw / 3), min(limit, lw / 5)) if sheared else (limit, limit)


def max_spacing(*, h: float, lw: float, sheared: bool) -> tuple[float, float]:
    return spacing_within(450.0, h=h, lw=lw, sheared=sheared)


def max_single_curtain() -> float:
    return 250.0


def max_untied_steel() -> float:
    return 0.01


def opening_bars(*, curtains: int) -> tuple[int, float]:
    return curtains, 16.0


def deep_beam_steel() -> tuple[float, float]:
    return 0.0025, 0.0025


def deep_beam_spacing(*, d: float) -> float:
    return min(d / 5, 300.0)


def max_deep_beam_stress(*, fc: float) -> float:
    return shear.PHI * 0.83 * math.sqrt(fc)


def deep_beam_lever(*, span: float, h: float) -> float:
    """The codes ask that the nonlinear strains be allowed for. This is the CEB's rule for a simple span."""
    return min(0.6 * span, 0.2 * (span + 2 * h))
