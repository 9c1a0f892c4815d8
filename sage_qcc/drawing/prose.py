"""Plain sentences as LaTeX, with the symbols of the subject set as mathematics.

Only what the patterns here match becomes a formula, so no text from a user or a file can become a command.
"""

import re
from collections.abc import Callable

from .latex import escaped, typeset
from .page import BREAK, Paragraph, formula_area, inline, one_formula
from .widths import COLUMN_WIDTH

_POWER = r"\^-?[0-9]+"
_POLYNOMIALS = rf"(?:[Dw](?:{_POWER})?|[0-9 +*,()])+"


def _diagonal(entries: str) -> str:
    return rf"\Gamma = \mathrm{{diag}}({typeset(entries).replace(', ', ',' + BREAK)})"


_RULES: dict[str, Callable[[re.Match[str]], str]] = {
    rf"Gamma = diag\(({_POLYNOMIALS})\)": lambda match: _diagonal(match[1]),
    r"Gamma": lambda _: r"\Gamma",
    r"P_l": lambda _: r"P_{\ell}",
    r"P_DAG": lambda _: r"P^{\dagger}",
    r"\|0>": lambda _: r"|0\rangle",
    r"[nkdq] = [0-9]+": lambda match: match[0],
    r"GF\(([0-9]+)\)": lambda match: rf"\mathrm{{GF}}({match[1]})",
    r"[ABSXZ]\(D\)": lambda match: match[0],
    rf"D{_POWER}": lambda match: typeset(match[0]),
    r"([XZ])([12])": lambda match: f"{match[1]}_{{{match[2]}}}",
    r"CNOT|CSIGN": lambda match: rf"\mathrm{{{match[0]}}}",
    r"[+-][XYZ]|[XYZHPDS]": lambda match: match[0],
    r"(?<!\S)[+-](?![^\s.,])": lambda match: f"{{{match[0]}}}",
}
_SYMBOL = re.compile(rf"(?<!\w)(?:{'|'.join(_RULES)})(?!\w)")


def _formula(symbol: str) -> str:
    return next(write(match) for pattern, write in _RULES.items() if (match := re.fullmatch(pattern, symbol)))


def prose(sentence: str) -> str:
    """The sentence in text mode."""
    parts, position = [], 0
    for match in _SYMBOL.finditer(sentence):
        parts += [escaped(sentence[position : match.start()]), inline(_formula(match[0]))]
        position = match.end()
    return "".join(parts) + escaped(sentence[position:])


def prose_formula(lines: str) -> str:
    """The lines for math mode, each broken to the width of a column."""
    return one_formula([Paragraph(prose(line)) for line in lines.splitlines()], formula_area(COLUMN_WIDTH))
