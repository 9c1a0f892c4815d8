"""Every public method of Sage's matrices, on a Laurent matrix and on the same entries in Sage's own class."""

from collections.abc import Iterator, MappingView
from copy import copy
from functools import reduce

import numpy as np
import pytest
from sage.misc.sage_unittest import TestSuite as SageTestSuite

from sage_qcc import LaurentMatrix, qcc_codes
from sage_qcc.support.sage_start import GF, ZZ, Matrix, PolynomialRing, Vector, matrix, vector

MATRICES = {
    "square": LaurentMatrix("1+D, D; D, 1+D^2"),
    "singular": LaurentMatrix("1+D, 1/D+1; D^2, D"),
    "unimodular": LaurentMatrix("D, 1+1/D; 0, 2", q=3),
    "stabilizer": qcc_codes.grassl_roetteler().stabilizer_matrix(),
}
# These write files, draw, are random, or are not about the entries; Sage's LLL_gram raises SIGABRT on them.
NOT_VALUES = """LLL_gram category cartesian_product dump dumps matrix_space matrix_window new_matrix parent plot
    randomize rename save str tensor visualize_structure wiedemann""".split()  # noqa: SIM905
# These have other answers, as docs/conventions.rst says, and are tested by what defines them.
REPLACED = """adjoint coefficients echelon_form echelonize extended_echelon_form hermite_form inverse kernel left_kernel
    left_kernel_matrix mod right_kernel right_kernel_matrix smith_form solve_left solve_right""".split()  # noqa: SIM905
# These need the module of the rows, which is refused on Sage 9.5.
MODULES = {"column_module", "column_space", "image", "pseudoinverse", "row_module", "row_space"}


def fraction(entry):
    part, shift = entry.polynomial_construction()
    return part * part.parent().fraction_field().gen() ** shift


def plain(value):
    """The value with its type, in a form that is the same for both classes of matrix."""
    if isinstance(value, Matrix):
        return "matrix", value.base_ring(), value.dimensions(), value.list()
    if isinstance(value, list | tuple | Iterator | MappingView | np.ndarray):
        return [plain(each) for each in value]
    return type(value) if isinstance(value, bool | Vector) else None, value


def candidates(m):
    ring = m.base_ring()
    d, other = ring.gen(), m.matrix().apply_map(lambda entry: entry + 1)
    row, column = vector(ring, [d] * m.ncols()), vector(ring, [d] * m.nrows())
    singles = [1, ring, [0], other, other.T, row, column, ring ** m.nrows(), lambda entry: entry**2, ring.hom([d**-1])]
    return [(), *zip(singles), (0, 1), ([0], [1]), (0, 1, d), (0, row), (0, column), (column, 2), (0, 0, other)]


def outcome(m, name, arguments):
    """What the method returns, or what it makes of a copy."""
    subject = copy(m)
    member = getattr(subject, name)
    result = member if isinstance(member, Matrix) else member(*arguments)
    return plain(subject if result is None else result)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("key", MATRICES)
def test_every_method_agrees_with_sages(key):
    m, compared = MATRICES[key], 0
    native, options = copy(m.matrix()), candidates(m)
    native.subdivide(m.subdivisions())
    for name in sorted({name for name in dir(native) if name[0] != "_"} - {*NOT_VALUES, *REPLACED}):
        for arguments in options:
            try:
                expected = outcome(native, name, arguments)
            except Exception:  # these are not its arguments, or Sage cannot do it over this ring
                continue
            try:
                assert outcome(m, name, arguments) == expected, name
            except NotImplementedError as refusal:
                assert name in MODULES and "no sound modules" in str(refusal), name
            compared += 1
            break
    assert compared > 120


@pytest.mark.parametrize("key", MATRICES)
def test_the_replacements_take_sages_arguments(key):
    m = MATRICES[key]
    form, left = m.hermite_form(transformation=True)
    assert m.echelon_form("default") == m.echelon_form("classical", 0) == m.echelon_form(algorithm="default") == form
    assert m.echelon_form(True) == (form, left)
    changed = copy(m)
    assert changed.echelonize("default", transformation=True) == left and changed == form
    assert m.extended_echelon_form()[:, : m.ncols()] == form == m.extended_echelon_form()[:, m.ncols() :] * m
    assert m.smith_form(integral=None, exact=True) == m.smith_form()
    assert m.right_kernel_matrix(basis="echelon", algorithm="default") == m.right_kernel().hermite_form()
    assert m * m.solve_right(m, extend=False) == m == m.solve_left(m, extend=False) * m
    with pytest.raises(ValueError, match="no solutions over the Laurent ring"):
        (m * (1 + m.base_ring().gen())).solve_right(m, extend=False)


@pytest.mark.parametrize("key", MATRICES)
def test_operands_may_have_denominators(key):
    m = MATRICES[key]
    same = m.matrix().apply_map(fraction)
    other = same / (1 + same.base_ring().gen() ** 5)
    assert m.stack(other) == same.stack(other) and m.augment(other) == same.augment(other)
    assert m * other[0] == same * other[0] and same * m.solve_right(other) == other


@pytest.mark.parametrize("q", [2, 3, 4])
def test_mod_is_the_remainder(q):
    m = LaurentMatrix("1+D, D^-3; D, 1+D^2+1/D", q=q)
    d = m.base_ring().gen()
    for p in (1 + d, d**-1 + 1 + d, d**2 + d**5):
        for given in (p, [p * d, p**2], m.base_ring().ideal([p])):
            reduced = m.mod(given)
            assert reduced.base_ring().modulus() == p.polynomial_construction()[0]
            for entry, rest in zip(m.list(), reduced.list(), strict=True):
                assert ((fraction(entry) - rest.lift()) / reduced.base_ring().modulus()).denominator().is_monomial()
    assert MATRICES["square"].mod("1+D")[0, 0] == 0 and m.mod(0) == m and m.mod(d).is_zero()


@pytest.mark.parametrize("key", MATRICES)
def test_fitting_ideals_are_those_of_the_minors(key):
    def divisor(entries):
        parts = [entry.polynomial_construction()[0] for entry in entries if entry]
        return reduce(lambda a, b: a.gcd(b), parts).monic() if parts else 0

    m = MATRICES[key] * (1 + MATRICES[key].base_ring().gen())
    for size in range(1, m.ncols() + 1):
        assert divisor(m.fitting_ideal(m.ncols() - size).gens()) == divisor(m.matrix().minors(size))
    assert m.fitting_ideal(m.ncols() + 1).gens() == (1,)


def test_equal_matrices_hash_equal():
    for m in [*MATRICES.values(), LaurentMatrix("w, 1/D", q=4)]:
        assert hash(m) == hash(m.matrix()) == hash(copy(m))
    m = MATRICES["square"]
    d, t = (PolynomialRing(GF(2), name).gen() for name in "Dt")
    polynomials, renamed = (matrix([[1 + x, x], [x, 1 + x**2]], immutable=True) for x in (d, t))
    assert len({m, polynomials, LaurentMatrix(renamed), LaurentMatrix("1+D, D; D, 1+D^2", q=4)}) == 1
    assert len({m**0, matrix(ZZ, 2, 2, 1, immutable=True), matrix(GF(2), 2, 2, 1, sparse=True, immutable=True)}) == 1


@pytest.mark.parametrize("key", ["square", "stabilizer"])
def test_the_parent_passes_sages_tests(key):
    SageTestSuite(MATRICES[key].parent()).run(raise_on_failure=True)
    with pytest.raises(AttributeError, match="'LaurentMatrix' object has no attribute 'rnak'"):
        MATRICES[key].rnak()
