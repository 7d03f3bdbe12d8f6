"""The model as it was when it was read, which reinforced.ifc must hold whole."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

import ifcopenshell

from bim_io.ifc.source import read_text

ModelSource = str | PathLike[str] | ifcopenshell.file


@dataclass(frozen=True)
class Original:
    path: Path
    text: str

    @classmethod
    def of(cls, model: ModelSource) -> "Original":
        if isinstance(model, ifcopenshell.file):
            return cls(Path("model.ifc"), model.to_string())
        return cls(Path(model), read_text(Path(model)))
