"""The diagram of a circuit, as wires and marks."""

from collections.abc import Iterator, Sequence

from ..algebra.field import Field
from ..drawing.layout import Drawn, Layout, gate_marks, input_labels
from ..support import arguments, limits
from .ops import Op, max_delay

_READABLE_WIRES, _READABLE_GATES = 24, 150  # chosen by eye; a larger picture shows one frame


def _marks(field: Field, op: Op, first: int, second: int, delay: int) -> Drawn:
    scalar = "" if op.scalar == 1 else str(field.element(op.scalar))
    return gate_marks(op.name, (first, second), scalar, delay)


def frame_layout(field: Field, n: int, ops: Sequence[Op], ancillas: tuple[int, ...] | None) -> Layout:
    """One wire for each position of a frame; each gate stands once, with its delay."""
    reach = max_delay(ops)
    return Layout(
        input_labels(n, ancillas, 1),
        [""] * n,
        len(ops),
        lambda: ([_marks(field, op, op.i, op.j, op.delay)] for op in ops),
        caption="Gates repeat in every frame; [+t] is t frames after the control." if reach else "",
    )


def unrolled_layout(
    field: Field, n: int, ops: Sequence[Op], ancillas: tuple[int, ...] | None, frames: int | None
) -> Layout:
    """Several frames, with the gates that lie wholly within them."""
    reach = max_delay(ops)
    count = reach + 2 if frames is None else arguments.integer(frames, "the number of frames", 1)
    too_large = n * count > _READABLE_WIRES or len(ops) * count > _READABLE_GATES
    if count == 1 or (frames is None and too_large):
        return frame_layout(field, n, ops, ancillas)
    limits.enforce("the number of wires in a picture", n * count, limits.PICTURE_WIRES)
    if count <= reach:
        raise ValueError(f"a gate spans {reach + 1} frames; draw at least that many, or frames=1")

    def strings() -> Iterator[list[Drawn]]:
        for op in ops:
            times = range(max(-op.delay, 0), count - max(op.delay, 0))
            yield [_marks(field, op, t * n + op.i, (t + op.delay) * n + op.j, 0) for t in times]

    caption = "Gates repeat in every frame; those that leave the picture are not drawn." if reach else ""
    inputs = input_labels(n, ancillas, count)
    return Layout(inputs, [""] * len(inputs), len(ops) * count, strings, n, caption)
