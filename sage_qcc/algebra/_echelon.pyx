# cython: boundscheck=False, wraparound=False, cdivision=True
"""Gaussian elimination on logarithms."""

from .arithmetic cimport Tables, add_multiple, first_nonzero, tables_from


cdef Py_ssize_t clear_column(
    const Tables *tables, int[:, ::1] rows, Py_ssize_t row, Py_ssize_t pivot, Py_ssize_t first
) noexcept nogil:
    """Clear the pivot's column in the other rows from ``first`` on, and return the number of field operations."""
    cdef Py_ssize_t count = rows.shape[1] - pivot, steps = count, other
    cdef int scale = tables.wrap[tables.minus_one + tables.order - rows[row, pivot]]
    for other in range(first, rows.shape[0]):
        if other != row and rows[other, pivot] != tables.zero:
            add_multiple(tables, &rows[other, pivot], &rows[row, pivot], tables.wrap[rows[other, pivot] + scale], count)
            steps += count
    return steps


def reduce_in_place(logarithms, int[:, ::1] rows, Py_ssize_t width, bint upwards, turns, spend):
    """Take a pivot in the first ``width`` columns of each row of ``turns``. Return them, with -1 for none."""
    cdef Tables tables = tables_from(logarithms.minus_one, logarithms.wrap, logarithms.zech)
    cdef Py_ssize_t row, pivot, steps
    pivots = [-1] * rows.shape[0]
    for row in turns:
        pivot = first_nonzero(&tables, &rows[row, 0], width)
        if pivot < width:
            pivots[row] = pivot
            with nogil:
                steps = clear_column(&tables, rows, row, pivot, 0 if upwards else row)
            # Sums over GF(2) need no tables, and run many at a time.
            spend(steps // 4 if tables.order == 1 else steps)
    return pivots
