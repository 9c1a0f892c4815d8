# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The forward-backward algorithm on a stream's trellis, one qubit a step."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.stdint cimport int32_t, int64_t, uint8_t

import numpy as np

cdef enum:
    CLASSES = 4  # what an error does to one information qubit
    WORK_PER_TICK = 8388608  # states; about a tenth of a second


# The number mantissa * SMALL^exponent, with a mantissa of at least SMALL. Rescaling each step would
# not do: at a tiny p, the states of one step differ by more than the range of a double.
cdef struct Wide:
    double mantissa
    int64_t exponent

cdef double SMALL = 2.0 ** -256  # a product of two mantissas stays far within a double
# A letter's mantissa is at most 1 / MARGIN unless its exponent is 0. So the mantissas of a qubit add up to hardly
# more than 1, and no sum needs scaling down, however many errors have the syndrome.
cdef double MARGIN = 2.0 ** 32
cdef Wide ZERO = Wide(0, 1LL << 60)
cdef Wide ONE = Wide(1, 0)


cdef inline Wide _wide(double mantissa, int64_t exponent) noexcept nogil:
    while mantissa < SMALL:
        if mantissa == 0:
            return ZERO
        mantissa, exponent = mantissa / SMALL, exponent + 1
    return Wide(mantissa, exponent)


cdef inline void _add_product(Wide* total, Wide a, Wide b) noexcept nogil:
    cdef Wide term = _wide(a.mantissa * b.mantissa, a.exponent + b.exponent)
    if term.exponent < total.exponent:
        term, total[0] = total[0], term
    if term.exponent == total.exponent:
        total.mantissa += term.mantissa
    elif term.exponent == total.exponent + 1:
        total.mantissa += term.mantissa * SMALL


cdef double _ratio(Wide part, Wide whole) noexcept nogil:
    cdef double ratio = part.mantissa / whole.mantissa
    while ratio and part.exponent > whole.exponent:
        ratio, part.exponent = ratio * SMALL, part.exponent - 1
    return ratio


cdef inline void _fill(Wide* values, Py_ssize_t count, Wide value) noexcept nogil:
    cdef Py_ssize_t index
    for index in range(count):
        values[index] = value


cdef struct Transitions:
    int states_in, states, state_bits
    int choices  # letters that give the finished checks any one value
    const int32_t* carried
    int letters[4]  # in the order of that value
    int contributions[4]  # of the letters in that order


cdef Transitions _table(section) except *:
    cdef const int32_t[::1] carried = section.carried
    cdef Transitions table
    table.states_in, table.states, table.state_bits = carried.shape[0], section.states, section.state_bits
    table.choices, table.carried = len(section.contributions) >> section.finished, &carried[0]
    for place, letter in enumerate(np.argsort(section.contributions, kind="stable")):
        table.letters[place], table.contributions[place] = letter, section.contributions[letter]
    return table


@cython.final
cdef class ForwardBackward:
    """Working memory for the posteriors of one shot after another.

    Row j of the sparse matrix ``effects`` holds, for each qubit that the logical operators of information
    qubit j act on, the class of its first bit, and two bits higher that of its second. The backward sums
    are kept only where such a row ends: ``slots`` has their place for each cut, or -1.
    """

    cdef Transitions* tables
    cdef Wide* memory
    cdef Wide* forward[2]
    cdef Wide* classes[2]
    cdef Wide* kept
    cdef object sections, tick
    cdef const int32_t[::1] kinds, sources, effect_qubits
    cdef const int64_t[::1] rows, source_starts, effect_starts, order, slots
    cdef const uint8_t[::1] effects
    cdef const double[:, :] probabilities
    cdef uint8_t[::1] wanted  # by qubit, the value of the checks that it finishes
    cdef Py_ssize_t qubits, work

    def __cinit__(self, stages, probabilities, effects, order, slots, Py_ssize_t kept, Py_ssize_t max_states, tick):
        self.sections, self.kinds, self.rows = stages.sections, stages.kinds, stages.rows
        self.source_starts, self.sources = stages.source_starts, stages.sources
        self.effect_starts, self.effect_qubits, self.effects = effects
        self.probabilities, self.order, self.slots, self.tick = probabilities, order, slots, tick
        self.qubits = self.kinds.shape[0]
        self.wanted = np.empty(self.qubits, np.uint8)
        self.tables = <Transitions*>PyMem_Malloc(len(self.sections) * sizeof(Transitions))
        self.memory = <Wide*>PyMem_Malloc((2 * (1 + CLASSES) * max_states + kept) * sizeof(Wide))
        if self.tables == NULL or self.memory == NULL:
            raise MemoryError
        for index, section in enumerate(self.sections):
            self.tables[index] = _table(section)
        for index in range(2):
            self.forward[index] = self.memory + <Py_ssize_t>(index * (1 + CLASSES) * max_states)
            self.classes[index] = self.forward[index] + max_states
        self.kept = self.memory + 2 * (1 + CLASSES) * max_states

    def __dealloc__(self):
        PyMem_Free(self.tables)
        PyMem_Free(self.memory)

    cdef inline int _count(self, Py_ssize_t edges) except -1 nogil:
        self.work += edges
        if self.work > WORK_PER_TICK:
            with gil:
                self._report()
        return 0

    cdef int _report(self) except -1:
        self.tick(self.work)  # in Python, which also obeys Ctrl-C
        self.work = 0
        return 0

    cdef inline const Transitions* _weigh(self, Py_ssize_t qubit, Wide* weights) noexcept nogil:
        """The table of this qubit, and the probabilities of its letters in the table's order."""
        cdef const Transitions* table = &self.tables[self.kinds[qubit]]
        cdef Py_ssize_t place
        for place in range(self.probabilities.shape[1]):
            weights[place] = Wide(self.probabilities[qubit, table.letters[place]], 0)
            if weights[place].mantissa < SMALL:
                weights[place] = _wide(weights[place].mantissa * MARGIN, 0)
                weights[place].mantissa /= MARGIN
        return table

    cdef void _read(self, const uint8_t* syndrome) noexcept nogil:
        cdef Py_ssize_t qubit, row, entry
        for qubit in range(self.qubits):
            self.wanted[qubit] = 0
            for row in range(self.rows[qubit], self.rows[qubit + 1]):
                for entry in range(self.source_starts[row], self.source_starts[row + 1]):
                    self.wanted[qubit] ^= syndrome[self.sources[entry]] << row - self.rows[qubit]

    cdef int _step_back(self, Py_ssize_t qubit, const Wide* after, Wide* before) except -1 nogil:
        cdef Wide weights[4]
        cdef const Transitions* table = self._weigh(qubit, weights)
        cdef int state, carried, first, place
        for state in range(table.states_in):
            carried = table.carried[state]
            first = (carried >> table.state_bits ^ self.wanted[qubit]) * table.choices
            before[state] = ZERO
            for place in range(first, first + table.choices):
                _add_product(
                    &before[state], weights[place], after[(carried ^ table.contributions[place]) & table.states - 1]
                )
        return self._count(table.states_in)

    cdef inline int _step(
        self, Py_ssize_t qubit, int count, int effect, const Wide* before, Wide* after
    ) except -1 nogil:
        """Go forwards with ``count`` classes in each state, which a letter permutes by its ``effect``."""
        cdef Wide weights[4]
        cdef const Transitions* table = self._weigh(qubit, weights)
        cdef int state, carried, first, place, following, change, which
        _fill(after, count * table.states, ZERO)
        for state in range(table.states_in):
            carried = table.carried[state]
            first = (carried >> table.state_bits ^ self.wanted[qubit]) * table.choices
            for place in range(first, first + table.choices):
                following = (carried ^ table.contributions[place]) & table.states - 1
                change = (table.letters[place] & 1) * (effect & 3) ^ (table.letters[place] >> 1) * (effect >> 2)
                for which in range(count):
                    _add_product(
                        &after[count * following + (which ^ change)], weights[place], before[count * state + which]
                    )
        return self._count(count * table.states_in)

    cdef int _sum_backwards(self) except -1 nogil:
        """Fill the slots, and leave the probability of the syndrome in ``forward[0][0]``."""
        cdef Py_ssize_t cut, state
        cdef Wide* sums
        self.forward[self.qubits & 1][0] = ONE
        for cut in reversed(range(1, self.qubits + 1)):
            sums = self.forward[cut & 1]
            if self.slots[cut] >= 0:
                for state in range(self.tables[self.kinds[cut - 1]].states):
                    self.kept[self.slots[cut] + state] = sums[state]
            self._step_back(cut - 1, sums, self.forward[~cut & 1])
        return 0

    cdef int _posterior(self, Py_ssize_t logical, double* out) except -1 nogil:
        """Split the forward sums by class over the span of these logical operators, and join the backward sums."""
        cdef Py_ssize_t entry = self.effect_starts[logical], qubit = self.effect_qubits[entry], state, which
        cdef int effect, states = self.tables[self.kinds[qubit]].states_in
        cdef Wide totals[CLASSES]
        cdef Wide whole = ZERO
        _fill(self.classes[qubit & 1], CLASSES * states, ZERO)
        for state in range(states):
            self.classes[qubit & 1][CLASSES * state] = self.forward[qubit & 1][state]
        while entry < self.effect_starts[logical + 1]:
            effect = 0
            if self.effect_qubits[entry] == qubit:
                effect, entry = self.effects[entry], entry + 1
            self._step(qubit, CLASSES, effect, self.classes[qubit & 1], self.classes[~qubit & 1])
            qubit += 1
        cdef const Wide* backward = self.kept + self.slots[qubit]
        for which in range(CLASSES):
            totals[which] = ZERO
            for state in range(self.tables[self.kinds[qubit - 1]].states):
                _add_product(&totals[which], self.classes[qubit & 1][CLASSES * state + which], backward[state])
            _add_product(&whole, totals[which], ONE)
        for which in range(CLASSES):
            out[which] = _ratio(totals[which], whole)
        return 0

    cdef int _sum_forwards(self, double[:, :, ::1] out, Py_ssize_t shot) except -1 nogil:
        cdef Py_ssize_t qubit = 0, index, logical
        self.forward[0][0] = ONE
        for index in range(self.order.shape[0]):
            logical = self.order[index]
            while qubit < self.effect_qubits[self.effect_starts[logical]]:
                self._step(qubit, 1, 0, self.forward[qubit & 1], self.forward[~qubit & 1])
                qubit += 1
            self._posterior(logical, &out[shot, logical, 0])
        return 0

    def run(self, const uint8_t[:, ::1] syndromes, double[:, :, ::1] out):
        """Write the posteriors of the information qubits in ``order``. Return which syndromes are impossible."""
        cdef uint8_t[::1] impossible = np.zeros(syndromes.shape[0], np.uint8)
        cdef Py_ssize_t shot
        with nogil:
            for shot in range(syndromes.shape[0]):
                self._read(&syndromes[shot, 0])
                self._sum_backwards()
                impossible[shot] = self.forward[0][0].mantissa == 0
                if not impossible[shot]:
                    self._sum_forwards(out, shot)
        self._report()
        return np.asarray(impossible).astype(bool)
