"""The way into this subpackage: whatever a user gives, as a page of Pauli strings or as tables of cells."""

from __future__ import annotations

import gc
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace

import numpy as np

from ..support import limits
from ..support.arguments import excerpt
from ..support.sage_start import Matrix
from . import breaks, cells, digits, files, labels, objects
from .grids import grid_table
from .matrix_market import is_matrix_market, read_matrix_market
from .options import Options
from .page import Page, Row, read_page
from .paulis import holds_paulis
from .table import Table, TableBuilder
from .tokens import spelled

Tables = dict[str, Table]
_LIST_KEYS = ("generators", "stabilizers", "stabilisers", "matrix", "rows")


def opened(data: object, options: Options) -> object:
    """``data`` as text, a list, an array, a dictionary or a Sage matrix, which can be read more than once."""
    if files.is_file(data):
        data = files.file_contents(data)
    if isinstance(data, str):
        text = files.unfenced(data)
        return files.json_object(text) or text
    if label := objects.pauli_label(data):
        return [label]
    if hasattr(data, "dual_code"):
        options.hint("dual", "a linear code stands for its generator matrix; for its checks give its dual_code()")
    data = objects.matrix_within(data)
    if isinstance(data, np.ndarray) and not objects.is_numeric(data):
        items = (data.astype(str) if data.dtype.kind == "S" else data).tolist()
        data = items if data.size or data.ndim != 2 else np.zeros(data.shape, int)
    if isinstance(data, np.ndarray) or not objects.is_row(data):
        return data
    items = objects.with_pauli_labels(objects.listed(data))  # type: ignore[arg-type]
    return [objects.listed(item) if objects.is_row(item) else item for item in items]  # type: ignore[arg-type]


def is_stored(data: object) -> bool:
    """Whether what ``opened`` gave is a file that this package wrote."""
    return isinstance(data, Mapping) and isinstance(name := data.get("format"), str) and name == "sage_qcc"


def read(data: object, options: Options) -> Page | Tables:
    """A page if ``data`` holds Pauli strings or no rows of text, and else the same as ``read_tables``."""
    return _read(opened(data, options), options, takes_paulis=True)


def read_tables(data: object, options: Options) -> Tables:
    """The matrix under the name "", or its two parts under "X" and "Z" or under "HX" and "HZ"."""
    tables = _read(opened(data, options), options, takes_paulis=False)
    assert not isinstance(tables, Page)
    return tables


def _read(data: object, options: Options, takes_paulis: bool) -> Page | Tables:
    if isinstance(data, Mapping):
        return _named(data, options, takes_paulis)
    if isinstance(data, list) and data and takes_paulis:
        data = _with_letters_joined(data)
    is_flat = isinstance(data, list) and _is_flat(data, options, takes_paulis)
    if isinstance(data, list) and data and not is_flat and all(isinstance(item, str) for item in data):
        options.limit_lines(len(data))
        data = "\n".join(item.removesuffix("\n").removesuffix("\r") for item in data)
    if isinstance(data, str) and not is_matrix_market(data):
        with _collector_paused():
            found = _read_text(data, options, takes_paulis)
        if isinstance(found, Page):
            return found
        tables = found
    elif isinstance(data, list):
        one_row = [[item] for item in data] if options.packed else [data]
        tables = {"": _list_table(one_row if is_flat else data, options)}
    else:
        tables = {"": _object_table(data, options)}
    options.refuse("a matrix", "first_qubit")
    for name, table in tables.items():
        if options.most_rows:
            limits.enforce("the number of generators", len(table.index), options.most_rows)
        digits.note_packing(table, options, is_flat)
        tables[name] = digits.from_octal(table, options) if options.octal else table
    return tables


def _read_text(text: str, options: Options, takes_paulis: bool) -> Page | Tables:
    if grid := grid_table(text, options):
        return {"": grid}
    page = read_page(text, options)
    is_paulis = takes_paulis and holds_paulis([row.tokens for row in page.rows])
    return page if is_paulis else cells.tables_of(page, options)


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Tokens form no cycles, and the search for cycles among millions of them would take as long as the reading."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _object_table(data: object, options: Options) -> Table:
    if not isinstance(data, str | np.ndarray | Matrix):
        raise TypeError(f"expected a matrix, a list of rows, text or a file, not {excerpt(data)}")
    options.refuse("a matrix whose entries are no strings", "packed")
    if isinstance(data, str):
        return read_matrix_market(data)
    return objects.array_table(data) if isinstance(data, np.ndarray) else objects.sage_table(data)


def _named(data: Mapping[object, object], options: Options, takes_paulis: bool) -> Page | Tables:
    """A dictionary, a JSON object or an .npz file."""
    if is_stored(data):
        raise ValueError("this is a stored object; read it with from_json")
    names = [labels.part_name(str(key)) for key in data]
    if sorted(names) in (["X", "Z"], ["HX", "HZ"]):
        tables = {name: read_tables(value, options).get("") for name, value in zip(names, data.values(), strict=True)}
        if all(tables.values()):
            return {
                name: replace(table, notes=replace(table.notes, is_keyed=True))
                for name, table in tables.items()
                if table
            }
    elif len(data) == 1 and str(key := next(iter(data))).lower() in _LIST_KEYS and not isinstance(data[key], Mapping):
        return _read(opened(data[key], options), options, takes_paulis)
    raise ValueError(
        f"expected a matrix, or two named X and Z or HX and HZ, not the names {excerpt(list(data))}; "
        "take out the ones that you mean"
    )


def _with_letters_joined(items: list[object]) -> list[object]:
    """Rows of Pauli strings, as in a two-dimensional array of them, are read like the rows of a LaTeX table."""
    rows = [item for item in items if isinstance(item, list) and item]
    if len(rows) == len(items) and all(
        isinstance(cell, str) and re.fullmatch("[+-]?[IXYZ_|]+", cell) for row in rows for cell in row
    ):
        return [" & ".join(row) for row in rows]
    return items


def _is_flat(items: Sequence[object], options: Options, takes_paulis: bool) -> bool:
    """Whether a list is one row of entries, and not a list of rows."""
    if not items or any(isinstance(item, list) for item in items):
        return False
    counts = set()
    for item in items:
        if not isinstance(item, str):
            counts.add(1)
            continue
        tokens = objects.entry_tokens(item)
        is_text = (item.strip() != "" and not tokens) or item.isspace() or any(token.kind == "=" for token in tokens)
        if is_text or breaks.holds_several(tokens) or (takes_paulis and tokens and holds_paulis([tokens])):
            return False
        if re.fullmatch("[0-9wW]+(?: [0-9wW]+)+", spelled(tokens)):
            return False
        counts.add(1 + len(breaks.blank_breaks(tokens)))
    if len(counts) == 1 and counts != {1}:
        options.doubt(
            "product",
            f"{excerpt(items[0])} is read as one entry, but it may be a row of {min(counts)}; "
            "put * between factors, or commas between entries",
        )
    return True


def _list_table(rows: Sequence[object], options: Options) -> Table:
    builder = TableBuilder()
    for number, row in enumerate(rows):
        if isinstance(row, list):
            builder.add_row(_list_row(builder, row, number, options))
        elif isinstance(row, str):
            try:
                text = _only_row(row, options)
                cells.add_row(builder, text, options, cells.use_of_blanks([text], options))
            except ValueError as error:
                raise type(error)(f"row {number}, {error}") from None
        else:
            raise TypeError(f"row {number} must be a list of entries or a string like the others, not {excerpt(row)}")
    return builder.table()


def _only_row(text: str, options: Options) -> Row:
    rows = read_page(text, options).rows
    if len(rows) != 1 or rows[0].sign or rows[0].phase:
        raise ValueError(f"{excerpt(text)}: among lists, a string must be one row of entries")
    return rows[0]


def _list_row(builder: TableBuilder, row: list[object], number: int, options: Options) -> list[int]:
    found = []
    for column, entry in enumerate(row):
        if options.packed:
            if not isinstance(entry, str):
                options.refuse("a matrix whose entries are no strings", "packed")
            found += digits.unpacked(builder, objects.entry_tokens(str(entry)))
            continue
        key = (int, entry) if type(entry) is int else objects.entry_key(entry)
        known = builder.numbers.get(key)
        if known is None:
            place = f"row {number}, column {column}"
            known = builder.add(key, objects.entry_value(entry, place), place)
        found.append(known)
    return found
