"""Walls to CIRSOC 201-25."""

from design.codes.aci318_19 import walls as aci
from design.codes.clause import clause
from design.codes.formulas import columns, shear, walls
from design.codes.formulas.basis import root_strength
from design.model.units import Values

EDITION = "CIRSOC 201-25"

effective_length_factor = clause(EDITION, "11.5.3.2")(walls.effective_length_factor)
min_empirical_thickness = clause(EDITION, "11.3.1.1")(walls.min_empirical_thickness)
empirical_strength = clause(EDITION, "11.5.3.1")(walls.empirical_strength)
slender_wall_ratio = clause(EDITION, "11.8")(walls.slender_wall_ratio)
axial_bending_strength = clause(EDITION, "11.5.2")(columns.axial_bending_strength)
min_steel = clause(EDITION, "11.6")(walls.min_steel)
max_spacing = clause(EDITION, "11.7.2.1, 11.7.3.1")(walls.max_spacing)
max_single_curtain = clause(EDITION, "11.7.2.3")(walls.max_single_curtain)
max_untied_steel = clause(EDITION, "11.7.4.1")(walls.max_untied_steel)
opening_bars = clause(EDITION, "11.7.5.1")(walls.opening_bars)
deep_beam_steel = clause(EDITION, "9.9.3.1")(walls.deep_beam_steel)
deep_beam_spacing = clause(EDITION, "9.9.4.3")(walls.deep_beam_spacing)
max_deep_beam_stress = clause(EDITION, "9.9.2.1")(walls.max_deep_beam_stress)
deep_beam_lever = clause(EDITION, "9.9.1.2")(walls.deep_beam_lever)
concrete_shear_stress = clause(EDITION, "11.5.4.3, 11.5.4.4")(walls.concrete_stress_by_aspect)
shear_strength = clause(EDITION, "11.5.4.3")(walls.strength_on_length)
max_shear_stress = clause(EDITION, "11.5.4.2")(aci.max_shear_stress)


@clause(EDITION, "11.6.1")
def low_shear_stress(*, fc: float, aspect: float, vc: Values) -> Values:
    """As printed. It is a twelfth of what ACI 318 means, so nearly any shear brings the higher minimum."""
    return 0.04 * shear.PHI * walls.aspect_factor(aspect) * root_strength(fc) + 0.0 * vc
