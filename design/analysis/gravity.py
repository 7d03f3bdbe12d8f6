"""The analysis of a building under gravity, step by step."""

import re
from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import groupby

import numpy as np

from design.analysis.added_loads import add_project_loads
from design.analysis.band_heads import with_band_heads
from design.analysis.cracking import cracking_torques, solve_cracked
from design.analysis.decks import with_decks
from design.analysis.diagrams import between, run_forces
from design.analysis.doubts import find_exclusions, is_candidate
from design.analysis.flanges import Flanges
from design.analysis.frame import build_frame
from design.analysis.frame_loads import Loaded, load_frame, with_earth
from design.analysis.idealisation import Idealisation, idealise
from design.analysis.lateral import with_lateral, with_overhangs
from design.analysis.lateral.diaphragms import with_diaphragms
from design.analysis.lines import Spanned, divide_run, lines_of
from design.analysis.load_path import LoadPath
from design.analysis.loads import Loader
from design.analysis.necks import narrowed_necks, necks_of
from design.analysis.notes import notes_on
from design.analysis.overturning import with_parapets
from design.analysis.perimeter import find_perimeters
from design.analysis.plan import STEP
from design.analysis.plates.assembly import with_plates
from design.analysis.plates.restraint import slab_restraints
from design.analysis.region.outlines import with_outlines
from design.analysis.region.seats import with_seats
from design.analysis.runs import Run
from design.analysis.soil import with_foundations
from design.analysis.solved import Solved
from design.analysis.solver import Solution
from design.analysis.stacks import LiftMaker, base_of, lift_forces
from design.analysis.stairs import with_stairs
from design.analysis.stated.combinations import stated_combinations
from design.analysis.stated.direct_loads import weight_shares, with_direct_loads
from design.analysis.stated.floor_loads import choose_floor_loads
from design.analysis.stated.loads import add_stated_loads
from design.analysis.stated.notes import stated_doubts, stated_notes
from design.analysis.stated.weights import with_unit_weights
from design.analysis.stretches import with_shelves, with_square_tips
from design.analysis.supports import SupportFinder
from design.analysis.sway import find_sway
from design.analysis.uprights import Upright
from design.analysis.walls.assembly import with_shell, with_wall_nodes
from design.analysis.walls.cracks import Piers
from design.analysis.walls.earth import with_earth_factor
from design.analysis.walls.hosts import falling_walls, with_walls
from design.codes.protocol import Code
from design.model.building import Building
from design.model.forces import CaseTotal, Forces, LiftForces, MemberForces
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.structure import BeamLine, ColumnStack, Lift, Span, Structure
from design.model.units import Array


def analyse(building: Building, project: Project, code: Code) -> tuple[Structure, Forces]:
    """Find the structure in a building, load it, and work out the forces in its beams and columns."""
    project = with_unit_weights(project, building)
    solved = solve_building(idealise(building, project), project, code)
    if unheld := falling_walls(solved):
        solved = solve_building(idealise(building, project, unheld), project, code)
    model, loaded = solved.model, solved.loaded
    supports = SupportFinder(model.skeleton, _under_gravity(solved), _on_heads(solved))
    held = {run: supports.held(run) for run in model.skeleton.stops}
    if project.seismic is None:
        held = {run: with_shelves(run, each, building) for run, each in held.items()}
    spanned = {run: with_square_tips(divide_run(run, each), building) for run, each in held.items()}
    solved = with_overhangs(solved, spanned)
    stated_loading = solved.loading
    if solved.frame.retaining:
        solved = replace(solved, loading=with_earth_factor(solved.loading))
    on_bars = loaded.loads.on_bars
    pushed = frozenset(on_bars.bar[on_bars.force[:, :2].any(axis=1)].tolist())
    slabs = slab_restraints(solved.frame, solved.solution.frame, model.skeleton)
    maker = LiftMaker(model, solved.frame, spanned, project, pushed, slabs)
    lifts = {u: maker.lifts(u) for u in model.skeleton.zones if not u.is_wall}
    exclusions = find_exclusions(
        solved.loader,
        spanned,
        lifts,
        doubtful=loaded.doubtful,
        unstable=solved.sway.unstable,
        others=[*stated_doubts(model, solved.frame.hinges, solved.direct), *narrowed_necks(solved)],
    )

    def designed(member: Span | Lift) -> bool:
        return all(is_candidate(building.by_guid[guid]) and guid not in exclusions for guid in member.guids)

    lines, stacks = _lines(solved, spanned, designed), _stacks(solved, maker, lifts, designed)
    parts = sum(case.part is not None for case in loaded.cases)
    cracked = bool((solved.solution.frame.bars.gj < solved.frame.frame.bars.gj).any())
    notes = notes_on(solved.loader, spanned, parts=parts, lost=loaded.lost, cracked=cracked)
    if stated := building.analysis_model:
        added = [each for each in stated_loading.combinations if each.by_case and each.patterned]
        notes = (*stated_notes(solved.loader, stated, solved.frame.hinges, added), *notes)
    structure = Structure(
        lines=tuple(line for line, _ in lines.values()),
        stacks=tuple(stack for stack, _ in stacks.values()),
        exclusions=exclusions,
        notes=(*notes, *(solved.lateral.notes if solved.lateral else ())),
    )
    forces = Forces(
        loading=solved.loading,
        lines={name: each for name, (_, each) in lines.items()},
        stacks={name: each for name, (_, each) in stacks.items()},
        totals=_totals(solved.loaded, solved.solution),
        lateral=solved.lateral,
    )
    for with_kind in (
        with_walls,
        with_parapets,
        with_decks,
        with_band_heads,
        with_diaphragms,
        with_stairs,
        with_foundations,
        with_seats,
        with_outlines,
    ):
        structure, forces = with_kind(structure, forces, solved)
    return structure, forces


def solve_building(model: Idealisation, project: Project, code: Code) -> Solved:
    """The frame under every load case, before any member is drawn from it."""
    loader = Loader(LoadPath(model), project, code, choose_floor_loads(model.building, project))
    perimeters, stated = find_perimeters(model), model.building.analysis_model
    loader.apply()
    add_project_loads(loader, perimeters)
    direct = add_stated_loads(loader, stated) if stated else []
    shares = weight_shares(stated, loader.sources) if stated else []
    flanges = Flanges(loader.path, code)
    frame = with_wall_nodes(build_frame(model, flanges, project, code), model)
    frame = with_shell(with_plates(frame, loader.path, project, code), model, project, code)
    loaded = load_frame(loader, frame)
    if direct or shares:
        loaded = with_direct_loads(loaded, model, frame, direct, shares)
    added = stated_combinations(stated, loaded.cases, code.combinations()) if stated else ()
    loaded = with_earth(loaded, frame, project.soil)
    loading = Loading(loaded.cases, (*code.combinations(), *added))
    cracking = cracking_torques(model.skeleton, frame, project, code)
    solver, solution = solve_cracked(
        frame, loaded.loads, loading, cracking, Piers.of(frame.shell, project, code)
    )
    solved = Solved(
        model=model,
        loader=loader,
        flanges=flanges,
        perimeters=perimeters,
        frame=frame,
        loaded=loaded,
        direct=direct,
        loading=loading,
        solver=solver,
        solution=solution,
        sway=find_sway(model.skeleton, frame, solver, solution),
        diagrams={},
    )
    return _with_diagrams(with_lateral(solved))


def _with_diagrams(solved: Solved) -> Solved:
    gravity = np.array([float(case.nature.gravity) for case in solved.loading.cases])
    diagrams = {
        run: run_forces(stops, solved.frame.beam_bars[run], solved.solution, gravity)
        for run, stops in solved.model.skeleton.stops.items()
    }
    return replace(solved, diagrams=diagrams)


def _on_heads(solved: Solved) -> dict[Upright, float]:
    pushes = solved.solution.end_forces[[case.nature.gravity for case in solved.loading.cases], :, 6].sum(
        axis=0
    )
    return {column: -float(pushes[bars[-1]]) for column, bars in solved.frame.upright_bars.items() if bars}


def _under_gravity(solved: Solved) -> dict[Run, MemberForces]:
    own = np.array([case.nature.gravity for case in solved.loaded.cases])
    return {run: MemberForces(each.x, each.values[own]) for run, each in solved.diagrams.items()}


def _lines(
    solved: Solved, spanned: Mapping[Run, Spanned], designed: Callable[[Span], bool]
) -> dict[str, tuple[BeamLine, MemberForces]]:
    found: dict[str, tuple[BeamLine, MemberForces]] = {}
    for run, each in spanned.items():
        buried = run.bottom < solved.model.ground.surface(run.footprint)
        outer = solved.perimeters.get(run, np.zeros((0, 2))).mean(axis=1)
        for line in lines_of(each, designed):
            spans = tuple(_finished(solved, run, span, buried=buried) for span in line.spans)
            first, last = spans[0], spans[-1]
            shares = [_outer_share(outer, span) for span in spans if not span.cantilever or len(spans) == 1]
            line = replace(
                line, name=_unique(line.name, found), spans=spans, perimeter=max(shares, default=0) > 0.4
            )
            reach = (first.start.x if first.start else first.x0, last.end.x if last.end else last.x1)
            found[line.name] = (line, between(solved.diagrams[run], *reach))
    return found


def _outer_share(outer: Array, span: Span) -> float:
    return float(((outer > span.x0) & (outer < span.x1)).sum() * STEP / span.clear)


def _finished(solved: Solved, run: Run, span: Span, *, buried: bool) -> Span:
    beams = [solved.model.building.by_guid[guid] for guid in span.guids]
    specs = [spec_for(solved.loader.project, beam, buried=buried) for beam in beams]
    flange, low_slab = solved.flanges.of(run, span), solved.flanges.has_low_slab(run, span)
    return replace(span, flange=flange, low_slab=low_slab, spec=min(specs, key=lambda spec: spec.fc))


def _stacks(
    solved: Solved, maker: LiftMaker, lifts: Mapping[Upright, list[Lift]], designed: Callable[[Lift], bool]
) -> dict[str, tuple[ColumnStack, tuple[LiftForces, ...]]]:
    by_guid, found = solved.model.building.by_guid, dict[str, tuple[ColumnStack, tuple[LiftForces, ...]]]()
    for upright, own in lifts.items():
        for wanted, series in groupby(range(len(own)), [designed(lift) for lift in own].__getitem__):
            indices = list(series)
            if not wanted:
                continue
            first = by_guid[own[indices[0]].guids[0]]
            under = by_guid[own[indices[0] - 1].guids[0]] if indices[0] else None
            stack = ColumnStack(
                name=_unique(re.sub(r"(?<=\d)[a-z]+$", "", first.mark) or first.guid, found),
                lifts=tuple(own[i] for i in indices),
                base=base_of(under, maker.project) if under else maker.base(upright),
            )
            bars = solved.frame.upright_bars[upright]
            forces = (
                lift_forces(
                    own[i], bars[i], solved.solution, solved.sway, necks_of(upright, i, own[i], solved)
                )
                for i in indices
            )
            found[stack.name] = (stack, tuple(forces))
    return found


def _unique(name: str, taken: Mapping[str, object]) -> str:
    while name in taken:
        name += "'"
    return name


def _totals(loaded: Loaded, solution: Solution) -> tuple[CaseTotal, ...]:
    reactions = solution.reactions[:, :, :3].sum(axis=1)
    reactions[:, 2] += loaded.on_soil
    totals = []
    for name in dict.fromkeys(case.name for case in loaded.cases if case.static):
        own = np.array([case.name == name for case in loaded.cases])
        x, y, z = reactions[own].sum(axis=0).tolist()
        east, north = loaded.sideways[own].sum(axis=0).tolist()
        totals.append(CaseTotal(name, (east, north, -float(loaded.applied[own].sum())), (x, y, z)))
    return tuple(totals)
