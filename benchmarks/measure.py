"""Timing and tables."""

import ctypes
import multiprocessing
import re
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any


def timed(job: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    start = time.perf_counter()
    result = job(*arguments)
    return result, time.perf_counter() - start


def best_time(repeats: int, job: Callable[..., Any], *arguments: Any) -> tuple[Any, float]:
    return min((timed(job, *arguments) for _ in range(repeats)), key=lambda pair: pair[1])


def peak_megabytes() -> float:
    """The peak resident memory of this process, on Linux."""
    return int(re.findall(r"VmHWM:\s+(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def reset_peak() -> None:
    """Hand freed memory back and forget the peak so far, which would hide a smaller one (glibc on Linux)."""
    ctypes.CDLL(None).malloc_trim(0)
    Path("/proc/self/clear_refs").write_text("5")


def in_fresh_process(job: Callable[..., Any], *arguments: Any) -> Any:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(job, arguments)


def row(*cells: Any) -> None:
    print("  ".join((f"{cell:.3g}" if isinstance(cell, float) else str(cell)).rjust(14) for cell in cells), flush=True)
