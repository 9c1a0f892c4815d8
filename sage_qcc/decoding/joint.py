"""The decoder of stabilizers that are measured with faults."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NoReturn

import numpy as np
import stim
from scipy import sparse

from ..formats.record import Data, Record, record_of, stored_as
from ..streams.channel import letter_probabilities
from ..streams.stream import FiniteStream
from ..support import arguments, limits
from ..support.progress import working
from ..support.types import Array
from ._faults import BpOsd, by_algorithm, read_algorithm
from ._methods import Joint, by_qubit
from ._trellis import Trellis
from .base import Decoder
from .bposd import from_letters, letter_columns

_STAGE = 4  # places in a frame of the trellis, which is as many as one stage can take


@stored_as("joint decoder")
class JointDecoder(Decoder):
    """
    The decoder of faulty measurements, from :meth:`FiniteStream.decoder` with ``measurement``.

    In place of a syndrome it takes the *outcomes*: those of all stabilizers, once for each repeat. It returns the
    error on the qubits, which need not have any of those outcomes as its syndrome.

    ALGORITHM: Each outcome gets a bit of its own in the trellis, just after the last qubit of its stabilizer. The
    Viterbi algorithm then finds the most likely pair of an error and wrong outcomes. BP+OSD, which is not exact,
    takes the majority of each stabilizer's outcomes, with the chance that it is wrong.

    REFERENCES: Zeng, Ashikhmin, Woolls and Pryadko, *Quantum convolutional data-syndrome codes*, SPAWC 2019

    EXAMPLES::

        sage: from sage_qcc import *
        sage: stream = QuantumConvolutionalCode(["ZZI", "IZZ"]).encoder().tail_biting(1)
        sage: decoder = stream.decoder({"X": 0.05}, measurement=0.1, repeats=3); decoder
        Joint Viterbi decoder for 3 qubits at p = (0.05, 0, 0), with 3 measurements that are wrong with 0.1
        sage: decoder.decode([1, 1, 1, 0, 1, 1])
        array([0, 1, 0, 0, 0, 0], dtype=uint8)
    """

    _code: FiniteStream

    def __init__(
        self, stream: FiniteStream, p: object, measurement: object, repeats: object, algorithm: object
    ) -> None:
        arguments.qubits_only(stream.field().q, "decoding")
        self._wrong = arguments.probability(measurement, "measurement", 0.5)
        self._repeats = arguments.integer(repeats, "the number of repeats", 1, limits.REPEATS)
        super().__init__(stream, p, self._repeats * len(stream.stabilizer_table()))
        limits.enforce("the number of outcomes", self._checks, limits.STREAM_QUBITS)
        with working("decoder tables"):
            self._method = by_algorithm(read_algorithm(algorithm), self._by_trellis, self._by_bposd)
        self._algorithm = "bposd" if isinstance(self._method, BpOsd) else "trellis"

    def _by_trellis(self) -> Joint:
        qubits, wrong = self._code.num_qubits(), self._wrong
        # The trellis multiplies the repeats of a stabilizer together, which takes little memory only for neighbours.
        self._order = np.arange(self._checks).reshape(self._repeats, self._checks // self._repeats).T.ravel()
        checks = by_qubit(self._code.stabilizer_table())[np.arange(self._checks) // self._repeats]
        # An outcome is the x of a further qubit, whose z no check sees.
        lasts = np.maximum.reduceat(checks.indices, checks.indptr[:-1]) // 2 if self._checks else np.zeros(0, int)
        order = np.argsort(np.r_[np.arange(qubits), lasts], kind="stable")
        places, size = np.argsort(order), len(order) + -len(order) % _STAGE
        self._places = places[:qubits]
        moved = 2 * places[checks.indices // 2] + checks.indices % 2
        shape, ones = (self._checks, 2 * size), np.ones(self._checks, np.uint8)
        extended = sparse.csr_matrix((checks.data, moved, checks.indptr), shape)
        extended += sparse.csr_matrix((ones, 2 * places[qubits:], np.arange(self._checks + 1)), shape)
        probabilities = np.tile(np.outer([0.75, 0.25], [1 - wrong, wrong]).ravel(), (size, 1))
        probabilities[self._places] = letter_probabilities(self._noise)
        joint = Joint(Trellis(extended, _STAGE, 2), probabilities, lambda: extended)
        joint.work(soft=False)  # builds the tables, which have limits of their own
        return joint

    def _by_bposd(self) -> BpOsd:
        columns, self._priors = letter_columns(self._code.check_matrix(), self._noise)
        outcomes = sparse.identity(columns.shape[0], np.uint8)
        priors = np.r_[self._priors, np.full(columns.shape[0], self._wrong)]
        return BpOsd(sparse.hstack([columns, outcomes], format="csr"), priors)

    def _record_(self) -> Data:
        options = {"measurement": self._wrong, "repeats": self._repeats, "algorithm": self._algorithm}
        return {"p": self._noise.as_data(), "stream": record_of(self._code)} | options

    @classmethod
    def _from_record_(cls, record: Record) -> JointDecoder:
        options = record.get("measurement", float), record.integer("repeats"), record.text("algorithm")
        return cls(record.read("stream", FiniteStream), record.get("p", list), *options)

    def _key(self) -> Hashable:
        return self._code, self._noise, self._wrong, self._repeats, self._algorithm

    def _repr_(self) -> str:
        name = "Viterbi decoder" if self._algorithm == "trellis" else "BP+OSD decoder, which is not exact,"
        outcomes = arguments.counted(self._repeats, "measurement") + (" that is" if self._repeats == 1 else " that are")
        size = f"{self._code.num_qubits()} qubits at p = {self._noise}"
        return f"Joint {name} for {size}, with {outcomes} wrong with {self._wrong:.6g}"

    def _corrections(self, syndromes: Array) -> Array:
        if isinstance(self._method, Joint):
            errors, impossible = self._method.errors(syndromes[:, self._order], None)
            if impossible.any():
                raise ValueError(f"no error that the channel makes has the outcomes of shot {impossible.argmax()}")
            return errors[:, np.r_[self._places, errors.shape[1] // 2 + self._places]]
        ones = syndromes.reshape(len(syndromes), self._repeats, self._checks // self._repeats).sum(axis=1, dtype=int)
        if not self._wrong and (ones % self._repeats).any():
            raise ValueError("the outcomes of a stabilizer differ, but measurement is 0")
        odds = (self._wrong / (1 - self._wrong)) ** abs(2 * ones - self._repeats)
        priors = np.hstack([np.broadcast_to(self._priors, (len(ones), len(self._priors))), odds / (1 + odds)])
        faults = self._method.faults((2 * ones > self._repeats).view(np.uint8), priors)
        return from_letters(faults[:, : len(self._priors)])

    def _posteriors(self, syndromes: Array) -> NoReturn:
        raise ValueError("logical probabilities need perfect measurements, and a trellis")

    def _work(self) -> int:
        return self._method.work if isinstance(self._method, BpOsd) else self._method.work(soft=False)

    def _compiled(self, model: stim.DetectorErrorModel) -> NoReturn:
        raise ValueError('for faulty measurements in sinter, use memory_experiment() and algorithm="bposd"')
