"""Pauli operators of finite support on a stream."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.linear import support
from ..algebra.records import read_field, read_words, write_words
from ..algebra.words import Word
from ..drawing.matrices import matrix_latex, matrix_text
from ..formats.record import Data, Record, stored_as
from ..reading.options import Options
from ..reading.page import Page
from ..reading.source import opened, read
from ..support import arguments, limits
from ..support.internal import internal
from ..support.types import SageElement
from ..values.value import Value
from .commutation import nonzero_products
from .operator_input import Operators, matrix_operators, pauli_operators, require_agreement
from .pauli_text import pauli_string
from .phases import phases_of


@stored_as("operator")
class PauliOperator(Value):
    """
    A Pauli operator on finitely many frames, with its sign. Operators that commute multiply with ``*``.

    INPUT:

    - ``operator`` -- a Pauli string, or one row `(X | Z)` of polynomials
    - ``frame`` -- shift the operator by this many frames (default: 0)
    - ``frame_size`` -- for a string without frame marks
    - ``q``, ``phase`` -- for a row: the order of the field, and the phase as in
      :meth:`~sage_qcc.QuantumConvolutionalCode.phases`
    - ``packed``, ``first_qubit`` -- as for :class:`~sage_qcc.QuantumConvolutionalCode`

    EXAMPLES::

        sage: from sage_qcc import *
        sage: PauliOperator("-XI|ZY", frame=-1)
        -XI|ZY from frame -1
        sage: PauliOperator([["1+D", "2D"]], q=3)
        [1 + D | 2*D]
        sage: PauliOperator("XX") * PauliOperator("ZZ|ZI")
        -YY|ZI
    """

    def __init__(
        self,
        operator: object,
        frame: int = 0,
        *,
        frame_size: int | None = None,
        q: int | None = None,
        phase: SageElement = 0,
        packed: bool | None = None,
        first_qubit: int | None = None,
    ) -> None:
        with Options(packed, first_qubit=first_qubit) as options:
            field, n, words = _read(operator, frame_size, q, options)
        if len(words) != 1:
            raise ValueError(f"expected one operator, not {len(words)}")
        word = words[0]
        start = word.start + arguments.integer(frame, "the frame", limit=limits.STREAM_QUBITS)
        self._field, self._n = field, n
        total_phase = int(field.add(word.phase, field.scalar(phase, "the phase")))
        self._word = Word(start if word.length else 0, word.frames, total_phase)

    @classmethod
    @internal
    def from_word(cls, field: Field, word: Word) -> PauliOperator:
        """Return the operator with this row and phase."""
        operator = cls.__new__(cls)
        operator._field, operator._n, operator._word = field, word.frames.shape[1] // 2, word
        return operator

    @classmethod
    @internal
    def word_of(cls, field: Field, n: int, operator: object) -> Word:
        """Return the word of anything that names an operator on frames of ``n`` qudits."""
        if not isinstance(operator, PauliOperator):
            operator = cls(operator, frame_size=n, q=field.q)
        if (operator._field, operator._n) != (field, n):
            raise ValueError(f"the operator has n = {operator._n}, q = {operator._field.q}, not n = {n}, q = {field.q}")
        return operator._word

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(q)` on arrays."""
        return self._field

    @internal
    def word(self) -> Word:
        """Return the row as an array of coefficients, with its phase."""
        return self._word

    def _record_(self) -> Data:
        return {"n": self._n, "q": self._field.q, "rows": write_words([self._word])}

    @classmethod
    def _from_record_(cls, record: Record) -> PauliOperator:
        field = read_field(record)
        (word,) = read_words(record, "rows", field, 2 * record.frame_size())
        return cls.from_word(field, word)

    def _key(self) -> Hashable:
        return self._field.q, self._word.key()

    def __mul__(self, other: object) -> PauliOperator:
        if not isinstance(other, PauliOperator):
            return NotImplemented
        if not self.commutes_with(other):
            raise ValueError(
                "the operators do not commute, so their product has a phase that no PauliOperator holds, such as i; "
                "PauliOperator(P.matrix() + Q.matrix()) is the product up to its phase"
            )
        return self.from_word(self._field, phases_of(self._field).product(self._word, other._word))

    def _repr_(self) -> str:
        if self._field.q == 2:
            return self.pauli_string() + (f" from frame {self._word.start}" if self._word.start else "")
        return matrix_text(self.matrix().cells(), halves=True, phases=[self.phase()])

    def _latex_(self) -> str:
        if self._field.q == 2:
            return super()._latex_()
        return matrix_latex(self.matrix().cells(), halves=True, phases=[self.phase()])

    def frame_size(self) -> int:
        """
        Return the number of qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("XI|ZY").frame_size()
            2
        """
        return self._n

    def pauli_string(self) -> str:
        """
        Return the letters from the first frame to the last, with the sign.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("-II|XY|II").pauli_string()
            '-XY'
        """
        arguments.qubits_only(self._field.q, "a Pauli string", "use matrix()")
        return pauli_string(self._word, self._n)

    def matrix(self) -> LaurentMatrix:
        """
        Return the operator as one row `(X | Z)`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("X|Y").matrix()
            [1 + D | D]
        """
        return LaurentMatrix.from_words(self._field, [self._word], 2 * self._n).with_bar()

    def phase(self) -> SageElement:
        """
        Return the phase, an element of the field; for qubits, 1 means a minus sign.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("-X").phase()
            1
        """
        return self._field.element(self._word.phase)

    def frames(self) -> range:
        """
        Return the frames from the operator's first to its last.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("I|X|I|Z").frames()
            range(1, 4)
        """
        return range(self._word.start, self._word.stop)

    def weight(self) -> int:
        """
        Return the number of qudits on which the operator acts.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("XI|YZ").weight()
            3
        """
        return int(support(self._word.frames).sum())

    def commutes_with(self, other: object) -> bool:
        """
        Return whether this operator commutes with ``other``, where that stands.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: PauliOperator("X").commutes_with("Z"), PauliOperator("X").commutes_with("I|Z")
            (False, True)
        """
        pair = [self._word, self.word_of(self._field, self._n, other)]
        return all(product[:3] != (0, 1, 0) for product in nonzero_products(self._field, pair, self._n))


def _read(data: object, frame_size: object, q: object, options: Options) -> Operators:
    if isinstance(data, PauliOperator):
        return given_operators([data], frame_size, q, options)
    found = read(data, options)
    if isinstance(found, Page):
        return pauli_operators(found, frame_size, q, options, is_code=False)
    if "" not in found:
        raise ValueError(f"expected rows (X | Z), not two matrices named {' and '.join(found)}")
    return matrix_operators(found[""], frame_size, q, options, is_code=False)


def given_operators(items: Sequence[object], frame_size: object, q: object, options: Options) -> Operators:
    """The items of a list with a ``PauliOperator`` in it, whose field and frame size all must share."""
    model = next(item for item in items if isinstance(item, PauliOperator))
    field, n = model.field(), model.frame_size()
    operators = Operators(field, n, [PauliOperator.word_of(field, n, item) for item in items])
    require_agreement(operators, "the operator", frame_size, q, options)
    return operators


def read_operators(field: Field, n: int, data: object) -> list[Word]:
    """The words of whatever a user gives as operators on frames of ``n`` qudits, each where it stands."""
    with Options() as options:
        data = opened(data, options)
        if isinstance(data, list) and all(isinstance(item, PauliOperator | str) for item in data):
            return [PauliOperator.word_of(field, n, item) for item in data]
        return _read(data, n, field.q, options).words
