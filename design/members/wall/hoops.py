"""The hoops at the edges of a ductile wall, which confine the concrete and keep bars from buckling."""

import math
from collections.abc import Sequence
from dataclasses import replace

from design.capacity.walls import Yielding
from design.members.wall.layout import Edge, Mesh
from design.members.wall.setting import Setting
from design.model.bars import bar_area

_CLOSEST = 50.0


def widest_pitch(yielding: Sequence[Yielding]) -> float:
    """Of the bars round an edge, where any is confined."""
    confined = (it for it in yielding if it.confined(0) or it.confined(1))
    return min(
        (it.code.max_confined_pitch(thickness=it.loads.pier.thickness) for it in confined), default=math.inf
    )


def needs_middle(setting: Setting, yielding: Sequence[Yielding], edge: Edge) -> bool:
    """Whether the curtains are too far apart to confine the end between them."""
    t = yielding[0].loads.pier.thickness
    ys = setting.layers.upright(t, setting.curtains(t), edge.diameter, edge=True)
    return ys[-1] - ys[0] > widest_pitch(yielding)


def tied_rows(setting: Setting, yielding: Sequence[Yielding], web: Mesh, edge: Edge) -> Edge:
    """With as many rows as reach over all that needs hoops."""
    pier, reach = yielding[0].loads.pier, 0.0
    if setting.curtains(pier.thickness) == 1:
        return edge
    for own in yielding:
        heavy = 2.05 * web.density / pier.thickness > own.code.max_untied_steel(fy=pier.spec.fy)
        reach = max(reach, *(max(own.confined(end), own.depth(end) * heavy) for end in (0, 1)))
    first = setting.layers.end(edge.diameter)
    rows = max(math.ceil((reach - first) / edge.pitch) + 1, 2)
    return replace(edge, rows=max(edge.rows, min(rows, int((pier.length / 2 - first) / edge.pitch) + 1)))


def hoops_for(setting: Setting, own: Yielding, web: Mesh, edge: Edge) -> Mesh | None:
    pier, code, layers, db = own.loads.pier, own.code, setting.layers, edge.diameter
    spec, t = pier.spec, pier.thickness
    if setting.curtains(t) == 1:
        return None
    widest = code.max_tie_spacing(db=db, hinge=own.hinge)
    leg = code.tie_leg(db=db, fy=spec.fy, fyt=spec.fyt, hinge=own.hinge)
    length = (edge.rows - 1) * edge.pitch + db + 2 * (layers.seat(db) + layers.skin)
    width, thinnest = t - 2 * layers.cover, code.min_tie_diameter(db=db)
    for end in (end for end in (0, 1) if own.confined(end)):
        widest = min(
            widest, code.max_confining_spacing(own.towards(end), c=own.depth(end), db=db, thickness=t)
        )
        if prescribed := setting.quake and setting.quake.code.wall_prescriptions:
            thinnest = max(
                thinnest, prescribed.min_confining_diameter(own.towards(end), c=own.depth(end), db=db)
            )
        gross = t * (length + layers.cover) / (length * (width - 4))
        ratio = code.confining_steel(own.towards(end), c=own.depth(end), gross_over_core=gross, fyt=spec.fyt)
        leg = max(leg, 1.03 * ratio * max(length / max(edge.rows, 2), width / 2))
    if math.isinf(widest):
        return None
    sizes = setting.sizes(thinnest, 16.0)
    every = [Mesh(dt, 10 * math.floor(min(widest, bar_area(dt) / max(leg, 1e-9)) / 10)) for dt in sizes]
    roomy = [
        it for it in every if it.spacing >= min(max(_CLOSEST, 0.7 * widest), 10 * math.floor(widest / 10))
    ]
    return roomy[0] if roomy else Mesh(sizes[-1], max(every[-1].spacing, _CLOSEST))
