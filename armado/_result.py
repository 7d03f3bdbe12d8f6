"""A finished design, to be read by a script or written to a folder."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from armado._original import Original
from armado._progress import Progress, silent
from bim_io.bcf import write_topics
from bim_io.bvbs import write_bvbs
from bim_io.ifc.reinforced import write_reinforced
from bim_io.output_folder import publish
from bim_io.results import AnalysisResult, BarResult, MemberResult, results_json, results_of
from bim_io.schedule_tables import write_csv
from bim_io.shop_results import CuttingResult, QuantityResult
from bim_io.workbook import write_workbook
from design.detailing.schedule import schedule
from design.detailing.shop import Shop
from design.model.collector import no_collection
from design.model.errors import OutputError
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from design.model.workers import Piece, meanwhile

OPTIONAL_OUTPUTS = ("pdf", "ifc", "report")


def skipped_outputs(skip: Iterable[str]) -> set[str]:
    skipped = {skip} if isinstance(skip, str) else set(skip)
    if unknown := skipped.difference(OPTIONAL_OUTPUTS):
        raise ValueError(f"cannot skip {min(unknown)!r}: choose from {', '.join(OPTIONAL_OUTPUTS)}")
    return skipped


@dataclass(frozen=True)
class Written:
    """What a call of `write` did."""

    files: tuple[Path, ...]
    kept: tuple[Path, ...]
    """Files of an earlier run that somebody had edited, in the place where they were put aside."""
    undrawn: tuple[str, ...] = ()
    """Members whose drawing failed. Their place on the sheet says so, and lists their bars."""


class Result:
    """What `design`, `member` and `check` return. Its attributes are the fields of results.json."""

    def __init__(self, outcome: Outcome, original: Original | None = None, *, checked: bool = False) -> None:
        """`checked`: the bars are a model's own, so that there is nothing to draw or to make."""
        self._outcome, self._original, self._checked = outcome, original, checked
        self._shop = Shop.of(outcome, cutting=not checked)
        self._results = results_of(outcome, self._shop)

    @property
    def code(self) -> str:
        return self._results.code

    @property
    def failures(self) -> tuple[str, ...]:
        return self._results.failures

    @property
    def members(self) -> tuple[MemberResult, ...]:
        return self._results.members

    @property
    def bars(self) -> tuple[BarResult, ...]:
        return self._results.bars

    @property
    def steel_kg(self) -> float:
        return self._results.steel_kg

    @property
    def cutting(self) -> tuple[CuttingResult, ...]:
        return self._results.cutting

    @property
    def quantities(self) -> tuple[QuantityResult, ...]:
        return self._results.quantities

    @property
    def analysis(self) -> AnalysisResult:
        return self._results.analysis

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self._results.assumptions

    @property
    def ok(self) -> bool:
        """Something was designed, nothing is left not designed, and neither a member nor the whole fails."""
        return {member.status for member in self.members} - {"skipped"} == {"ok"} and not self.failures

    @property
    def withheld_kg(self) -> float:
        """What bars.abs and the cutting plan leave out: steel that serves a member that is not `ok`."""
        return self._results.withheld_kg

    def to_dict(self) -> dict[str, Any]:
        """The content of results.json."""
        return self._results.model_dump(mode="json", exclude_none=True)

    def write(
        self, folder: str | PathLike[str], *, skip: Iterable[str] = (), progress: Progress | None = None
    ) -> Written:
        """Write sheets, schedules and results.json, less what `skip` names: "pdf", "ifc", "report".

        The files of an earlier run are replaced together, or not at all. Raises `OutputError`.
        """
        undrawn: list[str] = []
        fill = partial(self._fill, skipped=skipped_outputs(skip), report=progress or silent, undrawn=undrawn)
        files, kept = publish(Path(folder), fill)
        return Written(tuple(files), tuple(kept), tuple(dict.fromkeys(undrawn)))

    def write_ifc(self, path: str | PathLike[str]) -> Path:
        """Write reinforced.ifc alone. Raises `OutputError`, also for a result that came from no model."""
        if self._original is None:
            raise OutputError(f"{path}: only the design of an IFC model can be written as one")
        try:
            write_reinforced(self._outcome, self._original.path, self._original.text, Path(path))
        except OSError as error:
            raise OutputError(f"{path}: cannot be written ({error.strerror})") from error
        return Path(path)

    @no_collection()
    def _fill(self, folder: Path, *, skipped: set[str], report: Progress, undrawn: list[str]) -> None:
        # Slow to import, and of no use to a script that only reads results.
        from drawing import write_sheets
        from drawing.report import write_report

        outcome, size = self._outcome, len(self._outcome.bars) / 10_000
        listings = {"writing schedules": Piece(size, partial(self._write_tables, folder))}
        if "report" not in skipped:
            listings["writing the report"] = Piece(
                2 * size, partial(write_report, outcome, folder / "report.html")
            )
        if self._original and not self._checked and "ifc" not in skipped:
            listings["writing the IFC"] = Piece(
                1.5 * size, partial(self._write_model, self._original, folder)
            )
        with meanwhile(listings.values(), lambda i: report(list(listings)[i], 0, 1)):
            if not self._checked:
                report("drawing", 0, 1)
                drawing = partial(report, "drawing")
                write_sheets(
                    outcome, folder, pdf="pdf" not in skipped, progress=drawing, undrawn=undrawn.append
                )

    def _write_tables(self, folder: Path) -> None:
        (folder / "results.json").write_text(results_json(self._results), encoding="utf-8", newline="\n")
        if not self._checked:
            rows, language = schedule(self._outcome), self._outcome.project.language
            write_csv(rows, folder / "schedule.csv")
            write_workbook(rows, self._shop, folder / "schedule.xlsx", language, issue_date())
            write_bvbs(self._outcome, folder / "bars.abs")

    def _write_model(self, original: Original, folder: Path) -> None:
        write_reinforced(self._outcome, original.path, original.text, folder / "reinforced.ifc")
        write_topics(self._outcome, folder / "failures.bcf")
