"""Circuits, drawn with Matplotlib."""

import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from ..support.progress import progress_bar
from .latex import label_latex, mark_latex
from .layout import CROSS, DOT, PLUS, ZERO, Drawn, Layout, Mark, folded
from .picture import Picture

# Lengths are in units of the distance between two wires, and were chosen by eye.
_INCHES = 0.32  # one unit, which leaves a gap between boxes with 10 pt labels
_POINTS = 72 * _INCHES
_ROW_WIDTH, _LEFT, _RIGHT = 34, 1.6, 2.4  # a notebook's width, and the margins for the labels
_ENDS = 0.6  # the bare wire at the two ends of a row
_LEAST_SCALE = 0.55  # the labels of wires then have 6 pt, about the least that is legible in print
_PADDING = 14.4  # the points that Matplotlib adds to the width of a saved figure
_INK, _FAINT, _BAND, _BOX = "#1a1a1a", "#666666", "#eef2f7", "#ffffff"
_LETTER = 0.27  # the width of one in a box
_LINE: dict[str, Any] = {"color": _INK, "linewidth": 0.9}
_FONT: dict[str, Any] = {"family": "STIXGeneral", "math_fontfamily": "stix", "usetex": False}
_FONT |= {"va": "center_baseline", "color": _INK, "fontsize": 11}
_TITLE_LINES, _LETTERS_A_UNIT, _NARROWEST_TEXT = 4, 5.2, 84  # how titles wrap; the last is in letters


def _write(axes: Axes, x: float, y: float, words: str, **style: Any) -> None:
    axes.text(x, y, words, **_FONT | style)


def _box_width(mark: Mark) -> float:
    if mark.symbol in (DOT, PLUS, CROSS) and not mark.note:
        return 0.5
    return max(0.7, _LETTER * len(mark.symbol + mark.note) + 0.25)


def _gate_width(gate: Drawn) -> float:
    on_one_wire = len(gate) == 2 and gate[0].wire == gate[1].wire
    return max(map(_box_width, gate)) + _LETTER * on_one_wire


def _draw_mark(axes: Axes, mark: Mark, x: float, y: float, prefix: str) -> None:
    if mark.symbol == DOT and not mark.note:
        axes.add_artist(Circle((x, y), 0.11, color=_INK, zorder=3))
    elif mark.symbol == PLUS and not mark.note:
        axes.add_artist(Circle((x, y), 0.22, fill=False, zorder=3, **_LINE))
        axes.plot([x, x], [y - 0.22, y + 0.22], **_LINE)
    elif mark.symbol == CROSS:
        axes.plot([x], [y], marker="x", markersize=7, **_LINE)
    else:
        width = _box_width(mark) + _LETTER * len(prefix)
        axes.add_artist(Rectangle((x - width / 2, y - 0.35), width, 0.7, fc=_BOX, ec=_INK, lw=0.9, zorder=3))
        _write(axes, x, y, f"${prefix}{mark_latex(mark)}$", ha="center", fontsize=10, zorder=4)


def _draw_gate(axes: Axes, gate: Drawn, x: float, top: float) -> None:
    if len(gate) == 2 and gate[0].wire == gate[1].wire:
        _draw_mark(axes, gate[1], x, top + gate[1].wire, "C")
        return
    axes.plot([x] * len(gate), [top + mark.wire for mark in gate], **_LINE)
    for mark in gate:
        _draw_mark(axes, mark, x, top + mark.wire, "")


def _label(label: str) -> str:
    # Matplotlib is slow to set mathematics.
    return label if label.isdigit() else f"${label_latex(label)}$"


def _draw_wires(axes: Axes, layout: Layout, top: float, end: float, first: bool, last: bool) -> None:
    axes.hlines([top + wire for wire in range(len(layout.inputs))], 0, end, zorder=1, **_LINE)
    for wire, (before, after) in enumerate(zip(layout.inputs, layout.outputs, strict=True)):
        y = top + wire
        if first:
            _write(axes, -0.15, y, _label(before), ha="right")
        else:
            _write(axes, -0.15, y, _label(before) + " ⋯", ha="right", color=_FAINT)
        if not last:
            _write(axes, end + 0.15, y, "⋯", color=_FAINT)
        elif after:
            _write(axes, end + 0.15, y, _label(after))


def _draw_frames(axes: Axes, layout: Layout, top: float, end: float, last: bool) -> None:
    n, x = layout.frame_size, end + (0.15 if last else 0.85)
    for frame in range(len(layout.inputs) // n):
        y = top + frame * n
        if not frame % 2:
            axes.add_artist(Rectangle((0, y - 0.5), end, n, color=_BAND, lw=0, zorder=0))
        axes.plot([x, x + 0.15, x + 0.15, x], [y - 0.3] * 2 + [y + n - 0.7] * 2, **_LINE)
        _write(axes, x + 0.35, y + (n - 1) / 2, f"frame {frame}", fontsize=10)


def _wrapped(words: str, letters: int) -> str:
    lines = (textwrap.fill(line, letters, max_lines=_TITLE_LINES, placeholder=" …") for line in words.splitlines())
    return "\n".join(lines).replace(ZERO, "|0⟩")


def _rows(widths: list[float], width: float) -> list[range]:
    """Rows that are ``width`` points wide, or wider where shrinking the picture saves a row."""
    margins = _LEFT + _ENDS + _RIGHT
    return min((folded(widths, width / scale / _POINTS - margins) for scale in (1, _LEAST_SCALE)), key=len)


def _shrink(axes: Axes, scale: float) -> None:
    """Scale what Matplotlib measures in points."""
    for text in axes.texts:
        text.set_fontsize(scale * float(text.get_fontsize()))
    for line in axes.lines:
        line.set(markersize=scale * line.get_markersize(), linewidth=scale * line.get_linewidth())
    for patch in axes.patches:
        patch.set_linewidth(scale * patch.get_linewidth())
    for wires in axes.collections:
        wires.set_linewidth(scale * _LINE["linewidth"])


def circuit_picture(layout: Layout, title: str, width: float | None = None) -> Picture:
    """The diagram as a figure, shrunk or folded into rows where it is wider than about ``width`` points."""
    layout.require_drawable()
    width = None if width is None else width - _PADDING
    columns = layout.columns()
    widths = [max(map(_gate_width, column), default=0) + 0.35 for column in columns]
    rows = folded(widths, max(_ROW_WIDTH, 1.5 * len(layout.inputs))) if width is None else _rows(widths, width)
    ends = [sum(widths[row.start : row.stop]) + _ENDS for row in rows]
    pitch, end = len(layout.inputs) + 1, max(ends)
    bottom = pitch * len(rows) - 1
    scale = 1.0 if width is None else min(1.0, width / _POINTS / (_LEFT + end + _RIGHT))
    picture = Picture(figsize=((_LEFT + end + _RIGHT) * _INCHES * scale, (bottom + 1) * _INCHES * scale))
    axes = picture.add_axes((0, 0, 1, 1), xlim=(-_LEFT, end + _RIGHT), ylim=(bottom, -1))
    axes.set_axis_off()
    letters = max(int((end + _RIGHT) * _LETTERS_A_UNIT), _NARROWEST_TEXT)
    if width is not None:
        letters = int(width / _POINTS * _LETTERS_A_UNIT)
    # The title and the caption keep their size when the rest shrinks.
    plain: dict[str, Any] = {"parse_math": False, "linespacing": 1.3}
    _write(axes, -1, -0.85, _wrapped(title, letters), va="bottom", fontsize=10 / scale, **plain)
    caption = _wrapped(layout.caption, letters)
    _write(axes, -1, bottom - 0.2, caption, va="top", fontsize=9 / scale, color=_FAINT, **plain)
    with progress_bar("drawing, columns", len(columns)) as bar:
        for index, row in enumerate(rows):
            top, last, x = index * pitch, index == len(rows) - 1, 0.3
            _draw_wires(axes, layout, top, ends[index], not index, last)
            if layout.frame_size:
                _draw_frames(axes, layout, top, ends[index], last)
            for column in row:
                for gate in columns[column]:
                    _draw_gate(axes, gate, x + widths[column] / 2, top)
                x += widths[column]
                bar.update()
    _shrink(axes, scale)
    return picture
