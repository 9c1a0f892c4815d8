"""Bounds on the distance of a stream that need no trellis. ``docs/rings.rst`` has the methods."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..algebra.linear import support
from ..algebra.words import Word, trimmed, weight
from ..support.progress import progress_bar, working
from ..support.sage_start import ZZ
from ..support.types import Array
from ._clusters import Clusters
from ._information_sets import light_word
from .operators import Operators

_GROWTH_STEPS = 10**9  # for each unit of effort
_WALK_ENTRIES = 10**9
_WALK_COORDINATES = 2400
_MOST_COPIES = 64
_TABLE_ENTRIES = 2**26


class Bounds(NamedTuple):
    lower: int
    witness: Array  # by [qudit, x or z]

    @property
    def upper(self) -> int:
        return int(np.count_nonzero(self.witness.any(axis=1)))


class BoundSearch:
    """The searches on one stream. Its ``checks`` generate the stabilizer group, and may be dependent."""

    def __init__(self, checks: Operators, logicals: Operators, ring: bool) -> None:
        self.checks, self.logicals, self.ring = checks, logicals, ring
        self.field, self.n, self.frames, self.qudits = checks.field, checks.n, checks.frames, checks.qudits
        halves = [np.split(word.frames, 2, axis=1) for word in checks.distinct_words()]
        # A CSS code has a lightest logical operator that is all X (0) or all Z (1).
        self.kinds = [(0, 1)] if any(x.any() and z.any() for x, z in halves) else [(0,), (1,)]

    def _lightest_given(self) -> Array:
        word = min(self.logicals.distinct_words(), key=weight)
        whole = np.roll(word.at(0).padded(0, self.frames), word.start, axis=0)
        return whole.reshape(self.frames, 2, self.n).swapaxes(1, 2).reshape(-1, 2)

    def _spaces(self, stride: int) -> Iterator[Array]:
        """Sets of errors in which to look, each as [copy, place]: an error is the same on all copies of a place."""
        places, everything = _WALK_COORDINATES // stride, np.arange(self.qudits)
        if self.qudits <= places:
            yield everything[None]
        else:
            starts = [0] if self.ring else [0, (self.qudits - places) // 2, self.qudits - places]
            yield from (everything[None, start : start + places] for start in starts)
        # Operators that a rotation of the ring keeps form a much smaller code.
        for copies in map(int, ZZ(self.frames).prime_divisors()) if self.ring else ():
            if copies <= _MOST_COPIES and self.qudits // copies <= places:
                yield everything.reshape(copies, -1)

    def _forms(self, table: Operators, space: Array, kind: Sequence[int]) -> Array:
        """The products with the table's operators that are not always zero, as columns, on the space's coordinates."""
        field, place_of = self.field, np.full(self.qudits, -1)
        place_of[space] = np.arange(space.shape[1])
        entries = table.entries[:, place_of[table.entries[1]] >= 0]
        operators, columns = np.unique(entries[0], return_inverse=True)
        forms = field.zeros(space.shape[1], len(kind), len(operators))
        for copy in space:
            inside = (copy[0] <= entries[1]) & (entries[1] <= copy[-1])
            _, qudits, x, z = entries[:, inside]
            for index, half in enumerate(kind):
                where = place_of[qudits], index, columns[inside]
                forms[where] = field.add(forms[where], field.neg(x) if half else z)
        forms = forms.reshape(space.shape[1] * len(kind), -1)
        return forms[:, forms.any(axis=0)]

    def _walked(self, bounds: Bounds, effort: float) -> Bounds:
        tasks = [(kind, space) for kind in self.kinds for space in self._spaces(len(kind))]
        with progress_bar("light logical operators") as bar:
            for kind, space in tasks:
                work = int(effort * _WALK_ENTRIES) // len(self.kinds) // len(space) ** 2
                checks, logicals = (self._forms(table, space, kind) for table in (self.checks, self.logicals))
                if (found := light_word(self.field, checks, logicals, len(kind), work, bar)) is not None:
                    witness = self.field.zeros(self.qudits, 2)
                    witness[space[..., None], list(kind)] = found.reshape(-1, len(kind))
                    bounds = min(bounds, bounds._replace(witness=witness), key=lambda each: each.upper)
        return bounds

    def _symbols(self, kind: Sequence[int]) -> tuple[Array, int]:
        """The errors (x, z) on one qudit, and how many at the front give all others as their multiples."""
        field = self.field
        both = [(0, 1), *((1, z) for z in range(field.q))]
        directions = field.array(both if len(kind) == 2 else [(1 - kind[0], kind[0])])
        return np.vstack([field.mul(scalar, directions) for scalar in range(1, field.q)]), len(directions)

    def _event_matrix(self, table: Operators, symbols: Array) -> sparse.csr_matrix:
        """What each symbol on each qudit adds to the digits of its product with each operator."""
        field, (operators, qudits, x, z), parts = self.field, table.entries, []
        for index, (own_x, own_z) in enumerate(symbols.tolist()):
            digits = field.digits[field.sub(field.mul(own_x, z), field.mul(own_z, x))]
            entry, digit = digits.nonzero()
            part = digits[entry, digit], qudits[entry] * len(symbols) + index, operators[entry] * field.degree + digit
            parts.append(np.array(part, np.intc))
        values, *places = np.hstack(parts)
        shape = self.qudits * len(symbols), max(len(table), 1) * field.degree
        return sparse.csr_matrix((values, tuple(places)), shape=shape)

    @property
    def can_grow(self) -> bool:
        """Whether the tables of single errors fit; they grow with the field."""
        factors = self.checks.factor_count() + self.logicals.factor_count() + self.qudits
        return factors * self.field.degree * (self.field.q ** len(self.kinds[0]) - 1) <= _TABLE_ENTRIES

    def _grown(self, bounds: Bounds, effort: float) -> Bounds:
        """Raise the lower bound weight by weight, until the work runs out or the bounds meet."""
        budget, period, searches = int(effort * _GROWTH_STEPS), self.n if self.ring else self.qudits, []
        with progress_bar("lower bound", budget) as bar:

            def spend(steps: int) -> bool:
                nonlocal budget
                bar.update(min(steps, budget))
                budget -= steps
                return budget > 0

            with working("tables"):
                for symbols, directions in map(self._symbols, self.kinds):
                    checks, logicals = (self._event_matrix(table, symbols) for table in (self.checks, self.logicals))
                    searches.append((Clusters(checks, logicals, self.field.p, len(symbols)), symbols, directions))
            for lower in range(bounds.lower, bounds.upper):
                bar.set_postfix_str(f"{lower} <= d <= {bounds.upper}", refresh=False)
                for clusters, symbols, directions in searches:
                    events = clusters.search(lower, period, directions, spend)
                    if events is None:
                        return Bounds(lower, bounds.witness)
                    if events:
                        witness, (qudits, chosen) = self.field.zeros(self.qudits, 2), np.divmod(events, len(symbols))
                        witness[qudits] = symbols[chosen]
                        return Bounds(lower, witness)
        return Bounds(bounds.upper, bounds.witness)

    def bounds(self, effort: float) -> Bounds:
        """A proven lower bound, and a logical operator that has been checked."""
        bounds = Bounds(1, self._lightest_given())
        # Short searches settle most streams, so they come first.
        for share in (0.003, 0.05, 1):
            if bounds.lower < bounds.upper:
                bounds = self._walked(bounds, share * effort)
            if bounds.lower < bounds.upper and self.can_grow:
                bounds = self._grown(bounds, share * effort)
        if not self.is_logical(bounds.witness):
            raise RuntimeError("internal error: the witness is no logical operator; please report this input")
        return bounds

    def is_logical(self, error: Array) -> bool:
        """Whether the error commutes with all checks, but not with all logical operators."""
        return not self._has_product(self.checks, error) and self._has_product(self.logicals, error)

    def _has_product(self, table: Operators, error: Array) -> bool:
        field, (operators, qudits, x, z) = self.field, table.entries
        terms = field.digits[field.sub(field.mul(error[qudits, 0], z), field.mul(error[qudits, 1], x))]
        return any((np.bincount(operators, digits) % field.p).any() for digits in terms.T)

    def word(self, error: Array, gap: int) -> Word:
        """A logical part of the error that has no ``gap`` idle frames in a row. On a ring it begins in frame 0."""
        frames = error.reshape(self.frames, self.n, 2).swapaxes(1, 2).reshape(self.frames, -1)
        used = np.flatnonzero(support(frames).any(axis=1))
        if self.ring:
            used = np.roll(used, -np.diff(used, prepend=used[-1] - self.frames).argmax())
        for times in np.split(used, np.flatnonzero(np.diff(used) % self.frames > gap) + 1):
            kept = np.isin(np.arange(self.frames), times)[:, None]
            if self.is_logical(error * np.repeat(kept, self.n, axis=0)):
                return trimmed(0, np.roll(frames * kept, -times[0] if self.ring else 0, axis=0))
        raise AssertionError("no check spans a gap, so one of the parts is logical")
