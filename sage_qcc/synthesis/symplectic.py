"""Circuits for a given symplectic Laurent matrix, and for given logical operators."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import support
from ..algebra.rows import factor_unimodular
from ..algebra.words import Word, total_degree, transposed, trimmed, unit_word, weight
from ..clifford.commutation import symplectic_fault
from ..clifford.local import rephasing_ops
from ..clifford.ops import Op, inverse_ops, single, two_qudit_count
from ..clifford.pauli import read_operators
from ..clifford.simplify import simplified
from ..clifford.tableau import conjugated
from ..support.progress import progress_bar, working
from ._peel import peel
from ._smith import exchange_gates
from .couplings import Translator, local
from .mapping import Role, shortest_mapping


def _entries(word: Word, columns: Sequence[int]) -> list[tuple[int, int, int]]:
    """Each (exponent, index into ``columns``, coefficient)."""
    part = word.frames[:, list(columns)]
    return [(word.start + int(t), int(c), int(part[t, c])) for t, c in zip(*part.nonzero(), strict=True)]


def _x_block_to_identity(field: Field, n: int, block: Sequence[Word]) -> list[Op]:
    """CNOT and MUL gates that take the rows (block | 0) to (I | 0)."""
    factoring = factor_unimodular(field, transposed(field, block, n))
    assert factoring is not None, "a diagonal block of a triangular symplectic matrix is unimodular"
    if shift := factoring.exponent:
        raise ValueError(f"no finite-depth circuit exists: the net shift is {shift}, not 0")
    ops = [Op("CNOT", source, target, power, scalar) for target, source, scalar, power in factoring.additions]
    held = list(factoring.monomials)  # for each line: which row stands there, with its scalar and exponent

    def exchange(i: int, j: int, delay: int) -> None:
        ops.extend(exchange_gates(field, i, j, delay))
        (row_i, a, s), (row_j, b, t) = held[i], held[j]
        held[j], held[i] = (row_i, a, s + delay), (row_j, int(field.neg(b)), t - delay)

    for line in range(n):
        if held[line][0] == line and held[line][2]:
            # Two exchanges hand the shift on to another line that is not yet in place.
            exchange(line, next(j for j in range(line + 1, n) if held[j][2] or held[j][0] != j), 0)
        if (other := [row for row, _, _ in held].index(line)) != line:
            exchange(other, line, -held[other][2])
    return ops + [single("MUL", line, field.inv(scalar)) for line, (_, scalar, _) in enumerate(held) if scalar != 1]


def _to_identity(field: Field, n: int, words: Sequence[Word], peel_x: bool) -> list[Op]:
    """Gates that take a symplectic matrix to the identity, starting from its Z rows or its X rows."""
    hadamards = [single("H", line) for line in range(n)]
    if peel_x:
        turned = [*(word._replace(frames=field.neg(word.frames)) for word in words[n:]), *words[:n]]
        undo = inverse_ops(field, hadamards)
        return hadamards + _to_identity(field, n, conjugated(field, n, turned, hadamards), False) + undo
    with progress_bar("peeling", total_degree(words[n:]) + n) as bar:
        ops = peel(field, n, words[n:], bar=bar).ops()
    upper = conjugated(field, n, words[:n], ops)
    linear = _x_block_to_identity(field, n, [trimmed(word.start, word.frames[:, :n]) for word in upper])
    diagonal = []
    for i, word in enumerate(conjugated(field, n, upper, linear)):
        for power, j, c in _entries(word, range(n, 2 * n)):
            if (j, power) >= (i, 0):
                scalar = int(field.neg(c))
                diagonal.append(single("P", i, scalar) if (j, power) == (i, 0) else Op("CSIGN", i, j, power, scalar))
    return ops + linear + diagonal


def _shorter_way(field: Field, n: int, words: Sequence[Word]) -> list[Op]:
    options = (simplified(field, n, _to_identity(field, n, words, peel_x)) for peel_x in (False, True))
    return min(options, key=lambda option: (two_qudit_count(option), len(option)))


def _finish(field: Field, n: int, words: list[Word], translator: Translator) -> tuple[list[Op], list[int]]:
    """The rest of the way to the identity, from wherever the search has stopped."""
    if any(
        word.length > 1 or word.start or weight(word) > 1 or not support(word.frames)[0, row % n]
        for row, word in enumerate(words)
    ):
        return _shorter_way(field, n, translator.translated(words)), []
    for line in range(n):
        translator.align(line, local(words[n + line].frames[0], line), to_z=True)
        translator.align(line, local(words[line].frames[0], line), to_z=False)
    return translator.take(), []


def _rephasing(field: Field, lines: Sequence[int], words: Sequence[Word]) -> list[Op]:
    """Pauli gates that remove the phases of X, and then of Z, on the lines."""
    return [
        op
        for line, x, z in zip(lines, words[: len(lines)], words[len(lines) :], strict=True)
        for op in rephasing_ops(field, line, int(field.neg(x.phase)), int(field.neg(z.phase)))
    ]


def exact_ops(field: Field, n: int, words: Sequence[Word]) -> list[Op]:
    """Gates that map X_0, ..., Z_(n-1) to the words, phases included; checked before they are returned."""
    with working("circuit"):
        ops = _shorter_way(field, n, words)
        if field.q == 2:
            roles = [Role(False, False, line) for line in [*range(n)] * 2]
            ops = shortest_mapping(field, n, [words], roles, partial(_finish, field, n), known=ops)[0]
        ops = simplified(field, n, ops + _rephasing(field, range(n), conjugated(field, n, words, ops)))
        require_images(field, n, words, ops, range(2 * n))
        return inverse_ops(field, ops)


def require_images(field: Field, n: int, words: Sequence[Word], undoing: Sequence[Op], columns: Sequence[int]) -> None:
    reached = [word.key() for word in conjugated(field, n, words, undoing)]
    if reached != [unit_word(field, 2 * n, column).key() for column in columns]:
        raise RuntimeError("internal error: the circuit does not have the required images; please report this input")


def read_logicals(field: Field, n: int, k: int, given: object) -> list[Word]:
    """The user's logical X operators, then the Z operators."""
    if not isinstance(given, list | tuple) or len(given) != 2:
        raise TypeError("logical_operators must be a pair: the logical X operators, and the logical Z operators")
    words = []
    for name, half in zip("XZ", given, strict=True):
        part = read_operators(field, n, half)
        if len(part) != k or any(word.frames.shape[1] != 2 * n for word in part):
            raise ValueError(f"the code needs k = {k} logical {name} operators, each with {2 * n} columns")
        words += part
    if fault := symplectic_fault(field, words, n):
        raise ValueError(f"the logical operators {fault}")
    return words


def logical_ops(
    field: Field, n: int, ancillas: Sequence[int], undoing: Sequence[Op], words: Sequence[Word]
) -> list[Op]:
    """Gates to follow ``undoing`` so that the words become X and Z on the information lines."""
    lines = [line for line in range(n) if line not in ancillas]
    k, pulled = len(lines), conjugated(field, n, words, undoing)
    for index, word in enumerate(pulled):
        if word.frames[:, list(ancillas)].any():
            raise ValueError(
                f"the logical operator {'XZ'[index // k]}_{index % k} does not commute with the stabilizer"
            )
    target = [unit_word(field, 2 * n, column) for column in range(2 * n)]
    columns = [*lines, *(n + line for line in lines)]
    for column, word in zip(columns, pulled, strict=True):
        target[column] = trimmed(word.start, word.frames * np.isin(np.arange(2 * n), columns).astype(field.dtype))
    factoring = factor_unimodular(field, target)
    assert factoring is not None, "a symplectic matrix is unimodular"
    if ancillas:
        # A line of ancillas is the same after any shift, so it can make up for the net shift.
        for column in (ancillas[0], n + ancillas[0]):
            target[column] = target[column].at(-factoring.exponent // 2)
    ops = inverse_ops(field, exact_ops(field, n, target))
    for index, line in enumerate(lines * 2):
        # Gates controlled by an ancilla remove the stabilizers that are left as factors.
        word = conjugated(field, n, [pulled[index]], ops)[0]
        for power, a, c in _entries(word, [n + ancilla for ancilla in ancillas]):
            ops.append(
                Op("CSIGN", ancillas[a], line, -power, int(field.neg(c)))
                if index < k
                else Op("CNOT", ancillas[a], line, -power, c)
            )
    ops += _rephasing(field, lines, conjugated(field, n, pulled, ops))
    require_images(field, n, pulled, ops, columns)
    return ops
