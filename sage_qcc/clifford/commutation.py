"""Symplectic products of words with each other's shifts."""

from collections.abc import Iterator, Sequence

from ..algebra.field import Field
from ..algebra.linear import dual
from ..algebra.words import Word, stacked
from ..support.progress import tracked
from ..support.types import Array


def shifted_products(field: Field, words: Sequence[Word], n: int) -> Iterator[tuple[int, Array]]:
    """For each lag >= 0, entry (a, b) is the product of word a with word b begun ``lag`` frames later."""
    if not words:
        return
    rows = stacked(field, words, 2 * n)
    duals, length = dual(field, rows), rows.shape[1]
    for lag in tracked(range(length), "commutation, shifts"):
        late, early = rows[:, lag:].reshape(len(words), -1), duals[:, : length - lag].reshape(len(words), -1)
        yield lag, field.matmul(late, early.T)


def nonzero_products(field: Field, words: Sequence[Word], n: int) -> Iterator[tuple[int, int, int, int]]:
    """Each (a, b, shift, value), a <= b, where word a and ``D^shift`` times word b do not commute."""
    for lag, values in shifted_products(field, words, n):
        for a, b in zip(*(axis.tolist() for axis in values.nonzero()), strict=True):
            shift = words[a].start + lag - words[b].start
            if a <= b:
                yield a, b, shift, int(values[a, b])
            elif lag:
                yield b, a, -shift, int(field.neg(values[a, b]))


def symplectic_fault(field: Field, words: Sequence[Word], n: int) -> str | None:
    """Why the words, X images and then Z images, do not commute as single X and Z do."""
    half = len(words) // 2

    def name(row: int) -> str:
        return f"{'XZ'[row // half]}_{row % half}"

    unpaired = set(range(half))
    for a, b, shift, value in nonzero_products(field, words, n):
        if b != a + half or shift:
            return f"{name(a)} and {name(b)} do not commute at shift {shift}"
        if value != 1:
            return f"{name(a)} and {name(b)} have the symplectic product {field.element(value)}, not 1"
        unpaired.remove(a)
    return f"{name(min(unpaired))} and {name(min(unpaired) + half)} commute at shift 0" if unpaired else None
