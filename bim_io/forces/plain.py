"""armado's own table, which has our signs; and summaries that give only the extremes of each beam."""

import math
from dataclasses import replace

import numpy as np

from bim_io.forces import csi
from bim_io.forces.blocks import Block, key_of
from bim_io.forces.case_names import kind_of
from bim_io.forces.diagrams import GREATEST, LEAST
from bim_io.forces.model import UP, Convention, ForeignModel, rotated, upward
from bim_io.forces.units import Quantity
from design.messages import forces as say
from design.model.building import Kind
from design.model.force_table import CaseKind, Stations, TableCase, WallPart
from design.model.forces import MY, VZ

_CONVENTION = Convention(("n", "vy", "vz", "t mx mt", "my", "mz"), (1,) * 6)
_MEMBER = "member mark uniquename name elemento barra guid globalid"
_CASE, _STATION = "case caso loadcase combination", "x station"
_ENDS = ("x1", "y1", "z1", "x2", "y2", "z2")
_EXTREMES = ("mumax", "mumin", "vumax")
WORDS = " ".join([*_CONVENTION.columns, _MEMBER, _CASE, _STATION, *_ENDS, *_EXTREMES])
_NATURES = {
    "dead": CaseKind.DEAD,
    "live": CaseKind.LIVE,
    "rooflive": CaseKind.ROOF_LIVE,
    "earthquake": CaseKind.EARTHQUAKE,
    "wind": CaseKind.WIND,
    "factored": CaseKind.COMBINATION,
}
_KINDS = {"beam": Kind.BEAM, "viga": Kind.BEAM, "column": Kind.COLUMN, "columna": Kind.COLUMN}
_WALL_PARTS = {"pier": WallPart.PIER, "spandrel": WallPart.SPANDREL}
_Y = np.array([0.0, 1.0, 0.0])
_SUMMARY = "envelope"


def holds_forces(block: Block) -> bool:
    return (_CONVENTION.heads(block) and block.has(_MEMBER, _CASE, _STATION)) or _is_summary(block)


def _is_summary(block: Block) -> bool:
    return block.has(_MEMBER, *_EXTREMES)


def read(blocks: list[Block]) -> ForeignModel:
    tables = [block for block in blocks if holds_forces(block)]
    if all(map(_is_summary, tables)):
        model = ForeignModel("beam summary")
        for block in tables:
            _read_summary(model, block.filled(*_EXTREMES))
        csi.read_geometry(model, blocks)
        return model
    model = ForeignModel("plain", named_by_mark=True)
    for block in (block for block in tables if not _is_summary(block)):
        _read_forces(model, block.filled(*_CONVENTION.columns, _STATION))
    for block in (block for block in blocks if block.has(_MEMBER, *_ENDS)):
        _read_ends(model, block.filled(*_ENDS))
    return model


def _read_forces(model: ForeignModel, block: Block) -> None:
    names, cases = block.names(_MEMBER, "member"), block.names(_CASE, "case")
    steps = [key_of(step) for step in block.texts("step")]
    for row, (case, nature) in enumerate(zip(cases, map(key_of, block.texts("nature")), strict=True)):
        if nature and nature not in _NATURES:
            raise block.refuse(
                row, f"`nature` should be dead, live, roof_live, earthquake, wind or factored, not `{nature}`"
            )
        if (
            nature
            and model.cases.setdefault(case, TableCase(case, _NATURES[nature])).kind != _NATURES[nature]
        ):
            raise block.refuse(row, f"the case `{case}` has another nature in an earlier row")
    model.add(names, cases, steps, block.numbers(_STATION, Quantity.LENGTH), model.forces(block, _CONVENTION))
    turned = block.filled("angle")
    angles = dict(zip(turned.texts(_MEMBER), turned.numbers("angle").tolist(), strict=True))
    for name, kind, guid in dict.fromkeys(
        zip(names, block.texts("kind"), block.texts("guid globalid"), strict=True)
    ):
        member = model.member(name)
        model.put(replace(member, kind=_KINDS.get(key_of(kind), member.kind)))
        if part := _WALL_PARTS.get(key_of(kind)):
            model.put(replace(member, kind=Kind.WALL, part=part))
        model.identify(name, guid)
        model.orient(name, rotated(_Y, UP, angles.get(name, 0.0)), known=True)


def _read_ends(model: ForeignModel, block: Block) -> None:
    ends = np.column_stack([block.numbers(column, Quantity.LENGTH) for column in _ENDS])
    for name, own in dict(zip(block.names(_MEMBER, "member"), ends, strict=True)).items():
        along, z_axis = model.place(name, own[:3], own[3:]), model.member(name).z_axis
        if along is not None and z_axis is not None:
            # A column's y keeps its direction in plan when the column runs downwards.
            plumb = np.array(z_axis) * math.copysign(1.0, along[2])
            model.orient(
                name, plumb if model.member(name).kind is Kind.COLUMN else upward(along, plumb), known=True
            )


def _read_summary(model: ForeignModel, block: Block) -> None:
    names = block.names(_MEMBER, "member")
    sagging, hogging = (block.numbers(column, Quantity.MOMENT) for column in _EXTREMES[:2])
    shear = np.abs(block.numbers(_EXTREMES[2], Quantity.FORCE))
    cases = [case or _SUMMARY for case in block.texts(_CASE)]
    model.cases |= {case: TableCase(case, kind_of(case, combination=True)) for case in cases}
    model.notes.append(say.EXTREMES_ONLY())
    for step, moment, sign in ((GREATEST, sagging, 1), (LEAST, hogging, -1)):
        values = np.zeros((len(names), 6))
        values[:, MY], values[:, VZ] = moment, sign * shear
        for x in (0.0, 1.0):
            model.add(names, cases, [step] * len(names), np.full(len(names), x), values)
    for name, label, storey in zip(names, block.texts("label"), block.texts("story"), strict=True):
        model.put(replace(model.member(name), kind=Kind.BEAM, stations=Stations.NONE))
        model.identify(name, f"{label}@{storey}" if label and storey else "")
