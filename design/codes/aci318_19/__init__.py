"""ACI 318-19 in its SI form. What it changed is written here; the rest is ACI 318-14 under its new number."""

import math

import numpy as np

from design.codes import aci318_14
from design.codes.aci318_19 import foundations, slabs, trusses, walls
from design.codes.chapters.foundations import Foundations
from design.codes.chapters.slabs import Slabs
from design.codes.chapters.trusses import Trusses
from design.codes.chapters.walls import Walls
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
from design.model.units import STEEL_MODULUS, Values

EDITION = "ACI 318-19"
BAR_DIAMETERS: tuple[float, ...] = aci318_14.BAR_DIAMETERS
SLABS: Slabs = slabs
FOUNDATIONS: Foundations = foundations
WALLS: Walls = walls
TRUSSES: Trusses = trusses


# Materials, loads and analysis

min_concrete_strength = clause(EDITION, "19.2.1.1")(aci318_14.min_concrete_strength)
elastic_modulus = clause(EDITION, "19.2.2.1")(basis.elastic_modulus)
rupture_modulus = clause(EDITION, "19.2.3.1")(aci318_14.rupture_modulus)
combinations = clause(EDITION, "5.3.1")(basis.combinations)
live_load = clause(EDITION, "5.2 (NEC-SE-CG 4.2.1)")(aci318_14.live_load)
cracked_beam_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_beam_inertia)
cracked_column_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_column_inertia)
cracked_slab_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_slab_inertia)
cracked_wall_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_wall_inertia)
uncracked_wall_inertia = clause(EDITION, "6.6.3.1.1")(basis.uncracked_wall_inertia)
flange_overhang = clause(EDITION, "6.3.2.1")(aci318_14.flange_overhang)

# Flexure

beta1 = clause(EDITION, "22.2.2.4.3")(aci318_14.beta1)


@clause(EDITION, "21.2.2")
def phi_flexure(*, strain: Values, fy: float, spiral: bool = False) -> Values:
    compression = aci318_14.PHI_SPIRAL if spiral else flexure.PHI_TIED
    limit = tension_controlled_strain(fy=fy)
    return flexure.phi_between(strain=strain, fy=fy, compression=compression, tension_strain=limit)


@clause(EDITION, "21.2.2")
def tension_controlled_strain(*, fy: float) -> float:
    return fy / STEEL_MODULUS + 0.003


flexural_strength = clause(EDITION, "22.3")(flexure.flexural_strength)


@clause(EDITION, "9.3.3.1")
def min_beam_strain(*, fy: float) -> float:
    return tension_controlled_strain(fy=fy)


min_flexural_steel = clause(EDITION, "9.6.1.2")(flexure.min_flexural_steel)
min_steel_waiver = clause(EDITION, "9.6.1.3")(flexure.min_steel_waiver)
max_beam_axial_load = clause(EDITION, "9.5.2.1")(flexure.max_beam_axial_load)
deep_beam_span = clause(EDITION, "9.9.1.1")(flexure.deep_beam_span)
max_unbraced_beam_length = clause(EDITION, "9.2.3.1")(flexure.max_unbraced_beam_length)
crack_control_spacing = clause(EDITION, "24.3.2")(flexure.crack_control_spacing)
skin_steel_depth = clause(EDITION, "9.7.2.3")(aci318_14.skin_steel_depth)
tension_flange_width = clause(EDITION, "24.3.4")(flexure.tension_flange_width)

# Deflection

min_beam_depth = clause(EDITION, "9.3.1.1")(deflection.min_beam_depth)


@clause(EDITION, "24.2.3.5")
def effective_inertia(*, ig: float, icr: Values, mcr: float, ma: Values) -> Values:
    """Shrinkage is taken to crack the section at two thirds of Mcr."""
    cracking = 2 / 3 * mcr
    uncracked: Values = (cracking / np.maximum(np.abs(ma), cracking)) ** 2
    cracked: Values = np.clip(icr, 1e-9 * ig, ig)
    return cracked / (1 - uncracked * (1 - cracked / ig))


long_term_multiplier = clause(EDITION, "24.2.4.1")(deflection.long_term_multiplier)
live_deflection_limit = clause(EDITION, "24.2.2")(deflection.live_deflection_limit)
long_term_deflection_limit = clause(EDITION, "24.2.2")(deflection.long_term_deflection_limit)

# Shear

phi_shear = clause(EDITION, "21.2.1")(shear.phi_shear)
max_stirrup_yield = clause(EDITION, "20.2.2.4")(shear.max_stirrup_yield)


@clause(EDITION, "22.5.5.1")
def concrete_shear(
    *, fc: float, bw: float, d: Values, rho_w: Values, axial_stress: Values, min_stirrups: bool
) -> Values:
    """The larger of (a) and (b) with the minimum stirrups; without them (c), with its size effect."""
    root = root_strength(fc)
    by_steel = 0.66 * np.cbrt(rho_w)
    size = np.minimum(np.sqrt(2 / (1 + 0.004 * d)), 1.0)
    factor = np.maximum(by_steel, 0.17) if min_stirrups else size * by_steel
    stress = factor * root + np.minimum(axial_stress / 6, 0.05 * fc)
    return np.clip(stress, 0.0, 0.42 * root) * bw * d


stirrup_shear = clause(EDITION, "22.5.8.5.3")(shear.stirrup_shear)
max_stirrup_shear = clause(EDITION, "22.5.1.2")(aci318_14.max_stirrup_shear)
shear_strength = clause(EDITION, "22.5.1.1")(shear.shear_strength)


@clause(EDITION, "22.5.1.11")
def biaxial_shear_ratio(*, ratio_y: Values, ratio_z: Values) -> Values:
    """The sum may reach 1.5. It never governs the verdict where 22.5.1.10 waives it."""
    return np.maximum(np.maximum(ratio_y, ratio_z), (ratio_y + ratio_z) / 1.5)


@clause(EDITION, "9.6.3.1")
def min_stirrups_shear(*, fc: float, bw: float, d: Values, vc: Values) -> Values:
    return shear.PHI * 0.083 * root_strength(fc) * bw * d


min_stirrups = clause(EDITION, "9.6.3.4")(aci318_14.min_stirrups)
max_stirrup_spacing = clause(EDITION, "9.7.6.2.2")(aci318_14.max_stirrup_spacing)


@clause(EDITION, "9.7.6.2.2")
def max_leg_spacing(*, fc: float, bw: float, d: Values, vs: Values) -> Values:
    return shear.halved_above(np.minimum(d, 600.0), vs=vs, limit=0.33 * root_strength(fc) * bw * d)


hanger_steel = clause(EDITION, "R9.7.6.2.1")(shear.hanger_steel)

# Torsion

threshold_torsion = clause(EDITION, "22.7.4.1")(aci318_14.threshold_torsion)
torsion_stirrups = clause(EDITION, "22.7.6.1")(torsion.torsion_stirrups)
torsion_longitudinal = clause(EDITION, "22.7.6.1")(torsion.torsion_longitudinal)
min_torsion_longitudinal = clause(EDITION, "9.6.4.3")(aci318_14.min_torsion_longitudinal)
shear_torsion_stress = clause(EDITION, "22.7.7.1")(torsion.shear_torsion_stress)
max_shear_torsion_stress = clause(EDITION, "22.7.7.1")(aci318_14.max_shear_torsion_stress)
max_torsion_stirrup_spacing = clause(EDITION, "9.7.6.3.3")(torsion.max_torsion_stirrup_spacing)
max_torsion_bar_spacing = clause(EDITION, "9.7.5.1")(torsion.max_torsion_bar_spacing)
min_torsion_bar = clause(EDITION, "9.7.5.2")(aci318_14.min_torsion_bar)

# Columns

max_axial_strength = clause(EDITION, "22.4.2.1")(aci318_14.max_axial_strength)
axial_bending_strength = clause(EDITION, "22.4")(columns.axial_bending_strength)
reciprocal_load = clause(EDITION, "22.4 (Bresler)")(columns.reciprocal_load)
min_column_stirrups_shear = clause(EDITION, "10.6.2.1")(shear.half_concrete_shear)
column_steel_limits = clause(EDITION, "10.6.1.1")(columns.column_steel_limits)
min_column_side = clause(EDITION, "10.3.1")(aci318_14.min_column_side)
min_column_bar = clause(EDITION, "20.2.1.3")(aci318_14.min_column_bar)
min_column_bar_count = clause(EDITION, "10.7.3.1")(aci318_14.min_column_bar_count)
min_tie_diameter = clause(EDITION, "25.7.2.2")(aci318_14.min_tie_diameter)
max_tie_spacing = clause(EDITION, "25.7.2.1")(aci318_14.max_tie_spacing)
max_unrestrained_bar_distance = clause(EDITION, "25.7.2.3")(aci318_14.max_unrestrained_bar_distance)
min_spiral_ratio = clause(EDITION, "25.7.3.3")(columns.min_spiral_ratio)
min_spiral_diameter = clause(EDITION, "25.7.3.2")(columns.min_spiral_diameter)
spiral_lap = clause(EDITION, "25.7.3.6")(columns.spiral_lap)
spiral_end_turns = clause(EDITION, "25.7.3.4")(columns.spiral_end_turns)
ring_overlap = clause(EDITION, "25.7.2.4.1")(columns.ring_overlap)
crank_tie_reach = clause(EDITION, "10.7.6.4.2")(columns.crank_tie_reach)
spiral_clear_pitch_limits = clause(EDITION, "25.7.3.1")(aci318_14.spiral_clear_pitch_limits)
max_crank_slope = clause(EDITION, "10.7.4.1")(columns.max_crank_slope)
max_crank_offset = clause(EDITION, "10.7.4.2")(aci318_14.max_crank_offset)
crank_tie_force = clause(EDITION, "10.7.6.4.1")(columns.crank_tie_force)
min_starter_steel = clause(EDITION, "16.3.4.1")(columns.min_starter_steel)
bearing_strength = clause(EDITION, "22.8.3.2")(columns.bearing_strength)

# Slenderness

stability_index = clause(EDITION, "6.6.4.4.1")(slenderness.stability_index)
max_non_sway_index = clause(EDITION, "6.6.4.3")(slenderness.max_non_sway_index)
max_gravity_stability_index = clause(EDITION, "6.2.5.3")(aci318_14.max_gravity_stability_index)
radius_of_gyration = clause(EDITION, "6.2.5.2")(slenderness.radius_of_gyration)
effective_length_factor = clause(EDITION, "6.6.4.4.3")(slenderness.effective_length_factor)
slenderness_limit = clause(EDITION, "6.2.5.1")(slenderness.slenderness_limit)
max_slenderness = clause(EDITION, "6.6.4")(aci318_14.max_slenderness)
buckling_stiffness = clause(EDITION, "6.6.4.4.4")(slenderness.buckling_stiffness)
critical_load = clause(EDITION, "6.6.4.4.2")(slenderness.critical_load)
moment_gradient_factor = clause(EDITION, "6.6.4.5.3")(aci318_14.moment_gradient_factor)
min_column_moment = clause(EDITION, "6.6.4.5.4")(slenderness.min_column_moment)
non_sway_magnifier = clause(EDITION, "6.6.4.5.2")(slenderness.non_sway_magnifier)
sway_magnifier = clause(EDITION, "6.6.4.6.2")(slenderness.sway_magnifier)
max_sway_magnifier = clause(EDITION, "6.6.4.6.2")(slenderness.max_sway_magnifier)
max_second_order_ratio = clause(EDITION, "6.2.5.3")(slenderness.max_second_order_ratio)

# Anchorage, laps and bends


def _grade_factor(fy: float) -> float:
    """ψg of Table 25.4.2.5."""
    return 1.0 if fy <= 420 else 1.15 if fy <= 550 else 1.3


@clause(EDITION, "25.4.2.4")
def development_length(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    length = _grade_factor(fy) * aci318_14.splitting_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)
    return max(length, min_development_length())


transverse_index = clause(EDITION, "25.4.2.4")(aci318_14.transverse_index)
min_development_length = clause(EDITION, "25.4.2.1")(bond.min_development_length)


@clause(EDITION, "25.4.3.1")
def hook_length(
    *, db: float, fc: float, fy: float, side_cover: float, tail_cover: float, pitch: float, in_column: bool
) -> float:
    """With ψr, ψo and ψc of Table 25.4.3.2."""
    crowding = 1.0 if db <= 36 and pitch >= 6 * db else 1.6
    location = 1.0 if db <= 36 and (side_cover >= 6 * db or (in_column and side_cover >= 65)) else 1.25
    concrete = fc / 105 + 0.6 if fc < 40 else 1.0
    length = fy * crowding * location * concrete / (23 * root_strength(fc)) * math.pow(db, 1.5)
    return max(length, min_hook_length(db=db))


min_hook_length = clause(EDITION, "25.4.3.1")(bond.min_hook_length)


@clause(EDITION, "25.4.10.2")
def hook_takes_excess_steel() -> bool:
    """No hooked bar has the credit of 25.4.10.1."""
    return False


compression_development_length = clause(EDITION, "25.4.9.2")(aci318_14.compression_development_length)
min_compression_development_length = clause(EDITION, "25.4.9.1")(bond.min_compression_development_length)


@clause(EDITION, "25.5.2.1")
def tension_lap(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    length = _grade_factor(fy) * aci318_14.splitting_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)
    return max(1.3 * length, 300.0)


compression_lap = clause(EDITION, "25.5.5.1")(aci318_14.compression_lap)
max_lapped_bar = clause(EDITION, "25.5.1.1")(aci318_14.max_lapped_bar)
max_lap_offset = clause(EDITION, "25.5.1.3")(bond.max_lap_offset)
mandrel = clause(EDITION, "25.3")(aci318_14.mandrel)
hook_tail = clause(EDITION, "25.3")(aci318_14.hook_tail)

# Cover and spacing

min_cover = clause(EDITION, "20.5.1.3.1")(aci318_14.min_cover)
footing_cover = clause(EDITION, "20.5.1.3.1")(aci318_14.footing_cover)
min_clear_spacing = clause(EDITION, "25.2")(bond.min_clear_spacing)
min_layer_gap = clause(EDITION, "25.2.2")(bond.min_layer_gap)
bars_in_stirrup_bend = clause(EDITION, "25.7.1.2")(bond.bars_in_stirrup_bend)
min_stirrup_diameter = clause(EDITION, "9.7.6.4.2")(aci318_14.min_stirrup_diameter)

# Curtailment and integrity

tension_shift = clause(EDITION, "9.7.3.3")(curtailment.tension_shift)
support_tie_force = clause(EDITION, "9.7.3.1")(curtailment.support_tie_force)
bar_extension = clause(EDITION, "9.7.3.3")(curtailment.bar_extension)
continuing_bar_embedment = clause(EDITION, "9.7.3.4")(curtailment.continuing_bar_embedment)
max_shear_at_cut = clause(EDITION, "9.7.3.5")(curtailment.max_shear_at_cut)
extra_stirrups_at_cut = clause(EDITION, "9.7.3.5")(aci318_14.extra_stirrups_at_cut)
bottom_steel_into_support = clause(EDITION, "9.7.3.8")(curtailment.bottom_steel_into_support)
top_steel_past_inflection = clause(EDITION, "9.7.3.8.4")(curtailment.top_steel_past_inflection)
max_development_at_zero_moment = clause(EDITION, "9.7.3.8.3")(curtailment.max_development_at_zero_moment)
integrity_steel = clause(EDITION, "9.7.7")(curtailment.integrity_steel)
integrity_lap = clause(EDITION, "9.7.7.6")(tension_lap)
integrity_hook_develops_yield = clause(EDITION, "9.7.7.4")(aci318_14.integrity_hook_develops_yield)
integrity_by_stirrups = clause(EDITION, "9.7.7.2")(curtailment.integrity_by_stirrups)
