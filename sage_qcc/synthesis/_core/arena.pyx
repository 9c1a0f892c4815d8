"""Arrays for the compiled code, which are freed with their owner."""

cimport cython
from libc.stdlib cimport calloc, free, realloc


@cython.final
cdef class Arena:
    """A few arrays of fixed size."""

    def __dealloc__(self):
        for index in range(self.count):
            free(self.blocks[index])

    cdef void* zeros(self, size_t count, size_t size) except NULL:
        assert <size_t> self.count < sizeof(self.blocks) // sizeof(void*), "one owner has only a few arrays"
        cdef void* block = calloc(count + 1, size)
        if block == NULL:
            raise MemoryError("the search does not fit in memory")
        self.blocks[self.count] = block
        self.count += 1
        return block


@cython.final
cdef class Buffer:
    """One array, which may move when it grows."""

    def __dealloc__(self):
        free(self.data)

    cdef void* at_least(self, size_t size) except NULL nogil:
        cdef void* moved
        if size >= self.size:
            moved = realloc(self.data, 2 * size + 1024)
            if moved == NULL:
                with gil:
                    raise MemoryError("the search does not fit in memory")
            self.data, self.size = moved, 2 * size + 1024
        return self.data
