"""Lower bounds on the gates of an encoder: from the parts of the code, and from the exhaustive search."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from ..algebra.linear import echelon, support
from ..algebra.words import longest
from ..clifford.circuit import Circuit
from ..clifford.ops import inverse_ops
from ..clifford.simplify import tidied
from ..clifford.tableau import conjugated
from ..codes.code import QuantumConvolutionalCode
from ..codes.stabilizer import Stabilizer
from ..support.budget import Budget, OutOfWork
from ..support.progress import progress_bar
from ._by_hand import completed_plan
from ._core.spaces import MOST_LINES
from ._exhaustive import ExhaustiveSearch, at_root, field_with_root
from .couplings import Coupling, Translator, local
from .encoder import Encoder

# Each has more moves than the last, and fewer false paths. Their fields are large for their size, yet fit in tables.
_ORDERS = (11, 13, 23)
_PATHS = 100  # tried as real circuits at each order; a false path seldom comes alone, and each takes a millisecond


class Finding(NamedTuple):
    """A lower bound, the order of α in the search that proves it if there was one, and the smallest encoder."""

    lower: int
    order: int | None
    witness: Encoder


def _orders(group: Stabilizer) -> tuple[int, ...]:
    """Without delays, D = 1 loses nothing."""
    return _ORDERS if longest(group.saturation) > 1 else (1,)


def connecting_gates(group: Stabilizer) -> int:
    """The lines, less the parts into which the code splits at D = α. The reduced echelon form shows those."""
    order = _orders(group)[0]
    rows = echelon(field_with_root(order), at_root(group.saturation, group.n, order))[0]
    parts: list[set[int]] = []
    for row in support(rows):
        lines = set(row.nonzero()[0].tolist())
        touched = [part for part in parts if not part.isdisjoint(lines)]
        parts = [part for part in parts if part.isdisjoint(lines)] + [lines.union(*touched)]
    return sum(len(part) - 1 for part in parts)


def _lifted(code: QuantumConvolutionalCode, path: Sequence[Coupling]) -> Encoder | None:
    """The encoder that undoes these moves, if they reduce the code itself and not only its value at α."""
    field, n, group = code.field(), code.frame_size(), code.stabilizer_algebra()
    moves, turns = Translator(field, n), Translator(field, n)
    for move in path:
        moves.add(move)
    ops = moves.take()
    frames = np.vstack([word.frames for word in conjugated(field, n, group.saturation, ops)])
    letters = [(line, local(frame, line)) for frame in np.unique(frames, axis=0) for line in range(n)]
    used = sorted({(line, letter) for line, letter in letters if any(letter)})
    # Rows of rank r that use only r letters have them on distinct lines, since the rows commute.
    if len(used) > len(group.saturation):
        return None
    for line, letter in used:
        turns.align(line, letter, to_z=True)
    plan = completed_plan(group, Circuit.from_ops(field, n, ops + turns.take()), is_reduction=True)
    return Encoder.from_plan(code, tidied(field, n, inverse_ops(field, plan.ops())), plan.ancillas, None, plan.steps)


def improved(best: Finding, steps: int) -> Finding:
    """Search at one order after another, until the bounds meet, the steps are spent, or Ctrl-C comes."""
    code, budget = best.witness.code(), Budget(steps)
    group = code.stabilizer_algebra()
    with suppress(OutOfWork, KeyboardInterrupt), progress_bar("gate bounds", steps) as bar:
        for order in _orders(group) if group.n <= MOST_LINES else ():
            if best.lower == best.witness.two_qubit_count():
                break
            for gates, paths in enumerate(ExhaustiveSearch(group.saturation, group.n, order, budget, bar).rounds()):
                if (first := next(paths, None)) is not None:
                    # A path below the lower bound is known to be false.
                    trials = islice(chain([first], paths), _PATHS if gates >= best.lower else 0)
                    encoders = (_lifted(code, path) for path in trials)
                    best = best._replace(witness=next((e for e in encoders if e is not None), best.witness))
                    break
                if gates >= best.lower:
                    best = Finding(gates + 1, order, best.witness)
                    bar.set_postfix_str(f"at least {best.lower} gates", refresh=False)
                if gates + 1 == best.witness.two_qubit_count():
                    break
    return best
