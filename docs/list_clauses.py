"""Rewrites the generated part of clauses.md: `python docs/list_clauses.py`."""

import re
from itertools import groupby
from pathlib import Path

from design.codes.registry import Clause, clauses

PAGE = Path(__file__).with_name("clauses.md")
MARK = "<!-- What follows is written by docs/list_clauses.py. -->\n"


def _in_order(clause: Clause) -> tuple[list[int], str]:
    return [int(part) for part in re.findall(r"\d+", clause.number)], clause.number


def generated() -> str:
    lines = ["", "## Implemented"]
    for edition, own in groupby(clauses(), key=lambda clause: clause.edition):
        lines += ["", f"### {edition}", "", "| Module | Article | Functions |", "|---|---|---|"]
        for subject, some in groupby(own, key=lambda clause: clause.subject):
            for number, same in groupby(sorted(some, key=_in_order), key=lambda clause: clause.number):
                lines.append(f"| {subject} | {number} | {', '.join(clause.name for clause in same)} |")
    return "\n".join(lines) + "\n"


def page() -> str:
    return PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK + generated()


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
