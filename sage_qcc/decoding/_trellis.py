"""The minimal syndrome trellis of a whole stream.

A check is a linear form on the bits of an error: x and z of one qubit after another, or one of
them alone for half of a CSS code. The state at a cut is the partial value of each check that spans it.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..support import limits
from ..support.progress import progress_bar, tracked
from ..support.types import Array
from ._span import SpanForm

_MERGED_BITS = 12  # a section takes several qubits while states times symbols stay within this, and so in the cache
_SYMBOL_BITS = 8  # the trace holds a byte for each state


def modulo_two(matrix: sparse.spmatrix) -> sparse.csr_matrix:
    """A product of sparse matrices of bytes, over GF(2). Sums wrap around at 256, which keeps their parity."""
    result = sparse.csr_matrix(matrix)
    result.data &= 1
    result.eliminate_zeros()
    return result


def parities(matrix: sparse.spmatrix, bits: Array) -> Array:
    """A sparse matrix of bytes times each row of bits, over GF(2)."""
    return (matrix @ bits.T).T & 1


def linear_table(images: Array) -> Array:
    """For each integer, the sum over GF(2) of the images of its bits."""
    table = np.zeros(1, np.int32)
    for image in images.tolist():
        table = np.concatenate([table, table ^ image])
    return table


def span_form(checks: sparse.csr_matrix) -> tuple[SpanForm, sparse.csr_matrix]:
    """The checks in minimal span form, and the matrix that takes their old values to the new."""
    checks = checks if checks.has_sorted_indices else checks.sorted_indices()
    starts, columns = checks.indptr.astype(np.int64), checks.indices.astype(np.int32, copy=False)
    used = np.flatnonzero(np.diff(starts))
    spans = int((columns[starts[used + 1] - 1] - columns[starts[used]]).sum(dtype=np.int64))
    limits.enforce("the number of bytes of the decoder's tables", spans, limits.DECODER_BYTES)
    count = checks.shape[0]
    with progress_bar("shortening checks", 3 * count) as bar:
        form = SpanForm(starts, columns, checks.shape[1], bar.update)
        starts, columns = form.sources(bar.update)
    return form, sparse.csr_matrix((np.ones(len(columns), np.uint8), columns, starts), shape=(count, count))


class Edges(NamedTuple):
    """A section's edges with no syndrome. Parallel edges are merged, and share a label."""

    symbols: Array  # by label, the symbols that bear it
    origin: Array  # by next state, where its edges come from
    label: Array  # and their labels
    origin_of_label: Array  # an edge's origin is also the sum of a part for its label
    origin_of_state: Array  # and a part for its next state


class Section:
    """One step. A state's ``carried`` plus a symbol's ``contributions`` is the next state, below finished checks."""

    def __init__(self, description: bytes) -> None:
        words = np.frombuffer(description, np.uint16).astype(np.int64)
        self.bits, checks = int(words[0]), words[1:]
        entering, leaving = (checks >> _SYMBOL_BITS & 1).astype(bool), (checks >> _SYMBOL_BITS + 1).astype(bool)
        self.state_bits, self.finished = int(leaving.sum()), int((~leaving).sum())
        self.states = 2**self.state_bits
        places = np.argsort(np.argsort(~leaving, kind="stable"))
        self._entering_places = places[entering]
        self.contributions = linear_table((checks >> np.arange(self.bits)[:, None] & 1) @ (1 << places))

    @cached_property
    def carried(self) -> Array:
        return linear_table(1 << self._entering_places)

    def _uncarried(self, results: Array) -> Array:
        states = np.zeros(len(results), np.int32)
        for bit, place in enumerate(self._entering_places.tolist()):
            states |= (results >> place & 1) << bit
        return states

    @cached_property
    def edges(self) -> Edges:
        values, labels = np.unique(self.contributions, return_inverse=True)
        results = values[:, None] ^ self.carried
        label, origin = (results < self.states).nonzero()
        order = np.argsort(results[label, origin], kind="stable").reshape(self.states, -1)
        return Edges(
            np.argsort(labels, kind="stable").reshape(len(values), -1),
            origin[order].astype(np.int32),
            label[order].astype(np.uint8),
            self._uncarried(values),
            self._uncarried(np.arange(self.states)),
        )

    @cached_property
    def offset_symbols(self) -> Array:
        """For each value of the finished checks, one symbol that gives it."""
        return np.unique(self.contributions >> self.state_bits, return_index=True)[1]


class Stages(NamedTuple):
    """A trellis cut into stages, of which equal ones share a section."""

    cuts: Array  # the first qubit of each stage, and the end
    sections: list[Section]
    kinds: Array  # each stage's place in ``sections``
    rows: Array  # the first row of ``sources`` that each stage finishes, and the end
    source_starts: Array  # with ``sources``, a sparse matrix from the syndrome to the checks as they finish
    sources: Array

    def by_stage(self, values: list[int]) -> Array:
        """Spread a number for each section over the stages."""
        return np.array(values, np.int64)[self.kinds]


class Trellis:
    """The trellis of ``checks`` on frames of ``n`` qubits, each of which has ``bits`` coordinates.

    The checks' values are the syndrome, or ``combinations`` times it.
    """

    def __init__(self, checks: sparse.csr_matrix, n: int, bits: int, combinations: sparse.csr_matrix | None = None):
        self.n, self.bits, self.qubits = n, bits, checks.shape[1] // bits
        self._form, sources = span_form(checks)
        self._sources = sources if combinations is None else modulo_two(sources @ combinations)
        used = self._form.stop > self._form.first
        changes = np.bincount(self._form.first[used] // bits + 1, minlength=self.qubits + 1)
        changes -= np.bincount((self._form.stop[used] - 1) // bits + 1, minlength=self.qubits + 1)
        self.dimensions = np.cumsum(changes).astype(np.int32)
        self.max_states = 2 ** int(self.dimensions.max())

    def _stages(self, cuts: Array) -> Stages:
        with progress_bar("trellis sections", len(cuts) - 1) as bar:
            descriptions, kinds, finished = self._form.sections(self.bits * cuts, bar.update)
        sections = [Section(description) for description in tracked(descriptions, "distinct sections")]
        # A state has at most four edges of five bytes in a large section, and two entries of four.
        size = sum(28 * section.states for section in sections)
        limits.enforce("the number of bytes of the decoder's tables", size, limits.DECODER_BYTES)
        rows = np.r_[0, np.cumsum(np.array([section.finished for section in sections])[kinds])].astype(np.int64)
        sources = self._sources[finished]
        return Stages(cuts, sections, kinds, rows, sources.indptr.astype(np.int64), sources.indices.astype(np.int32))

    @cached_property
    def single_stages(self) -> Stages:
        """A stage for each qubit."""
        return self._stages(np.arange(self.qubits + 1, dtype=np.int64))

    @cached_property
    def merged_stages(self) -> Stages:
        """Stages of several qubits where the states are few. None passes the end of a frame."""
        is_cut = np.zeros(self.qubits + 1, bool)
        cuts = np.arange(0, self.qubits, self.n)
        while len(cuts):
            is_cut[cuts] = True
            widths = np.clip((_MERGED_BITS - self.dimensions[cuts]) // self.bits, 1, _SYMBOL_BITS // self.bits)
            cuts = (cuts + widths)[cuts % self.n + widths < self.n]
        is_cut[-1] = True
        return self._stages(np.flatnonzero(is_cut).astype(np.int64))
