"""Encoders for the whole block code on a ring."""

from __future__ import annotations

from collections.abc import Hashable

from ..clifford.circuit import Circuit
from ..clifford.records import write_ops
from ..codes.code import QuantumConvolutionalCode
from ..codes.ring import RingCode
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments, limits
from ..synthesis.encoder import Encoder
from ._ring import ALGORITHMS, Ring, RingPlan
from .ring_circuit import RingCircuit, read_block
from .stream import FiniteStream


def read_ring(record: Record) -> tuple[QuantumConvolutionalCode, int, RingPlan]:
    """The code, the length and the plan of a stored ring."""
    code, frames = record.read("code", QuantumConvolutionalCode), record.integer("frames", 1)
    circuit, algorithm = record.read("circuit", Circuit), record.text("algorithm")
    circuit.require_shape(code.frame_size(), code.field().q)
    if algorithm not in ALGORITHMS:
        raise ValueError(f"unknown algorithm {arguments.excerpt(algorithm)}")
    information = record.get("positions", list), record.get("qudits", list)
    return code, frames, RingPlan(algorithm, read_block(record, circuit, frames), circuit.ops(), *information)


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

    _layout: Ring

    def __init__(self, code: QuantumConvolutionalCode, frames: int, plan: RingPlan) -> None:
        super().__init__(Circuit.from_ops(code.field(), code.frame_size(), plan.repeated), frames, plan.block, True)
        self._code, self._layout = code, Ring(RingCode(code.stabilizer_algebra(), frames), plan)
        self.verify()

    def _record_(self) -> Data:
        # The kind lets a stored decoder, which holds any stream under one key, tell this one.
        return {
            "kind": "ring stream",
            "frames": self._frames,
            "algorithm": self._layout.algorithm,
            "code": record_of(self._code),
            "gates": write_ops(self._block),
            "circuit": record_of(self._circuit),
            "positions": list(self._layout.lines),
            "qudits": list(self._layout.further),
        }

    @classmethod
    def _from_record_(cls, record: Record) -> RingStream:
        return cls(*read_ring(record))

    def _key(self) -> Hashable:
        generators = tuple(word.key() for word in self._code.stabilizer_algebra().words)
        return super()._key(), self._layout.lines, self._layout.further, generators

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
        code = QuantumConvolutionalCode.from_words(self._field, total, self.stabilizer_table().in_one_frame())
        return Encoder.from_plan(code, self._layout.ops(), self.ancillas(), None, None)
