"""The member file: one member, of the kind that it names."""

from pathlib import Path

from bim_io.settings_file import SettingsFile
from design.model.single_member import SingleMember
from design.single import KINDS


def read_member(path: Path) -> SingleMember:
    file = SettingsFile.read(path)
    kind = KINDS.get(str(file.get("kind")).strip().lower())
    if kind is None:
        raise file.refuse(("kind",), "should be " + " or ".join(f'"{name}"' for name in KINDS))
    keys: type[SingleMember] = kind.keys
    return file.as_model(keys)
