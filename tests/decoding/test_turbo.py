import json
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import stim
from oracles.decoding import Enumeration, sampled
from oracles.paulis import anticommutation, bits
from published.turbo_codes import SEEDS, WORD_ERROR_RATES

from sage_qcc import Decoder, LimitError, OnlineEncoder, QuantumConvolutionalCode, TurboCode, from_json, qcc_codes
from sage_qcc.decoding import _iteration

SEED = {name: OnlineEncoder.from_seed_rows(*seed[:4], layout="halves") for name, seed in SEEDS.items()}
SEED["PTO"], SEED["wire"] = qcc_codes.poulin_tillich_ollivier(3, 1, 3), OnlineEncoder(stim.Circuit("I 0"), 1, [])
SEED["paper"] = qcc_codes.grassl_roetteler().online_encoder()
SEED["block"] = QuantumConvolutionalCode(["XXXX", "ZZZZ"]).online_encoder()
PTO = SEED["PTO"]
PAIRS = [("PTO", "PTO", 3), ("PTO1REA", "WH1", 2), ("WH2", "PTO1R", 4), ("block", "WH2", 6), ("paper", "QIRCC8", 5)]


def turbo(outer, inner, count, **options):
    return TurboCode(SEED[outer], SEED[inner], count, 1, **options)


def operators(code):
    """The checks and the logical operators on the sent qubits, from Stim's tableau of the encoder."""
    tableau = code.to_stim().to_tableau()
    xs, zs = tableau.x_output, tableau.z_output
    checks = [*map(zs, code.ancillas()), *map(xs, code.ebits()), *map(zs, code.ebits())]
    return bits(checks), bits([*map(xs, code.information_qubits()), *map(zs, code.information_qubits())])


@pytest.mark.parametrize("pair", PAIRS)
def test_stim_confirms_syndromes_and_logical_errors(pair):
    code = turbo(*pair)
    (checks, logicals), errors = operators(code), sampled(code, 0.08, 30)
    assert sorted(code.ancillas() + code.ebits() + code.information_qubits()) == list(range(code.num_qubits()))
    assert (code.syndromes(errors) == anticommutation(errors, checks)).all()
    assert (code.logical_flips(errors) == anticommutation(errors, logicals)).all()
    for error in errors[:5]:
        x, z = np.split(error, 2)
        sampler = code.stim_experiment(np.column_stack([x > z, x & z, z > x])).compile_detector_sampler()
        events, flips = sampler.sample(2, separate_observables=True)
        assert (events == code.syndromes([error])).all() and (flips == code.logical_flips([error])).all()
    assert not code.stim_experiment(0).compile_sampler().sample(2).any()

    decoder = code.decoder(0.08)
    corrections, classes = (
        decoder.decode_batch(code.syndromes(errors)),
        decoder.logical_probabilities(code.syndromes(errors)),
    )
    assert not anticommutation(errors ^ corrections, checks).any()
    a, b = np.split(anticommutation(corrections, logicals), 2, axis=1)
    assert (classes.argmax(axis=2) == a + 2 * b).all()
    assert (decoder.decode(code.syndromes(errors)[7]) == corrections[7]).all()


def test_the_encoder_is_the_two_seeds_around_the_interleaver():
    code = TurboCode(PTO, PTO, 2, seed=5)
    places, gates = zip(*code.interleaver(), strict=True)
    wires, expected = [3 * place for place in places], stim.Tableau(code.num_qubits())
    expected.append(PTO.to_stim(2 + 3).to_tableau(), wires)
    for wire, gate in zip(wires, gates, strict=True):
        expected.append(stim.Tableau.from_named_gate(gate), [wire])
    assert code.to_stim().to_tableau() == expected.then(PTO.to_stim(18 + 3).to_tableau())
    assert code.information_qubits() == [wires[0], wires[3]]
    # Files hold only the seed, so its interleaver must never change.
    assert code.interleaver()[:4] == [(7, "S"), (8, "S"), (4, "I"), (11, "C_XYZ")]


@pytest.mark.parametrize(
    ("outer", "inner", "count", "termination"),
    [
        ("wire", "QIRCC8", 2, (0, 1)),
        ("QIRCC8", "wire", 2, (1, 0)),
        ("wire", "WH1", 3, 0),
        ("WH1", "wire", 2, (1, 0)),
        ("wire", "WH2", 2, 0),
        ("WH2", "wire", 2, 0),
        ("block", "wire", 4, 0),
        ("paper", "wire", 2, 0),
    ],
)
def test_with_one_trivial_seed_the_posteriors_are_exact(outer, inner, count, termination):
    code = turbo(outer, inner, count, termination=termination)
    channel = np.random.default_rng(2).random((code.num_qubits(), 3)) / 5
    syndromes, expected = Enumeration(*operators(code)).posteriors(channel)
    assert np.allclose(code.decoder(channel).logical_probabilities(syndromes), expected, rtol=1e-8, atol=0)


def test_the_size_of_batches_does_not_change_the_posteriors(monkeypatch):
    code = turbo("PTO", "WH1", 6)
    decoder, syndromes = code.decoder(0.25), code.syndromes(sampled(code, 0.25, 11))
    together = decoder.logical_probabilities(syndromes)
    monkeypatch.setattr(_iteration, "_BATCH_QUBITS", 1)
    assert (decoder.logical_probabilities(syndromes) == together).all()


def test_iterating_beats_the_published_rate():
    code = TurboCode(PTO, PTO, 100, seed=1)
    assert code.num_qubits() == 948
    assert code.simulate(0.1, 300, seed=1).confidence_interval()[1] < WORD_ERROR_RATES[3, 1, 3][100][0.1] / 2
    assert code.simulate(0.1, 40, seed=1, iterations=1).rate() > 0.5


def test_ebits_reach_past_the_unassisted_hashing_bound():
    code = turbo("PTO1REA", "PTO1REA", 50)
    assert code.hashing_bound() > 0.4 and code.simulate(0.25, 40, seed=1).failures() == 0


@pytest.mark.parametrize("p", [1e-6, 1e-300, 0])
def test_no_underflow_at_a_tiny_p(p):
    code = TurboCode(PTO, PTO, 300, seed=1)
    errors = sampled(code, 0.02, 4)
    posteriors = code.decoder(p).logical_probabilities(code.syndromes(errors))
    a, b = np.split(code.logical_flips(errors), 2, axis=1)
    assert np.allclose(posteriors.sum(axis=2), 1) and (posteriors.argmax(axis=2) == a + 2 * b).all()


def test_the_hashing_bound():
    for code in (turbo("PTO", "PTO", 20), turbo("PTO1R", "WH1", 20)):
        p = code.hashing_bound()
        entropy = -(1 - p) * math.log2(1 - p) - p * math.log2(p / 3)
        assert float(code.rate()) == pytest.approx(1 - entropy + len(code.ebits()) / code.num_qubits())
        picture = from_json(code.simulate([0.1, 0.2], 4).to_json()).plot(published=[{0.1: 0.5}])
        assert [p, p] in [list(line.get_xdata()) for line in picture.axes[0].lines]
        assert [text.get_text() for text in picture.axes[0].get_legend().get_texts()] == ["published", "hashing bound"]


@pytest.mark.parametrize("seed", [0, 1, 2**62])
def test_the_errors_are_independent_of_the_interleaver(seed, monkeypatch):
    code, seen = TurboCode(PTO, PTO, 100, seed), []
    syndromes = code.syndromes
    monkeypatch.setattr(code, "syndromes", lambda errors: seen.append(errors) or syndromes(errors))
    code.simulate((0.5, 0, 0), 1, seed)
    places = [place for place, _ in code.interleaver()]
    # From the same random numbers, X would hit just the qubits that the permutation lists first.
    assert 0.4 < seen[0][0, places[: len(places) // 2]].mean() < 0.6


def test_threads_give_the_serial_result():
    code = turbo("PTO", "WH1", 6)
    alone = code.simulate([0.2, 0.25, 0.3], 60, seed=3, iterations=5)
    with ThreadPoolExecutor(3) as executor:
        assert code.simulate([0.2, 0.25, 0.3], 60, seed=3, iterations=5, executor=executor) == alone
    point = alone[2]
    assert point.failures() and code.simulate(point.channel(), 60, point.seed(), **point.options()) == point


@pytest.mark.extras
def test_a_dask_cluster_gives_the_serial_result():
    from distributed import Client, LocalCluster

    stream, code = qcc_codes.grassl_roetteler().encoder().terminated(10), turbo("PTO", "WH1", 6)
    local = {"host": "127.0.0.1", "dashboard_address": None}
    # Without a dashboard the scheduler still answers HTTP, so that too gets a free port on loopback.
    local["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as client:
        for subject, ps, shots, options in (
            (stream, [0.02, np.linspace(0, 0.1, stream.num_qubits())], 5000, {}),
            (stream, [0.02, 0.05], 200, {"soft": True}),
            (code, [0.2, 0.3], 100, {}),
        ):
            spread = subject.simulate(ps, shots, seed=1, executor=client.get_executor(), **options)
            assert spread == subject.simulate(ps, shots, seed=1, **options) and spread[1].failures()


@pytest.mark.extras
def test_sinter_takes_the_decoder_for_its_own_code_alone():
    import sinter

    code = turbo("PTO", "WH1", 4)
    circuit, decoders = code.stim_experiment(0.1), {"turbo": code.decoder(0.1)}
    events, flips = circuit.compile_detector_sampler(seed=1).sample(100, separate_observables=True)
    model = circuit.detector_error_model()
    found = sinter.predict_observables(dem=model, dets=events, decoder="turbo", custom_decoders=decoders)
    assert (found != flips).any(axis=1).sum() < 5 < flips.any(axis=1).sum()
    with pytest.raises(ValueError, match="not that of this decoder's turbo code"):
        TurboCode(PTO, SEED["WH1"], 4, seed=2).decoder(0.1).compile_decoder_for_dem(dem=model)


def test_both_decoders_share_the_base():
    with pytest.raises(TypeError, match="abstract"):
        Decoder(turbo("PTO", "WH1", 4), 0.1, 0)
    for code in (turbo("PTO", "WH1", 4), qcc_codes.grassl_roetteler().encoder().tail_biting(3)):
        for p in (0.1, np.linspace(0, 0.1, code.num_qubits())):
            decoder = code.decoder(p)
            assert decoder.code() is code and decoder.channel() == code.simulate([p], 1, seed=1).channel()
            assert Decoder.from_json(decoder.to_json()) == code.decoder(decoder.channel()) == decoder


def test_storage():
    code = turbo("PTO", "WH1", 4, termination=(1, 2))
    for subject in (code, code.decoder(0.1, 3)):
        assert from_json(subject.to_json()) == subject
    assert from_json(code.to_json()).to_stim() == code.to_stim() and code != turbo("PTO", "WH1", 4)
    data = json.loads(code.to_json())
    for damage in ({"seed": -1}, {"termination": [1]}, {"information_qubits": 0}, {"outer": {"kind": "gate"}}):
        with pytest.raises(ValueError, match="damaged"):
            from_json(json.dumps(data | damage))


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: TurboCode(qcc_codes.catastrophic_seed(), PTO, 4, 1), "outer seed is catastrophic"),
        (lambda: TurboCode(PTO, qcc_codes.catastrophic_seed(), 4, 1), "inner seed is catastrophic"),
        (lambda: turbo("WH2", "PTO", 5), "5 information qubits cannot fill .* fits is [46]"),
        (lambda: turbo("PTO", "WH2", 5), "sends 27 qubits.* take 2.* fits is [46]"),
        (lambda: turbo("QIRCC8", "WH2", 5), "no number of information qubits fits"),
        (lambda: turbo("PTO", "PTO", 0), "at least 1"),
        (lambda: turbo("PTO", "PTO", 10**12), "past the limit"),
        (lambda: TurboCode(PTO.code(), PTO, 4, 1), "online_encoder"),
        (lambda: TurboCode(OnlineEncoder(stim.Circuit("H 0"), 1, [0]), PTO, 4, 1), "takes no information"),
        (lambda: turbo("PTO", "PTO", 2).decoder(0.1, 0), "at least 1"),
        (lambda: turbo("PTO", "PTO", 2).decoder(0.1).decode([0] * 5), "shape"),
    ],
)
def test_refusals(build, message):
    with pytest.raises((ValueError, TypeError), match=message):
        build()


def test_a_large_state_diagram_is_refused():
    with pytest.raises(LimitError, match="inner seed's state diagram"):
        TurboCode(PTO, OnlineEncoder(stim.Circuit("I 12"), 1, []), 4, 1)
