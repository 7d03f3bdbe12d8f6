"""A table's earthquake and wind, in the form that our own have. Where it lacks one of ours, ours is kept."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from design.analysis.lateral.combinations import earthquake_combinations, wind_combinations
from design.analysis.lateral.hazard import find_hazard
from design.analysis.lateral.marked import taken
from design.codes.actions import WIND_CODES
from design.imported.bays import LEVER, Bay, sampled
from design.imported.cases import Cases
from design.imported.stations import BayForces
from design.messages import Message
from design.messages import lateral as says
from design.model.force_table import CaseKind, Diagram, ForceTable
from design.model.forces import VY, VZ, Forces, LiftForces, MemberForces
from design.model.lateral import Earthquake, Lateral
from design.model.lateral_settings import Seismic
from design.model.loading import Combination, LoadCase, Loading, Nature
from design.model.project import Project
from design.model.structure import BeamLine
from design.model.units import Array

_OURS = (Nature.EARTHQUAKE, Nature.WIND)
_NOISE = 1e-6


@dataclass(frozen=True, eq=False)
class Sideways:
    """The lateral cases, which go after the others."""

    cases: tuple[LoadCase, ...] = ()
    values: tuple[Mapping[Bay, Array], ...] = ()
    """For each case, shape (station, 6)."""
    combinations: tuple[Combination, ...] = ()
    notes: tuple[Message, ...] = ()

    def __add__(self, other: "Sideways") -> "Sideways":
        return Sideways(*(getattr(self, name) + getattr(other, name) for name in vars(self)))

    def after(self, values: Array, bay: Bay) -> Array:
        return np.concatenate([values, *(each[bay][None] for each in self.values)])

    def in_lift(self, forces: LiftForces, bay: Bay, *, sways: bool) -> LiftForces:
        total = self.after(forces.total.values, bay)
        return LiftForces(
            MemberForces(forces.total.x, total),
            np.concatenate([forces.sway, sways * total[len(forces.sway) :]]),
            np.pad(forces.stability, ((0, len(self.cases)), (0, 0))),
        )


def _is_ours(case: LoadCase) -> bool:
    return case.nature in _OURS or not case.static


def without_lateral(forces: Forces) -> Forces:
    """The frame's forces under the cases that the model itself holds."""
    kept = [not _is_ours(case) for case in forces.loading.cases]

    def part(own: MemberForces) -> MemberForces:
        return MemberForces(own.x, own.values[kept], None if own.slope is None else own.slope[kept])

    return replace(
        forces,
        loading=Loading(tuple(case for case in forces.loading.cases if not _is_ours(case)), ()),
        lines={name: part(own) for name, own in forces.lines.items()},
        stacks={
            name: tuple(LiftForces(part(own.total), own.sway[kept], own.stability[kept]) for own in lifts)
            for name, lifts in forces.stacks.items()
        },
    )


def with_both_signs(table: ForceTable, cases: Cases) -> ForceTable:
    """A spectral case gives only sizes. It becomes the envelope that it stands for."""
    names = {
        case.name for case in cases.used if case.kind is CaseKind.EARTHQUAKE and _unsigned(table, case.name)
    }

    def both(own: Diagram) -> Diagram:
        size = np.maximum(np.abs(own.low), np.abs(own.high))
        return Diagram(own.x, -size, size)

    members = (
        replace(m, diagrams={name: both(own) if name in names else own for name, own in m.diagrams.items()})
        for m in table.members
    )
    return replace(table, members=tuple(members))


def _unsigned(table: ForceTable, name: str) -> bool:
    """Under lateral forces, the moment of some member changes its sign from end to end."""
    diagrams = [member.diagrams[name] for member in table.members if name in member.diagrams]
    if any(each.is_envelope for each in diagrams):
        return True
    return not any((each.high.min(axis=0) * each.high.max(axis=0) < -_NOISE).any() for each in diagrams)


def sideways(
    laid: Mapping[Bay, BayForces], cases: Cases, own: Forces, project: Project
) -> tuple[Sideways, Lateral | None]:
    """`own` are our forces, with our lateral cases."""
    found, lateral = Sideways(), own.lateral
    if project.seismic and lateral and lateral.earthquake:
        found, earthquake = _earthquake(laid, cases, own, project, project.seismic, lateral.earthquake)
        lateral = replace(lateral, earthquake=earthquake)
    found += _wind(laid, cases, own, project)
    return found, lateral and replace(lateral, notes=(*found.notes, *lateral.notes))


def our_case(laid: Mapping[Bay, BayForces], own: Forces, index: int) -> dict[Bay, Array]:
    found = {}
    for bay, theirs in laid.items():
        name = bay.host.name
        ours = own.lines[name] if isinstance(bay.host, BeamLine) else own.stacks[name][bay.index].total
        # A station on a support that stands twice is wanted from this bay's side.
        found[bay] = sampled(ours.x, ours.values[index], np.clip(theirs.x, bay.x[0] + 1e-3, bay.x[-1] - 1e-3))
    return found


def _ours(laid: Mapping[Bay, BayForces], own: Forces, prefix: str) -> Sideways:
    """Our cases whose names begin so."""
    rows = [i for i, case in enumerate(own.loading.cases) if _is_ours(case) and case.name.startswith(prefix)]
    return Sideways(tuple(own.loading.cases[i] for i in rows), tuple(our_case(laid, own, i) for i in rows))


def _naming(own: Forces, found: Sideways) -> Sideways:
    """With our combinations that name its cases."""
    names = {case.name for case in found.cases}
    return replace(
        found, combinations=tuple(each for each in own.loading.combinations if names & set(each.by_case))
    )


def _larger(forces: BayForces, index: int) -> Array:
    low, high = forces.low[index], forces.high[index]
    return np.asarray(np.where(np.abs(high) >= np.abs(low), high, low))


def _product(one: Mapping[Bay, Array], other: Mapping[Bay, Array], *, sizes: bool = False) -> float:
    terms = (one[bay] * other[bay] / LEVER**2 for bay in one)
    return sum(float((np.abs(term) if sizes else term)[:, 1:].mean()) for term in terms)


def _like(laid: Mapping[Bay, BayForces], index: int, ours: Mapping[Bay, Array]) -> dict[Bay, Array]:
    """A case of the table, pushing the way that ours does. Where it has no sign, it takes ours."""
    theirs = {bay: _larger(each, index) for bay, each in laid.items()}
    loose = {bay: each.low[index] != each.high[index] for bay, each in laid.items()}
    sense = -1.0 if _product({bay: each * ~loose[bay] for bay, each in theirs.items()}, ours) < 0 else 1.0
    return {
        bay: np.where(loose[bay], np.where(ours[bay] < -_NOISE, -1, 1) * np.abs(each), sense * each)
        for bay, each in theirs.items()
    }


def _earthquake(
    laid: Mapping[Bay, BayForces],
    cases: Cases,
    own: Forces,
    project: Project,
    settings: Seismic,
    quake: Earthquake,
) -> tuple[Sideways, Earthquake]:
    references = [our_case(laid, own, own.loading.index(each.case)) for each in quake.directions]
    by_axis: list[dict[str, int]] = [{}, {}]
    for index, case in enumerate(cases.used):
        if case.kind is CaseKind.EARTHQUAKE:
            theirs = {bay: _larger(each, index) for bay, each in laid.items()}
            fits = [
                _product(theirs, each, sizes=True) / max(_product(each, each), _NOISE) ** 0.5
                for each in references
            ]
            by_axis[int(np.argmax(fits))][case.name] = index
    found, directions, variants = Sideways(), [], {}
    for axis, (direction, named) in enumerate(zip(quake.directions, by_axis, strict=True)):
        direction = replace(direction, period=settings.period_s[axis]) if settings.period_s else direction
        if not named:
            found += _ours(laid, own, direction.case) + Sideways(notes=(says.OWN_DIRECTION(axis="XY"[axis]),))
            directions.append(direction)
            continue
        first, *others = (_like(laid, index, references[axis]) for index in named.values())
        variants[direction.case] = {name: f"{direction.case}_{name}" for name in list(named)[1:]}
        shear = direction.base_shear * direction.second_order * _shear_ratio(first, references[axis])
        found += Sideways(
            tuple(
                LoadCase(name, Nature.EARTHQUAKE)
                for name in (direction.case, *variants[direction.case].values())
            ),
            (first, *({bay: each[bay] - first[bay] for bay in first} for each in others)),
            notes=(taken(axis, list(named), shear, direction.base_shear),),
        )
        directions.append(replace(direction, base_shear=shear, scale=1.0, second_order=1.0, eccentricity=0.0))
    names = [case.name for case in found.cases]
    unsigned = [
        c.name for i, c in enumerate(cases.used) if c.kind is CaseKind.EARTHQUAKE and _enveloped(laid, i)
    ]
    found += Sideways(
        combinations=earthquake_combinations(
            find_hazard(project, settings),
            [each.case for each in directions],
            names,
            skewed=quake.skewed,
            variants=variants,
        ),
        notes=(says.SIGNED(cases=tuple(unsigned)),) * bool(unsigned),
    )
    method = "imported" if any(by_axis) else quake.method
    return found + _naming(own, _ours(laid, own, "Ev")), replace(
        quake, method=method, directions=tuple(directions)
    )


def _enveloped(laid: Mapping[Bay, BayForces], index: int) -> bool:
    return all(
        (each.low[index] != each.high[index]).any() for each in laid.values() if each.high[index].any()
    )


def _shear_ratio(theirs: Mapping[Bay, Array], ours: Mapping[Bay, Array]) -> float:
    """In the lowest lifts, or with no columns in the table, in the beams."""
    bays = [bay for bay in ours if not isinstance(bay.host, BeamLine) and bay.index == 0] or list(ours)
    one, other = (np.array([each[bay][0, [VY, VZ]] for bay in bays]) for each in (theirs, ours))
    return float((one * other).sum() / max((other**2).sum(), _NOISE))


def _wind(laid: Mapping[Bay, BayForces], cases: Cases, own: Forces, project: Project) -> Sideways:
    named = {case.name: index for index, case in enumerate(cases.used) if case.kind is CaseKind.WIND}
    if not named:
        return _naming(own, _ours(laid, own, "W"))
    factor = WIND_CODES[project.wind.code if project.wind else "cirsoc102-2005"].load_factor()
    return Sideways(
        tuple(LoadCase(name, Nature.WIND) for name in named),
        tuple({bay: _larger(each, index) for bay, each in laid.items()} for index in named.values()),
        wind_combinations(factor, list(named), roof=Nature.ROOF_LIVE in cases.natures),
        (says.WIND_TAKEN(factor=factor, cases=tuple(named)),),
    )
