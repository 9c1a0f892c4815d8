"""The search by supports: a light word is a dependency among few columns of the band matrix."""

from collections.abc import Sequence

import numpy as np

from ..algebra.logarithms import logarithms_of
from ..algebra.words import Word
from ..support import limits
from ..support.budget import Budget
from ._supports import SupportSearch
from .sections import Check
from .sectors import Sector


class Band:
    """A sector as the compiled search reads it, in logarithms.

    ``columns`` has one frame's columns of the band matrix, from the first row that ends in that frame on.
    ``ends`` has the qudit on which each of the rows that end in one frame does so, in order.
    ``owners`` has, for each coordinate of a frame, the stabilizer that begins there, or -1.
    """

    def __init__(self, sector: Sector) -> None:
        self.sector, self.n, self.stride = sector, sector.n, sector.stride
        self.logarithms = logarithms_of(sector.field)
        # One check that is zero stands in for none.
        self._set_checks(sector.checks or [Check(0, sector.field.zeros(1))])
        self._set_stabilizers(sector.stabilizers)
        self.salts = np.random.default_rng(0).integers(2**64, size=self.columns.shape[1] + 1, dtype=np.uint64)

    def _set_checks(self, checks: Sequence[Check]) -> None:
        period = self.sector.period
        checks = sorted(checks, key=lambda check: (check.stop - 1) % period)
        self.ends = np.array([(check.stop - 1) % period // self.stride for check in checks], np.intc)
        rows = [self.sector.frames(check) for check in checks]
        columns = np.full((period, max(map(len, rows)), len(rows)), self.logarithms.zero, np.intc)
        for index, frames in enumerate(rows):
            columns[:, : len(frames), index] = self.sector.field.log[frames[::-1].T]
        self.columns = columns.reshape(period, -1)

    def _set_stabilizers(self, stabilizers: Sequence[Check]) -> None:
        field = self.sector.field
        self.lengths = np.array([len(check.values) for check in stabilizers], np.intc)
        self.stabilizers = np.zeros((len(stabilizers), self.lengths.max(initial=1)), np.intc)
        self.owners = np.full(self.sector.period, -1, np.intc)
        for index, (first, values) in enumerate(stabilizers):
            self.owners[first % self.sector.period] = index
            self.stabilizers[index, : len(values)] = field.log[field.neg(field.div(values, values[0]))]

    def search(self, weight: int, budget: Budget) -> Word | None:
        """A word of at most this weight that is no stabilizer, or ``None`` if there is no such word."""
        count = weight * self.stride
        size = count * (count + self.columns.shape[1] + self.columns.size // len(self.ends))
        limits.enforce("the number of coefficients in a search by supports", size, limits.COEFFICIENTS)
        found = SupportSearch(self, weight, budget.spend).run()
        return None if found is None else self.sector.word(self.sector.field.exp[found])
