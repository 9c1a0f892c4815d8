"""Progress of long work: ``progress_bar`` counts steps, ``tracked`` counts a loop, and ``working`` shows a clock."""

from __future__ import annotations

import inspect
import os
import signal
import sys
import threading
import time
from collections.abc import Iterable, Iterator, Sized
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar
from uuid import uuid4

from tqdm import tqdm

_T = TypeVar("_T")
_QUIET_SECONDS = 1.0  # a bar for shorter work would only flicker
_TICK_SECONDS = 0.5  # often enough for a clock that shows whole seconds
_UNTRACKED_SECONDS = 0.05  # some hundred times the cost of making a bar
_NOTEBOOK_COLUMNS = 100  # a cell has no terminal to ask
_SCALED_TOTAL = 10**6  # from here on, counts are written as 1.2M
_OPEN: ContextVar[tuple[ProgressBar, ...]] = ContextVar("open_bars", default=())


class ProgressBar(tqdm):
    """What ``progress_bar`` returns: a ``tqdm`` bar, to be used in a ``with`` statement."""

    # The default lock is a semaphore between processes, which leaks when a worker is killed.
    _lock = threading.RLock()
    monitor_interval = 0
    is_clock = False
    _outer: ProgressBar | None = None

    def __enter__(self) -> ProgressBar:
        self._outer = _innermost()
        # After Ctrl-C a generator may never be resumed, and its bar would enclose all later work.
        if not sys._getframe(1).f_code.co_flags & inspect.CO_GENERATOR:
            _OPEN.set((*_OPEN.get(), self))
        return self

    def __exit__(self, *error: object) -> None:
        _OPEN.set(tuple(bar for bar in _OPEN.get() if bar is not self))
        self.close()

    @property
    def format_dict(self) -> dict[str, Any]:
        """What ``tqdm`` shows: only the clock, while there is nothing to count."""
        values = super().format_dict
        return values if self.n or self.total else values | {"bar_format": "{desc}: {elapsed}{postfix}"}

    def update(self, n: float = 1) -> None:
        """Count ``n`` more units of work, and keep the clocks of the enclosing bars running."""
        if self._outer is not None:
            self._outer.update(0)
        super().update(n)


def _innermost() -> ProgressBar | None:
    bars = _OPEN.get()
    return bars[-1] if bars else None


class _NotebookLine:
    """A file for ``tqdm`` that keeps one output of a notebook's cell up to date, and empties it at the end."""

    encoding = "utf-8"

    def __init__(self) -> None:
        self._id, self._is_shown = uuid4().hex, False

    def write(self, text: str) -> None:
        from IPython.display import display

        line = text.strip()
        if line or (text and self._is_shown):
            display({"text/plain": line} if line else {}, raw=True, display_id=self._id, update=self._is_shown)
            self._is_shown = True

    def flush(self) -> None:
        pass


def in_notebook() -> bool:
    """Whether this process is a Jupyter kernel."""
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def progress_bar(label: str, total: int | None = None, show: bool | None = None) -> ProgressBar:
    """A bar that appears at once (``True``), never (``False``), or when the work proves long.

    Within a bar that never appears, no other appears unasked.
    """
    outer = _innermost()
    if show is None and (os.environ.get("SAGE_QCC_PROGRESS") == "0" or (outer is not None and outer.disable)):
        show = False
    place: dict[str, Any] = {}
    if in_notebook():
        # Jupyter paints the error stream red, and keeps the band after the bar has gone.
        place = {"file": _NotebookLine(), "position": 0, "ncols": _NOTEBOOK_COLUMNS, "mininterval": _TICK_SECONDS}
    return ProgressBar(
        desc=label,
        total=None if total is None else int(total),
        disable=show is not None and not show,
        delay=0 if show else _QUIET_SECONDS,
        unit_scale=int(total or 0) >= _SCALED_TOTAL,
        leave=False,
        miniters=0,
        **place,
    )


@contextmanager
def working(label: str, show: bool | None = None) -> Iterator[ProgressBar]:
    """Show a running clock during work that has nothing to count. Work within such work shares its clock."""
    clock = next((bar for bar in _OPEN.get() if bar.is_clock), None)
    if clock is not None and show is None:
        yield clock
        return
    done = threading.Event()

    def tick() -> None:
        # Sage's handler of Ctrl-C must run in the thread that computes.
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        while not done.wait(_TICK_SECONDS):
            bar.update(0)

    with ExitStack() as stack:
        # Entered directly, the bar would pass for that of a generator, and enclose nothing.
        bar = stack.enter_context(progress_bar(label, show=show))
        bar.is_clock = True
        thread = threading.Thread(target=tick, daemon=True)
        thread.start()
        try:
            yield bar
        finally:
            done.set()
            thread.join()


def tracked(items: Iterable[_T], label: str) -> Iterator[_T]:
    """The items, with a bar if going through them proves long. A quick loop is spared the making of one."""
    deadline, remaining, done = time.monotonic() + _UNTRACKED_SECONDS, iter(items), 0
    for item in remaining:
        yield item
        done += 1
        if time.monotonic() > deadline:
            break
    else:
        return
    with progress_bar(label, len(items) if isinstance(items, Sized) else None) as bar:
        bar.update(done)
        for item in remaining:
            yield item
            bar.update()
