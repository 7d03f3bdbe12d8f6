"""The forces of a table on every bay, under the one placement that can be trusted."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.imported.bays import LEVER, Bay, sampled
from design.imported.matching import Matcher, Matches
from design.imported.placement import Placement, find_placements
from design.imported.stations import BayForces, bay_forces
from design.messages import Message
from design.messages import forces as say
from design.messages.shortlist import shortlist
from design.model.building import Kind
from design.model.errors import InputError
from design.model.forces import N
from design.model.loading import Nature
from design.model.units import Array, M

_ALIKE = 0.02
"""Share of a bay's largest force by which two placements may differ and still be the same design."""
_MOST_RIVALS = 8


@dataclass(frozen=True, eq=False)
class Laid:
    forces: dict[Bay, BayForces]
    lacking: dict[Bay, Message]
    """Why each of the other bays has none."""
    matches: Matches
    notes: tuple[Message, ...] = ()


def lay(matcher: Matcher, source: str) -> Laid:
    """Raises `InputError` if nothing matches, or if the match is a guess that would change the design."""
    placements = find_placements(matcher.members, matcher.bays, matcher.named, matcher.settings)
    best = placements[0] if placements else None
    laid = _lay(matcher, best)
    if not laid.forces:
        raise InputError(source, _why_no_match(matcher, laid, best))
    if best is None:
        return laid
    x, y, z = (round(value / M, 3) + 0.0 for value in best.shift)
    notes = [say.PLACED(turn=round(math.degrees(best.turn), 2) + 0.0, x=x, y=y, z=z)]
    rivals = placements[1:]
    if rivals and len(rivals) < _MOST_RIVALS and all(_alike(laid, _lay(matcher, p), matcher) for p in rivals):
        notes.append(say.SYMMETRIC_ALIKE(count=len(placements)))
    elif rivals and (best.unmoved or (best.unturned and not rivals[0].unturned)):
        notes.append(say.SYMMETRIC_UNTURNED(count=len(placements)))
    elif rivals:
        choices = "; ".join(map(_as_settings, placements[:4]))
        raise InputError(
            source,
            f"its model fits the building in {len(placements)} ways, with different forces. Give the right "
            "one under [forces] in the project file, or name an off-centre member in [forces.members]: "
            + choices,
        )
    return replace(laid, notes=tuple(notes))


def _as_settings(placement: Placement) -> str:
    shift = ", ".join(f"{round(value / M, 3) + 0.0:.3f}" for value in placement.shift)
    return f"turn_deg = {round(math.degrees(placement.turn), 6) + 0.0:.10g} and shift_m = [{shift}]"


def _why_no_match(matcher: Matcher, laid: Laid, placement: Placement | None) -> str:
    if laid.matches.pieces or laid.matches.misfits:
        bay = next(iter([*laid.matches.misfits, *laid.matches.pieces]))
        mark = matcher.building.by_guid[bay.guids[0]].mark
        return f"gives no member of the model its forces. For {mark}, {laid.lacking[bay]}"
    cure = 'name its members under [forces.members] in the project file, as in "{}" = "V101"'
    cure = cure.format(matcher.members[0].name)
    if placement or any(member.start for member in matcher.members):
        return (
            f"its coordinates do not fit the building. Check their unit, `turn_deg` and `shift_m`, or {cure}"
        )
    return f"has neither coordinates nor GlobalIds of the model. Export its nodes and members too, or {cure}"


def _lay(matcher: Matcher, placement: Placement | None) -> Laid:
    matches, names = matcher.match(placement), [case.name for case in matcher.cases.used]
    found = {bay: bay_forces(bay, pieces, names) for bay, pieces in matches.pieces.items() if pieces}
    forces = {bay: each for bay, each in found.items() if each}
    lacking = {}
    usual = {
        kind: np.any(
            [np.zeros(len(names), bool), *(f.present for b, f in forces.items() if b.kind is kind)], axis=0
        )
        for kind in (Kind.BEAM, Kind.COLUMN)
    }
    for bay in matcher.bays:
        if bay not in forces:
            lacking[bay] = matches.misfits.get(
                bay, say.PARTLY_COVERED() if bay in found else say.NOT_IN_TABLE()
            )
        elif missing := _missing(forces[bay], usual[bay.kind], matcher.cases.natures):
            lacking[bay] = say.CASES_LACKING(cases=shortlist([names[index] for index in missing], 4))
        elif _is_idle(bay, forces[bay]):
            lacking[bay] = say.ALL_ZERO()
    return Laid({bay: forces[bay] for bay in matcher.bays if bay not in lacking}, lacking, matches)


def _missing(forces: BayForces, usual: np.typing.NDArray[np.bool_], natures: Sequence[Nature]) -> list[int]:
    """Beams and columns may have been exported with different combinations, but not one beam from another."""
    combined = any(
        on and nature is Nature.FACTORED for on, nature in zip(forces.present, natures, strict=True)
    )
    return [int(index) for index in np.flatnonzero(~forces.present & (usual | (not combined)))]


def _is_idle(bay: Bay, forces: BayForces) -> bool:
    """Zeros are taken for a gap in the table, unless our own analysis finds nothing there either."""
    main = [N] if bay.kind is Kind.COLUMN else slice(None)
    return bool(bay.own[:, main].any() and not (forces.low[..., main].any() or forces.high[..., main].any()))


def _alike(one: Laid, other: Laid, matcher: Matcher) -> bool:
    if one.forces.keys() != other.forces.keys():
        return False
    for bay in one.forces:
        a, b = (_outline(bay, laid.forces[bay], matcher.cases.natures) for laid in (one, other))
        # A column's axial force is much the largest, and must not hide a change in its moments.
        size = np.abs(a[..., 1:]).max() + 0.01 * np.abs(a).max()
        if (np.abs(a - b) > _ALIKE * np.maximum(np.abs(a).max(axis=(0, 1)), size)).any():
            return False
    return True


def _outline(bay: Bay, forces: BayForces, natures: Sequence[Nature]) -> Array:
    """The least and greatest forces of the loads and of the combinations, at a few sections."""
    at = np.linspace(bay.clear[0] + 2.0, bay.clear[1] - 2.0, 8)
    low, high = (sampled(forces.x, side, at) / LEVER for side in (forces.low, forces.high))
    dead, factored = (
        np.array([each is nature for each in natures]) for nature in (Nature.DEAD, Nature.FACTORED)
    )
    live = ~dead & ~factored
    return np.array(
        [
            low[dead].sum(axis=0) + low[live].clip(None, 0.0).sum(axis=0),
            high[dead].sum(axis=0) + high[live].clip(0.0).sum(axis=0),
            low[factored].min(axis=0, initial=0.0),
            high[factored].max(axis=0, initial=0.0),
        ]
    )
