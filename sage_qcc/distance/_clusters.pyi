from collections.abc import Callable, Sequence

from scipy.sparse import csr_matrix

class Clusters:
    def __init__(
        self,
        checks: csr_matrix,
        events_of: csr_matrix,
        logicals: csr_matrix | None,
        p: int,
        symbols: int,
        part: int,
        parts: int,
    ) -> None: ...
    def search(
        self, weight: int, orbits: Sequence[Sequence[int]], directions: int, spend: Callable[[int], None]
    ) -> list[int]: ...
