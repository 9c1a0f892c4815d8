"""Rings whose generators commute only there."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NoReturn

from ..algebra.records import read_field, read_words, write_words
from ..clifford.circuit import Circuit
from ..clifford.commutation import nonzero_products
from ..clifford.operator_input import Operators
from ..clifford.records import write_ops
from ..codes.code import QuantumConvolutionalCode
from ..codes.quasi_cyclic import QuasiCyclicCode, all_shifts
from ..formats.record import Data, Record, stored_as
from ..support import arguments, limits
from ._ring import Ring, RingPlan
from .ring_circuit import RingCircuit, read_block
from .ring_stream import RingStream
from .ring_synthesis import ring_plan, synthesize_ring

_KIND = "quasi-cyclic ring"


def _block_code(ring: QuasiCyclicCode) -> QuantumConvolutionalCode:
    """All shifts of the generators, as one frame."""
    limits.enforce("the number of qudits in the ring", ring.n * ring.frames, limits.FRAME_SIZE)
    limits.enforce("the number of shifted generators", len(ring.words) * ring.frames, 2 * limits.FRAME_SIZE)
    ring.require_commuting()
    shifts = all_shifts(ring.wrapped(ring.words), ring.frames)
    try:
        return QuantumConvolutionalCode.from_words(ring.field, ring.n * ring.frames, shifts)
    except ValueError as error:
        where = (
            f"on a ring of {arguments.counted(ring.frames, 'frame')}, with the shifts of each generator listed in turn"
        )
        raise type(error)(f"{where}: {error}") from None


@stored_as(_KIND)
class QuasiCyclicRing(RingStream):
    """A ring that no convolutional code has, so that its :meth:`code` is the block code, as one frame."""

    def __init__(self, ring: QuasiCyclicCode, block: QuantumConvolutionalCode, plan: RingPlan) -> None:
        RingCircuit.__init__(self, Circuit(ring.n, [], ring.field.q), ring.frames, plan.block, True)
        self._code, self._layout = block, Ring(ring, plan)
        self.verify()

    def _record_(self) -> Data:
        sizes = {"kind": _KIND, "n": self._n, "q": self._field.q, "frames": self._frames}
        generators = write_words(self._layout.code.words)
        return sizes | {"generators": generators, "gates": write_ops(self._block), "qudits": self.information_qubits()}

    @classmethod
    def _from_record_(cls, record: Record) -> QuasiCyclicRing:
        field, n, frames = read_field(record), record.frame_size(), record.integer("frames", 1)
        ring = QuasiCyclicCode(field, n, read_words(record, "generators", field, 2 * n), frames)
        block, gates = _block_code(ring), read_block(record, Circuit(n, [], field.q), frames)
        return cls(ring, block, RingPlan("block", gates, (), (), record.get("qudits", list)))

    def _key(self) -> Hashable:
        return super()._key(), tuple(word.key() for word in self._layout.code.words)

    def dimension_by_divisor(self) -> NoReturn:
        """Refuse, as there are no elementary divisors."""
        raise ValueError("these generators commute only on the ring, so no convolutional code has their divisors")


def quasi_cyclic_ring(generators: Operators, frames: object, objective: object, effort: object) -> RingStream:
    """The verified ring of all shifts of the generators."""
    (field, n, words), count = generators, arguments.integer(frames, "the number of frames", 1)
    if not any(nonzero_products(field, words, n)):
        code = QuantumConvolutionalCode.from_words(field, n, words)
        return synthesize_ring(code, count, objective, None, effort, None)
    ring = QuasiCyclicCode(field, n, words, count)
    block = _block_code(ring)
    return QuasiCyclicRing(ring, block, ring_plan(block, 1, objective, "block", effort))
