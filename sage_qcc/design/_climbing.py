"""The climbs on circuits and on linear codes, as tasks."""

from contextlib import suppress
from random import Random
from typing import NamedTuple

from ..support.budget import Budget, OutOfWork
from ._candidate import Candidate, trivial
from ._climb import Climb
from ._judge import Judge
from ._reflections import Reflections
from ._request import Request

CLIMBING_STEPS = 2**28  # of a task: about a second, in which a climb at the degree 6 levels off
_PATIENCE = 10_000  # trials without a gain before a fresh start; tuned by trial
# Many good codes are a smaller one with repeated qubits, which a free climb seldom reaches. So many climbs may try one.
_REPEATING_SHARE = 0.8


class Climbing(NamedTuple):
    """Climbs from the empty circuit, as many as the steps allow."""

    request: Request
    seed: int
    steps: int

    def run(self) -> list[Candidate]:
        n, k, total, kind, gates = self.request
        found: list[Candidate] = []
        judge = Judge(n, n - k, kind, Budget(self.steps).spend)
        climb = Climb(judge, total, self.seed, lambda *record: found.append(Candidate(*record)))
        # The best codes seen take about n + 2 delta gates. More reach further, but most edits then spoil the degree.
        sizes = range(n + total // 2, 2 * n + total + 1)
        if gates is not None and gates < sizes[-1]:
            sizes = range(gates, gates + 1)
        # Only random() gives the same numbers in every release of Python.
        draw = Random(self.seed).random
        with suppress(OutOfWork):
            while True:
                size = sizes[int(draw() * len(sizes))]
                repeated = int(draw() * min(n - k, size)) if draw() < _REPEATING_SHARE else 0
                climb.run(size, repeated, _PATIENCE)
        return found


class Reflecting(NamedTuple):
    """Climbs from Bell pairs through the codes of a linear kind, as many as the steps allow."""

    request: Request
    seed: int
    steps: int

    def run(self) -> list[Candidate]:
        n, k, total, kind, _ = self.request
        found: list[Candidate] = []
        judge = Judge(n, n - k, kind, Budget(self.steps).spend)
        climb = Reflections(judge, total, self.seed, lambda *record: found.append(Candidate(*record)))
        with suppress(OutOfWork):
            while True:
                climb.run(trivial(self.request).rows, _PATIENCE)
        return found
