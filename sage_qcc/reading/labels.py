"""Names before rows and matrices, such as g_1: and S(D) =."""

import re
from collections.abc import Sequence

from .titles import is_pauli_word, is_prose, is_title, names_halves
from .tokens import Token, spelled, stripped

_CELL_ENDS = ("&", "rule", "|", ",")
_BARE_HEAD = re.compile(r"[ABCEGHKMPRSceghmprs](?:_[A-Za-z]?)?|[XZ]_?L_?")
_PART = re.compile(r"([hgs]?)([xz])d?(?:type)?(checks?|stabili[sz]ers?|generators?|part|half|matrix|block)?")
_NAME_PARTS = ("number", "word", "mark", "^", "{", "(")
_ACCENTED_ENTRY = re.compile(r"(?<![\\A-Za-z])[wWaD]|^\\[a-z]+\W*[0-9]")
_LONGEST = 14  # tokens in a name: ample for H_X^{(1)}(D), and too few for most rows


def statements(tokens: list[Token]) -> list[tuple[str, list[Token]]]:
    """Each label of a line, which may be empty, with the tokens that it names."""
    signs = [index for index, token in enumerate(tokens) if token.kind == "="]
    if not signs:
        return [_bare_label(tokens)]
    first = stripped(tokens[: signs[0]], ["&", '"'], ["&", "rule", '"'])
    if not _is_name(first):
        tokens[signs[0]].unexpected("only a name such as g1 or S(D) may stand before it")
    found, label = [], spelled(first)
    for start, stop in zip(signs, signs[1:], strict=False):
        between = stripped(tokens[start + 1 : stop], ["&", "rule"], ["&", "rule", '"'])
        cut = _start_of_last_name(between)
        name = between[cut:]
        if cut and (part_name(spelled(name)) or (_is_name(name) and not is_pauli_word(name[0]))):
            found.append((label, stripped(between[:cut], back=["&", "rule", ","])))
            label = spelled(name)
        elif not _is_symbolic(between):
            tokens[stop].unexpected("give each row once, after one label")
    return [*found, (label, stripped(tokens[signs[-1] + 1 :], ["&", "rule"]))]


def _start_of_last_name(tokens: Sequence[Token]) -> int:
    if len(tokens) > 2 and is_prose(tokens[-2]) and tokens[-1].kind == "number":
        return len(tokens) - 2
    for index in range(len(tokens) - 1, 0, -1):
        if tokens[index - 1].kind in _CELL_ENDS or (tokens[index].gap and tokens[index - 1].kind != "accent"):
            return index
    return 0


def _is_name(tokens: Sequence[Token]) -> bool:
    if len(tokens) == 1 and tokens[0].kind in ("number", "word"):
        return True
    if is_title(tokens) or names_halves(tokens):
        return True
    if not tokens or len(tokens) > _LONGEST or tokens[0].kind not in ("word", "command", "accent", "other"):
        return False
    if any(token.kind in ("+", "table", "display", *_CELL_ENDS) for token in tokens):
        return False
    # After a blank, a name cannot go on from something that could be a row.
    is_one_piece = not any(token.gap for token in tokens[1:])
    return is_one_piece or not any(is_pauli_word(token) and len(token.text) > 1 for token in tokens)


def _is_symbolic(tokens: Sequence[Token]) -> bool:
    """Whether the middle of S = (X(D) | Z(D)) = ... only names the matrix again."""
    is_letter = len(tokens) < 3 and bool(re.fullmatch(r"|[HGMS](?:\(D\))?", spelled(tokens)))
    return is_letter or names_halves(tokens)


def _bare_label(tokens: list[Token]) -> tuple[str, list[Token]]:
    """A first cell such as g1 or M_2, which no entry can be."""
    head = tokens[0]
    is_accented = head.kind == "accent" or (len(tokens) > 1 and tokens[1].kind == "accent" and len(head.text) == 1)
    if not (is_accented or is_prose(head) or (head.kind == "word" and _BARE_HEAD.fullmatch(head.text))):
        return "", tokens
    stop = 2 if is_accented else 1
    while stop < len(tokens) and not tokens[stop].gap and tokens[stop].kind in _NAME_PARTS:
        stop += 1
    name, rest = spelled(tokens[:stop]), stripped(tokens[stop:], _CELL_ENDS)
    is_cell = stop + len(rest) < len(tokens)
    is_marked = re.search("[0-9_L]", name) or (is_accented and re.search("[XZ]", name))
    if head.text == "MPP" or (is_accented and _ACCENTED_ENTRY.search(name)):
        return "", tokens
    if rest and (is_marked or (is_cell and not is_accented and not is_prose(head))):
        return name, rest
    return "", tokens


def names_one_row(label: str) -> bool:
    """Whether the label is like g or h_1, and not like S or "generators", which can name several rows."""
    return bool(re.search("[0-9]", label) or re.fullmatch(r"[a-z](?:'|_.*|\(D\))?", label)) and not part_name(label)


def part_name(label: str) -> str:
    """ "X" or "Z" for a half of a stabilizer matrix, "HX" or "HZ" for checks of one type, and else nothing."""
    match = _PART.fullmatch(re.sub("[^a-z0-9]", "", label.lower()))
    if not match:
        return ""
    are_checks = match[1] or (match[3] or "").startswith(("check", "stab", "gen"))
    return ("H" if are_checks else "") + match[2].upper()


def names_no_stabilizer(label: str) -> bool:
    """Whether the label is one that tables give to logical or gauge operators."""
    return bool(
        re.search(r"(?i:logical|gauge|destab)|\\bar|\\overline|tilde|[\u0304¯]|^[XZ][_{]*L|^L[_{]*[XZxz]", label)
    )
