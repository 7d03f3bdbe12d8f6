"""Slabs to ACI 318-19: what it changed, and the rest of ACI 318-14 under its new number."""

import numpy as np

from design.codes.aci318_14 import slabs as earlier
from design.codes.clause import clause
from design.codes.formulas import shear, slabs
from design.codes.formulas.basis import root_strength
from design.model.units import STEEL_MODULUS, Values

EDITION = "ACI 318-19"

min_one_way_thickness = clause(EDITION, "7.3.1.1")(slabs.min_one_way_thickness)
min_edge_beam_stiffness = clause(EDITION, "8.3.1.2.1")(slabs.min_edge_beam_stiffness)
max_two_way_aspect = clause(EDITION, "8.3.1.1")(slabs.max_two_way_aspect)
min_drop_panel = clause(EDITION, "8.2.4")(slabs.min_drop_panel)
max_drop_projection = clause(EDITION, "8.5.2.2")(slabs.max_drop_projection)
support_embedment = clause(EDITION, "8.7.4.1.1")(slabs.support_embedment)
steel_into_support = clause(EDITION, "7.7.3.8.1, 8.7.4.1.1")(slabs.steel_into_support)
trimmer_extension = clause(EDITION, "8.5.4.1")(slabs.trimmer_extension)
continuous_bottom_steel = clause(EDITION, "8.7.4.2.1")(slabs.continuous_bottom_steel)
column_strip_reach = clause(EDITION, "8.4.1.5")(slabs.column_strip_reach)
integrity_bars = clause(EDITION, "8.7.4.2.2")(slabs.integrity_bars)
corner_reach = clause(EDITION, "8.7.3.1")(slabs.corner_reach)
corner_beam_stiffness = clause(EDITION, "8.7.3.1")(slabs.corner_beam_stiffness)
min_topping = clause(EDITION, "9.8.3.1")(slabs.min_topping)
rib_shear_factor = clause(EDITION, "9.8.1.5")(slabs.rib_shear_factor)
rib_integrity_bars = clause(EDITION, "9.8.1.6")(slabs.rib_integrity_bars)
link_stress = clause(EDITION, "22.6.7.2")(slabs.link_stress)
max_punching_stress = clause(EDITION, "22.6.6.3")(slabs.max_punching_stress)
min_depth_for_links = clause(EDITION, "22.6.7.1")(slabs.min_depth_for_links)
max_link_spacings = clause(EDITION, "8.7.6.3")(slabs.max_link_spacings)
flexure_share = clause(EDITION, "8.4.2.2.2")(slabs.flexure_share)
max_shear_for_whole_flexure = clause(EDITION, "8.4.2.2.4")(slabs.max_shear_for_whole_flexure)
transfer_reach = clause(EDITION, "8.4.2.2.3")(slabs.transfer_reach)
min_cover = clause(EDITION, "20.5.1.3.1")(earlier.min_cover)
max_spacing = clause(EDITION, "7.7.2.3, 8.7.2.2")(earlier.max_spacing)
max_shrinkage_spacing = clause(EDITION, "24.4.3.3")(earlier.max_shrinkage_spacing)
drift_links = clause(EDITION, "18.14.5.1")(earlier.drift_links)
rib_limits = clause(EDITION, "9.8.1.2-9.8.1.4")(earlier.rib_limits)


@clause(EDITION, "8.3.1.1")
def min_flat_thickness(*, long: float, fy: float, drop_panels: bool, free_edge: bool) -> float:
    table = slabs.flat_thickness(
        long=long, fy=fy, drop_panels=drop_panels, free_edge=free_edge, top_grade=550, divisors=(27, 30, 33)
    )
    return max(table, 100.0 if drop_panels else 125.0)


@clause(EDITION, "8.3.1.2")
def min_two_way_thickness(
    *, long: float, short: float, stiffness: float, fy: float, free_edge: bool
) -> float:
    if stiffness <= 0.2:
        return min_flat_thickness(long=long, fy=fy, drop_panels=False, free_edge=free_edge)
    return earlier.min_two_way_thickness(
        long=long, short=short, stiffness=stiffness, fy=fy, free_edge=free_edge
    )


@clause(EDITION, "7.3.3.1, 8.3.3.1")
def min_strain(*, fy: float) -> float:
    return fy / STEEL_MODULUS + 0.003


@clause(EDITION, "24.4.3.2")
def shrinkage_steel(*, fy: float, ag: Values) -> Values:
    return 0.0018 * ag


min_flexural_steel = clause(EDITION, "7.6.1.1, 8.6.1.1")(shrinkage_steel)


@clause(EDITION, "8.7.4.1.3")
def top_extensions(*, clear_span: float, d: float, drop_panels: bool) -> tuple[float, float]:
    """The longer bars must cross a flat punching crack in a thick slab."""
    longer, shorter = slabs.top_extensions(clear_span=clear_span, d=d, drop_panels=drop_panels)
    return max(longer, 5 * d), shorter


@clause(EDITION, "22.6.4.3")
def opening_reach(*, h: float) -> float:
    return 4 * h


@clause(EDITION, "22.5.5.1.3")
def size_factor(*, d: Values) -> Values:
    return np.minimum(np.sqrt(2 / (1 + 0.004 * d)), 1.0)


@clause(EDITION, "22.5.5.1")
def one_way_shear(*, fc: float, bw: Values, d: Values, rho_w: Values) -> Values:
    return np.minimum(0.66 * size_factor(d=d) * np.cbrt(rho_w), 0.42) * root_strength(fc) * bw * d


@clause(EDITION, "22.6.5.2")
def punching_stress(*, fc: float, d: float, bo: float, beta: float, sides: int) -> float:
    return float(size_factor(d=d)) * earlier.punching_stress(fc=fc, d=d, bo=bo, beta=beta, sides=sides)


@clause(EDITION, "22.6.6.1")
def punching_stress_with_links(*, fc: float, d: float) -> float:
    """The size effect is kept, though 22.6.6.2 lifts it where there are enough links."""
    return float(size_factor(d=d)) * earlier.punching_stress_with_links(fc=fc, d=d)


@clause(EDITION, "8.6.1.2")
def punching_flexural_steel(
    *, fc: float, fy: float, d: float, stress: float, width: float, bo: float, sides: int
) -> float:
    if stress <= shear.PHI * punching_stress_with_links(fc=fc, d=d):
        return 0.0
    return 5 * stress * width * bo / (shear.PHI * slabs.POSITION_FACTOR[sides] * fy)


min_strain_for_whole_flexure = clause(EDITION, "8.4.2.2.4")(min_strain)
