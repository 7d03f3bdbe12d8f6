"""What a beam's cage gets round its openings: trimmers, hoops in both chords, and closer stirrups beside."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from design.detailing.beam.hoops import hoop
from design.detailing.bends import corner_inset
from design.detailing.region.site import Site
from design.detailing.region.threading import Thicket, outwards
from design.model.bars import BarGroup, Role, bar_area
from design.model.regions import Layout, NoTrussError
from design.model.units import Array
from design.sections.truss.bond import straight_share
from design.sections.truss.openings import (
    BOTTOM,
    HEAD,
    OVER,
    POST,
    SILL,
    TOP,
    UNDER,
    Holes,
    Interval,
    Pierced,
    shared_out,
)

_MARGIN = 1.12
_LEAST_TRIMMER, _THICKEST_TRIMMER = 10.0, 20.0
_CLOSEST = 40.0
_ONE_SET = 20.0
"""A hoop and its cross-ties stand within this of one another."""


def round_openings(site: Site, bars: Sequence[BarGroup], pierced: Pierced) -> list[BarGroup]:
    holes = pierced.holes
    main = [_Main.of(site, bars, holes, role) for role in (Role.BOTTOM, Role.TOP)]
    stress = float(site.code.TRUSSES.tie_strength(area=1.0, fy=holes.span.spec.fy))

    def limits(layout: Layout) -> Array:
        faces = {BOTTOM: main[0], TOP: main[1]}
        return np.array(
            [
                stress * faces[it.steel].area[it.start // 4] if it.steel in faces else np.inf
                for it in layout.ties
            ]
        )

    needs = np.zeros((OVER + 1, len(holes.x)))
    # With no truss it gets the least steel, and fails.
    with suppress(NoTrussError):
        trusses = pierced.trusses((main[0].inset, main[1].inset), limits)
        layout = trusses[0].layout
        pulls = _MARGIN * (np.max([it.pulls for it in trusses], axis=0) + pierced.reserved(layout))
        np.maximum.at(needs, ([it.steel for it in layout.ties], [it.start // 4 for it in layout.ties]), pulls)
    cage = _Opening(site, pierced, needs, _first_stirrup(site, bars, holes))
    kept = [
        *cage.stirrups(bars),
        *(piece for it in bars if not it.role.transverse for piece in _clear(site, it, holes)),
    ]
    hoops = [*cage.chord_hoops(UNDER), *cage.chord_hoops(OVER)]
    return [*kept, *hoops, *cage.trimmers(SILL, kept), *cage.trimmers(HEAD, kept)]


@dataclass(frozen=True, eq=False)
class _Main:
    inset: float
    area: Array
    """In each panel, of the bars that go on well past it."""

    @classmethod
    def of(cls, site: Site, bars: Sequence[BarGroup], holes: Holes, role: Role) -> "_Main":
        span, rows = holes.span, []
        for bar in (it for it in bars if it.role is role):
            x, _, z = site.local(bar).T
            level = z[np.abs(np.diff(x)).argmax()]
            reach = 0.0 if bar.mandrels else span.h
            inset = level - span.bottom if role is Role.BOTTOM else span.top - level
            rows.append(
                (
                    x.min() + reach * (x.min() > span.x0),
                    x.max() - reach * (x.max() < span.x1),
                    inset,
                    bar.area * bar.count,
                )
            )
        first, last, inset, area = np.array(rows).T
        there = area * ((first < holes.x[:, None]) & (last > holes.x[:, None]))
        total = there.sum(axis=1)
        return cls(
            float((there @ inset / np.maximum(total, 1.0)).max()) or 60.0,
            0.95 * np.minimum(total, np.roll(total, -1)),
        )


def _first_stirrup(site: Site, bars: Sequence[BarGroup], holes: Holes) -> list[BarGroup]:
    """The whole hoop that stands nearest, and then its cross-ties: one bar of each, at x = 0."""
    at, hoop_ = site.whole_stirrup(bars, holes.span, float(holes.x.mean()))
    ties = [
        (x, it)
        for it in bars
        if it.role is Role.CROSSTIE
        for x in site.places(it).tolist()
        if abs(x - at) < _ONE_SET
    ]
    return [site.at(it, np.array([x - at]), None) for x, it in [(at, hoop_), *ties]]


def _clear(site: Site, bar: BarGroup, holes: Holes) -> Iterator[BarGroup]:
    """A side bar stops at an opening, and goes on beyond it."""
    corners, reach = site.local(bar), site.bar_cover(bar.diameter, holes.span.spec) + bar.diameter / 2 + 1
    levels = corners[0, 2] + bar.offsets @ site.line.axes[2]
    cut = (levels > holes.sill - reach) & (levels < holes.head + reach) & (bar.role is Role.SKIN)
    if (~cut).any():
        yield site.some(bar, ~cut)
    edges = [
        corners[:, 0].min(),
        *(x for a, b in holes.voids for x in (a - reach, b + reach)),
        corners[:, 0].max(),
    ]
    for ends in np.clip(edges, edges[0], edges[-1]).reshape(-1, 2) if cut.any() else ():
        if ends[1] - ends[0] > holes.span.h / 4:
            yield site.some(replace(bar, centreline=site.line.to_world(np.c_[ends, corners[:, 1:]])), cut)


@dataclass(frozen=True, eq=False)
class _Opening:
    site: Site
    pierced: Pierced
    needs: Array
    """The force in each kind of tie, at or after each station."""
    first: Sequence[BarGroup]

    @property
    def holes(self) -> Holes:
        return self.pierced.holes

    @property
    def db(self) -> float:
        return self.first[0].diameter

    def _places(self, kind: int, ends: Interval, widest: float, legs: int, within: Interval) -> Array:
        """The widest even pitch that gives each post its steel. The ends of a chord have whole stirrups."""
        code, x = self.site.code, self.holes.x
        fy = min(self.holes.span.spec.fyt, code.max_stirrup_yield())
        strength = code.TRUSSES.tie_strength(area=legs * bar_area(self.db), fy=fy)
        needs, length = self.needs[kind] * ((x >= within[0]) & (x <= within[1])), max(ends[1] - ends[0], 0.0)
        fewest = math.ceil(length / widest - 1e-6)
        for gaps in range(fewest, max(int(length // _CLOSEST), fewest) + 1):
            places = np.linspace(*ends, gaps + 1)[slice(None) if kind == POST else slice(1, -1)]
            if (strength * shared_out(places, x, within).sum(axis=1) >= needs).all():
                break
        return places

    def stirrups(self, bars: Sequence[BarGroup]) -> Iterator[BarGroup]:
        """All of the line's. Those of each solid length are laid anew, up to one that stays."""
        site, holes, span = self.site, self.holes, self.holes.span
        stay = np.sort(
            np.concatenate([site.places(it) for it in bars if it.role in (Role.STIRRUP, Role.HANGER)])
        )
        stay = stay[(stay > span.x0) & (stay < span.x1)]
        reach = holes.x[0] - holes.panel / 2, holes.x[-1] + holes.panel / 2
        start, end = stay[stay <= reach[0]].max(initial=stay[0]), stay[stay >= reach[1]].min(initial=stay[-1])
        for bar in (it for it in bars if it.role.transverse):
            for side in (site.places(bar) < start - _ONE_SET, site.places(bar) > end + _ONE_SET):
                yield from [site.some(bar, side)] if side.any() else ()
        widest = np.diff(stay[(stay >= start) & (stay <= end)]).min(initial=holes.panel)
        clear = holes.cover + self.db * (0.5 + (len(self.first) > 1)) + 1
        edges = [start, *(x for a, b in holes.voids for x in (a - clear, b + clear)), end]
        widest = float(np.clip(widest, _CLOSEST, holes.panel))
        for (a, b), within in zip(np.reshape(edges, (-1, 2)).tolist(), holes.solid, strict=True):
            places = self._places(POST, (a, b), widest, len(self.first) + 1, within)
            yield from (site.at(it, places + site.places(it)[0], _label(places)) for it in self.first)

    def chord_hoops(self, kind: int) -> Iterator[BarGroup]:
        site, holes, span, code = self.site, self.holes, self.holes.span, self.site.code
        (y0, z0), (y1, z1) = site.outside(self.first[0])
        z0, z1 = (z0, holes.sill - holes.cover) if kind == UNDER else (holes.head + holes.cover, z1)
        flat, mandrels = hoop(y1 - y0, z1 - z0, self.db, code)
        # Its hooks are at the face of the beam, away from the opening.
        flat = flat * [1, -1 if kind == UNDER else 1] + [(y0 + y1) / 2, (z0 + z1) / 2]
        one = replace(
            self.first[0], centreline=site.line.to_world(np.c_[0 * flat[:, 0], flat]), mandrels=mandrels
        )
        depth, lever = holes.chords[kind - UNDER] - holes.cover, span.b - 2 * holes.inset
        widest = float(code.max_stirrup_spacing(fc=span.spec.fc, bw=span.b, d=depth, vs=0.0))
        if shear := _MARGIN * self.pierced.sideways:
            legs = code.TRUSSES.tie_strength(area=2 * bar_area(self.db), fy=span.spec.fyt)
            widest = min(widest, max(float(legs) * lever / shear, _CLOSEST))
        for (a, b), within in zip(holes.voids, holes.bridged, strict=True):
            edge = holes.cover + self.db / 2 + 1
            places = self._places(kind, (a - edge, b + edge), 0.95 * widest, 2, within)
            yield from [site.at(one, places, _label(places))] if len(places) else ()

    def trimmers(self, level: int, others: Sequence[BarGroup]) -> Iterator[BarGroup]:
        site, holes, spec, code = self.site, self.holes, self.holes.span.spec, self.site.code
        (y0, _), (y1, _) = site.outside(self.first[0])
        pulled = np.flatnonzero(self.needs[level] > 1)
        used = [holes.runs[0][-1], holes.runs[-1][0], *holes.x[pulled], *holes.x[pulled + 1]]
        top, choices = level == HEAD or holes.chords[0] > 300, []
        for db in site.sizes(_LEAST_TRIMMER, _THICKEST_TRIMMER):
            ld = code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=top, cb=1.5 * db)
            x0, x1 = site.within_line(min(used) - ld, max(used) + ld)
            share = max(
                straight_share(min(min(used) - x0, x1 - max(used)), db, 1.5 * db, top, spec, code), 0.2
            )
            count = max(
                2,
                math.ceil(
                    self.needs[level].max() / code.TRUSSES.tie_strength(area=share * bar_area(db), fy=spec.fy)
                ),
            )
            most = int((y1 - y0 - 2 * self.db - db) // (db + site.clear(db, spec) + 8)) + 1
            choices.append(
                (max(count / most, 1.0), count * (bar_area(db) + 40), db, max(min(count, most), 2), x0, x1)
            )
        _, _, db, count, x0, x1 = min(choices)
        inset = corner_inset(db, self.db, code)
        least, span = site.bar_cover(db, spec) + db / 2, holes.span
        away = max(holes.cover + inset, least)
        z = holes.head + away if level == HEAD else holes.sill - away
        beside = Thicket.of((it for it in others if not it.role.transverse), site.line.to_local)
        beside.radius = beside.radius + site.clear(db, spec) * (
            np.abs(beside.end - beside.start)[:, 0] > holes.span.h / 4
        )
        thicket = (
            beside
            + site.others
            + Thicket.of((it for it in others if it.role is Role.CROSSTIE), site.line.to_local)
        )
        axis, lanes = np.array([(x0, 0.0, z), (x1, 0.0, z)]), list[float]()
        wanted = np.linspace(
            max(y0 + inset, span.y - span.b / 2 + least), min(y1 - inset, span.y + span.b / 2 - least), count
        )
        for y in wanted[np.argsort(-np.abs(wanted - wanted.mean()), kind="stable")].tolist():
            tried = y + outwards(48.0, 3.0)
            apart = np.abs(tried[:, None] - lanes).min(axis=1, initial=np.inf) >= db + site.clear(db, spec)
            tried = tried[apart & (tried > wanted[0] - 0.1) & (tried < wanted[-1] + 0.1)]
            lanes += [float(thicket.place(axis, db, np.outer(tried, [0, 1, 0]))[1])] if len(tried) else []
        yield site.group(holes.span, Role.TRIMMER, db, axis, (), sorted(lanes))


def _label(places: Array) -> float | None:
    return math.ceil(round(places[1] - places[0], 3) / 5) * 5.0 if len(places) > 1 else None
