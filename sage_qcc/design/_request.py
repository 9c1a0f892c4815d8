"""The class of codes that a search is asked for, checked."""

import math
from numbers import Real
from typing import NamedTuple

from ..support import arguments, limits

_KINDS = ("stabilizer", "gf2", "gf4")


class Request(NamedTuple):
    n: int
    k: int
    total_degree: int  # the most 2 delta
    kind: str
    gates: int | None

    def allows(self, gates: int) -> bool:
        return self.gates is None or gates <= self.gates

    def text(self) -> str:
        """The class in words."""
        kind = {"stabilizer": "", "gf2": " with the same X and Z checks", "gf4": " that is linear over GF(4)"}
        gates = "" if self.gates is None else f" and at most {arguments.counted(self.gates, 'two-qubit gate')}"
        return f"code{kind[self.kind]} of degree at most {halved(self.total_degree)}{gates}"


def halved(number: int) -> str:
    return f"{number}/2" if number % 2 else str(number // 2)


def real(value: object, name: str, limit: int) -> float:
    """``value`` as a ``float`` of at most ``limit``."""
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(f"{name} must be a number, not {arguments.excerpt(value)}")
    if value != value or abs(value) == math.inf:
        raise ValueError(f"{name} must be finite, not {value}")
    limits.enforce(name, int(math.ceil(abs(value))), limit)
    return float(value)


def read_request(n: object, k: object, degree: object, kind: object = "stabilizer", gates: object = None) -> Request:
    """The user's arguments, if some code meets them and they are within the limits."""
    size, dimension = arguments.integer(n, "n", 2, limits.DESIGN_FRAME_SIZE), arguments.integer(k, "k", 1)
    if dimension >= size:
        raise ValueError(f"k must be less than n = {size}, not {dimension}")
    twice = 2 * real(degree, "the degree", limits.DESIGN_DEGREE)
    if twice < 0 or twice % 1:
        raise ValueError(f"the degree must be one of 0, 1/2, 1, 3/2, ..., not {degree}")
    if not isinstance(kind, str) or kind not in _KINDS:
        raise ValueError(f"unknown kind {arguments.excerpt(kind)}; choose from {', '.join(_KINDS)}")
    most = None if gates is None else arguments.integer(gates, "gates", 0)
    if kind != "stabilizer":
        rows, odd = divmod(size - dimension, 2)
        if odd:
            raise ValueError(f'each row of kind="{kind}" gives two generators, so n - k must be even')
        # No generator of such a code has weight 1, so a gate must meet every ancilla.
        if most is not None and most < rows:
            raise ValueError(f'a code of kind="{kind}" needs at least (n - k)/2 = {rows} two-qubit gates, not {most}')
    return Request(size, dimension, int(twice), kind, most)
