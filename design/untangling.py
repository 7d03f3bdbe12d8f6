"""The bars as they are finally laid, and their checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from design.cages import verify
from design.codes.rules import Rules
from design.mishaps import Checked, together
from design.model.bars import BarGroup
from design.model.forces import Forces
from design.model.job import Job

Report = Callable[[str, int, int], None]


@dataclass(frozen=True, eq=False)
class Untangled:
    bars: tuple[BarGroup, ...]
    forces: Forces
    checked: Checked
    """Of these very bars."""


def untangled(
    job: Job,
    bars: Sequence[BarGroup],
    forces: Forces,
    rules: Rules,
    report: Report = lambda *_: None,
    *,
    frame: Checked | None = None,
) -> Untangled:
    """`frame` is what is already known of the lines and stacks, with these bars."""
    structure = job.structure
    rest = {host.name for host in structure.hosts} - {host.name for host in structure.frame if frame}
    checked = verify(structure, forces, bars, rules, partial(report, "verifying"), only=rest)
    return Untangled(tuple(bars), forces, together([frame or ([], {}), checked]))
