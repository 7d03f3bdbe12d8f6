"""Slabs to ACI 318-14."""

import numpy as np

from design.codes.clause import clause
from design.codes.formulas import flexure, slabs
from design.codes.formulas.basis import root_strength
from design.model.spec import Exposure
from design.model.units import Values

EDITION = "ACI 318-14"

min_one_way_thickness = clause(EDITION, "7.3.1.1")(slabs.min_one_way_thickness)
min_edge_beam_stiffness = clause(EDITION, "8.3.1.2.1")(slabs.min_edge_beam_stiffness)
max_two_way_aspect = clause(EDITION, "8.3.1.1")(slabs.max_two_way_aspect)
min_drop_panel = clause(EDITION, "8.2.4")(slabs.min_drop_panel)
max_drop_projection = clause(EDITION, "8.5.2.2")(slabs.max_drop_projection)
shrinkage_steel = clause(EDITION, "24.4.3.2")(slabs.shrinkage_steel)
support_embedment = clause(EDITION, "8.7.4.1.1")(slabs.support_embedment)
steel_into_support = clause(EDITION, "7.7.3.8.1, 8.7.4.1.1")(slabs.steel_into_support)
trimmer_extension = clause(EDITION, "8.5.4.1")(slabs.trimmer_extension)
continuous_bottom_steel = clause(EDITION, "8.7.4.2.1")(slabs.continuous_bottom_steel)
column_strip_reach = clause(EDITION, "8.4.1.5")(slabs.column_strip_reach)
top_extensions = clause(EDITION, "8.7.4.1.3")(slabs.top_extensions)
integrity_bars = clause(EDITION, "8.7.4.2.2")(slabs.integrity_bars)
corner_reach = clause(EDITION, "8.7.3.1")(slabs.corner_reach)
corner_beam_stiffness = clause(EDITION, "8.7.3.1")(slabs.corner_beam_stiffness)
min_topping = clause(EDITION, "9.8.3.1")(slabs.min_topping)
rib_shear_factor = clause(EDITION, "9.8.1.5")(slabs.rib_shear_factor)
rib_integrity_bars = clause(EDITION, "9.8.1.6")(slabs.rib_integrity_bars)
link_stress = clause(EDITION, "22.6.7.2")(slabs.link_stress)
max_punching_stress = clause(EDITION, "22.6.6.2")(slabs.max_punching_stress)
min_depth_for_links = clause(EDITION, "22.6.7.1")(slabs.min_depth_for_links)
max_link_spacings = clause(EDITION, "8.7.6.3")(slabs.max_link_spacings)
opening_reach = clause(EDITION, "22.6.4.3")(slabs.opening_reach)
flexure_share = clause(EDITION, "8.4.2.3.2")(slabs.flexure_share)
max_shear_for_whole_flexure = clause(EDITION, "8.4.2.3.4")(slabs.max_shear_for_whole_flexure)
transfer_reach = clause(EDITION, "8.4.2.3.3")(slabs.transfer_reach)
min_strain = clause(EDITION, "7.3.3.1, 8.3.3.1")(flexure.min_beam_strain)
min_flexural_steel = clause(EDITION, "7.6.1.1, 8.6.1.1")(slabs.shrinkage_steel)
punching_flexural_steel = clause(EDITION, "8.6.1.1")(slabs.no_punching_flexural_steel)


@clause(EDITION, "8.3.1.1")
def min_flat_thickness(*, long: float, fy: float, drop_panels: bool, free_edge: bool) -> float:
    table = slabs.flat_thickness(
        long=long, fy=fy, drop_panels=drop_panels, free_edge=free_edge, top_grade=520, divisors=(28, 31, 34)
    )
    return max(table, 100.0 if drop_panels else 125.0)


@clause(EDITION, "8.3.1.2")
def min_two_way_thickness(
    *, long: float, short: float, stiffness: float, fy: float, free_edge: bool
) -> float:
    if stiffness <= 0.2:
        return min_flat_thickness(long=long, fy=fy, drop_panels=False, free_edge=free_edge)
    return slabs.two_way_thickness(
        long=long, short=short, stiffness=stiffness, fy=fy, free_edge=free_edge, least=125.0
    )


@clause(EDITION, "20.6.1.3.1")
def min_cover(*, exposure: Exposure, db: float) -> float:
    """The code leaves corrosive exposure to the engineer: 50 mm is its commentary's advice for slabs."""
    return {
        Exposure.INTERIOR: 20.0 if db <= 36 else 40.0,
        Exposure.WEATHER: 40.0 if db <= 16 else 50.0,
        Exposure.EARTH: 75.0,
        Exposure.AGGRESSIVE: 50.0,
    }[exposure]


@clause(EDITION, "7.7.2.3, 8.7.2.2")
def max_spacing(*, h: Values, db: Values, two_way: bool) -> Values:
    return np.minimum((2 if two_way else 3) * h, 450.0)


@clause(EDITION, "24.4.3.3")
def max_shrinkage_spacing(*, h: Values) -> Values:
    return np.minimum(5 * h, 450.0)


@clause(EDITION, "9.8.1.2-9.8.1.4")
def rib_limits(*, width: float) -> tuple[float, float, float]:
    return 100.0, 3.5 * width, 750.0


@clause(EDITION, "22.5.5.1")
def one_way_shear(*, fc: float, bw: Values, d: Values, rho_w: Values) -> Values:
    return 0.17 * root_strength(fc) * bw * d


@clause(EDITION, "22.6.5.2")
def punching_stress(*, fc: float, d: float, bo: float, beta: float, sides: int) -> float:
    position = slabs.POSITION_FACTOR[sides]
    return root_strength(fc) * min(0.33, 0.17 * (1 + 2 / beta), 0.083 * (2 + position * d / bo))


@clause(EDITION, "22.6.6.1")
def punching_stress_with_links(*, fc: float, d: float) -> float:
    return 0.17 * root_strength(fc)


min_strain_for_whole_flexure = clause(EDITION, "8.4.2.3.4")(flexure.min_beam_strain)


@clause(EDITION, "18.14.5.1")
def drift_links(*, fc: float, h: float, drift: float, shear_ratio: float) -> tuple[float, float]:
    if drift <= 0.005 or drift < 0.035 - shear_ratio / 20:
        return 0.0, 0.0
    return 0.29 * root_strength(fc), 4 * h
