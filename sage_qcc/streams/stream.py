"""Encoded streams of finite length."""

from __future__ import annotations

import warnings
from collections.abc import Hashable
from concurrent.futures import Executor
from typing import TYPE_CHECKING

import numpy as np
import stim
from scipy import sparse

from ..algebra.linear import solve_left
from ..algebra.words import Word, longest
from ..clifford.pauli_table import PauliTable
from ..codes.code import QuantumConvolutionalCode
from ..codes.ring import RingCode
from ..distance.subject import Subject
from ..errors import SubcodeWarning
from ..export import to_stim
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments, limits
from ..support.internal import internal
from ..support.types import Array, SagePolynomial
from ..synthesis.encoder import Encoder
from ._ring import Ring, RingPlan
from ._termination import Line, Termination
from .block_code import BlockCode
from .channel import read_noise
from .finite_circuit import FiniteCircuit

if TYPE_CHECKING:
    from ..decoding.base import Decoder
    from ..decoding.simulation import SimulationResult

_RULE_TEXTS = {"least": ", the least that keeps the free distance", "safe": " by the safe rule", "given": ""}


@stored_as("stream")
class FiniteStream(FiniteCircuit, BlockCode):
    r"""
    A convolutional code on a line or a ring of frames, as a :class:`BlockCode` with its encoding circuit.

    It comes from :meth:`Encoder.terminated`, :meth:`Encoder.tail_biting` or
    :meth:`QuantumConvolutionalCode.tail_biting`, and has the same methods in each case.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().encoder().tail_biting(5)
        Tail-biting stream [[15, 5]] on 5 frames
    """

    _layout: Line | Ring
    _has_default_padding = False

    def __init__(self, encoder: Encoder, frames: int, padding: tuple[int, int] | None) -> None:
        group, lines = encoder.encoded_stabilizer(), encoder.information_positions()
        super().__init__(encoder, frames + sum(padding or ()), ring=padding is None)
        self._encoder, self._code = encoder, encoder.code()
        if padding is None:
            plan = RingPlan("shift-invariant", (), encoder.ops(), lines, ())
            self._layout = Ring(RingCode(group, frames, shortened=True), plan)
        else:
            self._layout = Line(Termination(encoder), frames, padding)

    @classmethod
    @internal
    def on_line(cls, encoder: Encoder, frames: object, padding: object) -> FiniteStream:
        """Return the stream of :meth:`Encoder.terminated`."""
        count = arguments.integer(frames, "the number of frames", 1)
        if padding is None:
            stream = cls(encoder, count, encoder.default_padding().frames)
            stream._has_default_padding = True
            return stream
        amounts = padding if isinstance(padding, list | tuple) else (padding, padding)
        if len(amounts) != 2:
            raise ValueError(f"padding must be a number of frames, or a pair, not {arguments.excerpt(padding)}")
        before, after = (arguments.integer(amount, "the padding", 0) for amount in amounts)
        return cls(encoder, count, (before, after))

    @classmethod
    @internal
    def on_ring(cls, encoder: Encoder, frames: object) -> FiniteStream:
        """Return the stream of :meth:`Encoder.tail_biting`."""
        count = arguments.integer(frames, "the number of frames")
        least = max(longest(encoder.encoded_stabilizer().basis), 1)
        if count < least:
            raise ValueError(
                "the ring is too short for this code: "
                f"the least length that works is {arguments.counted(least, 'frame')}"
            )
        return cls(encoder, count, None)

    @internal
    def warn_of_lost_qudits(self) -> None:
        """Warn the caller of :meth:`Encoder.tail_biting` if the code has more logical qudits on this ring."""
        dimension = RingCode(self._code.stabilizer_algebra(), self._frames).dimension_from_divisors()
        if dimension > self.dimension():
            whole = arguments.counted(dimension, f"logical {arguments.unit(self._field.q)}")
            message = (
                f"on a ring of {arguments.counted(self._frames, 'frame')} the code has {whole}, but this encoder "
                f"of its subcode keeps {self.dimension()}; code.tail_biting({self._frames}) keeps them all"
            )
            warnings.warn(message, SubcodeWarning, stacklevel=3)

    def _record_(self) -> Data:
        padding = None if self._ring else list(self.padding())
        record = {"frames": self._information_frames(), "padding": padding, "encoder": record_of(self._encoder)}
        return record | ({"default_padding": True} if self._has_default_padding else {})

    @classmethod
    def _from_record_(cls, record: Record) -> FiniteStream:
        encoder, frames = record.read("encoder", Encoder), record.integer("frames")
        if not record.has("padding"):
            return cls.on_ring(encoder, frames)
        stream = cls.on_line(encoder, frames, record.get("padding", list))
        stream._has_default_padding = "default_padding" in record and record.get("default_padding", bool)
        return stream

    def _key(self) -> Hashable:
        # Equal codes can have different bases, and those decide which stabilizer each bit of a syndrome is.
        basis = tuple(word.at(0).key() for word in self._encoder.encoded_stabilizer().basis)
        return super()._key(), self.padding(), basis

    def _information_frames(self) -> int:
        return self._frames - sum(self.padding())

    def _repr_(self) -> str:
        code = f"[[{self.num_qubits()}, {self.dimension()}]]" + ("" if self._field.q == 2 else f"_{self._field.q}")
        frames, rule = arguments.counted(self._information_frames(), "frame"), self.padding_rule()
        if rule is None:
            return f"Tail-biting stream {code} on {frames}"
        padding = "{} before and {} after".format(*self.padding())
        return f"Terminated stream {code}: {frames} of information, padded with {padding}{_RULE_TEXTS[rule]}"

    def _test_verify(self, **options: object) -> None:
        self._tester(**options).assertTrue(self.verify())

    def _dimension(self) -> int:
        return self._layout.dimension

    def _information(self) -> Array:
        return self._layout.information

    def _information_inputs(self) -> list[int]:
        return self.information_qubits()

    def _is_cyclic(self) -> bool:
        return self._ring

    @internal
    def redundant_products(self) -> sparse.csr_matrix:
        """Return the products of stabilizers that are checks of the code as given: on a ring, all their shifts."""
        table = self.stabilizer_table()
        checks = self._layout.code.checks if isinstance(self._layout, Ring) else table
        if len(checks) > len(table) and self.num_qubits() <= limits.FRAME_SIZE:
            rows = (each.sparse_matrix().toarray() for each in (table, checks))
            return sparse.csr_matrix(solve_left(self._field, *rows))
        return sparse.identity(len(table), np.uint8, "csr")

    def _subject(self) -> Subject:
        return self._layout.subject()

    def _placed(self, word: Word) -> Word:
        return self._layout.placed(word)

    @internal
    def stabilizer_table(self) -> PauliTable:
        """Return :meth:`stabilizers` as a sparse table."""
        return self._layout.stabilizers

    @internal
    def logical_table(self) -> PauliTable:
        """Return all logical X, then all logical Z, as a sparse table."""
        return self._layout.logicals

    def code(self) -> QuantumConvolutionalCode:
        """
        Return the convolutional code from which this stream was made.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).code().pauli_generators()
            ['X|Z|Z|X']
        """
        return self._code

    def encoder(self) -> Encoder:
        """
        Return the encoder that this stream runs.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: encoder.terminated(3).encoder() is encoder
            True
        """
        return self._encoder

    def algorithm(self) -> str:
        """
        Return the method that made this encoder: ``"shift-invariant"``, ``"block"`` or ``"mixed"``.

        The stream of an :class:`Encoder` is always shift-invariant.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["Z|Z"]).tail_biting(4).algorithm()
            'shift-invariant'
        """
        return self._layout.algorithm

    def verify(self) -> bool:
        """
        Check the gates against the code, signs included. Return ``True``, or raise the cause.

        ALGORITHM:

        The stabilizers are pushed back through the circuit, and each must arrive as a product of Z on ancillas
        with sign +. On a ring these are all shifts of every generator, and the number of information qudits
        must be that of the block code. A long terminated stream is checked without the middle, where it repeats.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-Z|Z"]).tail_biting(4).verify()
            True
            sage: qcc_codes.grassl_roetteler().encoder().terminated(10^6).verify()
            True
        """
        self._layout.verify()
        return True

    def dimension_by_divisor(self) -> list[tuple[SagePolynomial, int]]:
        """
        Return each elementary divisor of the code with the number of logical qudits that it adds to this stream.

        Only the rings of :meth:`QuantumConvolutionalCode.tail_biting` have any; an :class:`Encoder` gives them up.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).dimension_by_divisor()
            [(D + 1, 1)]
        """
        if self.dimension() == self._information_frames() * self._code.dimension():
            return [(divisor, 0) for divisor in self._code.elementary_divisors()]
        return RingCode(self._code.stabilizer_algebra(), self._frames).by_divisor()

    def padding(self) -> tuple[int, int]:
        r"""
        Return the numbers of `|0\rangle` frames before and after the information.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: encoder.terminated(3).padding() == encoder.terminated(3000).padding()
            True
        """
        return self._layout.padding

    def padding_rule(self) -> str | None:
        """
        Return how the :meth:`padding` was chosen.

        OUTPUT:

        - ``"least"`` -- no padding with fewer frames keeps the free distance at every length
        - ``"safe"`` -- it keeps the free distance, but the least such padding was out of reach
        - ``"given"`` -- by the argument ``padding``, with no promise
        - ``None`` for a ring

        A stored stream is not taken at its word: this method finds the encoder's padding anew.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: encoder.terminated(3).padding_rule(), encoder.terminated(3, padding=5).padding_rule()
            ('least', 'given')
        """
        if self._ring:
            return None
        if self._has_default_padding and (default := self._encoder.default_padding()).frames == self.padding():
            return default.rule
        return "given"

    def stabilizers_per_frame(self) -> list[int]:
        """
        Return for each frame the number of stabilizers that can be measured once it has arrived.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).stabilizers_per_frame()
            [0, 2, 2, 4]
        """
        # On a ring the order is that of the first frames, so a stabilizer waits for those before it.
        ends = np.maximum.accumulate(np.minimum(self.stabilizer_table().last_frames(), self._frames - 1))
        return np.bincount(ends, minlength=self._frames).tolist()

    def stim_experiment(self, p: object) -> stim.Circuit:
        """
        Return a noisy Stim circuit for ``sinter``: encode, send through the channel ``p``, measure.

        Gates and measurements are perfect. Detector `i` is stabilizer `i`. Each information
        qubit is entangled with a noiseless reference, so that the observables are all logical X
        and then all logical Z. ``p`` is as in :meth:`decoder`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: circuit = qcc_codes.grassl_roetteler().encoder().tail_biting(5).stim_experiment(0.01)
            sage: circuit.num_detectors, circuit.num_observables
            (10, 10)
        """
        channels = read_noise(p, self.num_qubits()).rows()
        texts = self.stim_text(), self.inverse().stim_text()
        stabilizers = self.stabilizer_table().iter_products()
        return to_stim.experiment(*texts, self.num_qubits(), stabilizers, self.information_qubits(), channels)

    def decoder(
        self,
        p: object,
        window: int | None = None,
        *,
        soft: bool = False,
        halves: bool = False,
        algorithm: str | None = None,
        measurement: float | None = None,
        repeats: int = 1,
    ) -> Decoder:
        """
        Return a decoder: that of the most likely error if the trellis is small enough, and else BP+OSD.

        INPUT:

        - ``p`` -- a channel: a depolarizing probability, or a triple or dictionary for X, Y and Z;
          or a sequence with a channel for each qubit, in which ``3/4`` is an erased qubit.
          Three numbers always mean X, Y and Z
        - ``window`` -- decide on each frame once this many later frames have been seen
          (default: at the end of the stream)
        - ``soft`` -- correct each information qubit as :meth:`ViterbiDecoder.logical_probabilities`
          finds most likely, and not by the one most likely error
        - ``halves`` -- decode the X and the Z errors of a CSS code apart. That takes the square root
          of the number of states, and forgets that a Y error is both
        - ``algorithm`` -- ``"trellis"``, which the three options above imply, or ``"bposd"``, which needs the
          extra ``ldpc`` and is not exact
        - ``measurement``, ``repeats`` -- each stabilizer is measured ``repeats`` times, and each outcome is wrong
          with the probability ``measurement``

        OUTPUT: a :class:`ViterbiDecoder` or a :class:`BPOSDDecoder`; with ``measurement``, a :class:`JointDecoder`

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(5).decoder((0.01, 0, 0.1))
            Viterbi decoder for 15 qubits at p = (0.01, 0, 0.1)
        """
        from ..decoding.choice import stream_decoder

        return stream_decoder(self, p, window, soft, halves, algorithm, measurement, repeats)

    def simulate(
        self,
        p: object,
        shots: int,
        seed: int | None = None,
        *,
        window: int | None = None,
        soft: bool = False,
        halves: bool = False,
        executor: Executor | None = None,
        progress: bool | None = None,
        algorithm: str | None = None,
        measurement: float | None = None,
        repeats: int = 1,
        gate_noise: float | None = None,
    ) -> SimulationResult:
        """
        Send ``shots`` errors through :meth:`decoder`, and count those that damage the information.

        INPUT:

        - ``p`` -- as in :meth:`decoder`, or a *list* or array of such, each of which gives a point of the
          result. So a triple, or the channels of all qubits, must be a tuple or stand within a list
        - ``shots`` -- the number of samples for each channel
        - ``seed`` -- the same seed gives the same result, on any executor
        - ``window``, ``soft``, ``halves``, ``algorithm`` -- as in :meth:`decoder`
        - ``measurement``, ``repeats`` -- as there. A shot fails if information is damaged after one more round of
          correction, which is perfect.
        - ``gate_noise`` -- the strength of depolarizing noise after each two-qubit gate of the encoder and of its
          inverse. The ancillas are then measured, and Stim's error model of the whole circuit is decoded.
        - ``executor`` -- any ``concurrent.futures`` executor, to spread the shots
        - ``progress`` -- whether to show a progress bar (default: after two seconds)

        EXAMPLES::

            sage: from sage_qcc import *
            sage: result = qcc_codes.grassl_roetteler().encoder().terminated(10).simulate(0.01, 2000, seed=1)
            sage: 0.005 < result.rate() < 0.03
            True
        """
        from ..decoding.sampling import simulate

        options: dict[str, object] = {"window": window, "soft": soft, "halves": halves, "algorithm": algorithm}
        options |= {"measurement": measurement, "repeats": None if repeats == 1 else repeats, "gate_noise": gate_noise}
        return simulate(self, p, shots, seed, options, executor, progress)
