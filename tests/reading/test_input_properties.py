"""Seeded properties: a random code reads back from each dialect, and damaged text gives a code or a ValueError."""

import random
import warnings

import pytest

from sage_qcc import AmbiguityWarning, LaurentMatrix, PauliOperator, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, PolynomialRing, latex, matrix

SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
# How each dialect writes a power, a product, and the generator of the field.
NOTATIONS = {
    "plain": (lambda base, k: f"{base}^{k}", "*", "w"),
    "python": (lambda base, k: f"{base}**({k})", "*", "a"),
    "pdf": (lambda base, k: base + str(k).translate(SUPERSCRIPTS), "", "ω"),
    "latex": (lambda base, k: f"{base}^{{{k}}}", " ", "\\alpha"),
}


def random_code(rng, q):
    n = rng.randint(2, 5)
    code = qcc_codes.random(n, rng.randint(1, n - 1), rng.randint(0, 2), rng.randrange(10**6), q=q)
    return Code(code.stabilizer_matrix())


def entry(rng, polynomial, notation):
    power, times, root = NOTATIONS[notation]
    field, terms = polynomial.base_ring(), []
    for k, c in sorted(polynomial.dict().items(), reverse=rng.random() < 0.5):
        scalar = str(c) if field.degree() == 1 or c == 1 else power(root, c.log(field.gen()))
        delay = "D" if k == 1 else power("D", k)
        terms.append(scalar if k == 0 else delay if c == 1 else scalar + times + delay)
    return rng.choice(["+", " + "]).join(terms) or "0"


def cells(rng, code, notation):
    rows = code.stabilizer_matrix()
    return [[entry(rng, rows[i, j], notation) for j in range(rows.ncols())] for i in range(rows.nrows())]


def halves(row, joint, bar):
    return joint.join(row[: len(row) // 2]) + bar + joint.join(row[len(row) // 2 :])


def labelled(rng, lines):
    label = rng.choice(["", "", "g{}: ", "h_{} = ", "M{}  ", "g_{{{}}}(D) := "])
    return [label.format(number + 1) + line for number, line in enumerate(lines)]


def environment(name, lines, layout=""):
    return f"\\begin{{{name}}}{layout}\n" + " \\\\\n".join(lines) + f"\n\\end{{{name}}}"


def plain(rng, code):
    joint = rng.choice([", ", " ", "\t", "   "])
    rows = cells(rng, code, rng.choice(["plain", "python", "pdf"]))
    return "\n".join(labelled(rng, [halves(row, joint, " | ") for row in rows]))


def magma(rng, code):
    return "\n".join("[" + halves(row, " ", rng.choice(["|", " "])) + "]" for row in cells(rng, code, "plain"))


def matlab(rng, code):
    return "S = [" + rng.choice(["; ", ";\n     "]).join(" ".join(row) for row in cells(rng, code, "plain")) + "];"


def nested(rng, code):
    left, right = rng.choice(["[]", "{}"])
    rows = (left + halves(row, ", ", rng.choice([", ", ",\n    "])) + right for row in cells(rng, code, "python"))
    return rng.choice(["", "S := "]) + left + ",\n ".join(rows) + right + rng.choice(["", ";"])


def array(rng, code):
    rows, columns = cells(rng, code, "latex"), "c" * code.frame_size()
    if rng.random() < 0.5:
        lines = [f"g_{{{i}}} & " + " & ".join(row) for i, row in enumerate(rows)]
        body = environment("array", lines, f"{{l|{columns}|{columns}}}")
    else:
        body = environment("array", [" & ".join(row) for row in rows], f"{{{columns}|{columns}}}")
    return environment("equation", ["\\label{eq:S}\nS(D) = \\left(" + body + "\\right)" + rng.choice(["", ".", "~,"])])


def blocks(rng, code):
    rows, n = cells(rng, code, "latex"), code.frame_size()
    parts = (environment("pmatrix", [" & ".join(row[half]) for row in rows]) for half in (slice(n), slice(n, None)))
    return rng.choice(["", "\n", " \\middle| ", " \\quad "]).join(parts)


def paulis(rng, code):
    bar, joint = rng.choice([("|", ""), (" | ", " "), (" & \\vline & ", " & "), (" | ", "\\,")])
    rows = [
        bar.join(map(joint.join, ("I" * code.frame_size() + "|" + row).split("|"))) for row in code.pauli_generators()
    ]
    return "\n".join(labelled(rng, rows))


def with_noise(rng, text):
    lines = [line + rng.choice(["", "", "  ", " % XX | 1, D", " # ZZ"]) for line in text.split("\n")]
    title = rng.choice(
        ["", "", "Stabilizer generators:\n", "# Example 3\n\n", "Table 2. A code of rate 1/3\n", "\ufeff"]
    )
    return (title + "\n".join(lines) + rng.choice(["", "\n", "\n\n"])).replace("\n", rng.choice(["\n", "\r\n"]))


DIALECTS = [plain, magma, matlab, nested, array, blocks, paulis]


# In a lone row, "2 D" between blanks may indeed be one entry or two.
@pytest.mark.filterwarnings("error:(?!.*in a product):sage_qcc.AmbiguityWarning", "ignore:.*in a product")
@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_random_codes_read_back_from_each_dialect(q):
    rng = random.Random(q)
    for _ in range(20):
        code = random_code(rng, q)
        for dialect in DIALECTS[: None if q == 2 else -1]:
            text = with_noise(rng, dialect(rng, code))
            read = Code(text, q=q)
            assert read == code, text
            assert dialect is paulis or read.stabilizer_matrix() == code.stabilizer_matrix(), text


@pytest.mark.filterwarnings("error::sage_qcc.AmbiguityWarning")
@pytest.mark.parametrize("q", [2, 3, 4, 9, 11])
def test_what_we_print_reads_back(q):
    rng = random.Random(q)
    for _ in range(5):
        rows = random_code(rng, q).stabilizer_matrix()
        field = rows.base_ring().base_ring()
        code = Code(rows, phases=[rng.choice(list(field)) for _ in range(rows.nrows())])
        for text in (repr(code), str(latex(code)), code._repr_latex_(), code.latex(100), code.latex(229)):
            assert Code(text) == code, text
        for shown in (rows, rows.adjoint(), rows[:1, :1], rows[:, :1], rows[:1, :]):
            native = shown.matrix()
            for text in (
                repr(shown),
                str(latex(shown)),
                shown.str(),
                shown.latex(100),
                repr(native),
                str(latex(native)),
            ):
                assert LaurentMatrix(text, q) == shown, text
        operator = PauliOperator(rows[:1, :], rng.randint(-2, 2), phase=code.phases()[0])
        assert PauliOperator(repr(operator), q=q) == PauliOperator(str(latex(operator)), q=q) == operator
    for code in (Code([], 3, q=q), Code([[0, "1+D"]], q=q)):
        assert Code(repr(code)) == Code(str(latex(code))) == code


def test_a_matrix_in_the_users_own_names_reads_back():
    ring = PolynomialRing(GF(4, "a"), "t")
    a, t = ring.base_ring().gen(), ring.gen()
    shown = LaurentMatrix(matrix(ring, [[1 + a * t, t**2], [a + 1, (a + 1) * t]]))
    assert LaurentMatrix(repr(shown), 4) == LaurentMatrix(str(latex(shown)), 4) == shown


PIECES = [*'XZYIDw01279 \n,;|&()[]{}<>^_+-*/.=:#%$\\"²ω̄…⊗', "\\\\", "\\frac", "\\begin{array}{c|c}", "\\end{array}"]
PIECES += ["phase ", "GF(0)", "Z(4)", "matrix(", " over ", "g_1", "\\bar", "...", "^{\\otimes 2}", "9" * 40]


def mutated(rng, text):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(text) + 1)
        stop = start + rng.choice([0, 0, 1, 1, 2, 10])
        text = text[:start] + rng.choice(["", rng.choice(PIECES), text[start:stop] * 2]) + text[stop:]
    return text


@pytest.mark.parametrize("seed", range(3))
def test_damaged_text_gives_a_code_or_a_value_error(seed, count=700):
    rng, outcomes = random.Random(seed), set()
    codes = [random_code(rng, 2) for _ in range(4)]
    texts = [with_noise(rng, dialect(rng, code)) for code in codes for dialect in DIALECTS]
    texts += ["<Z_1 Z_2, Z_2 Z_3>", "(XXXX, ZZZZ)", "XXX + D^2 XZY", "11 1w 1W", "matrix(GF(3), 1, 2, [1, 2])"]
    texts += [
        "%%MatrixMarket matrix coordinate complex general\n% Field: GF(4)\n1 2 1\n1 1 0 1",
        '{"hx": [[1]], "hz": []}',
    ]
    readers = [
        Code,
        Code,
        Code.from_css,
        Code.from_gf4,
        lambda text: Code(text, 3),
        lambda text: Code(text, packed=True),
    ]
    readers += [lambda text: Code(text.split("\n")), lambda text: Code.from_css(text, octal="msb")]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", AmbiguityWarning)
        for _ in range(count):
            text = mutated(rng, rng.choice(texts))
            try:
                outcomes.add(type(rng.choice(readers)(text)))
            except ValueError:
                outcomes.add(ValueError)
            except Exception as error:
                raise AssertionError(repr(text)) from error
    assert outcomes == {Code, ValueError}
