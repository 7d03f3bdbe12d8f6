"""Finding the member of each bar that somebody else modelled, by where it lies and which way it runs."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.model.bars import BarGroup, Role
from design.model.building import Building, Element, Kind, Material
from design.model.column_shapes import depth_inside
from design.model.structure import BeamLine, ColumnStack, Structure
from design.model.units import Array

_SAMPLES = 24
_SKIN = 5.0
_REACH = 600.0
"""How far past its member's own solid a bar is looked for: into the joints."""
_LEAST_SHARE = 0.25


@dataclass(frozen=True, eq=False)
class _Single:
    group: BarGroup
    corners: Array
    samples: Array
    """Evenly along it."""


@dataclass(frozen=True, order=True)
class _Claim:
    """The stronger takes the bar: a member that it runs along or wraps, before one that only holds it."""

    fits: bool
    share: float
    cage: str
    serves: tuple[str, ...]
    role: Role


def in_their_members(
    bars: Sequence[BarGroup], building: Building, structure: Structure, code: Code
) -> list[BarGroup]:
    """Equal bars of one member become one group. One that lies in no concrete goes to the nearest."""
    concrete = [
        e for e in building.elements if e.material is Material.CONCRETE and not e.weightless and e.volume
    ]
    tree = shapely.STRtree([each.footprint for each in concrete])
    hosts = {guid: host for host in structure.hosts[::-1] for guid in host.guids}
    hosts |= {guid: deck for deck in structure.decks for guid in deck.guids}
    equal: dict[Hashable, list[tuple[_Single, _Claim]]] = {}
    for single in _singles(bars):
        plan = shapely.multipoints(single.samples[:, :2])
        near = [concrete[i] for i in np.sort(tree.query(plan, "dwithin", _REACH))] or [
            concrete[tree.nearest(plan)]
        ]
        claims = [_by_solid(single, each, getattr(hosts.get(each.guid), "name", "")) for each in near]
        for host in {id(hosts[e.guid]): hosts[e.guid] for e in near if e.guid in hosts}.values():
            if isinstance(host, BeamLine | ColumnStack):
                claims += _by_line(single, host) if isinstance(host, BeamLine) else _by_stack(single, host)
        claim = max(claims)
        shape = (np.round(single.corners - single.corners[0]) + 0.0).tobytes()
        key = claim.cage, claim.serves, claim.role, single.group.diameter, shape
        equal.setdefault(key, []).append((single, claim))
    return [_grouped(each, code) for each in equal.values()]


def _singles(bars: Sequence[BarGroup]) -> Iterator[_Single]:
    for group in bars:
        along = np.r_[0.0, np.cumsum(group.legs)]
        at = (np.arange(_SAMPLES) + 0.5) / _SAMPLES * along[-1]
        samples = np.column_stack([np.interp(at, along, axis) for axis in group.centreline.T])
        yield from (_Single(group, group.centreline + offset, samples + offset) for offset in group.offsets)


def _grouped(equal: Sequence[tuple[_Single, _Claim]], code: Code) -> BarGroup:
    (first, claim), starts = equal[0], np.array([single.corners[0] for single, _ in equal])
    least = code.mandrel(db=first.group.diameter, stirrup=claim.role.transverse)
    return replace(
        first.group,
        cage=claim.cage,
        serves=claim.serves,
        role=claim.role,
        centreline=first.corners,
        mandrels=tuple(least if math.isnan(each) else each for each in first.group.mandrels),
        offsets=starts - starts[0],
    )


def _by_solid(single: _Single, element: Element, cage: str) -> _Claim:
    z = single.samples[:, 2]
    inside = (
        shapely.contains_xy(element.footprint, single.samples[:, :2])
        & (z > element.bottom)
        & (z < element.top)
    )
    apart = shapely.distance(element.footprint, shapely.points(single.samples[:, :2])) + np.abs(
        z - np.clip(z, element.bottom, element.top)
    )
    share = (
        float(inside.mean()) * (0.5 if element.kind in (Kind.BEAM, Kind.COLUMN) else 1.0)
        - 1e-6 * apart.mean()
    )
    role = Role.TOP if z.mean() > (element.bottom + element.top) / 2 else Role.BOTTOM
    return _Claim(False, float(share), cage, (element.guid,), role)


def _lie(corners: Array) -> tuple[bool, bool]:
    """In a member's axes: whether the bar runs along it, and whether it lies across it."""
    steps = np.diff(corners, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    along = np.abs(steps[:, 0]) / lengths
    return bool(lengths[along > 0.9].sum() > 0.4 * lengths.sum()), bool((along < 0.15).all())


def _by_line(single: _Single, line: BeamLine) -> list[_Claim]:
    (x, y, z), (runs, across) = line.to_local(single.samples).T, _lie(line.to_local(single.corners))
    held, middle = dict[str, NDArray[np.bool_]](), 0.0
    for span in line.spans:
        x0, x1 = span.start.x0 if span.start else span.x0, span.end.x1 if span.end else span.x1
        web = (np.abs(y - span.y) < span.b / 2 + _SKIN) & (z > span.bottom - _SKIN) & (z < span.top + _SKIN)
        if (inside := web & (x > x0) & (x < x1)).any():
            held[span.guids[0]], middle = held.get(span.guids[0], False) | inside, span.top - span.h / 2
    if not held:
        return []
    share = float(np.any(list(held.values()), axis=0).mean())
    wraps = across and share > 0.95 and len(single.corners) > 2 and np.ptp(z) > 50
    role = Role.STIRRUP if across else Role.TOP if np.median(z) > middle else Role.BOTTOM
    serves = tuple(sorted(held, key=lambda guid: -held[guid].sum()))
    return (
        [_Claim(True, share, line.name, serves, role)] if wraps or (runs and share > 2 * _LEAST_SHARE) else []
    )


def _by_stack(single: _Single, stack: ColumnStack) -> list[_Claim]:
    held: dict[str, NDArray[np.bool_]] = {}
    for lift in stack.lifts:
        (x, y, z), size = lift.to_local(single.samples).T, lift.section
        inside = depth_inside(replace(size, circular=False), np.column_stack([y, z])) > -_SKIN
        bottom = stack.base.bottom if stack.base and lift is stack.lifts[0] else lift.bottom
        if (inside := inside & (x >= bottom) & (x < lift.top)).any():
            held[lift.guids[0]] = held.get(lift.guids[0], False) | inside
    if not held:
        return []
    share, (runs, across) = (
        float(np.any(list(held.values()), axis=0).mean()),
        _lie(stack.lifts[0].to_local(single.corners)),
    )
    wraps = across and share > 0.95 and len(single.corners) > 2
    role, serves = (
        Role.TIE if across else Role.LONGITUDINAL,
        tuple(sorted(held, key=lambda guid: -held[guid].sum())),
    )
    upright = runs and share > _LEAST_SHARE and np.ptp(single.samples[:, 2]) > _REACH
    return [_Claim(True, share + 0.01, stack.name, serves, role)] if wraps or upright else []
