# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False, auto_pickle=False
"""A random climb on linear codes, by maps that keep the kind. With many rows, random lines commute too seldom."""

from libc.math cimport INFINITY
from libc.stdint cimport uint64_t
from libc.string cimport memcpy

from ._judge cimport LINES, Judge, anticommuting, below, multiply, tolerance

cdef enum:
    EDITS = 4  # at most in one trial; each can lengthen a row by a frame, and rows must stay within 64 bits


cdef class Reflections:
    """A frame must have four lines or more. ``keep`` is told of each record."""

    cdef Judge judge
    cdef uint64_t rows[LINES][2 * LINES]
    cdef int total_degree
    cdef uint64_t state
    cdef object keep

    def __init__(self, Judge judge, int total_degree, uint64_t seed, keep):
        self.judge, self.total_degree, self.state, self.keep = judge, total_degree, seed, keep

    cdef void shift(self) noexcept nogil:
        """Delay one line, or all the others."""
        cdef int line = below(&self.state, self.judge.n), row, column
        cdef bint is_later = below(&self.state, 2)
        cdef uint64_t *entries
        for row in range(self.judge.height):
            entries = self.judge.rows[row]
            for column in range(2 * self.judge.n):
                if (column // 2 == line) == is_later:
                    entries[column] <<= 1

    cdef void reflect(self) noexcept nogil:
        """Add <g, v> v to each row g, for a random v of weight 4: the least that is isotropic and no mere swap."""
        cdef int lines[4]
        cdef int letters[4]
        cdef int used = 0, row, i
        cdef uint64_t with_v, with_wv
        for i in range(4):
            lines[i] = below(&self.state, self.judge.n)
            while used >> lines[i] & 1:
                lines[i] = below(&self.state, self.judge.n)
            used |= 1 << lines[i]
            letters[i] = 1 + below(&self.state, self.judge.letters)
        for row in range(self.judge.height):
            with_v = with_wv = 0
            for i in range(4):
                with_v ^= anticommuting(self.judge.rows[row], lines[i], letters[i])
                with_wv ^= anticommuting(self.judge.rows[row], lines[i], letters[i] % 3 + 1)
            for i in range(4):
                multiply(self.judge.rows[row], lines[i], letters[i], with_wv)
                multiply(self.judge.rows[row], lines[i], letters[i] % 3 + 1, with_v)

    cdef int climb(self, long long patience) except -1 nogil:
        cdef double current = INFINITY, tolerated, badness, least = INFINITY
        cdef long long idle = 0
        cdef size_t size = self.judge.height * sizeof(self.rows[0])
        cdef int _
        while idle < patience:
            idle += 1
            self.judge.charge(25 + 8 * self.judge.n * self.judge.height)
            memcpy(self.judge.rows, self.rows, size)
            for _ in range(1 + below(&self.state, EDITS)):
                if below(&self.state, 2):
                    self.shift()
                else:
                    self.reflect()
            if self.judge.shorten() > self.total_degree:
                continue
            tolerated = current * tolerance(&self.state)
            badness = self.judge.measure(tolerated)
            if self.judge.is_record(0):
                with gil:
                    self.keep(*self.judge.record(), None)
            if badness <= tolerated:
                memcpy(self.rows, self.judge.rows, size)
                current = badness
                if badness < least:
                    least, idle = badness, 0
        return 0

    def run(self, start, long long patience):
        """Climb from these rows, until so many trials in a row bring no gain."""
        for row in range(self.judge.height):
            for column in range(2 * self.judge.n):
                self.rows[row][column] = start[row][column]
        with nogil:
            self.climb(patience)
