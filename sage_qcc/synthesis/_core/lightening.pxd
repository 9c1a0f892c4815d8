cimport cython

from .tableau cimport Action, SparseTableau
from .memory cimport Memory


@cython.final
cdef class Lightener:
    cdef SparseTableau tableau
    cdef Memory memory
    cdef int* overlaps
    cdef int* touched
    cdef int touched_count

    cdef void correlate(self, int row) noexcept nogil
    cdef int best_addition(self, int row, Action* best) noexcept nogil
    cdef int lighten(self, int heaviest) except -1 nogil
