"""Narrow down a distance, choosing among the methods by what they cost."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from ..algebra.words import Word, trimmed, weight
from ..clifford.division import divided
from ..errors import LimitError
from ..support import limits
from ..support.budget import Budget, OutOfWork
from ..support.progress import working
from . import bound_search, exact
from .growth import Growth
from .normalizer import Normalizer
from .paths import lightest
from .sectors import Sector, general_sector
from .splitting import NAME as SPLITTING
from .splitting import splitting_bound
from .supports import Band
from .trellis import Trellis

SEARCH = "an exhaustive search"

# In field operations, of which a second has several hundred million.
_GLANCE = 2**21
_SPLITTING_PER_EFFORT = 2**26
_SEARCH_PER_EFFORT = 2**28
_STEPS_AN_EDGE = 64
# An estimate of the search's cost can be this many times too high.
_SLACK = 16
_LIGHT_CHECK = 12


class Interval:
    """Bounds on the least weight of a logical operator: ``lower`` with its ``proof``, and a checked ``witness``.

    Without ``logical``, stabilizers count too. With ``letter``, only the X or only the Z errors of a CSS code do.
    """

    def __init__(self, normalizer: Normalizer, logical: bool = True, letter: str | None = None) -> None:
        self.normalizer, self._logical, self._letter = normalizer, logical, letter
        self.lower, self.proof = 1, SEARCH
        self.witness: Word | None = None
        self._costs: dict[int, int] = {}

    @property
    def upper(self) -> float:
        return math.inf if self.witness is None else weight(self.witness)

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    @property
    def is_by_splitting(self) -> bool:
        """Whether the lower bound is the splitting bound, which holds for stabilizers too."""
        return self.proof.startswith(SPLITTING)

    def _counts(self, word: Word) -> bool:
        """Whether a word of the normalizer is one of those whose least weight is sought."""
        return self.normalizer.is_logical(word) if self._logical else word.length > 0

    def offer(self, word: Word) -> None:
        """Take a lighter witness, after a check that shares nothing with the searches."""
        if weight(word) < self.upper:
            if not self.normalizer.contains(word) or not self._counts(word) or weight(word) < self.lower:
                raise RuntimeError("internal error: a witness of the distance is wrong; please report this input")
            self.witness = word

    def _raise_to(self, lower: int, proof: str) -> None:
        if lower > self.upper:
            raise RuntimeError("internal error: the bounds on the distance cross; please report this input")
        if lower > self.lower:
            self.lower, self.proof = lower, proof

    @cached_property
    def _sectors(self) -> list[Sector]:
        chosen = [sector for sector in self.normalizer.sectors if self._letter in (None, sector.name)]
        return chosen if self._logical else [sector._replace(stabilizers=[]) for sector in chosen]

    @cached_property
    def _bands(self) -> list[Band]:
        # The two halves of many CSS codes are the same classical code.
        first, last = self._sectors[0], self._sectors[-1]
        return [Band(first)] if first.is_same_code(last) else [Band(first), Band(last)]

    @cached_property
    def _trellises(self) -> list[Trellis]:
        parts = exact.tractable_trellises(self.normalizer)
        return parts if self._letter is None else [parts["XZ".index(self._letter)]]

    @cached_property
    def _trellis_cost(self) -> float:
        try:
            return _STEPS_AN_EDGE * sum(trellis.size[1] for trellis in self._trellises)
        except LimitError:
            return math.inf

    def by_trellis(self) -> None:
        """Find the distance, or raise a ``LimitError`` if the trellis is too large."""
        least, path = lightest(self._trellises, self._logical)
        self.offer(exact.word_from_path(path, self.normalizer.n))
        self._raise_to(least, SEARCH)

    def by_supports(self, steps: float, goal: float = math.inf) -> None:
        """Search one weight after another, until the bounds meet, ``goal`` is proved, or the steps are spent."""
        budget = Budget(steps)
        with suppress(OutOfWork):
            while self.lower < min(self.upper, goal):
                before = budget.spent
                if found := next(filter(None, (band.search(self.lower, budget) for band in self._bands)), None):
                    self.offer(found)
                else:
                    self._costs[self.lower] = budget.spent - before
                    self._raise_to(self.lower + 1, SEARCH)

    def _by_growth(self, steps: float) -> None:
        growth = Growth(self.normalizer, Budget(steps))
        with suppress(OutOfWork):
            while not self.is_exact:
                if found := growth.search(self.lower):
                    self.offer(found)
                else:
                    self._raise_to(self.lower + 1, SEARCH)

    def _by_elimination(self, effort: int) -> None:
        normalizer, basis = self.normalizer, self.normalizer.basis
        if self._letter:
            kept = np.repeat([self._letter == "X", self._letter == "Z"], normalizer.n)
            basis = [part.at(0) for word in basis if (part := trimmed(0, word.frames * kept)).length]
        best = self.witness or next(filter(self._counts, sorted(basis, key=weight)))
        if self._logical and not self._letter:
            self.offer(bound_search.light_logical(normalizer, best, effort))
        else:
            self.offer(bound_search.light_word(normalizer.field, basis, self._counts, best, effort))

    def _try_trellis(self, steps: float) -> None:
        if not self.is_exact and self._trellis_cost < steps:
            with suppress(LimitError):
                self.by_trellis()

    def narrow(self, effort: int = 1) -> None:
        """Try every method, with work in proportion to ``effort``. There is a witness afterwards."""
        steps = effort * _SEARCH_PER_EFFORT
        with working("distance bounds"):
            self.by_supports(_GLANCE)
            if not self.is_exact:
                self._raise_to(*splitting_bound(self._sectors, Budget(effort * _SPLITTING_PER_EFFORT), self.upper))
                # Where that bound is tight, a witness tends to come at once.
                self.by_supports(8 * _GLANCE)
            self._try_trellis(steps // 4)
            if not self.is_exact:
                self._by_elimination(effort)
            self.by_supports(steps)
            self._try_trellis(steps)
            is_sparse = all(weight(check) <= _LIGHT_CHECK for check in self.normalizer.checks)
            if not self.is_exact and is_sparse and self._logical and not self._letter:
                self._by_growth(steps)

    def _search_cost(self, goal: float) -> float:
        """An estimate of the steps that prove ``goal``, from how their number grew over the last weights."""
        weights = sorted(self._costs)[-3:]
        if len(weights) < 2:
            return 0
        low, high = (math.log2(self._costs[weights[end]] + 1) for end in (0, -1))
        growth = max((high - low) / (weights[-1] - weights[0]), 1)
        return 2 ** min(high + growth * (goal - 1 - weights[-1]), 1000)

    def pursue(self, goal: float = math.inf) -> None:
        """After ``narrow``, prove ``goal`` or find the distance, if that seems possible within the limits."""
        goal = min(goal, self.upper)
        if self.lower >= goal:
            return
        with working("distance"):
            if self._search_cost(goal) <= min(_SLACK * limits.SUPPORT_STEPS, self._trellis_cost):
                self.by_supports(min(limits.SUPPORT_STEPS, self._trellis_cost), goal)
            if self.lower < min(goal, self.upper):
                self._try_trellis(math.inf)

    def settle(self, effort: int = 1) -> None:
        """Find the distance by the method that seems cheapest, if one seems possible within the limits."""
        with working("distance"):
            # Long words cost a trellis nothing, so a small one goes first.
            self._try_trellis(8 * _GLANCE)
            if not self.is_exact:
                self.narrow(effort)
                self.pursue()

    def lightest(self) -> Word:
        """The witness if the bounds meet, and else a ``LimitError``."""
        if self.witness is not None and self.is_exact:
            return self.witness
        raise self.past_limits("it")

    def past_limits(self, question: str) -> LimitError:
        """The error for a question that these bounds leave open."""
        known = f"at least {self.lower}" if self.witness is None else f"from {self.lower} to {self.upper}"
        trellis = "" if self.witness is None else ", and no trellis is within its limits"
        return LimitError(
            f"the distance is {self.lower if self.is_exact else known}, but to settle {question} a search by supports "
            f"needs more than the limit of {limits.SUPPORT_STEPS:,} steps{trellis}; {exact.ADVICE}"
        )


def lightest_outside(normalizer: Normalizer, basis: Sequence[Word], most: int) -> Word | None:
    """A lightest word of the normalizer outside the span of a shortened basis, if it weighs at most ``most``.

    Raises ``OutOfWork`` if the search is too long.
    """
    band = Band(general_sector(normalizer.field, normalizer.n, normalizer.checks, basis))
    budget = Budget(4 * _SEARCH_PER_EFFORT)
    for limit in range(1, most + 1):
        if word := band.search(limit, budget):
            if not normalizer.contains(word) or divided(normalizer.field, word, basis) is not None:
                raise RuntimeError("internal error: a witness of the distance is wrong; please report this input")
            return word
    return None
