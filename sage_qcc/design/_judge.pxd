from libc.math cimport sqrt
from libc.stdint cimport uint64_t

cdef extern from *:
    int popcount "__builtin_popcountll"(uint64_t) nogil
    int trailing_zeros "__builtin_ctzll"(uint64_t) nogil
    int leading_zeros "__builtin_clzll"(uint64_t) nogil

cdef enum:
    LINES = 16  # limits.DESIGN_FRAME_SIZE
    WEIGHTS = 1024  # within the limits, some logical operator has 33 frames of 16 qubits at most


cdef inline uint64_t next_random(uint64_t *state) noexcept nogil:
    """SplitMix64, whose numbers are the same on every machine."""
    state[0] += 0x9E3779B97F4A7C15ULL
    cdef uint64_t value = (state[0] ^ state[0] >> 30) * 0xBF58476D1CE4E5B9ULL
    value = (value ^ value >> 27) * 0x94D049BB133111EBULL
    return value ^ value >> 31


cdef inline int below(uint64_t *state, int bound) noexcept nogil:
    return (next_random(state) >> 32) * bound >> 32


cdef inline double tolerance(uint64_t *state) noexcept nogil:
    """Metropolis's rule: a climb takes a code that is t times as bad once in t^4 times; tuned by trial."""
    return sqrt(sqrt((1 << 30) / (1.0 + below(state, 1 << 30))))


cdef inline uint64_t anticommuting(uint64_t *row, int line, int letter) noexcept nogil:
    return (row[2 * line] & -<uint64_t>(letter >> 1)) ^ (row[2 * line + 1] & -<uint64_t>(letter & 1))


cdef inline void multiply(uint64_t *row, int line, int letter, uint64_t frames) noexcept nogil:
    row[2 * line] ^= frames & -<uint64_t>(letter & 1)
    row[2 * line + 1] ^= frames & -<uint64_t>(letter >> 1)


cdef class Judge:
    cdef int n, height, letters, first_letters
    cdef uint64_t rows[LINES][2 * LINES]  # x and z of one line after another; bit t is the coefficient of D^t
    cdef int degrees[LINES]
    cdef int first_columns[LINES]
    cdef int last_columns[LINES]
    cdef int row_beginning_at[2 * LINES]
    cdef uint64_t syndromes[LINES][4]
    cdef uint64_t closing[LINES]
    cdef int error_frames[WEIGHTS]
    cdef int error_lines[WEIGHTS]
    cdef int error_letters[WEIGHTS]
    cdef int weight, best_weight, best_size
    cdef long long count, most, best_count, steps
    cdef object spend

    cdef int charge(self, long long steps) except -1 nogil
    cdef bint align(self, int row) noexcept nogil
    cdef int shorten(self) noexcept nogil
    cdef void tabulate(self) noexcept nogil
    cdef bint is_logical(self) noexcept nogil
    cdef int extend(self, uint64_t state, int frame, int line, int placed) except -1 nogil
    cdef double measure(self, double tolerated) except -1 nogil
    cdef bint is_record(self, int size) noexcept nogil
    cdef tuple record(self)
