import re
import shlex
import shutil
import subprocess
import sys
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


COMMANDS = [command for page in PAGES for command in commands(page)]
PRINTS = {
    "benchmarks --samples FOLDER": ["Tower, modal", "Frame on pads", "times as long", "concreteproperties"],
    "benchmarks --only scaling": ["times the members"],
    "benchmarks MODEL.ifc --only": ["Detailing", "Peak memory"],
    "benchmarks.outcomes FOLDER": ["refused", " / 0 / 0 |"],
    "benchmarks.regions": ["corbel"],
    "fixtures.seismic ecuador_resized FOLDER": ["ecuador_resized.ifc", "ecuador_resized.toml"],
}


@pytest.mark.skipif(sys.platform == "win32", reason="The benchmarks need Linux or macOS")
@pytest.mark.parametrize("script", [" ".join(each[2:]) for each in COMMANDS if each[:2] == ["python", "-m"]])
def test_the_scripts_run(script, tmp_path):
    """On the smallest buildings. Their times are not judged."""
    model = shutil.copy(ROOT / "fixtures/portal.ifc", tmp_path / "revit_es_frame_2x3.ifc")
    (tmp_path / "empty.ifc").touch()
    words = [{"FOLDER": tmp_path, "MODEL.ifc": model}.get(word, word) for word in script.split()]
    words += ["--quick"] * (words[0] == "benchmarks")
    run = subprocess.run([sys.executable, "-m", *words], cwd=ROOT, capture_output=True, check=True)
    assert [text for text in PRINTS[script] if text not in run.stdout.decode()] == []


def test_the_other_commands_install_or_test_what_there_is():
    """`.ci/run` runs those of the README."""
    assert {command[0] for command in COMMANDS} == {"armado", "pip", "pytest", "python", "python3"}
    words = [word for command in COMMANDS for word in command]
    paths = [word for word in words if word.startswith(("tests/", "fixtures/"))]
    assert [path for path in paths if not (ROOT / path).exists()] == []
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["optional-dependencies"]
    assert set(re.findall(r"\.\[(\w+)\]", " ".join(words))) <= extras.keys()


@pytest.mark.usefixtures("clone")
def test_the_python_examples_run(capsys):
    for page in PAGES:
        exec("\n".join(blocks(page, "python")), {})
    printed = capsys.readouterr().out
    assert " ok " in printed
    assert "\nFalse\n" in printed
    assert Path("out/schedule.csv").exists()
