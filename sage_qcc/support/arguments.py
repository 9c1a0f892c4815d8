"""Turn arguments, which may be Sage, NumPy or Python values, into checked Python values."""

import operator
from collections.abc import Iterable
from importlib import import_module
from types import ModuleType
from typing import SupportsFloat, SupportsIndex

from . import limits
from .sage_start import ZZ


def integer(value: object, name: str, least: int | None = None, limit: int | None = None) -> int:
    """``value`` as an ``int`` of at least ``least`` and within ``limit``."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise TypeError(f"{name} must be an integer, not {excerpt(value)}")
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {excerpt(value)}") from None
    if least is not None and number < least:
        raise ValueError(f"{name} must be at least {least}, not {number}")
    if limit is not None:
        limits.enforce(name, abs(number), limit)
    return number


def frame_size(value: object) -> int:
    """A checked number of qudits in a frame."""
    return integer(value, "the frame size", 1, limits.FRAME_SIZE)


def positions(values: Iterable[object], count: int, name: str) -> tuple[int, ...]:
    """Distinct indices below ``count``."""
    result = tuple(integer(value, f"each of the {name}", 0) for value in values)
    if len(set(result)) < len(result) or any(index >= count for index in result):
        raise ValueError(f"the {name} must be distinct positions from 0 to {count - 1}, not {excerpt(result)}")
    return result


def qubits_only(q: int, feature: str, advice: str = "") -> None:
    """Refuse ``feature`` unless q is 2."""
    if q != 2:
        raise ValueError(f"{feature} is for qubits only, and here q = {q}" + (f"; {advice}" if advice else ""))


def probability(value: object, name: str, most: float) -> float:
    """``value`` as a ``float`` from 0 to ``most``."""
    if isinstance(value, bool | str | bytes) or not isinstance(value, SupportsFloat) or getattr(value, "ndim", False):
        raise TypeError(f"{name} must be a probability, not {excerpt(value)}")
    if not 0 <= float(value) <= most:
        raise ValueError(f"{name} must be a probability from 0 to {most}, not {excerpt(value)}")
    return float(value)


def optional_module(name: str, extra: str) -> ModuleType:
    """Import a library, or name the extra that installs it."""
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(
            f'this needs {name}: install sage_qcc with its extra [{extra}], as in pip install ".[{extra}]"'
        ) from error


def excerpt(value: object) -> str:
    """A ``repr`` short enough for an error message."""
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def counted(count: int, noun: str) -> str:
    """The number with its noun, in the singular or the plural."""
    return f"{count} {noun}" + ("" if count == 1 else "s")


def unit(q: int) -> str:
    """What one system of dimension q is called."""
    return "qubit" if q == 2 else "qudit"


def seed(value: object) -> int:
    """The given seed, or one drawn from Sage's generator so that ``set_random_seed`` applies."""
    return int(ZZ.random_element(2**63)) if value is None else integer(value, "the seed", 0)
