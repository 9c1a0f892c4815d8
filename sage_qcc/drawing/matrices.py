"""Matrices as text and as LaTeX."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from .latex import stack, text, typeset

_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_CHARACTERS = 24, 40, 4000  # about one screen


class Cells(NamedTuple):
    """A matrix over GF(q)[D, 1/D]. Its entries are written only if they are shown."""

    height: int
    width: int
    q: int
    entries: Callable[[bool], list[list[str]]]  # as LaTeX if asked with True


def size_text(matrix: Cells) -> str:
    """What stands in place of a matrix that is not shown."""
    return f"{matrix.height} x {matrix.width} Laurent matrix over GF({matrix.q})"


def shown_cells(matrix: Cells, latex: bool, whole: bool) -> list[list[str]] | None:
    """The entries, unless there are none, or too many to show when the matrix is not asked for ``whole``."""
    if not (matrix.height and matrix.width):
        return None
    if not whole and (matrix.height > _SHOWN_ROWS or matrix.width > _SHOWN_COLUMNS):
        return None
    cells = matrix.entries(latex)
    return cells if whole or sum(len(cell) for row in cells for cell in row) <= _SHOWN_CHARACTERS else None


def matrix_text(matrix: Cells, halves: bool = False, phases: Sequence[object] = (), whole: bool = False) -> str:
    """The matrix in aligned columns, or only its size if it is large and not asked for ``whole``."""
    cells = shown_cells(matrix, False, whole)
    if cells is None:
        return size_text(matrix)
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    lines, half = [], matrix.width // 2
    for row, phase in zip(cells, phases or [0] * len(cells), strict=True):
        padded = [cell.rjust(width) for cell, width in zip(row, widths, strict=True)]
        line = f"[{'  '.join(padded[:half])} | {'  '.join(padded[half:])}]" if halves else f"[{'  '.join(padded)}]"
        if matrix.q > 2:
            lines.append(line + (f" phase {phase}" if phase else ""))
        else:
            lines.append(("-" if phase else " " * any(phases)) + line)
    return "\n".join(lines)


def array_latex(rows: Sequence[Sequence[str]], halves: bool = False, row_end: str = " \\\\\n") -> str:
    """An array in parentheses, with a bar between its ``halves``."""
    width = len(rows[0])
    layout = "|".join(["c" * (width // 2)] * 2) if halves else "c" * width
    body = row_end.join(" & ".join(row) for row in rows)
    return f"\\left(\\begin{{array}}{{{layout}}}\n{body}\n\\end{{array}}\\right)"


def with_phases(array: str, q: int, phases: Sequence[object]) -> str:
    """The array with the signs of its rows before it, or for qudits their phases after it."""
    if not any(phases):
        return array
    if q == 2:
        return stack(["-" if phase else "+" for phase in phases]) + array
    return array + stack([text("phase ") + typeset(str(phase)) for phase in phases])


def matrix_latex(matrix: Cells, halves: bool = False, phases: Sequence[object] = (), whole: bool = False) -> str:
    """The same as ``matrix_text``, as an array in parentheses."""
    cells = shown_cells(matrix, True, whole)
    if cells is None:
        return text(size_text(matrix))
    return with_phases(array_latex(cells, halves), matrix.q, phases)
