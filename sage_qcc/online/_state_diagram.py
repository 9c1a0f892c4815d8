"""A seed's state diagram: an edge for each memory operator and input, where an ancilla takes I or Z and an ebit I."""

from typing import NamedTuple

import numpy as np

from ..support import limits
from ..support.progress import tracked
from ..support.types import Array
from .seed import Seed, columns


class StateDiagram(NamedTuple):
    """States are numbers whose bits are the memory's X and then its Z."""

    after: Array  # by [state, input], the next state
    weights: Array  # and the physical weight
    costs: Array  # by input, the logical weight


def sums_of(rows: Array) -> Array:
    """All sums of these rows of bits, each as a number."""
    table = np.zeros(1, np.int64)
    for value in rows.astype(np.int64) @ (1 << np.arange(rows.shape[1])):
        table = np.concatenate([table, table ^ value])
    return table


def state_diagram(seed: Seed, advice: str) -> StateDiagram:
    k = len(seed.information)
    inputs = columns(seed.information, seed.wires) + [seed.wires + wire for wire in seed.ancillas]
    edges = 4**seed.memory * 2 ** len(inputs)
    limits.enforce("the number of edges of the state diagram", edges, limits.PARTIAL_PATHS, advice)

    def outputs(chosen: list[int]) -> Array:
        from_state, from_input = (sums_of(seed.matrix[np.ix_(rows, chosen)]) for rows in (seed.memory_columns, inputs))
        return from_state[:, None] ^ from_input

    weights = np.zeros((4**seed.memory, 2 ** len(inputs)), np.int64)
    for wire in tracked(range(seed.n), "state diagram"):
        weights += outputs(columns([wire], seed.wires)) > 0
    numbers = np.arange(2 ** len(inputs))
    costs = sum(((numbers | numbers >> k) >> qubit & 1 for qubit in range(k)), np.zeros_like(numbers))
    return StateDiagram(outputs(seed.memory_columns), weights, costs)
