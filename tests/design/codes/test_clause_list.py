"""The page of clauses says what the code holds."""

import re
import runpy
from pathlib import Path

from design.codes.registry import clauses

SCRIPT = runpy.run_path(str(Path(__file__).parents[3] / "docs/list_clauses.py"))


def test_the_page_is_up_to_date():
    assert SCRIPT["PAGE"].read_text(encoding="utf-8") == SCRIPT["page"](), "run python docs/list_clauses.py"


def test_every_article_of_1991_is_implemented_or_named_as_left_out(shared):
    text = (shared / "sources/inpres-cirsoc-103-ii-1991.txt").read_text(encoding="utf-8")
    articles = re.findall(r"(?m)^(?:#+ \**|\*\*)(\d+(?:\.\d+)+)", text)
    kept = SCRIPT["page"]().partition(SCRIPT["MARK"])[0].partition("### INPRES-CIRSOC 103-II 1991")[2]
    rows = [line.split("|")[1] for line in kept.partition("\n### ")[0].splitlines() if line.startswith("|")]
    rows += [clause.number for clause in clauses() if clause.edition.endswith("1991")]
    named = re.findall(r"\d+(?:\.\d+)+", " ".join(rows))
    assert len(articles) > 170
    assert [it for it in articles if not any(f"{each}.".startswith(f"{it}.") for each in named)] == []
