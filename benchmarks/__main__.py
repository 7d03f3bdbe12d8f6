"""Time armado and its peers in one run, and print Markdown tables.

    python -m benchmarks [MODEL.ifc ...] [--samples FOLDER] [--only ROW ...] [--quick] [-o OUT]

A model takes the project file of the same name beside it, if any. docs/speed.md has the method.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain
from pathlib import Path

# Before numpy is loaded, here and in the jobs.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

from benchmarks import sections, statics
from benchmarks.jobs import Job, measure
from fixtures import seismic

ROWS = ("modal", "gravity", "pdf", "sections", "statics", "help", "scaling")
USUAL = ROWS[:-1]
"""Ten thousand members take as long as all the rest, so they must be asked for."""
SECTIONS_A_BEAM, CHECKS_A_COLUMN = 3, 2 * 10
MODAL, GRAVITY, PDF = "Tower, modal", "Tower, gravity", "Tower, gravity, PDF"
NARROW, WIDE = "Narrow tower, gravity", "Wide tower, gravity"
Row = tuple[str, str, str, str, str]


@dataclass(frozen=True)
class Sizes:
    """Of the generated buildings. Bays are those of each side."""

    storeys: int
    bays: int
    narrow_and_wide: tuple[int, int]
    bare_frames: tuple[statics.Grid, ...]


FULL = Sizes(10, 6, (5, 17), (statics.Grid(10, 6), statics.Grid(30, 10)))
QUICK = Sizes(1, 1, (1, 2), (statics.Grid(10, 2),))


@dataclass(frozen=True)
class Sample:
    file: str
    limit: str
    project: Path | None = None


SAMPLES = {
    "Frame on pads": Sample("revit_es_frame_2x3.ifc", "30 s, 1 GB"),
    "Flat slabs": Sample("revit_de_flat_slab.ifc", "60 s, 2 GB"),
    "Walls": Sample("revit_es_wall_building.ifc", "90 s, 2 GB"),
    "Walls, zone 2": Sample(
        "revit_es_wall_building.ifc", "90 s, 2 GB", Path(__file__).with_name("zone_2.toml")
    ),
}
LIMITS = {MODAL: "90 s, 2 GB"} | {name: sample.limit for name, sample in SAMPLES.items()}


def towers(rows: list[str], sizes: Sizes, out: Path) -> Iterator[tuple[str, Job]]:
    if not {"modal", "gravity", "pdf", "scaling"} & set(rows):
        return
    tower = seismic.tower(sizes.bays, sizes.storeys).write(out / "tower.ifc")
    modal, gravity = seismic.project_file("tower"), out / "gravity.toml"
    gravity.write_text(modal.read_text("utf-8").split("[seismic]")[0], "utf-8")
    if "modal" in rows:
        yield MODAL, measure(tower, modal, out / "modal")
    if {"gravity", "pdf"} & set(rows):
        yield GRAVITY, measure(tower, gravity, out / "gravity")
    if "pdf" in rows:
        yield PDF, measure(tower, gravity, out / "pdf", pdf=True)
    if "scaling" in rows:
        for name, bays in zip((NARROW, WIDE), sizes.narrow_and_wide, strict=True):
            model = seismic.tower(bays, sizes.storeys).write(out / f"{bays}.ifc")
            yield name, measure(model, gravity, out / f"{bays}")


def real_models(samples: Path | None, models: list[Path], out: Path) -> Iterator[tuple[str, Job]]:
    if samples:
        for name, sample in SAMPLES.items():
            if (model := samples.resolve() / sample.file).exists():
                yield name, measure(model, sample.project, out / name)
            else:
                print(f"{name}: not timed, since there is no {model}", file=sys.stderr)
    for model in (each.resolve() for each in models):
        project = model.with_suffix(".toml")
        yield model.stem, measure(model, project if project.exists() else None, out / model.stem)


def by_stage(jobs: Mapping[str, Job]) -> Iterator[tuple[str, ...]]:
    every = jobs.values()
    yield "Clock / CPU, s", *jobs
    for stage in dict.fromkeys(stage for job in every for stage in job.clock):
        times = (f"{job.clock.get(stage, 0.0):.1f} / {job.cpu.get(stage, 0.0):.1f}" for job in every)
        yield stage[0].upper() + stage[1:], *times
    yield "In all", *(f"{job.seconds:.1f} / {job.cpu_seconds:.1f}" for job in every)
    yield "Share of clashes in the CPU time", *(f"{_of_clashes(job):.0%}" for job in every)
    yield "Peak memory, MB", *(f"{job.peak_mb:.0f}" for job in every)
    for status in ("ok", "fails", "not_designed"):
        yield f"Members `{status}`", *(str(job.statuses.get(status, 0)) for job in every)


def _of_clashes(job: Job) -> float:
    return sum(seconds for stage, seconds in job.cpu.items() if "clash" in stage) / job.cpu_seconds


def of_jobs(jobs: Mapping[str, Job]) -> Iterator[Row]:
    for name, job in jobs.items():
        if name in LIMITS:
            yield name, f"{job.seconds:.0f} s", "", f"{job.peak_mb:.0f} MB", LIMITS[name]
    if pdf := jobs.get(PDF):
        yield PDF, f"{pdf.seconds:.0f} s", "", f"{pdf.seconds / jobs[GRAVITY].seconds:.2f} times as long", "2"
    if wide := jobs.get(WIDE):
        more = sum(wide.kinds.values()) / sum(jobs[NARROW].kinds.values())
        found = f"{wide.cpu_seconds / jobs[NARROW].cpu_seconds:.1f} times as long, {wide.peak_mb:.0f} MB"
        work = f"{more:.1f} times the members, by CPU time"
        yield work, f"{wide.cpu_seconds:.0f} s", "", found, f"{1.3 * more:.1f}, 4 GB"


def of_sections(jobs: Mapping[str, Job]) -> Iterator[Row]:
    ours, column, beam = sections.our_column(), sections.concreteproperties_column(), sections.mento_beam()
    yield _against(
        "A column's strength, against concreteproperties", 1e3 * ours, column and 1e3 * column, "ms", 1000
    )
    for name, job in ((name, jobs[name]) for name in (GRAVITY, MODAL) if name in jobs):
        beams, columns = (job.kinds.get(kind, 0) for kind in ("beam", "column"))
        peers = beam and column and SECTIONS_A_BEAM * beams * beam + CHECKS_A_COLUMN * columns * column
        yield _against(f"{name}, against mento and concreteproperties", job.seconds, peers, "s", 100)


def of_statics(sizes: Sizes) -> Iterator[Row]:
    for grid in sizes.bare_frames:
        ours, peer = statics.ours(grid), statics.opensees(grid)
        if peer and abs(ours.period / peer.period - 1) > 0.01:
            sys.exit(f"the periods differ: {ours.period:.3f} s against {peer.period:.3f} s")
        name = f"Statics and modes, {grid.storeys} storeys, against OpenSeesPy"
        yield _against(name, ours.seconds, peer.seconds if peer else None, "s", 1)


def of_help() -> Row:
    times = []
    for _ in range(5):
        start = time.perf_counter()
        command = [sys.executable, "-c", "from cli.main import main; main()", "--help"]
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
        times.append(time.perf_counter() - start)
    return "`armado --help`, on the clock", f"{min(times):.2f} s", "", "", "0.3 s"


def _against(work: str, ours: float, peer: float | None, unit: str, target: float) -> Row:
    if peer is None:
        return work, f"{ours:.3g} {unit}", "not installed", "", f"{target:g}"
    return work, f"{ours:.3g} {unit}", f"{peer:.4g} {unit}", f"{peer / ours:.4g} times faster", f"{target:g}"


def show(rows: Iterator[tuple[str, ...]]) -> None:
    for i, row in enumerate(rows):
        print(f"| {' | '.join(row)} |", *[f"\n|---|{'--:|' * (len(row) - 1)}"] * (i == 0), sep="", flush=True)
    print()


def targets(rows: list[str], sizes: Sizes, jobs: Mapping[str, Job]) -> Iterator[Row]:
    yield "Work", "armado", "Peer", "Result", "Target"
    yield from of_jobs(jobs)
    yield from of_sections(jobs) if "sections" in rows else ()
    yield from of_statics(sizes) if "statics" in rows else ()
    yield from [of_help()] if "help" in rows else ()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", type=Path, help="more models to time")
    parser.add_argument("--samples", type=Path, help="the folder of the public models that have a limit")
    parser.add_argument(
        "--only", nargs="*", choices=ROWS, default=list(USUAL), help="all but scaling if not given"
    )
    parser.add_argument("--quick", action="store_true", help="tiny generated buildings, to try the set-up")
    parser.add_argument("-o", "--out", type=Path, help="keep the models and their output in this folder")
    options = parser.parse_args()
    sizes = QUICK if options.quick else FULL
    with tempfile.TemporaryDirectory() as scratch:
        out = (options.out or Path(scratch)).resolve()
        out.mkdir(parents=True, exist_ok=True)
        jobs, models = {}, real_models(options.samples, options.models, out)
        for name, job in chain(towers(options.only, sizes, out), models):
            jobs[name] = job
            print(f"{name}: {job.seconds:.0f} s, {job.peak_mb:.0f} MB", file=sys.stderr)
        if jobs:
            show(by_stage(jobs))
        show(targets(options.only, sizes, jobs))


if __name__ == "__main__":
    main()
