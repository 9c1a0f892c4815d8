"""Shift-invariant Clifford gates."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING

from ..algebra.field import Field, field_of_order, order_of
from ..algebra.records import element_code, read_field, read_own_field, write_own_field
from ..drawing.latex import symbol_latex, typeset
from ..formats.record import Data, Record, stored_as
from ..support import arguments, limits
from ..support.gate_table import KINDS, NAMES, TWO_QUDIT
from ..support.internal import internal
from ..support.sage_start import ZZ, Element, Matrix
from ..support.types import SageElement
from ..values.value import Value
from ._action import acted_on
from .ops import PARTNER, Op, qudits

if TYPE_CHECKING:
    from ..algebra.laurent_matrix import LaurentMatrix
    from .circuit import Circuit


@stored_as("gate")
class Gate(Value):
    r"""
    One gate, repeated in every frame.

    ``S * gate`` acts on the rows `(X | Z)` of a matrix, and ``code * gate`` on a code with its signs.
    A product or a power of gates is a :class:`Circuit`.

    INPUT:

    - ``name`` -- ``"H"``, ``"P"``, ``"P_DAG"``, ``"MUL"``, ``"X"``, ``"Y"``, ``"Z"``,
      ``"CNOT"`` or ``"CSIGN"``; the manual's conventions give each unitary and matrix. Other
      usual names, such as ``"CX"``, ``"CZ"``, ``"S"`` and ``"sdg"``, are understood in either case.
    - ``qubits`` -- one position in the frame, or a pair (control, target)
    - ``delay`` -- the target lies this many frames after the control (default: 0)
    - ``scalar`` -- for qudits, a non-zero element of the field (default: 1)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: Gate("CNOT", (0, 2), 1)
        Gate('CNOT', (0, 2), 1)
        sage: Gate("cz", (0, 1))
        Gate('CSIGN', (0, 1))
        sage: LaurentMatrix([[1, 0, 0, 1]]) * Gate("CX", (0, 1), 2)
        [1  D^2 | D^-2  1]

    The paper's `P_\ell` is a CSIGN within one line. A CNOT there has no finite depth::

        sage: Gate("P_l", 0, 2)
        Gate('CSIGN', (0, 0), 2)
        sage: Gate("CNOT", (0, 0), 2)
        Traceback (most recent call last):
        ...
        ValueError: a CNOT from qubit 0 onto its own qubit line has unbounded depth
    """

    # A gate that is taken from a circuit remembers the circuit's field and frame size.
    _home_field: Field | None = None
    _home_size = 0

    def __init__(self, name: str, qubits: int | Iterable[int], delay: int = 0, scalar: SageElement = 1) -> None:
        if not isinstance(name, str) or name.upper() not in NAMES:
            raise ValueError(f"unknown gate {arguments.excerpt(name)}; the gates are {', '.join(KINDS)}")
        given = qubits if isinstance(qubits, Iterable) else (qubits,)
        lines = tuple(arguments.integer(qubit, "a qubit", 0) for qubit in given)
        if name.upper() == "P_L":
            if len(lines) != 1:
                raise ValueError(f"P_l acts within the line of one qubit, not on {lines}")
            lines *= 2
        name = NAMES[name.upper()]
        delay = arguments.integer(delay, "the delay", limit=limits.DELAY)
        if len(lines) != len(KINDS[name].axes):
            raise ValueError(f"{name} acts on {arguments.counted(len(KINDS[name].axes), 'qubit')}, not on {lines}")
        if name not in TWO_QUDIT and delay:
            raise ValueError(f"{name} acts on one qubit, so it takes no delay")
        if name == "CNOT" and lines[0] == lines[1]:
            raise ValueError(f"a CNOT from qubit {lines[0]} onto its own qubit line has unbounded depth")
        if name == "CSIGN" and lines[0] == lines[1] and not delay:
            raise ValueError(f"a CSIGN within the line of qubit {lines[0]} needs a non-zero delay")
        if isinstance(scalar, Element) and scalar.parent() is not ZZ:
            order_of(scalar.parent())
        else:
            scalar = arguments.integer(scalar, "a scalar that is no field element")
        if not scalar:
            raise ValueError(f"the scalar of {name} must not be zero")
        self._name, self._qubits, self._delay, self._scalar = name, lines, delay, scalar

    @classmethod
    @internal
    def from_op(cls, field: Field, op: Op, n: int = 0) -> Gate:
        """Return the gate that a circuit on ``n`` qudits holds as ``op``."""
        gate = cls.__new__(cls)
        gate._name, gate._qubits, gate._delay = op.name, qudits(op), op.delay
        gate._scalar = op.scalar if op.scalar < field.p else field.element(op.scalar)
        gate._home_field, gate._home_size = field, n
        return gate

    @internal
    def op(self, field: Field, n: int) -> Op:
        """Return the compact form of this gate for frames of ``n`` qudits over ``field``."""
        if max(self._qubits) >= n:
            raise ValueError(f"{self} acts on qubit {max(self._qubits)}, but a frame has qubits 0 to {n - 1}")
        scalar = field.scalar(self._scalar, "the scalar")
        if not scalar:
            raise ValueError(f"the scalar of {self} is zero in GF({field.q})")
        return Op(self._name, self._qubits[0], self._qubits[-1], self._delay, scalar)

    def _scalar_field(self) -> Field | None:
        return None if isinstance(self._scalar, int) else field_of_order(order_of(self._scalar.parent()))

    def _least_shape(self) -> tuple[int, Field | None]:
        """The frame size and field that the gate has where nothing else tells them."""
        return max(self._home_size, max(self._qubits) + 1), self._scalar_field() or self._home_field

    def _record_(self) -> Data:
        record = {"name": self._name, "qubits": list(self._qubits), "delay": self._delay}
        if (field := self._scalar_field()) is None:
            return record | {"q": None, "scalar": self._scalar}
        own = write_own_field(self._scalar.parent())
        named = {} if own == write_own_field(field.sage) else {"field": own}
        return record | {"q": field.q, "scalar": field.scalar(self._scalar, "the scalar")} | named

    @classmethod
    def _from_record_(cls, record: Record) -> Gate:
        scalar = record.integer("scalar")
        if record.has("q"):
            field = read_field(record)
            own = read_own_field(record, field) if "field" in record.keys() else field.sage  # noqa: SIM118
            scalar = field.map_into(own)(field.element(element_code(field, scalar)))
        return cls(record.text("name"), record.get("qubits", list), record.integer("delay"), scalar)

    def _key(self) -> Hashable:
        # Copies of one field are identified as a circuit identifies them.
        field = self._scalar_field()
        scalar = field.element(field.scalar(self._scalar, "the scalar")) if field else self._scalar
        return self._name, self._qubits, self._delay, scalar

    def _as_circuit(self) -> Circuit:
        from .circuit import Circuit  # which imports this module

        return Circuit._product([self])

    def __mul__(self, other: object) -> Circuit:
        from .circuit import Circuit

        return Circuit._product([self, other]) if isinstance(other, Gate) else NotImplemented

    def __rmul__(self, other: object) -> LaurentMatrix:
        return acted_on(other, lambda field, n: [self.op(field, n)]) if isinstance(other, Matrix) else NotImplemented

    def __pow__(self, exponent: int) -> Circuit:
        return self._as_circuit() ** exponent

    def __invert__(self) -> Gate:
        return self.inverse()

    def __hash__(self) -> int:
        return hash((self._name, self._qubits, self._delay))

    def _repr_(self) -> str:
        parts = [repr(self._name), repr(self._qubits if len(self._qubits) == 2 else self._qubits[0])]
        parts += [repr(self._delay)] if self._delay else []
        parts += [f"scalar={self._scalar}"] if self._scalar != 1 else []
        return f"Gate({', '.join(parts)})"

    def _latex_(self) -> str:
        name = symbol_latex("P†" if self.name == "P_DAG" else self.name)
        scalar = "" if self.scalar == 1 else f"({typeset(str(self.scalar))})"
        shift = f"{self.delay:+}n".replace("+1n", "+n").replace("-1n", "-n") if self.delay else ""
        return f"{{{name}{scalar}}}_{{{','.join(map(str, self.qubits))}{shift}}}"

    def inverse(self, q: int | None = None) -> Gate:
        """
        Return the inverse gate.

        A gate that was typed with an integer scalar can serve in any field, and so can its
        inverse. That has the scalar `-1`, which for qubits is the same as 1.

        INPUT:

        - ``q`` -- the order of the field (default: that of the scalar, or of the circuit from which
          the gate was taken). The inverse of ``"MUL"`` cannot do without it.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Gate("P", 0).inverse()
            Gate('P_DAG', 0)
            sage: Gate("CNOT", (0, 1), 2).inverse()
            Gate('CNOT', (0, 1), 2, scalar=-1)
            sage: Gate("CNOT", (0, 1), 2).inverse(q=2)
            Gate('CNOT', (0, 1), 2)
            sage: Gate("MUL", 0, scalar=2).inverse(q=5)
            Gate('MUL', 0, scalar=3)
        """
        n, field = self._least_shape()
        scalar = self._scalar
        if q is not None:
            field = field_of_order(q)
        # As an element of the field, the new scalar cannot stray into a field where it is wrong.
        if field and (q is not None or isinstance(scalar, int)):
            scalar = field.element(self.op(field, n).scalar)
        if self._name == "MUL":
            if isinstance(scalar, int) and abs(scalar) != 1:
                raise ValueError(f"the inverse of {self} depends on the field; give q")
            scalar = scalar if isinstance(scalar, int) else ~scalar
        elif self._name not in PARTNER:
            scalar = -scalar
        inverse = Gate(PARTNER.get(self._name, self._name), self._qubits, self._delay, scalar)
        inverse._home_size = self._home_size
        return inverse

    @property
    def name(self) -> str:
        """
        The name of the gate.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Gate("H", 0).name
            'H'
        """
        return self._name

    @property
    def qubits(self) -> tuple[int, ...]:
        """
        The positions in the frame, control first.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Gate("H", 2).qubits
            (2,)
        """
        return self._qubits

    @property
    def delay(self) -> int:
        """
        The number of frames from the control to the target.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Gate("CNOT", (0, 1), -2).delay
            -2
        """
        return self._delay

    @property
    def scalar(self) -> SageElement:
        """
        The gate's parameter in the field.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: F.<w> = GF(4)
            sage: Gate("MUL", 0, scalar=w).scalar
            w
        """
        return self._scalar
