"""Lists of Pauli operators on a finite stream, held by their period."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import stim
from scipy import sparse

from ..algebra.field import Field
from ..algebra.linear import support
from ..algebra.words import Word, weight
from ..export.to_stim import Product
from ..support import limits
from ..support.progress import progress_bar
from ..support.sage_start import matrix
from ..support.types import Array, SageMatrix

_SHORT_TABLE = 2**16  # up to this many operators, a sparse matrix is the quickest way to their products
_PIECE = 2**16  # operators between two looks at progress and Ctrl-C


class Run(NamedTuple):
    """The ``words``, then the same words one frame later, and so on, ``repeats`` times in all."""

    words: Sequence[Word]
    repeats: int = 1


def by_last_frame(runs: Sequence[Run]) -> list[Run]:
    """The same operators in the order of their last frames. Ties keep their order."""
    families = [(word, run.repeats) for run in runs for word in sorted(run.words, key=lambda word: -word.stop)]
    cuts = sorted({word.stop + end for word, repeats in families for end in (0, repeats)})
    places = {cut: place for place, cut in enumerate(cuts)}
    groups: list[list[Word]] = [[] for _ in cuts]
    for word, repeats in families:
        for place in range(places[word.stop], places[word.stop + repeats]):
            groups[place].append(word.at(cuts[place] - word.length))
    return [Run(words, stop - start) for words, (start, stop) in zip(groups, pairwise(cuts), strict=False) if words]


class PauliTable:
    """Words on ``frames`` frames. On a ring they may pass the last frame, but not meet themselves."""

    def __init__(self, field: Field, n: int, frames: int, runs: Iterable[Run]) -> None:
        self.field, self.n, self.frames, self.qudits = field, n, frames, n * frames
        self.runs = [run for run in runs if run.words and run.repeats]

    def __len__(self) -> int:
        return sum(len(run.words) * run.repeats for run in self.runs)

    def __iter__(self) -> Iterator[Word]:
        return (word.at(word.start + t) for run in self.runs for t in range(run.repeats) for word in run.words)

    @cached_property
    def words(self) -> list[Word]:
        """One object for each operator. Long streams are better served by ``runs``."""
        return list(self)

    def distinct_words(self) -> list[Word]:
        """The words of all runs, of which the other operators are shifts."""
        return [word for run in self.runs for word in run.words]

    def families(self) -> Iterator[tuple[Word, range]]:
        """Each word of each run, with the rows in which its shifts stand."""
        first = 0
        for words, repeats in self.runs:
            stop = first + len(words) * repeats
            for index, word in enumerate(words):
                yield word, range(first + index, stop, len(words))
            first = stop

    def phases(self) -> Array:
        """The phase of each operator."""
        result = self.field.zeros(len(self))
        for word, rows in self.families():
            result[_slice(rows)] = word.phase
        return result

    def last_frames(self) -> Array:
        """The last frame of each operator. Where one passes the end of a ring, the count goes on."""
        result = np.zeros(len(self), np.int64)
        for word, rows in self.families():
            result[_slice(rows)] = np.arange(len(rows)) + word.stop - 1
        return result

    def _factors(self, word: Word, shifts: range) -> tuple[Array, Array, Array]:
        """The qudits of the word by [shift, factor], and the x and z of each factor."""
        times, lines = support(word.frames).nonzero()
        starts = word.start + np.arange(shifts.start, shifts.stop)[:, None]
        qudits = (starts + times) % self.frames * self.n + lines
        return qudits, word.frames[times, lines], word.frames[times, self.n + lines]

    def factor_count(self) -> int:
        """The sum of the operators' weights."""
        return sum(weight(word) * len(rows) for word, rows in self.families())

    def _require_few_factors(self) -> None:
        limits.enforce("the number of factors in the stream's operators", self.factor_count(), limits.STREAM_GATES)

    @cached_property
    def entries(self) -> Array:
        """The rows (operator, qudit, x, z) of all factors that are not the identity."""
        self._require_few_factors()
        parts = [np.zeros((4, 0), np.int64)]
        for word, rows in self.families():
            columns = np.arange(rows.start, rows.stop, rows.step)[:, None], *self._factors(word, range(len(rows)))
            parts.append(np.array(np.broadcast_arrays(*columns), np.int64).reshape(4, -1))
        return np.hstack(parts)

    def _pieces(self, label: str) -> Iterator[tuple[Sequence[Word], range]]:
        """The runs in order, as words and shifts, cut short enough for progress to show."""
        self._require_few_factors()
        with progress_bar(label, len(self)) as bar:
            for words, repeats in self.runs:
                step = max(_PIECE // len(words), 1)
                for start in range(0, repeats, step):
                    shifts = range(start, min(start + step, repeats))
                    yield words, shifts
                    bar.update(len(words) * len(shifts))

    def _sparse_piece(self, words: Sequence[Word], shifts: range, swapped: bool) -> sparse.csr_matrix:
        columns, values = [], []
        for word in words:
            qudits, x, z = self._factors(word, shifts)
            both = np.concatenate([z, self.field.neg(x)] if swapped else [x, z])
            columns.append(np.hstack([qudits, qudits + self.qudits])[:, both != 0])
            values.append(both[both != 0])
        ends = np.cumsum(np.r_[0, np.tile([len(each) for each in values], len(shifts))])
        parts = np.tile(np.concatenate(values), len(shifts)), np.hstack(columns).ravel(), ends
        return sparse.csr_matrix(parts, shape=(len(ends) - 1, 2 * self.qudits)).sorted_indices()

    def sparse_matrix(self, swapped: bool = False) -> sparse.csr_matrix:
        """The rows (X | Z), or (Z | -X), which give symplectic products."""
        empty = sparse.csr_matrix((0, 2 * self.qudits), dtype=self.field.dtype)
        pieces = [self._sparse_piece(words, shifts, swapped) for words, shifts in self._pieces("sparse matrix")]
        return sparse.vstack([empty, *pieces], format="csr")

    @cached_property
    def _swapped(self) -> sparse.csr_matrix:
        return self.sparse_matrix(swapped=True)

    def flips(self, errors: Array) -> Array:
        """The symplectic product of each row of errors (x | z) with each operator."""
        if self.field.q > 2:
            return self._qudit_products(errors)
        if len(self) <= _SHORT_TABLE:
            # Sums wrap around at 256, which keeps their parity.
            return (self._swapped @ errors.T).T & 1
        result = np.zeros((len(errors), len(self)), np.uint8)
        halves = errors.reshape(len(errors), 2, self.frames, self.n)
        for word, rows in self.families():
            target = result[:, _slice(rows)]
            for time, column in np.argwhere(word.frames).tolist():
                line, start = halves[:, 1 - column // self.n, :, column % self.n], (word.start + time) % self.frames
                unwrapped = min(len(rows), self.frames - start)
                target[:, :unwrapped] ^= line[:, start : start + unwrapped]
                target[:, unwrapped:] ^= line[:, : len(rows) - unwrapped]
        return result

    def _qudit_products(self, errors: Array) -> Array:
        field, forms = self.field, self._swapped
        digits = np.zeros((len(errors), len(self), field.degree), np.int64)
        for k, unit in enumerate(field.basis):
            for j, values in enumerate(field.digits[field.mul(unit, forms.data)].T):
                plane = sparse.csr_matrix((values, forms.indices, forms.indptr), forms.shape)
                digits[:, :, j] += (plane @ field.digits[errors, k].T).T
        return digits % field.p @ field.basis

    def sage_matrix(self) -> SageMatrix:
        """The rows (X | Z), sparse."""
        result, first = matrix(self.field.sage, len(self), 2 * self.qudits, sparse=True), 0
        for words, shifts in self._pieces("Sage matrix"):
            piece = self._sparse_piece(words, shifts, swapped=False).tocoo()
            elements = {code: self.field.element(code) for code in np.unique(piece.data).tolist()}
            for row, column, code in zip(piece.row.tolist(), piece.col.tolist(), piece.data.tolist(), strict=True):
                result[first + row, column] = elements[code]
            first += piece.shape[0]
        return result

    def pauli_strings(self) -> list[stim.PauliString]:
        """Qubit operators for Stim, which holds them densely."""
        advice = "stabilizer_matrix() and check_matrix() are sparse"
        limits.enforce("the number of Pauli letters", len(self) * self.qudits, limits.DENSE_ENTRIES, advice)
        result = []
        for product in self.iter_products():
            result.append(stim.PauliString(self.qudits))
            result[-1].sign = (-1) ** product.negative
            for letter, qubit in product.factors:
                result[-1][qubit] = letter
        return result

    def in_one_frame(self) -> list[Word]:
        """The operators, with the whole stream as one frame."""
        limits.enforce("the number of coefficients", len(self) * 2 * self.qudits, limits.COEFFICIENTS)
        rows = self.sparse_matrix().toarray()
        return [Word(0, row[None], phase) for row, phase in zip(rows, self.phases().tolist(), strict=True)]

    def iter_products(self) -> Iterator[Product]:
        """Qubit operators as the exporters take them, one at a time."""
        for words, shifts in self._pieces("operators"):
            families = []
            for word in words:
                qubits, x, z = self._factors(word, shifts)
                families.append((word, ["IXZY"[code] for code in x + 2 * z], qubits.tolist()))
            for index, t in enumerate(shifts):
                for word, letters, places in families:
                    yield Product(word.phase, list(zip(letters, places[index], strict=True)), word.stop - 1 + t)


def _slice(rows: range) -> slice:
    return slice(rows.start, rows.stop, rows.step)
