"""Counted work, so that the results of a search repeat on every machine."""

import math
import os
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

_T = TypeVar("_T")


class OutOfWork(Exception):
    """A budget is spent."""


class Budget:
    """A number of steps. A step is about one operation in a field, and a second has several hundred million."""

    def __init__(self, steps: float = math.inf) -> None:
        self.steps, self.spent = steps, 0

    def spend(self, steps: int) -> None:
        """Count the steps, and raise ``OutOfWork`` if they are too many."""
        self.spent += steps
        if self.spent > self.steps:
            raise OutOfWork


def _leave_signals_to_the_main_thread() -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())


def first_found(searches: Sequence[Callable[[Budget], _T]], budget: Budget) -> _T | None:
    """What the first successful one of the searches finds. They run on all cores, and must release the GIL.

    The result and the steps counted are those of running one after another.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    if min(cores, len(searches)) == 1:
        return next(filter(None, (search(budget) for search in searches)), None)
    shares = [Budget(budget.steps - budget.spent) for _ in searches]
    with ThreadPoolExecutor(cores, initializer=_leave_signals_to_the_main_thread) as pool:
        try:
            futures = [pool.submit(search, share) for search, share in zip(searches, shares, strict=True)]
            for future, share in zip(futures, shares, strict=True):
                share.steps = budget.steps - budget.spent
                future.exception()  # waits, so that the steps count even if they were too many
                budget.spend(share.spent)
                if found := future.result():
                    return found
        finally:
            for share in shares:
                share.steps = -1
    return None
