"""Derivations as text."""

from __future__ import annotations

import textwrap
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.polynomial_text import written
from ..algebra.rows import RowAddition
from ..algebra.words import longest
from ..clifford.gate import Gate
from ..drawing.matrices import matrix_text
from ..support import limits
from ..support.progress import tracked
from ._plan import LeftProduct, RowOperation

if TYPE_CHECKING:
    from .derivation import Derivation, DerivationStep

_T = TypeVar("_T")
_BRIEF_STEPS, _BRIEF_ITEMS, _BRIEF_ENTRIES = 40, 400, 100  # chosen so that a few screens at most print unasked
_GATES_A_LINE = 6  # about so many fit in a line of text


def _gate_text(gate: Gate) -> str:
    shift = f"[{gate.delay:+}]" if gate.delay else ""
    scalar = "" if gate.scalar == 1 else f";{gate.scalar}".replace(" ", "")
    return f"{gate.name}({','.join(map(str, gate.qubits))}{shift}{scalar})"


def multiple(field: Field, addition: RowAddition, latex: bool) -> str:
    term = written(field.laurent(field.element(addition.scalar)).shift(addition.shift), latex)
    return "" if term == "1" else f"({term})" + (r"\," if latex else " * ")


def left_matrix(field: Field, product: LeftProduct) -> LaurentMatrix:
    return LaurentMatrix.from_words(field, product.rows, len(product.rows))


def row_operation_text(field: Field, operation: RowOperation) -> str:
    if isinstance(operation, RowAddition):
        return f"row {operation.target} += {multiple(field, operation, False)}row {operation.source}"
    if isinstance(operation, LeftProduct):
        rows = left_matrix(field, operation).cells().entries(False)
        return f"multiply from the left by [{'; '.join(map(', '.join, rows))}]"
    return operation.reason


def title(derivation: Derivation) -> str:
    algorithm = derivation._encoder.algorithm()
    return f'Derivation by the method "{algorithm}"' if algorithm else "Derivation from the given gates"


def closing(derivation: Derivation) -> list[str]:
    group = derivation._encoder.code().stabilizer_algebra()
    lines = [] if group.is_saturated else [group.loss_text() + "."]
    simplified = "" if derivation._is_verbatim else ", then simplified"
    return [*lines, f"The encoder is these gates, inverted and in reverse order{simplified}."]


def summary(derivation: Derivation, brief: bool) -> list[str] | None:
    """What stands in place of a derivation that is too long to show unasked."""
    words = derivation._encoder.code().stabilizer_algebra().words
    items = sum(len(step.ops) + len(step.row_operations) for step in derivation._steps)
    small = len(derivation) <= _BRIEF_STEPS and items <= _BRIEF_ITEMS and longest(words) <= _BRIEF_STEPS
    if not brief or (small and len(words) * 2 * derivation._n <= _BRIEF_ENTRIES):
        return None
    return [f"{title(derivation)}: {len(derivation)} steps", "Index it for one step; text() and latex() give all."]


def written_steps(derivation: Derivation, write: Callable[[DerivationStep], _T]) -> list[_T]:
    """What ``write`` makes of each step."""
    entries = len(derivation) * len(derivation._encoder.code().stabilizer_algebra().words) * 2 * derivation._n
    advice = "index the derivation for single steps"
    limits.enforce("the number of matrix entries in the derivation", entries, limits.WRITTEN_CELLS, advice)
    return [write(step) for step in tracked(derivation, "derivation, steps")]


def counts_text(step: DerivationStep) -> str:
    """What stands in place of the operations of a step that has too many to show unasked."""
    return f"{len(step._step.ops)} gates and {len(step._step.row_operations)} row operations"


def is_long(step: DerivationStep) -> bool:
    products = [each for each in step._step.row_operations if isinstance(each, LeftProduct)]
    large = any(len(product.rows) ** 2 * longest(product.rows) > _BRIEF_ITEMS for product in products)
    return large or len(step._step.ops) / _GATES_A_LINE + len(step._step.row_operations) > _BRIEF_STEPS


def step_text(step: DerivationStep, whole: bool = False) -> str:
    if not whole and is_long(step):
        lines = [counts_text(step)]
    else:
        lines = textwrap.wrap("gates: " + " ".join(map(_gate_text, step.gates())), 96) if step.gates() else []
        lines += step.row_operations()
    lines += matrix_text(step._cells(), True, step.phases(), whole).splitlines()
    return "\n    ".join([f"{step._index + 1}. {step.description()}", *lines])


def derivation_text(derivation: Derivation, brief: bool) -> str:
    if lines := summary(derivation, brief):
        return "\n".join(lines)
    steps = written_steps(derivation, lambda step: step_text(step, not brief))
    code = derivation._encoder.code()
    start = textwrap.indent(matrix_text(code.stabilizer_matrix().cells(), True, code.phases(), not brief), "    ")
    end = [textwrap.fill(sentence, 90) for sentence in closing(derivation)]
    return "\n".join([title(derivation), "Start", start, *steps, *end])
