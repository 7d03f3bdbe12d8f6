import re
import shlex
import shutil
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

from cli.main import main
from design.model.project import Project

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), flags=re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_settings_examples_are_valid():
    examples = [block for page in PAGES for block in blocks(page, "toml")]
    assert len(examples) >= 3
    assert all(Project(**tomllib.loads(example)).model_fields_set for example in examples)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    """The examples, with the smaller building in place of the larger. `.ci/check-install` runs that one."""
    shutil.copytree(ROOT / "fixtures", tmp_path / "fixtures", ignore=shutil.ignore_patterns("*.py*"))
    shutil.copy(ROOT / "fixtures/portal.ifc", tmp_path / "fixtures/frame.ifc")
    monkeypatch.chdir(tmp_path)


def commands(page):
    return [shlex.split(line) for block in blocks(page, "sh") for line in block.splitlines()]


@pytest.mark.usefixtures("clone")
@pytest.mark.parametrize(
    "page", [p for p in PAGES if any(c[0] == "armado" for c in commands(p))], ids=lambda p: p.name
)
def test_the_commands_of_a_page_run_in_their_order(page):
    for command in (each for each in commands(page) if each[0] == "armado"):
        run = CliRunner().invoke(main, command[1:])
        assert run.exit_code == 0, (command, run.output)


def test_other_commands_name_files_that_exist():
    words = [word for page in PAGES for command in commands(page) for word in command]
    paths = [word for word in words if word.startswith(("tests/", "fixtures/"))]
    paths += [word.replace(".", "/") + ".py" for word in words if word.startswith("benchmarks.")]
    assert [path for path in paths if not (ROOT / path).exists()] == []


@pytest.mark.usefixtures("clone")
def test_the_python_examples_run(capsys):
    for page in PAGES:
        exec("\n".join(blocks(page, "python")), {})
    printed = capsys.readouterr().out
    assert " ok " in printed
    assert "\nFalse\n" in printed
    assert Path("out/schedule.csv").exists()
