"""Running on a Dask cluster."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from ..errors import InputError

_CONNECT_SECONDS, _WORKER_SECONDS = 10.0, 30.0


def _connect(distributed: Any, address: str) -> Any:
    try:
        # Dask would start a cluster of its own for an empty address.
        distributed.comm.get_address_host_port(address, strict=False)
        return distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise InputError(f"no Dask scheduler answers at {address}; start one with `dask scheduler`") from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"cannot use {address!r} as a Dask scheduler, such as tcp://HOST:8786: {error}") from None


def _count_threads(client: Any, address: str) -> int:
    try:
        client.wait_for_workers(1, timeout=_WORKER_SECONDS)
    except TimeoutError:
        raise InputError(f"the Dask scheduler has no worker; start one with `dask worker {address}`") from None
    return sum(client.nthreads().values())


@contextmanager
def cluster_options(address: str) -> Iterator[dict[str, Any]]:
    """Give the run options that send the work to the scheduler at this address."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            '--scheduler needs Dask: pip install "PATH[dask]", where PATH is polar_sage\'s folder'
        ) from None
    # We report a failure in one line; Dask would add tracebacks.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    with _connect(distributed, address) as client:
        try:
            yield {"executor": client.get_executor(pure=False), "jobs": _count_threads(client, address)}
        except (distributed.KilledWorker, CancelledError, OSError) as error:
            raise InputError(
                f"the Dask cluster failed ({type(error).__name__}); with --checkpoint the same command resumes"
            ) from None
