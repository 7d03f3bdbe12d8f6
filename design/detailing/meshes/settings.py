"""What each kind of member asks of the bars that are moved in it."""

from dataclasses import replace

import numpy as np

from design.capacity.beam_frames import face_at
from design.capacity.beams import BeamStrengths
from design.capacity.quake import quake_of
from design.codes.amended import frame_rules
from design.codes.rules import Rules
from design.detailing.meshes.cover import (
    Concrete,
    outside_spandrels,
    over_soffit,
    within_deck,
    within_line,
    within_strip,
    within_wall,
)
from design.detailing.meshes.curtain import Setting
from design.detailing.meshes.pose import Move
from design.model.job import Job
from design.model.spec import MemberSpec
from design.model.units import Array
from design.sections.slab import slab_cover
from design.sections.wall_concrete import wall_cover

_USUAL_BAR = 12.0
_SAME_FLOOR = 1000.0
_IN_PLANE = (Move.ROLL,)
_LAP_OFFSET = 40.0
"""Clear, between the lapped bars of a wall. It is within a fifth of the shortest lap."""


def settings_of(job: Job, rules: Rules) -> dict[str, Setting]:
    """By cage, in the order in which they give way."""
    structure, code, concrete = job.structure, rules.code, Concrete(job.building.elements).holds

    def usual(spec: MemberSpec, cover: float) -> Setting:
        return Setting(
            normal=np.array([0.0, 0.0, 1.0]),
            bodies=(concrete,),
            cover=cover,
            clear=code.min_clear_spacing(db=0.0, aggregate=spec.aggregate, column=False),
            stock=rules.stock_length,
        )

    found, gates = {}, _flanges(job, rules)
    for deck in structure.decks:
        own = usual(deck.spec, slab_cover(deck, code, _USUAL_BAR, top=True))
        more = slab_cover(deck, code, _USUAL_BAR, top=False) - own.cover
        bodies = (within_deck(deck), *([over_soffit(deck, more)] if more > 0 else []))
        found[deck.name] = replace(own, normal=deck.axes[2], faces=deck.axes, bodies=bodies, in_diameters=2.5)
        own_level = np.abs(deck.to_local(gates[:, 0])[:, 2]) < _SAME_FLOOR
        found[deck.name] = replace(found[deck.name], gates=gates[own_level])
    for footing in (each for each in structure.foundations if each.name not in found):
        found[footing.name] = usual(footing.spec, max(footing.spec.cover or 0.0, code.footing_cover()))
    for wall in structure.walls:
        own = usual(wall.panels[0].spec, wall_cover(wall, code, _USUAL_BAR))
        own = replace(own, bodies=(concrete, within_wall(wall)), of_uprights=(outside_spandrels(wall),))
        found[wall.name] = replace(own, normal=wall.axes[1], lap_offset=_LAP_OFFSET)
    for stair in structure.stairs:
        least = code.SLABS.min_cover(exposure=stair.spec.exposure, db=_USUAL_BAR)
        own = usual(stair.spec, stair.spec.cover or least)
        found[stair.name] = replace(
            own, bodies=(concrete, *map(within_strip, stair.strips)), barred=_IN_PLANE
        )
    for line in structure.lines:
        spec = line.spans[0].spec
        least = code.min_cover(exposure=spec.exposure, db=_USUAL_BAR, stirrup=False)
        own = replace(usual(spec, spec.cover or least), bodies=(concrete, within_line(line)))
        # The hoops of a hinge have no room to spare.
        own = replace(own, last_resort=True, hoops_stay=quake_of(job.forces, rules) is not None)
        found[line.name] = replace(own, normal=line.axes[2], barred=_IN_PLANE)
    for stack in structure.stacks:
        spec = stack.lifts[0].spec
        least = code.min_cover(exposure=spec.exposure, db=_USUAL_BAR, stirrup=False)
        found[stack.name] = replace(
            usual(spec, spec.cover or least), normal=stack.lifts[0].axes[1], last_resort=True, hoops_stay=True
        )
    return found


def _flanges(job: Job, rules: Rules) -> Array:
    """In an earthquake, slab bars between each pair of points strengthen a beam, and load its columns."""
    if not quake_of(job.forces, rules):
        return np.zeros((0, 2, 3))
    widths = BeamStrengths(job.structure, (), frame_rules(rules)).widths
    found = [
        line.to_world(np.array([[face_at(span, side), y, span.top] for y in widths.of(line, span, side)]))
        for line in job.structure.lines
        for span in line.spans
        for side in ((0, 1) if span.flange else ())
    ]
    return np.reshape(found, (-1, 2, 3))
