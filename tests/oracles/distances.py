"""Distances by brute force on Sage's matrices, and small codes of every kind to try them on."""

import collections
import itertools
import random
from fractions import Fraction

from oracles.paulis import random_circuit
from sage_qcc import Circuit, Gate, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, PolynomialRing, matrix, vector


def terms(rows):
    """Each row of a Sage matrix as {(frame, column): coefficient}, from frame 0."""
    result = []
    for row in rows:
        found = {(int(t), j): c for j, entry in enumerate(row) for t, c in entry.dict().items()}
        first = min((t for t, _ in found), default=0)
        result += [{(t - first, j): c for (t, j), c in found.items()}] * bool(found)
    return result


def given_terms(code):
    return terms(code.stabilizer_matrix().matrix())


def polynomials(code, rows):
    ring, shape = PolynomialRing(code.base_field(), "D"), (len(rows), 2 * code.frame_size())
    entries = collections.defaultdict(ring.zero)
    for index, row in enumerate(rows):
        for (t, j), c in row.items():
            entries[index, j] += c * ring.gen() ** t
    return matrix(ring, *shape, dict(entries), sparse=False)


def subcode_terms(code):
    """A shortest basis of the polynomial rows in the rational span of the generators: the kernel of their kernel."""
    if not (rows := given_terms(code)):
        return []
    return terms(polynomials(code, rows).transpose().minimal_kernel_basis().transpose().minimal_kernel_basis())


def subcode_strings(code):
    """The same for a qubit code, as Pauli strings."""
    n = code.frame_size()
    return [
        "|".join(
            "".join("IXZY"[((t, j) in row) + 2 * ((t, n + j) in row)] for j in range(n)) for t in range(max(row)[0] + 1)
        )
        for row in subcode_terms(code)
    ]


def degree_of(rows):
    return max((t for row in rows for t, _ in row), default=0)


class Window:
    """All shifts of a code's generators near some frames. Column 2 (t n + i) is x of a qudit, and the next its z."""

    def __init__(self, code, frames, as_given=False):
        self.n, self.field = code.frame_size(), code.base_field()
        checks = given_terms(code)
        stabilizers = checks if as_given else subcode_terms(code)
        self.margin = 2 * degree_of(checks + stabilizers)
        self.frames = frames + 2 * self.margin
        self.checks, self.stabilizers = self.band(checks, True), self.band(stabilizers, False).row_space()

    def band(self, rows, dual, shifts=None):
        n, entries, count = self.n, {}, 0
        for row in rows:
            for shift in shifts or range(self.frames - max(t for t, _ in row)):
                for (t, j), c in row.items():
                    part = j // n
                    entries[count, 2 * ((t + shift) * n + j % n) + (part ^ dual)] = -c if dual and part else c
                count += 1
        return matrix(self.field, count, 2 * n * self.frames, entries, sparse=False)

    def holds_word(self, places, logical, parts):
        columns = [2 * (self.margin * self.n + place) + part for place in places for part in parts]
        block = self.checks.matrix_from_columns(columns)
        if block.rank() == len(columns):
            return False
        for solution in block.right_kernel_matrix():
            word = vector(self.field, self.checks.ncols())
            for column, value in zip(columns, solution, strict=True):
                word[column] = value
            if not logical or word not in self.stabilizers:
                return True
        return False


def brute_force_distance(code, most, logical=True, parts=(0, 1), as_given=False):
    """Try every support that could be unsplit. The result is ``most + 1`` if the distance is greater."""
    n, degree = code.frame_size(), degree_of(subcode_terms(code))
    window = Window(code, (most - 1) * degree + 1, as_given)
    for weight in range(1, most + 1):
        for places in itertools.combinations(range(n * ((weight - 1) * degree + 1)), weight):
            if places[0] < n and window.holds_word(places, logical, parts):
                return weight
    return most + 1


def assert_logical(code, operator):
    """It commutes with all shifts, and lies outside the rational span of the generators."""
    n, rows, word = code.frame_size(), given_terms(code), terms(operator.matrix().matrix())
    for row in rows:
        products = collections.Counter()
        for ((s, i), a), t in itertools.product(word[0].items(), range(degree_of(rows) + 1)):
            products[t - s] += a * row.get((t, (i + n) % (2 * n)), 0) * (1 if i < n else -1)
        assert not any(products.values())
    ranks = [sum(map(any, polynomials(code, part).weak_popov_form())) for part in (rows, rows + word)]
    assert ranks[1] == ranks[0] + 1


def ring_matrix(code, frames):
    """All shifts of the generators on a ring, as rows (X | Z)."""
    n, rows = code.frame_size(), given_terms(code)
    result = matrix(code.base_field(), len(rows) * frames, 2 * n * frames)
    for index, (row, shift) in enumerate(itertools.product(rows, range(frames))):
        for (t, j), c in row.items():
            result[index, (j // n * frames + (t + shift) % frames) * n + j % n] += c
    return result


def block_distance(stabilizers, most, logical=True):
    """Try every support of the block code with these rows (X | Z). The result is ``most + 1`` if none will do."""
    n, stabilizers = stabilizers.ncols() // 2, stabilizers.dense_matrix()
    checks, rank = stabilizers[:, n:].augment(-stabilizers[:, :n]), stabilizers.rank()
    for weight in range(1, most + 1):
        for places in itertools.combinations(range(n), weight):
            inside = [*places, *(n + place for place in places)]
            words = 2 * weight - checks.matrix_from_columns(inside).rank()
            if words and (not logical or words > rank - stabilizers.delete_columns(inside).rank()):
                return weight
    return most + 1


def chain(q, r, s):
    """A degenerate CSS code with k = 1 and the free distance min(2 r + 1, s), whose trellis has heavy states."""
    d = PolynomialRing(GF(q, "w"), "D").gen()

    def row(entries):
        return [entries.get((i, j), 0) + 0 * d for j in range(r + 1) for i in range(s)]

    xs = [row({(i, j): 1, (i, j + 1): -1}) for i in range(s) for j in range(1, r)]
    xs.append(row({(i, 0): 1 - d for i in range(s)} | {(i, 1): 1 for i in range(s)}))
    zs = [row({(i, 0): 1, (i + 1, 0): -1}) for i in range(s - 1)]
    zs += [row({(i + k, j): (-1) ** k for k in (0, 1) for j in range(1, r + 1)}) for i in range(s - 1)]
    return Code.from_css(matrix(xs), matrix(zs))


def brute_force_slope(code, parts=(0, 1)):
    """Karp's least cycle mean on the partial syndromes of a qubit code whose generators are as short as can be."""
    n, rows = code.frame_size(), given_terms(code)
    spans = [max(t for t, _ in row) for row in rows]
    letters = [letter for letter in itertools.product((0, 1), repeat=2) if all(p in parts for p in (0, 1) if letter[p])]
    steps = []
    for frame in itertools.product(letters, repeat=n):
        flips = [[t for t, j in row if frame[j % n][1 - j // n]] for row in rows]
        masks = [sum(1 << span - t for t in set(ts) if ts.count(t) % 2) for span, ts in zip(spans, flips, strict=True)]
        steps.append((masks, sum(map(any, frame))))
    states, edges = [(0,) * len(rows)], []
    for state in states:
        for masks, weight in steps:
            sums = [bits ^ mask for bits, mask in zip(state, masks, strict=True)]
            if not any(bits & 1 for bits in sums) and (weight or any(state)):
                after = tuple(bits >> 1 for bits in sums)
                states += [after] * (after not in states)
                edges.append((state, after, weight))
    walks = [dict.fromkeys(states, 0)]
    for _ in states:
        walks.append({})
        for before, after, weight in edges:
            if before in walks[-2]:
                walks[-1][after] = min(walks[-1].get(after, 10**9), walks[-2][before] + weight)
    count = len(states)
    return min(
        max(Fraction(total - walks[k][state], count - k) for k in range(count) if state in walks[k])
        for state, total in walks[-1].items()
    )


def scrambled(q, seed):
    """A sparse code, which is often degenerate and seldom linear."""
    rng = random.Random(seed)
    n = rng.randint(2, 4)
    rows = [[int(j == n + i) for j in range(2 * n)] for i in range(rng.randint(1, n - 1))]
    scalars = [value for value in GF(q, "w") if value] if q > 2 else [1]
    return Code(rows, q=q) * random_circuit(rng, n, rng.randint(10, 40), q, scalars, max_delay=1)


def degenerate(code, seed):
    """The code with one more qudit, which a stabilizer of weight 2 ties to another."""
    rng, n, q = random.Random(seed), code.frame_size(), code.base_field().order()
    rows = [[*row[:n], 0, *row[n:], 0] for row in code.stabilizer_matrix().matrix().rows()]
    wider = Code([*rows, [0] * (2 * n + 1) + [1]], q=q)
    return wider * Circuit(n + 1, [Gate("CNOT", (rng.randrange(n), n), rng.randint(0, 1))], q)


def with_factor(code, coefficients):
    """The code with its first generator multiplied by this polynomial, so that Gamma is not the identity."""
    rows = polynomials(code, given_terms(code))
    return Code(matrix([rows[0] * rows.base_ring()(coefficients), *rows[1:]]))


def css(q, n, degree, seed):
    rng, field = random.Random(seed), GF(q, "w")
    ring, elements = PolynomialRing(field, "D"), list(field)
    while True:
        row = [ring([rng.choice(elements) for _ in range(degree + 1)]) for _ in range(n)]
        others = matrix(ring, n, 1, [entry.reverse(degree) for entry in row])
        if all(row):
            kernel = others.minimal_kernel_basis().rows()
            return Code.from_css([row], [list(sum(rng.choice(elements[1:]) * other for other in kernel))], q=q)


def hermitian(q, n, seed):
    """A linear code with one row of degree 1."""
    rng, elements = random.Random(seed), list(GF(q * q, "w"))
    ring = PolynomialRing(elements[0].parent(), "D")
    while True:
        a, b = ([rng.choice(elements) for _ in range(n)] for _ in range(2))
        if any(a) and not sum(x ** (q + 1) for x in a + b) and not sum(x**q * y for x, y in zip(a, b, strict=True)):
            return Code.from_hermitian([[ring([x, y]) for x, y in zip(a, b, strict=True)]], q)


def sample(kind, q, seed):
    return {
        "dense": lambda: qcc_codes.random(3 + seed % 2, 1 + seed % 3 // 2, 1, seed, q),
        "sparse": lambda: scrambled(q, seed),
        "degenerate": lambda: degenerate(qcc_codes.random(3, 1, 1, seed, q), seed),
        "css": lambda: css(q, 3 + seed % 2, 1 + (q == 2), seed),
        "degenerate css": lambda: degenerate(css(q, 3, 1 + (q == 2), seed), seed),
        "hermitian": lambda: hermitian(q, 3 + seed % 2, seed),
    }[kind]()


KINDS = ["dense", "sparse", "degenerate", "css", "degenerate css", "hermitian"]
