"""Other bases for the memory of a seed, in which the search has less to do."""

from collections.abc import Sequence

import numpy as np

from ..algebra.field import Field
from ..algebra.words import Word
from ..support.types import Array
from ._core.rebasing import rebase
from ._plan import Plan
from ._start import LoadedStart, Role, Start
from .couplings import Translator

_BASES = 6
_MOST_WORK = 200_000_000
_TRIALS = 300  # work for each pair of memory lines and each cell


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
