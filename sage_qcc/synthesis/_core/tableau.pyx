# cython: boundscheck=False, wraparound=False, cdivision=True
"""A sparse matrix of Pauli letters, changed in place by couplings and row additions.

Each of these actions is its own inverse, so a journal of them leads back to every earlier state.
A row lives in a window of 64 frames, and an action that would leave the window is not taken.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport sqrt
from libc.string cimport memset

from .bits cimport bit, count_bits, leading_zeros, lowest_bit, mixed, pop_bit, shifted, step, survives
from .schedule cimport first_free_layer, occupy

cdef int64_t POLL_WORK = 20_000_000  # a few hundredths of a second, so that Ctrl-C is obeyed at once


@cython.final
cdef class SparseTableau:
    """Rows from their ``letters`` (row, line, frame, Pauli) and ``rules`` (family, gives, takes, home line, frame).

    ``work`` grows by about one for each nanosecond of computing, and by the same on every machine.
    Each loop adds an estimate of its own cost. ``tick`` is called with the tableau many times a second.
    """

    def __init__(self, int n, const int[:, :] letters, const int[:, :] rules, bint is_css, bint has_delays, tick):
        self.n, self.height, self.is_css, self.has_delays, self.tick = n, len(rules), is_css, has_delays, tick
        self.line_blocks, self.row_blocks = n // 64 + 1, self.height // 64 + 1
        self.heaviest = n * (FRAMES if has_delays else 1) + AWAY
        self.arena, self.journal_buffer = Arena(), Buffer()
        self.cells = <Cell*> self.arena.zeros(<size_t> self.height * n, sizeof(Cell))
        self.rows = <Row*> self.arena.zeros(self.height, sizeof(Row))
        self.row_sets = <uint64_t*> self.arena.zeros(n * self.row_blocks, sizeof(uint64_t))
        self.line_sets = <uint64_t*> self.arena.zeros(self.height * self.line_blocks, sizeof(uint64_t))
        self.sums = <uint64_t*> self.arena.zeros(3 * n, sizeof(uint64_t))
        self.schedules = <Schedule*> self.arena.zeros(n, sizeof(Schedule))
        self.costs = <int*> self.arena.zeros(self.heaviest + 2, sizeof(int))
        self.changed = <int*> self.arena.zeros(self.height, sizeof(int))
        cdef int index
        cdef Cell cell
        cdef Row* row
        for index in range(self.height):
            row = self.rows + index
            row.family, row.gives, row.takes = rules[index, 0], rules[index, 1], rules[index, 2]
            row.home, row.home_frame, row.salt = rules[index, 3], bit(rules[index, 4]), mixed(index + 1) | 1
            if row.home >= 0:
                self.has_homes, row.weight = True, AWAY
                self.weight += AWAY
                self.unfinished += 1
        for index in range(len(letters)):
            cell = spelt(letters[index, 3], bit(letters[index, 2]))
            self.flip(letters[index, 0], letters[index, 1], cell.x, cell.z)

    def set_scores(self, double exponent, int layer_price, int square_price, int delay_price):
        """Score a row of weight w by w^exponent, for a multiple of 1/8, and charge for layers and for delays."""
        cdef int weight, _
        cdef double power, root
        for weight in range(1, self.heaviest + 2):
            # Square roots and products are rounded alike on all machines; pow() is not.
            power, root = 1, sqrt(sqrt(sqrt(weight)))
            for _ in range(<int> (8 * exponent)):
                power *= root
            self.costs[weight] = <int> ((power - 1) * UNIT / exponent + 0.5)
        self.cost = sum([self.costs[self.rows[index].weight] for index in range(self.height)])
        self.layer_price, self.square_price, self.delay_price = layer_price, square_price, delay_price
        self.penalty = 0
        self.work += 10 * self.heaviest + 30 * self.height

    def set_fingerprint(self, bint hashes_shifts):
        """Choose whether the hash sees where each cell begins. Blind, it merges all shifts of rows and of lines."""
        cdef Walk lines
        cdef int row
        self.hashes_shifts = hashes_shifts or self.has_homes
        memset(self.sums, 0, 3 * self.n * sizeof(uint64_t))
        for row in range(self.height):
            lines = lines_of(self, row)
            while step(&lines):
                tally(self, lines.member, cell_at(self, row, lines.member), self.rows[row].salt)

    cdef void flip(self, int index, int line, uint64_t x, uint64_t z) noexcept nogil:
        """Multiply one cell by these letters."""
        cdef Row* row = self.rows + index
        cdef Cell* cell = cell_at(self, index, line)
        cdef uint64_t before = cell.x | cell.z
        tally(self, line, cell, -row.salt)
        cell.x ^= x
        cell.z ^= z
        tally(self, line, cell, row.salt)
        cdef uint64_t after = cell.x | cell.z
        if (before == 0) != (after == 0):
            self.row_sets[line * self.row_blocks + (index >> 6)] ^= bit(index)
            line_set(self, index)[line >> 6] ^= bit(line)
        cdef int weight = row.weight + count_bits(after) - count_bits(before)
        if line == row.home:
            weight += AWAY * (count_bits(before & row.home_frame) - count_bits(after & row.home_frame))
        self.cost += self.costs[weight] - self.costs[row.weight]
        self.unfinished += (weight > 1) - (row.weight > 1)
        self.weight += weight - row.weight
        self.work += 12
        row.weight = weight

    cdef void mark(self, int row) noexcept nogil:
        """Note that additions to or from this row may now pay."""
        if not self.rows[row].is_changed:
            self.rows[row].is_changed = True
            self.changed[self.changed_count] = row
            self.changed_count += 1

    cdef void couple(self, Action move, bint marking) noexcept nogil:
        cdef Walk rows = rows_on(self, move.i, move.j)
        cdef uint64_t with_a, with_b
        cdef Cell change
        while step(&rows):
            with_a = opposed(cell_at(self, rows.member, move.i), move.a)
            with_b = opposed(cell_at(self, rows.member, move.j), move.b)
            if with_a:
                change = spelt(move.b, shifted(with_a, move.shift))
                self.flip(rows.member, move.j, change.x, change.z)
            if with_b:
                change = spelt(move.a, shifted(with_b, -move.shift))
                self.flip(rows.member, move.i, change.x, change.z)
            if marking and (with_a or with_b):
                self.mark(rows.member)
            self.work += 4

    cdef void add(self, Action addition) noexcept nogil:
        cdef Walk lines = lines_of(self, addition.j)
        cdef Cell* cell
        while step(&lines):
            cell = cell_at(self, addition.j, lines.member)
            self.flip(addition.i, lines.member, shifted(cell.x, addition.shift), shifted(cell.z, addition.shift))

    cdef bint fits(self, Action action) noexcept nogil:
        """Whether all rows stay in their windows."""
        cdef uint64_t forwards = 0, backwards = 0
        cdef Walk walk
        if not action.shift:
            return True
        if action.a:
            walk = rows_on(self, action.i, action.j)
            while step(&walk):
                forwards |= opposed(cell_at(self, walk.member, action.i), action.a)
                backwards |= opposed(cell_at(self, walk.member, action.j), action.b)
        else:
            forwards = frames_of(self, action.j)
        return survives(forwards, action.shift) and survives(backwards, -action.shift)

    cdef int64_t price(self, Action move, int layer) noexcept nogil:
        """The charge for a coupling that ends in this layer."""
        cdef int64_t first = min(self.schedules[move.i].top, layer), second = min(self.schedules[move.j].top, layer)
        return (
            self.layer_price * (2 * layer - first - second)
            + self.square_price * (2 * <int64_t> layer * layer - first * first - second * second)
            + self.delay_price * max(move.shift, -move.shift)
        )

    cdef int take(self, Action action, bint marking) except -1 nogil:
        """Take an action that fits, and write it in the journal."""
        self.journal = <Entry*> self.journal_buffer.at_least((self.length + 1) * sizeof(Entry))
        cdef Entry* entry = self.journal + self.length
        entry.action = action
        self.length += 1
        self.work += 25
        if not action.a:
            self.add(action)
            return 0
        entry.first, entry.second, entry.depth = self.schedules[action.i], self.schedules[action.j], self.depth
        cdef int layer = first_free_layer(self.schedules + action.i, action.a, self.schedules + action.j, action.b)
        cdef int last = layer + (action.i == action.j)  # a gate within one line meets each qubit twice
        self.penalty += self.price(action, last)
        occupy(self.schedules + action.i, action.a, layer)
        occupy(self.schedules + action.j, action.b, last)
        self.depth = max(self.depth, last)
        self.gates += 1
        self.couple(action, marking)
        return 0

    cdef void undo(self, int length) noexcept nogil:
        """Go back to where the journal had this length."""
        cdef Entry* entry
        while self.length > length:
            self.length -= 1
            entry = self.journal + self.length
            if not entry.action.a:
                self.add(entry.action)
                continue
            self.couple(entry.action, False)
            self.schedules[entry.action.i], self.schedules[entry.action.j] = entry.first, entry.second
            self.penalty -= self.price(entry.action, layer_of(entry) + (entry.action.i == entry.action.j))
            self.depth = entry.depth
            self.gates -= 1

    cdef uint64_t fingerprint(self) noexcept nogil:
        """A hash that ignores one-qubit Cliffords; without homes, also the order of the lines."""
        cdef uint64_t total = 0, salt
        cdef uint64_t* sums
        cdef int line
        for line in range(self.n):
            sums, salt = self.sums + 3 * line, mixed(line) if self.has_homes else 0
            total += mixed(mixed(sums[0]) + mixed(sums[1]) + mixed(sums[2]) + salt)
        self.work += 4 * self.n
        return total

    cdef int poll(self) except -1 nogil:
        """Now and then, obey Ctrl-C and report progress."""
        if self.work >= self.next_poll:
            self.next_poll = self.work + POLL_WORK
            with gil:
                PyErr_CheckSignals()
                self.tick(self)
        return 0

    def rewind(self, int length):
        """Go back to where the journal had this length."""
        with nogil:
            while self.length > length:
                self.undo(self.length - 1)
                self.poll()

    def excess(self):
        """The letters that must go before every row is a single one."""
        return sum([max(self.rows[row].weight - 1, 0) for row in range(self.height)])

    def frames_left(self):
        """The sum of the lengths of the unfinished rows."""
        cdef int row, total = 0
        cdef uint64_t frames
        for row in range(self.height):
            frames = frames_of(self, row)
            if frames and self.rows[row].weight > 1:
                total += FRAMES - leading_zeros(frames) - lowest_bit(frames)
        return total

    def actions(self):
        """The journal, as tuples (i, a, j, b, shift, layer); row additions have a = b = layer = 0."""
        cdef Entry* entry
        result = []
        for index in range(self.length):
            entry = self.journal + <int> index
            layer = layer_of(entry) if entry.action.a else 0
            result.append((entry.action.i, entry.action.a, entry.action.j, entry.action.b, entry.action.shift, layer))
        self.work += 100 * self.length
        return result

    def letters(self):
        """Each (row, line, frame, Pauli)."""
        cdef Walk lines
        cdef Cell* cell
        cdef uint64_t frames
        cdef int row, frame
        result = []
        for row in range(self.height):
            lines = lines_of(self, row)
            while step(&lines):
                cell = cell_at(self, row, lines.member)
                frames = cell.x | cell.z
                while frames:
                    frame = pop_bit(&frames)
                    result.append((row, lines.member, frame, letter(cell, frame)))
        return result


cdef inline uint64_t frames_of(SparseTableau tableau, int row) noexcept nogil:
    cdef Walk lines = lines_of(tableau, row)
    cdef uint64_t frames = 0
    while step(&lines):
        frames |= cell_at(tableau, row, lines.member).x | cell_at(tableau, row, lines.member).z
    return frames


cdef inline int layer_of(const Entry* entry) noexcept nogil:
    cdef const Schedule* second = &entry.first if entry.action.i == entry.action.j else &entry.second
    return first_free_layer(&entry.first, entry.action.a, second, entry.action.b)


cdef inline void tally(SparseTableau tableau, int line, const Cell* cell, uint64_t factor) noexcept nogil:
    """Add a cell to the three sums of its line, which one-qubit Cliffords permute."""
    cdef int start = 0 if tableau.hashes_shifts else lowest_bit(cell.x | cell.z | bit(63))
    cdef uint64_t* sums = tableau.sums + 3 * line
    sums[0] += factor * (cell.x >> start)
    sums[1] += factor * (cell.z >> start)
    sums[2] += factor * ((cell.x ^ cell.z) >> start)
