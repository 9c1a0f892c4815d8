"""The default padding keeps the free distance at every length, and no smaller one does."""

import json

import pytest
from oracles.distances import KINDS, block_distance, chain, sample, with_factor

from sage_qcc import from_json, qcc_codes
from sage_qcc.streams import padding

LENGTHS = [1, 2, 3, 4, 5, 7, 10]


def weakest(encoder, amounts=None, lengths=LENGTHS):
    return min(encoder.terminated(frames, amounts).distance() for frames in lengths)


def structured(kind, q, seed):
    return with_factor(sample(kind, q, seed), [1] if seed % 3 else [1, 0, 1])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("q", "seed", "algorithm"), [(2, 0, "peel"), (2, 2, "smith"), (3, 4, "peel")])
def test_the_least_padding(kind, q, seed, algorithm):
    code = structured(kind, q, seed)
    encoder, distance = code.encoder(algorithm), code.free_distance()
    stream = encoder.terminated(1)
    assert stream.padding_rule() == "least" and weakest(encoder) >= distance
    total = sum(stream.padding()) - 1
    # More padding never hurts, so the pairs with one frame less stand for all smaller ones.
    for before in range(total + 1):
        assert any(encoder.terminated(frames, (before, total - before)).distance() < distance for frames in LENGTHS)
    if stream.num_qubits() <= 24:
        assert block_distance(stream.stabilizer_matrix(), distance - 1) == distance


@pytest.mark.parametrize("has_trellis", [True, False])
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("q", "seed"), [(2, 3), (3, 2)])
def test_the_safe_rule(kind, q, seed, has_trellis, monkeypatch):
    monkeypatch.setattr(padding, "_STEPS_A_QUDIT", 2**40)
    monkeypatch.setattr(padding, "_GUARD_EDGES", 2**21 * has_trellis)
    code = structured(kind, q, seed)
    encoder, distance = code.encoder("peel"), code.free_distance()
    assert encoder.terminated(1).padding_rule() == ("safe" if distance > 1 else "least")
    assert weakest(encoder, lengths=[1, 2, 5]) >= distance


@pytest.mark.parametrize("steps", [padding._STEPS, 0])
@pytest.mark.parametrize(("q", "r", "s"), [(13, 2, 5), (2, 2, 5), (2, 4, 17)])
def test_states_that_take_many_errors_to_clear(q, r, s, steps, monkeypatch):
    monkeypatch.setattr(padding, "_STEPS", steps)
    encoder = chain(q, r, s).encoder("peel")
    assert weakest(encoder, lengths=[1, 2]) == min(2 * r + 1, s)
    assert encoder.terminated(1).padding_rule() == ("least" if steps else "safe")


def test_a_search_that_runs_out_of_work_gives_the_safe_rule(monkeypatch):
    monkeypatch.setattr(padding, "_STEPS_A_QUDIT", 0)
    monkeypatch.setattr(padding, "_STEPS", 2**10)
    stream = qcc_codes.grassl_roetteler().encoder().terminated(4)
    assert stream.padding_rule() == "safe" and "safe rule" in repr(stream) and stream.distance() == 3


@pytest.mark.parametrize(("name", "qubits"), [("GR06", 66), ("FGG-VI-3", 84), ("FGG-V-7", 117)])
def test_the_advertised_sizes(name, qubits):
    assert qcc_codes.published(name).encoder().terminated(20).num_qubits() == qubits


def test_a_short_stream_can_need_more_than_a_long_one():
    encoder = qcc_codes.published("FGG-VI-3").encoder()
    assert [encoder.terminated(frames, (5, 2)).distance() for frames in (1, 2, 3, 20)] == [5, 4, 5, 5]
    assert encoder.terminated(2).padding() == (5, 3)


def test_the_padding_is_found_once(monkeypatch):
    encoder = qcc_codes.grassl_roetteler().encoder()
    first = encoder.terminated(1).padding()
    monkeypatch.setattr(padding, "default_padding", None)
    assert encoder.terminated(10**6).padding() == first


def test_a_stored_stream_is_not_taken_at_its_word():
    encoder = qcc_codes.grassl_roetteler().encoder()
    data = json.loads(encoder.terminated(5).to_json())
    assert from_json(json.dumps(data)).padding_rule() == "least"
    assert from_json(json.dumps(data | {"padding": [0, 1]})).padding_rule() == "given"
    assert encoder.terminated(5, padding=1).padding_rule() == "given" and encoder.tail_biting(5).padding_rule() is None
