"""The search by growth with symmetries, parity and threads, against the search by supports and brute force."""

import os
import random

import numpy as np
import pytest
from oracles.distances import block_distance, ring_matrix

from sage_qcc import QuantumConvolutionalCode as Code
from sage_qcc import qcc_codes
from sage_qcc.distance import searches, symmetry
from sage_qcc.distance.interval import Interval
from sage_qcc.distance.searches import ByGrowth
from sage_qcc.support.budget import Budget, OutOfWork

GROSS = qcc_codes.bivariate_bicycle("x^3 + y + y^2", "y^3 + x + x^2", 6)


def random_rings():
    for seed in range(50):
        rng, q = random.Random(seed), [2, 2, 2, 3, 4][seed % 5]
        m, frames = rng.choice(
            [(1, 14), (1, 15), (1, 21), (3, 6), (4, 4), (2, 7)] if q == 2 else [(1, 8), (1, 9), (3, 3)]
        )
        monomials = [f"x^{i}*y^{j}" for i in range(frames) for j in range(m)]
        a, b = (" + ".join(rng.sample(monomials, rng.choice([2, 3, 3, 4]))) for _ in "AB")
        code = qcc_codes.bivariate_bicycle(a, b, m, q)
        if code.tail_biting_dimension(frames):
            yield code.tail_biting(frames, algorithm="shift-invariant", effort=0)


def by_growth(subject, logical=True):
    """The first weight at which that search alone finds a word, and the search."""
    search = ByGrowth(subject, [(0,), (1,)], logical)
    return next(weight for weight in range(1, 30) if search.search(weight, Budget())), search


def test_every_shortcut_keeps_the_distance(monkeypatch):
    monkeypatch.setattr(searches, "_LONG_STEPS", -1)
    seen = set()
    for ring in random_rings():
        rows = ring.stabilizer_matrix()
        block, (distance, search) = Code(rows), by_growth(ring._subject())
        assert distance == block.free_distance(algorithm="supports")
        assert by_growth(ring._subject(), logical=False)[0] == block.dual_distance(algorithm="supports")
        assert ring.num_qubits() > 18 or min(distance, 4) == block_distance(rows, 3)
        seen.add((search._is_even, len(search._growths), len(search._orbits) < ring.frame_size(), distance > 4))
    assert all(len(set(values)) == 2 for values in zip(*seen, strict=True)) and (True, 1, True, True) in seen


def test_the_symmetry_is_found_however_the_code_was_made():
    shuffled = np.random.default_rng(0).permutation(72)
    block = Code(ring_matrix(GROSS, 6)[:, [*shuffled, *(72 + shuffled)]])
    for subject in (GROSS.tail_biting(6, effort=0)._subject(), block.stabilizer_algebra().normalizer.finite(1)):
        orbits, exchanges_halves = symmetry.find_symmetry(subject)
        assert exchanges_halves and len(orbits) <= 2 and sorted(sum(orbits, [])) == list(range(72))


def test_colours_that_mislead_give_no_symmetry(monkeypatch):
    subject = qcc_codes.random(4, 1, 1, 3).tail_biting(3, effort=0)._subject()
    expected = symmetry.find_symmetry(subject)
    assert expected == ([[line, line + 4, line + 8] for line in range(4)], False)
    # With these colours every permutation seems to fit, and only the check on the rows can refuse it.
    monkeypatch.setattr(symmetry._Graph, "refined", lambda self, colours: self._budget.spend(2**17) or colours)
    assert symmetry.find_symmetry(subject) == expected


def test_the_result_does_not_depend_on_the_cores(monkeypatch):
    monkeypatch.setattr(searches, "_LONG_STEPS", -1)
    subject, results = GROSS.tail_biting(12, effort=0)._subject(), []
    for cores in (1, 3):
        monkeypatch.setattr(os, "sched_getaffinity", lambda _, cores=cores: range(cores), raising=False)
        search, budget = ByGrowth(subject, [(0,), (1,)], True), Budget()
        assert search.search(10, budget) is None
        results.append((budget.spent, search.search(12, budget).key()))
        with pytest.raises(OutOfWork):
            search.search(10, Budget(results[0][0] - 1))
    assert results[0] == results[1]


def test_no_effort_seeks_the_upper_bound_alone(monkeypatch):
    monkeypatch.setattr(Interval, "_last_round", None)
    bounds = qcc_codes.bivariate_bicycle("x^3+y^2+y^7", "y^3+x+x^2", 12).tail_biting(12, effort=0).distance_bounds(0)
    assert bounds.lower() < bounds.upper() == 18
    assert qcc_codes.random(16, 8, 8, 1).distance_bounds(effort=0).upper() < 40
