"""The status that each element ends with."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace

from design.messages import Message
from design.messages import verdicts as say
from design.messages.shortlist import shortlist
from design.model.building import Building, Element, Material
from design.model.checks import WORST_RATIO, Check, Exclusion, Status, Unit, Verdict
from design.model.structure import Structure

_NAMED_FAILURES = 2


def judge(
    building: Building,
    checks: Iterable[Check],
    exclusions: Mapping[str, Exclusion],
    remedies: Mapping[str, Message],
) -> dict[str, Verdict]:
    """An element is `ok` only if nothing excludes it, it has checks, and it passes them all."""
    by_member: dict[str, list[Check]] = {}
    for check in checks:
        by_member.setdefault(check.member, []).append(check)
    verdicts = {}
    for element in building.elements:
        own = tuple(by_member.get(element.guid, ()))
        exclusion = (
            element.exclusion or exclusions.get(element.guid) or (None if own else _unchecked(element))
        )
        if exclusion:
            verdicts[element.guid] = Verdict(exclusion.status, exclusion.reason)
        elif not all(check.passes for check in own):
            reason = say.FAILS(checks=_failures(own), remedy=remedies.get(element.guid, ""))
            verdicts[element.guid] = Verdict(Status.FAILS, reason, own)
        elif element.lightweight:
            verdicts[element.guid] = Verdict(Status.NOT_DESIGNED, say.LIGHTWEIGHT(), own)
        else:
            verdicts[element.guid] = Verdict(Status.OK, None, own)
    return verdicts


def judge_in_part(building: Building, checks: Iterable[Check], unchecked: Message) -> dict[str, Verdict]:
    """What passes only some of the checks that it needs is `not_designed`, and keeps them."""
    return {
        guid: replace(own, status=Status.NOT_DESIGNED, reason=unchecked) if own.status is Status.OK else own
        for guid, own in judge(building, checks, {}, {}).items()
    }


def foresee(building: Building, structure: Structure) -> dict[str, Verdict]:
    """Before any design: `ok` stands for a member that goes on to be designed."""
    verdicts = judge(building, (), structure.exclusions, {})
    return verdicts | {guid: Verdict(Status.OK) for host in structure.hosts for guid in host.guids}


def _unchecked(element: Element) -> Exclusion:
    if element.material is not Material.CONCRETE:
        return Exclusion(Status.SKIPPED, say.NOT_CONCRETE())
    return Exclusion(Status.NOT_DESIGNED, say.KIND_NOT_DESIGNED.get(element.kind, say.NO_METHOD)())


def _failures(checks: Iterable[Check]) -> Message:
    """Strength is named before sizes and spacings, which in a crowded section are only its symptoms."""
    failed = [check for check in checks if not check.passes]
    failed.sort(key=lambda check: (check.criterion.unit in (Unit.MM, Unit.MM2), -check.ratio))
    return shortlist([_exceeded(check) for check in failed], _NAMED_FAILURES)


def _exceeded(check: Check) -> Message:
    if check.ratio == WORST_RATIO:
        return say.NOT_MET(title=check.criterion.title, clause=check.clause)
    ratio = math.ceil(check.ratio * 100) / 100
    return say.EXCEEDED(title=check.criterion.title, ratio=ratio, clause=check.clause)
