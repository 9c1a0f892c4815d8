# GF(q) on logarithms, without branches. logarithms.py builds the tables and explains them.

cdef struct Tables:
    int order  # of the multiplicative group
    int zero  # stands for the logarithm of 0
    int minus_one
    const int *wrap
    const int *zech  # points at the middle of its table


cdef inline Tables tables_from(int minus_one, const int[::1] wrap, const int[::1] zech) noexcept:
    cdef int order = wrap.shape[0] // 4
    return Tables(order, 2 * order, minus_one, &wrap[0], &zech[2 * order])


cdef inline void add_multiple(
    const Tables *tables, int *target, const int *source, int factor, Py_ssize_t count
) noexcept nogil:
    """Add ``factor`` times ``source`` to ``target``. The factor is not zero."""
    cdef const int *wrap = tables.wrap
    cdef const int *zech = tables.zech
    cdef Py_ssize_t i
    if tables.order == 1:
        # In GF(2), 0 stands for one and 2 for zero.
        for i in range(count):
            target[i] ^= source[i] ^ 2
    else:
        for i in range(count):
            target[i] = wrap[target[i] + zech[wrap[factor + source[i]] - target[i]]]


cdef inline void lead_with_minus_one(const Tables *tables, int *row, Py_ssize_t count) noexcept nogil:
    """Scale a row so that adding c times it cancels an entry c under its first one."""
    cdef int factor = tables.wrap[tables.minus_one + tables.order - row[0]]
    cdef Py_ssize_t i
    for i in range(count):
        row[i] = tables.wrap[row[i] + factor]


cdef inline Py_ssize_t first_nonzero(const Tables *tables, const int *row, Py_ssize_t count) noexcept nogil:
    """The index of the first entry that is not zero, or ``count``."""
    cdef Py_ssize_t i = 0
    while i < count and row[i] == tables.zero:
        i += 1
    return i
