"""The distance of a stream: by its trellis where that is small, and else by bounds."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ..algebra.words import Word, longest
from ..clifford.pauli import PauliOperator
from ..codes.bounds import DistanceBounds, bounds_of
from ..distance.normalizer import Normalizer
from ..distance.paths import lightest
from ..distance.trellis import trellises
from ..errors import LimitError
from ..support import arguments
from ..support.progress import working
from ._bounds import BoundSearch
from ._ring_operators import block_shifts

if TYPE_CHECKING:
    from .stream import FiniteStream

_LONG_TRELLIS = 500  # qudits, beyond which the bounds are tried first
_BRIEF_EFFORT = 0.25
_DENSE_QUDITS = 400


def _shortened(stream: FiniteStream) -> FiniteStream:
    if not stream.dimension():
        raise ValueError("a stream without information has no distance")
    return stream._shortened()


def _stretched(frame: int, short: FiniteStream, stream: FiniteStream) -> int:
    """The frame that corresponds to one of the shortened stream, which lacks the middle of each part."""
    start, moved = 0, frame
    for whole, kept in zip(stream._parts(), short._parts(), strict=True):
        moved += (whole - kept) * (frame >= start + kept // 2)
        start += kept
    return moved


def _search_on(stream: FiniteStream) -> BoundSearch:
    return BoundSearch(stream._sparse_checks(), stream.logical_table(), stream.is_ring())


def _exact_distance(stream: FiniteStream) -> int:
    """The distance, or a ``LimitError`` with the bounds that a brief search gives."""
    stabilizers, logicals, search = stream.stabilizer_table(), stream.logical_table(), _search_on(stream)
    bounds = search.bounds(_BRIEF_EFFORT) if stabilizers.qudits > _LONG_TRELLIS else None
    if bounds and bounds.lower == bounds.upper:
        return bounds.lower
    with working("trellis"):
        checks = stabilizers.checks()
        parts = trellises(stabilizers.field, checks, lambda: checks + logicals.checks(), stabilizers.qudits, False)
    try:
        for trellis in parts:
            trellis.require_tractable("distance_bounds() needs no trellis")
        return lightest(parts, logical=True)[0]
    except LimitError as error:
        bounds = bounds or search.bounds(_BRIEF_EFFORT)
        if bounds.lower < bounds.upper:
            raise LimitError(f"{error}; a brief search gives {bounds.lower} <= d <= {bounds.upper}") from None
        return bounds.lower


def _bounds_with_word(stream: FiniteStream, effort: int) -> tuple[int, Word, str]:
    """A lower bound, a logical operator, and what proves the bound."""
    stabilizers, search = stream.stabilizer_table(), _search_on(stream)
    bounds, proof = search.bounds(effort), "an exhaustive search"
    if bounds.lower < bounds.upper and search.field.q > 2 and search.qudits <= _DENSE_QUDITS:
        # The search by supports is dense, but costs the same in every field.
        words = [block_shifts([word._replace(phase=0)], search.frames, [1])[0] for word in stabilizers]
        block = bounds_of(Normalizer(search.field, search.qudits, words), effort)
        if block.lower() > bounds.lower:
            bounds, proof = bounds._replace(lower=block.lower()), block.proof()
        if block.upper() < bounds.upper:
            bounds = bounds._replace(witness=block.witness().word().frames.reshape(2, -1).T)
    return bounds.lower, search.word(bounds.witness, longest(search.checks.distinct_words())), proof


class DistanceMethods:
    """The methods of a :class:`FiniteStream` that find its distance."""

    def distance(self) -> int:
        """
        Return the exact distance of the stream as a block code.

        That is the least weight of a logical operator: one that commutes with all stabilizers and
        is no product of them. Where the trellis is too large and a brief search for
        :meth:`distance_bounds` leaves a gap, a :class:`LimitError` gives those bounds.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: encoder = qcc_codes.grassl_roetteler().encoder()
            sage: [encoder.tail_biting(frames).distance() for frames in (2, 3, 10^6)]
            [2, 3, 3]
        """
        return _exact_distance(_shortened(cast("FiniteStream", self)))

    def distance_bounds(self, effort: int = 1) -> DistanceBounds:
        """
        Return proven bounds on :meth:`distance`, for streams too large for a trellis.

        The upper bound is the weight of a logical operator, the ``witness()``. On a ring it is
        turned so that it begins in frame 0. The lower bound comes from an exhaustive search, which
        reaches furthest where the stabilizers are light. The work is proportional to ``effort``,
        and the result repeats.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: bounds = qcc_codes.toric(4).tail_biting(5).distance_bounds(); bounds
            Bounds on the distance: 4 <= d <= 4
            sage: bounds.witness().weight()
            4
        """
        stream = cast("FiniteStream", self)
        short = _shortened(stream)
        lower, word, proof = _bounds_with_word(short, arguments.integer(effort, "effort", 1))
        witness = PauliOperator.from_word(stream.field(), word.at(_stretched(word.start, short, stream)))
        return DistanceBounds(lower, witness, proof=proof, name="distance")

    def parameters(self) -> tuple[int, int, int]:
        """
        Return `(n, k, d)` of the stream as a block code.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 1).encoder().tail_biting(5).parameters()
            (15, 5, 3)
        """
        stream = cast("FiniteStream", self)
        return stream.num_qubits(), stream.dimension(), self.distance()
