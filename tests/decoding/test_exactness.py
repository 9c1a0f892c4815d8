"""What the manual calls most likely, exact or minimal, against brute force on structured codes and channels."""

import itertools
from functools import cache

import numpy as np
import pytest
from oracles.decoding import Enumeration, likelihood
from oracles.paulis import anticommutation, bits, rank

from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc import qcc_codes
from sage_qcc.decoding import _methods, _trellis, _viterbi

STREAMS = {
    "degenerate": lambda: Code(["ZZI", "XXX|XXI"]).encoder("peel").terminated(1, padding=(1, 0)),
    "degenerate ring": lambda: Code(["ZZII", "IIZZ", "XXXX"]).encoder().tail_biting(1),
    "no information": lambda: Code(["XX", "ZZ"]).encoder().terminated(3, padding=0),
    "cluster state": lambda: Code("Z|X|Z").encoder().tail_biting(6),
    "no checks": lambda: Code("II").encoder().terminated(2, padding=0),
    "subcode": lambda: Code("ZZ|ZZ").encoder().terminated(2, padding=(1, 0)),
    "common factor": lambda: Code("Z|Z").tail_biting(6, effort=0),
    "common factors": lambda: Code(["XX|XX", "ZZ|ZZ"]).tail_biting(3, effort=0),
    "mixed common factor": lambda: Code("XY|XY").tail_biting(3, effort=0),
    "paper": lambda: qcc_codes.grassl_roetteler().encoder().terminated(1, padding=(1, 0)),
}
# Each takes a path that small streams would otherwise never reach.
THRESHOLDS = [
    (_trellis, "_MERGED_BITS", 0),
    (_viterbi, "_TABLE_PIECE", 1),
    (_viterbi, "_TRACE_BYTES", 1),
    (_viterbi, "_MOST_COST", 2**12),
]


@cache
def enumerated(name):
    stream = STREAMS[name]()
    return stream, Enumeration.of_stream(stream)


def channels(qubits, count):
    """For each qubit and letter a probability that is ordinary, tiny or 0. They add up exactly."""
    for seed in range(count):
        rng = np.random.default_rng(seed)
        rows = rng.integers(1, 300, (qubits, 3)) / 1024 * rng.choice([1, 1, 2.0**-30, 0], (qubits, 3))
        rows[rng.random(qubits) < 0.15] = rng.permutation([0.75, 0.25, 0])
        yield rows * (rng.random((qubits, 1)) < 0.9)


@pytest.mark.parametrize("threshold", [None, *THRESHOLDS], ids=lambda each: each and each[1])
@pytest.mark.parametrize("name", STREAMS)
def test_the_most_likely_error_within_the_stated_rounding(name, threshold, monkeypatch):
    stream, every = enumerated(name)
    monkeypatch.setattr(_methods, "_TRELLISES", {})
    if threshold:
        monkeypatch.setattr(*threshold)
    for channel in channels(stream.num_qubits(), 3):
        syndromes, best = every.likeliest(channel)
        letters = np.ma.log(np.column_stack([channel, 1 - channel.sum(axis=1)]))
        step = max(2**-24, (letters.max(axis=1) - letters.min(axis=1)).sum() / _viterbi._MOST_COST)
        for window in [None] if stream.is_ring() else [None, stream.num_frames() - 1]:
            corrections = stream.decoder(channel, window).decode_batch(syndromes)
            assert (anticommutation(corrections, every.checks) == syndromes).all()
            assert (likelihood(corrections, channel) >= best * np.exp(-step * stream.num_qubits())).all()


@pytest.mark.parametrize("name", STREAMS)
def test_posteriors_refusals_and_windows(name):
    stream, every = enumerated(name)
    for channel in channels(stream.num_qubits(), 4):
        syndromes, expected = every.posteriors(channel)
        assert np.allclose(stream.decoder(channel).logical_probabilities(syndromes), expected, rtol=1e-9, atol=0)
        impossible = [each for each in every.syndromes.tolist() if each not in syndromes.tolist()][:3]
        for options in [{}, {"soft": True}] + [{"window": 0}, {"window": 1}] * (not stream.is_ring()):
            decoder = stream.decoder(channel, **options)
            corrections = decoder.decode_batch(syndromes)
            assert (anticommutation(corrections, every.checks) == syndromes).all()
            if "window" in options:
                blocks = np.split(syndromes, np.cumsum(stream.stabilizers_per_frame())[:-1], axis=1)
                frames = [each.reshape(len(each), 2, -1) for each in decoder.decode_online(blocks)]
                assert (np.concatenate(frames, axis=2).reshape(corrections.shape) == corrections).all()
            for syndrome in impossible:
                with pytest.raises(ValueError, match="no error"):
                    decoder.decode(syndrome)


@pytest.mark.parametrize("name", ["degenerate ring", "no information", "no checks", "common factor", "common factors"])
def test_halves_lose_nothing_on_independent_parts_with_zeros(name):
    stream, every = enumerated(name)
    for seed in range(4):
        x, z = np.random.default_rng(seed).choice([0, 0.125, 0.25, 0.75, 1], (2, stream.num_qubits()))
        channel = np.column_stack([x * (1 - z), x * z, z * (1 - x)])
        decoder, (syndromes, expected) = stream.decoder(channel, halves=True), every.posteriors(channel)
        assert np.allclose(decoder.logical_probabilities(syndromes), expected, rtol=1e-9, atol=0)
        found = likelihood(decoder.decode_batch(syndromes), channel)
        assert np.allclose(found, every.likeliest(channel)[1], rtol=1e-6, atol=0)


@pytest.mark.parametrize("ring", [False, True])
def test_no_error_of_the_channel_is_likelier_on_a_stream_long_enough_for_capping(ring):
    encoder, rng = qcc_codes.grassl_roetteler().encoder(), np.random.default_rng(1)
    stream = encoder.tail_biting(100) if ring else encoder.terminated(100, padding=2)
    for channel in channels(stream.num_qubits(), 3):
        table = np.column_stack([1 - channel.sum(axis=1), channel[:, [0, 2, 1]]])
        letters = (rng.random((50, *table.shape)) * (table > 0)).argmax(axis=2)
        syndromes = stream.syndromes(np.hstack([letters & 1, letters >> 1]))
        corrections = stream.decoder(channel).decode_batch(syndromes)
        x, z = np.split(corrections, 2, axis=1)
        found, planted = (table[np.arange(len(table)), each] for each in (x + 2 * z, letters))
        assert (stream.syndromes(corrections) == syndromes).all() and found.all()
        assert (np.log(found / planted).sum(axis=1) > -1e-4).all()


@pytest.mark.parametrize("name", sorted(set(STREAMS) - {"no checks"}))
def test_no_trellis_has_fewer_states(name):
    stream = enumerated(name)[0]
    checks = bits(stream.stabilizers()).reshape(-1, 2, stream.num_qubits())
    trellis = _trellis.Trellis(_methods.by_qubit(stream.stabilizer_table()), stream.frame_size(), 2)
    for cut in range(1, stream.num_qubits()):
        left, right = (rank(part.reshape(len(checks), -1)) for part in np.split(checks, [cut], axis=2))
        assert trellis.dimensions[cut] == left + right - len(checks)


def test_the_confidence_interval_is_that_of_clopper_and_pearson():
    stream = Code("IZ").encoder().tail_biting(1)
    outcomes = np.array(list(itertools.product((0, 1), repeat=10))).sum(axis=1)
    for point in stream.simulate([0, 0.2, 0.6, 1], 10, seed=1):
        (low, high), failures = point.confidence_interval(0.9), point.failures()
        above, below = (rate**outcomes * (1 - rate) ** (10 - outcomes) for rate in (low, high))
        assert above[outcomes >= failures].sum() == pytest.approx(0.05 if failures else 1)
        assert below[outcomes <= failures].sum() == pytest.approx(0.05 if failures < 10 else 1)
