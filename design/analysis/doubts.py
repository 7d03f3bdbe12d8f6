"""The beams and columns whose forces the analysis cannot vouch for, each with its reason."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from design.analysis.flat_slabs import beside_carried_walls, find_flat_slabs
from design.analysis.grazing import grazing
from design.analysis.lines import Spanned, pieces_of
from design.analysis.loads import Loader
from design.analysis.plan import GAP, Finder
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton
from design.analysis.stretches import off_the_common_section
from design.analysis.uprights import Upright
from design.messages import Message
from design.messages import analysis as text
from design.model.building import Beam, Column, Element, Kind, Material
from design.model.checks import Exclusion, Status
from design.model.precedence import spec_for
from design.model.structure import Lift

Doubts = Iterator[tuple[Element, Message]]

_NEARBY = 600.0
_LEAST_SIDE = 50.0
_LEAST_COMMON = 0.39


def is_candidate(element: Element) -> bool:
    """Whether it is a concrete beam or column that reading has not already ruled out."""
    member = element.kind in (Kind.BEAM, Kind.COLUMN) and element.material is Material.CONCRETE
    return member and element.exclusion is None and not element.weightless


def find_exclusions(
    loader: Loader,
    spanned: Mapping[Run, Spanned],
    lifts: Mapping[Upright, Sequence[Lift]],
    *,
    doubtful: Sequence[Run | int],
    unstable: set[int],
    others: Iterable[tuple[Element, Message]] = (),
) -> dict[str, Exclusion]:
    model = loader.path.model
    skeleton, by_guid = model.skeleton, model.building.by_guid
    flat = find_flat_slabs(loader.path)
    doubts = [
        *_set_aside(loader),
        *((e, text.UNSTABLE()) for joint in sorted(unstable) for e in _members_at(skeleton, joint)),
        *_under_loose_parts(loader, doubtful),
        *_odd_beams(spanned.values()),
        *(doubt for each in spanned.values() for doubt in off_the_common_section(each)),
        *grazing(spanned.values(), skeleton),
        *((piece.beam, text.WITHIN_FLAT_SLAB()) for run in flat.runs for piece in run.pieces),
        *_shaped_columns(loader),
        *_odd_columns(loader, lifts, flat.joints),
        *((e, text.BESIDE_A_CARRIED_WALL(mark=wall.mark)) for e, wall in beside_carried_walls(loader.path)),
        *others,
    ]
    reasons: dict[Element, Message] = {}
    for element, reason in doubts:
        if is_candidate(element):
            reasons.setdefault(element, reason)
    # One cage runs through all the elements of a span or a lift.
    shared = [span.guids for each in spanned.values() for span in each.spans]
    shared += [lift.guids for each in lifts.values() for lift in each]
    together = [[by_guid[guid] for guid in guids] for guids in shared if len(guids) > 1]
    while spoilt := {
        element: text.SHARES_A_CAGE(mark=other.mark)
        for group in together
        for other in group
        if other in reasons or not is_candidate(other)
        for element in group
        if is_candidate(element) and element not in reasons
    }:
        reasons.update(spoilt)
    # The stretches of one beam share its GlobalId, and the first reason is the most telling.
    exclusions: dict[str, Exclusion] = {}
    for element, reason in reasons.items():
        exclusions.setdefault(element.guid, Exclusion(Status.NOT_DESIGNED, reason))
    return exclusions


def _set_aside(loader: Loader) -> Doubts:
    path = loader.path
    rests = {body.element: bool(body.feet) for body in path.bodies}
    framed: set[Element] = {piece.beam for run in path.model.skeleton.stops for piece in run.pieces}
    framed.update(post.element for post in loader.post_weights)
    for element in path.model.building.elements:
        if not isinstance(element, Beam | Column):
            yield element, text.ODD_SHAPE()
        elif element not in framed:
            yield element, text.OFF_THE_FRAME() if rests.get(element) else text.FLOATING()


def _members_at(skeleton: Skeleton, joint: int) -> list[Element]:
    beams = [piece.beam for run, _ in skeleton.runs_at.get(joint, []) for piece in run.pieces]
    return [*beams, *(post.element for u, _ in skeleton.uprights_at.get(joint, []) for post in u.posts)]


def _under_loose_parts(loader: Loader, doubtful: Sequence[Run | int]) -> Doubts:
    """Those that a loose part fell on, and those so near that it may have been meant to rest on them."""
    if not loader.loose:
        return
    skeleton, loose = loader.path.model.skeleton, Finder(loader.loose)
    for taker in doubtful:
        if isinstance(taker, Run):
            members: list[Element] = [piece.beam for piece in taker.pieces]
        else:
            members = [u.post_under(zone.low).element for u, zone in skeleton.uprights_at.get(taker, [])]
        for element in members:
            above = [e for e in loader.loose if e.top > element.bottom] or loader.loose
            part = min(above, key=lambda e: (round(e.footprint.distance(element.footprint)), e.bottom))
            yield element, text.UNDER_A_LOOSE_PART(mark=part.mark)
    for element in filter(is_candidate, loader.path.model.building.elements):
        if not element.footprint.is_empty:
            for part in loose.touching(element, _NEARBY)[:1]:
                yield element, text.UNDER_A_LOOSE_PART(mark=part.mark)


def _odd_beams(spanned: Iterable[Spanned]) -> Doubts:
    for each in spanned:
        if not each.spans:
            yield from ((piece.beam, text.NO_SPAN()) for piece in each.run.pieces)
        for span in each.spans:
            pieces = pieces_of(each.run, span)
            inside = [p for p in pieces if min(p.x1, span.x1) - max(p.x0, span.x0) > 2 * GAP]
            largest = max((p.b * p.h for p in inside), default=0.0)
            ends = [end for end in (span.start, span.end) if end is not None]
            if any(end.x0 - GAP < x < end.x1 + GAP for end in ends for x in each.held.kinks):
                yield from ((piece.beam, text.KINKED()) for piece in pieces)
            if span.b * span.h < _LEAST_COMMON * largest or min(span.b, span.h) < _LEAST_SIDE:
                yield from ((piece.beam, text.OUT_OF_LINE()) for piece in pieces)


def _shaped_columns(loader: Loader) -> Doubts:
    for column in loader.path.model.building.of_type(Column):
        if column.section.limbs and loader.project.seismic:
            yield column, text.SHAKEN_LIMBS()
        elif column.section.limbs and spec_for(loader.project, column).bars.longitudinal:
            yield column, text.FIXED_BARS_IN_LIMBS()


def _odd_columns(loader: Loader, lifts: Mapping[Upright, Sequence[Lift]], flat: set[int]) -> Doubts:
    model = loader.path.model
    for upright, own in lifts.items():
        zones = model.skeleton.zones[upright]
        if not own:
            yield from ((post.element, text.NO_CLEAR_HEIGHT()) for post in upright.posts)
        for lift, lower, upper in zip(own, zones, zones[1:], strict=False):
            if not flat.isdisjoint((lower.joint, upper.joint)):
                yield from ((model.building.by_guid[guid], text.FLAT_SLAB()) for guid in lift.guids)
