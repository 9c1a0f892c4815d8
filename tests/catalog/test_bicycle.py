"""Bicycle and toric codes, against their matrices built here from Kronecker products."""

import pytest
from oracles.bicycles import published_checks
from oracles.paulis import bits, check_stream, rank
from published.bicycle_codes import BICYCLES

from sage_qcc import AmbiguityWarning
from sage_qcc.algebra.polynomial_input import read_polynomials
from sage_qcc.catalog._bicycle import bivariate_bicycle, generalized_bicycle, toric
from sage_qcc.support.sage_start import GF, ZZ, LaurentPolynomialRing, PolynomialRing


@pytest.mark.parametrize("bicycle", BICYCLES, ids=str)
def test_published_lengths_and_dimensions(bicycle):
    n, k, _ = bicycle.parameters
    assert bicycle.code().tail_biting_dimension(bicycle.frames) == k == n - rank(published_checks(bicycle))


SPELLINGS = [
    "x³+y+y²",
    "A = x^{3} + y + y^{2},",
    "x**3 + y*(1 + y)",
    "$D^3 + y^7 + y^{-4}$",
    "(x + y)(x^2 + xy + y^2) + y^3 + y + 1/y^4",
]


@pytest.mark.parametrize("text", SPELLINGS)
def test_spellings(text):
    expected = bivariate_bicycle("x^3+y+y^2", "y^3+x+x^2", 6).stabilizer_matrix()
    assert bivariate_bicycle(text, "y^3+x+x^2", 6).stabilizer_matrix() == expected


def test_sage_polynomials():
    expected = bivariate_bicycle("x^3+y+y^2", "y^3+x+x^2", 6).stabilizer_matrix()
    tower = PolynomialRing(PolynomialRing(GF(2), "y"), "x")
    pairs = [PolynomialRing(base, names).gens() for base, names in ((GF(2), "x,y"), (ZZ, "x,y"), (GF(2), "s,t"))]
    pairs += [PolynomialRing(GF(2), "y,x").gens()[::-1], LaurentPolynomialRing(GF(2), "x,y").gens()]
    for x, y in [*pairs, (tower.gen(), tower.base_ring().gen())]:
        assert bivariate_bicycle(x**3 + y + y**2, y**3 + x + x**2, ZZ(6)).stabilizer_matrix() == expected
    t = PolynomialRing(GF(2), "t").gen()
    for x in (t, t.parent().quotient(t**7 - 1).gen(), LaurentPolynomialRing(GF(2), "D").gen()):
        assert generalized_bicycle(1 + x, x**3 + x**2) == generalized_bicycle("1+x", "x^3+x^2")
    assert generalized_bicycle(1 + 1 / t, 1) == generalized_bicycle("1 + x^-1", "1")
    a, x = GF(4, "a").gen(), PolynomialRing(GF(4, "a"), "x").gen()
    assert generalized_bicycle(a + x, 1 + a**2 * x) == generalized_bicycle("w + x", "1 + w^2 x", q=4)


def test_other_forms_and_names():
    for a, b in (("101", "1001"), ([0, 2], (3, 0)), ("1+t^2", "b(t) = 1+t^3"), ("101", "1+D^3")):
        assert generalized_bicycle(a, b) == generalized_bicycle("1+x^2", "1+x^3")
    s, t = PolynomialRing(GF(2), "s,t").gens()
    for a, b in (("u+uv", "1+u"), ("x1+x1x2", "1+x1"), ([(1, 0), (1, 1)], "1+x"), (s + s * t, "1+x")):
        assert bivariate_bicycle(a, b, 3) == bivariate_bicycle("x+xy", "1+x", 3)
    with pytest.raises(ValueError, match="not in x, z"):
        bivariate_bicycle("1+x", "1+z", 3)
    for a, message in (([0, 1], "may be coefficients"), ("1-x", "give q")):
        with pytest.warns(AmbiguityWarning, match=message):
            assert generalized_bicycle(a, 1) == generalized_bicycle("1+x", 1)


@pytest.mark.extras
def test_sympy_polynomials():
    import sympy

    a, b = sympy.symbols("a b")
    assert bivariate_bicycle(a**3 + b + 1 / b, sympy.Poly(1 + a * b), 6) == bivariate_bicycle("x^3+y+y^5", "1+xy", 6)
    assert generalized_bicycle(sympy.Poly(1 + 2 * a, modulus=3), a) == generalized_bicycle("1+2x", "x", 3)


def test_polynomials_in_any_variables():
    assert read_polynomials(["wxyz + 2/w", "(x - y)^3"], 3)[1:] == (
        ("w", "x", "y", "z"),
        [{(1, 1, 1, 1): 1, (-1, 0, 0, 0): 2}, {(0, 3, 0, 0): 1, (0, 0, 3, 0): 2}],
    )
    assert read_polynomials(["w x_1 + W x_{10}^-2 x_2"], 4)[1:] == (
        ("x_1", "x_2", "x_10"),
        [{(1, 0, 0): 2, (0, 1, -2): 3}],
    )
    nu, mu = PolynomialRing(GF(4, "g"), "nu,mu").gens()
    field, *rest = read_polynomials([nu * GF(4, "g").gen() + mu, "mu^6 nu"])
    assert (field.q, *rest) == (4, ("nu", "mu"), [{(1, 0): 2, (0, 1): 1}, {(1, 6): 1}])


@pytest.mark.parametrize(
    ("a", "message"),
    [
        ("1 + y", "in x"),
        ("1 + x3", "powers with"),
        ("1201", r"2 is not a coefficient in GF\(2\)"),
        (ZZ(1101), "not an element"),
        ("1/(1+x)", "single term"),
        ([1, 0, 1], "exponents, each once"),
        ("1 +", "too early"),
        ("x^99999999999", "past the limit"),
        ("(" * 99 + "x" + ")" * 99, "past the limit"),
        ("exit()", r"unexpected '\(\)'"),
        (sum(PolynomialRing(GF(2), "x,y").gens()), "one variable"),
    ],
)
def test_what_is_no_polynomial_in_x_is_refused(a, message):
    with pytest.raises(ValueError, match=message):
        generalized_bicycle(a, "1+x")


@pytest.mark.parametrize(("m", "frames", "q"), [(2, 2, 2), (3, 3, 2), (3, 4, 2), (4, 2, 2), (3, 3, 3), (2, 3, 4)])
def test_toric_codes(m, frames, q):
    assert toric(m, q).tail_biting(frames, effort=0).parameters() == (2 * m * frames, 2, min(m, frames))


@pytest.mark.parametrize("objective", ["gates", "depth"])
def test_the_encoder_of_a_published_code(objective):
    bicycle = BICYCLES[5]
    ring, checks = bicycle.code().tail_biting(bicycle.frames, objective), published_checks(bicycle)
    check_stream(ring)
    assert ring.two_qubit_count() <= bicycle.gates if objective == "gates" else ring.two_qubit_depth() <= bicycle.depth
    assert {tuple(row) for row in bits(ring.stabilizers())} <= set(map(tuple, checks))
    assert len(ring.stabilizers()) == rank(checks)
