"""One seed of a turbo code as a block code. Operators are arrays of letters x + 2z, or numbers of two bits a qubit."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..export.to_stim import repeated_text
from ..online.seed import Seed
from ..reading.stim_gates import unitary_gates
from ..support import limits
from ..support.types import Array
from ._seed_forward_backward import WORDS_AT_ONCE, SeedForwardBackward, conjugate
from ._trellis import linear_table

_LEAST_PRIOR = 1e-12  # extrinsic information is a posterior divided by its prior, which must not be 0
_LEAST_PRODUCT = 1e-80  # of the priors on an edge; times a forward and a backward sum, it must not underflow


def _images(matrix: Array) -> Array:
    """The rows of a seed's matrix as numbers, all in the order x, z of one wire after another."""
    order = np.arange(len(matrix)).reshape(2, -1).T.ravel()
    return matrix[np.ix_(order, order)].astype(np.int64) @ (1 << np.arange(len(matrix)))


def _both_bits(wires: Sequence[int]) -> list[int]:
    return [2 * wire + bit for wire in wires for bit in (0, 1)]


class Terms(NamedTuple):
    """For each of the targets, the pairs of indices whose products add up to it."""

    targets: Array
    pairs: Array


def _grouped(targets: Array, first: Array, second: Array) -> Terms:
    """The targets are a linear function of the terms, so each that occurs has equally many."""
    order, distinct = np.argsort(targets, kind="stable"), np.unique(targets)
    pairs = np.column_stack([first[order], second[order]]).reshape(len(distinct), -1, 2)
    return Terms(distinct.astype(np.int32), pairs.astype(np.int32))


class Diagram:
    """The state diagram as tables of sums. A branch is a state with a logical input; Z on ancillas gives its edges."""

    def __init__(self, seed: Seed) -> None:
        self.n, self.k, self.memory = seed.n, len(seed.information), seed.memory
        free = [2 * wire + 1 for wire in seed.ancillas]
        images = _images(seed.matrix)[free + _both_bits(seed.information) + _both_bits(range(seed.n, seed.wires))]
        physical, after = linear_table(images % 4**seed.n), linear_table(images // 4**seed.n)
        branch = np.arange(len(after)) >> len(free)
        self.into_states = _grouped(after, branch, physical)
        self.out_of_branches = _grouped(branch, physical, after)
        self.by_physical = _grouped(physical, branch, after)
        branch = np.arange(4 ** (self.memory + self.k))
        state, logical = np.divmod(branch, 4**self.k)
        self.out_of_states = _grouped(state, logical, branch)
        self.by_logical = _grouped(logical, state, branch)


def size_of(seed: Seed) -> int:
    """The edges of the state diagram, or the operators on a frame if those are more."""
    return max(4 ** (seed.memory + len(seed.information)) * 2 ** len(seed.ancillas), 4**seed.n)


class Component:
    """``frames`` frames of information, ``termination`` frames with ancillas in their place, and then the memory."""

    def __init__(self, seed: Seed, frames: int, termination: int) -> None:
        self.seed, self._information_frames, self.frames = seed, frames, frames + termination
        self.qubits = seed.n * self.frames + seed.memory
        self.work = self.frames * size_of(seed)
        self.floor = max(_LEAST_PRIOR, _LEAST_PRODUCT ** (1 / (seed.n + len(seed.information))))
        limits.enforce("the number of qudits in the stream", self.qubits, limits.STREAM_QUBITS)

    def _in_frames(self, wires: Sequence[int], frames: int) -> Array:
        return (self.seed.n * np.arange(frames)[:, None] + np.array(wires, int)).ravel()

    @cached_property
    def information(self) -> Array:
        return self._in_frames(self.seed.information, self._information_frames)

    @cached_property
    def ebits(self) -> Array:
        return self._in_frames(self.seed.ebits, self.frames)

    @cached_property
    def _diagram(self) -> Diagram:
        return Diagram(self.seed)

    def encode(self, letters: Array, backwards: bool = False) -> Array:
        """The images of operators by [shot, qubit]; or with ``backwards``, what has those images."""
        result = np.array(letters, np.uint8, order="C")
        images = _images(self.seed.inverse_matrix if backwards else self.seed.matrix).astype(np.uint64)
        conjugate(result, images, self.seed.n, backwards)
        return result

    def require_decodable(self) -> None:
        size = 8 * WORDS_AT_ONCE * (self.frames + 1) * 4**self.seed.memory
        limits.enforce("the number of bytes to decode one shot", size, limits.DECODER_BYTES)

    def forward_backward(self) -> SeedForwardBackward:
        """Fresh working memory, so that threads share none."""
        return SeedForwardBackward(self._diagram, self._information_frames, self.frames)

    def stim_text(self, qubits: Sequence[int]) -> Iterator[str]:
        """The gates of each frame, on these qubits."""
        gates = unitary_gates(self.seed.circuit, "a seed")
        limits.enforce("the number of gates in the stream", self.frames * len(gates), limits.STREAM_GATES)
        return repeated_text(gates, self.seed.n, self.frames, qubits)
