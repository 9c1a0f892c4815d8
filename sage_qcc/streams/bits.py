"""Bits and other field elements in every usual container, as NumPy arrays."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy import sparse

from ..algebra.field import Field, field_of_order
from ..support import limits
from ..support.arguments import excerpt
from ..support.sage_start import Element, Matrix
from ..support.types import Array, SageMatrix


def _wrong_field(name: str, field: Field, found: object) -> ValueError:
    wanted = "bits" if field.q == 2 else f"elements of GF({field.q})"
    return ValueError(f"the {name} must be {wanted}, not elements of {found}")


def _code(entry: Any, name: str, field: Field) -> int:
    """The code of an element, or q for anything else. The 1 of GF(3) or GF(4) is no bit."""
    if isinstance(entry, Element) and (ring := entry.parent()).characteristic():
        if ring.cardinality() not in (field.p, field.q):
            raise _wrong_field(name, field, ring)
        return field.code(field.embedding(ring)(entry))
    if entry == 0 or entry == 1:
        return int(entry == 1)
    return int(entry) if hasattr(entry, "__index__") and 0 <= entry < field.q else field.q


def _from_matrix(matrix: SageMatrix, name: str, field: Field) -> Array:
    _code(matrix.base_ring().zero(), name, field)
    limits.enforce(f"the number of bits in the {name}", matrix.nrows() * matrix.ncols(), limits.DENSE_ENTRIES)
    array = field.zeros(*matrix.dimensions())
    for position, entry in matrix.dict().items():
        array[position] = _code(entry, name, field)
    return array


def _array(values: Any, name: str, field: Field) -> Array:
    if isinstance(values, Matrix):
        return _from_matrix(values, name, field)
    if isinstance(values, Element) and hasattr(values, "row"):
        return _from_matrix(values.row(), name, field)[0]
    if sparse.issparse(values):
        limits.enforce(f"the number of bits in the {name}", int(np.prod(values.shape)), limits.DENSE_ENTRIES)
        return values.toarray()
    if isinstance(values, np.ndarray) and (modulus := getattr(type(values), "irreducible_poly", None)) is not None:
        # The arrays of the library galois carry their field in their class.
        if (order := type(values).order) != field.q:  # type: ignore[attr-defined]
            raise _wrong_field(name, field, f"GF({order})")
        if field.degree > 1 and modulus.coeffs[::-1].tolist() != list(field.sage.modulus()):
            raise _wrong_field(name, field, f"its copy with the modulus {modulus}")
    elif isinstance(values, list | tuple | Iterator):
        values = list(values)
        if any(hasattr(item, "__len__") or isinstance(item, Iterator) for item in values):
            rows = [_array(item, name, field) for item in values]
            if len({row.shape for row in rows}) > 1:
                raise ValueError(f"the rows of the {name} differ in length")
            return np.array(rows)
        return field.array([_code(item, name, field) for item in values])
    array = np.asarray(values)
    if array.dtype == object and array.ndim:
        return field.array([_code(entry, name, field) for entry in array.flat]).reshape(array.shape)
    return array


def _checked(array: Array, name: str, field: Field) -> Array:
    if array.dtype.kind in "bu":
        valid = int(array.max(initial=0)) < field.q
    else:
        valid = array.dtype.kind in "if" and ((array >= 0) & (array < field.q) & (array == np.round(array))).all()
    if not valid:
        raise ValueError(f"the {name} must hold only {'0 and 1' if field.q == 2 else f'0 to {field.q - 1}'}")
    return array.astype(field.dtype, copy=False)


def field_rows(values: object, width: int, name: str, field: Field) -> Array:
    """``values`` as an array of field elements, coded as integers, with one row for each shot.

    They may be an array, a Sage or SciPy matrix, dense or sparse, or a list of rows as :func:`bit_row` takes them.
    """
    array = _array(values, name, field)
    if array.ndim != 2 or array.shape[1] != width:
        raise ValueError(f"the {name} must have the shape (shots, {width}), not {array.shape}")
    return _checked(array, name, field)


def bit_rows(values: object, width: int, name: str) -> Array:
    """The same over GF(2)."""
    return field_rows(values, width, name, field_of_order(2))


def bit_row(values: object, width: int, name: str) -> Array:
    """``values`` as one row of bits. They may be a list, an array, a Sage vector, or a matrix of one row or column."""
    array = _array(values, name, field := field_of_order(2))
    if array.shape not in ((width,), (1, width), (width, 1)):
        found = array.shape if array.ndim else excerpt(values)
        raise ValueError(f"the {name} must have the shape ({width},), not {found}")
    return _checked(array.reshape(width), name, field)
