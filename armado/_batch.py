"""Many models, on any executor. Files travel as bytes, so that workers need no folder in common."""

import hashlib
import json
import multiprocessing
import os
import tempfile
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from armado import __version__
from armado._design import design
from armado._progress import Progress, silent
from armado._result import skipped_outputs
from bim_io.ifc.source import read_text
from bim_io.output_folder import is_intact, publish
from bim_io.project_file import ProjectSource, open_project, read_project
from design.model.errors import ArmadoError, InputError

BatchStatus = Literal["ok", "incomplete", "refused", "crashed"]
_STAMP = ".armado-batch.json"
_MOST_IN_FLIGHT = 64


@dataclass(frozen=True)
class BatchItem:
    """What became of one model. `incomplete`: it finished, but some member fails or is not designed."""

    model: Path
    folder: Path
    status: BatchStatus
    message: str = ""
    reused: bool = False
    """Its output was there already, from the same model and settings."""


@dataclass(frozen=True)
class _Task:
    name: str
    text: str
    project: Mapping[str, Any]
    skip: tuple[str, ...]

    @property
    def digest(self) -> str:
        whole = json.dumps(
            [__version__, self.name, self.text, self.project, self.skip], sort_keys=True, default=str
        )
        return hashlib.sha256(whole.encode()).hexdigest()


_Answer = tuple[BatchStatus, str, dict[str, bytes]]


def batch(
    models: Iterable[str | PathLike[str]],
    output: str | PathLike[str],
    project: ProjectSource = None,
    *,
    skip: Iterable[str] = (),
    executor: Executor | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> tuple[BatchItem, ...]:
    """Design each model into `output/<stem>/`, unless that holds its design already.

    With no `executor`, `jobs` models run at once, each in a process of its own. Raises `InputError` for a bad
    project file; a bad model or a lost worker costs only its own item.
    """
    paths, file, report = [Path(each) for each in models], open_project(project), progress or silent
    read_project(file)
    blank = _Task("", "", dict(file.values), tuple(sorted(skipped_outputs(skip))))
    run = _in_own_process if executor is None else lambda task: executor.submit(_work, task).result()
    width = jobs or (_MOST_IN_FLIGHT if executor else os.cpu_count() or 1)
    waiters, items = ThreadPoolExecutor(width), []
    try:
        for item in waiters.map(partial(_one, blank, run), paths, _folders(paths, Path(output))):
            items.append(item)
            report("designing", len(items), len(paths))
    finally:
        waiters.shutdown(cancel_futures=True)
    return tuple(items)


def _folders(paths: Sequence[Path], output: Path) -> list[Path]:
    """Models of one name, in any letter case, get a number from the second on."""
    seen, folders = Counter[str](), []
    for path in paths:
        name = stem = path.stem.strip(". ") or "model"
        while seen[name.casefold()]:
            seen[stem.casefold()] += 1
            name = f"{stem}-{seen[stem.casefold()]}"
        seen[name.casefold()] += 1
        folders.append(output / name)
    return folders


def _one(blank: _Task, run: Callable[[_Task], _Answer], model: Path, folder: Path) -> BatchItem:
    try:
        task = replace(blank, name=model.name, text=read_text(model))
        if earlier := _earlier(folder, task.digest):
            return BatchItem(model, folder, earlier, reused=True)
        try:
            status, message, files = run(task)
        except Exception as error:  # Each kind of executor has its own errors for a worker that dies.
            return BatchItem(model, folder, "crashed", f"{model}: {type(error).__name__}: {error}")
        if files:
            stamp = json.dumps({"digest": task.digest, "status": status}).encode()
            publish(folder, partial(_unpack, files | {_STAMP: stamp}))
    except ArmadoError as error:
        return BatchItem(model, folder, "refused", str(error))
    return BatchItem(model, folder, status, message)


def _earlier(folder: Path, digest: str) -> BatchStatus | None:
    try:
        stamp = json.loads((folder / _STAMP).read_bytes())
        status: BatchStatus = "ok" if stamp["status"] == "ok" else "incomplete"
        return status if stamp["digest"] == digest and is_intact(folder) else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _unpack(files: Mapping[str, bytes], folder: Path) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def _in_own_process(task: _Task) -> _Answer:
    """A pool that loses one worker gives up all its work, so each model has its own."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_work, task).result()


def _work(task: _Task) -> _Answer:
    with tempfile.TemporaryDirectory() as scratch:
        model, out = Path(scratch, "in", task.name), Path(scratch, "out")
        model.parent.mkdir()
        model.write_bytes(task.text.encode("ascii"))
        try:
            result = design(model, task.project)
        except InputError as error:
            named = task.name if Path(error.file).name == task.name else f"{task.name}: {error.file}"
            return "refused", str(InputError(named, error.cause, error.place)), {}
        files = {
            path.relative_to(out).as_posix(): path.read_bytes()
            for path in result.write(out, skip=task.skip).files
        }
    return "ok" if result.ok else "incomplete", "", files
