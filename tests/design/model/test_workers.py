"""Work that is shared among processes gives what one process gives, whatever becomes of a worker."""

import multiprocessing
import os
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

from design.model import workers
from design.model.workers import Piece, in_lots, meanwhile, shared_out
from design.verify.beam import criteria

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")


@pytest.fixture
def three(monkeypatch):
    """Whatever threads the test runner has."""
    monkeypatch.setattr(workers, "processes", lambda: 1 if workers._sharing else 3)


def pieces(*works):
    return [Piece(1.0, work) for work in works]


def test_results_and_steps_come_for_every_piece_from_several_processes(three):
    steps = []
    found = shared_out(pieces(*(partial(lambda i: (i, os.getpid()), i) for i in range(7))), steps.append)
    assert [i for i, _ in found] == sorted(steps) == list(range(7))
    assert len({pid for _, pid in found}) == 3


def test_little_work_is_not_worth_a_worker(three):
    assert shared_out([Piece(0.01, os.getpid)] * 5) == [os.getpid()] * 5


def test_a_lot_stays_together(three):
    found = in_lots(range(9), lambda _: os.getpid(), lambda _: 1.0, lambda i: i % 3)
    assert found == found[:3] * 3 and len(set(found)) == 3


def test_criteria_and_what_is_kept_come_back_as_themselves(three):
    mine = Piece(0.0, int)
    for criterion, kept, other in shared_out(
        pieces(*[lambda: (criteria.SAGGING, mine, Piece(2.0, int))] * 3), keep=[mine]
    ):
        assert criterion is criteria.SAGGING and kept is mine and other == (2.0, int)


def test_the_work_of_a_killed_worker_is_done_here(three):
    parent = os.getpid()

    def fatal():
        return "done" if os.getpid() == parent else os.kill(os.getpid(), signal.SIGKILL)

    assert shared_out(pieces(fatal, fatal, fatal)) == ["done"] * 3


def test_an_error_in_a_worker_is_raised_here(three):
    with pytest.raises(ZeroDivisionError):
        shared_out(pieces(int, lambda: 1 / 0))


def test_no_worker_outlives_an_error(three):
    before = multiprocessing.active_children()
    with pytest.raises(ZeroDivisionError):
        shared_out(pieces(lambda: 1 / 0, partial(time.sleep, 60)))
    assert set(multiprocessing.active_children()) <= set(before)


def test_a_machine_that_cannot_fork_does_it_all_in_one(three, monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    assert shared_out(pieces(os.getpid, os.getpid)) == [os.getpid()] * 2


def test_one_process_on_windows_in_a_batch_beside_a_thread_and_when_asked(monkeypatch):
    alone = [threading.current_thread()]
    monkeypatch.setattr(threading, "enumerate", lambda: alone)
    monkeypatch.setenv("ARMADO_PROCESSES", "4")
    assert workers.processes() == 4
    for change in (
        lambda patch: patch.setattr(sys, "platform", "win32"),
        lambda patch: patch.setattr(sys, "platform", "darwin"),
        lambda patch: patch.setattr(workers.multiprocessing, "parent_process", object),
        lambda patch: patch.setattr(threading, "enumerate", lambda: [*alone, threading.Thread()]),
        lambda patch: patch.setenv("ARMADO_PROCESSES", "1"),
    ):
        with monkeypatch.context() as patch:
            change(patch)
            assert workers.processes() == 1


def workers_used():
    return len({os.getpid(), *shared_out(pieces(os.getpid, os.getpid))}) - 1


def test_a_host_s_thread_and_a_daemonic_pool_worker_do_the_work_themselves(monkeypatch):
    monkeypatch.setenv("ARMADO_PROCESSES", "2")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(workers_used) == 0
    with ThreadPoolExecutor(1) as threads:
        assert threads.submit(workers_used).result() == 0


@pytest.mark.parametrize("count", [1, 3])
def test_files_are_written_meanwhile_or_else_first(tmp_path, monkeypatch, count):
    monkeypatch.setattr(workers, "processes", lambda: count)
    parent, steps = os.getpid(), []

    def write(name):
        if name == "killed" and os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        (tmp_path / name).write_text(str(os.getpid() == parent))

    with meanwhile(pieces(partial(write, "sound"), partial(write, "killed")), steps.append):
        assert len(steps) == (2 if count == 1 else 0)
    assert steps == [0, 1]
    assert [(tmp_path / name).read_text() for name in ("sound", "killed")] == [str(count == 1), "True"]


def test_a_process_that_is_held_up_leaves_its_other_pieces_to_the_rest(three, tmp_path):
    def held_up():
        limit = time.monotonic() + 30
        while len(list(tmp_path.iterdir())) < 8 and time.monotonic() < limit:
            time.sleep(0.01)
        return os.getpid()

    def quick(i):
        (tmp_path / str(i)).touch()
        return os.getpid()

    first, *others = shared_out(pieces(held_up, *(partial(quick, i) for i in range(8))))
    assert first not in others
