"""Conjugation of Pauli operators by gates, phases included. Every check of a circuit ends here."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..algebra.field import Field
from ..algebra.words import Word, extent, unit_word
from ..support import limits
from ..support.gate_table import TWO_QUDIT
from ..support.progress import tracked
from ._columns import ArrayColumns, BitColumns, Column
from .ops import Op
from .phases import phases_of


class Tableau:
    """Words as columns. With a ``window`` of frames, gates that would leave it are left out."""

    def __init__(self, field: Field, n: int, words: Sequence[Word], window: range | None = None) -> None:
        self.field, self.n, self.window, self.phases = field, n, window, phases_of(field)
        start, stop = extent(words)
        self._height = max(len(words), 1) * field.degree
        limits.enforce("the number of coefficients", self._height * (stop - start) * 2 * n, 8 * limits.COEFFICIENTS)
        cube = field.zeros(2 * n, stop - start, self._height)
        for row, word in enumerate(words):
            # Phases over GF(p^m) are carried by the m multiples of a word by a basis.
            for k, unit in enumerate(field.basis):
                cube[:, word.start - start :, row * field.degree + k][:, : word.length] = field.mul(unit, word.frames.T)
        self._initial_turns = [self.phases.ordered_turns(word) for word in words]
        self._columns = (BitColumns if field.q == 2 else ArrayColumns)(field, self._height)
        packed = [self._columns.pack(start, values) for values in cube]
        self._x, self._z = packed[:n], packed[n:]
        self._unchecked_frames = 0

    def _within_window(self, column: Column, shift: int) -> Column:
        """The part of ``column`` that is still in the window after ``shift``."""
        if self.window is None:
            return column
        first, stop = self.window.start - shift - column[0], self.window.stop - shift - column[0]
        return self._columns.clipped(column, max(first, 0), max(stop, 0))

    def apply(self, ops: Iterable[Op]) -> None:
        """Replace each operator A by U A U^-1, gate by gate."""
        self._apply(tracked(ops, "conjugating, gates"))

    def _grow(self, frames: int) -> None:
        """Note that a gate can lengthen a column by ``frames``, and refuse before the columns outgrow memory."""
        self._unchecked_frames += frames
        if self._unchecked_frames * self._height * self.n > limits.COEFFICIENTS // 8:
            self._unchecked_frames = 0
            size = self._height * (sum(map(self._columns.length, self._x + self._z)) + 2 * frames)
            limits.enforce("the number of coefficients", size, 8 * limits.COEFFICIENTS)

    def _apply(self, ops: Iterable[Op]) -> None:
        field, columns, x, z, within = self.field, self._columns, self._x, self._z, self._within_window
        plus = columns.plus
        for name, i, j, delay, c in ops:
            if delay:
                self._grow(abs(delay))
            if name == "CNOT":
                x[j] = plus(x[j], within(x[i], delay), c, delay)
                z[i] = plus(z[i], within(z[j], -delay), field.neg(c), -delay)
            elif name == "CSIGN":
                columns.turn_by_product(x[i], x[j], c, delay)
                z[j] = plus(z[j], within(x[i], delay), c, delay)
                z[i] = plus(z[i], within(x[j], -delay), c, -delay)
            elif name == "H":
                columns.turn_by_product(x[i], z[i], field.p - 1, 0)
                x[i], z[i] = columns.scaled(z[i], field.neg(field.inv(c))), columns.scaled(x[i], c)
            elif name in ("P", "P_DAG"):
                columns.turn_by_squares(x[i], c, 1 if name == "P" else -1)
                z[i] = plus(z[i], x[i], c if name == "P" else field.neg(c), 0)
            elif name == "MUL":
                x[i], z[i] = columns.scaled(x[i], c), columns.scaled(z[i], field.inv(c))
            else:
                if name != "Z":
                    columns.turn_by_entries(z[i], field.neg(c))
                if name != "X":
                    columns.turn_by_entries(x[i], c)

    def _extent(self, columns: Iterable[Column], start: int, stop: int) -> tuple[int, int]:
        for column in columns:
            if length := self._columns.length(column):
                start, stop = min(start, column[0]), max(stop, column[0] + length)
        return start, stop

    def apply_and_trace(self, ops: Iterable[Op], start: int, stop: int) -> tuple[int, int]:
        """Apply the gates, and widen ``start`` and ``stop`` to every frame touched on the way."""
        for op in tracked(ops, "light cone, gates"):
            self._apply((op,))
            if op.name in TWO_QUDIT:
                start, stop = self._extent((self._x[op.j], self._z[op.i], self._z[op.j]), start, stop)
        return start, stop

    def words(self) -> list[Word]:
        columns, degree = self._x + self._z, self.field.degree
        origin = next((column[0] for column in columns if self._columns.length(column)), 0)
        start, stop = self._extent(columns, origin, origin)
        size = self._height * (stop - start) * len(columns)
        limits.enforce("the number of coefficients", size, 8 * limits.COEFFICIENTS)
        cube = self.field.zeros(self._height // degree, stop - start, len(columns))
        for index, column in enumerate(columns):
            values = self._columns.unpack(column)[:, ::degree]
            cube[:, column[0] - start :, index][:, : len(values)] = values.T
        gathered = self._columns.turns().reshape(-1, degree)
        return [
            self.phases.word(start, cube[row], np.add(turns, gathered[row]).tolist())
            for row, turns in enumerate(tracked(self._initial_turns, "signs, rows"))
        ]


def conjugated(field: Field, n: int, words: Sequence[Word], ops: Iterable[Op]) -> list[Word]:
    """The images of ``words`` under the gates."""
    tableau = Tableau(field, n, [word.at(0) for word in words])
    tableau.apply(ops)
    return [
        image.at(image.start + word.start) if image.length else image
        for image, word in zip(tableau.words(), words, strict=True)
    ]


def images(field: Field, n: int, ops: Iterable[Op], columns: Iterable[int] | None = None) -> list[Word]:
    """The images of X_0, ..., X_(n-1), Z_0, ..., Z_(n-1) in frame 0, or of those at ``columns``."""
    chosen = range(2 * n) if columns is None else columns
    return conjugated(field, n, [unit_word(field, 2 * n, column) for column in chosen], ops)
