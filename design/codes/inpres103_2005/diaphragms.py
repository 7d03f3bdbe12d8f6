"""Floors as diaphragms: chapter 5 of Part II."""

from design.codes.clause import clause
from design.codes.formulas import diaphragms as formulas
from design.codes.inpres103_2005.beams import EDITION


@clause(EDITION, "5.3.2")
def min_steel(*, h: float, fy: float, ribbed: bool, two_way: bool, main: bool) -> float:
    """That for shrinkage is enough."""
    return 0.0


@clause(EDITION, "5.3.2")
def max_spacing(*, ribbed: bool) -> float:
    return 250.0


amplification = clause(EDITION, "5.2.2")(formulas.amplification)
least_acceleration = clause(EDITION, "5.2.1")(formulas.least_acceleration)
min_thickness = clause(EDITION, "5.4.2(a)")(formulas.min_thickness)
shear_stress = clause(EDITION, "5.3.1")(formulas.shear_stress)
max_shear_stress = clause(EDITION, "5.3.1")(formulas.max_shear_stress)
shear_steel = clause(EDITION, "5.3.1")(formulas.shear_steel)
tension_steel = clause(EDITION, "5.3.1")(formulas.tension_steel)
connection_steel = clause(EDITION, "5.3.3")(formulas.connection_steel)
