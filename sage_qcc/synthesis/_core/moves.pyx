# cython: boundscheck=False, wraparound=False, cdivision=True
"""The change of score under all couplings at once.

A coupling copies a letter to the other line wherever a row does not commute with it. If that place
were always empty, the change would be a sum of two terms, one for each line: their spreads. Each
pair of letters in a row corrects that sum for one delay. So the work is the sum of the squares of
the rows' weights. Without delays the result is exact; with them it takes the score to be linear.
"""

cimport cython
from libc.stdint cimport INT32_MAX
from libc.string cimport memset

from .bits cimport Walk, bit, count_bits, members_of, pop_bit, shifted, step
from .tableau cimport (
    AWAY, FRAMES, SHIFTS, X, Y, Z, Cell, Row, action_of, cell_at, letter, line_set, lines_of, opposed, rows_on, spelt
)
from .schedule cimport Schedule, first_free_layer
from .shortlist cimport Candidate


cdef inline bint clashes(int symbol, int pauli) noexcept nogil:
    return symbol & Y and symbol & Y != pauli


cdef inline int weight_of(int symbol) noexcept nogil:
    return 1 if symbol & Y else AWAY if symbol & AT_HOME else 0


cdef inline uint64_t home_frame(const Row* row, int line) noexcept nogil:
    return row.home_frame if row.home == line else 0


cdef inline int symbol_at(const Cell* cell, uint64_t home, int frame) noexcept nogil:
    return letter(cell, frame) + AT_HOME * (home >> frame & 1)


cdef void tabulate(Effect* effect, int kind, int p, int a, int q, int b) noexcept nogil:
    cdef int change = weight_of(p ^ a * clashes(q, b)) + weight_of(q ^ b * clashes(p, a)) - weight_of(p) - weight_of(q)
    effect.up[kind] = max(change, 0) - clashes(p, a) - clashes(q, b)
    effect.down[kind] = min(change, 0)


cdef inline void add_effect(Slot* slot, Effect effect, short up, short down, int kinds) noexcept nogil:
    cdef int kind
    for kind in range(kinds):
        slot.change[kind] += up * effect.up[kind] + down * effect.down[kind]


cdef inline int least_change(const Slot* slot, const int* first, const int* second, bint is_css) noexcept nogil:
    """The lowest change of score among the slot's couplings, given the spreads of their two lines."""
    cdef int a, b, least = INT32_MAX
    if is_css:
        return min(first[X] + second[Z] + slot.change[0], first[Z] + second[X] + slot.change[1])
    for a in range(3):
        for b in range(3):
            least = min(least, first[X + a] + second[X + b] + slot.change[3 * a + b])
    return least


@cython.final
cdef class MoveFinder:
    """Offers the couplings of the tableau's present state to a shortlist.

    None ends after the layer ``depth_limit``. Of a row in focus, at most ``breadth`` lines are looked at.
    """

    def __init__(self, SparseTableau tableau, Shortlist shortlist, int depth_limit, int breadth):
        self.tableau, self.shortlist, self.arena = tableau, shortlist, Arena()
        self.depth_limit, self.breadth = depth_limit, breadth
        self.slots = <Slot*> self.arena.zeros(tableau.n * (SHIFTS if tableau.has_delays else 1), sizeof(Slot))
        self.slot_of = <int*> self.arena.zeros(tableau.n * SHIFTS, sizeof(int))
        self.spread = <int*> self.arena.zeros(4 * tableau.n, sizeof(int))
        self.chosen = <uint64_t*> self.arena.zeros(tableau.line_blocks, sizeof(uint64_t))
        cdef int a, b, p, q
        for a in range(X, Y + 1):
            for b in range(X, Y + 1):
                if tableau.is_css and not (a ^ b == Y):  # only X with Z is a CNOT
                    continue
                self.a[self.kinds], self.b[self.kinds] = a, b
                for p in range(SYMBOLS):
                    for q in range(SYMBOLS):
                        tabulate(&self.effects[p][q], self.kinds, p, a, q, b)
                self.kinds += 1

    cdef void measure_spread(self, int line) noexcept nogil:
        cdef Walk rows = rows_on(self.tableau, line, line)
        cdef int* spread = self.spread + 4 * line
        cdef const int* cost
        cdef const Cell* cell
        cdef int pauli
        spread[X] = spread[Y] = spread[Z] = 0
        while step(&rows):
            cost = self.tableau.costs + self.tableau.rows[rows.member].weight
            cell = cell_at(self.tableau, rows.member, line)
            for pauli in range(X, Y + 1):
                spread[pauli] += (cost[1] - cost[0]) * count_bits(opposed(cell, pauli))
            self.tableau.work += 12

    cdef void gather_cells(self, int row, int i, int j) noexcept nogil:
        """Enter the corrections from each pair of this row's letters on lines i and j."""
        cdef const Row* rules = self.tableau.rows + row
        cdef const int* cost = self.tableau.costs + rules.weight - 1
        cdef short up = cost[2] - cost[1], down = cost[1] - cost[0]
        cdef int s, t, pairs = 0
        cdef const Cell* first = cell_at(self.tableau, row, i)
        cdef const Cell* second = cell_at(self.tableau, row, j)
        cdef uint64_t first_home = home_frame(rules, i), second_home = home_frame(rules, j)
        cdef uint64_t early = first.x | first.z | first_home, late
        cdef const Effect* effect
        cdef int* place
        cdef Slot* slot
        while early:
            s = pop_bit(&early)
            late = early if i == j else second.x | second.z | second_home
            pairs += count_bits(late)
            while late:
                t = pop_bit(&late)
                place = self.slot_of + (t - s + FRAMES) * self.tableau.n + j
                if not place[0]:
                    self.slot_count += 1
                    place[0], slot = self.slot_count, self.slots + self.slot_count
                    memset(slot, 0, sizeof(Slot))
                    slot.line, slot.delay = j, t - s
                slot = self.slots + place[0]
                effect = &self.effects[symbol_at(first, first_home, s)][symbol_at(second, second_home, t)]
                # With a constant count the compiler uses vector instructions.
                if self.kinds == KINDS:
                    add_effect(slot, effect[0], up, down, KINDS)
                else:
                    add_effect(slot, effect[0], up, down, CSS_KINDS)
        self.tableau.work += 6 + 6 * pairs

    cdef void gather_row(self, int row, int i) noexcept nogil:
        """Enter the corrections between line i and the chosen lines from there on."""
        cdef const uint64_t* lines = line_set(self.tableau, row)
        cdef int block, j, home = self.tableau.rows[row].home
        cdef uint64_t common
        for block in range(i >> 6, self.tableau.line_blocks):
            common = (lines[block] | (bit(home) if home >> 6 == block else 0)) & self.chosen[block]
            while common:
                j = 64 * block + pop_bit(&common)
                if j > i or (j == i and self.tableau.has_delays and not self.tableau.is_css):
                    self.gather_cells(row, i, j)
        self.tableau.work += 6 + self.tableau.line_blocks

    cdef int growth(self, int row, Action move) noexcept nogil:
        """The exact change of a row's weight."""
        cdef const Cell* first = cell_at(self.tableau, row, move.i)
        cdef const Cell* second = cell_at(self.tableau, row, move.j)
        cdef uint64_t to_second = shifted(opposed(first, move.a), move.shift)
        cdef uint64_t to_first = shifted(opposed(second, move.b), -move.shift)
        cdef uint64_t first_home = home_frame(self.tableau.rows + row, move.i)
        cdef uint64_t second_home = home_frame(self.tableau.rows + row, move.j)
        if move.i == move.j:
            return cell_growth(first, first_home, spelt(move.a, to_first ^ to_second))
        return (
            cell_growth(first, first_home, spelt(move.a, to_first))
            + cell_growth(second, second_home, spelt(move.b, to_second))
        )

    cdef bint serves_focus(self, Action move) noexcept nogil:
        """Whether the move lightens the row in focus, and leaves the finished rows so."""
        cdef Walk rows = rows_on(self.tableau, move.i, move.j)
        if self.growth(self.focus, move) >= 0:
            return False
        # Without homes, row additions clear the line of a finished row, and no move comes near it.
        while self.tableau.has_homes and step(&rows):
            self.tableau.work += 2
            if self.tableau.rows[rows.member].weight == 1 and self.growth(rows.member, move):
                return False
        return self.tableau.fits(move)

    cdef void offer(self, Action move, int64_t score) noexcept nogil:
        cdef const Schedule* schedules = self.tableau.schedules
        cdef int layer = first_free_layer(schedules + move.i, move.a, schedules + move.j, move.b)
        cdef Candidate candidate
        layer += move.i == move.j
        score += self.tableau.price(move, layer)
        self.tableau.work += 25
        if layer <= self.depth_limit and score <= self.shortlist.bar:
            candidate.key, candidate.move = self.shortlist.key_for(score), move
            candidate.parent, candidate.focus = self.parent, self.focus
            self.shortlist.offer(candidate)
            self.tableau.work += 40

    cdef void offer_slot(self, int i, const Slot* slot) noexcept nogil:
        cdef int64_t present = self.tableau.cost + self.tableau.penalty, score
        cdef int kind, a, b
        cdef Action move
        for kind in range(self.kinds):
            a, b = self.a[kind], self.b[kind]
            score = present + self.spread[4 * i + a] + self.spread[4 * slot.line + b] + slot.change[kind]
            if is_wanted(self, score) and (i != slot.line or a == b):
                move = action_of(i, a, slot.line, b, slot.delay)
                if self.focus < 0 or self.serves_focus(move):
                    self.offered += 1
                    self.offer(move, score)
        self.tableau.work += 3 * self.kinds

    cdef void offer_slots(self, int i) noexcept nogil:
        cdef int64_t present = self.tableau.cost + self.tableau.penalty
        cdef int index, change
        cdef const Slot* slot
        for index in range(1, self.slot_count + 1):
            slot = self.slots + index
            self.slot_of[(slot.delay + FRAMES) * self.tableau.n + slot.line] = 0
            change = least_change(slot, self.spread + 4 * i, self.spread + 4 * slot.line, self.tableau.is_css)
            if is_wanted(self, present + change):
                self.offer_slot(i, slot)
        self.tableau.work += (7 + self.kinds // 2) * self.slot_count
        self.slot_count = 0

    cdef int offer_chosen(self) except -1 nogil:
        cdef Walk lines = members_of(self.chosen, self.tableau.line_blocks), rows
        cdef int row, home
        self.offered = 0
        while step(&lines):
            self.measure_spread(lines.member)
        lines = members_of(self.chosen, self.tableau.line_blocks)
        while step(&lines):
            rows = rows_on(self.tableau, lines.member, lines.member)
            while step(&rows):
                self.gather_row(rows.member, lines.member)
            if self.tableau.has_homes:
                for row in range(self.tableau.height):
                    home = self.tableau.rows[row].home
                    if home == lines.member and is_empty(cell_at(self.tableau, row, home)):
                        self.gather_row(row, home)
            self.offer_slots(lines.member)
            self.tableau.poll()
        return self.offered

    cdef int offer_all(self, int parent) except -1 nogil:
        """Offer every coupling that joins two letters of some row."""
        cdef int line
        self.parent, self.focus = parent, -1
        for line in range(self.tableau.n):
            self.chosen[line >> 6] |= bit(line)
        return self.offer_chosen()

    cdef int offer_for_row(self, int parent, int row) except -1 nogil:
        """Offer the couplings that lower the weight of this row; return whether there are any."""
        cdef Walk lines = lines_of(self.tableau, row)
        cdef int block, left = 0, wanted = self.breadth, home = self.tableau.rows[row].home
        self.parent, self.focus = parent, row
        for block in range(self.tableau.line_blocks):
            self.chosen[block] = 0
            left += count_bits(line_set(self.tableau, row)[block])
        while step(&lines):
            if left <= wanted or self.shortlist.draw() % left < <uint64_t> wanted:
                self.chosen[lines.member >> 6] |= bit(lines.member)
                wanted -= 1
            left -= 1
        if home >= 0:
            self.chosen[home >> 6] |= bit(home)
        return self.offer_chosen() > 0


cdef inline bint is_wanted(MoveFinder finder, int64_t score) noexcept nogil:
    # The first move for a row in focus is wanted at any score, to learn that there is one.
    return score <= finder.shortlist.bar or (finder.focus >= 0 and not finder.offered)


cdef inline bint is_empty(const Cell* cell) noexcept nogil:
    return not (cell.x | cell.z)


cdef inline int cell_growth(const Cell* cell, uint64_t home, Cell change) noexcept nogil:
    cdef uint64_t before = cell.x | cell.z, after = cell.x ^ change.x | cell.z ^ change.z
    return count_bits(after) - count_bits(before) + AWAY * (count_bits(before & home) - count_bits(after & home))
