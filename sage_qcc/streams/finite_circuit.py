"""Circuits on finitely many frames."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import stim

from ..algebra.field import Field
from ..clifford.circuit import Circuit
from ..clifford.unitaries import labelled_unitary
from ..export.layers import Batch
from ..export.to_cirq import cirq_circuit
from ..export.to_qasm import qasm
from ..export.to_stim import parsed, unitary_lines
from ..formats.record import Data, Record, stored_as, tagged_record_of
from ..support import arguments, limits
from ..support.internal import internal
from ..support.progress import working
from ..values.layered import Layered
from ._layers import layers

if TYPE_CHECKING:
    import cirq


@stored_as("finite circuit")
class FiniteCircuit(Layered):
    """
    A shift-invariant circuit on a line or a ring of frames.

    Qudit `i` of frame `t` is qudit `t n + i`. On a line, gates that would leave it are left out.

    INPUT:

    - ``circuit`` -- a :class:`Circuit`
    - ``frames`` -- the number of frames
    - ``ring`` -- whether the last frame is followed by the first (default: ``False``)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: FiniteCircuit(Circuit(1, [Gate("CSIGN", (0, 0), 1)]), 4)
        Circuit on a line of 4 frames: 4 qubits, 3 two-qubit gates, depth 2
    """

    def __init__(self, circuit: Circuit, frames: int, ring: bool = False) -> None:
        if not isinstance(circuit, Circuit):
            raise TypeError(f"expected a Circuit, not {arguments.excerpt(circuit)}")
        self._circuit, self._field, self._n = circuit, circuit.field(), circuit.frame_size()
        self._frames, self._ring = arguments.integer(frames, "the number of frames", 1), bool(ring)
        limits.enforce("the number of qudits in the stream", self.num_qubits(), limits.STREAM_QUBITS)

    def _record_(self) -> Data:
        return {"frames": self._frames, "ring": self._ring, "circuit": tagged_record_of(self._circuit)}

    @classmethod
    def _from_record_(cls, record: Record) -> FiniteCircuit:
        return cls(record.read_tagged("circuit", Circuit), record.integer("frames"), record.get("ring", bool))

    def _key(self) -> Hashable:
        return self._circuit, self._frames, self._ring

    def _layers(self) -> list[list[Batch]]:
        limits.enforce("the number of gates in the stream", len(self._circuit) * self._frames, limits.STREAM_GATES)
        return layers(self._field, self._n, self._circuit.ops(), self._frames, self._ring)

    @internal
    def stim_text(self) -> str:
        """Return :meth:`to_stim` as text."""
        return "\n".join(self._stim_lines())

    def _stim_lines(self) -> Iterator[str]:
        arguments.qubits_only(self._field.q, "Stim", "use to_cirq()")
        return unitary_lines(self._layers(), self.num_qubits())

    def _repr_(self) -> str:
        unit = arguments.unit(self._field.q)
        return (
            f"Circuit on a {'ring' if self._ring else 'line'} of {arguments.counted(self._frames, 'frame')}: "
            f"{arguments.counted(self.num_qubits(), unit)}, "
            f"{arguments.counted(self.two_qubit_count(), f'two-{unit} gate')}, depth {self.depth()}"
        )

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(q)` on arrays."""
        return self._field

    def frame_size(self) -> int:
        """
        Return the number of qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: FiniteCircuit(Circuit(3, []), 5).frame_size()
            3
        """
        return self._n

    def is_ring(self) -> bool:
        """
        Return whether the last frame is followed by the first.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: FiniteCircuit(Circuit(3, []), 5, ring=True).is_ring()
            True
        """
        return self._ring

    def num_qubits(self) -> int:
        """
        Return the number of qubits, or qudits.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: FiniteCircuit(Circuit(3, []), 5).num_qubits()
            15
        """
        return self._n * self._frames

    def num_frames(self) -> int:
        """
        Return the number of frames, padding included.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: FiniteCircuit(Circuit(3, []), 5).num_frames()
            5
        """
        return self._frames

    def depth(self) -> int:
        r"""
        Return the number of parallel layers. On a ring, a `P_\ell` with odd cycles takes three.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: FiniteCircuit(Circuit(1, [Gate("CSIGN", (0, 0), 1)]), 5, ring=True).depth()
            3
        """
        return len(self._layers())

    def two_qubit_depth(self) -> int:
        """
        Return the number of layers of two-qudit gates, where one-qudit gates take no time.

        This is the longest chain of two-qudit gates in the exported circuit in which each gate
        shares a qudit with the next.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: circuit = FiniteCircuit(Circuit(1, [Gate("H", 0), Gate("CSIGN", (0, 0), 1)]), 4)
            sage: circuit.depth(), circuit.two_qubit_depth()
            (3, 2)
        """
        reached = np.zeros(self.num_qubits(), dtype=np.int32)
        for layer in self._layers():
            for pairs in (batch.targets for batch in layer if batch.targets.shape[1] == 2):
                reached[pairs] = reached[pairs].max(axis=1, keepdims=True) + 1
        return int(reached.max())

    def two_qubit_count(self) -> int:
        """
        Return the number of two-qudit gates in all frames together.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(10).two_qubit_count()
            50
        """
        return sum(len(batch.targets) for layer in self._layers() for batch in layer if batch.targets.shape[1] == 2)

    def inverse(self) -> FiniteCircuit:
        """
        Return the inverse circuit; for a stream, the inverse encoder.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(FiniteCircuit(Circuit(1, [Gate("P", 0)]), 2).inverse().to_stim())
            S_DAG 0 1
        """
        return FiniteCircuit(self._circuit.inverse(), self._frames, self._ring)

    def to_stim(self) -> stim.Circuit:
        """
        Return the unitary circuit for Stim, with ``TICK`` between parallel layers.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(FiniteCircuit(Circuit(1, [Gate("CSIGN", (0, 0), 1)]), 4).to_stim())
            CZ 0 1 2 3
            TICK
            CZ 1 2
        """
        with working("export"):
            return parsed(self._stim_lines())

    def to_qasm(self, version: int = 2) -> str:
        """
        Return the circuit as OpenQASM 2 or 3.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(FiniteCircuit(Circuit(2, [Gate("CNOT", (0, 1), 1)]), 2).to_qasm(3))
            OPENQASM 3.0;
            include "stdgates.inc";
            qubit[4] q;
            cx q[0],q[3];
        """
        arguments.qubits_only(self._field.q, "OpenQASM", "use to_cirq()")
        with working("export"):
            return qasm(self._layers(), self.num_qubits(), arguments.integer(version, "the version"))

    def to_cirq(self) -> cirq.Circuit:
        r"""
        Return the circuit for Cirq, for any `q`.

        Level `\sum_i c_i p^i` of a qudit is the field element `\sum_i c_i w^i`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: circuit = FiniteCircuit(Circuit(1, [Gate("H", 0)], q=3), 2)
            sage: circuit.to_cirq().qid_shape()  # optional - cirq
            (3, 3)
        """
        return cirq_circuit(self._field.q, self._layers(), self.num_qubits(), partial(labelled_unitary, self._field))
