"""Products and eliminations on the entries of matrices over GF(q)[D] and GF(q)[D, 1/D]."""

from ..support.progress import tracked, working
from ..support.sage_start import identity_matrix
from ..support.types import SageMatrix, SagePolynomial, SageRing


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
