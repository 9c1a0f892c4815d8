"""Rings of qubits in Stim."""

import random

import stim

from oracles.paulis import bits, check_stream, random_generators, rank


def wrapped(text, shift, frames):
    """The product of the generator's frames, each in its place on the ring."""
    parts = text.lstrip("+-").split("|")
    n = len(parts[0])
    product = stim.PauliString(n * frames) * (-1 if text.startswith("-") else 1)
    for offset, part in enumerate(parts):
        product *= stim.PauliString("I" * n * ((shift + offset) % frames) + part)
    return product


def all_shifts(generators, frames):
    return [wrapped(text, shift, frames) for text in generators for shift in range(frames)]


def are_consistent(operators):
    try:
        stim.Tableau.from_stabilizers(operators, allow_redundant=True, allow_underconstrained=True)
    except ValueError:
        return False
    return True


def check_ring(ring, generators):
    shifts = all_shifts(generators, ring.num_frames())
    information, encoding = ring.information_qubits(), ring.to_stim()
    assert len(information) == ring.dimension() == ring.num_qubits() - rank(bits(shifts))
    undoing = encoding.to_tableau().inverse()
    for shift in shifts:
        xs, zs = undoing(shift).to_numpy()
        assert undoing(shift).sign == 1 and not xs.any() and not zs[information].any()
    if ring.stabilizers():
        check_stream(ring)


def signed_generators(seed):
    """Generators with common factors and random signs that agree on an infinite stream."""
    rng, generators = random.Random(seed), random_generators(seed, max_n=3, length=10)
    while True:
        signed = [rng.choice(["", "-"]) + text.lstrip("-") for text in generators]
        if are_consistent(all_shifts(signed, 48)):
            return signed
