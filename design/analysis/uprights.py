"""Uprights: columns stacked on one another, and concrete walls, each with what it stands on."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.ground import Ground
from design.analysis.plan import (
    GAP,
    HAIRLINE,
    Finder,
    Prism,
    bounding_rectangle,
    heading,
    left_of,
    rectangle,
    remainder,
    snap,
)
from design.analysis.runs import Run
from design.model.building import Column, Element, Kind, Section, Slab, Wall
from design.model.column_shapes import outline
from design.model.units import Array

FLOOR_BUILD_UP = 355.0
"""A slab or a screed this thick may lie between a foot and the beam that it stands on."""
_DEEPEST_JOINT = 2000.0
_LOOSE_JOINT = 155.0
_MISSING_STUB = 1050.0
_THINNEST_RAFT = 245.0
_LEAST_BEARING = 605.0
_LEAST_STOREY = 1505.0
_LONGEST_INFILL = 6.0
"""Times its height."""
_PIER_ON_COLUMN = 0.38
_HILLSIDE = 4500.0


@dataclass(frozen=True, eq=False)
class Post:
    """One element of an upright, as a prism. A wall's side `b` is its length."""

    element: Element
    centre: Array
    angle: float
    section: Section

    @property
    def bottom(self) -> float:
        return snap(self.element.bottom)

    @property
    def top(self) -> float:
        return snap(self.element.top)

    @cached_property
    def footprint(self) -> BaseGeometry:
        return self.outline(heading(self.angle))

    @property
    def ends(self) -> list[shapely.Point]:
        """Of a wall's axis."""
        return list(
            map(shapely.Point, self.centre + np.outer([-0.5, 0.5], self.section.b * heading(self.angle)))
        )

    def outline(self, along: Array) -> BaseGeometry:
        """A circle is drawn with a corner towards `along`, so that it looks the same from every beam."""
        if self.section.circular:
            turns = np.arctan2(along[1], along[0]) + np.linspace(0, 2 * np.pi, 64, endpoint=False)
            return shapely.Polygon(self.centre + self.section.b / 2 * heading(turns).T)
        if self.section.limbs:
            return self._placed(outline(self.section))
        return rectangle(self.centre, heading(self.angle), self.section.b, self.section.h)

    def seat(self, run: Run, strip: BaseGeometry) -> BaseGeometry:
        """What a beam that reaches it with `strip` rests on: of two limbs, that with more under its line."""
        met = [
            limb for box in self.section.limbs if (limb := self._placed(shapely.box(*box))).intersects(strip)
        ]
        if not met:
            return self.outline(run.along)
        line = run.strip(run.x0 - max(self.section.sides), run.x1 + max(self.section.sides))
        return max(met, key=lambda limb: round(limb.intersection(line).area))

    def _placed(self, shape: BaseGeometry) -> BaseGeometry:
        axes = np.array([heading(self.angle), left_of(heading(self.angle))])
        return shapely.transform(shape, lambda points: self.centre + points @ axes)


@dataclass(frozen=True, eq=False)
class Upright:
    posts: tuple[Post, ...]
    bottom: float
    """Where it starts to work: the top of its footing, even if its concrete goes lower."""
    grounded: bool = False
    footing: Element | None = None
    below: tuple["Upright", ...] = ()
    """Other uprights that it stands on."""
    infill: bool = False
    """A sill or lintel that spans between two taller walls."""

    @property
    def is_wall(self) -> bool:
        return self.posts[0].element.kind is Kind.WALL

    @cached_property
    def top(self) -> float:
        return max(post.top for post in self.posts)

    @cached_property
    def footprint(self) -> BaseGeometry:
        return shapely.union_all([post.footprint for post in self.posts])

    @cached_property
    def founded(self) -> bool:
        """It reaches the ground with no beam in between."""
        return self.grounded or any(lower.founded for lower in self.below)

    @property
    def between_columns(self) -> bool:
        return any(map(self.is_beside, self.below))

    def is_beside(self, lower: "Upright") -> bool:
        """Whether it is a wall that spans from the side of a column which it rests on."""
        return self.is_wall and not lower.is_wall and lower.top > self.bottom + _LEAST_BEARING

    def post_under(self, level: float) -> Post:
        return next((post for post in reversed(self.posts) if post.bottom < level - GAP), self.posts[0])

    def post_between(self, low: float, high: float) -> Post:
        return max(self.posts, key=lambda post: round(min(high, post.top) - max(low, post.bottom)))


def post_of(element: Element) -> Post:
    """An odd shape stands in as the rectangle round it."""
    if isinstance(element, Column):
        return Post(element, np.array(element.centre), element.angle, element.section)
    if isinstance(element, Wall):
        start, end = np.array(element.start), np.array(element.end)
        centre, along = (start + end) / 2, end - start
        length, width = float(np.hypot(*along)), element.thickness
    else:
        centre, along, length, width = bounding_rectangle(element.footprint)
    return Post(element, centre, float(np.arctan2(along[1], along[0])), Section(length, width))


@dataclass(frozen=True, eq=False)
class Surroundings:
    """What an upright may stand on."""

    ground: Ground
    runs: Finder[Run]
    slabs: Finder[Slab]
    """Those that are suspended."""
    ground_slabs: Finder[Slab]


def find_uprights(columns: Sequence[Post], walls: Sequence[Post], around: Surroundings) -> list[Upright]:
    """From the lowest up. A parapet or partition, and a column on a bare slab, are left out."""
    chains = [*_stacked(columns, around), *((wall,) for wall in walls)]
    loose = Finder(sorted((Upright(c, c[0].bottom) for c in chains), key=lambda u: round(u.bottom)))
    placed: dict[Upright, Upright] = {}
    for key in loose.prisms:
        upright, foot = key, key.posts[0]
        near = loose.near(foot.footprint, foot.bottom - _DEEPEST_JOINT, foot.bottom - GAP)
        if upright.is_wall and _is_infill(foot, loose, around):
            upright = replace(upright, infill=True)
        stood = _stand(upright, [placed[u] for u in near if u in placed], loose, around)
        if stood and stood.is_wall and stood.grounded and not (stood.footing or around.ground.supports):
            beside = [placed[u] for u in loose.touching(foot, HAIRLINE) if u in placed]
            if (ends := _end_columns(stood, beside)) and _holds_up(foot, loose, around):
                stood = replace(upright, below=ends)
        if stood is not None:
            placed[key] = stood
    return list(placed.values())


def _stacked(columns: Sequence[Post], around: Surroundings) -> list[tuple[Post, ...]]:
    finder = Finder(sorted(columns, key=lambda post: round(post.bottom)))
    by_head: dict[Post, list[Post]] = {}
    chains: list[list[Post]] = []
    for post in finder.prisms:
        lower = [
            other
            for other in finder.near(post.footprint, post.bottom - _DEEPEST_JOINT, post.bottom)
            if other in by_head
            and other.top < post.top
            and other.element.material is post.element.material
            and _shared(post, other) > 0.24 * min(post.footprint.area, other.footprint.area)
            and _closed(other.top, post, around)
        ]
        if lower:
            chain = by_head.pop(max(lower, key=lambda other: round(_shared(post, other))))
        else:
            chains.append(chain := [])
        chain.append(post)
        by_head[post] = chain
    return [tuple(chain) for chain in chains]


def _shared(a: Post, b: Post) -> float:
    return a.footprint.intersection(b.footprint).area


def _closed(level: float, post: Post, around: Surroundings) -> bool:
    """Whether beams and slabs fill the gap from `level` up to a post."""
    if post.bottom - level <= _LOOSE_JOINT:
        return True
    place = (post.footprint, level, post.bottom, GAP)
    cuts = [(run.bottom, run.top) for run in around.runs.near(*place)]
    cuts += [(s.bottom, s.top) for s in around.slabs.near(*place) + around.ground_slabs.near(*place)]
    return all(b - a <= _LOOSE_JOINT for a, b in remainder(level, post.bottom, cuts))


def _stand(
    upright: Upright, lower: list[Upright], all_: Finder[Upright], around: Surroundings
) -> Upright | None:
    foot = upright.posts[0]
    footing = _footing(upright, around)
    if footing is not None:
        return replace(upright, bottom=snap(footing.top), grounded=True, footing=footing)
    if below := _below(upright, lower, around):
        return replace(upright, below=below)
    if around.ground.props(foot):
        return replace(upright, grounded=True)
    seat = (foot.footprint, foot.bottom - FLOOR_BUILD_UP, foot.bottom + GAP)
    beams = [run for run in around.runs.near(*seat) if run.footprint.intersection(foot.footprint).area > 100]
    if upright.is_wall:
        beams = [r for r in beams if r.footprint.intersection(foot.footprint).area > foot.footprint.area / 3]
    assumed = not around.ground.supports or bool(around.ground_slabs.near(*seat))
    if (
        assumed
        and around.ground.is_low(foot)
        and not any(_carries(run, foot, all_, around.ground) for run in beams)
    ):
        slab = next(
            iter(around.ground_slabs.near(foot.footprint, foot.bottom - GAP, foot.bottom - GAP)), None
        )
        # A slab that is too thin for a raft is not the foundation, only what hides it.
        return replace(upright, bottom=snap(slab.top) if slab else foot.bottom, grounded=True)
    if upright.is_wall:
        return upright if upright.infill or _is_bearing(foot, all_, around) else None
    if beams or around.runs.near(*seat, GAP):
        return upright
    if around.slabs.near(*seat):
        return None
    return replace(upright, grounded=assumed and _uphill(foot, all_, around))


def _end_columns(wall: Upright, beside: list[Upright]) -> tuple[Upright, ...]:
    """The columns on footings that a wall can span between: none, unless there is one at each of its ends."""
    post = wall.posts[0]
    columns = [u for u in beside if u.footing and wall.is_beside(u) and u.bottom < wall.bottom + _LOOSE_JOINT]
    held = all(any(u.footprint.dwithin(end, post.section.h) for u in columns) for end in post.ends)
    return tuple(columns) if held and len(columns) > 1 else ()


def _holds_up(wall: Post, uprights: Finder[Upright], around: Surroundings) -> bool:
    place = (wall.footprint, wall.bottom + GAP, wall.top + GAP, GAP)
    over: list[Prism] = [*around.runs.near(*place), *around.slabs.near(*place)]
    standing = uprights.near(wall.footprint, wall.top, wall.top + GAP)
    return any(each.bottom > wall.bottom + GAP for each in over) or any(
        each.bottom > wall.top - GAP for each in standing
    )


def _is_infill(wall: Post, uprights: Finder[Upright], around: Surroundings) -> bool:
    height = wall.top - wall.bottom
    if wall.section.b > _LONGEST_INFILL * max(height, _LEAST_BEARING):
        return False
    if height > _LEAST_STOREY and _holds_up(wall, uprights, around):
        return False
    near = (uprights.near(end, wall.bottom + GAP, wall.top - GAP, HAIRLINE) for end in wall.ends)
    return all(any(u.is_wall and u.top - u.bottom > height + _LEAST_BEARING for u in each) for each in near)


def _is_bearing(wall: Post, uprights: Finder[Upright], around: Surroundings) -> bool:
    """Whether it holds something up, and either stands on something or is a storey high between supports."""
    seat = (wall.footprint, wall.bottom - FLOOR_BUILD_UP, wall.bottom + GAP)
    under: list[Prism] = [
        *around.runs.near(*seat),
        *around.slabs.near(*seat),
        *uprights.near(*seat, HAIRLINE),
    ]
    stands = any(each.bottom < wall.bottom - GAP and each.top < wall.top - _LEAST_BEARING for each in under)
    spans = wall.top - wall.bottom > _LEAST_STOREY and len(uprights.touching(wall, HAIRLINE)) > 2
    return (stands or spans) and _holds_up(wall, uprights, around)


def _footing(upright: Upright, around: Surroundings) -> Element | None:
    """The highest foundation that the upright stands on or passes through."""
    foot = upright.posts[0]
    place = (
        foot.footprint,
        foot.bottom - _MISSING_STUB,
        min(upright.top - GAP, foot.bottom + _DEEPEST_JOINT),
    )
    rafts = [slab for slab in around.ground_slabs.near(*place) if slab.thickness >= _THINNEST_RAFT]
    choices: tuple[Sequence[Element], ...] = (around.ground.foundations.near(*place), rafts)
    for found in choices:
        under = [
            element
            for element in found
            if element.top < upright.top - GAP
            and (element.top > foot.bottom - _LOOSE_JOINT or _is_own_pad(element, upright))
            and element.footprint.convex_hull.intersection(foot.footprint).area > 0.2 * foot.footprint.area
        ]
        if under:
            # A ring of strip footings is not under all that it goes round.
            return max(under, key=lambda it: (it.footprint.intersects(foot.footprint), round(it.top)))
    return None


def _is_own_pad(footing: Element, upright: Upright) -> bool:
    """A column that stops short of a footing is meant to reach it; a wall stands on the beam between."""
    return not upright.is_wall and footing.kind is not Kind.SLAB


def _below(upright: Upright, lower: list[Upright], around: Surroundings) -> tuple[Upright, ...]:
    foot = upright.posts[0]
    lower = [u for u in lower if u.top < upright.top and _closed(u.top, foot, around)]
    shares = {u: _shared(foot, u.post_under(foot.bottom)) / foot.footprint.area for u in lower}
    if not upright.is_wall:
        best = max(lower, key=lambda u: round(shares[u], 3), default=None)
        return (best,) if best is not None and shares[best] > 0.24 else ()
    parallel = [u for u in lower if u.is_wall and abs(np.sin(u.posts[0].angle - foot.angle)) < 0.05]
    parallel = [u for u in parallel if shares[u] > 0.02]
    # A wall may bridge a door in the one below, but not hang far out past its end.
    along = heading(foot.angle)
    ends = [shapely.get_coordinates(u.footprint.intersection(foot.footprint)) @ along for u in parallel]
    if ends and np.ptp(np.concatenate(ends)) > 0.78 * foot.section.b:
        return tuple(parallel)
    # A pier goes on from a column that is under its middle and much of its length.
    middle = shapely.Point(foot.centre)
    columns = [u for u in lower if not u.is_wall and shares[u] > _PIER_ON_COLUMN]
    return tuple(u for u in columns if u.post_under(foot.bottom).footprint.contains(middle))[:1]


def _carries(run: Run, foot: Post, uprights: Finder[Upright], ground: Ground) -> bool:
    """Whether a low foot stands on a beam that spans between foundations, and is no rib of a raft."""
    if foot.bottom < run.bottom + GAP or ground.foundations.near(foot.footprint, -np.inf, foot.bottom):
        return False
    if any(_lies_along(run, footing) for footing in ground.foundations.touching(run)):
        return False
    deeper = [u for u in uprights.touching(run) if u.bottom < run.bottom + GAP and not u.is_wall]
    if foot.element.kind is Kind.WALL:
        return bool(deeper) or ground.has_footings or _piled(run, ground)
    return bool(deeper or ground.foundations.touching(run)) or ground.has_footings


def _lies_along(run: Run, footing: Element) -> bool:
    shared = footing.footprint.convex_hull.intersection(run.strip(run.x0, run.x1, 2 * GAP))
    x = run.local(shapely.get_coordinates(shared))[:, 0]
    return len(x) > 0 and float(np.ptp(x)) > 0.75 * run.x1


def _piled(run: Run, ground: Ground) -> bool:
    return any(foundation.kind is Kind.PILE for foundation in ground.foundations.touching(run))


def _uphill(foot: Post, uprights: Finder[Upright], around: Surroundings) -> bool:
    """Whether a bare foot, with nothing under it, is on higher ground rather than in the air."""
    under = (foot.footprint, -np.inf, foot.bottom - GAP, 1000.0)
    clear = not (around.runs.near(*under) or around.slabs.near(*under) or around.ground_slabs.near(*under))
    clear = clear and not uprights.near(*under)
    near_ground = foot.bottom < around.ground.level(foot.footprint) + _HILLSIDE
    return clear and near_ground and not around.ground.has_footings
