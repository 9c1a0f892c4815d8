"""Lines of prose around the rows, and what they say about them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .tokens import Token, spelled, split, walked

_NOT_PROSE = ("nan", "inf", "none", "null", "phase", "from", "frame", "omega", "alpha", "wbar", "conj")
_NUMBERED = ("table", "section", "sec", "example", "fig", "figure", "type", "chapter", "appendix", "part")
_PARAMETERS = re.compile(r"[(\[]{1,2} ?(?:[2-9]|[1-9][0-9]{1,4})(?: ?[,;][ >=≥]{0,4}[0-9]{1,5}){1,4} ?[)\]]{1,2}")
_SETTINGS = re.compile(r"(?:[nkdmq] ?= ?[0-9]{1,9}[ ,]{0,2}){1,5}")
_ORDER = r"(?:GF ?\(|FiniteField\(|Field (?:in \w{1,9} )?of size |\\?F_ ?\{?)([0-9]{1,6})(?: ?\^ ?\{?([0-9]{1,2}))?"
_DECLARATION = re.compile(rf"[A-Za-z]\.?(?:<\w{{1,9}}>)? ?:?= ?{_ORDER}[^()]{{0,20}}\)")
_HEADLINE = re.compile(r"Quantum convolutional code over GF\([0-9]+\) with n = ([0-9]{1,9}), k = ([0-9]{1,9})")
_HALF = r"(?:[HGS]_?\{{?)?[{}]\}}?(?:\(D\))?"
_Z_FIRST = re.compile(rf"[(\[] ?{_HALF.format('Zz')} ?[|,] ?{_HALF.format('Xx')} ?[)\]]")
_X_FIRST = re.compile(rf"[(\[] ?{_HALF.format('Xx')} ?[|,] ?{_HALF.format('Zz')} ?[)\]]")
_LONGEST = 400  # tokens in a title; a longer line is data, and is spared the search for prose
_LONGEST_NAME = 20  # tokens within [[n, k, d]] or (X | Z); a longer bracket is not spelled out to be matched


@dataclass
class Notes:
    """What the input says about its rows."""

    order: int | None = None  # of the field
    order_is_certain: bool = False  # a program named it, where a title may speak of another field
    magma: bool = False  # a quantum code over GF(q) is named by GF(q^2), as Magma and codetables.de do
    additive: bool = False  # the rows generate the code by addition alone
    frame_size: int | None = None
    dimension: int | None = None
    shortened: bool = False  # a print that gives only the size
    is_keyed: bool = False  # the name of the matrix is a key of a dictionary or of a file
    z_first: bool = False  # the text names (Z | X)
    x_first: bool = False  # it names (X | Z), perhaps as well
    columns: Sequence[tuple[str, int]] = ()  # the letters and the number of each name in a header row
    suggested_order: int | None = None  # by a comment, or by a word such as "ternary"
    interleaved: bool | None = False  # None: the columns may be x, z, x, z, ... or (X | Z)

    def name_field(self, text: str, certain: bool) -> None:
        """Take the first field that ``text`` names."""
        if (match := re.search(_ORDER, text)) and not self.order_is_certain:
            self.order, self.order_is_certain = int(match[1]) ** int(match[2] or 1), certain

    def name_halves(self, text: str) -> None:
        """Take the order of the halves from a title, label or comment that names it."""
        self.z_first |= bool(_Z_FIRST.search(text))
        self.x_first |= bool(_X_FIRST.search(text))

    def suggest_field(self, text: str) -> None:
        """Keep a field that the text mentions, though not surely as that of the rows."""
        if match := re.search(_ORDER, text):
            self.suggested_order = int(match[1]) ** int(match[2] or 1)
        elif re.search("(?i)ternary|qutrit", text):
            self.suggested_order = 3

    def take(self, title: Sequence[Token]) -> None:
        """Keep what a title says about the field and the size."""
        text = spelled(title)
        self.name_halves(text)
        self.suggest_field(text)
        if headline := _HEADLINE.match(text):
            self.name_field(text, True)
            self.frame_size, self.dimension = int(headline[1]), int(headline[2])
        elif _DECLARATION.fullmatch(text):
            self.name_field(text, True)
        elif over := re.search(r"\bover .*", text):
            self.name_field(over[0], False)
        elif setting := re.search(r"\bq ?= ?([0-9]{1,6})\b", text):
            self.name_field(f"GF({setting[1]})", False)
        else:
            self.name_field(text, False)
        is_square = self.order is not None and math.isqrt(self.order) ** 2 == self.order
        self.magma |= is_square and bool(re.search(r"\]\] [Qq]uantum code over GF\([0-9]+\^", text))
        self.additive |= "stabilized by" in text and self.magma or "-Additive Code" in text
        self.shortened |= bool(re.match(r"[1-9][0-9]* (generators of degree|x [0-9]+ .*matrix)", text))


def is_prose(token: Token) -> bool:
    """Whether the token is a word of a language, which no slip of the finger makes of Pauli letters."""
    if token.kind != "word" or not 3 <= len(token.text) <= 30 or token.text.lower() in _NOT_PROSE:
        return False
    others = [letter for letter in token.text.lower() if letter not in "ixyzdw_"]
    is_near_paulis = token.text.isupper() and bool(set(token.text) & set("XYZ"))
    return len(set(others)) >= (4 if is_near_paulis else 2) and 2 * len(others) >= len(token.text)


def is_pauli_word(token: Token) -> bool:
    """Whether the token is made of Pauli letters alone."""
    return token.kind == "word" and not token.text.strip("IXYZixyz_")


def has_pauli_letters(tokens: Iterable[Token]) -> bool:
    """Whether some token is made of Pauli letters, other than those that may be a variable."""
    return any(is_pauli_word(token) and len(token.text.strip("_xyz")) > 0 for token in tokens)


def is_parameters(tokens: Sequence[Token]) -> bool:
    """Whether the tokens are like [[5,1,3]], with or without a subscript."""
    return (
        0 < len(tokens) <= 3
        and len(tokens[0].inside) < _LONGEST_NAME
        and bool(_PARAMETERS.fullmatch(spelled(tokens[:1])))
    )


def names_halves(tokens: Sequence[Token]) -> bool:
    """Whether the tokens are like (X | Z) or [H_Z(D) | H_X(D)]."""
    if len(tokens) != 1 or not 0 < len(tokens[0].inside) < _LONGEST_NAME:
        return False
    return any(order.fullmatch(spelled(tokens)) for order in (_X_FIRST, _Z_FIRST))


def is_title(tokens: Sequence[Token]) -> bool:
    """Whether a line is prose, and holds nothing that could be a row."""
    if len(tokens) > _LONGEST:
        return False
    if any(is_prose(token) for token in walked(tokens)):
        return not _holds_data(_without_sizes(tokens))
    if len(tokens) < 3 or tokens[0].kind != "word" or len(tokens[0].text) > 1:
        return False
    text = spelled(tokens)
    return bool(_SETTINGS.fullmatch(text) or _DECLARATION.fullmatch(text))


def _without_sizes(tokens: Sequence[Token]) -> list[Token]:
    """The tokens without a size such as 2 x 6 that stands before a word."""
    result: list[Token] = []
    for token in tokens:
        if is_prose(token) and re.fullmatch(r"[0-9]+ ?[x*] ?[0-9]+", spelled(result[-3:])):
            del result[-3:]
        result.append(token)
    return result


def _is_entry(token: Token) -> bool:
    if token.kind == "number":
        return len(token.text) == 1 or not token.text.strip("01")
    return is_pauli_word(token) or (token.kind == "word" and not token.text.strip("DwW"))


def _is_labelled_row(tokens: Sequence[Token]) -> bool:
    """Whether the line is like "row 1: Z", where only the label is prose."""
    label, *values = split(tokens, "=")
    rest = [token for value in values for token in value if not is_parameters([token])]
    words = [token for token in walked(rest) if token.kind == "word"]
    if any(map(is_prose, words)):
        return False
    is_setting = bool(label) and label[-1].text in ("n", "k", "d", "m", "q")
    return any(map(_is_entry, words)) or (not is_setting and len(rest) == 1 and rest[0].text in ("0", "1"))


def _holds_data(tokens: Sequence[Token]) -> bool:
    if _is_labelled_row(tokens):
        return True
    tokens = [token for token in tokens if token.kind not in (",", "&", "|", "rule", '"', "⊗", "*")]
    nothing = Token("", "", 0, 0)
    for before, token, after in zip([nothing, *tokens], tokens, [*tokens[1:], nothing], strict=False):
        if token.kind in ("table", "display", "newline", "row") or token.text in ("\\begin", "\\end"):
            return True
        is_name = is_parameters([token]) or names_halves([token])
        if token.inside and not is_name and _holds_data(token.inside):
            return True
        if _is_entry(token) and _looks_like_data(before, token, after):
            return True
    return False


def _looks_like_data(before: Token, token: Token, after: Token) -> bool:
    if before.text.lower() in _NUMBERED or after.text.lower() in ("code", "codes"):
        return False
    if after.kind == "+" or (after.kind == "-" and after.gap and token.kind == "number") or _is_entry(after):
        return token.text[0] != "_"
    if token.kind == "number":
        return len(token.text) > 2 and before.kind not in ("=", "-", "/")
    is_indexed = after.kind in ("number", "{") and not after.gap and token.text[0] != "_"
    return len(token.text.strip("_")) > 1 or is_indexed or after.kind == "^"
