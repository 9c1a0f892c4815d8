# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Exhaustive growth of errors, one event at a time, each chosen so as to change a failing check.

An event is one Pauli operator on one qudit: event ``qudit * symbols + symbol``. Checks are linear forms modulo p.
"""

cimport cython

import numpy as np

cdef enum:
    SLICE = 1 << 20  # steps between two reports
    WHOLE = 720720  # one event, in shares that every number of checks up to 16 divides
    SPLIT_SIZE = 4  # errors of this weight are many enough to be dealt out evenly among parts


cdef struct Rows:
    const int *starts
    const int *columns
    const int *values


@cython.final
cdef class Clusters:
    """One search. ``checks`` and ``logicals`` are SciPy matrices that say what each event adds to each form.

    Row c of ``events_of`` has the events that may be used to change check c. Without ``logicals``, stabilizers
    count too. The search may be cut into ``parts``, of which this object does one.
    """

    cdef Rows checks, logicals, events_of
    cdef bint has_logicals
    cdef int p, symbols, most_changes, most_events, size, failing, ban_count, part, parts
    cdef int[::1] syndrome, action, chosen, bans, failing_checks, places, covered
    cdef int[::1] closed  # for each event, how many reasons there are not to use it
    cdef unsigned char[::1] is_hopeful
    cdef long long steps, dealt
    cdef object spend
    cdef list arrays

    def __init__(self, checks, events_of, logicals, int p, int symbols, int part, int parts):
        events, count = checks.shape
        self.arrays, self.has_logicals = [], logicals is not None
        self.checks, self.events_of = self.rows_of(checks), self.rows_of(events_of)
        if self.has_logicals:
            self.logicals, self.action = self.rows_of(logicals), np.zeros(logicals.shape[1], np.intc)
        self.p, self.symbols, self.most_changes = p, symbols, np.diff(checks.indptr).max()
        self.most_events, self.part, self.parts = np.diff(events_of.indptr).max(), part, parts
        self.syndrome, self.failing_checks, self.places = np.zeros((3, count), np.intc)
        self.chosen, self.closed, self.covered = np.zeros((3, events), np.intc)

    cdef const int *kept(self, values) except NULL:
        cdef const int[::1] array = np.append(values, 0).astype(np.intc)
        self.arrays.append(array)
        return &array[0]

    cdef Rows rows_of(self, matrix) except *:
        return Rows(self.kept(matrix.indptr), self.kept(matrix.indices), self.kept(matrix.data))

    cdef inline int summed(self, int before, int change) noexcept nogil:
        cdef int after = before + change
        return after + self.p * ((after < 0) - (after >= self.p))

    cdef inline void close(self, int qudit, int change) noexcept nogil:
        cdef int event
        for event in range(qudit * self.symbols, (qudit + 1) * self.symbols):
            self.closed[event] += change

    cdef inline void apply(self, int event, int sign) noexcept nogil:
        """Add or subtract an event, and keep the list of failing checks."""
        cdef int entry, check, before, last
        for entry in range(self.checks.starts[event], self.checks.starts[event + 1]):
            check = self.checks.columns[entry]
            before = self.syndrome[check]
            self.syndrome[check] = self.summed(before, sign * self.checks.values[entry])
            if not before:
                self.failing_checks[self.failing], self.places[check] = check, self.failing
                self.failing += 1
            elif not self.syndrome[check]:
                self.failing -= 1
                last = self.failing_checks[self.failing]
                self.failing_checks[self.places[check]], self.places[last] = last, self.places[check]
        self.close(event // self.symbols, sign)
        self.steps += 2 * (self.checks.starts[event + 1] - self.checks.starts[event]) + self.symbols

    cdef bint is_logical(self) noexcept nogil:
        cdef int sign, index, event, entry, form, count = 0
        if not self.has_logicals:
            return True
        for sign in range(1, -2, -2):
            for index in range(self.size):
                event = self.chosen[index]
                for entry in range(self.logicals.starts[event], self.logicals.starts[event + 1]):
                    form = self.logicals.columns[entry]
                    count -= sign > 0 and self.action[form] != 0
                    self.action[form] = self.summed(self.action[form], sign * self.logicals.values[entry])
                    count += sign > 0 and self.action[form] != 0
                    self.steps += 1
        return count > 0

    cdef inline void cover(self, int change) noexcept nogil:
        """Count for each event the failing checks that it changes, or take that back."""
        cdef const int *starts = self.events_of.starts
        cdef const int *events = self.events_of.columns
        cdef int *covered = &self.covered[0]
        cdef int index, check, entry
        for index in range(self.failing):
            check = self.failing_checks[index]
            for entry in range(starts[check], starts[check + 1]):
                covered[events[entry]] += change

    cdef int tightest_check(self, int left) noexcept nogil:
        """The failing check that the fewest open events can change, or -1 if ``left`` events cannot mend them all.

        If no open event on a check changes more than k failing ones, that check takes at least 1/k of an event.
        """
        cdef const int *starts = self.events_of.starts
        cdef const int *events = self.events_of.columns
        cdef const int *covered = &self.covered[0]
        cdef const int *closed = &self.closed[0]
        cdef int index, entry, check, count, most, is_open, rank, best = -1, least = 1 << 30
        cdef long long shares = <long long>left * WHOLE
        for index in range(self.failing):
            check, count, most = self.failing_checks[index], 0, 0
            for entry in range(starts[check], starts[check + 1]):
                is_open = closed[events[entry]] == 0
                count += is_open
                most = max(most, is_open * covered[events[entry]])
            self.steps += starts[check + 1] - starts[check]
            shares -= WHOLE // most if most else shares + 1
            if shares < 0:
                return -1
            # Where no event mends two checks at once, every branch soon dies.
            rank = 2 * count + (most > 1) * count
            if rank < least:
                best, least = check, rank
        return best

    cdef int branch(self, int left) except -1 nogil:
        """Try each event that changes one failing check. Once tried, it is banned from the later branches."""
        cdef int check, first = self.ban_count, stop, entry, event, index, changes
        cdef long long mendable = <long long>(left - 1) * self.most_changes
        self.cover(1)
        check = self.tightest_check(left)
        if check >= 0:
            for entry in range(self.events_of.starts[check], self.events_of.starts[check + 1]):
                event = self.events_of.columns[entry]
                if not self.closed[event]:
                    changes = self.checks.starts[event + 1] - self.checks.starts[event] - 2 * self.covered[event]
                    self.bans[self.ban_count] = event
                    self.is_hopeful[self.ban_count] = self.failing + changes <= mendable
                    self.ban_count += 1
        self.cover(-1)
        stop = self.ban_count
        for index in range(first, stop):
            if self.is_hopeful[index] and self.grow(self.bans[index], left - 1):
                return True
            self.closed[self.bans[index]] += 1
        for index in range(first, stop):
            self.closed[self.bans[index]] -= 1
        self.ban_count = first
        return False

    cdef int grow(self, int event, int left) except -1 nogil:
        """Add the event, and then at most ``left`` others. Return whether that gives a logical operator."""
        if self.steps > SLICE:
            with gil:
                self.spend(self.steps)
            self.steps = 0
        if self.size + 1 == SPLIT_SIZE:
            self.dealt += 1
            if self.dealt % self.parts != self.part:
                return False
        self.apply(event, 1)
        self.chosen[self.size] = event
        self.size += 1
        # No part of a lightest logical operator passes all checks, so such an error is not grown further.
        if not self.failing:
            if self.is_logical():
                return True
        elif self.branch(left):
            return True
        self.size -= 1
        self.apply(event, -1)
        return False

    def search(self, int weight, orbits, int directions, spend):
        """The events of a logical operator of at most this weight, or an empty list. This uses the object up.

        ``orbits`` are lists of qudits that symmetries of the code take to each other, and each symbol is a multiple
        of one of the first ``directions``. So a word can be taken to begin with such a symbol on the first qudit of
        the first orbit that it uses. ``spend`` is told of the steps taken.
        """
        cdef int event, qudit, found
        # Each qudit of the error holds the events of one check, which wait to be tried or are banned.
        waiting = weight * self.most_events + 1
        self.spend, self.bans, self.is_hopeful = spend, np.zeros(waiting, np.intc), np.zeros(waiting, np.uint8)
        for orbit in orbits:
            for event in range(orbit[0] * self.symbols, orbit[0] * self.symbols + directions):
                with nogil:
                    found = self.grow(event, weight - 1)
                if found:
                    return list(self.chosen[: self.size])
            for qudit in orbit:
                self.close(qudit, 1)
        spend(self.steps)
        return []
