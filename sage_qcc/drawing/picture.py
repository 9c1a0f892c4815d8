"""Pictures."""

import io
from typing import Any

from matplotlib.figure import Figure

_SCREEN_DPI = 110


class Picture(Figure):
    """
    A Matplotlib figure that shows in Jupyter, and has ``save`` and ``show`` like Sage's graphics.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: Circuit(1, [Gate("H", 0)]).plot()
        <Picture size ... with 1 Axes>
    """

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.save(buffer, format="png", dpi=_SCREEN_DPI)
        return buffer.getvalue()

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        # Sage's own prompt asks for this, and opens a viewer.
        output = display_manager.types.OutputImagePng
        return output(self._repr_png_()) if output in display_manager.supported_output() else None

    def save(self, filename: Any, **options: Any) -> None:
        """
        Write the picture to a file, whose ending chooses the format: PNG, SVG or PDF.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [Gate("H", 0)]).plot().save(tmp_filename(ext=".pdf"))
        """
        defaults: dict[str, Any] = {"bbox_inches": "tight", "dpi": 2 * _SCREEN_DPI}
        self.savefig(filename, **defaults | options)

    def show(self, warn: bool = True) -> None:
        """
        Display the picture in the notebook, or in Sage's viewer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [Gate("H", 0)]).plot().show()
            <Picture size ... with 1 Axes>
        """
        from IPython import get_ipython
        from IPython.display import display
        from sage.repl.rich_output import get_display_manager

        if hasattr(get_ipython(), "kernel"):
            display(self)
        elif self._rich_repr_(get_display_manager()) is not None:
            get_display_manager().display_immediately(self)
        else:
            raise RuntimeError("there is no display here; write the picture to a file with save()")
