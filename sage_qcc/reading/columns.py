"""What only the lines of a table together show: its header, its index, and its empty cells."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .breaks import split_at_blanks
from .options import Options
from .titles import Notes, has_pauli_letters, is_pauli_word, is_prose
from .tokens import Token, spelled, split

Line = list[Token]

EMPTY_CELL = "a cell of this row is empty; write 0 for zero, or I for the identity"
_CORNER = re.compile(r"(?i)|index|idx|id|row|name|generator|stabili[sz]er|unnamed: 0")
_COLUMN = re.compile(r"([A-Za-z_]*?)[_ ]?\{?([0-9]{1,9})\}?")
_BARE_MARK = re.compile(r'(?:^|[,&|]|rule)"*(?:[,&|]|rule|$)')  # in the kinds of a line's tokens: no entry on one side
_COMMENT = re.compile(r"(?:[#%]|//).*")


def _marks(line: Line) -> tuple[str, ...]:
    """The kinds of token that part the cells of the line; none if blanks do."""
    kinds = [token.kind for token in line]
    if "&" in kinds or "rule" in kinds:
        return "&", "rule"
    # A lone double bar is that of (X | Z).
    bars = kinds.count("|")
    has_hole = bars > 1 and any(a.kind == b.kind == "|" and (b.gap or bars > 2) for a, b in pairwise(line))
    if has_hole or (kinds[0] == kinds[-1] == "|" and any(token.gap for token in line[1:])):
        return ("|",)
    return (",",) * ("," in kinds)


def _cells(line: Line, marks: Sequence[str]) -> list[Line]:
    line = [token for token in line if token.kind != '"']
    cells = split(line, *marks) if marks else split_at_blanks([token for token in line if token.kind != "|"])
    return cells[1:-1] if "|" in marks and not cells[0] and not cells[-1] else cells


def _counts(numbers: Sequence[object]) -> bool:
    return any(list(map(str, numbers)) == [str(first + k) for k in range(len(numbers))] for first in (0, 1))


def _column_names(texts: Sequence[str]) -> list[tuple[str, int]]:
    """The letters and the number of each name in x1, x2, z1, z2 or 0, 1, 2; nothing if the texts are other."""
    names = [(match[1], int(match[2])) for text in texts if (match := _COLUMN.fullmatch(text))]
    families = [sorted(number for other, number in names if other == stem) for stem in {stem for stem, _ in names}]
    is_header = len(names) == len(texts) > 1 and all(map(_counts, families))
    if len(families) == len(names) and any(stem[2:] for stem, _ in names):
        return []  # a title such as "Table 1, row 1"
    return names if is_header and (all(stem for stem, _ in names) or _counts(texts)) else []


def without_header(lines: list[Line], notes: Notes, options: Options) -> list[Line]:
    """The lines without a first one that names the columns, and without the column that then counts the rows."""
    start, marks = lines[0][0], _marks(lines[0])
    texts = list(map(spelled, _cells(lines[0], marks)))
    while texts and not texts[-1]:
        texts.pop()
    has_corner = bool(texts and _CORNER.fullmatch(texts[0]))
    names = _column_names(texts[has_corner:])
    numbered = _column_names([text for text in texts if _COLUMN.fullmatch(text) and not text.isdigit()])
    if numbered and (not names or len(lines) < 2) and not has_pauli_letters(lines[0]):
        options.hint("header", f"{start.place()}: a header needs rows below it, and only numbered names such as x1")
    is_set_out = (has_corner and not texts[0]) or all(token.gap > 1 for token in lines[0])
    if len(lines) < 2 or not (names or (is_set_out and any(map(is_prose, lines[0])))):
        return lines
    rows = [_cells(line, marks) for line in lines[1:]]
    width, firsts = len(texts) - has_corner, [spelled(row[0]) if row else "" for row in rows]
    is_counted = _counts(firsts) and all(len(row) == width + 1 for row in rows)
    has_index = is_counted or (has_corner and all(map(str.isdigit, firsts)))
    if not names:
        if not is_counted or width < 2:
            return lines
    elif not names[0][0]:
        # A few numbers may be a row, even after an empty cell, unless both counts begin as pandas's do.
        is_pandas = is_counted and firsts[0] == texts[has_corner] == "0" and (has_corner or start.gap)
        is_labelled = has_corner and (not has_index or has_pauli_letters(lines[1]))
        if not (is_pandas or is_labelled or (has_index and width > 3)):
            is_csv = width > 2 and texts[0] == "0" and not any(token.gap == 1 for token in lines[0])
            (options.doubt if is_csv and lines[1][0].line > start.line else options.hint)(
                "header",
                f"{start.place()}: this line is read as a row, but it may number the columns, as pandas does; "
                "remove a header, or put a row in brackets",
            )
            return lines
    elif all(is_pauli_word(token) for token in lines[0] if token.kind == "word") and any(
        is_pauli_word(token) and token.text.strip("x") for line in lines[1:] for token in line
    ):
        return lines  # X1 X2 is itself an operator
    notes.columns = names or [("", number) for number in range(width)]
    if not has_index:
        return lines[1:]
    return [_without_first_cell(line, row[0][0]) for line, row in zip(lines[1:], rows, strict=True)]


def _without_first_cell(line: Line, cell: Token) -> Line:
    rest = [token for token in line[line.index(cell) + 1 :] if token.kind != '"']
    # The bar after the cell becomes the left edge of a framed table.
    keeps_mark = rest and (rest[0].kind not in (",", "&", "rule", "|") or rest[0].kind == rest[-1].kind == "|")
    return (rest if keeps_mark else rest[1:]) or cell.fail(EMPTY_CELL)


def _marked_cells(lines: list[Line], marks: Sequence[str]) -> list[list[str]]:
    rows = [list(map(spelled, _cells(line, marks))) for line in lines]
    # A list of strings may go on after a comma at the end of a line.
    return [row[:-1] if "," in marks and len(row) > 1 and not row[-1] and row[-2][1:] else row for row in rows]


def _tabbed_cells(lines: list[Line], source: Sequence[str]) -> list[list[str]]:
    """The cells between tabs, which only the source shows; none if tabs do no more than indent."""
    if not source or len({line[0].line for line in lines}) < len(lines):
        return []
    texts = [_COMMENT.sub("", source[line[0].line - 1]) for line in lines]
    rows = [[cell.strip(" \"'\u200b") for cell in text.split("\t")] for text in texts]
    is_table = any("\t" in text.strip() for text in texts) or all(len(cell) < 2 for row in rows for cell in row)
    return rows if is_table and any(len(row) > 1 for row in rows) else []


def _is_sparse_grid(lines: list[Line], source: Sequence[str]) -> bool:
    """Whether single symbols stand in columns between blanks, but not in the same columns in each line."""
    if len(lines) < 2 or not source:
        return False
    for token in (token for line in lines for token in line):
        if token.kind not in ("number", "word") or source[token.line - 1][token.column : token.column + 1].strip():
            return False
    places = [[token.column for token in line] for line in lines]
    if lines[0][0].line == 1 and not source[0].endswith(" "):
        # The first line of a quoted text may lack the indentation of the others.
        indent = min(place[0] for place in places[1:]) - places[0][0]
        places[0] = [column + indent for column in places[0]]
    pitch = min((b - a for place in places for a, b in pairwise(place)), default=0)
    is_aligned = pitch > 1 and len({column % pitch for place in places for column in place}) == 1
    return is_aligned and len({line[0].line for line in lines}) == len(lines) and len(set(map(tuple, places))) > 1


def check_cells(lines: list[Line], source: Sequence[str], options: Options) -> None:
    """Refuse a table with empty cells, and note a doubt where they may only lay it out."""
    marks = next(filter(None, map(_marks, lines)), ())
    if marks and not any(_BARE_MARK.search("".join([token.kind for token in line])) for line in lines):
        return
    lines = [line for line in lines if "..." not in [token.kind for token in line]]
    rows = _marked_cells(lines, marks) if marks else _tabbed_cells(lines, source)
    # Below a label such as "H =" the cells are empty.
    labelled = max((k + 1 for row in rows[:1] for k, text in enumerate(row) if text.endswith(("=", ":"))), default=0)
    filled = [tuple(map(bool, row[labelled:])) for row in rows]
    if len(set(map(len, filled))) == 1 and len(set(filled)) > 1:
        next(line for line, row in zip(lines, filled, strict=True) if not all(row))[0].fail(EMPTY_CELL)
    if not all(map(all, filled)):
        options.hint("cells", "empty cells at the end of a row are ignored; write 0 or I in those that count")
    holes = (line for line, row in zip(lines, filled, strict=False) if any(a < b for a, b in pairwise(row)))
    if line := next(holes, None) or (not rows and _is_sparse_grid(lines, source) and lines[0]):
        options.doubt(
            "cells",
            f"{line[0].place()}: the gaps in this table are read as layout, but they may be empty cells; "
            "write 0 or I in each cell, and put one mark or blank between cells",
        )
