"""The commands of the benchmarks run. Their times are not judged, and those against peers are too long."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="The benchmarks need Linux or macOS")


def printed(*arguments):
    run = subprocess.run([sys.executable, "-m", *arguments], cwd=ROOT, capture_output=True, check=True)
    return run.stdout.decode()


def test_a_model_is_timed_by_stage():
    assert "Detailing" in printed("benchmarks", "fixtures/portal.ifc", "--only")


def test_the_outcomes_of_a_folder_are_counted(tmp_path):
    shutil.copy(ROOT / "fixtures/portal.ifc", tmp_path)
    (tmp_path / "empty.ifc").touch()
    refused, designed = printed("benchmarks.outcomes", tmp_path).splitlines()[2:]
    assert "refused" in refused
    assert " / 0 / 0 |" in designed


def test_each_region_is_timed():
    assert "corbel" in printed("benchmarks.regions")
