import random

import pytest
import stim
from oracles.documents import circuit_in_figure

from sage_qcc import Circuit, FiniteCircuit, Gate, LimitError, qcc_codes

ENCODER = qcc_codes.grassl_roetteler().encoder("smith")


def random_finite_circuit(seed):
    rng = random.Random(seed)
    gates = [Gate("H", rng.randrange(3)) for _ in range(4)] + [Gate("CSIGN", (0, 0), rng.randint(1, 3))]
    gates += [Gate("CNOT", tuple(rng.sample(range(3), 2)), rng.randint(-2, 2)) for _ in range(6)]
    rng.shuffle(gates)
    return FiniteCircuit(Circuit(3, gates), rng.randint(1, 6), ring=seed % 2)


def stim_pairs(circuit):
    for instruction in circuit:
        if stim.gate_data(instruction.name).is_two_qubit_gate:
            qubits = [target.value for target in instruction.targets_copy()]
            yield from zip(qubits[::2], qubits[1::2], strict=True)


@pytest.mark.parametrize("seed", range(12))
def test_two_qubit_depth_is_that_of_the_exported_circuit(seed):
    circuit = random_finite_circuit(seed)
    reached = [0] * circuit.num_qubits()
    for a, b in stim_pairs(circuit.to_stim()):
        reached[a] = reached[b] = max(reached[a], reached[b]) + 1
    assert circuit.two_qubit_depth() == max(reached)
    assert type(circuit.two_qubit_depth()) is int


@pytest.mark.parametrize(
    "circuit", [*map(random_finite_circuit, range(6)), ENCODER.tail_biting(4), ENCODER.terminated(2)]
)
def test_the_figure_of_a_finite_circuit_is_the_exported_circuit(circuit):
    drawn = circuit_in_figure(circuit.to_quantikz(), circuit.num_qubits())
    assert drawn.to_tableau() == circuit.to_stim().to_tableau()
    assert len(list(stim_pairs(drawn))) == circuit.two_qubit_count()


def test_a_long_stream_is_drawn_only_in_part_and_only_when_asked():
    assert ENCODER.tail_biting(3)._repr_png_().startswith(b"\x89PNG")
    assert ENCODER.terminated(10**6)._repr_png_() is None
    stream = ENCODER.tail_biting(100)
    with pytest.raises(LimitError, match="give frames"):
        stream.plot()
    assert "The first 3 of 100 frames" in stream.to_quantikz(frames=3)
    with pytest.raises(ValueError, match="only 100 frames"):
        stream.plot(frames=101)
