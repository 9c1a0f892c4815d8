"""Controlled-Pauli gates, the moves of peeling and of the search, and their translation to gates.

A coupling of the Pauli operator a on qudit i with b on qudit j, ``delay`` frames later, maps a
row v to v + <v, a> b + <v, b> a. It costs one CNOT or CSIGN between one-qudit gates.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import support
from ..algebra.words import Word
from ..clifford.ops import Op, single
from ..support.types import Array

Pair: TypeAlias = tuple[int, int]  # (x, z) on one qudit
_Basis: TypeAlias = tuple[Pair, Pair]
_STANDARD: _Basis = ((1, 0), (0, 1))


class Coupling(NamedTuple):
    """The Pauli operator ``a`` on line ``i``, and ``b`` on line ``j``, ``delay`` frames later."""

    i: int
    a: Pair
    j: int
    b: Pair
    delay: int = 0


def local(vector: Array, qudit: int) -> Pair:
    """The part (x, z) of a vector on one qudit."""
    return int(vector[qudit]), int(vector[len(vector) // 2 + qudit])


def couple(field: Field, data: Array, batch: Sequence[Coupling]) -> None:
    """Apply couplings within a frame to all vectors of ``data``.

    They must act on distinct qudits, or all share ``i`` and ``a``.
    """
    if not batch:
        return
    n = data.shape[-1] // 2
    i, ax, az, j, bx, bz = np.array([(c.i, *c.a, c.j, *c.b) for c in batch]).T
    ax, az, bx, bz = (part.astype(field.dtype) for part in (ax, az, bx, bz))
    shared = i[0] == i[-1]
    if shared:
        i, ax, az = i[:1], ax[:1], az[:1]
    with_a = field.sub(field.mul(data[..., i], az), field.mul(data[..., n + i], ax))
    with_b = field.sub(field.mul(data[..., j], bz), field.mul(data[..., n + j], bx))
    if shared:
        with_b = field.matmul(with_b, np.ones((len(j), 1), field.dtype))
    for columns, amount, part in ((j, with_a, bx), (n + j, with_a, bz), (i, with_b, ax), (n + i, with_b, az)):
        data[..., columns] = field.add(data[..., columns], field.mul(amount, part))


@lru_cache(maxsize=2**16)
def product(field: Field, u: Pair, v: Pair) -> int:
    return int(field.sub(field.mul(u[0], v[1]), field.mul(u[1], v[0])))


@lru_cache(maxsize=2**16)
def opponent(field: Field, u: Pair) -> Pair:
    """A Pauli operator a with <u, a> = -1."""
    return (0, int(field.neg(field.inv(u[0])))) if u[0] else (field.inv(u[1]), 0)


def _tournament(field: Field, parts: Sequence[tuple[int, Pair]]) -> list[list[Coupling]]:
    """Batches that move these parts of a vector onto the first one's line: a star's gates, in logarithmic depth."""
    batches = []
    while len(parts) > 1:
        pairs = zip(parts[::2], parts[1::2], strict=False)
        batches.append([Coupling(i, opponent(field, u), j, v) for (i, u), (j, v) in pairs])
        parts = parts[::2]
    return batches


def gather_vector(field: Field, vector: Array) -> tuple[list[list[Coupling]], int]:
    """Batches of couplings that move ``vector`` onto one qudit of its support, and that qudit."""
    lines = support(vector).nonzero()[0].tolist()
    return _tournament(field, [(line, local(vector, line)) for line in lines]), lines[0]


def determinants(field: Field, pair: Array) -> Array:
    """For each qudit, the symplectic product of the two vectors' parts there."""
    n = pair.shape[1] // 2
    return field.sub(field.mul(pair[0, :n], pair[1, n:]), field.mul(pair[0, n:], pair[1, :n]))


def gather_pair(
    field: Field, pair: Array, pivot: int | None = None, in_trees: bool = False
) -> tuple[list[list[Coupling]], int]:
    """Batches that move two vectors that do not commute onto one qudit where they do not.

    ``in_trees`` gives the same number of gates in logarithmic depth.
    """
    pair, batches = pair.copy(), []
    # Where the two are independent, one gate makes them proportional, for two such qubits at once.
    while len(full := determinants(field, pair).nonzero()[0].tolist()) > 1:
        pivot = full[0] if pivot is None else pivot
        others = [line for line in full if line != pivot]
        partners = zip(others[::2], others[1::2], strict=False) if len(others) > 1 else [(pivot, others[0])]
        batches.append([Coupling(i, opponent(field, local(pair[0], i)), j, local(pair[0], j)) for i, j in partners])
        couple(field, pair, batches[-1])
    (pivot,) = full
    directions: dict[int | None, list[tuple[int, Pair]]] = {}
    n, (e, f) = pair.shape[1] // 2, pair.tolist()
    for line in np.flatnonzero(support(pair).any(axis=0)).tolist():
        if line != pivot:
            first, second = (e[line], e[n + line]), (f[line], f[n + line])
            k = 0 if first[0] else 1
            ratio = int(field.div(second[k], first[k])) if any(first) else None
            directions.setdefault(ratio, []).append((line, first if any(first) else second))
    on_pivot, scale = pair[:, [pivot, n + pivot]], field.inv(determinants(field, pair)[pivot])
    for ratio, parts in directions.items():
        # Here (e, f) is (u, v) times one Pauli operator, so a must have the products (-u, -v) with them.
        u, v = (0, 1) if ratio is None else (1, ratio)
        a = local(field.mul(scale, field.sub(field.mul(v, on_pivot[0]), field.mul(u, on_pivot[1]))), 0)
        if in_trees:
            batches += _tournament(field, parts)
            parts = parts[:1]
        batches.append([Coupling(pivot, a, line, b) for line, b in parts])
    return batches, pivot


@lru_cache(maxsize=2**16)
def _image(field: Field, basis: _Basis, v: Pair) -> Pair:
    x, z = (int(field.add(field.mul(v[0], basis[0][k]), field.mul(v[1], basis[1][k]))) for k in (0, 1))
    return x, z


@lru_cache(maxsize=2**16)
def _aligned(field: Field, basis: _Basis, v: Pair, to_z: bool) -> tuple[tuple[tuple[str, int], ...], _Basis, Pair]:
    """Gates that take the image of v to the X or Z axis, or to Z alone; the new basis; the new image."""
    gates = []
    x, z = _image(field, basis, v)
    if x and z:
        gates.append(("P", scalar := int(field.neg(field.div(z, x)))))
        basis = _after(field, basis, ((1, scalar), (0, 1)))
    if x and to_z:
        gates.append(("H", 1))
        basis = _after(field, basis, ((0, 1), (field.p - 1, 0)))
    return tuple(gates), basis, _image(field, basis, v)


def _after(field: Field, basis: _Basis, gate: _Basis) -> _Basis:
    return _image(field, gate, basis[0]), _image(field, gate, basis[1])


class Translator:
    """Turns couplings into gates. One-qudit gates are never undone: each line's basis is remembered."""

    def __init__(self, field: Field, n: int) -> None:
        self.field = field
        self.bases = [_STANDARD] * n
        self.advances = [0] * n
        self._ops: list[Op] = []

    def copy(self) -> "Translator":
        """A translator with the same bases, and no gates to take."""
        other = Translator(self.field, len(self.bases))
        other.bases, other.advances = list(self.bases), list(self.advances)
        return other

    def translated(self, words: Sequence[Word]) -> list[Word]:
        """The words as the gates have left them, given them as the couplings have; no line may have been advanced."""
        field, n, bases = self.field, len(self.bases), self.field.array(self.bases)
        halves = ((word, word.frames[:, :n], word.frames[:, n:]) for word in words)
        return [
            Word(word.start, np.hstack([field.add(field.mul(x, of_x), field.mul(z, of_z)) for of_x, of_z in bases.T]))
            for word, x, z in halves
        ]

    def take(self) -> list[Op]:
        """The gates since the last call."""
        ops, self._ops = self._ops, []
        return ops

    def align(self, line: int, v: Pair, to_z: bool) -> Pair:
        gates, self.bases[line], image = _aligned(self.field, self.bases[line], v, to_z)
        for name, scalar in gates:
            self._ops.append(single(name, line, scalar))
        return image

    def add(self, coupling: Coupling) -> None:
        i, a, j, b, delay = coupling
        delay += self.advances[j] - self.advances[i]
        b_real = self.align(j, b, i == j)
        a_real = self.align(i, a, bool(b_real[0]))
        scalar = int(self.field.mul(a_real[0] or a_real[1], b_real[0] or b_real[1]))
        if a_real[0]:
            self._ops.append(Op("CNOT", j, i, -delay, scalar))
        else:
            self._ops.append(Op("CNOT" if b_real[0] else "CSIGN", i, j, delay, scalar))
