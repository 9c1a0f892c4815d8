"""Syndrome circuits and memory experiments, judged by Stim."""

import numpy as np
import pytest
import stim
from oracles.paulis import random_code
from oracles.rings import signed_generators

from sage_qcc import LimitError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.streams import _schedule

PAPER = qcc_codes.grassl_roetteler().encoder()


def checked_layers(stream):
    """The number of two-qubit layers, once Stim agrees that the circuit measures the stabilizers and nothing else."""
    circuit, (xs, zs) = stream.syndrome_circuit(ancillas=True), stream.logical_operators()
    stabilizers = stream.stabilizers()
    flows = [stim.Flow(input=each, measurements=[k]) for k, each in enumerate(stabilizers)]
    flows += [stim.Flow(input=each, output=each) for each in stabilizers + xs + zs]
    assert circuit.num_measurements == len(stabilizers) and circuit.has_all_flows(flows)
    layers = [[]]
    for each in circuit:
        if each.name == "TICK":
            layers.append([])
        elif stim.gate_data(each.name).is_two_qubit_gate:
            layers[-1] += [target.value for target in each.targets_copy()]
    assert all(len(set(layer)) == len(layer) for layer in layers)
    return sum(map(bool, layers))


@pytest.mark.parametrize("frames", [2, 3, 4, 30])
def test_the_papers_code_takes_as_many_layers_as_a_stabilizer_has_letters(frames):
    assert checked_layers(PAPER.terminated(frames)) == checked_layers(PAPER.tail_biting(frames)) == 6


@pytest.mark.parametrize(
    ("a", "b", "m", "frames"),
    [
        ("x^3 + y + y^2", "y^3 + x + x^2", 6, 6),
        ("x^3 + y + y^2", "y^3 + x + x^2", 6, 12),
        ("x^9 + y + y^2", "1 + x^2 + x^7", 3, 15),
    ],
)
def test_bivariate_bicycle_codes_take_the_published_seven_layers(a, b, m, frames):
    assert checked_layers(qcc_codes.bivariate_bicycle(a, b, m).tail_biting(frames, effort=0)) == 7


def test_without_the_search_a_css_code_measures_x_and_then_z(monkeypatch):
    monkeypatch.setattr(_schedule, "_MOST_EDGES", 0)
    ring = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6).tail_biting(6, effort=0)
    assert 7 < checked_layers(ring) <= 16


@pytest.mark.filterwarnings("ignore::sage_qcc.SubcodeWarning")
@pytest.mark.parametrize("seed", range(16))
def test_random_signed_streams(seed, monkeypatch):
    monkeypatch.setattr(_schedule, "_MOVES", 100 * (seed % 2))
    code, encoder = Code(signed_generators(seed)), random_code(seed).encoder("peel")
    for frames in (1, 2, 3, 7):
        for stream in (encoder.terminated(frames, padding=frames % 3), code.tail_biting(4 * frames, effort=0)):
            if stream.stabilizers():
                checked_layers(stream)


@pytest.mark.filterwarnings("ignore::sage_qcc.SubcodeWarning")
@pytest.mark.parametrize("seed", range(6))
def test_the_depth_does_not_grow(seed, monkeypatch):
    monkeypatch.setattr(_schedule, "_MOVES", 100)
    encoder = random_code(seed).encoder("peel")
    for stream in (lambda frames: encoder.terminated(frames, padding=1), encoder.tail_biting):
        assert len({stream(frames).syndrome_circuit(ancillas=True).num_ticks for frames in (100, 1000)}) == 1


def test_generators_that_commute_only_on_their_ring():
    assert checked_layers(qcc_codes.quasi_cyclic(["X|I|X|X|X", "Z|I|Z|Z|Z"], 7, effort=0))


@pytest.mark.parametrize("stream", [PAPER.terminated(3), Code(["-XXX|XZY", "ZZZ|ZYX"]).tail_biting(5)])
def test_memory_experiment(stream):
    checks, rounds = len(stream.stabilizers()), 3
    events, flips = stream.memory_experiment(rounds, 0).compile_detector_sampler().sample(9, separate_observables=True)
    assert events.shape == (9, (rounds + 1) * checks) and flips.shape == (9, 2 * stream.dimension())
    assert not events.any() and not flips.any()
    # An error before the first round shows in that round alone.
    text, qubits = str(stream.memory_experiment(rounds, 0.125).flattened()), stream.num_qubits()
    quiet = stim.Circuit(text.replace("DEPOLARIZE1", "X_ERROR(1) 4\nDEPOLARIZE1", 1).replace("(0.125)", "(0)"))
    events, flips = quiet.compile_detector_sampler().sample(1, separate_observables=True)
    error = np.eye(2 * qubits, dtype=np.uint8)[4:5]
    assert np.array_equal(events[:, :checks], stream.syndromes(error)) and not events[:, checks:].any()
    assert np.array_equal(flips, stream.logical_flips(error))
    noise = dict.fromkeys(["DEPOLARIZE1", "DEPOLARIZE2", "Z_ERROR", "MX"], 0)
    for each in stim.Circuit(text):
        if each.gate_args_copy() == [0.125]:
            noise[each.name] += len(each.targets_copy())
    letters = sum(each.weight for each in stream.stabilizers())
    assert list(noise.values()) == [rounds * count for count in (qubits, 2 * letters, checks, checks)]


def test_memory_experiment_refuses_bad_input():
    ring = PAPER.tail_biting(3)
    for rounds, p, error in ((0, 0.1, ValueError), (1, 0.6, ValueError), (1, "0.1", TypeError), (10**7, 0, LimitError)):
        with pytest.raises(error, match=r"rounds|probability"):
            ring.memory_experiment(rounds, p)
    with pytest.raises(ValueError, match="qubits only"):
        Code(["XX"], q=3).tail_biting(2).memory_experiment(1, 0)
