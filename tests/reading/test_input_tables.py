"""Headers, indices, empty cells, marks, and the prints of other programs. An unexpected warning fails its test."""

import random

import pytest

from sage_qcc import AmbiguityWarning, LaurentMatrix, LimitError
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, ZZ, PolynomialRing, matrix, namespace

pytestmark = pytest.mark.filterwarnings("error::sage_qcc.AmbiguityWarning")

LINEAR = ["XXX|XZY", "ZZZ|ZYX"]
# The text before a row, between its cells, and after it.
DIALECTS = [("", "\t", "\n"), ("", ",", "\r\n"), ("", ";", "\n"), ("| ", " | ", " |\n"), ('"', '"\t"', '"\n')]
DIALECTS += [("", " & ", " \\\\\n"), ("g1,", ",", "\n"), ("g1\t", "\t", "\n"), ("g_1 & ", " & ", " \\\\\n")]


@pytest.mark.parametrize(("before", "joint", "after"), DIALECTS)
@pytest.mark.parametrize(("zero", "one"), ["IZ", "01"])
def test_no_empty_cell_is_skipped(before, joint, after, zero, one):
    rng = random.Random(0)
    for _ in range(10):
        supports = rng.sample([(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)], 3)
        empty, full = (
            "".join(before + joint.join(one if j in row else blank for j in range(4)) + after for row in supports)
            for blank in ("", zero)
        )
        read = Code if one == "Z" else lambda text: Code.from_css([], text)
        assert read(full).pauli_generators() == ["".join("IZ"[j in row] for j in range(4)) for row in supports]
        with pytest.raises(ValueError, match="empty"):
            read(empty)


@pytest.mark.parametrize(
    "text",
    [
        "Z\tZ\n\tZ\tZ",
        "Z\t\tZ\nZ\t\tZ",
        "Z Z  \n  Z Z",
        "Z   Z\nZ Z",
        r"\begin{array}{lccc}g_1&&Z&Z\\g_2&&Z&Z\end{array}",
    ],
)
def test_gaps_that_may_be_cells(text):
    with pytest.warns(AmbiguityWarning, match="may be empty cells"):
        assert Code(text).pauli_generators() == ["ZZ", "ZZ"]


@pytest.mark.parametrize(
    "text",
    [
        "x1,x2,z1,z2\n1,1,0,0\n0,0,1,1",
        "Two qubits\nx_0;x_1;z_0;z_1\n1;1;0;0\n0;0;1;1",
        "Z1\tZ2\tX1\tX2\n0\t0\t1\t1\n1\t1\t0\t0",
        "z2,x1,z1,x2\n0,1,0,1\n1,0,1,0",
        "| x1 | z1 | x2 | z2 |\n|--|--|--|--|\n| 1 | 0 | 1 | 0 |\n| 0 | 1 | 0 | 1 |",
        ",0,1,2,3\n0,1,1,0,0\n1,0,0,1,1\n",
        "\t0\t1\t2\t3\n0\t1\t1\t0\t0\n1\t0\t0\t1\t1\n",
        "   x1  x2  z1  z2\n0   1   1   0   0\n1   0   0   1   1",
        '"","x1","x2","z1","z2"\n"4","1","1","0","0"\n"7","0","0","1","1"\n',
        "\talice\tbob\tcarl\tdave\n0\t1\t1\t0\t0\n1\t0\t0\t1\t1\n",
        ",0,1\n0,X,X\n1,Z,Z",
        "q1,q2\nX,X\nZ,Z",
        ",Two qubits,,\n1,1,0,0\n0,0,1,1",
        "Table 1, row 1\n1,1,0,0\n0,0,1,1",
        "H =\t1\t1\t0\t0\n\t0\t0\t1\t1",
        "\tXX\n\tZZ",
        "X X\n    Z Z",
        '```json\n{"hx": [[1, 1]], "hz": [[1, 1]]}\n```\n',
        '```json\n["XX", "ZZ"]\n```',
        "``XX'', ``ZZ''",
        "```XX, ZZ```",
        "S = '''XX\nZZ'''",
        "Steane's code\ng' = 'XX'\nh' = `ZZ`",
        "Bool[1 1 0 0; 0 0 1 1]",
        "H = Int64[1 1 0 0; 0 0 1 1]",
        "(■(1&1&0&0@0&0&1&1))",
        "S=(■8(1&1@0&0)│■8(0&0@1&1))",
        "⎛ 1 1 0 0 ⎞ (3)\n⎝ 0 0 1 1 ⎠",
        "1 1 | 0 0\n0 0 | 1 1 (1)",
        "1 1 0 0\n(2.1)\n0 0 1 1",
        "1, 1, 0, 0\n0, 0, 1, 1 (A3)",
    ],
)
def test_two_qubits(text):
    assert Code(text).pauli_generators() == ["XX", "ZZ"]


def test_a_list_may_go_on_after_a_comma():
    assert Code("Z0Z1, Z1Z2,\nZ2Z3, Z3Z4, Z4Z5", 6).dimension() == 1


def test_names_of_other_programs():
    assert Code("[ [ x_1+Z(2)^0, x_1^2, 0*Z(2), 0*Z(2) ] ]") == Code("[$.1 + 1  $.1^2  0  0]", q=2) == Code("XI|XI|IX")
    for text in (r"{{1+D, 1+\[Omega] D, 1+Conjugate[\[Omega]] D}}", "[$.1+1  w*$.1+1  w^2*$.1+1]", "1+D,~1+wD,~1+WD"):
        assert Code.from_gf4(text).pauli_generators() == LINEAR
    assert Code("MPP X1*X2 !Z1*Z2\nMPP(0.01) Z1 * Z2 * Z3", 4).pauli_generators() == ["IXXI", "-IZZI", "IZZZ"]


@pytest.mark.parametrize(
    "entry",
    [
        "w'",
        "w′",
        "w’",
        "w''",
        'w"',
        "w`",
        "(w)'",
        "w†",
        "w~",
        "~w",
        r"\hat{w}",
        r"w^\dagger",
        r"\overline{w^2}",
        "wbar",
    ],
)
@pytest.mark.parametrize("row", ["1 w {} 1", "{} 1 w 1 1", "1, w, {}, 1"])
def test_no_mark_is_dropped(row, entry):
    with pytest.raises(ValueError, match="unexpected"):
        Code.from_gf4(row.format(entry))


D = PolynomialRing(ZZ, "D").gen()


@pytest.mark.parametrize("entry", ["-D", "1-D", "1 − D", "(1-D)^2", "D/(1-D)", "D-1", "-1", -1, 1 - D, 1 / (1 - D)])
def test_every_minus_sign_doubts_the_default_field(entry):
    with pytest.warns(AmbiguityWarning, match=r"GF\(2\), where -1 is 1"):
        Code([[1, entry, 0, 0]])
    assert Code([[1, entry, 0, 0]], q=3).frame_size() == Code([[1, "D^-1", 0, 0]]).frame_size() == 2


@pytest.mark.parametrize(
    ("build", "message", "read"),
    [
        (lambda: Code("(XZ, ZX)", 2), "2 generators.*frames of one generator", lambda: Code(["XZ", "ZX"])),
        (lambda: Code.from_hermitian("1, -1"), "give q", lambda: Code(["XX", "ZZ"])),
        (lambda: Code.from_gf4("1+D, 1+w* D, 1+WD"), "conjugate", lambda: Code(LINEAR)),
        (lambda: Code.from_gf4("[1 $.1 $.1^2 1]"), "may be the delay", lambda: Code.from_gf4("1 w W 1")),
        (lambda: Code("[$.1 1 0 0]"), "may generate a field", lambda: Code("IX|XI")),
        (lambda: Code("1, D (2), 0, 0 (2)", q=3), "number of an equation", lambda: Code("1, 2D, 0, 0", q=3)),
        (lambda: LaurentMatrix("0,1,2\n1,1,1", 3), "pandas", lambda: LaurentMatrix([[0, 1, 2], [1, 1, 1]], 3)),
    ],
)
def test_a_second_reading_is_named(build, message, read):
    with pytest.warns(AmbiguityWarning, match=message):
        assert build() == read()


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Code.from_gf4("11 12 13"), "digits 2 and 3.*as 1w"),
        (lambda: Code("0,1,2,3\n1,1,0,0"), "number the columns, as pandas does"),
        (lambda: Code("x1,x2,z1,z2,note\n1,1,0,0,1"), "only numbered names"),
        (lambda: Code("1\t1\t0\t\n0\t0\t1\t"), "empty cells at the end"),
        (lambda: Code("x2,x3\n1,1"), "superscript"),
        (lambda: Code("x1,x2,z1,z2\n1,1,,"), "header has 4 columns"),
        (lambda: Code.from_css("x1,x2,z1,z2\n1,1,0,0"), "whole stabilizer matrix"),
        (lambda: LaurentMatrix(",1,2\n1,1,1", 3), "empty"),
        (lambda: Code("1|1||0|0\n1||1|0|0"), "empty"),
        (lambda: Code(r"\begin{align}Z&Z&\\&Z&Z\end{align}"), "empty"),
        (lambda: Code("1 1 | 0 0 (3)"), "number of an equation"),
    ],
)
def test_errors_name_the_cause(build, message):
    with pytest.raises(ValueError, match=message):
        build()


def check_expressions(symbol, number):
    for name in ("a", "w", "W", "q", "wD", "Z", "z2", "delay"):
        assert Code([[1 + symbol(name), 2 / symbol(name) ** 2, 0, 0]], q=3) == Code("1+D, 2D^-2, 0, 0", q=3)
    d, a = symbol("t"), symbol("a")
    assert Code.from_gf4([[1 + d, 1 + a * d, 1 + a**2 * d]]).pauli_generators() == LINEAR
    with pytest.raises(ValueError, match=r"11 is not an element of GF\(5\)"):
        Code([[number(11), 1, 0, 0]], q=5)
    with pytest.warns(AmbiguityWarning, match="may be the delay"):
        assert Code.from_gf4([[1, a, a**2, 1]]) == Code.from_gf4("1 w W 1")
    with pytest.warns(AmbiguityWarning, match="give q"):
        Code([[1 - d, 0]])


@pytest.mark.extras
def test_sympy_expressions_are_no_text():
    import sympy

    check_expressions(sympy.Symbol, sympy.Integer)
    assert Code([[sympy.Poly(1 + 2 * sympy.Symbol("a"), modulus=3), 0]]) == Code("1+2D, 0", q=3)


@pytest.mark.skipif(namespace.__name__ != "sage.all", reason="needs Sage's symbolic ring")
def test_symbolic_expressions_are_no_text():
    check_expressions(namespace.SR.var, namespace.SR)


def market(header, *lines):
    return "\n".join([f"%%MatrixMarket matrix {header}", *lines])


def test_matrix_market_over_the_given_field():
    pairs = market("coordinate complex general", "1 2 2", "1 1 0 -1", "1 2 1 -1")
    assert Code(pairs, q=4) == Code("[1 w | 0 0]", q=4)
    powers = market("coordinate integer general", "1 5 4", "1 1 0", "1 2 1", "1 3 2", "1 4 0")
    assert Code.from_gf4(powers) == Code.from_gf4("1 w W 1 0")
    assert LaurentMatrix(market("coordinate integer general", "1 2 1", "1 1 13"), 7) == LaurentMatrix([[6, 0]], 7)
    for comment in ("%", "% Field: GF(4)"):
        ones = market("coordinate pattern general", comment, "1 2 1", "1 1")
        assert LaurentMatrix(ones, 4) == LaurentMatrix([[1, 0]], 4)
    with pytest.warns(AmbiguityWarning, match="read as integers, but they may be exponents"):
        assert LaurentMatrix(market("array integer general", "1 2", "1", "0"), 4) == LaurentMatrix([[1, 0]], 4)
    with pytest.warns(AmbiguityWarning, match="read as exponents of w, but they may be integers"):
        assert Code(pairs, q=9) == Code("[1 w | 0 0]", q=9)
    hermitian = market("array complex hermitian", "2 2", "1 0", "-0 -1", "1 0")
    assert LaurentMatrix(hermitian, 3) == LaurentMatrix([[1, 0, 0, 1], [0, 1, 2, 0]], 3)


@pytest.mark.parametrize("q", [2, 4])
def test_a_long_polynomial_is_refused_before_it_is_converted(q):
    long = 1 + PolynomialRing(GF(q, "a"), "D").gen().shift(10**6 - 1)
    for rows in ([[long, 0]], matrix([[long, 0]]), [[1 / long, 1]]):
        with pytest.raises(LimitError, match="row 0, column 0: the degree is 1,000,000"):
            Code(rows)
