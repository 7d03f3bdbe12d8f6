"""Rectangular, circular and two-limbed sections under axial force and bending about both axes.

`b` lies along y and `h` along z. `my` compresses the +z face and `mz` the +y face, about the centre.
A call has a fixed cost of some milliseconds, so layouts and loads are best sent together.
"""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

from design.codes.chapters.ductile_columns import DuctileColumns
from design.codes.protocol import Code
from design.model.building import Section
from design.model.column_shapes import overlap
from design.model.spec import MemberSpec
from design.model.units import Array, Values
from design.sections.blocks import Box
from design.sections.stresses import BLOCK_STRESS, bar_width, tensile_strain
from design.sections.surface import Surfaces, along_ray, on_contour

_QUICK_ECCENTRICITY = 0.025
"""As a share of the side."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ColumnSection:
    """One section or many. Bars are the last axis, and a bar of no area is padding."""

    b: Values
    h: Values
    fc: float
    fy: float
    y: Array
    z: Array
    area: Values
    circular: bool = False
    limbs: tuple[Box, ...] = ()
    """As `limbs_of` gives them."""
    spiral: bool = False
    tension_limit: Values | None = None
    compression_limit: Values | None = None
    """The two limits are the stresses that partly developed bars can reach."""

    @classmethod
    def of(cls, section: Section, spec: MemberSpec, bars: Array, *, spiral: bool) -> "ColumnSection":
        """The first axis of `bars` is y, z, area, and the shares of fy in tension and in compression."""
        y, z, area, pulled, pushed = bars
        return cls(
            b=section.b,
            h=section.h,
            fc=spec.fc,
            fy=spec.fy,
            y=y,
            z=z,
            area=area,
            circular=section.circular,
            limbs=limbs_of(section),
            spiral=spiral,
            tension_limit=pulled * spec.fy,
            compression_limit=pushed * spec.fy,
        )

    @property
    def gross_area(self) -> Values:
        return self.b * self.h * (math.pi / 4 if self.circular else 1.0)

    def bars(self) -> tuple[Array, ...]:
        """y, z, area and the two limits of stress, in one shape."""
        limits = (self.tension_limit, self.compression_limit)
        stresses = (self.fy if limit is None else np.minimum(limit, self.fy) for limit in limits)
        return tuple(np.broadcast_arrays(self.y, self.z, self.area, *stresses))


def limbs_of(section: Section) -> tuple[Box, ...]:
    return (*section.limbs, overlap(section)) if section.limbs else ()


@dataclass(frozen=True, eq=False)
class State:
    """A point of the nominal surface."""

    pn: Array
    mny: Array
    mnz: Array
    c: Array
    angle: Array
    """Of the direction towards the compressed side, in radians from +y to +z."""
    strain: Array
    """Net tensile strain of the deepest bar."""


@dataclass(frozen=True, eq=False)
class Utilisation:
    ratio: Array
    """Demand over design strength at the same eccentricities; `inf` if no such point was found."""
    radial: Array
    """The same, with no limit on axial strength."""
    capped: NDArray[np.bool_]
    """Where the limit on axial strength governs."""
    phi: Array
    strain: Array
    pn: Array
    mny: Array
    mnz: Array
    """The last three are the nominal point, before φ and the cap."""


def squash_load(section: ColumnSection) -> Array:
    """Po."""
    _, _, area, _, stress = section.bars()
    concrete = section.gross_area - area.sum(axis=-1)
    return np.asarray(BLOCK_STRESS * section.fc * concrete + (area * stress).sum(axis=-1))


def utilisation(section: ColumnSection, code: Code, *, pu: Values, my: Values, mz: Values) -> Utilisation:
    """The factor by which each load would have to be divided to lie on the design surface."""
    state = at_eccentricity(section, code, pu=pu, my=my, mz=mz)
    phi = np.asarray(code.phi_flexure(strain=state.strain, fy=section.fy, spiral=section.spiral))

    def size(p: Values, about_y: Values, about_z: Values) -> Array:
        return np.asarray(np.hypot(p, np.hypot(about_y / section.h, about_z / section.b)))

    strength = code.axial_bending_strength(nominal=size(state.pn, state.mny, state.mnz), phi=phi)
    radial = np.nan_to_num(size(pu, my, mz) / strength, nan=np.inf, posinf=np.inf)
    axial = pu / axial_cap(section, code)
    ratio, capped = np.fmax(radial, axial), np.asarray(axial > radial)
    return Utilisation(ratio, radial, capped, phi, state.strain, state.pn, state.mny, state.mnz)


def utilisations(cases: Sequence[tuple[ColumnSection, Array]], code: Code) -> list[Utilisation]:
    """Of several sections, each under its own rows of Pu, My and Mz, in as few calls as can be."""
    lots: dict[Hashable, list[int]] = {}
    for i, (section, _) in enumerate(cases):
        kind = section.fc, section.fy, section.circular, section.limbs, section.spiral
        lots.setdefault(kind, []).append(i)
    found = {}
    for lot in lots.values():
        sections, loads = zip(*(cases[i] for i in lot), strict=True)
        rows = [slice(*ends) for ends in pairwise(accumulate(map(len, loads), initial=0))]
        pu, my, mz = np.concatenate(loads).T
        whole = utilisation(_joined(sections, rows), code, pu=pu, my=my, mz=mz)
        for i, own in zip(lot, rows, strict=True):
            found[i] = Utilisation(*(values[own] for values in vars(whole).values()))
    return [found[i] for i in range(len(cases))]


def _joined(sections: Sequence[ColumnSection], rows: Sequence[slice]) -> ColumnSection:
    every = [section.bars() for section in sections]
    bars, sides = (
        np.zeros((5, rows[-1].stop, max(y.shape[-1] for y, *_ in every))),
        np.zeros((2, rows[-1].stop)),
    )
    for section, own, arrays in zip(sections, rows, every, strict=True):
        sides[0, own], sides[1, own] = section.b, section.h
        for padded, values in zip(bars, arrays, strict=True):
            padded[own, : values.shape[-1]] = values
    (b, h), (y, z, area, pulled, pushed) = sides, bars
    return replace(sections[0], b=b, h=h, y=y, z=z, area=area, tension_limit=pulled, compression_limit=pushed)


def strength_ratio(section: ColumnSection, code: Code, *, pu: Array, my: Array, mz: Array) -> Array:
    """The `ratio` of `utilisation`, found sooner."""
    my, mz = quickly_solved(section, pu, my, mz)
    return utilisation(section, code, pu=pu, my=my, mz=mz).ratio


def seismic_ratio(
    section: ColumnSection, code: Code, ductile: DuctileColumns, loads: Array, seismic: NDArray[np.bool_]
) -> Array:
    """As `strength_ratio` for rows of Pu, My and Mz, of which the `seismic` take their own φ."""
    pu = loads[:, 0]
    my, mz = quickly_solved(section, pu, loads[:, 1], loads[:, 2])
    return with_seismic_phi(utilisation(section, code, pu=pu, my=my, mz=mz), section.fc, ductile, seismic)


def with_seismic_phi(
    found: Utilisation, fc: float, ductile: DuctileColumns, seismic: NDArray[np.bool_]
) -> Array:
    """The ratios. The limit on axial force in the `seismic` rows is a check by itself."""
    own = found.radial * found.phi / ductile.phi_combinations(ordinary=found.phi, fc=fc)
    return np.where(seismic, np.nan_to_num(own, nan=np.inf, posinf=np.inf), found.ratio)


def quickly_solved(section: ColumnSection, pu: Array, my: Array, mz: Array) -> tuple[Array, Array]:
    """Moments that give the same `ratio`.

    Nearly centred loads are slow to solve for, and in a symmetric section the limit on axial strength governs
    them all alike. So they are moved to an eccentricity that is quick, and still well under that limit.
    """
    y, z, area, _, stress = section.bars()
    symmetric = (
        np.hypot((area * stress * y).sum(axis=-1), (area * stress * z).sum(axis=-1))
        < 1e-4 * section.fc * section.gross_area * section.b
    )
    centred = (
        symmetric
        & (not section.limbs)
        & (np.hypot(my / section.h, mz / section.b) < _QUICK_ECCENTRICITY * pu)
    )
    return np.where(centred, _QUICK_ECCENTRICITY * section.h * pu, my), np.where(centred, 0.0, mz)


def axial_cap(section: ColumnSection, code: Code) -> Values:
    """A partly developed bar counts in part, and displaces concrete in full."""
    _, _, area, _, stress = section.bars()
    working = (area * stress).sum(axis=-1) / section.fy
    ag = section.gross_area - area.sum(axis=-1) + working
    return code.max_axial_strength(fc=section.fc, fy=section.fy, ag=ag, ast=working, spiral=section.spiral)


def at_eccentricity(section: ColumnSection, code: Code, *, pu: Values, my: Values, mz: Values) -> State:
    """The nominal strength in the same proportions as a load."""
    surfaces, load, shape = _rows(section, code, pu, my, mz)
    return _state(surfaces, *surfaces.axis(*along_ray(surfaces, load / surfaces.scale)), shape)


def at_axial_load(section: ColumnSection, code: Code, *, pn: Values, my: Values, mz: Values) -> State:
    """The nominal strength under an axial force, with the moment along (`my`, `mz`); NaN if there is none."""
    surfaces, load, shape = _rows(section, code, pn, my, mz)
    turn, share = on_contour(surfaces, load / surfaces.scale)
    point = surfaces.point(turn, share)
    # An unsymmetrical section near its squash load can take moment of one sign only.
    backwards = (point[1:] * (load / surfaces.scale)[1:]).sum(axis=0) < -1e-12
    return _state(surfaces, *surfaces.axis(np.where(backwards, np.nan, turn), share), shape)


def at_neutral_axis(section: ColumnSection, code: Code, *, c: Values, angle: Values) -> State:
    surfaces, (depth, direction), shape = _rows(section, code, c, angle)
    return _state(surfaces, np.cos(direction), np.sin(direction), depth, shape)


def _rows(section: ColumnSection, code: Code, *given: Values) -> tuple[Surfaces, Array, tuple[int, ...]]:
    """Sections and what is asked of them, broadcast together and laid out flat."""
    by_bar, by_row = section.bars(), (section.b, section.h, *given)
    shape = np.broadcast_shapes(by_bar[0].shape[:-1], *map(np.shape, by_row))
    size, count = math.prod(shape), by_bar[0].shape[-1]
    y, z, area, tension, compression = (
        np.ascontiguousarray(np.broadcast_to(v, (*shape, count)).reshape(size, count).T, dtype=float)
        for v in by_bar
    )
    flat = np.array([np.broadcast_to(v, shape).ravel() for v in by_row], dtype=float)
    surfaces = Surfaces(
        b=flat[0],
        h=flat[1],
        y=y,
        z=z,
        area=area,
        width=bar_width(area),
        tension=tension,
        compression=compression,
        fc=section.fc,
        beta1=code.beta1(fc=section.fc),
        circular=section.circular,
        limbs=section.limbs,
    )
    return surfaces, flat[2:], shape


def _state(surfaces: Surfaces, ny: Array, nz: Array, c: Array, shape: tuple[int, ...]) -> State:
    pn, mny, mnz = surfaces.forces(ny, nz, c) * surfaces.scale
    working = surfaces.area * surfaces.tension > 0
    deepest = np.where(working, surfaces.bar_depths(ny, nz), 0.0).max(axis=0, initial=0.0)
    return State(
        *(v.reshape(shape) for v in (pn, mny, mnz, c, np.arctan2(nz, ny), tensile_strain(deepest, c)))
    )
