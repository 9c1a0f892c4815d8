from collections.abc import Callable, Iterable

from ..support.types import Array
from .logarithms import Logarithms

def reduce_in_place(
    logarithms: Logarithms, rows: Array, width: int, upwards: bool, turns: Iterable[int], spend: Callable[[int], None]
) -> list[int]: ...
