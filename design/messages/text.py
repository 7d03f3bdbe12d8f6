"""Sentences that are put into a language only when they are written out."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["es", "en"]


@dataclass(frozen=True)
class Text:
    """A catalogue entry: one `str.format` template in each language."""

    en: str
    es: str

    def __call__(self, **values: object) -> "Message":
        return Message(self, tuple(values.items()))


@dataclass(frozen=True)
class Message:
    """A `Text` with its values. A value may be another message, or a tuple, which is listed with commas."""

    text: Text
    values: tuple[tuple[str, object], ...] = ()

    def render(self, language: Language = "en") -> str:
        """Once for each language, since the checks of equal members share their messages."""
        rendered: dict[str, str] = vars(self)
        if language not in rendered:
            template = self.text.es if language == "es" else self.text.en
            values = {name: _localised(value, language) for name, value in self.values}
            rendered[language] = template.format_map(values)
        return rendered[language]

    def __str__(self) -> str:
        return self.render()


class _DecimalComma(float):
    def __format__(self, spec: str) -> str:
        return super().__format__(spec or "g").replace(".", ",")


def _localised(value: object, language: Language) -> object:
    if type(value) in (str, int):
        return value
    if isinstance(value, Message):
        return value.render(language)
    if isinstance(value, Text):
        return value().render(language)
    if isinstance(value, tuple):
        return ", ".join(format(_localised(item, language)) for item in value)
    if isinstance(value, float) and language == "es":
        return _DecimalComma(value)
    return value
