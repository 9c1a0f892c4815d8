"""Monte Carlo runs, cut into tasks whose random numbers depend on the seed alone."""

from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from contextlib import closing
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..streams.block_code import BlockCode
from ..streams.channel import Noise, read_noise
from ..support import arguments, limits
from ..support.progress import progress_bar, working
from ..support.tasks import outcomes
from ._experiments import InTheGates, OnTheChannel
from ._faults import read_algorithm
from ._seeds import random_bits, read_seed
from .simulation import SimulationResult

# A chunk of shots has one stream of random numbers. These sizes fix the result of every seed.
_CHUNK_QUBITS = 2**21
_CHUNK_SHOTS = (256, 4096)
# A task is a part of a chunk. Its size bounds time and memory, and does not change the result.
_TASK_NANOSECONDS = 2**29  # long beside the cost of sending it, and short beside a user's patience


class _Point(NamedTuple):
    code: BlockCode
    noise: Noise
    options: tuple[tuple[str, Any], ...]
    seed: int
    position: int


class _Shots(NamedTuple):
    chunk: int  # its first shot
    skipped: int
    size: int


@lru_cache(maxsize=2)
def _experiment(code: BlockCode, noise: Noise, options: tuple[tuple[str, Any], ...]) -> OnTheChannel | InTheGates:
    """A worker builds its tables once, not for each task."""
    return (InTheGates if "gate_noise" in dict(options) else OnTheChannel)(code, noise, dict(options))


def _count_failures(task: tuple[_Point, _Shots]) -> tuple[int, int]:
    """The shots that damage any information qubit, and the damaged qubits in all."""
    point, shots = task
    experiment = _experiment(point.code, point.noise, point.options)
    bits = random_bits(point.seed, point.position, shots.chunk, experiment.interleaver_seed)
    flips = experiment.damage(bits, shots.skipped, shots.size)
    damaged = np.logical_or(*np.split(flips, 2, axis=1))
    return int(damaged.any(axis=1).sum()), int(damaged.sum())


def _tasks(points: list[_Point], shots: int, work: int) -> Iterator[tuple[_Point, _Shots]]:
    fitting = _CHUNK_QUBITS // points[0].code.num_qubits()
    chunk = int(np.clip(fitting, *_CHUNK_SHOTS))
    size = max(min(fitting, _TASK_NANOSECONDS // work), 1)
    for point in points:
        for start in range(0, shots, chunk):
            count = min(chunk, shots - start)
            for skipped in range(0, count, size):
                yield point, _Shots(start, skipped, min(size, count - skipped))


def _option(name: str, value: object) -> Any:
    """An option as a plain value, which can be hashed and stored."""
    if name in ("measurement", "gate_noise"):
        return arguments.probability(value, name, 0.5)
    if name == "algorithm":
        return read_algorithm(value)
    return bool(value) if isinstance(value, bool | np.bool_) else arguments.integer(value, f"the option {name}")


def simulate(
    code: BlockCode,
    p: object,
    shots: object,
    seed: object,
    options: Mapping[str, object],
    executor: Executor | None,
    progress: bool | None,
    hashing_bound: float | None = None,
) -> SimulationResult:
    """The run that ``simulate()`` of a stream or a turbo code returns. The ``options`` go to its ``decoder()``."""
    several = p if isinstance(p, list) or (isinstance(p, np.ndarray) and p.ndim) else [p]
    channels = [read_noise(each, code.num_qubits()) for each in several]
    if not channels:
        raise ValueError("the list of channels is empty")
    count, (run, first) = arguments.integer(shots, "the number of shots", 1, limits.SHOTS), read_seed(seed)
    given = {name: _option(name, value) for name, value in options.items() if value is not None and value is not False}
    counts = np.zeros((len(channels), 2), np.int64)
    try:
        with working("decoder tables", progress):
            experiment = _experiment(code, channels[0], tuple(given.items()))
            # All points of a result have one decoder, and the result names any but the usual one.
            if experiment.algorithm == "bposd" or "gate_noise" in given:
                given["algorithm"] = experiment.algorithm
        points = [_Point(code, noise, tuple(given.items()), run, place) for place, noise in enumerate(channels, first)]
        tasks = _tasks(points, count, experiment.work)
        results = outcomes(_count_failures, tasks, executor)
        with closing(results), progress_bar("shots", count * len(points), progress) as bar:
            for (point, part), failures in results:
                counts[point.position - first] += failures
                bar.update(part.size)
    finally:
        _experiment.cache_clear()
    positions = [point.position for point in points]
    return SimulationResult(
        channels,
        count,
        counts.tolist(),
        code.dimension(),
        run,
        positions=positions,
        options=given,
        hashing_bound=hashing_bound,
    )
