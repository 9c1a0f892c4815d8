"""Rows of Laurent polynomials as arrays of coefficients, and their passage to and from Sage."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..support import limits
from ..support.progress import tracked
from ..support.types import Array, SageMatrix, SagePolynomial
from .field import Field
from .linear import support


class Word(NamedTuple):
    """The row ``D^start * sum(frames[t] * D^t)``, with no zero frame at either end.

    Where the row stands for an operator, ``phase`` is its phase: for qubits, 1 means minus.
    """

    start: int
    frames: Array
    phase: int = 0

    @property
    def length(self) -> int:
        return len(self.frames)

    @property
    def stop(self) -> int:
        return self.start + len(self.frames)

    def at(self, start: int) -> "Word":
        return Word(start, self.frames, self.phase)

    def padded(self, start: int, stop: int) -> Array:
        """The frames from ``start`` to ``stop``, which must cover the word."""
        result = np.zeros((stop - start, self.frames.shape[1]), self.frames.dtype)
        result[self.start - start :][: self.length] = self.frames
        return result

    def key(self) -> Hashable:
        return self.start, self.frames.shape, self.frames.tobytes(), self.phase


def trimmed(start: int, frames: Array, phase: int = 0) -> Word:
    """The word with these frames, less the zero frames at its ends."""
    used = np.flatnonzero(frames.any(axis=1))
    if not used.size:
        return Word(0, frames[:0], phase)
    return Word(start + int(used[0]), np.array(frames[used[0] : used[-1] + 1]), phase)


def from_ring(frames: Array, phase: int = 0) -> Word:
    """The word with these frames on a ring, which begins after its longest gap."""
    used = np.flatnonzero(frames.any(axis=1))
    start = int(used[np.diff(used, prepend=used[-1] - len(frames)).argmax()])
    return trimmed(start, np.roll(frames, -start, axis=0), phase)


def on_frames(word: Word, frames: int) -> Word:
    """A word (X | Z) that has a whole ring as its one frame, cut into the ring's frames."""
    return from_ring(word.frames.reshape(2, frames, -1).swapaxes(0, 1).reshape(frames, -1), word.phase)


def as_one_frame(word: Word, frames: int) -> Word:
    """A word (X | Z) on a line or a ring, with all the frames taken as one."""
    whole = np.roll(word.at(0).padded(0, frames), word.start, axis=0)
    return trimmed(0, whole.reshape(frames, 2, -1).swapaxes(0, 1).reshape(1, -1), word.phase)


def unit_word(field: Field, width: int, column: int, frame: int = 0) -> Word:
    """The row with a single 1."""
    frames = field.zeros(1, width)
    frames[0, column] = 1
    return Word(frame, frames)


def weight(word: Word) -> int:
    """The number of qudits on which a row (X | Z) acts."""
    return int(support(word.frames).sum())


def extent(words: Sequence[Word]) -> tuple[int, int]:
    """The first frame of any of the words, and the frame after the last."""
    used = [word for word in words if word.length]
    return min((word.start for word in used), default=0), max((word.stop for word in used), default=0)


def longest(words: Sequence[Word]) -> int:
    """The greatest number of frames of any of the words."""
    return max((word.length for word in words), default=0)


def total_degree(words: Sequence[Word]) -> int:
    """The sum of the words' degrees, each counted from its first frame."""
    return sum(word.length - 1 for word in words)


def stacked(field: Field, words: Sequence[Word], width: int) -> Array:
    """The array [row, frame, column] of the words, each moved to begin in frame 0."""
    length = max(longest(words), 1)
    limits.enforce("the number of coefficients", len(words) * length * width, limits.COEFFICIENTS)
    result = field.zeros(len(words), length, width)
    for row, word in zip(result, words, strict=True):
        row[: word.length] = word.frames
    return result


def transposed(field: Field, words: Sequence[Word], width: int) -> list[Word]:
    """The columns of the matrix with these rows."""
    start, stop = extent(words)
    limits.enforce("the number of coefficients", len(words) * (stop - start) * width, limits.COEFFICIENTS)
    cube = field.zeros(len(words), stop - start, width)
    for row, word in zip(cube, words, strict=True):
        row[:] = word.padded(start, stop)
    return [trimmed(start, cube[:, :, column].T) for column in range(width)]


def from_sage(field: Field, laurent_matrix: SageMatrix) -> list[Word]:
    """The rows of a Sage matrix over a Laurent ring."""
    embed = field.embedding(laurent_matrix.base_ring().base_ring())
    height, width = int(laurent_matrix.nrows()), int(laurent_matrix.ncols())
    entries = laurent_matrix.list()
    words = []
    for row in tracked(range(height), "matrix, rows"):
        terms = [
            (int(exponent), column, field.code(embed(coefficient)))
            for column, entry in enumerate(entries[row * width : (row + 1) * width])
            if entry
            for exponent, coefficient in entry.dict().items()
        ]
        exponents, columns, codes = np.array(terms, np.int64).reshape(-1, 3).T
        start, stop = (int(exponents.min()), int(exponents.max()) + 1) if terms else (0, 0)
        limits.enforce("the number of coefficients", height * (stop - start) * width, limits.COEFFICIENTS)
        frames = field.zeros(stop - start, width)
        frames[exponents - start, columns] = codes
        words.append(Word(start, frames))
    return words


def to_entries(field: Field, words: Sequence[Word]) -> list[SagePolynomial]:
    """The entries of these rows, one row after the other, in GF(q)[D, 1/D]."""
    entries = []
    for word in tracked(words, "matrix, rows"):
        row = [field.laurent.zero()] * word.frames.shape[1]
        for column in np.flatnonzero(word.frames.any(axis=0)).tolist():
            coefficients = [field.element(code) for code in word.frames[:, column].tolist()]
            row[column] = field.laurent(field.polynomials(coefficients)).shift(word.start)
        entries += row
    return entries
