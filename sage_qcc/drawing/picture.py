"""Pictures."""

import io
import os
from typing import IO, Any

from matplotlib import rc_context
from matplotlib.figure import Figure

from ..support.progress import in_notebook, working
from ..support.sage_start import SageObject

_SCREEN_DPI = 110  # chosen by eye, so that labels are about as large as a notebook's text


class Picture(Figure, SageObject):
    """
    A Matplotlib figure that shows in Jupyter, and has ``save`` and ``show`` like Sage's graphics.

    EXAMPLES::

        sage: from sage_qcc import *
        sage: Circuit(1, [Gate("H", 0)]).plot()
        <Picture size ... with 1 Axes>
    """

    # Matplotlib hashes its figures, which Sage's base class would forbid.
    __hash__ = object.__hash__

    @property
    def _extra_kwds(self) -> dict[str, object]:
        """Sage's ``plot`` reads these options of a graphic, and then sets them."""
        return {}

    def _set_extra_kwds(self, options: dict[str, object]) -> None:
        pass

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.save(buffer, format="png", dpi=_SCREEN_DPI)
        return buffer.getvalue()

    def _rich_repr_(self, display_manager: Any, **options: Any) -> Any:
        # Sage's prompt and its show() ask for this, but only of a SageObject.
        output = display_manager.types.OutputImagePng
        return output(self._repr_png_()) if output in display_manager.supported_output() else None

    def save(self, filename: str | os.PathLike[str] | IO[bytes], **options: Any) -> None:
        """
        Write the picture to a file, whose ending chooses the format: PNG, SVG or PDF.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [Gate("H", 0)]).plot().save(tmp_filename(ext=".pdf"))
        """
        defaults: dict[str, Any] = {"bbox_inches": "tight", "dpi": 2 * _SCREEN_DPI}
        # Publishers refuse the Type 3 fonts that Matplotlib embeds by default.
        with rc_context({"pdf.fonttype": 42, "ps.fonttype": 42}), working("picture"):
            self.savefig(filename, **defaults | options)

    def show(self, warn: bool = True) -> None:
        """
        Display the picture in the notebook, or in Sage's viewer.

        EXAMPLES::

            sage: from sage_qcc import *
            sage: Circuit(1, [Gate("H", 0)]).plot().show()
        """
        from IPython.display import display
        from sage.repl.rich_output import get_display_manager

        if in_notebook():
            display(self)
        elif self._rich_repr_(get_display_manager()) is not None:
            get_display_manager().display_immediately(self)
        else:
            raise RuntimeError("there is no display here; write the picture to a file with save()")
