"""The search for a good code."""

from concurrent.futures import Executor
from contextlib import closing, suppress
from itertools import chain
from math import inf
from operator import methodcaller

from ..support import arguments, limits
from ..support.progress import progress_bar, working
from ..support.tasks import outcomes
from ._candidate import Candidate
from ._choice import Choice
from ._plan import Task, plan
from ._request import read_request, real
from .result import DesignedCode


def _records(tasks: list[Task], executor: Executor | None, progress: bool | None) -> list[list[Candidate]]:
    """What each task finds, up to any interrupt."""
    found: list[list[Candidate]] = []
    best, steps = 0, sum(task.steps for task in tasks)
    results = outcomes(methodcaller("run"), tasks, executor)
    with suppress(KeyboardInterrupt), closing(results), progress_bar("search, steps", steps, progress) as bar:
        for task, records in results:
            found.append(records)
            best = max([best, *(record.distance for record in records)])
            bar.set_postfix_str(f"best distance: {best}", refresh=False)
            bar.update(task.steps)
    return found


def search(
    n: int,
    k: int,
    degree: float,
    *,
    kind: str = "stabilizer",
    gates: int | None = None,
    effort: float = 1,
    seed: int | None = None,
    executor: Executor | None = None,
    progress: bool | None = None,
) -> DesignedCode:
    r"""
    Return the qubit code of the greatest free distance that a search finds, with its encoder.

    Among the codes found, ties go to fewer lightest logical operators, and then to fewer two-qubit gates.
    An interrupt returns the best code so far.

    INPUT:

    - ``n``, ``k`` -- the qubits of a frame, and those that carry information
    - ``degree`` -- the most that the degree `\delta` of ``parameters()`` may be; it may be half an integer
    - ``kind`` -- ``"stabilizer"`` for any code, ``"gf2"`` for the same binary rows as X and as Z checks,
      or ``"gf4"`` for a `GF(4)`-linear code
    - ``gates`` -- the most two-qubit gates that the encoder may have in a frame
    - ``effort`` -- a positive number; the work is at most about ten seconds times this
    - ``seed`` -- the same seed gives the same result; without one, Sage's ``set_random_seed`` applies
    - ``executor`` -- a ``concurrent.futures.Executor`` that shares the work, and does not change the result
    - ``progress`` -- whether to show a progress bar (default: when the work proves long)

    OUTPUT: a :class:`~sage_qcc.DesignedCode`

    ALGORITHM:

    If the effort allows it, every code of the kind is tried, and only then can the result be called optimal.
    Otherwise commuting rows are sampled, and a random climb edits the gates of an encoder or the rows of a linear code.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: result = qcc_codes.search(3, 1, 3, kind="gf4")
        sage: result.distance(), result.is_optimal()
        (5, True)
        sage: result = qcc_codes.search(3, 1, 9/2, gates=4, effort=1/50, seed=1)
        sage: result.distance(), result.encoder().two_qubit_count(), result.is_optimal()
        (5, 4, False)
    """
    request, seed = read_request(n, k, degree, kind, gates), arguments.seed(seed)
    if (share := real(effort, "effort", limits.DESIGN_EFFORT)) <= 0:
        raise ValueError(f"effort must be positive, not {effort}")
    exhaustive, others = plan(request, share, seed)
    found = _records(exhaustive + others, executor, progress)
    is_interrupted = len(found) < len(exhaustive) + len(others)
    # The exhaustive search ignores gates, so its best distance bounds the codes within any limit on them too.
    bound = inf
    if 0 < len(exhaustive) <= len(found):
        bound = max(record.distance for record in chain(*found[: len(exhaustive)]))
    with working("encoders of the best codes", progress):
        choice = Choice(request, list(chain(*found)))
        with suppress(KeyboardInterrupt):
            choice.compare(hurried=is_interrupted)
        origin = f"{'interrupted ' * is_interrupted}search with effort {effort} and seed {seed}"
        result = DesignedCode(choice.encoder, request, choice.candidate.distance == bound, origin)
    # The inner loop can only underrate a distance, and only for rows with a common factor.
    if not choice.candidate.distance <= result.distance() <= bound:
        raise RuntimeError("internal error: the search and free_distance() disagree; please report this input")
    return result
