"""The vertical bars of piers: the web's for bending out of the plane, and the edges' for bending in it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.capacity.wall_couplers import at_overstrength
from design.capacity.walls import Critical, Yielding, base_of, cantilever, critical, in_hinge
from design.codes.chapters.ductile_walls import DuctileWalls
from design.members.wall.hoops import hoops_for, needs_middle, tied_rows, widest_pitch
from design.members.wall.layout import Edge, Mesh, PierSteel, Surplus, middle_rows, places
from design.members.wall.setting import Setting, lightest, nudged
from design.members.wall.shear import WebNeeds, web_needs
from design.model.bars import bar_area
from design.model.units import Array
from design.model.walls import Pier, Spandrel
from design.sections import wall_strength as strength
from design.sections.wall_concrete import NEAR, anchored_at_head, beside_opening, hangs, hooked
from design.sections.wall_loads import PierLoads, pier_loads

_MARGIN = 0.99
"""Laps move bars a little towards the middle."""
_ROWS = (1, 2, 3, 4, 5, 6, 8, 10)
_LEAST_PITCH, _TIED_PITCH = 100.0, 125.0
"""The second leaves room for the tails of 10 and 12 mm ties."""
_ROW_COST = 70.0
"""What one more row costs in ties and fixing, in mm² of steel."""
_PASSES = 4
_AMPLE = 0.01
"""A ratio of vertical steel."""
_PRESSED = 0.6
"""Of the concrete's own axial strength. From about here a slender wall needs its bars in compression."""


def size_piers(setting: Setting, couplers: Mapping[Spandrel, float]) -> tuple[PierSteel, ...]:
    """From the lowest up, since the base's strength sets what the rest must take.

    `couplers` holds the nominal shear of each spandrel.
    """
    chosen: dict[int, PierSteel] = {}
    bases: dict[int, Critical] = {}
    for index in range(len(setting.wall.piers)):
        if index not in chosen:
            lift = _Lift(setting, _unlapped(setting, index), bases, couplers)
            chosen |= lift.sized(_steel_under(setting, index, chosen))
    return tuple(chosen[index] for index in range(len(chosen)))


def _stands_on(upper: Pier, lower: Pier) -> bool:
    gaps = upper.bottom - lower.top, upper.x0 - lower.x0, upper.x1 - lower.x1
    return max(map(abs, gaps)) < NEAR and abs(upper.thickness - lower.thickness) + abs(upper.y - lower.y) < 2


def _steel_under(setting: Setting, index: int, chosen: dict[int, PierSteel]) -> PierSteel | None:
    piers = setting.wall.piers
    return next((steel for number, steel in chosen.items() if _stands_on(piers[index], piers[number])), None)


def _bars_laps(setting: Setting, index: int) -> bool:
    """It lies in a hinge zone where not every bar may be lapped."""
    wall, quake = setting.wall, setting.quake
    if quake is None or not wall.piers[index].braces or quake.code.walls.max_lapped_share() >= 1:
        return False
    return in_hinge(wall.piers[index], cantilever(wall, base_of(wall, index), quake), quake.code.walls)


def _unlapped(setting: Setting, index: int) -> tuple[int, ...]:
    lift, piers = [index], setting.wall.piers
    for number in range(index + 1, len(piers)):
        if _stands_on(piers[number], piers[lift[-1]]) and _bars_laps(setting, number):
            lift.append(number)
    return tuple(lift)


@dataclass(frozen=True, eq=False)
class _Lift:
    """Piers that share their vertical bars."""

    setting: Setting
    numbers: tuple[int, ...]
    bases: dict[int, Critical]
    couplers: Mapping[Spandrel, float]

    @cached_property
    def loads(self) -> list[PierLoads]:
        quake = self.setting.quake
        return self.raised if quake and quake.code.wall_prescriptions else self._plain

    @cached_property
    def raised(self) -> list[PierLoads]:
        wall, quake = self.setting.wall, self.setting.quake
        return [at_overstrength(wall, it, self.couplers, quake) if quake else it for it in self._plain]

    @cached_property
    def _plain(self) -> list[PierLoads]:
        wall, forces = self.setting.wall, self.setting.forces
        own = forces.walls[wall.name].piers
        return [
            pier_loads(wall.piers[n], own[n], forces.loading, self.setting.rules.code) for n in self.numbers
        ]

    @property
    def pier(self) -> Pier:
        return self.loads[0].pier

    @cached_property
    def ductile(self) -> DuctileWalls | None:
        quake = self.setting.quake
        return quake.code.walls if quake and self.pier.braces else None

    @cached_property
    def curtains(self) -> int:
        return self.setting.curtains(self.pier.thickness)

    @cached_property
    def surplus(self) -> Surplus:
        every = [self.setting.surplus.get(it.pier, Surplus()) for it in self.loads]
        return Surplus(*map(max, zip(*map(astuple, every), strict=True)))

    @cached_property
    def thickest(self) -> float:
        t = self.pier.thickness
        return min(self.setting.thickest(t), self.ductile.max_bar(thickness=t) if self.ductile else math.inf)

    def sized(self, under: PierSteel | None) -> dict[int, PierSteel]:
        needs = [web_needs(self.setting, it, None) for it in self.loads]
        web, edge = self._vertical(needs, [], under)
        yielding: Sequence[Yielding | None] = [None] * len(needs)
        for done in range(_PASSES if self.ductile else 0):
            yielding = every = self._yielding(web, edge)
            needs = [web_needs(self.setting, it.loads, it) for it in every]
            more, rows = self._vertical(needs, every, under, (web, edge))
            rows = tied_rows(self.setting, every, more, rows)
            rows = replace(rows, middle=needs_middle(self.setting, every, rows))
            if (more, rows) == (web, edge) or done == _PASSES - 1:
                break
            web, edge = more, rows
        return {
            number: PierSteel(
                self.curtains,
                web,
                replace(edge, hoops=hoops_for(self.setting, own, web, edge) if own else None),
                self._horizontal(need),
                self.numbers,
                _bars_laps(self.setting, self.numbers[0]),
                self.ductile.yield_anchorage() if self.ductile else 1.0,
            )
            for number, need, own in zip(self.numbers, needs, yielding, strict=True)
        }

    def _yielding(self, web: Mesh, edge: Edge) -> list[Yielding]:
        setting, first = self.setting, self.numbers[0]
        assert setting.quake
        base = base_of(setting.wall, first)
        if base == first or base not in self.bases:
            base, bars = first, self._bars(web, edge, 1.0)
            self.bases[base] = critical(
                setting.wall, first, self.raised[0], bars, setting.flanges, setting.quake
            )
        return [Yielding(self.bases[base], it, setting.quake.code.walls) for it in self.raised]

    def _horizontal(self, needs: WebNeeds) -> Mesh:
        sizes = self.setting.sizes(
            6.0 if self.curtains == 1 else 8.0, min(self.setting.thickest(self.pier.thickness), 16)
        )
        widest = nudged(needs.spacings[1]) if self.surplus.horizontal > 1 else needs.spacings[1]
        return self.setting.meshes(sizes, widest, needs.ratios[1] * self.pier.thickness / self.curtains)[0]

    def _vertical(
        self,
        needs: Sequence[WebNeeds],
        yielding: Sequence[Yielding],
        under: PierSteel | None,
        least: tuple[Mesh, Edge] | None = None,
    ) -> tuple[Mesh, Edge]:
        t, sizes = self.pier.thickness, self.setting.sizes(8.0, min(self.thickest, 20.0))
        density = max(
            max(it.ratios[0] for it in needs) * t / self.curtains, least[0].density if least else 0.0
        )
        widest = nudged(min(it.spacings[0] for it in needs))
        webs = self.setting.meshes(sizes, widest, density)
        edges = self._edges(yielding, least[1] if least else None, under.edge if under else None)
        if not yielding and (pressed := self._as_pressed(webs, edges[0])):
            return pressed, edges[0]
        web = lightest(webs, self._bends_across) if least is None else webs[0]
        webs = webs[webs.index(web) :]
        if yielding:
            web = lightest(webs, lambda it: self._holds_joints(it, edges[0], yielding))
        if not self._bends_along(web, edges[0], yielding):
            web = lightest(webs[webs.index(web) :], lambda it: self._bends_along(it, edges[-1], yielding))
            edge = lightest(edges, lambda it: self._bends_along(web, it, yielding))
        else:
            edge = edges[0]
        lined = under if under and under.edge.pitch <= widest_pitch(yielding) else None
        return self._in_line(web, edge, lined, widest)

    def _as_pressed(self, webs: Sequence[Mesh], edge: Edge) -> Mesh | None:
        """Where bars must take compression. Past the ratio that needs ties none does, so more is no safer."""
        pier, code = self.pier, self.setting.rules.code
        bare = code.max_axial_strength(
            fc=pier.spec.fc, fy=pier.spec.fy, ag=pier.thickness, ast=0.0, spiral=False
        )
        if max(loads.slender_strips[0].max() for loads in self.loads) < _PRESSED * bare:
            return None

        def does(web: Mesh) -> bool:
            return self._bends_across(web) and self._bends_along(web, edge, ())

        most = _MARGIN * code.WALLS.max_untied_steel() * pier.thickness * pier.length
        untied = [web for web in webs if self._bars(web, edge, 1.0)[1].sum() <= most]
        return lightest(untied, does) if untied and does(untied[-1]) else None

    def _in_line(self, web: Mesh, edge: Edge, under: PierSteel | None, widest: float) -> tuple[Mesh, Edge]:
        """Over the bars of the storey below, which spares starters, unless that costs more than they do."""
        if under is None or under.vertical.spacing > widest or under.edge.rows < edge.rows:
            return web, edge
        webs = [Mesh(db, under.vertical.spacing) for db in self.setting.sizes(8.0, under.vertical.diameter)]
        edges = [
            replace(under.edge, diameter=db, hoops=None, middle=False)
            for db in self.setting.sizes(10.0, under.edge.diameter)
        ]
        spread = (under.edge.rows - 1) * under.edge.pitch - (edge.rows - 1) * edge.pitch
        same_web = next((it for it in webs if it.density >= web.density), None)
        same_edge = next((it for it in edges if it.diameter >= edge.diameter), None)
        if same_web is None or same_edge is None or spread < 0:
            return web, edge
        weights = [self._bars(*pair, 1.0)[1].sum() for pair in ((same_web, same_edge), (web, edge))]
        return (same_web, same_edge) if weights[0] <= 1.25 * weights[1] else (web, edge)

    def _edges(self, yielding: Sequence[Yielding], least: Edge | None, under: Edge | None) -> list[Edge]:
        """No thicker than those below, and at their pitch, so that they lap with them."""
        pier, setting = self.pier, self.setting
        trimmed = any(any(beside_opening(setting.wall, number)) for number in self.numbers)
        area = max(setting.trimming(self.curtains) * trimmed, least.area if least else 0.0)
        for own in (it for it in yielding if it.hinge):
            ratio, length = own.code.min_edge_steel(own.wall)
            area = max(area, ratio * length * pier.thickness / self.curtains)
        most = self.ductile.max_steel(fy=pier.spec.fy, lapped=True) if self.ductile else 0.08
        every: list[Edge] = []
        widest = widest_pitch(yielding)
        usual = _LEAST_PITCH if math.isinf(widest) else _TIED_PITCH
        for db in setting.sizes(10.0 if self.curtains == 1 else 12.0, self.thickest):
            closest = 2.4 * self.curtains * bar_area(db) / (most * pier.thickness)
            if every and closest > widest:
                break
            pitch = max(25.0 * math.ceil(closest / 25), usual if pier.length > 600 else 3 * db + 30)
            pitch = pitch if pitch <= widest else 5.0 * math.floor(widest / 5)
            room = max(pier.length / 2 - setting.layers.end(db), 0.0)
            every += [
                Edge(rows, db, pitch)
                for rows in _ROWS
                if (rows - 1) * pitch <= min(room + 1, max(room / 2, 300))
            ]
        if under and under.rows > 1 and under.pitch <= widest:
            lined = [replace(it, pitch=under.pitch) for it in every if it.diameter <= under.diameter]
            every = [
                it
                for it in lined
                if (it.rows - 1) * it.pitch <= pier.length / 2 - setting.layers.end(it.diameter)
            ] or every
        rising = (
            [least] if least and (math.isinf(widest) or least.pitch in {it.pitch for it in every}) else []
        )
        for edge in sorted(every, key=lambda it: it.area + _ROW_COST * it.rows):
            if edge.area >= area and (not rising or edge.area > rising[-1].area):
                rising.append(edge)
        if len(rising) > 1 and rising[0].area < area:
            return rising[1:]
        return rising or [max(every, key=lambda it: it.area)]

    def _bars(self, web: Mesh, edge: Edge, share: float) -> Array:
        ends, between = places(self.pier, web, edge, self.setting.layers)
        areas = np.r_[
            np.full(len(ends), bar_area(edge.diameter)), np.full(len(between), bar_area(web.diameter))
        ]
        counts = self.curtains + np.isin(np.arange(len(areas)), middle_rows(edge, len(ends)))
        return np.array([np.r_[ends, between], counts * areas, np.full(len(areas), share)])

    def _metre(self, db: float, density: float, share: float) -> tuple[strength.Strength, Array]:
        pier, y = self.pier, self.setting.layers.upright(self.pier.thickness, self.curtains, db)
        bars = np.array([y, [density * 1e3] * len(y), [share] * len(y)])
        return strength.across(pier.thickness, bars, pier.spec, self.setting.rules.code, self.ductile), bars

    def _levels(self, pier: Pier) -> list[float]:
        return sorted({pier.foot, pier.head} | (set() if hangs(self.setting.wall, pier) else {pier.bottom}))

    def _buckles(self, loads: PierLoads) -> NDArray[np.bool_]:
        """By row and strip: where no reasonable steel would help."""
        if not (unstable := strength.stability_ratios(loads) > 1).any():
            return unstable
        ample = self._metre(12.0, _AMPLE * self.pier.thickness / self.curtains, 1.0)
        return np.asarray(unstable & (strength.slenderness_ratios(loads, *ample).min(axis=0) > 1))

    def _bends_across(self, web: Mesh) -> bool:
        metre, bars = self._metre(web.diameter, web.density, 1 / self.surplus.vertical)
        for loads in self.loads:
            slender = strength.slenderness_ratios(loads, metre, bars).min(axis=0)[~self._buckles(loads)]
            ends = (strength.strip_ratios(loads, metre, z).max() for z in self._levels(loads.pier))
            if max(slender.max(initial=0.0), *ends) > _MARGIN:
                return False
        return True

    def _bends_along(self, web: Mesh, edge: Edge, yielding: Sequence[Yielding]) -> bool:
        bars = self._bars(web, edge, 1 / self.surplus.edge)
        plane = strength.in_plane(self.loads[0], bars, self.ductile)
        metre, _ = self._metre(
            edge.diameter, bars[1].sum() / self.curtains / self.pier.length, 1 / self.surplus.edge
        )
        for loads in self.loads:
            ratios = [strength.slender_plane_ratios(loads, plane)]
            for z in self._levels(loads.pier):
                ratios += [
                    strength.plane_ratios(loads, plane, z),
                    strength.biaxial_ratios(loads, plane, metre, z),
                ]
            hook = hooked(loads.pier.spec, loads.code, web.diameter)
            if (shares := anchored_at_head(self.setting.wall, loads.pier, bars[0], hook)) is not None:
                anchored = np.array([bars[0], bars[1], bars[2] * shares])[:, shares > 0]
                head = strength.in_plane(loads, anchored, self.ductile)
                ratios.append(strength.plane_ratios(loads, head, loads.pier.head))
            if np.max(ratios) > _MARGIN:
                return False
        envelopes = (it.envelope() for it in yielding if it.base.loads.pier != self.pier)
        return all(plane.nominal.moment_at(load, 0) >= moment for load, moment in envelopes)

    def _holds_joints(self, web: Mesh, edge: Edge, yielding: Sequence[Yielding]) -> bool:
        pier = self.pier
        rho = self._bars(web, edge, 1.0)[1].sum() / (pier.length * pier.thickness) / self.surplus.vertical
        pairs = [it.joint(rho) for it in yielding] + [it.sliding(rho) for it in yielding if it.is_base]
        return all((stress <= _MARGIN * held).all() for stress, held in pairs)
