"""A beam search on a few rows that are too long for the tableau. It shortens them from their ends.

A row is a tuple of integers, x and z of each line in turn, with a bit for each frame. A letter is x + 2z.
"""

from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from functools import reduce
from itertools import combinations, count
from math import isqrt
from operator import or_
from typing import TypeAlias

import numpy as np

from ..algebra.words import Word, longest
from ..support.budget import Budget, OutOfWork
from ..support.progress import ProgressBar
from ._start import PAULIS, is_pure
from .couplings import Coupling

_Row: TypeAlias = tuple[int, ...]
_State: TypeAlias = tuple[_Row, ...]
_Move: TypeAlias = tuple[int, int, int, int, int]  # as a Coupling, with letters for a and b

_FRAME_PRICE = 10  # in letters; by weight alone the beam stalls, since sparse rows must fill before they shrink
_PATIENCE = 6  # moves without a better score, after which the beam has stalled; tuned by trial
_GROWTH = 4  # of the width, from round to round, so that the earlier rounds cost a third of the last


def _row(word: Word, n: int) -> _Row:
    columns = np.packbits(word.frames, axis=0, bitorder="little")
    return tuple(int.from_bytes(columns[:, line + half].tobytes(), "little") for line in range(n) for half in (0, n))


def _from_frame_zero(row: Sequence[int]) -> _Row:
    first = _first(reduce(or_, row))
    return tuple([bits >> first for bits in row]) if first > 0 else tuple(row)


def _first(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def _played(row: _Row, move: _Move) -> _Row:
    i, a, j, b, delay = move
    result = [bits << abs(delay) for bits in row]
    for source, letter, target, added, shift in ((i, a, j, b, delay), (j, b, i, a, -delay)):
        opposed = (row[2 * source] * (letter >> 1) ^ row[2 * source + 1] * (letter & 1)) << abs(delay) + shift
        result[2 * target] ^= opposed * (added & 1)
        result[2 * target + 1] ^= opposed * (added >> 1)
    return _from_frame_zero(result)


def _score(row: _Row) -> int:
    """The root of the row's weight and its longest line. Later delays make up for where each line begins."""
    lines = list(map(or_, row[::2], row[1::2]))
    frames = max([bits.bit_length() - _first(bits) for bits in lines if bits], default=0)
    return isqrt((_FRAME_PRICE * frames + sum(map(int.bit_count, lines))) << 20)


def _end_letters(row: _Row) -> Iterator[tuple[int, int, int]]:
    """The line, frame and letter at each end of x, of z and of x + z."""
    for line, (x, z) in enumerate(zip(row[::2], row[1::2], strict=True)):
        for frame in sorted({end for bits in (x, z, x ^ z) if bits for end in (_first(bits), bits.bit_length() - 1)}):
            yield line, frame, (x >> frame & 1) + 2 * (z >> frame & 1)


def _moves(row: _Row) -> Iterator[_Move]:
    """The moves by which one of those letters cancels another."""
    for (i, s, u), (j, t, v) in combinations(_end_letters(row), 2):
        if i != j:
            yield from ((i, a, j, v, t - s) for a in (1, 2, 3) if a != u)
            yield from ((i, u, j, b, t - s) for b in (1, 2, 3) if b != v)
        elif u != v:
            yield from ((i, a, i, a, t - s) for a in (u, v))


def _shape(state: _State) -> Hashable:
    """What shifts of lines and one-qubit gates keep, so that the beam holds no copies."""
    return tuple(
        frozenset(_from_frame_zero((x, z, x ^ z))) for row in state for x, z in zip(row[::2], row[1::2], strict=True)
    )


class _LongBeam:
    def __init__(self, n: int, words: Sequence[Word], budget: Budget, bar: ProgressBar) -> None:
        self.start, self.is_css = tuple(_row(word, n) for word in words), all(map(is_pure, words))
        self.budget, self.bar, self.work = budget, bar, _work_of_a_move(n, words)

    def _next_states(self, state: _State) -> Iterator[tuple[_State, _Move]]:
        moves: dict[_Move, None] = {}
        for move in (move for row in state for move in _moves(row)):
            if move not in moves and (not self.is_css or {move[1], move[3]} == {1, 2}):
                self.budget.spend(self.work)
                moves[move] = None
        self.bar.update(0)
        return ((tuple([_played(row, move) for row in state]), move) for move in moves)

    def run(self, width: int) -> tuple[_Move, ...]:
        """The moves to the best state that a beam of this width reaches."""
        level: dict[_State, tuple[_Move, ...]] = {self.start: ()}
        record, best, seen = sum(map(_score, self.start)), level[self.start], {_shape(self.start)}
        for gates in count(1):
            paths = {after: (*path, move) for state, path in level.items() for after, move in self._next_states(state)}
            level = {}
            for score, state in sorted((sum(map(_score, state)), state) for state in paths):
                if score < record:
                    record, best = score, paths[state]
                if len(level) < width and (shape := _shape(state)) not in seen:
                    seen.add(shape)
                    level[state] = paths[state]
            if not level or gates >= len(best) + _PATIENCE:
                break
        return best


def _work_of_a_move(n: int, words: Sequence[Word]) -> int:
    """In nanoseconds, fitted to timings."""
    return len(words) * (3000 + n * (1000 + longest(words)))


def shortening_paths(n: int, words: Sequence[Word], work: int, bar: ProgressBar) -> Iterator[list[Coupling]]:
    """The moves that beams of growing width find, for as long as the work lasts."""
    if len(words) * _work_of_a_move(n, words) > work:
        return
    beam, width, cost = _LongBeam(n, words, budget := Budget(work), bar), 1, 0
    with suppress(OutOfWork):
        while True:
            before = budget.spent
            if path := beam.run(width):
                yield [Coupling(i, PAULIS[a], j, PAULIS[b], delay) for i, a, j, b, delay in path]
            last_cost, cost = cost, budget.spent - before
            # A wider beam that cost just as much was never full.
            if cost == last_cost or (affordable := 9 * width * (work - budget.spent) // (10 * cost)) <= width:
                return
            width = min(affordable, _GROWTH * width)
