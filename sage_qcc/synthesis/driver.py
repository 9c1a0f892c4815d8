"""From a code to a verified encoder: choose the method, run it, and set the signs."""

import warnings
from collections.abc import Callable, Sequence

from ..algebra.rows import shortened
from ..algebra.words import Word, total_degree, trimmed
from ..clifford.commutation import nonzero_products
from ..clifford.ops import Op, inverse_ops
from ..clifford.simplify import tidied
from ..codes.code import QuantumConvolutionalCode
from ..codes.stabilizer import Stabilizer
from ..errors import SubcodeWarning
from ..support import arguments
from ..support.progress import progress_bar
from ._code_search import search_plan, suits
from ._peel import peel
from ._plan import Plan, Replacement, Step
from ._search import Budget
from ._signs import signing_ops
from ._smith import smith
from ._start import is_pure, letter_counts
from .encoder import Encoder
from .objective import Objective, read_objective
from .symplectic import logical_ops, read_logicals

_ALGORITHMS = ("smith", "peel", "search")


def warn_of_subcode(group: Stabilizer, stacklevel: int) -> None:
    """Warn if the group's elementary divisors are not all 1."""
    if not group.is_saturated:
        warnings.warn(group.loss_text(), SubcodeWarning, stacklevel=stacklevel + 1)


def _shortening(group: Stabilizer) -> list[Step]:
    steps = [Step("Shorten generators by row operations", (), group.shortening)] if group.shortening else []
    if len(group.basis) < len(group.words):
        steps.append(Step("Drop dependent generators", (), [Replacement("remove zero rows", group.basis)]))
    return steps


def _css_basis(group: Stabilizer) -> list[Word] | None:
    """Rows of X alone and of Z alone for the subcode, if it is a CSS code whose basis mixes the two."""
    field, n, basis = group.field, group.n, group.subcode.basis
    if all(map(is_pure, basis)):
        return None
    is_x = field.array([1] * n + [0] * n)
    halves = [trimmed(word.start, word.frames * mask) for word in basis for mask in (is_x, 1 - is_x)]
    # Most codes fail on their first few rows, which is quick to see.
    if any(any(nonzero_products(field, part, n)) for part in (halves[:16], halves)):
        return None
    rows = shortened(field, halves, 2 * n)
    return rows if len(rows) == len(basis) else None


def _short_rows(group: Stabilizer) -> tuple[list[Step], Sequence[Word]]:
    """A shortened basis of the subcode, and the steps that lead to it."""
    steps, rows = _shortening(group), group.subcode.basis
    if not group.is_saturated:
        steps.append(Step("Pass to the subcode", (), [Replacement("divide out the common factors", rows)]))
    if css := _css_basis(group):
        steps.append(Step("Separate X from Z", (), [Replacement("take the X and the Z part of each row", css)]))
    return steps, css or rows


def _sparse_rows(group: Stabilizer, steps: list[Step], basis: Sequence[Word]) -> tuple[list[Step], Sequence[Word]]:
    """Rows for the search, and the steps to them. The ``steps`` to the short ``basis`` may have filled the matrix."""
    given = group.words
    if all(map(is_pure, basis)) and not all(map(is_pure, given)):
        return steps, basis
    given_weight, basis_weight = sum(letter_counts(given)) * len(basis), sum(letter_counts(basis)) * len(given)
    if group.is_saturated:
        return ([], given) if given_weight <= basis_weight else (steps, basis)
    if 2 * given_weight >= basis_weight:
        return steps, basis
    rows = [*basis, *given]
    return [*steps, Step("Recall the sparse generators", (), [Replacement("append the given rows", rows)])], rows


def _smith_plan(group: Stabilizer, progress: bool | None) -> Plan:
    # The paper starts from the rows as they are given, if they are independent.
    is_independent = len(group.basis) == len(group.words)
    steps, rows = ([], list(group.words)) if is_independent else (_shortening(group), group.basis)
    with progress_bar("Smith form, gates", show=progress) as bar:
        plan = smith(group.field, group.n, rows, bar)
    return Plan(steps + plan.steps, plan.ancillas)


def _plan(
    group: Stabilizer, algorithm: str | None, objective: Objective, budget: Budget, progress: bool | None
) -> tuple[Plan, str]:
    """The plan, and the method that made it."""
    if algorithm == "smith":
        return _smith_plan(group, progress), "smith"
    field, n = group.field, group.n
    steps, rows = _short_rows(group)
    if field.q == 2 and algorithm != "peel":
        before, start = _sparse_rows(group, steps, rows)
        if algorithm or suits(n, start):
            with progress_bar("search", show=progress) as bar:
                plan = search_plan(field, n, start, objective, budget, bar)
            return Plan(before + plan.steps, sorted(plan.ancillas)), "search"
    with progress_bar("peeling", total_degree(rows) + len(rows), progress) as bar:
        plan = peel(field, n, rows, bar=bar, objective=objective)
    return Plan(steps + plan.steps, sorted(plan.ancillas)), "peel"


def unsigned_encoder(
    group: Stabilizer, objective: Objective, work: int, on_interrupt: Callable[[], None]
) -> tuple[list[Op], list[int]]:
    """The gates and ancillas of the default method for the subcode, with signs left as they fall. Not verified."""
    subcode = group if group.is_saturated else Stabilizer(group.field, group.n, group.saturation)
    plan = _plan(subcode, None, objective, Budget(work=work, on_interrupt=on_interrupt), progress=False)[0]
    return tidied(group.field, group.n, inverse_ops(group.field, plan.ops())), plan.ancillas


def synthesize(
    code: QuantumConvolutionalCode,
    algorithm: str | None,
    objective: object,
    effort: int | None,
    logicals: object,
    progress: bool | None,
) -> Encoder:
    """The verified encoder that ``code.encoder()`` returns."""
    field, n, group = code.field(), code.frame_size(), code.stabilizer_algebra()
    if algorithm is not None and algorithm not in _ALGORITHMS:
        raise ValueError(f"unknown algorithm {arguments.excerpt(algorithm)}; choose from {', '.join(_ALGORITHMS)}")
    objective = read_objective(objective)
    if effort is not None:
        effort = arguments.integer(effort, "effort", 0)
        if algorithm not in (None, "search"):
            raise ValueError(f'effort belongs to algorithm="search", not to "{algorithm}"')
        algorithm = "search" if effort else algorithm
    wanted = None if logicals is None else read_logicals(field, n, code.dimension(), logicals)
    if algorithm == "search":
        arguments.qubits_only(field.q, 'algorithm="search"', 'use algorithm="peel"')
    encoder = _encoder(code, algorithm, objective, Budget(effort), wanted, progress)
    warn_of_subcode(group, stacklevel=3)
    return encoder


def default_encoder(code: QuantumConvolutionalCode, on_interrupt: Callable[[], None]) -> Encoder:
    """What ``code.encoder()`` returns, without its warning."""
    return _encoder(code, None, "gates", Budget(on_interrupt=on_interrupt), None, None)


def _encoder(
    code: QuantumConvolutionalCode,
    algorithm: str | None,
    objective: Objective,
    budget: Budget,
    wanted: Sequence[Word] | None,
    progress: bool | None,
) -> Encoder:
    field, n, group = code.field(), code.frame_size(), code.stabilizer_algebra()
    plan, algorithm = _plan(group, algorithm, objective, budget, progress)
    if signs := signing_ops(field, n, group.subcode.basis, plan.ops()):
        plan.steps.append(Step("Pauli gates make every sign +", signs))
    if wanted and (ops := logical_ops(field, n, plan.ancillas, plan.ops(), wanted)):
        plan.steps.append(Step("Take the prescribed logical operators to X and Z", ops))
    ops = inverse_ops(field, plan.ops())
    if algorithm == "search" or wanted or objective == "depth":
        ops = tidied(field, n, ops)
    return Encoder.from_plan(code, ops, plan.ancillas, algorithm, plan.steps)
