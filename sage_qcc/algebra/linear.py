"""Linear algebra over GF(q) for the inner loops, where a round trip through Sage would dominate."""

from typing import NamedTuple

import numpy as np

from ..support.budget import Budget
from ..support.progress import tracked
from ..support.types import Array
from ._echelon import reduce_in_place
from .field import Field
from .logarithms import logarithms_of


class Elimination(NamedTuple):
    """``reduced = transform @ matrix``, with ``transform`` lower triangular and 1 on its diagonal."""

    reduced: Array
    transform: Array
    pivots: list[int]  # each row's leading column, or -1 where it depends on the rows above

    @property
    def independent(self) -> list[int]:
        return [row for row, pivot in enumerate(self.pivots) if pivot >= 0]

    @property
    def dependent(self) -> list[int]:
        return [row for row, pivot in enumerate(self.pivots) if pivot < 0]


def _reduced(field: Field, rows: Array, width: int, upwards: bool, budget: Budget) -> tuple[Array, list[int]]:
    work, turns = np.ascontiguousarray(field.log[rows]), tracked(range(len(rows)), "elimination, rows")
    pivots = reduce_in_place(logarithms_of(field), work, width, upwards, turns, budget.spend)
    return field.exp[work], pivots


def echelon(field: Field, rows: Array, width: int | None = None, budget: Budget | None = None) -> tuple[Array, Array]:
    """The rows, in their given order, with each pivot alone in its column; and the column of each row's pivot.

    Pivots lie in the first ``width`` columns. A row that depends there on those above it has the pivot -1.
    """
    reduced, pivots = _reduced(field, rows, rows.shape[1] if width is None else width, True, budget or Budget())
    return reduced, np.array(pivots, np.int64)


def row_basis(field: Field, rows: Array) -> Array:
    """The non-zero rows of the reduced echelon form, with -1 at the pivots."""
    reduced, pivots = echelon(field, rows)
    order = np.argsort(pivots)[np.count_nonzero(pivots < 0) :]
    inverses = field.exp[field.q - 1 - field.log[reduced[order, pivots[order]]]]
    return field.mul(field.neg(inverses)[:, None], reduced[order])


def eliminate(field: Field, matrix: Array) -> Elimination:
    """Subtract from each row the rows above it. No rows are swapped, so callers set the priority."""
    if field.q == 2:
        return _eliminate_bits(matrix)
    height, width = matrix.shape
    work, pivots = _reduced(field, np.hstack([matrix, np.eye(height, dtype=field.dtype)]), width, False, Budget())
    return Elimination(work[:, :width], work[:, width:], pivots)


def _eliminate_bits(matrix: Array) -> Elimination:
    """The same over GF(2). A row packed into one integer adds many times faster than logarithms do."""
    height, width = matrix.shape
    packed, size = np.packbits(matrix, axis=1, bitorder="little"), (width + height + 7) // 8
    mask, taken = (1 << width) - 1, 0
    leading: dict[int, int] = {}
    rows, pivots = [], []
    for index in tracked(range(height), "elimination, rows"):
        row = int.from_bytes(packed[index].tobytes(), "little") | 1 << width + index
        # A row changes no column before its pivot, so clearing from the left ends.
        while hits := row & taken:
            row ^= leading[(hits & -hits).bit_length()]
        pivot = row & -row & mask
        taken |= pivot
        leading[pivot.bit_length()] = row
        rows.append(row.to_bytes(size, "little"))
        pivots.append(pivot.bit_length() - 1)
    data = np.frombuffer(b"".join(rows), np.uint8).reshape(height, size)
    work = np.unpackbits(data, axis=1, count=width + height, bitorder="little")
    return Elimination(work[:, :width], work[:, width:], pivots)


def left_kernel(field: Field, matrix: Array) -> Array:
    """A basis, as rows, of the x with ``x @ matrix = 0``."""
    elimination = eliminate(field, matrix)
    return elimination.transform[elimination.dependent]


def solve_left(field: Field, matrix: Array, targets: Array) -> Array | None:
    """A solution of ``x @ matrix = targets`` that is zero on dependent rows, if there is one."""
    height = len(matrix)
    elimination = eliminate(field, np.vstack([matrix, targets]))
    if any(pivot >= 0 for pivot in elimination.pivots[height:]):
        return None
    return field.neg(elimination.transform[height:, :height])


def dual(field: Field, vectors: Array) -> Array:
    """(x | z) to (z | -x), so that ``u @ dual(v)`` is the symplectic product of u and v."""
    n = vectors.shape[-1] // 2
    return np.concatenate([vectors[..., n:], field.neg(vectors[..., :n])], axis=-1)


def products(field: Field, left: Array, right: Array) -> Array:
    """The symplectic product of every row of ``left`` with every row of ``right``."""
    return field.matmul(left, dual(field, right).T)


def support(vectors: Array) -> Array:
    """The qudits on which vectors (x | z) act."""
    n = vectors.shape[-1] // 2
    return (vectors[..., :n] | vectors[..., n:]) != 0
