import multiprocessing
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from oracles.decoding import Enumeration, likelihood, sampled
from oracles.paulis import anticommutation, bits, errors_of_weight, random_code
from published.convolutional_codes import PUBLISHED

from sage_qcc import LimitError, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code

PAPER = qcc_codes.grassl_roetteler().encoder()


def failures(stream, errors, corrections):
    xs, zs = stream.logical_operators()
    assert not anticommutation(errors ^ corrections, bits(stream.stabilizers())).any()
    return int(anticommutation(errors ^ corrections, bits(xs + zs)).any(axis=1).sum())


@pytest.mark.parametrize("seed", range(40))
def test_against_exhaustive_search(seed):
    code = random_code(seed, max_delay=1) if seed else PAPER.code()
    encoder, frames = code.encoder("peel"), 8 // code.frame_size()
    ring = seed % 2 == 0 and frames > code.subcode().degree()
    stream = encoder.tail_biting(frames) if ring else encoder.terminated(frames - 1, padding=(1, 0))
    channel = [(0.01, 0.01, 0.01), (0.2, 0.003, 0.05), (0.1, 0.5, 0.3), (0.1, 0, 0)][seed // 2 % 4]
    every = Enumeration.of_stream(stream)
    syndromes, best = every.likeliest(channel)
    corrections = stream.decoder(channel).decode_batch(syndromes)
    assert (anticommutation(corrections, every.checks) == syndromes).all()
    assert np.allclose(likelihood(corrections, channel), best, rtol=1e-6, atol=0)


@pytest.mark.parametrize(
    "name", [name for name, c in PUBLISHED.items() if c.distance == 3 and c.k < 10 and c.memory <= 4]
)
def test_every_single_error_is_corrected(name):
    encoder, ring = qcc_codes.published(name).encoder(effort=2), PUBLISHED[name].ring
    for stream in [encoder.terminated(4)] + ([encoder.tail_biting(ring[0])] if ring else []):
        errors = errors_of_weight(stream.num_qubits(), 1)
        syndromes = anticommutation(errors, bits(stream.stabilizers()))
        assert not failures(stream, errors, stream.decoder(0.01).decode_batch(syndromes))


def test_sliding_window():
    stream = PAPER.terminated(60, padding=2)
    errors = sampled(stream, 0.02, 1500)
    syndromes = stream.syndromes(errors)
    exact = stream.decoder(0.02).decode_batch(syndromes)
    counts = {w: failures(stream, errors, stream.decoder(0.02, window=w).decode_batch(syndromes)) for w in (0, 8)}
    assert counts[8] <= 1.05 * failures(stream, errors, exact) < counts[0]
    assert (stream.decoder(0.02, window=100).decode_batch(syndromes) == exact).all()


def test_corrections_come_with_a_fixed_delay():
    stream, read = PAPER.terminated(40, padding=2), []
    decoder, syndromes = stream.decoder(0.02, window=5), stream.syndromes(sampled(stream, 0.02, 7))

    def arriving():
        for block in np.split(syndromes, np.cumsum(stream.stabilizers_per_frame())[:-1], axis=1):
            read.append(block)
            yield block

    whole = decoder.decode_batch(syndromes).reshape(7, 2, -1, 3)
    for t, correction in enumerate(decoder.decode_online(arriving())):
        assert len(read) == min(t + 1 + decoder.delay(), stream.num_frames())
        assert (correction == whole[:, :, t].reshape(7, 6)).all()
    assert t == stream.num_frames() - 1


def test_the_window_needs_constant_memory():
    def peak(frames):
        stream = PAPER.terminated(frames)
        decoder, counts = stream.decoder(0.02, window=5), stream.stabilizers_per_frame()
        tracemalloc.start()
        for _ in decoder.decode_online(np.zeros((200, count), np.uint8) for count in counts):
            pass
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(600) < 1.5 * peak(60)


def test_the_stim_experiment_has_the_streams_syndromes_and_logicals():
    stream = Code(["XXX|XZY", "-ZZZ|ZYX"]).encoder().terminated(3)
    model = stream.stim_experiment((0.01, 0, 0)).detector_error_model(approximate_disjoint_errors=True)
    found = {frozenset(map(str, error.targets_copy())) for error in model if error.type == "error"}
    errors = np.eye(stream.num_qubits(), 2 * stream.num_qubits(), dtype=np.uint8)
    xs, zs = stream.logical_operators()
    expected = {
        frozenset([f"D{i}" for i in np.flatnonzero(s)] + [f"L{i}" for i in np.flatnonzero(flips)])
        for s, flips in zip(
            anticommutation(errors, bits(stream.stabilizers())), anticommutation(errors, bits(xs + zs)), strict=True
        )
    }
    assert found == expected - {frozenset()}
    assert not stream.stim_experiment(0).compile_sampler().sample(4).any()


@pytest.mark.extras
def test_sinter_agrees_with_simulate():
    import sinter

    stream = PAPER.terminated(40, padding=2)
    (stats,) = sinter.collect(
        num_workers=1,
        tasks=[sinter.Task(circuit=stream.stim_experiment(0.02))],
        decoders=["viterbi"],
        custom_decoders={"viterbi": stream.decoder(0.02)},
        max_shots=20_000,
    )
    # The standard deviation of the difference is 0.004.
    assert stats.errors / stats.shots == pytest.approx(stream.simulate(0.02, 20_000, seed=1).rate(), abs=0.025)


def test_simulation_matches_a_closed_form():
    stream = Code(["ZZI", "IZZ"]).encoder().tail_biting(1)
    result = stream.simulate({"X": 0.1}, 50_000, seed=3)
    low, high = result.confidence_interval(0.999)
    assert low < 3 * 0.1**2 * 0.9 + 0.1**3 < high < 1.25 * low


def test_any_executor_gives_the_same_result():
    stream = PAPER.terminated(20, padding=2)
    alone = stream.simulate([0.01, 0.03], 10_000, seed=5)
    for executor in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))):
        with executor:
            assert stream.simulate([0.01, 0.03], 10_000, seed=5, executor=executor) == alone
    assert stream.simulate([0.01, 0.03], 10_000, seed=6)[1].failures() != alone[1].failures()


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda stream: stream.decoder(1.5), "sum to at most 1"),
        (lambda stream: stream.decoder(float("nan")), "at least 0"),
        (lambda stream: stream.decoder("0.1"), "must be a probability"),
        (lambda stream: stream.decoder(0.1, window=3), "terminated"),
        (lambda stream: stream.decoder(0.1).decode_batch(np.zeros((2, 5))), r"shape \(shots, 6\)"),
        (lambda stream: stream.decoder(0.1).decode([2] * 6), "only 0 and 1"),
        (lambda stream: stream.decoder(0).decode([1] * 6), "no error"),
        (lambda stream: list(stream.decoder(0.1).decode_online([])), "end after 0"),
        (lambda stream: stream.simulate(0.1, 0), "at least 1"),
    ],
)
def test_bad_use(use, message):
    with pytest.raises((ValueError, TypeError), match=message):
        use(PAPER.tail_biting(3))


def test_too_many_states_are_refused():
    with pytest.raises(LimitError, match="decoder states"):
        qcc_codes.published("FGG-V-17").encoder("peel").terminated(30, padding=50).decoder(0.01, algorithm="trellis")
