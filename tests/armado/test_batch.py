import multiprocessing
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner
from distributed import LocalCluster

import armado
from cli.main import main
from fixtures.frames import Frame

SKIP = ["pdf", "report", "ifc"]


def post(path, side=300):
    frame = Frame(storeys={"Base": 0.0})
    frame.footing((0, 0), 0)
    frame.column((0, 0), 0, 2000, (side, side))
    path.parent.mkdir(exist_ok=True)
    return frame.write(path)


@pytest.fixture
def models(tmp_path):
    (tmp_path / "bad.ifc").write_text("not a model")
    return [post(tmp_path / "a.ifc"), tmp_path / "bad.ifc", post(tmp_path / "other" / "A.ifc", 350)]


def test_a_bad_model_stops_no_other_and_a_rerun_does_only_what_is_missing_or_changed(models, tmp_path):
    def run(project=None):
        with ThreadPoolExecutor(1) as executor:
            return armado.batch(models, tmp_path / "out", project, skip=SKIP, executor=executor)

    first = run()
    assert [(item.folder.name, item.status) for item in first] == [
        ("a", "ok"),
        ("bad", "refused"),
        ("A-2", "ok"),
    ]
    assert "bad.ifc" in first[1].message
    assert [item.reused for item in run()] == [True, False, True]
    post(models[0], 400)
    assert [item.reused for item in run()] == [False, False, True]
    (tmp_path / "out" / "A-2" / "schedule.csv").unlink()
    assert [item.reused for item in run()] == [True, False, False]
    assert not any(item.reused for item in run({"materials": {"fc_mpa": 30}}))


def test_a_killed_worker_loses_no_other_result(models, tmp_path):
    before = set(multiprocessing.active_children())

    def kill_the_first():
        while not (started := set(multiprocessing.active_children()) - before):
            time.sleep(0.01)
        started.pop().kill()

    threading.Thread(target=kill_the_first, daemon=True).start()
    items = armado.batch(models[::2], tmp_path / "out", skip=SKIP, jobs=1)
    assert [item.status for item in items] == ["crashed", "ok"]
    assert (items[1].folder / "results.json").is_file()


def test_on_a_dask_cluster(models, tmp_path):
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with LocalCluster(
        n_workers=2, threads_per_worker=1, local_directory=str(tmp_path / "dask"), **loopback
    ) as cluster:
        arguments = ["batch", *map(str, models), "-o", str(tmp_path / "out"), "--skip", ",".join(SKIP)]
        run = CliRunner().invoke(main, [*arguments, "--scheduler", cluster.scheduler_address])
    assert run.exit_code == 2
    assert [line.split()[0] for line in run.stdout.splitlines()] == ["ok", "refused", "ok"]
    alone = armado.design(models[0]).write(tmp_path / "alone", skip=SKIP)
    for path in alone.files:
        assert (
            path.read_bytes() == (tmp_path / "out" / "a" / path.relative_to(tmp_path / "alone")).read_bytes()
        )
