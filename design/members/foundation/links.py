"""The stirrups of a strip, for shear and torsion."""

import math
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from design.codes.rules import Rules
from design.members.foundation.demand import Band
from design.model.bars import bar_area
from design.model.building import Kind
from design.model.foundations import Foundation, X, Y
from design.model.units import Array
from design.sections.footing import Tube, design_torque

_THINNEST, _USUAL, _THICKEST = 8.0, 12.0, 16.0
_EASY_PITCH, _CLOSEST = 100.0, 60.0
_STEP = 10.0
_CLOSEST_LEGS, _WIDEST_LEGS = 150.0, 600.0
_SPARE = 1.03


@dataclass(frozen=True, kw_only=True)
class Links:
    diameter: float
    hoops: tuple[tuple[float, float], ...]
    """The outer faces of each, across the strip. The first goes round the others."""
    stretches: tuple[tuple[float, float, float], ...]
    """Start, end and pitch."""
    torsion_steel: float = 0.0
    """Along the strip, all round."""

    @property
    def corners(self) -> tuple[float, ...]:
        """The inner faces of the legs, hoop by hoop."""
        return tuple(y for low, high in self.hoops for y in (low + self.diameter, high - self.diameter))


def needs_links(band: Band, level: float, steel: float) -> bool:
    """`steel` is the area of the bars at the face that has fewer."""
    foundation = band.foundation
    if foundation.spec.bars.stirrups or design_torque(foundation, band.bed, band.code):
        return True
    _, shears, profile = band.shears(level)
    areas = np.maximum(profile.shear_area(level), 1.0)
    plain = band.code.FOUNDATIONS.one_way_shear(
        fc=foundation.spec.fc,
        area=areas,
        rho_w=steel / areas,
        beam_depth=foundation.beam_depth(band.cuts.axis, profile.height - level),
    )
    return bool((shears * 1.01 > plain).any())


def choose_links(band: Band, level: float, box: Array, height: float, rules: Rules) -> Links:
    """`box` holds the least x and y of their outer faces, then the greatest; `level` is that of the bars."""
    code, spec, width = rules.code, band.foundation.spec, float(np.ptp(box[:, Y]))
    depth, tube = band.foundation.thickness - level, Tube(width - _THICKEST, height - _THICKEST)
    at, shears, profile = band.shears(level)
    web = profile.shear_area(level) / depth
    unit = {"fc": spec.fc, "bw": 1.0, "d": depth}
    concrete = code.concrete_shear(**unit, rho_w=0.0, axial_stress=0.0, min_stirrups=True)
    steel = np.maximum(_SPARE * shears - concrete * web, 0.0)
    for_shear = steel / code.stirrup_shear(av_s=1.0, fyt=spec.fyt, d=depth)
    least = _SPARE * code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=1.0) * web
    torque = design_torque(band.foundation, band.bed, code)
    for_torsion = float(code.torsion_stirrups(tu=torque, aoh=tube.area, fyt=spec.fyt))
    stress = steel / np.maximum(web, 1.0)
    limit = code.max_torsion_stirrup_spacing(ph=tube.perimeter) if torque else math.inf
    widest = np.minimum(code.max_stirrup_spacing(**unit, vs=stress) + 0 * at, limit)
    apart = float(np.min(code.max_leg_spacing(**unit, vs=stress), initial=_WIDEST_LEGS))

    for db, hoops in _options(width, apart, rules):
        by_leg = np.maximum(for_shear / (2 * hoops) + for_torsion, least / (2 * hoops))
        pitches = np.minimum(bar_area(db) / np.maximum(by_leg, 1e-9), widest)
        if pitches.min(initial=math.inf) >= min(_EASY_PITCH, widest.min(initial=math.inf)):
            break
    if given := spec.bars.stirrups:
        db, hoops, pitches = given.diameter, math.ceil(given.legs / 2), np.full(len(at), given.spacing)
    stretches = []
    for start, end in pairwise(_bays(band.foundation, box[0, X], box[1, X])):
        pitch = pitches[(start - depth <= at) & (at <= end + depth)].min(
            initial=pitches.max(initial=_EASY_PITCH)
        )
        stretches.append((start, end, max(_CLOSEST, pitch // _STEP * _STEP)))
    legs = np.linspace(box[0, Y], box[1, Y], 2 * hoops).round(1).tolist()
    return Links(
        diameter=db,
        hoops=((legs[0], legs[-1]), *zip(legs[1:-1:2], legs[2:-1:2], strict=True)),
        stretches=tuple(stretches),
        torsion_steel=_SPARE**3 * tube.longitudinal(torque, band.foundation, code),
    )


def _options(width: float, apart: float, rules: Rules) -> list[tuple[float, int]]:
    """Diameters and numbers of hoops, from the easiest to fix."""
    fewest = math.ceil((width / apart + 1) / 2)
    most = max(fewest, min(fewest + 1, int((width / _CLOSEST_LEGS + 1) / 2)))
    diameters = [db for db in rules.diameters if _THINNEST <= db <= _THICKEST] or [rules.diameters[0]]
    options = product(diameters, range(fewest, most + 1))
    return sorted(options, key=lambda option: (option[0] > _USUAL, option[1], option[0]))


def _bays(foundation: Foundation, start: float, end: float) -> list[float]:
    """From column to column."""
    columns = sorted({float(s.faces[:, X].mean()) for s in foundation.seats if s.kind is Kind.COLUMN})
    ends = [start]
    for x in columns:
        if ends[-1] + foundation.thickness < x < end - foundation.thickness:
            ends.append(x)
    return [*ends, end]
