"""Count and find light paths through trellises, keeping only those that can still end in time."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..support import limits
from ..support.types import Array
from .trellis import Trellis

_OUTSIDE = -1  # the stabilizer state of a path that no stabilizer begins with
_SORTED_AT_ONCE = 2**19  # one larger sort would ignore Ctrl-C for too long, so it goes by buckets


def _grouped(keys: Array, *ties: Array) -> Array:
    """An order that brings equal columns together, and sorts those by ``ties``."""
    rows = np.vstack([*ties, keys])
    if keys.shape[1] <= _SORTED_AT_ONCE:
        return np.lexsort(rows)
    buckets = np.zeros(keys.shape[1], np.uint64)
    for row in keys:
        buckets = (buckets + row.astype(np.uint64)) * np.uint64(0x9E3779B97F4A7C15)
    buckets = (buckets >> np.uint64(58)).astype(np.uint8)
    members = (np.flatnonzero(buckets == bucket) for bucket in range(64))
    return np.concatenate([each[np.lexsort(rows[:, each])] for each in members])


def merged(keys: Array, counts: Array) -> tuple[Array, Array]:
    """One index for each distinct column of ``keys``, and the exact sum of its counts."""
    if not len(counts):
        return np.zeros(0, np.int64), counts
    if counts.dtype != object and int(counts.max()) * len(counts) >= 2**62:
        counts = counts.astype(object)
    order = _grouped(keys)
    starts = np.flatnonzero(np.r_[True, (keys[:, order[1:]] != keys[:, order[:-1]]).any(axis=0)])
    return order[starts], np.add.reduceat(counts[order], starts)


def _advance(parts: Sequence[Trellis], cut: int, paths: Array, limit: int, logical: bool) -> tuple[Array, Array, Array]:
    """Extend paths, which are columns (weight, states..., stabilizer states...), by one qudit."""
    sections = [trellis.sections[cut] for trellis in parts]
    size = paths.shape[1] * math.prod(section.symbols for section in sections)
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


def spectrum(parts: Sequence[Trellis], limit: int, logical: bool) -> dict[int, int]:
    """The number of paths of each weight up to ``limit`` from the zero state until it first recurs between frames.

    With ``logical``, stabilizers do not count.
    """
    paths, counts = np.zeros((1 + len(parts) * (1 + logical), 1), np.int64), np.ones(1, np.int64)
    totals: Counter[int] = Counter()
    while len(counts):
        for cut in range(parts[0].qudits):
            paths, parents, _ = _advance(parts, cut, paths, limit, logical)
            kept, counts = merged(paths, counts[parents])
            paths = paths[:, kept]
        ended = ~paths[1 : 1 + len(parts)].any(axis=0)
        found = ended & (paths[1 + len(parts) :].any(axis=0) if logical else paths[0] > 0)
        for weight, number in zip(paths[0, found].tolist(), counts[found].tolist(), strict=True):
            totals[weight] += number
        paths, counts = paths[:, ~ended], counts[~ended]
    return dict(sorted(totals.items()))


def _lightest_in_each_state(paths: Array) -> Array:
    """The indices of the lightest of the paths that share all their states."""
    if paths.shape[1] < 2:
        return np.arange(paths.shape[1])
    order = _grouped(paths[1:], paths[0])
    states = paths[1:, order]
    return order[np.append(True, (states[:, 1:] != states[:, :-1]).any(axis=0))]


def _traced(trellis: Trellis, history: dict[int, tuple[Array, Array]], index: int) -> Array:
    """The pair (x, z) on each qudit of a path, up to the end of its last frame."""
    q, last = trellis.field.q, max(history)
    qudits = trellis.field.zeros(last + 1 + -(last + 1) % trellis.qudits, 2)
    for position, (parents, symbols) in reversed(history.items()):
        for digit, coordinate in enumerate(trellis.coordinates):
            qudits[position, coordinate] = symbols[index] // q**digit % q
        index = parents[index]
    return qudits


def light_path(trellis: Trellis, limit: int, logical: bool) -> Array | None:
    """The pairs (x, z) of a word of weight at most ``limit``, if there is one. With ``logical``, it is no stabilizer.

    A word splits in two wherever it meets the zero state, so only paths that avoid that state are followed.
    """
    paths, history, position = np.zeros((2 + logical, 1), np.int64), {}, -1
    while paths.size and (trellis.periodic or position + 1 < trellis.qudits):
        position += 1
        may_begin = position < trellis.qudits
        if may_begin and not paths[0].any() and trellis.openings[position] > limit:
            continue
        paths, parents, symbols = _advance([trellis], position % trellis.qudits, paths, limit, logical)
        history[position] = parents, symbols[0]
        has_ended = (paths[1] == 0) & (paths[0] > 0)
        if (found := np.flatnonzero(has_ended & (paths[-1] != 0) if logical else has_ended)).size:
            return _traced(trellis, history, found[0])
        alive = np.flatnonzero(~has_ended if may_begin else paths[1])
        kept = alive[_lightest_in_each_state(paths[:, alive])]
        paths, history[position] = paths[:, kept], (parents[kept], symbols[0, kept])
    return None
