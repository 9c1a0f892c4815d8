"""Published bicycle codes, with the sizes that the manual states for their encoders.

The first four are from Bravyi et al. (arXiv:2308.07915), the others from Panteleev and Kalachev (arXiv:1904.02703).
"""

from typing import NamedTuple

from sage_qcc.catalog._bicycle import bivariate_bicycle, generalized_bicycle


class Bicycle(NamedTuple):
    parameters: tuple
    a: str
    b: str
    m: int
    gates: int  # two-qubit gates, with objective="gates"
    depth: int  # their layers, with objective="depth"

    @property
    def frames(self):
        return self.parameters[0] // (2 * self.m)

    def code(self):
        return generalized_bicycle(self.a, self.b) if self.m == 1 else bivariate_bicycle(self.a, self.b, self.m)

    def __str__(self):
        return "[[{},{},{}]]".format(*self.parameters)


BICYCLES = [
    Bicycle((72, 12, 6), "x^3+y+y^2", "y^3+x+x^2", 6, 191, 12),
    Bicycle((144, 12, 12), "x^3+y+y^2", "y^3+x+x^2", 6, 442, 14),
    Bicycle((90, 8, 10), "x^9+y+y^2", "1+x^2+x^7", 3, 241, 11),
    Bicycle((288, 12, 18), "x^3+y^2+y^7", "y^3+x+x^2", 12, 997, 27),
    Bicycle((46, 2, 9), "1+x^5+x^8+x^12", "1+x+x^5+x^7", 1, 124, 9),
    Bicycle((48, 6, 8), "1+x^2+x^8+x^15", "1+x^2+x^12+x^17", 1, 119, 9),
    Bicycle((126, 28, 8), "1+x+x^14+x^16+x^22", "1+x^3+x^13+x^20+x^42", 1, 657, 25),
]
