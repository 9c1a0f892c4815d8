"""Neither overflow nor underflow at any length, and no letter that never occurs where another will do."""

from functools import cache

import numpy as np
import pytest

from sage_qcc import QuantumConvolutionalCode as Code


@cache
def repetition(frames):
    """A ring whose two explanations of a syndrome never merge, so that their metrics drift apart."""
    return Code("Z|Z").tail_biting(frames, algorithm="shift-invariant", effort=0)


def x_only(probabilities):
    return np.outer(probabilities, [1, 0, 0])


def test_a_noiseless_ring_never_fails():
    ring = repetition(131_200)
    for options in ({}, {"halves": True}, {"soft": True}):
        assert ring.simulate(0, 10, seed=1, **options).failures() == 0


@pytest.mark.parametrize("options", [{}, {"halves": True}, {"soft": True}])
@pytest.mark.parametrize(("p", "perfect"), [(1e-3, 0), (5e-324, 2999)])
def test_an_impossible_letter_never_wins(p, perfect, options):
    ring, errors = repetition(3000), np.zeros((1, 6000), np.uint8)
    errors[0, :3000] = np.arange(3000) != perfect
    decoder = ring.decoder(x_only(p * errors[0, :3000]), **options)
    assert (decoder.decode_batch(ring.syndromes(errors)) == errors).all()


def test_the_costs_of_possible_letters_do_not_overflow():
    # At the full scale, the costs of 13,000 such errors would reach that of an impossible letter.
    frames = 30_000
    ring, errors = repetition(frames), np.zeros((2, 2 * frames), np.uint8)
    errors[0, : frames // 2 - 1] = errors[1, frames // 2 + 1 : frames] = 1
    for p in (1e-300, (1e-300, 0, 0)):
        assert (ring.decoder(p).decode_batch(ring.syndromes(errors)) == errors).all()


@pytest.mark.parametrize("window", [None, 0, 3, 10**6])
def test_an_impossible_letter_never_wins_on_a_line(window):
    # X on the first qubit of every frame shows only at the ends, as would X on two qubits that never err.
    stream = Code("ZZ|ZI").encoder().terminated(3000, padding=1)
    qubits, errors = stream.num_qubits(), np.zeros((2, 2 * stream.num_qubits()), np.uint8)
    errors[0, 2 : qubits - 2 : 2] = 1
    decoder, syndromes = stream.decoder(x_only(1e-30 * errors[0, :qubits]), window), stream.syndromes(errors)
    assert (decoder.decode_batch(syndromes) == errors).all()
    blocks = np.split(syndromes, np.cumsum(stream.stabilizers_per_frame())[:-1], axis=1)
    assert (np.stack(list(decoder.decode_online(blocks)), 1)[:, :, 0] == errors[:, :qubits:2]).all()


@pytest.mark.parametrize("options", [{}, {"halves": True}, {"window": 0}, {"window": 40}])
def test_a_syndrome_of_many_impossible_letters_is_refused(options):
    stream = Code("ZZZ|ZIZ").encoder().terminated(3000, padding=1)
    syndromes = np.random.default_rng(1).integers(2, size=(2, len(stream.stabilizers())))
    syndromes[0] = 0
    with pytest.raises(ValueError, match="has syndrome 1"):
        stream.decoder(0, **options).decode_batch(syndromes)


@pytest.mark.parametrize("halves", [False, True])
@pytest.mark.parametrize("p", [0.1, 0.9 * 2.0**-256, 0.9 * 2.0**-288, 0.9 * 2.0**-512, 1e-300])
def test_posteriors_of_a_syndrome_with_very_many_explanations(p, halves):
    ring = Code("ZZZZ").encoder().tail_biting(1000)
    block = Code("ZZZZ").encoder().tail_biting(1).decoder((p, 0, 0)).logical_probabilities([[1]])
    found = ring.decoder((p, 0, 0), halves=halves).logical_probabilities(np.ones((1, 1000), int))
    assert np.allclose(found, np.tile(block, (1, 1000, 1)), rtol=1e-9, atol=0)
