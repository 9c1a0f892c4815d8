"""Faulty measurements and faulty gates."""

import itertools
import tracemalloc
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import stim
from oracles.decoding import Enumeration, likelihood, sampled
from oracles.paulis import anticommutation, random_code

from sage_qcc import LimitError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.decoding import _faults

PAPER = qcc_codes.grassl_roetteler()
RING = PAPER.encoder().tail_biting(5)


def zeng_code():
    """The [[24,6,3]] code of Zeng, Ashikhmin, Woolls and Pryadko."""
    shifts = ["III" * t + row + "III" * (6 - t) for t in range(7) for row in ("XXXXZY", "ZZZZYX")]
    ends = ["XZY" + "I" * 21, "YZX" + "I" * 21, "I" * 21 + "YZX", "I" * 21 + "XXX"]
    return Code(shifts + ends).tail_biting(1, effort=0)


@pytest.mark.filterwarnings("ignore::sage_qcc.SubcodeWarning")
@pytest.mark.parametrize("seed", range(12))
def test_joint_decoding_equals_brute_force(seed):
    rng, code, repeats = np.random.default_rng(seed), random_code(seed, max_n=3, max_delay=1), 1 + seed % 4
    stream = code.tail_biting(6 // code.frame_size(), effort=0)
    channel, wrong = rng.random((stream.num_qubits(), 3)) / 5, rng.random() / 2
    everything = Enumeration.of_stream(stream)

    def chance(errors, outcomes):
        right = np.tile(anticommutation(errors, everything.checks), repeats) == outcomes
        return likelihood(errors, channel) * np.where(right, 1 - wrong, wrong).prod(axis=1)

    outcomes = rng.integers(0, 2, (10, repeats * len(everything.checks)))
    found = stream.decoder(channel, measurement=wrong, repeats=repeats).decode_batch(outcomes)
    best = [chance(everything.errors, row).max() for row in outcomes]
    assert np.allclose(chance(found, outcomes), best, rtol=1e-5, atol=0)


def test_the_published_example_fails_about_two_in_a_hundred():
    stream = zeng_code()
    assert (stream.num_qubits(), stream.dimension(), stream.distance()) == (24, 6, 3)
    result = stream.simulate(0.01, 20_000, seed=1, measurement=0.1, repeats=3)
    assert 0.015 < result.rate() < 0.025 and "measured 3 times, wrongly with 0.1" in repr(result)


def test_joint_decoding_takes_memory_in_proportion_to_the_stream():
    peaks = []
    for frames in (400, 4000):
        stream = RING.encoder().terminated(frames)
        tracemalloc.start()
        stream.simulate(0.01, 2, measurement=0.1, repeats=3)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 12 * peaks[0]


@pytest.mark.parametrize("algorithm", ["trellis", "bposd"])
def test_perfect_outcomes_are_a_syndrome(algorithm):
    pytest.importorskip("ldpc")
    syndromes = RING.syndromes(sampled(RING, 0.1, 30))
    decoder = RING.decoder(0.1, measurement=0, repeats=2, algorithm=algorithm)
    assert np.array_equal(RING.syndromes(decoder.decode_batch(np.tile(syndromes, 2))), syndromes)
    with pytest.raises(ValueError, match=r"no error that the channel makes|outcomes of a stabilizer differ"):
        decoder.decode([1] + [0] * 19)


def test_repeats_help_a_large_code():
    pytest.importorskip("ldpc")
    ring = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6).tail_biting(6, effort=0)
    errors, found = sampled(ring, 0.02, 100), []
    for repeats in (1, 5):
        decoder, outcomes = (
            ring.decoder(0.02, measurement=0.1, repeats=repeats),
            np.tile(ring.syndromes(errors), repeats),
        )
        outcomes ^= np.random.default_rng(1).random(outcomes.shape) < 0.1
        found.append((decoder.decode_batch(outcomes) == errors).all(axis=1).sum())
    assert decoder.algorithm() == "bposd" and found[0] < 60 and found[1] > 85


@pytest.mark.parametrize("code", [Code([], frame_size=1), Code(["Z"])])
@pytest.mark.parametrize("options", [{"measurement": 0.1, "repeats": 2}, {"gate_noise": 0.1}, {}])
@pytest.mark.parametrize("algorithm", ["trellis", "bposd"])
def test_streams_without_checks_or_information(code, options, algorithm):
    pytest.importorskip("ldpc")
    result = code.tail_biting(2).simulate([0, 0.5], 50, seed=1, algorithm=algorithm, **options)
    assert result[0].failures() == 0 and bool(result[1].failures()) == bool(code.dimension())


@pytest.mark.parametrize("seed", range(5))
def test_the_trellis_of_a_model_finds_the_likeliest_faults(seed):
    rng = np.random.default_rng(seed)
    symptoms, priors = rng.choice(np.arange(1, 32), 9, replace=False)[:, None] >> np.arange(5) & 1, rng.random(9) / 2
    lines = [f"error({p}) L{k} " + " ".join(f"D{d}" for d in symptoms[k].nonzero()[0]) for k, p in enumerate(priors)]
    decoder = _faults.ModelDecoder(
        _faults.fault_model(stim.DetectorErrorModel("\n".join([*lines, "detector D4"]))), None
    )
    sets = np.array(list(itertools.product((0, 1), repeat=9)))
    sets = sets[np.argsort(-np.where(sets, priors, 1 - priors).prod(axis=1))]
    events, firsts = np.unique(sets @ symptoms % 2, axis=0, return_index=True)
    assert np.array_equal(decoder.observables(events.astype(np.uint8)), sets[firsts])


def test_gate_noise_has_the_rate_that_enumeration_gives():
    stream, g = Code(["ZZ"]).tail_biting(1), 0.2
    (ancilla,), (information,), undoing = stream.ancillas(), stream.information_qubits(), stream.to_stim().inverse()
    assert sum(len(each.targets_copy()) for each in undoing if stim.gate_data(each.name).is_two_qubit_gate) == 2
    chances = np.zeros((2, 4))
    for first, second in itertools.product(stim.PauliString.iter_all(2), repeat=2):
        left = first.after(undoing) * second
        weight = np.prod([g / 15 if each.weight else 1 - g for each in (first, second)])
        chances[int(left[ancilla] in (1, 2)), left[information]] += weight
    low, high = stream.simulate(0, 20_000, seed=1, gate_noise=g).confidence_interval(0.9999)
    assert low < 1 - chances.max(axis=1).sum() < high


def test_a_small_encoder_matters_only_with_faulty_gates():
    streams = [PAPER.encoder(algorithm).tail_biting(8) for algorithm in ("search", "smith")]
    (small, large), quiet = ([each.simulate(0.01, 4000, 1, gate_noise=g) for each in streams] for g in (0.001, 0))
    assert small.confidence_interval(0.999)[1] < large.confidence_interval(0.999)[0]
    low, high = streams[0].simulate(0.01, 4000, seed=1).confidence_interval(0.9999)
    assert all(low < each.rate() < high for each in quiet)


@pytest.mark.parametrize("options", [{"measurement": 0.05, "repeats": 2}, {"gate_noise": 0.01}])
def test_a_result_repeats_on_any_executor(options):
    result = RING.simulate([0.01, 0.02], 5000, seed=3, **options)
    with ThreadPoolExecutor(2) as pool:
        assert RING.simulate(0.02, 5000, result[1].seed(), executor=pool, **result.options()) == result[1]


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"measurement": 0.6}, ValueError, "from 0 to 0.5"),
        ({"measurement": float("nan")}, ValueError, "from 0 to 0.5"),
        ({"measurement": "0.1"}, TypeError, "must be a probability"),
        ({"measurement": True}, TypeError, "must be a probability"),
        ({"gate_noise": -0.1}, ValueError, "from 0 to 0.5"),
        ({"gate_noise": [0.1]}, TypeError, "must be a probability"),
        ({"repeats": 3}, ValueError, "belongs to faulty measurements"),
        ({"measurement": 0.1, "repeats": 0}, ValueError, "repeats"),
        ({"measurement": 0.1, "repeats": 10**4}, LimitError, "repeats"),
        ({"measurement": 0.1, "soft": True}, ValueError, "do not go with measurement"),
        ({"measurement": 0.1, "gate_noise": 0.1}, ValueError, "does not go with measurement"),
        ({"gate_noise": 0.1, "halves": True}, ValueError, "does not go with halves"),
        ({"algorithm": "bposd", "window": 3}, ValueError, "do not go with algorithm"),
        ({"algorithm": "viterbi"}, ValueError, '"trellis", "bposd"'),
    ],
)
def test_options_that_do_not_fit_are_refused(options, error, words):
    with pytest.raises(error, match=words):
        RING.simulate(0.01, 10, **options)


def test_gate_noise_on_a_huge_stream_is_refused():
    with pytest.raises(LimitError, match="gates of an encoder with noise"):
        RING.encoder().terminated(10**6).simulate(0.01, 1, gate_noise=0.001)
