"""How wide our LaTeX comes out, in points of 10 pt Computer Modern. The estimates err on the wide side."""

import re
from numbers import Real

from ..support import arguments
from .latex import split_inline

COLUMN_WIDTH = 229  # the narrowest of the usual two-column classes: article, IEEEtran and revtex
SCREEN_WIDTH = 500  # about a notebook's cell
_NARROWEST, _WIDEST = 100, 10_000  # TeX has no length past 16,383 points

_TEXT = dict.fromkeys(" iljf.,:;'[]", 3.4) | dict.fromkeys("rst()-", 4.0) | dict.fromkeys("acez", 4.5)
_TEXT |= dict.fromkeys("0123456789go", 5.0) | dict.fromkeys("bdhknpquvxy", 5.6) | dict.fromkeys("MW", 10.3)
_MATH = dict.fromkeys("{} ", 0.0) | dict.fromkeys("0123456789", 5.0) | dict.fromkeys("()[]|", 3.9)
_MATH |= dict.fromkeys("+-", 12.3) | dict.fromkeys("abcdefghijklnopqrstuvxyz", 6.0)
_MATH |= {"D": 8.6, "w": 7.5, "P": 7.9, "M": 10.8, ",": 4.5, "=": 13.4}
_SCRIPT = dict.fromkeys("0123456789", 4.0) | {",": 2.4, "†": 4.0}
_COMMANDS = {r"\allowbreak": 0.0, r"\,": 1.7, r"\;": 2.8, r"\leftarrow": 15.6, r"\mid": 8.4, r"\rangle": 3.9}
_TOKEN = re.compile(r"[_^]\{([^{}]*)\}|\\(?:mathrm|mathbf|text)\{([^{}]*)\}|(\\[A-Za-z]+|\\.|.)", re.DOTALL)


def checked_width(width: object) -> float:
    """A width in points that a user gave."""
    if isinstance(width, bool) or not isinstance(width, Real):
        raise TypeError(f"the width must be a number of points, not {arguments.excerpt(width)}")
    if not _NARROWEST <= float(width) <= _WIDEST:
        raise ValueError(f"the width must be from {_NARROWEST} to {_WIDEST:,} points (72 to an inch), not {width}")
    return float(width)


def _words_width(words: str) -> float:
    return sum(_TEXT.get(character, 8.0) for character in words)


def formula_width(formula: str) -> float:
    """The width of a formula on one line."""
    width = 0.0
    for script, words, other in _TOKEN.findall(formula):
        if script:
            letters = re.sub(r"\\[a-z]+", "x", script.replace(r"\dagger", "†"))
            width += 0.5 + sum(_SCRIPT.get(letter, 6.3) for letter in letters)
        elif other:
            width += _COMMANDS.get(other, _MATH.get(other, 9.2))
        else:
            width += _words_width(words)
    return width


def line_width(line: str) -> float:
    """The width of a line in text mode."""
    return sum(
        formula_width(part) if index % 2 else _words_width(part) for index, part in enumerate(split_inline(line))
    )
