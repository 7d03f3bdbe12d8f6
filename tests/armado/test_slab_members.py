from pathlib import Path

import pytest

import armado

MEMBERS = Path(__file__).resolve().parents[2] / "fixtures/members"
PANEL = 'kind = "slab"\nh_mm = 150\nlx_m = 4\nly_m = 5\n'
JOINT = 'kind = "punching"\nh_mm = 200\ncases = [{v_kn = 300}]\n'


@pytest.mark.parametrize(("name", "check"), [("slab", "corner_steel"), ("punching", "punching_beyond_links")])
def test_the_examples_are_designed(name, check):
    (member,) = armado.member(MEMBERS / f"{name}.toml").members
    assert (member.kind, member.status) == ("slab", "ok")
    assert check in {each.id for each in member.checks}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PANEL + 'edges = {east = "free", south = "free", north = "free"}', "a fixed edge or two simple"),
        (PANEL + "lines = [{from_m = [0, 0], to_m = [5, 0], dead_kn_m = 3}]", "outside the slab"),
        (PANEL + "ribs = {topping_mm = 150, width_mm = 100, spacing_mm = 500}", "topping"),
        (JOINT.replace("{", '{nature = "earthquake", ') + "diameter_mm = 400", "'dead' or 'live'"),
        (JOINT, "`column_mm` or else `diameter_mm`"),
        (
            JOINT + "diameter_mm = 400\nopenings = [{x_mm = 250, y_mm = 0, b_mm = 200, h_mm = 200}]",
            "cuts the column",
        ),
    ],
)
def test_impossible_files_are_refused(tmp_path, text, cause):
    (tmp_path / "m.toml").write_text(text)
    with pytest.raises(armado.InputError, match=cause):
        armado.member(tmp_path / "m.toml")
