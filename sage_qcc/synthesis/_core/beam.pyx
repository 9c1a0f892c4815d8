# cython: boundscheck=False, wraparound=False, cdivision=True
"""Beam search on one tableau. The states form a tree of actions, along which the tableau walks.

A state so takes a few bytes, and a step to the next one costs what the actions between them cost,
however large the matrix is. Sparse elimination is the same search with fewer moves: those that
lighten one row, which stays in focus until it is a single letter.
"""

cimport cython
from libc.stdint cimport INT32_MAX, INT64_MAX, int64_t, uint64_t

from .bits cimport Walk, mixed, step
from .tableau cimport UNIT, Action, SparseTableau, lines_of, rows_on
from .lightening cimport Lightener
from .arena cimport Buffer, Arena
from .moves cimport MoveFinder
from .shortlist cimport TIE_BITS, Candidate, Shortlist

cdef enum:
    ENDINGS = 6  # finished states that are kept, for the caller to choose from; tuned by trial


cdef struct Node:
    int parent
    int level
    int focus
    int first  # where its actions begin, and their number
    int count


cdef struct Visit:
    uint64_t fingerprint
    int level
    int place  # among the children of that level


@cython.final
cdef class Beam:
    """The ``width`` best states after each further gate, from the tableau's present state on.

    ``tries`` moves are played for each level. With ``choices`` above 0 the beam eliminates, and
    tries so many rows for the next focus. See ``Settings`` for the rest.
    """

    cdef SparseTableau tableau
    cdef MoveFinder finder
    cdef Lightener lightener
    cdef Shortlist moves, children
    cdef Arena arena
    cdef Buffer node_buffer, action_buffer, played_buffer, route_buffer
    cdef Node* nodes
    cdef Action* actions
    cdef Action* played
    cdef Visit* visits
    cdef int64_t* urgencies
    cdef uint64_t visit_mask, fingerprint, seed
    cdef int width, choices, heaviest, waiting_price
    cdef int here, first_node, node_count, action_count, played_count
    cdef int record, finished
    cdef int64_t lowest
    cdef readonly int level, stalled

    def __init__(self, SparseTableau tableau, settings, int width, int depth_limit, uint64_t seed):
        cdef int tries = settings.tries * width
        tableau.set_scores(settings.exponent, settings.layer_price, settings.square_price, settings.delay_price)
        tableau.set_fingerprint(settings.hashes_shifts)
        self.tableau, self.width, self.seed = tableau, width, mixed(seed)
        self.choices, self.heaviest, self.waiting_price = settings.choices, settings.heaviest, settings.waiting_price
        self.moves, self.children = Shortlist(tries, 2 * seed), Shortlist(tries, 2 * seed + 1)
        self.finder, self.lightener = MoveFinder(tableau, self.moves, depth_limit, settings.breadth), Lightener(tableau)
        self.arena, self.node_buffer, self.action_buffer = Arena(), Buffer(), Buffer()
        self.played_buffer, self.route_buffer = Buffer(), Buffer()
        self.visit_mask = (1 << int(4 * tries + 255).bit_length()) - 1
        self.visits = <Visit*> self.arena.zeros(self.visit_mask + 1, sizeof(Visit))
        self.urgencies = <int64_t*> self.arena.zeros(tableau.height, sizeof(int64_t))
        self.nodes = <Node*> self.node_buffer.at_least(sizeof(Node))
        self.nodes[0] = Node(parent=0, level=0, focus=-1, first=0, count=0)
        self.node_count, self.lowest, self.finished = 1, tableau.cost, not tableau.unfinished

    def advance(self):
        """Go on to the next level, and return whether it has any state."""
        cdef int node
        with nogil:
            self.level += 1
            self.moves.clear()
            for node in range(self.first_node, self.node_count):
                self.walk_to(node)
                if self.choices:
                    self.offer_eliminating(node)
                else:
                    self.finder.offer_all(node)
            self.moves.cut(self.moves.size)
            self.play_moves()
            self.children.cut(min(self.finished, ENDINGS) or self.width)
            self.adopt_children()
        return self.first_node < self.node_count

    @property
    def endings(self):
        """The number of finished states in the last level; if it has any, it has no others."""
        return min(self.finished, ENDINGS)

    def go_to_record(self):
        """Put the tableau in the best state of any level."""
        with nogil:
            self.walk_to(self.record)

    def go_to_latest(self, int index):
        """Put the tableau in one of the states that were reached last."""
        with nogil:
            self.walk_to(self.node_count - 1 - index)

    cdef int walk_to(self, int goal) except -1 nogil:
        cdef int* route = <int*> self.route_buffer.at_least(self.level * sizeof(int))
        cdef int node = goal, steps = 0, index
        while node != self.here:
            if self.nodes[node].level > self.nodes[self.here].level:
                route[steps], node = node, self.nodes[node].parent
                steps += 1
            else:
                self.tableau.undo(self.tableau.length - self.nodes[self.here].count)
                self.here = self.nodes[self.here].parent
        while steps:
            steps -= 1
            self.here = route[steps]
            for index in range(self.nodes[self.here].count):
                self.tableau.take(self.actions[self.nodes[self.here].first + index], False)
        return self.tableau.poll()

    cdef int offer_eliminating(self, int node) except -1 nogil:
        cdef int row = self.nodes[node].focus, found = 0
        if row >= 0 and self.tableau.rows[row].weight > 1 and self.finder.offer_for_row(node, row):
            return 0
        for row in range(self.tableau.height):
            self.urgencies[row] = self.urgency(row)
        # With delays a row may have no move that lightens it; then the next one is tried.
        while found < self.choices:
            row = least(self.urgencies, self.tableau.height)
            self.tableau.work += self.tableau.height
            if self.urgencies[row] == INT64_MAX:
                break
            self.urgencies[row] = INT64_MAX
            found += self.finder.offer_for_row(node, row)
        return 0

    cdef bint has_finished_partner(self, int row) noexcept nogil:
        """Whether another row has come to this row's home. Finishing both clears that line."""
        cdef int home = self.tableau.rows[row].home
        cdef Walk rows = rows_on(self.tableau, home, home)
        while step(&rows):
            self.tableau.work += 1
            if self.tableau.rows[rows.member].weight == 1:
                return True
        return False

    cdef int64_t urgency(self, int row) noexcept nogil:
        """Light rows come first, and among them those whose lines are free early."""
        cdef int64_t weight = self.tableau.rows[row].weight, latest = 0
        cdef Walk lines
        self.tableau.work += 3
        if weight <= 1:
            return INT64_MAX
        if self.tableau.rows[row].home >= 0 and self.has_finished_partner(row):
            weight = 1
        if self.waiting_price:
            lines = lines_of(self.tableau, row)
            while step(&lines):
                latest = max(latest, self.tableau.schedules[lines.member].top)
            self.tableau.work += 3 * weight + self.tableau.line_blocks
        cdef int64_t tie = (self.tableau.rows[row].salt * (self.seed | 1)) >> (64 - TIE_BITS)
        return ((UNIT * weight + self.waiting_price * latest) << TIE_BITS) + tie

    cdef int play_moves(self) except -1 nogil:
        """Play each move on the shortlist, with the row additions that follow, for its true score."""
        cdef Candidate child
        cdef int index, length
        self.children.clear()
        self.played_count = 0
        for index in range(self.moves.count):
            child = self.moves.items[index]
            self.walk_to(child.parent)
            if not self.tableau.fits(child.move):
                continue
            length = self.tableau.length
            self.tableau.take(child.move, True)
            self.tableau.states += 1
            self.tableau.work += 100
            # Commuting moves reach most states twice, and a state that is known needs no lightening.
            if self.tableau.unfinished and self.is_surpassed(self.tableau.cost + self.tableau.penalty):
                self.lightener.lighten(0)
            else:
                self.lightener.lighten(self.heaviest)
                self.consider(child, length)
            self.tableau.undo(length)
        return 0

    cdef bint is_surpassed(self, int64_t score) noexcept nogil:
        """Look up the tableau's state: whether a copy of it has been reached sooner, or with no worse a score."""
        if self.width == 1 and self.choices:
            return False
        self.fingerprint = self.tableau.fingerprint() + (self.level if self.choices else 0)
        cdef const Visit* visit = self.visits + (self.fingerprint & self.visit_mask)
        if visit.fingerprint != self.fingerprint:
            return False
        return visit.level < self.level or self.children.items[visit.place].key >> TIE_BITS <= score

    cdef void note_visit(self) noexcept nogil:
        """Enter the state that was last looked up as the next child, and strike out a worse copy."""
        cdef Visit* visit = self.visits + (self.fingerprint & self.visit_mask)
        if self.width == 1 and self.choices:
            return
        if visit.fingerprint == self.fingerprint:
            self.children.items[visit.place].key = INT64_MAX
        visit.fingerprint, visit.level, visit.place = self.fingerprint, self.level, self.children.count

    cdef int consider(self, Candidate child, int length) except -1 nogil:
        """Enter the tableau's state among the children, unless a copy of it has done as well."""
        cdef int64_t score = self.tableau.cost + self.tableau.penalty
        cdef int index
        child.first, child.count = self.played_count, self.tableau.length - length
        if not self.tableau.unfinished:
            # Finished states come before all others, the shallowest first.
            child.key = (<int64_t> self.tableau.depth - INT32_MAX) * (1LL << 32) + min(self.tableau.penalty, INT32_MAX)
            self.finished += 1
        elif child.count > 1 and self.is_surpassed(score):
            return 0
        else:
            child.key = self.children.key_for(score)
            self.note_visit()
        self.played_count += child.count
        self.played = <Action*> self.played_buffer.at_least(self.played_count * sizeof(Action))
        for index in range(child.count):
            self.played[child.first + index] = self.tableau.journal[length + index].action
        self.children.offer(child)
        return 0

    cdef int adopt_children(self) except -1 nogil:
        cdef const Candidate* child
        cdef int index, action
        self.first_node = self.node_count
        self.stalled += 1
        self.nodes = <Node*> self.node_buffer.at_least((self.node_count + self.children.count) * sizeof(Node))
        for index in range(self.children.count):
            child = self.children.items + index
            if child.key == INT64_MAX:
                continue
            self.actions = <Action*> self.action_buffer.at_least((self.action_count + child.count) * sizeof(Action))
            for action in range(child.count):
                self.actions[self.action_count + action] = self.played[child.first + action]
            self.nodes[self.node_count] = Node(
                parent=child.parent, level=self.level, focus=child.focus, first=self.action_count, count=child.count
            )
            if child.key >> TIE_BITS < self.lowest:
                self.lowest, self.record, self.stalled = child.key >> TIE_BITS, self.node_count, 0
            self.action_count += child.count
            self.node_count += 1
        return 0


cdef int least(const int64_t* values, int count) noexcept nogil:
    cdef int index, best = 0
    for index in range(1, count):
        if values[index] < values[best]:
            best = index
    return best
