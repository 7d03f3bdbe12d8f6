"""CIRSOC 201-25, with the loads of CIRSOC 101-25.

It has the numbering of ACI 318-19 and most of its rules. It keeps some of CIRSOC 201-2005, and what is its
own is written here.
"""

import numpy as np

from design.codes import aci318_14, aci318_19, cirsoc201_2005
from design.codes.chapters.foundations import Foundations
from design.codes.chapters.slabs import Slabs
from design.codes.chapters.trusses import Trusses
from design.codes.chapters.walls import Walls
from design.codes.cirsoc201_25 import foundations, slabs, trusses, walls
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
from design.model.spec import Exposure
from design.model.units import Values

EDITION = "CIRSOC 201-25"
BAR_DIAMETERS: tuple[float, ...] = cirsoc201_2005.BAR_DIAMETERS
SLABS: Slabs = slabs
FOUNDATIONS: Foundations = foundations
WALLS: Walls = walls
TRUSSES: Trusses = trusses
_MAX_YIELD = 500.0


# Materials, loads and analysis

min_concrete_strength = clause(EDITION, "19.2.1.1")(cirsoc201_2005.min_concrete_strength)
elastic_modulus = clause(EDITION, "19.2.2.1")(basis.elastic_modulus)
rupture_modulus = clause(EDITION, "19.2.3")(aci318_14.rupture_modulus)
combinations = clause(EDITION, "5.3.1 (CIRSOC 101-25 2.3.2)")(basis.combinations)
live_load = clause(EDITION, "5.2 (CIRSOC 101-25 Tabla 4.1)")(cirsoc201_2005.live_load)
cracked_beam_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_beam_inertia)
cracked_column_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_column_inertia)
cracked_slab_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_slab_inertia)
cracked_wall_inertia = clause(EDITION, "6.6.3.1.1")(basis.cracked_wall_inertia)
uncracked_wall_inertia = clause(EDITION, "6.6.3.1.1")(basis.uncracked_wall_inertia)
flange_overhang = clause(EDITION, "6.3.2.1")(aci318_14.flange_overhang)

# Flexure

beta1 = clause(EDITION, "22.2.2.4.3")(aci318_14.beta1)
phi_flexure = clause(EDITION, "21.2.2")(aci318_19.phi_flexure)
tension_controlled_strain = clause(EDITION, "21.2.2")(aci318_19.tension_controlled_strain)
flexural_strength = clause(EDITION, "22.3")(flexure.flexural_strength)
min_beam_strain = clause(EDITION, "9.3.3.1")(aci318_19.min_beam_strain)


@clause(EDITION, "9.6.1.2")
def min_flexural_steel(*, fc: float, fy: float, bw: Values, d: Values) -> Values:
    return flexure.min_flexural_steel(fc=fc, fy=min(fy, _MAX_YIELD), bw=bw, d=d)


min_steel_waiver = clause(EDITION, "9.6.1.3")(flexure.min_steel_waiver)
max_beam_axial_load = clause(EDITION, "9.5.2.1")(flexure.max_beam_axial_load)
deep_beam_span = clause(EDITION, "9.9.1.1")(flexure.deep_beam_span)
max_unbraced_beam_length = clause(EDITION, "9.2.3.1")(flexure.max_unbraced_beam_length)
crack_control_spacing = clause(EDITION, "24.3.2")(flexure.crack_control_spacing)
skin_steel_depth = clause(EDITION, "9.7.2.3")(aci318_14.skin_steel_depth)
tension_flange_width = clause(EDITION, "24.3.4")(flexure.tension_flange_width)

# Deflection

min_beam_depth = clause(EDITION, "9.3.1.1")(deflection.min_beam_depth)
effective_inertia = clause(EDITION, "24.2.3.5")(aci318_19.effective_inertia)
long_term_multiplier = clause(EDITION, "24.2.4.1")(deflection.long_term_multiplier)
live_deflection_limit = clause(EDITION, "24.2.2")(deflection.live_deflection_limit)
long_term_deflection_limit = clause(EDITION, "24.2.2")(deflection.long_term_deflection_limit)

# Shear

phi_shear = clause(EDITION, "21.2.1")(shear.phi_shear)
max_stirrup_yield = clause(EDITION, "22.5.3.3")(shear.max_stirrup_yield)
concrete_shear = clause(EDITION, "22.5.5.1")(aci318_19.concrete_shear)
stirrup_shear = clause(EDITION, "22.5.8.5.3")(shear.stirrup_shear)
max_stirrup_shear = clause(EDITION, "22.5.1.2")(aci318_14.max_stirrup_shear)
shear_strength = clause(EDITION, "22.5.1.1")(shear.shear_strength)
biaxial_shear_ratio = clause(EDITION, "22.5.1.11")(aci318_19.biaxial_shear_ratio)


@clause(EDITION, "9.6.3.1")
def min_stirrups_shear(*, fc: float, bw: float, d: Values, vc: Values) -> Values:
    return shear.PHI * 0.085 * root_strength(fc) * bw * d


min_stirrups = clause(EDITION, "9.6.3.4")(aci318_14.min_stirrups)


@clause(EDITION, "9.7.6.2.2")
def max_stirrup_spacing(*, fc: float, bw: float, d: Values, vs: Values) -> Values:
    return shear.halved_above(np.minimum(d / 2, 400.0), vs=vs, limit=0.33 * root_strength(fc) * bw * d)


@clause(EDITION, "9.7.6.2.2")
def max_leg_spacing(*, fc: float, bw: float, d: Values, vs: Values) -> Values:
    return shear.halved_above(np.minimum(d, 400.0), vs=vs, limit=0.33 * root_strength(fc) * bw * d)


hanger_steel = clause(EDITION, "23.7.2")(shear.hanger_steel)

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


@clause(EDITION, "22.4.2.1")
def max_axial_strength(*, fc: float, fy: float, ag: Values, ast: Values, spiral: bool) -> Values:
    return aci318_14.max_axial_strength(fc=fc, fy=min(fy, _MAX_YIELD), ag=ag, ast=ast, spiral=spiral)


axial_bending_strength = clause(EDITION, "22.4")(columns.axial_bending_strength)
reciprocal_load = clause(EDITION, "22.4 (Bresler)")(columns.reciprocal_load)
min_column_stirrups_shear = clause(EDITION, "10.6.2.1")(shear.half_concrete_shear)
column_steel_limits = clause(EDITION, "10.6.1.1")(columns.column_steel_limits)
min_column_side = clause(EDITION, "10.3.1")(cirsoc201_2005.min_column_side)
min_column_bar = clause(EDITION, "10.3.1")(cirsoc201_2005.min_column_bar)
min_column_bar_count = clause(EDITION, "10.7.3.1")(aci318_14.min_column_bar_count)
min_tie_diameter = clause(EDITION, "25.7.2.2")(cirsoc201_2005.min_tie_diameter)
max_tie_spacing = clause(EDITION, "25.7.2.1")(aci318_14.max_tie_spacing)


@clause(EDITION, "25.7.2.3")
def max_unrestrained_bar_distance(*, tie: float) -> float:
    """The text gives the two limits with an "or": both are kept."""
    return min(15 * tie, 150.0)


@clause(EDITION, "25.7.3.3")
def min_spiral_ratio(*, fc: float, fyt: float, ag: float, core: float) -> float:
    return columns.min_spiral_ratio(fc=fc, fyt=min(fyt, _MAX_YIELD), ag=ag, core=core)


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


def _splitting_length(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float) -> float:
    """ld before its minimum, with ψs and ψg of Tabla 25.4.2.5. The table ends at 500 MPa."""
    size = 0.8 if db <= 16 else 1.0
    grade = 1.0 if fy <= 420 else 1.15
    return size * grade / 1.1 * bond.bond_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr)


@clause(EDITION, "25.4.2.4")
def development_length(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    return max(_splitting_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr), min_development_length())


transverse_index = clause(EDITION, "25.4.2.4")(aci318_14.transverse_index)
min_development_length = clause(EDITION, "25.4.2.1")(bond.min_development_length)


@clause(EDITION, "25.4.3.1")
def hook_length(
    *, db: float, fc: float, fy: float, side_cover: float, tail_cover: float, pitch: float, in_column: bool
) -> float:
    """With the factors for size and cover of Tabla 25.4.3.2."""
    size = 1.0 if db <= 25 else 1.15 if db <= 32 else 1.3
    cover = 0.7 if db <= 32 and side_cover >= 65 and tail_cover >= 50 else 1.0
    return max(0.24 * size * cover * fy / root_strength(fc) * db, min_hook_length(db=db))


min_hook_length = clause(EDITION, "25.4.3.1")(bond.min_hook_length)
hook_takes_excess_steel = clause(EDITION, "25.4.10.2")(aci318_19.hook_takes_excess_steel)
compression_development_length = clause(EDITION, "25.4.9.2")(aci318_14.compression_development_length)
min_compression_development_length = clause(EDITION, "25.4.9.1")(bond.min_compression_development_length)


@clause(EDITION, "25.5.2.1")
def tension_lap(*, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0) -> float:
    return max(1.3 * _splitting_length(db=db, fc=fc, fy=fy, top=top, cb=cb, ktr=ktr), 300.0)


compression_lap = clause(EDITION, "25.5.5.1")(cirsoc201_2005.compression_lap)
max_lapped_bar = clause(EDITION, "25.5.1.1")(cirsoc201_2005.max_lapped_bar)
max_lap_offset = clause(EDITION, "25.5.1.3")(bond.max_lap_offset)
mandrel = clause(EDITION, "25.3")(cirsoc201_2005.mandrel)
hook_tail = clause(EDITION, "25.3")(aci318_14.hook_tail)

# Cover and spacing


@clause(EDITION, "20.5.1.3.1")
def min_cover(*, exposure: Exposure, db: float, stirrup: bool, spiral: bool = False) -> float:
    """With no control of execution. Out of doors, never less than indoors."""
    indoors = 30.0 if stirrup and not spiral else max(40.0, db + 10)
    return max(indoors, slabs.min_cover(exposure=exposure, db=db))


@clause(EDITION, "20.5.1.3.1")
def footing_cover() -> float:
    """Over blinding."""
    return slabs.min_cover(exposure=Exposure.EARTH, db=0.0)


min_clear_spacing = clause(EDITION, "25.2")(bond.min_clear_spacing)
min_layer_gap = clause(EDITION, "25.2.2")(bond.min_layer_gap)
bars_in_stirrup_bend = clause(EDITION, "25.7.1.2")(bond.bars_in_stirrup_bend)
min_stirrup_diameter = clause(EDITION, "9.7.6.4.2")(cirsoc201_2005.min_stirrup_diameter)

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
