"""The standard parameters of a code, and claims about them."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, cast

from ..algebra.words import longest, total_degree
from ..distance.interval import Interval
from ..distance.normalizer import Normalizer
from ..support import arguments
from ..support.progress import working
from ._base import CodeBase
from .bounds import bounds_from
from .claims import ClaimReport
from .parameters import CodeParameters, distance_interval, meets_singleton_bound, purity, singleton_value

if TYPE_CHECKING:
    from .code import QuantumConvolutionalCode


def _decided(verdict: bool | None, question: str, distance: Interval) -> bool:
    if verdict is None:
        raise distance.past_limits(f"whether the code is {question}")
    return verdict


class ParameterMethods(CodeBase):
    """The figures that papers state."""

    def _normalizer(self) -> Normalizer:
        with working("subcode"):
            return self._group.normalizer

    def _settled_distance(self, effort: int = 1) -> Interval:
        distance = distance_interval(self._normalizer())
        distance.settle(effort)
        return distance

    def _singleton_value(self) -> Fraction:
        basis = self._group.basis
        return singleton_value(self._n, self._n - len(basis), total_degree(basis))

    def memory(self) -> int:
        r"""
        Return the memory `\mu`: the greatest degree of a generator, once they are as short as can be.

        This is the same number as :meth:`degree`. It is neither the degree `\delta` of :meth:`parameters`, nor the
        number of memory qubits of an online encoder.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 2).memory()
            3
        """
        return max(longest(self._group.basis) - 1, 0)

    def parameters(self, effort: int = 1) -> CodeParameters:
        r"""
        Return the parameters `[(n, k, \mu; \delta, d)]_q`.

        Here `\mu` is :meth:`memory`, the degree `\delta` is half the sum of the degrees of the `n - k` shortest
        generators, and `d` is :meth:`free_distance`, or :meth:`dual_distance` if `k = 0`. A distance that cannot be
        settled is given as an interval, which a greater ``effort`` may narrow.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.aly_reed_solomon(4, 15, 2).parameters()
            [(15, 13, 1; 1, 3)]_4
            sage: QuantumConvolutionalCode(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).parameters()
            [(5, 1, 0; 0, 3)]_2
        """
        bounds, basis = bounds_from(self._settled_distance(arguments.integer(effort, "effort", 1))), self._group.basis
        return CodeParameters(self._n - len(basis), self.memory(), total_degree(basis), bounds)

    def singleton_bound(self) -> int:
        r"""
        Return the generalized Singleton bound of Aly, Klappenecker and Sarvepalli, rounded down.

        It is `\frac{n - k}{2} \left( \left\lfloor \frac{2\delta}{n + k} \right\rfloor + 1 \right) + \delta + 1`.
        It bounds :meth:`dual_distance` for every code, and so the free distance of a pure one.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 3).singleton_bound()
            6
        """
        return math.floor(self._singleton_value())

    def is_pure(self) -> bool:
        """
        Return whether no stabilizer of :meth:`subcode` is lighter than the free distance.

        A code that is not pure is called degenerate. One with `k = 0` counts as pure.
        If the distances are too hard to decide this, a ``LimitError`` is raised.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().is_pure()
            True
            sage: QuantumConvolutionalCode(["XXXXI", "ZZZZI", "IIIIZ"]).is_pure()
            False
        """
        if not self._normalizer().dimension:
            return True
        with working("purity"):
            distance = self._settled_distance()
            return _decided(purity(distance), "pure", distance)

    def is_mds(self) -> bool:
        """
        Return whether the code is maximum distance separable: pure, and with equality in the Singleton bound.

        Equality is meant before :meth:`singleton_bound` rounds down.
        If the distances are too hard to decide this, a ``LimitError`` is raised.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().is_mds(), qcc_codes.forney_grassl_guha("VI", 3).is_mds()
            (True, False)
        """
        with working("distance"):
            distance = distance_interval(self._normalizer())
            distance.narrow()
            return _decided(meets_singleton_bound(distance, self._singleton_value()), "MDS", distance)

    def check_claim(self, text: str | CodeParameters, effort: int = 1) -> ClaimReport:
        r"""
        Return a report that marks each claimed parameter as confirmed, refuted or open.

        INPUT:

        - ``text`` -- `[(n, k, \mu; \delta, d)]_q` or `[(n, k, \mu)]_q`, where the memory may also be counted in qudits,
          as `n\mu`; or the block form `[[n, k, d]]_q`. It may be plain text, Unicode or LaTeX. The distance may be a
          bound or an interval, `q` may be left out, and the words MDS and pure are checked too.
        - ``effort`` -- as for :meth:`distance_bounds`; a greater one may decide what is open

        For a code with memory, a block form whose `n` is several frames is a claim about the tail-biting code.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.check_claim(r"$[(3, 1, 1; 1, d_f \geq 3)]_{2}$").holds()
            True
            sage: code.check_claim("[[9, 3, 3]]").holds(), code.check_claim("[[6, 2, 3]]").holds()
            (True, False)
        """
        claim = str(text) if isinstance(text, CodeParameters) else text
        return ClaimReport(cast("QuantumConvolutionalCode", self), claim, effort)
