"""The rows of a page as Pauli strings: their signs, letters and marks, before the frame size is known."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from enum import Enum

from ..support import limits
from ..support.arguments import excerpt
from . import labels
from .breaks import split_at_blanks
from .options import Options
from .page import Page, Row
from .tokens import Token, spelled, split, stripped, walked

_FILLERS = ("&", "rule", "|", ",", "⊗", "*")
_LETTERS = "the letters are I, X, Y, Z and _"
_SEVERAL = "may be one generator or several; join frames with |, one generator a line"


class Marks(Enum):
    """What stands between the groups of letters."""

    NONE = "there is one group"
    BARS = "bars or powers of D, which mark frames"
    BLANKS = "blanks or cells of several letters, which may also just group the qubits"
    RULES = "the rules of a LaTeX table"
    SPACED = "blanks between single letters"
    GRID = "commas, or the lines of a table, between single letters"
    TUPLE = "commas within parentheses, which may also part generators"


@dataclass
class PauliText:
    """One operator as it is written."""

    start: Token
    label: str = ""
    is_negative: bool = False
    terms: list[tuple[int, list[str]]] = field(default_factory=list)  # a first frame, and the groups from there on
    marks: Marks = Marks.NONE
    has_dots: bool = False
    factors: list[tuple[str, int, Token]] = field(default_factory=list)  # for Z_1 Z_2: letters with their qubits
    is_bulleted: bool = False

    @property
    def groups(self) -> list[str]:
        """The groups of letters of all terms."""
        return [group for _, groups in self.terms for group in groups]


def holds_paulis(rows: Sequence[Sequence[Token]]) -> bool:
    """Whether rows are meant as Pauli strings, and not as a matrix, whose variable may be x."""
    # The first few rows settle it, and a long text is not spelled out twice.
    text = " ".join(spelled(row[:200]) for row in rows[:8])
    # GAP's Z(4) is an element of a field, and exponents and subscripts belong to either kind of row.
    text = re.sub(r"Z\([0-9^]+\)", "1", text)
    # GAP calls its variable x_1. One name, among sums or numbers, is no numbered qubit.
    if len(set(re.findall("x_[0-9]+", text))) == 1 and re.search(r"[0-9^]|.\+", re.sub("x_[0-9]+", "D", text)):
        text = text.replace("x_", "D")
    if re.search(r"[IYZ]|XX|[ixyz]{2}|X_?\{?[0-9]|[Xxyz]_|_[_Xxyz]|⊗", text):
        return True
    text = re.sub(r"(?<=D) ?(?:\^|\*\*) ?[{(]? ?[-−+]? ?[0-9]+", "", text)
    return not re.search("[0-9wW]" if re.search("[Xixyz]", text) else "[0-9wWaD]", text)


def pauli_texts(page: Page, options: Options) -> list[PauliText]:
    """The operators of a page. A row of dots has no terms and no factors."""
    rows = page.rows[1:] if len(page.rows) > 1 and _numbers_the_qubits(page.rows[0]) else page.rows
    rows = _without_counters(rows)
    _require_labels(rows)
    is_one_list = len({row.enclosure and row.enclosure[:4] for row in rows}) == 1
    texts: list[PauliText] = []
    heading = ""
    for row in rows:
        heading = row.heading or (row.label if row.label and not labels.names_one_row(row.label) else heading)
        try:
            if row.phase:
                row.phase[0].fail("a Pauli string has a sign before it, not a phase after it")
            is_stim = row.tokens[0].text == "MPP"
            operators = _measured(row, options) if is_stim else _operators(row, len(rows) == 1, is_one_list)
            options.limit_lines(len(texts) + len(operators))
            for tokens in operators:
                texts.append(_operator(tokens, row, row.label or heading))
        except ValueError as error:
            raise type(error)(f"generator {len(texts)}, {error}") from None
    return texts


def _numbers_the_qubits(row: Row) -> bool:
    """Whether the row is a table's head, such as "qubit & 1 & 2 & 3"."""
    texts = [token.text for token in row.tokens if token.kind not in _FILLERS]
    texts = texts[1:] if texts and texts[0].lower() in ("qubit", "qubits", "name", "generator") else texts
    return len(texts) > 2 and texts in ([str(first + i) for i in range(len(texts))] for first in (0, 1))


def _require_labels(rows: Sequence[Row]) -> None:
    if any(labels.names_one_row(row.label) or labels.names_one_row(row.heading or "") for row in rows):
        for row in rows:
            if not row.label and any(token.kind == "word" for token in walked(row.tokens)):
                _fail_without_label(row.tokens)


def _fail_without_label(tokens: Sequence[Token]) -> None:
    text = excerpt(spelled(tokens))
    tokens[0].fail(f"{text} has no label, so it may be a generator or more frames; join frames with |")


def _measured(row: Row, options: Options) -> list[list[Token]]:
    """The products of Stim's MPP X0*X1 !Z0*Z1, which blanks part. Its qubits count from 0, and ! is a minus sign."""
    options.first_qubit = options.first_qubit or 0
    tokens = [token._replace(kind="-") if token.text == "!" else token for token in row.tokens[1:]]
    tokens = stripped(tokens, ["("])  # the probability of a wrong outcome
    return split_at_blanks(tokens) if tokens else []


def _operators(row: Row, is_alone: bool, is_one_list: bool) -> list[list[Token]]:
    """The runs of a row that are operators. Commas between frames or letters stay within a run."""
    tokens = (token._replace(kind=",") if token.text == "and" else token for token in row.tokens)
    items = [item for item in split(tokens, ",") if item]
    if len(items) < 2:
        return items
    bare = [stripped(item, ['"', "+", "-"], ['"']) for item in items]
    if all(len(item) == 1 and len(item[0].text) == 1 and item[0].kind in ("word", "number") for item in bare):
        if is_alone and row.bracket not in ("(", "<"):
            row.tokens[0].fail(f"{excerpt(spelled(row.tokens))} {_SEVERAL}")
        return items if row.bracket == "<" else [row.tokens]
    are_whole = all(any(token.kind in ("|", "number", "(", "{") for token in item) for item in items)
    is_list = any(item[0].kind in ('"', "+", "-") for item in items[1:])
    if row.bracket == "(" and not (are_whole or is_list):
        return [row.tokens]
    if row.sign and row.sign.kind == "-":
        row.sign.fail("a sign belongs to one generator, not to a list")
    is_set = row.bracket == "<" or (row.bracket in ("[", "{", "(") and (is_one_list or bool(row.label)))
    if labels.names_one_row(row.label) and not (is_set and row.bracket == "<"):
        _fail_without_label(items[1])
    if not (is_alone or are_whole or is_set or row.label):
        row.tokens[0].fail(f"{excerpt(spelled(row.tokens))} {_SEVERAL}")
    return items


def _operator(tokens: list[Token], row: Row, label: str) -> PauliText:
    text = PauliText(tokens[0], label, row.sign is not None and row.sign.kind == "-")
    tokens = [token for token in tokens if token.kind != '"']
    if {token.kind for token in tokens} - set(_FILLERS) == {"..."}:
        return text
    shift = 0
    if len(tokens) > 3 and (moved := re.search(r"from frame (-?[0-9]{1,9})$", spelled(tokens[-4:]))):
        shift, tokens = int(moved[1]), tokens[: -3 - (moved[1][0] == "-")]
    text.is_bulleted = len(tokens) > 1 and tokens[0].text == "-" and tokens[1].gap > 0
    tokens = _without_signs_and_dots(tokens, text)
    if any(token.kind == "word" and token.text[-1] != "D" and _index(tokens, i + 1) for i, token in enumerate(tokens)):
        text.factors = _factors(tokens)
        if shift:
            text.start.fail("numbered qubits cannot be moved to another frame")
        return text
    parts = split(tokens, "+")
    for part in parts:
        power, body = _power(part, text.start)
        groups, text.marks = _groups(body, text.start, row)
        if len(parts) > 1 or len(body) < len(part):
            groups = ["".join(groups)] if text.marks is Marks.SPACED else groups
            text.marks = Marks.BARS if len(parts) > 1 or power or len(groups) > 1 else Marks.NONE
        text.terms.append((power + shift, groups))
    return text


def _without_counters(rows: list[Row]) -> list[Row]:
    """The rows without numbers that count them, as in "1. XX", "(1) XX" and "1 & X & X". A 1 may also mean I."""
    counters = [re.fullmatch(r"\(?([0-9]{1,9})\)?", spelled(row.tokens[:1])) for row in rows]
    numbers = [int(counter[1]) for counter in counters if counter]
    are_bullets = all(row.tokens[0].text in ("•", "*") for row in rows)
    if not are_bullets and not (len(numbers) == len(rows) > 1 and numbers == sorted(set(numbers))):
        return rows
    rests = [row.tokens[2:] if spelled(row.tokens[1:2]) == ")" else row.tokens[1:] for row in rows]
    rests = [stripped(rest, _FILLERS[:4]) for rest in rests]
    return [replace(row, tokens=rest) for row, rest in zip(rows, rests, strict=True)] if all(rests) else rows


def _without_signs_and_dots(tokens: list[Token], text: PauliText) -> list[Token]:
    for _ in range(2):
        if tokens and tokens[0].kind in ("+", "-"):
            text.is_negative ^= tokens[0].kind == "-"
            tokens = tokens[2:] if tokens[1:] and tokens[1].kind in ("&", "rule") else tokens[1:]
        if len(tokens) != 1 or tokens[0].kind not in ("(", "["):
            break
        tokens = list(tokens[0].inside)
    if (front := stripped(tokens, _FILLERS)) and front[0].kind == "...":
        tokens, text.has_dots = stripped(front, [*_FILLERS, "..."]), True
    if (back := stripped(tokens, back=_FILLERS)) and back[-1].kind == "...":
        tokens, text.has_dots = stripped(back, back=[*_FILLERS, "..."]), True
    return tokens


def _index(tokens: Sequence[Token], position: int) -> str:
    """The number, bare or in braces, that touches the token before this position."""
    if position >= len(tokens) or tokens[position].gap or tokens[position].kind not in ("number", "{"):
        return ""
    number = spelled(tokens[position].inside or tokens[position : position + 1])
    return number if re.fullmatch("[0-9]{1,9}", number) else ""


def _factors(tokens: list[Token]) -> list[tuple[str, int, Token]]:
    tokens = [token for token in tokens if token.kind not in ("*", "⊗", "&") and token.text != "_"]
    factors = []
    for position in range(0, len(tokens), 2):
        letter, number = tokens[position], _index(tokens, position + 1)
        if not re.fullmatch("[IXYZxyz]_?", letter.text) or not number:
            letter.unexpected("where qubits are numbered, as in Z_1 Z_2, each letter needs its number")
        factors.append((letter.text[0].upper(), int(number), letter))
    return factors


def _power(tokens: list[Token], start: Token) -> tuple[int, list[Token]]:
    """The exponent of the factor D^k that stands before or after the letters, and the letters."""
    position = next((i for i, token in enumerate(tokens) if token.kind == "word" and token.text[0] == "D"), None)
    if position is None:
        return 0, tokens
    delay, before, after = tokens[position], tokens[:position], tokens[position + 1 :]
    power = 1
    if len(delay.text) > 1:
        after = [delay._replace(text=delay.text[1:], column=delay.column + 1), *after]
    elif after and after[0].kind == "^":
        stop = 3 if after[1:] and after[1].kind in ("+", "-") else 2
        exponent = re.fullmatch(
            r"[{(]?([+-]?[0-9]{1,30})[})]?", spelled(after[1:stop]).replace(" ", "").replace("−", "-")
        )
        if not exponent:
            after[0].fail("expected a whole exponent")
        power, after = int(exponent[1]), after[stop:]
    if before and after:
        delay.unexpected("a power of D stands before or after all the letters of its term")
    limits.enforce("the degree", abs(power), limits.DEGREE)
    return power, stripped(before or after, ["*"], ["*"])


def _cells(tokens: Sequence[Token], start: Token) -> list[tuple[str, str]]:
    """The runs of letters, each with the strongest mark before it: "|", "rule", "&", "," or a blank."""
    runs: list[tuple[str, list[str]]] = []
    mark, position = "", 0
    while position < len(tokens):
        token = tokens[position]
        position += 1
        if token.kind in _FILLERS[:5]:
            kind = "&" if token.kind == "⊗" else token.kind
            if mark == kind == "|":
                token.fail("a frame is empty")
            if kind != "|" and mark != "|" and (mark or not runs or position == len(tokens)):
                token.fail("a cell is empty; write I for the identity")
            mark = "|" if mark == "|" else kind
            continue
        letters = _letters(token, not runs)
        if position < len(tokens) and tokens[position].kind == "^":
            letters = _tensor_power(letters, token, tokens[position : position + 3])
            position += 2 if tokens[position + 1].inside else 3
        if mark or token.gap or not runs:
            runs.append((mark or " ", []))
        runs[-1][1].append(letters)
        mark = ""
    if not runs:
        start.fail("a frame is empty")
    return [(mark, "".join(parts)) for mark, parts in runs]


def _letters(token: Token, is_first: bool) -> str:
    if token.kind in ("{", "(") and len(token.inside) == 1:
        return _letters(token.inside[0], is_first)
    if token.kind != "word":
        token.unexpected(_LETTERS)
    if stray := re.search("[^IXYZixyz_]", token.text):
        token._replace(text=stray[0], column=token.column + stray.start()).unexpected(_LETTERS)
    if is_first and re.fullmatch("i[IXYZ_]*[IXYZ][IXYZ_]*", token.text[:100]):
        token.fail("a generator must be Hermitian, so it cannot have the phase i")
    return token.text.upper().replace("_", "I")


def _tensor_power(letters: str, token: Token, after: Sequence[Token]) -> str:
    exponent = after[1].inside if len(after) > 1 and after[1].inside else after[1:]
    if [part.kind for part in exponent] != ["⊗", "number"] or not 0 < int(exponent[1].text[:9]) < 10**8:
        after[0].unexpected("Pauli strings are for qubits, and take only tensor powers; give a matrix for qudits")
    limits.enforce("the frame size", int(exponent[1].text) * (len(letters) if token.inside else 1), limits.FRAME_SIZE)
    count = int(exponent[1].text)
    return letters * count if token.inside else letters + letters[-1] * (count - 1)


def _groups(tokens: list[Token], start: Token, row: Row) -> tuple[list[str], Marks]:
    if len(tokens) == 1 and tokens[0].kind == "(":
        tokens = list(tokens[0].inside)
    if len(tokens) > 1 and tokens[0].text == "i" and all(token.text == token.text.upper() for token in tokens[1:]):
        tokens[0].fail("a generator must be Hermitian, so it cannot have the phase i")
    cells = _cells(tokens, start)
    marks = {mark for mark, _ in cells[1:]}
    are_single = all(len(letters) == 1 for _, letters in cells)

    def parted_at(*kinds: str) -> list[str]:
        return "".join("|" * (mark in kinds) + letters for mark, letters in cells).lstrip("|").split("|")

    if are_single and (marks == {"rule"} or marks == {","} or (marks == {"|"} and row.is_framed)):
        return parted_at(*marks), Marks.GRID
    if any(token.kind == "|" for token in tokens) or (row.is_framed and are_single):
        groups = parted_at("|", ",")
        return groups, Marks.BARS if len(groups) > 1 else Marks.NONE
    if "," in marks:
        is_list = row.bracket == "(" and not (row.sign or labels.names_one_row(row.label))
        return parted_at(","), Marks.TUPLE if is_list else Marks.BARS
    if "rule" in marks and (are_single or "&" not in marks):
        return parted_at("rule"), Marks.RULES
    if not marks or (are_single and "&" in marks) or any(token.kind == "^" for token in tokens):
        return parted_at(), Marks.NONE
    return [letters for _, letters in cells], Marks.SPACED if are_single else Marks.BLANKS
