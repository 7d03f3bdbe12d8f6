"""Figures as DXF entities."""

import math
from collections.abc import Iterable, Mapping
from functools import cached_property

from ezdxf.document import Drawing
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf import const
from ezdxf.math import Vec2

from drawing.formats.digits import digit_strokes
from drawing.formats.dxf_records import Lettering, Records
from drawing.formats.dxf_tables import TEXT_STYLE, dimension_style
from drawing.paper.figures import Align, BarMark, Circle, Dimension, Figure, Label, Stroke, Symbol
from drawing.paper.layers import Layer
from drawing.paper.lettering import plain

_DOT, _MARK = "BAR-SECTION", "BAR-MARK"
_JUSTIFY = {Align.LEFT: 0, Align.CENTRE: 1, Align.RIGHT: 2}
_ORIGIN = Vec2(0, 0)


class Pen:
    """Draws in one space or block. A point on paper lands at `origin` plus `scale` times itself."""

    def __init__(self, space: BaseLayout, scale: int = 1, origin: Vec2 = _ORIGIN) -> None:
        self._space, self._scale, self._origin = space, scale, origin
        self._doc: Drawing = space.doc

    def draw(self, figures: Iterable[Figure]) -> None:
        for figure in figures:
            match figure:
                case Stroke():
                    self._stroke(figure)
                case Label() if plain(figure.text):
                    self._records.text(self._lettering(figure))
                case Circle():
                    self._circle(figure)
                case BarMark():
                    self._mark(figure)
                case Symbol():
                    self._symbol(figure)
                case Dimension():
                    self._dimension(figure)

    def insert(self, block: str, layer: Layer, at: Vec2, size: float, labels: Mapping[str, Label]) -> None:
        attributes = {tag: self._lettering(label) for tag, label in labels.items()}
        self._records.insert(block, layer, self._at(at), size * self._scale, attributes)

    def define_attribute(self, tag: str, prompt: str, label: Label) -> None:
        it = self._lettering(label)
        style = {"layer": it.layer.title, "style": TEXT_STYLE, "halign": it.justify, "align_point": it.foot}
        self._space.add_attdef(tag, it.foot, height=it.height, dxfattribs={**style, "prompt": prompt})

    @cached_property
    def _records(self) -> Records:
        return Records(self._space)

    def _at(self, point: Vec2) -> Vec2:
        return point * self._scale + self._origin

    def _exact(self, point: Vec2) -> Vec2:
        """To the precision that the records have."""
        return self._at(point).round(3)

    def _lettering(self, label: Label) -> Lettering:
        foot, height = self._at(label.foot), label.height * self._scale
        return Lettering(plain(label.text), label.layer, foot, height, label.angle, _JUSTIFY[label.align])

    def _stroke(self, stroke: Stroke) -> None:
        if stroke.filled:
            hatch = self._space.add_hatch(const.BYLAYER, {"layer": stroke.layer.title})
            hatch.paths.add_polyline_path([self._exact(point) for point in stroke.points])
        elif len(stroke.points) == 2 and not stroke.bulges:
            self._records.line(stroke.layer, *map(self._at, stroke.points))
        else:
            points = [self._at(point) for point in stroke.points]
            self._records.polyline(stroke.layer, points, stroke.bulges, closed=stroke.closed)

    def _circle(self, circle: Circle) -> None:
        if not circle.filled:
            self._records.circle(circle.layer, self._at(circle.centre), circle.radius * self._scale)
            return
        if _DOT not in self._doc.blocks:
            hatch = self._doc.blocks.new(_DOT).add_hatch(const.BYBLOCK)
            hatch.paths.add_edge_path().add_arc((0, 0), 0.5, 0, 360)
        self.insert(_DOT, circle.layer, circle.centre, 2 * circle.radius, {})

    def _mark(self, mark: BarMark) -> None:
        """A block for each number. LibreCAD draws no attributes, but does draw what is flagged invisible."""
        name = f"{_MARK}-{mark.text}"
        if name not in self._doc.blocks:
            block, (ring, label) = self._doc.blocks.new(name), BarMark(mark.text, _ORIGIN).parts()
            Pen(block).define_attribute("MARK", "MARK", label)
            records = Records(block)
            records.circle(ring.layer, ring.centre, ring.radius)
            for stroke in digit_strokes(label):
                records.polyline(label.layer, stroke, invisible=True)
        self.insert(name, Layer.MARKS, mark.at, 1.0, {"MARK": mark.parts()[1]})

    def _symbol(self, symbol: Symbol) -> None:
        if symbol.name not in self._doc.blocks:
            Pen(self._doc.blocks.new(symbol.name)).draw(symbol.shape)
        self._records.insert(
            symbol.name, symbol.layer, self._at(symbol.at), self._scale, {}, math.degrees(symbol.angle)
        )

    def _dimension(self, dimension: Dimension) -> None:
        """With its picture drawn here: ezdxf's renderer is slow, and measures text in the machine's fonts."""
        label = dimension.label
        picture = self._doc.blocks.new_anonymous_block(type_char="D")
        Pen(picture, self._scale, self._origin).draw([*dimension.lines(), label])
        moved = const.DIM_USER_LOCATION_OVERRIDE * (dimension.text_at is not None)
        attributes = {
            "layer": Layer.DIMENSIONS.title,
            "dimstyle": dimension_style(self._scale),
            "geometry": picture.name,
            "dimtype": const.DIM_LINEAR | const.DIM_BLOCK_EXCLUSIVE | moved,
            "defpoint": self._exact(dimension.ends[1]),
            "defpoint2": self._exact(dimension.start),
            "defpoint3": self._exact(dimension.end),
            "text_midpoint": self._exact(label.at),
            "angle": label.angle,
            "text": "<>",
        }
        self._space.new_entity("DIMENSION", attributes)
