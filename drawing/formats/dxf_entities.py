"""Figures as DXF entities."""

import math
from collections.abc import Iterable, Mapping

from ezdxf.lldxf.const import BLK_NON_CONSTANT_ATTRIBUTES
from ezdxf.math import Vec2

from drawing.formats.digits import digit_strokes
from drawing.formats.dxf_records import Lettering, Measure, Records
from drawing.formats.dxf_tables import dimension_style
from drawing.paper.figures import Align, BarMark, Circle, Dimension, Figure, Label, Stroke, Symbol
from drawing.paper.layers import Layer
from drawing.paper.lettering import plain

_DOT, _MARK = "BAR-SECTION", "BAR-MARK"
_ORIGIN = Vec2(0, 0)


class Pen:
    """Draws in one space or block. A point on paper lands at `origin` plus `scale` times itself."""

    def __init__(self, records: Records, scale: int = 1, origin: Vec2 = _ORIGIN) -> None:
        self._records, self._blocks, self._scale, self._origin = records, records.blocks, scale, origin

    def draw(self, figures: Iterable[Figure]) -> None:
        for figure in figures:
            if isinstance(figure, Stroke):
                self._stroke(figure)
            elif isinstance(figure, Label):
                if (lettering := self._lettering(figure)).text:
                    self._records.text(lettering)
            elif isinstance(figure, Circle):
                self._circle(figure)
            elif isinstance(figure, BarMark):
                self._mark(figure)
            elif isinstance(figure, Dimension):
                self._dimension(figure)
            else:
                self._symbol(figure)

    def insert(self, block: str, layer: Layer, at: Vec2, size: float, labels: Mapping[str, Label]) -> None:
        attributes = {tag: self._lettering(label) for tag, label in labels.items()}
        self._records.insert(block, layer, self._at(at), size * self._scale, attributes)

    def define_attribute(self, tag: str, prompt: str, label: Label) -> None:
        self._records.attribute(tag, prompt, self._lettering(label))

    def _at(self, point: Vec2) -> Vec2:
        return point * self._scale + self._origin

    def _lettering(self, label: Label) -> Lettering:
        foot, height = self._at(label.foot), label.height * self._scale
        justify = 1 if label.align is Align.CENTRE else 0 if label.align is Align.LEFT else 2
        return Lettering(plain(label.text), label.layer, foot, height, label.angle, justify)

    def _stroke(self, stroke: Stroke) -> None:
        points = [point * self._scale + self._origin for point in stroke.points]
        if stroke.filled:
            self._records.solid(stroke.layer, points)
        elif len(points) == 2 and not stroke.bulges:
            self._records.line(stroke.layer, *points)
        else:
            self._records.polyline(stroke.layer, points, stroke.bulges, closed=stroke.closed)

    def _circle(self, circle: Circle) -> None:
        centre, radius = self._at(circle.centre), circle.radius * self._scale
        if not circle.filled:
            self._records.circle(circle.layer, centre, radius)
            return
        if _DOT not in self._blocks:
            self._blocks.new(_DOT).dot()
        self._records.insert(_DOT, circle.layer, centre, 2 * radius, {})

    def _mark(self, mark: BarMark) -> None:
        """A block for each number. LibreCAD draws no attributes, but does draw what is flagged invisible."""
        name = f"{_MARK}-{mark.text}"
        if name not in self._blocks:
            block = self._blocks.new(name, BLK_NON_CONSTANT_ATTRIBUTES)
            ring, label = BarMark(mark.text, _ORIGIN).parts()
            Pen(block).define_attribute("MARK", "MARK", label)
            block.circle(ring.layer, ring.centre, ring.radius)
            for stroke in digit_strokes(label):
                block.polyline(label.layer, stroke, invisible=True)
        self.insert(name, Layer.MARKS, mark.at, 1.0, {"MARK": mark.label})

    def _symbol(self, symbol: Symbol) -> None:
        if symbol.name not in self._blocks:
            Pen(self._blocks.new(symbol.name)).draw(symbol.shape)
        self._records.insert(
            symbol.name, symbol.layer, self._at(symbol.at), self._scale, {}, math.degrees(symbol.angle)
        )

    def _dimension(self, dimension: Dimension) -> None:
        """With its picture drawn here: ezdxf's renderer is slow, and measures text in the machine's fonts."""
        label, (name, picture) = dimension.label, self._blocks.new_picture()
        for first, last in dimension.segments():
            picture.line(Layer.DIMENSIONS, self._at(first), self._at(last))
        picture.text(self._lettering(label))
        start, end, through, at = map(self._at, (dimension.start, dimension.end, dimension.ends[1], label.at))
        style, moved = dimension_style(self._scale), dimension.text_at is not None
        self._records.dimension(Measure(name, style, start, end, through, at, label.angle, moved))
