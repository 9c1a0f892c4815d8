"""Make the table of ``qcc_codes.best_known`` and its page of the manual: python tools/tabulate_codes.py

This takes about six minutes of processor time, and gives the same table each time.
"""

from concurrent.futures import Executor, ProcessPoolExecutor
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from sage_qcc import Encoder, QuantumConvolutionalCode, qcc_codes
from sage_qcc.algebra.words import total_degree

ROOT = Path(__file__).parents[1]
RATES = [(n, k) for n in range(2, 6) for k in range(1, n)]
TOTAL_DEGREE = 12
SEED = 1
# The best-studied rates get the default effort, and the others less, to bound the time.
EFFORTS = {rate: Fraction(1, 1 if rate in [(2, 1), (3, 1), (4, 2), (5, 1)] else 4) for rate in RATES}

MODULE = '''"""Written by tools/tabulate_codes.py."""

# fmt: off
# ruff: noqa: E501

TOTAL_DEGREE = {total}
# By (n, k), the greatest 2 delta up to which the search was exhaustive.
EXHAUSTED = {exhausted}
# By (n, k) and the least 2 delta at which each is the best: generators, gates with their lines and delay, and origin.
ENTRIES = {{
{entries}
}}
'''
PAGE = r""".. Written by tools/tabulate_codes.py.

The best codes found
====================

These are the entries of ``qcc_codes.best_known(n, k, degree)``, which also has their generators and encoders.
Each is the best of the catalog's published codes and of one :doc:`search <design>` at each degree up to its own.
A row holds from its degree `\delta` up to that of the next row, and the last one up to 6.

Codes are ranked by the free distance `d`, then by the number `N_d` of logical operators of that weight, and then
by the two-qubit gates of a frame. A distance is optimal only where the text says so. Elsewhere better codes may
exist, and no code is claimed to be new.
"""
SECTION = r"""
{title}
{line}

{verdict}

.. csv-table::
   :header: `\delta`, `d`, `N_d`, Gates, Pure, Origin

{rows}
"""


class Entry(NamedTuple):
    encoder: Encoder
    distance: int
    lightest: int
    origin: str

    def merit(self) -> tuple[int, int, int]:
        return self.distance, -self.lightest, -self.encoder.two_qubit_count()


def measured(encoder: Encoder, origin: str) -> Entry:
    distance = encoder.code().free_distance()
    return Entry(encoder, distance, encoder.code().distance_spectrum(distance)[distance], origin)


def twice_degree(code: QuantumConvolutionalCode) -> int:
    return total_degree(code.stabilizer_algebra().basis)


def tabulated(n: int, k: int, executor: Executor) -> tuple[dict[int, Entry], int]:
    """The entries of one rate by their 2 delta, and the greatest 2 delta up to which all are optimal."""
    codes = {name: qcc_codes.published(name) for name in qcc_codes.names()}
    published = {
        name: code.subcode()
        for name, code in codes.items()
        if (code.frame_size(), code.dimension(), code.base_field().order()) == (n, k, 2)
    }
    rivals: list[Entry] = []
    exhausted = -1
    for total in range(TOTAL_DEGREE + 1):
        same_degree = {name: code for name, code in published.items() if twice_degree(code) == total}
        rivals += [measured(code.encoder(), f"{name} of the catalog") for name, code in same_degree.items()]
        found = qcc_codes.search(n, k, total / 2, effort=EFFORTS[n, k], seed=SEED, executor=executor)
        twins = [name for name, code in same_degree.items() if code.is_equivalent(found.code())]
        origin = f"search({n}, {k}, {Fraction(total, 2)}, effort={EFFORTS[n, k]}, seed={SEED})"
        rivals.append(measured(found.encoder(), origin + (f", equivalent to {twins[0]}" if twins else "")))
        exhausted += found.is_optimal() and exhausted == total - 1
        print(origin, rivals[-1].merit(), flush=True)
    entries: dict[int, Entry] = {}
    for total in range(TOTAL_DEGREE + 1):
        best = max((entry for entry in rivals if twice_degree(entry.encoder.code()) <= total), key=Entry.merit)
        entries[twice_degree(best.encoder.code())] = best
    return entries, exhausted


def module_line(total: int, entry: Entry) -> str:
    gates = [(name, i) if (i, delay) == (j, 0) else (name, i, j, delay) for name, i, j, delay, _ in entry.encoder.ops()]
    text = " ".join(",".join(map(str, gate)) for gate in gates)
    return f'        {total}: ("{" ".join(entry.encoder.code().pauli_generators())}", "{text}", "{entry.origin}"),'


def page_line(total: int, entry: Entry) -> str:
    figures = f"{Fraction(total, 2)}, {entry.distance}, {entry.lightest}, {entry.encoder.two_qubit_count()}"
    return f'   {figures}, {"yes" if entry.encoder.code().is_pure() else "no"}, "{entry.origin}"'


def main() -> None:
    lines, page, exhausted = [], PAGE, {}
    with ProcessPoolExecutor() as executor:
        for n, k in RATES:
            entries, exhausted[n, k] = tabulated(n, k, executor)
            lines += [f"    ({n}, {k}): {{", *(module_line(*item) for item in entries.items()), "    },"]
            title = f"n = {n}, k = {k}"
            verdict = rf"The distances are optimal up to `\delta = {Fraction(exhausted[n, k], 2)}`."
            rows = "\n".join(page_line(*item) for item in entries.items())
            page += SECTION.format(title=title, line="-" * len(title), verdict=verdict, rows=rows)
    module = MODULE.format(total=TOTAL_DEGREE, exhausted=exhausted, entries="\n".join(lines))
    (ROOT / "sage_qcc" / "design" / "_table.py").write_text(module)
    (ROOT / "docs" / "best_known.rst").write_text(page)


if __name__ == "__main__":
    main()
