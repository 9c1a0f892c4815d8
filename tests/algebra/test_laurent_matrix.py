import contextlib
import copy
import functools
import json
import math
import operator
import random

import numpy as np
import pytest
from sage.matrix.special import block_matrix
from sage.misc.persist import dumps, loads
from sage.misc.sage_unittest import TestSuite as SageTestSuite

from sage_qcc import FormatError, Gate, LaurentMatrix, LimitError, from_json, qcc_codes
from sage_qcc.algebra.rows import shortened
from sage_qcc.algebra.words import total_degree
from sage_qcc.support.sage_start import (
    GF,
    ZZ,
    LaurentPolynomialRing,
    Matrix,
    PolynomialRing,
    identity_matrix,
    latex,
    matrix,
    vector,
)


def random_matrix(seed):
    rng = random.Random(seed)
    field = GF(rng.choice([2, 2, 3, 4, 9]), "a")
    ring, elements = LaurentPolynomialRing(field, "x"), [0, 0, *field]
    rows, columns = rng.randint(1, 3), rng.randint(1, 4)
    entries = [sum(rng.choice(elements) * ring.gen() ** e for e in range(-1, 2)) for _ in range(rows * columns)]
    native = matrix(ring, rows, columns, entries)
    return native.stack(native[0] * (1 + ring.gen())) if rng.random() < 0.3 else native


def fraction_rank(native):
    ring = native.base_ring()
    cleared = [(entry * ring.gen() ** 5).polynomial_construction() for entry in native.list()]
    field = ring.polynomial_ring().fraction_field()
    return matrix(field, native.nrows(), native.ncols(), [p.shift(s) for p, s in cleared]).rank()


@pytest.mark.parametrize("seed", range(40))
def test_smith_form_rank_and_kernels(seed):
    native = random_matrix(seed)
    m = LaurentMatrix(native)
    gamma, left, right = m.smith_form()
    assert left.matrix() * native * right.matrix() == gamma.matrix()
    assert all(not entry or i == j for i, row in enumerate(gamma.matrix()) for j, entry in enumerate(row))
    divisors = m.elementary_divisors()
    assert all(d.is_monic() and d[0] for d in divisors)
    assert all(a.divides(b) for a, b in zip(divisors, divisors[1:], strict=False))
    assert m.rank() == len(divisors) == fraction_rank(native)
    for unit in (left, right):
        assert unit.is_unimodular()
        assert unit.inverse().matrix() * unit.matrix() == 1
        assert math.prod(unit.elementary_factors(), start=unit**0) == unit
    assert (m.left_kernel().matrix() * native).is_zero()
    assert (native * m.right_kernel().matrix().transpose()).is_zero()
    assert m.left_kernel().elementary_divisors() == (1,) * (m.nrows() - m.rank())
    assert m.right_kernel().elementary_divisors() == (1,) * (m.ncols() - m.rank())
    x = native.base_ring().gen()
    assert m.adjoint() == matrix([[entry(1 / x) for entry in column] for column in native.columns()])


def test_mixes_with_native_objects():
    ring = PolynomialRing(GF(2), "t")
    t = ring.gen()
    m, native = LaurentMatrix([["1+D", 1], [0, "D"]]), matrix(ring, [[1 + t, 1], [0, t]])
    assert m == native and native == m and hash(m) == hash(LaurentMatrix(native))
    assert native * m == m * native == m**2
    assert native + m == native - m == 0
    assert t * m == m * t == t * native
    assert m * identity_matrix(ZZ, 2) == m
    assert list(m * vector(GF(2), [1, 1])) == [m[1, 1], m[1, 1]]
    assert matrix(m) == m.matrix()
    assert m != LaurentMatrix([["1+D", 1], [0, "D"]], q=3)


def test_edge_shapes():
    zero = LaurentMatrix([[0, 0]])
    assert (zero.rank(), zero.right_kernel().nrows(), zero.elementary_divisors()) == (0, 2, ())
    assert LaurentMatrix([[1, 0], [0, 1]]).left_kernel().nrows() == 0
    assert LaurentMatrix([["1/D", 1]]).coefficients() == [matrix(GF(2), [[1, 0]]), matrix(GF(2), [[0, 1]])]
    with pytest.raises(ValueError, match="not unimodular"):
        LaurentMatrix([["1+D"]]).inverse()
    with pytest.raises(ValueError, match="denominator"):
        LaurentMatrix([["1/(1+D)"]])


def over_fractions(m):
    field = m.base_ring().polynomial_ring().fraction_field()
    parts = [entry.polynomial_construction() for entry in m.list()]
    return matrix(field, m.nrows(), m.ncols(), [p * field.gen() ** s for p, s in parts])


@pytest.mark.parametrize("seed", range(25))
def test_relatives_of_the_rank_agree_with_the_fraction_field(seed):
    m = LaurentMatrix(random_matrix(seed))
    reference = over_fractions(m)
    for name in ("pivots", "nonpivots", "pivot_rows", "left_nullity", "right_nullity", "rref"):
        assert getattr(m, name)() == getattr(reference, name)(), name
    square = m * m.adjoint()
    assert over_fractions(matrix([[square.det()]]))[0, 0] == over_fractions(square).det()
    assert square.is_singular() == (not square.det()) and square.is_invertible() == square.det().is_unit()
    assert square.minpoly()(square.matrix()).is_zero() and square.minpoly().is_monic()
    assert m.right_kernel_matrix() == m.right_kernel() and m.left_kernel_matrix() == m.kernel()
    assert m.smith_form(transformation=False) == m.smith_form()[0]
    target = m * m.T
    solution = m.solve_right(target)
    assert isinstance(solution, LaurentMatrix) and m * solution == target
    assert m.solve_left(m[0]) * m == m[0]


@pytest.mark.parametrize("seed", range(25))
def test_hermite_form_depends_on_the_row_module_alone(seed):
    m = LaurentMatrix(random_matrix(seed))
    x = m.base_ring().gen()
    form, left = m.hermite_form(transformation=True)
    assert left * m == form and left.is_unimodular()
    mixed = m.with_rescaled_row(0, -(x**-2))
    for row in range(1, m.nrows()):
        mixed = mixed.with_added_multiple_of_row(row - 1, row, x**-1 + x**2).with_swapped_rows(0, row)
    assert mixed.echelon_form() == form
    assert [form.nonzero_positions_in_row(row)[0] for row in range(m.rank())] == list(m.pivots())
    with contextlib.suppress(NotImplementedError):  # on Sage 9.5
        assert all(row in m.row_space() for row in mixed.rows())
        assert m.is_zero() or not all(row in (m * (1 + x)).row_space() for row in m.rows())


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.matmul])
@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("q", [2, 3, 4])
def test_arithmetic_with_matrices_over_smaller_rings(operation, sparse, q):
    m = LaurentMatrix([["1+D", "1/D"], [0, "D"]], q=q)
    laurent = m.base_ring()
    for ring in (ZZ, GF(q, "w").prime_subfield(), laurent.base_ring(), laurent.polynomial_ring(), laurent):
        other = matrix(ring, [[ring.gen(), 1], [0, 1]], sparse=sparse)
        plain = other.dense_matrix().change_ring(laurent)
        expected = operator.mul if operation is operator.matmul else operation
        for result, reference in (
            (operation(m, other), expected(m.matrix(), plain)),
            (operation(other, m), expected(plain, m.matrix())),
        ):
            assert type(result) is LaurentMatrix and result.is_immutable() and result.list() == reference.list()
        assert other == LaurentMatrix(plain) and other != m


def test_it_is_a_sage_matrix():
    s = qcc_codes.grassl_roetteler().stabilizer_matrix()
    native, d = s.matrix(), PolynomialRing(GF(2), "D").gen()
    n = matrix([[d, 1], [0, 1]])
    assert isinstance(s, Matrix) and s.rows() == native.rows() and s.T == native.T
    assert not s.is_zero() and (s - s).is_zero()
    assert s[:, :2].det() == d + d**2
    assert s.subs(D=1) == native.subs(D=GF(2)(1)) == s(1) and s.adjoint() == s.subs(D=1 / d).T
    assert block_matrix([[s, n]]) == s.augment(n) == native.augment(n) and n.augment(s)[:, 2:] == s
    assert block_matrix([[s], [s]]).rank() == s.stack(native).rank() == 2
    assert s.tensor_product(s) == native.tensor_product(native)
    assert s / d == s * d**-1 and (s / (1 + d))[0, 1] == 1 / (1 + d)
    assert vector(GF(2), [1, 1]) * s == s[0] + s[1]
    assert np.int64(3) * s == s * np.int64(3) == s and s * 0 == np.int64(0)
    for subject in (s, s[:, :2]):
        SageTestSuite(subject).run(raise_on_failure=True)


def test_only_a_copy_can_change():
    m = LaurentMatrix([[1, "D"], [0, 1]])
    with pytest.raises(ValueError, match="immutable"):
        m[0, 0] = 0
    changed = copy.copy(m)
    changed.add_multiple_of_row(0, 1, m[0, 1])
    assert changed == 1 != m and changed.rank() == 2
    assert {changed: "found"}[m**0] == "found" and changed.is_immutable()
    assert {type(count) for count in (m.nrows(), m.ncols(), m.rank(), m.degree(), m.valuation())} == {int}


def test_the_bar_outlasts_row_operations_and_storage():
    s = LaurentMatrix([[1, "D", 0, 1], [0, 1, "D", 0]]).with_bar()
    left = matrix(GF(2), [[1, 1], [0, 1]])
    kept = [s, left * s, s * identity_matrix(4), s + s.matrix(), -s, s[:1], s[1, :], s.stack(s), s.delete_rows([0])]
    kept += [s.with_added_multiple_of_row(0, 1, "D"), s.with_swapped_rows(0, 1), s.hermite_form(), loads(dumps(s))]
    for each in kept:
        assert "{cc|cc}" in latex(each) and "|" in each.str()
    for each in (s[:, :2], s[:, ::-1], s.T, LaurentMatrix(s.matrix())):
        assert "|" not in latex(each)
    assert s == s.matrix() and hash(s) == hash(LaurentMatrix(s.matrix()))
    with pytest.raises(FormatError, match="subdivision"):
        from_json(json.dumps(json.loads(s.to_json()) | {"subdivisions": {"rows": [], "columns": [5]}}))


@pytest.mark.parametrize(
    "field",
    [
        GF(4, "a"),
        GF(4),
        GF(4, "z2"),
        GF(9, prefix="b"),
        GF(8, "w", modulus=[1, 0, 1, 1]),
        GF(9, "i", modulus=[1, 0, 1]),
        GF(9, "w", impl="pari_ffelt"),
        GF(4, "w", repr="int"),
    ],
)
def test_storage_keeps_the_users_field(field):
    a, t = field.gen(), PolynomialRing(field, "t").gen()
    m, gate = LaurentMatrix(matrix([[a + t, a**2 * t]])), Gate("MUL", 0, scalar=a)
    for restore in (lambda value: loads(dumps(value)), lambda value: from_json(value.to_json())):
        assert restore(m).base_ring() is m.base_ring() and restore(m).list() == m.list()
        assert restore(gate) == gate and restore(gate).scalar.parent() is field and restore(gate).scalar == a


@pytest.mark.parametrize("change", [{"options": {"impl": "x"}}, {"prefix": "y"}, {"prefix": 1}, {"modulus": [1, 0, 1]}])
def test_a_damaged_field_is_refused(change):
    data = json.loads(Gate("MUL", 0, scalar=GF(4).gen()).to_json())
    with pytest.raises(FormatError, match="damaged"):
        from_json(json.dumps(data | {"field": data["field"] | change}))


def test_inverse_over_a_large_field_in_another_variable():
    x = PolynomialRing(GF(65521), "x").gen()
    inverse = LaurentMatrix(matrix([[3 * x, 1 + x], [0, 5]])).inverse()
    assert inverse.base_ring().variable_name() == "x" and inverse * matrix([[3 * x, 1 + x], [0, 5]]) == 1


def test_powers_that_outgrow_memory_are_refused():
    assert LaurentMatrix([[1, "D"], [0, 1]]) ** (10**30 + 1) == LaurentMatrix([[1, "D"], [0, 1]])
    with pytest.raises(LimitError, match="frames"):
        LaurentMatrix([["1+D"]]) ** 10**12


@pytest.mark.parametrize("q", [2, 9])
def test_smith_form_of_a_large_matrix(q):
    rows = qcc_codes.random(12, 3, 1, seed=1, q=q).subcode().stabilizer_matrix()
    x = rows.base_ring().gen()
    m = rows.with_rescaled_row(0, x + x**2).with_rescaled_row(4, (1 + x) ** 2).stack(rows[1] * x**-3)
    gamma, left, right = m.smith_form()
    assert left * m * right == gamma and left.is_unimodular() and right.is_unimodular()
    assert gamma.diagonal() == [1] * 7 + [1 + x, (1 + x) ** 2, 0] and len(gamma.nonzero_positions()) == 9
    assert rows.smith_form()[0] == identity_matrix(9).augment(matrix(9, 15))
    zero, left, right = (0 * m).smith_form()
    assert zero.is_zero() and left.is_unimodular() and right.is_unimodular()


def test_options_and_bars_of_the_input_are_kept():
    assert LaurentMatrix(["101", "011"], packed=True) == matrix(GF(2), [[1, 0, 1], [0, 1, 1]])
    code = qcc_codes.grassl_roetteler()
    for each in (LaurentMatrix("1, D, 0 | 0, 1, 1"), code.stabilizer_matrix(), code.normalizer_matrix()):
        assert "{ccc|ccc}" in latex(each)


@pytest.mark.parametrize("q", [2, 3, 4, 9])
def test_kernels_span_what_sages_minimal_basis_spans(q):
    rng, ring = random.Random(q), PolynomialRing(GF(q, "w"), "D")
    elements = list(ring.base_ring())

    def drawn(height, width):
        return matrix(ring, height, width, lambda *_: ring([rng.choice(elements) for _ in range(rng.randint(1, 3))]))

    for _ in range(10):
        # A product through few columns has dependent rows and columns, and common factors.
        inner = rng.randint(1, 3)
        native = drawn(rng.randint(4, 6), inner) * drawn(inner, rng.randint(1, 5))
        used = native.matrix_from_columns(sorted({column for _, column in native.nonzero_positions()}))
        if native.is_zero():
            continue
        ours, sages = LaurentMatrix(native).left_kernel(), used.minimal_kernel_basis()
        assert (ours * native).is_zero() and ours.nrows() == sages.nrows() == ours.rank()
        assert set(ours.elementary_divisors()) == {1}
        assert sum(ours[[row], :].degree() for row in range(ours.nrows())) <= sum(sages.row_degrees())


def test_a_product_taken_in_slices_is_the_same(monkeypatch):
    code = qcc_codes.random(12, 4, 2, seed=1, q=3)
    monkeypatch.setattr("sage_qcc.algebra.field._SLICE_PRODUCTS", 100)
    assert qcc_codes.random(12, 4, 2, seed=1, q=3).to_json() == code.to_json()


def nonzero_minors(m, size):
    return [entry.polynomial_construction() for entry in m.matrix().minors(size) if entry]


@pytest.mark.parametrize("seed", range(20))
def test_the_smith_form_for_large_matrices_against_minors(seed, monkeypatch):
    monkeypatch.setattr("sage_qcc.algebra._normal_forms._DIRECT_SMITH_ENTRIES", 0)
    m = LaurentMatrix(random_matrix(seed))
    m = m.with_rescaled_row(0, (1 + m.base_ring().gen()) ** (seed % 3))
    gamma, left, right = m.smith_form()
    assert left.matrix() * m.matrix() * right.matrix() == gamma.matrix()
    assert left.matrix().det().is_unit() and right.matrix().det().is_unit()
    for size in range(1, fraction_rank(m.matrix()) + 1):
        common = functools.reduce(lambda a, b: a.gcd(b), (part for part, _ in nonzero_minors(m, size)))
        assert math.prod(gamma.diagonal()[:size]) == math.prod(m.elementary_divisors()[:size]) == common.monic()


@pytest.mark.parametrize("seed", range(20))
def test_shortened_rows_have_the_least_total_length(seed):
    m = LaurentMatrix(random_matrix(seed))
    words = shortened(m.field(), m.words(), m.ncols())
    basis = m.with_words(words, m.ncols())
    assert basis.hermite_form() == m.hermite_form(include_zero_rows=False)
    # The largest minors are the same for every basis, up to a unit, and no basis is shorter than they are.
    ends = [(shift, shift + part.degree()) for part, shift in nonzero_minors(basis, len(words))]
    assert total_degree(words) == max(high for _, high in ends) - min(low for low, _ in ends)
