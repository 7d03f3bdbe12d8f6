"""Entities and blocks, written straight as DXF records.

A set of sheets has hundreds of thousands of them. As ezdxf objects they take longer to check and write than
the building takes to design, so ezdxf makes the rest of the document and these go in as text.
"""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import NamedTuple

from ezdxf.lldxf import const
from ezdxf.math import Vec2

from drawing.formats.dxf_tables import TEXT_STYLE, VIEWPORT_LAYER
from drawing.paper.figures import Box
from drawing.paper.layers import Layer

_ORIGIN = "10\n0.0\n20\n0.0\n30\n0.0\n"
_SOLID = f"100\nAcDbHatch\n{_ORIGIN}210\n0.0\n220\n0.0\n230\n1.0\n2\nSOLID\n70\n1\n71\n0\n91\n1\n"
_END_OF_HATCH = "97\n0\n75\n0\n76\n1\n98\n0\n"
_FROM_ABOVE = "16\n0.0\n26\n0.0\n36\n1.0\n17\n0.0\n27\n0.0\n37\n0.0\n42\n50.0\n43\n0.0\n44\n0.0\n"
_WORLD_AXES = "110\n0.0\n120\n0.0\n130\n0.0\n111\n1.0\n121\n0.0\n131\n0.0\n112\n0.0\n122\n1.0\n132\n0.0\n"


class Lettering(NamedTuple):
    text: str
    layer: Layer
    foot: Vec2
    height: float
    angle: float
    justify: int
    """0 left, 1 centre, 2 right, on the baseline."""


class Measure(NamedTuple):
    """A linear dimension, whose picture is a block."""

    picture: str
    style: str
    start: Vec2
    end: Vec2
    through: Vec2
    text_at: Vec2
    angle: float
    moved: bool


class Blocks:
    """The blocks of one file, and its handles."""

    def __init__(self, table: str, first_handle: int) -> None:
        self.handles = map("{:X}".format, count(first_handle))
        self._table = table
        self._defined: dict[str, tuple[int, Records]] = {}
        self._pictures = count(1)

    def __contains__(self, name: str) -> bool:
        return name in self._defined

    def new(self, name: str, flags: int = 0) -> "Records":
        records = Records(self, next(self.handles))
        self._defined[name] = flags, records
        return records

    def new_picture(self) -> tuple[str, "Records"]:
        name = f"*D{next(self._pictures)}"
        return name, self.new(name, const.BLK_ANONYMOUS)

    def table_entries(self) -> str:
        return "".join(
            f"0\nBLOCK_RECORD\n5\n{it.owner}\n330\n{self._table}\n100\nAcDbSymbolTableRecord\n"
            f"100\nAcDbBlockTableRecord\n2\n{name}\n340\n0\n70\n0\n280\n1\n281\n0\n"
            for name, (_, it) in self._defined.items()
        )

    def definitions(self) -> str:
        return "".join(it.as_block(name, flags) for name, (flags, it) in self._defined.items())


class Records:
    """The entities of one space or block, whose record has the handle `owner`."""

    def __init__(self, blocks: Blocks, owner: str, *, on_paper: bool = False) -> None:
        self.blocks, self.owner = blocks, owner
        self._records: list[str] = []
        self._entity = "100\nAcDbEntity\n" + "67\n1\n" * on_paper + "8\n"

    def __str__(self) -> str:
        return "".join(self._records)

    def as_block(self, name: str, flags: int) -> str:
        first, last = (f"5\n{next(self.blocks.handles)}\n330\n{self.owner}\n{self._entity}0\n" for _ in "ab")
        head = f"100\nAcDbBlockBegin\n2\n{name}\n70\n{flags}\n{_ORIGIN}3\n{name}\n1\n\n"
        return f"0\nBLOCK\n{first}{head}{self}0\nENDBLK\n{last}100\nAcDbBlockEnd\n"

    def line(self, layer: Layer, start: Vec2, end: Vec2) -> None:
        ends = f"10\n{start.x:.3f}\n20\n{start.y:.3f}\n30\n0.0\n11\n{end.x:.3f}\n21\n{end.y:.3f}\n31\n0.0\n"
        self._add("LINE", layer.title, f"100\nAcDbLine\n{ends}")

    def circle(self, layer: Layer, centre: Vec2, radius: float) -> None:
        self._add("CIRCLE", layer.title, f"100\nAcDbCircle\n{_point(centre)}40\n{radius:.3f}\n")

    def polyline(
        self,
        layer: Layer,
        points: Sequence[Vec2],
        bulges: Sequence[float] = (),
        *,
        closed: bool = False,
        invisible: bool = False,
    ) -> None:
        head = "60\n1\n" * invisible + f"100\nAcDbPolyline\n90\n{len(points)}\n70\n{closed:d}\n"
        self._add("LWPOLYLINE", layer.title, head + _vertices(points, bulges))

    def solid(self, layer: Layer, points: Sequence[Vec2]) -> None:
        path = f"92\n3\n72\n0\n73\n1\n93\n{len(points)}\n{_vertices(points)}"
        self._add("HATCH", layer.title, _SOLID + path + _END_OF_HATCH)

    def dot(self) -> None:
        """Of unit diameter, in the colour of what inserts it."""
        path = "92\n1\n93\n1\n72\n2\n10\n0.0\n20\n0.0\n40\n0.5\n50\n0\n51\n360\n73\n1\n"
        self._add("HATCH", "0", f"62\n{const.BYBLOCK}\n{_SOLID}{path}{_END_OF_HATCH}")

    def text(self, lettering: Lettering) -> None:
        self._add("TEXT", lettering.layer.title, f"{_text(lettering)}100\nAcDbText\n")

    def attribute(self, tag: str, prompt: str, it: Lettering) -> None:
        body = f"{_text(it._replace(text=''))}100\nAcDbAttributeDefinition\n3\n{prompt}\n2\n{tag}\n70\n0\n"
        self._add("ATTDEF", it.layer.title, body)

    def insert(
        self,
        block: str,
        layer: Layer,
        at: Vec2,
        size: float,
        attributes: Mapping[str, Lettering],
        turn: float = 0.0,
    ) -> None:
        follow, scale = "66\n1\n" * bool(attributes), f"{size:.3f}\n"
        scales = f"41\n{scale}42\n{scale}43\n{scale}" + (f"50\n{turn:.2f}\n" if turn else "")
        owner = self._add(
            "INSERT", layer.title, f"100\nAcDbBlockReference\n{follow}2\n{block}\n{_point(at)}{scales}"
        )
        for tag, it in attributes.items():
            self._add("ATTRIB", it.layer.title, f"{_text(it)}100\nAcDbAttribute\n2\n{tag}\n70\n0\n", owner)
        if attributes:
            self._add("SEQEND", layer.title, "", owner)

    def dimension(self, it: Measure) -> None:
        kind = const.DIM_LINEAR | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE * it.moved
        body = (
            f"100\nAcDbDimension\n280\n0\n2\n{it.picture}\n3\n{it.style}\n"
            f"{_point(it.through)}{_point(it.text_at, '1')}70\n{kind}\n71\n5\n1\n<>\n"
            f"100\nAcDbAlignedDimension\n{_point(it.start, '3')}{_point(it.end, '4')}50\n{it.angle}\n"
            "100\nAcDbRotatedDimension\n"
        )
        self._add("DIMENSION", Layer.DIMENSIONS.title, body)

    def viewport(self, number: int, window: Box, target: Vec2, scale: int) -> None:
        """Locked, with `target` of model space in its middle. Number 1 is the paper's own."""
        body = (
            f"100\nAcDbViewport\n{_point(window.centre)}40\n{window.width:.6f}\n41\n{window.height:.6f}\n"
            f"68\n{number}\n69\n{number}\n12\n{target.x:.3f}\n22\n{target.y:.3f}\n"
            f"13\n0.0\n23\n0.0\n14\n10.0\n24\n10.0\n15\n10.0\n25\n10.0\n{_FROM_ABOVE}"
            f"45\n{window.height * scale:.6f}\n50\n0.0\n51\n0.0\n72\n100\n90\n{const.VSF_LOCK_ZOOM}\n1\n\n"
            f"281\n0\n71\n0\n74\n0\n{_WORLD_AXES}79\n0\n146\n0.0\n282\n0\n"
        )
        self._add("VIEWPORT", VIEWPORT_LAYER, body)

    def _add(self, kind: str, layer: str, body: str, owner: str = "") -> str:
        handle = next(self.blocks.handles)
        self._records.append(
            f"0\n{kind}\n5\n{handle}\n330\n{owner or self.owner}\n{self._entity}{layer}\n{body}"
        )
        return handle


def _point(point: Vec2, nth: str = "0") -> str:
    return f"1{nth}\n{point.x:.3f}\n2{nth}\n{point.y:.3f}\n3{nth}\n0.0\n"


def _vertices(points: Sequence[Vec2], bulges: Sequence[float] = ()) -> str:
    vertices = [f"10\n{point.x:.3f}\n20\n{point.y:.3f}\n" for point in points]
    for index, bulge in enumerate(bulges):
        if bulge:
            vertices[index] += f"42\n{bulge:.6f}\n"
    return "".join(vertices)


def _text(it: Lettering) -> str:
    # A caret starts a control character in DXF, unless a space follows it.
    text, x, y = it.text.replace("^", "^ "), f"{it.foot.x:.3f}", f"{it.foot.y:.3f}"
    turned = f"50\n{it.angle:.2f}\n" if it.angle else ""
    justified = f"72\n{it.justify}\n11\n{x}\n21\n{y}\n31\n0.0\n" if it.justify else ""
    return (
        f"100\nAcDbText\n10\n{x}\n20\n{y}\n30\n0.0\n40\n{it.height:.3f}\n"
        f"1\n{text}\n{turned}7\n{TEXT_STYLE}\n{justified}"
    )
