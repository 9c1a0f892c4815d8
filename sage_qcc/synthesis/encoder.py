"""Encoders: circuits that know their code."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from ..algebra.words import Word
from ..clifford.circuit import Circuit, Gates
from ..clifford.gate import Gate
from ..clifford.ops import Op, inverse_ops
from ..clifford.pauli import PauliOperator
from ..clifford.tableau import conjugated, images
from ..codes.code import QuantumConvolutionalCode
from ..codes.stabilizer import Stabilizer
from ..errors import SubcodeWarning, VerificationError
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments
from ..support.internal import internal
from ..support.types import Array
from ._by_hand import Steps, completed_plan
from ._plan import Step
from ._records import read_steps, write_steps
from ._signs import sign_ops, z_lines
from .derivation import Derivation

if TYPE_CHECKING:
    from ..streams.padding import Padding
    from ..streams.stream import FiniteStream

_NAMED_GATES = 4  # so many fit in an error message


def _require_code(code: object) -> None:
    if not isinstance(code, QuantumConvolutionalCode):
        raise TypeError(f"expected a QuantumConvolutionalCode, not {arguments.excerpt(code)}")


@stored_as("encoder")
class Encoder(Circuit):
    r"""
    A circuit that encodes a code when its ancillas start in `|0\rangle`.

    Most come from :meth:`QuantumConvolutionalCode.encoder`. The constructor checks a circuit
    from elsewhere, and :meth:`from_gates` and :meth:`from_reduction` complete one that was found by
    hand. Encoders are equal if their gates, ancillas and lists of generators are.

    INPUT:

    - ``code`` -- a :class:`QuantumConvolutionalCode`
    - ``gates`` -- a :class:`Circuit`, or gates in time order; a ``stim.Circuit`` is read as one frame
    - ``ancillas`` -- the positions in a frame that start in `|0\rangle`
    - ``check`` -- whether to :meth:`verify` now (default); otherwise it happens before first use

    REFERENCES: M. Grassl and M. Rötteler, arXiv:quant-ph/0602129

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code = QuantumConvolutionalCode(["Z|X|Z"])
        sage: Encoder(code, [Gate("H", 0), Gate("CSIGN", (0, 0), 1)], ancillas=[0])
        Encoder for n = 1, k = 0 over GF(2): 2 gates, 1 two-qubit, depth 3
        |0> ─H─●●[+1]─
    """

    def __init__(
        self, code: QuantumConvolutionalCode, gates: Gates, ancillas: Iterable[int], check: bool = True
    ) -> None:
        _require_code(code)
        super().__init__(code.frame_size(), [gates] if isinstance(gates, Circuit) else gates, code.field().q)
        self._code = code
        self._ancillas = tuple(sorted(arguments.positions(ancillas, code.frame_size(), "ancillas")))
        self._algorithm: str | None = None
        self._steps: Sequence[Step] | None = None
        self._verified = False
        if check:
            self.verify()

    @classmethod
    @internal
    def from_plan(
        cls,
        code: QuantumConvolutionalCode,
        ops: Sequence[Op],
        ancillas: Sequence[int],
        algorithm: str | None,
        steps: Sequence[Step] | None,
    ) -> Encoder:
        """Return a verified encoder from gates in compact form, with the steps that found them."""
        encoder = cls(code, (), ancillas, check=False)
        encoder._ops, encoder._algorithm, encoder._steps = tuple(ops), algorithm, steps
        encoder.verify()
        return encoder

    @classmethod
    def from_reduction(cls, code: QuantumConvolutionalCode, steps: Steps) -> Encoder:
        r"""
        Return the verified encoder that undoes a reduction of the stabilizer matrix found by hand.

        As in the paper, the gates must take `S(D)` to rows of Z alone, on as many lines as its rank.
        Those lines are the ancillas. The encoder is the Pauli gates that mend the signs, followed by
        the given gates, inverted and in reverse order. Its :meth:`derivation` replays the steps.

        INPUT:

        - ``code`` -- a :class:`QuantumConvolutionalCode`
        - ``steps`` -- a circuit, or a list of gates, circuits and row operations. A row operation is a
          unimodular matrix that multiplies from the left; it changes the derivation alone.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = QuantumConvolutionalCode(["-Z|X|Z"])
            sage: steps = Gate("P_l", 0, 1) * Gate("H", 0)
            sage: code.stabilizer_matrix() * steps
            [0 | D]
            sage: encoder = Encoder.from_reduction(code, steps)
            sage: encoder.ancillas(), encoder.gates()
            ((0,), [Gate('X', 0), Gate('H', 0), Gate('CSIGN', (0, 0), 1)])
        """
        return cls._completed(code, steps, is_reduction=True)

    @classmethod
    def from_gates(cls, code: QuantumConvolutionalCode, gates: Gates) -> Encoder:
        """
        Return the verified encoder with these gates, which need be right only up to signs.

        The ancillas are found, and Pauli gates are put first where a sign would be wrong. For gates in
        the other direction, from the code to the ancillas, use :meth:`from_reduction`.

        INPUT:

        - ``code`` -- a :class:`QuantumConvolutionalCode`
        - ``gates`` -- a circuit, or a list of gates and circuits, in the order in which they encode

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = Encoder.from_gates(QuantumConvolutionalCode(["-XX"]), [Gate("H", 1), Gate("CX", (1, 0))])
            sage: encoder.ancillas(), encoder.gates()
            ((1,), [Gate('X', 1), Gate('H', 1), Gate('CNOT', (1, 0))])
        """
        return cls._completed(code, gates, is_reduction=False)

    @classmethod
    def _completed(cls, code: QuantumConvolutionalCode, given: Steps, is_reduction: bool) -> Encoder:
        _require_code(code)
        plan = completed_plan(code.stabilizer_algebra(), given, is_reduction)
        encoder = cls.from_plan(code, inverse_ops(code.field(), plan.ops()), plan.ancillas, None, plan.steps)
        if not code.stabilizer_algebra().is_saturated:
            warnings.warn(code.stabilizer_algebra().loss_text(), SubcodeWarning, stacklevel=3)
        return encoder

    def _record_(self) -> Data:
        made = {"algorithm": self._algorithm, "derivation": None if self._steps is None else write_steps(self._steps)}
        return super()._record_() | {"ancillas": list(self._ancillas), "code": record_of(self._code)} | made

    @classmethod
    def _from_record_(cls, record: Record) -> Encoder:
        circuit, code = Circuit._from_record_(record), record.read("code", QuantumConvolutionalCode)
        field, n = code.field(), code.frame_size()
        circuit.require_shape(n, field.q)
        steps = None
        if record.has("derivation"):
            steps = read_steps(record.records("derivation"), field, n, len(code.stabilizer_algebra().words))
        algorithm = record.get("algorithm", str, type(None))
        encoder = cls.from_plan(code, circuit.ops(), record.get("ancillas", list), algorithm, steps)
        derived = inverse_ops(field, [op for step in steps or () for op in step.ops])
        if steps is not None and tuple(derived) != encoder.ops():
            keys = [[word.key() for word in images(field, n, ops)] for ops in (derived, encoder.ops())]
            if keys[0] != keys[1]:
                raise VerificationError("the gates of the encoder are not those of its derivation")
        return encoder

    def _key(self) -> Hashable:
        # The generators as given decide the rows of a derivation and the bits of a syndrome.
        generators = tuple(word.key() for word in self._code.stabilizer_algebra().words)
        return super()._key(), self._ancillas, generators

    def _headline(self) -> str:
        code = self._code
        text = f"Encoder for n = {self._n}, k = {code.dimension()} over GF({self._field.q}): {self._size_text()}"
        group = code.stabilizer_algebra()
        if group.is_saturated:
            return text
        is_usual = not self._verified or self._encoded_stabilizer.contains(group.subcode.basis)
        signs = "" if is_usual else "\nThese gates choose other free signs than subcode(); see encoded_code()"
        return f"{text}\n{group.loss_text()}{signs}"

    @internal
    def input_ancillas(self) -> tuple[int, ...]:
        """Return :meth:`ancillas`."""
        return self._ancillas

    @internal
    def require_verified(self) -> None:
        """Run :meth:`verify`, unless it has passed before."""
        if not self._verified:
            self.verify()

    @internal
    def is_z_on_ancillas(self, word: Word) -> bool:
        """Return whether ``word`` is a product of Z on ancillas."""
        return not word.frames[:, self._forbidden_columns].any()

    @cached_property
    def _forbidden_columns(self) -> Array:
        return np.delete(np.arange(2 * self._n), [self._n + line for line in self._ancillas])

    def _pulled_back(self, words: Sequence[Word]) -> list[Word]:
        return conjugated(self._field, self._n, words, inverse_ops(self._field, self._ops))

    def _sign_advice(self, pulled_back: Sequence[Word]) -> str:
        ops = sign_ops(self._field, self._n, pulled_back)
        if ops is None:
            return "no gates that repeat in every frame can mend it, so regroup() the code's frames"
        if len(ops) > _NAMED_GATES:
            return f"Encoder.from_gates(code, gates) adds the {len(ops)} Pauli gates that mend the signs"
        gates = " and ".join(str(Gate.from_op(self._field, op)) for op in inverse_ops(self._field, ops))
        return f"put {gates} first, or use Encoder.from_gates(code, gates)"

    @cached_property
    def _encoded_stabilizer(self) -> Stabilizer:
        group = self._code.stabilizer_algebra()
        if group.is_saturated:
            return group
        pairs = zip(group.saturation, self._pulled_back(group.saturation), strict=True)
        signed = [word._replace(phase=int(self._field.neg(image.phase))) for word, image in pairs]
        return Stabilizer(self._field, self._n, signed)

    @internal
    def encoded_stabilizer(self) -> Stabilizer:
        """Return the stabilizer group of :meth:`encoded_code`."""
        self.require_verified()
        return self._encoded_stabilizer

    def _test_verify(self, **options: object) -> None:
        self._tester(**options).assertTrue(self.verify())

    @internal
    def logical_words(self) -> list[Word]:
        """Return the images of X, and then of Z, on the information positions."""
        self.require_verified()
        lines = self.information_positions()
        return images(self._field, self._n, self._ops, [*lines, *(self._n + line for line in lines)])

    def code(self) -> QuantumConvolutionalCode:
        r"""
        Return the code as it was given. Where `\Gamma \ne I`, :meth:`encoded_code` is a subcode of it.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.encoder().code() == code
            True
        """
        return self._code

    def encoded_code(self) -> QuantumConvolutionalCode:
        r"""
        Return the code that the output fills: the subcode, with the signs that these gates prepare.

        Where `\Gamma = I`, that is :meth:`code`. Otherwise the generators can leave signs of the
        subcode free, and gates given by hand may choose others than ``code.subcode()`` does.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = QuantumConvolutionalCode(["Z|Z"])
            sage: [Encoder(code, gates, [0]).encoded_code().pauli_generators() for gates in ([], [Gate("X", 0)])]
            [['Z'], ['-Z']]
        """
        group = self.encoded_stabilizer()
        if group is self._code.stabilizer_algebra():
            return self._code
        return QuantumConvolutionalCode.from_words(self._field, self._n, group.words)

    def algorithm(self) -> str | None:
        """
        Return the method that made this encoder, or ``None`` for given gates.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().algorithm()
            'search'
        """
        return self._algorithm

    def ancillas(self) -> tuple[int, ...]:
        r"""
        Return the positions in a frame that start in `|0\rangle`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder("smith").ancillas()
            (0, 1)
        """
        return self._ancillas

    def information_positions(self) -> tuple[int, ...]:
        """
        Return the positions in a frame that take information.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder("smith").information_positions()
            (2,)
        """
        return tuple(sorted(set(range(self._n)) - set(self._ancillas)))

    def verify(self) -> bool:
        """
        Check the gates against the code, signs included.

        OUTPUT: ``True``; a :class:`VerificationError` gives the cause of a failure.

        ALGORITHM: Each generator is pushed back through the circuit, and must arrive as a product of Z
        on ancillas with sign +. Nothing from the synthesis is used. Signs that the generators
        leave free may be chosen in any way; see :meth:`encoded_code`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: encoder.verify()
            True
            sage: damaged = encoder.gates() + [Gate("Z", 1)]
            sage: Encoder(encoder.code(), damaged, encoder.ancillas(), check=False).verify()
            Traceback (most recent call last):
            ...
            VerificationError: the circuit prepares generator 0 with the wrong sign; put Gate('X', ...) first, ...
        """
        group = self._code.stabilizer_algebra()
        if len(self._ancillas) != len(group.basis):
            raise VerificationError(f"the code needs {len(group.basis)} ancillas a frame, not {len(self._ancillas)}")
        words = self._pulled_back(group.words)
        for index, word in enumerate(words):
            if not self.is_z_on_ancillas(word):
                lines = z_lines(self._n, words)
                advice = f"; the gates need the ancillas {lines}" if lines and len(lines) == len(group.basis) else ""
                raise VerificationError(f"the encoded state is no eigenstate of generator {index}{advice}")
        for index, word in enumerate(words):
            if word.phase:
                advice = self._sign_advice(words)
                raise VerificationError(f"the circuit prepares generator {index} with the wrong sign; {advice}")
        self._verified = True
        return True

    def simplify(self) -> Encoder:
        """
        Return the same encoder in no more gates; see :meth:`Circuit.simplify`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder("smith")
            sage: encoder.simplify().depth() <= encoder.depth()
            True
        """
        return self.from_plan(self._code, super().simplify().ops(), self._ancillas, self._algorithm, self._steps)

    def derivation(self) -> Derivation:
        """
        Return the steps from the stabilizer matrix down to Z on each ancilla.

        OUTPUT: a :class:`Derivation`. For gates given to the constructor, each gate of the inverse is a step.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-XX"]).encoder("smith").derivation()
            Derivation by the method "smith"
            Start
                -[1  1 | 0  0]
            1. Paper, step 1: the column operations of the Smith form of X, as CNOT gates
                gates: CNOT(0,1)
                -[1  0 | 0  0]
            2. Paper, step 6: Hadamard gates give Z-only generators
                gates: H(0)
                -[0  0 | 1  0]
            3. Pauli gates make every sign +
                gates: X(0)
                [0  0 | 1  0]
            The encoder is these gates, inverted and in reverse order.
        """
        self.require_verified()
        return Derivation(self)

    def logical_operators(self) -> tuple[list[PauliOperator], list[PauliOperator]]:
        """
        Return two lists: the images of X, and of Z, on the information positions of frame 0.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Encoder(QuantumConvolutionalCode(["ZI|IZ"]), [Gate("CNOT", (1, 0), -1)], [0]).logical_operators()
            ([XI|IX from frame -1], [IZ])
        """
        operators = [PauliOperator.from_word(self._field, word) for word in self.logical_words()]
        return operators[: len(operators) // 2], operators[len(operators) // 2 :]

    def _receiving_ops(self) -> Sequence[Op]:
        return inverse_ops(self._field, self._ops)

    @cached_property
    def _default_padding(self) -> Padding:
        from ..streams.padding import default_padding

        return default_padding(self)

    @internal
    def default_padding(self) -> Padding:
        """Return the padding that :meth:`terminated` takes unasked, which is found once."""
        return self._default_padding

    def terminated(self, frames: int, padding: int | tuple[int, int] | None = None) -> FiniteStream:
        r"""
        Return the finite encoder for ``frames`` frames of information between frames of `|0\rangle`.

        INPUT:

        - ``frames`` -- the number of frames that carry information
        - ``padding`` -- a number of frames, or a pair (before, after). Any padding gives a correct
          encoder, but with too little its ends are weak. The default is the least with which streams
          of every length have at least the free distance.

        ALGORITHM:

        The default is found once for an encoder, from the exact distances of some dozen streams. Where those
        are out of reach, a safe and larger padding is taken; :meth:`FiniteStream.padding_rule` tells.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = qcc_codes.grassl_roetteler().encoder().terminated(10)
            sage: len(stream.information_qubits()), stream.distance()
            (10, 3)
        """
        from ..streams.stream import FiniteStream

        return FiniteStream.on_line(self, frames, padding)

    def tail_biting(self, frames: int) -> FiniteStream:
        r"""
        Return the finite encoder that runs these gates on a ring of ``frames`` frames.

        It takes `k` qudits of information a frame. Where `\Gamma \ne I`, the code can have more on
        this ring; then a :class:`SubcodeWarning` gives both counts, and
        :meth:`QuantumConvolutionalCode.tail_biting` keeps them all.

        The ring must be as long as the longest generator of the subcode. A short ring can have a
        lower distance than the code: :meth:`FiniteStream.distance` tells.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: encoder.tail_biting(3).parameters()
            (9, 3, 3)
            sage: encoder.tail_biting(1)
            Traceback (most recent call last):
            ...
            ValueError: the ring is too short for this code: the least length that works is 2 frames
        """
        from ..streams.stream import FiniteStream

        stream = FiniteStream.on_ring(self, frames)
        stream.warn_of_lost_qudits()
        return stream
