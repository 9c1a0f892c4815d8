"""What ``reading`` gives, as operators: from Pauli strings, or from the rows (X | Z) of a matrix."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..algebra.entries import Entries
from ..algebra.field import Field, field_of_order
from ..algebra.matrix_input import Evaluator, evaluator_for
from ..algebra.words import Word
from ..reading.cells import named_halves
from ..reading.digits import digit_string
from ..reading.frames import read_frames
from ..reading.options import Options
from ..reading.page import Page
from ..reading.table import Cell, Table
from ..support import arguments
from .commutation import nonzero_products
from .pauli_text import pauli_word


class Operators(NamedTuple):
    """Operators on frames of ``n`` qudits."""

    field: Field
    n: int
    words: list[Word]


def agreed_size(given: object, found: int | None, source: str) -> int | None:
    """The frame size that the user gave, or that ``source`` has; the two must not differ."""
    size = None if given is None else arguments.frame_size(given)
    if size is not None and found is not None and size != found:
        raise ValueError(f"frame_size is {size}, but {source} has n = {found}")
    return size if found is None else arguments.frame_size(found)


def require_agreement(operators: Operators, source: str, frame_size: object, q: object, options: Options) -> None:
    """Refuse arguments that would be ignored, since ``source`` has been read before."""
    options.refuse(source, "packed", "octal", "first_qubit", "interleaved")
    agreed_size(frame_size, operators.n, source)
    if q is not None and field_of_order(q) is not operators.field:
        raise ValueError(f"q is {q}, but {source} has q = {operators.field.q}")


def pauli_operators(page: Page, frame_size: object, q: object, options: Options, is_code: bool) -> Operators:
    """The Pauli strings of a page."""
    arguments.qubits_only(2 if q is None else field_of_order(q).q, "a Pauli string", "give a matrix")
    # A qubit code is often said to be over GF(4).
    if page.notes.order and (page.notes.order != 4 or page.notes.frame_size):
        arguments.qubits_only(page.notes.order, "a Pauli string", "the title names that field")
    size = agreed_size(frame_size, page.notes.frame_size, "the title")
    operators, n = read_frames(page, size, options, is_code)
    return Operators(field_of_order(2), n, [pauli_word(operator, n) for operator in operators])


def matrix_operators(table: Table, frame_size: object, q: object, options: Options, is_code: bool) -> Operators:
    """The rows (X | Z) of a table. Those of a code may be multiplied by their denominators."""
    notes, width = table.notes, table.index.shape[1]
    if notes.magma and notes.order:
        table = replace(table, notes=replace(notes, order=math.isqrt(notes.order), order_is_certain=True))
    if is_code:
        _require_a_stabilizer_matrix(table, options)
    _require_halves(table, options)
    evaluator = evaluator_for([table], q, options)
    entries = evaluator.entries(table)
    if width % 2 or not width:
        what = "a stabilizer matrix" if is_code else "a row"
        raise ValueError(f"{what} (X | Z) has an even number of columns, not the odd number {width}")
    if agreed_size(frame_size, notes.frame_size, "the title") not in (None, width // 2):
        raise ValueError(f"frame_size is {frame_size or notes.frame_size}, but the matrix has {width} columns")
    if not is_code:
        entries.require_no_denominators()
    words = _in_halves(entries, table, options).words()
    for row, cell in table.phases.items():
        words[row] = words[row]._replace(phase=_phase(evaluator, cell))
    return Operators(evaluator.field, width // 2, words)


def _require_a_stabilizer_matrix(table: Table, options: Options) -> None:
    longest = max((digit_string(cell.value) for cell in table.cells), key=len, default="")
    has_field = table.notes.order is not None or len(table.index) == 0
    if table.is_bare and len(longest) > 1 and options.packed is None and not options.octal and not has_field:
        raise ValueError(
            f"{arguments.excerpt(longest)} is ambiguous: for coefficients by qubit, lowest degree first, use from_css "
            "or from_gf4; for a stabilizer matrix write its bar, or use from_xz; for packed rows give packed=True"
        )


def _require_halves(table: Table, options: Options) -> None:
    bars, width = table.bars, table.index.shape[1]
    if not bars or len(bars) == width - 1:
        return
    if width % 2 or width // 2 not in bars:
        sizes = " and ".join(map(str, np.diff([0, *bars, width])))
        raise ValueError(
            f"{table.bar_place}: unequal halves: the bar of (X | Z) is in the middle, not between {sizes} entries"
        )
    if len(bars) > 1:
        options.doubt(
            "bars",
            f"{table.bar_place}: the middle bar is read as that of (X | Z), but the bars may part frames or pairs; "
            "keep only the bar between X and Z",
        )


def _in_halves(entries: Entries, table: Table, options: Options) -> Entries:
    """The columns in the order (X | Z), where they may have come as (Z | X) or as x, z, x, z, ..."""
    index = entries.index
    if order := named_halves(table):
        options.refuse("a matrix whose header names its columns", "interleaved")
        return replace(entries, index=index[:, order])
    if table.notes.z_first and table.notes.x_first:
        options.doubt("halves", "the matrix is read as (X | Z), but its text also names (Z | X); keep one of the names")
    elif table.notes.z_first:
        options.refuse("a matrix that is named (Z | X)", "interleaved")
        return replace(entries, index=np.roll(index, index.shape[1] // 2, axis=1))
    sorted_out = replace(entries, index=np.hstack([index[:, ::2], index[:, 1::2]]))
    if options.interleaved and len(table.bars) == 1 and index.shape[1] > 2:
        options.refuse("a matrix with a bar between X and Z", "interleaved")
    choice = table.notes.interleaved if options.interleaved is None else options.interleaved
    is_open = choice is None and not np.array_equal(index, sorted_out.index)
    if is_open and not any(nonzero_products(entries.field, sorted_out.words(), index.shape[1] // 2)):
        options.doubt(
            "columns",
            "the columns are read as (X | Z), but the rows also commute if the columns are x, z, x, z, ..., as "
            "QDistRnd may store them; give interleaved=False or interleaved=True, or use from_css for checks",
        )
    return sorted_out if choice else entries


def _phase(evaluator: Evaluator, cell: Cell) -> int:
    field = evaluator.field
    if cell.value == "-":
        if field.q != 2:
            raise ValueError(f'{cell.place}: a sign before a row is for qubits; write "phase" and its value after it')
        return 1
    start, numerator, denominator = evaluator.entry(cell)
    if start or numerator.degree() > 0 or not denominator.is_one():
        raise ValueError(f"{cell.place}: a phase is an element of GF({field.q})")
    return field.code(numerator[0])
