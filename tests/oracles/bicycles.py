"""The checks of bicycle codes, from Kronecker products."""

import re

import numpy as np


def circulant(text, frames, m):
    total = 0
    for term in text.split("+"):
        i, j = (sum(int(power or 1) for power in re.findall(rf"{name}\^?(\d*)", term)) for name in "xy")
        total = total + np.kron(np.roll(np.eye(frames, dtype=int), i, 1), np.roll(np.eye(m, dtype=int), j, 1))
    return total % 2


def published_checks(bicycle):
    """The rows (X | Z) of HX = (A, B) and HZ = (B^t, A^t), with the qubits in the order of frames."""
    a, b = (circulant(text, bicycle.frames, bicycle.m) for text in (bicycle.a, bicycle.b))
    order = np.arange(2 * len(a)).reshape(2, bicycle.frames, bicycle.m).swapaxes(0, 1).ravel()
    hx, hz = np.hstack([a, b])[:, order], np.hstack([b.T, a.T])[:, order]
    return np.block([[hx, 0 * hx], [0 * hz, hz]])
