"""Ground beams as ties: the footings that they join slide as one, and pull on them in an earthquake."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.plan import GAP, groups, heading
from design.analysis.runs import Run
from design.analysis.soil.rows import resultants
from design.codes.clause import cite
from design.codes.seismic_foundations import seismic_foundations
from design.messages import Message
from design.messages import foundations as say
from design.model.building import Kind
from design.model.forces import Forces, N
from design.model.foundations import HIGHEST_TIE, Burden, Foundation, FoundationForces
from design.model.loading import Nature
from design.model.project import Project
from design.model.structure import BeamLine, Span
from design.model.units import KN, Array


def weight_of(foundation: Foundation, burden: Burden) -> Array:
    """By case. Of a step or a slope, only the thickness at the edge is counted."""
    spread = burden.spread @ [1.0, foundation.edge_thickness] * foundation.outline.area
    return np.asarray(resultants(burden)[:, 0] + spread)


def sliding_together(
    foundations: Sequence[Foundation], loads: Sequence[FoundationForces], ties: Sequence[Sequence[Run]]
) -> list[FoundationForces]:
    on_run: dict[Run, list[int]] = defaultdict(list)
    for index, runs in enumerate(ties):
        for run in runs:
            on_run[run].append(index)
    found, burdens = list(loads), [each.burden for each in loads]
    for group in groups(len(found), (pair for own in on_run.values() for pair in pairwise(own))):
        weights = {i: weight_of(foundations[i], burdens[i]) for i in group}
        pushes = {foundations[i].name: burdens[i].thrust @ foundations[i].axes[:2, :2] for i in group}
        weight, thrust = (np.sum(list(each.values()), axis=0) for each in (weights, pushes))
        passive = sum(burdens[i].passive for i in group)
        for i in group:
            own = thrust @ foundations[i].axes[:2, :2].T
            burden = replace(burdens[i], thrust=own, partners=weight - weights[i], passive=passive)
            found[i] = replace(loads[i], burden=burden, pushes=pushes)
    return found


def with_ribs(line: BeamLine, foundations: Sequence[Foundation]) -> BeamLine:
    """Marks the spans that a foundation lies all along, unless a column bends them."""

    def is_rib(span: Span) -> bool:
        if any(end and end.kind is Kind.COLUMN for end in (span.start, span.end)):
            return False
        soffit = line.to_world(np.array([[x, span.y, span.bottom] for x in (span.x0, span.x1)]))
        return any(
            each.outline.buffer(GAP).covers(shapely.LineString(each.to_local(soffit)[:, :2]))
            for each in foundations
            if soffit[:, 2].max() < each.origin[2] + each.thickness + GAP
            and span.top + line.origin[2] > each.origin[2]
        )

    ribs = [is_rib(span) for span in line.spans]
    spans = (replace(span, rib=rib) for span, rib in zip(line.spans, ribs, strict=True))
    return replace(line, spans=tuple(spans)) if any(ribs) else line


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
