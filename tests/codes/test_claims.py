"""Parameters, claims about them, codes from block codes, and the count of ebits."""

import json
import random

import pytest
from oracles.distances import KINDS, assert_logical, brute_force_distance, sample
from published.algebraic_rows import ROWS
from sage.coding.hamming_code import HammingCode

from sage_qcc import CommutationError, FormatError, LaurentMatrix, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.codes.noncommuting import ebit_sentence, product_rank
from sage_qcc.support.sage_start import GF, ZZ, PolynomialRing, latex, matrix

CHEN = qcc_codes.constacyclic(9, 10, 20, [[1, 3], [5]])
PAPER = qcc_codes.grassl_roetteler()
SHOR = Code(["ZZIIIIIII", "IZZIIIIII", "IIIZZIIII", "IIIIZZIII", "IIIIIIZZI", "IIIIIIIZZ", "XXXXXXIII", "IIIXXXXXX"])


def test_parameters():
    parameters = CHEN.parameters()
    figures = parameters.n, parameters.k, parameters.memory, parameters.degree, parameters.distance, parameters.q
    assert figures == (10, 6, 1, 1, 4, 9) and {type(figure) for figure in figures} == {int}
    assert (repr(parameters), latex(parameters)) == ("[(10, 6, 1; 1, 4)]_9", "[(10, 6, 1; 1, 4)]_{9}")
    assert (CHEN.memory(), CHEN.singleton_bound(), CHEN.is_pure(), CHEN.is_mds()) == (1, 4, True, True)
    assert from_json(parameters.to_json()) == parameters
    with pytest.raises(FormatError, match="no code has"):
        from_json(json.dumps(json.loads(parameters.to_json()) | {"memory": 5}))


@pytest.mark.parametrize(
    "text",
    [
        "[(10,6,1;1,4)]_9",
        "[(10, 6, 1; 1, 4)]₉",
        "[(10, 6, 1; 1, 4)]9",
        "[(10,6,1;1,4)]",
        "[(10,6,10;1,4)]_9",
        "[(10,6,1,1,4)]_q.",
        "[(10,6,1)]_9",
        "[(10,6,10)]",
        "[(10,6,1;1,≥4)]_{3²}",
        "[(10,\u00a06,\u20091;\n1, d ⩾ 3)]_{3^2}",
        "[(10,6,1;1,>3)]_GF(9)",
        "[(10,6,1;1,3..4)]_9",
        "[(10,6,1;1,4–6)]_9",
        "[(n=10, k=6, μ=1; δ=1, d=4)]_9",
        "an MDS [(10,6,1;1,4)]_9 pure quantum convolutional code",
        r"$[(10, 6, 1; 1, 4)]_{9}$",
        r"${[(10, 6, 1; 1, d_{f}\geq 4)]}_{9}$ \\ \hline",
        r"\(\left[\left(10,\,6,\,1;\;1,\,d_{\mathrm{free}} \ge 4\right)\right]_{\mathbb{F}_{9}}\),",
        r"\[ \big[(10,~6,~1;~1,~\geqslant 4)\big]_{3^{2}} \]",
        r"[(10,6,1;\frac{2}{2},\mathbf{4})]_{q=9}",
        r"[(10,6,1;1,3 \le d_\text{f} \leq 4)]_9",
        r"\llbracket 10,6,4 \rrbracket_9",
        r"$[\![10,6,4]\!]_9$",
        "⟦10, 6, ≤4⟧₉",
        "[10,6,4]",
    ],
)
def test_spellings(text):
    assert CHEN.check_claim(text).holds() is True
    assert CHEN.check_claim(text.replace("6", "7", 1)).verdicts()["k"] == "refuted"


@pytest.mark.parametrize(
    ("text", "refuted"),
    [
        ("[(10,6,1;1,4)]_3", "q"),
        ("[(10,6,1;1,4)]_{3^4}", "q"),
        ("[(10,6,1;1,4)]₈₁", "q"),
        ("[(11,6,1;1,4)]_9", "n"),
        ("[(10,6,2;1,4)]_9", "memory"),
        ("[(10,6,20;1,4)]_9", "memory"),
        ("[(10,6,0;1,4)]_9", "memory"),
        ("[(10,6,1;2,4)]_9", "degree"),
        ("[(10,6,1;1.5,4)]_9", "degree"),
        ("[(10,6,1;1,3)]_9", "distance"),
        ("[(10,6,1;1,5)]_9", "distance"),
        ("[(10,6,1;1,>4)]_9", "distance"),
        ("[(10,6,1;1,<4)]_9", "distance"),
        (r"[(10,6,1;1,d_f \geq 5)]_9", "distance"),
    ],
)
def test_one_wrong_figure_is_refuted_alone(text, refuted):
    report = CHEN.check_claim(text)
    assert report.holds() is False and not report
    assert {name: word for name, word in report.verdicts().items() if word != "confirmed"} == {refuted: "refuted"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "cannot read"),
        ("(10,6,1;1,4)_9", "Round brackets"),
        ("[(10,6,1;4)]_9", "which figures"),
        ("[[10,6;4]]", "which figures"),
        ("[[10,6,4;2]]", "which figures"),
        ("[[10,6,4/3]]", "x_distance"),
        ("[(q+1,6,1;1,4)]_9", "claim's n"),
        ("[(1 0,6,1;1,4)]_9", "claim's n"),
        ("[(10,6,δ=1;μ=1,4)]_9", "claim's memory"),
        (r"[(10,6,1;1,d^\perp=4)]_9", "claim's distance"),
        ("[(10,6,1;1,5..4)]_9", "no distance"),
        ("[(10,6,1;1,4)]_9 is not MDS", "cannot check 'is'"),
        ("[(10,6,1;1,4)]_9 non-MDS", "cannot check"),
        ("[(10,6,1;1,4)]_{q^2}", "cannot check"),
        ("[(10,6,1;1,4)]_9, [(10,6,1;1,5)]_9", "cannot"),
        ("[(10,6,1;1,4)]_0", "at least 2"),
        (r"[(10,6,1;1,4)]_9 \input{x}", "cannot check"),
        ("[" * 2000, "too long"),
        ((10, 6, 4), "must be text"),
    ],
)
def test_what_cannot_be_read_is_not_judged(text, message):
    with pytest.raises((ValueError, TypeError), match=message):
        CHEN.check_claim(text)


def test_the_false_row_is_refuted_with_a_witness():
    code = qcc_codes.constacyclic(9, 10, 20, [[1], [3], [5], [7]])
    report = code.check_claim("[(10,8,3;3,>=5)]_9")
    assert report.holds() is False and report.witness().weight() == 4 and not code.is_mds()
    assert_logical(code, report.witness())
    for shown in (repr(report), latex(report)):
        assert shown.count("confirmed") == 5 and shown.count("refuted") == 2 and shown.count("frame ") == 4
    assert from_json(report.to_json()) == report
    data = json.loads(report.to_json())
    assert "refuted" not in report.to_json()
    assert from_json(json.dumps(data | {"claim": "[(10,8,3;3,4)]_9"})).holds() is True


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("q", "seed"), [(2, 4), (3, 1), (4, 2)])
def test_verdicts_against_brute_force(kind, q, seed):
    code = sample(kind, q, seed)
    most = 3 if code.degree() <= 2 else 2
    distance, (n, k) = brute_force_distance(code, most), (code.frame_size(), code.dimension())
    for d in range(1, most + 1):
        assert code.check_claim(f"[[{n},{k},{d}]]_{q}").holds() is (distance == d)
        assert code.check_claim(f"[[{n},{k},>{d}]]_{q}").holds() is (distance > d)
    assert code.check_claim(code.parameters()).holds() is True


def test_an_open_distance_is_neither_confirmed_nor_refuted():
    code = qcc_codes.random(12, 4, 8, seed=1)
    parameters = code.parameters()
    lower, upper = parameters.distance.lower(), parameters.distance.upper()
    assert repr(parameters) == f"[(12, 4, 8; 32, {lower}..{upper})]_2" and lower + 5 < upper
    report = code.check_claim(f"[(12,4,8;32,>={upper})]")
    assert report.holds() is None and f"{lower}..{upper}  open" in repr(report)


def test_degenerate_codes():
    assert (SHOR.is_pure(), SHOR.is_mds(), repr(SHOR.parameters())) == (False, False, "[(9, 1, 0; 0, 3)]_2")
    verdicts = [SHOR.check_claim(text).holds() for text in ("[[9,1,3]]", "[[9,1,2]]", "pure [[9,1,3]]", "[[18,2,3]]")]
    assert verdicts == [True, False, False, False]


def test_generators_that_are_not_as_short_as_can_be():
    rows = PAPER.stabilizer_matrix().matrix()
    d = rows.base_ring().gen()
    code = Code(matrix([rows[0] * d**-2, rows[1] + d**3 * rows[0], rows[0] * (1 + d)]))
    assert code.parameters() == PAPER.parameters()
    assert (code.check_claim("[(3,1,1;1,3)]").holds(), code.check_claim("[(3,1,4;1,3)]").holds()) == (True, False)


def test_a_common_factor():
    rows = PAPER.stabilizer_matrix().matrix()
    code = Code(rows * (1 + rows.base_ring().gen()))
    assert repr(code.parameters()) == "[(3, 1, 2; 2, 3)]_2" and code.memory() == code.degree() and not code.is_mds()
    claims = ["[(3,1,2;2,3)]", "[(3,1,1;1,3)]", "[(3,1,4;2,3)]", "[(3,1,2;2,4)]", "[(3,1,2;2,2)]", "[(3,1,2;2,3)] MDS"]
    assert [code.check_claim(text).holds() for text in claims] == [True, None, False, False, False, None]


def test_a_light_stabilizer_of_the_subcode_alone_keeps_the_distance_open():
    code = Code(["XXXI|XZYI", "ZZZI|ZYXI", "IIIZ|IIIZ"])
    assert (brute_force_distance(code, 3), brute_force_distance(code, 3, as_given=True)) == (3, 1)
    verdicts = [code.check_claim(f"[[4,1,{d}]]").holds() for d in ("1", "2", "3", "4", ">=1", ">=2", "<=3")]
    assert verdicts == [None, False, None, False, True, None, True]
    assert "subcode" in repr(code.check_claim("[[4,1,3]]")) and code.subcode().check_claim("[[4,1,3]]").holds()


def test_an_odd_total_degree():
    code = qcc_codes.random(4, 1, 1, seed=0)
    parameters = code.parameters()
    assert parameters.degree == ZZ(3) / 2 and repr(parameters).startswith("[(4, 1, 1; 3/2, ")
    verdicts = [
        code.check_claim(f"[(4,1,1;{degree},>=1)]").holds() for degree in ("3/2", "1.5", r"\tfrac32", "1", "2", "3")
    ]
    assert verdicts == [True, True, True, False, False, False] and code.singleton_bound() == 4
    # The bound is 5/2 here, which no distance equals.
    block = Code(["XXXX", "ZZZZ", "XXII"])
    assert (block.singleton_bound(), block.free_distance(), block.is_pure(), block.is_mds()) == (2, 2, True, False)


def test_codes_without_information_or_without_checks():
    bell = Code(["XX", "ZZ"])
    assert repr(bell.parameters()) == "[(2, 0, 0; 0, 2)]_2" and bell.is_pure() and bell.is_mds()
    assert [bell.check_claim(f"[[2,0,{d}]]").holds() for d in (1, 2, 3)] == [False, True, False]
    assert "This stabilizer has weight 2" in repr(bell.check_claim("[[2,0,3]]"))
    assert repr(Code([], frame_size=2, q=3).parameters()) == "[(2, 2, 0; 0, 1)]_3"


@pytest.mark.parametrize("frames", [2, 3, 4, 5])
def test_the_block_form_of_a_ring(frames):
    code = qcc_codes.forney_grassl_guha("VI", 2 if frames > 2 else 1)
    n, k, d = code.encoder("peel").tail_biting(frames).parameters()
    assert [code.check_claim(f"[[{n},{k},{d + step}]]").holds() for step in (-1, 0, 1)] == [False, True, False]


def test_a_ring_holds_the_qubits_of_gamma():
    toric = Code.from_css(
        [["1+D", "0", "1", "1"], ["0", "1+D", "1", "1"]], [["1", "1", "1+1/D", "0"], ["1", "1", "0", "1+1/D"]]
    )
    assert toric.dimension() == 0 and toric.check_claim("[[8,2,2]]").holds() is True


@pytest.mark.parametrize("row", [row for row in ROWS if 60 < row.arguments[1] <= 120], ids=lambda row: row.claim)
def test_large_published_rows(row):
    assert qcc_codes.constacyclic(*row.arguments).check_claim(row.claim + " MDS").holds() is True


@pytest.mark.parametrize(("q", "n", "order", "exponents"), [(5, 6, 12, [1, 3]), (7, 25, 50, [1, 3]), (4, 17, 17, [8])])
def test_constacyclic_checks_are_those_of_the_code_with_these_zeros(q, n, order, exponents):
    small = GF(q * q, "w")
    ring = PolynomialRing(small, "x")
    large = next(GF(q ** (2 * m), "w") for m in range(1, 9) if (q ** (2 * m) - 1) % order == 0)
    root, inner = large.gen() ** ((large.order() - 1) // order), large.gen() ** ((large.order() - 1) // (q * q - 1))
    embed = small.hom([inner])
    factors = [factor for factor, _ in (ring.gen() ** order - 1).factor()]
    generator = ring.prod(f for f in factors if any(not f.map_coefficients(embed, large)(root**z) for z in exponents))
    words = matrix([generator.shift(i).padded_list(n) for i in range(n - generator.degree())])
    assert qcc_codes.constacyclic(q, n, order, [exponents]) == Code.from_hermitian(words.right_kernel_matrix(), q)


def test_split():
    hamming = HammingCode(GF(2), 4)
    rows, d = hamming.parity_check_matrix(), PolynomialRing(GF(2), "D").gen()
    expected = Code.from_css(matrix([rows[0] + d * rows[2] + d**2 * rows[3], rows[1]]))
    assert qcc_codes.split(hamming, [2, 1, 1]) == qcc_codes.split(rows, [[0, 1], [2], (3,)]) == expected
    assert qcc_codes.split([[int(x) for x in row] for row in rows], [range(2), [2], [3]], q=2) == expected
    assert qcc_codes.split(rows, [[0], [], [1]]).memory() == 2
    quaternary = HammingCode(GF(4, "a"), 2)
    assert qcc_codes.split(quaternary, [2]).check_claim("[[5,1,3]]_2").holds()
    assert qcc_codes.split(quaternary, [1, 1], q=2) == qcc_codes.split(quaternary, [1, 1])
    assert qcc_codes.split(rows.change_ring(GF(4, "a")), [2, 2], hermitian=False).base_field().order() == 4


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: qcc_codes.split(HammingCode(GF(2), 3), [1, 2]), r"numbers are \[1, 2\]"),
        (lambda: qcc_codes.split(HammingCode(GF(2), 3), [1, 1]), "add up to 2, but H has 3"),
        (lambda: qcc_codes.split(HammingCode(GF(2), 3), [[0, 1], [1]]), "distinct"),
        (lambda: qcc_codes.split(HammingCode(GF(2), 3), [[0, 3]]), "from 0 to 2"),
        (lambda: qcc_codes.split(HammingCode(GF(2), 3), [[0, 1], 1]), "must be a list"),
        (lambda: qcc_codes.split(HammingCode(GF(2), 3), []), "empty"),
        (lambda: qcc_codes.split(HammingCode(GF(2), 2), [1, 1]), "does not contain its dual"),
        (lambda: qcc_codes.split([["1", "D"]], [1]), "without D"),
        (lambda: qcc_codes.constacyclic(5, 6, 13, [[1]]), "root_order must be"),
        (lambda: qcc_codes.constacyclic(5, 5, 10, [[1]]), "coprime"),
        (lambda: qcc_codes.constacyclic(5, 6, 12, [[1], [2]]), "2 is not"),
        (lambda: qcc_codes.constacyclic(5, 6, 12, [1, 3]), "must be a list"),
        (lambda: qcc_codes.constacyclic(5, 6, 12, [[1, 7]]), "Hermitian dual"),
        (lambda: qcc_codes.constacyclic(2, 1019, 1019, [[1]]), "past the limit"),
    ],
)
def test_bad_constructions(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


@pytest.mark.parametrize("seed", range(30))
def test_ebits_against_sages_rank(seed):
    rng = random.Random(seed)
    q, n = rng.choice([2, 2, 3, 4]), rng.randint(1, 3)
    ring = PolynomialRing(GF(q, "w"), "D")
    elements = [*ring.base_ring(), 0, 0]
    rows = [[ring(rng.choices(elements, k=rng.randint(1, 3))) for _ in range(2 * n)] for _ in range(rng.randint(1, 5))]
    given = matrix(ring.fraction_field(), rows)
    mirrored = given.apply_map(lambda entry: entry(1 / ring.gen())).transpose()
    expected = (given[:, :n] * mirrored[n:] - given[:, n:] * mirrored[:n]).rank()
    checks = LaurentMatrix(matrix(rows))
    assert product_rank(checks.field(), checks.words(), n) == expected


def test_the_error_counts_ebits():
    with pytest.raises(CommutationError, match="With 2 ebits a frame"):
        Code(["XI", "ZI", "IX", "IZ"])
    with pytest.raises(CommutationError, match="With 1/2 ebits a frame"):
        Code(["X|Z"])
    long = LaurentMatrix([["1", "D^9000"] * 20] * 3)
    assert "too large to count" in ebit_sentence(long.field(), long.words(), 20)


def test_without_information_code_and_subcode_must_agree():
    verdicts = [Code(["Z|Z"]).check_claim(f"[(1,0,1;1/2,{d})]").holds() for d in ("1", "2", "3", ">=1", ">=2")]
    assert verdicts == [None, None, False, True, None]
    assert "stabilizer of subcode()" in repr(Code(["Z|Z"]).check_claim("[(1,0,1;1/2,2)]"))
    assert Code(["ZII", "IXX|IXX", "IZZ"]).check_claim("[[3,0,1]]").holds() is True


@pytest.mark.parametrize("degree", [r"1\frac{1}{2}", r"1\tfrac12", r"1\,\nicefrac{1}{2}", "1½", "1 1/2", "3/2"])
def test_mixed_numbers(degree):
    report = Code(["ZI|II|II|IZ"]).check_claim(f"[(2,1,3;{degree},1)]")
    assert report.holds() is True and "[(2, 1, 3; 3/2, 1)]" in repr(report)


@pytest.mark.parametrize(
    ("text", "headline"),
    [
        ("[[3,1,3]] MDS", "The convolutional claim [(3, 1, 1; 1, 3)] MDS is confirmed."),
        ("[[3,1]]_2", "The convolutional claim [(3, 1, 1)]_2 is confirmed."),
        ("[[30000,10000,3]]", "The claim [[30000, 10000, 3]] is confirmed."),
        ("[[30000,10000,4]]", "The claim [[30000, 10000, 4]] is refuted."),
        (r"[(3,1,\mu^*;1,d_{\min}=3)] nondegenerate", "The claim [(3, 1, *; 1, 3)] pure is confirmed."),
        ("[(3,1,μ*;1,3)] degenerate", "The claim [(3, 1, *; 1, 3)] degenerate is refuted."),
        ("[[n,k,d]]=[[9,3,3]]", "The claim [[9, 3, 3]] is confirmed."),
        (r"$[(n,k,\mu;\delta,d_f)]_q = [(3,1,1;1,\ge 3)]_2$", "The claim [(3, 1, 1; 1, >=3)]_2 is confirmed."),
    ],
)
def test_the_headline_names_what_was_judged(text, headline):
    report = PAPER.check_claim(text)
    assert repr(report).splitlines()[0] == headline and repr(from_json(report.to_json())) == repr(report)


@pytest.mark.parametrize("text", ["[[n,d,k]]=[[9,3,3]]", "[[n,k]]=[[9,3,3]]", "[(3,1,1;1 3/2,3)]", "[[3,1,1¼]]"])
def test_figures_out_of_place_are_refused(text):
    with pytest.raises(ValueError, match="cannot read|names the figures"):
        PAPER.check_claim(text)


def test_la_guardias_degree():
    code = Code.from_css("1,1+D,1+4D,1+4D,1+D; 0,1,2,3,4", "1+4D,0,3D,3D,0; 1,1,1,1,1", q=5)
    reports = [code.check_claim(f"[(5,1,1;{degree},>=2)]_5") for degree in (1, 2, 3)]
    assert [(report.holds(), "La Guardia" in repr(report)) for report in reports] == [
        (True, False),
        (True, True),
        (False, False),
    ]


@pytest.mark.parametrize(
    ("distances", "verdict"),
    [
        ("1/3", True),
        ("d_x=3/d_z=1", True),
        (r"[d_z]_f\ge1/[d_x]_f\ge2", True),
        ("3/1", None),
        ("d_z=3/d_x=1", False),
        ("1/4", False),
    ],
)
def test_two_distances(distances, verdict):
    report = Code(["ZZI", "IZZ"]).check_claim(f"[[3,1,{distances}]]")
    assert report.holds() is verdict and from_json(report.to_json()).verdicts() == report.verdicts()
    assert from_json(report.bounds().to_json()) == report.bounds()


@pytest.mark.parametrize("has_generators", [True, False])
def test_edited_parameters_are_refused(has_generators):
    parameters = qcc_codes.constacyclic(13, 24, 168, [[43, 50, 57, 64, 71], [78]]).parameters()
    data = {
        key: value for key, value in json.loads(parameters.to_json()).items() if has_generators or key != "generators"
    }
    assert from_json(json.dumps(data)) == parameters
    bounds = data["bounds"]
    proofs = [bounds["proof"].replace("BCH", "search", 1), bounds["proof"].replace("7", "8", 1), "an exhaustive search"]
    edits = [{"k": data["k"] - 2}, {"k": data["k"] + 2}, {"total_degree": 1}, {"memory": 0, "total_degree": 0}]
    edits += [{"total_degree": 4}, {"memory": 2}] * has_generators
    for edit in edits + [{"bounds": bounds | {"proof": proof}} for proof in proofs]:
        with pytest.raises(FormatError, match="damaged"):
            from_json(json.dumps(data | edit))
