"""The exhaustive search for the fewest moves at D = α, an element of odd order. docs/algorithms.rst has the proof."""

from collections.abc import Iterator, Sequence
from itertools import combinations, count, product
from typing import TypeAlias

import numpy as np

from ..algebra.field import Field, field_of_order
from ..algebra.words import Word
from ..support import limits
from ..support.budget import Budget, OutOfWork
from ..support.progress import ProgressBar
from ..support.types import Array
from ._core.spaces import Fingerprints, Spaces
from .couplings import Coupling

_Path: TypeAlias = tuple[int, ...]
_LETTERS = {(1, 0): 1, (0, 1): 2, (1, 1): 3}
_STEPS_OF_A_CALL = 1000  # Python's part in a call of the compiled code
_BYTES_OF_A_STATE = 350  # Python's objects around a state, its normal form and its path
_SLOWER_GROWTH = 10  # the goal has more symmetries than a code, so its rim grows less in a move; tuned by trial


def field_with_root(order: int) -> Field:
    """The least field of characteristic 2 with an element of this odd order."""
    return field_of_order(next(2**m for m in count(1) if (2**m - 1) % order == 0))


def at_root(words: Sequence[Word], n: int, order: int) -> Array:
    """The rows (x | z) at D = α, each moved to begin in frame 0."""
    field = field_with_root(order)
    powers = field.exp[: field.q - 1 : (field.q - 1) // order]
    rows = field.zeros(len(words), 2 * n)
    for row, word in zip(rows, words, strict=True):
        row[:] = np.bitwise_xor.reduce(word.frames * powers[np.arange(word.length) % order, None])
    return rows


def _moves(n: int, order: int) -> list[Coupling]:
    """Every controlled Pauli gate, with the shortest delay of each class modulo the order."""
    delays = sorted(range(-(order // 2), order // 2 + 1), key=abs)
    between = product(delays, combinations(range(n), 2), _LETTERS, _LETTERS)
    within = product(range(1, order // 2 + 1), range(n), _LETTERS)
    return [Coupling(i, a, j, b, d) for d, (i, j), a, b in between] + [Coupling(i, a, i, a, d) for d, i, a in within]


def _least_conjugates(field: Field, logarithms: Array, modulus: int) -> Array:
    return (np.outer(logarithms, 2 ** np.arange(field.degree)) % modulus).min(axis=1)


def _point_names(field: Field) -> list[list[int]]:
    """For each point x/z, in the order of ``Spaces.point``, a number for each of X, Z and Y.

    It names the ratio of the products with the other two letters, up to inverting and squaring.
    """
    units, columns = field.q - 1, []
    x, z = np.append(np.arange(field.q), 1), np.append(np.ones(field.q, int), 0)
    for u, v in ((x, x ^ z), (z, x ^ z), (x, z)):
        ratio = field.log[u] - field.log[v]
        names = np.minimum(_least_conjugates(field, ratio, units), _least_conjugates(field, -ratio, units))
        columns.append(np.where((u > 0) & (v > 0), names, units))
    return [*np.transpose(columns).tolist(), [units + 1] * 3, [units + 2] * 3]


def _state(rows: Array) -> bytes:
    return np.stack(np.hsplit(rows, 2), axis=2).astype(np.uint16).tobytes()


class _Ball:
    """The orbits within some moves of a state. The rim has a state, with its path, of each that takes just so many."""

    def __init__(self, spaces: Spaces, centre: bytes) -> None:
        self.seen = {spaces.normal_form(centre)}
        self.rim: list[tuple[bytes, _Path]] = [(centre, ())]


class ExhaustiveSearch:
    """Balls around the space of the words and around Z on as many lines. ``OutOfWork`` ends the search."""

    def __init__(self, words: Sequence[Word], n: int, order: int, budget: Budget, bar: ProgressBar) -> None:
        field, rank = field_with_root(order), len(words)
        self.moves, self.budget, self.bar = _moves(n, order), budget, bar
        table = np.array([(i, _LETTERS[a], j, _LETTERS[b], d % order) for i, a, j, b, d in self.moves], np.intc)
        # A shift multiplies a ratio between lines by α, so logarithms count modulo that of α.
        ratios = _least_conjugates(field, np.arange(1 - field.q, field.q), (field.q - 1) // order).tolist()
        self.spaces = spaces = Spaces(field, order, n, rank, table.reshape(-1, 5), _point_names(field), ratios)
        goal = _state(np.eye(rank, 2 * n, n))
        self.near, self.far = _Ball(spaces, _state(at_root(words, n, order))), _Ball(spaces, goal)
        # Entry t holds the fingerprint of every state that is just t moves from the goal.
        self.shells = [Fingerprints(1)]
        self.shells[0].add(np.array([spaces.fingerprint(goal)], np.uint64))
        self.bytes = 0
        steps = spaces.probes * n * (rank + 10)  # fitted to timings
        self.steps_to_scan = len(self.moves) * steps + _STEPS_OF_A_CALL
        self.steps_to_expand = len(self.moves) * (n * steps + 8 * field.degree * n * rank + _STEPS_OF_A_CALL)

    def _reserve(self, size: int) -> None:
        self.bytes += size
        if self.bytes > limits.GATE_SEARCH_BYTES:
            raise OutOfWork

    def _rim(self, ball: _Ball, steps: int) -> Iterator[tuple[bytes, _Path]]:
        """The rim, paid for at once: half a pass would prove nothing."""
        self.budget.spend(steps * len(ball.rim))
        for entry in ball.rim:
            yield entry
            self.bar.update(steps)

    def _grow(self, ball: _Ball) -> None:
        rim = []
        for state, path in self._rim(ball, self.steps_to_expand):
            for move in range(len(self.moves)):
                after = self.spaces.moved(state, move)
                if (form := self.spaces.normal_form(after)) not in ball.seen:
                    self._reserve(2 * len(form) + _BYTES_OF_A_STATE)
                    ball.seen.add(form)
                    rim.append((after, (*path, move)))
        ball.rim = rim

    def _add_shell(self) -> None:
        room = len(self.far.rim) * len(self.moves)
        self._reserve(5 * room)
        self.shells.append(shell := Fingerprints(room))
        for state, _ in self._rim(self.far, self.steps_to_scan):
            shell.add(self.spaces.next_fingerprints(state))

    def _descents(self, state: bytes, path: _Path, shell: int) -> Iterator[_Path]:
        """The paths that go on from the state through this shell and each one within it."""
        for move in self.shells[shell].find(self.spaces.next_fingerprints(state)):
            if shell:
                self.budget.spend(self.steps_to_scan)
                self.bar.update(self.steps_to_scan)
                yield from self._descents(self.spaces.moved(state, move), (*path, move), shell - 1)
            else:
                yield (*path, move)

    def _paths(self) -> Iterator[list[Coupling]]:
        for state, start in self._rim(self.near, self.steps_to_scan):
            for path in self._descents(state, start, len(self.shells) - 1):
                yield [self.moves[move] for move in path]

    def rounds(self) -> Iterator[Iterator[list[Coupling]]]:
        """For 0, 1, 2, ... moves in turn, paths of that length. One comes no later than the fewest that suffice."""
        start = np.array([self.spaces.fingerprint(self.near.rim[0][0])], np.uint64)
        yield ([] for _ in self.shells[0].find(start))
        yield self._paths()
        self._add_shell()
        while True:
            yield self._paths()
            if _SLOWER_GROWTH * len(self.near.rim) < len(self.far.rim):
                self._grow(self.near)
            else:
                self._grow(self.far)
                self._add_shell()
