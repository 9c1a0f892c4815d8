"""Quasi-cyclic, two-block and lifted product codes, against Stim and matrices that are built here."""

import itertools
import json
import random
import re

import numpy as np
import pytest
from oracles.distances import block_distance, ring_matrix
from oracles.paulis import bits, rank
from oracles.rings import all_shifts, are_consistent, check_ring, signed_generators, wrapped
from published.two_block_codes import TWO_BLOCKS

from sage_qcc import CommutationError, FormatError, LaurentMatrix, LimitError, VerificationError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, ZZ, matrix

STEANE = "1 + D^2 + D^3 + D^4"


def commute(operators):
    return all(a.commutes(b) for a, b in itertools.combinations(operators, 2))


def folded(text, frames, rng):
    """The generator as it falls on a ring, cut open at some frame, with any sign."""
    letters, n = (
        str(wrapped(text, rng.randrange(frames), frames))[1:].replace("_", "I"),
        len(text.lstrip("-").split("|")[0]),
    )
    return rng.choice(["", "", "-"]) + "|".join(letters[t * n : t * n + n] for t in range(frames))


def test_signed_rings_against_stim():
    seen = {"only on the ring": 0, "contradictory": 0}
    for seed in range(60):
        rng, frames = random.Random(seed), 3 + seed % 4
        generators = [folded(text, frames, rng) for text in signed_generators(seed)]
        if commute(all_shifts(generators, 2 * frames)):
            continue
        if are_consistent(all_shifts(generators, frames)):
            ring = qcc_codes.quasi_cyclic(generators, frames, objective=["gates", "depth"][seed % 2], effort=0)
            check_ring(ring, generators)
            assert ring.verify() and from_json(ring.to_json()) == ring
            if ring.dimension() and ring.stabilizers():
                assert min(ring.distance(), 3) == block_distance(ring.stabilizer_matrix(), 2)
            seen["only on the ring"] += 1
        else:
            with pytest.raises(ValueError, match="contradictory signs"):
                qcc_codes.quasi_cyclic(generators, frames)
            seen["contradictory"] += 1
    assert min(seen.values()) >= 3


@pytest.mark.parametrize("seed", range(25))
def test_the_error_names_the_rings_on_which_generators_commute(seed):
    rng = random.Random(seed)
    generators = ["|".join(rng.choices(letters, k=rng.randint(3, 6))) for letters in ("XXI", "ZZI")]
    generators = ["X|" + generators[0], "Z|" + generators[1]]
    lengths = [frames for frames in range(1, 16) if commute(all_shifts(generators, frames))]
    with pytest.raises(CommutationError) as error:
        Code(generators)
    named = re.search(r"commute on .*? frames?,", str(error.value))
    assert (list(map(int, re.findall(r"\d+", named[0]))) if named else []) == lengths
    for frames in range(1, 9):
        if frames not in lengths:
            with pytest.raises(CommutationError, match=f"on a ring of {frames} frame"):
                qcc_codes.quasi_cyclic(generators, frames)


def test_the_steane_code_is_a_ring_like_any_other():
    ring = qcc_codes.quasi_cyclic_css(STEANE, STEANE, 7)
    assert ring.parameters() == (7, 1, 3) and ring.check_claim("[[7,1,3]]_2 pure") and not ring.check_claim("[[7,1,4]]")
    assert ring.code().parameters().distance == 3 and ring.encoder().verify() and ring.num_frames() == 7
    errors = np.eye(14, dtype=np.uint8)
    assert (ring.decoder(0.01).decode_batch(ring.syndromes(errors)) == errors).all()
    data = json.loads(ring.to_json())
    with pytest.raises(VerificationError):
        from_json(json.dumps(data | {"gates": data["gates"][1:]}))
    with pytest.raises(FormatError, match="do not commute"):
        from_json(json.dumps(data | {"frames": 8}))
    with pytest.raises(ValueError, match="this is a block code"):
        ring.check_claim("[(1,0,4)]")
    with pytest.raises(ValueError, match="reduce it modulo D\\^2 - 1"):
        qcc_codes.quasi_cyclic(["X|I|Z"], 2)


def test_the_ternary_golay_code():
    check = "(D - 1)*(D^5 + D^4 - D^3 + D^2 - 1)"
    ring = qcc_codes.quasi_cyclic_css(check, check, 11, q=3)
    rows = ring.stabilizer_matrix()
    assert ring.parameters() == (11, 1, 5) and rows.rank() == 10 and (rows[:, :11] * rows[:, 11:].transpose()).is_zero()


@pytest.mark.parametrize("code", TWO_BLOCKS[:-1], ids=str)
def test_published_two_block_codes(code):
    ring = qcc_codes.two_block(*code[1:], effort=0)
    assert (ring.num_qubits(), ring.dimension(), ring.distance_bounds(effort=0).upper()) == code.parameters
    if code.parameters[0] not in (118, 134):
        assert ring.check_claim(str(code)).holds() is True


@pytest.mark.parametrize("seed", range(12))
def test_group_elements_carry_the_checks(seed):
    rng, q, names = random.Random(seed), [2, 3, 4][seed % 3], "xyz"[: 1 + seed // 4]
    lattice = matrix(ZZ, len(names))
    while not 2 <= abs(lattice.det()) <= 18:
        lattice = matrix(ZZ, len(names), len(names), lambda *_: rng.randint(-4, 4))
    field = GF(q, "w")
    terms = [[([rng.randint(-2, 2) for _ in names], rng.choice(list(field)[1:])) for _ in range(3)] for _ in "AB"]

    def monomial(exponents):
        return "*".join(f"{name}^{power}" for name, power in zip(names, exponents, strict=True))

    a, b = (" + ".join(f"({c})*{monomial(exponents)}" for exponents, c in polynomial) for polynomial in terms)
    ring = qcc_codes.two_block(a, b, list(map(monomial, lattice)), q=q, effort=0)

    def element(exponents):
        return tuple(value - value.floor() for value in (matrix(ZZ, [exponents]) * lattice.inverse()).list())

    labels = [(block, [powers[name] for name in names]) for block, powers in ring.group_elements()]
    qudits, n = {(block, element(powers)): index for index, (block, powers) in enumerate(labels)}, ring.num_qubits()
    assert len(qudits) == n == 2 * abs(lattice.det())
    expected = matrix(field, n, 2 * n)
    for row, (half, g) in enumerate(labels):
        for block, (exponents, c) in ((side, term) for side in (0, 1) for term in terms[side]):
            place = element([i + (-1) ** half * j for i, j in zip(g, exponents, strict=True)])
            expected[row, half * n + qudits[block ^ half, place]] += -c if half and not block else c
    assert ring.stabilizer_matrix().dense_matrix().row_space() == expected.row_space()
    assert from_json(ring.to_json()).group_elements() == ring.group_elements()


@pytest.mark.parametrize(
    "relations", [["y^6", "x^3*y^3"], "y^6 = x^3 y^3 = 1", "y^6=1, x^3=y^-3", ("x^6", "y^6", "x³y³")]
)
def test_spellings_of_relations(relations):
    assert qcc_codes.two_block("1 + x", "1 + y", relations, effort=0).parameters() == (36, 2, 6)


@pytest.mark.parametrize(
    ("relations", "message"),
    [
        (["x^3*y^3"], "infinite: no power of x or of y"),
        ([], "infinite"),
        (["x^6 + 1", "y^6"], "a relation is a monomial"),
        (["x^100000", "y^100000"], "past the limit"),
        (["x^3000", "y^300"], "past the limit"),
        (6, "must be a list"),
    ],
)
def test_bad_relations(relations, message):
    with pytest.raises((ValueError, TypeError, LimitError), match=message):
        qcc_codes.two_block("1 + x", "1 + y", relations)


@pytest.mark.parametrize("has_b", [False, True])
def test_a_lifted_product_against_kronecker_products(has_b):
    frames, a, b = 5, np.array([[0, 1, -1], [3, 0, 2]]), np.array([[1, -1], [0, 4]])

    def lifted(exponents):
        """By [row, shift, column, shift]."""
        return np.array(
            [[np.roll(np.eye(frames, dtype=int), e, 1) * (e >= 0) for e in row] for row in exponents]
        ).swapaxes(1, 2)

    def product(left, right):
        return np.einsum("asbt,ctdu->sacubd", left, right).reshape(-1, frames, left.shape[2] * right.shape[2])

    def eye(size):
        return lifted(np.eye(size, dtype=int) - 1)

    first = lifted(a)
    second = lifted(b) if has_b else first.transpose(2, 3, 0, 1)
    stars = [each.transpose(2, 3, 0, 1) for each in (first, second)]
    hx = np.concatenate([product(first, eye(len(second))), product(eye(len(first)), second)], axis=2)
    hz = np.concatenate([product(eye(len(stars[0])), stars[1]), product(stars[0], eye(len(stars[1])))], axis=2)
    hx, hz = hx.reshape(len(hx), -1), hz.reshape(len(hz), -1)
    expected = np.block([[hx, 0 * hx], [0 * hz, hz]])
    found = bits(
        qcc_codes.lifted_product(a, b if has_b else None, exponents=True).tail_biting(frames, effort=0).stabilizers()
    )
    assert rank(expected) == len(found) == rank([*expected, *found])


@pytest.mark.parametrize(
    "exponents",
    [
        "0 1 -1; 10 - 101",
        "0, 1, –\n10, -, 101",
        [[0, 1, -1], [10, "-", 101]],
        r"\begin{pmatrix}0&1&-\\10&-1&101\end{pmatrix}",
        "[ 0 1 -1]\n[10 -1 101]",
    ],
)
def test_spellings_of_exponents(exponents):
    assert qcc_codes.lifted_product(exponents, exponents=True) == qcc_codes.lifted_product("1, D, 0; D^10, 0, D^101")


@pytest.mark.parametrize("exponents", ["0 -2 1", "0 D 1", [[0, -3]], "0 1+2"])
def test_bad_exponents(exponents):
    with pytest.raises(ValueError, match="an exponent is a whole number"):
        qcc_codes.lifted_product(exponents, exponents=True)


def test_a_lifted_product_over_an_odd_field():
    a, b = LaurentMatrix("1+D, 2; D, 1", q=3), LaurentMatrix("1, 2D, D^2", q=3)
    code = qcc_codes.lifted_product(a, b)
    assert code.frame_size() == 8 and code.tail_biting(3, effort=0).dimension() == 24 - ring_matrix(code, 3).rank()
    assert qcc_codes.lifted_product([["1 - D"]], [["1 + D^2"]], q=3).tail_biting_dimension(4) == 0
