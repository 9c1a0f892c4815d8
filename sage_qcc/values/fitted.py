"""The LaTeX of objects that are too large for one line."""

from collections.abc import Iterable

from ..drawing.latex import for_browser
from ..drawing.page import Block, TextArea, document, document_area, formula_area, one_formula
from ..drawing.widths import COLUMN_WIDTH, SCREEN_WIDTH
from .value import Typeset


class Fitted(Typeset):
    """A value that is set as paragraphs and displays, to the width of a column or of a screen."""

    def _blocks(self, area: TextArea, whole: bool) -> Iterable[Block]:
        """All of the value if ``whole``, and else a summary of what is too long to show unasked."""
        raise NotImplementedError

    def _formula(self, width: float) -> str:
        area = formula_area(width)
        return one_formula(self._blocks(area, False), area)

    def _latex_(self) -> str:
        return self._formula(COLUMN_WIDTH)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._formula(SCREEN_WIDTH)}$"

    def _html_(self) -> str:
        return for_browser(self._formula(SCREEN_WIDTH))

    def latex(self, width: float = COLUMN_WIDTH) -> str:
        r"""
        Return all of this object as LaTeX, for the text of a document that loads ``amsmath``.

        Sage's function ``latex`` gives one formula instead. Here the prose wraps and the pages break
        as in any text. A matrix that is too wide is set as its halves `X(D)` and `Z(D)`, with long
        entries on several lines, or else is listed row by row.

        INPUT:

        - ``width`` -- the width of the text in points, for 10 pt type (default: 229, one column of two)

        EXAMPLES::

            sage: from sage_qcc import *
            sage: derivation = QuantumConvolutionalCode(["X"]).encoder().derivation()
            sage: derivation.latex().count(r"\par")
            4
            sage: print(derivation.latex(width=345))
            \providecommand...
            \[\qccfit{S(D) = \left(\begin{array}{c|c}
            1 & 0
            \end{array}\right)}\]
            ...
        """
        return document(self._blocks(document_area(width), True))
