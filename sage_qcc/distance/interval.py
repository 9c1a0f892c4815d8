"""The distance engine: it narrows down a distance, and chooses among the methods by what they cost."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from ..algebra.words import Word, longest, trimmed, weight
from ..clifford.division import divided
from ..errors import LimitError
from ..support import limits
from ..support.budget import Budget, OutOfWork
from ..support.progress import working
from .information_sets import Walk
from .normalizer import Normalizer
from .paths import light_path
from .searches import ByGrowth, BySupports, ExhaustiveSearch
from .sectors import general_sector
from .splitting import NAME as SPLITTING
from .splitting import splitting_bound
from .subject import Kind, Space, Subject
from .supports import Band
from .trellis import Trellis

SEARCH = "an exhaustive search"

# Budgets are steps for each unit of effort.
_FIRST_EFFORTS = (1 / 128, 1 / 16)  # brief rounds settle most codes, and show which search is the cheaper
_GLANCE_EFFORTS = (1 / 1024, 1 / 8)  # of a search and of the walk, where no effort is asked for
_SPLITTING_STEPS = 2**26  # its searches are on one frame, and are quick or hopeless
_WALK_STEPS = 2**30  # finds the published distances of bicycle codes with a wide margin
_TRELLIS_STEPS = 2**30  # more than the search by supports gets, since a trellis is sure to finish
_STEPS_AN_ENTRY = 16  # to lay out the matrix of a walk
_LIGHT_CHECK = 12  # up to this weight, growth beats the search by supports on qubits


def _report(what: str) -> RuntimeError:
    return RuntimeError(f"internal error: {what}; please report this input")


class Interval:
    """Bounds on the least weight of a logical operator: ``lower`` with its ``proof``, and a checked ``witness``.

    Without ``logical``, stabilizers count too. With ``letter``, only the X or only the Z errors of a CSS code do.
    Work stops when the bounds meet, or once both lie on one side of a ``threshold``.
    """

    def __init__(self, subject: Subject, logical: bool = True, letter: str | None = None) -> None:
        self.subject, self._logical, self.letter = subject, logical, letter
        self.lower, self.proof = 1, SEARCH
        self.witness: Word | None = None
        self.threshold: int | None = None
        self.spent = 0
        self._trellises: list[Trellis] | None = []  # none yet, or None if they are past their limits
        self._walks: dict[int, Walk] = {}
        self._is_split = False

    @property
    def upper(self) -> float:
        return math.inf if self.witness is None else weight(self.witness)

    @property
    def is_exact(self) -> bool:
        return self.lower == self.upper

    @property
    def is_open(self) -> bool:
        """Whether there is work left."""
        return not self.is_exact and (self.threshold is None or self.lower < self.threshold <= self.upper)

    @property
    def is_by_splitting(self) -> bool:
        """Whether the lower bound is the splitting bound, which holds for stabilizers too."""
        return self.proof.startswith(SPLITTING)

    def _counts(self, word: Word) -> bool:
        """Whether a word is one of those whose least weight is sought."""
        return self.subject.is_logical(word) if self._logical else word.length > 0

    def offer(self, word: Word) -> None:
        """Take a lighter witness, after a check that shares nothing with the searches."""
        if weight(word) < self.upper:
            if not self.subject.contains(word) or not self._counts(word) or weight(word) < self.lower:
                raise _report("a witness of the distance is wrong")
            self.witness = word

    def _raise_to(self, lower: int, proof: str) -> None:
        if lower > self.upper:
            raise _report("the bounds on the distance cross")
        if lower > self.lower:
            self.lower, self.proof = lower, proof

    @cached_property
    def _kinds(self) -> list[Kind]:
        # A CSS code has a lightest word that is all X or all Z.
        if self.letter:
            return [("XZ".index(self.letter),)]
        return [(0,), (1,)] if self.subject.is_css else [(0, 1)]

    @cached_property
    def _supports(self) -> BySupports:
        return BySupports(self.subject, self._kinds, self._logical)

    @cached_property
    def _searches(self) -> list[ExhaustiveSearch]:
        """The searches that can compete, the likelier winner first."""
        growth = ByGrowth(self.subject, self._kinds, self._logical)
        heaviest = max(map(weight, self.subject.generators), default=0)
        if not 0 < heaviest <= min(_LIGHT_CHECK, self.subject.span // 4):
            return [self._supports, growth]
        return [growth, self._supports]

    def _cheapest(self, level: float) -> ExhaustiveSearch:
        return min(self._searches, key=lambda search: search.estimate(level))

    @property
    def _last_weight(self) -> float:
        """The greatest weight that may have to be ruled out."""
        return min(self.threshold or math.inf, self.upper) - 1

    def _climb(self, search: ExhaustiveSearch, steps: float, hope: float = math.inf) -> None:
        """Rule out one weight after another, while the last one seems to cost at most ``hope``.

        A new search starts at 1, so that its costs become known.
        """
        budget, level = Budget(steps), self.lower if search.costs else 1
        with working("distance") as clock, suppress(OutOfWork):
            while self.is_open and search.estimate(self._last_weight) <= hope:
                clock.set_postfix_str(self._text(), refresh=False)
                if found := search.search(level, budget):
                    self.offer(found)
                else:
                    level += 1
                    self._raise_to(level, SEARCH)
        self.spent += budget.spent

    def by_supports(self) -> None:
        """Use that search alone, up to its limit."""
        self._climb(self._supports, limits.SUPPORT_STEPS)

    def by_trellis(self) -> None:
        """Use the trellis alone, or raise a ``LimitError`` if it is too large."""
        self._trellises = parts = self._trellises or self.subject.trellises()
        parts = [parts["XZ".index(self.letter)]] if self.letter else parts
        self.spent += sum(trellis.cost for trellis in parts)
        with working("trellis"):
            while self.is_open:
                limit = self.lower if self.threshold is None else self.threshold - 1
                paths = (light_path(trellis, limit, self._logical) for trellis in parts)
                if (path := next((path for path in paths if path is not None), None)) is None:
                    self._raise_to(limit + 1, SEARCH)
                else:
                    self.offer(self.subject.word(path))

    def _trellis_cost(self, setup: float) -> float:
        if self._trellises == []:
            try:
                self._trellises = self.subject.trellises(setup)
            except LimitError:
                self._trellises = None
        return sum(trellis.cost for trellis in self._trellises) if self._trellises else math.inf

    def try_trellis(self, steps: float) -> None:
        """Use the trellis if it takes fewer steps than these."""
        if self.is_open and self._trellis_cost(steps / 4) < steps:
            with suppress(LimitError):
                self.by_trellis()

    def _try_splitting(self, effort: float) -> None:
        if self.is_open and not self._is_split and (sectors := self._supports.sectors):
            self._is_split = True
            # Within one frame, the searches of that bound would only repeat ours.
            has_memory = any(check.stop > sector.period for sector in sectors for check in sector.checks)
            self._raise_to(*splitting_bound(sectors, Budget(has_memory * effort * _SPLITTING_STEPS), self.upper))

    def _offer_a_part(self, word: Word) -> None:
        """Offer a part of the word that has no gap as long as a generator. No check spans one, so some part counts."""
        used = np.flatnonzero(word.frames.any(axis=1))
        for times in np.split(used, np.flatnonzero(np.diff(used) >= max(longest(self.subject.generators), 1)) + 1):
            start = 0 if self.subject.is_shift_invariant else word.start + int(times[0])
            if self._counts(part := Word(start, word.frames[times[0] : times[-1] + 1])):
                self.offer(part)

    def _offer_a_known_word(self) -> None:
        words, n = self.subject.known_words(), self.subject.n
        if not self._logical:
            words = [*words, *self.subject.generators]
        if self.letter:
            kept = np.repeat([self.letter == "X", self.letter == "Z"], n)
            words = [trimmed(0, word.frames * kept).at(0) for word in words]
        self.offer(next(filter(self._counts, sorted(words, key=weight))))

    @cached_property
    def _spaces(self) -> list[tuple[Space, Kind]]:
        return [(space, kind) for kind in self._kinds for space in self.subject.spaces(kind)]

    def _by_information_sets(self, effort: float) -> None:
        steps = effort * _WALK_STEPS / len(self._kinds)
        setup = Budget(effort * _WALK_STEPS)
        for index, (space, kind) in enumerate(self._spaces if self.is_open else ()):
            if self.is_open and index not in self._walks and _STEPS_AN_ENTRY * space.size**2 <= steps:
                with suppress(OutOfWork):
                    self._walks[index] = Walk(self.subject.field, space, len(kind), self._logical, setup)
            if self.is_open and index in self._walks:
                self.spent += int(steps * space.share)
                found = self._walks[index].go_on(steps * space.share)
                if found and weight(found) < self.upper:
                    self._offer_a_part(found)

    def _brief_round(self, share: float, effort: float) -> None:
        first, second = self._searches
        self._climb(first, share * first.steps)
        if first is self._supports:
            self._try_splitting(effort)
        self.try_trellis(share * _TRELLIS_STEPS)
        if first is self._supports and share == _FIRST_EFFORTS[0]:
            return  # the other methods need a basis of the normalizer, which takes longer than this round
        self._by_information_sets(share / 4)
        if first is self._supports or self.subject.field.q > 2:
            self._climb(second, share * BySupports.steps)

    def _glance(self) -> None:
        """Seek a good upper bound, and leave the lower one at what costs next to nothing."""
        search = self._searches[0]
        self._climb(search, _GLANCE_EFFORTS[0] * search.steps)
        self._by_information_sets(_GLANCE_EFFORTS[1])

    def _last_round(self, effort: float) -> None:
        first, second = self._searches
        # A search has no costs if it could not afford its tables so far.
        search = self._cheapest(self.lower) if first.costs else first
        self._climb(search, effort * search.steps)
        if not search.costs:
            self._climb(second, effort * second.steps)
        self._try_splitting(effort)
        self.try_trellis(effort * _TRELLIS_STEPS)
        self._by_information_sets(effort)

    def narrow(self, effort: float = 1) -> None:
        """Try every method, with work in proportion to ``effort``. Without a threshold, this leaves a witness."""
        with working("distance bounds"):
            if not effort:
                self._glance()
            for share in _FIRST_EFFORTS:
                if self.is_open and share < effort:
                    self._brief_round(share, effort)
            if self.is_open and effort:
                self._last_round(effort)
            if self.is_open:
                self._offer_a_known_word()

    def pursue(self, threshold: int | None = None) -> None:
        """After ``narrow``, find the distance or its side of ``threshold``, if that seems possible within limits."""
        self.threshold = threshold
        if self.is_open:
            with working("distance"):
                search, trellis = self._cheapest(self._last_weight), self._trellis_cost(limits.SUPPORT_STEPS)
                most = limits.SUPPORT_STEPS
                self._climb(search, min(most, trellis), min(search.slack * most, trellis))
                self.try_trellis(math.inf if self._trellises else 0)
        self.threshold = None

    def settle(self, effort: int = 1) -> None:
        """Find the distance by the method that seems cheapest, if one seems possible within the limits."""
        with working("distance"):
            # Long words cost a trellis nothing, so a small one goes first.
            self.try_trellis(_FIRST_EFFORTS[1] * BySupports.steps)
            if self.is_open:
                self.narrow(effort)
                self.pursue()

    def lightest(self) -> Word:
        """The witness if the bounds meet, and else a ``LimitError``."""
        if self.witness is not None and self.is_exact:
            return self.witness
        raise self.past_limits("it")

    def _text(self) -> str:
        return f"{self.lower} <= d" + ("" if self.witness is None else f" <= {self.upper}")

    def past_limits(self, question: str) -> LimitError:
        """The error for a question that these bounds leave open."""
        known = f"at least {self.lower}" if self.witness is None else f"from {self.lower} to {self.upper}"
        trellis = "" if self.witness is None else ", and no trellis is within its limits"
        return LimitError(
            f"the distance is {self.lower if self.is_exact else known}, but to settle {question} a search needs more "
            f"than the limit of {limits.SUPPORT_STEPS:,} steps{trellis}; distance_bounds() gives {self._text()}"
        )


def lightest_outside(normalizer: Normalizer, basis: Sequence[Word], most: int) -> Word | None:
    """A lightest word of the normalizer outside the span of a shortened basis, if it weighs at most ``most``.

    Raises ``OutOfWork`` if the search is too long.
    """
    band = Band(general_sector(normalizer.field, normalizer.n, normalizer.checks, basis))
    budget = Budget(4 * BySupports.steps)
    for limit in range(1, most + 1):
        if word := band.search(limit, budget):
            if not normalizer.contains(word) or divided(normalizer.field, word, basis) is not None:
                raise _report("a witness of the distance is wrong")
            return word
    return None
