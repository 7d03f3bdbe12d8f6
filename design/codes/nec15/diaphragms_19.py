"""Floors as diaphragms: ACI 318-19, 18.12."""

from design.codes.clause import clause
from design.codes.nec15 import diaphragms
from design.codes.nec15.beams_19 import EDITION

min_steel = clause(EDITION, "18.12.7.1")(diaphragms.min_steel)
max_spacing = clause(EDITION, "18.12.7.1")(diaphragms.max_spacing)
amplification = clause(EDITION, "18.12.2.1")(diaphragms.amplification)
least_acceleration = clause(EDITION, "18.12.2.1")(diaphragms.least_acceleration)
min_thickness = clause(EDITION, "18.12.6.1")(diaphragms.min_thickness)
shear_stress = clause(EDITION, "18.12.9.1")(diaphragms.shear_stress)
max_shear_stress = clause(EDITION, "18.12.9.2")(diaphragms.max_shear_stress)
shear_steel = clause(EDITION, "18.12.9.1")(diaphragms.shear_steel)
tension_steel = clause(EDITION, "18.12.8.1")(diaphragms.tension_steel)
connection_steel = clause(EDITION, "12.5.3.7")(diaphragms.connection_steel)
