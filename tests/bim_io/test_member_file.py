"""Member files as people save them, and as they get them wrong."""

import random
import re
from pathlib import Path

import pytest

import armado
from bim_io.member_file import read_member

MEMBERS = Path(__file__).parents[2] / "fixtures/members"
SLIPS = ["0", "-1", "1", "0.001", "1e9", "nan", '"x"', "[]", "1,5", "{0}0", "{0}e-1", "-{0}", "{0}e3"]


def mutated(text, rng):
    """With one number mistyped, or one line lost."""
    if rng.random() < 0.2:
        lines = text.splitlines()
        del lines[rng.randrange(len(lines))]
        return "\n".join(lines)
    number = rng.choice(list(re.finditer(r"(?<=[ \[-])\d+(\.\d+)?(?=[\s,\]]|$)", text)))
    return text[: number.start()] + rng.choice(SLIPS).format(number[0]) + text[number.end() :]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encoding_line_ends_and_letter_case_change_nothing(tmp_path, encoding):
    text = (MEMBERS / "beam.toml").read_text(encoding="utf-8").replace('"V1"', '"Ñ1"')
    (tmp_path / "clean.toml").write_text(text, encoding="utf-8")
    saved = text.replace('"beam"', '"Beam"').replace('"dead"', '"DEAD"').replace("\n", "\r\n")
    (tmp_path / "saved.toml").write_bytes(saved.encode(encoding))
    assert read_member(tmp_path / "saved.toml") == read_member(tmp_path / "clean.toml")


@pytest.mark.parametrize("path", sorted(MEMBERS.glob("*.toml")), ids=lambda path: path.stem)
def test_a_slip_ends_in_a_verdict_or_a_refusal(tmp_path, path):
    rng = random.Random(path.stem)
    for _ in range(2):
        (tmp_path / "m.toml").write_text(mutated(path.read_text(encoding="utf-8"), rng), encoding="utf-8")
        try:
            members = armado.member(tmp_path / "m.toml").members
        except armado.InputError as error:
            assert "m.toml" in str(error)
        else:
            assert members and not any("fault in armado" in member.reason for member in members)
