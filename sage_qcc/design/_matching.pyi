from collections.abc import Callable, Sequence

from ..support.types import Array
from ._candidate import Rows
from ._judge import Judge

class Matching:
    def __init__(
        self,
        judge: Judge,
        lines: Array,
        degrees: Sequence[int],
        repeats: bool,
        keep: Callable[[int, int, Rows, None], None],
    ) -> None: ...
    def run(self, part: int, parts: int) -> None: ...
