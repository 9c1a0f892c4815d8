"""Unitaries and state vectors of qudits, from the manual's formulas."""

import functools
import itertools
import random

import numpy as np

from oracles.paulis import random_circuit
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, PolynomialRing, matrix


class Qudit:
    def __init__(self, q):
        self.q, self.field = q, GF(q, "w")
        self.p, self.m = int(self.field.characteristic()), int(self.field.degree())
        digits = [[level // self.p**k % self.p for k in range(self.m)] for level in range(q)]
        self.levels = [sum(c * self.field.gen() ** k for k, c in enumerate(row)) for row in digits]

    def character(self, a):
        return np.exp(2j * np.pi * int(a.trace()) / self.p)

    def half(self, a):
        if self.p > 2:
            return self.character(a / 2)
        second = sum((x * y for x, y in itertools.combinations([a**2**k for k in range(self.m)], 2)), 0 * a)
        return 1j ** int(a.trace()) * (-1) ** (second == 1)

    def matrix(self, entry, count=1):
        states = list(itertools.product(self.levels, repeat=count))
        return np.array([[entry(*row, *column) for column in states] for row in states], complex)

    def weyl(self, x, z):
        return self.half(x * z) * self.matrix(lambda to, of: self.character(z * of) * (to == of + x))

    def unitary(self, name, c):
        zero = self.field.zero()
        if name in "XYZ":
            return self.weyl(zero if name == "Z" else c, zero if name == "X" else c)
        if name == "CNOT":
            return self.matrix(lambda a, b, x, y: a == x and b == y + c * x, 2)
        if name == "CSIGN":
            return self.matrix(lambda a, b, x, y: (a, b) == (x, y) and self.character(c * x * y), 2)
        entries = {
            "H": lambda to, of: self.character(c * to * of) / self.q**0.5,
            "P": lambda to, of: (to == of) * self.half(c * of**2),
            "P_DAG": lambda to, of: (to == of) / self.half(c * of**2),
            "MUL": lambda to, of: to == c * of,
        }
        return self.matrix(entries[name])

    def operator(self, row, phase, a):
        half = len(row) // 2
        factors = [self.weyl(a * x, a * z) for x, z in zip(row[:half], row[half:], strict=True)]
        return self.character(a * phase), factors

    def applied(self, state, unitary, axes):
        count = len(axes)
        moved = np.tensordot(unitary.reshape([self.q] * 2 * count), state, (range(count, 2 * count), axes))
        return np.moveaxis(moved, range(count), axes)


qudit = functools.cache(Qudit)


def random_qudit_code(q, seed, n, length=10, max_delay=1):
    rng, space = random.Random(seed), qudit(q)
    d = PolynomialRing(space.field, "D").gen()
    r = rng.randint(1, n)
    factors = [rng.choice([d**0, d**0, d + space.levels[-1] if space.levels[-1] != -1 else d + 1]) for _ in range(r)]
    rows = [[0] * (n + i) + [factor] + [0] * (n - i - 1) for i, factor in enumerate(factors)]
    code = Code(matrix(d.parent(), rows), phases=rng.choices(space.levels, k=r))
    return code * random_circuit(rng, n, length, q, space.levels[1:], max_delay)


def assert_fixed(space, state, row, phase):
    for a in space.levels[1:]:
        scale, factors = space.operator(row, phase, a)
        moved = state
        for axis, factor in enumerate(factors):
            moved = space.applied(moved, factor, [axis])
        assert np.allclose(scale * moved, state)


def encoded_state(space, stream):
    total, rng = stream.num_qubits(), np.random.default_rng(0)
    factors = [
        rng.normal(size=space.q) if k in stream.information_qubits() else np.eye(space.q)[0] for k in range(total)
    ]
    state = functools.reduce(np.multiply.outer, factors).astype(complex)
    for operation in stream.to_cirq().all_operations():
        state = space.applied(state, operation._unitary_(), [wire.x for wire in operation.qubits])
    return state
