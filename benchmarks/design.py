"""The search for codes: exhaustive on linear codes, and under a limit on gates."""

import time
from typing import Any

from measure import row

from sage_qcc import DesignedCode, qcc_codes

# By (n, k): 2 delta, a distance, and gates with which some code reaches it.
REACHED = {
    (2, 1): [(3, 3, 3), (5, 4, 5), (6, 4, 4), (7, 5, 5), (8, 5, 4), (10, 6, 6)],
    (3, 1): [(2, 3, 5), (3, 3, 4), (4, 3, 3), (4, 4, 5), (5, 5, 5), (7, 6, 6), (9, 5, 4), (10, 7, 8)],
    (4, 2): [(3, 3, 6), (4, 4, 8), (5, 4, 6), (8, 5, 11)],
}


def _searched(*arguments: Any, **options: Any) -> tuple[DesignedCode, float]:
    start = time.process_time()
    return qcc_codes.search(*arguments, seed=1, **options), time.process_time() - start


def design_exhaustive() -> None:
    """the best linear codes of rate 1/3, in seconds of processor time"""
    row("kind", "degree", "effort", "distance", "dual distance", "optimal", "seconds")
    cases = [("gf2", degree, 1) for degree in range(2, 11)] + [("gf2", 11, 2), ("gf2", 12, 1), ("gf2", 12, 16)]
    cases += [("gf2", 13, 1), *(("gf4", degree, 1) for degree in range(1, 7)), ("gf4", 6, 16), ("gf4", 7, 1)]
    for kind, degree, effort in cases:
        result, seconds = _searched(3, 1, degree, kind=kind, effort=effort)
        row(kind, degree, effort, result.distance(), result.code().dual_distance(), result.is_optimal(), seconds)


def design_gates() -> None:
    """default searches with a limit on gates, in seconds of processor time"""
    row("n", "k", "2 delta", "most gates", "known distance", "distance", "gates", "optimal", "seconds")
    for (n, k), cases in REACHED.items():
        for total, distance, gates in cases:
            result, seconds = _searched(n, k, total / 2, gates=gates)
            found = result.distance(), result.encoder().two_qubit_count(), result.is_optimal()
            row(n, k, total, gates, distance, *found, seconds)


SECTIONS = {"design_exhaustive": design_exhaustive, "design_gates": design_gates}
