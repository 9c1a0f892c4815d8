"""The phase convention for Pauli operators over GF(q).

A word g with phase s stands for the operators omega^tr(a s) W(a g), a in GF(q), where
W(x, z) = zeta^half(x z) X(x) Z(z) on each qudit. zeta is i in characteristic 2 and omega
otherwise; exponents of zeta are called turns.
"""

from collections.abc import Sequence
from functools import cache
from typing import SupportsInt

import numpy as np

from ..algebra.field import Field
from ..algebra.rows import RowAddition
from ..algebra.words import Word, extent, trimmed
from ..support.progress import tracked
from ..support.types import Array


class Phases:
    """Products of operators, with their phases."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.modulus = 4 if field.p == 2 else field.p
        self.omega = self.modulus // field.p
        self.turns = field.trace * self.omega
        basis, elements = field.array(field.basis), np.arange(field.q)
        # half(a + b) = half(a) + half(b) + turns(ab) in characteristic 2; tr(a / 2) otherwise.
        if field.p == 2:
            lifted = []
            for unit in field.basis:
                conjugates = [field.element(unit) ** 2**k for k in range(field.degree)]
                second = sum((a * b for i, a in enumerate(conjugates) for b in conjugates[:i]), field.sage.zero())
                lifted.append(int(field.trace[unit]) + 2 * field.code(second))
            cross = np.triu(self.turns[field.mul(basis[:, None], basis)], 1)
            self.half = (field.digits @ lifted + (field.digits @ cross * field.digits).sum(axis=1)) % 4
        else:
            self.half = field.trace * pow(2, -1, field.p) % field.p
        self._by_traces = np.argsort(field.trace[field.mul(elements[:, None], basis)] @ field.basis)

    def _weyl_turns(self, frames: Array) -> int:
        n = frames.shape[1] // 2
        return int(self.half[self.field.mul(frames[:, :n], frames[:, n:])].sum())

    def crossing(self, left: Array, right: Array, unit: int) -> int:
        """The turns from moving the Z part of ``unit * left`` past the X part of ``unit * right``."""
        n, field = left.shape[1] // 2, self.field
        return int(self.turns[field.mul(field.mul(left[:, n:], right[:, :n]), field.mul(unit, unit))].sum())

    def ordered_turns(self, word: Word) -> list[int]:
        """For each basis element a, the turns in front of X(a x) Z(a z)."""
        field = self.field
        return [
            int(self.turns[field.mul(unit, word.phase)]) + self._weyl_turns(field.mul(unit, word.frames))
            for unit in field.basis
        ]

    def word(self, start: int, frames: Array, ordered_turns: Sequence[SupportsInt]) -> Word:
        """The inverse of ``ordered_turns``."""
        field, key = self.field, 0
        for unit, turns in zip(field.basis, ordered_turns, strict=True):
            rest = (int(turns) - self._weyl_turns(field.mul(unit, frames))) % self.modulus
            assert rest % self.omega == 0, "products of commuting Hermitian operators are Hermitian"
            key += rest // self.omega * unit
        return trimmed(start, frames, int(self._by_traces[key]))

    def product(self, left: Word, right: Word, scalar: int = 1, shift: int = 0) -> Word:
        """``left + scalar * D^shift * right``, with the phase of the product; the two must commute."""
        field = self.field
        right = Word(right.start + shift, field.mul(scalar, right.frames), int(field.mul(scalar, right.phase)))
        start, stop = extent([left, right])
        a, b = left.padded(start, stop), right.padded(start, stop)
        turns = [
            first + second + self.crossing(a, b, unit)
            for first, second, unit in zip(
                self.ordered_turns(left), self.ordered_turns(right), field.basis, strict=True
            )
        ]
        return self.word(start, field.add(a, b), turns)

    def after(self, words: Sequence[Word], additions: Sequence[RowAddition]) -> list[Word]:
        result = list(words)
        for target, source, scalar, shift in tracked(additions, "signs, row operations"):
            result[target] = self.product(result[target], result[source], scalar, shift)
        return result

    def wrapped(self, word: Word, ring: int) -> Word:
        """The operator that ``word``, which commutes with its shifts, becomes on a ring of frames."""
        if word.length <= ring:
            return word
        laps = -(-word.length // ring)
        parts = word.padded(word.start, word.start + laps * ring).reshape(laps, ring, -1)
        total, turns = parts[0], self.ordered_turns(word)
        for part in parts[1:]:
            turns = [t + self.crossing(total, part, unit) for t, unit in zip(turns, self.field.basis, strict=True)]
            total = self.field.add(total, part)
        return self.word(word.start, total, turns)


@cache
def phases_of(field: Field) -> Phases:
    """The arithmetic of phases over this field."""
    return Phases(field)
