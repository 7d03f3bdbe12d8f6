"""The truss in a deep span of a beam line, from the span's own diagrams of shear and moment."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from shapely import box

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.forces import MY, VZ, MemberForces, N
from design.model.loading import Loading
from design.model.regions import Layout, Node, Tie, Truss
from design.model.structure import BeamLine, Span, Support
from design.model.units import Array
from design.sections.truss.actions import HAIR, forces_at, may_yield
from design.sections.truss.openings import Limits
from design.sections.truss.statics import Statics

BOTTOM, TOP, POST = range(3)
"""The `steel` of its ties."""
_CLOSEST_MESH = 50.0
_THINNEST_SUPPORT = 170.0
_SUNK = 15.0
_TIP = 100.0
"""The least distance from a cantilever's tip to its last node."""
_CONCENTRATED = 0.15
"""Share of the greatest shear from which a step in it has a node of its own."""


def is_too_shallow(span: Span, code: Code) -> bool:
    """Whether the mesh of a deep beam would be too close to cast."""
    return bool(code.WALLS.deep_beam_spacing(d=0.8 * span.h) < _CLOSEST_MESH)


def anchors_no_tie(span: Span) -> bool:
    """Whether it ends in a support so thin that no hook develops in it."""
    return any(it and it.x1 - it.x0 < _THINNEST_SUPPORT for it in (span.start, span.end))


@dataclass(frozen=True, eq=False)
class DeepSpan:
    span: Span
    code: Code
    names: tuple[str, ...]
    x: Array
    values: Array
    """Factored, over the clear span; shape (row, station, 6)."""
    plates: tuple[tuple[float, float], ...]
    """The ends of what stands on it."""
    seat: bool = False
    """It is a cantilever with a beam resting on top, which pulls as it shrinks."""

    @classmethod
    def of(
        cls, line: BeamLine, span: Span, forces: MemberForces, loading: Loading, code: Code
    ) -> "DeepSpan | None":
        """For one that can have a truss, and is short, or has a load near a support, or bears a column."""
        limit, direct = code.deep_beam_span(h=span.h), any(it and it.direct for it in (span.start, span.end))
        short = span.clear * (1 + span.cantilever) <= limit / (1 if direct else 2)
        if span.clear < span.h / 4 or may_yield(span, loading):
            return None
        if is_too_shallow(span, code):
            return None
        x = forces.x + HAIR * (np.r_[0, np.diff(forces.x) < HAIR] - np.r_[np.diff(forces.x) < HAIR, 0])
        own = np.r_[span.x0 + 2 * HAIR, x[(x > span.x0 + 1) & (x < span.x1 - 1)], span.x1 - 2 * HAIR]
        if not short and not (direct and (np.diff(own) < 1).any()):
            return None
        values = forces_at(forces, own)
        rows = loading.combine(values[..., [N, VZ, MY]])
        if not rows.names:
            return None
        borne = [it for it in line.carried if span.x0 < it.x < span.x1]
        resting = [it for it in borne if it.kind is Kind.BEAM and it.bottom > span.top - _SUNK]
        plates = tuple((it.x0, it.x1) for it in borne if it.kind is not Kind.BEAM or it in resting)
        deep = cls(span, code, rows.names, own, rows.of(values), plates, span.cantilever and bool(resting))
        uncracked = deep._uncracked()
        stub = ((span.cantilever or anchors_no_tie(span)) and span.clear > span.h) or all(
            any(g in it.guids and it.clear * (1 + it.cantilever) > limit / span.h * it.h for it in line.spans)
            for g in span.guids
        )
        if short and (deep.seat or not (stub and np.abs(deep.values[..., VZ]).max() <= uncracked)):
            return deep
        if not span.openings and any(
            it.x0 <= at <= it.x1 for it in span.posts(borne) for at in deep._steps(uncracked / 2)
        ):
            return deep
        faces = [face for end, face in ((span.start, span.x0), (span.end, span.x1)) if end and end.direct]
        beams = [it for it in borne if it.kind is Kind.BEAM and it not in resting]
        on_top = [at for at in deep._steps(uncracked) if not any(it.x0 <= at <= it.x1 for it in beams)]
        return deep if any(abs(at - face) <= limit / 2 for at in on_top for face in faces) else None

    def corbel_steel(self, d: float) -> tuple[float, str]:
        """What the rules for corbels ask of its top bars, and under which combination.

        They hold for a cantilever whose load acts within `d` of its support.
        """
        span, rules = self.span, self.code.TRUSSES
        root = self.values[:, 0 if span.start else -1]
        vu = np.abs(root[:, VZ])
        row = int(vu.argmax())
        av = abs(float(root[row, MY])) / max(float(vu[row]), 1.0)
        if not span.cantilever or av > d:
            return 0.0, ""
        nuc = max(-root[row, N], rules.min_corbel_pull(vu=vu[row]) * self.seat)
        area = rules.corbel_steel(
            vu=vu[row], nuc=nuc, av=av, h=span.h, d=d, b=span.b, fc=span.spec.fc, fy=span.spec.fy
        )
        return float(area), self.names[row]

    def _uncracked(self) -> float:
        span = self.span
        vc = self.code.concrete_shear(
            fc=span.spec.fc, bw=span.b, d=0.85 * span.h, rho_w=0.0, axial_stress=0.0, min_stirrups=True
        )
        return float(self.code.shear_strength(vc=vc, vs=0.0))

    def _steps(self, least: float) -> list[float]:
        drops = -np.diff(self.values[..., VZ], axis=1).min(axis=0)
        return [float(at) for at in self.x[:-1][(np.diff(self.x) < 1) & (drops > least)]]

    def trusses(self, insets: tuple[float, float], limits: Limits | None = None) -> list[Truss]:
        """For each combination that takes a force to an extreme. `insets`: of the bottom and top bars."""
        effects = self.values[..., [N, VZ, MY]].reshape(len(self.names), -1).round()
        rows = np.unique(np.r_[effects.argmax(axis=0), effects.argmin(axis=0)]).tolist()
        return [self._truss(self.values[row], self.names[row], insets, limits) for row in rows]

    def _seat(self, support: Support | None) -> float:
        """The length of a support that is the span's own."""
        return min(support.x1 - support.x0, self.span.h) / 2 if support else 0.0

    def _stations(self, lever: float) -> Array:
        """A node under each concentrated load, and between them panels that keep the struts steep enough."""
        span = self.span
        stops = [span.x0 - self._seat(span.start) / 2, span.x1 + self._seat(span.end) / 2]
        steps = self._steps(_CONCENTRATED * np.abs(self.values[..., VZ]).max())
        if span.cantilever:
            # Its last node is under its last load, or else in the middle of a spread one.
            tip, inward = (-1, -1) if span.start else (0, 1)
            bare = abs(steps[tip] - stops[tip]) if steps else min(span.clear / 2, lever)
            stops[tip] += (
                inward * min(max(bare, _TIP), 0.8 * span.clear) if bare < 1.01 * lever else inward * _TIP
            )
        for at in (at for at in steps if stops[0] < at < stops[1]):
            if min(abs(at - stop) for stop in stops) > 0.2 * lever:
                stops.append(at)
        least = 1 if len(stops) > 2 or span.cantilever else 2
        runs = [
            np.linspace(a, b, max(math.ceil((b - a) / (1.5 * lever)), least) + 1)
            for a, b in pairwise(sorted(stops))
        ]
        return np.unique(np.concatenate(runs))

    def _truss(self, forces: Array, name: str, insets: tuple[float, float], limits: Limits | None) -> Truss:
        """A compressed chord lies as deep as its stress asks. Loads go to the nearest nodes by statics."""
        span, moment, shear = self.span, forces[:, MY], forces[:, VZ]
        stress = self.code.TRUSSES.node_stress(fc=span.spec.fc, ties=2) * span.b
        thrusts = np.array([-moment.min(), moment.max()]) / (0.65 * span.h) + max(forces[:, N].max(), 0.0) / 2
        depths = np.clip(thrusts / stress / 2, insets, np.maximum(span.h / 5, insets))
        levels = span.bottom + depths[0], span.top - depths[1]
        lever = levels[1] - levels[0]
        x = self._stations(0.75 * span.h)
        # Chords through the moments at the stations, which are carried on straight into the supports.
        at = np.interp(x, self.x, moment) + (x - np.clip(x, self.x[0], self.x[-1])) * np.interp(
            x, self.x, shear
        )
        slopes = np.r_[shear[0], np.diff(at) / np.diff(x), shear[-1]]
        down, count = -np.diff(slopes), len(x)
        down[[0, -1]] = -slopes[1], slopes[-2]
        on_top = (down > 0) & (np.isin(np.arange(count), [0, count - 1]) | (not span.has_hung_slab))
        loads = np.zeros((2, count, 3))
        loads[on_top.astype(int), np.arange(count), 2] = -down
        axial = max(forces[:, N].tolist(), key=abs)
        shares = np.array([levels[1] - span.top + span.h / 2, span.bottom + span.h / 2 - levels[0]]) / lever
        for end, inward in ((0, 1), (-1, -1)):
            loads[:, end, 0] = inward * (np.array([-1, 1]) * at[end] / lever + axial * shares)
        if self.seat:
            loads[1, [0, -1], 0] += np.array([-1, 1]) * self.code.TRUSSES.min_corbel_pull(
                vu=np.abs(shear).max()
            )
        layout = self._layout(x, levels, depths)
        strengths = limits(layout) if limits else None
        return Statics(layout, span.spec.fc, self.code, tie_strengths=strengths).solve(
            loads.reshape(-1, 3), name
        )

    def _layout(self, x: Array, levels: tuple[float, float], depths: Array) -> Layout:
        span, count, gaps = self.span, len(x), np.diff(x)
        panels = np.minimum(gaps[:-1], gaps[1:]).tolist()
        ends = self._seat(span.start) or 2 * (x[0] - span.x0), self._seat(span.end) or 2 * (span.x1 - x[-1])
        lengths = [ends[0], *panels, ends[1]]
        loaded = [
            min([own, *(b - a for a, b in self.plates if a <= at <= b)])
            for at, own in zip(x, lengths, strict=True)
        ]
        widths = [
            min(span.b, it.y1 - it.y0) if it else span.b
            for it in (span.start, *[None] * len(panels), span.end)
        ]
        nodes = [
            Node((at, 0.0, z), length * width, 2 * depth * span.b, length / 2)
            for z, depth, own in zip(levels, depths.tolist(), (lengths, loaded), strict=True)
            for at, length, width in zip(x.tolist(), own, widths, strict=True)
        ]
        ties = [
            Tie(i + face * count, i + 1 + face * count, face, 0.0)
            for face in (BOTTOM, TOP)
            for i in range(count - 1)
        ]
        ties += [Tie(i, i + count, POST, panel / 2) for i, panel in enumerate(panels, 1)]
        outline = box(x[0] - lengths[0] / 2, span.bottom, x[-1] + lengths[-1] / 2, span.top)
        return Layout(tuple(nodes), tuple(ties), outline, span.b)
