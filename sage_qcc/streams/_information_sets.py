"""Light logical operators, from a walk over the information sets of a linear code."""

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import echelon
from ..support.progress import ProgressBar
from ..support.types import Array

_STEP_OVERHEAD = 20_000  # what a step costs beside its arithmetic, in entries


class _Walk:
    """A systematic basis. A row holds ``size`` coordinates, ``stride`` for each qudit, and then its logical action."""

    def __init__(self, field: Field, rows: Array, size: int, stride: int) -> None:
        self.field, self.rows, self.size, self.stride = field, rows, size, stride
        self.ages = np.zeros(len(rows), np.int64)
        self.best, self.least = rows[0], size + 1

    def _letters(self, rows: Array) -> Array:
        """Zero where a row leaves a qudit alone; for qubits, the number of the Pauli operator."""
        return rows[:, : self.size] if self.stride == 1 else rows[:, : self.size : 2] + 2 * rows[:, 1 : self.size : 2]

    def offer(self, rows: Array) -> None:
        logical = rows[rows[:, self.size :].any(axis=1)]
        weights = np.count_nonzero(self._letters(logical), axis=1)
        if weights.min(initial=self.least) < self.least:
            self.best, self.least = logical[weights.argmin()], int(weights.min())

    def offer_pairs(self) -> None:
        """Over GF(2), one product of matrices gives the weights of all sums of two rows."""
        letters = self._letters(self.rows)
        # A qudit that both rows touch counts once, and not at all if they agree on it.
        marks = np.hstack([letters != 0, *(letters == letter for letter in range(1, 2**self.stride))]).astype("f")
        weights = np.count_nonzero(letters, axis=1).astype("f")
        first, second = (weights[:, None] + weights - marks @ marks.T < self.least).nonzero()
        distinct = np.flatnonzero(first < second)[: 8 * len(letters)]
        self.offer(self.rows[first[distinct]] ^ self.rows[second[distinct]])

    def take_in(self, qudit: int, step: int) -> None:
        """Put the qudit into the information set, in place of the oldest coordinates that can make way."""
        field, rows, columns = self.field, self.rows, range(qudit * self.stride, (qudit + 1) * self.stride)
        changed = np.flatnonzero(rows[:, columns].any(axis=1))
        for column in columns:
            if (holders := np.flatnonzero(rows[:, column])).size:
                oldest = holders[self.ages[holders].argmin()]
                self.ages[oldest], others = step, holders[holders != oldest]
                multiples = field.div(rows[others, column, None], rows[oldest, column])
                rows[others] = field.sub(rows[others], field.mul(multiples, rows[oldest]))
        self.offer(rows[changed])


def light_word(field: Field, checks: Array, logicals: Array, stride: int, work: int, bar: ProgressBar) -> Array | None:
    """A light vector on which all checks vanish and some logical form does not, if there is any.

    Forms are columns, and each ``stride`` coordinates are one qudit. A light vector shows as a row of a systematic
    basis as soon as it meets the information set once, and as a sum of two rows if it meets it twice.
    """
    size, height = checks.shape
    reduced, pivots = echelon(field, np.hstack([checks, np.eye(size, dtype=field.dtype), logicals]), height)
    rows = reduced[pivots < 0, height:]
    if not rows[:, size:].any():
        return None
    walk, cost = _Walk(field, rows, size, stride), rows.size * rows.itemsize // 2 + _STEP_OVERHEAD
    walk.offer(rows)
    # Beyond a step for each pair of coordinates, a small code has shown all that it has.
    qudits = np.random.default_rng(0).integers(size // stride, size=min(work // cost, size**2))
    for step, qudit in enumerate(qudits.tolist(), 1):
        walk.take_in(qudit, step)
        if field.q == 2 and not step % (len(rows) // 16 + 1):
            walk.offer_pairs()
        bar.update()
    return walk.best[:size]
