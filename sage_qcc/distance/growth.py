"""An exhaustive search that follows failing checks. Where checks are light it beats the search by supports."""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import TypeAlias

import numpy as np

from ..algebra.linear import dual, support
from ..algebra.words import Word, stacked, trimmed
from ..support.budget import Budget
from ..support.types import Array
from .normalizer import Normalizer

_STEPS_A_NODE = 2500

_Place: TypeAlias = tuple[int, int]  # frame and qudit
_Error: TypeAlias = dict[_Place, tuple[int, int]]


class Growth:
    """Grow an error from its first qudit, always so as to mend its first failing check."""

    def __init__(self, normalizer: Normalizer, budget: Budget) -> None:
        self.normalizer, self.field, self.n, self.budget = normalizer, normalizer.field, normalizer.n, budget
        self.generators = stacked(self.field, normalizer.checks, 2 * self.n)
        self.length = self.generators.shape[1]
        # Row t holds the checks that begin length - 1 - t frames before an error.
        self.checks = dual(self.field, self.generators)[:, ::-1].transpose(2, 1, 0)

    def _single_errors(self, qudit: int, up_to_scalars: bool = False) -> Iterator[tuple[tuple[int, int], Array]]:
        """Each (x, z) on the qudit, with its syndrome. All work is counted here."""
        field, q = self.field, self.field.q
        for symbol in chain([1], range(q, 2 * q)) if up_to_scalars else range(1, q * q):
            self.budget.spend(_STEPS_A_NODE)
            x, z = divmod(symbol, q)
            yield (x, z), field.add(field.mul(x, self.checks[qudit]), field.mul(z, self.checks[self.n + qudit]))

    @cached_property
    def _last_steps(self) -> dict[bytes, list[tuple[int, int, tuple[int, int]]]]:
        """The single errors that cancel a syndrome, so that the last qudit is looked up and not tried."""
        table: dict[bytes, list[tuple[int, int, tuple[int, int]]]] = {}
        for qudit in range(self.n):
            for pair, syndrome in self._single_errors(qudit):
                start, frames, _ = trimmed(0, self.field.neg(syndrome))
                table.setdefault(frames.tobytes(), []).append((start, qudit, pair))
        return table

    def search(self, limit: int) -> Word | None:
        """A logical operator of weight ``limit``, given that there is no lighter one."""
        for qudit in range(self.n):
            for pair, change in self._single_errors(qudit, up_to_scalars=True):
                syndrome = np.pad(change, ((0, limit * self.length), (0, 0)))
                if found := self._grow(syndrome, {(0, qudit): pair}, limit - 1):
                    return found
        return None

    def _as_logical(self, error: _Error) -> Word | None:
        frames = self.field.zeros(max(error)[0] + 1, 2 * self.n)
        for (frame, qudit), pair in error.items():
            frames[frame, [qudit, self.n + qudit]] = pair
        return Word(0, frames) if self.normalizer.is_logical(Word(0, frames)) else None

    def _grow(self, syndrome: Array, error: _Error, left: int) -> Word | None:
        start, failing, _ = trimmed(0, syndrome)
        if not len(failing):
            return self._as_logical(error)
        if not left:
            return None

        def is_free(place: _Place) -> bool:
            return place > min(error) and place not in error

        if left == 1:
            for offset, qudit, pair in self._last_steps.get(failing.tobytes(), []):
                if is_free(place := (start - offset, qudit)) and (found := self._as_logical(error | {place: pair})):
                    return found
            return None
        generator = int(failing[0].nonzero()[0][0])
        for offset, qudit in np.argwhere(support(self.generators[generator])).tolist():
            frame = start + offset + 1 - self.length
            for pair, change in self._single_errors(qudit) if is_free((frame, qudit)) else ():
                if change[start - frame, generator]:
                    after = syndrome.copy()
                    after[frame : frame + self.length] = self.field.add(after[frame : frame + self.length], change)
                    if found := self._grow(after, error | {(frame, qudit): pair}, left - 1):
                        return found
        return None
