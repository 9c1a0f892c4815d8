"""The search on a qubit code: where it starts, how peeling serves it, and which codes it suits."""

from collections.abc import Sequence
from functools import partial

from ..algebra.field import Field
from ..algebra.words import Word, longest, unit_word
from ..clifford.ops import inverse_ops
from ..clifford.simplify import shallow
from ..clifford.tableau import conjugated, images
from ..support.progress import ProgressBar
from ._core.tableau import SparseTableau
from ._long_beam import shortening_paths
from ._long_rows import shortened_to_fit
from ._peel import Peeling, peel
from ._plan import Plan, Replacement, Step
from ._search import STANDARD_WORK, BeamPortfolio, Budget, Size, Task
from ._start import Start, fits_the_window, letter_counts
from .couplings import Translator, local
from .objective import Objective, size_of

_LARGEST_DENSE = 3000  # cells of a dense matrix with delays, past which the search gains only a few percent
_STAGES = 3  # peeling's rows of up to so many frames are light enough for a beam; tuned by trial
_HEAVY_ROW = 20  # letters in an average row, past which the beams stall; tuned by trial
_FEW_GATES = 400  # past this, finding each candidate's logical operators costs more than a tie is worth


def _peeling_work(n: int, rows: int, frames: int) -> int:
    """Roughly the work of peeling so many rows, with so many frames in all."""
    return frames * (150_000 + rows * rows * n // 4)


def _work_to_peel(n: int, words: Sequence[Word]) -> int:
    return _peeling_work(n, len(words), sum(word.length for word in words))


def _is_dense(n: int, words: Sequence[Word]) -> bool:
    return 4 * sum(letter_counts(words)) > n * sum(word.length for word in words)


def suits(n: int, words: Sequence[Word]) -> bool:
    """Whether the search is likely to repay its time."""
    if not _is_dense(n, words):
        return True
    if longest(words) > 1:
        return n * sum(word.length for word in words) <= _LARGEST_DENSE
    return 4 * _work_to_peel(n, words) <= STANDARD_WORK


def _finish(field: Field, n: int, objective: Objective, words: list[Word], translator: Translator) -> Plan:
    """Turn single letters into Z, and peel the other rows."""
    ancillas, nothing = [], Word(0, field.zeros(0, 2 * n))
    for row, (word, count) in enumerate(zip(words, letter_counts(words), strict=True)):
        if count == 1:
            ancillas.append(line := int(word.frames[0].argmax()) % n)
            translator.align(line, local(word.frames[0], line), to_z=True)
            words[row] = nothing
    steps = [Step("One-qubit gates turn single letters into Z", ops)] if (ops := translator.take()) else []
    if not any(word.length for word in words):
        return Plan(steps, ancillas)
    rest = peel(field, n, words, translator, objective=objective)
    return Plan(steps + rest.steps, ancillas + rest.ancillas)


def _finishing_work(tableau: SparseTableau) -> int:
    return _peeling_work(tableau.n, tableau.unfinished, tableau.frames_left())


def _size(field: Field, n: int, objective: Objective, has_delays: bool, plan: Plan) -> Size:
    """Among equal circuits, short logical operators win: they set a stream's padding and a decoder's states."""
    ops = inverse_ops(field, plan.ops())
    logicals: list[Word] = []
    if has_delays and len(ops) <= _FEW_GATES:
        lines = sorted(set(range(n)) - set(plan.ancillas))
        logicals = images(field, n, ops, [*lines, *(n + line for line in lines)])
    lengths = [word.length for word in logicals]
    return *size_of(objective, n, shallow(n, ops)), sum(lengths), sum(abs(op.delay) for op in ops), len(ops)


def _stages(field: Field, n: int, words: Sequence[Word], objective: Objective) -> tuple[Plan, list[Start]]:
    """Peeling's plan, and a few states on its way that fit the tableau: the last ones at which its rows got shorter."""
    peeling, stages, length = Peeling(field, n, words, Translator(field, n), objective), [], longest(words)
    for _ in peeling.rounds():
        if 0 < peeling.longest() < length:
            length = peeling.longest()
            if length <= _STAGES:
                before = Plan(list(peeling.plan.steps), list(peeling.plan.ancillas))
                stages.append(Start(peeling.rows.words(), peeling.translator.copy(), before))
    return peeling.plan, stages


def _long_starts(portfolio: BeamPortfolio, field: Field, n: int, words: Sequence[Word]) -> list[Start]:
    """Offer what the beams on long rows find. The first state of the best path that fits the tableau is a start."""
    starts: list[Start] = []
    # Dividing out a common factor fills a long row. Its sparse multiple is then the better guide.
    light = [word for word in words if fits_the_window([word]) or not _is_dense(n, [word])]
    guides = words if fits_the_window(light) else light
    for path in shortening_paths(n, guides, portfolio.whole_work() // 2, portfolio.bar):
        rows, translator, steps, fitting = list(words), Translator(field, n), list[Step](), list[Start]()
        for number, move in enumerate(path, 1):
            translator.add(move)
            steps.append(Step(f"Shorten long rows, move {number}", translator.take()))
            rows = conjugated(field, n, rows, steps[-1].ops)
            if not fitting and fits_the_window(rows):
                fitting.append(Start(rows, Translator(field, n), Plan(list(steps), [])))
        rest = peel(field, n, rows, objective=portfolio.task.objective)
        portfolio.offer(plan := Plan(steps + rest.steps, rest.ancillas))
        starts = fitting if portfolio.best is plan else starts
    return starts


def _run(portfolio: BeamPortfolio, field: Field, n: int, words: Sequence[Word]) -> None:
    """Peel where that is cheap or needed, and search from the rows as they are and from peeling's late states."""
    objective, peeling_work, fits = portfolio.task.objective, _work_to_peel(n, words), fits_the_window(words)
    start, stages = Start(words, Translator(field, n), Plan([], [])), list[Start]()
    # On a sparse code peeling seldom wins, so it may take only a twentieth of the budget.
    if not fits or _is_dense(n, words) or 20 * peeling_work <= portfolio.budget.work:
        plan, stages = _stages(field, n, words, objective)
        portfolio.offer(plan)
    if not fits and not _is_dense(n, words):
        start = shortened_to_fit(field, n, words)
        rest = _finish(field, n, objective, list(start.words), start.translator.copy())
        portfolio.offer(Plan(start.before.steps + rest.steps, rest.ancillas))
    # Heavy rows stall the beams, which then do better on what peeling has left.
    is_heavy = sum(letter_counts(words)) > _HEAVY_ROW * len(words)
    starts = [start] if fits_the_window(start.words) else []
    starts += [] if fits else _long_starts(portfolio, field, n, words)
    portfolio.run(starts + (stages if is_heavy or not fits else []), first_work=peeling_work)


def search_plan(
    field: Field, n: int, words: Sequence[Word], objective: Objective, budget: Budget, bar: ProgressBar
) -> Plan:
    """The best plan for generators, dependent or not, whose elementary divisors are 1."""
    size = partial(_size, field, n, objective, longest(words) > 1)
    task = Task(n, objective, partial(_finish, field, n, objective), _finishing_work, size)
    portfolio = BeamPortfolio(task, budget, bar)
    with portfolio.until_interrupt():
        _run(portfolio, field, n, words)
    assert portfolio.best is not None, "the first beam is always finished"
    steps, ancillas = portfolio.best
    if len(words) > len(ancillas):
        rows = [unit_word(field, 2 * n, n + line) for line in sorted(ancillas)]
        steps = [*steps, Step("Drop dependent generators", (), [Replacement("keep Z on each ancilla", rows)])]
    return Plan(steps, ancillas)
