"""Permutations of the qudits that keep a code's checks, found on its Tanner graph by colour refinement.

Colours are hashes, and only guide the search. Each permutation is checked on the checks themselves.
"""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..support.budget import Budget, OutOfWork
from ..support.types import Array
from .block import Block

_STEPS = 2**26  # a tenth of a second or so; a symmetry that is missed only costs time
_ROUND_STEPS = 2**15  # what a round of refinement costs beside its entries


class Symmetry(NamedTuple):
    """Qudits that symmetries take to each other, and whether one of them exchanges X and Z."""

    orbits: list[list[int]]
    exchanges_halves: bool


def _mixed(values: Array) -> Array:
    values = (values ^ values >> np.uint64(31)) * np.uint64(0x9E3779B97F4A7C15) + np.uint64(1)
    return (values ^ values >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9)


class _Graph:
    """Checks and qudits, joined by edges that bear the Pauli operator."""

    def __init__(self, block: Block, letters: Array, budget: Budget) -> None:
        checks, qudits = block.checks.entries[:2]
        self.letters = sparse.csr_matrix((letters, (checks, qudits)), (len(block.checks), block.qudits))
        self._edges, self._budget = self.letters.astype(np.uint64), budget
        self._edges.data = _mixed(self._edges.data)
        self._backwards = self._edges.T.tocsr()

    def refined(self, colours: Array) -> Array:
        """Colours that tell the qudits apart as far as their neighbourhoods do."""
        count = 0
        while count < (count := len(np.unique(colours))):
            self._budget.spend(_ROUND_STEPS + 16 * self._edges.nnz)
            colours = _mixed(colours + self._backwards @ _mixed(self._edges @ colours))
        return colours

    def singled_out(self, colours: Array, qudit: int) -> Array:
        return self.refined(_mixed(colours + (np.arange(len(colours)) == qudit).astype(np.uint64)))


def _rows(matrix: sparse.csr_matrix) -> set[bytes]:
    matrix = matrix.sorted_indices()
    return {row.tobytes() for row in np.split(np.column_stack([matrix.indices, matrix.data]), matrix.indptr[1:-1])}


def _isomorphism(source: _Graph, colours: Array, target: _Graph, images: Array) -> Array | None:
    """A permutation that takes ``colours`` to ``images``, and the set of the source's checks to the target's."""
    order, image_order = np.argsort(colours), np.argsort(images)
    if (colours[order] != images[image_order]).any():
        return None
    shared = order[1:][colours[order[1:]] == colours[order[:-1]]]
    if not shared.size:
        permutation = image_order[np.argsort(order)]
        return permutation if _rows(target.letters[:, permutation]) == _rows(source.letters) else None
    finer = source.singled_out(colours, shared[0])
    for image in np.flatnonzero(images == colours[shared[0]]).tolist():
        if (found := _isomorphism(source, finer, target, target.singled_out(images, image))) is not None:
            return found
    return None


def shift_orbits(block: Block) -> Array:
    """A number for each qudit, which it shares with those to which the frame shift of a ring takes it."""
    return np.arange(block.qudits) % (block.n if block.is_ring else block.qudits)


def grouped(numbers: Array) -> list[list[int]]:
    """The qudits that share each number."""
    order = np.argsort(numbers, kind="stable")
    return [part.tolist() for part in np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1)]


def find_symmetry(block: Block) -> Symmetry:
    """As much of the symmetry of the block's checks as a brief search finds."""
    q, (x, z), budget = block.field.q, block.checks.entries[2:], Budget(_STEPS)
    graph, exchanged = _Graph(block, x + q * z, budget), _Graph(block, z + q * x, budget)
    orbits, exchanges_halves = shift_orbits(block), False
    with suppress(OutOfWork, RecursionError):
        plain = np.zeros(block.qudits, np.uint64)
        colours = graph.refined(plain)
        # In characteristic 2, exchanging x and z on every qudit keeps the symplectic product.
        if block.field.p == 2:
            exchanges_halves = _isomorphism(graph, colours, exchanged, exchanged.refined(plain)) is not None
        for first in range(block.n if block.is_ring else block.qudits):
            if orbits[first] in orbits[:first]:
                continue
            own, tried = graph.singled_out(colours, first), set(orbits[: first + 1].tolist())
            for other in np.flatnonzero(colours == colours[first]).tolist():
                if orbits[other] in tried:
                    continue
                tried.add(int(orbits[other]))
                if (images := _isomorphism(graph, own, graph, graph.singled_out(colours, other))) is not None:
                    links = sparse.coo_matrix((np.ones(block.qudits), (orbits, orbits[images])), (block.qudits,) * 2)
                    orbits = connected_components(links, directed=False)[1][orbits]
                    tried = set(orbits[: first + 1].tolist())
    return Symmetry(grouped(orbits), exchanges_halves)
