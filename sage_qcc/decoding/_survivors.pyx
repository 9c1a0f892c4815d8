# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The loops of the Viterbi algorithm. Shots are the inner index, so that they share the work of following an edge."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport int32_t, int64_t, uint8_t
from libc.string cimport memset

import numpy as np

cdef enum:
    LABELS = 256  # a cost holds its edge's label in the low byte, so that one minimum yields both
    WORK_PER_TICK = 16777216  # edges; some hundredths of a second
    QUBITS_PER_CAP = 64  # with the rest of a stage, too few to take CAPPED to PRUNED, or PRUNED to 2^63

# A metric is IMPOSSIBLE for each letter that never occurs, plus the costs of the others, which add up to less.
cdef int64_t IMPOSSIBLE = 1LL << 55
cdef int64_t CAPPED = 32 * IMPOSSIBLE
cdef int64_t PRUNED = 128 * IMPOSSIBLE
LABEL_COUNT, IMPOSSIBLE_COST = LABELS, IMPOSSIBLE // LABELS


cdef struct Branches:
    int states, state_bits, degree, labels, offsets
    const int32_t* carried
    const int32_t* offset_state
    const int32_t* origin  # by [next state, edge]
    const uint8_t* label
    const int32_t* origin_of_label
    const int32_t* origin_of_state
    const int64_t* cost  # by [variant, offset, label]
    const uint8_t* symbol


cdef const int32_t* _integers(const int32_t[::1] array):
    return &array[0]


cdef Branches _table(source) except *:
    cdef const int32_t[:, ::1] origin = source.edges.origin
    cdef const uint8_t[:, ::1] label = source.edges.label
    cdef const int64_t[:, :, ::1] cost = source.cost
    cdef const uint8_t[:, :, ::1] symbol = source.symbol
    return Branches(
        states=origin.shape[0], state_bits=source.section.state_bits, degree=origin.shape[1],
        labels=cost.shape[2], offsets=cost.shape[1],
        carried=_integers(source.section.carried), offset_state=_integers(source.offset_state),
        origin=&origin[0, 0], label=&label[0, 0],
        origin_of_label=_integers(source.edges.origin_of_label),
        origin_of_state=_integers(source.edges.origin_of_state),
        cost=&cost[0, 0, 0], symbol=&symbol[0, 0, 0],
    )


cdef class WeightedTrellis:
    """A trellis with the branch metrics of one channel, which all batches of shots share."""

    cdef Branches* tables
    cdef list owners  # of the arrays that the tables point into
    cdef const int32_t[::1] kinds, variants, sources
    cdef const int64_t[::1] cuts, rows, source_starts, frame_starts, trace_starts
    cdef int bits, max_states
    cdef bint has_impossible_letters

    def __cinit__(self, stages, list tables, variants, frame_starts, trace_starts, int bits, bint impossible):
        self.owners, self.variants, self.bits, self.has_impossible_letters = tables, variants, bits, impossible
        self.kinds, self.cuts, self.rows = stages.kinds, stages.cuts, stages.rows
        self.source_starts, self.sources = stages.source_starts, stages.sources
        self.frame_starts, self.trace_starts = frame_starts, trace_starts
        self.tables = <Branches*>PyMem_Malloc(len(tables) * sizeof(Branches))
        if self.tables == NULL:
            raise MemoryError
        for index, table in enumerate(tables):
            self.tables[index] = _table(table)
            self.max_states = max(self.max_states, self.tables[index].states)

    def __dealloc__(self):
        PyMem_Free(self.tables)


cdef inline void _select(
    int degree, const int32_t* origin, const uint8_t* label, Py_ssize_t shots,
    const int64_t* before, const int64_t** cost_rows, int64_t* after, uint8_t* choices,
) noexcept nogil:
    """Keep the cheapest edge into one state, for each shot."""
    cdef const int64_t* metrics[LABELS]
    cdef Py_ssize_t labels[LABELS]
    cdef Py_ssize_t shot, edge
    cdef int64_t best
    for edge in range(degree):
        metrics[edge], labels[edge] = before + origin[edge] * shots, label[edge]
    for shot in range(shots):
        best = metrics[0][shot] + cost_rows[shot][labels[0]]
        for edge in range(1, degree):
            best = min(best, metrics[edge][shot] + cost_rows[shot][labels[edge]])
        choices[shot] = <uint8_t>best
        after[shot] = best & -LABELS


@cython.final
cdef class Survivors:
    """The survivors of some shots, which decide on a frame once ``window`` others have followed it.

    The trace keeps the latest ``trace_rows`` rows, a byte a shot each.
    """

    cdef WeightedTrellis trellis
    cdef object tick
    cdef Py_ssize_t shots, window, trace_rows, stage, frames_done, reported, states, work
    cdef readonly Py_ssize_t frames_decided
    cdef int64_t[:, :, ::1] metrics  # by [parity of the stage, state, shot]
    cdef const int64_t** cost_rows  # by shot, the costs of the labels at this stage
    cdef uint8_t[::1] forced  # by shot, whether every survivor has an impossible letter
    cdef int32_t[::1] offset_states, chosen
    cdef int32_t[:, ::1] ancestors
    cdef uint8_t[:, ::1] trace

    def __cinit__(self, WeightedTrellis trellis, Py_ssize_t shots, Py_ssize_t window, Py_ssize_t trace_rows, tick):
        self.trellis, self.shots, self.window, self.trace_rows = trellis, shots, window, trace_rows
        self.tick, self.states = tick, 1
        self.metrics = np.zeros((2, trellis.max_states, shots), np.int64)
        self.forced = np.zeros(shots, np.uint8)
        self.offset_states, self.chosen = np.zeros((2, shots), np.int32)
        self.ancestors = np.empty((trellis.max_states, shots), np.int32)
        self.trace = np.empty((trace_rows + trellis.max_states + 1, shots), np.uint8)
        self.cost_rows = <const int64_t**>PyMem_Malloc(shots * sizeof(int64_t*))
        if self.cost_rows == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.cost_rows)

    cdef inline const Branches* _table_of(self, Py_ssize_t stage) noexcept nogil:
        return &self.trellis.tables[self.trellis.kinds[stage]]

    cdef inline uint8_t* _trace_of(self, Py_ssize_t stage) noexcept nogil:
        """A row with the offsets, and then one for each state with the labels of its chosen edges."""
        return &self.trace[self.trellis.trace_starts[stage] % self.trace_rows, 0]

    cdef inline Py_ssize_t _variant_start(self, Py_ssize_t stage) noexcept nogil:
        cdef const Branches* table = self._table_of(stage)
        return <Py_ssize_t>self.trellis.variants[stage] * table.offsets * table.labels

    cdef int _report(self) except -1:
        self.tick((self.stage - self.reported) * self.shots)  # in Python, which also obeys Ctrl-C
        self.reported, self.work = self.stage, 0
        return 0

    cdef inline int _count(self, Py_ssize_t edges) except -1 nogil:
        self.work += edges * self.shots
        if self.work > WORK_PER_TICK:
            with gil:
                self._report()
        return 0

    cdef void _read_checks(self, const uint8_t* syndromes, Py_ssize_t mask) noexcept nogil:
        """Put the values of the checks that this stage finishes into the row of its offsets."""
        cdef uint8_t* values = self._trace_of(self.stage)
        cdef const uint8_t* bits
        cdef Py_ssize_t shots = self.shots, shot, row, entry
        memset(values, 0, shots)
        for row in reversed(range(self.trellis.rows[self.stage], self.trellis.rows[self.stage + 1])):
            for shot in range(shots):
                values[shot] += values[shot]
            for entry in range(self.trellis.source_starts[row], self.trellis.source_starts[row + 1]):
                bits = syndromes + (self.trellis.sources[entry] & mask) * shots
                for shot in range(shots):
                    values[shot] ^= bits[shot]

    cdef void _find_offsets(self) noexcept nogil:
        """Extend, for each shot, some error that has its syndrome. Its symbol here shifts the costs."""
        cdef Branches table = self._table_of(self.stage)[0]
        cdef int32_t* states = &self.offset_states[0]
        cdef const int64_t** cost_rows = self.cost_rows
        cdef const int64_t* costs = table.cost + self._variant_start(self.stage)
        cdef uint8_t* offsets = self._trace_of(self.stage)
        cdef Py_ssize_t shots = self.shots, shot, carried, offset
        for shot in range(shots):
            carried = table.carried[states[shot]]
            offset = offsets[shot] ^ carried >> table.state_bits
            states[shot] = carried & table.states - 1 ^ table.offset_state[offset]
            cost_rows[shot] = costs + offset * table.labels
            offsets[shot] = offset

    cdef void _select_all(self) noexcept nogil:
        cdef Branches table = self._table_of(self.stage)[0]
        cdef const int64_t* before = &self.metrics[self.stage & 1, 0, 0]
        cdef int64_t* after = &self.metrics[~self.stage & 1, 0, 0]
        cdef uint8_t* choices = self._trace_of(self.stage) + self.shots
        cdef Py_ssize_t shots = self.shots, _
        for _ in range(table.states):
            # With a constant degree, the compiler unrolls the edges and keeps them in registers.
            if table.degree == 4:
                _select(4, table.origin, table.label, shots, before, self.cost_rows, after, choices)
            elif table.degree == 2:
                _select(2, table.origin, table.label, shots, before, self.cost_rows, after, choices)
            else:
                _select(table.degree, table.origin, table.label, shots, before, self.cost_rows, after, choices)
            table.origin, table.label = table.origin + table.degree, table.label + table.degree
            after, choices = after + shots, choices + shots
        self.states = table.states
        self.stage += 1

    cdef Py_ssize_t _best_state(self, Py_ssize_t shot) noexcept nogil:
        cdef const int64_t* metrics = &self.metrics[self.stage & 1, 0, shot]
        cdef Py_ssize_t state, best = 0
        for state in range(1, self.states):
            if metrics[state * self.shots] < metrics[best * self.shots]:
                best = state
        return best

    cdef void _cap(self) noexcept nogil:
        """Keep impossible letters from overflowing: forget as many as every survivor has, and cap the rest."""
        cdef Py_ssize_t shot, state
        cdef int64_t shared
        cdef int64_t* metric
        for shot in range(self.shots):
            shared = self.metrics[self.stage & 1, self._best_state(shot), shot] & -IMPOSSIBLE
            self.forced[shot] |= shared > 0
            for state in range(self.states):
                metric = &self.metrics[self.stage & 1, state, shot]
                metric[0] = min(metric[0] - shared, CAPPED) if metric[0] < PRUNED else PRUNED

    cdef void _step_back(self, Py_ssize_t stage, int32_t* states) noexcept nogil:
        cdef Branches table = self._table_of(stage)[0]
        cdef Py_ssize_t shots = self.shots, shot
        cdef const uint8_t* choices = self._trace_of(stage) + shots
        for shot in range(shots):
            states[shot] = (
                table.origin_of_state[states[shot]] ^ table.origin_of_label[choices[states[shot] * shots + shot]]
            )

    cdef void _write(self, Py_ssize_t stage, uint8_t[:, ::1] out, Py_ssize_t first_qubit) noexcept nogil:
        """Put the symbols of the edges into the ``chosen`` states into ``out``, and step back along them."""
        cdef Branches table = self._table_of(stage)[0]
        cdef const uint8_t* symbols = table.symbol + self._variant_start(stage)
        cdef const uint8_t* trace = self._trace_of(stage)
        cdef int32_t* states = &self.chosen[0]
        cdef Py_ssize_t shots = self.shots, qubit = self.trellis.cuts[stage] - first_qubit, shot, state, label
        cdef int bits = self.trellis.bits, symbol, place
        for shot in range(shots):
            state = states[shot]
            label = trace[(state + 1) * shots + shot]
            states[shot] = table.origin_of_state[state] ^ table.origin_of_label[label]
            symbol = symbols[trace[shot] * table.labels + label]
            if symbol:
                for place in range(8):
                    if symbol >> place & 1:
                        out[shot, place % bits * (out.shape[1] // bits) + qubit + place // bits] = 1

    cdef int _decide(self, Py_ssize_t frames, uint8_t[:, ::1] out, Py_ssize_t first_qubit) except -1 nogil:
        """Write all frames before this one, back from the ``chosen`` states."""
        cdef Py_ssize_t stage, first = self.trellis.frame_starts[self.frames_decided]
        for stage in reversed(range(first, self.trellis.frame_starts[frames])):
            self._write(stage, out, first_qubit)
            self._count(1)
        self.frames_decided = frames
        return 0

    cdef int _choose_oldest(self) except -1 nogil:
        """Choose the state after the oldest open frame, and drop the survivors that do not pass through it."""
        cdef Py_ssize_t stage, state, shot
        for state in range(self.states):
            for shot in range(self.shots):
                self.ancestors[state, shot] = state
        for stage in reversed(range(self.trellis.frame_starts[self.frames_decided + 1], self.stage)):
            for state in range(self.states):
                self._step_back(stage, &self.ancestors[state, 0])
            self._count(self.states)
        for shot in range(self.shots):
            self.chosen[shot] = self.ancestors[self._best_state(shot), shot]
            for state in range(self.states):
                if self.ancestors[state, shot] != self.chosen[shot]:
                    self.metrics[self.stage & 1, state, shot] = PRUNED
        return 0

    cdef int _advance_frame(self, const uint8_t[:, ::1] syndromes, Py_ssize_t mask) except -1 nogil:
        cdef const int64_t* cuts = &self.trellis.cuts[0]
        self.frames_done += 1
        while self.stage < self.trellis.frame_starts[self.frames_done]:
            self._read_checks(&syndromes[0, 0], mask)
            self._find_offsets()
            self._select_all()
            if self.trellis.has_impossible_letters:
                if cuts[self.stage] // QUBITS_PER_CAP > cuts[self.stage - 1] // QUBITS_PER_CAP:
                    self._cap()
            self._count(self.states * self._table_of(self.stage - 1).degree)
        return 0

    def advance(self, const uint8_t[:, ::1] syndromes, Py_ssize_t mask, Py_ssize_t frames, uint8_t[:, ::1] out):
        """Go on until this many frames are done. Row ``i & mask`` holds bit i of each shot's syndrome.

        The frames that are decided on meanwhile go into ``out``, if it is given. It holds zeros, X part first.
        """
        cdef Py_ssize_t first_qubit = self.trellis.cuts[self.trellis.frame_starts[self.frames_decided]]
        cdef bint decides = out is not None
        with nogil:
            while self.frames_done < frames:
                self._advance_frame(syndromes, mask)
                if decides and self.stage == self.trellis.kinds.shape[0]:
                    self.chosen[:] = 0
                    self._decide(frames, out, first_qubit)
                elif decides and self.frames_done - self.frames_decided > self.window:
                    self._choose_oldest()
                    self._decide(self.frames_decided + 1, out, first_qubit)
        self._report()

    def is_forced(self):
        """For each shot, whether every survivor has a letter that never occurs."""
        self._cap()
        return np.asarray(self.forced) != 0
