"""Tables of cells as matrices: the field is chosen, and each distinct cell is evaluated in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..reading.options import Options
from ..reading.source import read_tables
from ..reading.table import Cell, Coded, Table, Written
from ..reading.tokens import Token, walked
from ..support import limits
from ..support.progress import tracked
from ..support.sage_start import (
    GF,
    ZZ,
    Element,
    FractionField_generic,
    LaurentPolynomialRing_univariate,
    PolynomialRing_commutative,
)
from ..support.types import SageElement, SageMatrix, SagePolynomial, SageRing
from .entries import Entries, Entry
from .entry_parser import EntryParser, gap_orders, generator_names, generator_of, is_subfield, not_an_element
from .field import Field, field_of_order, order_of

_UNIVARIATE = (PolynomialRing_commutative, LaurentPolynomialRing_univariate)


def _coefficient_ring(ring: SageRing) -> SageRing:
    inner = ring.ring() if isinstance(ring, FractionField_generic) else ring
    return inner.base_ring() if isinstance(inner, _UNIVARIATE) else inner


def coefficient_field(ring: SageRing) -> SageRing:
    """The finite field under a ring of polynomials, Laurent polynomials or rational functions."""
    base = _coefficient_ring(ring)
    try:
        order_of(base)
    except TypeError:
        raise TypeError(
            f"wrong ring: entries must be polynomials in one variable over a finite field, not elements of {ring}"
        ) from None
    return base


def named_orders(tables: Sequence[Table]) -> Iterator[int]:
    """The orders of the fields that the tables name, by their rings, their cells or their titles."""
    for table in tables:
        rings = {cell.value.parent(): None for cell in table.cells if isinstance(cell.value, Element)}
        for ring in rings if table.ring is None else [table.ring]:
            if _coefficient_ring(ring) is not ZZ and str(ring) != "Symbolic Ring":
                yield order_of(coefficient_field(ring))
        for value, _ in table.cells:
            if isinstance(value, Coded):
                yield value.order
            elif isinstance(value, Written):
                yield from gap_orders(value.tokens)
        if table.notes.order:
            yield table.notes.order


def field_for(tables: Sequence[Table], q: object, default: int = 2) -> Field:
    """GF(q); without ``q``, the largest field that the tables name."""
    return field_of_order(max(named_orders(tables), default=default) if q is None else q)


def _names(table: Table) -> list[Token]:
    written = (cell.value.tokens for cell in table.cells if isinstance(cell.value, Written))
    return [token for tokens in written for token in walked(tokens) if token.kind in ("word", "symbol")]


class Evaluator:
    """Evaluates the tables of one input, which must agree on their variable."""

    def __init__(self, field: Field, options: Options, is_default_field: bool = False) -> None:
        self.field, self.options, self.is_default_field = field, options, is_default_field
        self.parser = EntryParser(field, options, is_default_field)
        self.variable: str | None = None
        if options.octal and field.q != 2:
            raise ValueError(f"octal generators are binary, but the field is GF({field.q})")

    def entries(self, table: Table) -> Entries:
        """The matrix over the field."""
        field, named = self.field, table.notes.order
        if named and not is_subfield(named, field):
            raise ValueError(f"the input names the field GF({named}), but GF({field.q}) is needed")
        if table.ring is not None and (order := next(named_orders([table]), field.q)) not in (field.p, field.q):
            raise TypeError(f"the entries lie in GF({order}), but GF({field.q}) is needed")
        if table.over and not self.is_default_field:
            table = table.over(field.q, self.options)
        self._sort_symbols(table)
        values, size = [], 0
        for cell in tracked(table.cells, "reading, entries"):
            values.append(self.entry(cell))
            size += int(values[-1].numerator.degree() + values[-1].denominator.degree())
            limits.enforce("the number of coefficients", size, limits.COEFFICIENTS)
        return Entries(field, values, table.index)

    def _sort_symbols(self, table: Table) -> None:
        """Settle which symbols are the field's generator. A lone one may as well be the delay."""
        tokens = _names(table)
        if not (symbols := {token.text for token in tokens if token.kind == "symbol"}):
            return
        names = symbols.union(*(token.text for token in tokens if token.kind == "word"), self.parser.roles.values())
        constants = self.parser.constant_symbols = generator_names(names, self.field)
        if names == constants and not table.notes.additive:
            self.options.doubt(
                "symbol",
                f"the symbol {min(symbols)} is read as the generator of GF({self.field.q}), but it may be the "
                "delay; name the delay D, or give the generator as the text w",
            )
        elif names == {"$.1"} and self.is_default_field:
            self.options.doubt("symbol", "$.1 is read as the delay over GF(2), but it may generate a field; give q")

    def entry(self, cell: Cell) -> Entry:
        """The cell as an element of GF(q)(D)."""
        field, value = self.field, cell.value
        try:
            if isinstance(value, Written):
                return Entry.of(field, self.parser.parse(value.tokens, value.is_delay_d))
            if isinstance(value, Coded | int):
                element = self._integer(value, cell.place) if isinstance(value, int) else self._decoded(value)
                return Entry.of(field, field.polynomials(element))
            return self._converted(value, cell.place)
        except (TypeError, ValueError) as error:
            # The tokens of a text know their own line and column.
            if str(error).startswith("line ") and cell.place.startswith("line "):
                raise
            raise type(error)(f"{cell.place}: {error}") from None

    def _integer(self, number: int, place: str) -> SageElement:
        if number < 0:
            self.parser.note_negative(place)
        if abs(number) >= self.field.p:
            is_bits = self.field.degree == 1 and number > 9 and not str(number).strip("01")
            advice = "; give the coefficients of a polynomial as a string" * is_bits
            raise ValueError(not_an_element(number, self.field, "an element of") + advice)
        return self.field.sage(number)

    def _decoded(self, value: Coded) -> SageElement:
        field, source = self.field, field_of_order(value.order)
        if source.q not in (field.p, field.q):
            raise TypeError(f"the entries lie in GF({source.q}), but GF({field.q}) is needed")
        if not (-1 if value.is_exponent else 0) <= value.number < (2**31 if value.is_exponent else source.q):
            raise ValueError(f"{value.number} codes no element of GF({source.q})")
        if value.modulus is None:
            root = generator_of(source)
        elif len(value.modulus) != source.degree + 1 or value.modulus[-1] % source.p != 1:
            raise ValueError(f"the modulus of GF({source.q}) must be monic of degree {source.degree}")
        elif source.degree == 1:
            root = source.sage(-value.modulus[0])
        else:
            own = GF(source.q, "w", modulus=list(value.modulus))
            root = source.embedding(own)(own.gen())
        if value.is_exponent:
            element = source.sage.zero() if value.number < 0 else root**value.number
        else:
            element = source.polynomials(source.digits[value.number].tolist())(root)
        return field.embedding(source.sage)(element)

    def _converted(self, value: SagePolynomial, place: str) -> Entry:
        field, ring = self.field, value.parent()
        if isinstance(ring, FractionField_generic):
            top, bottom = self._converted(value.numerator(), place), self._converted(value.denominator(), place)
            entry = Entry.of(field, top.numerator / bottom.numerator)
            return entry._replace(start=top.start - bottom.start) if value else entry
        start, coefficients = 0, [value]
        if isinstance(ring, _UNIVARIATE):
            start, stop = (int(value.valuation()), int(value.degree())) if value else (0, 0)
            # Before any work on the coefficients; options.most_rows is set where the rows are generators.
            limits.enforce("the degree", max(-start, stop), limits.DELAY)
            limits.enforce("the degree", stop - start if self.options.most_rows else 0, limits.DEGREE)
            coefficients, name = [value[power] for power in range(start, stop + 1)], ring.variable_name()
            if start or stop:
                if name != (self.variable or name):
                    raise ValueError(
                        f"the entries are polynomials in two variables, {self.variable} and {name}; a code has one"
                    )
                self.variable = name
        is_integral = _coefficient_ring(ring) is ZZ
        embed = (lambda c: self._integer(int(c), place)) if is_integral else field.embedding(coefficient_field(ring))
        return Entry(start, field.polynomials(list(map(embed, coefficients))), field.polynomials.one())


def evaluator_for(tables: Sequence[Table], q: object, options: Options) -> Evaluator:
    """The evaluator over ``field_for``. It notes a doubt where only a title speaks for a larger field."""
    orders = list(named_orders(tables))
    field, is_named = field_of_order(max(orders, default=2) if q is None else q), q is not None or bool(orders)
    for table in tables:
        if not is_named and (order := table.notes.suggested_order) and order % 2:
            options.doubt("field", f"the matrix is read over GF(2), but its text mentions GF({order}); give q")
        is_titled = q is None and field.degree > 1 and table.notes.order and not table.notes.order_is_certain
        if is_titled and not any(token.kind == "symbol" or set(token.text) & set("wWaZ") for token in _names(table)):
            options.doubt(
                "field",
                f"the matrix is read over GF({field.q}), which its title names, but its entries all lie in "
                f"GF({field.p}); give q={field.q}, or remove the title",
            )
    return Evaluator(field, options, not is_named)


def only_table(tables: dict[str, Table]) -> Table:
    """The one matrix of an input, where neither two parts nor the signs of rows have a meaning."""
    if "" not in tables:
        raise ValueError(f"expected one matrix, not the two named {' and '.join(tables)}")
    for cell in tables[""].phases.values():
        raise ValueError(f"{cell.place}: only a row (X | Z) of a code or operator has a sign or phase")
    return tables[""]


def read_matrix(data: object, q: object = None, *, packed: bool | None = None, octal: str | None = None) -> SageMatrix:
    """Whatever a user gives as a matrix, as a new Sage matrix over GF(q)[D, 1/D]. Bars in text subdivide it."""
    with Options(packed, octal) as options:
        table = only_table(read_tables(data, options))
        if table.index.shape == (0, 0) and table.ring is None:
            raise ValueError("the matrix has no rows")
        result = evaluator_for([table], q, options).entries(table).laurent_matrix()
    if 0 < len(table.bars) < max(result.ncols() - 1, 2):
        result.subdivide(None, list(table.bars))
    return result
