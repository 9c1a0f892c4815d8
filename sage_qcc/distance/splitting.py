"""The splitting bound, which needs only the distances of three block codes.

A word within one frame passes every frame of every check. Any other word has a first frame, which passes the
checks' last frames, and a last frame, which passes their first frames. So if those block codes have the distances
d, d_first and d_last, every word weighs at least min(d, d_first + d_last).
"""

import math
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from itertools import cycle

from ..algebra.linear import row_basis
from ..support.budget import Budget, OutOfWork
from ..support.types import Array
from .algebraic import bch_bound, is_reed_solomon
from .sections import check_from, independent_checks
from .sectors import Sector
from .supports import Band

NAME = "the splitting bound"


class _BlockCode:
    """The words of one frame that pass some rows, and a lower bound on their weight that a search can raise."""

    def __init__(self, sector: Sector, rows: Sequence[Array]) -> None:
        field = sector.field
        self._sector = sector
        self._basis = basis = row_basis(field, field.array(rows).reshape(len(rows), sector.period))
        self.lower: float = 1
        self.method, self.is_exact, self.last_cost = "search", False, 0
        if len(basis) == sector.period:
            self.lower, self.is_exact = math.inf, True
        elif sector.stride == 1:
            if (bound := bch_bound(field, basis)) > 1:
                self.lower, self.method = bound, "BCH"
            if bound <= len(basis) and is_reed_solomon(field, basis):
                self.lower, self.method = len(basis) + 1, "Reed-Solomon"
            self.is_exact = self.lower > len(basis)

    @cached_property
    def _band(self) -> Band:
        sector = self._sector
        checks = independent_checks(sector.field, [check_from(0, row) for row in self._basis])
        return Band(sector._replace(checks=checks, stabilizers=[]))

    def search(self, budget: Budget) -> None:
        """Raise the bound by 1, or find that it is exact."""
        before = budget.spent
        self.is_exact = self._band.search(int(self.lower), budget) is not None
        self.last_cost = budget.spent - before
        if not self.is_exact:
            self.lower, self.method = self.lower + 1, "search"

    def __str__(self) -> str:
        return f"{self.lower} ({self.method})"


class _Split:
    """The three block codes of a sector."""

    def __init__(self, sector: Sector) -> None:
        rows = [sector.frames(check) for check in sector.checks]
        self.name = sector.name
        self.whole = self.first = self.last = _BlockCode(sector, [frame for frames in rows for frame in frames])
        if any(len(frames) > 1 for frames in rows):
            self.first = _BlockCode(sector, [frames[-1] for frames in rows])
            self.last = _BlockCode(sector, [frames[0] for frames in rows])

    @property
    def lower(self) -> float:
        return min(self.whole.lower, self.first.lower + self.last.lower)

    def weakest(self) -> _BlockCode | None:
        """The block code that is cheapest to search among those that hold the bound down and can still rise."""
        blocks = [self.whole] if self.whole.lower == self.lower else [self.first, self.last]
        return min((block for block in blocks if not block.is_exact), key=lambda block: block.last_cost, default=None)

    def named(self) -> list[_BlockCode]:
        """The block codes in the order in which the proof names them."""
        ends = [] if self.first is self.whole else [self.first, self.last]
        return [block for block in (self.whole, *ends) if block.lower < math.inf]

    def __str__(self) -> str:
        cases = [f"{self.whole} within a frame"] if self.whole.lower < math.inf else []
        if self.first is not self.whole:
            cases.append(f"{self.first} + {self.last} across frames")
        return "a word weighs at least " + ", or ".join(cases)


def _splits(sectors: Sequence[Sector]) -> list[_Split]:
    return [split for split in map(_Split, sectors) if split.lower < math.inf]


def _stated(splits: Sequence[_Split]) -> tuple[int, str]:
    if len({str(split) for split in splits}) == 1:
        proof = str(splits[0])
    else:
        proof = "; ".join(f"for {split.name} errors {split}" for split in splits)
    return int(min(split.lower for split in splits)), f"{NAME}: {proof}"


def splitting_bound(sectors: Sequence[Sector], budget: Budget, goal: float = math.inf) -> tuple[int, str]:
    """A lower bound on the weight of any word in the sectors, raised until ``goal``, and its proof in words."""
    splits = _splits(sectors)
    with suppress(OutOfWork):
        while (split := min(splits, key=lambda split: split.lower)).lower < goal and (block := split.weakest()):
            block.search(budget)
    return _stated(splits)


def proved_again(sectors: Sequence[Sector], proof: str, budget: Budget) -> tuple[int, str]:
    """The bound and its proof, after just those searches that ``proof`` names. A true proof comes out as it went in."""
    splits = _splits(sectors)
    blocks = [block for split in splits for block in split.named()]
    with suppress(OutOfWork):
        for block, (lower, method) in zip(blocks, cycle(re.findall(r"(\d+) \((\w*)", proof)), strict=False):
            while method == "search" and block.lower < int(lower) and not block.is_exact:
                block.search(budget)
    return _stated(splits)
