"""Decoding of syndromes that arrive frame by frame, in memory that does not grow with the stream."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ..support.progress import progress_bar
from ..support.types import Array
from ._survivors import Survivors
from ._viterbi import Viterbi


class Window:
    """Decide on each frame ``length`` frames after it. ``counts`` are the syndrome bits that come with each frame."""

    def __init__(self, viterbi: Viterbi, counts: Array, n: int, length: int) -> None:
        self._viterbi, self._n, self._length = viterbi, n, min(length, viterbi.frames)
        self._trace_rows = viterbi.trace_rows(length)
        stages, received = viterbi.stages, np.cumsum(counts)
        used_in = np.repeat(np.arange(viterbi.frames), np.diff(stages.source_starts[stages.rows[viterbi.frame_starts]]))
        arrival = np.searchsorted(received, stages.sources, side="right")
        # Near the ends a check can be a product of stabilizers that end after it.
        self.lag = int((arrival - used_in).max(initial=0))
        kept = received[np.minimum(used_in + self.lag, viterbi.frames - 1)] - stages.sources
        self._kept_bits = 2 ** int(kept.max(initial=1)).bit_length()

    def _arrivals(self, blocks: Iterable[Array]) -> Iterator[tuple[Array, int]]:
        """After each block, the latest bits in a ring buffer, and the number of frames whose checks are all known."""
        recent, received = None, 0
        for arrived, block in enumerate(blocks, 1):
            if recent is None:
                recent = np.zeros((self._kept_bits, len(block)), np.uint8)
            recent[np.arange(received, received + block.shape[1]) % self._kept_bits] = block.T
            received += block.shape[1]
            yield recent, arrived if arrived == self._viterbi.frames else arrived - self.lag

    def decode(self, blocks: Iterable[Array], refuse: Callable[[Array], None]) -> Iterator[Array]:
        """Each frame's corrections. ``refuse`` is told whose syndromes are impossible, as soon as they are."""
        viterbi, n, mask = self._viterbi, self._n, self._kept_bits - 1
        survivors = unpruned = None
        # The pace is the caller's, so a bar would tell nothing; its updates still let Ctrl-C in.
        tick = progress_bar("decoding", show=False).update
        for recent, ready in self._arrivals(blocks):
            shots = recent.shape[1]
            survivors = survivors or Survivors(viterbi.weighted, shots, self._length, self._trace_rows, tick)
            if viterbi.has_impossible_letters:
                # An early decision can force an impossible letter, so it takes survivors without any to refuse.
                unpruned = unpruned or Survivors(viterbi.weighted, shots, viterbi.frames, 1, tick)
                unpruned.advance(recent, mask, ready, None)
                refuse(unpruned.is_forced())
            due = ready if ready == viterbi.frames else max(ready - self._length, 0)
            out = np.zeros((shots, 2 * n * (due - survivors.frames_decided)), np.uint8)
            survivors.advance(recent, mask, ready, out)
            yield from by_frame(out, n)


def by_frame(errors: Array, n: int) -> Iterator[Array]:
    """The errors of each frame, X part first."""
    frames = errors.reshape(len(errors), 2, errors.shape[1] // (2 * n), n)
    for frame in range(frames.shape[2]):
        yield frames[:, :, frame].reshape(len(errors), 2 * n)
