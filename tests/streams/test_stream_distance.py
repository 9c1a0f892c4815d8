"""Distances of streams and their bounds, against brute force, the trellis and published figures."""

import numpy as np
import pytest
from oracles.bicycles import published_checks
from oracles.paulis import anticommutation, bits, errors_of_weight, placed, rank
from published.bicycle_codes import BICYCLES

from sage_qcc import LimitError, from_json, qcc_codes
from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc.distance import interval, searches
from sage_qcc.support import limits
from sage_qcc.support.sage_start import vector


def witness_bits(stream, bounds):
    witness = bounds.witness()
    return bits([placed(witness.pauli_string(), witness.frames().start, stream.num_frames())])


def assert_logical(checks, error):
    assert not anticommutation(error, checks).any()
    assert rank([*checks, *error]) == rank(checks) + 1


def brute_distance(stream):
    checks, logicals = bits(stream.stabilizers()), bits(sum(stream.logical_operators(), []))
    for weight in range(1, 5):
        errors = errors_of_weight(stream.num_qubits(), weight)
        if anticommutation(errors[~anticommutation(errors, checks).any(axis=1)], logicals).any():
            return weight
    raise AssertionError("the stream is too good for brute force")


@pytest.mark.parametrize("walk", [True, False])
@pytest.mark.parametrize("seed", range(8))
def test_bounds_against_brute_force(seed, walk, monkeypatch):
    if not walk:
        monkeypatch.setattr(interval.Interval, "_by_information_sets", lambda *_: None)
    encoder = qcc_codes.random(3 + seed % 2, 1, 1, seed).encoder("peel")
    for stream in (encoder.tail_biting(4), encoder.terminated(1, padding=(seed % 3, 2))):
        bounds = stream.distance_bounds()
        assert bounds.lower() == bounds.upper() == brute_distance(stream)
        assert_logical(bits(stream.stabilizers()), witness_bits(stream, bounds))


@pytest.mark.parametrize("tables", [True, False])
@pytest.mark.parametrize(("q", "seed"), [(3, 0), (3, 1), (4, 0), (5, 1)])
def test_qudit_bounds_against_the_trellis(q, seed, tables, monkeypatch):
    monkeypatch.setattr(interval.Interval, "_by_information_sets", lambda *_: None)
    if not tables:
        monkeypatch.setattr(searches, "_TABLE_ENTRIES", 0)
    ring = qcc_codes.random(3, 1, 1, seed, q).tail_biting(3, effort=0)
    bounds = ring.distance_bounds()
    assert bounds.lower() == bounds.upper() == ring.distance()
    blocks = [block.list() for block in bounds.witness().matrix().coefficients()]
    blocks += [[0] * 6] * (3 - len(blocks))
    x, z = (vector(ring.code().base_field(), sum((block[k : k + 3] for block in blocks), [])) for k in (0, 3))
    products = [table[:, :9] * z - table[:, 9:] * x for table in (ring.stabilizer_matrix(), ring.logical_matrix())]
    assert products[0].is_zero() and not products[1].is_zero()


@pytest.mark.parametrize("bicycle", BICYCLES, ids=str)
def test_published_bicycle_codes(bicycle, monkeypatch):
    n, k, d = bicycle.parameters
    monkeypatch.setattr(interval, "_WALK_STEPS", 10**8)
    monkeypatch.setattr(searches.ByGrowth, "steps", 10**8)
    ring = bicycle.code().tail_biting(bicycle.frames, effort=0)
    bounds = ring.distance_bounds()
    assert (ring.num_qubits(), ring.dimension(), bounds.upper()) == (n, k, d)
    assert min(d, 12) <= bounds.lower() <= d and from_json(bounds.to_json()) == bounds
    assert_logical(published_checks(bicycle), witness_bits(ring, bounds))
    if n == 288:
        assert ring.distance() == d
        monkeypatch.setattr(limits, "SUPPORT_STEPS", 10**6)
        with pytest.raises(LimitError, match=r"distance_bounds.*\d+ <= d <= \d+"):
            bicycle.code().tail_biting(bicycle.frames, effort=0).distance()
    if n == 90:
        assert ring.parameters() == bicycle.parameters


@pytest.mark.parametrize("padding", [None, (0, 10**5), (10**5, 0)])
def test_long_streams_have_the_distance_of_short_ones(padding):
    encoder = qcc_codes.grassl_roetteler().encoder("peel")
    stream = encoder.terminated(10**5, padding)
    bounds = stream.distance_bounds()
    short = encoder.terminated(6, padding and tuple(min(amount, 12) for amount in padding))
    assert stream.distance() == bounds.lower() == bounds.upper() == short.distance()
    error = witness_bits(stream, bounds)
    assert not stream.syndromes(error).any() and stream.logical_flips(error).any()


def test_long_rings():
    assert Code(["X|Z|Z|X"]).tail_biting(5001, effort=0).parameters() == (5001, 1, 3)
    ring = Code(["XXX|XZY", "ZZZ|ZYX"]).tail_biting(10**5, effort=0)
    error = witness_bits(ring, ring.distance_bounds())
    assert ring.distance() == np.count_nonzero(error.reshape(2, -1).any(axis=0)) == 3
    assert not ring.syndromes(error).any() and ring.logical_flips(error).any()


def test_no_information_has_no_distance():
    with pytest.raises(ValueError, match="without information"):
        Code(["Z|Z|Z"]).tail_biting(4).distance_bounds()
