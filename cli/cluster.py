"""The executor of a Dask cluster."""

from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from importlib import import_module

import armado


@contextmanager
def executor_at(address: str | None) -> Iterator[Executor | None]:
    """None with no address: the work then stays on this machine."""
    if address is None:
        yield None
        return
    try:
        client = import_module("distributed").Client(address, timeout=15)
    except ModuleNotFoundError as error:
        raise armado.InputError("--scheduler", "Dask is not installed: pip install 'armado[dask]'") from error
    except (OSError, ValueError) as error:
        raise armado.InputError("--scheduler", f"no Dask scheduler answers at {address}") from error
    with client:
        yield client.get_executor(pure=False)
