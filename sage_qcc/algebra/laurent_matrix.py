"""Matrices over GF(q)[D, 1/D]."""

from __future__ import annotations

import builtins
import math
import operator
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from numbers import Integral
from typing import Any

from ..drawing.fitting import matrix_document
from ..drawing.matrices import Cells, matrix_latex, matrix_text
from ..drawing.widths import COLUMN_WIDTH
from ..errors import FormatError
from ..formats.record import Data, Record, stored_as
from ..support import arguments, limits
from ..support.internal import internal
from ..support.progress import tracked
from ..support.sage_start import (
    Element,
    FractionField_generic,
    LaurentPolynomialRing,
    LaurentPolynomialRing_univariate,
    Matrix,
    Matrix_generic_dense,
    MatrixSpace,
    SageObject,
    Vector,
    matrix,
)
from ..support.types import SageMatrix, SagePolynomial, SageRing
from ..values.value import Typeset
from . import _normal_forms
from ._matrix_arithmetic import (
    as_fraction,
    combined,
    in_one_ring,
    listed_rows,
    natives,
    over_fractions,
    power,
    with_scalar,
)
from ._matrix_space import LaurentMatrixSpace, laurent_ring_of
from .field import Field, field_of_order, order_of
from .kernel import annihilator
from .matrix_input import read_matrix
from .polynomial_text import written
from .records import read_field, read_own_field, read_words, write_own_field, write_words
from .rows import factor_unimodular, shortened
from .words import Word, extent, from_sage, to_entries


@stored_as("matrix")
class LaurentMatrix(Typeset, Matrix_generic_dense):
    r"""
    An immutable Sage matrix of Laurent polynomials over a finite field.

    It has all the methods of Sage's matrices. Those that can fail over a Laurent ring, such as
    :meth:`smith_form`, :meth:`rank` and the kernels, are replaced. It mixes freely with matrices over
    `GF(q)`, `GF(q)[D]` and the integers. As usual in Sage, ``copy(M)`` can be changed in place;
    taking its hash makes it immutable again.

    ``S * gate``, ``S * circuit`` and ``S * clifford`` act on the rows `(X | Z)` of a stabilizer matrix.

    INPUT:

    - ``entries`` -- a Sage matrix, or rows of polynomials or of strings
    - ``q`` -- the order of the field (default: that of the entries, or 2)
    - ``packed``, ``octal`` -- how to read strings of digits, as for :class:`QuantumConvolutionalCode`

    EXAMPLES::

        sage: from sage_qcc import *
        sage: M = LaurentMatrix([["1+D", "1/D"], [0, "D^2"]]); M
        [1 + D  D^-1]
        [    0   D^2]
        sage: R.<D> = GF(2)[]
        sage: matrix(R, [[D, 1]]) * M
        [D + D^2  1 + D^2]
        sage: M.det(), M.trace()
        (D^2 + D^3, 1 + D + D^2)
    """

    # NumPy's integers would else turn the matrix into an array.
    __array_priority__ = 1

    def __new__(
        cls, entries: object, q: int | None = None, *, packed: bool | None = None, octal: builtins.str | None = None
    ) -> LaurentMatrix:
        # Sage fixes a matrix's size as it allocates it, so the input is read here.
        if isinstance(entries, LaurentMatrixSpace):
            return Matrix_generic_dense.__new__(cls, entries)
        if isinstance(entries, Matrix) and packed is None and octal is None and not entries.base_ring().is_field():
            # The user's own field and variable are kept, so that results mix with their objects.
            own = laurent_ring_of(entries.base_ring())
            if own is not None and q in (None, own.base_ring().order()):
                return cls._of_native(entries, own)
        native = read_matrix(entries, q, packed=packed, octal=octal)
        lines = (entries if isinstance(entries, Matrix) else native).subdivisions()
        return cls._of(native.base_ring(), native.dimensions(), native.list(), lines)

    def __init__(
        self, entries: object, q: int | None = None, *, packed: bool | None = None, octal: builtins.str | None = None
    ) -> None:
        """All is done in ``__new__``."""

    @classmethod
    def _mutable(cls, space: LaurentMatrixSpace, entries: object, coerce: bool = False) -> LaurentMatrix:
        result = Matrix_generic_dense.__new__(cls, space)
        Matrix_generic_dense.__init__(result, space, entries, None, coerce)
        return result

    @classmethod
    def _of(
        cls, ring: SageRing, shape: tuple[int, int], entries: list[SagePolynomial], lines: object = None
    ) -> LaurentMatrix:
        """The immutable matrix with these elements of ``ring``, and these lines between its rows and columns."""
        result = cls._mutable(LaurentMatrixSpace(cls, ring, int(shape[0]), int(shape[1])), entries)
        if lines:
            result.subdivide(lines)
        result.set_immutable()
        return result

    @classmethod
    def _of_native(cls, native: SageMatrix, ring: SageRing) -> LaurentMatrix:
        return cls._of(ring, native.dimensions(), [ring(entry) for entry in native.list()], native.subdivisions())

    @classmethod
    def _if_laurent(cls, native: SageMatrix) -> SageMatrix:
        """``native`` as a Laurent matrix if its entries are Laurent polynomials, and as it is if not."""
        ring = native.base_ring()
        if not isinstance(ring, FractionField_generic):
            laurent = laurent_ring_of(ring)
            return native if laurent is None or ring.is_field() else cls._of_native(native, laurent)
        laurent, fractions = laurent_ring_of(ring.ring()), native.list()
        if laurent is None or not all(laurent(entry.denominator()).is_unit() for entry in fractions):
            return native
        entries = [laurent(entry.numerator()) * laurent(entry.denominator()).inverse_of_unit() for entry in fractions]
        return cls._of(laurent, native.dimensions(), entries, native.subdivisions())

    def _with_columns_of(self, model: SageMatrix) -> LaurentMatrix:
        """This matrix with the bar of ``model``, and any other lines between its columns."""
        return self._of(self.base_ring(), self.dimensions(), self.list(), ([], model.subdivisions()[1]))

    def _in_ring(self, ring: SageRing) -> LaurentMatrix:
        """The same matrix over another Laurent ring, whose field is a copy of this one or an extension."""
        if ring is self.base_ring():
            return self
        field, polynomials = field_of_order(order_of(ring.base_ring())), ring.polynomial_ring()
        forth, back = field.embedding(self.base_ring().base_ring()), field.map_into(ring.base_ring())

        def moved(entry: SagePolynomial) -> SagePolynomial:
            part, shift = entry.polynomial_construction()
            return ring(polynomials([back(forth(c)) for c in part.list()])).shift(shift) if part else ring.zero()

        return self._of(ring, self.dimensions(), list(map(moved, self.list())), self.subdivisions())

    def __hash__(self) -> int:
        # Only a copy can still be changed, and what has been hashed must not be.
        self.set_immutable()
        # Equality ignores the name of the variable, and Sage's hash does not, so it is taken over the standard ring.
        return hash(self._in_ring(self.field().laurent).matrix())

    def __getattr__(self, name: builtins.str) -> Any:
        # Some methods of Sage's matrices, such as ``is_idempotent``, come from the category of their space.
        if name.startswith("_") or not hasattr(self.parent().native().category().element_class, name):
            raise AttributeError(f"'LaurentMatrix' object has no attribute {name!r}")
        return getattr(self.matrix(), name)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            other = int(other) if isinstance(other, Integral) else other
            return bool(isinstance(other, int | Element) and self.matrix() == other)
        try:
            left, right = in_one_ring(self, other)
        except (TypeError, ValueError):
            return False
        return bool(left.dimensions() == right.dimensions() and left.list() == right.list())

    def __add__(self, other: object) -> LaurentMatrix:
        return combined(self, other, operator.add)

    __radd__ = __add__

    def __sub__(self, other: object) -> LaurentMatrix:
        return combined(self, other, operator.sub)

    def __rsub__(self, other: object) -> LaurentMatrix:
        return combined(self, other, operator.sub, is_left=False)

    def __mul__(self, other: object) -> LaurentMatrix:
        return combined(self, other, operator.mul)

    def __rmul__(self, other: object) -> LaurentMatrix:
        return combined(self, other, operator.mul, is_left=False)

    __matmul__, __rmatmul__ = __mul__, __rmul__

    def __truediv__(self, other: object) -> SageMatrix:
        if not isinstance(other, Integral | Element):
            return NotImplemented
        if isinstance(other, Matrix):
            own, divisor = in_one_ring(self, other)
            return self._if_laurent(over_fractions(own) * over_fractions(divisor).inverse())
        own, divisor = with_scalar(self, other)
        return own * ~as_fraction(divisor)

    def __rtruediv__(self, other: object) -> SageMatrix:
        return other * self._if_laurent(over_fractions(self).inverse())

    def __neg__(self) -> LaurentMatrix:
        return self * -1

    def __pow__(self, exponent: int) -> LaurentMatrix:
        return power(self, exponent)

    def __invert__(self) -> LaurentMatrix:
        return self.inverse()

    def _identity(self, size: int) -> LaurentMatrix:
        return self._of_native(MatrixSpace(self.base_ring(), size).one(), self.base_ring())

    # Sage's matrices print by their own rules, and never ask ``_repr_``.
    __repr__ = SageObject.__repr__

    def __str__(self) -> builtins.str:
        return repr(self)

    def _matrix_(self, ring: SageRing | None = None) -> SageMatrix:
        return self.matrix() if ring is None else self.matrix().change_ring(ring)

    def _test_category(self, **options: object) -> None:
        # Sage's test wants a class that the category makes anew; the category's methods are found without it.
        SageObject._test_category(self, **options)

    @internal
    def matrix_space(self, nrows: int | None = None, ncols: int | None = None, sparse: bool | None = None) -> Any:
        """Return the parent of matrices like this one. Sage's own methods make their results in it."""
        shape = int(self.nrows() if nrows is None else nrows), int(self.ncols() if ncols is None else ncols)
        if sparse:
            return MatrixSpace(self.base_ring(), *shape, sparse=True)
        return LaurentMatrixSpace(type(self), self.base_ring(), *shape)

    @internal
    def new_matrix(
        self,
        nrows: int | None = None,
        ncols: int | None = None,
        entries: object = None,
        coerce: bool = True,
        copy: bool = True,
        sparse: bool | None = None,
    ) -> SageMatrix:
        """Return a mutable matrix in :meth:`matrix_space`."""
        return self.matrix_space(nrows, ncols, sparse)(entries, coerce=coerce)

    @classmethod
    @internal
    def from_words(cls, field: Field, words: Sequence[Word], width: int) -> LaurentMatrix:
        """Return the matrix with these rows."""
        return cls._of(field.laurent, (len(words), width), to_entries(field, words))

    @internal
    def with_words(self, words: Sequence[Word], width: int) -> LaurentMatrix:
        """Return the matrix with these rows, over the ring of this one."""
        return self.from_words(self.field(), words, width)._in_ring(self.base_ring())

    @internal
    def words(self) -> list[Word]:
        """Return the rows as arrays of coefficients."""
        return from_sage(self.field(), self)

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(q)` on arrays."""
        return self.parent().field

    def matrix(self) -> SageMatrix:
        """
        Return the same entries in Sage's generic matrix class, immutable and without a bar.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "1/D"]]).matrix().parent()
            Full MatrixSpace of 1 by 2 dense matrices over Univariate Laurent Polynomial Ring in D over ...
        """
        native = self.parent().native()(self.list(), coerce=False)
        native.set_immutable()
        return native

    def _record_(self) -> Data:
        ring, (rows, columns) = self.base_ring(), self.subdivisions()
        names = {"variable": ring.variable_name(), "field": write_own_field(ring.base_ring())}
        lines = {"subdivisions": {"rows": rows, "columns": columns}} if rows or columns else {}
        return {"q": self.field().q, "columns": self.ncols(), "rows": write_words(self.words())} | names | lines

    @classmethod
    def _from_record_(cls, record: Record) -> LaurentMatrix:
        field = read_field(record)
        width = arguments.integer(record.integer("columns", 0), "the width", limit=limits.COEFFICIENTS)
        ring = LaurentPolynomialRing(read_own_field(record, field), record.text("variable"))
        plain = cls.from_words(field, read_words(record, "rows", field, width), width)._in_ring(ring)
        if "subdivisions" not in record.keys():  # noqa: SIM118
            return plain
        lines = tuple(record.record("subdivisions").get(key, list) for key in ("rows", "columns"))
        for places, size in zip(lines, plain.dimensions(), strict=True):
            if not all(type(place) is int and 0 <= place <= size for place in places):
                raise FormatError("the file is damaged: a subdivision lies outside the matrix")
        return plain._changed("subdivide", lines)

    def _written_entries(self, latex: bool) -> list[list[builtins.str]]:
        return [[written(entry, latex) for entry in row] for row in listed_rows(self)]

    @internal
    def cells(self) -> Cells:
        """Return the matrix as the subpackage ``drawing`` takes it."""
        return Cells(self.nrows(), self.ncols(), self.field().q, self._written_entries)

    def _repr_(self) -> builtins.str:
        return matrix_text(self.cells(), halves=self._has_bar())

    def _has_bar(self) -> bool:
        return [2 * place for place in self.subdivisions()[1]] == [self.ncols()]

    def _latex_(self) -> builtins.str:
        return matrix_latex(self.cells(), halves=self._has_bar())

    def __getitem__(self, index: object) -> Any:
        part = super().__getitem__(index)
        if not isinstance(part, Matrix):
            return part
        has_all_columns = not isinstance(index, tuple) or (isinstance(index[1], slice) and index[1] == slice(None))
        return part._with_columns_of(self if has_all_columns else part)

    def __call__(self, *args: object, **values: object) -> SageMatrix:
        return self.subs(*args, **values)

    def _at(self, value: object) -> SageMatrix:
        # The inverse of an integer would be a rational number.
        point = self.base_ring().base_ring()(value) if isinstance(value, Integral) else value
        return self.apply_map(lambda entry: entry(point))

    def _changed(self, name: builtins.str, *args: object, **options: object) -> LaurentMatrix:
        """A copy after Sage's method ``name``. The inherited ``with_`` methods refuse an immutable matrix."""
        result = copy(self)
        getattr(result, name)(*args, **options)
        result.set_immutable()
        return result

    def with_bar(self) -> LaurentMatrix:
        """
        Return this matrix as `(X | Z)`, with a bar between its halves.

        The bar is a subdivision in Sage's sense. It shows in text and in LaTeX,
        it outlasts gates and row operations, and equality ignores it. The matrices of a code have it already.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: S = LaurentMatrix([[1, "D", 0, 1]]).with_bar(); S
            [1  D | 0  1]
            sage: S.subdivision(0, 1)
            [0  1]
        """
        if self.ncols() % 2:
            raise ValueError(f"a matrix (X | Z) has an even number of columns, not {self.ncols()}")
        return self._of(self.base_ring(), self.dimensions(), self.list(), ([], [self.ncols() // 2]))

    def transpose(self) -> LaurentMatrix:
        """
        Return the transpose.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1], ["D"]]).transpose()
            [1  D]
        """
        result = super().transpose()
        result.set_immutable()
        return result

    def stack(self, bottom: SageMatrix, subdivide: bool = False) -> LaurentMatrix:
        """
        Return this matrix above ``bottom``, a matrix or a vector.

        The result is mutable, as Sage's ``block_matrix`` needs it to be.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"]]).stack(matrix(GF(2), [[0, 1]]))
            [1  D]
            [0  1]
        """
        bottom = bottom.row() if isinstance(bottom, Vector) else bottom
        top, below = natives(self, bottom)
        result = top.stack(below)
        result.subdivide([self.nrows()] if subdivide else [], self.subdivisions()[1] or bottom.subdivisions()[1])
        return copy(self._if_laurent(result))

    def augment(self, right: SageMatrix, subdivide: bool = False) -> LaurentMatrix:
        """
        Return this matrix followed by the columns of ``right``, a matrix or a vector.

        With ``subdivide``, a bar stands between the two. As for :meth:`stack`, the result is mutable.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: X, Z = LaurentMatrix([[1, "D"]]), LaurentMatrix([["D", 1]])
            sage: print(X.augment(Z, subdivide=True).str())
            [1 D|D 1]
        """
        left, right = natives(self, right.column() if isinstance(right, Vector) else right)
        return copy(self._if_laurent(left.augment(right, subdivide)))

    def matrix_from_rows(self, rows: Iterable[int]) -> LaurentMatrix:
        """
        Return the matrix of these rows, in this order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, 0], ["D", 1]]).matrix_from_rows([1])
            [D  1]
        """
        return super().matrix_from_rows(rows)._with_columns_of(self)

    def change_ring(self, ring: SageRing) -> SageMatrix:
        """
        Return a mutable copy over ``ring``, which is a Laurent matrix again if that is a Laurent ring.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "1/D"]]).change_ring(GF(2)["D"].fraction_field())
            [  1 1/D]
        """
        result = copy(self.matrix().change_ring(ring))
        result.subdivide(self.subdivisions())
        return copy(self._if_laurent(result)) if isinstance(ring, LaurentPolynomialRing_univariate) else result

    def base_extend(self, R: SageRing) -> SageMatrix:
        """
        Return :meth:`change_ring`, for a ring that holds the entries.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D"]]).base_extend(LaurentPolynomialRing(GF(4, "w"), "D")).base_ring().base_ring()
            Finite Field in w of size 2^2
        """
        return self.change_ring(self.matrix().base_extend(R).base_ring())

    def mod(self, p: object) -> SageMatrix:
        """
        Return the matrix over `GF(q)[D]/(p)`, for a Laurent polynomial or an ideal, less its factors `D`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1/D", "1+D^3"]]).mod("1+D+D^2")
            [Dbar + 1        0]
        """
        return _normal_forms.modulo(self, p if isinstance(p, list | tuple) else p.gens() if hasattr(p, "gens") else [p])

    def subs(self, *args: Any, **values: object) -> SageMatrix:
        """
        Substitute for the variable. The result is a Laurent matrix if it still has one.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["1+D", "1/D"]]); D = M.base_ring().gen()
            sage: M.subs(D=1/D)
            [D^-1 + 1  D]
            sage: M.subs(D=1).parent()
            Full MatrixSpace of 1 by 2 dense matrices over Finite Field of size 2
        """
        if len(args) > 1:
            raise TypeError(f"the entries have one variable, so they take one value, not {len(args)}")
        if args and not isinstance(args[0], dict):
            return self._at(args[0])
        named = {str(variable): value for variable, value in dict(*args, **values).items()}
        name = self.base_ring().variable_name()
        return self._at(named[name]) if name in named else self

    substitute = subs

    def apply_map(self, phi: Callable[[SagePolynomial], object], *args: object, **options: object) -> SageMatrix:
        """
        Apply ``phi`` to each entry. The result is a Laurent matrix if the values are Laurent polynomials.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "1/D"]]).apply_map(lambda entry: entry^2)
            [1 + D^2  D^-2]
        """
        result = copy(self.matrix().apply_map(phi, *args, **options))
        result.subdivide(self.subdivisions())
        return self._if_laurent(result)

    def with_added_multiple_of_row(self, i: int, j: int, s: object, *args: int, **options: int) -> LaurentMatrix:
        """
        Return the matrix with ``s`` times row ``j`` added to row ``i``; ``s`` is a polynomial or its text.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"], ["D^2", 0]]).with_added_multiple_of_row(1, 0, "D^2")
            [1    D]
            [0  D^3]
        """
        own, scalar = with_scalar(self, s)
        return own._changed("add_multiple_of_row", i, j, scalar, *args, **options)

    def with_rescaled_row(self, i: int, s: object, *args: int, **options: int) -> LaurentMatrix:
        """
        Return the matrix with row ``i`` multiplied by ``s``, a polynomial or its text.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "D^2"]]).with_rescaled_row(0, "1/D")
            [1  D]
        """
        own, scalar = with_scalar(self, s)
        return own._changed("rescale_row", i, scalar, *args, **options)

    def with_swapped_rows(self, r1: int, r2: int) -> LaurentMatrix:
        """
        Return the matrix with two rows exchanged.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1], ["D"]]).with_swapped_rows(0, 1)
            [D]
            [1]
        """
        return self._changed("swap_rows", r1, r2)

    def with_row_set_to_multiple_of_row(self, i: int, j: int, s: object) -> LaurentMatrix:
        """
        Return the matrix with row ``i`` replaced by ``s`` times row ``j``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[0], [1]]).with_row_set_to_multiple_of_row(0, 1, "D")
            [D]
            [1]
        """
        own, scalar = with_scalar(self, s)
        return own._changed("set_row_to_multiple_of_row", i, j, scalar)

    def with_added_multiple_of_column(self, i: int, j: int, s: object, *args: int, **options: int) -> LaurentMatrix:
        """
        Return the matrix with ``s`` times column ``j`` added to column ``i``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, 1]]).with_added_multiple_of_column(0, 1, "D")
            [1 + D  1]
        """
        own, scalar = with_scalar(self, s)
        return own._changed("add_multiple_of_column", i, j, scalar, *args, **options)

    def with_rescaled_col(self, i: int, s: object, *args: int, **options: int) -> LaurentMatrix:
        """
        Return the matrix with column ``i`` multiplied by ``s``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, 1]]).with_rescaled_col(0, "D")
            [D  1]
        """
        own, scalar = with_scalar(self, s)
        return own._changed("rescale_col", i, scalar, *args, **options)

    def with_swapped_columns(self, c1: int, c2: int) -> LaurentMatrix:
        """
        Return the matrix with two columns exchanged.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"]]).with_swapped_columns(0, 1)
            [D  1]
        """
        return self._changed("swap_columns", c1, c2)

    def with_col_set_to_multiple_of_col(self, i: int, j: int, s: object) -> LaurentMatrix:
        """
        Return the matrix with column ``i`` replaced by ``s`` times column ``j``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[0, 1]]).with_col_set_to_multiple_of_col(0, 1, "D")
            [D  1]
        """
        own, scalar = with_scalar(self, s)
        return own._changed("set_col_to_multiple_of_col", i, j, scalar)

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
        return _normal_forms.pivots_and_minor(self.polynomial_form()[1])[0]

    def determinant(self, algorithm: builtins.str | None = None) -> SagePolynomial:
        """
        Return the determinant.

        ALGORITHM: Bareiss's elimination over `GF(q)[D]`, or Sage's method if an ``algorithm`` is given.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "1/D"], [1, "D"]]).det()
            D^-1 + D + D^2
        """
        return _normal_forms.determinant(self, algorithm)

    det = determinant

    @internal
    def polynomial_form(self) -> tuple[SageMatrix, SageMatrix]:
        """Return a diagonal matrix `C` of powers of `D`, and `C M` over the polynomial ring."""
        return _normal_forms.polynomial_form(self)

    def smith_form(self, transformation: bool = True, integral: object = None, exact: bool = True) -> Any:
        r"""
        Return the Smith form `\Gamma = U M V`. ``integral`` and ``exact`` change nothing over this ring.

        OUTPUT: `\Gamma, U, V`, or without ``transformation`` `\Gamma` alone. `U` and `V` are unimodular. Each
        non-zero diagonal entry of `\Gamma` is monic, has a non-zero constant term, and divides the next.

        ALGORITHM: Sage's ``smith_form`` over `GF(q)[D]`. The rows and columns of a large matrix are
        shortened first, which keeps `U` and `V` small.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["1+D", "1/D", "1+D"], [0, "D", "D"]])
            sage: Gamma, U, V = M.smith_form(); Gamma
            [1  0  0]
            [0  1  0]
            sage: U * M * V == Gamma
            True
        """
        return _normal_forms.smith_form(self, transformation)

    def elementary_divisors(self, algorithm: builtins.str | None = None) -> tuple[SagePolynomial, ...]:
        """
        Return the non-zero diagonal entries of the Smith form, as polynomials.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D+D^2", 0], [0, "1+D^2"]]).elementary_divisors()
            (D + 1, D^2 + 1)
        """
        return _normal_forms.elementary_divisors(self)

    def fitting_ideal(self, i: int) -> Any:
        """
        Return the ideal of the minors whose size is ``i`` less than the number of columns.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", 0], [0, "D+D^2"]]).fitting_ideal(0).gens()
            (1 + D^2,)
        """
        ring, size = self.base_ring(), max(self.ncols() - arguments.integer(i, "i"), 0)
        if size == 1 and self:
            return ring.ideal([entry for entry in self.list() if entry])
        divisors = self.elementary_divisors()
        return ring.ideal([ring(math.prod(divisors[:size]) if size <= len(divisors) else 0)])

    def hermite_form(self, include_zero_rows: bool = True, transformation: bool = False) -> Any:
        """
        Return the Hermite form `H`: the one echelon form that unimodular row operations reach.

        OUTPUT: The first non-zero entry of each row is a monic polynomial with a constant term, and the entries
        above it are polynomials of lower degree. So two matrices have the same rows in `H` exactly if
        their rows span the same module. With ``transformation``, return `H` and a `U` with `H = U M`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "1/D"], [0, "D + D^2"]]).hermite_form()
            [1      1]
            [0  1 + D]
        """
        clearing, cleared = self.polynomial_form()
        left = type(self)(_normal_forms.hermite_transformation(cleared, self.base_ring())) * clearing
        left = left if include_zero_rows else left[: self.rank()]
        return (left * self, left) if transformation else left * self

    def echelon_form(
        self,
        transformation: bool | builtins.str = False,
        include_zero_rows: bool = True,
        *,
        algorithm: builtins.str = "default",
        cutoff: int = 0,
    ) -> Any:
        """
        Return :meth:`hermite_form`. Sage's ``rref`` gives the echelon form over the rational functions.

        As in Sage over a ring, ``algorithm`` and ``cutoff`` change nothing; they may also stand first.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "1+D"]]).echelon_form()
            [1  D^-1 + 1]
        """
        if isinstance(transformation, str):
            return self.hermite_form()
        return self.hermite_form(include_zero_rows, transformation)

    def echelonize(
        self, algorithm: builtins.str = "default", cutoff: int = 0, *, transformation: bool = False
    ) -> LaurentMatrix | None:
        """
        Turn a mutable copy into its :meth:`hermite_form`; with ``transformation``, return the `U` that does it.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = copy(LaurentMatrix([["D", "1+D"]])); M.echelonize(); M
            [1  D^-1 + 1]
        """
        form, left = self.hermite_form(transformation=True)
        self.set_block(0, 0, form)
        return left if transformation else None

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

    def minpoly(self, var: builtins.str = "x", **options: object) -> SagePolynomial:
        """
        Return the monic polynomial of least degree that is zero at this square matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", 0], [0, "D"]]).minpoly()
            x + D
        """
        return _normal_forms.minpoly(self, var)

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

    def inverse(self, algorithm: builtins.str | None = None) -> LaurentMatrix:
        """
        Return the inverse of a unimodular matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", "1+D"], [0, 1]]).inverse()
            [D^-1  D^-1 + 1]
            [   0         1]
        """
        return _normal_forms.inverse(self)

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
        return _normal_forms.elementary_factors(self)

    def left_kernel(self, algorithm: builtins.str | None = None, basis: builtins.str = "computed") -> LaurentMatrix:
        """
        Return the `v` with `v M = 0`.

        OUTPUT: a matrix, where Sage has a module. Its rows are a basis of least degree, or with
        ``basis="echelon"`` the basis in :meth:`hermite_form`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D"], ["1+D^2"]]).left_kernel()
            [1 + D  1]
        """
        if basis not in ("computed", "default", "echelon"):
            raise ValueError(f'the basis must be "computed" or "echelon", not {arguments.excerpt(basis)}')
        field, height = self.field(), self.nrows()
        columns = shortened(field, self.transpose().words(), height) if height else []
        kernel = self.with_words(annihilator(field, columns, height), height)
        return kernel.hermite_form() if basis == "echelon" else kernel

    def right_kernel(self, algorithm: builtins.str | None = None, basis: builtins.str = "computed") -> LaurentMatrix:
        """
        Return a matrix whose rows, as in Sage, are a basis of the `v` with `M v^t = 0`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "1/D"]]).right_kernel()
            [1  D + D^2]
        """
        return self.transpose().left_kernel(algorithm, basis)

    kernel = left_kernel_matrix = left_kernel
    right_kernel_matrix = right_kernel

    def kernel_on(self, V: Any, poly: SagePolynomial | None = None, check: bool = True) -> Any:
        """
        Return the module of the `v` in ``V`` with `v M = 0`, or with ``v * poly(M) == 0``; see :meth:`row_module`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"], [1, "D"]]).kernel_on(GF(2)["D"].fraction_field()^2).basis_matrix()
            [1 1]
        """
        if V.base_ring().is_field():
            return self.change_ring(V.base_ring()).kernel_on(V, poly, check)
        rows = type(self)(V.basis_matrix())
        return ((rows * (self if poly is None else poly(self.matrix()))).left_kernel() * rows).row_module()

    def decomposition(self, *args: object, **options: object) -> Any:
        """
        Return Sage's decomposition into invariant modules, which needs Singular.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D", 1], [1, 0]]).decomposition()  # not tested
        """
        return self.matrix().decomposition(*args, **options)

    def solve_right(self, B: SageMatrix, check: bool = True, *, extend: bool = True) -> SageMatrix:
        """
        Return an `X` with `M X = B`, for a matrix or a vector ``B``.

        OUTPUT: Its entries are Laurent polynomials if there is such a solution, and else, if ``extend`` allows it,
        rational functions. The equation is always checked, whatever ``check`` says.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: M = LaurentMatrix([["1+D", "D"]])
            sage: X = M.solve_right(LaurentMatrix([[1]])); M * X
            [1]
            sage: M[:, 0].solve_right(vector([1]))
            (1/(D + 1))
        """
        if isinstance(B, Vector):
            return self.solve_right(B.column(), extend=extend).column(0)
        solution = _normal_forms.solve_right(self, B)
        if not (extend or isinstance(solution, LaurentMatrix)):
            raise ValueError("matrix equation has no solutions over the Laurent ring")
        return solution

    def solve_left(self, B: SageMatrix, check: bool = True, *, extend: bool = True) -> SageMatrix:
        """
        Return an `X` with `X M = B`; see :meth:`solve_right`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([[1, "D"]]).solve_left(LaurentMatrix([["1/D", 1]]))
            [D^-1]
        """
        if isinstance(B, Vector):
            return self.transpose().solve_right(B, extend=extend)
        return self.transpose().solve_right(B.transpose(), extend=extend).transpose()

    def latex(self, width: float = COLUMN_WIDTH) -> builtins.str:
        """
        Return the whole matrix as LaTeX for a document, broken so that it fits ``width`` points.

        The default is one column of a two-column page. ``latex(M)`` gives one array, however wide.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: "{ccc|ccc}" in LaurentMatrix([[1, "D", 1, 0, "D", 0]]).with_bar().latex()
            True
        """
        return matrix_document(self.cells(), width, self._has_bar())

    def str(self, rep_mapping: object = None, *args: Any, **options: Any) -> builtins.str:
        """
        Return all entries as text, however many, with the bar. The options are those of Sage's method.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(LaurentMatrix([["1+D", 1, 0, "D"]]).with_bar().str())
            [1 + D     1|    0     D]
        """
        return super().str(rep_mapping, *args, **options)

    def adjoint(self) -> LaurentMatrix:
        """
        Return `M(1/D)^t`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D"], ["D^2"]]).adjoint()
            [D^-1 + 1  D^-2]
        """
        reflected = [Word(1 - word.stop, word.frames[::-1]) for word in self.words()]
        return self.with_words(reflected, self.ncols()).transpose()

    def valuation(self) -> int:
        """
        Return the least exponent of `D` in the matrix; 0 for a zero matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D^3", "1/D"]]).valuation()
            -1
        """
        return extent(self.words())[0]

    def degree(self) -> int:
        """
        Return the greatest exponent of `D` in the matrix; -1 for a zero matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["D^3", "1/D"]]).degree()
            3
        """
        return extent(self.words())[1] - 1

    def coefficients(self) -> list[SageMatrix]:
        r"""
        Return the constant matrices `G_0, G_1, \ldots` with `M = \sum_i G_i D^i`.

        If negative powers occur, the list begins at :meth:`valuation`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "D^2"]]).coefficients()
            [[1 0], [1 0], [0 1]]
        """
        base, entries = self.base_ring().base_ring(), self.list()
        powers = range(min(self.valuation(), 0), max(self.degree(), 0) + 1)
        limits.enforce("the number of coefficients", len(powers) * len(entries), limits.COEFFICIENTS)
        return [
            matrix(base, self.nrows(), self.ncols(), [entry[power] for entry in entries])
            for power in tracked(powers, "coefficients")
        ]

    def band_matrix(self, frames: int) -> SageMatrix:
        r"""
        Return the first ``frames`` block rows of the paper's semi-infinite band matrix.

        Block row `t` holds :meth:`coefficients` `G_0, \ldots, G_m` from block column `t` on.
        No row is cut off, so there are ``frames`` `+\,m` block columns.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: LaurentMatrix([["1+D", "D"]]).band_matrix(2)
            [1 0 1 1 0 0]
            [0 0 1 0 1 1]
        """
        frames = arguments.integer(frames, "the number of frames", 1)
        blocks = self.coefficients()
        height, width = frames * self.nrows(), (frames + len(blocks) - 1) * self.ncols()
        limits.enforce("the number of entries", height * width, limits.COEFFICIENTS)
        band = matrix(self.base_ring().base_ring(), height, width)
        for t in tracked(range(frames), "band matrix, frames"):
            for i, block in enumerate(blocks):
                band.set_block(t * self.nrows(), (t + i) * self.ncols(), block)
        return band
