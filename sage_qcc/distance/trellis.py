"""Trellises of a normalizer, with the least weight from each state to the end."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from ..algebra.field import Field
from ..support import limits
from ..support.progress import working
from ..support.types import Array
from .sections import Check, Section, independent_checks, part, sections, state_dimensions

HEAVY = 126  # greater weights are held as this one, so that they fit a byte; they are then lower bounds
ADVICE = "distance_bounds() gives bounds for codes of any size"


class Trellis:
    """The words that pass ``checks``: over one frame if ``periodic``, else over a whole block.

    ``normalizer`` gives the checks that single out the stabilizer among those words.
    ``coordinates`` is (0, 1) for Pauli operators, or (0,) and (1,) for the halves of a CSS code.
    """

    def __init__(
        self,
        field: Field,
        checks: Sequence[Check],
        normalizer: Callable[[], Sequence[Check]],
        qudits: int,
        periodic: bool,
        coordinates: tuple[int, ...],
    ) -> None:
        self.field, self.qudits, self.periodic, self.coordinates = field, qudits, periodic, coordinates
        self._normalizer, self._stride = normalizer, len(coordinates)
        self.checks = self._basis(checks)

    def _basis(self, checks: Sequence[Check]) -> list[Check]:
        own = checks if self._stride == 2 else [part(check, self.coordinates[0]) for check in checks]
        return independent_checks(self.field, own, self.qudits * self._stride if self.periodic else None)

    def _instances(self, checks: Sequence[Check]) -> list[Check]:
        if not self.periodic:
            return list(checks)
        period = self.qudits * self._stride
        return [
            check.moved(-frame * period)
            for check in checks
            for frame in range(check.first // period, (check.stop - 1) // period + 1)
        ]

    def _sections(self, checks: Sequence[Check]) -> list[Section]:
        return sections(self.field, self._instances(checks), self.qudits, self._stride)

    @cached_property
    def size(self) -> tuple[int, int]:
        """The states at the widest cut, and the edges in all."""
        q = self.field.q
        dimensions = state_dimensions(self._instances(self.checks), self.qudits, self._stride)
        values, counts = (array.tolist() for array in np.unique(dimensions[:-1], return_counts=True))
        return q ** max(values), sum(count * q ** (d + self._stride) for d, count in zip(values, counts, strict=True))

    @cached_property
    def sections(self) -> list[Section]:
        return self._sections(self.checks)

    @cached_property
    def stabilizer_sections(self) -> list[Section]:
        return self._sections(self._basis(self._normalizer()))

    @property
    def cost(self) -> int:
        """About the steps that a distance takes. A periodic trellis is swept until its weights settle."""
        return self.size[1] * (64 if self.periodic else 8) + self.qudits * 2**16

    def _sweep(self, weights: Array, tables: dict[Section, Array]) -> list[Array]:
        """The least weight from each cut, given that from the last cut."""
        result = [weights]
        for section in reversed(self.sections):
            if (table := tables.get(section)) is None:
                table = section.table()
                if self.periodic:
                    tables[section] = table
            reached = np.append(result[-1], np.int8(HEAVY)).take(table)
            result.append(np.minimum(np.minimum(reached[0], reached[1:].min(axis=0) + 1), HEAVY))
        return result[::-1]

    @cached_property
    def remaining(self) -> list[Array]:
        """For each cut and state, the least weight that leads to the zero state."""
        last = np.full(self.sections[-1].states_out, HEAVY, np.int8)
        last[0] = 0
        tables: dict[Section, Array] = {}
        with working("trellis sweeps"):
            while True:
                weights = self._sweep(last, tables)
                if not self.periodic or np.array_equal(weights[0], last):
                    return weights
                last = weights[0]

    @cached_property
    def openings(self) -> list[int]:
        """For each qudit, a lower bound on the weight of a word that begins there."""
        openings = []
        for section, weights in zip(self.sections, self.remaining[1:], strict=True):
            states = section.contributions[1:]
            openings.append(1 + int(weights[states[states < section.states_out]].min(initial=HEAVY)))
        return openings

    def settling_frames(self, cap: int) -> int:
        """Frames after which stopping in any state is no lighter than ending properly, or weighs ``cap``."""
        assert cap <= HEAVY, "only these weights are exact"
        goal, tables = np.minimum(self.remaining[0], cap), dict[Section, Array]()
        weights, frames = np.zeros_like(goal), 0
        with working("trellis sweeps"):
            while (weights < goal).any():
                weights, frames = self._sweep(weights, tables)[0], frames + 1
        return frames


def trellises(
    field: Field, checks: Sequence[Check], normalizer: Callable[[], Sequence[Check]], qudits: int, periodic: bool
) -> list[Trellis]:
    """One trellis, or one for X errors and one for Z errors if the independent checks are of CSS type.

    Raises ``LimitError`` if one is too large.
    """
    halves = [Trellis(field, checks, normalizer, qudits, periodic, (coordinate,)) for coordinate in (0, 1)]
    is_css = sum(len(half.checks) for half in halves) == len(checks)
    parts = halves if is_css else [Trellis(field, checks, normalizer, qudits, periodic, (0, 1))]
    for states, edges in (trellis.size for trellis in parts):
        limits.enforce("the number of trellis states", states, limits.TRELLIS_STATES, ADVICE)
        limits.enforce("the number of trellis edges", edges, limits.TRELLIS_EDGES, ADVICE)
    return parts
