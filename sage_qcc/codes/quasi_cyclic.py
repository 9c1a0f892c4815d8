"""The block code that all shifts of some generators define on a ring, by plain elimination."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import eliminate
from ..algebra.words import Word, as_one_frame, on_frames
from ..clifford.commutation import shifted_products
from ..clifford.pauli_table import PauliTable, Run
from ..clifford.phases import phases_of
from ..distance.block import Block
from ..distance.normalizer import Normalizer
from ..distance.subject import Subject
from ..errors import CommutationError
from ..support import arguments, limits
from .noncommuting import rings_sentence


def all_shifts(words: Sequence[Word], frames: int) -> list[Word]:
    """All shifts of each wrapped word, with the whole ring as one frame."""
    return [as_one_frame(word.at(word.start + t), frames) for word in words for t in range(frames)]


class QuasiCyclicCode:
    """The shifts of ``words`` with D^frames = 1. They need commute only there."""

    def __init__(self, field: Field, n: int, words: Sequence[Word], frames: int) -> None:
        self.field, self.n, self.words, self.frames = field, n, words, frames
        self.generators = [word.at(0) for word in words]  # those whose shifts are the stabilizers

    def require_commuting(self) -> None:
        """Refuse words that do not commute on this ring, or that wrap around it to no operator with a sign."""
        field, frames, count = self.field, self.frames, len(self.words)
        limits.enforce("the number of coefficients", count * count * frames, limits.COEFFICIENTS)
        folded, laps = field.zeros(frames, count, count), field.zeros(count)
        for lag, values in shifted_products(field, self.words, self.n):
            folded[lag % frames] = field.add(folded[lag % frames], values)
            if lag:
                folded[-lag % frames] = field.sub(folded[-lag % frames], values.T)
                laps = field.add(laps, values.diagonal()) if not lag % frames else laps
        for a, b in np.argwhere(folded.any(axis=0))[:1].tolist():
            who = (
                f"generator {a} does not commute with its shifts"
                if a == b
                else f"generators {a} and {b} do not commute"
            )
            message = f"{who} on a ring of {arguments.counted(frames, 'frame')}"
            raise CommutationError(". ".join([message, *rings_sentence(field, self.words, self.n)]))
        for index in laps.nonzero()[0][:1].tolist():
            raise ValueError(
                f"generator {index} is longer than the ring, and its parts that meet do not commute, so their "
                f"product has no sign; reduce it modulo D^{frames} - 1"
            )

    def wrapped(self, words: Sequence[Word]) -> list[Word]:
        """The operators that words become on the ring."""
        return [phases_of(self.field).wrapped(word, self.frames) for word in words]

    def table(self, runs: Iterable[Run]) -> PauliTable:
        """These operators on the ring."""
        return PauliTable(self.field, self.n, self.frames, runs)

    def _require_small(self) -> None:
        advice = "code.tail_biting(frames) takes longer rings, if the generators commute on an endless stream"
        limits.enforce(
            "the number of qudits in the ring, as one frame,", self.n * self.frames, limits.FRAME_SIZE, advice
        )

    def _independent_shifts(self) -> list[int]:
        """For each generator, how many of its first shifts are needed, given all shifts of those before it."""
        self._require_small()
        rows = self.table(Run([word], self.frames) for word in self.wrapped(self.generators) if word.length)
        limits.enforce("the number of coefficients", len(rows) * 2 * rows.qudits, limits.COEFFICIENTS)
        independent = np.array(eliminate(self.field, rows.sparse_matrix().toarray()).independent, int)
        counts = iter(np.bincount(independent // self.frames, minlength=len(rows.runs)).tolist())
        return [next(counts) if word.length else 0 for word in self.wrapped(self.generators)]

    @cached_property
    def checks(self) -> PauliTable:
        """All shifts of the words as given."""
        return self.table([Run([word for word in self.wrapped(self.words) if word.length], self.frames)])

    @cached_property
    def stabilizers(self) -> PauliTable:
        """An independent choice among the shifts of the generators."""
        words, counts = self.wrapped(self.generators), self._independent_shifts()
        return self.table(
            Run([word.at(start) for word, count in zip(words, counts, strict=True) if count >= stop], stop - start)
            for start, stop in pairwise(sorted({0, *counts}))
        )

    @property
    def dimension(self) -> int:
        """The number of logical qudits."""
        return self.n * self.frames - len(self.stabilizers)

    def _logicals(self) -> PauliTable:
        """Operators that span the logical ones, found without an encoder."""
        self._require_small()
        checks = [word._replace(phase=0) for word in self.stabilizers.in_one_frame()]
        words = Normalizer(self.field, self.n * self.frames, checks).known_words()
        return self.table([Run([on_frames(word, self.frames) for word in words])])

    def subject(self, logicals: Callable[[], PauliTable] | None = None) -> Subject:
        """The ring as the distance engine takes it."""
        table = (logicals or self._logicals)()
        return Block(self.stabilizers, table, True, self.checks)
