"""The rows on which distances are computed."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..algebra.field import Field
from ..algebra.kernel import annihilator
from ..algebra.linear import dual, echelon, products
from ..algebra.words import Word, stacked, total_degree, unit_word
from ..support.progress import working
from ..support.types import Array
from .sectors import Sector, sectors_of


class Normalizer:
    """The finite operators that commute with all shifts of ``checks``.

    The checks are a shortened basis with all elementary divisors 1. They begin in frame 0 and have no phases.
    """

    def __init__(self, field: Field, n: int, checks: Sequence[Word]) -> None:
        self.field, self.n, self.checks = field, n, checks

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
        """The classical codes in which the lightest operators lie."""
        with working("normalizer"):
            return sectors_of(self.field, self.n, self.checks)

    @property
    def dimension(self) -> int:
        """The number k of logical qudits in a frame."""
        return self.n - len(self.checks)

    @property
    def degree(self) -> int:
        """The dimension of the syndrome trellis between frames."""
        return total_degree(self.checks)

    def contains(self, word: Word) -> bool:
        """Whether a word commutes with all shifts of the checks."""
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
        return pivots, reduced[:, width:]

    def is_logical(self, word: Word) -> bool:
        """Whether a word of the normalizer lies outside the span of the checks."""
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
