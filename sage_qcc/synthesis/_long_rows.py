"""Greedy moves for sparse rows that are too long for the tableau, until they fit it.

A row here is a dictionary from lines to pairs (x, z) of integers, with one bit for each frame.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from math import isqrt
from typing import TypeAlias

from ..algebra.field import Field
from ..algebra.rows import RowAddition
from ..algebra.words import Word, longest, trimmed
from ._plan import Plan, Step
from ._start import LONGEST_ROW, Start, is_pure
from .couplings import Coupling, Pair, Translator

_Row: TypeAlias = dict[int, Pair]
_X, _Z, _Y, _NOTHING = (1, 0), (0, 1), (1, 1), (0, 0)
_TRIALS = 300_000  # of one move or addition on one row; this bounds the time in Python, and peeling does the rest


def _weight(row: _Row) -> int:
    return sum((x | z).bit_count() for x, z in row.values())


def _length(row: _Row) -> int:
    frames = [frame for _, frame in _letters(row)]
    return max(frames, default=0) - min(frames, default=0) + 1


def _letters(row: _Row) -> Iterator[tuple[int, int]]:
    """Each line and frame on which the row acts."""
    for line, (x, z) in row.items():
        rest = x | z
        while rest:
            yield line, (frame := rest.bit_length() - 1)
            rest ^= 1 << frame


def _times(row: _Row, line: int, cell: Pair, shift: int) -> None:
    """Multiply the row by the shifted cell on this line."""
    x, z = (bits << shift if shift >= 0 else bits >> -shift for bits in cell)
    old_x, old_z = row.pop(line, _NOTHING)
    if (old_x, old_z) != (x, z):
        row[line] = old_x ^ x, old_z ^ z


def _coupled(row: _Row, move: Coupling) -> _Row:
    result = dict(row)
    for i, a, j, b, delay in (move, (move.j, move.b, move.i, move.a, -move.delay)):
        x, z = row.get(i, _NOTHING)
        opposed = x * a[1] ^ z * a[0]
        _times(result, j, (opposed * b[0], opposed * b[1]), delay)
    return result


class _LongRows:
    def __init__(self, field: Field, n: int, words: Sequence[Word]) -> None:
        self.field, self.n, self.trials = field, n, 0
        self.margin = 8 * longest(words)  # empty frames before each row, into which it may grow
        self.origins = [word.start - self.margin for word in words]
        self.rows: list[_Row] = [{} for _ in words]
        for row, word in zip(self.rows, words, strict=True):
            for frame, column in zip(*(axis.tolist() for axis in word.frames.nonzero()), strict=True):
                _times(row, column % n, _X if column < n else _Z, frame + self.margin)
        self.is_css = all(map(is_pure, words))

    def words(self) -> list[Word]:
        words = []
        for row, origin in zip(self.rows, self.origins, strict=True):
            frames = self.field.zeros(max((frame + 1 for _, frame in _letters(row)), default=0), 2 * self.n)
            for line, frame in _letters(row):
                frames[frame, [line, self.n + line]] = [bits >> frame & 1 for bits in row[line]]
            words.append(trimmed(origin, frames))
        return words

    def has_margin(self) -> bool:
        """Whether no move or addition can push a letter out of its row's integers."""
        first = min(frame for row in self.rows for _, frame in _letters(row))
        return first >= max(map(_length, self.rows))

    def lighten(self, source: int) -> list[RowAddition]:
        """Add this row to others wherever that lowers their weight."""
        additions, letters = [], list(_letters(self.rows[source]))
        for target, row in enumerate(self.rows):
            if target == source or row.keys().isdisjoint(self.rows[source]):
                continue
            for shift in sorted({t - s for (i, s), (j, t) in product(letters, _letters(row)) if i == j}):
                trial, self.trials = dict(self.rows[target]), self.trials + 1
                for line, cell in self.rows[source].items():
                    _times(trial, line, cell, shift)
                if _weight(trial) < _weight(self.rows[target]):
                    self.rows[target] = trial
                    frames = self.origins[target] + shift - self.origins[source]
                    additions.append(RowAddition(target, source, 1, frames))
        return additions

    def best_move(self, focus: int) -> Coupling | None:
        """Of the moves that lighten this row, the one that most lowers the sum of the roots of all weights."""
        row, options = self.rows[focus], []
        kinds = [(_X, _Z), (_Z, _X)] if self.is_css else list(product((_X, _Z, _Y), repeat=2))
        near = [other for other in self.rows if not other.keys().isdisjoint(row)]
        pairs = {(i, j, t - s) for (i, s), (j, t) in combinations(sorted(_letters(row)), 2)}
        for (i, j, delay), (a, b) in product(sorted(pairs), kinds):
            move, self.trials = Coupling(i, a, j, b, delay), self.trials + 1
            if (i != j or a == b) and self.trials < _TRIALS and _weight(_coupled(row, move)) < _weight(row):
                self.trials += len(near)
                score = sum(isqrt(4096 * _weight(_coupled(other, move))) for other in near)
                options.append((score, abs(delay), move))
        return min(options)[-1] if options else None

    def next_move(self) -> tuple[int, Coupling] | None:
        """The lightest unfinished row that has a move, and that move."""
        weights = sorted((_weight(row), index) for index, row in enumerate(self.rows))
        self.trials += len(weights)
        moves = ((index, self.best_move(index)) for weight, index in weights if weight > 1 and self.trials < _TRIALS)
        return next(((index, move) for index, move in moves if move), None)


def shortened_to_fit(field: Field, n: int, words: Sequence[Word]) -> Start:
    """The rows after sparse elimination has made them short enough for the tableau, or has got stuck."""
    work, translator, steps = _LongRows(field, n, words), Translator(field, n), []
    while max(map(_length, work.rows)) > LONGEST_ROW and work.has_margin() and (found := work.next_move()):
        focus, move = found
        work.rows = [_coupled(row, move) for row in work.rows]
        translator.add(move)
        additions = work.lighten(focus) if work.has_margin() else []
        steps.append(Step(f"Lighten generator {focus}", translator.take(), additions))
    return Start(work.words(), translator, Plan(steps, []))
