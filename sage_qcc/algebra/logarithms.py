"""GF(q) as the compiled code sees it."""

from functools import cache

import numpy as np

from .field import Field


class Logarithms:
    """Tables for arithmetic on the values of ``field.log``.

    The product of a and b is ``wrap[a + b]``, and their sum is ``wrap[a + zech[b - a]]``, where ``zech``
    is indexed from its middle. The outer parts of both tables make this true of zero as well.
    """

    def __init__(self, field: Field) -> None:
        order = field.q - 1
        self.zero, self.minus_one = 2 * order, int(field.log[field.p - 1])
        sums = np.arange(4 * order + 1)
        self.wrap = np.where(sums < self.zero, sums % order, self.zero).astype(np.intc)
        gaps = sums - self.zero
        of_one_more = field.log[field.add(field.exp[gaps % order], 1)]
        self.zech = np.select([gaps < -order, gaps > order], [gaps, 0], of_one_more).astype(np.intc)


@cache
def logarithms_of(field: Field) -> Logarithms:
    """The tables of this field."""
    return Logarithms(field)
