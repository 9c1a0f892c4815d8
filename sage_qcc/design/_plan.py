"""How a search shares out its steps. The tasks depend on the request, the effort and the seed alone."""

from collections.abc import Iterator
from itertools import count
from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np

from ._algebraic import TASK_STEPS, Enumeration, Sample, enumerations, shapes
from ._climbing import CLIMBING_STEPS, Climbing, Reflecting
from ._request import Request

Task: TypeAlias = Enumeration | Sample | Climbing | Reflecting

STEPS = 2**31  # for each unit of effort: about seven seconds
# Shares of the algebraic searches for a stabilizer code. The first lets n = 3 over GF(4) be exhausted at degree 5.
_SHARES = {"gf4": 1 / 4, "gf2": 1 / 32, "stabilizer": 1 / 32}
_CLIMBING_SHARE = 3 / 4
_TIE_BREAKING = 2  # after an exhaustive search, climbs look for fewer gates with this multiple of its steps


class Plan(NamedTuple):
    exhaustive: list[Task]  # cover every code of the kind, whatever its gates; empty if that is out of reach
    others: list[Task]


def _pieces(steps: float, most: int) -> list[int]:
    parts = ceil(steps / most)
    return [ceil(steps / parts) for _ in range(parts)]


def _rows_and_degree(request: Request, kind: str) -> tuple[int, int]:
    generators = 1 if kind == "stabilizer" else 2
    return (request.n - request.k) // generators, request.total_degree // generators


def _exhausted(request: Request, kind: str, steps: float) -> tuple[list[Task], list[int]]:
    """Tasks that cover as many of the lowest degrees as the steps allow, and the degrees that are left."""
    rows, degree = _rows_and_degree(request, kind)
    tasks: list[Task] = []
    for total in range(degree + 1):
        more = enumerations(kind, request.n, rows, total, steps)
        if more is None:
            return tasks, list(range(total, degree + 1))
        tasks += more
        steps -= sum(task.steps for task in more)
    return tasks, []


def _algebraic(request: Request, kind: str, steps: float, seeds: Iterator[int]) -> list[Task]:
    """Every code if the steps allow it. Otherwise the low degrees whole, and samples of the others."""
    tasks, left = _exhausted(request, kind, steps)
    if not left:
        return tasks
    rows, climbs = _rows_and_degree(request, kind)[0], []
    # The random lines of a single row commute often enough.
    if kind != "stabilizer" and rows > 1:
        pieces = _pieces(_CLIMBING_SHARE * steps, CLIMBING_STEPS)
        climbs = [Reflecting(request._replace(kind=kind), next(seeds), piece) for piece in pieces]
        steps -= sum(pieces)
    tasks, left = _exhausted(request, kind, steps / 4)
    steps -= sum(task.steps for task in tasks)
    # Half goes to the highest degree, and so on down, where more lines commute and encoders are smaller.
    for total in reversed(left):
        steps /= 2
        shape = next(shapes(kind, request.n, rows, total))
        tasks += [Sample(shape, next(seeds), piece) for piece in _pieces(steps, 4 * TASK_STEPS)]
    return [*tasks, *climbs]


def plan(request: Request, effort: float, seed: int) -> Plan:
    steps, kind = effort * STEPS, request.kind
    seeds = (int(np.random.PCG64([index, seed]).random_raw()) for index in count())
    exhaustive, left = _exhausted(request, kind, steps)
    others: list[Task] = []
    climbing = _CLIMBING_SHARE * steps
    if kind != "stabilizer":
        return Plan([], _algebraic(request, kind, steps, seeds)) if left else Plan(exhaustive, [])
    if left:
        exhaustive = []
        for each in _SHARES if (request.n - request.k) % 2 == 0 else [kind]:
            others += _algebraic(request, each, _SHARES[each] * steps, seeds)
    elif request.gates is None:
        spent = sum(task.steps for task in exhaustive)
        climbing = min(_TIE_BREAKING * spent, steps - spent)
    if request.gates != 0:
        others += [Climbing(request, next(seeds), piece) for piece in _pieces(climbing, CLIMBING_STEPS)]
    return Plan(exhaustive, others)
