# cython: boundscheck=False, wraparound=False, cdivision=True
"""Row additions that lower a weight. They cost no gate."""

cimport cython
from libc.stdint cimport uint64_t

from .bits cimport Walk, count_bits, pop_bit, step
from .tableau cimport FRAMES, SHIFTS, Cell, Row, action_of, cell_at, lines_of, rows_on


@cython.final
cdef class Lightener:
    def __init__(self, SparseTableau tableau):
        self.tableau, self.arena = tableau, Arena()
        self.overlaps = <int*> self.arena.zeros(SHIFTS * tableau.height, sizeof(int))
        self.touched = <int*> self.arena.zeros(2 * SHIFTS * tableau.height, sizeof(int))

    cdef void correlate(self, int row) noexcept nogil:
        """For each other row and shift, count the letters that the sum of the two would save."""
        cdef Walk lines = lines_of(self.tableau, row), others
        cdef const Row* rows = self.tableau.rows
        cdef const Cell* mine
        cdef const Cell* theirs
        cdef uint64_t my_frames, their_frames
        cdef int* overlaps
        cdef int* touched = self.touched
        cdef int s, t, height = self.tableau.height, work = 0
        cdef uint64_t alike
        while step(&lines):
            mine, others = cell_at(self.tableau, row, lines.member), rows_on(self.tableau, lines.member, lines.member)
            while step(&others):
                work += 3
                if others.member == row or rows[others.member].family != rows[row].family:
                    continue
                theirs, my_frames = cell_at(self.tableau, others.member, lines.member), mine.x | mine.z
                work += 3 * count_bits(my_frames) * count_bits(theirs.x | theirs.z)
                while my_frames:
                    s, their_frames = pop_bit(&my_frames), theirs.x | theirs.z
                    overlaps = self.overlaps + (s + FRAMES) * height + others.member
                    alike = ~(theirs.x ^ -(mine.x >> s & 1) | theirs.z ^ -(mine.z >> s & 1))
                    while their_frames:
                        t = pop_bit(&their_frames)
                        # Always written, and kept only if new: a branch here could not be predicted.
                        touched[0], touched[1] = others.member, s - t
                        touched += 2 * (overlaps[-t * height] == 0)
                        overlaps[-t * height] += 1 + (alike >> t & 1)
        self.touched_count = touched - self.touched
        self.tableau.work += work

    cdef int best_addition(self, int row, Action* best) noexcept nogil:
        """The most letters that an addition to or from this row saves."""
        cdef const Row* rows = self.tableau.rows
        cdef int index, other, shift, slot, overlap, gain = 0
        cdef Action addition
        self.correlate(row)
        for index in range(0, self.touched_count, 2):
            other, shift = self.touched[index], self.touched[index + 1]
            slot = (shift + FRAMES) * self.tableau.height + other
            overlap, self.overlaps[slot] = self.overlaps[slot], 0
            if overlap - rows[other].weight > gain and rows[other].gives and rows[row].takes:
                addition = action_of(row, 0, other, 0, shift)
                if self.tableau.fits(addition):
                    gain, best[0] = overlap - rows[other].weight, addition
            if overlap - rows[row].weight > gain and rows[row].gives and rows[other].takes:
                addition = action_of(other, 0, row, 0, -shift)
                if self.tableau.fits(addition):
                    gain, best[0] = overlap - rows[row].weight, addition
        self.tableau.work += self.touched_count
        return gain

    cdef int lighten(self, int heaviest) except -1 nogil:
        """Add rows while that pays, looking at those changed rows that have at most this weight."""
        cdef Row* rows = self.tableau.rows
        cdef int row, before
        cdef Action addition
        while self.tableau.changed_count:
            self.tableau.changed_count -= 1
            row = self.tableau.changed[self.tableau.changed_count]
            rows[row].is_changed = False
            if rows[row].weight > heaviest or not (rows[row].gives or rows[row].takes):
                continue
            if not self.best_addition(row, &addition):
                continue
            before = rows[addition.i].weight
            self.tableau.take(addition, False)
            if rows[addition.i].weight < before:
                self.tableau.mark(addition.i)
                self.tableau.mark(row)
            else:  # the addition took away the letter at the row's home
                self.tableau.undo(self.tableau.length - 1)
            self.tableau.poll()
        return 0


def lighten(SparseTableau tableau, int heaviest):
    """Take all row additions that lower a weight, and that involve a row of at most this weight."""
    cdef Lightener lightener = Lightener(tableau)
    cdef int row
    with nogil:
        for row in range(tableau.height):
            tableau.mark(row)
            lightener.lighten(heaviest)
            tableau.poll()
