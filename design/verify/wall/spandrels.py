"""Lintels, sills, coupling beams, and walls that span as deep beams."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from design.capacity.quake import Quake
from design.capacity.wall_couplers import Coupler, coupler_of
from design.codes.chapters.prescriptions import WallRules
from design.model.bars import bar_area
from design.model.building import Kind
from design.model.checks import Check
from design.model.forces import MZ, VY, N
from design.model.units import Array
from design.model.walls import Spandrel
from design.sections import wall_strength as strength
from design.sections.wall import Curve
from design.sections.wall_concrete import along_opening
from design.sections.wall_loads import Loads
from design.verify.wall import criteria
from design.verify.wall.diagonals import diagonal_checks, diagonals_of
from design.verify.wall.placed import Legs, Placed, densities, widest_gap
from design.verify.wall.prescribed import COUPLING_SPAN, EDGE_BARS, THICKNESS
from design.verify.wall.report import Report
from design.verify.wall.web import TRIM_BAND

_FROM_END = 250.0
"""Where the wall ends, the first section lies this far in: nearer, the wall bears on its support."""


@dataclass(frozen=True, eq=False)
class SpandrelCage:
    placed: Placed
    spandrel: Spandrel
    loads: Loads
    quake: Quake | None

    @cached_property
    def report(self) -> Report:
        return Report(self.spandrel)

    @cached_property
    def levels(self) -> Legs:
        legs, it = self.placed.level, self.spandrel
        return legs[
            (legs.place > it.bottom) & (legs.place < it.top) & (legs.high > it.x0) & (legs.low < it.x1)
        ]

    @cached_property
    def stirrups(self) -> Legs:
        legs, it = self.placed.upright, self.spandrel
        return legs[
            (legs.place > it.x0) & (legs.place < it.x1) & (legs.high > it.bottom) & (legs.low < it.top)
        ]

    @cached_property
    def upright_areas(self) -> Array:
        """On the level cut with least steel."""
        it, legs = self.spandrel, self.stirrups
        cuts = (it.bottom + share * it.depth for share in (0.25, 0.5, 0.75))
        return min((legs.area * legs.shares(z, stirrups=True) for z in cuts), key=np.sum)

    @property
    def upright_density(self) -> float:
        it = self.spandrel
        return float(
            densities(self.stirrups.place, self.upright_areas, it.x0, it.x1, max(it.depth, 600.0)).min()
        )

    @cached_property
    def stations(self) -> list[float]:
        it, inset = self.spandrel, min(_FROM_END, self.spandrel.length / 2)
        concrete, middle = self.placed.concrete.joined((Kind.WALL, Kind.COLUMN)), (it.bottom + it.top) / 2
        ends = ~shapely.contains_xy(concrete, [it.x0 - _FROM_END, it.x1 + _FROM_END], middle)
        low = it.x0 + inset * (ends[0] and (it.start is None or it.deep))
        high = it.x1 - inset * (ends[1] and (it.end is None or it.deep))
        return [float(x) for x in np.unique(self.loads.stations.clip(low, high))]

    def bars(self, x: float) -> Array:
        shares = self.levels.shares(x)
        return np.array([self.levels.place, self.levels.area, shares])[:, shares > 0]

    def section(self, bars: Array) -> strength.Strength:
        return strength.spandrel_section(
            self.spandrel, bars, self.placed.code, self.quake.code.walls if self.quake else None
        )

    @cached_property
    def yielding(self) -> Curve:
        """Nominal, with every bar that crosses its middle at its full strength."""
        through = self.levels[self.levels.crossing((self.spandrel.x0 + self.spandrel.x1) / 2)]
        return self.section(np.array([through.place, through.area, np.ones(len(through))])).nominal

    @property
    def nominal_shear(self) -> float:
        """At which it yields as a coupling beam."""
        if not (diagonals := diagonals_of(self.placed, self.spandrel)):
            return sum(float(self.yielding.moment_at(0.0, sense)) for sense in (0, 1)) / self.spandrel.length
        bars = np.vstack(diagonals)
        sines = np.abs(bars[:, 5] - bars[:, 2]) / np.linalg.norm(bars[:, 3:6] - bars[:, :3], axis=1)
        return float(self.spandrel.spec.fy * np.pi / 4 * bars[:, 6] ** 2 @ sines)


def spandrel_checks(cage: SpandrelCage) -> Iterator[Check]:
    it, loads, code = cage.spandrel, cage.loads, cage.placed.code
    coupler = coupler_of(cage.placed.wall, it, loads, cage.quake)
    diagonals = diagonals_of(cage.placed, it) if coupler else []
    for x in cage.stations:
        ratios = strength.spandrel_ratios(it, loads, cage.section(cage.bars(x)), x, 0.0 if diagonals else 1.0)
        rule = code.WALLS.deep_beam_lever if it.deep else code.flexural_strength
        yield from cage.report(criteria.FLEXURE, rule, ratios, 1.0, loads.rows.names)
    yield from _shear(cage, coupler)
    yield from _web(cage, coupler)
    if not it.deep:
        yield from _trimming(cage)
        yield from _across(cage)
    if coupler:
        yield from (
            diagonal_checks(cage.placed, coupler, diagonals) if diagonals else _conventional(cage, coupler)
        )
        if prescribed := coupler.quake.code.wall_prescriptions:
            if np.isfinite(longest := prescribed.max_coupling_span(h=it.depth)):
                yield from cage.report(COUPLING_SPAN, prescribed.max_coupling_span, it.length, longest)
            yield from _beside_diagonals(cage, prescribed) if diagonals else ()


def _beside_diagonals(cage: SpandrelCage, rules: WallRules) -> Iterator[Check]:
    it, (count, db) = cage.spandrel, rules.coupling_edge_bars(fy=cage.spandrel.spec.fy)
    yield from cage.report(
        THICKNESS, rules.min_diagonal_thickness, rules.min_diagonal_thickness(), it.thickness
    )
    fewest = min(int((chord.db >= db).sum()) for chord in _chords(cage))
    yield from cage.report(EDGE_BARS, rules.coupling_edge_bars, count, fewest)


def _shear(cage: SpandrelCage, coupler: Coupler | None) -> Iterator[Check]:
    it, code, d = cage.spandrel, cage.placed.code, strength.SPANDREL_DEPTH * cage.spandrel.depth
    rows = np.flatnonzero(~cage.loads.seismic | (coupler is None))
    names = [cage.loads.rows.names[row] for row in rows]
    shear, vc = (each[rows] for each in strength.spandrel_shears(it, cage.loads, code, 0.0))
    vs = code.stirrup_shear(av_s=cage.upright_density, fyt=min(it.spec.fy, it.spec.fyt), d=d)
    yield from cage.report(
        criteria.SPANDREL_SHEAR, code.shear_strength, shear, code.shear_strength(vc=vc, vs=vs), names
    )
    most = np.minimum(
        code.shear_strength(vc=vc, vs=code.max_stirrup_shear(fc=it.spec.fc, bw=it.thickness, d=d)),
        code.WALLS.max_deep_beam_stress(fc=it.spec.fc) * it.thickness * d,
    )
    yield from cage.report(criteria.SHEAR_SECTION, code.WALLS.max_deep_beam_stress, shear, most, names)


def _web(cage: SpandrelCage, coupler: Coupler | None) -> Iterator[Check]:
    it, code, legs, report = cage.spandrel, cage.placed.code, cage.levels, cage.report
    ratios, spacings = strength.spandrel_web(it, cage.loads, code)
    rule = code.WALLS.deep_beam_steel if it.deep else code.WALLS.min_steel
    if coupler:
        ratios = np.maximum(ratios, coupler.quake.code.walls.coupling_mesh(fy=it.spec.fy, bw=it.thickness))
    crossing = legs.crossing((it.x0 + it.x1) / 2)
    yield from report(criteria.MIN_VERTICAL, rule, ratios[0] * it.thickness, cage.upright_density)
    yield from report(
        criteria.MIN_HORIZONTAL, rule, ratios[1] * it.thickness, legs.area[crossing].sum() / it.depth
    )
    for criterion, gap, limit in (
        (criteria.VERTICAL_SPACING, _stirrup_gap(cage), spacings[0]),
        (
            criteria.HORIZONTAL_SPACING,
            widest_gap(legs.place[crossing], it.bottom + 50, it.top - 50),
            spacings[1],
        ),
    ):
        yield from report(criterion, code.WALLS.max_spacing, gap, limit)


def _stirrup_gap(cage: SpandrelCage) -> float:
    inset = min(_FROM_END * cage.spandrel.deep, cage.spandrel.length / 4)
    return widest_gap(
        cage.stirrups.place[cage.upright_areas > 0], cage.spandrel.x0 + inset, cage.spandrel.x1 - inset
    )


def _chords(cage: SpandrelCage) -> list[Legs]:
    it, legs = cage.spandrel, cage.levels
    whole = legs.crossing((it.x0 + it.x1) / 2)
    return [
        legs[whole & (np.abs(legs.place - z) < min(TRIM_BAND, it.depth / 2))] for z in (it.bottom, it.top)
    ]


def _curtains(cage: SpandrelCage) -> int:
    return 2 if np.ptp(cage.stirrups.y if len(cage.stirrups) else 0.0) > cage.spandrel.thickness / 4 else 1


def _trimming(cage: SpandrelCage) -> Iterator[Check]:
    """They must reach fy at the corners of the opening."""
    it, rules = cage.spandrel, cage.placed.code.WALLS
    count, db = rules.opening_bars(curtains=_curtains(cage))
    corners = [x for x, pier in ((it.x0, it.start), (it.x1, it.end)) if pier is not None] or [
        (it.x0 + it.x1) / 2
    ]
    least = min(float(chord.area @ chord.shares(x)) for chord in _chords(cage) for x in corners)
    if along_opening(cage.placed.wall, it):
        yield from cage.report(criteria.TRIMMING, rules.opening_bars, count * bar_area(db), least)
    curtains = 2 if it.thickness > rules.max_single_curtain() else 1
    yield from cage.report(criteria.CURTAINS, rules.max_single_curtain, curtains, _curtains(cage))


def _across(cage: SpandrelCage) -> Iterator[Check]:
    it, loads, legs, code = cage.spandrel, cage.loads, cage.levels, cage.placed.code
    metres, quake = it.depth / 1e3, cage.quake
    for x in {cage.stations[0], cage.stations[len(cage.stations) // 2], cage.stations[-1]}:
        forces, bars = loads.at(x) / metres, np.array([legs.y - it.y, legs.area / metres, legs.shares(x)])
        section = strength.across(it.thickness, bars, it.spec, code, quake.code.walls if quake else None)
        ratios = section.ratio(loads, forces[:, N].clip(0), forces[:, MZ])
        yield from cage.report(criteria.OUT_OF_PLANE, code.flexural_strength, ratios, 1.0, loads.rows.names)
    d = it.thickness / 2 + float(np.abs(legs.y - it.y).min(initial=it.thickness)) * (
        1 if _curtains(cage) == 2 else -1
    )
    rho = float(legs.area[legs.crossing((it.x0 + it.x1) / 2)].sum()) / _curtains(cage) / (it.depth * d)
    vc = code.concrete_shear(fc=it.spec.fc, bw=1.0, d=d, rho_w=rho, axial_stress=0.0, min_stirrups=False)
    shear = np.abs(loads.values[..., VY]) / it.depth
    yield from cage.report(
        criteria.SHEAR_ACROSS,
        code.concrete_shear,
        shear,
        code.shear_strength(vc=vc, vs=0.0),
        loads.rows.names,
    )


def _conventional(cage: SpandrelCage, coupler: Coupler) -> Iterator[Check]:
    """As a beam that hinges at both ends, with no shear in its concrete."""
    it, report, section = cage.spandrel, cage.report, cage.yielding
    walls, beams, d = coupler.quake.code.walls, coupler.quake.code.beams, strength.SPANDREL_DEPTH * it.depth
    yield from report(
        criteria.NEEDS_DIAGONALS, walls.max_conventional_stress, coupler.shear, coupler.conventional_shear
    )
    shear, phi = coupler.capacity_shear(section), beams.phi_capacity_shear()
    held = phi * cage.placed.code.stirrup_shear(av_s=cage.upright_density, fyt=it.spec.fyt, d=d)
    yield from report(criteria.COUPLING_SHEAR, beams.capacity_shear, shear, held)
    most = phi * beams.max_shear_stress(fc=it.spec.fc, vc=0.0) * it.thickness * d
    yield from report(criteria.SHEAR_SECTION, beams.max_shear_stress, shear, most)
    if not coupler.yields(section):
        return
    yield from report(criteria.CURTAINS, beams.tie_leg, 2, _curtains(cage))
    for chord in (each[each.db >= each.db.max()] for each in _chords(cage) if len(each)):
        limit = beams.max_hoop_spacing(d=d, h=it.depth, db=float(chord.db[0]), reversing=True)
        yield from report(criteria.HOOP_SPACING, beams.max_hoop_spacing, _stirrup_gap(cage), limit)
        needed = walls.coupling_anchorage() * np.where(chord.hooks, chord.ldh[:, None], chord.ld[:, None])
        inside = np.c_[it.x0 - chord.low, chord.high - it.x1] + chord.hooks * chord.db[:, None] / 2
        yield from report(criteria.COUPLING_ANCHORAGE, walls.coupling_anchorage, needed, inside)
