"""Independent tasks, run here or on a user's executor."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future
from typing import TypeVar

from .progress import progress_bar

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")
_SUBMITTED_TASKS = 4096  # enough to keep a cluster busy, without a future for each task of a huge run


def _in_worker(job: Callable[[_Task], _Result], task: _Task) -> _Result:
    with progress_bar("task", show=False):  # hides the job's own bars
        return job(task)


def outcomes(
    job: Callable[[_Task], _Result], tasks: Iterable[_Task], executor: Executor | None
) -> Generator[tuple[_Task, _Result], None, None]:
    """Each task with its result, in order. Closing the generator withdraws the tasks that have not begun."""
    if executor is None:
        yield from ((task, job(task)) for task in tasks)
        return
    waiting: deque[tuple[_Task, Future[_Result]]] = deque()
    try:
        for task in tasks:
            waiting.append((task, executor.submit(_in_worker, job, task)))
            while waiting and (len(waiting) >= _SUBMITTED_TASKS or waiting[0][1].done()):
                task, future = waiting.popleft()
                yield task, future.result()
        while waiting:
            task, future = waiting.popleft()
            yield task, future.result()
    finally:
        for _, future in waiting:
            future.cancel()
