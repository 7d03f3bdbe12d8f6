"""Columns that have no foundation in the model, each with a first pad to gather its loads on."""

import re
import uuid

from design.analysis.plan import heading, rectangle
from design.analysis.soil.blocks import Block
from design.analysis.solved import Solved
from design.analysis.uprights import Upright
from design.model.building import Footing, Kind
from design.model.structure import Structure

_LEDGE = 300.0
_THICKNESS = 300.0
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
"""Of a GlobalId."""


def bare_blocks(structure: Structure, solved: Solved) -> dict[Upright, Block]:
    designed = {stack.lifts[0].guids[0]: stack for stack in structure.stacks if stack.base is None}
    skeleton = solved.model.skeleton
    marks = (re.fullmatch(r"Z(\d+)", element.mark) for element in solved.model.building.elements)
    number = max((int(mark[1]) for mark in marks if mark), default=0)
    blocks = {}
    for upright, zones in skeleton.zones.items():
        foot = upright.posts[0]
        alone = len(skeleton.uprights_at[zones[0].joint]) == 1
        if not (upright.grounded and upright.footing is None and alone and foot.element.guid in designed):
            continue
        top = designed[foot.element.guid].lifts[0].bottom
        sides = (side + 2 * _LEDGE for side in (foot.section.b, foot.section.h))
        outline = rectangle(foot.centre, heading(foot.angle), *sides)
        number += 1
        pad = Footing(
            guid=_guid(foot.element.guid),
            kind=Kind.FOOTING,
            mark=f"Z{number}",
            storey=foot.element.storey,
            footprint=outline,
            bottom=top - _THICKNESS,
            top=top,
            volume=outline.area * _THICKNESS,
            edge_thickness=_THICKNESS,
        )
        blocks[upright] = Block(
            elements=(pad,), footprint=outline, bottom=pad.bottom, top=top, edge=_THICKNESS
        )
    return blocks


def _guid(column: str) -> str:
    """The same on every run."""
    number = uuid.uuid5(uuid.NAMESPACE_OID, f"pad under {column}").int
    return "".join(_DIGITS[(number >> shift) % 64] for shift in range(126, -1, -6))
