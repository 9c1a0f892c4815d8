"""Paragraphs and displayed formulas, written as part of a document or as one formula."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from .latex import in_math_mode, split_inline, stack
from .widths import checked_width, line_width

BREAK = r"\allowbreak "  # TeX breaks a formula after a plus sign by itself, but not after a comma

_ARRAY_PADDING = 5.0  # LaTeX's default on each side of a column, which a formula cannot change for MathJax
_DOCUMENT_PADDING = 4.0  # a little less, so that more matrices fit a column whole
_OPENING = rf"""\providecommand{{\qccfit}}[1]{{\sbox0{{$\displaystyle#1$}}\ifdim\wd0>\linewidth
  \ifdefined\resizebox\resizebox{{\linewidth}}{{!}}{{\usebox0}}\else\usebox0\fi\else\usebox0\fi}}
\begingroup\raggedright\setlength{{\arraycolsep}}{{{_DOCUMENT_PADDING:g}pt}}"""
_CUT = "\x00"  # escaped text never holds it


class TextArea(NamedTuple):
    """The width that a formula may take, and the padding of its columns, in points."""

    width: float
    padding: float


class Paragraph(NamedTuple):
    """Words and inline formulas in text mode. One that ``opens`` a part has space above it; others hang."""

    line: str
    opens: bool = False


class Display(NamedTuple):
    """A formula on a line of its own."""

    formula: str


class Comment(NamedTuple):
    """One line of our own words, which stands in the source of a document and is not printed."""

    line: str


Block: TypeAlias = Paragraph | Display | Comment


def inline(formula: str) -> str:
    """The formula for text mode."""
    return rf"\({formula}\)"


def document_area(width: object) -> TextArea:
    """The area for the blocks of ``document`` in a column of this width."""
    return TextArea(checked_width(width), _DOCUMENT_PADDING)


def formula_area(width: float) -> TextArea:
    """The area for the blocks of ``one_formula``, if that is to have this width."""
    return TextArea(width - 2 * _ARRAY_PADDING, _ARRAY_PADDING)


def document(blocks: Iterable[Block]) -> str:
    """LaTeX that needs only ``amsmath``, and that TeX breaks into lines and pages.

    The blocks fit their area in 10 pt type. In larger type a display that is too wide shrinks, given ``graphicx``.
    """
    lines = [_OPENING]
    for block in blocks:
        if isinstance(block, Display):
            lines.append(f"\\[\\qccfit{{{block.formula}}}\\]")
        elif isinstance(block, Comment):
            lines.append(f"% {block.line}")
        else:
            start = r"\medskip" if block.opens else r"\hangindent=1em"
            lines.append(rf"\par{start}\noindent " + block.line.replace("“", "``").replace("”", "''"))
    return "\n".join([*lines, r"\par\endgroup"])


def _pieces(line: str) -> list[str]:
    """The line cut wherever it may break. A piece that follows a space begins with it."""
    parts = split_inline(line)
    for index, part in enumerate(parts):
        if index % 2:
            terms = part.replace(" + ", " +{}" + BREAK).split(BREAK)
            parts[index] = _CUT.join(inline(term) for term in terms)
        else:
            parts[index] = part.replace(" ", _CUT + " ")
    return "".join(parts).split(_CUT)


def _lines(line: str, width: float) -> Iterator[str]:
    current, used = "", 0.0
    for piece in _pieces(line):
        if current and used + line_width(piece) > width:
            yield current
            current, used, piece = "", 0.0, piece.lstrip()
        current, used = current + piece, used + line_width(piece)
    yield current


def one_formula(blocks: Iterable[Block], area: TextArea) -> str:
    """An array of lines for math mode, which MathJax takes too."""
    rows: list[str] = []
    for block in blocks:
        if isinstance(block, Display):
            rows.append(block.formula)
        elif isinstance(block, Paragraph):
            rows += [in_math_mode(line.replace(r"+{}\)\(", "+ ")) for line in _lines(block.line, area.width)]
    return stack(rows)
