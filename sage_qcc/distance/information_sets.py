"""Upper bounds, from a random walk over the information sets of a linear code.

A light word shows as a row of a systematic basis as soon as it meets the information set once, and as a sum of
two rows if it meets it twice. Each step exchanges one qudit of the set, as Canteaut and Chabaud do.
"""

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import echelon
from ..algebra.logarithms import logarithms_of
from ..algebra.words import Word
from ..support.budget import Budget
from ..support.types import Array
from ._pivots import take_in
from .subject import Space

_ROUND_STEPS = 10**5  # what a round costs beside its arithmetic
_BLAS_GAIN = 32  # multiplications of BLAS in the time of one step


class Walk:
    """A systematic basis of a space with ``stride`` coordinates for each qudit, and the lightest word so far."""

    def __init__(self, field: Field, space: Space, stride: int, logical: bool, setup: Budget) -> None:
        self._field, self._space, self._stride, self._size = field, space, stride, space.size
        reduced, pivots = echelon(field, space.rows(setup), space.size, setup)
        rows = reduced[pivots >= 0, : None if logical else space.size]
        self._logical = logical
        self._best, self._least = np.zeros(space.size, np.intc), space.size + 1
        self._offer(rows)
        self._rows, self._ages = np.ascontiguousarray(field.log[rows]), np.zeros(len(rows), np.int64)
        self._random = np.random.default_rng(0)
        # Beyond a step for each pair of coordinates, a small code has shown all that it has.
        self._steps_left = space.size**2 if self._least <= space.size else 0

    def _letters(self, rows: Array) -> Array:
        """Zero where a row leaves a qudit alone; for qubits, the number of the Pauli operator."""
        size = self._size
        return rows[:, :size] if self._stride == 1 else rows[:, :size:2] + 2 * rows[:, 1:size:2]

    def _offer(self, rows: Array) -> None:
        rows = rows[rows[:, self._size :].any(axis=1)] if self._logical else rows
        weights = np.count_nonzero(self._letters(rows), axis=1)
        if weights.min(initial=self._least) < self._least:
            self._best[:], self._least = self._field.log[rows[weights.argmin(), : self._size]], int(weights.min())

    def _offer_pairs(self) -> None:
        """Over GF(2), one product of matrices gives the weights of all sums of two rows."""
        rows = (self._rows == 0).view(np.uint8)
        letters = self._letters(rows)
        # A qudit that both rows touch counts once, and not at all if they agree on it.
        if self._stride == 1:
            marks = letters.astype("f")
            shared = 2 * (marks @ marks.T)
        else:
            marks = np.hstack([letters != 0, *(letters == letter for letter in (1, 2, 3))]).astype("f")
            shared = marks @ marks.T
        weights = np.count_nonzero(letters, axis=1).astype("f")
        first, second = (weights[:, None] + weights - shared < self._least).nonzero()
        distinct = np.flatnonzero(first < second)[: 8 * len(letters)]
        self._offer(rows[first[distinct]] ^ rows[second[distinct]])

    def go_on(self, steps: float) -> Word | None:
        """The lightest word that counts, after about so many more steps of work."""
        (height, width), is_binary = self._rows.shape, self._field.q == 2
        count = height // 16 + 1
        cost = _ROUND_STEPS + count * self._stride * height * width // (4 if is_binary else 1)
        cost += is_binary * height**2 * self._size * self._stride // _BLAS_GAIN
        for _ in range(min(int(steps // cost), self._steps_left // count)):
            qudits = self._random.integers(self._size // self._stride, size=count)
            tables = logarithms_of(self._field)
            self._least = take_in(tables, self._rows, self._ages, qudits, self._stride, self._best, self._least)
            self._steps_left -= count
            if is_binary:
                self._offer_pairs()
        return self._space.word(self._field.exp[self._best]) if self._least <= self._size else None
