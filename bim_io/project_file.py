"""The project file: reading it, and making sure that what it names is in the model."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from bim_io.settings_file import SettingsFile, suggestion
from design.model.building import Element, Kind
from design.model.precedence import selects
from design.model.project import Override, Project

ProjectSource = str | PathLike[str] | Mapping[str, Any] | None

_FRAME = (Kind.BEAM, Kind.COLUMN)
_FLOORS = (Kind.SLAB, Kind.STAIR)
_APPLIES_TO = {
    "dead_kpa": _FLOORS,
    "live_kpa": _FLOORS,
    "use": _FLOORS,
    "on_ground": _FLOORS,
    "spiral": (Kind.COLUMN,),
    "bars": _FRAME,
    "b_mm": _FRAME,
    "h_mm": _FRAME,
    "thickness_mm": (Kind.SLAB,),
}


def open_project(source: ProjectSource) -> SettingsFile:
    if source is None or isinstance(source, Mapping):
        return SettingsFile("project", source or {})
    return SettingsFile.read(Path(source))


def read_project(file: SettingsFile) -> Project:
    return file.as_model(Project)


def check_overrides(file: SettingsFile, project: Project, elements: Sequence[Element]) -> None:
    """Refuse an override that would change nothing: the engineer believes that it does."""
    for index, override in enumerate(project.overrides):
        chosen = [element for element in elements if selects(override, element)]
        if not chosen:
            raise file.refuse(("overrides", index), _why_no_match(override, elements))
        for key, kinds in _kinds_meant(override).items():
            if not any(element.kind in kinds for element in chosen):
                raise file.refuse(
                    ("overrides", index, *key.split(".")),
                    f"applies to a {' or a '.join(kinds)}, and this override selects none ({_named(chosen)})",
                )


def _kinds_meant(override: Override) -> dict[str, tuple[Kind, ...]]:
    meant = {key: kinds for key, kinds in _APPLIES_TO.items() if getattr(override, key) is not None}
    for key, kind in (("top", Kind.BEAM), ("bottom", Kind.BEAM), ("longitudinal", Kind.COLUMN)):
        if getattr(override.bars, key, ()):
            meant[f"bars.{key}"] = (kind,)
    return meant


def _why_no_match(override: Override, elements: Sequence[Element]) -> str:
    for key in ("guid", "mark", "storey", "kind"):
        wanted = getattr(override, key)
        known = list(dict.fromkeys(str(getattr(element, key)) for element in elements))
        if wanted is not None and wanted not in known:
            return f"no element of the model has the {key} `{wanted}`. {suggestion(wanted, known)}"
    return "no element of the model matches all of its selectors"


def _named(elements: list[Element]) -> str:
    return ", ".join(f"{element.mark} is a {element.kind}" for element in elements[:3])
