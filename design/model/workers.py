"""Sharing independent pieces of work among the machine's cores.

A worker is a fork, which sees the building without its being sent. Nothing depends on there being one: where
forking is not offered or not safe, or a worker is lost, this process does the work itself. So a piece must
give the same whoever does it, and whatever was done before it, and must bear being done twice.
"""

import copyreg
import gc
import io
import mmap
import multiprocessing
import os
import pickle
import sys
import threading
from collections.abc import Callable, Container, Hashable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from multiprocessing.connection import Connection
from typing import Any, Generic, NamedTuple, TypeVar

from design.messages import Text
from design.model.checks import Criterion
from design.model.collector import no_collection

R = TypeVar("R")
T = TypeVar("T")
_Marks = bytearray | mmap.mmap

WORTH_A_WORKER = 0.25
"""Seconds of work for each. A fork costs about a tenth of one, in pages that must be copied."""
_MOST_PROCESSES = 8
_known: dict[int, object] = {}
_sharing = False


class Piece(NamedTuple, Generic[R]):
    seconds: float
    """A guess, from the size of the work."""
    work: Callable[[], R]


def processes() -> int:
    """How many may work now. Windows cannot fork, and the system libraries of macOS do not survive it."""
    if sys.platform != "linux" or _sharing or not _alone():
        return 1
    asked = os.environ.get("ARMADO_PROCESSES", "")
    return max(1, int(asked) if asked.isdecimal() else min(len(os.sched_getaffinity(0)), _MOST_PROCESSES))


def _alone() -> bool:
    """Not a worker of a pool, which has its one core, nor beside a thread whose locks a fork would inherit.

    The thread of the progress bar holds no lock that a worker needs.
    """
    if multiprocessing.parent_process() or multiprocessing.current_process().daemon:
        return False
    threads = {threading.current_thread(), *threading.enumerate()}
    return sum(type(each).__module__ != "rich.live" for each in threads) == 1


def shared_out(
    pieces: Iterable[Piece[R]], step: Callable[[int], object] = lambda _: None, *, keep: Iterable[object] = ()
) -> list[R]:
    """What each piece gives, in order. `step` is told the index of each as its turn comes.

    Results are copies, but for the objects to `keep`, and for texts and criteria.
    """
    global _sharing
    every, found = list(pieces), dict[int, R]()
    hands = _dealt([piece.seconds for piece in every], processes())
    with ExitStack() as stack:
        begun: _Marks = bytearray(len(every))
        if len(hands) > 1:
            _sharing, begun = True, stack.enter_context(mmap.mmap(-1, len(every)))
            _known.update((id(each), each) for each in (*_constants(), *keep))
            stack.callback(_reset)
        pipes = [_forked(stack, every, _turns(hands, own, begun)) for own in range(1, len(hands))]
        for i in _turns(hands, 0, begun):
            step(i)
            found[i] = every[i].work()
        left = [i for i in range(len(every)) if i not in found]
        theirs = {i: each for pipe in pipes if pipe for i, each in _received(pipe).items()}
        for i in left:
            step(i)
            found[i] = theirs[i] if i in theirs else every[i].work()
    return [found[i] for i in range(len(every))]


@contextmanager
def meanwhile(pieces: Iterable[Piece[None]], step: Callable[[int], object]) -> Iterator[None]:
    """Pieces that only write files. They are done when the block ends, on the cores that it leaves idle."""
    every, spare = list(pieces), processes() - 1
    seconds = [piece.seconds for piece in every]
    hands = _dealt(seconds, spare) if spare and sum(seconds) >= WORTH_A_WORKER else []

    def finish(done: Container[int]) -> None:
        for i, piece in enumerate(every):
            step(i)
            if i not in done:
                piece.work()

    if not hands:
        finish(())
    with ExitStack() as stack:
        pipes = [_forked(stack, every, hand) for hand in hands]
        yield
        if hands:
            finish({i for pipe in pipes if pipe for i in _received(pipe)})


def in_lots(
    items: Iterable[T],
    work: Callable[[T], R],
    seconds: Callable[[T], float],
    lot: Callable[[T], Hashable],
    step: Callable[[], None] = lambda: None,
) -> list[R]:
    """As `shared_out`, for items that lean on those before them in their `lot`. `step` is called for each."""
    every, lots = list(items), dict[Hashable, list[int]]()
    for i, item in enumerate(every):
        lots.setdefault(lot(item), []).append(i)
    members = list(lots.values())

    def whole(own: list[int]) -> dict[int, R]:
        return {i: work(every[i]) for i in own}

    def steps(index: int) -> None:
        for _ in members[index]:
            step()

    pieces = (Piece(sum(seconds(every[i]) for i in own), partial(whole, own)) for own in members)
    parts = shared_out(pieces, steps)
    found = {i: each for part in parts for i, each in part.items()}
    return [found[i] for i in range(len(every))]


def _dealt(seconds: Sequence[float], most: int) -> list[list[int]]:
    """The longest first, each to the hand with least to do. The first hand is that of this process."""
    count = max(1, min(most, len(seconds), int(sum(seconds) / WORTH_A_WORKER)))
    hands: list[list[int]] = [[] for _ in range(count)]
    loads = [0.0] * count
    for i in sorted(range(len(seconds)), key=lambda i: -seconds[i]):
        hands[least := loads.index(min(loads))].append(i)
        loads[least] += seconds[i]
    return hands if count > 1 else [sorted(hands[0])]


def _turns(hands: Sequence[Sequence[int]], own: int, begun: _Marks) -> Iterator[int]:
    """Its own pieces, and then from their far end those that the others have not begun, since guesses err.

    There is no lock, which a killed worker could leave held. At worst two do the same piece.
    """
    others = (i for hand in (*hands[own + 1 :], *hands[:own]) for i in reversed(hand[1:]))
    for i in (*hands[own], *others):
        if not begun[i]:
            begun[i] = True
            yield i


def _reset() -> None:
    global _sharing
    _sharing = False
    _known.clear()


def _constants() -> list[object]:
    modules = [each for name, each in list(sys.modules.items()) if name.startswith("design.")]
    return [each for module in modules for each in vars(module).values() if type(each) in (Text, Criterion)]


def _forked(stack: ExitStack, pieces: Sequence[Piece[R]], turns: Iterable[int]) -> Connection | None:
    """The pipe that the results come through, if a worker is to be had. It does not outlive the stack."""
    try:
        context = multiprocessing.get_context("fork")
        pipe, out = context.Pipe(duplex=False)
        stack.enter_context(pipe)
        with out:
            worker = context.Process(
                target=_work, args=(partial(_results, pieces, turns, os.getpid()), pipe, out), daemon=True
            )
            worker.start()
    except (OSError, ValueError):
        return None
    stack.callback(worker.join)
    stack.callback(worker.kill)
    return pipe


def _work(results: Callable[[], memoryview], pipe: Connection, out: Connection) -> None:
    """Leaves without a word, and without flushing streams that are the parent's."""
    global _sharing
    try:
        _sharing = True
        pipe.close()
        out.send_bytes(results())
    finally:
        os._exit(0)


def _results(pieces: Sequence[Piece[R]], turns: Iterable[int], parent: int) -> memoryview:
    # Searching the parent's objects for garbage would copy every page of them.
    gc.freeze()
    found = {i: pieces[i].work() for i in turns if os.getppid() == parent}
    pickler = pickle.Pickler(whole := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = copyreg.dispatch_table | dict.fromkeys(
        set(map(type, _known.values())), _by_address
    )
    with no_collection():
        pickler.dump(found)
    return whole.getbuffer()


def _by_address(value: object) -> Any:
    return (_at, (id(value),)) if id(value) in _known else value.__reduce_ex__(pickle.HIGHEST_PROTOCOL)


def _at(address: int) -> object:
    return _known[address]


@no_collection()
def _received(pipe: Connection) -> dict[int, Any]:
    """Nothing from a worker that failed: its error comes again here, where it can be reported."""
    try:
        return dict(pickle.loads(pipe.recv_bytes()))
    except (EOFError, OSError, pickle.UnpicklingError):
        return {}
