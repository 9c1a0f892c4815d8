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

_TABLE_ENTRIES = 2**26  # of a search by growth; they take about a gigabyte while they are made
_STEPS_AN_ENTRY = 8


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
    _growths: Sequence[Growth] = ()

    def _prepare(self, most: int, budget: Budget) -> None:
        block = self.subject.finite(most)
        entries = sum(table_size(block, kind) for kind in self.kinds)
        if entries > _TABLE_ENTRIES * len(self.kinds) or entries * _STEPS_AN_ENTRY > budget.steps:
            raise OutOfWork
        self._growths = [Growth(block, kind, self.logical) for kind in self.kinds]
        self._most = math.inf if block is self.subject else most

    def _search(self, weight: int, budget: Budget) -> Word | None:
        if weight > self._most:
            self._prepare(weight + 8, budget)
        return next(filter(None, (growth.search(weight, budget) for growth in self._growths)), None)
