"""The base of ``LaurentMatrix``: Sage's dense matrix, with arithmetic across rings."""

from __future__ import annotations

import operator
from collections.abc import Callable, Hashable, Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeAlias

from ..support import arguments, limits
from ..support.internal import internal
from ..support.sage_start import (
    ZZ,
    Element,
    FractionField_generic,
    Matrix,
    Matrix_generic_dense,
    MatrixSpace,
    Rings,
    SageObject,
    Vector,
    matrix,
)
from ..support.types import SageMatrix, SagePolynomial, SageRing
from ..values.value import Typeset
from ._matrix_space import LaurentMatrixSpace, laurent_ring_of
from ._polynomial_matrices import as_fraction, product, spanned_frames
from .field import Field, field_of_order, order_of
from .words import Word, from_sage, to_entries

if TYPE_CHECKING:
    from .laurent_matrix import LaurentMatrix

Operation: TypeAlias = Callable[[Any, Any], Any]


def _is_ring_element(value: object) -> bool:
    return isinstance(value, Integral) or (isinstance(value, Element) and value.parent() in Rings())


def _as_matrix(value: SageMatrix) -> SageMatrix:
    return value.row() if isinstance(value, Vector) else value


class MatrixArithmetic(Typeset, Matrix_generic_dense):
    """Results are immutable, and lie in the ring of the left Laurent matrix unless the other's field is larger."""

    # NumPy's integers would else turn the matrix into an array.
    __array_priority__ = 1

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

    def _in_one_ring(self, other: SageMatrix) -> tuple[LaurentMatrix, LaurentMatrix]:
        if other.base_ring() is ZZ:
            return self, self._of_native(other, self.base_ring())
        other = other if isinstance(other, MatrixArithmetic) else type(self)(other)
        ring = (other if other.field().q > self.field().q else self).base_ring()
        return self._in_ring(ring), other._in_ring(ring)

    def _with_scalar(self, scalar: object) -> tuple[LaurentMatrix, SagePolynomial]:
        """This matrix and ``scalar``, which may be text, in one ring."""
        if isinstance(scalar, Integral):
            return self, self.base_ring()(int(scalar))
        is_text = isinstance(scalar, str)
        own, single = self._in_one_ring(type(self)([[scalar]], self.field().q) if is_text else matrix([[scalar]]))
        return own, single[0, 0]

    def _over_fractions(self) -> SageMatrix:
        fractions = self.base_ring().polynomial_ring().fraction_field()
        return matrix(fractions, self.nrows(), self.ncols(), list(map(as_fraction, self.list())))

    def _key(self) -> Hashable:
        return self.ncols(), tuple(tuple(sorted(entry.dict())) for entry in self.list())

    def __hash__(self) -> int:
        # Only a copy can still be changed, and what has been hashed must not be.
        self.set_immutable()
        return hash(self._key())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            other = int(other) if isinstance(other, Integral) else other
            return bool(isinstance(other, int | Element) and self.matrix() == other)
        try:
            left, right = self._in_one_ring(other)
        except (TypeError, ValueError):
            return False
        return bool(left.dimensions() == right.dimensions() and left.list() == right.list())

    def _combined(self, other: object, operation: Operation, is_left: bool = True) -> Any:
        """``operation(self, other)``, or the reverse, for a matrix, vector or scalar."""

        def ordered(own: object, foreign: object) -> Any:
            return operation(own, foreign) if is_left else operation(foreign, own)

        is_scalar = not isinstance(other, Matrix | Vector)
        if is_scalar and not _is_ring_element(other):
            return NotImplemented
        try:
            own, foreign = self._with_scalar(other) if is_scalar else self._in_one_ring(_as_matrix(other))
        except ValueError:  # a denominator
            return self._if_laurent(ordered(self._over_fractions(), other))
        if isinstance(other, Vector):
            return ordered(own.matrix(), foreign.row(0))
        if is_scalar or operation is not operator.mul:
            result = ordered(own.matrix(), foreign if is_scalar else foreign.matrix())
            barred = own if is_scalar or own.subdivisions()[1] else foreign
            return self._of(own.base_ring(), result.dimensions(), result.list(), ([], barred.subdivisions()[1]))
        return own._times(foreign) if is_left else foreign._times(own)

    def _times(self, right: LaurentMatrix) -> LaurentMatrix:
        if self.ncols() != right.nrows():
            raise TypeError(f"cannot multiply a matrix of {self.ncols()} columns by one of {right.nrows()} rows")
        # The bar outlasts row operations, from the left, and square column operations, from the right.
        columns = right.subdivisions()[1] or (self.subdivisions()[1] if right.is_square() else [])
        return self._of(self.base_ring(), (self.nrows(), right.ncols()), product(self, right), ([], columns))

    def __add__(self, other: object) -> LaurentMatrix:
        return self._combined(other, operator.add)

    __radd__ = __add__

    def __sub__(self, other: object) -> LaurentMatrix:
        return self._combined(other, operator.sub)

    def __rsub__(self, other: object) -> LaurentMatrix:
        return self._combined(other, operator.sub, is_left=False)

    def __mul__(self, other: object) -> LaurentMatrix:
        return self._combined(other, operator.mul)

    def __rmul__(self, other: object) -> LaurentMatrix:
        return self._combined(other, operator.mul, is_left=False)

    __matmul__, __rmatmul__ = __mul__, __rmul__

    def __truediv__(self, other: object) -> SageMatrix:
        if not isinstance(other, Integral | Element):
            return NotImplemented
        if isinstance(other, Matrix):
            own, divisor = self._in_one_ring(other)
            return self._if_laurent(own._over_fractions() * divisor._over_fractions().inverse())
        own, divisor = self._with_scalar(other)
        return own * ~as_fraction(divisor)

    def __rtruediv__(self, other: object) -> SageMatrix:
        return other * self._if_laurent(self._over_fractions().inverse())

    def __neg__(self) -> LaurentMatrix:
        return self * -1

    def __pow__(self, exponent: int) -> LaurentMatrix:
        power = arguments.integer(exponent, "the exponent")
        if power >= 0 and not self.is_square():
            raise ArithmeticError(f"only a square matrix has powers, and this one is {self.nrows()} x {self.ncols()}")
        base, result = self if power >= 0 else self.inverse(), self._identity(self.nrows())
        for digit in f"{abs(power):b}":
            frames = 2 * spanned_frames(result) + spanned_frames(base)
            limits.enforce("the number of frames that the power may span", frames, limits.DELAY)
            limits.enforce("the number of coefficients", frames * self.nrows() ** 2, limits.COEFFICIENTS)
            result = result._times(result) if digit == "0" else result._times(result)._times(base)
        return result

    def __invert__(self) -> LaurentMatrix:
        return self.inverse()

    def _identity(self, size: int) -> LaurentMatrix:
        return self._of_native(MatrixSpace(self.base_ring(), size).one(), self.base_ring())

    # Sage's matrices print by their own rules, and never ask ``_repr_``.
    __repr__ = SageObject.__repr__

    def __str__(self) -> str:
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
