"""A building, a structure and forces of just one member, so that it can go the way of all the others."""

from design.codes.protocol import Code
from design.model.job import Job
from design.model.single_member import SingleMember
from design.single import foundation, prestressed, region, seismic, slab, stair, wall
from design.single.kind import Kinds

KINDS: Kinds = {
    **seismic.KINDS,
    **slab.KINDS,
    **stair.KINDS,
    **region.KINDS,
    **foundation.KINDS,
    **prestressed.KINDS,
    **wall.KINDS,
}


def set_up(member: SingleMember, code: Code) -> Job:
    return next(kind for kind in KINDS.values() if kind.keys is type(member)).set_up(member, code)
