"""The default padding of a terminated stream. ``docs/streams.rst`` has the proofs."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import count
from typing import NamedTuple

from ..algebra.words import Word, extent, longest, weight
from ..distance.block import Block
from ..distance.interval import Interval
from ..distance.normalizer import Normalizer
from ..distance.trellis import HEAVY
from ..errors import LimitError
from ..support.budget import Budget, OutOfWork
from ..support.progress import ProgressBar, progress_bar, working
from ..synthesis.encoder import Encoder
from ._termination import Line, Termination

_STEPS = 2**33  # for all streams together: about twenty seconds
_EFFORT = 1 / 4  # for one distance; a harder one would leave no time for the others
_STEPS_A_QUDIT = 2**16  # to find the stabilizers of a stream
_BISECTIONS = 16  # about as many streams are tried besides those of each short length
_GUARD_EDGES = 2**21  # a trellis that is swept for the safe rule within a second or so
_QUICK_EDGES = 2**17  # up to here, the trellis decides a stream faster than a search is set up


class Padding(NamedTuple):
    """Frames before and after the information, and the rule that gave them."""

    frames: tuple[int, int]
    rule: str


def _guard(code: Normalizer, checks: Sequence[Word], upper: int) -> int:
    """Frames over which an error lighter than ``upper`` gains nothing by running into the end of the stream."""
    with suppress(LimitError):
        parts = Normalizer(code.field, code.n, checks).trellises(_STEPS / _BISECTIONS)
        if parts and upper <= HEAVY and all(trellis.size[1] <= _GUARD_EDGES for trellis in parts):
            return max(trellis.settling_frames(upper - 1) for trellis in parts)
    # Such an error leaves as many frames in a row idle as the degree, and can be cut there.
    return (longest(checks) - 1) * (upper - 1)


def _safe_padding(termination: Termination, upper: int) -> tuple[int, int]:
    """Padding that keeps any free distance up to ``upper``."""
    code, cone = termination.group.normalizer, termination.cone(termination.logical_columns)
    (left, right), (start, stop) = termination.margins, extent(cone.images)
    mirrored = [Word(0, check.frames[::-1]) for check in code.checks]
    before = left + _guard(code, mirrored, upper) + max(-start, 0)
    after = right + _guard(code, code.checks, upper) + max(stop - 1, 0)
    return max(before, -cone.start), max(after, cone.stop - 1)


def _least(holds: Callable[[int], bool], low: int, high: int) -> int:
    """The first value from ``low`` at which a monotone condition holds, as it is known to at ``high``."""
    return low if low == high or holds(low) else bisect_left(range(high), True, low + 1, key=holds)


class _LeastPadding:
    """The search. On a fixed number of frames, more padding gives a subcode, and so never a lower distance."""

    def __init__(self, termination: Termination, distance: int, safe: tuple[int, int], bar: ProgressBar) -> None:
        self._termination, self._distance, self._safe, self._bar = termination, distance, safe, bar
        code, cone = termination.group.normalizer, termination.cone(termination.logical_columns)
        # From this many frames on, no light error makes use of both ends.
        self._apart = sum(map(max, safe, termination.end_zones)) + 1
        # From this many on, a light error at one end does not even notice the other.
        self._endless = self._apart + cone.stop - cone.start + (distance - 1) * (longest(code.checks) - 1)
        self._budget, self._streams = Budget(_STEPS), self._apart // 2 + _BISECTIONS
        self._has_quick_trellis = False
        with suppress(LimitError):
            self._has_quick_trellis = 0 < sum(part.size[1] for part in code.trellises(_STEPS)) <= _QUICK_EDGES

    def _keeps(self, frames: int, before: int, after: int) -> bool:
        """Whether the stream of so many frames in all has the free distance, or no information."""
        if frames <= before + after:
            return True
        line = Line(self._termination, frames - before - after, (before, after))
        interval = Interval(Block(line.stabilizers, line.logicals, is_ring=False))
        interval.threshold = self._distance
        if self._has_quick_trellis:
            interval.try_trellis(_STEPS / _BISECTIONS)
        interval.narrow(_EFFORT)
        steps = interval.spent + _STEPS_A_QUDIT * frames * self._termination.n
        if interval.is_open or (not self._budget.spent and steps * self._streams > _STEPS):
            raise OutOfWork
        self._budget.spend(steps)
        self._bar.update()
        return interval.lower >= self._distance

    def _for_long_streams(self, frames: int, before: int, after: int) -> tuple[int, int]:
        """The least padding from these on, for each side while the other is safe."""
        safe_before, safe_after = self._safe
        return (
            _least(lambda amount: self._keeps(frames, amount, safe_after), before, safe_before),
            _least(lambda amount: self._keeps(frames, safe_before, amount), after, safe_after),
        )

    def run(self) -> tuple[int, int]:
        """The least sum, and with it the fewest frames before. Raises ``OutOfWork`` if that is out of reach."""
        # Shorter streams are cheaper, and mostly give the same answer.
        before, after = self._for_long_streams(self._endless, *self._for_long_streams(self._apart, 0, 0))
        weak = [frames for frames in range(self._apart) if not self._keeps(frames, before, after)]
        pairs = ((before + first, after + more - first) for more in count() for first in range(more + 1))
        return next(pair for pair in pairs if all(self._keeps(frames, *pair) for frames in weak))


def default_padding(encoder: Encoder) -> Padding:
    """The least padding that keeps the free distance at every length, or a safe one if that is out of reach."""
    termination = Termination(encoder)
    if not termination.lines:
        # There is no distance to keep, but each generator that begins between the padding is kept whole.
        left, right = termination.margins
        return Padding((left, right + longest(termination.group.basis) - 1), "safe")
    with working("padding"):
        free = Interval(termination.group.normalizer)
        free.offer(min(encoder.logical_words(), key=weight))
        free.narrow(_EFFORT)
        if free.upper == 1:
            return Padding((0, 0), "least")
        safe = _safe_padding(termination, int(free.upper))
        if free.is_exact and _STEPS_A_QUDIT * termination.n * sum(safe) ** 2 // 2 <= _STEPS:
            with suppress(OutOfWork), progress_bar("padding, streams checked") as bar:
                return Padding(_LeastPadding(termination, free.lower, safe, bar).run(), "least")
        return Padding(safe, "safe")
