"""What gates make of a code's generators: the ancillas that they end on, and the gates that mend their signs."""

from collections.abc import Sequence

import numpy as np

from ..algebra.field import Field
from ..algebra.rows import solve_at_one
from ..algebra.words import Word
from ..clifford.ops import Op, single
from ..clifford.tableau import conjugated


def z_lines(n: int, words: Sequence[Word]) -> list[int] | None:
    """The lines on which the words act, if they are products of Z alone."""
    used = np.zeros(2 * n, bool)
    for word in words:
        used |= word.frames.any(axis=0)
    return None if used[:n].any() else used[n:].nonzero()[0].tolist()


def sign_ops(field: Field, n: int, words: Sequence[Word]) -> list[Op] | None:
    """X gates after which these products of Z have sign +; ``None`` if no gates that repeat in every frame do."""
    if not any(word.phase for word in words):
        return []
    values = solve_at_one(field, words, [word.phase for word in words])
    return None if values is None else [single("X", line, values[n + line]) for line in range(n) if values[n + line]]


def signing_ops(field: Field, n: int, words: Sequence[Word], undoing: Sequence[Op]) -> list[Op]:
    """X gates on the ancillas after which every generator, by now made of Z's, has sign +."""
    ops = sign_ops(field, n, conjugated(field, n, words, undoing))
    if ops is None:
        raise ValueError("contradictory signs: a product of the generators is a multiple of the identity other than 1")
    return ops
