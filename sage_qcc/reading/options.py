"""The choices that a user makes between readings, and the doubts that are left without them."""

from __future__ import annotations

import inspect
import warnings
from dataclasses import dataclass, field
from types import TracebackType

from ..errors import AmbiguityWarning, LimitError
from ..support import arguments, limits

OCTAL_ORDERS = ("msb", "lsb", "left")
OCTAL_ADVICE = 'give octal="msb" if the highest bit is the coefficient of D^0, or octal="lsb" if the lowest is'
_PACKAGE = __name__.partition(".")[0]


@dataclass
class Options:
    """How to read one input. As a context, it reports the doubts: as warnings, or within an error's message."""

    packed: bool | None = None
    octal: str | None = None
    first_qubit: int | None = None
    interleaved: bool | None = None
    most_rows: int | None = None
    _doubts: dict[str, str] = field(default_factory=dict)
    _hints: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for name in ("packed", "interleaved"):
            if (value := getattr(self, name)) not in (None, True, False):
                raise TypeError(f"{name} must be True or False, not {arguments.excerpt(value)}")
            setattr(self, name, None if value is None else bool(value))
        if self.octal is not None and self.octal not in OCTAL_ORDERS:
            raise ValueError(f"octal cannot be {arguments.excerpt(self.octal)}; {OCTAL_ADVICE}")
        if self.packed and self.octal:
            raise ValueError("digits are either packed or octal; give one of the two options")
        if self.first_qubit is not None:
            self.first_qubit = arguments.integer(self.first_qubit, "first_qubit", 0)
            if self.first_qubit > 1:
                raise ValueError(f"first_qubit must be 0 or 1, not {self.first_qubit}")

    def doubt(self, kind: str, message: str) -> None:
        """Note a second plausible reading. Only the first of each kind is reported."""
        self._doubts.setdefault(kind, message)

    def hint(self, kind: str, message: str) -> None:
        """Note a second reading that is worth naming only if the first one fails."""
        self._hints.setdefault(kind, message)

    def refuse(self, given: str, *names: str) -> None:
        """Refuse those of the named options that were given, as they would have no effect."""
        for name in names:
            if getattr(self, name) is not None and getattr(self, name) is not False:
                raise ValueError(f"the option {name} does not apply to {given}")

    def limit_lines(self, count: int) -> None:
        """Refuse at once what must be too many rows, even if titles and labels have lines of their own."""
        if self.most_rows and count > 3 * self.most_rows:  # a row, its label and its title
            limits.enforce("the number of rows so far", count, self.most_rows)

    def __enter__(self) -> Options:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> None:
        if error is None:
            for message in self._doubts.values():
                warnings.warn(message, AmbiguityWarning, stacklevel=_level_of_the_user())
        elif isinstance(error, ValueError) and not isinstance(error, LimitError):
            notes = (self._hints | self._doubts).values()
            error.args = (". Note: ".join([str(error), *notes]),)


def _level_of_the_user() -> int:
    """The stack level, seen from the caller, of the first frame outside this package."""
    frame, level = inspect.currentframe(), 0
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
        frame, level = frame.f_back, level + 1
    return level
