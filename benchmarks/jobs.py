"""One whole run of armado in a fresh process: its time by stage, and its peak memory."""

import json
import resource
import subprocess
import sys
import time
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

_WEIGH_EVERY_S = 0.5


@dataclass(frozen=True)
class Job:
    clock: dict[str, float]
    """Seconds by stage."""
    cpu: dict[str, float]
    """The same, of the process and its workers."""
    peak_mb: float
    kinds: dict[str, int]
    statuses: dict[str, int]

    @property
    def seconds(self) -> float:
        return sum(self.clock.values())

    @property
    def cpu_seconds(self) -> float:
        return sum(self.cpu.values())


@dataclass
class Stopwatch:
    """Takes armado's progress reports."""

    stage: str
    since: tuple[float, float]
    clock: dict[str, float] = field(default_factory=dict)
    cpu: dict[str, float] = field(default_factory=dict)

    def __call__(self, stage: str, done: int = 0, total: int = 1) -> None:
        workers = resource.getrusage(resource.RUSAGE_CHILDREN)
        now = time.time(), time.process_time() + workers.ru_utime + workers.ru_stime
        for sums, start, end in zip((self.clock, self.cpu), self.since, now, strict=True):
            sums[self.stage] = sums.get(self.stage, 0.0) + end - start
        self.stage, self.since = stage, now


def measure(model: Path, project: Path | None, out: Path, *, pdf: bool = False) -> Job:
    arguments = [str(model), str(project or ""), str(out), "" if pdf else "pdf", str(time.time())]
    command, peak = [sys.executable, "-m", "benchmarks.jobs", *arguments], 0.0
    with subprocess.Popen(command, cwd=Path(__file__).parents[1], stdout=subprocess.PIPE) as run:
        while run.poll() is None:
            time.sleep(_WEIGH_EVERY_S)
            peak = max(peak, _with_workers_mb(run.pid))
        if run.returncode:
            raise subprocess.CalledProcessError(run.returncode, command)
        found = json.loads(run.communicate()[0])
    return Job(**found | {"peak_mb": max(peak, found["peak_mb"])})


def _with_workers_mb(pid: int) -> float:
    """What a process and its workers hold, their shared pages counted once. Zero while it has none."""
    with suppress(OSError):
        if workers := Path(f"/proc/{pid}/task/{pid}/children").read_text("ascii").split():
            pages = (Path(f"/proc/{each}/smaps_rollup").read_text("ascii") for each in (pid, *workers))
            rows = (row.split() for page in pages for row in page.splitlines())
            return sum(int(row[1]) for row in rows if row[0] == "Pss:") / 2**10
    return 0.0


def _run(model: str, project: str, out: str, skip: str, started: str) -> dict[str, Any]:
    watch = Stopwatch("importing", (float(started), 0.0))
    import armado

    def writing(stage: str, done: int, total: int) -> None:
        watch("writing tables, report and IFC" if stage.startswith("writing") else stage)

    result = armado.design(model, project or None, progress=watch)
    writing("writing", 0, 1)
    result.write(out, skip=skip.split(), progress=writing)
    watch("")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    kinds, statuses = (Counter(getattr(each, name) for each in result.members) for name in ("kind", "status"))
    return vars(Job(watch.clock, watch.cpu, peak, dict(kinds), dict(statuses)))


if __name__ == "__main__":
    print(json.dumps(_run(*sys.argv[1:])))
