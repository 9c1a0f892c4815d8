"""A convolutional code as a subject of the distance engine."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from ..algebra.field import Field
from ..algebra.kernel import annihilator
from ..algebra.linear import dual, echelon, eliminate, products
from ..algebra.words import Word, longest, stacked, total_degree, trimmed, unit_word, weight
from ..clifford.pauli_table import PauliTable, Run
from ..support import limits
from ..support.budget import Budget
from ..support.progress import working
from ..support.types import Array
from .block import Block
from .sections import STEPS_A_PAIR, commutation_check
from .sectors import Sector, sectors_of
from .subject import Kind, Space, Subject, word_from_pairs
from .trellis import ADVICE, Trellis, trellises

_WINDOW_ROWS = 300  # light words are short, and a longer window only slows their search
_MARKS = 32  # a logical operator passes for a stabilizer in a search for light ones once in q^32 times


class Normalizer(Subject):
    """The finite operators that commute with all shifts of ``checks``.

    The checks are a shortened basis with all elementary divisors 1. They begin in frame 0 and have no phases.
    ``given`` are other generators of the same group, which may be lighter.
    """

    is_shift_invariant = True

    def __init__(self, field: Field, n: int, checks: Sequence[Word], given: Sequence[Word] = ()) -> None:
        self.field, self.n, self.checks, self._given = field, n, checks, given

    @cached_property
    def generators(self) -> Sequence[Word]:
        given = [Word(0, word.frames) for word in self._given if word.length]
        is_lighter = given and max(map(weight, given)) <= max(map(weight, self.checks))
        return given if is_lighter and longest(given) <= 2 * longest(self.checks) else self.checks

    @property
    def span(self) -> int:
        return self.n * longest(self.checks)

    @property
    def is_css(self) -> bool:
        n = self.n
        is_mixed = any(word.frames[:, :n].any() and word.frames[:, n:].any() for word in self.checks)
        return not is_mixed or len(self.sectors) == 2

    @cached_property
    def basis(self) -> list[Word]:
        """A shortened basis, without phases."""
        field, width = self.field, 2 * self.n
        if not self.checks:
            return [unit_word(field, width, column) for column in range(width)]
        adjoints = [Word(0, dual(field, check.frames)[::-1]) for check in self.checks]
        with working("normalizer"):
            return annihilator(field, adjoints, width)

    @cached_property
    def sectors(self) -> list[Sector]:
        with working("normalizer"):
            return sectors_of(self.field, self.n, self.checks)

    def written_checks(self) -> Sequence[Word]:
        return self.checks

    def word(self, pairs: Array) -> Word:
        return word_from_pairs(pairs, self.n).at(0)

    def from_sector(self, word: Word) -> Word:
        return word

    @property
    def dimension(self) -> int:
        return self.n - len(self.checks)

    @property
    def degree(self) -> int:
        """The dimension of the syndrome trellis between frames."""
        return total_degree(self.checks)

    def contains(self, word: Word) -> bool:
        field = self.field
        checks = stacked(field, self.checks, 2 * self.n)
        length = checks.shape[1]
        syndrome = field.zeros(word.length + length - 1, len(checks))
        for frame in range(length):
            part = syndrome[length - 1 - frame :][: word.length]
            part[:] = field.add(part, products(field, word.frames, checks[:, frame]))
        return not syndrome.any()

    @cached_property
    def _first_frames(self) -> tuple[Array, Array]:
        """Pivots of the checks' first frames, and for each the multiples of the checks that cancel a 1 there."""
        field, width = self.field, 2 * self.n
        firsts = stacked(field, self.checks, width)[:, 0]
        reduced, pivots = echelon(field, np.hstack([firsts, np.eye(len(firsts), dtype=field.dtype)]), width)
        leads = reduced[np.arange(len(pivots)), pivots]
        return pivots, field.mul(field.neg(field.exp[field.q - 1 - field.log[leads]])[:, None], reduced[:, width:])

    def is_logical(self, word: Word) -> bool:
        field, (pivots, to_checks) = self.field, self._first_frames
        remainder = word.frames.copy()
        for start in range(word.length):
            multiples = field.matmul(remainder[start, pivots][None], to_checks)[0]
            for index in multiples.nonzero()[0]:
                frames = self.checks[index].frames
                # In a shortened basis, no term of a combination reaches past the combination's ends.
                if len(part := remainder[start:][: len(frames)]) < len(frames):
                    return True
                part[:] = field.add(part, field.mul(multiples[index], frames))
            if remainder[start].any():
                return True
        return False

    @cached_property
    def _logical_basis(self) -> list[Word]:
        if self.degree:
            return self.basis
        # Without memory, one elimination drops the stabilizers, which are most of the basis.
        rows = np.vstack([word.frames for word in (*self.checks, *self.basis)])
        return [Word(0, rows[[index]]) for index in eliminate(self.field, rows).independent[len(self.checks) :]]

    def known_words(self) -> Sequence[Word]:
        return self._logical_basis

    def trellises(self, setup: float = math.inf) -> list[Trellis]:
        field = self.field
        # Even a CSS code needs half of the dimension; this refusal costs nothing.
        least = field.q ** ((self.degree + 1) // 2)
        limits.enforce("a lower bound on the number of trellis states", least, limits.TRELLIS_STATES, ADVICE)
        if STEPS_A_PAIR * len(self.checks) ** 2 > setup:
            return []
        checks = [commutation_check(field, word) for word in self.checks]
        return trellises(field, checks, lambda: [commutation_check(field, w) for w in self.basis], self.n, True)

    def known_weight(self) -> int:
        """An upper bound on the distance that needs no search."""
        words = sorted(self._logical_basis if self.dimension else self.checks, key=weight)
        return weight(next(word for word in words if not self.dimension or self.is_logical(word)))

    def ring_length(self, most: int) -> int:
        """On a ring this long, the words up to the weight ``most`` are those of the endless stream.

        Such a word of the ring has a gap that no generator spans, and can be cut open there. A word of the
        stream without such a gap fits beside any word of the basis, so it stays logical on the ring.
        """
        return most * longest(self.generators) + longest(self.basis) if self.degree else longest(self.generators) or 1

    def finite(self, most: int) -> Block:
        frames = self.ring_length(most)
        stabilizers, logicals, checks = (
            PauliTable(self.field, self.n, frames, [Run(words, frames)])
            for words in (self.checks, self._logical_basis, self.generators)
        )
        return Block(stabilizers, logicals, True, checks)

    def _space(self, frames: int, share: float, kind: Kind) -> Space:
        """The words within so many frames."""
        field, n = self.field, self.n
        columns = (2 * n * np.arange(frames)[:, None, None] + np.arange(n)[:, None] + n * np.array(kind)).ravel()

        def shifts(words: Sequence[Word]) -> list[Array]:
            return [w.at(t).padded(0, frames).ravel()[columns] for w in words for t in range(frames - w.length + 1)]

        def rows(_: Budget) -> Array:
            # The stabilizers come first, so an elimination keeps them, and what it keeps besides them is logical.
            stabilizers, others = shifts(self.checks), shifts(self._logical_basis)
            marks = np.random.default_rng(0).integers(field.q, size=(len(stabilizers) + len(others), _MARKS))
            marks[: len(stabilizers)] = 0
            return np.hstack([np.array(stabilizers + others), marks.astype(field.dtype)])

        def word(coordinates: Array) -> Word:
            whole = field.zeros(frames * 2 * n)
            whole[columns] = coordinates
            return trimmed(0, whole.reshape(frames, -1)).at(0)

        return Space(len(columns), share, rows, word)

    def spaces(self, kind: Kind) -> Iterator[Space]:
        if not self.degree:
            yield self._space(1, 1, kind)
            return
        length = longest(self.basis)
        spare = max(min(_WINDOW_ROWS // len(self.basis), 3 * length) - 1, 0)
        for more in sorted({0, spare // 2, spare}):
            yield self._space(length + more, 1 / 16, kind)
