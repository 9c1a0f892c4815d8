cimport cython
from libc.stdint cimport int8_t, int16_t, int64_t, uint64_t

from .bits cimport Walk, members_of, union_of
from .schedule cimport Schedule
from .arena cimport Buffer, Arena

cdef enum:
    FRAMES = 64
    SHIFTS = 128  # enough for every difference of two frames
    AWAY = 2  # gates that bring a letter to another line
    UNIT = 1024  # the score of one letter in a light row; fine enough that integers can serve

cdef enum:
    X = 1
    Z = 2
    Y = 3


# What a row holds on one line, with one bit for each frame.
cdef struct Cell:
    uint64_t x
    uint64_t z


cdef struct Row:
    int weight  # the number of letters, and AWAY more while the row has none at its home
    int family  # rows are added only within a family
    bint gives
    bint takes
    int home  # the line on which the row must end, or -1
    uint64_t home_frame
    uint64_t salt
    bint is_changed


# The coupling of a on line i with b on line j, `shift` frames later. Where a is 0: add row j, shifted, to row i.
cdef struct Action:
    int i
    int j
    int8_t a
    int8_t b
    int16_t shift


# An action that was taken, and what it overwrote.
cdef struct Entry:
    Action action
    int depth
    Schedule first
    Schedule second


@cython.final
cdef class SparseTableau:
    cdef readonly int n, height
    cdef readonly bint is_css, has_delays, has_homes
    cdef readonly int unfinished, depth, gates, length
    cdef readonly int64_t weight, work, states
    cdef int64_t cost, penalty, layer_price, square_price, delay_price, next_poll
    cdef bint hashes_shifts
    cdef int line_blocks, row_blocks, changed_count, heaviest
    cdef Cell* cells
    cdef Row* rows
    cdef uint64_t* row_sets
    cdef uint64_t* line_sets
    cdef uint64_t* sums
    cdef Schedule* schedules
    cdef int* costs
    cdef int* changed
    cdef Entry* journal
    cdef Arena arena
    cdef Buffer journal_buffer
    cdef object tick

    cdef void flip(self, int row, int line, uint64_t x, uint64_t z) noexcept nogil
    cdef void mark(self, int row) noexcept nogil
    cdef void couple(self, Action move, bint marking) noexcept nogil
    cdef void add(self, Action addition) noexcept nogil
    cdef bint fits(self, Action action) noexcept nogil
    cdef int64_t price(self, Action move, int layer) noexcept nogil
    cdef int take(self, Action action, bint marking) except -1 nogil
    cdef void undo(self, int length) noexcept nogil
    cdef uint64_t fingerprint(self) noexcept nogil
    cdef int poll(self) except -1 nogil


cdef inline Cell* cell_at(SparseTableau tableau, int row, int line) noexcept nogil:
    return tableau.cells + <size_t> row * tableau.n + line


cdef inline uint64_t* line_set(SparseTableau tableau, int row) noexcept nogil:
    return tableau.line_sets + row * tableau.line_blocks


cdef inline Walk lines_of(SparseTableau tableau, int row) noexcept nogil:
    return members_of(line_set(tableau, row), tableau.line_blocks)


cdef inline Walk rows_on(SparseTableau tableau, int i, int j) noexcept nogil:
    """The rows that have a letter on line i or on line j."""
    cdef int blocks = tableau.row_blocks
    return union_of(tableau.row_sets + i * blocks, tableau.row_sets + j * blocks, blocks)


cdef inline int letter(const Cell* cell, int frame) noexcept nogil:
    return (cell.x >> frame & 1) * X + (cell.z >> frame & 1) * Z


cdef inline uint64_t opposed(const Cell* cell, int pauli) noexcept nogil:
    """The frames whose letters do not commute with the Pauli operator."""
    return (cell.x if pauli & Z else 0) ^ (cell.z if pauli & X else 0)


cdef inline Cell spelt(int pauli, uint64_t frames) noexcept nogil:
    """The Pauli operator in each of the frames."""
    cdef Cell cell
    cell.x, cell.z = frames if pauli & X else 0, frames if pauli & Z else 0
    return cell


cdef inline Action action_of(int i, int a, int j, int b, int shift) noexcept nogil:
    cdef Action action
    action.i, action.a, action.j, action.b, action.shift = i, a, j, b, shift
    return action
