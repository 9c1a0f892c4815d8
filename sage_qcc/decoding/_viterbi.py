"""The Viterbi algorithm on a stream's minimal trellis: its costs, and its batches of shots.

Each shot first gets some error with its syndrome, stage by stage. The algorithm then runs over the
trellis of syndrome zero, whose edges are the same for all shots; only their costs differ.
"""

import numpy as np

from ..support import limits
from ..support.progress import progress_bar, tracked
from ..support.types import Array
from ._survivors import IMPOSSIBLE_COST, LABEL_COUNT, Survivors, WeightedTrellis
from ._trellis import Section, Trellis

_COST_OF_A_NAT = 2**24  # costs are integers, so that equal errors tie and sums are exact
_MOST_COST = IMPOSSIBLE_COST // 2  # of a possible error; the other half is room for rounding
_TABLE_PIECE = 2**20  # entries filled at once, which bounds NumPy's temporary arrays
_TRACE_BYTES = 2**28  # beyond this, a batch gets fewer shots
_CACHED_STATES = 2**13  # over all shots of a batch, so that two stages of metrics stay in the processor's cache
_BATCH = (8, 128)  # fewer shots would not share the work of an edge, and more gain nothing


def _costs(probabilities: Array, qubits: int) -> Array:
    """Minus the logarithm of each letter's probability, relative to the most likely of its row.

    The scale shrinks where it must, so that no error of the channel costs as much as one letter that never occurs.
    """
    possible, likeliest = probabilities > 0, probabilities.max(axis=1, keepdims=True)
    nats = np.log(likeliest) - np.log(np.where(possible, probabilities, likeliest))
    scale = min(_COST_OF_A_NAT, _MOST_COST / max(qubits * nats.max(axis=1).mean(), 1))
    return np.where(possible, np.round(nats * scale), IMPOSSIBLE_COST).astype(np.int64)


class BranchMetrics:
    """A section with the cheapest symbol, and its cost, by [variant, offset, label].

    ``costs`` is by [variant, qubit, letter]. The offset is the value of the finished checks.
    """

    def __init__(self, section: Section, costs: Array, bits: int) -> None:
        self.section, self.edges = section, section.edges
        self.offset_state = section.contributions[section.offset_symbols] % section.states
        symbols = section.offset_symbols[:, None, None] ^ self.edges.symbols
        self.cost = np.empty((len(costs), *symbols.shape[:2]), np.int64)
        self.symbol = np.empty(self.cost.shape, np.uint8)
        step = max(_TABLE_PIECE // symbols.size, 1)
        for start in range(0, len(costs), step):
            part = slice(start, start + step)
            totals = sum(
                costs[part, qubit][:, symbols >> bits * qubit & 2**bits - 1] for qubit in range(costs.shape[1])
            )
            self.cost[part] = np.min(totals, axis=3) * LABEL_COUNT | np.arange(symbols.shape[1])
            self.symbol[part] = np.take_along_axis(symbols[None], np.argmin(totals, axis=3)[..., None], 3)[..., 0]


class Viterbi:
    """The most likely error for each syndrome. ``probabilities`` is by [qubit, letter], or has one row for all."""

    def __init__(self, trellis: Trellis, probabilities: Array) -> None:
        self._trellis, self.stages = trellis, trellis.merged_stages
        self.has_impossible_letters = not probabilities.all()
        self.frames = trellis.qubits // trellis.n
        self.frame_starts = np.flatnonzero(self.stages.cuts % trellis.n == 0).astype(np.int64)
        rows = self.stages.by_stage([section.states + 1 for section in self.stages.sections])
        self._trace_starts = np.r_[0, np.cumsum(rows)]
        tables, variants = self._tables(_costs(probabilities, trellis.qubits))
        self.weighted = WeightedTrellis(
            self.stages,
            tables,
            variants,
            self.frame_starts,
            self._trace_starts,
            trellis.bits,
            self.has_impossible_letters,
        )
        self.work = int(self.stages.by_stage([table.edges.origin.size for table in tables]).sum())

    def _tables(self, costs: Array) -> tuple[list[BranchMetrics], Array]:
        """A table for each section, and the variant of each stage. Stages with the same costs share one."""
        stages, bits = self.stages, self._trellis.bits
        distinct, classes = np.unique(costs, axis=0, return_inverse=True)
        members = np.split(np.argsort(stages.kinds, kind="stable"), np.cumsum(np.bincount(stages.kinds))[:-1])
        tables, variants, size = [], np.zeros(len(stages.kinds), np.int32), 0
        for section, indices in zip(tracked(stages.sections, "costs of sections"), members, strict=True):
            patterns = np.zeros((1, section.bits // bits), int)
            if len(distinct) > 1:
                qubits = stages.cuts[indices, None] + np.arange(section.bits // bits)
                patterns, inverse = np.unique(classes.ravel()[qubits], axis=0, return_inverse=True)
                variants[indices] = inverse.ravel()
            size += 9 * len(patterns) * len(section.offset_symbols) * len(section.edges.symbols)
            limits.enforce("the number of bytes of the decoder's tables", size, limits.DECODER_BYTES)
            tables.append(BranchMetrics(section, distinct[patterns], bits))
        return tables, variants

    def trace_rows(self, window: int) -> int:
        """The bytes that a shot needs for the frames that are open at once."""
        starts, frames = self._trace_starts[self.frame_starts], min(window + 1, self.frames)
        rows = int((starts[frames:] - starts[:-frames]).max())
        advice = "a terminated stream with a short window needs fewer" if self._trellis.bits == 2 else ""
        limits.enforce("the number of bytes to decode one shot", rows, limits.DECODER_BYTES, advice)
        return rows

    def run(self, syndromes: Array, errors: Array | None = None, window: int | None = None) -> Array:
        """Whose error has a letter that never occurs. The errors go into ``errors``, if that is given."""
        window = self.frames if window is None else min(window, self.frames)
        trace_rows = 1 if errors is None else self.trace_rows(window)
        size = int(np.clip(_CACHED_STATES // self._trellis.max_states, *_BATCH))
        size, forced = max(min(size, _TRACE_BYTES // trace_rows), 1), np.zeros(len(syndromes), bool)
        with progress_bar("decoding, steps", len(syndromes) * len(self.stages.kinds)) as bar:
            for start in range(0, len(syndromes), size):
                shots = slice(start, start + size)
                batch = np.ascontiguousarray(syndromes[shots].T)
                survivors = Survivors(self.weighted, batch.shape[1], window, trace_rows, bar.update)
                survivors.advance(batch, -1, self.frames, None if errors is None else errors[shots])
                forced[shots] = self.has_impossible_letters and survivors.is_forced()
        return forced

    def decode(self, syndromes: Array, window: int | None = None) -> tuple[Array, Array]:
        """The errors by [shot, X part and Z part], and which of them have a letter that never occurs."""
        errors = np.zeros((len(syndromes), self._trellis.bits * self._trellis.qubits), np.uint8)
        return errors, self.run(syndromes, errors, window)
