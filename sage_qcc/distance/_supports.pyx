# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False
"""The search by supports. supports.py lays out its input, and docs/distances.rst explains the method.

A place is a qudit of the stream, and has ``stride`` columns in the band matrix. The rows of that matrix are
ordered by the last place that they touch. A vector is a combination of the chosen columns: ``height`` rows
from those that end in its frame on, followed by its coefficients.
"""

cimport cython
from libc.stdint cimport int64_t, uint64_t
from libc.string cimport memcpy

from ..algebra.arithmetic cimport Tables, add_multiple, first_nonzero, lead_with_minus_one, tables_from

import numpy as np

cdef enum:
    SLICE = 1 << 18  # field operations between two reports
    OVERHEAD = 12  # what handling a column costs beside its entries
    MOST_POINTS = 18  # of a plane, for matching to pay


cdef struct Pivot:
    int vector
    Py_ssize_t row
    Py_ssize_t index  # of that row within the vector
    Py_ssize_t end  # the last place that the row touches


cdef struct Slot:
    uint64_t key
    int64_t stamp  # the slot is empty unless this is the current stamp
    Py_ssize_t place


PIVOT = np.dtype([("vector", np.intc), ("row", np.intp), ("index", np.intp), ("end", np.intp)], align=True)
SLOT = np.dtype([("key", np.uint64), ("stamp", np.int64), ("place", np.intp)], align=True)


@cython.final
cdef class SupportSearch:
    """One exhaustive search for a word of at most ``weight`` places that is no stabilizer."""

    cdef Tables tables
    cdef object band, spend
    cdef int n, stride, checks, height, weight, points
    cdef int64_t steps, stamp
    cdef const int[:, ::1] columns, stabilizers
    cdef const int[::1] ends, owners, lengths
    cdef const uint64_t[::1] salts
    cdef int[:, ::1] vectors, scratch
    cdef int[::1] word, remainder, live_counts
    cdef Py_ssize_t[::1] places
    cdef Py_ssize_t[:, ::1] covers  # by depth and chosen place: the last end of a vector that uses the place
    cdef Pivot[:, ::1] live  # by depth: the vectors that later columns can still cancel, in order of their rows
    cdef Slot[::1] slots
    cdef unsigned char[::1] matched

    def __init__(self, band, int weight, spend):
        logarithms = band.logarithms
        self.tables = tables_from(logarithms.minus_one, logarithms.wrap, logarithms.zech)
        self.band, self.spend, self.weight = band, spend, weight
        self.n, self.stride, self.checks, self.height = band.n, band.stride, len(band.ends), band.columns.shape[1]
        self.columns, self.ends, self.salts = band.columns, band.ends, band.salts
        self.stabilizers, self.owners, self.lengths = band.stabilizers, band.owners, band.lengths
        self.points = 1 if self.stride == 1 else self.tables.order + 2
        span, count = self.height // self.checks * self.n, weight * self.stride
        self.vectors = np.empty((count, self.height + count), np.intc)
        self.scratch = np.empty((3, self.height), np.intc)
        self.word, self.remainder = np.empty((2, span * count), np.intc)
        self.places = np.empty(weight, np.intp)
        self.covers = np.empty((weight + 1, weight), np.intp)
        self.live, self.live_counts = np.empty((weight + 1, count), PIVOT), np.zeros(weight + 1, np.intc)
        self.slots = np.zeros(2 << (span * min(self.points, MOST_POINTS)).bit_length(), SLOT)
        self.matched = np.empty(span, np.uint8)

    def run(self):
        """The logarithms of a word's coordinates, in whole frames, or ``None`` if there is no word."""
        cdef Py_ssize_t length
        with nogil:
            length = self.grow(0, 0, self.n - 1)
        if length:
            return np.array(self.word[:length])
        self.spend(self.steps)
        return None

    cdef Py_ssize_t grow(self, int depth, Py_ssize_t first, Py_ssize_t last) except -1 nogil:
        """Try each place from ``first`` to ``last`` as the next. Return the length of the word found, or 0."""
        cdef bint matching = depth + 2 == self.weight and self.points <= MOST_POINTS
        cdef Py_ssize_t place, length, reach
        if matching:
            self.match(depth, first, last)
        for place in range(first, last + 1):
            if matching and not self.matched[place - first]:
                continue
            self.report()
            length = self.choose(depth, place)
            if not length and depth + 1 < self.weight:
                reach = self.reach(depth + 1)
                if reach > place:
                    length = self.grow(depth + 1, place + 1, reach)
            if length:
                return length
        return 0

    cdef inline int report(self) except -1 nogil:
        """Now and then let Python count the work, show progress and see Ctrl-C."""
        if self.steps > SLICE:
            with gil:
                self.spend(self.steps)
            self.steps = 0
        return 0

    cdef Py_ssize_t reach(self, int depth) noexcept nogil:
        """The last place that can come next. Past it, the finished rows force a chosen place to be zero."""
        cdef Py_ssize_t reach = self.covers[depth, 0]
        cdef int i
        for i in range(1, depth):
            reach = min(reach, self.covers[depth, i])
        return reach

    cdef Py_ssize_t choose(self, int depth, Py_ssize_t place) noexcept nogil:
        """Add the columns of a place. Return the length of the word if they complete one, or else 0."""
        cdef int used = (depth + 1) * self.stride, number, i
        cdef Py_ssize_t index, length
        cdef int *vector
        self.places[depth] = place
        self.inherit(depth, place)
        for number in range(depth * self.stride, used):
            vector = &self.vectors[number, 0]
            for i in range(used):
                vector[self.height + i] = 0 if i == number else self.tables.zero
            self.reduce_column(vector, depth + 1, place, number % self.stride, True)
            index = first_nonzero(&self.tables, vector, self.height)
            if index < self.height:
                lead_with_minus_one(&self.tables, vector + index, self.height + used - index)
                self.keep(depth + 1, self.pivot_at(number, place, index))
            else:
                length = self.spell(depth + 1, vector + self.height)
                if not self.is_stabilizer(length):
                    return length
        return 0

    cdef inline Pivot pivot_at(self, int vector, Py_ssize_t place, Py_ssize_t index) noexcept nogil:
        cdef Py_ssize_t frame = place // self.n
        cdef Py_ssize_t end = (frame + index // self.checks) * self.n + self.ends[index % self.checks]
        return Pivot(vector, frame * self.checks + index, index, end)

    cdef void inherit(self, int depth, Py_ssize_t place) noexcept nogil:
        """Pass to the next depth the vectors whose pivots have not ended before ``place``."""
        cdef int i, count = 0
        for i in range(self.live_counts[depth]):
            if self.live[depth, i].end >= place:
                self.live[depth + 1, count] = self.live[depth, i]
                count += 1
        self.live_counts[depth + 1] = count
        for i in range(depth):
            self.covers[depth + 1, i] = self.covers[depth, i]
        self.covers[depth + 1, depth] = -1

    cdef void keep(self, int depth, Pivot pivot) noexcept nogil:
        """Sort a new vector in among the live ones, and note the places that it uses."""
        cdef int i = self.live_counts[depth]
        while i and self.live[depth, i - 1].row > pivot.row:
            self.live[depth, i] = self.live[depth, i - 1]
            i -= 1
        self.live[depth, i] = pivot
        self.live_counts[depth] += 1
        for i in range(pivot.vector + 1):
            if self.vectors[pivot.vector, self.height + i] != self.tables.zero:
                self.covers[depth, i // self.stride] = max(self.covers[depth, i // self.stride], pivot.end)

    cdef void reduce_column(self, int *target, int depth, Py_ssize_t place, int part, bint track) noexcept nogil:
        """Write a column less the live vectors. With ``track``, update the coefficients that follow it."""
        cdef Py_ssize_t top = place // self.n * self.checks, count
        cdef const Pivot *pivot
        cdef const int *source
        cdef int i, factor
        memcpy(target, &self.columns[place % self.n * self.stride + part, 0], self.height * sizeof(int))
        self.steps += self.height + OVERHEAD
        for i in range(self.live_counts[depth]):
            pivot = &self.live[depth, i]
            if pivot.row < top or target[pivot.row - top] == self.tables.zero:
                continue
            factor, source = target[pivot.row - top], &self.vectors[pivot.vector, 0]
            count = self.height - pivot.index
            add_multiple(&self.tables, target + pivot.row - top, source + pivot.index, factor, count)
            self.steps += count
            if track:
                add_multiple(&self.tables, target + self.height, source + self.height, factor, pivot.vector + 1)
                self.steps += pivot.vector + OVERHEAD

    cdef int match(self, int depth, Py_ssize_t first, Py_ssize_t last) except -1 nogil:
        """Mark the places that can be the last or the last but one of a word, which saves a level of the search.

        What is left of their columns spans zero, or a line that a later place spans too. Lines are compared by
        hash: a false match costs a little time, as every marked place is then tried in full.
        """
        cdef Py_ssize_t place = first, horizon = last, end
        cdef int part, point
        self.stamp += 1
        while place <= horizon:
            self.report()
            if place <= last:
                self.matched[place - first] = False
            for part in range(self.stride):
                self.reduce_column(&self.scratch[part, 0], depth, place, part, False)
            for point in range(self.points):
                end = self.look_up(self.line(point), place, first, place <= last)
                if place <= last:
                    horizon = max(horizon, end)
            place += 1
        return 0

    cdef const int *line(self, int point) noexcept nogil:
        """A vector on each line that the scratch columns u and v span: u, v, and v + c u for each c but 0."""
        if point < 2:
            return &self.scratch[point, 0]
        memcpy(&self.scratch[2, 0], &self.scratch[1, 0], self.height * sizeof(int))
        add_multiple(&self.tables, &self.scratch[2, 0], &self.scratch[0, 0], point - 2, self.height)
        return &self.scratch[2, 0]

    cdef Py_ssize_t look_up(self, const int *line, Py_ssize_t place, Py_ssize_t first, bint enter) noexcept nogil:
        """Mark the last place that entered this line, and perhaps enter it. Return where its first row ends."""
        cdef Py_ssize_t index = first_nonzero(&self.tables, line, self.height)
        self.steps += self.height + OVERHEAD
        if index == self.height:
            if enter:
                self.matched[place - first] = True
            return place
        cdef Pivot pivot = self.pivot_at(0, place, index)
        cdef uint64_t key = self.key_of(line + index, self.height - index) + pivot.row * self.salts[self.height]
        cdef Slot *slot = self.slot_of(key)
        if slot.stamp == self.stamp:
            self.matched[slot.place - first] = True
        if enter:
            slot[0] = Slot(key, self.stamp, place)
        return pivot.end

    cdef inline uint64_t key_of(self, const int *entries, Py_ssize_t count) noexcept nogil:
        """A hash that ignores scalar factors and trailing zeros. The first entry is not zero."""
        cdef int inverse = self.tables.order - entries[0]
        cdef uint64_t key = 0
        cdef Py_ssize_t i
        for i in range(1, count):
            key += (self.tables.zero - self.tables.wrap[entries[i] + inverse]) * self.salts[i]
        return key

    cdef inline Slot *slot_of(self, uint64_t key) noexcept nogil:
        cdef uint64_t mask = self.slots.shape[0] - 1, index = key >> 32 & mask
        while self.slots[index].stamp == self.stamp and self.slots[index].key != key:
            index = index + 1 & mask
        return &self.slots[index]

    cdef Py_ssize_t spell(self, int depth, const int *coefficients) noexcept nogil:
        """Write out the word with these coefficients on the chosen places, and return its length."""
        cdef Py_ssize_t length = (self.places[depth - 1] // self.n + 1) * self.n * self.stride, i
        for i in range(length):
            self.word[i] = self.tables.zero
        for i in range(depth * self.stride):
            self.word[self.places[i // self.stride] * self.stride + i % self.stride] = coefficients[i]
        self.steps += length
        return length

    cdef bint is_stabilizer(self, Py_ssize_t length) noexcept nogil:
        """Divide the word by the stabilizers. In minimal span form, no term of a sum reaches past the sum."""
        cdef int *remainder = &self.remainder[0]
        cdef Py_ssize_t i
        cdef int owner
        memcpy(remainder, &self.word[0], length * sizeof(int))
        for i in range(length):
            if remainder[i] == self.tables.zero:
                continue
            owner = self.owners[i % self.owners.shape[0]]
            if owner < 0 or i + self.lengths[owner] > length:
                return False
            add_multiple(&self.tables, remainder + i, &self.stabilizers[owner, 0], remainder[i], self.lengths[owner])
            self.steps += self.lengths[owner]
        return True
