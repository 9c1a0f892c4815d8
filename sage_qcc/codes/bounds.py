"""Bounds on a distance, kept apart from exact distances."""

from __future__ import annotations

from collections.abc import Hashable, Sequence

from ..algebra.records import read_words, write_words
from ..algebra.words import Word
from ..clifford.pauli import PauliOperator
from ..distance import splitting
from ..distance.interval import SEARCH, Interval
from ..distance.normalizer import Normalizer
from ..formats.record import Data, Record, record_of, stored_as
from ..support import limits
from ..support.budget import Budget
from ..support.progress import working
from ..values.value import Value
from .stabilizer import Stabilizer

_FREE = "free distance"


@stored_as("distance bounds")
class DistanceBounds(Value):
    """
    Proven bounds on a distance, from :meth:`QuantumConvolutionalCode.distance_bounds`.

    INPUT:

    - ``lower`` -- the lower bound
    - ``witness`` -- a logical operator, whose weight is the upper bound
    - ``proof`` -- what proves the lower bound
    - ``name`` -- the distance that is bounded

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().distance_bounds()
        Bounds on the free distance: 3 <= d <= 3
    """

    def __init__(self, lower: int, witness: PauliOperator, *, proof: str = SEARCH, name: str = _FREE) -> None:
        self._lower, self._witness, self._proof, self._name = lower, witness, proof, name
        self._checks: Sequence[Word] | None = None  # kept for a splitting bound, which loading proves again

    def _record_(self) -> Data:
        record = {"lower": self._lower, "witness": record_of(self._witness)}
        if self._proof != SEARCH:
            record["proof"] = self._proof
        if self._name != _FREE:
            record["name"] = self._name
        if self._checks is not None:
            record["checks"] = write_words(self._checks)
        return record

    @classmethod
    def _from_record_(cls, record: Record) -> DistanceBounds:
        texts = {key: record.text(key) for key in record.keys() & {"proof", "name"}}
        bounds = cls(record.integer("lower", 1), record.read("witness", PauliOperator), **texts)
        if bounds.lower() > bounds.upper():
            raise ValueError("the lower bound is above the upper bound")
        if bounds._proof.startswith(splitting.NAME):
            bounds._checks = read_words(record, "checks", bounds._witness.field(), 2 * bounds._witness.frame_size())
            bounds._prove_again(bounds._checks)
        return bounds

    def _prove_again(self, checks: Sequence[Word]) -> None:
        witness = self._witness.word()
        normalizer = Stabilizer(self._witness.field(), self._witness.frame_size(), checks).normalizer
        with working("distance bounds"):
            if not normalizer.contains(witness) or (normalizer.dimension and not normalizer.is_logical(witness)):
                raise ValueError("the witness is no logical operator of the code")
            lower, _ = splitting.splitting_bound(normalizer.sectors, Budget(limits.SUPPORT_STEPS), self._lower)
        if lower < self._lower:
            raise ValueError(f"the splitting bound of the code is {lower}, not {self._lower}")

    def _key(self) -> Hashable:
        return self._lower, self._witness, self._name

    def _repr_(self) -> str:
        headline = f"Bounds on the {self._name}: {self.lower()} <= d <= {self.upper()}"
        return headline if self._proof == SEARCH else f"{headline}\n  The lower bound is from {self._proof}."

    def _latex_(self) -> str:
        return rf"{self.lower()} \le d \le {self.upper()}"

    def lower(self) -> int:
        """
        Return the lower bound, for which :meth:`proof` gives the reason.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().distance_bounds().lower()
            3
        """
        return self._lower

    def upper(self) -> int:
        """
        Return the upper bound, the weight of :meth:`witness`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().distance_bounds().upper()
            3
        """
        return self._witness.weight()

    def witness(self) -> PauliOperator:
        """
        Return the lightest logical operator that was found.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZ"]).distance_bounds().witness().weight()
            1
        """
        return self._witness

    def proof(self) -> str:
        """
        Return what proves the lower bound.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().distance_bounds().proof()
            'an exhaustive search'
        """
        return self._proof

    def is_exact(self) -> bool:
        """
        Return whether the two bounds meet.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().distance_bounds().is_exact()
            True
        """
        return self.lower() == self.upper()


def bounds_from(interval: Interval, name: str | None = None) -> DistanceBounds:
    """The bounds that an interval with a witness has reached."""
    assert interval.witness is not None, "narrow() and settle() leave a witness"
    witness = PauliOperator.from_word(interval.normalizer.field, interval.witness)
    name = name or (_FREE if interval.normalizer.dimension else "dual distance")
    bounds = DistanceBounds(interval.lower, witness, proof=interval.proof, name=name)
    if interval.is_by_splitting:
        bounds._checks = interval.normalizer.checks
    return bounds


def bounds_of(normalizer: Normalizer, effort: int, name: str = _FREE) -> DistanceBounds:
    """Bounds on the least weight of a logical operator, with work in proportion to ``effort``."""
    interval = Interval(normalizer)
    interval.narrow(effort)
    return bounds_from(interval, name)
