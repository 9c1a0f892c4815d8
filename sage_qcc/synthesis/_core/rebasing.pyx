# cython: boundscheck=False, wraparound=False, cdivision=True
"""A sparser basis for the memory of a seed.

The same Clifford on the memory before and after a seed changes no frame, and so costs no gate. On the
tableau it is a coupling of two memory lines, with the matching additions among the rows at home there.
"""

from libc.stdint cimport int64_t, uint64_t

from .bits cimport bit, lowest_bit, mixed
from .tableau cimport UNIT, X, Z, Action, SparseTableau, action_of


cdef inline int row_of(const int[:, :] rows, int line, int pauli) noexcept nogil:
    return rows[line, pauli == Z]


cdef bint lacks_rows(const int[:, :] rows, int i, int a, int j, int b) noexcept nogil:
    """Whether a row of line i needs a row of line j that does not exist."""
    cdef bint needed = (a & Z and row_of(rows, i, X) >= 0) or (a & X and row_of(rows, i, Z) >= 0)
    return needed and ((b & X and row_of(rows, j, X) < 0) or (b & Z and row_of(rows, j, Z) < 0))


cdef int add_rows(SparseTableau tableau, const int[:, :] rows, int i, int a, int j, int b) except -1 nogil:
    """Add the rows of b on line j to those rows of line i that do not commute with a."""
    cdef int target, source
    for target in range(X, Z + 1):
        for source in range(X, Z + 1):
            if target != a and source & b and row_of(rows, i, target) >= 0:
                tableau.take(action_of(row_of(rows, i, target), 0, row_of(rows, j, source), 0, 0), False)
    return 0


cdef Action random_move(SparseTableau tableau, int first, uint64_t draw) noexcept nogil:
    cdef int i = (draw & 0xFFFF) % (tableau.n - first), j = (draw >> 16 & 0xFFFF) % (tableau.n - first - 1)
    cdef int a = X + (draw >> 32 & 0xFF) % 3, b = X + (draw >> 40 & 0xFF) % 3
    if tableau.is_css:
        a, b = Z, X
    return action_of(first + i, a, first + j + (j >= i), b, 0)


def rebase(SparseTableau tableau, const int[:, :] rows, int first, int64_t work, uint64_t seed):
    """Lower the tableau's score by annealing. The memory is the two or more lines from ``first`` on.

    ``rows[line]`` holds the rows that must end there as X and as Z, or -1.
    """
    cdef int64_t stop = tableau.work + work, lowest = tableau.cost, before, allowance
    cdef int length, best = tableau.length
    cdef uint64_t draws = mixed(seed + 1), draw
    cdef Action move
    with nogil:
        while tableau.work < stop:
            draws += 1
            tableau.work += 30
            draw = mixed(draws)
            move = random_move(tableau, first, draw)
            if lacks_rows(rows, move.i, move.a, move.j, move.b) or lacks_rows(rows, move.j, move.b, move.i, move.a):
                continue
            # Two more letters are half as likely to pass at first, and none pass as the work runs out.
            allowance = 2 * UNIT * lowest_bit(mixed(draw) | bit(63)) * (stop - tableau.work) // work
            before, length = tableau.cost, tableau.length
            tableau.take(move, False)
            add_rows(tableau, rows, move.i, move.a, move.j, move.b)
            add_rows(tableau, rows, move.j, move.b, move.i, move.a)
            if tableau.cost > before + allowance:
                tableau.undo(length)
            elif tableau.cost < lowest:
                lowest, best = tableau.cost, tableau.length
            tableau.poll()
    tableau.rewind(best)
