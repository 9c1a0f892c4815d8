"""Count and find light paths through trellises, keeping only those that can still end in time."""

from collections import Counter
from collections.abc import Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from ..support import limits
from ..support.progress import working
from ..support.types import Array
from .trellis import Trellis

_OUTSIDE = -1  # the stabilizer state of a path that no stabilizer begins with
_SORTED_AT_ONCE = 2**19


def _grouped(keys: Array) -> Array:
    """An order that brings equal columns together. It sorts by buckets, as one large sort ignores Ctrl-C."""
    buckets = np.zeros(keys.shape[1], np.uint64)
    for row in keys:
        buckets = (buckets + row.astype(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
    buckets = (buckets >> np.uint64(58)).astype(np.uint8)
    parts = []
    for bucket in range(64):
        members = np.flatnonzero(buckets == bucket)
        parts.append(members[np.lexsort(keys[:, members])])
    return np.concatenate(parts)


def merged(keys: Array, counts: Array) -> tuple[Array, Array]:
    """One index for each distinct column of ``keys``, and the exact sum of its counts."""
    if not len(counts):
        return np.zeros(0, np.int64), counts
    if counts.dtype != object and int(counts.max()) * len(counts) >= 2**62:
        counts = counts.astype(object)
    order = np.lexsort(keys) if len(counts) <= _SORTED_AT_ONCE else _grouped(keys)
    starts = np.flatnonzero(np.r_[True, (keys[:, order[1:]] != keys[:, order[:-1]]).any(axis=0)])
    return order[starts], np.add.reduceat(counts[order], starts)


class Walk(NamedTuple):
    spectrum: dict[int, int]
    example: Array | None  # x and z of each qudit of one path found


def _advance(parts: Sequence[Trellis], cut: int, paths: Array, limit: int, logical: bool) -> tuple[Array, Array, Array]:
    """Extend paths, which are columns (weight, states..., stabilizer states...), by one qudit."""
    sections = [trellis.sections[cut] for trellis in parts]
    size = paths.shape[1] * int(np.prod([section.symbols for section in sections]))
    limits.enforce("the number of partial paths", size, limits.PARTIAL_PATHS, "ask for a lower weight")
    results, needs = [], []
    for row, (trellis, section) in enumerate(zip(parts, sections, strict=True), 1):
        results.append(section.step(paths[row]))
        allowed = results[-1] < section.states_out
        needs.append(np.where(allowed, trellis.remaining[cut + 1][results[-1] * allowed].astype(np.int32), limit + 1))
    total = paths[0] + (needs[0] if len(parts) == 1 else np.maximum(needs[0][:, None], needs[1]))
    total.reshape(-1, paths.shape[1])[1:] += 1
    *chosen, parents = (total <= limit).nonzero()
    symbols = np.array(chosen)
    rows = [paths[0, parents] + symbols.any(axis=0)]
    rows += [result[symbol, parents] for result, symbol in zip(results, symbols, strict=True)]
    if logical:
        for states, trellis, symbol in zip(paths[1 + len(parts) :], parts, symbols, strict=True):
            section = trellis.stabilizer_sections[cut]
            result = section.step(np.maximum(states, 0))[symbol, parents]
            rows.append(np.where((states[parents] == _OUTSIDE) | (result >= section.states_out), _OUTSIDE, result))
    return np.array(rows), parents, symbols


def _traced(parts: Sequence[Trellis], history: list[tuple[Array, Array]], index: int) -> Array:
    field = parts[0].field
    qudits = field.zeros(len(history), 2)
    for qudit, (parents, symbols) in zip(qudits[::-1], reversed(history), strict=True):
        for trellis, symbol in zip(parts, symbols[:, index].tolist(), strict=True):
            for digit, coordinate in enumerate(trellis.coordinates):
                qudit[coordinate] = symbol // field.q**digit % field.q
        index = parents[index]
    return qudits


def walk(parts: Sequence[Trellis], limit: int, logical: bool, first_only: bool = False) -> Walk:
    """Paths of weight 1 to ``limit`` from the zero state until it first recurs between frames.

    With ``logical``, stabilizers do not count. With ``first_only``, stop at the first one found.
    """
    paths, counts = np.zeros((1 + len(parts) * (1 + logical), 1), np.int64), np.ones(1, np.int64)
    spectrum: Counter[int] = Counter()
    history = []
    with working(f"paths up to weight {limit}"):
        while len(counts):
            for cut in range(parts[0].qudits):
                paths, parents, symbols = _advance(parts, cut, paths, limit, logical)
                kept, counts = merged(paths, counts[parents])
                paths = paths[:, kept]
                if first_only:
                    history.append((parents[kept], symbols[:, kept]))
                    counts = np.ones(len(kept), np.int64)
            ended = ~paths[1 : 1 + len(parts)].any(axis=0)
            found = np.flatnonzero(ended & (paths[1 + len(parts) :].any(axis=0) if logical else paths[0] > 0))
            if first_only and found.size:
                return Walk({int(paths[0, found[0]]): 1}, _traced(parts, history, found[0]))
            for weight, number in zip(paths[0, found].tolist(), counts[found].tolist(), strict=True):
                spectrum[weight] += number
            paths, counts = paths[:, ~ended], counts[~ended]
            if first_only:
                history[-1] = (history[-1][0][~ended], history[-1][1][:, ~ended])
    return Walk(dict(sorted(spectrum.items())), None)


def lightest(parts: Sequence[Trellis], logical: bool) -> tuple[int, Array]:
    """The least weight and a path with it; one must exist. In a CSS code, one of pure type does."""
    with working("lightest path"):
        for weight in count(1):
            for trellis in parts:
                if (example := walk([trellis], weight, logical, first_only=True).example) is not None:
                    return weight, example
    raise AssertionError("count() does not end")
