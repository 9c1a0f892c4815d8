"""What makes a code of generators that do not commute: a ring of the right length, or entanglement."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from ..algebra.field import Field
from ..algebra.linear import echelon
from ..algebra.words import Word, longest
from ..clifford.commutation import shifted_products
from ..support import arguments
from ..support.budget import Budget, OutOfWork
from ..support.progress import working
from ..support.types import Array

# The count only adds to an error message, so it may take about half a second.
_PRODUCT_STEPS = 2**32
_ENTRIES = 2**22
_RANK_STEPS = 2**27
_STEPS_A_ROUND = 2**16


def _rank(field: Field, rows: Array, budget: Budget) -> int:
    """The rank over GF(q)(D) of [row, frame, column]: cancel first frames and divide by D, until none cancels."""
    while len(rows := rows[rows.any(axis=(1, 2))]):
        budget.spend(_STEPS_A_ROUND + 4 * rows.size)
        for row, empty in zip(rows, rows.any(axis=2).argmax(axis=1), strict=True):
            if empty:
                row[:] = np.roll(row, -empty, axis=0)
                budget.spend(_STEPS_A_ROUND // 8)
        # Short rows go first, so that no row grows and the total length falls.
        rows = rows[np.argsort(-rows[:, ::-1].any(axis=2).argmax(axis=1), kind="stable")]
        reduced, pivots = echelon(field, rows.reshape(len(rows), -1), rows.shape[2], budget)
        if pivots.min() >= 0:
            break
        rows[pivots < 0] = reduced.reshape(rows.shape)[pivots < 0]
    return len(rows)


def _products(field: Field, words: Sequence[Word], n: int) -> Array | None:
    """X(D) Z(1/D)^t - Z(D) X(1/D)^t by [row, power, column]; ``None`` if that is long work."""
    count, length = len(words), max(longest(words), 1)
    # With few rows, copying them costs more than multiplying them.
    if count * (count + 32) * (length * field.degree) ** 2 * n > _PRODUCT_STEPS or count**2 * length > _ENTRIES:
        return None
    products = field.zeros(count, 2 * length - 1, count)
    for lag, values in shifted_products(field, words, n):
        products[:, length - 1 + lag], products[:, length - 1 - lag] = values, field.neg(values.T)
    return products


def product_rank(field: Field, words: Sequence[Word], n: int) -> int | None:
    """The rank of the matrix of products, which is twice the ebits a frame; ``None`` if that is long work."""
    with working("ebits"), suppress(OutOfWork):
        if (products := _products(field, words, n)) is not None:
            return _rank(field, products, Budget(_RANK_STEPS))
    return None


def rings_sentence(field: Field, words: Sequence[Word], n: int) -> list[str]:
    """A sentence that names the rings on which words commute that do not on a stream; none if there are none.

    Those are the lengths L for which D^L - 1 divides every product, so that each class of powers adds up to zero.
    """
    if (products := _products(field, words, n)) is None:
        return []
    digits = field.digits[products.swapaxes(0, 1)]
    first = tuple(np.argwhere(digits)[0])

    def commute(frames: int) -> bool:
        if digits[(slice(first[0], None, frames), *first[1:])].sum() % field.p:
            return False
        return not any((digits[start::frames].sum(axis=0) % field.p).any() for start in range(frames))

    lengths = list(map(str, filter(commute, range(1, len(digits)))))
    listed = " and ".join(filter(None, [", ".join(lengths[:-1]), *lengths[-1:]]))
    rings = "a ring of 1 frame" if listed == "1" else f"rings of {listed} frames"
    return [f"They do commute on {rings}, which qcc_codes.quasi_cyclic(generators, frames) takes"] * bool(lengths)


def ebit_sentence(field: Field, words: Sequence[Word], n: int) -> str:
    """How many ebits would make the generators a code, without a closing full stop."""
    rank = product_rank(field, words, n)
    if rank is None:
        return "Shared ebits would make these generators a code, but the matrix is too large to count them at once"
    ebits = f"{rank}/2 ebits" if rank % 2 else arguments.counted(rank // 2, "ebit")
    return f"With {ebits} a frame, the generators would form an entanglement-assisted code"
