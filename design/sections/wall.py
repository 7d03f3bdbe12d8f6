"""Strength of a wall's section under axial force and bending in one plane, with any flanges.

Sense 0 compresses the end with the greatest x, and has positive moments.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.spec import MemberSpec
from design.model.units import STEEL_MODULUS, Array, Values
from design.sections.stresses import BLOCK_STRESS, CRUSHING_STRAIN

_DEPTHS = np.r_[1e-6, np.geomspace(0.004, 0.1, 14), np.linspace(0.12, 1.0, 34), 1.1, 1.25, 1.6, 2.5, 1e3]
"""Of the neutral axis, over the length."""
_WAYS = np.array([[1.0], [-1.0]])


@dataclass(frozen=True, eq=False)
class Curve:
    """Arrays have the shape (sense, point), from pure tension to pure compression."""

    axial: Array
    moment: Array
    """About the middle of the web, and positive in its own sense."""
    c: Array
    strain: Array
    length: float
    cap: float
    """φPn,max."""

    def reduced(self, phi: Values) -> "Curve":
        axial = np.maximum.accumulate(phi * self.axial, axis=1)
        return Curve(axial, phi * self.moment, self.c, self.strain, self.length, self.cap)

    def moment_at(self, load: Values, sense: int) -> Array:
        return np.asarray(np.interp(load, self.axial[sense], self.moment[sense], left=0.0, right=0.0)).clip(0)

    def moment_against(self, load: Array, moment: Array) -> Array:
        return np.where(moment >= 0, self.moment_at(load, 0), self.moment_at(load, 1))

    def depth_at(self, load: Values, sense: int) -> Array:
        return np.asarray(np.minimum(np.interp(load, self.axial[sense], self.c[sense]), self.length))

    @cached_property
    def _loop(self) -> tuple[Array, Array, Array]:
        across = np.r_[self.moment[0], -self.moment[1, ::-1], self.moment[0, 0]] / self.length
        up = np.r_[self.axial[0], self.axial[1, ::-1], self.axial[0, 0]]
        return across, up, np.maximum.accumulate(np.unwrap(np.arctan2(up, across)))

    def ratio(self, load: Array, moment: Array) -> Array:
        """By which a load must be divided to lie on the curve, or under its cap."""
        across, up, angles = self._loop
        lever = moment / self.length
        turned = (np.arctan2(load, lever) - angles[0]) % (2 * np.pi) + angles[0]
        b = np.clip(np.searchsorted(angles, turned), 1, len(angles) - 1)
        a = b - 1
        reach = lever * (up[b] - up[a]) - load * (across[b] - across[a])
        radial = np.abs(reach) / np.maximum(across[a] * up[b] - up[a] * across[b], 1e-12)
        return np.asarray(np.maximum(radial, load / self.cap))


def curve(blocks: Array, bars: Array, spec: MemberSpec, code: Code, *, pushing: bool = True) -> Curve:
    """Nominal. Rows of `blocks` are x0, x1 and width, the web first. `bars` is x, area and share of fy.

    Bars that are not `pushing` take no compression.
    """
    (x, area, share), fc = bars, spec.fc
    low, high, middle = blocks[:, 0].min(), blocks[:, 1].max(), blocks[0, :2].mean()
    c, faces = (high - low) * _DEPTHS, np.array([[high], [low]])
    block = code.beta1(fc=fc) * c[:, None]
    edges = np.sort(_WAYS[..., None] * (faces[..., None] - blocks[:, :2]), axis=-1)
    near, far = edges[:, None, :, 0], np.clip(block, edges[:, None, :, 0], edges[:, None, :, 1])
    pressed = BLOCK_STRESS * fc * (far - near) * blocks[:, 2]
    depth = (_WAYS * (faces - x))[:, None]
    elastic = STEEL_MODULUS * CRUSHING_STRAIN * (1 - depth / c[:, None])
    stress = np.minimum(np.maximum(elastic, -share * spec.fy), share * spec.fy * pushing)
    forces = area * (stress - BLOCK_STRESS * fc * (depth < block))
    axial = pressed.sum(axis=-1) + forces.sum(axis=-1)
    about_face = (pressed * (near + far) / 2).sum(axis=-1) + (forces * depth).sum(axis=-1)
    moment = axial * _WAYS * (faces - middle) - about_face
    # A section with no steel takes a newton of tension, so that the origin lies inside its curve.
    axial[:, 0], moment[:, 0] = np.minimum(axial[:, 0], -1.0), moment[:, 0] * (axial[:, 0] < -1)
    deepest = np.where(share > 0, depth, 0.0).max(axis=-1, initial=0.0)
    gross, steel = float((blocks[:, 1] - blocks[:, 0]) @ blocks[:, 2]), float(area @ share) * pushing
    return Curve(
        np.maximum.accumulate(axial, axis=1),
        moment,
        np.array([c, c]),
        CRUSHING_STRAIN * (deepest / c - 1),
        float(high - low),
        float(code.max_axial_strength(fc=fc, fy=spec.fy, ag=gross, ast=steel, spiral=False)),
    )


def plain(x0: float, x1: float, width: float, bars: Array, spec: MemberSpec, code: Code) -> Curve:
    """Of a rectangle. Where its steel is enough to need ties, none of it is counted on in compression."""
    pushing = bars[1] @ bars[2] <= code.WALLS.max_untied_steel() * (x1 - x0) * width
    return curve(np.array([[x0, x1, width]]), bars, spec, code, pushing=bool(pushing))


def factored(nominal: Curve, spec: MemberSpec, code: Code) -> Curve:
    return nominal.reduced(code.phi_flexure(strain=nominal.strain, fy=spec.fy))
