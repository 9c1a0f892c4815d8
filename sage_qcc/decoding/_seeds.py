"""The random numbers of a simulation, and the seeds that repeat a part of it."""

import numpy as np

from ..support import arguments

# Every integer from 0 on is the seed of a run, so a negative one holds a seed and a point's position in the list.
_POSITIONS = 10**9  # more than any list has


def random_bits(seed: int, position: int, chunk: int, interleaver: int | None) -> np.random.PCG64:
    """A stream that no other seed, position and chunk gives, and nor does the seed of the code's ``interleaver``."""
    # NumPy joins the 32-bit words of a key and pads them with zeros, so (s, 1, 0) is (s + 2^32, 0, 0), and
    # (s, 0, 0) is s. Stored results rest on this key, so it serves within bounds that let it be read in one way only.
    bits = np.random.PCG64((seed, position, chunk))
    is_plain = position < 2**16 and chunk < 2**32 and not 2**32 <= seed < 2**48
    if is_plain and (interleaver is None or bits.state != np.random.PCG64(interleaver).state):
        return bits
    return np.random.PCG64(seed << 128 | position << 64 | chunk).jumped()


def seed_from_position(seed: int, position: int) -> int:
    """The seed whose first point is the one at this position of the run with ``seed``."""
    return -((seed + 1) * _POSITIONS + position) if position else seed


def read_seed(value: object) -> tuple[int, int]:
    """The seed of a run, and the position of its first point."""
    if value is not None and (number := arguments.integer(value, "the seed")) < -_POSITIONS:
        seed, position = divmod(-number, _POSITIONS)
        return seed - 1, position
    return arguments.seed(value), 0
