"""Runs a long piece of Shapely's work on another core. Shapely lets go of Python's lock while it computes."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Result = TypeVar("Result")


def meanwhile(work: Callable[[], Result]) -> Callable[[], Result]:
    """Begins the work, and returns a function that waits for its result.

    A geometry builds its indexes on first use, and so is not safe in two threads. The work must have its own copies.
    """
    pool = ThreadPoolExecutor(max_workers=1)
    future = pool.submit(work)
    pool.shutdown(wait=False)
    return future.result
