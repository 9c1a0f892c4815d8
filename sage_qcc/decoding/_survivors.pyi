from collections.abc import Callable

from ..support.types import Array
from ._trellis import Stages
from ._viterbi import BranchMetrics

LABEL_COUNT: int
IMPOSSIBLE_COST: int

class WeightedTrellis:
    def __init__(
        self,
        stages: Stages,
        tables: list[BranchMetrics],
        variants: Array,
        frame_starts: Array,
        trace_starts: Array,
        bits: int,
        impossible: bool,
    ) -> None: ...

class Survivors:
    frames_decided: int
    def __init__(
        self, trellis: WeightedTrellis, shots: int, window: int, trace_rows: int, tick: Callable[[int], object]
    ) -> None: ...
    def advance(self, syndromes: Array, mask: int, frames: int, out: Array | None) -> None: ...
    def is_forced(self) -> Array: ...
