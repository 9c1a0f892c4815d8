"""Matrices made to fit a column: whole if they can be, else in halves with broken entries, else row by row."""

import re
from collections.abc import Sequence
from typing import TypeAlias

from .latex import typeset
from .matrices import Cells, array_latex, shown_cells, size_text, with_phases
from .page import BREAK, Block, Display, Paragraph, TextArea, document, document_area, inline
from .widths import COLUMN_WIDTH, formula_width

_Table: TypeAlias = list[list[str]]

_PARENTHESES = 18.0  # points, for a pair of the largest
_MOST_LINES = 28  # half a page; a display cannot run over to the next
_NARROWEST_ENTRY = 60  # two terms a line
_BETWEEN_TERMS = re.compile(r" \+ (?![^(]*\))")  # not within the parentheses of a coefficient
_ROW_GAP = r" \\ \\[-1.5ex]" + "\n"


def _width(table: _Table, area: TextArea) -> float:
    columns = zip(*table, strict=True)
    return _PARENTHESES + sum(max(map(formula_width, set(column))) + 2 * area.padding for column in columns)


def _phases_width(q: int, phases: Sequence[object], area: TextArea) -> float:
    if not any(phases):
        return 0.0
    labels = ["+"] if q == 2 else [r"\text{phase }" + typeset(str(phase)) for phase in phases]
    return max(map(formula_width, labels)) + 2 * area.padding


def _whole(
    table: _Table, q: int, halves: bool, phases: Sequence[object], name: str, area: TextArea
) -> list[Block] | None:
    spare = area.width - _width(table, area) - _phases_width(q, phases, area)
    if spare < 0 or len(table) > _MOST_LINES:
        return None
    formula = with_phases(array_latex(table, halves), q, phases)
    if not name:
        return [Display(formula)]
    if formula_width(f"{name} =") <= spare:
        return [Display(f"{name} = {formula}")]
    return [Paragraph(inline(f"{name} =")), Display(formula)]


def _entry_lines(entry: str, width: float) -> list[str]:
    lines: list[str] = []
    for term in _BETWEEN_TERMS.split(entry):
        if not lines:
            lines.append(term)
        elif formula_width(f"{lines[-1]} + {term}") <= width:
            lines[-1] += f" + {term}"
        else:
            lines.append(f"{{}} + {term}")
    return lines


def _with_broken_entries(table: _Table, area: TextArea) -> str | None:
    """The matrix with its entries on as few lines as make it fit."""
    if len(table) > _MOST_LINES:
        return None
    if _width(table, area) <= area.width:
        return array_latex(table)
    for width in range(int(area.width), _NARROWEST_ENTRY, -5):
        rows = [[_entry_lines(entry, width) for entry in row] for row in table]
        if sum(max(map(len, row)) for row in rows) > _MOST_LINES:
            return None
        if _width([[max(lines, key=formula_width) for lines in row] for row in rows], area) <= area.width:
            return array_latex([[_stacked(lines) for lines in row] for row in rows], row_end=_ROW_GAP)
    return None


def _stacked(lines: list[str]) -> str:
    return lines[0] if len(lines) == 1 else r"\begin{matrix}" + r" \\ ".join(lines) + r"\end{matrix}"


def _in_parts(parts: dict[str, _Table], area: TextArea) -> list[Block] | None:
    blocks: list[Block] = []
    for name, table in parts.items():
        label = f"{name} = " if name else ""
        is_zero = all(entry == "0" for row in table for entry in row)
        narrower = area._replace(width=area.width - formula_width(label))
        formula = "0" if is_zero and len(parts) > 1 else _with_broken_entries(table, narrower)
        if formula is None:
            return None
        blocks.append(Display(label + formula))
    return blocks


def _listed(entries: Sequence[str]) -> str:
    return f",{BREAK}".join(entries)


def _row_by_row(parts: dict[str, _Table]) -> list[Block]:
    rows = (rf" \mid {BREAK}".join(map(_listed, halves)) for halves in zip(*parts.values(), strict=True))
    return [Paragraph(f"row {index}: {inline(f'({row})')}") for index, row in enumerate(rows)]


def _phase_line(q: int, phases: Sequence[object]) -> list[Block]:
    if not any(phases):
        return []
    labels = [("{-}" if phase else "{+}") if q == 2 else typeset(str(phase)) for phase in phases]
    return [Paragraph(f"The rows have the {'signs' if q == 2 else 'phases'} {inline(f'({_listed(labels)})')}.")]


def fitted_matrix(
    matrix: Cells,
    area: TextArea,
    halves: bool = False,
    phases: Sequence[object] = (),
    whole: bool = True,
    name: str = "",
) -> list[Block]:
    """The same as ``matrix_latex``, after ``name`` and an equals sign, but no wider than the area."""
    table = shown_cells(matrix, True, whole)
    if table is None:
        return [Paragraph(size_text(matrix))]
    half = matrix.width // 2
    parts = {name: table}
    if halves:
        parts = {"X(D)": [row[:half] for row in table], "Z(D)": [row[half:] for row in table]}
    if blocks := _whole(table, matrix.q, halves, phases, name, area):
        return blocks
    return (_in_parts(parts, area) or _row_by_row(parts)) + _phase_line(matrix.q, phases)


def matrix_document(matrix: Cells, width: object = COLUMN_WIDTH, halves: bool = False) -> str:
    """All of the matrix, for a document whose text is ``width`` points wide."""
    return document(fitted_matrix(matrix, document_area(width), halves))
