"""What a search for codes returns."""

from __future__ import annotations

from collections.abc import Hashable
from typing import cast

import numpy as np

from ..algebra.words import total_degree
from ..codes.code import QuantumConvolutionalCode
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments
from ..synthesis.encoder import Encoder
from ..values.value import Value
from ._request import Request, halved, read_request


def _is_of_kind(code: QuantumConvolutionalCode, kind: str) -> bool:
    """Whether the maps that define the kind keep the stabilizer, up to signs."""
    if kind == "stabilizer":
        return True
    n, normalizer = code.frame_size(), code.stabilizer_algebra().normalizer
    for word in normalizer.checks:
        x, z = word.frames[:, :n], word.frames[:, n:]
        images = [(z, x), (x, 0 * z)] if kind == "gf2" else [(z, x ^ z)]
        if any(normalizer.is_logical(word._replace(frames=np.hstack(image))) for image in images):
            return False
    return True


@stored_as("designed code")
class DesignedCode(Value):
    """
    A code with its encoder, from ``qcc_codes.search`` or ``qcc_codes.best_known``.

    The encoder has passed ``verify()``, and the distance is that of ``free_distance()``.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.search(3, 1, 1, kind="gf4", seed=1)
        Designed code with n = 3, k = 1, degree 1: distance 3, pure, 5 two-qubit gates
          ...
        Optimal: no code that is linear over GF(4) of degree at most 1 has a greater distance
        Origin: search with effort 1 and seed 1
    """

    def __init__(self, encoder: Encoder, request: Request, is_optimal: bool, origin: str) -> None:
        code = encoder.code()
        self._encoder, self._request, self._is_optimal, self._origin = encoder, request, is_optimal, origin
        self._total_degree = total_degree(code.stabilizer_algebra().basis)
        if not (
            (code.field().q, code.frame_size(), code.dimension()) == (2, request.n, request.k)
            and self._total_degree <= request.total_degree
            and request.allows(encoder.two_qubit_count())
            and _is_of_kind(code, request.kind)
        ):
            raise ValueError(f"this is no qubit {request.text()} with n = {request.n}, k = {request.k}")
        encoder.require_verified()
        self._distance = cast(int, code.free_distance())

    def _key(self) -> Hashable:
        return self._encoder, self._request, self._is_optimal, self._origin

    def _record_(self) -> Data:
        _, _, total, kind, gates = self._request
        return {
            "encoder": record_of(self._encoder),
            "total_degree": total,
            "structure": kind,
            "gates": gates,
            "optimal_distance": self._distance if self._is_optimal else None,
            "origin": self._origin,
        }

    @classmethod
    def _from_record_(cls, record: Record) -> DesignedCode:
        encoder = record.read("encoder", Encoder)
        n, k, degree = encoder.frame_size(), encoder.code().dimension(), record.integer("total_degree") / 2
        request = read_request(n, k, degree, record.text("structure"), record.get("gates", int, type(None)))
        result = cls(encoder, request, record.has("optimal_distance"), record.text("origin"))
        if result.is_optimal() and record.integer("optimal_distance") != result.distance():
            raise ValueError(f"the code has the distance {result.distance()}, which is not the optimal one")
        return result

    def _repr_(self) -> str:
        code, gates = self.code(), arguments.counted(self._encoder.two_qubit_count(), "two-qubit gate")
        size = f"n = {self._request.n}, k = {self._request.k}, degree {halved(self._total_degree)}"
        purity = "pure" if code.is_pure() else "degenerate"
        verdict = f"Optimal: no {self._request.text()} has a greater distance"
        return "\n".join(
            [
                f"Designed code with {size}: distance {self._distance}, {purity}, {gates}",
                *(f"  {generator}" for generator in code.pauli_generators()),
                verdict if self._is_optimal else "Not shown to be optimal",
                f"Origin: {self._origin}",
            ]
        )

    def code(self) -> QuantumConvolutionalCode:
        """
        Return the code.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.best_known(3, 1, 5).code().parameters()
            [(3, 1, 5; 5, 8)]_2
        """
        return self._encoder.code()

    def encoder(self) -> Encoder:
        """
        Return the encoder with the fewest two-qubit gates that was found for the code.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.search(2, 1, 3/2, gates=3, effort=1/100, seed=1).encoder().two_qubit_count()
            3
        """
        return self._encoder

    def distance(self) -> int:
        """
        Return the free distance of the code.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.search(3, 1, 6, kind="gf2").distance()
            6
        """
        return self._distance

    def is_optimal(self) -> bool:
        """
        Return whether an exhaustive search has shown that no code of the class asked for has a greater free distance.

        The class holds every code of that ``kind``, `n` and `k` up to that degree, degenerate ones included.
        ``False`` means only that this was not shown. Nothing is claimed about the least number of gates.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.best_known(3, 1, 2).is_optimal(), qcc_codes.best_known(3, 1, 6).is_optimal()
            (True, False)
        """
        return self._is_optimal

    def origin(self) -> str:
        """
        Return where the code comes from: a search, or a published code of the catalog.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.search(2, 1, 1, seed=7).origin()
            'search with effort 1 and seed 7'
        """
        return self._origin
