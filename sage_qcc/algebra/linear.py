"""Linear algebra over GF(q) for the inner loops, where a round trip through Sage would dominate."""

from typing import NamedTuple

import numpy as np

from ..support.progress import tracked
from ..support.types import Array
from .field import Field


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


def eliminate(field: Field, matrix: Array) -> Elimination:
    """Subtract from each row the rows above it. No rows are swapped, so callers set the priority."""
    if field.q == 2:
        return _eliminate_bits(matrix)
    height, width = matrix.shape
    work = np.hstack([matrix, np.eye(height, dtype=field.dtype)]).astype(field.dtype, copy=False)
    pivots = []
    for row in tracked(range(height), "elimination, rows"):
        support = work[row, :width].nonzero()[0]
        pivots.append(int(support[0]) if support.size else -1)
        if support.size and row + 1 < height:
            below = work[row + 1 :]
            factors = field.div(below[:, support[0], None], work[row, support[0]])
            below[:] = field.sub(below, field.mul(factors, work[row]))
    return Elimination(work[:, :width], work[:, width:], pivots)


def _eliminate_bits(matrix: Array) -> Elimination:
    """The same over GF(2), with each row and its part of the transform in one integer."""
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
