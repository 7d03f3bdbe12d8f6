"""How the trade writes bars, sizes and levels, in the project's language."""

from collections.abc import Iterable
from dataclasses import dataclass

from ezdxf.math import Vec2

from design.messages import Language, Message, Text
from design.messages import sheets as say
from design.model import column_shapes
from design.model.bars import BarGroup, Role
from design.model.building import Section
from design.model.units import M
from drawing.paper.canvas import MM_PER_CM
from drawing.paper.figures import Align, BarMark, Figure, Label, mark_radius
from drawing.paper.lettering import NORMAL, number, width_of

_MARK_GAP = 0.8


@dataclass(frozen=True)
class Notation:
    language: Language

    def __call__(self, text: Text | Message, **values: object) -> str:
        return (text(**values) if isinstance(text, Text) else text).render(self.language)

    def number(self, value: float, decimals: int = 1, *, zeros: bool = False) -> str:
        return number(value, decimals, self.language, zeros=zeros)

    def cm(self, length: float, step: float = 1.0) -> str:
        """A length in centimetres, to the nearest `step` millimetres."""
        return self.number(int(length / step + 0.5) * step / MM_PER_CM)

    def leg(self, bar: BarGroup, length: float) -> str:
        """A stirrup's size sets the cover, so it is given more finely than a bar's legs."""
        return self.cm(length, 5 if bar.role.transverse else 10)

    def level(self, z: float) -> str:
        sign = "±" if abs(z) < 5 else "+" if z > 0 else "-"
        return sign + self.number(abs(z) / M, 2, zeros=True)

    def size(self, section: Section) -> str:
        b, h = map(self.cm, section.sides)
        if section.limbs:
            return f"{column_shapes.letter(section)} {b}×{h}"
        return f"Ø{b}" if section.circular else f"{b}×{h}"

    def covers(self, covers: Iterable[float]) -> str:
        listed = " / ".join(dict.fromkeys(self.cm(cover) for cover in sorted(covers)))
        return self(say.LEAST_COVER, cover=listed) if listed else ""

    def bars(self, count: int, diameter: float) -> str:
        """`2Ø16`."""
        return self(say.BARS, count=count, diameter=self.number(diameter))

    def pulled_out(self, bar: BarGroup, count: int) -> str:
        """`2Ø16 L=530 2ª capa`."""
        return _joined(self.bars(count, bar.diameter), self.cut_length(bar), self.remark(bar))

    def cut_length(self, bar: BarGroup) -> str:
        return f"L={self.cm(bar.cut_length)}"

    def stirrup(self, bar: BarGroup) -> str:
        """`eØ8`."""
        text = {Role.CROSSTIE: say.CROSSTIE, Role.SPIRAL: say.SPIRAL}.get(bar.role, say.STIRRUP)
        return self(text, diameter=self.number(bar.diameter))

    def stirrups(self, bar: BarGroup, count: int | None = None) -> str:
        """`12 eØ8 c/15`; without a count, as a section names them."""
        spiral = bar.role is Role.SPIRAL
        spaced = bar.spacing is not None and (spiral or count != 1)
        spacing = self(say.PITCH if spiral else say.SPACING, spacing=self.cm(bar.spacing or 0))
        lead = "" if count is None or (spiral and count == 1) else str(count)
        return _joined(lead, self.stirrup(bar), spacing * spaced, self.remark(bar))

    def spread(self, bar: BarGroup, count: int | None = None) -> str:
        """`24Ø10 c/15`; without a count, as a section names them."""
        size = f"Ø{self.number(bar.diameter)}" if count is None else self.bars(count, bar.diameter)
        spaced = bar.spacing is not None and count != 1
        return _joined(size, self(say.SPACING, spacing=self.cm(bar.spacing or 0)) * spaced)

    def range(self, lengths: Iterable[float], step: float = 1.0) -> str:
        """`320..560`, or one length."""
        ordered = sorted(lengths)
        return "..".join(dict.fromkeys(self.cm(it, step) for it in (ordered[0], ordered[-1])))

    def remark(self, bar: BarGroup) -> str:
        if bar.role.value in say.ROLES:
            return self(say.ROLES[bar.role.value])
        return self(say.LAYER, layer=bar.layer) if bar.layer > 1 else ""


def bar_label(mark: str, text: str, at: Vec2, align: Align = Align.CENTRE) -> list[Figure]:
    """A mark in its circle, and the text that follows it."""
    left, radius = at.x - bar_label_width(mark, text) * align.value, mark_radius(mark)
    return [
        BarMark(mark, Vec2(left + radius, at.y)),
        Label(text, Vec2(left + 2 * radius + _MARK_GAP, at.y), align=Align.LEFT),
    ]


def bar_label_width(mark: str, text: str) -> float:
    return 2 * mark_radius(mark) + _MARK_GAP + width_of(text, NORMAL)


def letter(index: int) -> str:
    """A, B, ... Z, AA, AB, without the I and the O that pass for digits."""
    alphabet = "ABCDEFGHJKLMNPQRSTUVWXYZ"
    first, last = divmod(index, len(alphabet))
    return (letter(first - 1) if first else "") + alphabet[last]


def _joined(*words: str) -> str:
    return " ".join(word for word in words if word)
