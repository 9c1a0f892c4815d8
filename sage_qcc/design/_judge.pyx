# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False, auto_pickle=False
"""The free distance of a small qubit code and the number of its lightest logical operators, on packed bits.

The distance engine takes milliseconds to set up for a code, and here most candidates must fail in a microsecond.
"""

from libc.math cimport INFINITY

cdef enum:
    SLICE = 1 << 20  # steps between two reports
    ODDS = 16  # a climb takes this many lightest operators to be as bad as one that is lighter by 1; tuned by trial

cdef double UNLIMITED = 1e18


cdef class Judge:
    """Measures the candidate in ``rows``, and remembers the best figures so far. ``spend`` is told of the steps.

    In a linear ``kind`` the lightest operators come in threes, and only one of each three is sought.
    """

    def __init__(self, int n, int height, str kind, spend):
        if not 0 < height < n <= LINES:
            raise ValueError("the code does not fit the compiled search")
        self.n, self.height, self.spend = n, height, spend
        self.letters, self.first_letters = 1 if kind == "gf2" else 3, 3 if kind == "stabilizer" else 1

    cdef int charge(self, long long steps) except -1 nogil:
        self.steps += steps
        if self.steps > SLICE:
            steps, self.steps = self.steps, 0
            with gil:
                self.spend(steps)
        return 0

    cdef bint align(self, int row) noexcept nogil:
        """Let a row begin in frame 0, and note its ends. Return whether it is not zero."""
        cdef uint64_t used = 0
        cdef uint64_t *entries = self.rows[row]
        cdef uint64_t first = 0, last = 0
        cdef int column, start, degree
        for column in range(2 * self.n):
            used |= entries[column]
        if not used:
            return False
        start = trailing_zeros(used)
        degree = 63 - leading_zeros(used) - start
        for column in range(2 * self.n):
            entries[column] >>= start
            first |= (entries[column] & 1) << column
            last |= (entries[column] >> degree) << column
        self.degrees[row] = degree
        self.first_columns[row], self.last_columns[row] = trailing_zeros(first), 63 - leading_zeros(last)
        self.steps += 2 * self.n
        return True

    cdef int shorten(self) noexcept nogil:
        """Bring the rows to minimal span form. Return their total degree, or -1 if they are dependent."""
        cdef int a, b, longer, other, shift, column, excess, total = 0
        cdef bint changed = True
        for a in range(self.height):
            if not self.align(a):
                return -1
        while changed:
            changed = False
            for a in range(self.height):
                self.steps += a
                for b in range(a):
                    if self.first_columns[a] != self.first_columns[b] and self.last_columns[a] != self.last_columns[b]:
                        continue
                    excess = 2 * self.n * (self.degrees[a] - self.degrees[b])
                    excess += self.last_columns[a] - self.last_columns[b]
                    excess -= self.first_columns[a] - self.first_columns[b]
                    longer = a if excess > 0 else b
                    other = a + b - longer
                    shift = 0
                    if self.first_columns[a] != self.first_columns[b]:
                        shift = self.degrees[longer] - self.degrees[other]
                    for column in range(2 * self.n):
                        self.rows[longer][column] ^= self.rows[other][column] << shift
                    if not self.align(longer):
                        return -1
                    changed = True
        for a in range(self.height):
            total += self.degrees[a]
        return total

    cdef void tabulate(self) noexcept nogil:
        """A syndrome has a field of bits for each row, in which bit t is the shift that began t frames earlier."""
        cdef int row, line, offset = 0
        for line in range(self.n):
            self.syndromes[line][1] = self.syndromes[line][2] = self.closing[line] = 0
            self.row_beginning_at[2 * line] = self.row_beginning_at[2 * line + 1] = -1
        for row in range(self.height):
            for line in range(self.n):
                self.syndromes[line][1] |= self.rows[row][2 * line + 1] << offset
                self.syndromes[line][2] |= self.rows[row][2 * line] << offset
            self.closing[self.first_columns[row] // 2] |= 1ULL << offset
            self.row_beginning_at[self.first_columns[row]] = row
            offset += self.degrees[row] + 1
        for line in range(self.n):
            self.syndromes[line][3] = self.syndromes[line][1] ^ self.syndromes[line][2]
        self.steps += 2 * self.n * self.height

    cdef bint is_logical(self) noexcept nogil:
        """Whether the errors leave a remainder when they are divided by the rows."""
        cdef uint64_t rest[2 * LINES]
        cdef uint64_t left = 0
        cdef int index = self.weight - 1, frame = self.error_frames[self.weight - 1], column, other, row
        for column in range(2 * self.n):
            rest[column] = 0
        while index >= 0:
            while index >= 0 and self.error_frames[index] == frame:
                rest[2 * self.error_lines[index]] ^= self.error_letters[index] & 1
                rest[2 * self.error_lines[index] + 1] ^= self.error_letters[index] >> 1
                index -= 1
            self.steps += 4 * self.n
            for column in range(2 * self.n):
                if rest[column] & 1:
                    row = self.row_beginning_at[column]
                    if row < 0:
                        return True
                    for other in range(2 * self.n):
                        rest[other] ^= self.rows[row][other]
            for column in range(2 * self.n):
                rest[column] >>= 1
            frame += 1
        for column in range(2 * self.n):
            left |= rest[column]
        return left != 0

    cdef int extend(self, uint64_t state, int frame, int line, int placed) except -1 nogil:
        """Place the next error on an earlier qubit, in every way. Return whether the count has passed ``most``.

        No part of a lightest logical operator passes all checks, so an error without a syndrome is not extended.
        """
        cdef int letter, visited = 0
        cdef uint64_t after
        cdef bint is_last = placed + 1 == self.weight
        while True:
            if not line:
                if not placed:
                    break
                line, frame, state = self.n, frame - 1, state >> 1
            line -= 1
            visited += 1
            for letter in range(1, 1 + (self.letters if placed else self.first_letters)):
                after = state ^ self.syndromes[line][letter]
                if (after == 0) != is_last or after & self.closing[line] != 0:
                    continue
                self.error_frames[placed], self.error_lines[placed], self.error_letters[placed] = frame, line, letter
                if is_last:
                    self.count += self.is_logical()
                    if self.count > self.most:
                        return True
                elif self.extend(after, frame, line, placed + 1):
                    return True
            if state & self.closing[line]:
                break
        self.charge(3 + 2 * visited)
        return False

    cdef double measure(self, double tolerated) except -1 nogil:
        """Find ``weight`` and ``count`` for shortened rows, and return the badness count / ODDS^weight.

        Stop with infinity as soon as that is above ``tolerated`` and the candidate is behind the best.
        """
        cdef double scale = 1
        self.tabulate()
        self.weight = self.count = 0
        while not self.count:
            self.weight += 1
            scale *= ODDS
            self.most = <long long>(UNLIMITED if self.weight > self.best_weight else min(tolerated * scale, UNLIMITED))
            if self.weight == self.best_weight:
                self.most = max(self.most, self.best_count)
            if self.extend(0, 0, self.n, 0):
                return INFINITY
        return self.count / scale

    cdef bint is_record(self, int size) noexcept nogil:
        """Whether the candidate just measured is the best so far. The smaller ``size`` wins a tie."""
        if self.weight < self.best_weight or self.count > self.most:
            return False
        if self.weight == self.best_weight:
            if self.count > self.best_count or (self.count == self.best_count and size >= self.best_size):
                return False
        self.best_weight, self.best_count, self.best_size = self.weight, self.count, size
        return True

    cdef tuple record(self):
        rows = tuple([tuple([self.rows[row][column] for column in range(2 * self.n)]) for row in range(self.height)])
        return self.weight, self.count * 3 // self.first_letters, rows
