"""The joint at the head of a lift. Its checks go to that lift's column, in whose cage its hoops are."""

import math
from collections.abc import Iterator

import numpy as np

from design.capacity.joints import Joint, sides
from design.capacity.reaches import FOOT, HEAD
from design.messages import ductile_columns as say
from design.model.bars import bar_area
from design.model.checks import Check
from design.model.units import KN
from design.verify.ductile_column import criteria
from design.verify.ductile_column.section import DuctileLift
from design.verify.ductile_column.strength import ALONG


def check_joint(own: DuctileLift, above: DuctileLift | None) -> Iterator[Check]:
    joints = [joint for plane in (0, 1) if (joint := own.hierarchy.joint(own.index, HEAD, plane))]
    for joint in joints:
        if math.isfinite(joint.limit(own.hierarchy.quake.code.joints)):
            yield _check_shear(own, joint)
        yield from _check_bars(own, joint)
    if joints:
        yield from _check_hoops(own, above)


def _check_shear(own: DuctileLift, joint: Joint) -> Check:
    code = own.hierarchy.quake.code.joints
    shear = float(own.hierarchy.joint_shear(own.index, joint, own.demands.under_roof(joint)))
    place = ALONG[joint.plane](place=own.placed.place(own.lift.top))
    place = say.IN_JOINT(
        place=say.WITH_ASSUMED_BEAM(place=place) if joint.assumed else place,
        shear=shear / KN,
        width=joint.width(code)[0],
    )
    if joint.slab_steel:
        place = say.WITH_SLAB_STEEL(place=place, area=joint.slab_steel)
    return own.placed.check(
        criteria.JOINT_SHEAR, code.max_joint_stress, shear / joint.area(code), joint.limit(code), place
    )


def _check_bars(own: DuctileLift, joint: Joint) -> Iterator[Check]:
    code, placed, cut, level = own.hierarchy.quake.code.joints, own.placed, own.cuts[HEAD], own.lift.top
    hc = sides(own.lift, joint.plane)[1]
    if least := code.min_joint_depth(hb=max(arm.top - arm.bottom for arm, _ in joint.along)):
        yield placed.check_length(criteria.JOINT_DEPTH, code.min_joint_depth, least, hc, level)
    if passing := max(arm.through_bar for arm, _ in joint.along if arm.hinges):
        along = own.lift.section.b if own.lift.section.circular else hc
        yield placed.check(
            criteria.JOINT_BEAM_BAR,
            code.max_through_bar,
            passing,
            code.max_through_bar(hc=along, fy=joint.fy),
            level,
        )
    if not len(cut.diameters):
        return
    if joint.interior and not joint.roof and math.isfinite(thickest := code.max_column_bar(hb=joint.depth)):
        yield placed.check(
            criteria.JOINT_COLUMN_BAR, code.max_column_bar, cut.diameters.max(), thickest, level
        )
    across, db = cut.plan[:, joint.plane], cut.diameters.max()
    faces = [side * across > (side * across).max() - db for side in (1, -1)]
    if asked := code.min_vertical_steel(face=max(float(cut.areas[face].sum()) for face in faces)):
        between = float(cut.areas[~faces[0] & ~faces[1]].sum())
        yield placed.check(criteria.JOINT_VERTICAL, code.min_vertical_steel, asked, between, level)


def _check_hoops(own: DuctileLift, above: DuctileLift | None) -> Iterator[Check]:
    lift, code, placed = own.lift, own.hierarchy.quake.code.joints, own.placed
    zones = [own.zones[HEAD], *([above.zones[FOOT]] if above else [])]
    for plane in (0, 1):
        asked = max(
            code.joint_hoops(confinement=zone.confining[plane], shear=zone.webs[plane].needed)
            for zone in zones
        )
        inside = [
            bar_area(db)
            for row in own.legs[plane]
            for level, db in zip(row.levels, row.diameters, strict=True)
            if lift.head <= level <= lift.top
        ]
        place = ALONG[plane](place=placed.place(lift.top))
        yield placed.check(
            criteria.JOINT_HOOPS, code.joint_hoops, asked, sum(inside) / (lift.top - lift.head), place
        )
    under = max((level for level in own.rounds.levels if level < lift.head), default=lift.foot)
    over = above.rounds.levels[0] if above and above.rounds.levels else lift.top
    gap = np.diff([under, *(level for level in own.rounds.levels if level >= lift.head), over]).max()
    limit = min(zone.limit for zone in zones)
    yield placed.check_length(criteria.JOINT_HOOP_SPACING, own.code.max_hoop_spacing, gap, limit, lift.top)
