# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True
"""The forward-backward algorithm on the state diagram of one seed of a turbo code, for a few words side by side."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, uint8_t, uint64_t

import numpy as np

cdef enum:
    LANES = 4  # words that share each look at an edge, and the processor's vector instructions
    MOST_QUBITS = 16  # in a frame or a memory; the limit on edges keeps them fewer
    WORK_PER_TICK = 4194304  # edges; some hundredths of a second

WORDS_AT_ONCE = LANES
# With the floor on priors, this one keeps every product far inside the range of a double.
cdef double LEAST_SUM = 1e-100


cdef struct Lanes:
    double of[LANES]

cdef struct Prior:
    Lanes letters[4]

# Sums of products: result[targets[i]] is the sum of a[pairs[i, j, 0]] * b[pairs[i, j, 1]] over j.
cdef struct SumsOfProducts:
    Py_ssize_t count, terms
    const int32_t* targets
    const int32_t* pairs


cdef SumsOfProducts _sums(table) except *:
    cdef const int32_t[::1] targets = table.targets
    cdef const int32_t[:, :, ::1] pairs = table.pairs
    return SumsOfProducts(pairs.shape[0], pairs.shape[1], &targets[0], &pairs[0, 0, 0])


cdef void _evaluate(SumsOfProducts sums, const Lanes* a, const Lanes* b, Lanes* result) noexcept nogil:
    cdef Py_ssize_t index, lane, _
    cdef Lanes total
    for index in range(sums.count):
        for lane in range(LANES):
            total.of[lane] = 0
        for _ in range(sums.terms):
            for lane in range(LANES):
                total.of[lane] += a[sums.pairs[0]].of[lane] * b[sums.pairs[1]].of[lane]
            sums.pairs += 2
        result[sums.targets[index]] = total


cdef inline Lanes _all(double value) noexcept nogil:
    cdef Lanes result
    cdef Py_ssize_t lane
    for lane in range(LANES):
        result.of[lane] = value
    return result


cdef inline Lanes _multiply_add(Lanes a, Lanes b, Lanes c) noexcept nogil:
    cdef Py_ssize_t lane
    for lane in range(LANES):
        c.of[lane] += a.of[lane] * b.of[lane]
    return c


cdef inline Lanes _times(Lanes a, Lanes b) noexcept nogil:
    cdef Py_ssize_t lane
    for lane in range(LANES):
        a.of[lane] *= b.of[lane]
    return a


cdef void _normalize(Lanes* values, Py_ssize_t count) noexcept nogil:
    cdef Lanes scale = _all(0)
    cdef Py_ssize_t index, lane
    for index in range(count):
        scale = _multiply_add(values[index], _all(1), scale)
    for lane in range(LANES):
        scale.of[lane] = 1 / scale.of[lane]
    for index in range(count):
        values[index] = _multiply_add(values[index], scale, _all(LEAST_SUM))


cdef void _products(const Prior* priors, int qubits, Lanes* weights) noexcept nogil:
    """The probability of each operator on these qubits. Its number has two bits a qubit."""
    cdef Py_ssize_t size = 1, qubit, letter, index
    weights[0] = _all(1)
    for qubit in range(qubits):
        for letter in range(3, -1, -1):
            for index in range(size):
                weights[letter * size + index] = _times(weights[index], priors[qubit].letters[letter])
        size *= 4


cdef void _ancillas(Prior* priors, int qubits) noexcept nogil:
    """The syndrome has fixed the X part of these qubits, and their Z part is free."""
    cdef Py_ssize_t qubit, letter
    for qubit in range(qubits):
        for letter in range(4):
            priors[qubit].letters[letter] = _all(1 - letter % 2)


cdef inline Lanes* _lanes(double[:, ::1] array) noexcept nogil:
    return <Lanes*>&array[0, 0]


@cython.final
cdef class Messages:
    """For each word and qubit: four priors, the letter that shifts them, and space for extrinsic information."""

    cdef const double[:, :, :] priors
    cdef const uint8_t[:, :] shifts
    cdef double[:, :, ::1] extrinsic
    cdef bint wanted
    cdef double floor
    cdef Py_ssize_t words[LANES]
    cdef Prior loaded[MOST_QUBITS]

    def __init__(self, priors, shifts, extrinsic, double floor):
        self.priors, self.shifts, self.extrinsic, self.floor = priors, shifts, extrinsic, floor
        self.wanted = extrinsic is not None

    cdef void _choose(self, Py_ssize_t first) noexcept nogil:
        """Lanes past the last word repeat it."""
        cdef Py_ssize_t lane
        for lane in range(LANES):
            self.words[lane] = min(first + lane, self.priors.shape[0] - 1)

    cdef void _weigh(self, Py_ssize_t first, int qubits, Lanes* weights) noexcept nogil:
        cdef Py_ssize_t qubit, lane, letter, word, shift
        for qubit in range(qubits):
            for lane in range(LANES):
                word = self.words[lane]
                shift = self.shifts[word, first + qubit]
                for letter in range(4):
                    self.loaded[qubit].letters[letter].of[lane] = max(
                        self.priors[word, first + qubit, letter ^ shift], self.floor
                    )
        _products(self.loaded, qubits, weights)

    cdef void _give(self, Py_ssize_t first, int qubits, const Lanes* weights, const Lanes* rest) noexcept nogil:
        """Write the extrinsic information of the qubits last weighed. An operator has weight times rest."""
        cdef Lanes sums[4]
        cdef Py_ssize_t qubit, lane, letter, index, word, shift
        for qubit in range(qubits):
            for letter in range(4):
                sums[letter] = _all(0)
            for index in range(1 << 2 * qubits):
                letter = index >> 2 * qubit & 3
                sums[letter] = _multiply_add(weights[index], rest[index], sums[letter])
            for letter in range(4):
                for lane in range(LANES):
                    sums[letter].of[lane] /= self.loaded[qubit].letters[letter].of[lane]
            _normalize(sums, 4)
            for lane in range(LANES):
                word = self.words[lane]
                shift = self.shifts[word, first + qubit]
                for letter in range(4):
                    self.extrinsic[word, first + qubit, letter ^ shift] = sums[letter].of[lane]


@cython.final
cdef class SeedForwardBackward:
    """The working memory of one seed. A branch is a state with an operator on the information qubits."""

    cdef object diagram
    cdef SumsOfProducts into_states, out_of_branches, out_of_states, by_logical, by_physical
    cdef int n, k, memory
    cdef Py_ssize_t states, frames, information_frames, work
    cdef double[:, ::1] forward, backward, branches, physical_weights, logical_weights, physical_rest, logical_rest

    def __init__(self, diagram, Py_ssize_t information_frames, Py_ssize_t frames):
        self.diagram, self.information_frames, self.frames = diagram, information_frames, frames
        self.n, self.k, self.memory, self.states = diagram.n, diagram.k, diagram.memory, 4 ** diagram.memory
        self.into_states, self.out_of_states = _sums(diagram.into_states), _sums(diagram.out_of_states)
        self.out_of_branches = _sums(diagram.out_of_branches)
        self.by_logical, self.by_physical = _sums(diagram.by_logical), _sums(diagram.by_physical)
        self.forward = np.zeros(((frames + 1) * self.states, LANES))
        self.backward = np.zeros((self.states, LANES))
        self.branches = np.zeros((self.states << 2 * self.k, LANES))
        self.physical_weights, self.physical_rest = np.zeros((2, 1 << 2 * self.n, LANES))
        self.logical_weights, self.logical_rest = np.zeros((2, 1 << 2 * self.k, LANES))

    cdef int _weigh(self, Py_ssize_t frame, Messages physical, Messages logical) except -1 nogil:
        cdef Prior zeros[MOST_QUBITS]
        physical._weigh(frame * self.n, self.n, _lanes(self.physical_weights))
        if frame < self.information_frames:
            logical._weigh(frame * self.k, self.k, _lanes(self.logical_weights))
        else:
            _ancillas(zeros, self.k)
            _products(zeros, self.k, _lanes(self.logical_weights))
        self.work += self.into_states.count * self.into_states.terms + self.physical_weights.shape[0]
        if self.work > WORK_PER_TICK:
            self.work = 0
            with gil:
                PyErr_CheckSignals()
        return 0

    cdef void _branch(self, const Lanes* forward) noexcept nogil:
        cdef Lanes* branches = _lanes(self.branches)
        cdef const Lanes* weights = _lanes(self.logical_weights)
        cdef Py_ssize_t index, shift = 2 * self.k
        for index in range(self.branches.shape[0]):
            branches[index] = _times(forward[index >> shift], weights[index & (1 << shift) - 1])

    cdef int _sum_forwards(self, Messages physical, Messages logical) except -1 nogil:
        cdef Lanes* forward = _lanes(self.forward)
        cdef Prior zeros[MOST_QUBITS]
        cdef Py_ssize_t frame, state
        _ancillas(zeros, self.memory)
        _products(zeros, self.memory, forward)
        for frame in range(self.frames):
            self._weigh(frame, physical, logical)
            self._branch(forward)
            forward += self.states
            for state in range(self.states):
                forward[state] = _all(0)  # some states may have no edge into them
            _evaluate(self.into_states, _lanes(self.branches), _lanes(self.physical_weights), forward)
            _normalize(forward, self.states)
        return 0

    cdef int _sum_backwards(self, Messages physical, Messages logical) except -1 nogil:
        cdef const Lanes* forward = _lanes(self.forward) + self.frames * self.states
        cdef Lanes* backward = _lanes(self.backward)
        cdef Lanes* branches = _lanes(self.branches)
        cdef Py_ssize_t frame
        physical._weigh(self.frames * self.n, self.memory, backward)
        if physical.wanted:
            physical._give(self.frames * self.n, self.memory, backward, forward)
        for frame in reversed(range(self.frames)):
            forward -= self.states
            _normalize(backward, self.states)
            self._weigh(frame, physical, logical)
            if physical.wanted:
                self._branch(forward)
                _evaluate(self.by_physical, branches, backward, _lanes(self.physical_rest))
                physical._give(frame * self.n, self.n, _lanes(self.physical_weights), _lanes(self.physical_rest))
            _evaluate(self.out_of_branches, _lanes(self.physical_weights), backward, branches)
            if frame < self.information_frames:
                _evaluate(self.by_logical, forward, branches, _lanes(self.logical_rest))
                logical._give(frame * self.k, self.k, _lanes(self.logical_weights), _lanes(self.logical_rest))
            _evaluate(self.out_of_states, _lanes(self.logical_weights), branches, backward)
        return 0

    def run(self, Messages physical, Messages logical):
        """Write the extrinsic information of the information qubits, and of the sent ones if it is wanted."""
        cdef Py_ssize_t group
        with nogil:
            for group in range((physical.priors.shape[0] + LANES - 1) // LANES):
                physical._choose(group * LANES)
                logical._choose(group * LANES)
                self._sum_forwards(physical, logical)
                self._sum_backwards(physical, logical)


def conjugate(uint8_t[:, ::1] letters, const uint64_t[::1] images, int n, bint backwards):
    """Send Pauli operators through the seed, frame by frame and in place. The memory follows the last frame.

    A letter is x + 2z. Bit i of a step's operator, two bits a wire, has the image ``images[i]``.
    """
    cdef int wires = images.shape[0] // 2, wire
    cdef Py_ssize_t frames = (letters.shape[1] - wires + n) // n, shot, step, frame
    cdef uint64_t image, letter
    with nogil:
        for shot in range(letters.shape[0]):
            for step in range(frames):
                frame, image = frames - 1 - step if backwards else step, 0
                for wire in range(wires):
                    letter = letters[shot, (frame if wire < n else frames - 1) * n + wire]
                    image ^= (letter & 1) * images[2 * wire] ^ (letter >> 1) * images[2 * wire + 1]
                for wire in range(wires):
                    letters[shot, (frame if wire < n else frames - 1) * n + wire] = image >> 2 * wire & 3
