"""Replacing a run's files in a folder: all of them or none, and never a file of somebody else's.

A hidden list in the folder holds the name and digest of each file that armado wrote there. Each job
has its own list, so that inspecting a model does not remove its design.
"""

import hashlib
import json
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path, PurePosixPath

from design.model.errors import OutputError

EDITED = "edited"
"""The subfolder that takes a file of an earlier run which somebody has changed since."""
_STAGING = ".armado-staging-"

Digests = dict[str, list[str]]


def publish(
    folder: Path, write: Callable[[Path], object], *, job: str = "design"
) -> tuple[list[Path], list[Path]]:
    """Have `write` fill an empty folder, then move its files into `folder`.

    Returns the new files, and the edited files of an earlier run in the place where they were put aside.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=_STAGING, dir=folder, ignore_cleanup_errors=True) as staging:
            new, old = Path(staging, "new"), Path(staging, "old")
            new.mkdir()
            write(new)
            published = _swap(folder / f".armado-{job}.json", new, old)
    except OSError as error:
        raise OutputError(f"{error.filename or folder}: cannot be written ({error.strerror})") from error
    for abandoned in folder.glob(f"{_STAGING}*"):
        shutil.rmtree(abandoned, ignore_errors=True)
    return published


def is_intact(folder: Path, *, job: str = "design") -> bool:
    """Whether every file of the last run is there as it was written."""
    listed = _read_list(folder / f".armado-{job}.json")
    return bool(listed) and all(
        len(digests) == 1 and _holds(folder / name, digests) for name, digests in listed.items()
    )


def _swap(listing: Path, new: Path, old: Path) -> tuple[list[Path], list[Path]]:
    folder = listing.parent
    files = sorted(path.relative_to(new).as_posix() for path in new.rglob("*") if path.is_file())
    fresh = {name: [_digest(new / name)] for name in files}
    earlier = _read_list(listing)
    for name in fresh.keys() - earlier.keys():
        if (folder / name).exists() and not _holds(folder / name, fresh[name]):
            raise OutputError(
                f"{folder / name}: armado did not write this file and will not replace it. "
                "Move it, or choose another folder"
            )
    known = {name: earlier.get(name, []) + fresh.get(name, []) for name in sorted(earlier | fresh)}
    present = [name for name in known if (folder / name).is_file()]
    edited = {name: _spare_name(folder, name) for name in present if not _holds(folder / name, known[name])}
    # Both runs are listed during the moves, so that the next run can tidy up after one that was killed.
    _write_list(listing, known, new)
    _move_all(
        [(folder / name, edited.get(name, old / name)) for name in present]
        + [(new / name, folder / name) for name in fresh]
    )
    _write_list(listing, fresh, new)
    return [folder / name for name in fresh], list(edited.values())


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    begun = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            begun.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(begun):
            if not source.exists():
                with suppress(OSError):
                    target.replace(source)
        raise


def _spare_name(folder: Path, name: str) -> Path:
    first = folder / EDITED / name
    names = (first.with_stem(f"{first.stem}-{number}") if number > 1 else first for number in count(1))
    return next(path for path in names if not path.exists())


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _holds(path: Path, digests: list[str]) -> bool:
    return path.is_file() and _digest(path) in digests


def _read_list(listing: Path) -> Digests:
    """A list that is absent or damaged claims no file."""
    try:
        listed = json.loads(listing.read_bytes())["files"]
        return {name: list(digests) for name, digests in listed.items() if _inside(listing.parent, name)}
    except (FileNotFoundError, ValueError, KeyError, TypeError, AttributeError):
        return {}


def _inside(folder: Path, name: str) -> bool:
    return ".." not in PurePosixPath(name.replace("\\", "/")).parts and (folder / name).is_relative_to(folder)


def _write_list(listing: Path, files: Digests, scratch: Path) -> None:
    (scratch / listing.name).write_text(json.dumps({"format": 1, "files": files}, indent=1), encoding="utf-8")
    (scratch / listing.name).replace(listing)
