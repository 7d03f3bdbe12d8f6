"""Floors as diaphragms: ACI 318-19, 18.12."""

from design.codes.clause import clause
from design.codes.nec15 import diaphragms
from design.codes.nec15.beams_19 import EDITION

min_steel = clause(EDITION, "18.12.7.1")(diaphragms.min_steel)
max_spacing = clause(EDITION, "18.12.7.1")(diaphragms.max_spacing)
