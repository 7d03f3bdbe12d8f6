"""A foundation with its bars, read by their geometry."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from design.codes.clause import cite
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.messages import Message
from design.messages import foundations as say
from design.model.bars import BarGroup
from design.model.checks import Check, Criterion
from design.model.foundations import Bed, Foundation, State, X, Y
from design.model.units import Array, M, Values
from design.sections.footing import Tube, design_torque
from design.verify.cage import Bent
from design.verify.governing import Terms, terms_at, worst

_LAYER = 100.0
"""Bars further than this from the outermost of a face are not counted with it."""
_FRESH_CONCRETE = 300.0
_DEEP_ENOUGH = 0.5
_TOUCHING = 5.0
_TWO_LAYERS = 45.0
_SWAPPED = [1, 0, 2]


@dataclass(frozen=True, kw_only=True)
class Strand:
    """A bar, or several that are lapped in a line."""

    place: float
    level: float
    diameter: float
    start: float
    end: float
    """Outside its hooks."""
    hooks: tuple[bool, bool]
    laps: tuple[float, ...] = ()


@dataclass(frozen=True, eq=False)
class Layer:
    """The strands of one face that run one way, in order across it."""

    strands: Sequence[Strand]
    axis: int
    top: bool
    foundation: Foundation
    code: Code

    @cached_property
    def places(self) -> Array:
        return np.array([strand.place for strand in self.strands])

    @cached_property
    def diameters(self) -> Array:
        return np.array([strand.diameter for strand in self.strands])

    @cached_property
    def areas(self) -> Array:
        return np.pi / 4 * self.diameters**2

    @cached_property
    def level(self) -> float:
        return float(self.areas @ self.levels / self.areas.sum())

    @cached_property
    def levels(self) -> Array:
        return np.array([strand.level for strand in self.strands])

    @cached_property
    def rows(self) -> list[NDArray[np.intp]]:
        """The strands of each level, from the face inwards. Bars that touch are at one level."""
        inward = self.levels * (-1 if self.top else 1)
        order = np.argsort(inward, kind="stable")
        steps = np.flatnonzero(np.diff(inward[order]) > self.diameters.max() + _TOUCHING)
        return [np.sort(row) for row in np.split(order, steps + 1)]

    @cached_property
    def rise(self) -> float:
        """The least distance between the centres of two rows."""
        pairs = (np.abs(self.levels[a, None] - self.levels[b]) for a, b in pairwise(self.rows))
        return min((float(each.min()) for each in pairs), default=np.inf)

    @cached_property
    def pitches(self) -> Array:
        """From each to the nearer of its neighbours in its row."""
        found = np.empty(len(self.strands))
        for row in self.rows:
            gaps = np.diff(self.places[row])
            found[row] = np.minimum(np.r_[np.inf, gaps], np.r_[gaps, np.inf])
        return found

    @cached_property
    def side_covers(self) -> Array:
        low, high = self.foundation.bounds[:, 1 - self.axis]
        return np.asarray(np.minimum(self.places - low, high - self.places) - self.diameters / 2)

    @cached_property
    def splitting(self) -> Array:
        """cb."""
        faces = np.minimum(np.minimum(self.levels, self.foundation.thickness - self.levels), self.rise / 2)
        return np.asarray(np.minimum.reduce([faces, self.side_covers + self.diameters / 2, self.pitches / 2]))

    @cached_property
    def lengths(self) -> tuple[Array, Array]:
        """ld, shape (strand,), and ldh at each end, shape (strand, 2): infinite where there is no hook."""
        spec, (low, high) = self.foundation.spec, self.foundation.bounds[:, self.axis]
        known: dict[object, tuple[float, float]] = {}
        rows = []
        for strand, cb, side, pitch in zip(
            self.strands,
            self.splitting.round(1),
            self.side_covers.round(1),
            np.minimum(self.pitches, self.rise).round(1),
            strict=True,
        ):
            db, tail = strand.diameter, round(min(strand.start - low, high - strand.end), 1)
            top = strand.level - db / 2 > _FRESH_CONCRETE
            if (key := (db, top, cb, side, pitch, tail)) not in known:
                known[key] = (
                    self.code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=top, cb=cb),
                    self.code.hook_length(
                        db=db,
                        fc=spec.fc,
                        fy=spec.fy,
                        side_cover=side,
                        tail_cover=tail,
                        pitch=pitch,
                        in_column=False,
                    ),
                )
            rows.append([known[key][0], *(known[key][1] if hook else np.inf for hook in strand.hooks)])
        table = np.reshape(rows, (-1, 3))
        return table[:, 0], table[:, 1:]

    def reaches(self, at: Array) -> Array:
        """Shape (station, strand, 2): to each end."""
        ends = np.reshape([(strand.start, strand.end) for strand in self.strands], (-1, 2))
        return np.asarray((at[:, None, None] - ends) * [1, -1])

    def within(self, low: float, high: float) -> Array:
        """The area of each strand that lies in a band. One on its side is shared, as its pitch is."""
        half = np.clip(self.pitches, 1.0, 500.0) / 2
        first, last = self.foundation.bounds[:, 1 - self.axis]
        near, far = np.maximum(self.places - half, first), np.minimum(self.places + half, last)
        shared = np.minimum(far, high) - np.maximum(near, low)
        return np.asarray(self.areas * np.clip(shared / np.maximum(far - near, 1e-9), 0.0, 1.0))

    def steel(self, at: Array, low: float, high: float) -> Array:
        """At each station, with every bar counted as far as it is developed."""
        straight, hooked = self.lengths
        shares = (self.reaches(at) / np.minimum(straight[:, None], hooked)).min(axis=2)
        return np.asarray(np.clip(shares, 0.0, 1.0) @ self.within(low, high))


@dataclass(frozen=True, eq=False)
class Placed:
    foundation: Foundation
    bed: Bed
    bars: Sequence[BarGroup]
    rules: Rules

    @property
    def code(self) -> Code:
        return self.rules.code

    @cached_property
    def bent(self) -> list[Bent]:
        return [Bent.of(group, self.foundation.to_local) for group in self.bars]

    @cached_property
    def hoops(self) -> list[Bent]:
        return [each for each in self.bent if len(each.corners) > 6 and each.is_hoop(self.code)]

    @cached_property
    def hoop_runs(self) -> list[list[Bent]]:
        """Hoops that are deep enough to cross a crack, by their place across the strip, the widest first."""
        runs: dict[tuple[float, float], list[Bent]] = {}
        for hoop in self.hoops:
            if np.ptp(hoop.corners[:, 2]) > _DEEP_ENOUGH * self.foundation.thickness:
                runs.setdefault(self.sides_of(hoop), []).append(hoop)
        return [runs[sides] for sides in sorted(runs, key=lambda sides: sides[0] - sides[1])]

    @staticmethod
    def sides_of(hoop: Bent) -> tuple[float, float]:
        return round(float(hoop.path[:, Y].min())), round(float(hoop.path[:, Y].max()))

    @cached_property
    def torque(self) -> float:
        return design_torque(self.foundation, self.bed, self.code)

    @cached_property
    def tube(self) -> Tube | None:
        return Tube(*np.ptp(self.hoop_runs[0][0].path[:, 1:], axis=0)) if self.hoop_runs else None

    @cached_property
    def chord(self) -> float:
        """What torsion takes of the bars along each face of a strip."""
        return self.tube.longitudinal(self.torque, self.foundation, self.code) / 2 if self.tube else 0.0

    @cached_property
    def strands(self) -> tuple[list[Strand], list[Strand]]:
        """Along x and along y."""
        open_ = [each for each in self.bent if each not in self.hoops]
        turned = [Bent(each.group, each.corners[:, _SWAPPED], each.offsets[:, _SWAPPED]) for each in open_]
        return _lapped(_pieces(open_, self.code)), _lapped(_pieces(turned, self.code))

    @cached_property
    def layers(self) -> dict[tuple[int, bool], Layer]:
        """By axis, and by whether it is at the top. A face with no bars is not among them."""
        found = {}
        middle = max(self.foundation.edge_thickness / 2, self.code.footing_cover() + _TWO_LAYERS)
        for axis in (X, Y):
            for top in (False, True):
                own = [strand for strand in self.strands[axis] if (strand.level > middle) == top]
                outermost = (max if top else min)((strand.level for strand in own), default=0.0)
                if own := [strand for strand in own if abs(strand.level - outermost) < _LAYER]:
                    found[axis, top] = Layer(own, axis, top, self.foundation, self.code)
        return found

    @cached_property
    def unreduced(self) -> Array:
        """Shape (row, 1): 1 where no φ applies."""
        return self.bed.among(State.CAPACITY).astype(float)[:, None]

    def phi(self, value: Values) -> Array:
        return np.asarray(np.maximum(self.unreduced, value))

    def check(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: Values,
        capacity: Values,
        row: int | None = None,
        place: Message | None = None,
    ) -> Check:
        return Check(
            member=self.foundation.guids[0],
            criterion=criterion,
            clause=cite(rule),
            demand=float(demand),
            capacity=float(capacity),
            combination="" if row is None else self.bed.names[row],
            place=place,
        )

    def along(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: Array,
        capacity: Array,
        where: object,
        at: tuple[int, Array],
        terms: Terms | None = None,
    ) -> Iterator[Check]:
        """The worst of the factored rows, at stations `at` along an axis."""
        demand, capacity = np.broadcast_arrays(demand, capacity)
        if index := worst(demand, capacity, self.bed.factored[:, None] & np.asarray(where)):
            axis, stations = at
            place = say.AT(axis="xy"[axis], at=float(stations[index[1]]) / M + 0.0)
            check = self.check(criterion, rule, demand[index], capacity[index], index[0], place)
            yield replace(check, terms=terms_at(terms, index))


def _pieces(bars: Sequence[Bent], code: Code) -> Iterator[Strand]:
    for bent in bars:
        db = bent.group.diameter
        longest = bent.group.legs.max()
        for run in (run for run in bent.runs(code) if np.ptp(run.points[:, 0]) > longest - 1):
            low, high = (hook is not None for hook in run.hooks)
            (start, place, level), end = run.points[0].tolist(), float(run.points[-1, 0])
            for dx, dy, dz in bent.offsets.tolist():
                yield Strand(
                    place=place + dy,
                    level=level + dz,
                    diameter=db,
                    start=start + dx - low * db / 2,
                    end=end + dx + high * db / 2,
                    hooks=(low, high),
                )


def _lapped(pieces: Iterator[Strand]) -> list[Strand]:
    """Pieces that lie side by side and overlap are one strand."""
    strands: list[Strand] = []
    for piece in sorted(pieces, key=lambda piece: round(piece.start)):
        for index, last in enumerate(strands):
            if last.start + 1 < piece.start < last.end < piece.end and _beside(last, piece):
                laps, hooks = (*last.laps, last.end - piece.start), (last.hooks[0], piece.hooks[1])
                thinner = min(last.diameter, piece.diameter)
                strands[index] = replace(last, end=piece.end, hooks=hooks, laps=laps, diameter=thinner)
                break
        else:
            strands.append(piece)
    return sorted(strands, key=lambda strand: strand.place)


def _beside(a: Strand, b: Strand) -> bool:
    return bool(np.hypot(a.place - b.place, a.level - b.level) < (a.diameter + b.diameter) / 2 + _TOUCHING)
