"""The algebra of a shift-invariant stabilizer group: validity, bases, and the subcode."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from ..algebra.field import Field
from ..algebra.laurent_matrix import LaurentMatrix
from ..algebra.linear import left_kernel
from ..algebra.polynomial_text import written
from ..algebra.rows import Rows, left_divided, left_factor, shortened, solve_at_one
from ..algebra.words import Word, longest, transposed, trimmed
from ..clifford.commutation import nonzero_products
from ..clifford.division import divided
from ..clifford.phases import phases_of
from ..distance.normalizer import Normalizer
from ..errors import CommutationError
from ..support import arguments, limits
from ..support.types import SagePolynomial
from .noncommuting import ebit_sentence, rings_sentence


def _require_commuting(field: Field, words: Sequence[Word], n: int) -> None:
    products = nonzero_products(field, words, n)
    if first := next(products, None):
        a, b, shift, value = first
        if a == b:
            message = f"generator {a} does not commute with itself at shift {shift}"
        else:
            message = f"generators {a} and {b} do not commute at shift {shift}"
        message += f" (generator {b} multiplied by D^{shift})"
        if field.degree > 1 and not field.trace[value] and not any(field.trace[other[3]] for other in products):
            message += (
                f". Only the traces of the products vanish, so the code is additive over GF({field.p}), not linear "
                f"over GF({field.q}): write each qudit as {field.degree} qudits of dimension {field.p} "
                f"(X in a basis, Z in its trace-dual basis) and give q={field.p}"
            )
        else:
            message = ". ".join([message, *rings_sentence(field, words, n), ebit_sentence(field, words, n)])
        raise CommutationError(message)


class Stabilizer:
    """Commuting generators, and a basis of least total length with the phases that they imply."""

    def __init__(self, field: Field, n: int, words: Sequence[Word]) -> None:
        arguments.frame_size(n)
        limits.enforce("the degree", longest(words) - 1, limits.DEGREE)
        limits.enforce("the number of generators", len(words), 2 * limits.FRAME_SIZE)
        _require_commuting(field, words, n)
        self.field, self.n, self.words = field, n, tuple(words)
        rows = Rows(field, words, 2 * n)
        rows.shorten()
        self.shortening = rows.log
        short = phases_of(field).after(words, rows.log)
        for index, word in enumerate(short):
            if not word.length and word.phase:
                raise ValueError(
                    f"contradictory signs: generator {index} is the identity or a product of shifted "
                    f"generators, but with another {'sign' if field.q == 2 else 'phase'}"
                )
        self.kept = [index for index, word in enumerate(short) if word.length]
        self.basis = [short[index] for index in self.kept]

    def contains(self, words: Sequence[Word]) -> bool:
        """Whether the group holds all the words with their phases."""
        if any(nonzero_products(self.field, [*self.basis, *words], self.n)):
            return False
        divisions = (divided(self.field, word, self.basis) for word in words)
        return all(division is not None and not division[1] for division in divisions)

    def invariants(self) -> tuple[int, int, tuple[int, ...]]:
        return self.field.q, self.n, tuple(sorted(word.length for word in self.basis))

    @cached_property
    def _common_factor(self) -> list[Word]:
        return left_factor(self.field, [word.at(0) for word in self.basis], 2 * self.n)

    @property
    def is_saturated(self) -> bool:
        """Whether all elementary divisors are 1."""
        return longest(self.basis) <= 1 or longest(self._common_factor) <= 1

    @cached_property
    def elementary_divisors(self) -> tuple[SagePolynomial, ...]:
        field, size, ones = self.field, len(self.basis), (self.field.polynomials.one(),)
        if self.is_saturated:
            return ones * size
        # Each constant column splits off a divisor 1, which leaves Sage's Smith form a far smaller matrix.
        columns = transposed(field, self._common_factor, size)
        constants = field.array([column.frames[0] for column in columns if column.length == 1]).reshape(-1, size)
        beyond = left_kernel(field, constants.T).T
        rest = [trimmed(0, field.matmul(column.frames, beyond)) for column in columns if column.length > 1]
        return ones * len(constants) + LaurentMatrix.from_words(field, rest, len(rest)).elementary_divisors()

    def loss_text(self) -> str:
        """What passing to the subcode gives up."""
        divisors, unit, k = self.elementary_divisors, arguments.unit(self.field.q), self.n - len(self.basis)
        lost, entries = sum(int(divisor.degree()) for divisor in divisors), list(map(written, divisors))
        if (ones := entries.count("1")) > 3:
            entries[:ones] = ["1, ..., 1"]
        return (
            f"Gamma = diag({', '.join(entries)}) is not the identity, so subcode() is encoded: "
            f"{arguments.counted(lost, unit)} of the whole stream {'is' if lost == 1 else 'are'} given up, "
            f"and {f'each frame keeps its {k}' if k else 'no information is left'}. "
            f"On a ring, code.tail_biting(frames) keeps every logical {unit}"
        )

    @cached_property
    def saturation(self) -> list[Word]:
        """A shortened basis of the subcode's stabilizer, beginning in frame 0, without phases."""
        field, width = self.field, 2 * self.n
        basis = [Word(0, word.frames) for word in self.basis]
        if self.is_saturated:
            return basis
        primitive = LaurentMatrix.from_words(field, left_divided(field, self._common_factor, basis, width), width)
        # The Popov form is unique, so equal codes get the same subcode, free signs included.
        canonical = LaurentMatrix(primitive.polynomial_form()[1].popov_form())
        return [word.at(0) for word in shortened(field, canonical.words(), width)]

    @cached_property
    def subcode(self) -> Stabilizer:
        if self.is_saturated:
            return self
        field = self.field
        divisions = [divided(field, word, self.saturation) for word in self.basis]
        quotients, rests = zip(*(division for division in divisions if division), strict=True)
        phases = solve_at_one(field, quotients, rests)
        if phases is None:
            period = self._least_period(quotients, rests)
            raise ValueError(
                f"no shift-invariant choice of {'signs' if field.q == 2 else 'phases'} for the subcode exists: "
                f"the ancillas would need a pattern of period {period}. Use regroup({period})"
            )
        signed = [Word(0, word.frames, int(phase)) for word, phase in zip(self.saturation, phases, strict=True)]
        return Stabilizer(field, self.n, signed)

    def _least_period(self, quotients: Sequence[Word], phases: Sequence[int]) -> int:
        """(D - 1)^e maps a sequence to a non-zero constant only if its period is a power of p above e."""
        field = self.field
        gamma, left, _ = LaurentMatrix.from_words(field, quotients, len(quotients)).smith_form()
        period, d_minus_one = 1, field.polynomials.gen() - 1
        for i in range(len(phases)):
            if sum(sum(left[i, j].dict().values()) * field.element(phase) for j, phase in enumerate(phases)):
                while period <= gamma[i, i].polynomial_construction()[0].valuation(d_minus_one):
                    period *= field.p
        return period

    @cached_property
    def normalizer(self) -> Normalizer:
        """The finite operators that commute with the group; distances are taken in it."""
        return Normalizer(self.field, self.n, self.saturation, self.words if self.is_saturated else ())
