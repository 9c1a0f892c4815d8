"""Distances of block codes that follow from their algebraic structure.

The structure is read from the check matrix itself. So a bound needs no record of how a code was made,
and cannot be wrong about it.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..algebra.extension import Extension
from ..algebra.field import Field
from ..algebra.linear import row_basis
from ..support import limits
from ..support.types import Array, SageElement, SagePolynomial

_MOST_ZEROS = 512


def _free_columns(basis: Array) -> tuple[Array, Array]:
    """The pivots of a reduced echelon form, and its other columns."""
    pivots = (basis != 0).argmax(axis=1)
    return pivots, np.setdiff1d(np.arange(basis.shape[1]), pivots)


def _remainders(field: Field, monic: Array, count: int) -> Array:
    """Row j holds the coefficients of x^j modulo a monic polynomial of positive degree."""
    rows = field.zeros(count, len(monic) - 1)
    rows[0, 0] = 1
    for before, row in zip(rows, rows[1:], strict=False):
        row[1:] = before[:-1]
        row[:] = field.sub(row, field.mul(before[-1], monic[:-1]))
    return rows


def _common_divisor(field: Field, basis: Array) -> SagePolynomial:
    """The greatest common divisor of the words c, as polynomials sum c_j x^j, without its factors x."""
    pivots, free = _free_columns(basis)
    # The word of least degree ends in the first free column. The others matter only modulo it.
    least = np.trim_zeros(field.array([*basis[: free[0], free[0]], 1]))
    if len(least) == 1:
        return field.polynomials.one()
    remainders = _remainders(field, least, basis.shape[1])
    others = field.add(remainders[free], field.matmul(basis[:, free].T, remainders[pivots]))
    divisor = field.polynomials.zero()
    for coefficients in [least, *row_basis(field, others)]:
        divisor = divisor.gcd(field.polynomials([field.element(code) for code in coefficients.tolist()]))
        if not divisor.degree():
            break
    return divisor


def _zeros(field: Field, divisor: SagePolynomial) -> list[SageElement]:
    """Distinct zeros of a polynomial: those of its factors, least degree first, while their field stays small."""
    degree, factors = 1, []
    for factor, _ in sorted(divisor.factor(), key=lambda pair: pair[0].degree()):
        if (larger := math.lcm(degree, int(factor.degree()))) * field.degree <= limits.ROOT_DEGREE:
            degree = larger
            factors.append(factor)
    extension = Extension(field, degree)
    zeros = []
    for factor in factors:
        zeros += extension.roots(factor)
    return zeros


def _has_order_at_least(element: SageElement, n: int) -> bool:
    power = element
    for _ in range(n - 1):
        if power == 1:
            return False
        power *= element
    return True


def _longest_progression(zeros: Sequence[SageElement], n: int) -> int:
    """The greatest s for which a, a b, ..., a b^(s - 1) are zeros, for some b of order at least n."""
    known, longest = set(zeros), min(len(zeros), 1)
    for start in zeros:
        inverse = ~start
        for second in zeros:
            ratio = second * inverse
            if start * ratio**longest not in known:
                continue
            length, term = 1, second
            while term in known and term != start:
                length, term = length + 1, term * ratio
            if length > longest and _has_order_at_least(ratio, n):
                longest = length
    return longest


def bch_bound(field: Field, basis: Array) -> int:
    """The BCH bound of the code with these checks, which are fewer than its length and as ``row_basis`` gives them.

    If all words vanish on s terms of a geometric progression whose ratio has order at least n, they pass the s rows
    of a Vandermonde matrix with distinct columns, and so have weight above s. The code need not be cyclic.
    """
    if not 0 < len(basis) <= _MOST_ZEROS:
        return 1
    divisor = _common_divisor(field, basis)
    return 1 + _longest_progression(_zeros(field, divisor), basis.shape[1]) if divisor.degree() else 1


def is_reed_solomon(field: Field, basis: Array) -> bool:
    """Whether the checks are (I | A) for a Cauchy matrix A, as those of a generalized Reed-Solomon code are.

    Then the entries of A are 1 / det(u_i, v_j), for points u_i and v_j of a line that are all distinct.
    Every minor of such a matrix is non-zero, so the distance is the number of checks plus 1.
    """
    block = basis[:, _free_columns(basis)[1]]
    if not block.size or not block.all():
        return False
    if min(block.shape) == 1:
        return True
    exponents, order = field.log[block], field.q - 1
    across, down = (exponents[0] - exponents[1], exponents[:, 0] - exponents[:, 1])
    distinct = all(len(np.unique(ratios % order)) == len(ratios) for ratios in (across, down))
    return distinct and len(row_basis(field, field.exp[-exponents % order])) == 2
