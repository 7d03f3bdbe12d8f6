"""Vertical sections through a footing, whose top may slope or step."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.model.foundations import Bed, Cuts, Form, Foundation, State, X, Y
from design.model.units import Array, Values
from design.sections.stresses import CRUSHING_STRAIN

_SLICES = 24
_BLOCKS = 0.7 * np.linspace(0.0, 1.0, 25) ** 2 + 1e-6
"""Depths of the stress block that are tabulated, as shares of the section's."""
_EDGE = 0.01


@dataclass(frozen=True, eq=False)
class Profile:
    """Sections side by side, each cut into upright slices."""

    widths: Array
    tops: Array
    """Shape (section, slice); 0 where there is no concrete."""
    stepped: bool = False

    @classmethod
    def through(cls, foundation: Foundation, axis: int, band: tuple[float, float], at: Array) -> "Profile":
        even = foundation.rectangular and (foundation.crown is None or foundation.stepped)
        edges = np.linspace(*band, 2 if even else _SLICES + 1)
        if foundation.crown is not None:
            edges = np.union1d(edges, np.clip(foundation.crown.bounds[1 - axis :: 2], *band))
        low, high = foundation.bounds[:, axis]
        points = np.empty((len(at), len(edges) - 1, 2))
        points[..., axis] = np.clip(at, low + _EDGE, high - _EDGE)[:, None]
        points[..., 1 - axis] = (edges[1:] + edges[:-1]) / 2
        tops = foundation.top_at(points)
        if not foundation.rectangular:
            tops = tops * shapely.contains_xy(foundation.outline, points[..., X], points[..., Y])
        return cls(np.diff(edges), tops, foundation.stepped)

    @classmethod
    def of(cls, foundation: Foundation, cuts: Cuts) -> "Profile":
        return cls.through(foundation, cuts.axis, (cuts.low, cuts.high), cuts.stations)

    @cached_property
    def height(self) -> Array:
        return np.asarray(np.maximum(self.tops.max(axis=1), 1.0))

    @property
    def area(self) -> Array:
        return self.tops @ self.widths

    @property
    def inertia(self) -> Array:
        first = self.tops**2 @ self.widths / 2
        return np.asarray(self.tops**3 @ self.widths / 3 - first**2 / np.maximum(self.area, 1.0))

    @property
    def top_width(self) -> Array:
        return np.asarray((self.tops > self.height[:, None] - 1) @ self.widths)

    def plain_strength(self, fc: float, code: Code) -> Array:
        """φMn with no bars: each slice by itself, strained as far as the deepest allows."""
        lost = code.FOUNDATIONS.uneven_depth()
        inertia = np.maximum(self.tops - lost, 0.0) ** 3 @ self.widths / 12
        modulus = inertia / np.maximum(self.height - lost, 1.0) * 2
        return np.asarray(code.FOUNDATIONS.plain_moment(fc=fc, modulus=modulus))

    def shear_area(self, level: Values) -> Array:
        """bw·d over bars at this level. A step works as its web alone, or as its lower slab alone."""
        depths = np.maximum(self.tops - np.reshape(level, (-1, 1)), 0.0)
        if not self.stepped:
            return np.asarray(depths @ self.widths)
        slab = np.where(depths > 0, depths, np.inf).min(axis=1, keepdims=True)
        return np.asarray(
            np.maximum(np.minimum(depths, slab) @ self.widths, self.top_width * depths.max(axis=1))
        )


@dataclass(frozen=True, eq=False)
class Bending:
    """The sections of a profile with one face in tension. Levels are of the bars, over the underside."""

    profile: Profile
    top: bool
    fc: float
    fy: float
    code: Code

    @cached_property
    def _blocks(self) -> tuple[Array, Array, Array]:
        """Shape (section, block): its depth, the steel that it balances, and its centroid's level."""
        profile = self.profile
        depths, tops = profile.height[:, None] * _BLOCKS, profile.tops[:, None, :]
        if self.top:
            low, high = np.zeros_like(tops), np.minimum(tops, depths[..., None])
        else:
            low, high = np.minimum(tops, (profile.height[:, None] - depths)[..., None]), tops
        areas = np.maximum((high - low) @ profile.widths, 1e-9 * (1 + _BLOCKS))
        return depths, 0.85 * self.fc * areas / self.fy, (high**2 - low**2) @ profile.widths / 2 / areas

    def depth(self, level: Values) -> Array:
        height = self.profile.height
        return np.asarray(np.minimum(level, height) if self.top else np.maximum(height - level, 0.0))

    def strength(self, steel: Array, level: Values) -> tuple[Array, Array, Array]:
        """Mn, φ and the strain of the bars. Steel beyond the deepest block is not counted."""
        depths, balanced, centroids = self._blocks
        arm = (level - _at(steel, balanced, centroids)) * (1 if self.top else -1)
        strain = self._strain(_at(steel, balanced, depths), self.depth(level))
        phi = np.asarray(self.code.phi_flexure(strain=strain, fy=self.fy))
        return np.minimum(steel, balanced[:, -1]) * self.fy * np.maximum(arm, 0.0), phi, strain

    def steel_for(self, moment: Array, level: float, *, reduced: bool = True) -> Array:
        """The least that gives this φMn, or Mn; the most that leaves it ductile if none does."""
        depths, balanced, centroids = self._blocks
        strain = self._strain(depths, self.depth(level)[:, None])
        phi = self.code.phi_flexure(strain=strain, fy=self.fy) if reduced else 1.0
        moments = np.maximum.accumulate(phi * balanced * self.fy * np.abs(level - centroids), axis=1)
        return np.asarray(np.minimum(_at(moment, moments, balanced), self.most_steel(level)) * (moment > 0))

    def most_steel(self, level: float) -> Array:
        depths, balanced, _ = self._blocks
        share = CRUSHING_STRAIN / (CRUSHING_STRAIN + self.code.SLABS.min_strain(fy=self.fy))
        return _at(self.code.beta1(fc=self.fc) * share * self.depth(level), depths, balanced)

    def _strain(self, block: Array, depth: Array) -> Array:
        return np.asarray(CRUSHING_STRAIN * (depth * self.code.beta1(fc=self.fc) / block - 1))


def _at(x: Array, xs: Array, ys: Array) -> Array:
    """`np.interp`, row by row."""
    rows = np.arange(len(xs))
    after = np.clip((xs < x[:, None]).sum(axis=1), 1, xs.shape[1] - 1)
    x0, x1, y0, y1 = xs[rows, after - 1], xs[rows, after], ys[rows, after - 1], ys[rows, after]
    return np.asarray(y0 + np.clip((x - x0) / np.maximum(x1 - x0, 1e-12), 0.0, 1.0) * (y1 - y0))


def shear_sections(foundation: Foundation, cuts: Cuts, level: float) -> Array:
    """Where one-way shear is checked: from a depth d off each face, and off each step, outwards."""
    faces = cuts.faces
    depths = Profile.through(foundation, cuts.axis, (cuts.low, cuts.high), faces.ravel()).height - level
    spared = faces + depths.reshape(-1, 2) * [-1, 1]
    if foundation.stepped and foundation.crown is not None and not (foundation.has_web and cuts.axis == X):
        low, high = foundation.crown.bounds[cuts.axis :: 2]
        thin = foundation.edge_thickness - level
        spared = np.vstack([spared, [[low - thin, low], [high, high + thin]]])
    at = np.union1d(cuts.stations, spared.ravel())
    free = ~((spared[:, :1] + _EDGE < at) & (at < spared[:, 1:] - _EDGE)).any(axis=0)
    return np.asarray(at[free & (at > cuts.stations[0]) & (at < cuts.stations[-1])])


def between_stations(values: Array, stations: Array, at: Array) -> Array:
    """Shape (row, station), taken to other places."""
    place = np.interp(at, stations, np.arange(len(stations)))
    before = np.minimum(place.astype(int), len(stations) - 2)
    return np.asarray(values[:, before] + (place - before) * (values[:, before + 1] - values[:, before]))


def near_edge(foundation: Foundation, cuts: Cuts, depth: Array) -> NDArray[np.bool_]:
    """A ledge shorter than it is deep may work as plain concrete: no bar is developed in it."""
    low, high = foundation.bounds[:, cuts.axis]
    return np.asarray(np.minimum(cuts.stations - low, high - cuts.stations) < depth)


def twisting(foundation: Foundation, bed: Bed, code: Code) -> tuple[float, float, int]:
    """The governing torque in a strip, that which needs no steel, and its row."""
    if foundation.form is not Form.STRIP:
        return 0.0, np.inf, 0
    low, high = foundation.bounds[:, Y]
    profile = Profile.through(foundation, X, (low, high), np.zeros(1))
    web, depth = float(profile.top_width[0]), foundation.thickness
    sections = ((float(profile.area[0]), 2 * (high - low + depth)), (web * depth, 2 * (web + depth)))
    fc = foundation.spec.fc
    allowed = max(float(code.threshold_torsion(fc=fc, acp=a, pcp=p, axial_stress=0.0)) for a, p in sections)
    limits = allowed / np.where(bed.among(State.CAPACITY), code.phi_shear(), 1.0)
    row = int((bed.torques * bed.factored / limits).argmax())
    return float(bed.torques[row]), float(limits[row]), row


def design_torque(foundation: Foundation, bed: Bed, code: Code) -> float:
    """Tu for the clauses, which hold φ; 0 where torsion is ignored."""
    torque, allowed, row = twisting(foundation, bed, code)
    if torque <= allowed:
        return 0.0
    return torque * (code.phi_shear() if bed.states[row] is State.CAPACITY else 1.0)


@dataclass(frozen=True)
class Tube:
    """Between the axes of the outer stirrup of a strip."""

    width: float
    height: float

    @property
    def area(self) -> float:
        return self.width * self.height

    @property
    def perimeter(self) -> float:
        return 2 * (self.width + self.height)

    def longitudinal(self, torque: float, foundation: Foundation, code: Code) -> float:
        """Al, with its minimum."""
        if not torque:
            return 0.0
        spec, shape = foundation.spec, foundation.crown or foundation.outline
        bw = shape.bounds[3] - shape.bounds[1]
        least = code.min_torsion_longitudinal(
            fc=spec.fc,
            fy=spec.fy,
            fyt=spec.fyt,
            acp=bw * foundation.thickness,
            ph=self.perimeter,
            bw=bw,
            at_s=code.torsion_stirrups(tu=torque, aoh=self.area, fyt=spec.fyt),
        )
        return float(
            max(code.torsion_longitudinal(tu=torque, aoh=self.area, ph=self.perimeter, fy=spec.fy), least)
        )
