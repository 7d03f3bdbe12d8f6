"""Bending at every section, with each bar counted as far as it is developed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.model.checks import Check
from design.model.forces import MZ, N
from design.model.units import Array
from design.sections.beam import BeamSection, flexural_capacity
from design.verify.beam import criteria
from design.verify.beam.bars import BOTTOM, TOP, Mask, near_face
from design.verify.beam.report import all_rows, check
from design.verify.beam.stations import SpanCage, Stations
from design.verify.cage import SLACK
from design.verify.governing import ratios

_AXIAL_LEVER = 0.4
"""Share of h: about what a unit of axial force adds to the strength. It only picks the rows to solve."""
_NEGLIGIBLE_SIDEWAYS = 0.1
"""Share of the cracking moment about the weak axis."""
_CONTOUR = 1.5
"""Bresler's exponent for the load contour of a rectangular section."""


@dataclass(frozen=True, eq=False)
class Bending:
    """Strength against moment. Arrays have the shape (candidate, face, station).

    The candidates are the row with the greatest moment and, where there is axial force, the row in which
    that force does most harm.
    """

    at: Stations

    @cached_property
    def rows(self) -> NDArray[np.intp]:
        at, cage = self.at, self.at.cage
        relief = _AXIAL_LEVER * cage.span.h * at.forces[..., N]
        if np.abs(relief).max() <= 1e-3 * cage.negligible:
            return at.envelope_rows[None]
        harm = np.where(at.moments > -cage.negligible, at.moments - relief, -np.inf)
        return np.stack([at.envelope_rows, harm.argmax(axis=1)])

    @cached_property
    def axial(self) -> Array:
        return np.asarray(self.at.forces[self.rows, np.arange(len(self.at.x)), N])

    @cached_property
    def moment(self) -> Array:
        """A section that is pulled must have some strength left, though nothing bends it."""
        at, negligible = self.at, self.at.cage.negligible
        moment = at.moments[np.arange(2)[:, None], self.rows, np.arange(len(at.x))]
        pulled = (-self.axial * _AXIAL_LEVER * at.cage.span.h > negligible) & (moment > -negligible)
        return np.where(pulled, np.maximum(moment, 1.001 * negligible), moment)

    @cached_property
    def acts(self) -> Mask:
        return self.moment > self.at.cage.negligible

    @cached_property
    def tension(self) -> Array:
        """Shares of fy. At a peak of moment, or under a pull, no bar is excused its development length."""
        at = self.at
        excused = at.cage.anchorage.tension(at.x, simple_supports=True)
        return np.where((at.peaks | at.pulled.any(axis=0))[..., None], at.developed, excused)

    @cached_property
    def compression(self) -> Array:
        return self.at.cage.anchorage.compression(self.at.x)

    @cached_property
    def capacity(self) -> tuple[Array, Array]:
        return self.solve(self.acts, self.tension, self.compression)

    def solve(self, where: Mask, tension: Array, compression: Array) -> tuple[Array, Array]:
        """φMn and the net tensile strain at the places chosen, for these shares of fy; 0 elsewhere."""
        at, cage, fy = self.at, self.at.cage, self.at.cage.span.spec.fy
        strength, strain = np.zeros((2, *self.moment.shape))
        chosen = np.nonzero(np.broadcast_to(where, self.moment.shape))
        _, face, station = chosen
        if len(face):
            solved = flexural_capacity(
                cage.section(face),
                cage.code,
                depth=at.depths[face, station],
                area=at.held[station],
                tension_limit=fy * np.broadcast_to(tension, at.depths.shape)[face, station],
                compression_limit=fy * compression[station],
                axial=self.axial[chosen] / cage.code.phi_flexure(strain=1.0, fy=fy),
            )
            # An axial force beyond the section leaves it no strength.
            strength[chosen], strain[chosen] = np.nan_to_num([solved.strength, solved.strain]).clip(min=0)
        return strength, strain


def flexure_checks(bending: Bending) -> list[Check]:
    at, cage, code = bending.at, bending.at.cage, bending.at.cage.code
    (strength, strain), spec = bending.capacity, cage.span.spec
    checks = []
    for face, criterion in ((BOTTOM, criteria.SAGGING), (TOP, criteria.HOGGING)):
        demand, where, row = bending.moment[:, face], bending.acts[:, face], bending.rows[:, face]
        terms = {
            "bw": cage.span.b,
            "d": at.d[face],
            "As": at.main_area[face].sum(axis=-1),
            "fy": spec.fy,
            "f'c": spec.fc,
            "εt": strain[:, face],
            "φ": code.phi_flexure(strain=strain[:, face], fy=spec.fy),
        }
        rule, given = code.flexural_strength, strength[:, face]
        checks += check(cage, criterion, rule, demand, given, where=where, x=at.x, row=row, terms=terms)
    least = code.min_beam_strain(fy=cage.span.spec.fy)
    ductile = bending.acts & at.cracked & (strength > 0)
    return [
        *(checks or check(cage, criteria.SAGGING, code.flexural_strength, 0.0, 0.0)),
        *check(
            cage,
            criteria.STRAIN,
            code.min_beam_strain,
            least,
            strain,
            where=ductile,
            x=at.x,
            row=bending.rows,
        ),
        *_min_steel(at),
        *_axial_load(at),
        *_axial_tension(at),
        *_compression_bars(bending),
        *_biaxial(bending),
        *_short_laps(cage),
        *_bracing(cage),
    ]


def _min_steel(at: Stations) -> list[Check]:
    cage, span, code = at.cage, at.cage.span, at.cage.code
    width = np.full((2, 1), span.b)
    if span.cantilever:
        # A flange in tension raises the cracking moment, and a cantilever cannot shed it.
        width = np.clip(cage.flanges[0, ::-1, None], span.b, 2 * span.b)
    least = code.min_flexural_steel(fc=span.spec.fc, fy=span.spec.fy, bw=width, d=at.d)
    placed = at.main_area.sum(axis=-1)
    waived = code.min_steel_waiver() * at.required(at.envelope)
    short = placed < least
    return [
        found
        for rule, demand, where in (
            (code.min_flexural_steel, least, ~short | (least <= waived)),
            (code.min_steel_waiver, waived, short & (least > waived)),
        )
        for found in check(
            cage, criteria.MIN_STEEL, rule, demand, placed, where=where & at.in_tension, x=at.x
        )
    ]


def _axial_load(at: Stations) -> list[Check]:
    cage, span, load = at.cage, at.cage.span, at.forces[..., N]
    rule = cage.code.max_beam_axial_load
    limit = rule(fc=span.spec.fc, area=span.b * span.h + _flange_area(cage))
    return check(cage, criteria.AXIAL_LOAD, rule, load, limit, where=load > 1.0, x=at.x, row=all_rows(cage))


def _axial_tension(at: Stations) -> list[Check]:
    """The bottom bars' half of a pull goes right into a simple support, so they must be anchored for it."""
    cage, code, fy = at.cage, at.cage.code, at.cage.span.spec.fy
    if not at.pulled.any():
        return []
    lower = at.held * (at.depths[BOTTOM] > cage.span.h / 2 - SLACK)
    excused = (lower * (at.developed - at.anchored)).sum(axis=-1) > 0
    held = code.phi_flexure(strain=1.0, fy=fy) * fy * (lower * at.anchored).sum(axis=-1)
    relief = np.maximum(at.moments[TOP], 0.0) / at.d[TOP]
    pull, rule = -at.forces[..., N] / 2 - relief, code.development_length
    where = at.pulled & excused & (pull > 0)
    return check(cage, criteria.AXIAL_TENSION, rule, pull, held, where=where, x=at.x, row=all_rows(cage))


def _flange_area(cage: SpanCage) -> float:
    width, depth = cage.flanges
    return float((np.maximum(width - cage.span.b, 0) * depth).max())


def _compression_bars(bending: Bending) -> list[Check]:
    """Bars that the section cannot do without must be tied as in a column."""
    at, cage, span, code = bending.at, bending.at.cage, bending.at.cage.span, bending.at.cage.code
    where = bending.acts & at.cracked & (bending.capacity[0] >= bending.moment * (1 - 1e-6))
    strength, strain = bending.solve(where, bending.tension, 0 * bending.compression)
    falls_short = (strength < bending.moment * (1 - 1e-6)) | (strain < code.min_beam_strain(fy=span.spec.fy))
    relied_on = np.expand_dims((where & falls_short).any(axis=0), -1)
    compressed = (at.main_area[::-1] * at.in_web * bending.compression > 0) & relied_on
    hoops = [stirrup for stirrup in cage.stirrups.placed if stirrup.hoop]
    spacing, checks = cage.stirrups.spacing_of(hoops)[cage.stirrups.gap_at(at.x)], []
    for face, station in np.argwhere(compressed.any(axis=-1)):
        x, chosen = float(at.x[station]), compressed[face, station]
        db = cage.bars.db[chosen]
        tie = min(hoops, key=lambda hoop: abs(hoop.x - x)).diameter if hoops else 0.0
        limit = code.max_tie_spacing(bar=float(db.min()), tie=tie, least_side=min(span.b, span.h))
        least = code.min_tie_diameter(bar=float(db.max()))
        loose = _furthest_unheld(cage, x, at.position[station, chosen, 0], db)
        reach = code.max_unrestrained_bar_distance
        checks += check(cage, criteria.COMPRESSION_TIES, code.max_tie_spacing, spacing[station], limit, x=x)
        checks += check(cage, criteria.COMPRESSION_TIE_SIZE, code.min_tie_diameter, least, tie, x=x)
        checks += check(
            cage, criteria.COMPRESSION_BAR_HOLD, reach, loose, reach(tie=tie), where=loose > 0, x=x
        )
    return checks


def _furthest_unheld(cage: SpanCage, x: float, y: Array, db: Array) -> float:
    """Clear distance to the nearest bar that stands at a leg."""
    rows, density = cage.stirrups.rows
    legs = rows[density[:, cage.stirrups.gap_at(np.array(x))] > 0]
    if not len(legs):
        return 0.0
    held = np.abs(y[:, None] - legs).argmin(axis=0)
    return float((np.abs(y[:, None] - y[held]) - (db[:, None] + db[held]) / 2).min(axis=1).max())


def _biaxial(bending: Bending) -> list[Check]:
    at, cage, span = bending.at, bending.at.cage, bending.at.cage.span
    sideways = at.forces[..., MZ]
    where = np.abs(sideways) > _NEGLIGIBLE_SIDEWAYS * cage.cracking * span.b / span.h
    if not where.any():
        return []
    y, fy = at.position[..., 0] - span.y, span.spec.fy
    weak = flexural_capacity(
        BeamSection(b=span.h, h=span.b, fc=span.spec.fc, fy=fy),
        cage.code,
        depth=span.b / 2 + np.stack([-y, y]),
        area=at.held * at.in_web,
        tension_limit=fy * bending.tension.min(axis=0),
        compression_limit=fy * bending.compression,
        axial=np.minimum(at.forces[..., N].min(axis=0), 0.0) / cage.code.phi_flexure(strain=1.0, fy=fy),
    ).strength
    strong = np.where(bending.acts, bending.capacity[0], np.inf).min(axis=0)
    about_y = ratios(np.maximum(at.moments, 0.0), strong[:, None]).max(axis=0)
    about_z = ratios(np.abs(sideways), np.where(sideways > 0, weak[0], weak[1]))
    both = np.minimum((about_y**_CONTOUR + about_z**_CONTOUR) ** (1 / _CONTOUR), 1e6)
    rule = cage.code.flexural_strength
    return check(cage, criteria.BIAXIAL_BENDING, rule, both, 1.0, where=where, x=at.x, row=all_rows(cage))


def _short_laps(cage: SpanCage) -> list[Check]:
    """An overlap that the section relies on is a lap, and must have a lap's length."""
    low, high = cage.bent_range
    checks = []
    for lap in cage.laps:
        middle = float(cage.bars.ends[lap.second, 0]) + lap.length / 2
        if low <= middle <= high and (
            lap.length >= lap.required - SLACK or _relies_on_short_laps(cage, lap.first, middle)
        ):
            checks += check(cage, criteria.LAP, cage.code.tension_lap, lap.required, lap.length, x=middle)
    return checks


def _relies_on_short_laps(cage: SpanCage, bar: int, x: float) -> bool:
    bending = Bending(Stations(cage, np.array([x])))
    sound = np.ones(len(cage.bars))
    for lap in cage.laps:
        overlap = cage.bars.ends[lap.second, 0], cage.bars.ends[lap.first, 1]
        if lap.length < lap.required - SLACK and overlap[0] <= x <= overlap[1]:
            sound[[lap.first, lap.second]] = 0.0
    where = bending.acts & near_face(cage.span, bending.at.position)[..., bar]
    strength, _ = bending.solve(where, bending.at.developed * sound, bending.compression)
    return bool((where & (strength < bending.moment * (1 - 1e-6))).any())


def _bracing(cage: SpanCage) -> list[Check]:
    """A slab holds the beam all along; without one, supports and the beams that frame into it do."""
    span = cage.span
    if span.flange is not None:
        return []
    braces = [junction.x for junction in cage.line.carried if span.x0 < junction.x < span.x1]
    length = float(np.diff(np.sort([span.x0, *braces, span.x1])).max())
    rule = cage.code.max_unbraced_beam_length
    return check(cage, criteria.BRACING, rule, length, rule(b=span.b))
