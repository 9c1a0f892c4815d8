"""Posteriors, channels by qubit and halves, against sums over all errors."""

import itertools
import json
from contextlib import nullcontext
from fractions import Fraction

import numpy as np
import pytest
from oracles.decoding import Enumeration, likelihood
from oracles.paulis import anticommutation, errors_of_weight, random_code

from sage_qcc import LimitError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.support import limits
from sage_qcc.support.sage_start import GF, matrix

PAPER = qcc_codes.grassl_roetteler().encoder()
CSS = Code.from_css("1+D+D^2, 1+D^2, 1")


def small_stream(seed):
    code = random_code(seed, max_delay=1) if seed else PAPER.code()
    encoder, frames = code.encoder("peel"), 8 // code.frame_size()
    ring = seed % 2 == 0 and frames > code.subcode().degree()
    return encoder.tail_biting(frames) if ring else encoder.terminated(frames - 1, padding=(1, 0))


def channel_of(seed, qubits):
    rng = np.random.default_rng(seed)
    by_qubit, erased = rng.random((qubits, 3)) / 4, (rng.random((qubits, 1)) < 0.4) * np.full(3, 0.25)
    return [(0.01, 0.01, 0.01), (0.2, 0.003, 0.05), by_qubit, (0.1, 0, 0), erased, (0.1, 0.5, 0.3)][seed // 2 % 6]


@pytest.mark.parametrize("seed", range(48))
def test_posteriors_are_sums_over_all_errors(seed):
    stream = small_stream(seed)
    every, channel = Enumeration.of_stream(stream), channel_of(seed, stream.num_qubits())
    syndromes, expected = every.posteriors(channel)
    found = stream.decoder(channel).logical_probabilities(syndromes)
    assert found.shape == expected.shape and np.allclose(found, expected, rtol=1e-9, atol=0)

    corrections = stream.decoder(channel, soft=True).decode_batch(syndromes)
    assert (anticommutation(corrections, every.checks) == syndromes).all()
    chosen = np.take_along_axis(expected, every.classes(corrections)[:, :, None], 2)[:, :, 0]
    assert np.allclose(chosen, expected.max(axis=2))

    hard = stream.decoder(channel).decode_batch(syndromes)
    assert np.allclose(likelihood(hard, channel), every.likeliest(channel)[1], rtol=1e-6, atol=0)


@pytest.mark.parametrize("p", [1e-30, 1e-120, 1e-300])
def test_no_underflow_at_a_tiny_p(p):
    stream, channel = Code(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).encoder().tail_biting(1), (p, p * p, 3 * p)
    syndromes, expected = Enumeration.of_stream(stream).posteriors([Fraction(each) for each in channel])
    assert np.allclose(stream.decoder(channel).logical_probabilities(syndromes), expected, rtol=1e-9, atol=1e-305)


@pytest.mark.parametrize("p", [0.01, 1e-200])
def test_no_underflow_on_a_long_stream(p):
    stream = PAPER.terminated(20_000, padding=2)
    errors = np.zeros((1, 2 * stream.num_qubits()), np.uint8)
    errors[0, : stream.num_qubits() : 31] = 1
    found = stream.decoder(p).logical_probabilities(stream.syndromes(errors))
    a, b = np.split(stream.logical_flips(errors), 2, axis=1)
    assert np.allclose(found.sum(axis=2), 1) and (found.argmax(axis=2) == a + 2 * b).all()


def test_erasures_below_the_distance_are_corrected():
    stream = PAPER.tail_biting(5)
    pairs = errors_of_weight(15, 2).reshape(-1, 9, 30)
    for erased, errors in zip(itertools.combinations(range(15), 2), pairs, strict=True):
        decoder = stream.decoder([0.75 * (qubit in erased) for qubit in range(15)])
        assert not stream.logical_flips(errors ^ decoder.decode_batch(stream.syndromes(errors))).any()
        assert np.allclose(decoder.logical_probabilities(stream.syndromes(errors)).max(axis=2), 1)


def test_the_experiment_has_each_qubits_channel():
    stream = Code(["ZII", "IZI", "IIZ"]).encoder().tail_biting(1)
    events = stream.stim_experiment([{"X": 1}, 0, (0, 1, 0)]).compile_detector_sampler().sample(3)
    assert (events == stream.syndromes([[1, 0, 1, 0, 0, 1]])).all()


def test_soft_decoding_damages_fewer_qubits():
    stream = PAPER.terminated(20, padding=2)
    hard, soft = (stream.simulate(0.08, 2000, seed=1, soft=soft) for soft in (False, True))
    assert soft.qubit_rate() < 0.95 * hard.qubit_rate()


@pytest.mark.parametrize("seed", [1, 3, 5, 7, 9, 11, 13])
@pytest.mark.parametrize("window", [None, 0, 5])
def test_just_the_impossible_syndromes_are_refused(seed, window):
    stream = small_stream(seed)
    every, channel = Enumeration.of_stream(stream), channel_of(6 + 2 * (seed % 4 == 1), stream.num_qubits())
    decoder, possible = stream.decoder(channel, window), every.posteriors(channel)[0].tolist()
    cuts = np.cumsum(stream.stabilizers_per_frame())[:-1]
    uses = [decoder.decode_batch, decoder.logical_probabilities]
    uses.append(lambda rows: list(decoder.decode_online(np.split(rows, cuts, axis=1))))
    for use in uses:
        use(np.array(possible))
        for syndrome in [each for each in every.syndromes.tolist() if each not in possible][:20]:
            with pytest.raises(ValueError, match="no error .* has syndrome 1"):
                use(np.array([possible[0], syndrome]))


def test_a_window_refuses_an_impossible_syndrome():
    with pytest.raises(ValueError, match="no error"):
        Code(["ZZ", "XX"]).encoder().terminated(1).decoder((0.1, 0, 0), window=5).decode([1, 1])


def test_sage_vectors_and_matrices():
    stream = PAPER.tail_biting(4)
    errors = errors_of_weight(12, 1)
    decoder, syndromes = stream.decoder(0.01), matrix(GF(2), stream.syndromes(errors).tolist())
    assert (decoder.decode(syndromes[7]) == errors[7]).all() and (decoder.decode_batch(syndromes) == errors).all()
    assert decoder.logical_probabilities(syndromes).shape == (36, 4, 4)


@pytest.mark.parametrize("rows", [["XXXX", "ZZZZ"], ["XX|XX", "ZZ|ZZ"], ["ZZI|IIZ"], ["XXXX", "YYYY"]])
def test_halves_are_exact_when_x_and_z_are_independent(rows):
    code = Code(rows)
    stream = code.encoder().tail_biting(8 // code.frame_size())
    every, channel = Enumeration.of_stream(stream), (0.1 * 0.8, 0.1 * 0.2, 0.9 * 0.2)
    syndromes, expected = every.posteriors(channel)
    halves = stream.decoder(channel, halves=True)
    assert np.allclose(halves.logical_probabilities(syndromes), expected, rtol=1e-9, atol=0)
    corrections, whole = halves.decode_batch(syndromes), stream.decoder(channel).decode_batch(syndromes)
    assert (anticommutation(corrections, every.checks) == syndromes).all()
    assert np.allclose(likelihood(corrections, channel), likelihood(whole, channel))


@pytest.mark.parametrize("algorithm", ["smith", "peel", "search"])
def test_halves_correct_single_errors_on_a_terminated_stream(algorithm):
    stream = CSS.encoder(algorithm).terminated(4)
    errors = errors_of_weight(stream.num_qubits(), 1)
    for soft in (False, True):
        left = errors ^ stream.decoder(0.01, soft=soft, halves=True).decode_batch(stream.syndromes(errors))
        assert not stream.syndromes(left).any() and not stream.logical_flips(left).any()


def test_halves_reach_past_the_limit_on_states():
    stream = Code.from_css("1+D^2+D^3+D^4+D^6, 1+D+D^2+D^5+D^6, 1+D^2+D^3+D^4+D^6, 1+D+D^2+D^5+D^6").encoder("peel")
    stream = stream.tail_biting(20)
    with pytest.raises(LimitError, match="halves=True"):
        stream.decoder(0.01, algorithm="trellis")
    errors = errors_of_weight(80, 1)[::17]
    corrections = stream.decoder(0.01, halves=True).decode_batch(stream.syndromes(errors))
    assert not stream.syndromes(errors ^ corrections).any() and (corrections.sum(axis=1) == errors.sum(axis=1)).all()


@pytest.mark.parametrize("options", [{}, {"soft": True}, {"window": 2}])
def test_halves_are_advised_just_where_they_work(options, monkeypatch):
    advised = set()
    for encoder, limit in itertools.product((CSS.encoder("peel"), PAPER), (1, 2, 4, 8, 16)):
        monkeypatch.setattr(limits, "DECODER_STATES", limit)
        for stream in [encoder.terminated(6, padding=2)] + [encoder.tail_biting(8)] * ("window" not in options):
            try:
                stream.simulate(0.1, 1, seed=1, algorithm="trellis", **options)
            except LimitError as error:
                advised.add(is_advised := "halves=True" in str(error))
                assert ("no window" in str(error)) == (is_advised and "window" in options)
                with nullcontext() if is_advised else pytest.raises(ValueError, match="needs a CSS code|states"):
                    stream.simulate(0.1, 1, seed=1, soft="soft" in options, halves=True)
    assert advised == {False, True}


def test_halves_are_not_advised_for_a_bicycle_code_past_their_reach():
    ring = qcc_codes.bivariate_bicycle("x^3+y+y^2", "y^3+x+x^2", 6).tail_biting(6, effort=0)
    with pytest.raises(LimitError, match="decoder states") as refusal:
        ring.simulate(0.01, 1, algorithm="trellis")
    assert "halves" not in str(refusal.value)


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (lambda: PAPER.tail_biting(4).decoder(0.1, halves=True), "needs a CSS code"),
        (lambda: PAPER.terminated(1).decoder(0.1, halves=True), "needs a CSS code"),
        (lambda: PAPER.terminated(4).decoder(0.1, 3, soft=True), "no window"),
        (lambda: PAPER.tail_biting(4).decoder(0.1, soft="no"), "True or False"),
        (lambda: PAPER.tail_biting(4).decoder([0.1] * 11), "each of the 12 qubits"),
        (lambda: PAPER.tail_biting(4).decoder(np.r_[np.zeros(11), np.nan]), "qubit 11: probabilities"),
        (lambda: CSS.encoder().tail_biting(4).decoder(0, halves=True).decode([1] * 8), "no error"),
    ],
)
def test_bad_use(use, message):
    with pytest.raises((ValueError, TypeError), match=message):
        use()


@pytest.mark.parametrize("options", [{"soft": True}, {"halves": True}, {"p": np.linspace(0, 0.1, 12)}])
def test_options_are_stored_as_a_kind_of_their_own(options):
    stream = CSS.encoder().tail_biting(4)
    decoder = stream.decoder(**{"p": 0.1} | options)
    data = json.loads(decoder.to_json())
    assert data["kind"] == "decoder with options"
    assert from_json(decoder.to_json()) == decoder != stream.decoder(0.1)
    for damage in ({"soft": None}, {"halves": 1}, {"p": [[0.1, 0, 0]] * 5}):
        with pytest.raises(ValueError, match="damaged"):
            from_json(json.dumps(data | damage))
