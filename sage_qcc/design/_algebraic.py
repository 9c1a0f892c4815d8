"""The algebraic search. A code is a choice of n lines whose parts of the symplectic products add up to zero.

A line holds the entries of all rows on one qubit of the frame. Rows are counted as the kind counts them: a row of a
linear kind stands for two generators.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import ceil, comb
from typing import NamedTuple

import numpy as np

from ..support.budget import Budget, OutOfWork
from ..support.types import Array
from ._candidate import Candidate
from ._judge import Judge
from ._matching import Matching

TASK_STEPS = 2**26  # a fifth of a second: long beside the cost of sending a task, and short enough to share out
_MOST_LINES = 2**20  # in a table, which bounds the memory of a task
# Measured steps: for a line of a table, for a look-up, for a candidate, and for each state of its trellis.
_LINE_STEPS, _LOOKUP_STEPS, _CANDIDATE_STEPS, _STATE_STEPS = 100, 2, 50, 4


class Shape(NamedTuple):
    """The codes of a kind whose shortest rows have these degrees."""

    kind: str
    n: int
    degrees: tuple[int, ...]

    @property
    def bits(self) -> int:
        """The number of coefficients in a line."""
        return sum(self.degrees) + len(self.degrees)

    @property
    def line_count(self) -> int:
        """About how many lines ``all_lines`` has."""
        q, symmetries = {"stabilizer": (4, 6), "gf2": (2, 1), "gf4": (4, 3)}[self.kind]
        planar = 2**self.bits // 2 if self.kind == "stabilizer" else 0  # lines with one letter have fewer images
        return (q**self.bits - q ** sum(self.degrees)) // symmetries + planar + 1

    def cost(self, lines: int) -> int:
        """About the steps that all choices from so many lines take."""
        rows, total = len(self.degrees), sum(self.degrees)
        products = rows * total + comb(rows, 2)
        conditions = {"stabilizer": products, "gf2": products + rows, "gf4": 2 * products + rows}[self.kind]
        states = (4 if self.kind == "gf4" else 2) ** total
        candidates = comb(lines + self.n - 1, self.n) * (_CANDIDATE_STEPS * rows + _STATE_STEPS * states) >> conditions
        return _LINE_STEPS * lines + _LOOKUP_STEPS * comb(lines + self.n - 1, self.n - 1) + candidates

    def all_lines(self) -> Array:
        """One line from each class under shifts and under the one-qubit Cliffords that keep the kind."""
        values = np.arange(2**self.bits, dtype=np.uint32)
        x, z = np.broadcast_arrays(values[:, None], values[:1] if self.kind == "gf2" else values)
        starts = sum(1 << offset for offset in self._offsets())
        kept = ((x | z) & starts != 0) | (x | z == 0)
        if self.kind != "gf2":
            # A Clifford permutes x, z and x + z; a multiple by w does so cyclically.
            kept &= (x <= z) & ((z if self.kind == "stabilizer" else x) <= x ^ z)
        return self._unpacked(x[kept].astype(np.uint64), z[kept].astype(np.uint64))

    def random_lines(self, count: int, seed: int) -> Array:
        x, z = np.random.PCG64(seed).random_raw((2, count))
        return self._unpacked(x, z)

    def _offsets(self) -> list[int]:
        return [sum(self.degrees[:row]) + row for row in range(len(self.degrees))]

    def _unpacked(self, x: Array, z: Array) -> Array:
        """The array [line, generator, x or z]."""
        generators = []
        for offset, degree in zip(self._offsets(), self.degrees, strict=True):
            a, b = (part >> np.uint64(offset) & np.uint64(2 ** (degree + 1) - 1) for part in (x, z))
            zero = np.zeros_like(a)
            generators += {"stabilizer": [(a, b)], "gf2": [(a, zero), (zero, a)], "gf4": [(a, b), (b, a ^ b)]}[
                self.kind
            ]
        return np.ascontiguousarray(np.array(generators).transpose(2, 0, 1))

    def search(self, lines: Array, repeats: bool, part: int, parts: int, budget: Budget) -> list[Candidate]:
        """The successive records among a part of the choices from these lines."""
        found: list[Candidate] = []
        degrees = self.degrees if self.kind == "stabilizer" else sorted(2 * self.degrees, reverse=True)
        judge = Judge(self.n, len(degrees), self.kind, budget.spend)
        with suppress(OutOfWork):
            Matching(judge, lines, degrees, repeats, lambda *record: found.append(Candidate(*record))).run(part, parts)
        return found


class Enumeration(NamedTuple):
    """One of so many ``parts`` of all the codes of a shape. It has no budget, since it must leave none out."""

    shape: Shape
    part: int
    parts: int
    steps: int  # an estimate

    def run(self) -> list[Candidate]:
        return self.shape.search(self.shape.all_lines(), True, self.part, self.parts, Budget())


class Sample(NamedTuple):
    """The codes of a shape on random lines, as many as the steps allow."""

    shape: Shape
    seed: int
    steps: int

    def run(self) -> list[Candidate]:
        count = self.shape.n
        while count < _MOST_LINES and self.shape.cost(count) < self.steps:
            count += 1 + count // 8
        return self.shape.search(self.shape.random_lines(count, self.seed), False, 0, 1, Budget(self.steps))


def _partitions(total: int, parts: int, most: int) -> Iterator[tuple[int, ...]]:
    """The falling sequences with this sum, the most even one first."""
    if not parts:
        yield ()
        return
    for first in range(-(-total // parts), min(total, most) + 1):
        yield from ((first, *rest) for rest in _partitions(total - first, parts - 1, first))


def shapes(kind: str, n: int, rows: int, total: int) -> Iterator[Shape]:
    """Every shape with this sum of degrees, the one with the most even degrees first."""
    return (Shape(kind, n, degrees) for degrees in _partitions(total, rows, total))


def enumerations(kind: str, n: int, rows: int, total: int, steps: float) -> list[Enumeration] | None:
    """Tasks that cover every code with this sum of degrees, or None if they would take more than these steps."""
    tasks: list[Enumeration] = []
    for shape in shapes(kind, n, rows, total):
        lines = shape.line_count
        steps -= (cost := shape.cost(lines))
        if steps < 0 or lines > _MOST_LINES:
            return None
        # Each part builds the table anew, which must stay a small share of its work.
        parts = min(ceil(cost / max(TASK_STEPS, 8 * _LINE_STEPS * lines)), lines)
        tasks += [Enumeration(shape, part, parts, cost // parts) for part in range(parts)]
    return tasks
