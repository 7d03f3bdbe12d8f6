"""Walls with limited ductility: article 7.4 of Part II. What it does not change is chapter 3."""

import math

import numpy as np

from design.codes.chapters.ductile_walls import Cantilever
from design.codes.clause import clause
from design.codes.formulas.walls import DEPTH
from design.codes.inpres103_2005 import walls
from design.model.units import Values

EDITION = walls.EDITION

flange_overhangs = walls.flange_overhangs
hinge_height = walls.hinge_height
min_edge_thickness = walls.min_edge_thickness
buckling_thickness = walls.buckling_thickness
min_boundary_area = walls.min_boundary_area
min_curtains = walls.min_curtains
min_steel = walls.min_steel
min_vertical_for_shear = walls.min_vertical_for_shear
min_edge_steel = walls.min_edge_steel
max_steel = walls.max_steel
max_spacing = walls.max_spacing
max_lapped_share = walls.max_lapped_share
yield_anchorage = walls.yield_anchorage
phi_flexure = walls.phi_flexure
moment_envelope = walls.moment_envelope
overstrength = walls.overstrength
shear_factor = walls.shear_factor
shear_envelope = walls.shear_envelope
shear_strength = walls.shear_strength
max_shear_stress = walls.max_shear_stress
joint_strength = walls.joint_strength
sliding_strength = walls.sliding_strength
confining_steel = walls.confining_steel
max_confined_pitch = walls.max_confined_pitch
tie_leg = walls.tie_leg
min_tie_diameter = walls.min_tie_diameter
max_held_bar_pitch = walls.max_held_bar_pitch
max_conventional_stress = walls.max_conventional_stress
diagonal_strength = walls.diagonal_strength
diagonal_tie_spacing = walls.diagonal_tie_spacing
min_diagonal_bars = walls.min_diagonal_bars
diagonal_confinement = walls.diagonal_confinement
coupling_overstrength = walls.coupling_overstrength
coupling_anchorage = walls.coupling_anchorage
coupling_mesh = walls.coupling_mesh


@clause(EDITION, "7.4.3")
def max_bar(*, thickness: float) -> float:
    return thickness / 8


@clause(EDITION, "7.4.4")
def max_untied_steel(*, fy: float) -> float:
    return 3 / fy


@clause(EDITION, "7.4.4")
def max_tie_spacing(*, db: float, hinge: bool) -> float:
    return (10 if hinge else 12) * db


@clause(EDITION, "7.4.5")
def confined_length(wall: Cantilever, *, hinge: bool, c: float, edge_stress: float) -> float:
    critical = walls.critical_depth(wall)
    return max(c - 0.7 * critical, c / 2) if hinge and c >= 0.8 * critical else 0.0


@clause(EDITION, "7.4.5(b)")
def max_confining_spacing(wall: Cantilever, *, c: float, db: float, thickness: float) -> float:
    return min(10 * db, thickness, 200.0)


@clause(EDITION, "7.4.6.3")
def concrete_shear_stress(
    wall: Cantilever, *, hinge: bool, axial_stress: Values, shear_span: Values
) -> Values:
    full = walls.concrete_shear_stress(wall, hinge=hinge, axial_stress=axial_stress, shear_span=shear_span)
    if not hinge or wall.aspect <= 1:
        return full
    share = (5 - walls.ductility(wall)) / 4
    return np.maximum(full, DEPTH * share * (0.27 * math.sqrt(wall.fc) + axial_stress / 4))
