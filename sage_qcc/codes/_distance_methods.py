"""The distances of a code."""

from __future__ import annotations

from typing import TypeAlias

from ..clifford.pauli import PauliOperator
from ..distance import exact
from ..distance.interval import Interval
from ..distance.normalizer import Normalizer
from ..distance.slope import least_cycle_mean
from ..support import arguments, limits
from ..support.progress import working
from ..support.sage_start import ZZ
from ..support.types import SageElement
from ._parameter_methods import ParameterMethods
from .bounds import DistanceBounds, bounds_of

_ALGORITHMS = (None, "trellis", "supports")
_Distance: TypeAlias = int | tuple[int, PauliOperator]  # the pair, if a certificate is asked for


class DistanceMethods(ParameterMethods):
    """Exact distances, spectra and bounds."""

    def _with_logical_operators(self) -> Normalizer:
        if len(self._group.basis) == self._n:
            raise ValueError(
                "a code with k = 0 has no logical operator, and so no free distance; "
                "dual_distance() gives the least weight of a stabilizer"
            )
        return self._normalizer()

    def _least_weight(self, interval: Interval, certificate: bool, algorithm: str | None = None) -> _Distance:
        if algorithm not in _ALGORITHMS:
            raise ValueError(f'the algorithm must be "trellis", "supports" or None, not {arguments.excerpt(algorithm)}')
        with working("distance"):
            if algorithm == "trellis":
                interval.by_trellis()
            elif algorithm == "supports":
                interval.by_supports(limits.SUPPORT_STEPS)
            else:
                interval.settle()
        witness = PauliOperator.from_word(self._field, interval.lightest())
        return (interval.lower, witness) if certificate else interval.lower

    def free_distance(self, certificate: bool = False, *, algorithm: str | None = None) -> _Distance:
        """
        Return the least weight of a logical operator, exactly.

        That is a finite operator which commutes with the stabilizer and is not in the stabilizer
        of :meth:`subcode`. A code that no method can settle raises ``LimitError``.

        INPUT:

        - ``certificate`` -- whether to return a pair of the weight and such an operator
        - ``algorithm`` -- ``"trellis"`` or ``"supports"``, to use that method alone. By default the
          cheapest is chosen, and the splitting and BCH bounds are used too.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.free_distance()
            3
            sage: code.free_distance(certificate=True, algorithm="supports")[1].weight()
            3
        """
        return self._least_weight(Interval(self._with_logical_operators()), certificate, algorithm)

    def dual_distance(self, certificate: bool = False, *, algorithm: str | None = None) -> _Distance:
        """
        Return the least weight in the normalizer, stabilizers included.

        It is below :meth:`free_distance` exactly if the code is degenerate, and takes the same arguments.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = QuantumConvolutionalCode(["XXXXI", "ZZZZI", "IIIIZ"])
            sage: code.dual_distance(), code.free_distance()
            (1, 2)
        """
        return self._least_weight(Interval(self._normalizer(), logical=False), certificate, algorithm)

    def is_css(self) -> bool:
        """
        Return whether the stabilizer of :meth:`subcode` has generators that are each X-only or Z-only.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["XXXX", "YYYY"]).is_css(), qcc_codes.grassl_roetteler().is_css()
            (True, False)
        """
        return self._normalizer().sectors[0].name == "X"

    def _one_letter_distance(self, letter: str, certificate: bool) -> _Distance:
        if not self.is_css():
            raise ValueError(f"only a CSS code has a separate {letter} distance; use free_distance()")
        return self._least_weight(Interval(self._with_logical_operators(), letter=letter), certificate)

    def x_distance(self, certificate: bool = False) -> _Distance:
        """
        Return the least weight of an X-only logical operator of a CSS code: bit flips that the Z checks miss.

        With ``certificate``, return the weight and such an operator.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZI", "IZZ"]).x_distance(certificate=True)
            (3, XXX)
        """
        return self._one_letter_distance("X", certificate)

    def z_distance(self, certificate: bool = False) -> _Distance:
        """
        Return the least weight of a Z-only logical operator of a CSS code: phase flips that the X checks miss.

        The smaller of this and :meth:`x_distance` is the free distance.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZI", "IZZ"]).z_distance()
            1
        """
        return self._one_letter_distance("Z", certificate)

    def slope(self) -> SageElement:
        """
        Return the least mean weight a frame over the cycles of the normalizer's trellis, the idle loop aside.

        It is the rate at which the weight of a long error without a syndrome must grow. A CSS code has one
        trellis for X errors and one for Z errors, and the smaller of their slopes, as in the published tables.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("V", 7).slope()
            4/15
        """
        with working("slope"):
            mean = min(map(least_cycle_mean, exact.tractable_trellises(self._normalizer())))
        return ZZ(mean.numerator) / mean.denominator

    def distance_spectrum(self, max_weight: int, include_stabilizers: bool = False) -> dict[int, int]:
        """
        Return the number of logical operators of each weight up to ``max_weight`` that occurs.

        Operators count up to phases and frame shifts, and only if no cut between frames splits them
        into two that commute with the stabilizer. ``include_stabilizers`` counts the whole normalizer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().distance_spectrum(3)
            {3: 3}
        """
        limit = arguments.integer(max_weight, "max_weight", 0, limits.SPECTRUM_WEIGHT)
        return exact.spectrum(self._normalizer(), limit, logical=not include_stabilizers)

    def distance_bounds(self, effort: int = 1) -> DistanceBounds:
        """
        Return proven bounds on :meth:`free_distance`, for a code of any size.

        The lower bound comes with what proves it, and the upper bound with a logical operator that has been
        checked. The work is at most proportional to ``effort``, and the result repeats.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.forney_grassl_guha("VI", 2).distance_bounds()
            Bounds on the free distance: 4 <= d <= 4
        """
        return bounds_of(self._with_logical_operators(), arguments.integer(effort, "effort", 1))
