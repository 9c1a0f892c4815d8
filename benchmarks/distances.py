"""Distances: the catalog, the two exact methods side by side, and published families over GF(q)."""

from collections.abc import Callable
from functools import partial

from measure import row, timed
from published.algebraic_rows import ROWS
from published.convolutional_codes import PUBLISHED

from sage_qcc import LimitError, QuantumConvolutionalCode, qcc_codes


def distances() -> None:
    """the five slowest free distances of the catalog"""
    row("code", "distance", "seconds")
    runs = {name: timed(qcc_codes.published(name).free_distance) for name, claims in PUBLISHED.items() if claims.k}
    for name in sorted(runs, key=lambda name: -runs[name][1])[:5]:
        row(name, *runs[name])


def _compare(label: str, build: Callable[[], QuantumConvolutionalCode]) -> None:
    # A first run builds the tables of the field, which both methods share.
    distance = build().free_distance()
    found, supports = timed(partial(build().free_distance, algorithm="supports"))
    try:
        other, trellis = timed(partial(build().free_distance, algorithm="trellis"))
    except LimitError:
        row(label, found, "refused", supports, "")
        return
    assert found == other == distance
    row(label, found, trellis, supports, trellis / supports)


def distance_methods() -> None:
    """seconds of the trellis and of the search by supports, as q and d grow"""
    row("code", "distance", "trellis", "supports", "ratio")
    for q in (2, 3, 5, 7, 9, 13, 256, 65521):
        _compare(f"random, q={q}", partial(qcc_codes.random, 4, 2, 1, 2, q))
    for checks in range(1, 7):
        exponents = [range(1, 2 * checks, 2), [2 * checks + 1]]
        _compare(f"q=13, k={14 - 2 * checks}", partial(qcc_codes.constacyclic, 13, 14, 28, exponents))
    for name in ("FGG-V-1", "FGG-V-8", "FGG-V-17", "FGG-VI-6"):
        _compare(name, partial(qcc_codes.published, name))
    _compare("random, n=3", partial(qcc_codes.random, 3, 1, 8, 6))


def algebraic_rows() -> None:
    """published rows over GF(q), each from its matrix alone"""
    row("distance", "seconds", "proof", "claim")
    for claim, construction, _ in ROWS:
        code = QuantumConvolutionalCode(qcc_codes.constacyclic(*construction).stabilizer_matrix())
        parameters, seconds = timed(code.parameters)
        row(parameters.distance, seconds, "BCH" if "BCH" in parameters.bounds.proof() else "search", claim)


SECTIONS = {"distances": distances, "distance_methods": distance_methods, "algebraic_rows": algebraic_rows}
