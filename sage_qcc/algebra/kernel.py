"""The kernel of a Laurent matrix, in short steps.

Sage's ``minimal_kernel_basis`` does this in one call, which shows no progress and can ignore Ctrl-C for minutes.
"""

from collections.abc import Sequence
from itertools import count

import numpy as np

from ..support.progress import tracked
from .field import Field
from .linear import eliminate
from .rows import shortened
from .words import Word, stacked, trimmed


def annihilator(field: Field, columns: Sequence[Word], height: int) -> list[Word]:
    """A shortened basis, from frame 0, of the rows v with v M = 0, for the matrix M with these independent columns.

    Each row of the work holds a v and its product with M, and v starts as a unit vector. A round clears the earliest
    frame of the products in all rows that it can, and delays the others. Rows that have no product left are the basis.
    """
    products = stacked(field, columns, height).transpose(2, 1, 0).copy()
    vectors = np.eye(height, dtype=field.dtype)[:, None]
    delays = np.zeros(height, np.int64)
    basis: list[Word] = []
    for _ in tracked(count(), "kernel, frames"):
        if len(basis) == height - len(columns):
            break
        order = np.argsort(delays, kind="stable")
        vectors, products, delays = vectors[order], products[order], delays[order]
        elimination = eliminate(field, products[:, 0])
        # The rows that are delayed stay as they were, so that none grows by mixing with a longer one.
        late, cleared = elimination.independent, elimination.dependent
        multiples = elimination.transform[np.ix_(cleared, late)]
        for part in (vectors, products) if late and cleared else ():
            change = field.matmul(multiples, part[late].reshape(len(late), -1))
            part[cleared] = field.add(part[cleared], change.reshape(part[cleared].shape))
        vectors = np.pad(vectors, ((0, 0), (0, 1), (0, 0)))
        vectors[late] = np.roll(vectors[late], 1, axis=1)
        products[cleared] = np.roll(products[cleared], -1, axis=1)
        delays[late] += 1
        done = ~products.any(axis=(1, 2))
        basis += [trimmed(0, vector) for vector in vectors[done]]
        vectors, products, delays = vectors[~done, : delays.max() + 1], products[~done], delays[~done]
    return [word.at(0) for word in shortened(field, basis, height)]
