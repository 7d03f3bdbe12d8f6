"""The stiffness in bending of solid slabs, ribbed slabs and drop panels."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor, is_solid
from design.analysis.plan import GAP, nearest_of
from design.analysis.plates.element import rigidity_matrix, turned
from design.analysis.plates.ribs import ribbing_of
from design.codes.protocol import Code
from design.model.building import Element, Material, Slab
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.slabs import Deck, Ribs
from design.model.units import CONCRETE_POISSON, Array

_RIBS_TWISTING = 0.15
"""What a grid of ribs keeps of the twisting stiffness of a solid plate that is as stiff in bending."""
_USUAL_TOPPING = 50.0
_NOT_CONCRETE = 0.02
"""A slab of timber or steel hands its load to the concrete round it, and gives that no help."""


def drop_panels(floor: Floor, others: Sequence[Element]) -> list[Slab]:
    """Those of `others` that are cast under the floor or within it."""
    return [
        slab
        for slab in others
        if isinstance(slab, Slab)
        and slab.material is Material.CONCRETE
        and is_solid(slab)
        and any(
            slab.bottom < own.bottom + 1 < slab.top + GAP and own.footprint.intersects(slab.footprint)
            for own in floor.slabs
        )
    ]


def zones_of(floor: Floor, drops: Sequence[Slab], angle: float) -> list[BaseGeometry]:
    """The outlines along which the stiffness of a floor may change."""
    ribbings = (ribbing_of(slab, angle) for slab in floor.slabs)
    solid = [zone for ribbing in ribbings if ribbing for zone in ribbing.solid]
    return [*(slab.footprint for slab in (*floor.slabs, *drops)), *solid]


def rigidities(
    floor: Floor,
    drops: Sequence[Slab],
    points: Array,
    angle: float,
    project: Project,
    code: Code,
    *,
    turn: float = 0.0,
) -> Array:
    """Shape (point, 3, 3), gross, in axes at `turn`. Ribs that are not shown run along `angle` and across."""

    def matrix(slab: Slab, depth: float | None = None) -> Array:
        modulus = code.elastic_modulus(fc=spec_for(project, slab).fc)
        modulus *= 1.0 if slab.material is Material.CONCRETE else _NOT_CONCRETE
        if depth or is_solid(slab):
            return np.asarray(modulus * _solid(depth or slab.thickness))
        if ribbing := ribbing_of(slab, angle):
            return turned(modulus * _ribbed(ribbing.ribs, slab.thickness), ribbing.angle - turn)
        return rigidity_matrix(modulus * gross_inertia(slab), 0.0, _RIBS_TWISTING, angle - turn)

    slabs = floor.slabs
    owner = nearest_of(shapely.STRtree([slab.footprint for slab in slabs]), points)
    found = np.array([matrix(slab) for slab in slabs])[owner]
    for slab in slabs:
        for zone in ribbing.solid if (ribbing := ribbing_of(slab, angle)) else ():
            found[shapely.contains_xy(zone, *points.T)] = matrix(slab, slab.thickness)
    for drop in sorted(drops, key=lambda drop: -drop.bottom):
        under = shapely.contains_xy(drop.footprint, *points.T)
        for index in np.unique(owner[under]):
            depth = max(slabs[index].top - drop.bottom, slabs[index].thickness)
            found[under & (owner == index)] = matrix(drop, depth)
    return np.asarray(found)


def gross_inertia(slab: Slab) -> float:
    """Per unit width. The ribs of a waffle slab are as wide as its volume of concrete says."""
    depth = slab.thickness
    if is_solid(slab):
        return depth**3 / 12
    mean = min(slab.volume / slab.footprint.area, depth)
    topping = min(slab.topping or _USUAL_TOPPING, 0.99 * mean)
    return _tee(depth, topping, float(1 - np.sqrt(1 - (mean - topping) / (depth - topping))))


def deck_rigidities(deck: Deck, points: Array, modulus: float) -> Array:
    """Shape (point, 3, 3), of the gross section, in the deck's axes."""
    own = _ribbed(deck.ribs, deck.thickness) if deck.ribs else _solid(deck.thickness)
    found = np.tile(own, (len(points), 1, 1))
    for zone in sorted(deck.thickenings, key=lambda zone: zone.thickness):
        found[shapely.contains_xy(zone.outline, *points.T)] = _solid(zone.thickness)
    return np.asarray(modulus * found)


def _solid(depth: float) -> Array:
    return rigidity_matrix(depth**3 / 12 / (1 - CONCRETE_POISSON**2), CONCRETE_POISSON)


def _ribbed(ribs: Ribs, depth: float) -> Array:
    tee, topping = _tee(depth, ribs.topping, ribs.width / ribs.spacing), ribs.topping**3 / 12
    x, y = (tee if along else topping for along in (ribs.along_x, ribs.along_y))
    return np.diag([x, y, _RIBS_TWISTING * np.sqrt(x * y) / 2])


def _tee(depth: float, topping: float, webs: float) -> float:
    """Per unit width, of which the webs take the share `webs`."""
    rib = depth - topping
    web = rib * webs
    return topping**3 / 12 + web * rib**2 / 12 + (depth / 2) ** 2 * topping * web / (topping + web)
