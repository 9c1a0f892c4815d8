import numpy as np
import pytest

from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc import from_json, qcc_codes

RING = qcc_codes.grassl_roetteler().encoder().tail_biting(3)


@pytest.mark.parametrize(
    ("p", "plain"),
    [
        (np.array(0.1), 0.1),
        (np.array(0), 0),
        (np.array(0.25, np.float32), 0.25),
        (np.array({"X": 0.1}), (0.1, 0, 0)),
        ({"Z": np.array(0.1)}, (0, 0, 0.1)),
        ((np.array(0.1), np.array(0.2), 0), (0.1, 0.2, 0)),
        (tuple(np.array(qubit / 16) for qubit in range(9)), tuple(qubit / 16 for qubit in range(9))),
    ],
)
def test_an_array_without_axes_is_its_entry(p, plain):
    assert RING.decoder(p) == RING.decoder(plain) and RING.stim_experiment(p) == RING.stim_experiment(plain)
    assert RING.simulate(p, 20, seed=1) == RING.simulate([p], 20, seed=1) == RING.simulate(plain, 20, seed=1)


@pytest.mark.parametrize("dtype", [np.float16, np.float32, np.float64, np.longdouble])
@pytest.mark.parametrize("row", [(1 / 3, 1 / 3, 1 / 3), (0.7, 0.2, 0.1), (0.6, 0.4, 0)])
def test_probabilities_add_up_to_one_in_their_own_precision(dtype, row):
    triple = np.array(row, dtype)
    rows = np.array([triple] * 8 + [[0.125, 0, 0]], dtype)
    for p in (triple, tuple(triple), dict(zip("XYZ", triple, strict=True)), rows, list(rows)):
        result, decoder = RING.simulate([p], 20, seed=1), RING.decoder(p)
        assert np.reshape(result.channel(), (-1, 3))[0].sum() == pytest.approx(1, abs=1e-15)
        assert from_json(result.to_json()) == result and from_json(decoder.to_json()) == decoder
        assert RING.stim_experiment(p).num_detectors == 6
    assert len(RING.simulate(rows, 20, seed=1)) == 9
    for p in (triple * dtype(1.01), rows * dtype(1.01)):
        with pytest.raises(ValueError, match="sum to at most 1"):
            RING.decoder(p)


@pytest.mark.parametrize("certain", [(0.7, 0.2, 0.1), np.array([0.7, 0.2, 0.1], np.float32)])
def test_rounding_leaves_no_chance_for_the_identity(certain):
    stream = Code(["XXI", "ZZI", "IIZ"]).encoder().tail_biting(1)
    correction = stream.decoder([certain, 1e-30, 0]).decode([0, 0, 0])
    assert correction.tolist() == [1, 1, 0, 0, 0, 0]
