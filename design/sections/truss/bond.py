"""How much of a bar's strength the length beyond a section anchors."""

from design.codes.protocol import Code
from design.model.spec import MemberSpec

_TAIL_COVER = 0.0
"""No credit is taken for the cover behind a hook."""


def straight_share(length: float, db: float, cb: float, top: bool, spec: MemberSpec, code: Code) -> float:
    full = code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=top, cb=cb)
    return min(length / full, 1.0) if length >= code.min_development_length() else 0.0


def hook_length(db: float, side: float, pitch: float, spec: MemberSpec, code: Code) -> float:
    return code.hook_length(
        db=db, fc=spec.fc, fy=spec.fy, side_cover=side, tail_cover=_TAIL_COVER, pitch=pitch, in_column=False
    )


def hooked_share(length: float, db: float, side: float, pitch: float, spec: MemberSpec, code: Code) -> float:
    """`length` runs to the outside of the hook."""
    share = length / hook_length(db, side, pitch, spec, code)
    partly = code.hook_takes_excess_steel() and length >= code.min_hook_length(db=db)
    return 1.0 if share >= 1 else share * partly
