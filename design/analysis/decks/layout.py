"""The decks of a floor: its slabs, gathered by level, thickness and concrete."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.decks.panels import panels_of
from design.analysis.decks.supports import Prop, as_area, over_supports, props_of, support_of
from design.analysis.floors import is_solid
from design.analysis.plan import GAP, groups, merged, snap
from design.analysis.plates.bearers import Bearers
from design.analysis.plates.choice import Patch
from design.analysis.plates.facing import Facing
from design.analysis.plates.ribs import ribbing_of
from design.analysis.solved import Solved
from design.model.building import Element, Kind, Material, Point3, Slab
from design.model.precedence import spec_for
from design.model.slabs import Deck, DeckPart, Neighbour, Ribs, Thickening
from design.model.units import Array

_SAME = 3.0
_SMALL = 0.5
"""A thickening has less than this share of the area of the slab that it is in."""
_WIDEST_BEAM = 1250.0


@dataclass(frozen=True, eq=False)
class Laid:
    deck: Deck
    slabs: list[Slab]
    """Those of the floor that it holds."""
    columns: dict[int, Patch]
    """By their index among its supports."""


def is_designable(slab: Element) -> bool:
    return slab.material is Material.CONCRETE and slab.exclusion is None and not slab.weightless


def point3(values: Array) -> Point3:
    x, y, z = values.tolist()
    return x, y, z


def unique_name(slabs: Sequence[Slab], taken: set[str]) -> str:
    """It is added to those that are taken."""
    name = min((slab.mark or slab.guid for slab in slabs), key=lambda mark: (len(mark), mark))
    while name in taken:
        name += "'"
    taken.add(name)
    return name


def lay_out(solved: Solved, bearers: Bearers, drops: Sequence[Slab], taken: set[str]) -> list[Laid]:
    props = props_of(solved, bearers)
    slabs = [s for s in bearers.floor.slabs if is_designable(s) and (s.topping or is_solid(s))]
    hosts = _hosts(slabs, props)
    laid = []
    for group in _gathered(solved, bearers.facing, [slab for slab in slabs if slab not in hosts], hosts):
        zones = [slab for slab, host in hosts.items() if host in group]
        own = [drop for drop in drops if is_designable(drop) and _under(drop, slabs) in (*group, *zones)]
        laid.append(_lay(solved, bearers, props, group, zones, own, unique_name(group, taken)))
    return [replace(each, deck=replace(each.deck, neighbours=_neighbours(each, laid))) for each in laid]


def _under(drop: Slab, slabs: Sequence[Slab]) -> Slab:
    return max(slabs, key=lambda slab: round(slab.footprint.intersection(drop.footprint).area))


def _hosts(slabs: Sequence[Slab], props: Sequence[Prop]) -> dict[Slab, Slab]:
    """Solid zones of a ribbed slab, and thick zones round columns, with the slab that each is in."""
    columns = shapely.GeometryCollection([prop.outline for prop in props if prop.kind is Kind.COLUMN])
    hosts: dict[Slab, Slab] = {}
    ranked = sorted(slabs, key=lambda slab: -round(slab.footprint.area))
    for zone in (slab for slab in ranked if not slab.topping):
        for host in (slab for slab in ranked if zone.footprint.area < _SMALL * slab.footprint.area):
            flush = abs(zone.top - host.top) < _SAME and zone.thickness > host.thickness - _SAME
            deeper = zone.thickness > host.thickness + _SAME and zone.footprint.dwithin(columns, GAP)
            wanted = flush and (host.topping or deeper) and host not in hosts
            if wanted and zone.footprint.dwithin(host.footprint, GAP):
                hosts[zone] = host
                break
    return hosts


def _gathered(
    solved: Solved, facing: Facing, slabs: Sequence[Slab], hosts: dict[Slab, Slab]
) -> list[list[Slab]]:
    specs = [spec_for(solved.loader.project, slab) for slab in slabs]
    ribs = [_ribs(slab, facing) for slab in slabs]
    shapes = [
        shapely.union_all([s.footprint, *(z.footprint for z, h in hosts.items() if h is s)]) for s in slabs
    ]
    pairs = [
        (i, j)
        for (i, a), (j, b) in combinations(enumerate(slabs), 2)
        if max(abs(a.top - b.top), abs(a.thickness - b.thickness)) < _SAME
        and (specs[i], ribs[i]) == (specs[j], ribs[j])
        and shapes[i].dwithin(shapes[j], _WIDEST_BEAM)
    ]
    return [[slabs[i] for i in group] for group in groups(len(slabs), pairs)]


def _ribs(slab: Slab, facing: Facing) -> Ribs | None:
    found = ribbing_of(slab, facing.angle)
    if found is None:
        return None
    x, y = ((facing.local(np.array(found.ribs.origin)) + 0.013).round() % found.ribs.spacing).tolist()
    ribs = found.ribs
    askew = abs(found.angle - facing.angle) > 0.01
    return replace(ribs, origin=(x * ribs.along_y, y * ribs.along_x), assumed=ribs.assumed or askew)


def _lay(
    solved: Solved,
    bearers: Bearers,
    props: Sequence[Prop],
    slabs: list[Slab],
    zones: list[Slab],
    drops: list[Slab],
    name: str,
) -> Laid:
    facing, main = bearers.facing, max(slabs, key=lambda slab: round(slab.footprint.area, -3))
    thickness = snap(main.thickness * facing.cosine)
    origin = facing.origin if facing.cosine < 1 else np.array([*facing.origin[:2], main.top])
    plan = merged([slab.footprint for slab in (*slabs, *zones)], GAP)
    shapely.prepare(plan)
    near = [prop for prop in props if plan.dwithin(prop.outline, 1.5 * GAP)]
    supports = [support_of(prop, bearers, origin) for prop in near]
    shape = through_depth(plan, facing, thickness)
    buried = solved.model.ground.is_low(main)
    deck = Deck(
        name=name,
        storey=main.storey,
        origin=point3(origin),
        x_axis=point3(facing.axes[0]),
        normal=point3(facing.axes[2]),
        thickness=thickness,
        outline=over_supports(shape, thickness, supports, near),
        parts=tuple(
            DeckPart(guid=s.guid, mark=s.mark, outline=facing.shape(s.footprint)) for s in (*slabs, *zones)
        ),
        supports=tuple(supports),
        panels=panels_of(shape, supports),
        thickenings=_thickenings(facing, slabs, [*zones, *drops], main.top),
        ribs=_ribs(main, facing),
        spec=min(
            (spec_for(solved.loader.project, s, buried=buried) for s in (main, *zones)), key=lambda s: s.fc
        ),
    )
    columns = {i: prop.patch for i, prop in enumerate(near) if prop.patch and prop.kind is Kind.COLUMN}
    return Laid(deck, [*slabs, *zones], columns)


def through_depth(plan: BaseGeometry, facing: Facing, thickness: float) -> BaseGeometry:
    """Where a slab has its whole depth. The edges of a sloping one may be plumb or square."""
    if facing.cosine < 1:
        plan = plan.intersection(shapely.transform(plan, lambda p: p + thickness * facing.axes[2, :2]))
    return facing.shape(plan)


def _thickenings(facing: Facing, slabs: list[Slab], zones: list[Slab], top: float) -> tuple[Thickening, ...]:
    found = [(zone, zone.footprint) for zone in zones]
    for slab in slabs:
        if ribbing := ribbing_of(slab, facing.angle):
            found += [(slab, outline) for outline in ribbing.solid]
    return tuple(
        Thickening(guid=slab.guid, outline=as_area(facing.shape(outline)), thickness=snap(top - slab.bottom))
        for slab, outline in found
    )


def _neighbours(own: Laid, laid: Sequence[Laid]) -> tuple[Neighbour, ...]:
    found = []
    for deck in (each.deck for each in laid if each is not own):
        if deck.outline.dwithin(own.deck.outline, GAP):
            top = snap(deck.origin[2] - own.deck.origin[2])
            found.append(
                Neighbour(name=deck.name, outline=deck.outline, bottom=top - deck.thickness, top=top)
            )
    return tuple(found)
