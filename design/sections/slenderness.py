"""The forces that a lift is designed for: every combination, with second-order effects by magnification.

Whatever comes in pairs here is for movement along y (the moment about z), then along z.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.model.building import Section
from design.model.column_shapes import buckling_inertias, outline, second_moments
from design.model.forces import MY, MZ, VY, VZ, Forces, LiftForces, N, Neck
from design.model.loading import Factored, Loading, Nature
from design.model.structure import ColumnStack, Lift, Restraint
from design.model.units import Array, Values

_MOMENTS = (MZ, MY)
_SHEARS = (VY, VZ)
_SUSTAINED = {Nature.DEAD: 1.0, Nature.LIVE: 0.2, Nature.ROOF_LIVE: 0.2, Nature.FACTORED: 0.6}
"""Share of each load that stays. Of a load given already factored, the commentary's 0.6."""
_NO_MOMENT = 0.05
"""End moments under this share of the minimum moment say nothing of the column's curvature."""
_MAX_MAGNIFIER = 10.0
"""Keeps the moments of an unstable column finite. Its `growth` is not capped."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Buckling:
    """A lift in one plane, as far as it does not depend on the bars. Arrays have one value for each row."""

    free: bool
    """It stands as a cantilever, so its greatest moment is at its foot."""
    inertia: float
    length: float
    """Effective length for the curvature between the ends."""
    stability: Array
    sway_magnifier: Array
    slenderness: Array
    slender: NDArray[np.bool_]
    load: Array
    moment: Array
    """M2 with its sign, after sway."""
    first_order: Array
    """Size of M2 before sway."""
    least_moment: Array
    gradient: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Actions:
    """Factored forces in a lift, with their sway part magnified."""

    lift: Lift
    names: tuple[str, ...]
    levels: Array
    """From the foot to the head, with mid-height among them."""
    values: Array
    """Shape (row, level, 6)."""
    sustained: Array
    planes: tuple[Buckling, Buckling]
    seismic: NDArray[np.bool_]
    """The rows that hold an earthquake."""
    necks: tuple[tuple[float, Array], ...] = ()
    """The level of each, with its Pu, My and Mz; shape (row, 3)."""

    @property
    def free(self) -> bool:
        return self.planes[0].free or self.planes[1].free

    @property
    def slender_rows(self) -> NDArray[np.intp]:
        return np.flatnonzero(self.planes[0].slender | self.planes[1].slender)

    def at(self, level: float) -> Array:
        """Forces at any level; shape (row, 6)."""
        return _interpolated(self.levels, self.values, np.array([level]))[:, 0]


@dataclass(frozen=True, eq=False)
class Magnified:
    """What the curvature of a slender lift adds between its ends."""

    rows: NDArray[np.intp]
    """Each slender row twice: the minimum moment acts about each axis in turn."""
    loads: Array
    """Pu, My and Mz of those rows; shape (row, 3)."""
    growth: Array
    """Second-order moment over first-order moment; shape (plane, every row)."""
    critical_load: Array
    """Of the same shape."""


def lift_actions(stack: ColumnStack, index: int, forces: Forces, code: Code) -> Actions:
    lift, own = stack.lifts[index], forces.stacks[stack.name]
    chains = [unsupported_lifts(stack, index, plane) for plane in (0, 1)]
    involved = sorted({*chains[0], *chains[1]})
    factored = forces.loading.combine(np.hstack([_effects(stack.lifts[i], own[i]) for i in involved]))
    stability = factored.of(own[index].stability)
    sway = np.where(stability > code.max_non_sway_index(), _sway_magnifier(stability, code), 1.0)
    first = {i: factored.of(own[i].total.values) for i in involved}
    second = {i: first[i] + _sway_growth(factored.of(own[i].sway), sway) for i in involved}
    planes = [
        _buckling(
            lift,
            plane,
            np.hstack([first[i] for i in chain]),
            np.hstack([second[i] for i in chain]),
            stability[:, plane],
            sway[:, plane],
            _restraint(stack.lifts[chain[-1]], plane).free,
            code,
        )
        for plane, chain in enumerate(chains)
    ]
    stations = own[index].total.x
    middle = (stations[0] + stations[-1]) / 2
    at = int(np.searchsorted(stations, middle))
    levels, values = stations, second[index]
    if np.abs(stations - middle).min() > 1.0:
        levels = np.insert(stations, at, middle)
        values = np.insert(values, at, _interpolated(stations, values, np.array([middle]))[:, 0], axis=1)
    return Actions(
        lift=lift,
        names=factored.names,
        levels=levels,
        values=values,
        sustained=_sustained_share(forces.loading, factored, own[index].total.values[:, 0, N]),
        planes=(planes[0], planes[1]),
        seismic=forces.loading.acts(Nature.EARTHQUAKE, factored.factors),
        necks=tuple((neck.level, _in_neck(neck, factored, sway)) for neck in own[index].necks),
    )


def _in_neck(neck: Neck, factored: Factored, sway: Array) -> Array:
    growth = _sway_growth(factored.of(neck.sway)[:, None], sway)[:, 0]
    return np.asarray(factored.of(neck.total) + growth)[:, [N, MY, MZ]]


def amplified(actions: Actions, factor: float) -> Actions:
    """With the moments of the rows that hold an earthquake raised by a factor."""
    if factor == 1:
        return actions
    scale, values = np.where(actions.seismic, factor, 1.0), actions.values.copy()
    values[..., [MY, MZ]] *= scale[:, None, None]
    first, second = (
        replace(plane, moment=scale * plane.moment, first_order=scale * plane.first_order)
        for plane in actions.planes
    )
    necks = tuple((level, loads * scale[:, None] ** [0, 1, 1]) for level, loads in actions.necks)
    return replace(actions, values=values, planes=(first, second), necks=necks)


def steel_inertia(section: Section, points: Array, areas: Array) -> tuple[float, float]:
    """ΣA·y² and ΣA·z² of the bars; in two limbs, about their weakest axis."""
    along_y, along_z = (areas @ points**2).tolist()
    if section.limbs:
        along_y = along_z = float(np.linalg.eigvalsh((areas * points.T) @ points)[0])
    return along_y, along_z


def magnify(actions: Actions, of_steel: tuple[float, float], code: Code) -> Magnified:
    """`of_steel` is the `steel_inertia` of the bars."""
    modulus = code.elastic_modulus(fc=actions.lift.spec.fc)
    plain, raised, growth, critical = [], [], [], []
    for plane, ise in zip(actions.planes, of_steel, strict=True):
        ei = code.buckling_stiffness(ec=modulus, ig=plane.inertia, ise=ise, sustained=actions.sustained)
        pc = code.critical_load(ei=ei, length=plane.length)
        delta = np.where(plane.slender, code.non_sway_magnifier(cm=plane.gradient, pu=plane.load, pc=pc), 1.0)
        least = np.where(plane.slender, plane.least_moment, 0.0)
        size = np.maximum(np.abs(plane.moment), least)
        capped = np.minimum(delta, _MAX_MAGNIFIER)
        plain.append(capped * plane.moment)
        raised.append(capped * np.where(plane.moment < 0, -size, size))
        before = np.maximum(np.maximum(plane.first_order, least), 1.0)
        growth.append(np.where(plane.slender, delta * np.maximum(size, 1.0) / before, 1.0))
        critical.append(np.broadcast_to(pc, plane.load.shape))
    rows = actions.slender_rows
    pu = actions.values[:, :, N].max(axis=1)
    in_turn = [np.column_stack([pu, plain[1], raised[0]]), np.column_stack([pu, raised[1], plain[0]])]
    loads = np.vstack([turn[rows] for turn in in_turn])
    return Magnified(np.tile(rows, 2), loads, np.array(growth), np.array(critical))


def bars_in_tension(actions: Actions, magnified: Magnified) -> bool:
    """Whether any combination opens the section anywhere: its load falls outside the kern."""
    in_necks = (loads for _, loads in actions.necks)
    loads = np.vstack([actions.values[:, :, [N, MY, MZ]].reshape(-1, 3), magnified.loads, *in_necks])
    section = actions.lift.section
    if section.limbs:
        return bool((loads @ _corner_stresses(section) < -1.0).any())
    about_y, about_z = np.abs(loads[:, 1]) / section.h, np.abs(loads[:, 2]) / section.b
    pull = 8 * np.hypot(about_y, about_z) if section.circular else 6 * (about_y + about_z)
    return bool((pull - loads[:, 0] > 1.0).any())


def _corner_stresses(section: Section) -> Array:
    """Of two limbs: what a unit of N, My and Mz adds to the stress, times the area; shape (3, corner)."""
    corners = shapely.get_coordinates(outline(section).convex_hull)[:-1]
    by_mz, by_my = section.area * np.linalg.solve(second_moments(section), corners.T)
    return np.array([np.ones(len(corners)), by_my, by_mz])


def _restraint(lift: Lift, plane: int) -> Restraint:
    return (lift.restraint_y, lift.restraint_z)[plane]


def unsupported_lifts(stack: ColumnStack, index: int, plane: int) -> range:
    """The lifts that buckle together with this one, because the floors between them give no hold."""
    lifts, length = stack.lifts, _restraint(stack.lifts[index], plane).length
    first = 0
    while True:
        last = first
        reach = _restraint(lifts[first], plane).length
        while last + 1 < len(lifts) and lifts[last + 1].head - lifts[first].foot < reach + 1.0:
            last += 1
        if index <= last:
            return range(first, last + 1) if abs(reach - length) < 1.0 else range(index, index + 1)
        first = last + 1


def _effects(lift: Lift, own: LiftForces) -> Array:
    """What the live load is arranged to make greatest and least; shape (case, effect)."""
    forces = own.total
    ends = np.hstack([forces.values[:, [0, -1]], *(neck.total[:, None] for neck in own.necks)])
    axial, about_y, about_z = (
        ends[..., N],
        6 * ends[..., MY] / lift.section.h,
        6 * ends[..., MZ] / lift.section.b,
    )
    corners = [axial + one * about_y + other * about_z for one in (1, -1) for other in (1, -1)]
    if lift.section.limbs:
        corners = list((ends[..., [N, MY, MZ]] @ _corner_stresses(lift.section)).transpose(2, 0, 1))
    bowing = [moment[:, :2].sum(axis=1, keepdims=True) for moment in (about_y, about_z)]
    between = (
        forces.values[:, 1:-1][..., [MY, MZ]].reshape(len(ends), -1) if _is_loaded(lift) else axial[:, :0]
    )
    return np.hstack([axial, about_y, about_z, *corners, *bowing, between, ends[:, 0, [VY, VZ]]])


def _is_loaded(lift: Lift) -> bool:
    return lift.restraint_y.loaded or lift.restraint_z.loaded


def _sway_magnifier(stability: Array, code: Code) -> Array:
    return np.asarray(code.sway_magnifier(q=np.minimum(stability, 1 - 1 / _MAX_MAGNIFIER)))


def _sway_growth(sway: Array, magnifier: Array) -> Array:
    growth = np.zeros_like(sway)
    for plane in (0, 1):
        for force in (_MOMENTS[plane], _SHEARS[plane]):
            growth[..., force] = (magnifier[:, plane, None] - 1) * sway[..., force]
    return growth


def _sustained_share(loading: Loading, factored: Factored, axial: Array) -> Array:
    total = factored.of(axial)
    staying = factored.of(axial * loading.factors(_SUSTAINED))
    return np.clip(np.divide(staying, total, out=np.ones_like(total), where=total > 0), 0.0, 1.0)


def _buckling(
    lift: Lift, plane: int, first: Array, second: Array, stability: Array, sway: Array, free: bool, code: Code
) -> Buckling:
    """`first` and `second` are the forces over the whole unsupported length, before and after sway."""
    restraint, side = _restraint(lift, plane), lift.section.sides[plane]
    moments = second[..., _MOMENTS[plane]]
    load = np.maximum(second[..., N].max(axis=1), 0.0)
    least = np.asarray(code.min_column_moment(pu=load, h=side))
    end_ratio = np.ones_like(load) if restraint.loaded or free else _end_ratio(moments, least)
    braced, unbraced = _length_factors(restraint, code)
    sways = (stability > code.max_non_sway_index()) | free
    inertia = buckling_inertias(lift.section)[plane]
    radius = code.radius_of_gyration(side=side, circular=lift.section.circular)
    if lift.section.limbs:
        radius = math.sqrt(inertia / lift.section.area)
    slenderness = np.where(sways, unbraced, braced) * restraint.length / radius
    limit: Values = np.where(
        sways,
        code.slenderness_limit(end_ratio=end_ratio, sway=True),
        code.slenderness_limit(end_ratio=end_ratio, sway=False),
    )
    return Buckling(
        free=free,
        inertia=inertia,
        # A cantilever sways by itself, so its whole moment grows with its own critical load.
        length=(unbraced if free else braced) * restraint.length,
        stability=stability,
        sway_magnifier=sway,
        slenderness=slenderness,
        slender=(slenderness > limit) & (load > 0),
        load=load,
        moment=_largest(first[..., _MOMENTS[plane]] if free else moments),
        first_order=np.abs(first[..., _MOMENTS[plane]]).max(axis=1),
        least_moment=least,
        gradient=np.asarray(code.moment_gradient_factor(end_ratio=end_ratio)),
    )


def _largest(moments: Array) -> Array:
    return np.asarray(np.take_along_axis(moments, np.abs(moments).argmax(axis=1)[:, None], axis=1)[:, 0])


def _end_ratio(moments: Array, least: Array) -> Array:
    """M1/M2, positive in single curvature."""
    ends = moments[:, [0, -1]]
    larger = _largest(ends)
    bent = np.abs(larger) > _NO_MOMENT * least + 1.0
    return np.asarray(np.divide(ends.prod(axis=1), larger**2, out=np.ones_like(larger), where=bent))


def _length_factors(restraint: Restraint, code: Code) -> tuple[float, float]:
    """k with and without bracing. A column pinned at both ends leans on the others and cannot sway alone."""
    braced, unbraced = (
        code.effective_length_factor(psi_a=restraint.psi_bottom, psi_b=restraint.psi_top, sway=sway)
        for sway in (False, True)
    )
    leaning = math.isinf(restraint.psi_bottom) and math.isinf(restraint.psi_top)
    return braced, braced if leaning else unbraced


def _interpolated(stations: Array, values: Array, levels: Array) -> Array:
    after = np.clip(np.searchsorted(stations, levels), 1, len(stations) - 1)
    step = np.maximum(stations[after] - stations[after - 1], 1e-9)
    share = np.clip((levels - stations[after - 1]) / step, 0.0, 1.0)[:, None]
    return np.asarray(values[:, after - 1] * (1 - share) + values[:, after] * share)
