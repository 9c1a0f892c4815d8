"""The layer of each gate of a syndrome circuit, the same in every frame. ``docs/streams.rst`` has the method.

A *family* is a stabilizer with all its shifts that occur, and an *edge* is one of its letters. Two checks are
measured rightly together if each comes first on an even number of the qubits where they anticommute.
"""

import random
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations_with_replacement, count
from typing import NamedTuple, TypeAlias

import numpy as np

from ..algebra.linear import support
from ..algebra.words import Word, longest
from ..clifford.commutation import nonzero_products
from ..clifford.pauli_table import PauliTable
from ..support.progress import tracked
from ..support.types import Array

_MOST_EDGES = 200  # that are free to move; the search seldom gains on more
_MOST_PAIRS = 10**5  # of edges on one line, which Python lists in a fraction of a second
_MOVES = 6000  # to save one layer; tuned by trial on the paper's code and on bicycle codes
_NOISE = 0.05  # the share of moves that are random, which leads out of dead ends

_Rule: TypeAlias = tuple[tuple[int, int], ...]  # one pair of edges that differ, or pairs of which evenly many ascend


class _Edge(NamedTuple):
    family: int
    offset: int  # frames after the family's first
    line: int
    letter: str


class _Family(NamedTuple):
    word: Word
    rows: list[tuple[range, int]]  # the stabilizers, with the first frame of the first of them

    @property
    def starts(self) -> range:
        return range(min(start for _, start in self.rows), max(start + len(rows) for rows, start in self.rows))


def _families(table: PauliTable, is_ring: bool) -> list[_Family]:
    families: dict[Hashable, _Family] = {}
    for word, rows in table.families():
        families.setdefault(Word(0, word.frames).key(), _Family(word, [])).rows.append((rows, word.start))
    words = [family.word for family in families.values()]
    # Where two checks can meet at both ends, each overlap must commute by itself, or no order serves every frame.
    if is_ring and table.frames < 2 * longest(words) and any(nonzero_products(table.field, words, table.n)):
        single = [(word, rows[t : t + 1], word.start + t) for word, rows in table.families() for t in range(len(rows))]
        wholes = [(np.roll(word.at(0).padded(0, table.frames), start, axis=0), row) for word, row, start in single]
        return [_Family(Word(0, frames), [(row, 0)]) for frames, row in wholes]
    return list(families.values())


def _edges(families: Sequence[_Family], n: int) -> list[_Edge]:
    return [
        _Edge(index, offset, line, "IXZY"[word.frames[offset, line] + 2 * word.frames[offset, n + line]])
        for index, (word, _) in enumerate(families)
        for offset, line in np.argwhere(support(word.frames)).tolist()
    ]


def _first_fit(edges: Sequence[_Edge]) -> list[int]:
    """Layers in which one of any two checks is always first: that of X in a CSS code, and else the later one."""
    letters = {(edge.family, edge.letter) for edge in edges}
    is_css = len(letters) == len({edge.family for edge in edges})
    order = sorted(range(len(edges)), key=lambda i: (edges[i].letter * is_css, edges[i].offset, edges[i].family))
    layers, used, last = [0] * len(edges), defaultdict[Hashable, set[int]](set), defaultdict[Hashable, int](int)
    for index in tracked(order, "syndrome circuit, gates"):
        family, _, line, letter = edges[index]
        first = max(last[line, other] for other in "XYZ" if other != letter)
        layers[index] = layer = next(k for k in count(first) if k not in used[line] and k not in used[family,])
        used[line].add(layer)
        used[family,].add(layer)
        last[line, letter] = max(last[line, letter], layer + 1)
    return layers


def _unknowns(edges: Sequence[_Edge], n: int) -> list[int]:
    """A number for each edge. Families that a rotation of both halves of a frame relates share theirs."""
    size, by_family, numbers, result = max(n // 2, 1), defaultdict(list), dict[Hashable, int](), []
    for edge in edges:
        by_family[edge.family].append(edge)
    for own in by_family.values():
        turns = {edge.line % size for edge in own if not edge.offset} or {0}
        forms = [[(e.offset, e.line // size, (e.line - turn) % size, e.letter) for e in own] for turn in turns]
        form = min(forms, key=sorted)
        result += [numbers.setdefault((tuple(sorted(form)), part), len(numbers)) for part in form]
    return result


def _rules(
    families: Sequence[_Family], edges: Sequence[_Edge], unknowns: Sequence[int], ring: int | None
) -> list[_Rule]:
    different, overlaps = set[tuple[int, int]](), defaultdict[Hashable, list[tuple[int, int]]](list)
    groups, starts = defaultdict[Hashable, list[int]](list), [family.starts for family in families]
    for index, edge in enumerate(edges):
        groups[edge.line].append(index)
        groups[edge.family,].append(index)
    for key, members in groups.items():
        for i, j in combinations_with_replacement(members, 2):
            a, b, lag = edges[i], edges[j], edges[i].offset - edges[j].offset
            own, other = starts[a.family], starts[b.family]
            is_line = isinstance(key, int)
            if i == j or (is_line and not ring and (own[-1] + lag < other[0] or other[-1] < own[0] + lag)):
                continue
            different.add((unknowns[i], unknowns[j]))
            if is_line and a.letter != b.letter:
                # Two shifts of one family are the same pair of checks, whichever is named first.
                for first, second, shift in [(i, j, lag), (j, i, -lag)][: 1 + (a.family == b.family)]:
                    pair = unknowns[first], unknowns[second]
                    overlaps[a.family, b.family, shift % ring if ring else shift].append(pair)
    return sorted({(pair,) for pair in different} | {tuple(sorted(pairs)) for pairs in overlaps.values()})


def _is_broken(rule: _Rule, layers: Sequence[int]) -> bool:
    if len(rule) == 1:
        return layers[rule[0][0]] == layers[rule[0][1]]
    return sum(layers[a] < layers[b] for a, b in rule) % 2 == 1


def _search(rules: Sequence[_Rule], layers: list[int], depth: int, rng: random.Random) -> bool:
    """Move edges of broken rules to their best layers, and tell whether none is left."""
    rules_of = defaultdict(list)
    for rule in rules:
        for unknown in {unknown for pair in rule for unknown in pair}:
            rules_of[unknown].append(rule)
    broken = {rule for rule in rules if _is_broken(rule, layers)}
    for _ in range(_MOVES):
        if not broken:
            return True
        unknown, costs = rng.choice(rng.choice(rng.choice(sorted(broken)))), []
        for layers[unknown] in range(depth):
            costs.append(sum(_is_broken(rule, layers) for rule in rules_of[unknown]) + rng.random())
        layers[unknown] = rng.randrange(depth) if rng.random() < _NOISE else costs.index(min(costs))
        broken.difference_update(rules_of[unknown])
        broken.update(rule for rule in rules_of[unknown] if _is_broken(rule, layers))
    return not broken


def _shallower(families: Sequence[_Family], edges: Sequence[_Edge], n: int, ring: int | None, depth: int) -> list[int]:
    """Layers for the edges that are fewer than ``depth``, or none."""
    if (np.bincount([edge.line for edge in edges]) ** 2).sum() > _MOST_PAIRS:
        return []
    unknowns = _unknowns(edges, n)
    if max(unknowns) >= _MOST_EDGES:
        return []
    rules, rng, best = _rules(families, edges, unknowns, ring), random.Random(0), list[int]()
    heaviest = int(np.bincount([edge.family for edge in edges]).max())
    layers = [0] * (max(unknowns) + 1)
    for goal in tracked(range(min(depth - 1, 2 * heaviest), heaviest - 1, -1), "syndrome circuit, depths"):
        layers = [min(layer, goal - 1) for layer in layers]
        if not _search(rules, layers, goal, rng):
            break
        best = [layers[unknown] for unknown in unknowns]
    return best


def measurement_layers(table: PauliTable, is_ring: bool) -> Iterator[list[tuple[str, Array]]]:
    """Each layer, as letters with their pairs (number of the stabilizer, qubit)."""
    families = _families(table, is_ring)
    if not (edges := _edges(families, table.n)):
        return
    layers = _first_fit(edges)
    layers = _shallower(families, edges, table.n, table.frames if is_ring else None, max(layers) + 1) or layers
    by_layer = defaultdict(list)
    for edge, layer in zip(edges, layers, strict=True):
        by_layer[layer].append(edge)
    for _, members in sorted(by_layer.items()):
        yield [
            (letter, np.column_stack([rows, (start + offset + np.arange(len(rows))) % table.frames * table.n + line]))
            for family, offset, line, letter in sorted(members, key=lambda edge: edge.letter)
            for rows, start in families[family].rows
        ]
