"""A finite code as a subject of the distance engine."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from ..algebra.linear import echelon
from ..algebra.words import Word, as_one_frame, from_ring
from ..clifford.pauli_table import PauliTable
from ..support.budget import Budget
from ..support.sage_start import ZZ
from ..support.types import Array
from .sections import STEPS_A_PAIR, Check, commutation_check
from .sectors import Sector, sectors_of
from .subject import Kind, Space, Subject, word_from_pairs
from .trellis import Trellis, trellises

_DENSE_QUDITS = 512  # up to here, writing out the checks as one frame takes a fraction of a second
_WALK_COORDINATES = 2400  # the kernel on as many takes about a second
_MOST_COPIES = 64  # a word that is repeated more often is not light


def _linear_forms(table: PauliTable) -> list[Check]:
    """The symplectic product with each operator."""
    field, forms = table.field, []
    for words, repeats in table.runs:
        for word in words:
            at_zero = commutation_check(field, word.at(0))
            for start in (np.arange(word.start, word.start + repeats) % table.frames).tolist():
                if start + word.length <= table.frames:
                    forms.append(at_zero.moved(2 * table.n * start))
                else:
                    whole = np.roll(word.at(0).padded(0, table.frames), start, axis=0)
                    forms.append(commutation_check(field, Word(0, whole)))
    return forms


class Block(Subject):
    """The errors on a line or a ring that commute with the independent ``stabilizers``.

    Such an error is logical unless it commutes with ``logicals`` too. ``checks`` generate the same group as the
    stabilizers; a search profits from dependent ones. With ebits, the stabilizers do not commute.
    """

    def __init__(
        self,
        stabilizers: PauliTable,
        logicals: PauliTable,
        is_ring: bool,
        checks: PauliTable | None = None,
        ebits: int = 0,
    ) -> None:
        self.stabilizers, self.logicals, self._ebits = stabilizers, logicals, ebits
        self.is_ring = self.is_shift_invariant = is_ring
        self.checks = stabilizers if checks is None else checks
        self.field, self.n, self.frames = stabilizers.field, stabilizers.n, stabilizers.frames
        self.qudits = stabilizers.qudits

    @property
    def dimension(self) -> int:
        return self.qudits + self._ebits - len(self.stabilizers)

    @property
    def generators(self) -> Sequence[Word]:
        return self.checks.distinct_words()

    @property
    def span(self) -> int:
        return self.qudits

    @cached_property
    def is_css(self) -> bool:
        n = self.n
        if not any(word.frames[:, :n].any() and word.frames[:, n:].any() for word in self.generators):
            return True
        return len(self.sectors) == 2

    def word(self, pairs: Array) -> Word:
        word = word_from_pairs(pairs, self.n)
        return from_ring(word.padded(0, self.frames)).at(0) if self.is_ring else word

    def contains(self, word: Word) -> bool:
        return not self.stabilizers.flips(as_one_frame(word, self.frames).frames).any()

    def is_logical(self, word: Word) -> bool:
        return bool(self.logicals.flips(as_one_frame(word, self.frames).frames).any())

    def known_words(self) -> Sequence[Word]:
        return [word.at(0) if self.is_ring else word for word in self.logicals.distinct_words()]

    def trellises(self, setup: float = math.inf) -> list[Trellis]:
        lengths = sum(word.length * repeats for words, repeats in self.stabilizers.runs for word in words)
        if STEPS_A_PAIR * len(self.stabilizers) * lengths / self.frames > setup:
            return []
        checks = _linear_forms(self.stabilizers)
        return trellises(self.field, checks, lambda: checks + _linear_forms(self.logicals), self.qudits, False)

    @cached_property
    def sectors(self) -> list[Sector]:
        if self._ebits or self.qudits > _DENSE_QUDITS:
            return []
        return sectors_of(self.field, self.qudits, self.written_checks())

    def written_checks(self) -> Sequence[Word]:
        return [word._replace(phase=0) for word in self.stabilizers.in_one_frame()]

    def from_sector(self, word: Word) -> Word:
        return self.word(word.frames.reshape(2, -1).T)

    def finite(self, most: int) -> Block:
        return self

    def _forms(self, table: PauliTable, places: Array, kind: Kind) -> Array:
        """The products with the table's operators that are not always zero, as columns, on these places."""
        field, place_of = self.field, np.full(self.qudits, -1)
        place_of[places] = np.arange(places.shape[1])
        entries = table.entries[:, place_of[table.entries[1]] >= 0]
        operators, columns = np.unique(entries[0], return_inverse=True)
        forms = field.zeros(places.shape[1], len(kind), len(operators))
        for copy in places:
            inside = (copy[0] <= entries[1]) & (entries[1] <= copy[-1])
            _, qudits, x, z = entries[:, inside]
            for index, half in enumerate(kind):
                where = place_of[qudits], index, columns[inside]
                forms[where] = field.add(forms[where], field.neg(x) if half else z)
        forms = forms.reshape(places.shape[1] * len(kind), -1)
        return forms[:, forms.any(axis=0)]

    def _space(self, places: Array, kind: Kind) -> Space:
        """The words that are the same on all copies of each place, for qudits by [copy, place]."""
        field, size = self.field, places.shape[1] * len(kind)

        def rows(budget: Budget) -> Array:
            checks, logicals = map(partial(self._forms, places=places, kind=kind), (self.checks, self.logicals))
            height, identity = checks.shape[1], np.eye(size, dtype=field.dtype)
            reduced, pivots = echelon(field, np.hstack([checks, identity, logicals]), height, budget)
            return reduced[pivots < 0, height:]

        def word(coordinates: Array) -> Word:
            pairs = field.zeros(self.qudits, 2)
            pairs[places[..., None], list(kind)] = coordinates.reshape(-1, len(kind))
            return self.word(pairs)

        return Space(size, len(places) ** -2, rows, word)

    def spaces(self, kind: Kind) -> Iterator[Space]:
        most, everything = _WALK_COORDINATES // len(kind), np.arange(self.qudits)
        spare = max(self.qudits - most, 0)
        for start in [0] if self.is_ring else sorted({0, spare // 2, spare}):
            yield self._space(everything[None, start : start + most], kind)
        # Words that a rotation of the ring keeps form a much smaller code.
        for copies in map(int, ZZ(self.frames).prime_divisors()) if self.is_ring else ():
            if copies <= _MOST_COPIES and self.qudits // copies <= most:
                yield self._space(everything.reshape(copies, -1), kind)
