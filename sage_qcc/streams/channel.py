"""Pauli channels: one for all qubits, or one for each."""

from collections.abc import Iterable, Mapping, Sized
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ..support.arguments import excerpt
from ..support.types import Array

_ROUNDING = 1e-12  # by how much probabilities may pass 1, after the user's own arithmetic on doubles
_LAST_DIGITS = 2**-51  # by how much three doubles that should add up to 1 can miss it


class Channel(NamedTuple):
    """The probabilities of X, Y and Z on each qubit."""

    x: float
    y: float
    z: float

    def __str__(self) -> str:
        return f"{sum(self):.6g}" if self.x == self.y == self.z else f"({self.x:.6g}, {self.y:.6g}, {self.z:.6g})"

    def rows(self) -> Array:
        """One row, which stands for all qubits."""
        return np.array([self])

    def as_data(self) -> list[float]:
        """The form that is stored."""
        return list(self)


class QubitChannels:
    """The probabilities of X, Y and Z, with a row for each qubit."""

    def __init__(self, rows: Array) -> None:
        self._bytes = (rows.astype(float) + 0.0).tobytes()  # adding zero removes the sign of -0.0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, QubitChannels) and self._bytes == other._bytes

    def __hash__(self) -> int:
        return hash(self._bytes)

    def __str__(self) -> str:
        totals = self.rows().sum(axis=1)
        return f"{totals.min():.6g} to {totals.max():.6g} by qubit"

    def rows(self) -> Array:
        """A row for each qubit."""
        return np.frombuffer(self._bytes).reshape(-1, 3)

    def as_data(self) -> list[list[float]]:
        """The form that is stored."""
        return self.rows().tolist()


Noise: TypeAlias = Channel | QubitChannels
Triples: TypeAlias = tuple[float, ...] | tuple[tuple[float, ...], ...]


def as_triples(noise: Noise) -> Triples:
    """The noise in plain tuples, which ``read_noise`` takes again."""
    return tuple(noise) if isinstance(noise, Channel) else tuple(map(tuple, noise.as_data()))


def _unwrapped(p: Any) -> Any:
    """An array without axes stands for its entry."""
    return p[()] if isinstance(p, np.ndarray) and not p.ndim else p


def _made_whole(rows: Array, given: np.dtype[Any]) -> Array:
    """Rows that add up to 1 in the precision of a ``given`` shorter type, as three thirds do, scaled to add up to 1."""
    totals = rows.sum(axis=1, keepdims=True)
    is_whole = (given.itemsize < rows.itemsize) & (abs(totals - 1) <= np.finfo(given).eps)
    return rows / np.where(is_whole, totals, 1)


def _read_channel(p: Any) -> Channel:
    """A depolarizing probability, three probabilities, or a dictionary with the keys X, Y and Z."""
    p = _unwrapped(p)
    if isinstance(p, Mapping) and set(p) <= set("XYZ"):
        p = [p.get(letter, 0) for letter in "XYZ"]
    try:
        if isinstance(p, str | bytes | Mapping):
            raise TypeError
        values = list(map(_unwrapped, p)) if hasattr(p, "__len__") else [float(p) / 3] * 3
        channel = Channel(*map(float, values))
    except (TypeError, ValueError):
        raise TypeError(f"p must be a probability, or three of them for X, Y and Z, not {excerpt(p)}") from None
    if short := [value.dtype for value in values if isinstance(value, np.float16 | np.float32)]:
        channel = Channel(*_made_whole(np.array([channel]), min(short))[0].tolist())
    if not (all(value >= 0 for value in channel) and sum(channel) <= 1 + _ROUNDING):
        raise ValueError(f"probabilities must be at least 0 and sum to at most 1, but p is {excerpt(p)}")
    return channel


def _is_by_qubit(p: object) -> bool:
    if isinstance(p, str | bytes | Mapping | set | frozenset) or not isinstance(p, Sized):
        return False
    return isinstance(p, Iterable) and (len(p) != 3 or any(isinstance(_unwrapped(each), Sized) for each in p))


def _rows_of(channels: Any) -> Array:
    if isinstance(channels, np.ndarray) and channels.dtype.kind == "f" and channels.shape[1:] in ((), (3,)):
        rows = np.array(channels, float)
        rows = _made_whole(rows, channels.dtype) if rows.ndim == 2 else np.repeat(rows[:, None] / 3, 3, axis=1)
        if (rows >= 0).all() and (rows.sum(axis=1) <= 1 + _ROUNDING).all():
            return rows
    result = np.empty((len(channels), 3))
    for qubit, channel in enumerate(channels):
        try:
            result[qubit] = _read_channel(channel)
        except (TypeError, ValueError) as error:
            raise type(error)(f"qubit {qubit}: {error}") from None
    return result


def read_noise(p: Any, qubits: int | None) -> Noise:
    """A channel, or a sequence with one for each of the ``qubits``. Three numbers always mean X, Y and Z."""
    p = _unwrapped(p)
    if isinstance(p, QubitChannels) or hasattr(p, "nrows"):  # a Sage matrix has no length
        p = p.rows()
    if not _is_by_qubit(p):
        return _read_channel(p)
    if not len(p) or qubits not in (None, len(p)):
        raise TypeError(
            "p must be a probability, or three of them for X, Y and Z, "
            f"or a channel for each of the {qubits} qubits, but it has {len(p)} entries"
        )
    rows = _rows_of(p)
    return Channel(*rows[0].tolist()) if (rows == rows[0]).all() else QubitChannels(rows)


def letter_probabilities(noise: Noise) -> Array:
    """For each row of the noise, the probabilities of I, X, Z and Y. A letter's number is x + 2z."""
    x, y, z = noise.rows().T
    rest = 1 - (x + y + z)
    return np.column_stack([np.where(rest > _LAST_DIGITS, rest, 0), x, z, y])
