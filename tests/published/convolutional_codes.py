"""Figures that the sources state for the catalog's codes; each code's citation() names its source."""

from typing import NamedTuple


class Claims(NamedTuple):
    k: int
    distance: int | None
    count: int | None  # Pauli operators of that weight: three times the binary words of a CSS table
    memory: int | None  # by the formula of arXiv:1105.0649
    gates: int | None  # two-qubit gates of encoder(), from our benchmarks and not from the source
    seed_gates: int | None  # the same for online_encoder()
    ring: tuple[int, int] | None  # frames and distance of the tail-biting code
    sources: int = 1  # how many papers give this code, each of which counts in the total of gates


PUBLISHED = {
    "FGG-I-2": Claims(2, 3, 12, 4, 8, 13, (5, 3)),
    "FGG-I-4": Claims(3, 3, 18, 4, 11, 16, (6, 3)),
    "FGG-I-7": Claims(4, 3, 45, 3, 12, 16, (7, 3)),
    "FGG-I-8": Claims(6, 3, 84, 6, 17, 34, (7, 3)),
    "FGG-III-2": Claims(2, 3, 12, 2, 7, 10, (5, 3)),
    "FGG-III-3": Claims(3, 3, 15, 2, 10, 13, (3, 3)),
    "FGG-III-5": Claims(8, 3, 108, 3, 21, 25, (4, 3)),
    "FGG-III-6": Claims(14, 3, 600, 4, 33, 42, (5, 3)),
    "FGG-V-1": Claims(1, 3, 6, 2, 5, 7, (5, 3)),
    "FGG-V-2": Claims(1, 4, 9, 3, 7, 11, (7, 4)),
    "FGG-V-3": Claims(1, 4, 3, 4, 8, 13, (8, 4)),
    "FGG-V-6": Claims(1, 5, 3, 5, 9, 13, (13, 5)),
    "FGG-V-7": Claims(1, 6, 6, 6, 9, 16, (18, 6)),
    "FGG-V-8": Claims(1, 7, 21, 7, 11, 18, (21, 7)),
    "FGG-V-9": Claims(1, 7, 3, 8, 12, 22, (23, 7)),
    "FGG-V-13": Claims(1, 8, 9, 9, 10, 24, (28, 8)),
    "FGG-V-15": Claims(1, 9, 24, 10, 13, 25, (33, 9)),
    "FGG-V-16": Claims(1, 9, 3, 11, 15, 31, (35, 9)),
    "FGG-V-17": Claims(1, 10, 15, 12, 14, 32, (38, 10)),
    "FGG-VI-1": Claims(1, 3, 3, 1, 5, 6, (3, 3)),
    "FGG-VI-2": Claims(1, 4, 12, 2, 6, 8, (5, 4)),
    "FGG-VI-3": Claims(1, 5, 3, 3, 7, 10, (8, 5)),
    "FGG-VI-4": Claims(1, 6, 3, 4, 9, 12, (13, 6)),
    "FGG-VI-5": Claims(1, 8, 75, 5, 10, 16, (15, 8)),
    "FGG-VI-6": Claims(1, 9, 78, 6, 12, 19, (19, 9)),
    "GR06": Claims(1, 3, None, 1, 5, 6, (3, 3), 3),
    "GR07-1": Claims(2, 3, 6, 3, 9, 13, None),
    "GR07-2": Claims(2, 4, 3, 6, 10, 19, None),
    "GR07-4": Claims(2, 5, 42, 5, 12, 17, None),
    "GR07-5": Claims(2, 6, 189, 6, 12, 19, None),
    "GR07-6": Claims(2, 6, 24, 7, 13, 21, None),
    "GR07-9": Claims(2, 8, 201, 11, 17, 30, None),
    "GR07-10": Claims(2, 8, 75, 11, 16, 31, None),
    "GR07-product": Claims(11, None, None, 16, 42, 78, None),
    "Grassl07": Claims(0, None, None, None, 0, 0, None),
    "HHW13-1": Claims(2, None, None, 3, 9, 13, None),
    "HHW13-2": Claims(2, None, None, 6, 10, 19, None),
    "OT03": Claims(1, None, None, 1, 6, 9, None),
    "TanLi10": Claims(0, None, None, None, 1, 2, None),
    "Aly-RS-4-15-2": Claims(13, 3, None, None, None, None, None),
    "Aly-BCH-2-31-2": Claims(21, None, None, 10, 109, 137, None),
    "Aly-BCH-3-26-1": Claims(20, None, None, None, None, None, None),
    "PTO-3-1-3": Claims(1, 4, None, 3, 8, 12, None),
    "PTO-2-1-4": Claims(1, 5, None, 4, 6, 10, None),
    "PTO-Fig8": Claims(1, None, None, 1, 1, 4, None),
}
QUBIT_NAMES = [name for name, claims in PUBLISHED.items() if claims.gates is not None]
