"""What the editions share of footings."""

import math

import numpy as np

from design.codes.formulas import columns
from design.model.units import Values


def allowed_pressure(*, bearing: float, edge_factor: float = 1.0) -> float:
    """The concrete codes leave its value to the soil report."""
    return bearing * edge_factor


def stability_limit(*, factor: float) -> float:
    return 1 / factor


def min_depth() -> float:
    return 150.0


def band_share(*, long: float, short: float) -> float:
    return 2 / (long / short + 1)


def plain_moment(*, fc: float, modulus: Values, phi: float) -> Values:
    return phi * 5 / 12 * math.sqrt(fc) * modulus


def uneven_depth() -> float:
    return 50.0


def anchored_length(*, full: Values, least: Values, used: Values) -> Values:
    return np.maximum(full * np.minimum(used, 1.0), least)


def bearing_strength(*, fc: float, area: float, spread: float) -> float:
    return columns.bearing_strength(fc=fc, area=area) * min(spread, 2.0)
