"""Whether a seed is recursive. A cycle of zero physical weight is called silent."""

import numpy as np

from ..algebra.linear import eliminate, left_kernel
from ..support.progress import progress_bar, tracked
from ._state_diagram import state_diagram, sums_of
from .seed import BITS, Seed, columns


def _by_linear_algebra(seed: Seed) -> bool:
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


def _by_state_diagram(seed: Seed) -> bool:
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
    return _by_linear_algebra(seed) if seed.catastrophic_state() is None else _by_state_diagram(seed)
