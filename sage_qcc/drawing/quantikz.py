"""Circuit diagrams for LaTeX's quantikz package."""

import math

from .latex import label_latex, mark_latex
from .layout import CROSS, DOT, PLUS, Drawn, Layout, folded
from .widths import formula_width

# For Sage's view(). Where quantikz is missing, what needs no circuit must still compile.
PREAMBLE = r"\IfFileExists{tikzlibraryquantikz.code.tex}{\usepackage{tikz}\usetikzlibrary{quantikz}}{}" + "\n"

# In points. The gaps are those of _BEGIN, and the widths estimate what quantikz draws.
_COLUMN_GAP, _ROW_GAP = 7.2, 18.5
_PLAIN_WIDTH, _BOX_PADDING, _LABEL_PADDING, _BRACE = 9.5, 8.0, 9.0, 10.0
_PAGE_HEIGHT, _INDENT = 480, 15  # a page's text less a caption, and a paragraph's indent
_LEAST_SCALE = 2 / 3  # a figure is folded rather than shrunk further

_BEGIN = r"\begin{quantikz}[row sep={0.65cm,between origins}, column sep=0.25cm]"
_PLAIN_MARKS = {DOT: r"\control{}", PLUS: r"\targ{}", CROSS: r"\targX{}"}
_DOCUMENT = r"""\documentclass[border=4pt,varwidth=\maxdimen]{standalone}
\usepackage{tikz}
\usetikzlibrary{quantikz}
\begin{document}
%s
\end{document}
"""


def _cells(column: list[Drawn], wires: int) -> list[str]:
    cells = [r"\qw"] * wires
    for gate in column:
        first, last = gate[0], gate[-1]
        for mark in gate:
            plain = None if mark.note else _PLAIN_MARKS.get(mark.symbol)
            cells[mark.wire] = plain or rf"\gate{{{mark_latex(mark)}}}"
        if len(gate) == 2 and first.wire == last.wire:
            cells[first.wire] = rf"\gate{{C{mark_latex(last)}}}"
        elif len(gate) == 2:
            link = {DOT: r"\ctrl", CROSS: r"\swap"}.get(first.symbol, cells[first.wire] + r"\vqw")
            cells[first.wire] = f"{link}{{{last.wire - first.wire}}}"
    return cells


def _column_width(column: list[Drawn]) -> float:
    widths = [_PLAIN_WIDTH]
    for gate in column:
        if len(gate) == 2 and gate[0].wire == gate[1].wire:
            widths.append(formula_width("C" + mark_latex(gate[1])) + _BOX_PADDING)
        boxed = (mark for mark in gate if mark.note or mark.symbol not in _PLAIN_MARKS)
        widths += [formula_width(mark_latex(mark)) + _BOX_PADDING for mark in boxed]
    return max(widths) + _COLUMN_GAP


def _margins(layout: Layout, is_folded: bool) -> float:
    """The width of a row without its gates."""
    dots = formula_width(r"\cdots\cdots") if is_folded else 0.0
    left = max(formula_width(label_latex(label)) for label in set(layout.inputs)) + dots
    right = max(formula_width(label_latex(label)) for label in set(layout.outputs))
    if layout.frame_size:
        right = _BRACE + formula_width(rf"\text{{frame {len(layout.inputs) // layout.frame_size}}}")
    return left + max(right, dots) + 2 * _LABEL_PADDING + _COLUMN_GAP


def _right_end(layout: Layout, wire: int, is_last: bool) -> str:
    n = layout.frame_size
    if n:
        return "" if wire % n else rf"\rstick[wires={n}]{{frame {wire // n}}}"
    if not is_last:
        return r"\rstick{$\cdots$}"
    return rf"\rstick{{${label_latex(layout.outputs[wire])}$}}" if layout.outputs[wire] else ""


def _environment(layout: Layout, columns: list[list[Drawn]], is_first: bool, is_last: bool) -> str:
    table = [_cells(column, len(layout.inputs)) for column in columns]
    rows = []
    for wire, label in enumerate(layout.inputs):
        left = label_latex(label) + ("" if is_first else r"\;\cdots")
        right = r"\qw" + _right_end(layout, wire, is_last)
        rows.append(" & ".join([rf"\lstick{{${left}$}}", *(cells[wire] for cells in table), right]))
    return _BEGIN + "\n" + " \\\\\n".join(rows) + "\n\\end{quantikz}"


def _shrunk(row: str, height: float) -> str:
    """The row, scaled down to the line and to the page if need be."""
    box = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%" + f"\n{row}}}"
    if height > _PAGE_HEIGHT:
        box = rf"\resizebox*{{!}}{{\ifdim\totalheight>.9\textheight.9\textheight\else\totalheight\fi}}{{{box}}}"
    return box


def _figure(layout: Layout, width: float) -> str:
    columns, height = layout.columns(), _ROW_GAP * len(layout.inputs)
    widths = [_column_width(column) for column in columns]
    natural = sum(widths) + _margins(layout, is_folded=False)
    available = width / min(_LEAST_SCALE, _PAGE_HEIGHT / height)
    if natural <= available:
        figure = _environment(layout, columns, True, True)
        if natural + _INDENT <= width and height <= _PAGE_HEIGHT:
            return figure
        return r"\ifvmode\noindent\fi" + _shrunk(figure, height)
    margins = _margins(layout, is_folded=True)
    parts = folded(widths, available - margins)
    longest = margins + max(sum(widths[part.start : part.stop]) for part in parts)
    rows = (_environment(layout, columns[part.start : part.stop], not part.start, part is parts[-1]) for part in parts)
    # Rows of one width shrink alike.
    padded = (f"\\makebox[{math.ceil(longest)}pt][l]{{%\n{row}}}" for row in rows)
    boxes = "\\vskip12pt\n".join(rf"\hbox{{{_shrunk(row, height)}}}" for row in padded)
    # Between paragraphs a page may break between the rows. In a formula or a line they form one box.
    return f"\\ifvmode\\else\\vbox\\fi{{%\n{boxes}}}"


def quantikz(layout: Layout, standalone: bool, width: float) -> str:
    """The diagram for text or math mode in a column of ``width`` points, or as a ``standalone`` document."""
    layout.require_drawable()
    body = (f"% {layout.caption}\n" if layout.caption else "") + _figure(layout, width)
    return _DOCUMENT % body if standalone else body
