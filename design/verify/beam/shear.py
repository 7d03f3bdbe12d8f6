"""Shear in every gap between stirrups, and the steel that hangs a carried beam."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.model.building import Kind
from design.model.checks import Check
from design.model.forces import VY, VZ, N, T
from design.model.structure import Junction, Span
from design.model.units import Array
from design.sections.hung_loads import hung_load
from design.verify.beam import criteria
from design.verify.beam.bars import Mask
from design.verify.beam.report import all_rows, check
from design.verify.beam.stations import NUDGE, SpanCage, Stations
from design.verify.cage import SLACK
from design.verify.governing import Terms, ratios

_POINT_LOAD = 0.02
"""A step of more than this share of the shear at the face is a concentrated load."""
_NEGLIGIBLE_SIDEWAYS = 0.05
"""Share of φVc."""
_FLANGE_IN_TORSION = 4
"""Slab thicknesses of overhang that may count in Acp."""
_HOOP_INSET = 40.0
"""From a face to a hoop's axis, to size the torsion of a span that has no hoop to measure."""


@dataclass(frozen=True, eq=False)
class Web:
    """Shear and torsion against the stirrups. Arrays have the shape (row, station), or (station,)."""

    at: Stations

    @classmethod
    def of(cls, cage: SpanCage) -> "Web":
        """Both ends of every gap, and every station of the forces."""
        span, edges = cage.span, cage.stirrups.edges
        x = np.r_[cage.diagrams.x, edges - 2 * NUDGE, edges + 2 * NUDGE]
        return cls(Stations(cage, np.unique(np.clip(x, span.x0 + NUDGE, span.x1 - NUDGE))))

    @cached_property
    def gap(self) -> NDArray[np.intp]:
        return self.at.cage.stirrups.gap_at(self.at.x)

    @cached_property
    def d(self) -> Array:
        return self.at.by_row(self.at.d)

    @cached_property
    def _design_forces(self) -> Array:
        """Between a support and the critical section, no more than the forces at that section."""
        at, span = self.at, self.at.cage.span
        forces = np.abs(at.forces[..., [VZ, T]])
        for side, inward in enumerate((1, -1)):
            face = (span.x0, span.x1)[side]
            reach = min(_depth_at_face(at.cage, side), span.clear if span.cantilever else span.clear / 2)
            allowed, critical = _critical_section(at.cage, side, face + inward * reach)
            near = allowed[:, None] & (inward * (at.x - face) < reach)
            forces = np.where(near[..., None], np.minimum(forces, np.abs(critical[:, None, [VZ, T]])), forces)
        return forces

    @property
    def vu(self) -> Array:
        return self._design_forces[..., 0]

    @cached_property
    def axial_stress(self) -> Array:
        span = self.at.cage.span
        return np.asarray(self.at.forces[..., N] / (span.b * span.h))

    @cached_property
    def tu(self) -> Array:
        """0 where torsion is under the threshold."""
        cage, torsion = self.at.cage, self._design_forces[..., 1]
        acp, pcp = _outline(cage.span)
        fc = cage.span.spec.fc
        threshold = cage.code.threshold_torsion(fc=fc, acp=acp, pcp=pcp, axial_stress=self.axial_stress)
        # Axial tension can bring the threshold to nothing, and round-off is still no torsion.
        return np.where(torsion > np.maximum(threshold, 1e-3 * cage.negligible), torsion, 0.0)

    @cached_property
    def tube(self) -> tuple[float, float]:
        """Aoh and ph of the smallest of the outer hoops."""
        span, hoops = self.at.cage.span, self.at.cage.stirrups.outer_hoops
        sides = [(hoop.outline[1] - hoop.outline[0], hoop.outline[3] - hoop.outline[2]) for hoop in hoops]
        assumed = (max(span.b - 2 * _HOOP_INSET, span.b / 2), max(span.h - 2 * _HOOP_INSET, span.h / 2))
        width, height = min(sides, key=lambda side: side[0] * side[1], default=assumed)
        return width * height, 2 * (width + height)

    @cached_property
    def at_s(self) -> Array:
        """What torsion takes of one leg."""
        cage = self.at.cage
        return np.asarray(cage.code.torsion_stirrups(tu=self.tu, aoh=self.tube[0], fyt=cage.span.spec.fyt))

    @cached_property
    def hung_av_s(self) -> Array:
        """What a low slab takes of all the legs."""
        cage = self.at.cage
        load = hung_load(cage.line, cage.span, cage.diagrams.x, cage.diagrams.values[..., VZ], self.at.x)
        return np.asarray(cage.code.hanger_steel(reaction=load, fyt=cage.span.spec.fyt))

    @cached_property
    def taken_av_s(self) -> Array:
        """All that is not left for shear."""
        return 2 * self.at_s + self.hung_av_s

    @cached_property
    def least_av_s(self) -> float:
        span = self.at.cage.span
        return self.at.cage.code.min_stirrups(fc=span.spec.fc, fyt=span.spec.fyt, bw=span.b)

    @cached_property
    def av_s(self) -> Array:
        return np.asarray(self.at.cage.stirrups.av_s[self.gap])

    def concrete(self, *, min_stirrups: bool) -> Array:
        span = self.at.cage.span
        rho = self.at.by_row(self.at.main_area.sum(axis=-1)) / (span.b * self.d)
        return np.asarray(
            self.at.cage.code.concrete_shear(
                fc=span.spec.fc,
                bw=span.b,
                d=self.d,
                rho_w=rho,
                axial_stress=self.axial_stress,
                min_stirrups=min_stirrups,
            )
        )

    @cached_property
    def vc(self) -> Array:
        enough = self.av_s >= self.least_av_s * (1 - 1e-6)
        vc = self.concrete(min_stirrups=True)
        return vc if enough.all() else np.where(enough, vc, self.concrete(min_stirrups=False))

    @cached_property
    def max_vs(self) -> Array:
        cage = self.at.cage
        return np.asarray(cage.code.max_stirrup_shear(fc=cage.span.spec.fc, bw=cage.span.b, d=self.d))

    @cached_property
    def strength(self) -> Array:
        """φVn, with the stirrups that torsion and a hung slab leave."""
        code, fyt = self.at.cage.code, self.at.cage.span.spec.fyt
        vs = code.stirrup_shear(av_s=np.maximum(self.av_s - self.taken_av_s, 0.0), fyt=fyt, d=self.d)
        return np.asarray(code.shear_strength(vc=self.vc, vs=np.minimum(vs, self.max_vs)))

    @cached_property
    def needed_vs(self) -> Array:
        return np.asarray(np.maximum(self.vu / self.at.cage.code.phi_shear() - self.vc, 0.0))

    @cached_property
    def needed_av_s(self) -> Array:
        """For shear, torsion and a hung slab by calculation, before any minimum."""
        cage = self.at.cage
        unit = cage.code.stirrup_shear(av_s=1.0, fyt=cage.span.spec.fyt, d=self.d)
        return np.asarray(self.needed_vs / unit + self.taken_av_s)

    @cached_property
    def needs_stirrups(self) -> Mask:
        span, code = self.at.cage.span, self.at.cage.code
        threshold = code.min_stirrups_shear(fc=span.spec.fc, bw=span.b, d=self.d, vc=self.vc)
        return np.asarray((self.vu > np.maximum(threshold * (1 + 1e-6), 1.0)) | (self.tu > 0))


def shear_checks(web: Web) -> list[Check]:
    cage, span, code = web.at.cage, web.at.cage.span, web.at.cage.code
    x, row, needed, fc = web.at.x, all_rows(cage), web.needs_stirrups, span.spec.fc
    most = code.shear_strength(vc=web.vc, vs=web.max_vs)
    along = code.max_stirrup_spacing(fc=fc, bw=span.b, d=web.d, vs=web.needed_vs)
    across = code.max_leg_spacing(fc=fc, bw=span.b, d=web.d, vs=web.needed_vs)
    spacing, legs = cage.stirrups.spacing[web.gap], cage.stirrups.leg_spacing[web.gap]
    compared = (
        (criteria.SHEAR_SECTION, code.max_stirrup_shear, web.vu, most, True),
        (criteria.MIN_STIRRUPS, code.min_stirrups, web.least_av_s, web.av_s, needed),
        (criteria.STIRRUP_SPACING, code.max_stirrup_spacing, spacing, along, needed),
        (criteria.LEG_SPACING, code.max_leg_spacing, legs, across, needed & np.isfinite(across)),
        (criteria.HUNG_SLAB, code.hanger_steel, web.needed_av_s, web.av_s, web.hung_av_s > 0),
    )
    terms: Terms = {
        "bw": span.b,
        "d": web.d,
        "Vc": web.vc,
        "Av/s": np.maximum(web.av_s - web.taken_av_s, 0.0),
        "fyt": span.spec.fyt,
        "φ": code.phi_shear(),
    }
    return [
        *check(cage, criteria.SHEAR, code.shear_strength, web.vu, web.strength, x=x, row=row, terms=terms),
        *(
            found
            for criterion, rule, demand, capacity, where in compared
            for found in check(cage, criterion, rule, demand, capacity, where=where, x=x, row=row)
        ),
        *_sideways(web),
        *(found for junction in cage.line.carried for found in _hanger(web, junction)),
    ]


def _depth_at_face(cage: SpanCage, side: int) -> float:
    at = cage.stations
    station = (0, -1)[side]
    return float(at.d[int(at.in_tension[1, station]), station])


def _critical_section(cage: SpanCage, side: int, x: float) -> tuple[Mask, Array]:
    """The rows in which the forces at `x` may stand for those nearer the support, and those forces.

    The support must press on the beam's end, the load must come from above, and none of it be concentrated.
    """
    span, diagrams, inward = cage.span, cage.diagrams, (1, -1)[side]
    support, face = ((span.start, span.x0), (span.end, span.x1))[side]
    forces = diagrams.at(np.array([face + inward * NUDGE, x - inward * NUDGE]))
    pressing = inward * forces[:, 0, VZ]
    low, high = sorted((face, x))
    steps = (np.diff(diagrams.x) < 2 * NUDGE) & (diagrams.x[:-1] > low) & (diagrams.x[1:] < high)
    step = np.abs(np.diff(diagrams.values[..., VZ], axis=1)[:, steps]).max(axis=1, initial=0.0)
    direct = support is not None and support.direct and not span.has_hung_slab
    return (pressing > 0) & (step <= _POINT_LOAD * pressing) & direct, forces[:, 1]


def _outline(span: Span) -> tuple[float, float]:
    """Acp and pcp, with the slab that is cast with the web unless that lowers Acp²/pcp."""
    outlines = [(span.b * span.h, 2 * (span.b + span.h))]
    if flange := span.flange:
        reach = max(min(span.h - flange.thickness, _FLANGE_IN_TORSION * flange.thickness), 0.0)
        overhang = min(flange.left, reach) + min(flange.right, reach)
        outlines.append((outlines[0][0] + overhang * flange.thickness, outlines[0][1] + 2 * overhang))
    return max(outlines, key=lambda outline: outline[0] ** 2 / outline[1])


def _sideways(web: Web) -> list[Check]:
    at, cage, span, code = web.at, web.at.cage, web.at.cage.span, web.at.cage.code
    vu = np.abs(at.forces[..., VY])
    where = vu > np.maximum(_NEGLIGIBLE_SIDEWAYS * code.phi_shear() * web.vc, 1.0)
    if not where.any():
        return []
    fc, fyt, steel = span.spec.fc, span.spec.fyt, at.area * at.in_web
    d = span.b / 2 + (np.abs(at.position[..., 0] - span.y) * (steel > 0)).max(axis=-1)
    av_s = cage.stirrups.flat_av_s[web.gap]
    vc = code.concrete_shear(
        fc=fc,
        bw=span.h,
        d=d,
        rho_w=steel.sum(axis=-1) / (2 * span.h * d),
        axial_stress=web.axial_stress,
        min_stirrups=bool(av_s.min() >= code.min_stirrups(fc=fc, fyt=fyt, bw=span.h)),
    )
    vs = code.stirrup_shear(av_s=np.maximum(av_s - 2 * web.at_s, 0.0), fyt=fyt, d=d)
    strength = code.shear_strength(vc=vc, vs=np.minimum(vs, code.max_stirrup_shear(fc=fc, bw=span.h, d=d)))
    both = code.biaxial_shear_ratio(ratio_y=ratios(vu, strength), ratio_z=ratios(web.vu, web.strength))
    rule, demand = code.biaxial_shear_ratio, np.minimum(both, 1e6)
    return check(cage, criteria.BIAXIAL_SHEAR, rule, demand, 1.0, where=where, x=at.x, row=all_rows(cage))


def _hanger(web: Web, junction: Junction) -> list[Check]:
    """The higher the carried beam's soffit stands in the web, the less of its load needs lifting."""
    cage, span, x = web.at.cage, web.at.cage.span, web.at.x
    low, high = span.x0 - (0 if span.start else span.h), span.x1 + (0 if span.end else span.h)
    if junction.kind is not Kind.BEAM or not low + SLACK < junction.x < high - SLACK:
        return []
    before, after = np.moveaxis(cage.diagrams.at(junction.x + np.array([-SLACK, SLACK]))[..., VZ], 1, 0)
    # Beyond a free end there is no shear, whatever the last station holds.
    reaction = before * (junction.x - SLACK > span.x0) - after * (junction.x + SLACK < span.x1)
    lifted = reaction * np.clip(1 - (junction.bottom - span.bottom) / span.h, 0, 1)
    low, high = max(junction.x0 - span.h / 2, span.x0), min(junction.x1 + span.h / 2, span.x1)
    placed = sum(s.area * len(s.legs) for s in cage.stirrups.placed if low - SLACK <= s.x <= high + SLACK)
    lengths = np.diff(np.clip(x, low, high))
    for_shear = (web.needed_av_s[:, :-1] + web.needed_av_s[:, 1:]) / 2 @ lengths
    demand = cage.code.hanger_steel(reaction=lifted, fyt=span.spec.fyt) + for_shear
    where, row = lifted * span.h > cage.negligible, np.arange(len(lifted))
    return check(
        cage, criteria.HANGER, cage.code.hanger_steel, demand, placed, where=where, x=junction.x, row=row
    )
