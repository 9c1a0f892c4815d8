"""BP+OSD, for the streams whose trellis is too large."""

import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import stim
from oracles.decoding import sampled
from oracles.paulis import anticommutation, bits, random_code
from oracles.rings import all_shifts
from sage.misc.latex import latex

from sage_qcc import BPOSDDecoder, LimitError, ViterbiDecoder, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code

ldpc = pytest.importorskip("ldpc")
CODE = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6)
BICYCLE, SMALL = CODE.tail_biting(6, effort=0), qcc_codes.grassl_roetteler().encoder().tail_biting(5)


def test_the_default_is_the_trellis_where_it_fits():
    assert isinstance(SMALL.decoder(0.01), ViterbiDecoder) and isinstance(BICYCLE.decoder(0.01), BPOSDDecoder)
    assert SMALL.decoder(0.01, algorithm="bposd").algorithm() == "bposd"
    for options in ({"algorithm": "trellis"}, {"soft": True}):
        with pytest.raises(LimitError, match="decoder states"):
            BICYCLE.decoder(0.01, **options)


def test_no_more_failures_than_ldpc_called_directly():
    checks = bits(all_shifts(CODE.pauli_generators(), 6))
    z, x = np.split(checks, 2, axis=1)
    settings = {"bp_method": "minimum_sum", "ms_scaling_factor": 0.75, "max_iter": 50}
    peer = ldpc.BpOsdDecoder(np.hstack([x, x ^ z, z]), error_rate=0.02, osd_method="osd_cs", osd_order=7, **settings)
    errors = sampled(BICYCLE, 0.06, 300)
    x, y, z = np.split(np.array([peer.decode(row) for row in anticommutation(errors, checks).astype(np.uint8)]), 3, 1)
    ours = BICYCLE.decoder(0.06).decode_batch(BICYCLE.syndromes(errors))
    assert not BICYCLE.syndromes(errors ^ ours).any()
    failures = [BICYCLE.logical_flips(errors ^ each).any(axis=1).sum() for each in (ours, np.hstack([x ^ y, y ^ z]))]
    assert 0 < failures[0] <= failures[1]


@pytest.mark.filterwarnings("ignore::sage_qcc.SubcodeWarning")
@pytest.mark.parametrize("seed", range(10))
def test_a_correction_has_its_syndrome_and_only_letters_of_the_channel(seed):
    code = random_code(seed, max_delay=1)
    for stream in (code.encoder("peel").terminated(2, padding=1), code.tail_biting(1 + seed % 4, effort=0)):
        errors, qubits = sampled(stream, 0.3, 20), stream.num_qubits()
        errors[:, qubits:] = 0
        for p in (0.1, {"X": 0.2}):
            found = stream.decoder(p, algorithm="bposd").decode_batch(stream.syndromes(errors))
            assert not stream.syndromes(errors ^ found).any()
        assert not found[:, qubits:].any()


def test_what_it_cannot_answer_is_refused():
    stream = Code(["ZZ"]).tail_biting(1)
    for p in (0, {"Z": 0.1}):
        with pytest.raises(ValueError, match="no error that the channel makes"):
            stream.decoder(p, algorithm="bposd").decode([1])
    with pytest.raises(ValueError, match="no logical probabilities"):
        stream.decoder(0.1, algorithm="bposd").logical_probabilities([[0]])


def test_a_result_names_its_decoder_and_repeats_on_any_executor():
    result = BICYCLE.simulate([0.03, 0.07], 60, seed=1)
    assert result.algorithm() == "bposd" and "not exact" in repr(result) and "not exact" in latex(result)
    assert "not exact" not in repr(SMALL.simulate(0.1, 5))
    with ThreadPoolExecutor(2) as pool:
        assert BICYCLE.simulate([0.03, 0.07], 60, seed=1, executor=pool) == result
    assert BICYCLE.simulate(0.07, 60, result[1].seed(), **result.options()) == result[1]


@pytest.mark.parametrize("circuit", [BICYCLE.stim_experiment(0.02), BICYCLE.memory_experiment(1, 0.0005)])
def test_sinter(circuit):
    sinter = pytest.importorskip("sinter")
    events, flips = circuit.compile_detector_sampler(seed=1).sample(30, separate_observables=True)
    model, decoders = circuit.detector_error_model(approximate_disjoint_errors=True), {"ours": BICYCLE.decoder(0.02)}
    found = sinter.predict_observables(dem=model, dets=events, decoder="ours", custom_decoders=decoders)
    assert (found != flips).any(axis=1).sum() <= 2 < flips.any(axis=1).sum()
    with pytest.raises(ValueError, match="detectors"):
        decoders["ours"].compile_decoder_for_dem(dem=stim.DetectorErrorModel("error(0.1) D0 L0"))


def test_the_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "ldpc", None)
    for error in (ImportError, LimitError):
        with pytest.raises(error, match=r'decoder states.*pip install ".\[ldpc\]"'):
            BICYCLE.decoder(0.01)
    with pytest.raises(ImportError, match=r"\[ldpc\]"):
        SMALL.simulate(0.01, 1, algorithm="bposd")
