"""The search by growth: an error grows along its failing checks. It reaches furthest where checks are light."""

from functools import cached_property, partial

import numpy as np
from scipy import sparse

from ..algebra.linear import solve_left
from ..algebra.words import Word
from ..clifford.pauli_table import PauliTable
from ..support.budget import Budget, first_found
from ..support.types import Array
from ._clusters import Clusters
from .block import Block
from .subject import Kind
from .symmetry import shift_orbits

_PARITY_ENTRIES = 2**22  # an elimination on as many takes a tenth of a second


def table_size(block: Block, kind: Kind) -> int:
    """The entries of the tables of single errors, which grow with the field."""
    factors = block.checks.factor_count() + block.logicals.factor_count() + block.qudits
    return factors * block.field.degree * (block.field.q ** len(kind) - 1)


class Growth:
    """The tables of one kind of error on a finite code. Without ``logical``, stabilizers count too."""

    def __init__(self, block: Block, kind: Kind, logical: bool) -> None:
        field, self._block = block.field, block
        # The errors (x, z) on one qudit. Those at the front give all others as their multiples.
        both = [(0, 1), *((1, z) for z in range(field.q))]
        directions = field.array(both if len(kind) == 2 else [(1 - kind[0], kind[0])])
        self._symbols = np.vstack([field.mul(scalar, directions) for scalar in range(1, field.q)])
        self._directions = len(directions)
        checks = self._event_matrix(block.checks)
        logicals = self._event_matrix(block.logicals) if logical else None
        needed = checks if logicals is None else self._without_copies(checks, logicals)
        self.has_copies = needed.nnz < checks.nnz
        self._tables = checks, needed.T.tocsr(), logicals

    def _without_copies(self, checks: sparse.csr_matrix, logicals: sparse.csr_matrix) -> sparse.csr_matrix:
        """The checks, less the events that a stabilizer of weight 2 moves to an earlier position, at no cost."""
        effects = sparse.hstack([checks, logicals], format="csr")
        positions = np.repeat(shift_orbits(self._block), len(self._symbols))
        hashes = effects @ np.random.default_rng(0).integers(2**62, size=effects.shape[1])
        order = np.lexsort([positions, hashes])
        originals = order[np.searchsorted(hashes[order], hashes)]
        is_needed = positions[originals] == positions
        copies = np.flatnonzero(~is_needed)
        is_needed[copies] = (effects[copies] != effects[originals[copies]]).getnnz(axis=1) > 0
        needed = checks.copy()
        needed.data *= np.repeat(is_needed, np.diff(checks.indptr))
        needed.eliminate_zeros()
        return needed

    def _event_matrix(self, table: PauliTable) -> sparse.csr_matrix:
        """What each symbol on each qudit adds to the digits of its product with each operator."""
        field, (operators, qudits, x, z), count = table.field, table.entries, len(self._symbols)
        parts: list[Array] = []
        for index, (own_x, own_z) in enumerate(self._symbols.tolist()):
            digits = field.digits[field.sub(field.mul(own_x, z), field.mul(own_z, x))]
            entry, digit = digits.nonzero()
            part = digits[entry, digit], qudits[entry] * count + index, operators[entry] * field.degree + digit
            parts.append(np.array(part, np.intc))
        values, *places = np.hstack(parts)
        return sparse.csr_matrix((values, tuple(places)), (table.qudits * count, max(len(table), 1) * field.degree))

    @cached_property
    def is_even(self) -> bool:
        """Whether all words have even weight, as they do if some binary checks add up to all ones."""
        checks = self._tables[0]
        if len(self._symbols) > 1 or checks.shape[0] * checks.shape[1] > _PARITY_ENTRIES:
            return False
        ones = np.ones((1, checks.shape[0]), np.uint8)
        return solve_left(self._block.field, checks.T.astype(np.uint8).toarray(), ones) is not None

    def _part(self, weight: int, orbits: list[list[int]], parts: int, part: int, budget: Budget) -> list[int]:
        clusters = Clusters(*self._tables, self._block.field.p, len(self._symbols), part, parts)
        return clusters.search(weight, orbits, self._directions, budget.spend)

    def search(self, weight: int, orbits: list[list[int]], parts: int, budget: Budget) -> Word | None:
        """A word of at most this weight that counts, or ``None`` if there is no such word."""
        events = first_found([partial(self._part, weight, orbits, parts, part) for part in range(parts)], budget)
        if not events:
            return None
        block = self._block
        pairs, (qudits, symbols) = block.field.zeros(block.qudits, 2), np.divmod(events, len(self._symbols))
        pairs[qudits] = self._symbols[symbols]
        return block.word(pairs)
