"""Qudit gates and encoders against matrices that are built here, from the manual's formulas."""

import functools
import itertools
import random

import numpy as np
import pytest
from oracles.paulis import random_circuit
from oracles.qudits import assert_fixed, encoded_state, qudit, random_qudit_code

from sage_qcc import Circuit, CliffordGroup, FiniteCircuit, Gate, PauliOperator, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support.sage_start import GF, PolynomialRing

ORDERS = [3, 4, 5, 8, 9]


@pytest.mark.parametrize("name", ["H", "P", "P_DAG", "MUL", "X", "Y", "Z", "CNOT", "CSIGN"])
@pytest.mark.parametrize("q", [2, *ORDERS])
@pytest.mark.extras
def test_each_unitary_conjugates_as_its_matrix_says(q, name):
    space, rng = qudit(q), random.Random(q)
    n = 2 if name in ("CNOT", "CSIGN") else 1
    for c in space.levels[1:]:
        circuit = Circuit(n, [Gate(name, range(n), scalar=c)], q)
        unitary = space.unitary(name, c)
        assert np.allclose(FiniteCircuit(circuit, 1).to_cirq().unitary(), unitary)
        assert np.allclose(FiniteCircuit(circuit.inverse(), 1).to_cirq().unitary() @ unitary, np.eye(q**n))
        for _ in range(6):
            row, phase, a = rng.choices(space.levels, k=2 * n), rng.choice(space.levels), rng.choice(space.levels[1:])
            operator = PauliOperator([row], q=q, phase=phase)
            image = circuit(operator)
            assert image.matrix() == operator.matrix() * circuit.symplectic_matrix()
            before, after = (
                scale * functools.reduce(np.kron, factors)
                for scale, factors in (
                    space.operator(row, phase, a),
                    space.operator(image.matrix().coefficients()[0].list(), image.phase(), a),
                )
            )
            assert np.allclose(unitary @ before @ unitary.conj().T, after)


@pytest.mark.parametrize("algorithm", ["smith", "peel"])
@pytest.mark.parametrize("q", ORDERS)
@pytest.mark.extras
def test_states_on_short_rings_are_fixed_by_the_generators(q, algorithm):
    space, qudits, checked = qudit(q), {3: 9, 4: 7, 5: 6, 8: 5, 9: 4}[q], 0
    for seed in range(14):
        n = 1 + seed % 2
        code, frames = random_qudit_code(q, seed, n, 8), qudits // n
        blocks = code.stabilizer_matrix().coefficients()
        if len(blocks) > frames:
            continue
        checked += 1
        encoder = code.encoder(algorithm).simplify()
        state = encoded_state(space, encoder.tail_biting(frames))
        for (index, phase), t in itertools.product(enumerate(code.phases()), range(frames)):
            rows = [
                blocks[k][index].list() if k < len(blocks) else [space.levels[0]] * 2 * n
                for k in np.roll(range(frames), t)
            ]
            assert_fixed(
                space, state, [e for half in (slice(n), slice(n, None)) for row in rows for e in row[half]], phase
            )
        line = encoder.terminated(frames - 1, padding=(1, 0))
        state = encoded_state(space, line)
        assert line.stabilizer_matrix().rank() == line.num_qubits() - len(line.information_qubits())
        for row, phase in zip(line.stabilizer_matrix(), line.stabilizer_phases(), strict=True):
            assert_fixed(space, state, row.list(), phase)
    assert checked >= 5


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [*ORDERS, 16, 27, 101])
def test_random_codes(q, seed):
    n = 1 + seed % 4
    code = random_qudit_code(q, seed, n, 20, 2) if seed < 6 else qcc_codes.random(n, 1, 2, seed, q, random_signs=True)
    for algorithm in ("smith", "peel"):
        encoder = code.encoder(algorithm)
        undone = code.stabilizer_matrix().matrix() * encoder.inverse().symplectic_matrix().matrix()
        assert {j for _, j in undone.nonzero_positions()} == {n + line for line in encoder.ancillas()}
        assert not any(any(step.phases()) for step in encoder.derivation()[-1:])
    xs, zs = encoder.logical_operators()
    assert code.encoder(logical_operators=(xs, zs), algorithm="smith").logical_operators() == (xs, zs)
    element = CliffordGroup(n, q).random_element(6, seed)
    assert element.circuit().symplectic_matrix() == element.matrix()


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("q", ORDERS)
@pytest.mark.extras
def test_simplify_keeps_the_unitary(q, seed):
    circuit = random_circuit(random.Random(seed), 2, 30, q, qudit(q).levels[1:], 1)
    before, after = (FiniteCircuit(each, 1, ring=True).to_cirq().unitary() for each in (circuit, circuit.simplify()))
    assert abs(np.trace(before.conj().T @ after)) == pytest.approx(q * q)
    assert circuit.simplify().symplectic_matrix() == circuit.symplectic_matrix()
    assert not (circuit * ~circuit).simplify().gates()


@pytest.mark.parametrize(("q", "seed"), [(3, 0), (3, 1), (3, 2), (4, 0), (5, 0), (9, 0)])
def test_distance_against_exhaustive_growth(q, seed):
    code = qcc_codes.random(3, 1, 1, seed, q)
    bounds, (distance, witness) = code.distance_bounds(effort=5), code.free_distance(certificate=True)
    assert bounds.lower() == distance == bounds.upper() == witness.weight()
    form = CliffordGroup(3, q).invariant_form().matrix()
    assert (witness.matrix().matrix() * form * code.stabilizer_matrix().adjoint().matrix()).is_zero()
    assert witness.matrix().matrix().stack(code.stabilizer_matrix().matrix()).minors(3) != [0] * 20


@pytest.mark.parametrize(
    ("code", "k", "least", "exact"),
    [
        (lambda: qcc_codes.aly_reed_solomon(4, 15, 2), 13, 3, True),
        (lambda: qcc_codes.aly_reed_solomon(8, 21, 2), 19, 3, True),
        (lambda: qcc_codes.aly_bch(3, 26, 1), 20, 3, False),
        (lambda: qcc_codes.aly_bch(2, 31, 2), 21, 5, False),
        (lambda: qcc_codes.aly_bch(2, 15, 1, hermitian=True), 11, 3, False),
        (lambda: qcc_codes.aly_bch(4, 15, 1), 11, 3, False),
        (lambda: qcc_codes.aly_bch(5, 24, 1), 20, 3, False),
    ],
)
def test_aly_families(code, k, least, exact):
    code = code()
    assert code.dimension() == k and code.encoder("peel").verify() and code.encoder("smith").verify()
    assert code.free_distance() == least if exact else code.free_distance() >= least


@pytest.mark.parametrize(("q", "n", "delta"), [(2, 31, 2), (3, 26, 1), (4, 15, 1)])
def test_bch_checks_generate_the_dual_of_sages_bch_code(q, n, delta):
    from sage.coding.bch_code import BCHCode

    checks = qcc_codes.aly_bch(q, n, delta).stabilizer_matrix()
    direct, delayed = (block[: checks.nrows() // 2, :n] for block in checks.coefficients())
    for rows, distance in ((direct, delta + 1), (direct.stack(delayed), 2 * delta + 1)):
        words = BCHCode(GF(q, "w"), n, distance).generator_matrix()
        assert (rows * words.transpose()).is_zero() and rows.rank() + words.nrows() == n


def test_a_field_with_another_modulus():
    field = GF(9, "i", modulus=[1, 0, 1])
    d, i = PolynomialRing(field, "t").gen(), field.gen()
    code = Code.from_css([[1, i * d]])
    assert code.base_field().order() == 9 and code.stabilizer_matrix()[0, 1][1] ** 2 == -1


def test_qubit_only_features_say_so():
    code = qcc_codes.random(2, 1, 1, 0, q=3)
    encoder = code.encoder()
    stream = encoder.terminated(2)
    uses = [code.pauli_generators, code.online_encoder, encoder.online, stream.to_stim, stream.to_qasm]
    uses += [stream.stabilizers, stream.syndrome_circuit, lambda: stream.decoder(0.1), lambda: code.encoder("search")]
    for use in [*uses, lambda: stream.simulate(0.1, 1), lambda: stream.stim_experiment(0.1)]:
        with pytest.raises(ValueError, match="qubits only"):
            use()
