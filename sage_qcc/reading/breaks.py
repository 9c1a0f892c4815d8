"""Where a row ends, and where an entry ends if only a blank follows it."""

import re
from collections.abc import Sequence

from .brackets import contents, holds_table
from .titles import is_pauli_word
from .tokens import CLOSERS, Token, spelled, split, stripped

SEPARATORS = frozenset([",", "&", "|", "rule"])
ROW_ENDS = frozenset(["newline", "row", ";"])
_OPERATORS = frozenset(["+", "-", "*", "/", "^", "⊗", "frac", "accent"])


def blank_breaks(tokens: Sequence[Token]) -> list[int]:
    """The positions of the tokens that begin a new entry, if blanks part the entries. As in MATLAB, 1 -1 is two."""
    found = []
    for index in range(1, len(tokens)):
        token = tokens[index]
        if not token.gap or tokens[index - 1].kind in _OPERATORS:
            continue
        if token.kind == "-":
            if index + 1 < len(tokens) and not tokens[index + 1].gap:
                found.append(index)
        elif token.kind == "{" and index > 1 and tokens[index - 2].kind == "frac":
            continue
        elif token.kind in ("frac", "accent") or token.kind not in _OPERATORS:
            found.append(index)
    return found


def split_at_blanks(tokens: list[Token]) -> list[list[Token]]:
    """The entries, if blanks part them."""
    starts = blank_breaks(tokens)
    return [tokens[start:stop] for start, stop in zip([0, *starts], [*starts, len(tokens)], strict=True)]


def may_join(tokens: Sequence[Token], index: int) -> bool:
    """Whether the blank before this position may stand within one entry, as in w D and 1 -D, but not in 1 D."""
    if tokens[index].kind == "-":
        return True
    if tokens[index - 1].text in ("w", "W") and tokens[index].text in ("w", "W"):
        return False
    is_exponent = index > 1 and tokens[index - 2].kind in ("^", "-")
    return tokens[index].kind != "number" and (tokens[index - 1].text not in ("0", "1") or is_exponent)


def holds_several(tokens: Sequence[Token]) -> bool:
    """Whether the tokens cannot be one entry."""
    if any(
        token.kind in SEPARATORS or token.kind in ROW_ENDS or token.kind in ("table", "display") for token in tokens
    ):
        return True
    if len(tokens) == 1:
        return holds_several(stripped(tokens[0].inside, ["newline"], ["newline"]))
    return not all(may_join(tokens, index) for index in blank_breaks(tokens))


def is_block(item: Sequence[Token], is_alone: bool) -> bool:
    """Whether the tokens are one bracket around rows, perhaps after a sign and before a phase."""
    is_signed = len(item) > 1 and item[0].kind in ("+", "-")
    if not item or item[is_signed].kind not in CLOSERS:
        return False
    group, *rest = item[is_signed:]
    if rest and (len(rest) < 2 or rest[0].text != "phase"):
        return False
    return (is_alone and not is_signed) or group.kind in ("table", "display") or holds_several(contents(group))


def lines(tokens: Sequence[Token], enclosure: str) -> list[list[Token]]:
    """The runs between line breaks and semicolons, but for the line breaks that only wrap a row."""
    kinds = {token.kind for token in tokens}
    is_latex = "row" in kinds or "table" in kinds or (enclosure in ("table", "display") and "|" not in kinds)
    if ";" in kinds and enclosure == "[":
        tokens = _without_continuation_dots(tokens)
    elif ";" in kinds and not enclosure:
        tokens = _with_spreadsheet_commas(tokens)
    found: list[list[Token]] = [[]]
    breaks = 0
    for token in tokens:
        if token.kind == "newline":
            breaks += 1
        elif token.kind in ROW_ENDS:
            found.append([])
        elif not breaks or not found[-1]:
            found[-1].append(token)
            breaks = 0
        else:
            if _goes_on(found[-1][-1], token, is_latex, breaks):
                found[-1].append(token._replace(gap=1))
            elif enclosure == "table" and "row" in kinds:
                token.fail("LaTeX takes the line break before this for a blank; end the row with \\\\, or add &")
            else:
                found.append([token])
            breaks = 0
    return [line for line in found if line]


def _goes_on(last: Token, following: Token, is_latex: bool, breaks: int) -> bool:
    if is_latex and (last.kind in ("&", "rule", "|") or following.kind in ("&", "rule", "|", "+", "=")):
        return True
    if last.kind in ("*", "⊗") or following.kind == "⊗" or (last.kind == "+" and following.kind != "|"):
        return True
    sides = [holds_table(token) or token.kind == "|" for token in (last, following)]
    return breaks == 1 and all(sides) and (last.kind, following.kind) != ("|", "|")


def with_quoted_items(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with a comma between two quoted strings that only a blank parts, as NumPy prints them."""
    result: list[Token] = []
    for token in tokens:
        if token.kind == '"' and token.gap and result and result[-1].kind == '"':
            result.append(token._replace(kind=",", text=","))
        elif result and result[-1].kind == '"' and result[-1].gap:
            token = token._replace(gap=1)
        result.append(token)
    return result


def unwrapped(tokens: Sequence[Token]) -> list[Token]:
    """The tokens with blanks for their line breaks."""
    runs = filter(None, split(tokens, "newline"))
    return [token for run in runs for token in (run[0]._replace(gap=1), *run[1:])]


def _without_continuation_dots(tokens: Sequence[Token]) -> list[Token]:
    """In MATLAB, three dots carry a row over to the next line."""
    if any(map(is_pauli_word, tokens)):
        return list(tokens)
    result: list[Token] = []
    goes_on = False
    for token in tokens:
        if token.kind == "newline" and result and result[-1].kind == "...":
            result.pop()
            goes_on = True
        else:
            result.append(token._replace(gap=1) if goes_on else token)
            goes_on = False
    return result


def _with_spreadsheet_commas(tokens: Sequence[Token]) -> Sequence[Token]:
    """Semicolons part cells, not rows, if several lines have them between single entries."""
    rows = [split(stripped(line, back=[";"]), ";") for line in split(tokens, "newline")]
    rows = [row for row in rows if len(row) > 1]
    cells = [cell for row in rows for cell in row]
    if len(rows) < 2:
        return tokens
    if all(len(cell) == 3 and re.fullmatch("-?[0-9]+,0+", spelled(cell)) for cell in cells):
        cells[0][1].fail("this comma may part two entries or begin the decimals of one; save whole numbers")
    words = (token for cell in cells for token in cell if len(cell) == 1 or token.text[1:] != "_")  # not the x_ of x_1
    has_strings = any(token.kind == "=" or is_pauli_word(token) and len(token.text) > 1 for token in words)
    if has_strings or any(map(holds_several, cells)):
        return tokens
    return [token._replace(kind=",") if token.kind == ";" else token for token in tokens]


def with_dots_as_zeros(tokens: list[Token]) -> list[Token]:
    """GAP's Display prints a dot for 0. It is told from punctuation by a dot that has a number after it."""
    if not all(token.kind in ("number", "newline", ".") or token.text == ". . ." for token in tokens):
        return tokens
    if not any(dot.kind == "." and after.kind != "newline" for dot, after in zip(tokens, tokens[1:], strict=False)):
        return tokens
    return [
        changed
        for token in tokens
        for changed in [token._replace(kind="number", text="0", gap=1)] * token.text.count(".") or [token]
    ]
