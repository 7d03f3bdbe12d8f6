"""The axis of a bar as an IFC curve of lines and arcs, and the disk that is swept along it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from bim_io.ifc.reinforced.records import Records, listed, real
from design.model.units import Array

_LEAST_STRAIGHT = 0.05


@dataclass(frozen=True, eq=False)
class Piece:
    """Two points of a straight, or three of an arc."""

    points: Array
    centre: Array | None = None
    turn: float = 0.0


def pieces_of(corners: Array, radii: Array) -> Iterator[Piece]:
    legs = np.linalg.norm(np.diff(corners, axis=0), axis=1)
    units, here = np.diff(corners, axis=0) / legs[:, None], corners[0]
    turns = np.arccos(np.clip((units[:-1] * units[1:]).sum(axis=1), -1.0, 1.0))
    tangents = np.r_[0.0, radii * np.tan(turns / 2), 0.0]
    # Round-off may let two bends overlap by a hair.
    fit = np.minimum(1.0, legs / np.maximum(tangents[:-1] + tangents[1:], 1e-9))
    for i in np.flatnonzero(turns > 1e-3).tolist():
        corner, before, after, share = corners[i + 1], units[i], units[i + 1], fit[i : i + 2].min()
        start, end = corner - before * tangents[i + 1] * share, corner + after * tangents[i + 1] * share
        if np.linalg.norm(start - here) > _LEAST_STRAIGHT:
            yield Piece(np.array([here, start]))
        else:
            start = here
        inwards, radius = (after - before) / np.linalg.norm(after - before), radii[i] * share
        centre = corner + inwards * radius / math.cos(turns[i] / 2)
        yield Piece(np.array([start, centre - inwards * radius, end]), centre, float(turns[i]))
        here = end
    if np.linalg.norm(corners[-1] - here) > _LEAST_STRAIGHT:
        yield Piece(np.array([here, corners[-1]]))


@dataclass(frozen=True)
class Sweeper:
    records: Records
    unit: float
    """Of length, in millimetres."""
    radian: float
    """In the file's unit of angle."""
    schema: str

    def disk(self, corners: Array, radii: Array, diameter: float) -> str:
        pieces, radius = list(pieces_of(corners, radii)), real(diameter / 2 / self.unit)
        if self.schema != "IFC2X3":
            return self.records.add("IFCSWEPTDISKSOLID", self._indexed(pieces), radius, "$", "$", "$")
        segments = (
            self.records.add("IFCCOMPOSITECURVESEGMENT", f".{joint}.", ".T.", self._curve(piece))
            for piece, joint in zip(
                pieces, ["CONTSAMEGRADIENT"] * (len(pieces) - 1) + ["DISCONTINUOUS"], strict=True
            )
        )
        curve = self.records.add("IFCCOMPOSITECURVE", listed(segments), ".F.")
        end = sum(piece.turn * self.radian or 1.0 for piece in pieces)
        return self.records.add("IFCSWEPTDISKSOLID", curve, radius, "$", "0.", real(end))

    def _indexed(self, pieces: list[Piece]) -> str:
        points, segments = [pieces[0].points[0]], []
        for piece in pieces:
            numbers = listed(str(len(points) + i) for i in range(len(piece.points)))
            segments.append(f"{'IFCARCINDEX' if piece.turn else 'IFCLINEINDEX'}({numbers})")
            points += list(piece.points[1:])
        coordinates = listed(listed(map(real, point)) for point in (np.array(points) / self.unit).tolist())
        tags = () if self.schema == "IFC4" else ("$",)
        listing = self.records.add("IFCCARTESIANPOINTLIST3D", coordinates, *tags)
        return self.records.add("IFCINDEXEDPOLYCURVE", listing, listed(segments), ".F.")

    def _curve(self, piece: Piece) -> str:
        if piece.centre is None:
            ends = [self.records.point(*point) for point in (piece.points / self.unit).tolist()]
            return self.records.add("IFCPOLYLINE", listed(ends))
        first, last = piece.points[[0, -1]] - piece.centre
        radius, normal = float(np.linalg.norm(first)), np.cross(first, last)
        place = self.records.placement(
            piece.centre / self.unit, normal / np.linalg.norm(normal), first / radius
        )
        circle = self.records.add("IFCCIRCLE", place, real(radius / self.unit))
        trims = (f"(IFCPARAMETERVALUE({real(angle)}))" for angle in (0.0, piece.turn * self.radian))
        return self.records.add("IFCTRIMMEDCURVE", circle, *trims, ".T.", ".PARAMETER.")
