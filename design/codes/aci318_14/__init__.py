"""ACI 318-14 in its SI form, with the bars and live loads of Ecuador."""

import math

import numpy as np

from design.codes.aci318_14 import foundations, slabs, trusses, walls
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
from design.model.building import Use
from design.model.spec import Exposure
from design.model.units import KPA, Values

EDITION = "ACI 318-14"
BAR_DIAMETERS: tuple[float, ...] = (8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0)
SLABS: Slabs = slabs
FOUNDATIONS: Foundations = foundations
WALLS: Walls = walls
TRUSSES: Trusses = trusses
PHI_SPIRAL = 0.75


# Materials, loads and analysis


@clause(EDITION, "19.2.1.1")
def min_concrete_strength() -> float:
    return 17.0


elastic_modulus = clause(EDITION, "19.2.2.1")(basis.elastic_modulus)


@clause(EDITION, "19.2.3.1")
def rupture_modulus(*, fc: float) -> float:
    return 0.62 * math.sqrt(fc)


combinations = clause(EDITION, "5.3.1")(basis.combinations)


@clause(EDITION, "5.2 (NEC-SE-CG 4.2.1)")
def live_load(*, use: Use) -> float:
    """ACI 318 leaves loads to the building code. These are Ecuador's, with the roof's raised from 0.7 kPa."""
    return {Use.FLOOR: 2.0, Use.ROOF: 1.0, Use.BALCONY: 4.8, Use.STAIR: 4.8}[use] * KPA


cracked_beam_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_beam_inertia)
cracked_column_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_column_inertia)
cracked_slab_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_slab_inertia)
cracked_wall_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_wall_inertia)
uncracked_wall_inertia = clause(EDITION, "6.6.3.1.1")(basis.uncracked_wall_inertia)


@clause(EDITION, "6.3.2.1")
def flange_overhang(*, span: float, bw: float, hf: float, gap: float, one_sided: bool) -> float:
    """`span` is the clear span."""
    reach = min(span / 12, 6 * hf) if one_sided else min(span / 8, 8 * hf)
    return max(0.0, min(reach, gap / 2))


# Flexure


@clause(EDITION, "22.2.2.4.3")
def beta1(*, fc: float) -> float:
    return 0.65 if fc >= 55 else min(0.85, 0.85 - 0.05 * (fc - 28) / 7)


@clause(EDITION, "21.2.2")
def phi_flexure(*, strain: Values, fy: float, spiral: bool = False) -> Values:
    compression = PHI_SPIRAL if spiral else flexure.PHI_TIED
    limit = tension_controlled_strain(fy=fy)
    return flexure.phi_between(strain=strain, fy=fy, compression=compression, tension_strain=limit)


tension_controlled_strain = clause(EDITION, "21.2.2")(flexure.tension_controlled_strain)
flexural_strength = clause(EDITION, "22.3")(flexure.flexural_strength)
min_beam_strain = clause(EDITION, "9.3.3.1")(flexure.min_beam_strain)
min_flexural_steel = clause(EDITION, "9.6.1.2")(flexure.min_flexural_steel)
min_steel_waiver = clause(EDITION, "9.6.1.3")(flexure.min_steel_waiver)
max_beam_axial_load = clause(EDITION, "9.5.2.1")(flexure.max_beam_axial_load)
deep_beam_span = clause(EDITION, "9.9.1.1")(flexure.deep_beam_span)
max_unbraced_beam_length = clause(EDITION, "9.2.3.1")(flexure.max_unbraced_beam_length)
crack_control_spacing = clause(EDITION, "24.3.2")(flexure.crack_control_spacing)


@clause(EDITION, "9.7.2.3")
def skin_steel_depth() -> float:
    return 900.0


tension_flange_width = clause(EDITION, "24.3.4")(flexure.tension_flange_width)

# Deflection

min_beam_depth = clause(EDITION, "9.3.1.1")(deflection.min_beam_depth)
effective_inertia = clause(EDITION, "24.2.3.5")(deflection.branson_inertia)
long_term_multiplier = clause(EDITION, "24.2.4.1")(deflection.long_term_multiplier)
live_deflection_limit = clause(EDITION, "24.2.2")(deflection.live_deflection_limit)
long_term_deflection_limit = clause(EDITION, "24.2.2")(deflection.long_term_deflection_limit)

# Shear

phi_shear = clause(EDITION, "21.2.1")(shear.phi_shear)
max_stirrup_yield = clause(EDITION, "20.2.2.4")(shear.max_stirrup_yield)


@clause(EDITION, "22.5.5-22.5.7")
def concrete_shear(
    *, fc: float, bw: float, d: Values, rho_w: Values, axial_stress: Values, min_stirrups: bool
) -> Values:
    """22.5.5.1 with no axial force, 22.5.6.1 in compression and 22.5.7.1 in tension."""
    axial = 1 + np.maximum(axial_stress, 0.0) / 14 + np.minimum(axial_stress, 0.0) / 3.5
    return 0.17 * np.maximum(axial, 0.0) * root_strength(fc) * bw * d


stirrup_shear = clause(EDITION, "22.5.10.5.3")(shear.stirrup_shear)


@clause(EDITION, "22.5.1.2")
def max_stirrup_shear(*, fc: float, bw: float, d: Values) -> Values:
    return 0.66 * root_strength(fc) * bw * d


shear_strength = clause(EDITION, "22.5.1.1")(shear.shear_strength)
biaxial_shear_ratio = clause(EDITION, "22.5.1.1")(shear.larger_shear_ratio)
min_stirrups_shear = clause(EDITION, "9.6.3.1")(shear.half_concrete_shear)


@clause(EDITION, "9.6.3.3")
def min_stirrups(*, fc: float, fyt: float, bw: float) -> float:
    return max(0.062 * math.sqrt(fc), 0.35) * bw / min(fyt, shear.MAX_YIELD)


@clause(EDITION, "9.7.6.2.2")
def max_stirrup_spacing(*, fc: float, bw: float, d: Values, vs: Values) -> Values:
    return shear.halved_above(np.minimum(d / 2, 600.0), vs=vs, limit=0.33 * root_strength(fc) * bw * d)


max_leg_spacing = clause(EDITION, "9.7.6.2.2")(shear.any_leg_spacing)
hanger_steel = clause(EDITION, "23.7.2")(shear.hanger_steel)

# Torsion


@clause(EDITION, "22.7.4.1")
def threshold_torsion(*, fc: float, acp: float, pcp: float, axial_stress: Values) -> Values:
    root = root_strength(fc)
    axial = np.sqrt(np.maximum(1 + axial_stress / (0.33 * root), 0.0))
    return shear.PHI * 0.083 * root * acp**2 / pcp * axial


torsion_stirrups = clause(EDITION, "22.7.6.1")(torsion.torsion_stirrups)
torsion_longitudinal = clause(EDITION, "22.7.6.1")(torsion.torsion_longitudinal)


@clause(EDITION, "9.6.4.3")
def min_torsion_longitudinal(
    *, fc: float, fy: float, fyt: float, acp: float, ph: float, bw: float, at_s: Values
) -> Values:
    fy, fyt = min(fy, shear.MAX_YIELD), min(fyt, shear.MAX_YIELD)
    stirrups = np.maximum(at_s, 0.175 * bw / fyt)
    return np.maximum(0.42 * math.sqrt(fc) * acp - stirrups * ph * fyt, 0.0) / fy


shear_torsion_stress = clause(EDITION, "22.7.7.1")(torsion.shear_torsion_stress)


@clause(EDITION, "22.7.7.1")
def max_shear_torsion_stress(*, fc: float, vc: Values, bw: float, d: Values) -> Values:
    return shear.PHI * (vc / (bw * d) + 0.66 * root_strength(fc))


max_torsion_stirrup_spacing = clause(EDITION, "9.7.6.3.3")(torsion.max_torsion_stirrup_spacing)
max_torsion_bar_spacing = clause(EDITION, "9.7.5.1")(torsion.max_torsion_bar_spacing)


@clause(EDITION, "9.7.5.2")
def min_torsion_bar(*, stirrup_spacing: Values) -> Values:
    return np.maximum(0.042 * stirrup_spacing, 10.0)


# Columns


@clause(EDITION, "22.4.2.1")
def max_axial_strength(*, fc: float, fy: float, ag: Values, ast: Values, spiral: bool) -> Values:
    return columns.capped_axial_strength(fc=fc, fy=fy, ag=ag, ast=ast, spiral=spiral, phi_spiral=PHI_SPIRAL)


axial_bending_strength = clause(EDITION, "22.4")(columns.axial_bending_strength)
reciprocal_load = clause(EDITION, "22.4 (Bresler)")(columns.reciprocal_load)
min_column_stirrups_shear = clause(EDITION, "10.6.2.1")(shear.half_concrete_shear)
column_steel_limits = clause(EDITION, "10.6.1.1")(columns.column_steel_limits)


@clause(EDITION, "10.3.1")
def min_column_side(*, spiral: bool) -> float:
    """There is none outside the seismic chapter."""
    return 0.0


@clause(EDITION, "20.2.1.3")
def min_column_bar() -> float:
    """Columns have no rule of their own: this is the smallest deformed bar that the code admits."""
    return 10.0


@clause(EDITION, "10.7.3.1")
def min_column_bar_count(*, circular: bool, spiral: bool) -> int:
    return 6 if spiral else 4


@clause(EDITION, "25.7.2.2")
def min_tie_diameter(*, bar: float) -> float:
    return 10.0 if bar <= 32 else 12.7


@clause(EDITION, "25.7.2.1")
def max_tie_spacing(*, bar: float, tie: float, least_side: float) -> float:
    return min(16 * bar, 48 * tie, least_side)


@clause(EDITION, "25.7.2.3")
def max_unrestrained_bar_distance(*, tie: float) -> float:
    return 150.0


min_spiral_ratio = clause(EDITION, "25.7.3.3")(columns.min_spiral_ratio)
min_spiral_diameter = clause(EDITION, "25.7.3.2")(columns.min_spiral_diameter)
spiral_lap = clause(EDITION, "25.7.3.6")(columns.spiral_lap)
spiral_end_turns = clause(EDITION, "25.7.3.4")(columns.spiral_end_turns)
ring_overlap = clause(EDITION, "25.7.2.4.1")(columns.ring_overlap)
crank_tie_reach = clause(EDITION, "10.7.6.4.2")(columns.crank_tie_reach)


@clause(EDITION, "25.7.3.1")
def spiral_clear_pitch_limits(*, aggregate: float) -> tuple[float, float]:
    return max(25.0, 4 / 3 * aggregate), 75.0


max_crank_slope = clause(EDITION, "10.7.4.1")(columns.max_crank_slope)


@clause(EDITION, "10.7.4.2")
def max_crank_offset() -> float:
    return 75.0


crank_tie_force = clause(EDITION, "10.7.6.4.1")(columns.crank_tie_force)
min_starter_steel = clause(EDITION, "16.3.4.1")(columns.min_starter_steel)
bearing_strength = clause(EDITION, "22.8.3.2")(columns.bearing_strength)

# Slenderness

stability_index = clause(EDITION, "6.6.4.4.1")(slenderness.stability_index)
max_non_sway_index = clause(EDITION, "6.6.4.3")(slenderness.max_non_sway_index)


@clause(EDITION, "6.2.6")
def max_gravity_stability_index() -> float:
    """The limit on second-order moments took its place."""
    return math.inf


radius_of_gyration = clause(EDITION, "6.2.5.1")(slenderness.radius_of_gyration)
effective_length_factor = clause(EDITION, "6.6.4.4.3")(slenderness.effective_length_factor)
slenderness_limit = clause(EDITION, "6.2.5")(slenderness.slenderness_limit)


@clause(EDITION, "6.6.4")
def max_slenderness() -> float:
    return math.inf


buckling_stiffness = clause(EDITION, "6.6.4.4.4")(slenderness.buckling_stiffness)
critical_load = clause(EDITION, "6.6.4.4.2")(slenderness.critical_load)


@clause(EDITION, "6.6.4.5.3")
def moment_gradient_factor(*, end_ratio: Values) -> Values:
    return 0.6 + 0.4 * end_ratio


min_column_moment = clause(EDITION, "6.6.4.5.4")(slenderness.min_column_moment)
non_sway_magnifier = clause(EDITION, "6.6.4.5.2")(slenderness.non_sway_magnifier)
sway_magnifier = clause(EDITION, "6.6.4.6.2")(slenderness.sway_magnifier)
max_sway_magnifier = clause(EDITION, "6.6.4.6.2")(slenderness.max_sway_magnifier)
max_second_order_ratio = clause(EDITION, "6.2.6")(slenderness.max_second_order_ratio)

# Anchorage, laps and bends


def splitting_length(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float) -> float:
    """ld before its minimum, which a lap does not multiply."""
    size = 0.8 if db <= 19.1 else 1.0
    return size / 1.1 * bond.bond_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)


@clause(EDITION, "25.4.2.3")
def development_length(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    return max(splitting_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr), min_development_length())


@clause(EDITION, "25.4.2.3")
def transverse_index(*, atr_s: float, fyt: float, bars: int) -> float:
    return 40 * atr_s / bars


min_development_length = clause(EDITION, "25.4.2.1")(bond.min_development_length)


@clause(EDITION, "25.4.3.1")
def hook_length(
    *, db: float, fc: float, fy: float, side_cover: float, tail_cover: float, pitch: float, in_column: bool
) -> float:
    """With the factor ψc for cover of Table 25.4.3.2."""
    cover = 0.7 if db <= 36 and side_cover >= 65 and tail_cover >= 50 else 1.0
    return max(0.24 * cover * fy / root_strength(fc) * db, min_hook_length(db=db))


min_hook_length = clause(EDITION, "25.4.3.1")(bond.min_hook_length)


@clause(EDITION, "25.4.10.2")
def hook_takes_excess_steel() -> bool:
    """The credit of 25.4.10.1 is denied at supports that are not continuous."""
    return False


@clause(EDITION, "25.4.9.2")
def compression_development_length(*, db: float, fc: float, fy: float) -> float:
    return max(0.24 * fy / root_strength(fc) * db, 0.043 * fy * db, min_compression_development_length())


min_compression_development_length = clause(EDITION, "25.4.9.1")(bond.min_compression_development_length)


@clause(EDITION, "25.5.2.1")
def tension_lap(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    return max(1.3 * splitting_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr), 300.0)


@clause(EDITION, "25.5.5.1")
def compression_lap(*, db: float, fc: float, fy: float) -> float:
    lap = max((0.071 * fy if fy <= 420 else 0.13 * fy - 24) * db, 300.0)
    return lap if fc >= 21 else 4 / 3 * lap


@clause(EDITION, "25.5.1.1")
def max_lapped_bar() -> float:
    return 36.0


max_lap_offset = clause(EDITION, "25.5.1.3")(bond.max_lap_offset)


@clause(EDITION, "25.3")
def mandrel(*, db: float, stirrup: bool) -> float:
    if stirrup and db <= 16:
        return 4 * db
    return (6 if db <= 25.4 else 8 if db <= 36 else 10) * db


@clause(EDITION, "25.3")
def hook_tail(*, db: float, degrees: int, stirrup: bool) -> float:
    if degrees == 180:
        return max(4 * db, 65.0)
    if stirrup and (degrees == 135 or db <= 16):
        return max(6 * db, 75.0)
    return 12 * db


# Cover and spacing


@clause(EDITION, "20.6.1.3.1")
def min_cover(*, exposure: Exposure, db: float, stirrup: bool, spiral: bool = False) -> float:
    """The code leaves corrosive exposure to the engineer: 65 mm is its commentary's advice."""
    return {
        Exposure.INTERIOR: 40.0,
        Exposure.WEATHER: 40.0 if db <= 16 else 50.0,
        Exposure.EARTH: footing_cover(),
        Exposure.AGGRESSIVE: 65.0,
    }[exposure]


@clause(EDITION, "20.6.1.3.1")
def footing_cover() -> float:
    return 75.0


min_clear_spacing = clause(EDITION, "25.2")(bond.min_clear_spacing)
min_layer_gap = clause(EDITION, "25.2.2")(bond.min_layer_gap)
bars_in_stirrup_bend = clause(EDITION, "25.7.1.2")(bond.bars_in_stirrup_bend)


@clause(EDITION, "9.7.6.4.2")
def min_stirrup_diameter() -> float:
    """Asked where stirrups hold bars in compression, which the corner bars of any beam may be."""
    return 10.0


# Curtailment and integrity

tension_shift = clause(EDITION, "9.7.3.3")(curtailment.tension_shift)
support_tie_force = clause(EDITION, "9.7.3.1")(curtailment.support_tie_force)
bar_extension = clause(EDITION, "9.7.3.3")(curtailment.bar_extension)
continuing_bar_embedment = clause(EDITION, "9.7.3.4")(curtailment.continuing_bar_embedment)
max_shear_at_cut = clause(EDITION, "9.7.3.5")(curtailment.max_shear_at_cut)


@clause(EDITION, "9.7.3.5")
def extra_stirrups_at_cut(*, bw: float, fyt: float, d: float, cut_share: float) -> tuple[float, float, float]:
    return curtailment.extra_stirrups(stress=0.41, bw=bw, fyt=fyt, d=d, cut_share=cut_share)


bottom_steel_into_support = clause(EDITION, "9.7.3.8")(curtailment.bottom_steel_into_support)
top_steel_past_inflection = clause(EDITION, "9.7.3.8.4")(curtailment.top_steel_past_inflection)
max_development_at_zero_moment = clause(EDITION, "9.7.3.8.3")(curtailment.max_development_at_zero_moment)
integrity_steel = clause(EDITION, "9.7.7")(curtailment.integrity_steel)
integrity_lap = clause(EDITION, "9.7.7.6")(tension_lap)


@clause(EDITION, "9.7.7.4")
def integrity_hook_develops_yield() -> bool:
    return True


integrity_by_stirrups = clause(EDITION, "9.7.7.2")(curtailment.integrity_by_stirrups)
