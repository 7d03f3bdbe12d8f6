"""Slabs to CIRSOC 201-25."""

import numpy as np

from design.codes.aci318_14 import slabs as earlier
from design.codes.aci318_19 import slabs as aci
from design.codes.clause import clause
from design.codes.formulas import slabs
from design.model.spec import Exposure
from design.model.units import Values

EDITION = "CIRSOC 201-25"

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


@clause(EDITION, "20.5.1.3.1")
def min_cover(*, exposure: Exposure, db: float) -> float:
    """With no control of execution. Half as much again for chlorides is the advice of C 20.5.1.3.7."""
    weather = max(40.0 if db <= 16 else 45.0, db + 10)
    return {
        Exposure.INTERIOR: max(30.0, db + 10),
        Exposure.WEATHER: weather,
        Exposure.EARTH: 60.0,
        Exposure.AGGRESSIVE: 1.5 * weather,
    }[exposure]


@clause(EDITION, "7.7.2.3, 8.7.2.2")
def max_spacing(*, h: Values, db: Values, two_way: bool) -> Values:
    return np.minimum((2 if two_way else 3) * h, 300.0)


max_shrinkage_spacing = clause(EDITION, "24.4.3.3")(earlier.max_shrinkage_spacing)


@clause(EDITION, "8.7.6")
def drift_links(*, fc: float, h: float, drift: float, shear_ratio: float) -> tuple[float, float]:
    """The edition has no seismic rules."""
    return 0.0, 0.0


rib_limits = clause(EDITION, "9.8.1.2-9.8.1.4")(earlier.rib_limits)


@clause(EDITION, "8.3.1.1")
def min_flat_thickness(*, long: float, fy: float, drop_panels: bool, free_edge: bool) -> float:
    table = slabs.flat_thickness(
        long=long, fy=fy, drop_panels=drop_panels, free_edge=free_edge, top_grade=550, divisors=(27, 30, 33)
    )
    return max(table, 100.0 if drop_panels else 120.0)


@clause(EDITION, "8.3.1.2")
def min_two_way_thickness(
    *, long: float, short: float, stiffness: float, fy: float, free_edge: bool
) -> float:
    if stiffness <= 0.2:
        return min_flat_thickness(long=long, fy=fy, drop_panels=False, free_edge=free_edge)
    return slabs.two_way_thickness(
        long=long, short=short, stiffness=stiffness, fy=fy, free_edge=free_edge, least=120.0
    )


min_strain = clause(EDITION, "7.3.3, 8.3.3.1")(aci.min_strain)
shrinkage_steel = clause(EDITION, "24.4.3.2")(aci.shrinkage_steel)
min_flexural_steel = clause(EDITION, "7.6.1, 8.6.1.1")(shrinkage_steel)
top_extensions = clause(EDITION, "8.7.4.1.3")(aci.top_extensions)
opening_reach = clause(EDITION, "22.6.4.3")(aci.opening_reach)
size_factor = clause(EDITION, "22.5.5.1.3")(aci.size_factor)
one_way_shear = clause(EDITION, "22.5.5.1")(aci.one_way_shear)
punching_stress = clause(EDITION, "22.6.5.2")(aci.punching_stress)
punching_stress_with_links = clause(EDITION, "22.6.6.1")(aci.punching_stress_with_links)
punching_flexural_steel = clause(EDITION, "8.6.1.2")(aci.punching_flexural_steel)
min_strain_for_whole_flexure = clause(EDITION, "8.4.2.2.4")(min_strain)
