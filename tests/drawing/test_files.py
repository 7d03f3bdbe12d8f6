"""The DXF and PDF files, read back."""

import os
import pickle
import re
import subprocess
import sys
import zlib
from dataclasses import replace
from itertools import combinations

import ezdxf
import pytest
from ezdxf import bbox
from ezdxf.math import BoundingBox2d

from design.messages import Text
from drawing import write_sheets
from tests.drawing import jobs

HOSTILE = "A/B:{x}\\P %%c \\U+0041 ^J ñ\nØ $x$ 階"
AS_SHOWN = "A/B:{x}\\P % %c \\ U+0041 ^J ñ Ø $x$ 階"


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return write_sheets(jobs.small(), tmp_path_factory.mktemp("sheets"), pdf=True)


@pytest.fixture(scope="module")
def docs(files):
    return {path.stem: ezdxf.readfile(path) for path in files[:-1]}


def viewports(doc, name):
    return doc.paperspace(name).viewports()[1:]


def test_names_and_progress(tmp_path):
    steps = []
    files = write_sheets(jobs.small(), tmp_path, pdf=False, progress=lambda *step: steps.append(step))
    kinds = ("notes", "plan", "foundations", "foundations", "columns", "beams", "slabs", "schedule")
    assert files == [tmp_path / "drawings" / f"0{number}-{kind}.dxf" for number, kind in enumerate(kinds, 1)]
    assert sorted(tmp_path.rglob("*.*")) == files
    assert steps == [(done, 8) for done in range(1, 9)]


def test_files_are_sound_and_in_millimetres(docs, files):
    for doc in docs.values():
        report = doc.audit()
        assert not report.errors and not report.fixes
        assert doc.header["$INSUNITS"] == 4
        assert all(doc.layers.has_entry(entity.dxf.layer) for entity in doc.modelspace())
    for path in files[:-1]:
        lines = path.read_text(encoding="utf-8").splitlines()
        seed, *handles = (
            int(value, 16) for code, value in zip(lines[::2], lines[1::2], strict=True) if int(code) == 5
        )
        assert len(set(handles)) == len(handles)
        assert seed > max(handles)


def test_dimensions_measure_what_they_show(docs):
    shown = set()
    for doc in docs.values():
        for dimension in doc.modelspace().query("DIMENSION"):
            style = doc.dimstyles.get(dimension.dxf.dimstyle).dxf
            (text,) = (it.dxf.text for it in dimension.virtual_entities() if it.dxftype() == "TEXT")
            measured = dimension.get_measurement() * style.dimlfac
            assert dimension.dxf.text == "<>"
            assert float(text.replace(",", ".")) == pytest.approx(measured, abs=0.501 * 10**-style.dimdec)
            shown.add(round(dimension.get_measurement()))
    assert {5000, 4000, 3000, 500, 350, 250} <= shown


def test_header_repeats_the_main_dimension_style(docs):
    doc = docs["06-beams"]
    style = doc.dimstyles.get(doc.header["$DIMSTYLE"]).dxf
    for name in ("dimscale", "dimlfac", "dimtxt", "dimtsz", "dimdec", "dimexe", "dimgap"):
        assert doc.header[f"${name.upper()}"] == style.get(name)


def test_viewports_are_at_the_scales_of_the_title_block(docs):
    for name in ("02-plan", "05-columns", "06-beams"):
        (title,) = docs[name].paperspace(name).query("INSERT")
        scales = {f"1:{it.dxf.view_height / it.dxf.height:.0f}" for it in viewports(docs[name], name)}
        assert scales == set(title.get_attrib_text("SCALES").split(", "))
        assert title.get_attrib_text("SHEET") == f"{int(name[:2])} de 8"


def test_each_bar_and_dimension_shows_whole_in_one_viewport(docs):
    doc = docs["06-beams"]
    limits = (it.get_modelspace_limits() for it in viewports(doc, "06-beams"))
    windows = [BoundingBox2d([it[:2], it[2:]]) for it in limits]
    assert not any(one.has_intersection(other) for one, other in combinations(windows, 2))
    entities = doc.modelspace().query("*[layer ? 'S-(BARS|STIRRUPS|DIMENSIONS|BAR-MARKS)']")
    assert len(entities) > 50
    for entity in entities:
        box = BoundingBox2d(bbox.extents([entity], fast=True))
        assert sum(window.contains(box) for window in windows) == 1


def test_bar_marks_are_blocks_with_an_attribute(docs):
    inserts = (it for doc in docs.values() for it in doc.modelspace().query("INSERT"))
    marks = {it.get_attrib_text("MARK") for it in inserts if it.has_attrib("MARK")}
    assert marks == {bar.mark for bar in jobs.small().bars}


def test_pdf_has_a_page_of_true_size_for_each_sheet(files):
    data = files[-1].read_bytes()
    boxes = re.findall(rb"/MediaBox \[ 0 0 ([\d.]+) ([\d.]+) \]", re.sub(rb"\s+", b" ", data))
    sizes = [(round(float(width) / 72 * 25.4), round(float(height) / 72 * 25.4)) for width, height in boxes]
    assert sizes == [(it.page.paper.width, it.page.paper.height) for it in jobs.sheets_of(jobs.small())]
    streams = b"".join(map(zlib.decompress, re.findall(rb"stream\n(.*?)\nendstream", data, re.DOTALL)))
    assert "(Planilla de esta lámina)".encode("cp1252") in streams
    assert b"/Subtype /Image" not in data


def test_pdf_index_points_at_each_object_and_streams_have_their_length(files):
    """ISO 32000-1, 7.5.4 and 7.3.8. Readers mend such faults in silence, but not all plotters do."""
    data = files[-1].read_bytes()
    _, sizes, _, *entries = data[int(data.split()[-2]) :].split(b"trailer")[0].splitlines(keepends=True)
    assert sizes.split() == [b"0", b"%d" % (len(entries) + 1)]
    for number, entry in enumerate(entries, 1):
        assert len(entry) == 20
        assert data[int(entry[:10]) :].startswith(b"%d 0 obj" % number)
    for stream in re.finditer(rb"/Length (\d+) >>\nstream\n", data):
        assert data[stream.end() + int(stream[1]) :].startswith(b"\nendstream")


def test_a_drawing_that_fails_is_named(tmp_path, monkeypatch):
    def broken(*_):
        raise ZeroDivisionError

    monkeypatch.setattr("drawing.views.beam_line.beam_elevation", broken)
    outcome, named = jobs.member("beam"), []
    write_sheets(outcome, tmp_path, pdf=False, undrawn=named.append)
    assert named == [f"01-beams: {outcome.building.elements[0].mark}"]


def test_users_text_stays_text(tmp_path):
    outcome = jobs.with_settings(jobs.member("beam"), project=HOSTILE, revision="very long " * 40)
    (element,) = outcome.building.elements
    building = replace(outcome.building, elements=(replace(element, mark=HOSTILE, storey="x" * 900),))
    note = Text("{text}", "{text}")(text="y" * 3000)
    path, _ = write_sheets(replace(outcome, building=building, assumptions=(note,)), tmp_path, pdf=True)
    doc = ezdxf.readfile(path)
    (title,) = doc.paperspace("01-beams").query("INSERT")
    texts = [it.plain_text() for it in doc.modelspace().query("TEXT")]
    assert title.get_attrib("PROJECT").plain_text() == AS_SHOWN
    assert title.get_attrib_text("REVISION").endswith("...")
    assert AS_SHOWN in texts
    assert sum(len(text) for text in texts if set(text) == {"y"}) == 3000


def test_same_bytes_whatever_the_hash_seed(tmp_path):
    (tmp_path / "outcome").write_bytes(pickle.dumps(jobs.small()))
    script = (
        "import pathlib, pickle, sys; from drawing import write_sheets; "
        "write_sheets(pickle.load(open('outcome', 'rb')), pathlib.Path(sys.argv[1]), pdf=True)"
    )
    runs = []
    for seed in ("1", "2"):
        settings = {
            "PYTHONHASHSEED": seed,
            "SOURCE_DATE_EPOCH": "86400",
            "PYTHONPATH": str(jobs.FIXTURES.parent),
        }
        subprocess.run(
            [sys.executable, "-c", script, seed], cwd=tmp_path, env=os.environ | settings, check=True
        )
        runs.append({path.name: path.read_bytes() for path in (tmp_path / seed).rglob("*.*")})
    assert runs[0] == runs[1]
    assert b"02/01/1970" in runs[0]["01-notes.dxf"]
    assert b"D:19700102" in runs[0]["drawings.pdf"]
