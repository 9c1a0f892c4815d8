"""The least mean weight of a cycle in a trellis."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..support.types import Array
from .trellis import Trellis

_NO_PATH = 2**60


class _Paths(NamedTuple):
    """For each state at a cut, a cheapest path to the end of the frame."""

    costs: Array
    ends: Array
    weights: Array


def _cheapest_frames(tables: list[Array], costs: Array, price: int) -> _Paths:
    """Paths over a frame, where a qudit with an error costs ``price`` and ending in a state costs ``costs``.

    Each cut has two more states: one that leads nowhere, and a zero state that has seen no error in this frame.
    """
    paths = _Paths(np.r_[costs, _NO_PATH, _NO_PATH], np.arange(len(costs) + 2), np.zeros(len(costs) + 2, np.int64))
    for table in reversed(tables):
        best, weights = np.r_[table[0], len(paths.costs) - 2, len(paths.costs) - 1], np.zeros(table.shape[1] + 2, int)
        least = paths.costs[best]
        for row in table[1:]:
            reached = np.r_[row, len(paths.costs) - 2, row[0]]
            better = paths.costs[reached] + price < least
            best[better], weights[better], least[better] = reached[better], 1, paths.costs[reached[better]] + price
        paths = _Paths(least, paths.ends[best], paths.weights[best] + weights)
    return _Paths(*(np.r_[values[-1], values[1:-2]] for values in paths))


def _best_cycle(successors: Array, weights: Array) -> Fraction | None:
    """The mean weight of a light cycle among the successors, if there is one. The last state is a dead end."""
    far, totals = successors, weights
    for _ in range(len(successors).bit_length()):
        far, totals = far[far], totals + totals[far]
    on_cycles = far[far < len(far) - 1]
    if not on_cycles.size:
        return None
    cycle = [int(on_cycles[totals[on_cycles].argmin()])]
    while (state := int(successors[cycle[-1]])) != cycle[0]:
        cycle.append(state)
    return Fraction(int(weights[cycle].sum()), len(cycle))


def _lighter_cycle(tables: list[Array], mean: Fraction) -> Fraction | None:
    """The mean of some cycle below ``mean``: one of negative cost, by Bellman and Ford, if each frame earns that."""
    count = tables[0].shape[1]
    costs = np.zeros(count, np.int64)
    successors, weights = np.full(count + 1, count), np.zeros(count + 1, np.int64)
    while True:
        paths = _cheapest_frames(tables, costs, mean.denominator)
        better = np.flatnonzero(paths.costs - mean.numerator < costs)
        if not better.size:
            return None
        costs[better] = paths.costs[better] - mean.numerator
        successors[better], weights[better] = paths.ends[better], paths.weights[better]
        if (lighter := _best_cycle(successors, weights)) is not None:
            return lighter


def least_cycle_mean(trellis: Trellis) -> Fraction:
    """The least weight a frame over all cycles but the idle loop; above the frame size if there is none."""
    tables = [section.table() for section in trellis.sections]
    mean = Fraction(trellis.qudits + 1)
    while (lighter := _lighter_cycle(tables, mean)) is not None:
        mean = lighter
    return mean
