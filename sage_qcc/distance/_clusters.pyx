# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Exhaustive growth of errors, one event at a time, each chosen so as to change a failing check.

An event is one Pauli operator on one qudit: event ``qudit * symbols + symbol``. Checks are linear forms modulo p.
"""

import numpy as np

cdef enum:
    SLICE = 1 << 18  # steps between two reports


cdef class SparseRows:
    """A sparse matrix by rows."""

    cdef const int[::1] starts, columns, values

    def __init__(self, matrix):
        self.starts, self.columns, self.values = (
            np.ascontiguousarray(part, np.intc) for part in (matrix.indptr, matrix.indices, matrix.data)
        )


cdef class Clusters:
    """``checks`` and ``logicals`` are SciPy matrices that say what each event adds to each form.

    ``events_of`` is the transpose of ``checks``. Without ``logicals``, stabilizers count too.
    """

    cdef SparseRows checks, logicals, events_of
    cdef int p, symbols, most_changes, size, failing, ban_count
    cdef int[::1] syndrome, action, chosen, bans
    cdef unsigned char[::1] banned, taken
    cdef long long steps
    cdef object spend

    def __init__(self, checks, events_of, logicals, int p, int symbols):
        events = checks.shape[0]
        self.checks, self.events_of = SparseRows(checks), SparseRows(events_of)
        if logicals is not None:
            self.logicals, self.action = SparseRows(logicals), np.zeros(logicals.shape[1], np.intc)
        self.p, self.symbols, self.most_changes = p, symbols, np.diff(checks.indptr).max()
        self.syndrome = np.zeros(checks.shape[1], np.intc)
        self.chosen, self.bans = np.zeros(events // symbols, np.intc), np.zeros(events, np.intc)
        self.banned, self.taken = np.zeros(events, np.uint8), np.zeros(events // symbols, np.uint8)

    cdef inline int add(self, SparseRows table, int *sums, int event, int sign) noexcept nogil:
        """Add or subtract an event's row, and return the change in the number of sums that are not zero."""
        cdef int entry, before, after, change = 0
        for entry in range(table.starts[event], table.starts[event + 1]):
            before = sums[table.columns[entry]]
            after = before + sign * table.values[entry]
            after += self.p * ((after < 0) - (after >= self.p))
            sums[table.columns[entry]] = after
            change += (after != 0) - (before != 0)
        self.steps += table.starts[event + 1] - table.starts[event] + 1
        return change

    cdef bint is_logical(self) noexcept nogil:
        cdef int index, count = 0
        if self.logicals is None:
            return True
        for index in range(self.size):
            count += self.add(self.logicals, &self.action[0], self.chosen[index], 1)
        for index in range(self.size):
            self.add(self.logicals, &self.action[0], self.chosen[index], -1)
        return count > 0

    cdef inline bint is_open(self, int event) noexcept nogil:
        return not self.banned[event] and not self.taken[event // self.symbols]

    cdef int tightest_check(self) noexcept nogil:
        """The failing check that the fewest open events can change."""
        cdef int index, entry, other, check, count, best = 0, fewest = self.banned.shape[0] + 1
        for index in range(self.size):
            for entry in range(self.checks.starts[self.chosen[index]], self.checks.starts[self.chosen[index] + 1]):
                check = self.checks.columns[entry]
                self.steps += 1
                if self.syndrome[check]:
                    count = 0
                    for other in range(self.events_of.starts[check], self.events_of.starts[check + 1]):
                        count += self.is_open(self.events_of.columns[other])
                    self.steps += self.events_of.starts[check + 1] - self.events_of.starts[check]
                    if count < fewest:
                        best, fewest = check, count
        return best

    cdef int branch(self, int left) except -1 nogil:
        """Try each event that changes one failing check. Once tried, it is banned from the later branches."""
        cdef int check = self.tightest_check(), first_ban = self.ban_count, entry, event
        for entry in range(self.events_of.starts[check], self.events_of.starts[check + 1]):
            event = self.events_of.columns[entry]
            if self.is_open(event):
                if self.grow(event, left - 1):
                    return True
                self.banned[event], self.bans[self.ban_count] = True, event
                self.ban_count += 1
        while self.ban_count > first_ban:
            self.ban_count -= 1
            self.banned[self.bans[self.ban_count]] = False
        return False

    cdef int grow(self, int event, int left) except -1 nogil:
        """Add the event, and then at most ``left`` others. Return whether that gives a logical operator."""
        if self.steps > SLICE:
            with gil:
                self.spend(self.steps)
            self.steps = 0
        self.failing += self.add(self.checks, &self.syndrome[0], event, 1)
        self.chosen[self.size], self.taken[event // self.symbols] = event, True
        self.size += 1
        # No part of a lightest logical operator passes all checks, so such an error is not grown further.
        if not self.failing:
            if self.is_logical():
                return True
        elif self.failing <= <long long>left * self.most_changes and self.branch(left):
            return True
        self.size -= 1
        self.taken[event // self.symbols] = False
        self.failing += self.add(self.checks, &self.syndrome[0], event, -1)
        return False

    cdef int sweep(self, int weight, int period, int directions) except -1 nogil:
        cdef int first, symbol, shift
        for first in range(period):
            for symbol in range(directions):
                if self.grow(first * self.symbols + symbol, weight - 1):
                    return True
            for shift in range(self.taken.shape[0] // period):
                self.taken[first + shift * period] = True
        return False

    def search(self, int weight, int period, int directions, spend):
        """The events of a logical operator of at most this weight, or an empty list. This uses the object up.

        Moving all qudits on by ``period`` must keep the code, and each symbol must be a multiple of one of the
        first ``directions``. ``spend`` is told of the steps taken.
        """
        self.spend = spend
        with nogil:
            self.sweep(weight, period, directions)
        if not self.size:
            spend(self.steps)
        return list(self.chosen[: self.size])
