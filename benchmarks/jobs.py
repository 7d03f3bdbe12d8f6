"""One whole run of armado in a fresh process: CPU time by stage, and peak memory."""

import json
import resource
import subprocess
import sys
import time
from collections import Counter
from dataclasses import asdict, dataclass
from pathlib import Path

EXTRAS = ("writing the report", "writing the IFC")
"""Stages that a run from IFC to DXF can skip."""


@dataclass(frozen=True)
class Job:
    stages: dict[str, float]
    """Without the PDF."""
    pdf: float | None
    """What the PDF adds."""
    peak_mb: float
    kinds: dict[str, int]
    statuses: dict[str, int]

    @property
    def whole(self) -> float:
        return sum(self.stages.values())

    @property
    def to_dxf(self) -> float:
        return self.whole - sum(self.stages.get(stage, 0.0) for stage in EXTRAS)


class Stopwatch:
    """Takes armado's progress reports."""

    def __init__(self, stage: str, since: float) -> None:
        self.stages: dict[str, float] = {}
        self._stage, self._since = stage, since

    def __call__(self, stage: str, done: int = 0, total: int = 1) -> None:
        now = cpu_seconds()
        self.stages[self._stage] = self.stages.get(self._stage, 0.0) + now - self._since
        self._stage, self._since = stage, now


def cpu_seconds() -> float:
    """With those of any workers that have ended."""
    workers = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + workers.ru_utime + workers.ru_stime


def measure(model: Path, project: Path | None, out: Path, *, pdf: bool = False) -> Job:
    arguments = [str(model), str(project or ""), str(out), "pdf" * pdf]
    root = Path(__file__).parents[1]
    command = [sys.executable, "-m", "benchmarks.jobs", *arguments]
    done = subprocess.run(command, cwd=root, stdout=subprocess.PIPE, text=True, check=True)
    return Job(**json.loads(done.stdout))


def _run(model: str, project: str, out: str, pdf: str) -> Job:
    watch = Stopwatch("importing", 0.0)
    import armado

    result = armado.design(model, project or None, progress=watch)
    watch("writing schedules")
    result.write(out, skip=["pdf"], progress=watch)
    watch("")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    added = None
    if pdf:
        again = Stopwatch("", cpu_seconds())
        result.write(f"{out}-pdf", skip=["ifc", "report"], progress=again)
        again("")
        added = again.stages["drawing"] - watch.stages["drawing"]
    kinds, statuses = (Counter(getattr(each, name) for each in result.members) for name in ("kind", "status"))
    return Job(watch.stages, added, peak, dict(kinds), dict(statuses))


if __name__ == "__main__":
    print(json.dumps(asdict(_run(*sys.argv[1:]))))
