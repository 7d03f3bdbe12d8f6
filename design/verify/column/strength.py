"""Axial force with bending, the limits of the magnifier method, and bearing."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from design.codes.chapters.ductile_columns import DuctileColumns
from design.messages import Message
from design.messages import columns as text
from design.model.checks import WORST_RATIO, Check, Criterion
from design.model.curves import Interaction
from design.model.forces import MY, MZ, N
from design.model.structure import Base
from design.model.units import KN, KNM, Array
from design.sections.column import (
    ColumnSection,
    Utilisation,
    axial_cap,
    quickly_solved,
    squash_load,
    utilisations,
    with_seismic_phi,
)
from design.sections.interaction import Diagram, diagram
from design.verify.column import criteria
from design.verify.column.concrete import plan_of
from design.verify.column.placed import PlacedLift
from design.verify.column.strands import Cut

_RECIPROCAL_RANGE = 0.1
"""The estimate holds where the strength is at least this share of the squash load."""
_NEAREST, _SAFE_BOUND, _SURE_FAILURE = 6, 0.9, 2.5
"""Rows that are always worked out; a bound that cannot fail, and one that cannot pass."""


@dataclass(frozen=True, eq=False)
class _Loaded:
    """A section with the loads that it must carry."""

    cut: Cut
    place: Message
    rows: NDArray[np.intp]
    loads: Array
    anchorage: bool = False
    """An end section with its bars as far as they are anchored, which is also checked with them in full."""


class _Trial:
    """The rows of all the sections of a lift."""

    def __init__(self, placed: PlacedLift, spiral: bool) -> None:
        sections = list(_sections(placed))
        self.placed, self.spiral = placed, spiral
        self.sections = _pruned(placed, placed.ductile, sections) if placed.ductile else sections
        self.owner = np.repeat(np.arange(len(sections)), [len(each.rows) for each in self.sections])
        self.rows = np.concatenate([each.rows for each in self.sections])
        self.loads = np.vstack([each.loads for each in self.sections])
        self.kernel = _kernel(placed, [each.cut for each in sections], self.owner, spiral)
        self.seismic = placed.actions.seismic[self.rows]
        self.anchorage = np.array([each.anchorage for each in sections])[self.owner]

    def case(self) -> tuple[ColumnSection, Array]:
        return self.kernel, np.column_stack([self.loads[:, 0], *quickly_solved(self.kernel, *self.loads.T)])

    def ratios(self, found: Utilisation) -> Array:
        ductile = self.placed.ductile
        ratios = with_seismic_phi(found, self.kernel.fc, ductile, self.seismic) if ductile else found.ratio
        return np.asarray(np.minimum(np.nan_to_num(ratios, nan=WORST_RATIO), WORST_RATIO))

    def checks(self, ratios: Array) -> Iterator[Check]:
        placed, code, ductile = self.placed, self.placed.code, self.placed.ductile
        if not self.anchorage.all():
            i = _greatest(ratios, ~self.anchorage)
            raised = ductile and ductile.moment_factor() > 1 and self.seismic[i]
            rule = ductile.moment_factor if ductile and raised else code.axial_bending_strength
            loaded, lift = self.sections[self.owner[i]], placed.lift
            steel = float(loaded.cut.areas.sum())
            terms = (("Ag", lift.section.area), ("Ast", steel), ("f'c", lift.spec.fc), ("fy", lift.spec.fy))
            check = self._check(criteria.AXIAL_BENDING, rule, ratios, i)
            yield replace(check, terms=terms, curve=_interaction(placed, loaded))
        if self.anchorage.any():
            yield self._check(criteria.ANCHORAGE, code.hook_length, ratios, _greatest(ratios, self.anchorage))

    def _check(self, criterion: Criterion, rule: Callable[..., object], ratios: Array, i: int) -> Check:
        pu, my, mz = (np.abs(self.loads[i]) / [KN, KNM, KNM]).tolist()
        place = text.UNDER_LOAD(
            place=self.sections[self.owner[i]].place, pu=math.copysign(pu, self.loads[i, 0]), my=my, mz=mz
        )
        return self.placed.check(criterion, rule, ratios[i], 1.0, place, int(self.rows[i]))

    def reciprocal(self, ratios: Array) -> "_Reciprocal | None":
        """For the worst row of those in which the estimate holds."""
        placed, pu = self.placed, self.loads[:, 0]
        phi = placed.code.phi_flexure(strain=0.0, fy=self.kernel.fy, spiral=self.spiral)
        valid = (
            ~self.anchorage & (pu > 0) & (pu >= ratios * _RECIPROCAL_RANGE * phi * squash_load(self.kernel))
        )
        if placed.ductile and placed.ductile.phi_combinations(ordinary=phi, fc=self.kernel.fc) != phi:
            valid &= ~self.seismic
        # The estimate is meant for sections that are symmetric about both axes.
        if not valid.any() or placed.lift.section.limbs:
            return None
        i = _greatest(ratios, valid)
        loaded = self.sections[self.owner[i]]
        kernel = _kernel(placed, [loaded.cut], np.zeros(1, np.intp), self.spiral)
        return _Reciprocal(placed, loaded, kernel, int(self.rows[i]), self.loads[i], float(ratios[i]))


def check_strength(lifts: Sequence[PlacedLift], spirals: Sequence[bool]) -> list[list[Check]]:
    """Of each lift of a stack. They are solved together: the kernel costs most by the call."""
    code, trials = lifts[0].code, [_Trial(*each) for each in zip(lifts, spirals, strict=True)]
    solved = utilisations([trial.case() for trial in trials], code)
    ratios = [trial.ratios(found) for trial, found in zip(trials, solved, strict=True)]
    checks = [list(trial.checks(own)) for trial, own in zip(trials, ratios, strict=True)]
    asked = {i: each for i, trial in enumerate(trials) if (each := trial.reciprocal(ratios[i]))}
    exact = {i: each.case() for i, each in asked.items() if not each.placed.ductile}
    uniaxial = dict(zip(exact, utilisations(list(exact.values()), code), strict=True))
    for i, each in asked.items():
        checks[i].append(each.check(uniaxial.get(i)))
    return checks


def _interaction(placed: PlacedLift, loaded: _Loaded) -> Interaction:
    bars = np.array([*loaded.cut.plan.T, loaded.cut.areas, *loaded.cut.shares])
    return Interaction(section=placed.lift.section, spec=placed.lift.spec, bars=bars, loads=loaded.loads)


def check_slenderness(placed: PlacedLift) -> Iterator[Check]:
    code, actions = placed.code, placed.actions
    for plane, growth, along in zip(
        actions.planes, placed.magnified.growth, (text.ALONG_B, text.ALONG_H), strict=True
    ):
        place = along(place=placed.place())
        sways = plane.stability > code.max_non_sway_index()
        limits = (
            (criteria.SLENDERNESS, code.max_slenderness, plane.slenderness, plane.load > 0),
            (criteria.SECOND_ORDER, code.max_second_order_ratio, np.minimum(growth, 1e4), plane.slender),
            (criteria.SWAY, code.max_sway_magnifier, plane.sway_magnifier, sways),
            (
                criteria.GRAVITY_STABILITY,
                code.max_gravity_stability_index,
                plane.stability * (1 + actions.sustained),
                sways,
            ),
        )
        for criterion, rule, values, applies in limits:
            if applies.any() and math.isfinite(rule()):
                row = _greatest(values, applies)
                yield placed.check(criterion, rule, values[row], rule(), place, row)


def check_bearing(placed: PlacedLift) -> Iterator[Check]:
    """Where the lift overhangs what it stands on, or that is of weaker concrete."""
    lift, below, code = placed.lift, placed.below, placed.code
    if below is None:
        return
    own, seat = plan_of(lift), plan_of(below)
    contact = own.intersection(seat).area / own.area
    fc = below.fc if isinstance(below, Base) else below.spec.fc
    if contact > 0.999 and fc >= lift.spec.fc:
        return
    if isinstance(below, Base) and contact > 0.999:
        # The load spreads at 1 in 2 as far as the base's edge and depth allow, to at most twice the strength.
        spread = min(float(shapely.distance(own, seat.boundary)), 2 * (lift.bottom - below.bottom))
        fc *= min(2.0, 1 + 2 * spread / max(lift.section.sides))
    cut = placed.strands.cut(lift, lift.bottom)
    phi = float(code.phi_flexure(strain=0.0, fy=lift.spec.fy))
    concrete = code.bearing_strength(fc=min(fc, lift.spec.fc), area=contact * lift.section.area)
    steel = phi * lift.spec.fy * float(cut.areas @ cut.shares[1])
    axial = placed.actions.values[:, 0, N]
    row = int(axial.argmax())
    yield placed.check(
        criteria.BEARING, code.bearing_strength, axial[row], concrete + steel, lift.bottom, row
    )


def _greatest(values: Array, chosen: NDArray[np.bool_]) -> int:
    return int(np.where(chosen, values, -np.inf).argmax())


def _sections(placed: PlacedLift) -> Iterator[_Loaded]:
    lift, actions, strands = placed.lift, placed.actions, placed.strands
    every, magnified = np.arange(len(actions.names)), placed.magnified
    tips = sorted(
        {
            round(end.level, 1)
            for s in strands.strands
            for end in (s.low, s.high)
            if lift.foot < end.level < lift.head
        }
    )
    stations = [(float(level), actions.values[:, i]) for i, level in enumerate(actions.levels)]
    shaft = strands.cut(lift, placed.middle, upper=True)
    for level, values in [*stations, *((level, actions.at(level)) for level in tips)]:
        loaded = _Loaded(strands.cut(lift, level), placed.place(level), every, values[:, [N, MY, MZ]])
        at_foot = level <= lift.foot + 1
        if at_foot and actions.free:
            loaded = replace(
                loaded, rows=np.r_[every, magnified.rows], loads=np.vstack([loaded.loads, magnified.loads])
            )
        if (at_foot or level >= lift.head - 1) and (loaded.cut.shares < 1).any():
            yield replace(loaded, anchorage=True)
            loaded = replace(loaded, cut=replace(loaded.cut, shares=np.ones_like(loaded.cut.shares)))
        yield loaded
    for level, loads in actions.necks:
        cut = strands.cut(lift, level)
        loaded = _Loaded(cut, text.IN_NECK(place=placed.place(level)), every, loads)
        if (cut.shares < 1).any():
            yield replace(loaded, anchorage=True)
        yield replace(loaded, cut=replace(cut, shares=np.ones_like(cut.shares)))
    for cut in (
        [shaft, *(strands.cut(lift, level, upper=True) for level in tips)] if len(magnified.rows) else []
    ):
        yield _Loaded(cut, text.MAGNIFIED(storey=lift.storey), magnified.rows, magnified.loads)


def _pruned(placed: PlacedLift, ductile: DuctileColumns, sections: list[_Loaded]) -> list[_Loaded]:
    """Keeps the rows that can fail and those that come nearest, of the hundreds that an earthquake brings.

    The surface is convex, so the two moments' shares of their own axes' strengths add up to an upper bound.
    """
    lift, code, bounds = placed.lift, placed.code, []
    for each in sections:
        curves, seismic = (
            _diagram(placed, each.cut),
            placed.actions.seismic[each.rows],
        )
        phi, (pu, my, mz) = code.phi_flexure(strain=curves.strain, fy=lift.spec.fy), each.loads.T
        plain, shaken = (
            curves.reduced(phi),
            curves.reduced(ductile.phi_combinations(ordinary=phi, fc=lift.spec.fc)),
        )
        strengths = [np.where(seismic, shaken.weaker(plane, pu), plain.weaker(plane, pu)) for plane in (0, 1)]
        bounds.append(((np.abs([mz, my]) + 1.0) / np.maximum(strengths, 1e-3)).sum(axis=0))
    nearest = np.sort(np.concatenate(bounds))[-_NEAREST:][0]
    kept = []
    for i, (each, bound) in enumerate(zip(sections, bounds, strict=True)):
        keep = ~(bound < min(nearest, _SAFE_BOUND))
        if keep.sum() > _NEAREST and bound.max() > _SURE_FAILURE:
            keep = bound >= np.sort(bound)[-_NEAREST]
        keep[bound.argmax()] |= each.anchorage or i == 0
        # The limit on axial force is no part of the bound.
        keep[np.where(placed.actions.seismic[each.rows], -np.inf, each.loads[:, 0]).argmax()] = True
        kept.append(replace(each, rows=each.rows[keep], loads=each.loads[keep]))
    return kept


def _diagram(placed: PlacedLift, cut: Cut) -> Diagram:
    lift, bars = placed.lift, np.array([*cut.plan.T, cut.areas, *cut.shares])
    return diagram(lift.section, lift.spec.fc, lift.spec.fy, bars, placed.code)


def _kernel(placed: PlacedLift, cuts: list[Cut], owner: NDArray[np.intp], spiral: bool) -> ColumnSection:
    bars = np.zeros((5, len(cuts), max(1, *(len(cut.diameters) for cut in cuts))))
    for i, cut in enumerate(cuts):
        bars[:, i, : len(cut.diameters)] = [*cut.plan.T, cut.areas, *cut.shares]
    return ColumnSection.of(placed.lift.section, placed.lift.spec, bars[:, owner], spiral=spiral)


@dataclass(frozen=True, eq=False)
class _Reciprocal:
    """An estimate cannot fail what strain compatibility shows to hold; the place then says they differ."""

    placed: PlacedLift
    loaded: _Loaded
    kernel: ColumnSection
    row: int
    load: Array
    ratio: float

    def case(self) -> tuple[ColumnSection, Array]:
        """Each moment by itself."""
        return self.kernel, np.where([[True, True, False], [True, False, True]], self.load, 0.0)

    def check(self, each: Utilisation | None) -> Check:
        """`each` answers the `case`. Without it, the strengths are read from the diagrams."""
        placed, kernel, code, (pu, my, mz) = self.placed, self.kernel, self.placed.code, self.load.tolist()
        if each is None:
            curves = _diagram(placed, self.loaded.cut)
            curves = curves.reduced(
                code.phi_flexure(strain=curves.strain, fy=kernel.fy, spiral=kernel.spiral)
            )
            pnx, pny = curves.at_eccentricity(1, my / pu), curves.at_eccentricity(0, mz / pu)
            single = min(pnx, pny, float(np.max(axial_cap(kernel, code))))
        else:
            pnx, pny = code.axial_bending_strength(nominal=each.pn, phi=each.phi) * np.ones(2)
            single = pu / float(each.ratio.max())
        po = code.phi_flexure(strain=0.0, fy=kernel.fy, spiral=kernel.spiral) * float(squash_load(kernel)[0])
        estimate = min(float(code.reciprocal_load(pnx=pnx, pny=pny, po=po)), single)
        exact = pu / self.ratio
        overruled = estimate < pu <= exact
        told = text.RECIPROCAL_OVERRULED if overruled else text.RECIPROCAL_AGREES
        place = told(place=self.loaded.place, estimate=estimate / KN, exact=exact / KN)
        return placed.check(
            criteria.RECIPROCAL_LOAD,
            code.reciprocal_load,
            pu,
            exact if overruled else estimate,
            place,
            self.row,
        )
