"""Stresses in concrete and bars when the compressed face crushes."""

import numpy as np

from design.model.units import STEEL_MODULUS, Array, Values

CRUSHING_STRAIN = 0.003
BLOCK_STRESS = 0.85
"""Of the rectangular block, as a share of f'c."""


def axis_depth(share: Array, height: Values) -> Array:
    """Depth of the neutral axis, from pure tension at a `share` of 0 to pure compression at 1."""
    return np.asarray(height * (share + 1e-9) / (1 - share + 1e-9))


def tensile_strain(depth: Values, c: Values) -> Array:
    return np.asarray(CRUSHING_STRAIN * (depth / c - 1))


def bar_width(area: Array) -> Array:
    """The diameter, kept above zero for the bars of no area that pad an array."""
    return np.sqrt(4 / np.pi * area) + 1e-6


def net_bar_stress(
    *, depth: Array, c: Array, width: Values, tension: Values, compression: Values, fc: float, beta1: float
) -> Array:
    """Compression in a bar, less that of the concrete which it displaces.

    The deduction grows as the edge of the block crosses the bar's `width`, so that force has no step.
    """
    elastic = STEEL_MODULUS * CRUSHING_STRAIN * (1 - depth / c)
    inside = ((beta1 * c - depth) / width + 0.5).clip(0.0, 1.0)
    return np.asarray(np.minimum(np.maximum(elastic, -tension), compression) - BLOCK_STRESS * fc * inside)
