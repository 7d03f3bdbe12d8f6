"""The sheets of the example wall and coupling beam."""

import json
from pathlib import Path

import ezdxf
import pytest

import armado

MEMBERS = Path(__file__).parents[2] / "fixtures" / "members"


@pytest.mark.parametrize(
    ("name", "words"), [("wall", ("Planta en", "bordes")), ("coupling_beam", ("Corte A", "diagonal"))]
)
def test_every_mark_is_on_the_elevation(name, words, tmp_path):
    armado.member(MEMBERS / f"{name}.toml").write(tmp_path, skip=("pdf", "report"))
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    (sheet,) = (ezdxf.readfile(path).modelspace() for path in tmp_path.glob("drawings/*.dxf"))
    text = " ".join(it.dxf.text for it in sheet.query("TEXT"))
    assert results["members"][0]["status"] == "ok"
    assert all(word in text for word in words)
    assert {bar["mark"] for bar in results["bars"]} <= {
        a.dxf.text for it in sheet.query("INSERT") for a in it.attribs
    }
