"""Arithmetic of a Laurent matrix with matrices, vectors and scalars over any ring that mixes with its own.

Results are immutable, and lie in the ring of the Laurent matrix unless the other's field is larger.
"""

from __future__ import annotations

import operator
from collections.abc import Callable
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeAlias

from ..support import arguments, limits
from ..support.progress import tracked
from ..support.sage_start import (
    ZZ,
    Element,
    FractionField_generic,
    Matrix,
    Rings,
    Vector,
    matrix,
)
from ..support.types import SageMatrix, SagePolynomial

if TYPE_CHECKING:
    from .laurent_matrix import LaurentMatrix

Operation: TypeAlias = Callable[[Any, Any], Any]


def as_fraction(entry: SagePolynomial) -> SagePolynomial:
    """A Laurent polynomial as a rational function."""
    part, shift = entry.polynomial_construction()
    one = part.parent().one()
    return part.shift(max(shift, 0)) / one.shift(max(-shift, 0))


def spanned_frames(matrix: SageMatrix) -> int:
    """The greatest exponent in a Laurent matrix, less the least."""
    entries = [entry for entry in matrix.list() if entry]
    return int(max(entry.degree() for entry in entries) - min(entry.valuation() for entry in entries)) if entries else 0


def listed_rows(matrix: SageMatrix) -> list[list[SagePolynomial]]:
    entries, width = matrix.list(), matrix.ncols()
    return [entries[row * width : (row + 1) * width] for row in range(matrix.nrows())]


def product(left: SageMatrix, right: SageMatrix) -> list[SagePolynomial]:
    """The entries of ``left * right``. Unlike Sage's product, this skips zeros and can be interrupted."""
    sparse_rows = [[(column, entry) for column, entry in enumerate(row) if entry] for row in listed_rows(right)]
    entries = []
    for row in tracked(listed_rows(left), "matrix product, rows"):
        sums = [left.base_ring().zero()] * right.ncols()
        for factor, terms in zip(row, sparse_rows, strict=True):
            for column, entry in terms if factor else ():
                sums[column] += factor * entry
        entries += sums
    return entries


def _is_ring_element(value: object) -> bool:
    return isinstance(value, Integral) or (isinstance(value, Element) and value.parent() in Rings())


def _as_matrix(value: SageMatrix) -> SageMatrix:
    return value.row() if isinstance(value, Vector) else value


def in_one_ring(m: LaurentMatrix, other: SageMatrix) -> tuple[LaurentMatrix, LaurentMatrix]:
    if other.base_ring() is ZZ:
        return m, m._of_native(other, m.base_ring())
    other = other if isinstance(other, type(m)) else type(m)(other)
    ring = (other if other.field().q > m.field().q else m).base_ring()
    return m._in_ring(ring), other._in_ring(ring)


def has_denominators(m: LaurentMatrix, other: SageMatrix) -> bool:
    return isinstance(other.base_ring(), FractionField_generic) and m._if_laurent(other) is other


def natives(m: LaurentMatrix, other: SageMatrix) -> tuple[SageMatrix, SageMatrix]:
    """Both as Sage's own matrices over one ring, which is that of fractions if ``other`` has denominators."""
    if has_denominators(m, other):
        return over_fractions(m), other
    own, foreign = in_one_ring(m, other)
    return own.matrix(), foreign.matrix()


def with_scalar(m: LaurentMatrix, scalar: object) -> tuple[LaurentMatrix, SagePolynomial]:
    """This matrix and ``scalar``, which may be text, in one ring."""
    if isinstance(scalar, Integral):
        return m, m.base_ring()(int(scalar))
    is_text = isinstance(scalar, str)
    own, single = in_one_ring(m, type(m)([[scalar]], m.field().q) if is_text else matrix([[scalar]]))
    return own, single[0, 0]


def over_fractions(m: LaurentMatrix) -> SageMatrix:
    fractions = m.base_ring().polynomial_ring().fraction_field()
    return matrix(fractions, m.nrows(), m.ncols(), list(map(as_fraction, m.list())))


def combined(m: LaurentMatrix, other: object, operation: Operation, is_left: bool = True) -> Any:
    """``operation(m, other)``, or the reverse, for a matrix, vector or scalar."""

    def ordered(own: object, foreign: object) -> Any:
        return operation(own, foreign) if is_left else operation(foreign, own)

    is_scalar = not isinstance(other, Matrix | Vector)
    if is_scalar and not _is_ring_element(other):
        return NotImplemented
    try:
        own, foreign = with_scalar(m, other) if is_scalar else in_one_ring(m, _as_matrix(other))
    except ValueError:  # a denominator
        result = ordered(over_fractions(m), other)
        return result if isinstance(result, Vector) else m._if_laurent(result)
    if isinstance(other, Vector):
        return ordered(own.matrix(), foreign.row(0))
    if is_scalar or operation is not operator.mul:
        result = ordered(own.matrix(), foreign if is_scalar else foreign.matrix())
        barred = own if is_scalar or own.subdivisions()[1] else foreign
        return m._of(own.base_ring(), result.dimensions(), result.list(), ([], barred.subdivisions()[1]))
    return times(own, foreign) if is_left else times(foreign, own)


def times(m: LaurentMatrix, right: LaurentMatrix) -> LaurentMatrix:
    if m.ncols() != right.nrows():
        raise TypeError(f"cannot multiply a matrix of {m.ncols()} columns by one of {right.nrows()} rows")
    # The bar outlasts row operations, from the left, and square column operations, from the right.
    columns = right.subdivisions()[1] or (m.subdivisions()[1] if right.is_square() else [])
    return m._of(m.base_ring(), (m.nrows(), right.ncols()), product(m, right), ([], columns))


def power(m: LaurentMatrix, exponent: int) -> LaurentMatrix:
    count = arguments.integer(exponent, "the exponent")
    if count >= 0 and not m.is_square():
        raise ArithmeticError(f"only a square matrix has powers, and this one is {m.nrows()} x {m.ncols()}")
    base, result = m if count >= 0 else m.inverse(), m._identity(m.nrows())
    for digit in f"{abs(count):b}":
        frames = 2 * spanned_frames(result) + spanned_frames(base)
        limits.enforce("the number of frames that the power may span", frames, limits.DELAY)
        limits.enforce("the number of coefficients", frames * m.nrows() ** 2, limits.COEFFICIENTS)
        result = times(result, result) if digit == "0" else times(times(result, result), base)
    return result
