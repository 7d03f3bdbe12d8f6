"""The plain entities, written straight as DXF records.

A set of sheets has tens of thousands of lines and texts. As ezdxf objects they take longer to check and
write than the building takes to design, so ezdxf keeps the document and these go in as text.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ezdxf.entities.dxfgfx import DXFGraphic
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.tagwriter import AbstractTagWriter
from ezdxf.math import Vec2

from drawing.formats.dxf_tables import TEXT_STYLE
from drawing.paper.layers import Layer


class Lettering(NamedTuple):
    text: str
    layer: Layer
    foot: Vec2
    height: float
    angle: float
    justify: int
    """0 left, 1 centre, 2 right, on the baseline."""


class _Run(DXFGraphic):
    """Holds the records' place among the entities of a space."""

    def __init__(self) -> None:
        super().__init__()
        self.records: list[str] = []

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        tagwriter.write_str("".join(self.records))


class Records:
    def __init__(self, space: BaseLayout) -> None:
        run = _Run.new(doc=space.doc)
        space.doc.entitydb.add(run)
        space.add_entity(run)
        self._records = run.records
        self._handles = space.doc.entitydb.handles
        self._owner = space.block_record_handle
        self._paper = "67\n1\n" * space.is_any_paperspace

    def line(self, layer: Layer, start: Vec2, end: Vec2) -> None:
        self._add("LINE", layer, f"100\nAcDbLine\n{_point(start)}{_point(end, 11)}")

    def circle(self, layer: Layer, centre: Vec2, radius: float) -> None:
        self._add("CIRCLE", layer, f"100\nAcDbCircle\n{_point(centre)}40\n{radius:.3f}\n")

    def polyline(
        self,
        layer: Layer,
        points: Sequence[Vec2],
        bulges: Sequence[float] = (),
        *,
        closed: bool = False,
        invisible: bool = False,
    ) -> None:
        vertices = "".join(
            f"10\n{point.x:.3f}\n20\n{point.y:.3f}\n" + (f"42\n{bulge:.6f}\n" if bulge else "")
            for point, bulge in zip(points, bulges or [0.0] * len(points), strict=True)
        )
        head = "60\n1\n" * invisible + f"100\nAcDbPolyline\n90\n{len(points)}\n70\n{closed:d}\n"
        self._add("LWPOLYLINE", layer, head + vertices)

    def text(self, lettering: Lettering) -> None:
        self._add("TEXT", lettering.layer, f"{_text(lettering)}100\nAcDbText\n")

    def insert(
        self,
        block: str,
        layer: Layer,
        at: Vec2,
        size: float,
        attributes: Mapping[str, Lettering],
        turn: float = 0.0,
    ) -> None:
        follow = "66\n1\n" * bool(attributes)
        scales = "".join(f"{code}\n{size:.3f}\n" for code in (41, 42, 43))
        scales += f"50\n{turn:.2f}\n" if turn else ""
        owner = self._add(
            "INSERT", layer, f"100\nAcDbBlockReference\n{follow}2\n{block}\n{_point(at)}{scales}"
        )
        for tag, it in attributes.items():
            self._add("ATTRIB", it.layer, f"{_text(it)}100\nAcDbAttribute\n2\n{tag}\n70\n0\n", owner)
        if attributes:
            self._add("SEQEND", layer, "", owner)

    def _add(self, kind: str, layer: Layer, body: str, owner: str = "") -> str:
        handle: str = self._handles.next()
        self._records.append(
            f"0\n{kind}\n5\n{handle}\n330\n{owner or self._owner}\n"
            f"100\nAcDbEntity\n{self._paper}8\n{layer.title}\n{body}"
        )
        return handle


def _point(point: Vec2, code: int = 10) -> str:
    return f"{code}\n{point.x:.3f}\n{code + 10}\n{point.y:.3f}\n{code + 20}\n0.0\n"


def _text(it: Lettering) -> str:
    # A caret starts a control character in DXF, unless a space follows it.
    text = it.text.replace("^", "^ ")
    turned = f"50\n{it.angle:.2f}\n" if it.angle else ""
    justified = f"72\n{it.justify}\n{_point(it.foot, 11)}" if it.justify else ""
    body = f"{_point(it.foot)}40\n{it.height:.3f}\n1\n{text}\n{turned}7\n{TEXT_STYLE}\n{justified}"
    return f"100\nAcDbText\n{body}"
