"""The base of all block codes with an encoder."""

from __future__ import annotations

from functools import cache, partial
from typing import TYPE_CHECKING

import numpy as np
import stim
from scipy import sparse

from ..algebra.field import Field
from ..algebra.words import Word
from ..clifford.pauli_table import PauliTable
from ..codes.bounds import DistanceBounds, bounds_from
from ..codes.claims import ClaimReport, Finite
from ..distance.block import Block
from ..distance.interval import Interval
from ..distance.subject import Subject
from ..export import to_stim
from ..support import arguments, limits
from ..support.internal import internal
from ..support.progress import working
from ..support.sage_start import ZZ
from ..support.types import Array, SageElement, SageMatrix
from ..values.value import Value
from ._schedule import measurement_layers
from .bits import field_rows

if TYPE_CHECKING:
    from ..decoding.base import Decoder


class BlockCode(Value):
    r"""
    A stabilizer code on finitely many qudits, with its encoder: a :class:`FiniteStream` or a :class:`TurboCode`.

    The encoder takes information on the :meth:`information_qubits`, and `|0\rangle` on the :meth:`ancillas`.
    Besides the methods here, each kind has ``num_qubits``, ``to_stim``, ``stim_experiment``, ``decoder``
    and ``simulate``.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: code, seed = qcc_codes.grassl_roetteler(), qcc_codes.poulin_tillich_ollivier(3, 1, 3)
        sage: blocks = [code.encoder().terminated(4), code.tail_biting(4), TurboCode(seed, seed, 10, seed=1)]
        sage: [(isinstance(block, BlockCode), block.rate()) for block in blocks]
        [(True, 2/9), (True, 1/3), (True, 5/69)]
    """

    if TYPE_CHECKING:

        def field(self) -> Field: ...
        def num_qubits(self) -> int: ...
        def to_stim(self) -> stim.Circuit: ...
        def stim_experiment(self, p: object) -> stim.Circuit: ...
        def decoder(self, p: object) -> Decoder: ...

    def _dimension(self) -> int:
        raise NotImplementedError

    def _information(self) -> Array:
        raise NotImplementedError

    def _ebits(self) -> Array:
        return np.zeros(0, int)

    @internal
    def stabilizer_table(self) -> PauliTable:
        """Return :meth:`stabilizers` as a sparse table."""
        raise NotImplementedError

    @internal
    def logical_table(self) -> PauliTable:
        """Return all logical X, then all logical Z, as a sparse table."""
        raise NotImplementedError

    def _subject(self) -> Subject:
        """What the distance engine works on: this code, or a smaller one with the same light operators."""
        return Block(self.stabilizer_table(), self.logical_table(), is_ring=False, ebits=len(self._ebits()))

    def _placed(self, word: Word) -> Word:
        """Where a word of the subject stands."""
        return word

    @internal
    def judged_as(self) -> Finite:
        """Return what a claim about this code is judged on."""
        if len(self._ebits()):
            raise ValueError("a claim has no place for ebits; use parameters()")
        return Finite(self.field().q, self.num_qubits(), self.dimension(), self._subject, self._placed)

    def _interval(self) -> Interval:
        if not self.dimension():
            raise ValueError("a stream without information has no distance")
        return Interval(self._subject())

    def _errors(self, errors: object) -> Array:
        return field_rows(errors, 2 * self.num_qubits(), "errors", self.field())

    def _require_strings(self, feature: str, advice: str = "") -> None:
        arguments.qubits_only(self.field().q, feature, advice)
        if len(self._ebits()):
            raise ValueError(f"{feature} needs the receiver's halves of the ebits; use check_matrix()")

    def dimension(self) -> int:
        """
        Return the number of logical qudits.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().terminated(10^6).dimension()
            1000000
        """
        return self._dimension()

    def rate(self) -> SageElement:
        """
        Return the share of logical qudits among those that are sent, padding included.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().terminated(20).rate()
            10/33
        """
        return ZZ(self.dimension()) / self.num_qubits()

    def information_qubits(self) -> list[int]:
        """
        Return the inputs of the encoder that take information, in the order of :meth:`logical_operators`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder("smith").tail_biting(3).information_qubits()
            [2, 5, 8]
        """
        return self._information().tolist()

    def ancillas(self) -> list[int]:
        r"""
        Return the inputs of the encoder that start in `|0\rangle`, in increasing order.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder("smith").tail_biting(3).ancillas()
            [0, 1, 3, 4, 6, 7]
        """
        return np.delete(np.arange(self.num_qubits()), np.append(self._information(), self._ebits())).tolist()

    def stabilizers(self) -> list[stim.PauliString]:
        """
        Return a complete, independent set of signed stabilizers, as Stim's Pauli strings.

        In the bulk of a stream they are the shifts of the code's generators.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).stabilizers()[-1]
            stim.PauliString("+ZYX___ZZZ")
        """
        self._require_strings("stabilizers()", "use stabilizer_matrix() and stabilizer_phases()")
        return self.stabilizer_table().pauli_strings()

    def stabilizer_matrix(self) -> SageMatrix:
        """
        Return the stabilizers as the rows `(X | Z)` of a sparse Sage matrix, for any `q`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode([[0, 0, 1, "2D"]], q=3).encoder().tail_biting(2).stabilizer_matrix()
            [0 0 0 0 1 0 0 2]
            [0 0 0 0 0 2 1 0]
        """
        return self.stabilizer_table().sage_matrix()

    def stabilizer_phases(self) -> tuple[SageElement, ...]:
        """
        Return the phase of each row of :meth:`stabilizer_matrix`; for qubits, 1 means a minus sign.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["-ZZ"]).encoder().tail_biting(2).stabilizer_phases()
            (1, 1)
        """
        return tuple(map(cache(self.field().element), self.stabilizer_table().phases().tolist()))

    def check_matrix(self) -> sparse.csr_matrix:
        """
        Return the SciPy sparse matrix that maps errors `(x | z)` to :meth:`syndromes` over `GF(q)`.

        OUTPUT: for each stabilizer `(X | Z)` the row `(Z | -X)`, with entries coded as in :meth:`syndromes`

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).check_matrix().shape
            (6, 18)
        """
        return self.stabilizer_table().sparse_matrix(swapped=True)

    def logical_operators(self) -> tuple[list[stim.PauliString], list[stim.PauliString]]:
        """
        Return the images of X, and of Z, on each of the :meth:`information_qubits`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: xs, zs = qcc_codes.grassl_roetteler().encoder().terminated(2).logical_operators()
            sage: [xs[0].commutes(z) for z in zs]
            [False, True]
        """
        arguments.qubits_only(self.field().q, "logical_operators()", "use logical_matrix()")
        strings = self.logical_table().pauli_strings()
        return strings[: len(strings) // 2], strings[len(strings) // 2 :]

    def logical_matrix(self) -> SageMatrix:
        """
        Return all logical X, then all logical Z, as rows of a sparse Sage matrix, without phases.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().encoder().tail_biting(3).logical_matrix().dimensions()
            (6, 18)
        """
        return self.logical_table().sage_matrix()

    def syndromes(self, errors: object) -> Array:
        r"""
        Return the syndromes of errors.

        INPUT:

        - ``errors`` -- rows `(x | z)`, as a Sage matrix or vectors over `GF(q)`, or as integers in an array or in
          lists. The integer `\sum_i c_i p^i` is the field element `\sum_i c_i w^i`.

        OUTPUT: an array of such integers, with `x \cdot Z - z \cdot X` for each error and each stabilizer `(X | Z)`

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZ"]).encoder().tail_biting(2).syndromes([[1, 0, 0, 0, 0, 0, 0, 0]])
            array([[1, 0]], dtype=uint8)
        """
        return self.stabilizer_table().flips(self._errors(errors))

    def logical_flips(self, errors: object) -> Array:
        """
        Return the products, as in :meth:`syndromes`, of each error with all logical X and then all logical Z.

        For qubits these are the observables of :meth:`stim_experiment`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: stream = QuantumConvolutionalCode(["ZI"]).encoder().tail_biting(1)
            sage: stream.logical_flips([[0, 1, 0, 0]])
            array([[0, 1]], dtype=uint8)
        """
        return self.logical_table().flips(self._errors(errors))

    def syndrome_circuit(self, ancillas: bool = False) -> stim.Circuit:
        """
        Return a Stim circuit that measures :meth:`stabilizers` in order; 0 means `+1`.

        It uses ``MPP``, or with ``ancillas`` two-qubit gates and one more qubit for each stabilizer. Their
        layers, which ``TICK`` parts, do not grow in number with the stream. The circuit is not fault-tolerant.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(QuantumConvolutionalCode(["-XZ"]).encoder().tail_biting(2).syndrome_circuit())
            MPP !X0*Z1 !X2*Z3
        """
        self._require_strings("Stim")
        if ancillas:
            return self._round(self.num_qubits())
        return to_stim.parsed(to_stim.measurement_text([each]) for each in self.stabilizer_table().iter_products())

    def _is_cyclic(self) -> bool:
        return False

    def _round(self, first: int, p: float = 0) -> stim.Circuit:
        """Measure the stabilizers through ancillas from ``first`` on."""
        table = self.stabilizer_table()
        with working("syndrome circuit"):
            layers = measurement_layers(table, self._is_cyclic())
            return to_stim.parsed(to_stim.ancilla_measurement_lines(layers, table.phases(), first, p))

    def memory_experiment(self, rounds: int, p: float) -> stim.Circuit:
        """
        Return a Stim circuit for ``sinter`` that repeats :meth:`syndrome_circuit`, with ancillas, under circuit noise.

        INPUT:

        - ``rounds`` -- the number of noisy rounds. The encoder before them is perfect, and so are one more
          round and the inverse encoder after them.
        - ``p`` -- the strength of depolarizing noise on each data qubit before a round, and after each two-qubit
          gate; and the probability that an ancilla is prepared wrongly, and that it is read wrongly

        OUTPUT: a circuit whose detectors compare each outcome with that of the round before. Its observables are
        all logical X and then all logical Z. A :class:`BPOSDDecoder` decodes it.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: circuit = qcc_codes.grassl_roetteler().encoder().tail_biting(5).memory_experiment(3, 0.001)
            sage: circuit.num_detectors, circuit.num_observables
            (40, 10)
        """
        self._require_strings("Stim")
        count, noise = (
            arguments.integer(rounds, "the number of rounds", 1, limits.ROUNDS),
            arguments.probability(p, "p", 0.5),
        )
        stabilizers, measurement = list(self.stabilizer_table().iter_products()), partial(self._round, p=noise)
        return to_stim.memory_experiment(
            self.to_stim(), stabilizers, self.information_qubits(), measurement, count, noise
        )

    def distance(self) -> int:
        """
        Return the least weight of a logical operator: one that has no syndrome, and is no product of stabilizers.

        OUTPUT: the exact distance. If no method can settle it, a :class:`LimitError` gives the bounds.

        ALGORITHM:

        That of :meth:`QuantumConvolutionalCode.free_distance`. A long stream is shortened first, so that its
        length costs nothing.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: [encoder.tail_biting(frames).distance() for frames in (2, 3, 10^6)]
            [2, 3, 3]
        """
        with working("distance"):
            interval = self._interval()
            interval.settle()
        interval.lightest()
        return interval.lower

    def minimum_distance(self) -> int:
        """
        Return :meth:`distance`, under the name that Sage's classical codes use.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5).minimum_distance()
            3
        """
        return self.distance()

    def distance_bounds(self, effort: int = 1) -> DistanceBounds:
        """
        Return proven bounds on :meth:`distance`, for a code of any size.

        INPUT:

        - ``effort`` -- the work is at most proportional to it, and the result repeats. With 0, only a brief
          search for the upper bound is made.

        OUTPUT: :class:`DistanceBounds`. On a ring, the witness is turned so that it begins in frame 0.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: bounds = qcc_codes.toric(4).tail_biting(5).distance_bounds(); bounds
            Bounds on the distance: 4 <= d <= 4
            sage: bounds.witness().weight()
            4
        """
        with working("distance bounds"):
            interval = self._interval()
            interval.narrow(arguments.integer(effort, "effort", 0))
        return bounds_from(interval, self._placed)

    def parameters(self) -> tuple[int, int, int]:
        """
        Return `(n, k, d)`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 1).encoder().tail_biting(5).parameters()
            (15, 5, 3)
        """
        return self.num_qubits(), self.dimension(), self.distance()

    def check_claim(self, text: str, effort: int = 1) -> ClaimReport:
        """
        Return a report that marks each figure of a claim `[[n, k, d]]_q` as confirmed, refuted or open.

        The arguments are those of :meth:`QuantumConvolutionalCode.check_claim`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: ring = QuantumConvolutionalCode(["X|Z|Z|X"]).tail_biting(5)
            sage: ring.check_claim("[[5, 1, 3]] MDS").holds(), ring.check_claim("[[5, 1, 4]]").holds()
            (True, False)
        """
        return ClaimReport(self, text, effort)
