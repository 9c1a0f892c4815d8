"""Two-block codes, most of them on twisted tori.

The first three are credited to Wang and Pryadko (arXiv:2203.17216), the fourth to Wang and Mueller (arXiv:2408.10001),
the fifth to Voss et al. (arXiv:2406.19151), and the others to Liang, Liu, Song and Chen (arXiv:2503.03827). The rows
come from secondary tables, and were not compared with those papers.
"""

from typing import NamedTuple


class TwoBlock(NamedTuple):
    parameters: tuple
    a: str
    b: str
    relations: list

    def __str__(self):
        return "[[{},{},{}]]".format(*self.parameters)


TWO_BLOCKS = [
    TwoBlock((74, 2, 11), "1+x+x^4+x^14", "1+x", ["x^37"]),
    TwoBlock((118, 2, 15), "1+x^8+x^11+x^21", "1+x", ["x^59"]),
    TwoBlock((134, 2, 16), "1+x^3+x^24+x^41", "1+x", ["x^67"]),
    TwoBlock((60, 12, 7), "1+x*y+x^2*y^2+x^2*y", "1+x^3*y^3+x^2+y", ["x^5", "y^6"]),
    TwoBlock((112, 8, 5), "x^2*y^2+x^6*y^6", "x+x^6", ["x^7", "y^8"]),
    TwoBlock((98, 6, 12), "1+x+x^-1*y^2", "1+y+x^-2*y^-1", ["y^7", "x^7"]),
    TwoBlock((140, 6, 14), "1+x+x^-2", "1+y+x^-2*y^2", ["y^7", "x^10*y^1"]),
    TwoBlock((154, 6, 16), "1+x+x^-1*y^2", "1+y+y^-4", ["y^77", "x^1*y^16"]),
    TwoBlock((162, 8, 14), "1+x+x^-1*y^3", "1+y+x^3*y^-1", ["y^9", "x^9*y^-3"]),
    TwoBlock((252, 12, 16), "1+x+x^-3*y^-1", "1+y+x^2*y^-2", ["y^18", "x^7*y^7"]),
    TwoBlock((340, 16, 18), "1+x+y^-4", "1+y+x^4", ["y^34", "x^5*y^-7"]),
]
