"""The operators of a terminated stream. ``docs/streams.rst`` has the argument.

The stream applies those gates of the encoder that lie wholly within its frames. An operator whose
light cone stays inside has the same image as on an infinite stream.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..algebra.words import Word, extent, longest, unit_word, weight
from ..clifford.ops import Op, inverse_ops
from ..clifford.pauli_table import PauliTable, Run, by_last_frame
from ..clifford.tableau import Tableau
from ..distance.block import Block
from ..distance.sections import commutation_check, independent_indices
from ..errors import VerificationError
from ..support.progress import working
from ..support.types import Array
from ..synthesis.encoder import Encoder


def _split(times: range, start: int, stop: int) -> tuple[range, range, range]:
    """The times before ``start``, those from there until ``stop``, and the rest."""
    first = max(start - times.start, 0)
    second = max(stop - times.start, first)
    return times[:first], times[first:second], times[second:]


class Cone:
    """The images of words under gates, and the frames that they touch on the way."""

    def __init__(self, encoder: Encoder, words: Sequence[Word], ops: Sequence[Op], window: range | None = None) -> None:
        tableau = Tableau(encoder.field(), encoder.frame_size(), words, window)
        self.start, self.stop = tableau.apply_and_trace(ops, *extent(words))
        self.images = tableau.words()


class Termination:
    """What the streams of one encoder share, whatever their length and padding."""

    def __init__(self, encoder: Encoder) -> None:
        self.encoder, self.field, self.n = encoder, encoder.field(), encoder.frame_size()
        self.group = encoder.encoded_stabilizer()
        self.lines = encoder.information_positions()
        self.logical_columns = [*self.lines, *(self.n + line for line in self.lines)]
        self._cones: dict[tuple[int, ...], Cone] = {}

    def _inputs(self, columns: Sequence[int], times: range) -> list[Word]:
        return [unit_word(self.field, 2 * self.n, column, t) for t in times for column in columns]

    def cone(self, columns: Sequence[int]) -> Cone:
        """That of single X or Z inputs in frame 0 of an endless stream."""
        if (key := tuple(columns)) not in self._cones:
            self._cones[key] = Cone(self.encoder, self._inputs(columns, range(1)), self.encoder.ops())
        return self._cones[key]

    @cached_property
    def margins(self) -> tuple[int, int]:
        """The stream keeps every generator that stays this far from its two ends."""
        undoing, basis = inverse_ops(self.field, self.encoder.ops()), self.group.basis
        before = Cone(self.encoder, [word.at(0) for word in basis], undoing)
        after = Cone(self.encoder, [word.at(-word.length) for word in basis], undoing)
        return -before.start, after.stop

    @cached_property
    def end_zones(self) -> tuple[int, int]:
        """Further than this from the two ends, the light cone of an input is whole and its ancillas are in the bulk."""
        columns, ops = range(2 * self.n), self.encoder.ops()
        cone, far = self.cone(columns), sum(abs(op.delay) for op in ops) + 1
        width = cone.stop - cone.start
        # A gate that is left out can spoil a cancellation, so a cone that meets one end is traced anew.
        first = Cone(self.encoder, self._inputs(columns, range(-cone.start)), ops, range(far + width))
        last = Cone(self.encoder, self._inputs(columns, range(1 - cone.stop, 0)), ops, range(-far - width, 0))
        return max(self.margins[0] + width, first.stop), max(self.margins[1] + width, -last.start)

    def images(self, columns: Sequence[int], times: range, total: int) -> list[Run]:
        """The images of single X or Z inputs, frame by frame, on a stream of ``total`` frames."""
        cone = self.cone(columns)
        early, inside, late = _split(times, -cone.start, total - cone.stop + 1)
        whole = Run([image.at(image.start + inside.start) for image in cone.images], len(inside))
        return [self._cut_images(columns, early, total), whole, self._cut_images(columns, late, total)]

    def _cut_images(self, columns: Sequence[int], times: range, total: int) -> Run:
        """The images of inputs whose light cone meets an end of the stream."""
        inputs = self._inputs(columns, times)
        if not inputs:
            return Run([])
        tableau = Tableau(self.field, self.n, inputs, range(total))
        tableau.apply(self.encoder.ops())
        return Run(tableau.words())

    def _end_stabilizers(self, total: int) -> list[Word]:
        """The images of ancillas that the generators' shifts do not span."""
        (left, right), basis = self.margins, self.group.basis
        ancillas = [self.n + line for line in self.encoder.ancillas()]
        cone = self.cone(ancillas)
        start, stop = extent(cone.images)
        # Between these frames the bulk already spans the images of the ancillas.
        early, _, late = _split(range(total), max(-cone.start, left - start), total - max(cone.stop, right + stop) + 1)
        runs = self.images(ancillas, early, total) + self.images(ancillas, late, total)
        candidates = sorted(PauliTable(self.field, self.n, total, runs), key=lambda word: (word.length, weight(word)))
        reach = cone.stop - cone.start + left + right + stop - start + self.group.normalizer.degree + 2 * longest(basis)
        first, _, last = _split(range(left, total), reach, total - reach - longest(basis))
        near = [word.at(t) for t in (*first, *last) for word in basis if t + word.length <= total - right]
        chosen = independent_indices(self.field, [commutation_check(self.field, word) for word in near + candidates])
        return [candidates[index - len(near)] for index in chosen[len(near) :]]

    def stabilizers(self, information: range, total: int) -> PauliTable:
        """Independent generators of the whole group, ordered by their last frames."""
        left, right = self.margins
        # Of the generators that end in one frame, the longest begins first.
        basis = sorted(self.group.basis, key=lambda word: -word.length)
        runs = [Run([word.at(left)], max(total - right - left - word.length + 1, 0)) for word in basis]
        runs.append(Run(self._end_stabilizers(total)))
        for padding in (range(information.start), range(information.stop, total)):
            runs += self.images([self.n + line for line in self.lines], padding, total)
        table = PauliTable(self.field, self.n, total, by_last_frame(runs))
        if len(table) != self.n * total - len(self.lines) * len(information):
            raise RuntimeError("internal error: the stream's stabilizers are incomplete; please report this input")
        return table


class Line:
    """A stream of ``frames`` frames of information between frames of padding."""

    algorithm = "shift-invariant"

    def __init__(self, termination: Termination, frames: int, padding: tuple[int, int]) -> None:
        self._termination, self.padding, self.frames = termination, padding, frames + sum(padding)
        self._times, self.dimension = range(padding[0], padding[0] + frames), frames * len(termination.lines)
        self._parts = padding[0], frames, padding[1]

    @property
    def information(self) -> Array:
        """The inputs that take information."""
        starts = self._termination.n * np.arange(self._times.start, self._times.stop)
        return (starts[:, None] + np.array(self._termination.lines, int)).ravel()

    @cached_property
    def stabilizers(self) -> PauliTable:
        with working("stabilizers"):
            return self._termination.stabilizers(self._times, self.frames)

    @cached_property
    def logicals(self) -> PauliTable:
        termination, k = self._termination, len(self._termination.lines)
        halves = termination.logical_columns[:k], termination.logical_columns[k:]
        runs = [run for columns in halves for run in termination.images(columns, self._times, self.frames)]
        return PauliTable(termination.field, termination.n, self.frames, runs)

    @cached_property
    def _shortened(self) -> "Line":
        """A stream with the same light logical operators, in which no part is longer than they need."""
        # A lightest logical operator has no gap that no stabilizer spans, and must fit between irregular frames.
        logicals = self.logicals.distinct_words()
        length = longest(self.stabilizers.distinct_words() + logicals)
        enough = 2 * (min(map(weight, logicals), default=0) + 2) * length
        if max(self._parts) <= enough:
            return self
        before, frames, after = (min(part, enough + 2 * sum(self._termination.end_zones)) for part in self._parts)
        return Line(self._termination, frames, (before, after))

    def subject(self) -> Block:
        return Block(self._shortened.stabilizers, self._shortened.logicals, is_ring=False)

    def placed(self, word: Word) -> Word:
        """Where a word of the subject stands on the stream. The subject lacks the middle of each long part."""
        start, moved = 0, word.start
        for whole, kept in zip(self._parts, self._shortened._parts, strict=True):
            moved += (whole - kept) * (word.start >= start + kept // 2)
            start += kept
        return word.at(moved)

    def verify(self) -> None:
        """Check the encoder, and push the stabilizers back through the gates that the stream keeps."""
        encoder, short = self._termination.encoder, self._shortened
        encoder.verify()
        field, n = encoder.field(), encoder.frame_size()
        tableau = Tableau(field, n, list(short.stabilizers), range(short.frames))
        tableau.apply(inverse_ops(field, encoder.ops()))
        for index, word in enumerate(tableau.words()):
            frames = word.padded(0, short.frames)
            if word.phase or frames[:, :n].any() or frames[:, n:].ravel()[short.information].any():
                raise VerificationError(f"the encoded state is not fixed by stabilizer {index}")
