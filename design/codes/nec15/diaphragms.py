"""Floors as diaphragms: ACI 318-14, 18.12."""

from design.codes.clause import clause
from design.codes.formulas import diaphragms as formulas
from design.codes.nec15.beams import EDITION


@clause(EDITION, "18.12.7.1")
def min_steel(*, h: float, fy: float, ribbed: bool, two_way: bool, main: bool) -> float:
    """That for shrinkage is enough."""
    return 0.0


@clause(EDITION, "18.12.7.1")
def max_spacing(*, ribbed: bool) -> float:
    return 450.0


amplification = clause(EDITION, "18.12.2.1")(formulas.amplification)
least_acceleration = clause(EDITION, "18.12.2.1")(formulas.least_acceleration)
min_thickness = clause(EDITION, "18.12.6.1")(formulas.min_thickness)
shear_stress = clause(EDITION, "18.12.9.1")(formulas.shear_stress)
max_shear_stress = clause(EDITION, "18.12.9.2")(formulas.max_shear_stress)
shear_steel = clause(EDITION, "18.12.9.1")(formulas.shear_steel)
tension_steel = clause(EDITION, "18.12.8.1")(formulas.tension_steel)
connection_steel = clause(EDITION, "12.5.3.7")(formulas.connection_steel)
