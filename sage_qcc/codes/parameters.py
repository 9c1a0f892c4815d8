"""The standard parameters of a code, and the Singleton bound."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from fractions import Fraction

from ..algebra.records import read_words, write_words
from ..algebra.words import Word, longest, total_degree
from ..distance.interval import Interval
from ..distance.subject import Subject
from ..formats.record import Data, Record, record_of, stored_as
from ..support.progress import working
from ..support.sage_start import ZZ
from ..support.types import SageElement
from ..values.value import Typeset
from .bounds import DistanceBounds, require_witness
from .stabilizer import Stabilizer


def singleton_value(n: int, k: int, degrees: int) -> Fraction:
    """The generalized Singleton bound before rounding, for the degree ``degrees / 2``."""
    return Fraction((n - k) * (degrees // (n + k) + 1) + degrees, 2) + 1


def distance_interval(subject: Subject) -> Interval:
    """The distance that parameters state. For k = 0 that is, as for block codes, the least weight of a stabilizer."""
    return Interval(subject, logical=subject.dimension > 0)


def purity(distance: Interval) -> bool | None:
    """Whether no stabilizer is lighter than ``distance``, which has a witness; ``None`` if that stays open."""
    if not distance.subject.dimension or (distance.is_exact and distance.is_by_splitting):
        return True
    assert distance.witness is not None, "narrow() and settle() leave a witness"
    dual = Interval(distance.subject, logical=False)
    dual.offer(distance.witness)
    with working("purity"):
        dual.settle()
    if dual.upper < distance.lower:
        return False
    return True if dual.lower >= distance.upper else None


def meets_singleton_bound(distance: Interval, bound: Fraction) -> bool | None:
    """Whether the code is pure and its distance is ``bound``; ``None`` if that stays open."""
    if bound.denominator > 1:
        return False
    if distance.lower <= bound <= distance.upper:
        distance.pursue()
    if not distance.lower <= bound <= distance.upper:
        return False
    pure = purity(distance)
    return pure if distance.is_exact or pure is False else None


@stored_as("parameters")
class CodeParameters(Typeset):
    r"""
    The parameters `[(n, k, \mu; \delta, d)]_q`, from :meth:`QuantumConvolutionalCode.parameters`.

    The attributes ``n``, ``k``, ``memory``, ``degree``, ``distance`` and ``q`` hold them, and ``bounds`` holds the
    proof of the distance and its witness. An open distance prints as an interval, such as ``9..27``.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: parameters = qcc_codes.grassl_roetteler().parameters(); parameters
        [(3, 1, 1; 1, 3)]_2
        sage: parameters.memory, parameters.distance
        (1, 3)
    """

    def __init__(self, k: int, memory: int, total_degree: int, bounds: DistanceBounds) -> None:
        self._k, self._memory, self._total_degree, self._bounds = k, memory, total_degree, bounds
        self._basis: Sequence[Word] | None = None  # from which loading finds the figures again

    def _record_(self) -> Data:
        figures = {"k": self._k, "memory": self._memory, "total_degree": self._total_degree}
        basis = {} if self._basis is None else {"generators": write_words(self._basis)}
        return figures | {"bounds": record_of(self._bounds)} | basis

    @classmethod
    def _from_record_(cls, record: Record) -> CodeParameters:
        k, memory, total = (record.integer(key, 0) for key in ("k", "memory", "total_degree"))
        parameters = cls(k, memory, total, record.read("bounds", DistanceBounds))
        if k > parameters.n or not memory <= total <= memory * (parameters.n - k):
            raise ValueError(f"no code has the parameters {parameters}")
        field, n = parameters._bounds.witness().field(), parameters.n
        checks = parameters._bounds._checks
        if "generators" in record:
            group = Stabilizer(field, n, read_words(record, "generators", field, 2 * n))
            require_witness(group.normalizer, parameters._bounds.witness().word())
            found = parameters_of(group, parameters._bounds)
            if found != parameters or any(map(group.normalizer.is_logical, checks or ())):
                raise ValueError(f"the stored generators do not give the parameters {parameters} and their proof")
            return found
        # These are the checks of the subcode, whose generators are no longer than the code's.
        if checks and (k != n - len(checks) or memory < longest(checks) - 1 or total < total_degree(checks)):
            raise ValueError(f"the stored checks do not give the parameters {parameters}")
        return parameters

    def _key(self) -> Hashable:
        return self.n, self._k, self._memory, self._total_degree, self.q, self._bounds.lower(), self._bounds.upper()

    def _body(self, between: str) -> str:
        distance = (
            self.distance if self._bounds.is_exact() else f"{self._bounds.lower()}{between}{self._bounds.upper()}"
        )
        return f"[({self.n}, {self.k}, {self.memory}; {self.degree}, {distance})]"

    def _repr_(self) -> str:
        return f"{self._body('..')}_{self.q}"

    def _latex_(self) -> str:
        return self._body(r" \le d \le ") + f"_{{{self.q}}}"

    @property
    def n(self) -> int:
        """
        The number of qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.ollivier_tillich().parameters().n
            5
        """
        return self._bounds.witness().frame_size()

    @property
    def k(self) -> int:
        """
        The number of information qudits in a frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.ollivier_tillich().parameters().k
            1
        """
        return self._k

    @property
    def q(self) -> int:
        """
        The order of the field.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.aly_reed_solomon(4, 15, 2).parameters().q
            4
        """
        return self._bounds.witness().field().q

    @property
    def memory(self) -> int:
        r"""
        The memory `\mu`: the greatest degree in a basis of the stabilizer whose generators are as short as can be.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 2).parameters().memory
            3
        """
        return self._memory

    @property
    def degree(self) -> int | SageElement:
        r"""
        The degree `\delta`: half the sum of the degrees in that basis. If the sum is odd, it is a rational number.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZI|IZ"]).parameters().degree
            1/2
        """
        return ZZ(self._total_degree) / 2 if self._total_degree % 2 else self._total_degree // 2

    @property
    def distance(self) -> int | DistanceBounds:
        """
        The distance if it is settled, and else :attr:`bounds`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 3).parameters().distance
            5
        """
        return self._bounds.lower() if self._bounds.is_exact() else self._bounds

    @property
    def bounds(self) -> DistanceBounds:
        """
        The bounds on the distance, with their proof and their witness.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().parameters().bounds
            Bounds on the free distance: 3 <= d <= 3
        """
        return self._bounds


def parameters_of(group: Stabilizer, bounds: DistanceBounds) -> CodeParameters:
    """The parameters of a code whose distance has these bounds."""
    basis = group.basis
    parameters = CodeParameters(group.n - len(basis), max(longest(basis) - 1, 0), total_degree(basis), bounds)
    parameters._basis = basis
    return parameters
