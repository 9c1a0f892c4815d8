"""Whether two qubit codes are equal up to the order of the lines, their shifts, and a Clifford on each.

With D replaced by a primitive element of a large field, a shift scales the two columns of a line. So the reduced
echelon forms of equivalent codes differ by scalings alone, whose logarithms are the shifts. Lines and Cliffords are
chosen one by one under that condition, and each map that survives is checked on the codes themselves.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple, TypedDict

import numpy as np

from ..algebra.field import Field, field_of_order
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.linear import solve_left
from ..algebra.words import Word, stacked, total_degree, trimmed
from ..clifford.circuit import Circuit
from ..clifford.division import divided
from ..clifford.local import pauli_ops
from ..clifford.ops import Op, single
from ..clifford.tableau import conjugated
from ..support import limits
from ..support.progress import progress_bar
from ..support.types import Array, SagePolynomial
from .stabilizer import Stabilizer

_LEAST_ORDER = 2**10  # of the large field: chance agreements are rare, and its tables take no time
# The one-qubit Cliffords up to Pauli gates, and which of x, z and x + z each puts in the places of x and z.
_CLIFFORDS = {
    (): (0, 1),
    ("H",): (1, 0),
    ("P",): (0, 2),
    ("H", "P"): (1, 2),
    ("P", "H"): (2, 0),
    ("H", "P", "H"): (2, 1),
}
_CHECK_TRIALS = 20  # an exact check of a map takes about as long as so many trials of a line


class Equivalence(TypedDict):
    gates: Circuit
    shifts: list[int]
    lines: list[int]


class _Partial(NamedTuple):
    """A map onto the first lines of the target."""

    matrix: Array  # the evaluated source, reduced on the lines that are placed
    sources: tuple[int, ...]
    cliffords: tuple[tuple[str, ...], ...]
    shifts: Array
    blocks: Array  # lines with one number here have known shifts relative to each other


def _evaluated(large: Field, group: Stabilizer) -> Array:
    """The array [row, x or z, line]. Without common factors, the rows stay independent."""
    cube = stacked(group.field, group.saturation, 2 * group.n)
    powers = large.exp[: cube.shape[1]]
    return np.bitwise_xor.reduce(cube * powers[:, None], axis=1).reshape(-1, 2, group.n)


def _pivoted(large: Field, matrix: Array, column: Array, rank: int) -> Array:
    """The rows after the operations that turn ``column`` into the unit vector at ``rank``."""
    pivot = rank + int(column[rank:].nonzero()[0][0])
    row = large.mul(matrix[pivot], large.inv(column[pivot]))
    result = matrix ^ large.mul(column[:, None, None], row)
    result[pivot] = result[rank]
    result[rank] = row
    return result


def _line_divisors(group: Stabilizer, lines: tuple[int, ...]) -> list[SagePolynomial]:
    """The elementary divisors of the part on these lines, which no shift or Clifford changes."""
    columns = [line + half for line in lines for half in (0, group.n)]
    words = [trimmed(0, word.frames[:, columns]) for word in group.basis]
    return list(LaurentMatrix.from_words(group.field, words, len(columns)).elementary_divisors())


def _moved(word: Word, sources: Sequence[int], shifts: Sequence[int]) -> Word:
    n, least = len(sources), min(shifts)
    frames = np.zeros((word.length + max(shifts) - least, 2 * n), word.frames.dtype)
    for line, (source, shift) in enumerate(zip(sources, shifts, strict=True)):
        frames[shift - least :][: word.length, line::n] = word.frames[:, source::n]
    return trimmed(0, frames, word.phase)


class _Matcher:
    def __init__(self, source: Stabilizer, target: Stabilizer) -> None:
        self.source, self.target, self.n, self.trials = source, target, source.n, 0
        self.bar = progress_bar("equivalence, trials")
        self.divisors = cache(_line_divisors)
        # An entry of the echelon form is a ratio of minors, whose degrees bound the shift that it can show.
        self.reach = total_degree(source.saturation) + total_degree(target.saturation)
        limits.enforce("the total degree of the two codes", self.reach, limits.DEGREE)
        self.large = field_of_order(max(_LEAST_ORDER, 2 ** (2 * self.reach + 1).bit_length()))
        self.echelon = _evaluated(self.large, target)
        self.pivots: list[tuple[int, int]] = []  # line and half
        for line, half in product(range(self.n), (0, 1)):
            if (column := self.echelon[:, half, line])[len(self.pivots) :].any():
                self.echelon = _pivoted(self.large, self.echelon, column, len(self.pivots))
                self.pivots.append((line, half))

    def _count(self, trials: int) -> None:
        self.trials += trials
        self.bar.update(trials)
        limits.enforce("the number of trials to decide the equivalence", self.trials, limits.EQUIVALENCE_STEPS)

    def _placed(self, partial: _Partial, source: int, clifford: tuple[str, ...]) -> _Partial | None:
        """The map with one more line, unless the echelon forms rule that out."""
        self._count(1)
        log, line = self.large.log, len(partial.sources)
        matrix, shifts, blocks = partial.matrix, partial.shifts.copy(), partial.blocks.copy()
        for half, choice in enumerate(_CLIFFORDS[clifford]):
            column = matrix[:, choice, source] if choice < 2 else matrix[:, 0, source] ^ matrix[:, 1, source]
            if (line, half) in self.pivots:
                if not column[(rank := self.pivots.index((line, half))) :].any():
                    return None
                matrix = _pivoted(self.large, matrix, column, rank)
                continue
            wanted = self.echelon[:, half, line]
            if ((column != 0) != (wanted != 0)).any():
                return None
            for row in column.nonzero()[0]:
                lag = (int(log[wanted[row]]) - int(log[column[row]]) + self.reach) % (self.large.q - 1) - self.reach
                other = self.pivots[row][0]
                change = shifts[other] + lag - shifts[line]
                if lag > self.reach or (change and blocks[line] == blocks[other]):
                    return None
                shifts[blocks == blocks[line]] += change
                blocks[blocks == blocks[line]] = blocks[other]
        return _Partial(matrix, (*partial.sources, source), (*partial.cliffords, clifford), shifts, blocks)

    def _extensions(self, partial: _Partial) -> Iterator[_Partial]:
        line = len(partial.sources)
        for source in range(self.n):
            if source in partial.sources:
                continue
            # The echelon form says nothing until its pivots are placed, so pairs of lines are compared till then.
            pairs = zip((*partial.sources, source), range(line + 1), strict=True) if line <= self.pivots[-1][0] else ()
            if all(self.divisors(self.source, (a, source)) == self.divisors(self.target, (b, line)) for a, b in pairs):
                yield from filter(None, (self._placed(partial, source, clifford) for clifford in _CLIFFORDS))

    def _all_shifts(self, partial: _Partial) -> Iterator[list[int]]:
        """Blocks can be shifted freely if the target is their direct sum. Otherwise each offset must be tried."""
        field, basis = self.target.field, self.target.basis
        tied = []
        for block in (partial.blocks == number for number in np.unique(partial.blocks)):
            parts = (trimmed(0, word.frames * np.tile(block, 2)) for word in basis)
            if any(divided(field, part, basis) is None for part in parts):
                tied.append(block)
        # Common factors make shifts repeat, signs included, within twice the order of D modulo those factors.
        most = self.n * self.reach + 2 ** int(self.target.elementary_divisors[-1].degree())
        for bound in range(most + 1 if tied[1:] else 1):
            for offsets in product(range(-bound, bound + 1), repeat=len(tied[1:])):
                if max(map(abs, offsets), default=0) == bound:
                    changes = (offset * block for offset, block in zip(offsets, tied[1:], strict=True))
                    yield (partial.shifts + sum(changes)).tolist()

    def _checked(self, partial: _Partial, shifts: list[int]) -> Equivalence | None:
        """The map with Pauli gates for the signs, if it takes the one group exactly to the other."""
        self._count(_CHECK_TRIALS)
        field, n, sources = self.source.field, self.n, partial.sources
        ops: list[Op] = [single(name, a) for a, names in zip(sources, partial.cliffords, strict=True) for name in names]
        words, signs = conjugated(field, n, self.source.basis, ops), []
        # With the same elementary divisors, a subgroup is the whole group.
        for word in words:
            if (division := divided(field, _moved(word, sources, shifts), self.target.basis)) is None:
                return None
            signs.append(division[1])
        sums = field.array([np.bitwise_xor.reduce(word.frames) for word in words])
        if (flips := solve_left(field, sums.T, field.array([signs]))) is None:
            return None
        ops += [op for a in range(n) for op in pauli_ops(field, a, int(flips[0, n + a]), int(flips[0, a]))]
        lines = [sources.index(a) for a in range(n)]
        least = min(shifts)
        return {"gates": Circuit.from_ops(field, n, ops), "shifts": [shifts[b] - least for b in lines], "lines": lines}

    def maps(self) -> Iterator[Equivalence]:
        start = _Partial(_evaluated(self.large, self.source), (), (), np.zeros(self.n, int), np.arange(self.n))
        stack = [iter([start])]
        while stack:
            if (partial := next(stack[-1], None)) is None:
                stack.pop()
            elif len(partial.sources) < self.n:
                stack.append(self._extensions(partial))
            else:
                yield from filter(None, (self._checked(partial, shifts) for shifts in self._all_shifts(partial)))


def equivalence(source: Stabilizer, target: Stabilizer) -> Equivalence | None:
    """A map from one group of qubits to the other, if there is one."""
    n = source.n
    if n != target.n or source.elementary_divisors != target.elementary_divisors:
        return None
    if not source.basis:
        return {"gates": Circuit(n), "shifts": [0] * n, "lines": list(range(n))}
    matcher = _Matcher(source, target)
    with matcher.bar:
        return next(matcher.maps(), None)
