# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False, auto_pickle=False
"""A random climb on encoders. Any gates take Z on the ancillas to a code, so no candidate fails to commute."""

from libc.math cimport INFINITY
from libc.stdint cimport uint64_t

from ._judge cimport LINES, Judge, anticommuting, below, multiply, tolerance

cdef enum:
    GATES = 64  # the most that a climb is given, within the limits
    DELAY = 8  # longer ones are seldom of use, and what they shift must stay within 64 bits

cdef uint64_t MARGINS = ~(~0ULL << DELAY) | ~(~0ULL >> DELAY)


cdef struct Coupling:
    # CSIGN between two Pauli operators, with 1, 2, 3 for X, Z, Y. The second is ``delay`` frames later.
    signed char line, letter, other, other_letter, delay


cdef struct Gates:
    int size
    Coupling at[GATES]


cdef inline uint64_t delayed(uint64_t frames, int delay) noexcept nogil:
    return frames << delay if delay >= 0 else frames >> -delay


cdef class Climb:
    """The ancillas are the first lines. ``keep`` is told of each record."""

    cdef Judge judge
    cdef Gates gates
    cdef int most_gates, total_degree, repeated
    cdef uint64_t state
    cdef object keep

    def __init__(self, Judge judge, int total_degree, uint64_t seed, keep):
        self.judge, self.total_degree, self.state, self.keep = judge, total_degree, seed, keep

    cdef int random_delay(self) noexcept nogil:
        """Short delays are the likelier."""
        cdef int reach = below(&self.state, 1 + min(self.total_degree, DELAY))
        return below(&self.state, 2 * reach + 1) - reach

    cdef int random_line(self) noexcept nogil:
        return self.repeated + below(&self.state, self.judge.n - self.repeated)

    cdef Coupling random_gate(self) noexcept nogil:
        cdef Coupling gate
        gate.line, gate.other = self.random_line(), self.random_line()
        gate.letter, gate.other_letter = 1 + below(&self.state, 3), 1 + below(&self.state, 3)
        gate.delay = self.random_delay()
        return gate

    cdef void change(self, Gates *gates) noexcept nogil:
        """One random edit. Their shares were tuned by trial."""
        cdef int edit = below(&self.state, 8), place = below(&self.state, gates.size), index, line, shift
        cdef Coupling gate = gates.at[place]
        if not gates.size or edit < 2:
            # Insert a gate; in a full circuit another makes way.
            if gates.size == self.most_gates:
                self.remove(gates, place)
            self.insert(gates, self.random_gate())
        elif edit == 2:
            self.remove(gates, place)
            if below(&self.state, 2):
                self.insert(gates, gate)
        elif edit == 3:
            gates.at[place] = self.random_gate()
        elif edit == 4:
            gates.at[place].delay = self.random_delay()
        elif edit == 5:
            gates.at[place].letter = 1 + below(&self.state, 3)
            gates.at[place].other_letter = 1 + below(&self.state, 3)
        else:
            # Shift a line from some gate on. From the first, that changes the degree alone.
            line, shift = self.random_line(), 2 * below(&self.state, 2) - 1
            for index in range(place if edit == 6 else 0, gates.size):
                gates.at[index].delay += shift * ((gates.at[index].other == line) - (gates.at[index].line == line))

    cdef void remove(self, Gates *gates, int place) noexcept nogil:
        cdef int index
        gates.size -= 1
        for index in range(place, gates.size):
            gates.at[index] = gates.at[index + 1]

    cdef void insert(self, Gates *gates, Coupling gate) noexcept nogil:
        cdef int index, place = below(&self.state, gates.size + 1)
        for index in range(gates.size, place, -1):
            gates.at[index] = gates.at[index - 1]
        gates.at[place] = gate
        gates.size += 1

    cdef bint encode(self, Coupling *gates, int size) noexcept nogil:
        """Hand the judge the images of Z on the ancillas. Return whether the gates are valid and the images fit."""
        cdef int row, index
        cdef uint64_t *entries
        cdef uint64_t forward, backward, used = 0
        cdef Coupling gate
        for index in range(size):
            gate = gates[index]
            if not -DELAY <= gate.delay <= DELAY:
                return False
            if gate.line == gate.other and (not gate.delay or gate.letter != gate.other_letter):
                return False
        for row in range(self.judge.height):
            entries = self.judge.rows[row]
            for index in range(2 * self.judge.n):
                entries[index] = 0
            entries[2 * row + 1] = 1ULL << 32
            for index in range(size):
                gate = gates[index]
                forward = delayed(anticommuting(entries, gate.line, gate.letter), gate.delay)
                backward = delayed(anticommuting(entries, gate.other, gate.other_letter), -gate.delay)
                multiply(entries, gate.other, gate.other_letter, forward)
                multiply(entries, gate.line, gate.letter, backward)
                used |= forward | backward
        self.judge.steps += 2 * size * self.judge.height
        return not used & MARGINS

    cdef int climb(self, long long patience) except -1 nogil:
        cdef Gates trial
        cdef Coupling copies[LINES]
        cdef int line, size
        cdef double current = INFINITY, tolerated, badness, least = INFINITY
        cdef long long idle = 0
        self.gates.size = 0
        for line in range(self.repeated):
            copies[line] = self.random_gate()
            copies[line].line, copies[line].letter, copies[line].delay = line, 1, 0
        while idle < patience:
            idle += 1
            self.judge.charge(25)
            trial = self.gates
            self.change(&trial)
            while not below(&self.state, 3):
                self.change(&trial)
            for line in range(self.repeated):
                trial.at[trial.size + line] = copies[line]
            size = trial.size + self.repeated
            if not self.encode(trial.at, size) or self.judge.shorten() > self.total_degree:
                continue
            tolerated = current * tolerance(&self.state)
            badness = self.judge.measure(tolerated)
            if self.judge.is_record(size):
                with gil:
                    self.keep(*self.judge.record(), tuple([as_tuple(gate) for gate in trial.at[:size]]))
            if badness <= tolerated:
                self.gates, current = trial, badness
                if badness < least:
                    least, idle = badness, 0
        return 0

    def run(self, int most_gates, int repeated, long long patience):
        """Climb from the empty circuit, until so many trials in a row bring no gain.

        The first ``repeated`` ancillas meet one fixed gate each, at the end, which copies another line to them.
        """
        if not 0 <= repeated < most_gates <= GATES or repeated >= self.judge.height:
            raise ValueError("the circuit does not fit the compiled search")
        self.most_gates, self.repeated = most_gates - repeated, repeated
        with nogil:
            self.climb(patience)


cdef tuple as_tuple(Coupling gate):
    return gate.line, gate.letter, gate.other, gate.other_letter, gate.delay
