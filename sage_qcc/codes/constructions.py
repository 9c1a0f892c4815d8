"""Stabilizer matrices from the forms in which papers give them."""

import json
import math
from collections.abc import Iterable, Sequence

from ..algebra.entries import Entries
from ..algebra.field import Field, field_of_order
from ..algebra.matrix_input import Evaluator, evaluator_for, field_for, named_orders, only_table
from ..algebra.words import Word
from ..clifford.operator_input import Operators, agreed_size, matrix_operators, pauli_operators
from ..clifford.pauli import PauliOperator, given_operators
from ..formats import from_json
from ..reading.cells import named_halves
from ..reading.exponents import powers_of_d
from ..reading.options import Options
from ..reading.page import Page
from ..reading.source import Tables, is_stored, opened, read, read_tables
from ..reading.table import Table
from ..support import arguments, limits
from ..support.types import SageElement


def unstored(data: object, options: Options) -> object:
    """The object, or its code, in a file of this package; any other input in a form that can be read again."""
    data = opened(data, options)
    if not is_stored(data):
        return data
    stored = from_json(json.dumps(data))
    return stored.code() if hasattr(stored, "code") else stored


def from_generators(data: object, frame_size: object, q: object, options: Options) -> tuple[Operators, int | None]:
    """Pauli strings, Pauli operators or a matrix (X | Z); and the dimension k, if the text states it."""
    items = data if isinstance(data, list) else [data]
    if any(isinstance(item, PauliOperator) for item in items):
        return given_operators(items, frame_size, q, options), None
    if not items:
        return _without_generators(frame_size, q, options), None
    found = read(data, options)
    if isinstance(found, Page):
        notes = found.notes
        if found.rows or notes.frame_size is None:
            return pauli_operators(found, frame_size, q, options, is_code=True), notes.dimension
        if q is not None and field_of_order(q).q != notes.order:
            raise ValueError(f"q is {q}, but the title names GF({notes.order})")
        size = agreed_size(frame_size, notes.frame_size, "the title")
        return _without_generators(size, notes.order, options), notes.dimension
    table = found.get("")
    if table is not None and table.index.shape == (0, 0):
        return _without_generators(frame_size, field_for([table], q).q, options), None
    if table is not None and (table.bars or not table.notes.additive):
        return matrix_operators(table, frame_size, q, options, is_code=True), table.notes.dimension
    options.refuse("this input", "interleaved")
    operators = _from_parts(found, q, options) if table is None else _from_hermitian_table(table, q, options)
    agreed_size(frame_size, operators.n, "the matrix")
    return operators, None


def _without_generators(frame_size: object, q: object, options: Options) -> Operators:
    if frame_size is None:
        raise ValueError("no generators were given; for the code without any, give frame_size")
    options.refuse("an empty list", "packed", "octal", "first_qubit", "interleaved")
    return Operators(field_of_order(2 if q is None else q), arguments.frame_size(frame_size), [])


def _from_parts(parts: Tables, q: object, options: Options) -> Operators:
    if "X" in parts:
        return _halves(*_evaluated(parts, q, options))
    checks = parts["HX"], parts["HZ"]
    if len(checks[0].index) == len(checks[1].index):
        (options.hint if checks[0].notes.is_keyed else options.doubt)(
            "parts",
            "HX and HZ are read as the checks of a CSS code, but they may be the halves of (X | Z); "
            "use from_css or from_xz",
        )
    return _checks(*_evaluated(parts, q, options))


def _parts(first: object, second: object, names: tuple[str, str], options: Options) -> Tables:
    """The two matrices of a constructor. Without the second, the first may hold both, or be the only one."""
    parts: Tables = {}
    for name, data in zip(names, (first, second), strict=True):
        if data is None and parts:
            break
        try:
            tables = read_tables(unstored(data, options), options)
            if second is None and "" not in tables:
                return {names[key[-1] == "Z"]: table for key, table in tables.items()}
            parts[name] = only_table(tables)
        except (TypeError, ValueError) as error:
            raise type(error)(f"in {name}, {error}") from None
    return parts


def _note_bars(table: Table, options: Options) -> None:
    if named_halves(table):
        raise ValueError("the header is that of a whole stabilizer matrix; give it to QuantumConvolutionalCode itself")
    if table.bars and (len(table.bars) == 1 or len(table.bars) < table.index.shape[1] - 1):
        options.doubt(
            "bars",
            f"{table.bar_place or 'the matrix'}: the bar is read as a mere line between columns, but it may be that "
            "of a stabilizer matrix (X | Z); remove the bar, or give the matrix to QuantumConvolutionalCode itself",
        )


def _evaluated(parts: Tables, q: object, options: Options) -> tuple[Entries, Entries]:
    """The X part and the Z part over one field, with one width. A lone part is both."""
    evaluator = evaluator_for(list(parts.values()), q, options)
    found = []
    for name, table in sorted(parts.items()):
        _note_bars(only_table({"": table}), options)
        try:
            found.append(evaluator.entries(table))
        except (TypeError, ValueError) as error:
            raise type(error)(f"in {name}, {error}") from None
    widths = [entries.index.shape[1] for entries in found if entries.index.shape != (0, 0)]
    if not widths:
        raise ValueError("the matrix has no rows")
    if widths[0] != widths[-1]:
        raise ValueError(f"{' and '.join(sorted(parts))} must have the same number of columns, not {widths}")
    found = [entries if len(entries.index) else Entries.zeros(evaluator.field, 0, widths[0]) for entries in found]
    return found[0], found[-1]


def _halves(x: Entries, z: Entries) -> Operators:
    if len(x.index) != len(z.index):
        raise ValueError(f"X has {len(x.index)} rows, but Z has {len(z.index)}")
    return Operators(x.field, arguments.frame_size(x.index.shape[1]), x.beside(z).words())


def _checks(x: Entries, z: Entries) -> Operators:
    field, n = x.field, arguments.frame_size(x.index.shape[1])
    x_rows, z_rows = x.beside(Entries.zeros(field, *x.index.shape)), Entries.zeros(field, *z.index.shape).beside(z)
    return Operators(field, n, x_rows.words() + z_rows.words())


def from_xz(x_part: object, z_part: object, q: object, options: Options) -> Operators:
    """The two halves of a stabilizer matrix."""
    parts = _parts(x_part, z_part, ("X", "Z"), options)
    if len(parts) < 2:
        raise TypeError("from_xz needs both X and Z; give a whole matrix (X | Z) to QuantumConvolutionalCode itself")
    return _halves(*_evaluated(parts, q, options))


def from_css(x_checks: object, z_checks: object, q: object, options: Options, exponents: bool = False) -> Operators:
    """X checks and Z checks, as polynomials or as the ``exponents`` of monomials."""
    if exponents:
        x_checks, z_checks = (part if part is None else powers_of_d(part) for part in (x_checks, z_checks))
    parts = _parts(x_checks, z_checks, ("HX", "HZ"), options)
    if any(table.index.shape[1] == 1 < len(table.index) for table in parts.values()):
        options.hint("column", "each line is read as a row, so n = 1; the entries for the qubits go on one line")
    if any(table.notes.magma for table in parts.values()):
        raise ValueError("the title is that of a whole stabilizer matrix; give it to QuantumConvolutionalCode itself")
    return _checks(*_evaluated(parts, q, options))


def from_hermitian(generators: object, q: object, options: Options) -> Operators:
    """The rows of a code over GF(q^2)."""
    return _from_hermitian_table(only_table(read_tables(unstored(generators, options), options)), q, options)


def _from_hermitian_table(table: Table, q: object, options: Options) -> Operators:
    """Rows g and w g of a code over GF(q^2), with each entry x + z w written as (x | z)."""
    large = field_for([table], None if q is None else field_of_order(q).q ** 2, default=4)
    if large.q == 2:
        large = field_of_order(4)
    if large.degree % 2:
        raise TypeError(f"a Hermitian code lies over GF(q^2), and {large.q} is not a square; give q")
    if table.index.shape == (0, 0):
        raise ValueError("the matrix has no rows")
    if table.notes.additive and large.q != 4:
        raise ValueError("Magma's additive form is read over GF(4) alone; print it with ExtendedFormat := true")
    _note_bars(table, options)
    field = field_of_order(math.isqrt(large.q))
    w = large.basis[1]
    n, words = arguments.frame_size(table.index.shape[1]), []
    for word in Evaluator(large, options, q is None and not any(named_orders([table]))).entries(table).words():
        for multiple in [word.frames] if table.notes.additive else [word.frames, large.mul(word.frames, w)]:
            words.append(Word(word.start, field.halves(multiple)))
    return Operators(field, n, words)


def options_for_a_code(
    packed: bool | None, octal: str | None, first_qubit: int | None = None, interleaved: bool | None = None
) -> Options:
    """The options of a constructor, which stop the reading of more rows than a code may have."""
    return Options(packed, octal, first_qubit, interleaved, most_rows=2 * limits.FRAME_SIZE)


def with_phases(field: Field, words: Sequence[Word], phases: Iterable[SageElement] | None) -> list[Word]:
    """The words with these phases added."""
    if phases is None:
        return list(words)
    values = list(phases)
    if len(values) != len(words):
        raise ValueError(f"there are {len(words)} generators, but {len(values)} phases")
    if field.q == 2 and not all(value in (0, 1) for value in values):
        raise ValueError("a qubit phase is 0 for + or 1 for -, not a sign")
    return [
        Word(word.start, word.frames, int(field.add(word.phase, field.scalar(value, "a phase"))))
        for word, value in zip(words, values, strict=True)
    ]


def regrouped(n: int, words: Sequence[Word], count: int) -> list[Word]:
    """The generators when ``count`` frames are taken as one."""
    result = []
    for word in words:
        for shift in range(count):
            moved = word.at(word.start + shift)
            start, stop = moved.start // count, -(-moved.stop // count)
            frames = moved.padded(start * count, stop * count) if word.length else word.frames
            grouped = frames.reshape(-1, count, 2, n).transpose(0, 2, 1, 3).reshape(-1, 2 * count * n)
            result.append(Word(start, grouped, word.phase))
    return result
