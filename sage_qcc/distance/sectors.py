"""The normalizer as classical convolutional codes, in the smallest form that its structure allows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..algebra.field import Field, field_of_order
from ..algebra.linear import row_basis
from ..algebra.words import Word, trimmed
from ..support import limits
from ..support.types import Array
from .sections import Check, check_from, commutation_check, independent_checks


class Sector(NamedTuple):
    """The words over ``field`` that pass all shifts of ``checks``, with ``stride`` coordinates for each qudit.

    A lightest operator of the normalizer, and a lightest logical one, lie in one of its sectors.
    Checks and stabilizers are in minimal span form.
    """

    name: str  # "X", "Z", "Hermitian" or "general"
    field: Field
    n: int
    stride: int
    checks: Sequence[Check]
    stabilizers: Sequence[Check]
    to_frames: Callable[[Array], Array]  # from [frame, coordinate] to frames (X | Z)

    @property
    def period(self) -> int:
        return self.n * self.stride

    def word(self, coordinates: Array) -> Word:
        """The operator with these coordinates, which fill whole frames."""
        return trimmed(0, self.to_frames(coordinates.reshape(-1, self.period))).at(0)

    def frames(self, check: Check) -> Array:
        """A check as [frame, coordinate], from its first frame to its last."""
        return np.pad(check.values, (check.first % self.period, -check.stop % self.period)).reshape(-1, self.period)

    def is_same_code(self, other: Sector) -> bool:
        """Whether the two have the very same checks, and so the same stabilizers if they are halves of one code."""
        own, others = ([(check.first, check.values.tobytes()) for check in each.checks] for each in (self, other))
        return own == others


def _spanning(field: Field, rows: Sequence[Array], period: int) -> list[Check]:
    return independent_checks(field, [check_from(0, frames.ravel()) for frames in rows], period)


def _first_rank(field: Field, rows: Sequence[Array]) -> int:
    return len(row_basis(field, np.array([frames[0] for frames in rows]))) if rows else 0


def general_sector(field: Field, n: int, checks: Sequence[Word], stabilizers: Sequence[Word]) -> Sector:
    """All operators that commute with ``checks``, as x and z of one qudit after another."""
    return Sector(
        "general",
        field,
        n,
        2,
        independent_checks(field, [commutation_check(field, word) for word in checks], 2 * n),
        _spanning(field, [word.frames.reshape(-1, 2, n).swapaxes(1, 2) for word in stabilizers], 2 * n),
        lambda frames: frames.reshape(-1, n, 2).swapaxes(1, 2).reshape(-1, 2 * n),
    )


def css_sectors(field: Field, n: int, checks: Sequence[Word]) -> list[Sector]:
    """The X errors and the Z errors, if the checks have a basis of X-only and Z-only operators."""
    halves = [[word.frames[:, :n] for word in checks], [word.frames[:, n:] for word in checks]]
    if sum(_first_rank(field, half) for half in halves) > len(checks):
        return []
    xs, zs = (_spanning(field, half, n) for half in halves)
    if len(xs) + len(zs) > len(checks):
        return []
    return [
        Sector("X", field, n, 1, zs, xs, lambda frames: np.pad(frames, ((0, 0), (0, n)))),
        Sector("Z", field, n, 1, xs, zs, lambda frames: np.pad(frames, ((0, 0), (n, 0)))),
    ]


def hermitian_sectors(field: Field, n: int, checks: Sequence[Word]) -> list[Sector]:
    """The errors x + z w, if the checks span a code that is linear over GF(q^2)."""
    if len(checks) % 2 or field.q**2 > limits.FIELD_ORDER:
        return []
    large = field_of_order(field.q**2)
    rows = [field.pairs[word.frames[:, :n], word.frames[:, n:]] for word in checks]
    if 2 * _first_rank(large, rows) > len(checks):
        return []
    stabilizers = _spanning(large, rows, n)
    if 2 * len(stabilizers) > len(checks):
        return []
    conjugate = np.r_[0, large.exp[large.log[1:].astype(np.int64) * field.q % (large.q - 1)]]
    conjugates = [Check(check.first, conjugate[check.values]) for check in stabilizers]
    return [Sector("Hermitian", large, n, 1, conjugates, stabilizers, field.halves)]


def sectors_of(field: Field, n: int, checks: Sequence[Word]) -> list[Sector]:
    """The sectors of the normalizer of a shortened basis whose elementary divisors are 1."""
    special = css_sectors(field, n, checks) or hermitian_sectors(field, n, checks)
    return special or [general_sector(field, n, checks, checks)]
