"""The supports of a deck, and how far its bars may run into them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from design.analysis.plan import GAP, bounding_rectangle, merged, polygons_of, rectangle, snap
from design.analysis.plates.bearers import Bearers, post_at, strips_of
from design.analysis.plates.choice import Patch
from design.analysis.plates.rigidity import gross_inertia
from design.analysis.runs import Run
from design.analysis.solved import Solved
from design.analysis.uprights import Post
from design.model.building import Element, Kind, Material, Slab
from design.model.precedence import spec_for
from design.model.slabs import DeckSupport
from design.model.units import Array

_FLUSH = 21.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Prop:
    """A support of a floor, in plan and at its true levels."""

    element: Element
    kind: Kind
    outline: BaseGeometry
    bottom: float
    top: float
    stiffness_ratio: float = 0.0
    circular: bool = False
    patch: Patch | None = None


def as_area(shape: BaseGeometry) -> Polygon | MultiPolygon:
    parts = polygons_of(shape)
    return parts[0] if len(parts) == 1 else MultiPolygon(parts)


def props_of(solved: Solved, bearers: Bearers) -> list[Prop]:
    skeleton = solved.model.skeleton
    props = [_upright(post_at(skeleton, patch), patch) for patch in bearers.patches]
    props += [_upright(post, None) for post in bearers.walls]
    return props + [prop for run in bearers.runs for prop in _beams(solved, bearers, run)]


def _upright(post: Post, patch: Patch | None) -> Prop:
    whole = patch.upright if patch else post
    return Prop(
        element=post.element,
        kind=post.element.kind,
        outline=post.footprint,
        bottom=whole.bottom,
        top=whole.top,
        circular=post.section.circular,
        patch=patch,
    )


def _beams(solved: Solved, bearers: Bearers, run: Run) -> Iterator[Prop]:
    path, code = solved.loader.path, solved.loader.code
    area, stops = path.tributaries[bearers.floor], solved.model.skeleton.stops[run]
    sites = np.flatnonzero(area.sites.seat == path.number[run])
    x = run.local(area.sites.point[sites])[:, 0]
    widths = area.sites.face[sites] + area.reach[sites] * np.where(area.free[sites], 1.0, 0.5)
    for index, strip in strips_of(solved.model.skeleton, run):
        piece = run.pieces[index]
        middle, own = (piece.x0 + piece.x1) / 2, (x > piece.x0) & (x < piece.x1)
        bars = solved.frame.beam_bars[run]
        bar = (
            bars[int(np.clip(np.searchsorted([s.x for s in stops], middle) - 1, 0, len(bars) - 1))]
            if bars
            else None
        )
        ratio = 100.0 if bar is None else 0.0
        if bar is not None and own.any():
            slab = area.floor.slabs[area.slab[sites[own][0]]]
            lengths = area.sites.length[sites[own]]
            width = widths[own] @ lengths / (np.ptp(x[own]) + lengths.max())
            ratio = (
                solved.frame.frame.bars.eiy[bar]
                / code.cracked_beam_inertia()
                / (_rigidity(solved, slab) * width)
            )
        bottom, top = run.levels(middle)
        yield Prop(
            element=piece.beam,
            kind=Kind.BEAM,
            outline=strip,
            bottom=bottom,
            top=top,
            stiffness_ratio=round(float(ratio), 3),
        )


def _rigidity(solved: Solved, slab: Slab) -> float:
    modulus = solved.loader.code.elastic_modulus(fc=spec_for(solved.loader.project, slab).fc)
    return float(modulus * gross_inertia(slab))


def support_of(prop: Prop, bearers: Bearers, origin: Array) -> DeckSupport:
    """`origin` is that of the deck, which lies plumb over or under that of the floor."""
    facing, centre = bearers.facing, np.array(prop.outline.centroid.coords[0])
    raised = float(origin[2] - facing.origin[2])
    bottom, top = (snap(facing.height(centre, level - raised)) for level in (prop.bottom, prop.top))
    return DeckSupport(
        guid=prop.element.guid,
        mark=prop.element.mark,
        kind=Kind.COLUMN if prop.kind is Kind.COLUMN else Kind.BEAM if prop.kind is Kind.BEAM else Kind.WALL,
        outline=as_area(facing.shape(prop.outline)),
        bottom=bottom,
        top=top,
        stiffness_ratio=prop.stiffness_ratio,
        circular=prop.circular,
    )


def over_supports(
    slab: BaseGeometry, thickness: float, supports: list[DeckSupport], props: list[Prop]
) -> Polygon | MultiPolygon:
    """The slab with as much of its supports as lies beside it, where their concrete fills its depth."""
    cast = [
        support
        for support, prop in zip(supports, props, strict=True)
        if prop.element.material is Material.CONCRETE
        and support.bottom < _FLUSH - thickness
        and support.top > -_FLUSH
    ]
    columns = [support.outline for support in cast if support.kind is Kind.COLUMN]
    lines = [support.outline for support in cast if support.kind is not Kind.COLUMN]
    outline = slab
    # The second round fills the corners where two beams meet.
    for _ in range(2):
        shapely.prepare(outline)
        left = [line for line in lines if not outline.covers(line)]
        outline = shapely.union_all([outline, *(part for line in left for part in _beside(line, outline))])
    whole = merged([outline, *columns], GAP).simplify(0.5)
    return as_area(shapely.set_precision(whole, 0.01))


def _beside(line: BaseGeometry, outline: BaseGeometry) -> Iterator[BaseGeometry]:
    centre, along, length, width = bounding_rectangle(line)
    sides = rectangle(centre, along, length, width + 2 * GAP).intersection(outline)
    for contact in polygons_of(sides):
        x = (shapely.get_coordinates(contact) - centre) @ along
        yield rectangle(centre + along * (x.min() + x.max()) / 2, along, np.ptp(x), 2 * width).intersection(
            line
        )
