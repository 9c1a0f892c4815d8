"""The iterative decoder of a turbo code."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

import numpy as np

from ..formats.record import Data, Record, record_of, stored_as
from ..streams.channel import letter_probabilities
from ..support import arguments
from ..support.types import Array
from ._iteration import Iteration
from .base import Decoder, likeliest_flips

if TYPE_CHECKING:
    from .turbo import TurboCode


@stored_as("turbo decoder")
class TurboDecoder(Decoder):
    """
    The iterative decoder of a turbo code, from :meth:`TurboCode.decoder`, which describes the arguments.

    Its :meth:`logical_probabilities` are estimates, and a correction gives each information qubit the class that
    they favour. A correction need not be light, since it may differ from the error by any stabilizer.

    ALGORITHM: in each round the forward-backward algorithm runs on the inner seed's state diagram and then
    on the outer seed's. Each passes its extrinsic information to the other; see :doc:`/turbo`.

    REFERENCES: Poulin, Tillich and Ollivier, arXiv:0712.2888, for the decoder; Wilde, Hsieh and Babar,
    arXiv:1010.1256, for passing extrinsic information in place of posteriors.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: seed = qcc_codes.poulin_tillich_ollivier(3, 1, 3)
        sage: TurboCode(seed, seed, 10, seed=1).decoder(0.05)
        Turbo decoder for 138 qubits at p = 0.05, with at most 12 iterations
    """

    _code: TurboCode
    _algorithm, _owner = "turbo", "turbo code"

    def __init__(self, code: TurboCode, p: object, iterations: int = 12) -> None:
        from .turbo import TurboCode

        if not isinstance(code, TurboCode):
            raise TypeError(f"expected a TurboCode, not {arguments.excerpt(code)}")
        super().__init__(code, p, code._parts.checks)
        self._parts, self._interleaver_seed = code._parts, code.seed()
        self._iterations = arguments.integer(iterations, "the number of iterations", 1)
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

    def _corrections(self, syndromes: Array) -> Array:
        letters = self._parts.encode(self._parts.inputs(syndromes, self._predicted_flips(syndromes)))
        return np.hstack([letters & 1, letters >> 1])

    def _work(self) -> int:
        return 8 * (self._parts.inner.work + self._parts.outer.work)
