"""Normal forms, kernels and inverses of Laurent matrices. Sage's own can raise, or err, over a Laurent ring."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ..support import limits
from ..support.internal import internal
from ..support.progress import tracked, working
from ..support.sage_start import PolynomialRing, Vector, identity_matrix, matrix
from ..support.types import SageMatrix, SagePolynomial, SageRing
from ._matrix_edits import MatrixEdits
from ._polynomial_matrices import as_fraction, hermite_transformation, listed_rows, normalizing_unit, pivots_and_minor
from .kernel import annihilator
from .rows import Factoring, Rows, addition_matrix, factor_unimodular, left_factor, shortened

if TYPE_CHECKING:
    from .laurent_matrix import LaurentMatrix

_DIRECT_SMITH_ENTRIES = 200


class NormalForms(MatrixEdits):
    """These clear the powers of D, and work over GF(q)[D] or on arrays of coefficients."""

    def rank(self) -> int:
        """
        Return the rank.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"], ["1/D", 1]]).rank()
            1
        """
        return len(shortened(self.field(), self.words(), self.ncols()))

    def pivots(self) -> tuple[int, ...]:
        """
        Return the indices of the columns that do not depend on the columns before them.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D", 0], ["1/D", 1, "1+D"]]).pivots()
            (0, 2)
        """
        return pivots_and_minor(self.polynomial_form()[1])[0]

    def determinant(self, algorithm: str | None = None) -> SagePolynomial:
        """
        Return the determinant. An ``algorithm`` is handed to Sage's method.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "1/D"], [1, "D"]]).det()
            D^-1 + D + D^2
        """
        if not self.is_square():
            raise ValueError(f"only a square matrix has a determinant, and this one is {self.nrows()} x {self.ncols()}")
        ring, (clearing, cleared) = self.base_ring(), self.polynomial_form()
        pivots, minor = (None, cleared.determinant(algorithm)) if algorithm else pivots_and_minor(cleared)
        if not minor or (pivots is not None and len(pivots) < self.nrows()):
            return ring.zero()
        return ring(minor).shift(-sum(power.degree() for power in clearing.diagonal()))

    det = determinant

    @internal
    def polynomial_form(self) -> tuple[SageMatrix, SageMatrix]:
        """Return a diagonal matrix `C` of powers of `D`, and `C M` over the polynomial ring."""
        ring = self.base_ring()
        clearing, entries = identity_matrix(ring, self.nrows()), []
        for i, row in enumerate(listed_rows(self)):
            parts = [entry.polynomial_construction() for entry in row]
            low = min((shift for part, shift in parts if part), default=0)
            clearing[i, i] = ring.one().shift(-low)
            entries += [part.shift(shift - low) if part else part for part, shift in parts]
        return clearing, matrix(ring.polynomial_ring(), self.nrows(), self.ncols(), entries)

    def smith_form(self, transformation: bool = True) -> Any:
        r"""
        Return `\Gamma, U, V` with `\Gamma = U M V`, by Sage's ``smith_form`` over `GF(q)[D]`.

        `U` and `V` are unimodular. Each non-zero diagonal entry of `\Gamma` is monic, has a
        non-zero constant term, and divides the next. Without ``transformation``, return `\Gamma` alone.

        The rows and columns of a large matrix are shortened first, which keeps `U` and `V` small.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["1+D", "1/D", "1+D"], [0, "D", "D"]])
            sage: Gamma, U, V = M.smith_form(); Gamma
            [1  0  0]
            [0  1  0]
            sage: U * M * V == Gamma
            True
        """
        if not transformation:
            diagonal = {(i, i): divisor for i, divisor in enumerate(self.elementary_divisors())}
            return type(self)(matrix(self.base_ring(), *self.dimensions(), diagonal))
        if self.nrows() * self.ncols() <= _DIRECT_SMITH_ENTRIES:
            return self._smith_form_by_sage()
        # Sage's degrees grow quickly with the size, so it is given only the square that shortening leaves.
        left = self._shortening()
        right = (left * self).transpose()._shortening().transpose()
        short = left * self * right
        rank = short.rank()
        square, one = short[:rank, :rank], self._identity(rank)
        gamma, inner_left, inner_right = (
            (one, square.inverse(), one) if square.is_unimodular() else square._smith_form_by_sage()
        )
        return (
            short._changed("set_block", 0, 0, gamma),
            inner_left.block_sum(self._identity(self.nrows() - rank)) * left,
            right * inner_right.block_sum(self._identity(self.ncols() - rank)),
        )

    def _monomial(self, code: int, exponent: int) -> SagePolynomial:
        ring, field = self.base_ring(), self.field()
        return ring(field.map_into(ring.base_ring())(field.element(code))).shift(exponent)

    def _shortening(self) -> LaurentMatrix:
        """A unimodular U such that the rows of U M are as short as can be, begin in frame 0, and have zeros last."""
        rows = Rows(self.field(), self.words(), self.ncols())
        rows.shorten()
        left = addition_matrix(self.field(), self.nrows(), rows.log)
        order = [*rows.by_length().tolist(), *(rows.lengths == 0).nonzero()[0].tolist()]
        return self.with_words([left[row].at(left[row].start - int(rows.starts[row])) for row in order], self.nrows())

    def _smith_form_by_sage(self) -> tuple[LaurentMatrix, LaurentMatrix, LaurentMatrix]:
        ring, kind = self.base_ring(), type(self)
        clearing, cleared = self.polynomial_form()
        if cleared.is_zero():
            return kind(cleared), kind(clearing), self._identity(self.ncols())
        with working("Smith form"):
            gamma, left, right = cleared.smith_form()
        units = identity_matrix(ring, self.nrows())
        for i, divisor in enumerate(gamma.diagonal()):
            if divisor:
                units[i, i] = normalizing_unit(ring(divisor))
        return units * kind(gamma), units * kind(left) * clearing, kind(right)

    def elementary_divisors(self) -> tuple[SagePolynomial, ...]:
        """
        Return the non-zero diagonal entries of the Smith form, as polynomials.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D+D^2", 0], [0, "1+D^2"]]).elementary_divisors()
            (D + 1, D^2 + 1)
        """
        # Shortening the rows and the columns keeps the divisors, and leaves Sage a small square or nothing.
        field, width = self.field(), self.ncols()
        basis = [word.at(0) for word in shortened(field, self.words(), width)]
        square = left_factor(field, basis, width)
        if all(word.length == 1 for word in square):
            return (self.base_ring().polynomial_ring().one(),) * len(square)
        gamma = self.with_words(square, len(square))._smith_form_by_sage()[0]
        return tuple(entry.polynomial_construction()[0] for entry in gamma.diagonal())

    def hermite_form(self, include_zero_rows: bool = True, transformation: bool = False) -> Any:
        """
        Return the Hermite form `H`: the one echelon form that unimodular row operations reach.

        The first non-zero entry of each row is a monic polynomial with a constant term, and the entries
        above it are polynomials of lower degree. So two matrices have the same rows in `H` exactly if
        their rows span the same module. With ``transformation``, return `H` and a `U` with `H = U M`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "1/D"], [0, "D + D^2"]]).hermite_form()
            [1      1]
            [0  1 + D]
        """
        clearing, cleared = self.polynomial_form()
        left = type(self)(hermite_transformation(cleared, self.base_ring())) * clearing
        left = left if include_zero_rows else left[: self.rank()]
        return (left * self, left) if transformation else left * self

    def echelon_form(self, transformation: bool = False, include_zero_rows: bool = True) -> Any:
        """
        Return :meth:`hermite_form`. Sage's ``rref`` gives the echelon form over the rational functions.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "1+D"]]).echelon_form()
            [1  D^-1 + 1]
        """
        return self.hermite_form(include_zero_rows, transformation)

    def echelonize(self) -> None:
        """
        Turn a mutable copy into its :meth:`hermite_form`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = copy(LaurentMatrix([["D", "1+D"]])); M.echelonize(); M
            [1  D^-1 + 1]
        """
        self.set_block(0, 0, self.hermite_form())

    def row_module(self, base_ring: SageRing | None = None) -> Any:
        """
        Return the module that the rows span over the Laurent ring, or over a ``base_ring`` that holds it.

        Sage 9.5 misjudges what lies in a module over a Laurent ring, so there the first is refused.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["D + D^2", 0], [1, 0]])
            sage: M.row_space(GF(2)["D"].fraction_field()).dimension()
            1
        """
        ring = self.base_ring()
        if base_ring not in (None, ring):
            return self.matrix().change_ring(base_ring).row_module()
        if as_fraction(ring.one().shift(-1)) not in ring:
            raise NotImplementedError(
                "this Sage has no sound modules over a Laurent ring; use hermite_form() or solve_left()"
            )
        rows = self.hermite_form(include_zero_rows=False).rows()
        return (ring ** self.ncols()).span(rows, check=False, already_echelonized=True)

    def minpoly(self, var: str = "x") -> SagePolynomial:
        """
        Return the monic polynomial of least degree that is zero at this square matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", 0], [0, "D"]]).minpoly()
            x + D
        """
        ring, power, rows = self.base_ring(), self**0, []
        while True:
            rows.append(power.list())
            kernel = type(self)(matrix(ring, rows)).left_kernel()
            if kernel.nrows():
                return PolynomialRing(ring, var)((kernel * kernel[0, -1].inverse_of_unit()).list())
            power *= self

    def is_unimodular(self) -> bool:
        """
        Return whether the matrix has an inverse over the Laurent ring.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D"]]).is_unimodular(), LaurentMatrix([["1+D"]]).is_unimodular()
            (True, False)
        """
        return self.is_square() and factor_unimodular(self.field(), self.words()) is not None

    is_invertible = is_unit = is_unimodular

    def _factoring(self) -> Factoring:
        factoring = factor_unimodular(self.field(), self.words()) if self.is_square() else None
        if factoring is None:
            raise ValueError("the matrix is not unimodular: it has no inverse over the Laurent ring")
        return factoring

    def inverse(self) -> LaurentMatrix:
        """
        Return the inverse of a unimodular matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "1+D"], [0, 1]]).inverse()
            [D^-1  D^-1 + 1]
            [   0         1]
        """
        additions, monomials = self._factoring()
        undo = matrix(self.base_ring(), self.nrows(), self.nrows())
        for row, (column, scalar, exponent) in enumerate(monomials):
            undo[column, row] = self._monomial(self.field().inv(scalar), -exponent)
        return type(self)(undo) * self.with_words(addition_matrix(self.field(), self.nrows(), additions), self.nrows())

    inverse_of_unit = inverse

    def elementary_factors(self) -> list[LaurentMatrix]:
        """
        Return elementary matrices whose product, in order, is this unimodular matrix.

        Each adds a monomial multiple of one row to another, scales a row by a monomial,
        or swaps two rows.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["1+D", 1], ["D^2", "D"]])
            sage: factors = M.elementary_factors(); prod(factors) == M
            True
        """
        additions, monomials = self._factoring()

        def changed(entries: dict[tuple[int, int], SagePolynomial]) -> LaurentMatrix:
            factor = identity_matrix(self.base_ring(), self.nrows())
            for position, entry in entries.items():
                factor[position] = entry
            return type(self)(factor)

        size = (len(additions) + 2 * self.nrows()) * self.nrows() ** 2
        limits.enforce("the number of entries of the factors", size, limits.COEFFICIENTS)
        factors = [
            changed({(target, source): -self._monomial(scalar, shift)})
            for target, source, scalar, shift in tracked(additions, "elementary factors")
        ]
        units = [self._monomial(scalar, exponent) for _, scalar, exponent in monomials]
        factors += [changed({(row, row): unit}) for row, unit in enumerate(units) if unit != 1]
        columns = [column for column, _, _ in monomials]
        for i in range(len(columns)):
            if (j := columns.index(i)) != i:
                columns[i], columns[j] = columns[j], columns[i]
                factors.append(changed({(i, i): 0, (j, j): 0, (i, j): 1, (j, i): 1}))
        return factors

    def left_kernel(self) -> LaurentMatrix:
        """
        Return a matrix whose rows are a basis, of least degree, of the `v` with `v M = 0`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D"], ["1+D^2"]]).left_kernel()
            [1 + D  1]
        """
        field, height = self.field(), self.nrows()
        columns = shortened(field, self.transpose().words(), height) if height else []
        return self.with_words(annihilator(field, columns, height), height)

    def right_kernel(self) -> LaurentMatrix:
        """
        Return a matrix whose rows, as in Sage, are a basis of the `v` with `M v^t = 0`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "1/D"]]).right_kernel()
            [1  D + D^2]
        """
        return self.transpose().left_kernel()

    kernel = left_kernel_matrix = left_kernel
    right_kernel_matrix = right_kernel

    def solve_right(self, B: SageMatrix, check: bool = True) -> SageMatrix:
        """
        Return an `X` with `M X = B`, for a matrix or a vector ``B``.

        Its entries are Laurent polynomials if there is such a solution, and else rational functions.
        The equation is always checked, whatever ``check`` says.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["1+D", "D"]])
            sage: X = M.solve_right(LaurentMatrix([[1]])); M * X
            [1]
            sage: M[:, 0].solve_right(vector([1]))
            (1/(D + 1))
        """
        if isinstance(B, Vector):
            return self.solve_right(B.column()).column(0)
        if B.nrows() != self.nrows():
            raise ValueError(f"the right-hand side must have {self.nrows()} rows, not {B.nrows()}")
        own, target = self._in_one_ring(B)
        gamma, left, right = own.smith_form()
        divisors, moved = [entry for entry in gamma.diagonal() if entry], left * target
        if not moved[len(divisors) :].is_zero():
            raise ValueError("matrix equation has no solutions")
        quotients = moved[: len(divisors)]._over_fractions()
        for i, divisor in enumerate(divisors):
            quotients.rescale_row(i, ~as_fraction(divisor))
        return self._if_laurent(right[:, : len(divisors)]._over_fractions() * quotients)

    def solve_left(self, B: SageMatrix, check: bool = True) -> SageMatrix:
        """
        Return an `X` with `X M = B`; see :meth:`solve_right`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"]]).solve_left(LaurentMatrix([["1/D", 1]]))
            [D^-1]
        """
        if isinstance(B, Vector):
            return self.transpose().solve_right(B)
        return self.transpose().solve_right(B.transpose()).transpose()
