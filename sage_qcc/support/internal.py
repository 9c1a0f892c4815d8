"""The mark of methods that subpackages offer each other, and that users are not promised."""

import inspect
from collections.abc import Callable, Iterable
from typing import TypeVar

_Method = TypeVar("_Method", bound=Callable[..., object])
_NOTE = "\n.. WARNING:: This method is internal to ``sage_qcc``, and may change in any release.\n"


def internal(method: _Method) -> _Method:
    """Keep ``method`` out of the manual and of tab completion, and say so in its help."""
    method.__dict__["is_internal"] = True
    method.__doc__ = inspect.cleandoc(method.__doc__ or "") + "\n" + _NOTE
    return method


def is_internal(member: object) -> bool:
    """Whether a member of a class bears the mark."""
    return getattr(member, "is_internal", False) is True


def without_internal(owner: type, names: Iterable[str]) -> list[str]:
    """Those of the names that ``dir()`` should show for an instance of ``owner``."""
    return [name for name in names if not is_internal(getattr(owner, name, None))]
