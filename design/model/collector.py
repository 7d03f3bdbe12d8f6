"""Keeping Python's garbage collector out of work that gives it nothing to find."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def no_collection() -> Iterator[None]:
    """An output is millions of small objects with no cycles, which it would search again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            _age()
            gc.enable()


def _age() -> None:
    """Makes every object old at a stroke, or the next searches would each go through all that was made."""
    if not gc.get_freeze_count():
        gc.freeze()
        gc.unfreeze()


@contextmanager
def rare_collection() -> Iterator[None]:
    """Design leaves cycles that die young, and builds up results that are not worth searching."""
    usual = gc.get_threshold()
    gc.set_threshold(20_000, 5, 1000)
    try:
        yield
    finally:
        gc.set_threshold(*usual)
