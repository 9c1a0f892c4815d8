import itertools
import random

import numpy as np
import pytest
import stim
from oracles.paulis import as_text, placed, random_circuit, random_code, unrolled
from sage.misc.sage_unittest import TestSuite as SageTestSuite

from sage_qcc import (
    Circuit,
    CliffordElement,
    CliffordGroup,
    FiniteCircuit,
    Gate,
    LaurentMatrix,
    LimitError,
    PauliOperator,
    QuantumConvolutionalCode,
    qcc_codes,
)
from sage_qcc.support.sage_start import GF, Infinity, PolynomialRing, latex, matrix


def stim_images(circuit, reach):
    n, frames = circuit.frame_size(), 2 * reach + 1
    unitary = unrolled(circuit, frames)
    singles = ["I" * i + letter + "I" * (n - i - 1) for letter in "XZ" for i in range(n)]
    return [placed(text, reach, frames).after(unitary) for text in singles]


def reach_of(*circuits):
    return max(sum(abs(gate.delay) for gate in circuit) for circuit in circuits)


@pytest.mark.parametrize("seed", range(30))
def test_conjugation_agrees_with_stim(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 4)
    circuit = random_circuit(rng, n, 25)
    text = "-" + "|".join("".join(rng.choice("XYZ") for _ in range(n)) for _ in range(2))
    reach = reach_of(circuit)
    expected = placed(text, reach, 2 * reach + 2).after(unrolled(circuit, 2 * reach + 2))
    image = circuit(text)
    assert placed(image.pauli_string(), reach + image.frames()[0], 2 * reach + 2) == expected
    assert circuit.inverse()(image) == PauliOperator(text)
    assert (circuit * ~circuit).symplectic_matrix() == 1


@pytest.mark.parametrize("seed", range(150))
def test_simplify_keeps_the_signed_clifford(seed):
    rng = random.Random(seed)
    circuit = random_circuit(rng, rng.randint(1, 3), 30, max_delay=1)
    simple = circuit.simplify()
    assert stim_images(simple, reach_of(circuit)) == stim_images(circuit, reach_of(circuit))
    assert len(simple) <= len(circuit) and simple.two_qubit_count() <= circuit.two_qubit_count()
    assert simple.depth() <= circuit.depth()
    assert not (circuit * circuit.inverse()).simplify().gates()


def test_simplify_cancels_through_commuting_gates_and_reorders():
    a, b = Gate("CSIGN", (0, 1), 1), Gate("CSIGN", (1, 0), -1)
    assert Circuit(3, [a, Gate("CNOT", (0, 2), 3), Gate("P", 1), b]).simplify().two_qubit_count() == 1
    assert Circuit(2, [a, Gate("H", 1), b]).simplify().two_qubit_count() == 2
    chain = Circuit(6, [Gate("CSIGN", (i, i + 1)) for i in range(5)])
    assert (chain.depth(), chain.simplify().depth()) == (5, 2)
    assert Circuit(1, [Gate(name, 0) for name in ("H", "P") * 3]).simplify().gates() == []


@pytest.mark.parametrize("seed", range(10))
def test_depth_is_the_number_of_parallel_layers(seed):
    circuit = random_circuit(random.Random(seed), 3, 20)
    for frames in (8, 31):
        exported = FiniteCircuit(circuit, frames).to_stim()
        assert exported.num_ticks + 1 == circuit.depth()
        assert exported.to_tableau() == unrolled(circuit, frames).to_tableau()
        for layer in str(exported).split("TICK"):
            qubits = [t.value for item in stim.Circuit(layer) if item.name != "I" for t in item.targets_copy()]
            assert len(qubits) == len(set(qubits))


def test_two_qubit_depth_counts_no_one_qubit_gate():
    turns = [Gate("H", 0), Gate("P", 0), Gate("H", 1)]
    assert Circuit(2, turns).two_qubit_depth() == 0
    parallel = [Gate("CNOT", (0, 1), 2), Gate("CSIGN", (2, 3))]
    assert Circuit(4, turns + parallel + turns).two_qubit_depth() == 1
    assert Circuit(4, [*parallel, *turns, Gate("CNOT", (1, 2)), Gate("CSIGN", (2, 2), 1)]).two_qubit_depth() == 4


@pytest.mark.parametrize("seed", range(40))
def test_group_elements_give_circuits(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 4)
    group = CliffordGroup(n)
    shifts = [rng.randint(-2, 2) for _ in range(n - 1)]
    shifts = [*shifts, -sum(shifts)] * 2
    diagonal = [[f"D^{s}" if i == j else 0 for j in range(2 * n)] for i, s in enumerate(shifts)]
    element = group(random_circuit(rng, n, 12)) * group(diagonal) * group(random_circuit(rng, n, 6))
    circuit = element.circuit()
    rows = [PauliOperator(element.matrix()[i, :]) for i in range(2 * n)]
    assert [as_text(image, n) for image in stim_images(circuit, reach_of(circuit))] == [r.pauli_string() for r in rows]
    assert circuit.symplectic_matrix() == element.matrix()


def test_single_gates_come_back_as_single_gates():
    for gate in (Gate("CNOT", (0, 1), 3), Gate("CNOT", (1, 0), -1), Gate("CSIGN", (0, 1), 2), Gate("H", 1)):
        assert len(CliffordGroup(2)(gate).circuit()) == 1


def test_net_shift_is_reported():
    element = CliffordGroup(2)([["1/D", 0, 0, 0], [0, "1/D^2", 0, 0], [0, 0, "1/D", 0], [0, 0, 0, "1/D^2"]])
    with pytest.raises(ValueError, match="net shift is -3"):
        (element * CliffordGroup(2).random_element(seed=1)).circuit()
    with pytest.raises(ValueError, match="not symplectic"):
        CliffordGroup(1)([[1, "D"], [0, 1]])


@pytest.mark.parametrize(("n", "q"), [(1, 2), (3, 2), (2, 3), (2, 4)])
def test_sage_test_suites(n, q):
    code = qcc_codes.random(n, n // 2, 2, seed=1, q=q)
    for subject in (CliffordGroup(n, q), code, code.encoder("peel"), code.stabilizer_matrix()):
        SageTestSuite(subject).run(raise_on_failure=True)


@pytest.mark.parametrize("seed", range(15))
def test_right_action_on_codes(seed):
    code = random_code(seed)
    group = CliffordGroup(code.frame_size())
    g, h = group.random_element(4, seed), group.random_element(4, seed + 100)
    assert (code * g) * h == code * (g * h)
    assert (code * g) * ~g == code == code * group.one()


def test_action_is_the_matrix_product():
    code, g = qcc_codes.grassl_roetteler(), CliffordGroup(3).random_element(seed=2)
    assert (code * g).stabilizer_matrix() == LaurentMatrix(code.stabilizer_matrix().matrix() * g.matrix().matrix())


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: Gate("CNOT", (1, 1), 2), "own qubit line"),
        (lambda: Gate("CSIGN", (1, 1)), "non-zero delay"),
        (lambda: Gate("T", 0), "unknown gate"),
        (lambda: Gate("H", (0, 1)), "1 qubit"),
        (lambda: Gate("H", 0, 1), "no delay"),
        (lambda: Gate("H", -1), "at least 0"),
        (lambda: Gate("H", 0.5), "integer"),
        (lambda: Circuit(2, [Gate("H", 2)]), "qubit 2"),
        (lambda: Circuit(2, [Gate("H", 0, scalar=3)], q=3), "zero in GF"),
        (lambda: Circuit(2, [Gate("H", 0, scalar=2)], q=4), "ambiguous"),
        (lambda: Circuit(2, [], q=6), "prime power"),
    ],
)
def test_bad_gates(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


@pytest.mark.parametrize("q", [2, 3, 4, 5])
def test_gates_circuits_and_elements_act_on_matrices(q):
    circuit = random_circuit(random.Random(q), 3, 12, q, [c for c in GF(q, "w") if c])
    s = qcc_codes.random(3, 1, 2, seed=1, q=q).stabilizer_matrix()
    expected, stepwise = s.matrix() * circuit.symplectic_matrix().matrix(), s
    for gate in circuit:
        assert stepwise * gate * gate.inverse() == stepwise
        stepwise *= gate
    for result in (stepwise, s * circuit, s.matrix() * circuit, s * CliffordGroup(3, q)(circuit)):
        assert result == expected and "{ccc|ccc}" in latex(result)
    with pytest.raises(ValueError, match="n = 3"):
        s * Circuit(2, q=q)
    with pytest.raises(ValueError, match="even number"):
        s[:, :3] * Gate("H", 0)


def test_the_action_keeps_the_users_ring():
    ring = PolynomialRing(GF(9, "i", modulus=[1, 0, 1]), "t")
    i, t = ring.base_ring().gen(), ring.gen()
    assert (matrix(ring, [[i, 0, 0, 0]]) * Gate("CX", (0, 1), 2, i)).list() == [i, -(t**2), 0, 0]


def test_indices_slices_products_and_powers():
    circuit = random_circuit(random.Random(1), 3, 10)
    gates, extra = circuit.gates(), Gate("H", 2)
    assert [circuit[i] for i in range(-10, 10)] == gates * 2
    assert circuit[:4] * circuit[4:] == circuit and circuit[::-1].gates() == gates[::-1]
    assert circuit[0] * circuit[1] == circuit[:2] and circuit[0].inverse() == circuit.inverse()[-1]
    assert (extra * circuit * extra).gates() == [extra, *gates, extra]
    assert circuit**2 == circuit * circuit and circuit**-1 == ~circuit and circuit**0 == Circuit(3)
    assert (Gate("P", 0) ** 2).simplify().gates() == [Gate("Z", 0)]
    assert type(qcc_codes.grassl_roetteler().encoder("peel")[1:]) is Circuit
    with pytest.raises(IndexError, match="10 gates"):
        circuit[10]
    with pytest.raises(ValueError, match="is needed"):
        circuit * Circuit(2)
    with pytest.raises(LimitError):
        circuit**10**9


@pytest.mark.parametrize("q", [2, 3, 4])
def test_a_product_of_gates_fits_any_frame_and_field(q):
    gates = [Gate("H", 0), Gate("CNOT", (0, 1), 1), Gate("P", 1)]
    product, fixed = gates[0] * (gates[1] * gates[2]), Circuit(3, gates, q)
    identity = Circuit(3, q=q).symplectic_matrix()
    for loose, expected in ((product, fixed), (~product, ~fixed), (product[1:] ** -2, fixed[1:] ** -2)):
        assert identity * loose == expected.symplectic_matrix()
        assert Circuit(3, q=q) * loose == expected == loose * Circuit(3, q=q)


def test_an_inverse_never_strays_into_another_field():
    with pytest.raises(TypeError, match="GF"):
        Circuit(1, [Circuit(1, [Gate("H", 0)])[0].inverse()], q=3)
    with pytest.raises(ValueError, match="give q"):
        Gate("MUL", 0, scalar=2).inverse()
    assert (Gate("H", 0, scalar=GF(5)(1)) * Gate("MUL", 0, scalar=2))[1:].inverse()[0].scalar == 3
    with pytest.raises(ValueError, match="does not tell its field"):
        Gate("H", 0, scalar=2) * Gate("H", 0)


@pytest.mark.parametrize("name", ["CX", "cx", "ZCX", "CZ", "S", "s_dag", "SQRT_Z", "SQRT_Z_DAG", "H_XZ"])
def test_aliases_mean_what_they_mean_in_stim(name):
    qubits = range(1 + stim.gate_data(name).is_two_qubit_gate)
    assert unrolled(Circuit(len(qubits), [Gate(name, qubits)]), 1).to_tableau() == stim.Tableau.from_named_gate(name)
    assert Gate("SDG", 0) == Gate("P_DAG", 0) and Gate("P_l", 1, 2) == Gate("CSIGN", (1, 1), 2)


@pytest.mark.parametrize("seed", range(24))
def test_orders_agree_with_repeated_products(seed):
    rng, q = random.Random(seed), (2, 3, 4)[seed % 3]
    group = CliffordGroup(2, q)
    circuit = random_circuit(rng, 2, 7, q, [c for c in GF(q, "w") if c], max_delay=1)
    element = group(circuit)
    powers = [element]
    # No element of finite order here has an order above 30.
    while powers[-1] != group.one() and len(powers) <= 30:
        powers.append(powers[-1] * element)
    assert element.order() == (len(powers) if len(powers) <= 30 else Infinity)


def test_orders_that_the_value_at_one_hides():
    assert CliffordGroup(1)(Gate("P_l", 0, 1)).order() == 2
    assert CliffordGroup(1, 65521)([[1, "1/D - 2 + D"], [0, 1]]).order() == 65521
    assert CliffordGroup(1)([["D", 0], [0, "D"]]).order() == Infinity
    assert CliffordGroup(2).one().order() == 1


def test_elements_come_from_arrays_and_are_stored():
    element = CliffordGroup(1)(np.array([[0, 1], [1, 0]]))
    assert element == CliffordGroup(1)(Gate("H", 0)) == CliffordElement.from_json(element.to_json())
    assert CliffordGroup.from_json(element.parent().to_json()) is CliffordGroup(1)
    with pytest.raises(ValueError, match="not CliffordElement"):
        CliffordElement.from_json(Gate("H", 0).to_json())


def test_images_that_outgrow_memory_are_refused_on_the_way(monkeypatch):
    monkeypatch.setattr("sage_qcc.support.limits.COEFFICIENTS", 10**6)
    growing = Circuit(2, [Gate("CNOT", (0, 1), 10**6), Gate("CNOT", (1, 0), 10**6)]) ** 10**4
    with pytest.raises(LimitError, match="coefficients"):
        growing.symplectic_matrix()


def test_runs_of_one_qubit_gates_become_as_short_as_can_be():
    words = [word for size in range(4) for word in itertools.product(["H", "P", "P_DAG", "X", "Y", "Z"], repeat=size)]
    least = {}
    for word in words:
        circuit = Circuit(1, [Gate(name, 0) for name in word])
        tableau, simple = unrolled(circuit, 1).to_tableau(), circuit.simplify()
        assert unrolled(simple, 1).to_tableau() == tableau and len(simple) == least.setdefault(str(tableau), len(word))
    assert len(least) == 24


@pytest.mark.parametrize("seed", range(8))
def test_elements_too_long_for_the_search_give_circuits(seed, monkeypatch):
    monkeypatch.setattr("sage_qcc.synthesis._start.LONGEST_ROW", 1)
    given = random_circuit(random.Random(seed), 3, 12)
    found = CliffordGroup(3)(given).circuit()
    for image, wanted in zip(*(stim_images(each, reach_of(found, given)) for each in (found, given)), strict=True):
        assert image == wanted * wanted.sign


def test_pauli_operators_multiply_as_in_stim():
    rng, refused = random.Random(0), 0
    for _ in range(60):
        texts = [rng.choice("+-") + "|".join("".join(rng.choices("IXYZ", k=2)) for _ in range(2)) for _ in range(2)]
        starts = rng.choices(range(4), k=2)
        left, right = map(PauliOperator, texts, starts)
        expected = placed(texts[0], starts[0], 6) * placed(texts[1], starts[1], 6)
        if expected.sign.imag:
            refused += 1
            with pytest.raises(ValueError, match="do not commute"):
                left * right
        else:
            product = left * right
            assert placed(product.pauli_string(), product.frames().start, 6) == expected
    assert 10 < refused < 50


@pytest.mark.parametrize("q", [3, 4, 9])
def test_products_of_stabilizers_are_stabilizers(q):
    code = qcc_codes.random(3, 1, 1, 0, q)
    code = QuantumConvolutionalCode(code.stabilizer_matrix(), phases=[1, code.base_field().gen()])
    first, second = (PauliOperator(code.stabilizer_matrix()[[i]], i, phase=code.phases()[i]) for i in (0, 1))
    assert (first * second).matrix() == first.matrix() + second.matrix() and code.is_stabilizer(first * second)
