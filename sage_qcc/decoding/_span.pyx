# cython: boundscheck=False, wraparound=False
"""Binary checks in minimal span form, and the sections of their trellis.

``distance/sections.py`` does this over any field with an object for each check, too slow for a stream's millions.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint8_t, uint16_t

import numpy as np

cdef enum:
    TICK = 65536  # steps between reports of progress
    MOST_ACTIVE = 64  # checks that meet one section; the limit on states keeps them far fewer
    ENTERS = 256
    LEAVES = 512


cdef class SpanForm:
    """Sums of the given checks, no two of which begin, or end, at the same coordinate.

    The checks are the rows of a sparse matrix with sorted indices. Dependent ones become empty.
    """

    cdef readonly object first, stop
    cdef int64_t[::1] _first, _stop
    # Check i has the coefficient _bits[_base[i] + c] at coordinate c. Its span only ever shrinks.
    cdef int64_t[::1] _base
    cdef uint8_t[::1] _bits
    # It is the sum of the given checks _lowest[i] + b, for the bits b of the integer _masks[i].
    cdef int64_t[::1] _lowest
    cdef list _masks

    def __init__(self, const int64_t[::1] starts, const int32_t[::1] columns, Py_ssize_t coordinates, tick):
        cdef Py_ssize_t count = starts.shape[0] - 1, check, entry, size = 0
        self._first = self.first = np.zeros(count, np.int64)
        self._stop = self.stop = np.zeros(count, np.int64)
        self._base = np.zeros(count, np.int64)
        self._lowest = np.arange(count, dtype=np.int64)
        self._masks = [1] * count
        for check in range(count):
            if starts[check] < starts[check + 1]:
                self._first[check] = columns[starts[check]]
                self._stop[check] = columns[starts[check + 1] - 1] + 1
                self._base[check] = size - self._first[check]
                size += self._length(check)
        self._bits = np.zeros(size, np.uint8)
        for check in range(count):
            for entry in range(starts[check], starts[check + 1]):
                self._bits[self._base[check] + columns[entry]] = 1
        self._separate(False, coordinates, tick)
        self._separate(True, coordinates, tick)

    cdef inline int64_t _length(self, Py_ssize_t check) noexcept nogil:
        return self._stop[check] - self._first[check]

    cdef int _separate(self, bint at_end, Py_ssize_t coordinates, tick) except -1:
        """Of two checks that share this end, add the shorter to the longer, until none do."""
        cdef int32_t[::1] owners = np.full(coordinates + 1, -1, np.int32)
        cdef Py_ssize_t index, check, other, end
        for index in range(self._first.shape[0]):
            check = index
            while self._length(check):
                end = self._stop[check] if at_end else self._first[check]
                other = owners[end]
                if other < 0:
                    owners[end] = check
                    break
                if self._length(other) > self._length(check):
                    owners[end] = check
                    check, other = other, check
                self._add(check, other)
                self._add_sources(check, other)
                PyErr_CheckSignals()
            if index % TICK == TICK - 1:
                tick(TICK)
        return 0

    cdef void _add(self, Py_ssize_t target, Py_ssize_t source) noexcept nogil:
        cdef uint8_t* bits = &self._bits[0]
        cdef int64_t coordinate, here = self._base[target], there = self._base[source]
        for coordinate in range(self._first[source], self._stop[source]):
            bits[here + coordinate] ^= bits[there + coordinate]
        while self._length(target) and not bits[here + self._first[target]]:
            self._first[target] += 1
        while self._length(target) and not bits[here + self._stop[target] - 1]:
            self._stop[target] -= 1

    cdef int _add_sources(self, Py_ssize_t target, Py_ssize_t source) except -1:
        cdef int64_t lowest = min(self._lowest[target], self._lowest[source])
        mask = self._masks[target] << self._lowest[target] - lowest
        self._masks[target] = mask ^ self._masks[source] << self._lowest[source] - lowest
        self._lowest[target] = lowest
        return 0

    def sources(self, tick):
        """The row starts and columns of the sparse matrix that takes the given checks to these."""
        cdef Py_ssize_t check, entry
        cdef int64_t[::1] starts = np.zeros(len(self._masks) + 1, np.int64)
        for check, mask in enumerate(self._masks):
            starts[check + 1] = starts[check] + mask.bit_count()
        cdef int32_t[::1] columns = np.empty(starts[len(self._masks)], np.int32)
        for check, mask in enumerate(self._masks):
            for entry in reversed(range(starts[check], starts[check + 1])):
                highest = mask.bit_length() - 1
                columns[entry] = self._lowest[check] + highest
                mask ^= <object>1 << highest
            if check % TICK == TICK - 1:
                tick(TICK)
        return np.asarray(starts), np.asarray(columns)

    cdef uint16_t _piece(self, Py_ssize_t check, int64_t start, int64_t stop) noexcept nogil:
        cdef uint16_t piece = ENTERS * (self._first[check] < start) + LEAVES * (self._stop[check] > stop)
        cdef int64_t coordinate
        for coordinate in range(max(start, self._first[check]), min(stop, self._stop[check])):
            piece |= self._bits[self._base[check] + coordinate] << coordinate - start
        return piece

    def sections(self, const int64_t[::1] cuts, tick):
        """The distinct sections between cuts at most 8 apart, the number of each, and the checks as they finish.

        A section is a string of 16-bit words: its width, and then one for each check that meets it.
        That holds the check's coefficients, and above them whether it enters and whether it leaves.
        """
        used = np.flatnonzero(self.stop > self.first)
        cdef int64_t[::1] waiting = used[np.argsort(self.first[used])]
        cdef int64_t[::1] finished = np.empty(len(used), np.int64)
        cdef int32_t[::1] kinds = np.empty(cuts.shape[0] - 1, np.int32)
        cdef int64_t active[MOST_ACTIVE]
        cdef uint16_t words[MOST_ACTIVE + 1]
        cdef Py_ssize_t index, place, count = 0, staying, begun = 0, ended = 0
        cdef dict known = {}
        for index in range(kinds.shape[0]):
            while begun < waiting.shape[0] and self._first[waiting[begun]] < cuts[index + 1]:
                if count == MOST_ACTIVE:
                    raise OverflowError("too many checks meet one section")
                active[count] = waiting[begun]
                count, begun = count + 1, begun + 1
            words[0], staying = cuts[index + 1] - cuts[index], 0
            for place in range(count):
                words[place + 1] = self._piece(active[place], cuts[index], cuts[index + 1])
                if words[place + 1] & LEAVES:
                    active[staying] = active[place]
                    staying += 1
                else:
                    finished[ended] = active[place]
                    ended += 1
            kinds[index] = known.setdefault((<char*>words)[:2 * count + 2], len(known))
            count = staying
            if index % TICK == TICK - 1:
                tick(TICK)
        return list(known), np.asarray(kinds), np.asarray(finished)
