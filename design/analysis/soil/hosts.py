"""The foundations of a solved building, each with all its loads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.analysis.rocking import ground_beams
from design.analysis.runs import Run
from design.analysis.soil.bare import bare_blocks
from design.analysis.soil.blocks import Block, find_blocks
from design.analysis.soil.burden import burden_of, retaining_walls
from design.analysis.soil.overlaps import over_one_another, with_the_upper
from design.analysis.soil.raft import SOIL_SUFFIX, raft_deck
from design.analysis.soil.rigidity import rigid_span
from design.analysis.soil.shapes import shaped, with_form, with_web
from design.analysis.soil.standing import Standing, parcels_on, standing_on
from design.analysis.soil.ties import sliding_together, with_ribs, with_tie_forces
from design.analysis.solved import Solved
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.messages import Message
from design.messages import analysis as doubts
from design.messages import foundations as say
from design.messages.shortlist import shortlist
from design.mishaps import MISHAPS
from design.model.building import Element, Kind
from design.model.checks import Exclusion, Status
from design.model.forces import Forces
from design.model.foundations import Burden, Form, Foundation, FoundationForces
from design.model.project import Project
from design.model.slabs import Deck
from design.model.structure import BeamLine, Structure
from design.model.units import KN_PER_M3, KPA, M

_UNKNOWN_LOAD = (doubts.UNSTABLE, doubts.UNDER_A_LOOSE_PART)


@dataclass(frozen=True, eq=False)
class _Found:
    block: Block
    foundation: Foundation
    burden: Burden
    ties: list[Run]
    webs: list[BeamLine]
    deck: Deck | None


def with_foundations(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    """Adds pads, strips and rafts with the loads on them. The soil's answer comes later, in `on_soil`."""
    project, blocks = solved.loader.project, find_blocks(solved.model)
    bare = bare_blocks(structure, solved) if project.soil.propose_pads else {}
    standing = standing_on(blocks.kept, bare, solved)
    parcels, doubted = parcels_on(blocks.kept, solved)
    found, retaining = [], retaining_walls(solved)
    for block, own in standing.items():
        reason = _doubt(block, own, structure, solved, fallen_on=block in doubted)
        try:
            if reason is None:
                foundation, webs = _foundation(block, own, structure, solved)
                foundation = replace(foundation, proposed=block in bare.values())
                burden = burden_of(foundation, block, own, parcels[block], retaining, solved)
                found.append(_tied(foundation, burden, webs, block, own, solved))
        except MISHAPS as error:
            reason = say.NOT_SOLVED(error=repr(error))
        if reason and block not in bare.values():
            blocks.leave_out((*block.elements, *block.under), Exclusion(Status.NOT_DESIGNED, reason))

    foundations = tuple(each.foundation for each in found)
    loaded, overlaps = [(each.block, each.foundation, each.burden) for each in found], []
    for upper, lower in over_one_another(loaded):
        loaded[lower] = (*loaded[lower][:2], with_the_upper(loaded[lower], loaded[upper]))
        overlaps.append(say.OVERLAPPING(upper=foundations[upper].name, lower=foundations[lower].name))
    alone = [FoundationForces(loading=solved.loading, burden=burden) for _, _, burden in loaded]
    tied = sliding_together(foundations, alone, [each.ties for each in found])
    loads = {each.name: own for each, own in zip(foundations, tied, strict=True)}
    webs_ = {line.name for each in found for line in each.webs}
    lines = tuple(with_ribs(line, foundations) for line in structure.lines if line.name not in webs_)
    forces = replace(forces, foundations=loads, lines={line.name: forces.lines[line.name] for line in lines})
    forces, tie_notes = with_tie_forces(lines, forces, foundations, project)
    notes = (*soil_notes(foundations, project, solved.loader.code), *tie_notes, *overlaps)
    if foundations and project.soil.ground_level_m is None:
        notes += (say.FILL_ASSUMED(),)
    notes += (say.ROCKING(),) * bool(solved.frame.frame.couplings)
    structure = replace(
        structure,
        lines=lines,
        foundations=foundations,
        decks=(*structure.decks, *(each.deck for each in found if each.deck)),
        exclusions={**structure.exclusions, **blocks.exclusions},
        notes=(*structure.notes, *notes),
    )
    return structure, forces


def _doubt(
    block: Block, standing: Sequence[Standing], structure: Structure, solved: Solved, *, fallen_on: bool
) -> Message | None:
    for each in standing:
        exclusion = structure.exclusions.get(each.element.guid)
        off_the_frame = each.joint is None and each.element.kind is Kind.COLUMN
        if off_the_frame or (exclusion and exclusion.reason.text in _UNKNOWN_LOAD):
            return say.DOUBTFUL_LOAD(mark=each.element.mark)
    if wall := _bare_wall(standing, solved):
        return say.SHARES_WITH_A_BARE_WALL(mark=wall.mark)
    if fallen_on and solved.loader.loose:
        part = min(solved.loader.loose, key=lambda part: part.footprint.distance(block.footprint))
        return say.DOUBTFUL_LOAD(mark=part.mark)
    return None if standing else say.UNLOADED()


def _bare_wall(standing: Sequence[Standing], solved: Solved) -> Element | None:
    """One that is joined to a column on the footing, and would relieve it by a support that was assumed.

    Or one that spans from that column in an earthquake: its overstrength would not be carried down.
    """
    model, skeleton = solved.model, solved.model.skeleton
    uprights = (
        u for each in standing if each.joint is not None for u, _ in skeleton.uprights_at.get(each.joint, [])
    )
    joints = {zone.joint for u in uprights if u.footing and not u.is_wall for zone in skeleton.zones[u]}
    walls = (each.wall for each in skeleton.contacts if each.joint in joints)
    shaken = solved.loader.project.seismic is not None
    bare = (w.posts[0] for w in walls if (w.grounded and not w.footing) or (shaken and w.between_columns))
    return next((post.element for post in bare if not model.ground.props(post)), None)


def _foundation(
    block: Block, standing: Sequence[Standing], structure: Structure, solved: Solved
) -> tuple[Foundation, list[BeamLine]]:
    project = solved.loader.project
    stacks = {guid: stack.name for stack in structure.stacks for guid in stack.lifts[0].guids}
    foundation = shaped(block, standing, stacks, project, solved.model.building.angle)
    foundation = with_form(foundation, project.soil.subgrade, solved.loader.code)
    if block.under:
        foundation = replace(foundation, form=Form.RAFT)
    while any(host.name == foundation.name for host in structure.hosts):
        foundation = replace(foundation, name=foundation.name + "'")
    if foundation.form is not Form.RAFT:
        return with_web(foundation, structure.lines)
    if foundation.crown is not None:
        raise ValueError("a raft of varying thickness")
    return replace(foundation, name=foundation.name + SOIL_SUFFIX), []


def _tied(
    foundation: Foundation,
    burden: Burden,
    webs: list[BeamLine],
    block: Block,
    standing: Sequence[Standing],
    solved: Solved,
) -> _Found:
    joints = [each.joint for each in standing if each.joint is not None]
    runs = [run for joint in joints for run in ground_beams(solved.model.skeleton, joint, block.top)]
    angles = {round(float(np.arctan2(*run.along[::-1]) - foundation.angle) % np.pi, 3) for run in runs}
    deck = raft_deck(foundation, block, standing) if foundation.form is Form.RAFT else None
    return _Found(block, replace(foundation, ties=tuple(sorted(angles))), burden, runs, webs, deck)


def soil_notes(foundations: Sequence[Foundation], project: Project, code: Code) -> Iterator[Message]:
    soil = project.soil
    if not foundations:
        return
    if "bearing_kpa" not in soil.model_fields_set:
        yield say.BEARING_ASSUMED(bearing=soil.bearing_kpa)
    if soil.subgrade_kn_m3 is None:
        yield say.SUBGRADE_ASSUMED(modulus=soil.subgrade / KN_PER_M3)
    if soil.ultimate_kpa is None and project.seismic:
        yield say.ULTIMATE_ASSUMED(ultimate=soil.ultimate / KPA)
    if "friction" not in soil.model_fields_set:
        yield say.FRICTION_ASSUMED(friction=soil.friction)
    seismic = seismic_code(Rules.of_project(code, project))
    by_capacity = seismic and seismic.columns.foundation_overstrength(hinge=1.0, elastic=1.0)
    if soil.passive_coefficient and by_capacity:
        yield say.PASSIVE_ASSUMED(passive=soil.passive_coefficient)
    if rafts := [each.name.removesuffix(SOIL_SUFFIX) for each in foundations if each.form is Form.RAFT]:
        yield say.RAFT_METHOD(marks=shortlist(rafts))
    for strip in (each for each in foundations if each.form is Form.STRIP and each.columns > 1):
        spacing, limit = rigid_span(strip, soil.subgrade, code)
        text = say.RIGID_STRIP if spacing <= limit else say.FLEXIBLE_STRIP
        yield text(mark=strip.name, spacing=spacing / M, limit=limit / M)
