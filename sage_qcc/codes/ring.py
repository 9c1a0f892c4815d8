"""The block code that the shifts of a code's generators define on a ring of frames."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property

import numpy as np

from ..algebra.linear import eliminate
from ..algebra.polynomial_text import written
from ..algebra.recurrence import PeriodicSolutions
from ..algebra.words import Word, longest, transposed
from ..clifford.division import divided
from ..clifford.pauli_table import PauliTable, Run
from ..distance.subject import Subject
from ..errors import LimitError
from ..support import arguments
from ..support.types import Array, SagePolynomial
from .quasi_cyclic import QuasiCyclicCode
from .stabilizer import Stabilizer

_NAMED_SHIFTS = 40


def _listed(shifts: list[int]) -> str:
    if len(shifts) > 8 and len(set(np.diff(shifts))) == 1:
        return f"{shifts[0]}, {shifts[1]}, ..., {shifts[-1]}"
    rest = f" and {len(shifts) - _NAMED_SHIFTS} more" if len(shifts) > _NAMED_SHIFTS else ""
    return ", ".join(map(str, shifts[:_NAMED_SHIFTS])) + rest


def _common_degree(divisor: SagePolynomial, frames: int) -> int:
    """The degree of the gcd with D^frames - 1. Python's pow() with a modulus can abort Sage 9.5."""
    power = divisor.parent().one()
    for bit in f"{frames:b}":
        power = (power * power).shift(int(bit)) % divisor
    return int(divisor.gcd(power - 1).degree())


class RingCode(QuasiCyclicCode):
    """A stabilizer group with D^frames = 1.

    The ring has k logical qudits a frame, and one more for each independent relation: a product of
    shifted generators that is a multiple of the identity.
    """

    def __init__(self, group: Stabilizer, frames: int, shortened: bool = False) -> None:
        super().__init__(group.field, group.n, group.words, frames)
        self.group = group
        # Generators as given are often sparser than the shortened ones.
        self._as_given = not shortened and len(group.words) == len(group.basis)
        self._rows = group.words if self._as_given else group.basis
        self.generators = [word.at(0) for word in self._rows]

    def by_divisor(self) -> list[tuple[SagePolynomial, int]]:
        """Each elementary divisor, with the degree of its gcd with D^frames - 1."""
        return [(divisor, _common_degree(divisor, self.frames)) for divisor in self.group.elementary_divisors]

    def dimension_from_divisors(self) -> int:
        """The same number as ``dimension``. It needs a Smith form, but takes Gamma of any degree."""
        return self.frames * (self.n - len(self.generators)) + sum(share for _, share in self.by_divisor())

    @cached_property
    def _solutions(self) -> PeriodicSolutions:
        columns = transposed(self.field, self.generators, 2 * self.n)
        equations = [Word(0, column.frames[::-1]) for column in columns]
        return PeriodicSolutions(self.field, equations, len(self.generators), self.frames)

    @cached_property
    def surplus(self) -> int:
        """The number of logical qudits beyond k a frame."""
        if self.group.is_saturated:
            return 0
        with suppress(LimitError):
            return self._solutions.dimension
        return sum(share for _, share in self.by_divisor())

    @property
    def dimension(self) -> int:
        """The number of logical qudits."""
        return self.frames * (self.n - len(self.generators)) + self.surplus

    @cached_property
    def _relations(self) -> Array:
        """A basis by [relation, generator, shift], in which no two relations end in the same place."""
        backwards = self._solutions.basis().swapaxes(1, 2).reshape(self.surplus, -1)[:, ::-1]
        return eliminate(self.field, backwards).reduced[:, ::-1].reshape(self.surplus, -1, self.frames)

    def _independent_shifts(self) -> list[int]:
        counts = [self.frames] * len(self.generators)
        try:
            relations = self._relations if self.surplus else ()
        except LimitError:
            return super()._independent_shifts()
        for relation in relations:
            counts[relation.any(axis=1).nonzero()[0][-1]] -= 1
        return counts

    def _logicals(self) -> PauliTable:
        if not self.surplus and longest(basis := self.group.normalizer.basis) <= self.frames:
            return self.table([Run(basis, self.frames)])
        return super()._logicals()

    def subject(self, logicals: Callable[[], PauliTable] | None = None) -> Subject:
        """A long ring has the light operators of the endless stream."""
        if not self.surplus:
            normalizer = self.group.normalizer
            if self.frames >= normalizer.ring_length(normalizer.known_weight()):
                return normalizer
        return super().subject(logicals)

    def require_consistent_signs(self) -> None:
        """Refuse a ring on which a product of shifted generators is the identity with another phase."""
        if not self.surplus:
            return
        field = self.field
        # Written in the subcode's generators, which have no relation, only these phases are left over.
        divisions = [divided(field, word, self.group.saturation) for word in self.generators]
        rests = field.array([division[1] for division in divisions if division])
        phases = field.matmul(self._relations.reshape(self.surplus, -1), np.repeat(rests, self.frames)[:, None])
        if phases.any():
            relation = min(self._relations[phases[:, 0] != 0], key=np.count_nonzero)
            raise ValueError(self._contradiction_text(self._in_given_generators(relation)))

    def _in_given_generators(self, relation: Array) -> Array:
        field, group = self.field, self.group
        result = field.zeros(len(group.words), self.frames)
        indices = range(len(group.words)) if self._as_given else group.kept
        for index, word, coefficients in zip(indices, self._rows, relation, strict=True):
            result[index] = np.roll(coefficients, -word.start)
        for target, source, scalar, shift in () if self._as_given else reversed(group.shortening):
            result[source] = field.add(result[source], field.mul(scalar, np.roll(result[target], shift)))
        return result

    def _factor_text(self, index: int, coefficients: Array) -> str:
        shifts = coefficients.nonzero()[0].tolist()
        if (coefficients <= 1).all():
            return f"generator {index} at {'shift' if len(shifts) == 1 else 'shifts'} {_listed(shifts)}"
        shown = coefficients[: shifts[:_NAMED_SHIFTS][-1] + 1]
        polynomial = written(self.field.polynomials([self.field.element(code) for code in shown]))
        return f"generator {index} multiplied by {polynomial}" + " + ..." * (len(shifts) > _NAMED_SHIFTS)

    def _contradiction_text(self, relation: Array) -> str:
        factors = [self._factor_text(index, row) for index, row in enumerate(relation) if row.any()]
        kind, result = ("signs", "-I") if self.field.q == 2 else ("phases", "the identity with a phase other than 0")
        return (
            f"contradictory {kind} on a ring of {arguments.counted(self.frames, 'frame')}: "
            f"the product of {' and '.join(factors)} is {result}"
        )
