"""The two exhaustive searches behind one interface, with a record of what each weight has cost."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property

from ..algebra.words import Word
from ..support.budget import Budget, OutOfWork
from .growth import Growth, table_size
from .sectors import Sector
from .subject import Kind, Subject
from .supports import Band
from .symmetry import find_symmetry, grouped, shift_orbits

_TABLE_ENTRIES = 2**26  # of a search by growth; they take about a gigabyte while they are made
_STEPS_AN_ENTRY = 8  # to make those tables
_LONG_STEPS = 2**21  # after a weight that took as many, symmetries and threads repay their setting up
_PARTS = 8  # of a long search; the number is fixed, so that the result does not depend on the machine


class ExhaustiveSearch(ABC):
    """A search that rules out one weight after another."""

    steps: int  # for each unit of effort
    slack: int  # an estimate of its cost can be this many times too high

    def __init__(self, subject: Subject, kinds: Sequence[Kind], logical: bool) -> None:
        self.subject, self.kinds, self.logical = subject, kinds, logical
        self.costs: dict[int, int] = {}

    @abstractmethod
    def _search(self, weight: int, budget: Budget) -> Word | None: ...

    def search(self, weight: int, budget: Budget) -> Word | None:
        """A word of at most this weight that counts, or ``None`` if there is none. May raise ``OutOfWork``."""
        before = budget.spent
        found = self._search(weight, budget)
        if budget.spent > before:
            self.costs[weight] = budget.spent - before
        return found

    def estimate(self, weight: float) -> float:
        """The steps that rule out this weight, from how their number grew over the last weights."""
        weights = sorted(self.costs)[-3:]
        if len(weights) < 2:
            return math.inf
        low, high = (math.log2(self.costs[weights[end]] + 1) for end in (0, -1))
        growth = max((high - low) / (weights[-1] - weights[0]), 1)
        return 2 ** min(high + growth * (weight - weights[-1]), 1000)


class BySupports(ExhaustiveSearch):
    steps = 2**28  # under a second
    slack = 16  # each weight costs a smaller multiple of the last

    @cached_property
    def sectors(self) -> list[Sector]:
        """Those of the subject that hold the words sought."""
        sectors = self.subject.sectors
        if len(sectors) == 2:
            sectors = [sectors[half] for (half,) in self.kinds]
        return sectors if self.logical else [sector._replace(stabilizers=[]) for sector in sectors]

    @cached_property
    def _bands(self) -> list[Band]:
        # The two halves of many CSS codes are the same classical code.
        first, last = self.sectors[0], self.sectors[-1]
        return [Band(first)] if first.is_same_code(last) else [Band(first), Band(last)]

    def _search(self, weight: int, budget: Budget) -> Word | None:
        if not self.sectors:
            raise OutOfWork
        found = next(filter(None, (band.search(weight, budget) for band in self._bands)), None)
        return found and self.subject.from_sector(found)


class ByGrowth(ExhaustiveSearch):
    steps = 2**30  # a few seconds, which settle sparse codes of some hundred qudits
    slack = 2  # each weight costs about the same multiple of the last

    _most: float = 0
    _cleared = 0  # the last weight that was ruled out
    _growths: Sequence[Growth] = ()

    def _prepare(self, most: int, budget: Budget) -> None:
        self._block = block = self.subject.finite(most)
        entries = sum(table_size(block, kind) for kind in self.kinds)
        if entries > _TABLE_ENTRIES * len(self.kinds) or entries * _STEPS_AN_ENTRY > budget.steps:
            raise OutOfWork
        self._growths = [Growth(block, kind, self.logical) for kind in self.kinds]
        self._orbits, self._is_studied, self._is_even = grouped(shift_orbits(block)), False, False
        self._most = math.inf if block is self.subject else most

    def _study(self) -> None:
        """Look for what shortens a long search."""
        self._is_studied, self._is_even = True, all(growth.is_even for growth in self._growths)
        # Which of two equal events is kept depends on its position, which only the frame shift respects.
        if not any(growth.has_copies for growth in self._growths):
            self._orbits, exchanges_halves = find_symmetry(self._block)
            self._growths = self._growths[:1] if exchanges_halves else self._growths

    def estimate(self, weight: float) -> float:
        is_odd = self._most and self._is_even and weight % 2 == 1
        return super().estimate(weight - 1 if is_odd else weight)

    def _search(self, weight: int, budget: Budget) -> Word | None:
        if weight > self._most:
            self._prepare(weight + 8, budget)
        last_cost = self.costs[max(self.costs)] if self.costs else 0
        if last_cost > _LONG_STEPS and not self._is_studied:
            self._study()
        if self._is_even and weight % 2 and self._cleared == weight - 1:
            return None
        parts = _PARTS if self._is_studied else 1
        searches = (growth.search(weight, self._orbits, parts, budget) for growth in self._growths)
        found = next(filter(None, searches), None)
        self._cleared = 0 if found else weight
        return found
