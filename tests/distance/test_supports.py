"""The search by supports, the splitting bound and the slope, against brute force and against the trellis."""

import contextlib
import itertools
import json
import random
import signal

import numpy as np
import pytest
from oracles.distances import KINDS, assert_logical, brute_force_distance, brute_force_slope, css, degenerate, sample
from published.algebraic_rows import ROWS

from sage_qcc import DistanceBounds, FormatError, Gate, LimitError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.algebra.field import field_of_order
from sage_qcc.algebra.linear import row_basis
from sage_qcc.algebra.logarithms import logarithms_of
from sage_qcc.distance import algebraic, paths
from sage_qcc.distance.splitting import splitting_bound
from sage_qcc.distance.supports import Band
from sage_qcc.support import limits, progress
from sage_qcc.support.budget import Budget
from sage_qcc.support.sage_start import GF, ZZ, matrix


@pytest.mark.parametrize("q", [2, 3, 4, 9, 13])
def test_logarithms_add_and_multiply_as_sage_does(q):
    field = field_of_order(q)
    tables = logarithms_of(field)
    for x, y in itertools.product(range(q), repeat=2):
        a, b = field.log[x], field.log[y]
        assert field.element(field.exp[tables.wrap[a + b]]) == field.element(x) * field.element(y)
        total = tables.wrap[a + tables.zech[b - a + tables.zero]]
        assert field.element(field.exp[total]) == field.element(x) + field.element(y)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("q", "seed"), [(2, 0), (2, 1), (3, 0), (3, 3), (4, 1), (5, 0), (9, 2), (19, 0)])
def test_the_search_against_brute_force(kind, q, seed):
    code = sample(kind, q, seed)
    most = 3 if code.degree() <= 2 else 2
    distance, witness = code.free_distance(certificate=True, algorithm="supports")
    assert min(distance, most + 1) == brute_force_distance(code, most) and witness.weight() == distance
    assert min(code.dual_distance(algorithm="supports"), most + 1) == brute_force_distance(code, most, logical=False)
    assert_logical(code, witness)


def codes_with_small_trellises():
    for seed, (n, k, degree, q) in enumerate(
        [(3, 1, 3, 2), (4, 1, 3, 2), (5, 1, 2, 2), (2, 1, 5, 3), (3, 1, 1, 4)] * 3
    ):
        code = qcc_codes.random(n, k, degree, seed, q)
        yield from (code, degenerate(code, seed))
    for name in ("FGG-V-7", "FGG-V-9", "FGG-VI-4", "FGG-VI-5", "GR07-5"):
        code = qcc_codes.published(name)
        yield from (code, degenerate(code, 0))
    yield qcc_codes.published("FGG-VI-4") * Gate("P", 0)


def test_the_search_and_the_bounds_against_the_trellis():
    seen = set()
    for code in codes_with_small_trellises():
        free, dual = code.free_distance(algorithm="trellis"), code.dual_distance(algorithm="trellis")
        assert (code.free_distance(algorithm="supports"), code.dual_distance(algorithm="supports")) == (free, dual)
        sectors = code.stabilizer_algebra().normalizer.sectors
        assert splitting_bound(sectors, Budget())[0] <= dual <= code.singleton_bound()
        assert code.is_pure() == (free == dual)
        seen.add((sectors[0].name, free == dual, free >= 5))
    assert {("X", True, True), ("X", False, True), ("Hermitian", True, True), ("general", False, True)} <= seen


@pytest.mark.parametrize(("q", "seed"), [(2, 0), (2, 1), (2, 2), (3, 0), (4, 1), (5, 2)])
def test_x_and_z_distances(q, seed):
    code = degenerate(css(q, 3, 1, seed), seed)
    distances = code.x_distance(), code.z_distance()
    assert [min(d, 4) for d in distances] == [brute_force_distance(code, 3, parts=[part]) for part in (0, 1)]
    assert min(distances) == code.free_distance()


def test_x_and_z_distances_without_a_trellis():
    field = GF(101)
    checks = matrix(field, 9, 30, lambda i, j: field(j + 1) ** i)
    words = checks.right_kernel_matrix()[:2]
    code = Code.from_css(words, checks[:4] + field["D"].gen() * checks[4:8])
    distance, witness = code.x_distance(certificate=True)
    assert (distance, code.z_distance()) == (9, 1) and witness.matrix().matrix()[:, 30:].is_zero()
    with pytest.raises(ValueError, match="only a CSS code"):
        qcc_codes.grassl_roetteler().x_distance()


@pytest.mark.parametrize("row", [row for row in ROWS if row.arguments[1] <= 60], ids=lambda row: row.claim)
def test_published_rows_from_their_matrices_alone(row):
    matrix_only = qcc_codes.constacyclic(*row.arguments).stabilizer_matrix()
    code = Code(matrix_only.matrix()[::-1])
    distance, witness = code.free_distance(certificate=True)
    assert distance == (row.distance or 8) == witness.weight()
    x, z = (matrix_only[:, part] for part in (slice(code.frame_size()), slice(code.frame_size(), None)))
    own_x, own_z = (witness.matrix()[:, part] for part in (slice(code.frame_size()), slice(code.frame_size(), None)))
    assert (x * own_z.adjoint() - z * own_x.adjoint()).matrix().is_zero()


@pytest.mark.parametrize(("n", "distance"), [(14, 8), (313, 5)])
def test_rows_that_were_open(n, distance):
    (row,) = (row for row in ROWS if row.distance is None and row.arguments[1] == n)
    code = qcc_codes.constacyclic(*row.arguments)
    bounds = code.distance_bounds()
    assert bounds.lower() == bounds.upper() == distance
    if n == 14:
        assert code.free_distance(algorithm="supports") == distance
    assert_logical(code, bounds.witness())


def block_distance(checks):
    columns = range(checks.ncols())
    sizes = (
        w for w in range(1, checks.ncols() + 1) for s in itertools.combinations(columns, w) if checks[:, s].rank() < w
    )
    return next(sizes)


@pytest.mark.parametrize("q", [2, 3, 4, 7, 9])
def test_algebraic_bounds_against_brute_force(q):
    """Codes whose words are multiples of a polynomial with few roots, and Reed-Solomon codes with one entry changed."""
    rng, field, reached = random.Random(q), field_of_order(q), set()
    x, elements = field.polynomials.gen(), list(field.sage)
    for trial in range(24):
        n = rng.randint(5, 8)
        if trial % 3:
            factors = [factor for factor, _ in (x ** rng.choice([3, 6, 7, 8, 15]) - 1).factor()]
            divisor = x ** rng.randint(0, 1) * field.polynomials.prod(rng.choices(factors, k=rng.randint(1, 3)))
            if divisor.degree() >= n:
                continue
            checks = matrix(
                [(divisor * x**i).padded_list(n) for i in range(n - divisor.degree())]
            ).right_kernel_matrix()
        else:
            points = rng.sample(elements, n) if n <= q else rng.choices(elements, k=n)
            checks = matrix(field.sage, [[point**i for point in points] for i in range(3)])
            checks[0, 0] += trial % 2
        basis = row_basis(field, field.array([[field.code(entry) for entry in row] for row in checks]))
        distance, bound = block_distance(checks), algebraic.bch_bound(field, basis)
        assert bound <= distance
        assert not algebraic.is_reed_solomon(field, basis) or distance == len(basis) + 1
        reached.add(bound)
    assert max(reached) >= 3


def test_a_reed_solomon_code_on_any_points_is_recognised():
    from sage.coding.grs_code import GeneralizedReedSolomonCode

    field = GF(61)
    points = random.Random(0).sample(list(field), 61)
    checks = GeneralizedReedSolomonCode(points, 14).generator_matrix()
    bounds = qcc_codes.split(checks, [13, 1]).distance_bounds()
    assert bounds.lower() == bounds.upper() == 15 and "Reed-Solomon" in bounds.proof()


def test_a_stored_splitting_bound_is_proved_again():
    code = qcc_codes.constacyclic(13, 24, 168, [[43, 50, 57, 64, 71], [78]])
    bounds = from_json(code.to_json()).distance_bounds()
    assert (bounds.lower(), bounds.upper()) == (7, 7) and "BCH" in bounds.proof() and "BCH" in repr(bounds)
    assert repr(from_json(bounds.to_json())) == repr(bounds)
    assert bounds == DistanceBounds(7, bounds.witness())
    data = json.loads(bounds.to_json())
    with pytest.raises(FormatError, match="splitting bound of the code is"):
        from_json(json.dumps(data | {"checks": data["checks"][:2]}))
    with pytest.raises(FormatError, match="'checks' is missing"):
        from_json(json.dumps({key: value for key, value in data.items() if key != "checks"}))
    data["witness"]["rows"][0]["frames"][0] = [1] * 48
    with pytest.raises(FormatError, match="witness is no logical operator"):
        from_json(json.dumps(data))


def test_a_changed_matrix_loses_the_bound_of_its_construction():
    code = qcc_codes.constacyclic(13, 24, 168, [[43, 50, 57, 64, 71], [78]])
    rows = code.stabilizer_matrix().matrix()
    with_idle_qudit = Code([[*row[:24], 0, *row[24:], 0] for row in rows], q=13)
    assert with_idle_qudit.distance_bounds().upper() == with_idle_qudit.free_distance() == 1


@pytest.mark.parametrize(("n", "k", "degree", "q"), [(3, 1, 4, 2), (6, 5, 7, 3), (5, 0, 2, 4), (12, 3, 2, 9)])
def test_the_normalizer_is_sages_kernel(n, k, degree, q):
    code = qcc_codes.random(n, k, degree, 0, q)
    basis, checks = code.normalizer_matrix(), code.stabilizer_matrix()
    assert (basis[:, :n] * checks[:, n:].adjoint() - basis[:, n:] * checks[:, :n].adjoint()).matrix().is_zero()
    assert basis.nrows() == n + k and set(basis.elementary_divisors()) == {1}
    assert sum(word.length - 1 for word in basis.words()) == 2 * code.parameters().degree


@pytest.mark.parametrize("seed", range(12))
def test_the_slope_against_karps_algorithm(seed):
    code = qcc_codes.random(2 + seed % 3, 1 + seed % 3 // 2, 1 + seed % 2, seed)
    expected = brute_force_slope(code)
    assert code.slope() == ZZ(expected.numerator) / expected.denominator


def test_the_slope_of_codes_without_memory_or_information():
    assert Code(["XXXX", "ZZZZ"]).slope() == 2 and Code(["Z"]).slope() == 1 and Code([], frame_size=2).slope() == 1


def test_sorting_by_buckets_merges_the_same_paths(monkeypatch):
    keys = np.random.default_rng(0).integers(-1, 6, size=(3, 2000))
    monkeypatch.setattr(paths, "_SORTED_AT_ONCE", 10)
    kept, counts = paths.merged(keys, np.ones(2000, np.int64))
    expected = np.unique(keys, axis=1, return_counts=True)
    assert sorted(zip(keys[:, kept].T.tolist(), counts, strict=True)) == list(
        zip(expected[0].T.tolist(), expected[1], strict=True)
    )


def test_limits_and_arguments(monkeypatch):
    code = qcc_codes.random(16, 8, 8, seed=1)
    monkeypatch.setattr(limits, "SUPPORT_STEPS", 10**6)
    with pytest.raises(LimitError, match=r"the distance is at least \d"):
        code.free_distance(algorithm="supports")
    with pytest.raises(LimitError, match="trellis states"):
        code.free_distance(algorithm="trellis")
    with pytest.raises(ValueError, match='"trellis", "supports" or None'):
        code.free_distance(algorithm="fast")
    with pytest.raises(ValueError, match=r"k = 0.*dual_distance\(\)"):
        qcc_codes.tan_li().free_distance()


def test_the_compiled_search_can_be_interrupted():
    class Stop(Exception):
        pass

    def stop(*_):
        raise Stop

    code, before = qcc_codes.random(16, 8, 8, seed=1), signal.signal(signal.SIGVTALRM, stop)
    band, budget = Band(code.stabilizer_algebra().normalizer.sectors[0]), Budget(limits.SUPPORT_STEPS)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.1)
        # Left alone, this one call would spend the whole budget.
        with pytest.raises(Stop):
            band.search(20, budget)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    assert budget.spent < limits.SUPPORT_STEPS / 8


def test_one_bar_covers_all_steps_of_the_bounds(monkeypatch, capsys):
    code = qcc_codes.random(30, 15, 3, 1)
    monkeypatch.delenv("SAGE_QCC_PROGRESS", raising=False)
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    code.distance_bounds()
    shown = capsys.readouterr().err
    assert "distance bounds" in shown and "light operators" not in shown


@pytest.mark.parametrize("seed", range(8))
def test_splitting_with_bch_bounds_never_passes_the_search(seed):
    rng = random.Random(seed)
    q, n, order, hermitian = [(2, 31, 31, False), (3, 20, 40, True), (4, 17, 17, True), (5, 13, 26, True)][seed % 4]
    while True:
        first, *others = rng.sample(range(1, order, order // n), 3)
        with contextlib.suppress(ValueError):
            code = qcc_codes.constacyclic(q, n, order, [[first, others[0]], others[1:]], hermitian=hermitian)
            break
    lower, proof = splitting_bound(code.stabilizer_algebra().normalizer.sectors, Budget(0))
    assert 2 <= lower <= code.dual_distance(algorithm="supports") and "BCH" in proof
