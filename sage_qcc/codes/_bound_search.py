"""Bounds on the free distance that need no trellis."""

from collections.abc import Iterator

import numpy as np

from .._progress import progress_bar
from ..algebra._field import Array
from ..algebra._linear import dual, eliminate, support
from ..algebra._word import Word, longest, stacked, trimmed
from ._stabilizer import Stabilizer

_NODES_PER_EFFORT = 100_000
_TRIALS_PER_EFFORT = 24
_WINDOW_ROWS = 300


def weight(word: Word) -> int:
    return int(support(word.frames).sum())


def light_logical(group: Stabilizer, best: Word, effort: int) -> Word:
    """Improve on the logical operator ``best`` by eliminating on random sets of qudits."""
    field, n, rng = group.field, group.n, np.random.default_rng(0)
    for trial in range(effort * _TRIALS_PER_EFFORT):
        shifts = 1 + trial % max(min(_WINDOW_ROWS // len(group.normalizer), 3 * longest(group.normalizer)), 1)
        length = longest(group.normalizer) + shifts - 1
        rows = np.array([word.at(t).padded(0, length) for word in group.normalizer for t in range(shifts)])
        order = rng.permutation(length * n)
        columns = ((order // n * 2 * n + order % n)[:, None] + [0, n]).ravel()
        forward = eliminate(field, rows.reshape(len(rows), -1)[:, columns])
        reduced = eliminate(field, forward.reduced[np.argsort(forward.pivots)[::-1]]).reduced
        candidates = reduced[:, np.argsort(columns)].reshape(rows.shape)
        weights = support(candidates).sum(axis=(1, 2))
        for index in np.argsort(weights, kind="stable"):
            if weights[index] < weight(best) and group.is_logical(word := trimmed(0, candidates[index]).at(0)):
                best = word
    return best


class _OutOfWork(Exception):
    pass


class _Growth:
    """Grow an error from its first qudit, always so as to mend its first failing check."""

    def __init__(self, group: Stabilizer, budget: int) -> None:
        self.group, self.budget = group, budget
        self.generators = stacked(group.field, group.saturation, 2 * group.n)
        self.length = self.generators.shape[1]
        # Row t holds the checks that begin length - 1 - t frames before an error.
        self.checks = dual(group.field, self.generators)[:, ::-1].transpose(2, 1, 0)

    def _symbols(self) -> Iterator[tuple[int, int]]:
        return (divmod(symbol, self.group.field.q) for symbol in range(1, self.group.field.q**2))

    def search(self, limit: int) -> Word | None:
        syndrome = self.group.field.zeros((limit + 1) * self.length, len(self.generators))
        return self._extend(syndrome, {}, [(0, qudit) for qudit in range(self.group.n)], None, limit)

    def _extend(
        self,
        syndrome: Array,
        error: dict[tuple[int, int], tuple[int, int]],
        places: list[tuple[int, int]],
        failing: tuple[int, int] | None,
        left: int,
    ) -> Word | None:
        field, n = self.group.field, self.group.n
        for frame, qudit in places:
            for x, z in self._symbols():
                self.budget -= 1
                if self.budget < 0:
                    raise _OutOfWork
                change = field.add(field.mul(x, self.checks[qudit]), field.mul(z, self.checks[n + qudit]))
                if failing and not change[failing[0] - frame, failing[1]]:
                    continue
                after = syndrome.copy()
                after[frame : frame + self.length] = field.add(after[frame : frame + self.length], change)
                if found := self._visit(after, error | {(frame, qudit): (x, z)}, left - 1):
                    return found
        return None

    def _visit(self, syndrome: Array, error: dict[tuple[int, int], tuple[int, int]], left: int) -> Word | None:
        field, n = self.group.field, self.group.n
        failures = np.flatnonzero(syndrome)
        if not failures.size:
            frames = field.zeros(len(syndrome), 2 * n)
            for (frame, qudit), pair in error.items():
                frames[frame, [qudit, n + qudit]] = pair
            word = trimmed(0, frames)
            return word if self.group.is_logical(word) else None
        if not left:
            return None
        row, generator = divmod(int(failures[0]), syndrome.shape[1])
        sites = zip(*(axis.tolist() for axis in support(self.generators[generator]).nonzero()), strict=True)
        places = [(frame + row + 1 - self.length, qudit) for frame, qudit in sites]
        first = min(error)
        return self._extend(
            syndrome, error, [p for p in places if p > first and p not in error], (row, generator), left
        )


def bounds(group: Stabilizer, effort: int) -> tuple[int, Word]:
    """A proven lower bound, and a logical operator whose weight is an upper bound."""
    logical = next(word for word in sorted(group.normalizer, key=weight) if group.is_logical(word))
    with progress_bar("distance bounds") as bar:
        witness = light_logical(group, logical, effort)
        growth = _Growth(group, effort * _NODES_PER_EFFORT)
        for limit in range(1, weight(witness)):
            bar.update()
            try:
                if found := growth.search(limit):
                    return limit, found
            except _OutOfWork:
                return limit, witness
    return weight(witness), witness
