"""Walls to CIRSOC 201-2005."""

from design.codes.clause import clause
from design.codes.formulas import columns, shear, walls
from design.codes.formulas.basis import root_strength

EDITION = "CIRSOC 201-2005"

effective_length_factor = clause(EDITION, "14.5.2")(walls.effective_length_factor)
min_empirical_thickness = clause(EDITION, "14.5.3")(walls.min_empirical_thickness)
empirical_strength = clause(EDITION, "14.5.2")(walls.empirical_strength)
slender_wall_ratio = clause(EDITION, "14.8")(walls.slender_wall_ratio)
axial_bending_strength = clause(EDITION, "14.4")(columns.axial_bending_strength)
concrete_shear_stress = clause(EDITION, "11.10.6")(walls.concrete_stress_on_depth)
shear_strength = clause(EDITION, "11.10.9.1")(walls.strength_on_depth)
low_shear_stress = clause(EDITION, "11.10.8")(walls.half_concrete_stress)
min_steel = clause(EDITION, "14.3, 11.10.9")(walls.min_steel)
max_single_curtain = clause(EDITION, "14.3.4")(walls.max_single_curtain)
max_untied_steel = clause(EDITION, "14.3.6")(walls.max_untied_steel)
opening_bars = clause(EDITION, "14.3.7")(walls.opening_bars)
deep_beam_spacing = clause(EDITION, "11.8.4")(walls.deep_beam_spacing)
max_deep_beam_stress = clause(EDITION, "11.8.3")(walls.max_deep_beam_stress)
deep_beam_lever = clause(EDITION, "10.7.1")(walls.deep_beam_lever)


@clause(EDITION, "11.10.3")
def max_shear_stress(*, fc: float) -> float:
    return shear.PHI * 5 / 6 * root_strength(fc) * walls.DEPTH


@clause(EDITION, "14.3.5, 11.10.9")
def max_spacing(*, h: float, lw: float, sheared: bool) -> tuple[float, float]:
    return walls.spacing_within(300.0, h=h, lw=lw, sheared=sheared)


@clause(EDITION, "11.8.4, 11.8.5")
def deep_beam_steel() -> tuple[float, float]:
    return 0.0025, 0.0015
