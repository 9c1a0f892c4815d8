"""Short block circuits that map given qubit operators to single X and Z."""

from collections.abc import Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from ..algebra.linear import support
from ..algebra.words import Word
from ..clifford.ops import Op
from ..support.progress import tracked
from ..support.types import Array
from ..synthesis.couplings import Coupling, Translator, couple, determinants, gather_pair, local, opponent
from ..synthesis.mapping import Role, shortest_mapping, sparser_memories
from .seed import BITS

_PAULIS = ((1, 0), (0, 1), (1, 1))


class Demand(NamedTuple):
    """Rows that must end as Z, or as X and Z, on one of ``wires``.

    Demands that are ``mixable`` may be multiplied into each other.
    """

    rows: tuple[int, ...]
    wires: tuple[int, ...]
    mixable: bool = False


class _Placement:
    """Meets the demands one by one, which always succeeds."""

    def __init__(self, vectors: Array, demands: Sequence[Demand], translator: Translator) -> None:
        self.vectors, self.count, self.translator = vectors, vectors.shape[1] // 2, translator
        self.open = dict(enumerate(demands))
        self.placed: dict[int, int] = {}

    def apply(self, couplings: Sequence[Coupling]) -> None:
        couple(BITS, self.vectors, couplings)
        for coupling in couplings:
            self.translator.add(coupling)

    def place_met(self) -> None:
        """Place the demands that take no gate."""
        lines = support(self.vectors)
        is_single, first = (lines.sum(axis=1) == 1).tolist(), lines.argmax(axis=1).tolist()
        for index, demand in list(self.open.items()):
            wire = first[demand.rows[0]]
            if wire in demand.wires and all(is_single[row] for row in demand.rows):
                self.settle(index, wire)

    def _ranks(self, vectors: Array) -> Array:
        ranks = support(vectors).any(axis=0).astype(int)
        return ranks + determinants(BITS, vectors) if len(vectors) == 2 else ranks

    def cheapest(self) -> tuple[int, int]:
        options = []
        for index, demand in self.open.items():
            ranks = self._ranks(self.vectors[list(demand.rows)])
            wire = max((w for w in demand.wires if w not in self.placed.values()), key=lambda w: ranks[w])
            cost = (ranks > 0).sum() + (ranks > 1).sum() / 2 + 2 * (len(demand.rows) - ranks[wire])
            options.append((cost / len(demand.rows), index, wire))
        return min(options)[1:]

    def spread_to(self, rows: list[int], wire: int) -> None:
        """Make the rows independent on ``wire``."""
        while (ranks := self._ranks(self.vectors[rows]))[wire] < len(rows):
            source = next(
                line for line in np.flatnonzero(ranks == len(rows)).tolist() if line not in self.placed.values()
            )
            options = []
            for a, b in product(_PAULIS, repeat=2):
                trial, coupling = self.vectors[rows], Coupling(source, a, wire, b)
                couple(BITS, trial, [coupling])
                is_cnot = a == b[::-1] != b
                options.append((-self._ranks(trial)[wire], not is_cnot, coupling))
            self.apply([min(options)[-1]])

    def place(self, index: int, wire: int) -> None:
        rows = list(self.open[index].rows)
        self.spread_to(rows, wire)
        if len(rows) == 2:
            for batch in gather_pair(BITS, self.vectors[rows], wire)[0]:
                self.apply(batch)
        else:
            # The wire alone is a control, so that wires already placed stay as they are.
            vector = self.vectors[rows[0]]
            a, others = opponent(BITS, local(vector, wire)), support(vector).nonzero()[0].tolist()
            self.apply([Coupling(wire, a, line, local(vector, line)) for line in others if line != wire])
        self.settle(index, wire)

    def settle(self, index: int, wire: int) -> None:
        self.placed[index] = wire
        if self.open.pop(index).mixable:
            for other in self.open.values():
                if other.mixable:
                    self.vectors[other.rows[0], [wire, self.count + wire]] = 0


def _finish(demands: Sequence[Demand], words: list[Word], translator: Translator) -> tuple[list[Op], list[int]]:
    work = _Placement(np.vstack([word.frames for word in words]), demands, translator)
    work.place_met()
    for _ in tracked(range(len(work.open)), "seed, wires placed"):
        work.place(*work.cheapest())
    for index, demand in enumerate(demands):
        wire = work.placed[index]
        translator.align(wire, local(work.vectors[demand.rows[-1]], wire), to_z=True)
        if len(demand.rows) == 2:
            translator.align(wire, local(work.vectors[demand.rows[0]], wire), to_z=False)
    return translator.take(), [work.placed[index] for index in range(len(demands))]


def reducing_ops(vectors: Array, demands: Sequence[Demand], memory_rows: Array) -> tuple[list[Op], list[int]]:
    """Gates that meet the demands up to signs, and the wire on which each demand ends.

    The memory may be taken in another basis. For each of its wires, ``memory_rows`` has the rows that
    stand for X and for Z there, or -1.
    """
    if not demands:
        return [], []
    role_of = {
        row: Role(demand.mixable, demand.mixable, demand.wires[0] if len(demand.wires) == 1 else None)
        for demand in demands
        for row in demand.rows
    }
    count, roles = vectors.shape[1] // 2, [role_of[row] for row in range(len(vectors))]
    options = sparser_memories(BITS, count, [Word(0, vector[None]) for vector in vectors], roles, memory_rows)
    return shortest_mapping(BITS, count, options, roles, partial(_finish, demands))
