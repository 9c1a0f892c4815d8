import numpy as np
import pytest
import stim
from oracles.paulis import random_code

from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc import qcc_codes
from sage_qcc.decoding import _sinter

PAPER = qcc_codes.grassl_roetteler()
RING = PAPER.encoder().tail_biting(5)


def model(circuit, decomposed=False):
    return circuit.detector_error_model(
        approximate_disjoint_errors=True, decompose_errors=decomposed, ignore_decomposition_failures=decomposed
    )


@pytest.mark.parametrize("p", [0.01, {"X": 0.1}, {"Y": 0.1}, {"Z": 0.1}])
@pytest.mark.parametrize("decomposed", [False, True])
def test_the_model_of_another_stream_is_refused(p, decomposed):
    other_code = Code(["XXX|XYZ", "ZZZ|ZXY"]).encoder().tail_biting(5)
    for other in (PAPER.encoder("smith").tail_biting(5), other_code):
        with pytest.raises(ValueError, match="not that of this decoder's stream"):
            other.decoder(0.01).compile_decoder_for_dem(dem=model(RING.stim_experiment(p), decomposed))
    with pytest.raises(ValueError, match="has 10 detectors"):
        PAPER.encoder().tail_biting(4).decoder(0.01).compile_decoder_for_dem(dem=model(RING.stim_experiment(p)))


@pytest.mark.parametrize("seed", range(20))
def test_any_channel_on_the_same_stream_is_accepted(seed):
    stream = random_code(seed, max_delay=1).encoder("peel").terminated(2, padding=1)
    decoder, by_qubit = stream.decoder(0.01), np.random.default_rng(seed).random((stream.num_qubits(), 3)) / 9
    for p in (0, 0.2, (0.1, 0, 0), (0.01, 0.2, 0.03), by_qubit):
        circuit = stream.stim_experiment(p)
        events = circuit.compile_detector_sampler(seed=1).sample(20)
        expected = stream.logical_flips(decoder.decode_batch(events))
        for decomposed in (False, True):
            found = decoder.compile_decoder_for_dem(dem=model(circuit, decomposed)).decode_shots_bit_packed(
                bit_packed_detection_event_data=np.packbits(events, axis=1, bitorder="little")
            )
            assert np.array_equal(found, np.packbits(expected, axis=1, bitorder="little"))


def test_added_noise_is_accepted_on_the_same_stream_alone():
    def with_pairs(stream):
        return model(stim.Circuit(str(stream.stim_experiment(0.01)).replace("MPP", "DEPOLARIZE2(0.01) 0 1 2 3\nMPP")))

    assert RING.decoder(0.01).compile_decoder_for_dem(dem=with_pairs(RING))
    with pytest.raises(ValueError, match="not that of"):
        RING.decoder(0.01).compile_decoder_for_dem(dem=with_pairs(PAPER.encoder("smith").tail_biting(5)))


@pytest.mark.extras
@pytest.mark.parametrize("soft", [False, True])
def test_predict_observables(soft, monkeypatch):
    import sinter

    monkeypatch.setattr(_sinter, "_FILE_BITS", 2**11)
    circuit, decoder = RING.stim_experiment(0.1), RING.decoder(0.1, soft=soft)
    events = circuit.compile_detector_sampler(seed=1).sample(300)
    found = sinter.predict_observables(dem=model(circuit), dets=events, decoder="x", custom_decoders={"x": decoder})
    assert found.any() and np.array_equal(found, RING.logical_flips(decoder.decode_batch(events)))


def test_a_short_file_of_events_is_refused(tmp_path):
    model(RING.stim_experiment(0.1)).to_file(str(tmp_path / "model"))
    (tmp_path / "events").write_bytes(bytes(5))
    paths = {"dets_b8_in_path": tmp_path / "events", "obs_predictions_b8_out_path": tmp_path / "out"}
    with pytest.raises(ValueError, match="end after 2 shots"):
        RING.decoder(0.1).decode_via_files(num_shots=3, num_dets=10, num_obs=10, dem_path=tmp_path / "model", **paths)
