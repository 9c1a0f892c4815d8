"""Published bicycle codes, with the sizes of other encoders for them.

The first four are from Bravyi et al. (arXiv:2308.07915), the others from Panteleev and Kalachev (arXiv:1904.02703).
"""

from typing import NamedTuple

from sage_qcc.catalog._bicycle import bivariate_bicycle, generalized_bicycle


class Bicycle(NamedTuple):
    parameters: tuple
    a: str
    b: str
    m: int
    gates: int  # the target for two-qubit gates
    depth: int  # the target for two-qubit depth

    @property
    def frames(self):
        return self.parameters[0] // (2 * self.m)

    def code(self):
        return generalized_bicycle(self.a, self.b) if self.m == 1 else bivariate_bicycle(self.a, self.b, self.m)

    def __str__(self):
        return "[[{},{},{}]]".format(*self.parameters)


BICYCLES = [
    Bicycle((72, 12, 6), "x^3+y+y^2", "y^3+x+x^2", 6, 201, 23),
    Bicycle((144, 12, 12), "x^3+y+y^2", "y^3+x+x^2", 6, 468, 30),
    Bicycle((90, 8, 10), "x^9+y+y^2", "1+x^2+x^7", 3, 285, 16),
    Bicycle((288, 12, 18), "x^3+y^2+y^7", "y^3+x+x^2", 12, 1103, 64),
    Bicycle((46, 2, 9), "1+x^5+x^8+x^12", "1+x+x^5+x^7", 1, 149, 13),
    Bicycle((48, 6, 8), "1+x^2+x^8+x^15", "1+x^2+x^12+x^17", 1, 141, 11),
    Bicycle((126, 28, 8), "1+x+x^14+x^16+x^22", "1+x^3+x^13+x^20+x^42", 1, 708, 60),
]
