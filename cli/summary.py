"""What the terminal shows: progress during the work, and the summary after it."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn
from rich.table import Table

import armado

Members = Sequence[armado.MemberResult | armado.ElementResult]

_MOST_LINES = 15
_MOST_MARKS = 8


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    console = Console(stderr=True)
    if not console.is_terminal:
        yield lambda stage, done, total: None
        return
    columns = (TextColumn("{task.description:<18}"), BarColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console, transient=True) as bar:
        task = bar.add_task("starting", total=None)

        def show(stage: str, done: int, total: int) -> None:
            # A bar that reaches its total stops its clock.
            bar.update(task, description=stage, completed=done, total=total + 1e-6)

        yield show


def print_summary(result: armado.Result, written: armado.Written) -> None:
    console = _console()
    _print_list(console, "The building fails", result.failures, "bold red")
    console.print(_statuses(result.members, ("ok", "fails", "not_designed", "skipped")))
    _print_list(console, "Failing", _reasons(result.members, "fails"), "bold red", _MOST_LINES)
    _print_list(console, "Not designed", _reasons(result.members, "not_designed"), "bold yellow", _MOST_LINES)
    _print_list(console, "Earthquake", _earthquake(result.analysis))
    _print_list(console, "Assumptions", result.assumptions)
    count = sum(len(bar.offsets_mm) for bar in result.bars)
    marks = len({bar.mark for bar in result.bars})
    console.print(f"\nSteel: {result.steel_kg:.0f} kg in {count} bars, {marks} marks", style="bold")
    if result.withheld_kg and any(path.suffix == ".abs" for path in written.files):
        console.print(
            f"  bars.abs leaves out {result.withheld_kg:.0f} kg, which serve members that are not ok"
        )
    _print_files(console, written)
    console.print("\nAn engineer must review and sign this design.")


def print_inspection(inspection: armado.Inspection, written: armado.Written | None) -> None:
    console, members = _console(), inspection.members
    console.print(_statuses(members, ("ready", "not_designed", "skipped")))
    levels = [f"{level / 1000:+8.2f}  {name}" for name, level in inspection.levels_mm.items()]
    _print_list(console, "Storeys", levels)
    _print_list(console, "Ready to design", _sections(members))
    _print_list(console, "Not designed", _reasons(members, "not_designed"), "bold yellow")
    _print_list(console, "Skipped", _reasons(members, "skipped"))
    _print_list(console, "Assumptions and repairs", inspection.assumptions)
    if written:
        _print_files(console, written)


def print_installation(result: armado.ElectricalResult, written: armado.Written) -> None:
    console, table = (
        _console(),
        Table("Unit", "m²", "grade", "DPMS, VA", "circuits", "status", box=None, pad_edge=False),
    )
    for unit in result.units:
        table.add_row(
            unit.name,
            f"{unit.area_m2:.1f}",
            unit.grade,
            f"{unit.dpms_va:.0f}",
            str(len(unit.circuits)),
            unit.status,
        )
    console.print(table)
    reasons = [("Building", result.building.reason), *((unit.name, unit.reason) for unit in result.units)]
    _print_list(
        console, "Not in order", (f"{name}: {why}" for name, why in reasons if why), "bold red", _MOST_LINES
    )
    _print_list(console, "Assumptions", result.assumptions)
    console.print(f"\nLoad of the building: {result.building.demand_va:.0f} VA", style="bold")
    _print_files(console, written)
    console.print("\nA qualified professional must review and sign this design.")


def print_table(table: armado.ForcesInspection) -> None:
    console = _console()
    console.print(f"Layout: {table.layout}")
    members = (f"{m.name} ({m.kind}): {m.moment_max_knm:.1f} kNm" for m in table.members)
    _print_list(console, f"{len(table.members)} members, with their largest moment", members)
    _print_list(console, f"{len(table.cases)} cases", table.cases)
    _print_list(console, "Assumptions", table.assumptions)


def _console() -> Console:
    """Names from the model must not be read as markup."""
    return Console(markup=False, highlight=False, emoji=False, soft_wrap=True)


def _statuses(members: Members, statuses: Sequence[str]) -> Table:
    counts = Counter[tuple[str, str]]((member.kind, member.status) for member in members)
    table = Table("Members", box=None, pad_edge=False)
    for status in statuses:
        table.add_column(status.replace("_", " "), justify="right")
    for kind in sorted({kind for kind, _ in counts}):
        table.add_row(kind, *(str(counts[kind, status] or "-") for status in statuses))
    return table


def _earthquake(analysis: armado.AnalysisResult) -> Iterator[str]:
    if analysis.earthquake:
        yield f"{analysis.earthquake.method} method, weight {analysis.weight_kn:.0f} kN"
        for axis, each in zip("xy", analysis.earthquake.directions, strict=False):
            drift = max((getattr(storey, axis) for storey in analysis.drifts or ()), default=0.0)
            shear = f"base shear {each.base_shear_kn:.0f} kN"
            yield f"{each.case}: period {each.period_s:.2f} s, {shear}, drift {drift:.4f}"


def _reasons(members: Members, status: str) -> Iterator[str]:
    for reason, marks in _grouped((m.reason, m.mark) for m in members if m.status == status).items():
        more = f" and {len(marks) - _MOST_MARKS} more" if len(marks) > _MOST_MARKS else ""
        yield f"{', '.join(marks[:_MOST_MARKS])}{more}: {reason}"


def _sections(members: Members) -> Iterator[str]:
    def size(section: dict[str, float]) -> str:
        if "b_mm" not in section:
            return "".join(f"{size:g}" for size in section.values())
        return ("Ø{b_mm:g}" if "diameter_mm" in section else "{b_mm:g}×{h_mm:g}").format(**section)

    ready = (
        (f"{m.storey}, {m.kind} {size(m.section)}".strip(), m.mark) for m in members if m.status == "ready"
    )
    return (f"{group}: {', '.join(marks)}" for group, marks in _grouped(ready).items())


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for key, value in pairs:
        groups.setdefault(key, []).append(value)
    return groups


def _print_files(console: Console, written: armado.Written) -> None:
    sheets = Counter(path.parent for path in written.files if path.suffix == ".dxf")
    folders = [f"{folder} ({count} DXF sheet{'' if count == 1 else 's'})" for folder, count in sheets.items()]
    _print_list(console, "Files", [*folders, *(str(path) for path in written.files if path.suffix != ".dxf")])
    _print_list(console, "Not drawn, through a fault in armado", written.undrawn, "bold red")
    _print_list(console, "Edited since the last run, and put aside", map(str, written.kept), "bold yellow")


def _print_list(
    console: Console, title: str, lines: Iterable[str], style: str = "bold", most: int | None = None
) -> None:
    listed = list(lines)
    if listed:
        console.print(f"\n{title}", style=style)
    for line in listed[:most]:
        console.print(f"  {line}")
    if most and len(listed) > most:
        console.print(f"  and {len(listed) - most} more, in results.json")
