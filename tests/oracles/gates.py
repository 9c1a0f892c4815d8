"""The fewest two-qubit gates at a root of unity, by a breadth-first search on plain gates, with no symmetry."""

from collections import deque
from itertools import combinations, permutations

# For each order, an irreducible polynomial whose root has it.
MODULI = {1: 0b11, 3: 0b111, 5: 0b11111, 7: 0b1011, 11: 0b11111111111}


class Roots:
    """GF(2)[D] modulo that polynomial, on integers."""

    def __init__(self, order):
        self.order, self.modulus, self.products, self.inverses = order, MODULI[order], {}, {}
        self.size = 1 << self.modulus.bit_length() - 1
        self.powers = [1]
        for _ in range(order - 1):
            self.powers.append(self.times(self.powers[-1], 2))

    def times(self, a, b):
        if (a, b) not in self.products:
            total = 0
            for k in reversed(range(b.bit_length())):
                total = min(2 * total, 2 * total ^ self.modulus) ^ (a if b >> k & 1 else 0)
            self.products[a, b] = total
        return self.products[a, b]

    def inverse(self, a):
        if a not in self.inverses:
            self.inverses[a] = next(b for b in range(self.size) if self.times(a, b) == 1)
        return self.inverses[a]

    def reduced(self, rows):
        for k in range(len(rows)):
            column, lead = next((column, entry) for column, entry in enumerate(rows[k]) if entry)
            rows[k] = pivot = [self.times(entry, self.inverse(lead)) for entry in rows[k]]
            for other, row in enumerate(rows):
                if other != k and row[column]:
                    rows[other] = [a ^ self.times(row[column], b) for a, b in zip(row, pivot, strict=True)]
        return tuple(sorted(map(tuple, rows)))

    def space(self, generators):
        """The span of Pauli strings that are independent at the root."""
        rows = []
        for text in generators:
            frames = text.lstrip("+-").split("|")
            rows.append(row := [0] * (2 * len(frames[0])))
            for t, frame in enumerate(frames):
                for column, is_set in enumerate([letter in half for half in ("XY", "ZY") for letter in frame]):
                    row[column] ^= self.powers[t % self.order] * is_set
        return self.reduced(rows)


def gate_counts(roots, n, rank):
    """For each space that gates make of Z on so many lines, the fewest two-qubit gates that do."""
    # A gate adds D^delay times one column to another, once or twice. These two kinds generate the free gates.
    gates = [(0, [(i, n + i, 0)]) for i in range(n)] + [(0, [(n + i, i, 0)]) for i in range(n)]
    gates += [(1, [(i, j, d), (n + j, n + i, -d)]) for i, j in permutations(range(n), 2) for d in range(roots.order)]
    gates += [(1, [(i, n + i, d), (i, n + i, -d)]) for i in range(n) for d in range(1, roots.order)]
    ancillas = combinations(range(n), rank)
    queue = deque((0, roots.reduced([[int(c == n + i) for c in range(2 * n)] for i in lines])) for lines in ancillas)
    counts = {}
    while queue:
        count, space = queue.popleft()
        if space not in counts:
            counts[space] = count
            for cost, additions in gates:
                rows = list(map(list, space))
                for row in rows:
                    for source, target, delay in additions:
                        row[target] ^= roots.times(row[source], roots.powers[delay])
                (queue.append if cost else queue.appendleft)((count + cost, roots.reduced(rows)))
    return counts
