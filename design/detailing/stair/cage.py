"""The cage of a stair: the lightest mats that are strong, anchored and stiff, and the bars across them."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np

from design.codes.rules import Rules
from design.detailing.stair.cross_bars import Laid, Row, across_flight, over_landing
from design.detailing.stair.ends import embedded, end_bearing
from design.detailing.stair.main_bars import MainBar, Mat, obstacle
from design.members.stair import Mats, choices, is_stiff, mesh_for
from design.model.bars import BarGroup, Reinforcement, Role
from design.model.forces import Forces
from design.model.stairs import Stair, StairForces, Strip
from design.sections.strip import BOTTOM, TOP, StripDemand, bending_strength, strip_demand

_MESH = 8.0
"""Room that is left for a landing's mesh outside the bars of the second layer."""


def reinforce_stair(stair: Stair, forces: Forces, rules: Rules, placed: Sequence[BarGroup]) -> Reinforcement:
    own, laid, bars, outer = forces.stairs[stair.name], list[Laid](), list[BarGroup](), 0.0
    for index in sorted(range(len(stair.strips)), key=lambda index: stair.strips[index].layer):
        strip = stair.strips[index]
        mats = _chosen(stair, index, own, rules, outer if strip.layer == 2 else 0.0)
        mains = [bar for face in (BOTTOM, TOP) for bar in _mat(stair, strip, mats, face, rules).bars()]
        laid.append(Laid(strip, mats, obstacle(mains)))
        bars += [_main_group(stair, strip, mats, bar, rules) for bar in mains]
        outer = max(outer, _MESH, *mats.diameters) if strip.layer == 1 else outer
    return Reinforcement((*bars, *(_row_group(stair, row) for row in _rows(stair, own, laid, rules, outer))))


def _mat(stair: Stair, strip: Strip, mats: Mats, face: int, rules: Rules) -> Mat:
    return Mat(strip=strip, mats=mats, face=face, spec=stair.spec, code=rules.code)


def _chosen(stair: Stair, index: int, forces: StairForces, rules: Rules, outer: float) -> Mats:
    strip, own = stair.strips[index], forces.strips[index]
    demand = strip_demand(strip, own, forces.loading)
    strong = choices(strip, demand, stair.spec, rules, outer)
    stiff = (mats for mats in strong if is_stiff(mats, strip, own, forces.loading, stair.spec, rules))
    # Where no steel makes it stiff enough, it gets what strength needs, and fails.
    anchored = (
        mats for mats in chain(stiff, strong) if _is_anchored(_mat(stair, strip, mats, BOTTOM, rules), demand)
    )
    return next(anchored, strong[0])


def _is_anchored(mat: Mat, demand: StripDemand) -> bool:
    """Whether the bottom bars develop, on their way out of each end support, what the moment asks."""
    bars, strip = mat.bars(), mat.strip
    for way, bar in ((-1, bars[0]), (1, bars[-1])):
        if bearing := end_bearing(strip, way):
            face = bearing.faces[way < 0]
            held = embedded(bar.path, face, way) - 4 * mat.db + np.abs(demand.x - face)
            area = mat.mats.area(BOTTOM) * np.clip(held / mat.development, 0.0, 1.0)
            d = demand.waist - mat.mats.inset(BOTTOM)
            strength, _ = bending_strength(
                mat.code, mat.spec, width=strip.width, area=area, d=d, tension=demand.tension
            )
            if (strength < demand.moment[BOTTOM])[held < mat.development].any():
                return False
    return True


def _main_group(stair: Stair, strip: Strip, mats: Mats, bar: MainBar, rules: Rules) -> BarGroup:
    db, edge = mats.diameters[bar.face], strip.width / 2 - mats.cover - max(mats.diameters) / 2
    across = np.linspace(0.0, 2 * edge - 3 * mats.shift, mats.count)
    x, z = bar.path.T
    lengths = {each.guid: 0.0 for each in strip.segments}
    for each in strip.segments:
        lengths[each.guid] += max(0.0, min(each.x1, x.max()) - max(each.x0, x.min()))
    return BarGroup(
        cage=stair.name,
        serves=tuple(
            sorted((guid for guid in lengths if lengths[guid]), key=lambda guid: -round(lengths[guid]))
        ),
        role=bar.role,
        diameter=db,
        centreline=strip.to_world(np.c_[x, np.full(len(x), bar.lane * mats.shift - edge), z]),
        mandrels=(rules.code.mandrel(db=db, stirrup=False),) * (len(x) - 2),
        offsets=across[:, None] * strip.axes[1],
        spacing=mats.spacing,
        layer=strip.layer,
    )


def _rows(
    stair: Stair, forces: StairForces, laid: Sequence[Laid], rules: Rules, outer: float
) -> Iterator[Row]:
    for each in laid:
        for segment in (segment for segment in each.strip.segments if segment.slope):
            yield from across_flight(
                each, segment, mesh_for(segment.thickness, 0.0, stair.spec, rules, outer)
            )
    loads = (
        forces.loading.combine(forces.landings).of(forces.landings) if stair.landings else np.zeros((1, 0))
    )
    for landing, load in zip(stair.landings, loads.max(axis=0), strict=True):
        mesh = mesh_for(landing.waist.thickness, load * landing.overhang**2 / 2, stair.spec, rules, outer)
        for layer in (1, 2):
            yield from over_landing(landing, laid, mesh, layer)


def _row_group(stair: Stair, row: Row) -> BarGroup:
    return BarGroup(
        cage=stair.name,
        serves=(row.guid,),
        role=Role.DISTRIBUTION,
        diameter=row.mesh.diameter,
        centreline=row.line,
        offsets=row.offsets,
        spacing=row.mesh.spacing,
    )
