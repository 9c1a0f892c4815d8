"""Brute force on tiny qubit codes. An operator is an integer, with a bit for x and one for z on each qubit."""

from functools import cache, reduce
from itertools import combinations, count, islice, permutations, product, takewhile
from operator import xor

LETTERS = "IXZY"
X_BITS = int("01" * 128, 2)


def packed(text):
    """Two bits for each qubit of a Pauli string."""
    return sum(LETTERS.index(letter) << 2 * place for place, letter in enumerate(text.strip("+-").replace("|", "")))


def swapped(operator):
    return (operator & X_BITS) << 1 | (operator >> 1) & X_BITS


def commute(a, b, n):
    shifts = range(0, max(a.bit_length(), b.bit_length()), 2 * n)
    return not any(((p << shift) & swapped(q)).bit_count() % 2 for shift in shifts for p, q in ((a, b), (b, a)))


def reduced(vector, basis):
    for other in basis:
        vector = min(vector, vector ^ other)
    return vector


def basis_of(vectors):
    basis = []
    for vector in vectors:
        if vector := reduced(vector, basis):
            basis.append(vector)
    return basis


def rank_over_fractions(rows, n):
    """Each further frame of shifts adds that rank, once the shifts are as many as the degrees of all the rows."""
    degrees = sum((row.bit_length() - 1) // (2 * n) for row in rows)
    earlier = basis_of(row << 2 * n * t for row in rows for t in range(degrees))
    return len(basis_of(reduced(row << 2 * n * degrees, earlier) for row in rows))


def logicals(rows, n, weight):
    """The operators of this weight that begin in frame 0, commute with the rows, and raise their rank.

    Those with a gap that no row spans may be left out, since a part of such a one is a lighter logical operator.
    """
    degree = max((row.bit_length() - 1) // (2 * n) for row in rows)
    frames = (weight - 1) * degree + 1
    checks = [swapped(row << 2 * n * t) for row in rows for t in range(frames + degree)]

    @cache
    def syndrome(place, letter):
        error = letter << 2 * (place + n * degree)
        return sum((error & check).bit_count() % 2 << index for index, check in enumerate(checks))

    for places in takewhile(lambda places: places[0] < n, combinations(range(n * frames), weight)):
        for letters in product((1, 2, 3), repeat=weight):
            if not reduce(xor, map(syndrome, places, letters)):
                error = sum(letter << 2 * place for place, letter in zip(places, letters, strict=True))
                if rank_over_fractions([*rows, error], n) > len(rows):
                    yield error


def lightest_logicals(rows, n, rival=(0, 0)):
    """The distance and the number of operators of that weight; or the rival's, as soon as they prove better."""
    for weight in count(1):
        most = 0 if weight < rival[0] else rival[1] if weight == rival[0] else None
        found = len(list(islice(logicals(rows, n, weight), None if most is None else most + 1)))
        if found:
            return rival if most is not None and found > most else (weight, found)


def generators_of(row, kind):
    x, z = row & X_BITS, row >> 1 & X_BITS
    return {"stabilizer": [row], "gf2": [x, x << 1], "gf4": [row, z | (x ^ z) << 1]}[kind]


def best_figures(n, k, total_degree, kind):
    """The greatest distance, and the fewest lightest logical operators with it, over every list of rows."""
    each = len(generators_of(1, kind))
    total = total_degree // each

    def degree(row):
        return (row.bit_length() - 1) // (2 * n)

    letters = product(range(2 if kind == "gf2" else 4), repeat=n * (total + 1))
    singles = [row for each in letters if (row := int("".join(map(str, each)), 4)) % 4**n]
    singles = [row for row in singles if all(commute(a, b, n) for a, b in product(generators_of(row, kind), repeat=2))]

    def lists(start, rows, left):
        if len(rows) == n - k:
            yield rows
            return
        for index in range(start, len(singles)):
            if degree(singles[index]) > left:
                break
            more = generators_of(singles[index], kind)
            if all(commute(a, b, n) for a in rows for b in more):
                yield from lists(index + 1, rows + more, left - degree(singles[index]))

    best = (0, 0)
    for rows in {_canonical(rows): rows for rows in lists(0, [], total)}.values():
        if rank_over_fractions(rows, n) == n - k:
            best = lightest_logicals(rows, n, best)
    return best


def _canonical(rows):
    """The reduced echelon form, which is the same for lists with the same span."""
    basis = basis_of(rows)
    return frozenset(reduced(row, [other for other in basis if other != row]) for row in basis)


def mapped(strings, lines, shifts, letters=None):
    """Signed strings in which line i has its letters renamed, is delayed by shifts[i], and becomes lines[i]."""
    result = []
    for text in strings:
        frames = text.strip("+-").split("|")
        cells = [["I"] * len(lines) for _ in range(len(frames) + max(shifts))]
        for t, frame in enumerate(frames):
            for i, letter in enumerate(frame):
                cells[t + shifts[i]][lines[i]] = letters[i][letter] if letters else letter
        result.append("-" * text.startswith("-") + "|".join(map("".join, cells)))
    return result


RENAMINGS = [dict(zip("IXYZ", ("I", *images), strict=True)) for images in permutations("XYZ")]


def images_of(string, reach):
    """Every string that is equivalent to this one by shifts up to ``reach``, without its idle frames."""
    n = len(string.split("|")[0])
    maps = product(permutations(range(n)), product(range(reach + 1), repeat=n), product(RENAMINGS, repeat=n))
    return {without_idle_frames(mapped([string], *each)[0]) for each in maps}


def without_idle_frames(string):
    frames = string.split("|")
    used = [t for t, frame in enumerate(frames) if frame.strip("I")]
    return "|".join(frames[used[0] : used[-1] + 1])
