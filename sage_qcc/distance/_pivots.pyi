from ..algebra.logarithms import Logarithms
from ..support.types import Array

def take_in(
    logarithms: Logarithms, rows: Array, ages: Array, qudits: Array, stride: int, best: Array, least: int
) -> int: ...
