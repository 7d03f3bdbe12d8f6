"""Stairs, as folded strips that span one way.

`lanes` lines flights up with their landings, `bearings` finds what each strip rests on, and `layout` makes
stairs of them. `statics` gives their forces, and `feet` hands their load to the building.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from design.analysis.stairs.statics import stair_forces
from design.messages import stairs as say
from design.model.checks import Exclusion, Status
from design.model.forces import Forces
from design.model.stairs import StairLoads
from design.model.structure import Structure
from design.model.units import KN_PER_M3

if TYPE_CHECKING:
    from design.analysis.solved import Solved


def with_stairs(structure: Structure, forces: Forces, solved: "Solved") -> tuple[Structure, Forces]:
    loader, found, by_guid = solved.loader, solved.model.stairs, solved.model.building.by_guid
    live = {guid: loader.live_load(by_guid[guid])[0] for stair in found.stairs for guid in stair.guids}
    dead = {guid: loader.dead_load(by_guid[guid]) for guid in live}
    loads = StairLoads(loader.project.materials.concrete_kn_m3 * KN_PER_M3, dead, live)
    adrift = {
        body.element.guid for body in loader.path.bodies if all(feet.share is None for feet in body.feet)
    }
    unheld = dict.fromkeys(
        (guid for stair in found.stairs if adrift.intersection(stair.guids) for guid in stair.guids),
        Exclusion(Status.NOT_DESIGNED, say.SUPPORT_ADRIFT()),
    )
    structure = replace(
        structure,
        stairs=tuple(stair for stair in found.stairs if stair.guids[0] not in unheld),
        exclusions={**structure.exclusions, **found.exclusions, **unheld},
        notes=(*structure.notes, *found.notes),
    )
    by_name = {stair.name: stair_forces(stair, loads, loader.code.combinations()) for stair in found.stairs}
    return structure, replace(forces, stairs=by_name)
