import random
from pathlib import Path

import pytest
from shapely import box

from bim_io.project_file import check_overrides, open_project, read_project
from design.model.building import Building, Element, Kind
from design.model.errors import InputError
from design.model.project import Project

CLEAN = """\
code = "aci318-14"
[materials]
fc_mpa = 30
[[overrides]]
storey = "Cimentación"
cover_mm = 40
"""
BUILDING = Building(
    "",
    tuple(
        Element(
            guid=mark,
            mark=mark,
            kind=kind,
            storey="Cimentación",
            footprint=box(0, 0, 1, 1),
            bottom=0,
            top=1,
            volume=1,
        )
        for mark, kind in (("V101", Kind.BEAM), ("C101", Kind.COLUMN))
    ),
    (),
)


def load(tmp_path, content):
    path = tmp_path / "p.toml"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    file = open_project(path)
    project = read_project(file)
    check_overrides(file, project, BUILDING.elements)
    return project


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_encoding_and_line_ends_change_nothing(tmp_path, encoding, newline):
    project = load(tmp_path, CLEAN.replace("\n", newline).encode(encoding))
    assert (project.code, project.materials.fc_mpa) == ("aci318-14", 30)
    assert project.overrides[0].storey == "Cimentación"


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("[materials]\nfc_map = 25", ["line 2, materials.fc_map", "Did you mean `fc_mpa`?"]),
        ("[materials]\nfc = 25", ["Did you mean `fc_mpa`?"]),
        ("[material]\nfc_mpa = 25", ["line 1", "Did you mean `materials`?"]),
        ("fc_mpa = 25", ["belongs under [materials]"]),
        ('[loads]\ncode = "aci318-19"', ["belongs at the top"]),
        ("[materials]\nfy_mpa = 4200", ["materials.fy_mpa", "4200", "kgf/cm²"]),
        ("[loads]\nlive_kpa = 200", ["less than or equal to 60", "kN/m²"]),
        ("[loads]\nlive_kpa = -1", ["loads.live_kpa"]),
        ("[loads]\nlive_kpa = nan", ["loads.live_kpa"]),
        ("[loads]\nlive_kpa = true", ["loads.live_kpa", "number"]),
        ("[loads]\n\ndead_kpa = 1,5", ["line 3", "decimals with a point"]),
        ("code = aci318-19", ["line 1", "straight quotes"]),
        ('code = "eurocode2"', ["cirsoc201-2005", "eurocode2"]),
        ("[[loads.line]]\ndead_kn_m = 5", ["line 1, loads.line[1]", "give one of"]),
        ("[[overrides]]\nfc_mpa = 30", ["say what it applies to"]),
        (CLEAN + '[[overrides]]\nmark = "V110"', ["line 7, overrides[2]", "Did you mean `V101`?"]),
        ('[[overrides]]\nmark = "V101"\nkind = "column"', ["matches all of its selectors"]),
        ('[[overrides]]\nmark = "V101"\nlive_kpa = 5', ["line 3", "applies to a slab", "V101 is a beam"]),
        ('[[overrides]]\nmark = "C101"\nbars.top = [{count = 2, diameter_mm = 12}]', ["applies to a beam"]),
        ('[[overrides]]\nmark = "V101"\nbars.top = [{count = 2, diameter = 12}]', ["`diameter_mm`?"]),
        (b"PK\x03\x04\x00\x00\x08\x00", ["not a text file"]),
    ],
)
def test_a_fault_is_named_with_its_place_and_cure(tmp_path, content, expected):
    with pytest.raises(InputError) as refusal:
        load(tmp_path, content)
    for words in ["p.toml", *expected]:
        assert words in str(refusal.value)


def test_all_faults_are_reported_at_once(tmp_path):
    with pytest.raises(InputError, match=r"(?s)languag.*fc_mpa"):
        load(tmp_path, 'languag = "en"\n[materials]\nfc_mpa = 250')


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(InputError, match=r"absent\.toml: cannot be read"):
        open_project(tmp_path / "absent.toml")


def test_letter_case_and_pasted_spaces_change_nothing(tmp_path):
    typed = (
        CLEAN.replace("aci318", "ACI318")
        .replace("[materials]", "[Materials]")
        .replace("fc_mpa =", "FC_MPa\xa0=")
    )
    assert load(tmp_path, typed) == load(tmp_path, CLEAN)
    with pytest.raises(InputError, match="stands twice"):
        load(tmp_path, "[materials]\nfc_mpa = 25\nFC_MPA = 30")


@pytest.mark.parametrize("seed", range(4))
def test_a_mangled_file_is_read_or_refused(tmp_path, seed):
    rng, outcomes = random.Random(seed), set()
    original = (Path(__file__).parents[2] / "fixtures/project.toml").read_bytes()
    for _ in range(150):
        at = rng.randrange(len(original))
        inserted = rng.choice(
            [b"", b"[", b"=", b'"', b"\n", b"1e999", b"\xff", b"{a=1}", b".", b"[[x]]", b"-"]
        )
        (tmp_path / "p.toml").write_bytes(original[:at] + inserted + original[at + rng.randrange(6) :])
        try:
            outcomes.add(type(read_project(open_project(tmp_path / "p.toml"))))
        except InputError as error:
            outcomes.add(type(error))
    assert outcomes == {Project, InputError}
