"""A deck's field of forces, averaged over strips.

A plate has peaks at columns and re-entrant corners that grow as the mesh is refined, and that a ductile slab
spreads. Their integral over a strip does not depend on the mesh, and no part of it is dropped.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.loading import Nature
from design.model.slabs import Deck, DeckForces
from design.model.units import CONCRETE_POISSON, Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH, edges_of, frame_of, joined, loaded_area, plan_of
from design.sections.diaphragm import with_in_plane
from design.sections.envelopes import Envelope, Indices, Mask
from design.sections.near_loads import NearLoads
from design.sections.slab import cracking_moment, section_of, slab_cover
from design.sections.slices import Bands, Slices, keys, ranges

_OFF_FACE = 2.0
_SHEAR_DEPTH = 0.7
"""Of the thickness: no more than the effective depth, at which shear is critical."""
_BAR_ROOM = 40.0
_EDGE = 80.0
_SLIVER = 250.0
_NOISE, _UNCRACKED = 0.03, 0.25
"""Shares of the cracking moment: under the first a slab is not bent that way, and then twist and Poisson's
effect need no bars up to the second."""

_Pair = tuple[Cuts, Cuts]
_known: "WeakKeyDictionary[DeckForces, tuple[object, _Pair]]" = WeakKeyDictionary()


def cuts_of(deck: Deck, forces: DeckForces, code: Code) -> _Pair:
    """Those that the bars along x cross, and those that the bars along y cross."""
    # Equal floors share their forces.
    shapes = [deck.outline, *(each.outline for each in deck.supports)]
    shapes += [each.outline for each in deck.neighbours] + [each.outline for each in deck.thickenings]
    key = code, deck.thickness, deck.spec, deck.ribs, deck.on_soil, shapes
    known = _known.get(forces)
    if known is None or known[0] != key:
        field = _Field(deck, forces, code)
        known = _known[forces] = key, (field.cuts(0), field.cuts(1))
    return known[1]


def strip_width(deck: Deck) -> float:
    """Six thicknesses, about half a column strip; from 1 m to 3 m, and no more than half a usual bay."""
    bays = [frame_of(panel)[2][1] for panel in deck.panels]
    half_bay = float(np.median(bays)) / 2 if bays else np.inf
    return max(1000.0, min(6 * deck.thickness, 3000.0, half_bay), 2 * deck.ribs.spacing if deck.ribs else 0.0)


@dataclass(frozen=True, eq=False)
class _Field:
    deck: Deck
    forces: DeckForces
    code: Code

    @cached_property
    def envelope(self) -> Envelope:
        return Envelope.of(self.forces.loading)

    @cached_property
    def width(self) -> float:
        return strip_width(self.deck)

    @cached_property
    def corners(self) -> Array:
        return self.forces.nodes[self.forces.triangles]

    @cached_property
    def concrete(self) -> tuple[Array, Mask]:
        return plan_of(self.deck).thickness_at(self.corners.mean(axis=1), self.code)

    @cached_property
    def faces(self) -> Array:
        """Of the supports, with the slab on their right."""
        return edges_of(plan_of(self.deck).held)

    @cached_property
    def _near_loads(self) -> NearLoads:
        return NearLoads.of(
            self.deck, self.forces, _SHEAR_DEPTH * self.deck.thickness + _OFF_FACE, self.width
        )

    @cached_property
    def _distinct(self) -> tuple[Array, Indices]:
        """Triangles mostly agree at a node: the moments of each distinct corner, and which one each is."""
        moments = self.forces.moments.reshape(len(self.forces.moments), -1, 3)
        digest = np.cos(np.arange(len(moments))) @ (moments @ np.array([1.0, 0.73, 0.41]))
        _, first, which = np.unique(self.forces.triangles.ravel() + 1j * digest, True, True)
        return moments[:, first], which.reshape(-1, 3)

    def _moments(self, axis: int) -> tuple[Array, Indices]:
        """At the distinct corners: design, direct, service and shaken moments; and what gives the first."""
        moments, loading, envelope = self._distinct[0], self.forces.loading, self.envelope
        own = moments[..., axis]
        curving = own - CONCRETE_POISSON * moments[..., 1 - axis]
        design, by = zip(*(envelope.design_moment(sign * moments, axis) for sign in (1, -1)), strict=True)
        direct = [
            np.minimum(envelope.greatest(sign * own)[0], envelope.greatest(sign * curving)[0])
            for sign in (1, -1)
        ]
        live = loading.factors({Nature.LIVE: 1.0, Nature.ROOF_LIVE: 1.0})
        service = [
            loading.factors({Nature.DEAD: 1.0}) @ own,
            live @ np.maximum(own, 0),
            live @ np.minimum(own, 0),
        ]
        lateral = envelope.only({each.name for each in loading.combinations if each.by_case})
        shaken = [
            lateral.design_moment(sign * moments, axis)[0]
            if self.forces.membranes and lateral.names
            else each
            for sign, each in zip((1, -1), design, strict=True)
        ]
        return np.column_stack([*design, *direct, *service, *shaken]), np.column_stack(by)

    def cuts(self, axis: int) -> Cuts:
        frame, moments = np.eye(2)[:: -1 if axis else 1], self._moments(axis)
        stations = self._stations(axis)
        slices = self._reachable(Slices.of(self.corners @ frame.T, stations), stations, frame)
        runs = self._runs(slices)
        strips, run = self._strips(runs, stations, axis)
        strips, run = self._by_rib(strips, run, runs, slices, axis)
        around = Bands(
            strips.line,
            np.maximum(strips.low - self.width, runs.low[run]),
            np.minimum(strips.high + self.width, runs.high[run]),
        )
        square = self._averaged(axis, moments, slices, strips, around, frame[0])
        square = replace(square, at=stations[strips.line])
        whole = Cuts.joined([square[self._counts(square)], *self._along_skew_faces(axis, moments)])
        whole = self._near_loads.added_to(whole)
        return with_in_plane(whole, self.forces.membranes, self.width)

    def _stations(self, axis: int) -> Array:
        """At the faces of supports and drops, a depth from those of supports, and evenly between."""
        low, high = self.corners[..., axis].min(), self.corners[..., axis].max()
        step = float(np.clip(self.deck.thickness, 200.0, 400.0))
        along, across = self.faces[..., axis], self.faces[..., 1 - axis]
        square = np.abs(along[:, 1] - along[:, 0]) <= _OFF_FACE
        outward = (np.sign(across[:, 1] - across[:, 0]) * (-1 if axis else 1))[square]
        face = np.where(outward > 0, along[square].max(axis=1), along[square].min(axis=1))
        boxes = [loaded_area(each).bounds for each in plan_of(self.deck).punching_columns]
        boxes += [zone.outline.bounds for zone in self.deck.thickenings]
        sides = np.reshape(boxes, (-1, 2, 2))[..., axis] + [-_OFF_FACE, _OFF_FACE]
        critical = face + outward * _SHEAR_DEPTH * self.deck.thickness
        needed = np.unique(np.round(np.r_[face + outward * _OFF_FACE, critical, sides.ravel()]))
        ends = np.r_[low, needed[(needed > low) & (needed < high)], high]
        counts = np.ceil(np.diff(ends) / step - 1e-6).astype(int)
        gap, number = ranges(np.zeros_like(counts), counts)
        return np.asarray(ends[gap] + number * np.diff(ends)[gap] / counts[gap])[1:]

    def _reachable(self, slices: Slices, stations: Array, frame: Array) -> Slices:
        """Bars stop a cover short of an edge that lies across them, and have no moment to take there."""
        reach = slab_cover(self.deck, self.code, 12.0, top=False) + _EDGE
        concrete = plan_of(self.deck).concrete
        near = np.flatnonzero(self._near_edge[slices.triangle])
        middles = np.column_stack([stations[slices.line], (slices.low + slices.high) / 2])[near] @ frame
        kept = np.ones(len(slices.line), bool)
        kept[near] = np.all(
            [shapely.contains_xy(concrete, middles + way * reach * frame[0]) for way in (-1, 1)], axis=0
        )
        return Slices(*(getattr(slices, each.name)[kept] for each in fields(slices)))

    @cached_property
    def _near_edge(self) -> Mask:
        inner = plan_of(self.deck).concrete.buffer(-3 * _EDGE, join_style="mitre")
        return np.asarray(~shapely.contains_xy(inner, self.forces.nodes)[self.forces.triangles].all(axis=1))

    def _runs(self, slices: Slices) -> Bands:
        """Stretches of one section with no support or opening in them."""
        depth, solid = (each[slices.triangle] for each in self.concrete)
        apart = keys(slices.line, slices.low)[1:] - keys(slices.line, slices.high)[:-1] > 1.0
        changes = (np.diff(depth) != 0) | np.diff(solid)
        runs = _between(slices, apart | changes)
        # A sliver of another section is no strip: it goes with its neighbour.
        slim = (runs.high - runs.low < _SLIVER)[np.cumsum(np.r_[False, apart | changes])[: len(depth)]]
        return _between(slices, apart | (changes & ~slim[1:] & ~slim[:-1]))

    def _column_strips(self, axis: int) -> tuple[Array, Array]:
        """For each column that the slab bears on: its faces along the bars, and the edges of its strip."""
        boxes = np.reshape(
            [loaded_area(each).bounds for each in plan_of(self.deck).punching_columns], (-1, 2, 2)
        )
        sides = boxes[..., 1 - axis]
        half = np.maximum(
            np.diff(sides) / 2 + self.code.SLABS.transfer_reach(h=self.deck.thickness), self.width / 2
        )
        half = np.minimum(half, np.diff(sides) / 2 + self.width / 2)
        return boxes[..., axis], sides.mean(axis=1, keepdims=True) + half * [-1, 1]

    def _strips(self, runs: Bands, stations: Array, axis: int) -> tuple[Bands, Indices]:
        """Each run in equal strips, but that a column near by has one centred on it; and the run of each."""
        faces, edges = self._column_strips(axis)
        column, line = ranges(*np.searchsorted(stations, (faces + 2 * self.width * np.array([-1, 1])).T))
        starts, stops, least = keys(runs.line, runs.low), keys(runs.line, runs.high), self.width / 3
        wanted = np.sort(keys(line[:, None], edges[column]).ravel())
        wanted = wanted[np.diff(wanted, prepend=-np.inf) > least]
        within = np.maximum(np.searchsorted(starts, wanted) - 1, 0)
        wanted = wanted[(wanted > starts[within] + least) & (wanted < stops[within] - least)]
        low, high = np.sort(np.r_[starts, wanted]), np.sort(np.r_[stops, wanted])
        counts = np.maximum(np.round((high - low) / self.width), 1).astype(int)
        # An odd number puts one strip on the middle of a panel, where its moments are greatest.
        counts += (counts > 2) & (counts % 2 == 0)
        piece, number = ranges(np.zeros_like(counts), counts)
        run = (np.searchsorted(starts, low, side="right") - 1)[piece]
        width = ((high - low) / counts)[piece]
        start = low[piece] - keys(runs.line[run], np.zeros(len(run))) + number * width
        return Bands(runs.line[run], start, start + width), run

    def _by_rib(
        self, strips: Bands, run: Indices, runs: Bands, slices: Slices, axis: int
    ) -> tuple[Bands, Indices]:
        """One-way ribs have only the topping between them, so each is a strip by itself."""
        ribs = self.deck.ribs
        if ribs is None or (ribs.along_x, ribs.along_y)[1 - axis] or not len(run):
            return strips, run
        ribbed = ~self.concrete[1][slices.triangle[slices.holding(runs.line, (runs.low + runs.high) / 2)]]
        origin, spacing = ribs.origin[1 - axis], ribs.spacing
        first = np.ceil((runs.low + ribs.width / 2 - origin) / spacing).astype(np.intp)
        last = np.floor((runs.high - ribs.width / 2 - origin) / spacing).astype(np.intp)
        ribbed &= last > first
        own, rib = ranges(first, np.where(ribbed, last + 1, first))
        low = np.where(rib == first[own], runs.low[own], origin + (rib - 0.5) * spacing)
        high = np.where(rib == last[own], runs.high[own], origin + (rib + 0.5) * spacing)
        kept = ~ribbed[run]
        run, low, high = np.r_[run[kept], own], np.r_[strips.low[kept], low], np.r_[strips.high[kept], high]
        order = np.lexsort([low, run])
        return Bands(runs.line[run[order]], low[order], high[order]), run[order]

    def _averaged(
        self,
        axis: int,
        moments: tuple[Array, Indices],
        slices: Slices,
        strips: Bands,
        around: Bands,
        normal: Array,
    ) -> Cuts:
        """A solid slab spreads shear over the wider bands `around`; ribs do not."""
        values, by = moments
        corners = self._distinct[1][slices.triangle]
        density = np.einsum("sc,scf->sf", slices.weights, values[corners])
        sums = slices.sums(np.column_stack([density, np.ones(len(density))]), strips)
        mean = sums[:, :-1] / np.maximum(sums[:, -1:], 1e-6)
        middle = slices.holding(strips.line, (strips.low + strips.high) / 2)
        own = slices.triangle[middle]
        concrete = section_of(self.deck, axis, self.concrete[0][own], self.concrete[1][own])
        solid = concrete["web"] == 1
        bands = Bands(
            strips.line, np.where(solid, around.low, strips.low), np.where(solid, around.high, strips.high)
        )
        middles = np.einsum("sc,scp->sp", slices.weights, self.corners[slices.triangle])
        shear, shear_by = self._shear(slices, middles, strips, bands, normal)
        places = np.column_stack([np.zeros(len(mean)), strips.low, strips.high])
        by = np.column_stack([by[corners[middle, 0]], shear_by])
        cuts = Cuts.of(axis, self.envelope.names, places, concrete, shear=shear, by=by, service=mean[:, 4:7])
        cracking = np.column_stack(
            [cracking_moment(cuts, self.deck.spec, self.code, top=top) for top in (False, True)]
        )
        bent = mean[:, 2:4] > _NOISE * cracking.min(axis=1, keepdims=True)
        design = mean[:, :2] * (bent | (mean[:, :2] > _UNCRACKED * cracking))
        shaken = np.minimum(mean[:, 7:], design)
        return replace(cuts, sagging=design[:, 0], hogging=design[:, 1], bent=bent, shaken=shaken)

    @cached_property
    def _shears(self) -> Array:
        """Near the corner of a support, and in a slender triangle, they swing from one triangle to the next.

        There they are the mean of the triangles round about.
        """
        triangles, shears = self.forces.triangles, self.forces.shears.copy()
        areas = np.abs(np.linalg.det(self.corners[:, 1:] - self.corners[:, :1])) / 2
        longest = np.linalg.norm(self.corners - np.roll(self.corners, 1, axis=1), axis=2).max(axis=1)
        apart = KDTree(self.faces[:, 0]).query(self.forces.nodes, distance_upper_bound=self.deck.thickness)[0]
        thin = 2 * areas / longest < np.minimum(self.deck.thickness / 2, longest / 4)
        slender = np.flatnonzero(thin | np.isfinite(apart)[triangles].any(axis=1))
        meets = sparse.csr_array(
            (np.ones(triangles.size), (np.arange(triangles.size) // 3, triangles.ravel()))
        )
        weights = (meets[slender] @ meets.T) * areas
        for component in (0, 1):
            shears[:, slender, component] = (weights @ shears[..., component].T).T / weights.sum(axis=1)
        return shears

    @cached_property
    def _strutted(self) -> BaseGeometry:
        """Within a depth of a support, where load goes straight to it or punching governs."""
        reach = _SHEAR_DEPTH * self.deck.thickness - _OFF_FACE
        return joined([plan_of(self.deck).bearing.buffer(reach, join_style="mitre", mitre_limit=1.5)])

    def _shear(
        self, slices: Slices, middles: Array, strips: Bands, around: Bands, normal: Array
    ) -> tuple[Array, Indices]:
        """The mean over `around`; nil for a strip that lies mostly within a depth of a support."""
        critical = ~shapely.contains_xy(self._strutted, middles)[:, None]
        shears = (self._shears @ normal).T[slices.triangle]
        sums = slices.sums(np.hstack([shears * critical, critical]), around)
        counts = slices.sums(critical.astype(float), strips)[:, 0] > (strips.high - strips.low) / 2
        return self.envelope.largest(sums[:, :-1].T * counts / np.maximum(sums[:, -1], 1e-6))

    def _counts(self, cuts: Cuts) -> Mask:
        """Not beside a column, since moments count at its face, nor on a ledge along a support."""
        kept = cuts.width >= 2 * slab_cover(self.deck, self.code, 12.0, top=False) + _BAR_ROOM
        middle = (cuts.low + cuts.high) / 2
        for faces, edges in zip(*self._column_strips(cuts.axis), strict=True):
            first, stop = np.searchsorted(cuts.at, faces)
            kept[first:stop] &= (middle[first:stop] < edges[0]) | (middle[first:stop] > edges[1])
        narrow = np.flatnonzero(kept & (cuts.width < max(1.5 * self.deck.thickness, _SLIVER)))
        reach = cuts.width[narrow] / 2 + TOUCH
        kept[narrow] = ~(
            shapely.distance(plan_of(self.deck).held, shapely.points(cuts.points[narrow])) <= reach
        )
        return kept

    def _along_skew_faces(self, axis: int, moments: tuple[Array, Indices]) -> list[Cuts]:
        """A square cut meets a skew beam or wall at one point only, and would miss the moment at its face."""
        chords = self.faces[:, 1] - self.faces[:, 0]
        lengths = np.hypot(*chords.T)
        skew = (np.abs(chords) > _OFF_FACE).all(axis=1) & (np.abs(chords[:, 1 - axis]) > 0.2 * lengths)
        skew &= shapely.dwithin(plan_of(self.deck).lined, shapely.points(self.faces.mean(axis=1)), 1.0)
        found = (
            self._along(face, axis, moments) for face in self.faces[skew & (lengths > self.deck.thickness)]
        )
        return [cuts for cuts in found if cuts is not None]

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.box(*self.corners.min(axis=1).T, *self.corners.max(axis=1).T))

    def _along(self, face: Array, axis: int, moments: tuple[Array, Indices]) -> Cuts | None:
        """Moments at the face, and shear a depth from it."""
        length = float(np.linalg.norm(face[1] - face[0]))
        tangent = (face[1] - face[0]) / length
        frame = np.array([[tangent[1], -tangent[0]], tangent])
        stations = np.array([_OFF_FACE, _SHEAR_DEPTH * self.deck.thickness])
        near = self._tree.query(shapely.LineString(face).buffer(2 * self.width))
        slices = Slices.of((self.corners[near] - face[0]) @ frame.T, stations)
        slices = replace(slices, triangle=near[slices.triangle])
        count, spare = max(round(length / self.width), 1), max(self.width - length, 0.0) / 2
        ends = np.linspace(-spare, length + spare, count + 1)
        strips = Bands(np.repeat([0, 1], count), np.tile(ends[:-1], 2), np.tile(ends[1:], 2))
        covered = slices.sums(np.ones((len(slices.line), 1)), strips)[:, 0] > (strips.high - strips.low) / 2
        if not covered.any():
            return None
        around = Bands(
            strips.line,
            np.maximum(strips.low - self.width, ends[0]),
            np.minimum(strips.high + self.width, ends[-1]),
        )
        cuts = self._averaged(axis, moments, slices, strips, around, frame[0])
        start = face[0] + stations[strips.line, None] * frame[0]
        tips = start[:, None] + np.clip([strips.low, strips.high], 0, length).T[..., None] * tangent
        across = np.sort(tips[..., 1 - axis], axis=1)
        sheared = (strips.line == 1) & (abs(frame[0, axis]) > 0.7)
        at = tips[..., axis].mean(axis=1)
        return replace(cuts, at=at, low=across[:, 0], high=across[:, 1], shear=cuts.shear * sheared)[covered]


def _between(slices: Slices, breaks: Mask) -> Bands:
    first, last = (
        np.flatnonzero(each[: len(slices.line)]) for each in (np.r_[True, breaks], np.r_[breaks, True])
    )
    return Bands(slices.line[first], slices.low[first], slices.high[last])
