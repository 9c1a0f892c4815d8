"""The stored table of the best codes found."""

from ..clifford.gate import Gate
from ..codes.code import QuantumConvolutionalCode
from ..synthesis.encoder import Encoder
from ._request import halved, read_request
from ._table import ENTRIES, EXHAUSTED, TOTAL_DEGREE
from .result import DesignedCode


def _gate(text: str) -> Gate:
    name, *numbers = text.split(",")
    line, *others = map(int, numbers)
    return Gate(name, (line, others[0]), others[1]) if others else Gate(name, line)


def best_known(n: int, k: int, degree: float) -> DesignedCode:
    r"""
    Return the best qubit code of at most this degree `\delta` from a stored table, with its encoder.

    The table has `0 < k < n \le 5` and `\delta \le 6`. It holds the best of what :func:`search` found and of the
    published codes of this catalog. Better codes may exist, and may be in print, unless ``is_optimal()`` is true.

    OUTPUT: a :class:`~sage_qcc.DesignedCode`

    EXAMPLES::

        sage: from sage_qcc import *
        sage: [qcc_codes.best_known(3, 1, twice/2).distance() for twice in range(2, 8)]
        [3, 3, 4, 5, 5, 6]
    """
    request = read_request(n, k, degree)
    rate, total = (request.n, request.k), request.total_degree
    if rate not in ENTRIES or total > TOTAL_DEGREE:
        extent = f"n = {max(ENTRIES)[0]} and the degree {halved(TOTAL_DEGREE)}"
        raise ValueError(f"the table ends at {extent}; use qcc_codes.search({n}, {k}, {halved(total)})")
    generators, gates, origin = ENTRIES[rate][max(least for least in ENTRIES[rate] if least <= total)]
    encoder = Encoder.from_gates(QuantumConvolutionalCode(generators.split()), [_gate(text) for text in gates.split()])
    return DesignedCode(encoder, request, total <= EXHAUSTED[rate], origin)
