"""Repairs to what Sage's ``show`` sends to JupyterLab."""

import re
from typing import TypeAlias

from ..values.diagrammed import Diagrammed

_SCRIPT = re.compile(r'<script type="math/tex(?:; mode=display)?">(.*?)</script>', re.DOTALL)
_Output: TypeAlias = tuple[dict[str, str], dict[str, object]]


def show_old_formulas() -> None:
    """Write formulas as newer Sage does, since JupyterLab drops the scripts that Sage 9.5 wraps them in."""
    from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook

    original = BackendIPythonNotebook.displayhook

    def displayhook(backend: object, plain_text: object, rich_output: object) -> _Output:
        data, metadata = original(backend, plain_text, rich_output)
        if "text/html" in data:
            data["text/html"] = _SCRIPT.sub(r"\\(\\displaystyle \1\\)", data["text/html"])
        return data, metadata

    BackendIPythonNotebook.displayhook = displayhook


def show_listed_circuits() -> None:
    """Show a list with circuits item by item. Sage makes one formula of it, and a browser cannot draw quantikz."""
    from sage.misc.html import html
    from sage.repl.rich_output.backend_ipython import BackendIPythonNotebook
    from sage.repl.rich_output.output_browser import OutputHtml

    original = BackendIPythonNotebook.latex_formatter

    def latex_formatter(backend: object, subject: object, **options: object) -> object:
        if isinstance(subject, list | tuple) and any(isinstance(item, Diagrammed) for item in subject):
            return OutputHtml("".join(f"<div>{html(item, strict=True)}</div>" for item in subject))
        return original(backend, subject, **options)

    BackendIPythonNotebook.latex_formatter = latex_formatter
