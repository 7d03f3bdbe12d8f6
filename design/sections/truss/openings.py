"""The truss round the openings in a web.

Its chords lie on four levels: the main bars, and the trimmers under and over the opening. Beside the opening
its posts are the beam's stirrups, and over and under it short hoops. Every panel may have a diagonal.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product

import numpy as np
from shapely import Polygon, box, union_all

from design.codes.protocol import Code
from design.messages import Message
from design.messages import regions as say
from design.model.building import Kind
from design.model.forces import MY, VZ, MemberForces, N, T
from design.model.loading import Loading
from design.model.regions import Layout, Node, Tie, Truss
from design.model.structure import BeamLine, Junction, Span
from design.model.units import Array
from design.sections.truss.actions import HAIR, forces_at
from design.sections.truss.statics import Statics

BOTTOM, SILL, HEAD, TOP, POST, UNDER, OVER = range(7)
"""The `steel` of its ties: four chords, whole stirrups, and the hoops under and over an opening."""
LEAST_CHORD = 140.0
"""A shallower one has no room for a hoop."""
_TO_BAR = 20.0
_LONGEST = 6.0
"""Of an opening, in depths of its deeper chord, which would otherwise buckle or sag."""
_STEEPEST = 2.0
_LEAST_LEVER = 45.0
_WIDEST_HANGER = 120.0

Interval = tuple[float, float]
Limits = Callable[[Layout], Array]
"""The design strength of each tie."""


def cover_of(span: Span, code: Code) -> float:
    return span.spec.cover or code.min_cover(exposure=span.spec.exposure, db=12, stirrup=True)


@dataclass(frozen=True, eq=False)
class Holes:
    """The openings of a span that are near enough to share a truss."""

    span: Span
    shapes: tuple[Polygon, ...]
    cover: float

    @classmethod
    def of(cls, span: Span, code: Code) -> list["Holes"]:
        found: list[Holes] = []
        for shape in sorted(span.openings, key=lambda it: it.bounds):
            found.append(cls(span, (shape,), cover_of(span, code)))
            while len(found) > 1 and found[-2].x[-1] > found[-1].x[0]:
                found[-2:] = [replace(found[-2], shapes=found[-2].shapes + found[-1].shapes)]
        return found

    @cached_property
    def sill(self) -> float:
        return float(min(it.bounds[1] for it in self.shapes))

    @cached_property
    def head(self) -> float:
        return float(max(it.bounds[3] for it in self.shapes))

    @property
    def chords(self) -> Interval:
        """The depths of the concrete under and over them."""
        return self.sill - self.span.bottom, self.span.top - self.head

    @property
    def inset(self) -> float:
        """From the opening to the axis of its trimmers."""
        return self.cover + _TO_BAR

    @cached_property
    def panel(self) -> float:
        shallow, deep = sorted(max(it - 2 * self.inset - 10, _LEAST_LEVER) for it in self.chords)
        fitting = min(1.5 * shallow, 1.5 * (self.head - self.sill + 2 * self.inset), 200.0)
        return max(fitting, 0.7 * deep)

    @property
    def crossing(self) -> float:
        """The least length of solid web in which a strut can pass from chord to chord."""
        return (self.head - self.sill + 2 * self.inset) / _STEEPEST

    @property
    def hanger(self) -> float:
        """From an opening to the post beside it."""
        return self.cover + min(self.panel / 2, _WIDEST_HANGER)

    @cached_property
    def voids(self) -> list[Interval]:
        """Openings with too little web between them for a strut count as one."""
        found: list[Interval] = []
        for x0, _, x1, _ in (it.bounds for it in self.shapes):
            if found and x0 - found[-1][1] < 2 * self.hanger + max(self.crossing, self.panel):
                found[-1] = found[-1][0], max(found[-1][1], x1)
            else:
                found.append((x0, x1))
        return found

    @cached_property
    def runs(self) -> list[Array]:
        """The stations of each length in turn: solid, open, and so on. Each starts where the last ends."""
        posts = [x for x0, x1 in self.voids for x in (x0 - self.hanger, x1 + self.hanger)]
        least = max(self.crossing, self.panel)
        first, last = (
            max(min(2 * self.panel, room), least)
            for room in (posts[0] - self.span.x0, self.span.x1 - posts[-1])
        )
        stops = pairwise([posts[0] - first, *posts, posts[-1] + last])
        return [np.linspace(a, b, math.ceil((b - a) / self.panel - 0.01) + 1) for a, b in stops]

    @cached_property
    def x(self) -> Array:
        return np.unique(np.concatenate(self.runs))

    @property
    def solid(self) -> list[Interval]:
        """The stretches whose posts are whole stirrups."""
        edges = [
            self.x[0] - self.panel / 2,
            *(x for void in self.voids for x in void),
            self.x[-1] + self.panel / 2,
        ]
        return list(zip(edges[::2], edges[1::2], strict=True))

    @property
    def bridged(self) -> list[Interval]:
        """Those whose posts are the hoops of the chords: from one hanger to the next."""
        return [(a - self.hanger + 1, b + self.hanger - 1) for a, b in self.voids]

    @cached_property
    def outline(self) -> Polygon:
        reach = self.x[0] - self.panel / 2, self.x[-1] + self.panel / 2
        whole = box(reach[0], self.span.bottom, reach[1], self.span.top)
        return Polygon(whole.exterior, [it.exterior for it in _parts(self.shapes)])

    def obstacle(self, carried: Sequence[Junction]) -> Message | None:
        """Why they can be given no truss."""
        span = self.span
        if min(self.chords) < LEAST_CHORD:
            return say.THIN_CHORD(depth=round(max(min(self.chords), 0)), least=round(LEAST_CHORD))
        if max(b - a for a, b in self.voids) > min(_LONGEST * max(self.chords), 3 * span.h):
            return say.LONG_OPENING()
        if self.x[0] < span.x0 - 1 or self.x[-1] > span.x1 + 1:
            return say.OPENING_AT_AN_END(least=math.ceil(self.hanger + max(self.crossing, self.panel)))
        clear = self.hanger + span.h / 2
        beams = [it for it in carried if it.kind is Kind.BEAM and it.bottom < span.top - 15]
        for it, (x0, x1) in product(beams, self.voids):
            if it.x0 < x1 + clear and it.x1 > x0 - clear:
                return say.OPENING_AT_A_BEAM(mark=it.mark)
        return None

    def layout(self, insets: Interval) -> Layout:
        """`insets` are those of the bottom and top bars. A node's number is 4 · station + level."""
        span, x, e = self.span, self.x, self.inset
        levels = span.bottom + insets[0], self.sill - e, self.head + e, span.top - insets[1]
        # A crowded face leaves its chord no lever, and so no diagonals.
        levels = levels[0], max(levels[1], levels[0] + 10), min(levels[2], levels[3] - 10), levels[3]
        # Where the web is solid, the inner nodes have concrete on both sides.
        inner = {at: 2 * e if any(a < at < b for a, b in self.bridged) else 3.5 * e for at in x.tolist()}
        nodes = [
            Node((at, 0.0, z), length * span.b, depth * span.b)
            for at, length in zip(x.tolist(), np.gradient(x).tolist(), strict=True)
            for z, depth in zip(levels, (2 * insets[0], inner[at], inner[at], 2 * insets[1]), strict=True)
        ]
        ties = [
            Tie(4 * i + level, 4 * i + level + 4, level, 0.0) for level in range(4) for i in range(len(x) - 1)
        ]
        for i, at in enumerate(x.tolist()):
            bridged = any(a < at < b for a, b in self.bridged)
            kinds = {0: UNDER, 2: OVER} if bridged else dict.fromkeys(range(3), POST)
            ties += [Tie(4 * i + level, 4 * i + level + 1, kind, 0.0) for level, kind in kinds.items()]
        struts = [*((it.start, it.end) for it in ties), *self._diagonals(levels[2] - levels[1])]
        return Layout(tuple(nodes), tuple(ties), self.outline, span.b, tuple(struts))

    def _diagonals(self, between: float) -> Iterator[tuple[int, int]]:
        first = 0
        for number, run in enumerate(self.runs):
            count = len(run) - 1
            wide = min(math.ceil(between / _STEEPEST / (run[1] - run[0]) - 0.03), count)
            cells = [(i, 1, level) for i in range(count) for level in (0, 2)]
            cells += [] if number % 2 else [(i, wide, 1) for i in range(count % wide, count, wide)]
            for i, panels, level in cells:
                left, right = 4 * (first + i) + level, 4 * (first + i + panels) + level
                yield from ((left, right + 1), (left + 1, right))
            first += count


def _parts(shapes: Sequence[Polygon]) -> list[Polygon]:
    joined = union_all(shapes)
    return list(getattr(joined, "geoms", [joined]))


@dataclass(frozen=True, eq=False)
class Pierced:
    """Openings with the forces that act round them."""

    holes: Holes
    code: Code
    names: tuple[str, ...]
    values: Array
    """Factored, at the stations; shape (row, station, 6)."""
    hung: bool
    """Its loads may come in at the bottom."""

    @classmethod
    def of(
        cls, line: BeamLine, span: Span, forces: MemberForces, loading: Loading, code: Code
    ) -> list["Pierced"]:
        """For the openings that can have a truss. Only rows that take a force to an extreme are kept."""
        found = []
        for holes in (it for it in Holes.of(span, code) if not it.obstacle(line.carried)):
            x = holes.x + 2 * HAIR * np.r_[1, np.zeros(len(holes.x) - 2), -1]
            values = forces_at(forces, x)
            ends = values[:, [0, -1]][..., [N, VZ, T, MY]]
            # What a chord takes at a corner of the opening comes of the moment and the shear together.
            mixed = ends[..., 3:] + ends[..., 1:2] * np.array([-1, 1]) * np.ptp(x)
            effects = np.concatenate([ends, mixed], axis=-1).reshape(len(values), -1)
            rows = loading.combine(effects)
            combined = rows.of(effects).round(-2)
            kept = np.unique(np.r_[combined.argmax(axis=0), combined.argmin(axis=0)])
            hung = span.flange is not None and span.flange.top < span.top - span.h / 2
            hung = hung or any(it.kind is Kind.BEAM and x[0] < it.x < x[-1] for it in line.carried)
            found.append(cls(holes, code, tuple(rows.names[i] for i in kept), rows.of(values)[kept], hung))
        return found

    def joined(self, other: "Pierced") -> "Pierced":
        return replace(self, names=self.names + other.names, values=np.vstack([self.values, other.values]))

    @cached_property
    def torsion(self) -> float:
        """0 if it is under the threshold of the two chords."""
        span, depth = self.holes.span, sum(self.holes.chords)
        least = self.code.threshold_torsion(
            fc=span.spec.fc, acp=span.b * depth, pcp=2 * (span.b + span.h), axial_stress=0.0
        )
        most = float(np.abs(self.values[..., T]).max())
        return most if most > least else 0.0

    @property
    def sideways(self) -> float:
        """The two chords carry the torsion as a couple of level shears."""
        return self.torsion / (self.holes.span.h - sum(self.holes.chords) / 2)

    def reserved(self, layout: Layout) -> Array:
        """What torsion takes of each tie."""
        holes, span = self.holes, self.holes.span
        width, height = (side - 2 * holes.inset for side in (span.b, span.h))
        bending = self.sideways * max(b - a + 2 * holes.hanger for a, b in holes.voids) / width / 2
        whole = self.torsion / (0.85 * width * height) * holes.panel
        steel = np.array([tie.steel for tie in layout.ties])
        x = layout.points[[(tie.start, tie.end) for tie in layout.ties], 0].mean(axis=1)
        bridged = np.any([(x > a) & (x < b) for a, b in holes.bridged], axis=0)
        return np.where(steel == POST, whole, bending * (bridged & (steel < POST)))

    def trusses(self, insets: Interval, limits: Limits | None = None) -> list[Truss]:
        """They overload a tie only where no truss can do otherwise."""
        layout, fc = self.holes.layout(insets), self.holes.span.spec.fc
        strengths = np.maximum(limits(layout) - self.reserved(layout), 0.0) if limits else None
        statics = Statics(layout, fc, self.code, tie_strengths=strengths, cautious=True)
        return [
            statics.solve(self._loads(layout, row), name)
            for name, row in zip(self.names, self.values, strict=True)
        ]

    def _loads(self, layout: Layout, forces: Array) -> Array:
        """Loads go to the stations by statics. A large end thrust spreads over both levels of its chord."""
        span, x, z = self.holes.span, self.holes.x, layout.points[:4, 2]
        moment, shear = forces[:, MY], forces[:, VZ]
        slopes = np.diff(moment) / np.diff(x)
        loads, down = np.zeros((len(x), 4, 3)), -np.diff(np.r_[shear[0], slopes, shear[-1]])
        loads[np.arange(len(x)), np.where((down > 0) & (not self.hung), TOP, BOTTOM), 2] = -down
        axial, middle = max(forces[:, N].tolist(), key=abs), span.top - span.h / 2
        for end, inward in ((0, 1), (-1, -1)):
            loads[end, BOTTOM if inward * shear[end] > 0 else TOP, 2] += inward * shear[end]
            outer, inner, far = (TOP, HEAD, BOTTOM) if moment[end] > 0 else (BOTTOM, SILL, TOP)
            about = moment[end] + axial * (middle - z[far])
            most = 0.6 * self.code.TRUSSES.node_stress(fc=span.spec.fc, ties=2) * layout.nodes[outer].flank
            share = min(max(1 - most / max(about / (z[outer] - z[far]), 1.0), 0.0), 0.45)
            thrust = about / (share * z[inner] + (1 - share) * z[outer] - z[far])
            loads[end, [outer, inner, far], 0] = inward * np.array(
                [(1 - share) * thrust, share * thrust, axial - thrust]
            )
        return loads.reshape(-1, 3)


def shared_out(x: Array, stations: Array, within: Interval) -> Array:
    """The share of a hoop at each `x` that each station gets, by the lever rule; shape (station, hoop).

    Only hoops `within` a stretch count, and those past the last station in it go to that station.
    """
    own = (stations >= within[0]) & (stations <= within[1])
    shares = np.zeros((len(stations), len(x)))
    shares[own] = [np.interp(x, stations[own], unit) for unit in np.eye(own.sum())] if own.any() else 0.0
    return np.asarray(shares * ((x >= within[0]) & (x <= within[1])))
