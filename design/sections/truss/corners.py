"""The corner of a frame: a beam that ends on a column that ends there too."""

from dataclasses import dataclass

import numpy as np
from shapely import Polygon, box

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.regions import Layout, Node, Tie, Truss
from design.model.structure import BeamLine, Span, Support
from design.model.units import Array

_STUB = 150.0
"""A column that rises no further than this over the beam ends there."""
_LEAST_LEG = 500.0
_COLUMN_INSET = 50.0
_SHOWN = 500.0


@dataclass(frozen=True, eq=False)
class Corner:
    """In the axes of its line. Moments are positive where they open it."""

    span: Span
    column: Support
    side: int
    """-1 at the start of the line, 1 at its end: the way in which the column lies from the span."""

    @classmethod
    def of(cls, line: BeamLine, span: Span) -> list["Corner"]:
        ends = (span.start, -1, line.spans[0]), (span.end, 1, line.spans[-1])
        return [
            cls(span, it, side)
            for it, side, outermost in ends
            if span is outermost
            and it is not None
            and it.kind is Kind.COLUMN
            and it.direct
            and not it.continued
            and it.top <= span.top + _STUB
            and it.bottom < span.bottom - _LEAST_LEG
            and min(it.y1, span.y + span.b / 2) > max(it.y0, span.y - span.b / 2)
        ]

    @property
    def face(self) -> float:
        return self.span.x1 if self.side > 0 else self.span.x0

    @property
    def depth(self) -> float:
        """Of the column, along the beam, whose own concrete may go on past it."""
        whole = self.column.x1 - self.column.x0
        return min(whole, max(2 * abs(self.column.x - self.face), whole / 2))

    @property
    def back(self) -> float:
        return self.face + self.side * self.depth

    @property
    def b(self) -> float:
        """Of the narrower member."""
        return min(self.span.b, self.column.y1 - self.column.y0)

    @property
    def joint_width(self) -> float:
        span, column = self.span, self.column
        aside = 2 * min(span.y - column.y0, column.y1 - span.y)
        return max(self.b, min(column.y1 - column.y0, span.b + self.depth, aside))

    def side_distance(self, y: float) -> float:
        span, column = self.span, self.column
        return min(y - min(column.y0, span.y - span.b / 2), max(column.y1, span.y + span.b / 2) - y)

    @property
    def outline(self) -> Polygon:
        span, beyond = self.span, self.face - self.side * min(self.span.clear, _SHOWN)
        beam = box(min(beyond, self.back), span.bottom, max(beyond, self.back), span.top)
        post = box(min(self.face, self.back), span.bottom - _SHOWN, max(self.face, self.back), span.top)
        return Polygon(np.array((beam | post).simplify(0).boundary.coords))

    def lever(self, moment: float, d: float, code: Code) -> float:
        """Of the beam at the face, in simple bending."""
        stress = code.phi_flexure(strain=1.0, fy=self.span.spec.fy) * 0.85 * self.span.spec.fc
        block = d - np.sqrt(max(d**2 - 2 * abs(moment) / (stress * self.span.b), 0.0))
        return float(d - np.clip(block / 2, 0.05 * d, 0.2 * d))

    def steel(self, pull: float, code: Code) -> float:
        """Its ties are the flexural steel of its members, and keep their φ."""
        fy = self.span.spec.fy
        return float(pull / (code.phi_flexure(strain=1.0, fy=fy) * fy))

    def column_pull(self, pull: float, lever: float) -> float:
        """With no credit for the column's axial force."""
        return pull * lever / max(self.depth - 2 * _COLUMN_INSET, self.depth / 2)

    def truss(self, moment: float, d: float, name: str, code: Code) -> Truss:
        """One strut on a diagonal of the joint, between two ties."""
        span, lever, e = self.span, self.lever(moment, d, code), min(_COLUMN_INSET, self.depth / 4)
        inner, outer = self.face + self.side * e, self.back - self.side * e
        low, high = (
            (span.top - d, span.top - d + lever) if moment > 0 else (span.bottom + d - lever, span.bottom + d)
        )
        points = [(outer, 0.0, high), (inner, 0.0, low), (inner, 0.0, high), (outer, 0.0, low)]
        pull = abs(moment) / lever
        pulls = np.array([pull, self.column_pull(pull, lever)])
        along, up = self.side * pulls[0], pulls[1]
        if moment > 0:
            ties, strut = (Tie(1, 3, 0, 0.0), Tie(1, 2, 1, 0.0)), [2, 3]
            loads: Array = np.array([[0, 0, 0], [-along, 0, -up], [along, 0, 0], [0, 0, up]])
        else:
            ties, strut = (Tie(0, 2, 0, 0.0), Tie(0, 3, 1, 0.0)), [0, 1]
            loads = np.array([[0, 0, 0], [along, 0, up], [-along, 0, 0], [0, 0, -up]])
        layout = Layout(tuple(Node(at, 0.0, 0.0) for at in points), ties, self.outline, self.b)
        return Truss(name, layout, loads, np.array([strut]), np.array([np.hypot(*pulls)]), pulls)

    def lap(self, db: float, code: Code, *, level_top: bool) -> float:
        """With a diameter of cover and of clear spacing, among stirrups."""
        spec = self.span.spec
        return code.tension_lap(
            db=db, fc=spec.fc, fy=spec.fy, top=level_top and self.span.h > 350, cb=1.5 * db
        )
