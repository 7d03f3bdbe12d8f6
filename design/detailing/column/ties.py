"""Ties, cross-ties and spirals from the base to the roof."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.bends import closed_stirrup, cross_tie, hooks_meet, wrapping_tie
from design.detailing.column.groups import Piece, grouped, repeated
from design.detailing.column.rounds import ring, spiral, spiral_mandrel
from design.members.column.anchorage import stands_on_base, starter_level
from design.members.column.sizing import Cage
from design.model.bars import BarGroup, Role, bar_area
from design.model.building import Point2
from design.model.structure import Base, Lift
from design.model.units import Array
from design.sections.bar_axes import bent_axis

_BEAM_STEEL = 110.0
"""Depth under a beam's top, and over its soffit, that is left to its bars."""
_FIRST, _LAST = 50.0, 25.0
"""From the floor to the first tie, at most, and from the last tie to the soffit."""
_STEEPEST_CRANK = 0.5
"""A steeper leg is part of a hook."""

_Ties = tuple[Role, tuple[Array, tuple[float, ...]], Sequence[tuple[float, float, float]]]
"""Equal bars: their role, the corners and mandrels of one, and the level and place of each."""


def place_ties(cage: Cage, upper: Cage | None, verticals: Sequence[Piece], rules: Rules) -> list[BarGroup]:
    """`verticals` are the bars that pass through the tier, in its axes."""
    tier, code = cage.tier, rules.code
    groups = _tie_sets(cage, tier.first, _base_levels(cage, code), None, code, cross_below=-math.inf)
    for lift in tier.lifts:
        above = cage if lift is not tier.last else upper
        shaft = _shaft_levels(cage, lift)
        joint = _joint_levels(cage, lift, shaft[-1], above)
        extra = _crank_levels(cage, lift, verticals, [*shaft, *joint], code)
        hooks = _hooks_reach(cage, verticals) if lift is tier.last else math.inf
        if cage.ties.spiral:
            groups += _spiral(cage, lift, rules)
        else:
            groups += _tie_sets(cage, lift, shaft, cage.ties.spacing, code)
        groups += _tie_sets(cage, lift, extra, None, code, cross_below=-math.inf)
        groups += _tie_sets(cage, lift, joint, cage.ties.joint_spacing, code, cross_below=hooks)
    return groups


def _first_tie(cage: Cage) -> float:
    """Low enough that the last tie under the floor can stay clear of the beams' top bars."""
    if cage.ties.spiral:
        return cage.layout.tie
    spacing = cage.ties.joint_spacing
    return min(max(spacing - _BEAM_STEEL - 5, _LAST), _FIRST, cage.ties.spacing / 2)


def _shaft_levels(cage: Cage, lift: Lift) -> list[float]:
    first = lift.bottom + _first_tie(cage)
    if cage.tier.below is None and lift is cage.tier.first:
        first = lift.bottom + min(_FIRST + 10, cage.ties.spacing / 2)
    highest = (
        cage.hook_level - 4 * float(cage.layout.diameters.max()) if cage.onward.hooked.all() else math.inf
    )
    last = max(min(lift.head - _LAST, highest), lift.head - cage.ties.spacing / 2)
    if last - first < _LAST:
        return [(first + last) / 2]
    return list(np.linspace(first, last, math.ceil((last - first) / cage.ties.spacing - 1e-9) + 1).tolist())


def _joint_levels(cage: Cage, lift: Lift, level: float, above: Cage | None) -> list[float]:
    """Each tie as high as the spacing allows, out of the way of the beams' bars if it can be."""
    spacing = cage.ties.joint_spacing
    goal = lift.top + (_first_tie(above) if above else 0.0)
    ceiling = lift.top - cage.layout.cover - cage.layout.tie * 1.5
    bands = [(beam.bottom, beam.bottom + _BEAM_STEEL) for beam in lift.beams]
    bands += [(beam.top - _BEAM_STEEL, beam.top + _LAST) for beam in lift.beams]
    if lift is cage.tier.last and cage.onward.hooked.any():
        under = cage.hook_level - float(cage.layout.diameters.max()) - 2 * cage.layout.tie
        bands.append((under, cage.hook_level + cage.layout.tie / 2))
    levels = []
    while goal - level > spacing + 1e-6 and level < ceiling:
        tries = np.arange(min(level + spacing, ceiling), level + 3 * cage.layout.tie, -5.0).tolist()
        free = (z for z in tries if not any(low < z < high for low, high in bands))
        level = next(free, min(level + spacing, ceiling))
        levels.append(level)
    return levels


def _base_levels(cage: Cage, code: Code) -> list[float]:
    """Two ties that hold the starters while the base is cast, if it is as wide as the column."""
    tier, layout = cage.tier, cage.layout
    if not isinstance(tier.below, Base) or not stands_on_base(tier, layout, spare=layout.tie):
        return []
    low = starter_level(tier, tier.below, layout, code) + 6 * float(layout.diameters.max())
    high = tier.first.bottom - 1.5 * _FIRST
    if high < low:
        return []
    return [low, high] if high - low > 2 * _FIRST else [high]


def _crank_levels(
    cage: Cage, lift: Lift, verticals: Sequence[Piece], levels: list[float], code: Code
) -> list[float]:
    """Hoops between those already there, until the legs near each bend take what it pushes outwards."""
    reach, layout, extra = code.crank_tie_reach(), cage.layout, list[float]()
    hoop = 2 * bar_area(layout.tie) * cage.tier.spec.fyt
    for bend, thrust in _thrusts(cage, verticals, code).items():
        if not lift.bottom < bend <= lift.top:
            continue
        # Under the bend first: the joint above it belongs to the beams' bars.
        for level in (bend + step for step in (*range(-5, -int(reach), -5), *range(0, int(reach), 5))):
            apart = np.abs(np.array([*levels, *extra]) - np.array([[bend], [level]]))
            if (apart[0] <= reach).sum() * hoop >= thrust:
                break
            if apart[1].min() >= 3 * layout.tie + 10 and lift.bottom + _LAST < level < lift.top - _FIRST:
                extra.append(level)
    return sorted(extra)


def _thrusts(cage: Cage, verticals: Sequence[Piece], code: Code) -> dict[float, float]:
    """By level: the greatest force with which bends push on one face."""
    faces: dict[float, list[float]] = {}
    for piece in verticals:
        for level, point, kink in _kinks(piece):
            slope, bar_force = math.hypot(*kink), bar_area(piece.diameter) * cage.tier.spec.fy
            force = float(code.crank_tie_force(bar_force=bar_force, slope=slope))
            own = faces.setdefault(level, [0.0] * 4)
            for axis in (0, 1):
                if (push := -force * kink[axis] / slope) * point[axis] > 0:
                    own[axis + 2 * (push < 0)] += abs(push)
    return {level: max(pushes) for level, pushes in faces.items()}


def _kinks(piece: Piece) -> Iterator[tuple[float, Point2, Point2]]:
    """Level, place and change of slope of each bend of a crank."""
    corners = piece.corners.tolist()
    steps = [(b[0] - a[0], b[1] - a[1], b[2] - a[2]) for a, b in pairwise(corners)]
    slopes = [(y / up, z / up) if math.hypot(y, z) < _STEEPEST_CRANK * up else None for up, y, z in steps]
    for (level, y, z), (under, over) in zip(corners[1:], pairwise(slopes), strict=False):
        if under and over and under != over:
            yield round(level, 3), (y, z), (over[0] - under[0], over[1] - under[1])


def _hooks_reach(cage: Cage, verticals: Sequence[Piece]) -> float:
    """The level from which hooks fill the core, so that a cross-tie cannot pass."""
    if not cage.onward.hooked.any():
        return math.inf
    tips = [piece.corners[-1, 0] for piece in verticals if piece.corners[-1, 0] <= piece.corners[-2, 0]]
    return min([*tips, cage.hook_level - 4 * float(cage.layout.diameters.max())]) - 2 * cage.layout.tie


def tie_axes(cage: Cage, code: Code) -> list[tuple[Array, float]]:
    """The y and z along each tie of one set, round its bends; and its diameter."""
    db, shapes = (
        cage.layout.tie,
        (_limb_ties if cage.layout.section.limbs else _ties)(cage, [0.0], [0.0], code),
    )
    return [
        ((bent_axis(np.insert(corners, 0, 0.0, axis=1), (np.array(mandrels) + db) / 2) + place)[:, 1:], db)
        for _, (corners, mandrels), places in shapes
        for place in places
    ]


def _tie_sets(
    cage: Cage,
    lift: Lift,
    levels: list[float],
    spacing: float | None,
    code: Code,
    cross_below: float = math.inf,
) -> list[BarGroup]:
    crossed = [level for level in levels if level < cross_below]
    shapes = (_limb_ties if cage.layout.section.limbs else _ties)(cage, levels, crossed, code)
    db = cage.layout.tie
    return [
        repeated(
            Piece(
                role=role,
                diameter=db,
                corners=np.insert(corners, 0, 0.0, axis=1),
                mandrels=mandrels,
                serves=lift.guids,
            ),
            np.array(offsets, dtype=float),
            cage.tier.first,
            cage.tier.stack.name,
            spacing,
        )
        for role, (corners, mandrels), offsets in shapes
        if offsets
    ]


def _ties(cage: Cage, levels: list[float], crossed: list[float], code: Code) -> list[_Ties]:
    """A hoop at each level, with the cross-ties of one direction on it and the others under it."""
    layout, db = cage.layout, cage.layout.tie
    b, h = layout.section.b - 2 * layout.cover, layout.section.h - 2 * layout.cover
    along_z, along_y = (
        (wrapping_tie if hooks_meet(row, db, code) else cross_tie)(side, db, code)
        for side, row in zip((h, b), cage.ties.cross, strict=True)
    )
    return [
        (
            Role.TIE,
            ring(layout, code) if layout.section.circular else closed_stirrup(b, h, db, code),
            [(z, 0, 0) for z in levels],
        ),
        (Role.CROSSTIE, along_z, [(level + db, y, 0) for y in cage.ties.cross[0] for level in crossed]),
        (
            Role.CROSSTIE,
            (along_y[0][:, ::-1], along_y[1]),
            [(level - db, 0, z) for z in cage.ties.cross[1] for level in crossed],
        ),
    ]


def _limb_ties(cage: Cage, levels: list[float], crossed: list[float], code: Code) -> list[_Ties]:
    """The hoop of the second limb lies on that of the first, and the cross-ties over and under the two."""
    db, cover, found = cage.layout.tie, cage.layout.cover, list[_Ties]()
    for index, (y0, z0, y1, z1) in enumerate(cage.layout.section.limbs):
        hoop = closed_stirrup(y1 - y0 - 2 * cover, z1 - z0 - 2 * cover, db, code)
        places = [(level + (index - 0.5) * db, (y0 + y1) / 2, (z0 + z1) / 2) for level in levels]
        found.append((Role.TIE, hoop, places))
    for axis, at, low, high in cage.ties.chords:
        corners, mandrels = cross_tie(high - low - 2 * cover, db, code)
        y, z = (at, (low + high) / 2)[:: 1 - 2 * axis]
        places = [(level + (1.5 - 3 * axis) * db, y, z) for level in crossed]
        found.append((Role.CROSSTIE, (corners[:, :: 1 - 2 * axis], mandrels), places))
    return found


def _spiral(cage: Cage, lift: Lift, rules: Rules) -> list[BarGroup]:
    """Up to the beams' bottom bars, which could not be threaded through it. Hoops go on from there."""
    layout = cage.layout
    bare = cage.tier.below is None and lift is cage.tier.first
    bottom = lift.bottom + layout.tie / 2 + (layout.cover if bare else 0.0)
    top = min(lift.head + _LAST, lift.top - layout.cover - layout.tie / 2)
    pieces = [
        Piece(
            role=Role.SPIRAL,
            diameter=layout.tie,
            corners=corners,
            mandrels=(spiral_mandrel(layout),) * (len(corners) - 2),
            serves=lift.guids,
        )
        for corners in spiral(layout, cage.ties.spacing, bottom, top, rules.stock_length, rules.code)
    ]
    return [
        replace(group, spacing=cage.ties.spacing)
        for group in grouped(pieces, cage.tier.first, cage.tier.stack.name)
    ]
