"""Pauli operators as grids of letters, with a row for each line and a column for each frame."""

import textwrap
from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from .latex import label_latex
from .picture import Picture

# Lengths are in cells, and were chosen by eye, so that ten frames fit one column of two.
_INCHES = 0.22
_LEFT, _RIGHT, _HEADING, _LEAST_WIDTH = 2.2, 1.0, 1.5, 6
_LETTERS_A_CELL = 4  # how the title wraps
_COLOURS = {"": "#eef2f7", "X": "#f4b6b0", "Y": "#b9e0b5", "XZ": "#b9e0b5", "Z": "#b3cdf0"}
_FONT: dict[str, Any] = {"family": "STIXGeneral", "math_fontfamily": "stix", "usetex": False, "fontsize": 9}
_FONT |= {"va": "center_baseline"}


class Panel(NamedTuple):
    """One operator. Dots stand on its left if ``endless`` is -1, and on its right if 1."""

    heading: str
    labels: Sequence[str]
    letters: Sequence[Sequence[str]]
    endless: int = 0


def _draw(axes: Axes, panel: Panel, top: float) -> None:
    axes.text(0, top - 0.5, panel.heading, **_FONT)
    for line, (label, letters) in enumerate(zip(panel.labels, panel.letters, strict=True)):
        y, dots = top + line + 0.5, r"\;\cdots" if panel.endless < 0 else ""
        axes.text(-0.2, y, f"${label_latex(label)}{dots}$", ha="right", **_FONT)
        if panel.endless > 0:
            axes.text(len(letters) + 0.2, y, r"$\cdots$", **_FONT)
        for x, letter in enumerate(letters):
            edge = "#555555" if letter else "none"
            axes.add_artist(Rectangle((x + 0.06, y - 0.44), 0.88, 0.88, fc=_COLOURS[letter], ec=edge, lw=0.5))
            if letter:
                axes.text(x + 0.5, y, letter, ha="center", **_FONT)


def letters_picture(panels: Sequence[Panel], frames: range, title: str) -> Picture:
    """The panels one above the other, over one row of frame numbers."""
    pitch, right = len(panels[0].labels) + _HEADING, max(len(frames), _LEAST_WIDTH) + _RIGHT
    bottom = pitch * len(panels) + 1
    picture = Picture(figsize=((_LEFT + right) * _INCHES, bottom * _INCHES))
    axes = picture.add_axes((0, 0, 1, 1), xlim=(-_LEFT, right), ylim=(bottom, 0))
    axes.set_axis_off()
    heading = textwrap.fill(title, int((_LEFT + right) * _LETTERS_A_CELL))
    axes.text(-_LEFT, 0.2, heading, parse_math=False, **_FONT).set(va="bottom", fontsize=10)
    for index, panel in enumerate(panels):
        _draw(axes, panel, index * pitch + _HEADING)
    axes.text(-0.2, bottom - 0.5, "frame", ha="right", **_FONT)
    # A cell holds a number of three characters.
    step = max(len(str(frames[0])), len(str(frames[-1]))) // 4 + 1
    for x in range(0, len(frames), step):
        axes.text(x + 0.5, bottom - 0.5, str(frames[x]).replace("-", "−"), ha="center", **_FONT).set(fontsize=8)
    return picture
