"""Matrices as programs print and build them, such as array([[1, 0]]) and Matrix(GF(3), 1, 2, [1, 2])."""

import re

from .brackets import contents
from .titles import Notes
from .tokens import Token, spelled, split, stripped

_BUILDERS = ("matrix", "array", "asarray", "gf", "paulistring", "laurentmatrix", "immutabledensematrix")
_GAP_ONE = re.compile(r"\* ?(?:Z\(2\)|Z\(([0-9]{1,6})\)\^0|One\((GF\([0-9^]{1,8}\))\))")
_LONGEST_FIELD = 20  # tokens; a longer line is a row, and is not spelled out to be searched


def without_calls(tokens: list[Token], notes: Notes) -> list[Token]:
    """The tokens with each call replaced by its list of rows. The field that a call names goes into the notes."""
    result: list[Token] = []
    for token in tokens:
        name = result[-1] if token.kind == "(" and not token.gap and result else None
        if name and name.text in ("Pauli", "PauliList"):
            name.fail("Qiskit prints qubit 0 on the right; give the object itself, which is read in its own order")
        rows = _rows(token, notes) if name and name.text.lower() in _BUILDERS else None
        if rows is None:
            result.append(token)
            continue
        start = result.pop()
        while len(result) > 1 and result[-1].kind == "." and not start.gap:
            start = result[-2]
            del result[-2:]
        result.append(rows._replace(gap=start.gap))
    return result


def _rows(call: Token, notes: Notes) -> Token | None:
    arguments = [stripped(run, ["newline"], ["newline"]) for run in split(contents(call), ",")]
    if len(arguments) == 1 and arguments[0][:1] and arguments[0][0].kind == '"':
        return call._replace(kind="[", text="[")
    lists = [run[0] for run in arguments if len(run) == 1 and run[0].kind in ("[", "{")]
    if len(lists) != 1:
        return None
    shape = []
    for run in filter(None, arguments):
        text = spelled(run)
        if run[0].kind == "number" and len(run) == 1 and len(text) < 9:
            shape.append(int(text))
        elif order := re.fullmatch(r"(?:order|q) ?= ?([0-9^]+)", text):
            notes.name_field(f"GF({order[1]})", True)
        elif re.match(r"(?:GF|FiniteField)\(", text):
            notes.name_field(text, True)
        elif run != lists and not re.fullmatch(r"[A-Za-z]\w{0,9}|(?:dtype|shape|sparse) ?=.*", text):
            run[0].unexpected("of a call, only the field, the shape and the list of entries are read")
    return _reshaped(lists[0], shape) if shape else lists[0]


def _reshaped(entries: Token, shape: list[int]) -> Token:
    items = [stripped(run, ["newline"], ["newline"]) for run in split(contents(entries), ",")]
    if all(len(item) == 1 and item[0].kind == "[" for item in items):
        return entries
    if len(shape) != 2 or shape[0] * shape[1] != len(items):
        entries.fail(f"these {len(items)} entries need the numbers of rows and of columns, not {shape}")
    comma, rows = entries._replace(kind=",", text=",", inside=()), []
    for start in range(0, len(items), shape[1]):
        row = [token for item in items[start : start + shape[1]] for token in (*item, comma)]
        rows += [entries._replace(inside=row), comma]
    return entries._replace(inside=rows)


def without_field(tokens: list[Token], notes: Notes) -> list[Token]:
    r"""A matrix without the field after it, as in GAP's [[1, 0]] * Z(2) and LaTeX's \in F_2^{1 x 2}."""
    if len(tokens) < 2 or not tokens[0].inside or len(tokens) > _LONGEST_FIELD:
        return tokens
    rest = spelled(tokens[1:])
    if tokens[0].kind == "[" and (one := _GAP_ONE.fullmatch(rest)):
        notes.name_field(one[2] or f"GF({one[1] or 2})", True)
    elif tokens[1].text in ("\\in", "∈") and not any(token.kind in (",", "table") for token in tokens[1:]):
        notes.name_field(rest, False)
    else:
        return tokens
    return tokens[:1]
