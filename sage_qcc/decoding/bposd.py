"""The decoder of streams whose trellis is too large."""

from __future__ import annotations

from collections.abc import Hashable
from typing import NoReturn

import numpy as np
import stim
from scipy import sparse

from ..formats.record import Data, Record, record_of, stored_as
from ..streams.channel import Noise
from ..streams.stream import FiniteStream
from ..support import arguments
from ..support.types import Array
from ._faults import BpOsd, ModelDecoder, fault_model
from ._sinter import CompiledDecoder
from ._trellis import modulo_two, parities
from .base import Decoder


def letter_columns(checks: sparse.csr_matrix, noise: Noise) -> tuple[sparse.csr_matrix, Array]:
    """A column for X, for Y and for Z on each qubit, and their probabilities."""
    qubits = checks.shape[1] // 2
    x, z = checks[:, :qubits], checks[:, qubits:]
    columns = sparse.hstack([x, (x != z).astype(np.uint8), z], format="csr")
    return columns, np.broadcast_to(noise.rows(), (qubits, 3)).T.ravel()


def from_letters(faults: Array) -> Array:
    """The errors (X | Z) of faults in those columns."""
    x, y, z = np.split(faults, 3, axis=1)
    return np.hstack([x ^ y, y ^ z])


@stored_as("bposd decoder")
class BPOSDDecoder(Decoder):
    """
    The decoder that :meth:`FiniteStream.decoder` gives where the trellis is too large, or ``"bposd"`` is asked for.

    It is not exact: a correction has the given syndrome, but need not be the most likely error. It gives no
    :meth:`logical_probabilities`. In ``sinter`` it also decodes :meth:`FiniteStream.memory_experiment`.

    ALGORITHM: belief propagation with ordered statistics, from the package ``ldpc``, with a column for each of
    X, Y and Z. On a ring it is given all shifts of the generators, the dependent ones too.

    REFERENCES: Panteleev and Kalachev, arXiv:1904.02703; Roffe, White, Burton and Campbell, arXiv:2005.07016

    EXAMPLES::

        sage: from sage_qcc import *
        sage: ring = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6).tail_biting(6, effort=0)
        sage: ring.decoder(0.05)  # optional - ldpc
        BP+OSD decoder, which is not exact, for 72 qubits at p = 0.05
    """

    _code: FiniteStream
    _algorithm = "bposd"

    def __init__(self, stream: FiniteStream, p: object) -> None:
        arguments.qubits_only(stream.field().q, "decoding")
        super().__init__(stream, p, len(stream.stabilizer_table()))
        self._products = stream.redundant_products()
        checks = modulo_two(self._products @ stream.check_matrix())
        self._method = BpOsd(*letter_columns(checks, self._noise))

    def _record_(self) -> Data:
        return {"p": self._noise.as_data(), "stream": record_of(self._code)}

    @classmethod
    def _from_record_(cls, record: Record) -> BPOSDDecoder:
        return cls(record.read("stream", FiniteStream), record.get("p", list))

    def _key(self) -> Hashable:
        return self._code, self._noise

    def _repr_(self) -> str:
        return f"BP+OSD decoder, which is not exact, for {self._code.num_qubits()} qubits at p = {self._noise}"

    def _corrections(self, syndromes: Array) -> Array:
        return from_letters(self._method.faults(parities(self._products, syndromes)))

    def _posteriors(self, syndromes: Array) -> NoReturn:
        raise ValueError('BP+OSD gives no logical probabilities; they need algorithm="trellis"')

    def _work(self) -> int:
        return self._method.work

    def _compiled(self, model: stim.DetectorErrorModel) -> CompiledDecoder:
        detectors, observables = model.num_detectors, model.num_observables
        has_rounds = detectors > self._checks > 0 and not detectors % self._checks
        if not has_rounds or observables != 2 * self._code.dimension():
            return super()._compiled(model)
        return CompiledDecoder(ModelDecoder(fault_model(model), "bposd").observables, detectors, observables)
