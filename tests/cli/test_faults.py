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


WITHOUT_POSIX = """
import os, signal, sys, types
from design.model import workers
workers.WORTH_A_WORKER = 1e-9
workers.sys = types.SimpleNamespace(platform="win32", modules=sys.modules)
from cli.main import main
import armado._result
for name in ("fork", "sched_getaffinity", "getuid", "WNOHANG", "SIGKILL", "SIGALRM"):
    vars(os).pop(name, None), vars(signal).pop(name, None)
main()
"""
WITH_WORKERS = """
import os, sys
from design.model import workers
workers.WORTH_A_WORKER = 1e-9
if sys.platform == "linux":
    os.register_at_fork(after_in_parent=lambda: os.write(2, b"forked"))
from cli.main import main
main()
"""


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {
        path.relative_to(folder): path.read_bytes() for path in files if ".armado-staging" not in str(path)
    }


def run_with(script, folder, **settings):
    command = [*COMMAND[:2], script, *COMMAND[3:], "--skip", "pdf", "-o", folder]
    env = os.environ | {"ARMADO_PROCESSES": "3"} | settings
    return subprocess.run(command, cwd=ROOT, env=env, capture_output=True, check=True)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("faults") / "planos ñ"
    assert (b"forked" in run_with(WITH_WORKERS, folder).stderr) == (sys.platform == "linux")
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


def test_one_process_without_posix_calls_or_utf_8_writes_the_same_bytes_as_three(out, tmp_path):
    run_with(WITHOUT_POSIX, tmp_path, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0", PYTHONHASHSEED="7")
    assert contents(tmp_path) == contents(out)
    assert json.loads((tmp_path / "results.json").read_bytes())["steel_kg"] > 0


def test_the_source_needs_no_call_that_windows_lacks():
    """One module asks `multiprocessing` for forks, on Linux only. The test above does without them."""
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
    ] == [("workers.py", '"fork"')]
