"""What a regulation with no capacity design prescribes for a lift and for the joint at its head."""

import math
from collections.abc import Iterator
from dataclasses import replace

from design.capacity.columns import in_band
from design.capacity.joints import sides
from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.prescriptions import ColumnRules
from design.messages import prescriptions as say
from design.model.checks import Check, Criterion, Unit
from design.sections.interaction import diagram
from design.sections.prescribed import face_steel, widest_pitch
from design.verify.cage import SLACK
from design.verify.ductile_column.section import DuctileLift
from design.verify.ductile_column.strength import ALONG
from design.verify.governing import ratios

AMPLIFIED_MOMENT = Criterion("amplified_moment", say.AMPLIFIED_MOMENT, Unit.KNM)
FACE_STEEL = Criterion("face_steel", say.FACE_STEEL, Unit.MM2)
BAR_PITCH = Criterion("seismic_bar_pitch", say.BAR_PITCH, Unit.MM)
HOOK_TAIL = Criterion("hook_tail", say.HOOK_TAIL, Unit.MM)
CROSS_TIE_DIAMETER = Criterion("cross_tie_diameter", say.CROSS_TIE_DIAMETER, Unit.MM)
CROSS_TIE_HOOK = Criterion("cross_tie_hook", say.CROSS_TIE_HOOK, Unit.NONE)
RING_DIAMETER = Criterion("ring_diameter", say.RING_DIAMETER, Unit.MM)
JOINT_OFFSET = Criterion("joint_offset", say.JOINT_OFFSET, Unit.MM)


def check_prescribed(own: DuctileLift) -> Iterator[Check]:
    """Nothing under a regulation of capacity design."""
    if (rules := own.hierarchy.quake.code.prescriptions) is None:
        return
    for end in (FOOT, HEAD):
        yield from _check_moments(own, end, rules)
        yield from _check_bars(own, end, rules)
    yield from _check_tails(own, rules)
    yield from _check_ties(own, rules)
    for joint in filter(None, (own.hierarchy.joint(own.index, HEAD, plane) for plane in (0, 1))):
        most = rules.max_joint_offset(bc=sides(own.lift, joint.plane)[0])
        offset = max(abs(arm.offset) for arm, _ in joint.along if arm.hinges)
        yield own.placed.check_length(JOINT_OFFSET, rules.max_joint_offset, offset, most, own.lift.top)


def _check_moments(own: DuctileLift, end: int, rules: ColumnRules) -> Iterator[Check]:
    """In each plane alone, and with only the bars that the joint there can use."""
    hierarchy, lift, phi = own.hierarchy, own.lift, own.hierarchy.phi_combinations(own.index)
    for plane in (0, 1):
        pu, mu = hierarchy.amplified(own.index, end, plane)
        if not len(pu):
            continue
        bars = in_band(own.steel[end], plane, hierarchy.band(own.index, end, plane))
        curves = diagram(lift.section, lift.spec.fc, lift.spec.fy, bars, own.placed.code)
        strength = phi * curves.weaker(plane, pu / phi)
        row, place = int(ratios(mu, strength).argmax()), ALONG[plane](place=own.placed.place(own.level(end)))
        found = own.placed.check(AMPLIFIED_MOMENT, rules.least_moment, mu[row], strength[row], place)
        yield replace(found, combination=hierarchy.quake.rows.names[row])


def _check_bars(own: DuctileLift, end: int, rules: ColumnRules) -> Iterator[Check]:
    section, cut, level = own.lift.section, own.cuts[end], own.level(end)
    if len(cut.diameters) < 2:
        return
    least, present = rules.min_face_steel(ag=section.area), face_steel(section, cut.plan, cut.areas)
    yield own.placed.check(FACE_STEEL, rules.min_face_steel, least, present, level)
    if math.isfinite(most := rules.max_bar_pitch(side=max(section.b, section.h))):
        yield own.placed.check_length(BAR_PITCH, rules.max_bar_pitch, widest_pitch(cut.plan), most, level)


def _check_tails(own: DuctileLift, rules: ColumnRules) -> Iterator[Check]:
    """Of the bars that end in the foundation, or in a joint with beams."""
    lift, placed, stack = own.lift, own.placed, own.placed.stack
    framed = bool(lift.beams) and not (stack.goes_on and lift is stack.lifts[-1])
    for group in placed.upright:
        needed = rules.column_tail(db=group.group.diameter, fc=lift.spec.fc, fy=lift.spec.fy)
        for run in group.runs(placed.code):
            low, high = run.points[[0, -1], 0] + group.offsets[0, 0]
            in_base = own.index == 0 and stack.base is not None and low < lift.bottom - SLACK
            in_joint = framed and lift.head + SLACK < high <= lift.top
            for hook, level, ends in zip(run.hooks, (low, high), (in_base, in_joint), strict=True):
                if ends:
                    tail = hook.tail if hook and hook.degrees == 90 else 0.0
                    yield placed.check_length(HOOK_TAIL, rules.column_tail, needed, tail, float(level))


def _check_ties(own: DuctileLift, rules: ColumnRules) -> Iterator[Check]:
    for zone in (zone for zone in own.zones if not zone.middle):
        ties = [t for t in own.placed.hoops.ties if any(zone.low <= level <= zone.high for level in t.levels)]
        hoop = max((tie.diameter for tie in ties if tie.hoop), default=0.0)
        if own.lift.section.circular:
            hoop = max([hoop, *(helix.diameter for helix in own.placed.hoops.spiral)])
            yield own.placed.check(
                RING_DIAMETER, rules.max_ring_diameter, hoop, rules.max_ring_diameter(), zone.place
            )
        for tie in (tie for tie in ties if not tie.outline.closed):
            least, turn = rules.min_cross_tie_diameter(hoop=hoop), rules.cross_tie_hook()
            yield own.placed.check(
                CROSS_TIE_DIAMETER, rules.min_cross_tie_diameter, least, tie.diameter, zone.place
            )
            yield own.placed.check(
                CROSS_TIE_HOOK, rules.cross_tie_hook, turn, tie.outline.degrees, zone.place
            )
