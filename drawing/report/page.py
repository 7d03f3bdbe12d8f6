"""Filling the report's template."""

import json
from collections import Counter
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from design.messages import tables
from design.messages.report import WORDS
from design.model.checks import Status
from design.model.collector import no_collection
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from drawing.report.actions import Actions, Table
from drawing.report.figures import Figures
from drawing.report.members import Row, listed, member_data, row_of
from drawing.views.earthquake import editions

_FILES = Path(__file__).parent
_ASSETS = (("style", "css"), ("view", "js"), ("details", "js"))


@no_collection()
def write_report(outcome: Outcome, path: Path) -> None:
    figures, lateral = Figures.of(outcome.project), outcome.lateral
    actions, quake = Actions(outcome, figures), lateral.earthquake if lateral else None
    rows = [row_of(element, outcome, figures) for element in listed(outcome)]
    words = {key: figures.say(text) for key, text in WORDS.items()}
    data = member_data(outcome, figures) | {
        "spectrum": actions.spectrum(quake) if quake and quake.spectrum else None,
        "words": words,
        "language": figures.language,
    }
    write_page(
        "page.html",
        path,
        language=figures.language,
        words=words,
        project=outcome.project.sheets.project or outcome.building.name,
        revision=outcome.project.sheets.revision,
        date=issue_date().date().isoformat(),
        editions=editions(outcome),
        failures=[figures.say(each) for each in (lateral.failures if lateral else ())],
        summary=_summary(rows, figures),
        steel=figures.number(outcome.steel_kg),
        troubles={key: _by_reason(rows, Status(key)) for key in ("fails", "not_designed")},
        assumptions=[figures.say(each) for each in outcome.assumptions],
        cases=actions.cases(),
        combinations=outcome.combinations,
        earthquake=list(actions.earthquake(quake)) if quake else [],
        wind=actions.storeys(lateral.wind.storeys) if lateral and lateral.wind else None,
        storeys=outcome.building.storeys,
        kinds={each.kind.value: figures.say(tables.KINDS[each.kind]) for each in listed(outcome)},
        rows=rows,
        # Within a script, only "<" can start anything that the parser heeds.
        data=Markup(json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")),
    )


def write_page(template: str, path: Path, **values: object) -> None:
    environment = Environment(
        loader=FileSystemLoader(_FILES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    assets = {name: Markup((_FILES / f"{name}.{kind}").read_text(encoding="utf-8")) for name, kind in _ASSETS}
    page = environment.get_template(template).render(assets | values)
    path.write_text(page, encoding="utf-8", errors="replace", newline="\n")


def _summary(rows: list[Row], figures: Figures) -> Table:
    counts, statuses = (
        Counter((row.kind, row.status) for row in rows),
        (Status.OK, Status.FAILS, Status.NOT_DESIGNED),
    )
    return Table(
        ("", *(figures.say(tables.STATUSES[status]) for status in statuses)),
        [
            (kind, *(str(counts[kind, status] or "–") for status in statuses))
            for kind in dict.fromkeys(r.kind for r in rows)
        ],
    )


def _by_reason(rows: list[Row], status: Status) -> dict[str, list[tuple[int, str]]]:
    found: dict[str, list[tuple[int, str]]] = {}
    for index, row in enumerate(rows):
        if row.status is status:
            found.setdefault(row.reason, []).append((index, row.mark))
    return found
