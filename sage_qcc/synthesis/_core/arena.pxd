cimport cython


@cython.final
cdef class Arena:
    cdef void* blocks[24]
    cdef int count

    cdef void* zeros(self, size_t count, size_t size) except NULL


@cython.final
cdef class Buffer:
    cdef void* data
    cdef size_t size

    cdef void* at_least(self, size_t size) except NULL nogil
