"""A seed's state diagram, whether it is recursive, and the spectra of Poulin, Tillich and Ollivier.

There is an edge for each memory operator and input, where an ancilla takes I or Z and an ebit I. A cycle of zero
physical weight is called silent.
"""

from typing import NamedTuple

import numpy as np

from ..algebra.linear import eliminate, left_kernel
from ..distance.paths import merged
from ..support import limits
from ..support.progress import progress_bar, tracked
from ..support.types import Array
from .seed import BITS, Seed, columns

_PIECE = 2**20  # paths that are extended at once, which bounds the memory and the wait for Ctrl-C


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


def _is_recursive_by_algebra(seed: Seed) -> bool:
    """Here no silent cycle has logical weight. So they, with all that ancillas reach, span an invariant subspace.

    An input has an output of finite weight just if the memory that it leaves falls into that subspace.
    """
    ancillas = seed.matrix[np.ix_([seed.wires + wire for wire in seed.ancillas], seed.memory_columns)]
    ending, power = np.vstack([seed.periodic, ancillas]), seed.memory_map
    for _ in tracked(range((2 * seed.memory).bit_length()), "powers of the seed"):
        ending = np.vstack([ending, BITS.matmul(ending, power)])
        ending, power = ending[eliminate(BITS, ending).independent], BITS.matmul(power, power)
    left = BITS.matmul(seed.matrix[np.ix_(columns(seed.information, seed.wires), seed.memory_columns)], power)
    x, z = np.split(BITS.matmul(left, left_kernel(BITS, ending.T).T), 2)
    return all(outside.any(axis=1).all() for outside in (x, z, x ^ z))


def _is_recursive_by_diagram(seed: Seed) -> bool:
    after, weights, costs = state_diagram(seed, "the seed is catastrophic, so the test needs the whole diagram")
    silent = np.zeros(len(after), bool)
    silent[sums_of(seed.periodic)] = True
    # One edge of zero weight at most enters a state, so if that state is on a silent cycle, the edge is too.
    leaving = silent[:, None] & ~(silent[after] & (weights == 0))
    without, with_one = (after[leaving & (costs == cost)] for cost in (0, 1))
    seen = np.zeros((2, len(after)), bool)
    with progress_bar("states of the diagram", seen.size) as bar:
        while len(without) or len(with_one):
            without, with_one = np.unique(without[~seen[0, without]]), np.unique(with_one[~seen[1, with_one]])
            if silent[with_one].any():
                return False
            seen[0, without] = seen[1, with_one] = True
            bar.update(len(without) + len(with_one))
            with_one = np.r_[after[with_one][:, costs == 0].ravel(), after[without][:, costs == 1].ravel()]
            without = after[without][:, costs == 0].ravel()
    return True


def is_recursive(seed: Seed) -> bool:
    return _is_recursive_by_algebra(seed) if seed.catastrophic_state() is None else _is_recursive_by_diagram(seed)


def spectrum(seed: Seed, max_weight: int, logical_weight: int | None) -> dict[int, int]:
    after, weights, costs = state_diagram(seed, "code().distance_spectrum() needs no state diagram")
    if seed.catastrophic_state() is not None:
        raise ValueError("the seed is catastrophic, so paths of bounded weight are not finite in number")
    remaining = np.where(np.arange(len(after)) == 0, 0, max_weight + 1)
    while ((nearer := np.minimum(remaining, (weights + remaining[after]).min(axis=1))) < remaining).any():
        remaining = nearer
    # A path is (state, physical weight, logical weight), the last counted only as far as it matters.
    cap = 1 if logical_weight is None else logical_weight + 1
    paths, counts, result = np.zeros((3, 1), np.int64), np.ones(1, np.int64), dict[int, int]()
    silent_limit = (2 * seed.memory + 1) * (max_weight + 1)

    def distinct(paths: Array, counts: Array) -> tuple[Array, Array]:
        keys = (paths[2] * (max_weight + 1) + paths[1]) * len(after) + paths[0]
        kept, counts = merged(keys[None], counts)
        return paths[:, kept], counts

    def extended(paths: Array, counts: Array) -> tuple[Array, Array]:
        states = paths[0]
        totals, logicals = paths[1, :, None] + weights[states], np.minimum(paths[2, :, None] + costs, cap)
        alive = totals + remaining[after[states]] <= max_weight
        alive &= logical_weight is None or logicals < cap
        return distinct(np.array([after[states][alive], totals[alive], logicals[alive]]), counts[alive.nonzero()[0]])

    with progress_bar("paths of the state diagram") as bar:
        for _ in range(silent_limit + 1):
            limits.enforce("the number of partial paths", len(counts) * len(costs), limits.PARTIAL_PATHS)
            step = _PIECE // len(costs) + 1
            pieces = [extended(paths[:, k : k + step], counts[k : k + step]) for k in range(0, len(counts), step)]
            paths, counts = distinct(np.hstack([each[0] for each in pieces]), np.hstack([each[1] for each in pieces]))
            wanted = (paths[0] == 0) & (paths[2] == (cap if logical_weight is None else logical_weight))
            for weight, count in zip(paths[1, wanted].tolist(), counts[wanted].tolist(), strict=True):
                result[weight] = result.get(weight, 0) + count
            paths, counts = paths[:, paths[0] > 0], counts[paths[0] > 0]
            if not len(counts):
                return dict(sorted(result.items()))
            bar.update()
    raise ValueError(
        "the state diagram has a cycle of zero weight, so paths of bounded weight are not finite in number"
    )
