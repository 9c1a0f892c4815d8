"""Arithmetic of GF(q) on NumPy arrays.

An element is coded as the integer whose base-p digits are its coefficients in the
basis 1, w, w^2, ..., where w is a root of the Conway polynomial.
"""

from collections.abc import Callable
from functools import cache, cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..support import arguments, limits
from ..support.progress import tracked
from ..support.sage_start import GF, ZZ, Element, LaurentPolynomialRing, PolynomialRing
from ..support.types import Array, SageElement, SageRing

Codes: TypeAlias = Any  # the code of one element, or an array of codes
FieldMap: TypeAlias = Callable[[SageElement], SageElement]

_SLICE_PRODUCTS = 2**33  # what BLAS multiplies in well under a second


class Field:
    """GF(p) for an odd prime p. The subclasses cover the other orders."""

    dtype: type[np.integer[Any]] = np.int64

    def __init__(self, q: int) -> None:
        self.q = q
        self.sage = GF(q, "w")
        self.p = int(self.sage.characteristic())
        self.degree = int(self.sage.degree())
        self.basis = [self.p**k for k in range(self.degree)]
        self.polynomials = PolynomialRing(self.sage, "D")
        self.laurent = LaurentPolynomialRing(self.sage, "D")

    def __reduce__(self) -> tuple[object, ...]:
        return field_of_order, (self.q,)

    def add(self, a: Codes, b: Codes) -> Codes:
        return (a + b) % self.p

    def sub(self, a: Codes, b: Codes) -> Codes:
        return self.add(a, self.neg(b))

    def neg(self, a: Codes) -> Codes:
        return -a % self.p

    def mul(self, a: Codes, b: Codes) -> Codes:
        return a * b % self.p

    def inv(self, a: Codes) -> int:
        return pow(int(a), -1, self.p)

    def div(self, a: Codes, b: Codes) -> Codes:
        """``a / b`` for a scalar ``b``."""
        return self.mul(a, self.inv(b))

    def matmul(self, a: Array, b: Array) -> Array:
        # Floating point reaches BLAS, and is exact while sums stay within the mantissa.
        bound = a.shape[-1] * self.p**2
        kind = np.float32 if bound < 2**24 else np.float64 if bound < 2**53 else np.int64
        right: Array = b.astype(kind)

        def times(left: Array) -> Array:
            product = np.matmul(left.astype(kind), right).astype(np.int64)
            return (product & 1 if self.p == 2 else product % self.p).astype(self.dtype)

        # BLAS obeys no Ctrl-C, so a large product is taken in slices.
        slices = min(a.size * b.shape[-1] // _SLICE_PRODUCTS, len(a)) if a.ndim > 1 and b.ndim == 2 else 0
        if slices < 2:
            return times(a)
        return np.concatenate([times(part) for part in tracked(np.array_split(a, slices), "matrix product")])

    def zeros(self, *shape: int) -> Array:
        return np.zeros(shape, self.dtype)

    def array(self, values: ArrayLike) -> Array:
        return np.array(values, self.dtype)

    @cached_property
    def digits(self) -> Array:
        return np.arange(self.q)[:, None] // np.array(self.basis) % self.p

    @cached_property
    def trace(self) -> Array:
        return self.digits @ np.array([int(self.element(b).trace()) for b in self.basis]) % self.p

    def _primitive_powers(self) -> Array:
        primitive, powers = int(self.sage.multiplicative_generator()), self.array([1])
        while len(powers) < self.q - 1:
            powers = np.concatenate([powers, self.mul(powers, pow(primitive, len(powers), self.p))])
        return powers[: self.q - 1]

    @cached_property
    def exp(self) -> Array:
        """The powers of a primitive element, twice, and then zeros, so that any sum of two ``log`` is an index."""
        return np.concatenate([np.tile(self._primitive_powers(), 2), self.zeros(2 * self.q - 1)])

    @cached_property
    def log(self) -> Array:
        """The logarithm of each element, with 2 (q - 1) for zero."""
        logarithms = np.full(self.q, 2 * self.q - 2, np.intc)
        logarithms[self.exp[: self.q - 1]] = np.arange(self.q - 1)
        return logarithms

    @cached_property
    def pairs(self) -> Array:
        """Entry (x, z) is x + z w in GF(q^2). Conway polynomials make w^(q + 1) the generator of GF(q)."""
        large, embedded = field_of_order(self.q**2), np.arange(self.q)
        if self.degree > 1:
            embedded[1:] = large.exp[self.log[1:] * (self.q + 1)]
        return large.add(embedded[:, None], large.mul(embedded, large.basis[1]))

    @cached_property
    def _pair_numbers(self) -> Array:
        return np.argsort(self.pairs.ravel())

    def halves(self, elements: Array) -> Array:
        """The rows (x | z) of rows x + z w over GF(q^2)."""
        return np.hstack(np.divmod(self._pair_numbers[elements], self.q)).astype(self.dtype)

    def element(self, code: Codes) -> SageElement:
        return self.sage(int(code))

    def code(self, element: SageElement) -> int:
        return int(element)

    def scalar(self, value: object, name: str) -> int:
        """The code of a user's field element or integer."""
        if isinstance(value, Element) and value.parent() is not ZZ:
            return self.code(self.embedding(value.parent())(value))
        number = arguments.integer(value, name)
        if abs(number) >= self.p and self.degree > 1:
            raise ValueError(f"{name} {number} is ambiguous in GF({self.q}); give a field element")
        return number % self.p

    def embedding(self, source: SageRing) -> FieldMap:
        """The map into this field from its prime field, or from a user's copy of it."""
        if source is self.sage:
            return lambda element: element
        order = order_of(source)
        if order == self.p:
            return lambda element: self.sage(int(element))
        if order != self.q:
            raise TypeError(f"the entries lie in GF({order}), but GF({self.q}) is needed")
        return _isomorphism(source, self)

    def map_into(self, copy: SageRing) -> FieldMap:
        """The inverse of ``embedding``, for a user's copy of this field."""
        if copy is self.sage:
            return lambda element: element
        return (lambda element: copy(int(element))) if self.degree == 1 else _inverse_isomorphism(self, copy)


class BinaryField(Field):
    dtype = np.uint8

    def add(self, a: Codes, b: Codes) -> Codes:
        return a ^ b

    sub = add

    def neg(self, a: Codes) -> Codes:
        return a

    def mul(self, a: Codes, b: Codes) -> Codes:
        return a & b

    def inv(self, a: Codes) -> int:
        return 1


class ExtensionField(Field):
    def __init__(self, q: int) -> None:
        super().__init__(q)
        self._powers = [self.sage.one()]
        for _ in range(q - 2):
            self._powers.append(self._powers[-1] * self.sage.gen())

    def _primitive_powers(self) -> Array:
        return self.array([self.code(power) for power in self._powers])

    def add(self, a: Codes, b: Codes) -> Codes:
        if self.p == 2:
            return a ^ b
        return (self.digits[a] + self.digits[b]) % self.p @ self.basis

    def neg(self, a: Codes) -> Codes:
        return self.mul(a, self.p - 1)

    def mul(self, a: Codes, b: Codes) -> Codes:
        return self.exp[self.log[a] + self.log[b]]

    def inv(self, a: Codes) -> int:
        return int(self.exp[self.q - 1 - self.log[a]])

    def matmul(self, a: Array, b: Array) -> Array:
        total: Codes = 0
        for k, unit in enumerate(self.basis):
            planes = self.digits[self.mul(b, unit)]
            left = self.digits[a, k]
            product = np.stack([Field.matmul(self, left, planes[..., j]) for j in range(self.degree)], axis=-1)
            total = total + product
        return total % self.p @ self.basis

    def element(self, code: Codes) -> SageElement:
        return self._powers[self.log[code]] if code else self.sage.zero()

    def code(self, element: SageElement) -> int:
        return sum(int(c) * unit for c, unit in zip(element.polynomial().list(), self.basis, strict=False))


@cache
def _isomorphism(source: SageRing, target: Field) -> FieldMap:
    """Send the generator of ``source`` to w if it has w's modulus, else to the least root."""
    modulus = target.polynomials([int(c) for c in source.modulus().list()])
    root = target.sage.gen()
    if modulus(root):
        root = min(modulus.roots(multiplicities=False), key=target.code)
    return cache(lambda element: target.polynomials([int(c) for c in element.polynomial().list()])(root))


@cache
def _inverse_isomorphism(source: Field, copy: SageRing) -> FieldMap:
    polynomials, forth = PolynomialRing(copy, "D"), source.embedding(copy)
    roots = polynomials([int(c) for c in source.sage.modulus().list()]).roots(multiplicities=False)
    root = next(root for root in roots if forth(root) == source.sage.gen())
    return cache(lambda element: polynomials([int(c) for c in element.polynomial().list()])(root))


def order_of(ring: SageRing) -> int:
    """The order of a finite field."""
    try:
        if ring.is_finite() and ring.is_field():
            return int(ring.cardinality())
    except (AttributeError, NotImplementedError):
        pass
    raise TypeError(f"the coefficients must lie in a finite field, not in {ring}")


@cache
def _field(q: int) -> Field:
    if not ZZ(q).is_prime_power():
        raise ValueError(f"q must be a prime power, not {q}")
    return BinaryField(q) if q == 2 else Field(q) if ZZ(q).is_prime() else ExtensionField(q)


def field_of_order(q: object) -> Field:
    """The arithmetic of GF(q), for a checked prime power q."""
    return _field(arguments.integer(q, "the field order q", 2, limits.FIELD_ORDER))
