"""A short cut for the long texts that programs write: lines of single digits, all laid out alike."""

from __future__ import annotations

import re
from dataclasses import replace

import numpy as np

from ..support import limits
from . import cells
from .options import Options
from .page import read_page
from .table import Table, TableBuilder
from .tokens import Token

_SHORTEST = 5000  # characters; the grammar reads fewer in milliseconds
_ZEROS = str.maketrans("123456789", "0" * 9)
_LAYOUT = re.compile(r"[0 \t,|\[\]\r]{20,}")


def grid_table(text: str, options: Options) -> Table | None:
    """The table, if the text is such a grid. The grammar reads all but its inner lines, which repeat the first."""
    if not _SHORTEST <= len(text) <= limits.TEXT_LENGTH or options.packed:
        return None
    lines = text.split("\n")
    layouts = [line.translate(_ZEROS) for line in lines]
    rows = [number for number, layout in enumerate(layouts) if _LAYOUT.fullmatch(layout) and "0" in layout]
    if len(rows) < 3 or rows[-1] - rows[0] + 1 != len(rows) or len({layouts[number] for number in rows}) > 1:
        return None
    first, last, layout = rows[0], rows[-1], layouts[rows[0]]
    if "00" in layout or layout.count("[") != layout.count("]"):
        return None
    page = read_page("\n".join([*lines[: first + 1], *[""] * (len(rows) - 2), *lines[last:]]), options)
    if page.notes.columns or [row.tokens[0].line for row in page.rows] != [first + 1, last + 1]:
        return None
    columns = [column for column, character in enumerate(layout) if character == "0"]
    table = cells.tables_of(page, options).get("")
    if table is None or table.index.shape != (2, len(columns)):
        return None
    characters = np.frombuffer("".join(lines[first : last + 1]).encode(), np.uint8).reshape(len(rows), -1)
    digits, builder = characters[:, columns] - ord("0"), TableBuilder()
    numbers = np.zeros(10, np.int32)
    for digit in np.flatnonzero(np.bincount(digits.ravel())).tolist():
        row, column = divmod(int((digits == digit).argmax()), len(columns))
        numbers[digit] = builder.written([Token("number", str(digit), first + row + 1, columns[column] + 1)])
    return replace(table, cells=builder.cells, index=numbers[digits])
