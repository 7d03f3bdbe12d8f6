"""How far the hooks of a ductile column go into its base and its last joint, and how far they must."""

from design.codes.chapters.ductile_columns import End
from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.members.column.anchorage import starter_level
from design.members.column.layout import Layout
from design.members.column.tiers import Tier
from design.model.column_shapes import depth_within
from design.model.structure import Base, ColumnStack, Lift

_BEAM_STEEL = 100.0
_DEEP_BASE, _DEEP_ANCHORAGE = 1200.0, 36
"""In deeper concrete the bars go this many diameters down."""


def base_level(stack: ColumnStack, base: Base, layout: Layout, code: Code) -> float:
    """Of the underside of the feet. They lie in two layers, so half of them are a diameter higher."""
    level, bottom = starter_level(Tier(stack, range(1)), base, layout, code), stack.lifts[0].bottom
    if bottom - base.bottom <= _DEEP_BASE:
        return level
    return min(level, max(bottom - _DEEP_ANCHORAGE * float(layout.diameters.max()), base.bottom + 150.0))


def base_ratio(first: Tier, base: Base, layout: Layout, concrete: Code, code: SeismicCode) -> float:
    """The depth that the bars need over the one that they have."""
    assert first.seat is not None
    lift, db = first.first, float(layout.diameters.max())
    level = base_level(first.stack, base, layout, concrete) + db
    ordinary = concrete.hook_length(
        db=db,
        fc=base.fc,
        fy=lift.spec.fy,
        side_cover=float(depth_within(first.seat, layout.points).min()) - db / 2,
        tail_cover=level - db - base.bottom,
        pitch=layout.clear + db,
        in_column=False,
    )
    start = code.columns.anchorage_start(db=db, depth=lift.foot - base.bottom, end=End.HINGE)
    needed = start + code.joints.hook_length(db=db, fc=base.fc, fy=lift.spec.fy, ordinary=ordinary)
    return max(needed, ordinary) / max(lift.foot - level, 1.0)


def head_reach(lift: Lift, layout: Layout, end: End, concrete: Code, code: SeismicCode) -> float:
    """That a hook needs, from the head of the lift."""
    db, depth, spec = float(layout.diameters.max()), lift.top - lift.head, lift.spec
    ordinary = concrete.hook_length(
        db=db,
        fc=spec.fc,
        fy=spec.fy,
        side_cover=layout.cover + layout.tie,
        tail_cover=layout.cover + layout.tie,
        pitch=layout.clear + db,
        in_column=True,
    )
    start = code.columns.anchorage_start(db=db, depth=depth, end=end)
    hook = code.joints.hook_length(db=db, fc=spec.fc, fy=spec.fy, ordinary=ordinary)
    return max(start + hook, ordinary, code.columns.min_hook_reach(depth=depth))


def highest_hook(lift: Lift, layout: Layout) -> float:
    return lift.top - layout.cover - layout.tie


def hook_level(lift: Lift, layout: Layout, reach: float) -> float:
    """Of the top of the upper layer of hooks: under the beams' top bars if the anchorage allows."""
    needed = lift.head + reach + float(layout.diameters.max())
    return min(highest_hook(lift, layout), max(lift.top - _BEAM_STEEL, needed))
