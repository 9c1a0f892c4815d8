"""The rows of a page as a table of cells and bars."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from ..support.arguments import excerpt
from ..support.progress import progress_bar
from . import breaks, digits, labels
from .columns import EMPTY_CELL
from .options import Options
from .page import Page, Row
from .spellings import MINUS
from .table import Cell, Table, TableBuilder, Written
from .tokens import Token, spelled, split

Entry = Sequence[Token]


class Blanks(NamedTuple):
    """What blanks mean in the rows of one matrix that have no commas."""

    part_entries: bool
    is_alone: bool  # there is no other row to confirm the number of entries


def tables_of(page: Page, options: Options) -> dict[str, Table]:
    """The matrix under the name "", or its two parts under "X" and "Z" or under "HX" and "HZ"."""
    blocks: list[list[Row]] = []
    are_rows_labelled = all(row.label and not labels.part_name(row.label) for row in page.rows)
    for row in page.rows:
        if not blocks or row.heading is not None or (row.label and not are_rows_labelled):
            blocks.append([])
        blocks[-1].append(row)
    names = [labels.part_name(block[0].heading or block[0].label) for block in blocks]
    if sorted(names) in (["X", "Z"], ["HX", "HZ"]):
        return {name: _table(block, page, options) for name, block in zip(names, blocks, strict=True)}
    if len(blocks) > 1:
        second = blocks[1][0].tokens[0]
        if any(names):
            second.fail("several matrices are given; name just two, X and Z or HX and HZ")
        options.doubt(
            "blocks",
            f"{second.place()}: a second matrix begins here, and is read as more rows of the first. It may be "
            "the other half, or the other checks; name the two X and Z, or HX and HZ, or write one matrix",
        )
    return {"": _table(page.rows, page, options)}


def named_halves(table: Table) -> list[int]:
    """The columns in the order (X | Z), if a header such as z1, x1, z2, x2 names them; else none."""
    names = [(labels.part_name(stem)[-1:], number) for stem, number in table.notes.columns]
    halves = [half for half, _ in names]
    is_whole = 2 * halves.count("X") == 2 * halves.count("Z") == len(halves)
    return sorted(range(len(names)), key=names.__getitem__) if is_whole else []


def _table(rows: list[Row], page: Page, options: Options) -> Table:
    if options.packed and len(rows) == 1:
        rows = digits.listed_rows(rows[0], options)
    builder, phases, blanks = TableBuilder(), {}, use_of_blanks(rows, options)
    with progress_bar("reading, rows", len(rows)) as bar:
        for number, row in enumerate(rows):
            add_row(builder, row, options, blanks)
            if row.phase:
                phases[number] = Cell(Written(row.phase), row.phase[0].place())
            if row.sign and row.sign.kind == "-":
                if row.phase:
                    row.sign.fail("a row has a sign or a phase, not both")
                phases[number] = Cell("-", row.sign.place())
            bar.update()
    if rows and page.notes.columns and len(page.notes.columns) != len(builder.rows[0]):
        rows[0].tokens[0].fail(f"the header has {len(page.notes.columns)} columns, but this row {len(builder.rows[0])}")
    is_bare = all(token.kind == "number" for row in rows for token in row.tokens)
    return replace(builder.table(), phases=phases, notes=page.notes, is_bare=is_bare)


def add_row(builder: TableBuilder, row: Row, options: Options, blanks: Blanks) -> None:
    """Add the cells of one row of text."""
    numbers: list[int] = []
    bars = []
    for segment in _segments(row, options, blanks):
        bars.append(len(numbers))
        if options.packed:
            numbers += [number for entry in segment for number in digits.unpacked(builder, entry)]
        else:
            numbers += map(builder.written, segment)
    builder.add_row(numbers, bars[1:], row.tokens[0].place())


def _segments(row: Row, options: Options, blanks: Blanks) -> list[list[Entry]]:
    """The entries between each two bars."""
    runs = _runs(row)
    if _has_cell_marks(row):
        return [_marked_entries(run, row, index, len(runs)) for index, run in enumerate(runs)]
    # A double bar is one.
    runs = [run for index, run in enumerate(runs) if run or index in (0, len(runs) - 1)]
    if not all(runs):
        row.tokens[0].fail("this row has a bar with no entry on one side")
    if not blanks.part_entries:
        return [[run] for run in runs]
    if blanks.is_alone and len(runs) == 1 and not row.bracket:
        _require_clear_blanks(runs[0])
    return [_entries_at_blanks(run, row, options, blanks.is_alone) for run in runs]


def _runs(row: Row) -> list[list[Token]]:
    return split([token for token in row.tokens if token.kind != '"'], "|", "rule")


def _has_cell_marks(row: Row) -> bool:
    return any(token.kind in (",", "&", "rule") for token in row.tokens)


def use_of_blanks(rows: Sequence[Row], options: Options) -> Blanks:
    """Blanks part entries, unless each of them may as well stand within an entry that bars or a table set off."""
    doubtful = None
    for row in (row for row in rows if not _has_cell_marks(row)):
        runs = _runs(row)
        is_set_off = len(runs) > 2 or (row.bracket == "table" and len(runs) == 1)
        for run in runs:
            for start in breaks.blank_breaks(run):
                is_minus = run[start].kind == "-"
                is_difference = is_minus and not run[start - 1].kind == run[start + 1].kind == "number"
                is_product = len(runs) > 1 and _may_be_factors(run, start)
                is_unclear = (is_difference or is_product) and run[start].gap == 1 and row.bracket != "["
                may_join = is_difference if is_minus else breaks.may_join(run, start)
                if not (is_unclear or (is_set_off and may_join)):
                    return Blanks(True, len(rows) == 1)
                doubtful = doubtful or (None if row.bracket == "table" else run[start])
    if doubtful:
        options.doubt(
            "product",
            f"{doubtful.place()}: the blank before this is read as part of an entry, but it may end one; "
            "put commas between the entries, or remove the blanks within them",
        )
    return Blanks(False, len(rows) == 1)


def _require_clear_blanks(run: list[Token]) -> None:
    """Where no bar, bracket or other row confirms the number of entries, a blank must not have two uses."""
    starts = set(breaks.blank_breaks(run))
    has_blanks_within = any(token.gap and index not in starts for index, token in enumerate(run) if index)
    if has_blanks_within and any(run[start].gap == 1 for start in starts):
        run[0].fail(f"cannot tell where the entries of {excerpt(spelled(run))} end; separate them with commas")


def _marked_entries(run: list[Token], row: Row, index: int, count: int) -> list[Entry]:
    entries = split(run, ",", "&")
    # A bar may have a column of its own, as in a & | & b.
    if index and not entries[0]:
        del entries[0]
    if index < count - 1 and entries and not entries[-1]:
        del entries[-1]
    if not entries or not all(entries):
        (run or row.tokens)[0].fail(EMPTY_CELL)
    for entry in entries:
        is_parted = len(entry) > 1 and entry[1].gap > 0 and entry[1].kind in ("word", "number")
        if is_parted and entry[0].text in ("0", "1") and not any(token.kind == "+" for token in entry):
            entry[1].fail("some entries of this row are parted by blanks, and others not; put commas between all")
    return list(entries)


def _entries_at_blanks(run: list[Token], row: Row, options: Options, is_alone: bool) -> list[Entry]:
    entries = breaks.split_at_blanks(run)
    if len(entries) == len(run) and row.bracket == "[":
        return list(entries)
    for start in accumulate(map(len, entries[:-1])):
        last, first = run[start - 1], run[start]
        if first.kind == "number" or first.gap > 1:
            continue
        if first.text == MINUS and last.text == "D" and run[start + 1].kind == "number":
            options.doubt("superscript", lost_superscript(first, run[start + 1].text, "a new entry"))
        elif row.bracket != "[" and _may_be_factors(run, start):
            # Several rows confirm each other's number of entries.
            (options.doubt if is_alone else options.hint)(
                "product",
                f"{first.place()}: the blank before this is read as the end of an entry, but it may stand in a "
                "product; put commas between the entries, or * between the factors",
            )
    return list(entries)


def _may_be_factors(run: Sequence[Token], start: int) -> bool:
    last, first = run[start - 1], run[start]
    if not breaks.may_join(run, start) or first.kind == "-":
        return False
    base = run[start - 3] if start > 2 and run[start - 2].kind == "^" else last
    is_coefficient = base.kind == "number" or base.text in ("w", "W", "a")
    return "(" in (last.kind, first.kind) or (is_coefficient and first.text == "D")


def lost_superscript(minus: Token, number: str, reading: str) -> str:
    """The doubt about D-1, which is what a PDF makes of a negative power."""
    return (
        f"{minus.place()}: -{number} after D is read as {reading}, but a superscript may be lost, as in text from "
        f"a PDF; write D^-{number} for the power, or else set the term apart, as in -{number} + D"
    )
