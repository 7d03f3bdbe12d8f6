"""The walls of a solved building with their forces, and those that get none, each with its reason."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.analysis.solved import Solved
from design.analysis.walls.cuts import as_member_forces
from design.analysis.walls.faces import with_face_loads
from design.analysis.walls.members import Members, Stacking
from design.analysis.walls.outlines import Surveyor
from design.analysis.walls.parapets import doubt_on, parapet_of
from design.analysis.walls.parts import Part
from design.analysis.walls.sheets import Pane
from design.analysis.walls.shell import Shell
from design.analysis.walls.stations import CutPier
from design.messages import Message
from design.messages import analysis as doubts
from design.messages import wall_analysis as say
from design.messages.shortlist import shortlist
from design.model.building import Element, Kind, Material, Wall
from design.model.checks import Exclusion, Status
from design.model.forces import MY, MZ, VY, VZ, Forces, N
from design.model.structure import Structure
from design.model.units import Array, M
from design.model.walls import Pier, PierForces, Spandrel, SpandrelForces, WallForces, WallStack

_FALLEN = 1e5
"""Millimetres, which only round-off stops."""
_LEAST_SOLID = 0.75
"""Of its elevation times its thickness. With less concrete it tapers, or is hollow."""


def with_walls(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    surveyor, shell = Surveyor(solved.model, solved.loader.project), solved.frame.shell
    taken = {host.name for host in structure.hosts}
    found = list(_of_the_shell(shell, solved, surveyor, taken)) if shell else []
    reasons = dict(_doubts(shell, solved)) if shell else {}
    for body in (body for body in solved.loader.path.bodies if _is_candidate(body.element)):
        if reason := doubt_on(body, solved):
            reasons[body.element.guid] = reason
        else:
            wall, own = parapet_of(body, solved, surveyor)
            found.append((replace(wall, name=_unique(wall.name, taken)), WallForces((own,))))
    parts: list[Pier | Spandrel] = [part for wall, _ in found for part in wall.piers]
    parts += [part for wall, _ in found for part in wall.spandrels]
    worked = {guid for part in parts for guid in part.guids}
    for element in filter(_is_candidate, solved.model.building.elements):
        if element.guid not in worked:
            reasons.setdefault(element.guid, say.ODD_WALL())
    found = [(wall, _faced(wall, own, solved)) for wall, own in found if set(wall.guids) - reasons.keys()]
    exclusions = {guid: Exclusion(Status.NOT_DESIGNED, reason) for guid, reason in reasons.items()}
    structure = replace(
        structure,
        walls=tuple(wall for wall, _ in found),
        exclusions={**structure.exclusions, **exclusions},
        notes=(*structure.notes, *_notes(solved, [wall for wall, _ in found])),
    )
    return structure, replace(forces, walls={wall.name: own for wall, own in found})


def _is_candidate(element: Element) -> bool:
    cast = element.kind is Kind.WALL and element.material is Material.CONCRETE
    return cast and element.exclusion is None and not element.weightless


def _unique(name: str, taken: set[str]) -> str:
    while name in taken:
        name += "'"
    taken.add(name)
    return name


def _faced(wall: WallStack, forces: WallForces, solved: Solved) -> WallForces:
    both = zip(wall.piers, forces.piers, strict=True)
    return replace(forces, piers=tuple(with_face_loads(*each, wall.angle, solved) for each in both))


def _of_the_shell(
    shell: Shell, solved: Solved, surveyor: Surveyor, taken: set[str]
) -> Iterator[tuple[WallStack, WallForces]]:
    mesh, retaining = shell.mesh, solved.frame.retaining
    panels = {pane: surveyor.panel(pane, buried=pane.upright in retaining) for _, pane in mesh.panes}
    leads = {grid: panels[max(grid.sheet.panes, key=_rank)] for grid in mesh.grids}
    names = {grid: _unique(lead.mark or lead.guid, taken) for grid, lead in leads.items()}
    members = Members(Stacking(shell), surveyor, names, panels, retaining)
    sway, total = (
        as_member_forces(solved.solution.cuts - solved.sway.braced.cuts),
        solved.solution.cuts.copy(),
    )
    if (loads := solved.loaded.on_walls) is not None:
        total[: len(loads)] += shell.of_loads(loads)
    total = as_member_forces(total)
    for grid, piers in members.stacking.by_grid.items():
        sheet, spandrels = grid.sheet, [part for part in shell.spandrels if part.grid is grid]
        adjoining = surveyor.adjoining(sheet)
        wall = WallStack(
            name=names[grid],
            origin=(float(sheet.origin[0]), float(sheet.origin[1])),
            angle=sheet.angle,
            outline=surveyor.outline(sheet, adjoining),
            panels=tuple(panels[pane] for pane in sheet.panes),
            piers=tuple(map(members.pier, piers)),
            spandrels=tuple(map(members.spandrel, spandrels)),
            adjoining=adjoining,
        )
        own = WallForces(
            tuple(_pier_forces(pier, total, sway, shell, solved) for pier in piers),
            tuple(
                _spandrel_forces(spandrel, part, total[:, shell.spandrels[part]])
                for spandrel, part in zip(wall.spandrels, spandrels, strict=True)
            ),
        )
        yield wall, own


def _rank(pane: Pane) -> tuple[bool, float, float]:
    """The lowest and greatest element names the wall."""
    return not pane.upright.infill, -round(pane.levels[0], -3), round(pane.outline.area, -4)


def _pier_forces(pier: CutPier, total: Array, sway: Array, shell: Shell, solved: Solved) -> PierForces:
    part = pier.part
    bars = [bar for bar in np.unique(shell.bar_of[part.cells]).tolist() if bar >= 0]
    indices = [solved.sway.stability[bar] for bar in bars]
    return PierForces(
        z=part.grid.z[part.low : part.high + 1],
        values=total[:, pier.own],
        whole=total[:, pier.whole],
        sway=sway[:, pier.own],
        stability=np.max(indices, axis=0) if indices else np.zeros((len(total), 2)),
        strips=total[:, pier.strips][..., [N, VZ, MY]] / pier.widths[:, None, None],
        across=total[:, pier.across][..., [VY, MZ]] / pier.heights[:, None],
    )


def _spandrel_forces(spandrel: Spandrel, part: Part, values: Array) -> SpandrelForces:
    x = np.interp(part.grid.x[part.left : part.right + 1], part.x, (spandrel.x0, spandrel.x1))
    return SpandrelForces(x=x, values=values)


def falling_walls(solved: Solved) -> set[str]:
    """Those that touch floors or walls, and yet are joined to nothing that holds them up."""
    if not isinstance(shell := solved.solution.frame.shell, Shell):
        return set()
    drop = np.abs(solved.solution.displacements[:, shell.first + shell.mesh.nodes, 2]).max(axis=(0, 2))
    panes = (shell.mesh.panes[i][1] for i in np.unique(shell.mesh.pane[~(drop < _FALLEN)]))
    standing = (it for it in panes if solved.sway.unstable.isdisjoint(zone.joint for zone in it.zones))
    return {pane.post.element.guid for pane in standing}


def _doubts(shell: Shell, solved: Solved) -> Iterator[tuple[str, Message]]:
    loose, fallen_on = solved.loader.loose, set(solved.loaded.doubtful)
    seats = [each for each in solved.model.skeleton.contacts if each.of_a_beam and each.joint in fallen_on]
    fallen_on.update(each.zone.joint for each in seats)
    falling = falling_walls(solved)
    for _, pane in shell.mesh.panes:
        element, joints = pane.post.element, {zone.joint for zone in pane.zones}
        if not _is_candidate(element):
            continue
        if joints & solved.sway.unstable or element.guid in falling:
            yield element.guid, doubts.UNSTABLE()
        elif joints & fallen_on and loose:
            part = min(loose, key=lambda e: (round(e.footprint.distance(element.footprint)), e.bottom))
            yield element.guid, doubts.UNDER_A_LOOSE_PART(mark=part.mark)
        elif pane.upright.between_columns and solved.loader.project.seismic:
            yield element.guid, say.SHAKEN_WITHOUT_FOOTING()
        elif not _is_plain(pane):
            yield element.guid, say.ODD_WALL()


def _is_plain(pane: Pane) -> bool:
    element = pane.post.element
    return isinstance(element, Wall) and element.volume > _LEAST_SOLID * pane.outline.area * pane.thickness


def _notes(solved: Solved, walls: list[WallStack]) -> Iterator[Message]:
    soil, retaining = solved.loader.project.soil, solved.frame.retaining
    if solved.frame.shell:
        yield say.SHELLS(share=solved.loader.code.cracked_wall_inertia())
    if solved.solution.frame.shell is not solved.frame.shell:
        yield say.UNCRACKED(share=solved.loader.code.uncracked_wall_inertia())
    if deep := [wall.name for wall in walls if any(each.deep for each in wall.spandrels)]:
        yield say.DEEP_BEAMS(marks=shortlist(deep))
    for surface in sorted({fill.surface for fill in retaining.values()}):
        marks = [wall.posts[0].element.mark for wall, fill in retaining.items() if fill.surface == surface]
        yield say.EARTH(
            marks=shortlist(marks),
            level=surface / M,
            coefficient=soil.earth_coefficient,
            weight=soil.backfill_kn_m3,
            surcharge=soil.surcharge_kpa,
        )
    if retaining and solved.loader.project.seismic:
        yield say.NO_SEISMIC_EARTH()
