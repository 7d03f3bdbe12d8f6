"""Columns of frames with limited ductility: article 7.3.3 of Part II, and 2.3 where it is silent.

The mechanism is the one of hinging beams. The soft storeys that 7.3.1 also admits are not designed.
"""

import math

import numpy as np

from design.codes.chapters.ductile_columns import Core, End, Level, Shears
from design.codes.clause import clause
from design.codes.inpres103_2005 import beams, columns
from design.codes.inpres103_2005.beams import EDITION
from design.model.units import Values

moment_factor = columns.moment_factor
shear_factor = columns.shear_factor
roof_may_hinge = columns.roof_may_hinge
cantilever_overstrength = columns.cantilever_overstrength
strong_column_moment = columns.strong_column_moment
hardening = columns.hardening
overstrength_moment = columns.overstrength_moment
foundation_overstrength = columns.foundation_overstrength
min_width = columns.min_width
steel_limits = columns.steel_limits
min_bar_ratio = columns.min_bar_ratio
min_bar_count = columns.min_bar_count
phi_combinations = columns.phi_combinations
max_axial_load = columns.max_axial_load
anchorage_start = columns.anchorage_start
min_hook_reach = columns.min_hook_reach
max_crank_in_joint = columns.max_crank_in_joint
max_lap_eccentricity = columns.max_lap_eccentricity
end_zone_length = columns.end_zone_length
min_hoop_diameter = columns.min_hoop_diameter
hoop_hook = columns.hoop_hook
max_first_hoop_distance = columns.max_first_hoop_distance
max_held_bar_pitch = columns.max_held_bar_pitch
crank_hoops = columns.crank_hoops
max_lap_hoop_spacing = columns.max_lap_hoop_spacing
phi_shear = columns.phi_shear
shear_depth = columns.shear_depth
max_shear_stress = columns.max_shear_stress
max_shear_spacing = columns.max_shear_spacing
max_sliding_stress = columns.max_sliding_stress


@clause(EDITION, "7.3.3.1.2")
def dynamic_factor(*, period: float, space: bool, level: Level) -> float:
    return 1.3 if space else 1.1


@clause(EDITION, "7.3.3.1.5")
def beam_shear(*, amplified: Values, elastic: Values, space: bool) -> Values:
    """Equations 7-9 and 7-10."""
    return (1.3 if space else 1.1) * np.minimum(amplified, elastic)


@clause(EDITION, "7.3.3.1.2")
def end_moment(*, amplified: Values, elastic: Values, omega: float, hb: float, vu: Values) -> Values:
    """Equations 7-5 and 7-6."""
    return np.maximum(omega * np.minimum(amplified, elastic) - 0.3 * hb * vu, 0.0)


protected_moment = clause(EDITION, "7.3.3.1.2")(columns.protected_moment)


@clause(EDITION, "7.3.3.1.2")
def moment_relief(*, omega: float, load: Values) -> Values:
    return 1.0 + 0.0 * load


@clause(EDITION, "7.3.3.1.3")
def base_moment_factor(*, space: bool) -> float:
    return 1.35 if space else 1.2


@clause(EDITION, "7.3.3.1.4")
def design_axial_load(
    *, gravity: Values, combined: Values, beam_shears: Values, omega: float, floors_above: int
) -> Values:
    return gravity + beam_shears


@clause(EDITION, "7.3.3.1.5, 7.3.3.7")
def design_shear(*, shears: Shears) -> Values:
    if shears.first_storey or shears.hinging:
        own = shears.hinges if shears.first_storey else shears.mechanism
        shear = np.minimum(own, shears.elastic + shears.combined - shears.seismic)
    else:
        shear = beam_shear(amplified=shears.beams, elastic=shears.elastic, space=shears.space)
    return np.maximum(shear, 1.7 * shears.seismic)


def _is_spared(end: End, middle: bool) -> bool:
    return middle or end is End.PROTECTED


@clause(EDITION, "7.3.3.6")
def confinement(*, core: Core, load: float, end: End, middle: bool) -> float:
    """Equations 7-11 and 7-12."""
    return columns.confining_ratio(core, load, end, 1.0, 0.0065)


@clause(EDITION, "7.3.3.6")
def tie_leg(*, held: Values, db: float, fy: float, fyt: float, end: End, middle: bool) -> Values:
    """Equation 7-14 is printed with 135·6db, a sixth of what 7-13 asks of a circle. The 6 is left out."""
    if _is_spared(end, middle):
        return held * fy / (135 * fyt * db)
    return beams.tie_leg(held=held, db=db, fy=fy, fyt=fyt)


@clause(EDITION, "7.3.3.6")
def ring_ratio(*, core: Core, diameter: float, db: float, end: End, middle: bool) -> float:
    return core.ast * core.fy / ((155 if _is_spared(end, middle) else 110) * diameter * core.fyt * db)


@clause(EDITION, "7.3.3.6")
def max_hoop_spacing(*, side: float, db: float, middle: bool, ring: float = math.inf) -> float:
    return min(side / (3 if middle else 4), 10 * db)


@clause(EDITION, "7.3.3.7.3")
def concrete_shear_stress(*, fc: float, rho_w: float, load: Values, middle: bool, vn: Values = 0.0) -> Values:
    """Equations 7-15 and 7-16 are half of 2.3-25 and 2.3-26."""
    ductile = columns.concrete_shear_stress(fc=fc, rho_w=rho_w, load=load, middle=middle)
    return np.maximum(ductile, columns.concrete_shear_stress(fc=fc, rho_w=rho_w, load=load, middle=True) / 2)
