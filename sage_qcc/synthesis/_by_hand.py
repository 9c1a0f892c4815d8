"""Complete gates that were found by hand to a plan: find the ancillas, tidy the rows, and mend the signs."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

import stim

from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.rows import RowAddition, Rows, factor_unimodular
from ..algebra.words import Word
from ..clifford.circuit import Circuit, Gates
from ..clifford.gate import Gate
from ..clifford.ops import Op, inverse_ops
from ..clifford.tableau import conjugated
from ..codes.stabilizer import Stabilizer
from ..drawing.matrices import matrix_text
from ..errors import VerificationError
from ..support import arguments
from ..support.sage_start import Matrix
from ..support.types import SageMatrix
from ._plan import LeftProduct, Plan, Step
from ._signs import sign_ops, z_lines

Steps: TypeAlias = "Gates | Iterable[Gate | Circuit | SageMatrix]"


def _name(op: Op) -> str:
    return "P_l" if op.name == "CSIGN" and op.i == op.j else op.name


def _gate_step(ops: Sequence[Op]) -> Step:
    *others, last = dict.fromkeys(map(_name, ops))
    names = f"{', '.join(others)} and {last}" if others else last
    return Step(f"The given {names} gate" + "s" * (len(ops) > 1), ops)


def _row_step(group: Stabilizer, matrix: SageMatrix) -> Step:
    left, height = LaurentMatrix(matrix, group.field.q), len(group.words)
    if left.dimensions() != (height, height) or not left.is_unimodular():
        raise ValueError(f"a row operation must be a {height} x {height} matrix with an inverse over the Laurent ring")
    return Step("The given row operation", (), [LeftProduct(left.words())])


def _given_steps(group: Stabilizer, given: Steps, allows_rows: bool) -> Iterator[Step]:
    """A step for each circuit or matrix of a list, and for each run of like gates that stand in no such circuit."""
    n, q = group.n, group.field.q
    if isinstance(given, Gate | Circuit | stim.Circuit | stim.Tableau):
        given = Circuit(n, [given] if isinstance(given, Circuit) else given, q).gates()
    for is_gate, items in groupby(given, lambda item: isinstance(item, Gate)):
        if is_gate:
            yield from (_gate_step(list(run)) for _, run in groupby(Circuit(n, items, q).ops(), _name))
            continue
        for item in items:
            if isinstance(item, Matrix) and allows_rows:
                yield _row_step(group, item)
            elif not isinstance(item, Circuit):
                kinds = "a Gate, a Circuit or a matrix" if allows_rows else "a Gate or a Circuit"
                raise TypeError(f"each step must be {kinds}, not {arguments.excerpt(item)}")
            elif len(item):
                yield _gate_step(item.ops_for(group.field, n))


def _reduces(group: Stabilizer, ops: Sequence[Op]) -> bool:
    lines = z_lines(group.n, conjugated(group.field, group.n, group.basis, ops))
    return lines is not None and len(lines) == len(group.basis)


def _refusal(group: Stabilizer, ops: Sequence[Op], rows: Sequence[Word], is_reduction: bool) -> VerificationError:
    field, n = group.field, group.n
    if (lines := z_lines(n, rows)) is None:
        row = next(index for index, word in enumerate(rows) if word.frames[:, :n].any())
        cause = f"row {row} still has X on line {rows[row].frames[:, :n].any(axis=0).argmax()}"
    else:
        cause = f"Z is left on {len(lines)} lines, but the code has {arguments.counted(len(group.basis), 'ancilla')}"
    if _reduces(group, inverse_ops(field, ops)):
        other = "encode the code: use from_gates" if is_reduction else "reduce the code: use from_reduction"
        cause += f". As they stand, these gates {other}()"
    subject = "the gates do" if is_reduction else "the inverse of the gates does"
    left = matrix_text(LaurentMatrix.from_words(field, rows, 2 * n).cells(), halves=True)
    return VerificationError(f"{subject} not take the generators to Z on ancillas: {cause}\n{left}")


def _tidying(group: Stabilizer, rows: Sequence[Word], ancillas: Sequence[int]) -> list[RowAddition]:
    """Row additions that leave a single Z in each row, or else the shortest rows."""
    columns = [group.n + line for line in ancillas]
    narrow = [Word(word.start, word.frames[:, columns]) for word in rows]
    if not narrow or not columns:
        return []
    if len(narrow) == len(columns) and (factoring := factor_unimodular(group.field, narrow)):
        return factoring.additions
    shortened = Rows(group.field, narrow, len(columns))
    shortened.shorten()
    return shortened.log


def _last_rows(group: Stabilizer, moved: Sequence[Word], steps: Sequence[Step]) -> list[Word]:
    """The ``moved`` generators after the row operations too, which commute with the gates."""
    products = [operation for step in steps for operation in step.row_operations if isinstance(operation, LeftProduct)]
    if not products:
        return list(moved)
    matrix = LaurentMatrix.from_words(group.field, moved, 2 * group.n)
    for product in products:
        matrix = LaurentMatrix.from_words(group.field, product.rows, len(moved)) * matrix
    return matrix.words()


def completed_plan(group: Stabilizer, given: Steps, is_reduction: bool) -> Plan:
    """The plan that begins with the given steps; gates that encode are taken backwards."""
    field, n = group.field, group.n
    steps = list(_given_steps(group, given, allows_rows=is_reduction))
    if not is_reduction:
        steps = [Step(f"{title}, inverted", inverse_ops(field, ops)) for title, ops, _ in reversed(steps)]
    ops = Plan(steps, []).ops()
    moved = conjugated(field, n, group.words, ops)
    rows = _last_rows(group, moved, steps)
    ancillas = z_lines(n, rows)
    if ancillas is None or len(ancillas) != len(group.basis):
        raise _refusal(group, ops, rows, is_reduction)
    if additions := _tidying(group, rows, ancillas):
        steps.append(Step("Row operations shorten the rows", (), additions))
    signs = sign_ops(field, n, moved)
    if signs is None:
        raise VerificationError("no Pauli gates that repeat in every frame mend the signs; regroup() the code's frames")
    if signs:
        steps.append(Step("Pauli gates make every sign +", signs))
    return Plan(steps, ancillas)
