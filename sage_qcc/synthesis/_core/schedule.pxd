# The layers of two-qubit gates on one line. A gate may pass those that have its Pauli operator there.

from libc.stdint cimport uint64_t

from .bits cimport bit, leading_zeros, shifted


cdef struct Schedule:
    uint64_t busy  # bit k says whether layer top - k is taken
    int top  # the last layer taken, counted from 1
    int axis  # the Pauli operator of the latest gates
    int floor  # the last layer of the gates before those


cdef inline int blocked_until(const Schedule* schedule, int axis) noexcept nogil:
    return schedule.floor if axis == schedule.axis else schedule.top


cdef inline int first_free_layer(const Schedule* first, int a, const Schedule* second, int b) noexcept nogil:
    """The earliest layer for a gate with the Pauli operators a and b on two lines."""
    cdef int top = max(first.top, second.top)
    if first == second:
        return top + 1
    cdef int reach = top - max(blocked_until(first, a), blocked_until(second, b))
    cdef uint64_t busy = shifted(first.busy, top - first.top) | shifted(second.busy, top - second.top)
    cdef uint64_t free = ~busy & (shifted(1, reach) - 1)
    return top - 63 + leading_zeros(free) if free else top + 1


cdef inline void occupy(Schedule* schedule, int axis, int layer) noexcept nogil:
    schedule.floor, schedule.axis = blocked_until(schedule, axis), axis
    if layer > schedule.top:
        schedule.busy, schedule.top = shifted(schedule.busy, layer - schedule.top), layer
    schedule.busy |= bit(schedule.top - layer)
