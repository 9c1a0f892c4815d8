import pytest
from oracles.paulis import random_code
from published.convolutional_codes import PUBLISHED

from sage_qcc import LaurentMatrix, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, ZZ, PolynomialRing, matrix


def test_equal_groups_are_equal_codes():
    code = Code(["XXX|XZY", "ZZZ|ZYX"])
    for same in (["ZZZ|ZYX", "III|XXX|XZY"], ["XXX|XZY", "-YYY|YXZ"], ["XXX|XZY", "ZZZ|ZYX", "-YYY|YXZ", "III"]):
        assert Code(same) == code and hash(Code(same)) == hash(code)
    for other in (["-XXX|XZY", "ZZZ|ZYX"], ["XXX|XZY", "YYY|YXZ"], ["XXX|XZY"], ["XXX|XYZ", "ZZZ|ZXY"]):
        assert Code(other) != code
    assert Code(["Z|Z"]) != Code(["Z"]) == Code(["Z|Z", "Z|Z|Z"])


@pytest.mark.parametrize("seed", range(40))
def test_subcode_and_divisors(seed):
    code = random_code(seed)
    assert code.elementary_divisors() == code.stabilizer_matrix().elementary_divisors()
    subcode = code.subcode()
    assert set(subcode.elementary_divisors()) == {1} and subcode.dimension() == code.dimension()
    assert all(subcode.is_stabilizer(text) for text in code.pauli_generators())
    assert Code(code.pauli_generators()[::-1]).subcode() == subcode
    assert code.regroup(2).regroup(3) == code.regroup(6)
    assert code.regroup(3).rate() == code.rate()


@pytest.mark.parametrize(
    ("generators", "period"),
    [(["-Z|Z"], 2), (["-Z|I|Z"], 4), (["-X|X|X|X"], 4), (["-Z|I|I|Z"], 2), (["-ZZ|ZZ", "XX"], 2)],
)
def test_the_least_regrouping_is_named(generators, period):
    code = Code(generators)
    with pytest.raises(ValueError, match=rf"regroup\({period}\)"):
        code.encoder()
    assert code.regroup(period).encoder("peel").verify()
    for smaller in range(1, period):
        with pytest.raises(ValueError, match="regroup"):
            code.regroup(smaller).subcode()


def test_regrouping_for_qutrits():
    code = Code([[0, "1+2D"]], q=3, phases=[1])
    with pytest.raises(ValueError, match=r"regroup\(3\)"):
        code.encoder()
    assert code.regroup(3).encoder().verify()


RING = PolynomialRing(GF(2), "D")


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Code(["XI", "IZ", "II|II|ZI"]), "generators 0 and 2 do not commute at shift -2"),
        (lambda: Code(["X|Z"]), "generator 0 does not commute with itself at shift 1"),
        (lambda: Code(["XX", "ZZ", "YY"]), "contradictory signs"),
        (lambda: Code(["Z", "-Z|Z"]), "contradictory signs: generator 1"),
        (lambda: Code(["-II"]), "contradictory signs"),
        (lambda: Code(["XXX|XZ"]), "generator 0.*ragged frames: frame 1 has 2"),
        (lambda: Code(["XXX|XZY", "ZZ"]), "generator 1.*ragged"),
        (lambda: Code(matrix(RING, 1, 3)), "odd number 3"),
        (lambda: Code(matrix(ZZ, [[0, 2]])), r"2 is not an element of GF\(2\)"),
        (lambda: Code(matrix(PolynomialRing(ZZ.fraction_field(), "D"), 1, 2)), "wrong ring"),
        (lambda: Code(matrix(PolynomialRing(GF(2), "x,y"), 1, 2)), "wrong ring"),
        (lambda: Code(matrix(ZZ.quotient(ZZ(4)), 1, 2)), "wrong ring"),
        (lambda: Code.from_gf4(matrix(GF(3), 1, 2)), r"GF\(3\), but GF\(4\)"),
        (lambda: Code.from_xz([[1, 0]], [[1]]), "same number of columns"),
        (lambda: Code.from_xz([[1], [1]], [[1]]), "X has 2 rows"),
        (lambda: Code([[1, 0], [1]]), "row 1 has 1 entries"),
        (lambda: Code([]), "no generators"),
        (lambda: Code(None), "expected a matrix"),
        (lambda: Code(["XX"], phases=[-1]), "not a sign"),
        (lambda: Code([[1, 0], [0, 1]], q=4), r"additive over GF\(2\)"),
    ],
)
def test_bad_codes(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


def test_the_published_matrix_that_is_no_code():
    """Tan and Li, ISIT 2007, Example 3, commutes only modulo D^217 - 1."""
    x = ["1+D^121+D^137+D^41", "D^8+D^79+D^85+D^156", "D+D^11+D^100+D^110", "D^29+D^165"]
    z = ["D+D^120+D^138+D^40", "D^6+D^81+D^83+D^158", "D^2+D^10+D^101+D^109", "D^34+D^160"]
    with pytest.raises(ValueError, match="does not commute with itself"):
        Code.from_xz([x], [z])


def test_catalog():
    assert set(PUBLISHED) <= set(qcc_codes.names())
    for name, claims in PUBLISHED.items():
        code = qcc_codes.published(name)
        assert code.dimension() == claims.k and code.citation()
    assert "forney_grassl_guha" in dir(qcc_codes)
    for n, k, memory in ((3, 1, 3), (2, 1, 4)):
        own = qcc_codes.poulin_tillich_ollivier(n, k, memory).code().stabilizer_matrix()
        listed = qcc_codes.published(f"PTO-{n}-{k}-{memory}").stabilizer_matrix()
        assert LaurentMatrix(own.matrix().stack(listed.matrix())).rank() == n - k


def test_product_with_a_sage_code():
    from sage.coding.hamming_code import HammingCode

    code = qcc_codes.product(HammingCode(GF(2), 2), qcc_codes.grassl_roetteler())
    assert (code.frame_size(), code.dimension(), code.free_distance()) == (9, 5, 3)


@pytest.mark.parametrize(
    ("n", "k", "degree"), [(1, 0, 4), (2, 1, 5), (3, 1, 2), (4, 0, 3), (4, 4, 0), (8, 4, 4), (5, 2, 0)]
)
def test_random_codes(n, k, degree):
    code = qcc_codes.random(n, k, degree, 7)
    assert (code.frame_size(), code.dimension(), code.degree()) == (n, k, degree)
    assert set(code.stabilizer_matrix().elementary_divisors()) <= {1}
    assert code.pauli_generators() == qcc_codes.random(n, k, degree, 7).pauli_generators()
