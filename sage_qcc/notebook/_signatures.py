"""The signatures that ``?`` shows."""

import inspect
from collections.abc import Callable


def show_whole_signatures() -> None:
    """Have Python read the signatures of Python's functions. Sage 10 garbles those with keyword-only arguments."""
    from sage.misc import sageinspect

    if (original := getattr(sageinspect, "sage_signature", None)) is None:
        return

    def signature(subject: Callable[..., object]) -> inspect.Signature:
        function = getattr(subject, "__func__", subject)
        has_keywords = inspect.isfunction(function) and function.__code__.co_kwonlyargcount
        return inspect.signature(subject) if has_keywords else original(subject)

    sageinspect.sage_signature = signature
