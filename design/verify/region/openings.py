"""The openings in a web: trusses that are sought among the bars that it really has."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from design.model.checks import Check
from design.model.regions import Layout, NoTrussError, Tie, Truss
from design.model.units import Array
from design.sections.truss.bond import straight_share
from design.sections.truss.openings import BOTTOM, HEAD, OVER, POST, SILL, TOP, UNDER, Pierced, shared_out
from design.verify.beam.bars import near_face
from design.verify.beam.stations import SpanCage, Stations
from design.verify.cage import Bent
from design.verify.region import criteria
from design.verify.region.concrete import Report, concrete_checks, slopes

_BAND = 25.0
"""Bars this near the level of a trimmer are trimmers."""
_SHORT = 45.0
"""How far inside the cover a hoop may turn: the cage may have moved to pass crossing bars."""


@dataclass(frozen=True, eq=False)
class _Placed:
    cage: SpanCage
    bents: Sequence[Bent]
    pierced: Pierced

    @cached_property
    def trimmers(self) -> dict[int, Array]:
        """By level, a row for each bar: its two ends, its y, its diameter and its level."""
        holes, found = self.pierced.holes, {}
        for level, z in ((SILL, holes.sill - holes.inset), (HEAD, holes.head + holes.inset)):
            rows = [
                (
                    run.points[0, 0] + dx,
                    run.points[-1, 0] + dx,
                    run.points[0, 1] + dy,
                    bent.group.diameter,
                    at,
                )
                for bent in self.bents
                if not bent.transverse
                for run in bent.runs(self.cage.code)
                for dx, dy, dz in bent.offsets.tolist()
                if abs((at := run.points[0, 2] + dz) - z) <= _BAND
            ]
            bars = np.array(rows).reshape(-1, 5)
            # No bar counts twice.
            position = self.cage.bars.position(np.array([holes.x.mean()]))
            taken = position[near_face(self.cage.span, position).any(axis=0)]
            apart = np.abs(bars[:, None, [2, 4]] - taken).max(axis=2).min(axis=1, initial=np.inf) > 1
            found[level] = bars[apart & (bars[:, 0] < holes.voids[0][0]) & (bars[:, 1] > holes.voids[-1][1])]
        return found

    @cached_property
    def hoops(self) -> dict[int, Array]:
        """By the kind of post, a row for each: its x and the area of its legs."""
        holes, span, code = self.pierced.holes, self.cage.span, self.cage.code
        real = [it for it in self.cage.stirrups.placed if not it.imagined]
        found = {POST: np.array([(it.x, it.area * len(it.legs)) for it in real]).reshape(-1, 2)}
        closed = [it for it in self.bents if it.is_hoop(code)]
        for kind, faces in ((UNDER, (span.bottom, holes.sill)), (OVER, (holes.head, span.top))):
            rows = [
                (bent.corners[0, 0] + dx, 2 * bent.group.area)
                for bent in closed
                for dx, _, dz in bent.offsets.tolist()
                if np.abs(np.array([bent.path[:, 2].min(), bent.path[:, 2].max()]) + dz - faces).max()
                <= holes.cover + _SHORT
            ]
            found[kind] = np.array(sorted(rows)).reshape(-1, 2)
        return found

    @cached_property
    def posts(self) -> dict[int, Array]:
        """The area at each station. A hoop between a post and the next station of another kind is its own."""
        holes, x = self.pierced.holes, self.pierced.holes.x
        return {
            kind: np.sum(
                [
                    shared_out(bars[:, 0], x, it) @ bars[:, 1]
                    for it in (holes.solid if kind == POST else holes.bridged)
                ],
                axis=0,
            )
            for kind, bars in self.hoops.items()
        }

    @cached_property
    def main(self) -> Array:
        """The anchored area of the bottom and the top bars at each station."""
        at = Stations(self.cage, np.clip(self.pierced.holes.x, *self.cage.bent_range))
        return np.asarray((at.held * at.anchored * near_face(self.cage.span, at.position)).sum(axis=-1))

    def strengths(self, layout: Layout) -> Array:
        return np.array([self._strength(tie) for tie in layout.ties])

    def _strength(self, tie: Tie) -> float:
        spec, rule, ends = (
            self.cage.span.spec,
            self.cage.code.TRUSSES.tie_strength,
            [tie.start // 4, tie.end // 4],
        )
        if tie.steel >= POST:
            return float(
                rule(
                    area=self.posts[tie.steel][ends[0]], fy=min(spec.fyt, self.cage.code.max_stirrup_yield())
                )
            )
        if tie.steel in (BOTTOM, TOP):
            return float(rule(area=self.main[int(tie.steel == TOP), ends].min(), fy=spec.fy))
        (x0, x1), area = self.pierced.holes.x[ends].tolist(), 0.0
        for first, last, _, db, z in self.trimmers[tie.steel].tolist():
            top = z - self.cage.span.bottom > 300
            area += (
                math.pi
                / 4
                * db**2
                * straight_share(min(x0 - first, last - x1), db, 1.5 * db, top, spec, self.cage.code)
            )
        return float(rule(area=area, fy=spec.fy))


def opening_checks(cage: SpanCage, bents: Sequence[Bent], pierced: Pierced) -> Iterator[Check]:
    span, rules, placed = cage.span, cage.code.TRUSSES, _Placed(cage, bents, pierced)
    report = Report(span.guids[0], origin=(span.x0, span.bottom))
    yield from _workmanship(placed, report)
    insets = span.h - Stations(cage, np.clip(pierced.holes.x, *cage.bent_range)).d.min(axis=1)
    try:
        trusses = pierced.trusses(
            (float(insets[0]), float(insets[1])), lambda it: 0.999 * placed.strengths(it)
        )
    except NoTrussError:
        yield report(criteria.ANGLE, rules.min_strut_angle, np.degrees(rules.min_strut_angle()), 0.0)
        return
    layout = trusses[0].layout
    strengths, reserved = placed.strengths(layout), pierced.reserved(layout)
    for truss in trusses:
        yield from concrete_checks(
            report.member, truss, _meshed(placed, truss), span.spec.fc, cage.code, origin=report.origin
        )
        pulls = truss.pulls + reserved
        worst = int(
            np.where(pulls * span.h > cage.negligible, pulls / np.maximum(strengths, 1.0), -1).argmax()
        )
        at = layout.points[[layout.ties[worst].start, layout.ties[worst].end]].mean(axis=0)
        under = Report(report.member, truss, report.origin)
        yield under(criteria.OPENING_TIE, rules.tie_strength, pulls[worst], strengths[worst], at)


def _meshed(placed: _Placed, truss: Truss) -> list[bool]:
    """By the hoops or stirrups at the end that has fewer."""
    holes, rules = placed.pierced.holes, placed.cage.code.TRUSSES
    found = []
    for ends, slope in zip(truss.struts, slopes(truss).tolist(), strict=True):
        chord = placed.posts[OVER if ends[0] % 4 >= HEAD else UNDER]
        area = np.maximum(placed.posts[POST], chord)[ends // 4].min()
        found.append(
            rules.strut_mesh(upright=area / (holes.panel * holes.span.b), level=0.0, slope=slope) >= 1
        )
    return found


def _workmanship(placed: _Placed, report: Report) -> Iterator[Check]:
    holes, span, code = placed.pierced.holes, placed.cage.span, placed.cage.code
    void, walls = shapely.union_all(holes.shapes), code.WALLS
    for bent in placed.bents:
        db, paths = bent.group.diameter, (bent.path + bent.offsets[:, None])[..., ::2]
        least = code.min_cover(exposure=span.spec.exposure, db=db, stirrup=bent.transverse)
        cover = shapely.distance(shapely.linestrings(paths), void).min() - db / 2
        yield report(criteria.OPENING_COVER, code.min_cover, least, max(cover, 0.0))
    every, middle = placed.cage.bars, np.array([np.mean(holes.voids[0])])
    y, z = every.position(middle).T
    main = np.c_[every.ends, y, every.db, z][
        every.present(middle) & near_face(span, every.position(middle)).any(axis=0)
    ]
    for (level, kind), depth in zip(((SILL, UNDER), (HEAD, OVER)), holes.chords, strict=True):
        bars, hoops = placed.trimmers[level], placed.hoops[kind]
        yield report(
            criteria.OPENING_TRIMMERS, code.bars_in_stirrup_bend, 2 * code.bars_in_stirrup_bend(), len(bars)
        )
        if count := len(bars):
            bars = np.vstack([bars, main])
            i, j = np.nonzero(np.arange(count)[:, None] < np.arange(len(bars)))
            gaps = np.hypot(*(bars[i] - bars[j])[:, [2, 4]].T) - (bars[i, 3] + bars[j, 3]) / 2
            clear = code.min_clear_spacing(db=bars[:, 3].max(), aggregate=span.spec.aggregate, column=False)
            yield report(criteria.CLEAR_SPACING, code.min_clear_spacing, clear, gaps.min(initial=span.b))
        widest = max(
            np.diff(np.r_[a, hoops[(hoops[:, 0] > a) & (hoops[:, 0] < b), 0], b]).max()
            for a, b in holes.voids
        )
        limit = code.max_stirrup_spacing(fc=span.spec.fc, bw=span.b, d=depth - holes.cover, vs=0.0)
        yield report(criteria.OPENING_HOOPS, code.max_stirrup_spacing, widest, limit)
        if shear := placed.pierced.sideways:
            lever = span.b - 2 * holes.inset
            steel = code.TRUSSES.tie_strength(
                area=min(hoops[:, 1], default=0.0) * lever / widest, fy=span.spec.fyt
            )
            most = walls.max_deep_beam_stress(fc=span.spec.fc) * depth * lever
            yield report(criteria.OPENING_TORSION, code.TRUSSES.tie_strength, shear, min(steel, most))
