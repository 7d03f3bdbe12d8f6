"""Where a deck bears on a column or on the end of a wall: two-way shear, and the moment that goes with it."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import cast

import numpy as np
import shapely
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.lateral import Lateral
from design.model.loading import Nature
from design.model.slabs import Deck, DeckForces, DeckSupport, Thickening
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH, DeckPlan, among, frame_of, loaded_area, plan_of
from design.sections.envelopes import Envelope
from design.sections.perimeters import Perimeter, perimeters
from design.sections.point_loads import footprints
from design.sections.slab import section_of

_OPEN_END = math.radians(170)
_FLUX_STEPS = 40
_PIER = 8
"""A wall no longer than this many thicknesses of a raft punches it as a whole."""
_BLADE = 4
_DEPTH = 0.8
"""Of the thickness: about the effective depth."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Punch:
    """Factored shear on one perimeter, as stresses."""

    perimeter: Perimeter
    stress: float
    """The greatest, with the share of the moments that shear carries."""
    direct: float
    capacity: float
    """φ·vc: with no links on a perimeter round a column or a drop panel; that beyond links otherwise."""
    combination: str

    @property
    def ratio(self) -> float:
        return self.stress / self.capacity if self.capacity else math.inf


@dataclass(frozen=True, eq=False)
class _Floor:
    """What the connections of one deck share."""

    plan: DeckPlan
    forces: DeckForces
    code: Code
    drift: float

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope.of(self.forces.loading)

    @cached_property
    def corners(self) -> Array:
        return np.asarray(self.forces.nodes[self.forces.triangles])

    @cached_property
    def centroids(self) -> Array:
        return np.asarray(self.corners.mean(axis=1))

    @cached_property
    def areas(self) -> Array:
        return np.asarray(np.abs(np.linalg.det(self.corners[:, 1:] - self.corners[:, :1])) / 2)

    def load_within(self, shape: BaseGeometry) -> Array:
        """By case, downwards: of the triangles that lie there, at their mean pressure."""
        near = among(shape, self.centroids)
        areas = self.areas[near]
        if not len(near):
            return np.zeros(len(self.forces.pressures))
        return np.asarray(self.forces.pressures[:, near] @ areas * min(shape.area / areas.sum(), 1.0))

    def force_within(self, section: Perimeter) -> Array:
        """By case, upwards. Round a hard point the shears are too rough to add up, and the reactions do.

        A wall on a raft is a load and has no reactions, but it leaves the shears smooth.
        """
        if self.forces.reactions is not None and not self.plan.deck.on_soil:
            return np.asarray(
                self.forces.reactions[:, among(section.enclosed, self.forces.nodes)].sum(axis=1)
            )
        starts, chords = section.segments[:, 0], section.segments[:, 1] - section.segments[:, 0]
        normals = chords[:, ::-1] * [1, -1] / _FLUX_STEPS
        normals *= np.sign(((starts - section.centre) * normals).sum(axis=1, keepdims=True))
        points = starts[:, None] + ((np.arange(_FLUX_STEPS) + 0.5) / _FLUX_STEPS)[:, None] * chords[:, None]
        point, triangle = self._tree.query(shapely.points(points.reshape(-1, 2)), "intersects")
        point, first = np.unique(point, return_index=True)
        return np.asarray(
            np.einsum("cpk,pk->c", self.forces.shears[:, triangle[first]], normals[point // _FLUX_STEPS])
        )

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.polygons(self.corners)))


@dataclass(frozen=True, kw_only=True, eq=False)
class Connection:
    support: DeckSupport
    loaded: BaseGeometry
    """The section of a column, or of columns that stand close together, or the end of a wall."""
    actions: Array | None
    """As `DeckForces.transfers`. The end of a wall has none: it takes the force within its perimeter."""
    floor: _Floor
    taken: BaseGeometry | None = None
    """What is lost to its perimeters, if not the beams and walls near by."""

    @property
    def centre(self) -> Array:
        return np.array(self.loaded.centroid.coords[0])

    @property
    def bare(self) -> bool:
        """A column that no beam or wall meets."""
        return self.support in self.floor.plan.bare_columns

    @cached_property
    def head(self) -> Thickening | None:
        """The drop panel or the solid zone round it."""
        plan = self.floor.plan
        around = self.loaded.buffer(plan.deck.thickness / 2, join_style="mitre").intersection(
            plan.deck.outline
        )
        zones = [zone for zone in plan.deck.thickenings if zone.outline.intersects(self.loaded.buffer(TOUCH))]
        rest = around.difference(plan.held) if zones else around
        covering = [zone for zone in zones if rest.difference(zone.outline).area < 0.02 * around.area]
        return max(covering, key=lambda zone: zone.thickness, default=None)

    @property
    def thickness(self) -> float:
        return self.head.thickness if self.head else self.floor.plan.deck.thickness

    @cached_property
    def downward(self) -> bool:
        """It stands on the deck, which sags under it."""
        actions = self.actions
        if actions is None:
            actions = self._net(self._perimeters(_DEPTH * self.thickness)[0])
        return bool(self.floor.envelope.fixed.sum(axis=0) @ actions[:, 0] < 0)

    def punch(self, d: float) -> Punch:
        """The worst at d/2 from its faces."""
        return max(self.punches(d), key=lambda each: each.ratio)

    def punches(self, d: float) -> list[Punch]:
        """On every section that may govern."""
        if d not in self._punches:
            deep = d >= self.floor.code.SLABS.min_depth_for_links(db=0.0)
            self._punches[d] = [self._first(each, linked=deep) for each in self._perimeters(d)]
        return self._punches[d]

    def _first(self, section: Perimeter, *, linked: bool) -> Punch:
        """Where links could not help, flexure takes all the moment that it may."""
        slabs, spec = self.floor.code.SLABS, self.floor.plan.deck.spec
        found = self._punch(section, links=False)
        with_links = self.floor.code.phi_shear() * slabs.max_punching_stress(fc=spec.fc)
        if found.stress <= (with_links if linked else found.capacity):
            return found
        if found.direct > slabs.max_shear_for_whole_flexure(sides=found.perimeter.sides) * found.capacity:
            return found
        return self._punch(replace(found.perimeter, whole_flexure=True), links=False)

    def drift_links(self, d: float) -> tuple[float, float]:
        """The vs, and the reach from its faces, of the links that a column with no beams needs to sway."""
        floor, punch = self.floor, self.punch(d)
        if not floor.drift or self.actions is None or not self.bare or not punch.capacity:
            return 0.0, 0.0
        loading, rows = floor.forces.loading, floor.envelope.fixed + floor.envelope.movable
        shaken = loading.acts(Nature.EARTHQUAKE, rows)
        gravity = rows[shaken if shaken.any() else ~shaken] * [case.nature.gravity for case in loading.cases]
        stress = np.abs(gravity @ self._net(punch.perimeter)[:, 0]).max() / (punch.perimeter.length * d)
        deck = floor.plan.deck
        return floor.code.SLABS.drift_links(
            fc=deck.spec.fc, h=deck.thickness, drift=floor.drift, shear_ratio=stress / punch.capacity
        )

    def punch_beyond(self, shape: BaseGeometry, d: float, *, links: bool = True) -> Punch:
        """At d/2 outside the hull of the outermost links, or outside a drop panel."""
        found = (self._punch(section, links=links) for section in self._perimeters(d, shape))
        return max(found, key=lambda each: each.ratio)

    def transfer_cuts(self, d: float) -> tuple[Cuts, Cuts]:
        """At the faces of a column, over the width that must resist γf·Msc; for the bars along x and y."""
        punch = self.punch(d) if self.actions is not None else None
        return self._transfer(0, punch), self._transfer(1, punch)

    @cached_property
    def _punches(self) -> dict[float, list[Punch]]:
        return {}

    def _perimeters(self, d: float, beyond: BaseGeometry | None = None) -> list[Perimeter]:
        plan = self.floor.plan
        reach = self.floor.code.SLABS.opening_reach(h=plan.deck.thickness)
        taken = self.taken
        if taken is None and (self.actions is None or not self.bare):
            near = plan.lines_near(self.loaded if beyond is None else beyond.convex_hull, d)
            taken = shapely.union_all([each.outline for each in near])
        return perimeters(
            self.loaded, d, plan.floor, reach, beyond=beyond, taken=taken, every=plan.deck.on_soil
        )

    def _net(self, section: Perimeter) -> Array:
        """The actions that cross a perimeter: the load within it goes straight to the support."""
        if self.actions is None:
            return np.outer(self.floor.force_within(section), [1.0, 0.0, 0.0])
        within = section.enclosed.difference(self.loaded)
        if within.is_empty:
            return self.actions
        x, y = np.array(within.centroid.coords[0]) - section.centre
        return np.asarray(self.actions - np.outer(self.floor.load_within(within), [1.0, y, -x]))

    def _punch(self, section: Perimeter, *, links: bool) -> Punch:
        deck, code, envelope = self.floor.plan.deck, self.floor.code, self.floor.envelope
        if section.length == 0:
            return Punch(perimeter=section, stress=math.inf, direct=math.inf, capacity=0.0, combination="")
        actions = self._net(section)
        if self.actions is None:
            stresses = actions[:, :1] / (section.length * section.d)
        else:
            stresses = section.stresses(actions, code)
        largest, by = envelope.largest(stresses)
        long, short = frame_of(self.loaded)[2]
        fc, d = deck.spec.fc, section.d
        vc = code.SLABS.punching_stress(fc=fc, d=d, bo=section.length, beta=long / short, sides=section.sides)
        vc = code.SLABS.punching_stress_with_links(fc=fc, d=d) if links else vc
        return Punch(
            perimeter=section,
            stress=float(largest.max()),
            direct=float(envelope.largest(actions[:, :1])[0][0]) / (section.length * d),
            capacity=code.phi_shear() * vc * self._solid_share(section),
            combination=envelope.names[by[largest.argmax()]],
        )

    def _solid_share(self, section: Perimeter) -> float:
        """Among ribs, only they cross the perimeter."""
        plan = self.floor.plan
        if plan.deck.ribs is None:
            return 1.0
        middles = section.segments.mean(axis=1)
        solid = plan.thickness_at(middles)[1] | shapely.contains_xy(plan.held, middles)
        return float(
            np.where(solid, 1.0, plan.deck.ribs.width / plan.deck.ribs.spacing)
            @ section.lengths
            / section.length
        )

    def _transfer(self, axis: int, punch: Punch | None) -> Cuts:
        plan, code, envelope = self.floor.plan, self.floor.code, self.floor.envelope
        rows = [] if punch is None or not punch.perimeter.length else self._faces(axis)
        sides, at, low, high = np.reshape(rows, (-1, 4)).T
        moments, by, least = np.zeros((len(at), 2)), np.zeros((len(at), 3), np.intp), np.zeros(len(at))
        if punch is not None and rows:
            section, spec = punch.perimeter, plan.deck.spec
            by_flexure = (
                section.unbalanced(self._net(section))[:, axis]
                * section.flexure_shares(np.eye(2), code)[axis]
            )
            for top in (0, 1):
                moments[:, top], by[:, top] = envelope.greatest(
                    np.outer(by_flexure, sides * (1 if top else -1))
                )
            # Between two spans, the face in tension at the column takes it on one side or the other.
            moments[:, int(self.downward)] *= len(rows) == 1
            moments = np.maximum(moments, 0.0) / (high - low)[:, None]
            least += code.SLABS.punching_flexural_steel(
                fc=spec.fc,
                fy=spec.fy,
                d=section.d,
                stress=punch.direct,
                width=1.0,
                bo=section.length,
                sides=section.sides,
            )
        depth = plan.bending_thickness(self.head, code) if self.head else plan.deck.thickness
        concrete = section_of(
            plan.deck, axis, np.full(len(at), depth), np.full(len(at), self.head is not None)
        )
        places = np.column_stack([at, low, high])
        return Cuts.of(
            axis,
            envelope.names,
            places,
            concrete,
            sagging=moments[:, 0],
            hogging=moments[:, 1],
            by=by,
            least_steel=least,
        )

    def _faces(self, axis: int) -> list[tuple[float, float, float, float]]:
        """Side, position and ends of the transfer width, at each face with a span beyond it and no beam."""
        plan, order = self.floor.plan, slice(None, None, -1 if axis else 1)
        box = np.reshape(self.loaded.bounds, (2, 2))[:, order]
        reach, found = self.floor.code.SLABS.transfer_reach(h=self.thickness), []
        for side, at in ((-1.0, box[0, 0] - 2), (1.0, box[1, 0] + 2)):
            ahead = [
                np.array([at + side * far, box[:, 1].mean()])[order]
                for far in (TOUCH, 2 * plan.deck.thickness)
            ]
            if not shapely.contains_xy(plan.deck.outline, *ahead[1]) or shapely.intersects_xy(
                plan.lined, *ahead[0]
            ):
                continue
            line = shapely.LineString(np.array([[at, box[0, 1] - reach], [at, box[1, 1] + reach]])[:, order])
            ends = shapely.get_coordinates(line.intersection(plan.deck.outline))[:, 1 - axis]
            if len(ends) and np.ptp(ends) > TOUCH:
                found.append((side, float(at), float(ends.min()), float(ends.max())))
        return found


def storey_drift(deck: Deck, lateral: Lateral | None) -> float:
    """In the earthquake: the greater of the storeys under and over the deck."""
    if lateral is None or lateral.earthquake is None or deck.on_soil:
        return 0.0
    level, spare = deck.origin[2], 2 * deck.thickness
    storeys = [
        each
        for each in lateral.earthquake.storeys
        if each.level - each.height - spare <= level <= each.level + spare
    ]
    return max((max(each.drift) for each in storeys), default=0.0)


def connections(deck: Deck, forces: DeckForces, code: Code, drift: float = 0.0) -> list[Connection]:
    """Supports whose perimeters would meet act as one, and so do a column and the one that stands on it."""
    floor = _Floor(plan_of(deck), forces, code, drift)
    blades = [each for each in floor.plan.punching_columns if _is_blade(each, floor)]
    punching = set(floor.plan.punching_columns).difference(blades)
    found = [
        Connection(
            support=each, loaded=loaded_area(each).convex_hull, actions=forces.transfers.get(i), floor=floor
        )
        for i, each in enumerate(deck.supports)
        if each in punching
    ]
    found += _wall_ends(floor, blades)
    loads = [_under_load(shape, force, floor) for shape, force in footprints(deck, forces)]
    if not found:
        return loads
    shapes = np.array([each.loaded for each in found], dtype=object)
    group = connected_components(shapely.dwithin(shapes[:, None], shapes, deck.thickness))[1]
    merged = [
        _merged([found[i] for i in np.flatnonzero(group == number)]) for number in range(group.max() + 1)
    ]
    return merged + loads


def _under_load(shape: BaseGeometry, force: Array, floor: _Floor) -> Connection:
    """The load is among the deck's pressures too, where it would relieve its own perimeter."""
    support = DeckSupport(
        guid="", mark="", kind=Kind.COLUMN, outline=cast(shapely.Polygon, shape), bottom=0.0, top=0.0
    )
    bare = replace(floor, forces=replace(floor.forces, pressures=np.zeros_like(floor.forces.pressures)))
    return Connection(support=support, loaded=shape, actions=np.outer(force, [-1.0, 0.0, 0.0]), floor=bare)


def _is_blade(column: DeckSupport, floor: _Floor) -> bool:
    """So long that the slab shears one way along it, as along a wall. One that sways keeps its links."""
    deck, (long, thick) = floor.plan.deck, frame_of(column.outline)[2]
    return bool(long > max(_BLADE * thick, _PIER * deck.thickness)) and not (floor.drift or deck.on_soil)


def _merged(parts: list[Connection]) -> Connection:
    if len(parts) == 1:
        return parts[0]
    given = [(each.centre, each.actions) for each in parts if each.actions is not None]
    if len(given) < len(parts):
        return replace(
            parts[0], loaded=shapely.union_all([each.loaded for each in parts]).convex_hull, actions=None
        )
    downward = (
        np.sum([actions for _, actions in given], axis=0)[:, 0] @ parts[0].floor.envelope.fixed.sum(axis=0)
        < 0
    )
    bearing = [each for each in parts if each.downward == downward] or parts
    loaded = shapely.union_all([each.loaded for each in bearing]).convex_hull
    moved = [_moved(actions, centre - loaded.centroid.coords[0]) for centre, actions in given]
    return replace(bearing[0], loaded=loaded, actions=np.sum(moved, axis=0))


def _moved(actions: Array, arm: Array) -> Array:
    """Actions at the end of an arm, given at its start."""
    return np.asarray(actions + np.outer(actions[:, 0], [0.0, arm[1], -arm[0]]))


def _wall_ends(floor: _Floor, blades: list[DeckSupport]) -> list[Connection]:
    """The last stretch of a wall that the slab goes round, about as long as either of them is thick."""
    plan, found = floor.plan, []
    h, columns = (
        plan.deck.thickness,
        shapely.union_all([each.outline for each in plan.columns if each not in blades]),
    )
    for wall in (*blades, *(each for each in plan.lines if each.kind is Kind.WALL)):
        for shape in shapely.get_parts(wall.outline):
            centre, axes, (long, thick) = frame_of(shape)
            end = shapely.box(max(long / 2 - max(thick, 1.2 * h), 0.0), -thick / 2, long / 2, thick / 2)
            if plan.deck.on_soil and long <= _PIER * h and len(plan.lines_near(shape)) == 1:
                found.append(Connection(support=wall, loaded=shape.convex_hull, actions=None, floor=floor))
                continue
            for sense in (-1, 1) if shape.area > 0.7 * long * thick else ():
                loaded = shapely.Polygon(centre + sense * shapely.get_coordinates(end) @ axes)
                if (
                    not shapely.dwithin(columns, loaded, TOUCH)
                    and plan.open_sector(loaded, h / 2) > _OPEN_END
                ):
                    taken = (plan.lined | shape) if wall in blades else None
                    found.append(
                        Connection(support=wall, loaded=loaded, actions=None, floor=floor, taken=taken)
                    )
    return found
