"""Records of ISO 10303-21, written as text: a building's bars are too many to create one by one."""

import hashlib
import re
from collections.abc import Iterable
from functools import lru_cache

from design.model.units import Array

OWN = "3armado"
"""How the GlobalId of everything that armado adds begins."""
_DIGITS = 4 * b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"


class Records:
    """Each method gives the reference of a record, which is written once however often it is asked for."""

    def __init__(self, last: int) -> None:
        self._last = last
        self._numbers: dict[tuple[str, str], str] = {}
        self._directions: dict[bytes, str] = {}

    def add(self, name: str, *attributes: str, apart: str = "") -> str:
        """`apart` names the owner of a record that the schema does not let two owners share."""
        body = (f"{name}({','.join(attributes)})", apart)
        if (number := self._numbers.get(body)) is None:
            number = self._numbers[body] = f"#{self._last + len(self._numbers) + 1}"
        return number

    def point(self, *coordinates: float) -> str:
        return self.add("IFCCARTESIANPOINT", listed(map(real, coordinates)))

    def direction(self, vector: Array) -> str:
        if (key := vector.tobytes()) not in self._directions:
            self._directions[key] = self.add(
                "IFCDIRECTION", listed(real(each, 9) for each in vector.tolist())
            )
        return self._directions[key]

    def placement(self, origin: Array, z: Array, x: Array) -> str:
        return self.add(
            "IFCAXIS2PLACEMENT3D", self.point(*origin.tolist()), self.direction(z), self.direction(x)
        )

    def text(self) -> str:
        return "".join(f"{number}={body};\n" for (body, _), number in self._numbers.items())


@lru_cache(maxsize=10_000)
def real(value: float, digits: int = 7) -> str:
    return f"{round(value, digits) + 0.0:.{digits}f}".rstrip("0")


def listed(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


@lru_cache(maxsize=10_000)
def string(text: str, most: int = 255) -> str:
    quoted = text[:most].replace("\\", "\\\\").replace("'", "''")
    wide = re.sub(r"[^ -~]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", quoted)
    return f"'{wide}'"


def own_guid(*key: object) -> str:
    """The same in every run for the same key."""
    digest = hashlib.sha256(repr(key).encode()).digest()
    return OWN + digest[: 22 - len(OWN)].translate(_DIGITS).decode()
