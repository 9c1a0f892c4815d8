"""Minimal syndrome trellises, cut into sections.

A check is a linear form on the coordinates of a stream. The state at a cut is the partial value
of each check that spans the cut, as base-q digits. In minimal span form no trellis is smaller.
"""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import dual
from ..algebra.words import Word
from ..support.types import Array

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
    """One step of a trellis. Its results hold the next state, and above it the finished checks."""

    def __init__(self, field: Field, coefficients: Array, entering: Sequence[bool], leaving: Sequence[bool]) -> None:
        self.field = field
        self.places = np.argsort(np.argsort(np.logical_not(leaving), kind="stable"))
        self._coefficients, self._entering = coefficients, sum(entering)
        self.states_in, self.states_out = field.q ** sum(entering), field.q ** sum(leaving)
        self.symbols = field.q ** coefficients.shape[1]

    @cached_property
    def contributions(self) -> Array:
        """What each symbol, read as base-q digits, adds to the checks."""
        q, width = self.field.q, self._coefficients.shape[1]
        digits = np.arange(self.symbols)[:, None] // q ** np.arange(width) % q
        return self.field.matmul(digits, self._coefficients.T).astype(np.int64) @ q**self.places

    def carried(self, states: Array) -> Array:
        q, result = self.field.q, np.zeros_like(states)
        for digit, place in enumerate(self.places[: self._entering].tolist()):
            result += (states >> digit & 1) << place if q == 2 else states // q**digit % q * q**place
        return result

    def step(self, states: Array) -> Array:
        """The result for each symbol (rows) and state (columns); below ``states_out`` it is allowed."""
        a, b, p = self.carried(states), self.contributions[:, None], self.field.p
        if p == 2:
            return a ^ b
        total = np.zeros((self.symbols, len(states)), np.int64)
        for digit in range(len(self.places) * self.field.degree):
            total += (a // p**digit + b // p**digit) % p * p**digit
        return total

    def table(self) -> Array:
        """The next state for each symbol (rows) and state (columns), or ``states_out`` where a check fails."""
        table = np.empty((self.symbols, self.states_in), np.int32)
        batch = max(_BATCH // self.symbols, 1)
        for start in range(0, self.states_in, batch):
            states = np.arange(start, min(start + batch, self.states_in))
            table[:, start : start + batch] = np.minimum(self.step(states), self.states_out)
        return table


def sections(field: Field, checks: Sequence[Check], cuts: Sequence[int]) -> Iterator[tuple[Section, list[int]]]:
    """The section between each two cuts, with the checks that it finishes. Equal sections are shared."""
    waiting = sorted(range(len(checks)), key=lambda index: checks[index].first, reverse=True)
    known: dict[Hashable, Section] = {}
    active: list[int] = []
    for start, stop in zip(cuts, cuts[1:], strict=False):
        while waiting and checks[waiting[-1]].first < stop:
            active.append(waiting.pop())
        active = [index for index in active if checks[index].stop > start]
        coefficients = field.zeros(len(active), stop - start)
        for row, index in zip(coefficients, active, strict=True):
            first, values = checks[index]
            values = values[max(start - first, 0) : stop - first]
            row[max(first - start, 0) :][: len(values)] = values
        entering = tuple(checks[index].first < start for index in active)
        leaving = tuple(checks[index].stop > stop for index in active)
        key = (stop - start, coefficients.tobytes(), entering, leaving)
        if key not in known:
            known[key] = Section(field, coefficients, entering, leaving)
        yield known[key], [index for index, stays in zip(active, leaving, strict=True) if not stays]
