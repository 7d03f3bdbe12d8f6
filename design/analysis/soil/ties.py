"""Ground beams as ties: the footings that they join slide as one, and pull on them in an earthquake."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.analysis.plan import groups, heading
from design.analysis.rocking import HIGHEST_TIE
from design.analysis.runs import Run
from design.analysis.soil.rows import resultants
from design.codes.clause import cite
from design.codes.seismic_foundations import seismic_foundations
from design.messages import Message
from design.messages import foundations as say
from design.model.forces import Forces, N
from design.model.foundations import Burden, Foundation
from design.model.loading import Nature
from design.model.project import Project
from design.model.structure import BeamLine
from design.model.units import KN, Array


def weight_of(foundation: Foundation, burden: Burden) -> Array:
    """By case. Of a step or a slope, only the thickness at the edge is counted."""
    spread = burden.spread @ [1.0, foundation.edge_thickness] * foundation.outline.area
    return np.asarray(resultants(burden)[:, 0] + spread)


def sliding_together(
    foundations: Sequence[Foundation], burdens: Sequence[Burden], ties: Sequence[Sequence[Run]]
) -> list[Burden]:
    on_run: dict[Run, list[int]] = defaultdict(list)
    for index, runs in enumerate(ties):
        for run in runs:
            on_run[run].append(index)
    found = list(burdens)
    for group in groups(len(found), (pair for own in on_run.values() for pair in pairwise(own))):
        weights = {i: weight_of(foundations[i], burdens[i]) for i in group}
        weight = np.sum(list(weights.values()), axis=0)
        thrust = np.sum([burdens[i].thrust @ foundations[i].axes[:2, :2] for i in group], axis=0)
        for i in group:
            own = thrust @ foundations[i].axes[:2, :2].T
            found[i] = replace(burdens[i], thrust=own, partners=weight - weights[i])
    return found


def with_tie_forces(
    lines: Sequence[BeamLine], forces: Forces, foundations: Sequence[Foundation], project: Project
) -> tuple[Forces, list[Message]]:
    """Each tie gets its force in the case of the earthquake that runs most nearly along it."""
    quake, seismic = forces.lateral.earthquake if forces.lateral else None, project.seismic
    if quake is None or seismic is None:
        return forces, []
    code, gravity = seismic_foundations(seismic), forces.loading.factors({Nature.DEAD: 1, Nature.LIVE: 1})
    under = {
        guid: (each, load)
        for each in foundations
        for guid, load in _support_loads(each, forces.foundations[each.name].burden, gravity).items()
    }
    changed, most = dict(forces.lines), 0.0
    for line in lines:
        direction = max(quake.directions, key=lambda d: abs(heading(d.angle) @ line.direction[:2]))
        for (start, a, on_a), (end, b, on_b) in pairwise(_founded(line, under)):
            if a is b:
                continue
            force = code.tie_force(
                loads=(on_a, on_b),
                coefficient=direction.base_shear / quake.weight if quake.weight else 0.0,
                plateau=max((ordinate for _, ordinate in quake.spectrum), default=1.0),
                friction=project.soil.friction,
                zone=seismic.zone,
            )
            own, most = changed[line.name], max(most, force)
            values, within = own.values.copy(), (start <= own.x) & (own.x <= end)
            axial = values[forces.loading.index(direction.case), :, N]
            axial[within] = np.where(axial[within] < 0, -1, 1) * np.maximum(np.abs(axial[within]), force)
            changed[line.name] = replace(own, values=values)
    notes = [say.TIE_FORCES(force=most / KN, clause=cite(code.tie_force))] if most else []
    return replace(forces, lines=changed), notes


def _support_loads(foundation: Foundation, burden: Burden, gravity: Array) -> dict[str, float]:
    """By GlobalId. A column has its own load and an equal share of the rest; the footing itself, the mean."""
    whole, forces = float(gravity @ weight_of(foundation, burden)), gravity @ burden.patches[:, :, 0]
    own = [float(forces[burden.seats == index].sum()) for index in range(len(foundation.seats))]
    rest = (whole - sum(own)) / len(own)
    by_seat = {seat.guid: load + rest for seat, load in zip(foundation.seats, own, strict=True)}
    return dict.fromkeys(foundation.guids, whole / len(own)) | by_seat


def _founded(
    line: BeamLine, under: Mapping[str, tuple[Foundation, float]]
) -> list[tuple[float, Foundation, float]]:
    soffit = line.origin[2] + min(span.bottom for span in line.spans)
    held = [(support.x, *under[support.guid]) for support in line.supports if support.guid in under]
    return [
        (x, each, load) for x, each, load in held if soffit < each.origin[2] + each.thickness + HIGHEST_TIE
    ]
