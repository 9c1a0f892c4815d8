"""Decoding by brute force, and errors to try it on."""

import itertools

import numpy as np

from oracles.paulis import anticommutation, bits


def sampled(code, p, shots):
    """Depolarizing errors, as rows (X | Z)."""
    letters = np.random.default_rng(1).choice(4, (shots, code.num_qubits()), p=[1 - p, p / 3, p / 3, p / 3])
    return np.hstack([letters & 1, letters >> 1]).astype(np.uint8)


def likelihood(errors, channel):
    """The probability of each error, for one triple of X, Y and Z or a triple for each qubit."""
    qubits = errors.shape[1] // 2
    x, y, z = np.broadcast_to(np.array(channel), (qubits, 3)).T
    return np.array([1 - x - y - z, x, z, y])[errors[:, :qubits] + 2 * errors[:, qubits:], np.arange(qubits)].prod(
        axis=1
    )


class Enumeration:
    """All errors of a small code, with their syndromes as numbers and their class on each information qubit."""

    def __init__(self, checks, logicals):
        self.checks, self.logicals = checks, logicals
        self.errors = np.array(list(itertools.product((0, 1), repeat=checks.shape[1])), np.uint8)
        self.keys = anticommutation(self.errors, checks) @ 2 ** np.arange(len(checks))
        self.syndromes = np.arange(2 ** len(checks))[:, None] >> np.arange(len(checks)) & 1

    @classmethod
    def of_stream(cls, stream):
        xs, zs = stream.logical_operators()
        return cls(*(bits(each).reshape(-1, 2 * stream.num_qubits()) for each in (stream.stabilizers(), xs + zs)))

    def classes(self, errors):
        a, b = np.split(anticommutation(errors, self.logicals), 2, axis=1)
        return a + 2 * b

    def likeliest(self, channel):
        """The possible syndromes, and the probability of the most likely error of each."""
        best = np.zeros(len(self.syndromes))
        np.maximum.at(best, self.keys, likelihood(self.errors, channel))
        return self.syndromes[best > 0], best[best > 0]

    def posteriors(self, channel):
        """The possible syndromes, and their posteriors."""
        weights, classes = likelihood(self.errors, channel), self.classes(self.errors)
        sums = np.zeros((len(self.syndromes), classes.shape[1], 4), weights.dtype)
        for qubit, column in enumerate(classes.T):
            np.add.at(sums, (self.keys, qubit, column), weights)
        possible = np.unique(self.keys[weights > 0])
        return self.syndromes[possible], (sums[possible] / sums[possible].sum(axis=2, keepdims=True)).astype(float)
