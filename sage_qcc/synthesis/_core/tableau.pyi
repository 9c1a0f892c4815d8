from collections.abc import Callable

from ...support.types import Array

class SparseTableau:
    n: int
    height: int
    is_css: bool
    has_delays: bool
    has_homes: bool
    unfinished: int
    depth: int
    gates: int
    length: int
    weight: int
    work: int
    states: int
    def __init__(
        self,
        n: int,
        letters: Array,
        rules: Array,
        is_css: bool,
        has_delays: bool,
        tick: Callable[[SparseTableau], None],
    ) -> None: ...
    def set_scores(self, exponent: float, layer_price: int, square_price: int, delay_price: int) -> None: ...
    def set_fingerprint(self, hashes_shifts: bool) -> None: ...
    def rewind(self, length: int) -> None: ...
    def excess(self) -> int: ...
    def frames_left(self) -> int: ...
    def actions(self) -> list[tuple[int, int, int, int, int, int]]: ...
    def letters(self) -> list[tuple[int, int, int, int]]: ...
