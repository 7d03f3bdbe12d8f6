"""The commands and their exit codes."""

import io
import json
import sys
from collections.abc import Callable
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click

import armado

REFUSED = 2
INCOMPLETE = 3
INTERRUPTED = 130
_SKIPPABLE = ("pdf", "ifc", "report")
_TABLES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".csv", ".tsv", ".txt")


class Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            click.echo("Interrupted.", err=True)
            ctx.exit(INTERRUPTED)
        except armado.ArmadoError as error:
            click.echo(f"Error: {error}", err=True)
            ctx.exit(REFUSED)


def _skipped(_: click.Context, __: click.Parameter, values: tuple[str, ...]) -> list[str]:
    names = [name.strip().lower() for value in values for name in value.split(",") if name.strip()]
    if unknown := [name for name in names if name not in _SKIPPABLE]:
        raise click.BadParameter(f"{unknown[0]!r} is not one of {', '.join(_SKIPPABLE)}")
    return names


_FILE = click.Path(path_type=Path, readable=False)
_FOLDER = click.Path(path_type=Path, file_okay=False)
_output = click.option("-o", "--output", required=True, type=_FOLDER, help="Folder to write.")
_project = click.option(
    "-c", "--project", type=_FILE, help="Project file (TOML). Without one, stated defaults hold."
)
_forces = click.option(
    "--forces", type=_FILE, help="Table of forces from another program, in place of armado's own."
)
_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
_skip = click.option(
    "--skip", multiple=True, callback=_skipped, metavar="LIST", help="Outputs to leave out: pdf, ifc, report."
)


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(armado.__version__, prog_name="armado")
def main() -> None:
    """Reinforcement drawings and bar-bending schedules for concrete buildings.

    \b
    Exit codes:
      0  every member passes
      3  finished, but some member fails or is not designed
      2  the input was refused, or the output could not be written
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A console or a pipe may not have Ø or ×, or the letters of a storey's name.
            stream.reconfigure(errors="replace")


@main.command()
@click.argument("model", type=_FILE)
@_project
@_forces
@_skip
@_output
def design(model: Path, project: Path | None, forces: Path | None, skip: list[str], output: Path) -> None:
    """Design, detail and draw the concrete of an IFC model."""
    _run(lambda progress: armado.design(model, project, forces=forces, progress=progress), output, skip)


@main.command()
@click.argument("model", type=_FILE)
@_project
@_forces
@click.option(
    "--bars",
    type=click.Choice(["own", "others", "all"]),
    help="Which bars to read. By default armado's own, if the model holds any.",
)
@_skip
@_output
def check(
    model: Path, project: Path | None, forces: Path | None, bars: Any, skip: list[str], output: Path
) -> None:
    """Verify the reinforcement that is already in an IFC model."""
    _run(
        lambda progress: armado.check(model, project, bars=bars, forces=forces, progress=progress),
        output,
        skip,
    )


@main.command()
@click.argument("file", type=_FILE)
@_project
@_json
@_skip
@click.option("-o", "--output", type=_FOLDER, help="Also draw the idealised model, in this folder.")
def inspect(file: Path, project: Path | None, as_json: bool, skip: list[str], output: Path | None) -> None:
    """Say what is read, repaired and left out of an IFC model, or what a table of forces holds."""
    from cli.summary import print_inspection, print_table, progress_bar

    if file.suffix.lower() in _TABLES:
        if output:
            raise click.UsageError("-o draws a model, and this is a table of forces")
        table = armado.inspect_forces(file, project)
        if as_json:
            click.echo(json.dumps(table.to_dict()))
        else:
            print_table(table)
        return
    with progress_bar() as progress:
        inspection = armado.inspect(file, project, progress=progress)
        written = inspection.write(output, skip=skip) if output else None
    if as_json:
        click.echo(json.dumps(inspection.to_dict()))
    else:
        print_inspection(inspection, written)


@main.command()
@click.argument("model", type=_FILE)
@click.option("-o", "--output", type=_FILE, default="project.toml", show_default=True, help="File to write.")
def init(model: Path, output: Path) -> None:
    """Write a commented project file, filled in from an IFC model."""
    text = armado.inspect(model).project_file()
    try:
        with output.open("x", encoding="utf-8") as file:
            file.write(text)
    except FileExistsError as error:
        raise armado.OutputError(f"{output}: exists already. Move it, or name another with -o") from error
    except OSError as error:
        raise armado.OutputError(f"{output}: cannot be written ({error.strerror})") from error
    click.echo(f"Wrote {output}. Edit it, then: armado design {model} -c {output} -o out")


@main.command()
@click.argument("file", type=_FILE)
@_skip
@_output
def member(file: Path, skip: list[str], output: Path) -> None:
    """Design and draw one member from dimensions and forces."""
    _run(lambda progress: armado.member(file, progress=progress), output, skip)


@main.command()
@click.argument("file", type=_FILE)
@_json
def section(file: Path, as_json: bool) -> None:
    """Nominal capacities of a rectangular section with given bars."""
    result = armado.section(file)
    if as_json:
        click.echo(json.dumps(asdict(result)))
        return
    click.echo(f"Mn  = {result.mn_knm:.1f} kNm (top face compressed)")
    click.echo(f"Vn  = {result.vn_kn:.1f} kN")
    click.echo(f"phi = {result.phi:.3f} (c = {result.c_mm:.1f} mm, net tensile strain {result.strain:.5f})")


@main.command()
@click.argument("file", type=_FILE)
@_project
@_skip
@_output
def electrical(file: Path, project: Path | None, skip: list[str], output: Path) -> None:
    """Design the electrical installation of a model's spaces, or of a rooms file."""
    from cli.summary import print_installation, progress_bar

    with progress_bar() as progress:
        result = armado.electrical(file, project, progress=progress)
        written = result.write(output, skip=skip, progress=progress)
    print_installation(result, written)
    sys.exit(0 if result.ok else INCOMPLETE)


@main.command()
@click.argument("models", type=_FILE, nargs=-1, required=True)
@_project
@_skip
@click.option("-j", "--jobs", type=click.IntRange(1), help="Models at a time. By default, one for each core.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler; needs armado[dask].")
@_output
def batch(
    models: tuple[Path, ...],
    project: Path | None,
    skip: list[str],
    jobs: int | None,
    scheduler: str | None,
    output: Path,
) -> None:
    """Design many models, each in a folder of its name. A rerun does only what is missing or changed."""
    from cli.cluster import executor_at
    from cli.summary import progress_bar

    with executor_at(scheduler) as executor, progress_bar() as progress:
        items = armado.batch(
            models, output, project, skip=skip, executor=executor, jobs=jobs, progress=progress
        )
    for item in items:
        outcome = item.message or f"{item.folder}{' (unchanged)' if item.reused else ''}"
        click.echo(f"{item.status:<11}{outcome}")
    statuses = {item.status for item in items}
    codes = (("crashed", 1), ("refused", REFUSED), ("incomplete", INCOMPLETE))
    sys.exit(next((code for status, code in codes if status in statuses), 0))


@main.command()
@click.argument("name", type=click.Choice(["project", "results"]))
def schema(name: Any) -> None:
    """Print the JSON Schema of the project file or of results.json."""
    click.echo(json.dumps(armado.schema(name), indent=1))


@main.command()
def addins() -> None:
    """Print the folder that holds the IfcPatch recipe and the IDS file."""
    click.echo(Path(armado.__file__).with_name("addins"))


def _run(
    job: "Callable[[Callable[[str, int, int], None]], armado.Result]", output: Path, skip: list[str]
) -> None:
    from cli.summary import print_summary, progress_bar  # rich is slow to import, and --help does without

    with progress_bar() as progress:
        result = job(progress)
        written = result.write(output, skip=skip, progress=progress)
    print_summary(result, written)
    sys.exit(0 if result.ok else INCOMPLETE)
