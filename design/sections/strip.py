"""A strip of a stair in bending: its demands, its strength and how far it sags."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import cumulative_trapezoid

from design.codes.protocol import Code
from design.model.loading import SUSTAINED_LIVE, Loading, Nature
from design.model.spec import MemberSpec
from design.model.stairs import Strip, StripForces
from design.model.units import STEEL_MODULUS, Array, Values
from design.sections.stresses import CRUSHING_STRAIN

BOTTOM, TOP = range(2)
FIXITY = 1 / 3
"""Of the greatest sagging moment, what the top bars resist all along: wl²/24 against wl²/8."""


@dataclass(frozen=True, kw_only=True, eq=False)
class StripDemand:
    """Factored, at the stations between the faces of the bearings."""

    x: Array
    moment: Array
    """Shape (face, station), shifted by the depth for the tension that shear adds."""
    shear: Array
    """Square to the waist."""
    tension: Array
    """What the vertical shear amounts to along a flight, taken as tension whatever its sign."""
    thickness: Array
    waist: Array
    """The thickness that gives the depth: less beside a thinner segment."""
    combination: str


def strip_demand(strip: Strip, forces: StripForces, loading: Loading) -> StripDemand:
    rows, x = loading.combine(np.c_[forces.moment, forces.shear]), forces.x
    moments, shear = rows.of(forces.moment), np.abs(rows.of(forces.shear)).max(axis=0)
    segments = [strip.segment_at(at) for at in x]
    thickness = np.array([each.thickness for each in segments])
    cosine, sine = np.abs([each.along for each in segments]).T
    near = np.abs(x[:, None] - x) <= (0.85 * thickness * cosine)[:, None]
    envelope = np.maximum([moments.max(axis=0), -moments.min(axis=0)], 0.0)
    shifted = np.where(near, envelope[:, None], 0.0).max(axis=2)
    # The tip of an overhang has no bar, and no force to speak of.
    free = (x > strip.x0 + thickness) & (x < strip.x1 - thickness)
    free |= (x >= strip.bearings[0].x) & (x <= strip.bearings[-1].x)
    for bearing in strip.bearings:
        free &= (x <= bearing.faces[0]) | (x >= bearing.faces[1])
    free &= (x >= strip.x0) & (x <= strip.x1)
    return StripDemand(
        x=x[free],
        moment=shifted[:, free],
        shear=(shear * cosine)[free],
        tension=(shear * sine)[free],
        thickness=thickness[free],
        waist=np.array([strip.waist_at(at) for at in x[free]]),
        combination=rows.names[int(np.abs(moments).max(axis=1).argmax())],
    )


def bending_strength(
    code: Code, spec: MemberSpec, *, width: float, area: Values, d: Values, tension: Values = 0.0
) -> tuple[Array, Array]:
    """φMn and the strain of the steel. Half of an axial tension falls on the bars of this face."""
    force = np.maximum(np.multiply(area, spec.fy) - np.divide(tension, 2 * 0.9), 0.0)
    block = force / (0.85 * spec.fc * width)
    strain = CRUSHING_STRAIN * (d * code.beta1(fc=spec.fc) / np.maximum(block, 1e-3) - 1)
    return code.phi_flexure(strain=strain, fy=spec.fy) * force * np.maximum(d - block / 2, 0.0), strain


@dataclass(frozen=True, kw_only=True)
class Sag:
    """Of a span or an overhang."""

    middle: float
    length: float
    thickness: float
    """The least in it."""
    least_thickness: float
    """From which the regulation asks for no calculation."""
    live: float
    long_term: float


def sags(
    strip: Strip,
    forces: StripForces,
    loading: Loading,
    code: Code,
    spec: MemberSpec,
    steel: tuple[Array, Array],
) -> Iterator[Sag]:
    """`steel` is the area at each face, and the distance of its centre from that face."""
    x, held = forces.x, [bearing.x for bearing in strip.bearings]
    h = np.array([strip.segment_at(at).thickness for at in x])
    longer = np.array([np.hypot(1.0, strip.segment_at(at).slope) for at in x]) / code.elastic_modulus(
        fc=spec.fc
    )
    dead, movable = loading.factors({Nature.DEAD: 1.0}), loading.movable
    for index, (x0, x1) in enumerate(pairwise([x[0], *held, x[-1]])):
        overhang, own = index in (0, len(held)), (x >= x0) & (x <= x1)
        if x1 - x0 < 3 * h[own].min():
            continue
        first = int(np.clip(index - 1, 0, len(held) - 2))
        chord = held[first], held[first + 1]
        probe = int(np.abs(x - ((x0 if index == 0 else x1) if overhang else (x0 + x1) / 2)).argmin())
        live = movable * (_drop(x, forces.moment * longer / h**3, chord)[:, probe] > 0)
        moments = np.array([dead, dead + SUSTAINED_LIVE * live, dead + live]) @ forces.moment
        face = TOP if overhang else BOTTOM
        peak = np.maximum((moments[:, own] * (1 - 2 * face)).max(axis=1, keepdims=True), 1.0)
        inertia = _inertia(code, spec, strip.width, h, steel[0][face], h - steel[1][face], peak)
        bare, sustained, full = _drop(x, moments * longer / inertia, chord)[:, own]
        creep = code.long_term_multiplier(compression_ratio=steel[0][1 - face] / (strip.width * h[own].max()))
        ends = 0 if overhang else (index > 1) + (index < len(held) - 1)
        yield Sag(
            middle=(x0 + x1) / 2,
            length=x1 - x0,
            thickness=float(h[own].min()),
            least_thickness=code.SLABS.min_one_way_thickness(
                span=x1 - x0, continuous_ends=ends, cantilever=overhang, fy=spec.fy
            ),
            live=max(0.0, float((full - bare).max())),
            long_term=max(0.0, float((creep * sustained + full - bare).max())),
        )


def _drop(x: Array, curvature: Array, chord: tuple[float, float]) -> Array:
    """Deflection below the line through two bearings, for each row of curvatures."""
    rise = cumulative_trapezoid(cumulative_trapezoid(curvature, x, initial=0), x, initial=0)
    start, end = (rise[:, [np.searchsorted(x, at)]] for at in chord)
    return np.asarray(start + (end - start) * (x - chord[0]) / (chord[1] - chord[0]) - rise)


def _inertia(code: Code, spec: MemberSpec, width: float, h: Array, area: float, d: Array, ma: Array) -> Array:
    transformed = max(area, 1e-3) * STEEL_MODULUS / code.elastic_modulus(fc=spec.fc)
    depth = transformed / width * (np.sqrt(1 + 2 * width * d / transformed) - 1)
    cracked = width * depth**3 / 3 + transformed * (d - depth) ** 2
    inertia = np.zeros((len(ma), len(h)))
    for each in np.unique(h).tolist():
        mcr = code.rupture_modulus(fc=spec.fc) * width * each**2 / 6
        inertia[:, h == each] = code.effective_inertia(
            ig=width * each**3 / 12, icr=cracked[h == each], mcr=mcr, ma=ma
        )
    return inertia
