"""What the editions share of slabs."""

import math

import numpy as np

from design.codes.formulas import deflection, shear
from design.codes.formulas.basis import root_strength
from design.model.units import Values

POSITION_FACTOR = {4: 40.0, 3: 30.0, 2: 20.0}
"""αs, by the number of sides of the critical section."""


def min_one_way_thickness(
    *, span: float, continuous_ends: int, cantilever: bool, fy: float, ribbed: bool = False
) -> float:
    if ribbed:
        return deflection.min_beam_depth(
            span=span, continuous_ends=continuous_ends, cantilever=cantilever, fy=fy
        )
    divisor = 10 if cantilever else (20, 24, 28)[continuous_ends]
    return span / divisor * (0.4 + fy / 700)


def flat_thickness(
    *, long: float, fy: float, drop_panels: bool, free_edge: bool, top_grade: float, divisors: tuple[int, ...]
) -> float:
    """The table of slabs with no interior beams. The editions differ in its last row."""
    column = int(drop_panels) + int(not free_edge)
    shares = [1 / (33, 36, 40)[column], 1 / (30, 33, 36)[column], 1 / divisors[column]]
    beyond = max(fy - top_grade, 0.0) * (shares[2] - shares[1]) / (top_grade - 420)
    return long * (float(np.interp(fy, [280, 420, top_grade], shares)) + beyond)


def two_way_thickness(
    *, long: float, short: float, stiffness: float, fy: float, free_edge: bool, least: float
) -> float:
    """For a mean αf above 0.2. `least` holds up to an αf of 2."""
    reach = long * (0.8 + fy / 1400) * (1.1 if free_edge else 1.0)
    if stiffness > 2:
        return max(reach / (36 + 9 * long / short), 90.0)
    return max(reach / (36 + 5 * long / short * max(stiffness - 0.2, 0.0)), least)


def min_edge_beam_stiffness() -> float:
    return 0.8


def max_two_way_aspect() -> float:
    return 2.0


def min_drop_panel(*, h: float, span: float) -> tuple[float, float]:
    return h / 4, span / 6


def max_drop_projection(*, overhang: float) -> float:
    return overhang / 4


def shrinkage_steel(*, fy: float, ag: Values) -> Values:
    return (0.0020 if fy < 420 else max(0.0018 * 420 / fy, 0.0014)) * ag


def support_embedment() -> float:
    return 150.0


def steel_into_support() -> float:
    """That of a simple support, which covers the quarter of a continuous one."""
    return 1 / 3


def trimmer_extension(*, ld: float) -> float:
    return ld


def continuous_bottom_steel() -> float:
    return 1.0


def column_strip_reach(*, span: float) -> float:
    return span / 4


def top_extensions(*, clear_span: float, d: float, drop_panels: bool) -> tuple[float, float]:
    return (0.33 if drop_panels else 0.30) * clear_span, 0.20 * clear_span


def integrity_bars() -> int:
    return 2


def corner_reach(*, long: float) -> float:
    return long / 5


def corner_beam_stiffness() -> float:
    return 1.0


def min_topping(*, gap: float) -> float:
    return max(gap / 12, 50.0)


def rib_shear_factor() -> float:
    return 1.1


def rib_integrity_bars() -> int:
    return 1


def link_stress(*, av_s: float, fyt: float, bo: float) -> float:
    return av_s * min(fyt, shear.MAX_YIELD) / bo


def max_punching_stress(*, fc: float) -> float:
    return 0.5 * root_strength(fc)


def min_depth_for_links(*, db: float) -> float:
    return max(150.0, 16 * db)


def max_link_spacings(*, d: float) -> tuple[float, float, float]:
    return d / 2, d / 2, 2 * d


def opening_reach(*, h: float) -> float:
    return 10 * h


def flexure_share(*, b1: float, b2: float) -> float:
    return 1 / (1 + 2 / 3 * math.sqrt(b1 / b2))


def max_shear_for_whole_flexure(*, sides: int) -> float:
    return {2: 0.5, 3: 0.75, 4: 0.0}[sides]


def transfer_reach(*, h: float) -> float:
    return 1.5 * h


def no_punching_flexural_steel(
    *, fc: float, fy: float, d: float, stress: float, width: float, bo: float, sides: int
) -> float:
    return 0.0
