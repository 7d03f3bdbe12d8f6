"""Verifying the bars that a model already holds."""

import math
from collections.abc import Iterator
from os import PathLike
from pathlib import Path
from typing import Literal

from armado._pipeline import judged, prepared
from armado._result import Progress, Result, silent
from bim_io.ifc.reinforced import read_bars
from bim_io.project_file import ProjectSource
from design.analysis.soil import on_soil
from design.cages import reinforce_down
from design.codes import code_named
from design.codes.rules import Rules
from design.given_bars import in_their_members
from design.messages import Message
from design.messages import given_bars as say
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Exclusion, Status
from design.model.errors import InputError
from design.model.modelled_bars import ModelledBars

Bars = Literal["own", "others", "all"]


def check(
    model: str | PathLike[str],
    project: ProjectSource = None,
    *,
    bars: Bars | None = None,
    forces: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Verify the reinforcement that is in an IFC model. The other arguments are those of `design`.

    `bars` chooses armado's "own", the "others" or "all". By default they are armado's, if there are any.
    """
    if bars not in (None, "own", "others", "all"):
        raise ValueError(f"bars should be 'own', 'others' or 'all', not {bars!r}")
    report = progress or silent
    job, source = prepared(Path(model), project, forces, report)
    rules = Rules.of_project(code_named(job.project.code), job.project)

    report("reading bars", 0, 1)
    found = read_bars(source.path, source.text)
    own = found.own if bars != "others" else ()
    others = found.others if bars in ("others", "all") or not (bars or own) else ()
    if not own and not others:
        raise InputError(
            source.path, "it holds no such bars as swept disks: export the reinforcement with the model"
        )
    # The model may have changed since armado wrote its bars.
    hosts, known = {host.name: set(host.guids) for host in job.structure.hosts}, job.building.by_guid.keys()
    placed = [bar for bar in own if known >= set(bar.serves) and hosts.get(bar.cage, set()) & set(bar.serves)]
    strays = [bar for bar in own if bar not in placed]
    placed += in_their_members([*strays, *others], job.building, job.structure, rules.code)

    # What the methods do not cover, such as a deep beam, comes to light in sizing.
    beyond = reinforce_down(job.structure, job.forces, rules)[0].exclusions
    served = {guid for bar in placed for guid in bar.serves}
    bare = [guid for guids in hosts.values() for guid in sorted(guids - served)]
    exclusions = dict.fromkeys(bare, Exclusion(Status.NOT_DESIGNED, say.NO_BARS())) | dict(beyond)
    given = Reinforcement(tuple(placed), exclusions, tuple(_notes(found, placed, left_out=not others)))
    return Result(
        judged(job, given, on_soil(job.structure, job.forces, placed, rules), report, advise=False),
        checked=True,
    )


def _notes(found: ModelledBars, placed: list[BarGroup], *, left_out: bool) -> Iterator[Message]:
    yield say.READ(count=sum(bar.count for bar in placed))
    if left_out and found.others:
        yield say.OTHERS_LEFT(count=sum(bar.count for bar in found.others))
    if found.unread:
        yield say.UNREAD(count=found.unread)
    if not left_out and any(math.isnan(mandrel) for bar in found.others for mandrel in bar.mandrels):
        yield say.SHARP()
