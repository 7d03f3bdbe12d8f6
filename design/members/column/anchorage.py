"""How far bars reach into a base or a joint, and the share of their yield stress that this develops."""

import math

import numpy as np

from design.codes.protocol import Code
from design.members.column.layout import Layout, distances, tie_cover
from design.members.column.tiers import Tier
from design.model.column_shapes import depth_inside, depth_within
from design.model.structure import Base
from design.model.units import Array

_STEP = 50.0
_BEAM_STEEL = 100.0
"""Depth that is left to the top bars of the beams."""
_HOOK_ROOM = 0.95
_THIN_BASE, _THIN_MAT, _THICK_MAT = 500.0, 2 * 12.0, 2 * 20.0
"""Room for the base's own two layers of bottom bars, which are not designed here."""
_DEEP_BASE = 1200.0
"""In deeper concrete, such as a wall or a pile, starters go no further than they need."""
_FULL_ANCHORAGE = 25
"""In diameters: enough for a hook in tension and for compression, at ordinary strengths."""


def starter_level(tier: Tier, base: Base, layout: Layout, code: Code) -> float:
    """Of the underside of the starters' feet."""
    depth = tier.first.bottom - base.bottom
    reach = depth - code.footing_cover() - (_THIN_MAT if depth <= _THIN_BASE else _THICK_MAT)
    if depth > _DEEP_BASE:
        db = float(layout.diameters.max())
        needed = max(
            code.compression_development_length(db=db, fc=base.fc, fy=tier.spec.fy), _FULL_ANCHORAGE * db
        )
        reach = min(reach, math.ceil(needed / _STEP) * _STEP)
    return tier.first.bottom - max(reach, 0.0)


def hook_level(tier: Tier, layout: Layout, code: Code, *, raised: bool) -> float:
    """Of the hooks' top: under the beams' top bars or, if `raised` or too short there, under the cover."""
    db = float(layout.diameters.max())
    height = tier.last.top - tier.first.bottom
    low = tier.first.bottom + math.floor((height - _BEAM_STEEL) / _STEP + 1e-6) * _STEP
    if not raised and low - tier.last.head >= code.min_hook_length(db=db):
        return low
    return tier.last.top - tie_cover(db, layout.tie, tier.spec, code) - layout.tie


def lap_length(tier: Tier, thin: float, thick: float, cb: float, code: Code, *, tension: bool) -> float:
    """The lap of the thinner bar, and no less than develops the thicker."""
    fc, fy, cb = tier.spec.fc, tier.spec.fy, max(cb, thin / 2)
    lengths = [
        code.compression_lap(db=thin, fc=fc, fy=fy),
        code.compression_development_length(db=thick, fc=fc, fy=fy),
    ]
    if tension:
        lengths.append(code.tension_lap(db=thin, fc=fc, fy=fy, top=False, cb=cb))
        lengths.append(code.development_length(db=thick, fc=fc, fy=fy, top=False, cb=cb))
    return max(lengths)


def stands_on_base(tier: Tier, layout: Layout, spare: float = 0.0) -> bool:
    """Whether the bars could go straight down into the base with their cover, and so much to `spare`."""
    if not isinstance(tier.below, Base) or tier.seat is None:
        return False
    needed = layout.cover + layout.tie + layout.diameters / 2 + spare - 0.3
    return bool((depth_within(tier.seat, layout.points) >= needed).all())


def hooks_fit(layout: Layout, code: Code) -> bool:
    """Whether every bar has room for a 180° hook within the ties."""
    db = float(layout.diameters.max())
    room = _HOOK_ROOM * float(distances(layout.points, layout.points).max(axis=1).min())
    return code.mandrel(db=db, stirrup=False) + db <= room


def base_shares(tier: Tier, base: Base, layout: Layout, starters: Array, at: float, code: Code) -> Array:
    """At a level, in tension and in compression; shape (2, bar)."""
    assert tier.seat is not None
    level = starter_level(tier, base, layout, code)
    edges = depth_within(tier.seat, starters)
    edge = float(edges.min())
    shares = _shares(
        layout,
        starters,
        at - level,
        edge,
        level - base.bottom,
        base.fc,
        tier.spec.fy,
        False,
        code,
    )
    return np.asarray(shares * (edges > 0))


def head_shares(tier: Tier, layout: Layout, level: float, at: float, code: Code) -> Array:
    """At a level, of bars that end in hooks at `level`; shape (2, bar)."""
    edge = float(depth_inside(tier.section, layout.points).min())
    reach, tail_cover = level - at, tier.last.top - level
    return _shares(layout, layout.points, reach, edge, tail_cover, tier.spec.fc, tier.spec.fy, True, code)


def _shares(
    layout: Layout,
    points: Array,
    reach: float,
    edge: float,
    tail_cover: float,
    fc: float,
    fy: float,
    in_column: bool,
    code: Code,
) -> Array:
    """The excess-steel rule turned round: a bar that has part of its length takes that part of its force."""
    pitch = float((distances(points, points) + np.diag(np.full(len(points), math.inf))).min())
    shares = np.zeros((2, len(points)))
    for db in set(layout.diameters.tolist()):
        hook = code.hook_length(
            db=db,
            fc=fc,
            fy=fy,
            side_cover=edge - db / 2,
            tail_cover=tail_cover,
            pitch=pitch,
            in_column=in_column,
        )
        straight = code.development_length(
            db=db, fc=fc, fy=fy, top=False, cb=max(min(edge, pitch / 2), db / 2)
        )
        pushed = code.compression_development_length(db=db, fc=fc, fy=fy)
        least_hook = code.min_hook_length(db=db) if code.hook_takes_excess_steel() else hook
        pulled = max(_share(reach, hook, least_hook), _share(reach, straight, code.min_development_length()))
        shares[:, layout.diameters == db] = [
            [pulled],
            [_share(reach, pushed, code.min_compression_development_length())],
        ]
    return shares


def _share(reach: float, full: float, least: float) -> float:
    return min(1.0, reach / full) if reach >= least - 1e-6 else 0.0
