"""The stirrups of a strip."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.codes.rules import Rules
from design.members.foundation.demand import Band
from design.model.bars import bar_area
from design.model.building import Kind
from design.model.foundations import Foundation, X
from design.model.units import Array

_THINNEST, _THICKEST = 8.0, 16.0
_EASY_PITCH, _CLOSEST = 100.0, 60.0
_STEP = 10.0
_WIDEST_LEGS = 600.0
_SPARE = 1.03


@dataclass(frozen=True, kw_only=True)
class Links:
    diameter: float
    hoops: tuple[tuple[float, float], ...]
    """The outer faces of each, across the strip."""
    stretches: tuple[tuple[float, float, float], ...]
    """Start, end and pitch."""

    @property
    def corners(self) -> tuple[float, ...]:
        return tuple(y for low, high in self.hoops for y in (low + self.diameter, high - self.diameter))


def needs_links(band: Band, level: float, steel: float) -> bool:
    """A web always has them. `steel` is the area of the bars at the face that has fewer."""
    if band.foundation.has_web:
        return True
    _, shears, profile = band.shears(level)
    areas = np.maximum(profile.shear_area(level), 1.0)
    plain = band.code.FOUNDATIONS.one_way_shear(fc=band.foundation.spec.fc, area=areas, rho_w=steel / areas)
    return bool((shears * 1.01 > plain).any())


def choose_links(band: Band, level: float, box: Array, rules: Rules) -> Links:
    """`box` holds the least x and y of their outer faces, then the greatest; `level` is that of the bars."""
    code, spec = rules.code, band.foundation.spec
    at, shears, profile = band.shears(level)
    depth = band.foundation.thickness - level
    web = profile.shear_area(level) / depth
    concrete = code.concrete_shear(
        fc=spec.fc, bw=1.0, d=depth, rho_w=0.0, axial_stress=0.0, min_stirrups=True
    )
    steel = np.maximum(_SPARE * shears - concrete * web, 0.0)
    least = code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=1.0) * web
    needed = _SPARE * np.maximum(steel / code.stirrup_shear(av_s=1.0, fyt=spec.fyt, d=depth), least)
    stress = {"fc": spec.fc, "bw": 1.0, "d": depth / _SPARE, "vs": steel / np.maximum(web, 1.0)}
    widest = np.broadcast_to(code.max_stirrup_spacing(**stress), at.shape)
    apart = float(np.min(code.max_leg_spacing(**stress), initial=_WIDEST_LEGS))
    fewest = math.ceil((np.ptp(box[:, 1]) / apart + 1) / 2)
    diameters = [db for db in rules.diameters if _THINNEST <= db <= _THICKEST] or [rules.diameters[0]]
    most = max(fewest, min(fewest + 1, int((np.ptp(box[:, 1]) / _EASY_PITCH + 1) / 2)))
    options = sorted(
        ((db, n) for db in diameters for n in range(fewest, most + 1)), key=lambda o: (o[0] > 12, o[1], o[0])
    )
    for db, hoops in options:
        pitches = np.minimum(2 * hoops * bar_area(db) / np.maximum(needed, 1e-9), widest)
        if pitches.min(initial=math.inf) >= min(_EASY_PITCH, widest.min(initial=math.inf)):
            break
    legs = np.linspace(*box[:, 1], 2 * hoops).round().tolist()
    stretches = tuple(
        (
            a,
            b,
            max(
                _CLOSEST,
                pitches[(a - depth <= at) & (at <= b + depth)].min(initial=depth / 2) // _STEP * _STEP,
            ),
        )
        for a, b in pairwise(_bays(band.foundation, box[0, X], box[1, X]))
    )
    return Links(diameter=db, hoops=tuple(zip(legs[::2], legs[1::2], strict=True)), stretches=stretches)


def _bays(foundation: Foundation, start: float, end: float) -> list[float]:
    """From column to column."""
    columns = sorted({float(s.faces[:, X].mean()) for s in foundation.seats if s.kind is Kind.COLUMN})
    ends = [start]
    for x in columns:
        if ends[-1] + foundation.thickness < x < end - foundation.thickness:
            ends.append(x)
    return [*ends, end]
