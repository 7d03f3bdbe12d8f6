"""What a line of a ductile frame gets for the strength that its main bars turn out to have."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from design.capacity.beam_sway import Sway, worst_sway
from design.codes.rules import Rules
from design.detailing.beam.bars import Bar
from design.detailing.beam.confinement import confined
from design.detailing.beam.diagonals import Hinge, diagonal_bars
from design.detailing.beam.flange_bars import flange_bars
from design.detailing.beam.obstacles import Obstacles
from design.detailing.beam.side_bars import hinge_side_bars
from design.detailing.beam.stirrups import Stirrups
from design.members.beam.envelope import Face
from design.model.bars import BarGroup, Role

_ROUNDS = 5
_WEAKER = 0.97
_AHEAD = 1.1
"""Diagonal bars strengthen the hinge, and so raise the shear that they are there for."""


def for_overstrength(
    stirrups: Sequence[Stirrups],
    main: Sequence[Bar],
    groups: Sequence[BarGroup],
    obstacles: Obstacles,
    rules: Rules,
) -> tuple[list[Stirrups], list[BarGroup]]:
    """The final stirrups of every span, and the diagonal and side bars. `groups` are the bars along it."""
    ductile = [(each, each.envelope.hinging) for each in stirrups if each.envelope.hinging]
    if not ductile:
        return list(stirrups), []
    line, strengths = stirrups[0].line, ductile[0][1].strengths
    in_slab = list(flange_bars(line, [each.envelope for each in stirrups], Obstacles.joined([]), rules))
    most = {each.envelope.span: hinging.slab for each, hinging in ductile}
    least = {each.envelope.span: hinging.least_slab or hinging.slab for each, hinging in ductile}
    slabs = [most] if most == least else [most, least]
    shears: dict[Hinge, float] = {}
    diagonals: list[BarGroup] = []
    for left in reversed(range(_ROUNDS)):
        ends = [strengths.with_cage(line, [*groups, *in_slab, *diagonals], slab) for slab in slabs]
        sways = {
            each: worst_sway([_weaker(Sway.of(hinging.gravity, own, hinging.beams)) for own in ends])
            for each, hinging in ductile
        }
        asked = {
            (each, side): sway.diagonal_shear(side, each.d) for each, sway in sways.items() for side in (0, 1)
        }
        raised = {hinge: _AHEAD * shear for hinge, shear in asked.items() if shear > shears.get(hinge, 0.0)}
        if not (raised and left):
            break
        shears = {hinge: (shears | raised)[hinge] for hinge in asked if hinge in shears | raised}
        diagonals = diagonal_bars(shears, main, obstacles, rules)
    sides = [
        bar for each, sway in sways.items() for bar in _side_bars(each, sway, main, groups, obstacles, rules)
    ]
    final = [confined(each, main, sways[each]) if each in sways else each for each in stirrups]
    return final, [*diagonals, *sides]


def _weaker(sway: Sway) -> Sway:
    """Bars may yet move, and weaker faces put a hinge further into the span."""
    return replace(sway, nominal=_WEAKER * sway.nominal)


def _side_bars(
    stirrups: Stirrups,
    sway: Sway,
    main: Sequence[Bar],
    groups: Sequence[BarGroup],
    obstacles: Obstacles,
    rules: Rules,
) -> list[BarGroup]:
    """Where the regulation asks for them under a high shear. They run the whole span."""
    hinging, span, line = stirrups.envelope.hinging, sway.span, stirrups.line
    if not (hinging and hinging.prescriptions):
        return []
    shear = float(sway.shear(np.array([span.x0, span.x1])).max())
    greatest = max(
        sum(bar.row.area for bar in main if bar.face is face and bar.start.x < high and bar.end.x > low)
        for face in Face
        for low, high in sway.zones
    )
    vn = shear / (hinging.beams.phi_capacity_shear() * span.b * stirrups.d)
    if not (area := hinging.prescriptions.side_steel(fc=span.spec.fc, vn=vn, greatest=greatest)):
        return []
    skin = (
        Obstacles.of(line.to_local(each.centreline), each.offsets @ line.axes.T, each.diameter)
        for each in groups
        if each.role is Role.SKIN
    )
    others = Obstacles.joined([obstacles, *skin, *(bar.pieces for bar in main)])
    return list(hinge_side_bars(stirrups, area, others, rules))
