"""Turbo codes against the figures of Poulin, Tillich and Ollivier."""

import itertools
import tracemalloc

from decoding import cpu_time
from measure import row
from published.turbo_codes import WORD_ERROR_RATES

from sage_qcc import TurboCode, qcc_codes

LEAST_RATE = 0.005  # rarer failures would take too many words
# The words of a point are fixed beforehand: enough for so many failures at the published rate, and at least so many.
EXPECTED_FAILURES = 30
LEAST_WORDS = 300


def _code(key: tuple[int, int, int], information_qubits: int) -> TurboCode:
    seed = qcc_codes.poulin_tillich_ollivier(*key)
    return TurboCode(seed, seed, information_qubits, seed=1)


def word_error_rates() -> None:
    """every published point with at most 500 information qubits and a word error rate of at least 0.005"""
    row("seed", "K", "p", "published", "ours", "95% interval", "words", "verdict")
    seeds = itertools.count(1)
    for key, by_size in WORD_ERROR_RATES.items():
        for size, rates in by_size.items():
            code = _code(key, size)
            for p, published in rates.items():
                if published >= LEAST_RATE:
                    words = max(round(EXPECTED_FAILURES / published), LEAST_WORDS)
                    result = code.simulate(p, words, next(seeds))
                    low, high = result.confidence_interval()
                    verdict = "better" if high < published else "level" if low <= published else "WORSE"
                    row(key, size, p, published, result.rate(), f"{low:.2g} to {high:.2g}", words, verdict)


def time_and_memory() -> None:
    """a word of the (3,1,3) code, from drawing its error to counting its failure"""
    _code((3, 1, 3), 1).simulate(0.1, 1)  # loads SciPy's solver for the hashing bound
    row("K", "p", "iterations", "ms a word", "us / word qubit", "megabytes", "kB a qubit")
    # The number of rounds varies from word to word, so the last rows fix the rounds at a p where no word stops early.
    cases = [(100, 0.1, 12, 1000), *((size, 0.1, 12, 64_000 // size) for size in (400, 1000, 4000))]
    for size, p, iterations, words in [*cases, *((size, 0.14, 3, 32_000 // size) for size in (400, 1000, 4000))]:
        code = _code((3, 1, 3), size)
        seconds = cpu_time(1, code.simulate, p, words, 1, iterations=iterations)[1] / words
        tracemalloc.start()
        code.simulate(p, 4, 1, iterations=iterations)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        row(size, p, iterations, seconds * 1e3, seconds / size * 1e6, peak / 1e6, peak / size / 1e3)


SECTIONS = {"turbo_rates": word_error_rates, "turbo_speed": time_and_memory}
