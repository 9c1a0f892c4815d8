"""The group of shift-invariant Clifford operations, modulo Pauli operators."""

from __future__ import annotations

import random

import numpy as np
import stim

from ..algebra.field import field_of_order
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.records import read_field
from ..algebra.rows import factor_unimodular
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments, limits
from ..support.progress import tracked
from ..support.sage_start import (
    Group,
    Groups,
    Infinity,
    Matrix,
    MultiplicativeGroupElement,
    UniqueRepresentation,
    identity_matrix,
    op_EQ,
    op_NE,
)
from ..support.types import SageElement, SageMatrix, SageRing
from ..values.value import Value
from ._action import symplectic_rows
from ._order import multiplicative_order
from .circuit import Circuit
from .commutation import symplectic_fault
from .gate import Gate
from .ops import Op, single


class _Stored:
    """The storage and HTML of other values, for classes whose equality is Sage's."""

    __reduce__ = Value.__reduce__
    _html_ = Value._html_
    to_json = Value.to_json
    from_json = vars(Value)["from_json"]


@stored_as("clifford")
class CliffordElement(_Stored, MultiplicativeGroupElement):
    """
    A symplectic Laurent matrix, as an element of a :class:`CliffordGroup`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: g = CliffordGroup(1)(Gate("CSIGN", (0, 0), 1)); g
        [1  D^-1 + D]
        [0         1]
        sage: g^2 == g.parent().one()
        True
    """

    def __init__(self, parent: CliffordGroup, matrix: LaurentMatrix) -> None:
        super().__init__(parent)
        self._matrix = matrix

    def _repr_(self) -> str:
        return repr(self._matrix)

    def _latex_(self) -> str:
        return self._matrix._latex_()

    def __hash__(self) -> int:
        return hash(self._matrix)

    def _record_(self) -> Data:
        return record_of(self.parent()) | {"matrix": record_of(self._matrix)}

    @classmethod
    def _from_record_(cls, record: Record) -> CliffordElement:
        return CliffordGroup._from_record_(record)(record.read("matrix", LaurentMatrix))

    def _richcmp_(self, other: CliffordElement, op: int) -> bool:
        return (self._matrix == other._matrix) == (op == op_EQ) if op in (op_EQ, op_NE) else NotImplemented

    def _mul_(self, other: CliffordElement) -> CliffordElement:
        return type(self)(self.parent(), self._matrix * other._matrix)

    def __invert__(self) -> CliffordElement:
        form = self.parent().invariant_form()
        return type(self)(self.parent(), -form * self._matrix.adjoint() * form)

    def _act_on_(self, other: object, self_on_left: bool) -> LaurentMatrix | None:
        if self_on_left or not isinstance(other, Matrix):
            return None
        field = self._matrix.field()
        rows = symplectic_rows(other, field)
        if rows.ncols() != self._matrix.nrows() or rows.field().q not in (field.p, field.q):
            raise ValueError(f"{self.parent()} does not act on rows with n = {rows.ncols() // 2}, q = {rows.field().q}")
        return rows * self._matrix

    def _matrix_(self, ring: SageRing | None = None) -> SageMatrix:
        return self._matrix._matrix_(ring)

    def _test_symplectic(self, **options: object) -> None:
        form = self.parent().invariant_form()
        self._tester(**options).assertEqual(self._matrix * form * self._matrix.adjoint(), form)

    def matrix(self) -> LaurentMatrix:
        """
        Return the symplectic matrix.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(1)(Gate("H", 0)).matrix()
            [0  1]
            [1  0]
        """
        return self._matrix

    def multiplicative_order(self) -> int | SageElement:
        r"""
        Return the least `m \ge 1` with `g^m = 1`, or infinity if there is none.

        The order is finite exactly if the characteristic polynomial is free of `D`. It is that of the
        matrix, and so ignores Pauli operators.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: G = CliffordGroup(1)
            sage: G(Gate("H", 0) * Gate("P", 0)).order()
            3
            sage: G(Gate("H", 0) * Gate("P_l", 0, 1)).order()
            +Infinity
        """
        return multiplicative_order(self._matrix)

    order = multiplicative_order

    def net_shift(self) -> int:
        """
        Return the number of qudits that cross each frame boundary, net, towards later frames.

        The determinant is `D^{2s}` for this number `s`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(1)([["D", 0], [0, "D"]]).net_shift()
            1
        """
        factoring = factor_unimodular(self._matrix.field(), self._matrix.words())
        assert factoring is not None, "a symplectic matrix is unimodular"
        return factoring.exponent // 2

    def circuit(self) -> Circuit:
        """
        Return a circuit with this matrix, which maps each X and Z to its row with sign +.

        OUTPUT: a :class:`Circuit`, whose images are checked. One exists exactly if :meth:`net_shift` is zero.

        ALGORITHM: Degree peeling. For qubits, the search of ``code.encoder()`` then looks for fewer two-qubit
        gates, and an interrupt returns the best so far.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: G = CliffordGroup(1)
            sage: G([[1, "1/D + D"], [0, 1]]).circuit().gates()
            [Gate('CSIGN', (0, 0), 1)]
            sage: G([["D", 0], [0, "D"]]).circuit()
            Traceback (most recent call last):
            ...
            ValueError: no finite-depth circuit exists: the net shift is 1, not 0
        """
        from ..synthesis.symplectic import exact_ops

        field, n = self._matrix.field(), self.parent().frame_size()
        return Circuit.from_ops(field, n, exact_ops(field, n, self._matrix.words()))


@stored_as("clifford group")
class CliffordGroup(_Stored, UniqueRepresentation, Group):
    r"""
    The symplectic `2n \times 2n` matrices over `GF(q)[D, 1/D]`.

    Elements come from matrices, gates or circuits, and act on codes and matrices from the right by
    `S \mapsto S U`. A matrix knows no phases, so under this action each generator keeps its
    sign. For conjugation with signs use ``code * g.circuit()``.

    INPUT:

    - ``n`` -- the number of qudits in a frame
    - ``q`` -- the dimension of a qudit (default: 2)

    EXAMPLES::

        sage: from sage_qcc import *
        sage: G = CliffordGroup(1); G
        Shift-invariant Clifford group on 1 qubit a frame
        sage: (QuantumConvolutionalCode(["X"]) * G(Gate("CSIGN", (0, 0), 1))).pauli_generators()
        ['Z|X|Z']
        sage: TestSuite(G).run()
    """

    Element = CliffordElement

    @staticmethod
    def __classcall__(cls: type[CliffordGroup], n: int, q: int = 2) -> CliffordGroup:
        return super().__classcall__(cls, arguments.frame_size(n), field_of_order(q).q)

    def __init__(self, n: int, q: int = 2) -> None:
        self._n, self._field = n, field_of_order(q)
        Group.__init__(self, category=Groups().Infinite())

    def _record_(self) -> Data:
        return {"n": self._n, "q": self._field.q}

    @classmethod
    def _from_record_(cls, record: Record) -> CliffordGroup:
        return cls(record.frame_size(), read_field(record).q)

    def _repr_(self) -> str:
        q = self._field.q
        dimension = "" if q == 2 else f" of dimension {q}"
        return f"Shift-invariant Clifford group on {arguments.counted(self._n, arguments.unit(q))}{dimension} a frame"

    def _latex_(self) -> str:
        return rf"\mathrm{{Sp}}_{{{2 * self._n}}}(\mathbf{{F}}_{{{self._field.q}}}[D, D^{{-1}}])"

    def _element_constructor_(self, value: object) -> CliffordElement:
        field, n = self._field, self._n
        if isinstance(value, Gate | Circuit | stim.Circuit | stim.Tableau):
            circuit = Circuit(n, [value] if isinstance(value, Circuit) else value, field.q)
            return self.element_class(self, circuit.symplectic_matrix())
        if isinstance(value, CliffordElement):
            value = value.matrix()
        elif hasattr(value, "__index__") and not isinstance(value, np.ndarray) and value == 1:
            return self.one()
        matrix = LaurentMatrix(value, field.q)
        if (matrix.nrows(), matrix.ncols()) != (2 * n, 2 * n):
            raise ValueError(f"the matrix must be {2 * n} x {2 * n}, not {matrix.nrows()} x {matrix.ncols()}")
        words = matrix.words()
        if fault := symplectic_fault(field, words, n):
            raise ValueError(f"the matrix is not symplectic: the images of {fault}")
        return self.element_class(self, LaurentMatrix.from_words(field, words, 2 * n))

    def _of_ops(self, ops: list[Op]) -> CliffordElement:
        return self(Circuit.from_ops(self._field, self._n, ops))

    def _an_element_(self) -> CliffordElement:
        return self._of_ops([single("H", 0), Op("CSIGN", 0, self._n - 1, 1)])

    def frame_size(self) -> int:
        """
        Return the number of qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(3).frame_size()
            3
        """
        return self._n

    def invariant_form(self) -> LaurentMatrix:
        r"""
        Return the matrix `J` with `U(D) J U(1/D)^t = J` for every element `U`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(1, q=3).invariant_form()
            [0  1]
            [2  0]
        """
        return self._of_ops([single("H", qudit) for qudit in range(self._n)]).matrix()

    def one(self) -> CliffordElement:
        """
        Return the identity.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(1).one()
            [1  0]
            [0  1]
        """
        return self.element_class(self, LaurentMatrix(identity_matrix(self._field.laurent, 2 * self._n)))

    def order(self) -> SageElement:
        """
        Return the order of the group, which is infinite.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(1).order()
            +Infinity
        """
        return Infinity

    def is_abelian(self) -> bool:
        """
        Return ``False``: already H and P do not commute.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: CliffordGroup(1).is_abelian()
            False
        """
        return False

    def some_elements(self) -> list[CliffordElement]:
        """
        Return a few elements for ``TestSuite``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: len(CliffordGroup(2).some_elements())
            4
        """
        return [self.one(), self.an_element(), self._of_ops([single("P", 0)]), self.random_element(4, seed=0)]

    def random_element(self, length: int = 12, seed: int | None = None) -> CliffordElement:
        """
        Return a product of ``length`` random two-qudit gates, with one-qudit gates between them.

        Without a ``seed`` it follows Sage's ``set_random_seed``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: g = CliffordGroup(2).random_element(seed=1)
            sage: g.circuit().symplectic_matrix() == g.matrix()
            True
        """
        rng = random.Random(arguments.seed(seed))
        ops = []
        for _ in tracked(range(arguments.integer(length, "the length", 0, limits.DEGREE)), "random gates"):
            i, j = rng.randrange(self._n), rng.randrange(self._n)
            ops += [single(rng.choice(("H", "P")), line, rng.randrange(1, self._field.q)) for line in (i, j)]
            ops.append(Op("CSIGN", i, j, 1) if i == j else Op("CNOT", i, j, rng.randint(-1, 1)))
        return self._of_ops(ops)
