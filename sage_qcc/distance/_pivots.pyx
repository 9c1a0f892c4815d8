# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The steps of a walk over information sets, on logarithms. information_sets.py explains the walk."""

from libc.stdint cimport int64_t

from ..algebra.arithmetic cimport Tables, add_multiple, first_nonzero, tables_from


cdef inline int weight_of(const int *row, int zero, int size, int stride) noexcept nogil:
    cdef int i, weight = 0
    if stride == 1:
        for i in range(size):
            weight += row[i] != zero
    else:
        for i in range(size // 2):
            weight += (row[2 * i] != zero) | (row[2 * i + 1] != zero)
    return weight


def take_in(
    logarithms, int[:, ::1] rows, int64_t[::1] ages, const int64_t[::1] qudits, int stride, int[::1] best, int least
):
    """Put each qudit into the information set, in place of the oldest coordinates that can make way.

    A row holds coordinates and then marks. One that is lighter than ``least`` and has a mark, if there are any, is
    copied to ``best``. Return the least weight.
    """
    cdef Tables tables = tables_from(logarithms.minus_one, logarithms.wrap, logarithms.zech)
    cdef int size = best.shape[0], marks = rows.shape[1] - size, scale, weight
    cdef Py_ssize_t step, column, row, oldest
    cdef int64_t now = max(ages)
    cdef int *target
    with nogil:
        for step in range(qudits.shape[0] * stride):
            column, oldest = qudits[step // stride] * stride + step % stride, -1
            for row in range(rows.shape[0]):
                if rows[row, column] != tables.zero and (oldest < 0 or ages[row] < ages[oldest]):
                    oldest = row
            if oldest < 0:
                continue
            ages[oldest] = now + step + 1
            scale = tables.wrap[tables.minus_one + tables.order - rows[oldest, column]]
            for row in range(rows.shape[0]):
                target = &rows[row, 0]
                if row == oldest or target[column] == tables.zero:
                    continue
                add_multiple(&tables, target, &rows[oldest, 0], tables.wrap[target[column] + scale], size + marks)
                weight = weight_of(target, tables.zero, size, stride)
                if weight < least and (not marks or first_nonzero(&tables, target + size, marks) < marks):
                    least = weight
                    best[:] = rows[row, :size]
    return least
