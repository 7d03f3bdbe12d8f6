"""The bars of one direction, and how much of them each cut can count on."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import inside, plan_of
from design.sections.envelopes import Indices, Mask
from design.sections.slices import Bands, keys, ranges
from design.verify.cage import SLACK
from design.verify.slab.bars import Lengths

EDGE = 150.0
"""A bar that ends this near to the edge of the slab can go no further."""
_FAR_FACE = 80.0
_ALONG = 0.02
_LEAST_DEPTH = 0.4
"""Share of the thickness from which a bar is in tension."""
_FRESH_CONCRETE = 300.0
_WIDE = 600.0
_CONTACT = 2.0
"""Bars whose axes are within this many diameters may be lapped. Others count each on its own."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Steel:
    """At each cut, per unit of width. The first axis is the face: bottom, then top."""

    present: Array
    developed: Array
    depth: Array
    embedded: Array
    """Bottom steel that goes on far enough to enter a support before the cut, and one after it."""
    total: Array
    """Of both faces; among ribs, of the topping."""
    mesh: Array
    """The mean ratio of the meshes that make up the bottom steel, the top steel and the total."""


@dataclass(frozen=True, eq=False)
class Laps:
    """Pairs of equal bars, of which the second starts beside the first and goes on beyond it."""

    first: Indices
    second: Indices
    length: Array
    needed: Array


@dataclass(frozen=True, eq=False)
class Crossings:
    """Each bar at each station that it reaches, in the order of the stations and across them."""

    stations: Array
    line: Indices
    bar: Indices

    def of(self, chosen: Mask) -> "Crossings":
        kept = chosen[self.bar]
        return Crossings(self.stations, self.line[kept], self.bar[kept])


@dataclass(frozen=True, kw_only=True, eq=False)
class Layer:
    deck: Deck
    code: Code
    axis: int
    ends: Array
    """Shape (bar, 2), rising, along the axis."""
    across: Array
    z: Array
    db: Array
    hooked: Mask
    pitch: Array
    run: Array

    @classmethod
    def of(cls, lengths: Lengths, axis: int, deck: Deck, code: Code) -> "Layer":
        chords = lengths.ends[:, 1] - lengths.ends[:, 0]
        own = np.flatnonzero(np.abs(chords[:, 1 - axis]) <= _ALONG * np.abs(chords[:, axis]))
        own = own[np.argsort(lengths.ends[own, 0, 1 - axis], kind="stable")]
        order = np.argsort(lengths.ends[own, :, axis], axis=1)
        z, pitch = lengths.z[own], lengths.pitch[own]
        if deck.ribs:
            pitch = np.where((z < -deck.ribs.topping) | (pitch >= _WIDE), deck.ribs.spacing, pitch)
        return cls(
            deck=deck,
            code=code,
            axis=axis,
            ends=np.take_along_axis(lengths.ends[own, :, axis], order, axis=1),
            across=lengths.ends[own, 0, 1 - axis],
            z=z,
            db=lengths.db[own],
            hooked=np.take_along_axis(lengths.hooked[own], order, axis=1) > 0,
            pitch=pitch,
            run=lengths.run[own],
        )

    @property
    def area(self) -> Array:
        return math.pi / 4 * self.db**2

    def in_plan(self, at: Array, across: Array) -> Array:
        return np.stack(np.broadcast_arrays(at, across)[:: -1 if self.axis else 1], axis=-1)

    @cached_property
    def faces(self) -> Mask:
        """Shape (2, bar). A mesh near mid-depth serves both."""
        ribs = self.deck.ribs
        h = ribs.topping if ribs and not (ribs.along_x, ribs.along_y)[self.axis] else self.deck.thickness
        return np.array([-self.z >= _LEAST_DEPTH * h, h + self.z >= _LEAST_DEPTH * h])

    def _near_edge(self, reach: float) -> Mask:
        inner = self.deck.outline.buffer(-reach, join_style="mitre")
        return ~inside(inner, self.in_plan(self.ends, self.across[:, None]))

    @cached_property
    def at_edge(self) -> Mask:
        return self._near_edge(EDGE)

    @cached_property
    def stopped(self) -> Mask:
        """Ends at an edge or in a support, which need not go on past the point where they are needed."""
        return self.at_edge | inside(plan_of(self.deck).held, self.in_plan(self.ends, self.across[:, None]))

    def crossings(self, stations: Array, *, to_edges: bool = False) -> Crossings:
        """With `to_edges`, a bar that ends at an edge is present up to it, skew though it may be."""
        reach = self.ends + 2 * EDGE * (self.at_edge & to_edges) * np.array([-1, 1])
        bar, line = ranges(
            np.searchsorted(stations, reach[:, 0]), np.searchsorted(stations, reach[:, 1], "right")
        )
        order = np.argsort(line, kind="stable")
        return Crossings(stations, line[order], bar[order])

    @cached_property
    def _room(self) -> Array:
        """The mean distance from each bar to the next ones of its face."""
        stations = np.arange(self.ends.min(initial=0.0), self.ends.max(initial=0.0), _WIDE)
        crossed, room = self.crossings(stations), np.full(len(self.z), _WIDE)
        for face in self.faces:
            own = crossed.of(face)
            steps = np.diff(keys(own.line, self.across[own.bar]), prepend=-np.inf, append=np.inf)
            steps = np.minimum(steps, _WIDE)
            counts = np.bincount(own.bar, minlength=len(room))
            sums = np.bincount(own.bar, (steps[:-1] + steps[1:]) / 2, minlength=len(room))
            room = np.where(counts > 0, sums / np.maximum(counts, 1), room)
        # Closer than this, bars are tied together or fail the check on clear spacing.
        return np.asarray(np.maximum(room, self.db + np.maximum(self.db, 25.0)))

    def _by_bond(self, rule: Callable[..., float]) -> Array:
        spec = self.deck.spec
        under = np.where(self.z > -self.deck.thickness, self.deck.thickness + self.z, np.inf)
        cb = np.minimum(np.minimum(np.minimum(-self.z, under), self._room / 2), 2.5 * self.db)
        top = (under > _FRESH_CONCRETE + self.db / 2) & (under < np.inf)
        kinds, which = np.unique(
            self.db * 1e4 + 5e3 * top + 1j * np.floor(cb * 4 + 1e-6) / 4, return_inverse=True
        )
        rows = (np.flatnonzero(which == number)[0] for number in range(len(kinds)))
        found = [
            rule(db=self.db[i], fc=spec.fc, fy=spec.fy, top=bool(top[i]), cb=kind.imag)
            for i, kind in zip(rows, kinds, strict=True)
        ]
        return np.array(found, dtype=float)[which]

    @cached_property
    def development(self) -> Array:
        return self._by_bond(self.code.development_length)

    @cached_property
    def anchorage(self) -> Array:
        """Shape (bar, 2): the length in which each end develops the bar."""
        spec, hook = self.deck.spec, np.zeros(len(self.db))
        for db in np.unique(self.db[self.hooked.any(axis=1)]):
            for crowded in (False, True):
                own = (self.db == db) & ((self._room < 6 * db) == crowded)
                pitch = 0.0 if crowded else 6 * db
                hook[own] = self.code.hook_length(
                    db=db,
                    fc=spec.fc,
                    fy=spec.fy,
                    side_cover=math.inf,
                    tail_cover=0.0,
                    pitch=pitch,
                    in_column=False,
                )
        return np.where(self.hooked, np.minimum(hook, self.development)[:, None], self.development[:, None])

    @cached_property
    def laps(self) -> Laps:
        reach = _CONTACT * self.db
        a, b = ranges(*np.searchsorted(self.across, [self.across - reach, self.across + reach]))
        (a0, a1), (b0, b1) = self.ends[a].T, self.ends[b].T
        offset = np.hypot(self.across[a] - self.across[b], self.z[a] - self.z[b])
        lap = self._by_bond(self.code.tension_lap)
        needed, length = np.maximum(lap[a], lap[b]), a1 - b0
        near = np.flatnonzero(
            (a0 < b0) & (b0 < a1) & (a1 < b1) & (self.db[a] == self.db[b]) & (offset <= reach[a])
        )
        near = near[np.lexsort([offset[near], length[near] < needed[near] - SLACK])]
        for side in (a, b):
            near = near[np.sort(np.unique(side[near], return_index=True)[1])]
        return Laps(a[near], b[near], length[near], needed[near])

    @cached_property
    def _spliced(self) -> tuple[Array, Mask, Array]:
        """Lapped bars meet in the middle of their lap. Their ends, which are lapped, and the whole run."""
        laps = self.laps
        full = laps.length >= laps.needed - SLACK
        a, b = laps.first[full], laps.second[full]
        ends, lapped, whole = self.ends.copy(), np.zeros(self.ends.shape, bool), self.ends.copy()
        ends[a, 1] = ends[b, 0] = (self.ends[a, 1] + self.ends[b, 0]) / 2
        lapped[a, 1] = lapped[b, 0] = True
        while (whole[a] != whole[b]).any():
            whole[a, 1], whole[b, 0] = whole[b, 1], whole[a, 0]
        return ends, lapped, whole

    @property
    def lapped(self) -> Mask:
        return self._spliced[1]

    @property
    def runs(self) -> Array:
        """The ends of each bar with those that are lapped to it."""
        return self._spliced[2]

    def steel(self, cuts: Cuts) -> Steel:
        stations, line = np.unique(cuts.at, return_inverse=True)
        crossed = self.crossings(stations, to_edges=True)
        at, own = stations[crossed.line], self._spliced[0][crossed.bar]
        lapped = self.lapped[crossed.bar]
        single = ~((lapped[:, 0] & (at <= own[:, 0])) | (lapped[:, 1] & (at > own[:, 1])))
        bar, at, number = crossed.bar[single], at[single], crossed.line[single]
        reach = np.where(lapped[single], np.inf, (at[:, None] - self.ends[bar]) * [1, -1])
        half = self.pitch[bar] / 2
        bands = Bands(number, self.across[bar] - half, self.across[bar] + half)
        sums = bands.sums(self._densities(bar, reach), Bands(line, cuts.low, cuts.high)) / cuts.width[:, None]
        sums[np.abs(sums) < 1e-6] = 0.0
        present, developed, first, second = sums[:, :8].T.reshape(4, 2, -1)
        z = np.where(developed > 0, second / np.maximum(developed, 1e-9), first / np.maximum(present, 1e-9))
        depth = np.where(present > 0, np.array([-z[0], cuts.thickness + z[1]]), cuts.thickness / 2)
        return Steel(
            present=present,
            developed=developed,
            depth=np.maximum(depth, 1.0),
            embedded=sums[:, 8:10].T,
            total=sums[:, 10],
            mesh=(sums[:, 11:] / np.maximum(sums[:, [0, 1, 10]], 1e-9)).T,
        )

    def _densities(self, bar: Indices, reach: Array) -> Array:
        """The fields of `Steel` for each crossing, from its distances to the bar's two ends."""
        d = np.maximum(-self.z, self.deck.thickness + self.z)
        extension = np.zeros(len(d))
        for depth, db in sorted(set(zip(d.round(1).tolist(), self.db.tolist(), strict=True))):
            extension[(d.round(1) == depth) & (self.db == db)] = self.code.bar_extension(d=depth, db=db)
        idle = reach < (np.where(self.stopped, 0.0, extension[:, None]) - SLACK)[bar]
        grown = (reach + (self.hooked * self.db[:, None] / 2 + SLACK)[bar]) / self.anchorage[bar]
        grown = np.where(idle, 0.0, grown)
        share = np.clip(np.minimum(grown[:, 0], grown[:, 1]), 0.0, 1.0)[:, None]
        density = self.area / self.pitch
        faces, z = (self.faces * density).T[bar], self.z[bar, None]
        enters = (reach >= self.code.SLABS.support_embedment() - SLACK) | (
            self._at_far_face[bar] & (reach > 0)
        )
        topping = self.deck.ribs.topping if self.deck.ribs else math.inf
        total = (density * (self.z > -topping))[bar]
        return np.column_stack(
            [
                faces,
                faces * share,
                faces * z,
                faces * share * z,
                faces[:, :1] * enters,
                total,
                faces**2,
                total**2,
            ]
        )

    @cached_property
    def _at_far_face(self) -> Mask:
        return self._near_edge(_FAR_FACE)
