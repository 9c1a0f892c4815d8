"""Bounds on the two-qubit gates that an encoder needs."""

from __future__ import annotations

import textwrap
from collections.abc import Hashable

from ..codes.code import QuantumConvolutionalCode
from ..formats.record import Data, Record, record_of, stored_as
from ..support import arguments
from ..support.progress import working
from ..values.value import Value
from ._lower_bound import Finding, connecting_gates, improved
from .driver import default_encoder, warn_of_subcode
from .encoder import Encoder

_STEPS = 10**9  # for each unit of effort; about two seconds' worth, as the search for an encoder takes
_WIDTH = 100  # of the printed proof


@stored_as("gate bounds")
class GateBounds(Value):
    """
    Proven bounds on the two-qubit gates a frame of an encoder, from :meth:`QuantumConvolutionalCode.gate_bounds`.

    Gates are counted as by :meth:`Encoder.two_qubit_count`.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().gate_bounds()
        Bounds on the two-qubit gates a frame: 5 <= g <= 5
          The lower bound is from an exhaustive search with delays modulo 11, which covers all delays. It
          counts CNOT, CSIGN and P_l at any delay; one-qubit gates are free.
    """

    def __init__(self, lower: int, order: int | None, witness: Encoder) -> None:
        self._lower, self._order, self._witness = lower, order, witness

    def _record_(self) -> Data:
        return {"lower": self._lower, "order": self._order, "witness": record_of(self._witness)}

    @classmethod
    def _from_record_(cls, record: Record) -> GateBounds:
        order = record.integer("order", 1) if record.has("order") else None
        bounds = cls(record.integer("lower", 0), order, record.read("witness", Encoder))
        group = bounds._witness.code().stabilizer_algebra()
        arguments.qubits_only(group.field.q, "a bound on gates")
        if bounds.lower() > bounds.upper():
            raise ValueError("the lower bound is above the upper bound")
        if order is None and (lower := connecting_gates(group)) < bounds.lower():
            raise ValueError(f"the parts of the code give the bound {lower}, not {bounds.lower()}")
        return bounds

    def _key(self) -> Hashable:
        return self._lower, self._witness

    def _repr_(self) -> str:
        reason = textwrap.fill(f"The lower bound is from {self.proof()}.", _WIDTH - 2)
        headline = f"Bounds on the two-qubit gates a frame: {self.lower()} <= g <= {self.upper()}"
        return f"{headline}\n{textwrap.indent(reason, '  ')}"

    def _latex_(self) -> str:
        return rf"{self.lower()} \le g \le {self.upper()}"

    def lower(self) -> int:
        """
        Return the lower bound, for which :meth:`proof` gives the reason.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().gate_bounds().lower()
            5
        """
        return self._lower

    def upper(self) -> int:
        """
        Return the upper bound, the two-qubit gates of :meth:`witness`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().gate_bounds().upper()
            5
        """
        return self._witness.two_qubit_count()

    def witness(self) -> Encoder:
        """
        Return the verified encoder with the fewest two-qubit gates that was found.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().gate_bounds().witness().verify()
            True
        """
        return self._witness

    def proof(self) -> str:
        """
        Return what proves the lower bound, and which gates it counts.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: QuantumConvolutionalCode(["ZZZ"]).gate_bounds().proof()
            'the need to connect the lines of each part of the code. It counts CNOT, CSIGN and P_l at any delay;
             one-qubit gates are free'
        """
        if self._order is None:
            reason = "the need to connect the lines of each part of the code"
        else:
            delays = "without delays" if self._order == 1 else f"with delays modulo {self._order}"
            reason = f"an exhaustive search {delays}, which covers all delays"
        return f"{reason}. It counts CNOT, CSIGN and P_l at any delay; one-qubit gates are free"

    def is_exact(self) -> bool:
        """
        Return whether the two bounds meet, so that no encoder has fewer two-qubit gates than :meth:`witness`.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().gate_bounds().is_exact()
            True
        """
        return self.lower() == self.upper()


def bound_gates(code: QuantumConvolutionalCode, effort: object) -> GateBounds:
    """The bounds that ``code.gate_bounds()`` returns."""
    group, interrupts = code.stabilizer_algebra(), list[bool]()
    steps = _STEPS * arguments.integer(effort, "effort", 1)
    arguments.qubits_only(group.field.q, "gate_bounds()")
    with working("connected parts"):
        lower = connecting_gates(group)
    best = Finding(lower, None, default_encoder(code, lambda: interrupts.append(True)))
    warn_of_subcode(group, stacklevel=3)
    return GateBounds(*(best if interrupts else improved(best, steps)))
