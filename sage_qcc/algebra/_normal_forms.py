"""Normal forms, kernels and inverses of Laurent matrices. Sage's own can raise, or err, over a Laurent ring.

These clear the powers of D, and work over GF(q)[D] or on arrays of coefficients.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..support import limits
from ..support.progress import tracked, working
from ..support.sage_start import PolynomialRing, identity_matrix, matrix
from ..support.types import SageMatrix, SagePolynomial, SageRing
from ._matrix_arithmetic import as_fraction, has_denominators, in_one_ring, listed_rows, over_fractions, with_scalar
from .rows import Factoring, Rows, addition_matrix, factor_unimodular, left_factor, shortened

if TYPE_CHECKING:
    from .laurent_matrix import LaurentMatrix

_DIRECT_SMITH_ENTRIES = 200  # up to here Sage's own transformations stay small; a rough bound


def pivots_and_minor(polynomials: SageMatrix) -> tuple[tuple[int, ...], SagePolynomial]:
    """
    The columns that do not depend on earlier ones, by Bareiss's elimination.

    If the rows are independent, the second result is the determinant of those columns.
    """
    rows, pivots, minor, sign = listed_rows(polynomials), [], polynomials.base_ring().one(), 1
    for column in tracked(range(polynomials.ncols()), "elimination, columns"):
        place = next((place for place, row in enumerate(rows) if row[column]), None)
        if place is None:
            continue
        top, sign = rows.pop(place), sign * (-1) ** place
        for row in rows:
            pairs = zip(row[column:], top[column:], strict=True)
            row[column:] = [(a * top[column] - b * row[column]) // minor for a, b in pairs]
        pivots.append(column)
        minor = top[column]
    return tuple(pivots), sign * minor


def normalizing_unit(entry: SagePolynomial) -> SagePolynomial:
    """The monomial that takes a Laurent polynomial to a monic polynomial with a constant term."""
    part, shift = entry.polynomial_construction()
    return entry.parent()(~part.leading_coefficient()).shift(-shift)


def _quotient(entry: SagePolynomial, modulus: SagePolynomial) -> SagePolynomial:
    """The multiple of ``modulus``, which has a constant term, that leaves a polynomial of lower degree."""
    ring, (part, shift) = entry.parent(), entry.polynomial_construction()
    divisor, variable = modulus.polynomial_construction()[0], part.parent().gen()
    # Modulo the divisor c + D f, the inverse of D is -f / c.
    step = variable if shift >= 0 else -divisor.shift(-1) * ~divisor[0]
    remainder = part * step ** abs(shift) % divisor
    multiple, shift = (entry - ring(remainder)).polynomial_construction()
    return ring(multiple // divisor).shift(shift) if multiple else ring.zero()


def hermite_transformation(polynomials: SageMatrix, ring: SageRing) -> SageMatrix:
    """The unimodular matrix over the Laurent ``ring`` that takes ``polynomials`` to its Hermite form there."""
    if polynomials.is_zero():
        return identity_matrix(ring, polynomials.nrows())
    with working("Hermite form"):
        form, left = polynomials.hermite_form(transformation=True)
    both = form.augment(left).change_ring(ring)
    for row in tracked(range(form.nrows()), "Hermite form, rows"):
        for column in form.nonzero_positions_in_row(row)[:1]:
            both.rescale_row(row, normalizing_unit(both[row, column]))
            for above in range(row):
                both.add_multiple_of_row(above, row, -_quotient(both[above, column], both[row, column]))
    return both[:, form.ncols() :]


def determinant(m: LaurentMatrix, algorithm: str | None) -> SagePolynomial:
    if not m.is_square():
        raise ValueError(f"only a square matrix has a determinant, and this one is {m.nrows()} x {m.ncols()}")
    ring, (clearing, cleared) = m.base_ring(), m.polynomial_form()
    pivots, minor = (None, cleared.determinant(algorithm)) if algorithm else pivots_and_minor(cleared)
    if not minor or (pivots is not None and len(pivots) < m.nrows()):
        return ring.zero()
    return ring(minor).shift(-sum(power.degree() for power in clearing.diagonal()))


def polynomial_form(m: LaurentMatrix) -> tuple[SageMatrix, SageMatrix]:
    ring = m.base_ring()
    clearing, entries = identity_matrix(ring, m.nrows()), []
    for i, row in enumerate(listed_rows(m)):
        parts = [entry.polynomial_construction() for entry in row]
        low = min((shift for part, shift in parts if part), default=0)
        clearing[i, i] = ring.one().shift(-low)
        entries += [part.shift(shift - low) if part else part for part, shift in parts]
    return clearing, matrix(ring.polynomial_ring(), m.nrows(), m.ncols(), entries)


def smith_form(m: LaurentMatrix, transformation: bool) -> Any:
    if not transformation:
        diagonal = {(i, i): divisor for i, divisor in enumerate(m.elementary_divisors())}
        return type(m)(matrix(m.base_ring(), *m.dimensions(), diagonal))
    if m.nrows() * m.ncols() <= _DIRECT_SMITH_ENTRIES:
        return _smith_form_by_sage(m)
    # Sage's degrees grow quickly with the size, so it is given only the square that shortening leaves.
    left = _shortening(m)
    right = _shortening((left * m).transpose()).transpose()
    short = left * m * right
    rank = short.rank()
    square, one = short[:rank, :rank], m._identity(rank)
    gamma, inner_left, inner_right = (
        (one, square.inverse(), one) if square.is_unimodular() else _smith_form_by_sage(square)
    )
    return (
        short._changed("set_block", 0, 0, gamma),
        inner_left.block_sum(m._identity(m.nrows() - rank)) * left,
        right * inner_right.block_sum(m._identity(m.ncols() - rank)),
    )


def _monomial(m: LaurentMatrix, code: int, exponent: int) -> SagePolynomial:
    ring, field = m.base_ring(), m.field()
    return ring(field.map_into(ring.base_ring())(field.element(code))).shift(exponent)


def _shortening(m: LaurentMatrix) -> LaurentMatrix:
    """A unimodular U such that the rows of U M are as short as can be, begin in frame 0, and have zeros last."""
    rows = Rows(m.field(), m.words(), m.ncols())
    rows.shorten()
    left = addition_matrix(m.field(), m.nrows(), rows.log)
    order = [*rows.by_length().tolist(), *(rows.lengths == 0).nonzero()[0].tolist()]
    return m.with_words([left[row].at(left[row].start - int(rows.starts[row])) for row in order], m.nrows())


def _smith_form_by_sage(m: LaurentMatrix) -> tuple[LaurentMatrix, LaurentMatrix, LaurentMatrix]:
    ring, kind = m.base_ring(), type(m)
    clearing, cleared = m.polynomial_form()
    if cleared.is_zero():
        return kind(cleared), kind(clearing), m._identity(m.ncols())
    with working("Smith form"):
        gamma, left, right = cleared.smith_form()
    units = identity_matrix(ring, m.nrows())
    for i, divisor in enumerate(gamma.diagonal()):
        if divisor:
            units[i, i] = normalizing_unit(ring(divisor))
    return units * kind(gamma), units * kind(left) * clearing, kind(right)


def elementary_divisors(m: LaurentMatrix) -> tuple[SagePolynomial, ...]:
    # Shortening the rows and the columns keeps the divisors, and leaves Sage a small square or nothing.
    field, width = m.field(), m.ncols()
    basis = [word.at(0) for word in shortened(field, m.words(), width)]
    square = left_factor(field, basis, width)
    if all(word.length == 1 for word in square):
        return (m.base_ring().polynomial_ring().one(),) * len(square)
    gamma = _smith_form_by_sage(m.with_words(square, len(square)))[0]
    return tuple(entry.polynomial_construction()[0] for entry in gamma.diagonal())


def modulo(m: LaurentMatrix, generators: Iterable[object]) -> SageMatrix:
    """Sage's quotients of a Laurent ring reduce nothing, so the polynomials are divided instead."""
    modulus = m.base_ring().polynomial_ring().zero()
    for generator in generators:
        m, scalar = with_scalar(m, generator)
        part = scalar.polynomial_construction()[0]
        modulus = part.gcd(part.parent()(modulus))
    if not modulus:
        return m
    quotient = modulus.parent().quotient(modulus)
    variable = modulus.parent().gen()
    units = quotient(variable), quotient(variable.xgcd(modulus)[1])
    parts = (entry.polynomial_construction() for entry in m.list())
    return matrix(quotient, *m.dimensions(), [quotient(part) * units[shift < 0] ** abs(shift) for part, shift in parts])


def minpoly(m: LaurentMatrix, var: str) -> SagePolynomial:
    ring, power, rows = m.base_ring(), m**0, []
    while True:
        rows.append(power.list())
        kernel = type(m)(matrix(ring, rows)).left_kernel()
        if kernel.nrows():
            return PolynomialRing(ring, var)((kernel * kernel[0, -1].inverse_of_unit()).list())
        power *= m


def _factoring(m: LaurentMatrix) -> Factoring:
    factoring = factor_unimodular(m.field(), m.words()) if m.is_square() else None
    if factoring is None:
        raise ValueError("the matrix is not unimodular: it has no inverse over the Laurent ring")
    return factoring


def inverse(m: LaurentMatrix) -> LaurentMatrix:
    additions, monomials = _factoring(m)
    undo = matrix(m.base_ring(), m.nrows(), m.nrows())
    for row, (column, scalar, exponent) in enumerate(monomials):
        undo[column, row] = _monomial(m, m.field().inv(scalar), -exponent)
    return type(m)(undo) * m.with_words(addition_matrix(m.field(), m.nrows(), additions), m.nrows())


def elementary_factors(m: LaurentMatrix) -> list[LaurentMatrix]:
    additions, monomials = _factoring(m)

    def changed(entries: dict[tuple[int, int], SagePolynomial]) -> LaurentMatrix:
        factor = identity_matrix(m.base_ring(), m.nrows())
        for position, entry in entries.items():
            factor[position] = entry
        return type(m)(factor)

    size = (len(additions) + 2 * m.nrows()) * m.nrows() ** 2
    limits.enforce("the number of entries of the factors", size, limits.COEFFICIENTS)
    factors = [
        changed({(target, source): -_monomial(m, scalar, shift)})
        for target, source, scalar, shift in tracked(additions, "elementary factors")
    ]
    units = [_monomial(m, scalar, exponent) for _, scalar, exponent in monomials]
    factors += [changed({(row, row): unit}) for row, unit in enumerate(units) if unit != 1]
    columns = [column for column, _, _ in monomials]
    for i in range(len(columns)):
        if (j := columns.index(i)) != i:
            columns[i], columns[j] = columns[j], columns[i]
            factors.append(changed({(i, i): 0, (j, j): 0, (i, j): 1, (j, i): 1}))
    return factors


def solve_right(m: LaurentMatrix, B: SageMatrix) -> SageMatrix:
    if B.nrows() != m.nrows():
        raise ValueError(f"the right-hand side must have {m.nrows()} rows, not {B.nrows()}")
    if has_denominators(m, B):
        return over_fractions(m).solve_right(B)
    own, target = in_one_ring(m, B)
    gamma, left, right = own.smith_form()
    divisors, moved = [entry for entry in gamma.diagonal() if entry], left * target
    if not moved[len(divisors) :].is_zero():
        raise ValueError("matrix equation has no solutions")
    quotients = over_fractions(moved[: len(divisors)])
    for i, divisor in enumerate(divisors):
        quotients.rescale_row(i, ~as_fraction(divisor))
    return m._if_laurent(over_fractions(right[:, : len(divisors)]) * quotients)
