"""Putting the forces of a table in the place of our own, step by step."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from design.codes.protocol import Code
from design.imported import borrowed
from design.imported.bays import Bay, bays_of
from design.imported.cases import Cases, sort_cases
from design.imported.corners import Rows
from design.imported.foundations import with_table_columns
from design.imported.lateral import Sideways, sideways, with_both_signs, without_lateral
from design.imported.laying import Laid, lay
from design.imported.live import with_our_live
from design.imported.matching import Matcher, Matches
from design.imported.names import named_members
from design.imported.plausibility import with_consistent_shears
from design.imported.stated_cases import with_settings
from design.imported.trimming import excluded, part_of_line, part_of_stack, unbroken
from design.imported.walls import lay_walls, split_walls, with_table_walls
from design.messages import Message
from design.messages import forces as say
from design.messages.shortlist import shortlist
from design.model.building import Building, Kind
from design.model.checks import Exclusion, Status
from design.model.errors import InputError
from design.model.force_table import ForceTable, Stations
from design.model.forces import VZ, Forces, LiftForces, MemberForces, N
from design.model.loading import Loading
from design.model.project import Project
from design.model.structure import BeamLine, ColumnStack, Structure
from design.model.units import Array

_MEAN_FACTOR = 1.35
"""About what the load factors come to in a concrete building."""
_USUAL = (0.8, 2.5)
"""The table's design forces over ours, outside which the engineer is warned."""
_NAME_THE_WALLS = (
    "gives no pier or spandrel of the model all its cases. Name them under [forces.members] in the project "
    'file, as in "{}" = "T101"'
)


def with_table_forces(
    building: Building, structure: Structure, forces: Forces, table: ForceTable, project: Project, code: Code
) -> tuple[Structure, Forces]:
    """`structure` and `forces` are those of our own analysis. Raises `InputError`."""
    table = with_settings(table, project.forces)
    cases = sort_cases(table, project)
    walls = lay_walls(table, cases, building, structure, forces, project.forces)
    table, settings = split_walls(table, project.forces)
    named = named_members(table, building, settings)
    loaded = tuple(m for m in table.members if any(case.name in m.diagrams for case in cases.used))
    table = with_both_signs(with_consistent_shears(replace(table, members=loaded), cases), cases)

    own, forces = forces, without_lateral(forces)
    bays = bays_of(structure, forces)
    if not table.members and not walls.bays:
        raise InputError(table.source, _NAME_THE_WALLS.format(next(iter(walls.strangers), "P1@Story1")))
    if not bays and not walls.bays and not structure.walls:
        return structure, own
    matcher = Matcher(
        building=building, bays=bays, members=table.members, named=named, cases=cases, settings=settings
    )
    laid = Laid({}, dict.fromkeys(bays, say.NOT_IN_TABLE()), Matches())
    if bays and table.members:
        laid = lay(matcher, table.source)
    reasons = excluded(bays, laid.lacking)
    if not laid.forces and not walls.forces:
        raise InputError(
            table.source, "has no forces of walls, and the model no beams or columns to take its own"
        )
    ours = replace(own, stacks={**own.stacks, **walls.ours})
    cases, whole = with_our_live(cases, laid.forces | walls.forces, ours)
    laid = replace(laid, forces={bay: whole[bay] for bay in laid.forces})
    walls = replace(walls, forces={bay: whole[bay] for bay in walls.forces})
    rows = Rows.of(cases, [*laid.forces.values(), *walls.forces.values()])
    flat = any(member.stations is Stations.NONE for member in table.members)
    values = {
        bay: rows.values(bay, each, flat=flat)
        for bay, each in laid.forces.items()
        if bay.guids[0] not in reasons
    }

    series = list(unbroken(bays, values))
    kept = {bay: laid.forces[bay] for bay in values}
    pushed, lateral = sideways(kept | walls.forces, cases, ours, project)
    in_walls = {
        place: pushed.after(rows.values(bay, walls.forces[bay], flat=False), bay)
        for place, bay in walls.bays.items()
    }
    lines = dict(_lines(series, laid, values, rows, pushed, building, forces))
    lifts = borrowed.lift_forces(kept, values, forces, cases, rows)
    if project.forces.second_order:
        lifts = {bay: borrowed.without_sway(each, rows) for bay, each in lifts.items()}
    sways = not project.forces.second_order
    lifts = {bay: pushed.in_lift(each, bay, sways=sways) for bay, each in lifts.items()}
    stacks = list(_stacks(series, laid, lifts, building, project, forces))
    loading = Loading(rows.cases, code.combinations(), service_loads_given=cases.has_service_loads)
    notes = (
        *_notes(table, cases, laid, rows, project),
        *pushed.notes,
        *_unmatched(table, laid, reasons, building),
        *_comparison(values, loading),
    )
    lacking = {guid: Exclusion(Status.NOT_DESIGNED, reason) for guid, reason in reasons.items()}
    framed = with_table_columns(
        (structure, own),
        replace(
            structure,
            lines=tuple(line for line, _ in lines.values()),
            stacks=tuple(stack for stack, _ in stacks),
            exclusions={**structure.exclusions, **lacking},
            notes=(*notes, *(say.OWN_ANALYSIS(note=note) for note in structure.notes)),
        ),
        replace(
            own,
            loading=replace(
                loading,
                cases=(*rows.cases, *pushed.cases),
                combinations=(*loading.combinations, *pushed.combinations),
            ),
            lines={name: each for name, (_, each) in lines.items()},
            stacks={stack.name: each for stack, each in stacks},
            lateral=lateral,
        ),
    )
    necked = borrowed.with_necks(framed[1], framed[0], (structure, own))
    return with_table_walls(framed[0], necked, own, in_walls, walls.strangers)


def _lines(
    series: list[list[Bay]],
    laid: Laid,
    values: Mapping[Bay, Array],
    rows: Rows,
    pushed: Sideways,
    building: Building,
    own: Forces,
) -> Iterator[tuple[str, tuple[BeamLine, MemberForces]]]:
    taken = set(own.lines)
    for bays in series:
        if isinstance(whole := bays[0].host, BeamLine):
            line = part_of_line(whole, bays, building, taken)
            taken.add(line.name)
            x, joined = (
                np.concatenate([laid.forces[bay].x for bay in bays]),
                np.hstack([values[bay] for bay in bays]),
            )
            slope = borrowed.slopes(line, x, joined, rows, own.lines[whole.name], own)
            joined = np.hstack([pushed.after(values[bay], bay) for bay in bays])
            yield line.name, (line, MemberForces(x, joined, np.pad(slope, ((0, len(pushed.cases)), (0, 0)))))


def _stacks(
    series: list[list[Bay]],
    laid: Laid,
    lifts: Mapping[Bay, LiftForces],
    building: Building,
    project: Project,
    own: Forces,
) -> Iterator[tuple[ColumnStack, tuple[LiftForces, ...]]]:
    taken = set(own.stacks)
    for bays in series:
        if isinstance(whole := bays[0].host, ColumnStack):
            stack = part_of_stack(whole, bays, building, project, taken)
            taken.add(stack.name)
            held = (
                borrowed.with_side_loads(lift, laid.forces[b])
                for lift, b in zip(stack.lifts, bays, strict=True)
            )
            yield replace(stack, lifts=tuple(held)), tuple(lifts[bay] for bay in bays)


def _notes(table: ForceTable, cases: Cases, laid: Laid, rows: Rows, project: Project) -> Iterator[Message]:
    yield say.FOREIGN_FORCES(layout=say.LAYOUTS.get(table.layout, table.layout))
    if project.seismic is None:
        yield say.STRENGTH_ONLY()
    yield from (*cases.notes, *table.notes, *laid.notes)
    if any(rows.enveloped):
        yield say.ENVELOPES()
    if project.forces.second_order:
        yield say.SECOND_ORDER_GIVEN()
    for kind, text in ((Kind.BEAM, say.CASES_NOT_FOR_BEAMS), (Kind.COLUMN, say.CASES_NOT_FOR_COLUMNS)):
        present = next((each.present for bay, each in laid.forces.items() if bay.kind is kind), ())
        if absent := [case.name for case, on in zip(cases.used, present, strict=False) if not on]:
            yield text(cases=shortlist(absent))


def _unmatched(
    table: ForceTable, laid: Laid, reasons: Mapping[str, Message], building: Building
) -> Iterator[Message]:
    matched = laid.matches.names
    doubtful = [bay for bay in laid.forces if any(len(ways) > 1 for ways in laid.matches.pieces[bay])]
    summary = any(member.stations is Stations.NONE for member in table.members)
    ours = {
        say.OURS_UNMATCHED: list(reasons),
        say.BOTH_DIRECTIONS: [bay.guids[0] for bay in doubtful if bay.kind is Kind.BEAM and not summary],
        say.BOTH_AXES: [bay.guids[0] for bay in doubtful if bay.kind is Kind.COLUMN],
        say.NO_STATION: [b.guids[0] for b, f in laid.forces.items() if f.skips_a_beam and not f.ends_only],
        say.ENDS_ONLY: [
            b.guids[0] for b, f in laid.forces.items() if b.kind is Kind.BEAM and f.ends_only and not summary
        ],
    }
    for text, guids in ours.items():
        if marks := list(dict.fromkeys(building.by_guid[guid].mark for guid in guids)):
            yield text(members=shortlist(marks))
    if strangers := [member.name for member in table.members if member.name not in matched]:
        yield say.THEIRS_UNMATCHED(members=shortlist(strangers, 30))


def _comparison(values: Mapping[Bay, Array], theirs: Loading) -> Iterator[Message]:
    """A slip of units, or service loads taken for factored ones, shows against our own analysis."""
    factored = theirs.combine(np.zeros((len(theirs.cases), 1)))
    kind = Kind.COLUMN if any(bay.kind is Kind.COLUMN for bay in values) else Kind.BEAM
    force, bays = N if kind is Kind.COLUMN else VZ, [bay for bay in values if bay.kind is kind]
    own = _MEAN_FACTOR * sum(float(np.abs(bay.own[:, force]).max()) for bay in bays)
    other = sum(float(np.abs(factored.of(values[bay][..., force])).max()) for bay in bays)
    if own > 0 and not _USUAL[0] < other / own < _USUAL[1]:
        yield say.UNLIKE_OURS(ratio=other / own)
