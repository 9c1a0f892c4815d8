from ...support.types import Array
from .tableau import SparseTableau

def rebase(tableau: SparseTableau, rows: Array, first: int, work: int, seed: int) -> None: ...
