"""Where the marks of a circuit diagram go, whatever draws them."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ..support import limits
from ..support.gate_table import KINDS, TWO_QUDIT
from ..support.progress import progress_bar

DOT, PLUS, CROSS = "●", "⊕", "×"
ZERO, MEMORY = "|0>", "memory"


class Mark(NamedTuple):
    """What a gate shows on one wire."""

    wire: int
    symbol: str
    scalar: str = ""
    delay: int = 0

    @property
    def note(self) -> str:
        return (f"({self.scalar})" if self.scalar else "") + (f"[{self.delay:+}]" if self.delay else "")


Drawn: TypeAlias = tuple[Mark, ...]


class Layout(NamedTuple):
    """The labels of the wires, and the gates on them."""

    inputs: list[str]
    outputs: list[str]
    size: int  # the number of gates, known before they are made
    strings: Callable[[], Iterable[list[Drawn]]]  # gates that stand together, in time order
    frame_size: int = 0  # wires between the marks of frames, if there are any
    caption: str = ""

    def require_drawable(self) -> None:
        advice = "diagram() gives any circuit as text"
        limits.enforce("the number of wires in a picture", len(self.inputs), limits.PICTURE_WIRES, advice)
        limits.enforce("the number of gates in a picture", self.size, limits.PICTURE_GATES, advice)

    def columns(self, one_link_each: bool = False) -> list[list[Drawn]]:
        """Each string as far left as it can stand, its gates side by side where they would overlap."""
        columns: list[list[Drawn]] = []
        free, linked = [0] * len(self.inputs), 0
        with progress_bar("placing gates", self.size) as bar:
            for string in filter(None, self.strings()):
                spans = [span_of(gate) for gate in string]
                first = max(max(free[span.start : span.stop]) for span in spans)
                if one_link_each and len(string[0]) > 1:
                    first = max(first, linked)
                    linked = first + 1
                offsets = _side_by_side(spans)
                end = first + max(offsets) + 1
                # This also bounds the work, for a diagram whose gates each cross most wires.
                limits.enforce("the number of cells in a diagram", end * len(free), limits.WRITTEN_CELLS)
                columns += [[] for _ in range(end - len(columns))]
                for gate, span, offset in zip(string, spans, offsets, strict=True):
                    columns[first + offset].append(gate)
                    free[span.start : span.stop] = [end] * len(span)
                bar.update(len(string))
        return columns


def span_of(gate: Drawn) -> range:
    """The wires that a gate acts on or crosses."""
    ends = gate[0].wire, gate[-1].wire
    return range(min(ends), max(ends) + 1)


def _side_by_side(spans: Sequence[range]) -> list[int]:
    """A column for each span, as few as keep the spans of each column apart."""
    offsets = [0] * len(spans)
    ends: list[int] = []
    for index in sorted(range(len(spans)), key=lambda index: spans[index].start):
        offset = next((k for k, end in enumerate(ends) if end <= spans[index].start), len(ends))
        ends[offset : offset + 1] = [spans[index].stop]
        offsets[index] = offset
    return offsets


def folded(widths: Sequence[float], available: float) -> list[range]:
    """Columns of these widths in as few rows as fit the available width, and those about equally long."""

    def rows(length: float) -> list[range]:
        starts, used = [0], 0.0
        for index, width in enumerate(widths):
            if used and used + width > length:
                starts.append(index)
                used = 0.0
            used += width
        return [range(*ends) for ends in pairwise([*starts, len(widths)])]

    count = len(rows(available))
    even = rows(min(available, sum(widths) / count + max(widths, default=0)))
    return even if len(even) == count else rows(available)


def require_writable(wires: int, gates: int) -> None:
    """Refuse a text diagram that is too large."""
    limits.enforce("the number of wires in a diagram", wires, limits.DIAGRAM_GATES)
    limits.enforce("the number of gates in a diagram", gates, limits.DIAGRAM_GATES)


def gate_marks(name: str, wires: Sequence[int], scalar: str = "", delay: int = 0) -> Drawn:
    """What a gate of the table shows on its wires, control first."""
    if name not in TWO_QUDIT:
        return (Mark(wires[0], KINDS[name].label, scalar),)
    return Mark(wires[0], DOT), Mark(wires[1], PLUS if name == "CNOT" else DOT, scalar, delay)


def state_labels(wires: int, information: Iterable[int] | None) -> list[str]:
    """Wire numbers, or where the wires that take information are known, the state that enters each wire."""
    if information is None:
        return [str(wire) for wire in range(wires)]
    numbers = {wire: number for number, wire in enumerate(information)}
    return [f"ψ{numbers[wire]}" if wire in numbers else ZERO for wire in range(wires)]


def input_labels(n: int, ancillas: tuple[int, ...] | None, frames: int) -> list[str]:
    """The labels of ``frames`` frames, each with the same ancillas."""
    if ancillas is None:
        return state_labels(n * frames, None)
    return state_labels(n * frames, (wire for wire in range(n * frames) if wire % n not in ancillas))
