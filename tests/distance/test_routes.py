"""The same distance by every route and by every method alone, against brute force."""

import functools
import math

import pytest
from oracles.distances import (
    KINDS,
    assert_logical,
    block_distance,
    brute_force_distance,
    ring_matrix,
    sample,
    with_factor,
)

from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc import TurboCode, qcc_codes
from sage_qcc.distance import block
from sage_qcc.distance.interval import Interval
from sage_qcc.distance.searches import ByGrowth, BySupports
from sage_qcc.support.budget import OutOfWork

METHODS = ["all", "trellis", "supports", "growth"]
CASES = [(kind, q, seed) for kind in KINDS for q, seed in [(2, 2), (2, 5), (3, 1), (4, 3)]]


def use_only(method, monkeypatch):
    def refuse(*_):
        raise OutOfWork

    if method == "all":
        return
    monkeypatch.setattr(Interval, "_try_splitting", lambda *_: None)
    monkeypatch.setattr(Interval, "_by_information_sets", lambda *_: None)
    if method != "trellis":
        monkeypatch.setattr(Interval, "try_trellis", lambda *_: None)
    for name, search in (("supports", BySupports), ("growth", ByGrowth)):
        if name != method:
            monkeypatch.setattr(search, "_search", refuse)


@functools.cache
def endless(kind, q, seed):
    code = sample(kind, q, seed).subcode()
    most = 3 if code.degree() <= 2 else 2
    return code, code.encoder("peel"), most, brute_force_distance(code, most), brute_force_distance(code, most, False)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("kind", "q", "seed"), CASES)
def test_the_free_distance_by_every_route(kind, q, seed, method, monkeypatch):
    code, encoder, most, expected, dual = endless(kind, q, seed)
    n, k = code.frame_size(), code.dimension()
    use_only(method, monkeypatch)
    distance, witness = code.free_distance(certificate=True)
    assert (min(distance, most + 1), min(code.dual_distance(), most + 1)) == (expected, dual)
    assert_logical(code, witness)
    bounds, ring = code.distance_bounds(), encoder.tail_biting(1000)
    assert {bounds.lower(), bounds.upper(), code.parameters().distance, ring.minimum_distance()} == {distance}
    assert code.check_claim(f"[[{n},{k},{distance}]]") and not code.check_claim(f"[[{n},{k},>{distance}]]")
    assert not code.degree() or code.check_claim(f"[[{1000 * n},{1000 * k},{distance}]]")


@functools.cache
def finite(kind, q, seed, has_factor):
    """A short ring, on which a common factor adds logical qudits."""
    code = with_factor(sample(kind, q, seed), [1, -1] if has_factor else [1])
    checks = ring_matrix(code, frames := 4 if q == 2 else 3)
    ring = code.tail_biting(frames, algorithm="shift-invariant", effort=0)
    return (
        code,
        ring,
        Code(checks[list(checks.pivot_rows())]),
        block_distance(checks, 3),
        block_distance(checks, 3, logical=False),
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("has_factor", [False, True])
@pytest.mark.parametrize(("kind", "q", "seed"), [case for case in CASES if case[1:] in [(2, 5), (3, 1)]])
def test_the_distance_of_a_ring_by_every_route(kind, q, seed, has_factor, method, monkeypatch):
    code, ring, as_block, expected, dual = finite(kind, q, seed, has_factor)
    use_only(method, monkeypatch)
    n, k, distance = ring.parameters()
    assert min(distance, 4) == expected and k == as_block.dimension()
    for bounds in (ring.distance_bounds(), as_block.distance_bounds()):
        assert bounds.lower() == bounds.upper() == distance == as_block.free_distance()
    for subject in [as_block, code][: 1 + bool(code.degree())]:
        report = subject.check_claim(f"[[{n},{k},{distance}]] pure")
        assert report.verdicts()["distance"] == "confirmed" and report.holds() is (dual == distance)
        assert not as_block.is_stabilizer(report.witness()) and report.witness().weight() == distance


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("kind", "q", "seed"), [case for case in CASES if case[1:] in [(2, 2), (3, 1)]])
def test_the_distance_of_a_terminated_stream(kind, q, seed, method, monkeypatch):
    stream = endless(kind, q, seed)[1].terminated(1, padding=1)
    use_only(method, monkeypatch)
    assert min(stream.distance(), 4) == block_distance(stream.stabilizer_matrix(), 3)


@pytest.mark.parametrize("coordinates", [2400, 12])
@pytest.mark.parametrize(("kind", "q", "seed"), CASES[::3])
def test_the_walk_alone_finds_a_lightest_operator(kind, q, seed, coordinates, monkeypatch):
    code, encoder, *_ = endless(kind, q, seed)
    stream = encoder.terminated(2, padding=2)
    expected = code.free_distance(), stream.distance()
    monkeypatch.setattr(block, "_WALK_COORDINATES", coordinates)
    for name in ("_climb", "try_trellis", "_try_splitting"):
        monkeypatch.setattr(Interval, name, lambda *_: None)
    monkeypatch.setattr(Interval, "_last_round", lambda *_: None)
    bounds, of_stream = code.distance_bounds(), stream.distance_bounds()
    assert (bounds.lower(), bounds.upper()) == (1, expected[0])
    assert expected[1] <= of_stream.upper() <= (expected[1] if coordinates > 100 else math.inf)
    assert_logical(code, bounds.witness())


def test_large_fields():
    code = qcc_codes.random(3, 1, 1, 0, 65521)
    ring = code.encoder().tail_biting(3)
    assert code.free_distance() == brute_force_distance(code, 2) == 3
    assert ring.distance() == block_distance(ring_matrix(code, 3), 3)


def test_a_turbo_code():
    seed = qcc_codes.grassl_roetteler().online_encoder()
    turbo = TurboCode(seed, seed, 1, seed=0, termination=0)
    assert min(turbo.minimum_distance(), 4) == block_distance(turbo.stabilizer_matrix(), 3)


def test_bicycle_codes_by_every_route():
    gross = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6)
    assert gross.check_claim("[[144,12,12]]").holds() is True
    assert qcc_codes.generalized_bicycle("1+x+x^4+x^14", "1+x").check_claim("[[74,2,11]]").holds() is True
    as_block = Code(ring_matrix(qcc_codes.generalized_bicycle("1+x+x^4+x^14", "1+x"), 37))
    assert as_block.distance_bounds().lower() == as_block.tail_biting(1, effort=0).distance_bounds().lower() == 11
