"""The strength of the beams at the faces of their supports, from the bars as they were placed."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from design.capacity.beam_frames import HOGGING, INWARD, SAGGING, face_at, hinges_at, is_held, support_at
from design.capacity.beam_slabs import SlabWidths
from design.capacity.beam_steel import Legs, SlabBars, is_longitudinal
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.model.bars import BarGroup, Role, by_cage
from design.model.structure import BeamLine, ColumnStack, Span, Structure, Support
from design.model.twins import rough
from design.model.units import Array
from design.sections.beam import BeamSection, flexural_capacity

Pair = tuple[float, float]
"""For sagging and for hogging."""
Joint = tuple[str, int]
"""The name of a stack and the index of the lift at whose head it is; -1 at the foot of the first."""

_INSIDE = 1.0
"""How far into the span the section at a face is taken."""
_UNKNOWN_SLAB = 0.0036
"""Steel ratio taken for a slab that has no bars of its own: the minimum, in both faces."""
_DEPTH_WITHOUT_STEEL = 0.8


@dataclass(frozen=True, kw_only=True)
class JointBar:
    """A bar of the web that enters a support."""

    diameter: float
    top: bool
    y: float
    z: float
    """In the line's axes, at the face."""
    through: bool
    """It comes out at the far face."""
    hooked: bool
    turned_in: bool
    """Its hook points to the other face of the beam."""
    reach: float
    """From the face to its end, or to the outside of its hook."""
    tail: float = 0.0
    """From its level to the end of its hook."""


@dataclass(frozen=True, kw_only=True, eq=False)
class BeamEnd:
    """One end of a span. Moments and shears are positive in both senses."""

    line: BeamLine
    span: Span
    support: Support
    side: int
    """0 where the span starts, and 1 where it ends."""
    steel: Pair
    """In tension, with that of the slab."""
    slab_steel: float
    depth: Pair
    nominal: Pair
    overstrength: Pair
    """At the face."""
    shear: Pair
    """From the overstrength of both ends of the span, without gravity. Hogging pushes the support down."""
    bars: tuple[JointBar, ...]

    @property
    def guid(self) -> str:
        return self.span.guids[-self.side]

    @property
    def hinges(self) -> bool:
        return hinges_at(self.span, self.side)

    @property
    def angle(self) -> float:
        """Direction in plan in which it leaves the support, in radians from the world's x axis."""
        x, y, _ = INWARD[self.side] * self.line.axes[0]
        return math.atan2(y, x)

    @property
    def at_axis(self) -> Pair:
        """The overstrength, carried on to the support's axis without gravity."""
        arm = abs(face_at(self.span, self.side) - self.support.x)
        sagging, hogging = (moment + arm * v for moment, v in zip(self.overstrength, self.shear, strict=True))
        return sagging, hogging


@dataclass(frozen=True, eq=False)
class _Face:
    """A section at a support. Its last bar stands for all those of the slab."""

    span: Span
    side: int
    area: Array
    z: Array
    bars: tuple[JointBar, ...]

    @property
    def key(self) -> Hashable:
        span = self.span
        return span.spec.fc, span.spec.fy, rough([*_sizes(span).ravel(), *self.area, *(span.top - self.z)])

    @property
    def depths(self) -> Array:
        """From the compressed face; shape (sense, bar)."""
        return np.stack([self.span.top - self.z, self.z - self.span.bottom])

    @property
    def areas(self) -> Array:
        """The slab's bars count in hogging alone."""
        return np.stack([np.r_[self.area[:-1], 0.0], self.area])


@dataclass(eq=False)
class _Line:
    """What is known of a line, which holds while the same slab bars lie beside it."""

    line: BeamLine
    beside: list[BarGroup]
    slab_steel: dict[tuple[Span, int], tuple[float, float]] = field(default_factory=dict)
    cage: Sequence[BarGroup] | None = None
    ends: tuple[BeamEnd, ...] = ()


_known: "WeakKeyDictionary[Structure, dict[tuple[object, ...], _Line]]" = WeakKeyDictionary()
"""Detailing, the foundations and each round of checks ask again, mostly of the very same bars."""


class BeamStrengths:
    """Of all the lines of a structure. Each is worked out when it is first asked for."""

    def __init__(self, structure: Structure, bars: Sequence[BarGroup], rules: Rules) -> None:
        seismic = seismic_code(rules)
        if seismic is None:
            raise ValueError("capacity design needs a seismic regulation")
        self.seismic, self.beams, self._code = seismic, seismic.beams, rules.code
        self.structure, self.cages = structure, by_cage(bars)
        self.widths = SlabWidths(structure.lines, self.beams)
        self._slabs = SlabBars([bar for deck in structure.decks for bar in self.cages.get(deck.name, [])])
        self._ends: dict[str, tuple[BeamEnd, ...]] = {}
        self._lines: dict[str, _Line] = {}
        self._beside: tuple[BeamLine, Legs] | None = None
        self._sections: dict[Hashable, Array] = {}

    def with_cages(self, lines: Sequence[BeamLine], bars: Sequence[BarGroup]) -> "BeamStrengths":
        """With other bars in these lines. What is known of the slabs and of the other lines is kept."""
        other, names = copy(self), {line.name for line in lines}
        other.cages = {name: cage for name, cage in self.cages.items() if name not in names} | by_cage(bars)
        other._ends = {name: ends for name, ends in self._ends.items() if name not in names}
        vars(other).pop("joints", None)
        return other

    def of(self, line: BeamLine) -> tuple[BeamEnd, ...]:
        """Every end of its spans that has a support."""
        if line.name not in self._ends:
            known, cage = self._line(line), self.cages.get(line.name, [])
            if known.cage != cage:
                known.ends, known.cage = self.with_cage(line, cage), cage
            self._ends[line.name] = known.ends
        return self._ends[line.name]

    def work_out(self, lines: Iterable[BeamLine]) -> None:
        """Now, for all who will ask. What fails will fail again for them."""
        for line in lines:
            with suppress(ArithmeticError, LookupError, ValueError):
                self.of(line)

    def _line(self, line: BeamLine) -> _Line:
        own = self._lines.get(line.name)
        if own is None or own.line is not line:
            known, key = _known.setdefault(self.structure, {}), (line.name, self.beams, self._code)
            beside = self._slabs.beside(line, max(span.length for span in line.spans) / 2)
            own = known.get(key)
            if own is None or own.line is not line or own.beside != beside:
                own = known[key] = _Line(line, beside)
            self._lines[line.name] = own
        return own

    def with_cage(
        self, line: BeamLine, cage: Sequence[BarGroup], slabs: Mapping[Span, Sequence[float]] | None = None
    ) -> tuple[BeamEnd, ...]:
        """The same for other bars in the line. `slabs` gives other areas of slab steel, by side."""
        main, light = (
            Legs.of([bar for bar in cage if is_longitudinal(bar) and (bar.role is Role.SKIN) == skin], line)
            for skin in (False, True)
        )
        faces = [
            self._face(line, span, side, main, light, (slabs or {}).get(span))
            for span in line.spans
            for side in (0, 1)
            if support_at(span, side)
        ]
        nominal, hardened = self._solved(faces)
        most = np.asarray(self.beams.overstrength_moment(mn=nominal, hardened=hardened))
        return tuple(self._end(line, faces, i, nominal, most) for i in range(len(faces)))

    @cached_property
    def joints(self) -> Mapping[Joint, tuple[BeamEnd, ...]]:
        stacks: dict[str, list[ColumnStack]] = defaultdict(list)
        for stack in self.structure.stacks:
            for guid in stack.guids:
                stacks[guid].append(stack)
        joints: dict[Joint, list[BeamEnd]] = defaultdict(list)
        for line in self.structure.lines:
            for end in self.of(line) if any(each.guid in stacks for each in line.supports) else ():
                if end.support.guid in stacks:
                    joints[_joint_of(end, stacks[end.support.guid])].append(end)
        return {joint: tuple(ends) for joint, ends in joints.items()}

    def slab_steel(self, line: BeamLine, span: Span, side: int) -> tuple[float, float]:
        """The area of the slab's own bars that pull at a face, and their z."""
        known = self._line(line).slab_steel
        if (key := (span, side)) not in known:
            known[key] = self._in_slab(line, span, side)
        return known[key]

    def _in_slab(self, line: BeamLine, span: Span, side: int) -> tuple[float, float]:
        flange, x = span.flange, face_at(span, side) + INWARD[side] * _INSIDE
        middle = flange.top - flange.thickness / 2 if flange else span.top - span.h / 10
        if span.spec.slab_steel is not None or flange is None:
            return span.spec.slab_steel or 0.0, middle
        low, high = self.widths.of(line, span, side)
        legs = self._slab_legs(line).crossing(x)
        y, z = legs.at(x).T
        within = (y >= low) & (y <= high) & (z > span.bottom) & (z < span.top)
        legs, z = legs[within], z[within]
        area = legs.pulling(x, span.spec, self._code)
        area *= ~legs.lapped_tails(x, area)
        if not area.any():
            return _UNKNOWN_SLAB * flange.thickness * (high - low - span.b), middle
        return float(area.sum()), float(area @ z / area.sum())

    def _slab_legs(self, line: BeamLine) -> Legs:
        if self._beside is None or self._beside[0] is not line:
            self._beside = line, Legs.of(self._line(line).beside, line)
        return self._beside[1]

    def _face(
        self, line: BeamLine, span: Span, side: int, main: Legs, light: Legs, slabs: Sequence[float] | None
    ) -> _Face:
        x = face_at(span, side) + INWARD[side] * _INSIDE
        main, light = main.crossing(x), light.crossing(x)
        y, z = np.vstack([main.at(x), light.at(x)]).T
        area = np.concatenate([legs.pulling(x, span.spec, self._code) for legs in (main, light)])
        within = (z > span.bottom) & (z < span.top)
        in_web = within & (np.abs(y - span.y) < span.b / 2)
        own, level = self.slab_steel(line, span, side)
        own = slabs[side] if slabs else own
        beside = area * (within & ~in_web)
        slab = own + float(beside.sum())
        level = (own * level + float(beside @ z)) / slab if slab else level
        bars = _joint_bars(main[in_web[: len(main.db)]], span, side)
        return _Face(span, side, np.r_[area[in_web], slab], np.r_[z[in_web], level], bars)

    def _solved(self, faces: Sequence[_Face]) -> Array:
        """At fy and at overstrength; shape (2, face, sense). A building has few sections, many times each."""
        keys = [face.key for face in faces]
        if fresh := {key: face for key, face in zip(keys, faces, strict=True) if key not in self._sections}:
            factors = (1.0, self.beams.overstrength_factor())
            both = np.stack([self._moments(list(fresh.values()), factor) for factor in factors], axis=1)
            self._sections.update(zip(fresh, both, strict=True))
        return np.reshape([self._sections[key] for key in keys], (-1, 2, 2)).swapaxes(0, 1)

    def _moments(self, faces: Sequence[_Face], factor: float) -> Array:
        """With the bars at this many times fy; shape (face, sense)."""
        moments = np.zeros((len(faces), 2))
        for fc, fy in {(face.span.spec.fc, face.span.spec.fy) for face in faces}:
            own = [i for i, face in enumerate(faces) if (face.span.spec.fc, face.span.spec.fy) == (fc, fy)]
            depth, area = np.zeros((2, len(own), 2, max(len(faces[i].z) for i in own)))
            for row, i in enumerate(own):
                depth[row, :, : len(faces[i].z)], area[row, :, : len(faces[i].z)] = (
                    faces[i].depths,
                    faces[i].areas,
                )
            b, h, width, thickness = np.stack([_sizes(faces[i].span) for i in own], axis=1)
            section = BeamSection(b=b, h=h, fc=fc, fy=factor * fy, flange_width=width, flange_depth=thickness)
            moments[own] = flexural_capacity(section, self._code, depth=depth, area=area).mn
        return np.maximum(np.nan_to_num(moments), 0.0)

    def _end(self, line: BeamLine, faces: Sequence[_Face], i: int, nominal: Array, most: Array) -> BeamEnd:
        face = faces[i]
        span, side, support = face.span, face.side, support_at(face.span, face.side)
        assert support is not None
        other = most[i + INWARD[side], ::-1] if is_held(line, span, 1 - side) else np.zeros(2)
        pulled = face.areas * (face.depths > span.h / 2)
        steel = pulled.sum(axis=1)
        depth = (pulled * face.depths).sum(axis=1) / np.maximum(steel, 1e-9)
        shear = self.beams.capacity_shear(moments=most[i] + other, length=span.clear, gravity=0.0)
        return BeamEnd(
            line=line,
            span=span,
            support=support,
            side=side,
            steel=_pair(steel),
            slab_steel=float(face.area[-1]),
            depth=_pair(np.where(steel > 0, depth, _DEPTH_WITHOUT_STEEL * span.h)),
            nominal=_pair(nominal[i]),
            overstrength=_pair(most[i]),
            shear=_pair(np.asarray(shear) * (not span.cantilever)),
            bars=face.bars,
        )


def _pair(values: Array) -> Pair:
    return float(values[SAGGING]), float(values[HOGGING])


def _sizes(span: Span) -> Array:
    """b, h, and the width and depth of the compressed flange; shape (4, sense)."""
    sizes, flange = np.repeat([[span.b], [span.h], [0.0], [0.0]], 2, axis=1), span.flange
    if flange is not None:
        flush = (flange.top >= span.top - 1, flange.top - flange.thickness <= span.bottom + 1)
        sizes[2:] = np.outer([span.b + flange.left + flange.right, flange.thickness], flush)
    return sizes


def _joint_bars(legs: Legs, span: Span, side: int) -> tuple[JointBar, ...]:
    support, face = support_at(span, side), face_at(span, side)
    assert support is not None
    hooked = np.isinf(legs.beyond[:, side])
    reach = INWARD[side] * (face - legs.ends[:, side]) + hooked * legs.db / 2
    width = abs(face - (support.x1 if side else support.x0))
    y, z = legs.at(face).T
    top = z > span.top - span.h / 2
    turned_in = np.where(top, -1, 1) * legs.hooks[:, side] > 0
    columns = (legs.db, top, y, z, reach > width, hooked, turned_in, reach, np.abs(legs.hooks[:, side]))
    return tuple(
        JointBar(
            diameter=db,
            top=up,
            y=y,
            z=z,
            through=through,
            hooked=hook,
            turned_in=turned,
            reach=reach,
            tail=tail,
        )
        for db, up, y, z, through, hook, turned, reach, tail in zip(
            *(each.tolist() for each in columns), strict=True
        )
    )


def _joint_of(end: BeamEnd, stacks: Sequence[ColumnStack]) -> Joint:
    """The one whose top is nearest to the beam's."""
    level = end.line.to_world(np.array([end.support.x, end.span.y, end.span.top]))[2]
    joints = [
        (abs(top - level), stack.name, index)
        for stack in stacks
        for index, top in enumerate([stack.lifts[0].foot, *(lift.top for lift in stack.lifts)], start=-1)
    ]
    return min(joints)[1:]
