"""Concrete walls that stand on a floor and hold none up. They are only load, and stand as cantilevers."""

import numpy as np

from design.analysis.bodies import Body
from design.analysis.load_path import Parcels
from design.analysis.plan import GAP
from design.analysis.skeleton import Zone
from design.analysis.solved import Solved
from design.analysis.uprights import Upright, post_of
from design.analysis.walls.outlines import Surveyor, as_area
from design.analysis.walls.sheets import sheet_of
from design.messages import Message
from design.messages import wall_analysis as say
from design.model.building import Wall
from design.model.forces import N
from design.model.walls import Pier, PierForces, WallStack

_STATIONS = 3
_LEAST_SOLID = 0.9


def doubt_on(body: Body, solved: Solved) -> Message | None:
    path, wall = solved.loader.path, body.element
    number = path.number[body]
    if not isinstance(wall, Wall):
        return say.ODD_WALL()
    if not path.firm[number] or body.top - body.bottom < wall.top - wall.bottom - GAP:
        return say.NOT_STANDING()
    if any(number in area.sites.seat for area in path.tributaries.values()):
        return say.PROPS_A_FLOOR()
    post = post_of(wall)
    if wall.elevation and wall.elevation.area < _LEAST_SOLID * post.section.b * (wall.top - wall.bottom):
        return say.PIERCED_PARTITION()
    return None


def parapet_of(body: Body, solved: Solved, surveyor: Surveyor) -> tuple[WallStack, PierForces]:
    post = post_of(body.element)
    zones = [Zone(post.bottom, post.bottom), Zone(post.top, post.top)]
    sheet = sheet_of({Upright((post,), post.bottom): zones}, solved.model.building.angle)
    panel, length = surveyor.panel(sheet.panes[0], buried=False), post.section.b
    pier = Pier(
        guids=(panel.guid,),
        storey=panel.storey,
        x0=0.0,
        x1=length,
        bottom=post.bottom,
        top=post.top,
        foot=post.bottom,
        head=post.top,
        thickness=panel.thickness,
        unbraced=post.top - post.bottom,
        free=True,
        base=post.bottom,
        summit=post.top,
        founded=False,
        braces=False,
        centroid=(length / 2, 0.0),
        spec=panel.spec,
    )
    wall = WallStack(
        name=panel.mark or panel.guid,
        origin=(float(sheet.origin[0]), float(sheet.origin[1])),
        angle=sheet.angle,
        outline=as_area(panel.outline),
        panels=(panel,),
        piers=(pier,),
        adjoining=surveyor.adjoining(sheet),
    )
    return wall, _forces(body, pier, solved)


def _forces(body: Body, pier: Pier, solved: Solved) -> PierForces:
    """All that it hands down acts at its foot, and falls off to nothing at its top."""
    parcels, cases = solved.loader.path.borne.get(body, Parcels.joined([])), len(solved.loading.cases)
    parcels = parcels[parcels.source >= 0]
    values = np.zeros((cases, _STATIONS, 6))
    values[:, :, N] = np.outer(
        np.bincount(parcels.source, parcels.force, cases), np.linspace(1, 0, _STATIONS)
    )
    return PierForces(
        z=np.linspace(pier.bottom, pier.top, _STATIONS),
        values=values,
        whole=values,
        sway=np.zeros_like(values),
        stability=np.zeros((cases, 2)),
        strips=values[:, None, :, :3] / pier.length,
        across=np.zeros((cases, 0, 2)),
    )
