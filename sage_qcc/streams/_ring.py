"""The operators of an encoder on a ring, and its verification. ``docs/rings.rst`` has the argument."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..algebra.words import Word, on_frames, trimmed, unit_word
from ..clifford.ops import Op, inverse_ops, qudits
from ..clifford.pauli_table import PauliTable, Run
from ..clifford.tableau import conjugated, images
from ..codes.quasi_cyclic import QuasiCyclicCode, all_shifts
from ..distance.subject import Subject
from ..errors import VerificationError
from ..support import arguments, limits
from ..support.progress import working
from ..support.types import Array
from ._classical import classical_outputs
from ._layers import block_layers, block_ops, layers

ALGORITHMS = ("shift-invariant", "block", "mixed")


class RingPlan(NamedTuple):
    """An encoder that has not been verified yet."""

    algorithm: str
    block: Sequence[Op]  # gates on the qudits of the whole ring, which come first
    repeated: Sequence[Op]  # gates that stand in every frame
    lines: Sequence[int]  # positions that take information in every frame
    further: Sequence[int]  # the other qudits that take information


def ring_images(code: QuasiCyclicCode, words: Sequence[Word], ops: Sequence[Op] = ()) -> list[Word]:
    """The images of words under shift-invariant gates on the ring."""
    return code.wrapped(conjugated(code.field, code.n, words, ops))


class Ring:
    """The gates of a plan on the ring of a code."""

    padding = (0, 0)

    def __init__(self, code: QuasiCyclicCode, plan: RingPlan) -> None:
        self.code, self.field, self.n, self.frames = code, code.field, code.n, code.frames
        self.algorithm, self.block, self.repeated = plan.algorithm, plan.block, plan.repeated
        self.qudits = self.n * self.frames
        self.lines = tuple(sorted(arguments.positions(plan.lines, self.n, "information positions")))
        self.further = tuple(sorted(arguments.positions(plan.further, self.qudits, "information qudits")))
        if any(qudit % self.n in self.lines for qudit in self.further):
            raise ValueError("a qudit takes information twice")
        self.dimension = self.frames * len(self.lines) + len(self.further)
        self._is_one_block = bool(self.block or self.further) and self.qudits <= limits.FRAME_SIZE

    @property
    def information(self) -> Array:
        """The inputs that take information."""
        starts = self.n * np.arange(self.frames if self.lines else 0)
        return np.sort(np.append(starts[:, None] + np.array(self.lines, int), np.array(self.further, int)))

    @property
    def stabilizers(self) -> PauliTable:
        return self.code.stabilizers

    def ops(self) -> list[Op]:
        """All gates in the order of their export, with the whole ring as one frame."""
        repeated = layers(self.field, self.n, self.repeated, self.frames, ring=True)
        return block_ops(block_layers(self.qudits, self.block) + repeated)

    def subject(self) -> Subject:
        return self.code.subject(lambda: self.logicals)

    def placed(self, word: Word) -> Word:
        """Where a word of the subject stands on the stream."""
        return word

    def _faults_as_block(self) -> list[tuple[bool, bool]]:
        """For each generator pushed back: whether some shift is no product of Z on ancillas, or has a phase."""
        words, frames, total = ring_images(self.code, self.code.words), self.frames, self.qudits
        forbidden = np.append(np.arange(total), total + self.information)
        shifts = all_shifts(words, frames)
        pulled = conjugated(self.field, total, shifts, inverse_ops(self.field, self.ops()))
        return [
            (any(word.frames[:, forbidden].any() for word in own), any(word.phase for word in own))
            for own in (pulled[start : start + frames] for start in range(0, len(pulled), frames))
        ]

    @cached_property
    def _classical_outputs(self) -> Array:
        """What the block writes, by [frame, position, further qudit or offset]. One frame stands for all if none."""
        if not self.block and not self.further:
            return self.field.zeros(1, self.n, 1)
        limits.enforce("the number of qudits in the ring", self.qudits, limits.RING_QUBITS)
        inputs, lines = set(self.further), set(self.lines)
        for op in self.block:
            on_lines = any(qudit % self.n in lines for qudit in qudits(op))
            if op.name not in ("CNOT", "X") or op.j in inputs or on_lines:
                raise VerificationError("on a ring this large, the block must write a classical code onto ancillas")
        outputs = classical_outputs(self.field, self.qudits, block_layers(self.qudits, self.block), self.further)
        return outputs.reshape(self.frames, self.n, -1)

    def _faults_by_parts(self) -> list[tuple[bool, bool]]:
        """The same faults, from the checks that the repeated gates leave and the word that the block writes."""
        field, n, outputs, faults = self.field, self.n, self._classical_outputs, []
        for word in ring_images(self.code, self.code.words, inverse_ops(field, self.repeated)):
            x, z = word.frames[:, :n], word.frames[:, n:]
            total = field.zeros(len(outputs), outputs.shape[2])
            for time, line in np.argwhere(z).tolist():
                total = field.add(total, field.mul(z[time, line], np.roll(outputs[:, line], -time, axis=0)))
            stray = x.any() or z[:, list(self.lines)].any() or total[:, :-1].any()
            faults.append((bool(stray), bool(field.add(total[:, -1], word.phase).any())))
        return faults

    def verify(self) -> None:
        """Push every shift of every generator back through the gates, and count the information."""
        if self.dimension != self.code.dimension:
            needed = arguments.counted(self.code.dimension, f"logical {arguments.unit(self.field.q)}")
            raise VerificationError(f"the ring has {needed}, but the circuit takes {self.dimension}")
        with working("verifying the ring"):
            faults = self._faults_as_block() if self._is_one_block else self._faults_by_parts()
        for index, (stray, phase) in enumerate(faults):
            if stray:
                raise VerificationError(f"the encoded state is no eigenstate of a shift of generator {index}")
            if phase:
                raise VerificationError(f"the circuit prepares a shift of generator {index} with the wrong sign")

    def _logical_runs(self, half: int) -> list[Run]:
        """The images of X (0) or of Z (1), where the block is classical."""
        field, n, ops = self.field, self.n, self.repeated
        bulk = ring_images(self.code, [unit_word(field, 2 * n, half * n + line) for line in self.lines], ops)
        by_frame: dict[int, dict[int, Word]] = {}
        for index, qudit in enumerate(self.further):
            frame, line = divmod(qudit, n)
            written = trimmed(0, np.pad(self._classical_outputs[:, :, index], ((0, 0), (0, n))))
            word = unit_word(field, 2 * n, n + line, frame) if half else written
            by_frame.setdefault(frame, {})[line] = ring_images(self.code, [word], ops)[0]
        runs = []
        for start, stop in pairwise(sorted({0, self.frames, *by_frame, *(frame + 1 for frame in by_frame)})):
            words = {line: word.at(word.start + start) for line, word in zip(self.lines, bulk, strict=True)}
            words |= by_frame.get(start, {})
            runs.append(Run([words[line] for line in sorted(words)], stop - start))
        return runs

    @cached_property
    def logicals(self) -> PauliTable:
        if self._is_one_block:
            total, information = self.qudits, self.information.tolist()
            columns = information + [total + qudit for qudit in information]
            words = images(self.field, total, self.ops(), columns)
            runs = [Run([on_frames(word, self.frames) for word in words])]
        else:
            runs = self._logical_runs(0) + self._logical_runs(1)
        return self.code.table(runs)
