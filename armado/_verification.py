"""Verifying bars that were given, by a model or by a script."""

import math
from collections.abc import Iterator, Sequence
from os import PathLike
from typing import Literal

from armado._original import ModelSource
from armado._pipeline import judged, prepared, rules_of
from armado._progress import Progress, silent
from armado._result import Result
from bim_io.ifc.reinforced import read_bars
from bim_io.project_file import ProjectSource
from design.analysis.soil import on_soil
from design.cages.structure import reinforce_down
from design.given_bars import in_their_members
from design.messages import Message
from design.messages import given_bars as say
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Exclusion, Status
from design.model.errors import InputError
from design.model.job import Job
from design.model.modelled_bars import ModelledBars
from design.model.outcome import Outcome


def check(
    model: ModelSource,
    project: ProjectSource = None,
    *,
    bars: Literal["own", "others", "all"] | None = None,
    forces: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Verify the reinforcement that is in an IFC model. The other arguments are those of `design`.

    `bars` chooses armado's "own", the "others" or "all". By default they are armado's, if there are any.
    """
    if bars not in (None, "own", "others", "all"):
        raise ValueError(f"bars should be 'own', 'others' or 'all', not {bars!r}")
    report = progress or silent
    job, source = prepared(model, project, forces, report)

    report("reading bars", 0, 1)
    found = read_bars(source.path, source.text)
    own = found.own if bars != "others" else ()
    others = found.others if bars in ("others", "all") or not (bars or own) else ()
    if not own and not others:
        raise InputError(
            source.path, "it holds no such bars as swept disks: export the reinforcement with the model"
        )
    given = Reinforcement((*own, *others), notes=tuple(_notes(found, own, others)))
    designed = reinforce_down(job.structure, job.forces, rules_of(job))[0]
    return Result(verified(job, given, designed, report), checked=True)


def verified(job: Job, given: Reinforcement, designed: Reinforcement, report: Progress) -> Outcome:
    """`designed` is armado's own answer: what the methods do not cover comes to light in sizing."""
    rules, hosts = rules_of(job), dict[str, set[str]]()
    for host in job.structure.hosts:
        hosts.setdefault(host.name, set()).update(host.guids)

    def is_placed(bar: BarGroup) -> bool:
        return job.building.by_guid.keys() >= set(bar.serves) and not hosts.get(bar.cage, set()).isdisjoint(
            bar.serves
        )

    strays = [bar for bar in given.bars if not is_placed(bar)]
    bars = (
        *filter(is_placed, given.bars),
        *in_their_members(strays, job.building, job.structure, rules.code),
    )
    served = {guid for bar in bars for guid in bar.serves}
    bare = (guid for bar in designed.bars for guid in bar.serves if guid not in served)
    exclusions = dict.fromkeys(bare, Exclusion(Status.NOT_DESIGNED, say.NO_BARS())) | dict(
        designed.exclusions
    )
    forces = on_soil(job.structure, job.forces, bars, rules)
    return judged(job, Reinforcement(bars, exclusions, given.notes), forces, report, advise=False)


def _notes(found: ModelledBars, own: Sequence[BarGroup], others: Sequence[BarGroup]) -> Iterator[Message]:
    yield say.READ(count=sum(bar.count for bar in (*own, *others)))
    if found.others and not others:
        yield say.OTHERS_LEFT(count=sum(bar.count for bar in found.others))
    if found.unread:
        yield say.UNREAD(count=found.unread)
    if any(math.isnan(mandrel) for bar in others for mandrel in bar.mandrels):
        yield say.SHARP()
