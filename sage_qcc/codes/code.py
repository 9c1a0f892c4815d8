"""Quantum convolutional stabilizer codes."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeAlias

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.records import read_field, read_words, write_words
from ..algebra.words import Word, longest, total_degree
from ..clifford.circuit import Circuit
from ..clifford.gate import Gate
from ..clifford.group import CliffordElement
from ..clifford.operator_input import Operators, require_agreement
from ..clifford.pauli import PauliOperator
from ..clifford.pauli_text import pauli_string
from ..clifford.tableau import conjugated
from ..distance.interval import Interval
from ..distance.normalizer import Normalizer
from ..distance.paths import spectrum
from ..distance.slope import least_cycle_mean
from ..drawing.page import Block, TextArea
from ..errors import CommutationError
from ..formats.record import Data, Record, stored_as
from ..support import arguments, limits
from ..support.internal import internal
from ..support.progress import working
from ..support.sage_start import ZZ
from ..support.types import SageElement, SagePolynomial, SageRing
from ..values.fitted import Fitted
from ..values.value import Value
from . import constructions
from ._classical import css_rows, hermitian_rows
from ._display import code_blocks, code_text
from ._equivalence import Equivalence, equivalence
from .bounds import DistanceBounds, bounds_from
from .claims import ClaimReport
from .parameters import CodeParameters, distance_interval, meets_singleton_bound, parameters_of, purity, singleton_value
from .ring import RingCode
from .stabilizer import Stabilizer

if TYPE_CHECKING:
    from ..online.encoder import OnlineEncoder
    from ..streams.ring_stream import RingStream
    from ..synthesis.encoder import Encoder
    from ..synthesis.gate_bounds import GateBounds

_ALGORITHMS = (None, "trellis", "supports")
_Distance: TypeAlias = int | tuple[int, PauliOperator]  # the pair, if a certificate is asked for


def _decided(verdict: bool | None, question: str, distance: Interval) -> bool:
    if verdict is None:
        raise distance.past_limits(f"whether the code is {question}")
    return verdict


@stored_as("code")
class QuantumConvolutionalCode(Fitted):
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

    _citation: str | None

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
        with constructions.options_for_a_code(packed, octal, first_qubit, interleaved) as options:
            data, citation = constructions.unstored(generators, options), None
            if isinstance(data, QuantumConvolutionalCode):
                words, citation = data.stabilizer_algebra().words, data.citation()
                operators, dimension = Operators(data.field(), data.frame_size(), list(words)), None
                require_agreement(operators, "the code", frame_size, q, options)
            else:
                operators, dimension = constructions.from_generators(data, frame_size, q, options)
            self._set(*operators, phases)
            self._citation = citation
            if dimension not in (None, self.dimension()):
                raise ValueError(f"the title says k = {dimension}, but the rows give k = {self.dimension()}")

    def _set(self, field: Field, n: int, words: Sequence[Word], phases: Iterable[SageElement] | None) -> None:
        self._field, self._n = field, n
        self._group = Stabilizer(field, n, constructions.with_phases(field, words, phases))
        self._citation = None

    @classmethod
    @internal
    def from_words(
        cls, field: Field, n: int, words: Sequence[Word], phases: Iterable[SageElement] | None = None
    ) -> QuantumConvolutionalCode:
        """Return the code with these generators."""
        code = cls.__new__(cls)
        code._set(field, n, words, phases)
        return code

    @classmethod
    def from_xz(
        cls,
        X: object,
        Z: object = None,
        q: int | None = None,
        *,
        phases: Iterable[SageElement] | None = None,
        packed: bool | None = None,
        octal: str | None = None,
    ) -> QuantumConvolutionalCode:
        """
        Return the code with the stabilizer matrix `(X | Z)` over `GF(q)`.

        Each half is a matrix, or rows of polynomials or of strings. Without ``q``, the
        field is that of the entries, or `GF(2)`. ``Z`` may be left out if ``X`` is a text or
        a file that names both halves. The other options are those of the class.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode.from_xz([["1+D+D^2"]], [["D"]]).pauli_generators()
            ['X|Y|X']
        """
        with constructions.options_for_a_code(packed, octal) as options:
            return cls.from_words(*constructions.from_xz(X, Z, q, options), phases)

    @classmethod
    def from_css(
        cls,
        HX: object,
        HZ: object = None,
        q: int | None = None,
        *,
        phases: Iterable[SageElement] | None = None,
        packed: bool | None = None,
        octal: str | None = None,
    ) -> QuantumConvolutionalCode:
        """
        Return the CSS code with X checks ``HX`` and Z checks ``HZ`` (default: the same).

        A row such as ``"1 101 111"`` has one string for each qubit, lowest degree first.
        A linear code stands for its generator matrix. ``HX`` may be a text or a file that
        names both matrices. The other options are those of the class.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode.from_css("1 101 111").pauli_generators()
            ['XXX|IIX|IXX', 'ZZZ|IIZ|IZZ']
            sage: QuantumConvolutionalCode.from_css("1 5 7", octal="lsb").pauli_generators()
            ['XXX|IIX|IXX', 'ZZZ|IIZ|IZZ']
            sage: QuantumConvolutionalCode.from_css(["111100", "001111"], packed=True).pauli_generators()
            ['XXXXII', 'IIXXXX', 'ZZZZII', 'IIZZZZ']
        """
        with constructions.options_for_a_code(packed, octal) as options:
            return cls.from_words(*constructions.from_css(HX, HZ, q, options), phases)

    @classmethod
    def from_gf4(
        cls, G: object, *, phases: Iterable[SageElement] | None = None, packed: bool | None = None
    ) -> QuantumConvolutionalCode:
        r"""
        Return the qubit code of a Hermitian self-orthogonal `GF(4)`-linear code.

        Each row `g` gives the generators `g` and `\omega g`, with `1, \omega, \omega^2` read as
        X, Z, Y. A row such as ``"11 1w 1W"`` has one string for each qubit, lowest degree first.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: F.<w> = GF(4); R.<D> = F[]
            sage: QuantumConvolutionalCode.from_gf4([[1 + D, 1 + w*D, 1 + w^2*D]]).pauli_generators()
            ['XXX|XZY', 'ZZZ|ZYX']
        """
        return cls.from_hermitian(G, 2, phases=phases, packed=packed)

    @classmethod
    def from_hermitian(
        cls, G: object, q: int | None = None, *, phases: Iterable[SageElement] | None = None, packed: bool | None = None
    ) -> QuantumConvolutionalCode:
        """
        Return the code over `GF(q)` of a Hermitian self-orthogonal code over `GF(q^2)`.

        Each row `g` gives the generators `g` and `w g`, with `x + z w` read as `(x | z)`;
        `w` is the Conway generator of `GF(q^2)`. Without ``q``, strings are read over `GF(4)`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode.from_hermitian([[1, "w*D"]], q=3).stabilizer_matrix()
            [1  0 | 0  D]
            [0  D | 1  D]
        """
        with constructions.options_for_a_code(packed, None) as options:
            parts = constructions.from_hermitian(G, q, options)
            try:
                return cls.from_words(*parts, phases)
            except CommutationError as error:
                raise CommutationError(
                    f"the rows are not Hermitian self-orthogonal: {error}. Generators 2i and 2i + 1 are row i and w "
                    "times row i. For a code that is only additive, give the X and Z parts to from_xz"
                ) from None

    @internal
    def field(self) -> Field:
        """Return the arithmetic of `GF(q)` on arrays."""
        return self._field

    @internal
    def stabilizer_algebra(self) -> Stabilizer:
        """Return the algebra of the stabilizer group."""
        return self._group

    @internal
    def judged_as(self) -> Stabilizer:
        """Return what a claim about this code is judged on."""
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
        return self._group.contains(other.stabilizer_algebra().basis)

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

    def _blocks(self, area: TextArea, whole: bool) -> list[Block]:
        return code_blocks(self, self._headline(), area, whole)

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
        return self.from_words(self._field, n, constructions.regrouped(self._n, self._group.words, count))

    def encoder(
        self,
        algorithm: str | None = None,
        *,
        objective: str = "gates",
        effort: int | None = None,
        logical_operators: object = None,
        progress: bool | None = None,
    ) -> Encoder:
        r"""
        Return a verified non-catastrophic encoder.

        Where `\Gamma \ne I`, it encodes :meth:`subcode` and a :class:`SubcodeWarning` says so.

        INPUT:

        - ``algorithm`` -- ``"smith"``, the paper's method; ``"peel"``, fast at any size; or
          ``"search"``, for the smallest circuits (qubits only), which includes sparse
          elimination. By default qubit codes are searched unless they are large and dense, and
          others are peeled.
        - ``objective`` -- what to minimise first: ``"gates"`` (default), the number of two-qudit
          gates, or ``"depth"``, the number of their layers. The other breaks ties.
        - ``effort`` -- the search's work, in thousands of states examined (default: by size);
          0 takes the first result of the default method.
          The same effort gives the same circuit. An interrupt returns the best so far.
        - ``logical_operators`` -- a pair of lists, or of matrices: the images that X and Z
          on the information qudits of frame 0 must have
        - ``progress`` -- whether to show a progress bar (default: when the work proves long)

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().two_qubit_count()
            5
            sage: steane = QuantumConvolutionalCode.from_css([[1,0,1,0,1,0,1], [0,1,1,0,0,1,1], [0,0,0,1,1,1,1]])
            sage: steane.encoder(objective="depth").two_qubit_depth()
            3
            sage: wanted = (["IZIXI|ZIIII"], ["IZZZZ|ZIIII"])
            sage: qcc_codes.ollivier_tillich().encoder(logical_operators=wanted).logical_operators()
            ([IZIXI|ZIIII], [IZZZZ|ZIIII])
        """
        from ..synthesis.driver import synthesize

        return synthesize(self, algorithm, objective, effort, logical_operators, progress)

    def gate_bounds(self, effort: int = 1) -> GateBounds:
        r"""
        Return proven bounds on the two-qubit gates a frame that an encoder needs, for a qubit code of any size.

        The lower bound holds for every :class:`Encoder` of this code, whatever its delays. The witness is
        :meth:`encoder`, unless the search for the lower bound meets a smaller circuit.

        INPUT:

        - ``effort`` -- the most work for the lower bound, in units of about two seconds. The result repeats, and
          an interrupt returns the bounds so far.

        ALGORITHM: An exhaustive search at `D = \alpha`, a root of unity; see :doc:`/algorithms`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: bounds = qcc_codes.forney_grassl_guha("VI", 3).gate_bounds()
            sage: bounds.lower(), bounds.upper()
            (7, 7)
        """
        from ..synthesis.gate_bounds import bound_gates

        return bound_gates(self, effort)

    def online_encoder(self) -> OnlineEncoder:
        """
        Return a verified, non-catastrophic online encoder of minimal memory for a qubit code.

        The memory is that of Houshmand, Hosseini-Khayat and Wilde, arXiv:1105.0649.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().memory()
            1
        """
        from ..online.encoder import OnlineEncoder

        return OnlineEncoder.of_minimal_memory(self)

    def tail_biting(
        self,
        frames: int,
        objective: str = "gates",
        *,
        algorithm: str | None = None,
        effort: int = 1,
        progress: bool | None = None,
    ) -> RingStream:
        r"""
        Return a verified encoder for the block code that the generators' shifts define on a ring.

        The result is a :class:`FiniteStream`. Unlike :meth:`Encoder.tail_biting`, it keeps the
        logical qudits that lie in `\Gamma`, such as all those of cyclic, bicycle and toric codes.
        A generator that is longer than the ring wraps around it: the factors that meet on a qudit
        are multiplied in the order of their frames.

        INPUT:

        - ``frames`` -- the length of the ring
        - ``objective`` -- ``"gates"`` for the fewest two-qudit gates, or ``"depth"`` for the
          fewest layers of them; the other figure breaks ties
        - ``algorithm`` -- by default the best result of three methods is taken.
          ``"shift-invariant"`` encodes a classical code, and then runs an encoder of the subcode
          in every frame. ``"block"`` synthesizes the ring as one block code. ``"mixed"`` takes
          the last gates from the first method, and leaves the others to the second.
        - ``effort`` -- multiplies the work of the searches; 0 takes the first result of each.
          The same effort gives the same circuit. An interrupt returns the best so far.
        - ``progress`` -- whether to show a progress bar (default: if the work proves long)

        EXAMPLES:

        The five-qubit code is cyclic::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).parameters()
            (5, 1, 3)

        Signs can fit one ring and contradict each other on another::

            sage: QuantumConvolutionalCode(["-Z|Z"]).tail_biting(4)
            Tail-biting stream [[4, 1]] on 4 frames
            sage: QuantumConvolutionalCode(["-Z|Z"]).tail_biting(3)
            Traceback (most recent call last):
            ...
            ValueError: contradictory signs on a ring of 3 frames: the product of generator 0 at shifts 0, 1, 2 is -I
        """
        from ..streams.ring_synthesis import synthesize_ring

        return synthesize_ring(self, frames, objective, algorithm, effort, progress)

    def tail_biting_dimension(self, frames: int, by_divisor: bool = False) -> int | list[tuple[SagePolynomial, int]]:
        r"""
        Return the number of logical qudits on a ring of ``frames`` frames, without making an encoder.

        On `L` frames it is `L k + \sum_i \deg \gcd(\gamma_i, D^L - 1)`, where the `\gamma_i` are
        the :meth:`elementary_divisors`. With ``by_divisor``, return each `\gamma_i` with its
        term of that sum. Signs play no part; :meth:`tail_biting` checks them.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = QuantumConvolutionalCode.from_css([["1 + D^2 + D^3 + D^4"]], [])
            sage: [code.tail_biting_dimension(frames) for frames in (6, 7)]
            [1, 4]
            sage: code.tail_biting_dimension(7, by_divisor=True)
            [(D^4 + D^3 + D^2 + 1, 4)]
        """
        ring = RingCode(self._group, arguments.integer(frames, "the number of frames", 1))
        return ring.by_divisor() if by_divisor else ring.dimension_from_divisors()

    def _normalizer(self) -> Normalizer:
        with working("subcode"):
            return self._group.normalizer

    def _settled_distance(self, effort: int = 1) -> Interval:
        distance = distance_interval(self._normalizer())
        distance.settle(effort)
        return distance

    def _singleton_value(self) -> Fraction:
        basis = self._group.basis
        return singleton_value(self._n, self._n - len(basis), total_degree(basis))

    def memory(self) -> int:
        r"""
        Return the memory `\mu`: the greatest degree of a generator, once they are as short as can be.

        This is the same number as :meth:`degree`. It is neither the degree `\delta` of :meth:`parameters`, nor the
        number of memory qubits of an online encoder.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 2).memory()
            3
        """
        return self.degree()

    def parameters(self, effort: int = 1) -> CodeParameters:
        r"""
        Return the parameters `[(n, k, \mu; \delta, d)]_q`.

        Here `\mu` is :meth:`memory`, the degree `\delta` is half the sum of the degrees of the `n - k` shortest
        generators, and `d` is :meth:`free_distance`, or :meth:`dual_distance` if `k = 0`. A distance that cannot be
        settled is given as an interval, which a greater ``effort`` may narrow.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.aly_reed_solomon(4, 15, 2).parameters()
            [(15, 13, 1; 1, 3)]_4
            sage: QuantumConvolutionalCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).parameters()
            [(5, 1, 0; 0, 3)]_2
        """
        distance = self._settled_distance(arguments.integer(effort, "effort", 1))
        return parameters_of(self._group, bounds_from(distance))

    def singleton_bound(self) -> int:
        r"""
        Return the generalized Singleton bound of Aly, Klappenecker and Sarvepalli, rounded down.

        It is `\frac{n - k}{2} \left( \left\lfloor \frac{2\delta}{n + k} \right\rfloor + 1 \right) + \delta + 1`.
        It bounds :meth:`dual_distance` for every code, and so the free distance of a pure one.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 3).singleton_bound()
            6
        """
        return math.floor(self._singleton_value())

    def is_pure(self) -> bool:
        """
        Return whether no stabilizer of :meth:`subcode` is lighter than the free distance.

        A code that is not pure is called degenerate. One with `k = 0` counts as pure.
        If the distances are too hard to decide this, a ``LimitError`` is raised.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().is_pure()
            True
            sage: QuantumConvolutionalCode(["XXXXI", "ZZZZI", "IIIIZ"]).is_pure()
            False
        """
        if not self._normalizer().dimension:
            return True
        with working("purity"):
            distance = self._settled_distance()
            return _decided(purity(distance), "pure", distance)

    def is_mds(self) -> bool:
        """
        Return whether the code is maximum distance separable: pure, and with equality in the Singleton bound.

        Equality is meant before :meth:`singleton_bound` rounds down.
        If the distances are too hard to decide this, a ``LimitError`` is raised.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().is_mds(), qcc_codes.forney_grassl_guha("VI", 3).is_mds()
            (True, False)
        """
        with working("distance"):
            distance = distance_interval(self._normalizer())
            distance.narrow()
            return _decided(meets_singleton_bound(distance, self._singleton_value()), "MDS", distance)

    def check_claim(self, text: str | CodeParameters, effort: int = 1) -> ClaimReport:
        r"""
        Return a report that marks each claimed parameter as confirmed, refuted or open.

        INPUT:

        - ``text`` -- `[(n, k, \mu; \delta, d)]_q` or `[(n, k, \mu)]_q`, where the memory may also be counted in qudits,
          as `n\mu`; or the block form `[[n, k, d]]_q`. It may be plain text, Unicode or LaTeX. The distance may be a
          bound or an interval, `q` may be left out, and the words MDS and pure are checked too.
        - ``effort`` -- as for :meth:`distance_bounds`; a greater one may decide what is open

        For a code with memory, a block form whose `n` is several frames is a claim about the tail-biting code.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.check_claim(r"$[(3, 1, 1; 1, d_f \geq 3)]_{2}$").holds()
            True
            sage: code.check_claim("[[9, 3, 3]]").holds(), code.check_claim("[[6, 2, 3]]").holds()
            (True, False)
        """
        claim = str(text) if isinstance(text, CodeParameters) else text
        return ClaimReport(self, claim, effort)

    def _with_logical_operators(self) -> Normalizer:
        if len(self._group.basis) == self._n:
            raise ValueError(
                "a code with k = 0 has no logical operator, and so no free distance; "
                "dual_distance() gives the least weight of a stabilizer"
            )
        return self._normalizer()

    def _least_weight(self, interval: Interval, certificate: bool, algorithm: str | None = None) -> _Distance:
        if algorithm not in _ALGORITHMS:
            raise ValueError(f'the algorithm must be "trellis", "supports" or None, not {arguments.excerpt(algorithm)}')
        with working("distance"):
            if algorithm == "trellis":
                interval.by_trellis()
            elif algorithm == "supports":
                interval.by_supports()
            else:
                interval.settle()
        witness = PauliOperator.from_word(self._field, interval.lightest())
        return (interval.lower, witness) if certificate else interval.lower

    def free_distance(self, certificate: bool = False, *, algorithm: str | None = None) -> _Distance:
        """
        Return the least weight of a logical operator, exactly.

        That is a finite operator which commutes with the stabilizer and is not in the stabilizer
        of :meth:`subcode`. A code that no method can settle raises ``LimitError``.

        INPUT:

        - ``certificate`` -- whether to return a pair of the weight and such an operator
        - ``algorithm`` -- ``"trellis"`` or ``"supports"``, to use that method alone. By default the
          cheapest is chosen, and the splitting and BCH bounds are used too.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.free_distance()
            3
            sage: code.free_distance(certificate=True, algorithm="supports")[1].weight()
            3
        """
        return self._least_weight(Interval(self._with_logical_operators()), certificate, algorithm)

    def dual_distance(self, certificate: bool = False, *, algorithm: str | None = None) -> _Distance:
        """
        Return the least weight in the normalizer, stabilizers included.

        It is below :meth:`free_distance` exactly if the code is degenerate, and takes the same arguments.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = QuantumConvolutionalCode(["XXXXI", "ZZZZI", "IIIIZ"])
            sage: code.dual_distance(), code.free_distance()
            (1, 2)
        """
        return self._least_weight(Interval(self._normalizer(), logical=False), certificate, algorithm)

    def is_css(self) -> bool:
        """
        Return whether the stabilizer of :meth:`subcode` has generators that are each X-only or Z-only.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["XXXX", "YYYY"]).is_css(), qcc_codes.grassl_roetteler().is_css()
            (True, False)
        """
        return self._normalizer().is_css

    def _one_letter_distance(self, letter: str, certificate: bool) -> _Distance:
        if not self.is_css():
            raise ValueError(f"only a CSS code has a separate {letter} distance; use free_distance()")
        return self._least_weight(Interval(self._with_logical_operators(), letter=letter), certificate)

    def x_distance(self, certificate: bool = False) -> _Distance:
        """
        Return the least weight of an X-only logical operator of a CSS code: bit flips that the Z checks miss.

        With ``certificate``, return the weight and such an operator.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZI", "IZZ"]).x_distance(certificate=True)
            (3, XXX)
        """
        return self._one_letter_distance("X", certificate)

    def z_distance(self, certificate: bool = False) -> _Distance:
        """
        Return the least weight of a Z-only logical operator of a CSS code: phase flips that the X checks miss.

        The smaller of this and :meth:`x_distance` is the free distance.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZI", "IZZ"]).z_distance()
            1
        """
        return self._one_letter_distance("Z", certificate)

    def slope(self) -> SageElement:
        """
        Return the least mean weight a frame over the cycles of the normalizer's trellis, the idle loop aside.

        It is the rate at which the weight of a long error without a syndrome must grow. A CSS code has one
        trellis for X errors and one for Z errors, and the smaller of their slopes, as in the published tables.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 7).slope()
            4/15
        """
        with working("slope"):
            mean = min(map(least_cycle_mean, self._normalizer().trellises()))
        return ZZ(mean.numerator) / mean.denominator

    def distance_spectrum(self, max_weight: int, include_stabilizers: bool = False) -> dict[int, int]:
        """
        Return the number of logical operators of each weight up to ``max_weight`` that occurs.

        Operators count up to phases and frame shifts, and only if no cut between frames splits them
        into two that commute with the stabilizer. ``include_stabilizers`` counts the whole normalizer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().distance_spectrum(3)
            {3: 3}
        """
        limit = arguments.integer(max_weight, "max_weight", 0, limits.SPECTRUM_WEIGHT)
        with working("distance spectrum"):
            return spectrum(self._normalizer().trellises(), limit, logical=not include_stabilizers)

    def distance_bounds(self, effort: int = 1) -> DistanceBounds:
        """
        Return proven bounds on :meth:`free_distance`, for a code of any size.

        The lower bound comes with what proves it, and the upper bound with a logical operator that has been
        checked. The work is at most proportional to ``effort``, and the result repeats. With ``effort=0``, only a
        brief search for the upper bound is made.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 2).distance_bounds()
            Bounds on the free distance: 4 <= d <= 4
        """
        interval = Interval(self._with_logical_operators())
        interval.narrow(arguments.integer(effort, "effort", 0))
        return bounds_from(interval)

    def is_equivalent(
        self, other: QuantumConvolutionalCode, certificate: bool = False
    ) -> bool | tuple[bool, Equivalence | None]:
        """
        Return whether two qubit codes differ only by the order of their lines, and a shift and a Clifford on each.

        A *line* is one position of the frame, in all frames. Equivalent codes have the same distance and need the
        same number of two-qubit gates. A search that proves too long raises ``LimitError``.

        OUTPUT:

        With ``certificate``, a pair of the answer and ``None`` or a dictionary. Its one-qubit ``gates`` act on this
        code. Then line `i` is delayed by ``shifts[i]`` frames and becomes line ``lines[i]``, which gives ``other``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.is_equivalent(qcc_codes.forney_grassl_guha("V", 1))
            False
            sage: code = QuantumConvolutionalCode(["XZ|IZ"])
            sage: answer, found = code.is_equivalent(QuantumConvolutionalCode(["ZI|ZI|IZ"]), certificate=True)
            sage: answer, found["gates"].gates(), found["shifts"], found["lines"]
            (True, [Gate('H', 0)], [2, 0], [1, 0])
        """
        if not isinstance(other, QuantumConvolutionalCode):
            raise TypeError(f"expected a QuantumConvolutionalCode, not {arguments.excerpt(other)}")
        arguments.qubits_only(max(self._field.q, other._field.q), "is_equivalent()")
        found = equivalence(self._group, other._group)
        return (found is not None, found) if certificate else found is not None

    def to_css(self) -> tuple[LaurentMatrix, LaurentMatrix]:
        """
        Return the X checks and the Z checks of a CSS code, as :meth:`from_css` takes them.

        The rows are as short as can be, have no signs, and are those of :meth:`subcode`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["XXX|IIX|IXX", "YYY|IIY|IYY"]).to_css()[0]
            [1  1 + D^2  1 + D + D^2]
        """
        return css_rows(self._group)

    def to_hermitian(self) -> LaurentMatrix:
        """
        Return the rows over `GF(q^2)` of a code that is linear over that field, as :meth:`from_hermitian` takes them.

        For qubits these are the rows of :meth:`from_gf4`. They are as short as can be, have no signs, and are those
        of :meth:`subcode`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: rows = code.to_hermitian(); rows.nrows(), rows.base_ring().base_ring().order()
            (1, 4)
            sage: QuantumConvolutionalCode.from_gf4(rows) == code
            True
        """
        return hermitian_rows(self._group)
