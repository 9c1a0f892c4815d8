"""Bits are accepted in every usual container, and nothing else passes for bits."""

import numpy as np
import pytest
from oracles.paulis import anticommutation, bits
from scipy import sparse

from sage_qcc import qcc_codes
from sage_qcc.streams.bits import bit_row
from sage_qcc.support.sage_start import GF, ZZ, matrix, vector

STREAM = qcc_codes.grassl_roetteler().encoder("peel").tail_biting(4)
ERRORS = np.random.default_rng(0).integers(2, size=(5, 24))
CONTAINERS = {
    "dense over GF(2)": lambda rows: matrix(GF(2), rows),
    "sparse over GF(2)": lambda rows: matrix(GF(2), rows, sparse=True),
    "over ZZ": lambda rows: matrix(ZZ, rows),
    "vectors": lambda rows: matrix(GF(2), rows).rows(),
    "sparse vectors": lambda rows: [vector(GF(2), row, sparse=True) for row in rows],
    "elements": lambda rows: [[GF(2)(bit) for bit in row] for row in rows],
    "objects": lambda rows: np.array([[GF(2)(bit) for bit in row] for row in rows], object),
    "Sage integers": lambda rows: [[ZZ(bit) for bit in row] for row in rows],
    "iterators": lambda rows: (iter(row) for row in rows),
    "csr": sparse.csr_matrix,
    "coo": sparse.coo_array,
    "bools": lambda rows: np.array(rows, bool),
    "floats": lambda rows: np.array(rows, float),
}


@pytest.mark.parametrize("name", CONTAINERS)
def test_containers_of_errors(name):
    xs, zs = STREAM.logical_operators()
    for method, operators in ((STREAM.syndromes, STREAM.stabilizers()), (STREAM.logical_flips, xs + zs)):
        assert (method(CONTAINERS[name](ERRORS.tolist())) == anticommutation(ERRORS, bits(operators))).all()


def test_a_stream_takes_its_own_matrices():
    assert not STREAM.syndromes(STREAM.logical_matrix()).any()
    assert not STREAM.logical_flips(STREAM.stabilizer_matrix()).any()
    assert (STREAM.logical_flips(STREAM.logical_matrix()) == np.roll(np.eye(8), 4, axis=1)).all()


def test_one_row():
    row = vector(GF(2), [1, 0, 1])
    for form in (row, row.row(), row.column(), list(row), sparse.csr_matrix([[1, 0, 1]]), (True, False, True)):
        assert bit_row(form, 3, "syndrome").tolist() == [1, 0, 1]
    with pytest.raises(ValueError, match=r"shape \(4,\)"):
        bit_row(row, 4, "syndrome")


@pytest.mark.parametrize(
    ("errors", "message"),
    [
        (matrix(GF(3), ERRORS.tolist()), "Finite Field of size 3"),
        ([[GF(4, "w").one()] * 24], "Finite Field in w"),
        (matrix(ZZ, (2 * ERRORS).tolist()), "only 0 and 1"),
        (sparse.csr_matrix(256 * ERRORS), "only 0 and 1"),
        ([[0.5] * 24], "only 0 and 1"),
        ([[None] * 24], "only 0 and 1"),
        ([[0] * 24, [0] * 23], "differ in length"),
        (matrix(GF(2), 2, 23), "shape"),
    ],
)
def test_what_is_no_bit_is_refused(errors, message):
    with pytest.raises(ValueError, match=message):
        STREAM.syndromes(errors)
