"""Bars for a bending machine, in the format of the BVBS guideline 3.1."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from design.detailing.shapes import shape_of
from design.model.bars import BarGroup, Role, bar_area
from design.model.outcome import Outcome
from design.model.units import STEEL_KG_PER_MM3, Array

_TOUCHING = 2.0
"""Two bends with less straight bar between them are one."""


@dataclass(frozen=True, kw_only=True)
class Header:
    project: str
    drawing: str
    revision: str
    mark: str
    count: int
    diameter: float
    grade: str
    mandrel: float


@dataclass(frozen=True)
class Geometry:
    group: str
    """BF2D, BF3D or BFWE."""
    fields: tuple[str, ...]
    length: float
    """As the guideline's samples count it: the sum of outside dimensions and arcs."""


def write_bvbs(outcome: Outcome, path: Path) -> None:
    """One record for each mark, of the bars that may be made."""
    by_mark: dict[tuple[int, float], list[BarGroup]] = {}
    for bar in outcome.approved:
        by_mark.setdefault((int(bar.mark), outcome.grade_of(bar)), []).append(bar)
    sheets, lines = outcome.project.sheets, []
    for (_, fy), groups in sorted(by_mark.items()):
        first = groups[0]
        header = Header(
            project=sheets.project or outcome.building.name,
            drawing="1",
            revision=sheets.revision,
            mark=first.mark,
            count=sum(each.count for each in groups),
            diameter=first.diameter,
            grade=f"fy{fy:g}",
            mandrel=min(first.mandrels, default=4 * first.diameter),
        )
        lines.append(record(header, geometry_of(first)))
    path.write_bytes("".join(f"{line}\r\n" for line in lines).encode("ascii"))


def record(header: Header, geometry: Geometry, kg_per_mm: float | None = None) -> str:
    length = round(geometry.length)
    mass = length * (kg_per_mm or bar_area(header.diameter) * STEEL_KG_PER_MM3)
    names = (header.project, header.drawing, header.revision, header.mark)
    fields = (
        *(key + _plain(name) for key, name in zip("jrip", names, strict=True)),
        *(f"l{length}", f"n{header.count}", f"e{mass:.3f}", f"d{header.diameter:g}"),
        *(f"g{_plain(header.grade)}", f"s{round(header.mandrel)}", "v"),
    )
    body = f"{geometry.group}@H{'@'.join(fields)}@G{'@'.join(geometry.fields)}@C"
    return f"{body}{96 - sum(body.encode('ascii')) % 32}@"


def _plain(text: str) -> str:
    """Without accents, and without what would end a field or a record."""
    bare = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"[^ -?A-~]", "_", bare)[:40]


def geometry_of(bar: BarGroup) -> Geometry:
    if bar.role is Role.SPIRAL and bar.spacing:
        return _spiral(bar, bar.spacing)
    points = bar.centreline - bar.centreline.mean(axis=0)
    if len(points) > 3 and np.ptp(points @ np.linalg.svd(points)[2][2]) > bar.diameter / 4:
        return spatial(_on_own_axes(np.diff(bar.centreline, axis=0)), sum(shape_of(bar).legs))
    return plane(list(_pieces(bar))) if bar.mandrels else plane([Leg(bar.cut_length)])


@dataclass(frozen=True)
class Leg:
    length: float
    turn: float = 0.0
    """To the next piece, in degrees, on the header's mandrel."""


@dataclass(frozen=True)
class Arc:
    radius: float
    turn: float


def plane(pieces: Sequence[Leg | Arc]) -> Geometry:
    fields: list[str] = []
    for piece in pieces:
        if isinstance(piece, Leg):
            fields += [f"l{round(piece.length)}", f"w{round(piece.turn)}"]
        else:
            fields += [f"r{round(piece.radius)}", f"w{round(piece.turn)}", "w0"]
    lengths = (p.length if isinstance(p, Leg) else p.radius * math.radians(abs(p.turn)) for p in pieces)
    return Geometry("BF2D", tuple(fields), sum(lengths))


def spatial(vectors: Array, length: float) -> Geometry:
    """`vectors` run along the axis, from corner to corner."""
    fields = (
        f"{key}{round(value)}"
        for vector in vectors.tolist()
        for key, value in zip("xyz", vector, strict=True)
    )
    return Geometry("BF3D", tuple(fields), length)


def wound(turn: Sequence[Leg] | Arc, zones: Sequence[tuple[float, float]]) -> Geometry:
    """The shape of one turn in plan, and the number of turns at each pitch."""
    one = plane([turn] if isinstance(turn, Arc) else turn)
    fields = one.fields[:-1] if isinstance(turn, Arc) else one.fields
    pitches = [field for count, pitch in zones for field in (f"n{round(count, 2):g}", f"g{round(pitch)}")]
    return Geometry("BFWE", (*fields, *pitches), sum(n * math.hypot(one.length, pitch) for n, pitch in zones))


def _spiral(bar: BarGroup, pitch: float) -> Geometry:
    """Turns of one pitch are counted together: the closing ones at each end are flatter."""
    steps = np.diff(bar.centreline, axis=0)
    radius = float(np.median(bar.radii))
    share = np.hypot(steps[:, 0], steps[:, 1])
    share *= float(bar.cut_length) / float(bar.legs.sum()) / (2 * math.pi * radius)
    zones: list[tuple[float, float]] = []
    for count, rise in zip(share.tolist(), np.abs(steps[:, 2]).tolist(), strict=True):
        own = min(rise / count, pitch) if count else 0.0
        if zones and abs(zones[-1][1] - own) < 0.1 * pitch:
            zones[-1] = (zones[-1][0] + count, zones[-1][1])
        else:
            zones.append((count, own))
    return wound(Arc(radius, 360), zones)


def _pieces(bar: BarGroup) -> Iterator[Leg | Arc]:
    """A bend on a larger mandrel than the header's is an arc, between legs that are straight lengths."""
    tangents, least = bar.radii * np.tan(bar.turns / 2), min(bar.mandrels)
    straights = (bar.legs - np.r_[0, tangents] - np.r_[tangents, 0]).tolist()
    bends: list[tuple[float, float, float]] = []
    for before, mandrel, turn in zip(straights, bar.mandrels, _signed_turns(bar), strict=False):
        if bends and before < _TOUCHING and abs(bends[-1][1] - mandrel) < 1 and bends[-1][2] * turn > 0:
            bends[-1] = (bends[-1][0], mandrel, bends[-1][2] + turn)
        else:
            bends.append((max(before, 0.0), mandrel, turn))
    carried = 0.0
    for before, mandrel, turn in bends:
        if mandrel > least + 1 or abs(turn) > 181:
            yield Leg(carried + before)
            yield Arc((mandrel + bar.diameter) / 2, turn)
            carried = 0.0
        else:
            outside = (mandrel / 2 + bar.diameter) * math.tan(math.radians(min(abs(turn), 90)) / 2)
            yield Leg(carried + before + outside, turn)
            carried = outside
    yield Leg(carried + max(straights[-1], 0.0))


def _signed_turns(bar: BarGroup) -> list[float]:
    signs = np.sign(shape_of(bar).angles)
    return list(np.degrees(bar.turns) * signs * (signs[0] or 1))


def _on_own_axes(vectors: Array) -> Array:
    """The first leg along x, and the first bend towards y."""
    x = vectors[0] / np.linalg.norm(vectors[0])
    across = vectors - np.outer(vectors @ x, x)
    y = next(each / np.linalg.norm(each) for each in across if np.linalg.norm(each) > 0.5)
    return np.asarray(vectors @ np.array([x, y, np.cross(x, y)]).T)
