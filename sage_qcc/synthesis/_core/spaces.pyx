# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""Row spaces over GF(2^m), the moves between them, and their symmetries: the inner loops of the bound on gates.

The symmetries permute the lines, shift a line, permute its letters X, Z and Y, and square every entry.
A state is the bytes of a basis, with x and z of line j in the columns 2j and 2j + 1. A letter is x + 2z.
"""

cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memset

import numpy as np

from .bits cimport mixed

cdef enum:
    LINES = 8  # with more, no search that fits in memory gets past the gates that connect the lines
    CLEARED_LINES = 2  # the most on which a probe vanishes; more cost much, and tell little else

MOST_LINES = LINES


cdef struct Space:
    int rank
    uint16_t rows[LINES][2 * LINES]


# A hash for each letter of each line. A symmetry of the space permutes these as it does the letters.
cdef struct Colours:
    uint64_t of[LINES][3]


cdef inline uint16_t product(const uint16_t* row, int line, int letter) noexcept nogil:
    """The symplectic product of the row with a letter."""
    return (row[2 * line] if letter & 2 else 0) ^ (row[2 * line + 1] if letter & 1 else 0)


cdef inline void add_letter(uint16_t* row, int line, int letter, uint16_t amount) noexcept nogil:
    row[2 * line] ^= amount if letter & 1 else 0
    row[2 * line + 1] ^= amount if letter & 2 else 0


cdef inline uint64_t line_colour(const Colours* colours, int line) noexcept nogil:
    return mixed(colours.of[line][0] + colours.of[line][1] + colours.of[line][2])


@cython.final
cdef class Spaces:
    """The spaces of one rank on n lines, at an element α of the given order.

    A move is a row (i, a, j, b, delay) with a delay from 0 to order - 1. ``points`` names what each letter sees
    of each ``point``, and ``ratios`` each logarithm from 1 - q on. No symmetry may change those names.
    """

    cdef int n, rank, units, degree, step
    cdef const int[::1] log
    cdef const uint16_t[::1] exp
    cdef const int[:, ::1] moves
    cdef uint64_t[:, ::1] point_tags
    cdef uint64_t[::1] ratio_tags
    cdef Colours plain
    cdef readonly int probes

    def __init__(self, field, int order, int n, int rank, moves, points, ratios):
        assert 0 < rank <= n <= LINES, "a space has arrays of fixed size"
        self.n, self.rank, self.units, self.degree = n, rank, field.q - 1, field.degree
        self.step = self.units // order  # the logarithm of α
        self.log, self.exp, self.moves = field.log, field.exp.astype(np.uint16), moves
        self.point_tags = np.array([[mixed(tag + 1) | 1 for tag in row] for row in points], np.uint64)
        self.ratio_tags = np.array([mixed(tag + 1) for tag in ratios], np.uint64)
        for line in range(n):
            self.plain.of[line] = [1, 1, 1]
        cdef Space space
        cdef Colours colours
        memset(&space, 0, sizeof(Space))
        self.probes = self.refine(&space, &self.plain, &colours)

    cdef Space read(self, bytes state):
        cdef Space space
        cdef int row
        assert len(state) == 4 * self.n * self.rank, "a state has two bytes for each entry"
        memset(&space, 0, sizeof(Space))
        space.rank = self.rank
        for row in range(self.rank):
            memcpy(space.rows[row], <char*> state + 4 * self.n * row, 4 * self.n)
        return space

    cdef bytes written(self, const Space* space):
        cdef char state[4 * LINES * LINES]
        cdef int row
        for row in range(self.rank):
            memcpy(state + 4 * self.n * row, space.rows[row], 4 * self.n)
        return state[: 4 * self.n * self.rank]

    cdef inline uint16_t scaled(self, uint16_t element, int logarithm) noexcept nogil:
        return self.exp[self.log[element] + logarithm]

    cdef inline int log_ratio(self, uint16_t top, uint16_t bottom) noexcept nogil:
        """The logarithm of a quotient whose bottom is not zero."""
        return self.log[self.scaled(top, self.units - self.log[bottom])]

    cdef void play(self, const Space* space, int move, Space* result) noexcept nogil:
        cdef const int* gate = &self.moves[move, 0]
        cdef int i = gate[0], a = gate[1], j = gate[2], b = gate[3], delay = gate[4] * self.step, row
        result[0] = space[0]
        for row in range(space.rank):
            add_letter(result.rows[row], j, b, self.scaled(product(space.rows[row], i, a), delay))
            add_letter(result.rows[row], i, a, self.scaled(product(space.rows[row], j, b), self.units - delay))

    cdef void restrict(self, const Space* space, int line, int letter, Space* result) noexcept nogil:
        """The subspace that commutes with a letter."""
        cdef int pivot = -1, row, column, factor
        cdef uint16_t value
        result.rank = 0
        for row in range(space.rank):
            value = product(space.rows[row], line, letter)
            if value and pivot < 0:
                pivot = row
                continue
            memcpy(result.rows[result.rank], space.rows[row], sizeof(space.rows[row]))
            if value:
                factor = self.log_ratio(value, product(space.rows[pivot], line, letter))
                for column in range(2 * self.n):
                    result.rows[result.rank][column] ^= self.scaled(space.rows[pivot][column], factor)
            result.rank += 1

    cdef inline int point(self, const Space* space, int line) noexcept nogil:
        """The space on one line: x/z if that is a single point, or q for x/0, q + 1 for nothing, q + 2 for all."""
        cdef int found = self.units + 2, point, row
        cdef uint16_t x, z
        for row in range(space.rank):
            x, z = space.rows[row][2 * line], space.rows[row][2 * line + 1]
            if x or z:
                point = self.scaled(x, self.units - self.log[z]) if z else self.units + 1
                if found != self.units + 2 and found != point:
                    return self.units + 3
                found = point
        return found

    cdef inline void compare_lines(self, const uint16_t* row, uint64_t* hashes) noexcept nogil:
        """Hash the ratios between the lines on which a row is a multiple of one letter, as all are in a CSS code."""
        cdef int lines[LINES]
        cdef int logarithms[LINES]
        cdef int count = 0, line, first, second
        cdef uint16_t x, z
        for line in range(self.n):
            x, z = row[2 * line], row[2 * line + 1]
            if x | z and (x == z or not x or not z):
                lines[count], logarithms[count] = line, self.log[x | z]
                count += 1
        for first in range(count):
            for second in range(count):
                hashes[lines[first]] += self.ratio_tags[self.units + logarithms[first] - logarithms[second]]

    cdef uint64_t probe(self, const Space* space, uint64_t seed, const Colours* old, Colours* new) noexcept nogil:
        """Hash how a subspace looks on each line, and add that to the colours."""
        cdef const uint64_t* tags[LINES]
        cdef uint64_t hashes[LINES]
        cdef int line, letter
        for line in range(self.n):
            tags[line], hashes[line] = &self.point_tags[self.point(space, line), 0], 0
            for letter in range(3):
                hashes[line] += tags[line][letter] * old.of[line][letter]
        if space.rank == 1 and self.step > 1:
            self.compare_lines(space.rows[0], hashes)
        for line in range(self.n):
            seed += mixed(hashes[line])
        seed = mixed(seed)
        for line in range(self.n):
            for letter in range(3):
                new.of[line][letter] += (seed ^ hashes[line]) * tags[line][letter]
        return seed

    cdef int probe_all(
        self, const Space* space, int first, int cleared, uint64_t seed, const Colours* old, Colours* new
    ) noexcept nogil:
        """Probe the subspaces that vanish on a few lines, and commute with at most one more letter; count them.

        Which are taken depends on the rank alone, and so not on the order of the lines.
        """
        cdef Space half, rest
        cdef int line, letter, count = 1, spare = self.rank - 1 - 2 * cleared
        self.probe(space, seed, old, new)
        for line in range(self.n if spare else 0):
            for letter in range(3):
                self.restrict(space, line, letter + 1, &half)
                new.of[line][letter] += self.probe(&half, seed + old.of[line][letter], old, new)
            count += 3
            if line >= first and spare > 1 and cleared < CLEARED_LINES:
                self.restrict(&half, line, 1, &rest)
                count += self.probe_all(&rest, line + 1, cleared + 1, seed + line_colour(old, line), old, new)
        return count

    cdef int refine(self, const Space* space, const Colours* old, Colours* new) noexcept nogil:
        cdef int line, letter, count
        new[0] = old[0]
        count = self.probe_all(space, 0, 0, 0, old, new)
        for line in range(self.n):
            for letter in range(3):
                new.of[line][letter] = mixed(new.of[line][letter]) | 1
        return count

    cdef uint64_t invariant(self, const Space* space) noexcept nogil:
        cdef Colours colours
        cdef uint64_t total = 0
        cdef int line
        self.refine(space, &self.plain, &colours)
        for line in range(self.n):
            total += line_colour(&colours, line)
        return total

    cdef void sort_lines(self, const Space* space, Space* result) noexcept nogil:
        """Order the lines, and the letters of each, by their colours. Each choice recolours what is left."""
        cdef Colours old = self.plain, new
        cdef int taken = 0, place, line, best, letter, low, high, row
        result[0] = space[0]
        for place in range(self.n):
            self.refine(space, &old, &new)
            best = -1
            for line in range(self.n):
                if not taken >> line & 1 and (best < 0 or line_colour(&new, line) < line_colour(&new, best)):
                    best = line
            low = high = 0
            for letter in range(1, 3):
                low = letter if new.of[best][letter] < new.of[best][low] else low
                high = letter if new.of[best][letter] >= new.of[best][high] else high
            for row in range(space.rank):
                result.rows[row][2 * place] = product(space.rows[row], best, low + 1)
                result.rows[row][2 * place + 1] = product(space.rows[row], best, high + 1)
            old, taken = new, taken | 1 << best
            old.of[best][low], old.of[best][high] = mixed(2 * place + 1) | 1, mixed(2 * place + 2) | 1

    cdef void reduce(self, Space* space, int* pivots) noexcept nogil:
        """The reduced echelon form, and the line of each row's pivot."""
        cdef int done = 0, column, row, k, factor
        for column in range(2 * self.n):
            row = done
            while row < space.rank and not space.rows[row][column]:
                row += 1
            if row == space.rank:
                continue
            factor = self.units - self.log[space.rows[row][column]]
            for k in range(2 * self.n):
                space.rows[row][k], space.rows[done][k] = space.rows[done][k], self.scaled(space.rows[row][k], factor)
            for row in range(space.rank):
                if row != done and space.rows[row][column]:
                    factor = self.log[space.rows[row][column]]
                    for k in range(2 * self.n):
                        space.rows[row][k] ^= self.scaled(space.rows[done][k], factor)
            pivots[done] = column // 2
            done += 1

    cdef void shift_lines(self, Space* space, const int* pivots) noexcept nogil:
        """Shift lines so that each entry which first links two sets of them has the least logarithm."""
        cdef int parts[LINES]
        cdef int shifts[LINES]  # as logarithms
        cdef int line, row, column, part, logarithm
        for line in range(self.n):
            parts[line], shifts[line] = line, 0
        for row in range(space.rank):
            for column in range(2 * self.n):
                part = parts[column // 2]
                if space.rows[row][column] and part != parts[pivots[row]]:
                    logarithm = self.log[space.rows[row][column]] + shifts[column // 2] - shifts[pivots[row]]
                    logarithm = (logarithm + self.units) % self.units // self.step * self.step
                    for line in range(self.n):
                        if parts[line] == part:
                            parts[line] = parts[pivots[row]]
                            shifts[line] = (shifts[line] + self.units - logarithm) % self.units
        for row in range(space.rank):
            for column in range(2 * self.n):
                logarithm = (shifts[column // 2] + self.units - shifts[pivots[row]]) % self.units
                space.rows[row][column] = self.scaled(space.rows[row][column], logarithm)

    cdef void normalize(self, const Space* space, Space* result) noexcept nogil:
        cdef Space trial
        cdef int pivots[LINES]
        cdef int power, row, column
        self.sort_lines(space, &trial)
        self.reduce(&trial, pivots)
        for power in range(self.degree):
            self.shift_lines(&trial, pivots)
            if power == 0 or memcmp(&trial, result, sizeof(Space)) < 0:
                result[0] = trial
            for row in range(trial.rank):
                for column in range(2 * self.n):
                    trial.rows[row][column] = self.exp[2 * self.log[trial.rows[row][column]]]

    def moved(self, bytes state, int move):
        """The state after a move."""
        cdef Space space = self.read(state), result
        self.play(&space, move, &result)
        return self.written(&result)

    def normal_form(self, bytes state):
        """The image of the state under some symmetry, chosen so that most states of one orbit have the same."""
        cdef Space space = self.read(state), result
        with nogil:
            self.normalize(&space, &result)
        return self.written(&result)

    def fingerprint(self, bytes state):
        """A hash that no symmetry changes."""
        cdef Space space = self.read(state)
        return self.invariant(&space)

    def next_fingerprints(self, bytes state):
        """The fingerprint after each move."""
        cdef Space space = self.read(state), result
        cdef uint64_t[::1] hashes = np.empty(len(self.moves), np.uint64)
        cdef int move
        with nogil:
            for move in range(hashes.shape[0]):
                self.play(&space, move, &result)
                hashes[move] = self.invariant(&result)
        return hashes.base


@cython.final
cdef class Fingerprints:
    """A set with room for so many hashes, in five bytes each. It finds all that were added, and rarely another."""

    cdef uint32_t[::1] slots

    def __init__(self, Py_ssize_t room):
        self.slots = np.zeros(room + room // 4 + 1, np.uint32)

    cdef inline uint32_t* slot(self, uint64_t key) noexcept nogil:
        cdef Py_ssize_t index = (key >> 32) * self.slots.shape[0] >> 32
        while self.slots[index] and self.slots[index] != <uint32_t> key | 1:
            index = index + 1 if index + 1 < self.slots.shape[0] else 0
        return &self.slots[index]

    def add(self, const uint64_t[::1] keys):
        for index in range(keys.shape[0]):
            self.slot(keys[index])[0] = <uint32_t> keys[index] | 1

    def find(self, const uint64_t[::1] keys):
        """The indices of the keys that are in the set."""
        return [index for index in range(keys.shape[0]) if self.slot(keys[index])[0]]
