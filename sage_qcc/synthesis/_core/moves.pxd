cimport cython
from libc.stdint cimport int64_t, uint64_t

from .tableau cimport Action, SparseTableau
from .arena cimport Arena
from .shortlist cimport Shortlist

cdef enum:
    KINDS = 9  # pairs of Pauli operators
    CSS_KINDS = 2
    SYMBOLS = 8  # a letter, and whether it stands at its row's home
    AT_HOME = 4


# What two letters of a row add to the change of its score, in multiples of its slopes up and down.
cdef struct Effect:
    short up[KINDS]
    short down[KINDS]


# The couplings from the present line to one line at one delay.
cdef struct Slot:
    int line
    int delay
    int change[KINDS]


@cython.final
cdef class MoveFinder:
    cdef SparseTableau tableau
    cdef Shortlist shortlist
    cdef Arena arena
    cdef int kinds, slot_count, parent, focus, offered, depth_limit, breadth
    cdef int a[KINDS]
    cdef int b[KINDS]
    cdef Effect effects[SYMBOLS][SYMBOLS]
    cdef Slot* slots
    cdef int* slot_of
    cdef int* spread
    cdef uint64_t* chosen

    cdef void measure_spread(self, int line) noexcept nogil
    cdef void gather_cells(self, int row, int i, int j) noexcept nogil
    cdef void gather_row(self, int row, int i) noexcept nogil
    cdef int growth(self, int row, Action move) noexcept nogil
    cdef bint serves_focus(self, Action move) noexcept nogil
    cdef void offer(self, Action move, int64_t score) noexcept nogil
    cdef void offer_slot(self, int i, const Slot* slot) noexcept nogil
    cdef void offer_slots(self, int i) noexcept nogil
    cdef int offer_chosen(self) except -1 nogil
    cdef int offer_all(self, int parent) except -1 nogil
    cdef int offer_for_row(self, int parent, int row) except -1 nogil
