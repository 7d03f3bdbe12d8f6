"""What a line of a ductile frame gets for the strength that its main bars turn out to have."""

from collections.abc import Sequence

from design.capacity.beam_sway import Sway
from design.codes.rules import Rules
from design.detailing.beam.bars import Bar
from design.detailing.beam.confinement import confined
from design.detailing.beam.diagonals import Hinge, diagonal_bars
from design.detailing.beam.flange_bars import flange_bars
from design.detailing.beam.obstacles import Obstacles
from design.detailing.beam.stirrups import Stirrups
from design.model.bars import BarGroup

_ROUNDS = 5
_AHEAD = 1.1
"""Diagonal bars strengthen the hinge, and so raise the shear that they are there for."""


def for_overstrength(
    stirrups: Sequence[Stirrups],
    main: Sequence[Bar],
    groups: Sequence[BarGroup],
    obstacles: Obstacles,
    rules: Rules,
) -> tuple[list[Stirrups], list[BarGroup]]:
    """The final stirrups of every span, and the diagonal bars. `groups` are all the longitudinal bars."""
    ductile = [(each, each.envelope.hinging) for each in stirrups if each.envelope.hinging]
    if not ductile:
        return list(stirrups), []
    line, strengths = stirrups[0].line, ductile[0][1].strengths
    in_slab = list(flange_bars(line, [each.envelope for each in stirrups], Obstacles.joined([]), rules))
    shears: dict[Hinge, float] = {}
    diagonals: list[BarGroup] = []
    for left in reversed(range(_ROUNDS)):
        ends = strengths.with_cage(line, [*groups, *in_slab, *diagonals])
        sways = {each: Sway.of(hinging.gravity, ends, hinging.beams) for each, hinging in ductile}
        asked = {
            (each, side): sway.diagonal_shear(side, each.d) for each, sway in sways.items() for side in (0, 1)
        }
        raised = {hinge: _AHEAD * shear for hinge, shear in asked.items() if shear > shears.get(hinge, 0.0)}
        if not (raised and left):
            break
        shears = {hinge: (shears | raised)[hinge] for hinge in asked if hinge in shears | raised}
        diagonals = diagonal_bars(shears, main, obstacles, rules)
    return [confined(each, main, sways[each]) if each in sways else each for each in stirrups], diagonals
