"""Bending of a footing at both faces, with minimum steel, ductility and anchorage."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from design.model.checks import Check
from design.model.foundations import Cuts, X
from design.model.units import Array
from design.sections.footing import Bending, Profile, near_edge
from design.verify.foundation import criteria
from design.verify.foundation.placed import Layer, Placed

_NOISE = 1e3


def check_flexure(placed: Placed) -> Iterator[Check]:
    for cuts in placed.bed.cuts:
        profile = Profile.of(placed.foundation, cuts)
        for top in (False, True) if cuts.shears is not None else (False,):
            yield from _face(placed, cuts, profile, top=top)


def _face(placed: Placed, cuts: Cuts, profile: Profile, *, top: bool) -> Iterator[Check]:
    code, spec, layer = placed.code, placed.foundation.spec, placed.layers.get((cuts.axis, top))
    moments, free = cuts.moments * (-1 if top else 1), cuts.clear >= 0
    unaided = near_edge(placed.foundation, cuts, profile.height) | (top and cuts.plain)
    plain = unaided * profile.plain_strength(spec.fc, code)
    criterion = criteria.TOP_FLEXURE if top else criteria.BAND if cuts.shears is None else criteria.FLEXURE
    where, at = free & (moments > _NOISE), (cuts.axis, cuts.stations)
    if layer is None:
        yield from placed.along(criterion, code.FOUNDATIONS.plain_moment, moments, plain, where, at)
        if not top:
            yield placed.check(
                criteria.MIN_STEEL, code.SLABS.min_flexural_steel, _least(placed, profile, free), 0
            )
        return
    bending = Bending(profile, top, spec.fc, spec.fy, code)
    left = max(0.0, 1 - placed.chord * (cuts.axis == X) / layer.areas.sum())
    developed = left * layer.steel(cuts.stations, cuts.low, cuts.high)
    nominal, phi, _ = bending.strength(developed, layer.level)
    reinforced = np.asarray(code.FOUNDATIONS.flexural_strength(mn=nominal, phi=placed.phi(phi)))
    rule = code.FOUNDATIONS.band_share if cuts.shears is None else code.FOUNDATIONS.flexural_strength
    terms = {"d": bending.depth(layer.level), "As": developed, "f'c": spec.fc, "fy": spec.fy}
    yield from placed.along(criterion, rule, moments, np.maximum(reinforced, plain), where, at, terms)

    working = free & (moments[placed.bed.factored] > plain + _NOISE).any(axis=0)
    steel = (layer.reaches(cuts.stations).min(axis=2) >= 0) @ layer.within(cuts.low, cuts.high)
    nominal, phi, strain = bending.strength(left * steel, layer.level)
    used = (moments / np.maximum(nominal * placed.phi(phi), 1.0))[placed.bed.factored].max(axis=0)
    if working.any():
        least = code.SLABS.min_strain(fy=spec.fy)
        station = int(np.where(working, used, -np.inf).argmax())
        yield placed.check(criteria.DUCTILITY, code.SLABS.min_strain, least, max(strain[station], 0.0))
    yield from _anchorage(placed, cuts, layer, np.flatnonzero(working & (cuts.clear == 0)), used)
    if cuts.shears is not None and (working.any() or not top):
        yield from _min_steel(placed, cuts, bending, layer, float(used[working].max(initial=0.0)))


def _least(placed: Placed, profile: Profile, free: NDArray[np.bool_]) -> float:
    area = float(profile.area[free].max() if free.any() else profile.area.max())
    return float(placed.code.SLABS.min_flexural_steel(fy=placed.foundation.spec.fy, ag=area))


def _min_steel(placed: Placed, cuts: Cuts, bending: Bending, layer: Layer, used: float) -> Iterator[Check]:
    code, spec, profile = placed.code, placed.foundation.spec, bending.profile
    steel, web = float(layer.within(cuts.low, cuts.high).sum()), placed.foundation.has_web and cuts.axis == X
    if not (web and bending.top):
        least = _least(placed, profile, cuts.clear >= 0)
        yield placed.check(criteria.MIN_STEEL, code.SLABS.min_flexural_steel, least, steel)
    if web:
        deepest = int(profile.height.argmax())
        bw, d = profile.top_width[deepest], bending.depth(layer.level)[deepest]
        least = float(code.min_flexural_steel(fc=spec.fc, fy=spec.fy, bw=bw, d=d))
        waived = code.min_steel_waiver() * used * steel
        yield placed.check(criteria.MIN_STEEL, code.min_flexural_steel, min(least, waived), steel)


def _anchorage(
    placed: Placed, cuts: Cuts, layer: Layer, faces: NDArray[np.intp], used: Array
) -> Iterator[Check]:
    """Each way from each face."""
    code, (straight, hooked) = placed.code, layer.lengths
    rule, own = code.FOUNDATIONS.anchored_length, layer.within(cuts.low, cuts.high) > 0
    short = np.array([code.min_hook_length(db=db) for db in layer.diameters.tolist()])
    for station, reaches in zip(faces.tolist(), layer.reaches(cuts.stations[faces]), strict=True):
        share = max(float(used[station]), 1e-6)
        by_hook = (
            rule(full=hooked, least=short[:, None], used=share) if code.hook_takes_excess_steel() else hooked
        )
        by_bond = np.asarray(rule(full=straight, least=code.min_development_length(), used=share))
        needed = np.minimum(by_bond[:, None], by_hook)
        if (crossing := np.flatnonzero(own & (reaches.min(axis=1) > 0))).size:
            ratios = needed[crossing] / reaches[crossing]
            order = np.argsort(ratios.max(axis=1), kind="stable")
            # Short bars by a slanting edge count for little in the strength, and do not govern.
            rank = order[-1 if placed.foundation.rectangular else len(order) // 2]
            index = crossing[rank], int(ratios[rank].argmax())
            yield placed.check(criteria.ANCHORAGE, rule, needed[index], reaches[index])
