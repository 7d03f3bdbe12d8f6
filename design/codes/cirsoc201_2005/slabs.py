"""Slabs to CIRSOC 201-2005."""

import numpy as np

from design.codes.clause import clause
from design.codes.formulas import flexure, slabs
from design.codes.formulas.basis import root_strength
from design.model.spec import Exposure
from design.model.units import STEEL_MODULUS, Values

EDITION = "CIRSOC 201-2005"

min_one_way_thickness = clause(EDITION, "9.5.2.1")(slabs.min_one_way_thickness)
min_edge_beam_stiffness = clause(EDITION, "9.5.3.3")(slabs.min_edge_beam_stiffness)
max_two_way_aspect = clause(EDITION, "9.5.3.1")(slabs.max_two_way_aspect)
min_drop_panel = clause(EDITION, "13.2.5")(slabs.min_drop_panel)
max_drop_projection = clause(EDITION, "13.3.7")(slabs.max_drop_projection)
shrinkage_steel = clause(EDITION, "7.12.2.1")(slabs.shrinkage_steel)
support_embedment = clause(EDITION, "13.3.3")(slabs.support_embedment)
steel_into_support = clause(EDITION, "12.11.1, 13.3.3")(slabs.steel_into_support)
trimmer_extension = clause(EDITION, "13.4.1")(slabs.trimmer_extension)
continuous_bottom_steel = clause(EDITION, "13.3.8.5")(slabs.continuous_bottom_steel)
column_strip_reach = clause(EDITION, "13.2.1")(slabs.column_strip_reach)
top_extensions = clause(EDITION, "13.3.8.1")(slabs.top_extensions)
integrity_bars = clause(EDITION, "13.3.8.5")(slabs.integrity_bars)
corner_reach = clause(EDITION, "13.3.6")(slabs.corner_reach)
corner_beam_stiffness = clause(EDITION, "13.3.6")(slabs.corner_beam_stiffness)
min_topping = clause(EDITION, "8.11.6.1")(slabs.min_topping)
rib_shear_factor = clause(EDITION, "8.11.8")(slabs.rib_shear_factor)
rib_integrity_bars = clause(EDITION, "7.13.2.1")(slabs.rib_integrity_bars)
link_stress = clause(EDITION, "11.12.3.1")(slabs.link_stress)
max_punching_stress = clause(EDITION, "11.12.3.2")(slabs.max_punching_stress)
min_depth_for_links = clause(EDITION, "11.12.3")(slabs.min_depth_for_links)
max_link_spacings = clause(EDITION, "11.12.3.3")(slabs.max_link_spacings)
opening_reach = clause(EDITION, "11.12.5")(slabs.opening_reach)
flexure_share = clause(EDITION, "13.5.3.2")(slabs.flexure_share)
max_shear_for_whole_flexure = clause(EDITION, "13.5.3.3")(slabs.max_shear_for_whole_flexure)
transfer_reach = clause(EDITION, "13.5.3.2")(slabs.transfer_reach)
min_strain = clause(EDITION, "10.3.5")(flexure.min_beam_strain)
min_flexural_steel = clause(EDITION, "10.5.4")(slabs.shrinkage_steel)
punching_flexural_steel = clause(EDITION, "13.3.1")(slabs.no_punching_flexural_steel)


@clause(EDITION, "9.5.3.2")
def min_flat_thickness(*, long: float, fy: float, drop_panels: bool, free_edge: bool) -> float:
    table = slabs.flat_thickness(
        long=long, fy=fy, drop_panels=drop_panels, free_edge=free_edge, top_grade=520, divisors=(28, 31, 34)
    )
    return max(table, 100.0 if drop_panels else 120.0)


@clause(EDITION, "9.5.3.3")
def min_two_way_thickness(
    *, long: float, short: float, stiffness: float, fy: float, free_edge: bool
) -> float:
    if stiffness <= 0.2:
        return min_flat_thickness(long=long, fy=fy, drop_panels=False, free_edge=free_edge)
    return slabs.two_way_thickness(
        long=long, short=short, stiffness=stiffness, fy=fy, free_edge=free_edge, least=120.0
    )


@clause(EDITION, "7.7.1")
def min_cover(*, exposure: Exposure, db: float) -> float:
    """Tabla 7.7.1. The harshest classes of exposure add half to the cover for weather."""
    weather = 30.0 if db <= 16 else 35.0
    return {
        Exposure.INTERIOR: max(db, 20.0) if db <= 32 else 40.0,
        Exposure.WEATHER: weather,
        Exposure.EARTH: 50.0,
        Exposure.AGGRESSIVE: 1.5 * weather,
    }[exposure]


@clause(EDITION, "7.6.5, 13.3.2")
def max_spacing(*, h: Values, db: Values, two_way: bool) -> Values:
    return np.minimum(np.minimum((2.0 if two_way else 2.5) * h, 25 * db), 300.0)


@clause(EDITION, "7.12.2.2")
def max_shrinkage_spacing(*, h: Values) -> Values:
    return np.minimum(3 * h, 300.0)


@clause(EDITION, "8.11.2, 8.11.3")
def rib_limits(*, width: float) -> tuple[float, float, float]:
    return 100.0, 3.5 * width, 800.0


@clause(EDITION, "11.3.1.1")
def one_way_shear(*, fc: float, bw: Values, d: Values, rho_w: Values) -> Values:
    return root_strength(fc) / 6 * bw * d


@clause(EDITION, "11.12.2.1")
def punching_stress(*, fc: float, d: float, bo: float, beta: float, sides: int) -> float:
    return root_strength(fc) * min(
        1 / 3, (1 + 2 / beta) / 6, (slabs.POSITION_FACTOR[sides] * d / bo + 2) / 12
    )


@clause(EDITION, "11.12.3.1")
def punching_stress_with_links(*, fc: float, d: float) -> float:
    return root_strength(fc) / 6


@clause(EDITION, "13.5.3.3")
def min_strain_for_whole_flexure(*, fy: float) -> float:
    """That of 0.375 times the balanced steel."""
    return (0.003 + fy / STEEL_MODULUS) / 0.375 - 0.003


@clause(EDITION, "11.12")
def drift_links(*, fc: float, h: float, drift: float, shear_ratio: float) -> tuple[float, float]:
    """Neither this edition nor INPRES-CIRSOC 103 II asks for any."""
    return 0.0, 0.0
