"""Text as papers, tables and programs print it. Any warning that is not expected fails its test."""

import pytest

from sage_qcc import AmbiguityWarning, Encoder, LaurentMatrix, LimitError, PauliOperator
from sage_qcc import QuantumConvolutionalCode as Code

pytestmark = pytest.mark.filterwarnings("error::sage_qcc.AmbiguityWarning")

FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
LINEAR = ["XXX|XZY", "ZZZ|ZYX"]
FOUR = ["XXXX", "ZZZZ"]
SHOR = ["ZZI III III", "IZZ III III", "III ZZI III", "III IZZ III", "III III ZZI", "III III IZZ"]
SHOR += ["XXX XXX III", "III XXX XXX"]


def five(row, between="\n", joint=""):
    return between.join(row.format(i + 1, joint.join(letters)) for i, letters in enumerate(FIVE))


def table(name, body, layout=""):
    return f"\\begin{{{name}}}{layout}\n{body}\n\\end{{{name}}}"


FIVE_CELLS = five("{1}", " \\\\\n", " & ")


@pytest.mark.parametrize(
    "text",
    [
        "(XZZXI, IXZZX, XIXZZ, ZXIXZ)",
        "S = (XZZXI, IXZZX, XIXZZ, ZXIXZ).",
        "<XZZXI, IXZZX, XIXZZ, ZXIXZ>",
        "S = ⟨XZZXI, IXZZX,\n XIXZZ, ZXIXZ⟩ (3)",
        r"$\mathcal{S} = \left\langle XZZXI,\ IXZZX,\; XIXZZ,~ZXIXZ \right\rangle$.",
        r"\{XZZXI, IXZZX, XIXZZ, ZXIXZ\}",
        "[XZZXI, IXZZX, XIXZZ, ZXIXZ]",
        str(FIVE),
        str(tuple(FIVE)),
        "['XZZXI' 'IXZZX'\n 'XIXZZ' 'ZXIXZ']",
        "XZZXI, IXZZX, XIXZZ, and ZXIXZ.",
        'stabilizers = [\n  "XZZXI",\n  "IXZZX",  # second\n  "XIXZZ",\n  "ZXIXZ",\n]',
        '{"generators": ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]}',
        "[" + five('stim.PauliString("+{1}")', ", ").replace("I", "_") + "]",
        "Generators: XZZXI, IXZZX, XIXZZ, ZXIXZ",
        "Stabilizer generators:\n" + five("  {1}"),
        "The [[5,1,3]] code\n\n" + five("{1}"),
        "[[5,1,3]]\n" + five("{1}"),
        "Table II: The XZZX code, n = 5, k = 1\n" + five("{1}") + "\nSource: Laflamme et al., 1996",
        "# five qubits\n% from a paper\n" + five("{1}  # generator {0}"),
        five("+ {1}").replace("I", "_"),
        five("{1}", joint=" "),
        five("{1}", joint="\t"),
        five("{1}", "\r\n", ","),
        five("{1}", joint=";"),
        five("g{0} {1}", joint=" "),
        five("M{0}\t{1}"),
        five("g{0},{1}", joint=","),
        five("{0}. {1}"),
        five("({0}) {1}"),
        five("{0}) {1}"),
        five("{0}: {1}"),
        five("* {1}"),
        five("{1}", joint=" ").replace("X", "\\hat{X}"),
        five("gen{0}: {1}"),
        five("row {0}: {1}", joint="⊗"),
        five("row {0}: {1}", ", "),
        five("g{0} = {1}", " "),
        five("g_{0} = {1}", ", \\quad ", " \\otimes "),
        five("S^{{({0})}} := {1};"),
        five("M{0} {1}", joint=" ").replace("X", "σx").replace("Z", "σz"),
        five("{1}").replace("X", "𝑋").replace("Z", "𝑍"),
        five("| g{0} | {1} |", joint=" | "),
        "| Name | Operator |\n|---|---|\n" + five("| g{0} | {1} |"),
        table("align", table("array", FIVE_CELLS, "{ccccc}") + "~.\n\\label{eq:five}"),
        table("equation", "\\label{eq:five_1}\n" + table("smallmatrix", FIVE_CELLS) + "~,"),
        table("align*", five("g_{0} &= {1}", ", \\nonumber\\\\\n") + "."),
        table("align", r"g_1 &= XZZXI & g_2 &= IXZZX \\ g_3 &= XIXZZ & g_4 &= ZXIXZ"),
        table("eqnarray", five("M_{0} & = & {1}", " \\\\[2pt]\n", "\\,")),
        table("array", five("g_{0}: & {1}", " \\\\ ", " & "), "{l|ccccc}"),
        table("array", " & 1 & 2 & 3 & 4 & 5 \\\\ \\hline\n" + five("M_{0} & {1}", " \\\\ ", " & "), "{c|*{5}{c}}"),
        table("array", five("{0} & {1}", " \\\\ ", " & "), "{r|ccccc}"),
        table("tabular", "\\hline\n" + five("${1}$", " \\\\ \\hline\n", "$ & $"), "{|c|c|c|c|c|}"),
        table("tabular", "Name & Operator \\\\ \\hline\n" + five("$g_{0}$ & \\texttt{{{1}}}", " \\\\\n"), "{c|c}"),
        table(
            "table",
            "\\centering\\caption{The $[[5,1,3]]$ code, $XX$ and all}" + table("tabular", FIVE_CELLS, "{lllll}"),
        ),
        table("array", FIVE_CELLS.replace("X", "\\sigma_x").replace("Z", "\\sigma_{z}"), "{@{}c@{\\,}cccc@{}}"),
        table("pmatrix", FIVE_CELLS.replace("Z & Z &", "Z & Z &\n").replace("I", "{\\bf I}")),
        "[1 0 0 1 0|0 1 1 0 0]\n[0 1 0 0 1|0 0 1 1 0]\n[1 0 1 0 0|0 0 0 1 1]\n[0 1 0 1 0|1 0 0 0 1]",
        "Construction of a [[5,1,3]] quantum code:\n[1]:  [[5, 1, 3]] quantum code over GF(2^2)\n"
        "     Construction from a stored generator matrix\n\n    stabilizer matrix:\n\n"
        "      [1 0 0 1 0|0 1 1 0 0]\n      [0 1 0 0 1|0 0 1 1 0]\n      [1 0 1 0 0|0 0 0 1 1]\n"
        "      [0 1 0 1 0|1 0 0 0 1]\n\nlast modified: 2006-04-03",
        "[[5, 1, 3]] Quantum code over GF(2^2), stabilized by:\n[1 w w 1 0]\n[0 1 w w 1]\n[1 0 1 w w]\n[w 1 0 1 w]",
    ],
)
def test_the_five_qubit_code(text):
    assert Code(text).pauli_generators() == FIVE


ROWS = [["1+D", "1", "1+D", "0", "D", "D"], ["0", "D", "D", "1+D", "1+D", "1"]]


def paper(row, between, joint, columns=slice(None), bar=None):
    texts = (joint.join(r[columns]) if bar is None else joint.join(r[:3]) + bar + joint.join(r[3:]) for r in ROWS)
    return between.join(row.format(text) for text in texts)


CELLS = paper("{}", " \\\\\n", " & ")
LEFT, RIGHT = (paper("{}", " \\\\ ", " & ", half) for half in (slice(3), slice(3, 6)))


@pytest.mark.parametrize(
    "text",
    [
        paper("{},", "\n", ", "),
        [paper("{},", "\n", ", ")],
        paper("{}\n", "", ", ").splitlines(keepends=True),
        paper("{}", "\n", " ", bar=" | "),
        paper("{}", "\n", " ", bar=" | ").replace("+", " + "),
        paper("{}", "\n", "\t"),
        paper("{}", "\n", ";"),
        paper('"{}",,', "\r\n", '","') + "\r\n,,,,,,,\r\n",
        paper("[{}]", "\n", " ", bar="|").replace("1+D", "D + 1"),
        paper("[{}]", "\n[-----+-----]\n", "  ", bar="|").replace("D", "x"),
        "S = [" + paper("{}", "; ", " ") + "];",
        "S = [1+D 1 1+D ...\n 0 D D; % first\n 0 D D 1+D 1+D 1]",
        "ans =\n\n" + paper("   {}", "\n", "   "),
        "gap> S := [ " + paper("[ {} ]", ",\n  ", ", ") + " ];;",
        "[ " + paper("[ {} ]", ",\n  ", ", ", bar=",\n      ").replace("1", "Z(2)^0").replace(" 0", " 0*Z(2)") + " ]",
        "Out[3]= {" + paper("{{{}}}", ", ", ", ") + "} (* S(D) *) // MatrixForm",
        "Matrix([\n" + paper("[{}]", ",\n", ", ") + "])",
        "matrix(R, 2, 6, [" + paper("{}", ", ", ", ") + "])",
        "S(D) = ⎛ 1+D 1 1+D ∣ 0 D D ⎞\n ⎝ 0 D D ∣ 1+D 1+D 1 ⎠",
        paper("({})", ", ", ", ", bar=" | "),
        "h1(D) = (1+D, 1, 1+D | 0, D, D),\nh2(D) = (0, D, D | 1+D, 1+D, 1).",
        "X(D) = [1+D 1 1+D; 0 D D]\nZ(D) = [0 D D; 1+D 1+D 1]",
        "\\[\nS(D)=\\left(\n" + table("array", CELLS, "{ccc|ccc}") + "\n\\right).\n\\]",
        "S(D)=(X(D)|Z(D))=\\left[" + table("array", CELLS, "{*{3}{c}|*{3}{c}}") + "\\right]\\in\\F_2[D]^{2\\times 6}",
        "The stabilizer matrix is\n$$" + table("bmatrix", CELLS) + "$$\nas the reader may check.",
        table("pmatrix", paper("{}", " \\\\ ", " & ", bar=" & \\vline & ")),
        table("pmatrix", paper("{}", " \\cr ", " & ", bar=" \\mid ")),
        table("pmatrix", LEFT) + table("pmatrix", RIGHT),
        table("pmatrix", LEFT) + "\n" + table("pmatrix", RIGHT),
        "\\left(" + table("array", LEFT, "{ccc}") + "\\right|\n\\left." + table("array", RIGHT, "{ccc}") + "\\right)",
        "\\left[\\left." + table("matrix", LEFT) + "\n\\right\\vert\n" + table("matrix", RIGHT) + "\\right]",
        table("array", table("matrix", LEFT) + " &\n" + table("matrix", RIGHT), "{c|c}"),
        "X = " + table("pmatrix", LEFT) + ", \\quad Z = " + table("pmatrix", RIGHT),
        table("array", r"g_1 & 1+D & 1 & 1+D & 0 & D & D \\ g_2 & 0 & D & D & 1+D & 1+D & 1", "{l|ccc|ccc}"),
        table("array", r"XXX & XZY \\ ZZZ & ZYX", "{c|c}"),
        table("matrix", r"XXX \\ ZZZ") + "\\Big|" + table("matrix", r"XZY \\ ZYX"),
        "\\cdots\\left\\vert\n"
        + "\n\\right\\vert\n\\left.\n".join(
            table("array", frame.replace("|", "\\\\"), "\n[c]{ccc}%")
            for frame in ("I&I&I|I&I&I", "X&X&X|Z&Z&Z", "X&Z&Y|Z&Y&X")
        )
        + "\n\\right\\vert \\cdots",
        "XXX XZY\nZZZ ZYX\n(12)",
        table("equation", "\\left\\{" + table("array", r"XXX|XZY, \\ ZZZ|ZYX.", "{l}") + "\\right."),
        "XXX XZY\nZZZ ZYX",
        "(XXX, XZY)\n(ZZZ, ZYX)",
        ". . . III XXX XZY III . . .\n· · · III ZZZ ZYX III · · ·",
        "h1 = (..., III, XXX,\n XZY, III, ...)\nh2 = (..., III, ZZZ, ZYX, III, ...)",
        "XXX + XZY·D, ZZZ + ZYX D",
    ],
)
def test_the_code_of_the_paper(text):
    assert Code(text).pauli_generators() == LINEAR


@pytest.mark.parametrize(
    "text",
    [
        "<XXXX, ZZZZ>",
        "(XXXX, ZZZZ)",
        "2 x 8 matrix over GF(2):\n1 1 1 1 0 0 0 0\n0 0 0 0 1 1 1 1",
        "```txt\nXXXX\nZZZZ\n```",
        r"\langle X^{\otimes 4}, Z^{\otimes 4} \rangle",
        "X-type generators:\nXXXX\nZ-type generators:\nZZZZ",
        "S_X = XXXX, S_Z = ZZZZ",
        "[1 1 1 1 0 0 0 0; 0 0 0 0 1 1 1 1]",
        "1 1 1 1 0 0 0 0\n0 0 0 0 1 1 1 1",
        "[[1 1 1 1 0 0\n  0 0]\n [0 0 0 0 1 1\n  1 1]]",
        "array([[1., 1., 1., 1., 0., 0., 0., 0.],\n       [0., 0., 0., 0., 1., 1., 1., 1.]], dtype=float32)",
        "[[ True True True True False False False False]\n [False False False False True True True True]]",
        "1.000e+00 1.0 1E+00 1 0.000e+00 0 0 0\n0 0 0 0 1 1 1 1",
        " 1 1 1 1 . . . .\n . . . . 1 1 1 1",
        "[[1,1,1,1,0,0,0,0],[0,0,0,0,1,1,1,1]] * Z(2)",
        "Matrix(GF(2), 2, 8, [1,1,1,1,0,0,0,0, 0,0,0,0,1,1,1,1]);",
        '{"hx": [[1, 1, 1, 1]], "hz": [[1, 1, 1, 1]]}',
    ],
)
def test_the_four_qubit_code(text):
    assert Code(text).pauli_generators() == FOUR


@pytest.mark.parametrize(
    "text",
    [
        "g(D) = (1+D, 1+ωD, 1+ω̄D)",
        "1+D, 1+aD, 1+a^2 D",
        "[1 + D  1 + αD  1 + α²D]",
        r"G(D) = \left[ 1+D \quad 1+\alpha D \quad 1+\overline{\alpha} D \right].",
        "( 1 + D 1 + ωD 1 + ¯ωD )",
        "[     D + 1    z2*D + 1 (z2 + 1)*D + 1]",
        "[ [ x+Z(2)^0, Z(2^2)*x+Z(2)^0, Z(4)^2*x+Z(2)^0 ] ]",
        "F<w> := GF(4);\nP<D> := PolynomialRing(F);\nG := Matrix(P, 1, 3, [1+D, 1+w*D, 1+w^2*D]);",
        "A (3, 1, 1) code over GF(4)\n11 1w 1W",
        ["1+D 1+wD 1+WD"],
    ],
)
def test_rows_over_gf4(text):
    assert Code.from_gf4(text).pauli_generators() == LINEAR


def generators(*arguments, **options):
    return Code(*arguments, **options).pauli_generators()


def test_blanks_part_entries():
    assert generators("[1 D | 1 D]") == generators("1 D | 1 D") == generators(["1 D 1 D"]) == ["YI|IY"]
    assert LaurentMatrix(["1 D", "0 D"]) == LaurentMatrix([[1, "D"], [0, "D"]])
    assert LaurentMatrix("[1 -1 1 - D -D]", 3) == LaurentMatrix([[1, 2, "1+2D", "2D"]], 3)
    assert Code.from_gf4("[1 w w^2 1]").pauli_generators() == ["XZYX", "ZYXZ"]
    assert Code.from_css("[1+D 1+D]").frame_size() == 2


def test_label_cells_are_no_frames():
    text = r"\begin{array}{l|ccc} g_1: & Z & Z & I \\ g_2: & I & Z & Z \end{array}"
    assert generators(text) == ["ZZI", "IZZ"]


def test_numbered_qubits():
    for text in (
        "Z0Z1, Z1Z2",
        "Z_1 Z_2\nZ_2 Z_3",
        "<Z₁Z₂, Z₂Z₃>",
        "Z0*Z1; Z1*Z2",
        r"g_1 = Z_{1}Z_{2}, g_2 = \sigma^z_2 \sigma^z_3",
    ):
        assert generators(text, 3) == ["ZZI", "IZZ"]
    assert generators("-X0 Y3", 2) == ["-XI|IY"]
    assert generators("Z_1 Z_2", 2, first_qubit=0) == ["IZ|ZI"]
    assert generators("Z_1 Z_2", 3, first_qubit=1) == ["ZZI"]


def test_packed_rows():
    steane = ["1001101", "0101011", "0010111"]
    expected = [row.replace("0", "I").replace("1", letter) for letter in "XZ" for row in steane]
    for form in (steane, "\n".join(steane), ", ".join(steane), str(steane), [[row] for row in steane]):
        assert Code.from_css(form, packed=True).pauli_generators() == expected
    assert Code.from_xz(["1111", "0000"], ["0000", "1111"], packed=True).pauli_generators() == FOUR
    for form in ("000|110\n000|011", "000 110\n000 011", ["000110", "000011"]):
        assert generators(form, packed=True) == ["ZZI", "IZZ"]
    assert Code.from_gf4("1wW1", packed=True) == Code.from_gf4("[1 w w^2 1]")
    assert LaurentMatrix(["10", "01"], packed=True) == LaurentMatrix("1 0; 0 1", octal="lsb") == 1
    assert Code.from_css(["111100", "001111"], packed=False).frame_size() == 2


def test_octal_generators():
    assert Code.from_css("7 5 1", octal="lsb") == Code.from_css("1+D+D^2, 1+D^2, 1")
    assert Code.from_css([[7, 5, 1]], octal="msb") == Code.from_css("1+D+D^2, 1+D^2, D^2")
    assert Code.from_css("(14, 16, 11, 15)", octal="msb") == Code.from_css("1100 1110 1001 1101")
    assert Code.from_css("3 7 11 13", octal="lsb") == Code.from_css("6 7 44 64", octal="left")
    assert Code.from_css("3 7 11 13", octal="lsb") == Code.from_css("1100 1110 1001 1101")


def test_fields_that_the_text_names():
    expected = Code([[1, 2, 0, 0]], q=3)
    for text in (
        "A code over GF(3)\n1 2 | 0 0",
        "q = 3\n1 -1 0 0",
        "matrix(GF(3), [[1, 2, 0, 0]])",
        "[[1,2,0,0]]*One(GF(3))",
        "[[Z(3)^0, Z(3), 0*Z(3), 0*Z(3)]]",
        "[[2, 1, 1]] quantum code over GF(3^2)\n[1 2|0 0]",
    ):
        assert Code(text) == expected


def test_halves_in_the_order_that_the_text_names():
    for name in ("Check matrix (Z | X):\n", "H = [Z(D)|X(D)] = ", "(Z|X) = ", "# (z|x)\n", "H = (H_Z | H_X) =\n"):
        assert generators(name + "[1 1 | 0 1]") == ["ZY"]
        assert generators(name.translate(str.maketrans("XZxz", "ZXzx")) + "[1 1 | 0 1]") == ["XY"]


@pytest.mark.parametrize(("row", "joint"), [("{}", " "), ("{},\r", ","), ("  [{}]", " "), ("[{}],", ", ")])
def test_a_long_grid_of_digits(row, joint):
    rows = [[(i * j + i // 7) % 3 for j in range(60)] for i in range(60)]
    lines = [row.format(joint.join(map(str, entries))) for entries in rows]
    assert LaurentMatrix("\n".join(["A matrix over GF(3)", *lines, "# end"])) == LaurentMatrix(rows, 3)
    assert LaurentMatrix("\n".join([*lines, " ".join("1" * 60) + " # last"]), 3).nrows() == 61
    lines[40] = lines[40].replace("2", "7", 1)
    with pytest.raises(ValueError, match=f"line 41, column {lines[40].index('7') + 1}: 7 is not"):
        LaurentMatrix("\n".join(lines), 3)


def test_two_named_matrices():
    text = "H_Z = [1 1 0; 0 1 1]\nH_X = [1 1 1]"
    assert generators(text) == Code.from_css(text).pauli_generators() == ["XXX", "ZZI", "IZZ"]
    assert Code.from_xz("HX = [1 1]\nHZ = [1 0]").pauli_generators() == ["YX"]


@pytest.mark.parametrize(
    ("build", "message", "read"),
    [
        (lambda: Code.from_css("1+D−1, 1+D−1, 1, 1"), "column 4.*superscript may be lost", ["IIXX|XXII", "IIZZ|ZZII"]),
        (lambda: Code.from_css([["D-1", "D-1"]]), "superscript", ["XX|XX", "ZZ|ZZ"]),
        (
            lambda: Code.from_css(["1100", "0011"]),
            "polynomial.*packed=True.*packed=False",
            ["XI|XI|IX|IX", "ZI|ZI|IZ|IZ"],
        ),
        (lambda: Code.from_xz(["1111", "0000"], ["0000", "1111"]), "packed=True", ["XZ|XZ|XZ|XZ"]),
        (lambda: Code("000|110\n000|011"), "packed=True", ["Z|Z", "Z|Z"]),
        (lambda: Code("XXXX ZZZZ"), "frame_size=4 or frame_size=8, or put commas", ["XXXX|ZZZZ"]),
        (lambda: Code(SHOR), "frame_size=3 or frame_size=9", ["ZZI", "IZZ"] * 3 + ["XXX|XXX"] * 2),
        (lambda: Code(["XX XX", "ZZ ZZ"]), "frame_size=4", ["XX|XX", "ZZ|ZZ"]),
        (
            lambda: Code(table("array", r"X & X & X & X & X \\ Z & Z & I & I & I", "{ccc|cc}")),
            "frame_size=5",
            ["XXX|XXI", "ZZI"],
        ),
        (lambda: Code("(XXX, XZY)"), "frames of one generator.*< >", ["XXX|XZY"]),
        (lambda: Code("ZXXZ..."), "give frame_size", ["ZXXZ"]),
        (lambda: Code("ZZ \\\\ \\vdots", 1), "dots", ["Z|Z"]),
        (lambda: Code("Z_1 Z_2", 3), "first_qubit=1 or first_qubit=0", ["ZZI"]),
        (lambda: Code("- XX\n- ZZ"), "dash", ["-XX", "-ZZ"]),
        (lambda: Code(r"g_1 = ZZ \\ \bar{X} = XX"), "logical", ["ZZ", "XX"]),
        (lambda: Code.from_css("1 1 | 1 1"), "stabilizer matrix", FOUR),
        (lambda: Code("1 1 | 0 0 | 1 1 | 0 0"), "middle bar", ["YYII"]),
        (lambda: Code("HX = [1 1]\nHZ = [1 1]"), "from_css or from_xz", ["XX", "ZZ"]),
        (lambda: Code("[1 0; 1 0]\n[1 0; 1 0]"), "second matrix", ["X"] * 4),
        (lambda: Code(table("matrix", "XX") + table("matrix", "ZZ")), "side by side", ["XX", "ZZ"]),
        (lambda: Code.from_css("# over GF(3)\n1 1 1 1"), r"mentions GF\(3\)", FOUR),
        (lambda: Code.from_css("A ternary code\n1 1 1 1"), r"mentions GF\(3\)", FOUR),
        (lambda: Code.from_css("1+z^-1, 1+z^-1"), "z-transform", ["XX|XX", "ZZ|ZZ"]),
        (lambda: Code("XZZXI IXZZX\nXIXZZ ZXIXZ"), "several generators", ["XZZXI|IXZZX", "XIXZZ|ZXIXZ"]),
        (lambda: Code("# (X|Z), from (Z|X)\n1 1 | 0 1"), "also names", ["XY"]),
        (lambda: Code([[1, -1, 0, 0]]), "give q", ["XX"]),
        (lambda: Code("(1+D) (1+D) | 0"), "part of an entry", ["X|I|X"]),
        (lambda: Code.from_css("(1+D) (1+D)"), "in a product", ["XX|XX", "ZZ|ZZ"]),
    ],
)
def test_a_second_reading_is_named(build, message, read):
    with pytest.warns(AmbiguityWarning, match=message) as caught:
        assert build().pauli_generators() == read
    assert [warning.filename for warning in caught] == [__file__]


def test_the_choices_that_warnings_offer():
    assert generators(SHOR, 9) == [row.replace(" ", "") for row in SHOR]
    assert Code(SHOR, 3).frame_size() == 3
    assert generators("XXXX ZZZZ", 4) == ["XXXX|ZZZZ"]
    assert Code.from_css("-1 + D, -1 + D", q=2) == Code.from_css("1+D^-1, 1+D^-1")
    assert LaurentMatrix([["D-1", "D − 1"]], 3) == LaurentMatrix([["D+2", "D+2"]], 3)
    assert PauliOperator("(XXXX, ZZZZ)") == PauliOperator("XXXX ZZZZ") == PauliOperator("XXXX|ZZZZ")


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Code("1+D, 1 | 1+D, 0, D, D"), "line 1, column 1: unequal halves.*2 and 4"),
        (lambda: Code("1 0 | 0 0\n1 | 0 0 0"), "line 2.*bars"),
        (lambda: Code("1 0 | 0 0\n\n1 0 0"), "line 3, column 1: row 1 has 3 entries"),
        (lambda: Code("XXXX\n# note\n ZZQZ"), "line 3, column 4.*'Q'"),
        (lambda: Code("1, 0\n1, D²+ω̄+?", q=4), r"line 2, column 10: unexpected '\?'"),
        (lambda: Code.from_css("1001101\n0101011\n0010111"), "packed=True"),
        (lambda: Code.from_css("1+D2, 1"), "column 4.*superscript may be lost.*D\\^2"),
        (lambda: Code.from_css("7 5 1"), 'octal="msb".*octal="lsb"'),
        (lambda: Code.from_css("7 5 1", octal=True), 'octal="msb".*octal="lsb"'),
        (lambda: Code.from_css("7 8 1", octal="msb"), "column 3: '8' is not an octal"),
        (lambda: Code([[2, 0]], q=4), r"^(?!.*give q).*powers of w"),
        (lambda: Code("2, 0", q=4), r"^(?!.*give q).*powers of w"),
        (lambda: Code("[1 w w^2 1]"), "from_gf4"),
        (lambda: Code(["XXXX XXX", "ZZZZ III"]), "ragged.*frame_size=7"),
        (lambda: Code("Z0Z1"), "give frame_size"),
        (lambda: Code("Z0Z0", 2), "twice"),
        (lambda: Code("XZI_2", 3), "needs its number"),
        (lambda: Code("X Z Z^{-1} X^{-1} I"), "qudits"),
        (lambda: Code("ZZI\nIZZ\nLogical operators:\nXXX"), "line 3.*between rows"),
        (lambda: Code("Generators XXXX\nZZZZ"), "line 1"),
        (lambda: Code("First row 1 1 0 0\n0 0 1 1"), "row 0 has 6"),
        (lambda: Code("XXOO\nZZZZ"), "'O'"),
        (lambda: Code("XXXX\nZZAB"), "'A'"),
        (lambda: Code("1 X X\n1 Z Z"), "unexpected '1'"),
        (lambda: Code("[1 1; 0 0]'"), "transposed"),
        (lambda: Code(["XX", "ZZ"]).free_distance(), "dual_distance"),
        (lambda: Encoder(Code(["-ZI"]), [], [0]), r"wrong sign; put Gate\('X', 0\) first"),
        (lambda: Code("#DIV/0!,1,0,0\n0,0,1,1"), "unexpected '#DIV/0!'"),
        (lambda: Code(repr(LaurentMatrix([[1] * 60]))), "only a size"),
        (lambda: Code("XQXX\nZZZZ"), "'Q'"),
        (lambda: Code("g = XXXX = ZZZZ"), "once"),
        (lambda: Code("g1 =\ng2 = ZZ"), "names nothing"),
        (lambda: Code(table("array", r"X & Z & \cdots \\ \vdots & \vdots & \ddots", "{ccc}")), "not shown"),
        (lambda: Code("1 0 ... 0"), "not shown"),
        (lambda: Code(table("array", "XX\nZZ \\\\ YY", "{c}")), "line break"),
        (lambda: Code(table("pmatrix", r"1 & \\ & 1")), "empty"),
        (lambda: Code(table("pmatrix", r"1 \\ 0") + table("pmatrix", "1")), "side by side"),
        (lambda: Code("\begin{matrix} X \\end{matrix}"), 'r"..."'),
        (lambda: Code("[1 0] [0 0]"), "rows or halves"),
        (lambda: Code("[[[1,0],[1,0]], [[1,0],[1,0]]]"), "three deep"),
        (lambda: Code("[1 0 | 0 0"), "no partner"),
        (lambda: Code("1 D, 0 D"), "blanks"),
        (lambda: Code("1+x, 1+y"), "both x and y"),
        (lambda: Code.from_gf4("1, w, a"), "both w and a"),
        (lambda: Code.from_css("XXXX"), "not Pauli strings"),
        (lambda: Code("PauliList(['XZ', 'ZX'])"), "on the right"),
        (lambda: Code("A qutrit code over GF(3)\nXXX\nZZZ"), "qubits only"),
        (lambda: Code("A code over GF(3)\n1 0 | 0 0", q=5), r"names the field GF\(3\)"),
        (lambda: Code("Quantum convolutional code over GF(2) with n = 3, k = 1\n XXX|XZY"), "k = 2"),
        (lambda: Code(repr(Code(["ZZ"] * 30))), "only a size"),
    ],
)
def test_errors_name_the_cause(build, message):
    with pytest.raises(ValueError, match=message):
        build()


@pytest.mark.parametrize(
    "build",
    [
        lambda: Code([PauliOperator("XX")], q=3),
        lambda: Code([PauliOperator("XX")], frame_size=1),
        lambda: Code([PauliOperator("XX")], packed=True),
        lambda: Code(Code(["XX"]), q=4),
        lambda: Code(["XX"], q=0),
        lambda: Code([], 2, q=0),
        lambda: Code(["XX"], octal="msb"),
        lambda: Code(["XX"], packed=True),
        lambda: Code(["XX"], first_qubit=1),
        lambda: Code(["XX"], interleaved=True),
        lambda: Code("1 0 | 0 0", interleaved=True),
        lambda: Code("1 0 | 0 0", first_qubit=0),
        lambda: Code([[1, 0]], packed=True),
        lambda: Code("X = [1]\nZ = [0]", frame_size=2),
        lambda: Code.from_css("1 1", q=3, octal="lsb"),
        lambda: PauliOperator([[1, 0]], frame_size=2),
        lambda: PauliOperator(PauliOperator("X"), q=3),
    ],
)
def test_no_argument_is_ignored(build):
    with pytest.raises(ValueError, match="frame_size is|q is|at least 2|does not apply|binary"):
        build()


@pytest.mark.parametrize("text", ["XX\n" * 30000, ["XX"] * 30000, "1 0\n" * 30000, "X^{⊗99999}", "X" + "9" * 9])
def test_too_much_is_refused(text):
    with pytest.raises(LimitError):
        Code(text, 2)
