"""Encoded streams of finite length."""

from __future__ import annotations

import warnings
from collections.abc import Hashable
from functools import cache, cached_property
from typing import cast

import numpy as np
import stim
from scipy import sparse

from ..algebra.words import longest, weight
from ..clifford.phases import phases_of
from ..codes.ring import RingCode
from ..errors import SubcodeWarning
from ..export import to_stim
from ..formats.record import KINDS, Data, Record, record_of, stored_as
from ..support import arguments
from ..support.internal import internal
from ..support.progress import working
from ..support.types import Array, SageElement, SageMatrix
from ..synthesis.encoder import Encoder
from ._distance_methods import DistanceMethods
from ._noise_methods import NoiseMethods
from ._termination import Termination
from .bits import bit_rows
from .finite_circuit import FiniteCircuit
from .operators import Operators, Run


@stored_as("stream")
class FiniteStream(FiniteCircuit, DistanceMethods, NoiseMethods):
    r"""
    A finite encoder, from :meth:`Encoder.terminated`, :meth:`Encoder.tail_biting` or
    :meth:`QuantumConvolutionalCode.tail_biting`.

    It is a block code: all qudits but :meth:`information_qubits` start in `|0\rangle`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().encoder().tail_biting(5)
        Tail-biting stream [[15, 5]] on 5 frames
    """

    def __init__(self, encoder: Encoder, frames: int, padding: tuple[int, int] | None) -> None:
        encoder.require_verified()
        before, after = padding or (0, 0)
        super().__init__(encoder, before + frames + after, ring=padding is None)
        self._encoder, self._information = encoder, range(before, before + frames)
        self._termination = Termination(encoder)

    @classmethod
    @internal
    def on_line(cls, encoder: Encoder, frames: object, padding: object) -> FiniteStream:
        """Return the stream of :meth:`Encoder.terminated`."""
        count = arguments.integer(frames, "the number of frames", 1)
        if padding is None:
            encoder.require_verified()
            with working("padding"):
                return cls(encoder, count, Termination(encoder).padding())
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
        dimension = RingCode(self._encoder.code().stabilizer(), self._frames).dimension_from_divisors()
        if dimension > self.dimension():
            whole = arguments.counted(dimension, f"logical {arguments.unit(self._field.q)}")
            message = (
                f"on a ring of {arguments.counted(self._frames, 'frame')} the code has {whole}, but this encoder "
                f"of its subcode keeps {self.dimension()}; code.tail_biting({self._frames}) keeps them all"
            )
            warnings.warn(message, SubcodeWarning, stacklevel=3)

    def _record_(self) -> Data:
        padding = None if self._ring else list(self.padding())
        return {"frames": len(self._information), "padding": padding, "encoder": record_of(self._encoder)}

    @classmethod
    def _from_record_(cls, record: Record) -> FiniteStream:
        if "code" in record.keys() and record.text("kind") == "ring stream":  # noqa: SIM118
            return cast(FiniteStream, KINDS["ring stream"]._from_record_(record))
        encoder, frames = record.read("encoder", Encoder), record.integer("frames")
        if record.has("padding"):
            return cls.on_line(encoder, frames, record.get("padding", list))
        return cls.on_ring(encoder, frames)

    def _key(self) -> Hashable:
        # Equal codes can have different bases, and those decide which stabilizer each bit of a syndrome is.
        basis = tuple(word.at(0).key() for word in self._termination.group.basis)
        return super()._key(), self._information, basis

    def _size_text(self) -> str:
        return f"[[{self.num_qubits()}, {self.dimension()}]]" + ("" if self._field.q == 2 else f"_{self._field.q}")

    def _repr_(self) -> str:
        code, frames = self._size_text(), arguments.counted(len(self._information), "frame")
        if self._ring:
            return f"Tail-biting stream {code} on {frames}"
        before, after = self.padding()
        return f"Terminated stream {code}: {frames} of information, padded with {before} before and {after} after"

    def _padding(self) -> tuple[int, int]:
        return self._information.start, self._frames - self._information.stop

    def _dimension(self) -> int:
        return len(self._termination.lines) * len(self._information)

    def _information_array(self) -> Array:
        starts = self._n * np.arange(self._information.start, self._information.stop)
        return (starts[:, None] + np.array(self._termination.lines, int)).ravel()

    def _information_inputs(self) -> list[int]:
        return self.information_qubits()

    @cached_property
    def _stabilizers(self) -> Operators:
        if not self._ring:
            with working("stabilizers"):
                return self._termination.stabilizers(self._information, self._frames)
        run = Run([word.at(0) for word in self._termination.group.basis], self._frames)
        return Operators(self._field, self._n, self._frames, [run])

    @cached_property
    def _logicals(self) -> Operators:
        """All logical X, then all logical Z."""
        k, runs = len(self._termination.lines), []
        for half in (slice(k), slice(k, None)):
            if self._ring:
                wrapped = [phases_of(self._field).wrapped(w, self._frames) for w in self._encoder.logical_words()[half]]
                runs.append(Run(wrapped, self._frames))
            else:
                columns = self._termination.logical_columns[half]
                runs += self._termination.images(columns, self._information, self._frames)
        return Operators(self._field, self._n, self._frames, runs)

    @internal
    def stabilizer_table(self) -> Operators:
        """Return :meth:`stabilizers` as a sparse table."""
        return self._stabilizers

    @internal
    def logical_table(self) -> Operators:
        """Return all logical X, then all logical Z, as a sparse table."""
        return self._logicals

    def _require_qubits(self, feature: str, advice: str = "") -> None:
        arguments.qubits_only(self._field.q, feature, advice)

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

    def padding(self) -> tuple[int, int]:
        r"""
        Return the numbers of `|0\rangle` frames before and after the information.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: encoder.terminated(3).padding() == encoder.terminated(3000).padding()
            True
        """
        return self._padding()

    def dimension(self) -> int:
        """
        Return the number of logical qudits of the whole stream.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().terminated(10^6).dimension()
            1000000
        """
        return self._dimension()

    def information_qubits(self) -> list[int]:
        """
        Return the inputs that take information, in increasing order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder("smith").tail_biting(3).information_qubits()
            [2, 5, 8]
        """
        return self._information_array().tolist()

    def stabilizers(self) -> list[stim.PauliString]:
        """
        Return a complete, independent set of signed stabilizers, in the order of their last frames.

        In the bulk they are the shifts of the code's shortest generators.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).stabilizers()[-1]
            stim.PauliString("+ZYX___ZZZ")
        """
        self._require_qubits("stabilizers()", "use stabilizer_matrix() and stabilizer_phases()")
        return self._stabilizers.pauli_strings()

    def stabilizer_matrix(self) -> SageMatrix:
        """
        Return the stabilizers as the rows `(X | Z)` of a sparse Sage matrix, for any `q`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode([[0, 0, 1, "2D"]], q=3).encoder().tail_biting(2).stabilizer_matrix()
            [0 0 0 0 1 0 0 2]
            [0 0 0 0 0 2 1 0]
        """
        return self._stabilizers.sage_matrix()

    def stabilizer_phases(self) -> tuple[SageElement, ...]:
        """
        Return the phase of each row of :meth:`stabilizer_matrix`; for qubits, 1 means a minus sign.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-ZZ"]).encoder().tail_biting(2).stabilizer_phases()
            (1, 1)
        """
        return tuple(map(cache(self._field.element), self._stabilizers.phases().tolist()))

    def stabilizers_per_frame(self) -> list[int]:
        """
        Return for each frame the number of stabilizers that can be measured once it has arrived.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(4).stabilizers_per_frame()
            [0, 2, 2, 4]
        """
        # On a ring the order is that of the first frames, so a stabilizer waits for those before it.
        ends = np.maximum.accumulate(np.minimum(self._stabilizers.last_frames(), self._frames - 1))
        return np.bincount(ends, minlength=self._frames).tolist()

    def check_matrix(self) -> sparse.csr_matrix:
        """
        Return the SciPy sparse matrix that maps qubit errors `(X | Z)` to syndromes, modulo 2.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).check_matrix().shape
            (6, 18)
        """
        self._require_qubits("check_matrix()", "use stabilizer_matrix()")
        return self._stabilizers.sparse_matrix(swapped=True)

    def logical_operators(self) -> tuple[list[stim.PauliString], list[stim.PauliString]]:
        """
        Return the images of X, and of Z, on each of the :meth:`information_qubits`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: xs, zs = qcc_codes.grassl_roetteler().encoder().terminated(2).logical_operators()
            sage: [xs[0].commutes(z) for z in zs]
            [False, True]
        """
        self._require_qubits("logical_operators()", "use logical_matrix()")
        strings = self._logicals.pauli_strings()
        return strings[: len(strings) // 2], strings[len(strings) // 2 :]

    def logical_matrix(self) -> SageMatrix:
        """
        Return all logical X, then all logical Z, as rows of a sparse Sage matrix, without phases.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).logical_matrix().dimensions()
            (6, 18)
        """
        return self._logicals.sage_matrix()

    def syndromes(self, errors: object) -> Array:
        """
        Return the syndromes of errors, an array of shape (shots, 2 qubits) with the X part first.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZ"]).encoder().tail_biting(2).syndromes([[1, 0, 0, 0, 0, 0, 0, 0]])
            array([[1, 0]], dtype=uint8)
        """
        self._require_qubits("syndromes()")
        return self._stabilizers.flips(bit_rows(errors, 2 * self.num_qubits(), "errors"))

    def logical_flips(self, errors: object) -> Array:
        """
        Return which logical X, then which logical Z, anticommute with each error.

        These are the observables of :meth:`stim_experiment`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = QuantumConvolutionalCode(["ZI"]).encoder().tail_biting(1)
            sage: stream.logical_flips([[0, 1, 0, 0]])
            array([[0, 1]], dtype=uint8)
        """
        self._require_qubits("logical_flips()")
        return self._logicals.flips(bit_rows(errors, 2 * self.num_qubits(), "errors"))

    def _shortened(self) -> FiniteStream:
        """A stream with the same light logical operators, in which no part is longer than they need."""
        # A lightest logical operator has no gap that no stabilizer spans, and must fit between irregular frames.
        logicals = self._logicals.distinct_words()
        length = longest(self._stabilizers.distinct_words() + logicals)
        enough = 2 * ((min(map(weight, logicals)) + 2) * length + self._termination.irregular_frames())
        before, frames, after = (min(part, enough) for part in self._parts())
        if before + frames + after == self._frames:
            return self
        return FiniteStream(self._encoder, frames, None if self._ring else (before, after))

    def _parts(self) -> tuple[int, int, int]:
        """The numbers of frames before the information, with it, and after it."""
        before, after = self._padding()
        return before, self._frames - before - after, after

    def _sparse_checks(self) -> Operators:
        """Generators of the stabilizer group for the search, which profits from dependent ones."""
        return self._stabilizers

    def syndrome_circuit(self, ancillas: bool = False) -> stim.Circuit:
        """
        Return a Stim circuit that measures :meth:`stabilizers` in order; 0 means `+1`.

        It uses ``MPP``, or with ``ancillas`` two-qubit gates and one more qubit for each stabilizer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(QuantumConvolutionalCode(["-XZ"]).encoder().tail_biting(2).syndrome_circuit())
            MPP !X0*Z1 !X2*Z3
        """
        self._require_qubits("Stim")
        products, first = self._stabilizers.iter_products(), self.num_qubits()
        if ancillas:
            lines = to_stim.ancilla_measurement_lines(products, range(first, first + len(self._stabilizers)))
            return to_stim.parsed(lines)
        return to_stim.parsed(to_stim.measurement_text([product]) for product in products)
