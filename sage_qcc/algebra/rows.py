"""Row reduction over the Laurent ring without degree growth."""

from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from ..support import limits
from ..support.progress import tracked
from ..support.types import Array
from .field import Field
from .linear import Elimination, eliminate, solve_left
from .words import Word, stacked, transposed, trimmed, unit_word


class RowAddition(NamedTuple):
    """Add ``scalar * D^shift`` times row ``source`` to row ``target``."""

    target: int
    source: int
    scalar: int
    shift: int


class Rows:
    """A mutable matrix that logs its row additions. ``data[row, 0]`` is the row's first frame."""

    def __init__(self, field: Field, words: Sequence[Word], width: int) -> None:
        self.field = field
        self.data = stacked(field, words, width)
        self.starts = np.array([word.start for word in words], np.int64)
        self.lengths = np.array([word.length for word in words], np.int64)
        self.log: list[RowAddition] = []

    def words(self) -> list[Word]:
        return [
            Word(int(start), row[:length].copy())
            for row, start, length in zip(self.data, self.starts, self.lengths, strict=True)
        ]

    def by_length(self) -> Array:
        """The non-zero rows, shortest first."""
        order = np.argsort(self.lengths, kind="stable")
        return order[self.lengths[order] > 0]

    def end_frames(self, rows: Array, last: bool) -> Array:
        return self.data[rows, self.lengths[rows] - 1 if last else 0]

    def combine(self, rows: Array, places: Sequence[int], transform: Array, last: bool) -> None:
        """Replace ``rows[place]`` by the combination ``transform[place]``, aligned at one end.

        With ``rows`` sorted by length and ``transform`` lower triangular, no row grows.
        """
        anchors = self.starts[rows] + (self.lengths[rows] if last else 0)
        ids, ends = rows.tolist(), anchors.tolist()
        for place in sorted(places, reverse=True):
            self.log.extend(
                RowAddition(ids[place], ids[source], scalar, ends[place] - ends[source])
                for source, scalar in enumerate(transform[place, :place].tolist())
                if scalar
            )
        aligned = self._reversed(self.data[rows], rows) if last else self.data[rows]
        combined = self.field.matmul(transform[places], aligned.reshape(len(rows), -1))
        combined = combined.reshape(len(places), *self.data.shape[1:])
        self.data[rows[places]] = self._reversed(combined, rows[places]) if last else combined
        self.trim()

    def _reversed(self, block: Array, rows: Array) -> Array:
        # Negative indices wrap into the padding, which is zero.
        index = self.lengths[rows, None] - 1 - np.arange(block.shape[1])
        return block[np.arange(len(rows))[:, None], index]

    def trim(self) -> None:
        """Restore ``starts`` and ``lengths`` after ``data`` has changed."""
        used = np.asarray(self.data.any(axis=2))
        first = used.argmax(axis=1)
        self.lengths = np.where(used.any(axis=1), used.shape[1] - used[:, ::-1].argmax(axis=1) - first, 0)
        for row in first.nonzero()[0]:
            self.data[row] = np.roll(self.data[row], -first[row], axis=0)
        self.starts += first
        self.data = self.data[:, : max(int(self.lengths.max(initial=0)), 1)]

    def shorten(self) -> dict[bool, Elimination]:
        """Make the first frames independent, and the last frames too; dependent rows become zero.

        Return the eliminations of the first (``False``) and last frames of ``by_length()``.
        """
        settled: dict[bool, Elimination] = {}
        last = False
        for _ in tracked(count(), "shortening rows, rounds"):
            if len(settled) == 2:
                break
            rows = self.by_length()
            elimination = eliminate(self.field, self.end_frames(rows, last))
            if elimination.dependent:
                self.combine(rows, elimination.dependent, elimination.transform, last)
                settled.clear()
            else:
                settled[last] = elimination
                last = not last
        return settled


def addition_matrix(field: Field, size: int, additions: Sequence[RowAddition]) -> list[Word]:
    """The rows of the matrix that does these additions from the left."""
    words = [unit_word(field, size, column) for column in range(size)]
    for target, source, scalar, shift in tracked(additions, "row operations"):
        old, added = words[target], Word(words[source].start + shift, field.mul(scalar, words[source].frames))
        start, stop = min(old.start, added.start), max(old.stop, added.stop)
        limits.enforce("the number of coefficients", size * (stop - start) * size, limits.COEFFICIENTS)
        words[target] = trimmed(start, field.add(old.padded(start, stop), added.padded(start, stop)))
    return words


def shortened(field: Field, words: Sequence[Word], width: int) -> list[Word]:
    """A basis of least total length for the module that the words span. Phases are dropped."""
    rows = Rows(field, words, width)
    rows.shorten()
    return [word for word in rows.words() if word.length]


def left_factor(field: Field, basis: Sequence[Word], width: int) -> list[Word]:
    """The rows of a square M with ``basis = M * (a matrix whose elementary divisors are 1)``.

    M is constant exactly if the elementary divisors of ``basis`` are 1 already.
    """
    columns = shortened(field, transposed(field, basis, width), len(basis))
    return transposed(field, [column.at(0) for column in columns], len(basis))


def left_divided(field: Field, factor: Sequence[Word], basis: Sequence[Word], width: int) -> list[Word]:
    """``factor^-1 * basis`` by power series division, for rows that all begin in frame 0."""
    size = len(basis)
    divisor, remainder = stacked(field, factor, size), stacked(field, basis, width)
    inverse = solve_left(field, divisor[:, 0], np.eye(size, dtype=field.dtype))
    assert inverse is not None, "the first frames of the factor's columns are independent"
    length = remainder.shape[1]
    quotient = np.zeros_like(remainder)
    for t in tracked(range(length), "division, frames"):
        quotient[:, t] = field.matmul(inverse, remainder[:, t])
        reach = min(divisor.shape[1], length - t)
        product = field.matmul(divisor[:, :reach].reshape(-1, size), quotient[:, t])
        remainder[:, t : t + reach] = field.sub(remainder[:, t : t + reach], product.reshape(size, reach, width))
    return [trimmed(0, row) for row in quotient]


def solve_at_one(field: Field, words: Sequence[Word], values: Sequence[int]) -> Array | None:
    """A constant vector c with M(1) c = values, for the matrix M with these rows, if there is one."""
    at_one = np.vstack([field.matmul(np.ones((1, word.length), field.dtype), word.frames) for word in words])
    solution = solve_left(field, at_one.T, field.array([values]))
    return None if solution is None else solution[0]


class Factoring(NamedTuple):
    """A unimodular matrix after ``additions`` has in each row one term: (column, scalar, exponent)."""

    additions: list[RowAddition]
    monomials: list[tuple[int, int, int]]

    @property
    def exponent(self) -> int:
        """The power of D in the determinant."""
        return sum(exponent for _, _, exponent in self.monomials)


def factor_unimodular(field: Field, words: Sequence[Word]) -> Factoring | None:
    """Reduce a square matrix to a monomial one by row additions; ``None`` unless it is unimodular."""
    rows = Rows(field, words, len(words))
    rows.shorten()
    if (rows.lengths != 1).any():
        return None
    constants, starts = rows.data[:, 0], rows.starts.tolist()
    columns: dict[int, int] = {}
    for _ in tracked(range(len(words)), "factoring, rows"):
        # Sparse rows first, which keeps the fill-in and so the gate count low.
        source = min(set(range(len(words))) - set(columns), key=lambda row: (np.count_nonzero(constants[row]), row))
        column = columns[source] = source if constants[source, source] else int(constants[source].nonzero()[0][0])
        for target in constants[:, column].nonzero()[0].tolist():
            if target != source:
                scalar = int(field.neg(field.div(constants[target, column], constants[source, column])))
                constants[target] = field.add(constants[target], field.mul(scalar, constants[source]))
                rows.log.append(RowAddition(target, source, scalar, starts[target] - starts[source]))
    monomials = [(columns[row], int(constants[row, columns[row]]), starts[row]) for row in range(len(words))]
    return Factoring(rows.log, monomials)
