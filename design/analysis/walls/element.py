"""A rectangular shell: a membrane that is exact in pure bending, and the plate of Adini, Clough and Melosh.

Poisson's ratio is nil, as in cracked concrete. Each corner has the freedoms u, v, w, θx, θy and θz in the
wall's axes: along it, across it and up.
"""

from itertools import product

import numpy as np

from design.analysis.walls.mesh import CORNERS
from design.model.units import Array

_DRILLING = 1e-3
"""Of the shear stiffness: it ties a corner's turning in the plane to that of the membrane."""
_POWERS = np.array([(i, j) for i in range(4) for j in range(4 - i)] + [(3, 1), (1, 3)])
_U, _W, _TURN = (np.arange(first, 24, 6) for first in (0, 2, 4))
_PLATE = np.array([6 * corner + freedom for corner in range(4) for freedom in (1, 5, 3)], np.intp)


def _derivatives(x: float, z: float, dx: int, dz: int) -> Array:
    """Of the plate's twelve terms, on a unit square."""
    found = np.ones(len(_POWERS))
    for powers, at, order in zip(_POWERS.T, (x, z), (dx, dz), strict=True):
        found *= np.prod([powers - k for k in range(order)], axis=0) * at ** np.maximum(powers - order, 0)
    return found


def _unit_plates() -> Array:
    """The integrals of the squares of v,xx, v,zz and v,xz, by v and its two slopes at each corner."""
    orders = ((0, 0), (1, 0), (0, 1))
    terms = np.linalg.inv([_derivatives(x, z, *order) for x, z in CORNERS.tolist() for order in orders])
    places, weights = np.polynomial.legendre.leggauss(3)
    found = np.zeros((3, 12, 12))
    for (x, a), (z, b) in product(zip((places + 1) / 2, weights / 2, strict=True), repeat=2):
        rows = np.array([_derivatives(x, z, *order) @ terms for order in ((2, 0), (0, 2), (1, 1))])
        found += a * b * rows[:, :, None] * rows[:, None]
    return found


_UNIT_PLATES = _unit_plates()
_SLOPES = (CORNERS - 0.5).T
"""Of the four linear shapes along and up, at the middle of a unit square."""
_HOURGLASS = np.outer(*[np.array([1.0, -1.0, 1.0, -1.0])] * 2) / 12


def stiffness(sizes: Array, thickness: Array, modulus: Array, shear: Array, in_plane: Array | float) -> Array:
    """Shape (cell, 24, 24). `modulus` is the cracked one, times `in_plane` in the membrane."""
    a, b = sizes.T
    k = np.zeros((len(a), 24, 24))
    for freedoms, slope, shape in ((_U, _SLOPES[0], b / a), (_W, _SLOPES[1], a / b)):
        unit = np.outer(slope, slope) + _HOURGLASS
        k[:, freedoms[:, None], freedoms] = (in_plane * modulus * thickness * shape)[:, None, None] * unit
    strains = np.zeros((len(a), 5, 24))
    along, up = _SLOPES[0] / a[:, None], _SLOPES[1] / b[:, None]
    strains[:, 0, _U], strains[:, 0, _W] = up, along
    strains[:, 1:, _U], strains[:, 1:, _W] = -up[:, None] / 2, along[:, None] / 2
    strains[:, 1:, _TURN] = np.eye(4)
    weights = (shear * thickness * a * b)[:, None] * np.array([1.0, *[_DRILLING / 4] * 4])
    k += (strains * weights[:, :, None]).transpose(0, 2, 1) @ strains
    shares = np.column_stack([b / a**3, a / b**3, 2 / (a * b)]) * (modulus * thickness**3 / 12)[:, None]
    scale = np.tile(np.column_stack([np.ones(len(a)), a, -b]), 4)
    k[:, _PLATE[:, None], _PLATE] = np.tensordot(shares, _UNIT_PLATES, 1) * scale[:, None] * scale[:, :, None]
    return k


def carried(axes: Array, arms: Array) -> Array:
    """Shape (..., 6, 6): from the world movement of a node to that, in `axes`, of the end of a rigid arm."""
    matrix = np.zeros((*arms.shape[:-1], 6, 6))
    matrix[..., :3, :3] = matrix[..., 3:, 3:] = axes
    matrix[..., :3, 3:] = np.cross(arms[..., None, :], axes)
    return matrix
