"""Area and first moments of the part of an outline that lies within a depth of its compressed edge.

(`ny`, `nz`) is the unit vector towards that edge. Moments are Σ area·z and Σ area·y, about the centre.
"""

from collections.abc import Sequence

import numpy as np

from design.model.units import Array

Box = tuple[float, float, float, float]


def rectangle_block(b: Array, h: Array, ny: Array, nz: Array, depth: Array) -> tuple[Array, Array, Array]:
    """The rectangle that bounds the block from the most compressed corner, less the triangle cut off it."""
    p, q = np.maximum(np.abs(ny), 1e-9), np.maximum(np.abs(nz), 1e-9)
    wide, high = np.minimum(b, depth / p), np.minimum(h, depth / q)
    excess = np.maximum(p * wide + q * high - depth, 0.0)
    cut_y, cut_z = np.minimum(excess / p, wide), np.minimum(excess / q, high)
    whole, cut = wide * high, cut_y * cut_z / 2
    about_y = whole * (h - high) / 2 - cut * (h / 2 - high + cut_z / 3)
    about_z = whole * (b - wide) / 2 - cut * (b / 2 - wide + cut_y / 3)
    return whole - cut, np.copysign(about_y, nz), np.copysign(about_z, ny)


def limb_edges(limbs: Sequence[Box], ny: Array, nz: Array) -> list[Array]:
    """How far each rectangle reaches from the centre towards the compressed edge."""
    return [np.maximum(y0 * ny, y1 * ny) + np.maximum(z0 * nz, z1 * nz) for y0, z0, y1, z1 in limbs]


def limbs_block(limbs: Sequence[Box], ny: Array, nz: Array, depth: Array) -> tuple[Array, Array, Array]:
    """Of two rectangles, less the third, which they share."""
    edges, total = limb_edges(limbs, ny, nz), np.zeros((3, *np.broadcast(ny, depth).shape))
    for (y0, z0, y1, z1), edge, sign in zip(limbs, edges, (1, 1, -1), strict=True):
        own = np.maximum(depth + edge - np.maximum(edges[0], edges[1]), 0.0)
        area, about_y, about_z = rectangle_block(np.array(y1 - y0), np.array(z1 - z0), ny, nz, own)
        total += sign * np.array([area, about_y + area * (z0 + z1) / 2, about_z + area * (y0 + y1) / 2])
    return total[0], total[1], total[2]


def circle_block(diameter: Array, ny: Array, nz: Array, depth: Array) -> tuple[Array, Array, Array]:
    radius = diameter / 2
    cosine = np.maximum(1 - depth / radius, -1.0)
    sine = np.sqrt(1 - cosine**2)
    moment = 2 / 3 * (radius * sine) ** 3
    return radius**2 * (np.arccos(cosine) - sine * cosine), moment * nz, moment * ny
