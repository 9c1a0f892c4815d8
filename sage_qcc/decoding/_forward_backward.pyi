from collections.abc import Callable

from ..support.types import Array
from ._trellis import Stages

class ForwardBackward:
    def __init__(
        self,
        stages: Stages,
        probabilities: Array,
        effects: tuple[Array, Array, Array],
        order: Array,
        slots: Array,
        kept: int,
        max_states: int,
        tick: Callable[[int], object],
    ) -> None: ...
    def run(self, syndromes: Array, out: Array) -> Array: ...
