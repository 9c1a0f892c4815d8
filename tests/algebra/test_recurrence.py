import itertools
import random

import numpy as np
import pytest

from sage_qcc.algebra.field import field_of_order
from sage_qcc.algebra.recurrence import PeriodicSolutions
from sage_qcc.algebra.words import trimmed


@pytest.mark.parametrize("seed", range(40))
def test_periodic_solutions_against_every_sequence(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr("sage_qcc.algebra.recurrence._STRIDE_COLUMNS", 1)
    rng = random.Random(seed)
    q, width, period = rng.choice([2, 3]), rng.randint(1, 2), rng.randint(1, 4)
    field, equations = field_of_order(q), []
    for row in range(width + (seed % 3 == 0)):
        frames = field.array([rng.choices(range(q), k=width) for _ in range(rng.randint(1, 5))])
        # A triangle with a non-zero diagonal has full rank.
        frames[:, : row % width], frames[0, row % width] = 0, 1
        equations.append(trimmed(0, frames, rng.randrange(q)))

    def solve(sequences, signed):
        sums = [
            signed * word.phase + sum(np.roll(sequences, -s, 1) @ frame for s, frame in enumerate(word.frames))
            for word in equations
        ]
        return ~(np.hstack(sums) % q).any(axis=1)

    every = np.array(list(itertools.product(range(q), repeat=period * width))).reshape(-1, period, width)
    solutions = PeriodicSolutions(field, equations, width, period)
    assert q**solutions.dimension == solve(every, False).sum() and solutions.exist == solve(every, True).any()
    basis = solutions.basis().astype(int)
    spanned = {(np.tensordot(c, basis, 1) % q).tobytes() for c in itertools.product(range(q), repeat=len(basis))}
    assert solve(basis, False).all() and len(spanned) == q**solutions.dimension
    assert not solutions.exist or solve(solutions.particular(period)[None].astype(int), True).all()
