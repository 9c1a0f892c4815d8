"""MatrixMarket files, with the fields and the complex form X + iZ of the GAP package QDistRnd."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import partial

import numpy as np

from ..support import limits
from ..support.arguments import excerpt
from ..support.types import Array
from .objects import array_table
from .options import Options
from .table import Cell, Coded, Table
from .titles import Notes

_HEADER = re.compile(
    r"%%matrixmarket\s+matrix\s+(coordinate|array)\s+(integer|real|complex|pattern|unsigned-integer)"
    r"\s+(general|symmetric|skew-symmetric|hermitian)"
)
_NUMBERS_IN_A_VALUE = {"complex": 2, "pattern": 0}
_ABSENT = -(2**31)  # no entry of a file is as small
_TERM = re.compile(r"([+-]?)([0-9]{1,9})?\*?(x(?:\^([0-9]{1,2}))?)?")


def is_matrix_market(text: str) -> bool:
    """Whether the text begins with the format's mark."""
    return text.lstrip("\ufeff \t\r\n")[:14].lower() == "%%matrixmarket"


def read_matrix_market(text: str) -> Table:
    """The matrix of a file; a complex one is (X | Z) with its bar."""
    limits.enforce("the length of the text", len(text), limits.TEXT_LENGTH)
    lines = [
        (number, line.strip()) for number, line in enumerate(text.lstrip("\ufeff").splitlines(), 1) if line.strip()
    ]
    header = _HEADER.fullmatch(lines[0][1].lower())
    if not header:
        raise ValueError(f"line {lines[0][0]}: cannot read the MatrixMarket header {excerpt(lines[0][1][15:])}")
    layout, kind, symmetry = header.groups()
    comments = "\n".join(line for _, line in lines[1:] if line[0] == "%")
    data = [(number, line) for number, line in lines if line[0] != "%"]
    if not data:
        raise ValueError("the MatrixMarket file has no line with the size of the matrix")
    notes = Notes(interleaved=False if kind == "complex" else None)
    if kind != "complex" and re.search("intercalated|interleaved", comments):
        notes.interleaved = True
    field_line = re.search(r"(?mi)^%+\s{0,9}Field:.*", comments)
    if field_line:
        notes.name_field(field_line[0], True)
        if notes.order is None or not 2 <= notes.order <= limits.FIELD_ORDER:
            raise ValueError(f"cannot read the field in {excerpt(field_line[0])}")
    planes = _planes(data, layout, kind, symmetry)
    if field_line and notes.order:
        table = _Coding(notes.order, field_line[0]).table(planes, header[0])
    else:
        table = _table(planes)
        table.over = partial(_over, planes, header[0])
    return replace(table, notes=notes, bars=(planes.shape[2],) * (kind == "complex"))


def _table(planes: Array, zero: int = 0) -> Table:
    return array_table(np.hstack(list(np.where(planes == _ABSENT, zero, planes))))


def _over(planes: Array, header: str, q: int, options: Options) -> Table:
    """The matrix of a file that names no field. QDistRnd writes exponents of w, and SciPy writes integers."""
    coding, stored = _Coding(q, ""), planes[:, planes[0] != _ABSENT]
    if not coding.is_exponent:
        return coding.table(planes, header)
    if not stored.size or stored.min() < -1 or re.search("pattern|skew|hermitian", header):
        return _table(planes)
    # Only exponents store a zero in a sparse file, and -1 for a zero half in characteristic 2.
    has_zero_half = "complex" in header and stored.min() == -1
    is_certain = "coordinate" in header and (not stored.any(axis=0).all() or (has_zero_half and coding.p == 2))
    are_exponents = is_certain or has_zero_half or stored.max() >= coding.p
    if not is_certain:
        readings = ["exponents of w", "integers"][:: 1 if are_exponents else -1]
        options.doubt(
            "format",
            f"the file names no field, and its entries are read as {readings[0]}, but they may be {readings[1]}; "
            f'add the line "% Field: GF({q}) Format: PowerInt", or AdditiveInt for integers, or VectorInt for digits',
        )
    return coding.table(planes, header) if are_exponents else _table(planes)


def _numbers(number: int, line: str, count: int) -> list[int]:
    try:
        values = [float(word) for word in line.split()]
    except ValueError:
        values = []
    if len(values) != count or not all(value.is_integer() and abs(value) < 2**31 for value in values):
        raise ValueError(f"line {number}: expected {count} whole numbers, not {excerpt(line)}")
    return [int(value) for value in values]


def _planes(data: list[tuple[int, str]], layout: str, kind: str, symmetry: str) -> Array:
    """The real part, and the imaginary part if there is one."""
    depth, is_sparse = _NUMBERS_IN_A_VALUE.get(kind, 1), layout == "coordinate"
    height, width, *stated = _numbers(*data[0], 2 + is_sparse)
    if min(height, width) < 0 or (symmetry != "general" and height != width):
        raise ValueError(f"line {data[0][0]}: a {symmetry} matrix cannot have {height} rows and {width} columns")
    limits.enforce("the number of entries", max(height, 1) * max(width, 1) * max(depth, 1), limits.COEFFICIENTS)
    skew = symmetry == "skew-symmetric"
    count = (
        stated[0] if is_sparse else height * width if symmetry == "general" else height * (height + 1 - 2 * skew) // 2
    )
    if count != len(data) - 1:
        raise ValueError(f"line {data[0][0]}: the file should have {count} entries, but has {len(data) - 1}")
    by_column = ((i, j) for j in range(width) for i in range(0 if symmetry == "general" else j + skew, height))
    planes, seen = np.full((max(depth, 1), height, width), _ABSENT, np.int32), set()
    for number, line in data[1:]:
        values = _numbers(number, line, 2 * is_sparse + depth)
        i, j = (values.pop(0) - 1, values.pop(0) - 1) if is_sparse else next(by_column)
        if not (0 <= i < height and 0 <= j < width):
            raise ValueError(f"line {number}: ({i + 1}, {j + 1}) lies outside the matrix; positions count from 1")
        if (i, j) in seen:
            raise ValueError(f"line {number}: the entry ({i + 1}, {j + 1}) is given twice")
        seen.add((i, j))
        planes[:, i, j] = values or 1
        if symmetry != "general" and i != j:
            seen.add((j, i))
            planes[:, j, i] = -planes[:, i, j] if skew else planes[:, i, j]
            if symmetry == "hermitian":
                planes[1:, j, i] *= -1
    return planes


class _Coding:
    """How the line "% Field: GF(25) PrimitiveP(x): x^2-x+2 Format: PowerInt" codes elements as integers."""

    def __init__(self, order: int, line: str) -> None:
        self.order = order
        self.p = next(divisor for divisor in range(2, order + 1) if order % divisor == 0)
        named = re.search(r"Format: *(\S+)", line)
        self.format = named[1] if named else "AdditiveInt" if order == self.p else "PowerInt"
        if self.format not in ("AdditiveInt", "PowerInt", "VectorInt"):
            raise ValueError(f"the format {excerpt(self.format)} is none of AdditiveInt, PowerInt and VectorInt")
        self.is_exponent = self.format == "PowerInt"
        polynomial = re.search(r"PrimitiveP\(x\): *(\S+)", line)
        self.modulus = _coefficients(polynomial[1]) if polynomial else None

    def table(self, planes: Array, header: str) -> Table:
        """The planes side by side. A pattern has ones, in any format."""
        is_exponent = self.is_exponent and "pattern" not in header
        if is_exponent and re.search("skew|hermitian", header):
            raise ValueError("exponents of w cannot be mirrored with a sign; save the matrix as general")
        table = _table(planes, -is_exponent)
        for k, (number, place) in enumerate(table.cells):
            assert isinstance(number, int)
            if self.format == "AdditiveInt" or (self.format == "VectorInt" and number < 0):
                number %= self.p
            table.cells[k] = Cell(Coded(self.order, self.modulus, number, is_exponent), place)
        return table


def _coefficients(polynomial: str) -> tuple[int, ...]:
    found: dict[int, int] = {}
    for text in re.findall("[+-]?[^+-]*", polynomial)[:-1]:
        term = _TERM.fullmatch(text)
        if not term or not (term[2] or term[3]):
            raise ValueError(f"cannot read the primitive polynomial {excerpt(polynomial)}")
        power = int(term[4] or 1) if term[3] else 0
        found[power] = found.get(power, 0) + int(term[1] + (term[2] or "1"))
    return tuple(found.get(power, 0) for power in range(max(found) + 1))
