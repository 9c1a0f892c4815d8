"""Minimal syndrome trellises, cut into sections.

A check is a linear form on the coordinates of a stream. The state at a cut is the partial value
of each check that spans the cut, as base-q digits. In minimal span form no trellis is smaller.
The decoder has a compiled twin, since it needs the form over GF(2) alone, but for millions of checks.
"""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import dual
from ..algebra.words import Word
from ..support.types import Array

STEPS_A_PAIR = 500  # what minimal span form costs, on average, for two checks that overlap
# The streams of one encoder have most sections in common. These limits keep what is shared under 64 MB.
_SHARED_SECTIONS, _KEPT_EDGES = 2**10, 2**14
_BATCH = 2**20  # edges between two looks at progress and Ctrl-C


class Check(NamedTuple):
    """Coefficients from coordinate ``first`` on, the outer ones non-zero, or none at all."""

    first: int
    values: Array

    @property
    def stop(self) -> int:
        return self.first + len(self.values)

    def moved(self, amount: int) -> "Check":
        return Check(self.first + amount, self.values)


def check_from(first: int, values: Array) -> Check:
    used = values.nonzero()[0]
    return Check(first + int(used[0]), values[used[0] : used[-1] + 1]) if used.size else Check(first, values[:0])


def commutation_check(field: Field, word: Word) -> Check:
    """The symplectic product with ``word``, on coordinates x, z of one qudit after another."""
    width = word.frames.shape[1]
    return check_from(word.start * width, dual(field, word.frames).reshape(-1, 2, width // 2).swapaxes(1, 2).ravel())


def part(check: Check, coordinate: int) -> Check:
    """The coefficients of the x (0) or z (1) coordinates alone."""
    skip = (coordinate - check.first) % 2
    return check_from((check.first + skip) // 2, check.values[skip::2])


def _reduce(field: Field, long: Check, short: Check, at_end: bool) -> Check:
    values = long.values.copy()
    window, end = (values[-len(short.values) :], -1) if at_end else (values[: len(short.values)], 0)
    window[:] = field.sub(window, field.mul(field.div(window[end], short.values[end]), short.values))
    return check_from(long.first, values)


def minimal_span(
    field: Field, checks: Sequence[Check], period: int | None = None
) -> tuple[list[Check], list[tuple[int, int]]]:
    """Make first coordinates distinct, and last ones too, modulo ``period`` if there is one.

    Dependent checks become empty. Also return each (target, source) subtraction.
    """
    result, log = list(checks), []
    for at_end in (False, True):
        owners: dict[int, int] = {}
        for index in range(len(result)):
            while len(result[index].values):
                end = result[index].stop if at_end else result[index].first
                end = end % period if period else end
                other = owners.setdefault(end, index)
                if other == index:
                    break
                if len(result[other].values) > len(result[index].values):
                    owners[end], index, other = index, other, index
                result[index] = _reduce(field, result[index], result[other], at_end)
                log.append((index, other))
    return result, log


def independent_checks(field: Field, checks: Sequence[Check], period: int | None = None) -> list[Check]:
    return [check for check in minimal_span(field, checks, period)[0] if len(check.values)]


def independent_indices(field: Field, checks: Sequence[Check]) -> list[int]:
    """The checks that are no combination of those before them."""
    owners: dict[int, Check] = {}
    chosen = []
    for index, check in enumerate(checks):
        while len(check.values) and check.first in owners:
            short, long = sorted((owners[check.first], check), key=lambda each: len(each.values))
            owners[check.first], check = short, _reduce(field, long, short, False)
        if len(check.values):
            owners[check.first] = check
            chosen.append(index)
    return chosen


def state_dimensions(checks: Sequence[Check], count: int, stride: int) -> Array:
    """The number of checks that span each of the cuts 0, stride, ..., count * stride."""
    changes = np.zeros(count + 2, np.int64)
    np.add.at(changes, np.clip([check.first // stride + 1 for check in checks], 0, count + 1).astype(int), 1)
    np.add.at(changes, np.clip([(check.stop - 1) // stride + 1 for check in checks], 0, count + 1).astype(int), -1)
    return np.cumsum(changes)[:-1]


class Section:
    """One step of a trellis, in which the first checks enter and those marked leave.

    Its results hold the next state, and above it the finished checks.
    """

    def __init__(self, field: Field, coefficients: Array, entering: int, leaving: Array) -> None:
        self.field = field
        self.places = np.argsort(np.argsort(~leaving, kind="stable"))
        self._coefficients, self._entering = coefficients, int(entering)
        self.states_in, self.states_out = field.q ** int(entering), field.q ** int(leaving.sum())
        self.symbols = field.q ** coefficients.shape[1]
        self._table: Array | None = None

    @cached_property
    def contributions(self) -> Array:
        """What each symbol, read as base-q digits, adds to the checks."""
        q, width = self.field.q, self._coefficients.shape[1]
        digits = np.arange(self.symbols)[:, None] // q ** np.arange(width) % q
        return self.field.matmul(digits, self._coefficients.T).astype(np.int64) @ q**self.places

    @cached_property
    def _moves(self) -> list[tuple[int, int, int]]:
        """The runs of entering digits that stay together: the first digit, their number, and their new place."""
        moves: list[tuple[int, int, int]] = []
        for digit, place in enumerate(self.places[: self._entering].tolist()):
            if moves and place == moves[-1][1] + moves[-1][2]:
                moves[-1] = moves[-1][0], moves[-1][1] + 1, moves[-1][2]
            else:
                moves.append((digit, 1, place))
        return moves

    def _carried(self, states: Array) -> Array:
        q, result = self.field.q, np.zeros_like(states)
        for digit, count, place in self._moves:
            if q == 2:
                result |= (states >> digit & 2**count - 1) << place
            else:
                result += states // q**digit % q**count * q**place
        return result

    def step(self, states: Array) -> Array:
        """The result for each symbol (rows) and state (columns); below ``states_out`` it is allowed."""
        a, b, p = self._carried(states), self.contributions[:, None], self.field.p
        if p == 2:
            return a ^ b
        total = np.zeros((self.symbols, len(states)), np.int64)
        for digit in range(len(self.places) * self.field.degree):
            total += (a // p**digit + b // p**digit) % p * p**digit
        return total

    def table(self) -> Array:
        """The next state for each symbol (rows) and state (columns), or ``states_out`` where a check fails."""
        if self._table is not None:
            return self._table
        table = np.empty((self.symbols, self.states_in), np.int32)
        batch = max(_BATCH // self.symbols, 1)
        for start in range(0, self.states_in, batch):
            states = np.arange(start, min(start + batch, self.states_in))
            table[:, start : start + batch] = np.minimum(self.step(states), self.states_out)
        self._table = table if table.size <= _KEPT_EDGES else None
        return table


@lru_cache(_SHARED_SECTIONS)
def _section(field: Field, coefficients: bytes, stride: int, entering: int, leaving: bytes) -> Section:
    rows = np.frombuffer(coefficients, field.dtype).reshape(-1, stride)
    return Section(field, rows, entering, np.frombuffer(leaving, bool))


def sections(field: Field, checks: Sequence[Check], count: int, stride: int) -> list[Section]:
    """The section of each of ``count`` qudits with ``stride`` coordinates. Equal sections are shared."""
    checks = sorted(checks, key=lambda check: check.first)
    blocks = [field.zeros(0, stride)]
    for first, values in checks:
        whole = np.concatenate([field.zeros(first % stride), values, field.zeros(-(first + len(values)) % stride)])
        blocks.append(whole.reshape(-1, stride))
    # One row for each check on each qudit that it spans, ordered by qudit and then by check.
    lengths = np.array([len(block) for block in blocks[1:]], int)
    steps = np.arange(lengths.sum()) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    qudits = steps + np.repeat(np.array([check.first // stride for check in checks], int), lengths)
    order = np.argsort(qudits, kind="stable")
    rows, entering = np.vstack(blocks)[order], steps[order] > 0
    leaving = (steps + 1 < np.repeat(lengths, lengths))[order]
    return [
        _section(field, rows[a:b].tobytes(), stride, np.count_nonzero(entering[a:b]), leaving[a:b].tobytes())
        for a, b in pairwise(np.searchsorted(qudits[order], np.arange(count + 1)).tolist())
    ]
