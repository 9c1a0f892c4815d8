"""Circuit diagrams as text."""

from ..support.progress import tracked
from .layout import Drawn, Layout, require_writable, span_of

_WIDTH, _BRIEF_LINES = 100, 24  # one screen, in characters
_BRIEF_GATES = 200  # more seldom fit on it, so they are not laid out to see


def _cells(column: list[Drawn], wires: int) -> list[str]:
    marks: dict[int, str] = {}
    for mark in (mark for gate in column for mark in gate):
        marks[mark.wire] = marks.get(mark.wire, "") + mark.symbol + mark.note
    width = max(map(len, marks.values()), default=0) + 1
    cells = ["─" * width] * wires
    for span in map(span_of, column):
        cells[span.start : span.stop] = ["┼".ljust(width, "─")] * len(span)
    for wire, cell in marks.items():
        cells[wire] = cell.ljust(width, "─")
    return cells


def _block(columns: list[list[str]]) -> str:
    return "\n".join("".join(cells).rstrip() for cells in zip(*columns, strict=True))


def text_diagram(layout: Layout) -> str:
    """The whole diagram, folded to the width of a screen."""
    wires, margin = len(layout.inputs), max(map(len, layout.inputs))
    require_writable(wires, layout.size)
    columns = layout.columns(one_link_each=True)
    blocks, block = [], [[f"{label:>{margin}} ─" for label in layout.inputs]]
    for column in tracked(columns, "diagram, columns"):
        cells = _cells(column, wires)
        if sum(len(each[0]) for each in block) + len(cells[0]) > _WIDTH:
            blocks.append(_block([*block, ["»"] * wires]))
            block = [[f"{label:>{margin}} »─" for label in layout.inputs]]
        block.append(cells)
    return "\n\n".join([*blocks, _block([*block, [f" {label}" for label in layout.outputs]])])


def brief_diagram(layout: Layout) -> str:
    """The diagram if it fits on a screen, and else a note."""
    if layout.size <= _BRIEF_GATES and len(layout.inputs) <= _BRIEF_LINES:
        text = text_diagram(layout)
        if text.count("\n") < _BRIEF_LINES:
            return text
    return "(too large to show here; diagram() gives all of it)"
