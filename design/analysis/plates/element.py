"""The discrete Kirchhoff triangle (Batoz, Bathe and Ho, 1980): a thin plate in bending.

Each corner has the freedoms w, ∂w/∂x and ∂w/∂y. Curvatures are w,xx, w,yy and 2·w,xy, so with w upwards
the moments Mx and My are positive in sagging.
"""

import numpy as np
from scipy import sparse

from design.analysis.bars import Indices
from design.analysis.plates.mesh import Mesh
from design.model.units import Array

_SIDES = ((0, 1), (1, 2), (2, 0))
_MID_SIDES = np.array([[0.5, 0.5, 0.0], [0.0, 0.5, 0.5], [0.5, 0.0, 0.5]])
"""As Gauss points they integrate the energy exactly."""


def rigidity_matrix(bending: float, poisson: float, twisting: float = 1.0, angle: float = 0.0) -> Array:
    """Moments from curvatures. `twisting` is the share kept of that of a solid plate, in axes at `angle`."""
    own = bending * np.array([[1, poisson, 0], [poisson, 1, 0], [0, 0, twisting * (1 - poisson) / 2]])
    return turned(own, angle)


def turned(own: Array, angle: float) -> Array:
    """A rigidity that is given in axes at `angle`."""
    c, s = np.cos(angle), np.sin(angle)
    turn = np.array([[c * c, s * s, c * s], [s * s, c * c, -c * s], [-2 * c * s, 2 * c * s, c * c - s * s]])
    return np.asarray(turn.T @ own @ turn)


def stiffness(mesh: Mesh, rigidity: Array) -> sparse.csr_array:
    """On the three freedoms of every point. `rigidity` has shape (triangle, 3, 3)."""
    blocks = _blocks(mesh, rigidity)
    freedoms, size = _freedoms(mesh), 3 * len(mesh.points)
    rows, columns = np.repeat(freedoms, 9, axis=1), np.tile(freedoms, 9)
    return sparse.coo_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(size, size)).tocsr()


def _blocks(mesh: Mesh, rigidity: Array) -> Array:
    strains = _curvatures(mesh, _MID_SIDES)
    stresses = (rigidity * mesh.areas[:, None, None] / 3)[:, None] @ strains
    return np.asarray(strains.reshape(-1, 9, 9).transpose(0, 2, 1) @ stresses.reshape(-1, 9, 9))


def corner_forces(mesh: Mesh, rigidity: Array, movements: Array) -> Array:
    """Shape (triangle, corner, 3, case): what its nodes put on each triangle."""
    forces = _blocks(mesh, rigidity) @ movements.T[_freedoms(mesh)]
    return np.asarray(forces.reshape(len(forces), 3, 3, len(movements)))


def moments(mesh: Mesh, rigidity: Array, movements: Array) -> Array:
    """Mx, My and Mxy per unit width at each centroid, (case, triangle, 3), from movements (case, freedom)."""
    by_freedom = rigidity @ _curvatures(mesh, np.full((1, 3), 1 / 3))[:, 0]
    return np.asarray(np.einsum("tmf,ctf->ctm", by_freedom, movements[:, _freedoms(mesh)]))


def corner_moments(mesh: Mesh, rigidity: Array) -> sparse.csr_array:
    """From the freedoms to Mx, My and Mxy at each corner of each triangle."""
    blocks = rigidity[:, None] @ _curvatures(mesh, np.eye(3))
    columns = np.repeat(_freedoms(mesh), 9, axis=0)
    shape = (len(columns), 3 * len(mesh.points))
    return sparse.csr_array((blocks.ravel(), columns.ravel(), 9 * np.arange(len(columns) + 1)), shape=shape)


def _freedoms(mesh: Mesh) -> Indices:
    return (3 * mesh.triangles[:, :, None] + np.arange(3)).reshape(-1, 9)


def _curvatures(mesh: Mesh, places: Array) -> Array:
    """Shape (triangle, place, 3, 9), at rows of area coordinates. The slopes vary as a parabola."""
    count, corner = len(mesh.triangles), np.eye(3)
    at = places[:, :, None]
    corners = [(4 * at[:, i] - 1) * corner[i] for i in range(3)]
    sides = [4 * (at[:, i] * corner[j] + at[:, j] * corner[i]) for i, j in _SIDES]
    by_gradient = np.array(corners + sides).transpose(2, 1, 0).reshape(3, -1)
    shapes = (mesh.gradients.transpose(0, 2, 1).reshape(-1, 3) @ by_gradient).reshape(
        count, 2 * len(places), 6
    )
    change = (shapes @ _slopes(mesh.corners).reshape(count, 6, 18)).reshape(count, 2, len(places), 2, 9)
    by_x, by_y = change[:, 0], change[:, 1]
    return np.stack([by_x[:, :, 0], by_y[:, :, 1], by_y[:, :, 0] + by_x[:, :, 1]], axis=2)


def _slopes(corners: Array) -> Array:
    """Shape (triangle, 6, 2, 9), at corners and mid-sides. On a side w is cubic, the cross slope linear."""
    slopes = np.zeros((len(corners), 6, 2, 3, 3))
    for side, (i, j) in enumerate(_SIDES):
        slopes[:, i, :, i, 1:] = np.eye(2)
        chord = corners[:, j] - corners[:, i]
        reach = chord / (chord**2).sum(axis=1, keepdims=True)
        of_slopes = np.eye(2) / 2 - 0.75 * reach[:, :, None] * chord[:, None]
        for corner, sign in ((i, -1), (j, 1)):
            slopes[:, 3 + side, :, corner, 0] = 1.5 * sign * reach
            slopes[:, 3 + side, :, corner, 1:] = of_slopes
    return slopes.reshape(-1, 6, 2, 9)
