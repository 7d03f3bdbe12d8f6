"""Slabs and footings: their thickness, and what a slab is for."""

import re
from dataclasses import replace

import numpy as np
import shapely

from bim_io.ifc.names import folded
from bim_io.ifc.parts import Part
from bim_io.ifc.slab_faces import top_plane
from bim_io.ifc.solid import Outline, Solid, Surroundings, polygons
from design.model.building import Footing, Kind, Slab, Use
from design.model.units import Array

_BALCONY = re.compile(r"balcon|balcao|varanda|sacada")
_LANDING = re.compile(r"landing|descanso|rellano|patamar")
_HEADROOM = 1500.0
_RIBBED = 1.3
"""The mean thickness of a plank over its usual one."""
_COVERED = 0.25
"""A slab with more than this share under another is a floor, and takes a floor's load all over."""


def without_finishes(part: Part) -> Part:
    """Exporters list a slab's layers from either face, so all but the concrete come off its top."""
    solid, share = part.solid, sum(part.substance.finishes)
    if part.declared is not Kind.SLAB or solid is None or not share:
        return part
    low, high = solid.extent(_samples(solid.footprint))
    finish = share * float(np.nanmedian(high - low))
    a, b, c = np.moveaxis(solid.triangles, 1, 0)
    above = solid.contains((a + b + c) / 3 + [0, 0, 1.0])
    below = solid.contains((a + b + c) / 3 - [0, 0, 1.0])
    vertices = solid.vertices.copy()
    vertices[np.unique(solid.faces[below & ~above]), 2] -= finish
    return replace(part, solid=Solid(vertices, solid.faces))


def fit_slab(part: Part, slabs: Surroundings, formers: Surroundings) -> Slab:
    solid = part.body
    slab = Slab(kind=Kind.SLAB, thickness=_thickness(solid), use=_use(part, slabs), **part.fields())
    slab = slab if solid.upright_prism else replace(slab, plane=top_plane(solid))
    if part.declared is Kind.BEAM or part.substance.precast:
        slab = _with_its_ribs(slab, solid)
    voids = [
        former
        for former in formers.near(solid.footprint, solid.bottom, solid.top)
        if solid.contains(former.vertices.mean(axis=0, keepdims=True)).all()
    ]
    if not voids:
        return slab
    topping = solid.top - max(void.top for void in voids)
    net = solid.volume - sum(_shared_volume(void, solid) for void in voids)
    outlines = tuple(void.footprint for void in voids)
    return replace(slab, volume=net, topping=round(max(topping, 0.0), 1), voids=outlines)


def _with_its_ribs(plank: Slab, solid: Solid) -> Slab:
    """A double tee rests on its ribs, and is no slab of the thickness of its flange."""
    if plank.plane is None or solid.volume < _RIBBED * plank.thickness * solid.footprint.area:
        return plank
    depth = np.ptp(solid.vertices[:, 2] - solid.vertices[:, :2] @ plank.plane[1:])
    return replace(plank, thickness=round(float(depth), 1))


def _shared_volume(void: Solid, slab: Solid) -> float:
    depth = min(void.top, slab.top) - max(void.bottom, slab.bottom)
    share = void.footprint.intersection(slab.footprint).area / void.footprint.area
    return void.volume * share * depth / void.height


def fit_footing(part: Part) -> Footing:
    solid = part.body
    thickness, crown = solid.height, None
    if not solid.upright_prism:
        crown = max(polygons(solid.cut(solid.top - 0.3)), key=lambda piece: piece.area, default=None)
        rim = [piece.exterior.segmentize(200) for piece in polygons(solid.footprint.buffer(-0.5))]
        low, high = solid.extent(shapely.get_coordinates(rim))
        thickness = float(np.nanmedian(high - low)) if np.isfinite(low).any() else thickness
    return Footing(kind=Kind.FOOTING, edge_thickness=float(round(thickness)), crown=crown, **part.fields())


def _thickness(solid: Solid) -> float:
    """Measured plumb, so that with the footprint it gives the weight of a sloping slab too."""
    if solid.upright_prism:
        return round(solid.height, 1)
    low, high = solid.extent(_samples(solid.footprint))
    return round(float(np.nanmedian(high - low)), 1)


def _samples(outline: Outline) -> Array:
    x0, y0, x1, y1 = outline.bounds
    grid = np.stack(np.meshgrid(np.linspace(x0, x1, 24), np.linspace(y0, y1, 24)), axis=-1).reshape(-1, 2)
    inside = grid[shapely.contains_xy(outline, grid)]
    return np.concatenate([inside, shapely.get_coordinates(outline.point_on_surface())])


def _use(part: Part, slabs: Surroundings) -> Use:
    label, solid = folded(part.label), part.body
    if part.predefined == "LANDING" or _LANDING.search(label):
        return Use.STAIR
    if _BALCONY.search(label):
        return Use.BALCONY
    if part.predefined == "ROOF":
        return Use.ROOF
    over = [slab.footprint for slab in slabs.near(solid.footprint, solid.top + _HEADROOM, np.inf)]
    covered = shapely.union_all(over).intersection(solid.footprint).area if over else 0.0
    return Use.FLOOR if covered > _COVERED * solid.footprint.area else Use.ROOF
