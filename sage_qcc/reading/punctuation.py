"""What is drawn or printed around the rows: rules, closing marks, and the numbers of equations."""

import re
from collections.abc import Sequence

from . import breaks, titles
from .tokens import Token, spelled, stripped

_RULE_KINDS = frozenset(["-", "+", "|", "=", "*", ",", "&", "rule", '"', ".", "other"])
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
    return token.kind == "(" and [part.kind for part in token.inside] in (["number"], ["decimal"])


def ends_with_equation_number(lines: Sequence[Sequence[Token]]) -> bool:
    """Whether the last line is like (12), where the line before shows that rows are not written so."""
    is_lone = [len(line) == 1 and not breaks.holds_several(line) for line in lines[-2:]]
    is_after_a_row = is_lone == [False, True] or (len(lines) > 1 and titles.has_pauli_letters(lines[-2]))
    return is_after_a_row and len(lines[-1]) == 1 and _is_equation_number(lines[-1][0])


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
