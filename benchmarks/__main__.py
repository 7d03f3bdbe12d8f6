"""Time armado and its peers in one run, and print Markdown tables.

    python -m benchmarks [MODEL.ifc ...] [--only ROW ...] [-o OUT]

Times are CPU seconds, on one thread. A model takes the project file of the same name beside it, if any.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

# Before numpy is loaded, here and in the jobs.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

from benchmarks import sections, statics
from benchmarks.jobs import Job, measure
from fixtures import seismic

ROWS = ("modal", "gravity", "pdf", "sections", "statics", "help", "scaling")
USUAL = ROWS[:-1]
"""Ten thousand members take a quarter of an hour, so they must be asked for."""
SECTIONS_A_BEAM, CHECKS_A_COLUMN = 3, 2 * 10
Row = tuple[str, str, str, str, str]


def run_jobs(rows: list[str], models: list[Path], out: Path) -> dict[str, Job]:
    jobs, gravity = {}, out / "gravity.toml"
    gravity.write_text(seismic.project_file("tower").read_text("utf-8").split("[seismic]")[0], "utf-8")
    if {"modal", "gravity", "pdf", "scaling"} & set(rows):
        tower, modal = seismic.write("tower", out)
        if "modal" in rows:
            jobs["Tower, modal"] = measure(tower, modal, out / "modal")
        if {"gravity", "pdf", "scaling"} & set(rows):
            jobs["Tower, gravity"] = measure(tower, gravity, out / "gravity", pdf="pdf" in rows)
    if "scaling" in rows:
        wide = seismic.tower(bays=20).write(out / "wide.ifc")
        jobs["20 × 20 bays, gravity"] = measure(wide, gravity, out / "wide")
    for model in (each.resolve() for each in models):
        project = model.with_suffix(".toml")
        jobs[model.stem] = measure(model, project if project.exists() else None, out / model.stem)
    return jobs


def by_stage(jobs: Mapping[str, Job]) -> Iterator[tuple[str, ...]]:
    yield "CPU, s", *jobs
    for stage in dict.fromkeys(stage for job in jobs.values() for stage in job.stages):
        yield stage[0].upper() + stage[1:], *(f"{job.stages.get(stage, 0.0):.1f}" for job in jobs.values())
    yield "From IFC to DXF", *(f"{job.to_dxf:.1f}" for job in jobs.values())
    yield "All but the PDF", *(f"{job.whole:.1f}" for job in jobs.values())
    yield "Peak memory, MB", *(f"{job.peak_mb:.0f}" for job in jobs.values())
    for status in ("ok", "fails", "not_designed"):
        yield f"Members `{status}`", *(str(job.statuses.get(status, 0)) for job in jobs.values())


def of_jobs(jobs: Mapping[str, Job]) -> Iterator[Row]:
    if job := jobs.get("Tower, modal"):
        yield "Tower, modal, IFC to DXF", f"{job.to_dxf:.0f} s", "", f"{job.peak_mb:.0f} MB", "90 s, 2 GB"
    if (job := jobs.get("Tower, gravity")) and job.pdf is not None:
        whole = job.whole + job.pdf
        yield (
            "Tower, gravity, with the PDF",
            f"{whole:.0f} s",
            "",
            f"{whole / job.whole:.2f} times as long",
            "2",
        )
    if job and (wide := jobs.get("20 × 20 bays, gravity")):
        more = sum(wide.kinds.values()) / sum(job.kinds.values())
        found = f"{wide.whole / job.whole:.1f} times as long, {wide.peak_mb:.0f} MB"
        yield f"{more:.1f} times the members", f"{wide.whole:.0f} s", "", found, f"{1.3 * more:.1f}, 4 GB"


def of_sections(jobs: Mapping[str, Job]) -> Iterator[Row]:
    ours, column, beam = sections.our_column(), sections.concreteproperties_column(), sections.mento_beam()
    yield _against(
        "A column's strength, against concreteproperties", 1e3 * ours, column and 1e3 * column, "ms", 1000
    )
    for name, job in jobs.items():
        beams, columns = (job.kinds.get(kind, 0) for kind in ("beam", "column"))
        peers = beam and column and SECTIONS_A_BEAM * beams * beam + CHECKS_A_COLUMN * columns * column
        yield _against(f"{name}, against mento and concreteproperties", job.whole, peers, "s", 100)


def of_statics() -> Iterator[Row]:
    for grid in (statics.Grid(10, 6), statics.Grid(30, 10)):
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


def targets(rows: list[str], jobs: Mapping[str, Job]) -> Iterator[Row]:
    yield "Work", "armado", "Peer", "Result", "Target"
    yield from of_jobs(jobs)
    yield from of_sections(jobs) if "sections" in rows else ()
    yield from of_statics() if "statics" in rows else ()
    yield from [of_help()] if "help" in rows else ()


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__.splitlines()[0])
    parser.add_argument("models", nargs="*", type=Path, help="more models to time")
    parser.add_argument(
        "--only", nargs="*", choices=ROWS, default=list(USUAL), help="all but scaling if not given"
    )
    parser.add_argument("-o", "--out", type=Path, help="keep the models and their output in this folder")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        out = (options.out or Path(scratch)).resolve()
        out.mkdir(parents=True, exist_ok=True)
        if jobs := run_jobs(options.only, options.models, out):
            show(by_stage(jobs))
        show(targets(options.only, jobs))


if __name__ == "__main__":
    main()
