from collections.abc import Callable

from ._candidate import Rows
from ._judge import Judge

class Reflections:
    def __init__(
        self, judge: Judge, total_degree: int, seed: int, keep: Callable[[int, int, Rows, None], None]
    ) -> None: ...
    def run(self, start: Rows, patience: int) -> None: ...
