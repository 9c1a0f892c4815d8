"""Block codes and large sparse codes for the synthesis, as Pauli strings.

The bivariate bicycle codes are those of Bravyi et al. (arXiv:2308.07915).
"""

from typing import NamedTuple

import numpy as np


class Block(NamedTuple):
    generators: list
    gates: int  # two-qubit gates of encoder(), as in the benchmarks
    depth: int  # and their layers, with objective="depth"
    quick: tuple[int, int]  # both with effort=40


def texts(x, z):
    """Pauli strings from two arrays of bits [row, frame, qubit]."""
    letters = np.array(list("IXZY"))[x + 2 * z]
    return ["|".join(map("".join, row.tolist())) for row in letters]


def css(hx, hz):
    """From checks [row, qubit] or [row, frame, qubit]."""
    hx, hz = (checks if checks.ndim == 3 else checks[:, None] for checks in (hx, hz))
    return texts(np.vstack([hx, 0 * hz]), np.vstack([0 * hx, hz]))


def hamming(bits):
    return np.arange(1, 2**bits) >> np.arange(bits)[:, None] & 1


def reed_muller_15():
    checks = hamming(4)
    return css(checks, np.vstack([checks, *(checks[i] & checks[j] for i in range(4) for j in range(i))]))


def golay():
    first = np.array([int(power in (0, 1, 2, 3, 4, 7, 10, 12)) for power in range(23)])
    checks = np.array([np.roll(first, shift) for shift in range(11)])
    return css(checks, checks)


def independent(checks):
    """The first rows that span all."""
    basis, kept = [], []
    for row in checks:
        value = int("".join(map(str, row)), 2)
        for other in basis:
            value = min(value, value ^ other)
        if value:
            basis.append(value)
            kept.append(row)
    return np.array(kept)


def bicycle(rows, columns, a, b):
    """Independent checks for polynomials given by their exponents of x and y."""
    x, y = np.eye(rows, dtype=int), np.eye(columns, dtype=int)
    left, right = (sum(np.kron(np.roll(x, i, 1), np.roll(y, j, 1)) for i, j in terms) for terms in (a, b))
    return css(independent(np.hstack([left, right])), independent(np.hstack([right.T, left.T])))


def product_checks(size, degree=0, seed=1):
    """The square of a random 3 size x 4 size matrix of column weight 3, whose entries are powers of D up to degree."""
    rng, rows, columns = np.random.RandomState(seed), 3 * size, 4 * size
    checks = np.zeros((degree + 1, rows, columns), np.uint8)
    for column in range(columns):
        checks[rng.randint(degree + 1, size=3), rng.choice(rows, 3, replace=False), column] = 1
    wide, tall = np.eye(columns, dtype=np.uint8), np.eye(rows, dtype=np.uint8)
    hx = [np.hstack([np.kron(h, wide), np.kron(tall, h.T)]) for h in checks]
    hz = [np.hstack([np.kron(wide, h), np.kron(h.T, tall)]) for h in checks[::-1]]
    return np.stack(hx, axis=1), np.stack(hz, axis=1)


def hypergraph_product(size, degree=0, seed=1):
    return css(*product_checks(size, degree, seed))


_GROSS = [(3, 0), (0, 1), (0, 2)], [(0, 3), (1, 0), (2, 0)]
BLOCKS = {
    "[[5,1,3]]": Block(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"], 6, 3, (6, 3)),
    "[[7,1,3]]": Block(css(hamming(3), hamming(3)), 9, 3, (9, 3)),
    "[[8,3,3]]": Block(["XXXXXXXX", "ZZZZZZZZ", "IXIXYZYZ", "IXZYIXZY", "IYXZXZIY"], 11, 4, (11, 4)),
    "[[15,7,3]]": Block(css(hamming(4), hamming(4)), 27, 4, (27, 5)),
    "[[15,1,3]]": Block(reed_muller_15(), 24, 4, (24, 6)),
    "[[23,1,7]]": Block(golay(), 47, 6, (48, 8)),
    "[[31,21,3]]": Block(css(hamming(5), hamming(5)), 67, 5, (67, 6)),
    "[[72,12,6]]": Block(bicycle(6, 6, *_GROSS), 187, 11, (195, 13)),
    "[[90,8,10]]": Block(bicycle(15, 3, [(9, 0), (0, 1), (0, 2)], [(0, 0), (2, 0), (7, 0)]), 252, 14, (273, 18)),
    "[[144,12,12]]": Block(bicycle(12, 6, *_GROSS), 417, 16, (448, 23)),
}
