"""CIRSOC 201-2005, Reglamento Argentino de Estructuras de Hormigón."""

import math

import numpy as np

from design.codes.chapters.foundations import Foundations
from design.codes.chapters.slabs import Slabs
from design.codes.chapters.trusses import Trusses
from design.codes.chapters.walls import Walls
from design.codes.cirsoc201_2005 import foundations, slabs, trusses, walls
from design.codes.clause import clause
from design.codes.formulas import (
    basis,
    bond,
    columns,
    curtailment,
    deflection,
    flexure,
    shear,
    slenderness,
    torsion,
)
from design.codes.formulas.basis import root_strength
from design.model.building import Use
from design.model.spec import Exposure
from design.model.units import KPA, Values

EDITION = "CIRSOC 201-2005"
BAR_DIAMETERS: tuple[float, ...] = (6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 25.0, 32.0, 40.0)
SLABS: Slabs = slabs
FOUNDATIONS: Foundations = foundations
WALLS: Walls = walls
TRUSSES: Trusses = trusses
PHI_SPIRAL = 0.70


# Materials, loads and analysis


@clause(EDITION, "Tabla 2.7")
def min_concrete_strength() -> float:
    """H-20, the lowest class for reinforced concrete."""
    return 20.0


elastic_modulus = clause(EDITION, "8.5.1")(basis.elastic_modulus)


@clause(EDITION, "9.5.2.3")
def rupture_modulus(*, fc: float) -> float:
    return 0.625 * math.sqrt(fc)


combinations = clause(EDITION, "9.2.1")(basis.combinations)


@clause(EDITION, "8.2 (CIRSOC 101 Tabla 4.1)")
def live_load(*, use: Use) -> float:
    """Floors of dwellings, roofs that are only maintained, and the balconies and stairs of any building."""
    return {Use.FLOOR: 2.0, Use.ROOF: 1.0, Use.BALCONY: 5.0, Use.STAIR: 5.0}[use] * KPA


cracked_beam_inertia = clause(EDITION, "10.11.1")(basis.cracked_beam_inertia)
cracked_column_inertia = clause(EDITION, "10.11.1")(basis.cracked_column_inertia)
cracked_slab_inertia = clause(EDITION, "10.11.1")(basis.cracked_slab_inertia)
cracked_wall_inertia = clause(EDITION, "10.11.1")(basis.cracked_wall_inertia)
uncracked_wall_inertia = clause(EDITION, "10.11.1")(basis.uncracked_wall_inertia)


@clause(EDITION, "8.10")
def flange_overhang(*, span: float, bw: float, hf: float, gap: float, one_sided: bool) -> float:
    if one_sided:
        return max(0.0, min(span / 12, 6 * hf, gap / 2))
    return max(0.0, min((span / 4 - bw) / 2, 8 * hf, gap / 2))


# Flexure


@clause(EDITION, "10.2.7.3")
def beta1(*, fc: float) -> float:
    return min(0.85, max(0.65, 0.85 - 0.05 * (fc - 30) / 7))


@clause(EDITION, "9.3.2")
def phi_flexure(*, strain: Values, fy: float, spiral: bool = False) -> Values:
    compression = PHI_SPIRAL if spiral else flexure.PHI_TIED
    limit = tension_controlled_strain(fy=fy)
    return flexure.phi_between(strain=strain, fy=fy, compression=compression, tension_strain=limit)


tension_controlled_strain = clause(EDITION, "10.3.4")(flexure.tension_controlled_strain)
flexural_strength = clause(EDITION, "10.2")(flexure.flexural_strength)
min_beam_strain = clause(EDITION, "10.3.5")(flexure.min_beam_strain)
min_flexural_steel = clause(EDITION, "10.5.1")(flexure.min_flexural_steel)
min_steel_waiver = clause(EDITION, "10.5.3")(flexure.min_steel_waiver)
max_beam_axial_load = clause(EDITION, "10.3.5")(flexure.max_beam_axial_load)
deep_beam_span = clause(EDITION, "10.7.1")(flexure.deep_beam_span)
max_unbraced_beam_length = clause(EDITION, "10.4.1")(flexure.max_unbraced_beam_length)
crack_control_spacing = clause(EDITION, "10.6.4")(flexure.crack_control_spacing)


@clause(EDITION, "10.6.7")
def skin_steel_depth() -> float:
    return 900.0


tension_flange_width = clause(EDITION, "10.6.6")(flexure.tension_flange_width)

# Deflection

min_beam_depth = clause(EDITION, "9.5.2.1")(deflection.min_beam_depth)
effective_inertia = clause(EDITION, "9.5.2.3")(deflection.branson_inertia)
long_term_multiplier = clause(EDITION, "9.5.2.5")(deflection.long_term_multiplier)
live_deflection_limit = clause(EDITION, "9.5.2.6")(deflection.live_deflection_limit)
long_term_deflection_limit = clause(EDITION, "9.5.2.6")(deflection.long_term_deflection_limit)

# Shear

phi_shear = clause(EDITION, "9.3.2.3")(shear.phi_shear)
max_stirrup_yield = clause(EDITION, "11.5.2")(shear.max_stirrup_yield)


@clause(EDITION, "11.3")
def concrete_shear(
    *, fc: float, bw: float, d: Values, rho_w: Values, axial_stress: Values, min_stirrups: bool
) -> Values:
    """11.3.1.1 with no axial force, 11.3.1.2 in compression and 11.3.2.3 in tension."""
    axial = 1 + np.maximum(axial_stress, 0.0) / 14 + 0.3 * np.minimum(axial_stress, 0.0)
    return np.maximum(axial, 0.0) * root_strength(fc) / 6 * bw * d


stirrup_shear = clause(EDITION, "11.5.7.2")(shear.stirrup_shear)


@clause(EDITION, "11.5.7.9")
def max_stirrup_shear(*, fc: float, bw: float, d: Values) -> Values:
    return 2 / 3 * root_strength(fc) * bw * d


shear_strength = clause(EDITION, "11.1.1")(shear.shear_strength)
biaxial_shear_ratio = clause(EDITION, "11.1.1")(shear.larger_shear_ratio)
min_stirrups_shear = clause(EDITION, "11.5.6.1")(shear.half_concrete_shear)


@clause(EDITION, "11.5.6.3")
def min_stirrups(*, fc: float, fyt: float, bw: float) -> float:
    return max(math.sqrt(fc) / 16, 0.33) * bw / min(fyt, shear.MAX_YIELD)


@clause(EDITION, "11.5.5")
def max_stirrup_spacing(*, fc: float, bw: float, d: Values, vs: Values) -> Values:
    return shear.halved_above(np.minimum(d / 2, 400.0), vs=vs, limit=root_strength(fc) / 3 * bw * d)


max_leg_spacing = clause(EDITION, "11.5.5")(shear.any_leg_spacing)
hanger_steel = clause(EDITION, "A.4.1")(shear.hanger_steel)

# Torsion


@clause(EDITION, "11.6.1")
def threshold_torsion(*, fc: float, acp: float, pcp: float, axial_stress: Values) -> Values:
    root = root_strength(fc)
    axial = np.sqrt(np.maximum(1 + 3 * axial_stress / root, 0.0))
    return shear.PHI * root / 12 * acp**2 / pcp * axial


torsion_stirrups = clause(EDITION, "11.6.3.6")(torsion.torsion_stirrups)
torsion_longitudinal = clause(EDITION, "11.6.3.7")(torsion.torsion_longitudinal)


@clause(EDITION, "11.6.5.3")
def min_torsion_longitudinal(
    *, fc: float, fy: float, fyt: float, acp: float, ph: float, bw: float, at_s: Values
) -> Values:
    fy, fyt = min(fy, shear.MAX_YIELD), min(fyt, shear.MAX_YIELD)
    stirrups = np.maximum(at_s, bw / (6 * fyt))
    return np.maximum(5 / 12 * math.sqrt(fc) * acp - stirrups * ph * fyt, 0.0) / fy


shear_torsion_stress = clause(EDITION, "11.6.3.1")(torsion.shear_torsion_stress)


@clause(EDITION, "11.6.3.1")
def max_shear_torsion_stress(*, fc: float, vc: Values, bw: float, d: Values) -> Values:
    return shear.PHI * (vc / (bw * d) + 2 / 3 * root_strength(fc))


max_torsion_stirrup_spacing = clause(EDITION, "11.6.6.1")(torsion.max_torsion_stirrup_spacing)
max_torsion_bar_spacing = clause(EDITION, "11.6.6.2")(torsion.max_torsion_bar_spacing)


@clause(EDITION, "11.6.6.2")
def min_torsion_bar(*, stirrup_spacing: Values) -> Values:
    return np.maximum(stirrup_spacing / 24, 10.0)


# Columns


@clause(EDITION, "10.3.6")
def max_axial_strength(*, fc: float, fy: float, ag: Values, ast: Values, spiral: bool) -> Values:
    return columns.capped_axial_strength(fc=fc, fy=fy, ag=ag, ast=ast, spiral=spiral, phi_spiral=PHI_SPIRAL)


axial_bending_strength = clause(EDITION, "10.3.1")(columns.axial_bending_strength)
reciprocal_load = clause(EDITION, "C 10.3")(columns.reciprocal_load)
min_column_stirrups_shear = clause(EDITION, "11.5.6.1")(shear.half_concrete_shear)
column_steel_limits = clause(EDITION, "10.9.1")(columns.column_steel_limits)


@clause(EDITION, "10.8")
def min_column_side(*, spiral: bool) -> float:
    return 300.0 if spiral else 200.0


@clause(EDITION, "10.8")
def min_column_bar() -> float:
    return 12.0


@clause(EDITION, "10.9.2")
def min_column_bar_count(*, circular: bool, spiral: bool) -> int:
    return 6 if circular or spiral else 4


@clause(EDITION, "7.10.5.1")
def min_tie_diameter(*, bar: float) -> float:
    return 6.0 if bar <= 16 else 8.0 if bar <= 25 else 10.0 if bar <= 32 else 12.0


@clause(EDITION, "7.10.5.2")
def max_tie_spacing(*, bar: float, tie: float, least_side: float) -> float:
    return min(12 * bar, 48 * tie, least_side)


@clause(EDITION, "7.10.5.3")
def max_unrestrained_bar_distance(*, tie: float) -> float:
    return 15 * tie


min_spiral_ratio = clause(EDITION, "10.9.3")(columns.min_spiral_ratio)
min_spiral_diameter = clause(EDITION, "7.10.4.2")(columns.min_spiral_diameter)
spiral_lap = clause(EDITION, "7.10.4.5")(columns.spiral_lap)
spiral_end_turns = clause(EDITION, "7.10.4.4")(columns.spiral_end_turns)
ring_overlap = clause(EDITION, "7.10.5.3")(columns.ring_overlap)
crank_tie_reach = clause(EDITION, "7.8.1.3")(columns.crank_tie_reach)


@clause(EDITION, "7.10.4.3")
def spiral_clear_pitch_limits(*, aggregate: float) -> tuple[float, float]:
    return max(25.0, 4 / 3 * aggregate), 80.0


max_crank_slope = clause(EDITION, "7.8.1.1")(columns.max_crank_slope)


@clause(EDITION, "7.8.1.5")
def max_crank_offset() -> float:
    return 80.0


crank_tie_force = clause(EDITION, "7.8.1.3")(columns.crank_tie_force)
min_starter_steel = clause(EDITION, "15.8.2.1")(columns.min_starter_steel)
bearing_strength = clause(EDITION, "10.17.1")(columns.bearing_strength)

# Slenderness

stability_index = clause(EDITION, "10.11.4.2")(slenderness.stability_index)
max_non_sway_index = clause(EDITION, "10.11.4.2")(slenderness.max_non_sway_index)


@clause(EDITION, "10.13.6")
def max_gravity_stability_index() -> float:
    return 0.60


radius_of_gyration = clause(EDITION, "10.11.2")(slenderness.radius_of_gyration)
effective_length_factor = clause(EDITION, "10.12.1, 10.13.1")(slenderness.effective_length_factor)
slenderness_limit = clause(EDITION, "10.12.2, 10.13.2")(slenderness.slenderness_limit)


@clause(EDITION, "10.11.5")
def max_slenderness() -> float:
    return 100.0


buckling_stiffness = clause(EDITION, "10.12.3")(slenderness.buckling_stiffness)
critical_load = clause(EDITION, "10.12.3")(slenderness.critical_load)


@clause(EDITION, "10.12.3.1")
def moment_gradient_factor(*, end_ratio: Values) -> Values:
    return np.maximum(0.6 + 0.4 * end_ratio, 0.4)


min_column_moment = clause(EDITION, "10.12.3.2")(slenderness.min_column_moment)
non_sway_magnifier = clause(EDITION, "10.12.3")(slenderness.non_sway_magnifier)
sway_magnifier = clause(EDITION, "10.13.4.2")(slenderness.sway_magnifier)
max_sway_magnifier = clause(EDITION, "10.13.4.2")(slenderness.max_sway_magnifier)
# Teaching of this edition holds δns to 1.4, which the article itself may not ask: it is the safe side.
max_second_order_ratio = clause(EDITION, "10.12.3")(slenderness.max_second_order_ratio)

# Anchorage, laps and bends


@clause(EDITION, "12.2.3")
def development_length(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    size = 0.8 if db <= 16 else 1.0
    length = 9 / 10 * size * bond.bond_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)
    return max(length, min_development_length())


@clause(EDITION, "12.2.3")
def transverse_index(*, atr_s: float, fyt: float, bars: int) -> float:
    return atr_s * fyt / (10 * bars)


min_development_length = clause(EDITION, "12.2.1")(bond.min_development_length)


@clause(EDITION, "12.5.2")
def hook_length(
    *, db: float, fc: float, fy: float, side_cover: float, tail_cover: float, pitch: float, in_column: bool
) -> float:
    """With the factor for cover of Tabla 12.5.3 a)."""
    cover = 0.7 if db <= 32 and side_cover >= 60 and tail_cover >= 50 else 1.0
    return max(0.24 * cover * fy / root_strength(fc) * db, min_hook_length(db=db))


min_hook_length = clause(EDITION, "12.5.1")(bond.min_hook_length)


@clause(EDITION, "12.5.3")
def hook_takes_excess_steel() -> bool:
    return True


@clause(EDITION, "12.3.2")
def compression_development_length(*, db: float, fc: float, fy: float) -> float:
    return max(0.24 * fy / root_strength(fc) * db, 0.04 * fy * db, min_compression_development_length())


min_compression_development_length = clause(EDITION, "12.3.1")(bond.min_compression_development_length)


@clause(EDITION, "12.15.1")
def tension_lap(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    return 1.3 * development_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)


@clause(EDITION, "12.16.1")
def compression_lap(*, db: float, fc: float, fy: float) -> float:
    lap = max((0.07 * fy if fy <= 420 else 0.13 * fy - 24) * db, 300.0)
    return lap if fc >= 20 else 4 / 3 * lap


@clause(EDITION, "12.14.2.1")
def max_lapped_bar() -> float:
    return 32.0


max_lap_offset = clause(EDITION, "12.14.2.3")(bond.max_lap_offset)


@clause(EDITION, "7.2")
def mandrel(*, db: float, stirrup: bool) -> float:
    if stirrup and db <= 16:
        return 4 * db
    return (6 if db <= 25 else 8 if db <= 32 else 10) * db


@clause(EDITION, "7.1")
def hook_tail(*, db: float, degrees: int, stirrup: bool) -> float:
    """A stirrup's tail is given 75 mm at least, as the later edition asks."""
    if degrees == 180:
        return max(4 * db, 60.0)
    if stirrup and (degrees == 135 or db <= 16):
        return max(6 * db, 75.0)
    return 12 * db


# Cover and spacing


@clause(EDITION, "7.7.1")
def min_cover(*, exposure: Exposure, db: float, stirrup: bool, spiral: bool = False) -> float:
    """Tabla 7.7.1. The harshest classes of exposure add half to the cover for weather."""
    weather = 30.0 if db <= 16 else 35.0
    return {
        Exposure.INTERIOR: 20.0 if stirrup else min(max(db, 20.0), 40.0),
        Exposure.WEATHER: weather,
        Exposure.EARTH: footing_cover(),
        Exposure.AGGRESSIVE: 1.5 * weather,
    }[exposure]


@clause(EDITION, "7.7.1")
def footing_cover() -> float:
    """Over blinding."""
    return 50.0


min_clear_spacing = clause(EDITION, "7.6")(bond.min_clear_spacing)
min_layer_gap = clause(EDITION, "7.6.2")(bond.min_layer_gap)
bars_in_stirrup_bend = clause(EDITION, "12.13.3")(bond.bars_in_stirrup_bend)


@clause(EDITION, "7.11.1")
def min_stirrup_diameter() -> float:
    return 6.0


# Curtailment and integrity

tension_shift = clause(EDITION, "12.10.3")(curtailment.tension_shift)
support_tie_force = clause(EDITION, "12.10.2")(curtailment.support_tie_force)
bar_extension = clause(EDITION, "12.10.3")(curtailment.bar_extension)
continuing_bar_embedment = clause(EDITION, "12.10.4")(curtailment.continuing_bar_embedment)
max_shear_at_cut = clause(EDITION, "12.10.5")(curtailment.max_shear_at_cut)


@clause(EDITION, "12.10.5.2")
def extra_stirrups_at_cut(*, bw: float, fyt: float, d: float, cut_share: float) -> tuple[float, float, float]:
    return curtailment.extra_stirrups(stress=0.40, bw=bw, fyt=fyt, d=d, cut_share=cut_share)


bottom_steel_into_support = clause(EDITION, "12.11.1")(curtailment.bottom_steel_into_support)
top_steel_past_inflection = clause(EDITION, "12.12.3")(curtailment.top_steel_past_inflection)
max_development_at_zero_moment = clause(EDITION, "12.11.3")(curtailment.max_development_at_zero_moment)
integrity_steel = clause(EDITION, "7.13.2")(curtailment.integrity_steel)
integrity_lap = clause(EDITION, "7.13.2")(development_length)  # A class A lap.


@clause(EDITION, "7.13.2")
def integrity_hook_develops_yield() -> bool:
    return False


integrity_by_stirrups = clause(EDITION, "7.13.2")(curtailment.integrity_by_stirrups)
