"""The iterative decoder of a turbo code."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np
import stim

from ..formats.record import Data, Record, record_of, stored_as
from ..streams.bits import bit_row, bit_rows
from ..streams.channel import letter_probabilities, read_noise
from ..support import arguments
from ..support.types import Array
from ..values.value import Value
from ._iteration import Iteration
from ._sinter import SinterMethods
from .decoder import likeliest_flips

if TYPE_CHECKING:
    from .turbo import TurboCode


@stored_as("turbo decoder")
class TurboDecoder(Value, SinterMethods):
    """
    The iterative decoder of a turbo code, from :meth:`TurboCode.decoder`, which describes the arguments.

    In each round, exact sums over the inner seed's state diagram and then over the outer seed's pass
    their findings to each other. The outcome is a good estimate, and not exact. The decoder also
    serves ``sinter``, for :meth:`TurboCode.stim_experiment`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
        sage: TurboCode(seed, seed, 10, seed=1).decoder(0.05)
        Turbo decoder for 138 qubits at p = 0.05, with at most 12 iterations
    """

    _owner = "turbo code"

    def __init__(self, code: TurboCode, p: object, iterations: int = 12) -> None:
        from .turbo import TurboCode

        if not isinstance(code, TurboCode):
            raise TypeError(f"expected a TurboCode, not {arguments.excerpt(code)}")
        self._code, self._parts, self._noise = code, code._parts, read_noise(p, code.num_qubits())
        self._iterations = arguments.integer(iterations, "the number of iterations", 1)
        self._interleaver_seed = code.seed()
        self._parts.inner.require_decodable()
        self._parts.outer.require_decodable()

    def _record_(self) -> Data:
        return {"p": self._noise.as_data(), "iterations": self._iterations, "code": record_of(self._code)}

    @classmethod
    def _from_record_(cls, record: Record) -> TurboDecoder:
        from .turbo import TurboCode

        return cls(record.read("code", TurboCode), record.get("p", list), record.integer("iterations"))

    def _key(self) -> Hashable:
        return self._code, self._noise, self._iterations

    def _repr_(self) -> str:
        rounds = arguments.counted(self._iterations, "iteration")
        return f"Turbo decoder for {self._parts.qubits} qubits at p = {self._noise}, with at most {rounds}"

    def _posteriors(self, syndromes: Array) -> Array:
        iteration = Iteration(self._parts, letter_probabilities(self._noise), self._iterations)
        return iteration.posteriors(syndromes)

    def _predicted_flips(self, syndromes: Array) -> Array:
        return likeliest_flips(self._posteriors(syndromes))

    def _experiment(self, p: float) -> stim.Circuit:
        return self._code.stim_experiment(p)

    def _work(self) -> int:
        return 8 * (self._parts.inner.work + self._parts.outer.work)

    def _residual_flips(self, errors: Array) -> Array:
        syndromes, flips = self._parts.effects(errors)
        return flips ^ self._predicted_flips(syndromes)

    def logical_probabilities(self, syndromes: object) -> Array:
        """
        Return estimates of what the error did to each information qubit, for syndromes (shots, checks).

        The shape and the meaning are those of :meth:`ViterbiDecoder.logical_probabilities`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: probabilities = TurboCode(seed, seed, 10, seed=1).decoder(0.05).logical_probabilities([[0] * 128])
            sage: probabilities.shape, bool(probabilities[0, :, 0].min() > 0.999)
            ((1, 10, 4), True)
        """
        return self._posteriors(bit_rows(syndromes, self._parts.checks, "syndromes"))

    def decode_batch(self, syndromes: object) -> Array:
        """
        Return corrections of shape (shots, 2 qubits), X part first, for syndromes (shots, checks).

        Each has its syndrome, and the most likely effect on each information qubit. It need not be
        light, since it may differ from the error by any stabilizer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: import numpy
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: code, errors = TurboCode(seed, seed, 10, seed=1), numpy.eye(276, dtype="uint8")
            sage: left = (errors + code.decoder(0.05).decode_batch(code.syndromes(errors))) % 2
            sage: bool(code.syndromes(left).any() or code.logical_flips(left).any())
            False
        """
        rows = bit_rows(syndromes, self._parts.checks, "syndromes")
        letters = self._parts.encode(self._parts.inputs(rows, self._predicted_flips(rows)))
        return np.hstack([letters & 1, letters >> 1])

    def decode(self, syndrome: object) -> Array:
        """
        Return the correction for one syndrome.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
            sage: bool(TurboCode(seed, seed, 10, seed=1).decoder(0.05).decode([0] * 128).any())
            False
        """
        return self.decode_batch(bit_row(syndrome, self._parts.checks, "syndrome")[None])[0]
