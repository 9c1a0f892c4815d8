"""The order of an invertible Laurent matrix."""

from ..algebra.laurent_matrix import LaurentMatrix
from ..support.progress import tracked, working
from ..support.sage_start import Infinity, matrix
from ..support.types import SageElement


def _reach(square: LaurentMatrix) -> int:
    return max(square.degree(), -square.valuation())


def _power(base: LaurentMatrix, exponent: int, reach: int) -> LaurentMatrix | None:
    """The power; ``None`` as soon as one on the way shows that the order is infinite."""
    result = base
    for digit in tracked(f"{exponent:b}"[1:], "order, squarings"):
        if not result.trace().is_constant() or _reach(result) > reach:
            return None
        result = result * result if digit == "0" else result * result * base
    return result


def multiplicative_order(square: LaurentMatrix) -> int | SageElement:
    """
    The order, or infinity.

    Let the matrix have size N and finite order. Its eigenvalues are roots of unity, so its
    characteristic polynomial is constant. Then so is the trace of each power, and each power is a
    combination of the first N with constant coefficients, which bounds its exponents. The power that
    is 1 at D = 1 has the characteristic polynomial (x - 1)^N, and so an order p^k with p^k < p N.
    """
    field, size = square.field(), square.nrows()
    if not square.trace().is_constant():
        return Infinity
    at_one = matrix(field.sage, size, size, [sum(entry.coefficients()) for entry in square.list()])
    with working("order"):
        order, reach = int(at_one.multiplicative_order()), size * _reach(square)
    power, factor = _power(square, order, reach) if reach else square**0, 1
    while power is not None and power != 1 and factor < size:
        power, factor = _power(power, field.p, reach), factor * field.p
    return order * factor if power == 1 else Infinity
