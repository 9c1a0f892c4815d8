"""The search for circuits that take given qubit operators to single letters, some on prescribed lines."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from ..algebra.field import Field
from ..algebra.words import Word
from ..clifford.ops import Op
from ..support.progress import progress_bar
from ..support.types import Array
from ._core.rebasing import rebase
from ._core.tableau import SparseTableau
from ._plan import Plan, Step
from ._search import BeamPortfolio, Budget, Size, Task
from ._start import LoadedStart, Role, Start, fits_the_window
from .couplings import Translator
from .objective import size_of

__all__ = ["Role", "shortest_mapping", "sparser_memories"]

Finish: TypeAlias = Callable[[list[Word], Translator], tuple[list[Op], list[int]]]

_BUDGET = Budget(work=500_000_000, for_one_gate=2000)  # about a third of a code's; tuned by trial
_BASES = 6  # annealing runs, whose results differ enough to repay a search from each; tuned by trial
_MOST_WORK = 200_000_000  # of all those runs, which leaves most of the time to the search
_TRIALS = 300  # work for each pair of memory lines and each cell; tuned by trial


def _finishing_work(tableau: SparseTableau) -> int:
    return 300_000 * (tableau.frames_left() + 1) + 10_000 * tableau.unfinished**2


def shortest_mapping(
    field: Field,
    n: int,
    options: Sequence[Sequence[Word]],
    roles: Sequence[Role],
    finish: Finish,
    known: Sequence[Op] | None = None,
) -> tuple[list[Op], list[int]]:
    """The fewest two-qubit gates that are found for any one of the lists of rows, up to signs.

    ``finish`` takes rows from wherever the search stops to the goal, and gives those gates and a list of lines,
    which is returned too. The result is no worse than the ``known`` gates, and an interrupt returns the
    best so far.
    """

    def plan_of(ops: Sequence[Op], lines: list[int]) -> Plan:
        return Plan([Step("Finish", ops)], lines)

    def size(plan: Plan) -> Size:
        return *size_of("gates", n, plan.ops()), len(plan.ops())

    task = Task(n, "gates", lambda words, translator: plan_of(*finish(words, translator)), _finishing_work, size)
    fitting = [rows for rows in options if fits_the_window(rows, roles)]
    starts = [Start(rows, Translator(field, n), Plan([], []), roles) for rows in fitting]
    with progress_bar("search") as bar:
        portfolio = BeamPortfolio(task, _BUDGET, bar)
        if known is not None:
            portfolio.offer(plan_of(known, []))
        with portfolio.until_interrupt():
            portfolio.run(starts, first_work=_BUDGET.work)
    assert portfolio.best is not None, "the first beam is always finished"
    return portfolio.best.ops(), portfolio.best.ancillas


def sparser_memories(
    field: Field, n: int, words: Sequence[Word], roles: Sequence[Role], memory_rows: Array
) -> list[Sequence[Word]]:
    """The rows of a seed as they are, and in a few bases of its memory in which they are lighter.

    The memory is the last lines. For each, ``memory_rows`` has the rows of its X and of its Z, or -1.
    """
    options, memory = [words], len(memory_rows)
    if memory > 1:
        table = np.vstack([np.full((n - memory, 2), -1), memory_rows]).astype(np.intc)
        work = min(_TRIALS * memory**2 * len(words) * n, _MOST_WORK)
        for seed in range(min(_BASES, _MOST_WORK // work)):
            loaded = LoadedStart(n, Start(words, Translator(field, n), Plan([], []), roles), lambda _: None)
            loaded.tableau.set_scores(1, 0, 0, 0)
            rebase(loaded.tableau, table, n - memory, work, seed)
            options.append(loaded.words())
    return options
