"""The frame with its walls: their nodes come after the joints, and their shell once the floors are known."""

from dataclasses import replace

import numpy as np

from design.analysis.bars import Indices
from design.analysis.frame import FrameModel, moduli_of
from design.analysis.idealisation import Idealisation
from design.analysis.plan import middles
from design.analysis.walls.cuts import Cuts
from design.analysis.walls.earth import find_retaining
from design.analysis.walls.edges import Edges
from design.analysis.walls.mesh import Mesh, mesh_walls
from design.analysis.walls.parts import find_piers, find_sections, find_spandrels
from design.analysis.walls.sheets import Pane
from design.analysis.walls.shell import Shell
from design.analysis.walls.stations import cut_piers, cut_spandrel
from design.analysis.walls.ties import level_of, tie_walls
from design.codes.protocol import Code
from design.model.project import Project

_UNDER_THE_FLOOR = 505.0
_PARAPET = 1105.0
"""A wall that ends less than this over its last floor moves with that floor."""


def with_wall_nodes(model: FrameModel, of: Idealisation) -> FrameModel:
    mesh, frame = mesh_walls(of.skeleton, of.building.angle), model.frame
    if mesh is None:
        return model
    added = ((0, len(mesh.points)), (0, 0))
    grown = replace(
        frame,
        points=np.vstack([frame.points, mesh.points]),
        fixed=np.pad(frame.fixed, added),
        springs=np.pad(frame.springs, added),
    )
    return replace(model, frame=grown, edges=Edges(mesh, len(frame.points), of.skeleton))


def with_shell(model: FrameModel, of: Idealisation, project: Project, code: Code) -> FrameModel:
    if model.edges is None:
        return model
    mesh, first = model.edges.mesh, model.edges.first
    cuts, piers = Cuts(mesh), {grid: find_piers(grid) for grid in mesh.grids}
    sections = find_sections(mesh, [pier for own in piers.values() for pier in own])
    retaining = find_retaining(of, project)
    pressed = {pier for pier in sections if any(pane.upright in retaining for pane in pier.panes)}
    ordered = {pier: sections[pier] for own in piers.values() for pier in own}
    moduli = np.array([moduli_of(pane.post.element, 1.0, project, code) for _, pane in mesh.panes])
    bars, bar_cuts, bar_of = _bars(mesh, cuts, model)
    shell = Shell(
        mesh=mesh,
        first=first,
        ties=tie_walls(mesh, first, of.skeleton, model.frame),
        moduli=moduli[mesh.pane] * [code.cracked_wall_inertia(), 1.0],
        cuts=cuts,
        piers=cut_piers(cuts, ordered, pressed),
        spandrels={
            part: cut_spandrel(cuts, part)
            for grid, own in piers.items()
            for part in find_spandrels(grid, own)
        },
        bars=bars,
        bar_cuts=bar_cuts,
        bar_of=bar_of,
        joint_of=_joints(mesh),
    )
    return replace(model, frame=replace(model.frame, shell=shell), shell=shell, retaining=retaining)


def _bars(mesh: Mesh, cuts: Cuts, model: FrameModel) -> tuple[Indices, Indices, Indices]:
    """Each reads its wall a little under the floor, where a sill takes none of the shear."""
    frame, numbers, read, bar_of = model.frame, [], [], np.full(len(mesh.pane), -1)
    for number, (grid, pane) in enumerate(mesh.panes):
        own, cells = model.upright_bars[pane.upright], np.flatnonzero(mesh.pane == number)
        for index, bar in enumerate(own):
            low, high = pane.levels[index : index + 2]
            bar_of[cells[mesh.box[cells, :, 1].mean(axis=1) > (low if index else -np.inf)]] = bar
            level = max(pane.zones[index + 1].low - _UNDER_THE_FLOOR, (low + high) / 2)
            row = grid.cell[:, int(np.argmin(np.abs(middles(grid.z) - level).round()))]
            row = np.where(np.isin(row, cells), row, -1)[:, None]
            numbers.append(bar)
            read.append(cuts.across(row, frame.bars.ends[bar], frame.bars.axes[bar]))
    return np.array(numbers, np.intp), np.array(read, np.intp).reshape(-1, 2), bar_of


def _joints(mesh: Mesh) -> Indices:
    found = np.zeros(len(mesh.points), np.intp)
    for _, pane in sorted(mesh.panes, key=lambda each: not each[1].upright.infill):
        nodes, zones = np.unique(mesh.nodes[mesh.cells_of(pane.upright)]), _massive(pane)
        levels = np.array([level_of(pane, index) for index in zones])
        joints = np.array([pane.zones[index].joint for index in zones])
        found[nodes] = joints[np.abs(mesh.points[nodes, 2:] - levels).round().argmin(axis=1)]
    return found


def _massive(pane: Pane) -> list[int]:
    held = [i for i, zone in enumerate(pane.zones) if zone.floors or zone.runs or i == 0]
    tall = pane.zones[-1].high - pane.zones[held[-1]].high > _PARAPET
    return [*held, *[len(pane.zones) - 1] * tall]
