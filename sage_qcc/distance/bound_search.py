"""Upper bounds: light operators from elimination on random sets of qudits."""

from collections.abc import Callable, Sequence
from contextlib import suppress

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import echelon, support
from ..algebra.words import Word, longest, trimmed, weight
from ..support.budget import Budget, OutOfWork
from ..support.progress import working
from .normalizer import Normalizer

_TRIALS_PER_EFFORT = 24
_STEPS_PER_EFFORT = 2**30
_WINDOW_ROWS = 300


def light_word(field: Field, basis: Sequence[Word], counts: Callable[[Word], bool], best: Word, effort: int) -> Word:
    """Improve on ``best`` among those combinations of shifts of ``basis`` for which ``counts`` holds."""
    n, rng, budget = best.frames.shape[1] // 2, np.random.default_rng(0), Budget(effort * _STEPS_PER_EFFORT)
    with working("light operators"), suppress(OutOfWork):
        for trial in range(effort * _TRIALS_PER_EFFORT):
            shifts = 1 + trial % max(min(_WINDOW_ROWS // len(basis), 3 * longest(basis)), 1)
            length = longest(basis) + shifts - 1
            rows = np.array([word.at(t).padded(0, length) for word in basis for t in range(shifts)])
            order = rng.permutation(length * n)
            columns = ((order // n * 2 * n + order % n)[:, None] + [0, n]).ravel()
            reduced, pivots = echelon(field, rows.reshape(len(rows), -1)[:, columns], budget=budget)
            candidates = reduced[pivots >= 0][:, np.argsort(columns)].reshape(-1, length, 2 * n)
            weights = support(candidates).sum(axis=(1, 2))
            for index in np.argsort(weights, kind="stable"):
                if weights[index] >= weight(best):
                    break
                if counts(word := trimmed(0, candidates[index]).at(0)):
                    best = word
    return best


def light_logical(normalizer: Normalizer, best: Word, effort: int) -> Word:
    """A logical operator that is no heavier than the logical operator ``best``."""
    return light_word(normalizer.field, normalizer.basis, normalizer.is_logical, best, effort)
