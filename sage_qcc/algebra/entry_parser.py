"""The one parser of polynomials: the entries of a matrix, and Laurent polynomials in several variables."""

from __future__ import annotations

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from operator import add
from typing import Generic, NoReturn, TypeVar

from ..reading.breaks import holds_several
from ..reading.cells import lost_superscript
from ..reading.options import OCTAL_ADVICE, Options
from ..reading.spellings import MINUS
from ..reading.tokens import Token, spelled, walked
from ..support import limits
from ..support.arguments import excerpt
from ..support.types import SageElement, SagePolynomial
from .field import Field

Fraction = tuple[SagePolynomial, SagePolynomial]
Terms = dict[tuple[int, ...], int]  # the code of each non-zero coefficient, by the exponents of the variables
_Value = TypeVar("_Value")

_BRACKETS = ("(", "{", "[")
_OTHER_DELAYS = frozenset("xyztsuvdXT")
_GAP_ROOT = re.compile(r"Z\(([0-9]{1,6})(?:\^([0-9]{1,2}))?\)")
_LONGEST_NUMBER = 30  # digits; far past every limit, and short enough to quote
_LONGEST_PRODUCT = 50  # letters; a longer word is something else
_COEFFICIENT_STEPS = 10**8  # in one entry: some seconds of Sage's arithmetic
_CALL_STEPS = 100  # what a call into Sage costs, in steps on coefficients
_TERM_PRODUCTS = 10**6  # in one polynomial: some seconds of Python's arithmetic


def gap_orders(tokens: Sequence[Token]) -> Iterable[int]:
    """The orders of the fields that the entry names by GAP's Z(q)."""
    if any(token.text == "Z" for token in walked(tokens)):
        return [int(p) ** int(degree or 1) for p, degree in _GAP_ROOT.findall(spelled(tokens))]
    return ()


def not_an_element(number: int, field: Field, noun: str) -> str:
    """Why an integer is refused, and what may be meant."""
    if field.q == 4 and re.fullmatch("[0-3]{2,}", digits := str(number)) and digits.strip("01"):
        return (
            f"the digits 2 and 3 in {number} name no elements of GF(4); if they stand for w and its conjugate, "
            f"write the coefficients as {digits.replace('2', 'w').replace('3', 'W')}"
        )
    if field.degree > 1:
        return (
            f"the integer {number} does not name {noun} GF({field.q}), where integers stand for the prime field "
            f"GF({field.p}) alone; write the other elements as powers of w, or give a Sage or galois matrix"
        )
    advice = "give q if the field is another" if field.q == 2 else "reduce it, or correct q"
    if field.q == 2 and re.fullmatch("[0-7]+", str(number)):
        advice += f"; for octal generators {OCTAL_ADVICE}"
    return f"{number} is not {noun} GF({field.q}); {advice}"


def generator_names(names: Collection[str], field: Field) -> set[str]:
    """Those of the names of symbols that stand for the generator of an extension field, or for its conjugate."""
    usual = ("w", "ω", "omega", f"z{field.degree}", "a", "α", "alpha", "$.1")
    found = [name for name in usual if name in names and not (name == "a" and "b" in names)]
    return {*found[:1], *({"W"} & set(names))} if field.degree > 1 else set()


class _Parser(ABC, Generic[_Value]):
    """Recursive descent on sums, products and powers. A subclass supplies the variables and the arithmetic."""

    def __init__(self, field: Field, options: Options, is_default_field: bool, names: Collection[str] = ()) -> None:
        self.field, self.options, self.is_default_field = field, options, is_default_field
        # Sage calls the generator z2, z3, ... if it was given no name.
        self.generators = {"w", "W", "a"} | ({f"z{field.degree}"} if field.degree > 1 else set())
        self.names = {*names, *self.generators}
        self.roles: dict[str, str] = {}  # the names in use for "the delay" and "the field's generator"
        self.tokens: list[Token] = []
        self.position = self.work = 0

    @abstractmethod
    def constant(self, element: SageElement) -> _Value: ...

    @abstractmethod
    def variable(self, token: Token) -> _Value | None: ...

    @abstractmethod
    def is_product(self, word: str) -> bool: ...

    @abstractmethod
    def plus(self, total: _Value, term: _Value, is_negative: bool) -> _Value: ...

    @abstractmethod
    def times(self, left: _Value, right: _Value) -> _Value: ...

    @abstractmethod
    def inverse(self, value: _Value) -> _Value: ...

    @abstractmethod
    def raised(self, base: _Value, exponent: int) -> _Value: ...

    def coefficients(self, tokens: Sequence[Token]) -> list[SageElement]:
        """The coefficients of a string like 1w1, in a field where that has no other reading; and else none."""
        field, start = self.field, tokens[0]
        if not (field.q == 4 or field.q == field.p < 10) or any(t.kind not in ("number", "word") for t in tokens):
            return []
        if not re.fullmatch("[01wW]{2,}" if field.q == 4 else "[0-9]{2,}", text := spelled(tokens)):
            return []
        limits.enforce("the degree", len(text) - 1, limits.DEGREE)
        constants = {}
        for symbol in sorted(set(text)):
            token = start._replace(text=symbol, column=start.column + text.index(symbol))
            constants[symbol] = self.number(token) if symbol.isdigit() else self.generator(token)
        return [constants[symbol] for symbol in text]

    def whole(self, tokens: Sequence[Token]) -> _Value:
        outer = self.tokens, self.position
        self.tokens, self.position = self.with_names(tokens), 0
        value = self.sum()
        if self.peek():
            self.unexpected()
        self.tokens, self.position = outer
        return value

    def with_names(self, tokens: Sequence[Token]) -> list[Token]:
        """The tokens with one for each name: wD is two, and x_1 is one."""
        result: list[Token] = []
        for token in tokens:
            if result and result[-1].kind == "word" and not token.gap:
                last, index = result[-1], token.inside[0] if token.kind == "{" and len(token.inside) == 1 else token
                name = last.text + index.text
                if index.text == "_" or (index.kind == "number" and (last.text[-1] == "_" or name in self.names)):
                    result[-1] = last._replace(text=name)
                    continue
            if token.kind == "word" and 1 < len(token.text) <= _LONGEST_PRODUCT and self.is_product(token.text):
                result += [
                    token._replace(text=letter[0], column=token.column + letter.start(), gap=token.gap * (not i))
                    for i, letter in enumerate(re.finditer("._?", token.text))
                ]
            else:
                result.append(token._replace(kind="word") if token.kind == "other" and token.text.isalpha() else token)
        return result

    def peek(self) -> str:
        return self.tokens[self.position].kind if self.position < len(self.tokens) else ""

    def take(self, *kinds: str) -> Token | None:
        if self.peek() not in kinds:
            return None
        self.position += 1
        return self.tokens[self.position - 1]

    def need(self, *kinds: str) -> Token:
        return self.take(*kinds) or self.unexpected()

    def fail(self, problem: str) -> NoReturn:
        self.tokens[self.position - 1].fail(problem)

    def unexpected(self) -> NoReturn:
        if not self.peek():
            self.fail(f"{excerpt(spelled(self.tokens))} ends too early")
        token, before = self.tokens[self.position], self.tokens[self.position - 1]
        if token.kind == "number" and self.position and before.kind in ("word", "("):
            power = excerpt(f"{spelled([before])}^{token.text}")
            token.unexpected(f"a superscript may be lost, as in text from a PDF; write powers with ^, as in {power}")
        token.unexpected()

    def sum(self) -> _Value:
        total, sign = self.constant(0), self.take("+", "-")
        while True:
            is_negative = sign is not None and sign.kind == "-"
            if sign and is_negative:
                self.note_minus(sign, total)
            total = self.plus(total, self.product(), is_negative)
            if not (sign := self.take("+", "-")):
                return total

    def note_minus(self, minus: Token, total: _Value) -> None:
        self.note_negative(minus.place())

    def note_negative(self, place: str, other_doubt: str = "") -> None:
        """A minus sign hints at an odd characteristic, so it puts a field that nobody named in doubt."""
        doubt = (
            f"{place}: the minus sign is read in GF({self.field.q}), where -1 is 1, but it may belong to another "
            "field, or be the sign of its row; give q, and signs as phases"
        )
        if doubts := [other_doubt] * bool(other_doubt) + [doubt] * self.is_default_field:
            self.options.doubt("superscript" if other_doubt else "minus", ". Also, ".join(doubts))

    def product(self) -> _Value:
        value, divides = self.power(), False
        while True:
            operator = self.take("*", "/")
            if not operator:
                if self.peek() not in ("word", "symbol", "frac", *_BRACKETS):
                    return value
                if divides:
                    self.tokens[self.position].fail("a product after / is ambiguous; add parentheses")
            elif operator.text == "*" and not operator.gap and self.peek() and self.tokens[self.position].gap:
                self.note_star(operator)
            divides = operator is not None and operator.kind == "/"
            value = self.times(value, self.inverse(self.power()) if divides else self.power())

    def note_star(self, star: Token) -> None:
        if self.field.degree % 2 == 0 and self.tokens[self.position - 2].text in ("(", *self.generators):
            self.options.doubt(
                "star",
                f"{star.place()}: the star is read as a product, but it may mark a conjugate; "
                "remove the blank after it, or write W for the conjugate of w",
            )

    def power(self) -> _Value:
        base = self.atom()
        if not self.take("^"):
            return base
        if group := self.take(*_BRACKETS):
            if [token.kind for token in group.inside] not in (["number"], ["-", "number"], ["+", "number"]):
                group.unexpected("an exponent is a whole number")
            sign, exponent = group.inside[0], _integer(group.inside[-1])
        else:
            sign, exponent = self.take("+", "-") or self.tokens[self.position - 1], _integer(self.need("number"))
        return self.raised(self.inverse(base) if sign.kind == "-" and exponent else base, exponent)

    def group(self) -> _Value:
        group = self.need(*_BRACKETS)
        if holds_several(group.inside) and not any(token.kind == "+" for token in group.inside):
            group.fail("a matrix or row cannot stand within an entry, nor be transposed or multiplied; write it out")
        return self.whole(group.inside) if group.inside else group.unexpected()

    def atom(self) -> _Value:
        if self.peek() in _BRACKETS:
            return self.group()
        if self.take("frac"):
            return self.times(self.group(), self.inverse(self.group()))
        token = self.need("number", "word", "symbol")
        if token.kind == "number":
            return self.constant(self.number(token))
        if token.text == "Z" and self.peek() == "(":
            for order in gap_orders([token, self.tokens[self.position]]):
                if not is_subfield(order, self.field):
                    token.fail(f"the input names the field GF({order}), but GF({self.field.q}) is needed")
                self.position += 1
                return self.constant(generator_of(self.field) ** ((self.field.q - 1) // (order - 1)))
        variable = self.variable(token)
        return self.constant(self.generator(token)) if variable is None else variable

    def number(self, token: Token) -> int:
        if (number := _integer(token)) >= self.field.p:
            token.fail(not_an_element(number, self.field, "a coefficient in"))
        return number

    def generator(self, token: Token) -> SageElement:
        field, name = self.field, token.text
        if token.kind != "symbol" and name not in self.generators:
            is_pauli = not name.strip("IXYZ_0123456789")
            token.unexpected(
                "this is a matrix, not Pauli strings" if is_pauli else "the delay is D, and w generates the field"
            )
        if field.q == 2:
            token.fail(f"{name} is not in GF(2); use from_gf4 for a GF(4)-linear code, or give q")
        if name != "W":
            self.keep_name("the field's generator", token)
            return generator_of(field)
        if field.degree % 2:
            token.fail(f"w has no conjugate in GF({field.q})")
        return generator_of(field) ** math.isqrt(field.q)

    def keep_name(self, role: str, token: Token) -> None:
        if self.roles.setdefault(role, token.text) != token.text:
            token.fail(f"both {self.roles[role]} and {token.text} stand for {role}; a matrix has one name for it")


class EntryParser(_Parser[Fraction]):
    """The entries of one matrix, as pairs of a numerator and a denominator in GF(q)[D]."""

    def __init__(self, field: Field, options: Options, is_default_field: bool) -> None:
        super().__init__(field, options, is_default_field)
        self.one, self.polynomial = field.polynomials.one(), cache(field.polynomials)
        self.constant_symbols: set[str] = set()  # any other symbol is the delay
        self.is_delay_d = False

    def parse(self, tokens: Sequence[Token], is_delay_d: bool = False) -> SagePolynomial:
        """The element of GF(q)(D) that an entry spells."""
        if not tokens:
            raise ValueError("the entry is empty")
        self.work, self.is_delay_d = 0, is_delay_d
        if coefficients := self.coefficients(tokens):
            return self.field.polynomials(coefficients)
        numerator, denominator = self.whole(tokens)
        return numerator if denominator.is_one() else numerator / denominator

    def constant(self, element: SageElement) -> Fraction:
        return self.polynomial(element), self.one

    def variable(self, token: Token) -> Fraction | None:
        name = token.text
        if token.kind == "symbol":
            if name in self.constant_symbols:
                return None
        elif name != "D" and (self.is_delay_d or not (name in _OTHER_DELAYS or re.fullmatch("x_[0-9]+", name))):
            return None
        self.keep_name("the delay", token)
        if name == "z" and re.match(r"\^[{(]?[-−]", spelled(self.tokens[self.position : self.position + 2])):
            self.options.doubt(
                "z",
                f"{token.place()}: z is read as the delay D, but in a z-transform the delay is 1/z, which "
                "reverses the code; write the entries in D",
            )
        return self.field.polynomials.gen(), self.one

    def is_product(self, word: str) -> bool:
        return word.strip("DwWa") in ("", "x_", *_OTHER_DELAYS)

    def note_minus(self, minus: Token, total: Fraction) -> None:
        """D-1 is an ordinary difference only where minus is not plus, and no constant came before."""
        doubt = ""
        if self.peek() == "number" and self.position > 1 and self.tokens[self.position - 2].text == "D":
            number = self.tokens[self.position]
            is_typeset, is_binary = minus.text == MINUS, self.field.p == 2
            if (is_typeset and is_binary) or (not number.gap and (is_typeset or is_binary or total[0][0])):
                doubt = lost_superscript(minus, number.text, "a term of the sum")
        self.note_negative(minus.place(), doubt)

    def reduced(self, numerator: SagePolynomial, denominator: SagePolynomial) -> Fraction:
        if not denominator.is_one():
            common = numerator.gcd(denominator) * denominator.leading_coefficient()
            numerator, denominator = numerator // common, denominator // common
        degree = int(max(numerator.degree(), denominator.degree()))
        limits.enforce("the degree", degree, 2 * limits.DEGREE)
        self.work += degree + _CALL_STEPS
        limits.enforce("the size of the expression", self.work, _COEFFICIENT_STEPS)
        return numerator, denominator

    def plus(self, total: Fraction, term: Fraction, is_negative: bool) -> Fraction:
        (a, b), (c, d) = total, term
        return self.reduced(a * d + (-c if is_negative else c) * b, b * d)

    def times(self, left: Fraction, right: Fraction) -> Fraction:
        return self.reduced(left[0] * right[0], left[1] * right[1])

    def inverse(self, value: Fraction) -> Fraction:
        return (value[1], value[0]) if value[0] else self.fail("division by zero")

    def raised(self, base: Fraction, exponent: int) -> Fraction:
        top, bottom = base
        degree = max(int(top.degree()), int(bottom.degree()))
        limits.enforce("the degree", degree * exponent, limits.DEGREE)
        if not degree and exponent:
            exponent = (exponent - 1) % (self.field.q - 1) + 1
        return self.reduced(self.one.shift(exponent) if top.is_gen() else top**exponent, bottom**exponent)


class TermParser(_Parser[Terms]):
    """Laurent polynomials in the given variables. They are kept sparse, as Sage 9.5 bounds their exponents."""

    def __init__(self, field: Field, options: Options, is_default_field: bool, variables: Sequence[str]) -> None:
        super().__init__(field, options, is_default_field, variables)
        self.variables = variables
        self.stems = {name.rstrip("_0123456789") for name in variables}

    def parse(self, tokens: Sequence[Token]) -> Terms:
        """The terms that the tokens spell."""
        if not tokens:
            raise ValueError("the polynomial is empty")
        self.work = 0
        if not (coefficients := self.coefficients(tokens)):
            return self.whole(tokens)
        if len(self.variables) != 1:
            tokens[0].fail("a string of coefficients needs exactly one variable; write the terms out")
        return {(power,): self.field.code(self.field.sage(c)) for power, c in enumerate(coefficients) if c}

    def constant(self, element: SageElement) -> Terms:
        return {(0,) * len(self.variables): self.field.code(self.field.sage(element))} if element else {}

    def variable(self, token: Token) -> Terms | None:
        exponents = tuple(int(name == token.text) for name in self.variables)
        return {exponents: 1} if any(exponents) else None

    def is_product(self, word: str) -> bool:
        return word.rstrip("_") not in self.stems

    def plus(self, total: Terms, term: Terms, is_negative: bool = False) -> Terms:
        """The sum, which takes the place of ``total``."""
        combine = self.field.sub if is_negative else self.field.add
        for exponents, code in term.items():
            if code := int(combine(total.pop(exponents, 0), code)):
                total[exponents] = code
        return total

    def times(self, left: Terms, right: Terms) -> Terms:
        self.work += len(left) * len(right)
        limits.enforce("the size of the expression", self.work, _TERM_PRODUCTS)
        total: Terms = {}
        for shift, a in left.items():
            self.plus(total, {tuple(map(add, shift, powers)): self.field.mul(a, b) for powers, b in right.items()})
        return total

    def inverse(self, value: Terms) -> Terms:
        if len(value) != 1:
            self.fail("only a single term can be inverted")
        return {tuple(-power for power in powers): self.field.inv(code) for powers, code in value.items()}

    def raised(self, base: Terms, exponent: int) -> Terms:
        result = self.constant(1)
        for bit in f"{exponent:b}":
            square = self.times(result, result)
            result = self.times(square, base) if bit == "1" else square
        return result


def generator_of(field: Field) -> SageElement:
    """The element w: a root of the Conway polynomial, which in a prime field is the least primitive root."""
    return field.sage.gen() if field.degree > 1 else field.sage.multiplicative_generator()


def is_subfield(order: int, field: Field) -> bool:
    """Whether GF(order) lies in the field."""
    return any(order == field.p**degree for degree in range(1, field.degree + 1) if field.degree % degree == 0)


def _integer(token: Token) -> int:
    limits.enforce("the number of digits in a number", len(token.text), _LONGEST_NUMBER)
    return int(token.text)
