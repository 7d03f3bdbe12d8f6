"""The panels of a deck: how each is held, the thickness that the tables ask of it, and its corners."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import DeckPlan, among, frame_of, plan_of
from design.sections.envelopes import Indices
from design.sections.slab import gross_section, section_of
from design.sections.strips import cuts_of

_WALL_STIFFNESS = 10.0
_PROBES = np.linspace(-0.4, 0.4, 9)
_OUTSIDE = 30.0
_MOSTLY = 0.75


@dataclass(frozen=True)
class Side:
    lined: bool
    """A beam or a wall runs along it."""
    stiffness: float
    """αf of that support."""
    width: float
    continuous: bool


@dataclass(frozen=True, eq=False)
class Panel:
    plan: DeckPlan
    outline: BaseGeometry
    """Clear of the supports."""

    @cached_property
    def frame(self) -> tuple[Array, Array, Array]:
        return frame_of(self.outline)

    @cached_property
    def sides(self) -> tuple[Side, ...]:
        """The two that end the long span, then the two that end the short one."""
        return tuple(self._side(axis, sense) for axis in (0, 1) for sense in (-1, 1))

    def corner(self, first: int, second: int) -> Array:
        """Where side 0 or 1 meets side 2 or 3."""
        centre, axes, spans = self.frame
        return np.asarray(centre + (np.array([first - 0.5, second - 2.5]) * spans) @ axes)

    def _side(self, axis: int, sense: int) -> Side:
        centre, axes, spans = self.frame
        out = sense * axes[axis]
        edge = centre + out * spans[axis] / 2 + np.outer(_PROBES * spans[1 - axis], axes[1 - axis])
        probes = edge + _OUTSIDE * out
        lined = shapely.contains_xy(self.plan.lined, *probes.T).mean() >= _MOSTLY
        supports = self.plan.lines_near(shapely.multipoints(probes)) if lined else []
        stiffness = [each.stiffness_ratio if each.kind is Kind.BEAM else _WALL_STIFFNESS for each in supports]
        width = min((2 * each.outline.area / each.outline.length for each in supports), default=0.0)
        beyond = edge + out * (width + spans.min() / 3)
        continuous = shapely.contains_xy(self.plan.floor, *beyond.T).mean() >= _MOSTLY
        return Side(bool(lined), min(stiffness, default=0.0), width, bool(continuous))

    @cached_property
    def on_columns(self) -> bool:
        """Something holds each of its corners."""
        corners = shapely.points([self.corner(first, second) for first in (0, 1) for second in (2, 3)])
        return bool(shapely.dwithin(self.plan.held, corners, self.frame[2][1] / 10).all())

    @cached_property
    def flat_span(self) -> float:
        """The longer clear span between the columns at its corners."""
        long_sides = [[self.corner(0, second), self.corner(1, second)] for second in (2, 3)]
        lines = shapely.linestrings(long_sides)
        columns = [
            each.outline
            for each in self.plan.columns
            if shapely.dwithin(each.outline, self.outline, _OUTSIDE)
        ]
        return float(shapely.length(shapely.difference(lines, shapely.union_all(columns))).max())

    def holds(self, cuts: Cuts) -> Indices:
        return among(self.outline, cuts.points)


@lru_cache(maxsize=4)
def panels_of(deck: Deck) -> tuple[Panel, ...]:
    """The deck's bays, and whatever lies outside them but for ledges."""
    plan, ledge = plan_of(deck), deck.thickness
    clear = [bay.intersection(deck.outline).difference(plan.held) for bay in deck.panels]
    rest = deck.outline.difference(shapely.union_all([plan.held, *deck.panels]))
    rest = rest.buffer(-ledge, join_style="mitre").buffer(ledge, join_style="mitre")
    parts = shapely.get_parts([*clear, rest])
    return tuple(Panel(plan, part) for part in parts if part.area > (2 * ledge) ** 2)


@dataclass(frozen=True)
class Thickness:
    least: float
    own: float
    """Of a waffle slab, that of the solid slab which is as stiff."""
    rule: Callable[..., object]
    excuses: bool
    """From computing the deflection, if it is met."""


def table_thickness(panel: Panel, code: Code) -> Thickness | None:
    """None for a panel that no table covers."""
    deck, slabs, sides = panel.plan.deck, code.SLABS, panel.sides
    (long, short), fy = panel.frame[2], deck.spec.fy
    two_way = long <= slabs.max_two_way_aspect() * short and (
        not deck.ribs or (deck.ribs.along_x and deck.ribs.along_y)
    )
    free_edge = any(
        not side.continuous and side.stiffness < slabs.min_edge_beam_stiffness() for side in sides
    )
    if two_way and all(side.lined for side in sides):
        stiffness = float(np.mean([side.stiffness for side in sides]))
        least = slabs.min_two_way_thickness(
            long=long, short=short, stiffness=stiffness, fy=fy, free_edge=free_edge
        )
        return Thickness(least, _as_solid(deck), slabs.min_two_way_thickness, excuses=True)
    if one_way := _one_way(panel, code):
        return one_way
    if two_way and panel.on_columns:
        drops = _has_drops(panel, code)
        least = slabs.min_flat_thickness(long=panel.flat_span, fy=fy, drop_panels=drops, free_edge=free_edge)
        return Thickness(least, _as_solid(deck), slabs.min_flat_thickness, excuses=True)
    return None


def _one_way(panel: Panel, code: Code) -> Thickness | None:
    deck, (_, axes, spans), rule = panel.plan.deck, panel.frame, code.SLABS.min_one_way_thickness
    ribs, found = deck.ribs, []
    for axis in (0, 1):
        if ribs and not (ribs.along_x, ribs.along_y)[int(abs(axes[axis, 1]) > abs(axes[axis, 0]))]:
            continue
        ends = [side for side in panel.sides[2 * axis : 2 * axis + 2] if side.lined]
        cantilever = len(ends) == 1 and not panel.on_columns
        if len(ends) == 2 or cantilever:
            span = spans[axis] + (0.0 if cantilever else sum(side.width for side in ends) / 2)
            continuous = sum(side.continuous for side in ends)
            found.append(
                rule(
                    span=span,
                    continuous_ends=continuous,
                    cantilever=cantilever,
                    fy=deck.spec.fy,
                    ribbed=bool(ribs),
                )
            )
    return Thickness(min(found), deck.thickness, rule, not deck.spec.fragile_finishes) if found else None


def _as_solid(deck: Deck) -> float:
    if deck.ribs is None:
        return deck.thickness
    inertia = gross_section(deck.thickness, deck.ribs.topping, deck.ribs.width / deck.ribs.spacing)[0]
    return float(np.cbrt(12 * inertia))


def _has_drops(panel: Panel, code: Code) -> bool:
    """At every corner, deep and wide enough."""
    deck, (_, axes, spans) = panel.plan.deck, panel.frame
    (projection, _), reaches = code.SLABS.min_drop_panel(h=deck.thickness, span=0.0), []
    drops = [zone.outline for zone in deck.thickenings if zone.thickness >= deck.thickness + projection - 1]
    for first, second in ((0, 2), (0, 3), (1, 2), (1, 3)):
        for axis, sense in enumerate((1 - 2 * first, 5 - 2 * second)):
            reach = code.SLABS.min_drop_panel(h=deck.thickness, span=spans[axis])[1]
            reaches.append(panel.corner(first, second) + sense * (reach - 1) * axes[axis])
    return bool(drops) and bool(shapely.dwithin(shapely.union_all(drops), shapely.points(reaches), 1.0).all())


def corner_cuts(deck: Deck, forces: DeckForces, code: Code) -> tuple[Cuts, Cuts]:
    """At both ends of the square of steel that an exterior corner needs where stiff supports hold it down.

    Each face resists the panel's greatest sagging moment, with the bars that are there, developed or not.
    """
    strips = cuts_of(deck, forces, code)
    rows: tuple[list[list[float]], ...] = ([], [])
    for panel in () if deck.on_soil or deck.ribs else panels_of(deck):
        squares = _held_corners(panel, code)
        own = [cuts[panel.holds(cuts)] for cuts in strips] if squares else []
        moment, by = max(
            ((cuts.sagging.max(), cuts.by[cuts.sagging.argmax(), 0]) for cuts in own if len(cuts)),
            default=(0, 0),
        )
        for axis in (0, 1) if moment else ():
            rows[axis].extend([*place, moment, by] for square in squares for place in _across(square, axis))
    found = []
    for axis in (0, 1):
        table = np.reshape(rows[axis], (-1, 5))
        concrete = section_of(deck, axis, np.full(len(table), deck.thickness), np.ones(len(table), bool))
        moments, by = table[:, 3], np.tile(table[:, 4:], 3).astype(np.intp)
        found.append(
            Cuts.of(axis, strips[0].names, table[:, :3], concrete, sagging=moments, hogging=moments, by=by)
        )
    return found[0], found[1]


def _held_corners(panel: Panel, code: Code) -> list[BaseGeometry]:
    (_, axes, (long, short)), sides = panel.frame, panel.sides
    if long > code.SLABS.max_two_way_aspect() * short or not all(side.lined for side in sides):
        return []
    reach, squares = code.SLABS.corner_reach(long=long), []
    for first, second in ((0, 2), (0, 3), (1, 2), (1, 3)):
        pair = sides[first], sides[second]
        if (
            not any(side.continuous for side in pair)
            and max(side.stiffness for side in pair) > code.SLABS.corner_beam_stiffness()
        ):
            inward = reach * axes * np.array([[1 - 2 * first], [5 - 2 * second]])
            square = shapely.Polygon(
                panel.corner(first, second) + np.array([[0, 0], [1, 0], [1, 1], [0, 1]]) @ inward
            )
            if square.intersection(panel.outline).area > square.area / 2:
                squares.append(square.intersection(panel.outline))
    return squares


def _across(square: BaseGeometry, axis: int) -> list[list[float]]:
    order = slice(None, None, -1 if axis else 1)
    low, high = np.reshape(square.bounds, (2, 2))[:, order]
    places = []
    for at in low[0] + np.array([0.02, 0.98]) * (high[0] - low[0]):
        line = shapely.LineString(np.array([[at, low[1]], [at, high[1]]])[:, order])
        ends = shapely.get_coordinates(line.intersection(square))[:, 1 - axis]
        if len(ends) and np.ptp(ends) > _OUTSIDE:
            places.append([at, ends.min(), ends.max()])
    return places
