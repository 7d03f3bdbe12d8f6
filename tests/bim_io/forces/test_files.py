"""Tables of forces as people save them, and as they get damaged."""

import zipfile

import numpy as np
import pytest
import xlsxwriter

from bim_io.forces import read_force_table, sheets
from design.model.errors import InputError
from design.model.force_settings import ForceSettings
from design.model.forces import MY
from fixtures.force_tables import write_workbook

CLEAN = "member,case,x_m,vz_kn,my_knm\nViga ñ,D,0,10.5,-1234.5\nViga ñ,D,4.25,-10.5,0\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def read(tmp_path, data, **settings):
    path = tmp_path / "forces.csv"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return read_force_table(path, ForceSettings(**settings))


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").encode("utf-16"),
        SEMICOLONS.replace("\n", "\r\n").encode("cp1252"),
        SEMICOLONS.replace("1234", "1.234"),
        "sep=;\n" + SEMICOLONS,
        CLEAN.replace("-1234.5", '"-1,234.5"'),
        CLEAN.replace("Viga ñ,D,4", "VIGA Ñ,d.,4"),
        CLEAN.replace("-", "−").replace(",", " , "),
        "Edificio Norte, 2026\n\n" + CLEAN.replace("\n", "\n,,,,\n") + "Fin del listado",
        CLEAN.replace("member,case,x_m,vz_kn,my_knm", "MEMBER,Case,X (m),Vz [kN],My (kN·m)"),
        CLEAN.replace("\nViga ñ,D,4", "\nmember,case,x_m,vz_kn,my_knm\nViga ñ,D,4"),
    ],
)
def test_the_same_table_however_it_is_saved(tmp_path, data):
    (member,) = read(tmp_path, data).members
    assert member.name == "Viga ñ"
    assert member.diagrams["D"].x == pytest.approx([0, 4250])
    assert member.diagrams["D"].high[:, MY] == pytest.approx([-1234.5e6, 0])


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (CLEAN.replace("10.5,-1234.5", "10,5,-1234,5"), "line 2: has more values"),
        (CLEAN.replace("-1234.5", ""), "line 2: `my` should be a number, not a blank"),
        (CLEAN.replace("-1234.5", "#REF!"), "not `#REF!`"),
        (CLEAN.replace("-1234.5", "nan"), "should be a number"),
        (CLEAN.replace("-1234.5", "1e30"), "beyond any building"),
        (SEMICOLONS.replace("-10,5", "-10.5"), "line 3: `vz` should be a number with a decimal comma"),
        ("member;case;x_m;vz_kn;my_knm\nV1;D;0;1;1.234", "decimals or thousands"),
        (CLEAN.replace("my_knm", "my"), "`my` has no unit"),
        (CLEAN.replace("my_knm", "my_kn"), "no unit of moment"),
        (CLEAN.replace("vz_kn", "q"), "no column `VZ`"),
        (CLEAN.replace("Viga ñ,D,4", ",D,4"), "line 3: the member is blank"),
        ("", "has no forces of beams or columns"),
        (b"PK\x03\x04 cut short", "damaged workbook"),
        (b"\xd0\xcf\x11\xe0 cut short", "not a workbook"),
    ],
)
def test_what_is_unclear_is_refused_with_its_cause(tmp_path, data, said):
    with pytest.raises(InputError, match=said):
        read(tmp_path, data)


def test_the_project_file_gives_what_the_table_does_not(tmp_path):
    data = "member;case;x;vz;my\nV1;D;0;1;1.234"
    (member,) = read(tmp_path, data, force_unit="kgf", length_unit="cm", decimal="comma").members
    assert member.diagrams["D"].high[0, MY] == pytest.approx(1234 * 9.80665 * 10)


def test_a_workbook_without_member_forces_is_refused(tmp_path):
    book = {
        "Story Forces": [
            ["Story", "Tower", "Output Case", "Location", "P", "V2", "M3"],
            ["S", "P1", "D", "Top", 1, 1, 1],
        ]
    }
    with pytest.raises(InputError, match="has no forces of beams or columns"):
        read_force_table(write_workbook(tmp_path / "piers.xlsx", book), ForceSettings())


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_laid_out(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "stray.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write(0, 0, 1)
        sheet.write(1_000_000, 16_000, 1)
    with pytest.raises(InputError, match="stray cells"):
        read_force_table(tmp_path / "stray.xlsx", ForceSettings())


def test_limits_on_size(tmp_path, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_UNZIPPED_BYTES", 2**20)
    monkeypatch.setattr(sheets, "MAX_BYTES", 2**20)
    with zipfile.ZipFile(tmp_path / "big.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(2**21))
    with pytest.raises(InputError, match="unzips to over 1 MB"):
        read_force_table(tmp_path / "big.xlsx", ForceSettings())
    with pytest.raises(InputError, match="is over 1 MB"):
        read(tmp_path, b"a" * 2**21)


def ods(path, rows):
    body = (
        '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" '
        'xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"><office:body><office:spreadsheet>'
        f'<table:table table:name="forces">{rows}</table:table></office:spreadsheet></office:body>'
        "</office:document-content>"
    )
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", body)
    return path


def test_an_open_document_spreadsheet(tmp_path):
    cell = '<table:table-cell office:value-type="string" office:string-value="{}"></table:table-cell>'
    rows = ["".join(map(cell.format, line.split(","))) for line in CLEAN.splitlines()]
    path = ods(tmp_path / "forces.ods", "".join(f"<table:table-row>{row}</table:table-row>" for row in rows))
    assert read_force_table(path, ForceSettings()).members[0].name == "Viga ñ"


def test_an_open_document_cell_repeated_without_end_is_refused(tmp_path):
    row = (
        '<table:table-row table:number-rows-repeated="1000000"><table:table-cell office:value-type="float" '
        'office:value="1" table:number-columns-repeated="16000"></table:table-cell></table:table-row>'
    )
    with pytest.raises(InputError):
        read_force_table(ods(tmp_path / "bomb.ods", row), ForceSettings())


def test_a_damaged_workbook_is_read_or_refused(tmp_path):
    path = write_workbook(
        tmp_path / "clean.xlsx", {"forces": [line.split(",") for line in CLEAN.splitlines()]}
    )
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    random, refused = np.random.default_rng(3), 0
    for _ in range(150):
        name = random.choice(["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", "xl/workbook.xml"])
        data = bytearray(parts[name])
        data[random.integers(len(data) // 2, len(data))] = random.choice(list(b'09AZ<>"/ \xff'))
        with zipfile.ZipFile(path, "w") as archive:
            for each, content in (parts | {name: bytes(data)}).items():
                archive.writestr(each, content)
        try:
            assert read_force_table(path, ForceSettings()).members
        except InputError:
            refused += 1
    assert 0 < refused < 150
