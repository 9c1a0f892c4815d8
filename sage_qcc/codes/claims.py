"""The report on a claim about a code's parameters."""

from __future__ import annotations

import textwrap
from collections.abc import Hashable
from typing import Protocol, cast

import numpy as np

from ..algebra.linear import support
from ..clifford.pauli import PauliOperator
from ..drawing.latex import stack, text
from ..formats.record import Data, Record, Storable, stored_as, tagged_record_of
from ..support import arguments
from ..values.value import Typeset, Value
from ._claim_text import read_claim
from ._judging import Finite, Judgement
from .bounds import DistanceBounds, bounds_from
from .stabilizer import Stabilizer

__all__ = ["ClaimReport", "Finite"]

_WORDS = {True: "confirmed", False: "refuted", None: "open"}
_HEADINGS = ("figure", "claimed", "found", "verdict")
_COLUMNS = 72  # so that the notes fit a page as LaTeX too
_SHOWN_QUDITS = 24  # a screen of lines


class Claimable(Storable, Hashable, Protocol):
    """A convolutional code or a block code."""

    def judged_as(self) -> Stabilizer | Finite: ...


def _factors(operator: PauliOperator) -> list[str]:
    """One line for each qudit on which the operator acts."""
    field, word, n = operator.field(), operator.word(), operator.frame_size()
    lines = []
    for frame, qudit in np.argwhere(support(word.frames)).tolist():
        x, z = word.frames[frame, [qudit, n + qudit]].tolist()
        factors = [f"{letter}({field.element(value)})" for letter, value in (("X", x), ("Z", z)) if value]
        name = "IXZY"[x + 2 * z] if field.q == 2 else " ".join(factors)
        lines.append(f"frame {frame}, {arguments.unit(field.q)} {qudit}: {name}")
    return lines if len(lines) <= _SHOWN_QUDITS else [*lines[:_SHOWN_QUDITS], "and more, which witness() gives"]


def _figures_latex(figures: str) -> str:
    """Figures and bounds as the claim's reader spells them."""
    return figures.replace(">=", r"{\ge}").replace("<=", r"{\le}").replace("..", r" \le d \le ")


@stored_as("claim report")
class ClaimReport(Typeset):
    """
    A verdict on each figure of a claim, from :meth:`QuantumConvolutionalCode.check_claim`.

    A figure is *confirmed* or *refuted* only by a proof, and is *open* otherwise. ``latex(report)`` gives the report
    for a document. A stored report holds the code and the claim, and is checked again on loading.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: qcc_codes.grassl_roetteler().check_claim("[(3,1,1;1,4)]_2")
        The claim [(3, 1, 1; 1, 4)]_2 is refuted.
          figure    claimed  found  verdict
          q         2        2      confirmed
          n         3        3      confirmed
          k         1        1      confirmed
          memory    1        1      confirmed
          degree    1        1      confirmed
          distance  4        3      refuted
        The lower bound 3 is from an exhaustive search.
        This logical operator has weight 3:
          frame 0, qubit 0: ...
    """

    def __init__(self, code: Claimable, claim: str, effort: int = 1) -> None:
        if not isinstance(claim, str):
            raise TypeError(f'the claim must be text such as "[(3,1,1;1,3)]_2", not {arguments.excerpt(claim)}')
        self._code, self._claim = code, read_claim(claim)
        self._effort = arguments.integer(effort, "effort", 1)
        self._judgement = Judgement(code.judged_as(), self._claim, self._effort)

    def _record_(self) -> Data:
        return {"code": tagged_record_of(self._code), "claim": str(self._claim), "effort": self._effort}

    @classmethod
    def _from_record_(cls, record: Record) -> ClaimReport:
        code = record.read_tagged("code", Value)
        if not hasattr(code, "judged_as"):
            raise ValueError("the claim is about no code")
        return cls(cast(Claimable, code), record.text("claim"), record.integer("effort", 1))

    def _key(self) -> Hashable:
        return self._code, tuple(self._judgement.findings)

    def __bool__(self) -> bool:
        # Otherwise "if report" would pass a claim that is refuted.
        return self.holds() is True

    def _explanation(self) -> list[str]:
        """The lines under the table."""
        judgement = self._judgement
        lines = [line for note in judgement.notes for line in textwrap.wrap(note, _COLUMNS)]
        distance, witness = judgement.distance, self.witness()
        if distance is None or witness is None:
            return lines
        kind = "logical operator" if distance.subject.dimension else "stabilizer"
        kind += " of subcode()" * (judgement.is_of_subcode and not distance.subject.dimension)
        allowed = self._claim.figures.get(f"{distance.letter} distance" if distance.letter else "distance")
        if allowed and witness.weight() < allowed.least:
            return [*lines, f"This {kind} has weight {witness.weight()}:", *(f"  {line}" for line in _factors(witness))]
        return [*lines, f"The upper bound {witness.weight()} is the weight of a {kind}: see witness()."]

    def _opening(self) -> str:
        return "The claim " if self._judgement.claim.form == self._claim.form else "The convolutional claim "

    def _repr_(self) -> str:
        rows = [_HEADINGS, *((*finding[:3], _WORDS[finding.verdict]) for finding in self._judgement.findings)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        table = ["".join(f"  {cell:{width}}" for cell, width in zip(row, widths, strict=True)).rstrip() for row in rows]
        headline = f"{self._opening()}{self._judgement.claim} is {_WORDS[self.holds()]}."
        return "\n".join([headline, *table, *self._explanation()])

    def _latex_(self) -> str:
        claim = self._judgement.claim
        brackets = _figures_latex(str(claim._replace(q=None, properties=()))) + (f"_{{{claim.q}}}" if claim.q else "")
        ending = " ".join(["", *claim.properties, "is", f"{_WORDS[self.holds()]}."])
        rows = [" & ".join(map(text, _HEADINGS))]
        for figure, *values, verdict in self._judgement.findings:
            cells = [text(value) if value.isalpha() else _figures_latex(value) for value in values]
            rows.append(" & ".join([text(figure), *cells, text(_WORDS[verdict])]))
        table = "\\begin{array}{lccl}\n" + rows[0] + " \\\\ \\hline\n" + " \\\\\n".join(rows[1:]) + "\n\\end{array}"
        return stack([text(self._opening()) + brackets + text(ending), table, *map(text, self._explanation())])

    def holds(self) -> bool | None:
        """
        Return ``True`` if every figure is confirmed, ``False`` if one is refuted, and else ``None``.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: code = qcc_codes.grassl_roetteler()
            sage: code.check_claim("[(3,1,1;1,3)]_2").holds(), code.check_claim("[(3,1,1;1,>3)]_2").holds()
            (True, False)
        """
        verdicts = [finding.verdict for finding in self._judgement.findings]
        return False if False in verdicts else None if None in verdicts else True

    def verdicts(self) -> dict[str, str]:
        """
        Return ``"confirmed"``, ``"refuted"`` or ``"open"`` for each figure of the claim.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: sorted(QuantumConvolutionalCode(["XXXX", "ZZZZ"]).check_claim("[[4,2,3]]").verdicts().items())
            [('distance', 'refuted'), ('k', 'confirmed'), ('n', 'confirmed')]
        """
        return {finding.figure: _WORDS[finding.verdict] for finding in self._judgement.findings}

    def bounds(self) -> DistanceBounds | None:
        """
        Return the bounds that were proved on the distance, or ``None`` if the claim does not concern it.

        Of two distances, they are those of the smaller. Where a convolutional code
        is asked about a ring of up to 4,096 qudits, the witness has that ring as its one frame.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().check_claim("[(3,1,1;1,>=2)]").bounds()
            Bounds on the free distance: 3 <= d <= 3
        """
        distance, block = self._judgement.distance, self._judgement.block
        return None if distance is None else bounds_from(distance, block.placed if block else None)

    def witness(self) -> PauliOperator | None:
        """
        Return the lightest logical operator that was found, or ``None`` if the claim does not concern the distance.

        It refutes any distance above its weight. For `k = 0` it is a stabilizer, up to its phase.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: qcc_codes.grassl_roetteler().check_claim("[(3,1,1;1,4)]").witness().weight()
            3
        """
        bounds = self.bounds()
        return None if bounds is None else bounds.witness()
