"""The display methods that circuits and seeds share."""

from __future__ import annotations

import html
from base64 import b64encode
from typing import TYPE_CHECKING

from ..drawing.layout import Layout
from ..drawing.prose import prose_formula
from ..drawing.quantikz import PREAMBLE, quantikz
from ..drawing.text_diagram import brief_diagram, text_diagram
from ..drawing.widths import COLUMN_WIDTH, checked_width
from ..errors import LimitError
from ..support.sage_start import latex
from .value import Value

if TYPE_CHECKING:
    from ..drawing.picture import Picture


class Diagrammed(Value):
    """An object that shows as a circuit diagram, or as its headline alone when it is large."""

    def _headline(self) -> str:
        raise NotImplementedError

    def _title(self) -> str:
        """The words above the picture, which give the numbers of gates."""
        return self._headline()

    def _compact_layout(self) -> Layout:
        raise NotImplementedError

    def _full_layout(self, frames: int | None) -> Layout:
        raise NotImplementedError

    def _repr_(self) -> str:
        return f"{self._headline()}\n{brief_diagram(self._compact_layout())}"

    def _latex_(self) -> str:
        latex.add_to_preamble(PREAMBLE)
        try:
            return self.to_quantikz()
        except LimitError:
            return prose_formula(self._headline())

    def _html_(self) -> str:
        """Sage's ``show`` and ``%display latex`` ask for this first; MathJax cannot draw quantikz."""
        if (png := self._repr_png_()) is None:
            return f"<pre>{html.escape(repr(self))}</pre>"
        return f'<img alt="{html.escape(self._headline())}" src="data:image/png;base64,{b64encode(png).decode()}">'

    def _repr_latex_(self) -> None:
        """Jupyter would prefer the LaTeX that newer Sage offers to the picture."""

    def _repr_png_(self) -> bytes | None:
        try:
            return self.plot()._repr_png_()
        except LimitError:
            return None

    def diagram(self) -> str:
        """
        Return the whole text diagram, however long, folded to the width of a screen.

        ``[+t]`` marks the end of a gate that lies ``t`` frames after its other end.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(Circuit(2, [Gate("P", 1), Gate("CSIGN", (0, 1), -1)]).diagram())
            0 ───●─────
            1 ─P─●[-1]─
        """
        return text_diagram(self._compact_layout())

    def plot(self, frames: int | None = None, *, title: str | None = None, width: float | None = None) -> Picture:
        """
        Return a picture of the circuit, with a wire for each qudit and time running to the right.

        INPUT:

        - ``frames`` -- how many frames of a circuit to draw (default: enough for every gate
          to show whole). With 1, each gate is drawn once and labelled with its delay;
          that is also the default for circuits too large to unroll. Of a finite circuit or a
          stream, the first ``frames`` frames are drawn (default: all).
        - ``title`` -- plain text above the picture; ``""`` leaves it out (default: what the circuit
          is, with its numbers of gates)
        - ``width`` -- the picture's width in points (default: a screen's). A wider circuit shrinks, and one
          that would shrink to about half is folded into rows.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: picture = qcc_codes.grassl_roetteler().encoder().plot()
            sage: picture.save(tmp_filename(ext=".svg"))
        """
        # Matplotlib loads only when a picture is asked for.
        from ..drawing.figure import circuit_picture

        layout = self._full_layout(frames)
        layout.require_drawable()
        heading = self._title() if title is None else str(title)
        return circuit_picture(layout, heading, None if width is None else checked_width(width))

    def to_quantikz(self, frames: int | None = None, standalone: bool = False, *, width: float = COLUMN_WIDTH) -> str:
        r"""
        Return the picture of :meth:`plot` as LaTeX for the ``quantikz`` package, as ``latex()`` does.

        It may stand in text or in a formula. A circuit that is wider than the line shrinks, and
        one that would shrink to less than two thirds is folded into rows.

        INPUT:

        - ``frames`` -- as for :meth:`plot`
        - ``standalone`` -- whether to return a whole document for ``pdflatex`` (default: ``False``)
        - ``width`` -- the width of the text in points (default: 229, one column of two)

        EXAMPLES::

            sage: from sage_qcc import *
            sage: print(Circuit(1, [Gate("H", 0)]).to_quantikz(frames=1))
            \begin{quantikz}[row sep={0.65cm,between origins}, column sep=0.25cm]
            \lstick{$0$} & \gate{H} & \qw
            \end{quantikz}
        """
        return quantikz(self._full_layout(frames), standalone, checked_width(width))
