cimport cython

from .tableau cimport Action, SparseTableau
from .arena cimport Arena


@cython.final
cdef class Lightener:
    cdef SparseTableau tableau
    cdef Arena arena
    cdef int* overlaps
    cdef int* touched
    cdef int touched_count

    cdef void correlate(self, int row) noexcept nogil
    cdef int best_addition(self, int row, Action* best) noexcept nogil
    cdef int lighten(self, int heaviest) except -1 nogil
