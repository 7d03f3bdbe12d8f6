"""Numbers as the report prints them: in its language, and in SI or in kilograms and tonnes."""

import math
from dataclasses import dataclass
from functools import lru_cache

from design.messages import Language, Message, Text
from design.model.checks import Unit
from design.model.project import Project

_G = 9.80665
_TECHNICAL = {
    Unit.KN: ("tf", 1e3 * _G),
    Unit.KNM: ("tf·m", 1e6 * _G),
    Unit.MPA: ("kgf/cm²", _G / 100),
    Unit.KPA: ("tf/m²", 1e-3 * _G),
    Unit.KN_PER_M: ("tf/m", _G),
    Unit.KNM_PER_M: ("tf·m/m", 1e3 * _G),
}


@dataclass(frozen=True)
class Figures:
    language: Language
    technical: bool

    @classmethod
    def of(cls, project: Project) -> "Figures":
        return cls(project.language, project.seismic is not None and project.seismic.units == "kgf")

    def unit(self, unit: Unit) -> tuple[str, float]:
        """Its symbol and size."""
        usual = unit.symbol.replace("mm2", "mm²"), unit.size
        return _TECHNICAL.get(unit, usual) if self.technical else usual

    def number(self, value: float, unit: Unit = Unit.NONE, digits: int = 4) -> str:
        return self._local(_rounded(value / self.unit(unit)[1], digits))

    def ratio(self, ratio: float) -> str:
        """Rounded up, so that a failure never reads as 1.00."""
        return self._local(f"{math.ceil(ratio * 100 - 1e-4) / 100 + 0.0:.2f}")

    def say(self, words: Message | Text | None) -> str:
        if isinstance(words, Text):
            return (words.es if self.language == "es" else words.en).format()
        return words.render(self.language) if words else ""

    def _local(self, number: str) -> str:
        return number.replace(".", ",") if self.language == "es" else number


@lru_cache(maxsize=20_000)
def _rounded(value: float, digits: int) -> str:
    if not abs(value) < 1e9:
        return "∞"
    decimals = min(5, max(0, digits - 1 - math.floor(math.log10(abs(value))))) if abs(value) > 5e-6 else 0
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text
