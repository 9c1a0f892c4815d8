"""Bounds on a distance, kept apart from exact distances."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence

from ..algebra.records import read_words, write_words
from ..algebra.words import Word, as_one_frame
from ..clifford.pauli import PauliOperator
from ..distance import splitting
from ..distance.interval import SEARCH, Interval
from ..distance.normalizer import Normalizer
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments, limits
from ..support.budget import Budget
from ..support.progress import working
from ..values.value import Value
from .stabilizer import Stabilizer

_FREE, _FINITE = "free distance", "distance"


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
        if self._checks:
            record["checks"] = write_words(self._checks)
            if (frames := self._checks[0].frames.shape[1] // (2 * self._witness.frame_size())) > 1:
                record["frames"] = frames
        elif self._proof.startswith(splitting.NAME) and self._name != _FINITE:
            record["checks"] = None
        return record

    @classmethod
    def _from_record_(cls, record: Record) -> DistanceBounds:
        texts = {key: record.text(key) for key in ("proof", "name") if key in record}
        bounds = cls(record.integer("lower", 1), record.read("witness", PauliOperator), **texts)
        if bounds.lower() > bounds.upper():
            raise ValueError("the lower bound is above the upper bound")
        # The bounds of a finite stream may lack their checks, as those of release d0527c6 all do.
        needs_checks = bounds._proof.startswith(splitting.NAME) and bounds._name != _FINITE
        if (needs_checks or "checks" in record) and record.has("checks"):
            frames = record.integer("frames", 1) if "frames" in record else 1
            field, n = bounds._witness.field(), arguments.frame_size(frames * bounds._witness.frame_size())
            bounds._checks = read_words(record, "checks", field, 2 * n)
            bounds._prove_again(Stabilizer(field, n, bounds._checks).normalizer, frames)
        return bounds

    def _prove_again(self, code: Normalizer, frames: int) -> None:
        witness = self._witness.word()
        with working("distance bounds"):
            require_witness(code, witness if frames == 1 else as_one_frame(witness, frames))
            lower, proof = splitting.proved_again(code.sectors, self._proof, Budget(limits.SUPPORT_STEPS))
        if lower < self._lower:
            raise ValueError(f"the splitting bound of the code is {lower}, not {self._lower}")
        if proof != self._proof:
            raise ValueError(f"the stored checks do not give the stored proof, but {proof}")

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


def require_witness(code: Normalizer, word: Word) -> None:
    """Refuse a stored witness that does not bound the distance of this code."""
    if not code.contains(word) or not (code.is_logical(word) if code.dimension else word.length):
        raise ValueError("the witness is no logical operator of the code")


def bounds_from(interval: Interval, placed: Callable[[Word], Word] | None = None) -> DistanceBounds:
    """The bounds that an interval has reached. For a finite code, ``placed`` puts the witness where it stands."""
    subject, word = interval.subject, interval.witness
    assert word is not None, "narrow() and settle() leave a witness"
    name = _FINITE if placed else _FREE if subject.dimension else "dual distance"
    witness = placed(word) if placed else word
    bounds = DistanceBounds(
        interval.lower,
        PauliOperator.from_word(subject.field, witness),
        proof=interval.proof,
        name=f"{interval.letter} distance" if interval.letter else name,
    )
    if interval.is_by_splitting and interval.letter is None and witness.start == word.start:
        checks = subject.written_checks()
        bounds._checks = None if checks[0].frames.shape[1] % witness.frames.shape[1] else checks
    return bounds
