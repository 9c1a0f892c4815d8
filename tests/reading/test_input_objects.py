"""Objects of other libraries, and files."""

import io
import itertools
import pickle

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import stim

from sage_qcc import AmbiguityWarning, LaurentMatrix, LimitError, PauliOperator, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, ZZ, PolynomialRing, matrix, namespace, vector

pytestmark = pytest.mark.filterwarnings("error::sage_qcc.AmbiguityWarning")

HAMMING = np.array([[1, 0, 0, 1, 1, 0, 1], [0, 1, 0, 1, 0, 1, 1], [0, 0, 1, 0, 1, 1, 1]])
STEANE = ["".join(letter if bit else "I" for bit in row) for letter in "XZ" for row in HAMMING]
STABILIZER = np.kron(np.eye(2, dtype=int), HAMMING)
KINDS = {
    "bool": lambda a: a.astype(bool),
    "uint8": lambda a: a.astype(np.uint8),
    "float32": lambda a: a.astype(np.float32),
    "complex": lambda a: a.astype(complex),
    "object": lambda a: a.astype(object),
    "str": lambda a: a.astype(str),
    "column order": np.asfortranarray,
    "numpy.matrix": lambda a: a.view(np.matrix),
    "rows of bools": lambda a: list(a.astype(bool)),
    "lists of bools": lambda a: a.astype(bool).tolist(),
    "lists of floats": lambda a: a.astype(float).tolist(),
    "csr_matrix": scipy.sparse.csr_matrix,
    "coo_array": scipy.sparse.coo_array,
    "dok_matrix": scipy.sparse.dok_matrix,
    "sparse rows": lambda a: list(scipy.sparse.csr_matrix(a)),
    "ZZ": lambda a: matrix(ZZ, a.tolist()),
    "sparse GF(2)": lambda a: matrix(GF(2), a.tolist(), sparse=True),
    "vectors": lambda a: [vector(GF(2), row) for row in a.tolist()],
    "maps": lambda a: [map(int, row) for row in a],
    "generator": lambda a: (iter(row) for row in a.tolist()),
    "open file": lambda a: io.StringIO("\n".join(" ".join(map(str, row)) for row in a)),
    "print": str,
    "repr": repr,
}


@pytest.mark.parametrize("kind", KINDS)
def test_matrices_of_any_kind(kind):
    make = KINDS[kind]
    assert Code(make(STABILIZER)).pauli_generators() == STEANE
    assert Code.from_css(make(HAMMING)).pauli_generators() == STEANE
    assert Code.from_xz(make(STABILIZER[:, :7]), make(STABILIZER[:, 7:])).pauli_generators() == STEANE
    assert LaurentMatrix(make(HAMMING)) == matrix(GF(2), HAMMING.tolist())


def test_polynomials_over_the_integers():
    d = PolynomialRing(ZZ, "D").gen()
    assert Code(matrix([[1 - d, 2 * d, 0, 0]]), q=3) == Code("1 + 2D, 2D, 0, 0", q=3)


def test_arrays_without_rows():
    assert Code(np.zeros((0, 6))) == Code([], 3)
    assert Code.from_css(np.zeros((0, 7), bool), HAMMING).pauli_generators() == STEANE[3:]
    assert LaurentMatrix(np.zeros((0, 4), int)).ncols() == 4


def test_pauli_strings_of_numpy_and_stim():
    assert Code(str(STABILIZER.astype(str))) == Code(str(np.array(STEANE))) == Code(STEANE)
    for form in (np.array(STEANE), np.array(STEANE, "S"), np.array([list(row) for row in STEANE]), iter(STEANE)):
        assert Code(form).pauli_generators() == STEANE
    strings = [stim.PauliString("ZZ"), stim.PauliString("-_ZZ")]
    assert Code(strings).pauli_generators() == ["ZZI", "-IZZ"]
    assert Code(strings[::-1]).pauli_generators() == ["-IZZ", "ZZI"]
    assert Code(["XX", PauliOperator("-ZZ")]).pauli_generators() == ["XX", "-ZZ"]


@pytest.mark.extras
def test_qiskit_and_cirq_keep_their_qubits():
    import cirq
    from qiskit.quantum_info import Pauli, PauliList

    paulis = PauliList(["IXZ", "-YII"])
    code = Code(paulis)
    assert code.pauli_generators() == ["ZXI", "-IIY"]
    assert code.stabilizer_matrix() == matrix(GF(2), np.hstack([paulis.x, paulis.z]).astype(int).tolist())
    assert Code(list(paulis)) == code and code.is_stabilizer(Pauli("-YII"))
    assert Code([cirq.DensePauliString("ZXI"), -cirq.DensePauliString("IIY")]) == code
    with pytest.raises(ValueError, match="Hermitian"):
        Code(Pauli("iXX"))


@pytest.mark.extras
def test_galois_arrays_keep_their_field():
    import galois

    def field(order, **options):
        return galois.GF(order, compile="python-calculate", **options)

    ternary = field(3)([[1] * 6])
    for form in (ternary, ternary[0], list(ternary), [list(ternary[0])], repr(ternary)):
        assert Code.from_css(form) == Code.from_css([[1] * 6], q=3)
    assert Code.from_gf4(field(4)([[1, 2, 3, 1]])) == Code.from_gf4("1, w, w^2, 1")
    with pytest.raises(ValueError, match=r"GF\(3\)"):
        Code.from_css(ternary, q=2)
    # With the modulus x^2 + 1, the element coded as 3 is a root of -1.
    root = LaurentMatrix(field(9, irreducible_poly="x^2 + 1", primitive_element=4, verify=False)([[3]]))[0, 0]
    assert root**2 == -1


@pytest.mark.extras
def test_sympy_matrices():
    import sympy

    d, x = sympy.symbols("D x")
    assert Code(sympy.Matrix(STABILIZER)).pauli_generators() == STEANE
    for v in (d, x):
        row = sympy.Matrix([[1, 1 / v + v, (1 + v) ** 2 / (1 + v + v**2)]])
        assert Code.from_xz(row, 0 * row) == Code.from_xz("1, 1/D + D, (1+D^2)/(1+D+D^2)", [[0, 0, 0]])
    with pytest.raises(ValueError, match="both D and x"):
        Code(sympy.Matrix([[d, x]]))


def test_linear_codes_stand_for_their_generator_matrix():
    bch = namespace.codes.BCHCode(GF(2), 31, 5)
    with pytest.raises(ValueError, match=r"dual_code\(\)"):
        Code.from_css(bch)
    assert Code.from_css(bch.dual_code()).dimension() == 11
    hamming = namespace.codes.HammingCode(GF(4, "a"), 2)
    with pytest.raises(ValueError, match=r"dual_code\(\)"):
        Code.from_gf4(hamming)
    assert Code.from_gf4(hamming.dual_code()).free_distance() == 3
    assert Code.from_css(matrix(GF(2), HAMMING.tolist()).row_space()).pauli_generators() == STEANE


X, Y = (PolynomialRing(GF(2), name).gen() for name in "xy")


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Code.from_css([[1 + X, 1 + Y]]), "two variables, x and y"),
        (lambda: Code.from_xz(matrix([[1 + X]]), matrix([[1 + Y]])), "two variables"),
        (lambda: Code(np.array([[1, 0], [0, 0.5]])), "row 1, column 1: 0.5 is not a whole"),
        (lambda: Code(np.array([[1, np.nan]])), "not a whole"),
        (lambda: Code(np.array([[1, 0], [2, 0]])), r"row 1, column 0: 2 is not an element of GF\(2\)"),
        (lambda: Code(matrix(ZZ, [[1, 2]])), r"not an element of GF\(2\)"),
        (lambda: Code(np.zeros((2, 2, 2))), "two axes"),
        (lambda: Code(np.ma.array([[1, 0]], mask=[[True, False]])), "masked"),
        (lambda: Code([[1, None]]), "row 0, column 1"),
        (lambda: Code([[[1], [0]]]), "row 0, column 0"),
        (lambda: Code({"hx": HAMMING, "lx": HAMMING}), "names"),
    ],
)
def test_bad_objects(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


def test_endless_and_huge_objects():
    for data in (itertools.repeat(0), scipy.sparse.coo_matrix((10**6, 10**6))):
        with pytest.raises(LimitError):
            Code(data)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_text_files(tmp_path, encoding):
    path = tmp_path / "code.txt"
    path.write_bytes("# Grassl and Rötteler\r\nXXX|XZY\r\nZZZ|ZYX\r\n".encode(encoding))
    with path.open("rb") as file:
        assert Code(path) == Code(str(path)) == Code(file) == qcc_codes.grassl_roetteler()


def test_numpy_files(tmp_path):
    np.save(tmp_path / "s.npy", STABILIZER.astype(bool))
    np.save(tmp_path / "paulis.npy", np.array(STEANE))
    np.savez(tmp_path / "one.npz", STABILIZER)
    np.savez_compressed(tmp_path / "css.npz", hz=HAMMING, hx=HAMMING)
    np.savez(tmp_path / "halves.npz", X=STABILIZER[:, :7], Z=STABILIZER[:, 7:])
    np.savetxt(tmp_path / "s.txt", STABILIZER, header="Steane")
    scipy.sparse.save_npz(tmp_path / "sparse.npz", scipy.sparse.csc_matrix(STABILIZER))
    assert [Code(path).pauli_generators() for path in tmp_path.iterdir()] == [STEANE] * 7
    assert Code.from_css(tmp_path / "css.npz").pauli_generators() == STEANE


class Marker:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return self.path.touch, ()


def test_nothing_is_unpickled(tmp_path):
    marker = Marker(tmp_path / "unpickled")
    np.save(tmp_path / "a.npy", np.array([marker]))
    np.savez(tmp_path / "b.npz", np.array([marker]))
    (tmp_path / "c.npy").write_bytes(pickle.dumps(marker))
    for name in ("a.npy", "b.npz", "c.npy"):
        with pytest.raises(ValueError, match="pickle"):
            Code(tmp_path / name)
    assert not marker.path.exists()


def test_damaged_files():
    for save in (np.save, np.savez, np.savez_compressed):
        file = io.BytesIO()
        save(file, STABILIZER)
        for length in (8, 40, len(file.getvalue()) - 30):
            with pytest.raises(ValueError, match="damaged"):
                Code(io.BytesIO(file.getvalue()[:length]))
    with pytest.raises(ValueError, match="line 1, column 4: the byte 0xb2 is not UTF-8"):
        Code.from_css(io.BytesIO("1+D², 1".encode("cp1252")))


def test_stored_objects(tmp_path):
    code, path = qcc_codes.grassl_roetteler(), tmp_path / "code.json"
    path.write_text(code.to_json())
    for read in (from_json, Code.from_json, Code):
        with path.open() as file:
            assert read(path) == read(str(path)) == read(file) == code
    assert Code(path).citation() == code.citation()
    assert Code(io.StringIO(code.stabilizer_matrix().to_json())) == code
    assert Code(io.StringIO(code.encoder("peel").to_json())) == code
    with pytest.raises(FileNotFoundError):
        from_json(str(tmp_path / "missing.json"))


@pytest.mark.parametrize("form", [np.array, scipy.sparse.coo_matrix])
@pytest.mark.parametrize("rows", [HAMMING, HAMMING * 1.0, HAMMING.T @ HAMMING % 2, np.array([[0, 1], [-1, 0]])])
def test_matrix_market_as_scipy_writes_it(tmp_path, form, rows):
    scipy.io.mmwrite(tmp_path / "h.mtx", form(rows))
    assert LaurentMatrix(tmp_path / "h.mtx", 3) == matrix(GF(3), rows.astype(int).tolist())


def market(kind, comment, *lines):
    return "\n".join([f"%%MatrixMarket matrix coordinate {kind} general", f"% {comment}", *lines])


def test_matrix_market_as_qdistrnd_writes_it():
    pairs = market("complex", "Field: GF(7)", "1 2 2", "1 1 1 0", "1 2 13 -1")
    assert Code(pairs) == Code([[1, 6, 0, 6]], q=7)
    powers = market("integer", "Field: GF(2^2) PrimitiveP(x): x^2+x+1", "1 5 4", "1 1 0", "1 2 1", "1 3 2", "1 5 3")
    assert LaurentMatrix(powers) == LaurentMatrix("1, w, w^2, 0, 1", 4)
    lines = ["1 4 2", "1 1 1", "1 3 1"]
    assert Code(market("integer", "intercalated columns", *lines)).pauli_generators() == ["XX"]
    with pytest.warns(AmbiguityWarning, match="interleaved=False or interleaved=True"):
        assert Code(market("integer", "", *lines)).pauli_generators() == ["YI"]
    assert Code(market("integer", "", *lines), interleaved=True).pauli_generators() == ["XX"]
    assert Code(market("integer", "", *lines), interleaved=False).pauli_generators() == ["YI"]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["1 2 2", "1 1 1"], "should have 2 entries"),
        (["1 2 1", "0 1 1"], "line 4.*count from 1"),
        (["1 2 2", "1 1 1", "1 1 1"], "twice"),
        (["1 2 1", "1 1 0.5"], "line 4.*whole"),
        (["999999 999999 0"], "past the limit"),
    ],
)
def test_damaged_matrix_market(lines, message):
    with pytest.raises(ValueError, match=message):
        Code.from_css(market("integer", "", *lines))


def test_a_list_of_pauli_strings_may_be_longer_than_one_text(monkeypatch):
    monkeypatch.setattr("sage_qcc.support.limits.TEXT_LENGTH", 50)
    rows = ["I" * k + "ZZ" + "I" * (18 - k) for k in range(19)]
    assert Code(rows).pauli_generators() == rows
    with pytest.raises(ValueError, match="length of the text"):
        Code(["Z" * 51])
