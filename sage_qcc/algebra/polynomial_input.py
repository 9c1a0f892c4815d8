"""Laurent polynomials in several variables: from text, expressions, Sage's rings, or lists of exponents."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ..reading.brackets import tree
from ..reading.objects import entry_value, is_row, listed
from ..reading.options import Options
from ..reading.table import Written
from ..reading.tokens import Token, spelled, stripped, tokenize, walked
from ..support import arguments
from ..support.arguments import excerpt
from ..support.sage_start import ZZ, Element, FractionField_generic
from ..support.types import SageElement
from .entry_parser import TermParser, Terms, gap_orders, generator_names, not_an_element
from .field import Field, field_of_order, order_of

_Monomial = tuple[dict[str, int], SageElement]  # the exponents by variable, and the coefficient

_LABEL = re.compile(r"[a-cA-Cf-h] ?(?:\([\w, ]*\))? ?=")
_NAME = re.compile(r"(?<![\\A-Za-z])(?!Z\([0-9])([^\W\d_]+)(_?[0-9]*)")


def _text(text: str) -> Written:
    """The tokens of a formula such as "A = 1 + x,", without its label and its punctuation."""
    tokens = stripped(tree(token for token in tokenize(text, 0) if token.kind != "newline"), back=[",", "."])
    start = next((stop for stop in (2, 3) if _LABEL.fullmatch(spelled(tokens[:stop]))), 0)
    return Written(tokens[start:])


def _monomials(value: Any) -> Iterator[_Monomial]:
    """The terms of an element of a Sage ring, through towers of rings and quotients too."""
    ring = value.parent()
    if hasattr(ring, "cover_ring"):
        yield from _monomials(value.lift())
    elif isinstance(ring, FractionField_generic):
        (below, divisor), *others = _monomials(value.denominator())
        if others:
            raise ValueError(f"{excerpt(value)} is no polynomial: only a single term can be inverted")
        for above, constant in _monomials(value.numerator()):
            yield {name: above.get(name, 0) - below.get(name, 0) for name in above | below}, constant / divisor
    elif hasattr(value, "dict") and hasattr(value, "exponents"):
        for exponents, coefficient in value.dict().items():
            powers = map(int, exponents if hasattr(exponents, "__len__") else [exponents])
            own = dict(zip(ring.variable_names(), powers, strict=True))
            yield from ((inner | own, constant) for inner, constant in _monomials(coefficient))
    else:
        yield {}, value


def _names(formulas: Sequence[Sequence[Token]], known: Collection[str]) -> set[str]:
    """The names in the formulas. A short word such as xy is a product, and x2 is a name only beside x0 or x1."""
    names = {token.text for tokens in formulas for token in walked(tokens) if token.kind == "symbol"}
    known = {*known, *names}
    text = " ".join(map(spelled, formulas)).replace("_{", "_").replace("$.1", "")
    words = {(word, index) for word, index in _NAME.findall(text)}
    letters = {*known, *"xyzwD"} | {word for word, _ in words if len(word) == 1}
    for word, index in words:
        stem = word if word + index in known or (len(word) > 2 and not letters >= set(word)) else word[-1]
        is_numbered = (stem, "") not in words and bool({(stem, "0"), (stem, "1")} & words)
        is_indexed = index[:1] == "_" or is_numbered or stem + index in known
        names |= {*word.removesuffix(stem), stem + index * is_indexed}
    return names


def _from_exponents(items: list[object], parser: TermParser) -> Terms:
    """The sum of the monomials with these exponents."""
    rows = [listed(item) if is_row(item) else [item] for item in items]  # type: ignore[arg-type]
    terms = {tuple(arguments.integer(power, "an exponent") for power in row): 1 for row in rows}
    if any(len(row) != len(parser.variables) for row in rows):
        raise ValueError(f"each item of a list holds the exponents of {' and '.join(parser.variables)} in one term")
    if len(terms) < len(rows):
        raise ValueError('a list holds exponents, each once; give coefficients as a string such as "101"')
    if terms and all(len(powers) == 1 and 0 <= powers[0] < parser.field.p for powers in terms):
        parser.options.doubt(
            "exponents", f"{excerpt(items)} is read as exponents, but it may be coefficients; write the terms out"
        )
    return terms


def _terms(value: object, parser: TermParser) -> Terms:
    field = parser.field
    if isinstance(value, Written):
        return parser.parse(value.tokens)
    if isinstance(value, list):
        return _from_exponents(value, parser)
    if isinstance(value, int) and abs(value) >= field.p:
        raise ValueError(not_an_element(value, field, "an element of") + "; give coefficients as a string")
    terms: Terms = {}
    for exponents, constant in _monomials(ZZ(value) if isinstance(value, int) else value):
        if not constant.parent().characteristic() and (constant := ZZ(constant)) < 0:
            parser.note_negative(excerpt(value))
        powers = tuple(exponents.get(name, 0) for name in parser.variables)
        parser.plus(terms, {powers: field.scalar(constant, "a coefficient")})
    return terms


def _prepared(value: Any) -> object:
    if isinstance(value, str):
        return _text(value)
    return listed(value) if is_row(value) else entry_value(value, "a polynomial")


def read_polynomials(
    values: Sequence[object], q: object = None, usual: Sequence[str] = ()
) -> tuple[Field, tuple[str, ...], list[Terms]]:
    """The common field and variables of Laurent polynomials, and each as {exponents: code of the coefficient}.

    The variables are ``usual`` if no others occur. Else those of Sage's rings come first, in their own order,
    and the rest follow by name. Without ``q`` the field is the largest that is named, or GF(2).
    """
    given = list(map(_prepared, values))
    formulas = [value.tokens for value in given if isinstance(value, Written)]
    monomials = [monomial for value in given if isinstance(value, Element) for monomial in _monomials(value)]
    orders = [order_of(ring) for ring in {c.parent() for _, c in monomials} if ring.characteristic()]
    orders += [order for tokens in formulas for order in gap_orders(tokens)]
    field = field_of_order(max(orders, default=2) if q is None else q)
    own = dict.fromkeys(name for exponents, _ in monomials for name in exponents)
    names = _names(formulas, [*own, *[f"z{field.degree}"] * (field.degree > 1)]) - own.keys()
    variables = (*own, *sorted(names - generator_names(names, field), key=lambda name: (len(name), name)))
    with Options() as options:
        if names and not variables and "w" not in names:
            options.doubt("symbol", f"{min(names)} is read as the field's generator, but it may be a variable; use x")
        variables = tuple(usual) if set(variables) <= set(usual) else variables
        parser, result = TermParser(field, options, q is None and not orders, variables), []
        for value, prepared in zip(values, given, strict=True):
            try:
                result.append(_terms(prepared, parser))
            except ValueError as error:
                raise type(error)(f"cannot read {excerpt(value)}: {error}") from None
    return field, variables, result
