"""Matrices of exponents, in which e stands for D^e, and -1 or a dash for zero."""

import re

from ..support.arguments import excerpt
from .options import Options
from .source import opened, read_tables
from .table import Cell, Written
from .tokens import spelled

# In brackets, these are entries of their own, and no differences with their neighbours.
_ZERO = re.compile(r"(?<![\w^(\-−–—])[-−–—]1?(?![\w\-−–—])")


def _bracketed(data: object) -> object:
    if isinstance(data, list):
        return list(map(_bracketed, data))
    return _ZERO.sub("(-1)", data) if isinstance(data, str) and not data.startswith("%%") else data


def _power(cell: Cell) -> str:
    text = spelled(cell.value.tokens) if isinstance(cell.value, Written) else str(cell.value)
    if text in ("(-1)", "-1"):
        return "0"
    if not text.isdecimal():
        raise ValueError(f"{cell.place}: an exponent is a whole number, or -1 or a dash for zero, not {excerpt(text)}")
    return f"D^{text}"


def powers_of_d(data: object) -> list[list[str]]:
    """The rows of monomials that a matrix of exponents stands for."""
    with Options(packed=False) as options:
        tables = read_tables(_bracketed(opened(data, options)), options)
    if "" not in tables:
        raise ValueError("give each matrix of exponents by itself")
    powers = list(map(_power, tables[""].cells))
    return [[powers[index] for index in row] for row in tables[""].index.tolist()]
