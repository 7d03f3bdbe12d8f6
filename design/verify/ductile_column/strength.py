"""The hierarchy of strengths in a lift: bending, axial force and shear."""

from collections.abc import Callable, Iterator

import numpy as np

from design.capacity.columns import SENSES
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.messages import Message
from design.messages import columns as text
from design.messages import ductile_columns as say
from design.model.checks import Check
from design.model.units import KN, Array
from design.verify.ductile_column import criteria
from design.verify.ductile_column.section import DuctileLift, Stretch
from design.verify.governing import ratios

ALONG = (text.ALONG_B, text.ALONG_H)


def check_bending(own: DuctileLift, above: DuctileLift | None) -> Iterator[Check]:
    hierarchy, index = own.hierarchy, own.index
    for plane in (0, 1):
        for end in (FOOT, HEAD):
            if (asked := own.demands.moment[index, end, plane]).any():
                strength = hierarchy.strength(index, end, plane, own.steel[end])
                yield _check_end(own, end, plane, asked, strength)
        if hierarchy.stack.surroundings:
            yield from _check_single(own, plane)
        elif (asked := own.demands.shared[index, plane]).any():
            strength = hierarchy.strength(index, HEAD, plane, own.steel[HEAD])
            if above is not None:
                other = _same_plane(own, above, plane)
                strength = strength + hierarchy.strength(index + 1, FOOT, other, above.steel[FOOT])
            row = _worst(asked, strength)
            for column, end in ((own, HEAD), *([(above, FOOT)] if above else [])):
                place = _place(column, end, plane, row)
                yield column.placed.check(
                    criteria.STRONG_COLUMN, own.code.strong_column_moment, asked[row], strength[row], place
                )


def _check_end(own: DuctileLift, end: int, plane: int, asked: Array, strength: Array) -> Check:
    """Rm is taken only where the whole moment is not met."""
    hierarchy, index = own.hierarchy, own.index
    relief = hierarchy.relief[index, end, plane] if (asked > strength).any() else np.ones_like(asked)
    row = _worst(relief * asked, strength)
    rule: Callable[..., object] = own.code.protected_moment
    place = _place(own, end, plane, row)
    if relief[row] < 1:
        rule, place = own.code.moment_relief, say.RELIEVED(place=place, relief=float(relief[row]))
    elif hierarchy.joint(index, end, plane) is None and hierarchy.reach(index, plane).first and end == FOOT:
        rule = own.code.base_moment_factor
    return own.placed.check(criteria.CAPACITY_MOMENT, rule, relief[row] * asked[row], strength[row], place)


def _check_single(own: DuctileLift, plane: int) -> Iterator[Check]:
    for end in (FOOT, HEAD):
        if (asked := own.hierarchy.own_share(end, plane, own.demands.shared)).any():
            strength = own.hierarchy.strength(0, end, plane, own.steel[end])
            row, rule = _worst(asked, strength), own.code.strong_column_moment
            yield own.placed.check(
                criteria.STRONG_COLUMN, rule, asked[row], strength[row], _place(own, end, plane, row)
            )


def check_axial_load(own: DuctileLift) -> Iterator[Check]:
    lift = own.lift
    for end, cut in enumerate(own.cuts):
        most = own.code.max_axial_load(
            fc=lift.spec.fc,
            fy=lift.spec.fy,
            ag=lift.section.area,
            ast=float(cut.areas.sum()),
            end=own.kind(end),
        )
        pu = float(own.hierarchy.heaviest[own.index, end])
        yield own.placed.check(criteria.AXIAL_LIMIT, own.code.max_axial_load, pu, float(most), own.level(end))


def check_shear(zone: Stretch) -> Iterator[Check]:
    own, code, check = zone.owner, zone.owner.code, zone.owner.placed.check
    fc = own.lift.spec.fc
    for plane, web in enumerate(zone.webs):
        along = ALONG[plane](place=zone.place)
        strength = np.minimum(web.vc + zone.steel[plane] * web.fyt / web.bw, web.most)
        row = _worst(web.vn, strength)
        place = say.UNDER_AXIAL(place=along, pu=float(web.load[row]) * fc * own.lift.section.area / KN)
        yield check(
            criteria.CAPACITY_SHEAR,
            code.design_shear,
            web.vn[row] * web.area,
            strength[row] * web.area,
            place,
        )
        row = _worst(web.vn, web.most)
        yield check(criteria.SHEAR_STRESS, code.max_shear_stress, web.vn[row], web.most[row], along)
        widest = code.max_shear_spacing(fc=fc, h=web.h, d=min(web.d, web.bw), vs=web.vs, load=web.load)
        yield own.placed.check_length(
            criteria.HOOP_SPACING, code.max_shear_spacing, zone.spacing[0], float(np.min(widest)), along
        )
        if not zone.middle and own.kind(zone.end) is End.HINGE:
            limit = np.broadcast_to(
                code.max_sliding_stress(fc=fc, load=web.load, spread=_is_spread(zone)), web.vn.shape
            )
            if np.isfinite(limit).any():
                row = _worst(web.vn, limit)
                yield check(criteria.SLIDING, code.max_sliding_stress, web.vn[row], limit[row], along)


def _is_spread(zone: Stretch) -> bool:
    """Each face has a bar between its corners."""
    if zone.owner.lift.section.circular or not len(zone.cut.diameters):
        return zone.owner.lift.section.circular
    between = np.abs(zone.cut.plan) < np.abs(zone.cut.plan).max(axis=0) - zone.cut.diameters[:, None]
    return bool(between.any(axis=0).all())


def _same_plane(own: DuctileLift, above: DuctileLift, plane: int) -> int:
    return plane if abs(np.cos(above.lift.angle - own.lift.angle)) > 0.7 else 1 - plane


def _worst(demand: Array, capacity: Array) -> int:
    return int(ratios(demand, capacity).argmax())


def _place(own: DuctileLift, end: int, plane: int, row: int) -> Message:
    hierarchy, place = own.hierarchy, ALONG[plane](place=own.placed.place(own.level(end)))
    joint, reach = hierarchy.joint(own.index, end, plane), hierarchy.reach(own.index, plane)
    pu, phi = float(hierarchy.axial[own.index, end, plane, row]) / KN, float(reach.factors[end, SENSES[row]])
    if joint and joint.assumed:
        place = say.WITH_ASSUMED_BEAM(place=place)
    if phi and own.demands.moment[own.index, end, plane].any() and reach not in hierarchy.cantilevers:
        return say.AMPLIFIED(place=place, pu=pu, phi=phi, omega=reach.omegas[end])
    return say.UNDER_AXIAL(place=place, pu=pu)
