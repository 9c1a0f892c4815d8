"""Quantum convolutional stabilizer codes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Any

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.records import read_field, read_words, write_words
from ..algebra.words import longest
from ..clifford.circuit import Circuit
from ..clifford.gate import Gate
from ..clifford.group import CliffordElement
from ..clifford.operator_input import Operators, require_agreement
from ..clifford.pauli import PauliOperator
from ..clifford.pauli_text import pauli_string
from ..clifford.tableau import conjugated
from ..drawing.page import Block, Room
from ..formats.record import Data, Record, stored_as
from ..support import arguments
from ..support.internal import internal
from ..support.sage_start import ZZ
from ..support.types import SageElement, SagePolynomial, SageRing
from ..values.value import Value
from . import _constructions
from ._constructors import Constructors
from ._display import code_blocks, code_text
from ._distance_methods import DistanceMethods
from ._encoder_methods import EncoderMethods
from ._ring_methods import RingMethods
from .stabilizer import Stabilizer


@stored_as("code")
class QuantumConvolutionalCode(Constructors, EncoderMethods, DistanceMethods, RingMethods):
    r"""
    The code that is stabilized by some generators and all their shifts by whole frames.

    Codes are equal if their stabilizer groups are, signs included. Generators may be dependent.

    INPUT:

    - ``generators`` -- signed Pauli strings, as a list or as one text, or an `r \times 2n`
      matrix `(X | Z)` of polynomials, Laurent polynomials or rational functions. A row with
      denominators is multiplied by their least common multiple. Text, arrays, objects of
      other libraries, paths and open files are all read; the manual's page on input has each form.
    - ``frame_size`` -- for strings without frame marks, which are otherwise one frame long
    - ``q`` -- the order of the field (default: that of the matrix, or 2)
    - ``phases`` -- one for each generator; see :meth:`phases`
    - ``packed`` -- whether a string of digits such as ``"1101"`` is a row of entries (``True``)
      or the coefficients of one polynomial (``False``; the default, which warns where in doubt)
    - ``octal`` -- read the entries as octal numbers, in which the coefficient of `D^0` is the
      highest bit of the row's longest number (``"msb"``), the lowest bit (``"lsb"``), or the
      highest bit of the first digit (``"left"``)
    - ``first_qubit`` -- whether products such as ``"Z_1 Z_2"`` count the qubits from 0 or from 1
    - ``interleaved`` -- whether the columns of the matrix are `x_0, z_0, x_1, z_1, \ldots`

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code = QuantumConvolutionalCode(["XXX|XZY", "ZZZ|ZYX"]); code
        Quantum convolutional code over GF(2) with n = 3, k = 1
          XXX|XZY
          ZZZ|ZYX
        sage: code == QuantumConvolutionalCode("h1 = XXXXZY\nh2 = ZZZZYX", frame_size=3)
        True
        sage: QuantumConvolutionalCode(["XX", "II|ZI"])
        Traceback (most recent call last):
        ...
        CommutationError: generators 0 and 1 do not commute at shift -1 (generator 1 multiplied by D^-1)...
    """

    def __init__(
        self,
        generators: object,
        frame_size: int | None = None,
        *,
        q: int | None = None,
        phases: Iterable[SageElement] | None = None,
        packed: bool | None = None,
        octal: str | None = None,
        first_qubit: int | None = None,
        interleaved: bool | None = None,
    ) -> None:
        with _constructions.options_for_a_code(packed, octal, first_qubit, interleaved) as options:
            data, citation = _constructions.unstored(generators, options), None
            if isinstance(data, QuantumConvolutionalCode):
                words, citation = data.stabilizer().words, data.citation()
                operators, dimension = Operators(data.field(), data.frame_size(), list(words)), None
                require_agreement(operators, "the code", frame_size, q, options)
            else:
                operators, dimension = _constructions.from_generators(data, frame_size, q, options)
            self._set(*operators, phases)
            self._citation = citation
            if dimension not in (None, self.dimension()):
                raise ValueError(f"the title says k = {dimension}, but the rows give k = {self.dimension()}")

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(q)` on arrays."""
        return self._field

    @internal
    def stabilizer(self) -> Stabilizer:
        """Return the algebra of the stabilizer group."""
        return self._group

    @internal
    def cited(self, citation: str | None) -> QuantumConvolutionalCode:
        """Return the same code with this :meth:`citation`."""
        code = type(self).__new__(type(self))
        code._field, code._n, code._group, code._citation = self._field, self._n, self._group, citation
        return code

    def _record_(self) -> Data:
        return {
            "n": self._n,
            "q": self._field.q,
            "citation": self._citation,
            "generators": write_words(self._group.words),
        }

    @classmethod
    def _from_record_(cls, record: Record) -> QuantumConvolutionalCode:
        field, n = read_field(record), record.frame_size()
        code = cls.from_words(field, n, read_words(record, "generators", field, 2 * n))
        return code.cited(record.get("citation", str, type(None)))

    def _key(self) -> Hashable:
        return self._group.invariants()

    __hash__ = Value.__hash__

    def __eq__(self, other: object) -> bool:
        # A subgroup of the same rank and total degree is the whole group.
        if not isinstance(other, QuantumConvolutionalCode) or self._key() != other._key():
            return False
        return self._group.contains(other.stabilizer().basis)

    def __mul__(self, other: object) -> QuantumConvolutionalCode:
        field, n, group = self._field, self._n, self._group
        if isinstance(other, Gate):
            other = Circuit(n, [other], field.q)
        if isinstance(other, Circuit):
            return self.from_words(field, n, conjugated(field, n, group.words, other.ops_for(field, n)))
        if not isinstance(other, CliffordElement):
            return NotImplemented
        if (other.parent().frame_size(), other.matrix().field()) != (n, field):
            raise ValueError(f"{other.parent()} does not act on a code with n = {n}, q = {field.q}")
        # Kept signs of dependent generators could contradict each other.
        words = group.words if len(group.words) == len(group.basis) else group.basis
        moved = (LaurentMatrix.from_words(field, words, 2 * n) * other.matrix()).words()
        return self.from_words(field, n, [new._replace(phase=old.phase) for new, old in zip(moved, words, strict=True)])

    def _headline(self) -> str:
        return f"Quantum convolutional code over GF({self._field.q}) with n = {self._n}, k = {self.dimension()}"

    def _repr_(self) -> str:
        return code_text(self, self._headline())

    def _blocks(self, room: Room, whole: bool) -> list[Block]:
        return code_blocks(self, self._headline(), room, whole)

    def _test_commutation(self, **options: Any) -> None:
        matrix, n = self.stabilizer_matrix(), self._n
        x, z = matrix[:, :n], matrix[:, n:]
        self._tester(**options).assertTrue((x * z.adjoint() - z * x.adjoint()).matrix().is_zero())

    def frame_size(self) -> int:
        """
        Return `n`, the number of qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.ollivier_tillich().frame_size()
            5
        """
        return self._n

    def dimension(self) -> int:
        """
        Return `k`, the number of information qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZI", "ZZI|ZZI"]).dimension()
            2
        """
        return self._n - len(self._group.basis)

    def rate(self) -> SageElement:
        """
        Return `k/n`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().rate()
            1/3
        """
        return ZZ(self.dimension()) / self._n

    def base_field(self) -> SageRing:
        """
        Return `GF(q)`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().base_field()
            Finite Field of size 2
        """
        return self._field.sage

    def degree(self) -> int:
        """
        Return the greatest degree of a generator, once they are as short as can be.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZI|IZ|IZ", "IZ"]).degree()
            0
        """
        return max(longest(self._group.basis) - 1, 0)

    def citation(self) -> str | None:
        """
        Return the source of a code from the catalog.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.ollivier_tillich().citation()
            'Ollivier and Tillich, quant-ph/0304189, eq. (2)'
        """
        return self._citation

    def stabilizer_matrix(self) -> LaurentMatrix:
        """
        Return the generators, as given, as the matrix `S(D) = (X | Z)`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().stabilizer_matrix()
            [1 + D  1  1 + D |     0      D  D]
            [    0  D      D | 1 + D  1 + D  1]
        """
        return LaurentMatrix.from_words(self._field, self._group.words, 2 * self._n).with_bar()

    def normalizer_matrix(self) -> LaurentMatrix:
        """
        Return a basis of the finite operators that commute with the stabilizer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().normalizer_matrix().nrows()
            4
        """
        return LaurentMatrix.from_words(self._field, self._group.normalizer.basis, 2 * self._n).with_bar()

    def phases(self) -> tuple[SageElement, ...]:
        r"""
        Return the phase `s \in GF(q)` of each generator; for qubits, 1 means a minus sign.

        A row `g` stands for the operators `\omega^{\mathrm{tr}(a s)} W(a g)`, `a \in GF(q)`,
        as the manual's conventions define them.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["XX", "-ZZ"]).phases()
            (0, 1)
        """
        return tuple(self._field.element(word.phase) for word in self._group.words)

    def pauli_generators(self) -> list[str]:
        """
        Return the generators of a qubit code as signed Pauli strings, each from its first frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode("-xx + D*zz").pauli_generators()
            ['-XX|ZZ']
        """
        arguments.qubits_only(self._field.q, "pauli_generators()", "use stabilizer_matrix() and phases()")
        return [pauli_string(word, self._n) for word in self._group.words]

    def is_stabilizer(self, operator: object) -> bool:
        """
        Return whether ``operator``, with its sign, is in the stabilizer group.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = QuantumConvolutionalCode(["XX", "ZZ"])
            sage: code.is_stabilizer("YY"), code.is_stabilizer("-YY")
            (False, True)
        """
        return self._group.contains([PauliOperator.word_of(self._field, self._n, operator)])

    def elementary_divisors(self) -> tuple[SagePolynomial, ...]:
        r"""
        Return the diagonal of `\Gamma`: monic polynomials with non-zero constant terms.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZ|ZZ", "XX"]).elementary_divisors()
            (1, D + 1)
        """
        return self._group.elementary_divisors

    def subcode(self) -> QuantumConvolutionalCode:
        r"""
        Return the subcode of the same rate with `\Gamma = I`, which has a non-catastrophic encoder.

        Signs that the generators leave free are chosen in the same way for equal codes.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["Z|Z"]).subcode().pauli_generators()
            ['Z']
            sage: QuantumConvolutionalCode(["-Z|Z"]).subcode()
            Traceback (most recent call last):
            ...
            ValueError: no shift-invariant choice of signs for the subcode exists:
            the ancillas would need a pattern of period 2. Use regroup(2)
        """
        return self if self._group.is_saturated else self.from_words(self._field, self._n, self._group.subcode.words)

    def regroup(self, frames: int) -> QuantumConvolutionalCode:
        """
        Return the same code with ``frames`` frames taken as one.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-Z|Z"]).regroup(2).pauli_generators()
            ['-ZZ', '-IZ|ZI']
        """
        count = arguments.integer(frames, "the number of frames", 1)
        n = arguments.frame_size(count * self._n)
        return self.from_words(self._field, n, _constructions.regrouped(self._n, self._group.words, count))
