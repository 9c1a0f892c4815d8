import itertools
import json
import random
from collections import Counter

import numpy as np
import pytest
import stim
from oracles.paulis import anticommutation, bits, placed, random_circuit, random_code, rank, simulator, unrolled
from published.convolutional_codes import PUBLISHED, QUBIT_NAMES

from sage_qcc import Encoder, Gate, OnlineEncoder, QuantumConvolutionalCode, from_json, qcc_codes


def stepped(online, frames, memory_start):
    """The seed on each frame in turn, with the memory on the wires from ``memory_start`` on."""
    n, lines = online.frame_size(), []
    for t, item in itertools.product(range(frames), online.seed()):
        wires = [target.value for target in item.targets_copy()]
        lines.append(" ".join([item.name, *(str(t * n + w if w < n else memory_start + w - n) for w in wires)]))
    return stim.Circuit("\n".join(lines))


def check_online(online, generators, lag=0):
    n, decoder = online.frame_size(), online.inverse()
    frames = 3 + max(decoder.delay(), online.flush_frames()) + 2 * lag
    references = frames * n + online.memory() + decoder.memory()
    inputs = [t * n + line for t in range(3) for line in range(n) if line not in online.ancillas()]
    state = simulator(
        stim.Circuit("\n".join(f"H {references + k}\nCX {references + k} {q}" for k, q in enumerate(inputs)))
    )
    assert online.to_stim(frames).without_noise().to_tableau() == stepped(online, frames, frames * n).to_tableau()
    state.do(stepped(online, frames, frames * n))
    for text in generators:
        for t in range(2 * lag, frames - text.count("|")):
            assert state.peek_observable_expectation(placed(text, t, frames)) == 1
    state.do(stepped(decoder, frames, frames * n + online.memory()))
    for (k, qubit), letter in itertools.product(enumerate(inputs), "XZ"):
        pair = stim.PauliString(f"{letter}{qubit + decoder.delay() * n}*{letter}{references + k}")
        assert state.peek_observable_expectation(pair) == 1


@pytest.mark.parametrize("name", QUBIT_NAMES)
def test_published_codes(name):
    code = qcc_codes.published(name)
    online = code.online_encoder()
    assert PUBLISHED[name].memory in (None, online.memory()) and online.two_qubit_count() <= PUBLISHED[name].seed_gates
    assert not online.is_catastrophic()
    check_online(online, code.pauli_generators())


def is_catastrophic_by_state_diagram(online):
    n, m = online.frame_size(), online.memory()
    tableau, edges = online.seed().to_tableau(), {}
    letters = ["IZ" if wire in online.ancillas() else "IXYZ" for wire in range(n)] + ["IXYZ"] * m
    for word in map("".join, itertools.product(*letters)):
        image = str(tableau(stim.PauliString(word))).replace("_", "I")[1:]
        if set(image[:n]) == {"I"}:
            logical = any(word[wire] != "I" for wire in online.information_positions())
            edges.setdefault(word[n:], []).append((image[n:], logical))
    for start, outgoing in edges.items():
        reached = {state for state, logical in outgoing if logical}
        while more := {state for seen in reached for state, _ in edges.get(seen, [])} - reached:
            reached |= more
        if start in reached:
            return True
    return False


@pytest.mark.parametrize("seed", [*range(80), 4031, 4517, 5705])
def test_random_codes(seed):
    code = random_code(seed, max_delay=1)
    online = code.online_encoder()
    check_online(online, code.pauli_generators())
    if online.memory() + code.frame_size() <= 7:
        assert not is_catastrophic_by_state_diagram(online)


@pytest.mark.parametrize("seed", range(200))
def test_random_seeds(seed):
    rng = random.Random(seed)
    n, wires = (n := rng.randint(1, 3)), n + rng.randint(1, 2)
    gates = [f"I {wires - 1}"]
    for _ in range(rng.randint(2, 14)):
        gates.append(
            rng.choice(["H {}", "S {}", "X {}", "CX {} {}", "CX {} {}", "SWAP {} {}"]).format(
                *rng.sample(range(wires), 2)
            )
        )
    online = OnlineEncoder(stim.Circuit("\n".join(gates)), n, range(rng.randint(0, n)))
    catastrophic, cycle = online.is_catastrophic(certificate=True)
    assert catastrophic == is_catastrophic_by_state_diagram(online)
    if not catastrophic:
        check_online(online, online.code().pauli_generators(), lag=online.memory())
        return
    edges, tableau = list(cycle), online.seed().to_tableau()
    for (before, frame, after), following in zip(edges, edges[1:] + edges[:1], strict=True):
        assert str(tableau(stim.PauliString(frame + before)))[1:].replace("_", "I") == "I" * n + after
        assert following[0] == after and all(frame[wire] in "IZ" for wire in online.ancillas())
    assert any(frame[wire] != "I" for _, frame, _ in edges for wire in online.information_positions())
    with pytest.raises(ValueError, match="catastrophic"):
        online.inverse()


@pytest.mark.parametrize("seed", range(25))
def test_shift_registers_equal_their_circuits(seed):
    rng = random.Random(seed)
    n = rng.randint(1, 3)
    circuit = random_circuit(rng, n, 15)
    online, reach = circuit.online(), sum(abs(gate.delay) for gate in circuit)
    frames = 2 * reach + online.delay() + 1
    assert online.memory() == n * online.delay()
    for line, letter in itertools.product(range(n), "XZ"):
        single = placed("I" * line + letter + "I" * (n - line - 1), reach, frames)
        expected = stim.PauliString(n * online.delay()) + single.after(unrolled(circuit, frames))
        assert (single + stim.PauliString(online.memory())).after(stepped(online, frames, frames * n)) == expected
    check_online(online, [])


def test_grassl_2006_runs_within_15_qubits():
    """Grassl, ITW 2006, Fig. 3; the memory is that of arXiv:1011.5535."""
    listing = "H0 H1 C121 C210 C121 C210 H2 C120 C121 C210 C010 C011 C021 P0 H1 H2 C010 C101 C020"
    gates = [
        Gate("CNOT", (int(g[1]), int(g[2])), int(g[3])) if g[0] == "C" else Gate(g[0], int(g[1]))
        for g in listing.split()
    ]
    code = qcc_codes.grassl_roetteler()
    signed = [code.from_gf4("11 1w 1W", phases=phases) for phases in itertools.product((0, 1), repeat=2)]
    (encoder,) = (each for each in (Encoder(c, gates, [0, 1], check=False) for c in signed) if passes(each))
    assert encoder.online().memory() <= 15
    check_online(encoder.online(), encoder.code().pauli_generators(), lag=encoder.online().delay())


def passes(encoder):
    try:
        return encoder.verify()
    except ValueError:
        return False


def test_published_seeds():
    assert qcc_codes.catastrophic_seed().is_catastrophic()
    for key in ((3, 1, 3), (2, 1, 4)):
        online = qcc_codes.poulin_tillich_ollivier(*key)
        assert not online.is_catastrophic()
        check_online(online, online.code().pauli_generators())
    # Wilde, Houshmand and Hosseini-Khayat, arXiv:1011.5535: the memory enters first and leaves last.
    seed = stim.Circuit("H 1\nCX 3 0\nH 3\nCX 3 0 3 1 0 3\nH 3\nCX 2 3\nS 0\nCX 3 2 0 2 1 0 1 2 1 3")
    for given in (seed, seed.to_tableau()):
        online = OnlineEncoder(given, 3, [0, 1], memory_in=[0], memory_out=[3])
        assert not online.is_catastrophic()
        assert [text.lstrip("-") for text in online.code().pauli_generators()] == ["XXX|XZY", "ZZZ|ZYX"]


def test_catastrophe_and_recursion_are_decided_for_large_memories():
    m = 150
    loop = np.column_stack([np.arange(1, m), np.arange(2, m + 1)]).ravel()
    seed = stim.Circuit(f"CX {m} 0\nCX 0 1\nSWAP " + " ".join(map(str, loop)))
    assert OnlineEncoder(seed, 1, []).is_catastrophic()
    online = qcc_codes.random(4, 2, 30, seed=1).online_encoder()
    assert not online.is_catastrophic() and not online.is_recursive()


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: OnlineEncoder(stim.Circuit("M 0"), 1, []), "unitary"),
        (lambda: OnlineEncoder(stim.Circuit("H 0 1"), 1, [1]), "ancillas"),
        (lambda: OnlineEncoder("H 0", 1, []), "stim.Circuit"),
        (lambda: OnlineEncoder.from_seed_rows([2, 2], 1, 1), "not symplectic"),
        (lambda: OnlineEncoder.from_seed_rows([2, 9], 1, 1), "row 1"),
        (lambda: qcc_codes.catastrophic_seed().distance_spectrum(4), "catastrophic"),
    ],
)
def test_bad_seeds(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


@pytest.mark.parametrize("text", ["SPP X0*Y1*Z2", "SPP_DAG !Y0*Y2 Z1\nH 0", "REPEAT 3 {\nSPP X0*X1 !Z2\nCX 0 2\n}"])
def test_rotations_about_products_in_a_seed(text):
    circuit = stim.Circuit(text)
    assert OnlineEncoder(circuit, 2, [0]).seed().to_tableau() == circuit.to_tableau()


def test_a_register_may_prepare_either_sign_of_a_subcode():
    repetition, single = QuantumConvolutionalCode(["Z|Z"]), QuantumConvolutionalCode(["-Z"])
    online = Encoder(repetition, [Gate("X", 0)], [0]).online()
    assert online.verify()
    assert online != Encoder(single, [Gate("X", 0)], [0]).online()


def test_a_wide_tableau_becomes_an_equal_circuit():
    rng = random.Random(1)
    names = ["H {}", "S {}", "Y {}", "CX {} {}", "SWAP {} {}"]
    for length in (0, 100, 3000):
        gates = [rng.choice(names).format(*rng.sample(range(70), 2)) for _ in range(length)]
        tableau = stim.Circuit("\n".join(["I 69", *gates])).to_tableau()
        assert OnlineEncoder(tableau, 2, [0]).seed().to_tableau() == tableau


@pytest.mark.parametrize("seed", range(40))
def test_the_memory_is_what_must_cross_a_cut(seed):
    """The stabilizers that a cut divides leave operators on the memory, which commute as their later parts do."""
    code = random_code(seed, max_delay=1)
    texts, n = code.subcode().pauli_generators(), code.frame_size()
    cut = 2 * max(text.count("|") + 1 for text in texts)
    shifts = [placed(text, t, 2 * cut) for text in texts for t in range(2 * cut - text.count("|"))]
    earlier, later = (bits([each[part] for each in shifts]) for part in (slice(n * cut), slice(n * cut, None)))
    divided = rank(earlier) + rank(later) - rank(bits(shifts))
    assert code.online_encoder().memory() == divided - rank(anticommutation(later, later)) // 2


@pytest.mark.parametrize("seed", range(12))
def test_a_damaged_seed_is_refused_or_still_encodes(seed):
    rng, code = random.Random(seed), random_code(seed, max_delay=1)
    online = code.online_encoder()
    data = json.loads(online.to_json())
    for name in ("X", "Z", "H", "S"):
        extra = f"{name} {rng.randrange(online.frame_size() + online.memory())}"
        try:
            damaged = from_json(json.dumps(data | {"seed": "\n".join(rng.sample([extra, data["seed"]], 2))}))
        except ValueError:
            continue
        check_online(damaged, code.pauli_generators(), lag=damaged.memory())


def spectrum_by_every_path(online, most):
    n, tableau, counts = online.frame_size(), online.seed().to_tableau(), Counter()
    frames = list(map("".join, itertools.product(*("IZ" if w in online.ancillas() else "IXYZ" for w in range(n)))))
    paths = Counter({("I" * online.memory(), 0, 0): 1})
    while paths:
        paths, before = Counter(), paths
        for ((state, weight, logical), count), frame in itertools.product(before.items(), frames):
            image = tableau(stim.PauliString(frame + state))
            total = weight + image[:n].weight
            cost = logical + sum(frame[wire] != "I" for wire in online.information_positions())
            if total <= most and image[n:].weight:
                paths[str(image[n:])[1:], total, cost] += count
            elif total <= most and cost:
                counts[total, cost] += count
    return counts


@pytest.mark.parametrize("name", ["GR06", "FGG-V-1", "OT03", "FGG-VI-2"])
def test_spectra_that_are_counted_in_pieces(name, monkeypatch):
    monkeypatch.setattr("sage_qcc.online._state_diagram._PIECE", 40)
    online = qcc_codes.published(name).online_encoder()
    counts = spectrum_by_every_path(online, 5)
    assert online.distance_spectrum(5, 1) == {weight: count for (weight, cost), count in counts.items() if cost == 1}
    assert online.distance_spectrum(5) == Counter(weight for weight, _ in counts.elements())


def test_the_circuits_of_wide_tableaux_on_narrow_ones(monkeypatch):
    monkeypatch.setattr("sage_qcc.online._tableaux._STIM_WIRES", 0)
    monkeypatch.setattr("sage_qcc.online._tableaux._INSTRUCTIONS", 1)
    for tableau in [*stim.Tableau.iter_all(1), *itertools.islice(stim.Tableau.iter_all(2), 0, None, 97)]:
        assert OnlineEncoder(tableau, 1, []).seed().to_tableau() == tableau
