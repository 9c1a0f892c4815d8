"""Encoders and decoders that take one frame a step and keep a memory between steps."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from typing import Any

import stim

from ..algebra.words import trimmed
from ..clifford.circuit import Circuit
from ..codes.code import QuantumConvolutionalCode
from ..errors import VerificationError
from ..formats.record import Data, Record, record_of, stored_as, tagged_record_of
from ..support import arguments, limits
from ..support.internal import internal
from ..support.types import Array
from ..synthesis.driver import warn_of_subcode
from ..synthesis.encoder import Encoder
from ._realization import decoding_seed, minimal_seed, round_trip_signs
from ._seed_input import read_seed, seed_from_record, seed_record
from ._seed_rows import tableau_from_rows
from ._shift_register import shift_register
from ._state_diagram import is_recursive, spectrum
from .seed import BITS, Seed, pauli_of
from .seed_circuit import SeedCircuit

# A reader that knows only the kind "online encoder" would take the ebits for information.
_WITH_EBITS = "online encoder with ebits"
_ENDLESS = "with them, information can stay in the memory for ever, so a finite stream ends by sending the memory"


@stored_as(_WITH_EBITS)
@stored_as("online encoder")
class OnlineEncoder(SeedCircuit):
    r"""
    An encoder that applies one Clifford, the seed, to each frame and a memory.

    Start the memory in `|0\rangle`; the stabilizers and the information do not depend on it.
    After the last information, feed :meth:`flush_frames` frames of `|0\rangle`. The memory then
    holds no information.

    Most come from :meth:`QuantumConvolutionalCode.online_encoder`. The constructor takes a
    seed from elsewhere.

    INPUT:

    - ``seed`` -- a ``stim.Circuit`` or ``stim.Tableau``
    - ``frame_size`` -- the number `n` of qubits in a frame
    - ``ancillas`` -- the positions in the frame that enter in `|0\rangle`
    - ``memory_in``, ``memory_out`` -- the wires on which the memory enters and leaves
      (default: those after the first `n`); the other wires, in order, are the frame
    - ``ebits`` -- the positions in the frame that take half of a Bell pair shared with the receiver

    REFERENCES: Poulin, Tillich and Ollivier, arXiv:0712.2888, for seeds and their state diagrams;
    Houshmand, Hosseini-Khayat and Wilde, arXiv:1105.0649, for the least memory

    EXAMPLES::

        sage: from sage_qcc import *
        sage: import stim
        sage: seed = stim.Circuit("CX 0 1 1 2")
        sage: encoder = OnlineEncoder(seed, 2, ancillas=[1], memory_in=[0], memory_out=[2])
        sage: encoder.code().pauli_generators(), encoder.is_catastrophic()
        (['IZ|ZI'], True)
    """

    def __init__(
        self,
        seed: stim.Circuit | stim.Tableau,
        frame_size: int,
        ancillas: Iterable[int],
        memory_in: Iterable[int] | None = None,
        memory_out: Iterable[int] | None = None,
        *,
        ebits: Iterable[int] = (),
    ) -> None:
        self._seed = read_seed(seed, frame_size, ancillas, ebits, memory_in, memory_out)
        self._code: QuantumConvolutionalCode | None = None

    @classmethod
    def _from_seed(cls, seed: Seed, code: QuantumConvolutionalCode | None) -> OnlineEncoder:
        encoder = cls.__new__(cls)
        encoder._seed, encoder._code = seed, code
        if code is not None:
            encoder.verify()
        return encoder

    @classmethod
    @internal
    def of_minimal_memory(cls, code: QuantumConvolutionalCode) -> OnlineEncoder:
        """Return the encoder of :meth:`QuantumConvolutionalCode.online_encoder`."""
        arguments.qubits_only(code.field().q, "online_encoder()")
        encoder = cls._from_seed(minimal_seed(code.stabilizer_algebra().subcode), code)
        warn_of_subcode(code.stabilizer_algebra(), stacklevel=3)
        return encoder

    @classmethod
    def from_seed_rows(
        cls, rows: Iterable[int], n: int, k: int, ebits: int = 0, layout: str = "interleaved"
    ) -> OnlineEncoder:
        r"""
        Return the encoder of a seed that is given as integers, as in the tables of papers on turbo codes.

        Each row is the image of one X or Z input, with its bits most significant first. All signs are +.
        The outputs are ordered memory, frame. In the frame of the result, information comes first,
        then ancillas, then ebits.

        INPUT:

        - ``rows`` -- `2N` integers, where `N` is `n` plus the memory
        - ``n``, ``k``, ``ebits`` -- the numbers of qubits, information qubits and ebits in a frame
        - ``layout`` -- one of

          - ``"interleaved"``, that of Poulin, Tillich and Ollivier: the rows are the images of
            `X_1, Z_1, X_2, \ldots`, each with a pair of bits `(x, z)` for every qubit, and the inputs
            are ordered information, ancillas, ebits, memory
          - ``"halves"``: the rows are the images of `Z_1, \ldots, Z_N, X_1, \ldots, X_N`, each with all
            bits `z` and then all bits `x`, and the inputs are ordered memory, information, ancillas, ebits

        EXAMPLES::

            sage: from sage_qcc import *
            sage: rows = [610, 3323, 760, 1591, 2500, 942, 2290, 794, 1535, 2202, 2859, 809]
            sage: OnlineEncoder.from_seed_rows(rows, n=2, k=1).memory()
            4
            sage: OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves").is_recursive()
            True
        """
        n, k, ebits = arguments.frame_size(n), arguments.integer(k, "k", 0), arguments.integer(ebits, "ebits", 0)
        if k > n:
            raise ValueError(f"k must be at most n = {n}, not {k}")
        if k + ebits > n:
            raise ValueError(f"ebits must be at most n - k = {n - k}, not {ebits}")
        tableau = tableau_from_rows(list(rows), n, layout)
        return OnlineEncoder(tableau, n, range(k, n - ebits), ebits=range(n - ebits, n))

    def _record_(self) -> Data:
        if self._seed.ebits:
            return {"kind": _WITH_EBITS, "ebits": list(self._seed.ebits)} | seed_record(self._seed)
        return seed_record(self._seed) | {"code": None if self._code is None else record_of(self._code)}

    @classmethod
    def _from_record_(cls, record: Record) -> OnlineEncoder:
        if record.text("kind") == _WITH_EBITS:
            return cls._from_seed(seed_from_record(record, record.get("ebits", list)), None)
        code = record.read("code", QuantumConvolutionalCode) if record.has("code") else None
        return cls._from_seed(seed_from_record(record), code)

    def _require_no_ebits(self, method: str, cause: str) -> None:
        if self._seed.ebits:
            raise ValueError(f"{method} is for seeds without ebits: {cause}")

    def _headline(self) -> str:
        if self.is_catastrophic():
            return f"Catastrophic online encoder for {self._size_text()}"
        if self._seed.ebits:
            return f"{'Recursive online' if self.is_recursive() else 'Online'} encoder for {self._size_text()}"
        flush = arguments.counted(self.flush_frames(), "frame")
        return (
            f"Online encoder for {self._size_text()}, delay {self.delay()}\n"
            f"The memory starts in |0> and is flushed by {flush} of |0>"
        )

    def _test_verify(self, **options: Any) -> None:
        if self._code is not None:
            self._tester(**options).assertTrue(self.verify())

    def _own_code(self) -> QuantumConvolutionalCode:
        words = [trimmed(*output) for _, output in self._seed.stabilizers]
        return QuantumConvolutionalCode.from_words(BITS, self._seed.n, words)

    def _encodes(self, code: QuantumConvolutionalCode) -> bool:
        """Whether the seed prepares the subcode, with any signs that leave the code's generators as they are."""
        own = self._own_code()
        group = own.stabilizer_algebra()
        return (
            own.dimension() == code.dimension()
            and group.is_saturated
            and group.contains(code.stabilizer_algebra().basis)
        )

    def code(self) -> QuantumConvolutionalCode:
        """
        Return the code: the one given, or else all finite images of Z operators on ancillas.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.poulin_tillich_ollivier(3, 1, 3).code().free_distance()
            4
        """
        self._require_no_ebits("code()", "with them, the generators act on the receiver's qubits too")
        return self._own_code() if self._code is None else self._code

    def verify(self) -> bool:
        """
        Check that the seed encodes its code's subcode, with the generators' signs, and is not catastrophic.

        OUTPUT: ``True``; a :class:`VerificationError` gives the cause of a failure.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().verify()
            True
        """
        if self._code is not None and not self._encodes(self._code):
            raise VerificationError("the seed does not fix the signed generators of the code")
        if self.is_catastrophic():
            raise VerificationError("the seed is catastrophic")
        return True

    def is_catastrophic(self, certificate: bool = False) -> Any:
        """
        Return whether the state diagram has a cycle of zero physical and non-zero logical weight.

        OUTPUT: a boolean; with ``certificate``, also such a cycle or ``None``. A cycle can be exponentially long,
        so it comes as an iterator over its edges: triples of Pauli strings (memory, input frame, next memory).

        ALGORITHM: Linear algebra on the seed's inverse, in time polynomial in the memory.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: answer, cycle = qcc_codes.catastrophic_seed().is_catastrophic(certificate=True)
            sage: answer, list(cycle)
            (True, [('Z', 'ZZ', 'Z')])
        """
        state = self._seed.catastrophic_state()
        if not certificate:
            return state is not None
        return (False, None) if state is None else (True, self._cycle(state))

    def _cycle(self, state: Array) -> Iterator[tuple[str, ...]]:
        for edge in self._seed.silent_cycle(state):
            yield tuple(str(pauli_of(bits))[1:].replace("_", "I") for bits in edge)

    def is_recursive(self) -> bool:
        """
        Return whether every input of logical weight 1 has an output of infinite weight.

        Precisely: no path of the state diagram that has logical weight 1, and that leaves a cycle of zero
        physical weight, reaches such a cycle again. A recursive seed that carries information is
        catastrophic unless it has ebits. The time is polynomial in the memory, except for a catastrophic seed.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.poulin_tillich_ollivier(3, 1, 3).is_recursive()
            False
            sage: seed = OnlineEncoder.from_seed_rows([33, 29, 30, 7, 45, 47], 2, 1, ebits=1, layout="halves")
            sage: seed.is_recursive(), seed.is_catastrophic()
            (True, False)
        """
        return is_recursive(self._seed)

    def delay(self) -> int:
        """
        Return the number of steps after its own until a frame's information has wholly left.

        It is also the delay of the information after :meth:`inverse`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 2).online_encoder().delay()
            1
        """
        self._require_no_ebits("delay()", _ENDLESS)
        return max((output.length - 1 for _, output in self._seed.logicals), default=0)

    def flush_frames(self) -> int:
        r"""
        Return a number of frames of `|0\rangle` that is enough to follow the last information.

        After them, all information and every generator that began with it have left the memory.
        The information alone may leave sooner.
        Further frames of `|0\rangle` add checks that protect the last information.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().flush_frames()
            1
        """
        self._require_no_ebits("flush_frames()", _ENDLESS)
        return max(output.length - 1 for _, output in self._seed.logicals + self._seed.stabilizers)

    def inverse(self) -> OnlineDecoder:
        """
        Return the :class:`OnlineDecoder`, which also runs forwards in time, and is verified.

        ALGORITHM: The construction of the least memory, on the generators and logical operators reversed in time.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: decoder = qcc_codes.grassl_roetteler().online_encoder().inverse()
            sage: decoder.memory(), decoder.delay()
            (1, 0)
        """
        self._require_no_ebits("inverse()", _ENDLESS)
        return OnlineDecoder(self, *decoding_seed(self._seed))

    def distance_spectrum(self, max_weight: int, logical_weight: int | None = None) -> dict[int, int]:
        """
        Return the spectrum `F` of Poulin, Tillich and Ollivier; with ``logical_weight=1``, `F_1`.

        OUTPUT: a dictionary. For each physical weight that occurs, it counts the paths of the state diagram from the
        identity memory to their first return, with non-zero logical weight or with the given one.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: encoder.distance_spectrum(6)
            {4: 1, 5: 11, 6: 47}
            sage: encoder.distance_spectrum(8, logical_weight=1)
            {6: 2, 7: 4, 8: 8}
        """
        limit = arguments.integer(max_weight, "max_weight", 0, limits.SPECTRUM_WEIGHT)
        exact = None if logical_weight is None else arguments.integer(logical_weight, "logical_weight", 1)
        return spectrum(self._seed, limit, exact)


@stored_as("shift register")
class ShiftRegister(OnlineEncoder):
    """
    A qubit circuit run online, from :meth:`Circuit.online`.

    Frame `t` of the circuit's output leaves at step `t +` :meth:`delay`. The memory holds the
    frames in between, and starts as frames before the first.

    REFERENCES: Houshmand, Hosseini-Khayat and Wilde, arXiv:1004.5179

    EXAMPLES::

        sage: from sage_qcc import *
        sage: ShiftRegister(Circuit(1, [Gate("CSIGN", (0, 0), 1)]))
        Shift register for n = 1, k = 1: 1 memory qubit, 2 two-qubit gates, delay 1
            ψ0 ─●─×─ out 0
        memory ─●─×─ memory
    """

    def __init__(self, circuit: Circuit) -> None:
        arguments.qubits_only(circuit.field().q, "online()")
        self._circuit = circuit
        self._seed, self._delay = shift_register(circuit)
        self._code = None
        if isinstance(circuit, Encoder):
            circuit.require_verified()
            self._code = circuit.code()

    def _record_(self) -> Data:
        return {"circuit": tagged_record_of(self._circuit)}

    @classmethod
    def _from_record_(cls, record: Record) -> ShiftRegister:
        return cls(record.read_tagged("circuit", Circuit))

    def _key(self) -> Hashable:
        return super()._key(), self._delay, self._code

    def _headline(self) -> str:
        return f"Shift register for {self._size_text()}, delay {self._delay}"

    def delay(self) -> int:
        """
        Return the number of steps that a frame stays in the register.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(2, [Gate("CNOT", (0, 1), 1), Gate("CNOT", (1, 0), 1)]).online().delay()
            2
        """
        return self._delay

    def inverse(self) -> OnlineDecoder:
        """
        Return the inverse circuit as a shift register; its delay counts both registers.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(2, [Gate("CNOT", (0, 1), 2)]).online().inverse().delay()
            4
        """
        seed, delay = shift_register(self._circuit.inverse())
        return OnlineDecoder(self, Seed(seed.circuit, seed.n, seed.memory, self.ancillas()), self._delay + delay)


@stored_as("online decoder")
class OnlineDecoder(SeedCircuit):
    r"""
    The inverse of an :class:`OnlineEncoder`, from its :meth:`~OnlineEncoder.inverse`.

    It takes the encoder's frames in the order in which they were sent. What entered the encoder
    at step `t` leaves, at the same position, at step `t +` :meth:`delay`. Once the first
    generators have passed, the :meth:`ancillas` leave in `|0\rangle` unless there was an error.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: QuantumConvolutionalCode(["ZI"]).online_encoder().inverse()
        Online decoder for n = 2, k = 1: 0 memory qubits, 0 two-qubit gates, delay 0
        in 0 ─ |0>
        in 1 ─ ψ0
    """

    _decodes = True

    def __init__(self, encoder: OnlineEncoder, seed: Seed, delay: int) -> None:
        self._encoder, self._seed, self._delay = encoder, seed, delay
        self.verify()

    def _record_(self) -> Data:
        return seed_record(self._seed) | {"delay": self._delay, "encoder": tagged_record_of(self._encoder)}

    @classmethod
    def _from_record_(cls, record: Record) -> OnlineDecoder:
        delay = arguments.integer(record.integer("delay"), "the delay", 0, limits.DELAY)
        return cls(record.read_tagged("encoder", OnlineEncoder), seed_from_record(record), delay)

    def _key(self) -> Hashable:
        return super()._key(), self._encoder, self._delay

    def _headline(self) -> str:
        return f"Online decoder for {self._size_text()}, delay {self._delay}"

    def verify(self) -> bool:
        """
        Check that the decoder undoes its encoder, signs included. Return ``True``, or raise the cause.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().online_encoder().inverse().verify()
            True
        """
        if any(round_trip_signs(self._encoder._seed, self._seed, self._delay)):
            raise VerificationError("the online decoder undoes the encoder only up to signs")
        return True

    def delay(self) -> int:
        """
        Return the number of steps from the encoder's input to the decoder's output.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 2).online_encoder().inverse().delay()
            1
        """
        return self._delay

    def inverse(self) -> OnlineEncoder:
        """
        Return the encoder.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().online_encoder()
            sage: encoder.inverse().inverse() is encoder
            True
        """
        return self._encoder
