"""Every check of a ductile stack, with the hierarchy worked out from the bars as they were placed."""

from collections.abc import Iterator, Sequence

from design.capacity.columns import Hierarchy
from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.verify.column.longitudinal import crank_thrusts
from design.verify.column.stack import Readings, verify_lifts
from design.verify.ductile_column.bars import (
    check_amount,
    check_anchorage,
    check_concrete,
    check_lap_zone,
    with_seismic_minimum,
)
from design.verify.ductile_column.hoops import (
    check_confinement,
    check_crank_hoops,
    check_first_hoops,
    check_lap_hoops,
)
from design.verify.ductile_column.joint import check_joint
from design.verify.ductile_column.prescribed import check_prescribed
from design.verify.ductile_column.section import DuctileLift, as_bars
from design.verify.ductile_column.strength import check_axial_load, check_bending, check_shear
from design.verify.governing import governing


def verify_ductile_stack(
    hierarchy: Hierarchy, bars: Sequence[BarGroup], rules: Rules, readings: Readings | None = None
) -> list[Check]:
    """Those of the concrete code included."""
    stack, quake = hierarchy.stack, hierarchy.quake
    # Only prescriptions read the beams of a lift, in which its hooks lie.
    beams = tuple(lift.beams for lift in stack.lifts) if quake.code.prescriptions else None
    placed = (readings or Readings()).of(stack, quake.forces, bars, rules, quake.code.columns, beams)
    steel = [
        (
            as_bars(each.strands.cut(each.lift, each.lift.foot)),
            as_bars(each.strands.cut(each.lift, each.lift.head)),
        )
        for each in placed
    ]
    demands = hierarchy.demands(steel)
    lifts = [DuctileLift(each, hierarchy, demands, own) for each, own in zip(placed, steel, strict=True)]
    checks = []
    for own, above, ordinary in zip(lifts, [*lifts[1:], None], verify_lifts(placed, rules), strict=True):
        if above is None and hierarchy.light_head:
            ordinary = [with_seismic_minimum(check, own) for check in ordinary]
        checks += governing([*ordinary, *_verify_lift(own, above)])
    members: dict[str, list[str]] = {}
    for read, lift in zip(placed, stack.lifts, strict=True):
        members.setdefault(read.lift.guids[0], []).extend(lift.guids)
    return governing(check.of(guid) for check in checks for guid in members[check.member])


def _verify_lift(own: DuctileLift, above: DuctileLift | None) -> Iterator[Check]:
    yield from check_bending(own, above)
    yield from check_axial_load(own)
    for zone in own.zones:
        yield from check_shear(zone)
        yield from check_confinement(zone)
    yield from check_first_hoops(own)
    yield from check_lap_hoops(own)
    yield from check_crank_hoops(own, own.placed.once("thrusts", lambda: crank_thrusts(own.placed)))
    yield from check_concrete(own)
    yield from check_amount(own)
    yield from check_lap_zone(own)
    yield from check_anchorage(own)
    yield from check_joint(own, above)
    yield from check_prescribed(own)
