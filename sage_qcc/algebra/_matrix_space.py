"""The parent of Laurent matrices, through which Sage's coercion model reaches them."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from ..support.sage_start import (
    ZZ,
    Action,
    LaurentPolynomialRing,
    LaurentPolynomialRing_univariate,
    Matrix,
    MatrixSpace,
    Modules,
    Parent,
    PolynomialRing_commutative,
    UniqueRepresentation,
)
from ..support.types import SageRing
from .field import field_of_order, order_of

if TYPE_CHECKING:
    from .laurent_matrix import LaurentMatrix

_REFLECTED = {
    operator.add: "__radd__",
    operator.sub: "__rsub__",
    operator.mul: "__rmul__",
    operator.matmul: "__rmatmul__",
    operator.truediv: "__rtruediv__",
}


def laurent_ring_of(ring: SageRing) -> SageRing | None:
    """The Laurent ring that holds a finite field, or polynomials over one; the variable keeps its name."""
    is_polynomial = isinstance(ring, PolynomialRing_commutative | LaurentPolynomialRing_univariate)
    base = ring.base_ring() if is_polynomial else ring
    try:
        order_of(base)
    except TypeError:
        return None
    return LaurentPolynomialRing(base, ring.variable_name() if is_polynomial else "D")


class _Reflection(Action):
    """Hands ``other * matrix`` and the like to the matrix, as Python does for objects that are not Sage's."""

    def _act_(self, other: object, matrix: LaurentMatrix) -> object:
        return getattr(matrix, _REFLECTED[self.operation()])(other)


class LaurentMatrixSpace(UniqueRepresentation, Parent):
    """
    The Laurent matrices of one size over one ring. What is not defined here comes from Sage's ``MatrixSpace``.

    It is no subclass of that. Sage multiplies the elements of two such spaces itself, and fails an
    assertion if they are of different classes.
    """

    def __init__(self, matrix_class: type[LaurentMatrix], ring: SageRing, nrows: int, ncols: int) -> None:
        self._class, self._shape = matrix_class, (nrows, ncols)
        self.field = field_of_order(order_of(ring.base_ring()))
        Parent.__init__(self, base=ring, category=Modules(ring))

    def _repr_(self) -> str:
        return f"Space of {self.nrows()} by {self.ncols()} Laurent matrices over {self.base_ring()}"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(f"'LaurentMatrixSpace' object has no attribute {name!r}")
        return getattr(self.native(), name)

    def native(self) -> MatrixSpace:
        return MatrixSpace(self.base_ring(), *self._shape)

    def nrows(self) -> int:
        return self._shape[0]

    def ncols(self) -> int:
        return self._shape[1]

    def is_sparse(self) -> bool:
        return False

    def _element_constructor_(self, entries: object = None, coerce: bool = True, copy: object = None) -> LaurentMatrix:
        if isinstance(entries, Matrix) and laurent_ring_of(entries.base_ring()):
            entries = self._class(entries)._in_ring(self.base_ring())
        return self._class._mutable(self, entries, coerce)

    def zero(self) -> LaurentMatrix:
        return self._class._of_native(self.native().zero(), self.base_ring())

    def _an_element_(self) -> LaurentMatrix:
        return self([self.base_ring().gen()] * (self.nrows() * self.ncols()))

    def _coerce_map_from_(self, other: object) -> bool:
        if isinstance(other, MatrixSpace | LaurentMatrixSpace):
            return (other.nrows(), other.ncols()) == self._shape and self._holds(other.base_ring())
        return (
            isinstance(other, Parent) and self.nrows() == self.ncols() and self.base_ring().has_coerce_map_from(other)
        )

    def _holds(self, ring: SageRing) -> bool:
        laurent = laurent_ring_of(ring)
        return ring is ZZ or (laurent is not None and laurent.base_ring().order() in (self.field.p, self.field.q))

    def _pushout_(self, other: Parent) -> LaurentMatrixSpace | None:
        if isinstance(other, MatrixSpace | LaurentMatrixSpace) and (ring := laurent_ring_of(other.base_ring())):
            larger = LaurentMatrixSpace(self._class, ring, *self._shape)
            return larger if larger.has_coerce_map_from(self) and larger.has_coerce_map_from(other) else None
        return None

    def _get_action_(self, other: object, op: Callable[..., object], self_on_left: bool) -> Action | None:
        if self_on_left or op not in _REFLECTED or not isinstance(other, Parent):
            return None
        return _Reflection(other, self, True, op)
