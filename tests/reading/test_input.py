import pytest
import stim

from sage_qcc import LaurentMatrix, LimitError
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, LaurentPolynomialRing, PolynomialRing, matrix

SIGNED = ["XXX|XZY", "-ZZZ|ZYX"]


@pytest.mark.parametrize(
    "text",
    [
        "XXX|XZY\n-ZZZ|ZYX",
        ["XXX XZY", "-ZZZ ZYX"],
        ["+xxx|xzy", "- zzz | zyx"],
        ["___|XXX|XZY", "-ZZZ|ZYX|___"],
        ["(...|III|XXX|XZY|III|...)", "-(…|III|ZZZ|ZYX|III|…)"],
        ["(... III XXX XZY III ...)", r"-(\ldots, III, ZZZ, ZYX, III, \ldots)"],
        "h1 = XXX|XZY\nh2 = -ZZZ|ZYX",
        "$g_{1} = XXX|XZY$,\n$g_{2} = -ZZZ|ZYX$.",
        "h₁ = (…|III|XXX|XZY|III|…)\nh₂ = −(…|III|ZZZ|ZYX|III|…)",
        ["XXX + D·XZY", "−(ZZZ + D*ZYX)"],
        ["D^2 XZY + D XXX", "-ZZZ + D^{1} \\cdot ZYX"],
        ["D⁻¹·XXX + XZY", "-ZZZ|ZYX"],
        "\ufeffXXX|XZY\r\n\r\n\u2212ZZZ|ZYX\r\n",
        "XXX\u00a0XZY\n\t\u2212ZZZ\u202fZYX  ",
        "XXX|XZY; -ZZZ|ZYX",
        "XXX|XZY, -ZZZ|ZYX",
        "h1 = |XXX|XZY|, h2 = -|ZZZ|ZYX|",
        ["X X X | X Z Y", "-Z Z Z | Z Y X"],
        r"X & X & X & | & X & Z & Y \\ -Z & Z & Z & | & Z & Y & X \\",
        r"XXX & XZY \\ -ZZZ & ZYX \\ \hline",
        "\\left(\\begin{array}{ccc|ccc}\nX & X & X & X & Z & Y \\\\\n-Z & Z & Z & Z & Y & X\n\\end{array}\\right)",
    ],
)
def test_pauli_forms(text):
    assert Code(text).pauli_generators() == SIGNED
    assert Code(text, frame_size=3) == Code(SIGNED)


@pytest.mark.parametrize(
    "text",
    [
        ["XXXXZY", "-ZZZZYX"],
        ["X X X X Z Y", "-Z Z Z Z Y X"],
        r"X & X & X & X & Z & Y \\ -Z & Z & Z & Z & Y & X \\",
        ["X⊗X⊗X⊗X⊗Z⊗Y", r"-Z\otimes Z\otimes Z\otimes Z\otimes Y\otimes X"],
        [stim.PauliString("XXXXZY"), stim.PauliString("-ZZZZYX_")],
    ],
)
def test_strings_without_frame_marks(text):
    assert Code(text, frame_size=3).pauli_generators() == SIGNED


def test_strings_may_end_in_mid_frame():
    assert Code(["IIZXXZ"], frame_size=5).pauli_generators() == ["IIZXX|ZIIII"]
    assert Code(r"X & X & X & X \\ Z & Z & Z & Z \\") == Code(["XXXX", "ZZZZ"])
    assert Code(["ixxi", "izzi"]) == Code(["IXXI", "IZZI"])


@pytest.mark.parametrize(
    "text", ["1+D^2", "1 + D**2", "1+D²", "D^{2}+1", "(1+D)^2", "(1+D)(1-D)", "101", "$1+D\\cdot D$"]
)
def test_polynomial_forms(text):
    d = PolynomialRing(GF(2), "D").gen()
    assert LaurentMatrix([[text]], q=2) == matrix([[1 + d**2]])


@pytest.mark.parametrize("text", ["D^{-1}", "1/D", "D^-1", "D**(-1)", "D⁻¹", "D^{−1}", r"\frac{1}{D}", "D/D^2"])
def test_negative_powers(text):
    assert LaurentMatrix([[text]])[0, 0] == ~LaurentPolynomialRing(GF(2), "D").gen()


@pytest.mark.parametrize(
    "row",
    [
        [["1+D", "1+ωD", "1+ω̄D"]],
        [["1+D", "1+wD", r"1+\bar{\omega}D"]],
        [["1+D", r"1+\omega D", r"1+\overline{\omega} D"]],
        [["1+D", "1+w*D", "1+ω²D"]],
        [["1+D", r"1+\w D", r"1+\wbar D"]],
        ["1+D", "1+wD", "1+(w+1)D"],
        "1+D, 1+wD, 1+w^2 D",
        "(1+D, 1+wD, 1+WD)",
        r"\begin{pmatrix} 1+D & 1+\omega D & 1+\bar\omega D \end{pmatrix}",
        "11 1w 1W",
        "11\u00a01ω  1ω̄\r\n",
        ["11 1w 1W"],
        [["11", "1w", "1W"]],
    ],
)
def test_gf4_forms(row):
    assert Code.from_gf4(row).pauli_generators() == ["XXX|XZY", "ZZZ|ZYX"]


def test_sage_rings_with_any_names():
    field = GF(4, "a")
    a = field.gen()
    for ring in (
        PolynomialRing(field, "z"),
        LaurentPolynomialRing(field, "t"),
        PolynomialRing(field, "x").fraction_field(),
    ):
        x = ring.gen()
        row = [[1 + x, 1 + a * x, 1 + a**2 * x]]
        assert Code.from_gf4(row) == Code.from_gf4(matrix(ring, row)) == Code(["XXX|XZY", "ZZZ|ZYX"])


def test_rational_rows_and_tables():
    assert Code([["1", "D/(1+D+D^2)"]]) == Code(["X|Y|X"])
    assert Code.from_xz([["(1+D)/(1+D+D^2)", 1]], [[0, 0]]) == Code(["XX|XX|IX"])
    assert Code.from_css("1100 1110 1001 1101") == Code.from_css([["1+D", "1+D+D^2", "1+D^3", "1+D+D^3"]])
    assert Code.from_css("111 101 1").pauli_generators()[0] == "XXX|XII|XXI"
    assert Code("1+D & 1 & 1+D | 0 & D & D") == Code(["XXX|XZY"])
    assert Code.from_css([], [[1, 1]]) == Code(["ZZ"])


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Code("111 101 1"), "ambiguous.*from_css"),
        (lambda: Code(["X X X"]), "qubits or frames"),
        (lambda: Code("X, X, X"), "one generator or several"),
        (lambda: Code("ZZ, ZI\nIZ, II"), "one generator or several"),
        (lambda: Code("h1 = ZZ, ZI"), "no label"),
        (lambda: Code("h1 = ZZ; ZI"), "no label"),
        (lambda: Code(["XQX"]), "generator 0.*'Q'"),
        (lambda: Code(["iXX"]), "Hermitian"),
        (lambda: Code([stim.PauliString("iXX")]), "Hermitian"),
        (lambda: Code(["XX||XX"]), "empty"),
        (lambda: Code(["XX + XX"]), "twice"),
        (lambda: Code(["XXX|XZY"], frame_size=2), "ragged"),
        (lambda: Code(" \n"), "no generators"),
        (lambda: Code.from_css([[1, "1+x"]]), "row 0, column 1.*'x'"),
        (lambda: Code.from_css([[1, "1+D2"]]), "unexpected '2'"),
        (lambda: Code.from_css([[1, "1+"]]), "ends too early"),
        (lambda: Code.from_css([[1, "1/(D+D)"]]), "division by zero"),
        (lambda: Code.from_css([[1, "2D"]]), r"not a coefficient in GF\(2\)"),
        (lambda: Code.from_css([[1, "wD"]]), "from_gf4"),
        (lambda: Code.from_css([[1, 101]]), "as a string"),
        (lambda: Code.from_css("1 + D 1 D"), "commas"),
        (lambda: Code.from_gf4([[1, "1/wD"]]), "ambiguous"),
        (lambda: Code.from_css([["__import__('os').getpid()"]]), "unexpected"),
    ],
)
def test_unclear_text_is_refused(build, message):
    with pytest.raises(ValueError, match=message):
        build()


@pytest.mark.parametrize(
    "build",
    [
        lambda: Code.from_css([["D^999999999999"]]),
        lambda: Code.from_css([["D^" + "9" * 5000]]),
        lambda: Code.from_css([["((1+D)^9999)^9999"]]),
        lambda: Code.from_css([["D^9999*" * 50 + "1"]]),
        lambda: Code.from_css([["(" * 5000 + "D" + ")" * 5000]]),
        lambda: Code(["XX + D^999999999999·XX"]),
        lambda: Code(["X" * 10**6]),
        lambda: Code(["X"], frame_size=10**9),
        lambda: Code(["X"]).regroup(10**9),
        lambda: Code([[1 + LaurentPolynomialRing(GF(2), "D").gen() ** 10**5, 0]]),
        lambda: Code([[1, 0]], q=2**61 - 1),
        lambda: Code(["XX"]).encoder().terminated(10**12),
    ],
)
def test_limits(build):
    with pytest.raises(LimitError, match="past the limit"):
        build()
