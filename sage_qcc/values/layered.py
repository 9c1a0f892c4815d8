"""The diagrams of circuits on finitely many frames, drawn from their layers of gates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ..drawing.layout import Drawn, Layout, gate_marks, require_writable, state_labels
from ..drawing.prose import prose_formula
from ..export.layers import Batch, Layers
from ..support import arguments, limits
from .diagrammed import Diagrammed

if TYPE_CHECKING:
    from ..algebra.field import Field

_UNASKED_WIRES = 24  # a picture of more is higher than a screen, and is drawn only on request


class Layered(Diagrammed):
    """A circuit that is drawn from the same layers as it is exported from. It prints as its headline alone."""

    def _layers(self) -> Layers:
        raise NotImplementedError

    def _information_inputs(self) -> Sequence[int] | None:
        """The inputs that do not start in the state 0, if the circuit is an encoder."""
        return None

    if TYPE_CHECKING:

        def field(self) -> Field: ...
        def frame_size(self) -> int: ...
        def num_frames(self) -> int: ...
        def depth(self) -> int: ...
        def two_qubit_count(self) -> int: ...

    def _headline(self) -> str:
        return repr(self)

    def _title(self) -> str:
        gates = arguments.counted(self.two_qubit_count(), f"two-{arguments.unit(self.field().q)} gate")
        headline = self._headline()
        return headline if gates in headline else f"{headline}\n{gates}, depth {self.depth()}"

    def _latex_(self) -> str:
        return prose_formula(self._headline())

    def _repr_png_(self) -> bytes | None:
        return super()._repr_png_() if self.frame_size() * self.num_frames() <= _UNASKED_WIRES else None

    def _compact_layout(self) -> Layout:
        return self._first_frames(self.num_frames())

    def _full_layout(self, frames: int | None) -> Layout:
        count = self.num_frames() if frames is None else arguments.integer(frames, "the number of frames", 1)
        if count > self.num_frames():
            raise ValueError(f"the circuit has only {arguments.counted(self.num_frames(), 'frame')}")
        advice = "give frames to draw only the first few, or call diagram() for text"
        limits.enforce("the number of wires in a picture", self.frame_size() * count, limits.PICTURE_WIRES, advice)
        return self._first_frames(count)

    def _first_frames(self, count: int) -> Layout:
        wires = self.frame_size() * count
        require_writable(wires, 0)
        batches = [
            batch._replace(targets=batch.targets[(batch.targets < wires).all(axis=1)])
            for layer in self._layers()
            for batch in layer
        ]

        def strings() -> Iterator[list[Drawn]]:
            return map(self._drawn, batches)

        caption = ""
        if count < self.num_frames():
            caption = f"The first {count} of {self.num_frames()} frames; gates that leave the picture are not drawn."
        inputs = state_labels(wires, self._information_inputs())
        size = sum(len(batch.targets) for batch in batches)
        return Layout(inputs, [""] * wires, size, strings, self.frame_size(), caption)

    def _drawn(self, batch: Batch) -> list[Drawn]:
        scalar = "" if batch.scalar == 1 else str(self.field().element(batch.scalar))
        return [gate_marks(batch.name, wires, scalar) for wires in batch.targets.tolist()]
