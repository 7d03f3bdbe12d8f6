"""The way down: a load on a floor or a body is handed on until it reaches the skeleton or the ground."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.bodies import NOWHERE, SOIL, Body, Feet, land, seat_bodies
from design.analysis.cases import DOUBTFUL
from design.analysis.floors import Floor, is_level, meets, standing
from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, HAIRLINE, STEP, Finder, Prism, divisions, heading, nearest_of
from design.analysis.plates.bays import bays_at
from design.analysis.plates.plate import mesh_floor
from design.analysis.runs import Run
from design.analysis.tributary import Edge, Tributary, divide
from design.analysis.uprights import Post, post_of
from design.model.building import Kind, Material
from design.model.units import Array

_LONGEST_CANTILEVER = 15.0
"""In thicknesses: half as much again as the regulations' tables allow."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Parcels:
    """Downward forces, one to a row."""

    source: Indices
    """The number of the load that each is a part of."""
    point: Array
    """In plan."""
    force: Array
    length: Array
    """Over which it is spread along a beam; 0 for a point load."""
    tilt: Array
    """Shape (parcel, 2): the force times its offset in plan, where it overturns its support."""

    @classmethod
    def of(
        cls, source: int | Indices, point: Array, force: float | Array, length: float | Array = STEP
    ) -> "Parcels":
        count = len(point)
        return cls(
            source=np.full(count, source, np.intp),
            point=point,
            force=np.full(count, force, float),
            length=np.full(count, length, float),
            tilt=np.zeros((count, 2)),
        )

    @classmethod
    def joined(cls, parts: "list[Parcels]") -> "Parcels":
        parts = parts or [cls.of(0, np.zeros((0, 2)), 0.0)]
        return cls(**{f.name: np.concatenate([getattr(part, f.name) for part in parts]) for f in fields(cls)})

    def __getitem__(self, rows: Mask | Indices) -> "Parcels":
        return Parcels(**{name: column[rows] for name, column in vars(self).items()})


@dataclass(frozen=True, kw_only=True, eq=False)
class Pressure:
    """An even load on a floor that is no plate of the frame."""

    shape: BaseGeometry
    value: float
    sites: Indices
    source: Indices
    force: Array
    """With `sites` and `source`: how it was shared among the floor's supports."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Framed:
    """For each site of a floor, what the frame takes of the moment of a cantilever with slab behind."""

    whole: Array
    twisting: Array
    """The share that twists the root beam on its way. `whole` includes it."""
    cracks: Array
    """The moment per unit of length from which that cracks the beam."""


class LoadPath:
    def __init__(self, model: Idealisation) -> None:
        self.model = model
        self.bodies, self.seats, self.firm = seat_bodies(model)
        self.number = {seat.taker: i for i, seat in enumerate(self.seats.prisms)}
        self.flat_joints: set[int] = set()
        """Where a slab bears on a column with no beam, and is no plate."""
        layers = [body.element for body in self.bodies if body.element in model.layers]
        self.plates = {
            of.floor: mesh_floor(of, model.skeleton, layers, model.building.angle) for of in model.plates
        }
        """The loads of these floors enter their mesh; their tributaries only tell the shape of the panels."""
        self.tributaries = {floor: found for floor in model.floors if (found := self._tributary(floor))}
        self._held: dict[int, list[Parcels]] = defaultdict(list)
        self._overturning: dict[Floor, list[tuple[Indices, Indices, Array]]] = defaultdict(list)
        """The sites, sources and moments of cantilevers, until they are settled."""
        self.pressures: dict[Floor, list[Pressure]] = defaultdict(list)
        self.framed: Mapping[Floor, Framed | None] = {}
        """Once settled, what the frame took of the moments of cantilevers."""
        self.passed: dict[Floor, Parcels] = {}
        """Once settled, all else that each floor carries, by case."""
        self.borne: dict[Body, Parcels] = {}
        """Likewise, all that each body hands on."""

    def held(self, number: int) -> Parcels:
        """Once settled, what is left on a seat, by case."""
        return Parcels.joined(self._held.get(number, []))

    def press(
        self, area: Tributary, shape: BaseGeometry, value: float, shares: tuple[Indices, Indices, Array]
    ) -> None:
        """Keep, for the slab's own sake, a load that goes to `put_on_sites` as sites, sources and forces."""
        sites, source, force = shares
        self.pressures[area.floor].append(
            Pressure(shape=shape, value=value, sites=sites, source=source, force=force)
        )

    @cached_property
    def propping(self) -> dict[Body, Floor]:
        """Concrete walls under a plate that are no part of the frame. The plate spans past them."""
        areas = [area for floor, area in self.tributaries.items() if floor in self.plates]
        under = (
            (self.seats.prisms[n].taker, area.floor) for area in areas for n in np.unique(area.sites.seat)
        )
        return {taker: floor for taker, floor in under if isinstance(taker, Body)}

    def put(self, seats: int | Indices, parcels: Parcels) -> None:
        if isinstance(seats, int):
            self._held[seats].append(parcels)
            return
        order = np.argsort(seats, kind="stable")
        numbers, starts = np.unique(seats[order], return_index=True)
        for number, rows in zip(numbers.tolist(), np.split(order, starts)[1:], strict=True):
            self._held[number].append(parcels[rows])

    def on_plate(self, area: Tributary, shape: BaseGeometry) -> tuple[Array, Array, Indices]:
        """The pieces of `shape` on a floor that is a plate: the centroid, area and panel of each."""
        points, areas = self.plates[area.floor].mesh.cover(shape)
        return points, areas, nearest_of(shapely.STRtree(area.panels), points)

    def bays(self, area: Tributary, points: Array, panels: Indices) -> Indices:
        """For each point of a plate, a number for the part of its panel that lies between rows of columns."""
        between = bays_at(self.plates[area.floor].of, points, self.model.building.angle)
        return between * len(area.panels) + panels

    def put_on_sites(
        self, area: Tributary, sites: Indices, source: Indices, force: Array, moment: Array
    ) -> None:
        """Slab load, with its moment about the supports' axes, which matters only under a cantilever."""
        parcels = Parcels.of(source, area.sites.point[sites], force, area.sites.length[sites])
        self.put(area.sites.seat[sites], parcels)
        if (own := area.cantilevered[sites] & (moment != 0)).any():
            self._overturning[area.floor].append((sites[own], source[own], moment[own]))

    def _overturn(self, area: Tributary, framed: Framed | None) -> None:
        """The slab behind a cantilever takes its moment, and so presses harder on the root; the uplift at its
        far end goes to the joints, so that it relieves no beam. With no slab behind, the root is twisted.

        What is `framed` goes to the joints of the root, and twists it too if that would crack it.
        """
        if area.floor not in self._overturning:
            return
        sites, case, moment = map(np.concatenate, zip(*self._overturning.pop(area.floor), strict=True))
        far, lever, root = area.anchors[0][sites], area.anchors[1][sites], area.sites[sites]
        whole = twisting = (lever == 0) * 1.0
        if framed:
            lengths = np.bincount(area.sites.seat, area.sites.length * (framed.whole > 0))[root.seat]
            heavy = (
                np.bincount(root.seat, moment * (case >= 0))[root.seat] / np.maximum(lengths, 1.0)
                > framed.cracks[sites]
            )
            whole, twisting = whole + framed.whole[sites], twisting + framed.twisting[sites] * heavy
        couple = np.divide(moment * (1 - whole), lever, out=np.zeros(len(sites)), where=lever > 0)
        pressing = Parcels.of(case, root.point, couple, root.length)
        self.put(root.seat, replace(pressing, tilt=root.normal * (moment * twisting)[:, None]))
        turning = replace(
            pressing, force=0 * couple, tilt=root.normal * (moment * (whole - twisting))[:, None]
        )
        uplift = Parcels.of(case, area.sites.point[far], -couple)
        for seats, parcels, acts in (
            (root.seat, turning, whole != twisting),
            (area.sites.seat[far], uplift, couple != 0),
        ):
            for seat in np.unique(seats[acts]).tolist():
                self._put_on_ends(seat, parcels[acts & (seats == seat)])

    def _put_on_ends(self, seat: int, parcels: Parcels) -> None:
        run = self.seats.prisms[seat].taker
        stops = self.model.skeleton.stops[run] if isinstance(run, Run) else []
        stops = [stop for stop in stops if stop.bearing] or stops
        if not isinstance(run, Run) or not stops:
            self.put(seat, parcels)
            return
        x = run.local(parcels.point)[:, 0]
        for stop, unit in zip(stops, np.eye(len(stops)), strict=True):
            share = np.interp(x, [each.x for each in stops], unit)
            if share.any():
                at = np.tile(run.point(stop.x)[:2], (len(x), 1))
                part = Parcels.of(parcels.source, at, parcels.force * share, 0.0)
                self.put(seat, replace(part, tilt=parcels.tilt * share[:, None])[share > 0])

    def _fall(self, parcels: Parcels, level: float) -> None:
        """Let loads that rest on nothing drop on whatever lies under them."""
        seats = land(parcels.point, self.seats, self.firm & (self.seats.bottoms < level - 1))
        landed = np.flatnonzero(seats != NOWHERE)
        if len(landed):
            nearest = landed[KDTree(parcels.point[landed]).query(parcels.point)[1]]
            seats, parcels = seats[nearest], replace(parcels, point=parcels.point[nearest])
        self.put(seats, parcels)

    def sources(self) -> set[int]:
        """Those of which some load has been put."""
        return {
            int(s) for held in self._held.values() for p in held for s in np.unique(p.source[p.force != 0])
        }

    def settle(
        self, case_of: Indices, framed: Mapping[Floor, Framed | None]
    ) -> Iterator[tuple[Run | int | Floor, Parcels]]:
        """What reaches each run, joint, plate, the SOIL and NOWHERE, with its case in place of its source."""
        seats, self.framed = self.seats.prisms, framed
        self._by_case(case_of)
        # A body that hangs may hand its load upwards, but nothing is handed to it.
        passing = [n for n, seat in enumerate(seats) if isinstance(seat.taker, Floor | Body)]
        for number in sorted(passing, key=lambda n: (bool(self.firm[n]), -seats[n].bottom)):
            taker, parcels = seats[number].taker, Parcels.joined(self._held.pop(number, []))
            if isinstance(taker, Floor):
                self.passed[taker] = parcels
            elif isinstance(taker, Body):
                self.borne[taker] = parcels
            if isinstance(taker, Floor) and taker in self.plates:
                # The trace of a loose part goes on, to find the members round it.
                traced = parcels.source == case_of[DOUBTFUL]
                yield taker, parcels[~traced]
                parcels = parcels[traced]
            if isinstance(taker, Floor) and taker in self.tributaries:
                self._through_floor(self.tributaries[taker], parcels)
                self._overturn(self.tributaries[taker], framed.get(taker))
            elif isinstance(taker, Body) and taker.feet and len(parcels.force):
                self._through_body(taker, parcels)
            elif len(parcels.force):
                self._fall(parcels, seats[number].bottom)
        for number in sorted(self._held):
            final = seats[number].taker if number >= 0 else number
            assert not isinstance(final, Floor | Body)
            yield SOIL if final is None else final, Parcels.joined(self._held[number])

    def _by_case(self, case_of: Indices) -> None:
        for number, held in self._held.items():
            parcels = Parcels.joined(held)
            self._held[number] = [replace(parcels, source=case_of[parcels.source])[parcels.force != 0]]
        for moments in self._overturning.values():
            moments[:] = [(sites, case_of[source], moment) for sites, source, moment in moments]

    def _through_body(self, body: Body, parcels: Parcels) -> None:
        for feet in body.feet:
            nearest = np.asarray(KDTree(feet.points).query(parcels.point)[1])
            pairs, row = np.unique(np.column_stack([parcels.source, nearest]), axis=0, return_inverse=True)
            force = np.bincount(row, parcels.force) * (
                1 / len(body.feet) if feet.share is None else feet.share
            )
            handed = Parcels.of(pairs[:, 0], feet.points[pairs[:, 1]], force.astype(float))
            if body.element.kind is Kind.WALL:
                handed = replace(handed, tilt=self._off_the_axis(feet)[pairs[:, 1]] * force[:, None])
            self.put(feet.seats[pairs[:, 1]], handed)

    def _off_the_axis(self, feet: Feet) -> Array:
        """In plan, from each beam's axis to the feet on it. It is 0 where a slab takes the torque."""
        offsets = np.zeros_like(feet.points)
        for number in np.unique(feet.seats[feet.seats >= 0]).tolist():
            if isinstance(run := self.seats.prisms[number].taker, Run):
                own = np.flatnonzero(feet.seats == number)
                x, y = run.local(feet.points[own]).T
                pieces = [run.piece_at(at) for at in x.tolist()]
                arms = np.outer(y - [piece.y for piece in pieces], run.axes[1, :2])
                axis, reach = shapely.points(feet.points[own] - arms), [p.b / 2 + GAP for p in pieces]
                for slab in self._slabs.touching(run):
                    arms[shapely.distance(slab.footprint, axis) < np.array(reach)] = 0.0
                offsets[own] = arms
        return offsets

    @cached_property
    def _slabs(self) -> Finder[Prism]:
        return Finder([*(floor for floor in self.model.floors if floor.rigid), *self.model.ground_slabs])

    def _through_floor(self, area: Tributary, parcels: Parcels) -> None:
        if not len(parcels.force):
            return
        points, row = np.unique(parcels.point, axis=0, return_inverse=True)
        sources, column = np.unique(parcels.source, return_inverse=True)
        loads = np.zeros((len(points), len(sources)))
        np.add.at(loads, (row, column), parcels.force)
        force, moment = area.spread(points, loads)
        sites, column = np.nonzero(force)
        self.put_on_sites(area, sites, sources[column], force[sites, column], moment[sites, column])

    def _tributary(self, floor: Floor) -> Tributary | None:
        near = self.seats.indices(floor.footprint, floor.bottom - GAP, floor.top + GAP, GAP)
        takers = [(number, self.seats.prisms[number].taker) for number in near if self.firm[number]]
        runs = sorted((t for _, t in takers if isinstance(t, Run)), key=lambda run: -round(run.top))
        edges = [edge for run in runs for edge in self._run_edges(run, floor)]
        props, joints = [], []
        for upright, zones in self.model.skeleton.zones.items():
            for zone in (z for z in zones if floor in z.floors):
                post, seat = upright.post_under(zone.low), self.number[zone.joint]
                if upright.is_wall and (zone is not zones[0] or upright.grounded):
                    edges.append(_wall_edge(seat, post))
                elif self.model.skeleton.runs_at.get(zone.joint):
                    joints.append(post.footprint)
                elif not upright.is_wall and (zone is not zones[0] or upright.grounded):
                    props.append((seat, post.footprint))
                    self.flat_joints.update(() if floor in self.plates else (zone.joint,))
        under = [(n, t.element) for n, t in takers if isinstance(t, Body) and t.bottom < floor.bottom - GAP]
        walls = [
            (n, e)
            for n, e in under
            if e.kind in (Kind.WALL, Kind.BEAM) and meets(floor.slabs[0], e.footprint, standing(e))
        ]
        cast = [(n, e) for n, e in walls if e.kind is Kind.WALL and e.material is Material.CONCRETE]
        edges += [_wall_edge(n, post_of(e)) for n, e in cast]
        masonry = [_wall_edge(n, post_of(e)) for n, e in walls if (n, e) not in cast]
        found = divide(floor, edges, props, joints)
        if found and masonry and floor not in self.plates:
            beyond = _beyond_a_cantilever(found)
            bearing = [edge for edge in masonry if (edge.outline & beyond).area > edge.outline.area / 2]
            return divide(floor, edges + bearing, props, joints) if bearing else found
        return found or divide(floor, masonry, [], [])

    def _run_edges(self, run: Run, floor: Floor) -> Iterator[Edge]:
        if run.sloping and all(map(is_level, floor.slabs)) and run.top - run.bottom > 2 * run.main.h:
            return
        if run.top < floor.bottom + HAIRLINE and run.footprint.intersection(floor.footprint).area < GAP**2:
            # It is neither under the slab nor beside it: they meet along an edge at the most.
            return
        if run in floor.across or not meets(floor.slabs[0], run.footprint, run.levels_under):
            return
        stops = [stop.x for stop in self.model.skeleton.stops[run]]
        start, end = min(run.x0, stops[0]), max(run.x1, stops[-1])
        for piece, low, high in run.stretches(start, end):
            cuts = [low, *(x for x in stops if low + GAP < x < high - GAP), high]
            breaks = np.concatenate([[low], *(divisions(a, b)[1:] for a, b in pairwise(cuts))])
            yield Edge(
                seat=self.number[run],
                origin=run.point(0.0, piece)[:2],
                along=run.along,
                breaks=breaks * run.cosine,
                width=piece.b,
                outline=run.strip(low, high),
            )


def _beyond_a_cantilever(area: Tributary) -> BaseGeometry:
    """The part of a floor's overhangs that no slab of its thickness could reach unsupported."""
    sites = area.sites
    longest = _LONGEST_CANTILEVER * np.array([slab.thickness for slab in area.floor.slabs])[area.slab]
    over = area.cantilevered & (area.reach > longest)
    ends = [sites.point + sites.normal * (sites.face + far)[:, None] for far in (longest, area.reach + STEP)]
    lines = shapely.linestrings(np.stack(ends, axis=1)[over])
    return shapely.union_all(shapely.buffer(lines, sites.length[over], cap_style="flat"))


def _wall_edge(seat: int, post: Post) -> Edge:
    half = post.section.b / 2
    return Edge(
        seat=seat,
        origin=post.centre,
        along=heading(post.angle),
        breaks=divisions(-half, half),
        width=post.section.h,
        outline=post.footprint,
    )
