"""Encoders for the whole block code on a ring."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..algebra.words import Word, longest, trimmed, unit_word
from ..clifford.circuit import Circuit
from ..clifford.ops import Op, inverse_ops, qudits
from ..clifford.records import write_ops
from ..clifford.tableau import conjugated, images
from ..codes.code import QuantumConvolutionalCode
from ..codes.ring import RingCode
from ..errors import VerificationError
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments, limits
from ..support.progress import working
from ..support.types import Array, SagePolynomial
from ..synthesis.encoder import Encoder
from ._classical import classical_outputs
from ._layers import block_ops
from ._ring_operators import block_shifts, on_frames, ring_images
from .operators import Operators, Run
from .ring_circuit import RingCircuit, read_block
from .stream import FiniteStream

ALGORITHMS = ("shift-invariant", "block", "mixed")


class RingPlan(NamedTuple):
    """An encoder that has not been verified yet."""

    algorithm: str
    block: Sequence[Op]  # gates on the qudits of the whole ring, which come first
    repeated: Sequence[Op]  # gates that stand in every frame
    lines: Sequence[int]  # positions that take information in every frame
    further: Sequence[int]  # the other qudits that take information


@stored_as("ring stream")
class RingStream(RingCircuit, FiniteStream):
    r"""
    A :class:`FiniteStream` with all the logical qudits of a ring, from :meth:`QuantumConvolutionalCode.tail_biting`.

    Its stabilizer group is the one that the shifts of the code's generators make on the ring. The
    circuit is a block of gates that stand once, and then gates that repeat in every frame. Either
    part may be empty.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: ring = QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5); ring
        Tail-biting stream [[5, 1]] on 5 frames
        sage: isinstance(ring, FiniteStream)
        True
    """

    def __init__(self, code: QuantumConvolutionalCode, frames: int, plan: RingPlan) -> None:
        super().__init__(Circuit.from_ops(code.field(), code.frame_size(), plan.repeated), frames, plan.block, True)
        self._code, self._ring_code, self._algorithm = code, RingCode(code.stabilizer(), frames), plan.algorithm
        self._lines = tuple(sorted(arguments.positions(plan.lines, self._n, "information positions")))
        self._further = tuple(sorted(arguments.positions(plan.further, self.num_qubits(), "information qudits")))
        if any(qudit % self._n in self._lines for qudit in self._further):
            raise ValueError("a qudit takes information twice")
        self.verify()

    def _record_(self) -> Data:
        # The kind lets a stored decoder, which holds any stream under one key, tell this one.
        return {
            "kind": "ring stream",
            "frames": self._frames,
            "algorithm": self._algorithm,
            "code": record_of(self._code),
            "gates": write_ops(self._block),
            "circuit": record_of(self._circuit),
            "positions": list(self._lines),
            "qudits": list(self._further),
        }

    @classmethod
    def _from_record_(cls, record: Record) -> RingStream:
        code, frames = record.read("code", QuantumConvolutionalCode), record.integer("frames", 1)
        circuit, algorithm = record.read("circuit", Circuit), record.text("algorithm")
        circuit.require_shape(code.frame_size(), code.field().q)
        if algorithm not in ALGORITHMS:
            raise ValueError(f"unknown algorithm {arguments.excerpt(algorithm)}")
        information = record.get("positions", list), record.get("qudits", list)
        return cls(code, frames, RingPlan(algorithm, read_block(record, circuit, frames), circuit.ops(), *information))

    def _key(self) -> Hashable:
        generators = tuple(word.key() for word in self._code.stabilizer().words)
        return super()._key(), self._lines, self._further, generators

    def _repr_(self) -> str:
        return f"Tail-biting stream {self._size_text()} on {arguments.counted(self._frames, 'frame')}"

    def _test_verify(self, **options: object) -> None:
        self._tester(**options).assertTrue(self.verify())

    def _is_one_block(self) -> bool:
        """Whether the ring is small enough to be taken as one frame."""
        return bool(self._block or self._further) and self.num_qubits() <= limits.FRAME_SIZE

    def _images(self, words: Sequence[Word], ops: Sequence[Op] = ()) -> list[Word]:
        return ring_images(self._field, self._n, self._frames, words, ops)

    def _faults_as_block(self) -> list[tuple[bool, bool]]:
        """For each generator pushed back: whether some shift is no product of Z on ancillas, or has a phase."""
        words, frames, total = self._images(self._code.stabilizer().words), self._frames, self.num_qubits()
        forbidden = np.append(np.arange(total), total + self._information_array())
        shifts = block_shifts(words, frames, [frames] * len(words))
        pulled = conjugated(self._field, total, shifts, inverse_ops(self._field, block_ops(self._layers())))
        return [
            (any(word.frames[:, forbidden].any() for word in own), any(word.phase for word in own))
            for own in (pulled[start : start + frames] for start in range(0, len(pulled), frames))
        ]

    @cached_property
    def _classical_outputs(self) -> Array:
        """What the block writes, by [frame, position, further qudit or offset]. One frame stands for all if none."""
        if not self._block and not self._further:
            return self._field.zeros(1, self._n, 1)
        limits.enforce("the number of qudits in the ring", self.num_qubits(), limits.RING_QUBITS)
        inputs, lines = set(self._further), set(self._lines)
        for op in self._block:
            on_lines = any(qudit % self._n in lines for qudit in qudits(op))
            if op.name not in ("CNOT", "X") or op.j in inputs or on_lines:
                raise VerificationError("on a ring this large, the block must write a classical code onto ancillas")
        outputs = classical_outputs(self._field, self.num_qubits(), self._block_layers, self._further)
        return outputs.reshape(self._frames, self._n, -1)

    def _faults_by_parts(self) -> list[tuple[bool, bool]]:
        """The same faults, from the checks that the repeated gates leave and the word that the block writes."""
        field, n, outputs, faults = self._field, self._n, self._classical_outputs, []
        for word in self._images(self._code.stabilizer().words, inverse_ops(field, self._circuit.ops())):
            x, z = word.frames[:, :n], word.frames[:, n:]
            total = field.zeros(len(outputs), outputs.shape[2])
            for time, line in np.argwhere(z).tolist():
                total = field.add(total, field.mul(z[time, line], np.roll(outputs[:, line], -time, axis=0)))
            stray = x.any() or z[:, list(self._lines)].any() or total[:, :-1].any()
            faults.append((bool(stray), bool(field.add(total[:, -1], word.phase).any())))
        return faults

    def verify(self) -> bool:
        """
        Check the gates against the code, signs included. Return ``True``, or raise the cause.

        Every shift of every generator is pushed back through the circuit, and must arrive as a
        product of Z on ancillas with sign +. The number of information qudits must be that of the
        block code. This has been done once before the stream was returned or loaded.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-Z|Z"]).tail_biting(4).verify()
            True
        """
        if self.dimension() != self._ring_code.dimension:
            needed = arguments.counted(self._ring_code.dimension, f"logical {arguments.unit(self._field.q)}")
            raise VerificationError(f"the ring has {needed}, but the circuit takes {self.dimension()}")
        with working("verifying the ring"):
            faults = self._faults_as_block() if self._is_one_block() else self._faults_by_parts()
        for index, (stray, phase) in enumerate(faults):
            if stray:
                raise VerificationError(f"the encoded state is no eigenstate of a shift of generator {index}")
            if phase:
                raise VerificationError(f"the circuit prepares a shift of generator {index} with the wrong sign")
        return True

    @cached_property
    def _stabilizers(self) -> Operators:
        words, counts = self._images(self._ring_code.generators), self._ring_code.independent_shifts()
        runs = [
            Run([word.at(start) for word, count in zip(words, counts, strict=True) if count >= stop], stop - start)
            for start, stop in pairwise(sorted({0, *counts}))
        ]
        return Operators(self._field, self._n, self._frames, runs)

    def _logical_runs(self, half: int) -> list[Run]:
        """The images of X (0) or of Z (1), where the block is classical."""
        field, n, ops = self._field, self._n, self._circuit.ops()
        bulk = self._images([unit_word(field, 2 * n, half * n + line) for line in self._lines], ops)
        by_frame: dict[int, dict[int, Word]] = {}
        for index, qudit in enumerate(self._further):
            frame, line = divmod(qudit, n)
            written = trimmed(0, np.pad(self._classical_outputs[:, :, index], ((0, 0), (0, n))))
            word = unit_word(field, 2 * n, n + line, frame) if half else written
            by_frame.setdefault(frame, {})[line] = self._images([word], ops)[0]
        runs = []
        for start, stop in pairwise(sorted({0, self._frames, *by_frame, *(frame + 1 for frame in by_frame)})):
            words = {line: word.at(word.start + start) for line, word in zip(self._lines, bulk, strict=True)}
            words |= by_frame.get(start, {})
            runs.append(Run([words[line] for line in sorted(words)], stop - start))
        return runs

    @cached_property
    def _logicals(self) -> Operators:
        if self._is_one_block():
            total, information = self.num_qubits(), self.information_qubits()
            columns = information + [total + qudit for qudit in information]
            words = images(self._field, total, block_ops(self._layers()), columns)
            runs = [Run([on_frames(word, self._frames) for word in words])]
        else:
            runs = self._logical_runs(0) + self._logical_runs(1)
        return Operators(self._field, self._n, self._frames, runs)

    def _information_array(self) -> Array:
        starts = self._n * np.arange(self._frames if self._lines else 0)
        return np.sort(np.append(starts[:, None] + np.array(self._lines, int), np.array(self._further, int)))

    def _dimension(self) -> int:
        return self._frames * len(self._lines) + len(self._further)

    def _padding(self) -> tuple[int, int]:
        return 0, 0

    def _shortened(self) -> FiniteStream:
        if self._block or self._further or self.num_qubits() <= limits.FRAME_SIZE:
            return self
        # No logical qudit lies in Gamma, so this is a ring of the subcode.
        ancillas = [line for line in range(self._n) if line not in self._lines]
        encoder = Encoder.from_plan(self._code, self._circuit.ops(), ancillas, None, None)
        if self._frames < longest(encoder.encoded_stabilizer().basis):
            return self
        return FiniteStream(encoder, self._frames, None)._shortened()

    def _sparse_checks(self) -> Operators:
        words = [word for word in self._images(self._code.stabilizer().words) if word.length]
        return Operators(self._field, self._n, self._frames, [Run(words, self._frames)])

    def code(self) -> QuantumConvolutionalCode:
        """
        Return the convolutional code whose generators were put on the ring.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).code().pauli_generators()
            ['X|Z|Z|X']
        """
        return self._code

    def algorithm(self) -> str:
        """
        Return the method that made this encoder: ``"shift-invariant"``, ``"block"`` or ``"mixed"``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["Z|Z"]).tail_biting(4).algorithm()
            'shift-invariant'
        """
        return self._algorithm

    def dimension_by_divisor(self) -> list[tuple[SagePolynomial, int]]:
        """
        Return each elementary divisor of the code with the number of logical qudits that it adds to this ring.

        See :meth:`QuantumConvolutionalCode.tail_biting_dimension`, which needs no encoder.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).dimension_by_divisor()
            [(D + 1, 1)]
        """
        return self._ring_code.by_divisor()

    def encoder(self) -> Encoder:
        """
        Return this circuit as the encoder of a block code, in which the whole ring is one frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: block = QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).encoder()
            sage: block.code().pauli_generators()
            ['XZZXI', 'IXZZX', 'XIXZZ', 'ZXIXZ']
        """
        total = self.num_qubits()
        limits.enforce("the number of qudits in the ring, as one frame,", total, limits.FRAME_SIZE)
        words = [block_shifts([word], self._frames, [1])[0] for word in self._stabilizers]
        code = QuantumConvolutionalCode.from_words(self._field, total, words)
        ancillas = sorted(set(range(total)) - set(self.information_qubits()))
        return Encoder.from_plan(code, block_ops(self._layers()), ancillas, None, None)
