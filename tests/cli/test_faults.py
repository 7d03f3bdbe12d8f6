import json
import os
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COMMAND = [
    sys.executable,
    "-c",
    "from cli.main import main; main()",
    "design",
    str(ROOT / "fixtures/portal.ifc"),
]


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder): path.read_bytes() for path in files if ".armado-staging" not in str(path)
    }


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults") / "planos ñ"
    subprocess.run([*COMMAND, "--skip", "pdf", "-o", folder], cwd=ROOT, capture_output=True, check=True)
    return folder


def test_a_run_that_is_killed_as_it_writes_leaves_the_earlier_output_whole(out, tmp_path):
    (tmp_path / "other.toml").write_text("[materials]\nfc_mpa = 35", encoding="utf-8")
    before = contents(out)
    with subprocess.Popen(
        [*COMMAND, "-c", tmp_path / "other.toml", "-o", out], cwd=ROOT, stdout=subprocess.DEVNULL
    ) as run:
        while run.poll() is None and not any(out.glob(".armado-staging*/new/schedule.csv")):
            time.sleep(0.005)
        run.kill()
    assert run.returncode != 0
    assert contents(out) == before


def test_a_locale_without_utf_8_changes_no_byte(out, tmp_path):
    plain = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "PYTHONHASHSEED": "7"}
    subprocess.run(
        [*COMMAND, "--skip", "pdf", "-o", tmp_path], cwd=ROOT, env=plain, capture_output=True, check=True
    )
    assert contents(tmp_path) == contents(out)
    assert json.loads((tmp_path / "results.json").read_bytes())["steel_kg"] > 0


def test_the_source_makes_no_call_that_windows_lacks():
    unix = (
        "import fcntl",
        "import resource",
        "import pwd",
        "os.fork",
        '"fork"',
        "SIGALRM",
        "SIGKILL",
        "os.getuid",
        "/tmp",
    )
    sources = [
        path
        for package in ("armado", "bim_io", "cli", "design", "drawing")
        for path in (ROOT / package).rglob("*.py")
    ]
    assert [
        (path.name, word) for path in sources for word in unix if word in path.read_text(encoding="utf-8")
    ] == []
