import random

import numpy as np
import pytest
import stim
from oracles.paulis import anticommutation, bits, check_stream, placed, random_circuit, random_code, simulator
from published.convolutional_codes import PUBLISHED, QUBIT_NAMES

from sage_qcc import Circuit, Encoder, FiniteCircuit, FiniteStream, Gate, LimitError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.streams import padding


def undetected_light_errors(stream):
    """Errors of weight 1 or 2 with no syndrome that act on the information."""
    single = np.eye(2 * stream.num_qubits(), dtype=np.uint8)
    single = np.vstack([single, np.tile(np.eye(stream.num_qubits(), dtype=np.uint8), 2), 0 * single[:1]])
    xs, zs = stream.logical_operators()
    actions = {}
    for syndrome, action in zip(
        anticommutation(single, bits(stream.stabilizers())), anticommutation(single, bits(xs + zs)), strict=True
    ):
        actions.setdefault(syndrome.tobytes(), set()).add(action.tobytes())
    return sum(len(group) - 1 for group in actions.values())


@pytest.mark.parametrize("name", QUBIT_NAMES)
def test_published_codes(name, monkeypatch):
    # The larger codes then take the safe rule, which is quick.
    monkeypatch.setattr(padding, "_STEPS", 2**29)
    code = qcc_codes.published(name)
    encoder = code.encoder("peel")
    stream = encoder.terminated(4)
    check_stream(stream)
    check_stream(encoder.tail_biting(code.degree() + 1))
    if (PUBLISHED[name].distance or 0) >= 3:
        assert not undetected_light_errors(stream)
        assert not undetected_light_errors(encoder.terminated(1))


@pytest.mark.parametrize("algorithm", ["smith", "peel"])
@pytest.mark.parametrize("seed", range(60))
def test_random_codes(seed, algorithm):
    code = random_code(seed)
    encoder, least = code.encoder(algorithm), code.subcode().degree() + 1
    for frames in (1, 40):
        check_stream(encoder.terminated(frames))
        check_stream(encoder.terminated(frames, padding=(seed % 2, seed % 3)))
    for frames in (least, least + 1, least + 2):
        check_stream(encoder.tail_biting(frames))
    with pytest.raises(ValueError, match=f"least length that works is {least} frame"):
        encoder.tail_biting(least - 1)


@pytest.mark.parametrize("seed", range(25))
def test_padding_keeps_the_free_distance(seed):
    code = qcc_codes.random(3 + seed % 2, 1, 1 + seed % 3 // 2, seed)
    for algorithm in ("peel", "search"):
        encoder = code.encoder(algorithm, effort=1 if algorithm == "search" else None)
        assert min(encoder.terminated(frames).distance() for frames in (1, 3)) >= code.free_distance()


def test_without_padding_the_ends_are_weak():
    stream = qcc_codes.grassl_roetteler().encoder().terminated(5, padding=0)
    assert undetected_light_errors(stream) and stream.distance() < 3


def test_the_bulk_has_the_codes_own_generators():
    code = Code(["XXX|XZY", "-ZZZ|ZYX"])
    encoder = code.encoder("smith")
    assert encoder.terminated(30).padding() == encoder.terminated(1).padding()
    stream = encoder.terminated(30, padding=4)
    stabilizers, before = stream.stabilizers(), stream.padding()[0]
    for text in code.pauli_generators():
        assert all(placed(text, before + t, stream.num_frames()) in stabilizers for t in range(30))


@pytest.mark.parametrize("name", [name for name, claims in PUBLISHED.items() if claims.ring and claims.ring[1] <= 7])
def test_published_tail_biting_codes(name):
    frames, distance = PUBLISHED[name].ring
    code = qcc_codes.published(name)
    stream = code.encoder("peel").tail_biting(frames)
    assert stream.parameters() == (frames * code.frame_size(), frames * code.dimension(), distance)
    assert not undetected_light_errors(stream)


def test_syndrome_circuits_measure_the_stabilizers():
    stream = Code(["XXX|XZY", "-ZZZ|ZYX"]).encoder().terminated(3)
    error = stim.PauliString("".join(random.Random(1).choices("IXYZ", k=stream.num_qubits())))
    expected = [not error.commutes(stabilizer) for stabilizer in stream.stabilizers()]
    assert stream.syndromes(bits([error]))[0].tolist() == expected
    assert (stream.check_matrix() @ bits([error])[0] % 2).tolist() == expected
    for ancillas in (False, True):
        state = simulator(stream.to_stim())
        state.do(error)
        state.do(stream.syndrome_circuit(ancillas))
        assert state.current_measurement_record() == expected


@pytest.mark.extras
@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("seed", range(3))
def test_qiskit_loads_the_same_clifford(seed, version):
    from qiskit import qasm2, qasm3
    from qiskit.quantum_info import Clifford

    circuit = FiniteCircuit(random_circuit(random.Random(seed), 3, 30), 3, ring=seed == 0)
    loaded = Clifford((qasm2 if version == 2 else qasm3).loads(circuit.to_qasm(version)))
    x2x, x2z, z2x, z2z, x_signs, z_signs = circuit.to_stim().to_tableau().to_numpy()
    assert (loaded.tableau == np.block([[x2x, x2z, x_signs[:, None]], [z2x, z2z, z_signs[:, None]]])).all()


def test_layers_on_rings_are_parallel():
    for frames in range(1, 10):
        for delay in range(1, 5):
            circuit = FiniteCircuit(Circuit(1, [Gate("CSIGN", (0, 0), delay)]), frames, ring=True).to_stim()
            pairs = [(t, (t + delay) % frames) for t in range(frames)]
            expected = stim.Circuit("\n".join(f"Z {a}" if a == b else f"CZ {a} {b}" for a, b in pairs))
            assert circuit.to_tableau() == expected.to_tableau()
            for layer in str(circuit).split("TICK"):
                qubits = [t.value for item in stim.Circuit(layer) for t in item.targets_copy()]
                assert len(qubits) == len(set(qubits))


def test_long_streams_stay_sparse():
    stream = qcc_codes.grassl_roetteler().encoder().terminated(50_000)
    assert stream.check_matrix().shape == (stream.num_qubits() - 50_000, 2 * stream.num_qubits())
    with pytest.raises(LimitError, match="check_matrix"):
        stream.stabilizers()


@pytest.mark.parametrize("generators", [["ZZZ|ZYX", "XXX|XZY"], ["XXX|XZY", "-YYY|YXZ"], ["XXX|XZY", "ZZZ|ZYX"]])
def test_streams_are_equal_only_if_their_syndromes_are(generators):
    encoder = qcc_codes.grassl_roetteler().encoder("peel")
    other = Encoder(Code(generators), encoder.gates(), encoder.ancillas())
    for make in (Encoder.tail_biting, Encoder.terminated):
        first, second = make(encoder, 4), make(other, 4)
        assert (first == second) == (first.stabilizers() == second.stabilizers())
        assert first != second or hash(first) == hash(second)


@pytest.mark.parametrize("ring", [False, True])
def test_long_tables_are_held_by_their_period(ring):
    encoder = Code(["XXX|XZY", "-ZZZ|ZYX"]).encoder("peel")
    make = encoder.tail_biting if ring else lambda frames: encoder.terminated(frames, padding=(frames, 3))
    short, long = make(40_000), make(10**7)
    for table in (FiniteStream.stabilizer_table, FiniteStream.logical_table):
        assert len(table(long).runs) == len(table(short).runs)
    assert len(long.stabilizer_table()) + long.dimension() == long.num_qubits()
    errors = np.random.default_rng(0).integers(2, size=(3, 2 * short.num_qubits()), dtype=np.uint8)
    assert (short.syndromes(errors) == (short.check_matrix() @ errors.T).T % 2).all()
    assert (short.logical_flips(errors) == (short.logical_table().sparse_matrix(swapped=True) @ errors.T).T % 2).all()
