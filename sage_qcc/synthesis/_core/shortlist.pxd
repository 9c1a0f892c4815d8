cimport cython
from libc.stdint cimport int64_t, uint64_t

from .tableau cimport Action
from .arena cimport Arena

cdef enum:
    TIE_BITS = 16  # random bits after a score, which leave it 47


cdef struct Candidate:
    int64_t key  # the score, followed by random bits that break ties
    int parent
    int focus  # the row that sparse elimination works on, or -1
    Action move
    int first  # once the move has been played: where its actions begin, and their number
    int count


@cython.final
cdef class Shortlist:
    cdef Arena arena
    cdef Candidate* items
    cdef int64_t* keys
    cdef int count, size
    cdef int64_t bar
    cdef uint64_t draws

    cdef void clear(self) noexcept nogil
    cdef uint64_t draw(self) noexcept nogil
    cdef int64_t key_for(self, int64_t score) noexcept nogil
    cdef void offer(self, Candidate candidate) noexcept nogil
    cdef void cut(self, int size) noexcept nogil
