"""Circuits of shift-invariant gates."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeAlias, overload

import stim

from ..algebra.field import Field, field_of_order
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.records import read_field
from ..drawing.layout import Layout, input_labels
from ..formats.record import Data, Record, stored_as
from ..support import arguments, limits
from ..support.internal import internal
from ..support.sage_start import Matrix
from ..support.types import SageRing
from ..values.diagrammed import Diagrammed
from ._action import acted_on
from ._layout import frame_layout, unrolled_layout
from .from_stim import stim_ops
from .gate import Gate
from .ops import Op, inverse_ops, max_delay, start_layers, two_qudit_count, two_qudit_depth
from .pauli import PauliOperator
from .records import read_ops, write_ops
from .simplify import simplified
from .spread import spread_bound, spread_picture
from .tableau import conjugated, images

if TYPE_CHECKING:
    from ..drawing.picture import Picture
    from ..online.encoder import ShiftRegister

Gates: TypeAlias = "Gate | Iterable[Gate | Circuit] | stim.Circuit | stim.Tableau"


def _needs_field(gate: Gate) -> bool:
    return gate.name == "MUL" and isinstance(gate.scalar, int) and abs(gate.scalar) != 1


@stored_as("circuit")
class Circuit(Diagrammed):
    """
    A sequence of gates, each repeated in every frame of a stream.

    ``a * b`` is ``a`` followed by ``b``, where either may be a gate. ``S * circuit`` acts on the rows
    `(X | Z)` of a matrix, and ``code * circuit`` on a code with its signs. An index gives a gate; a
    slice or a power gives a circuit.

    A product of gates alone has the least frame that holds them, and is for qubits unless a scalar
    lies in another field. It takes on the frame size and field of whatever it is applied to.

    INPUT:

    - ``n`` -- the number of qudits in a frame
    - ``gates`` -- :class:`Gate` objects, or circuits, in time order. For qubits, a ``stim.Circuit`` of
      unitary gates or a ``stim.Tableau`` is read as gates within one frame.
    - ``q`` -- the dimension of a qudit (default: 2)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: circuit = Circuit(2, [Gate("H", 0), Gate("CNOT", (0, 1), 1)]); circuit
        Circuit on 2 qubits a frame: 2 gates, 1 two-qubit, depth 2
        0 ─H─●─────
        1 ───⊕[+1]─
        sage: circuit("ZI")
        XI|IX
        sage: circuit == Gate("H", 0) * Gate("CX", (0, 1), 1)
        True
        sage: circuit[0], (circuit[1:] * Gate("S", 1)).gates()
        (Gate('H', 0), [Gate('CNOT', (0, 1), 1), Gate('P', 1)])
        sage: import stim
        sage: Circuit(2, stim.Circuit("SPP Z0*Z1"))("XI")
        YZ
    """

    # The factors of a product of gates alone, which fits other frames and fields too.
    _factors: tuple[Gate, ...] | None = None

    def __init__(self, n: int, gates: Gates = (), q: int = 2) -> None:
        self._n, self._field = arguments.frame_size(n), field_of_order(q)
        self._ops = tuple(self._read(gates))

    def _read(self, gates: Gates) -> Iterator[Op]:
        if isinstance(gates, stim.Circuit | stim.Tableau):
            arguments.qubits_only(self._field.q, "Stim")
            yield from stim_ops(gates, self._n)
            return
        for index, item in enumerate([gates] if isinstance(gates, Gate) else gates):
            if isinstance(item, Gate):
                yield item.op(self._field, self._n)
            elif isinstance(item, Circuit):
                yield from item.ops_for(self._field, self._n)
            else:
                raise TypeError(f"gate {index} must be a Gate, not {arguments.excerpt(item)}")

    @staticmethod
    def _product(gates: Sequence[Gate], n: int = 1, q: int = 2) -> Circuit:
        """The gates on the least frame and field that hold them, from ``n`` and ``q`` upwards."""
        shapes = [gate._least_shape() for gate in gates]
        orders = [field.q for _, field in shapes if field]
        for gate in () if orders or q > 2 else gates:
            if abs(gate.scalar) != 1:
                raise ValueError(f"{gate} does not tell its field; give a field element, or use Circuit(n, gates, q)")
        circuit = Circuit(max([n, *(size for size, _ in shapes)]), gates, max([q, *orders]))
        circuit._factors = tuple(gates)
        return circuit

    @staticmethod
    @internal
    def from_ops(field: Field, n: int, ops: Sequence[Op]) -> Circuit:
        """Return the circuit with these gates in compact form, which are not checked."""
        circuit = Circuit(n, (), field.q)
        circuit._ops = tuple(ops)
        return circuit

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(q)` on arrays."""
        return self._field

    @internal
    def ops(self) -> tuple[Op, ...]:
        """Return the gates in compact form."""
        return self._ops

    def _record_(self) -> Data:
        return {"n": self._n, "q": self._field.q, "gates": write_ops(self._ops)}

    @classmethod
    def _from_record_(cls, record: Record) -> Circuit:
        field, n = read_field(record), record.frame_size()
        return cls.from_ops(field, n, read_ops(record, field, n))

    def _key(self) -> Hashable:
        return self._n, self._field.q, self._ops

    def __len__(self) -> int:
        return len(self._ops)

    def __bool__(self) -> bool:
        return True

    def __iter__(self) -> Iterator[Gate]:
        if self._factors is not None:
            return iter(self._factors)
        return (Gate.from_op(self._field, op, self._n) for op in self._ops)

    @overload
    def __getitem__(self, index: int) -> Gate: ...

    @overload
    def __getitem__(self, index: slice) -> Circuit: ...

    def __getitem__(self, index: int | slice) -> Gate | Circuit:
        if isinstance(index, slice):
            if self._factors is not None:
                return self._product(self._factors[index], self._n, self._field.q)
            return self.from_ops(self._field, self._n, self._ops[index])
        if not -len(self) <= arguments.integer(index, "the index of a gate") < len(self):
            raise IndexError(f"the circuit has {arguments.counted(len(self), 'gate')}, so none has the index {index}")
        return self._factors[index] if self._factors else Gate.from_op(self._field, self._ops[index], self._n)

    def _joined(self, first: Gate | Circuit, second: Gate | Circuit) -> Circuit:
        fixed = [part for part in (first, second) if isinstance(part, Circuit) and part._factors is None]
        if fixed:
            return Circuit(fixed[-1]._n, [first, second], fixed[-1]._field.q)
        gates = [gate for part in (first, second) for gate in ([part] if isinstance(part, Gate) else part)]
        return self._product(gates, self._n, self._field.q)

    def __mul__(self, other: object) -> Circuit:
        return self._joined(self, other) if isinstance(other, Gate | Circuit) else NotImplemented

    def __rmul__(self, other: object) -> Circuit | LaurentMatrix:
        if isinstance(other, Matrix):
            return acted_on(other, self.ops_for, self._field)
        return self._joined(other, self) if isinstance(other, Gate) else NotImplemented

    def __pow__(self, exponent: int) -> Circuit:
        power = arguments.integer(exponent, "the exponent")
        limits.enforce("the number of gates", max(len(self), 1) * abs(power), limits.CIRCUIT_GATES)
        base = self if power >= 0 else self.inverse()
        repeated = self.from_ops(base._field, base._n, base._ops * abs(power))
        repeated._factors = base._factors and base._factors * abs(power)
        return repeated

    @internal
    def ops_for(self, field: Field, n: int) -> tuple[Op, ...]:
        """Return :meth:`ops` for frames of ``n`` qudits over ``field``, if the circuit can act on such frames."""
        if self._factors is not None:
            return tuple(gate.op(field, n) for gate in self._factors)
        self.require_shape(n, field.q)
        return self._ops

    @internal
    def require_shape(self, n: int, q: int) -> None:
        """Raise an error unless the circuit is for frames of ``n`` qudits of dimension ``q``."""
        if (n, q) != (self._n, self._field.q):
            raise ValueError(f"the circuit has n = {self._n}, q = {self._field.q}, but n = {n}, q = {q} is needed")

    def __invert__(self) -> Circuit:
        return self.inverse()

    def __call__(self, operator: object) -> PauliOperator:
        """Return the image of a Pauli operator under conjugation by the circuit."""
        if self._factors is not None and isinstance(operator, PauliOperator):
            return Circuit(operator.frame_size(), self._factors, operator.field().q)(operator)
        word = PauliOperator.word_of(self._field, self._n, operator)
        return PauliOperator.from_word(self._field, conjugated(self._field, self._n, [word], self._ops)[0])

    def _size_text(self) -> str:
        unit = arguments.unit(self._field.q)
        return f"{arguments.counted(len(self), 'gate')}, {self.two_qubit_count()} two-{unit}, depth {self.depth()}"

    def _headline(self) -> str:
        frame = arguments.counted(self._n, arguments.unit(self._field.q))
        dimension = "" if self._field.q == 2 else f" of dimension {self._field.q}"
        return f"Circuit on {frame}{dimension} a frame: {self._size_text()}"

    @internal
    def input_ancillas(self) -> tuple[int, ...] | None:
        """Return the ancillas of an encoder, and ``None`` for a circuit that has no code."""
        return None

    def _compact_layout(self) -> Layout:
        return frame_layout(self._field, self._n, self._ops, self.input_ancillas())

    def _full_layout(self, frames: int | None) -> Layout:
        return unrolled_layout(self._field, self._n, self._ops, self.input_ancillas(), frames)

    def frame_size(self) -> int:
        """
        Return the number of qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(3, []).frame_size()
            3
        """
        return self._n

    def base_field(self) -> SageRing:
        """
        Return `GF(q)`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [], q=9).base_field()
            Finite Field in w of size 3^2
        """
        return self._field.sage

    def gates(self) -> list[Gate]:
        """
        Return the gates in time order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(2, [Gate("H", 0), Gate("CSIGN", (0, 1))]).gates()
            [Gate('H', 0), Gate('CSIGN', (0, 1))]
        """
        return list(self)

    def inverse(self) -> Circuit:
        """
        Return the inverse circuit.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [Gate("H", 0), Gate("P", 0)]).inverse().gates()
            [Gate('P_DAG', 0), Gate('H', 0)]
        """
        if self._factors is not None:
            gates = [gate.inverse(self._field.q if _needs_field(gate) else None) for gate in reversed(self._factors)]
            return self._product(gates, self._n, self._field.q)
        return self.from_ops(self._field, self._n, inverse_ops(self._field, self._ops))

    def symplectic_matrix(self) -> LaurentMatrix:
        r"""
        Return the matrix `U` by which the circuit acts on rows `(X | Z)`: `S \mapsto S U`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [Gate("CSIGN", (0, 0), 2)]).symplectic_matrix()
            [1  D^-2 + D^2]
            [0           1]
        """
        return LaurentMatrix.from_words(self._field, images(self._field, self._n, self._ops), 2 * self._n)

    def depth(self) -> int:
        r"""
        Return the number of parallel layers, which is the same for a stream of any length.

        Each gate starts as early as the gates before it on its lines allow. A `P_\ell`
        takes two layers, because it meets every qubit of its line twice.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(3, [Gate("H", 2), Gate("CNOT", (0, 1), 5)]).depth()
            1
            sage: Circuit(1, [Gate("CSIGN", (0, 0), 1)]).depth()
            2
        """
        return start_layers(self._n, self._ops)[1]

    def two_qubit_depth(self) -> int:
        r"""
        Return the number of parallel layers of two-qudit gates; one-qudit gates take no time.

        As in :meth:`depth`, the gates keep their order on each line, and a `P_\ell` takes two layers.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: circuit = Circuit(3, [Gate("CNOT", (0, 1), 1), Gate("H", 1), Gate("CNOT", (1, 2))])
            sage: circuit.depth(), circuit.two_qubit_depth()
            (3, 2)
        """
        return two_qudit_depth(self._n, self._ops)

    def two_qubit_count(self) -> int:
        """
        Return the number of two-qudit gates in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(2, [Gate("H", 0), Gate("CNOT", (0, 1), 1)]).two_qubit_count()
            1
        """
        return two_qudit_count(self._ops)

    def max_delay(self) -> int:
        """
        Return the greatest number of frames between the two ends of a gate.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(2, [Gate("CNOT", (0, 1), -3)]).max_delay()
            3
        """
        return max_delay(self._ops)

    def simplify(self) -> Circuit:
        """
        Return the same Clifford, signs included, in no more gates.

        ALGORITHM: Gates cancel and merge through the gates that they commute with, runs of one-qudit
        gates are merged, and commuting gates are reordered for depth.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: cnot, p = Gate("CNOT", (0, 1), 2), Gate("P", 0)
            sage: Circuit(2, [p, cnot, p, cnot]).simplify().gates()
            [Gate('Z', 0)]
        """
        return self.from_ops(self._field, self._n, simplified(self._field, self._n, self._ops))

    def _receiving_ops(self) -> Sequence[Op]:
        """The gates that an error on the channel passes through."""
        return self._ops

    def error_spread(self, error: object) -> PauliOperator:
        """
        Return what the inverse encoder turns a Pauli error on the channel into.

        An :class:`Encoder` answers for its inverse. Any other circuit is itself taken as the inverse encoder.
        X or Y on an ancilla is the syndrome; what stands on the other positions hits the information.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = Encoder(QuantumConvolutionalCode(["ZI|IZ"]), [Gate("CNOT", (1, 0), -1)], [0])
            sage: encoder.error_spread("IX"), encoder.inverse().error_spread("IX")
            (XI|IX from frame -1, XI|IX from frame -1)
        """
        return Circuit.from_ops(self._field, self._n, self._receiving_ops())(error)

    def error_spread_bound(self) -> dict[str, int]:
        """
        Return how far the inverse encoder can spread an error; see :meth:`error_spread`.

        OUTPUT: a dictionary. An error of weight `w` in frames `s` to `t` becomes one of at most `w` times ``weight``,
        in frames `s` minus ``before`` to `t` plus ``after``. For qubits, single errors reach each bound.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Encoder(QuantumConvolutionalCode(["ZI|IZ"]), [Gate("CNOT", (1, 0), -1)], [0]).error_spread_bound()
            {'after': 1, 'before': 1, 'weight': 2}
        """
        return spread_bound(self._field, images(self._field, self._n, self._receiving_ops()))

    def plot_error_spread(self, error: object, *, title: str = "") -> Picture:
        """
        Return a picture of the error above its :meth:`error_spread`, with lines as rows and frames as columns.

        For `q > 2`, a cell tells which of X and Z act on the qudit, but not their powers.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().plot_error_spread("IXI")
            <Picture size ... with 1 Axes>
        """
        word, labels = (
            PauliOperator.word_of(self._field, self._n, error),
            input_labels(self._n, self.input_ancillas(), 1),
        )
        spread = conjugated(self._field, self._n, [word], self._receiving_ops())[0]
        return spread_picture(self._field, word, spread, labels, str(title))

    def online(self) -> ShiftRegister:
        """
        Return this qubit circuit as a shift register that takes and gives one frame a step.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: register = Circuit(2, [Gate("CNOT", (0, 1), 2)]).online()
            sage: register.memory(), register.delay()
            (4, 2)
        """
        from ..online.encoder import ShiftRegister

        return ShiftRegister(self)
