"""Checks that share no code with the package: Stim, and brute force on Pauli strings."""

import itertools
import random

import numpy as np
import stim

from sage_qcc import Circuit, Gate, QuantumConvolutionalCode

STIM_NAMES = {"P": "S", "P_DAG": "S_DAG", "CNOT": "CX", "CSIGN": "CZ"}


def unrolled(circuit, frames):
    """The gates that fit on a line of frames."""
    n, lines = circuit.frame_size(), [f"I {circuit.frame_size() * frames - 1}"]
    for gate in circuit.gates():
        times = [t for t in range(frames) if 0 <= t + gate.delay < frames]
        targets = [(t + gate.delay * k) * n + qubit for t in times for k, qubit in enumerate(gate.qubits)]
        lines.append(" ".join([STIM_NAMES.get(gate.name, gate.name), *map(str, targets)]))
    return stim.Circuit("\n".join(lines))


def placed(text, frame, frames):
    """A signed Pauli string with frame marks, beginning in this frame of a ring."""
    parts = text.lstrip("+-").split("|")
    stream = ["I" * len(parts[0])] * frames
    for offset, part in enumerate(parts):
        stream[(frame + offset) % frames] = part
    return stim.PauliString(("-" if text.startswith("-") else "+") + "".join(stream))


def assert_encodes(encoder, generators):
    """Pulled back in Stim, each generator is +Z on ancillas: any encoded state is its +1 eigenstate."""
    n, longest = encoder.frame_size(), max((text.count("|") + 1 for text in generators), default=1)
    reach = sum(abs(gate.delay) for gate in encoder.gates())
    frames = 2 * reach + longest
    circuit = unrolled(encoder, frames)
    for text in generators:
        pulled = placed(text, reach, frames).before(circuit)
        xs, zs = pulled.to_numpy()
        assert pulled.sign == 1, text
        assert not xs.any(), text
        assert set(zs.nonzero()[0] % n) <= set(encoder.ancillas()), text


def random_circuit(rng, n, length, q=2, scalars=(1,), max_delay=2):
    gates = []
    for _ in range(length):
        i, j, scalar = rng.randrange(n), rng.randrange(n), rng.choice(scalars)
        if rng.random() < 0.5:
            names = ["H", "H", "P", "P_DAG", "X", "Y", "Z"] + ["MUL"] * (q > 2)
            gates.append(Gate(rng.choice(names), i, scalar=scalar))
        elif i == j:
            gates.append(Gate("CSIGN", (i, i), rng.choice([-1, 1]) * rng.randint(1, max_delay), scalar))
        else:
            gates.append(Gate(rng.choice(["CNOT", "CSIGN"]), (i, j), rng.randint(-max_delay, max_delay), scalar))
    return Circuit(n, gates, q)


def as_text(pauli, n):
    letters = str(pauli)[1:].replace("_", "I")
    frames = [letters[start : start + n] for start in range(0, len(letters), n)]
    used = [t for t, frame in enumerate(frames) if set(frame) != {"I"}] or [0]
    return "-" * (pauli.sign == -1) + "|".join(frames[used[0] : used[-1] + 1])


def random_generators(seed, max_n=4, length=14, factors=True, max_delay=2):
    """Signed generators that Stim scrambles from Z's; some with common factors, some dependent."""
    rng = random.Random(seed)
    n = rng.randint(1, max_n)
    r = rng.randint(1, n)
    circuit = random_circuit(rng, n, length, max_delay=max_delay)
    reach = sum(abs(gate.delay) for gate in circuit.gates())
    frames = 2 * reach + 4
    rows = []
    for line in range(r):
        row = stim.PauliString(n * frames)
        for t in rng.choice([[0], [0], [0, 1], [0, 1, 2], [0, 2]]) if factors else [0]:
            row[(reach + t) * n + line] = "Z"
        rows.append(row * rows[-1] if rows and rng.random() < 0.4 else row)
    if rng.random() < 0.3:
        rows.append(rows[0] * rows[-1])
    unitary = unrolled(circuit, frames)
    return [as_text(row.after(unitary), n) for row in rows]


def random_code(seed, **options):
    return QuantumConvolutionalCode(random_generators(seed, **options))


def bits(paulis):
    return np.array([np.concatenate(pauli.to_numpy()) for pauli in paulis], np.uint8)


def anticommutation(left, right):
    half = left.shape[1] // 2
    return (left.astype(int) @ np.roll(right, half, axis=1).T.astype(int)) % 2


def rank(rows):
    basis = []
    for row in rows:
        value = int("".join(map(str, row)), 2)
        for other in basis:
            value = min(value, value ^ other)
        basis += [value] * bool(value)
    return len(basis)


def errors_of_weight(qubits, weight):
    """All Pauli operators of this weight, as rows (X | Z)."""
    rows = []
    for places in itertools.combinations(range(qubits), weight):
        for letters in itertools.product([(1, 0), (0, 1), (1, 1)], repeat=weight):
            rows.append(row := np.zeros((2, qubits), np.uint8))
            row[:, list(places)] = np.array(letters).T
    return np.array(rows, np.uint8).reshape(-1, 2 * qubits)


def simulator(circuit):
    result = stim.TableauSimulator(seed=0)
    result.do(circuit)
    return result


def check_stream(stream):
    """With each information qubit entangled with a reference: stabilizers, logicals and the inverse."""
    total, information = stream.num_qubits(), stream.information_qubits()
    encoding, stabilizers = stream.to_stim(), stream.stabilizers()
    assert encoding.num_qubits == total
    assert rank(bits(stabilizers)) == len(stabilizers) == total - len(information)
    pairing = stim.Circuit("\n".join(f"H {total + k}\nCX {total + k} {qubit}" for k, qubit in enumerate(information)))
    state = simulator(pairing + encoding)
    assert all(state.peek_observable_expectation(stabilizer) == 1 for stabilizer in stabilizers)
    for letter, operators in zip("XZ", stream.logical_operators(), strict=True):
        for k, operator in enumerate(operators):
            assert state.peek_observable_expectation(operator + stim.PauliString("I" * k + letter)) == 1
    state.do(stream.syndrome_circuit())
    state.do(stream.inverse().to_stim() + pairing.inverse())
    assert not any(state.current_measurement_record())
    assert all(state.peek_z(qubit) == 1 for qubit in range(total + len(information)))
