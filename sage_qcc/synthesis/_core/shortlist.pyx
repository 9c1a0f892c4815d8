# cython: boundscheck=False, wraparound=False, cdivision=True
"""The best few of many moves, in the order in which they were offered."""

cimport cython
from libc.stdint cimport INT64_MAX

from .bits cimport mixed


@cython.final
cdef class Shortlist:
    """Keeps at least the ``size`` lowest keys. A score above ``bar`` need not be offered."""

    def __init__(self, int size, uint64_t seed):
        self.arena, self.size, self.draws = Arena(), size, mixed(seed + 1)
        self.items = <Candidate*> self.arena.zeros(2 * size, sizeof(Candidate))
        self.keys = <int64_t*> self.arena.zeros(2 * size, sizeof(int64_t))

    cdef void clear(self) noexcept nogil:
        self.count, self.bar = 0, INT64_MAX

    cdef uint64_t draw(self) noexcept nogil:
        self.draws += 0x9E3779B97F4A7C15ULL
        return mixed(self.draws)

    cdef int64_t key_for(self, int64_t score) noexcept nogil:
        return score * (1 << TIE_BITS) + <int64_t> (self.draw() >> (64 - TIE_BITS))

    cdef void offer(self, Candidate candidate) noexcept nogil:
        self.items[self.count] = candidate
        self.count += 1
        if self.count == 2 * self.size:
            self.cut(self.size)

    cdef void cut(self, int size) noexcept nogil:
        """Drop all but the best ``size``."""
        cdef int index, kept = 0, ties = size
        if self.count <= size:
            return
        for index in range(self.count):
            self.keys[index] = self.items[index].key
        cdef int64_t last = select(self.keys, self.count, size - 1)
        for index in range(size):
            ties -= self.keys[index] < last
        for index in range(self.count):
            if self.items[index].key < last or (self.items[index].key == last and ties):
                ties -= self.items[index].key == last
                self.items[kept] = self.items[index]
                kept += 1
        self.count, self.bar = kept, last >> TIE_BITS


cdef int64_t select(int64_t* keys, int count, int rank) noexcept nogil:
    """The key of this rank, with no greater one left before it (Hoare's selection)."""
    cdef int low = 0, high = count - 1, left, right
    cdef int64_t pivot
    while low < high:
        pivot, left, right = keys[rank], low, high
        while left <= right:
            while keys[left] < pivot:
                left += 1
            while keys[right] > pivot:
                right -= 1
            if left <= right:
                keys[left], keys[right] = keys[right], keys[left]
                left += 1
                right -= 1
        if right < rank:
            low = left
        if rank < left:
            high = right
    return keys[rank]
