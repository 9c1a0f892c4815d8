"""What the steps of a seed make of an error on the channel."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
import stim

from ..algebra.words import Word, trimmed
from ..support.progress import tracked
from ..support.types import Array
from .seed import BITS, Seed, pauli_of


class Receiver:
    """A decoder's steps, or an encoder's steps undone from the last to the first."""

    def __init__(self, seed: Seed, decodes: bool, delay: int) -> None:
        self.seed, self.direction, self.delay = seed, 1 if decodes else -1, delay
        self.tableau = seed.tableau if decodes else seed.tableau.inverse()

    def _steps(self, error: Word) -> Iterator[tuple[Array, bool]]:
        """Each frame that leaves until the memory is clear, and whether it has a minus sign."""
        n, memory = self.seed.n, stim.PauliString(self.seed.memory)
        frames = [pauli_of(frame) for frame in error.frames[:: -self.direction]]
        while frames or memory.weight:
            image = self.tableau((frames.pop() if frames else stim.PauliString(n)) + memory)
            memory = image[n:]
            yield np.concatenate(image[:n].to_numpy()), image.sign == -1

    def follow(self, error: Word, further: int) -> Word:
        """The spread in the error's frames and so many more. It has a sign only if the memory is clear by then."""
        steps = self._steps(error)
        taken = list(tracked(islice(steps, error.length + further), "error spread, frames"))
        sign = (error.phase + sum(minus for _, minus in taken)) % 2 if next(steps, None) is None else 0
        frames = BITS.array([frame for frame, _ in taken]).reshape(-1, 2 * self.seed.n)[:: self.direction]
        start = error.start if self.direction > 0 else error.stop - len(frames)
        return trimmed(start - self.delay, frames, sign)

    def whole(self, error: Word) -> Word | None:
        """The spread, or ``None`` if it has no end."""
        # The memory follows a linear map on 2m bits, which after 2m steps is invertible on what is left.
        # If 2m further steps then give nothing, no later step does, and otherwise the frames recur for ever.
        bits = 2 * self.seed.memory
        near, far = self.follow(error, bits), self.follow(error, 2 * bits)
        return near if near.length == far.length else None
