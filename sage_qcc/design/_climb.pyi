from collections.abc import Callable

from ._candidate import Couplings, Rows
from ._judge import Judge

class Climb:
    def __init__(
        self,
        judge: Judge,
        total_degree: int,
        seed: int,
        keep: Callable[[int, int, Rows, Couplings], None],
    ) -> None: ...
    def run(self, most_gates: int, repeated: int, patience: int) -> None: ...
