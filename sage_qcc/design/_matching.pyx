# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False, auto_pickle=False
"""All commuting choices of n lines from a table: each choice of n - 1, and the last one by look-up."""

import numpy as np

from libc.stdint cimport uint64_t

from ._judge cimport LINES, Judge, next_random, popcount


cdef uint64_t products_hash(const uint64_t[:, :, ::1] lines, int index, const int[::1] degrees) noexcept nogil:
    """A linear hash of what a line adds to the symplectic products of all shifts of the rows.

    The hashes of commuting lines add up to zero, so none is missed. Others do so once in 2^64 times.
    """
    cdef uint64_t key = 0, state = 0, x, z
    cdef int a, b, lag
    for a in range(degrees.shape[0]):
        x, z = lines[index, a, 0], lines[index, a, 1]
        for b in range(degrees.shape[0]):
            for lag in range(a >= b, degrees[b] + 1):
                key ^= next_random(&state) * (
                    popcount((x << lag & lines[index, b, 1]) ^ (z << lag & lines[index, b, 0])) & 1
                )
    return key


cdef class Matching:
    """``lines`` is [line, row, x or z], in rows of at most these ``degrees``. ``keep`` is told of each record."""

    cdef Judge judge
    cdef const uint64_t[:, :, ::1] lines
    cdef uint64_t[::1] keys
    cdef int[::1] heads, links  # a hash table, whose chains run from later lines to earlier ones
    cdef int chosen[LINES]
    cdef int total_degree, gap
    cdef object keep

    def __init__(self, Judge judge, lines, degrees, bint repeats, keep):
        cdef const int[::1] bounds = np.array(degrees, np.intc)
        cdef int index, bucket
        self.judge, self.lines, self.total_degree, self.gap, self.keep = judge, lines, sum(degrees), not repeats, keep
        self.keys, self.links = np.zeros(len(lines), np.uint64), np.zeros(len(lines), np.intc)
        self.heads = np.full(8 << len(lines).bit_length(), -1, np.intc)
        with nogil:
            for index in range(self.keys.shape[0]):
                self.keys[index] = products_hash(self.lines, index, bounds)
                bucket = self.keys[index] & (self.heads.shape[0] - 1)
                self.links[index], self.heads[bucket] = self.heads[bucket], index
                judge.charge(bounds.shape[0] * (self.total_degree + bounds.shape[0]))

    cdef int try_choice(self) except -1 nogil:
        cdef int row, line, size = 0
        for row in range(self.judge.height):
            for line in range(self.judge.n):
                self.judge.rows[row][2 * line] = self.lines[self.chosen[line], row, 0]
                self.judge.rows[row][2 * line + 1] = self.lines[self.chosen[line], row, 1]
                size += popcount(self.judge.rows[row][2 * line] | self.judge.rows[row][2 * line + 1])
        self.judge.charge(2 * self.judge.n * self.judge.height)
        # Rows that can be shortened belong to a lower degree.
        if self.judge.shorten() == self.total_degree:
            self.judge.measure(0)
            if self.judge.is_record(size):
                with gil:
                    self.keep(*self.judge.record(), None)
        return 0

    cdef int choose(self, int place, int first, int stride, uint64_t key) except -1 nogil:
        cdef int index = first, last
        cdef uint64_t wanted
        while index < self.keys.shape[0]:
            self.chosen[place], wanted = index, key ^ self.keys[index]
            if place + 2 < self.judge.n:
                self.choose(place + 1, index + self.gap, 1, wanted)
            else:
                last = self.heads[wanted & (self.heads.shape[0] - 1)]
                while last >= index + self.gap:
                    if self.keys[last] == wanted:
                        self.chosen[place + 1] = last
                        self.try_choice()
                    last = self.links[last]
            self.judge.charge(2)
            index += stride
        return 0

    def run(self, int part, int parts):
        """Try the choices whose first line is ``part`` modulo ``parts``."""
        with nogil:
            self.choose(0, part, parts, 0)
