"""Figures on turbo codes that tests and benchmarks compare with."""

from typing import NamedTuple

# Poulin, Tillich and Ollivier, arXiv:0712.2888, Figs. 12 and 14, read off the plots to about 10%: word error
# rates by the seed (n, k, memory), which is both outer and inner, by information qubits, and by depolarizing p.
WORD_ERROR_RATES = {
    (3, 1, 3): {
        50: {0.071: 0.00073, 0.079: 0.0022, 0.089: 0.014, 0.1: 0.065, 0.112: 0.26, 0.126: 0.63},
        100: {0.071: 0.00022, 0.079: 0.0014, 0.089: 0.0094, 0.1: 0.08, 0.112: 0.41, 0.126: 0.82},
        250: {0.071: 5.5e-05, 0.079: 0.00026, 0.089: 0.0048, 0.1: 0.089, 0.112: 0.62, 0.126: 0.94},
        500: {0.071: 3.9e-05, 0.079: 0.00014, 0.089: 0.0019, 0.1: 0.1, 0.112: 0.8, 0.126: 1.0},
    },
    (2, 1, 4): {
        250: {0.04: 0.00029, 0.05: 0.0092, 0.06: 0.094, 0.07: 0.44, 0.08: 0.88},
        500: {0.04: 6.4e-05, 0.05: 0.0016, 0.06: 0.054, 0.07: 0.57, 0.08: 0.94},
    },
}


class KnownSeed(NamedTuple):
    """Rows in the layout "halves". The verdict and the spectrum were computed from them without this package."""

    rows: tuple[int, ...]
    n: int
    k: int
    ebits: int
    recursive: bool
    spectrum: dict[int, int]


# None is catastrophic. They are test inputs, and were not compared with any printed table.
SEEDS = {
    "WH1": KnownSeed((33, 29, 30, 7, 45, 47), 2, 1, 1, True, {3: 2, 4: 5, 5: 6, 6: 19, 7: 34, 8: 73}),
    "WH2": KnownSeed(
        (2188, 246, 115, 2053, 1847, 833, 1658, 2571, 1566, 2783, 2990, 3229),
        3,
        2,
        1,
        True,
        {4: 1, 5: 6, 6: 49, 7: 218, 8: 1076, 9: 5465},
    ),
    "PTO1R": KnownSeed(
        (1355, 2847, 558, 2107, 3330, 739, 2009, 286, 473, 1669, 1979, 189),
        3,
        1,
        0,
        False,
        {5: 11, 6: 47, 7: 253, 8: 1187, 9: 6022, 10: 30406},
    ),
    "PTO1REA": KnownSeed(
        (1355, 2847, 558, 2107, 3330, 739, 2009, 286, 473, 1669, 1979, 189),
        3,
        1,
        2,
        True,
        {9: 2, 10: 1, 11: 5, 12: 8, 13: 11, 14: 25},
    ),
    "QIRCC8": KnownSeed((37, 55, 58, 35, 57, 54), 2, 1, 0, False, {2: 3, 3: 16, 4: 73, 5: 320, 6: 1474, 7: 6582}),
}
