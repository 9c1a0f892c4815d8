"""Objects of other libraries, which are recognised without importing those."""

from __future__ import annotations

import numbers
from collections.abc import Hashable, Iterable, Mapping
from itertools import islice
from typing import Any

import numpy as np

from ..support import limits
from ..support.arguments import excerpt
from ..support.sage_start import ZZ, Element, FractionField_generic, Matrix
from ..support.types import Array, SageMatrix
from .brackets import tree
from .table import Cell, Coded, Table, Written
from .tokens import Token, stripped, tokenize

_OPERATORS = {"Add": "+", "add_vararg": "+", "Mul": "*", "mul_vararg": "*", "Pow": "^", "pow": "^"}


def _libraries(value: object) -> set[str]:
    return {str(base.__module__).partition(".")[0] for base in type(value).__mro__}


def is_row(value: object) -> bool:
    """Whether the value is a sequence of entries, where a polynomial or a string is one entry."""
    if isinstance(value, Element):
        return hasattr(value, "is_vector") and bool(value.is_vector())
    if isinstance(value, np.ndarray):
        return value.ndim > 0
    is_iterable = isinstance(value, Iterable) or type(value).__name__ == "PauliList"
    return is_iterable and not isinstance(value, str | bytes | Mapping | set | frozenset)


def listed(values: Iterable[object]) -> list[object]:
    """The items of an iterable, which is read once and may be endless."""
    if isinstance(values, list | tuple):
        return list(values)
    if hasattr(values, "toarray") or isinstance(values, np.matrix):
        rows = dense(values)
        return list(rows[0] if rows.ndim == 2 and len(rows) == 1 else rows)
    items = list(islice(values, limits.DELAY + 1))
    limits.enforce("the number of items from an iterator", len(items), limits.DELAY)
    return items


def pauli_label(value: Any) -> str | None:
    """The signed letters, qubit 0 first, of a Pauli string of Stim, Qiskit or Cirq."""
    name = type(value).__name__
    if "Pauli" not in name:
        return None
    libraries = _libraries(value)
    if "stim" in libraries and name == "PauliString":
        sign, letters = value.sign, str(value).lstrip("+-i")
    elif "qiskit" in libraries and name == "Pauli":
        sign, letters = (-1j) ** int(value.phase), value.to_label().lstrip("+-i")[::-1]
    elif "cirq" in libraries and name.endswith("DensePauliString"):
        sign, letters = value.coefficient, "".join("IXYZ"[code] for code in value.pauli_mask)
    elif "qiskit" in libraries and name == "SparsePauliOp":
        raise TypeError("a SparsePauliOp is a sum, not a list of generators; give its .paulis, with their signs")
    else:
        return None
    if sign not in (1, -1):
        raise ValueError(f"a generator must be Hermitian, but {excerpt(letters)} has the sign {sign}")
    return ("+" if sign == 1 else "-") + letters


def with_pauli_labels(items: list[object]) -> list[object]:
    """The items with text for foreign Pauli strings. Stim's end at their last letter, so they are made equally long."""
    labels = [pauli_label(item) for item in items]
    are_stims = all(label and "stim" in _libraries(item) for item, label in zip(items, labels, strict=True))
    length = max((len(label or "") for label in labels), default=0) if are_stims else 0
    return [label.ljust(length, "I") if label else item for item, label in zip(items, labels, strict=True)]


def matrix_within(data: Any) -> object:
    """The matrix that a linear code, a space or a wrapper stands for; else ``data`` itself."""
    if isinstance(data, Element | np.ndarray | list | tuple | str):
        return data
    for method in ("generator_matrix", "basis_matrix", "_matrix_"):
        if callable(getattr(data, method, None)):
            return getattr(data, method)()
    if "sympy" in _libraries(data) and hasattr(data, "tolist"):
        return data.tolist() or np.zeros(data.shape, int)
    if hasattr(data, "toarray") or (hasattr(data, "__array__") and "Pauli" not in type(data).__name__):
        return dense(data)
    return data


def dense(data: Any) -> Array:
    """A sparse matrix, or anything else that offers an array, as one."""
    if hasattr(data, "toarray"):
        limits.enforce("the number of entries", int(np.prod(data.shape, dtype=object)), limits.COEFFICIENTS)
        return data.toarray()
    return np.asarray(data)


def _coded(array: Any, number: int) -> Coded:
    field = type(array)
    modulus = tuple(int(c) for c in field.irreducible_poly.coeffs)[::-1] if field.degree > 1 else None
    return Coded(int(field.order), modulus, number)


def _is_galois(value: object) -> bool:
    return isinstance(value, np.ndarray) and hasattr(type(value), "irreducible_poly")


def is_numeric(array: Array) -> bool:
    """Whether ``array_table`` takes the array, where others are read as lists."""
    return array.dtype.kind in "biufc" or _is_galois(array)


def array_table(array: Array) -> Table:
    """An array of numbers as a table, without a Python step for each entry."""
    if array.ndim not in (1, 2):
        raise ValueError(f"a matrix has two axes, but the array has the shape {array.shape}")
    if np.ma.is_masked(array):
        raise ValueError("the array has masked entries; fill them first")
    limits.enforce("the number of entries", array.size, limits.COEFFICIENTS)
    plain = np.asarray(array)
    plain = plain.reshape(1 if plain.size else 0, plain.size) if plain.ndim == 1 else plain
    values = np.unique(plain[plain != 0])
    values = np.union1d(values, plain.flat[:1] * False) if np.count_nonzero(plain) < plain.size else values
    limits.enforce("the number of distinct entries", len(values), 2 * limits.FIELD_ORDER)
    index = np.searchsorted(values, plain).astype(np.int32)
    first = np.zeros(len(values), np.int64)
    first[index.ravel()[::-1]] = np.arange(plain.size - 1, -1, -1)
    cells = []
    for value, position in zip(values.tolist(), first.tolist(), strict=True):
        place = "row {}, column {}".format(*divmod(position, plain.shape[1]))
        number = _whole(value, place)
        cells.append(Cell(_coded(array, number) if _is_galois(array) else number, place))
    table = Table(cells, index)
    if _is_galois(array):
        table.notes.order, table.notes.order_is_certain = _coded(array, 0).order, True
    return table


def sage_table(matrix: SageMatrix) -> Table:
    """A Sage matrix as a table. Only its non-zero entries are visited."""
    height, width = int(matrix.nrows()), int(matrix.ncols())
    limits.enforce("the number of entries", height * width, limits.COEFFICIENTS)
    cells, index = [Cell(0, "a zero entry")], np.zeros((height, width), np.int32)
    numbers: dict[Hashable, int] = {}
    for position, entry in matrix.dict().items():
        if (key := entry_key(entry)) not in numbers:
            numbers[key] = len(cells)
            place = "row {}, column {}".format(*position)
            cells.append(Cell(entry_value(entry, place), place))
        index[position] = numbers[key]
    return Table(cells, index, ring=matrix.base_ring())


def _whole(value: Any, place: str) -> int:
    try:
        if int(value.real) == value:
            return int(value.real)
    except (ValueError, OverflowError):
        pass
    raise ValueError(f"{place}: {excerpt(value)} is not a whole number")


def entry_tokens(text: str) -> list[Token]:
    """The tokens of a string that is one entry."""
    return stripped(tree(tokenize(text, 0)), ["newline"], ["newline"])


def entry_key(entry: Any) -> Hashable:
    """A key that equal entries of one kind share."""
    if isinstance(entry, np.ndarray):
        return id(type(entry)), entry.item() if entry.size == 1 else id(entry)
    if not isinstance(entry, Element):
        return id(type(entry)), entry if isinstance(entry, Hashable) and not is_row(entry) else id(entry)
    # Sage hashes a polynomial one coefficient at a time, which would delay the refusal of a long one.
    parts = [entry.numerator(), entry.denominator()] if isinstance(entry.parent(), FractionField_generic) else [entry]
    is_long = any(hasattr(part, "shift") and part and part.degree() > limits.DEGREE for part in parts)
    return id(entry.parent()), id(entry) if is_long or is_row(entry) or isinstance(entry, Matrix) else entry


def _expression_tokens(value: Any) -> list[Token]:
    """The tree of an expression of SymPy or of Sage. A symbol is one token, whatever its name would mean as text."""
    if isinstance(value, Element):
        name, parts, is_symbol = getattr(value.operator(), "__name__", ""), value.operands(), value.is_symbol()
    else:
        name, parts, is_symbol = type(value).__name__, value.args, value.is_Symbol
    if is_symbol:
        return [Token("symbol", str(value), 0, 1)]
    if not parts:
        return entry_tokens(str(value))
    if name not in _OPERATORS:
        raise ValueError(f"{excerpt(value)} is no sum, product or power")
    operator, bracket = Token(_OPERATORS[name], _OPERATORS[name], 0, 1), Token("(", "(", 0, 1)
    return [token for part in parts for token in (operator, bracket._replace(inside=_expression_tokens(part)))][1:]


def _expression(value: Any, place: str) -> Written | int:
    is_polynomial = getattr(value, "is_Poly", False)
    try:
        tokens = _expression_tokens(value.as_expr() if is_polynomial else value)
    except ValueError as error:
        raise type(error)(f"{place}: {error}") from None
    if is_polynomial and value.domain.is_FiniteField:
        if not ZZ(modulus := int(value.domain.characteristic())).is_prime():
            raise ValueError(f"{place}: SymPy's integers modulo {modulus} are no field")
        # The factor is GAP's 1, which names its field.
        return Written([Token("(", "(", 0, 1, inside=tokens), *entry_tokens(f"*Z({modulus})^0")])
    return int(tokens[0].text) if [token.kind for token in tokens] == ["number"] else Written(tokens)


def entry_value(entry: Any, place: str) -> object:
    """An entry of a list as the value of a cell."""
    if isinstance(entry, str):
        return Written(entry_tokens(entry), is_delay_d=True)
    if isinstance(entry, Element):
        if entry.parent() is ZZ:
            return int(entry)
        if type(entry).__name__ in ("RealLiteral", "RealNumber", "RealDoubleElement"):
            return _whole(float(entry), place)
        return _expression(entry, place) if type(entry).__name__ == "Expression" else entry
    if isinstance(entry, np.ndarray) and entry.ndim == 0:
        return _coded(entry, int(entry)) if _is_galois(entry) else entry_value(entry.item(), place)
    if "sympy" in _libraries(entry) and hasattr(entry, "is_Symbol"):
        return _expression(entry, place)
    if isinstance(entry, numbers.Number | np.bool_):
        return _whole(entry, place)
    raise TypeError(f"{place}: an entry must be an integer, text or a polynomial, not {excerpt(entry)}")
