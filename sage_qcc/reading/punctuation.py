"""What is drawn or printed around the rows: rules, closing marks, and the numbers of equations."""

import re
from collections.abc import Sequence

from . import breaks, titles
from .options import Options
from .tokens import Token, spelled, split, stripped

_RULE_KINDS = frozenset(["-", "+", "|", "=", "*", ",", "&", "rule", '"', ".", "other"])
_EQUATION = re.compile(r"\((?:[A-CE-HS]\.?)?[0-9]+(?:\.[0-9]+)*[a-c]?\)")  # such as (3), (2.1), (A3) or (3a)
_RULE = re.compile(r"""[-−+|=:*,&"'`.─━┼├┤┬┴═ ]*""")


def is_rule(line: Sequence[Token]) -> bool:
    """Whether the line is only drawn, like ---+--- or a spreadsheet's empty row. A lone sign is not."""
    if len(line) == 1 and line[0].kind == "[":
        return bool(line[0].inside) and is_rule(line[0].inside)
    if len(line) == 1 and line[0].kind in ("+", "-"):
        return False
    return all(token.kind in _RULE_KINDS for token in line) and bool(_RULE.fullmatch(spelled(line)))


def is_bare_parameters(lines: Sequence[Sequence[Token]]) -> bool:
    """Whether the first line is a title like [[5,1,3]], where the next shows that rows are not written so."""
    is_double = [len(line[0].inside) == 1 and line[0].inside[0].kind == "[" for line in lines[:2]]
    rest = spelled(lines[0][1:3])
    return is_double == [True, False] and titles.is_parameters(lines[0]) and rest in ("", ":", "_2")


def _is_equation_number(token: Token) -> bool:
    return token.kind == "(" and len(token.inside) < 9 and bool(_EQUATION.fullmatch(spelled([token])))


def _width(line: Sequence[Token]) -> int:
    runs = split(stripped(split(line, "=")[-1], back=[".", ","]), *breaks.SEPARATORS)
    return sum(len(breaks.split_at_blanks(run)) for run in runs if run)


def without_equation_number(lines: list[list[Token]], options: Options) -> list[list[Token]]:
    """The lines without a number like (12), which a PDF sets after any row or between two, if it is no entry."""
    found = [k for k, line in enumerate(lines) if _is_equation_number(line[-1]) and (line[-1].gap or len(line) == 1)]
    if not found:
        return lines
    k = found[-1]
    *rest, number = lines[k]
    if not rest:
        beside = lines[max(k - 1, 0) : k] + lines[k + 1 : k + 2]
        are_rows = all(len(line) > 1 or breaks.holds_several(line) or titles.has_pauli_letters(line) for line in beside)
        return lines[:k] + lines[k + 1 :] if k and are_rows else lines
    if len(found) > 1 or number not in without_closing(lines[k]) or titles.is_title(lines[k]):
        return lines
    widths = {_width(line) for line in lines if line is not lines[k] and not titles.is_title(line)} - {0}
    is_entry = re.fullmatch(r"\([0-9]+a?\)", spelled([number]))
    if not is_entry or (widths == {_width(rest)} and not any(token.kind in (",", "&") for token in rest[:-1])):
        return [*lines[:k], rest, *lines[k + 1 :]]
    if rest[-1].kind not in ("^", "*", "/", "+", "-", "="):
        options.doubt(
            "equation",
            f"{number.place()}: {spelled([number])} is read as part of the row, but it may be the number of an "
            "equation; remove it, or its parentheses",
        )
    return lines


def without_closing(tokens: list[Token]) -> list[Token]:
    """The tokens without the punctuation, and the number of an equation, that end a formula."""
    if tokens and tokens[-1].gap and _is_equation_number(tokens[-1]):
        before = stripped(tokens[:-1], back=[","])[-1:]
        if before and (before[0].kind == "." or titles.is_pauli_word(before[0]) or breaks.is_block(before, False)):
            tokens = tokens[:-1]
    # LaTeX may set one brace before a table.
    if len(tokens) > 1 and (tokens[0].kind, tokens[0].text, tokens[1].kind) == ("other", "{", "table"):
        tokens = tokens[1:]
    return stripped(tokens, back=[".", ","])
